"""One quantity for every sample of a batch: its value, its error, or why there is none."""

from dataclasses import dataclass, field

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.reasons import Reason, Why

ALL = slice(None)
SMALLEST = 5e-324
_NOT_REACHED = Why.NOT_REACHED()
ROUTES = (None, "closed-form", "single-integral", "quadrature")
CLOSED_FORM, SINGLE_INTEGRAL, QUADRATURE = 1, 2, 3


class Status:
    """Plain integers, since NumPy is slow to compare an array with an enum."""

    OK, UNRELIABLE, UNDEFINED, FAILED = range(4)
    NAMES = ("ok", "unreliable", "undefined", "failed")


class Outcome:
    """Every sample starts as not reached. `scale` is the size against which an error counts as small."""

    FIELDS = ("value", "error", "scale", "status", "route", "reason")

    def __init__(self, size: int, precise: bool = False, reason: Reason = _NOT_REACHED) -> None:
        self.value: Array = np.full(size, np.nan, object if precise else float)
        self.error: Array = np.full(size, np.inf)
        self.scale: Array = np.zeros(size)
        self.status: Array = np.full(size, Status.FAILED, np.int8)
        self.route: Array = np.zeros(size, np.int8)
        self.reason: Array = np.array([reason], object).repeat(size)

    @property
    def has_value(self) -> Array:
        return self.status <= Status.UNRELIABLE

    def short_of(self, tolerance: float) -> Array:
        """The samples that may have a value, and do not yet have it to this relative tolerance."""
        return np.flatnonzero((self.status != Status.UNDEFINED) & ~(self.error <= tolerance * self.scale))

    def offer(self, index: Array, value: Array, error: Array, route: int = 0, scale: Array = None) -> None:
        """Keep these values wherever they are better than those in hand.

        If the two differ by more than their errors, one of the errors is wrong, and the gap is stated instead.
        """
        index = np.arange(len(self.status))[index]
        value, error = _each(value, index), _each(error, index)
        size = np.abs(value.astype(float))
        error = error + SMALLEST * (value != 0)  # the error of a tiny value may itself have underflowed
        better = np.isfinite(size) & (error < self.error[index]) & (self.status[index] != Status.UNDEFINED)
        if (self.error[index] < np.inf).any():
            gap, held = np.abs((value - self.value[index]).astype(float)), self.error[index]
            clash = np.isfinite(size) & (gap > error + held)
            error = np.where(clash, gap + error + held, error)
            self.error[index[clash]] = error[clash]
        index, size = index[better], (size if scale is None else _each(scale, index))[better]
        self.value[index], self.error[index], self.scale[index] = value[better], error[better], size
        self.status[index], self.route[index], self.reason[index] = Status.OK, route, None

    def refuse(self, index: Array, reason: Reason | Array, status: int = Status.UNDEFINED) -> None:
        self.value[index], self.error[index], self.route[index] = np.nan, np.inf, 0
        self.status[index], self.reason[index] = status, reason

    def doubt(self, where: Array, reason: Reason | Array) -> None:
        """Mark values as not to be trusted. The first doubt about a sample is the one reported."""
        where = where & (self.status == Status.OK)
        self.status[where], self.reason[where] = (
            Status.UNRELIABLE,
            np.broadcast_to(np.asarray(reason, object), where.shape)[where],
        )

    def inherit(self, other: "Outcome") -> None:
        """Have no value wherever `other` has none, and for its reason. What is undefined stays so."""
        missing = ~other.has_value & (self.status != Status.UNDEFINED)
        self.value[missing], self.error[missing], self.route[missing] = np.nan, np.inf, 0
        self.status[missing], self.reason[missing] = other.status[missing], other.reason[missing]

    def copy(self) -> "Outcome":
        made = Outcome(len(self.status), self.value.dtype == object)
        made.place(ALL, self)
        return made

    def place(self, index: Array, part: "Outcome") -> None:
        for name in self.FIELDS:
            getattr(self, name)[index] = getattr(part, name)

    def replace(self, index: Array, other: "Outcome") -> None:
        """Take these samples from another outcome for the same batch."""
        for name in self.FIELDS:
            getattr(self, name)[index] = getattr(other, name)[index]


def _each(values: Array, index: Array) -> Array:
    fits = isinstance(values, np.ndarray) and values.shape == index.shape
    return values if fits else np.broadcast_to(values, index.shape)


@dataclass
class Cell:
    """An outcome, and the figures that go with it: bounds, a standard error, diagnostics."""

    outcome: Outcome
    extras: dict[str, Array] = field(default_factory=dict)
