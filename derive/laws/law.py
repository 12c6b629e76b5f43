"""From one stated form of a lifetime law to all the others, and to the log term of each kind of observation."""

from dataclasses import dataclass, field
from functools import partial
from itertools import pairwise

import sympy
from sympy import exp, log
from sympy.codegen.cfunctions import log1p

from symlife.derive.algebra.calculus import inverse, over_all_time, with_squares_opened
from symlife.derive.algebra.extremes import for_extremes
from symlife.derive.algebra.functions import (
    Area,
    LifeIntegral,
    Log1mexp,
    Numerical,
    Root,
    Where,
)
from symlife.derive.algebra.numeric import agrees
from symlife.derive.algebra.stable import factored, stable, stable_log
from symlife.derive.algebra.symbols import Expr, age, life, probability, t, t_upper
from symlife.derive.language.model import Model
from symlife.derive.laws.defective import log_never, where_all_fail, where_reached
from symlife.derive.laws.support import Support, pieces, resolved_support
from symlife.derive.laws.tails import LogForms, log_forms, log_forms_if_defective
from symlife.derive.laws.whole_line import closed_mean_on_line, log_forms_on_line, numerical_mean_on_line, root_on_line

_LEVEL = log1p(-probability)  # the log survival at a quantile


@dataclass(frozen=True)
class Law:
    """`terms` maps each kind of observation to its log likelihood. The rest is of a unit, or a parallel system.

    On the whole line the quantile may be negative, and `log_quantile` only holds it for `value_of`.
    """

    terms: dict[str, Expr]
    log_reliability: Expr
    log_hazard: Expr
    log_quantile: Expr
    mtbf: Expr
    support: Support = field(default_factory=Support)
    log_joint_survival: Expr | None = None
    forms: LogForms | None = None  # of a single lifetime, as algebra and readers want them
    log_never: Expr | None = None  # of the fraction that never fails, under a defective law
    near_one: Expr | None = None  # `log_reliability` in a longer form, which keeps its digits where it is tiny

    @property
    def careful_log_reliability(self) -> Expr:
        return self.log_reliability if self.near_one is None else self.near_one


def single_law(model: Model) -> Law:
    stated, support = resolved_support(model)
    if model.whole_line:
        forms = log_forms_on_line(model.form, stated)
    else:
        forms = (log_forms_if_defective if model.defective else log_forms)(model.form, stated, support)

    def safe(expr: Expr) -> Expr:
        return for_extremes(expr, model.parameters)

    def from_start(inside: Expr, before: Expr) -> Expr:
        return inside if support.low in (0, -sympy.oo) else Where(t - support.low, inside, before)

    def until_end(inside: Expr, after: Expr) -> Expr:
        return inside if support.high == sympy.oo else Where(support.high - t, inside, after)

    log_f, log_s, log_cdf, near_one = map(safe, (*forms[:3], forms.survival_near_one))
    survival = from_start(until_end(log_s, -sympy.oo), 0)
    hazard = from_start(until_end(safe(forms.density - forms.survival), sympy.oo), -sympy.oo)
    # The likelihood confines a threshold, so a term needs no branch on the side where it would vanish.
    earlier, later = from_start(near_one, 0), until_end(near_one, -sympy.oo).xreplace({t: t_upper})
    terms = {
        "failed": log_f,
        "right": from_start(log_s, 0),
        "left": until_end(log_cdf, 0),
        "interval": earlier + Log1mexp(later - earlier),
    }
    made = partial(Law, terms, survival, hazard, support=support, forms=forms)
    made = partial(made, near_one=from_start(until_end(near_one, -sympy.oo), 0))
    closed = _closed_quantile(forms)
    if model.whole_line:
        quantile = log(root_on_line(log_s, _LEVEL) if closed is None else safe(stable(closed)), evaluate=False)
        mean = closed_mean_on_line(forms.density)
        mean = numerical_mean_on_line(log_s, log_cdf) if mean is None else mean
        return made(quantile, mean)
    quantile = _by_root(survival) if closed is None else safe(stable_log(closed))
    mean = None if model.defective else _mean(forms.density, forms.survival, support)
    mean = _in_stretches(survival, stated) if mean is None else mean
    if model.defective and (never := log_never(forms.survival)) is not None:
        quantile, mean = where_reached(never, _LEVEL, quantile), where_all_fail(never, mean)
        return made(quantile, mean, log_never=never)
    return made(quantile, mean)


def log_quantile(log_s: Expr) -> Expr:
    closed = _closed_quantile(LogForms(sympy.nan, log_s, Log1mexp(log_s)))
    return _by_root(log_s) if closed is None else stable_log(closed)


def _closed_quantile(forms: LogForms) -> Expr | None:
    """From whichever form can be inverted."""
    equations = [(forms.survival, _LEVEL), (forms.cdf, log(probability))]
    equations += [] if forms.survival_itself is None else [(forms.survival_itself, 1 - probability)]
    for form, value in equations if not forms.survival.has(Where, Numerical) else ():
        closed = inverse(form, t, value)
        if closed is not None and agrees(forms.survival.xreplace({t: closed}), _LEVEL, digits=50):
            return closed
    return None


def _by_root(log_s: Expr) -> Expr:
    return log(Root(log_s.xreplace({t: life}), _LEVEL))


def _mean(log_f: Expr, log_s: Expr, support: Support) -> Expr | None:
    later = {t: t + support.low}
    if support.high != sympy.oo:
        return support.low + Area(exp(log_s.xreplace({t: age + support.low})), support.high - support.low)
    if log_f.has(Numerical):
        return None
    weighted = log_f.xreplace(later) + log(t)
    beyond = over_all_time(log_s.xreplace(later), [t]) or over_all_time(weighted, [t]) or _by_bessel_kernel(weighted)
    return support.low + beyond if confirmed_mean(beyond, weighted) else None


def _by_bessel_kernel(log_integrand: Expr) -> Expr | None:
    """At half-integer order K is elementary."""
    opened = with_squares_opened(log_integrand, t)
    found = over_all_time(opened, [t]) if opened != log_integrand else None
    if found is None:
        return None
    return factored(sympy.expand(found.replace(sympy.besselk, _half_order_bessel), log=False))


def _half_order_bessel(order: Expr, z: Expr) -> Expr:
    """DLMF 10.49.12. SymPy's own form is a difference of cosh and sinh, which cancels."""
    if not (n := abs(order) - sympy.S.Half).is_Integer:
        return sympy.besselk(order, z)
    terms = (sympy.rf(n - k + 1, 2 * k) / (sympy.factorial(k) * (2 * z) ** k) for k in range(n + 1))
    return sympy.sqrt(sympy.pi / (2 * z)) * exp(-z) * sympy.Add(*terms)


def confirmed_mean(mean: Expr | None, log_integrand: Expr) -> bool:
    """Where the mean is about to become infinite, its tail is too long for the check."""
    area = sympy.Integral(exp(log_integrand).xreplace({t: age}), (age, 0, sympy.oo))
    return mean is not None and agrees(mean, area, largest=25)


def _in_stretches(log_s: Expr, stated: Expr) -> Expr:
    """The mean life by numerics, with one integral for each stretch between the formula's change points."""
    starts = [start for start, _ in pieces(stated)]
    if len(starts) == 1:
        return numerical_mean(log_s)
    early = (Area(exp(log_s.xreplace({t: age + start})), end - start) for start, end in pairwise(starts))
    reached = log_s.xreplace({t: starts[-1]})
    return sympy.Add(*early, exp(reached) * numerical_mean(log_s.xreplace({t: t + starts[-1]}) - reached))


def numerical_mean(log_s: Expr) -> Expr:
    return LifeIntegral(1, log_s.xreplace({t: life}))


def value_of(log_form: Expr) -> Expr:
    """exp(log_form), with branches kept outermost."""
    if isinstance(log_form, Where):
        return Where(log_form.args[0], *(value_of(branch) for branch in log_form.args[1:]))
    return exp(log_form)
