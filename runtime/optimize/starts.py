"""Points from which to search for a density's maxima, so that no user has to give starting values."""

from itertools import product

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.model.density import Density
from symlife.runtime.optimize.newton import heights_at, is_trustworthy

# A scan's offsets from the natural centre, in each coordinate. There are fewer as the axes multiply them.
_OFFSETS = {1: (-12, -8, -5, -3, -1.5, 0, 1.5, 3, 5, 8, 12), 2: (-5, -1.7, 0, 1.7, 5), 3: (-5, -1.7, 0, 1.7, 5)}
_FEW_OFFSETS = (-2.5, 0, 2.5)
_MOST_ON_A_GRID = 6  # axes; beyond that a scan takes random points
_RANDOM_POINTS, _RANDOM_SPREAD = 1000, 1.5
# In a law with no unit of time, any parameter may be a time, a rate, or a rate to some power.
_POWERS_OF_TIME = np.array([-4, -2, -1, 1, 2])
_FINE = np.linspace(-1, 1, 17)
_SMALL_JOB = 500  # rows in all, below which a finer scan costs less than the Newton steps that it saves
_TRIED_FOR_EACH = 16  # random points, of which the highest becomes one start
_SPREADS = (1, 2, 3, 5)  # of those points, in turn: the widest reach the limiting laws at the ends of the ranges


def natural_centre(density: Density) -> Array:
    """The coordinates at which each parameter is of the size that the data's time scale suggests."""
    problem, centre = density.problem, np.zeros((density.size, len(density.axes)))
    units, log_scale = problem.time_units() or {}, np.log(problem.known("time scale"))
    for i, (name, axis) in enumerate(density.axes.items()):
        power, shift = units.get(name, (0, 0))
        real = axis.low is None and axis.high is None
        guess = shift * log_scale if real and not np.any(power) else np.exp(power * log_scale)
        if problem.design is not None and name in problem.design.names:
            guess = problem.design.start(name)
        centre[:, i] = axis.coordinate(guess)
    return np.where(np.isfinite(centre), centre, 0)


def search_steps(density: Density) -> Array:
    """For each sample, how far a search moves each coordinate for one unit: a factor of e in a parameter of the law.

    The slopes of a linear predictor are not searched. Newton's method finds them from 0.
    """
    steps, design = np.ones((density.size, len(density.axes))), density.problem.design
    if design is not None:
        centre = natural_centre(density)
        for i, (name, axis) in enumerate(density.axes.items()):
            if name in design.names:
                is_log = design.positive[design.names.index(name)]
                steps[:, i] = design.step(name) / (1 if is_log else axis.derivatives(centre[:, i])[0])
    return steps


def scan(density: Density) -> tuple[Array, Array]:
    """A grid about the natural centre, of shape (samples, points, axes), and the log density at each point."""
    centre, steps = natural_centre(density), search_steps(density)
    axes = len(searched := np.flatnonzero(steps.any(0)).tolist())
    if axes > _MOST_ON_A_GRID:
        moves = np.random.default_rng(0).normal(0, _RANDOM_SPREAD, (_RANDOM_POINTS, centre.shape[1]))
        points = centre[:, None] + np.r_[0 * moves[:1], moves] * steps[:, None]
        return points, heights_at(density, points)
    offsets = np.array(_OFFSETS.get(axes, _FEW_OFFSETS), float)[None]
    if _has_no_unit(density) and axes in _OFFSETS:
        scales = np.log(density.problem.known("time scale"))[:, None] * _POWERS_OF_TIME
        offsets = np.concatenate([np.broadcast_to(offsets, (len(scales), offsets.shape[1])), scales], 1)
    choices = np.array(list(product(range(offsets.shape[1]), repeat=axes)))
    # With the batch contiguous, NumPy's loops run along it rather than along the few offsets.
    lines = {i: np.asfortranarray(centre[:, [i]] + offsets * steps[:, [i]]) for i in searched}
    grid = [
        lines[i][:, *(slice(None) if i == j else None for j in searched)] if i in lines else at[:, *(None,) * axes]
        for i, at in enumerate(centre.T)
    ]
    heights = np.broadcast_to(density.at(grid), np.broadcast_shapes(*(part.shape for part in grid)))
    heights = np.where(np.isfinite(heights), heights, -np.inf).reshape(len(centre), -1)
    points = np.repeat(centre[:, None], len(choices), 1)
    for place, (i, line) in enumerate(lines.items()):
        points[:, :, i] = line[:, choices[:, place]]
    if (lost := np.flatnonzero(heights.max(1) == -np.inf)).size:
        heights[lost] = heights_at(density.take(lost), points[lost])
    return points, heights


def refined(density: Density, start: Array, height: Array, reach: float) -> tuple[Array, Array]:
    """The best point of a finer grid within `reach` of `start`, and its height. Only a small job gets one."""
    axes = start.shape[1]
    if axes > 2 or density.size * density.cost > _SMALL_JOB:
        return start, height
    lines = start[:, :, None] + reach * _FINE
    heights = density.at([lines[:, 0]] if axes == 1 else [lines[:, 0, :, None], lines[:, 1, None]])
    heights = np.fmax(heights, -np.inf).reshape(len(start), -1)
    if heights.shape[1] < len(_FINE) ** axes:
        return start, height
    steps = reach * _FINE[np.transpose(np.unravel_index(heights.argmax(1), (len(_FINE),) * axes))]
    higher = (heights.max(1) > height) & (heights.max(1) < np.inf)
    return start + steps * higher[:, None], np.where(higher, heights.max(1), height)


def scattered(density: Density, count: int) -> Array:
    """Varied starts, of shape (samples, count, axes), which are the same on every run.

    Each is the highest of a few random points. The highest of all the points together would lie on one hill.
    """
    random, axes = np.random.default_rng(0), len(density.axes)
    shape = (count, _TRIED_FOR_EACH, axes)
    moves = random.normal(size=shape) * np.resize(_SPREADS, count)[:, None, None]
    steps = search_steps(density)[:, None, None]
    points = natural_centre(density)[:, None, None] + moves * steps
    if _has_no_unit(density):
        endless = np.array([axis.low is None or axis.high is None for axis in density.axes.values()])
        powers = random.choice(_POWERS_OF_TIME, shape) * (random.random(shape) < 0.5) * endless
        points = points + powers * steps * np.log(density.problem.known("time scale"))[:, None, None, None]
    heights = density.at(list(np.moveaxis(points.reshape(len(points), -1, axes), 2, 0)))
    heights = np.where(np.isfinite(heights), heights, -np.inf).reshape(points.shape[:3])
    best = np.take_along_axis(points, heights.argmax(2)[:, :, None, None], 2)[:, :, 0]
    owner, group = np.nonzero(~is_trustworthy(density, best))
    if owner.size:
        sound = np.where(is_trustworthy(density.take(owner), points[owner, group]), heights[owner, group], -np.inf)
        best[owner, group] = points[owner, group, sound.argmax(1)]
    return best


def _has_no_unit(density: Density) -> bool:
    return density.problem.request.model.record.time_units is None
