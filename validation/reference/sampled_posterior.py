"""Means and probabilities of a posterior in up to five parameters, under a proper prior."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from scipy import special

from validation.reference.importance import Proposal, adapted, centre_and_root, effective_size, normalised
from validation.reference.law import Law, Table
from validation.reference.logs import Array, softplus
from validation.reference.posterior import Answer
from validation.reference.priors import Independent

_SCRAMBLES, _POINTS = 8, 8192
_STANDARD_ERRORS = 6  # over eight scrambles, chance exceeds this once in 2,000 times
_LEAST_EFFECTIVE_SIZE = 300  # below this, a few points carry the sum and the scrambles' spread is no guide
_GRID_NODES = {1: 201, 2: 81, 3: 27}  # on each axis
_GRID_REACH = 3.7  # in asinh of standard deviations, so about 20 of them
_GRID_SHARES = (1.2, 1, 0.85)  # of those nodes, in the grid that counts and in two that check it
_GRID_SAFETY = 3  # times the larger difference
_ROUNDING = 1e-11
_PRIOR_DEPTH = 60  # in log density: no sample here has information enough to move the mass so far


class SampledPosterior:
    """`start` is any point inside the prior's support. `effort` multiplies the points; it is a power of 2."""

    existence = "finite"

    def __init__(self, law: Law, prior: Independent, data: Table, start: Sequence[float], effort: int = 1) -> None:
        self.law, self.prior, self.effort, self.ranges = law, prior, effort, prior.ranges(law)
        self._likelihood, random = law.log_likelihood(data), np.random.default_rng(effort)
        broad = self._over_the_prior(start)
        self._negligible = self._log_prior(broad.centres)[0] - _PRIOR_DEPTH
        proposal = adapted(broad, self._log_prior, self._log_likelihood, self._sizes, random, effort)
        self.reached = proposal is not None
        if proposal is not None:
            self.points = np.concatenate([proposal.draw(_POINTS * effort, random) for _ in range(_SCRAMBLES)])
            self.weights = normalised(self._log_density(self.points) - proposal.log_density(self.points))

    def estimate(self, target: str, loss: str = "squared") -> Answer:
        """The mean. In up to three parameters a grid gives it more digits, if the sample confirms them."""
        assert loss == "squared"
        if not self.reached:
            return Answer("unknown")
        sampled = self._average(self._values(target, self.points))
        if sampled.existence != "finite" or self.points.shape[1] not in _GRID_NODES:
            return sampled
        mean, *coarser = (float(np.nansum(weights * self._values(target, points))) for points, weights in self._grids)
        error = _GRID_SAFETY * max(abs(mean - other) for other in coarser) + _ROUNDING * abs(mean)
        is_better = error < sampled.error and abs(mean - sampled.value) < sampled.error
        return Answer("finite", mean, error) if is_better else sampled

    def cdf(self, target: str, value: float) -> Answer:
        return self._average(1.0 * (self._values(target, self.points) <= value)) if self.reached else Answer("unknown")

    def spread(self, target: str) -> float:
        """The standard deviation."""
        values = self._values(target, self.points)
        return float(np.sqrt(np.nansum(self.weights * (values - np.nansum(self.weights * values)) ** 2)))

    def _average(self, values: Array) -> Answer:
        terms, weights = (a.reshape(_SCRAMBLES, -1) for a in (np.nan_to_num(self.weights * values), self.weights))
        shares = np.abs(terms) / max(np.abs(terms).sum(), 1e-300)
        if min(effective_size(weights), effective_size(weights + shares)) < _LEAST_EFFECTIVE_SIZE:
            return Answer("unknown")
        mean, each = terms.sum(), terms.sum(1) / weights.sum(1)
        error = _STANDARD_ERRORS * each.std(ddof=1) / np.sqrt(_SCRAMBLES) + _ROUNDING * abs(mean)
        return Answer("finite", float(mean), float(error))

    @cached_property
    def _grids(self) -> list[tuple[Array, Array]]:
        """Trapezoid rules, whitened by the sample and stretched by sinh: their points and weights.

        Their steps differ, since grids that are only staggered share their error along the diagonals.
        """
        centre, root = centre_and_root(self.points, self.weights)
        axes, grids = len(centre), []
        for share in _GRID_SHARES:
            line = np.linspace(-_GRID_REACH, _GRID_REACH, round(share * _GRID_NODES[axes] * self.effort ** (1 / 2)))
            nodes = np.stack(np.meshgrid(*[line] * axes), -1).reshape(-1, axes)
            points = centre + np.sinh(nodes) @ root.T
            grids.append((points, normalised(self._log_density(points) + np.log(np.cosh(nodes)).sum(1))))
        return grids

    def _coordinates(self, points: Array) -> tuple[list[Array], Array]:
        """The law's coordinates, which the prior may bound, at unbounded points; and the log of the Jacobian."""
        z, log_jacobian = [], 0.0
        for u, (low, high) in zip(points.T, self.ranges, strict=True):
            if high == np.inf:
                z.append(u)
            elif low == -np.inf:
                z.append(high - softplus(-u))
                log_jacobian = log_jacobian - softplus(u)
            else:
                z.append(low + (high - low) * special.expit(u))
                log_jacobian = log_jacobian - softplus(u) - softplus(-u)
        return z, log_jacobian

    def _log_prior(self, points: Array) -> Array:
        z, log_jacobian = self._coordinates(points)
        return self.prior.log_density(self.law, *z) + log_jacobian

    def _log_likelihood(self, points: Array) -> Array:
        """Far beyond the prior's mass the formulas cancel, and those points count as nothing."""
        blocks = np.array_split(points, len(points) // 512 + 1)
        logs = np.concatenate([self._likelihood(*self._coordinates(block)[0]) for block in blocks])
        return np.where(np.isfinite(logs) & (self._log_prior(points) > self._negligible), logs, -np.inf)

    def _log_density(self, points: Array) -> Array:
        return self._log_prior(points) + self._log_likelihood(points)

    def _values(self, target: str, points: Array) -> Array:
        return self.law.value(target, self.law.log_target(target)(*self._coordinates(points)[0]))

    def _sizes(self, points: Array) -> Array:
        return np.abs([self._values(name, points) for name in self.law.parameters]).T

    def _over_the_prior(self, start: Sequence[float]) -> Proposal:
        """One t law with the centre and spread of the prior, found along each axis."""
        origin = np.where([high == np.inf for _, high in self.ranges], start, 0.0)
        line = np.linspace(-6, 6, 2001)
        centres, spreads = [], []
        for direction in np.eye(len(origin)):
            points = origin + np.sinh(line)[:, None] * direction
            weights = normalised(self._log_prior(points) + np.log(np.cosh(line)))
            centre, root = centre_and_root(points @ direction[:, None], weights)
            centres.append(centre[0])
            spreads.append(root[0, 0])
        return Proposal(np.ones(1), np.array([centres]), np.diag(spreads)[None])
