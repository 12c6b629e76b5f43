"""Posterior quantiles of any target: on the grid, or by solving for the level with panels."""

from collections.abc import Sequence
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
from symlife.runtime.posterior.expectations import TOLERANCE
from symlife.runtime.posterior.integrands import numerical_route, spread_of, trusted
from symlife.runtime.posterior.posterior import Posterior
from symlife.runtime.quadrature import marginals
from symlife.runtime.quadrature.integrals import Located, locate, precise_integral, working_precision
from symlife.runtime.reasons import Why


def quantiles(posterior: Posterior, target: Target, levels: Sequence[Fraction], digits: int | None) -> list[Outcome]:
    """Positive targets are handled by their logs, so that the tolerance is relative."""
    outcomes = [posterior.existence(None) for _ in levels]
    index, problem = np.flatnonzero(posterior.exists(None) & posterior.can_evaluate(target)), posterior.problem
    if not index.size or len(posterior.names) > 4:
        return outcomes
    located = trusted(posterior, index)
    spread = spread_of(located, target, log=target.positive)
    route = _of_a_parameter if target.key in located.density.axes else _of_a_function
    for level, outcome, value, error in zip(
        levels, outcomes, *route(located, target, [*map(float, levels)]), strict=True
    ):
        result = np.exp(value) if target.positive else value
        size = result if target.positive else np.abs(value) + spread
        outcome.offer(index, result, error * (size if target.positive else 1), numerical_route(problem), size)
        endless = index[(value == np.inf) & (error == 0)]
        why = Why.INFINITE_QUANTILE(target=target.text, probability=float(1 - level))
        outcome.refuse(endless, why)
        outcome.value[endless] = np.inf if level != Fraction(1, 2) else np.nan
    if digits is None:
        return outcomes
    precise = [posterior.existence(None, precise=True) for _ in levels]
    for level, rough, outcome in zip(levels, outcomes, precise, strict=True):
        for local in np.flatnonzero(rough.has_value[index]):
            with suppress(NotReached):
                sample = index[local : local + 1]
                value, error = _precisely(located.take([local]), target, level, rough.value[sample], 10.0**-digits / 20)
                outcome.offer(sample, value, error, numerical_route(problem), rough.scale[sample])
        outcome.inherit(rough)
    return precise


def _is_short(located: Located, target: Target, value: Array, error: Array) -> Array:
    """The samples for which panels should be tried."""
    scale = 1 if target.positive else np.abs(value) + spread_of(located, target)
    enough = 2 * TOLERANCE + 10 * located.frame.noise
    return ~(error <= enough * scale) & (len(located.frame.order) <= 3)


def _of_a_parameter(located: Located, target: Target, levels: list[float]) -> tuple[Array, Array]:
    axis, place = located.density.axes[target.key], list(located.density.axes).index(target.key)

    def as_target(z: Array, error: Array) -> tuple[Array, Array]:
        at, log_slope = axis.value(Ball(z.T), GUARDED)
        value, slope = (
            (GUARDED.np.log(at), GUARDED.np.exp(log_slope) / at) if target.positive else (at, GUARDED.np.exp(log_slope))
        )
        return value.value.T, np.fmin(error * slope.value.T + value.radius.T, np.inf)

    z, error = marginals.on_the_grid(located, place, levels, TOLERANCE)
    if (short := np.flatnonzero(_is_short(located, target, *as_target(z, error)).any(0))).size:
        again, doubt = marginals.by_panels(located.take(short), place, levels, TOLERANCE)
        z[:, short], error[:, short] = (
            np.where(doubt < error[:, short], again, z[:, short]),
            np.fmin(doubt, error[:, short]),
        )
    return as_target(z, error)


def _of_a_function(located: Located, target: Target, levels: list[float]) -> tuple[Array, Array]:
    wanted = located.regular & located.density.smooth & is_smooth(located.density.problem, target)
    values, errors, slopes = grid_quantiles.quantiles(
        located.density, located.frame, target, levels, wanted, 2 * TOLERANCE
    )
    short = np.flatnonzero(_is_short(located, target, values, errors).any(0))
    if not short.size:
        return values, errors
    part = located.take(short)
    distribution, spread = cuts.Distribution(part, target, TOLERANCE), spread_of(part, target, log=target.positive)
    for level, value, error, slope in zip(levels, values, errors, slopes, strict=True):
        if _is_short(part, target, value[short], error[short]).any():
            again, doubt = distribution.quantile(level, value[short], slope[short], spread)
            better = doubt < error[short]
            value[short[better]], error[short[better]] = again[better], doubt[better]
    return values, errors


def _precisely(
    located: Located, target: Target, level: Fraction, rough: Array, tolerance: float
) -> tuple[Array, float]:
    """Secant steps in mpmath, from the float64 quantile."""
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

    points = [number(rough), number(rough) * (1 + 1e-11) + 1e-300]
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
