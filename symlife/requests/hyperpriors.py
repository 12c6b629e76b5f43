"""Priors in which an argument is a name with a prior of its own: 'lambda ~ gamma(2, b)' and 'b ~ uniform(0, 3)'."""

import math
import re
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from symlife.generated._families import FAMILIES
from symlife.generated._records import ModelCode
from symlife.requests import priors
from symlife.requests.options import as_number, call_parts, shown
from symlife.runtime.errors import InputError
from symlife.runtime.model.compiled import CompiledModel, Exact, ends
from symlife.runtime.model.hyperprior import Hierarchy, Hyperparameter
from symlife.runtime.model.priors import Marginal

_NAMED = re.compile(r"(?:([^*]+)\*\s*)?([^\W\d]\w*)")
_MOST = 6  # hyperparameters; the joint posterior has them all
# These expand about, or are, a mode of the parameters' own posterior, which has the hyperparameters integrated out.
_UNSUITED = ("map", "lindley", "lindley-diagonal", "tierney-kadane")


def hierarchy(model: CompiledModel, given: Any, methods: Sequence[str]) -> Hierarchy | None:
    """None if every argument of every family is a number. Its joint model is still to be compiled."""
    record = model.record
    stated = priors.by_name([text for text in priors.texts_of(given) if "~" in text])
    conditional = {name: found for name in record.parameters if (found := _conditional(record, name, stated.get(name)))}
    if not conditional:
        if "e-bayes" in methods:
            first = next(iter(record.parameters))
            example = f"--prior '{first} ~ gamma(2, h)' --prior 'h ~ uniform(0, 3)'"
            raise InputError(f"--method e-bayes averages over a hyperprior. Give one, as in {example}.")
        return None
    if model.structure is not None:
        raise InputError("--prior: a hyperprior cannot be used with --let, --group or --causes. Give numbers.")
    if unsuited := [method for method in methods if method in _UNSUITED]:
        raise InputError(f"--method {unsuited[0]} takes no hyperprior. Use exact, e-bayes or mcmc, or give numbers.")
    if len(stated) < len(priors.texts_of(given)):
        raise InputError("--prior: a named prior covers every parameter. Give no other prior with it.")

    hyper_ranges = _ranges_of_hyperparameters(conditional)
    ranges = {name: ends(allowed) for name, allowed in record.parameters.items()} | hyper_ranges
    priors.refuse_unknown_names(record, [name for name in stated if name not in hyper_ranges])
    if missing := [name for name in ranges if name not in stated]:
        cure = f"Add one, such as --prior '{missing[0]} ~ gamma(2, 1)'"
        raise InputError(f"--prior: {missing[0]} has no prior, and beside a hyperprior there is no default. {cure}.")
    plain = {name: priors.marginal(stated[name], ranges[name]) for name in ranges if name not in conditional}
    improper = [name for name, marginal in plain.items() if not marginal.proper(*ranges[name])]
    if "e-bayes" in methods and (names := [name for name in improper if name in hyper_ranges]):
        raise InputError(f"--method e-bayes: the prior of {names[0]} is improper, so it gives no average. Bound it.")
    families = {name: (plain | conditional)[name] for name in record.parameters}
    return Hierarchy(families, {name: plain[name] for name in hyper_ranges}, ranges, proper=not improper)


def _conditional(record: ModelCode, name: str, text: str | None) -> Marginal | None:
    """A parameter's prior, if it has a hyperparameter."""
    family, texts = call_parts((text or "").partition("~")[2]) or ("", [])
    named = [_hyperparameter(each) for each in texts]
    if not any(named):
        return None
    place = f"--prior {shown(text)}"
    for each in filter(None, named):
        if each.name in (*record.parameters, *record.constants, *record.targets):
            raise InputError(f"{place}: {each.name} is a name of {record.name} itself. Give a number, or a new name.")
    if (family := family.lower()) in FAMILIES and set(FAMILIES[family].support) & set(FAMILIES[family].constants):
        raise InputError(f"{place}: the ends of a {family} prior must be numbers.")
    # With 1 for each hyperparameter, the rest is checked as in any prior.
    numbers = ", ".join("1" if each else given for each, given in zip(named, texts, strict=True))
    allowed = ends(record.parameters[name])
    example = priors.marginal(f"{name} ~ {family}({numbers})", allowed, place)
    if example.within(allowed) != example.support or not example.proper(*allowed):
        raise InputError(f"{place}: with a hyperparameter, the family must be proper and within the range of {name}.")
    return Marginal(family, tuple(each or given for each, given in zip(named, example.arguments, strict=True)))


def _hyperparameter(text: str) -> Hyperparameter | None:
    """A name, or a positive number times a name."""
    if as_number(text) is not None or not (match := _NAMED.fullmatch(text)):
        return None
    factor = as_number(match[1] or 1)
    return Hyperparameter(match[2], factor) if isinstance(factor, Fraction) and factor > 0 else None


def _ranges_of_hyperparameters(conditional: dict[str, Marginal]) -> dict[str, tuple[Exact, Exact]]:
    """Each must be a valid argument wherever it stands."""
    ranges: dict[str, tuple[Exact, Exact]] = {}
    for family, arguments in conditional.values():
        for argument, allowed in zip(arguments, FAMILIES[family].constants.values(), strict=True):
            if isinstance(argument, Hyperparameter):
                low = ranges.get(argument.name, (-math.inf,))[0]
                ranges[argument.name] = max(low, ends(allowed)[0]), math.inf
    if len(ranges) > _MOST:
        raise InputError(f"--prior: there are {len(ranges)} hyperparameters. Give numbers for all but {_MOST}.")
    return ranges
