"""The fraction of units that never fail, under a law that allows some."""

from collections.abc import Sequence

import sympy

from symlife.derive.algebra.functions import Numerical, Where, plain
from symlife.derive.algebra.operations import unsupported
from symlife.derive.algebra.stable import stable
from symlife.derive.algebra.symbols import Expr, by_name, ends, t
from symlife.derive.algebra.time_limit import within_calls

_CALLS = 2_000_000  # for each limit
_MOST_CASES = 3  # symbols of either sign


def log_never(log_survival: Expr) -> Expr | None:
    """The limit of the log survival, with a branch for the sign of each symbol that decides it. None if not found."""
    while isinstance(log_survival, Where) and log_survival.args[0].diff(t).is_number:
        margin, then, otherwise = log_survival.args
        log_survival = then if margin.diff(t) > 0 else otherwise
    either_sign = [s for s in by_name(log_survival.free_symbols) if ends(s)[0] < 0 < ends(s)[1]]
    if log_survival.has(Numerical, Where) or len(either_sign) > _MOST_CASES:
        return None
    return _by_cases(plain(log_survival), either_sign)


def _by_cases(log_survival: Expr, either_sign: Sequence[Expr]) -> Expr | None:
    if not either_sign:
        try:
            limit = within_calls(_CALLS, lambda: sympy.limit(log_survival, t, sympy.oo))
        except Exception:  # SymPy's limits fail in many ways
            return None
        is_usable = limit == -sympy.oo or not (limit is None or limit.has(sympy.oo, -sympy.oo) or unsupported(limit))
        return limit if is_usable else None
    (symbol, *others), size = either_sign, sympy.Dummy(positive=True)
    above, below = (_by_cases(log_survival.xreplace({symbol: sign * size}), others) for sign in (1, -1))
    if above is None or below is None:
        return None
    above, below = stable(above.xreplace({size: symbol})), stable(below.xreplace({size: -symbol}))
    # At 0 itself, the branch in which all units fail serves: a finite limit may divide by the symbol.
    return Where(-symbol, below, above) if above == -sympy.oo else Where(symbol, above, below)


def where_all_fail(log_never: Expr, value: Expr) -> Expr:
    """`value` where no unit lives for ever, and elsewhere infinite."""
    if isinstance(log_never, Where):
        return Where(log_never.args[0], *(where_all_fail(branch, value) for branch in log_never.args[1:]))
    return value if log_never == -sympy.oo else sympy.oo


def where_reached(log_never: Expr, level: Expr, value: Expr) -> Expr:
    """`value` where the log survival falls to `level`, and elsewhere infinite."""
    if isinstance(log_never, Where):
        return Where(log_never.args[0], *(where_reached(branch, level, value) for branch in log_never.args[1:]))
    return value if log_never == -sympy.oo else Where(level - log_never, value, sympy.oo)
