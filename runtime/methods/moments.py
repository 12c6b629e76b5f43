"""The method of moments, from the equations that the model states."""

from symlife.runtime.methods.propagate import propagated
from symlife.runtime.model.compiled import ends
from symlife.runtime.model.problem import Problem
from symlife.runtime.outcome import ALL, Outcome
from symlife.runtime.reasons import Why


def moment_estimates(problem: Problem) -> dict[str, Outcome]:
    record, precise = problem.request.model.record, problem.request.digits is not None
    nothing = Outcome(problem.size, precise)
    if record.moments is None:
        nothing.refuse(ALL, Why.NO_MOMENT_EQUATIONS(model=record.name))
    elif set(problem.sample.kinds) - set(record.moments.kinds):
        nothing.refuse(ALL, Why.MOMENTS_CENSORED())
    else:
        nothing.offer(ALL, 0.0, 0.0)

    def estimate(name: str) -> Outcome:
        if record.moments is None:
            return nothing
        function, no_value = record.moments.function, Why.MOMENTS_UNSOLVED()
        outcome = propagated(problem, lambda own, _, a: own.call(function, {}, a)[name], {"": nothing}, no_value)
        low, high = map(float, ends(record.parameters[name]))
        value = outcome.value.astype(float)
        outcome.doubt(
            (value < low - outcome.error) | (value > high + outcome.error), Why.MOMENTS_OUTSIDE_RANGE(name=name)
        )
        return outcome

    return {name: estimate(name) for name in problem.parameters}
