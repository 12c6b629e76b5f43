"""Priors whose constants have priors of their own."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from symlife.runtime.model.compiled import CompiledModel, Exact
from symlife.runtime.model.priors import Marginal, StatedPrior

JOINT_PRIOR = "hierarchical"


@dataclass(frozen=True)
class Hyperparameter:
    """An argument of a family that is not a number: `factor` times the hyperparameter of this `name`."""

    name: str
    factor: Fraction = Fraction(1)

    def __str__(self) -> str:
        return self.name if self.factor == 1 else f"{float(self.factor):.6g}*{self.name}"


@dataclass(frozen=True)
class Hierarchy:
    """`families` has each parameter's prior, and `hyperpriors` each hyperparameter's, which is cut to its range.

    `joint` is the model restated with the hyperparameters among its parameters, and all these as one named prior.
    """

    families: dict[str, Marginal]
    hyperpriors: dict[str, Marginal]
    ranges: dict[str, tuple[Exact, Exact]]
    proper: bool
    joint: CompiledModel | None = None

    def given(self, values: Mapping[str, Fraction]) -> StatedPrior:
        """The parameters' prior at these values of the hyperparameters."""
        families = {}
        for name, (family, arguments) in self.families.items():
            numbers = (a.factor * values[a.name] if isinstance(a, Hyperparameter) else a for a in arguments)
            families[name] = Marginal(family, tuple(numbers))
        return StatedPrior(
            families=families, proper=all(families[name].proper(*self.ranges[name]) for name in families)
        )

    def __str__(self) -> str:
        def text(argument: Hyperparameter | Exact) -> str:
            return str(argument) if isinstance(argument, Hyperparameter) else f"{float(argument):.6g}"

        stated = (self.families | self.hyperpriors).items()
        return ", ".join(f"{name} ~ {family}({', '.join(map(text, given))})" for name, (family, given) in stated)
