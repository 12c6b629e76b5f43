"""The Bayes estimate itself, and its credible interval."""

from fractions import Fraction
from functools import cached_property
from itertools import product

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.methods.propagate import bayes_estimate, target_at
from symlife.runtime.model.request import Loss, Target
from symlife.runtime.outcome import ALL, CLOSED_FORM, Outcome, Status
from symlife.runtime.posterior.from_nodes import HALF, Quantile, Summary
from symlife.runtime.posterior.posterior import Posterior
from symlife.runtime.posterior.summaries import summaries
from symlife.runtime.reasons import Why

# With fewer digits an estimate is not reached, nor is a bound: for one or two parameters, and for more.
_FEWEST_DIGITS = {True: 6, False: 3}
_FEWEST_IN_A_BOUND = {True: 6, False: 1.5}


def unsuited(size: int, target: Target, loss: Loss) -> Outcome | None:
    """A refusal, if the loss is not one for this target."""
    if target.positive or not loss.needs_a_positive_target:
        return None
    outcome = Outcome(size)
    outcome.refuse(ALL, Why.NEEDS_POSITIVE_TARGET(loss=loss.text, target=target.text))
    return outcome


class ExactEstimator:
    def __init__(self, posterior: Posterior) -> None:
        self.posterior, self.problem, self.request = posterior, posterior.problem, posterior.problem.request
        self._estimates: dict[tuple[Target, Loss], Outcome] = {}

    @property
    def _levels(self) -> list[Fraction]:
        return [] if (level := self.request.interval) is None else [(1 - level) / 2, (1 + level) / 2]

    @cached_property
    def _summaries(self) -> dict[Summary, Outcome]:
        """All that the request needs, at once, so that one set of nodes serves every target and loss."""
        request, size = self.request, self.problem.size
        asked = request.targets if "exact" in request.methods else ()
        plugged = request.parameters if "plug-in" in request.methods else ()
        needs: dict[Posterior, dict[Summary, None]] = {}
        found: dict[Summary, Outcome] = {}

        def need(posterior: Posterior, wanted: list[Summary]) -> None:
            needs.setdefault(posterior, {}).update(dict.fromkeys(wanted))

        for target, loss in product([*asked, *plugged], request.losses):
            if unsuited(size, target, loss) or not self.problem.depends_on(target):
                continue
            posterior, moments = self.posterior.of(target), list((loss.moments(target) or {}).values())
            if not moments:
                need(self.posterior.holding(target), [Quantile(target, HALF)])
            elif len(moments) > 1 and not np.logical_and.reduce([*map(posterior.exists, moments)]).any():
                found |= {moment: posterior.existence(moment, request.digits is not None) for moment in moments}
            else:
                need(posterior, [*moments])
        for target in filter(self.problem.depends_on, asked if self._levels else ()):
            need(self.posterior.holding(target), [Quantile(target, level) for level in self._levels])
        for posterior, wanted in needs.items():
            found |= summaries(posterior, list(wanted))
        return found

    def estimate(self, target: Target, loss: Loss) -> Outcome:
        if (target, loss) not in self._estimates:
            if not self.problem.depends_on(target):
                found = self._constant(target)
            elif (moments := loss.moments(target)) is None:
                found = self._summaries[Quantile(target, HALF)].copy()
            else:
                found = bayes_estimate(self.problem, loss, {name: self._summaries[m] for name, m in moments.items()})
            self._estimates[target, loss] = self._accurate(found)
        return self._estimates[target, loss]

    def plug_in(self, target: Target, loss: Loss) -> Outcome:
        """The target at the parameters' Bayes estimates."""
        size = self.problem.size
        estimates = {p.key: unsuited(size, p, loss) or self.estimate(p, loss) for p in self.request.parameters}
        outcome = self._accurate(target_at(self.problem, target, estimates, "Bayes estimates"))
        outcome.route[:] = 0
        return outcome

    def interval(self, target: Target) -> dict[str, Array]:
        """Equal-tailed bounds, and the larger of their errors. A bound with too few digits is NaN."""
        extras, errors = {}, []
        for name, level in zip(("lower", "upper"), self._levels, strict=False):
            is_constant = not self.problem.depends_on(target)
            bound = self._constant(target) if is_constant else self._summaries[Quantile(target, level)]
            value = bound.value.astype(float)
            known = bound.error <= self._allowed(_FEWEST_IN_A_BOUND) * bound.scale
            extras[name] = np.clip(
                np.where(known | np.isinf(value), value, np.nan), float(target.low), float(target.high)
            )
            errors.append(np.where(known, bound.error, np.nan))
        return extras | {f"{name}_error": error for name, error in zip(extras, errors, strict=True)}

    def _constant(self, target: Target) -> Outcome:
        """A target with no parameter in it is its own estimate and bounds, wherever there is a posterior."""
        anywhere = self.posterior.existence(None, self.request.digits is not None)
        anywhere.offer(np.flatnonzero(self.posterior.exists(None)), 1.0, 0.0, CLOSED_FORM)
        return target_at(self.problem, target, dict.fromkeys(self.problem.parameters, anywhere), "estimates")

    def _allowed(self, fewest: dict[bool, float] | dict[bool, int]) -> float:
        return max(10.0 ** -fewest[self.posterior.is_planar], self.request.aim)

    def _accurate(self, outcome: Outcome) -> Outcome:
        """Withdraw the values that have too few digits."""
        relative = np.where(outcome.error <= 1e-300, 0, outcome.error / outcome.scale)
        if (digits := self.request.digits) is not None:
            allowed, why = 10.0**-digits, Why.DIGITS_NOT_REACHED(digits=digits)
        elif self.posterior.is_planar:
            allowed, why = self._allowed(_FEWEST_DIGITS), Why.TOO_FEW_DIGITS(digits=_FEWEST_DIGITS[True])
        else:
            allowed, why = self._allowed(_FEWEST_DIGITS), Why.QUADRATURE_NOT_CONVERGED()
        outcome.refuse(outcome.has_value & ~(relative <= allowed), why, Status.FAILED)
        return outcome
