"""One prior, chosen for a written module or document, and the derived posteriors that hold under it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import sympy

from symlife.derive.algebra.symbols import Expr, ends
from symlife.derive.derivation import Derivation
from symlife.derive.inference import families
from symlife.derive.inference.posterior import DerivedPosterior
from symlife.runtime.model.priors import Marginal


@dataclass(frozen=True)
class ChosenPrior:
    """`ranges` are those that the prior narrows, and `constants` the values that it gives to the posteriors' own."""

    name: str | None
    description: str
    log_density: Expr
    posteriors: tuple[DerivedPosterior, ...]
    ranges: dict[Expr, tuple[Expr, Expr]] = field(default_factory=dict)
    constants: dict[Expr, Expr] = field(default_factory=dict)


def named_prior(derivation: Derivation, name: str) -> ChosenPrior:
    own = tuple(posterior for posterior in derivation.posteriors if posterior.name == name and not posterior.families)
    return ChosenPrior(name, f"the {name} prior", derivation.log_priors[name], own)


def family_prior(derivation: Derivation, marginals: Mapping[str, Marginal]) -> ChosenPrior:
    """Independent priors: `marginals` has one, with exact arguments, for the name of each parameter."""
    total, ranges, words = sympy.S.Zero, {}, []
    for parameter in derivation.model.parameters:
        marginal = marginals[parameter.name]
        member = families.FAMILIES[marginal.family].at(parameter, marginal.arguments)
        total += member.log_density
        if member.support != ends(parameter):
            ranges[parameter] = member.support
        words.append(f"{parameter} ~ {marginal}")
    # The posteriors come with the closed forms first, and one is enough.
    for posterior in derivation.posteriors if not ranges else ():
        known: dict[Expr, Expr] = {}
        for parameter, (family, own) in posterior.families.items():
            known |= zip(own, map(sympy.sympify, marginals[parameter.name].as_family(family) or ()), strict=False)
        if known and len(known) == sum(len(own) for _, own in posterior.families.values()):
            return ChosenPrior(None, ", ".join(words), total, (posterior,), constants=known)
    return ChosenPrior(None, ", ".join(words), total, (), ranges)
