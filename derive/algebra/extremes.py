"""Keep a formula's digits where a quantity inside it overflows or underflows, though the result does not.

In log(1 - (1 - exp(-z))^a), the inner power is 1 in float64 from z = 745 on, yet the whole is only log(a) - z. Such
a quantity is carried by its log. The forms are harder to read and to invert, so this is the last step on a law.
"""

import math
from collections.abc import Collection
from functools import reduce

import sympy
from sympy import Add, Mul, exp, log
from sympy.codegen.cfunctions import expm1, log1p

from symlife.derive.algebra.functions import (
    Exprel,
    Log1mexp,
    Log1mexpExp,
    Log1pexp,
    LogAddExp,
    LogIncompleteGamma,
    LogLogComplement,
    Numerical,
    Where,
    is_log_probability,
)
from symlife.derive.algebra.ranges import range_of, sign_of
from symlife.derive.algebra.stable import stable_log
from symlife.derive.algebra.symbols import Expr

_UNDER, _OVER = -1, 1


def for_extremes(expr: Expr, parameters: Collection[Expr]) -> Expr:
    return _Rewriter(set(parameters)).rewritten(sympy.sympify(expr))


class _Rewriter:
    def __init__(self, parameters: set[Expr]) -> None:
        self.parameters = parameters

    def rewritten(self, expr: Expr) -> Expr:
        if not expr.args or not expr.free_symbols & self.parameters:
            return expr
        parts = [self.rewritten(part) for part in expr.args]
        if isinstance(expr, Where):
            parts[0] = expr.args[0]
        expr = expr if parts == list(expr.args) else expr.func(*parts)
        if isinstance(expr, log) and self.is_extreme(expr.args[0]):
            return self.log_of(expr.args[0])
        if isinstance(expr, log1p) and self.is_extreme(u := expr.args[0]) and sign_of(u):
            return Log1pexp(self.log_of(u)) if sign_of(u) > 0 else self.complement(self.log_of(-u))
        if isinstance(expr, Log1mexp):
            return self.complement(expr.args[0])
        if isinstance(expr, LogIncompleteGamma) and not expr.in_logs and self.is_extreme(expr.args[1]):
            return expr.of_log(self.log_of(expr.args[1]))
        if expr.is_Pow and not expr.exp.is_Integer and self.is_extreme(expr.base) and sign_of(expr.base) > 0:
            return exp(self.log_of(expr), evaluate=False)
        if expr.is_Mul:
            # One factor may overflow while another underflows.
            extreme = [factor for factor in expr.args if self.is_exponential(factor) and sign_of(factor) > 0]
            if len(extreme) > 1:
                others = [factor for factor in expr.args if factor not in extreme]
                return Mul(*others) * exp(Add(*map(self.log_of, extreme)), evaluate=False)
        return expr

    def is_exponential(self, expr: Expr) -> bool:
        return bool((expr.is_Pow or isinstance(expr, exp)) and expr.exp.free_symbols & self.parameters)

    def is_extreme(self, expr: Expr) -> bool:
        return bool(self.escapes(expr))

    def escapes(self, expr: Expr) -> set[int]:
        """The sides on which moderate parameters can take the size of `expr` out of the range of float64."""
        if not expr.free_symbols & self.parameters:
            return set()
        if self.is_exponential(expr):
            low, high = range_of(expr)
            return {side for side, is_open in ((_UNDER, low <= 0), (_OVER, high == math.inf)) if is_open}
        if expr.is_Pow:
            return {side * turn for side in self.escapes(expr.base) for turn in {sign_of(expr.exp)} - {0} or (1, -1)}
        if expr.is_Mul or expr.is_Add:
            sides = list(map(self.escapes, expr.args))
            is_held_up = expr.is_Add and not all(_UNDER in each for each in sides)
            return set().union(*sides) - ({_UNDER} if is_held_up else set())
        if isinstance(expr, expm1):
            return self.escapes(expr.args[0]) & {_UNDER} | ({_OVER} if sign_of(expr.args[0]) >= 0 else set())
        saturates = is_log_probability(expr) or isinstance(expr, Log1pexp)
        return {_UNDER} if saturates and not isinstance(expr, Numerical) else set()

    def complement(self, log_chance: Expr) -> Expr:
        """log(1 - chance)."""
        found = Log1mexp(log_chance)
        if isinstance(found, Log1mexp) and _UNDER in self.escapes(log_chance) and _has_one_sign(log_chance):
            return Log1mexpExp(self.log_of(-log_chance))
        return found

    def log_of(self, expr: Expr) -> Expr:
        """The log of the size of `expr`, which is positive or has a proved sign."""
        if not self.is_extreme(expr):
            return stable_log(-expr if sign_of(expr) < 0 else expr)
        if isinstance(expr, exp):
            return expr.args[0]
        if expr.is_Pow and (sign_of(expr.base) or not expr.exp.is_integer):
            return expr.exp * self.log_of(expr.base)
        if expr.is_Mul and all(map(sign_of, expr.args)):
            return Add(*map(self.log_of, expr.args))
        if expr.is_Add and _has_one_sign(expr):
            moderate = Add(*(term for term in expr.args if not self.is_extreme(term)))
            logs = [self.log_of(term) for term in expr.as_ordered_terms() if self.is_extreme(term)]
            return reduce(LogAddExp, logs + [self.log_of(moderate)] * (moderate != 0))
        if isinstance(expr, expm1) and (sign := sign_of(z := expr.args[0])):
            return self.complement(z) if sign < 0 else z + self.complement(-z)
        for log_chance in (expr, -expr):
            if isinstance(log_chance, Log1mexpExp):
                return LogLogComplement(log_chance.args[0])
            if isinstance(log_chance, Log1mexp):
                return LogLogComplement(self.log_of(-log_chance.args[0]))
            # For the log L of a probability, -L is (1 - exp(L))/exprel(L), and the top has a log of its own.
            is_known = is_log_probability(log_chance) or isinstance(-log_chance, Log1pexp)
            if is_known and not isinstance(other := Log1mexp(log_chance), Log1mexp):
                return other - log(Exprel(log_chance, 0))
        return log(-expr if sign_of(expr) < 0 else expr)


def _has_one_sign(total: Expr) -> bool:
    """Whether no term of a sum can cancel another."""
    signs = {sign_of(term) for term in Add.make_args(total)}
    return signs in ({1}, {-1})
