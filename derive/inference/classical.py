"""Closed forms for the MLE, the moment estimators, Fisher's information and Jeffreys's prior, where they exist."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement

import sympy
from sympy import Add, log
from sympy.polys.matrices import DomainMatrix

from symlife.derive.algebra.calculus import expectation, inverse
from symlife.derive.algebra.functions import Numerical, RowSum, Where, plain, row_sum
from symlife.derive.algebra.integration import integrate
from symlife.derive.algebra.numeric import evaluator, moderate_points
from symlife.derive.algebra.ranges import sign_of
from symlife.derive.algebra.rules import opened
from symlife.derive.algebra.stable import algebraic, collected, factored, stable_log
from symlife.derive.algebra.symbols import Expr, t, x, y
from symlife.derive.inference.likelihood import Likelihood
from symlife.derive.language.model import Model
from symlife.derive.laws.law import Law
from symlife.derive.laws.pair_law import COMPLETE, TIED, X_FIRST, Y_FIRST, gap, has_common_shock
from symlife.derive.laws.support import WHOLE_LINE, Support
from symlife.derive.laws.tails import LogForms
from symlife.derive.laws.whole_line import of_exponential
from symlife.runtime.data.kinds import row_kind

_LARGEST_SYSTEM, _LARGEST_INFORMATION = 90, 120  # operations


@dataclass(frozen=True)
class Estimator:
    """`values` hold for samples with only these `kinds` of row."""

    values: dict[Expr, Expr]
    kinds: tuple[str, ...]


def solutions(equations: list[Expr], unknowns: Sequence[Expr]) -> Iterator[dict[Expr, Expr]]:
    """Eliminate unknowns through linear equations, down to a last quadratic. Unlike sympy.solve, this is quick."""
    if not unknowns:
        yield {}
    if sum(map(sympy.count_ops, equations)) > _LARGEST_SYSTEM:
        return
    for index, top in enumerate(_numerator(equation, unknowns) for equation in equations):
        for unknown in unknowns:
            others = [other for other in unknowns if other != unknown]
            for root in (roots := _roots(top, unknown, quadratic=not others)):
                rest = [other.xreplace({unknown: root}) for other in equations[:index] + equations[index + 1 :]]
                for solved in solutions(rest, others):
                    value = root.xreplace(solved)
                    yield solved | {unknown: value if value.has(sympy.S.Half) else factored(value)}
            if roots:
                return


def _numerator(equation: Expr, unknowns: Sequence[Expr]) -> Expr:
    """The factors of an equation that can vanish."""
    top = algebraic(lambda e: sympy.factor(sympy.numer(sympy.together(e))), equation)
    factors = [factor.as_base_exp()[0] for factor in sympy.Mul.make_args(top)]
    return sympy.Mul(*(f for f in factors if f.free_symbols & set(unknowns) and not (f.is_positive or f.is_negative)))


def _roots(top: Expr, unknown: Expr, quadratic: bool) -> list[Expr]:
    parts = collected(sympy.expand_multinomial(top), [unknown])
    c = parts.pop(sympy.S.One, sympy.S.Zero)
    if len(parts) == 1 and c != 0:
        ((power, weight),) = parts.items()
        base, exponent = power.as_base_exp()
        if base == unknown and (exponent == 1 or (unknown.is_positive and not exponent.has(unknown))):
            return [factored(-c / weight) ** (1 / exponent)]
    if quadratic and set(parts) == {unknown, unknown**2}:
        a, b, c = (factored(part) for part in (parts[unknown**2], parts[unknown], c))
        return [(sympy.sqrt(b**2 - 4 * a * c) - sign * b) / (2 * sign * a) for sign in (1, -1)]
    return []


def maximum_likelihood(model: Model, law: Law, likelihood: Likelihood) -> Estimator | None:
    """The root of the likelihood equations. A threshold that the likelihood keeps pushing sits at the data's edge."""
    kinds = likelihood.split_kinds
    if next(iter(law.terms)) not in kinds:
        kinds = (next(iter(law.terms)),)
    log_l = likelihood.log(kinds)
    free, edges = list(model.parameters), {}
    for threshold, direction, edge in ((law.support.low, 1, earliest), (law.support.high, -1, latest)):
        if threshold in free:
            if sign_of(direction * law.terms["failed"].diff(threshold)) <= 0 or log_l.has(RowSum):
                return None
            free.remove(threshold)
            edges[threshold] = edge
    scores = [log_l.diff(parameter).xreplace(edges) for parameter in free]
    for parameter in free:
        scores = [opened(score, parameter) for score in scores]
    if any(node.free_symbols & set(free) for score in scores for node in score.atoms(RowSum)):
        return None
    found = list(solutions(scores, free))
    if len(found) > 1:
        found = [solved for solved in found if _in_range(solved, likelihood, kinds)]
    return Estimator({p: (found[0] | edges)[p] for p in model.parameters}, kinds) if len(found) == 1 else None


def _in_range(solved: dict[Expr, Expr], likelihood: Likelihood, kinds: tuple[str, ...]) -> bool:
    """Whether a root is possible, for a sample with one row of each kind.

    One sample proves nothing, but the runtime takes the root only as the start of a search for the maximum.
    """
    earlier = {kind: row_kind(kind).earlier for kind in kinds}
    rows = {kind: {t: 1, x: 2 if first == "y" else 1, y: 2 if first == "x" else 1} for kind, first in earlier.items()}
    totals = {
        statistic.symbol: Add(*(term.subs(rows[kind]) for kind, term in statistic.terms.items() if kind in kinds))
        for statistic in likelihood.statistics
    }
    return all(sign_of(value.xreplace(totals)) > 0 for parameter, value in solved.items() if parameter.is_positive)


# The first and last times by which a unit is known to have failed, or to have been running.
earliest = sympy.Symbol("earliest_", positive=True)
latest = sympy.Symbol("latest_", positive=True)


def moment_estimators(model: Model, law: Law) -> Estimator | None:
    """Solve the stated equations. They serve each kind of row in which every stated statistic can be seen."""
    if len(model.moments) != len(model.parameters):
        return None
    seen = {kind: [_observed(statistic, kind) for statistic, _ in model.moments] for kind in law.terms}
    kinds = tuple(kind for kind, values in seen.items() if None not in values)
    averages = [sympy.Dummy(positive=True) for _ in model.moments]
    equations = [mean - average for (_, mean), average in zip(model.moments, averages, strict=True)]
    found = list(solutions(equations, model.parameters))
    if len(found) != 1 or not kinds:
        return None
    (solved,) = found
    units = Add(*(row_sum(sympy.S.One, kind) for kind in kinds))
    totals = {a: Add(*(row_sum(seen[kind][i], kind) for kind in kinds)) / units for i, a in enumerate(averages)}
    return Estimator({parameter: solved[parameter].xreplace(totals) for parameter in model.parameters}, kinds)


def _observed(statistic: Expr, kind: str) -> Expr | None:
    """The statistic's value in a row of this kind, or None if censoring hides it."""
    if kind == "failed":
        return statistic
    hidden = sympy.Dummy(positive=True)
    regions = COMPLETE | {"x_failed_x_first": {y: x + hidden}, "y_failed_y_first": {x: y + hidden}}
    if kind not in regions:
        return None
    value = statistic.subs(regions[kind])
    back = {gap: y - x if regions[kind] is X_FIRST else x - y}
    return None if value.has(hidden) else value.xreplace(back)


def fisher_information(model: Model, law: Law) -> Expr | None:
    """The expected information in one uncensored unit, for a law whose support is fixed."""
    if (law.support.low.free_symbols | law.support.high.free_symbols) & set(model.parameters) or model.defective:
        return None
    regions: dict[str, tuple[dict[Expr, Expr], list[Expr]]] = {"failed": ({}, [t])}
    if model.pairs:
        regions = {"both_failed_x_first": (X_FIRST, [x, gap]), "both_failed_y_first": (Y_FIRST, [y, gap])}
        regions |= {"both_failed_tied": (TIED, [x])} if has_common_shock(model) else {}
    size = len(model.parameters)
    information = sympy.zeros(size, size)
    for kind, (region, times) in regions.items():
        log_f = law.terms[kind].xreplace(region) if law.forms is None else law.forms.density
        if log_f.has(Numerical, Where):
            return None
        log_f = of_exponential(log_f) if model.whole_line else log_f
        in_time = law.support in (Support(), WHOLE_LINE) and integrate(log_f, times) is not None
        for i, j in combinations_with_replacement(range(size), 2):
            curvature = -log_f.diff(model.parameters[i]).diff(model.parameters[j])
            mean = expectation(curvature, log_f, times) if in_time else None
            if mean is None and (
                law.forms is None or model.whole_line or (mean := _by_substitution(curvature, law.forms)) is None
            ):
                return None
            information[i, j] = information[j, i] = information[i, j] + mean
    return information.applyfunc(lambda entry: factored(sympy.expand(entry)))


def _by_substitution(function: Expr, forms: LogForms) -> Expr | None:
    """E[function], since u = F(T) is uniform: -log u and -log(1 - u) are standard exponential variables."""
    if not function.has(t):
        return function
    if sympy.count_ops(function) > _LARGEST_INFORMATION:
        return None
    for log_tail in (forms.survival, forms.cdf):
        if (time := inverse(log_tail, t, -t)) is not None:
            inside = plain(function.xreplace({t: time})).replace(log, lambda u: plain(stable_log(u)))
            if (mean := expectation(inside, -t, [t])) is not None:
                return mean
    return None


def jeffreys(information: Expr) -> Expr | None:
    fractions = DomainMatrix.from_Matrix(information).to_field()
    determinant = fractions.domain.to_sympy(fractions.det())
    if sympy.count_ops(determinant := factored(determinant)) > _LARGEST_INFORMATION:
        return None
    values = map(evaluator(determinant), moderate_points(determinant.free_symbols, 3))
    return sympy.sqrt(determinant) if all(value > 0 for value in values) else None
