"""Every change of sign along many lines at once."""

from collections.abc import Callable

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import FLOAT, Arithmetic

# For some of the lines and a row of points on each, the function's values.
Side = Callable[[Array, Array, Arithmetic], Array]

_SAMPLES = 65
_CLOSE = 4.0 ** -np.arange(1, 18, 4)  # offsets about a secant's root, as shares of the bracket


def roots_of(side: Side, low: Array, high: Array, arithmetic: Arithmetic) -> tuple[Array, Array]:
    """The lines on which `side` changes sign between `low` and `high`, once for each change, and where it does."""
    s = low[:, None] + (high - low)[:, None] * np.linspace(0, 1, _SAMPLES)
    values = side(np.arange(len(low)), s, FLOAT)
    _move_to_turning_points(side, s, values)
    line, cell = np.nonzero((values[:, 1:] > 0) != (values[:, :-1] > 0))
    if not line.size:
        return line, arithmetic.number(np.zeros(0))
    pair = line[:, None], cell[:, None] + np.arange(2)
    root = arithmetic.number(_narrowed(side, line, s[pair], values[pair]))
    for _ in range(0 if arithmetic is FLOAT else int(np.log2(arithmetic.digits / 5)) + 1):
        nudge = 10.0 ** -(arithmetic.digits // 2)
        here, there = side(line, np.c_[root, root + nudge], arithmetic).T
        root = root - here * nudge / np.where(there == here, np.inf, there - here)
    return line, root


def _move_to_turning_points(side: Side, s: Array, values: Array) -> None:
    """Two roots can lie between neighbouring samples, where the function turns back just short of 0."""
    size = np.abs(values)
    steps = np.diff(size)
    same_side = (values[:, :-2] > 0) == (values[:, 2:] > 0)
    turns = (steps[:, :-1] < 0) & (steps[:, 1:] >= 0) & same_side & ((values[:, 1:-1] > 0) == (values[:, 2:] > 0))
    line, node = np.nonzero(turns & (size[:, 1:-1] < 10 * np.diff(steps)))
    node, left, right = node + 1, s[line, node], s[line, node + 2]
    for _ in range(12):
        if not line.size:
            break
        points, each = left[:, None] + (right - left)[:, None] * np.linspace(0, 1, 9), np.arange(len(line))
        sign = np.where(values[line, node] > 0, 1, -1)
        found = np.fmin(side(line, points, FLOAT) * sign[:, None], np.inf)
        best = np.clip(found.argmin(1), 1, 7)
        least = found[each, best]
        s[line, node], values[line, node] = points[each, best], least * sign
        going = (least > 0) & (least < 10 * (found[each, best - 1] + found[each, best + 1] - 2 * least))
        line, node, left, right = (part[going] for part in (line, node, points[each, best - 1], points[each, best + 1]))


def _narrowed(side: Side, line: Array, ends: Array, values: Array) -> Array:
    """Shrink brackets to the spacing of floats: about the secant's root if the function is smooth, else by quarters."""
    index = np.arange(len(line))
    for _ in range(28):
        left, right = ends[index, :1], ends[index, 1:]
        share = np.nan_to_num(values[index, :1] / (values[index, :1] - values[index, 1:]), nan=0.5)
        shares = np.c_[share - _CLOSE, share + _CLOSE, np.broadcast_to([0.25, 0.5, 0.75], (len(index), 3))]
        inner = left + (right - left) * np.sort(np.clip(shares, 0, 1), axis=1)
        points = np.c_[left, inner, right]
        found = np.c_[values[index, :1], side(line[index], inner, FLOAT), values[index, 1:]]
        pair = np.argmax((found > 0) != (found[:, :1] > 0), axis=1)[:, None] + np.arange(-1, 1)
        ends[index], values[index] = np.take_along_axis(points, pair, 1), np.take_along_axis(found, pair, 1)
        index = index[ends[index, 1] - ends[index, 0] > 1e-15 * np.maximum(np.abs(ends[index, 0]), 0.1)]
        if not index.size:
            break
    return ends[:, 0]
