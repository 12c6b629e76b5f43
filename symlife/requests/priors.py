"""Priors as users type them, checked and resolved."""

import math
from collections.abc import Collection, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

from symlife.generated._families import FAMILIES
from symlife.generated._records import ModelCode
from symlife.requests.options import as_number, call_parts, is_within, listed, range_text, shown
from symlife.runtime.errors import InputError, suggestion
from symlife.runtime.model.compiled import Exact, ends
from symlife.runtime.model.priors import Marginal, StatedPrior

_OFFERED = [name for name, family in FAMILIES.items() if len(family.constants) == 2]
# What a family becomes as its sigma goes to infinity.
_FLAT_LIMITS = {
    "normal": Marginal("uniform", (-math.inf, math.inf)),
    "lognormal": Marginal("loguniform", (Fraction(0), math.inf)),
}


def prior(record: ModelCode, given: Any) -> StatedPrior:
    """A named prior, or a family for any of the parameters. The others keep the default."""
    texts = texts_of(given)
    if not texts or (texts == ["default"] and "default" not in record.priors):
        return StatedPrior(proper=True)
    if named := [text for text in texts if "~" not in text]:
        return _named(record, named[0], is_alone=len(texts) == 1)
    stated = by_name(texts)
    refuse_unknown_names(record, stated)
    ranges = {name: ends(allowed) for name, allowed in record.parameters.items() if name in stated}
    families = {name: marginal(stated[name], allowed) for name, allowed in ranges.items()}
    return StatedPrior(families=families, proper=all(families[name].proper(*ranges[name]) for name in families))


def texts_of(given: Any) -> list[str]:
    if isinstance(given, Mapping):
        given = [f"{name} ~ {family}" for name, family in given.items()]
    return [str(text).strip() for text in listed(given)]


def _named(record: ModelCode, name: str, is_alone: bool) -> StatedPrior:
    if name not in record.priors:
        family = f"a family for a parameter, as in '{next(iter(record.parameters))} ~ gamma(2, 1)'."
        cure = f"{suggestion(name, record.priors).rstrip('.?')}; or give" if record.priors else "Give"
        raise InputError(f"--prior: {record.name} has no prior named {shown(name)}. {cure} {family}")
    if not is_alone:
        raise InputError(f"--prior {name} covers every parameter. Give no other prior with it.")
    return StatedPrior(name=name)


def by_name(texts: list[str]) -> dict[str, str]:
    stated: dict[str, str] = {}
    for text in texts:
        if (name := text.partition("~")[0].strip()) in stated:
            raise InputError(f"--prior: {name} has two priors. Keep one.")
        stated[name] = text
    return stated


def refuse_unknown_names(record: ModelCode, names: Collection[str]) -> None:
    for name in names:
        if name in record.constants:
            raise InputError(f"--prior: {name} is held at the value in --set, so it has no prior. Leave one out.")
        if name not in record.parameters:
            cure = suggestion(name, record.parameters)
            raise InputError(f"--prior: {record.name} has no parameter {shown(name)}. {cure}")


@lru_cache(maxsize=256)
def marginal(text: str, allowed: tuple[Exact, Exact], place: str = "") -> Marginal:
    """The family in `name ~ family(a, b)`, for a parameter with the `allowed` range."""
    place, stated = place or f"--prior {shown(text)}", text.partition("~")[2].strip()
    family, texts = call_parts(stated) or (stated, [])
    if (family := family.lower()) not in _OFFERED:
        raise InputError(f"{place}: there is no family {shown(family)}. {suggestion(family, _OFFERED)}")
    constants, values = FAMILIES[family].constants, [as_number(text) for text in texts]
    if len(values) != len(constants) or None in values:
        raise InputError(f"{place}: write it as {family}({', '.join(constants)}), with two numbers.")
    for (name, own), value in zip(constants.items(), values, strict=True):
        if value is not None and not is_within(value, own):
            raise InputError(f"{place}: {name} must lie in {range_text(own)}.")
    found = Marginal(family, tuple(values))
    found = _FLAT_LIMITS.get(family, found) if values[1] == math.inf else found
    if found.support[0] >= found.support[1]:
        raise InputError(f"{place}: low must be below high.")
    low, high = found.within(allowed)
    if low >= high:
        between = f"{float(allowed[0]):g} and {float(allowed[1]):g}"
        raise InputError(f"{place}: it has no mass between {between}, the parameter's range.")
    return found
