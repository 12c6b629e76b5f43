"""Whether an integral over many axes is finite, from its highest ridge toward each end of each range.

Scanning the marginals costs too much here. If even the ridge falls, by more than the widest cross-section can grow, the
integral is finite. If a tube of fixed width does not fall, it is infinite. Between these, nothing is said.
"""

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.existence.findings import FINITE, INFINITE, UNKNOWN
from symlife.runtime.existence.trends import trend
from symlife.runtime.model.density import Density, squashed, squashed_floats, within_reach

_DISTANCES = np.array([2, 4, 8, 14, 22, 60, 200, 2e3, 3e4, 1e6])  # in log coordinates
_ROUNDS, _TRIALS = 14, 40  # of the random search for the ridge at each distance
_TUBE = 0.02  # its half-width
_SLOW_FALL = 10  # in log density: more than 1/distance falls over any three stretches


def verdicts(density: Density, guide: Density, centre: Array) -> Array:
    """For one sample, of shape (2, 2, axes): toward the low and the high ends. The ridge followed is that of `guide`.

    First come those for a parameter that moves alone, which name a cause best, and then those with the others free.
    """
    axes = len(centre)
    ways = np.r_[-np.eye(axes), np.eye(axes)]
    straight = centre + _DISTANCES[:, None] * ways[:, None]
    ridge = _ridge(guide, centre, ways)
    across = _TUBE * np.r_[np.zeros((1, axes)), np.eye(axes), -np.eye(axes)] * (ways == 0)[:, None, None]
    found = np.full(len(ways), UNKNOWN)
    low, high = _bounds(density, np.stack([ridge, straight])[..., None, :] + across)
    room = (axes - 1) * np.log(_DISTANCES)
    found[trend(low.max((0, 3)) + room, high.max((0, 3)) + room, _DISTANCES)[0] == FINITE] = FINITE
    on_the_ridge, alone = map(_does_not_fall, low.min(3), high.min(3))
    return np.where([alone, alone | on_the_ridge], INFINITE, [FINITE + 0 * found, found]).reshape(2, 2, axes)


def _does_not_fall(low: Array, high: Array) -> Array:
    """A search that loses the ridge and finds it again shows a rise too, but one that ends far below where it was."""
    verdict, close_call = trend(low, high, _DISTANCES)
    last = low.shape[1] - 1 - (low > -np.inf)[:, ::-1].argmax(1)
    recent = np.take_along_axis(low, np.maximum(last[:, None] - np.arange(4), 0), 1)
    has_kept_its_height = recent[:, 0] > recent.max(1) - _SLOW_FALL
    return (verdict == INFINITE) & (close_call < 0) & has_kept_its_height | (low == np.inf).any(1)


def _bounds(density: Density, z: Array) -> tuple[Array, Array]:
    low, high = squashed(density.guarded([part[None] for part in np.moveaxis(z, -1, 0)]))
    return np.where(np.isnan(low), -np.inf, low)[0], np.where(np.isnan(high), np.inf, high)[0]


def _ridge(density: Density, centre: Array, ways: Array) -> Array:
    """The highest point at each distance along each way, of shape (ways, distances, axes).

    Each search starts from the last point, both as it is and carried on in a straight line.
    """
    random, each, found = np.random.default_rng(0), np.arange(len(ways)), [centre + 0 * ways] * 2
    level = float(density.log(list(centre[:, None]))[0])
    for before, last, distance in zip(np.r_[-1, 0, _DISTANCES], np.r_[0, _DISTANCES], _DISTANCES, strict=False):
        free, held = (ways == 0)[:, None], (centre + distance * ways)[:, None]
        onward = found[-1] + (found[-1] - found[-2]) * (distance - last) / (last - before)
        trials, best = np.stack([found[-1], onward, held[:, 0]], 1), found[-1]
        for _ in range(_ROUNDS):
            trials = np.where(free, trials, held)
            best, move = (now := trials[each, _heights(density, trials, level).argmax(1)]), now - best
            sizes = np.exp(random.uniform(np.log(0.02), np.log(distance), (_TRIALS, 1)))
            steps = sizes * random.normal(size=(len(ways), _TRIALS, len(centre)))
            steps[:, ::2] *= random.integers(len(centre), size=steps[:, ::2, :1].shape) == np.arange(len(centre))
            trials = best[:, None] + np.concatenate([move[:, None] * np.array([[0], [0.5], [2]]), steps], 1)
        found.append(best)
    return np.stack(found[2:], 1)


def _heights(density: Density, z: Array, level: float) -> Array:
    """In float64 where that serves. A height above the centre's may be cancellation, and must be confirmed."""
    points = [part[None] for part in np.moveaxis(z, -1, 0)]
    logs = np.array(np.broadcast_to(squashed_floats(within_reach(density.at(points), points)), points[0].shape)[0])
    if (doubtful := ~np.isfinite(logs) | (logs > level + 1)).any():
        logs[doubtful] = _bounds(density, z[doubtful])[0]
    return logs
