"""Posterior quantiles of any target in one or two dimensions: on the grid, by panels, and in mpmath.

Positive targets are handled by their logs, so that the tolerance is relative.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import GUARDED, Ball, NotReached
from symlife.runtime.model.density import is_smooth
from symlife.runtime.model.request import Target
from symlife.runtime.model.space import Axis
from symlife.runtime.outcome import Outcome
from symlife.runtime.posterior import cuts, grid_quantiles
from symlife.runtime.posterior.expectations import planar_tolerance
from symlife.runtime.posterior.from_nodes import Quantile, offer_quantile
from symlife.runtime.posterior.integrands import spread_of, trusted
from symlife.runtime.posterior.posterior import Posterior
from symlife.runtime.quadrature import marginals
from symlife.runtime.quadrature.integrals import Located, locate, precise_integral, working_precision

Found = dict[Quantile, Outcome]


def pending(posterior: Posterior, quantile: Quantile, outcome: Outcome) -> Array:
    """The samples that lack digits which float64 could give."""
    if not (possible := posterior.exists(None)).any():
        return np.flatnonzero(possible)
    index = outcome.short_of(posterior.problem.request.aim + 10 * posterior.located.noise)
    return index[(possible & posterior.can_evaluate(quantile.target))[index]]


def _by_target(posterior: Posterior, found: Found) -> Iterator[tuple[Target, list[Quantile], Array, Located]]:
    """The levels of one target share their integrals."""
    for target in dict.fromkeys(each.target for each in found):
        own = [each for each in found if each.target == target]
        if (index := np.unique(np.concatenate([pending(posterior, each, found[each]) for each in own]))).size:
            yield target, own, index, trusted(posterior, index)


def on_the_grid(posterior: Posterior, found: Found) -> None:
    tolerance = planar_tolerance(posterior)
    for target, own, index, located in _by_target(posterior, found):
        levels, density = [(float(each.level), each.leeway) for each in own], located.density
        if target.key in density.axes:
            place = list(density.axes).index(target.key)
            results = _as_target(located, target, *marginals.on_the_grid(located, place, levels, tolerance))
        else:
            wanted = located.regular & density.smooth & is_smooth(density.problem, target)
            results = grid_quantiles.quantiles(density, located.frame, target, levels, wanted, 2 * tolerance)
        for each, value, error in zip(own, *results, strict=True):
            _offer(posterior, each, found[each], index, located, value, error)


def by_panels(posterior: Posterior, found: Found) -> None:
    tolerance = planar_tolerance(posterior)
    for target, own, index, located in _by_target(posterior, found):
        if target.key in located.density.axes:
            marginal_by_panels(posterior, target, index)({each: found[each] for each in own})
            continue
        distribution = cuts.CutDistribution(located, target, tolerance)
        spread = spread_of(located, target, log=target.positive)
        for each in (each for each in own if pending(posterior, each, found[each]).size):
            guess = np.log(found[each].value[index]) if target.positive else found[each].value[index]
            _offer(
                posterior, each, found[each], index, located, *distribution.quantile(float(each.level), guess, spread)
            )


def marginal_by_panels(posterior: Posterior, parameter: Target, index: Array) -> Callable[[Found], None]:
    """Integrates once. The function returned then offers any quantiles of the parameter, for these samples."""
    located = trusted(posterior, index)
    marginal = marginals.by_panels(
        located, list(located.density.axes).index(parameter.key), planar_tolerance(posterior)
    )

    def offer(found: Found) -> None:
        results = _as_target(located, parameter, *marginal([float(each.level) for each in found]))
        for each, value, error in zip(found, *results, strict=True):
            _offer(posterior, each, found[each], index, located, value, error)

    return offer


def _as_target(located: Located, target: Target, z: Array, error: Array) -> tuple[Array, Array]:
    """From a parameter's coordinate, of shape (levels, samples), to the parameter or its log."""
    at, log_slope = located.density.axes[target.key].value(Ball(z.T), GUARDED)
    slope = GUARDED.np.exp(log_slope)
    if target.positive:
        at, slope = GUARDED.np.log(at), slope / at
    return at.value.T, np.fmin(error * slope.value.T + at.radius.T, np.inf)


def _offer(
    posterior: Posterior,
    quantile: Quantile,
    outcome: Outcome,
    index: Array,
    located: Located,
    value: Array,
    error: Array,
) -> None:
    if quantile.target.positive:
        value, error = np.exp(value), np.where(error == 0, 0, error * np.exp(value))
    scale = value if quantile.target.positive else np.abs(value) + spread_of(located, quantile.target)
    offer_quantile(outcome, index, quantile, (value, error, scale), posterior.route)


def carried_on(posterior: Posterior, found: Found) -> Found:
    """To the digits asked for. Only an estimate gets them; the bounds of an interval stay in float64."""
    if (digits := posterior.problem.request.digits) is None:
        return found
    levels = {level for loss in posterior.problem.request.losses for level in loss.levels}
    estimates = {each: posterior.existence(None, precise=True) for each in found if each.level in levels}
    for each, outcome in estimates.items():
        rough = found[each]
        for index in np.flatnonzero(rough.has_value)[:, None]:
            with suppress(NotReached):
                located, tolerance = trusted(posterior, index), 10.0**-digits / 20
                value, error = _precisely(located, each.target, each.level, rough.value[index], tolerance)
                outcome.offer(index, value, error, posterior.route, rough.scale[index])
        outcome.inherit(rough)
    return found | estimates


def _precisely(
    located: Located, target: Target, level: Fraction, rough: Array, tolerance: float
) -> tuple[Array, float]:
    arithmetic, density = working_precision(located, tolerance), located.density
    xp, number = arithmetic.np, arithmetic.number
    whole, total, total_error = precise_integral(located, tolerance / 4)

    def excess(q: Array) -> tuple[Array, float]:
        if target.key in density.axes:
            axes = density.axes | {target.key: Axis.between(density.axes[target.key].exact[0], q)}
            start = np.where(np.array(list(axes)) == target.key, 0.0, located.frame.centre)
            scale, value, error = precise_integral(locate(replace(density, axes=axes), start), tolerance / 4)
        elif len(density.axes) <= 2:
            scale, value, error = cuts.below(
                located,
                cuts.across(located, target),
                target,
                xp.log(q) if target.positive else q,
                tolerance / 4,
                arithmetic,
            )
        else:
            raise NotReached
        unit = xp.exp(number(scale) - whole) / total
        return value * unit - number(level), float(np.sum(error)) * float(unit[0]) + total_error / float(total[0])

    return by_secants(excess, number(rough), tolerance)


def by_secants(excess: Callable[[Array], tuple[Array, float]], rough: Array, tolerance: float) -> tuple[Array, float]:
    """A quantile in mpmath, from the float64 one. `excess` gives the probability beyond its level, with the error."""
    points = [rough, rough * (1 + 1e-11) + 1e-300]
    results = [excess(point) for point in points]
    steps = [1.0, 1e-9]
    for _ in range(10):
        slope = (results[-1][0] - results[-2][0]) / (points[-1] - points[-2])
        if not slope[0] > 0:
            break
        step = results[-1][0] / slope
        points.append(points[-1] - step)
        steps.append(abs(float((step * slope)[0])))
        # A secant's error is about the product of the last two, in units of probability.
        if (left := 100 * steps[-1] * max(steps[-2], steps[-1])) <= tolerance:
            return points[-1], (left + results[-1][1] * (1 + steps[-1] / steps[-2])) / float(slope[0])
        results.append(excess(points[-1]))
    raise NotReached
