"""Estimates from the chains, with their diagnostics and the reasons to doubt them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.methods import mcmc
from symlife.runtime.model.request import Loss, Target
from symlife.runtime.outcome import Cell, Outcome, Status
from symlife.runtime.posterior.draws import proposal
from symlife.runtime.posterior.posterior import Posterior
from symlife.runtime.reasons import Why

_SAMPLES_AT_ONCE = 16


def sampled(
    posterior: Posterior, pairs: Sequence[tuple[Target, Loss]], random: np.random.Generator
) -> tuple[dict[tuple[Target, Loss], Cell], dict[str, Array] | None]:
    """A cell for each target and loss and, for a batch of one, the draws."""
    level, size, draws = posterior.problem.request.interval, posterior.problem.size, None
    names = ("rhat", "effective_size", "lower", "upper")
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
            cell.outcome.offer(index, *chains.estimate(target, loss))
            rhat, cell.extras["effective_size"][index] = chains.diagnostics(u := chains.target(target))
            cell.extras["rhat"][index] = np.fmax(rhat, worst)
            if level is not None:
                levels = [float(1 + side * level) / 2 for side in (-1, 1)]
                cell.extras["lower"][index], cell.extras["upper"][index] = np.quantile(u, levels, axis=(1, 2))
    for (target, loss), cell in cells.items():
        _doubt(posterior.of(target), target, loss, cell)
    return cells, draws


def _existence(posterior: Posterior, target: Target, loss: Loss) -> Outcome:
    outcome = posterior.existence(None)
    outcome.reason[outcome.status == Status.FAILED] = Why.CHAINS_NOT_FINITE()
    for moment in (loss.moments(target) or {}).values():
        found = posterior.of(target).existence(moment)
        outcome.refuse(where := found.status == Status.UNDEFINED, found.reason[where])
    return outcome


def _doubt(posterior: Posterior, target: Target, loss: Loss, cell: Cell) -> None:
    outcome, rhat, size = cell.outcome, cell.extras["rhat"], cell.extras["effective_size"]
    outcome.doubt(rhat > mcmc.LARGEST_RHAT, Why.CHAINS_DISAGREE(limit=mcmc.LARGEST_RHAT))
    outcome.doubt(size < mcmc.EFFECTIVE_SIZE / 10, Why.CHAINS_MIX_SLOWLY())
    for moment in [None, *(loss.moments(target) or {}).values()] if outcome.has_value.any() else ():
        outcome.doubt(~posterior.exists(moment), posterior.existence(moment).reason)
        if moment is not None:
            square = replace(moment, order=2 * moment.order, logged=moment.target.positive or moment.logged)
            why = Why.INFINITE_VARIANCE(moment=str(square))
            outcome.doubt(posterior.existence(square).status == Status.UNDEFINED, why)
