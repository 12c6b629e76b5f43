"""A likelihood with no regular maximum, by following its profile toward each end of each range."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from validation.reference import line
from validation.reference.law import Law, LogFunction
from validation.reference.logs import Array
from validation.reference.maximum import Maximum, climb, maximise

DISTANCES = np.array([12.0, 16, 20, 24, 40, 80, 160, 320])
LEVEL = 1e-8  # log likelihoods that are closer than this count as equal
ZERO = -600.0  # the coordinate that stands for a parameter of 0


class Supremum(NamedTuple):
    height: float
    is_out_of_reach: bool = False  # no single point has it: it is infinite, at infinity, or all along a line
    points: Sequence[Array] = ()  # as for a Maximum, but with some parameters at ZERO


def with_fixed(log_f: LogFunction, fixed: dict[int, Array]) -> LogFunction:
    def of_the_rest(*free: Array) -> Array:
        rest = iter(free)
        return log_f(*(fixed[i] if i in fixed else next(rest) for i in range(len(free) + len(fixed))))

    return of_the_rest


def profile(log_f: LogFunction, start: Array, index: int, values: Array) -> Array:
    """The best heights found with one coordinate at each of `values`. A poor search can only make them too low."""
    rest = np.delete(start, index)
    if len(rest) == 0:
        return line.without_nan(log_f(values))
    if len(rest) == 1:

        def f(rows: Array, u: Array) -> tuple[Array, Array]:
            return with_fixed(log_f, {index: values[rows, None]})(u) + np.zeros(u.shape), 0.0

        rows, points = np.arange(len(values)), np.tile(rest + line.LONG_LADDER, (len(values), 1))
        peaks, _ = line.find_peaks(f, points, f(rows, points)[0], LEVEL / 100)
        return line.without_nan(f(rows, peaks[:, None])[0][:, 0])
    heights = np.full(len(values), -np.inf)
    for step, value in enumerate(values):
        heights[step], rest = climb(with_fixed(log_f, {index: value}), rest, 1e-3, LEVEL / 100)
        if step and heights[step] < heights[step - 1] - 1:
            break
    return heights


def is_unbounded(heights: Array) -> bool:
    """A steady rise, on to where a law is narrower than the last digit of any data."""
    rises = np.diff(heights[:4])
    return bool(np.isfinite(rises).all() and rises[0] > 1 and (rises > 0.98 * rises[0]).all())


def supremum(law: Law, log_f: LogFunction, start: Sequence[float], best_found: float) -> Supremum:
    start = np.array(start)
    ends = product(range(len(start)), (-1, 1))
    profiles = {(i, side): profile(log_f, start, i, start[i] + side * DISTANCES) for i, side in ends}
    if any(map(is_unbounded, profiles.values())):
        return Supremum(np.inf, is_out_of_reach=True)
    top = max(best_found, *(heights.max() for heights in profiles.values()))
    level_ends = [end for end, heights in profiles.items() if (heights > top - LEVEL).sum() >= 2]
    if any(side > 0 or law.parameters[i] in law.real for i, side in level_ends):
        return Supremum(top, is_out_of_reach=True)
    if not level_ends:
        return Supremum(top)
    zeros = [i for i, _ in level_ends]
    face = maximum_at_zero(log_f, start, zeros)
    if face.height < top - 1e3 * LEVEL and len(zeros) > 1:
        # Either a level ridge joins two ends, or the parameters must vanish together at related speeds.
        return Supremum(top, is_out_of_reach=True)
    if not (len(face.points) and face.height > top - LEVEL):
        return Supremum(top)
    for i in zeros:
        raised = np.tile(face.points[0], (2, 1))
        raised[:, i] = start[i] + np.array([-4, 0])
        if (log_f(*raised.T) > top - LEVEL).any():  # this parameter need not be 0
            return Supremum(top, is_out_of_reach=True)
        raised[:, i] = ZERO + np.array([20, 40])
        if (log_f(*raised.T) < top - 1).all():  # the limit depends on which parameter vanishes first
            return Supremum(top, is_out_of_reach=True)
    return Supremum(top, points=face.points)


def maximum_at_zero(log_f: LogFunction, start: Array, zeros: list[int]) -> Maximum:
    point = np.full(len(start), ZERO)
    if len(zeros) == len(start):
        return Maximum(float(line.without_nan(log_f(*point[:, None]))[0]), [point])
    face = maximise(with_fixed(log_f, dict.fromkeys(zeros, ZERO)), np.delete(start, zeros))
    places = np.array(zeros) - np.arange(len(zeros))
    return face._replace(points=[np.insert(each, places, ZERO) for each in face.points])
