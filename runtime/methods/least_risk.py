"""The estimate of least risk, for a loss whose rule has no closed form: where the expected slope rises through 0."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from symlife.generated._records import Array
from symlife.runtime.arithmetic import FLOAT, precise
from symlife.runtime.methods.propagate import GUARD_DIGITS
from symlife.runtime.model.request import Loss, Target
from symlife.runtime.model.space import unconstrained
from symlife.runtime.optimize.roots import find_root
from symlife.runtime.outcome import Outcome, Status
from symlife.runtime.reasons import Why

# For an estimate in each sample of the batch, the expected slope there. Only the samples in `index` are read.
Slope = Callable[[Array, Array], Outcome]

# The search starts from the slopes at these quantiles. A risk that may have several minima is scanned more closely.
_LEVELS = {True: (16, 50, 84), False: (1, 4, 12, 27, 50, 73, 88, 96, 99)}
_SIDE_STEP = 0.15  # the share of the gap between two of them over which the slope's own rise is measured
_ASIDE = (-1, 1, -8, 8)  # in their whole span: where else a risk is tried that is infinite at the median
_STEEP = 100  # an infinite slope stands as so many times the finite one, which leaves the search its secants
_WIDEST = 2  # the largest spread of a log at which the search starts
_TOLERANCE = 1e-12
_MOST_POLISHING_STEPS = 12  # each multiplies the digits by 1.6


class LeastRisk(NamedTuple):
    outcome: Outcome
    curvature: Array  # of the risk, by which an error in the slope is divided to give that of the estimate


def levels(loss: Loss) -> list[Fraction]:
    return [Fraction(percent, 100) for percent in _LEVELS[loss.code.has_one_minimum]]


def scores(loss: Loss) -> Array:
    return ndtri([*map(float, levels(loss))])


def normal_quantiles(loss: Loss, target: Target, centre: Array, spread: Array) -> Array:
    """Stand-ins for the quantiles at `levels`, from a normal law for the target, its log or its logit."""
    forth, back = unconstrained(target.low, target.high)
    spread = np.where(spread > 0, spread, np.abs(centre) / 10)
    stretch = 1 if target.low < 0 else centre * (1 - centre) if target.high == 1 else centre
    width = np.minimum(spread / stretch, _WIDEST if target.low >= 0 else np.inf)
    return back(forth(centre)[:, None] + width[:, None] * scores(loss))


def least_risk(slope: Slope, loss: Loss, quantiles: Array) -> LeastRisk:
    """In float64. `quantiles` of the target, at `levels`, have the shape (samples, levels). A NaN leaves a sample out.

    The risk may be infinite for some estimates. It then rises toward them.
    """
    forth, back = unconstrained(*loss.range)
    size, nodes = len(quantiles), forth(quantiles)
    outcome, curvature = Outcome(size, reason=Why.NO_LEAST_RISK(loss=loss.text)), np.full(size, np.nan)
    index = np.flatnonzero(np.isfinite(nodes).all(1))

    def at(some: Array, x: Array) -> Outcome:
        estimates = quantiles[:, 0].copy()
        estimates[some] = back(x)
        found = slope(estimates, some)
        found.value = found.value.astype(float)
        return found

    if not index.size:
        return LeastRisk(outcome, curvature)
    anchor, first = _where_finite(at, index, nodes)
    if not (index := index[first.has_value[index]]).size:
        return LeastRisk(first, curvature)
    steep = _STEEP * (np.abs(first.value) + first.error)

    def signed(some: Array, x: Array) -> Array:
        """A slope that cannot be told from 0 counts as 0."""
        found = at(some, x)
        value = np.where(np.abs(found.value[some]) <= found.error[some], 0, found.value[some])
        return np.where(found.status[some] == Status.UNDEFINED, np.sign(x - anchor[some]) * steep[some], value)

    x = (nodes + (anchor - nodes[:, nodes.shape[1] // 2])[:, None])[index]
    slopes = np.stack([signed(index, column) for column in x.T], 1)
    start, step, gap, has_several = _lowest_dip(x, back(x), slopes)
    tolerance = _TOLERANCE * (np.abs(start) + gap if loss.range[0] < 0 else 1)
    root = find_root(lambda some, z: signed(index[some], z), start, step, tolerance=tolerance)

    value, there = back(root.x), at(index, root.x)
    sides = [root.x + side * _SIDE_STEP * gap for side in (-1, 1)]
    curvature[index] = np.min([signed(index, side) / (back(side) - value) for side in sides], axis=0)
    miss = np.abs(there.value[index]) + there.error[index]
    error = 2 * miss / curvature[index] + np.abs(back(root.x + root.error) - value)
    scale = np.abs(value) + (gap if (quantiles[index] < 0).any() else 0)
    is_least = curvature[index] > 0
    outcome.offer(index[is_least], value[is_least], (error + 2.0**-50 * np.abs(value))[is_least], 0, scale[is_least])
    outcome.route[:] = there.route * outcome.has_value
    outcome.inherit(first)
    outcome.doubt(np.isin(np.arange(size), index[has_several]), Why.SEVERAL_MINIMA(loss=loss.text))
    return LeastRisk(outcome, curvature)


def _where_finite(at: Callable[[Array, Array], Outcome], index: Array, nodes: Array) -> tuple[Array, Outcome]:
    """A coordinate at which the expected slope is finite, and that slope. It is the median, if that will do."""
    middle, span = nodes[:, nodes.shape[1] // 2], np.ptp(nodes, axis=1)
    anchor, found = middle.copy(), at(index, middle[index])
    for aside in _ASIDE:
        if (index := index[found.status[index] == Status.UNDEFINED]).size:
            again = at(index, (tried := middle + aside * span)[index])
            finite = index[again.has_value[index]]
            anchor[finite] = tried[finite]
            found.replace(finite, again)
    return anchor, found


def _lowest_dip(x: Array, estimates: Array, slopes: Array) -> tuple[Array, Array, Array, Array]:
    """Where to start, the run for a unit rise, the gap between the nodes there, and whether there is another dip."""
    risks = np.cumsum(np.c_[np.zeros(len(x)), np.diff(estimates) * (slopes[:, 1:] + slopes[:, :-1])], 1)
    rows, lowest = np.arange(len(x)), np.nan_to_num(risks, nan=np.inf).argmin(1)
    left = np.clip(lowest - (slopes[rows, lowest] > 0), 0, x.shape[1] - 2)
    gap, rise = x[rows, left + 1] - x[rows, left], slopes[rows, left + 1] - slopes[rows, left]
    step = np.where(rise > 0, gap / rise, gap / np.abs(slopes[rows, lowest]))
    start = np.clip(np.nan_to_num(x[rows, left] - slopes[rows, left] * step), x[rows, left], x[rows, left + 1])
    has_several = (np.maximum.accumulate(slopes > 0, axis=1) & (slopes < 0)).any(1)
    return start, np.nan_to_num(step, nan=1, posinf=1), gap, has_several


def polished(slope: Slope, rough: LeastRisk, index: Array, tolerance: float, digits: int | None = None) -> Outcome:
    """Secant steps from a rough root, for the samples `index`, by a better `slope`. With `digits`, in mpmath."""
    start, curvature = rough
    arithmetic = FLOAT if digits is None else precise(digits + GUARD_DIGITS)
    short = Why.QUADRATURE_NOT_CONVERGED() if digits is None else Why.DIGITS_NOT_REACHED(digits=digits)
    outcome = Outcome(len(curvature), digits is not None, short)
    estimates, rises = (arithmetic.number(np.nan_to_num(each, nan=1)) for each in (start.value, curvature))
    points, values = estimates.copy(), estimates.copy()  # of the step before
    for attempt in range(_MOST_POLISHING_STEPS):
        if not index.size:
            break
        found = slope(estimates, index)
        index = index[found.has_value[index]]
        here, value = estimates[index], arithmetic.number(found.value[index])
        if attempt:
            rises[index] = (value - values[index]) / (here - points[index])
        points[index], values[index], estimates[index] = here, value, here - value / rises[index]
        moves, noise = np.abs(arithmetic.floats(estimates[index] - here)), found.error[index] / curvature[index]
        is_done = moves <= np.maximum(noise, tolerance * start.scale[index])
        done, index = index[is_done], index[~is_done]
        outcome.offer(done, estimates[done], (moves + 2 * noise)[is_done], 0, start.scale[done])
        outcome.route[done] = found.route[done]
    outcome.doubt(start.status == Status.UNRELIABLE, start.reason)
    outcome.inherit(start)
    return outcome


def to_digits(slope: Slope, rough: LeastRisk, digits: int | None) -> Outcome:
    """The root in float64, or carried on from there to the `digits` that were asked for."""
    if digits is None:
        return rough.outcome
    return polished(slope, rough, np.flatnonzero(rough.outcome.has_value), 10.0**-digits / 20, digits)
