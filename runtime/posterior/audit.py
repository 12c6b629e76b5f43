"""A log density that is quick to evaluate, with spot checks against a slower and surer one.

It runs in plain float64, which far from the mode can overflow where there is mass, or cancel and leave a false peak.
Guarded arithmetic costs twenty times as much, so it takes over only as far as spot checks fail. A long sample is
condensed, to more rows whenever the checks show that the digits in hand need them.
"""

from dataclasses import replace
from enum import Enum, auto

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.data.condensed import condensed
from symlife.runtime.model.density import Density, within_reach
from symlife.runtime.quadrature.nodes import Nodes

NEGLIGIBLE = 200.0  # in log density below the mode
_FAR = 12.0  # from the mode, in log coordinates: there terms can be large enough to cancel
_SPOT_CHECKS, _BLANKS_KEPT = 48, 16
_RETREATS, _CLOSEST = 60, 0.04  # the points at which to look for a value between a gap and the mode, and the last one
_TOLERABLE_SLIP = 1e-7  # a fault of float64 this small is stated as error, rather than mended at a greater cost
_CAUTION = 3  # on a mean of spot checks
_CONDENSED_ROWS = (7, 12, 18, 26, 40)
_ROWS_COMPARED, _POINTS_COMPARED = 2e5, (24, 200)  # in all, and the fewest and most points
_PARAMETER_COST = 5  # for its coordinate and its prior, in units of one exp
_GUARDED_COST, _GUARDED_CALL = 15, 150  # the factor on a point's cost, and the points that a call itself is worth
_RECENT = 10_000  # the points over which the share of guarded ones is averaged


class Care(Enum):
    """Which points guarded arithmetic works out."""

    PEAKS = auto()  # those far away that are higher than the mode
    FAR = auto()  # all that are far away or have no value
    ALL = auto()


class Untrustworthy(Exception):
    """Plain float64 was wrong at a point that matters."""


class Audited:
    """For one sample. Points have the shape (axes, points). `near` are some about the modes, the highest mode first."""

    def __init__(self, density: Density, near: Array, care: Care) -> None:
        self.whole, self.mode, self.care = density, near[:, :1], care
        exact = self._plain(density, near)
        self.height, usable = float(density.log(list(self.mode))[0]), exact > exact[0] - 20
        self._blanks = np.empty((len(near), 0))  # some of the points that were given no mass for lack of a value
        self._guarded_share = float(care is Care.ALL)
        self._sizes = iter(_CONDENSED_ROWS)
        self._condense_less()
        while self.density is not density and not np.abs(self._plain(self.density, near) - exact)[usable].sum() < 0.01:
            self._condense_less()

    def _condense_less(self) -> None:
        problem, rows = self.whole.problem, next(self._sizes, None)
        sample = problem.sample if rows is None else condensed(problem.sample, rows)
        shorter = replace(self.whole, problem=replace(problem, sample=sample, _known={}))
        self.density = self.whole if sample is problem.sample else shorter

    @property
    def cost(self) -> float:
        problem = self.density.problem
        costs = problem.request.model.record.row_costs
        rows = sum(len(kind.weights) * costs.get(name, 0) for name, kind in problem.sample.kinds.items())
        return (rows + _PARAMETER_COST * len(problem.parameters)) * (1 + _GUARDED_COST * self._guarded_share)

    @staticmethod
    def _plain(density: Density, z: Array) -> Array:
        points = [part[None] for part in z]
        return np.broadcast_to(within_reach(density.at(points), points), (1, z.shape[1]))[0].copy()

    def log(self, z: Array) -> Array:
        logs, far = self._plain(self.density, z), np.abs(z - self.mode).max(0) > _FAR
        if self.care is Care.PEAKS:
            doubtful = far & (logs > self.height + 3)
        else:
            doubtful = ~np.isfinite(logs) | (far | (self.care is Care.ALL)) & (logs > self.height - NEGLIGIBLE)
        if doubtful.any():
            logs[doubtful] = self._checked(z[:, doubtful])
        guarded = doubtful.sum() + _GUARDED_CALL * doubtful.any()
        self._guarded_share = (self._guarded_share * _RECENT + guarded) / (_RECENT + len(logs))
        if (blank := ~np.isfinite(logs)).any():
            self._blanks = self._worth_checking(np.c_[self._blanks, z[:, blank]])
        return np.where(blank, -np.inf, logs)

    def _worth_checking(self, z: Array) -> Array:
        """A few of these points: the nearest to the mode toward each end of each axis, and some farther ones."""
        offsets = np.r_[z - self.mode, self.mode - z]
        order = np.argsort(offsets.max(0))
        _, firsts = np.unique(offsets.argmax(0)[order], return_index=True)
        return z[:, order[np.union1d(firsts, np.geomspace(1, len(order), _BLANKS_KEPT).astype(int) - 1)]]

    def _checked(self, z: Array) -> Array:
        """NaN where rounding may change the density by a factor of e."""
        found = self.density.guarded([part[None] for part in z])
        is_known = (found.radius < 1) | (found.value + found.radius < self.height - NEGLIGIBLE)
        return np.where(is_known, found.value, np.nan)[0]

    def noise(self, nodes: Nodes, harmless: float) -> float:
        """The relative error in the nodes' weights. Condensing is eased if it adds more than is `harmless`."""
        rounding, condensing = self._rounding(nodes, harmless), self._condensing(nodes)
        if not condensing <= max(harmless, rounding):
            self._condense_less()
        return rounding + condensing

    def _condensing(self, nodes: Nodes) -> float:
        if self.density is self.whole:
            return 0.0
        chosen, shares = _spot_checks(nodes, int(np.clip(_ROWS_COMPARED / self.whole.cost, *_POINTS_COMPARED)))
        exact = self.whole.log([part[None, chosen] for part in nodes.points.z])[0]
        gaps = np.abs(np.expm1(exact - nodes.points.log_density[chosen]))
        return _CAUTION * float(np.nan_to_num(gaps, nan=1) @ shares)

    def _rounding(self, nodes: Nodes, harmless: float) -> float:
        """At some of the nodes, plus the density beside points that have no value."""
        (chosen, shares), binned = _spot_checks(nodes, _SPOT_CHECKS), self.density.binned(64)
        z = nodes.points.z[:, chosen]
        found = binned.guarded([part[None] for part in np.c_[z, self._blanks]])[0]
        sure, blanks = found[:_SPOT_CHECKS], found[_SPOT_CHECKS:]
        rounding = float(np.fmin(np.nan_to_num(sure.radius), 1) @ shares)
        slips = np.abs(self._plain(binned, z) - sure.value) * (self.care is not Care.ALL)
        slipped = _CAUTION * float(np.fmin(np.nan_to_num(slips, posinf=0), 1) @ shares)
        has_mass = (blanks.value > self.height - NEGLIGIBLE / 4) & (blanks.radius < 1)
        if self.care is Care.PEAKS and (has_mass.any() or (sure.radius > 1).any()):
            raise Untrustworthy
        if slipped > max(harmless, _CAUTION * 2 * rounding, _TOLERABLE_SLIP):
            raise Untrustworthy
        gaps = self._blanks[:, ~(blanks.value + blanks.radius < self.height - NEGLIGIBLE / 4)]
        return max(rounding, slipped) + (self._beside(gaps) if gaps.size else 0.0)

    def _beside(self, gaps: Array) -> float:
        """The highest density, relative to the mode's, at the last points with a value on the ways to these."""
        away = (gaps - self.mode)[..., None]
        ways = self.mode[..., None] + away * np.minimum(_CLOSEST / np.abs(away).max(0), 1) ** np.linspace(
            0, 1, _RETREATS
        )
        last = _first_value(self._plain(self.density, ways.reshape(len(ways), -1)).reshape(ways.shape[1:]))
        if (doubtful := ~(last < self.height - NEGLIGIBLE)).any():
            last[doubtful] = _first_value(self._checked(ways[:, doubtful]))
        return float(np.exp(last.max() - self.height))


def _first_value(logs: Array) -> Array:
    """In each row, the first that is not NaN or infinitely high."""
    return np.take_along_axis(logs, (logs < np.inf).argmax(1)[:, None], 1)[:, 0]


def _spot_checks(nodes: Nodes, count: int) -> tuple[Array, Array]:
    """Some nodes, and the share that each stands for. The tails get more than their share, as faults begin there."""
    tempered = nodes.tempered(0.4)
    chosen = nodes.resampled(count, tempered)
    shares = nodes.importance[chosen] / tempered[chosen]
    return chosen, shares / shares.sum()
