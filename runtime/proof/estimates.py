"""Enclose one sample's Bayes estimates: each expectation by its generated formula, and then the Bayes rule."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, Context, Decimal
from fractions import Fraction
from functools import partial

import numpy as np
from flint import arb

from symlife.runtime.model import formulas
from symlife.runtime.model.compiled import call
from symlife.runtime.model.problem import Problem
from symlife.runtime.model.request import Loss, Moment, Target
from symlife.runtime.proof import forms
from symlife.runtime.proof.balls import ONE, ZERO, Gap, OutOfReach, Scalar, scalar, working_at
from symlife.runtime.proof.forms import Value
from symlife.runtime.proof.integrals import Integrand, enclosure
from symlife.runtime.proof.tracing import Traced, Tracing

# Bits beyond those asked for, at each try. A Bayes rule can cancel, and Arb's special functions can lose many.
_SPARE_BITS = (16, 96, 400, 2000)
_ROUNDING_BITS = 48  # more again for the arithmetic, since a log likelihood is a sum of large terms
_MOST_TRIES_WITH_INTEGRALS = 2


@dataclass(frozen=True)
class Enclosed:
    """The true value lies within `error` of `value`."""

    value: Decimal
    error: Decimal


class Prover:
    """For a problem with one sample. Work that several estimates share is done once."""

    def __init__(self, problem: Problem, digits: int) -> None:
        self.problem, self.digits = problem, digits
        self._passes: dict[int, _Pass] = {}

    def estimate(self, target: Target, method: str, loss: Loss | None) -> Enclosed:
        """Raises OutOfReach, with the reason, if it is not proved to the digits."""
        if loss is None or method not in ("exact", "plug-in"):
            raise OutOfReach(Gap.METHOD)
        if getattr(self.problem.request, "hierarchy", None) is not None:
            raise OutOfReach(Gap.HYPERPRIOR)
        if not self.problem.sample.has_whole_weights:
            raise OutOfReach(Gap.WEIGHTS)
        wanted = int(self.digits * np.log2(10)) + 1
        for tries, spare in enumerate(_SPARE_BITS, start=1):
            with working_at(wanted + spare + _ROUNDING_BITS), np.errstate(all="ignore"):
                if spare not in self._passes:
                    self._passes[spare] = _Pass(self.problem, wanted + spare)
                work = self._passes[spare]
                ball = arb(work.exact(target, loss) if method == "exact" else work.plug_in(target, loss))
                if ball.is_finite() and ball.rad() <= abs(ball.mid()) * arb(2) ** -wanted:
                    return _written(ball, self.digits)
            if work.integrates and (tries >= _MOST_TRIES_WITH_INTEGRALS or not ball.is_finite()):
                break
        raise OutOfReach(Gap.EFFORT)


def _written(ball: Scalar, digits: int) -> Enclosed:
    """The midpoint to this many digits, with its rounding counted in the error."""
    middle, radius, exponent = map(int, ball.mid_rad_10exp(digits + 10))
    if abs(exponent) > 10**5:
        raise OutOfReach(Gap.EFFORT)
    exact, upward = Context(middle.bit_length() + 10), Context(2, ROUND_CEILING)
    value = Context(digits).create_decimal(middle)
    error = upward.add(exact.abs(exact.subtract(value, middle)), radius)
    return Enclosed(exact.scaleb(value, exponent), upward.scaleb(error, exponent))


class _Pass:
    """All the work at one precision."""

    def __init__(self, problem: Problem, bits: int) -> None:
        self.arithmetic, self.bits, self.integrates = Tracing(), bits, False
        # A default prior that was centred numerically is defined by those very floats.
        exactly = np.frompyfunc(Fraction, 1, 1)
        centres = problem.centres and {name: tuple(map(exactly, both)) for name, both in problem.centres.items()}
        self.problem = replace(problem, centres=centres, _known={})
        self._done: dict[object, Scalar | OutOfReach] = {}

    def _once(self, key: object, work: Callable[[], Scalar]) -> Scalar:
        if key not in self._done:
            try:
                self._done[key] = work()
            except OutOfReach as gap:
                self._done[key] = gap
            except TypeError:  # NumPy was handed a traced value, by a function that has no form in ball arithmetic
                self._done[key] = OutOfReach(Gap.FUNCTION)
        if isinstance(found := self._done[key], OutOfReach):
            raise found
        return found

    def exact(self, target: Target, loss: Loss) -> Scalar:
        moments, rule = loss.moments(target), loss.code.rule
        if rule is None or loss.code.uses_mle or loss.code.functions or loss.known_moments:
            raise OutOfReach(Gap.RULE)
        values = {name: self._once(moment, partial(self._moment, moment)) for name, moment in moments.items()}
        given = {name: self.arithmetic.number(value) for name, value in (values | loss.constants).items()}
        return self._once((target, loss), lambda: call(rule, given, self.arithmetic).item())

    def plug_in(self, target: Target, loss: Loss) -> Scalar:
        used = [each for each in self.problem.request.parameters if each.key in self.problem.depends_on(target)]
        values = {each.key: self.arithmetic.number(self.exact(each, loss)) for each in used}
        return self._once(
            (target, loss, "plug-in"), lambda: self.problem.target(target, values, self.arithmetic).item()
        )

    def _moment(self, moment: Moment) -> Scalar:
        """By the first route that gives a finite ball."""
        gap = OutOfReach(Gap.MULTIPLE)
        for route in self._routes(moment):
            try:
                value = arb(route())
            except OutOfReach as found:
                gap = found
                continue
            if value.is_finite() or not self.integrates:
                return value.log() if moment.logged else value
            gap = OutOfReach(Gap.EFFORT)
        raise gap

    def _routes(self, moment: Moment) -> Iterator[Callable[[], Scalar]]:
        for rule in formulas.rules(self.problem, moment):
            yield partial(self._by_formula, rule)
        used, parameters = set(self.problem.depends_on(moment.target)), self.problem.parameters
        if len(parameters) == 1:
            yield partial(self._by_marginal, moment, None)
        for rule in formulas.rules(self.problem, None):
            if rule.formula.over is not None and used <= {rule.formula.over}:
                yield partial(self._by_marginal, moment, rule)

    def _by_formula(self, rule: formulas.Rule) -> Scalar:
        # A normalised formula leaves out the evidence's conditions, so the evidence is needed even then.
        evidence = self._evidence(rule.evidence)
        if not evidence > 0:
            return arb.nan()
        return self._value(rule) if rule.formula.normalised else self._value(rule) / evidence

    def _evidence(self, rule: formulas.Rule | None) -> Scalar:
        key = None if rule is None else rule.formula.function
        return self._once(key, lambda: self._integral(self._marginal(None)) if rule is None else self._value(rule))

    def _value(self, rule: formulas.Rule) -> Scalar:
        if rule.formula.over is not None:
            return self._integral(self._marginal(rule))
        value, margins = self._called(rule, {})
        if not all(margin > 0 for margin in margins):
            raise OutOfReach(Gap.CONDITION)
        return arb(value).exp() if rule.formula.logarithm else value

    def _called(self, rule: formulas.Rule, values: dict[str, Traced]) -> tuple[Value, list[Value]]:
        value, conditions = rule.call(self.problem, values, self.arithmetic)
        first, *margins = (self.arithmetic.number(part).item() for part in (value, *conditions.values()))
        return first, margins

    def _marginal(self, rule: formulas.Rule | None) -> Integrand:
        """A formula's integrand; with no rule, the posterior kernel of the only parameter."""
        problem, arithmetic = self.problem, self.arithmetic
        name = problem.parameters[0] if rule is None else str(rule.formula.over)
        values = {name: arithmetic.number(forms.VARIABLE)}
        if rule is None:
            log, margins = arithmetic.number(problem.log_likelihood(values, arithmetic)).item(), []
        else:
            log, margins = self._called(rule, values)
        if rule is None or (rule.posterior.prior is None and name not in rule.posterior.families):
            log = log + arithmetic.number(problem.log_prior(values, arithmetic)).item()
        low, high = (None if end is None else scalar(end[0]) for end in problem.axes(prior=True)[name].exact)
        return Integrand(log, ONE, margins, low, high)

    def _by_marginal(self, moment: Moment, rule: formulas.Rule | None) -> Scalar:
        """For a target that depends on no parameter but the one that is left."""
        evidence, marginal = self._evidence(rule), self._marginal(rule)
        values = {name: self.arithmetic.number(forms.VARIABLE) for name in self.problem.depends_on(moment.target)}
        tilt, factor = ZERO, ONE
        if moment.functional == "power" and not moment.target.positive:
            factor = (self.problem.target(moment.target, values, self.arithmetic) ** scalar(moment.order)).item()
        elif moment.functional in ("power", "exponential"):
            tilt = self.problem.exponent(moment, values, self.arithmetic).item()
        else:
            raise OutOfReach(Gap.RULE)
        return self._integral(replace(marginal, log=marginal.log + tilt, factor=factor)) / evidence

    def _integral(self, integrand: Integrand) -> Scalar:
        self.integrates = True
        return enclosure(integrand, self.bits)
