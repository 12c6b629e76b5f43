"""A parameter as a formula in covariates; and laws whose hazard or whose lifetime is multiplied by one.

The law is derived in a predictor, such as the log of a positive parameter, and the formula then takes its place.
"""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace

import sympy
from sympy import Add, Mul, exp, log
from sympy.codegen.cfunctions import log1p

from symlife.derive.algebra.calculus import over_all_time
from symlife.derive.algebra.functions import Area, Expit, Log1mexp, Numerical, Where
from symlife.derive.algebra.ranges import range_of
from symlife.derive.algebra.stable import collected, factored
from symlife.derive.algebra.symbols import Expr, age, ends, probability, t, t_upper, x, y
from symlife.derive.laws.defective import where_all_fail, where_reached
from symlife.derive.laws.law import Law, confirmed_mean, log_quantile, numerical_mean
from symlife.derive.laws.support import Support
from symlife.derive.laws.whole_line import numerical_mean_on_line, root_on_line
from symlife.runtime.data.kinds import FAILED, INTERVAL, LEFT, RIGHT, row_kind
from symlife.runtime.errors import InputError


@dataclass(frozen=True)
class Predictor:
    """The law's `parameter` has the `value`, which is in terms of `symbol`; and `symbol` stands for `formula`."""

    parameter: Expr
    symbol: Expr
    value: Expr
    formula: Expr
    is_unconstrained: bool  # every value of the symbol gives one in the parameter's range
    group: int | None = None  # the only one whose rows it serves

    def terms(self, coefficients: Collection[Expr]) -> dict[Expr, Expr] | None:
        """What multiplies each coefficient, or the log of a positive one, if the formula is linear in those.

        The key 1 has the rest.
        """
        keys = {log(each) if each.is_positive else each: each for each in coefficients} | {sympy.S.One: sympy.S.One}
        parts = collected(self.formula, coefficients)
        is_linear = self.is_unconstrained and parts.keys() <= keys.keys()
        return {keys[part]: weight for part, weight in parts.items()} if is_linear else None

    def margins(self) -> list[Expr]:
        """What must be positive for the parameter to be in its range, unless that is proved."""
        (low, high), (least, most) = ends(self.parameter), range_of(self.formula)
        if self.is_unconstrained:
            return []
        return [self.formula - low] * bool(least < low) + [high - self.formula] * bool(most > high)


def positive_factors(parameter: Expr, formula: Expr, coefficients: Collection[Expr]) -> set[Expr]:
    """The coefficients that must be positive if `parameter` is, as a must in a*voltage^b."""
    if ends(parameter) != (0, sympy.oo):
        return set()
    bases = {factor.base if factor.is_Pow else factor for factor in Mul.make_args(formula)} & set(coefficients)
    positive = {each: sympy.Symbol(each.name, positive=True) for each in bases}
    return bases if len(bases) == 1 and _log_of(formula.xreplace(positive), coefficients) is not None else set()


def predictor(parameter: Expr, formula: Expr, coefficients: Collection[Expr], name: str) -> Predictor:
    """The parameter's log or logit where the formula has a plain one, and otherwise the parameter itself."""
    (low, high), symbol = ends(parameter), sympy.Symbol(name, real=True)
    if low.is_finite and high.is_finite:
        value = low + (high - low) * Expit(symbol)
        own = _log_of(factored((formula - low) / (high - formula)), coefficients)
    elif low.is_finite:
        value, own = low + exp(symbol), _log_of(formula - low, coefficients)
    elif high.is_finite:
        value, own = high - exp(symbol), _log_of(high - formula, coefficients)
    else:
        value, own = symbol, formula
    if own is not None:
        return Predictor(parameter, symbol, value, own, is_unconstrained=True)
    symbol = sympy.Symbol(name, **parameter.assumptions0)
    return Predictor(parameter, symbol, symbol, formula, is_unconstrained=False)


def _log_of(product: Expr, coefficients: Collection[Expr]) -> Expr | None:
    """The log of a product of exponentials, powers, and factors that are positive or are data."""
    logs = []
    for factor in Mul.make_args(product):
        base, power = factor.as_base_exp()
        if isinstance(factor, exp):
            logs.append(factor.args[0])
        elif base.is_positive or (factor.is_Pow and not power.is_integer and not base.has(*coefficients)):
            logs.append(power * log(base))
        elif factor.free_symbols and not factor.has(*coefficients):
            logs.append(log(factor))
        else:
            return None
    return Add(*logs)


def substituted(expr: Expr, values: Mapping[Expr, Expr]) -> Expr:
    """`expr` at these values. A power or a log of a product with a new exponential in it takes that apart."""
    new = set().union(*(value.free_symbols for value in values.values() if value.has(exp)))

    def comes_apart(node: Expr) -> bool:
        if not (isinstance(node, log) or (node.is_Pow and not node.exp.is_number)):
            return False
        factors = Mul.make_args(node.args[0])
        has_new = any(isinstance(factor, exp) and factor.free_symbols & new for factor in factors)
        return has_new and all(factor.is_positive for factor in factors)

    def apart(node: Expr) -> Expr:
        logs = Add(*(sympy.expand_log(log(factor)) for factor in Mul.make_args(node.args[0])))
        return exp(node.exp * logs) if node.is_Pow else logs

    found = sympy.sympify(expr).xreplace(values)
    return found.replace(comes_apart, apart) if new else found


def law_at(law: Law, values: Mapping[Expr, Expr]) -> Law:
    def at(expr: Expr | None) -> Expr:
        return None if expr is None else substituted(expr, values)

    return Law(
        {kind: at(term) for kind, term in law.terms.items()},
        at(law.log_reliability),
        at(law.log_hazard),
        at(law.log_quantile),
        at(law.mtbf),
        replace(law.support, low=at(law.support.low), high=at(law.support.high)),
        at(law.log_joint_survival),
        log_never=at(law.log_never),
        near_one=at(law.near_one),
    )


def with_time_multiplied(law: Law, log_ratio: Expr, common_shock: bool) -> Law:
    """The law of a lifetime exp(log_ratio) times as long: the accelerated failure time model."""
    has_fixed_times = any(end != 0 and end.is_finite is not False for end in (law.support.low, law.support.high))
    switches = [node.args[0] for term in law.terms.values() for node in term.atoms(Where)]
    if has_fixed_times or any(margin.has(t) for margin in switches):
        raise InputError(
            "--let time: this law has a threshold or a change point, which would move with the covariates. "
            "Give a formula for one of its other parameters, or for hazard."
        )
    slower = law_at(law, {time: time * exp(-log_ratio) for time in (t, t_upper, x, y)})

    def densities(name: str) -> int:
        kind = row_kind(name)
        return min(len(kind.failure_times), 1 if kind.is_tie and common_shock else 2)

    return replace(
        slower,
        terms={kind: term - densities(kind) * log_ratio for kind, term in slower.terms.items()},
        log_hazard=slower.log_hazard - log_ratio,
        log_quantile=law.log_quantile + log_ratio,
        mtbf=_scaled(law.mtbf, exp(log_ratio)),
    )


def with_hazard_multiplied(law: Law, log_ratio: Expr) -> Law:
    """The law whose hazard is exp(log_ratio) times as high: the proportional hazards model."""
    if FAILED not in law.terms:
        raise InputError("--let hazard: a pair has no one hazard. Give a formula for time, or for a parameter.")
    log_s, right = (_scaled(each, exp(log_ratio)) for each in (law.log_reliability, law.terms[RIGHT]))
    inside = within_support(log_s, law)
    terms: dict[str, Expr] = {
        FAILED: within_support(law.log_hazard, law) + log_ratio + inside,
        RIGHT: right,
        LEFT: Log1mexp(log_s),
        INTERVAL: right + Log1mexp(log_s.xreplace({t: t_upper}) - right),
    }
    never = None if law.log_never is None else _scaled(law.log_never, exp(log_ratio))
    return law_of_survival(terms, log_s, law.log_hazard + log_ratio, law.support, inside, never)


def law_of_survival(
    terms: dict[str, Expr], log_s: Expr, log_hazard: Expr, support: Support, inside: Expr, log_never: Expr | None
) -> Law:
    """With the quantile and the mean that follow from `log_s`, which within the `support` is `inside`."""
    level, later = log1p(-probability), inside.xreplace({t: t + support.low})
    if support.low == -sympy.oo:
        quantile = log(root_on_line(log_s, level), evaluate=False)
        return Law(terms, log_s, log_hazard, quantile, numerical_mean_on_line(log_s, Log1mexp(log_s)), support)
    if support.high == sympy.oo:
        beyond = integral_over_time(later) or numerical_mean(later)
    else:
        beyond = Area(exp(later.xreplace({t: age})), support.high - support.low)
    quantile, mean = log_quantile(log_s), support.low + beyond
    if log_never is not None:
        quantile, mean = where_reached(log_never, level, quantile), where_all_fail(log_never, mean)
    return Law(terms, log_s, log_hazard, quantile, mean, support, log_never=log_never)


def within_support(expr: Expr, law: Law) -> Expr:
    """The branch of a function of time that holds between the earliest and the latest possible time."""
    while isinstance(expr, Where) and expr.args[0] in (t - law.support.low, law.support.high - t):
        expr = expr.args[1]
    return expr


def integral_over_time(log_integrand: Expr) -> Expr | None:
    """In closed form, if the rules give one that a numerical check confirms."""
    found = None if log_integrand.has(Numerical, Where) else over_all_time(log_integrand, [t])
    return found if confirmed_mean(found, log_integrand) else None


def in_branches(function: Callable[..., Expr], *exprs: Expr) -> Expr:
    """A function of `exprs`, with branches kept outermost."""
    for place, expr in enumerate(exprs):
        if isinstance(expr, Where):
            cases = ((*exprs[:place], branch, *exprs[place + 1 :]) for branch in expr.args[1:])
            return Where(expr.args[0], *(in_branches(function, *case) for case in cases))
    return function(*exprs)


def _scaled(expr: Expr, factor: Expr) -> Expr:
    """A product with a positive factor."""
    return in_branches(lambda branch: branch if branch.is_infinite else factor * branch, expr)
