"""A log density that is quick to evaluate, with spot checks against a slower and surer one.

It runs in plain float64, which far from the mode can overflow where there is mass, or cancel and leave a false peak.
Guarded arithmetic costs twenty times as much, so it takes over only after a spot check has failed. A long sample is
condensed, to more rows whenever the checks show that the digits in hand need them.
"""

from dataclasses import replace

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.data.condensed import condensed
from symlife.runtime.model.density import Density, within_reach
from symlife.runtime.quadrature.nodes import Nodes

NEGLIGIBLE = 200.0  # in log density below the mode
_FAR = 12.0  # from the mode, in log coordinates: there terms can be large enough to cancel
_SPOT_CHECKS = 16
_RETREATS = np.linspace(0.01, 1, 30)  # from a point without a value toward the mode, in the log of the distance
_CONDENSED_ROWS = (7, 12, 18, 26, 40)
_ROWS_COMPARED, _POINTS_COMPARED = 2e5, (24, 200)  # in all, and the fewest and most points
_PARAMETER_COST = 5  # for its coordinate and its prior, in units of one exp
_CAREFUL_COST = 5  # as a factor


class Untrustworthy(Exception):
    """Plain float64 was wrong at a point that matters."""


class Audited:
    """For one sample. Points have the shape (axes, points). `near` are some about the modes, the highest mode first."""

    def __init__(self, density: Density, near: Array, careful: bool) -> None:
        self.whole, self.mode, self.careful = density, near[:, :1], careful
        exact = self._plain(density, near)
        self.height, usable = float(density.log(list(self.mode))[0]), exact > exact[0] - 20
        self._blanks = np.empty((len(near), 0))  # some of the points that were given no mass for lack of a value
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
        return (rows + _PARAMETER_COST * len(problem.parameters)) * (_CAREFUL_COST if self.careful else 1)

    @staticmethod
    def _plain(density: Density, z: Array) -> Array:
        points = [part[None] for part in z]
        return np.broadcast_to(within_reach(density.at(points), points), (1, z.shape[1]))[0].copy()

    def log(self, z: Array) -> Array:
        logs, far = self._plain(self.density, z), np.abs(z - self.mode).max(0) > _FAR
        if self.careful:
            doubtful = ~np.isfinite(logs) | far & (logs > self.height - NEGLIGIBLE)
        else:
            doubtful = far & (logs > self.height + 3)
        if doubtful.any():
            logs[doubtful] = self._checked(z[:, doubtful])
        if (blank := ~np.isfinite(logs)).any():
            blanks = np.c_[self._blanks, z[:, blank]]
            nearest = np.argsort(np.abs(blanks - self.mode).max(0))
            self._blanks = blanks[:, nearest[np.unique(np.geomspace(1, len(nearest), _SPOT_CHECKS).astype(int)) - 1]]
        return np.where(blank, -np.inf, logs)

    def _checked(self, z: Array) -> Array:
        """NaN where rounding may change the density by a factor of e."""
        found = self.density.guarded([part[None] for part in z])
        is_known = (found.radius < 1) | (found.value + found.radius < self.height - NEGLIGIBLE)
        return np.where(is_known, found.value, np.nan)[0]

    def noise(self, nodes: Nodes, harmless: float) -> float:
        """The relative error in the nodes' weights. Condensing is eased if it adds more than is `harmless`."""
        rounding, condensing = self._rounding(nodes), self._condensing(nodes)
        if not condensing <= max(harmless, rounding):
            self._condense_less()
        return rounding + condensing

    def _condensing(self, nodes: Nodes) -> float:
        """The tails are sampled more than their share, since a condensed sample is least like the whole there."""
        if self.density is self.whole:
            return 0.0
        tempered, count = nodes.tempered(0.4), int(np.clip(_ROWS_COMPARED / self.whole.cost, *_POINTS_COMPARED))
        chosen = nodes.resampled(count, tempered)
        exact = self.whole.log([part[None, chosen] for part in nodes.points.z])[0]
        gaps = np.abs(np.expm1(exact - nodes.points.log_density[chosen]))
        return 3 * float(np.average(np.nan_to_num(gaps, nan=1), weights=nodes.importance[chosen] / tempered[chosen]))

    def _rounding(self, nodes: Nodes) -> float:
        """At typical nodes, plus the density beside points that have no value."""
        typical = nodes.points.z[:, nodes.resampled(_SPOT_CHECKS)]
        found = self.density.binned(64).guarded([part[None] for part in np.c_[typical, self._blanks]])[0]
        radii, blanks = found.radius[:_SPOT_CHECKS], found[_SPOT_CHECKS:]
        has_mass = (blanks.value > self.height - NEGLIGIBLE) & (blanks.radius < 1)
        if not self.careful and (has_mass.any() or (radii > 1).any()):
            raise Untrustworthy
        rounding = float(np.mean(np.nan_to_num(radii)))
        if not (gaps := self._blanks[:, ~(blanks.value + blanks.radius < self.height - NEGLIGIBLE)]).size:
            return rounding
        away = (gaps - self.mode)[..., None]
        logs = self._checked(self.mode[..., None] + away / (1 + 10 * np.abs(away).max(0)) ** _RETREATS)
        beside = np.take_along_axis(logs, (logs < np.inf).argmax(1)[:, None], 1)
        return rounding + float(np.exp(beside.max() - self.height))
