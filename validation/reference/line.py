"""Many integrals over the whole line at once: scan for the mass, then halve a trapezoid rule in sinh about the peak."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from validation.reference.logs import Array, log_sum
from validation.reference.tails import line_existence

# Takes the indices of some integrals and a row of points for each. Gives the log integrand, and its relative error.
Integrand = Callable[[Array, Array], tuple[Array, Array]]

NEGLIGIBLE = 45.0
GOAL = 1e-14
VAST_ROUNDING = 1e-11  # relative, of a vast log height: its terms are exponentials of rounded logs, and they cancel
_ZOOM = np.linspace(0, 1, 9)
# A shape of exp(-18) spreads a log scale over exp(18), so a scan must go far beyond that.
USUAL_REACH = 1e12
# Close steps until exp overflows, and then strides to the end of the floats.
_OUTWARD = np.hstack([np.geomspace(0.7, 700, 16), np.geomspace(2e3, 1e40, 36), np.geomspace(1e50, 1e300, 26)])
LONG_LADDER = np.hstack([-_OUTWARD[::-1], 0, _OUTWARD])


class Lines(NamedTuple):
    log_value: Array
    error: Array  # relative
    is_blunt: Array  # floats are dense enough to show the top of the peak
    is_open: Array  # the integrand has not begun to fall where the scan ends
    is_infinite: Array  # nor does it bend that way


class Panels(NamedTuple):
    fewest: int
    most: int
    # A faint narrow feature converges long after the rest, which an extrapolated error does not foresee.
    extrapolate: bool = True

    def error(self, coarse: Array, middle: Array, fine: Array) -> Array:
        return extrapolated_error(coarse if self.extrapolate else middle, middle, fine)


def ladder(reach: float, step: float, close: float = 5.0) -> Array:
    """Arguments of sinh: evenly spaced close by, and then in long strides out to `reach`."""
    top = np.arcsinh(reach)
    half = np.append(np.arange(step, close, step), np.linspace(close, top, 2 + int((top - close) / 2.5)))
    return np.concatenate([-half[::-1], [0], half])


def without_nan(log_values: Array) -> Array:
    return np.where(np.isnan(log_values), -np.inf, log_values)


def find_peaks(f: Integrand, points: Array, heights: Array, flatness: float = 0.3) -> tuple[Array, Array]:
    """Zoom in on the best of each row of points, until its neighbours are within `flatness`. Gives peaks and widths."""
    rows = np.arange(len(points))
    peak, width = np.zeros(len(rows)), np.ones(len(rows))
    for _ in range(40):
        heights, each = without_nan(heights), np.arange(len(rows))
        best = heights.argmax(axis=1)
        left, right = np.maximum(best - 1, 0), np.minimum(best + 1, points.shape[1] - 1)
        low, high, top = points[each, left], points[each, right], heights[each, best]
        drop = top - np.minimum(heights[each, left], heights[each, right])
        peak[rows] = points[each, best]
        width[rows] = (high - low) / 2 / np.sqrt(np.fmin(np.fmax(drop, 0.1), 1))
        # A vast height may be the whole answer, whereas a vast depth is only ever neglected.
        coarse = (drop > flatness + np.maximum(VAST_ROUNDING * top, -3e-6 * flatness * top)) & (
            high - low > 1e-13 * (1 + np.abs(low))
        )
        if not coarse.any():
            break
        rows, points = rows[coarse], low[coarse, None] + (high - low)[coarse, None] * _ZOOM
        heights = f(rows, points)[0]
    return peak, width


def has_open_end(heights: Array) -> Array:
    """Whether the outermost height that could be computed, on either side, may be as high as the one before it."""
    is_open, each = (heights == np.inf).any(axis=1), np.arange(len(heights))
    for side in (heights, heights[:, ::-1]):
        last = np.minimum(np.isnan(side).argmin(axis=1), side.shape[1] - 2)
        outer, inner = side[each, last], side[each, last + 1]
        is_open |= outer > inner - 1 - 1e-12 * np.abs(inner)
    return is_open


def extrapolated_error(coarse: Array, middle: Array, fine: Array) -> Array:
    """The relative error of `fine`, if convergence goes on no faster than it has. Fit for kinks too."""
    before, last = np.abs(middle - coarse), np.abs(fine - middle)
    error = last * np.fmin(1, 4 * last / np.minimum(before, 1e-2))
    return np.where(np.isfinite(fine), np.fmin(error, 1), 0)


def locate(f: Integrand, start: Array, reach: float | None) -> tuple[Array, Array, Array]:
    """Peaks, widths and existence. An end that looks open is followed as far as floats go."""
    points = start[:, None] + np.sinh(ladder(reach or USUAL_REACH, 0.7))
    heights = f(np.arange(len(start)), points)[0]
    peak, width = find_peaks(f, points, heights)
    existence = np.full(len(start), "finite", dtype=object)
    if reach is None and len(rows := np.flatnonzero(has_open_end(heights))):
        points = start[rows, None] + LONG_LADDER
        heights = f(rows, points)[0]
        existence[rows] = [line_existence(LONG_LADDER, each) for each in heights]
        closed = existence[rows] == "finite"
        if len(rows := rows[closed]):
            peak[rows], width[rows] = find_peaks(lambda some, u: f(rows[some], u), points[closed], heights[closed])
    return peak, width, existence


def integrate(
    f: Integrand, start: Array, panels: Panels, scout: Integrand | None = None, reach: float | None = None
) -> Lines:
    """`scout` is a rough and cheap `f`, for the scans.

    A `reach` says that the integrals are known to be finite, with their peaks no further off than that.
    """
    scout, rows = scout or f, np.arange(len(start))
    peak, width, existence = locate(scout, start, reach)
    is_open = existence != "finite"

    steps = ladder(1e7, 0.4, close=6)
    mass = without_nan(scout(rows, peak[:, None] + width[:, None] * np.sinh(steps))[0]) + np.abs(steps)
    matters = mass >= mass.max(axis=1, keepdims=True) - NEGLIGIBLE
    low = steps[np.maximum(matters.argmax(axis=1) - 1, 0)]
    high = steps[::-1][np.maximum(matters[:, ::-1].argmax(axis=1) - 1, 0)]

    def terms_at(fractions: Array) -> tuple[Array, Array]:
        span = (high - low)[rows, None]
        step = low[rows, None] + span * fractions
        log_f, error = f(rows, peak[rows, None] + width[rows, None] * np.sinh(step))
        terms = log_f + np.log(np.cosh(step) * span * width[rows, None])
        # A value that could not be computed may matter as much as its neighbours do.
        beside_nan = np.isnan(np.roll(terms, 1, axis=1)) | np.isnan(np.roll(terms, -1, axis=1))
        return terms, log_sum(terms + np.log(np.where(beside_nan, 1, error)))

    count = panels.fewest
    terms, inherited = terms_at(np.arange(count) / count)
    coarse, middle, fine = (log_sum(terms[:, ::stride]) - np.log(count / stride) for stride in (4, 2, 1))
    error = panels.error(coarse, middle, fine)
    inherited -= np.log(count)
    while count < panels.most and len(rows := np.flatnonzero((error > GOAL * (1 + np.abs(fine) / 20)) & ~is_open)):
        terms, more = terms_at((np.arange(count) + 0.5) / count)
        finer = np.logaddexp(fine[rows], log_sum(terms) - np.log(count)) - np.log(2)
        inherited[rows] = np.logaddexp(inherited[rows], more - np.log(count)) - np.log(2)
        error[rows] = panels.error(middle[rows], fine[rows], finer)
        middle[rows], fine[rows] = fine[rows], finer
        count *= 2
    is_cut_short = (matters[:, 0] | matters[:, -1]) & np.isfinite(fine)
    is_one_float_wide = (width < 1e-13 * (1 + np.abs(peak))) & np.isfinite(fine)
    error += np.nan_to_num(np.exp(inherited - fine)) + is_cut_short + is_one_float_wide
    is_blunt = (width > 1e-9 * (1 + np.abs(peak))) & np.isfinite(mass[:, len(steps) // 2])
    return Lines(fine, error, is_blunt, is_open, existence == "infinite")
