"""Whether a printed number, or a printed trend, agrees with ours within Monte Carlo error."""

import math
from collections.abc import Sequence
from decimal import Decimal

STANDARD_ERRORS = 3
AGREES, DIFFERS, NOISY, UNDEFINED, FAILED = "agrees", "differs", "too noisy", "does not exist", "failed"
UNCHANGED, FLAT = "unchanged", "flat"
_SHAPES = {(): FLAT, (1,): "increasing", (-1,): "decreasing", (-1, 1): "bathtub", (1, -1): "hump"}


def tolerance(printed: Decimal, se: float, ours: int, theirs: int) -> float:
    """Their error is ours, scaled from `ours` replications to `theirs`. The last printed digit is rounded."""
    return STANDARD_ERRORS * se * math.sqrt(1 + ours / theirs) + 0.5 * 10.0 ** int(printed.as_tuple().exponent)


def verdict(printed: Decimal, value: float, allowed: float) -> str:
    if abs(float(printed) - value) > allowed:
        return DIFFERS
    # A tolerance as large as the figure itself would admit almost anything.
    return NOISY if allowed > abs(value) else AGREES


def shape(figures: Sequence[tuple[float, float]]) -> str:
    """The trend of (value, error) pairs, counting only the rises and falls that exceed their errors."""
    turns: list[int] = []
    lowest = highest = figures[0]
    for figure in figures[1:]:
        for direction, start in ((1, lowest), (-1, highest)):
            beyond_error = direction * (figure[0] - start[0]) > STANDARD_ERRORS * math.hypot(figure[1], start[1])
            if beyond_error and turns[-1:] != [direction]:
                turns.append(direction)
                lowest = highest = figure
                break
        lowest, highest = min(lowest, figure), max(highest, figure)
    return _SHAPES.get(tuple(turns), "roller coaster")


def trend_verdict(printed: str, ours: str) -> str:
    return AGREES if ours == printed else NOISY if ours == FLAT else DIFFERS
