"""A target's whole posterior law, as a table of its quantiles at equally spaced normal scores.

The quantile is a smooth function of the score, and nearly a straight line. So the mean of any function of the target,
with corners and jumps, is a single integral over the score that needs no further work on the posterior.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.special import ndtr

from symlife.generated._records import Array
from symlife.runtime.arithmetic import FLOAT
from symlife.runtime.model.request import Target
from symlife.runtime.model.space import unconstrained
from symlife.runtime.optimize.roots import roots_of
from symlife.runtime.outcome import Outcome
from symlife.runtime.posterior import from_nodes, quantiles
from symlife.runtime.posterior.from_nodes import Quantile, Summaries
from symlife.runtime.posterior.grid_quantiles import STENCIL, interpolation
from symlife.runtime.posterior.posterior import Posterior
from symlife.runtime.quadrature.cubature import Aim
from symlife.runtime.quadrature.nodes import Reading, Refinement

# For some of the samples, and a row of the target's values in each, a function of those values.
OfTheTarget = Callable[[Array, Array], Array]

_STEP = 0.25
_SCORES = _STEP * np.arange(-22, 23)  # they leave out 2e-8 on each side, which is about as far as the grid sees
_MIDDLE = len(_SCORES) // 2
_COARSEST = 0.05  # the largest error of a quantile that is kept, in the gaps between its neighbours
_ROUGHNESS = 3e-3  # times the eighth difference: about three times the error of a polynomial of degree 7
_CUTS = np.array([-2.5, 0, 2.5])  # so that no piece of the integral is wide beside the normal density
_AIM = {True: 1e-8, False: 1e-5}  # in probability, on nodes: for one or two parameters, and for more
_EFFORT_IN_A_PLANE = 0.15  # about half a second
_BEYOND = np.r_[0, 2.0 ** np.arange(-4, 30, 0.5)]  # in the table's own width: where a function is tried in each tail

# The tanh-sinh rule on (0, 1), which allows a singular derivative at either end (Takahasi and Mori 1974).
_T = np.arange(-24, 25) / 8
_NODES = (1 + np.tanh(np.pi / 2 * np.sinh(_T))) / 2
_WEIGHTS = np.pi / 32 * np.cosh(_T) / np.cosh(np.pi / 2 * np.sinh(_T)) ** 2


def _normal_density(score: Array) -> Array:
    return np.exp(-(score**2) / 2) / np.sqrt(2 * np.pi)


class QuantileTable:
    """For each sample of a batch. It `covers` those in which enough of the quantiles were reached."""

    def __init__(self, target: Target, values: Array, errors: Array) -> None:
        """Both arrays have the shape (samples, scores)."""
        forth, self._back = unconstrained(target.low, target.high)
        y = forth(values)
        blur = np.abs(forth(values + errors) - y) + np.abs(forth(values - errors) - y)
        gaps = np.diff(y)
        is_sharp = np.maximum(blur[:, 1:], blur[:, :-1]) / 2 < _COARSEST * gaps
        self._first = _MIDDLE - np.cumprod(is_sharp[:, _MIDDLE - 1 :: -1], 1).sum(1)
        self._last = _MIDDLE + np.cumprod(is_sharp[:, _MIDDLE:], 1).sum(1)
        self.covers: Array = np.minimum(_MIDDLE - self._first, self._last - _MIDDLE) >= STENCIL

        # Each cell has the polynomial through the nearest quantiles that were reached.
        samples, cells = np.arange(len(y))[:, None], np.arange(gaps.shape[1])
        starts = np.clip(cells + 1 - STENCIL // 2, self._first[:, None], self._last[:, None] + 1 - STENCIL)
        windows = sliding_window_view(y, STENCIL, 1)[samples, starts]
        self._centres = _SCORES[starts] + _STEP * (STENCIL - 1) / 2
        self._coefficients = windows @ interpolation(STENCIL)
        roughness = _ROUGHNESS * np.abs(np.diff(windows, STENCIL - 2)).max(2)
        self._doubts = (blur[:, 1:] + blur[:, :-1] + roughness) / gaps  # the relative error of the density

    @classmethod
    def of(cls, posterior: Posterior, target: Target) -> "QuantileTable":
        """The grid serves a whole batch at once. Samples that it leaves short take slower routes, one by one."""
        leeways = _normal_density(0) / _normal_density(_SCORES)
        wanted = [Quantile(target, Fraction(p), leeway) for p, leeway in zip(ndtr(_SCORES), leeways, strict=True)]
        found = {each: posterior.existence(None) for each in wanted}
        if posterior.is_planar:
            quantiles.on_the_grid(posterior, found)
        if (index := np.flatnonzero(posterior.exists(None) & ~found[wanted[_MIDDLE]].has_value)).size:
            _beyond_the_grid(posterior, target, index, found)
        values, errors = (np.stack([getattr(each, name) for each in found.values()], 1) for name in ("value", "error"))
        return cls(target, values, errors)

    def at(self, samples: Array, scores: Array) -> Array:
        """The quantiles at a row of scores for each of these samples."""
        return self._back(self._coordinate(samples, scores))

    def _cell(self, samples: Array, scores: Array) -> tuple[Array, Array]:
        cells = np.nan_to_num((scores - _SCORES[0]) / _STEP).astype(int)
        return samples[:, None], np.clip(cells, self._first[samples, None], self._last[samples, None] - 1)

    def _coordinate(self, samples: Array, scores: Array) -> Array:
        cell = self._cell(samples, scores)
        coefficients, offsets = self._coefficients[cell], (scores - self._centres[cell]) / _STEP
        return np.polynomial.polynomial.polyval(offsets, np.moveaxis(coefficients, -1, 0), tensor=False)

    def _ends(self, samples: Array) -> Array:
        return _SCORES[np.c_[self._first[samples], self._last[samples]]]

    def mean(self, function: OfTheTarget, corners: Sequence[OfTheTarget], samples: Array) -> tuple[Array, Array]:
        """With its error, for a function that is smooth except where one of its `corners` changes sign.

        Beyond the table the function is taken to stay as it is. `hidden` bounds what that leaves out.
        """
        ends = self._ends(samples)
        fixed = np.c_[ends, np.clip(_CUTS, ends[:, :1], ends[:, 1:])]
        cuts = [(np.repeat(np.arange(len(samples)), fixed.shape[1]), fixed.ravel())]
        cuts += [
            roots_of(partial(self._at_scores, corner, samples), ends[:, 0], ends[:, 1], FLOAT) for corner in corners
        ]
        own, edges = map(np.concatenate, zip(*cuts, strict=True))
        own, edges = (part[np.lexsort((edges, own))] for part in (own, edges))
        pieces = np.flatnonzero((own[1:] == own[:-1]) & (edges[1:] > edges[:-1]))
        own, widths = own[pieces], np.diff(edges)[pieces, None]
        scores = edges[pieces, None] + widths * _NODES
        terms = self._at_scores(function, samples, own, scores) * _normal_density(scores) * widths * _WEIGHTS
        errors = np.abs(terms.sum(1) - 2 * terms[:, ::2].sum(1))
        errors += (np.abs(terms) * self._doubts[self._cell(samples[own], scores)]).sum(1)
        tails = (function(samples, self.at(samples, ends)) * ndtr(-np.abs(ends))).sum(1)
        return np.bincount(own, terms.sum(1), len(samples)) + tails, np.bincount(own, errors, len(samples))

    def _at_scores(self, function: OfTheTarget, samples: Array, some: Array, scores: Array, *_: object) -> Array:
        return function(samples[some], self.at(samples[some], scores)) + 0 * scores

    def hidden(self, function: OfTheTarget, samples: Array) -> Array:
        """The most that the tails could add to the mean. It is vast unless the function is bounded."""
        ends = self._ends(samples)
        y = self._coordinate(samples, ends)
        outward = y[:, :, None] + np.diff(y)[:, :, None] * np.outer([-1, 1], _BEYOND)
        values = function(samples, self._back(outward.reshape(len(y), -1))).reshape(outward.shape)
        changes = np.abs(values - values[:, :, :1]).max(2)
        return np.fmin((changes * ndtr(-np.abs(ends))).sum(1), np.inf)


def _beyond_the_grid(posterior: Posterior, target: Target, index: Array, found: dict[Quantile, Outcome]) -> None:
    if posterior.is_planar and target.key in posterior.names:
        return quantiles.marginal_by_panels(posterior, target, index)(found)
    aim = Aim(_AIM[posterior.is_planar])
    if posterior.is_planar:
        median = list(found)[_MIDDLE]
        index = from_nodes.within_reach_of_a_flood(posterior, {median: index}).get(median, index[:0])
        aim = Aim(aim.tolerance, _EFFORT_IN_A_PLANE, sampling=False)
    job = partial(_Tabulation, wanted=list(found), tolerance=aim.tolerance)
    for sample in index if len(posterior.names) > 1 else ():
        for (each, outcome), reading in zip(
            found.items(), from_nodes.readings(posterior, sample, job, aim), strict=False
        ):
            from_nodes.offer_quantile(outcome, np.array([sample]), each, reading, posterior.route)
    return None


class _Tabulation(Summaries):
    """An error counts by the probability that it stands for, so that no effort goes to the far tails."""

    def read(self, refinement: Refinement) -> list[Reading]:
        readings = super().read(refinement)
        return [
            reading._replace(scale=reading.scale / _normal_density(score))
            if reading.error < reading.scale
            else Reading(np.nan, ndtr(-abs(score)), 1.0)
            for reading, score in zip(readings, _SCORES, strict=True)
        ]
