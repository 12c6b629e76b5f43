"""From one stated form of a lifetime law to all the others, and to the log term of each kind of observation."""

from dataclasses import dataclass, field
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
from symlife.derive.algebra.stable import stable_log
from symlife.derive.algebra.symbols import Expr, age, life, probability, t, t_upper
from symlife.derive.language.model import Model
from symlife.derive.laws.support import Support, pieces, resolved_support
from symlife.derive.laws.tails import LogForms, log_forms


@dataclass(frozen=True)
class Law:
    """`terms` maps each kind of observation to its log likelihood. The rest is of a unit, or a parallel system."""

    terms: dict[str, Expr]
    log_reliability: Expr
    log_hazard: Expr
    log_quantile: Expr
    mtbf: Expr
    support: Support = field(default_factory=Support)
    log_joint_survival: Expr | None = None
    forms: LogForms | None = None  # of a single lifetime, as algebra and readers want them


def single_law(model: Model) -> Law:
    stated, support = resolved_support(model)
    forms = log_forms(model.form, stated, support)
    low, high = support.low, support.high

    def everywhere(inside: Expr, before: Expr, after: Expr) -> Expr:
        inside = inside if high == sympy.oo else Where(high - t, inside, after)
        return inside if low == 0 else Where(t - low, inside, before)

    def safe(expr: Expr) -> Expr:
        return for_extremes(expr, model.parameters)

    log_f, log_s, log_cdf = map(safe, forms[:3])
    hazard = everywhere(safe(forms.density - forms.survival), -sympy.oo, sympy.oo)
    survival = everywhere(log_s, 0, -sympy.oo)
    # The likelihood confines a threshold, so a term needs no branch on the side where it would vanish.
    right = log_s if low == 0 else Where(t - low, log_s, 0)
    left = log_cdf if high == sympy.oo else Where(high - t, log_cdf, 0)
    near_one = safe(forms.survival_near_one)
    earlier = near_one if low == 0 else Where(t - low, near_one, 0)
    later = near_one if high == sympy.oo else Where(high - t, near_one, -sympy.oo)
    terms = {
        "failed": log_f,
        "right": right,
        "left": left,
        "interval": earlier + Log1mexp(later.xreplace({t: t_upper}) - earlier),
    }
    quantile, mean = _closed_quantile(forms), _mean(forms.density, forms.survival, support)
    quantile = _by_root(survival) if quantile is None else safe(quantile)
    mean = _in_stretches(survival, stated) if mean is None else mean
    return Law(terms, survival, hazard, quantile, mean, support, forms=forms)


def log_quantile(log_s: Expr) -> Expr:
    closed = _closed_quantile(LogForms(sympy.nan, log_s, Log1mexp(log_s)))
    return _by_root(log_s) if closed is None else closed


def _closed_quantile(forms: LogForms) -> Expr | None:
    """The log of the quantile, from whichever form can be inverted."""
    log_s, level = forms.survival, log1p(-probability)
    equations = [(log_s, level), (forms.cdf, log(probability))]
    equations += [] if forms.survival_itself is None else [(forms.survival_itself, 1 - probability)]
    for form, value in equations if not log_s.has(Where, Numerical) else ():
        closed = inverse(form, t, value)
        if closed is not None and agrees(log_s.xreplace({t: closed}), level, digits=50):
            return stable_log(closed)
    return None


def _by_root(log_s: Expr) -> Expr:
    return log(Root(log_s.xreplace({t: life}), log1p(-probability)))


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
    return found and sympy.besselsimp(found)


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
