"""Importance sampling from a fitted mixture of normal laws, by scrambled Sobol points (Owen 1998).

The mixture is fitted by weighted EM on its own draws (Cappé, Douc, Guillin, Marin and Robert 2008). Components take the
width that the density has where they lie, so it copes with funnels and long plateaus, and with many axes.
"""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from scipy.special import ndtri

from symlife.generated._records import Array
from symlife.runtime.quadrature.chart import Chart
from symlife.runtime.quadrature.nodes import Integrand, Nodes, evaluated

# Each component comes in these widths, with these shares, so that no tail of the density is left uncovered.
_WIDTHS = np.array([1.1, 1.8, 4.0, 20.0])
_SHARES = np.array([0.75, 0.19, 0.05, 0.01])
_MOST_COMPONENTS = 24
_POINTS_AT_ONCE = 2**12
_EM_STEPS = 5
_EMPHASIS = 0.5  # the further power of its weight that a node counts with
_SAFETY = 2.5  # more than a lattice's, since twice the nodes gain less here
_POINTS_IN_EM = 6000


@dataclass(frozen=True)
class Mixture:
    """Shapes: weights (components,), means (components, axes), Cholesky roots (components, axes, axes).

    These are in the coordinates of the `chart`.
    """

    weights: Array
    means: Array
    roots: Array
    chart: Chart = field(default_factory=Chart)

    @cached_property
    def _inverses(self) -> Array:
        return np.linalg.inv(self.roots)

    @cached_property
    def _log_volumes(self) -> Array:
        return np.log(np.einsum("kii->ki", self.roots)).sum(1) + self.means.shape[1] / 2 * np.log(2 * np.pi)

    def squared_distances(self, z: Array) -> Array:
        """From each component, in its own standard deviations: (components, points)."""
        whitened = self._inverses @ (z - self.means[:, :, None])
        return np.einsum("kin,kin->kn", whitened, whitened)

    def log_density(self, z: Array) -> Array:
        x = self.chart.straightened(z)
        return self.log_density_in_chart(x, np.outer(self.weights, _SHARES)) - self.chart.restored(x)[1]

    def log_density_in_chart(self, x: Array, shares: Array) -> Array:
        """`shares` has the weight of each component in each of its widths."""
        least = self._log_volumes.min()
        heights = shares * np.exp(least - self._log_volumes)[:, None] / _WIDTHS ** len(x)
        total = np.zeros(x.shape[1])
        for at in range(0, x.shape[1], _POINTS_AT_ONCE):
            distances = self.squared_distances(x[:, at : at + _POINTS_AT_ONCE])
            for width, height in zip(_WIDTHS, heights.T, strict=True):
                total[at : at + _POINTS_AT_ONCE] += height @ np.exp(np.maximum(distances * (-0.5 / width**2), -600))
        return np.log(total) - least

    def draws(self, count: int, random: np.random.Generator) -> Array:
        """Independent ones, of shape (axes, count)."""
        own, widths = random.choice(len(self.weights), count, p=self.weights), random.choice(_WIDTHS, count, p=_SHARES)
        normal = random.normal(size=(count, self.means.shape[1])) * widths[:, None]
        return self.chart.restored((self.means[own] + np.einsum("nij,nj->ni", self.roots[own], normal)).T)[0]


def sample(integrand: Integrand, mixture: Mixture, count: float, random: np.random.Generator) -> Nodes:
    """About `count` nodes. Each component gets a power of 2, as a Sobol net needs."""
    from scipy.stats import qmc

    counts = 2 ** np.rint(np.log2(np.maximum(count * np.outer(mixture.weights, _SHARES), 1))).astype(int)
    sobol, blocks = qmc.Sobol(mixture.means.shape[1], bits=52, rng=random), []
    # Taken largest first, each block starts at a multiple of its own size.
    for component, width in zip(*np.unravel_index(np.argsort(-counts, axis=None), counts.shape), strict=True):
        normal = ndtri(sobol.random(counts[component, width]) + 2.0**-54).T
        blocks.append(mixture.means[component, :, None] + _WIDTHS[width] * mixture.roots[component] @ normal)
    x = np.concatenate(blocks, 1)
    points = evaluated(integrand, mixture.chart, x).within(-mixture.log_density_in_chart(x, counts))
    return Nodes(points, np.zeros(len(points.exponents)), _SAFETY)


def effective_share(weights: Array) -> float:
    """Kish's effective sample size, as a share of the nodes."""
    return float(weights.sum() ** 2 / (weights @ weights) / len(weights))


def fitted(nodes: Nodes, chart: Chart, random: np.random.Generator) -> Mixture:
    """To nodes from any rule. It starts as one normal law, and its components double."""
    x = chart.straightened(nodes.points.z[:, nodes.resampled(_POINTS_IN_EM)])
    found = Mixture(np.ones(1), x.mean(1)[None], np.diag(x.std(1) + 1e-9)[None], chart)
    for _ in range(int(np.log2(_MOST_COMPONENTS))):
        found = refitted(found, nodes, random)
    return found


def refitted(mixture: Mixture, nodes: Nodes, random: np.random.Generator) -> Mixture:
    """A mixture closer to the nodes' importance, with more components while there is room for them."""
    axes, weights = len(nodes.points.z), nodes.importance
    # Early on a few nodes have all the weight. Tempering spreads it, and draws the mixture toward them by steps.
    while effective_share(weights) * len(weights) < 25 * axes and np.ptp(weights[weights > 0]) > 0.1 * weights.max():
        weights = weights**0.7
    # Nodes that the mixture covers poorly cause most of the variance, so they count for more than their mass.
    weights = weights * np.minimum(weights / weights.mean(), 100) ** _EMPHASIS
    chosen, counts = np.unique(nodes.resampled(_POINTS_IN_EM, weights), return_counts=True)
    z, weights = mixture.chart.straightened(nodes.points.z[:, chosen]), counts / counts.sum()
    effective = 1 / (weights @ weights)
    mixture = _split(mixture, min(_MOST_COMPONENTS, int(effective / (axes + 1) ** 2 / 2)), random)
    for _ in range(_EM_STEPS):
        mixture = _em_step(mixture, z, weights, effective)
    return mixture


def _split(mixture: Mixture, most: int, random: np.random.Generator) -> Mixture:
    """The heaviest components in two, a little apart."""
    count, axes = mixture.means.shape
    heaviest = np.argsort(-mixture.weights)[: max(0, min(most - count, count))]
    apart = np.einsum("kij,kj->ki", mixture.roots[heaviest], random.normal(size=(len(heaviest), axes))) / np.sqrt(
        2 * axes
    )
    weights, means = mixture.weights.copy(), mixture.means.copy()
    weights[heaviest] /= 2
    means[heaviest] += apart
    return Mixture(
        np.r_[weights, weights[heaviest]],
        np.r_[means, means[heaviest] - 2 * apart],
        np.r_[mixture.roots, mixture.roots[heaviest]],
        mixture.chart,
    )


def _em_step(mixture: Mixture, z: Array, weights: Array, effective: float) -> Mixture:
    """Each covariance is shrunk toward its last value, as by a few more points, which keeps it positive definite."""
    logs = (np.log(mixture.weights) - mixture._log_volumes)[:, None] - mixture.squared_distances(z) / 2
    shares = np.exp(logs - logs.max(0))
    shares *= weights / shares.sum(0)
    kept = shares.sum(1) * effective > 0.5
    shares, roots = shares[kept], mixture.roots[kept]
    masses = shares.sum(1)
    means = shares @ z.T / masses[:, None]
    # In the component's own whitened coordinates, a thin ridge costs no digits.
    centred = mixture._inverses[kept] @ (z - means[:, :, None])
    scatter = (centred * shares[:, None]) @ centred.swapaxes(1, 2) * effective
    covariances = (scatter + np.eye(len(z))) / (masses * effective + 1)[:, None, None]
    return Mixture(masses / masses.sum(), means, roots @ np.linalg.cholesky(covariances), mixture.chart)
