"""Roots of a batch of functions of one variable.

`find_root` takes secant steps within a bracket, and halves the bracket whenever they stop shrinking (Dekker 1969;
Brent 1973, Algorithms for Minimization without Derivatives, chapter 4). So it finds a jump across 0 as well.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import FLOAT, Arithmetic

# For the functions at `index` and a point for each, their values.
Rising = Callable[[Array, Array], Array]
# For some of the lines and a row of points on each, the function's values.
Side = Callable[[Array, Array, Arithmetic], Array]

_MOST_EVALUATIONS = 200  # enough to widen a search by 1e20, and then halve its bracket to the spacing of floats
_SPACING = 2.0**-51  # twice that of floats
_SAMPLES = 65  # on a line
_ZOOM_POINTS, _MOST_ZOOMS = 9, 12  # each zoom narrows a turning point fourfold, so roots 1e-8 apart are parted
_MAY_CROSS = 10  # a turning point within so many second differences of 0 may hide two roots


class FoundRoot(NamedTuple):
    """`error` bounds the distance from `x` to a change of sign. It is infinite where none was found."""

    x: Array
    error: Array


def find_root(
    function: Rising,
    start: Array,
    step: Array,
    *,
    low: Array = -np.inf,
    high: Array = np.inf,
    tolerance: Array = 0.0,
    small: Array = 0.0,
) -> FoundRoot:
    """Where each function passes from negative to positive. All arguments are numbers, or arrays over the batch.

    `step` is a guess at the change in x that raises the function by 1. The function is taken to be negative at `low`
    and positive at `high`, and is not evaluated there. A search ends once the root is bracketed to within `tolerance`
    or the spacing of floats; at a value no larger than `small`, with an error of 0; or, with no root, at a NaN.
    """
    arguments = np.broadcast_arrays(start, step, low, high, tolerance, small)
    start, step, low, high, tolerance, small = (np.array(each, float) for each in arguments)
    x, error, active = start.copy(), np.full(len(start), np.inf), np.arange(len(start))
    before, previous = start - step, np.full(len(start), np.nan)
    last_move, move_before = np.full((2, len(start)), np.inf)
    for attempt in range(_MOST_EVALUATIONS):
        if not active.size:
            break
        here = x[active]
        value = function(active, here)
        below = low[active] = np.where(value < 0, here, low[active])
        above = high[active] = np.where(value > 0, here, high[active])
        width, allowed = above - below, tolerance[active] + _SPACING * np.abs(here)

        with np.errstate(all="ignore"):
            run = step[active] if attempt == 0 else (here - before[active]) / (value - previous[active])
            secant, middle = here - value * run, (below + above) / 2
        # No move is shorter than half the tolerance, so that the last one crosses the root and closes the bracket.
        move = np.maximum(np.abs(secant - here), allowed / 2)
        trial = here - np.sign(value) * move
        reach = 2 * (np.abs(here - start[active]) + step[active])
        longest = np.where(np.isfinite(width), move_before[active] / 2, reach)
        usable = (run > 0) & (below < trial) & (trial < above) & (move <= longest)
        following = np.where(usable, trial, np.where(np.isfinite(width), middle, here - np.sign(value) * reach))

        hit, closed = np.abs(value) <= small[active], (width <= allowed) & ~np.isnan(value)
        last = np.where((below <= secant) & (secant <= above), secant, here)
        x[active] = np.where(hit | np.isnan(value), here, np.where(closed, last, following))
        error[active] = np.where(hit, 0, np.where(closed, width, np.inf))
        before[active], previous[active] = here, value
        move_before[active], last_move[active] = last_move[active], np.abs(following - here)
        active = active[~(hit | closed | np.isnan(value))]
    return FoundRoot(x, error)


def sign_change(function: Rising, ends: Array, values: Array, tolerance: Array = 0.0) -> Array:
    """Where each function changes sign, either way, between two `ends` at which it has these `values`.

    Both have the shape (functions, 2). A point with no value counts as lying beyond the change.
    """
    (low, high), (first, last) = ends.T, values.T
    sign = np.where(first > 0, -1, 1)
    share = np.nan_to_num(first / (first - last), nan=0.5)
    start = low + (high - low) * np.where((share > 0) & (share < 1), share, 0.5)

    def rising(index: Array, x: Array) -> Array:
        return np.fmin(sign[index] * function(index, x), np.inf)

    step = np.nan_to_num((high - low) / np.abs(last - first))
    return find_root(rising, start, step, low=low, high=high, tolerance=tolerance).x


def roots_of(side: Side, low: Array, high: Array, arithmetic: Arithmetic) -> tuple[Array, Array]:
    """The lines on which `side` changes sign between `low` and `high`, once for each change, and where it does."""
    s = low[:, None] + (high - low)[:, None] * np.linspace(0, 1, _SAMPLES)
    s, values = _with_turning_points(side, s, side(np.arange(len(low)), s, FLOAT))
    line, cell = np.nonzero((values[:, 1:] > 0) != (values[:, :-1] > 0))
    if not line.size:
        return line, arithmetic.number(np.zeros(0))
    pair = line[:, None], cell[:, None] + np.arange(2)
    rough = sign_change(lambda index, x: side(line[index], x[:, None], FLOAT)[:, 0], s[pair], values[pair], _SPACING)
    root = arithmetic.number(rough)
    # Each Newton step doubles the digits, of which float64 gave at least five.
    for _ in range(0 if arithmetic is FLOAT else int(np.log2(arithmetic.digits / 5)) + 1):
        nudge = 10.0 ** -(arithmetic.digits // 2)
        here, there = side(line, np.c_[root, root + nudge], arithmetic).T
        root = root - here * nudge / np.where(there == here, np.inf, there - here)
    return line, root


def _with_turning_points(side: Side, s: Array, values: Array) -> tuple[Array, Array]:
    """The samples, moved to where the function turns back near 0, since two roots can lie between neighbours there."""
    s, values, size = s.copy(), values.copy(), np.abs(values)
    steps = np.diff(size)
    same_side = (values[:, :-2] > 0) == (values[:, 2:] > 0)
    turns = (steps[:, :-1] < 0) & (steps[:, 1:] >= 0) & same_side & ((values[:, 1:-1] > 0) == (values[:, 2:] > 0))
    line, node = np.nonzero(turns & (size[:, 1:-1] < _MAY_CROSS * np.diff(steps)))
    node, left, right = node + 1, s[line, node], s[line, node + 2]
    for _ in range(_MOST_ZOOMS):
        if not line.size:
            break
        points = left[:, None] + (right - left)[:, None] * np.linspace(0, 1, _ZOOM_POINTS)
        each, sign = np.arange(len(line)), np.where(values[line, node] > 0, 1, -1)
        found = np.fmin(side(line, points, FLOAT) * sign[:, None], np.inf)
        best = np.clip(found.argmin(1), 1, _ZOOM_POINTS - 2)
        least = found[each, best]
        s[line, node], values[line, node] = points[each, best], least * sign
        going = (least > 0) & (least < _MAY_CROSS * (found[each, best - 1] + found[each, best + 1] - 2 * least))
        line, node, left, right = (part[going] for part in (line, node, points[each, best - 1], points[each, best + 1]))
    return s, values
