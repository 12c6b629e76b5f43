"""Posterior expectations by a closed form, a single integral, the grid, or panels."""

from contextlib import suppress
from functools import reduce

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import GUARDED, Ball, NotReached
from symlife.runtime.model import formulas
from symlife.runtime.model.density import Evaluation
from symlife.runtime.model.request import Moment
from symlife.runtime.outcome import CLOSED_FORM, SINGLE_INTEGRAL, Outcome
from symlife.runtime.posterior import grid_moments
from symlife.runtime.posterior.from_nodes import offer_moment
from symlife.runtime.posterior.integrands import spread_of, tilted, trusted, trusted_for
from symlife.runtime.posterior.posterior import Posterior
from symlife.runtime.posterior.precise_expectations import precisely_by_rule
from symlife.runtime.quadrature.integrals import Located, log_integral

Found = dict[Moment, Outcome]

_LOOSEST = 4e-9  # the error estimates of the grid and the panels hold only once they have converged this far
_MANY_UNITS = 1000
_MOST_ROWS_IN_MPMATH = 20_000  # unasked


def planar_tolerance(posterior: Posterior) -> float:
    return min(posterior.problem.request.aim_of_each, _LOOSEST)


def by_formulas(posterior: Posterior, found: Found) -> None:
    for moment, outcome in found.items():
        if applicable := formulas.rules(posterior.problem, moment):
            _by_rule(posterior, moment, applicable[0], outcome)


def _short(posterior: Posterior, moment: Moment, outcome: Outcome) -> Array:
    index = outcome.short_of(posterior.problem.request.aim_of_each)
    return index[posterior.exists(moment)[index]]


def pending(posterior: Posterior, moment: Moment, outcome: Outcome) -> Array:
    """The samples that lack digits, unless it is by the rounding of a large sample, which no other route can lower."""
    index = _short(posterior, moment, outcome)
    if not index.size:
        return index
    if not (large := (outcome.has_value & (posterior.problem.sample.units > _MANY_UNITS))[index]).any():
        return index
    return index[~(large & (outcome.error < posterior.located.noise * outcome.scale)[index])]


def _by_rule(posterior: Posterior, moment: Moment, rule: formulas.Rule, outcome: Outcome) -> None:
    if not (index := _short(posterior, moment, outcome)).size:
        return

    def value_of(rule: formulas.Rule) -> Ball:
        if rule.formula.over is None:
            value, holds, _ = posterior.closed_form(rule)
            return GUARDED.np.where(holds, value, np.nan)[index]
        located = posterior.single(rule).take(index).regular_only(~posterior.has_distant_mass(moment)[index])
        scale, value, error = log_integral(located, planar_tolerance(posterior) / 3)
        return Ball(scale) + GUARDED.np.log(Ball(value, error))

    found = value_of(rule) if rule.formula.normalised else value_of(rule) - value_of(rule.evidence)
    offer_moment(outcome, index, moment, found, rule.formula.logarithm, CLOSED_FORM if rule.closed else SINGLE_INTEGRAL)
    problem = posterior.problem
    if rule.closed and problem.request.digits is None and problem.sample.row_count <= _MOST_ROWS_IN_MPMATH:
        for sample in _short(posterior, moment, outcome):
            with suppress(NotReached):
                precisely_by_rule(posterior, sample, moment, rule, outcome, outcome, planar_tolerance(posterior) / 100)


def on_the_grid(posterior: Posterior, found: Found) -> None:
    wanted = np.zeros((len(found), posterior.problem.size), bool)
    for row, (moment, outcome) in zip(wanted, found.items(), strict=True):
        row[_short(posterior, moment, outcome)] = True
        row &= ~posterior.has_distant_mass(moment)
    if not wanted.any():
        return
    keep = np.asarray(wanted.any(1))
    moments = [moment for moment, kept in zip(found, keep, strict=True) if kept]
    located, beyond = trusted_for(posterior, np.arange(posterior.problem.size), moments)
    results = grid_moments.expectations(
        located.density, located.frame, moments, wanted[keep] & located.regular, beyond, planar_tolerance(posterior)
    )
    for moment, value, error, scale in zip(moments, *results, strict=True):
        found[moment].offer(slice(None), value, error, posterior.route, scale)


def by_panels(posterior: Posterior, found: Found) -> None:
    """Each expectation is a ratio of two integrals, and all share the denominator."""
    indices = {moment: index for moment, each in found.items() if (index := pending(posterior, moment, each)).size}
    if not indices:
        return
    samples = reduce(np.union1d, indices.values())
    evidences = _integral(trusted(posterior, samples), None, planar_tolerance(posterior))
    for moment, index in indices.items():
        _as_a_ratio(posterior, moment, index, found[moment], evidences[np.searchsorted(samples, index)])


def _integral(located: Located, factor: Evaluation | None, tolerance: float) -> Ball:
    scale, value, error = log_integral(located, tolerance / 3, factor)
    return GUARDED.np.exp(Ball(scale)) * Ball(value, error)


def _as_a_ratio(posterior: Posterior, moment: Moment, index: Array, outcome: Outcome, evidence: Ball) -> None:
    tolerance, route = planar_tolerance(posterior), posterior.route
    ratio = _integral(*tilted(posterior, moment, index, False), tolerance) / evidence
    offer_moment(outcome, index, moment, ratio, False, route)
    if not moment.target.positive:
        spread = np.abs(outcome.value[index]) + spread_of(posterior.located.take(index), moment.target)
        outcome.scale[index] = np.fmax(
            outcome.scale[index], spread * (moment.functional == "power" or abs(moment.order))
        )
    close = moment.logged & (np.abs(ratio.value - 1) < 0.5) & np.isin(index, outcome.short_of(tolerance))
    if close.any():
        excess = _integral(*tilted(posterior, moment, index[close], True), tolerance) / evidence[close]
        offer_moment(outcome, index[close], moment, GUARDED.np.log1p(excess), True, route)
