"""Whether an integral is finite: follow the ridge of its integrand far out toward each end of each range."""

from dataclasses import dataclass, replace

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.existence import ridges
from symlife.runtime.existence.corners import is_lost_to_rounding, overflowing_corner
from symlife.runtime.existence.findings import FINITE, INFINITE, UNKNOWN, Findings, all_finite
from symlife.runtime.existence.trends import may_turn, trend
from symlife.runtime.model.density import Density, squashed
from symlife.runtime.quadrature.lines import Lines
from symlife.runtime.quadrature.panels import Panels
from symlife.runtime.quadrature.peaks import has_another_peak
from symlife.runtime.reasons import Why

_DISTANCES = np.array([2, 4, 8, 14, 22, 60, 200, 2e3, 3e4, 1e6, 3e7, 1e9])  # in log coordinates
_FIRST_LOOK = _DISTANCES[8:11]
_UTMOST = np.array([1e11, 1e12, 1e13, 1e14])  # beyond these, exp has no digits left
_ASIDE = np.sinh(np.linspace(-3.3, 3.3, 13))
_BINNED_ROWS = 40
_NEGLIGIBLE = 35  # in log density
_MOST_SCANNED_AXES = 2  # beyond it, nested scans of the marginals cost too much


def examine(density: Density, centre: Array) -> Findings:
    """Mass can escape only toward an end of some parameter's range, and then that parameter's marginal shows it."""
    density, axes = density.binned(_BINNED_ROWS), len(density.axes)
    if axes > _MOST_SCANNED_AXES:
        return _by_ridges(density, centre)
    found = _toward_each_end(density, centre)
    if axes > 1 and not density.numerical and (index := np.flatnonzero(found.verdict == FINITE)).size:
        corner = overflowing_corner(density.take(index), centre[index])
        if (overflows := ~np.isnan(corner[:, 0])).any():
            index = index[overflows]
            again = _toward_each_end(density.take(index), centre[index], corner[overflows, None])
            found = found.updated(index, Findings.of(again.verdict, again.cause, distant_mass=True))
    if (index := np.flatnonzero((found.verdict == FINITE) & ~found.distant_mass)).size:
        distant = has_another_peak(_guide(density).take(index), centre[index])
        found = found.updated(index, Findings.of(found.verdict[index], None, distant))
    return found


def _by_ridges(density: Density, centre: Array) -> Findings:
    parts = [density.take(np.array([sample])) for sample in range(len(centre))]
    each = np.array([ridges.verdicts(part, _guide(part), at) for part, at in zip(parts, centre, strict=True)])
    found = all_finite(len(centre))
    for path, side, axis in np.ndindex(each.shape[1:]):
        found = found.worst(_toward(density, axis, 2 * side - 1, each[:, path, side, axis]))
    return found


def _toward(density: Density, place: int, direction: int, verdict: Array) -> Findings:
    name, axis = list(density.axes.items())[place]
    causes = [Why.TOWARD_END(name=name, end=axis.end_text(direction), diverges=sure) for sure in (False, True)]
    return Findings.of(verdict, np.array(causes)[(verdict == INFINITE).astype(int)])


def _guide(density: Density) -> Density:
    """A numerical target is too expensive to search with. It is looked at only on and beside the ridge of the rest."""
    cheap = tuple(term for term in density.functions if not term.numerical)
    return density if len(cheap) == len(density.functions) else replace(density, functions=cheap)


def _toward_each_end(density: Density, centre: Array, hints: Array | None = None) -> Findings:
    found, guide, names = all_finite(len(centre)), _guide(density), list(density.axes)
    level = guide.log(list(centre.T))
    ends = [(axis, direction) for direction in (-1, 1) for axis in range(len(names))]
    # In a batch a divergence is usually shared, and three far probes find it for a fraction of the cost.
    for look in [_first_look] * (len(centre) > 3 and len(names) > 1) + [_whole_look]:
        for axis, direction in ends:
            if not (index := np.flatnonzero(found.verdict != INFINITE)).size:
                return found
            order = (axis, *(other for other in range(len(names)) if other != axis))
            seen = look(_End(density, Lines(guide, centre, level, order, index, guarded=True, hints=hints), direction))
            found = found.worst(seen, index)
    return found


@dataclass(frozen=True)
class _End:
    """One end of one parameter's range, with a line toward it for each sample."""

    density: Density
    lines: Lines
    direction: int

    @property
    def is_expensive(self) -> bool:
        return self.lines.density is not self.density

    def take(self, index: Array) -> "_End":
        return replace(self, lines=replace(self.lines, owner=self.lines.owner[index]))

    def at(self, distances: Array) -> Array:
        return self.lines.centre[self.lines.owner, self.lines.axis, None] + self.direction * distances

    def marginal(self, distances: Array) -> tuple[Array, Array]:
        """Bounds on its log."""
        z = self.at(distances)
        return (
            _along_the_ridge(self.density, self.lines, z)
            if self.is_expensive
            else self.lines.log_bounds(np.arange(len(z)), z)
        )

    def judged(self, verdict: Array) -> Findings:
        return _toward(self.density, self.lines.axis, self.direction, verdict)


def _first_look(end: _End) -> Findings:
    low, high = end.marginal(_FIRST_LOOK)
    is_endless = (low == np.inf).any(1) | (trend(low, high, _FIRST_LOOK)[0] == INFINITE)
    return end.judged(np.where(is_endless, INFINITE, FINITE))


def _whole_look(end: _End) -> Findings:
    (low, high), lines = end.marginal(np.r_[0, _DISTANCES]), end.lines
    verdict, close_call = trend(low[:, 1:], high[:, 1:], _DISTANCES)
    if not end.is_expensive and (doubtful := np.flatnonzero(close_call >= 0)).size:
        z = end.at(np.r_[0, _DISTANCES])[doubtful]
        last_three = np.take_along_axis(z, close_call[doubtful, None] + np.arange(3), 1)
        verdict[doubtful] = np.where(_is_level(lines, doubtful, last_three), INFINITE, UNKNOWN)
    verdict[(low == np.inf).any(1)] = INFINITE
    if (easing := np.flatnonzero((verdict == FINITE) & may_turn(low, high, _DISTANCES))).size:
        has_turned = (end.take(easing).marginal(_UTMOST)[0] > 1e-6 * _UTMOST).any(1)
        verdict[easing] = np.where(has_turned, INFINITE, UNKNOWN)
    if lines.density.functions and len(lines.order) > 1 and (finite := np.flatnonzero(verdict == FINITE)).size:
        some = lines.owner[finite]
        verdict[
            finite[is_lost_to_rounding(lines.density.take(some), lines.centre[some], lines.axis, end.direction)]
        ] = UNKNOWN
    cause = end.judged(verdict).cause
    cause[(low[:, :4] == np.inf).any(1)] = Why.ON_A_REGION()
    rises = (low[:, 2:] > low[:, 1:-1]) & (low[:, 2:] + np.log(_DISTANCES[1:]) > low[:, :1] - _NEGLIGIBLE)
    return Findings.of(verdict, cause, rises.any(1))


def _along_the_ridge(density: Density, lines: Lines, z: Array) -> tuple[Array, Array]:
    everyone = np.arange(len(z))
    points, (mass, doubted) = lines.ridge(everyone, z), lines.log_bounds(everyone, z)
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


def _is_level(lines: Lines, index: Array, z: Array) -> Array:
    """Whether a marginal has stopped falling at three points. Under a vague prior it may sink very slowly."""
    lines = replace(lines, guarded=False)
    if lines.innermost:
        logs, error = lines.log_bounds(index, z)[0], np.full(z.shape, 1e-9)
    else:
        noise = np.zeros(len(lines.centre))
        scale, value, error, _ = Panels(1e-8, noise).across(lines, index, z)
        logs, error = scale + np.log(value), error / value
    before, slope = (np.diff(logs) / np.abs(np.diff(z))).T
    doubt = error[:, 1:].sum(1) / np.abs(z[:, 2] - z[:, 1])
    return (doubt < 1e-4) & (slope > -doubt - np.minimum(0.02 * np.abs(before - slope), 1e-4))
