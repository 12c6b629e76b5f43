# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""The losses, and the Bayes rules that follow from them.

A rule sets the expected slope of its loss to 0.
"""

import numpy as np

from symlife.generated._records import Array, LossCode


def squared_loss(estimate: Array, truth: Array) -> Array:
    """The loss (estimate - truth)^2."""
    return (estimate - truth) ** 2


def squared_needs() -> dict[str, tuple[str, Array]]:
    """The expectations in the rule: of truth^order (power), or of exp(order*truth) (exponential)."""
    return {"mean": ("power", 1)}


def squared_rule(mean: Array) -> Array:
    """The Bayes estimate, mean."""
    return mean


def absolute_loss(estimate: Array, truth: Array) -> Array:
    """The loss abs(estimate - truth)."""
    truth_minus_estimate = truth - estimate
    return np.where(truth_minus_estimate > 0, truth_minus_estimate, -truth_minus_estimate)


def degroot_loss(estimate: Array, truth: Array) -> Array:
    """The loss (truth - estimate)^2/estimate^2."""
    return (truth - estimate) ** 2 / estimate**2


def degroot_needs() -> dict[str, tuple[str, Array]]:
    """The expectations in the rule: of truth^order (power), or of exp(order*truth) (exponential)."""
    return {"mean": ("power", 1), "mean_square": ("power", 2)}


def degroot_rule(mean: Array, mean_square: Array) -> Array:
    """The Bayes estimate, mean_square/mean."""
    return mean_square / mean


def precautionary_loss(estimate: Array, truth: Array) -> Array:
    """The loss (estimate - truth)^2/estimate."""
    return (estimate - truth) ** 2 / estimate


def precautionary_needs() -> dict[str, tuple[str, Array]]:
    """The expectations in the rule: of truth^order (power), or of exp(order*truth) (exponential)."""
    return {"mean_square": ("power", 2)}


def precautionary_rule(mean_square: Array) -> Array:
    """The Bayes estimate, sqrt(mean_square)."""
    return np.sqrt(mean_square)


def linex_loss(estimate: Array, truth: Array, a: Array) -> Array:
    """The loss exp(a*(estimate - truth)) - a*(estimate - truth) - 1."""
    exponent = a * (estimate - truth)
    return np.exp(exponent) - exponent - 1


def linex_needs(a: Array) -> dict[str, tuple[str, Array]]:
    """The expectations in the rule: of truth^order (power), or of exp(order*truth) (exponential)."""
    return {"log_mgf": ("exponential", -a)}


def linex_rule(a: Array, log_mgf: Array) -> Array:
    """The Bayes estimate, -log_mgf/a."""
    return -log_mgf / a


def entropy_loss(estimate: Array, truth: Array, p: Array) -> Array:
    """The loss (estimate/truth)^p - p*log(estimate/truth) - 1."""
    return (estimate / truth) ** p - p * np.log(estimate / truth) - 1


def entropy_needs(p: Array) -> dict[str, tuple[str, Array]]:
    """The expectations in the rule: of truth^order (power), or of exp(order*truth) (exponential)."""
    return {"log_moment": ("power", -p)}


def entropy_rule(log_moment: Array, p: Array) -> Array:
    """The Bayes estimate, exp(-log_moment/p)."""
    return np.exp(-log_moment / p)


LOSSES = {
    "squared": LossCode(
        "(estimate - truth)^2", None, squared_loss, squared_needs, squared_rule, is_the_mean=True, signed=True
    ),
    "absolute": LossCode("abs(estimate - truth)", None, absolute_loss, None, None, signed=True),
    "degroot": LossCode(
        "(truth - estimate)^2/estimate^2", None, degroot_loss, degroot_needs, degroot_rule, signed=True
    ),
    "precautionary": LossCode(
        "(estimate - truth)^2/estimate", None, precautionary_loss, precautionary_needs, precautionary_rule
    ),
    "linex": LossCode(
        "exp(a*(estimate - truth)) - a*(estimate - truth) - 1", "a", linex_loss, linex_needs, linex_rule, signed=True
    ),
    "entropy": LossCode(
        "(estimate/truth)^p - p*log(estimate/truth) - 1", "p", entropy_loss, entropy_needs, entropy_rule
    ),
}
