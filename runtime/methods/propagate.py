"""A function of quantities that have errors, with the error that results."""

from collections.abc import Callable, Mapping
from fractions import Fraction

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import GUARDED, Arithmetic, Ball, NotReached, precise
from symlife.runtime.model.problem import Problem, Values
from symlife.runtime.model.request import Loss, Target
from symlife.runtime.outcome import SMALLEST, Outcome, Status
from symlife.runtime.reasons import Reason, Why

Function = Callable[[Problem, Values, Arithmetic], Array]
GUARD_DIGITS = 25
_NOT_REACHED = Why.NOT_REACHED()


def propagated(
    problem: Problem, function: Function, inputs: Mapping[str, Outcome], no_value: Reason = _NOT_REACHED
) -> Outcome:
    """`no_value` is the reason given where the inputs have values and the function has no finite one."""
    digits = problem.request.digits if any(each.value.dtype == object for each in inputs.values()) else None
    outcome = Outcome(problem.size, digits is not None)
    present = np.logical_and.reduce([each.has_value for each in inputs.values()])
    outcome.refuse(present, no_value)
    blurred = present & np.any([(e.error > 0) & (np.abs(e.value.astype(float)) <= e.error) for e in inputs.values()], 0)
    outcome.refuse(blurred, Why.INPUT_NEAR_ZERO(), Status.FAILED)

    def in_floats() -> Ball:
        balls = {
            name: Ball(each.value.astype(float), np.where(present, each.error, 0)) for name, each in inputs.items()
        }
        return GUARDED.number(function(problem, balls, GUARDED)).spread(problem.size)

    if digits is None:
        found = in_floats()
        underflow = SMALLEST * (found.m != 0)
        _accept(outcome, present & np.isfinite(found.value), found.value, found.radius + underflow)
        beyond = present & np.isfinite(found.m) & np.isinf(found.value)
        outcome.refuse(beyond, Why.BEYOND_FLOATS(quantity="the value"), Status.FAILED)
    for sample in np.flatnonzero(present).tolist() if digits else ():
        index = np.arange(problem.size) == sample
        try:
            _accept(outcome, index, *_precisely(problem.take([sample]), function, inputs, sample, digits or 0))
        except NotReached:  # that mpmath stopped says nothing of the value
            outcome.refuse(index & ~np.isinf(in_floats().m), _NOT_REACHED, Status.FAILED)
    for each in inputs.values():
        outcome.inherit(each)
    outcome.route[:] = np.max([each.route for each in inputs.values()], axis=0) * outcome.has_value
    return outcome


def _accept(outcome: Outcome, where: Array, value: Array, error: Array) -> None:
    index = np.flatnonzero(where & np.isfinite(np.asarray(value, float)))
    outcome.refuse(index, Why.LOST_TO_ROUNDING(digits=30), Status.FAILED)
    outcome.offer(index, np.broadcast_to(value, where.shape)[index], np.broadcast_to(error, where.shape)[index])


def _precisely(
    problem: Problem, function: Function, inputs: Mapping[str, Outcome], sample: int, digits: int
) -> tuple[Array, float]:
    rough, fine = precise(digits + GUARD_DIGITS), precise(digits + GUARD_DIGITS + 15)

    def at(arithmetic: Arithmetic, moved: str | None = None) -> Array:
        values = {name: arithmetic.number(each.value[sample]) for name, each in inputs.items()}
        values |= {} if moved is None else {moved: values[moved] + float(inputs[moved].error[sample])}
        return fine.number(function(problem, values, arithmetic))

    value = at(fine)
    moved = [at(fine, name) for name, each in inputs.items() if each.error[sample] > 0]
    error = sum(abs(float((other - value)[0])) for other in [at(rough), *moved])
    return value, error + abs(float(value[0])) * 10.0 ** -(digits + GUARD_DIGITS)


def bayes_estimate(problem: Problem, loss: Loss, moments: Mapping[str, Outcome]) -> Outcome:
    """By a rule in closed form. The MLE is among the `moments`, if the loss uses it."""
    if loss.code.is_the_mean:
        (mean,) = moments.values()
        return mean.copy()

    def rule(_: Problem, values: Values, arithmetic: Arithmetic) -> Array:
        return loss.call(loss.code.rule, {**dict.fromkeys(loss.known_moments, 0), **values}, arithmetic)

    outcome = propagated(problem, rule, moments, Why.RULE_HAS_NO_VALUE(loss=loss.text))
    # An estimate is as good, relatively, as the worst expectation in it.
    worst = np.max([np.fmax(each.error / each.scale, 0) for each in moments.values()], axis=0)
    outcome.scale = np.fmax(outcome.scale, np.where(worst > 0, outcome.error / worst / len(moments) / 2, 0))
    return outcome


def target_at(problem: Problem, target: Target, parameters: Mapping[str, Outcome], of: str) -> Outcome:
    inputs = {name: parameters[name] for name in problem.depends_on(target) or problem.parameters}
    no_value = Why.TARGET_HAS_NO_VALUE(target=target.text, estimates=of)
    outcome = propagated(problem, lambda own, values, a: own.target(target, values, a), inputs, no_value)
    if (blank := (outcome.reason == no_value) | (outcome.reason == _NOT_REACHED)).any():
        # Only an infinity shows that there is no value. A NaN may be a limit, or numerics that did not converge.
        at = {name: GUARDED.number(each.value.astype(float)) for name, each in inputs.items()}
        unknown = blank & np.isnan(GUARDED.floats(problem.target(target, at, GUARDED)))
        outcome.refuse(unknown, Why.TARGET_UNEVALUATED_AT(target=target.text, estimates=of), Status.FAILED)
        if (at_zero := unknown & np.any([each.value == 0 for each in inputs.values()], axis=0)).any():
            _offer_the_limit(outcome, at_zero, problem, target, inputs)
    return outcome


def _offer_the_limit(
    outcome: Outcome, where: Array, problem: Problem, target: Target, inputs: Mapping[str, Outcome]
) -> None:
    """A formula can be 0/0 at a parameter of 0. Its limit stands in, if two ways of getting there agree."""

    def approached(powers: range) -> Outcome:
        def function(own: Problem, values: Values, arithmetic: Arithmetic) -> Array:
            tiny = (arithmetic.number(Fraction(1, 10**power)) for power in powers)
            near = {name: arithmetic.np.where(value == 0, next(tiny), value) for name, value in values.items()}
            return own.target(target, near, arithmetic)

        return propagated(problem, function, inputs)

    first, second = approached(range(150, 300, 10)), approached(range(300, 150, -10))
    gap = np.abs(first.value - second.value).astype(float)
    index = np.flatnonzero(where & (gap <= 1e-12 * first.scale))
    outcome.offer(index, second.value[index], (second.error + gap)[index])
