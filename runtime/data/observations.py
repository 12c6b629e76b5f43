"""Data as observed, before any model is involved.

Every column has the shape (rows,) for one sample, or (samples, rows) for a batch, where rows with a count of 0 pad
the shorter samples. Times are float64, or objects (`Decimal`) when they must be exact beyond 15 digits.
"""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


@dataclass(frozen=True, kw_only=True)
class Observed:
    count: Array
    weight: Array | None = None  # the power to which each unit's likelihood is raised
    group: Array | None = None  # the number of each row's level, from 1
    covariates: Array | None = None  # with one more axis, at the end, along which `covariate_names` run
    covariate_names: tuple[str, ...] = ()
    time_unit: str | None = None  # where the input names it
    source: str = "data"
    lines: Array | None = None  # each row's line in the file; None for arrays, whose rows are numbered from 1
    notes: tuple[str, ...] = field(default=())  # how the input was understood, for the user to see

    def place(self, row: int) -> str:
        return f"{self.source}, row {row + 1}" if self.lines is None else f"{self.source}, line {self.lines[row]}"


@dataclass(frozen=True, kw_only=True)
class Lifetimes(Observed):
    """`count` units, watched from `entry`, failed in (lower, upper].

    lower == upper is a failure at that time; upper == inf, a unit still running; lower == origin, a left-censored
    one. With `right_truncation`, a unit is in the data only because it failed by then.
    """

    lower: Array
    upper: Array
    entry: Array
    right_truncation: Array | None = None
    cause: Array | None = None  # the number of each failure's cause, from 1; 0 if it is unknown or there is none
    records: str | None = None  # "upper" or "lower", if each time is truncated at the record before it

    @property
    def origin(self) -> Array:
        """Where each sample's times begin: at 0, or at minus infinity if it has a negative one. Its last axis is 1."""
        earliest = np.minimum(self.lower.min(axis=-1, keepdims=True), self.entry.min(axis=-1, keepdims=True))
        return np.where(earliest < 0, -np.inf, 0.0)


@dataclass(frozen=True, kw_only=True)
class Pairs(Observed):
    """`count` pairs. Each member failed at its time, or (`failed` is False) was still running strictly after it."""

    time1: Array
    time2: Array
    failed1: Array
    failed2: Array


Observations = Lifetimes | Pairs
