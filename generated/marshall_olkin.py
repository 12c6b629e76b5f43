# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""marshall_olkin: Two components, each with its own shocks, and a common shock that ends both (Kim and Park).

    joint_survival = exp(-lambda0*max(x, y) - lambda1*x - lambda2*y)

A kind of row is named for the members that failed, and for the smaller time: in x_failed_x_first, the first member
failed at x and the second was still running at y >= x.
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._calculus import ChainRule, added
from symlife.generated._elementary import log_binomial, log_signed_sum, log_sum_over
from symlife.generated._numerics import time_at
from symlife.generated._records import (
    Array,
    Derivatives,
    EstimatorCode,
    Formula,
    ModelCode,
    PosteriorCode,
    Result,
    Sample,
    TargetCode,
)

SECOND_ORDER = ChainRule(("lambda1", "lambda2", "lambda0"), 2)
THIRD_ORDER = ChainRule(("lambda1", "lambda2", "lambda0"), 3)


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def exposure_lambda0(sample: Sample) -> Array:
    """The statistic that multiplies -lambda0 in the log likelihood. In a complete sample of size n it is the sum of
    max(x, y).
    """
    return (
        sample.both_failed_x_first.sum(lambda x, y: y) + sample.both_failed_y_first.sum(lambda x, y: x)
        + sample.both_failed_tied.sum(lambda x, y: x) + sample.x_failed_x_first.sum(lambda x, y: y)
        + sample.x_failed_y_first.sum(lambda x, y: x) + sample.y_failed_x_first.sum(lambda x, y: y)
        + sample.y_failed_y_first.sum(lambda x, y: x) + sample.none_failed_x_first.sum(lambda x, y: y)
        + sample.none_failed_y_first.sum(lambda x, y: x) + sample.none_failed_tied.sum(lambda x, y: x)
    )


def exposure_lambda1(sample: Sample) -> Array:
    """The statistic that multiplies -lambda1 in the log likelihood. In a complete sample of size n it is the sum of x.
    """
    return (
        sample.both_failed_x_first.sum(lambda x, y: x) + sample.both_failed_y_first.sum(lambda x, y: x)
        + sample.both_failed_tied.sum(lambda x, y: x) + sample.x_failed_x_first.sum(lambda x, y: x)
        + sample.x_failed_y_first.sum(lambda x, y: x) + sample.y_failed_x_first.sum(lambda x, y: x)
        + sample.y_failed_y_first.sum(lambda x, y: x) + sample.none_failed_x_first.sum(lambda x, y: x)
        + sample.none_failed_y_first.sum(lambda x, y: x) + sample.none_failed_tied.sum(lambda x, y: x)
    )


def exposure_lambda2(sample: Sample) -> Array:
    """The statistic that multiplies -lambda2 in the log likelihood. In a complete sample of size n it is the sum of y.
    """
    return (
        sample.both_failed_x_first.sum(lambda x, y: y) + sample.both_failed_y_first.sum(lambda x, y: y)
        + sample.both_failed_tied.sum(lambda x, y: x) + sample.x_failed_x_first.sum(lambda x, y: y)
        + sample.x_failed_y_first.sum(lambda x, y: y) + sample.y_failed_x_first.sum(lambda x, y: y)
        + sample.y_failed_y_first.sum(lambda x, y: y) + sample.none_failed_x_first.sum(lambda x, y: y)
        + sample.none_failed_y_first.sum(lambda x, y: y) + sample.none_failed_tied.sum(lambda x, y: x)
    )


def n_lambda0(sample: Sample) -> Array:
    """The statistic that multiplies log(lambda0) in the log likelihood. In a complete sample of size n it is the number
    of pairs with x = y.
    """
    return sample.both_failed_tied.count


def n_lambda1(sample: Sample) -> Array:
    """The statistic that multiplies log(lambda1) in the log likelihood. In a complete sample of size n it is the number
    of pairs with x < y.
    """
    return sample.both_failed_x_first.count + sample.x_failed_x_first.count


def n_lambda2(sample: Sample) -> Array:
    """The statistic that multiplies log(lambda2) in the log likelihood. In a complete sample of size n it is the number
    of pairs with x > y.
    """
    return sample.both_failed_y_first.count + sample.y_failed_y_first.count


def n_lambda0_plus_lambda1(sample: Sample) -> Array:
    """The statistic that multiplies log(lambda0 + lambda1) in the log likelihood. In a complete sample of size n it is
    the number of pairs with x > y.
    """
    return sample.both_failed_y_first.count + sample.x_failed_y_first.count


def n_lambda0_plus_lambda2(sample: Sample) -> Array:
    """The statistic that multiplies log(lambda0 + lambda2) in the log likelihood. In a complete sample of size n it is
    the number of pairs with x < y.
    """
    return sample.both_failed_x_first.count + sample.y_failed_x_first.count


def log_likelihood(
    lambda1: Array, lambda2: Array, lambda0: Array, exposure_lambda0: Array, exposure_lambda1: Array,
    exposure_lambda2: Array, n_lambda0: Array, n_lambda1: Array, n_lambda2: Array, n_lambda0_plus_lambda1: Array,
    n_lambda0_plus_lambda2: Array,
) -> Array:
    """The log likelihood of any sample. With no censoring it is

        n_lambda0*log(lambda0) - exposure_lambda0*lambda0 - exposure_lambda1*lambda1 - exposure_lambda2*lambda2
            + n_lambda0_plus_lambda1*log(lambda0 + lambda1) + n_lambda0_plus_lambda2*log(lambda0 + lambda2)
            + n_lambda1*log(lambda1) + n_lambda2*log(lambda2)
    """
    return (
        n_lambda0 * np.log(lambda0) - exposure_lambda0 * lambda0 - exposure_lambda1 * lambda1
        - exposure_lambda2 * lambda2 + n_lambda0_plus_lambda1 * np.log(lambda0 + lambda1)
        + n_lambda0_plus_lambda2 * np.log(lambda0 + lambda2) + n_lambda1 * np.log(lambda1) + n_lambda2 * np.log(lambda2)
    )


def derivatives(
    lambda1: Array, lambda2: Array, lambda0: Array, exposure_lambda0: Array, exposure_lambda1: Array,
    exposure_lambda2: Array, n_lambda0: Array, n_lambda1: Array, n_lambda2: Array, n_lambda0_plus_lambda1: Array,
    n_lambda0_plus_lambda2: Array, *, chain_rule: ChainRule = SECOND_ORDER,
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    lambda0_plus_lambda1 = lambda0 + lambda1
    lambda0_plus_lambda2 = lambda0 + lambda2
    found: Derivatives = {
        "lambda1": n_lambda1 / lambda1 - exposure_lambda1 + n_lambda0_plus_lambda1 / lambda0_plus_lambda1,
        "lambda2": n_lambda2 / lambda2 - exposure_lambda2 + n_lambda0_plus_lambda2 / lambda0_plus_lambda2,
        "lambda0": (
            n_lambda0_plus_lambda2 / lambda0_plus_lambda2 - exposure_lambda0
            + n_lambda0_plus_lambda1 / lambda0_plus_lambda1 + n_lambda0 / lambda0
        ),
        "lambda1 lambda1": -n_lambda1 / lambda1**2 - n_lambda0_plus_lambda1 / lambda0_plus_lambda1**2,
        "lambda1 lambda0": -n_lambda0_plus_lambda1 / lambda0_plus_lambda1**2,
        "lambda2 lambda2": -n_lambda2 / lambda2**2 - n_lambda0_plus_lambda2 / lambda0_plus_lambda2**2,
        "lambda2 lambda0": -n_lambda0_plus_lambda2 / lambda0_plus_lambda2**2,
        "lambda0 lambda0": (
            -n_lambda0_plus_lambda2 / lambda0_plus_lambda2**2 - n_lambda0_plus_lambda1 / lambda0_plus_lambda1**2
            - n_lambda0 / lambda0**2
        ),
    }
    if chain_rule.order == 3:
        found |= {
            "lambda1 lambda1 lambda1": (
                2 * n_lambda1 / (lambda1**2 * lambda1)
                + 2 * n_lambda0_plus_lambda1 / (lambda0_plus_lambda1**2 * lambda0_plus_lambda1)
            ),
            "lambda1 lambda1 lambda0": 2 * n_lambda0_plus_lambda1 / (lambda0_plus_lambda1**2 * lambda0_plus_lambda1),
            "lambda1 lambda0 lambda0": 2 * n_lambda0_plus_lambda1 / (lambda0_plus_lambda1**2 * lambda0_plus_lambda1),
            "lambda2 lambda2 lambda2": (
                2 * n_lambda2 / (lambda2**2 * lambda2)
                + 2 * n_lambda0_plus_lambda2 / (lambda0_plus_lambda2**2 * lambda0_plus_lambda2)
            ),
            "lambda2 lambda2 lambda0": 2 * n_lambda0_plus_lambda2 / (lambda0_plus_lambda2**2 * lambda0_plus_lambda2),
            "lambda2 lambda0 lambda0": 2 * n_lambda0_plus_lambda2 / (lambda0_plus_lambda2**2 * lambda0_plus_lambda2),
            "lambda0 lambda0 lambda0": (
                2 * n_lambda0_plus_lambda2 / (lambda0_plus_lambda2**2 * lambda0_plus_lambda2)
                + 2 * n_lambda0_plus_lambda1 / (lambda0_plus_lambda1**2 * lambda0_plus_lambda1)
                + 2 * n_lambda0 / (lambda0**2 * lambda0)
            ),
        }
    return found


def three_derivatives(
    lambda1: Array, lambda2: Array, lambda0: Array, exposure_lambda0: Array, exposure_lambda1: Array,
    exposure_lambda2: Array, n_lambda0: Array, n_lambda1: Array, n_lambda2: Array, n_lambda0_plus_lambda1: Array,
    n_lambda0_plus_lambda2: Array,
) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(
        lambda1, lambda2, lambda0, exposure_lambda0, exposure_lambda1, exposure_lambda2, n_lambda0, n_lambda1,
        n_lambda2, n_lambda0_plus_lambda1, n_lambda0_plus_lambda2, chain_rule=THIRD_ORDER,
    )


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"lambda1 power": -1, "lambda2 power": -1, "lambda0 power": -1}


def moments(sample: Sample) -> dict[str, Array]:
    """The moment estimators.

        lambda1 = -(sum(x over both_failed_tied, both_failed_x_first, both_failed_y_first)*count(both_failed_tied)
            /count(both_failed_tied, both_failed_x_first, both_failed_y_first)^2
            - (sum(x over both_failed_tied) + sum(y over both_failed_x_first, both_failed_y_first))
            /count(both_failed_tied, both_failed_x_first, both_failed_y_first))
            *count(both_failed_tied, both_failed_x_first, both_failed_y_first)^2
            /((1 + count(both_failed_tied)/count(both_failed_tied, both_failed_x_first, both_failed_y_first))
            *sum(x over both_failed_tied, both_failed_x_first, both_failed_y_first)
            *(sum(x over both_failed_tied) + sum(y over both_failed_x_first, both_failed_y_first)))
        lambda2 = (sum(x over both_failed_tied, both_failed_x_first, both_failed_y_first)
            /count(both_failed_tied, both_failed_x_first, both_failed_y_first)
            - (sum(x over both_failed_tied) + sum(y over both_failed_x_first, both_failed_y_first))
            *count(both_failed_tied)/count(both_failed_tied, both_failed_x_first, both_failed_y_first)^2)
            *count(both_failed_tied, both_failed_x_first, both_failed_y_first)^2
            /((1 + count(both_failed_tied)/count(both_failed_tied, both_failed_x_first, both_failed_y_first))
            *sum(x over both_failed_tied, both_failed_x_first, both_failed_y_first)
            *(sum(x over both_failed_tied) + sum(y over both_failed_x_first, both_failed_y_first)))
        lambda0 = (sum(x over both_failed_tied, both_failed_x_first, both_failed_y_first)
            /count(both_failed_tied, both_failed_x_first, both_failed_y_first)
            + (sum(x over both_failed_tied) + sum(y over both_failed_x_first, both_failed_y_first))
            /count(both_failed_tied, both_failed_x_first, both_failed_y_first))
            *count(both_failed_tied, both_failed_x_first, both_failed_y_first)*count(both_failed_tied)
            /((1 + count(both_failed_tied)/count(both_failed_tied, both_failed_x_first, both_failed_y_first))
            *sum(x over both_failed_tied, both_failed_x_first, both_failed_y_first)
            *(sum(x over both_failed_tied) + sum(y over both_failed_x_first, both_failed_y_first)))
    """
    n_both_failed_tied = sample.both_failed_tied.count
    n_both_failed_x_first = sample.both_failed_x_first.count
    n_both_failed_y_first = sample.both_failed_y_first.count
    denominator = n_both_failed_tied + n_both_failed_x_first + n_both_failed_y_first
    denominator_2 = 1 + n_both_failed_tied / denominator
    sum_x_both_failed_tied = sample.both_failed_tied.sum(lambda x, y: x)
    sum_x_both_failed_x_first = sample.both_failed_x_first.sum(lambda x, y: x)
    sum_x_both_failed_y_first = sample.both_failed_y_first.sum(lambda x, y: x)
    denominator_3 = sum_x_both_failed_tied + sum_x_both_failed_x_first + sum_x_both_failed_y_first
    sum_y_both_failed_x_first = sample.both_failed_x_first.sum(lambda x, y: y)
    sum_y_both_failed_y_first = sample.both_failed_y_first.sum(lambda x, y: y)
    denominator_4 = sum_x_both_failed_tied + sum_y_both_failed_x_first + sum_y_both_failed_y_first
    return {
        "lambda1": (
            -denominator**2 * (denominator_3 * n_both_failed_tied / denominator**2 - denominator_4 / denominator)
            / (denominator_2 * denominator_3 * denominator_4)
        ),
        "lambda2": (
            denominator**2 * (denominator_3 / denominator - denominator_4 * n_both_failed_tied / denominator**2)
            / (denominator_2 * denominator_3 * denominator_4)
        ),
        "lambda0": (
            denominator * n_both_failed_tied * (denominator_3 / denominator + denominator_4 / denominator)
            / (denominator_2 * denominator_3 * denominator_4)
        ),
    }


def information(lambda1: Array, lambda2: Array, lambda0: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    lambda0_plus_lambda1 = lambda0 + lambda1
    lambda0_plus_lambda1_plus_lambda2 = lambda0 + lambda1 + lambda2
    lambda0_plus_lambda2 = lambda0 + lambda2
    return {
        "lambda1 lambda1": (
            (lambda0**2 + 2 * lambda0 * lambda1 + lambda1**2 + lambda1 * lambda2)
            / (lambda0_plus_lambda1**2 * lambda0_plus_lambda1_plus_lambda2 * lambda1)
        ),
        "lambda1 lambda0": lambda2 / (lambda0_plus_lambda1**2 * lambda0_plus_lambda1_plus_lambda2),
        "lambda2 lambda2": (
            (lambda0**2 + 2 * lambda0 * lambda2 + lambda1 * lambda2 + lambda2**2)
            / (lambda0_plus_lambda1_plus_lambda2 * lambda0_plus_lambda2**2 * lambda2)
        ),
        "lambda2 lambda0": lambda1 / (lambda0_plus_lambda1_plus_lambda2 * lambda0_plus_lambda2**2),
        "lambda0 lambda0": (
            (
                lambda0**4 + 3 * lambda0**3 * lambda1 + 3 * lambda0**3 * lambda2 + 3 * lambda0**2 * lambda1**2
                + 4 * lambda0**2 * lambda1 * lambda2 + 3 * lambda0**2 * lambda2**2 + lambda0 * lambda1**3
                + 2 * lambda0 * lambda1**2 * lambda2 + 2 * lambda0 * lambda1 * lambda2**2 + lambda0 * lambda2**3
                + lambda1**2 * lambda2**2
            )
            / (lambda0 * lambda0_plus_lambda1**2 * lambda0_plus_lambda1_plus_lambda2 * lambda0_plus_lambda2**2)
        ),
    }


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(lambda1: Array, lambda2: Array, lambda0: Array, t: Array) -> Array:
    """The log of the target

        reliability(t) = (exp(t*(lambda2 - lambda1)) + 1 - exp(-lambda1*t))*exp(-lambda0*t - lambda2*t)
    """
    return np.log(np.exp(t * (lambda2 - lambda1)) - np.expm1(-lambda1 * t)) - t * (lambda0 + lambda2)


def log_reliability_derivatives(lambda1: Array, lambda2: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of log(exp(t*(lambda2 - lambda1)) + 1 - exp(-lambda1*t)) - t*(lambda0 + lambda2)."""
    exponent = t * (lambda2 - lambda1)
    exp_exponent = np.exp(exponent)
    factor = exp_exponent - np.expm1(-lambda1 * t)
    exp_minus_lambda1_t = np.exp(-lambda1 * t)
    d_log_factor_lambda1 = t * (exp_minus_lambda1_t - exp_exponent) / factor
    d_log_factor_lambda2 = exp_exponent * t / factor
    return {
        "lambda1": d_log_factor_lambda1,
        "lambda2": d_log_factor_lambda2 - t,
        "lambda0": -t,
        "lambda1 lambda1": t**2 * (exp_exponent - exp_minus_lambda1_t) / factor - d_log_factor_lambda1**2,
        "lambda1 lambda2": -d_log_factor_lambda1 * d_log_factor_lambda2 - exp_exponent * t**2 / factor,
        "lambda2 lambda2": exp_exponent * t**2 / factor - d_log_factor_lambda2**2,
    }


def log_hazard(lambda1: Array, lambda2: Array, lambda0: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = (lambda0 + lambda1 + (lambda0 + lambda2)*exp(t*(lambda1 - lambda2))
            + (-lambda0 - lambda1 - lambda2)*exp(-lambda2*t))*exp(lambda2*t - lambda1*t)
            /(exp(t*(lambda2 - lambda1)) + 1 - exp(-lambda1*t))
    """
    return (
        t * (lambda0 + lambda2) - t * (lambda0 + lambda1)
        - np.log(np.exp(t * (lambda2 - lambda1)) - np.expm1(-lambda1 * t))
        + np.log(
            lambda0 + lambda1 + (lambda0 + lambda2) * np.exp(t * (lambda1 - lambda2))
            + (-lambda0 - lambda1 - lambda2) * np.exp(-lambda2 * t)
        )
    )


def log_hazard_factor_derivatives(lambda1: Array, lambda2: Array, lambda0: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of the log hazard factor."""
    exponent = t * (lambda1 - lambda2)
    exp_exponent = np.exp(exponent)
    exp_minus_lambda2_t = np.exp(-lambda2 * t)
    lambda0_plus_lambda2 = lambda0 + lambda2
    minus_lambda0_minus_lambda1_minus_lambda2 = -lambda0 - lambda1 - lambda2
    return {
        "lambda1": exp_exponent * lambda0_plus_lambda2 * t - exp_minus_lambda2_t + 1,
        "lambda2": (
            exp_exponent * (1 - lambda0_plus_lambda2 * t)
            - exp_minus_lambda2_t * (minus_lambda0_minus_lambda1_minus_lambda2 * t + 1)
        ),
        "lambda0": exp_exponent - exp_minus_lambda2_t + 1,
        "lambda1 lambda1": exp_exponent * lambda0_plus_lambda2 * t**2,
        "lambda1 lambda2": t * (exp_exponent * (1 - lambda0_plus_lambda2 * t) + exp_minus_lambda2_t),
        "lambda1 lambda0": exp_exponent * t,
        "lambda2 lambda2": (
            t
            * (
                exp_exponent * (lambda0_plus_lambda2 * t - 2)
                + exp_minus_lambda2_t * (minus_lambda0_minus_lambda1_minus_lambda2 * t + 2)
            )
        ),
        "lambda2 lambda0": t * (exp_minus_lambda2_t - exp_exponent),
    }


def log_hazard_rest_derivatives(lambda1: Array, lambda2: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of

        t*(lambda0 + lambda2) - t*(lambda0 + lambda1) - log(exp(t*(lambda2 - lambda1)) + 1 - exp(-lambda1*t))
    """
    exponent = t * (lambda2 - lambda1)
    exp_exponent = np.exp(exponent)
    factor = exp_exponent - np.expm1(-lambda1 * t)
    exp_minus_lambda1_t = np.exp(-lambda1 * t)
    d_log_factor_lambda1 = t * (exp_minus_lambda1_t - exp_exponent) / factor
    d_log_factor_lambda2 = exp_exponent * t / factor
    return {
        "lambda1": -d_log_factor_lambda1 - t,
        "lambda2": t - d_log_factor_lambda2,
        "lambda1 lambda1": d_log_factor_lambda1**2 - t**2 * (exp_exponent - exp_minus_lambda1_t) / factor,
        "lambda1 lambda2": d_log_factor_lambda1 * d_log_factor_lambda2 + exp_exponent * t**2 / factor,
        "lambda2 lambda2": d_log_factor_lambda2**2 - exp_exponent * t**2 / factor,
    }


def log_hazard_derivatives(
    lambda1: Array, lambda2: Array, lambda0: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log hazard."""
    factor = (
        lambda0 + lambda1 + (lambda0 + lambda2) * np.exp(t * (lambda1 - lambda2))
        + (-lambda0 - lambda1 - lambda2) * np.exp(-lambda2 * t)
    )
    return added(
        chain_rule.log(factor, log_hazard_factor_derivatives(lambda1, lambda2, lambda0, t)),
        log_hazard_rest_derivatives(lambda1, lambda2, t),
    )


def log_quantile(lambda1: Array, lambda2: Array, lambda0: Array, probability: Array) -> Array:
    """The log of the target

        quantile(probability) = (the life at which log(exp(life*(lambda2 - lambda1)) + 1 - exp(-lambda1*life)) = life
            *(lambda0 + lambda2) + log(1 - probability))
    """
    quantile = time_at(
        lambda life, lambda0, lambda1, lambda2: (
            np.log(np.exp(life * (lambda2 - lambda1)) - np.expm1(-lambda1 * life)) - life * (lambda0 + lambda2)
        ),
        np.log1p(-probability), lambda0, lambda1, lambda2,
    )
    return np.log(quantile)


def in_log_time(lambda1: Array, lambda2: Array, lambda0: Array, t: Array) -> dict[str, Array]:
    """The rate t h(t) at which log S falls with log(t), and the growth of its log."""
    lambda2_minus_lambda1 = lambda2 - lambda1
    exponent = lambda2_minus_lambda1 * t
    exp_exponent = np.exp(exponent)
    expm1_minus_lambda1_t_2 = np.expm1(-lambda1 * t)
    factor = exp_exponent - expm1_minus_lambda1_t_2
    exponent_2 = -lambda2_minus_lambda1 * t
    exp_exponent_2 = np.exp(exponent_2)
    exp_minus_lambda2_t = np.exp(-lambda2 * t)
    lambda0_plus_lambda2 = lambda0 + lambda2
    minus_lambda0_minus_lambda1_minus_lambda2 = -lambda0 - lambda1 - lambda2
    factor_2 = (
        exp_exponent_2 * lambda0_plus_lambda2 + exp_minus_lambda2_t * minus_lambda0_minus_lambda1_minus_lambda2
        + lambda0 + lambda1
    )
    d_factor_2_t = (
        -exp_exponent_2 * lambda0_plus_lambda2 * lambda2_minus_lambda1
        - exp_minus_lambda2_t * lambda2 * minus_lambda0_minus_lambda1_minus_lambda2
    )
    return {
        "rate": (
            t
            * (
                exp_minus_lambda2_t * minus_lambda0_minus_lambda1_minus_lambda2 + lambda0
                + lambda0_plus_lambda2 * np.exp(exponent_2) + lambda1
            )
            * np.exp(lambda0_plus_lambda2 * t - t * (lambda0 + lambda1)) / (np.exp(exponent) - expm1_minus_lambda1_t_2)
        ),
        "growth": (
            t
            * (
                d_factor_2_t / factor_2 - lambda1 + lambda2
                - (exp_exponent * lambda2_minus_lambda1 + lambda1 * np.exp(-lambda1 * t)) / factor
            )
            + 1
        ),
    }


def log_quantile_derivatives(
    lambda1: Array, lambda2: Array, lambda0: Array, probability: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of `log_quantile`."""
    t = np.exp(log_quantile(lambda1, lambda2, lambda0, probability))
    return chain_rule.log_quantile(
        log_reliability_derivatives(lambda1, lambda2, t),
        log_hazard_derivatives(lambda1, lambda2, lambda0, t, chain_rule=chain_rule),
        **in_log_time(lambda1, lambda2, lambda0, t),
    )


def log_joint_reliability(lambda1: Array, lambda2: Array, lambda0: Array, x: Array, y: Array) -> Array:
    """The log of the target

        reliability(x, y) = (exp(-lambda0*x - lambda1*x - lambda2*y) if x > y
            else exp(-lambda0*y - lambda1*x - lambda2*y))
    """
    return np.where(x > y, x * (-lambda0 - lambda1) - lambda2 * y, y * (-lambda0 - lambda2) - lambda1 * x)


def log_joint_reliability_derivatives(x: Array, y: Array) -> Derivatives:
    """The gradient and Hessian of

        (x*(-lambda0 - lambda1) - lambda2*y if x > y else y*(-lambda0 - lambda2) - lambda1*x)
    """
    return {"lambda1": -x, "lambda2": -y, "lambda0": np.where(x > y, -x, -y)}


def log_mtbf(lambda1: Array, lambda2: Array, lambda0: Array) -> Array:
    """The log of the target

        mtbf = (lambda0^2 + 2*lambda0*lambda1 + 2*lambda0*lambda2 + lambda1^2 + lambda1*lambda2 + lambda2^2)
            /((lambda0 + lambda1)*(lambda0 + lambda2)*(lambda0 + lambda1 + lambda2))
    """
    return (
        np.log(lambda0**2 + 2 * lambda0 * lambda1 + 2 * lambda0 * lambda2 + lambda1**2 + lambda1 * lambda2 + lambda2**2)
        - np.log(lambda0 + lambda1) - np.log(lambda0 + lambda2) - np.log(lambda0 + lambda1 + lambda2)
    )


def log_mtbf_factor_derivatives(lambda1: Array, lambda2: Array, lambda0: Array) -> Derivatives:
    """The gradient and Hessian of

        lambda0^2 + 2*lambda0*lambda1 + 2*lambda0*lambda2 + lambda1^2 + lambda1*lambda2 + lambda2^2
    """
    return {
        "lambda1": 2 * lambda0 + 2 * lambda1 + lambda2,
        "lambda2": 2 * lambda0 + lambda1 + 2 * lambda2,
        "lambda0": 2 * lambda0 + 2 * lambda1 + 2 * lambda2,
        "lambda1 lambda1": 2,
        "lambda1 lambda2": 1,
        "lambda1 lambda0": 2,
        "lambda2 lambda2": 2,
        "lambda2 lambda0": 2,
        "lambda0 lambda0": 2,
    }


def log_mtbf_rest_derivatives(lambda1: Array, lambda2: Array, lambda0: Array) -> Derivatives:
    """The gradient and Hessian of

        -log(lambda0 + lambda1) - log(lambda0 + lambda2) - log(lambda0 + lambda1 + lambda2)
    """
    lambda0_plus_lambda1 = lambda0 + lambda1
    lambda0_plus_lambda1_plus_lambda2 = lambda0 + lambda1 + lambda2
    lambda0_plus_lambda2 = lambda0 + lambda2
    return {
        "lambda1": -1 / lambda0_plus_lambda1_plus_lambda2 - 1 / lambda0_plus_lambda1,
        "lambda2": -1 / lambda0_plus_lambda2 - 1 / lambda0_plus_lambda1_plus_lambda2,
        "lambda0": -1 / lambda0_plus_lambda2 - 1 / lambda0_plus_lambda1_plus_lambda2 - 1 / lambda0_plus_lambda1,
        "lambda1 lambda1": 1 / lambda0_plus_lambda1_plus_lambda2**2 + 1 / lambda0_plus_lambda1**2,
        "lambda1 lambda2": 1 / lambda0_plus_lambda1_plus_lambda2**2,
        "lambda1 lambda0": 1 / lambda0_plus_lambda1_plus_lambda2**2 + 1 / lambda0_plus_lambda1**2,
        "lambda2 lambda2": 1 / lambda0_plus_lambda2**2 + 1 / lambda0_plus_lambda1_plus_lambda2**2,
        "lambda2 lambda0": 1 / lambda0_plus_lambda2**2 + 1 / lambda0_plus_lambda1_plus_lambda2**2,
        "lambda0 lambda0": (
            1 / lambda0_plus_lambda2**2 + 1 / lambda0_plus_lambda1_plus_lambda2**2 + 1 / lambda0_plus_lambda1**2
        ),
    }


def log_mtbf_derivatives(
    lambda1: Array, lambda2: Array, lambda0: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log mtbf."""
    factor = lambda0**2 + 2 * lambda0 * lambda1 + 2 * lambda0 * lambda2 + lambda1**2 + lambda1 * lambda2 + lambda2**2
    return added(
        chain_rule.log(factor, log_mtbf_factor_derivatives(lambda1, lambda2, lambda0)),
        log_mtbf_rest_derivatives(lambda1, lambda2, lambda0),
    )


def log_correlation(lambda1: Array, lambda2: Array, lambda0: Array) -> Array:
    """The log of the target correlation = lambda0/(lambda0 + lambda1 + lambda2)."""
    return np.log(lambda0) - np.log(lambda0 + lambda1 + lambda2)


def log_correlation_derivatives(lambda1: Array, lambda2: Array, lambda0: Array) -> Derivatives:
    """The gradient and Hessian of log(lambda0) - log(lambda0 + lambda1 + lambda2)."""
    lambda0_plus_lambda1_plus_lambda2 = lambda0 + lambda1 + lambda2
    return {
        "lambda1": -1 / lambda0_plus_lambda1_plus_lambda2,
        "lambda2": -1 / lambda0_plus_lambda1_plus_lambda2,
        "lambda0": 1 / lambda0 - 1 / lambda0_plus_lambda1_plus_lambda2,
        "lambda1 lambda1": 1 / lambda0_plus_lambda1_plus_lambda2**2,
        "lambda1 lambda2": 1 / lambda0_plus_lambda1_plus_lambda2**2,
        "lambda1 lambda0": 1 / lambda0_plus_lambda1_plus_lambda2**2,
        "lambda2 lambda2": 1 / lambda0_plus_lambda1_plus_lambda2**2,
        "lambda2 lambda0": 1 / lambda0_plus_lambda1_plus_lambda2**2,
        "lambda0 lambda0": 1 / lambda0_plus_lambda1_plus_lambda2**2 - 1 / lambda0**2,
    }


# The posterior under lambda1 ~ gamma(lambda1_shape, lambda1_rate), lambda2 ~ gamma(lambda2_shape, ... -----------------


def families_evidence(
    exposure_lambda0: Array, exposure_lambda1: Array, exposure_lambda2: Array, n_lambda0: Array, n_lambda1: Array,
    n_lambda2: Array, n_lambda0_plus_lambda1: Array, n_lambda0_plus_lambda2: Array, lambda0_rate: Array,
    lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, lambda2_rate: Array, lambda2_shape: Array,
) -> Result:
    """The log of the evidence:

        sum((exposure_lambda1 + lambda1_rate)^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)
            *(exposure_lambda2 + lambda2_rate)^(j2 - lambda2_shape - n_lambda0_plus_lambda2 - n_lambda2)
            *binomial(n_lambda0_plus_lambda1, j)*binomial(n_lambda0_plus_lambda2, j2)
            *gamma(lambda2_shape - j2 + n_lambda0_plus_lambda2 + n_lambda2)*gamma(j2 + j + lambda0_shape + n_lambda0)
            *gamma(lambda1_shape - j + n_lambda0_plus_lambda1 + n_lambda1)
            /(exposure_lambda0 + lambda0_rate)^(j2 + j + lambda0_shape + n_lambda0)
            for j = 0..n_lambda0_plus_lambda1 and j2 = 0..n_lambda0_plus_lambda2)

    It needs lambda0_shape + n_lambda0 > 0 and exposure_lambda0 + lambda0_rate > 0 and lambda2_shape + n_lambda2 > 0 and
    exposure_lambda2 + lambda2_rate > 0 and lambda1_shape + n_lambda1 > 0 and exposure_lambda1 + lambda1_rate > 0.
    Integrated: lambda0 by the gamma kernel; lambda2 by the gamma kernel; lambda1 by the gamma kernel.

    The kernel is

        lambda0^(lambda0_shape + n_lambda0 - 1)*lambda1^(lambda1_shape + n_lambda1 - 1)
            *lambda2^(lambda2_shape + n_lambda2 - 1)*(lambda0 + lambda1)^n_lambda0_plus_lambda1
            *(lambda0 + lambda2)^n_lambda0_plus_lambda2
            *exp(-exposure_lambda0*lambda0 - exposure_lambda1*lambda1 - exposure_lambda2*lambda2
            - lambda0*lambda0_rate - lambda1*lambda1_rate - lambda2*lambda2_rate)
    """

    def term(j: Array, j2: Array) -> Array:
        lambda0_kernel_shape = j2 + j + lambda0_shape + n_lambda0
        lambda1_kernel_shape = lambda1_shape - j + n_lambda0_plus_lambda1 + n_lambda1
        lambda2_kernel_shape = lambda2_shape - j2 + n_lambda0_plus_lambda2 + n_lambda2
        return (
            log_binomial(n_lambda0_plus_lambda1, j) - lambda0_kernel_shape * np.log(exposure_lambda0 + lambda0_rate)
            - lambda1_kernel_shape * np.log(exposure_lambda1 + lambda1_rate)
            - lambda2_kernel_shape * np.log(exposure_lambda2 + lambda2_rate) + log_binomial(n_lambda0_plus_lambda2, j2)
            + gammaln(lambda0_kernel_shape) + gammaln(lambda1_kernel_shape) + gammaln(lambda2_kernel_shape)
        )

    value = log_sum_over(term, n_lambda0_plus_lambda1, n_lambda0_plus_lambda2)
    return value, {
        "lambda0_shape + n_lambda0 > 0": lambda0_shape + n_lambda0,
        "exposure_lambda0 + lambda0_rate > 0": exposure_lambda0 + lambda0_rate,
        "lambda2_shape + n_lambda2 > 0": lambda2_shape + n_lambda2,
        "exposure_lambda2 + lambda2_rate > 0": exposure_lambda2 + lambda2_rate,
        "lambda1_shape + n_lambda1 > 0": lambda1_shape + n_lambda1,
        "exposure_lambda1 + lambda1_rate > 0": exposure_lambda1 + lambda1_rate,
    }


def families_lambda1_power(
    exposure_lambda0: Array, exposure_lambda1: Array, exposure_lambda2: Array, n_lambda0: Array, n_lambda1: Array,
    n_lambda2: Array, n_lambda0_plus_lambda1: Array, n_lambda0_plus_lambda2: Array, lambda0_rate: Array,
    lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, lambda2_rate: Array, lambda2_shape: Array,
    order: Array,
) -> Result:
    """The log of E[lambda1^order] times the evidence:

        sum((exposure_lambda1 + lambda1_rate)^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1 - order)
            *(exposure_lambda2 + lambda2_rate)^(j2 - lambda2_shape - n_lambda0_plus_lambda2 - n_lambda2)
            *binomial(n_lambda0_plus_lambda1, j)*binomial(n_lambda0_plus_lambda2, j2)
            *gamma(lambda2_shape - j2 + n_lambda0_plus_lambda2 + n_lambda2)*gamma(j2 + j + lambda0_shape + n_lambda0)
            *gamma(lambda1_shape - j + n_lambda0_plus_lambda1 + n_lambda1 + order)
            /(exposure_lambda0 + lambda0_rate)^(j2 + j + lambda0_shape + n_lambda0)
            for j = 0..n_lambda0_plus_lambda1 and j2 = 0..n_lambda0_plus_lambda2)

    It needs lambda1_shape + n_lambda1 + order > 0.
    """
    value, _ = families_evidence(
        exposure_lambda0, exposure_lambda1, exposure_lambda2, n_lambda0, n_lambda1, n_lambda2, n_lambda0_plus_lambda1,
        n_lambda0_plus_lambda2, lambda0_rate, lambda0_shape, lambda1_rate, lambda1_shape + order, lambda2_rate,
        lambda2_shape,
    )
    return value, {"lambda1_shape + n_lambda1 + order > 0": lambda1_shape + n_lambda1 + order}


def families_lambda1_exponential(
    exposure_lambda0: Array, exposure_lambda1: Array, exposure_lambda2: Array, n_lambda0: Array, n_lambda1: Array,
    n_lambda2: Array, n_lambda0_plus_lambda1: Array, n_lambda0_plus_lambda2: Array, lambda0_rate: Array,
    lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, lambda2_rate: Array, lambda2_shape: Array,
    order: Array,
) -> Result:
    """The log of E[exp(order*lambda1)] times the evidence:

        sum((exposure_lambda2 + lambda2_rate)^(j2 - lambda2_shape - n_lambda0_plus_lambda2 - n_lambda2)
            *(exposure_lambda1 + lambda1_rate - order)^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)
            *binomial(n_lambda0_plus_lambda1, j)*binomial(n_lambda0_plus_lambda2, j2)
            *gamma(lambda2_shape - j2 + n_lambda0_plus_lambda2 + n_lambda2)*gamma(j2 + j + lambda0_shape + n_lambda0)
            *gamma(lambda1_shape - j + n_lambda0_plus_lambda1 + n_lambda1)
            /(exposure_lambda0 + lambda0_rate)^(j2 + j + lambda0_shape + n_lambda0)
            for j = 0..n_lambda0_plus_lambda1 and j2 = 0..n_lambda0_plus_lambda2)

    It needs exposure_lambda1 + lambda1_rate > order.
    """
    value, _ = families_evidence(
        exposure_lambda0, exposure_lambda1, exposure_lambda2, n_lambda0, n_lambda1, n_lambda2, n_lambda0_plus_lambda1,
        n_lambda0_plus_lambda2, lambda0_rate, lambda0_shape, lambda1_rate - order, lambda1_shape, lambda2_rate,
        lambda2_shape,
    )
    return value, {"exposure_lambda1 + lambda1_rate > order": exposure_lambda1 + lambda1_rate - order}


def families_lambda2_power(
    exposure_lambda0: Array, exposure_lambda1: Array, exposure_lambda2: Array, n_lambda0: Array, n_lambda1: Array,
    n_lambda2: Array, n_lambda0_plus_lambda1: Array, n_lambda0_plus_lambda2: Array, lambda0_rate: Array,
    lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, lambda2_rate: Array, lambda2_shape: Array,
    order: Array,
) -> Result:
    """The log of E[lambda2^order] times the evidence:

        sum((exposure_lambda1 + lambda1_rate)^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)
            *(exposure_lambda2 + lambda2_rate)^(j2 - lambda2_shape - n_lambda0_plus_lambda2 - n_lambda2 - order)
            *binomial(n_lambda0_plus_lambda1, j)*binomial(n_lambda0_plus_lambda2, j2)
            *gamma(j2 + j + lambda0_shape + n_lambda0)*gamma(lambda1_shape - j + n_lambda0_plus_lambda1 + n_lambda1)
            *gamma(lambda2_shape - j2 + n_lambda0_plus_lambda2 + n_lambda2 + order)
            /(exposure_lambda0 + lambda0_rate)^(j2 + j + lambda0_shape + n_lambda0)
            for j = 0..n_lambda0_plus_lambda1 and j2 = 0..n_lambda0_plus_lambda2)

    It needs lambda2_shape + n_lambda2 + order > 0.
    """
    value, _ = families_evidence(
        exposure_lambda0, exposure_lambda1, exposure_lambda2, n_lambda0, n_lambda1, n_lambda2, n_lambda0_plus_lambda1,
        n_lambda0_plus_lambda2, lambda0_rate, lambda0_shape, lambda1_rate, lambda1_shape, lambda2_rate,
        lambda2_shape + order,
    )
    return value, {"lambda2_shape + n_lambda2 + order > 0": lambda2_shape + n_lambda2 + order}


def families_lambda2_exponential(
    exposure_lambda0: Array, exposure_lambda1: Array, exposure_lambda2: Array, n_lambda0: Array, n_lambda1: Array,
    n_lambda2: Array, n_lambda0_plus_lambda1: Array, n_lambda0_plus_lambda2: Array, lambda0_rate: Array,
    lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, lambda2_rate: Array, lambda2_shape: Array,
    order: Array,
) -> Result:
    """The log of E[exp(order*lambda2)] times the evidence:

        sum((exposure_lambda1 + lambda1_rate)^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)
            *(exposure_lambda2 + lambda2_rate - order)^(j2 - lambda2_shape - n_lambda0_plus_lambda2 - n_lambda2)
            *binomial(n_lambda0_plus_lambda1, j)*binomial(n_lambda0_plus_lambda2, j2)
            *gamma(lambda2_shape - j2 + n_lambda0_plus_lambda2 + n_lambda2)*gamma(j2 + j + lambda0_shape + n_lambda0)
            *gamma(lambda1_shape - j + n_lambda0_plus_lambda1 + n_lambda1)
            /(exposure_lambda0 + lambda0_rate)^(j2 + j + lambda0_shape + n_lambda0)
            for j = 0..n_lambda0_plus_lambda1 and j2 = 0..n_lambda0_plus_lambda2)

    It needs exposure_lambda2 + lambda2_rate > order.
    """
    value, _ = families_evidence(
        exposure_lambda0, exposure_lambda1, exposure_lambda2, n_lambda0, n_lambda1, n_lambda2, n_lambda0_plus_lambda1,
        n_lambda0_plus_lambda2, lambda0_rate, lambda0_shape, lambda1_rate, lambda1_shape, lambda2_rate - order,
        lambda2_shape,
    )
    return value, {"exposure_lambda2 + lambda2_rate > order": exposure_lambda2 + lambda2_rate - order}


def families_lambda0_power(
    exposure_lambda0: Array, exposure_lambda1: Array, exposure_lambda2: Array, n_lambda0: Array, n_lambda1: Array,
    n_lambda2: Array, n_lambda0_plus_lambda1: Array, n_lambda0_plus_lambda2: Array, lambda0_rate: Array,
    lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, lambda2_rate: Array, lambda2_shape: Array,
    order: Array,
) -> Result:
    """The log of E[lambda0^order] times the evidence:

        sum((exposure_lambda1 + lambda1_rate)^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)
            *(exposure_lambda2 + lambda2_rate)^(j2 - lambda2_shape - n_lambda0_plus_lambda2 - n_lambda2)
            *binomial(n_lambda0_plus_lambda1, j)*binomial(n_lambda0_plus_lambda2, j2)
            *gamma(lambda2_shape - j2 + n_lambda0_plus_lambda2 + n_lambda2)
            *gamma(lambda1_shape - j + n_lambda0_plus_lambda1 + n_lambda1)
            *gamma(j2 + j + lambda0_shape + n_lambda0 + order)
            /(exposure_lambda0 + lambda0_rate)^(j2 + j + lambda0_shape + n_lambda0 + order)
            for j = 0..n_lambda0_plus_lambda1 and j2 = 0..n_lambda0_plus_lambda2)

    It needs lambda0_shape + n_lambda0 + order > 0.
    """
    value, _ = families_evidence(
        exposure_lambda0, exposure_lambda1, exposure_lambda2, n_lambda0, n_lambda1, n_lambda2, n_lambda0_plus_lambda1,
        n_lambda0_plus_lambda2, lambda0_rate, lambda0_shape + order, lambda1_rate, lambda1_shape, lambda2_rate,
        lambda2_shape,
    )
    return value, {"lambda0_shape + n_lambda0 + order > 0": lambda0_shape + n_lambda0 + order}


def families_lambda0_exponential(
    exposure_lambda0: Array, exposure_lambda1: Array, exposure_lambda2: Array, n_lambda0: Array, n_lambda1: Array,
    n_lambda2: Array, n_lambda0_plus_lambda1: Array, n_lambda0_plus_lambda2: Array, lambda0_rate: Array,
    lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, lambda2_rate: Array, lambda2_shape: Array,
    order: Array,
) -> Result:
    """The log of E[exp(order*lambda0)] times the evidence:

        sum((exposure_lambda1 + lambda1_rate)^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)
            *(exposure_lambda2 + lambda2_rate)^(j2 - lambda2_shape - n_lambda0_plus_lambda2 - n_lambda2)
            *binomial(n_lambda0_plus_lambda1, j)*binomial(n_lambda0_plus_lambda2, j2)
            *gamma(lambda2_shape - j2 + n_lambda0_plus_lambda2 + n_lambda2)*gamma(j2 + j + lambda0_shape + n_lambda0)
            *gamma(lambda1_shape - j + n_lambda0_plus_lambda1 + n_lambda1)
            /(exposure_lambda0 + lambda0_rate - order)^(j2 + j + lambda0_shape + n_lambda0)
            for j = 0..n_lambda0_plus_lambda1 and j2 = 0..n_lambda0_plus_lambda2)

    It needs exposure_lambda0 + lambda0_rate > order.
    """
    value, _ = families_evidence(
        exposure_lambda0, exposure_lambda1, exposure_lambda2, n_lambda0, n_lambda1, n_lambda2, n_lambda0_plus_lambda1,
        n_lambda0_plus_lambda2, lambda0_rate - order, lambda0_shape, lambda1_rate, lambda1_shape, lambda2_rate,
        lambda2_shape,
    )
    return value, {"exposure_lambda0 + lambda0_rate > order": exposure_lambda0 + lambda0_rate - order}


def families_reliability_mean(
    exposure_lambda0: Array, exposure_lambda1: Array, exposure_lambda2: Array, n_lambda0: Array, n_lambda1: Array,
    n_lambda2: Array, n_lambda0_plus_lambda1: Array, n_lambda0_plus_lambda2: Array, lambda0_rate: Array,
    lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, lambda2_rate: Array, lambda2_shape: Array,
    t: Array,
) -> Result:
    """The log of E[reliability(t)] times the evidence:

        sum(lambda1_kernel_rate^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)
            *lambda2_kernel_rate^(j2 - lambda2_shape - n_lambda0_plus_lambda2 - n_lambda2)*weight
            *binomial(n_lambda0_plus_lambda1, j)*binomial(n_lambda0_plus_lambda2, j2)
            *gamma(lambda2_shape - j2 + n_lambda0_plus_lambda2 + n_lambda2)*gamma(j2 + j + lambda0_shape + n_lambda0)
            *gamma(lambda1_shape - j + n_lambda0_plus_lambda1 + n_lambda1)
            /(exposure_lambda0 + lambda0_rate + t)^(j2 + j + lambda0_shape + n_lambda0)
            for j = 0..n_lambda0_plus_lambda1 and j2 = 0..n_lambda0_plus_lambda2)

    summed over the components of the mixture, whose weights and arguments are listed below.
    """

    def log_component(lambda1_kernel_rate: Array, lambda2_kernel_rate: Array) -> Array:
        def term(j: Array, j2: Array) -> Array:
            lambda0_kernel_shape = j2 + j + lambda0_shape + n_lambda0
            lambda1_kernel_shape = lambda1_shape - j + n_lambda0_plus_lambda1 + n_lambda1
            lambda2_kernel_shape = lambda2_shape - j2 + n_lambda0_plus_lambda2 + n_lambda2
            return (
                log_binomial(n_lambda0_plus_lambda1, j)
                - lambda0_kernel_shape * np.log(exposure_lambda0 + lambda0_rate + t)
                - lambda1_kernel_shape * np.log(lambda1_kernel_rate)
                - lambda2_kernel_shape * np.log(lambda2_kernel_rate) + log_binomial(n_lambda0_plus_lambda2, j2)
                + gammaln(lambda0_kernel_shape) + gammaln(lambda1_kernel_shape) + gammaln(lambda2_kernel_shape)
            )

        return log_sum_over(term, n_lambda0_plus_lambda1, n_lambda0_plus_lambda2)

    value = log_signed_sum(
        (1, log_component(exposure_lambda1 + lambda1_rate + t, exposure_lambda2 + lambda2_rate)),
        (1, log_component(exposure_lambda1 + lambda1_rate, exposure_lambda2 + lambda2_rate + t)),
        (-1, log_component(exposure_lambda1 + lambda1_rate + t, exposure_lambda2 + lambda2_rate + t)),
    )
    return value, {}


def families_reliability_square(
    exposure_lambda0: Array, exposure_lambda1: Array, exposure_lambda2: Array, n_lambda0: Array, n_lambda1: Array,
    n_lambda2: Array, n_lambda0_plus_lambda1: Array, n_lambda0_plus_lambda2: Array, lambda0_rate: Array,
    lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, lambda2_rate: Array, lambda2_shape: Array,
    t: Array,
) -> Result:
    """The log of E[reliability(t)^2] times the evidence:

        sum(lambda1_kernel_rate^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)
            *lambda2_kernel_rate^(j2 - lambda2_shape - n_lambda0_plus_lambda2 - n_lambda2)*weight
            *binomial(n_lambda0_plus_lambda1, j)*binomial(n_lambda0_plus_lambda2, j2)
            *gamma(lambda2_shape - j2 + n_lambda0_plus_lambda2 + n_lambda2)*gamma(j2 + j + lambda0_shape + n_lambda0)
            *gamma(lambda1_shape - j + n_lambda0_plus_lambda1 + n_lambda1)
            /(exposure_lambda0 + lambda0_rate + 2*t)^(j2 + j + lambda0_shape + n_lambda0)
            for j = 0..n_lambda0_plus_lambda1 and j2 = 0..n_lambda0_plus_lambda2)

    summed over the components of the mixture, whose weights and arguments are listed below.
    """

    def log_component(lambda1_kernel_rate: Array, lambda2_kernel_rate: Array) -> Array:
        def term(j: Array, j2: Array) -> Array:
            lambda0_kernel_shape = j2 + j + lambda0_shape + n_lambda0
            lambda1_kernel_shape = lambda1_shape - j + n_lambda0_plus_lambda1 + n_lambda1
            lambda2_kernel_shape = lambda2_shape - j2 + n_lambda0_plus_lambda2 + n_lambda2
            return (
                log_binomial(n_lambda0_plus_lambda1, j)
                - lambda0_kernel_shape * np.log(exposure_lambda0 + lambda0_rate + 2 * t)
                - lambda1_kernel_shape * np.log(lambda1_kernel_rate)
                - lambda2_kernel_shape * np.log(lambda2_kernel_rate) + log_binomial(n_lambda0_plus_lambda2, j2)
                + gammaln(lambda0_kernel_shape) + gammaln(lambda1_kernel_shape) + gammaln(lambda2_kernel_shape)
            )

        return log_sum_over(term, n_lambda0_plus_lambda1, n_lambda0_plus_lambda2)

    value = log_signed_sum(
        (1, log_component(exposure_lambda1 + lambda1_rate + 2 * t, exposure_lambda2 + lambda2_rate)),
        (2, log_component(exposure_lambda1 + lambda1_rate + t, exposure_lambda2 + lambda2_rate + t)),
        (1, log_component(exposure_lambda1 + lambda1_rate, exposure_lambda2 + lambda2_rate + 2 * t)),
        (-2, log_component(exposure_lambda1 + lambda1_rate + 2 * t, exposure_lambda2 + lambda2_rate + t)),
        (-2, log_component(exposure_lambda1 + lambda1_rate + t, exposure_lambda2 + lambda2_rate + 2 * t)),
        (1, log_component(exposure_lambda1 + lambda1_rate + 2 * t, exposure_lambda2 + lambda2_rate + 2 * t)),
    )
    return value, {}


# Drawing pairs --------------------------------------------------------------------------------------------------------


def log_first_failure(lambda1: Array, lambda2: Array, lambda0: Array, probability: Array) -> Array:
    """The log of the time by which a member has failed, with this probability."""
    return np.log(-np.log1p(-probability)) - np.log(lambda0 + lambda1 + lambda2)


def log_x_first(lambda1: Array, lambda2: Array, lambda0: Array, x: Array) -> Array:
    """The log density that the first member fails at x while the second runs on."""
    return x * (-lambda0 - lambda1 - lambda2) + np.log(lambda1)


def log_y_first(lambda1: Array, lambda2: Array, lambda0: Array, x: Array) -> Array:
    """The log density that the second member fails at x while the first runs on."""
    return x * (-lambda0 - lambda1 - lambda2) + np.log(lambda2)


def log_wait_after_x(lambda2: Array, lambda0: Array, probability: Array) -> Array:
    """The log of a quantile of the second member's further life, after the first failed at x."""
    return np.log(-np.log1p(-probability)) - np.log(lambda0 + lambda2)


def log_wait_after_y(lambda1: Array, lambda0: Array, probability: Array) -> Array:
    """The log of a quantile of the first member's further life, after the second failed at x."""
    return np.log(-np.log1p(-probability)) - np.log(lambda0 + lambda1)


def log_both_at_once(lambda1: Array, lambda2: Array, lambda0: Array, x: Array) -> Array:
    """The log density that a common shock ends both members at x."""
    return x * (-lambda0 - lambda1 - lambda2) + np.log(lambda0)


FAMILIES_POSTERIOR = PosteriorCode(
    prior=None,
    families={
        "lambda1": ("gamma", ("lambda1_shape", "lambda1_rate")),
        "lambda2": ("gamma", ("lambda2_shape", "lambda2_rate")),
        "lambda0": ("gamma", ("lambda0_shape", "lambda0_rate")),
    },
    kinds=(
        "both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first", "x_failed_y_first",
        "y_failed_x_first", "y_failed_y_first", "none_failed_x_first", "none_failed_y_first", "none_failed_tied",
    ),
    evidence=Formula(families_evidence, sums=("n_lambda0_plus_lambda1", "n_lambda0_plus_lambda2")),
    expectations={
        ("lambda1", "power"): Formula(
            families_lambda1_power, sums=("n_lambda0_plus_lambda1", "n_lambda0_plus_lambda2")
        ),
        ("lambda1", "exponential"): Formula(
            families_lambda1_exponential, sums=("n_lambda0_plus_lambda1", "n_lambda0_plus_lambda2")
        ),
        ("lambda2", "power"): Formula(
            families_lambda2_power, sums=("n_lambda0_plus_lambda1", "n_lambda0_plus_lambda2")
        ),
        ("lambda2", "exponential"): Formula(
            families_lambda2_exponential, sums=("n_lambda0_plus_lambda1", "n_lambda0_plus_lambda2")
        ),
        ("lambda0", "power"): Formula(
            families_lambda0_power, sums=("n_lambda0_plus_lambda1", "n_lambda0_plus_lambda2")
        ),
        ("lambda0", "exponential"): Formula(
            families_lambda0_exponential, sums=("n_lambda0_plus_lambda1", "n_lambda0_plus_lambda2")
        ),
        ("reliability(t)", "mean"): Formula(
            families_reliability_mean, sums=("n_lambda0_plus_lambda1", "n_lambda0_plus_lambda2")
        ),
        ("reliability(t)", "square"): Formula(
            families_reliability_square, sums=("n_lambda0_plus_lambda1", "n_lambda0_plus_lambda2")
        ),
    },
)

MODEL = ModelCode(
    name="marshall_olkin",
    description="Two components, each with its own shocks, and a common shock that ends both (Kim and Park).",
    law="joint_survival = exp(-lambda0*max(x, y) - lambda1*x - lambda2*y)",
    parameters={"lambda1": ("0", "inf"), "lambda2": ("0", "inf"), "lambda0": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=(
        "both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first", "x_failed_y_first",
        "y_failed_x_first", "y_failed_y_first", "none_failed_x_first", "none_failed_y_first", "none_failed_tied",
    ),
    sufficient=(
        "both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first", "x_failed_y_first",
        "y_failed_x_first", "y_failed_y_first", "none_failed_x_first", "none_failed_y_first", "none_failed_tied",
    ),
    row_costs={},
    coupled={
        ("lambda2", "lambda0"): ("both_failed_x_first", "y_failed_x_first"),
        ("lambda1", "lambda0"): ("both_failed_y_first", "x_failed_y_first"),
    },
    pairs=True,
    common_shock=True,
    nesting=("lambda1", "lambda2", "lambda0"),
    support=support,
    statistics={
        "exposure_lambda0": exposure_lambda0,
        "exposure_lambda1": exposure_lambda1,
        "exposure_lambda2": exposure_lambda2,
        "n_lambda0": n_lambda0,
        "n_lambda1": n_lambda1,
        "n_lambda2": n_lambda2,
        "n_lambda0_plus_lambda1": n_lambda0_plus_lambda1,
        "n_lambda0_plus_lambda2": n_lambda0_plus_lambda2,
    },
    rational=(
        "exposure_lambda0", "exposure_lambda1", "exposure_lambda2", "n_lambda0", "n_lambda1", "n_lambda2",
        "n_lambda0_plus_lambda1", "n_lambda0_plus_lambda2",
    ),
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=three_derivatives,
    time_units=time_units,
    moments=EstimatorCode(moments, ("both_failed_x_first", "both_failed_y_first", "both_failed_tied")),
    information=information,
    priors={},
    targets={
        "reliability(t)": TargetCode(
            "reliability", "(exp(t*(lambda2 - lambda1)) + 1 - exp(-lambda1*t))*exp(-lambda0*t - lambda2*t)", ("t",),
            ("0", "1"), True, log_reliability, log_reliability_derivatives, cost=4.1, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard",
            "(lambda0 + lambda1 + (lambda0 + lambda2)*exp(t*(lambda1 - lambda2)) + (-lambda0 - lambda1 - lambda2)*"
            "exp(-lambda2*t))*exp(lambda2*t - lambda1*t)/(exp(t*(lambda2 - lambda1)) + 1 - exp(-lambda1*t))",
            ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives, cost=8.9,
        ),
        "quantile(probability)": TargetCode(
            "quantile",
            "(the life at which log(exp(life*(lambda2 - lambda1)) + 1 - exp(-lambda1*life)) = life*(lambda0 + "
            "lambda2) + log(1 - probability))",
            ("probability",), ("0", "inf"), True, log_quantile, log_quantile_derivatives, cost=73.0, numerical=True,
        ),
        "reliability(x, y)": TargetCode(
            "reliability",
            "(exp(-lambda0*x - lambda1*x - lambda2*y) if x > y else exp(-lambda0*y - lambda1*x - lambda2*y))",
            ("x", "y"), ("0", "1"), True, log_joint_reliability, log_joint_reliability_derivatives, cost=2.5,
            growth=(({},), None),
        ),
        "mtbf": TargetCode(
            "mtbf",
            "(lambda0^2 + 2*lambda0*lambda1 + 2*lambda0*lambda2 + lambda1^2 + lambda1*lambda2 + "
            "lambda2^2)/((lambda0 + lambda1)*(lambda0 + lambda2)*(lambda0 + lambda1 + lambda2))",
            (),
            ("0", "inf"),
            True,
            log_mtbf,
            log_mtbf_derivatives,
            cost=6.3,
            growth=(
                (
                    {"lambda0": "-4/3", "lambda1": "-5/6", "lambda2": "7/6"},
                    {"lambda0": "-4/3", "lambda1": "1/6", "lambda2": "1/6"},
                    {"lambda0": "-4/3", "lambda1": "7/6", "lambda2": "-5/6"},
                    {"lambda0": "-1/3", "lambda1": "-5/6", "lambda2": "1/6"},
                    {"lambda0": "-1/3", "lambda1": "1/6", "lambda2": "-5/6"},
                    {"lambda0": "2/3", "lambda1": "-5/6", "lambda2": "-5/6"},
                ),
                (
                    {"lambda0": "-2/3", "lambda1": "1/3", "lambda2": "4/3"},
                    {"lambda0": "-2/3", "lambda1": "4/3", "lambda2": "1/3"},
                    {"lambda0": "1/3", "lambda1": "-2/3", "lambda2": "4/3"},
                    {"lambda0": "1/3", "lambda1": "1/3", "lambda2": "1/3"},
                    {"lambda0": "1/3", "lambda1": "4/3", "lambda2": "-2/3"},
                    {"lambda0": "4/3", "lambda1": "-2/3", "lambda2": "1/3"},
                    {"lambda0": "4/3", "lambda1": "1/3", "lambda2": "-2/3"},
                    {"lambda0": "7/3", "lambda1": "-2/3", "lambda2": "-2/3"},
                ),
            ),
        ),
        "correlation": TargetCode(
            "correlation", "lambda0/(lambda0 + lambda1 + lambda2)", (), ("0", "1"), True, log_correlation,
            log_correlation_derivatives, cost=2.4,
            growth=(({},), ({}, {"lambda0": "-1", "lambda1": "1"}, {"lambda0": "-1", "lambda2": "1"})),
        ),
    },
    posteriors=(FAMILIES_POSTERIOR,),
    conditions={
        "lambda0_shape + n_lambda0 > 0": "lambda0_shape n_lambda0",
        "exposure_lambda0 + lambda0_rate > 0": "exposure_lambda0 lambda0_rate",
        "lambda2_shape + n_lambda2 > 0": "lambda2_shape n_lambda2",
        "exposure_lambda2 + lambda2_rate > 0": "exposure_lambda2 lambda2_rate",
        "lambda1_shape + n_lambda1 > 0": "lambda1_shape n_lambda1",
        "exposure_lambda1 + lambda1_rate > 0": "exposure_lambda1 lambda1_rate",
        "lambda1_shape + n_lambda1 + order > 0": "lambda1_shape n_lambda1 order",
        "exposure_lambda1 + lambda1_rate > order": "exposure_lambda1 lambda1_rate order",
        "lambda2_shape + n_lambda2 + order > 0": "lambda2_shape n_lambda2 order",
        "exposure_lambda2 + lambda2_rate > order": "exposure_lambda2 lambda2_rate order",
        "lambda0_shape + n_lambda0 + order > 0": "lambda0_shape n_lambda0 order",
        "exposure_lambda0 + lambda0_rate > order": "exposure_lambda0 lambda0_rate order",
    },
    sampler={
        "first_failure": log_first_failure,
        "x_first": log_x_first,
        "y_first": log_y_first,
        "wait_after_x": log_wait_after_x,
        "wait_after_y": log_wait_after_y,
        "both_at_once": log_both_at_once,
    },
)
