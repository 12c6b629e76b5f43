"""Arrays of float64 numbers that carry a bound on their rounding error, and whose exponent cannot overflow."""

import math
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
    """(m +- r) * 2^e. Comparisons look at the midpoints."""

    __slots__ = ("e", "m", "r")
    __array_ufunc__ = None  # so that NumPy's operators defer to these
    __hash__ = None  # type: ignore[assignment]
    m: Array
    r: Array
    e: Array

    def __init__(self, m: Array, r: Array = 0.0, e: Array = 0.0) -> None:
        if type(m) is np.ndarray and m.shape == (1,) and self._took_one(m, r, e):
            return
        r = np.where(np.isinf(m), 0.0, r)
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
    def raw(cls, m: Array, r: Array, e: Array) -> "Ball":
        made = cls.__new__(cls)
        made.m, made.r, made.e = m, r, e
        return made

    @property
    def value(self) -> Array:
        return _shift(self.m, self.e)

    @property
    def radius(self) -> Array:
        return _shift(self.r, self.e)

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
        if type(self.m) is type(self.r) is type(self.e) is np.ndarray and self.m.shape == self.r.shape == self.e.shape:
            return Ball.raw(self.m[index], self.r[index], self.e[index])
        return Ball.raw(*(part[index] for part in np.broadcast_arrays(self.m, self.r, self.e)))

    def spread(self, shape: int | tuple[int, ...]) -> "Ball":
        """Broadcast to a shape."""
        whole = np.zeros(shape)
        return Ball.raw(self.m + whole, self.r + whole, self.e + whole)

    def __neg__(self) -> "Ball":
        return Ball.raw(-self.m, self.r, self.e)

    def __abs__(self) -> "Ball":
        return Ball.raw(np.abs(self.m), self.r, self.e)

    def __add__(self, other: Any) -> "Ball":
        if isinstance(other, int) and other == 0:
            return self
        other = ball(other)
        e = np.maximum(self.e, other.e)
        mine, theirs = np.exp2(np.maximum(self.e - e, -1000)), np.exp2(np.maximum(other.e - e, -1000))
        m = self.m * mine + other.m * theirs
        return Ball(m, self.r * mine + other.r * theirs + ROUNDING * np.abs(m), e)

    def __mul__(self, other: Any) -> "Ball":
        if isinstance(other, int) and abs(other) in (1, 2):
            return Ball.raw(self.m if other > 0 else -self.m, self.r, self.e + (abs(other) - 1))
        other = ball(other)
        m = self.m * other.m
        r = (np.abs(self.m) + self.r) * other.r + np.abs(other.m) * self.r + ROUNDING * np.abs(m)
        return Ball(m, r, self.e + other.e)

    def __truediv__(self, other: Any) -> "Ball":
        other = ball(other)
        m, least = self.m / other.m, np.abs(other.m) - other.r
        unknown = (least <= 0) & (other.r > 0)
        r = (self.r + np.abs(m) * other.r) / least + ROUNDING * np.abs(m)
        r = np.where(other.e > _SATURATED / 100, np.abs(self.m), r)
        return Ball(np.where(unknown, np.nan, m), r, np.where(other.m == 0, 0, self.e - other.e))

    def __pow__(self, power: Any) -> "Ball":
        if isinstance(power, int) and 0 < abs(power) <= 8:
            product = math.prod([self] * (abs(power) - 1), start=self)
            return product if power > 0 else 1 / product
        power = ball(power)
        return where(power.m == 0, 1, exp(power * log(self)))

    def __sub__(self, other: Any) -> "Ball":
        return self + -other

    def __rsub__(self, other: Any) -> "Ball":
        return -self + other

    def __rtruediv__(self, other: Any) -> "Ball":
        return ball(other) / self

    def __rpow__(self, base: Any) -> "Ball":
        return ball(base) ** self

    __radd__, __rmul__ = __add__, __mul__

    def _excess(self, other: Any) -> Array:
        other = ball(other)
        return np.where(np.isinf(self.m) & (self.m == other.m), 0, (self - other).m)

    def __gt__(self, other: Any) -> Array:
        return self._excess(other) > 0

    def __lt__(self, other: Any) -> Array:
        return self._excess(other) < 0

    def __ge__(self, other: Any) -> Array:
        return self._excess(other) >= 0

    def __le__(self, other: Any) -> Array:
        return self._excess(other) <= 0

    def __eq__(self, other: Any) -> Array:
        return self._excess(other) == 0


def ball(value: Any) -> Ball:
    """Whole numbers are exact; any other float stands for a decimal that was rounded to it."""
    if isinstance(value, Ball):
        return value
    if isinstance(value, int) and 0 < abs(value) < 2**53:
        mantissa, exponent = math.frexp(value)
        return Ball.raw(np.float64(mantissa), 0.0, float(exponent))
    value = np.asarray(value, float)
    return Ball(value, np.where(value == np.rint(value), 0, ROUNDING * np.abs(value)))


def where(condition: Array, a: Any, b: Any) -> Ball:
    a, b = ball(a), ball(b)
    return Ball.raw(np.where(condition, a.m, b.m), np.where(condition, a.r, b.r), np.where(condition, a.e, b.e))


def total(x: Any, axis: int = 0) -> Ball:
    x = ball(x)[...]
    e = x.e.max(axis=axis)
    scale = np.exp2(np.maximum(x.e - np.expand_dims(e, axis), -1000))
    m = x.m * scale
    rounding = ROUNDING * (1 + math.log2(x.shape[axis]) / 2) * np.abs(m).sum(axis)
    return Ball(m.sum(axis), (x.r * scale).sum(axis) + rounding, e)


def concatenate(parts: list[Any]) -> Ball:
    whole = [ball(part)[...] for part in parts]
    return Ball.raw(*(np.concatenate([getattr(part, name) for part in whole]) for name in ("m", "r", "e")))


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
    spread = np.expm1(radius + 2 * ROUNDING * np.abs(e))
    spread = np.where(sized & (np.abs(value) > 700), np.minimum(spread, 0.5), spread)
    m = np.where((np.isfinite(spread) | beyond) & ~(beyond & ~sized & np.isfinite(x.m)), m, np.nan)
    saturated = beyond & (np.isfinite(x.m) | (x.e > _SATURATED / 100))
    radius = np.where(saturated, 1, m * (spread + 2 * ROUNDING))
    found = Ball(m, radius, np.where(saturated, np.sign(x.m) * _SATURATED, e))
    # An argument that is only roughly known may still be surely so negative that the result is next to nothing.
    most = np.maximum(_shift(x.m + x.r, x.e) / _LOG2, -_SATURATED)
    vanishes = np.isnan(m) & (most < -1100)
    return where(vanishes, Ball.raw(0.0, 1.0, np.ceil(most * (1 - 1e-9))), found) if vanishes.any() else found


def log(x: Any) -> Ball:
    x = ball(x)
    value = np.where(np.abs(x.e) < _HUGE, np.log(x.value), np.log(x.m) + x.e * _LOG2)
    value = np.where((x.r >= np.abs(x.m)) & (x.r > 0) | (x.e > _SATURATED / 100), np.nan, value)
    return Ball(value, -np.log1p(-x.r / x.m) + 2 * ROUNDING * np.abs(value))


def expm1(x: Any) -> Ball:
    x = ball(x)
    at, radius = x.value, x.radius
    value = np.expm1(at)
    spread = np.where(at + radius < -50, ROUNDING, np.exp(at) * np.expm1(radius))
    spread = np.where((at == -np.inf) & (x.r < np.abs(x.m)), 0, spread)
    result = where(x.tiny, x, Ball(value, spread + 2 * ROUNDING * np.abs(value)))
    return where(at > 690, exp(x), result) if np.any(at > 690) else result


def log1p(x: Any) -> Ball:
    x = ball(x)
    at, radius = x.value, x.radius
    value = np.where((radius >= 1 + at) & (radius > 0), np.nan, np.log1p(at))
    result = where(x.tiny, x, Ball(value, -np.log1p(-radius / (1 + at)) + 2 * ROUNDING * np.abs(value)))
    return where(x.huge, log(x), result) if np.any(x.huge) else result


def sqrt(x: Any) -> Ball:
    x = ball(x)
    odd = x.e % 2
    m, r = x.m * (1 + odd), x.r * (1 + odd)
    root = np.sqrt(m)
    return Ball(root, np.fmin(r / root, np.sqrt(r)) + ROUNDING * root, (x.e - odd) / 2)
