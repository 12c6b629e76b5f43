"""Posterior expectations, each by the best route: a closed form, a single integral, the grid, or panels."""

from collections.abc import Sequence
from contextlib import suppress
from functools import reduce

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import GUARDED, Ball, NotReached
from symlife.runtime.model import formulas
from symlife.runtime.model.density import Evaluation, is_numerical, is_smooth
from symlife.runtime.model.request import Moment
from symlife.runtime.outcome import CLOSED_FORM, SINGLE_INTEGRAL, SMALLEST, Outcome, Status
from symlife.runtime.posterior import grid_moments
from symlife.runtime.posterior.grid_moments import log_scale
from symlife.runtime.posterior.integrands import enveloped, numerical_route, spread_of, tilted, trusted, trusted_for
from symlife.runtime.posterior.posterior import Posterior
from symlife.runtime.posterior.precise_expectations import precisely, precisely_by_rule
from symlife.runtime.quadrature.integrals import Located, log_integral
from symlife.runtime.quadrature.lines import lines_through
from symlife.runtime.quadrature.panels import Panels
from symlife.runtime.reasons import Why

TOLERANCE = 4.5e-11  # for each expectation, so that a rule with two of them still has ten digits
_MANY_UNITS = 1000


def expectations(posterior: Posterior, moments: Sequence[Moment]) -> dict[Moment, Outcome]:
    found = {moment: posterior.existence(moment) for moment in moments}
    for moment, outcome in found.items():
        if applicable := formulas.rules(posterior.problem, moment):
            _by_rule(posterior, moment, applicable[0], outcome)
    _on_the_grid(posterior, found)
    digits = posterior.problem.request.digits
    if any(outcome.short_of(TOLERANCE).size for outcome in found.values()):
        _by_shared_panels(posterior, found)
        _by_separate_panels(posterior, found)
    elif digits is None:
        return found
    if digits is None:
        # Where rounding alone is in the way, mpmath is the cure, if it can be afforded.
        for sample in range(posterior.problem.size if posterior.problem.size <= 20 else 0):
            short = {
                m: o
                for m, o in found.items()
                if o.has_value[sample] and o.error[sample] > 2 * TOLERANCE * o.scale[sample]
            }
            if short and len(posterior.names) <= 2 and posterior.density.cost < 300:
                precisely(posterior, sample, short, short, TOLERANCE / 4)
        return found
    precise = {moment: posterior.existence(moment, precise=True) for moment in moments}
    for sample in range(posterior.problem.size):
        reached = {moment: outcome for moment, outcome in found.items() if outcome.has_value[sample]}
        precisely(posterior, sample, reached, precise, 10.0**-digits / 20)
    for moment, outcome in precise.items():
        outcome.inherit(found[moment])
    return precise


def _pending(posterior: Posterior, moment: Moment, outcome: Outcome) -> Array:
    index = outcome.short_of(TOLERANCE)
    return index[posterior.exists(moment)[index]]


def _left_for_panels(posterior: Posterior, moment: Moment, outcome: Outcome) -> Array:
    """Panels keep all of the log density's rounding, which in a large sample is more than the grid has left."""
    index = _pending(posterior, moment, outcome)
    if not index.size:
        return index
    if not (large := (outcome.has_value & (posterior.problem.sample.units > _MANY_UNITS))[index]).any():
        return index
    return index[~(large & (outcome.error < posterior.located.noise * outcome.scale)[index])]


def _offer(outcome: Outcome, index: Array, moment: Moment, found: Ball, is_log: bool, route: int) -> None:
    """Offer an expectation, given as itself or as its log."""
    found = found if is_log == moment.logged else GUARDED.np.exp(found) if is_log else GUARDED.np.log(found)
    scale = log_scale(moment, found.value) if moment.logged else None
    outcome.offer(index, found.value, found.radius + SMALLEST * (found.m != 0), route, scale)
    if (overflowing := np.isinf(found.value) & (found.r < np.abs(found.m)) & np.isfinite(found.m)).any():
        outcome.refuse(index[overflowing], Why.BEYOND_FLOATS(quantity=str(moment)), Status.FAILED)


def _by_rule(posterior: Posterior, moment: Moment, rule: formulas.Rule, outcome: Outcome) -> None:
    if not (index := _pending(posterior, moment, outcome)).size:
        return

    def value_of(rule: formulas.Rule) -> Ball:
        if rule.formula.over is None:
            value, holds, _ = posterior.closed_form(rule)
            return GUARDED.np.where(holds, value, np.nan)[index]
        located = posterior.single(rule).take(index)
        located.regular &= ~posterior.tails(moment).distant_mass[index] & ~posterior.tails(None).distant_mass[index]
        scale, value, error = log_integral(located, TOLERANCE / 3)
        return Ball(scale) + GUARDED.np.log(Ball(value, error))

    found = value_of(rule) if rule.formula.normalised else value_of(rule) - value_of(rule.evidence)
    _offer(outcome, index, moment, found, rule.formula.logarithm, CLOSED_FORM if rule.closed else SINGLE_INTEGRAL)
    if rule.closed and posterior.problem.request.digits is None and posterior.problem.sample.row_count <= 20_000:
        for sample in _pending(posterior, moment, outcome):
            with suppress(NotReached):
                precisely_by_rule(posterior, sample, moment, rule, outcome, outcome, TOLERANCE / 100)


def _on_the_grid(posterior: Posterior, found: dict[Moment, Outcome]) -> None:
    wanted = np.zeros((len(found), posterior.problem.size), bool)
    for row, (moment, outcome) in zip(wanted, found.items(), strict=True):
        row[_pending(posterior, moment, outcome)] = True
        row &= ~posterior.tails(moment).distant_mass & ~posterior.tails(None).distant_mass
    if not wanted.any() or len(posterior.names) > 4:
        return
    keep = np.asarray(wanted.any(1))
    moments = [moment for moment, kept in zip(found, keep, strict=True) if kept]
    located, beyond = trusted_for(posterior, np.arange(posterior.problem.size), moments)
    results = grid_moments.expectations(
        located.density, located.frame, moments, wanted[keep] & located.regular, beyond, TOLERANCE
    )
    if len(located.frame.order) <= 3:
        # Where nothing converged, no other integral of this posterior will on a grid.
        posterior.located.regular &= ~wanted.any(0) | np.isfinite(results[1]).any(0)
    for moment, value, error, scale in zip(moments, *results, strict=True):
        found[moment].offer(slice(None), value, error, numerical_route(posterior.problem), scale)


def _by_shared_panels(posterior: Posterior, found: dict[Moment, Outcome]) -> None:
    """Where no grid will do, one set of panels serves the evidence and all the moments of plain positive functions."""
    problem = posterior.problem
    pending = {moment: index for moment, o in found.items() if (index := _left_for_panels(posterior, moment, o)).size}
    moments = [
        moment
        for moment in pending
        if (moment.target.positive or moment.functional == "exponential")
        and is_smooth(problem, moment.target)
        and not is_numerical(problem, moment.target)
    ]
    if not moments or len(posterior.names) not in (2, 3):
        return
    index = reduce(np.intersect1d, (pending[moment] for moment in moments))
    if not (index := index[~posterior.located.regular[index]]).size:
        return
    located, shares, shifts = enveloped(posterior, moments, index)
    if not np.isfinite(shifts).all():
        return
    panels = Panels(TOLERANCE / 6 / len(moments), located.noise, factor=shares, parts=len(moments) + 1)
    _, (evidence, *numerators), error, _ = panels.integral(
        lines_through(located.density, located.frame.centre, located.hints)
    )
    for moment, numerator, shift in zip(moments, numerators, shifts, strict=True):
        ratio = Ball(numerator, error) / Ball(evidence, error)
        _offer(found[moment], index, moment, GUARDED.np.log(ratio) + Ball(shift), True, numerical_route(problem))


def _by_separate_panels(posterior: Posterior, found: dict[Moment, Outcome]) -> None:
    evidences = Ball(np.full(posterior.problem.size, np.nan))
    for moment, outcome in found.items():
        if (index := _left_for_panels(posterior, moment, outcome)).size:
            _as_a_ratio(posterior, moment, index, outcome, evidences)


def _as_a_ratio(posterior: Posterior, moment: Moment, index: Array, outcome: Outcome, evidences: Ball) -> None:
    def integral(located: Located, factor: Evaluation | None) -> Ball:
        scale, value, error = log_integral(located, TOLERANCE / 3, factor)
        return GUARDED.np.exp(Ball(scale)) * Ball(value, error)

    route = numerical_route(posterior.problem)
    if (missing := index[np.isnan(evidences.m[index])]).size:
        found = integral(trusted(posterior, missing), None)
        evidences.m[missing], evidences.r[missing], evidences.e[missing] = found.m, found.r, found.e
    evidence = evidences[index]
    ratio = integral(*tilted(posterior, moment, index, False)) / evidence
    _offer(outcome, index, moment, ratio, False, route)
    if not moment.target.positive:
        spread = np.abs(outcome.value[index]) + spread_of(posterior.located.take(index), moment.target)
        outcome.scale[index] = np.fmax(
            outcome.scale[index], spread * (moment.functional == "power" or abs(moment.order))
        )
    close = moment.logged & (np.abs(ratio.value - 1) < 0.5) & np.isin(index, outcome.short_of(TOLERANCE))
    if close.any():
        excess = integral(*tilted(posterior, moment, index[close], True)) / evidence[close]
        _offer(outcome, index[close], moment, GUARDED.np.log1p(excess), True, route)
