"""Where a target is below a level, told as a range of the last coordinate for each value of the others."""

from collections.abc import Sequence

import numpy as np

from validation.reference.integral import InnerRange
from validation.reference.law import LogFunction, Range
from validation.reference.logs import Array, bisect

REACH = 1e9


def range_below(target: LogFunction, level: float, last: Range, start: Sequence[float]) -> InnerRange | None:
    """None unless the target is monotone in the last coordinate, whose whole range is `last`."""
    near = np.linspace(-6, 6, 49 if len(start) < 3 else 17)
    grid = np.ix_(*(each + near for each in start))
    slopes = np.nan_to_num(np.diff(target(*grid) + 0 * sum(grid), axis=-1))
    rises, falls = (slopes > 1e-9).any(), (slopes < -1e-9).any()
    if rises == falls:
        return None

    def cut(*outer: Array) -> tuple[Array, Array]:
        ends = np.full(np.broadcast_shapes(*map(np.shape, outer)), REACH)
        root = bisect(lambda z: (target(*outer, z) > level) == rises, -ends, ends)
        root = np.clip(np.where(np.abs(root) > REACH / 2, root * np.inf, root), *last)
        return (np.full_like(root, last[0]), root) if rises else (root, np.full_like(root, last[1]))

    return cut


def corners(target: LogFunction, level: float, last: Range, centre: float) -> list[float]:
    """The first coordinates at which the level meets an end of the last one's range. The mass below has kinks there."""
    first, found = centre + np.linspace(-30, 30, 241), []
    for end in np.clip(last, -REACH, REACH):

        def is_above(z: Array, end: float = end) -> Array:
            return target(z, np.full_like(z, end)) > level

        above = is_above(first)
        before = np.flatnonzero(above[1:] != above[:-1])
        found += list(bisect(lambda z, was=above[before]: is_above(z) != was, first[before], first[before + 1]))
    return sorted(found)


def from_shares(second: Array, third: Array, total: Array) -> tuple[Array, Array, Array]:
    """Three log rates, from the log ratios of two to the first and the log of their sum. The Jacobian is 1."""
    first = total - np.logaddexp(0, np.logaddexp(second, third))
    return first, first + second, first + third


def to_shares(first: float, second: float, third: float) -> list[float]:
    return [second - first, third - first, float(np.logaddexp.reduce([first, second, third]))]
