"""Data as observed, before any model is involved.

Every column has the shape (rows,) for one sample, or (samples, rows) for a batch, where rows with a count of 0 pad
the shorter samples. Times are float64, or objects (`Decimal`) when they must be exact beyond 15 digits.
"""

from dataclasses import dataclass, field
from typing import Any

from numpy.typing import NDArray

Array = NDArray[Any]


@dataclass(frozen=True, kw_only=True)
class Observed:
    count: Array
    source: str = "data"
    lines: Array | None = None  # each row's line in the file; None for arrays, whose rows are numbered from 1
    notes: tuple[str, ...] = field(default=())  # how the input was understood, for the user to see

    def place(self, row: int) -> str:
        return f"{self.source}, row {row + 1}" if self.lines is None else f"{self.source}, line {self.lines[row]}"


@dataclass(frozen=True, kw_only=True)
class Lifetimes(Observed):
    """`count` units, watched from `entry`, failed in (lower, upper].

    lower == upper is a failure at that time; upper == inf, a unit still running; lower == 0, a left-censored one.
    """

    lower: Array
    upper: Array
    entry: Array


@dataclass(frozen=True, kw_only=True)
class Pairs(Observed):
    """`count` pairs. Each member failed at its time, or (`failed` is False) was still running strictly after it."""

    time1: Array
    time2: Array
    failed1: Array
    failed2: Array


Observations = Lifetimes | Pairs
