"""The posterior predictive law of the number of failures among some units, and of the wait until the k-th.

Given the parameters the units fail independently, so each probability is a posterior mean. The k-th failure comes
within a wait just when at least k units fail in it.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from scipy.special import betainc, logit

from symlife.generated._records import Array
from symlife.runtime.arithmetic import ROUNDING, Ball
from symlife.runtime.model.problem import Problem
from symlife.runtime.model.request import Prediction
from symlife.runtime.model.units import Cohort
from symlife.runtime.optimize.roots import find_root
from symlife.runtime.posterior.audit import Audited
from symlife.runtime.posterior.counts import NEGLECTED, Counts
from symlife.runtime.posterior.from_nodes import Summaries
from symlife.runtime.quadrature.nodes import Points, Reading, Refinement

_CHANCES_AT_ONCE, _FEWEST_NODES_AT_ONCE = 2**18, 256
_NO_WEIGHT = 45.0  # in log density below the highest node
_FOURIER_COST = 8  # for each row and node, in units of one exp
_TRIALS = 4  # evaluations for each quantile, on each set of nodes after the first few
_NEVER = 1e300
_LOOSER_IN_A_BOUND = 100  # bounds are shown to fewer digits than estimates
_TIE = 1e-9  # a probability this close to a level reaches it
_AGE_ROUNDING = 64 * ROUNDING  # a wait is added to an age, and one log reliability is taken from another


@dataclass(frozen=True)
class Forecast:
    """A prediction, the units that it is about, and the probabilities below its bounds."""

    prediction: Prediction
    cohorts: list[Cohort]
    levels: list[float]

    @cached_property
    def units(self) -> Array:
        """How many each row of the cohorts has."""
        return np.concatenate([np.zeros(0), *(cohort.counts for cohort in self.cohorts)])

    @cached_property
    def oldest(self) -> float:
        return max(0.0 if cohort.ages is None else float(abs(cohort.ages).max()) for cohort in self.cohorts)


class Waits:
    """The median and the bounds of the wait for the k-th failure, from the `probability` that it comes in a time.

    They are sought in the log of the time or, where the law allows negative times, in units of the time scale.
    """

    def __init__(self, problem: Problem, forecast: Forecast) -> None:
        self.levels, self.oldest = [0.5, *forecast.levels], forecast.oldest
        self.unit = float(problem.known("time scale")[0])
        earliest = problem.call(problem.request.model.record.support, {})["earliest"]
        self.is_signed = forecast.cohorts[0].ages is None and bool(np.any(earliest < 0))
        self._starts = dict.fromkeys(self.levels, (0.0, 1.0))  # the last root, and the run there for a unit of log odds

    def _time(self, x: float) -> float:
        return float(np.clip(self.unit * (np.sinh(x) if self.is_signed else np.exp(x)), -_NEVER, _NEVER))

    def quantiles(self, probability: Callable[[float], Reading]) -> list[Reading]:
        at = cache(lambda x: probability(self._time(x)))
        return [self._quantile(at, level) for level in self.levels]

    def _quantile(self, at: Callable[[float], Reading], level: float) -> Reading:
        def excess(x: float) -> float:
            found = at(x)
            if abs(self._time(x)) in (0, _NEVER) and (found.value - level) * x < 0:
                return np.nan
            return float(logit(np.clip(found.value, NEGLECTED / 10, 1 - NEGLECTED / 10)) - logit(level))

        start, run = self._starts[level]
        close = 0.02 * min(at(start).error / (level * (1 - level)), 1e-3)
        root = find_root(lambda _, x: np.array([excess(x[0])]), np.array([start]), run, small=close)
        x = float(root.x[0])
        found, time = at(x), self._time(x)
        if root.error[0] == np.inf:
            is_endless = time == _NEVER and found.value + found.error < level
            return Reading(np.inf, 0.0, 0.0) if is_endless else Reading(np.nan, np.inf, 0.0)

        # The slope is taken over a step well beyond the error, and so is the one that the error has to cross.
        doubt = found.error + abs(found.value - level)
        step = run * np.clip(10 * doubt / (level * (1 - level)), 1e-5, 0.3)
        slope = (at(x + step).value - found.value) / step
        if not slope > 0 or not doubt < min(level, 1 - level) / 3:
            return Reading(time, np.inf, 0.0)
        self._starts[level] = x, run = x, level * (1 - level) / slope
        shift = 1.5 * doubt / slope
        error = max(self._time(x + shift) - time, time - self._time(x - shift))
        scale = max(abs(time), self._time(x + run) - time) if self.is_signed else time
        return Reading(time, error + _AGE_ROUNDING * (abs(time) + self.oldest), scale)


class _Predictive(Summaries):
    """The readings are the estimate, and then a bound for each of the `levels`.

    `log_mass` is that of the whole density, if it is known. Whatever the nodes miss of it adds to the errors.
    """

    def __init__(self, audited: Audited, forecast: Forecast, log_mass: Ball | None) -> None:
        self.request, self.forecast, self.log_mass = audited.whole.problem.request, forecast, log_mass
        super().__init__(audited, [], self.request.aim)
        self.cohorts, self.levels, self.units = forecast.cohorts, forecast.levels, forecast.units
        self.neglected = NEGLECTED + 8 * ROUNDING * self.units.sum()

    def _cost_of_chances(self, are_counted: bool) -> float:
        each = self.request.model.record.targets[self.cohorts[0].key].cost
        return len(self.units) * (2 * each + 2 + _FOURIER_COST * are_counted)

    def _missed(self, refinement: Refinement) -> float:
        if self.log_mass is None:
            return 0.0
        own = refinement.log_integral()
        gap = abs(self.log_mass.value[0] - own.value)
        return float(gap) if gap > own.error + self.log_mass.radius[0] else 0.0

    def _log_survivals(self, z: Array, wait: float) -> Iterator[Array]:
        """With a row for each row of units, in blocks of some of the points `z`."""
        step = max(_CHANCES_AT_ONCE // len(self.units), _FEWEST_NODES_AT_ONCE)
        for start in range(0, z.shape[1], step):
            some = z[:, start : start + step]
            parameters = self.density.values([part[None] for part in some])[0]
            logs = (cohort.log_survival(self.request, parameters, wait) for cohort in self.cohorts)
            yield np.concatenate([np.broadcast_to(each, (len(each), some.shape[1])) for each in logs])

    def _probability(self, refinement: Refinement, given: Callable[[Points], Array]) -> Reading:
        """The mean of a conditional probability, which is `given` at just the nodes that have weight."""

        def everywhere(points: Points) -> Array:
            found = np.zeros(len(points.log_density))
            found[_has_weight(points)] = given(points)
            return found

        value, error, deviation = refinement.mean(everywhere, 0)
        return Reading(
            value, error + refinement.fine.truncation[0] + self._missed(refinement) + self.neglected, deviation
        )


def _has_weight(points: Points) -> Array:
    return points.log_density > points.log_density.max() - _NO_WEIGHT


class TimeToFailures(_Predictive):
    """The median wait until `count` of the units have failed."""

    def __init__(self, audited: Audited, forecast: Forecast, log_mass: Ball | None) -> None:
        super().__init__(audited, forecast, log_mass)
        self.count, self.waits = forecast.prediction.failures, Waits(self.density.problem, forecast)

    @property
    def cost(self) -> float:
        are_counted = self.count > 1 and len(self.units) > 1
        return self.audited.cost + _TRIALS * (1 + len(self.levels)) * self._cost_of_chances(are_counted)

    def _reached(self, log_survivals: Array) -> Array:
        if self.count == 1:
            return -np.expm1(self.units @ log_survivals)
        chances = -np.expm1(log_survivals)
        if len(self.units) == 1:
            return betainc(self.count, self.units[0] - self.count + 1, chances[0])
        return 1 - Counts(chances, self.units, only=self.count - 1).at_most(self.count - 1)

    def read(self, refinement: Refinement) -> list[Reading]:
        refinement = self.with_noise(refinement)

        def probability(wait: float) -> Reading:
            def given(points: Points) -> Array:
                blocks = self._log_survivals(points.z[:, _has_weight(points)], wait)
                return np.concatenate([self._reached(block) for block in blocks])

            return self._probability(refinement, given)

        median, *bounds = self.waits.quantiles(probability)
        return [median, *(bound._replace(scale=bound.scale * _LOOSER_IN_A_BOUND) for bound in bounds)]


class FailuresWithin(_Predictive):
    """The mean number of the units that fail within a `wait`."""

    def __init__(self, audited: Audited, forecast: Forecast, log_mass: Ball | None) -> None:
        super().__init__(audited, forecast, log_mass)
        assert forecast.prediction.wait is not None
        self.wait = float(forecast.prediction.wait)
        self._settled: dict[float, Reading] = {}  # a whole number that is beyond doubt needs no finer nodes

    @property
    def cost(self) -> float:
        return self.audited.cost + self._cost_of_chances(are_counted=len(self._settled) < len(self.levels))

    def integrand(self, z: Array) -> Points:
        points = super().integrand(z)
        expected = np.concatenate([self.units @ -np.expm1(block) for block in self._log_survivals(z, self.wait)])
        return points._replace(exponents=np.r_[points.exponents, np.log(expected)[None]])

    def read(self, refinement: Refinement) -> list[Reading]:
        refinement = self.with_noise(refinement)
        log_mean, error, _ = refinement.log_mean(1)
        mean, error = np.exp(log_mean), np.expm1(error) + _AGE_ROUNDING * (1 + self.forecast.oldest / self.wait)
        bounds = self._settled if len(self._settled) == len(self.levels) else self._bounds(refinement)
        return [
            Reading(mean, mean * error + self._missed(refinement) * self.units.sum(), mean),
            *(bounds[level] for level in self.levels),
        ]

    def _bounds(self, refinement: Refinement) -> dict[float, Reading]:
        laws = {
            id(points): [
                Counts(-np.expm1(block), self.units)
                for block in self._log_survivals(points.z[:, _has_weight(points)], self.wait)
            ]
            for points in (refinement.coarse.points, refinement.fine.points)
        }

        @cache
        def at_most(count: int) -> Reading:
            return self._probability(
                refinement, lambda own: np.concatenate([law.at_most(count) for law in laws[id(own)]])
            )

        def first(level: float, errors: float) -> int:
            """The least count whose probability, with so many times its error added, reaches the level."""
            below, above = -1, int(self.units.sum())
            while above - below > 1:
                found = at_most(middle := (below + above) // 2)
                below, above = (
                    (below, middle) if found.value + errors * found.error >= level - _TIE else (middle, above)
                )
            return above

        found = {}
        for level in self.levels:
            low, bound, high = (first(level, errors) for errors in (2, 0, -2))
            found[level] = Reading(bound, max(high - bound, bound - low), max(bound, 1))
            if low == high and refinement.log_integral().error < 1e-3:
                self._settled[level] = found[level]
        return found
