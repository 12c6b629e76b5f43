"""E-Bayes: the Bayes estimate, averaged over the hyperprior (Han 2009, Applied Mathematical Modelling 33).

Hierarchical Bayes averages over the hyperparameters' posterior instead, and is `exact` for the joint model.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import product

import numpy as np

from symlife.generated._families import FAMILIES
from symlife.generated._records import Array
from symlife.runtime.arithmetic import precise
from symlife.runtime.data.condensed import gauss_rules
from symlife.runtime.model.compiled import Exact, call
from symlife.runtime.model.priors import Marginal
from symlife.runtime.model.problem import Problem
from symlife.runtime.model.request import Loss, Target
from symlife.runtime.model.space import Axis
from symlife.runtime.outcome import Outcome, Status
from symlife.runtime.quadrature.gauss import ORDERS, Average, GaussRule, sparse_average
from symlife.runtime.reasons import Why

# For a problem with an ordinary prior, the function that gives the Bayes estimate of a target under a loss.
BayesEstimator = Callable[[Problem], Callable[[Target, Loss], Outcome]]

_AIM = 1e-10
_MOST_FITS = 400  # two hyperparameters reach the aim in about a hundred
_FEWEST_DIGITS = 3
_NEAR_AN_END = 1e-9  # of the way to the middle: where the Bayes estimate must still exist, though no node lies there
_RULE_ERROR = 1e-13  # relative, from the rounding in nodes and weights
# A hyperprior is first summed by the trapezoid rule in asinh of its unconstrained coordinate.
_STEP, _REACH = 1 / 40, 1e5  # the reach holds the mass of a gamma with a shape of 0.001
_DIGITS = 60  # a beta's density needs 1 - x, which float64 loses
_LINEAR_BEYOND = {True: 100, False: 700}  # for a bounded range and another: out here the log density is a straight line


def e_bayes(problem: Problem, estimator: BayesEstimator) -> dict[tuple[Target, Loss], Outcome]:
    request, hierarchy = problem.request, problem.request.hierarchy
    assert hierarchy is not None
    cells = list(product(request.targets, request.losses))
    refusals = [Outcome(problem.size) for _ in cells]
    missing = np.zeros((len(cells), problem.size), bool)

    def estimates(values: tuple[float, ...], is_node: bool = True) -> Average:
        prior = hierarchy.given(dict(zip(hierarchy.hyperpriors, map(Fraction, values), strict=True)))
        plain = replace(request, prior=prior, hierarchy=None, methods=("exact",), interval=None, digits=None)
        estimate = estimator(replace(problem, request=plain))
        outcomes = [estimate(*cell) for cell in cells]
        for outcome, refusal, lacking in zip(outcomes, refusals, missing, strict=True):
            counts = ~outcome.has_value if is_node else outcome.status == Status.UNDEFINED
            new = counts & (refusal.status != Status.UNDEFINED)
            refusal.refuse(new, outcome.reason[new], outcome.status[new])
            lacking |= counts
        return Average(np.array([each.value for each in outcomes]), np.array([each.error for each in outcomes]))

    ranges = [marginal.within(hierarchy.ranges[name]) for name, marginal in hierarchy.hyperpriors.items()]
    rules = [_rules(marginal, own) for marginal, own in zip(hierarchy.hyperpriors.values(), ranges, strict=True)]
    for values in _near_the_ends(tuple(rule[0][0][0] for rule in rules), ranges):
        estimates(values, is_node=False)
    aim = _AIM if request.digits is None else min(_AIM, 10.0**-request.digits)
    value, error = sparse_average(estimates, rules, aim, 1 if missing.all() else _MOST_FITS)

    error, digits = error + _RULE_ERROR * np.abs(value), request.digits or _FEWEST_DIGITS
    short = Why.DIGITS_NOT_REACHED(digits=digits) if request.digits else Why.QUADRATURE_NOT_CONVERGED()
    for i, outcome in enumerate(refusals):
        outcome.refuse(~missing[i], short, Status.FAILED)
        index = np.flatnonzero(~missing[i] & (error[i] <= 10.0**-digits * np.abs(value[i])))
        outcome.offer(index, value[i, index], error[i, index])
    return dict(zip(cells, refusals, strict=True))


def _near_the_ends(middle: tuple[float, ...], ranges: list[tuple[Exact, Exact]]) -> Iterator[tuple[float, ...]]:
    for i, own in enumerate(ranges):
        for end in filter(np.isfinite, map(float, own)):
            yield (*middle[:i], end + _NEAR_AN_END * (middle[i] - end), *middle[i + 1 :])


@lru_cache(maxsize=64)
def _rules(hyperprior: Marginal, allowed: tuple[Exact, Exact]) -> list[GaussRule]:
    """Gauss rules in the hyperparameter x or, if it has no upper end, in x/(x + its middle), which has every moment."""
    axis = Axis.between(*(np.array([end], object) if isinstance(end, Fraction) else None for end in allowed))
    centre = float(np.nan_to_num(axis.coordinate(np.atleast_1d(hyperprior.middle))[0], posinf=0, neginf=0))
    left, top, right = _log_density(hyperprior, axis, centre + np.array([-1e-3, 0, 1e-3]))
    width = 1e-3 / np.sqrt(max(2 * top - left - right, 1e-6))  # by the curvature, and at most 1
    s = np.arange(-(reach := np.arcsinh(_REACH / width)), reach, _STEP)
    z, edge = centre + width * np.sinh(s), _LINEAR_BEYOND[axis.low is not None and axis.high is not None]
    logs = _log_density(hyperprior, axis, np.clip(z, -edge, edge))
    for side in (-1, 1):
        inner, outer = _log_density(hyperprior, axis, side * np.array([edge - 1.0, edge]))
        logs = np.where(side * z > edge, outer + (outer - inner) * (side * z - edge), logs)
    weights = np.exp(np.fmax(logs, -np.inf) - np.nanmax(logs)) * np.cosh(s)
    x, weights = axis.value(np.clip(z, -edge, edge)[weights > 0])[0], weights[weights > 0]
    if not axis.is_log:
        return gauss_rules(x, weights, ORDERS)
    middle, tiny = np.exp(centre), np.finfo(float).eps
    shares = ((np.clip(u, tiny, 1 - tiny), w) for u, w in gauss_rules(x / (x + middle), weights, ORDERS))
    return [(middle * u / (1 - u), w) for u, w in shares]


def _log_density(hyperprior: Marginal, axis: Axis, z: Array) -> Array:
    """Of the coordinate, up to a constant."""
    arithmetic, family = precise(_DIGITS), FAMILIES[hyperprior.family]
    value, log_slope = axis.value(arithmetic.number(z), arithmetic)
    constants = {name: arithmetic.number(v) for name, v in hyperprior.constants.items() if name not in family.support}
    return arithmetic.floats(call(family.log_density, {"value": value, **constants}, arithmetic) + log_slope)
