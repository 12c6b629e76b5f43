"""The Bayes rule of any loss: the estimate at which the loss's expected slope passes from negative to positive.

The most explicit form is kept that agrees with a numerical minimisation of the risk.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import sympy
from sympy import Add, exp

from symlife.derive.algebra.calculus import inverse
from symlife.derive.algebra.functions import Where, plain
from symlife.derive.algebra.numeric import moderate_points
from symlife.derive.algebra.operations import unsupported
from symlife.derive.algebra.ranges import sign_of
from symlife.derive.algebra.symbols import Expr, fresh, positive, real
from symlife.derive.algebra.time_limit import within
from symlife.derive.inference.losses import constants, estimate, mle, truth
from symlife.derive.inference.trial_posteriors import (
    LINE,
    POSITIVE,
    UNIT,
    Domain,
    TrialPosterior,
    has_a_jump,
    minimised,
)
from symlife.derive.laws.support import branches
from symlife.runtime.errors import InputError

_SECONDS = 30
_MOST_PARTS = 8  # a longer sum loses more to cancellation than it saves
_TRIED_CONSTANTS = 3  # sets of values; a claim's constant may range beyond where its loss has a minimum

# The algebra takes the variables to be positive. Whether its result holds for either sign is decided apart.
AS_POSITIVE = {symbol: positive(symbol.name) for symbol in (estimate, truth, mle)}
_AS_REAL = {own: symbol for symbol, own in AS_POSITIVE.items()}


@dataclass(frozen=True)
class Need:
    """A posterior expectation in a Bayes rule, of a `function` of the truth.

    That is truth^order ("power"), exp(order truth) ("exponential"), or any other ("function"). The `symbol` of one
    whose name begins with log_ stands for the expectation's log.
    """

    symbol: Expr
    function: Expr
    functional: str
    order: Expr

    @property
    def expectation(self) -> Expr:
        return exp(self.symbol) if self.symbol.name.startswith("log_") else self.symbol


@dataclass(frozen=True)
class BayesRule:
    """The estimate is a `value` in the `needs`, a quantile, or else the root of the expected `slope`.

    `equation` is that expected slope in terms of the needs, if it can be so written. One of `levels` names a quantile.
    With two, the estimate is the MLE, moved into the interval between those quantiles.
    """

    loss: Expr
    domain: Domain  # of the targets that the loss serves
    slope: Expr
    needs: tuple[Need, ...] = ()
    equation: Expr | None = None
    value: Expr | None = None
    levels: tuple[Expr, ...] = ()

    @property
    def level(self) -> Expr | None:
        return self.levels[0] if len(self.levels) == 1 else None

    @property
    def is_the_mean(self) -> bool:
        return any(need.function == truth and need.symbol == self.value for need in self.needs)

    @property
    def has_one_minimum(self) -> bool:
        """Whether every risk is proved to be convex in some power of the estimate, or its log."""
        if self.slope.has(Where):
            return False
        if self.domain == LINE:
            return sign_of(self.slope.diff(estimate)) > 0
        bends = ((self.slope * estimate**power).diff(estimate) for power in range(4))
        return any(sign_of(bend.xreplace(AS_POSITIVE)) > 0 for bend in bends)


@lru_cache(maxsize=256)
def bayes_rule(loss: Expr) -> BayesRule:
    """Raises `InputError`, with no place in its message, for a formula that is no loss."""
    if not (loss.has(estimate) and loss.has(truth)):
        raise InputError("a loss depends on both the estimate d and the target u, as (d - u)^2/u does.")
    if name := unsupported(loss):
        raise InputError(f"a loss cannot contain {name}.")
    if (rule := within(_SECONDS, lambda: _checked_rule(loss))) is None:
        raise InputError(f"deriving its Bayes rule took over {_SECONDS} s. Simplify the formula.")
    return rule


def _checked_rule(loss: Expr) -> BayesRule:
    forms = list(_forms(loss))
    for values in moderate_points(constants(loss), _TRIED_CONSTANTS if constants(loss) else 1):
        for domain in (LINE, POSITIVE, UNIT)[not _may_serve_either_sign(forms[0]) :]:
            trials = minimised(loss, domain, values)
            if any(has_a_jump(loss, trial) for trial in trials):
                raise InputError(
                    "it jumps as d changes, so its slope does not lead to its minimum. Make it continuous. "
                    "For the limit of an all-or-nothing loss, use --method map."
                )
            for rule in forms if trials else ():
                if all(_finds_the_minimum(rule, trial) for trial in trials):
                    return replace(rule, domain=domain)
    raise InputError(
        "its expected value has no minimum in d, so there is no Bayes estimate. "
        "A loss should rise as d moves away from u on either side, as (d - u)^2/u does."
    )


def _forms(loss: Expr) -> Iterator[BayesRule]:
    """From the most explicit to the least."""
    bare = BayesRule(loss, POSITIVE, branches(loss).diff(estimate))
    if levels := _levels(branches(loss)):
        yield replace(bare, levels=levels)
    if (parts := split(bare.slope, truth)) is not None:
        needs: dict[Expr, Need] = {}
        for part in sorted(parts.keys() - {sympy.S.One}, key=sympy.default_sort_key):
            needs[part] = _need(part, [*(need.symbol for need in needs.values()), *constants(loss)])
        equation = Add(*(weight * (needs[part].expectation if part != 1 else 1) for part, weight in parts.items()))
        in_expectations = replace(bare, needs=tuple(needs.values()), equation=equation)
        if (value := _solved(equation)) is not None:
            yield replace(in_expectations, value=value)
        yield in_expectations
    yield bare


def split(expr: Expr, variable: Expr) -> dict[Expr, Expr] | None:
    """The coefficient of each function of `variable` alone, if `expr` is a short sum of such. Key 1 has the rest."""
    if any(where.has(variable) for where in expr.atoms(Where)):
        return None
    own, found = AS_POSITIVE[variable], dict[Expr, Expr]()
    in_exponentials = expr.xreplace(AS_POSITIVE).rewrite([sympy.cosh, sympy.sinh], exp)
    for term in Add.make_args(sympy.expand(in_exponentials)):
        weight, part = sympy.factor_terms(term).as_independent(own, as_Add=False)
        if part.free_symbols & (_AS_REAL.keys() - {own}):
            return None
        part = sympy.powsimp(part).xreplace(_AS_REAL)
        found[part] = found.get(part, 0) + weight.xreplace(_AS_REAL)
    return found if len(found) <= _MOST_PARTS else None


def kind_of(part: Expr, variable: Expr) -> tuple[str, Expr]:
    """ "power" for variable^order and "exponential" for exp(order variable), with the order; otherwise "function"."""
    if isinstance(part, exp):
        kind, order = "exponential", sympy.cancel(part.args[0] / variable)
    else:
        kind, order = "power", part.as_base_exp()[1] if part.as_base_exp()[0] == variable else variable
    is_exact = not order.has(variable, sympy.Function, sympy.NumberSymbol)
    if is_exact and all(power.exp.is_Integer for power in order.atoms(sympy.Pow)):
        return kind, order
    return "function", sympy.S.One


def _need(function: Expr, taken: list[Expr]) -> Need:
    """Whole powers enter a rule as they are, since the target may be negative. The others enter through their logs."""
    functional, order = kind_of(function, truth)
    name = {"power": "log_moment", "exponential": "log_mgf", "function": "expectation"}[functional]
    if functional == "power" and order.is_Integer and order > 0:
        name = {1: "mean", 2: "mean_square"}.get(int(order), f"moment_{order}")
    symbol = (positive if name == "mean_square" else real)(fresh(name, [each.name for each in taken]))
    return Need(symbol, function, functional, order)


def _solved(equation: Expr) -> Expr | None:
    """The only root of an equation with two terms in the estimate, whose ratio can be undone."""
    own = AS_POSITIVE[estimate]
    for form in (equation, sympy.together(equation).as_numer_denom()[0]):
        if (parts := split(form, estimate)) is None or len(parts) != 2:
            continue
        for (first, left), (second, right) in (parts.items(), reversed(parts.items())):
            ratio = sympy.powsimp((first / second).xreplace(AS_POSITIVE))
            if ratio.as_numer_denom()[0].has(own) and (root := inverse(ratio, own, _tidy(-right / left))) is not None:
                root = sympy.expand_log(plain(root), force=True)
                return _tidy(sympy.powdenest(root, force=True)) if not root.has(sympy.I) else None
    return None


def _tidy(value: Expr) -> Expr:
    return min((value, sympy.powsimp(sympy.factor(value))), key=sympy.count_ops)


def _levels(loss: Expr) -> tuple[Expr, ...]:
    """If the slope depends on the truth only by which side it lies on, the expected slope is linear in P(u < d)."""
    levels = []
    for on_one_side in (_beside(loss, mle, side) for side in (1, -1)):
        above, below = (_beside(on_one_side, truth, side).diff(estimate) for side in (1, -1))
        if above == below or Add(above, below, evaluate=False).has(truth, Where):
            return ()
        levels.append(sympy.cancel(below / (below - above)))
    return () if any(level.has(estimate, mle) for level in levels) else tuple(dict.fromkeys(levels))


def _beside(loss: Expr, other: Expr, side: int) -> Expr:
    """The loss where the estimate is above the `other` variable (`side` is 1), or below it (-1)."""
    larger, smaller = (estimate, other)[::side]
    apart = AS_POSITIVE | {larger: AS_POSITIVE[smaller] * (1 + sympy.Dummy(positive=True))}

    def branch(margin: Expr, then: Expr, otherwise: Expr) -> Expr:
        sign = sign_of(sympy.expand(margin.xreplace(apart))) if margin.has(other) else 0
        return {1: then, -1: otherwise}.get(sign, Where(margin, then, otherwise))

    return loss.replace(Where, branch)


def is_of_the_error(loss: Expr) -> bool:
    """Whether the loss stays the same when all its variables are shifted together."""
    shift, loss = sympy.Dummy(real=True), branches(loss)
    moved = loss.xreplace({variable: variable + shift for variable in AS_POSITIVE})
    return not moved.has(shift) or not sympy.expand(moved).has(shift)


def _may_serve_either_sign(rule: BayesRule) -> bool:
    """A function of the error does. So may one that is never negative, unless its rule or a root would meet a pole."""
    loss = rule.loss
    if loss.xreplace(AS_POSITIVE).xreplace(_AS_REAL) != loss:
        return False
    if is_of_the_error(loss):
        return True
    nonzero = {variable: sympy.Dummy(real=True, nonzero=True) for variable in AS_POSITIVE}
    divisors = [power.base for power in loss.atoms(sympy.Pow) if not (power.exp.is_positive or power.base.is_positive)]
    has_pole = any(rule.value is None or divisor.has(truth) for divisor in divisors)
    factors = sympy.Mul.make_args(loss)
    return all(each.xreplace(nonzero).is_nonnegative or is_of_the_error(each) for each in factors) and not has_pole


def _finds_the_minimum(rule: BayesRule, trial: TrialPosterior) -> bool:
    low, high = trial.bracket
    means = {need.symbol: trial.mean(need.function)(None) for need in rule.needs}
    for need in (need for need in rule.needs if need.expectation != need.symbol):
        means[need.symbol] = trial.value(sympy.log(need.symbol), means)
    if rule.value is not None:
        return bool(low <= trial.value(rule.value, means) <= high)
    if rule.levels:
        share = trial.mean(sympy.Piecewise((1, truth < estimate), (0, True)))
        first, last = (trial.value(rule.levels[0 if at > trial.given[mle] else -1], {}) for at in (low, high))
        return bool(share(low) <= first and last <= share(high))
    if rule.equation is not None:
        before, after = (trial.value(rule.equation, {**means, estimate: at}) for at in (low, high))
    else:
        before, after = map(trial.mean(rule.slope), (low, high))
    return bool(before <= 0 <= after)
