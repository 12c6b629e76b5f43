"""Generated code on balls: each result comes with a bound on its rounding error, at any size of the parameters."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import special

from symlife.generated import _special
from symlife.generated._records import Array
from symlife.runtime.arithmetic import balls
from symlife.runtime.arithmetic.balls import ROUNDING, Ball, ball, exp, expm1, log, log1p, where
from symlife.runtime.arithmetic.base import Arithmetic, Namespace


def _through_floats(function: Callable[..., Array], *arguments: Any, ulps: float = 4, floor: Array = 0) -> Ball:
    """A float64 function, with the arguments' errors carried through by finite differences."""
    given = [ball(argument) for argument in arguments]
    at = [argument.value for argument in given]
    value = function(*at)
    radius = ulps * ROUNDING * (np.abs(value) + floor)
    for index, argument in enumerate(given):
        if np.any(argument.r):
            step = np.maximum(argument.radius, 1e-9 * np.abs(at[index]))
            moved = function(*at[:index], at[index] + step, *at[index + 1 :])
            radius = radius + np.where(argument.radius > 0, np.abs(moved - value) * (argument.radius / step), 0)
    return Ball(value, radius)


def _patched(result: Ball, *cases: tuple[Array, Callable[[], Any]]) -> Ball:
    """Replace the elements that float64 cannot reach by their asymptotic forms. Later cases win."""
    for applies, form in cases:
        if np.any(applies):
            result = where(applies, form(), result)
    return result


def _gammaln(x: Any) -> Ball:
    x = ball(x)
    result = _through_floats(special.gammaln, x, ulps=3, floor=1)
    return _patched(result, (x.tiny, lambda: -log(abs(x))), (x.e > 100, lambda: x * (log(x) - 1)))


def _polygamma(k: int, x: Any) -> Ball:
    x = ball(x)
    result = _through_floats(lambda at: _special.polygamma(k, at), x, ulps=8, floor=k == 0)
    sign = (-1) ** (k + 1)
    return _patched(
        result,
        (x.tiny, lambda: sign * math.factorial(k) / x ** (k + 1)),
        (x.e > 100, lambda: sign * math.factorial(k - 1) / x**k if k else log(x)),
    )


def _log1mexp(x: Any) -> Ball:
    x = ball(x)
    return where(x.value < -0.693, log1p(-exp(x)), log(-expm1(x)))


def _log1pexp(x: Any) -> Ball:
    x = ball(x)
    return where(x.m > 0, x, 0) + log1p(exp(-abs(x)))


def _log_ndtr(x: Any) -> Ball:
    x = ball(x)
    far = abs(x)
    tail = _through_floats(special.log_ndtr, -far, ulps=8)
    tail = _patched(tail, (far.value > 1e8, lambda: -(far**2) / 2 - log(far) - math.log(2 * math.pi) / 2))
    return where(x.m > 0, _log1mexp(tail), tail)


def _exprel(x: Any, k: int = 0) -> Ball:
    x = ball(x)
    near = _through_floats(lambda at: _special.exprel(at, k), x, ulps=8)
    return _patched(near, (np.abs(x.value) > 2, lambda: (exp(x) - k * _exprel(x, k - 1) if k else expm1(x)) / x))


def _log_incomplete_gamma(a: Any, x: Any, upper: bool) -> Ball:
    a, x = ball(a), ball(x)
    # The smaller tail is the one that holds the digits.
    beyond = (x > a) | (a.value < 0.1) & (a * log(x) > -0.7)

    def smaller(shape: Array, at: Array) -> Array:
        shape, at, side = np.broadcast_arrays(shape, at, beyond)
        value = np.empty(side.shape)
        for which in (True, False):
            value[side == which] = _special.log_incomplete_gamma(shape[side == which], at[side == which], which)
        return value

    outside = (a.e > 45) | (a.e < -900) | (np.abs(x.e) > 900)
    tail = where(
        outside, np.nan, _through_floats(smaller, where(outside, 1, a), where(outside, 1, x), ulps=100, floor=1)
    )
    tail = _patched(
        tail,
        (a.e > 45, lambda: _gaussian_tail(a, x)),
        (beyond & a.tiny, lambda: log(a) + log(_exponential_integral(x))),
        (beyond & (x.e > np.maximum(a.e, 0) + 60), lambda: (a - 1) * log(x) - x - _gammaln(a)),
        (~beyond & (x.e < np.maximum(a.e, 0) - 60), lambda: a * log(x) - x - _gammaln(a + 1)),
        (beyond & x.tiny & ~a.tiny, lambda: _log1mexp(a * log(x) - _gammaln(a + 1))),
        (beyond & x.tiny & a.tiny, lambda: _log1mexp(a * (log(x) + np.euler_gamma))),
        (beyond & (x.m == np.inf), lambda: -np.inf),
    )
    return where(beyond == upper, tail, _log1mexp(tail))


def _gaussian_tail(a: Ball, x: Ball) -> Ball:
    """The leading term of Temme's expansion of the smaller tail, for a huge shape."""
    distance = log(x) - log(a)
    half_square = a * where(
        np.abs(distance.value) < 1e-4, distance**2 / 2 + distance**3 / 6, expm1(distance) - distance
    )
    return _log_ndtr(-balls.sqrt(2 * half_square)) + Ball(0.0, 1e-6 + np.abs(distance.value))


def _exponential_integral(x: Ball) -> Ball:
    return _patched(_through_floats(special.exp1, x), (x.value > 600, lambda: exp(-x) / Ball(x.m, x.m / 500, x.e)))


def _log_bessel_k(order: Any, x: Any) -> Ball:
    order, x = abs(ball(order)), ball(x)
    result = _through_floats(_special.log_bessel_k, order, x, ulps=16, floor=1 + x.value)
    return _patched(
        result,
        ((x.e < -300) & (order.value > 0.1), lambda: _gammaln(order) - math.log(2) + order * log(2 / x)),
        (x.e > 2 * np.maximum(order.e, 0) + 28, lambda: log(math.pi / (2 * x)) / 2 - x + Ball(0.0, 1e-8)),
    )


def _log_rising(a: Any, k: Any) -> Ball:
    a, k = ball(a), ball(k)
    at, end = a.value, (a + k).value
    cancelled = np.where(np.minimum(at, end) > 20, np.abs(k.value), np.abs(special.gammaln(at)) + 1)
    result = _through_floats(_special.log_rising, a, k, floor=cancelled)
    return _patched(result, ((np.abs(a.e) > 300) | (k.e > 300), lambda: _gammaln(a + k) - _gammaln(a)))


def _odd(function: Callable[[Array], Array]) -> Callable[[Any], Ball]:
    """For a function that is x near 0."""
    return lambda x: where(ball(x).tiny, x, _through_floats(function, x))


def _cosh(x: Any) -> Ball:
    return (exp(x) + exp(-x)) / 2


class Guarded(Arithmetic):
    np = Namespace(
        **{name: getattr(balls, name) for name in ("exp", "log", "expm1", "log1p", "sqrt", "where", "concatenate")},
        **{name: _odd(getattr(np, name)) for name in ("sin", "tan", "arctan", "tanh")},
        **{name: ball(getattr(np, name)) for name in ("pi", "e", "euler_gamma")},
        cos=lambda x: _through_floats(np.cos, x, floor=1),
        sinh=lambda x: (expm1(x) - expm1(-x)) / 2,
        cosh=_cosh,
        power=lambda base, exponent: ball(base) ** exponent,
        abs=abs,
        sum=balls.total,
        isfinite=lambda x: np.isfinite(x.m if isinstance(x, Ball) else x),
        shape=lambda x: ball(x).shape,
        ndim=lambda x: ball(x).ndim,
        size=lambda x: ball(x).size,
    )

    def __init__(self) -> None:
        super().__init__(
            {
                "ratio": lambda top, bottom: ball(np.divide(np.asarray(top, float), float(bottom))),
                "midpoint": self.floats,
                "gammaln": _gammaln,
                "polygamma": _polygamma,
                "erf": lambda x: _through_floats(special.erf, x),
                "erfc": lambda x: 2 * exp(_log_ndtr(-balls.sqrt(2) * x)),
                "expit": lambda x: exp(-_log1pexp(-x)),
                "log_ndtr": _log_ndtr,
                "ndtri_exp": lambda x: _through_floats(special.ndtri_exp, x, ulps=8, floor=1),
                "log1mexp": _log1mexp,
                "log1pexp": _log1pexp,
                "exprel": _exprel,
                "log_rising": _log_rising,
                "log_incomplete_gamma": _log_incomplete_gamma,
                "log_bessel_k": _log_bessel_k,
            }
        )

    def number(self, value: Any) -> Ball:
        return ball(value)

    def floats(self, value: Array) -> Array:
        return value.value if isinstance(value, Ball) else np.asarray(value, float)


with np.errstate(all="ignore"):
    GUARDED = Guarded()
