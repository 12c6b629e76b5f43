"""A prediction carried on in mpmath, from its value in float64."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import Arithmetic, NotReached
from symlife.runtime.data.sample import exact
from symlife.runtime.model.density import Evaluation, is_smooth
from symlife.runtime.model.problem import Problem, Values
from symlife.runtime.model.request import Target
from symlife.runtime.posterior.integrands import trusted
from symlife.runtime.posterior.posterior import Posterior
from symlife.runtime.posterior.predictive import Forecast
from symlife.runtime.posterior.quantiles import by_secants
from symlife.runtime.quadrature.integrals import precise_integral, working_precision

_MOST_PRODUCTS = 2000  # at each node; more would take many minutes


def carried_on(posterior: Posterior, forecast: Forecast, rough: float, tolerance: float) -> tuple[Array, float]:
    """The estimate and its error, for a batch of one."""
    prediction, located = forecast.prediction, trusted(posterior, np.arange(1))
    if len(forecast.units) * prediction.failures**2 > _MOST_PRODUCTS:
        raise NotReached
    reliabilities = [Target("", cohort.key, 0, 1) for cohort in forecast.cohorts]
    located = located.regular_only(np.array([all(is_smooth(posterior.problem, each) for each in reliabilities)]))
    arithmetic = working_precision(located, tolerance)
    whole, total, total_error = precise_integral(located, tolerance / 4)

    def mean(function: Evaluation) -> tuple[Array, float]:
        scale, value, error = precise_integral(located, tolerance / 4, function)
        unit = arithmetic.np.exp(arithmetic.number(scale) - whole) / total
        return value * unit, error * float(unit[0]) + abs(float((value * unit)[0])) * total_error / float(total[0])

    if prediction.wait is not None:
        # Near 1 on average, so that the error allowed is a relative one.
        factor = 1 / (rough or 1)
        value, error = mean(partial(_expected_failures, forecast, arithmetic.number(prediction.wait), factor))
        return value / factor, error / factor

    def excess(wait: Array) -> tuple[Array, float]:
        later, error = mean(partial(_too_few_failures, forecast, wait))
        return 0.5 - later, error

    return by_secants(excess, arithmetic.number(rough), tolerance)


def _log_survivals(
    forecast: Forecast, wait: Array, problem: Problem, values: Values, arithmetic: Arithmetic
) -> Iterator[tuple[int, Array]]:
    """For each set of like units, how many they are, and the log of the chance that one lasts for a further `wait`."""
    for cohort in forecast.cohorts:
        function = problem.request.model.record.targets[cohort.key].function
        for row, count in enumerate(cohort.counts):
            given = {**values, **{name: exact(cells[[row]], arithmetic) for name, cells in cohort.covariates.items()}}
            age = 0 if cohort.ages is None else exact(cohort.ages[[row]], arithmetic)
            later = problem.call(function, {**given, "t": age + arithmetic.number(wait)}, arithmetic)
            now = 0 if cohort.ages is None else problem.call(function, {**given, "t": age}, arithmetic)
            yield int(count), arithmetic.number(later - now)


def _expected_failures(
    forecast: Forecast, wait: Array, factor: float, problem: Problem, values: Values, arithmetic: Arithmetic
) -> Array:
    logs = _log_survivals(forecast, wait, problem, values, arithmetic)
    return -factor * sum(count * arithmetic.np.expm1(log) for count, log in logs)


def _too_few_failures(
    forecast: Forecast, wait: Array, problem: Problem, values: Values, arithmetic: Arithmetic
) -> Array:
    """The chance of fewer than those predicted, by convolving the first terms of binomial laws."""
    most, xp, chances = forecast.prediction.failures, arithmetic.np, [1]
    for count, log in _log_survivals(forecast, wait, problem, values, arithmetic):
        lasts, fails = xp.exp(log), -xp.expm1(log)
        own = [math.comb(count, k) * fails**k * lasts ** (count - k) for k in range(min(most, count + 1))]
        chances = [
            sum(chance * own[total - k] for k, chance in enumerate(chances) if 0 <= total - k < len(own))
            for total in range(min(most, len(chances) + count))
        ]
    return sum(chances)
