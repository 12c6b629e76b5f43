"""Estimates from the chains, with their diagnostics and the reasons to doubt them."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.methods import averages, decisions, mcmc
from symlife.runtime.methods.exact import resting_on
from symlife.runtime.model.request import Loss, Moment, Target
from symlife.runtime.outcome import Cell, Outcome, Status
from symlife.runtime.posterior.draws import proposal
from symlife.runtime.posterior.posterior import Posterior
from symlife.runtime.reasons import Why

_SAMPLES_AT_ONCE = 16


def sampled(
    posterior: Posterior, pairs: Mapping[tuple[Target, Loss], dict[str, Outcome]], random: np.random.Generator
) -> tuple[dict[tuple[Target, Loss], Cell], dict[str, Array] | None]:
    """A cell for each target and loss and, for a batch of one, the draws. `pairs` has what each loss is given."""
    request, size, draws = posterior.problem.request, posterior.problem.size, None
    names = ("rhat", "effective_size", "lower", "upper", "lower_error", "upper_error", "risk", "risk_error")
    cells = {
        pair: Cell(_existence(posterior, *pair), {name: np.full(size, np.nan) for name in names}) for pair in pairs
    }
    proper = np.flatnonzero(posterior.existence(None).status != Status.UNDEFINED)
    for start in range(0, len(proper), _SAMPLES_AT_ONCE):
        index = proper[start : start + _SAMPLES_AT_ONCE]
        proposals = [] if posterior.is_planar else [proposal(posterior, sample, random) for sample in index]
        chains = mcmc.Chains(posterior.located.take(index), proposals, random)
        draws = {name: values[0] for name, values in chains.values.items()} if size == 1 else None
        worst = chains.diagnostics(np.moveaxis(chains.draws, 3, 1))[0].max(1)
        for (target, loss), cell in cells.items():
            given = {name: each.value[index, None, None].astype(float) for name, each in pairs[target, loss].items()}
            value, error, has_several = averages.estimate(chains, target, loss, given)
            cell.outcome.offer(index, value, error)
            cell.outcome.doubt(np.isin(np.arange(size), index[has_several]), Why.SEVERAL_MINIMA(loss=loss.text))
            if request.risk:
                risk = averages.risk(chains, target, loss, value, given)
                cell.extras["risk"][index], cell.extras["risk_error"][index] = risk
            rhat, cell.extras["effective_size"][index] = chains.diagnostics(u := chains.target(target))
            cell.extras["rhat"][index] = np.fmax(rhat, worst)
            if request.interval is not None:
                bounds = averages.interval(chains, u, float(request.interval), request.hpd)
                for name, bound in zip(("lower", "upper"), bounds, strict=True):
                    cell.extras[name][index], cell.extras[f"{name}_error"][index] = bound
    for (target, loss), cell in cells.items():
        given, outcome = pairs[target, loss], cell.outcome
        own, needed = decisions.needed(posterior, target, loss, outcome.value, given)
        _doubt(own, needed, cell)
        resting_on(given, outcome)
        if request.risk:
            infinite = decisions.is_infinite(posterior, target, loss, outcome.value, given)
            cell.extras["risk"][infinite], cell.extras["risk_error"][infinite] = np.inf, np.nan
            cell.extras["risk"][~outcome.has_value] = cell.extras["risk_error"][~outcome.has_value] = np.nan
    return cells, draws


def _existence(posterior: Posterior, target: Target, loss: Loss) -> Outcome:
    outcome = posterior.existence(None)
    outcome.reason[outcome.status == Status.FAILED] = Why.CHAINS_NOT_FINITE()
    for moment in loss.moments(target).values():
        found = posterior.of(target).existence(moment)
        outcome.refuse(where := found.status == Status.UNDEFINED, found.reason[where])
    return outcome


def _doubt(posterior: Posterior, needed: list[Moment], cell: Cell) -> None:
    outcome, rhat, size = cell.outcome, cell.extras["rhat"], cell.extras["effective_size"]
    outcome.doubt(rhat > mcmc.LARGEST_RHAT, Why.CHAINS_DISAGREE(limit=mcmc.LARGEST_RHAT))
    outcome.doubt(size < mcmc.EFFECTIVE_SIZE / 10, Why.CHAINS_MIX_SLOWLY())
    for moment in [None, *needed] if outcome.has_value.any() else ():
        found = posterior.existence(moment)
        outcome.refuse(where := found.status == Status.UNDEFINED, found.reason[where])
        outcome.doubt(~posterior.exists(moment), found.reason)
        if moment is not None:
            square = replace(moment, order=2 * moment.order, logged=moment.target.positive or moment.logged)
            why = Why.INFINITE_VARIANCE(moment=str(square))
            outcome.doubt(posterior.existence(square).status == Status.UNDEFINED, why)
