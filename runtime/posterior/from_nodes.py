"""Moments and quantiles of one sample's posterior, all from the same weighted nodes."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, partial

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import FLOAT, GUARDED, Arithmetic, Ball
from symlife.runtime.model.density import is_numerical, tilt, within_reach
from symlife.runtime.model.problem import Problem, Values
from symlife.runtime.model.request import Moment, Target
from symlife.runtime.outcome import SMALLEST, Outcome, Status
from symlife.runtime.posterior.audit import Audited, Care, Untrustworthy
from symlife.runtime.posterior.grid_moments import log_scale
from symlife.runtime.posterior.posterior import Posterior
from symlife.runtime.quadrature.cubature import Aim, Job, expected_error, integrate
from symlife.runtime.quadrature.distribution import Distribution
from symlife.runtime.quadrature.nodes import Points, Reading, Refinement
from symlife.runtime.quadrature.peaks import has_another_peak
from symlife.runtime.reasons import Why

HALF = Fraction(1, 2)
_EFFORT_IN_A_PLANE = (0.25, 0.04)  # for a single sample, and in a batch, whose panels share their work
_LOOSEST_IN_A_PLANE = 1e-7
_EFFORT_WHEN_ASKED = 12
_POINTS_NEAR_THE_MODES = 24
_NUDGE = 1e-3
_BEYOND_ANY_FLOAT = 1000  # in log density below the mode: no target within float64 makes such a node count
_SUMMARY_COST = 6  # for each node, in units of one exp


@dataclass(frozen=True)
class Quantile:
    target: Target
    level: Fraction
    leeway: float = 1.0  # on the grid, its error may be so many times the usual


Summary = Moment | Quantile


def offer(posterior: Posterior, pending: Mapping[Summary, Array], found: Mapping[Summary, Outcome]) -> None:
    """Work out each summary for the samples that are `pending` for it."""
    request = posterior.problem.request
    if posterior.is_planar:
        # Panels come next, and search more widely for mass. So the lattice is only given a short trial.
        pending = within_reach_of_a_flood(posterior, pending)
        effort = _EFFORT_IN_A_PLANE[posterior.problem.size > 1]
        aim = Aim(min(request.aim_of_each, _LOOSEST_IN_A_PLANE), effort, sampling=False)
    else:
        aim = Aim(request.aim_of_each, _EFFORT_WHEN_ASKED if request.insists else 1)
    for sample in sorted({int(sample) for index in pending.values() for sample in index}):
        wanted, index = [each for each, index in pending.items() if sample in index], np.array([sample])
        job = partial(Summaries, wanted=wanted, tolerance=aim.tolerance)
        for each, reading in zip(wanted, readings(posterior, sample, job, aim), strict=False):
            if posterior.is_planar and not reading.error <= 2 * _LOOSEST_IN_A_PLANE * reading.scale:
                continue
            if isinstance(each, Quantile):
                offer_quantile(found[each], index, each, reading, posterior.route)
            else:
                value = Ball(np.array([reading.value]), np.array([reading.error]))
                scale = reading.scale if each.logged or not is_positive(each) else None
                offer_moment(found[each], index, each, value, is_positive(each), posterior.route, scale)


def within_reach_of_a_flood(posterior: Posterior, pending: Mapping[Summary, Array]) -> dict[Summary, Array]:
    """For each summary, those of its samples in which a scan of the marginals finds no mass beyond a dip."""

    @cache
    def single_peaked(moment: Moment | None, samples: tuple[int, ...]) -> Array:
        index = np.array(samples, int)
        if not (index := index[~posterior.has_distant_mass(moment)[index]]).size:
            return index
        located = posterior.located.take(index)
        density = located.density if moment is None else located.density.times(tilt(posterior.problem, moment))
        return index[~has_another_peak(density, located.frame.centre)]

    return {
        each: single_peaked(each if isinstance(each, Moment) else None, tuple(index))
        for each, index in pending.items()
        if not (is_numerical(posterior.problem, each.target) or posterior.density.numerical)
    }


def audited(posterior: Posterior, sample: int, care: Care) -> Audited:
    modes = posterior.about_the_modes(sample)
    near = np.c_[modes.means.T, modes.draws(_POINTS_NEAR_THE_MODES, np.random.default_rng(0))]
    return Audited(posterior.density.take(np.array([sample])), near, care)


def readings(posterior: Posterior, sample: int, job: Callable[[Audited], Job], aim: Aim) -> list[Reading]:
    """What the job reads from one sample's nodes, with no more care in the arithmetic than it needs."""
    modes = posterior.about_the_modes(sample)
    for care in Care:
        with suppress(Untrustworthy):
            return integrate(job(audited(posterior, sample, care)), modes, aim)
    return []


def offer_moment(
    outcome: Outcome, index: Array, moment: Moment, found: Ball, is_log: bool, route: int, scale: Array = None
) -> None:
    """Offer an expectation, given as itself or as its log."""
    found = found if is_log == moment.logged else GUARDED.np.exp(found) if is_log else GUARDED.np.log(found)
    scale = log_scale(moment, found.value) if moment.logged and scale is None else scale
    outcome.offer(index, found.value, found.radius + SMALLEST * (found.m != 0), route, scale)
    if (overflows := np.isinf(found.value) & (found.r < np.abs(found.m)) & np.isfinite(found.m)).any():
        outcome.refuse(index[overflows], Why.BEYOND_FLOATS(quantity=str(moment)), Status.FAILED)


def offer_quantile(outcome: Outcome, index: Array, quantile: Quantile, found: Sequence[Array], route: int) -> None:
    """`found` has the value, its error and its scale. A bound may be infinite, but such a median is no estimate."""
    value, error, scale = found
    outcome.offer(index, value, error, route, scale)
    endless = index[np.atleast_1d((value == np.inf) & (error == 0))]
    outcome.refuse(endless, Why.INFINITE_QUANTILE(target=quantile.target.text, probability=float(1 - quantile.level)))
    outcome.value[endless] = np.nan if quantile.level == HALF else np.inf


class Summaries:
    """The integrand that the general integrator is given, and the reading of its nodes.

    A moment of a positive function is read as its log.
    """

    def __init__(self, audited: Audited, wanted: Sequence[Summary], tolerance: float) -> None:
        self.audited, self.density, self.wanted, self.tolerance = audited, audited.whole, wanted, tolerance

        self.targets = list(dict.fromkeys(summary.target for summary in wanted))
        self.moments = [summary for summary in wanted if isinstance(summary, Moment)]

    @property
    def cost(self) -> float:
        stated = self.density.problem.request.model.record.targets
        targets = sum(stated[target.key].cost for target in self.targets if target.key in stated)
        return self.audited.cost + targets + _SUMMARY_COST * len(self.wanted)

    def integrand(self, z: Array) -> Points:
        logs, points = self.audited.log(z), [part[None] for part in z]
        parameters, problem = self.density.values(points)[0], self.density.problem
        values = np.empty((len(self.targets), len(logs)))
        for row, target in zip(values, self.targets, strict=True):
            row[:] = np.ravel(within_reach(_target(target, problem, parameters, FLOAT), points))
            if (lost := ~np.isfinite(row) & (logs > self.audited.height - _BEYOND_ANY_FLOAT)).any():
                row[lost] = self.density.evaluate(partial(_target, target), [part[:, lost] for part in points])[0]
        exponents = [_exponent(moment, values[self.targets.index(moment.target)]) for moment in self.moments]
        return Points(z, logs, np.array([np.zeros(len(logs)), *exponents]), values, np.zeros(len(logs)))

    def read(self, refinement: Refinement) -> list[Reading]:
        refinement = self.with_noise(refinement)
        quantiles = cache(partial(self.quantile_function, refinement))
        return [
            self._moment(refinement, each) if isinstance(each, Moment) else quantiles(each.target)(float(each.level))
            for each in self.wanted
        ]

    def with_noise(self, refinement: Refinement) -> Refinement:
        # The next set of nodes is the one that condensing affects.
        harmless = max(expected_error(refinement.log_integral().error), self.tolerance) / 5
        return replace(refinement, noise=self.audited.noise(refinement.fine, harmless))

    def quantile_function(self, refinement: Refinement, target: Target) -> Callable[[float], Reading]:
        distribution = Distribution(refinement, partial(self._unbounded, target))
        return lambda level: self._bounded(target, distribution.quantile(level))

    def _moment(self, refinement: Refinement, moment: Moment) -> Reading:
        row, target = 1 + self.moments.index(moment), moment.target
        if not is_positive(moment):
            place, order = self.targets.index(target), int(moment.order)
            mean, error, deviation = refinement.mean(lambda points: points.values[place] ** order, row)
            return Reading(mean, error, max(abs(mean), deviation))
        value, error, deviation = refinement.log_mean(row)
        if moment.functional == "power":
            return Reading(value, error, abs(float(moment.order)) if moment.logged else 1.0)
        return Reading(value, error, max(abs(value), deviation))

    def _unbounded(self, target: Target, points: Points) -> Array:
        """The target on a scale on which its range has no ends, as far as they are known."""
        if target.key in self.density.axes:
            return points.z[list(self.density.axes).index(target.key)]
        values = points.values[self.targets.index(target)]
        return -np.log(-np.minimum(values, 0)) if _is_a_probability(target) else values

    def _bounded(self, target: Target, reading: Reading) -> Reading:
        """The same reading on the target's own scale. Its spread is carried over by the slope at the quantile."""
        y = reading.value + np.array(
            [0, -reading.error, reading.error, -_NUDGE * reading.scale, _NUDGE * reading.scale]
        )
        if target.key in self.density.axes:
            u = self.density.axes[target.key].value(y[None])[0][0]
        else:
            u = np.exp(-np.exp(-y)) if _is_a_probability(target) else np.exp(y) if target.positive else y
        error = np.abs(u[1:3] - u[0]).max() + 2.0**-52 * abs(u[0]) if reading.error else 0.0
        return Reading(u[0], error, np.fmax(abs(u[0]), (u[4] - u[3]) / 2 / _NUDGE))


def is_positive(moment: Moment) -> bool:
    return moment.target.positive or moment.functional == "exponential"


def _is_a_probability(target: Target) -> bool:
    return target.positive and target.high == 1


def _target(target: Target, problem: Problem, values: Values, arithmetic: Arithmetic) -> Array:
    """Its log if it is positive."""
    return problem.target(target, values, arithmetic, log=target.positive, strict=True)


def _exponent(moment: Moment, values: Array) -> Array:
    if moment.functional == "exponential":
        return float(moment.order) * (np.exp(values) if moment.target.positive else values)
    return float(moment.order) * (values if moment.target.positive else np.log(np.abs(values)))
