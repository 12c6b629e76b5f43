"""The trapezoid rule on an endless lattice, of which a flood fill visits only the nodes that lie next to mass.

The work follows a curved ridge or a second mode, and never fills a box. For a smooth integrand the error falls
exponentially as the cells shrink (Trefethen and Weideman 2014). The lattice is A*, whose dual packs densely, so it
needs fewer nodes than a cubic one for the same error (Conway and Sloane 1999).
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.quadrature.chart import Chart
from symlife.runtime.quadrature.nodes import Integrand, Nodes, Points, evaluated, joined, log_total

MOST_AXES = 6  # the nodes grow about eightfold with each axis
_SAFETY = 2.5
_RAYS = 24  # sent outward from the edge of the flood
_RAY = 3.0 ** np.arange(10)  # in cells
_SHELL = 1.5  # in log density: the outermost shell of this thickness outweighs an exponential tail beyond it


class TooManyNodes(Exception):
    """The mass does not end within the nodes allowed."""


@dataclass(frozen=True)
class Lattice:
    """The points origin + basis @ cell of a chart. A cell's whole coordinates are packed into one integer, its key."""

    chart: Chart
    origin: Array
    basis: Array

    @classmethod
    def shaped(
        cls, chart: Chart, information: Array, log_volume: float, near: Array, random: np.random.Generator
    ) -> "Lattice":
        """With cells of this volume that are round in the metric `information`, turned and shifted at random."""
        axes = len(near)
        star = np.linalg.inv(np.linalg.cholesky((np.eye(axes) + 1) / 2))
        turn = np.linalg.qr(random.normal(size=(axes, axes)))[0]
        basis = np.linalg.inv(np.linalg.cholesky(information)).T @ turn @ star
        basis *= np.exp((log_volume - np.linalg.slogdet(basis)[1]) / axes)
        return cls(chart, chart.straightened(near[:, None]) + basis @ random.random((axes, 1)), basis)

    @property
    def _span(self) -> int:
        return 1 << 62 // len(self.basis)

    @property
    def _places(self) -> Array:
        return self._span ** np.arange(len(self.basis))

    @property
    def steps(self) -> Array:
        """What is added to a key to reach each of the nearest nodes."""
        forward = np.unique(np.r_[self._places, self._places.sum()])
        return np.r_[forward, -forward]

    def keys(self, z: Array) -> Array:
        """Of the nodes nearest to some points; -1 for those beyond the keys' range."""
        cells = np.rint(np.linalg.inv(self.basis) @ (self.chart.straightened(z) - self.origin))
        within = (np.abs(cells) < self._span // 2 - 2).all(0)
        return np.where(within, self._places @ (np.where(within, cells, 0).astype(np.int64) + self._span // 2), -1)

    def points(self, keys: Array) -> Array:
        """In the chart."""
        cells = keys // self._places[:, None] % self._span - self._span // 2
        if np.abs(cells).max() >= self._span // 2 - 1:
            raise TooManyNodes
        return self.origin + self.basis @ cells


def flood(
    integrand: Integrand, lattice: Lattice, seeds: Array, depth: float, can_afford: Callable[[int], bool]
) -> tuple[Nodes, Array]:
    """The nodes reached from `seeds` before every integrand has fallen by `depth`, and the seeds of a finer flood."""
    front = _distinct(lattice.keys(seeds))
    seen = front = front[front >= 0]
    waves, tops = [], np.full(1, -np.inf)
    while front.size:
        if not can_afford(len(seen)):
            raise TooManyNodes
        waves.append(wave := evaluated(integrand, lattice.chart, lattice.points(front)))
        logs = wave.logs
        tops = np.maximum(tops, logs.max(1))
        beside = _distinct(front[(logs > tops[:, None] - depth).any(0)] + lattice.steps[:, None])
        front = beside[~_among(beside, seen)]
        seen = np.sort(np.concatenate([seen, front]), kind="stable")
    if not np.isfinite(tops[0]):
        raise TooManyNodes

    points = joined(waves)
    logs = points.logs - np.nan_to_num(tops, neginf=0)[:, None]
    heights, totals = logs.max(0), np.nan_to_num(log_total(logs), neginf=0)
    shell = np.exp(logs[:, heights < _SHELL - depth] - totals[:, None]).sum(1)
    beyond, far = _beyond(integrand, lattice, seen, points, heights, heights <= -depth)
    found = far.z[:, (far.logs > tops[:, None] - depth).any(0)]
    truncation = shell + np.exp(beyond - np.nan_to_num(tops, neginf=0) - totals)
    nodes = Nodes(points.within(np.linalg.slogdet(lattice.basis)[1]), truncation, _SAFETY)
    return nodes, np.concatenate([points.z[:, heights > -depth], found], 1)


def _distinct(keys: Array) -> Array:
    ordered = np.sort(keys, axis=None)
    return ordered[np.diff(ordered, prepend=-2) != 0]


def _among(keys: Array, ordered: Array) -> Array:
    return ordered[np.minimum(np.searchsorted(ordered, keys), len(ordered) - 1)] == keys


def _beyond(
    integrand: Integrand, lattice: Lattice, seen: Array, points: Points, heights: Array, on_edge: Array
) -> tuple[Array, Points]:
    """The log of each integrand's sum over the nodes not visited, and the points tried there.

    A low plateau can be long enough to matter, as under a vague prior, and a function can rise again far away. So rays
    go out from the edge of the flood, along each axis and straight away from the peak.
    """
    z, axes = points.z[:, on_edge], len(points.z)
    chances = np.exp(heights[on_edge] - np.nan_to_num(heights[on_edge].max(), neginf=0)) + 1e-300
    chances /= chances.sum()
    sampled = np.searchsorted(np.cumsum(chances), (np.arange(_RAYS) + 0.5) / _RAYS)
    # The tips of the flood stand for themselves, and each sampled node for its share of the edge.
    heavy = z[:, heavier := np.flatnonzero(chances > 0.01 * chances.max())]
    tips = heavier[np.r_[heavy.argmin(1), heavy.argmax(1)]]
    log_counts = np.r_[-np.log(_RAYS * chances[sampled]), np.zeros(len(tips))]
    starts = lattice.chart.straightened(z[:, np.r_[sampled, tips]])
    outward = starts - lattice.chart.straightened(points.z[:, [points.log_density.argmax()]])
    ways = np.concatenate([np.eye(axes)[:, :, None] * np.sign(outward), outward[:, None]], 1)
    ways /= np.linalg.norm(np.tensordot(np.linalg.inv(lattice.basis), ways, 1), axis=0) + 1e-300
    far = evaluated(integrand, lattice.chart, (starts[:, None, :, None] + ways[..., None] * _RAY).reshape(axes, -1))
    logs = np.where(_among(lattice.keys(far.z), seen), -np.inf, far.logs).reshape(-1, *ways.shape[1:], len(_RAY))
    return log_total(log_total(logs + np.log(_RAY)).max(1) + log_counts), far
