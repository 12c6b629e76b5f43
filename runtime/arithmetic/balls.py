"""Arrays of float64 numbers that carry a bound on their rounding error, and whose exponent cannot overflow."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from symlife.generated._records import Array

ROUNDING = 2.0**-53
_LOG2 = math.log(2)
_ZERO_EXPONENT = -1e300
# exp(exp(1000)) is beyond even these exponents. It becomes an infinity marked by this one, and its reciprocal a ball
# about 0. Neither has a log, as a true infinity or zero has.
_SATURATED = 1e295
_TINY, _HUGE = -60, 1000  # exponents: below the one, first-order forms are exact; above the other, float64 overflows


def _shift(mantissa: Array, exponent: Array) -> Array:
    return np.ldexp(mantissa, np.minimum(np.maximum(exponent, -1200), 1200).astype(np.int32))


class Ball:
    """(m +- r) * 2^e. Comparisons look at the midpoints.

    Of exp(x) for a huge x only the size survives, and the exponent is itself uncertain: by `slack`, which is None if
    no element has any. A log, or a product that comes back within range, turns that into radius.
    """

    __slots__ = ("e", "m", "r", "slack")
    __array_ufunc__ = None  # so that NumPy's operators defer to these
    __hash__ = None  # type: ignore[assignment]
    m: Array
    r: Array
    e: Array
    slack: Array

    def __init__(self, m: Array, r: Array = 0.0, e: Array = 0.0) -> None:
        self.slack = None
        if type(m) is np.ndarray and m.shape == (1,) and self._took_one(m, r, e):
            return
        r = np.where(np.isinf(m), 0.0, np.fmin(r, np.inf))  # a radius that is NaN is unbounded
        size = np.maximum(np.abs(m), r)
        excess = -np.frexp(size)[1]
        self.m, self.r = np.ldexp(m, excess), np.ldexp(r, excess)
        self.e = np.where(size == 0, _ZERO_EXPONENT, e - excess)

    def _took_one(self, m: Array, r: Array, e: Array) -> bool:
        """A single ordinary number is normalised in plain Python, at a third of the cost of eight calls of NumPy."""
        if getattr(r, "shape", ()) not in ((), (1,)) or getattr(e, "shape", ()) not in ((), (1,)):
            return False
        value, radius = m.item(), r.item() if isinstance(r, np.ndarray) else r
        if not radius < abs(value) < math.inf:
            return False
        mantissa, excess = math.frexp(value)
        exponent = excess + (e.item() if isinstance(e, np.ndarray) else e)
        parts = np.array((mantissa, math.ldexp(radius, -excess), exponent))
        self.m, self.r, self.e = parts[:1], parts[1:2], parts[2:]
        return True

    @classmethod
    def raw(cls, m: Array, r: Array, e: Array, slack: Array = None) -> "Ball":
        made = cls.__new__(cls)
        made.m, made.r, made.e, made.slack = m, r, e, slack
        return made

    @property
    def value(self) -> Array:
        return _shift(self.m, self.e)

    @property
    def radius(self) -> Array:
        return _shift(self.r, self.e if self.slack is None else self.e + self.slack)

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(np.shape(self.e))

    @property
    def ndim(self) -> int:
        return len(self.shape)

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    @property
    def tiny(self) -> Array:
        return (self.e < _TINY) & np.isfinite(self.m)

    @property
    def huge(self) -> Array:
        return (self.e > _HUGE) | np.isinf(self.m)

    def __getitem__(self, index: Any) -> "Ball":
        m, r, e = self.m, self.r, self.e
        if self.slack is None and type(m) is type(r) is type(e) is np.ndarray and m.shape == r.shape == e.shape:
            return Ball.raw(m[index], r[index], e[index])
        parts = (m, r, e) if self.slack is None else (m, r, e, self.slack)
        return Ball.raw(*(part[index] for part in np.broadcast_arrays(*parts)))

    def spread(self, shape: int | tuple[int, ...]) -> "Ball":
        """Broadcast to a shape."""
        whole = np.zeros(shape)
        return Ball.raw(self.m + whole, self.r + whole, self.e + whole, self.slack)

    def __neg__(self) -> "Ball":
        return Ball.raw(-self.m, self.r, self.e, self.slack)

    def __abs__(self) -> "Ball":
        return Ball.raw(np.abs(self.m), self.r, self.e, self.slack)

    def __add__(self, other: Any) -> "Ball":
        if isinstance(other, int) and other == 0:
            return self
        other = ball(other)
        e = np.maximum(self.e, other.e)
        mine, theirs = np.exp2(np.maximum(self.e - e, -1000)), np.exp2(np.maximum(other.e - e, -1000))
        m = self.m * mine + other.m * theirs
        result = Ball(m, self.r * mine + other.r * theirs + ROUNDING * np.abs(m), e)
        if self.slack is None and other.slack is None:
            return result
        return _rough_sum(result, concatenate([term.spread(result.shape)[None] for term in (self, other)]), 0)

    def __mul__(self, other: Any) -> "Ball":
        if isinstance(other, int) and abs(other) in (1, 2):
            return Ball.raw(self.m if other > 0 else -self.m, self.r, self.e + (abs(other) - 1), self.slack)
        other = ball(other)
        m = self.m * other.m
        r = (np.abs(self.m) + self.r) * other.r + np.abs(other.m) * self.r + ROUNDING * np.abs(m)
        return _rough_product(Ball(m, r, self.e + other.e), self, other)

    def __truediv__(self, other: Any) -> "Ball":
        other = ball(other)
        m, least = self.m / other.m, np.abs(other.m) - other.r
        unknown = (least <= 0) & (other.r > 0)
        r = (self.r + np.abs(m) * other.r) / least + ROUNDING * np.abs(m)
        r = np.where(other.e > _SATURATED / 100, np.abs(self.m), r)
        result = Ball(np.where(unknown, np.nan, m), r, np.where(other.m == 0, 0, self.e - other.e))
        return _rough_product(result, self, other)

    def __pow__(self, power: Any) -> "Ball":
        if isinstance(power, int) and 0 < abs(power) <= 8:
            product = math.prod([self] * (abs(power) - 1), start=self)
            return product if power > 0 else 1 / product
        power = ball(power)
        return where((power.m == 0) & (power.r == 0), 1, exp(power * log(self)))

    def __sub__(self, other: Any) -> "Ball":
        return self + -other

    def __rsub__(self, other: Any) -> "Ball":
        return -self + other

    def __rtruediv__(self, other: Any) -> "Ball":
        return ball(other) / self

    def __rpow__(self, base: Any) -> "Ball":
        return ball(base) ** self

    __radd__, __rmul__ = __add__, __mul__

    def _compared(self, test: Callable[[Array, int], Array], other: Any) -> Array:
        other = ball(other)
        if self.slack is not None or other.slack is not None:
            return Ball.raw(self.m, self.r, self.e)._compared(test, Ball.raw(other.m, other.r, other.e))
        excess = np.where(np.isinf(self.m) & (self.m == other.m), 0, (self - other).m)
        if not (unknown := np.isnan(excess)).any():
            return test(excess, 0)
        result = np.asarray(test(excess, 0)).view(_Undecided)
        result.unknown = unknown
        return result

    def __gt__(self, other: Any) -> Array:
        return self._compared(np.greater, other)

    def __lt__(self, other: Any) -> Array:
        return self._compared(np.less, other)

    def __ge__(self, other: Any) -> Array:
        return self._compared(np.greater_equal, other)

    def __le__(self, other: Any) -> Array:
        return self._compared(np.less_equal, other)

    def __eq__(self, other: Any) -> Array:
        return self._compared(np.equal, other)


class _Undecided(np.ndarray):
    """The result of a comparison that met NaNs. It is False there, and `where` takes neither branch."""

    unknown: Array = False


def ball(value: Any) -> Ball:
    """Whole numbers up to 2^53 are exact; any other float stands for a decimal that was rounded to it."""
    if isinstance(value, Ball):
        return value
    if isinstance(value, int) and 0 < abs(value) < 2**53:
        mantissa, exponent = math.frexp(value)
        return Ball.raw(np.float64(mantissa), 0.0, float(exponent))
    value = np.asarray(value, float)
    size = np.abs(value)
    return Ball(value, np.where(size == np.minimum(np.rint(size), 2.0**53), 0, ROUNDING * size))


def where(condition: Array, a: Any, b: Any) -> Ball:
    a, b = ball(a), ball(b)
    m = np.where(condition, a.m, b.m)
    if type(condition) is _Undecided:
        m = np.where(condition.unknown, np.nan, m)
    slack = None if a.slack is None and b.slack is None else np.where(condition, _slack(a), _slack(b))
    return Ball.raw(m, np.where(condition, a.r, b.r), np.where(condition, a.e, b.e), slack)


def total(x: Any, axis: int = 0) -> Ball:
    x = ball(x)[...]
    e = x.e.max(axis=axis)
    scale = np.exp2(np.maximum(x.e - np.expand_dims(e, axis), -1000))
    # The bound is that of pairwise summation, which NumPy uses only along a contiguous axis.
    m = np.ascontiguousarray(np.moveaxis(x.m * scale, axis, -1))
    rounding = ROUNDING * (1 + math.log2(x.shape[axis]) / 2) * np.abs(m).sum(-1)
    result = Ball(m.sum(-1), (x.r * scale).sum(axis) + rounding, e)
    return result if x.slack is None else _rough_sum(result, x, axis)


def concatenate(parts: list[Any]) -> Ball:
    whole = [ball(part)[...] for part in parts]
    m, r, e = (np.concatenate([getattr(part, name) for part in whole]) for name in ("m", "r", "e"))
    if all(part.slack is None for part in whole):
        return Ball.raw(m, r, e)
    return Ball.raw(m, r, e, np.concatenate([np.broadcast_to(_slack(part), part.shape) for part in whole]))


def _slack(x: Ball) -> Array:
    return 0.0 if x.slack is None else x.slack


def _with_slack(x: Ball, slack: Array) -> Ball:
    """Where float64 might hold the value, the slack becomes radius."""
    slack = np.where(np.isfinite(x.m) & (x.e > _ZERO_EXPONENT), slack, 0)
    if (near := (slack > 0) & (np.abs(x.e) - slack < _HUGE)).any():
        x = where(near, Ball(_shift(x.m, -np.ceil(slack)), np.abs(x.m) + x.r, x.e + np.ceil(slack)), x)
        slack = np.where(near, 0, slack)
    return Ball.raw(x.m, x.r, x.e, slack) if slack.any() else x


def _rough_product(result: Ball, first: Ball, second: Ball) -> Ball:
    if first.slack is None and second.slack is None:
        return result
    slack = _slack(first) + _slack(second)
    return _with_slack(result, slack + ROUNDING * np.abs(result.e) * (slack > 0))


def _rough_sum(result: Ball, terms: Ball, axis: int) -> Ball:
    """A sum has the slack of the terms that may be its largest. If those differ in sign, it may be 0."""
    least, most = (terms.e - terms.slack).max(axis, keepdims=True), terms.e + terms.slack
    leading = most >= least + _TINY
    slack = np.where(leading, terms.slack, 0).max(axis)
    rising, falling = ((leading & (sign * terms.m + terms.r > 0)).any(axis) for sign in (1, -1))
    cancels = (slack > 0) & rising & falling & np.isfinite(result.m)
    about_zero = Ball.raw(0.0, 1.0, np.ceil(most.max(axis) + 1 + math.log2(terms.shape[axis])))
    return _with_slack(where(cancels, about_zero, result), np.where(cancels, 0, slack))


def exp(x: Any) -> Ball:
    x = ball(x)
    value, radius = x.value, x.radius
    if (np.abs(value) + radius).max(initial=0) < 700:
        m = np.exp(value)
        return Ball(m, m * (np.expm1(radius) + 2 * ROUNDING))
    beyond = ~(np.abs(value) < 1e290)
    e = np.where((np.abs(value) < 700) | beyond, 0, np.floor(value / _LOG2))
    m = np.exp(np.where(np.abs(value) < 1e15, value - e * _LOG2, np.where(beyond, value, 0)))
    # Of a huge argument only the size survives, and that is still known when the last digits are not.
    sized = x.r < 1e-3 * np.abs(x.m)
    radius = radius + 2 * ROUNDING * np.abs(e)
    rough = sized & (np.abs(value) > 700) & (np.expm1(radius) > 0.5)
    spread, slack = np.where(rough, 0.5, np.expm1(radius)), np.where(rough & ~beyond, radius / _LOG2, 0)
    m = np.where((np.isfinite(spread) | beyond) & ~(beyond & ~sized & np.isfinite(x.m)), m, np.nan)
    saturated = beyond & (np.isfinite(x.m) | (x.e > _SATURATED / 100))
    radius = np.where(saturated, 1, m * (spread + 2 * ROUNDING))
    found = _with_slack(Ball(m, radius, np.where(saturated, np.sign(x.m) * _SATURATED, e)), slack)
    # An argument that is only roughly known may still be surely so negative that the result is next to nothing.
    most = np.maximum(_shift(x.m + x.r, x.e - _slack(x)) / _LOG2, -_SATURATED)
    vanishes = np.isnan(m) & (most < -1100)
    return where(vanishes, Ball.raw(0.0, 1.0, np.ceil(most * (1 - 1e-9))), found) if vanishes.any() else found


def log(x: Any) -> Ball:
    x = ball(x)
    value = np.where(np.abs(x.e) < _HUGE, np.log(x.value), np.log(x.m) + x.e * _LOG2)
    value = np.where((x.r >= np.abs(x.m)) & (x.r > 0) | (x.e > _SATURATED / 100), np.nan, value)
    return Ball(value, -np.log1p(-x.r / x.m) + _slack(x) * _LOG2 + 2 * ROUNDING * np.abs(value))


def first_order(x: Ball) -> Ball:
    """A tiny x, standing for a function that is x but for terms in x^2."""
    return Ball.raw(x.m, x.r + 2.0**_TINY * np.abs(x.m), x.e, x.slack)


def expm1(x: Any) -> Ball:
    x = ball(x)
    at, radius = x.value, x.radius
    value = np.expm1(at)
    spread = np.where(at + radius < -50, ROUNDING, np.exp(at) * np.expm1(radius))
    spread = np.where((at == -np.inf) & (x.r < np.abs(x.m)), 0, spread)
    result = where(x.tiny, first_order(x), Ball(value, spread + 2 * ROUNDING * np.abs(value)))
    return where(at > 690, exp(x), result) if np.any(at > 690) else result


def log1p(x: Any) -> Ball:
    x = ball(x)
    at, radius = x.value, x.radius
    value = np.where((radius >= 1 + at) & (radius > 0), np.nan, np.log1p(at))
    result = where(x.tiny, first_order(x), Ball(value, -np.log1p(-radius / (1 + at)) + 2 * ROUNDING * np.abs(value)))
    return where(x.huge, log(x), result) if np.any(x.huge) else result


def sqrt(x: Any) -> Ball:
    x = ball(x)
    odd = x.e % 2
    m, r = x.m * (1 + odd), x.r * (1 + odd)
    root = np.sqrt(m)
    result = Ball(root, np.fmin(r / root, np.sqrt(r)) + ROUNDING * root, (x.e - odd) / 2)
    return result if x.slack is None else _with_slack(result, x.slack / 2)
