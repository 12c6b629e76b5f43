"""One posterior for each sample of a batch: what exists, and where the mass is."""

from collections.abc import Hashable
from dataclasses import replace
from functools import cached_property

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import Ball
from symlife.runtime.existence.by_prior import finite_by_prior, is_bounded, prior_centre
from symlife.runtime.existence.poles import poles
from symlife.runtime.existence.tails import Tails, all_finite, examine
from symlife.runtime.existence.trends import FINITE, INFINITE, UNKNOWN
from symlife.runtime.model import formulas
from symlife.runtime.model.density import Density, is_numerical, posterior, tilt
from symlife.runtime.model.problem import Problem
from symlife.runtime.model.request import Moment, Target
from symlife.runtime.optimize.modes import highest, natural_centre
from symlife.runtime.outcome import Outcome, Status
from symlife.runtime.quadrature.integrals import Located, about, locate
from symlife.runtime.reasons import Reason, Why

_SECOND_MODE_DEPTH = 35  # a second peak lower than this, in log density, holds nothing that shows in ten digits


class Posterior:
    """Over all the parameters or, as a factor of the `whole`, over those `names` that are independent of the rest."""

    def __init__(
        self, problem: Problem, names: tuple[str, ...] | None = None, whole: "Posterior | None" = None
    ) -> None:
        self.problem, self.names, self._whole = problem, names or problem.parameters, whole
        self._tails: dict[Moment | None, Tails] = {}
        self._finite_by_prior: dict[Moment | None, Array] = {}
        self._singles: dict[Hashable, Located] = {}
        self._closed: dict[Hashable, tuple[Ball, Array, Array]] = {}

    @property
    def whole(self) -> "Posterior":
        """Not stored, since a reference to itself would keep a batch's arrays alive until the next collection."""
        return self._whole or self

    @cached_property
    def density(self) -> Density:
        density = posterior(self.problem)
        if self.whole is self:
            return density
        values = density.values(list(natural_centre(density).T))[0]
        fixed = {name: value for name, value in values.items() if name not in self.names}
        return replace(density, axes={name: density.axes[name] for name in self.names}, fixed=fixed)

    @cached_property
    def factors(self) -> list["Posterior"]:
        """Parameters that share no term of the likelihood or prior are independent, and are integrated apart."""
        if len(self.names) < 3:
            return []
        values = self.density.values(list(natural_centre(self.density).T))[0]
        groups = [{name} for name in self.names]
        for key in map(str.split, self.density.natural_derivatives(values)):
            joined = [group for group in groups if group & set(key)]
            groups = [set().union(*joined), *(group for group in groups if group not in joined)]
        listed = sorted(tuple(name for name in self.names if name in group) for group in groups)
        return [Posterior(self.problem, names, self) for names in listed] if len(listed) > 1 else []

    @cached_property
    def _has_formulas(self) -> bool:
        return bool(formulas.rules(self.problem, None))

    def of(self, target: Target) -> "Posterior":
        """Where to take a target's expectations: in the whole if that has formulas, else in the smallest part."""
        return self if len(self.names) < 3 or self._has_formulas else self.holding(target)

    def holding(self, target: Target) -> "Posterior":
        """The smallest posterior that holds all the parameters of a target."""
        needed = set(self.problem.depends_on(target))
        return next((factor for factor in self.factors if needed <= set(factor.names)), self)

    @cached_property
    def middle(self) -> Array:
        return prior_centre(self.density)

    @cached_property
    def located(self) -> Located:
        best, second_mode = highest(self.density, self.middle[:, None], rough=True)
        twin = best.apart(second_mode.z) & (second_mode.height > best.height - _SECOND_MODE_DEPTH)
        found = about(self.density, best, np.stack([best.z, second_mode.z], 1) if twin.any() else None)
        found.regular &= ~(twin & second_mode.converged)
        return found

    def _key(self, rule: formulas.Rule) -> Hashable:
        """The evidence is the same whatever moment it came with."""
        taken = self.problem.request.model.arguments(rule.formula.function)
        return (rule.formula, *(value for name, value in rule.given.items() if name in taken))

    def single(self, rule: formulas.Rule) -> Located:
        """The integrand of a single integral."""
        if (key := self._key(rule)) not in self._singles:
            self._singles[key] = locate(formulas.integrand(self.problem, rule))
        return self._singles[key]

    def closed_form(self, rule: formulas.Rule) -> tuple[Ball, Array, Array]:
        if (key := self._key(rule)) not in self._closed:
            self._closed[key] = formulas.closed_form(self.problem, rule)
        return self._closed[key]

    def finite_by_prior(self, moment: Moment | None) -> Array:
        """The samples whose tails the prior vouches for. In one dimension it costs no more to look."""
        if moment not in self._finite_by_prior:
            several = len(self.names) > 1
            self._finite_by_prior[moment] = (
                finite_by_prior(self.problem, moment) if several else np.zeros(self.problem.size, bool)
            )
        return self._finite_by_prior[moment]

    def can_evaluate(self, target: Target) -> Array:
        """Whether a target that is itself worked out numerically has a value at the mode."""
        if not is_numerical(self.problem, target):
            return np.ones(self.problem.size, bool)
        at_mode = self.density.values(list(self.located.frame.centre.T))[0]
        return ~np.isnan(self.problem.target(target, at_mode)) | ~self.located.regular

    def tails(self, moment: Moment | None) -> Tails:
        """Whether the evidence is finite or, where it is, whether the moment is."""
        if moment not in self._tails:
            self._tails[moment] = self._examined(moment) if moment is not None else self._evidence
        return self._tails[moment]

    @cached_property
    def _evidence(self) -> Tails:
        if self.whole is not self:
            return self.whole.tails(None)
        parts = self.factors if len(self.names) > 2 and not self._has_formulas else []
        worst, *others = [part._examined(None) for part in parts or [self]]
        for other in others:
            worse = other.verdict > worst.verdict
            worst.verdict[worse], worst.where[worse] = other.verdict[worse], other.where[worse]
            worst.distant_mass |= other.distant_mass
        return worst

    def _examined(self, moment: Moment | None) -> Tails:
        problem, found = self.problem, all_finite(self.problem.size)
        open_ = np.ones(problem.size, bool) if moment is None else self.tails(None).verdict == FINITE
        if moment is None:
            for name, axis in self.density.axes.items():
                empty = np.broadcast_to(axis.empty, open_.shape)
                found.verdict[empty], found.where[empty] = INFINITE, Why.NO_OVERLAP(name=name)
                open_ &= ~empty
        applicable = formulas.rules(problem, moment)
        for rule in (rule for rule in applicable if rule.formula.over is None and open_.any()):
            _, holds, failures = self.closed_form(rule)
            fails = open_ & (failures != None)  # noqa: E711
            found.verdict[fails], found.where[fails] = INFINITE, formulas.explained(problem, rule, failures)[fails]
            open_ &= ~holds & ~fails
        single = next((rule for rule in applicable if rule.formula.over is not None), None)
        if moment is not None and is_bounded(moment):
            return found
        if open_.any() and moment is not None:
            inside = poles(self.density, self.middle, moment)
            found.place(open_, inside.take(open_))
            open_ &= found.verdict == FINITE
            hidden = open_ & ~self.can_evaluate(moment.target)
            found.verdict[hidden], found.where[hidden] = UNKNOWN, Why.TARGET_NOT_EVALUATED()
            open_ &= ~hidden
        if open_.any() and single is None:
            open_ &= ~self.finite_by_prior(moment)
        if not (index := np.flatnonzero(open_)).size:
            return found
        located = self.located if single is None else self.single(single)
        density = located.density if single or moment is None else located.density.times(tilt(problem, moment))
        # A search that ran off toward a divergence is no place to look out from.
        middle, reach = prior_centre(density), [100 if axis.is_log else 12 for axis in density.axes.values()]
        sane = (np.abs(located.frame.centre - middle) < reach) & (
            located.regular[:, None] | (located.hints is not None)
        )
        centre = np.where(sane, located.frame.centre, middle)
        singular = found.distant_mass.copy()
        found.place(index, examine(density.take(index), centre[index]))
        if (again := index[((found.verdict == UNKNOWN) & (centre != middle).any(1))[index]]).size:
            found.place(again, examine(density.take(again), middle[again]))
        if single is not None and moment is None and len(self.names) < 4:
            self._examine_ties(found, index)
        found.distant_mass |= singular
        return found

    def _examine_ties(self, found: Tails, index: Array) -> None:
        """If all failures coincide, a parameter that a rule has integrated out can leave a pole inside the range."""
        failures, distinct = self.problem.sample.failure_times
        if (tied := index[((failures > 0) & (distinct <= 1) & (found.verdict != INFINITE))[index]]).size:
            whole = examine(self.density.take(tied), self.middle[tied])
            found.place(tied[whole.verdict == INFINITE], whole.take(whole.verdict == INFINITE))

    def existence(self, moment: Moment | None, precise: bool = False) -> Outcome:
        """An outcome with no values yet: undefined where the quantity does not exist, with the reason."""
        outcome = Outcome(self.problem.size, precise, Why.QUADRATURE_NOT_CONVERGED())
        for subject in [None] if moment is None else [moment, None]:
            if (tails := self.tails(subject)).verdict.max() == FINITE:
                continue
            for verdict, status in ((UNKNOWN, Status.FAILED), (INFINITE, Status.UNDEFINED)):
                for where in set(tails.where[tails.verdict == verdict]):
                    index = (tails.verdict == verdict) & (tails.where == where)
                    outcome.refuse(index, reason(subject, verdict, where), status)
        return outcome

    def exists(self, moment: Moment | None) -> Array:
        return (self.tails(None).verdict == FINITE) & (self.tails(moment).verdict == FINITE)


def reason(moment: Moment | None, verdict: int, cause: Reason) -> Reason:
    """Why a moment, or the posterior itself, gets no value."""
    if cause.code in (Why.NO_OVERLAP, Why.NOT_REAL):
        return cause
    if moment is None:
        return (Why.PROPRIETY_UNKNOWN if verdict == UNKNOWN else Why.IMPROPER)(cause=cause)
    code = Why.FINITENESS_UNKNOWN if verdict == UNKNOWN else Why.INFINITE_UNDER_LOSS if moment.logged else Why.INFINITE
    return code(moment=str(moment), cause=cause)
