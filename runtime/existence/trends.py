"""Whether one tail has a finite integral, from bounds on its log height at growing distances."""

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.existence.findings import FINITE, INFINITE, UNKNOWN
from symlife.runtime.model.density import OFF_THE_SCALE


def trend(low: Array, high: Array, distances: Array) -> tuple[Array, Array]:
    """Judge a tail by its outermost stretch on which rounding leaves no doubt.

    The integral converges if distance * marginal falls, and diverges if it does not. Also gives that stretch, where it
    is close in and only roughly level, or else -1.
    """
    stretch = np.diff(np.log(distances))
    least, most = low[:, 1:] - high[:, :-1], high[:, 1:] - low[:, :-1]
    gone = high[:, 1:] <= -OFF_THE_SCALE
    falls = gone | (most + stretch < -0.25 * np.maximum(stretch, 1))
    # Close in, a marginal that sinks slowly may yet be cut off by a prior, so it must be level, and not bending down.
    slope = least / np.diff(distances)
    steady = np.c_[np.zeros(len(low), bool), slope[:, 1:] >= 0.8 * slope[:, :-1] - 0.02]
    steady |= (low[:, :-1] > OFF_THE_SCALE) & (distances[1:] >= 200)
    rises = ~gone & np.where(distances[1:] > 1e3, least + stretch > -0.1 * stretch, least > -0.15)
    # Off the scale, a fall that would make the integral converge is too small to see.
    rises &= (low[:, 1:] < OFF_THE_SCALE) | (least > 1)
    last = falls.shape[1] - 1 - (falls | rises)[:, ::-1].argmax(1)
    lines = np.arange(len(low))
    endless = rises[lines, last] & ((distances[1:][last] > 1e5) | steady[lines, last] & (distances[1:][last] > 10))
    close_call = endless & (distances[1:][last] < 1e3) & (least[lines, last] < 1)
    # A marginal so large that it is off the scale, with its own ridge out of sight, diverges along that ridge.
    unbounded = (low[:, -1] > OFF_THE_SCALE) & (high[:, -1] == np.inf)
    # So does one whose lines, near and far, are all still rising steeply at their last probe.
    unbounded |= ((low > 1e9) & (high == np.inf)).all(1)
    converges = falls[lines, last] & (distances[1:][last] >= 8)
    verdict = np.where(endless | unbounded, INFINITE, np.where(converges, FINITE, UNKNOWN))
    return verdict, np.where(close_call & ~unbounded, last, -1)


def may_turn(low: Array, high: Array, distances: Array) -> Array:
    """Whether a fall eases like 1/log(distance) over the last three stretches, toward a slope that is not negative.

    A Weibull's does so under an inverse gamma prior on its shape, and may begin to rise only beyond any float.
    """
    slopes = np.diff(low[:, -4:]) / np.diff(distances[-4:])
    before, gain = np.diff(slopes).T
    doubt = ((high - low)[:, -2:] / distances[-2:]).sum(1) + 1e-6
    # A power of the distance eases much faster, and has little more to gain.
    is_slow = (low[:, -1] > -OFF_THE_SCALE) & (gain > doubt) & (gain > 0.3 * before) & (before > 0)
    return is_slow & (slopes[:, -1] + gain * (before + gain) / np.maximum(before - gain, 0.05 * gain) > 0)
