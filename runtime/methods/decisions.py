"""Posterior expectations that depend on the estimate itself: the expected slope of a loss, and the risk."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from symlife.generated._records import Array, FunctionCode
from symlife.runtime.arithmetic import Arithmetic
from symlife.runtime.methods.propagate import propagated
from symlife.runtime.model.problem import Problem, Values
from symlife.runtime.model.request import Loss, Moment, Target
from symlife.runtime.outcome import Outcome, Status
from symlife.runtime.posterior.posterior import Posterior
from symlife.runtime.posterior.summaries import summaries
from symlife.runtime.reasons import Why

Given = Mapping[str, Outcome]  # what a loss takes besides the estimate and the truth: the MLE, or nothing

_RISK_TOLERANCE = 1e-7
_FEWEST_IN_A_RISK = 1e-2  # the largest relative error of a risk that is shown


def decided(problem: Problem, estimates: Array, given: Given, suffices: float | None = None) -> Problem:
    """The problem with estimates at which to take a loss. Its integrals may stop at an error that `suffices`."""
    decision = {"estimate": estimates, **{name: each.value for name, each in given.items()}}
    request = problem.request if suffices is None else replace(problem.request, suffices=suffices)
    return replace(problem, request=request, decision=decision)


def expected(problem: Problem, moment: Moment, index: Array) -> Outcome:
    """By the exact routes, for the samples `index` of a problem with a decision. In mpmath if the estimates are."""
    is_precise = problem.decision["estimate"].dtype == object
    request = problem.request if is_precise else replace(problem.request, digits=None)
    outcome = Outcome(problem.size, is_precise)
    if index.size:
        posterior = Posterior(replace(problem.take(index), request=request)).of(moment.target)
        outcome.place(index, summaries(posterior, [moment])[moment])
    return outcome


def slope_from_moments(problem: Problem, loss: Loss, inputs: Given, estimates: Array) -> Outcome:
    """The expected slope of a loss that splits, from the expectations in it."""
    estimate = Outcome(problem.size, estimates.dtype == object)
    estimate.value[:], estimate.error[:], estimate.status[:] = estimates, 0, Status.OK

    def equation(_: Problem, values: Values, arithmetic: Arithmetic) -> Array:
        return loss.call(loss.code.equation, values, arithmetic)

    return propagated(problem, equation, {**inputs, "estimate": estimate}, Why.NO_LEAST_RISK(loss=loss.text))


def needed(
    posterior: Posterior, target: Target, loss: Loss, estimates: Array, given: Given
) -> tuple[Posterior, list[Moment]]:
    """The expectations that must be finite for a Bayes estimate to exist, and the posterior to ask."""
    if (slope := loss.code.slope) is None or loss.moments(target):
        return posterior.of(target), list(loss.moments(target).values())
    return _at(posterior, target, loss, slope, estimates, given)


def _at(
    posterior: Posterior, target: Target, loss: Loss, function: FunctionCode, estimates: Array, given: Given
) -> tuple[Posterior, list[Moment]]:
    return Posterior(decided(posterior.problem, estimates, given)).of(target), [loss.mean_of(function, target)]


def is_infinite(posterior: Posterior, target: Target, loss: Loss, estimates: Array, given: Given) -> Array:
    """Where the risk of these estimates is."""
    own, (moment,) = _at(posterior, target, loss, loss.code.loss, estimates, given)
    return own.existence(moment).status == Status.UNDEFINED


def risk(problem: Problem, target: Target, loss: Loss, estimate: Outcome, given: Given) -> dict[str, Array]:
    """The posterior expected loss of the estimates, and its error. It is NaN where it was not reached.

    The loss is averaged as it stands, since its expansion in moments would cancel.
    """
    problem = decided(problem, estimate.value.astype(float), given, _RISK_TOLERANCE)
    found = expected(problem, loss.mean_of(loss.code.loss, target), np.flatnonzero(estimate.has_value))
    is_known = found.error <= _FEWEST_IN_A_RISK * np.abs(found.value)
    value = np.where(found.status == Status.UNDEFINED, np.inf, np.where(is_known, found.value, np.nan))
    return {"risk": value, "risk_error": np.where(is_known, found.error, np.nan)}
