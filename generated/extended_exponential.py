# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""extended_exponential: The exponential law with its odds of survival multiplied by alpha (Singh et al.).

survival = alpha*exp(-lambda*t)/(-(1 - alpha)*exp(-lambda*t) + 1)
"""

import numpy as np

from symlife.generated._records import Array, Model, Sample, Target
from symlife.generated._special import log1mexp


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """count(failed)."""
    return sample.failed.count


def total_time(sample: Sample) -> Array:
    """sum(t over failed) + sum(t over interval) + sum(t over right)."""
    return sample.failed.sum(lambda t: t) + sample.interval.sum(lambda t, t_upper: t) + sample.right.sum(lambda t: t)


def n_alpha(sample: Sample) -> Array:
    """count(failed) + count(interval) + count(right)."""
    return sample.failed.count + sample.interval.count + sample.right.count


def log_likelihood(
    alpha: Array, lambda_: Array, failures: Array, total_time: Array, n_alpha: Array, sample: Sample,
) -> Array:
    """The log likelihood of any sample. With no censoring it is

    failures*log(lambda) - lambda*total_time + n_alpha*log(alpha) - 2*sum(log(alpha*exp(-lambda*t) + 1 -
    exp(-lambda*t)) over failed)
    """
    rowsum_term = sample.interval.sum_log(lambda t, t_upper: alpha * np.exp(-lambda_ * t) - np.expm1(-lambda_ * t))
    rowsum_term_2 = sample.left.sum_log(lambda t: alpha * np.exp(-lambda_ * t) - np.expm1(-lambda_ * t))
    rowsum_term_3 = sample.right.sum_log(lambda t: alpha * np.exp(-lambda_ * t) - np.expm1(-lambda_ * t))
    rowsum_term_4 = sample.failed.sum_log(lambda t: alpha * np.exp(-lambda_ * t) - np.expm1(-lambda_ * t))
    left_log1mexp_lambda_t = sample.left.sum(lambda t: log1mexp(-lambda_ * t))
    rowsum_term_5 = (
        sample.interval.sum(lambda t, t_upper:
            log1mexp(lambda_ * t - lambda_ * t_upper + np.log(alpha * np.exp(-lambda_ * t) - np.expm1(-lambda_ * t))
                - np.log(alpha * np.exp(-lambda_ * t_upper) - np.expm1(-lambda_ * t_upper))))
    )
    return (
        failures * np.log(lambda_) - lambda_ * total_time + left_log1mexp_lambda_t + n_alpha * np.log(alpha)
        - rowsum_term - rowsum_term_2 - rowsum_term_3 - 2 * rowsum_term_4 + rowsum_term_5
    )


def derivatives(
    alpha: Array, lambda_: Array, failures: Array, total_time: Array, n_alpha: Array, sample: Sample,
) -> dict[str, Array]:
    """The score and the Hessian.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        lambda_t = -lambda_ * t
        exp_lambda_t = np.exp(lambda_t)
        total = alpha * exp_lambda_t - np.expm1(lambda_t)
        total_2 = alpha * exp_lambda_t * t - exp_lambda_t * t
        one_over_total_squared = 2 / total**2
        return {
            "alpha": -2 * exp_lambda_t / total,
            "lambda": 2 * total_2 / total,
            "alpha alpha": one_over_total_squared * np.exp(-2 * lambda_ * t),
            "alpha lambda": -exp_lambda_t * one_over_total_squared * total_2 + 2 * exp_lambda_t * t / total,
            "lambda lambda": one_over_total_squared * total_2**2
            - 2 * (alpha * exp_lambda_t * t**2 - exp_lambda_t * t**2) / total,
        }

    def right_row(t: Array) -> dict[str, Array]:
        lambda_t = -lambda_ * t
        exp_lambda_t = np.exp(lambda_t)
        total = alpha * exp_lambda_t - np.expm1(lambda_t)
        total_2 = alpha * exp_lambda_t * t - exp_lambda_t * t
        one_over_total_squared = 1 / total**2
        return {
            "alpha": -exp_lambda_t / total,
            "lambda": total_2 / total,
            "alpha alpha": one_over_total_squared * np.exp(-2 * lambda_ * t),
            "alpha lambda": -exp_lambda_t * one_over_total_squared * total_2 + exp_lambda_t * t / total,
            "lambda lambda": one_over_total_squared * total_2**2
            - (alpha * exp_lambda_t * t**2 - exp_lambda_t * t**2) / total,
        }

    def left_row(t: Array) -> dict[str, Array]:
        lambda_t = -lambda_ * t
        exp_lambda_t = np.exp(lambda_t)
        total = alpha * exp_lambda_t - np.expm1(lambda_t)
        odds_lambda_t = (1 / np.expm1(-lambda_t))
        total_2 = alpha * exp_lambda_t * t - exp_lambda_t * t
        one_over_total_squared = 1 / total**2
        return {
            "alpha": -exp_lambda_t / total,
            "lambda": odds_lambda_t * t + total_2 / total,
            "alpha alpha": one_over_total_squared * np.exp(-2 * lambda_ * t),
            "alpha lambda": -exp_lambda_t * one_over_total_squared * total_2 + exp_lambda_t * t / total,
            "lambda lambda": -odds_lambda_t * t**2 * (odds_lambda_t + 1) + one_over_total_squared * total_2**2
            - (alpha * exp_lambda_t * t**2 - exp_lambda_t * t**2) / total,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        lambda_t = -lambda_ * t
        exp_lambda_t = np.exp(lambda_t)
        total = alpha * exp_lambda_t - np.expm1(lambda_t)
        lambda_t_upper = -lambda_ * t_upper
        exp_lambda_t_upper = np.exp(lambda_t_upper)
        total_2 = alpha * exp_lambda_t_upper - np.expm1(lambda_t_upper)
        odds_term = (1 / np.expm1(-lambda_ * t - lambda_t_upper - np.log(total) + np.log(total_2)))
        total_3 = exp_lambda_t / total - exp_lambda_t_upper / total_2
        total_4 = alpha * exp_lambda_t * t - exp_lambda_t * t
        total_4_over_total = -total_4 / total
        total_5 = alpha * exp_lambda_t_upper * t_upper - exp_lambda_t_upper * t_upper
        total_6 = t - t_upper + total_4_over_total + total_5 / total_2
        one_over_total_squared = 1 / total**2
        product = -one_over_total_squared * np.exp(-2 * lambda_ * t)
        one_over_total_2_squared = 1 / total_2**2
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        exp_lambda_t_t_over_total = exp_lambda_t * t / total
        product_2 = exp_lambda_t * one_over_total_squared * total_4
        product_3 = (alpha * exp_lambda_t * t**2 - exp_lambda_t * t**2) / total
        product_4 = -one_over_total_squared * total_4**2
        return {
            "alpha": -exp_lambda_t / total - odds_term * total_3,
            "lambda": -odds_term * total_6 - total_4_over_total,
            "alpha alpha": -odds_term * (one_over_total_2_squared * np.exp(-2 * lambda_ * t_upper) + product)
            - odds_term_odds_term_plus_1 * total_3**2 - product,
            "alpha lambda": exp_lambda_t_t_over_total - odds_term * total_3 * total_6 * (odds_term + 1)
            - odds_term * (-exp_lambda_t_t_over_total - exp_lambda_t_upper * one_over_total_2_squared * total_5
                + exp_lambda_t_upper * t_upper / total_2 + product_2) - product_2,
            "lambda lambda": -odds_term
            * (one_over_total_2_squared * total_5**2 + product_3 + product_4
                - (alpha * exp_lambda_t_upper * t_upper**2 - exp_lambda_t_upper * t_upper**2) / total_2)
            - odds_term_odds_term_plus_1 * total_6**2 - product_3 - product_4,
        }

    from_statistics: dict[str, Array] = {
        "alpha": n_alpha / alpha,
        "lambda": failures / lambda_ - total_time,
        "alpha alpha": -n_alpha / alpha**2,
        "lambda lambda": -failures / lambda_**2,
    }
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=left_row, interval=interval_row)


def third_derivatives(
    alpha: Array, lambda_: Array, failures: Array, n_alpha: Array, sample: Sample,
) -> dict[str, Array]:
    """Lindley's L_ijk.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        lambda_t = -lambda_ * t
        exp_lambda_t = np.exp(lambda_t)
        total = alpha * exp_lambda_t - np.expm1(lambda_t)
        one_over_total_cubed = 1 / total**3
        exp_lambda_t_2 = np.exp(-2 * lambda_ * t)
        one_over_total_squared = 1 / total**2
        alpha_exp_lambda_t_t = alpha * exp_lambda_t * t
        total_2 = 2 * alpha_exp_lambda_t_t - 2 * exp_lambda_t * t
        total_3 = alpha_exp_lambda_t_t - exp_lambda_t * t
        total_4 = alpha * exp_lambda_t * t**2 - exp_lambda_t * t**2
        one_over_total_squared_total_4 = -2 * one_over_total_squared * total_4
        product = 2 * one_over_total_cubed * total_2 * total_3
        return {
            "alpha alpha alpha": -4 * one_over_total_cubed * np.exp(-3 * lambda_ * t),
            "alpha alpha lambda": 2 * exp_lambda_t_2 * one_over_total_cubed * total_2
            - 4 * exp_lambda_t_2 * one_over_total_squared * t,
            "alpha lambda lambda": 4 * exp_lambda_t * one_over_total_squared * t * total_3
            - exp_lambda_t * one_over_total_squared_total_4 - exp_lambda_t * product - 2 * exp_lambda_t * t**2 / total,
            "lambda lambda lambda": -4 * one_over_total_squared * total_3 * total_4
            + one_over_total_squared_total_4 * total_3 + product * total_3
            - 2 * (-alpha * exp_lambda_t * t**3 + exp_lambda_t * t**3) / total,
        }

    def right_row(t: Array) -> dict[str, Array]:
        lambda_t = -lambda_ * t
        exp_lambda_t = np.exp(lambda_t)
        total = alpha * exp_lambda_t - np.expm1(lambda_t)
        one_over_total_cubed = 1 / total**3
        exp_lambda_t_2 = np.exp(-2 * lambda_ * t)
        one_over_total_squared = 1 / total**2
        alpha_exp_lambda_t_t = alpha * exp_lambda_t * t
        total_2 = 2 * alpha_exp_lambda_t_t - 2 * exp_lambda_t * t
        total_3 = alpha_exp_lambda_t_t - exp_lambda_t * t
        total_4 = alpha * exp_lambda_t * t**2 - exp_lambda_t * t**2
        one_over_total_squared_total_4 = -one_over_total_squared * total_4
        product = one_over_total_cubed * total_2 * total_3
        return {
            "alpha alpha alpha": -2 * one_over_total_cubed * np.exp(-3 * lambda_ * t),
            "alpha alpha lambda": exp_lambda_t_2 * one_over_total_cubed * total_2
            - 2 * exp_lambda_t_2 * one_over_total_squared * t,
            "alpha lambda lambda": 2 * exp_lambda_t * one_over_total_squared * t * total_3
            - exp_lambda_t * one_over_total_squared_total_4 - exp_lambda_t * product - exp_lambda_t * t**2 / total,
            "lambda lambda lambda": -2 * one_over_total_squared * total_3 * total_4
            + one_over_total_squared_total_4 * total_3 + product * total_3
            - (-alpha * exp_lambda_t * t**3 + exp_lambda_t * t**3) / total,
        }

    def left_row(t: Array) -> dict[str, Array]:
        lambda_t = -lambda_ * t
        exp_lambda_t = np.exp(lambda_t)
        total = alpha * exp_lambda_t - np.expm1(lambda_t)
        one_over_total_cubed = 1 / total**3
        exp_lambda_t_2 = np.exp(-2 * lambda_ * t)
        one_over_total_squared = 1 / total**2
        alpha_exp_lambda_t_t = alpha * exp_lambda_t * t
        total_2 = 2 * alpha_exp_lambda_t_t - 2 * exp_lambda_t * t
        total_3 = alpha_exp_lambda_t_t - exp_lambda_t * t
        total_4 = alpha * exp_lambda_t * t**2 - exp_lambda_t * t**2
        one_over_total_squared_total_4 = -one_over_total_squared * total_4
        product = one_over_total_cubed * total_2 * total_3
        odds_lambda_t = (1 / np.expm1(-lambda_t))
        return {
            "alpha alpha alpha": -2 * one_over_total_cubed * np.exp(-3 * lambda_ * t),
            "alpha alpha lambda": exp_lambda_t_2 * one_over_total_cubed * total_2
            - 2 * exp_lambda_t_2 * one_over_total_squared * t,
            "alpha lambda lambda": 2 * exp_lambda_t * one_over_total_squared * t * total_3
            - exp_lambda_t * one_over_total_squared_total_4 - exp_lambda_t * product - exp_lambda_t * t**2 / total,
            "lambda lambda lambda": odds_lambda_t**2 * t**3 * (odds_lambda_t + 1)
            + odds_lambda_t * t**3 * (odds_lambda_t + 1) ** 2 - 2 * one_over_total_squared * total_3 * total_4
            + one_over_total_squared_total_4 * total_3 + product * total_3
            - (-alpha * exp_lambda_t * t**3 + exp_lambda_t * t**3) / total,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        lambda_t = -lambda_ * t
        exp_lambda_t = np.exp(lambda_t)
        total = alpha * exp_lambda_t - np.expm1(lambda_t)
        one_over_total_cubed = 1 / total**3
        product = 2 * one_over_total_cubed * np.exp(-3 * lambda_ * t)
        lambda_t_upper = -lambda_ * t_upper
        exp_lambda_t_upper = np.exp(lambda_t_upper)
        total_2 = alpha * exp_lambda_t_upper - np.expm1(lambda_t_upper)
        odds_term = (1 / np.expm1(-lambda_ * t - lambda_t_upper - np.log(total) + np.log(total_2)))
        one_over_total_2_cubed = 1 / total_2**3
        total_3 = exp_lambda_t / total - exp_lambda_t_upper / total_2
        product_2 = odds_term**2 * (odds_term + 1)
        product_3 = odds_term * (odds_term + 1) ** 2
        exp_lambda_t_upper_2 = np.exp(-2 * lambda_ * t_upper)
        one_over_total_2_squared = 1 / total_2**2
        exp_lambda_t_2 = np.exp(-2 * lambda_ * t)
        one_over_total_squared = 1 / total**2
        total_4 = -exp_lambda_t_2 * one_over_total_squared + exp_lambda_t_upper_2 * one_over_total_2_squared
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        product_4 = 2 * exp_lambda_t_2 * one_over_total_squared
        product_5 = 2 * exp_lambda_t_upper_2 * one_over_total_2_squared
        exp_lambda_t_upper_t_upper = 2 * exp_lambda_t_upper * t_upper
        alpha_exp_lambda_t_upper_t_upper = alpha * exp_lambda_t_upper * t_upper
        product_6 = one_over_total_2_cubed * (2 * alpha_exp_lambda_t_upper_t_upper - exp_lambda_t_upper_t_upper)
        exp_lambda_t_t = 2 * exp_lambda_t * t
        alpha_exp_lambda_t_t = alpha * exp_lambda_t * t
        product_7 = one_over_total_cubed * (2 * alpha_exp_lambda_t_t - exp_lambda_t_t)
        total_5 = -exp_lambda_t_2 * product_7 + product_4 * t
        total_6 = alpha_exp_lambda_t_t - exp_lambda_t * t
        total_7 = alpha_exp_lambda_t_upper_t_upper - exp_lambda_t_upper * t_upper
        total_8 = t - t_upper + total_7 / total_2 - total_6 / total
        total_3_squared_total_8 = total_3**2 * total_8
        exp_lambda_t_t_over_total = exp_lambda_t * t / total
        product_8 = exp_lambda_t_upper * one_over_total_2_squared * total_7
        total_9 = alpha * exp_lambda_t_upper * t_upper**2 - exp_lambda_t_upper * t_upper**2
        total_10 = alpha * exp_lambda_t * t**2 - exp_lambda_t * t**2
        total_11 = (
            -exp_lambda_t * one_over_total_squared * total_10 + exp_lambda_t * product_7 * total_6
            + exp_lambda_t * t**2 / total - exp_lambda_t_t * one_over_total_squared * total_6
        )
        total_3_total_8_squared = total_3 * total_8**2
        one_over_total_2_squared_total_7 = -one_over_total_2_squared * total_7
        total_12 = (
            -one_over_total_2_squared_total_7 * total_7 - one_over_total_squared * total_6**2 - total_9 / total_2
            + total_10 / total
        )
        product_9 = (-alpha * exp_lambda_t * t**3 + exp_lambda_t * t**3) / total
        product_10 = one_over_total_squared * total_10 * total_6
        product_11 = 2 * one_over_total_squared * total_10 * total_6
        product_7_total_6_squared = -product_7 * total_6**2
        return {
            "alpha alpha alpha": -odds_term * (-2 * one_over_total_2_cubed * np.exp(-3 * lambda_ * t_upper) + product)
            - odds_term_odds_term_plus_1 * total_3 * total_4
            - odds_term_odds_term_plus_1 * total_3 * (-product_4 + product_5) - product - product_2 * total_3**3
            - product_3 * total_3**3,
            "alpha alpha lambda": -odds_term * (exp_lambda_t_upper_2 * product_6 - product_5 * t_upper + total_5)
            - odds_term_odds_term_plus_1 * total_3
            * (2 * exp_lambda_t * one_over_total_squared * total_6 - 2 * exp_lambda_t_t_over_total
                + 2 * exp_lambda_t_upper * t_upper / total_2 - 2 * product_8)
            - odds_term_odds_term_plus_1 * total_4 * total_8 - product_2 * total_3_squared_total_8
            - product_3 * total_3_squared_total_8 - total_5,
            "alpha lambda lambda": -odds_term
            * (exp_lambda_t_upper * one_over_total_2_squared * total_9 - exp_lambda_t_upper * product_6 * total_7
                - exp_lambda_t_upper * t_upper**2 / total_2
                + exp_lambda_t_upper_t_upper * one_over_total_2_squared * total_7 + total_11)
            - odds_term_odds_term_plus_1 * total_12 * total_3
            - 2 * odds_term_odds_term_plus_1 * total_8
            * (exp_lambda_t * one_over_total_squared * total_6 - exp_lambda_t_t_over_total
                + exp_lambda_t_upper * t_upper / total_2 - product_8) - product_2 * total_3_total_8_squared
            - product_3 * total_3_total_8_squared - total_11,
            "lambda lambda lambda": -odds_term
            * (-2 * one_over_total_2_squared * total_7 * total_9 + one_over_total_2_squared_total_7 * total_9
                + product_10 + product_11 + product_6 * total_7**2 + product_7_total_6_squared + product_9
                - (-alpha * exp_lambda_t_upper * t_upper**3 + exp_lambda_t_upper * t_upper**3) / total_2)
            - odds_term_odds_term_plus_1 * total_12 * total_8
            - odds_term_odds_term_plus_1 * total_8
            * (-2 * one_over_total_2_squared_total_7 * total_7 - 2 * one_over_total_squared * total_6**2
                - 2 * total_9 / total_2 + 2 * total_10 / total) - product_10 - product_11 - product_2 * total_8**3
            - product_3 * total_8**3 - product_7_total_6_squared - product_9,
        }

    from_statistics: dict[str, Array] = {
        "alpha alpha alpha": 2 * n_alpha / alpha**3,
        "lambda lambda lambda": 2 * failures / lambda_**3,
    }
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=left_row, interval=interval_row)


# Classical estimators -------------------------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"lambda power": -1}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(alpha: Array, lambda_: Array, t: Array) -> Array:
    """The log of reliability(t) = alpha*exp(-lambda*t)/(alpha*exp(-lambda*t) + 1 - exp(-lambda*t))."""
    lambda_t = -lambda_ * t
    return -lambda_ * t + np.log(alpha) - np.log(alpha * np.exp(lambda_t) - np.expm1(lambda_t))


def log_reliability_derivatives(alpha: Array, lambda_: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    lambda_t = -lambda_ * t
    exp_lambda_t = np.exp(lambda_t)
    total = alpha * exp_lambda_t - np.expm1(lambda_t)
    total_2 = alpha * exp_lambda_t * t - exp_lambda_t * t
    one_over_total_squared = 1 / total**2
    return {
        "alpha": -exp_lambda_t / total + 1 / alpha,
        "lambda": -t + total_2 / total,
        "alpha alpha": one_over_total_squared * np.exp(-2 * lambda_ * t) - 1 / alpha**2,
        "alpha lambda": -exp_lambda_t * one_over_total_squared * total_2 + exp_lambda_t * t / total,
        "lambda lambda": one_over_total_squared * total_2**2
        - (alpha * exp_lambda_t * t**2 - exp_lambda_t * t**2) / total,
    }


def log_hazard(alpha: Array, lambda_: Array, t: Array) -> Array:
    """The log of hazard(t) = lambda/(alpha*exp(-lambda*t) + 1 - exp(-lambda*t))."""
    lambda_t = -lambda_ * t
    return np.log(lambda_) - np.log(alpha * np.exp(lambda_t) - np.expm1(lambda_t))


def log_hazard_derivatives(alpha: Array, lambda_: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    lambda_t = -lambda_ * t
    exp_lambda_t = np.exp(lambda_t)
    total = alpha * exp_lambda_t - np.expm1(lambda_t)
    total_2 = alpha * exp_lambda_t * t - exp_lambda_t * t
    one_over_total_squared = 1 / total**2
    return {
        "alpha": -exp_lambda_t / total,
        "lambda": total_2 / total + 1 / lambda_,
        "alpha alpha": one_over_total_squared * np.exp(-2 * lambda_ * t),
        "alpha lambda": -exp_lambda_t * one_over_total_squared * total_2 + exp_lambda_t * t / total,
        "lambda lambda": one_over_total_squared * total_2**2
        - (alpha * exp_lambda_t * t**2 - exp_lambda_t * t**2) / total - 1 / lambda_**2,
    }


def log_quantile(alpha: Array, lambda_: Array, probability: Array) -> Array:
    """The log of quantile(probability) = log(-alpha*probability/(probability - 1) + 1)/lambda."""
    return -np.log(lambda_) + np.log(np.log1p(-alpha * probability / (probability - 1)))


def log_quantile_derivatives(alpha: Array, lambda_: Array, probability: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    product = probability / (probability - 1)
    total = -alpha * product + 1
    log1p_alpha_product = np.log1p(-alpha * product)
    product_2 = probability**2 / (total**2 * (probability - 1) ** 2)
    return {
        "alpha": -product / (log1p_alpha_product * total),
        "lambda": -1 / lambda_,
        "alpha alpha": -product_2 / log1p_alpha_product - product_2 / log1p_alpha_product**2,
        "lambda lambda": 1 / lambda_**2,
    }


def log_mtbf(alpha: Array, lambda_: Array) -> Array:
    """The log of mtbf = alpha*log(alpha)/(lambda*(alpha - 1))."""
    log_alpha = np.log(alpha)
    return log_alpha - np.log(lambda_) + np.log(log_alpha / (alpha - 1))


def log_mtbf_derivatives(alpha: Array, lambda_: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    log_alpha = np.log(alpha)
    one_over_alpha_minus_1_squared = 1 / (alpha - 1) ** 2
    one_over_alpha_minus_1 = 1 / (alpha - 1)
    total = -log_alpha * one_over_alpha_minus_1_squared + one_over_alpha_minus_1 / alpha
    one_over_alpha_squared = 1 / alpha**2
    return {
        "alpha": total * (alpha - 1) / log_alpha + 1 / alpha,
        "lambda": -1 / lambda_,
        "alpha alpha": -one_over_alpha_squared + total / log_alpha
        + (alpha - 1) * (2 * log_alpha / (alpha - 1) ** 3 - one_over_alpha_minus_1 * one_over_alpha_squared
            - 2 * one_over_alpha_minus_1_squared / alpha) / log_alpha - total * (alpha - 1) / (alpha * log_alpha**2),
        "lambda lambda": 1 / lambda_**2,
    }


MODEL = Model(
    name="extended_exponential",
    description="The exponential law with its odds of survival multiplied by alpha (Sin" "gh et al.).",
    law="survival = alpha*exp(-lambda*t)/(-(1 - alpha)*exp(-lambda*t) + 1)",
    parameters={"alpha": ("0", "inf"), "lambda": ("0", "inf")},
    constants={},
    identifiers={"lambda": "lambda_"},
    kinds=("failed", "right", "left", "interval"),
    thresholds=(None, None),
    smooth=True,
    support=support,
    statistics={"failures": failures, "total_time": total_time, "n_alpha": n_alpha},
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=third_derivatives,
    time_units=time_units,
    mle=None,
    moments=None,
    information=None,
    priors={},
    targets={
        "reliability(t)": Target("reliability", "alpha*exp(-lambda*t)/(alpha*exp(-lambda*t) + 1 - exp(-lambda*t))",
            ("t",), ("0", "1"), True, log_reliability, log_reliability_derivatives, smooth=True),
        "hazard(t)": Target("hazard", "lambda/(alpha*exp(-lambda*t) + 1 - exp(-lambda*t))", ("t",), ("0", "inf"), True,
            log_hazard, log_hazard_derivatives, smooth=True),
        "quantile(probability)": Target("quantile", "log(-alpha*probability/(probability - 1) + 1)/lambda",
            ("probability",), ("0", "inf"), True, log_quantile, log_quantile_derivatives, smooth=True),
        "mtbf": Target("mtbf", "alpha*log(alpha)/(lambda*(alpha - 1))", (), ("0", "inf"), True, log_mtbf,
            log_mtbf_derivatives, smooth=True),
    },
    posteriors=(
    ),
)
