"""Likelihood-ratio intervals for any target.

Maximising the likelihood minus a stiff penalty on the target's distance from an anchor gives a point exactly on the
profile likelihood. The anchor is moved until that point has dropped by the chi-squared amount.
"""

from dataclasses import replace

import numpy as np
from scipy.special import ndtri

from symlife.generated._records import Array
from symlife.runtime.arithmetic import FLOAT, Arithmetic
from symlife.runtime.methods.mle import Maximum
from symlife.runtime.model.compiled import ends
from symlife.runtime.model.density import Derivatives, Term, composed, target_derivatives
from symlife.runtime.model.problem import Problem, Values
from symlife.runtime.model.request import Target
from symlife.runtime.optimize.modes import maximise

_ANCHOR, _STIFFNESS = "anchor of the profile", "stiffness of the profile"


def interval(maximum: Maximum, target: Target, level: float) -> tuple[Array, Array]:
    """An end of the target's range where the likelihood never drops enough; NaN where the search fails.

    With a threshold parameter the chi-squared law does not hold, and there is no interval.
    """
    problem, record = maximum.problem, maximum.problem.request.model.record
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
    """Solve sqrt(2 * drop) = wanted, which is nearly linear in the anchor."""
    density, count = maximum.density.take(index), len(index)
    z, top = maximum.mode.z[index].copy(), maximum.mode.height[index]
    centre = _scaled(density.problem, target, density.values(list(z.T))[0], FLOAT) + np.zeros(count)
    value = density.problem.target(target, density.values(list(z.T))[0])
    rate = (value * (-np.log(value) if target.high == 1 else 1)) if target.positive else 1
    spread = np.nan_to_num(maximum.standard_error(target)[index] / rate, nan=1, posinf=1)
    spread = np.where(spread > 0, np.minimum(spread, 1 if target.positive else np.inf), 1)
    inside, outside, inner_z = np.zeros(count), np.full(count, np.inf), z.copy()
    distance, before, previous = spread * wanted, np.zeros(count), np.full(count, -wanted)
    bound, active = np.full(count, np.nan), np.flatnonzero(np.isfinite(centre))
    for attempt in range(80):
        if not active.size:
            break
        here = distance[active]
        fixed = {_ANCHOR: centre[active] + side * here, _STIFFNESS: 30 / spread[active] ** 2}
        part = replace(density.take(active), fixed=fixed)
        mode = maximise(part.times(_penalty(target)), inner_z[active])
        values = part.values(list(mode.z.T))[0]
        excess = np.sqrt(2 * np.maximum(top[active] - part.log(list(mode.z.T)), 0)) - wanted
        within = excess < 0
        inside[active], outside[active] = (
            np.where(within, here, inside[active]),
            np.where(within, outside[active], here),
        )
        # A search cannot come back from the end of a range, so it is not started there.
        inner_z[active[within]] = np.where(np.abs(mode.z - z[active]) < 12, mode.z, inner_z[active])[within]
        inner_z[active[within & mode.converged]] = mode.z[within & mode.converged]
        solved = (np.abs(excess) < 1e-9) & ~mode.stuck
        bound[active[solved]] = (part.problem.target(target, values) + 0 * here)[solved]
        reached = side * (_scaled(part.problem, target, values, FLOAT) - centre[active])
        endless = within & (here > 300 * (1 if target.positive else 1e6 * spread[active]))
        # A target that stops following the anchor has reached its own extreme, short of the end of its range.
        stalled = within & (here - reached > 3000 * spread[active]) | endless & (reached < here / 2)
        bound[active[endless]] = float(target.high if side > 0 else target.low)
        bound[active[stalled]] = (part.problem.target(target, values) + 0 * here)[stalled]
        secant = here - excess * (here - before[active]) / (excess - previous[active])
        usable = (
            (secant > inside[active])
            & (secant < np.minimum(outside[active], 2 * here))
            & ((attempt < 12) | (attempt % 2 == 0))
        )
        safe = np.where(np.isfinite(outside[active]), (inside[active] + outside[active]) / 2, 2 * here)
        distance[active], before[active], previous[active] = np.where(usable, secant, safe), here, excess
        active = active[~(solved | endless | stalled | (outside[active] - inside[active] < 1e-13 * here))]
    return bound
