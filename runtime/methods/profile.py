"""Likelihood-ratio intervals for any target (Meeker and Escobar 1998, Statistical Methods for Reliability Data, 8.3).

Maximising the likelihood minus a stiff penalty on the target's distance from an anchor gives a point exactly on the
profile likelihood. The anchor is moved until that point has dropped by the chi-squared amount (Neale and Miller 1997,
Behavior Genetics 27, use a penalty likewise).
"""

from dataclasses import replace

import numpy as np
from scipy.special import ndtri

from symlife.generated._records import Array
from symlife.runtime.arithmetic import FLOAT, Arithmetic
from symlife.runtime.model.compiled import ends
from symlife.runtime.model.density import Derivatives, Term, composed, target_derivatives
from symlife.runtime.model.problem import Problem, Values
from symlife.runtime.model.request import Target
from symlife.runtime.optimize.maximum import Maximum
from symlife.runtime.optimize.newton import maximise
from symlife.runtime.optimize.roots import find_root

_ANCHOR, _STIFFNESS = "anchor of the profile", "stiffness of the profile"
_STIFFER = (
    30  # than the likelihood is curved, so that the penalised density has one maximum where the profile is convex
)
_SOLVED = 1e-9  # in standard errors
_NARROWEST = 1e-13  # in standard errors: a bracket this narrow that is still unsolved holds a jump
_NEAR_THE_MLE = 12  # in the unconstrained coordinates
_ENDLESS_LOG, _ENDLESS_SPREADS = 300, 3e8  # distances at which a log, and another target, are as good as at their ends
_LEFT_BEHIND = 3000  # standard errors between a target and its anchor, which no slope of a profile could hold open


def interval(maximum: Maximum, target: Target, level: float) -> tuple[Array, Array]:
    """An end of the target's range where the likelihood never drops enough; NaN where the search fails.

    With a threshold parameter the chi-squared law does not hold, and there is no interval.
    """
    problem, record = maximum.density.problem, maximum.density.problem.request.model.record
    bounds = np.full((2, problem.size), np.nan)
    if any(record.thresholds) or not (index := np.flatnonzero(maximum.found)).size:
        return bounds[0], bounds[1]
    if target.key in problem.parameters:
        low, high = ends(record.parameters[target.key])
        target = replace(target, low=low, high=high)
    for side, bound in zip((-1, 1), bounds, strict=True):
        bound[index] = _bound(maximum, target, index, side, float(ndtri((1 + level) / 2)))
    return bounds[0], bounds[1]


def _scaled(problem: Problem, target: Target, values: Values, arithmetic: Arithmetic) -> Array:
    """The target on a scale without ends, as far as it is known to have them."""
    y = problem.target(target, values, arithmetic, log=target.positive)
    return -arithmetic.np.log(-y) if target.positive and target.high == 1 else y


def _penalty(target: Target) -> Term:
    """Minus half the stiffness times the squared distance of the target from its anchor."""

    def log(problem: Problem, values: Values, arithmetic: Arithmetic) -> Array:
        return -values[_STIFFNESS] * (_scaled(problem, target, values, arithmetic) - values[_ANCHOR]) ** 2 / 2

    def derivatives(problem: Problem, values: Values, arithmetic: Arithmetic) -> Derivatives:
        found = target_derivatives(problem, target, values, arithmetic, log=target.positive)
        if target.positive and target.high == 1:
            y = problem.target(target, values, arithmetic, log=True)
            found = composed(found, problem.parameters, -1 / y, 1 / y**2)
        distance = _scaled(problem, target, values, arithmetic) - values[_ANCHOR]
        return composed(found, problem.parameters, -values[_STIFFNESS] * distance, -values[_STIFFNESS])

    return Term(log, derivatives)


def _bound(maximum: Maximum, target: Target, index: Array, side: int, wanted: float) -> Array:
    """Move the anchor until sqrt(2 * drop) is as `wanted`. That root is nearly linear in the anchor's distance."""
    density, top, mle = maximum.density.take(index), maximum.mode.height[index], maximum.mode.z[index]
    centre = _scaled(density.problem, target, density.values(list(mle.T))[0], FLOAT) + np.zeros(len(index))
    spread = _spread(maximum, target)[index]
    end_of_range = _ENDLESS_LOG if target.positive else _ENDLESS_SPREADS * spread
    bound, starts = np.full(len(index), np.nan), mle.copy()

    def excess(active: Array, distance: Array) -> Array:
        """It notes each bound as it is found, and is then NaN, which ends that search."""
        fixed = {_ANCHOR: centre[active] + side * distance, _STIFFNESS: _STIFFER / spread[active] ** 2}
        part = replace(density.take(active), fixed=fixed)
        mode = maximise(part.times(_penalty(target)), starts[active])
        values = part.values(list(mode.z.T))[0]
        beyond = np.sqrt(2 * np.maximum(top[active] - part.log(list(mode.z.T)), 0)) - wanted
        within = beyond < 0
        # A search cannot come back from the end of a range, so the next one is not started there.
        moderate = (np.abs(mode.z - mle[active]) < _NEAR_THE_MLE) | mode.converged[:, None]
        starts[active] = np.where(within[:, None] & moderate, mode.z, starts[active])

        reached = side * (_scaled(part.problem, target, values, FLOAT) - centre[active])
        endless = within & (distance > np.broadcast_to(end_of_range, len(index))[active])
        # A target that stops following the anchor has reached its own extreme, short of the end of its range.
        stalled = within & (distance - reached > _LEFT_BEHIND * spread[active]) | endless & (reached < distance / 2)
        here = (np.abs(beyond) < _SOLVED) & ~mode.stuck | stalled
        bound[active[endless]] = float(target.high if side > 0 else target.low)
        bound[active[here]] = (part.problem.target(target, values) + 0 * distance)[here]
        return np.where(
            here | endless | ~np.isfinite(centre[active]), np.nan, np.where(within, beyond, np.fmin(beyond, np.inf))
        )

    find_root(excess, spread * wanted, spread, low=0, tolerance=_NARROWEST * spread)
    return bound


def _spread(maximum: Maximum, target: Target) -> Array:
    """The target's standard error on the scale of `_scaled`: at most 1 for a log, and 1 where there is none."""
    value = maximum.density.problem.target(target, maximum.density.values(list(maximum.mode.z.T))[0])
    slope = (value * (-np.log(value) if target.high == 1 else 1)) if target.positive else 1
    spread = np.nan_to_num(maximum.standard_error(target) / slope, nan=1, posinf=1)
    return np.where(spread > 0, np.minimum(spread, 1 if target.positive else np.inf), 1)
