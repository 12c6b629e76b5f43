"""Whether an integral over the plane is finite, from its marginal in the first coordinate."""

from collections.abc import Callable

import numpy as np

from validation.reference import line
from validation.reference.law import Range
from validation.reference.logs import Array
from validation.reference.tails import Existence, tail_existence, worst

# Takes first coordinates. Gives the integrals over the second coordinate.
Across = Callable[[Array, line.Panels], line.Lines]

NEAR = 18.0  # this far from the start, floats can still follow any ridge
DISTANCES = np.array([6, 10, 14, NEAR, 40, 150, 300])
FURTHER = np.array([600, 2e3, 1e4, 1e5, 1e6])  # for a tail that has not fallen yet
ROUGH = line.Panels(16, 16)


def doubt_of(found: line.Lines) -> Array:
    """How far each log value may be off. Where the rule fails, the height of a blunt peak still gives its size."""
    size = np.abs(found.log_value)
    has_converged = (found.error < 0.1) & (size < 1e13)  # beyond that, rounding makes any two sums agree
    by_rule = np.where(found.error < 1e-4, 10 * found.error, 1) + 1e-12 * size
    return np.select([found.is_open, has_converged, found.is_blunt], [np.inf, by_rule, 30 + 1e-4 * size], np.inf)


def marginal_tail(across: Across, centre: float, side: int, has_end: bool) -> tuple[Existence, float]:
    """Whether the marginal falls in the end, and a distance that is past its highest point."""
    for distances in (DISTANCES, np.append(DISTANCES, FURTHER)):
        tail = across(centre + side * distances, line.Panels(256, 256))
        heights, doubts = tail.log_value, doubt_of(tail)
        if not (heights[distances >= NEAR] > -np.inf).any():
            return "finite", 0
        existence = tail_existence(distances, heights, doubts)
        # The last point has rounded onto the end, if there is one, where a vast height hides the Jacobian's fall.
        if existence == "finite" or (existence == "unknown" and has_end and np.isfinite(heights[-1] + doubts[-1])):
            highest = np.where(np.isfinite(doubts), heights, -np.inf).argmax()
            return "unknown" if (heights[: len(DISTANCES)] == np.inf).any() else "finite", 4 * distances[highest]
    return existence, 0


def plane_existence(across: Across, centre: float, ends: Range) -> tuple[Existence, float]:
    """Infinite if an inner integral is, or either tail of the marginal. Also gives how far off the peak may be."""
    close = across(centre + np.linspace(-NEAR, NEAR, 19), ROUGH)
    if close.is_infinite.any():
        return "infinite", 0
    tails = (marginal_tail(across, centre, side, np.isfinite(end)) for side, end in zip((-1, 1), ends, strict=True))
    verdicts, reaches = zip(*tails, strict=True)
    return worst([*verdicts, "unknown" if close.is_open.any() else "finite"]), max(reaches)
