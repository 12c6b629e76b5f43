"""The maximum of a likelihood or a posterior density over the parameters' whole ranges, or why it has none."""

from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import FLOAT, GUARDED, Ball, ball
from symlife.runtime.data.kinds import FAILED
from symlife.runtime.model import compiled
from symlife.runtime.model.density import Density, target_derivatives
from symlife.runtime.model.request import Target
from symlife.runtime.optimize import spikes
from symlife.runtime.optimize.modes import BINNED_ROWS, broad_search, continued, distinct, highest
from symlife.runtime.optimize.newton import FAR, Mode, maximise
from symlife.runtime.optimize.starts import natural_centre, scan, search_steps

# Lengths are in the unconstrained coordinates, and heights are logs.
_AT_THE_END = 200  # how far toward an end a parameter stands in for the end itself
_STAGGER = 20  # how much further one parameter goes than the next, where several go to their ends
_IDLE = 1e-4  # a curvature so slight that the parameter no longer matters
_MOVING = 0.05  # over the last quarter of a search, where one that has settled moves far less
_AT_REST = 0.02  # the others may move so much when some are put at their ends
_SAME_LIMIT = 1e-7  # relative difference between a search's last height and that at the end
_SAME_HEIGHT = 1e-8
_POLISHED = 3  # rough or binned heights may rank the best few maxima wrongly
_LED_TO_SPIKES = 3  # ends of searches, from the highest to the median, since in some a mixture has lost a part
_LEVELLED_OFF = 1e-6  # a gain so small, from a step or a way that is long, shows a limit
_LONG_STEP = 0.1
_SADDLE = 1e-6  # an eigenvalue of the scaled Hessian that rounding cannot have made
_DISTANCES = np.array([3, 10, 40, 150])  # from a mode, at which a higher density is looked for
_MOST_WITH_DIAGONALS = 3  # parameters; there are 3^d directions
_CLEARLY_HIGHER = 1e-6
_THRESHOLD_TRIALS, _THRESHOLD_SPREAD = 60, 2  # random values of the other parameters, tried at a threshold's end


@dataclass(frozen=True)
class Maximum:
    """For each sample, the highest point of a density or, where the density is unbounded, its highest local maximum.

    `sides` is -1 or 1 where a parameter sits at the low or high end of its range, else 0. `error` bounds that of the
    coordinates. Where nothing is `found`, `mode` has the end of the best search.
    """

    density: Density
    mode: Mode
    found: Array
    sides: Array
    error: Array
    twin: Array  # another maximum is as high, as when a mixture's labels are swapped
    infinite_at_threshold: Array
    spiked: Array  # it grows without bound as the law closes in on one time
    ambiguous: Array  # it is highest on the boundary, where some parameter no longer matters

    @property
    def interior(self) -> Array:
        return self.found & ~self.sides.any(1)

    @property
    def travelled(self) -> Array:
        return self.mode.z - natural_centre(self.density)

    @property
    def drift(self) -> Array:
        """For each parameter, the end of its range toward which a search that found nothing was going: -1, 1 or 0."""
        heading = self.mode.heading
        return np.sign(heading).astype(int) * (np.abs(heading) > _MOVING) * ~self.found[:, None]

    @property
    def runs_off(self) -> Array:
        """Whether the density is known to rise for ever along the search's way: steadily, or toward a limit.

        A slow rise that is cut short may still lead to a maximum, as may one in which some parameter is still moderate,
        unless a long way has gained nothing.
        """
        mode, far = self.mode, np.abs(self.travelled) > FAR
        near_a_limit = (np.abs(mode.gain) < _LEVELLED_OFF) & (np.abs(mode.step).max(1) > _LONG_STEP)
        endless = (near_a_limit | spikes.is_soaring(mode) & ~mode.stuck) & (far | (self.drift == 0)).all(1)
        length = np.abs(mode.heading).max(1)
        endless |= (length > FAR) & (np.abs(mode.pace) < _LEVELLED_OFF)
        return ~self.ambiguous & (far & (self.drift != 0)).any(1) & (mode.level | endless | self._fails_at_one_time)

    @property
    def _fails_at_one_time(self) -> Array:
        """Whether the data allow every life to be the same. A law that comes ever closer to that gains without end."""
        sample = self.density.problem.sample
        is_likelihood = self.density.prior is None
        return is_likelihood and FAILED in sample.kinds and sample.edge(latest=True) == sample.edge(latest=False)

    @property
    def flat(self) -> Array:
        """Whether the search ended nearby, where nothing changes in some direction and none leads upward."""
        hessian = np.nan_to_num(self.mode.hessian, posinf=0, neginf=0)
        size = np.sqrt(np.maximum(np.abs(np.einsum("bii->bi", hessian)), 1))
        no_way_up = np.linalg.eigvalsh(hessian / size[:, :, None] / size[:, None])[:, -1] < _SADDLE
        return self.ambiguous | ~self.found & self.mode.level & ~self.runs_off & no_way_up

    def standard_error(self, target: Target) -> Array:
        """From the curvature at the maximum. There is none on the boundary."""
        return np.where(self.interior, standard_error(self.density, self.mode, target), np.nan)


def standard_error(density: Density, mode: Mode, target: Target) -> Array:
    """The spread of a target under the normal law that matches a density at its mode, by the delta method."""
    values = density.values(list(mode.z.T))[0]
    slopes = target_derivatives(density.problem, target, values, FLOAT, log=False)
    axes = zip(density.axes.items(), mode.z.T, strict=True)
    gradient = np.stack([slopes.get(name, 0) * axis.derivatives(z)[0] for (name, axis), z in axes], 1)
    return np.sqrt(np.einsum("bi,bij,bj->b", gradient, mode.covariance(), gradient))


def is_higher_elsewhere(density: Density, mode: Array) -> Array:
    """Whether the density exceeds its height at a local `mode` somewhere along the axes and diagonals through it."""
    axes = len(density.axes)
    directions = np.r_[np.eye(axes), -np.eye(axes)]
    if axes <= _MOST_WITH_DIAGONALS:
        directions = np.array(list(product((-1, 0, 1), repeat=axes)))
    moves = (directions[:, None] * _DISTANCES[:, None]).reshape(-1, axes)
    binned = density.binned(BINNED_ROWS)
    z = [mode[:, [i]] + np.r_[0, moves[:, i]] for i in range(axes)]
    logs = np.nan_to_num(binned.at(z), nan=-np.inf)
    # Far out, float64 can be wrong by any amount, so a claim of height is checked.
    suspect, best = np.flatnonzero(logs.max(1) > logs[:, 0] + _CLEARLY_HIGHER), logs.argmax(1)
    higher = np.zeros(density.size, bool)
    if suspect.size:
        checked = binned.take(suspect).guarded([part[suspect, best[suspect]] for part in z])
        higher[suspect] = checked.value - checked.radius > logs[suspect, 0]
    return higher


def maximum_of(density: Density, start: Array | None = None) -> Maximum:
    """`start` is the maximum by a closed form, where there is one."""
    no, at_threshold = np.zeros(density.size, bool), _is_infinite_at_a_threshold(density)
    if start is not None:
        mode, twin, spiked = maximise(density, start), no, no
    elif at_threshold.any() or _may_have_several_maxima(density):
        mode, twin, spiked = _searched_broadly(density, at_threshold)
    else:
        mode, second = highest(density)
        twin, spiked = _are_twins(mode, second), no
    sides, error = np.zeros(mode.z.shape, int), mode.error(density.problem.sample.units)
    if len(density.axes) > 2:  # the cost is slight beside that of the search, and long formulas cancel more
        error = _guarded_error(density, mode)
    maximum = Maximum(density, mode, mode.converged, sides, error, twin, at_threshold, spiked & ~at_threshold, no)
    if mode.converged.all():
        return maximum
    reached = _ends_reached(maximum)
    for pattern in np.unique(reached[reached.any(1)], axis=0):
        maximum = _tried_at_the_ends(maximum, np.flatnonzero((reached == pattern).all(1)), pattern)
    return maximum


def face(density: Density, sides: Array, order: int = 1, exactly: bool = False) -> Density:
    """The density with some parameters at their ends. `order`, 1 or -1, says whether the first or last is nearest.

    Unless `exactly`, they stay one float inside their ranges wherever a formula is 0/0 at the ends themselves.
    """
    ends, inside = {}, {}
    for i, ((name, axis), side) in enumerate(zip(density.axes.items(), sides, strict=True)):
        if side:
            ends[name] = axis.value(np.full(density.size, side * (_AT_THE_END - float(_STAGGER * order * i))))[0]
            inside[name] = np.nextafter(ends[name], -side * np.inf)
    free = {name: axis for name, axis in density.axes.items() if name not in ends}
    at_the_ends = replace(density, axes=free, fixed=ends)
    if exactly or not (no_value := np.isnan(at_the_ends.at(list(natural_centre(at_the_ends).T)))).any():
        return at_the_ends
    return replace(at_the_ends, fixed={name: np.where(no_value, inside[name], ends[name]) for name in ends})


def _may_have_several_maxima(density: Density) -> bool:
    """A law with many parameters often does, as does one with a weight, which is a parameter between two fixed ends."""
    stated = density.problem.request.model.record.parameters
    has_a_weight = any(np.inf not in map(abs, compiled.ends(stated[name])) for name in density.axes)
    return has_a_weight or int(search_steps(density).any(0).sum()) > 2


def _guarded_error(density: Density, mode: Mode) -> Array:
    """A bound on the error of a mode's coordinates, with the gradient's rounding tracked through its formula.

    That is a sum of the rows' own roundings. In a long sample, twice the sum over a binned one stands for it.
    """
    binned = density.binned(BINNED_ROWS)
    slopes = binned.natural_derivatives(density.values([Ball(z) for z in mode.z.T], GUARDED)[0], GUARDED)
    axes = zip(density.axes.items(), mode.z.T, strict=True)
    rounding = np.stack([ball(slopes.get(name, 0) * axis.derivatives(z)[0]).radius for (name, axis), z in axes], 1)
    tracked = (np.abs(mode.covariance()) * rounding[:, None]).sum(2)
    return mode.error(density.problem.sample.units) + tracked * (1 if binned.problem is density.problem else 2)


def _are_twins(best: Mode, other: Mode) -> Array:
    return other.converged & best.apart(other.z) & (np.abs(other.height - best.height) < _SAME_HEIGHT)


def _searched_broadly(density: Density, at_threshold: Array) -> tuple[Mode, Array, Array]:
    """The best of many searches, spikes aside; whether it has a twin; and whether there is an endless spike."""
    binned, everyone = density.binned(BINNED_ROWS), np.arange(density.size)
    points, heights = scan(binned)
    ends = broad_search(binned, points[everyone, heights.argmax(1)][:, None])
    spiked: Array = np.zeros(density.size, bool)
    eligible: Array = np.ones(ends.height.shape, bool)
    if FAILED in density.problem.sample.kinds:
        ranked = np.argsort(-ends.height, axis=1)
        starts = ranked[:, np.linspace(0, ranked.shape[1] // 2, _LED_TO_SPIKES).astype(int)]
        spiked = at_threshold | spikes.has_endless_spike(binned, ends.z[everyone[:, None], starts])
    owner, search = np.nonzero(spiked[:, None] & eligible)
    if owner.size:
        prominent = spikes.prominence(binned.take(owner), ends.z[owner, search]) > spikes.PROMINENT
        eligible[owner, search] = ~prominent & ~spikes.is_soaring(ends)[owner, search]

    maxima = [_finished(density, mode, mode.converged) for mode in distinct(ends, eligible)[:_POLISHED]]
    interior = np.max([np.full(density.size, -np.inf), *(mode.height for mode in maxima)], axis=0)
    limit = _best_limit(binned, ends, (eligible | ~eligible.any(1)[:, None]) & ~ends.converged)
    # Where the density is unbounded, an interior maximum is preferred to any limit. Elsewhere a search that was cut
    # short may yet overtake it.
    worthwhile = (interior == -np.inf) | ~spiked & ~limit.converged & (limit.height > interior - 1)
    best, twin = _best_of([*maxima, _finished(density, limit, worthwhile)])
    return replace(best, converged=best.converged & eligible.any(1)), twin, spiked


def _best_limit(density: Density, ends: Mode, candidates: Array) -> Mode:
    """For each sample, the highest of the `candidates`, and of equals the least extreme, which may be attained."""
    heights = np.where(candidates, ends.height, -np.inf)
    distance = np.abs(ends.z - natural_centre(density)[:, None]).max(2)
    for i, axis in enumerate(density.axes.values()):
        toward_infinity = np.where(ends.heading[..., i] > 0, axis.high is None, axis.low is None)
        distance = distance + _AT_THE_END * (toward_infinity & (np.abs(ends.heading[..., i]) > _MOVING))
    choice = np.where(heights >= heights.max(1, keepdims=True) - _SAME_HEIGHT, distance, np.inf).argmin(1)
    return ends.take((np.arange(density.size), choice))


def _finished(density: Density, rough: Mode, wanted: Array) -> Mode:
    """The `wanted` searches, carried on to full accuracy on all the rows. The others are marked as worthless."""
    index = np.flatnonzero(wanted)
    left_out = replace(rough, height=np.full(len(wanted), -np.inf), converged=np.zeros(len(wanted), bool))
    if not index.size:
        return left_out
    return left_out.updated(index, continued(rough.take(index), maximise(density.take(index), rough.z[index])))


def _best_of(candidates: list[Mode]) -> tuple[Mode, Array]:
    """The highest, and if it has a twin. Ties go to a maximum over a limit, then to the lower first parameter."""
    best = candidates[0]
    for other in candidates[1:]:
        tied = np.abs(other.height - best.height) < _SAME_HEIGHT
        preferred = other.converged & (~best.converged | best.apart(other.z) & (other.z[:, 0] < best.z[:, 0]))
        wins = np.flatnonzero(np.where(tied, preferred, (other.height > best.height) | (best.height == -np.inf)))
        best = best.updated(wins, other.take(wins))
    return best, np.any([_are_twins(best, other) for other in candidates], axis=0)


def _is_infinite_at_a_threshold(density: Density) -> Array:
    """A law whose density can be infinite at its threshold makes the likelihood so too, for any exact failure."""
    problem, names = density.problem, np.array(list(density.axes))
    infinite = np.zeros(density.size, bool)
    for name, side in zip(problem.request.model.record.thresholds, (1, -1), strict=True):
        if name is None or FAILED not in problem.sample.kinds or len(names) == 1:
            continue
        at_the_end = face(density, side * (names == name), exactly=True)
        moves = np.random.default_rng(0).normal(0, _THRESHOLD_SPREAD, (len(names) - 1, 1, _THRESHOLD_TRIALS))
        heights = at_the_end.at(list(natural_centre(at_the_end).T[:, :, None] + moves))
        infinite |= (np.reshape(heights, (density.size, -1)) == np.inf).any(1)
    return infinite


def _ends_reached(maximum: Maximum) -> Array:
    """-1 or 1 for each parameter that has gone so far toward its low or high end that it no longer matters, else 0."""
    travelled, idle = maximum.travelled, np.abs(np.einsum("bii->bi", maximum.mode.hessian)) < _IDLE
    return np.sign(travelled).astype(int) * (idle & (np.abs(travelled) > FAR) & ~maximum.found[:, None])


def _tried_at_the_ends(maximum: Maximum, index: Array, sides: Array) -> Maximum:
    """Put some parameters at their ends, if those are finite, and accept the maximum there if the search led to it."""
    density, mode, free = maximum.density.take(index), maximum.mode.take(index), sides == 0
    axes = zip(density.axes.values(), sides, strict=True)
    if any((axis.low if side < 0 else axis.high) is None for axis, side in axes if side):
        return maximum
    at_the_ends, z, error = face(density, sides), mode.z.copy(), np.zeros(mode.z.shape)
    attained, unique = np.ones((2, len(index)), bool)
    if free.any():
        top = maximise(at_the_ends, mode.z[:, free])
        z[:, free], error[:, free], height = top.z, _guarded_error(at_the_ends, top), top.height
        matters = np.abs(np.einsum("bii->bi", top.hessian)) > _SAME_LIMIT
        # If the others go on moving with those at the end, the supremum lies along a ridge, at no point.
        at_rest = (np.abs(top.z - mode.z[:, free]) < _AT_REST) | ~matters
        attained = at_rest.all(1) & (top.converged | top.level & (np.abs(mode.heading[:, free]) < _MOVING).all(1))
        unique = top.converged & matters.all(1)
    else:
        height = at_the_ends.at([]) + np.zeros(len(index))

    def is_as_high(other: Array) -> Array:
        return np.abs(other - height) < _SAME_LIMIT * (1 + np.abs(height))

    attained &= is_as_high(mode.height)  # a density that is still rising at the end has no maximum there
    if np.count_nonzero(sides) > 1:
        attained &= is_as_high(face(density, sides, order=-1).at(list(z[:, free].T)))  # whichever gets there first
        for i in np.flatnonzero(sides):
            # One may be as good anywhere else, as is the shape of a part that has no weight.
            corner = np.where(free, z, sides * _AT_THE_END)
            corner[:, i] = natural_centre(density)[:, i]
            unique &= ~is_as_high(density.log(list(corner.T)))

    accepted = attained & unique
    found, all_sides, errors, ambiguous = map(np.copy, (maximum.found, maximum.sides, maximum.error, maximum.ambiguous))
    found[index], ambiguous[index] = accepted, attained & ~unique
    all_sides[index[accepted]], errors[index[accepted]] = sides, error[accepted]
    moved = maximum.mode.updated(index[accepted], replace(mode, z=z, height=height).take(accepted))
    return replace(maximum, mode=moved, found=found, sides=all_sides, error=errors, ambiguous=ambiguous)
