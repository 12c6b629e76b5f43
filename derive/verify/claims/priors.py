"""The prior of a claims file: a named one, or a family for each parameter, whose arguments may be symbols."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import sympy

from symlife.derive.algebra.stable import stable_log
from symlife.derive.algebra.symbols import Expr
from symlife.derive.inference import classical, families
from symlife.derive.laws.support import branches
from symlife.derive.verify.claims.experiment import Experiment, Limits
from symlife.derive.verify.claims.faults import Faults, noted
from symlife.derive.verify.numerics.nodes import Unreachable
from symlife.runtime.errors import InputError, suggestion

FAMILIES = [name for name in families.FAMILIES if name != "power"]
_STATEMENT = re.compile(r"\s*(\w+)\s*~\s*(\w+)\s*\((.*)\)\s*", re.DOTALL)


@dataclass(frozen=True)
class LogPrior:
    """A log density, as stated and so not always normalised, and the ranges that it narrows.

    `families` gives each parameter's family and its arguments. `hyperprior` is that of the constants which have one.
    """

    log: Expr
    limits: Limits = field(default_factory=dict)
    families: dict[Expr, tuple[str, Sequence[Expr]]] = field(default_factory=dict)
    hyperprior: "LogPrior | None" = None


def prior_name(stated: Sequence[str]) -> str | None:
    return stated[0].strip() if len(stated) == 1 and "~" not in stated[0] else None


def prior_constants(experiment: Experiment, stated: Sequence[str]) -> tuple[Expr, ...]:
    name, known = prior_name(stated), experiment.model.priors
    if name is not None and name not in ("jeffreys", *known):
        raise InputError(
            f"prior: {experiment.model.name} has none named {name}. {suggestion(name, ['jeffreys', *known])}"
        )
    return tuple(known[name].constants) if name in known else ()


def hyperparameters(experiment: Experiment, stated: Sequence[str]) -> list[Expr]:
    """The names that stand in a parameter's prior, and have a prior themselves."""
    statements = [match.groups() for text in stated if (match := _STATEMENT.fullmatch(text))]
    parameters = {parameter.name for parameter in experiment.parameters}
    used = {word for name, _, inside in statements if name in parameters for word in re.findall(r"\w+", inside)}
    found = []
    for name, family, inside in statements:
        if name in used - parameters:
            signed = family == "normal" or (family == "uniform" and not re.match(r"\s*[0-9.]+\s*,", inside))
            found.append(sympy.Symbol(name, **{"real" if signed else "positive": True}))
    return found


def named_prior(experiment: Experiment, name: str) -> LogPrior:
    if experiment.single is not None:
        named_prior(experiment.single, name)  # which checks one that was derived
    if name in experiment.model.priors:
        return LogPrior(stable_log(branches(experiment.model.priors[name].density)))
    information = experiment.information
    if information is None or (density := classical.jeffreys(information)) is None:
        raise Unreachable("the engine finds no closed form for Jeffreys's prior of this model")
    return LogPrior(stable_log(branches(density)))


def family_prior(
    experiment: Experiment, stated: Sequence[str], arguments: Callable[[str], Sequence[Expr]], hypers: Sequence[Expr]
) -> LogPrior:
    """`arguments` reads the text between a family's brackets."""
    parameters = {parameter.name: parameter for parameter in experiment.parameters}
    symbols = parameters | {symbol.name: symbol for symbol in hypers}
    chosen: dict[Expr, tuple[str, Sequence[Expr]]] = {}
    faults: list[str] = []
    named = []
    for text in stated:
        with noted(faults):
            if not (match := _STATEMENT.fullmatch(text)):
                raise InputError(f'cannot read {text[:60]!r}. Write it as "{experiment.parameters[0]} ~ gamma(a, b)".')
            name, family, inside = match.groups()
            if name not in symbols:
                raise InputError(f"{name} is not a parameter. {suggestion(name, parameters)}")
            if name in named:
                raise InputError(f"{name} is given two. Keep one.")
            named.append(name)
            if family not in FAMILIES:
                raise InputError(f"{family} is not a family. {suggestion(family, FAMILIES)}")
            values, barred = arguments(inside), (parameters if name in parameters else symbols).values()
            if len(values) != 2 or any(value.has(*barred) for value in values):
                raise InputError(f"{family} takes two arguments, which are numbers or constants.")
            _family(family, symbols[name], values)
            chosen[symbols[name]] = (family, values)
    faults += [f'{name} has none. Add one, such as "{name} ~ gamma(a, b)".' for name in parameters if name not in named]
    if faults:
        raise Faults(f"prior: {fault}" for fault in faults)

    def independent(variables: Sequence[Expr], hyperprior: LogPrior | None = None) -> LogPrior:
        each = {variable: _family(chosen[variable][0], variable, chosen[variable][1]) for variable in variables}
        limits = {variable: own for variable, (_, own) in each.items()}
        return LogPrior(sympy.Add(*(log for log, _ in each.values())), limits, {v: chosen[v] for v in each}, hyperprior)

    return independent(experiment.parameters, independent(hypers) if hypers else None)


def _family(family: str, parameter: Expr, values: Sequence[Expr]) -> tuple[Expr, tuple[Expr, Expr]]:
    stated = families.FAMILIES[family]
    member = stated.at(parameter, values)
    (low, high), ranges = member.support, stated.constants.values()
    below_range = any(value.is_negative and "inf" not in own[0] for value, own in zip(values, ranges, strict=True))
    if (high - low).is_extended_nonpositive or below_range or not _usable(member.log_density):
        raise InputError(f"{family}({values[0]}, {values[1]}) is not a density for {parameter}.")
    return member.log_density, member.support


def _usable(log_density: Expr) -> bool:
    return not log_density.has(sympy.nan, sympy.zoo, sympy.oo, -sympy.oo)
