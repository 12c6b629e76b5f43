"""Integrals over time and inverses in time: by rule where possible, then by SymPy on a budget and checked."""

from collections.abc import Callable, Sequence
from functools import partial

import sympy
from sympy import Add, exp, log
from sympy.codegen.cfunctions import expm1, log1p
from sympy.integrals.manualintegrate import manualintegrate

from symlife.derive.algebra.functions import (
    Exprel,
    Log1mexp,
    Log1mexpExp,
    Log1pexp,
    LogGammaP,
    LogGammaQ,
    LogNdtr,
    NdtriExp,
    Numerical,
    Signed,
    Stable,
    Where,
    plain,
)
from symlife.derive.algebra.integration import integrate
from symlife.derive.algebra.numeric import agrees
from symlife.derive.algebra.operations import unsupported
from symlife.derive.algebra.ranges import is_analytic, sign_of
from symlife.derive.algebra.rules import opened
from symlife.derive.algebra.stable import algebraic, collected, factored, from_log, stable, stable_log
from symlife.derive.algebra.substitution import primitive
from symlife.derive.algebra.symbols import Expr, age, t
from symlife.derive.algebra.time_limit import within_calls

_CALLS = 1_500_000  # for each of SymPy's own integrators: about a second
_NO_VALUE = (sympy.nan, sympy.zoo, sympy.oo, -sympy.oo)
TIMES = (sympy.Rational(3, 5), sympy.Rational(9, 10), sympy.Rational(7, 5))


def between(integrand: Expr, variable: Expr, low: Expr, high: Expr, times: Sequence[Expr] = TIMES) -> Expr | None:
    """A definite integral in closed form, or None. `high` may be infinite. The integrand holds at `times`."""
    found = by_terms(integrand, variable, low, high, times)
    return by_sympy(integrand, variable, low, high, times) if found is None else found


def by_terms(integrand: Expr, variable: Expr, low: Expr, high: Expr, times: Sequence[Expr] = ()) -> Expr | None:
    """Term by term, or else as a whole: by the rules and, if there are `times` to try, by substitution."""

    def substituted(part: Expr) -> Expr | None:
        found = primitive(part, variable, times) if times else None
        return None if found is None else within_calls(_CALLS, lambda: _difference(found, variable, low, high))

    total, parts = sympy.S.Zero, collected(integrand, [variable])
    for part, weight in parts.items():
        if (value := _term(part, variable, low, high)) is None and (value := substituted(part)) is None:
            return substituted(integrand) if len(parts) > 1 else None
        total += sympy.factor_terms(weight) * value
    return total


def _term(part: Expr, variable: Expr, low: Expr, high: Expr) -> Expr | None:
    """The integral of v^(s-1) exp(c - r v^k), of a lognormal kernel, or of a Bessel kernel of order 1/2."""
    if sign_of(part) <= 0:
        return None
    pieces = collected(with_squares_opened(opened(stable_log(part), variable), variable), [variable])
    factor, shape = from_log(pieces.pop(sympy.S.One, sympy.S.Zero)), pieces.pop(log(variable), sympy.S.Zero) + 1
    if not pieces:
        if shape == 0 or (high == sympy.oo and sign_of(shape) >= 0) or (low == 0 and sign_of(shape) <= 0):
            return None
        return factor * ((0 if high == sympy.oo else high**shape) - (0 if low == 0 else low**shape)) / shape
    if set(pieces) == {log(variable) ** 2} and high == sympy.oo and sign_of(c := -pieces[log(variable) ** 2]) > 0:
        peak = sympy.expand(shape / (2 * c))  # of a Gaussian in log v
        height = from_log(sympy.expand(stable_log(factor) + c * peak**2))
        return height * sympy.sqrt(sympy.pi / c) * sympy.erfc(sympy.sqrt(c) * (log(low) - peak)) / 2
    if set(pieces) == {variable, 1 / variable} and high == sympy.oo and abs(shape) == sympy.S.Half:
        return _first_passage(factor, shape, -pieces[variable], -pieces[1 / variable], low)
    (monomial, weight), *others = pieces.items()
    base, k = monomial.as_base_exp()
    if others or base != variable or k.has(variable) or not sign_of(k):
        return None
    rate, a = sympy.factor_terms(-weight), sympy.cancel(shape / k)
    if a == 1 and high != sympy.oo and sign_of(k) > 0:
        start, length = low**k, high**k - low**k
        growth = length * Exprel(-rate * length, 0) if sign_of(rate) == 0 else -expm1(-rate * length) / rate
        return factor * exp(-rate * start) * growth / k
    if (high != sympy.oo and low != 0) or sign_of(rate) <= 0 or sign_of(a) <= 0:
        return None
    is_upper, end = (high == sympy.oo) == (sign_of(k) > 0), rate * (low if high == sympy.oo else high) ** k
    # SymPy spells out a tail whose order is a number. Only an upper one of whole order is the better for that.
    tail = sympy.gamma(a) * exp((LogGammaQ if is_upper else LogGammaP)(a, end, 0))
    tail = sympy.uppergamma(a, end) if is_upper and (a.is_Integer or not a.is_number) else tail
    return factor * tail / (sign_of(k) * k * rate**a)


def with_squares_opened(expr: Expr, variable: Expr) -> Expr:
    """A square such as the inverse Gaussian's (t - mu)^2/t hides a kernel."""
    squares = (power for power in expr.atoms(sympy.Pow) if power.exp == 2 and power.has(variable))
    return expr.xreplace({power: power.expand() for power in squares if not power.has(sympy.Function)})


def _first_passage(factor: Expr, shape: Expr, r: Expr, q: Expr, start: Expr) -> Expr | None:
    """The integral from `start` on of factor v^(shape - 1) exp(-r v - q/v) (Abramowitz and Stegun, 7.4.33)."""
    if sign_of(r) <= 0 or sign_of(q) <= 0:
        return None
    a, b = (sympy.sqrt(sympy.factor_terms(rate)) for rate in (r, q))
    tails = [
        sympy.powsimp(factor * exp(2 * side * a * b)) * sympy.erfc(a * sympy.sqrt(start) + side * b / sympy.sqrt(start))
        for side in (-1, 1)
    ]
    weight = sympy.sqrt(sympy.pi) / (2 * (a if shape > 0 else b))
    return weight * tails[0] + 2 * shape * weight * tails[1]


def _difference(antiderivative: Expr, variable: Expr, low: Expr, high: Expr) -> Expr | None:
    def at(end: Expr) -> Expr:
        value = antiderivative.subs(variable, end)
        return sympy.limit(antiderivative, variable, end) if value.has(*_NO_VALUE) else value

    try:
        found = at(high) - at(low)
    except Exception:  # SymPy's limits fail in many ways, and numerics can take over
        return None
    return None if found.has(*_NO_VALUE) or unsupported(found) else found


def by_sympy(integrand: Expr, variable: Expr, low: Expr, high: Expr, times: Sequence[Expr]) -> Expr | None:
    """SymPy's own integrators are slow, and sometimes wrong, so they come last and their answers are checked."""
    inner = integrand.xreplace({variable: age})

    def through(find: Callable[[Expr, Expr], Expr]) -> Expr | None:
        found = _general_case(find(inner, age))
        # A primitive with a jump or a branch cut could be right at the points tried, and wrong elsewhere.
        return _difference(found, age, low, high) if is_analytic(found, {age}) else None

    inside = {variable: times[0] + variable / (1 + variable) * (times[2] - times[0])} if times != TIMES else {}
    for find in (manualintegrate, sympy.integrate):
        try:
            found = within_calls(_CALLS, partial(through, find))
        except Exception:  # they fail in many ways too
            continue
        area = sympy.Integral(inner, (age, low, high))
        if found is not None and agrees(found.xreplace(inside), area.xreplace(inside)):
            return found
    return None


def _general_case(expr: Expr) -> Expr:
    """SymPy sets apart coincidences such as a = b; keep the branch for all other values."""

    def general(*pieces: Expr) -> Expr:
        return next(value for value, condition in pieces if not isinstance(condition, sympy.Eq))

    return expr.replace(sympy.Piecewise, general)


def over_all_time(log_integrand: Expr, variables: list[Expr], multiplier: Expr = sympy.S.One) -> Expr | None:
    """An integral over positive variables, by the rules. It is infinite where their conditions fail."""
    if log_integrand.has(Numerical, Where):
        return None
    found = integrate(log_integrand, variables, multiplier=multiplier)
    if found is None or found.indices:
        return None
    value = factored(found.value()) if len(found.terms) > 1 else found.value()
    for margin in found.conditions:
        if sign_of(margin) <= 0:
            if not found.decisive:
                return None
            value = Where(margin, value, sympy.oo)
    return value


def expectation(function: Expr, log_f: Expr, times: list[Expr]) -> Expr | None:
    """E[function]. A power of log(t) is a derivative, in the exponent, of a moment."""
    tilt, log_time = sympy.Dummy(real=True), sympy.Dummy(real=True)
    for time in times:
        function = opened(function, time)
    powers = collected(sympy.expand_multinomial(function.xreplace({log(t): log_time})), [log_time])
    total = sympy.S.Zero
    for power, multiplier in powers.items():
        count = 0 if power == 1 else power.as_base_exp()[1]
        if power != log_time**count:
            return None
        if count == 0:
            mean = over_all_time(log_f, times, multiplier)
        elif (moment := integrate(log_f + tilt * log(t), times, multiplier=multiplier)) is None:
            return None
        else:
            mean = Add(*(term.weight * sympy.exp(term.log) for term in moment.terms)).diff(tilt, count).subs(tilt, 0)
            mean = mean.replace(sympy.exp, from_log)
        if mean is None or mean.has(Where):
            return None
        total += mean
    return total


def inverse(expr: Expr, variable: Expr, value: Expr) -> Expr | None:
    """The positive `variable` at which `expr` equals `value`, by undoing one operation at a time."""
    while expr != variable:
        holders = [part for part in expr.args if variable in part.free_symbols]
        if (unfolded := _without_exprel(holders, expr, variable, value)) is not None:
            return unfolded
        if len(holders) != 1 or isinstance(expr, Numerical):
            return _fractional_inverse(expr, variable, value)
        (inner,) = holders
        if (value := _undone(expr, inner, value)) is None:
            return None
        expr = inner
    return value


def _without_exprel(holders: list[Expr], expr: Expr, variable: Expr, value: Expr) -> Expr | None:
    """v exprel(k v) = c is solved by c/exprel(log1p(k c)), which holds through k = 0."""
    growth = next((part for part in holders if isinstance(part, Exprel) and part.args[1] == 0), None)
    if growth is None or not expr.is_Mul or set(holders) != {variable, growth}:
        return None
    k, c = growth.args[0] / variable, value * variable * growth / expr
    return None if k.has(variable) else c / Exprel(log1p(k * c), 0)


def _undone(expr: Expr, inner: Expr, value: Expr) -> Expr | None:
    if expr.is_Add:
        return value - (expr - inner)
    if expr.is_Mul:
        return value / (expr / inner)
    if isinstance(expr, exp):
        return _log_near_one(value)
    if expr.is_Pow:
        return (
            value ** (1 / expr.exp) if inner == expr.base and (sign_of(inner) > 0 or not expr.exp.is_integer) else None
        )
    undo: dict[type, Callable[[Expr], Expr]] = {
        log: exp,
        log1p: expm1,
        expm1: log1p,
        Log1mexp: Log1mexp,
        Log1mexpExp: lambda v: log(-Log1mexp(v)),
        Log1pexp: lambda v: v + Log1mexp(-v),
        LogNdtr: NdtriExp,
        Signed: lambda v: v,
    }
    return undo[type(expr)](value) if type(expr) in undo else None


def _log_near_one(value: Expr) -> Expr:
    for sign in (1, -1):
        if sign_of(excess := factored(value**sign - 1)) > 0:
            return sign * log1p(stable(excess))
    return stable_log(value)


def _fractional_inverse(expr: Expr, variable: Expr, value: Expr) -> Expr | None:
    """Invert a ratio of linear functions of one exponential or power of the variable, or the log of such a ratio."""
    if expr.has(Numerical):
        return None
    ratio, value = (exp(plain(side)) if expr.has(log, Stable, log1p) else side for side in (expr, value))
    ratio = ratio.expand(power_exp=True, mul=False, multinomial=False, log=False, power_base=False)
    atoms = [atom for atom in ratio.atoms(exp, sympy.Pow) if atom.has(variable) and not atom.exp.is_number]
    atoms = [atom for atom in atoms if sympy.count_ops(atom) < sympy.count_ops(plain(expr))]  # or it would never end
    for unit in sorted(atoms, key=lambda atom: (sympy.count_ops(atom), str(atom))):
        w = sympy.Dummy(positive=True)
        if not (equation := ratio.xreplace({unit: w, 1 / unit: 1 / w}) - value).has(variable):
            top = sympy.expand_mul(algebraic(lambda e: sympy.numer(sympy.together(e)), equation))
            slope = top.diff(w)
            if slope != 0 and not slope.has(w):
                return inverse(unit, variable, factored(-top.subs(w, 0) / slope))
    return None
