"""Arithmetic on MPFR reals, singly or in NumPy arrays: ten times as quick as mpmath, and it can round either way."""

import operator
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import Any

import gmpy2
import mpmath
import numpy as np

from symlife.derive.verify.numerics.nodes import Unreachable

Real = Any  # an mpfr, or an array of them
mpfr: Any = gmpy2.mpfr
NAN, INF = mpfr("nan"), mpfr("inf")


def real(value: Fraction | int) -> Real:
    return mpfr(gmpy2.mpq(value.numerator, value.denominator))


def array(values: Any) -> Real:
    return np.array(list(values), dtype=object)


def elementwise(function: Callable[..., Real], arguments: int = 1) -> Callable[..., Real]:
    return np.frompyfunc(function, arguments, 1)


def _power(base: Real, exponent: Real) -> Real:
    # Here and in _log, 0 has usually come from cancellation, and must not pass for a true infinity.
    return NAN if exponent < 0 and base == 0 else base**exponent


def _log(value: Real) -> Real:
    return gmpy2.log(value) if value else NAN


def _binomial(top: Real, k: Real) -> Real:
    if gmpy2.is_integer(top) and gmpy2.is_integer(k) and 0 <= top < 10**5:
        return mpfr(gmpy2.comb(int(top), int(k)) if k >= 0 else 0)
    return gmpy2.gamma(top + 1) / (gmpy2.gamma(k + 1) * gmpy2.gamma(top - k + 1))


def _extreme(choose: Callable[..., Real]) -> Callable[..., Real]:
    return lambda *values: NAN if any(map(gmpy2.is_nan, values)) else choose(values)


_OWN: dict[str, Callable[..., Real]] = {
    "Pow": _power,
    "log": _log,
    "log1p": lambda value: gmpy2.log1p(value) if value != -1 else NAN,
    "Abs": abs,
    "sign": lambda value: mpfr(gmpy2.sign(value)),
    "Heaviside": lambda value, at_zero: mpfr(int(value > 0)) if value else at_zero,
    "DiracDelta": lambda value, *_: mpfr(0) if value else NAN,
    "Max": _extreme(max),
    "Min": _extreme(min),
    "binomial": _binomial,
    "factorial": lambda value: gmpy2.gamma(value + 1),
    "loggamma": gmpy2.lngamma,
    "And": lambda *facts: all(facts),
    "Or": lambda *facts: any(facts),
    "Not": operator.not_,
    "ITE": lambda fact, then, otherwise: then if fact else otherwise,
    "StrictGreaterThan": operator.gt,
    "GreaterThan": operator.ge,
    "StrictLessThan": operator.lt,
    "LessThan": operator.le,
    "Equality": operator.eq,
    "Unequality": operator.ne,
    **{
        name: getattr(gmpy2, name)
        for name in ("exp", "gamma", "erf", "erfc", "sin", "cos", "tan", "atan", "sinh", "cosh", "tanh")
    },
}
_IN_MPMATH: dict[str, Any] = {
    "uppergamma": lambda mp, a, x: mp.gammainc(a, x),
    "lowergamma": lambda mp, a, x: mp.gammainc(a, 0, x),
    "polygamma": lambda mp, k, x: mp.psi(int(k), x),
    "LambertW": lambda mp, *arguments: mp.lambertw(*arguments),
    "Ei": lambda mp, x: mp.ei(x),
}


@cache
def operation(name: str, arguments: int) -> Callable[..., Real]:
    """The SymPy function of this name, on reals. It gives NaN where there is no real value."""
    if name in _OWN:
        return elementwise(_OWN[name], arguments)
    if name not in _IN_MPMATH and not hasattr(mpmath.mp, name):
        raise Unreachable(f"the function {name} cannot be evaluated")
    special = _IN_MPMATH.get(name, lambda mp, *values: getattr(mp, name)(*values))
    return elementwise(lambda *values: _through_mpmath(special, values), arguments)


@cache
def _mpmath_context(bits: int) -> Any:
    made = mpmath.mp.clone()
    made.prec = bits
    return made


def _through_mpmath(special: Callable[..., Any], values: tuple[Real, ...]) -> Real:
    # mpmath has no bound on exponents, and would work for hours on the far nodes of a quadrature.
    if not all(gmpy2.is_finite(value) and abs(gmpy2.get_exp(value)) < 2000 for value in values):
        return NAN
    mp = _mpmath_context(gmpy2.get_context().precision + 20)
    try:
        found = mp.convert(special(mp, *(mp.mpf(tuple(map(int, value.as_mantissa_exp()))) for value in values)))
    except (ArithmeticError, ValueError, mp.NoConvergence):
        return NAN
    if found.imag or not mp.isfinite(found):
        return NAN
    mantissa, exponent = found.real.man_exp
    return int(mp.sign(found.real)) * abs(mantissa) * gmpy2.exp2(mpfr(exponent))
