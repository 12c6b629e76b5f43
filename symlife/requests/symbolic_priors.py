"""Priors for a derivation: 'alpha ~ gamma(a, b)', 'alpha ~ gamma(2, 1)' or just 'alpha ~ gamma'."""

import re
from collections.abc import Sequence

import sympy

from symlife.derive.algebra.symbols import Expr, ends
from symlife.derive.derivation import Derivation
from symlife.derive.inference.families import FAMILIES
from symlife.derive.prior_choice import (
    ChosenPrior,
    family_prior,
    named_constant,
    named_prior,
    unnamed_constant,
    usual_marginal,
)
from symlife.requests import conditions, priors
from symlife.requests.options import as_number, call_parts, shown
from symlife.runtime.errors import InputError
from symlife.runtime.model.compiled import CompiledModel
from symlife.runtime.model.priors import Marginal

_NAMED = re.compile(r"(?:([^*]+)\*\s*)?([^\W\d]\w{0,30})")  # a name, or a number times a name


def symbolic_prior(
    derivation: Derivation, code: CompiledModel, given: Sequence[str]
) -> tuple[ChosenPrior, dict[Expr, Marginal]]:
    """The prior, and the priors of its constants. A parameter that is left out has the usual family for its range."""
    texts = priors.texts_of(given if code.structure is None else conditions.priors(given, code))
    if any("~" not in text for text in texts):
        if (name := priors.prior(code.record, texts).name) is None:
            raise InputError("--prior: the default prior is centred on the data. Give a named one, or one a parameter.")
        return named_prior(derivation, name), {}
    stated, model = priors.by_name(texts), derivation.model
    reader = _PriorReader({symbol.name for symbol in model.symbols}, model.name)
    marginals = {
        p.name: reader.marginal(p, stated.pop(p.name)) if p.name in stated else usual_marginal(derivation, p)
        for p in model.parameters
    }
    priors.refuse_unknown_names(code.record, [name for name in stated if name not in reader.constants])
    hyperparameters = [reader.constants[name] for name in stated]
    reader.taken |= stated.keys()
    hyperpriors = {each: reader.marginal(each, stated[each.name]) for each in hyperparameters}
    return family_prior(derivation, marginals), hyperpriors


class _PriorReader:
    """A name that stands in several priors is one constant."""

    def __init__(self, taken: set[str], model: str) -> None:
        self.taken, self.model = taken, model
        self.constants: dict[str, Expr] = {}

    def marginal(self, parameter: Expr, text: str) -> Marginal:
        place, allowed = f"--prior {shown(text)}", tuple(map(float, ends(parameter)))
        family, texts = call_parts(text.partition("~")[2]) or ("", [])
        constants = list(FAMILIES[family.lower()].constants) if family.lower() in FAMILIES else []
        texts = texts or [""] * len(constants)
        if len(texts) != len(constants) or all(as_number(each) is not None for each in texts):
            return priors.marginal(text, allowed, place)
        # With a harmless number for each name, the rest is checked as in any prior.
        harmless = {"low": "0" if family.lower() == "loguniform" else "-inf", "high": "inf"}
        pairs = list(zip(constants, texts, strict=True))
        numbers = [harmless.get(own.name, "1") if as_number(each) is None else each for own, each in pairs]
        example = priors.marginal(f"{parameter} ~ {family}({', '.join(numbers)})", allowed, place)
        if example.family != family.lower():
            return example
        arguments = [
            self._symbol(parameter, own, each, place) if as_number(each) is None else number
            for (own, each), number in zip(pairs, example.arguments, strict=True)
        ]
        return Marginal(example.family, tuple(arguments))

    def _symbol(self, parameter: Expr, constant: Expr, text: str, place: str) -> Expr:
        if not text:
            return unnamed_constant(parameter, constant)
        match = _NAMED.fullmatch(text)
        if match is None or not 0 < (factor := as_number(match[1] or 1) or 0) < sympy.oo:
            raise InputError(f"{place}: an argument is a number or a name, not {shown(text)}.")
        if match[2] in self.taken:
            raise InputError(f"{place}: {match[2]} is a name of {self.model} itself. Give a number, or a new name.")
        return sympy.Rational(factor) * self.constants.setdefault(match[2], named_constant(match[2], constant))
