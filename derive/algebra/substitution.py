"""Primitives by substitution. Most published laws are built from a simpler one, and their densities show it.

Candidates are sifted by their values at a few times, which is cheap. One that passes is then confirmed by algebra.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import product

import sympy
from sympy import Mul, exp, log

from symlife.derive.algebra.functions import LogBetaTail, LogGammaP, LogGammaQ, LogGammaSide, plain
from symlife.derive.algebra.numeric import agrees, evaluator, moderate_points
from symlife.derive.algebra.ranges import sign_of
from symlife.derive.algebra.stable import collected, factored, stable, stable_log
from symlife.derive.algebra.symbols import Expr

_MOST_FACTORS = 7  # each has three possible powers in a primitive
_LARGEST_RATIO = 400  # operations
_SAME = 1e-9


def primitive(integrand: Expr, variable: Expr, times: Sequence[Expr]) -> Expr | None:
    """A product of the integrand's own factors, each dropped, kept or raised by one; or the log of such a product.

    This is the guess of the parallel Risch method (Norman and Moore 1977). `times` are three within the range.
    """
    growing = (power for power in integrand.atoms(sympy.Pow) if power.exp.has(variable))
    integrand = integrand.xreplace({power: exp(power.exp * log(power.base)) for power in growing})
    powers = _powers(integrand, variable)
    found = _of_factors(powers, integrand, variable, times)
    apart = {part: k for base, k in powers.items() for part in _exponentials_in(base, variable)}
    return _of_factors(apart, integrand, variable, times) if found is None and len(apart) > len(powers) else found


def _exponentials_in(base: Expr, variable: Expr) -> list[Expr]:
    """In exp(-u + c exp(-u)), one exponential is the slope of the other's argument."""
    if not isinstance(base, exp):
        return [base]
    return [exp(weight * part) for part, weight in collected(base.args[0], [variable]).items() if part != 1]


def _of_factors(powers: dict[Expr, Expr], integrand: Expr, variable: Expr, times: Sequence[Expr]) -> Expr | None:
    inner = sorted((e for e in integrand.atoms(exp) if e.has(variable) and e not in powers), key=sympy.default_sort_key)
    bases = [*powers, *inner]
    if len(bases) > _MOST_FACTORS:
        return None
    slopes = [base.diff(variable) / base for base in bases]
    sample = _Sample(integrand, variable, times)
    heights, log_bases, rates = sample(integrand), [sample(log(b**2) / 2) for b in bases], list(map(sample, slopes))

    def is_proportional(exponents: Sequence[float], is_log: bool) -> bool:
        sizes = [
            0 if is_log else sum(k * each[i] for k, each in zip(exponents, log_bases, strict=True)) for i in range(3)
        ]
        growths = [sum(k * each[i] for k, each in zip(exponents, rates, strict=True)) for i in range(3)]
        ratios = [
            math.exp(min(size - sizes[0], 700)) * g / h for size, g, h in zip(sizes, growths, heights, strict=True)
        ]
        return all(abs(ratio - ratios[0]) < _SAME * abs(ratios[0]) for ratio in ratios)

    if not all(heights):
        return None
    as_power = [dict.fromkeys((0, k, k + 1) if not isinstance(base, exp) else (0, k)) for base, k in powers.items()]
    for is_log, choices in ((False, as_power + [{0: None}] * len(inner)), (True, [(0, 1, -1)] * len(bases))):
        valued = [[(k, sample(k)[0]) for k in each] for each in choices]
        for chosen in product(*valued):
            if is_proportional([value for _, value in chosen], is_log):
                exponents = [k for k, _ in chosen]
                whole = Mul(*(base**k for base, k in zip(bases, exponents, strict=True)))
                growth = sum(k * slope for k, slope in zip(exponents, slopes, strict=True))
                if (weight := _constant(integrand / (growth * (1 if is_log else whole)), variable)) is not None:
                    logs = (k * log(-b if sign_of(b) < 0 else b) for b, k in zip(bases, exponents, strict=True))
                    return weight * (sum(logs) if is_log else whole)
    return None


def log_survival_by_kernel(density: Expr, variable: Expr, times: Sequence[Expr]) -> Expr | None:
    """If some function u of the time has a gamma or a beta law, the survival is an incomplete gamma or beta function.

    The density of u is then u^(a - 1) exp(-r u) or u^(a - 1) (1 - u)^(b - 1), so that the slope of its log, times u
    or times u (1 - u), is linear in u.
    """
    sample, powers = _Sample(density, variable, times), _powers(density, variable)
    log_slope = sum(k * base.diff(variable) / base for base, k in powers.items())
    for u in _inner_variables(powers):
        slope = factored(u.diff(variable))
        in_u = (log_slope - sum(k * b.diff(variable) / b for b, k in _powers(slope, variable).items())) / slope
        for is_beta in (False, True):
            linear = in_u * u * (1 - u if is_beta else 1)
            (u0, u1, u2), (v0, v1, v2) = sample(u), sample(linear)
            if not abs((v1 - v0) * (u2 - u0) - (v2 - v0) * (u1 - u0)) < _SAME * abs((v1 - v0) * (u2 - u0)):
                continue
            linear = factored(_in_atoms(linear))
            gradient = _constant(linear.diff(variable) / slope, variable)
            intercept = None if gradient is None else _constant(linear - gradient * u, variable)
            if (
                intercept is not None
                and (found := _tail(u, variable, slope, intercept + 1, gradient, is_beta)) is not None
            ):
                inside = {variable: times[0] + variable / (1 + variable) * (times[2] - times[0])}
                # The density has mass 1, so if it is this tail's slope, u runs over the kernel's whole range.
                falling = (
                    -exp(plain(found)).diff(variable) if isinstance(found, LogGammaSide) else -exp(found).diff(variable)
                )
                if agrees(falling.xreplace(inside), density.xreplace(inside), digits=30):
                    return found
    return None


def _tail(u: Expr, variable: Expr, slope: Expr, a: Expr, gradient: Expr, is_beta: bool) -> Expr | None:
    a, other = sympy.expand(a), sympy.expand(2 - a - gradient if is_beta else -gradient)
    if sign_of(a) <= 0 or sign_of(other) <= 0:
        return None
    if not (direction := sign_of(slope)):
        unsigned = Mul(*(factor for factor in Mul.make_args(slope) if sign_of(factor) <= 0))
        return None if is_beta or unsigned.has(variable) else LogGammaSide(a, stable_log(other * u), unsigned)
    if not is_beta:
        return (LogGammaQ if direction > 0 else LogGammaP)(a, stable(other * u), 0)
    log_odds = stable_log(u) - stable_log(factored(1 - u))
    return LogBetaTail(a, other, log_odds, 0, 0) if direction > 0 else LogBetaTail(other, a, -log_odds, 0, 0)


def _inner_variables(powers: dict[Expr, Expr]) -> Iterator[Expr]:
    for base, k in powers.items():
        if isinstance(base, exp):
            yield from (-base.args[0], *sorted(base.args[0].atoms(exp), key=sympy.default_sort_key))
        elif not k.is_Integer:
            yield from (base, 1 / base)


def _powers(expr: Expr, variable: Expr) -> dict[Expr, Expr]:
    """The exponent of each factor that depends on the variable. All the exponentials are one factor."""
    found: dict[Expr, Expr] = {}
    exponent = sympy.S.Zero
    for factor in Mul.make_args(expr):
        base, k = factor.args if factor.is_Pow else (factor, sympy.S.One)
        is_split = base.is_Mul and all(sign_of(part) > 0 for part in base.args)
        for part in (part for part in (base.args if is_split else [base]) if part.has(variable) or k.has(variable)):
            inner, power = part.args if part.is_Pow and sign_of(part.base) > 0 else (part, 1)
            if isinstance(inner, exp) or k.has(variable):
                exponent += k * (inner.args[0] if isinstance(inner, exp) else log(part))
            else:
                found[inner] = found.get(inner, 0) + k * power
    return found | ({exp(sympy.factor_terms(sympy.expand_mul(exponent))): sympy.S.One} if exponent != 0 else {})


def _constant(ratio: Expr, variable: Expr) -> Expr | None:
    """`ratio` without the variable, if it cancels."""
    if sympy.count_ops(ratio) > _LARGEST_RATIO:
        return None
    found = factored(_in_atoms(ratio), always=True)
    return None if found.has(variable) else sympy.powsimp(found)


def _in_atoms(expr: Expr) -> Expr:
    """Each power as a product of powers that cannot be split, so that equal ones look alike."""
    if expr.is_Atom:
        return expr
    expr = expr.func(*map(_in_atoms, expr.args))
    if not (expr.is_Pow or isinstance(expr, exp)) or expr.exp.is_Integer:
        return expr
    base, terms = expr.base, sympy.Add.make_args(sympy.expand_mul(expr.exp))
    parts = base.args if base.is_Mul and all(sign_of(part) > 0 for part in base.args) else [base]
    pairs = [part.args if part.is_Pow and sign_of(part.base) > 0 else (part, 1) for part in parts]
    return Mul(*(inner ** sympy.expand_mul(k * term) for inner, k in pairs for term in terms))


class _Sample:
    """The values of expressions at three times, and at one point of the other symbols."""

    def __init__(self, expr: Expr, variable: Expr, times: Sequence[Expr]) -> None:
        point = next(moderate_points(expr.free_symbols.union(*(time.free_symbols for time in times)), 1, spread=0.5))
        self.points = [point | {variable: evaluator(time)(point)} for time in times]

    def __call__(self, expr: Expr) -> list[float]:
        value = evaluator(expr, 30)
        return [float(value(point)) for point in self.points]
