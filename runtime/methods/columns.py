"""Every method's estimates for one group of samples. Work that several of them need is done once."""

from dataclasses import replace
from functools import cached_property
from itertools import product

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.methods import decisions, least_risk, profile
from symlife.runtime.methods.approximations import Lindley, TierneyKadane
from symlife.runtime.methods.exact import ExactEstimator, resting_on, unsuited
from symlife.runtime.methods.mle import MaximumEstimator, maximum_likelihood, posterior_mode
from symlife.runtime.methods.moments import moment_estimates
from symlife.runtime.methods.propagate import bayes_estimate, target_at
from symlife.runtime.methods.sampled import sampled
from symlife.runtime.model.problem import Problem
from symlife.runtime.model.request import Loss, Moment, Target
from symlife.runtime.optimize.maximum import Maximum, is_higher_elsewhere
from symlife.runtime.outcome import ALL, Cell, Outcome, Status
from symlife.runtime.posterior.posterior import Posterior
from symlife.runtime.reasons import Why

_ROUNDED_AWAY = Why.LOST_TO_ROUNDING(digits=15)
_SIX_DIGITS, _DIGITS_REDONE = 1e-6, 10  # an approximation with fewer than the one is worked out again to the other
_MOST_ROWS_REDONE = 300  # beyond which mpmath takes many seconds


class Methods:
    def __init__(self, problem: Problem, maximum: Maximum | None, random: np.random.Generator | None) -> None:
        self.problem, self.request, self.random = problem, problem.request, random
        self.posterior = Posterior(problem)
        self._maximum = maximum
        self.draws: dict[str, Array] | None = None
        self.exact = ExactEstimator(self.posterior)
        self._approximations: dict[str, Lindley | TierneyKadane] = {}
        self._approximated: dict[tuple[str, Moment], Outcome] = {}
        self._in_mpmath: dict[int, Methods] = {}

    @cached_property
    def mle(self) -> MaximumEstimator:
        return MaximumEstimator(self._maximum or maximum_likelihood(self.problem))

    def cell(self, target: Target, method: str, loss: Loss | None) -> Cell:
        if method == "map":
            return Cell(self._map(target))
        if loss is None:
            return self._mle(target) if method == "mle" else Cell(self._moments(target))
        if method == "plug-in":
            return Cell(self.exact.plug_in(target, loss))
        if (refusal := unsuited(self.problem.size, target, loss)) is not None:
            return Cell(refusal)
        if method == "exact":
            return Cell(self.exact.estimate(target, loss), self.exact.interval(target) | self.exact.risk(target, loss))
        return self._sampled[target, loss] if method == "mcmc" else Cell(self._approximate(target, method, loss))

    def _mle(self, target: Target) -> Cell:
        extras = {"standard_error": self.mle.maximum.standard_error(target)}
        if self.request.interval is not None:
            extras["lower"], extras["upper"] = profile.interval(self.mle.maximum, target, float(self.request.interval))
        return Cell(self.mle.estimate(target, extras["standard_error"]), extras)

    @cached_property
    def _posterior_mode(self) -> MaximumEstimator:
        return MaximumEstimator(posterior_mode(self.problem))

    def _map(self, target: Target) -> Outcome:
        maximum = self._posterior_mode.maximum
        outcome = self._posterior_mode.estimate(target, maximum.standard_error(target))
        if outcome.has_value.any():
            outcome.doubt(~self.posterior.exists(None), self.posterior.existence(None).reason)
            outcome.doubt(is_higher_elsewhere(maximum.density, maximum.mode.z), Why.HIGHER_ELSEWHERE())
        return outcome

    @cached_property
    def _moment_estimates(self) -> dict[str, Outcome]:
        return moment_estimates(self.problem)

    def _moments(self, target: Target) -> Outcome:
        if target.key in self._moment_estimates:
            return self._moment_estimates[target.key]
        outcome = target_at(self.problem, target, self._moment_estimates, "moment estimates")
        for each in self._moment_estimates.values():
            outcome.doubt(each.status == Status.UNRELIABLE, each.reason)
        return outcome

    def _approximate(self, target: Target, method: str, loss: Loss) -> Outcome:
        if loss.code.levels is not None or not (loss.code.slope is None or loss.code.slope.smooth):
            outcome, why = Outcome(self.problem.size), Why.LOSS_NOT_SMOOTH(method=method, loss=loss.text)
            outcome.refuse(ALL, why if loss.code.levels is None else Why.NOT_AN_EXPECTATION(method=method))
            return outcome
        given = self.exact.given(target, loss)
        outcome = self._expansion(target, method, loss)
        if self.request.digits is None and self.problem.sample.row_count <= _MOST_ROWS_REDONE:
            blurred = outcome.error > (self.request.tolerance or _SIX_DIGITS) * outcome.scale + 1e-300
            for sample in np.flatnonzero(blurred & outcome.has_value).tolist():
                again = self._precise(sample)._expansion(target, method, loss)
                if again.has_value[0]:
                    value = again.value.astype(float)
                    outcome.offer([sample], value, again.error + np.spacing(np.abs(value)), scale=again.scale)
        outcome.refuse(
            outcome.has_value & ~(outcome.error <= 1e-3 * outcome.scale + 1e-300), _ROUNDED_AWAY, Status.FAILED
        )
        value = outcome.value.astype(float)
        posterior, needed = decisions.needed(self.posterior, target, loss, value, given)
        for moment in needed if outcome.has_value.any() else ():
            if (absent := ~posterior.exists(moment)).any():
                outcome.doubt(absent, posterior.existence(moment).reason)
        outside = (value < float(target.low)) | (value > float(target.high))
        outcome.doubt(outside, Why.OUTSIDE_RANGE(target=target.text))
        self._approximations[method].doubt(outcome, target)
        return outcome

    def _expansion(self, target: Target, method: str, loss: Loss) -> Outcome:
        if method not in self._approximations:
            self._approximations[method] = self._approximation(method, self.problem)
        approximation, moments = self._approximations[method], loss.moments(target)
        for moment in moments.values():
            if (method, moment) not in self._approximated:
                self._approximated[method, moment] = approximation.expectation(moment)
        given = self.exact.given(target, loss)
        inputs = {name: self._approximated[method, moment] for name, moment in moments.items()} | given
        if loss.code.rule is not None:
            outcome = resting_on(given, bayes_estimate(self.problem, loss, inputs))
        else:
            outcome = resting_on(given, self._approximate_root(target, method, loss, inputs))
        return outcome

    def _precise(self, sample: int) -> "Methods":
        """One sample's methods in mpmath. Float64 loses an expansion's digits where parameters are nearly collinear."""
        if sample not in self._in_mpmath:
            own = replace(self.problem.take([sample]), request=replace(self.request, digits=_DIGITS_REDONE))
            self._in_mpmath[sample] = Methods(own, None, None)
        return self._in_mpmath[sample]

    def _approximation(self, method: str, problem: Problem) -> Lindley | TierneyKadane:
        if method == "tierney-kadane":
            return TierneyKadane(problem, self.mle)
        return Lindley(problem, self.mle, method != "lindley")

    def _approximate_root(self, target: Target, method: str, loss: Loss, inputs: dict[str, Outcome]) -> Outcome:
        """Where the approximation of the expected slope is 0."""

        def slope(estimates: Array, index: Array) -> Outcome:
            if loss.code.equation is not None:
                return decisions.slope_from_moments(self.problem, loss, inputs, estimates)
            assert loss.code.slope is not None
            approximation = self._approximation(method, decisions.decided(self.problem, estimates, inputs))
            return approximation.expectation(loss.mean_of(loss.code.slope, target))

        centre, spread = self._approximations[method].centre(target)
        starts = least_risk.normal_quantiles(loss, target, centre.value.astype(float), spread)
        outcome = least_risk.to_digits(slope, least_risk.least_risk(slope, loss, starts), self.request.digits)
        outcome.inherit(centre)
        return outcome

    @cached_property
    def _sampled(self) -> dict[tuple[Target, Loss], Cell]:
        pairs = product(self.request.targets, self.request.losses)
        given = {pair: self.exact.given(*pair) for pair in pairs if not unsuited(self.problem.size, *pair)}
        assert self.random is not None
        cells, self.draws = sampled(self.posterior, given, self.random)
        return cells
