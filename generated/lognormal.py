# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""lognormal: The log of the life is normal, with mean mu and standard deviation sigma.

survival = erfc(sqrt(2)*(-mu + log(t))/(2*sigma))/2
"""

import numpy as np
from scipy.special import gammaln, log_ndtr, ndtri_exp

from symlife.generated._numerics import mills
from symlife.generated._records import Array, Formula, Model, Posterior, Prior, Result, Sample, Target
from symlife.generated._special import log1mexp


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """count(failed)."""
    return sample.failed.count


def constant_part(sample: Sample) -> Array:
    """sum(log(t) + log(2)/2 + log(pi)/2 over failed)."""
    return sample.failed.sum(lambda t: np.log(t) + np.log(2) / 2 + np.log(np.pi) / 2)


def log_likelihood(mu: Array, sigma: Array, failures: Array, constant_part: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

    -constant_part - failures*log(sigma) - sum((-mu + log(t))^2 over failed)/(2*sigma^2)
    """
    failed_log_t_minus_mu_squared = sample.failed.sum(lambda t: (-mu + np.log(t)) ** 2)
    rowsum_term = (
        sample.interval.sum(lambda t, t_upper:
            log1mexp(-log_ndtr(-(-mu + np.log(t)) / sigma) + log_ndtr(-(-mu + np.log(t_upper)) / sigma)))
    )
    rowsum_term_2 = sample.left.sum(lambda t: log_ndtr((-mu + np.log(t)) / sigma))
    rowsum_term_3 = sample.interval.sum(lambda t, t_upper: log_ndtr(-(-mu + np.log(t)) / sigma))
    rowsum_term_4 = sample.right.sum(lambda t: log_ndtr(-(-mu + np.log(t)) / sigma))
    return (
        -constant_part - failed_log_t_minus_mu_squared / (2 * sigma**2) - failures * np.log(sigma) + rowsum_term
        + rowsum_term_2 + rowsum_term_3 + rowsum_term_4
    )


def derivatives(mu: Array, sigma: Array, failures: Array, sample: Sample) -> dict[str, Array]:
    """The score and the Hessian.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        one_over_sigma_squared = 1 / sigma**2
        log_t = np.log(t)
        mu_minus_log_t = -2 * log_t + 2 * mu
        one_over_sigma_cubed = 1 / sigma**3
        log_t_minus_mu_squared = (log_t - mu) ** 2
        return {
            "mu": -mu_minus_log_t * one_over_sigma_squared / 2,
            "sigma": log_t_minus_mu_squared * one_over_sigma_cubed,
            "mu mu": -one_over_sigma_squared,
            "mu sigma": mu_minus_log_t * one_over_sigma_cubed,
            "sigma sigma": -3 * log_t_minus_mu_squared / sigma**4,
        }

    def right_row(t: Array) -> dict[str, Array]:
        log_t_minus_mu = -mu + np.log(t)
        log_t_minus_mu_over_sigma = -log_t_minus_mu / sigma
        mills_log_t_minus_mu_over_sigma = mills(log_t_minus_mu_over_sigma)
        product = mills_log_t_minus_mu_over_sigma / sigma**2
        product_2 = mills_log_t_minus_mu_over_sigma * (log_t_minus_mu_over_sigma + mills_log_t_minus_mu_over_sigma)
        log_t_minus_mu_over_sigma_cubed = log_t_minus_mu / sigma**3
        return {
            "mu": mills_log_t_minus_mu_over_sigma / sigma,
            "sigma": log_t_minus_mu * product,
            "mu mu": -product * (log_t_minus_mu_over_sigma + mills_log_t_minus_mu_over_sigma),
            "mu sigma": -log_t_minus_mu_over_sigma_cubed * product_2 - product,
            "sigma sigma": -log_t_minus_mu**2 * product_2 / sigma**4
            - 2 * log_t_minus_mu_over_sigma_cubed * mills_log_t_minus_mu_over_sigma,
        }

    def left_row(t: Array) -> dict[str, Array]:
        log_t_minus_mu = -mu + np.log(t)
        mills_log_t_minus_mu_over_sigma = mills(log_t_minus_mu / sigma)
        product = mills_log_t_minus_mu_over_sigma / sigma**2
        total = log_t_minus_mu / sigma + mills_log_t_minus_mu_over_sigma
        log_t_minus_mu_over_sigma_cubed = log_t_minus_mu / sigma**3
        return {
            "mu": -mills_log_t_minus_mu_over_sigma / sigma,
            "sigma": -log_t_minus_mu * product,
            "mu mu": -product * total,
            "mu sigma": -log_t_minus_mu_over_sigma_cubed * mills_log_t_minus_mu_over_sigma * total + product,
            "sigma sigma": -log_t_minus_mu**2 * mills_log_t_minus_mu_over_sigma * total / sigma**4
            + 2 * log_t_minus_mu_over_sigma_cubed * mills_log_t_minus_mu_over_sigma,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        log_t_minus_mu = -mu + np.log(t)
        log_t_minus_mu_over_sigma = -log_t_minus_mu / sigma
        mills_log_t_minus_mu_over_sigma = mills(log_t_minus_mu_over_sigma)
        log_t_upper_minus_mu = -mu + np.log(t_upper)
        log_t_upper_minus_mu_over_sigma = -log_t_upper_minus_mu / sigma
        odds_term = (1 / np.expm1(log_ndtr(log_t_minus_mu_over_sigma) - log_ndtr(log_t_upper_minus_mu_over_sigma)))
        mills_term = mills(log_t_upper_minus_mu_over_sigma)
        total = -mills_log_t_minus_mu_over_sigma / sigma + mills_term / sigma
        one_over_sigma_squared = 1 / sigma**2
        product = log_t_minus_mu * mills_log_t_minus_mu_over_sigma * one_over_sigma_squared
        total_2 = log_t_upper_minus_mu * mills_term * one_over_sigma_squared - product
        product_2 = (
            mills_log_t_minus_mu_over_sigma * one_over_sigma_squared
            * (log_t_minus_mu_over_sigma + mills_log_t_minus_mu_over_sigma)
        )
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        product_3 = mills_term * (log_t_upper_minus_mu_over_sigma + mills_term)
        one_over_sigma_cubed = 1 / sigma**3
        product_4 = mills_log_t_minus_mu_over_sigma * (log_t_minus_mu_over_sigma + mills_log_t_minus_mu_over_sigma)
        total_3 = (
            log_t_minus_mu * one_over_sigma_cubed * product_4 + mills_log_t_minus_mu_over_sigma * one_over_sigma_squared
        )
        one_over_sigma_to_4 = 1 / sigma**4
        total_4 = (
            log_t_minus_mu**2 * one_over_sigma_to_4 * product_4
            + 2 * log_t_minus_mu * mills_log_t_minus_mu_over_sigma * one_over_sigma_cubed
        )
        return {
            "mu": mills_log_t_minus_mu_over_sigma / sigma - odds_term * total,
            "sigma": -odds_term * total_2 + product,
            "mu mu": -odds_term * (-mills_term * one_over_sigma_squared
                * (log_t_upper_minus_mu_over_sigma + mills_term) + product_2) - odds_term_odds_term_plus_1 * total**2
            - product_2,
            "mu sigma": -odds_term * total * total_2 * (odds_term + 1)
            - odds_term * (-log_t_upper_minus_mu * one_over_sigma_cubed * product_3
                - mills_term * one_over_sigma_squared + total_3) - total_3,
            "sigma sigma": -odds_term * (-log_t_upper_minus_mu**2 * one_over_sigma_to_4 * product_3
                - 2 * log_t_upper_minus_mu * mills_term * one_over_sigma_cubed + total_4)
            - odds_term_odds_term_plus_1 * total_2**2 - total_4,
        }

    from_statistics: dict[str, Array] = {"sigma": -failures / sigma, "sigma sigma": failures / sigma**2}
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=left_row, interval=interval_row)


def third_derivatives(mu: Array, sigma: Array, failures: Array, sample: Sample) -> dict[str, Array]:
    """Lindley's L_ijk.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        log_t = np.log(t)
        return {
            "mu mu sigma": 2 / sigma**3,
            "mu sigma sigma": -3 * (-2 * log_t + 2 * mu) / sigma**4,
            "sigma sigma sigma": 12 * (log_t - mu) ** 2 / sigma**5,
        }

    def right_row(t: Array) -> dict[str, Array]:
        one_over_sigma_cubed = 1 / sigma**3
        log_t_minus_mu = -mu + np.log(t)
        log_t_minus_mu_over_sigma = -log_t_minus_mu / sigma
        mills_log_t_minus_mu_over_sigma = mills(log_t_minus_mu_over_sigma)
        power = (log_t_minus_mu_over_sigma + mills_log_t_minus_mu_over_sigma) ** 2
        product = mills_log_t_minus_mu_over_sigma * (log_t_minus_mu_over_sigma + mills_log_t_minus_mu_over_sigma)
        one_over_sigma_squared = 1 / sigma**2
        product_2 = 2 * mills_log_t_minus_mu_over_sigma * one_over_sigma_cubed
        one_over_sigma_to_4 = 1 / sigma**4
        total = -log_t_minus_mu * one_over_sigma_squared * product + log_t_minus_mu * one_over_sigma_squared
        product_3 = log_t_minus_mu**2 / sigma**5
        return {
            "mu mu mu": mills_log_t_minus_mu_over_sigma * one_over_sigma_cubed * power
            - mills_log_t_minus_mu_over_sigma * one_over_sigma_squared * (-product / sigma + 1 / sigma),
            "mu mu sigma": log_t_minus_mu * mills_log_t_minus_mu_over_sigma * one_over_sigma_to_4 * power
            - mills_log_t_minus_mu_over_sigma * one_over_sigma_squared * total
            + product_2 * (log_t_minus_mu_over_sigma + mills_log_t_minus_mu_over_sigma),
            "mu sigma sigma": -log_t_minus_mu * mills_log_t_minus_mu_over_sigma * one_over_sigma_cubed * total
            + 4 * log_t_minus_mu * one_over_sigma_to_4 * product + mills_log_t_minus_mu_over_sigma * power * product_3
            + product_2,
            "sigma sigma sigma": log_t_minus_mu**3 * mills_log_t_minus_mu_over_sigma * power / sigma**6
            - log_t_minus_mu**2 * mills_log_t_minus_mu_over_sigma * one_over_sigma_to_4 * total
            + 6 * log_t_minus_mu * mills_log_t_minus_mu_over_sigma * one_over_sigma_to_4 + 6 * product * product_3,
        }

    def left_row(t: Array) -> dict[str, Array]:
        log_t_minus_mu = -mu + np.log(t)
        mills_log_t_minus_mu_over_sigma = mills(log_t_minus_mu / sigma)
        total = log_t_minus_mu / sigma + mills_log_t_minus_mu_over_sigma
        one_over_sigma_cubed = 1 / sigma**3
        one_over_sigma_squared = 1 / sigma**2
        product = mills_log_t_minus_mu_over_sigma * total**2
        one_over_sigma_to_4 = 1 / sigma**4
        total_2 = (
            log_t_minus_mu * mills_log_t_minus_mu_over_sigma * one_over_sigma_squared * total
            - log_t_minus_mu * one_over_sigma_squared
        )
        one_over_sigma_to_5 = 1 / sigma**5
        return {
            "mu mu mu": -mills_log_t_minus_mu_over_sigma * one_over_sigma_cubed * total**2
            - mills_log_t_minus_mu_over_sigma * one_over_sigma_squared
            * (mills_log_t_minus_mu_over_sigma * total / sigma - 1 / sigma),
            "mu mu sigma": -log_t_minus_mu * one_over_sigma_to_4 * product
            + 2 * mills_log_t_minus_mu_over_sigma * one_over_sigma_cubed * total
            - mills_log_t_minus_mu_over_sigma * one_over_sigma_squared * total_2,
            "mu sigma sigma": -log_t_minus_mu**2 * one_over_sigma_to_5 * product
            - log_t_minus_mu * mills_log_t_minus_mu_over_sigma * one_over_sigma_cubed * total_2
            + 4 * log_t_minus_mu * mills_log_t_minus_mu_over_sigma * one_over_sigma_to_4 * total
            - 2 * mills_log_t_minus_mu_over_sigma * one_over_sigma_cubed,
            "sigma sigma sigma": -log_t_minus_mu**3 * product / sigma**6
            - log_t_minus_mu**2 * mills_log_t_minus_mu_over_sigma * one_over_sigma_to_4 * total_2
            + 6 * log_t_minus_mu**2 * mills_log_t_minus_mu_over_sigma * one_over_sigma_to_5 * total
            - 6 * log_t_minus_mu * mills_log_t_minus_mu_over_sigma * one_over_sigma_to_4,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        log_t_minus_mu = -mu + np.log(t)
        log_t_minus_mu_over_sigma = -log_t_minus_mu / sigma
        log_t_upper_minus_mu = -mu + np.log(t_upper)
        log_t_upper_minus_mu_over_sigma = -log_t_upper_minus_mu / sigma
        odds_term = (1 / np.expm1(log_ndtr(log_t_minus_mu_over_sigma) - log_ndtr(log_t_upper_minus_mu_over_sigma)))
        mills_term = mills(log_t_upper_minus_mu_over_sigma)
        power = (log_t_upper_minus_mu_over_sigma + mills_term) ** 2
        one_over_sigma_cubed = 1 / sigma**3
        one_over_sigma = -1 / sigma
        one_over_sigma_squared = 1 / sigma**2
        mills_log_t_minus_mu_over_sigma = mills(log_t_minus_mu_over_sigma)
        power_2 = (log_t_minus_mu_over_sigma + mills_log_t_minus_mu_over_sigma) ** 2
        total = (
            -mills_log_t_minus_mu_over_sigma * one_over_sigma_cubed * power_2
            + mills_log_t_minus_mu_over_sigma * one_over_sigma_squared
            * (-mills_log_t_minus_mu_over_sigma * (log_t_minus_mu_over_sigma + mills_log_t_minus_mu_over_sigma) / sigma
                - one_over_sigma)
        )
        total_2 = -mills_log_t_minus_mu_over_sigma / sigma + mills_term / sigma
        product = odds_term * (odds_term + 1) ** 2
        product_2 = odds_term**2 * (odds_term + 1)
        product_3 = (
            mills_log_t_minus_mu_over_sigma * one_over_sigma_squared
            * (log_t_minus_mu_over_sigma + mills_log_t_minus_mu_over_sigma)
        )
        product_4 = mills_term * one_over_sigma_squared * (log_t_upper_minus_mu_over_sigma + mills_term)
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        total_3 = (
            -log_t_upper_minus_mu * mills_term * one_over_sigma_squared
            * (log_t_upper_minus_mu_over_sigma + mills_term) + log_t_upper_minus_mu * one_over_sigma_squared
        )
        mills_term_one_over_sigma_cubed = 2 * mills_term * one_over_sigma_cubed
        product_5 = mills_term_one_over_sigma_cubed * (log_t_upper_minus_mu_over_sigma + mills_term)
        one_over_sigma_to_4 = 1 / sigma**4
        product_6 = log_t_minus_mu * mills_log_t_minus_mu_over_sigma * one_over_sigma_squared
        total_4 = (
            log_t_minus_mu * one_over_sigma_squared
            - product_6 * (log_t_minus_mu_over_sigma + mills_log_t_minus_mu_over_sigma)
        )
        product_7 = 2 * mills_log_t_minus_mu_over_sigma * one_over_sigma_cubed
        product_8 = product_7 * (log_t_minus_mu_over_sigma + mills_log_t_minus_mu_over_sigma)
        total_5 = (
            -log_t_minus_mu * mills_log_t_minus_mu_over_sigma * one_over_sigma_to_4 * power_2
            + mills_log_t_minus_mu_over_sigma * one_over_sigma_squared * total_4 - product_8
        )
        total_6 = log_t_upper_minus_mu * mills_term * one_over_sigma_squared - product_6
        total_2_squared_total_6 = total_2**2 * total_6
        one_over_sigma_to_5 = 1 / sigma**5
        product_9 = log_t_upper_minus_mu**2 * one_over_sigma_to_5
        product_10 = log_t_upper_minus_mu * mills_term * one_over_sigma_cubed
        product_11 = mills_term * (log_t_upper_minus_mu_over_sigma + mills_term)
        product_12 = log_t_minus_mu * mills_log_t_minus_mu_over_sigma * one_over_sigma_cubed
        product_13 = log_t_minus_mu**2 * one_over_sigma_to_5
        product_14 = mills_log_t_minus_mu_over_sigma * (log_t_minus_mu_over_sigma + mills_log_t_minus_mu_over_sigma)
        total_7 = (
            -4 * log_t_minus_mu * one_over_sigma_to_4 * product_14
            - mills_log_t_minus_mu_over_sigma * power_2 * product_13 + product_12 * total_4 - product_7
        )
        total_2_total_6_squared = total_2 * total_6**2
        product_15 = log_t_minus_mu**2 * one_over_sigma_to_4
        product_16 = log_t_upper_minus_mu**2 * one_over_sigma_to_4
        total_8 = (
            log_t_minus_mu * product_7 - log_t_upper_minus_mu * mills_term_one_over_sigma_cubed
            - product_11 * product_16 + product_14 * product_15
        )
        one_over_sigma_to_6 = 1 / sigma**6
        total_9 = (
            -log_t_minus_mu**3 * mills_log_t_minus_mu_over_sigma * one_over_sigma_to_6 * power_2
            - 6 * log_t_minus_mu * mills_log_t_minus_mu_over_sigma * one_over_sigma_to_4
            + mills_log_t_minus_mu_over_sigma * product_15 * total_4 - 6 * product_13 * product_14
        )
        return {
            "mu mu mu": -odds_term * (mills_term * one_over_sigma_cubed * power
                - mills_term * one_over_sigma_squared
                * (-mills_term * (log_t_upper_minus_mu_over_sigma + mills_term) / sigma - one_over_sigma) + total)
            - odds_term_odds_term_plus_1 * total_2 * (product_3 - product_4)
            - odds_term_odds_term_plus_1 * total_2 * (2 * product_3 - 2 * product_4) - product * total_2**3
            - product_2 * total_2**3 - total,
            "mu mu sigma": -odds_term * (log_t_upper_minus_mu * mills_term * one_over_sigma_to_4 * power
                - mills_term * one_over_sigma_squared * total_3 + product_5 + total_5)
            - odds_term_odds_term_plus_1 * total_2
            * (log_t_minus_mu * product_8 - log_t_upper_minus_mu * product_5
                + 2 * mills_log_t_minus_mu_over_sigma * one_over_sigma_squared
                - 2 * mills_term * one_over_sigma_squared)
            - odds_term_odds_term_plus_1 * total_6 * (product_3 - product_4) - product * total_2_squared_total_6
            - product_2 * total_2_squared_total_6 - total_5,
            "mu sigma sigma": -odds_term
            * (4 * log_t_upper_minus_mu * one_over_sigma_to_4 * product_11 + mills_term * power * product_9
                + mills_term_one_over_sigma_cubed - product_10 * total_3 + total_7)
            - odds_term_odds_term_plus_1 * total_2 * total_8
            - 2 * odds_term_odds_term_plus_1 * total_6
            * (mills_log_t_minus_mu_over_sigma * one_over_sigma_squared - mills_term * one_over_sigma_squared
                - product_10 * (log_t_upper_minus_mu_over_sigma + mills_term)
                + product_12 * (log_t_minus_mu_over_sigma + mills_log_t_minus_mu_over_sigma))
            - product * total_2_total_6_squared - product_2 * total_2_total_6_squared - total_7,
            "sigma sigma sigma": -odds_term
            * (log_t_upper_minus_mu**3 * mills_term * one_over_sigma_to_6 * power
                + 6 * log_t_upper_minus_mu * mills_term * one_over_sigma_to_4 - mills_term * product_16 * total_3
                + 6 * product_11 * product_9 + total_9) - odds_term_odds_term_plus_1 * total_6 * total_8
            - odds_term_odds_term_plus_1 * total_6
            * (-4 * product_10 - 2 * product_11 * product_16 + 4 * product_12 + 2 * product_14 * product_15)
            - product * total_6**3 - product_2 * total_6**3 - total_9,
        }

    from_statistics: dict[str, Array] = {"sigma sigma sigma": -2 * failures / sigma**3}
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=left_row, interval=interval_row)


# Classical estimators -------------------------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"mu shift": 1}


def information(sigma: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    one_over_sigma_squared = 1 / sigma**2
    return {"mu mu": one_over_sigma_squared, "sigma sigma": 2 * one_over_sigma_squared}


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(sigma: Array) -> Array:
    """The log of sqrt(2)/sigma^2."""
    return -2 * np.log(sigma) + np.log(2) / 2


def log_jeffreys_prior_derivatives(sigma: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {"sigma": -2 / sigma, "sigma sigma": 2 / sigma**2}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(mu: Array, sigma: Array, t: Array) -> Array:
    """The log of reliability(t) = erfc(sqrt(2)*(-mu + log(t))/(2*sigma))/2."""
    return log_ndtr(-(-mu + np.log(t)) / sigma)


def log_reliability_derivatives(mu: Array, sigma: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    log_t_minus_mu = -mu + np.log(t)
    log_t_minus_mu_over_sigma = -log_t_minus_mu / sigma
    mills_log_t_minus_mu_over_sigma = mills(log_t_minus_mu_over_sigma)
    product = mills_log_t_minus_mu_over_sigma / sigma**2
    product_2 = mills_log_t_minus_mu_over_sigma * (log_t_minus_mu_over_sigma + mills_log_t_minus_mu_over_sigma)
    log_t_minus_mu_over_sigma_cubed = log_t_minus_mu / sigma**3
    return {
        "mu": mills_log_t_minus_mu_over_sigma / sigma,
        "sigma": log_t_minus_mu * product,
        "mu mu": -product * (log_t_minus_mu_over_sigma + mills_log_t_minus_mu_over_sigma),
        "mu sigma": -log_t_minus_mu_over_sigma_cubed * product_2 - product,
        "sigma sigma": -log_t_minus_mu**2 * product_2 / sigma**4
        - 2 * log_t_minus_mu_over_sigma_cubed * mills_log_t_minus_mu_over_sigma,
    }


def log_hazard(mu: Array, sigma: Array, t: Array) -> Array:
    """The log of hazard(t) = sqrt(2)*exp(-(-mu + log(t))^2/(2*sigma^2))/(sqrt(pi)*sigma*t*erfc(sqrt(2)*(-mu +
    log(t))/(2*sigma))).
    """
    log_t = np.log(t)
    return (
        -log_t - log_ndtr(-(log_t - mu) / sigma) - np.log(sigma) - np.log(np.pi) / 2 - np.log(2) / 2
        - (log_t - mu) ** 2 / (2 * sigma**2)
    )


def log_hazard_derivatives(mu: Array, sigma: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    one_over_sigma_squared = 1 / sigma**2
    log_t = np.log(t)
    mu_minus_log_t = -2 * log_t + 2 * mu
    log_t_minus_mu_over_sigma = -(log_t - mu) / sigma
    mills_log_t_minus_mu_over_sigma = mills(log_t_minus_mu_over_sigma)
    one_over_sigma_cubed = 1 / sigma**3
    log_t_minus_mu_squared = (log_t - mu) ** 2
    product = mills_log_t_minus_mu_over_sigma * (log_t_minus_mu_over_sigma + mills_log_t_minus_mu_over_sigma)
    product_2 = one_over_sigma_cubed * (log_t - mu)
    product_3 = log_t_minus_mu_squared / sigma**4
    return {
        "mu": -mills_log_t_minus_mu_over_sigma / sigma - mu_minus_log_t * one_over_sigma_squared / 2,
        "sigma": log_t_minus_mu_squared * one_over_sigma_cubed
        - mills_log_t_minus_mu_over_sigma * one_over_sigma_squared * (log_t - mu) - 1 / sigma,
        "mu mu": mills_log_t_minus_mu_over_sigma * one_over_sigma_squared
        * (log_t_minus_mu_over_sigma + mills_log_t_minus_mu_over_sigma) - one_over_sigma_squared,
        "mu sigma": mills_log_t_minus_mu_over_sigma * one_over_sigma_squared + mu_minus_log_t * one_over_sigma_cubed
        + product * product_2,
        "sigma sigma": 2 * mills_log_t_minus_mu_over_sigma * product_2 + one_over_sigma_squared + product * product_3
        - 3 * product_3,
    }


def log_quantile(mu: Array, sigma: Array, probability: Array) -> Array:
    """The log of quantile(probability) = exp(mu - sqrt(2)*sigma*erfinv(1 - 2*probability))."""
    return mu - sigma * ndtri_exp(np.log1p(-probability))


def log_quantile_derivatives(probability: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {"mu": 1, "sigma": -ndtri_exp(np.log1p(-probability))}


def log_mtbf(mu: Array, sigma: Array) -> Array:
    """The log of mtbf = exp(mu + sigma^2/2)."""
    return mu + sigma**2 / 2


def log_mtbf_derivatives(sigma: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {"mu": 1, "sigma": sigma, "sigma sigma": 1}


# The posterior under the jeffreys prior -------------------------------------------------------------------------------


def jeffreys_evidence(mu: Array, failures: Array, sample: Sample) -> Result:
    """The log of the integrand, over mu, of the evidence, the integral of the posterior's kernel:

    Integral(2^(failures/2 - 1/2)*sqrt(pi)*sum((-mu + log(t))^2 over failed)^(-failures/2 - 1/2)*gamma(failures +
    1)/(2^failures*gamma(failures/2 + 1)), (mu, -oo, oo))

    The kernel is sigma^(-failures - 2)*exp(-sum((-mu + log(t))^2 over failed)/(2*sigma^2)).

    It needs sum((-mu + log(t))^2 over failed) > 0, for all mu.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    failed_log_t_minus_mu_squared = sample.failed.sum(lambda t: (-mu + np.log(t)) ** 2)
    value = (
        (failures - 1) * np.log(2) / 2 - (failures + 1) * np.log(failed_log_t_minus_mu_squared) / 2
        + np.log(2 ** (-failures) * np.sqrt(np.pi) * np.exp(gammaln(failures + 1)) / np.exp(gammaln(failures / 2 + 1)))
    )
    return value, {"sum((-mu + log(t))^2 over failed) > 0": failed_log_t_minus_mu_squared}


def jeffreys_mu_square(mu: Array, failures: Array, sample: Sample) -> Result:
    """The log of the integrand, over mu, of E[mu^2] times the evidence:

    Integral(2^(failures/2 - 1/2)*sqrt(pi)*mu^2*sum((-mu + log(t))^2 over failed)^(-failures/2 -
    1/2)*gamma(failures + 1)/(2^failures*gamma(failures/2 + 1)), (mu, -oo, oo))

    It needs sum((-mu + log(t))^2 over failed) > 0, for all mu.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    failed_log_t_minus_mu_squared = sample.failed.sum(lambda t: (-mu + np.log(t)) ** 2)
    value = (
        (failures - 1) * np.log(2) / 2 - (failures + 1) * np.log(failed_log_t_minus_mu_squared) / 2 + np.log(mu**2)
        + np.log(2 ** (-failures) * np.sqrt(np.pi) * np.exp(gammaln(failures + 1)) / np.exp(gammaln(failures / 2 + 1)))
    )
    return value, {"sum((-mu + log(t))^2 over failed) > 0": failed_log_t_minus_mu_squared}


def jeffreys_mu_exponential(mu: Array, failures: Array, order: Array, sample: Sample) -> Result:
    """The log of the integrand, over mu, of E[exp(order*mu)] times the evidence:

    Integral(2^(failures/2 - 1/2)*sqrt(pi)*exp(mu*order)*sum((-mu + log(t))^2 over failed)^(-failures/2 -
    1/2)*gamma(failures + 1)/(2^failures*gamma(failures/2 + 1)), (mu, -oo, oo))

    It needs sum((-mu + log(t))^2 over failed) > 0, for all mu.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    failed_log_t_minus_mu_squared = sample.failed.sum(lambda t: (-mu + np.log(t)) ** 2)
    value = (
        mu * order + (failures - 1) * np.log(2) / 2 - (failures + 1) * np.log(failed_log_t_minus_mu_squared) / 2
        + np.log(2 ** (-failures) * np.sqrt(np.pi) * np.exp(gammaln(failures + 1)) / np.exp(gammaln(failures / 2 + 1)))
    )
    return value, {"sum((-mu + log(t))^2 over failed) > 0": failed_log_t_minus_mu_squared}


def jeffreys_sigma_power(mu: Array, failures: Array, order: Array, sample: Sample) -> Result:
    """The log of the integrand, over mu, of E[sigma^order] times the evidence:

    Integral(2^(failures/2 - order/2 - 1/2)*sum((-mu + log(t))^2 over failed)^(-failures/2 + order/2 -
    1/2)*gamma(failures/2 - order/2 + 1/2), (mu, -oo, oo))

    It needs failures + 1 > order and sum((-mu + log(t))^2 over failed) > 0, for all mu.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    failed_log_t_minus_mu_squared = sample.failed.sum(lambda t: (-mu + np.log(t)) ** 2)
    failures_plus_1_minus_order = failures - order + 1
    value = (
        -failures_plus_1_minus_order * np.log(failed_log_t_minus_mu_squared) / 2
        + (failures - order - 1) * np.log(2) / 2 + gammaln(failures / 2 - order / 2 + 0.5)
    )
    return value, {
        "failures + 1 > order": failures_plus_1_minus_order,
        "sum((-mu + log(t))^2 over failed) > 0": failed_log_t_minus_mu_squared,
    }


# The posterior under sigma ~ power(sigma_shape) -----------------------------------------------------------------------


def family_on_sigma_evidence(mu: Array, failures: Array, sigma_shape: Array, sample: Sample) -> Result:
    """The log of the integrand, over mu, of the evidence, the integral of the posterior's kernel:

    Integral(2^(failures/2 - sigma_shape/2 - 1)*sum((-mu + log(t))^2 over failed)^(-failures/2 +
    sigma_shape/2)*gamma(failures/2 - sigma_shape/2), (mu, -oo, oo))

    The kernel is sigma^(-failures + sigma_shape - 1)*exp(-sum((-mu + log(t))^2 over failed)/(2*sigma^2)).

    The prior of mu is any, and multiplies this integrand and those below.

    It needs failures > sigma_shape and sum((-mu + log(t))^2 over failed) > 0, for all mu.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    failed_log_t_minus_mu_squared = sample.failed.sum(lambda t: (-mu + np.log(t)) ** 2)
    value = (
        -(failures - sigma_shape) * np.log(failed_log_t_minus_mu_squared) / 2
        + (failures / 2 - sigma_shape / 2 - 1) * np.log(2) + gammaln(failures / 2 - sigma_shape / 2)
    )
    return value, {
        "failures > sigma_shape": failures - sigma_shape,
        "sum((-mu + log(t))^2 over failed) > 0": failed_log_t_minus_mu_squared,
    }


def family_on_sigma_mu_square(mu: Array, failures: Array, sigma_shape: Array, sample: Sample) -> Result:
    """The log of the integrand, over mu, of E[mu^2] times the evidence:

    Integral(2^(failures/2 - sigma_shape/2 - 1)*mu^2*sum((-mu + log(t))^2 over failed)^(-failures/2 +
    sigma_shape/2)*gamma(failures/2 - sigma_shape/2), (mu, -oo, oo))

    It needs sum((-mu + log(t))^2 over failed) > 0, for all mu.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    failed_log_t_minus_mu_squared = sample.failed.sum(lambda t: (-mu + np.log(t)) ** 2)
    value = (
        (-failures + sigma_shape) * np.log(failed_log_t_minus_mu_squared) / 2
        + (failures / 2 - sigma_shape / 2 - 1) * np.log(2) + np.log(mu**2) + gammaln(failures / 2 - sigma_shape / 2)
    )
    return value, {"sum((-mu + log(t))^2 over failed) > 0": failed_log_t_minus_mu_squared}


def family_on_sigma_mu_exponential(
    mu: Array, failures: Array, order: Array, sigma_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over mu, of E[exp(order*mu)] times the evidence:

    Integral(2^(failures/2 - sigma_shape/2 - 1)*exp(mu*order)*sum((-mu + log(t))^2 over failed)^(-failures/2 +
    sigma_shape/2)*gamma(failures/2 - sigma_shape/2), (mu, -oo, oo))

    It needs sum((-mu + log(t))^2 over failed) > 0, for all mu.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    failed_log_t_minus_mu_squared = sample.failed.sum(lambda t: (-mu + np.log(t)) ** 2)
    value = (
        mu * order + (-failures + sigma_shape) * np.log(failed_log_t_minus_mu_squared) / 2
        + (failures / 2 - sigma_shape / 2 - 1) * np.log(2) + gammaln(failures / 2 - sigma_shape / 2)
    )
    return value, {"sum((-mu + log(t))^2 over failed) > 0": failed_log_t_minus_mu_squared}


def family_on_sigma_sigma_power(mu: Array, failures: Array, order: Array, sigma_shape: Array, sample: Sample) -> Result:
    """The log of the integrand, over mu, of E[sigma^order] times the evidence:

    Integral(2^(failures/2 - order/2 - sigma_shape/2 - 1)*sum((-mu + log(t))^2 over failed)^(-failures/2 + order/2
    + sigma_shape/2)*gamma(failures/2 - order/2 - sigma_shape/2), (mu, -oo, oo))

    It needs failures > order + sigma_shape and sum((-mu + log(t))^2 over failed) > 0, for all mu.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    failed_log_t_minus_mu_squared = sample.failed.sum(lambda t: (-mu + np.log(t)) ** 2)
    total = -failures + order + sigma_shape
    total_2 = -failures / 2 + order / 2 + sigma_shape / 2
    value = total * np.log(failed_log_t_minus_mu_squared) / 2 + (-total_2 - 1) * np.log(2) + gammaln(-total_2)
    return value, {
        "failures > order + sigma_shape": -total,
        "sum((-mu + log(t))^2 over failed) > 0": failed_log_t_minus_mu_squared,
    }


MODEL = Model(
    name="lognormal",
    description="The log of the life is normal, with mean mu and standard deviation sig" "ma.",
    law="survival = erfc(sqrt(2)*(-mu + log(t))/(2*sigma))/2",
    parameters={"mu": ("-inf", "inf"), "sigma": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    thresholds=(None, None),
    smooth=True,
    support=support,
    statistics={"failures": failures, "constant_part": constant_part},
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=third_derivatives,
    time_units=time_units,
    mle=None,
    moments=None,
    information=information,
    priors={"jeffreys": Prior("sqrt(2)/sigma^2", {}, log_jeffreys_prior, log_jeffreys_prior_derivatives)},
    targets={
        "reliability(t)": Target("reliability", "erfc(sqrt(2)*(-mu + log(t))/(2*sigma))/2", ("t",), ("0", "1"), True,
            log_reliability, log_reliability_derivatives, smooth=True),
        "hazard(t)": Target("hazard", "sqrt(2)*exp(-(-mu + log(t))^2/(2*sigma^2))/(sqrt(pi)*sigma*t*erfc(sqrt"
            "(2)*(-mu + log(t))/(2*sigma)))", ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives,
            smooth=True),
        "quantile(probability)": Target("quantile", "exp(mu - sqrt(2)*sigma*erfinv(1 - 2*probability))",
            ("probability",), ("0", "inf"), True, log_quantile, log_quantile_derivatives, smooth=True),
        "mtbf": Target("mtbf", "exp(mu + sigma^2/2)", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives,
            smooth=True),
    },
    posteriors=(
        Posterior(
            prior="jeffreys",
            families={},
            kinds=("failed",),
            evidence=Formula(jeffreys_evidence, normalised=False, over="mu"),
            expectations={
                ("mu", "square"): Formula(jeffreys_mu_square, normalised=False, over="mu"),
                ("mu", "exponential"): Formula(jeffreys_mu_exponential, normalised=False, over="mu"),
                ("sigma", "power"): Formula(jeffreys_sigma_power, normalised=False, over="mu"),
            },
        ),
        Posterior(
            prior=None,
            families={"sigma": ("power", ("sigma_shape",))},
            kinds=("failed",),
            evidence=Formula(family_on_sigma_evidence, normalised=False, over="mu"),
            expectations={
                ("mu", "square"): Formula(family_on_sigma_mu_square, normalised=False, over="mu"),
                ("mu", "exponential"): Formula(family_on_sigma_mu_exponential, normalised=False, over="mu"),
                ("sigma", "power"): Formula(family_on_sigma_sigma_power, normalised=False, over="mu"),
            },
        ),
    ),
)
