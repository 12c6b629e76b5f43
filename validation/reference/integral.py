"""The integral of a positive function of up to three coordinates, with its error, or the news that it has none."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from validation.reference import line
from validation.reference.law import LogFunction, Range
from validation.reference.logs import EPSILON, Array, log_sum, softplus
from validation.reference.marginal import DISTANCES, ROUGH, plane_existence
from validation.reference.tails import Existence, line_existence, worst

InnerRange = Callable[..., tuple[Array, Array]]  # of the last coordinate, given the others

VAST = 1e5  # a log integral beyond this is known to a share of itself, and no better


class Integral(NamedTuple):
    existence: Existence
    log_value: float = np.nan
    error: float = np.inf  # of the log, so relative while it is small


def onto(u: Array, low: Array, high: Array) -> tuple[Array, Array]:
    """Map the line onto a range, at a slope of 1 away from the ends. Gives the point and the log Jacobian."""
    if np.all(low == -np.inf) and np.all(high == np.inf):
        return u, 0.0
    middle = np.minimum(np.maximum(u, low), high)
    above, below = np.log1p(np.exp(-np.abs(u - low))), np.log1p(np.exp(-np.abs(u - high)))
    point = np.minimum(np.maximum(middle + (above - below), low), high)
    return point, np.log(-np.expm1(np.minimum(low - high, 0))) - softplus(low - u) - softplus(u - high)


def finite(log_value: float, error: float) -> Integral:
    if not log_value < 1e300:  # a rise that only overflow has ended
        return Integral("unknown")
    if log_value > VAST:
        # Where rounding hides the shape of the peak, its height is the log integral but for the log of a width.
        return Integral("finite", float(log_value), float(line.VAST_ROUNDING * log_value + min(1e3 * error, 100)))
    rounding = 2 * EPSILON * (20 + abs(log_value)) if log_value > -np.inf else 0
    return Integral("finite", float(log_value), float(error + rounding))


def over_line(log_f: LogFunction, ranges: Sequence[Range], start: Sequence[float], effort: int) -> Integral:
    def f(rows: Array, u: Array) -> tuple[Array, Array]:
        z, log_jacobian = onto(u, *ranges[0])
        return log_f(z) + log_jacobian + np.zeros(np.shape(u)), 0.0

    found = line.integrate(f, np.array(start), line.Panels(512 * effort, 16384, effort == 1))
    if found.is_open[0]:
        return Integral("infinite" if found.is_infinite[0] else "unknown")
    return finite(found.log_value[0], found.error[0])


def over_plane(
    log_f: LogFunction,
    ranges: Sequence[Range],
    start: Sequence[float],
    effort: int,
    cut: InnerRange | None = None,
    is_known_finite: bool = False,
) -> Integral:
    def across(outer: Array, panels: line.Panels) -> line.Lines:
        first, outer_jacobian = onto(outer, *ranges[0])
        low, high = cut(first) if cut else (np.full(len(outer), end) for end in ranges[1])

        def f(rows: Array, u: Array) -> tuple[Array, Array]:
            second, log_jacobian = onto(u, low[rows, None], high[rows, None])
            return log_f(first[rows, None], second) + log_jacobian, 0.0

        found = line.integrate(f, np.full(len(outer), start[1]), panels)
        return found._replace(log_value=found.log_value + outer_jacobian)

    def marginal(panels: line.Panels) -> line.Integrand:
        def f(rows: Array, u: Array) -> tuple[Array, Array]:
            parts = [across(part, panels) for part in np.array_split(u[0], 1 + u.size // 129)]
            return np.hstack([each.log_value for each in parts])[None], np.hstack([each.error for each in parts])[None]

        return f

    centre = float(np.clip(start[0], *ranges[0]))
    existence, reach = ("finite", 0) if is_known_finite else plane_existence(across, centre, ranges[0])
    if existence != "finite":
        return Integral(existence)
    inner, outer = (line.Panels(fewest * effort, 512 * effort, effort == 1) for fewest in (32, 64))
    found = line.integrate(marginal(inner), np.array(start[:1]), outer, marginal(ROUGH), max(reach, DISTANCES[-1]))
    return finite(found.log_value[0], found.error[0])


def over_space(
    log_f: LogFunction, ranges: Sequence[Range], start: Sequence[float], effort: int, cut: InnerRange | None = None
) -> Integral:
    """A product rule, since nesting three scans costs too much. A narrow ridge shows as a large error."""

    def on_grid(axes: Sequence[Array]) -> Array:
        *outer, last = np.ix_(*axes)
        mapped = [onto(u, *ends) for u, ends in zip(outer, ranges[:2], strict=True)]
        mapped.append(onto(last, *(cut(*(z for z, _ in mapped)) if cut else ranges[2])))
        return log_f(*(z for z, _ in mapped)) + sum(log_jacobian for _, log_jacobian in mapped)

    def profiles(heights: Array) -> list[Array]:
        return [np.fmax.reduce(np.moveaxis(heights, axis, 0).reshape(len(heights), -1), axis=1) for axis in range(3)]

    centre, width = np.array(start), np.ones(3)
    for spacing in (4, 1, 1 / 4, 1 / 16):
        axes = [each + spacing * np.arange(-6, 7) for each in centre]
        heights = [line.without_nan(each) for each in profiles(on_grid(axes))]
        centre = np.array([u[height.argmax()] for u, height in zip(axes, heights, strict=True)])
    width = np.array([min(1, 0.375 / np.sqrt(np.ptp(height) + 1e-9)) for height in heights])

    offsets = np.array([-1e5, -1e4, -600, -300, -30, -3, 0, 3, 30, 300, 600, 1e4, 1e5])
    heights = np.array(profiles(on_grid([each + offsets for each in centre])))
    if (existence := worst(line_existence(offsets, each) for each in heights[line.has_open_end(heights)])) != "finite":
        return Integral(existence)
    steps = np.linspace(-14, 14, 57)
    scan = on_grid([c + w * np.sinh(steps) for c, w in zip(centre, width, strict=True)])
    spans = []
    for height in profiles(scan + sum(np.ix_(*[np.abs(steps)] * 3))):
        matters = steps[height >= np.nanmax(height) - line.NEGLIGIBLE]
        if not len(matters) or np.abs(matters).max() == steps[-1]:
            return Integral("unknown")
        spans.append((matters[0] - 0.5, matters[-1] + 0.5))

    def trapezoid(count: int) -> float:
        nodes = [np.linspace(*span, count) for span in spans]
        u = [c + w * np.sinh(step) for c, w, step in zip(centre, width, nodes, strict=True)]
        weight = np.ix_(
            *(np.log(w * np.cosh(step) * (step[1] - step[0])) for w, step in zip(width, nodes, strict=True))
        )
        slabs = np.array_split(np.arange(count), count // 8)
        terms = (on_grid([u[0][slab], *u[1:]]) + weight[0][slab] + weight[1] + weight[2] for slab in slabs)
        return float(log_sum(np.array([log_sum(each.ravel()) for each in terms])))

    coarse, middle, fine = (trapezoid(count * min(effort, 2)) for count in (28, 56, 112))
    return finite(fine, line.extrapolated_error(coarse, middle, fine))


def total(parts: Sequence[Integral]) -> Integral:
    if (existence := worst(part.existence for part in parts)) != "finite":
        return Integral(existence)
    log_value = float(log_sum(np.array([part.log_value for part in parts])))
    shares = np.nan_to_num([np.exp(part.log_value - log_value) for part in parts])
    return Integral("finite", log_value, float(shares @ [part.error for part in parts]))
