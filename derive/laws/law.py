"""From one stated form of a lifetime law to all the others, and to the log term of each kind of observation."""

from dataclasses import dataclass, field
from itertools import pairwise

import sympy
from sympy import exp, log
from sympy.codegen.cfunctions import log1p

from symlife.derive.algebra.calculus import between, inverse, over_all_time
from symlife.derive.algebra.functions import Area, LifeIntegral, Log1mexp, LogTail, Numerical, Root, Where, plain
from symlife.derive.algebra.numeric import agrees
from symlife.derive.algebra.stable import collected, factored, stable, stable_log, with_ratios
from symlife.derive.algebra.symbols import Expr, age, life, probability, t, t_upper
from symlife.derive.language.model import Model
from symlife.derive.laws.support import Support, branches, pieces, resolved_support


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


def single_law(model: Model) -> Law:
    stated, support = resolved_support(model)
    log_f, log_s, log_cdf = _forms(model.form, stated, support)
    low, high = support.low, support.high

    def everywhere(inside: Expr, before: Expr, after: Expr) -> Expr:
        inside = inside if high == sympy.oo else Where(high - t, inside, after)
        return inside if low == 0 else Where(t - low, inside, before)

    survival = everywhere(log_s, 0, -sympy.oo)
    # The likelihood confines a threshold, so a term needs no branch on the side where it would vanish.
    right = log_s if low == 0 else Where(t - low, log_s, 0)
    left = log_cdf if high == sympy.oo else Where(high - t, log_cdf, 0)
    later = log_s if high == sympy.oo else Where(high - t, log_s, -sympy.oo)
    terms = {
        "failed": log_f,
        "right": right,
        "left": left,
        "interval": right + Log1mexp(later.xreplace({t: t_upper}) - right),
    }
    hazard = everywhere(log_f - log_s, -sympy.oo, sympy.oo)
    mean = _mean(log_f, log_s, support)
    return Law(terms, survival, hazard, log_quantile(log_s, survival), mean or _in_stretches(survival, stated), support)


def _forms(form: str, stated: Expr, support: Support) -> tuple[Expr, Expr, Expr]:
    """The logs of the density, survival and cdf, within the support."""
    if form in ("hazard", "cumulative_hazard"):
        hazard = stated if form == "hazard" else _slope(stated)
        area = stated if form == "cumulative_hazard" else _cumulative(stated, support.low)
        log_s = -stable(branches(area))
        return support.log_of(hazard) + log_s, log_s, Log1mexp(log_s)
    if form == "density":
        log_f = support.log_of(stated)
        if stated.has(sympy.Piecewise):
            log_cdf = sympy.log(branches(_by_pieces(stated, support.low)), evaluate=False)
            return log_f, Log1mexp(log_cdf), log_cdf
        survival = between(stated, t, t, support.high)
        if survival is None:
            log_s = LogTail(support.clipped(log_f).xreplace({t: age}), t)
            return log_f, log_s, Log1mexp(log_s)
        return log_f, *_both_tails(plain(survival), support)
    survival = stated if form == "survival" else 1 - stated
    return support.log_of(_slope(sympy.piecewise_fold(-survival))), *_both_tails(survival, support)


def _slope(expr: Expr) -> Expr:
    if isinstance(expr, sympy.Piecewise):
        return sympy.Piecewise(*((_slope(branch), condition) for branch, condition in expr.args))
    return factored(expr.diff(t))


def _cumulative(hazard: Expr, low: Expr) -> Expr:
    if hazard.has(sympy.Piecewise):
        return _by_pieces(hazard, low)
    area = between(hazard, t, low, t)
    if area is not None and area.has(log):
        area = with_ratios(area, t)  # log(a + t) - log(a) loses every digit for a large a
    if area is not None:
        return area
    # A factor taken outside is not integrated again for each of its values.
    parts = collected(stable(branches(hazard.xreplace({t: age + low}))), [age]).items()
    return sympy.Add(*(weight * (t - low if part == 1 else Area(part, t - low)) for part, weight in parts))


def _by_pieces(rate: Expr, low: Expr) -> Expr:
    """No quadrature rule should cross a jump, so each branch is integrated by itself."""
    before, totals = sympy.S.Zero, list[tuple[Expr, Expr]]()
    for (start, branch), (end, _) in pairwise([*pieces(rate), (sympy.oo, None)]):
        area = before + _cumulative(branch, start if totals else low)
        totals.append((area, t <= end))
        before = area.subs(t, end) if end != sympy.oo else before
    return sympy.Piecewise(*totals)


def _both_tails(survival: Expr, support: Support) -> tuple[Expr, Expr]:
    """Take logs of whichever tail is a product, as that keeps its digits, and get the other from it."""
    stated = [survival, 1 - survival]
    forms = [form if form.has(sympy.Piecewise) or not form.is_Add else factored(form) for form in stated]
    logs = [support.log_of(form) for form in forms]
    for side in (0, 1):
        if stated[side].is_Add and not stated[1 - side].is_Add and not _is_ratio(forms[side]):
            logs[side] = Log1mexp(logs[1 - side])
            break
    return logs[0], logs[1]


def _is_ratio(expr: Expr) -> bool:
    return any(factor.is_Pow and factor.exp == -1 and factor.base.is_Add for factor in sympy.Mul.make_args(expr))


def log_quantile(log_s: Expr, everywhere: Expr) -> Expr:
    level = log1p(-probability)
    closed = None if log_s.has(Where) else inverse(log_s, t, level)
    if closed is not None and agrees(log_s.xreplace({t: closed}), level, digits=50):
        return stable_log(closed)
    return log(Root(everywhere.xreplace({t: life}), level))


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
    """A square such as the inverse Gaussian's (t - mu)^2/t hides the kernel. At half-integer order K is elementary."""
    squares = {power: power.expand() for power in log_integrand.atoms(sympy.Pow) if power.exp == 2 and power.has(t)}
    found = over_all_time(log_integrand.xreplace(squares), [t]) if squares else None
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
