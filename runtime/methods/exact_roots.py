"""The exact Bayes estimate under a loss whose rule is the root of its expected slope.

That slope comes from the first of three sources that gives enough digits: moments, if it splits into them; a table of
the target's quantiles; and an integral over the posterior for each estimate that is tried.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.methods import decisions, least_risk
from symlife.runtime.methods.decisions import Given
from symlife.runtime.methods.least_risk import LeastRisk
from symlife.runtime.model.request import Loss, Target
from symlife.runtime.outcome import Outcome
from symlife.runtime.posterior.integrands import spread_of
from symlife.runtime.posterior.posterior import Posterior
from symlife.runtime.posterior.quantile_table import OfTheTarget, QuantileTable

_CANCELLED = 100  # an error so many times the aim shows that the moments in an expected slope cancel
# With this relative error no dear integral is spent on more digits: for one or two parameters, and for more.
_ENOUGH = {True: 5e-7, False: 3e-4}


class ExactRoot:
    def __init__(
        self, posterior: Posterior, target: Target, loss: Loss, given: Given, table: Callable[[], QuantileTable]
    ) -> None:
        """`table` is called only if it is needed."""
        assert loss.code.slope is not None
        self.posterior, self.problem, self.request = (
            posterior.holding(target),
            posterior.problem,
            posterior.problem.request,
        )
        self.target, self.loss, self.slope, self.given, self.table = target, loss, loss.code.slope, given, table
        self.is_cheap = self.posterior.is_planar and self.slope.smooth  # the grid can integrate the slope

    def estimate(self, moments: Given) -> Outcome:
        """`moments` are those into which the slope splits, if it does."""
        digits, everyone = self.request.digits, np.flatnonzero(self.posterior.exists(None))
        found = Outcome(self.problem.size, digits is not None)
        if moments and everyone.size:
            slope = partial(self._from_moments, moments)
            found = least_risk.to_digits(slope, self._searched(slope, everyone), digits)
        index = np.intersect1d(everyone, found.short_of(self._tolerance if digits is None else 10.0**-digits))
        if index.size:
            again = least_risk.to_digits(self._integrated, self._without_moments(index), digits)
            found.replace(index[~(found.error[index] < again.error[index])], again)
        return found

    @property
    def _tolerance(self) -> float:
        close = _CANCELLED * self.request.aim
        return close if self.is_cheap or self.request.insists else max(close, _ENOUGH[self.posterior.is_planar])

    def _without_moments(self, index: Array) -> LeastRisk:
        if self.is_cheap and self.loss.code.has_one_minimum:
            return self._searched(self._integrated, index)
        found, curvature = rough = self._by_the_table(index)
        tolerance = self.request.aim if self.request.tolerance or self.is_cheap else self._tolerance
        if (short := np.intersect1d(found.short_of(tolerance), np.flatnonzero(found.has_value))).size:
            better = least_risk.polished(self._integrated, rough, short, tolerance)
            found.replace(short[~(found.error[short] < np.fmin(better.error, found.scale)[short])], better)
        if (lacking := index[~found.has_value[index]]).size:
            searched = self._searched(self._integrated, lacking)
            found.replace(lacking, searched.outcome)
            curvature[lacking] = searched.curvature[lacking]
        return LeastRisk(found, curvature)

    def _by_the_table(self, index: Array) -> LeastRisk:
        found, curvature = self._searched(self._tabulated, index[self.table().covers[index]])
        if (index := np.flatnonzero(found.has_value)).size:
            hidden = self.table().hidden(self._function(self.slope.function, found.value), index)
            found.error[index] += 2 * hidden / curvature[index]
        return LeastRisk(found, curvature)

    def _searched(self, slope: least_risk.Slope, index: Array) -> LeastRisk:
        """The search starts about the mode. A risk that may have several minima is scanned along the quantiles."""
        located, quantiles = (
            self.posterior.located,
            np.full((self.problem.size, len(least_risk.levels(self.loss))), np.nan),
        )
        centre = self.problem.target(self.target, located.density.values(list(located.frame.centre.T))[0])
        about_the_mode = least_risk.normal_quantiles(self.loss, self.target, centre, spread_of(located, self.target))
        quantiles[index] = about_the_mode[index]
        if not self.loss.code.has_one_minimum:
            index = index[self.table().covers[index]]
            quantiles[index] = self.table().at(index, np.tile(least_risk.scores(self.loss), (len(index), 1)))
        return least_risk.least_risk(slope, self.loss, quantiles)

    def _from_moments(self, moments: Given, estimates: Array, index: Array) -> Outcome:
        return decisions.slope_from_moments(self.problem, self.loss, {**moments, **self.given}, estimates)

    def _integrated(self, estimates: Array, index: Array) -> Outcome:
        problem = decisions.decided(
            self.problem, estimates, self.given, None if self.is_cheap else self._tolerance / 10
        )
        return decisions.expected(problem, self.loss.mean_of(self.slope, self.target), index)

    def _tabulated(self, estimates: Array, index: Array) -> Outcome:
        def error(samples: Array, values: Array) -> Array:
            return values - estimates[samples, None]

        # A loss can also turn sharply, though smoothly, where the error is 0.
        corners = [error, *(self._function(corner, estimates) for corner in self.slope.corners)]
        outcome = Outcome(self.problem.size)
        if index.size:
            value, doubt = self.table().mean(self._function(self.slope.function, estimates), corners, index)
            outcome.offer(index, value, doubt, self.posterior.route)
        return outcome

    def _function(self, function: Callable[..., Array], estimates: Array) -> OfTheTarget:
        known = {"estimate": estimates, **{name: each.value.astype(float) for name, each in self.given.items()}}

        def at(samples: Array, values: Array) -> Array:
            return self.loss.call(function, {"truth": values, **{name: v[samples, None] for name, v in known.items()}})

        return at
