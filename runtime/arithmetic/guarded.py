"""Generated code on balls: each result comes with a bound on its rounding error, at any size of the parameters."""

import math
from collections.abc import Callable
from itertools import product
from typing import Any

import numpy as np
from scipy import special

from symlife.generated import _special
from symlife.generated._records import Array
from symlife.runtime.arithmetic import balls
from symlife.runtime.arithmetic.balls import ROUNDING, Ball, ball, exp, expm1, first_order, log, log1p, where
from symlife.runtime.arithmetic.base import Arithmetic, Namespace

_NARROW = 1e-9  # a function is as good as linear over this share of the distance in which its slope changes


def _through_floats(
    function: Callable[..., Array], *arguments: Any, ulps: Array = 4, floor: Array = 0, width: Array = np.inf
) -> Ball:
    """A float64 function that is right to `ulps` of its size plus `floor`, and monotone or convex in each argument.

    Small errors in the arguments are carried through by slopes, and large ones by the values at their corners. The
    slope may change over a distance of the argument's own size, or of `width` if that is less.
    """
    given = [ball(argument) for argument in arguments]
    at, radii = [argument.value for argument in given], [argument.radius for argument in given]
    value = function(*at)
    own = ulps * ROUNDING * (np.abs(value) + floor)
    carried: Array = 0.0
    wide: Array = False
    for index, (point, radius) in enumerate(zip(at, radii, strict=True)):
        if np.any(radius):
            step = np.maximum(_NARROW * np.minimum(np.abs(point), width), np.spacing(np.abs(point)))
            moved = function(*at[:index], point + step, *at[index + 1 :])
            carried = carried + np.where(radius == 0, 0, np.abs(moved - value) * (radius / (point + step - point)))
            wide = wide | (radius > step / 4)
    if np.any(wide):
        ends = [
            [np.where(radius == 0, point, np.nextafter(point + side * radius, side * np.inf)) for side in (-1, 1)]
            for point, radius in zip(at, radii, strict=True)
        ]
        farthest = np.max([np.abs(function(*corner) - value) for corner in product(*ends)], axis=0)
        carried = np.where(wide, farthest + 2 * own, carried)
    result = Ball(value, own + 1.001 * carried)
    # An infinity has no radius, so it must come from exact arguments.
    return where(np.isinf(value) & (sum(argument.r for argument in given) > 0), np.nan, result)


def _patched(result: Ball, *cases: tuple[Array, Callable[[], Any]]) -> Ball:
    """Replace the elements that float64 cannot reach by their asymptotic forms. Later cases win."""
    for applies, form in cases:
        if np.any(applies):
            result = where(applies, form(), result)
    return result


def _clear_of_poles(x: Ball) -> Ball:
    """NaN where a ball reaches a pole of the gamma function."""
    low, high = x.value - x.radius, x.value + x.radius
    return _patched(x, ((x.r > 0) & (x.m <= x.r) & (np.ceil(low) <= high), lambda: np.nan))


def _gammaln(x: Any) -> Ball:
    x = _clear_of_poles(ball(x))
    result = _through_floats(special.gammaln, x, ulps=4, floor=1 + 3 * np.maximum(-x.value, 0))
    return _patched(result, (x.tiny, lambda: -log(abs(x))), (x.e > 100, lambda: x * (log(x) - 1)))


def _polygamma(k: int, x: Any) -> Ball:
    x = _clear_of_poles(ball(x))
    result = _through_floats(lambda at: _special.polygamma(k, at), x, ulps=10, floor=k == 0)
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
    far = where(x.m > 0, x, -x)
    tail = _through_floats(special.log_ndtr, -far, ulps=8, width=1 + far.value)
    tail = _patched(tail, (far.value > 1e8, lambda: -(far**2) / 2 - log(far) - math.log(2 * math.pi) / 2))
    return where(x.m > 0, _log1mexp(tail), tail)


def _ndtri_exp(x: Any) -> Ball:
    def polished(at: Array) -> Array:
        """SciPy's is good to only 12 digits far out. One Newton step mends it."""
        z = special.ndtri_exp(at)
        step = (special.log_ndtr(z) - at) * special.erfcx(-z / math.sqrt(2)) * math.sqrt(math.pi / 2)
        return np.where(np.isfinite(step), z - step, z)

    x = ball(x)
    above = x.value > -math.log(2)
    tail = _patched(x, (above, lambda: _log1mexp(x)))
    z = _through_floats(polished, tail, ulps=8, floor=1)
    z = _patched(z, (tail.e > 100, lambda: -balls.sqrt(-2 * tail) * Ball(1.0, ROUNDING)))
    return where(above, -z, z)


def _exprel(x: Any, k: int = 0) -> Ball:
    x = ball(x)
    near = _through_floats(lambda at: _special.exprel(at, k), x, ulps=8 * (1 + k), floor=1)
    return _patched(near, (np.abs(x.value) > 2, lambda: (exp(x) - k * _exprel(x, k - 1) if k else expm1(x)) / x))


def _log_incomplete_gamma(a: Any, x: Any, upper: bool) -> Ball:
    a, x = ball(a), ball(x)
    # The smaller tail is the one that holds the digits.
    beyond = np.asarray((x > a) | (a.value < 0.1) & (a * log(x) > -0.7))

    def smaller(shape: Array, at: Array) -> Array:
        shape, at, side = np.broadcast_arrays(shape, at, beyond)
        value = np.empty(side.shape)
        for which in (True, False):
            value[side == which] = _special.log_incomplete_gamma(shape[side == which], at[side == which], which)
        return value

    outside = (np.abs(a.e) > 900) | (np.abs(x.e) > 900)
    shape, at = where(outside, 1, a), where(outside, 1, x)
    # At moderate shapes SciPy's factor x^a exp(-x)/gamma(a) is the exponential of terms that cancel.
    cancelled = np.where(shape.value <= 100, shape.value * np.abs(np.log(shape.value)), 0)
    tail = _through_floats(smaller, shape, at, ulps=24, floor=4 + cancelled, width=np.sqrt(shape.value + at.value))
    tail = _patched(
        where(outside, np.nan, tail),
        (a.e > 900, lambda: _gaussian_tail(a, x)),
        (beyond & a.tiny & outside, lambda: log(a) + log(_exponential_integral(x))),
        (beyond & (x.e > np.maximum(a.e, 0) + 60), lambda: (a - 1) * log(x) - x - _gammaln(a)),
        (~beyond & (x.e < np.maximum(a.e, 0) - 60), lambda: a * log(x) - x - _gammaln(a + 1)),
        (beyond & x.tiny & outside, lambda: _log1mexp(a * log(x) - _gammaln(a + 1))),
        (
            beyond & x.tiny & outside & (a.e < -26),
            lambda: _log1mexp(a * (log(x) + np.euler_gamma + a * Ball(0.0, 1.0))),
        ),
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
    # SciPy's kve changes its method at x = 2, and is at its worst just below.
    floor = 1 + x.value + order.value + np.where(x.value <= 2, 32, 0)
    result = _through_floats(_special.log_bessel_k, order, x, ulps=32, floor=floor)
    return _patched(
        result,
        ((x.e < -300) & (order.value > 0.1), lambda: _gammaln(order) - math.log(2) + order * log(2 / x)),
        (x.e > 2 * np.maximum(order.e, 0) + 28, lambda: log(math.pi / (2 * x)) / 2 - x + Ball(0.0, 1e-8)),
    )


def _log_rising(a: Any, k: Any) -> Ball:
    a, k = ball(a), ball(k)
    at, end = a.value, (a + k).value
    by_stirling = np.abs(k.value) * (1 + at / end) + 0.1 / at
    cancelled = np.where(np.minimum(at, end) > 20, by_stirling, np.abs(special.gammaln(at)) + 1)
    result = _through_floats(_special.log_rising, a, k, floor=cancelled)
    return _patched(result, ((np.abs(a.e) > 300) | (k.e > 300), lambda: _gammaln(a + k) - _gammaln(a)))


def _odd(function: Callable[[Array], Array], slope: float = 1.0) -> Callable[[Any], Ball]:
    """For a monotone function that is slope * x near 0."""
    return lambda x: _patched(_through_floats(function, x), (ball(x).tiny, lambda: slope * first_order(ball(x))))


def _wave(function: Callable[[Array], Array], x: Ball) -> Ball:
    """The sine or the cosine, whose slopes are at most 1."""
    value = function(x.value)
    return Ball(value, np.minimum(x.radius, 2) + 4 * ROUNDING * np.abs(value))


def _sin(x: Any) -> Ball:
    return where(ball(x).tiny, first_order(ball(x)), _wave(np.sin, ball(x)))


def _cos(x: Any) -> Ball:
    return _wave(np.cos, ball(x))


def _cosh(x: Any) -> Ball:
    return (exp(x) + exp(-x)) / 2


class Guarded(Arithmetic):
    np = Namespace(
        **{name: getattr(balls, name) for name in ("exp", "log", "expm1", "log1p", "sqrt", "where", "concatenate")},
        **{name: _odd(getattr(np, name)) for name in ("arctan", "tanh")},
        **{name: ball(getattr(np, name)) for name in ("pi", "e", "euler_gamma")},
        sin=_sin,
        cos=_cos,
        tan=lambda x: _sin(x) / _cos(x),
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
                "erf": _odd(special.erf, 2 / math.sqrt(math.pi)),
                "erfc": lambda x: 2 * exp(_log_ndtr(-balls.sqrt(2) * x)),
                "expit": lambda x: exp(-_log1pexp(-x)),
                "log_ndtr": _log_ndtr,
                "ndtri_exp": _ndtri_exp,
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
