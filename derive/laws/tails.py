"""From the one stated form of a law to the logs of its density, survival and cdf, within the support."""

from itertools import pairwise
from typing import NamedTuple

import sympy
from sympy import exp, log
from sympy.codegen.cfunctions import log1p

from symlife.derive.algebra.calculus import between, by_sympy, by_terms
from symlife.derive.algebra.functions import (
    Area,
    Log1mexp,
    Log1pexp,
    LogGammaSide,
    LogTail,
    Mills,
    Numerical,
    Signed,
    Where,
    plain,
)
from symlife.derive.algebra.ranges import sign_of
from symlife.derive.algebra.removable import without_holes
from symlife.derive.algebra.stable import (
    collected,
    factored,
    from_log,
    is_sure_near_zero,
    multiplied_out,
    stable,
    with_joined_logs,
)
from symlife.derive.algebra.substitution import log_survival_by_kernel
from symlife.derive.algebra.symbols import Expr, age, t
from symlife.derive.laws.support import Support, branches, pieces


class LogForms(NamedTuple):
    density: Expr
    survival: Expr
    cdf: Expr
    survival_itself: Expr | None = None  # as it was stated or integrated, if it has a closed form

    @property
    def survival_near_one(self) -> Expr:
        """The log survival in a form that keeps its digits where it is tiny, as an interval's probability needs.

        A sum of logs of both signs does not. The odds F/S keep theirs in both tails.
        """
        is_only_form = self.survival == Log1mexp(self.cdf) or self.cdf == Log1mexp(self.survival)
        is_kept = is_only_form or is_sure_near_zero(self.survival) or self.survival.has(Where)
        return self.survival if is_kept else -Log1pexp(self.cdf - self.survival)


def log_forms(form: str, stated: Expr, support: Support) -> LogForms:
    if form == "density":
        return _from_density(stated, support)
    if form in ("survival", "cdf"):
        survival = stated if form == "survival" else 1 - stated
        return _from_survival(survival, _slope(sympy.piecewise_fold(-survival)), support)
    hazard = stated if form == "hazard" else _slope(stated)
    area = stated if form == "cumulative_hazard" else _cumulative(stated, support)
    log_s = with_joined_logs(without_holes(-stable(branches(area))), t)
    if log_s.has(log, Log1mexp) and not log_s.has(Where, Numerical) and not is_sure_near_zero(log_s):
        survival = from_log(-area)
        return _from_survival(survival, hazard * survival, support)
    return LogForms(support.log_of(hazard) + log_s, log_s, Log1mexp(log_s), exp(-area))


def log_forms_if_defective(form: str, stated: Expr, support: Support) -> LogForms:
    """The mass beyond t is then not the density's integral beyond t."""
    if form != "density":
        return log_forms(form, stated, support)
    cdf = _cumulative(stated, support)
    if not cdf.has(Numerical, sympy.Piecewise):
        return _from_survival(1 - plain(cdf), stated, support)
    log_cdf = log(branches(cdf), evaluate=False)
    return LogForms(support.log_of(stated), Log1mexp(log_cdf), log_cdf)


def _from_density(density: Expr, support: Support) -> LogForms:
    if density.has(sympy.Piecewise):
        log_cdf = log(branches(_by_pieces(density, support)), evaluate=False)
        return LogForms(support.log_of(density), Log1mexp(log_cdf), log_cdf)
    survival, log_s = by_terms(density, t, t, support.high, support.times), None
    if survival is None and (log_s := log_survival_by_kernel(density, t, support.times)) is None:
        if support.high != sympy.oo:
            return _by_odds(density, support)
        survival = by_sympy(density, t, t, support.high, support.times)
    if survival is not None:
        return _from_survival(survival if support.high == sympy.oo else plain(survival), density, support)
    log_f = support.log_of(density)
    if log_s is None or isinstance(log_s, LogGammaSide):  # that has no value where it changes sides, though the law has
        log_s = LogTail(support.clipped(log_f).xreplace({t: age}), t, *filter(None, [log_s]))
    return LogForms(log_f, log_s, Log1mexp(log_s))


def _by_odds(density: Expr, support: Support) -> LogForms:
    """A law between two ends, from that of (t - low)/(high - t), which the rules and the quadrature can both take."""
    time, low, high = support.inside(t), support.low, support.high
    of_odds = _from_density(_with_fractions_joined(density.xreplace({t: time}) * time.diff(t)), Support())
    odds = {t: (t - low) / (high - t)}
    return LogForms(support.log_of(density), *(each if each is None else each.xreplace(odds) for each in of_odds[1:]))


def _with_fractions_joined(expr: Expr) -> Expr:
    """1 - u/(1 + u) is 1/(1 + u)."""
    return expr.replace(lambda node: node.is_Add and node.has(t), factored)


def _from_survival(survival: Expr, density: Expr, support: Support) -> LogForms:
    """Each tail is taken from its own product form, or else from the other tail, whichever cancels less."""
    own = [support.log_of(_as_product(tail)) for tail in (survival, 1 - survival)]
    log_s, log_cdf = (min((own[side], Log1mexp(own[1 - side])), key=_cancellation) for side in (0, 1))
    if _cancellation(log_cdf)[0] and not density.has(sympy.Piecewise, Signed):
        cdf = by_terms(density, t, support.low, t)  # it may be a sum of positive terms
        if cdf is not None and all(sign_of(term) > 0 for term in sympy.Add.make_args(cdf)):
            log_cdf = support.log_of(cdf)
    return LogForms(support.log_of(density), log_s, log_cdf, survival)


def _as_product(tail: Expr) -> Expr:
    if tail.has(sympy.erfc) and not any(power.base.has(sympy.erfc) for power in tail.atoms(sympy.Pow)):
        return sympy.Add(*multiplied_out(tail))
    return tail if tail.has(sympy.Piecewise) else factored(tail)


def _cancellation(log_chance: Expr) -> tuple[int, int]:
    """The number of differences that vanish in a tail, and so lose every digit there; and then the size."""
    count = sum(not is_sure_near_zero(node.args[0]) for node in log_chance.atoms(Log1mexp) if node.has(t))
    for node in log_chance.atoms(log, log1p):
        terms = sympy.Add.make_args(node.args[0] + int(isinstance(node, log1p)))
        # A ratio of Mills's ratios nears 1 only like a power of the time.
        if node.has(t) and not node.has(Mills) and max(abs(sum(map(sign_of, terms))), 1) < len(terms):
            count += 2 * _vanishes(sympy.Add(*terms))
    return count, sympy.count_ops(log_chance)


def _vanishes(total: Expr) -> bool:
    ends = (-sympy.oo if total.has(Signed) else sympy.S.Zero, sympy.oo)
    return any(sympy.expand(plain(total.xreplace({t: end}))) in (0, sympy.nan) for end in ends)


def _slope(expr: Expr) -> Expr:
    if isinstance(expr, sympy.Piecewise):
        return sympy.Piecewise(*((_slope(branch), condition) for branch, condition in expr.args))
    return factored(expr.diff(t))


def _cumulative(hazard: Expr, support: Support) -> Expr:
    """The integral of a rate from the start of the support to t."""
    if hazard.has(sympy.Piecewise):
        return _by_pieces(hazard, support)
    low = support.low
    if (area := between(hazard, t, low, t, support.times)) is not None:
        return area
    # A factor taken outside is not integrated again for each of its values.
    parts = collected(stable(branches(hazard.xreplace({t: age + low}))), [age]).items()
    return sympy.Add(*(weight * (t - low if part == 1 else Area(part, t - low)) for part, weight in parts))


def _by_pieces(rate: Expr, support: Support) -> Expr:
    """No quadrature rule should cross a jump, so each branch is integrated by itself."""
    before, totals = sympy.S.Zero, list[tuple[Expr, Expr]]()
    for (start, branch), (end, _) in pairwise([*pieces(rate), (sympy.oo, None)]):
        stretch = Support(start if totals else support.low, support.high if end == sympy.oo else end)
        area = before + _cumulative(branch, stretch)
        totals.append((area, t <= end))
        before = area.subs(t, end) if end != sympy.oo else before
    return sympy.Piecewise(*totals)
