"""Posterior expectations, each by the best route: a closed form, a single integral, the grid, or panels."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import GUARDED, Arithmetic, Ball, NotReached, precise
from symlife.runtime.density import Evaluation, Term, is_smooth, tilt
from symlife.runtime.methods import formulas
from symlife.runtime.methods.existence import certified, regrowth
from symlife.runtime.methods.posterior import Posterior, reason
from symlife.runtime.outcome import CLOSED_FORM, QUADRATURE, SINGLE_INTEGRAL, Outcome
from symlife.runtime.problem import Problem, Values
from symlife.runtime.quadrature import grid_moments, precise_grid
from symlife.runtime.quadrature.grid_moments import log_scale
from symlife.runtime.quadrature.integrals import Located, locate, log_integral, precise_integral, working_precision
from symlife.runtime.quadrature.tails import INFINITE
from symlife.runtime.request import Moment, Target

TOLERANCE = 4.5e-11  # for each expectation, so that a rule with two of them still has ten digits


def expectations(posterior: Posterior, moments: Sequence[Moment]) -> dict[Moment, Outcome]:
    found = {moment: posterior.existence(moment) for moment in moments}
    for moment, outcome in found.items():
        if applicable := formulas.rules(posterior.problem, moment):
            _by_rule(posterior, moment, applicable[0], outcome)
    _on_the_grid(posterior, found)
    evidences = Ball(np.full(posterior.problem.size, np.nan))
    for moment, outcome in found.items():
        if (index := _pending(posterior, moment, outcome)).size:
            _as_a_ratio(posterior, moment, index, outcome, evidences)
    digits = posterior.problem.request.digits
    if digits is None:
        # Where rounding alone is in the way, mpmath is the cure, if it can be afforded.
        for sample in range(posterior.problem.size if posterior.problem.size <= 20 else 0):
            short = {
                m: o
                for m, o in found.items()
                if o.has_value[sample] and o.error[sample] > 2 * TOLERANCE * o.scale[sample]
            }
            if short and len(posterior.problem.parameters) <= 2 and posterior.density.cost < 300:
                _precisely(posterior, sample, short, short, TOLERANCE / 4)
        return found
    precise = {moment: posterior.existence(moment, precise=True) for moment in moments}
    for sample in range(posterior.problem.size):
        reached = {moment: outcome for moment, outcome in found.items() if outcome.has_value[sample]}
        _precisely(posterior, sample, reached, precise, 10.0**-digits / 20)
    for moment, outcome in precise.items():
        outcome.inherit(found[moment])
    return precise


def _pending(posterior: Posterior, moment: Moment, outcome: Outcome) -> Array:
    index = outcome.short_of(TOLERANCE)
    return index[posterior.exists(moment)[index]]


def numerical_route(problem: Problem) -> int:
    return SINGLE_INTEGRAL if len(problem.parameters) == 1 else QUADRATURE


def _offer(outcome: Outcome, index: Array, moment: Moment, found: Ball, is_log: bool, route: int) -> None:
    """Offer an expectation, given as itself or as its log."""
    found = found if is_log == moment.logged else GUARDED.np.exp(found) if is_log else GUARDED.np.log(found)
    scale = log_scale(moment, found.value) if moment.logged else None
    outcome.offer(index, found.value, found.radius, route, scale)


def _by_rule(posterior: Posterior, moment: Moment, rule: formulas.Rule, outcome: Outcome) -> None:
    if not (index := _pending(posterior, moment, outcome)).size:
        return

    def value_of(rule: formulas.Rule) -> Ball:
        if rule.formula.over is None:
            value, holds, _ = posterior.closed_form(rule)
            return GUARDED.np.where(holds, value, np.nan)[index]
        located = posterior.single(rule).take(index)
        located.regular &= ~posterior.tails(moment).bump[index] & ~posterior.tails(None).bump[index]
        scale, value, error = log_integral(located, TOLERANCE / 3)
        return Ball(scale) + GUARDED.np.log(Ball(value, error))

    found = value_of(rule) if rule.formula.normalised else value_of(rule) - value_of(rule.evidence)
    _offer(outcome, index, moment, found, rule.formula.logarithm, CLOSED_FORM if rule.closed else SINGLE_INTEGRAL)
    if rule.closed and posterior.problem.request.digits is None and posterior.problem.sample.row_count <= 20_000:
        for sample in _pending(posterior, moment, outcome):
            with suppress(NotReached):
                _precisely_by_rule(posterior, sample, moment, rule, outcome, outcome, TOLERANCE / 100)


def _on_the_grid(posterior: Posterior, found: dict[Moment, Outcome]) -> None:
    wanted = np.zeros((len(found), posterior.problem.size), bool)
    for row, (moment, outcome) in zip(wanted, found.items(), strict=True):
        row[_pending(posterior, moment, outcome)] = True
        row &= ~posterior.tails(moment).bump & ~posterior.tails(None).bump
    if not wanted.any() or len(posterior.problem.parameters) > 4:
        return
    located, keep = trusted(posterior, np.arange(posterior.problem.size)), wanted.any(1)
    moments = [moment for moment, kept in zip(found, keep, strict=True) if kept]
    beyond = np.ones((len(moments), posterior.problem.size))
    for row, moment in zip(beyond, moments, strict=True):
        # Where the far tails have not been examined, the prior must vouch for them.
        if len(posterior.problem.parameters) > 1 and (unseen := certified(posterior.problem, moment)).any():
            row[unseen] = regrowth(located.density, located.frame, moment)[unseen]
    results = grid_moments.expectations(
        located.density, located.frame, moments, wanted[keep] & located.regular, beyond, TOLERANCE
    )
    for moment, value, error, scale in zip(moments, *results, strict=True):
        found[moment].offer(slice(None), value, error, numerical_route(posterior.problem), scale)


def _tilted(posterior: Posterior, moment: Moment, index: Array, near_one: bool) -> tuple[Located, Evaluation | None]:
    """The numerator of a moment, as a positive density and a factor in [-1, 1].

    With `near_one` it is the numerator of E[exp(exponent) - 1], whose digits a ratio close to 1 would lose.
    """
    base = posterior.located.take(index)
    term, factor = tilt(posterior.problem, moment), None

    def bound(problem: Problem, values: Values, arithmetic: Arithmetic) -> Array:
        exponent, xp = problem.exponent(moment, values, arithmetic), arithmetic.np
        return xp.where(exponent > 0, exponent, 0) + xp.log1p(xp.exp(-abs(exponent)))

    def excess(problem: Problem, values: Values, arithmetic: Arithmetic) -> Array:
        exponent, xp = problem.exponent(moment, values, arithmetic), arithmetic.np
        drop = xp.expm1(-abs(exponent))
        return xp.where(exponent > 0, -drop, drop) / (2 + drop)

    def signed(problem: Problem, values: Values, arithmetic: Arithmetic) -> Array:
        u = problem.target(moment.target, values, arithmetic)
        return (u / arithmetic.np.sqrt(1 + u**2)) ** int(moment.order)

    if near_one:
        return Located(
            base.density.times(Term(bound, None, term.smooth)), base.frame, base.regular & False, base.hints
        ), excess
    if moment.functional == "power" and not moment.target.positive:
        factor = signed
    located = locate(base.density.times(term), base.frame.centre, base.hints)
    # Only the grid has checked that nothing lies beyond it, and it has just failed; panels look everywhere.
    located.regular &= base.regular & (len(base.density.axes) > 2)
    return located, factor


def trusted(posterior: Posterior, index: Array) -> Located:
    """The posterior of some samples, regular only where no mass can hide beyond a grid."""
    located = posterior.located.take(index)
    unseen = certified(posterior.problem, None)[index] & (len(located.density.axes) > 1)
    located.frame.beyond = np.where(unseen, regrowth(located.density, located.frame, None), 1)
    located.regular &= ~posterior.tails(None).bump[index]
    return located


def _as_a_ratio(posterior: Posterior, moment: Moment, index: Array, outcome: Outcome, evidences: Ball) -> None:
    def integral(located: Located, factor: Evaluation | None) -> Ball:
        scale, value, error = log_integral(located, TOLERANCE / 3, factor)
        return GUARDED.np.exp(Ball(scale)) * Ball(value, error)

    route = numerical_route(posterior.problem)
    if (missing := index[np.isnan(evidences.m[index])]).size:
        found = integral(trusted(posterior, missing), None)
        evidences.m[missing], evidences.r[missing], evidences.e[missing] = found.m, found.r, found.e
    evidence = evidences[index]
    ratio = integral(*_tilted(posterior, moment, index, False)) / evidence
    _offer(outcome, index, moment, ratio, False, route)
    if not moment.target.positive:
        spread = np.abs(outcome.value[index]) + spread_of(posterior.located.take(index), moment.target)
        outcome.scale[index] = np.fmax(
            outcome.scale[index], spread * (moment.functional == "power" or abs(moment.order))
        )
    close = moment.logged & (np.abs(ratio.value - 1) < 0.5) & np.isin(index, outcome.short_of(TOLERANCE))
    if close.any():
        excess = integral(*_tilted(posterior, moment, index[close], True)) / evidence[close]
        _offer(outcome, index[close], moment, GUARDED.np.log1p(excess), True, route)


def spread_of(located: Located, target: Target, log: bool = False) -> Array:
    """Roughly the posterior's standard deviation of a target."""
    axes = len(located.frame.order)
    z = located.frame.coordinates([np.r_[np.eye(axes)[axis], 0][None] for axis in range(axes)])
    u = located.density.problem.target(target, located.density.values(z)[0], log=log) + 0 * sum(z)
    return np.where(located.frame.noise < np.inf, np.abs(u - u[:, -1:]).max(1), 0)


def _precisely(
    posterior: Posterior, sample: int, rough: dict[Moment, Outcome], found: dict[Moment, Outcome], tolerance: float
) -> None:
    """Carry one sample's expectations from their `rough` float64 values to a relative tolerance, in mpmath."""
    left = []
    for moment, outcome in rough.items():
        for rule in formulas.rules(posterior.problem, moment)[:1]:
            with suppress(NotReached):
                _precisely_by_rule(posterior, sample, moment, rule, outcome, found[moment], tolerance)
        left += [moment] * (sample in found[moment].short_of(4 * tolerance))
    if not left:
        return
    index, route = np.array([sample]), numerical_route(posterior.problem)
    needs = {moment: _absolute(moment, rough[moment], sample, tolerance) for moment in left}
    base = trusted(posterior, index)
    shared = [m for m in left if is_smooth(posterior.problem, m.target) and not posterior.tails(m).bump[sample]]
    if shared and base.regular[0] and base.density.smooth:
        strictest = min(needs[moment] for moment in shared)
        arithmetic = working_precision(base, strictest)
        shifts = {moment: float(rough[moment].value[sample]) * moment.logged for moment in shared}
        with suppress(NotReached):
            sums = precise_grid.sums(
                base.density, base.frame, [_function(m, shifts[m]) for m in shared], strictest, arithmetic
            )
            for moment, mean, error in zip(shared, sums[0][1:], sums[1][1:], strict=True) if sums else ():
                scale = rough[moment].scale[sample]
                value = arithmetic.np.log(mean) + shifts[moment] if moment.logged else mean
                found[moment].offer(index, value, error * (1 if moment.logged else 2 * scale), route, scale)
                left.remove(moment)
    evidence = None
    for moment in left:
        with suppress(NotReached):
            evidence = evidence or precise_integral(base, min(needs[moment] for moment in left))
            located, factor = _tilted(posterior, moment, index, False)
            located.regular = base.regular & np.isfinite(located.frame.height) & ~posterior.tails(moment).bump[index]
            scale, value, error = precise_integral(located, needs[moment], factor)
            xp = working_precision(located, needs[moment]).np
            unit = xp.exp(scale - evidence[0]) / evidence[1]
            ratio, relative = unit * value, error / abs(float(value[0])) + evidence[2] / float(evidence[1][0])
            found[moment].offer(
                index,
                xp.log(ratio) if moment.logged else ratio,
                relative * (1 if moment.logged else abs(float(ratio[0]))),
                route,
                rough[moment].scale[sample],
            )


def _function(moment: Moment, shift: float) -> Evaluation:
    if moment.logged:
        return lambda problem, values, arithmetic: arithmetic.np.exp(
            problem.exponent(moment, values, arithmetic) - shift
        )
    return lambda problem, values, arithmetic: problem.target(moment.target, values, arithmetic) ** int(moment.order)


def _absolute(moment: Moment, rough: Outcome, sample: int, tolerance: float) -> float:
    """The error allowed in the log of the expectation."""
    scale = rough.scale[sample] if rough.error[sample] < rough.scale[sample] else 1e-25
    return max(tolerance * min(scale, 1), 1e-300) if moment.logged else tolerance


def _precisely_by_rule(
    posterior: Posterior,
    sample: int,
    moment: Moment,
    rule: formulas.Rule,
    rough: Outcome,
    outcome: Outcome,
    tolerance: float,
) -> None:
    index, allowed = np.array([sample]), _absolute(moment, rough, sample, tolerance)
    problem, xp = posterior.problem.take(index), precise(int(-np.log10(allowed)) + 25).np
    parts = []
    for part, subject in [(rule, moment)] if rule.formula.normalised else [(rule.evidence, None), (rule, moment)]:
        if part.formula.over is None:
            value, error, failure = formulas.precise_closed_form(problem, part, allowed)
            if failure is not None:
                return outcome.refuse(index, reason(subject, INFINITE, formulas.explained(problem, part, [failure])[0]))
        else:
            located = posterior.single(part).take(index)
            located.regular &= ~posterior.tails(subject).bump[index]
            scale, total, error = precise_integral(located, allowed / 2)
            value, error = xp.log(total) + scale, error / float(total[0])
        parts.append((value, error))
    value, error = parts[-1][0] - (parts[0][0] if len(parts) == 2 else 0), sum(error for _, error in parts)
    if rule.formula.logarithm != moment.logged:
        value = xp.exp(value) if rule.formula.logarithm else xp.log(value)
        error = error * float(value[0] if rule.formula.logarithm else xp.exp(-value)[0])
    scale = log_scale(moment, value.astype(float)) if moment.logged else None
    error += np.abs(value.astype(float)) * 2.0**-53 * (outcome.value.dtype != object)
    return outcome.offer(index, value, error, CLOSED_FORM if rule.closed else SINGLE_INTEGRAL, scale)
