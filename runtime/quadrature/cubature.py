"""The general integrator: ever finer sets of nodes for one integrand, until they agree or the effort is spent.

The lattice comes first, since it gains digits fastest. Where it gains too few, as in a funnel or in many axes, the
mixture takes over. Effort is counted in evaluations and the generator is seeded, so a result repeats.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.quadrature import lattice, mixture
from symlife.runtime.quadrature.chart import Chart, Stretch, information, straightening
from symlife.runtime.quadrature.lattice import Lattice, TooManyNodes
from symlife.runtime.quadrature.mixture import Mixture
from symlife.runtime.quadrature.nodes import Integrand, Nodes, Points, Reading, Refinement

_SECOND = 1e8  # of work, in units of one exp
_LATTICE_COST, _MIXTURE_COST = 90, 240  # the work on a node besides evaluating it
# The seconds that are worth spending on more digits, by the relative error in hand.
_PATIENCE = ((1e-8, 1.5), (1e-4, 4.0), (1e-3, 8.0), (np.inf, 28.0))
_TRIAL_ERROR, _TRIAL_SECONDS = 3e-3, 5.0  # what a lattice must reach, and how soon, to be carried on
_ENOUGH = 4.5e-4  # a relative error that the mixture would hardly better
_THREE_DIGITS = 1e-3
_CALL_SECONDS = 4e-4  # the fixed cost of evaluating a set of points
_FEWEST_NODES = 3000  # that a second buys, however long the sample
_MOST_STORED = 2.5e7  # numbers in one set of nodes, which keeps a fit within 1 GB

_FIRST_STEP, _FIRST_DEPTH = 1.4, 9.0  # in standard deviations, and in log density
_WIDEST_SPREAD = 0.7  # that the first cells trust the curvature at a mode for: in a log coordinate, a ridge can bend
_FIRST_REACH = 12.0  # from the mode: beyond it the first cells grow, so that a vague prior's plateau is soon crossed
_OVERRUN = 1.2  # of the seconds allowed, rather than give up a flood that has begun
_MOST_DEEPENING = 8.0  # from one flood to the next
_GROWTH = 2.0  # in the number of nodes from one set to the next
_CONVERGENCE = 1.7  # at best, the power to which that raises the error
_GRADIENT_SHARE, _GRADIENTS = 0.03, (100, 1000)  # of the nodes, to shape cells by; the fewest and most for each axis
_TEMPERING = 0.35  # the tails decide the later digits, so they get more say in those shapes
_NEARLY_EVEN = 0.02
_WORTH_A_CHART = 3000  # nodes
_ADAPTATIONS, _NODES_IN_ADAPTATION = 10, 2000  # the nodes are for each axis


class Job(Protocol):
    """An integrand, the cost of evaluating it once in units of one exp, and what is to be read from its nodes."""

    @property
    def cost(self) -> float: ...

    def integrand(self, z: Array) -> Points: ...

    def read(self, refinement: Refinement) -> list[Reading]: ...


@dataclass(frozen=True)
class Aim:
    """`effort` multiplies the usual. Without `sampling`, the lattice alone is tried."""

    tolerance: float
    effort: float = 1.0
    sampling: bool = True


def integrate(job: Job, modes: Mixture, aim: Aim) -> list[Reading]:
    """The best of each reading, or none if no nodes were found. `modes` has a normal law about each known mode."""
    search = _Search(job, modes, aim)
    if modes.means.shape[1] <= lattice.MOST_AXES:
        search.follow(search.lattices())
    is_hard_to_better = search.error <= _ENOUGH or (search.mass_error < _ENOUGH / 10 and search.error <= _THREE_DIGITS)
    if aim.sampling and not (search.error <= aim.tolerance or is_hard_to_better):
        search.follow(search.samples())
    return search.readings


def expected_error(error: float) -> float:
    """The least error to be hoped for from the set of nodes that follows one with this error."""
    return min(error, _TRIAL_ERROR) ** _CONVERGENCE


def fitted_mixture(integrand: Integrand, start: Mixture, random: np.random.Generator) -> Mixture:
    """Close to the integrand, by adaptive importance sampling."""
    for _ in range(_ADAPTATIONS):
        nodes = mixture.sample(integrand, start, _NODES_IN_ADAPTATION * start.means.shape[1], random)
        if not np.isfinite(nodes.log_integrals[0]):
            break
        start = mixture.refitted(start, nodes, random)
    return start


class _Search:
    """The state of one integration: what was spent, and what is known."""

    def __init__(self, job: Job, modes: Mixture, aim: Aim) -> None:
        self.job, self.modes, self.aim, self.random = job, modes, aim, np.random.default_rng(0)
        self.seconds, self.overhead = 0.0, _LATTICE_COST
        self.readings: list[Reading] = []

        self.error = np.inf  # the worst relative one among the readings
        self.mass_error = np.inf  # that of the density's own integral, which shows how well a rule is doing
        self.explored: tuple[Nodes, Chart] | None = None  # the last flood
        self.most_at_once = _MOST_STORED / sum(map(np.size, job.integrand(modes.means[:1].T)))

    @property
    def _nodes_a_second(self) -> float:
        return max(_SECOND / (self.job.cost + self.overhead), _FEWEST_NODES) * self.aim.effort

    def integrand(self, z: Array) -> Points:
        points = self.job.integrand(z)
        self.seconds += z.shape[1] / self._nodes_a_second + _CALL_SECONDS / self.aim.effort
        return points

    @property
    def _patience(self) -> float:
        """The seconds that are worth spending in all."""
        seconds = next(seconds for error, seconds in _PATIENCE if self.error <= error)
        return min(seconds, _TRIAL_SECONDS) if self.is_on_trial else seconds

    @property
    def is_on_trial(self) -> bool:
        return self.overhead == _LATTICE_COST and not self.mass_error < _TRIAL_ERROR

    def room(self) -> float:
        """How many more nodes are worth evaluating."""
        return min((self._patience - self.seconds) * self._nodes_a_second, self.most_at_once)

    def _can_afford(self, nodes: int) -> bool:
        return self.seconds < _OVERRUN * self._patience and nodes < _OVERRUN * self.most_at_once

    @property
    def _next_mass_error(self) -> float:
        """That to aim at. A reading can magnify it, as a far quantile does, and the tolerance is for the readings."""
        magnified = np.fmax(np.divide(self.error, self.mass_error), 1)
        return max(expected_error(self.mass_error), self.aim.tolerance / magnified)

    def follow(self, node_sets: Iterator[Nodes]) -> None:
        earlier, coarse = self.readings, next(node_sets, None)
        for fine in node_sets:
            assert coarse is not None
            refinement, coarse = Refinement(coarse, fine), fine
            readings, self.mass_error = self.job.read(refinement), refinement.log_integral().error
            self.readings = [*map(_better, earlier, readings)] if earlier else readings
            self.error = max(map(_relative_error, self.readings))

            if self.error <= self.aim.tolerance:
                return

    def lattices(self) -> Iterator[Nodes]:
        modes, axes = self.modes, self.modes.means.shape[1]
        with suppress(TooManyNodes, np.linalg.LinAlgError):
            inverses = np.linalg.inv(modes.roots)
            metric = np.einsum("k,kji,kjl->il", modes.weights, inverses, inverses) + np.eye(axes) / _WIDEST_SPREAD**2
            reach = _FIRST_REACH + np.ptp(modes.means, axis=0)
            chart = Chart(stretches=tuple(map(Stretch, range(axes), modes.means[0], reach)))
            metric *= np.outer(reach, reach)
            log_volume = axes * np.log(_FIRST_STEP) - np.linalg.slogdet(metric)[1] / 2
            seeds, depth, expected = modes.means.T, _FIRST_DEPTH, 0.0
            while expected < self.room():
                cells = Lattice.shaped(chart, metric, log_volume, modes.means[0], self.random)
                nodes, seeds = lattice.flood(self.integrand, cells, seeds, depth, self._can_afford)
                self.explored = nodes, chart
                yield nodes
                old, (chart, metric) = chart, self._shapes(nodes)
                log_volume += _log_growth(nodes, old, chart)

                deeper = depth + np.clip(
                    np.log(10 * nodes.truncation.max() / self._next_mass_error), 0, _MOST_DEEPENING
                )
                expected = len(nodes.weights) * _GROWTH * (deeper / depth) ** (axes / 2)
                log_volume, depth = log_volume - np.log(_GROWTH), deeper

    def _shapes(self, nodes: Nodes) -> tuple[Chart, Array]:
        """A chart for the next lattice, and the metric in which its cells are round."""
        axes = len(nodes.points.z)
        count = int(np.clip(len(nodes.weights) * _GRADIENT_SHARE, *np.multiply(_GRADIENTS, axes)))
        z = nodes.points.z[:, np.unique(nodes.resampled(count, nodes.tempered(_TEMPERING)))]
        steps = 1e-6 * np.minimum(z.std(1), 1) + 1e-12 * np.abs(z).max(1)
        moved = z[:, None] + np.c_[np.zeros(axes), np.diag(steps)][:, :, None]
        logs = self.integrand(moved.reshape(axes, -1)).log_density.reshape(axes + 1, -1)
        gradients = (logs[1:] - logs[0]) / steps[:, None]
        z, gradients = (part[:, np.isfinite(gradients).all(0)] for part in (z, gradients))
        if z.shape[1] < 2:
            raise np.linalg.LinAlgError("too few nodes have a gradient to shape cells by")
        extent = nodes.points.z[:, nodes.resampled(count, nodes.tempered(_NEARLY_EVEN))]
        chart = Chart()
        if len(nodes.weights) > _WORTH_A_CHART:
            chart, gradients = straightening(z, gradients, extent)
        # A floor keeps a level direction from stretching the cells beyond the mass.
        return chart, information(gradients) + 0.1 * np.linalg.pinv(np.atleast_2d(np.cov(chart.straightened(z))))

    def samples(self) -> Iterator[Nodes]:
        self.overhead, proposal = _MIXTURE_COST, self.modes
        if self.explored is not None:
            proposal = mixture.fitted(*self.explored, self.random)
        proposal = fitted_mixture(self.integrand, proposal, self.random)
        count = fewest = 2.0 * _NODES_IN_ADAPTATION * proposal.means.shape[1]
        while count <= _GROWTH * fewest or 0.7 * count < self.room():
            nodes = mixture.sample(
                self.integrand, proposal, min(count, max(self.room(), _GROWTH * fewest)), self.random
            )
            if not np.isfinite(nodes.log_integrals[0]):
                return
            yield nodes
            proposal, count = mixture.refitted(proposal, nodes, self.random), count * _GROWTH


def _log_growth(nodes: Nodes, old: Chart, new: Chart) -> float:
    """By how much the volume of a flood is larger in another chart."""
    z = nodes.points.z[:, :: 1 + len(nodes.weights) // 2000]
    before, after = (chart.restored(chart.straightened(z))[1] for chart in (old, new))
    return float(np.log(np.exp(before - after).mean()))


def _relative_error(reading: Reading) -> float:
    return 0.0 if reading.error == 0 else float(np.nan_to_num(np.divide(reading.error, reading.scale), nan=np.inf))


def _better(first: Reading, second: Reading) -> Reading:
    """Of two rules' readings. If they differ by more than their errors, one error is wrong, and the gap is stated."""
    best = first if first.error < np.nan_to_num(second.error, nan=np.inf) else second
    gap = abs(first.value - second.value)
    return best._replace(error=gap + best.error) if gap > first.error + second.error else best
