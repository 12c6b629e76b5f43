# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""generalized_exponential: For a whole alpha, the longest of that many exponential lives.

cdf = (1 - exp(-lambda*t))^alpha
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._records import Array, Formula, Model, Posterior, Result, Sample, Target
from symlife.generated._special import log1mexp, polygamma


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """count(failed)."""
    return sample.failed.count


def sum_t(sample: Sample) -> Array:
    """sum(t over failed)."""
    return sample.failed.sum(lambda t: t)


def log_likelihood(alpha: Array, lambda_: Array, failures: Array, sum_t: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

    failures*(log(alpha) + log(lambda)) - lambda*sum_t + (alpha - 1)*sum(log(1 - exp(-lambda*t)) over failed)
    """
    left_log1mexp_lambda_t = sample.left.sum(lambda t: log1mexp(-lambda_ * t))
    failed_log1mexp_lambda_t = sample.failed.sum(lambda t: log1mexp(-lambda_ * t))
    rowsum_term = sample.interval.sum(lambda t, t_upper: log1mexp(alpha * log1mexp(-lambda_ * t)))
    rowsum_term_2 = sample.right.sum(lambda t: log1mexp(alpha * log1mexp(-lambda_ * t)))
    rowsum_term_3 = (
        sample.interval.sum(lambda t, t_upper:
            log1mexp(-log1mexp(alpha * log1mexp(-lambda_ * t)) + log1mexp(alpha * log1mexp(-lambda_ * t_upper))))
    )
    return (
        alpha * left_log1mexp_lambda_t + failed_log1mexp_lambda_t * (alpha - 1)
        + failures * (np.log(alpha) + np.log(lambda_)) - lambda_ * sum_t + rowsum_term + rowsum_term_2 + rowsum_term_3
    )


def derivatives(alpha: Array, lambda_: Array, failures: Array, sum_t: Array, sample: Sample) -> dict[str, Array]:
    """The score and the Hessian.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        lambda_t = -lambda_ * t
        odds_lambda_t = (1 / np.expm1(-lambda_t))
        return {
            "alpha": log1mexp(lambda_t),
            "lambda": odds_lambda_t * t * (alpha - 1),
            "alpha lambda": odds_lambda_t * t,
            "lambda lambda": -odds_lambda_t * t**2 * (alpha - 1) * (odds_lambda_t + 1),
        }

    def right_row(t: Array) -> dict[str, Array]:
        lambda_t = -lambda_ * t
        log1mexp_lambda_t = log1mexp(lambda_t)
        odds_alpha_log1mexp_lambda_t = (1 / np.expm1(-alpha * log1mexp_lambda_t))
        odds_lambda_t = (1 / np.expm1(-lambda_t))
        product = odds_alpha_log1mexp_lambda_t * odds_lambda_t * t
        product_2 = odds_alpha_log1mexp_lambda_t * (odds_alpha_log1mexp_lambda_t + 1)
        return {
            "alpha": -log1mexp_lambda_t * odds_alpha_log1mexp_lambda_t,
            "lambda": -alpha * product,
            "alpha alpha": -log1mexp_lambda_t**2 * product_2,
            "alpha lambda": -alpha * log1mexp_lambda_t * odds_lambda_t * product_2 * t - product,
            "lambda lambda": -alpha**2 * odds_lambda_t**2 * product_2 * t**2
            + alpha * odds_alpha_log1mexp_lambda_t * odds_lambda_t * t**2 * (odds_lambda_t + 1),
        }

    def left_row(t: Array) -> dict[str, Array]:
        lambda_t = -lambda_ * t
        odds_lambda_t = (1 / np.expm1(-lambda_t))
        return {
            "alpha": log1mexp(lambda_t),
            "lambda": alpha * odds_lambda_t * t,
            "alpha lambda": odds_lambda_t * t,
            "lambda lambda": -alpha * odds_lambda_t * t**2 * (odds_lambda_t + 1),
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        lambda_t = -lambda_ * t
        log1mexp_lambda_t = log1mexp(lambda_t)
        odds_alpha_log1mexp_lambda_t = (1 / np.expm1(-alpha * log1mexp_lambda_t))
        lambda_t_upper = -lambda_ * t_upper
        log1mexp_lambda_t_upper = log1mexp(lambda_t_upper)
        odds_term = (1 / np.expm1(log1mexp(alpha * log1mexp_lambda_t) - log1mexp(alpha * log1mexp_lambda_t_upper)))
        odds_term_2 = (1 / np.expm1(-alpha * log1mexp_lambda_t_upper))
        total = log1mexp_lambda_t * odds_alpha_log1mexp_lambda_t - log1mexp_lambda_t_upper * odds_term_2
        odds_lambda_t = (1 / np.expm1(-lambda_t))
        product = odds_alpha_log1mexp_lambda_t * odds_lambda_t * t
        odds_lambda_t_upper = (1 / np.expm1(-lambda_t_upper))
        product_2 = odds_lambda_t_upper * odds_term_2 * t_upper
        total_2 = alpha * product - alpha * product_2
        product_3 = odds_alpha_log1mexp_lambda_t * (odds_alpha_log1mexp_lambda_t + 1)
        product_4 = log1mexp_lambda_t**2 * product_3
        odds_term_2_odds_term_2_plus_1 = odds_term_2 * (odds_term_2 + 1)
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        total_3 = alpha * log1mexp_lambda_t * odds_lambda_t * product_3 * t + product
        total_4 = (
            alpha**2 * odds_lambda_t**2 * product_3 * t**2
            - alpha * odds_alpha_log1mexp_lambda_t * odds_lambda_t * t**2 * (odds_lambda_t + 1)
        )
        return {
            "alpha": -log1mexp_lambda_t * odds_alpha_log1mexp_lambda_t - odds_term * total,
            "lambda": -alpha * product - odds_term * total_2,
            "alpha alpha": -odds_term * (-log1mexp_lambda_t_upper**2 * odds_term_2_odds_term_2_plus_1 + product_4)
            - odds_term_odds_term_plus_1 * total**2 - product_4,
            "alpha lambda": -odds_term * total * total_2 * (odds_term + 1)
            - odds_term * (-alpha * log1mexp_lambda_t_upper * odds_lambda_t_upper * odds_term_2_odds_term_2_plus_1
                * t_upper - product_2 + total_3) - total_3,
            "lambda lambda": -odds_term
            * (-alpha**2 * odds_lambda_t_upper**2 * odds_term_2_odds_term_2_plus_1 * t_upper**2
                + alpha * odds_lambda_t_upper * odds_term_2 * t_upper**2 * (odds_lambda_t_upper + 1) + total_4)
            - odds_term_odds_term_plus_1 * total_2**2 - total_4,
        }

    from_statistics: dict[str, Array] = {
        "alpha": failures / alpha,
        "lambda": failures / lambda_ - sum_t,
        "alpha alpha": -failures / alpha**2,
        "lambda lambda": -failures / lambda_**2,
    }
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=left_row, interval=interval_row)


def third_derivatives(alpha: Array, lambda_: Array, failures: Array, sample: Sample) -> dict[str, Array]:
    """Lindley's L_ijk.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        odds_lambda_t = (1 / np.expm1(lambda_ * t))
        t_cubed_alpha_minus_1 = t**3 * (alpha - 1)
        return {
            "alpha lambda lambda": -odds_lambda_t * t**2 * (odds_lambda_t + 1),
            "lambda lambda lambda": odds_lambda_t**2 * t_cubed_alpha_minus_1 * (odds_lambda_t + 1)
            + odds_lambda_t * t_cubed_alpha_minus_1 * (odds_lambda_t + 1) ** 2,
        }

    def right_row(t: Array) -> dict[str, Array]:
        lambda_t = -lambda_ * t
        log1mexp_lambda_t = log1mexp(lambda_t)
        odds_alpha_log1mexp_lambda_t = (1 / np.expm1(-alpha * log1mexp_lambda_t))
        product = odds_alpha_log1mexp_lambda_t**2 * (odds_alpha_log1mexp_lambda_t + 1)
        product_2 = odds_alpha_log1mexp_lambda_t * (odds_alpha_log1mexp_lambda_t + 1) ** 2
        odds_lambda_t = (1 / np.expm1(-lambda_t))
        total = 2 * odds_alpha_log1mexp_lambda_t + 2
        product_3 = alpha * log1mexp_lambda_t**2 * odds_lambda_t * t
        product_4 = odds_alpha_log1mexp_lambda_t * odds_lambda_t**2
        product_5 = alpha**2 * log1mexp_lambda_t * odds_lambda_t**2 * t**2
        alpha_t_cubed = alpha * t**3
        product_6 = alpha**3 * odds_lambda_t**3 * t**3
        return {
            "alpha alpha alpha": -log1mexp_lambda_t**3 * product - log1mexp_lambda_t**3 * product_2,
            "alpha alpha lambda": -log1mexp_lambda_t * odds_alpha_log1mexp_lambda_t * odds_lambda_t * t * total
            - product * product_3 - product_2 * product_3,
            "alpha lambda lambda": alpha * log1mexp_lambda_t * odds_alpha_log1mexp_lambda_t * odds_lambda_t * t**2
            * (odds_alpha_log1mexp_lambda_t + 1) * (odds_lambda_t + 1) - alpha * product_4 * t**2 * total
            + odds_alpha_log1mexp_lambda_t * odds_lambda_t * t**2 * (odds_lambda_t + 1) - product * product_5
            - product_2 * product_5,
            "lambda lambda lambda": 3 * alpha**2 * odds_alpha_log1mexp_lambda_t * odds_lambda_t**2 * t**3
            * (odds_alpha_log1mexp_lambda_t + 1) * (odds_lambda_t + 1)
            - alpha_t_cubed * odds_alpha_log1mexp_lambda_t * odds_lambda_t * (odds_lambda_t + 1) ** 2
            - alpha_t_cubed * product_4 * (odds_lambda_t + 1) - product * product_6 - product_2 * product_6,
        }

    def left_row(t: Array) -> dict[str, Array]:
        odds_lambda_t = (1 / np.expm1(lambda_ * t))
        alpha_t_cubed = alpha * t**3
        return {
            "alpha lambda lambda": -odds_lambda_t * t**2 * (odds_lambda_t + 1),
            "lambda lambda lambda": alpha_t_cubed * odds_lambda_t**2 * (odds_lambda_t + 1)
            + alpha_t_cubed * odds_lambda_t * (odds_lambda_t + 1) ** 2,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        lambda_t = -lambda_ * t
        log1mexp_lambda_t = log1mexp(lambda_t)
        lambda_t_upper = -lambda_ * t_upper
        log1mexp_lambda_t_upper = log1mexp(lambda_t_upper)
        odds_term = (1 / np.expm1(log1mexp(alpha * log1mexp_lambda_t) - log1mexp(alpha * log1mexp_lambda_t_upper)))
        odds_term_2 = (1 / np.expm1(-alpha * log1mexp_lambda_t_upper))
        odds_term_2_plus_1_squared = (odds_term_2 + 1) ** 2
        product = odds_term_2**2 * (odds_term_2 + 1)
        odds_alpha_log1mexp_lambda_t = (1 / np.expm1(-alpha * log1mexp_lambda_t))
        power = (odds_alpha_log1mexp_lambda_t + 1) ** 2
        product_2 = odds_alpha_log1mexp_lambda_t**2 * (odds_alpha_log1mexp_lambda_t + 1)
        total = log1mexp_lambda_t**3 * odds_alpha_log1mexp_lambda_t * power + log1mexp_lambda_t**3 * product_2
        total_2 = log1mexp_lambda_t * odds_alpha_log1mexp_lambda_t - log1mexp_lambda_t_upper * odds_term_2
        product_3 = odds_term * (odds_term + 1) ** 2
        product_4 = odds_term**2 * (odds_term + 1)
        product_5 = odds_alpha_log1mexp_lambda_t * (odds_alpha_log1mexp_lambda_t + 1)
        product_6 = log1mexp_lambda_t**2 * product_5
        odds_term_2_odds_term_2_plus_1 = odds_term_2 * (odds_term_2 + 1)
        product_7 = log1mexp_lambda_t_upper**2 * odds_term_2_odds_term_2_plus_1
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        odds_lambda_t_upper = (1 / np.expm1(-lambda_t_upper))
        odds_lambda_t_upper_t_upper = 2 * odds_lambda_t_upper * t_upper
        product_8 = alpha * log1mexp_lambda_t_upper**2 * odds_lambda_t_upper * t_upper
        odds_lambda_t = (1 / np.expm1(-lambda_t))
        odds_lambda_t_t = 2 * odds_lambda_t * t
        product_9 = alpha * log1mexp_lambda_t**2 * odds_lambda_t * t
        total_3 = (
            log1mexp_lambda_t * odds_alpha_log1mexp_lambda_t * odds_lambda_t_t * (odds_alpha_log1mexp_lambda_t + 1)
            + odds_alpha_log1mexp_lambda_t * power * product_9 + product_2 * product_9
        )
        product_10 = odds_alpha_log1mexp_lambda_t * odds_lambda_t * t
        product_11 = odds_lambda_t_upper * odds_term_2 * t_upper
        total_4 = alpha * product_10 - alpha * product_11
        total_2_squared_total_4 = total_2**2 * total_4
        product_12 = alpha * log1mexp_lambda_t * product_5
        product_13 = alpha * log1mexp_lambda_t_upper * odds_term_2_odds_term_2_plus_1
        product_14 = t_upper**2 * (odds_lambda_t_upper + 1)
        product_15 = odds_lambda_t_upper * odds_term_2 * product_14
        product_16 = odds_lambda_t_upper**2 * odds_term_2_odds_term_2_plus_1 * t_upper**2
        product_17 = alpha**2 * odds_lambda_t_upper**2 * t_upper**2
        t_squared_odds_lambda_t_plus_1 = t**2 * (odds_lambda_t + 1)
        product_18 = odds_alpha_log1mexp_lambda_t * odds_lambda_t * t_squared_odds_lambda_t_plus_1
        product_19 = odds_lambda_t**2 * product_5 * t**2
        product_20 = alpha**2 * odds_lambda_t**2 * t**2
        total_5 = (
            2 * alpha * product_19 + log1mexp_lambda_t * odds_alpha_log1mexp_lambda_t * power * product_20
            + log1mexp_lambda_t * product_2 * product_20 - odds_lambda_t * product_12 * t_squared_odds_lambda_t_plus_1
            - product_18
        )
        total_2_total_4_squared = total_2 * total_4**2
        alpha_squared_product_19 = alpha**2 * product_19
        alpha_squared_product_16 = alpha**2 * product_16
        total_6 = alpha * product_15 - alpha * product_18 - alpha_squared_product_16 + alpha_squared_product_19
        alpha_t_upper_cubed = alpha * t_upper**3
        product_21 = odds_lambda_t_upper**2 * (odds_lambda_t_upper + 1)
        product_22 = alpha**3 * odds_lambda_t_upper**3 * t_upper**3
        alpha_squared = 3 * alpha**2
        alpha_t_cubed = alpha * t**3
        product_23 = odds_lambda_t**2 * (odds_lambda_t + 1)
        product_24 = alpha**3 * odds_lambda_t**3 * t**3
        total_7 = (
            -alpha_squared * product_23 * product_5 * t**3
            + alpha_t_cubed * odds_alpha_log1mexp_lambda_t * odds_lambda_t * (odds_lambda_t + 1) ** 2
            + alpha_t_cubed * odds_alpha_log1mexp_lambda_t * product_23
            + odds_alpha_log1mexp_lambda_t * power * product_24 + product_2 * product_24
        )
        return {
            "alpha alpha alpha": -odds_term
            * (-log1mexp_lambda_t_upper**3 * odds_term_2 * odds_term_2_plus_1_squared
                - log1mexp_lambda_t_upper**3 * product + total)
            - odds_term_odds_term_plus_1 * total_2 * (product_6 - product_7)
            - odds_term_odds_term_plus_1 * total_2 * (2 * product_6 - 2 * product_7) - product_3 * total_2**3
            - product_4 * total_2**3 - total,
            "alpha alpha lambda": -odds_term
            * (-log1mexp_lambda_t_upper * odds_lambda_t_upper_t_upper * odds_term_2 * (odds_term_2 + 1)
                - odds_term_2 * odds_term_2_plus_1_squared * product_8 - product * product_8 + total_3)
            - odds_term_odds_term_plus_1 * total_2
            * (odds_lambda_t_t * product_12 - odds_lambda_t_upper_t_upper * product_13 + 2 * product_10
                - 2 * product_11) - odds_term_odds_term_plus_1 * total_4 * (product_6 - product_7)
            - product_3 * total_2_squared_total_4 - product_4 * total_2_squared_total_4 - total_3,
            "alpha lambda lambda": -odds_term
            * (-2 * alpha * product_16 - log1mexp_lambda_t_upper * odds_term_2 * odds_term_2_plus_1_squared
                * product_17 - log1mexp_lambda_t_upper * product * product_17
                + odds_lambda_t_upper * product_13 * product_14 + product_15 + total_5)
            - odds_term_odds_term_plus_1 * total_2 * total_6
            - 2 * odds_term_odds_term_plus_1 * total_4
            * (odds_lambda_t * product_12 * t - odds_lambda_t_upper * product_13 * t_upper + product_10 - product_11)
            - product_3 * total_2_total_4_squared - product_4 * total_2_total_4_squared - total_5,
            "lambda lambda lambda": -odds_term
            * (alpha_squared * odds_term_2_odds_term_2_plus_1 * product_21 * t_upper**3
                - alpha_t_upper_cubed * odds_lambda_t_upper * odds_term_2 * (odds_lambda_t_upper + 1) ** 2
                - alpha_t_upper_cubed * odds_term_2 * product_21
                - odds_term_2 * odds_term_2_plus_1_squared * product_22 - product * product_22 + total_7)
            - odds_term_odds_term_plus_1 * total_4 * total_6
            - odds_term_odds_term_plus_1 * total_4
            * (2 * alpha * product_15 - 2 * alpha * product_18 - 2 * alpha_squared_product_16
                + 2 * alpha_squared_product_19) - product_3 * total_4**3 - product_4 * total_4**3 - total_7,
        }

    from_statistics: dict[str, Array] = {
        "alpha alpha alpha": 2 * failures / alpha**3,
        "lambda lambda lambda": 2 * failures / lambda_**3,
    }
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=left_row, interval=interval_row)


# Classical estimators -------------------------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"lambda power": -1}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(alpha: Array, lambda_: Array, t: Array) -> Array:
    """The log of reliability(t) = 1 - exp(alpha*log(1 - exp(-lambda*t)))."""
    return log1mexp(alpha * log1mexp(-lambda_ * t))


def log_reliability_derivatives(alpha: Array, lambda_: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    lambda_t = -lambda_ * t
    log1mexp_lambda_t = log1mexp(lambda_t)
    odds_alpha_log1mexp_lambda_t = (1 / np.expm1(-alpha * log1mexp_lambda_t))
    odds_lambda_t = (1 / np.expm1(-lambda_t))
    product = odds_alpha_log1mexp_lambda_t * odds_lambda_t * t
    product_2 = odds_alpha_log1mexp_lambda_t * (odds_alpha_log1mexp_lambda_t + 1)
    return {
        "alpha": -log1mexp_lambda_t * odds_alpha_log1mexp_lambda_t,
        "lambda": -alpha * product,
        "alpha alpha": -log1mexp_lambda_t**2 * product_2,
        "alpha lambda": -alpha * log1mexp_lambda_t * odds_lambda_t * product_2 * t - product,
        "lambda lambda": -alpha**2 * odds_lambda_t**2 * product_2 * t**2
        + alpha * odds_alpha_log1mexp_lambda_t * odds_lambda_t * t**2 * (odds_lambda_t + 1),
    }


def log_hazard(alpha: Array, lambda_: Array, t: Array) -> Array:
    """The log of hazard(t) = alpha*lambda*exp(alpha*log(1 - exp(-lambda*t)) - lambda*t)/((1 - exp(alpha*log(1 -
    exp(-lambda*t))))*(1 - exp(-lambda*t))).
    """
    lambda_t = -lambda_ * t
    log1mexp_lambda_t = log1mexp(lambda_t)
    return (
        alpha * log1mexp_lambda_t + lambda_t - log1mexp_lambda_t + np.log(alpha) + np.log(lambda_)
        - log1mexp(alpha * log1mexp_lambda_t)
    )


def log_hazard_derivatives(alpha: Array, lambda_: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    lambda_t = -lambda_ * t
    log1mexp_lambda_t = log1mexp(lambda_t)
    odds_alpha_log1mexp_lambda_t = (1 / np.expm1(-alpha * log1mexp_lambda_t))
    odds_lambda_t = (1 / np.expm1(-lambda_t))
    alpha_odds_lambda_t_t = alpha * odds_lambda_t * t
    product = odds_alpha_log1mexp_lambda_t * (odds_alpha_log1mexp_lambda_t + 1)
    product_2 = alpha * odds_lambda_t * t**2 * (odds_lambda_t + 1)
    return {
        "alpha": log1mexp_lambda_t * odds_alpha_log1mexp_lambda_t + log1mexp_lambda_t + 1 / alpha,
        "lambda": alpha_odds_lambda_t_t * odds_alpha_log1mexp_lambda_t + alpha_odds_lambda_t_t - odds_lambda_t * t - t
        + 1 / lambda_,
        "alpha alpha": log1mexp_lambda_t**2 * product - 1 / alpha**2,
        "alpha lambda": alpha * log1mexp_lambda_t * odds_lambda_t * product * t
        + odds_alpha_log1mexp_lambda_t * odds_lambda_t * t + odds_lambda_t * t,
        "lambda lambda": alpha**2 * odds_alpha_log1mexp_lambda_t * odds_lambda_t**2 * t**2
        * (odds_alpha_log1mexp_lambda_t + 1) - odds_alpha_log1mexp_lambda_t * product_2
        + odds_lambda_t * t**2 * (odds_lambda_t + 1) - product_2 - 1 / lambda_**2,
    }


def log_quantile(alpha: Array, lambda_: Array, probability: Array) -> Array:
    """The log of quantile(probability) = -log(1 - exp(log(probability)/alpha))/lambda."""
    return -np.log(lambda_) + np.log(-log1mexp(log1mexp(np.log1p(-probability)) / alpha))


def log_quantile_derivatives(alpha: Array, lambda_: Array, probability: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    log1mexp_log1p_probability = log1mexp(np.log1p(-probability))
    log1mexp_term = log1mexp(log1mexp_log1p_probability / alpha)
    odds_term = (1 / np.expm1(-log1mexp_log1p_probability / alpha))
    product = log1mexp_log1p_probability * odds_term / log1mexp_term
    product_2 = log1mexp_log1p_probability**2 / alpha**4
    return {
        "alpha": product / alpha**2,
        "lambda": -1 / lambda_,
        "alpha alpha": -odds_term * product_2 * (odds_term + 1) / log1mexp_term
        - odds_term**2 * product_2 / log1mexp_term**2 - 2 * product / alpha**3,
        "lambda lambda": 1 / lambda_**2,
    }


def log_mtbf(alpha: Array, lambda_: Array) -> Array:
    """The log of mtbf = (polygamma(0, alpha + 1) + EulerGamma)/lambda."""
    return -np.log(lambda_) + np.log(polygamma(0, alpha + 1) + np.euler_gamma)


def log_mtbf_derivatives(alpha: Array, lambda_: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    polygamma_1_alpha_plus_1 = polygamma(1, alpha + 1)
    total = polygamma(0, alpha + 1) + np.euler_gamma
    return {
        "alpha": polygamma_1_alpha_plus_1 / total,
        "lambda": -1 / lambda_,
        "alpha alpha": -polygamma_1_alpha_plus_1**2 / total**2 + polygamma(2, alpha + 1) / total,
        "lambda lambda": 1 / lambda_**2,
    }


# The posterior under alpha ~ gamma(alpha_shape, alpha_rate) -----------------------------------------------------------


def family_on_alpha_evidence(
    lambda_: Array, failures: Array, sum_t: Array, alpha_rate: Array, alpha_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over lambda, of the evidence, the integral of the posterior's kernel:

    Integral(lambda^failures*(alpha_rate - sum(log(1 - exp(-lambda*t)) over failed) - sum(log(1 - exp(-lambda*t))
    over left))^(-alpha_shape - failures)*exp(-lambda*sum_t - sum(log(1 - exp(-lambda*t)) over
    failed))*gamma(alpha_shape + failures), (lambda, 0, oo))

    The kernel is alpha^(alpha_shape + failures - 1)*lambda^failures*exp(-alpha*alpha_rate + alpha*sum(log(1 -
    exp(-lambda*t)) over left) - lambda*sum_t + (alpha - 1)*sum(log(1 - exp(-lambda*t)) over failed)).

    The prior of lambda is any, and multiplies this integrand and those below.

    It needs alpha_shape + failures > 0 and alpha_rate > sum(log(1 - exp(-lambda*t)) over failed) + sum(log(1 -
    exp(-lambda*t)) over left), for all lambda.

    Rules: alpha: gamma kernel.
    """
    failed_log1mexp_lambda_t = sample.failed.sum(lambda t: log1mexp(-lambda_ * t))
    left_log1mexp_lambda_t = sample.left.sum(lambda t: log1mexp(-lambda_ * t))
    total = alpha_rate - failed_log1mexp_lambda_t - left_log1mexp_lambda_t
    value = (
        -failed_log1mexp_lambda_t + failures * np.log(lambda_) - lambda_ * sum_t
        - (alpha_shape + failures) * np.log(total) + gammaln(alpha_shape + failures)
    )
    return value, {
        "alpha_shape + failures > 0": alpha_shape + failures,
        "alpha_rate > sum(log(1 - exp(-lambda*t)) over failed) + sum(log(1 - ex" "p(-lambda*t)) over left)": total,
    }


def family_on_alpha_alpha_power(
    lambda_: Array, failures: Array, sum_t: Array, alpha_rate: Array, alpha_shape: Array, order: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over lambda, of E[alpha^order] times the evidence:

    Integral(lambda^failures*(alpha_rate - sum(log(1 - exp(-lambda*t)) over failed) - sum(log(1 - exp(-lambda*t))
    over left))^(-alpha_shape - failures - order)*exp(-lambda*sum_t - sum(log(1 - exp(-lambda*t)) over
    failed))*gamma(alpha_shape + failures + order), (lambda, 0, oo))

    It needs alpha_shape + failures + order > 0 and alpha_rate > sum(log(1 - exp(-lambda*t)) over failed) +
    sum(log(1 - exp(-lambda*t)) over left), for all lambda.

    Rules: alpha: gamma kernel.
    """
    failed_log1mexp_lambda_t = sample.failed.sum(lambda t: log1mexp(-lambda_ * t))
    left_log1mexp_lambda_t = sample.left.sum(lambda t: log1mexp(-lambda_ * t))
    total = alpha_shape + failures + order
    total_2 = alpha_rate - failed_log1mexp_lambda_t - left_log1mexp_lambda_t
    value = (
        -failed_log1mexp_lambda_t + failures * np.log(lambda_) - lambda_ * sum_t - total * np.log(total_2)
        + gammaln(total)
    )
    return value, {
        "alpha_shape + failures + order > 0": total,
        "alpha_rate > sum(log(1 - exp(-lambda*t)) over failed) + sum(log(1 - ex" "p(-lambda*t)) over left)": total_2,
    }


def family_on_alpha_alpha_exponential(
    lambda_: Array, failures: Array, sum_t: Array, alpha_rate: Array, alpha_shape: Array, order: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over lambda, of E[exp(order*alpha)] times the evidence:

    Integral(lambda^failures*(alpha_rate - order - sum(log(1 - exp(-lambda*t)) over failed) - sum(log(1 -
    exp(-lambda*t)) over left))^(-alpha_shape - failures)*exp(-lambda*sum_t - sum(log(1 - exp(-lambda*t)) over
    failed))*gamma(alpha_shape + failures), (lambda, 0, oo))

    It needs alpha_rate > order + sum(log(1 - exp(-lambda*t)) over failed) + sum(log(1 - exp(-lambda*t)) over
    left), for all lambda.

    Rules: alpha: gamma kernel.
    """
    failed_log1mexp_lambda_t = sample.failed.sum(lambda t: log1mexp(-lambda_ * t))
    left_log1mexp_lambda_t = sample.left.sum(lambda t: log1mexp(-lambda_ * t))
    total = alpha_rate - failed_log1mexp_lambda_t - left_log1mexp_lambda_t - order
    value = (
        -failed_log1mexp_lambda_t + failures * np.log(lambda_) - lambda_ * sum_t
        - (alpha_shape + failures) * np.log(total) + gammaln(alpha_shape + failures)
    )
    return value, {
        "alpha_rate > order + sum(log(1 - exp(-lambda*t)) over failed) + sum(lo" "g(1 - exp(-lambda*t)) over left)":
        total,
    }


def family_on_alpha_lambda_power(
    lambda_: Array, failures: Array, sum_t: Array, alpha_rate: Array, alpha_shape: Array, order: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over lambda, of E[lambda^order] times the evidence:

    Integral(lambda^(failures + order)*(alpha_rate - sum(log(1 - exp(-lambda*t)) over failed) - sum(log(1 -
    exp(-lambda*t)) over left))^(-alpha_shape - failures)*exp(-lambda*sum_t - sum(log(1 - exp(-lambda*t)) over
    failed))*gamma(alpha_shape + failures), (lambda, 0, oo))

    It needs alpha_rate > sum(log(1 - exp(-lambda*t)) over failed) + sum(log(1 - exp(-lambda*t)) over left), for
    all lambda.

    Rules: alpha: gamma kernel.
    """
    failed_log1mexp_lambda_t = sample.failed.sum(lambda t: log1mexp(-lambda_ * t))
    left_log1mexp_lambda_t = sample.left.sum(lambda t: log1mexp(-lambda_ * t))
    total = alpha_rate - failed_log1mexp_lambda_t - left_log1mexp_lambda_t
    value = (
        -failed_log1mexp_lambda_t - lambda_ * sum_t - (alpha_shape + failures) * np.log(total)
        + (failures + order) * np.log(lambda_) + gammaln(alpha_shape + failures)
    )
    return value, {
        "alpha_rate > sum(log(1 - exp(-lambda*t)) over failed) + sum(log(1 - ex" "p(-lambda*t)) over left)": total,
    }


def family_on_alpha_lambda_exponential(
    lambda_: Array, failures: Array, sum_t: Array, alpha_rate: Array, alpha_shape: Array, order: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over lambda, of E[exp(order*lambda)] times the evidence:

    Integral(lambda^failures*(alpha_rate - sum(log(1 - exp(-lambda*t)) over failed) - sum(log(1 - exp(-lambda*t))
    over left))^(-alpha_shape - failures)*exp(lambda*order - lambda*sum_t - sum(log(1 - exp(-lambda*t)) over
    failed))*gamma(alpha_shape + failures), (lambda, 0, oo))

    It needs alpha_rate > sum(log(1 - exp(-lambda*t)) over failed) + sum(log(1 - exp(-lambda*t)) over left), for
    all lambda.

    Rules: alpha: gamma kernel.
    """
    failed_log1mexp_lambda_t = sample.failed.sum(lambda t: log1mexp(-lambda_ * t))
    left_log1mexp_lambda_t = sample.left.sum(lambda t: log1mexp(-lambda_ * t))
    total = alpha_rate - failed_log1mexp_lambda_t - left_log1mexp_lambda_t
    value = (
        -failed_log1mexp_lambda_t + failures * np.log(lambda_) + lambda_ * (order - sum_t)
        - (alpha_shape + failures) * np.log(total) + gammaln(alpha_shape + failures)
    )
    return value, {
        "alpha_rate > sum(log(1 - exp(-lambda*t)) over failed) + sum(log(1 - ex" "p(-lambda*t)) over left)": total,
    }


MODEL = Model(
    name="generalized_exponential",
    description="For a whole alpha, the longest of that many exponential lives.",
    law="cdf = (1 - exp(-lambda*t))^alpha",
    parameters={"alpha": ("0", "inf"), "lambda": ("0", "inf")},
    constants={},
    identifiers={"lambda": "lambda_"},
    kinds=("failed", "right", "left", "interval"),
    thresholds=(None, None),
    smooth=True,
    support=support,
    statistics={"failures": failures, "sum_t": sum_t},
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=third_derivatives,
    time_units=time_units,
    mle=None,
    moments=None,
    information=None,
    priors={},
    targets={
        "reliability(t)": Target("reliability", "1 - exp(alpha*log(1 - exp(-lambda*t)))", ("t",), ("0", "1"), True,
            log_reliability, log_reliability_derivatives, smooth=True),
        "hazard(t)": Target("hazard", "alpha*lambda*exp(alpha*log(1 - exp(-lambda*t)) - lambda*t)/((1 - exp(a"
            "lpha*log(1 - exp(-lambda*t))))*(1 - exp(-lambda*t)))", ("t",), ("0", "inf"), True, log_hazard,
            log_hazard_derivatives, smooth=True),
        "quantile(probability)": Target("quantile", "-log(1 - exp(log(probability)/alpha))/lambda", ("probability",),
            ("0", "inf"), True, log_quantile, log_quantile_derivatives, smooth=True),
        "mtbf": Target("mtbf", "(polygamma(0, alpha + 1) + EulerGamma)/lambda", (), ("0", "inf"), True, log_mtbf,
            log_mtbf_derivatives, smooth=True),
    },
    posteriors=(
        Posterior(
            prior=None,
            families={"alpha": ("gamma", ("alpha_shape", "alpha_rate"))},
            kinds=("failed", "left"),
            evidence=Formula(family_on_alpha_evidence, normalised=False, over="lambda"),
            expectations={
                ("alpha", "power"): Formula(family_on_alpha_alpha_power, normalised=False, over="lambda"),
                ("alpha", "exponential"): Formula(family_on_alpha_alpha_exponential, normalised=False, over="lambda"),
                ("lambda", "power"): Formula(family_on_alpha_lambda_power, normalised=False, over="lambda"),
                ("lambda", "exponential"): Formula(family_on_alpha_lambda_exponential, normalised=False, over="lambda"),
            },
        ),
    ),
)
