"""Newton's method for a batch of densities at once, with starting points from a scan."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import ROUNDING
from symlife.runtime.model.density import Density

_MOST_STEPS = 300
_FARTHEST = 700  # in a log coordinate; float64 ends soon after
_FLAT = 1e-11  # an eigenvalue of the Hessian scaled to a unit diagonal
_BINNED_ROWS = 200
_FINE = np.linspace(-1, 1, 17)
_OFFSETS = {1: (-12, -8, -5, -3, -1.5, 0, 1.5, 3, 5, 8, 12), 2: (-5, -1.7, 0, 1.7, 5), 3: (-5, -1.7, 0, 1.7, 5)}


@dataclass
class Mode:
    """Where each search ended. If it did not converge, `step` is the direction in which the density still rises."""

    z: Array
    height: Array
    hessian: Array
    step: Array
    converged: Array
    stuck: Array  # it could not go on, though it had neither gone far nor reached level ground

    def place(self, index: Array, other: "Mode", chosen: Array = slice(None)) -> None:
        for name, values in vars(self).items():
            values[index] = getattr(other, name)[chosen]

    def take(self, index: Array) -> "Mode":
        return Mode(**{name: values[index] for name, values in vars(self).items()})

    def apart(self, z: Array) -> Array:
        """Whether a point is more than a standard deviation away."""
        return np.abs(np.einsum("bi,bij,bj->b", z - self.z, self.hessian, z - self.z)) > 1

    def covariance(self) -> Array:
        usable = self.converged[:, None, None]
        return np.where(usable, np.linalg.inv(np.where(usable, -self.hessian, np.eye(self.z.shape[1]))), np.nan)

    def error(self, units: Array) -> Array:
        """In the coordinates: the last step, which is rounding by now, and what rounding could do to the gradient."""
        noise = (np.abs(self.hessian) * (1 + np.abs(self.z))[:, None]).sum(2) + units[:, None]
        return 4 * np.abs(self.step) + 8 * ROUNDING * (np.abs(self.covariance()) * noise[:, None]).sum(2)


def _heights(density: Density, z: Array) -> Array:
    return np.fmax(density.log([z[..., axis] for axis in range(z.shape[-1])]), -np.inf)


def _eigen(matrix: Array) -> tuple[Array, Array]:
    if matrix.shape[1] != 2:
        return np.linalg.eigh(matrix)
    # LAPACK costs more for each small matrix than a whole Newton step otherwise does.
    a, b, c = matrix[:, 0, 0], matrix[:, 0, 1], matrix[:, 1, 1]
    gap, angle = np.hypot((a - c) / 2, b), np.arctan2(2 * b, a - c) / 2
    cos, sin = np.cos(angle), np.sin(angle)
    return np.array([(a + c) / 2 - gap, (a + c) / 2 + gap]).T, np.array([[-sin, cos], [cos, sin]]).T


def _direction(gradient: Array, hessian: Array) -> tuple[Array, Array]:
    """Newton's step, turned uphill wherever the density is convex, and whether it is concave."""
    size = np.sqrt(np.maximum(np.abs(np.einsum("bii->bi", hessian)), 1e-6 * np.abs(gradient)))
    size = np.maximum(size, 1e-150)
    scaled = -hessian / size[:, :, None] / size[:, None]
    values, vectors = _eigen(np.where(np.isfinite(scaled), scaled, 0))
    along = np.einsum("bij,bi->bj", vectors, gradient / size) / np.maximum(np.abs(values), _FLAT)
    return np.einsum("bij,bj->bi", vectors, along) / size, values[:, 0] > _FLAT


def maximise(density: Density, start: Array, rough: bool = False, heights: Array | None = None) -> Mode:
    """Take Newton steps until the step is only rounding or, if `rough`, a small part of a standard deviation."""
    count, axes = start.shape
    no, heights = np.zeros(count, bool), _heights(density, start) if heights is None else heights
    found = Mode(start.copy(), heights, np.zeros((count, axes, axes)), 0 * start, no, no.copy())
    active, reach, last = np.flatnonzero(found.height > -np.inf), np.full(count, 2.0), np.full(count, np.inf)
    found.stuck[:] = True
    outdated = no.copy()
    for _ in range(_MOST_STEPS):
        if not active.size:
            break
        part, z = density if len(active) == count else density.take(active), found.z[active]
        gradient, hessian = part.derivatives(z)
        step, concave = _direction(gradient, hessian)
        length, gain = np.abs(step).max(1), (gradient * step).sum(1)
        found.hessian[active] = hessian
        found.step[active] = np.where(np.isfinite(length)[:, None], step, found.step[active])
        noise = 1e-12 + 1e-15 * np.abs(found.height[active])
        # Close to a maximum the step needs no test, and a test would see only rounding.
        sure = concave & (gain < 0.02) & (length < 0.1)
        settled = sure if rough else (length <= 1e-11) | (length < 1e-6) & (length > last[active] / 4)
        # On a ridge narrower than the spacing of floats, slopes and curvatures mean nothing.
        unresolved = (np.sqrt(np.abs(np.einsum("bii->bi", hessian))) * (1 + np.abs(z))).max(1) > 1e12
        unresolved &= np.abs(z - start[active]).max(1) > 8
        settled = settled & ~unresolved
        level = (gain < noise) & (~concave | (length > 0.01) & (length > last[active] / 4))
        hopeless = unresolved & (gain < 10) | ~np.isfinite(length) | (np.abs(z).max(1) > _FARTHEST)
        done = concave & settled | level | hopeless
        found.converged[active], found.stuck[active] = concave & settled, ~(concave & settled | level)
        last[active] = length

        found.z[active[sure]] += step[sure]
        found.height[active[sure]] += gain[sure] / 2
        outdated[active[sure]] = not rough
        if (trying := np.flatnonzero(~done & ~sure)).size:
            again = active[trying][outdated[active[trying]]]
            if again.size:
                found.height[again], outdated[again] = _heights(density.take(again), found.z[again]), False
            done[trying] = ~_backtrack(part, trying, active[trying], step[trying], found, reach)
        active = active[~done]
    if (index := np.flatnonzero(outdated)).size:
        found.height[index] = _heights(density if len(index) == count else density.take(index), found.z[index])
    found.stuck &= np.abs(found.z - start).max(1) < 12
    return found


def _backtrack(part: Density, local: Array, index: Array, step: Array, found: Mode, reach: Array) -> Array:
    """Take as much of each step as goes uphill. `reach` limits its length, and adapts."""
    length = np.abs(step).max(1)
    share, moved = np.minimum(1, reach[index] / length), np.zeros(len(index), bool)
    waiting = np.arange(len(index))
    for attempt in range(30):
        if not waiting.size:
            break
        own = index[waiting]
        trial = found.z[own] + share[waiting, None] * step[waiting]
        height = _heights(part if len(waiting) == part.size else part.take(local[waiting]), trial)
        up = height >= found.height[own] - 1e-14 * np.abs(height)
        found.z[own[up]], found.height[own[up]], moved[waiting[up]] = trial[up], height[up], True
        used = (share * length)[waiting[up]]
        reach[own[up]] = np.minimum(np.maximum(reach[own[up]], 2 * used), 60) if attempt == 0 else 2 * used
        waiting = waiting[~up]
        share[waiting] /= 4
    return moved


def natural_centre(density: Density) -> Array:
    """The coordinates at which each parameter is of the size that the data's time scale suggests."""
    problem, centre = density.problem, np.zeros((density.size, len(density.axes)))
    units, log_scale = problem.time_units() or {}, np.log(problem.known("time scale"))
    for i, (name, axis) in enumerate(density.axes.items()):
        power, shift = units.get(name, (0, 0))
        real = axis.low is None and axis.high is None
        guess = shift * log_scale if real and not np.any(power) else np.exp(power * log_scale)
        centre[:, i] = axis.coordinate(guess)
    return np.where(np.isfinite(centre), centre, 0)


def _scan(density: Density) -> tuple[Array, Array]:
    """Points of shape (samples, points, axes) about the natural centre, and the density's height at each."""
    centre, axes = natural_centre(density), len(density.axes)
    offsets = [np.array(_OFFSETS.get(axes, (-2.5, 0, 2.5)), float)[None] for _ in range(axes)]
    if density.problem.request.model.record.time_units is None and axes <= 3:
        # Without a known unit, any parameter may be a time, a rate, or a rate to some power.
        scales = np.log(density.problem.known("time scale"))[:, None] * np.array([-4, -2, -1, 1, 2])
        offsets = [np.concatenate([np.broadcast_to(o, (len(scales), o.shape[1])), scales], 1) for o in offsets]
    if axes > 6:
        points = centre[:, None] + np.r_[np.zeros((1, axes)), np.random.default_rng(0).normal(0, 1.5, (1000, axes))]
        return points, _heights(density, points)
    choices = np.array(list(product(range(offsets[0].shape[1]), repeat=axes)))
    # With the batch contiguous, NumPy's loops run along it rather than along the few offsets.
    lines = [np.asfortranarray(centre[:, [i]] + offsets[i]) for i in range(axes)]
    grid = [line[:, *(slice(None) if i == j else None for j in range(axes))] for i, line in enumerate(lines)]
    heights = np.broadcast_to(density.at(grid), np.broadcast_shapes(*(part.shape for part in grid)))
    heights = np.where(np.isfinite(heights), heights, -np.inf).reshape(len(centre), -1)
    points = np.stack([line[:, choices[:, i]] for i, line in enumerate(lines)], -1)
    if (lost := np.flatnonzero(heights.max(1) == -np.inf)).size:
        heights[lost] = _heights(density.take(lost), points[lost])
    return points, heights


def _closer(density: Density, start: Array, height: Array, reach: float) -> tuple[Array, Array]:
    """The best point of a finer scan about `start`. In a small job that costs less than the Newton steps it saves."""
    axes = start.shape[1]
    if axes > 2 or density.size * density.cost > 500:
        return start, height
    lines = start[:, :, None] + reach * _FINE
    heights = density.at([lines[:, 0]] if axes == 1 else [lines[:, 0, :, None], lines[:, 1, None]])
    heights = np.fmax(heights, -np.inf).reshape(len(start), -1)
    if heights.shape[1] < len(_FINE) ** axes:
        return start, height
    steps = reach * _FINE[np.transpose(np.unravel_index(heights.argmax(1), (len(_FINE),) * axes))]
    higher = (heights.max(1) > height) & (heights.max(1) < np.inf)
    return start + steps * higher[:, None], np.where(higher, heights.max(1), height)


def highest(density: Density, extra: Array | None = None, rough: bool = False) -> tuple[Mode, Mode]:
    """The highest mode found from a scan and any `extra` points, and the best other one, which may be the same."""
    binned = density.binned(_BINNED_ROWS)
    is_binned = binned.problem is not density.problem
    points, heights = _scan(binned)
    if extra is not None:
        points, heights = np.concatenate([points, extra], 1), np.concatenate([heights, _heights(binned, extra)], 1)
    everyone = np.arange(len(points))
    start, height = points[everyone, heights.argmax(1)], heights.max(1)
    for reach in (1.2, 0.3):
        start, height = _closer(binned, start, height, reach)
    best = maximise(binned, start, rough or is_binned, height)
    second_mode = best.take(everyone)

    # A point is on another hill if the straight way from it to the mode dips below it.
    ranked = np.argsort(-heights, axis=1)[:, 1:5]
    if extra is not None:
        ranked = np.concatenate([ranked, np.broadcast_to(np.arange(-extra.shape[1], 0), extra.shape[:2])], 1)
    starts, floors = points[everyone[:, None], ranked], heights[everyone[:, None], ranked]
    on_the_way = 0.75 * starts + 0.25 * best.z[:, None]
    dips = binned.at([np.asfortranarray(z) for z in on_the_way.transpose(2, 0, 1)]) < floors - 1
    dips |= ~best.converged[:, None] & (floors > -np.inf) & (best.stuck[:, None] | (np.arange(ranked.shape[1]) == 0))
    for _ in range(3):
        if not (index := np.flatnonzero(dips.any(1))).size:
            break
        choice = dips[index].argmax(1)
        dips[index, choice] = False
        other = maximise(binned.take(index), starts[index, choice], rough or is_binned)
        margin = 1e-9 * (1 + np.abs(best.height[index]))
        tied = (other.height > best.height[index] - margin) & other.converged & ~best.converged[index]
        higher, apart = (other.height > best.height[index] + margin) | tied, best.take(index).apart(other.z)
        alone = ~best.take(index).apart(second_mode.z[index])
        second = ~higher & apart & (alone | (other.height > second_mode.height[index]))
        second_mode.place(index[higher], best, index[higher])
        second_mode.place(index[second], other, second)
        best.place(index[higher], other, higher)
    if is_binned:
        first, best = best, maximise(density, best.z, rough)
        best.stuck &= first.stuck | first.converged
        second_mode.height += np.where(first.apart(second_mode.z), best.height - first.height, -np.inf)
    return best, second_mode
