"""Close the hole that a formula has where a parameter of either sign passes through 0, as (exp(q t) - 1)/q has."""

import sympy
from sympy import Add, exp, log
from sympy.codegen.cfunctions import expm1

from symlife.derive.algebra.functions import Exprel, Exprel2, StirlingError
from symlife.derive.algebra.ranges import sign_of
from symlife.derive.algebra.stable import collected
from symlife.derive.algebra.symbols import Expr, by_name


def without_holes(expr: Expr) -> Expr:
    """Expand in each such divisor, with exact remainders. The result is kept if all that was singular cancels."""
    divisors = {power.base for power in expr.atoms(sympy.Pow) if power.base.is_Symbol and power.exp.is_negative}
    for q in by_name([divisor for divisor in divisors if not sign_of(divisor)]):
        closed = (_expanded(_by_stirling(expr, q), q, order) for order in (1, 2))
        expr = next((form for form in closed if form is not None), expr)
    return expr


def _by_stirling(expr: Expr, q: Expr) -> Expr:
    """Each log gamma whose argument is infinite at q = 0 by Stirling's formula, and each log of |q| in one form."""
    log_size = log(q**2) / 2

    def of_log(u: Expr) -> Expr:
        return u.exp * log_size if u.is_Pow and u.base == q and u.exp.is_even else log(u)

    def of_log_gamma(a: Expr) -> Expr:
        if sign_of(a) <= 0 or (1 / a).subs(q, 0) != 0:
            return sympy.loggamma(a)
        return (a - sympy.S.Half) * log(a) - a + log(2 * sympy.pi) / 2 + StirlingError(1 / a, 0)

    return expr.replace(sympy.loggamma, of_log_gamma).replace(log, of_log)


def _expanded(expr: Expr, q: Expr, order: int) -> Expr | None:
    def less_one(z: Expr) -> Expr:
        return z * Exprel(z, 0) if order == 1 else z + z**2 * Exprel2(z, 0)

    vanishing = [node for node in expr.atoms(exp, expm1) if node.args[0].subs(q, 0) == 0]
    series = expr.xreplace({node: less_one(node.args[0]) + int(isinstance(node, exp)) for node in vanishing})
    found = Add(*(weight * part for part, weight in collected(series, [q]).items()))
    is_singular = found.has(log(q**2)) or any(p.base == q and p.exp.is_negative for p in found.atoms(sympy.Pow))
    return None if is_singular else found
