"""The maximum of a smooth function over a box, to many digits. It may lie at a finite end of a range."""

from collections.abc import Callable, Sequence
from itertools import product

import gmpy2
import numpy as np

from symlife.derive.verify.numerics.quadrature import Line
from symlife.derive.verify.numerics.reals import INF, Real, array, mpfr

Objective = Callable[[list[Real]], Real]  # takes an array of values for each variable

_EDGE = 24  # on the line, a search that gets this far is heading for an end of the range
_AT_EDGE = 130  # and this is the end, to more digits than are compared
_GRID = (-4, -2, -0.7, 0.7, 2, 4)
_STARTS = (0, -1.5, 1.5)


def maximum(objective: Objective, lines: Sequence[Line], digits: int, *, thorough: bool) -> list[Real] | None:
    """Maximise from the best point of a grid and, if `thorough`, from others. None unless the maximum is isolated."""

    def height(places: Real) -> Real:
        return objective([line.at(places[:, i])[0] for i, line in enumerate(lines)])

    starts = [array([mpfr(start)] * len(lines)) for start in _STARTS]
    if len(lines) <= 3:
        grid = np.array([array(map(mpfr, place)) for place in product(_GRID, repeat=len(lines))])
        starts.insert(0, grid[np.argmax([-INF if gmpy2.is_nan(value) else value for value in height(grid)])])
    searches = [_maximise(height, start, digits) for start in (starts if thorough else starts[:1])]
    heights = [height(place[None])[0] for place, _ in searches]
    best = max((i for i, value in enumerate(heights) if gmpy2.is_finite(value)), key=heights.__getitem__, default=None)
    if best is None:
        return None
    tops = [
        place
        for (place, arrived), top in zip(searches, heights, strict=True)
        if arrived and heights[best] - top < 1e-20
    ]
    if not tops:
        return None
    # Two precisions may stop at the same step, and their shared error would then pass for a true gap.
    place = tops[0] + mpfr(10) ** -(digits + 2)
    point = [
        line.at(z)[0] if abs(z) < _EDGE else line.low if z < 0 else line.high
        for line, z in zip(lines, place, strict=True)
    ]
    # A height that still changes on the way to the end is unbounded, or reached only in a limit.
    halfway = array(z if abs(z) < _EDGE else z / 2 for z in place)
    settled = abs(height(halfway[None])[0] - height(place[None])[0]) < 1e-15
    return point if settled and all(map(gmpy2.is_finite, point)) else None


def _maximise(height: Callable[[Real], Real], place: Real, digits: int) -> tuple[Real, bool]:
    """Newton's method with steps that always lead uphill. Says whether it arrived."""
    for _ in range(80 + digits):
        moving = [i for i, z in enumerate(place) if abs(z) < _EDGE]
        if not moving:
            return place, True
        here, slope, curvature = _derivatives(height, place, moving)
        if not np.isfinite(curvature).all():
            return place, False
        sizes, axes = np.linalg.eigh(-curvature)
        inverse = (axes / np.maximum(abs(sizes), 1e-13 * abs(sizes).max() + 1e-100)) @ axes.T
        step = array([mpfr(0)] * len(place))
        step[moving] = inverse.astype(object) @ slope
        if (length := max(abs(step))) < mpfr(10) ** -(digits + 2):
            return place, bool(sizes.min() > 1e-9 * sizes.max())
        trials = np.array([place + step * min(1, 2 / length) * scale for scale in (1, 2, 5, 0.4, 0.1, 1e-3)])
        values = [height(trials[:1])[0]] if length < 1e-3 else list(height(trials))
        higher = [i for i, value in enumerate(values) if value > here or (length < 1e-6 and gmpy2.is_finite(value))]
        if not higher:
            return place, False
        best = trials[max(higher, key=values.__getitem__)]
        ends = array(z if abs(z) < _EDGE else mpfr(gmpy2.sign(z) * _AT_EDGE) for z in best)
        if any(ends != best) and not height(ends[None])[0] >= here:
            return best, False
        place = ends
    return place, False


def _derivatives(height: Callable[[Real], Real], place: Real, moving: list[int]) -> tuple[Real, Real, Real]:
    """The height and its slope in full precision, and its curvature in floats, which is enough to steer by."""
    h, count = gmpy2.exp2(-gmpy2.get_context().precision // 3), len(moving)
    offsets = [offset for offset in product((0, 1, -1), repeat=count) if np.count_nonzero(offset) <= 2]
    places = np.tile(place, (len(offsets), 1))
    places[:, moving] += np.array(offsets).astype(object) * h
    values = dict(zip(offsets, height(places), strict=True))
    axes = np.eye(count, dtype=int)

    def at(offset: Real) -> Real:
        return values[tuple(offset)]

    def second(a: Real, b: Real) -> float:
        if (a == b).all():
            return float((at(a) - 2 * at(0 * a) + at(-a)) / h**2)
        return float((at(a + b) - at(a - b) - at(b - a) + at(-a - b)) / (4 * h**2))

    slope = array((at(axis) - at(-axis)) / (2 * h) for axis in axes)
    return values[offsets[0]], slope, np.array([[second(a, b) for a in axes] for b in axes])
