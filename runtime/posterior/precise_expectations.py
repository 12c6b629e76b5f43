"""Carry expectations from float64 to any number of digits, by the same routes."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from symlife.runtime.arithmetic import NotReached, precise
from symlife.runtime.existence.findings import INFINITE
from symlife.runtime.existence.grounds import reason
from symlife.runtime.model import formulas
from symlife.runtime.model.density import Evaluation, is_smooth, tilt
from symlife.runtime.model.request import Moment
from symlife.runtime.outcome import CLOSED_FORM, SINGLE_INTEGRAL, Outcome
from symlife.runtime.posterior.grid_moments import log_scale
from symlife.runtime.posterior.integrands import tilted, trusted
from symlife.runtime.posterior.posterior import Posterior
from symlife.runtime.quadrature import precise_grid
from symlife.runtime.quadrature.integrals import Located, precise_integral, working_precision
from symlife.runtime.quadrature.peaks import has_another_peak

_MOST_SAMPLES, _MOST_COST = 20, 300  # for which mpmath is used unasked


def carried_on(posterior: Posterior, found: dict[Moment, Outcome]) -> dict[Moment, Outcome]:
    """To the digits asked for or, where rounding alone is in the way and it can be afforded, to the tolerance."""
    problem, aim = posterior.problem, posterior.problem.request.aim
    if (digits := problem.request.digits) is None:
        for sample in range(problem.size if problem.size <= _MOST_SAMPLES and posterior.is_planar else 0):
            short = {m: o for m, o in found.items() if o.has_value[sample] and o.error[sample] > aim * o.scale[sample]}
            if short and posterior.density.cost < _MOST_COST:
                _precisely(posterior, sample, short, short, aim / 9)
        return found
    carried = {moment: posterior.existence(moment, precise=True) for moment in found}
    for sample in range(problem.size):
        reached = {moment: outcome for moment, outcome in found.items() if outcome.has_value[sample]}
        _precisely(posterior, sample, reached, carried, 10.0**-digits / 20)
    for moment, outcome in carried.items():
        outcome.inherit(found[moment])
    return carried


def _precisely(
    posterior: Posterior, sample: int, rough: dict[Moment, Outcome], found: dict[Moment, Outcome], tolerance: float
) -> None:
    """Carry one sample's expectations from their `rough` float64 values to a relative tolerance, in mpmath."""
    left = []
    for moment, outcome in rough.items():
        for rule in formulas.rules(posterior.problem, moment)[:1]:
            with suppress(NotReached):
                precisely_by_rule(posterior, sample, moment, rule, outcome, found[moment], tolerance)
        left += [moment] * (sample in found[moment].short_of(4 * tolerance))
    if not left:
        return
    index, route, work = np.array([sample]), posterior.route, _most_work(posterior)
    needs = {moment: _absolute(moment, rough[moment], sample, tolerance) for moment in left}
    base = trusted(posterior, index)
    base = base.regular_only(_has_one_peak(base, None, tolerance))
    single = [m for m in left if not posterior.has_distant_mass(m)[sample] and _has_one_peak(base, m, needs[m])]
    shared = [moment for moment in single if is_smooth(posterior.problem, moment.target)]
    if shared and base.regular[0] and base.density.smooth:
        strictest = min(needs[moment] for moment in shared)
        arithmetic = working_precision(base, strictest)
        shifts = {moment: float(rough[moment].value[sample]) * moment.logged for moment in shared}
        with suppress(NotReached):
            sums = precise_grid.sums(
                base.density, base.frame, [_function(m, shifts[m]) for m in shared], strictest, arithmetic, work
            )
            for moment, mean, error in zip(shared, sums[0][1:], sums[1][1:], strict=True) if sums else ():
                scale = rough[moment].scale[sample]
                value = arithmetic.np.log(mean) + shifts[moment] if moment.logged else mean
                error = error * (1 if moment.logged else 2 * scale)
                # Where float64 needed panels, a finer grid may miss what they found.
                if abs(float(value[0]) - rough[moment].value[sample]) <= 3 * (rough[moment].error[sample] + error):
                    found[moment].offer(index, value, error, route, scale)
                    left.remove(moment)
    evidence, asked = None, posterior.problem.request.digits is not None
    # Nested panels in mpmath take minutes, which only --digits justifies.
    for moment in left if asked or len(posterior.names) == 1 else ():
        with suppress(NotReached):
            evidence = evidence or precise_integral(base, min(needs[moment] for moment in left), None, work)
            located, factor = tilted(posterior, moment, index, False)
            located = replace(located, regular=base.regular & np.isfinite(located.frame.height) & (moment in single))
            scale, value, error = precise_integral(located, needs[moment], factor, work)
            if float(value[0]) == 0:
                continue  # A zero has no relative error, so more digits cannot improve it.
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


def _most_work(posterior: Posterior) -> float:
    return precise_grid.LITTLE_WORK if posterior.problem.request.digits is None else precise_grid.MUCH_WORK


def _has_one_peak(base: Located, moment: Moment | None, tolerance: float) -> bool:
    """A peak too faint for float64 may still show in the digits asked for."""
    density = base.density if moment is None else base.density.times(tilt(base.density.problem, moment))
    if not base.regular[0] or density.numerical or len(density.axes) > 3:
        return True
    return not has_another_peak(density, base.frame.centre, 10 - np.log(tolerance))[0]


def _function(moment: Moment, shift: float) -> Evaluation:
    if moment.logged:
        return lambda problem, values, arithmetic: arithmetic.np.exp(
            problem.exponent(moment, values, arithmetic) - shift
        )
    return lambda problem, values, a: problem.target(moment.target, values, a, strict=True) ** int(moment.order)


def _absolute(moment: Moment, rough: Outcome, sample: int, tolerance: float) -> float:
    """The error allowed in the log of the expectation."""
    scale = rough.scale[sample] if rough.error[sample] < rough.scale[sample] else 1e-25
    return max(tolerance * min(scale, 1), 1e-300) if moment.logged else tolerance


def precisely_by_rule(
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
            rounded, holds, _ = posterior.closed_form(part)
            size = 1 if part.formula.logarithm else abs(rounded.value[sample])
            loss = rounded.radius[sample] / size / 1e-16 if holds[sample] else np.inf
            value, error, failure = formulas.precise_closed_form(problem, part, allowed, loss)
            if failure is not None:
                (cause,) = formulas.explained(problem, part, [failure])
                return outcome.refuse(index, reason(problem, subject, INFINITE, cause))
        else:
            located = posterior.single(part).take(index).regular_only(~posterior.has_distant_mass(subject)[index])
            scale, total, error = precise_integral(located, allowed / 2, None, _most_work(posterior))
            value, error = xp.log(total) + scale, error / float(total[0])
        parts.append((value, error))
    value, error = parts[-1][0] - (parts[0][0] if len(parts) == 2 else 0), sum(error for _, error in parts)
    if rule.formula.logarithm != moment.logged:
        value = xp.exp(value) if rule.formula.logarithm else xp.log(value)
        error = error * float(value[0] if rule.formula.logarithm else xp.exp(-value)[0])
    scale = log_scale(moment, value.astype(float)) if moment.logged else None
    error += np.abs(value.astype(float)) * 2.0**-53 * (outcome.value.dtype != object)
    return outcome.offer(index, value, error, CLOSED_FORM if rule.closed else SINGLE_INTEGRAL, scale)
