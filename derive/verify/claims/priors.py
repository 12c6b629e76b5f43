"""The prior of a claims file: a named one, or a family for each parameter, whose arguments may be symbols."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import sympy

from symlife.derive.algebra.stable import stable_log
from symlife.derive.algebra.symbols import Expr, ends
from symlife.derive.inference import classical, families
from symlife.derive.laws.support import branches
from symlife.derive.verify.claims.experiment import Experiment, Limits
from symlife.derive.verify.numerics.nodes import Unreachable
from symlife.runtime.errors import InputError, suggestion

FAMILIES = ("gamma", "inverse_gamma", "lognormal", "normal", "uniform", "loguniform")
_STATEMENT = re.compile(r"\s*(\w+)\s*~\s*(\w+)\s*\((.*)\)\s*", re.DOTALL)


@dataclass(frozen=True)
class LogPrior:
    """A log density, as stated and so not always normalised, and the ranges that it narrows."""

    log: Expr
    limits: Limits = field(default_factory=dict)


def prior_name(stated: Sequence[str]) -> str | None:
    return stated[0].strip() if len(stated) == 1 and "~" not in stated[0] else None


def prior_constants(experiment: Experiment, stated: Sequence[str]) -> tuple[Expr, ...]:
    name, known = prior_name(stated), experiment.model.priors
    if name is not None and name not in ("jeffreys", *known):
        raise InputError(
            f"prior: {experiment.model.name} has none named {name}. {suggestion(name, ['jeffreys', *known])}"
        )
    return tuple(known[name].constants) if name in known else ()


def named_prior(experiment: Experiment, name: str) -> LogPrior:
    if name in experiment.model.priors:
        return LogPrior(stable_log(branches(experiment.model.priors[name].density)))
    information = experiment.information
    if information is None or (density := classical.jeffreys(information)) is None:
        raise Unreachable("the engine finds no closed form for Jeffreys's prior of this model")
    return LogPrior(stable_log(branches(density)))


def family_prior(experiment: Experiment, stated: Sequence[str], arguments: Callable[[str], Sequence[Expr]]) -> LogPrior:
    """`arguments` reads the text between a family's brackets."""
    parameters = {parameter.name: parameter for parameter in experiment.parameters}
    logs: dict[Expr, Expr] = {}
    limits: Limits = {}
    for text in stated:
        if not (match := _STATEMENT.fullmatch(text)):
            raise InputError(
                f'prior: cannot read {text[:60]!r}. Write it as "{experiment.parameters[0]} ~ gamma(a, b)".'
            )
        name, family, inside = match.groups()
        if name not in parameters:
            raise InputError(f"prior: {name} is not a parameter. {suggestion(name, parameters)}")
        if family not in FAMILIES:
            raise InputError(f"prior: {family} is not a family. {suggestion(family, FAMILIES)}")
        if (parameter := parameters[name]) in logs:
            raise InputError(f"prior: {name} is given two. Keep one.")
        values = arguments(inside)
        if len(values) != 2 or any(value.has(*experiment.parameters) for value in values):
            raise InputError(f"prior: {family} takes two arguments, which are numbers or constants.")
        logs[parameter], limits[parameter] = _family(family, parameter, values)
    if missing := [name for name, parameter in parameters.items() if parameter not in logs]:
        raise InputError(f'prior: {missing[0]} has none. Add one, such as "{missing[0]} ~ gamma(a, b)".')
    return LogPrior(sympy.Add(*logs.values()), limits)


def _family(family: str, parameter: Expr, values: Sequence[Expr]) -> tuple[Expr, tuple[Expr, Expr]]:
    constants, log_density = families.LOG_DENSITIES[family]
    low, high = ends(parameter)
    if family not in ("normal", "uniform"):
        low = sympy.Max(low, 0)
    if not constants:
        low, high = sympy.Max(low, values[0]), sympy.Min(high, values[1])
    log_density = log_density.xreplace({families.value: parameter} | dict(zip(constants, values, strict=False)))
    if (high - low).is_extended_nonpositive or (constants and values[1].is_negative) or not _usable(log_density):
        raise InputError(f"prior: {family}({values[0]}, {values[1]}) is not a density for {parameter}.")
    return log_density, (low, high)


def _usable(log_density: Expr) -> bool:
    return not log_density.has(sympy.nan, sympy.zoo, sympy.oo, -sympy.oo)
