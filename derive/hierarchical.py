"""A model restated for hierarchical Bayes, so that the rules integrate out what they can, as for any named prior."""

import math
from copy import copy

import sympy

from symlife.derive.algebra.stable import from_log
from symlife.derive.algebra.symbols import Expr, ends
from symlife.derive.inference.families import FAMILIES
from symlife.derive.language.model import Model, Prior
from symlife.runtime.model.compiled import Exact
from symlife.runtime.model.hyperprior import JOINT_PRIOR, Hierarchy, Hyperparameter


def with_hyperparameters(model: Model, hierarchy: Hierarchy) -> Model:
    """The model with the hyperparameters as further parameters, each range cut to its prior's, and the joint prior."""
    stated = hierarchy.families | hierarchy.hyperpriors
    own = {parameter.name: parameter for parameter in model.parameters}
    ranges = {name: marginal.within(hierarchy.ranges[name]) for name, marginal in stated.items()}
    changed = {name: _declared(*ranges[name]) for name in stated if name not in own or ranges[name] != ends(own[name])}
    symbols = own | {symbol.name: symbol for symbol in model._declare(changed, "--prior", model.constants)}

    def argument(given: Hyperparameter | Exact) -> Expr:
        return given.factor * symbols[given.name] if isinstance(given, Hyperparameter) else given

    log_prior = sympy.S.Zero
    for name, (family, arguments) in stated.items():
        member = FAMILIES[family].at(symbols[name], [*map(argument, arguments)])
        has_unknowns = any(isinstance(each, Hyperparameter) for each in arguments)
        log_prior += member.log_density + (member.log_normaliser if has_unknowns else 0)

    narrowed = {parameter: symbols[name] for name, parameter in own.items()}
    restated = copy(model)
    restated.parameters, restated.moments = tuple(symbols.values()), ()
    restated.law = model.law.xreplace(narrowed)
    restated.support = tuple(end.xreplace(narrowed) for end in model.support)
    restated.targets = {name: value.xreplace(narrowed) for name, value in model.targets.items()}
    restated.priors = {JOINT_PRIOR: Prior(from_log(log_prior))}
    return restated


def _declared(low: Exact, high: Exact) -> str | list[str]:
    """A range as a model file states it."""
    usual: dict[tuple[Exact, Exact], str] = {(0, math.inf): "positive", (-math.inf, math.inf): "real"}
    return usual.get((low, high), [str(low), str(high)])
