"""Independent draws from a law of a few variables, known only by its log density up to a constant.

A Student t is fitted to the density in unbounded coordinates, where its power tails lie above those of ordinary
proper laws, and serves as the envelope for rejection. The envelope's height is found by search, and every later
proposal checks it again: the draws are exact, or they are refused.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from symlife.runtime.data.observations import Array

LogDensity = Callable[[Array], Array]  # of points with the shape (variables, draws)
Range = tuple[float, float]

_FREEDOM = 4
_PILOT = 3000
_ROUNDS = 60
_PROBES = ((1, 40_000), (3, 10_000), (10, 10_000), (40, 10_000), (200, 10_000))  # widenings of the t, and draws
_MARGIN = 0.25  # in the log, above the highest point found
_LEAST_ACCEPTANCE = 2e-3
_FARTHEST = 300  # in the log: mass out here is that of an improper law, cut short by overflow
_BATCH = 100_000


class NoEnvelope(Exception):
    """The density is improper, too widely spread or too irregular to be drawn from exactly."""


@dataclass(frozen=True)
class Envelope:
    ranges: tuple[Range, ...]
    centre: Array
    root: Array  # the Cholesky factor of the t's scale matrix
    height: float = np.inf  # the log of a bound on the density over the t
    acceptance: float = 1.0

    def draw(self, log_density: LogDensity, count: int, rng: np.random.Generator) -> Array:
        kept, missing = [], count
        while missing > 0:
            size = min(_BATCH, int(1.1 * missing / self.acceptance) + 50)
            _, points, log_ratio = self._propose(log_density, size, rng)
            if log_ratio.max() > self.height:
                raise NoEnvelope
            kept.append(points[:, rng.standard_exponential(size) > self.height - log_ratio])
            missing -= kept[-1].shape[1]
        return np.hstack(kept)[:, :count]

    def _propose(
        self, log_density: LogDensity, size: int, rng: np.random.Generator, widening: float = 1
    ) -> tuple[Array, Array, Array]:
        """Coordinates, their points, and the log of the density over the t there."""
        variables = len(self.centre)
        steps = widening * rng.standard_normal((variables, size)) / np.sqrt(rng.chisquare(_FREEDOM, size) / _FREEDOM)
        coordinates = self.centre[:, None] + np.einsum("ij,jk->ik", self.root, steps)
        log_t = -(_FREEDOM + variables) / 2 * np.log1p((steps**2).sum(axis=0) / _FREEDOM)
        with np.errstate(all="ignore"):
            points, slopes = zip(*map(_bounded, coordinates, self.ranges), strict=True)
            log_ratio = log_density(np.array(points)) + sum(slopes) - log_t
        inside = [(low < point) & (point < high) for point, (low, high) in zip(points, self.ranges, strict=True)]
        usable = np.all(inside, axis=0) & np.isfinite(log_ratio)
        return coordinates, np.array(points), np.where(usable, log_ratio, -np.inf)


def _bounded(coordinate: Array, ends: Range) -> tuple[Array, Array]:
    """The point within `ends`, and the log of its slope in the coordinate."""
    low, high = ends
    if np.isfinite(low) and np.isfinite(high):
        log_below, log_above = -np.logaddexp(0, -coordinate), -np.logaddexp(0, coordinate)
        return low + (high - low) * np.exp(log_below), log_below + log_above
    if np.isfinite(low) or np.isfinite(high):
        return low + np.exp(coordinate) if np.isfinite(low) else high - np.exp(coordinate), coordinate
    return np.sinh(coordinate), np.logaddexp(coordinate, -coordinate)


def envelope(log_density: LogDensity, ranges: Sequence[Range]) -> Envelope:
    """The same envelope on every call: its search has a seed of its own."""
    rng = np.random.default_rng(0)
    fitted = _fitted(log_density, Envelope(tuple(ranges), np.zeros(len(ranges)), 3 * np.eye(len(ranges))), rng)
    probes = [fitted._propose(log_density, size, rng, widening) for widening, size in _PROBES]
    height = max(float(log_ratio.max()) for _, _, log_ratio in probes) + _MARGIN
    coordinates, _, log_ratio = probes[0]
    chances = np.exp(log_ratio - height)
    far_share = chances[np.abs(coordinates).max(axis=0) > _FARTHEST].sum() / max(chances.sum(), 1e-300)
    if chances.mean() < _LEAST_ACCEPTANCE or far_share > 1e-4:
        raise NoEnvelope
    return replace(fitted, height=height, acceptance=float(chances.mean()))


def _fitted(log_density: LogDensity, current: Envelope, rng: np.random.Generator) -> Envelope:
    """Match the t to weighted draws from itself, flattening the weights while only a few draws carry them."""
    settled = 0
    for _ in range(_ROUNDS):
        coordinates, _, log_ratio = current._propose(log_density, _PILOT, rng)
        possible = np.isfinite(log_ratio)
        if possible.sum() < 5 * len(coordinates):
            raise NoEnvelope
        coordinates, log_weights = coordinates[:, possible], log_ratio[possible] - log_ratio.max()
        settled += _effective_share(log_weights) >= 0.1
        while _effective_share(log_weights) < 0.1:
            log_weights = log_weights / 2
        weights = np.exp(log_weights) / np.exp(log_weights).sum()
        centre = (coordinates * weights).sum(axis=1)
        deviations = coordinates - centre[:, None]
        try:
            root = np.linalg.cholesky(np.einsum("ik,jk,k->ij", deviations, deviations, weights))
        except np.linalg.LinAlgError:
            raise NoEnvelope from None
        current = replace(current, centre=centre, root=root)
        if settled == 4:
            break
    return current


def _effective_share(log_weights: Array) -> float:
    weights = np.exp(log_weights)
    return float(weights.mean() ** 2 / (weights**2).mean())
