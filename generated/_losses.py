# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""Losses, and the Bayes rules that follow from them.

A rule sets the expected slope of its loss to 0.
"""

import numpy as np

from symlife.generated._records import Array, FunctionCode, LossCode

# squared --------------------------------------------------------------------------------------------------------------


def squared_loss(estimate: Array, truth: Array) -> Array:
    """The loss (estimate - truth)^2."""
    return (estimate - truth) ** 2


def squared_loss_derivatives(estimate: Array, truth: Array) -> dict[str, Array]:
    """Its first two derivatives in the truth."""
    return {"slope": 2 * truth - 2 * estimate, "curvature": 2}


def squared_needs() -> dict[str, tuple[str, Array]]:
    """The expectations in the rule: of truth^order (power), or of exp(order*truth) (exponential)."""
    return {"mean": ("power", 1)}


def squared_rule(mean: Array) -> Array:
    """The Bayes estimate, mean."""
    return mean


def squared_mean_loss(mean: Array, mean_square: Array) -> Array:
    """The mean loss of estimates about their own mean, from the means of their powers and terms."""
    return mean_square - mean**2


# absolute -------------------------------------------------------------------------------------------------------------


def absolute_loss(estimate: Array, truth: Array) -> Array:
    """The loss abs(estimate - truth)."""
    truth_minus_estimate = truth - estimate
    return np.where(truth_minus_estimate > 0, truth_minus_estimate, -truth_minus_estimate)


def absolute_loss_derivatives(estimate: Array, truth: Array) -> dict[str, Array]:
    """Its first two derivatives in the truth."""
    return {"slope": np.where(truth > estimate, 1, -1), "curvature": 0}


def absolute_loss_corner(estimate: Array, truth: Array) -> Array:
    """Where this changes sign, `absolute_loss` has a corner or a jump."""
    return truth - estimate


def absolute_levels() -> dict[str, Array]:
    """The levels of the quantile that is the estimate. If they differ, it is the MLE, held between the two."""
    return {"low": 0.5, "high": 0.5}


# degroot --------------------------------------------------------------------------------------------------------------


def degroot_loss(estimate: Array, truth: Array) -> Array:
    """The loss (truth - estimate)^2/estimate^2."""
    return (truth - estimate) ** 2 / estimate**2


def degroot_loss_derivatives(estimate: Array, truth: Array) -> dict[str, Array]:
    """Its first two derivatives in the truth."""
    return {"slope": (2 * truth - 2 * estimate) / estimate**2, "curvature": 2 / estimate**2}


def degroot_needs() -> dict[str, tuple[str, Array]]:
    """The expectations in the rule: of truth^order (power), or of exp(order*truth) (exponential)."""
    return {"mean": ("power", 1), "mean_square": ("power", 2)}


def degroot_rule(mean: Array, mean_square: Array) -> Array:
    """The Bayes estimate, mean_square/mean."""
    return mean_square / mean


def degroot_mean_loss(inverse: Array, inverse_square: Array, mean: Array) -> Array:
    """The mean loss of estimates about their own mean, from the means of their powers and terms."""
    return inverse_square * mean**2 - 2 * inverse * mean + 1


def degroot_terms(estimate: Array) -> dict[str, Array]:
    """Of one estimate."""
    return {"inverse_square": 1 / estimate**2, "inverse": 1 / estimate}


# precautionary --------------------------------------------------------------------------------------------------------


def precautionary_loss(estimate: Array, truth: Array) -> Array:
    """The loss (estimate - truth)^2/estimate."""
    return (estimate - truth) ** 2 / estimate


def precautionary_loss_derivatives(estimate: Array, truth: Array) -> dict[str, Array]:
    """Its first two derivatives in the truth."""
    return {"slope": (2 * truth - 2 * estimate) / estimate, "curvature": 2 / estimate}


def precautionary_needs() -> dict[str, tuple[str, Array]]:
    """The expectations in the rule: of truth^order (power), or of exp(order*truth) (exponential)."""
    return {"mean_square": ("power", 2)}


def precautionary_rule(mean_square: Array) -> Array:
    """The Bayes estimate, sqrt(mean_square)."""
    return np.sqrt(mean_square)


def precautionary_mean_loss(inverse: Array, mean: Array) -> Array:
    """The mean loss of estimates about their own mean, from the means of their powers and terms."""
    return inverse * mean**2 - mean


def precautionary_terms(estimate: Array) -> dict[str, Array]:
    """Of one estimate."""
    return {"inverse": 1 / estimate}


# linex ----------------------------------------------------------------------------------------------------------------


def linex_loss(estimate: Array, truth: Array, a: Array) -> Array:
    """The loss exp(a*(estimate - truth)) - a*(estimate - truth) - 1."""
    exponent = a * (estimate - truth)
    return np.exp(exponent) - exponent - 1


def linex_loss_derivatives(estimate: Array, truth: Array, a: Array) -> dict[str, Array]:
    """Its first two derivatives in the truth."""
    exponential = np.exp(a * (estimate - truth))
    return {"slope": a - a * exponential, "curvature": a**2 * exponential}


def linex_needs(a: Array) -> dict[str, tuple[str, Array]]:
    """The expectations in the rule: of truth^order (power), or of exp(order*truth) (exponential)."""
    return {"log_mgf": ("exponential", -a)}


def linex_rule(a: Array, log_mgf: Array) -> Array:
    """The Bayes estimate, -log_mgf/a."""
    return -log_mgf / a


def linex_mean_loss(a: Array, growth: Array, mean: Array) -> Array:
    """The mean loss of estimates about their own mean, from the means of their powers and terms."""
    return (growth + 1) * np.exp(-a * mean) - 1


def linex_terms(estimate: Array, a: Array) -> dict[str, Array]:
    """Of one estimate."""
    return {"growth": np.expm1(a * estimate)}


# entropy --------------------------------------------------------------------------------------------------------------


def entropy_loss(estimate: Array, truth: Array, p: Array) -> Array:
    """The loss (estimate/truth)^p - p*log(estimate/truth) - 1."""
    return (estimate / truth) ** p - p * np.log(estimate / truth) - 1


def entropy_loss_derivatives(estimate: Array, truth: Array, p: Array) -> dict[str, Array]:
    """Its first two derivatives in the truth."""
    power = (estimate / truth) ** p
    return {"slope": p / truth - p * power / truth, "curvature": p * (p * power + power - 1) / truth**2}


def entropy_needs(p: Array) -> dict[str, tuple[str, Array]]:
    """The expectations in the rule: of truth^order (power), or of exp(order*truth) (exponential)."""
    return {"log_moment": ("power", -p)}


def entropy_rule(log_moment: Array, p: Array) -> Array:
    """The Bayes estimate, exp(-log_moment/p)."""
    return np.exp(-log_moment / p)


def entropy_mean_loss(log: Array, mean: Array, p: Array, power: Array) -> Array:
    """The mean loss of estimates about their own mean, from the means of their powers and terms."""
    return p * np.log(mean) - log * p - 1 + mean ** (-p) * power


def entropy_terms(estimate: Array, p: Array) -> dict[str, Array]:
    """Of one estimate."""
    return {"power": estimate**p, "log": np.log(estimate)}


# weighted -------------------------------------------------------------------------------------------------------------


def weighted_loss(estimate: Array, truth: Array, k: Array) -> Array:
    """The loss truth^k*(estimate - truth)^2."""
    return truth**k * (estimate - truth) ** 2


def weighted_loss_derivatives(estimate: Array, truth: Array, k: Array) -> dict[str, Array]:
    """Its first two derivatives in the truth."""
    truth_to_k = truth**k
    estimate_minus_truth = estimate - truth
    return {
        "slope": estimate_minus_truth**2 * k * truth_to_k / truth + truth_to_k * (2 * truth - 2 * estimate),
        "curvature": (
            truth_to_k * (estimate_minus_truth**2 * k * (k - 1) / truth**2 - 4 * estimate_minus_truth * k / truth + 2)
        ),
    }


def weighted_needs(k: Array) -> dict[str, tuple[str, Array]]:
    """The expectations in the rule: of truth^order (power), or of exp(order*truth) (exponential)."""
    return {"log_moment": ("power", k), "log_moment_2": ("power", k + 1)}


def weighted_rule(log_moment: Array, log_moment_2: Array) -> Array:
    """The Bayes estimate, exp(log_moment_2 - log_moment)."""
    return np.exp(log_moment_2 - log_moment)


def weighted_mean_loss(k: Array, mean: Array, mean_square: Array) -> Array:
    """The mean loss of estimates about their own mean, from the means of their powers and terms."""
    mean_to_k = mean**k
    return mean_square * mean_to_k - mean**2 * mean_to_k


# squared_log ----------------------------------------------------------------------------------------------------------


def squared_log_loss(estimate: Array, truth: Array) -> Array:
    """The loss (log(estimate) - log(truth))^2."""
    return (np.log(estimate) - np.log(truth)) ** 2


def squared_log_loss_derivatives(estimate: Array, truth: Array) -> dict[str, Array]:
    """Its first two derivatives in the truth."""
    log_estimate = np.log(estimate)
    log_truth = np.log(truth)
    return {
        "slope": -2 * (log_estimate - log_truth) / truth,
        "curvature": 2 * (log_estimate - log_truth + 1) / truth**2,
    }


def squared_log_function(truth: Array) -> Array:
    """The function whose posterior mean is `expectation`."""
    return np.log(truth)


def squared_log_function_derivatives(truth: Array) -> dict[str, Array]:
    """Its first two derivatives in the truth."""
    return {"slope": 1 / truth, "curvature": -1 / truth**2}


def squared_log_rule(expectation: Array) -> Array:
    """The Bayes estimate, exp(expectation)."""
    return np.exp(expectation)


def squared_log_mean_loss(function: Array, log: Array, mean: Array) -> Array:
    """The mean loss of estimates about their own mean, from the means of their powers and terms."""
    log_mean = np.log(mean)
    return function - 2 * log * log_mean + log_mean**2


def squared_log_terms(estimate: Array) -> dict[str, Array]:
    """Of one estimate."""
    log_estimate = np.log(estimate)
    return {"log": log_estimate, "function": log_estimate**2}


# k_loss ---------------------------------------------------------------------------------------------------------------


def k_loss_loss(estimate: Array, truth: Array) -> Array:
    """The loss (estimate - truth)^2/(estimate*truth)."""
    return (estimate - truth) ** 2 / (estimate * truth)


def k_loss_loss_derivatives(estimate: Array, truth: Array) -> dict[str, Array]:
    """Its first two derivatives in the truth."""
    estimate_minus_truth = estimate - truth
    return {
        "slope": (2 * truth - 2 * estimate) / (estimate * truth) - estimate_minus_truth**2 / (estimate * truth**2),
        "curvature": (
            2 * (estimate_minus_truth**2 / truth**2 + 2 * estimate_minus_truth / truth + 1) / (estimate * truth)
        ),
    }


def k_loss_needs() -> dict[str, tuple[str, Array]]:
    """The expectations in the rule: of truth^order (power), or of exp(order*truth) (exponential)."""
    return {"log_moment": ("power", -1), "mean": ("power", 1)}


def k_loss_rule(log_moment: Array, mean: Array) -> Array:
    """The Bayes estimate, sqrt(mean)*exp(-log_moment/2)."""
    return np.sqrt(mean) * np.exp(-log_moment / 2)


def k_loss_mean_loss(inverse: Array, mean: Array) -> Array:
    """The mean loss of estimates about their own mean, from the means of their powers and terms."""
    return inverse * mean - 1


def k_loss_terms(estimate: Array) -> dict[str, Array]:
    """Of one estimate."""
    return {"inverse": 1 / estimate}


# pinball --------------------------------------------------------------------------------------------------------------


def pinball_loss(estimate: Array, truth: Array, p: Array) -> Array:
    """The loss (1 - 2*p)*(estimate - truth)/2 + abs(estimate - truth)/2."""
    truth_minus_estimate = truth - estimate
    return (
        np.where(truth_minus_estimate > 0, truth_minus_estimate, -truth_minus_estimate) / 2
        - truth_minus_estimate * (1 - 2 * p) / 2
    )


def pinball_loss_derivatives(estimate: Array, truth: Array, p: Array) -> dict[str, Array]:
    """Its first two derivatives in the truth."""
    return {"slope": p + np.where(truth > estimate, 1, -1) / 2 - 0.5, "curvature": 0}


def pinball_loss_corner(estimate: Array, truth: Array) -> Array:
    """Where this changes sign, `pinball_loss` has a corner or a jump."""
    return truth - estimate


def pinball_levels(p: Array) -> dict[str, Array]:
    """The levels of the quantile that is the estimate. If they differ, it is the MLE, held between the two."""
    return {"low": p, "high": p}


SQUARED = LossCode(
    loss=FunctionCode("(estimate - truth)^2", squared_loss, squared_loss_derivatives, ("-inf", "inf"), ("0", "2")),
    domain=("-inf", "inf"), needs=squared_needs, rule=squared_rule, is_the_mean=True, mean_loss=squared_mean_loss,
    of_the_error=True,
)

ABSOLUTE = LossCode(
    loss=FunctionCode(
        "(truth - estimate if estimate < truth else estimate - truth)", absolute_loss, absolute_loss_derivatives,
        ("-inf", "inf"), ("0", "1"), (absolute_loss_corner,),
    ),
    domain=("-inf", "inf"), levels=absolute_levels,
)

DEGROOT = LossCode(
    loss=FunctionCode(
        "(truth - estimate)^2/estimate^2", degroot_loss, degroot_loss_derivatives, ("-inf", "inf"), ("0", "2")
    ),
    domain=("-inf", "inf"), needs=degroot_needs, rule=degroot_rule, mean_loss=degroot_mean_loss, terms=degroot_terms,
)

PRECAUTIONARY = LossCode(
    loss=FunctionCode(
        "(estimate - truth)^2/estimate", precautionary_loss, precautionary_loss_derivatives, ("-inf", "inf"), ("0", "2")
    ),
    domain=("0", "inf"), needs=precautionary_needs, rule=precautionary_rule, mean_loss=precautionary_mean_loss,
    terms=precautionary_terms,
)

LINEX = LossCode(
    loss=FunctionCode(
        "exp(a*(estimate - truth)) - a*(estimate - truth) - 1", linex_loss, linex_loss_derivatives, ("-inf", "inf"),
        None,
    ),
    domain=("-inf", "inf"), constant="a", constant_range=("-inf", "inf"), vanishes_at_zero=True, needs=linex_needs,
    rule=linex_rule, mean_loss=linex_mean_loss, terms=linex_terms, of_the_error=True,
)

ENTROPY = LossCode(
    loss=FunctionCode(
        "(estimate/truth)^p - p*log(estimate/truth) - 1", entropy_loss, entropy_loss_derivatives, ("-inf", "inf"), None
    ),
    domain=("0", "inf"), constant="p", constant_range=("-inf", "inf"), vanishes_at_zero=True, needs=entropy_needs,
    rule=entropy_rule, mean_loss=entropy_mean_loss, terms=entropy_terms,
)

WEIGHTED = LossCode(
    loss=FunctionCode("truth^k*(estimate - truth)^2", weighted_loss, weighted_loss_derivatives, ("-inf", "inf"), None),
    domain=("0", "inf"), constant="k", constant_range=("-inf", "inf"), needs=weighted_needs, rule=weighted_rule,
    mean_loss=weighted_mean_loss,
)

SQUARED_LOG = LossCode(
    loss=FunctionCode(
        "(log(estimate) - log(truth))^2", squared_log_loss, squared_log_loss_derivatives, ("-inf", "inf"),
        ("-1/50", "0", "1/50"),
    ),
    domain=("0", "inf"),
    functions={
        "expectation": FunctionCode(
            "log(truth)", squared_log_function, squared_log_function_derivatives, ("-inf", "inf"), ("-1/100", "1/100")
        ),
    },
    rule=squared_log_rule,
    mean_loss=squared_log_mean_loss,
    terms=squared_log_terms,
)

K_LOSS = LossCode(
    loss=FunctionCode(
        "(estimate - truth)^2/(estimate*truth)", k_loss_loss, k_loss_loss_derivatives, ("-inf", "inf"), ("-1", "1")
    ),
    domain=("0", "inf"), needs=k_loss_needs, rule=k_loss_rule, mean_loss=k_loss_mean_loss, terms=k_loss_terms,
)

PINBALL = LossCode(
    loss=FunctionCode(
        "(1 - 2*p)*(estimate - truth)/2 + (truth - estimate if estimate < truth else estimate - truth)/2", pinball_loss,
        pinball_loss_derivatives, ("-inf", "inf"), ("0", "1"), (pinball_loss_corner,),
    ),
    domain=("-inf", "inf"), constant="p", constant_range=("0", "1"), levels=pinball_levels,
)

LOSSES = {
    "squared": SQUARED,
    "absolute": ABSOLUTE,
    "degroot": DEGROOT,
    "precautionary": PRECAUTIONARY,
    "linex": LINEX,
    "entropy": ENTROPY,
    "weighted": WEIGHTED,
    "squared_log": SQUARED_LOG,
    "k_loss": K_LOSS,
    "pinball": PINBALL,
}
