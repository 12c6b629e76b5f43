"""The shortest interval that holds a given probability, from the quantile function alone.

An interval is known by its `place`: the log odds of the probability left out below it, against that left out above.
Its bounds are smooth in the place. So a few places are tried, more are added about each local minimum of the width,
and the best is found by interpolation. The search needs no density, and allows several modes, or one at an end.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial

import numpy as np
from numpy.polynomial import chebyshev
from scipy.special import expit

from symlife.generated._records import Array
from symlife.runtime.model.problem import Problem
from symlife.runtime.model.request import Target
from symlife.runtime.outcome import Outcome
from symlife.runtime.posterior import quantiles
from symlife.runtime.posterior.audit import Audited
from symlife.runtime.posterior.from_nodes import HALF, Quantile, Summaries, readings
from symlife.runtime.posterior.posterior import Posterior
from symlife.runtime.quadrature.cubature import Aim
from symlife.runtime.quadrature.nodes import Reading, Refinement
from symlife.runtime.quadrature.peaks import has_another_peak

Bounds = tuple[Reading, Reading]
# For some probabilities, the quantiles and their errors. Each has the shape (probabilities, samples).
QuantileFunction = Callable[[list[Fraction]], tuple[Array, Array]]
Route = Callable[[dict[Quantile, Outcome]], None]  # it offers each outcome what it can

_FIRST_PLACES = range(-4, 5)
_FARTHEST, _OUTWARD = 16, 3  # the last place, and how many are added at a time toward it
_FINEST_STEP = 2.0**-12
_STENCIL = 9
_AIM = 1e-7  # of the width; interpolating a slope loses about three of the quantiles' digits
_ENOUGH = 1e-5  # an error with which no slower route is tried
_EFFORT_IN_A_PLANE = 0.15  # about half a second
# With fewer digits of the width, a bound is not reached: for one or two parameters, and for more.
FEWEST_DIGITS = {True: 3, False: 1}
_NOT_FOUND = Reading(np.nan, np.inf, 0.0)
_NEITHER = _NOT_FOUND, _NOT_FOUND


def shortest(posterior: Posterior, targets: Sequence[Target]) -> dict[Target, tuple[Outcome, Outcome]]:
    """For each target, the bounds at the level requested. Their scale is the width."""
    found = {}
    for target, intervals in _intervals(posterior, targets).items():
        found[target] = lower, upper = Outcome(len(intervals)), Outcome(len(intervals))
        for outcome, bounds in zip((lower, upper), zip(*intervals, strict=True), strict=True):
            outcome.value, outcome.error, outcome.scale = np.array(bounds, float).T
    return found


def _intervals(posterior: Posterior, targets: Sequence[Target]) -> dict[Target, list[Bounds]]:
    """The grid serves a whole batch at once. Samples that it leaves short take the slower routes, one by one."""
    size, grid = posterior.problem.size, partial(quantiles.on_the_grid, posterior)
    found = {each: _by_route(posterior, each, grid) if posterior.is_planar else [_NEITHER] * size for each in targets}
    for sample in np.flatnonzero(posterior.exists(None)).tolist():
        if lacking := [each for each in targets if not _is_sharp(found[each][sample], max(_aim(posterior), _ENOUGH))]:
            for target, bounds in _beyond_the_grid(posterior.alone(sample), lacking).items():
                found[target][sample] = min(found[target][sample], bounds, key=_total_error)
    return found


def _beyond_the_grid(posterior: Posterior, targets: list[Target]) -> dict[Target, Bounds]:
    if not posterior.is_planar:
        return _from_nodes(posterior, targets, Aim(_aim(posterior)))
    found = dict.fromkeys(targets, _NEITHER)
    for target in (each for each in targets if each.key in posterior.names):
        (found[target],) = _by_route(posterior, target, quantiles.marginal_by_panels(posterior, target, np.arange(1)))
    others = [each for each in targets if each.key not in posterior.names]
    if others and len(posterior.names) > 1 and _has_one_peak(posterior):
        found |= _from_nodes(posterior, others, Aim(_aim(posterior), _EFFORT_IN_A_PLANE))
    for target in (each for each in others if not _is_sharp(found[each], 10.0 ** -FEWEST_DIGITS[True])):
        (by_cuts,) = _by_route(posterior, target, partial(quantiles.by_panels, posterior), _ENOUGH)
        found[target] = min(found[target], by_cuts, key=_total_error)
    return found


def _has_one_peak(posterior: Posterior) -> bool:
    located = posterior.located
    return not (posterior.has_distant_mass(None)[0] or has_another_peak(located.density, located.frame.centre)[0])


def _aim(posterior: Posterior) -> float:
    return max(posterior.problem.request.aim, _AIM)


def _total_error(bounds: Bounds) -> float:
    """Where the upper bound is infinite there is no lower one to find."""
    return 0.0 if bounds[1].value == np.inf else float(np.fmin(bounds[0].error + bounds[1].error, np.inf))


def _is_sharp(bounds: Bounds, aim: float) -> bool:
    return bounds[1].value == np.inf or all(bound.error <= aim * bound.scale for bound in bounds)


def _by_route(posterior: Posterior, target: Target, offer: Route, aim: float = 0) -> list[Bounds]:
    def function(probabilities: list[Fraction]) -> tuple[Array, Array]:
        found = {Quantile(target, probability): posterior.existence(None) for probability in probabilities}
        offer(found)
        values = np.array([outcome.value for outcome in found.values()])
        return values, np.where(values == np.inf, 0, [outcome.error for outcome in found.values()])

    return _search(function, posterior.problem, target, max(aim, _aim(posterior)))


def _from_nodes(posterior: Posterior, targets: list[Target], aim: Aim) -> dict[Target, Bounds]:
    found = readings(posterior, 0, lambda audited: _Intervals(audited, targets, aim.tolerance), aim)
    return dict(zip(targets, zip(found[::2], found[1::2], strict=True), strict=False))


class _Intervals(Summaries):
    """Both bounds of each target, from one set of nodes."""

    def __init__(self, audited: Audited, targets: Sequence[Target], tolerance: float) -> None:
        super().__init__(audited, [Quantile(target, HALF) for target in targets], tolerance)

    def read(self, refinement: Refinement) -> list[Reading]:
        refinement = self.with_noise(refinement)
        return [bound for target in self.targets for bound in self._bounds(refinement, target)]

    def _bounds(self, refinement: Refinement, target: Target) -> Bounds:
        quantile = self.quantile_function(refinement, target)

        def function(probabilities: list[Fraction]) -> tuple[Array, Array]:
            found = np.array([quantile(float(probability)) for probability in probabilities])
            return found[:, :1], found[:, 1:2]

        return _search(function, self.density.problem, target, self.tolerance)[0]


def _search(function: QuantileFunction, problem: Problem, target: Target, aim: float) -> list[Bounds]:
    """The samples of a batch share their places, so that each is one evaluation for them all."""
    size, level, known = problem.size, problem.request.interval, dict[float, Array]()
    assert level is not None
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
        apart = [row for row in rivals.tolist() if not self._is_level_between(row, best)]
        found = [self._near(row) for row in [best, *apart]]
        bounds = min((bounds for bounds, _ in found), key=lambda bounds: bounds[0].scale)
        return bounds, set().union(*(more for _, more in found))

    def _is_level_between(self, row: int, best: int) -> bool:
        between = slice(min(row, best), max(row, best) + 1)
        return bool((self.widths[between] - self.noise[between] <= self.widths[row] + self.noise[row]).all())

    def _near(self, row: int) -> tuple[Bounds, set[float]]:
        rough, last = self._bracketed(row), len(self.places) - 1
        if _is_sharp(rough, self.aim):
            return rough, set()
        place = self.places[row]
        if row in (0, last):
            onward = place + (-1 if row == 0 else 1) * np.arange(1, _OUTWARD + 1)
            is_clear = self.noise[row] < abs(self.widths[row] - self.widths[1 if row == 0 else -2])
            return rough, {each for each in onward.tolist() if abs(each) <= _FARTHEST and is_clear}
        smooth, is_noise = self._interpolated(row)
        bounds = min(rough, smooth, key=_total_error)
        step = np.diff(self.places[row - 1 : row + 2]).max() / 2
        if _is_sharp(bounds, self.aim) or is_noise or step < _FINEST_STEP:
            return bounds, set()
        middle = round(place / step)
        return bounds, {step * each for each in range(middle - _STENCIL // 2, middle + _STENCIL // 2 + 1)}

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
            return _NEITHER, False
        offsets = self.places - self.places[row]
        x = offsets / np.abs(offsets[nearest]).max()
        fine, coarse = (np.linalg.inv(chebyshev.chebvander(x[each], len(each) - 1)) for each in (nearest, nearest[:-2]))
        series, rougher = fine @ self.bounds[nearest], coarse @ self.bounds[nearest[:-2]]
        slope, rougher_slope = (chebyshev.chebder(each[:, 1] - each[:, 0]) for each in (series, rougher))
        roots = chebyshev.chebroots(slope)
        roots = roots.real[(roots.imag == 0) & (x[row - 1] < roots.real) & (roots.real < x[row + 1])]
        if len(roots) != 1 or not (curvature := chebyshev.chebval(roots[0], chebyshev.chebder(slope))) > 0:
            return _NEITHER, bool(np.ptp(self.widths[row - 1 : row + 2]) <= 10 * self.noise[row])
        root = roots[0]
        noise = np.abs(chebyshev.chebval(root, chebyshev.chebder(fine))) @ self.noise[nearest]
        miss = 3 * max(
            abs(chebyshev.chebval(root + aside, slope) - chebyshev.chebval(root + aside, rougher_slope))
            for aside in (-0.1, 0, 0.1)
        )
        values = chebyshev.chebval(root, series)
        errors = np.abs(chebyshev.chebval(root, chebyshev.chebder(series))) * (noise + miss) / curvature
        errors += np.abs(values - chebyshev.chebval(root, rougher))
        errors += np.abs(chebyshev.chebval(root, fine)) @ self.noise[nearest]
        return self._readings(values, errors), bool(miss <= 3 * noise)

    @staticmethod
    def _readings(values: Array, errors: Array) -> Bounds:
        width = values[1] - values[0]
        return Reading(values[0], errors[0], width), Reading(values[1], errors[1], width)
