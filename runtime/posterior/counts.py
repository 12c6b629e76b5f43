"""How many of many independent units fail, when each has its own chance: the Poisson-binomial law.

Its characteristic function is inverted by a discrete Fourier sum (Hong 2013). The sum spans only the counts that are
not negligible, so the work does not grow with the number of units that share a chance.
"""

import numpy as np

from symlife.generated._records import Array

_DEPTH = 32.0  # a probability or a Fourier term below exp(-_DEPTH) is left out
NEGLECTED = 1e-13  # what that adds to the error of a probability


class Counts:
    """One law for each column of `chances`. `units` says how many units have the chance in each row.

    Given `only`, it can answer for that count alone, and skips the laws that are far from it.
    """

    def __init__(self, chances: Array, units: Array, only: int | None = None) -> None:
        mean, variance = units @ chances, units @ (chances * (1 - chances))
        reach = _DEPTH / 3 + np.sqrt(_DEPTH**2 / 9 + 2 * _DEPTH * variance)  # by Bernstein's inequality
        self._low, self._high = np.maximum(np.ceil(mean - reach), 0), np.minimum(np.floor(mean + reach), units.sum())
        self._near = np.isfinite(mean) if only is None else (self._low <= only) & (only < self._high)
        self._period = (self._high - self._low + 1)[self._near] // 2 * 2 + 1

        # The characteristic function is at most exp(-2 variance sin(angle/2)^2) in size.
        widest = 2 * np.arcsin(np.sqrt(_DEPTH / np.maximum(2 * variance[self._near], _DEPTH)))
        needed = np.floor(widest * self._period / (2 * np.pi))
        waves = np.arange(1, needed.max(initial=0) + 1)[:, None]
        self._angles = 2 * np.pi * np.minimum(waves, self._period // 2) / self._period
        self._spectrum = _characteristic(chances[:, self._near], units, self._angles) * (waves <= needed)

    def at_most(self, count: int) -> Array:
        found = np.where(np.isnan(self._low), np.nan, count >= self._high)
        low = self._low[self._near]
        terms = np.clip(count - low + 1, 0, self._period)
        kernel = np.exp(-1j * self._angles * (low + (terms - 1) / 2)) * np.sin(self._angles * terms / 2)
        found[self._near] = (
            terms + 2 * ((self._spectrum * kernel).real / np.sin(self._angles / 2)).sum(0)
        ) / self._period
        return np.clip(found, 0, 1)


def _characteristic(chances: Array, units: Array, angles: Array) -> Array:
    """The product of (1 - chance + chance exp(i angle))^units, by repeated squaring."""
    whole = units.astype(np.int64)
    steps, found = np.expm1(1j * angles), np.ones(angles.shape, complex)
    for bit in reversed(range(int(whole.max()).bit_length())):
        found *= found
        for chance in chances[(whole >> bit) & 1 == 1]:
            found *= 1 + chance * steps
    return found
