"""Integrals over time and inverses in time: by rule where possible, then by SymPy on a budget and checked."""

from collections.abc import Callable

import sympy
from sympy import Add, exp, log
from sympy.codegen.cfunctions import expm1, log1p
from sympy.integrals.manualintegrate import manualintegrate

from symlife.derive.algebra.functions import (
    Exprel,
    Log1mexp,
    Log1mexpExp,
    Log1pexp,
    LogNdtr,
    NdtriExp,
    Numerical,
    Where,
    plain,
)
from symlife.derive.algebra.integration import integrate
from symlife.derive.algebra.numeric import agrees
from symlife.derive.algebra.operations import unsupported
from symlife.derive.algebra.ranges import is_analytic, sign_of
from symlife.derive.algebra.rules import opened
from symlife.derive.algebra.stable import algebraic, collected, factored, from_log, stable, stable_log
from symlife.derive.algebra.symbols import Expr, age
from symlife.derive.algebra.time_limit import within_calls

_CALLS = 1_500_000  # for each of SymPy's own integrators: about a second


def between(integrand: Expr, variable: Expr, low: Expr, high: Expr) -> Expr | None:
    """A definite integral in closed form, or None. `high` may be infinite."""
    by_rule = [_term(part, variable, low, high) for part in collected(integrand, [variable])]
    if None not in by_rule:
        weights = collected(integrand, [variable]).values()
        return Add(*(weight * value for weight, value in zip(weights, by_rule, strict=True)))
    return _by_sympy(integrand, variable, low, high)


def _term(part: Expr, variable: Expr, low: Expr, high: Expr) -> Expr | None:
    """The integral of v^(s-1) exp(c - r v^k), or of a lognormal kernel."""
    if sign_of(part) <= 0:
        return None
    pieces = collected(opened(stable_log(part), variable), [variable])
    factor, shape = exp(pieces.pop(sympy.S.One, 0)), pieces.pop(log(variable), sympy.S.Zero) + 1
    if not pieces:
        if shape == 0 or (high == sympy.oo and sign_of(shape) >= 0) or (low == 0 and sign_of(shape) <= 0):
            return None
        return factor * ((0 if high == sympy.oo else high**shape) - (0 if low == 0 else low**shape)) / shape
    if set(pieces) == {log(variable) ** 2} and high == sympy.oo and sign_of(c := -pieces[log(variable) ** 2]) > 0:
        peak = sympy.expand(shape / (2 * c))  # of a Gaussian in log v
        height = from_log(sympy.expand(stable_log(factor) + c * peak**2))
        return height * sympy.sqrt(sympy.pi / c) * sympy.erfc(sympy.sqrt(c) * (log(low) - peak)) / 2
    (monomial, weight), *others = pieces.items()
    base, k = monomial.as_base_exp()
    if others or base != variable or k.has(variable) or not sign_of(k):
        return None
    rate, a = sympy.factor_terms(-weight), sympy.cancel(shape / k)
    if a == 1 and high != sympy.oo and sign_of(k) > 0:
        start, length = low**k, high**k - low**k
        growth = length * Exprel(-rate * length, 0) if sign_of(rate) == 0 else -expm1(-rate * length) / rate
        return factor * exp(-rate * start) * growth / k
    if high != sympy.oo or sign_of(rate) <= 0 or sign_of(a) <= 0:
        return None
    tail = sympy.uppergamma if sign_of(k) > 0 else sympy.lowergamma
    return factor * tail(a, rate * low**k) / (sign_of(k) * k * rate**a)


def _by_sympy(integrand: Expr, variable: Expr, low: Expr, high: Expr) -> Expr | None:
    inner = integrand.xreplace({variable: age})

    def at(primitive: Expr, end: Expr) -> Expr:
        value = primitive.subs(age, end)
        return sympy.limit(primitive, age, end) if value.has(sympy.nan, sympy.zoo, sympy.oo) else value

    def through(find: Callable[[Expr, Expr], Expr]) -> Expr | None:
        primitive = _general_case(find(inner, age))
        # A primitive with a jump or a branch cut could be right at the points tried, and wrong elsewhere.
        is_sound = find is _by_substitution or is_analytic(primitive, {age})
        return at(primitive, high) - at(primitive, low) if is_sound and not primitive.has(sympy.Integral) else None

    for find in (_by_substitution, manualintegrate, sympy.integrate):
        try:
            found = within_calls(_CALLS, lambda find=find: through(find))  # type: ignore[misc]
        except Exception:  # SymPy's integrators fail in many ways, and numerics can take over
            continue
        if found is not None and not unsupported(found) and agrees(found, sympy.Integral(inner, (age, low, high))):
            return found
    return None


def _by_substitution(integrand: Expr, variable: Expr) -> Expr:
    """Look for the derivative of a power or an exponential, as most laws built from a simpler one are."""
    factors = [factor for factor in sympy.Mul.make_args(integrand) if factor.is_Pow or isinstance(factor, exp)]
    for factor in sorted(factors, key=sympy.count_ops, reverse=True):
        primitive = factor if isinstance(factor, exp) else factor.base ** (factor.exp + 1)
        if primitive.has(variable):
            ratio = sympy.powsimp(sympy.expand_power_base(integrand / factored(primitive.diff(variable))))
            if not (ratio := sympy.powsimp(factored(sympy.expand_power_exp(ratio)))).has(variable):
                return ratio * primitive
    return sympy.Integral(integrand, variable)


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


def inverse(expr: Expr, variable: Expr, value: Expr) -> Expr | None:
    """The positive `variable` at which `expr` equals `value`, by undoing one operation at a time."""
    while expr != variable:
        holders = [part for part in expr.args if variable in part.free_symbols]
        if len(holders) != 1 or isinstance(expr, Numerical):
            return _fractional_inverse(expr, variable, value)
        (inner,) = holders
        if (value := _undone(expr, inner, value)) is None:
            return None
        expr = inner
    return value


def _undone(expr: Expr, inner: Expr, value: Expr) -> Expr | None:
    if expr.is_Add:
        return value - (expr - inner)
    if expr.is_Mul:
        return value / (expr / inner)
    if isinstance(expr, exp):
        return _log_near_one(value)
    if expr.is_Pow:
        return value ** (1 / expr.exp) if inner == expr.base and sign_of(inner) > 0 else None
    undo: dict[type, Callable[[Expr], Expr]] = {
        log: exp,
        log1p: expm1,
        expm1: log1p,
        Log1mexp: Log1mexp,
        Log1mexpExp: lambda v: log(-Log1mexp(v)),
        Log1pexp: lambda v: v + Log1mexp(-v),
        LogNdtr: NdtriExp,
    }
    return undo[type(expr)](value) if type(expr) in undo else None


def _log_near_one(value: Expr) -> Expr:
    for sign in (1, -1):
        if sign_of(excess := factored(value**sign - 1)) > 0:
            return sign * log1p(stable(excess))
    return stable_log(value)


def _fractional_inverse(log_form: Expr, variable: Expr, value: Expr) -> Expr | None:
    """Invert a ratio of linear functions of one exponential or power of the variable."""
    if log_form.has(Numerical):
        return None
    ratio = exp(plain(log_form)).expand(power_exp=True, mul=False, multinomial=False, log=False)
    atoms = [atom for atom in ratio.atoms(exp, sympy.Pow) if atom.has(variable) and not atom.exp.is_number]
    if not atoms:
        return None
    unit = min(atoms, key=lambda atom: (sympy.count_ops(atom), str(atom)))
    w = sympy.Dummy(positive=True)
    equation = ratio.xreplace({unit: w, 1 / unit: 1 / w}) - exp(plain(value))
    if equation.has(variable):
        return None
    top = sympy.expand_mul(algebraic(lambda e: sympy.numer(sympy.together(e)), equation))
    slope = top.diff(w)
    if slope == 0 or slope.has(w):
        return None
    return inverse(unit, variable, factored(-top.subs(w, 0) / slope))
