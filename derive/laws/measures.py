"""A law's moments, variance, entropy and mean residual life, and the integrals that users write."""

from collections.abc import Callable, Iterator
from functools import cached_property

import sympy
from sympy import Add, exp, log, oo

from symlife.derive.algebra.calculus import expectation, inverse
from symlife.derive.algebra.functions import Log1mexp, Numerical, Signed, Where, plain
from symlife.derive.algebra.numeric import agrees
from symlife.derive.algebra.operations import unsupported
from symlife.derive.algebra.ranges import sign_of
from symlife.derive.algebra.stable import factored, stable, stable_log, tidy_log
from symlife.derive.algebra.symbols import Bounded, Expr, age, t
from symlife.derive.language.measures import CALLED, NAMED
from symlife.derive.laws.areas import Areas, closed_area
from symlife.derive.laws.defective import where_all_fail
from symlife.derive.laws.law import Law, value_of
from symlife.derive.laws.links import in_branches, within_support
from symlife.derive.laws.whole_line import of_exponential
from symlife.runtime.errors import InputError

Ends = tuple[Expr, Expr]
_HIGHEST_ORDER = 100
_MOST_BINOMIAL_TERMS = 8
_ASKED = sympy.Symbol("asked_", positive=True)  # a target's own time, while t is the variable of integration


class Measures:
    """`expanded` puts the law's formulas in place of the standard targets. `ends` bounds a formula in those."""

    def __init__(self, law: Law, expanded: Callable[[Expr], Expr], ends: Callable[[Expr], Ends], name: str) -> None:
        self.law, self.expanded, self.ends, self.place = law, expanded, ends, f"target {name}"
        self.low, self.high = law.support.low, law.support.high
        self._values: dict[Expr, Expr] = {}

    def resolved(self, stated: Expr) -> tuple[Expr, Expr]:
        """`stated` with an unknown of the right range for each measure, and with all the law's formulas put in."""
        outline = self._with_unknowns(stated.xreplace({t: _ASKED}))
        return outline.xreplace({_ASKED: t}), self._value(outline).xreplace({_ASKED: t})

    def _with_unknowns(self, stated: Expr) -> Expr:
        if isinstance(stated, sympy.Integral):
            value, (low, high) = self._integral(stated)
        elif isinstance(stated, tuple(CALLED.values())) or stated in NAMED.values():
            value, (low, high) = self._measure(stated)
        else:
            parts = [self._with_unknowns(part) for part in stated.args]
            return stated if tuple(parts) == stated.args else stated.func(*parts)
        unknown = Bounded(f"measure{len(self._values)}_", *(end if end.is_finite else None for end in (low, high)))
        self._values[unknown] = value
        return unknown

    def _value(self, stated: Expr) -> Expr:
        return self.expanded(self._with_unknowns(stated)).xreplace(self._values)

    def _measure(self, node: Expr) -> tuple[Expr, Ends]:
        zero = sympy.S.Zero
        if node in NAMED.values():
            return (self.variance(), (zero, oo)) if node == NAMED["variance"] else (self.entropy(), (-oo, oo))
        if len(node.args) != 1:
            raise InputError(f"{self.place}: {node.name} takes one argument, as in {node.name}(2).")
        given = self._value(node.args[0])
        if node.name == "moment":
            return self.moment(given), (-oo if self.low == -oo and given % 2 else zero, oo)
        if given.is_negative and self.low != -oo:
            raise InputError(f"{self.place}: the time in {node.name} cannot be negative.")
        if node.name == "residual_life":
            return self.residual_life(given), (zero, oo)
        log_s = self.law.careful_log_reliability
        if node.name == "cdf":
            return in_branches(lambda each: exp(Log1mexp(each)), log_s).xreplace({t: given}), (zero, sympy.S.One)
        return in_branches(lambda each: -each, log_s).xreplace({t: given}), (zero, oo)

    def _integral(self, node: Expr) -> tuple[Expr, Ends]:
        *inner, (variable, *limits) = node.limits
        moving = variable if self.low == -oo else sympy.Dummy(positive=True)
        function = sympy.Integral(node.function, *inner) if inner else node.function
        stated = self._with_unknowns(function.subs(variable, moving))
        low, high = map(self._value, limits)
        if (high - low).is_extended_nonpositive or (low.is_extended_negative and self.low != -oo):
            raise InputError(f"{self.place}: an integral must run forward, over times that the law allows.")
        time = Signed(t) if self.low == -oo else t
        integrand = self._value(stated).xreplace({moving: time})
        value = self._areas.of(integrand, low, high, is_survival=integrand == value_of(self.law.log_reliability))
        least, most = self.ends(stated)
        if (length := high - low).is_Rational:
            return value, (least * length, most * length)
        is_forward = high == oo or sign_of(length) > 0
        return value, (sympy.S.Zero if least >= 0 and is_forward else -oo, oo)

    @cached_property
    def _areas(self) -> Areas:
        return Areas.about(self.law)

    @cached_property
    def _log_density(self) -> Expr:
        """Within the support."""
        law = self.law
        if law.forms is not None:
            return law.forms.density
        return within_support(law.log_hazard, law) + within_support(law.log_reliability, law)

    def _where_all_fail(self, value: Callable[[], Expr]) -> Expr:
        """Infinite wherever some units last for ever."""
        never = self.law.log_never
        return value() if never is None else oo if where_all_fail(never, t) == oo else where_all_fail(never, value())

    def moment(self, order: Expr) -> Expr:
        """E[T^order]."""
        if not order.is_Rational or abs(order) > _HIGHEST_ORDER:
            raise InputError(f"{self.place}: the order of a moment is a number, of size up to {_HIGHEST_ORDER}.")
        if self.low == -oo and not (order.is_Integer and order >= 0):
            raise InputError(f"{self.place}: this law allows negative times, so a moment's order is 1, 2, 3, ...")
        if order in (0, 1):
            return self.law.mtbf if order else sympy.S.One
        return self._where_all_fail(lambda: self._moment(order)) if order > 0 else self._moment(order)

    def _moment(self, order: Expr) -> Expr:
        if self.low == -oo:
            return self._mean_on_line(Signed(t) ** order)
        if (closed := self._closed_moment(order)) is not None:
            return closed
        # The mean of T^order is the area under its own survival function.
        log_tail = self.law.log_reliability if order > 0 else in_branches(Log1mexp, self.law.log_reliability)
        return self._areas.of(value_of(log_tail).xreplace({t: t ** (1 / order)}), sympy.S.Zero, oo, is_survival=True)

    def _closed_moment(self, order: Expr) -> Expr | None:
        if self.low == 0 or not (order.is_Integer and 0 < order <= _MOST_BINOMIAL_TERMS):
            return _at_order(order, self._directly) or _at_order(order, self._by_parts)
        beyond = [self._beyond_the_threshold(power) for power in range(1, order + 1)]
        if None in beyond:
            return None
        return Add(*(sympy.binomial(order, k) * self.low ** (order - k) * each for k, each in enumerate([1, *beyond])))

    def _directly(self, order: Expr) -> Expr | None:
        return closed_area(t**order * exp(self._log_density), self.low, self.high)

    def _by_parts(self, order: Expr) -> Expr | None:
        integrand = order * t ** (order - 1) * value_of(self.law.log_reliability)
        return closed_area(integrand, self.low, self.high) if order.is_positive and self.low == 0 else None

    def _beyond_the_threshold(self, power: int) -> Expr | None:
        log_density = self._log_density.xreplace({t: t + self.low})
        return closed_area(t**power * exp(log_density), sympy.S.Zero, self.high - self.low)

    def _mean_on_line(self, function: Expr) -> Expr:
        log_f = self._log_density
        closed = (
            None if log_f.has(Numerical) else expectation(function.xreplace({t: log(t)}), of_exponential(log_f), [t])
        )
        if closed is None or unsupported(closed):
            return self._areas.of(function * exp(log_f), -oo, oo)
        return stable(sympy.expand(closed))

    def variance(self) -> Expr:
        return self._where_all_fail(self._variance)

    def _variance(self) -> Expr:
        if self.low == -oo:
            return self._mean_on_line((Signed(t) - self.law.mtbf) ** 2)
        # A threshold moves the law and leaves its variance, so it is left out where it can be.
        mean, square = (self._beyond_the_threshold(power) if self.low != 0 else None for power in (1, 2))
        if mean is None or square is None:
            mean, square = self.law.mtbf, self._moment(sympy.Integer(2))

        def excess(second: Expr) -> Expr:
            first: Expr = mean.args[1] if isinstance(mean, Where) and mean.args[2] == oo else mean
            if second == oo:
                return oo
            if not (first + second).has(Numerical, Where):
                product = factored(_without_gammas(plain(second - first**2)))
                if sign_of(product) > 0 and agrees(product, second - first**2):
                    return product
            return second * exp(Log1mexp(2 * stable_log(first) - stable_log(second)))

        return in_branches(excess, square)

    def entropy(self) -> Expr:
        """-E[log f(T)]."""
        log_f = self._log_density
        if self.law.log_never is not None:
            raise InputError(f"{self.place}: some units never fail under this law, so it has no shannon_entropy.")
        if self.low == -oo:
            return self._mean_on_line(-log_f)
        later = log_f.xreplace({t: t + self.low})
        for minus_log, weight in self._entropy_integrands(later):
            if (closed := expectation(minus_log, weight, [t])) is not None and not unsupported(closed):
                area = sympy.Integral((minus_log * exp(weight)).xreplace({t: age}), (age, 0, oo))
                if agrees(closed := sympy.expand(closed), area):
                    return closed
        return self._areas.of(-later * exp(later), sympy.S.Zero, self.high - self.low)

    def _entropy_integrands(self, later: Expr) -> Iterator[tuple[Expr, Expr]]:
        """-log f and the log density of a variable: the time past the threshold, or the cumulative hazard."""
        if later.has(Numerical, Where):
            return
        if self.high == oo:
            yield -later, later
        hazard = sympy.Dummy(positive=True)
        if (time := inverse(-within_support(self.law.log_reliability, self.law), t, hazard)) is not None:
            minus_log = -stable(sympy.expand_log(sympy.expand(plain(self._log_density.xreplace({t: time})))))
            if not minus_log.has(Numerical):
                yield minus_log.xreplace({hazard: t}), -t

    def residual_life(self, time: Expr) -> Expr:
        """E[T - time | T > time]. Past the last possible time it is 0."""
        if time == 0 and self.low != -oo:
            return self.law.mtbf
        return self._where_all_fail(lambda: self._residual_life(time))

    def _residual_life(self, time: Expr) -> Expr:
        log_s = self.law.log_reliability
        reached = log_s.xreplace({t: time})
        area = self._areas.of(value_of(log_s), time, oo, is_survival=True)
        if area.has(Numerical) and self.low == 0 and (weighted := self._partial_mean(time)) is not None:
            later = in_branches(lambda each: each if each == oo else stable_log(each) - reached, weighted)
            return in_branches(lambda each: each if each == oo else exp(each + Log1mexp(log(time) - each)), later)
        found = in_branches(lambda each: _given_survival(each, reached), area)
        return found if self.high == oo else Where(self.high - time, found, sympy.S.Zero)

    def _partial_mean(self, start: Expr) -> Expr | None:
        """E[T; T > start]."""
        return closed_area(t * exp(self._log_density), start, oo) if self.high == oo else None


def _at_order(order: Expr, moment: Callable[[Expr], Expr | None]) -> Expr | None:
    """It is derived and checked for any order, as a high moment may be infinite wherever the check would look."""
    size = sympy.Symbol("order_", positive=True)
    general = moment(size if order > 0 else -size)
    return moment(order) if general is None else _without_gammas(general.xreplace({size: abs(order)}))


def _given_survival(area: Expr, log_s: Expr) -> Expr:
    if area == oo or area.has(Numerical) or log_s.has(Where) or sign_of(area) <= 0:
        return area if area == oo else area * exp(-log_s)
    return exp(tidy_log(stable_log(area) - log_s))


def _without_gammas(expr: Expr) -> Expr:
    """Where they all cancel. Otherwise the recurrence could leave some at negative arguments, which have no log."""
    expanded = sympy.expand_func(expr)
    return expr if any(each.free_symbols for each in expanded.atoms(sympy.gamma)) else expanded
