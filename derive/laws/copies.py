"""Several copies of a law: one for each group of units, or one for each of a unit's independent causes of failure."""

from collections.abc import Sequence

import sympy
from sympy import Add, Mul, exp, log

from symlife.derive.algebra.functions import Area, LifeIntegral, Log1mexp, Signed, Where
from symlife.derive.algebra.symbols import Expr, age, life, t, t_upper
from symlife.derive.laws.areas import Areas
from symlife.derive.laws.law import Law, value_of
from symlife.derive.laws.links import in_branches, integral_over_time, law_of_survival, within_support
from symlife.derive.laws.support import WHOLE_LINE, Support
from symlife.runtime.data.kinds import FAILED, INTERVAL, LEFT, RIGHT, row_kind


def group_terms(laws: Sequence[Law]) -> dict[str, Expr]:
    return {row_kind(kind).within(group): term for group, law in enumerate(laws, 1) for kind, term in law.terms.items()}


def series_system(causes: Sequence[Law], masked: bool, inexact: bool) -> Law:
    """The life that ends at the first of its `causes`. A row of no group is a failure of an unknown one."""
    log_s = Add(*(law.log_reliability for law in causes))
    log_hazard = log(Add(*(value_of(law.log_hazard) for law in causes)))
    right = Add(*(law.terms[RIGHT] for law in causes))
    terms: dict[str, Expr] = {FAILED: log_hazard + right} if masked else {}
    terms |= {RIGHT: right, LEFT: Log1mexp(log_s), INTERVAL: right + Log1mexp(log_s.xreplace({t: t_upper}) - right)}
    for number, law in enumerate(causes, 1):
        terms[FAILED.within(number)] = law.terms[FAILED] + right - law.terms[RIGHT]
        if inexact:
            terms[LEFT.within(number)] = log(incidence(law, causes, t))
            terms[INTERVAL.within(number)] = log(_strikes_between(law, causes, t, t_upper))
    if len({law.support for law in causes}) == 1:
        support, inside = causes[0].support, Add(*(within_support(law.log_reliability, law) for law in causes))
    else:
        support, inside = Support(), log_s
    never = None if causes[0].log_never is None else in_branches(_total, *(law.log_never for law in causes))
    return law_of_survival(terms, log_s, log_hazard, support, inside, never)


def _total(*logs: Expr) -> Expr:
    return -sympy.oo if -sympy.oo in logs else Add(*logs)


def _log_rate(cause: Law, causes: Sequence[Law]) -> Expr:
    """The log density that `cause` strikes at t, before any other."""
    return cause.log_hazard + Add(*(law.log_reliability for law in causes))


def _strikes_between(cause: Law, causes: Sequence[Law], start: Expr, end: Expr) -> Expr:
    return Area(exp(_log_rate(cause, causes).xreplace({t: start + age})), end - start)


def _constant_share(cause: Law, causes: Sequence[Law]) -> Expr | None:
    """The cause's part of the whole hazard, if that is the same at all times."""
    if len({law.support for law in causes}) > 1:
        return None
    own = within_support(cause.log_hazard, cause)
    ratios = [sympy.expand_mul(within_support(law.log_hazard, law) - own) for law in causes]
    return None if any(ratio.has(t) for ratio in ratios) else 1 / Add(*map(exp, ratios))


def first(cause: Law, causes: Sequence[Law]) -> Expr:
    """The probability that `cause` strikes, and before the others."""
    if (share := _constant_share(cause, causes)) is not None and cause.log_never is None:
        return share
    if cause.support != Support() or cause.log_never is not None:
        return _in_stretches(cause, causes, cause.support.high)
    log_s = Add(*(law.log_reliability for law in causes))
    closed = integral_over_time(_log_rate(cause, causes))
    return closed or LifeIntegral(value_of(cause.log_hazard).xreplace({t: life}), log_s.xreplace({t: life}))


def incidence(cause: Law, causes: Sequence[Law], time: Expr) -> Expr:
    """The probability that it does so by `time`."""
    if (share := _constant_share(cause, causes)) is not None:
        return share * exp(Log1mexp(Add(*(law.log_reliability for law in causes)).xreplace({t: time})))
    if cause.support == Support():
        return _strikes_between(cause, causes, sympy.S.Zero, time)
    end = sympy.Dummy(real=True)
    return _in_stretches(cause, causes, end).xreplace({end: time})


def _in_stretches(cause: Law, causes: Sequence[Law], end: Expr) -> Expr:
    """With an integral for each stretch between the laws' thresholds, up to the `end`."""
    others = (value_of(law.log_reliability) for law in causes if law is not cause)
    rate = value_of(cause.support.clipped(cause.terms[FAILED])) * Mul(*others)
    if cause.support == WHOLE_LINE:
        return Areas.about(cause).of(rate.xreplace({t: Signed(t)}), -sympy.oo, end)
    area = Areas.about(cause).of(rate, cause.support.low, end)
    return area if end == cause.support.high else Where(end - cause.support.low, area, 0)
