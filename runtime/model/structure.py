"""How a law's parameters vary over the rows: by formulas in the columns, by group, or by cause of failure.

Users' columns and levels are any text, so the compiler and the runtime know them by plain names of their own.
"""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

MULTIPLIERS = ("hazard", "time")  # what a formula may multiply, in any law


class Covariate(NamedTuple):
    """A column of numbers or, with a `test` such as ("==", "female"), 1 where that holds and 0 elsewhere."""

    name: str
    column: str
    test: tuple[str, str] | None = None

    @property
    def label(self) -> str:
        return self.column if self.test is None else f"({self.column} {self.test[0]} {self.test[1]})"


class Link(NamedTuple):
    """A parameter of the law, or one of the MULTIPLIERS, as a formula in covariates and `coefficients`."""

    parameter: str
    formula: str
    coefficients: tuple[str, ...]
    is_multiplier: bool = False


@dataclass(frozen=True)
class Structure:
    """With `levels`, the model has a copy of the law for each: the groups in `column`, or with `competing` its causes.

    The copies have the `shared` parameters in common. `masked` and `inexact` say whether there can be failures of an
    unknown cause, and at an unknown time; their terms are derived only then. `fixed` coefficients are constants.
    """

    links: tuple[Link, ...] = ()
    covariates: tuple[Covariate, ...] = ()
    column: str | None = None
    levels: tuple[str, ...] = ()
    competing: bool = False
    shared: tuple[str, ...] = ()
    fixed: tuple[str, ...] = ()
    masked: bool = True
    inexact: bool = True
    categories: dict[str, tuple[str, ...]] = field(default_factory=dict)  # the values in each column of text

    @property
    def groups(self) -> tuple[str, ...]:
        return () if self.competing else self.levels

    def copy_name(self, name: str, number: int) -> str:
        """What a parameter or target is called in the copy with this `number`, counted from 1."""
        return name if not self.levels or name in self.shared else name + self._suffixes()[number - 1]

    def _suffixes(self) -> list[str]:
        plain = all(re.fullmatch(r"[A-Za-z0-9]{1,16}", level) for level in self.levels)
        return [f"_of_{level}" if plain else f"_of_level{number}" for number, level in enumerate(self.levels, 1)]

    def spelled(self, text: str) -> str:
        """`text` with the plain names in the users' own words: scale[10] for scale_of_10."""
        levels = dict(zip(self._suffixes(), self.levels, strict=True))
        labels = {covariate.name: covariate.label for covariate in self.covariates}

        def word(match: re.Match[str]) -> str:
            name, of, level = match[0].rpartition("_of_")
            return f"{name}[{levels[of + level]}]" if of + level in levels else labels.get(match[0], match[0])

        return re.sub(r"\w+", word, text)
