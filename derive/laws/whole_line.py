"""A law on the whole line. Its integrals and roots are those of a positive variable that increases with the time."""

import sympy
from sympy import exp, log

from symlife.derive.algebra.calculus import expectation
from symlife.derive.algebra.functions import (
    Area,
    LifeIntegral,
    Log1mexp,
    LogTail,
    Numerical,
    Root,
    Signed,
    Where,
)
from symlife.derive.algebra.stable import stable
from symlife.derive.algebra.symbols import Expr, age, life, t
from symlife.derive.laws.support import WHOLE_LINE, Support
from symlife.derive.laws.tails import LogForms, log_forms

TIME = Signed(t)
# The rules know many laws of exp(T). Numerics take exp(asinh(T)) instead, which cannot overflow.
_POSITIVE = Where(TIME, TIME + sympy.sqrt(TIME**2 + 1), 1 / (sympy.sqrt(TIME**2 + 1) - TIME))


def time_from(positive: Expr) -> Expr:
    return (positive - 1 / positive) / 2


def log_forms_on_line(form: str, stated: Expr) -> LogForms:
    if form not in ("density", "hazard"):
        return log_forms(form, stated, WHOLE_LINE)
    log_rate, positive = WHOLE_LINE.log_of(stated), log_forms(form, stated.xreplace({t: log(t)}) / t, Support())
    if not positive.survival.has(Numerical):
        _, log_s, log_cdf, survival = (each if each is None else each.xreplace({t: exp(TIME)}) for each in positive)
    else:
        in_age = log_rate.xreplace({t: time_from(age)}) + log(time_from(age).diff(age))
        log_s = LogTail(in_age, _POSITIVE) if form == "density" else -Area(exp(in_age), _POSITIVE)
        log_cdf, survival = Log1mexp(log_s), None
    return LogForms(log_rate + (log_s if form == "hazard" else 0), log_s, log_cdf, survival)


def of_exponential(log_density: Expr) -> Expr:
    """The log density of exp(T)."""
    return log_density.xreplace({t: log(t)}) - log(t)


def root_on_line(log_s: Expr, level: Expr) -> Expr:
    return time_from(Root(log_s.xreplace({t: time_from(life)}), level))


def closed_mean_on_line(log_density: Expr) -> Expr | None:
    mean = None if log_density.has(Numerical) else expectation(log(t), of_exponential(log_density), [t])
    return None if mean is None else stable(sympy.expand(mean))


def numerical_mean_on_line(log_s: Expr, log_cdf: Expr) -> Expr:
    """The area under the survival above 0, less that under the cdf below 0."""

    def area(log_tail: Expr) -> Expr:
        at_zero = log_tail.xreplace({life: sympy.S.Zero})
        return exp(at_zero) * LifeIntegral(1, log_tail - at_zero)

    return area(log_s.xreplace({t: life})) - area(log_cdf.xreplace({t: -life}))
