"""Enclose one sample's posterior expectations, by generated formulas or by integrating over one parameter."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, partial

import numpy as np
from flint import arb

from symlife.runtime.model import formulas
from symlife.runtime.model.problem import Problem
from symlife.runtime.model.request import Moment, Target, Transformed
from symlife.runtime.proof import forms
from symlife.runtime.proof.balls import ONE, ZERO, OutOfReach, Scalar, scalar, working_at
from symlife.runtime.proof.forms import Value
from symlife.runtime.proof.integrals import Integrand, enclosure, inner_point
from symlife.runtime.proof.tracing import Traced, Tracing, tracing
from symlife.runtime.reasons import Why

_ROUNDING_BITS = 48  # for the arithmetic, since a log likelihood is a sum of large terms


def working_for(bits: int) -> AbstractContextManager[None]:
    return working_at(bits + _ROUNDING_BITS)


class Expectations:
    """Each is worked out once. Make and use this while `working_for` its bits."""

    def __init__(self, problem: Problem, bits: int) -> None:
        self.arithmetic, self.bits, self.integrates = Tracing(), bits, False
        # A default prior that was centred numerically is defined by those very floats.
        exactly = np.frompyfunc(Fraction, 1, 1)
        centres = problem.centres and {name: tuple(map(exactly, both)) for name, both in problem.centres.items()}
        self.problem = replace(problem, centres=centres, _known={})
        self._done: dict[object, Scalar | OutOfReach] = {}

    def of(self, moment: Moment) -> Scalar:
        return self._once(moment, partial(self._moment, moment))

    def _once(self, key: object, work: Callable[[], Scalar]) -> Scalar:
        if key not in self._done:
            try:
                self._done[key] = work()
            except OutOfReach as gap:
                self._done[key] = gap
        if isinstance(found := self._done[key], OutOfReach):
            raise found
        return found

    def _moment(self, moment: Moment) -> Scalar:
        """By the first route that gives a finite ball."""
        gap = OutOfReach(Why.MULTIPLE_INTEGRAL)
        for route in self._routes(moment):
            try:
                with tracing():
                    value = arb(route())
            except OutOfReach as found:
                gap = found
                continue
            if value.is_finite() or not self.integrates:
                return value.log() if moment.logged else value
            gap = OutOfReach(Why.ENCLOSURE_TOO_WIDE)
        raise gap

    def _routes(self, moment: Moment) -> Iterator[Callable[[], Scalar]]:
        problem, target = self.problem, moment.target
        for rule in formulas.rules(problem, moment):
            yield partial(self._by_formula, rule)
        used = set(problem.depends_on(target))
        for name, *others in problem.independent_sets():
            if not others and used <= {name}:
                yield partial(self._by_own_posterior, moment, name)
        for rule in formulas.rules(problem, None):
            if rule.formula.over is not None and used <= {rule.formula.over}:
                yield partial(self._by_marginal, moment, rule)
        if isinstance(target, Transformed) and target.outer.formula == "log(truth)" and target.inner.positive:
            yield partial(self._mean_log, target.inner)

    def _by_formula(self, rule: formulas.Rule) -> Scalar:
        # A normalised formula leaves out the evidence's conditions, so the evidence is needed even then.
        evidence = self._evidence(rule.evidence)
        if not evidence > 0:
            return arb.nan()
        return self._value(rule) if rule.formula.normalised else self._value(rule) / evidence

    def _by_own_posterior(self, moment: Moment, name: str) -> Scalar:
        """For a parameter that is independent of any others. Their posterior must be proper too."""
        sets = self.problem.independent_sets()
        if all(len(names) == 1 for names in sets):
            evidences = [self._own_evidence(other) for (other,) in sets]
        elif not (evidences := [self._evidence(rule) for rule in formulas.rules(self.problem, None)[:1]]):
            raise OutOfReach(Why.MULTIPLE_INTEGRAL)
        if not all(evidence > 0 and arb(evidence).is_finite() for evidence in evidences):
            return arb.nan()
        return self._weighted(moment, self._kernel(name)) / self._own_evidence(name)

    def _by_marginal(self, moment: Moment, rule: formulas.Rule) -> Scalar:
        """For a target that depends on no parameter but the one that the rule leaves."""
        return self._weighted(moment, self._integrand(rule)) / self._evidence(rule)

    def _mean_log(self, target: Target) -> Scalar:
        """E[log u] is the slope at 0 of the convex function log E[u^k], and so lies between two chords."""
        step = Fraction(1, 2**self.bits)
        with working_for(2 * self.bits):
            try:
                below, above = (self._finer.of(Moment(target, "power", k, True)) / scalar(k) for k in (-step, step))
            finally:
                self.integrates |= self._finer.integrates
            return below.union(above)

    @cached_property
    def _finer(self) -> "Expectations":
        return Expectations(self.problem, 2 * self.bits)

    def _evidence(self, rule: formulas.Rule) -> Scalar:
        return self._once(rule.formula.function, partial(self._value, rule))

    def _own_evidence(self, name: str) -> Scalar:
        return self._once(name, lambda: self._integral(self._kernel(name)))

    def _value(self, rule: formulas.Rule) -> Scalar:
        if rule.formula.over is not None:
            return self._integral(self._integrand(rule))
        value, margins = self._called(rule, {})
        if not all(margin > 0 for margin in margins):
            raise OutOfReach(Why.CONDITION_UNPROVED)
        return arb(value).exp() if rule.formula.logarithm else value

    def _called(self, rule: formulas.Rule, values: dict[str, Traced]) -> tuple[Value, list[Value]]:
        value, conditions = rule.call(self.problem, values, self.arithmetic)
        first, *margins = map(self._only, (value, *conditions.values()))
        return first, margins

    def _integrand(self, rule: formulas.Rule) -> Integrand:
        name = str(rule.formula.over)
        values = {name: self.arithmetic.number(forms.VARIABLE)}
        log, margins = self._called(rule, values)
        if rule.posterior.prior is None and name not in rule.posterior.families:
            log = log + self._only(self.problem.log_prior(values, self.arithmetic))
        return Integrand(log, ONE, margins, *self._ends(name))

    def _kernel(self, name: str) -> Integrand:
        """The posterior along one parameter, with the others held anywhere."""
        problem, arithmetic = self.problem, self.arithmetic
        point = {other: inner_point(*self._ends(other)) for other in problem.parameters} | {name: forms.VARIABLE}
        values = {each: arithmetic.number(value) for each, value in point.items()}
        log = self._only(problem.log_likelihood(values, arithmetic)) + self._only(problem.log_prior(values, arithmetic))
        return Integrand(log, ONE, (), *self._ends(name))

    def _weighted(self, moment: Moment, integrand: Integrand) -> Scalar:
        """The integral, times the moment's function of the variable."""
        values = {name: self.arithmetic.number(forms.VARIABLE) for name in self.problem.depends_on(moment.target)}
        tilt, factor = ZERO, ONE
        if moment.functional == "power" and not moment.target.positive:
            factor = self._only(self.problem.target(moment.target, values, self.arithmetic) ** scalar(moment.order))
        else:
            tilt = self._only(self.problem.exponent(moment, values, self.arithmetic))
        return self._integral(replace(integrand, log=integrand.log + tilt, factor=factor))

    def _ends(self, name: str) -> list[Scalar | None]:
        return [None if end is None else scalar(end[0]) for end in self.problem.axes(prior=True)[name].exact]

    def _only(self, value: Traced) -> Value:
        return self.arithmetic.number(value).item()

    def _integral(self, integrand: Integrand) -> Scalar:
        self.integrates = True
        return enclosure(integrand, self.bits)
