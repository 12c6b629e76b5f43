"""Predictions of future failures: in closed form where the evidence has one, and else from weighted nodes."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import GUARDED, ROUNDING, Ball
from symlife.runtime.data.kinds import RIGHT
from symlife.runtime.data.observations import Observations
from symlife.runtime.data.sample import Kind, Sample
from symlife.runtime.model import formulas
from symlife.runtime.model.problem import Problem
from symlife.runtime.model.request import Prediction
from symlife.runtime.model.units import Cohort, cohorts
from symlife.runtime.outcome import ALL, CLOSED_FORM, Cell, Status
from symlife.runtime.posterior.evidence import log_mass
from symlife.runtime.posterior.from_nodes import readings
from symlife.runtime.posterior.posterior import Posterior
from symlife.runtime.posterior.predictive import FailuresWithin, Forecast, TimeToFailures, Waits
from symlife.runtime.quadrature.cubature import Aim
from symlife.runtime.quadrature.nodes import Reading
from symlife.runtime.reasons import Why

Lasting = Callable[[Array, Array], Ball]

_FEWEST_DIGITS, _FEWEST_IN_A_BOUND = 3, 1.5  # as for an estimate from the general integrator
_EFFORT_IN_A_PLANE, _EFFORT_WHEN_ASKED = 0.3, 4
_MOST_ALTERNATING_TERMS = 8  # more of them cancel beyond float64
_MOST_CLOSED_ROWS = 10**6  # in all the extended samples


def predicted(posterior: Posterior, prediction: Prediction, data: Observations) -> Cell:
    """For the posterior of one sample, which is `data`."""
    request, outcome = posterior.problem.request, posterior.existence(None)
    levels = [] if request.interval is None else [float(1 + side * request.interval) / 2 for side in (-1, 1)]
    forecast = Forecast(prediction, cohorts(prediction, request, data), levels)
    if (units := int(forecast.units.sum())) < prediction.failures:
        outcome.refuse(ALL, Why.TOO_FEW_SURVIVORS(survivors=units) if units else Why.NO_SURVIVORS())
    if units < prediction.failures or not posterior.exists(None)[0]:
        return Cell(outcome)
    part = posterior if prediction.reliability is None else posterior.of(prediction.reliability)
    route, (estimate, *bounds) = _readings(part, forecast)
    allowed = 10.0**-request.digits if request.digits else max(10.0**-_FEWEST_DIGITS, request.aim)
    if estimate.value == np.inf:
        outcome.refuse(ALL, Why.MAY_NEVER_HAPPEN())
    elif estimate.error <= allowed * estimate.scale:
        outcome.offer(ALL, np.array([estimate.value]), np.array([estimate.error]), route)
    else:
        why = Why.DIGITS_NOT_REACHED(digits=request.digits) if request.digits else Why.PREDICTION_NOT_REACHED()
        outcome.refuse(ALL, why, Status.FAILED)
    extras = {}
    for name, bound in zip(("lower", "upper"), bounds, strict=False):
        if bound.error <= 10.0**-_FEWEST_IN_A_BOUND * min(bound.scale, max(abs(bound.value), estimate.scale)):
            extras |= {name: np.array([bound.value]), f"{name}_error": np.array([bound.error])}
    return Cell(outcome, extras)


def _readings(posterior: Posterior, forecast: Forecast) -> tuple[int, list[Reading]]:
    """The route of the estimate; and the estimate with its bounds."""
    closed = _in_closed_form(posterior.problem, forecast)
    if not all(reading.error <= posterior.problem.request.aim * reading.scale for reading in closed):
        closed = []
    rest = [] if len(closed) == 1 + len(forecast.levels) else _from_nodes(posterior, forecast)[len(closed) :]
    return CLOSED_FORM if closed else posterior.route, closed + rest


def _from_nodes(posterior: Posterior, forecast: Forecast) -> list[Reading]:
    request = posterior.problem.request
    effort = _EFFORT_WHEN_ASKED if request.insists else _EFFORT_IN_A_PLANE if posterior.is_planar else 1
    # In a plane, panels search more widely for mass than a lattice does, and so show whether it has missed any.
    whole = log_mass(posterior) if posterior.is_planar else None
    kind = TimeToFailures if forecast.prediction.wait is None else FailuresWithin
    found = readings(posterior, 0, partial(kind, forecast=forecast, log_mass=whole), Aim(request.aim, effort))
    return found or [Reading(np.nan, np.inf, 0.0)] * (1 + len(forecast.levels))


def _in_closed_form(problem: Problem, forecast: Forecast) -> list[Reading]:
    """The estimate, and its bounds if it is a time. None of them if no formula serves."""
    rules = [rule for rule in formulas.rules(problem, None) if rule.closed and RIGHT in rule.posterior.kinds]
    (cohort, *others), prediction = forecast.cohorts, forecast.prediction
    if not rules or others or cohort.covariates or problem.request.model.structure is not None:
        return []
    lasting = partial(_lasting, problem, rules[0])
    if prediction.wait is not None:
        is_affordable = len(cohort.counts) * problem.sample.row_count * rules[0].terms(problem) <= _MOST_CLOSED_ROWS
        return [_expected_failures(lasting, cohort, prediction.wait)] if is_affordable else []
    if prediction.failures > (_MOST_ALTERNATING_TERMS if cohort.ages is None else 1):
        return []
    return Waits(problem, forecast).quantiles(partial(_comes_within, lasting, cohort, prediction.failures))


def _expected_failures(lasting: Lasting, cohort: Cohort, wait: float) -> Reading:
    assert cohort.ages is not None
    times = np.array([cohort.ages + wait, cohort.ages])
    chances = -GUARDED.np.expm1(lasting(times, np.ones(times.shape) * [[1], [-1]]))
    mean = GUARDED.np.sum(chances * cohort.counts, axis=0)
    return Reading(float(mean.value), float(mean.radius), float(mean.value))


def _comes_within(lasting: Lasting, cohort: Cohort, failures: int, wait: float) -> Reading:
    """The chance of so many failures. Among survivors it is that of the first."""
    if cohort.ages is not None:
        times, weights = np.r_[cohort.ages + wait, cohort.ages], np.r_[cohort.counts, -cohort.counts]
        later = GUARDED.np.exp(lasting(times[:, None], weights[:, None]))[0]
    else:
        # At least `alive` of m units last, by inclusion and exclusion (Feller 1968, IV.5).
        units = int(cohort.counts[0])
        sizes = range(alive := units - failures + 1, units + 1)
        signed = [float((-1) ** (j - alive) * math.comb(j - 1, alive - 1) * math.comb(units, j)) for j in sizes]
        together = GUARDED.np.exp(lasting(np.full((1, failures), wait), np.array([sizes], float)))
        later = GUARDED.np.sum(together * np.array(signed), axis=0)
    return Reading(1 - float(later.value), float(later.radius) + ROUNDING, 1.0)


def _lasting(problem: Problem, evidence: formulas.Rule, times: Array, weights: Array) -> Ball:
    """The log posterior mean of the product of reliability(time)^weight, for each column of `times` and `weights`.

    It is the evidence of the sample with those rows added as survivors, over that of the sample itself.
    """
    size = times.shape[1]
    kinds = {
        name: Kind(columns, problem.sample.kinds[name].weights) for name, columns in problem.sample.columns().items()
    }
    kinds = {name: kind.take(np.zeros(size, int)) for name, kind in kinds.items()}
    if (own := kinds.get(RIGHT)) is not None:
        times, weights = np.r_[own.columns[0], times], np.r_[own.weights, weights]
    extended = Problem(problem.request, Sample(kinds | {RIGHT: Kind((times,), weights)}, size))
    (top, holds, _), (bottom, _, _) = (formulas.closed_form(each, evidence) for each in (extended, problem))
    return GUARDED.np.where(holds, top - bottom if evidence.formula.logarithm else GUARDED.np.log(top / bottom), np.nan)
