"""Every method's estimates for one group of samples. Work that several of them need is done once."""

from fractions import Fraction
from functools import cached_property
from itertools import product

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.methods import profile
from symlife.runtime.methods.approximations import Lindley, TierneyKadane
from symlife.runtime.methods.mle import MaximumEstimator, maximum_likelihood, posterior_mode
from symlife.runtime.methods.moments import moment_estimates
from symlife.runtime.methods.propagate import bayes_estimate, target_at
from symlife.runtime.methods.sampled import sampled
from symlife.runtime.model.problem import Problem
from symlife.runtime.model.request import Loss, Moment, Target
from symlife.runtime.optimize.maximum import Maximum, is_higher_elsewhere
from symlife.runtime.outcome import ALL, CLOSED_FORM, Cell, Outcome, Status
from symlife.runtime.posterior.expectations import expectations
from symlife.runtime.posterior.posterior import Posterior
from symlife.runtime.posterior.quantiles import quantiles
from symlife.runtime.reasons import Why

HALF = Fraction(1, 2)
FEWEST_DIGITS = 6  # an estimate that float64 cannot give to this many is not reached
_ROUNDED_AWAY = Why.LOST_TO_ROUNDING(digits=15)


class Methods:
    def __init__(self, problem: Problem, maximum: Maximum | None, random: np.random.Generator | None) -> None:
        self.problem, self.request, self.random = problem, problem.request, random
        self.posterior = Posterior(problem)
        self._maximum = maximum
        self.draws: dict[str, Array] | None = None
        self._exact: dict[tuple[Target, Loss], Outcome] = {}
        self._quantiles: dict[tuple[Target, Fraction], Outcome] = {}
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
        if (unsuited := self._unsuited(target, loss)) is not None and method != "plug-in":
            return Cell(unsuited)
        if method == "exact":
            return Cell(self.exact(target, loss), self._credible(target))
        if method == "plug-in":
            estimates = {p.key: self._unsuited(p, loss) or self.exact(p, loss) for p in self.request.parameters}
            return Cell(self._accurate(target_at(self.problem, target, estimates, "Bayes estimates"), routed=False))
        return self._sampled[target, loss] if method == "mcmc" else Cell(self._approximate(target, method, loss))

    def _unsuited(self, target: Target, loss: Loss) -> Outcome | None:
        if target.positive or not loss.needs_a_positive_target:
            return None
        outcome = Outcome(self.problem.size)
        outcome.refuse(ALL, Why.NEEDS_POSITIVE_TARGET(loss=loss.text, target=target.text))
        return outcome

    def _accurate(self, outcome: Outcome, routed: bool = True) -> Outcome:
        """Withdraw the values that have too few digits."""
        relative = np.where(outcome.error <= 1e-300, 0, outcome.error / outcome.scale)
        if (digits := self.request.digits) is not None:
            short = outcome.has_value & ~(relative <= 10.0**-digits)
            outcome.refuse(short, Why.DIGITS_NOT_REACHED(digits=digits), Status.FAILED)
        else:
            short = outcome.has_value & ~(relative <= 10.0**-FEWEST_DIGITS)
            outcome.refuse(short, Why.TOO_FEW_DIGITS(digits=FEWEST_DIGITS), Status.FAILED)
        outcome.route *= routed
        return outcome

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

    @cached_property
    def _expectations(self) -> dict[Moment, Outcome]:
        """All at once, so that one grid serves every target and loss."""
        request = self.request
        targets = [
            *request.targets * ("exact" in request.methods),
            *request.parameters * ("plug-in" in request.methods),
        ]
        needs: dict[Posterior, dict[Moment, None]] = {}
        unneeded: dict[Moment, Outcome] = {}
        for target, loss in product(targets, request.losses):
            posterior = self.posterior.of(target)
            is_settled = self._unsuited(target, loss) or not self.problem.depends_on(target)
            moments = [] if is_settled else list((loss.moments(target) or {}).values())
            if len(moments) > 1 and not np.logical_and.reduce([*map(posterior.exists, moments)]).any():
                unneeded |= {moment: posterior.existence(moment, request.digits is not None) for moment in moments}
            elif moments:
                needs.setdefault(posterior, {}).update(dict.fromkeys(moments))
        return unneeded | {
            m: found for own, wanted in needs.items() for m, found in expectations(own, [*wanted]).items()
        }

    def exact(self, target: Target, loss: Loss) -> Outcome:
        if (target, loss) not in self._exact:
            if not self.problem.depends_on(target):
                found = self._constant(target)
            elif (moments := loss.moments(target)) is None:
                found = self._quantile(target, HALF)
            else:
                found = bayes_estimate(self.problem, loss, {name: self._expectations[m] for name, m in moments.items()})
            self._exact[target, loss] = self._accurate(found)
        return self._exact[target, loss]

    def _constant(self, target: Target) -> Outcome:
        """A target with no parameter in it is its own estimate and bounds, wherever there is a posterior."""
        anywhere = self.posterior.existence(None, self.request.digits is not None)
        anywhere.offer(np.flatnonzero(self.posterior.exists(None)), 1.0, 0.0, CLOSED_FORM)
        return target_at(self.problem, target, dict.fromkeys(self.problem.parameters, anywhere), "estimates")

    def _quantile(self, target: Target, level: Fraction) -> Outcome:
        """In float64 the median and the bounds share their integrals. Only the median gets more digits."""
        request = self.request
        if (target, level) not in self._quantiles:
            levels = [level] if level == HALF else self._bounds
            if request.digits is None and "exact" in request.methods and target in request.targets:
                has_median = any(loss.moments(target) is None for loss in request.losses)
                levels = [HALF] * has_median + self._bounds
            found = quantiles(self.posterior.holding(target), target, levels, request.digits if level == HALF else None)
            self._quantiles |= {(target, each): outcome for each, outcome in zip(levels, found, strict=True)}
        return self._quantiles[target, level]

    @property
    def _bounds(self) -> list[Fraction]:
        return [] if (level := self.request.interval) is None else [(1 - level) / 2, (1 + level) / 2]

    def _credible(self, target: Target) -> dict[str, Array]:
        extras = {}
        for name, level in zip(("lower", "upper"), self._bounds, strict=False):
            bound = self._quantile(target, level) if self.problem.depends_on(target) else self._constant(target)
            known = (bound.error <= 10.0**-FEWEST_DIGITS * bound.scale) | np.isinf(bound.value.astype(float))
            extras[name] = np.clip(
                np.where(known, bound.value.astype(float), np.nan), float(target.low), float(target.high)
            )
        return extras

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
        cells, self.draws = sampled(self.posterior, [pair for pair in pairs if not self._unsuited(*pair)], self.random)
        return cells
