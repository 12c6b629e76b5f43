"""Evaluate SymPy expressions in mpmath by walking them: quicker than evalf, and no text is executed."""

import math
import random
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import reduce
from operator import add, mul
from typing import Any

import mpmath
import sympy

from symlife.derive.algebra.functions import Exprel, Log1mexp, Log1mexpExp, Log1pexp, LogLogComplement, Signed, Stable
from symlife.derive.algebra.symbols import Expr, by_name

Number = Any
Point = Mapping[Expr, Number]
Evaluator = Callable[[Point], Number]

_LARGEST_EXPONENT = 1e15  # beyond it exp() is taken as 0 or infinite, where mpmath would work for hours
_RENAMED = {"Abs": "fabs", "polygamma": "psi", "LambertW": "lambertw", "Ei": "ei"}
_OWN = (Log1mexp, Log1pexp, Exprel)  # their textbook forms would cancel
_per_thread = threading.local()


def context(digits: int = 50) -> Any:
    """This thread's own context: mpmath's functions change their context's precision as they work."""
    made = _per_thread.__dict__.setdefault("contexts", {})
    if digits not in made:
        made[digits] = mpmath.mp.clone()
        made[digits].dps = digits
    return made[digits]


def evaluator(expr: Expr, digits: int = 50) -> Evaluator:
    """A function from the values of `expr`'s symbols to its real value, which is NaN where it has none."""
    mp = context(digits)
    compute = _walk(sympy.sympify(expr), mp)

    def real_value(point: Point) -> Number:
        try:
            value = mp.convert(compute(point))
        except (ArithmeticError, ValueError, TypeError, mp.NoConvergence):
            return mp.nan
        if type(value) is mp.mpf:
            return value
        return value.real if abs(value.imag) <= abs(value.real) * mp.sqrt(mp.eps) else mp.nan

    return real_value


def complex_value(expr: Expr, point: Point, digits: int) -> Number:
    """NaN where it has no value at all, as after a division by 0."""
    mp = context(digits)
    try:
        return mp.convert(_walk(expr, mp)(point))
    except (ArithmeticError, ValueError, TypeError, mp.NoConvergence):
        return mp.nan


def _walk(expr: Expr, mp: Any) -> Evaluator:
    if expr.is_Symbol:
        return lambda point: mp.convert(point[expr])
    if isinstance(expr, Signed):
        return _walk(expr.args[0], mp)
    if expr.is_Atom:
        constant = bool(expr) if expr.is_Boolean else _constant(expr, mp)
        return lambda point: constant
    if isinstance(expr, Log1mexpExp):
        return _walk(Log1mexp(-sympy.exp(expr.args[0])), mp)
    if isinstance(expr, LogLogComplement):
        return _walk(sympy.log(-Log1mexpExp(expr.args[0])), mp)
    if isinstance(expr, Stable) and not isinstance(expr, _OWN) and (textbook := expr.plain()) is not expr:
        return _walk(textbook, mp)
    if isinstance(expr, sympy.Integral):
        return _integral(expr, mp)
    if isinstance(expr, sympy.Piecewise):
        pieces = [(_walk(value, mp), _walk(condition, mp)) for value, condition in expr.args]
        return lambda point: next((value(point) for value, holds in pieces if holds(point)), mp.nan)
    operation, parts = _operation(expr, mp), [_walk(part, mp) for part in expr.args]
    return lambda point: operation(*(part(point) for part in parts))


def _constant(atom: Expr, mp: Any) -> Number:
    if atom.is_Rational:
        return mp.mpf(atom.p) / atom.q
    if atom is sympy.I:
        return mp.j
    if atom.is_finite:
        return mp.mpf(str(atom.evalf(mp.dps + 5)))
    return {sympy.oo: mp.inf, -sympy.oo: mp.ninf}.get(atom, mp.nan)


def _operation(expr: Expr, mp: Any) -> Callable[..., Number]:
    def exp(value: Number) -> Number:
        if abs(value) > _LARGEST_EXPONENT:
            return mp.inf if mp.re(value) > 0 else mp.zero
        return mp.exp(value)

    def power(base: Number, exponent: Number) -> Number:
        return exp(exponent * mp.log(base)) if abs(exponent) > 1e6 else base**exponent

    own: dict[str, Callable[..., Number]] = {
        "Add": lambda *terms: reduce(add, terms),
        "Mul": lambda *factors: reduce(mul, factors),
        "Pow": power,
        "exp": exp,
        "expm1": lambda value: mp.expm1(value) if abs(value) < 1 else exp(value) - 1,
        "Log1mexp": lambda value: mp.log(-mp.expm1(value)) if abs(value) < 1 else mp.log1p(-exp(value)),
        "Log1pexp": lambda value: max(value, 0) + mp.log1p(exp(-abs(value))),
        "Exprel": lambda x, k: mp.expm1(x) / x if x and not k else mp.hyp1f1(k + 1, k + 2, x) / (k + 1),
        "betainc_regularized": lambda *arguments: mp.betainc(*arguments, regularized=True),
        "Max": max,
        "Min": min,
        "And": lambda *facts: all(facts),
        "Or": lambda *facts: any(facts),
        "StrictGreaterThan": lambda a, b: a > b,
        "GreaterThan": lambda a, b: a >= b,
        "StrictLessThan": lambda a, b: a < b,
        "LessThan": lambda a, b: a <= b,
        "Equality": lambda a, b: a == b,
        "Unequality": lambda a, b: a != b,
        "uppergamma": lambda a, x: mp.gammainc(a, x),
        "lowergamma": lambda a, x: mp.gammainc(a, 0, x),
    }
    name = type(expr).__name__
    found = own.get(name) or getattr(mp, _RENAMED.get(name, name), None)
    if found is None:
        raise NotImplementedError(f"the function {name}")
    return found


def _integral(expr: Expr, mp: Any) -> Evaluator:
    *inner, (variable, low, high) = expr.limits
    integrand = _walk(sympy.Integral(expr.function, *inner) if inner else expr.function, mp)
    start, end = _walk(low, mp), _walk(high, mp)
    return lambda point: integrate(lambda at: integrand({**point, variable: at}), start(point), end(point), mp)


def integrate(function: Callable[[Number], Number], low: Number, high: Number, mp: Any, degree: int = 5) -> Number:
    """An integral over positive times, for the moderate parameters of a check. In log time no tail is heavy."""

    def in_log_time(log_time: Number) -> Number:
        if abs(log_time) > 2000:
            return mp.zero
        time = mp.exp(log_time)
        try:
            value = function(time) * time
        except ZeroDivisionError:
            return mp.zero
        # Far out, a textbook form can cancel to 0/0 where its value is negligible.
        return value if mp.isfinite(value) or abs(log_time) < 4 else mp.zero

    first, last = mp.log(low), mp.log(high)
    cuts = [cut for cut in (-8, -1.5, 0, 1.5, 8) if first < cut < last]
    return mp.quad(in_log_time, [first, *cuts, last], maxdegree=degree)


def moderate_points(symbols: Iterable[Expr], count: int, spread: float = 1.2) -> Iterator[dict[Expr, Number]]:
    """Seeded points that respect each symbol's range, with sizes within exp(spread) of 1."""
    mp, draw, ordered = context(), random.Random(0), by_name(set(symbols))

    def one(symbol: Expr) -> Number:
        size = mp.exp(draw.uniform(-spread, spread))
        low, high = getattr(symbol, "ends", (0 if symbol.is_nonnegative else None, None))
        if symbol.is_integer:
            return mp.ceil(3 * size)
        if low is None:
            return size * draw.choice((-1, 1)) if high is None else mp.mpf(float(high)) - size
        return float(low) + (size if high is None else float(high - low) * size / (1 + size))

    for _ in range(count):
        yield {symbol: one(symbol) for symbol in ordered}


def agrees(first: Expr, second: Expr, digits: int = 20, largest: float = math.inf) -> bool:
    """Whether two expressions have the same value at a few points, leaving out those where the first is too large.

    That catches a slip in a derivation. It establishes an identity only between functions known to be analytic.
    """
    values, compared = (evaluator(first, digits), evaluator(second, digits)), 0
    for point in moderate_points(first.free_symbols | second.free_symbols, 12, spread=0.7):
        if compared < 3 and not abs(found := values[0](point)) >= largest:
            if not abs(found - (expected := values[1](point))) <= 1e-8 * abs(expected):
                return False
            compared += 1
    return compared > 0
