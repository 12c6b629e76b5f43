"""A posterior's moments and quantiles, each by the first route that reaches the tolerance."""

from collections.abc import Sequence

from symlife.generated._records import Array
from symlife.runtime.model.request import Moment
from symlife.runtime.outcome import Outcome
from symlife.runtime.posterior import expectations, from_nodes, precise_expectations, quantiles
from symlife.runtime.posterior.from_nodes import Quantile, Summary
from symlife.runtime.posterior.posterior import Posterior

_MOST_NESTED_AXES = 3  # and that takes minutes, which only a user's own tolerance justifies
_GOOD_QUANTILE = 1e-9  # panels take seconds to add a digit to this


def summaries(posterior: Posterior, wanted: Sequence[Summary]) -> dict[Summary, Outcome]:
    """All at once, so that one set of nodes serves them. Under `digits`, mpmath carries on moments and medians."""
    moments = {each: posterior.existence(each) for each in wanted if isinstance(each, Moment)}
    levels = {each: posterior.existence(None) for each in wanted if isinstance(each, Quantile)}
    found: dict[Summary, Outcome] = dict([*moments.items(), *levels.items()])
    expectations.by_formulas(posterior, moments)
    if posterior.is_planar:
        expectations.on_the_grid(posterior, moments)
        quantiles.on_the_grid(posterior, levels)
    if len(posterior.names) > 1:
        pending: dict[Summary, Array] = {each: expectations.pending(posterior, each, found[each]) for each in moments}
        pending |= {each: quantiles.pending(posterior, each, found[each]) for each in levels}
        from_nodes.offer(posterior, pending, found)
    if posterior.is_planar or (posterior.problem.request.insists and len(posterior.names) <= _MOST_NESTED_AXES):
        expectations.by_panels(posterior, moments)
        quantiles.by_panels(posterior, _worth_panels(posterior, levels))
    found.update(precise_expectations.carried_on(posterior, moments).items())
    found.update(quantiles.carried_on(posterior, levels).items())
    return found


def _worth_panels(posterior: Posterior, levels: dict[Quantile, Outcome]) -> dict[Quantile, Outcome]:
    insists = posterior.problem.request.insists
    return {each: outcome for each, outcome in levels.items() if insists or outcome.short_of(_GOOD_QUANTILE).size}
