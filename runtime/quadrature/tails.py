"""Whether an integral is finite: follow the ridge of its integrand far out toward each end of each range."""

from dataclasses import dataclass, replace

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.density import OFF_THE_SCALE, Density, squashed
from symlife.runtime.quadrature.lines import Lines
from symlife.runtime.quadrature.panels import Panels
from symlife.runtime.quadrature.peaks import has_another_peak

FINITE, UNKNOWN, INFINITE = 0, 1, 2

_DISTANCES = np.array([2, 4, 8, 14, 22, 60, 200, 2e3, 3e4, 1e6, 3e7, 1e9])  # in log coordinates
_FIRST_LOOK = _DISTANCES[8:11]
_ASIDE = np.sinh(np.linspace(-3.3, 3.3, 13))
_SKETCH_ROWS = 40


@dataclass
class Tails:
    verdict: Array
    where: Array  # in words, where the integrand fails to fall off
    bump: Array  # beyond a dip there is mass that a grid about the summit could miss

    def take(self, index: Array) -> "Tails":
        return Tails(self.verdict[index], self.where[index], self.bump[index])

    def place(self, index: Array, other: "Tails") -> None:
        self.verdict[index], self.where[index], self.bump[index] = other.verdict, other.where, other.bump


def all_finite(size: int) -> Tails:
    return Tails(np.full(size, FINITE), np.full(size, "", object), np.zeros(size, bool))


def examine(density: Density, centre: Array) -> Tails:
    """Mass can escape only toward an end of some parameter's range, and then that parameter's marginal shows it."""
    density, names = density.thinned(_SKETCH_ROWS), list(density.axes)
    found = all_finite(len(centre))
    if len(names) > 3:
        found.verdict[:], found.where[:] = UNKNOWN, "in more than three parameters"
        return found
    # A numerical target is too dear to search with. It is looked at only on and beside the ridge of the rest.
    dear = len(density.terms) > 1 and density.terms[-1].numerical
    guide = replace(density, terms=density.terms[:-1]) if dear else density
    level = guide.log(list(centre.T))
    ends = [(axis, direction) for direction in (-1, 1) for axis in range(len(names))]
    # In a batch a divergence is usually shared, and three far probes find it for a fraction of the cost.
    for distances in [_FIRST_LOOK] * (len(centre) > 3 and len(names) > 1) + [_DISTANCES]:
        for axis, direction in ends:
            if not (index := np.flatnonzero(found.verdict != INFINITE)).size:
                return found
            order = (axis, *(other for other in range(len(names)) if other != axis))
            lines = Lines(guide, centre, level, order, index, guarded=True)
            whole = distances is _DISTANCES
            offsets = np.r_[0, distances] if whole else distances
            z = centre[index, axis, None] + direction * offsets
            low, high = _along_the_ridge(density, lines, z) if dear else lines.sound(np.arange(len(index)), z)
            verdict, close_call = _trend(low[:, whole:], high[:, whole:], distances)
            if whole and not dear and (doubtful := np.flatnonzero(close_call >= 0)).size:
                last_three = np.take_along_axis(z[doubtful], close_call[doubtful, None] + np.arange(3), 1)
                verdict[doubtful] = np.where(_is_level(lines, doubtful, last_three), INFINITE, UNKNOWN)
            verdict = np.where((low == np.inf).any(1), INFINITE, verdict if whole else verdict * (verdict == INFINITE))
            if whole and len(guide.terms) > 2 and len(names) > 1 and (finite := np.flatnonzero(verdict == FINITE)).size:
                some = index[finite]
                verdict[finite[_is_blind(guide.take(some), centre[some], axis, direction)]] = UNKNOWN
            worse = index[verdict > found.verdict[index]]
            found.where[worse] = f"as {names[axis]} goes to {density.axes[names[axis]].end_text(direction)}"
            found.where[index[(low[:, : 4 * whole] == np.inf).any(1)]] = "on part of the parameters' range"
            found.verdict[index] = np.maximum(found.verdict[index], verdict)
            if whole:
                rising = (low[:, 2:] > low[:, 1:-1]) & (low[:, 2:] + np.log(distances[1:]) > low[:, :1] - 35)
                found.bump[index] |= rising.any(1)
    if (index := np.flatnonzero((found.verdict == FINITE) & ~found.bump)).size:
        found.bump[index] = has_another_peak(guide.take(index), centre[index])
    return found


def _is_blind(density: Density, centre: Array, axis: int, direction: int) -> Array:
    """Whether prior times function is vast toward an end, and rounding hides the likelihood wherever it is so."""
    outward, across = direction * _DISTANCES[5:9, None], np.r_[-_DISTANCES[3:], _DISTANCES[3:]]
    z = [column[:, None, None] + (outward if i == axis else across) for i, column in enumerate(centre.T)]
    vast = squashed(replace(density, terms=density.terms[1:]).guarded(z))[0] > OFF_THE_SCALE
    if not vast.any():
        return np.zeros(len(centre), bool)
    return vast.any((1, 2)) & ~(vast & ~np.isnan(density.guarded(z).m)).any((1, 2))


def _along_the_ridge(density: Density, lines: Lines, z: Array) -> tuple[Array, Array]:
    everyone = np.arange(len(z))
    points, (mass, doubted) = lines.ridge(everyone, z), lines.sound(everyone, z)
    # The target may draw the ridge aside, so each inner coordinate is also tried about its centre.
    trials = [np.repeat(part[..., None], 1 + len(_ASIDE) * (len(points) - 1), 2) for part in points]
    for k, axis in enumerate(lines.order[1:]):
        trials[axis][..., 1 + k * len(_ASIDE) :][..., : len(_ASIDE)] = (
            lines.centre[lines.owner, axis, None, None] + _ASIDE
        )
    lows, highs = squashed(density.take(lines.owner).guarded(trials))
    best = np.where(np.isnan(lows[..., 0]), 0, np.nan_to_num(lows, nan=-np.inf).argmax(2))[..., None]
    low, high = (np.take_along_axis(part, best, 2)[..., 0] for part in (lows, highs))
    width = np.clip(np.nan_to_num(mass - squashed(lines.density.take(lines.owner).guarded(points))[0]), -100, 100)
    doubt = np.where(doubted > mass, doubted - mass, 0)
    return np.where(np.isnan(low), -np.inf, low + width), np.where(np.isnan(high), np.inf, high + width + doubt)


def _trend(low: Array, high: Array, distances: Array) -> tuple[Array, Array]:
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
    # So does one whose lines, near and far, are all still rising steeply at their last rung.
    unbounded |= ((low > 1e9) & (high == np.inf)).all(1)
    converges = falls[lines, last] & (distances[1:][last] >= 8)
    verdict = np.where(endless | unbounded, INFINITE, np.where(converges, FINITE, UNKNOWN))
    return verdict, np.where(close_call & ~unbounded, last, -1)


def _is_level(lines: Lines, index: Array, z: Array) -> Array:
    """Whether a marginal has stopped falling at three points. Under a vague prior it may sink very slowly."""
    lines = replace(lines, guarded=False)
    if lines.innermost:
        logs, error = lines.sound(index, z)[0], np.full(z.shape, 1e-9)
    else:
        noise = np.zeros(len(lines.centre))
        scale, value, error, _ = Panels(1e-8, noise).across(lines, index, z)
        logs, error = scale + np.log(value), error / value
    before, slope = (np.diff(logs) / np.abs(np.diff(z))).T
    doubt = error[:, 1:].sum(1) / np.abs(z[:, 2] - z[:, 1])
    return (doubt < 1e-4) & (slope > -doubt - np.minimum(0.02 * np.abs(before - slope), 1e-4))
