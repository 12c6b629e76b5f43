"""Unconstrained coordinates. Each is like a log toward both ends of its range, so power tails become exponential."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import expit, logit

from symlife.generated._records import Array
from symlife.runtime.arithmetic import FLOAT, Arithmetic, Precise
from symlife.runtime.model.compiled import Exact


def unconstrained(low: Exact, high: Exact) -> tuple[Callable[[Array], Array], Callable[[Array], Array]]:
    """From a target's range to the whole line, and back: a positive target's log, or a probability's logit."""
    return (np.asarray, np.asarray) if low < 0 else (logit, expit) if high == 1 else (np.log, np.exp)


@dataclass(frozen=True)
class Axis:
    """The range of one parameter. An end is None if infinite, else floats over the batch; `exact` has the same ends.

    On the whole line, the coordinate is nearly linear up to the parameter's `size`, which is 1 unless given.
    """

    low: Array | None
    high: Array | None
    exact: tuple[Array | None, Array | None]
    size: Array | None = None

    @classmethod
    def between(cls, low: Array | None, high: Array | None, size: Array | None = None) -> "Axis":
        rounded = [None if end is None else end.astype(float) for end in (low, high)]
        return cls(rounded[0], rounded[1], (low, high), size)

    def take(self, index: Array) -> "Axis":
        arrays = (self.low, self.high, self.size, *self.exact)
        low, high, size, *exact = (each if each is None or len(each) == 1 else each[index] for each in arrays)
        is_same = low is self.low and high is self.high and size is self.size
        return self if is_same else Axis(low, high, (exact[0], exact[1]), size)

    def _size(self, ndim: int) -> Array:
        return 1.0 if self.size is None else self.size[..., *(None,) * (ndim - 1)]

    @cached_property
    def is_log(self) -> bool:
        return self.high is None and self.low is not None and not self.low.any()

    @property
    def empty(self) -> Array:
        return False if self.low is None or self.high is None else self.low >= self.high

    def ends(self, ndim: int = 1, arithmetic: Arithmetic = FLOAT) -> list[Array]:
        spread = (slice(None), *(None,) * (ndim - 1))
        given = self.exact if isinstance(arithmetic, Precise) else (self.low, self.high)
        return [None if end is None else arithmetic.number(end[spread]) for end in given]

    def value(self, z: Array, arithmetic: Arithmetic = FLOAT) -> tuple[Array, Array]:
        """The parameter at z, and the log of its slope there."""
        xp = arithmetic.np
        if self.is_log:
            return xp.exp(z), z
        low, high = self.ends(z.ndim, arithmetic)
        if low is None and high is None:
            if self.size is None:
                return xp.sinh(z), xp.log(xp.cosh(z))
            size = arithmetic.number(self._size(z.ndim))
            return size * xp.sinh(z), xp.log(size * xp.cosh(z))
        if low is None or high is None:
            return (low + xp.exp(z), z) if high is None else (high - xp.exp(-z), -z)
        odds = xp.exp(-abs(z))
        inset = (high - low) * odds / (1 + odds)
        return xp.where(z > 0, high - inset, low + inset), xp.log(high - low) - abs(z) - 2 * xp.log1p(odds)

    def derivatives(self, z: Array) -> tuple[Array, Array, Array, Array]:
        """The first two derivatives of the parameter, and of the log of its slope."""
        if self.low is None and self.high is None:
            size = self._size(np.ndim(z))
            return size * np.cosh(z), size * np.sinh(z), np.tanh(z), 1 / np.cosh(z) ** 2
        if self.low is None or self.high is None:
            sign = 1.0 if self.high is None else -1.0
            return (slope := np.exp(sign * z)), sign * slope, sign, 0.0
        slope, bend = np.exp(self.value(z)[1]), -np.tanh(z / 2)
        return slope, slope * bend, bend, (bend**2 - 1) / 2

    def coordinate(self, x: Array) -> Array:
        """NaN outside the range, and infinite at its ends."""
        low, high = self.ends(np.ndim(x))
        if low is None and high is None:
            return np.arcsinh(x / self._size(np.ndim(x)))
        return (0 if low is None else np.log(x - low)) - (0 if high is None else np.log(high - x))

    def end_text(self, direction: int) -> str:
        end = self.high if direction > 0 else self.low
        if end is None:
            return "infinity" if direction > 0 else "minus infinity"
        return f"{end[0]:g}" if (end == end[0]).all() else "its upper end" if direction > 0 else "its lower end"
