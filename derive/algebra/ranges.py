"""Prove where the values of an expression lie, over the whole ranges of its symbols. No point is ever tried.

Interval arithmetic (Moore 1966) comes first. It is blind to a quantity that occurs twice, so a sum that it leaves
open is factored, and each factor's sign is sought in its coefficients, or from its slope and its value at one end.
"""

import math
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cmp_to_key, lru_cache, reduce
from typing import Any, NamedTuple

import sympy
from sympy import QQ, exp, log
from sympy.codegen.cfunctions import expm1, log1p

from symlife.derive.algebra import functions
from symlife.derive.algebra.functions import Numerical, RowSum, Stable, Where
from symlife.derive.algebra.symbols import Expr, by_name, ends

End = Fraction | float  # a float only for an infinity

_ROUNDING = Fraction(1, 10**12)  # far more than the relative error of the C library's functions
_LARGEST_SUM, _MOST_UNKNOWNS, _HIGHEST_DEGREE = 80, 9, 8  # beyond them, factoring costs more than it is likely to give
_SLOPES = 2  # how many derivatives a proof may take
_LEAST_LOG_GAMMA = Fraction(-1, 8)


class Interval(NamedTuple):
    """Both ends are included."""

    low: End
    high: End

    @property
    def sign(self) -> int:
        return 0 if self.low == self.high == 0 else 1 if self.low >= 0 else -1 if self.high <= 0 else 0

    def within(self, other: "Interval") -> "Interval":
        return Interval(max(self.low, other.low), min(self.high, other.high))


def _interval(low: End | int, high: End | int) -> Interval:
    return Interval(*(end if abs(end) == math.inf else Fraction(end) for end in (low, high)))


_ANY, _POSITIVE, _NEGATIVE = _interval(-math.inf, math.inf), _interval(0, math.inf), _interval(-math.inf, 0)


def sign_of(expr: Expr) -> int:
    """1 if `expr` is proved never to be negative, -1 if never positive, and 0 if there is no proof or it is 0."""
    return range_of(sympy.sympify(expr), False).sign


@lru_cache(maxsize=16384)
def range_of(expr: Expr, against_one: bool = True) -> Interval:
    """An interval that holds every real value of `expr`. With `against_one`, effort is spent on comparing it with 1."""
    found = _by_intervals(expr)
    if expr.is_Mul and not found.sign:
        found = _product(*(range_of(factor, False) for factor in expr.args))
    if expr.is_Add and not found.sign:
        found = found.within({1: _POSITIVE, -1: _NEGATIVE, 0: _ANY}[_sign_of_sum(expr, _SLOPES)])
    if against_one and 0 <= found.low < 1 < found.high and (expr.is_Add or expr.is_Mul or expr.is_Pow):
        sides = {1: _interval(1, math.inf), -1: _interval(0, 1), 0: _ANY}
        found = found.within(sides[_sign_of_sum(expr - 1, _SLOPES)])
    return found


def in_order(values: Iterable[Expr]) -> list[Expr]:
    """From the smallest to the largest, as far as that can be proved."""

    def compare(first: Expr, second: Expr) -> int:
        return sign_of(first - second)

    return sorted(sorted(values, key=sympy.default_sort_key), key=cmp_to_key(compare))


def is_analytic(expr: Expr, variables: set[Expr]) -> bool:
    """Whether `expr` is proved to have no pole, corner or jump inside the ranges of `variables`."""
    if expr.is_Atom or not expr.free_symbols & variables:
        return True
    if expr.is_Pow and not (expr.exp.is_Integer and expr.exp > 0):
        regular = _never_zero(expr.base)
    elif isinstance(expr, log | sympy.gamma | sympy.loggamma | sympy.uppergamma | sympy.lowergamma):
        regular = _never_zero(expr.args[-1]) and sign_of(expr.args[-1]) > 0
    else:
        regular = expr.is_Add or expr.is_Mul or expr.is_Pow or type(expr) in (*_INCREASING, sympy.erfc, *_WAVES)
    return regular and all(is_analytic(part, variables) for part in expr.args)


def _never_zero(expr: Expr) -> bool:
    """Inside open ranges, an analytic function that is not constant stays strictly within the bounds of its terms."""
    if expr.is_positive or expr.is_negative or isinstance(expr, exp):
        return True
    if expr.is_Mul or expr.is_Pow:
        return all(map(_never_zero, expr.args if expr.is_Mul else expr.args[:1]))
    # 1 - exp(z) and 1 - u^a are 0 only where z is 0, or u is 1.
    rest = 1 - expr if expr.as_coeff_Add()[0] == 1 else 1 + expr
    if isinstance(rest, exp):
        return _never_zero(rest.args[0])
    return bool(rest.is_Pow and not rest.exp.is_integer and _never_zero(rest.exp) and _never_zero(1 - rest.base))


# Interval arithmetic.


@lru_cache(maxsize=16384)
def _by_intervals(expr: Expr) -> Interval:
    if expr.is_Symbol:
        return Interval(*map(_exact, ends(expr)))
    if expr.is_Rational or expr in (sympy.oo, -sympy.oo):
        return Interval(_exact(expr), _exact(expr))
    if expr.is_NumberSymbol:
        return Interval(_rounded(float(expr), -1), _rounded(float(expr), 1))
    if expr.is_Add:
        lows, highs = zip(*(range_of(term, False) for term in expr.args), strict=True)
        return Interval(_total(lows, -math.inf), _total(highs, math.inf))
    if expr.is_Mul:
        return _product(*map(_by_intervals, expr.args))
    if expr.is_Pow:
        return _power(expr.base, expr.exp)
    return _of_function(expr) if isinstance(expr, sympy.Function | sympy.Max | sympy.Min) else _ANY


def _exact(number: Expr) -> End:
    return Fraction(number.p, number.q) if number.is_Rational else float(number)


def _rounded(value: float, direction: int) -> End:
    """A bound, on that side, on a number that `value` approximates."""
    if abs(value) > 1e300:
        return value * math.inf if value * direction > 0 else Fraction(math.copysign(1e300, value))
    if abs(value) < 1e-300:
        return Fraction(direction * 1e-300) if math.copysign(1, value) == direction else Fraction(0)
    return Fraction(float(Fraction(value) + direction * _ROUNDING * abs(Fraction(value))))


def _total(terms: tuple[End, ...], worst: float) -> End:
    return worst if worst in terms else -worst if -worst in terms else sum(terms, Fraction(0))


def _product(*factors: Interval) -> Interval:
    def end(a: End, b: End) -> End:
        if a == 0 or b == 0:
            return Fraction(0)
        return a * b if math.inf not in (abs(a), abs(b)) else math.inf if (a > 0) == (b > 0) else -math.inf

    def times(first: Interval, second: Interval) -> Interval:
        corners = [end(a, b) for a in first for b in second]
        return Interval(min(corners), max(corners))

    return reduce(times, factors)


def _power(base: Expr, exponent: Expr) -> Interval:
    if exponent.is_Integer:
        low, high = range_of(base, False)
        if exponent.is_even and low < 0:
            low, high = max(Fraction(0), -high), max(-low, high)
        whole = Interval(low ** abs(int(exponent)), high ** abs(int(exponent)))
        return whole if exponent > 0 else _reciprocal(whole)
    if sign_of(base) <= 0 and not exponent.is_Rational:
        return _ANY  # the exponent may be a whole number
    return _through(exp, _product(range_of(exponent, False), _through(log, range_of(base))))


def _reciprocal(divisor: Interval) -> Interval:
    def inverse(end: End) -> End:
        return divisor.sign * math.inf if end == 0 else Fraction(0) if abs(end) == math.inf else 1 / end

    return Interval(inverse(divisor.high), inverse(divisor.low)) if divisor.sign else _ANY


# Each with its values that are exact, the first and last of them at the ends of its domain.
_INCREASING: dict[type, tuple[Callable[[float], float], dict[float, float]]] = {
    exp: (math.exp, {-math.inf: 0, 0: 1, math.inf: math.inf}),
    expm1: (math.expm1, {-math.inf: -1, 0: 0, math.inf: math.inf}),
    log: (math.log, {0: -math.inf, 1: 0, math.inf: math.inf}),
    sympy.erf: (math.erf, {-math.inf: -1, 0: 0, math.inf: 1}),
    sympy.tanh: (math.tanh, {-math.inf: -1, 0: 0, math.inf: 1}),
    sympy.sinh: (math.sinh, {-math.inf: -math.inf, 0: 0, math.inf: math.inf}),
    sympy.atan: (math.atan, {-math.inf: -1.571, 0: 0, math.inf: 1.571}),
}
# Each with the multiples of pi between which it is not negative.
_WAVES: dict[type, tuple[float, float]] = {sympy.sin: (0, 1), sympy.cos: (-0.5, 0.5)}


def _through(function: type, argument: Interval) -> Interval:
    """The image of an interval under an increasing function. It lies between the exact values on either side."""
    approximately, exactly = _INCREASING[function]

    def bound(at: End, direction: int) -> End:
        at = max(at, min(exactly))
        if at in exactly:
            return _interval(exactly[at], 0).low  # type: ignore[index]
        below, above = max(v for k, v in exactly.items() if k < at), min(v for k, v in exactly.items() if k > at)
        try:
            near = math.nextafter(float(at), direction * math.inf)
            found = _rounded(approximately(near), direction)
        except (OverflowError, ValueError):
            found = direction * math.inf
        return _interval(min(max(found, below), above), 0).low

    return Interval(bound(argument.low, -1), bound(argument.high, 1))


def _of_function(expr: Expr) -> Interval:
    first = expr.args[0]
    if type(expr) in _INCREASING:
        return _through(type(expr), range_of(first, isinstance(expr, log)))
    if isinstance(expr, Where):
        # In max(a, b) and abs(a), a branch differs from the other by the margin, so it is no smaller.
        margin, then, otherwise = expr.args
        lows, highs = zip(range_of(then), range_of(otherwise), strict=True)
        larger, smaller = (sympy.expand_mul(then - otherwise - sign * margin) == 0 for sign in (1, -1))
        found = Interval((max if larger else min)(lows), (min if smaller else max)(highs))
        return found.within(_POSITIVE) if then == margin == -otherwise else found
    if isinstance(expr, sympy.Max | sympy.Min):
        lows, highs = zip(*map(range_of, expr.args), strict=True)
        choose = max if isinstance(expr, sympy.Max) else min
        return Interval(choose(lows), choose(highs))
    if type(expr) in (*_WAVES, sympy.tan):
        start, end = _WAVES.get(type(expr), (0, 0.5))
        turns, whole = range_of(first / sympy.pi), _ANY if isinstance(expr, sympy.tan) else _interval(-1, 1)
        if start == 0 and -end <= turns.low and turns.high <= 0:  # the function is odd
            return whole.within(_NEGATIVE)
        return whole.within(_POSITIVE) if start <= turns.low and turns.high <= end else whole
    if isinstance(expr, sympy.erfc):
        low, high = _through(sympy.erf, range_of(first, False))
        return Interval(1 - high, 1 - low)
    if isinstance(expr, sympy.gamma | sympy.lowergamma):
        return _POSITIVE if sign_of(first) > 0 else _ANY
    if isinstance(expr, sympy.loggamma):
        return Interval(_LEAST_LOG_GAMMA, math.inf) if sign_of(first) > 0 else _ANY
    if isinstance(expr, sympy.polygamma):
        return _POSITIVE if first.is_odd else _ANY
    if isinstance(expr, sympy.uppergamma | sympy.besselk | sympy.cosh | sympy.Abs):
        return _POSITIVE
    if isinstance(expr, log1p):
        return _through(log, range_of(1 + first))
    return _of_stable_function(expr) if isinstance(expr, Stable) else _ANY


def _of_stable_function(expr: Expr) -> Interval:
    if isinstance(expr, functions.Exprel) and sign_of(expr.args[0]) < 0:
        return _interval(0, 1)
    if isinstance(expr, functions.Expit):
        return _interval(0, 1)
    if isinstance(expr, functions.Log1pexp):
        return _through(log, _by_intervals(1 + exp(expr.args[0], evaluate=False)))
    if expr.is_positive or isinstance(expr, functions.Odds):
        return _POSITIVE
    if functions.is_log_probability(expr):
        return _NEGATIVE
    if isinstance(expr, RowSum | functions.LifeIntegral) or (
        isinstance(expr, functions.Area) and sign_of(expr.args[1]) > 0
    ):
        return {1: _POSITIVE, -1: _NEGATIVE, 0: _ANY}[sign_of(expr.args[0])]
    return _ANY


# Sums in which a quantity occurs twice.


@lru_cache(maxsize=4096)
def _sign_of_sum(total: Expr, slopes: int) -> int:
    if sign := _by_intervals(total).sign:
        return sign
    if sympy.count_ops(total) > _LARGEST_SUM or total.has(sympy.oo, -sympy.oo, sympy.nan, sympy.zoo):
        return 0
    if (fraction := _as_fraction(total)) is None:
        return 0
    (top, bottom), unknowns = fraction
    ranges = [range_of(unknown, False) for unknown in unknowns]
    if sign := _sign_of_coefficients(top, ranges) * _sign_of_coefficients(bottom, ranges):
        return sign
    sign = 1
    for number, factors in (top.factor_list(), bottom.factor_list()):
        sign *= (number > 0) - (number < 0)
        for factor in (factor for factor, power in factors if power % 2):
            sign = sign and sign * (
                _sign_of_coefficients(factor, ranges) or _sign_by_slope(factor.as_expr(*unknowns), slopes)
            )
    return sign


def _as_fraction(expr: Expr) -> tuple[tuple[Any, Any], list[Expr]] | None:
    """`expr` as two polynomials, whose unknowns stand for its symbols, functions and symbolic powers."""
    unknowns: dict[Expr, Expr] = {}

    def hidden(node: Expr) -> Expr:
        if node.is_Rational:
            return node
        if isinstance(node, expm1):
            return hidden(exp(node.args[0])) - 1
        if node.is_Add or node.is_Mul or (node.is_Pow and node.exp.is_Integer and abs(node.exp) <= _HIGHEST_DEGREE):
            return node.func(*map(hidden, node.args))
        power = 1
        if isinstance(node, exp) or node.is_Pow:
            number, rest = node.exp.as_coeff_Mul()
            if number.is_Integer and abs(number) <= _HIGHEST_DEGREE and sign_of(node.base) > 0:
                node, power = node.base**rest, number
        return sympy.Pow(unknowns.setdefault(node, sympy.Symbol(f"unknown{len(unknowns)}")), power)

    rational = hidden(expr)
    if not 0 < len(unknowns) <= _MOST_UNKNOWNS:
        return None
    try:
        fraction = QQ.frac_field(*unknowns.values()).field.from_expr(rational)
    except (ValueError, ZeroDivisionError):
        return None
    return (fraction.numer, fraction.denom), list(unknowns)


def _sign_of_coefficients(polynomial: Any, ranges: list[Interval]) -> int:
    """Map each unknown's range onto the positive numbers. If the coefficients then share a sign, so do the values."""
    for index, (unknown, (low, high)) in enumerate(zip(polynomial.ring.gens, ranges, strict=True)):
        degree = polynomial.degree(unknown)
        if degree <= 0 or (low, high) == _POSITIVE:
            continue
        if (low, high) == _ANY:
            if any(powers[index] % 2 for powers in polynomial.monoms()):
                return 0
        elif math.inf in (-low, high):
            end, direction = (low, 1) if high == math.inf else (high, -1)
            polynomial = polynomial.compose(unknown, QQ(*end.as_integer_ratio()) + direction * unknown)
        else:
            # The unknown becomes (low + high s)/(1 + s), and the positive denominator is dropped.
            top = QQ(*low.as_integer_ratio()) + QQ(*high.as_integer_ratio()) * unknown
            polynomial = sum(
                polynomial.coeff_wrt(unknown, k) * (top**k if k else 1) * (1 + unknown) ** (degree - k)
                for k in range(degree + 1)
            )
    signs = {1 if coefficient > 0 else -1 for coefficient in polynomial.coeffs()}
    return signs.pop() if len(signs) == 1 else 0


def _sign_by_slope(expr: Expr, slopes: int) -> int:
    """A continuous function that starts at 0 or above, and never falls, is never negative."""
    if sign := _by_intervals(expr).sign:
        return sign
    for variable in by_name(expr.free_symbols) if slopes and not expr.has(Numerical, RowSum) else ():
        textbook, start = functions.plain(expr), ends(variable)[0]
        if start == -sympy.oo or not is_analytic(textbook, {variable}):
            continue
        first = textbook.subs(variable, start)
        if first.has(sympy.nan, sympy.zoo, sympy.oo, -sympy.oo, sympy.AccumBounds):
            continue
        level = 0 if first == 0 else _sign_of_sum(first, slopes - 1)
        if first == 0 or level:
            slope = _sign_of_sum(textbook.diff(variable), slopes - 1)
            if slope and level in (0, slope):
                return slope
    return 0
