"""The estimate of least risk, for a loss whose rule has no closed form: where the expected slope rises through 0."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from scipy.special import expit, logit, ndtri

from symlife.generated._records import Array
from symlife.runtime.arithmetic import precise
from symlife.runtime.methods.propagate import GUARD_DIGITS
from symlife.runtime.model.compiled import Exact
from symlife.runtime.model.request import Loss, Target
from symlife.runtime.optimize.roots import find_root
from symlife.runtime.outcome import Outcome, Status
from symlife.runtime.reasons import Why

# For an estimate in each sample of the batch, the expected slope there. Only the samples in `index` are read.
Slope = Callable[[Array, Array], Outcome]

# The search starts from the slopes at these quantiles. A risk that may have several minima is scanned more closely.
_LEVELS = {True: (16, 50, 84), False: (1, 4, 12, 27, 50, 73, 88, 96, 99)}
_SIDE_STEP = 0.15  # the share of the gap between two of them over which the slope's own rise is measured
_WIDEST = 2  # the largest spread of a log at which the search starts
_TOLERANCE = 1e-12
_MOST_PRECISE_STEPS = 12  # each multiplies the digits by 1.6


class LeastRisk(NamedTuple):
    outcome: Outcome
    curvature: Array  # of the risk, by which an error in the slope is divided to give that of the estimate


def levels(loss: Loss) -> list[Fraction]:
    return [Fraction(percent, 100) for percent in _LEVELS[loss.code.has_one_minimum]]


def normal_quantiles(loss: Loss, target: Target, centre: Array, spread: Array) -> Array:
    """Stand-ins for the quantiles at `levels`, from a normal law for the target, its log or its logit."""
    scores, (forth, back) = ndtri([*map(float, levels(loss))]), _coordinate(target.low, target.high)
    spread = np.where(spread > 0, spread, np.abs(centre) / 10)
    stretch = 1 if target.low < 0 else centre * (1 - centre) if target.high == 1 else centre
    width = np.minimum(spread / stretch, _WIDEST if target.low >= 0 else np.inf)
    return back(forth(centre)[:, None] + width[:, None] * scores)


def least_risk(slope: Slope, loss: Loss, quantiles: Array, digits: int | None = None) -> LeastRisk:
    """`quantiles` of the target, at `levels`, have the shape (samples, levels). A sample with a NaN is left out."""
    forth, back = _coordinate(*loss.range)
    size, nodes = len(quantiles), forth(quantiles)
    outcome, curvature = Outcome(size, reason=Why.NO_LEAST_RISK(loss=loss.text)), np.full(size, np.nan)
    index = np.flatnonzero(np.isfinite(nodes).all(1))

    def at(some: Array, x: Array) -> Outcome:
        estimates = quantiles[:, 0].copy()
        estimates[some] = back(x)
        return slope(estimates, some)

    def signed(some: Array, x: Array) -> Array:
        """A slope that cannot be told from 0 counts as 0."""
        found = at(some, x)
        value = found.value[some].astype(float)
        return np.where(np.abs(value) <= found.error[some], 0, value)

    middle = at(index, nodes[index, nodes.shape[1] // 2])
    if not (index := index[middle.has_value[index]]).size:
        return LeastRisk(_as_precise(middle, digits), curvature)
    x = nodes[index]
    slopes = np.stack([signed(index, column) for column in x.T], 1)
    start, step, gap, has_several = _lowest_dip(x, back(x), slopes)
    tolerance = _TOLERANCE * (np.abs(start) + gap if loss.range[0] < 0 else 1)
    root = find_root(lambda some, z: signed(index[some], z), start, step, tolerance=tolerance)

    value, there = back(root.x), at(index, root.x)
    sides = [root.x + side * _SIDE_STEP * gap for side in (-1, 1)]
    curvature[index] = np.min([signed(index, side) / (back(side) - value) for side in sides], axis=0)
    error = 2 * there.error[index] / curvature[index] + np.abs(back(root.x + root.error) - value)
    scale = np.abs(value) + (gap if (quantiles[index] < 0).any() else 0)
    is_least = curvature[index] > 0
    outcome.offer(index[is_least], value[is_least], (error + 2.0**-50 * np.abs(value))[is_least], 0, scale[is_least])
    outcome.route[:] = there.route * outcome.has_value
    outcome.inherit(middle)
    if digits is not None:
        outcome = _polished(slope, outcome, curvature, digits)
    outcome.doubt(np.isin(np.arange(size), index[has_several]), Why.SEVERAL_MINIMA(loss=loss.text))
    return LeastRisk(outcome, curvature)


def _coordinate(low: Exact, high: Exact) -> tuple[Callable[[Array], Array], Callable[[Array], Array]]:
    """From a range to the whole line, and back."""
    return (np.asarray, np.asarray) if low < 0 else (logit, expit) if high == 1 else (np.log, np.exp)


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


def _as_precise(rough: Outcome, digits: int | None) -> Outcome:
    """No values yet, and the same reasons for the samples that will have none."""
    outcome = Outcome(len(rough.status), digits is not None, Why.DIGITS_NOT_REACHED(digits=digits))
    outcome.inherit(rough)
    return outcome


def _polished(slope: Slope, rough: Outcome, curvature: Array, digits: int) -> Outcome:
    """Secant steps in mpmath, from the root in float64."""
    outcome, arithmetic = _as_precise(rough, digits), precise(digits + GUARD_DIGITS)
    for index in np.flatnonzero(rough.has_value)[:, None]:
        estimates, rise, earlier = arithmetic.number(rough.value), curvature[index], None
        for _ in range(_MOST_PRECISE_STEPS):
            if (found := slope(estimates, index)).status[index] != Status.OK:
                break
            here, value = estimates[index], arithmetic.number(found.value[index])
            rise = rise if earlier is None else (value - earlier[1]) / (here - earlier[0])
            earlier, estimates[index] = (here, value), here - value / rise
            move, noise = abs(float((value / rise)[0])), found.error[index] / curvature[index]
            if move <= max(noise, 10.0**-digits / 20 * rough.scale[index]):
                outcome.offer(index, estimates[index], move + noise, rough.route[index], rough.scale[index])
                break
    return outcome
