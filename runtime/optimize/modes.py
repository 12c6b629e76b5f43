"""The modes of a batch of densities, with no starting values: the highest quickly, or all of them by a broad search.

The broad search is multistart (Rinnooy Kan and Timmer 1987, Stochastic global optimization methods).
"""

from dataclasses import replace

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.model.density import Density
from symlife.runtime.optimize.newton import Effort, Mode, heights_at, is_trustworthy, maximise
from symlife.runtime.optimize.starts import natural_centre, refined, scan, scattered, search_steps

__all__ = ["Mode", "broad_search", "distinct", "highest", "local_maxima", "maximise", "natural_centre"]

BINNED_ROWS = 200  # a larger sample is searched in bins, and only the last steps read every row
_REFINEMENTS = (1.2, 0.3)  # the first covers a cell of the scan, and the second a few cells of the first
_RUNNERS_UP = 4  # points of the scan that are tested for lying on another hill
_MOST_RESTARTS = 3
_SAME_HEIGHT = 1e-9  # relative
# The starts of a broad search, by the number of parameters. Each adds more ways for a law to have a second maximum.
_STARTS = {1: 8, 2: 12, 3: 24, 4: 48}
_MOST_STARTS = 96
_BRIEF = Effort(80, 8, rescue=False)  # a search that needs more is running off, and is continued only if it is the best
_ROWS_AT_ONCE = 2**17  # over all the searches in hand, which keeps the temporaries in the processor's cache


def highest(density: Density, extra: Array | None = None, rough: bool = False) -> tuple[Mode, Mode]:
    """The highest mode found from a scan and any `extra` points, and the best other one, which may be the same.

    `extra` has the shape (samples, points, axes). This suits one or two parameters; for more, use `local_maxima`.
    """
    binned = density.binned(BINNED_ROWS)
    is_binned = binned.problem is not density.problem
    points, heights = scan(binned)
    if extra is not None:
        points, heights = np.concatenate([points, extra], 1), np.concatenate([heights, heights_at(binned, extra)], 1)
    everyone = np.arange(len(points))
    start, height = points[everyone, heights.argmax(1)], heights.max(1)
    for reach in _REFINEMENTS:
        start, height = refined(binned, start, height, reach)
    best = second = maximise(binned, start, rough or is_binned, height)

    ranked = np.argsort(-heights, axis=1)[:, 1 : 1 + _RUNNERS_UP]
    if extra is not None:
        ranked = np.concatenate([ranked, np.broadcast_to(np.arange(-extra.shape[1], 0), extra.shape[:2])], 1)
    starts = points[everyone[:, None], ranked]
    untried = _worth_a_search(binned, best, starts, heights[everyone[:, None], ranked])
    for _ in range(_MOST_RESTARTS):
        if not (index := np.flatnonzero(untried.any(1))).size:
            break
        choice = untried[index].argmax(1)
        untried[index, choice] = False
        other = maximise(binned.take(index), starts[index, choice], rough or is_binned)
        best, second = _best_two(best, second, index, other)
    if not is_binned:
        return best, second
    whole = maximise(density, best.z, rough)
    lift = np.where(best.apart(second.z), whole.height - best.height, -np.inf)
    return continued(best, whole), replace(second, height=second.height + lift)


def continued(first: Mode, then: Mode) -> Mode:
    """The end of a search that was made in two legs. A second leg that hardly moves says nothing of the way."""
    idle = ~first.converged & (np.abs(then.z - first.z).max(1) < np.abs(first.heading).max(1))
    heading, pace = np.where(idle[:, None], first.heading, then.heading), np.where(idle, first.pace, then.pace)
    return replace(then, stuck=then.stuck & (first.stuck | first.converged), heading=heading, pace=pace)


def _worth_a_search(density: Density, best: Mode, starts: Array, heights: Array) -> Array:
    """The starts that lie on another hill, since the straight way to the mode dips; and others if there is no mode."""
    on_the_way = 0.75 * starts + 0.25 * best.z[:, None]
    dips = density.at([np.asfortranarray(z) for z in on_the_way.transpose(2, 0, 1)]) < heights - 1
    first = np.arange(starts.shape[1]) == 0
    return dips | ~best.converged[:, None] & (heights > -np.inf) & (best.stuck[:, None] | first)


def _best_two(best: Mode, second: Mode, index: Array, other: Mode) -> tuple[Mode, Mode]:
    """The two highest distinct modes, after `other` was found for the samples at `index`."""
    held = best.take(index)
    margin = _SAME_HEIGHT * (1 + np.abs(held.height))
    tied = (other.height > held.height - margin) & other.converged & ~held.converged
    wins = (other.height > held.height + margin) | tied
    no_second = ~held.apart(second.z[index])
    places = ~wins & held.apart(other.z) & (no_second | (other.height > second.height[index]))
    second = second.updated(index[wins], held.take(wins)).updated(index[places], other.take(places))
    return best.updated(index[wins], other.take(wins)), second


def broad_search(density: Density, extra: Array | None = None) -> Mode:
    """Rough searches from many starts and any `extra` points. Each array has the leading axes (samples, searches)."""
    count = _STARTS.get(max(int(search_steps(density).any(0).sum()), 1), _MOST_STARTS)
    at_once, parts = max(_ROWS_AT_ONCE // (count * density.cost), 1), []
    for first in range(0, density.size, at_once):
        index = np.arange(density.size)[first : first + at_once]
        part = density.take(index)
        starts = scattered(part, count)
        starts = starts if extra is None else np.concatenate([starts, extra[index]], 1)
        owners = np.arange(starts[..., 0].size).reshape(starts.shape[:2])
        copies = part.take(owners.ravel() // starts.shape[1])
        ends = maximise(copies, starts.reshape(owners.size, -1), rough=True, effort=_BRIEF)
        sound = is_trustworthy(copies, ends.z)
        ends = replace(ends, height=np.where(sound, ends.height, -np.inf), converged=ends.converged & sound)
        parts.append(vars(ends.take(owners)))
    return Mode(**{name: np.concatenate([part[name] for part in parts]) for name in parts[0]})


def distinct(ends: Mode, eligible: Array) -> list[Mode]:
    """The different maxima among the `eligible` ends of a broad search, highest first.

    A sample that has fewer than the others repeats a point, with a height of minus infinity and not `converged`.
    """
    everyone, left, found = np.arange(len(eligible)), eligible & ends.converged, []
    while left.any():
        choice = np.where(left, ends.height, -np.inf).argmax(1)
        best, present = ends.take((everyone, choice)), left.any(1)
        found.append(replace(best, height=np.where(present, best.height, -np.inf), converged=present))
        offsets = ends.z - best.z[:, None]
        left = left & (np.abs(np.einsum("bsi,bij,bsj->bs", offsets, best.hessian, offsets)) > 1)
        left[everyone, choice] = False
    return found


def local_maxima(density: Density, extra: Array | None = None, rough: bool = True) -> list[Mode]:
    """All the local maxima that a broad search finds, highest first, a standard deviation or more apart.

    Entry k has each sample's k-th maximum; where it has none, that entry has not `converged`. There is always a first
    entry, which for a sample with no maximum is the highest point reached.
    """
    binned = density.binned(BINNED_ROWS)
    ends = broad_search(binned, extra)
    top = ends.take((np.arange(density.size), ends.height.argmax(1)))
    found = distinct(ends, np.ones(ends.height.shape, bool)) or [top]
    if (none := np.flatnonzero(~found[0].converged)).size:
        found[0] = found[0].updated(none, maximise(binned.take(none), top.z[none], rough=True))
    if rough and binned.problem is density.problem:
        return found
    present = [np.flatnonzero(mode.height > -np.inf) for mode in found]
    return [
        mode.updated(index, maximise(density.take(index), mode.z[index], rough)) if index.size else mode
        for mode, index in zip(found, present, strict=True)
    ]
