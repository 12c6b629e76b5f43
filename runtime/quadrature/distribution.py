"""Quantiles of any function from weighted nodes.

Counting the weight below a level converges slowly, since a step is not smooth. So the step is smoothed by a low-pass
filter of infinite order (Gottlieb and Shu 1997), applied to the function's characteristic function. A low cutoff blurs
the distribution, and a high one lets the nodes show through. The cutoff with the least error is taken.
"""

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np
from scipy.special import erfc

from symlife.generated._records import Array
from symlife.runtime.arithmetic import ROUNDING
from symlife.runtime.quadrature.nodes import Points, Reading, Refinement

# Values are centred, scaled by their spread, and drawn in by _KNEE * asinh(. / _KNEE) to fit within a period.
_KNEE, _EDGE, _PERIOD = 4.0, 26.0, 64.0
_LOWEST_CUTOFF, _CUTOFF_RATIO = 2.0, 1.17
_STEEPNESS = 10.0  # of the filter, which is then 1 to within rounding at frequency 0
_ASIDE = np.array([0, -0.15, 0.15, -0.4, 0.4])  # where else the two sets of nodes are compared, in spreads
_TAYLOR_TERMS = 5  # for a node's offset within its bin


class Distribution:
    """That of a function of the points. It should have no ends to its range near the quantiles wanted."""

    def __init__(self, refinement: Refinement, function: Callable[[Points], Array]) -> None:
        self._values, self._weights, self._safety = [], [], refinement.fine.safety
        self._doubt, self._mass_error = refinement.fine.truncation[0] + 50 * ROUNDING, refinement.log_integral().error
        for nodes in (refinement.coarse, refinement.fine):
            values = function(nodes.points)
            known = ~np.isnan(values) & (nodes.weights > 1e-25)
            self._values.append(values[known])
            self._weights.append(nodes.weights[known])
            self._doubt += nodes.weights[~known].sum()
        self._ordered = np.sort(function(refinement.fine.points)[refinement.fine.resampled(20_000, nodes.weights)])
        low, self._centre, high = (self._rough(level) for level in (0.16, 0.5, 0.84))
        self._spread = (high - low) / 2

    def _rough(self, level: float) -> float:
        return float(self._ordered[int(level * len(self._ordered))])

    def quantile(self, level: float) -> Reading:
        """The scale is about a standard deviation."""
        start = self._rough(level)
        if self._is_an_atom(start, level):
            return Reading(start, 0.0, 0.0)
        if not np.isfinite(start + self._centre + self._spread) or not self._spread:
            return self._by_counting(level)
        x, step = float(self._drawn_in(start)), 0.0
        for _ in range(8):
            probability, density, error = self._at(x)
            x += (step := float(np.clip((level - probability) / density, -0.5, 0.5)))
            if abs(step * density) < 0.1 * error:
                break
        if not density > 0 or not abs(x) < _EDGE / 2 or error > min(level, 1 - level) / 10:
            return self._by_counting(level)
        value, stretch = self._centre + self._spread * _KNEE * np.sinh(x / _KNEE), np.cosh(x / _KNEE)
        error = self._spread * stretch * (error / density + abs(step)) + 8 * ROUNDING * abs(value)
        return Reading(value, error, self._spread)

    def _is_an_atom(self, value: float, level: float) -> bool:
        """Whether the function takes this one value with so much weight that the level falls well within it."""
        if np.count_nonzero(self._ordered == value) < 2:
            return False
        shares = [(w[v < value].sum(), w[v <= value].sum()) for v, w in zip(self._values, self._weights, strict=True)]
        margin = 5 * np.ptp(shares, axis=0).max() + 5 * self._weights[1].max() + self._doubt
        return bool(shares[1][0] + margin * (shares[1][0] > 0) < level < shares[1][1] - margin)

    def _by_counting(self, level: float) -> Reading:
        """A few digits, where an atom or an infinity is in the way of smoothing."""
        levels = [self._rough(share) for share in np.linspace(0.01, 0.99, 25)]
        shares = [[w[v <= q].sum() for q in levels] for v, w in zip(self._values, self._weights, strict=True)]
        margin = self._safety * np.ptp(shares, axis=0).max() + self._doubt + 2 / len(self._ordered) ** 0.5
        if not margin < min(level, 1 - level):
            return Reading(np.nan, np.inf, 0.0)
        low, value, high = (self._rough(level + side * margin) for side in (-1, 0, 1))
        return Reading(value, max(high - value, value - low), 0.0)

    def _drawn_in(self, values: Array) -> Array:
        return np.clip(_KNEE * np.arcsinh((values - self._centre) / (_KNEE * self._spread)), -_EDGE, _EDGE)

    @cached_property
    def _spectra(self) -> tuple[Array, Array, Array, Array]:
        """Cutoffs; frequencies; the filter for each cutoff; and the characteristic function on each set of nodes."""
        highest = 4 * len(self._values[1]) ** (1 / 3)
        cutoffs = _LOWEST_CUTOFF * _CUTOFF_RATIO ** np.arange(math.log(highest / _LOWEST_CUTOFF, _CUTOFF_RATIO) + 2)
        bins = 2 ** math.ceil(math.log2(cutoffs[-1] * _PERIOD))
        frequencies = 2 * np.pi / _PERIOD * np.arange(1, int(cutoffs[-1] * _PERIOD / np.pi))
        spectra = np.zeros((2, len(frequencies)), complex)
        for spectrum, values, weights in zip(spectra, self._values, self._weights, strict=True):
            place = (self._drawn_in(values) / _PERIOD + 0.5) * bins
            nearest = np.rint(place).astype(int)
            offset, factor = (place - nearest) * (_PERIOD / bins), np.ones(len(frequencies), complex)
            for power in range(1, _TAYLOR_TERMS + 1):
                spectrum += factor * np.fft.rfft(np.bincount(nearest, weights, bins))[1 : len(frequencies) + 1]
                weights, factor = weights * offset, factor * (-1j * frequencies / power)
        return cutoffs, frequencies, erfc(_STEEPNESS * (frequencies / cutoffs[:, None] - 1)) / 2, spectra

    def _at(self, x: float) -> tuple[float, float, float]:
        """The probability below x, the density there, and the error of the probability."""
        cutoffs, frequencies, filters, spectra = self._spectra
        places = x + _PERIOD / 2 + _ASIDE[:, None]
        waves = spectra[:, None] * np.exp(1j * frequencies * places)
        below = (places + 2 * ((waves - spectra[:, None]).imag / frequencies) @ filters.T) / _PERIOD
        heights = (1 + 2 * waves.real @ filters.T) / _PERIOD
        # An error oscillates at about the cutoff, so its slope gives its size where it happens to pass through 0.
        aliasing = np.hypot(below[1] - below[0], (heights[1] - heights[0]) / cutoffs).max(0)
        probabilities, densities = below[:, 0], heights[:, 0]
        blur = np.hypot(np.diff(probabilities[1], prepend=np.inf), np.diff(densities[1], prepend=0) / cutoffs)
        errors = self._safety * (np.maximum.accumulate(aliasing) + blur / (_CUTOFF_RATIO - 1) / 3)
        # A cutoff is no better than its gap from any sharper one allows (Lepski's method).
        gaps = np.abs(probabilities[1][:, None] - probabilities[1]) - errors
        best = (errors := np.maximum(errors, np.triu(gaps).max(1))).argmin()
        share = probabilities[1, best]
        return (
            share,
            densities[1, best],
            errors[best] + self._doubt + self._mass_error * np.abs(share * (1 - share)) ** 0.5,
        )
