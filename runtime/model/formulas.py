"""Evaluate what the integration rules derived: closed forms, and the integrands of single integrals."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from symlife.generated._records import Array, Formula, PosteriorCode
from symlife.runtime.arithmetic import FLOAT, GUARDED, Arithmetic, Ball, NotReached, ball, precise
from symlife.runtime.model.compiled import ends
from symlife.runtime.model.density import PRIOR, Density, Term, is_smooth, likelihood
from symlife.runtime.model.problem import Problem, Values
from symlife.runtime.model.request import Moment
from symlife.runtime.reasons import Why

# Past these sizes a finite sum gives way to quadrature.
_MOST_TERMS = {False: 1_500_000, True: 60_000}  # in float64, and in mpmath
_MOST_SYMMETRIC = 2500
_TERMS_AT_ONCE = 2**16
_SPECIAL = {"mean": 1, "square": 2}  # powers that may have a formula of their own


@dataclass(frozen=True)
class Rule:
    """A generated formula, with the values of the arguments that the problem does not know."""

    formula: Formula
    given: dict[str, Fraction]
    posterior: PosteriorCode
    smooth: bool = True

    @property
    def evidence(self) -> "Rule":
        return Rule(self.posterior.evidence, self.given, self.posterior)

    @property
    def closed(self) -> bool:
        return self.formula.over is None and (self.formula.normalised or self.posterior.evidence.over is None)

    def call(self, problem: Problem, values: Values, arithmetic: Arithmetic) -> tuple[Array, dict[str, Array]]:
        spread = (..., *(None,) * (max((value.ndim for value in values.values()), default=1) - 1))
        given = {name: arithmetic.number([value])[spread] for name, value in self.given.items()}
        value, conditions = problem.call(self.formula.function, {**values, **given}, arithmetic)
        return value, conditions

    def terms(self, problem: Problem) -> int:
        return int(np.prod([problem.known(name).max() + 1 for name in self.formula.sums]))

    def affordable(self, problem: Problem, in_mpmath: bool) -> bool:
        if self.formula.sums and not problem.sample.has_whole_weights:
            return False
        if "log_symmetric" in problem.request.model.arguments(self.formula.function):
            return self.terms(problem) <= _MOST_SYMMETRIC and all(map(np.all, _positive_times(problem)))
        return self.terms(problem) <= _MOST_TERMS[in_mpmath]


def _positive_times(problem: Problem) -> list[Array]:
    """A failure at 0 can empty a term of a product's expansion, whose conditions then no longer bind."""
    return [column > 0 for column in problem.sample.columns().get("failed", ())]


def rules(problem: Problem, moment: Moment | None) -> list[Rule]:
    """The formulas for a moment, or for the evidence, that apply to this problem. Closed forms come first."""
    found = []
    # The rules take the signs of the statistics from single rows, and such rows' signs are reversed.
    for posterior in () if problem.sample.is_right_truncated else problem.request.model.record.posteriors:
        if (given := prior_constants(problem, posterior)) is None or set(problem.sample.kinds) - set(posterior.kinds):
            continue
        if moment is None:
            found.append(Rule(posterior.evidence, given, posterior))
            continue
        given = {**given, **dict(moment.target.arguments), "order": moment.order}
        special = [name for name, order in _SPECIAL.items() if moment.functional == "power" and moment.order == order]
        formulas = (posterior.expectations.get((moment.target.key, name)) for name in (*special, moment.functional))
        found += [Rule(formula, given, posterior, is_smooth(problem, moment.target)) for formula in formulas if formula]
    found = [rule for rule in found if rule.affordable(problem, False) and rule.evidence.affordable(problem, False)]
    return sorted(found, key=lambda rule: not rule.closed)


def prior_constants(problem: Problem, posterior: PosteriorCode) -> dict[str, Fraction] | None:
    prior = problem.request.prior
    if posterior.prior is not None or prior.families is None:
        return {} if prior.name is not None and posterior.prior == prior.name else None
    constants: dict[str, Fraction] = {}
    for name, (family, names) in posterior.families.items():
        stated = problem.request.model.record.parameters[name]
        arguments = prior.families[name].as_family(family) if name in prior.families else None
        if arguments is None or prior.range_of(name, stated) != ends(stated):
            return None
        constants |= dict(zip(names, arguments, strict=True))
    return constants


def closed_form(problem: Problem, rule: Rule) -> tuple[Ball, Array, Array]:
    """The value; where the conditions surely hold; and where they prove it infinite, the one that fails."""
    step = max(1, _TERMS_AT_ONCE // rule.terms(problem))
    if problem.size > step:
        parts = [
            closed_form(problem.take(np.arange(problem.size)[at : at + step]), rule)
            for at in range(0, problem.size, step)
        ]
        values, verdicts, failures = zip(*parts, strict=True)
        return GUARDED.np.concatenate(values), np.concatenate(verdicts), np.concatenate(failures)
    value, conditions = rule.call(problem, {}, GUARDED)
    holds, failure = np.ones(problem.size, bool), np.full(problem.size, None, object)
    for text, margin in reversed(conditions.items()):
        margin = ball(margin)
        fails = (margin.m < -margin.r) | (margin.m == 0) & rule.formula.sharp
        holds &= margin.m > margin.r
        failure[np.broadcast_to(fails & rule.formula.decisive, holds.shape)] = text
    return ball(value).spread(problem.size), holds, failure


def precise_closed_form(problem: Problem, rule: Rule, tolerance: float, loss: float) -> tuple[Array, float, str | None]:
    """For one sample, the value and its error; or the condition that fails.

    `loss` is the factor by which float64 showed rounding to grow in this formula. Where that is unknown, the error is
    found by working at two precisions.
    """
    if not rule.affordable(problem, True):
        raise NotReached
    digits = int(-np.log10(tolerance)) + 12
    if loss < 1e10:
        arithmetic = precise(digits + int(np.log10(1 + loss)))
        value = arithmetic.number(rule.call(problem, {}, arithmetic)[0])
        return value, tolerance / 1e6 * (1 if rule.formula.logarithm else abs(float(value[0]))), None
    for extra in (15, 60, 250):
        low, high = precise(digits + extra), precise(digits + extra + 15)
        try:
            (rough, rough_conditions), (value, conditions) = (rule.call(problem, {}, each) for each in (low, high))
        except NotReached:
            break
        for text, margin in conditions.items():
            fine, coarse = high.number(margin)[0], high.number(rough_conditions[text])[0]
            vanishes = fine == 0 or abs(fine - coarse) > abs(fine) / 1000
            if fine < 0 or vanishes:
                if not rule.formula.decisive or (vanishes and not rule.formula.sharp):
                    raise NotReached
                return high.number(np.nan), np.inf, text
        value = high.number(value)
        error = abs(float((value - high.number(rough))[0])) + abs(float(value[0])) * 10.0 ** -(digits + 12)
        if error <= tolerance * (1 if rule.formula.logarithm else abs(float(value[0]))):
            return value, error, None
    raise NotReached


def explained(problem: Problem, rule: Rule, failures: Array) -> Array:
    """Each failed condition, with the values in it if there is one sample."""
    known = {*problem.request.model.record.statistics, *problem.request.constants, *rule.given}
    reasons = {}
    for text in set(failures) - {None}:
        names = [
            name
            for name in problem.request.model.record.conditions[text].split()
            if name in known and problem.size == 1
        ]
        values = (float(rule.given[name] if name in rule.given else problem.known(name).flat[0]) for name in names)
        reasons[text] = Why.CONDITION_FAILS(condition=text, values=tuple(zip(names, values, strict=True)))
    return np.array([reasons.get(text) for text in failures], object)


def integrand(problem: Problem, rule: Rule) -> Density:
    """A single integral's integrand, which is infinite wherever the conditions of the inner integral fail."""
    over = rule.formula.over
    assert over is not None

    def log(problem: Problem, values: Values, arithmetic: Arithmetic) -> Array:
        value, conditions = rule.call(problem, values, arithmetic)
        for text, margin in conditions.items():
            if arithmetic is GUARDED:
                margin = ball(margin)
                exact = (margin.r == 0) | (over not in problem.request.model.record.conditions[text].split())
                fails = (margin.m < -margin.r) | (margin.m == 0) & exact & rule.formula.sharp
                value = arithmetic.np.where(margin.m > margin.r, value, np.where(fails, np.inf, np.nan))
            elif not np.all(margin > 0):
                value = arithmetic.np.where(margin > 0, value, np.nan if arithmetic is FLOAT else np.inf)
        return value

    whole = likelihood(problem)
    integrated = Term(log, None, whole.smooth and rule.smooth, whole.rows)
    return Density(problem, {over: problem.axes(prior=True)[over]}, integrated, None if rule.posterior.prior else PRIOR)
