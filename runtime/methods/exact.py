"""The Bayes estimate itself, and its credible interval."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property, partial
from itertools import product

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.methods import decisions
from symlife.runtime.methods.exact_roots import ExactRoot
from symlife.runtime.methods.mle import MaximumEstimator, maximum_likelihood
from symlife.runtime.methods.propagate import bayes_estimate, target_at
from symlife.runtime.model.request import COARSEST, Loss, Target
from symlife.runtime.outcome import ALL, CLOSED_FORM, Outcome, Status
from symlife.runtime.posterior import shortest
from symlife.runtime.posterior.from_nodes import Quantile, Summary
from symlife.runtime.posterior.posterior import Posterior
from symlife.runtime.posterior.quantile_table import QuantileTable
from symlife.runtime.posterior.summaries import summaries
from symlife.runtime.reasons import Why

# With fewer digits an estimate is not reached, nor is a bound: for one or two parameters, and for more.
_FEWEST_DIGITS = {True: 6, False: 3}
_FEWEST_IN_A_BOUND = {True: 6, False: 1.5}
_COARSEST = float(COARSEST)
_MARGIN = 1.5  # between an error that was reached and the tolerance that is then advised


def unsuited(size: int, target: Target, loss: Loss) -> Outcome | None:
    """A refusal, if the loss is not one for this target."""
    low, high = loss.range
    if low <= target.low and target.high <= high:
        return None
    outcome, why = Outcome(size), Why.NEEDS_A_PROBABILITY if high == 1 else Why.NEEDS_POSITIVE_TARGET
    outcome.refuse(ALL, why(loss=loss.text, target=target.text))
    return outcome


def resting_on(given: dict[str, Outcome], outcome: Outcome) -> Outcome:
    """The outcome, with no value where the MLE in its loss has none, and in doubt where that is."""
    for each in given.values():
        outcome.inherit(each)
        outcome.doubt(each.status == Status.UNRELIABLE, each.reason)
    return outcome


def _quantiles(target: Target, loss: Loss) -> list[Quantile]:
    """Those that make the estimate."""
    return [Quantile(target, level) for level in loss.levels if 0 < level < 1]


class ExactEstimator:
    def __init__(self, posterior: Posterior) -> None:
        self.posterior, self.problem, self.request = posterior, posterior.problem, posterior.problem.request
        self._estimates: dict[tuple[Target, Loss], Outcome] = {}
        self._tables: dict[Target, QuantileTable] = {}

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
            posterior, moments = self.posterior.of(target), list(loss.moments(target).values())
            if quantiles := _quantiles(target, loss):
                need(self.posterior.holding(target), [*quantiles])
            if len(moments) > 1 and not np.logical_and.reduce([*map(posterior.exists, moments)]).any():
                found |= {moment: posterior.existence(moment, request.digits is not None) for moment in moments}
            elif moments:
                need(posterior, [*moments])
        for target in filter(self.problem.depends_on, asked if self._levels and not request.hpd else ()):
            need(self.posterior.holding(target), [Quantile(target, level) for level in self._levels])
        for posterior, wanted in needs.items():
            found |= summaries(posterior, list(wanted))
        return found

    def estimate(self, target: Target, loss: Loss) -> Outcome:
        if (target, loss) not in self._estimates:
            given = self.given(target, loss)
            if not self.problem.depends_on(target):
                found = self._constant(target)
            elif loss.code.levels is not None:
                found = self._quantile(target, loss, given)
            elif loss.code.rule is not None:
                found = bayes_estimate(self.problem, loss, self._moments(target, loss) | given)
            else:
                found = self._root(target, loss, given)
            self._estimates[target, loss] = resting_on(given, self._accurate(found))
        return self._estimates[target, loss]

    @cached_property
    def _mle(self) -> MaximumEstimator:
        return MaximumEstimator(maximum_likelihood(self.problem))

    def given(self, target: Target, loss: Loss) -> dict[str, Outcome]:
        """What the loss takes besides the estimate and the truth."""
        if not loss.code.uses_mle:
            return {}
        return {"mle": self._mle.estimate(target, self._mle.maximum.standard_error(target))}

    def _moments(self, target: Target, loss: Loss) -> dict[str, Outcome]:
        return {name: self._summaries[moment] for name, moment in loss.moments(target).items()}

    def _quantile(self, target: Target, loss: Loss, given: dict[str, Outcome]) -> Outcome:
        """With two levels it is the MLE, held between their quantiles. A level outside (0, 1) holds nothing back."""
        bounds = {each.level: self._summaries[each] for each in _quantiles(target, loss)}
        found = given["mle"].copy() if len(loss.levels) == 2 else bounds.pop(loss.levels[0]).copy()
        for level, bound in bounds.items():
            beyond = (bound.value - found.value).astype(float) * (1 if level == loss.levels[0] else -1)
            found.inherit(bound)
            found.error = np.where(np.abs(beyond) < bound.error, np.fmax(found.error, bound.error), found.error)
            found.replace(beyond > 0, bound)
        found.inherit(self._proper)
        found.value[~found.has_value] = np.nan
        return found

    def _root(self, target: Target, loss: Loss, given: dict[str, Outcome]) -> Outcome:
        root = ExactRoot(self.posterior, target, loss, given, partial(self._table, target))
        found = root.estimate(self._moments(target, loss))
        found.inherit(self._proper)
        return found

    def _table(self, target: Target) -> QuantileTable:
        if target not in self._tables:
            self._tables[target] = QuantileTable.of(self.posterior.holding(target), target)
        return self._tables[target]

    @cached_property
    def _proper(self) -> Outcome:
        """1 wherever there is a posterior."""
        outcome = self.posterior.existence(None, self.request.digits is not None)
        outcome.offer(np.flatnonzero(self.posterior.exists(None)), 1.0, 0.0, CLOSED_FORM)
        return outcome

    def risk(self, target: Target, loss: Loss) -> dict[str, Array]:
        if not self.request.risk:
            return {}
        estimate = self.estimate(target, loss)
        if self.problem.depends_on(target):
            return decisions.risk(self.problem, target, loss, estimate, self.given(target, loss))
        value = estimate.value.astype(float)
        return {"risk": loss.loss(value, value, value), "risk_error": 0 * value}

    def plug_in(self, target: Target, loss: Loss) -> Outcome:
        """The target at the parameters' Bayes estimates."""
        size = self.problem.size
        estimates = {p.key: unsuited(size, p, loss) or self.estimate(p, loss) for p in self.request.parameters}
        outcome = self._accurate(target_at(self.problem, target, estimates, "Bayes estimates"))
        outcome.route[:] = 0
        return outcome

    def interval(self, target: Target) -> dict[str, Array]:
        """The bounds and their errors. A bound with too few digits is NaN."""
        extras, errors = {}, []
        fewest = shortest.FEWEST_DIGITS if self.request.hpd else _FEWEST_IN_A_BOUND
        for name, bound in zip(("lower", "upper"), self._bounds(target), strict=False):
            value = bound.value.astype(float)
            known = bound.error <= self._allowed(fewest) * bound.scale
            extras[name] = np.clip(
                np.where(known | np.isinf(value), value, np.nan), float(target.low), float(target.high)
            )
            errors.append(np.where(known, bound.error, np.nan))
        return extras | {f"{name}_error": error for name, error in zip(extras, errors, strict=True)}

    def _bounds(self, target: Target) -> Sequence[Outcome]:
        if not self._levels or not self.problem.depends_on(target):
            return [self._constant(target) for _ in self._levels]
        return (
            self._shortest[target] if self.request.hpd else [self._summaries[Quantile(target, p)] for p in self._levels]
        )

    @cached_property
    def _shortest(self) -> dict[Target, tuple[Outcome, Outcome]]:
        parts: dict[Posterior, list[Target]] = {}
        for target in filter(self.problem.depends_on, dict.fromkeys(self.request.targets)):
            parts.setdefault(self.posterior.holding(target), []).append(target)
        return {
            target: bounds for part, own in parts.items() for target, bounds in shortest.shortest(part, own).items()
        }

    def _constant(self, target: Target) -> Outcome:
        """A target with no parameter in it is its own estimate and bounds, wherever there is a posterior."""
        return target_at(self.problem, target, dict.fromkeys(self.problem.parameters, self._proper), "estimates")

    def _allowed(self, fewest: dict[bool, float] | dict[bool, int]) -> float:
        return max(10.0 ** -fewest[self.posterior.is_planar], self.request.aim)

    def _accurate(self, outcome: Outcome) -> Outcome:
        """Withdraw the values that have too few digits."""
        relative = np.where(outcome.error <= 1e-300, 0, outcome.error / outcome.scale)
        if (digits := self.request.digits) is not None:
            short = outcome.has_value & ~(relative <= 10.0**-digits)
            outcome.refuse(short, Why.DIGITS_NOT_REACHED(digits=digits), Status.FAILED)
            return outcome
        for sample in np.flatnonzero(outcome.has_value & ~(relative <= self._allowed(_FEWEST_DIGITS))):
            attainable = 10 ** np.ceil(np.log10(_MARGIN * relative[sample]))
            why = (
                Why.TOO_FEW_DIGITS(tolerance=attainable) if attainable <= _COARSEST else Why.QUADRATURE_NOT_CONVERGED()
            )
            outcome.refuse(sample, why, Status.FAILED)
        return outcome
