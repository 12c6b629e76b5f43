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
    """`ranges` are those that the prior narrows, and `constants` the values that it gives to the posteriors' own.

    Without a `name` it is the product of the `marginals`, whose arguments may be symbols.
    """

    name: str | None
    description: str
    log_density: Expr
    posteriors: tuple[DerivedPosterior, ...]
    ranges: dict[Expr, tuple[Expr, Expr]] = field(default_factory=dict)
    constants: dict[Expr, Expr] = field(default_factory=dict)
    marginals: Mapping[str, Marginal] = field(default_factory=dict)


def named_prior(derivation: Derivation, name: str) -> ChosenPrior:
    own = tuple(posterior for posterior in derivation.posteriors if posterior.name == name and not posterior.families)
    return ChosenPrior(name, f"the {name} prior", derivation.log_priors[name], own)


def family_prior(derivation: Derivation, marginals: Mapping[str, Marginal]) -> ChosenPrior:
    """Independent priors: `marginals` has one, with exact or symbolic arguments, for the name of each parameter."""
    total, ranges, words = sympy.S.Zero, {}, []
    for parameter in derivation.model.parameters:
        marginal = marginals[parameter.name]
        member = families.FAMILIES[marginal.family].at(parameter, marginal.arguments)
        total += member.log_density
        if member.support != ends(parameter):
            ranges[parameter] = member.support
        arguments = (str(each) if isinstance(each, sympy.Expr) else f"{float(each):.6g}" for each in marginal.arguments)
        words.append(f"{parameter} ~ {marginal.family}({', '.join(arguments)})")
    # The posteriors come with the closed forms first, and one is enough.
    for posterior in derivation.posteriors if not ranges else ():
        known: dict[Expr, Expr] = {}
        for parameter, (family, own) in posterior.families.items():
            known |= zip(own, map(sympy.sympify, marginals[parameter.name].as_family(family) or ()), strict=False)
        if known and len(known) == sum(len(own) for _, own in posterior.families.values()):
            return ChosenPrior(None, ", ".join(words), total, (posterior,), constants=known, marginals=marginals)
    return ChosenPrior(None, ", ".join(words), total, (), ranges, marginals=marginals)


def unnamed_constant(parameter: Expr, constant: Expr) -> Expr:
    """A symbol for a family's constant to which the user has given neither a value nor a name."""
    return named_constant(f"{parameter}_{constant}", constant)


def named_constant(name: str, constant: Expr) -> Expr:
    """A symbol for a family's `constant`, which ranges over the family's proper members."""
    sign = "real" if constant in (families.mu, families.low, families.high) else "positive"
    return sympy.Symbol(name, **{sign: True})


def usual_marginal(derivation: Derivation, parameter: Expr) -> Marginal:
    """A conjugate family where there is one, and else the one that papers take for such a range."""
    low, high = ends(parameter)
    if low.is_finite and high.is_finite and (low, high) != (0, 1):
        return Marginal("uniform", (low, high))
    conjugate = [each.families[parameter][0] for each in derivation.posteriors if parameter in each.families]
    family = "beta" if (low, high) == (0, 1) else "gamma" if low >= 0 else "normal"
    family = "inverse_gamma" if conjugate[:1] == ["inverse_gamma"] else family
    return Marginal(family, tuple(unnamed_constant(parameter, each) for each in families.FAMILIES[family].constants))
