"""Predictions of future failures: in closed form where the rules give one, and else from weighted nodes."""

import math
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import GUARDED, ROUNDING, Ball, NotReached
from symlife.runtime.data.observations import Observations
from symlife.runtime.model import formulas
from symlife.runtime.model.request import Moment, Prediction
from symlife.runtime.model.units import cohorts
from symlife.runtime.outcome import ALL, CLOSED_FORM, Cell, Status
from symlife.runtime.posterior.evidence import log_mass
from symlife.runtime.posterior.from_nodes import readings
from symlife.runtime.posterior.posterior import Posterior
from symlife.runtime.posterior.precise_predictive import carried_on
from symlife.runtime.posterior.predictive import FailuresWithin, Forecast, TimeToFailures, Waits
from symlife.runtime.quadrature.cubature import Aim
from symlife.runtime.quadrature.nodes import Reading
from symlife.runtime.reasons import Why

_FEWEST_DIGITS, _FEWEST_IN_A_BOUND = 3, 1.5  # as for an estimate from the general integrator
_EFFORT_IN_A_PLANE, _EFFORT_WHEN_ASKED = 0.3, 4
_MOST_ALTERNATING_TERMS = 8  # more of them cancel beyond float64


def predicted(posterior: Posterior, prediction: Prediction, data: Observations) -> Cell:
    """For the posterior of one sample, which is `data`. Under `digits`, the bounds stay in float64."""
    request = posterior.problem.request
    outcome = posterior.existence(None, precise=request.digits is not None)
    levels = [] if request.interval is None else [float(1 + side * request.interval) / 2 for side in (-1, 1)]
    forecast = Forecast(prediction, cohorts(prediction, request, data), levels)
    if (units := int(forecast.units.sum())) < prediction.failures:
        outcome.refuse(ALL, Why.TOO_FEW_SURVIVORS(survivors=units) if units else Why.NO_SURVIVORS())
    if units < prediction.failures or not posterior.exists(None)[0]:
        return Cell(outcome)
    part = posterior if prediction.reliability is None else posterior.of(prediction.reliability)
    route, (estimate, *bounds) = _readings(part, forecast)
    if estimate.value == np.inf:
        outcome.refuse(ALL, Why.MAY_NEVER_HAPPEN())
    elif not estimate.error <= max(10.0**-_FEWEST_DIGITS, request.aim) * estimate.scale:
        outcome.refuse(ALL, Why.PREDICTION_NOT_REACHED(), Status.FAILED)
    elif request.digits is None:
        outcome.offer(ALL, np.array([estimate.value]), np.array([estimate.error]), route)
    else:
        outcome.refuse(ALL, Why.DIGITS_NOT_REACHED(digits=request.digits), Status.FAILED)
        with suppress(NotReached):
            value, error = carried_on(part, forecast, estimate.value, 10.0**-request.digits / 20)
            if error <= 10.0**-request.digits * estimate.scale:
                outcome.offer(ALL, value, np.array([error]), part.route)
    extras: dict[str, Array] = {}
    for name, bound in zip(("lower", "upper"), bounds, strict=False):
        if bound.error <= 10.0**-_FEWEST_IN_A_BOUND * min(bound.scale, max(abs(bound.value), estimate.scale)):
            extras |= {name: np.array([bound.value]), f"{name}_error": np.array([bound.error])}
    return Cell(outcome, extras)


def _readings(posterior: Posterior, forecast: Forecast) -> tuple[int, list[Reading]]:
    """The route; and the estimate with its bounds."""
    closed = _in_closed_form(posterior, forecast)
    if closed and all(reading.error <= posterior.problem.request.aim * reading.scale for reading in closed):
        return CLOSED_FORM, closed
    return posterior.route, _from_nodes(posterior, forecast)


def _from_nodes(posterior: Posterior, forecast: Forecast) -> list[Reading]:
    request = posterior.problem.request
    effort = _EFFORT_WHEN_ASKED if request.insists else _EFFORT_IN_A_PLANE if posterior.is_planar else 1
    # In a plane, panels search more widely for mass than a lattice does, and so show whether it has missed any.
    whole = log_mass(posterior) if posterior.is_planar else None
    kind = TimeToFailures if forecast.prediction.wait is None else FailuresWithin
    found = readings(posterior, 0, partial(kind, forecast=forecast, log_mass=whole), Aim(request.aim, effort))
    return found or [Reading(np.nan, np.inf, 0.0)] * (1 + len(forecast.levels))


def _in_closed_form(posterior: Posterior, forecast: Forecast) -> list[Reading]:
    """For new units, if the posterior means of the reliability's powers have closed forms. Else there are none."""
    prediction = forecast.prediction
    if (reliability := prediction.reliability) is None or prediction.failures > _MOST_ALTERNATING_TERMS:
        return []

    def rule(wait: float, power: int) -> formulas.Rule | None:
        target = replace(reliability, arguments=tuple((dict(reliability.arguments) | {"t": Fraction(wait)}).items()))
        found = formulas.rules(posterior.problem, Moment(target, "power", Fraction(power), False))
        return found[0] if found and found[0].closed else None

    # At least `alive` of the units last, by inclusion and exclusion (Feller 1968, IV.5).
    units, alive = prediction.units, prediction.units - prediction.failures + 1
    terms = {
        j: (-1) ** (j - alive) * math.comb(j - 1, alive - 1) * math.comb(units, j) for j in range(alive, units + 1)
    }

    def comes_within(wait: float) -> Reading:
        later = sum((_mean(posterior, rule(wait, j)) * float(weight) for j, weight in terms.items()), Ball(np.zeros(1)))
        return Reading(1 - float(later.value[0]), float(later.radius[0]) + ROUNDING, 1.0)

    return Waits(posterior.problem, forecast).quantiles(comes_within) if all(rule(1, j) for j in terms) else []


def _mean(posterior: Posterior, rule: formulas.Rule | None) -> Ball:
    assert rule is not None
    value, holds, _ = formulas.closed_form(posterior.problem, rule)
    value = value if rule.formula.normalised else value - posterior.closed_form(rule.evidence)[0]
    return GUARDED.np.where(holds, GUARDED.np.exp(value) if rule.formula.logarithm else value, np.nan)
