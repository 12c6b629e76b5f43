"""What to estimate, and how: the user's options, resolved and checked. It is small, and travels to workers."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property

import numpy as np

from symlife.generated._losses import LOSSES
from symlife.generated._records import Array
from symlife.runtime.model.compiled import CompiledModel, Exact, call
from symlife.runtime.model.hyperprior import JOINT_PRIOR, Hierarchy
from symlife.runtime.model.priors import Prior

METHODS = (
    "exact",
    "mle",
    "moments",
    "map",
    "plug-in",
    "lindley",
    "lindley-diagonal",
    "tierney-kadane",
    "mcmc",
    "e-bayes",
)
_TOLERANCE, _STUDY_TOLERANCE = 1e-10, 1e-3
CLASSICAL = ("mle", "moments")  # these need no prior
WITHOUT_LOSS = (*CLASSICAL, "map")


@dataclass(frozen=True)
class Target:
    """`key` names a parameter, or a target of the generated module. `text` is what the user typed."""

    text: str = field(compare=False)
    key: str
    low: Exact
    high: Exact
    arguments: tuple[tuple[str, Fraction], ...] = ()
    at: str | None = field(default=None, compare=False)  # the condition at which it is taken, as the user typed it

    @cached_property
    def positive(self) -> bool:
        return self.low >= 0


@dataclass(frozen=True)
class Moment:
    """E[target^order] ("power") or E[exp(order target)] ("exponential"); with `logged`, the log of that."""

    target: Target
    functional: str
    order: Fraction
    logged: bool

    def __hash__(self) -> int:
        return hash((self.target.key, self.functional, self.order.numerator))  # hashing Fractions is slow

    def __str__(self) -> str:
        name = self.target.text if self.target.key.isidentifier() or self.target.arguments else f"({self.target.text})"
        if self.functional == "exponential":
            return f"E[exp({float(self.order):g}*{name})]"
        return f"E[{name}]" if self.order == 1 else f"E[{name}^{float(self.order):g}]"


@dataclass(frozen=True)
class Loss:
    text: str = field(compare=False)
    name: str
    constant: Fraction | None = None

    @property
    def constants(self) -> dict[str, Fraction]:
        name = LOSSES[self.name].constant
        return {} if name is None or self.constant is None else {name: self.constant}

    @property
    def is_the_mean(self) -> bool:
        return LOSSES[self.name].is_the_mean

    @property
    def needs_a_positive_target(self) -> bool:
        return not LOSSES[self.name].signed

    def loss(self, estimate: Array, truth: Array) -> Array:
        constants = {name: float(value) for name, value in self.constants.items()}
        with np.errstate(all="ignore"):
            return call(LOSSES[self.name].function, {"estimate": estimate, "truth": truth, **constants})

    def moments(self, target: Target) -> dict[str, Moment] | None:
        """The arguments of the Bayes rule. None for a loss whose estimate is the median."""
        if (needs := LOSSES[self.name].needs) is None:
            return None
        wanted = call(needs, self.constants).items()
        return {name: Moment(target, kind, Fraction(order), name.startswith("log_")) for name, (kind, order) in wanted}


@dataclass(frozen=True)
class Request:
    model: CompiledModel
    constants: dict[str, Fraction]
    prior: Prior
    targets: tuple[Target, ...]
    losses: tuple[Loss, ...]
    methods: tuple[str, ...]
    interval: Fraction | None = None
    digits: int | None = None
    tolerance: float | None = None
    replicated: bool = False  # the samples are a study's, whose Monte Carlo error dwarfs that of quadrature
    hierarchy: Hierarchy | None = None  # the `prior` then has hyperparameters among its arguments

    @property
    def joint(self) -> "Request":
        """The same request under an ordinary prior: any hyperparameters are further parameters of its model."""
        if self.hierarchy is None or self.hierarchy.joint is None:
            return self
        prior = Prior(JOINT_PRIOR, proper=self.hierarchy.proper or None)
        return replace(self, model=self.hierarchy.joint, prior=prior, hierarchy=None)

    @cached_property
    def aim(self) -> float:
        """The error aimed at, relative to the larger of a value and its posterior spread."""
        is_costly = self.replicated and len(self.model.parameters) > 2
        return self.tolerance or (_STUDY_TOLERANCE if is_costly else _TOLERANCE)

    @property
    def aim_of_each(self) -> float:
        """For each expectation, so that a Bayes rule with two of them still meets the aim."""
        return 0.45 * self.aim

    @property
    def insists(self) -> bool:
        """Whether the user asked for an accuracy, and so for the time that it takes."""
        return self.tolerance is not None or self.digits is not None

    @property
    def parameters(self) -> tuple[Target, ...]:
        """The parameters as targets, whose ranges the prior may narrow."""
        ranges = self.model.record.parameters.items()
        return tuple(Target(name, name, *self.prior.range_of(name, stated)) for name, stated in ranges)

    def target_value(self, target: Target, parameters: dict[str, Array]) -> Array:
        if target.key in self.model.parameters:
            return np.asarray(parameters[target.key], float)
        record = self.model.record.targets[target.key]
        value = self.model.value(record.function, **parameters, **self.constants, **dict(target.arguments))
        with np.errstate(all="ignore"):
            return np.exp(value) if record.logarithm else value
