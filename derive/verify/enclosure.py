"""Confirm a counterexample by ball arithmetic: enclose both sides at its case, and see that they do not overlap.

This needs python-flint. It shares no arithmetic and no integrator with the evaluation that found the case.
"""

import operator
from collections.abc import Callable
from functools import partial, reduce

import sympy
from flint import arb, fmpq

from symlife.derive.algebra.symbols import Expr
from symlife.derive.verify.numerics import nodes
from symlife.derive.verify.numerics.cases import Case
from symlife.derive.verify.posing import PosedClaim
from symlife.runtime.proof import forms
from symlife.runtime.proof.balls import ONE, ZERO, OutOfReach, Scalar, scalar, working_at
from symlife.runtime.proof.forms import Form, Value, apply
from symlife.runtime.proof.integrals import Integrand, enclosure, show_positive
from symlife.runtime.reasons import Why

Values = dict[Expr, Value]

_BITS = (40, 200)  # aimed at, in turn
_SPARE_BITS = 100


def _gamma(z: Value) -> Value:
    return apply("exp", apply("gammaln", z)) if isinstance(z, Form) else arb(z).gamma()


def _binomial(top: Value, k: Value) -> Value:
    return forms.divide(_gamma(top + 1), _gamma(k + 1) * _gamma(top - k + 1))


def _larger(first: Value, second: Value) -> Value:
    return apply("choice", first - second, first, second)


_FUNCTIONS: dict[str, Callable[..., Value]] = {
    **{name: partial(apply, name) for name in ("exp", "log", "sin", "cos", "erf", "erfc")},
    "Add": lambda *terms: forms.total(terms),
    "Mul": lambda *factors: reduce(operator.mul, factors),
    "Pow": forms.power,
    "Abs": lambda value: _larger(value, -value),
    "Max": lambda *values: reduce(_larger, values),
    "Min": lambda *values: -reduce(_larger, (-value for value in values)),
    "atan": partial(apply, "arctan"),
    "gamma": _gamma,
    "loggamma": partial(apply, "gammaln"),
    "binomial": _binomial,
    "polygamma": lambda k, z: apply("polygamma", z, k),
    "besselk": lambda order, z: apply("exp", apply("log_bessel_k", order, z)),
    "uppergamma": lambda a, z: apply("exp", apply("log_gamma_q", a, z)) * _gamma(a),
    "lowergamma": lambda a, z: apply("exp", apply("log_gamma_p", a, z)) * _gamma(a),
}


def are_apart(posed: PosedClaim, case: Case, *, searched: bool) -> bool:
    """Whether it is proved that the claim's conditions hold at this case, and that its sides differ there.

    A maximum is enclosed by its closed form, unless it had to be `searched` for.
    """
    sides = posed.sides if searched else tuple(map(nodes.with_closed_maxima, posed.sides))
    for bits in _BITS:
        with working_at(bits + _SPARE_BITS):
            enclose = _Enclosing(case, bits)
            try:
                enclose.require(posed)
                derived, printed = (arb(enclose(side)) for side in sides)
            except OutOfReach:
                return False
            if not (derived.is_finite() and printed.is_finite()):
                return False
            if not derived.overlaps(printed):
                return True
    return False


class _Enclosing:
    def __init__(self, case: Case, bits: int) -> None:
        self.bits = bits
        self.given: Values = {symbol: scalar(value) for symbol, value in case.values.items()}
        columns = {column: list(map(scalar, cells)) for column, cells in case.columns.items()}
        self.rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
        self._known: Values = {}

    def require(self, posed: PosedClaim) -> None:
        for rule in posed.restrictions:
            margin = self(rule.margin)
            if not any({-1: margin < 0, 0: margin == 0, 1: margin > 0}[sign] for sign in rule.signs):
                raise OutOfReach(Why.CONDITION_UNPROVED)
        for condition in posed.conditions:
            if condition.over:
                variable, low, high = condition.over
                show_positive(self(condition.margin, {variable: forms.VARIABLE}), *self._limits(low, high, {}))
            elif not self(condition.margin) > 0:
                raise OutOfReach(Why.CONDITION_UNPROVED)

    def __call__(self, expr: Expr, bound: Values | None = None) -> Value:
        if bound and not nodes.free(expr).isdisjoint(bound):
            return self._value(expr, bound)
        if expr not in self._known:
            self._known[expr] = self._value(expr, {})
        return self._known[expr]

    def _value(self, expr: Expr, bound: Values) -> Value:
        if expr.is_Rational:
            return fmpq(int(expr.p), int(expr.q))
        if expr in bound or expr in self.given:
            return bound[expr] if expr in bound else self.given[expr]
        if expr.is_Atom:
            constants = {sympy.pi: arb.pi, sympy.E: arb.const_e, sympy.EulerGamma: arb.const_euler}
            return constants.get(expr, arb.nan)()
        if isinstance(expr, nodes.Named):
            return self(expr.args[0], bound)
        if isinstance(expr, nodes.OverRows):
            return self._over_rows(expr, bound)
        if isinstance(expr, nodes.Series | nodes.SeriesProduct):
            body, index, *ends = expr.args
            low, high = (_whole(self(end, bound)) for end in ends)
            terms = [self(body, bound | {index: fmpq(number)}) for number in range(low, high + 1)]
            return forms.total(terms) if isinstance(expr, nodes.Series) else reduce(operator.mul, terms, ONE)
        if isinstance(expr, nodes.Quad) and not any(isinstance(bound.get(s), Form) for s in nodes.free(expr)):
            return self._integral(expr, bound)
        if isinstance(expr, sympy.Piecewise):
            value = arb.nan()
            for then, test in reversed(expr.args):
                value = self._chosen(test, self(then, bound), value, bound)
            return value
        if (function := _FUNCTIONS.get(type(expr).__name__)) is None:
            raise OutOfReach(Why.NO_BALL_FORM)
        return function(*(self(part, bound) for part in expr.args))

    def _chosen(self, test: Expr, then: Value, otherwise: Value, bound: Values) -> Value:
        if test == sympy.true:
            return then
        if isinstance(test, sympy.StrictGreaterThan | sympy.StrictLessThan):
            return apply("choice", self(test.gts - test.lts, bound), then, otherwise)
        if isinstance(test, sympy.GreaterThan | sympy.LessThan):
            return apply("choice", self(test.lts - test.gts, bound), otherwise, then)
        raise OutOfReach(Why.NO_BALL_FORM)

    def _over_rows(self, expr: Expr, bound: Values) -> Value:
        cells = [self(expr.args[0], bound | row) for row in self.rows]
        if isinstance(expr, nodes.Total | nodes.RowProduct):
            return forms.total(cells) if isinstance(expr, nodes.Total) else reduce(operator.mul, cells)
        rank = _whole(self(expr.args[1], bound))
        if isinstance(expr, nodes.Nth):
            if not (all(isinstance(cell, fmpq) for cell in cells) and 1 <= rank <= len(cells)):
                raise OutOfReach(Why.NO_BALL_FORM)
            return sorted(cells)[rank - 1]
        sums = [ONE, *[ZERO] * max(rank, 0)]
        for cell in cells:
            degrees = range(1, len(sums))
            for degree in degrees if isinstance(expr, nodes.SymmetricWithRepeats) else reversed(degrees):
                sums[degree] = sums[degree] + cell * sums[degree - 1]
        return sums[rank] if rank >= 0 else arb.nan()

    def _limits(self, low: Expr, high: Expr, bound: Values) -> list[Scalar | None]:
        limits = [None if end == far else self(end, bound) for end, far in ((low, -sympy.oo), (high, sympy.oo))]
        if not all(end is None or isinstance(end, fmpq) for end in limits):
            raise OutOfReach(Why.NO_BALL_FORM)
        return limits

    def _integral(self, expr: Expr, bound: Values) -> Scalar:
        """Exponentials, and powers of what is positive, go into the log of the integrand."""
        body, variable, low, high = expr.args
        inside, log, factor = bound | {variable: forms.VARIABLE}, ZERO, ONE
        for part in sympy.Mul.make_args(body):
            base, exponent = part.as_base_exp()
            if base == sympy.E:
                log = log + self(exponent, inside)
            elif base.is_positive or not exponent.is_integer:
                log = log + self(exponent, inside) * apply("log", self(base, inside))
            else:
                factor = factor * self(part, inside)
        start, end = self._limits(low, high, bound)
        return enclosure(Integrand(log, factor, (), start, end), self.bits)


def _whole(value: Value) -> int:
    if not (isinstance(value, fmpq) and value.q == 1):
        raise OutOfReach(Why.NO_BALL_FORM)
    return int(value.p)
