"""Definite integrals over time, of functions that may change their formula on the way."""

from dataclasses import dataclass

import sympy
from sympy import exp, oo

from symlife.derive.algebra.calculus import by_terms, inverse, over_all_time
from symlife.derive.algebra.functions import Area, Numerical, Where, plain
from symlife.derive.algebra.numeric import agrees
from symlife.derive.algebra.ranges import sign_of
from symlife.derive.algebra.stable import stable, stable_log
from symlife.derive.algebra.symbols import Expr, age, life, probability, t
from symlife.derive.laws.law import Law, numerical_mean, value_of
from symlife.runtime.errors import InputError

_LARGEST_CHECKED = 25  # where an integral is about to become infinite, its tail is too long for the check


@dataclass(frozen=True)
class Areas:
    """Integrals in t. Numerics look for the mass about `centre`, on the scale of `spread`."""

    centre: Expr
    spread: Expr

    @classmethod
    def about(cls, law: Law) -> "Areas":
        quantile = value_of(law.log_quantile)
        first, median, third = (quantile.xreplace({probability: sympy.Rational(k, 4)}) for k in (1, 2, 3))
        if law.log_never is not None:
            return cls(sympy.S.One, sympy.S.One)  # a median may never be reached
        if law.support.low == -oo:
            return cls(median, third - first)
        is_simple = not law.mtbf.has(Numerical, Where, oo)
        centre = law.mtbf if is_simple and median.has(Numerical) else median
        return cls(centre, centre)

    def of(self, integrand: Expr, low: Expr, high: Expr, *, is_survival: bool = False) -> Expr:
        """If the integrand `is_survival`, or a multiple of one, numerics can also tell that its area is infinite."""
        if integrand == 0 or low == high:
            return sympy.S.Zero
        if (change := _first_change(integrand)) is not None:
            time, before, after = change

            def part(formula: Expr, start: Expr, end: Expr) -> Expr:
                return self.of(formula, start, end, is_survival=is_survival)

            if low != -oo and _is_by(time, low):
                return part(after, low, high)
            if high != oo and _is_by(high, time):
                return part(before, low, high)
            both = part(before, low, time) + part(after, time, high)
            both = both if high == oo else Where(high - time, both, part(before, low, high))
            return both if low == -oo else Where(time - low, both, part(after, low, high))
        found = closed_area(integrand, low, high)
        return self._numerically(integrand, low, high, is_survival) if found is None else found

    def _numerically(self, integrand: Expr, low: Expr, high: Expr, is_survival: bool) -> Expr:
        bound = life if is_survival and high == oo else age
        if any(t in node.inner_symbols and node.bound == bound for node in integrand.atoms(Numerical)):
            raise InputError("--target: it has one numerical integral inside another. Write it as a single one.")
        if low == -oo and high == oo:
            return sum(_outward(integrand, self.centre, side * self.spread) for side in (-1, 1))
        if low == -oo:
            return _outward(integrand, high, -self._reach(high))
        if high != oo:
            # Nodes crowd toward the start of a stretch, so each half starts from its own end.
            half = (high - low) / 2
            return half * (_unit_area(integrand, low + half * age) + _unit_area(integrand, high - half * age))
        if not is_survival:
            return _outward(integrand, low, self._reach(low))
        log_s = stable_log(integrand)
        reached = sympy.S.Zero if low == 0 else log_s.xreplace({t: low})
        return exp(reached) * numerical_mean(log_s.xreplace({t: t + low}) - reached)

    def _reach(self, start: Expr) -> Expr:
        gap = self.centre - start
        return gap if sign_of(gap) > 0 else sympy.sqrt(gap**2 + self.spread**2)


def closed_area(integrand: Expr, low: Expr, high: Expr) -> Expr | None:
    """By the rules, if a numerical check confirms it. It is infinite where their conditions fail."""
    if not integrand.has(t):
        return integrand * (high - low) if oo not in (high, -low) else oo if sign_of(integrand) > 0 else None
    if integrand.has(Numerical, Where) or low == -oo or (low != 0 and sign_of(low) <= 0):
        return None
    later, found = integrand.xreplace({t: t + low}), None
    if high == oo and sign_of(later) > 0:
        found = over_all_time(stable_log(later), [t])
    if found is None and (found := by_terms(plain(integrand), t, low, high)) is None:
        return None
    area = sympy.Integral(later.xreplace({t: age}), (age, 0, high - low))
    return found if agrees(found, area, largest=_LARGEST_CHECKED) or agrees(found, area) else None


def _is_by(first: Expr, second: Expr) -> bool:
    return bool(first == second or sign_of(second - first) > 0)


def _first_change(integrand: Expr) -> tuple[Expr, Expr, Expr] | None:
    """A time at which the formula changes, and the formulas before and after it."""
    for margin in sorted({node.args[0] for node in integrand.atoms(Where)}, key=sympy.default_sort_key):
        if t not in margin.free_symbols or not (direction := sign_of(margin.diff(t))):
            continue
        if (time := inverse(margin, t, sympy.S.Zero)) is not None and not time.has(sympy.I, sympy.zoo):
            positive, negative = (_branch(integrand, margin, place) for place in (1, 2))
            return (time, negative, positive) if direction > 0 else (time, positive, negative)
    return None


def _branch(expr: Expr, margin: Expr, place: int) -> Expr:
    return expr.replace(lambda node: isinstance(node, Where) and node.args[0] == margin, lambda node: node.args[place])


def _unit_area(integrand: Expr, time: Expr, weight: Expr = sympy.S.One) -> Expr:
    return Area(stable(integrand).xreplace({t: time}) * weight, sympy.S.One)


def _outward(integrand: Expr, start: Expr, step: Expr) -> Expr:
    """From `start` to infinity in the direction of `step`: one step, and then all the rest in 1/time."""
    length = step if not step.could_extract_minus_sign() else -step
    return length * (_unit_area(integrand, start + step * age) + _unit_area(integrand, start + step / age, age**-2))
