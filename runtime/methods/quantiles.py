"""Posterior quantiles of any target: on the grid, or by solving for the level with panels."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

import numpy as np
from scipy.special import ndtri

from symlife.generated._records import Array
from symlife.runtime.arithmetic import FLOAT, GUARDED, Arithmetic, Ball, NotReached
from symlife.runtime.density import Density, is_smooth
from symlife.runtime.methods.expectations import TOLERANCE
from symlife.runtime.methods.integrands import numerical_route, spread_of, trusted
from symlife.runtime.methods.posterior import Posterior
from symlife.runtime.outcome import Outcome
from symlife.runtime.quadrature import grid_quantiles, marginals
from symlife.runtime.quadrature.integrals import Located, locate, log_integral, precise_integral, working_precision
from symlife.runtime.quadrature.lines import Lines, lines_through
from symlife.runtime.quadrature.panels import Panels
from symlife.runtime.request import Target
from symlife.runtime.space import Axis

_SMALLEST_LOG = -745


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
        why = f"{target.text} is infinite with a posterior probability above {float(1 - level):g}. Use a quantile(p)."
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
    for level, value, error, slope in zip(levels, values, errors, slopes, strict=True):
        if (short := np.flatnonzero(_is_short(located, target, value, error))).size:
            again, doubt = _by_panels(located.take(short), target, level, value[short], slope[short])
            better = doubt < error[short]
            value[short[better]], error[short[better]] = again[better], doubt[better]
    return values, errors


def _below(located: Located, target: Target, q: Array, tolerance: float, arithmetic: Arithmetic) -> tuple[Array, ...]:
    """The integral over the region where the target, or its log if it is positive, is at most q."""

    def cut(part: Density, owner: Array, z: list[Array], arithmetic: Arithmetic) -> Array:
        def at(own: Density, points: list[Array], arithmetic: Arithmetic) -> Array:
            return own.problem.target(target, own.values(points, arithmetic)[0], arithmetic, log=target.positive)

        if arithmetic is not FLOAT:
            return at(part, z, arithmetic) - q[owner, None]
        found = part.rescued(at(part, z, FLOAT), z, lambda own, points: at(own, [*map(Ball, points)], GUARDED).value)
        return found - q[owner, None].astype(float)

    noise = np.where(np.isfinite(located.frame.noise), located.frame.noise, 0)
    return Panels(tolerance, noise, arithmetic, cut=cut).integral(_across(located, target, arithmetic is FLOAT))[:3]


def _across(located: Located, target: Target, may_shear: bool) -> Lines:
    """Lines that cross the target's level sets, so that cutting them leaves the outer integrals smooth."""
    density, frame = located.density, located.frame
    names, changes = list(density.axes), grid_quantiles.changes(density, frame, target)
    sizes = np.abs(changes).mean(0)
    leading = max(density.problem.depends_on(target), key=lambda name: sizes[names.index(name)], default=None)
    lines = lines_through(density, frame.centre, located.hints, leading)
    if len(names) < 2 or located.hints is not None or not may_shear:
        return lines
    # Along one parameter alone the target may level off, short of the cut.
    shear = (
        np.sign(changes) * np.sign(changes[:, [lines.order[-1]]]) * frame.spreads / frame.spreads[:, [lines.order[-1]]]
    )
    shear[:, lines.order[-1]] = 0
    return replace(lines, shear=shear)


def _by_panels(located: Located, target: Target, level: float, guess: Array, slope: Array) -> tuple[Array, Array]:
    whole, total, total_error = log_integral(located, TOLERANCE / 10)
    if not (total_error < 1e-6 * total).any():
        return guess, np.full(len(guess), np.inf)

    def probability(index: Array, q: Array) -> tuple[Array, Array]:
        scale, value, error = _below(located.take(index), target, q, TOLERANCE / 10, FLOAT)
        unit = np.exp(scale - whole[index]) / total[index]
        return value * unit, (error + value * total_error[index] / total[index]) * unit

    centre = located.density.problem.target(
        target, located.density.values(list(located.frame.centre.T))[0], log=target.positive
    )
    spread = spread_of(located, target, log=target.positive)
    step = np.where((spread > 0) & (spread < 10), spread, 1.0) if target.positive else np.where(spread > 0, spread, 1.0)
    step = np.where(slope > 0, _normal_density(level) / slope, step)
    start = np.where(np.isfinite(guess), guess, np.nan_to_num(centre, neginf=0, posinf=0) + step * ndtri(level))
    found, error = _solve(probability, level, start, step, target.positive)
    if (lost := np.flatnonzero(~np.isfinite(error))).size:
        finite, doubt = probability(lost, np.full(len(lost), 1e300))
        found[lost[finite + doubt < level]], error[lost[finite + doubt < level]] = np.inf, 0
    return found, error


def _normal_density(level: float) -> float:
    return float(np.exp(-(ndtri(level) ** 2) / 2) / np.sqrt(2 * np.pi))


def _solve(
    probability: Callable[[Array, Array], tuple[Array, Array]], level: float, q: Array, step: Array, in_logs: bool
) -> tuple[Array, Array]:
    """Secants on the probit scale, kept within a bracket, so that a jump in the distribution is found as well."""
    count, active = len(q), np.arange(len(q))
    low, high, error = np.full(count, -np.inf), np.full(count, np.inf), np.full(count, np.inf)
    before, previous, old_slope = np.full((3, count), np.nan)
    for attempt in range(120):
        if not active.size:
            break
        here = q[active]
        found, doubt = probability(active, here)
        excess = ndtri(np.clip(found, 0, 1)) - ndtri(level)
        low[active], high[active] = np.where(excess < 0, here, low[active]), np.where(excess < 0, high[active], here)
        slope = 1 / step[active] if attempt == 0 else (excess - previous[active]) / (here - before[active])
        secant, reach = here - excess / slope, step[active] * 3.0 ** (attempt + 1)
        width = high[active] - low[active]
        usable = (secant >= low[active]) & (secant <= high[active]) & (np.abs(secant - here) <= reach)
        usable &= np.isfinite(slope) & ((attempt < 10) | (attempt % 2 == 0))
        safe = np.where(np.isfinite(width), (low[active] + high[active]) / 2, here - np.sign(excess) * reach)
        # Where successive slopes agree, a secant's error is about the product of the last two.
        steady = np.abs(slope / old_slope[active] - 1) < 0.01
        left = np.abs(secant - here) * np.where(steady, np.fmin(100 * np.abs((secant - before[active]) * slope), 1), 1)
        q[active], before[active], previous[active] = np.where(usable, secant, safe), here, excess
        old_slope[active] = slope
        allowed = TOLERANCE / 2 * (1 if in_logs else np.abs(here) + step[active])
        noise = doubt / (slope * _normal_density(level))
        solved = usable & (attempt > 0) & (np.abs(found - level) < 1e-6) & (left <= allowed + noise)
        jump = (width <= allowed) & (doubt < 1e-8)
        error[active] = np.where(solved, left + noise, np.where(jump, width, np.inf))
        vanishes = in_logs & (high[active] < _SMALLEST_LOG)
        q[active[vanishes]], error[active[vanishes]] = -np.inf, 0
        active = active[~(solved | jump | vanishes | ~(doubt < 1e-3) | in_logs & (low[active] > 710))]
    return q, error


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
            scale, value, error = _below(
                located, target, xp.log(q) if target.positive else q, tolerance / 4, arithmetic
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
