"""The shortest interval that holds a given probability, from the quantile function alone.

An interval is known by its `place`: the log odds of the probability left out below it, against that left out above.
Its bounds are smooth in the place. So a few places are tried, more are added about each local minimum of the width,
and the best is found by interpolation. The search needs no density, and allows several modes, or one at an end.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction

import numpy as np
from numpy.polynomial import chebyshev
from scipy.special import expit

from symlife.generated._records import Array
from symlife.runtime.model.request import Target
from symlife.runtime.outcome import Outcome
from symlife.runtime.posterior import quantiles
from symlife.runtime.posterior.audit import Audited
from symlife.runtime.posterior.from_nodes import Quantile, Summaries, readings
from symlife.runtime.posterior.posterior import Posterior
from symlife.runtime.posterior.summaries import summaries
from symlife.runtime.quadrature.cubature import Aim
from symlife.runtime.quadrature.nodes import Reading, Refinement

Bounds = tuple[Reading, Reading]
# For some probabilities, the quantiles and their errors. Each has the shape (probabilities, samples).
QuantileFunction = Callable[[list[Fraction]], tuple[Array, Array]]

_FIRST_PLACES = range(-4, 5)
_FARTHEST, _OUTWARD = 16, 3  # the last place, and how many are added at a time toward it
_FINEST_STEP = 2.0**-12
_STENCIL = 9
_AIM = 1e-7  # of the width; interpolating a slope loses about three of the quantiles' digits
_NOT_FOUND = Reading(np.nan, np.inf, 0.0)


def shortest(posterior: Posterior, targets: Sequence[Target]) -> dict[Target, tuple[Outcome, Outcome]]:
    """For each target, the bounds at the level requested. Their scale is the width."""
    found = {}
    for target, intervals in _intervals(posterior, targets).items():
        found[target] = lower, upper = Outcome(len(intervals)), Outcome(len(intervals))
        for outcome, bounds in zip((lower, upper), zip(*intervals, strict=True), strict=True):
            outcome.value, outcome.error, outcome.scale = np.array(bounds, float).T
    return found


def _intervals(posterior: Posterior, targets: Sequence[Target]) -> dict[Target, list[Bounds]]:
    size, level, aim = (
        posterior.problem.size,
        posterior.problem.request.interval,
        max(posterior.problem.request.aim, _AIM),
    )
    assert level is not None
    if posterior.is_planar:
        return {each: _search(_in_a_plane(posterior, each, aim), size, each, level, aim) for each in targets}
    found = {target: [(_NOT_FOUND, _NOT_FOUND)] * size for target in targets}
    for sample in np.flatnonzero(posterior.exists(None)).tolist():
        bounds = readings(posterior, sample, lambda audited: _Intervals(audited, targets, level, aim), Aim(aim))
        for target, lower, upper in zip(targets, bounds[::2], bounds[1::2], strict=False):
            found[target][sample] = lower, upper
    return found


def _in_a_plane(posterior: Posterior, target: Target, aim: float) -> QuantileFunction:
    """Far in a tail the grid gives fewer digits than usual. They are enough, and save the slower routes."""

    def function(probabilities: list[Fraction]) -> tuple[Array, Array]:
        found = {Quantile(target, probability): posterior.existence(None) for probability in probabilities}
        quantiles.on_the_grid(posterior, found)
        if lacking := [each for each, outcome in found.items() if outcome.short_of(aim).size]:
            found |= {each: outcome for each, outcome in summaries(posterior, lacking).items() if each in lacking}
        values = np.array([outcome.value.astype(float) for outcome in found.values()])
        return values, np.array([_error(outcome) for outcome in found.values()])

    return function


def _error(outcome: Outcome) -> Array:
    return np.where(outcome.value == np.inf, 0, outcome.error)


class _Intervals(Summaries):
    """Both bounds of each target, from one set of nodes."""

    def __init__(self, audited: Audited, targets: Sequence[Target], level: Fraction, tolerance: float) -> None:
        super().__init__(audited, [Quantile(target, level) for target in targets], tolerance)
        self.level = level

    def read(self, refinement: Refinement) -> list[Reading]:
        refinement = self.with_noise(refinement)
        return [bound for target in self.targets for bound in self._bounds(refinement, target)]

    def _bounds(self, refinement: Refinement, target: Target) -> Bounds:
        quantile = self.quantile_function(refinement, target)

        def function(probabilities: list[Fraction]) -> tuple[Array, Array]:
            found = np.array([quantile(float(probability)) for probability in probabilities])
            return found[:, :1], found[:, 1:2]

        return _search(function, 1, target, self.level, self.tolerance)[0]


def _search(function: QuantileFunction, size: int, target: Target, level: Fraction, aim: float) -> list[Bounds]:
    """The samples of a batch share their places, so that each is one evaluation for them all."""
    known: dict[float, Array] = {}
    wanted, found = set(map(float, _FIRST_PLACES)), dict[int, Bounds]()
    while wanted:
        below = [(1 - level) * Fraction(expit(place)) for place in sorted(wanted)]
        values, errors = function([*below, *(each + level for each in below)])
        known |= zip(sorted(wanted), np.stack(np.split(np.r_[values, errors], 4), 1), strict=True)
        places, wanted = np.array(sorted(known)), set()
        tried = np.array([known[place] for place in places])
        for sample in (sample for sample in range(size) if sample not in found):
            bounds, more = _Table(places, tried[:, :, sample], target, float(level), aim).best()
            if more := more - known.keys():
                wanted |= more
            else:
                found[sample] = bounds
    return [found[sample] for sample in range(size)]


class _Table:
    """One sample's intervals. `tried` has, for each of the `places`, both bounds and then both their errors."""

    def __init__(self, places: Array, tried: Array, target: Target, level: float, aim: float) -> None:
        usable = np.isfinite(tried).all(1)
        self.places, self.bounds, self.errors = places[usable], tried[usable, :2], tried[usable, 2:]
        self.widths, self.noise = self.bounds[:, 1] - self.bounds[:, 0], self.errors.sum(1)
        self.left_out = (1 - level) * expit(self.places)
        self.ends, self.level, self.aim = (float(target.low), float(target.high)), level, aim
        self.is_endless = bool((tried[:, 1] == np.inf).all())

    def best(self) -> tuple[Bounds, set[float]]:
        """The bounds, and the places that would sharpen them."""
        if len(self.places) < 3:
            return (_NOT_FOUND, Reading(np.inf, 0.0, 0.0) if self.is_endless else _NOT_FOUND), set()
        padded, best = np.r_[np.inf, self.widths, np.inf], int(self.widths.argmin())
        rivals = np.flatnonzero((self.widths < padded[:-2]) & (self.widths <= padded[2:]))
        # No interval between the neighbours of a place is shorter than their overlap.
        earlier, later = np.maximum(rivals - 1, 0), np.minimum(rivals + 1, len(self.places) - 1)
        rivals = rivals[self.bounds[earlier, 1] - self.bounds[later, 0] < self.widths[best]]
        # Where the width is level to within its noise, each wiggle is the same minimum.
        rivals = [row for row in rivals.tolist() if not self._is_level_between(row, best)]
        found = [self._near(row) for row in [best, *rivals]]
        bounds = min((bounds for bounds, _ in found), key=lambda bounds: bounds[0].scale)
        return bounds, set().union(*(more for _, more in found))

    def _is_level_between(self, row: int, best: int) -> bool:
        between = slice(min(row, best), max(row, best) + 1)
        return bool((self.widths[between] - self.noise[between] <= self.widths[row] + self.noise[row]).all())

    def _near(self, row: int) -> tuple[Bounds, set[float]]:
        rough, last = self._bracketed(row), len(self.places) - 1
        if self._is_sharp(rough):
            return rough, set()
        place = self.places[row]
        if row in (0, last):
            onward = place + (-1 if row == 0 else 1) * np.arange(1, _OUTWARD + 1)
            is_clear = self.noise[row] < abs(self.widths[row] - self.widths[1 if row == 0 else -2])
            return rough, {each for each in onward.tolist() if abs(each) <= _FARTHEST and is_clear}
        smooth, is_noise = self._interpolated(row)
        bounds = min(rough, smooth, key=lambda bounds: bounds[0].error + bounds[1].error)
        step = np.diff(self.places[row - 1 : row + 2]).max() / 2
        if self._is_sharp(bounds) or is_noise or step < _FINEST_STEP:
            return bounds, set()
        middle = round(place / step)
        return bounds, {step * each for each in range(middle - _STENCIL // 2, middle + _STENCIL // 2 + 1)}

    def _is_sharp(self, bounds: Bounds) -> bool:
        return all(bound.error <= self.aim * bound.scale for bound in bounds)

    def _bracketed(self, row: int) -> Bounds:
        """The interval in this row. The best one lies between the nearest on each side that are surely longer."""
        longer = np.flatnonzero(self.widths - self.noise > self.widths[row] + self.noise[row])
        earlier, later = longer[longer < row], longer[longer > row]
        least = (self.bounds - self.errors)[earlier[-1]] if earlier.size else self._beyond(0)
        most = (self.bounds + self.errors)[later[0]] if later.size else self._beyond(-1)
        values = self.bounds[row].copy()
        # A bound that cannot be told from the end of the range is that end.
        if least[0] <= self.ends[0] and not earlier.size:
            values[0] = self.ends[0]
        if most[1] >= self.ends[1] and not later.size:
            values[1] = self.ends[1]
        return self._readings(values, np.maximum(most - values, values - least))

    def _beyond(self, row: int) -> Array:
        """How far the best bounds can lie past the first row (0) or the last (-1).

        The inner bound moves by the probability still left out, over its density. The outer one moves no farther, or
        the interval would be longer than this one.
        """
        inner, outward, neighbour = (1, -1, 2) if row == 0 else (0, 1, -3)
        left_out = self.left_out if row == 0 else (1 - self.level) * expit(-self.places)
        run = abs(self.bounds[neighbour, inner] - self.bounds[row, inner]) + self.errors[[neighbour, row], inner].sum()
        reach = 2 * left_out[row] * run / (left_out[neighbour] - left_out[row]) + self.noise[row]
        return np.clip(self.bounds[row] + outward * reach, *self.ends)

    def _interpolated(self, row: int) -> tuple[Bounds, bool]:
        """Where the polynomial through the nearest widths is least, and whether noise is all that limits that."""
        nearest = np.argsort(np.abs(self.places - self.places[row]), kind="stable")[:_STENCIL]
        if len(nearest) < _STENCIL:
            return (_NOT_FOUND, _NOT_FOUND), False
        offsets = self.places - self.places[row]
        x = offsets / np.abs(offsets[nearest]).max()
        fine, coarse = (np.linalg.inv(chebyshev.chebvander(x[each], len(each) - 1)) for each in (nearest, nearest[:-2]))
        series, rougher = fine @ self.bounds[nearest], coarse @ self.bounds[nearest[:-2]]
        slope, rougher_slope = (chebyshev.chebder(each[:, 1] - each[:, 0]) for each in (series, rougher))
        roots = chebyshev.chebroots(slope)
        roots = roots.real[(roots.imag == 0) & (x[row - 1] < roots.real) & (roots.real < x[row + 1])]
        noise_in = lambda weights: np.abs(weights) @ self.noise[nearest]  # noqa: E731
        if len(roots) != 1 or not (curvature := chebyshev.chebval(roots[0], chebyshev.chebder(slope))) > 0:
            return (_NOT_FOUND, _NOT_FOUND), bool(np.ptp(self.widths[row - 1 : row + 2]) <= 10 * self.noise[row])
        root = roots[0]
        noise = noise_in(chebyshev.chebval(root, chebyshev.chebder(fine)))
        miss = 3 * max(
            abs(chebyshev.chebval(root + aside, slope) - chebyshev.chebval(root + aside, rougher_slope))
            for aside in (-0.1, 0, 0.1)
        )
        values = chebyshev.chebval(root, series)
        errors = np.abs(chebyshev.chebval(root, chebyshev.chebder(series))) * (noise + miss) / curvature
        errors += np.abs(values - chebyshev.chebval(root, rougher)) + noise_in(chebyshev.chebval(root, fine))
        return self._readings(values, errors), bool(miss <= 3 * noise)

    @staticmethod
    def _readings(values: Array, errors: Array) -> Bounds:
        width = values[1] - values[0]
        return Reading(values[0], errors[0], width), Reading(values[1], errors[1], width)
