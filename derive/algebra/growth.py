"""Bound an expression, and its reciprocal, by powers of the parameters: enough to compare with a prior's moments."""

import math
from collections.abc import Collection
from fractions import Fraction
from itertools import product

import sympy

from symlife.derive.algebra.functions import Numerical, Where, plain
from symlife.derive.algebra.ranges import range_of, sign_of
from symlife.derive.algebra.symbols import Expr

Monomial = tuple[tuple[str, Fraction], ...]  # the product of |parameter|^exponent, in the order of the names
Bound = frozenset[Monomial]  # some constant times their sum

CONSTANT: Bound = frozenset({()})
_LOG_POWER = Fraction(1, 100)  # |log u| is at most a constant times u^e + u^-e, for any e > 0
_MOST_MONOMIALS = 32


def growth(expr: Expr, parameters: Collection[Expr], power: int = 1) -> Bound | None:
    """A bound on |expr|^power, for a power of 1 or -1. Its constant may depend on the other symbols."""
    if not expr.free_symbols & set(parameters):
        return CONSTANT if (expr.is_finite is not False if power > 0 else _is_nonzero(expr)) else None
    low, high = range_of(expr)
    if max(-low, high) < math.inf if power > 0 else low > 0 or high < 0:
        return CONSTANT
    if expr.is_Symbol:
        return frozenset({((expr.name, Fraction(power)),)})
    if expr.is_Mul:
        return _product([growth(factor, parameters, power) for factor in expr.args])
    if expr.is_Pow and expr.exp.is_Rational:
        size = Fraction(expr.exp.p, expr.exp.q)
        return _raised(growth(expr.base, parameters, power if size > 0 else -power), abs(size))
    if isinstance(expr, Where) or (expr.is_Add and power > 0):
        return _sum([growth(part, parameters, power) for part in (expr.args if expr.is_Add else expr.args[1:])])
    if expr.is_Add and abs(sum(map(sign_of, expr.args))) == len(expr.args):
        # A sum of terms of one sign is no smaller than the geometric mean of any of them.
        known = [bound for term in expr.args if (bound := growth(term, parameters, -1))]
        return _raised(_product(list(known)), Fraction(1, len(known))) if known else None
    if isinstance(expr, sympy.log) and power > 0:
        return _raised(_sum([growth(expr.args[0], parameters, side) for side in (1, -1)]), _LOG_POWER)
    if isinstance(expr, sympy.exp) and expr.args[0].is_Add:
        return _product([growth(sympy.exp(term), parameters, power) for term in expr.args[0].args])
    if not expr.has(Numerical, Where) and (textbook := plain(expr)) != expr:
        return growth(textbook, parameters, power)
    return None


def _is_nonzero(constant: Expr) -> bool:
    """Inside the open ranges of its symbols."""
    if constant.is_Mul or constant.is_Pow:
        return all(map(_is_nonzero, constant.args if constant.is_Mul else constant.args[:1]))
    if isinstance(textbook := plain(constant), sympy.log):
        return _is_nonzero(textbook.args[0] - 1)
    return bool(constant.is_nonzero or isinstance(constant, sympy.exp))


def _sum(bounds: list[Bound | None]) -> Bound | None:
    return None if None in bounds else frozenset().union(*filter(None, bounds))


def _product(bounds: list[Bound | None]) -> Bound | None:
    known = list(filter(None, bounds))
    if len(known) < len(bounds) or math.prod(map(len, known)) > _MOST_MONOMIALS:
        return None
    found = set()
    for monomials in product(*known):
        exponents: dict[str, Fraction] = {}
        for name, exponent in (factor for monomial in monomials for factor in monomial):
            exponents[name] = exponents.get(name, 0) + exponent
        found.add(tuple(sorted(factor for factor in exponents.items() if factor[1])))
    return frozenset(found)


def _raised(bound: Bound | None, power: Fraction) -> Bound | None:
    """A positive power of a sum is at most a constant times the sum of the powers."""
    return bound and frozenset(tuple((name, power * exponent) for name, exponent in monomial) for monomial in bound)
