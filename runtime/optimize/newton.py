"""Newton's method for the maxima of a batch of densities at once.

The Hessian's eigenvalues are replaced by their sizes, so that every step leads uphill, and a step that does not rise
is shortened (Nocedal and Wright 2006, Numerical Optimization, sections 3.1 and 3.4).
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import ROUNDING
from symlife.runtime.model.density import Density, within_reach

# Lengths are in the unconstrained coordinates, where 1 is a factor of e.
FAR = 8  # a search that has moved a parameter by this much may be running off to an end of its range
_FARTHEST = 700  # float64 ends soon after
_WANDERED = 12  # a search that stops short of this, on a slope, has met an obstacle and not a limit
_FIRST_REACH, _LONGEST_REACH = 2.0, 60.0  # limits on a step, between which they double after each success
_SAFE_GAIN, _SAFE_LENGTH = 0.02, 0.1  # a step this small is well inside the quadratic region, and needs no test
_SETTLED = 1e-11  # a step that changes no digit that is reported
_NEARLY_SETTLED = 1e-6  # below this, a step that no longer shrinks is rounding
_JITTER = 1e-4  # and below this, if it also turns back
_DRIFTING = 0.01  # above this, a step that no longer shrinks and gains nothing is on level ground
_FLAT = 1e-11  # an eigenvalue of the Hessian, scaled to a unit diagonal, that rounding could have made
_UNRESOLVED = 1e12  # a coordinate over the ridge's width: few floats then lie across the ridge
_TOLERABLE_ROUNDING = 0.01  # in a log density, and more in proportion below -1000
_SURPRISE = 2  # a concave density rises by less than its slope promises, so this much more may be rounding
_WORTH_A_TRY, _ABYSMAL = 10, -1e6  # such a gain at such a height is no ridge, but the steep side of a hill


class Effort(NamedTuple):
    """How many steps a search may take, and how often each may be cut to a quarter.

    With `rescue`, points at which float64 overflows are worked out again, some twenty times slower.
    """

    steps: int
    shortenings: int
    rescue: bool


# A curved ridge can take some hundred steps, and 30 shortenings end below the spacing of floats.
THOROUGH = Effort(300, 30, rescue=True)


@dataclass(frozen=True)
class Mode:
    """Where each search of a batch ended: `z` and `step` have the shape (samples, axes), and `height` is a log.

    A search that has not `converged` may be `level`, with nothing left to gain; or `stuck` on a slope near its start;
    or else it ran out of floats or steps. Then `step` is the direction in which the density still rises, and `gain`
    twice the rise that it promised. `heading` is the last quarter of the way, and `pace` the rise over its length.
    """

    z: Array
    height: Array
    hessian: Array
    step: Array
    converged: Array
    level: Array
    stuck: Array
    gain: Array
    heading: Array
    pace: Array

    def take(self, index: Array) -> "Mode":
        return Mode(**{name: values[index] for name, values in vars(self).items()})

    def updated(self, index: Array, other: "Mode") -> "Mode":
        """A copy in which `other` replaces the samples at `index`."""
        fields = {name: values.copy() for name, values in vars(self).items()}
        for name, values in fields.items():
            values[index] = getattr(other, name)
        return Mode(**fields)

    def apart(self, z: Array) -> Array:
        """Whether a point is more than a standard deviation away."""
        return np.abs(np.einsum("bi,bij,bj->b", z - self.z, self.hessian, z - self.z)) > 1

    def covariance(self) -> Array:
        """The inverse of minus the Hessian. NaN where the search did not converge."""
        usable = self.converged[:, None, None]
        return np.where(usable, np.linalg.inv(np.where(usable, -self.hessian, np.eye(self.z.shape[1]))), np.nan)

    def error(self, units: Array) -> Array:
        """A bound on the error of `z`: the last step, and what rounding in a sum over `units` could do to the next."""
        noise = (np.abs(self.hessian) * (1 + np.abs(self.z))[:, None]).sum(2) + units[:, None]
        return 4 * np.abs(self.step) + 8 * ROUNDING * (np.abs(self.covariance()) * noise[:, None]).sum(2)


class _Visit(NamedTuple):
    samples: Array
    z: Array
    height: Array


def heights_at(density: Density, z: Array, rescue: bool = True) -> Array:
    """The log density at points whose last axis holds the coordinates. Minus infinity where it has no value."""
    points = [z[..., axis] for axis in range(z.shape[-1])]
    if rescue:
        return np.fmax(density.log(points), -np.inf)
    heights = within_reach(density.at(points), points)
    return np.where(np.isfinite(heights), heights, -np.inf)


def is_trustworthy(density: Density, z: Array) -> Array:
    """Whether rounding leaves the log density at these points. Where large terms cancel, it can seem of any height."""
    logs = density.guarded([z[..., axis] for axis in range(z.shape[-1])])
    return logs.radius < _TOLERABLE_ROUNDING * np.maximum(1, -logs.value / 1000)


def maximise(
    density: Density, start: Array, rough: bool = False, heights: Array | None = None, effort: Effort = THOROUGH
) -> Mode:
    """Go uphill from `start` until the step is only rounding or, if `rough`, a small part of a standard deviation.

    `heights` saves an evaluation, where the log density at `start` is known.
    """
    count, axes = start.shape
    z, height = start.copy(), heights_at(density, start, effort.rescue) if heights is None else heights.copy()
    hessians, steps, gains = np.zeros((count, axes, axes)), np.zeros((count, axes)), np.full(count, np.inf)
    converged, levelled, predicted = np.zeros((3, count), bool)  # a predicted height is the quadratic model's
    reach, last_length = np.full(count, _FIRST_REACH), np.full(count, np.inf)
    active, trail = np.flatnonzero(height > -np.inf), []
    for _ in range(effort.steps):
        if not active.size:
            break
        part, here = density if len(active) == count else density.take(active), z[active]
        trail.append(visit := _Visit(active, here, height[active]))
        gradient, hessian = part.derivatives(here, effort.rescue)
        step, concave = _direction(gradient, hessian)
        length, gain = np.abs(step).max(1), (gradient * step).sum(1)
        turned_back = (step * steps[active]).sum(1) < 0
        hessians[active], steps[active] = hessian, np.where(np.isfinite(length)[:, None], step, steps[active])

        safe = concave & (gain < _SAFE_GAIN) & (length < _SAFE_LENGTH)
        not_shrinking = length > last_length[active] / 4
        is_noise = not_shrinking & (length < np.where(turned_back, _JITTER, _NEARLY_SETTLED))
        # A short step that still promises a gain of a standard deviation or more is no rounding.
        settled = safe if rough else concave & (gain < 1) & ((length <= _SETTLED) | is_noise)
        unresolved = _is_unresolved(hessian, here) & (np.abs(here - start[active]).max(1) > FAR)
        settled = settled & ~unresolved
        level = (gain < _rounding_in(visit.height)) & (~concave | (length > _DRIFTING) & not_shrinking)
        far_below = (gain > _WORTH_A_TRY) & (visit.height < _ABYSMAL)
        hopeless = unresolved & ~far_below | ~np.isfinite(length) | (np.abs(here).max(1) > _FARTHEST)
        done = settled | level | hopeless
        converged[active], levelled[active] = settled, level & ~settled
        last_length[active], gains[active] = length, gain

        taken = active[safe]
        z[taken] += step[safe]
        height[taken] += gain[safe] / 2
        predicted[taken] = not rough
        if (trying := np.flatnonzero(~done & ~safe)).size:
            own = active[trying]
            if (again := own[predicted[own]]).size:
                height[again], predicted[again] = heights_at(density.take(again), z[again]), False
            some = part if len(trying) == len(active) else part.take(trying)
            shortened = _backtracked(some, z[own], height[own], step[trying], gain[trying], reach[own], effort)
            z[own], height[own], reach[own], rose = shortened
            done[trying] = ~rose
        active = active[~done]
    if (index := np.flatnonzero(predicted)).size:
        height[index] = heights_at(density if len(index) == count else density.take(index), z[index])
    travelled = np.abs(z - start).max(1)
    stuck = ~converged & ~levelled & (travelled < _WANDERED)
    heading, pace = _last_stretch([] if converged.all() else trail, z, height, travelled / 4)
    return Mode(z, height, hessians, steps, converged, levelled, stuck, gains, heading, pace)


def _rounding_in(height: Array) -> Array:
    return 1e-12 + 1e-15 * np.abs(height)


def _is_unresolved(hessian: Array, z: Array) -> Array:
    """Whether a ridge is so narrow, for its place, that the gradient and Hessian on it mean nothing."""
    return (np.sqrt(np.abs(np.einsum("bii->bi", hessian))) * (1 + np.abs(z))).max(1) > _UNRESOLVED


def _direction(gradient: Array, hessian: Array) -> tuple[Array, Array]:
    """Newton's step, turned uphill wherever the density is convex; and whether the density is concave."""
    # Where a coordinate has no curvature its slope sets the scale, and the floor keeps the products finite.
    size = np.sqrt(np.maximum(np.abs(np.einsum("bii->bi", hessian)), 1e-6 * np.abs(gradient)))
    size = np.maximum(size, 1e-150)
    scaled = -hessian / size[:, :, None] / size[:, None]
    values, vectors = _eigen(np.where(np.isfinite(scaled), scaled, 0))
    along = np.einsum("bij,bi->bj", vectors, gradient / size) / np.maximum(np.abs(values), _FLAT)
    return np.einsum("bij,bj->bi", vectors, along) / size, values[:, 0] > _FLAT


def _eigen(matrix: Array) -> tuple[Array, Array]:
    if matrix.shape[1] != 2:
        return np.linalg.eigh(matrix)
    # LAPACK costs more for each small matrix than a whole Newton step otherwise does.
    a, b, c = matrix[:, 0, 0], matrix[:, 0, 1], matrix[:, 1, 1]
    gap, angle = np.hypot((a - c) / 2, b), np.arctan2(2 * b, a - c) / 2
    cos, sin = np.cos(angle), np.sin(angle)
    return np.array([(a + c) / 2 - gap, (a + c) / 2 + gap]).T, np.array([[-sin, cos], [cos, sin]]).T


def _backtracked(
    density: Density, z: Array, height: Array, step: Array, gain: Array, reach: Array, effort: Effort
) -> tuple[Array, Array, Array, Array]:
    """Take as much of each step as goes uphill, up to `reach`. Gives the point, its height, the next reach, success."""
    z, height, reach = z.copy(), height.copy(), reach.copy()
    length = np.abs(step).max(1)
    share, waiting = np.minimum(1, reach / length), np.arange(len(z))
    for attempt in range(effort.shortenings):
        if not waiting.size:
            break
        trial = z[waiting] + share[waiting, None] * step[waiting]
        there = heights_at(density if len(waiting) == len(z) else density.take(waiting), trial, effort.rescue)
        up = there >= height[waiting] - 1e-14 * np.abs(there)  # a fall within rounding counts as none
        promised = gain[waiting] * share[waiting]
        if (sudden := np.flatnonzero(there - height[waiting] > _SURPRISE * (1 + promised))).size:
            up[sudden] = is_trustworthy(density.take(waiting[sudden]), trial[sudden])
        risen, waiting = waiting[up], waiting[~up]
        z[risen], height[risen], doubled = trial[up], there[up], 2 * (share * length)[risen]
        reach[risen] = np.minimum(np.maximum(reach[risen], doubled), _LONGEST_REACH) if attempt == 0 else doubled
        share[waiting] /= 4
    rose = np.ones(len(z), bool)
    rose[waiting] = False
    return z, height, reach, rose


def _last_stretch(trail: list[_Visit], z: Array, height: Array, least: Array) -> tuple[Array, Array]:
    """The move since each search was last further than `least` from its end, and the rise over that move's length."""
    heading, pace = np.zeros(z.shape), np.zeros(len(z))
    for visit in trail:
        move = z[visit.samples] - visit.z
        length = np.abs(move).max(1)
        away = length > least[visit.samples]
        heading[visit.samples[away]] = move[away]
        pace[visit.samples[away]] = ((height[visit.samples] - visit.height) / length)[away]
    return heading, pace
