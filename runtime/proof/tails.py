"""Enclose a function of z on the whole of a half line, z >= Z, and so bound the tail of an integral.

Each step of the function is enclosed by a sum of terms c exp(a z) z^b, or by c times the exponential of such a sum.
There a and b are exact, and each c is an interval: at every z >= Z, some choice from the intervals gives the value.
If the log of an integrand comes out as at most C - k m(z), for a convex and rising m, its tail beyond Z is at most
exp(C - k m(Z)) / (k m'(Z)). Whatever cannot be enclosed raises Unbounded, and a larger Z may do better.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import reduce

from flint import arb, fmpq

from symlife.runtime.proof import forms
from symlife.runtime.proof.balls import ONE, ZERO, Scalar
from symlife.runtime.proof.forms import Form, Value
from symlife.runtime.proof.intervals import Span, Unbounded, at

Order = tuple[Scalar, int]  # (a, b), of exp(a z) z^b. As tuples they compare as their growth does.
Terms = dict[Order, Span]

_CONSTANT, _LINEAR = (ZERO, 0), (ZERO, 1)
_UNIT, _SHARE = Span(ONE, ONE), Span(ZERO, ONE)
_MOST_TERMS = 8
_FADED = fmpq(-4)  # what falls faster than every exp(a z) is counted as a term with this a
_LEAST_LOG_GAMMA = fmpq(-1, 8)
_MONOTONE = ("erf", "erfc", "arctan", "ndtri_exp", "log_ndtr", "exprel")


@dataclass(frozen=True)
class Exponential:
    factor: Span
    exponent: Terms


Enclosure = Terms | Exponential


def _constant(value: Scalar | Span) -> Terms:
    span = value if isinstance(value, Span) else Span.of(value)
    return {} if span.exact == 0 else {_CONSTANT: span}


class Tail:
    """Enclosures for z >= `start`, which is positive."""

    def __init__(self, start: Scalar, values: Sequence[Value]) -> None:
        self.start = start
        self._known: dict[forms.Atom, Enclosure | None] = {}
        for atom in forms.atoms(values):
            try:
                self._known[atom] = self._atom(atom)
            except Unbounded:
                self._known[atom] = None  # it may be in a branch that is not taken

    def sign(self, value: Value) -> int:
        return self._sign(self._of(value))

    def mass(self, log: Value, factor: Value) -> Scalar:
        """A bound on the integral of |factor| exp(log) beyond the start."""
        size = self._as_exponential(self._of(factor))
        exponent = self._sum([self._of(log), size.exponent])
        exponent = self._above(exponent) if isinstance(exponent, Exponential) else exponent
        rising = {order: span for order, span in exponent.items() if order > _CONSTANT}
        (a, b), weight = self._leading(rising)
        if weight.sign >= 0 or b < 0 or not rising:
            raise Unbounded
        level = self._range({order: span for order, span in exponent.items() if order <= _CONSTANT}).high
        fall = arb(-weight.high) * arb(a * self.start).exp() * arb(self.start) ** b
        return max(-size.factor.low, size.factor.high) * (level - fall).exp() / (fall * (a + b / self.start))

    # Sums of terms.

    def _largest(self, order: Order) -> Span:
        """The range of a term that does not grow."""
        a, b = order
        if order > _CONSTANT:
            raise Unbounded
        peak = max(self.start, -b / a) if a else self.start
        return _UNIT if order == _CONSTANT else Span.holding(ZERO, arb(a * peak).exp() * arb(peak) ** b)

    def _range(self, value: Enclosure) -> Span:
        terms = self._as_terms(value)
        return sum((span * self._largest(order) for order, span in terms.items()), Span(ZERO, ZERO))

    def _leading(self, terms: Terms) -> tuple[Order, Span]:
        """The terms as one, of the highest order among them."""
        a, b = max(terms, default=_CONSTANT)
        return (a, b), self._range({(own[0] - a, own[1] - b): span for own, span in terms.items()})

    def _added(self, parts: Iterable[Terms]) -> Terms:
        found: Terms = {}
        for order, span in (item for part in parts for item in part.items()):
            found[order] = found[order] + span if order in found else span
        orders = sorted((order for order, span in found.items() if span.exact != 0), reverse=True)
        kept = {order: found[order] for order in orders[:_MOST_TERMS]}
        if len(orders) > _MOST_TERMS:
            last, span = self._leading({order: found[order] for order in orders[_MOST_TERMS - 1 :]})
            kept[last] = span
        return kept

    def _upper_end(self, terms: Terms) -> Scalar:
        """A bound from above, which a sum that falls to minus infinity has too."""
        rising = {order: span for order, span in terms.items() if order > _CONSTANT}
        level = self._range({order: span for order, span in terms.items() if order <= _CONSTANT}).high
        if not rising:
            return level
        (a, b), weight = self._leading(rising)
        if weight.high > 0:
            raise Unbounded
        return level + weight.high / self._largest((-a, -b)).high

    def _bounds(self, value: Enclosure) -> tuple[Scalar | None, Scalar | None]:
        """The least and the greatest value. None is no bound."""

        def upper(side: Enclosure) -> Scalar | None:
            try:
                if isinstance(side, Exponential) and side.factor.high < 0 and self._grows(side):
                    return self._upper_end(self._above(side))
                return self._upper_end(self._as_terms(side))
            except Unbounded:
                return None

        least = upper(self._negated(value))
        return None if least is None else -least, upper(value)

    # Exponentials of such sums.

    def _as_exponential(self, value: Enclosure) -> Exponential:
        if isinstance(value, Exponential):
            return value
        (a, b), span = self._leading(value)
        if b and self.start < 1:
            raise Unbounded
        # log z is z times something between 0 and the largest value of log(z)/z.
        share = Span.holding(ZERO, arb(self.start).log() / self.start if self.start > 3 else fmpq(3, 8))
        slope = Span.of(a) + Span.of(b) * share
        return Exponential(span, {} if slope.exact == 0 else {_LINEAR: slope})

    def _grows(self, value: Exponential) -> bool:
        order, span = self._leading(value.exponent)
        return order > _CONSTANT and span.sign > 0

    def _as_terms(self, value: Enclosure) -> Terms:
        if not isinstance(value, Exponential):
            return value
        order, slope = max(value.exponent, default=_CONSTANT), value.exponent.get(_LINEAR, Span(ZERO, ZERO))
        a = _FADED if order > _LINEAR else slope.high
        rest = self._added([value.exponent, {_LINEAR: Span.of(-a)}])
        if max(rest, default=_CONSTANT) <= _CONSTANT:
            return {(a, 0): value.factor * self._range(rest).monotone("exp")}
        return {(a, 0): value.factor * Span.holding(ZERO, arb(self._upper_end(rest)).exp())}

    def _above(self, value: Exponential) -> Terms:
        """Terms that are at least the value. They bound it from one side only."""
        if value.factor.high >= 0 or not self._grows(value):
            return self._as_terms(value)
        order, slope = self._leading(value.exponent)
        a = ONE if order > _LINEAR else slope.low / 2
        least = -self._upper_end(self._added([self._scaled_terms(value.exponent, -_UNIT), {_LINEAR: Span.of(a)}]))
        return {(a, 0): Span.of(value.factor.high * arb(min(least, fmpq(1000))).exp())}

    def _two_exponentials(self, first: Exponential, second: Exponential) -> Exponential:
        for larger, smaller in ((first, second), (second, first)):
            gap = self._added([smaller.exponent, self._scaled_terms(larger.exponent, -_UNIT)])
            least, most = self._bounds(gap)
            if most is not None and most < 100:
                ratio = Span.holding(ZERO if least is None else arb(least).exp(), arb(most).exp())
                return Exponential(larger.factor + smaller.factor * ratio, larger.exponent)
        if first.factor.low * second.factor.low < 0 or not (first.factor.sign and second.factor.sign):
            raise Unbounded
        none, orders = Span(ZERO, ZERO), {*first.exponent, *second.exponent}
        between = {order: first.exponent.get(order, none) | second.exponent.get(order, none) for order in orders}
        return Exponential(first.factor + second.factor, between)

    # Arithmetic on either.

    def _sign(self, value: Enclosure) -> int:
        return value.factor.sign if isinstance(value, Exponential) else self._leading(value)[1].sign

    def _scaled_terms(self, terms: Terms, factor: Span) -> Terms:
        return {order: span * factor for order, span in terms.items()}

    def _scaled(self, value: Enclosure, factor: Span) -> Enclosure:
        if isinstance(value, Exponential):
            return Exponential(value.factor * factor, value.exponent)
        return self._scaled_terms(value, factor)

    def _negated(self, value: Enclosure) -> Enclosure:
        return self._scaled(value, -_UNIT)

    def _sum(self, values: Sequence[Enclosure]) -> Enclosure:
        terms = self._added(value for value in values if not isinstance(value, Exponential))
        exponentials = [value for value in values if isinstance(value, Exponential)]
        if not exponentials:
            return terms
        try:
            if terms:
                return self._added([terms, *map(self._as_terms, exponentials)])
        except Unbounded:
            exponentials.append(self._as_exponential(terms))
        exponentials.sort(key=lambda value: self._steepness(value.exponent), reverse=True)
        return reduce(self._two_exponentials, exponentials)

    def _steepness(self, exponent: Terms) -> Scalar:
        return exponent[max(exponent)].high if max(exponent, default=_CONSTANT) > _LINEAR else ZERO

    def _product(self, first: Enclosure, second: Enclosure) -> Enclosure:
        if isinstance(first, Exponential) or isinstance(second, Exponential):
            first, second = self._as_exponential(first), self._as_exponential(second)
            return self._simplest(first.factor * second.factor, self._added([first.exponent, second.exponent]))
        return self._added({(a + c, b + d): s * t} for (a, b), s in first.items() for (c, d), t in second.items())

    def _simplest(self, factor: Span, exponent: Terms) -> Enclosure:
        value = Exponential(factor, exponent)
        is_power = max(exponent, default=_CONSTANT) <= _LINEAR and exponent.get(_LINEAR, _UNIT).exact is not None
        try:
            return self._as_terms(value) if is_power else value
        except Unbounded:
            return value

    def _power(self, value: Enclosure, k: int) -> Enclosure:
        if k < 0 and isinstance(value, Exponential):
            value = Exponential(value.factor.reciprocal(), self._scaled_terms(value.exponent, -_UNIT))
        elif k < 0:
            (a, b), span = self._leading(self._as_terms(value))
            value = {(-a, -b): span.reciprocal()}
        if abs(k) > _MOST_TERMS:
            return self._exp(self._scaled(self._log(value), Span.of(abs(k))))
        return reduce(self._product, [value] * abs(k))

    def _exp(self, value: Enclosure) -> Enclosure:
        if isinstance(value, Exponential) and self._grows(value):
            return Exponential(_SHARE, self._above(value))
        return self._simplest(_UNIT, self._as_terms(value))

    def _log(self, value: Enclosure) -> Terms:
        value = self._as_exponential(value)
        if value.factor.sign <= 0:
            raise Unbounded
        return self._added(
            [value.exponent, _constant(ZERO if value.factor.exact == 1 else value.factor.monotone("log"))]
        )

    def _log1p(self, value: Enclosure) -> Enclosure:
        least, most = self._bounds(value)
        if least is None or most is None:
            return self._log(self._sum([value, _constant(ONE)]))
        if least <= -1:
            raise Unbounded
        return self._scaled(value, Span.holding(ONE, 1 + least, 1 + most).reciprocal())  # the mean value theorem

    def _expm1(self, value: Enclosure) -> Enclosure:
        least, most = self._bounds(value)
        if least is None or most is None:
            return self._sum([self._exp(value), _constant(-ONE)])
        return self._scaled(value, Span(least, most).monotone("exprel", ZERO))

    def _gammaln(self, value: Enclosure) -> Enclosure:
        least, most = self._bounds(value)
        if least is None or self._sign(value) <= 0 or (most is None and least <= 0):
            raise Unbounded
        if most is None:  # Stirling's series, whose remainder lies between 0 and its first term
            main = self._product(self._sum([value, _constant(-ONE / 2)]), self._log(value))
            rest = Span.of((2 * arb.pi()).log() / 2) + Span(ZERO, ONE / 12) * (Span.of(least).reciprocal())
            return self._sum([main, self._negated(value), _constant(rest)])
        if least <= 0:
            above = Span(_LEAST_LOG_GAMMA, max(ZERO, Span.of(at("gammaln", 1 + most)).high))
            return self._sum([_constant(above), self._negated(self._log(value))])
        ends = Span(least, most).monotone("gammaln")
        return _constant(ends | Span.of(_LEAST_LOG_GAMMA) if least < 2 and most > 1 else ends)

    def _polygamma(self, value: Enclosure, k: int) -> Enclosure:
        least, most = self._bounds(value)
        if least is None or self._sign(value) <= 0 or k > 1 or (most is None and least <= 0):
            raise Unbounded
        if least > 0 and most is not None:
            return _constant(Span(least, most).monotone("polygamma", k))
        inverse = self._power(value, -1)
        if most is not None:  # by the recurrence, from 1 + the value
            pole = self._product(inverse, inverse) if k else self._negated(inverse)
            return self._sum([pole, _constant(Span(ONE, 1 + most).monotone("polygamma", k))])
        if k == 0:
            return self._sum([self._log(value), self._scaled(inverse, Span(-ONE, -ONE / 2))])
        series = (_UNIT, Span.of(ONE / 2), Span(ZERO, ONE / 6))
        return self._sum([self._scaled(self._power(inverse, n), weight) for n, weight in enumerate(series, start=1)])

    def _log_ndtr(self, value: Enclosure) -> Enclosure:
        least, most = self._bounds(value)
        if least is not None:
            return _constant(Span.holding(at("log_ndtr", least), ZERO if most is None else at("log_ndtr", most)))
        if most is None or most >= 0:
            raise Unbounded
        # Mills's ratio at x lies between x/(1 + x^2) and 1/x.
        rest = Span(-1 / most**2, ZERO) + Span.of(-(2 * arb.pi()).log() / 2)
        square, distance = self._product(value, value), self._log(self._negated(value))
        return self._sum([self._scaled(square, Span.of(-ONE / 2)), self._negated(distance), _constant(rest)])

    def _log_gamma_tail(self, name: str, a: Scalar, x: Enclosure) -> Enclosure:
        """For a constant shape."""
        least, most = self._bounds(x)
        shape = Span.of(a)
        if least is None or self._sign(x) <= 0:
            raise Unbounded
        if name == "log_gamma_q" and most is None:  # the tail is x^(a-1) exp(-x) over something from x - (a - 1) to x
            if not least > 2 * abs(shape.high - 1):
                raise Unbounded
            rest = -Span.holding(ONE, 1 - (a - 1) / least).monotone("log") + Span.of(-at("gammaln", a))
            return self._sum([self._scaled(self._log(x), shape + -_UNIT), self._negated(x), _constant(rest)])
        if name == "log_gamma_p" and least <= 0 and most is not None:  # x^a / a times something from exp(-x) to 1
            rest = Span(-most, ZERO) + Span.of(-at("gammaln", a + 1))
            return self._sum([self._scaled(self._log(x), shape), _constant(rest)])
        if most is None and least <= 0:
            raise Unbounded
        ends = (ZERO if end is None or end <= 0 else at(name, a, end) for end in (least, most))
        return _constant(Span.holding(*ends))

    def _of(self, value: Value) -> Enclosure:
        if not isinstance(value, Form):
            return _constant(value)
        enclosures: list[Enclosure] = [_constant(value.constant)]
        for atom, weight in value.terms.items():
            if (known := self._known[atom]) is None:
                raise Unbounded
            enclosures.append(self._scaled(known, Span.of(weight)))
        return self._sum(enclosures)

    def _atom(self, atom: forms.Atom) -> Enclosure:
        name, arguments = atom.name, atom.arguments
        if name in ("variable", "monomial"):
            return {_LINEAR if name == "variable" else (arguments[1], 0): _UNIT}
        if name in ("log_gamma_p", "log_gamma_q") and not isinstance(arguments[0], Form):
            return self._log_gamma_tail(name, arguments[0], self._of(arguments[1]))
        value = self._of(arguments[0])
        if name == "product":
            return self._product(value, self._of(arguments[1]))
        if name == "power":
            return self._power(value, int(arguments[1].p))
        if name == "choice" and (sign := self._sign(value)):
            return self._of(arguments[1 if sign > 0 else 2])
        if name in ("exp", "log", "log1p", "expm1", "gammaln", "log_ndtr"):
            found: Enclosure = getattr(self, f"_{name}")(value)
            return found
        if name == "polygamma":
            return self._polygamma(value, int(arguments[1].p))
        least, most = self._bounds(value)
        if name == "log1mexp" and least is None:
            return self._log1p(self._negated(self._exp(value)))
        if name == "log1mexp":
            return self._log(self._negated(self._expm1(value)))
        if name == "log1pexp" and most is None:
            return self._sum([value, self._log1p(self._exp(self._negated(value)))])
        if name == "log1pexp":
            return self._log1p(self._exp(value))
        if name == "exprel" and arguments[1] == 0 and (least is None or most is None):
            return self._product(self._expm1(value), self._power(value, -1))
        if name in ("sin", "cos"):
            return _constant(Span(-ONE, ONE))
        if name in _MONOTONE and least is not None and most is not None:
            return _constant(Span(least, most).monotone(name, *arguments[1:]))
        return _constant(Span.of(at(name, *(self._range(self._of(argument)).ball() for argument in arguments))))
