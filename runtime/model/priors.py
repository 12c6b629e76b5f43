"""A prior: named, one family a parameter, or the default."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from symlife.generated._families import FAMILIES
from symlife.generated._records import Array, Range
from symlife.runtime.model.compiled import Exact, ends

DEFAULT_SPREAD = 2  # the standard deviation of a parameter's log under the default prior
DEFAULT_REAL_SPREAD = 10  # in units of the time scale, for a parameter of either sign that is itself a time


class Marginal(NamedTuple):
    """Arguments are exact numbers or, for the default prior, arrays over the batch."""

    family: str
    arguments: tuple[Any, ...]

    @property
    def support(self) -> tuple[Exact, Exact]:
        given = self.constants
        low, high = (given[end] if end in given else ends((end, end))[0] for end in FAMILIES[self.family].support)
        return low, high

    def within(self, allowed: tuple[Exact, Exact]) -> tuple[Exact, Exact]:
        """The part of a parameter's range on which it has mass."""
        low, high = self.support
        return max(low, allowed[0]), min(high, allowed[1])

    @property
    def constants(self) -> dict[str, Any]:
        return dict(zip(FAMILIES[self.family].constants, self.arguments, strict=True))

    @property
    def middle(self) -> Array:
        """A value in the bulk; NaN or infinite if there is none."""
        first, second = (np.asarray(argument, float) for argument in self.arguments)
        if self.family in ("gamma", "inverse_gamma"):
            return first / second if self.family == "gamma" else second / first
        middles = {"lognormal": np.exp(first), "normal": first, "uniform": (first + second) / 2}
        middles["beta"] = first / (first + second)
        return middles.get(self.family, np.sqrt(first * second))

    def proper(self, low: Exact, high: Exact) -> bool:
        """Whether it has finite mass on the part of its support within (low, high)."""
        low, high = self.within((low, high))
        if self.family in ("normal", "lognormal"):
            return True
        if self.family == "beta":
            return bool((low > 0 or self.arguments[0] > 0) and (high < 1 or self.arguments[1] > 0))
        if self.family == "uniform":
            return bool(np.isfinite(float(low)) and np.isfinite(float(high)))
        (shape,) = self.as_family("power") or (self.arguments[0] * (1 if self.family == "gamma" else -1),)
        tamed = self.family if self.as_family("power") is None else None
        at_zero = low > 0 or shape > 0 or tamed == "inverse_gamma"
        return bool(at_zero and (high < np.inf or shape < 0 or tamed == "gamma"))

    def as_family(self, family: str) -> tuple[Any, ...] | None:
        """Its arguments as a member of another family, to which the improper limits belong as well."""
        if family == self.family:
            return self.arguments
        if self.family in ("gamma", "inverse_gamma") and self.arguments[1] == 0:
            shape = self.arguments[0] * (1 if self.family == "gamma" else -1)
        elif self.family in ("uniform", "loguniform"):
            shape = Fraction(self.family == "uniform")
        else:
            return None
        return {"power": (shape,), "gamma": (shape, Fraction(0)), "inverse_gamma": (-shape, Fraction(0))}.get(family)

    def __str__(self) -> str:
        return f"{self.family}({', '.join(f'{float(np.ravel(value)[0]) + 0:.6g}' for value in self.arguments)})"


@dataclass(frozen=True)
class StatedPrior:
    """Without a `name`, each parameter that is not in `families` has the default.

    `proper` is None where only integration can tell.
    """

    name: str | None = None
    families: dict[str, Marginal] | None = None
    proper: bool | None = None

    @property
    def is_default(self) -> bool:
        return self.name is None and self.families is None

    def left_to_default(self, parameters: Iterable[str]) -> list[str]:
        return [] if self.name else [name for name in parameters if name not in (self.families or ())]

    def range_of(self, name: str, stated: Range) -> tuple[Exact, Exact]:
        """The part of a parameter's `stated` range on which it has mass."""
        return self.families[name].within(ends(stated)) if self.families and name in self.families else ends(stated)


def default_marginal(stated: tuple[str, str], centre: Array, spread: Array, is_time: bool) -> Marginal:
    """A wide law about `centre`: of the parameter's log if it is positive, else of the parameter."""
    low, high = ends(stated)
    if high < np.inf and low > -np.inf:
        return Marginal("uniform", (low, high))
    if low >= 0:
        return Marginal("lognormal", (centre, spread))
    return Marginal("normal", (0 * centre, DEFAULT_REAL_SPREAD * centre) if is_time else (centre, spread))
