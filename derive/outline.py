"""What a written derivation, or a standalone module, is asked to cover."""

from dataclasses import dataclass, field

from symlife.derive.algebra.symbols import Expr
from symlife.derive.derivation import Derivation
from symlife.derive.inference import losses
from symlife.derive.laws.targets import DerivedTarget
from symlife.derive.prior_choice import ChosenPrior
from symlife.runtime.model.priors import Marginal

USUAL_METHODS = ("mle", "exact")


@dataclass(frozen=True)
class AskedTarget:
    """`values` has those of the target's arguments that were given as numbers."""

    text: str
    target: DerivedTarget
    values: dict[Expr, Expr] = field(default_factory=dict)


@dataclass(frozen=True)
class AskedLoss:
    """A named loss has its `name`. `values` has those of the constants in `formula` that were given as numbers.

    The user named the constants, unless `formula` is the named loss's own statement.
    """

    text: str
    formula: Expr
    name: str | None = None
    values: dict[Expr, Expr] = field(default_factory=dict)

    @classmethod
    def named(cls, name: str) -> "AskedLoss":
        return cls(name, losses.NAMED[name], name)


@dataclass(frozen=True)
class Outline:
    """Without `targets` they are the parameters. `values` are those of the model's and the prior's constants."""

    prior: ChosenPrior | None = None
    targets: tuple[AskedTarget, ...] = ()
    losses: tuple[AskedLoss, ...] = (AskedLoss.named("squared"),)
    methods: tuple[str, ...] = USUAL_METHODS
    censoring: str | None = None
    values: dict[Expr, Expr] = field(default_factory=dict)
    hyperpriors: dict[Expr, Marginal] = field(default_factory=dict)
    masked: bool = False  # whether the causes of some failures are unknown

    def constants_of_the_prior(self, derivation: Derivation) -> set[Expr]:
        if self.prior is None:
            return set()
        if self.prior.name is not None:
            return set(derivation.priors[self.prior.name].constants)
        marginals = [*self.prior.marginals.values(), *self.hyperpriors.values()]
        return {
            symbol for each in marginals for given in each.arguments for symbol in getattr(given, "free_symbols", ())
        }

    def targets_of(self, derivation: Derivation) -> tuple[AskedTarget, ...]:
        own = derivation.targets[: len(derivation.model.parameters)]
        return self.targets or tuple(AskedTarget(target.name, target) for target in own)
