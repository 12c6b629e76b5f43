"""Whether a tail has a finite integral, from its log heights at growing distances."""

from collections.abc import Iterable
from typing import Literal

import numpy as np

from validation.reference.logs import Array

Existence = Literal["finite", "infinite", "unknown"]

GENTLEST_FALL = 5e-4  # per unit of distance: half that of a gamma(0.001, 0.001) prior
GENTLEST_BEND = 2.5e-3  # the loss of slope from one stretch to the next


def worst(verdicts: Iterable[Existence]) -> Existence:
    """The existence of a sum."""
    return max(verdicts, key=("finite", "unknown", "infinite").index, default="finite")


def tail_existence(distances: Array, heights: Array, doubts: Array) -> Existence:
    """The outermost stretch that the doubts leave clear decides, since a tail may rise a long way and then fall."""
    is_sound = np.isfinite(heights) & np.isfinite(doubts)
    distances, heights, doubts = distances[is_sound], heights[is_sound], doubts[is_sound]
    steps, rises, slack = np.diff(distances), np.diff(heights), doubts[1:] + doubts[:-1]
    excess = rises + np.minimum(GENTLEST_FALL * steps, 1)
    clear = np.flatnonzero(np.abs(excess) > slack)
    if not len(clear):
        return "unknown"
    last = clear[-1]
    if excess[last] < 0:
        return "finite"
    least_slope, most_slope = (rises - slack) / steps, (rises + slack) / steps
    may_yet_fall = last == 0 or most_slope[last] < least_slope[last - 1] - GENTLEST_BEND
    return "unknown" if may_yet_fall else "infinite"


def may_hide_a_cliff(distances: Array, heights: Array) -> bool:
    """Whether a moderate rise ends in overflow within one long stride, where a fall would not be seen."""
    last = np.flatnonzero(np.isfinite(heights))[-1]
    return bool(last < len(heights) - 1 and 1e3 < distances[last] < 1e11 and heights[last] < 1e50)


def line_existence(offsets: Array, heights: Array) -> Existence:
    """From log heights that only rounding has harmed, at rising offsets on both sides of 0."""
    if (heights == np.inf).any():
        return "infinite"
    doubts = 1e-13 * (np.abs(offsets) + np.abs(heights))
    verdicts = []
    for side in (np.flatnonzero(offsets >= 0), np.flatnonzero(offsets <= 0)[::-1]):
        distances = np.abs(offsets[side])
        verdict = tail_existence(distances, heights[side], doubts[side])
        # Further out, a height of -inf may be the log of a difference that rounding has wiped out.
        if (heights[side][distances < 1e13][-2:] == -np.inf).all():
            verdict = "finite"
        elif verdict == "infinite" and may_hide_a_cliff(distances, heights[side]):
            verdict = "unknown"
        verdicts.append(verdict)
    return worst(verdicts)
