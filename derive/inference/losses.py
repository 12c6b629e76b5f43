"""The named losses, as statements, and the reading of any other. Their Bayes rules are derived from these alone."""

from collections.abc import Callable
from functools import partial

import sympy
from sympy import exp, log

from symlife.derive.algebra.symbols import Bounded, Expr, by_name, ends, real
from symlife.derive.language.parser import parse
from symlife.runtime.errors import InputError

estimate, truth, mle = real("estimate truth mle")  # `mle` is the target's maximum likelihood estimate
VARIABLES = {"d": estimate, "u": truth, "mle": mle}

_a, _p, _k = real("a p k")
_level = Bounded("p", sympy.S.Zero, sympy.S.One)

NAMED: dict[str, Expr] = {
    "squared": (estimate - truth) ** 2,
    "absolute": abs(estimate - truth),
    "degroot": ((truth - estimate) / estimate) ** 2,
    "precautionary": (estimate - truth) ** 2 / estimate,
    "linex": exp(_a * (estimate - truth)) - _a * (estimate - truth) - 1,
    "entropy": (estimate / truth) ** _p - _p * log(estimate / truth) - 1,
    "weighted": truth**_k * (estimate - truth) ** 2,
    "squared_log": (log(estimate) - log(truth)) ** 2,
    "k_loss": (estimate - truth) ** 2 / (estimate * truth),
    "pinball": (abs(estimate - truth) + (1 - 2 * _level) * (estimate - truth)) / 2,
}


def balanced(weight: Expr, loss: Expr) -> Expr:
    """Nearness to the MLE counts as well as nearness to the truth (Jafari Jozani, Marchand and Parsian 2006)."""
    if weight.has(estimate, truth) or weight.is_negative or (weight - 1).is_nonnegative:
        raise InputError("write it as balanced(w, LOSS), with a weight w from 0 up to, but not including, 1.")
    return weight * loss.xreplace({truth: mle}) + (1 - weight) * loss


def constants(loss: Expr) -> list[Expr]:
    return by_name(loss.free_symbols - {estimate, truth, mle})


def _with_constant(name: str, value: Expr) -> Expr:
    (constant,) = constants(NAMED[name])
    low, high = ends(constant)
    is_outside = (value - low).is_extended_nonpositive or (high - value).is_extended_nonpositive
    if is_outside or value.has(estimate, truth, mle):
        between = f" between {low} and {high}" * bool(high.is_finite)
        raise InputError(f"the argument of {name} must be a constant{between}.")
    if (loss := NAMED[name].xreplace({constant: value})) == 0:
        raise InputError(f"the argument of {name} must be a constant other than {value}, which makes the loss 0.")
    return loss


# What a formula may use besides the variables.
WITHOUT_CONSTANT = {name: loss for name, loss in NAMED.items() if not constants(loss)}
FUNCTIONS: dict[str, Callable[..., Expr]] = {
    **{name: partial(_with_constant, name) for name in NAMED if name not in WITHOUT_CONSTANT},
    "balanced": balanced,
}


def stated(text: str) -> Expr:
    """The loss that a user types: a formula in the estimate d and the target u, in which named losses may stand."""
    try:
        return parse(text, VARIABLES | WITHOUT_CONSTANT, "--loss", FUNCTIONS)
    except InputError as error:
        raise error if str(error).startswith("--loss") else InputError(f"--loss {text}: {error}") from None
