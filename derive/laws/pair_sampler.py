"""How to draw a pair from its joint law: the first failure, whose it was, and the wait for the other member."""

from sympy import Add

from symlife.derive.algebra.functions import Where
from symlife.derive.algebra.stable import collected
from symlife.derive.algebra.symbols import Expr, t, x, y
from symlife.derive.language.model import Model
from symlife.derive.laws.law import Law, log_quantile
from symlife.derive.laws.pair_law import has_common_shock

STEPS = {
    "first_failure": "The log of the time by which a member has failed, with this probability.",
    "x_first": "The log density that the first member fails at x while the second runs on.",
    "y_first": "The log density that the second member fails at x while the first runs on.",
    "both_at_once": "The log density that a common shock ends both members at x.",
    "wait_after_x": "The log of a quantile of the second member's further life, after the first failed at x.",
    "wait_after_y": "The log of a quantile of the first member's further life, after the second failed at x.",
    "joint_density": "The log density of the pair. Its margins have no closed form, so pairs are drawn by rejection.",
}


def pair_sampler(model: Model, law: Law) -> dict[str, Expr]:
    """The formula of each of the `STEPS` that this law needs."""
    terms = law.terms
    if "none_failed_tied" not in terms:
        return {"joint_density": Where(y - x, terms["both_failed_x_first"], terms["both_failed_y_first"])}
    after_x, after_y = terms["x_failed_x_first"], terms["y_failed_y_first"].xreplace({x: y, y: x})
    steps = {
        "first_failure": _quantile(terms["none_failed_tied"].xreplace({x: t})),
        "x_first": _tidy(after_x.xreplace({y: x}), x),
        "y_first": _tidy(after_y.xreplace({y: x}), x),
        "wait_after_x": _quantile(after_x.xreplace({y: x + t}) - after_x.xreplace({y: x})),
        "wait_after_y": _quantile(after_y.xreplace({y: x + t}) - after_y.xreplace({y: x})),
    }
    # Without a shock, the tied term stands for a coincidence by rounding, which has no probability.
    return steps | ({"both_at_once": terms["both_failed_tied"]} if has_common_shock(model) else {})


def _quantile(log_survival: Expr) -> Expr:
    return log_quantile(_tidy(log_survival, t))


def _tidy(expr: Expr, time: Expr) -> Expr:
    """One term for each function of `time`, so that what cancels does so exactly."""
    return Add(*(weight * part for part, weight in collected(expr, [time]).items()))
