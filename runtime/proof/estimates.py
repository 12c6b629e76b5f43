"""Enclose one sample's Bayes estimates: put the enclosed expectations through the Bayes rule."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import ROUND_CEILING, Context, Decimal

import numpy as np
from flint import arb

from symlife.generated._records import Function
from symlife.runtime.model.problem import Problem
from symlife.runtime.model.request import Loss, Target
from symlife.runtime.proof.balls import OutOfReach, Scalar
from symlife.runtime.proof.expectations import Expectations, working_for
from symlife.runtime.proof.tracing import Traced, tracing
from symlife.runtime.reasons import Why

# Bits beyond those asked for, at each try. A Bayes rule can cancel, and Arb's special functions can lose many.
_SPARE_BITS = (16, 96, 400, 2000)
_MOST_TRIES_WITH_INTEGRALS = 2
_BRACKETS = [2**power for power in range(11)]  # of a root, in a coordinate like the log


@dataclass(frozen=True)
class Enclosed:
    """The true value lies within `error` of `value`."""

    value: Decimal
    error: Decimal


class Prover:
    """For a problem with one sample. Work that several estimates share is done once."""

    def __init__(self, problem: Problem, digits: int) -> None:
        self.problem, self.digits = problem, digits
        self._passes: dict[int, Expectations] = {}

    def estimate(self, target: Target, method: str, loss: Loss | None) -> Enclosed:
        """Raises OutOfReach, with the reason, if it is not proved to the digits."""
        if loss is None or method not in _METHODS:
            raise OutOfReach(Why.METHOD_UNPROVED)
        if self.problem.request.hierarchy is not None:
            raise OutOfReach(Why.HYPERPRIOR_UNPROVED)
        if not self.problem.sample.has_whole_weights:
            raise OutOfReach(Why.FRACTIONAL_WEIGHTS)
        wanted = int(self.digits * np.log2(10)) + 1
        for tries, spare in enumerate(_SPARE_BITS, start=1):
            with working_for(wanted + spare):
                if spare not in self._passes:
                    self._passes[spare] = Expectations(self.problem, wanted + spare)
                work = self._passes[spare]
                ball = arb(_METHODS[method](work, target, loss))
                if ball.is_finite() and ball.rad() <= abs(ball.mid()) * arb(2) ** -wanted:
                    return _written(ball, self.digits)
            if work.integrates and (tries >= _MOST_TRIES_WITH_INTEGRALS or not ball.is_finite()):
                break
        raise OutOfReach(Why.ENCLOSURE_TOO_WIDE)


def _written(ball: Scalar, digits: int) -> Enclosed:
    """The midpoint to this many digits, with its rounding counted in the error."""
    middle, radius, exponent = map(int, ball.mid_rad_10exp(digits + 10))
    if abs(exponent) > 10**5:
        raise OutOfReach(Why.ENCLOSURE_TOO_WIDE)
    exact, upward = Context(middle.bit_length() + 10), Context(2, ROUND_CEILING)
    value = Context(digits).create_decimal(middle)
    error = upward.add(exact.abs(exact.subtract(value, middle)), radius)
    return Enclosed(exact.scaleb(value, exponent), upward.scaleb(error, exponent))


def _bayes_estimate(expectations: Expectations, target: Target, loss: Loss) -> Scalar:
    code, arithmetic = loss.code, expectations.arithmetic
    if code.uses_mle:
        raise OutOfReach(Why.RULE_USES_MLE)
    if code.rule is None and not (code.equation and code.has_one_minimum):
        raise OutOfReach(Why.RULE_NOT_IN_EXPECTATIONS)
    values = {name: expectations.of(moment) for name, moment in loss.moments(target).items()}
    given = {name: arithmetic.number(value) for name, value in (dict.fromkeys(loss.known_moments, 0) | values).items()}

    def traced(function: Function | None, **more: Traced) -> Scalar:
        with tracing():
            return arithmetic.number(loss.call(function, given | more, arithmetic)).item()

    if code.rule is not None:
        return traced(code.rule)
    return _only_root(lambda at: traced(code.equation, estimate=arithmetic.number(at)), loss, expectations.bits)


def _only_root(slope: Callable[[Scalar], Scalar], loss: Loss, bits: int) -> Scalar:
    """Between a place where the expected slope is surely negative and one where it is surely positive."""
    low, high = loss.range

    def place(z: Scalar) -> Scalar:
        return (z.sinh() if low < 0 else z.exp() if high > 1 else 1 / (1 + (-z).exp())).mid()

    def nearest(side: int) -> Scalar:
        sure = next((z for z in _BRACKETS if slope(place(arb(side * z))) * side > 0), None)
        if sure is None:
            return arb.nan()
        sure, unsure = arb(side * sure), arb(-side * _BRACKETS[-1])
        for _ in range(bits + _BRACKETS[-1].bit_length()):
            middle = ((sure + unsure) / 2).mid()
            sure, unsure = (middle, unsure) if slope(place(middle)) * side > 0 else (sure, middle)
        return place(sure)

    return nearest(-1).union(nearest(1))


def _plug_in(expectations: Expectations, target: Target, loss: Loss) -> Scalar:
    problem, arithmetic = expectations.problem, expectations.arithmetic
    used = [each for each in problem.request.parameters if each.key in problem.depends_on(target)]
    values = {each.key: arithmetic.number(_bayes_estimate(expectations, each, loss)) for each in used}
    with tracing():
        return problem.target(target, values, arithmetic).item()


_METHODS = {"exact": _bayes_estimate, "plug-in": _plug_in}
