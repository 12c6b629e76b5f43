"""The method of moments, from the equations that the model states."""

from symlife.runtime.methods.propagate import propagated
from symlife.runtime.model.compiled import ends
from symlife.runtime.model.problem import Problem
from symlife.runtime.outcome import ALL, Outcome


def moment_estimates(problem: Problem) -> dict[str, Outcome]:
    record, precise = problem.request.model.record, problem.request.digits is not None
    nothing = Outcome(problem.size, precise)
    if record.moments is None:
        nothing.refuse(ALL, f"{record.name} states no moment equations that have a closed solution. Use --method mle.")
    elif set(problem.sample.kinds) - set(record.moments.kinds):
        nothing.refuse(ALL, "this censoring hides a statistic that the moment equations need. Use --method mle.")
    else:
        nothing.offer(ALL, 0.0, 0.0)

    def estimate(name: str) -> Outcome:
        if record.moments is None:
            return nothing
        function, no_value = record.moments.function, "the moment equations have no solution for this sample."
        outcome = propagated(problem, lambda own, _, a: own.call(function, {}, a)[name], {"": nothing}, no_value)
        low, high = map(float, ends(record.parameters[name]))
        value = outcome.value.astype(float)
        outcome.doubt((value < low - outcome.error) | (value > high + outcome.error), f"{name} is outside its range.")
        return outcome

    return {name: estimate(name) for name in problem.parameters}
