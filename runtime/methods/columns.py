"""Every method's estimates for one group of samples. Work that several of them need is done once."""

from functools import cached_property
from itertools import product

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.methods import profile
from symlife.runtime.methods.approximations import Lindley, TierneyKadane
from symlife.runtime.methods.exact import ExactEstimator, unsuited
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


class Methods:
    def __init__(self, problem: Problem, maximum: Maximum | None, random: np.random.Generator | None) -> None:
        self.problem, self.request, self.random = problem, problem.request, random
        self.posterior = Posterior(problem)
        self._maximum = maximum
        self.draws: dict[str, Array] | None = None
        self.exact = ExactEstimator(self.posterior)
        self._approximations: dict[str, Lindley | TierneyKadane] = {}
        self._approximated: dict[tuple[str, Moment], Outcome] = {}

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
            return Cell(self.exact.estimate(target, loss), self.exact.interval(target))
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
        if (moments := loss.moments(target)) is None:
            outcome = Outcome(self.problem.size)
            outcome.refuse(ALL, Why.NOT_AN_EXPECTATION(method=method))
            return outcome
        if method not in self._approximations:
            made = (
                TierneyKadane(self.problem, self.mle)
                if method == "tierney-kadane"
                else Lindley(self.problem, self.mle, method != "lindley")
            )
            self._approximations[method] = made
        approximation = self._approximations[method]
        for moment in moments.values():
            if (method, moment) not in self._approximated:
                self._approximated[method, moment] = approximation.expectation(moment)
        outcome = bayes_estimate(
            self.problem, loss, {name: self._approximated[method, m] for name, m in moments.items()}
        )
        outcome.refuse(
            outcome.has_value & ~(outcome.error <= 1e-3 * outcome.scale + 1e-300), _ROUNDED_AWAY, Status.FAILED
        )
        for moment in moments.values() if outcome.has_value.any() else ():
            absent = ~self.posterior.of(target).exists(moment)
            if absent.any():
                outcome.doubt(absent, self.posterior.of(target).existence(moment).reason)
        value = outcome.value.astype(float)
        outside = (value < float(target.low)) | (value > float(target.high))
        outcome.doubt(outside, Why.OUTSIDE_RANGE(target=target.text))
        approximation.doubt(outcome, target)
        return outcome

    @cached_property
    def _sampled(self) -> dict[tuple[Target, Loss], Cell]:
        pairs = product(self.request.targets, self.request.losses)
        assert self.random is not None
        cells, self.draws = sampled(
            self.posterior, [pair for pair in pairs if not unsuited(self.problem.size, *pair)], self.random
        )
        return cells
