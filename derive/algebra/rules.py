"""Integration rules: from the log of an integrand over x > 0 to the log of its integral, with conditions."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import sympy
from sympy import Add, Mul, exp, log, loggamma

from symlife.derive.algebra.functions import LogBesselK, RowSum, Stable, Where, plain
from symlife.derive.algebra.ranges import sign_of
from symlife.derive.algebra.stable import collected, from_log, separated
from symlife.derive.algebra.symbols import Expr


@dataclass(frozen=True)
class Step:
    """One variable integrated out. The integral is finite if every condition is positive, and infinite if one is not.

    Without `sharp`, a condition of exactly 0 settles nothing.
    """

    rule: str
    variable: Expr
    log_value: Expr
    conditions: tuple[Expr, ...]
    sharp: bool = True
    gamma_kernel: tuple[Expr, ...] = ()  # its shape and rate, for those who read the result


@dataclass(frozen=True)
class Kernel:
    """x^(shape - 1) exp(-sum of rate x^k) prod(base^power) exp(-curvature log(x)^2)."""

    x: Expr
    shape: Expr
    rates: dict[Expr, Expr]
    bases: dict[Expr, Expr]
    curvature: Expr


def integrate_out(log_integrand: Expr, x: Expr) -> Step | None:
    parts = collected(opened(log_integrand, x), [x])
    outside = parts.pop(sympy.S.One, sympy.S.Zero)
    if (kernel := _kernel(parts, x)) is None:
        return None
    step = next(filter(None, (rule(kernel) for rule in _RULES)), None)
    return step and replace(step, log_value=outside + step.log_value)


def opened(expr: Expr, x: Expr) -> Expr:
    """`expr` with x brought out of powers, stable functions and sums over rows, where the rules can see it."""
    if x not in expr.free_symbols or expr.is_Atom:
        return expr
    if isinstance(expr, RowSum):
        term, kind = expr.args
        columns = [symbol for symbol in term.free_symbols if symbol.name in expr.columns]
        return Add(*(free * RowSum(rest, kind) for free, rest in separated(opened(term, x), columns)))
    if isinstance(expr, Where):
        return Where(expr.args[0], *(opened(branch, x) for branch in expr.args[1:]))
    if (textbook := _textbook(expr)) is not expr:
        return opened(textbook, x)
    if isinstance(expr, exp) and expr.has(log):
        return from_log(expr.args[0])
    expr = expr.func(*(opened(part, x) for part in expr.args))
    if expr.is_Pow and expr.exp == 2 and expr.base.has(log(x)):
        return sympy.expand_multinomial(expr, deep=False)
    return sympy.expand_power_base(expr, deep=False) if expr.is_Pow else expr


def _textbook(expr: Expr) -> Expr:
    simple = ("Log1pexp", "Log1mexp", "Expit", "Odds", "log1p", "expm1")
    if type(expr).__name__ not in simple:
        return expr
    stand_in = sympy.Dummy(real=True)
    shell = expr.func(stand_in)
    return (shell.plain() if isinstance(shell, Stable) else plain(shell)).xreplace({stand_in: expr.args[0]})


def _kernel(parts: dict[Expr, Expr], x: Expr) -> Kernel | None:
    shape, curvature = sympy.S.One, sympy.S.Zero
    rates: dict[Expr, Expr] = {}
    bases: dict[Expr, Expr] = {}
    for part, weight in parts.items():
        if part == log(x):
            shape += weight
        elif part == log(x) ** 2:
            curvature = -weight
        elif (k := _power_of(part, x)) is not None:
            rates[k] = rates.get(k, 0) - weight
        elif isinstance(part, log):
            bases[part.args[0]] = weight
        else:
            return None
    return Kernel(x, sympy.expand_mul(shape), rates, bases, curvature)


def _power_of(expr: Expr, x: Expr) -> Expr | None:
    powers = [factor.as_base_exp() for factor in Mul.make_args(expr)]
    if all(base == x and x not in k.free_symbols for base, k in powers):
        return Add(*(k for _, k in powers))
    return None


def essential(margin: Expr) -> tuple[Expr, Expr]:
    """Split a quantity that must be positive into the log of its surely positive factors, and the rest."""
    known, rest = sympy.S.Zero, sympy.S.One
    for factor in Mul.make_args(sympy.factor_terms(margin)):
        base, power = factor.as_base_exp()
        if factor.is_Rational and factor != 0:
            known, rest = known + log(abs(factor)), rest * sympy.sign(factor)
        elif base.is_positive:
            known += power * log(base)
        else:
            rest *= factor
    return known, rest


def _log_of(margin: Expr) -> Expr:
    known, rest = essential(margin)
    return known + log(rest, evaluate=rest == 1)


def _log_gamma(argument: Expr) -> Expr:
    """For a count, or half of one, SymPy would write the log of gamma functions, which overflow from 172 on."""
    return loggamma(argument, evaluate=argument.is_number)


def _gamma(kernel: Kernel) -> Step | None:
    """x^(s-1) exp(-r x^k) integrates to gamma(s/k)/(|k| r^(s/k))."""
    if len(kernel.rates) != 1 or kernel.bases or kernel.curvature != 0:
        return None
    ((k, rate),) = kernel.rates.items()
    if not (direction := sign_of(k)):
        return None
    shape = sympy.expand_mul(kernel.shape / k)
    name = "gamma kernel" if k == 1 else f"gamma kernel in {kernel.x**k}"
    value = _log_gamma(shape) - shape * _log_of(rate) - _log_of(direction * k)
    return Step(name, kernel.x, value, (shape, rate), gamma_kernel=(shape, rate))


def _bessel(kernel: Kernel) -> Step | None:
    """x^(s-1) exp(-r x - q/x) integrates to 2 (q/r)^(s/2) K_s(2 sqrt(r q))."""
    if set(kernel.rates) != {1, -1} or kernel.bases or kernel.curvature != 0:
        return None
    rates, s = (kernel.rates[1], kernel.rates[-1]), kernel.shape
    # A negative rate fails its condition, so the formula is not used. It must still be real to be emitted.
    r, q = (-rate if rate.is_negative else rate for rate in rates)
    argument = 2 * sympy.sqrt(sympy.factor_terms(r) * sympy.factor_terms(q))
    value = log(2) + s / 2 * (_log_of(q) - _log_of(r)) + LogBesselK(s, argument)
    return Step("Bessel kernel", kernel.x, value, rates, sharp=False)


def _beta_prime(kernel: Kernel) -> Step | None:
    """x^(s-1) (a + b x^k)^-m integrates to a^(s/k - m) b^(-s/k) B(s/k, m - s/k)/|k|."""
    if kernel.rates or len(kernel.bases) != 1 or kernel.curvature != 0:
        return None
    ((base, power),) = kernel.bases.items()
    parts = collected(base, [kernel.x])
    a = parts.pop(sympy.S.One, None)
    if a is None or len(parts) != 1:
        return None
    ((monomial, b),) = parts.items()
    if (k := _power_of(monomial, kernel.x)) is None or not (direction := sign_of(k)):
        return None
    left = sympy.expand_mul(kernel.shape / k)
    right = sympy.expand_mul(-power - left)
    value = _log_gamma(left) + _log_gamma(right) - _log_gamma(-power) - right * _log_of(a) - left * _log_of(b)
    return Step("beta prime kernel", kernel.x, value - _log_of(direction * k), (left, right, a, b))


def _lognormal(kernel: Kernel) -> Step | None:
    """x^(s-1) exp(-c log(x)^2) integrates to sqrt(pi/c) exp(s^2/(4 c))."""
    if kernel.curvature == 0 or kernel.rates or kernel.bases:
        return None
    c = kernel.curvature
    value = (log(sympy.pi) - _log_of(c)) / 2 + sympy.expand(kernel.shape**2 / (4 * c))
    return Step("lognormal kernel", kernel.x, value, (c,))


_RULES: tuple[Callable[[Kernel], Step | None], ...] = (_gamma, _bessel, _beta_prime, _lognormal)
