# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""gamma: For a whole shape, the sum of that many exponential lives.

density = rate^shape*t^(shape - 1)*exp(-rate*t)/gamma(shape)
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._numerics import log_gamma_p, log_gamma_q, time_at
from symlife.generated._records import Array, Formula, Model, Posterior, Prior, Result, Sample, Target
from symlife.generated._special import log1mexp, log_bessel_k, polygamma


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """count(failed)."""
    return sample.failed.count


def sum_log_t(sample: Sample) -> Array:
    """sum(log(t) over failed)."""
    return sample.failed.sum_log(lambda t: t)


def sum_t(sample: Sample) -> Array:
    """sum(t over failed)."""
    return sample.failed.sum(lambda t: t)


def log_likelihood(shape: Array, rate: Array, failures: Array, sum_log_t: Array, sum_t: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

    failures*(shape*log(rate) - loggamma(shape)) - rate*sum_t + sum_log_t*(shape - 1)
    """
    rowsum_term = (
        sample.interval.sum(lambda t, t_upper:
            log1mexp(-log_gamma_q(shape, rate * t) + log_gamma_q(shape, rate * t_upper)))
    )
    left_loggammap_shape_rate_t_0 = sample.left.sum(lambda t: log_gamma_p(shape, rate * t))
    rowsum_term_2 = sample.interval.sum(lambda t, t_upper: log_gamma_q(shape, rate * t))
    right_loggammaq_shape_rate_t_0 = sample.right.sum(lambda t: log_gamma_q(shape, rate * t))
    return (
        failures * (shape * np.log(rate) - gammaln(shape)) + left_loggammap_shape_rate_t_0 - rate * sum_t
        + right_loggammaq_shape_rate_t_0 + rowsum_term + rowsum_term_2 + sum_log_t * (shape - 1)
    )


def derivatives(
    shape: Array, rate: Array, failures: Array, sum_log_t: Array, sum_t: Array, sample: Sample,
) -> dict[str, Array]:
    """The score and the Hessian.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def right_row(t: Array) -> dict[str, Array]:
        loggammaq_shape_rate_t_1 = log_gamma_q(shape, rate * t, 1)
        log_rate_t = np.log(rate * t)
        product = t * np.exp(log_rate_t * (shape - 1) - rate * t - log_gamma_q(shape, rate * t) - gammaln(shape))
        return {
            "shape": loggammaq_shape_rate_t_1,
            "rate": -product,
            "shape shape": log_gamma_q(shape, rate * t, 2),
            "shape rate": -product * (log_rate_t - loggammaq_shape_rate_t_1 - polygamma(0, shape)),
            "rate rate": -product * (product - t + (shape - 1) / rate),
        }

    def left_row(t: Array) -> dict[str, Array]:
        loggammap_shape_rate_t_1 = log_gamma_p(shape, rate * t, 1)
        log_rate_t = np.log(rate * t)
        product = t * np.exp(log_rate_t * (shape - 1) - rate * t - log_gamma_p(shape, rate * t) - gammaln(shape))
        return {
            "shape": loggammap_shape_rate_t_1,
            "rate": product,
            "shape shape": log_gamma_p(shape, rate * t, 2),
            "shape rate": product * (log_rate_t - loggammap_shape_rate_t_1 - polygamma(0, shape)),
            "rate rate": product * (-product - t + (shape - 1) / rate),
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        loggammaq_shape_rate_t_1 = log_gamma_q(shape, rate * t, 1)
        loggammaq_shape_rate_t_upper_1 = log_gamma_q(shape, rate * t_upper, 1)
        loggammaq_shape_rate_t_0 = log_gamma_q(shape, rate * t)
        loggammaq_shape_rate_t_upper_0 = log_gamma_q(shape, rate * t_upper)
        odds_term = (1 / np.expm1(loggammaq_shape_rate_t_0 - loggammaq_shape_rate_t_upper_0))
        product = odds_term * (-loggammaq_shape_rate_t_1 + loggammaq_shape_rate_t_upper_1)
        loggamma_shape = gammaln(shape)
        log_rate_t = np.log(rate * t)
        product_2 = t * np.exp(log_rate_t * (shape - 1) - loggamma_shape - loggammaq_shape_rate_t_0 - rate * t)
        log_rate_t_upper = np.log(rate * t_upper)
        product_3 = (
            t_upper * np.exp(log_rate_t_upper * (shape - 1) - loggamma_shape - loggammaq_shape_rate_t_upper_0
                - rate * t_upper)
        )
        loggammaq_shape_rate_t_2 = log_gamma_q(shape, rate * t, 2)
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        polygamma_0_shape = polygamma(0, shape)
        product_4 = product_2 * (log_rate_t - loggammaq_shape_rate_t_1 - polygamma_0_shape)
        shape_minus_1_over_rate = (shape - 1) / rate
        product_5 = product_2 * (product_2 + shape_minus_1_over_rate - t)
        return {
            "shape": loggammaq_shape_rate_t_1 - product,
            "rate": -odds_term * (product_2 - product_3) - product_2,
            "shape shape": loggammaq_shape_rate_t_2
            - odds_term * (-loggammaq_shape_rate_t_2 + log_gamma_q(shape, rate * t_upper, 2))
            - odds_term_odds_term_plus_1 * (-loggammaq_shape_rate_t_1 + loggammaq_shape_rate_t_upper_1) ** 2,
            "shape rate": -odds_term * (-product_3
                * (log_rate_t_upper - loggammaq_shape_rate_t_upper_1 - polygamma_0_shape) + product_4)
            - product * (odds_term + 1) * (product_2 - product_3) - product_4,
            "rate rate": -odds_term * (-product_3 * (product_3 + shape_minus_1_over_rate - t_upper) + product_5)
            - odds_term_odds_term_plus_1 * (product_2 - product_3) ** 2 - product_5,
        }

    from_statistics: dict[str, Array] = {
        "shape": failures * (np.log(rate) - polygamma(0, shape)) + sum_log_t,
        "rate": failures * shape / rate - sum_t,
        "shape shape": -failures * polygamma(1, shape),
        "shape rate": failures / rate,
        "rate rate": -failures * shape / rate**2,
    }
    return sample.add(from_statistics, right=right_row, left=left_row, interval=interval_row)


def third_derivatives(shape: Array, rate: Array, failures: Array, sample: Sample) -> dict[str, Array]:
    """Lindley's L_ijk.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def right_row(t: Array) -> dict[str, Array]:
        log_rate_t = np.log(rate * t)
        total = -log_rate_t + log_gamma_q(shape, rate * t, 1) + polygamma(0, shape)
        product = t * np.exp(log_rate_t * (shape - 1) - rate * t - log_gamma_q(shape, rate * t) - gammaln(shape))
        product_total = -product * total
        total_2 = product - t + (shape - 1) / rate
        return {
            "shape shape shape": log_gamma_q(shape, rate * t, 3),
            "shape shape rate": product * (-total**2 + log_gamma_q(shape, rate * t, 2) + polygamma(1, shape)),
            "shape rate rate": -product * (product_total + 1 / rate) - product_total * total_2,
            "rate rate rate": -product * total_2**2 - product * (product * total_2 - (shape - 1) / rate**2),
        }

    def left_row(t: Array) -> dict[str, Array]:
        log_rate_t = np.log(rate * t)
        total = -log_rate_t + log_gamma_p(shape, rate * t, 1) + polygamma(0, shape)
        product = t * np.exp(log_rate_t * (shape - 1) - rate * t - log_gamma_p(shape, rate * t) - gammaln(shape))
        product_total = -product * total
        total_2 = -product - t + (shape - 1) / rate
        return {
            "shape shape shape": log_gamma_p(shape, rate * t, 3),
            "shape shape rate": product * (total**2 - log_gamma_p(shape, rate * t, 2) - polygamma(1, shape)),
            "shape rate rate": product * (-product_total + 1 / rate) + product_total * total_2,
            "rate rate rate": product * total_2**2 + product * (-product * total_2 - (shape - 1) / rate**2),
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        loggammaq_shape_rate_t_3 = log_gamma_q(shape, rate * t, 3)
        loggammaq_shape_rate_t_0 = log_gamma_q(shape, rate * t)
        loggammaq_shape_rate_t_upper_0 = log_gamma_q(shape, rate * t_upper)
        odds_term = (1 / np.expm1(loggammaq_shape_rate_t_0 - loggammaq_shape_rate_t_upper_0))
        loggammaq_shape_rate_t_1 = log_gamma_q(shape, rate * t, 1)
        loggammaq_shape_rate_t_upper_1 = log_gamma_q(shape, rate * t_upper, 1)
        power = (-loggammaq_shape_rate_t_1 + loggammaq_shape_rate_t_upper_1) ** 3
        product = odds_term**2 * (odds_term + 1)
        product_2 = odds_term * (odds_term + 1) ** 2
        loggammaq_shape_rate_t_2 = log_gamma_q(shape, rate * t, 2)
        loggammaq_shape_rate_t_upper_2 = log_gamma_q(shape, rate * t_upper, 2)
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        product_3 = odds_term_odds_term_plus_1 * (-loggammaq_shape_rate_t_1 + loggammaq_shape_rate_t_upper_1)
        polygamma_1_shape = polygamma(1, shape)
        polygamma_0_shape = polygamma(0, shape)
        log_rate_t = np.log(rate * t)
        total = -log_rate_t + loggammaq_shape_rate_t_1 + polygamma_0_shape
        loggamma_shape = gammaln(shape)
        product_4 = t * np.exp(log_rate_t * (shape - 1) - loggamma_shape - loggammaq_shape_rate_t_0 - rate * t)
        product_5 = product_4 * (loggammaq_shape_rate_t_2 + polygamma_1_shape - total**2)
        log_rate_t_upper = np.log(rate * t_upper)
        exp_term = (
            np.exp(log_rate_t_upper * (shape - 1) - loggamma_shape - loggammaq_shape_rate_t_upper_0 - rate * t_upper)
        )
        product_4_minus_exp_term_t_upper = -exp_term * t_upper + product_4
        product_6 = product_4_minus_exp_term_t_upper * (-loggammaq_shape_rate_t_1 + loggammaq_shape_rate_t_upper_1) ** 2
        total_2 = -log_rate_t_upper + loggammaq_shape_rate_t_upper_1 + polygamma_0_shape
        product_4_total = -product_4 * total
        exp_term_t_upper_total_2 = -exp_term * t_upper * total_2
        shape_minus_1_over_rate = (shape - 1) / rate
        total_3 = exp_term * t_upper + shape_minus_1_over_rate - t_upper
        total_4 = product_4 + shape_minus_1_over_rate - t
        total_5 = product_4 * (product_4_total + 1 / rate) + product_4_total * total_4
        product_7 = product_4_minus_exp_term_t_upper**2 * (-loggammaq_shape_rate_t_1 + loggammaq_shape_rate_t_upper_1)
        exp_term_t_upper_total_3 = exp_term * t_upper * total_3
        total_6 = -exp_term_t_upper_total_3 + product_4 * total_4
        shape_minus_1_over_rate_squared = -(shape - 1) / rate**2
        total_7 = product_4 * total_4**2 + product_4 * (product_4 * total_4 + shape_minus_1_over_rate_squared)
        return {
            "shape shape shape": loggammaq_shape_rate_t_3
            - odds_term * (-loggammaq_shape_rate_t_3 + log_gamma_q(shape, rate * t_upper, 3)) - power * product
            - power * product_2 - product_3 * (-2 * loggammaq_shape_rate_t_2 + 2 * loggammaq_shape_rate_t_upper_2)
            - product_3 * (-loggammaq_shape_rate_t_2 + loggammaq_shape_rate_t_upper_2),
            "shape shape rate": -odds_term
            * (exp_term * t_upper * (loggammaq_shape_rate_t_upper_2 + polygamma_1_shape - total_2**2) - product_5)
            - odds_term_odds_term_plus_1 * product_4_minus_exp_term_t_upper
            * (-loggammaq_shape_rate_t_2 + loggammaq_shape_rate_t_upper_2) - product * product_6
            - product_2 * product_6 - product_3 * (-2 * exp_term_t_upper_total_2 + 2 * product_4_total) + product_5,
            "shape rate rate": -odds_term
            * (-exp_term * t_upper * (exp_term_t_upper_total_2 + 1 / rate) - exp_term_t_upper_total_2 * total_3
                + total_5) - 2 * odds_term_odds_term_plus_1 * product_4_minus_exp_term_t_upper
            * (-exp_term_t_upper_total_2 + product_4_total) - product * product_7 - product_2 * product_7
            - product_3 * total_6 - total_5,
            "rate rate rate": -odds_term
            * (-exp_term * t_upper * total_3**2
                - exp_term * t_upper * (exp_term_t_upper_total_3 + shape_minus_1_over_rate_squared) + total_7)
            - odds_term_odds_term_plus_1 * product_4_minus_exp_term_t_upper * total_6
            - odds_term_odds_term_plus_1 * product_4_minus_exp_term_t_upper
            * (-2 * exp_term_t_upper_total_3 + 2 * product_4 * total_4) - product * product_4_minus_exp_term_t_upper**3
            - product_2 * product_4_minus_exp_term_t_upper**3 - total_7,
        }

    from_statistics: dict[str, Array] = {
        "shape shape shape": -failures * polygamma(2, shape),
        "shape rate rate": -failures / rate**2,
        "rate rate rate": 2 * failures * shape / rate**3,
    }
    return sample.add(from_statistics, right=right_row, left=left_row, interval=interval_row)


# Classical estimators -------------------------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"rate power": -1}


def information(shape: Array, rate: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    return {"shape shape": polygamma(1, shape), "shape rate": -1 / rate, "rate rate": shape / rate**2}


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(shape: Array, rate: Array) -> Array:
    """The log of sqrt(shape*polygamma(1, shape) - 1)/rate."""
    return -np.log(rate) + np.log(shape * polygamma(1, shape) - 1) / 2


def log_jeffreys_prior_derivatives(shape: Array, rate: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    polygamma_1_shape = polygamma(1, shape)
    polygamma_2_shape = polygamma(2, shape)
    total = polygamma_1_shape + polygamma_2_shape * shape
    polygamma_1_shape_shape_minus_1 = polygamma_1_shape * shape - 1
    product = 1 / (2 * polygamma_1_shape_shape_minus_1)
    return {
        "shape": product * total,
        "rate": -1 / rate,
        "shape shape": product * (2 * polygamma_2_shape + shape * polygamma(3, shape))
        - total**2 / (2 * polygamma_1_shape_shape_minus_1**2),
        "rate rate": 1 / rate**2,
    }


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(shape: Array, rate: Array, t: Array) -> Array:
    """The log of reliability(t) = uppergamma(shape, rate*t)/gamma(shape)."""
    return log_gamma_q(shape, rate * t)


def log_reliability_derivatives(shape: Array, rate: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    loggammaq_shape_rate_t_1 = log_gamma_q(shape, rate * t, 1)
    log_rate_t = np.log(rate * t)
    product = t * np.exp(log_rate_t * (shape - 1) - rate * t - log_gamma_q(shape, rate * t) - gammaln(shape))
    return {
        "shape": loggammaq_shape_rate_t_1,
        "rate": -product,
        "shape shape": log_gamma_q(shape, rate * t, 2),
        "shape rate": -product * (log_rate_t - loggammaq_shape_rate_t_1 - polygamma(0, shape)),
        "rate rate": -product * (product - t + (shape - 1) / rate),
    }


def log_hazard(shape: Array, rate: Array, t: Array) -> Array:
    """The log of hazard(t) = exp(-rate*t + shape*log(rate) + (shape - 1)*log(t) -
    loggamma(shape))*gamma(shape)/uppergamma(shape, rate*t).
    """
    return -rate * t + shape * np.log(rate) + (shape - 1) * np.log(t) - log_gamma_q(shape, rate * t) - gammaln(shape)


def log_hazard_derivatives(shape: Array, rate: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    total = log_gamma_q(shape, rate * t, 1) + polygamma(0, shape)
    log_rate_t = np.log(rate * t)
    product = t * np.exp(log_rate_t * (shape - 1) - rate * t - log_gamma_q(shape, rate * t) - gammaln(shape))
    return {
        "shape": -total + np.log(rate) + np.log(t),
        "rate": product - t + shape / rate,
        "shape shape": -log_gamma_q(shape, rate * t, 2) - polygamma(1, shape),
        "shape rate": product * (log_rate_t - total) + 1 / rate,
        "rate rate": product * (product - t + (shape - 1) / rate) - shape / rate**2,
    }


def log_quantile(shape: Array, rate: Array, probability: Array) -> Array:
    """The log of quantile(probability) = root(Lambda(life, log(uppergamma(shape, life*rate)/gamma(shape)) - log(1 -
    probability))).
    """
    root_term = time_at(lambda life: log_gamma_q(shape, life * rate), np.log1p(-probability))
    return np.log(root_term)


def log_quantile_derivatives(shape: Array, rate: Array, probability: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    root_term = time_at(lambda life: log_gamma_q(shape, life * rate), np.log1p(-probability))
    loggammaq_shape_rate_root_term_1 = log_gamma_q(shape, rate * root_term, 1)
    loggamma_shape = gammaln(shape)
    loggammaq_shape_rate_root_term_0 = log_gamma_q(shape, rate * root_term)
    log_rate_root_term = np.log(rate * root_term)
    log_rate_root_term_shape_minus_1 = log_rate_root_term * (shape - 1)
    total = -log_rate_root_term_shape_minus_1 + loggamma_shape + loggammaq_shape_rate_root_term_0 + rate * root_term
    exp_total = np.exp(total)
    one_over_rate_root_term = 1 / (rate * root_term)
    product = exp_total * loggammaq_shape_rate_root_term_1 * one_over_rate_root_term
    exp_total_2 = np.exp(-total)
    exp_total_exp_total_2_over_rate = exp_total * exp_total_2 / rate
    one_over_rate_squared = 1 / rate**2
    exp_term = (
        np.exp(-2 * log_rate_root_term_shape_minus_1 + 2 * loggamma_shape + 2 * loggammaq_shape_rate_root_term_0
            + 2 * rate * root_term)
    )
    polygamma_0_shape = polygamma(0, shape)
    total_2 = log_rate_root_term - loggammaq_shape_rate_root_term_1 - polygamma_0_shape
    product_2 = exp_total * exp_total_2 * loggammaq_shape_rate_root_term_1
    total_3 = exp_total * exp_total_2 * root_term - root_term
    exp_total_2_total_3 = -exp_total_2 * total_3
    total_4 = exp_total_2_total_3 - one_over_rate_root_term * total_3 * (shape - 1) + total_3
    return {
        "shape": product,
        "rate": -exp_total_exp_total_2_over_rate,
        "shape shape": -exp_term * loggammaq_shape_rate_root_term_1**2 * one_over_rate_squared / root_term**2
        + exp_total * one_over_rate_root_term * (-product_2 * total_2 + log_gamma_q(shape, rate * root_term, 2))
        + product * (exp_total * loggammaq_shape_rate_root_term_1 - log_rate_root_term
            + loggammaq_shape_rate_root_term_1 + polygamma_0_shape - product * (shape - 1) - product_2),
        "shape rate": exp_term * exp_total_2 * loggammaq_shape_rate_root_term_1 * one_over_rate_squared / root_term
        - exp_total * exp_total_2_total_3 * one_over_rate_root_term * total_2
        - exp_total * loggammaq_shape_rate_root_term_1 * one_over_rate_squared / root_term
        - exp_total * loggammaq_shape_rate_root_term_1 * total_4 / (rate * root_term),
        "rate rate": exp_total * exp_total_2 * one_over_rate_squared,
    }


def log_mtbf(shape: Array, rate: Array) -> Array:
    """The log of mtbf = shape/rate."""
    return -np.log(rate) + np.log(shape)


def log_mtbf_derivatives(shape: Array, rate: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {"shape": 1 / shape, "rate": -1 / rate, "shape shape": -1 / shape**2, "rate rate": 1 / rate**2}


# The posterior under the jeffreys prior -------------------------------------------------------------------------------


def jeffreys_evidence(shape: Array, failures: Array, sum_log_t: Array, sum_t: Array) -> Result:
    """The log of the integrand, over shape, of the evidence, the integral of the posterior's kernel:

    Integral(sqrt(shape*polygamma(1, shape) -
    1)*exp(shape*sum_log_t)*gamma(failures*shape)/(sum_t^(failures*shape)*gamma(shape)^failures), (shape, 0, oo))

    The kernel is rate^(failures*shape - 1)*sqrt(shape*polygamma(1, shape) - 1)*exp(-rate*sum_t +
    shape*sum_log_t)/gamma(shape)^failures.

    It needs failures > 0 and sum_t > 0, for all shape.

    Rules: rate: gamma kernel.
    """
    value = (
        -failures * shape * np.log(sum_t) - failures * gammaln(shape) + shape * sum_log_t
        + np.log(shape * polygamma(1, shape) - 1) / 2 + gammaln(failures * shape)
    )
    return value, {"failures > 0": failures, "sum_t > 0": sum_t}


def jeffreys_shape_power(shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array) -> Result:
    """The log of the integrand, over shape, of E[shape^order] times the evidence:

    Integral(shape^order*sqrt(shape*polygamma(1, shape) -
    1)*exp(shape*sum_log_t)*gamma(failures*shape)/(sum_t^(failures*shape)*gamma(shape)^failures), (shape, 0, oo))

    Rules: rate: gamma kernel.
    """
    value = (
        -failures * shape * np.log(sum_t) - failures * gammaln(shape) + order * np.log(shape) + shape * sum_log_t
        + np.log(shape * polygamma(1, shape) - 1) / 2 + gammaln(failures * shape)
    )
    return value, {}


def jeffreys_shape_exponential(shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array) -> Result:
    """The log of the integrand, over shape, of E[exp(order*shape)] times the evidence:

    Integral(sqrt(shape*polygamma(1, shape) - 1)*exp(order*shape +
    shape*sum_log_t)*gamma(failures*shape)/(sum_t^(failures*shape)*gamma(shape)^failures), (shape, 0, oo))

    Rules: rate: gamma kernel.
    """
    value = (
        -failures * shape * np.log(sum_t) - failures * gammaln(shape) + shape * (order + sum_log_t)
        + np.log(shape * polygamma(1, shape) - 1) / 2 + gammaln(failures * shape)
    )
    return value, {}


def jeffreys_rate_power(shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array) -> Result:
    """The log of the integrand, over shape, of E[rate^order] times the evidence:

    Integral(sum_t^(-failures*shape - order)*sqrt(shape*polygamma(1, shape) -
    1)*exp(shape*sum_log_t)*gamma(failures*shape + order)/gamma(shape)^failures, (shape, 0, oo))

    It needs failures*shape + order > 0, for all shape.

    Rules: rate: gamma kernel.
    """
    failures_shape_plus_order = failures * shape + order
    value = (
        -failures * gammaln(shape) - failures_shape_plus_order * np.log(sum_t) + shape * sum_log_t
        + np.log(shape * polygamma(1, shape) - 1) / 2 + gammaln(failures_shape_plus_order)
    )
    return value, {"failures*shape + order > 0": failures_shape_plus_order}


def jeffreys_rate_exponential(shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array) -> Result:
    """The log of the integrand, over shape, of E[exp(order*rate)] times the evidence:

    Integral(sqrt(shape*polygamma(1, shape) - 1)*exp(shape*sum_log_t)*gamma(failures*shape)/((-order +
    sum_t)^(failures*shape)*gamma(shape)^failures), (shape, 0, oo))

    It needs sum_t > order, for all shape.

    Rules: rate: gamma kernel.
    """
    value = (
        -failures * shape * np.log(-order + sum_t) - failures * gammaln(shape) + shape * sum_log_t
        + np.log(shape * polygamma(1, shape) - 1) / 2 + gammaln(failures * shape)
    )
    return value, {"sum_t > order": -order + sum_t}


def jeffreys_mtbf_power(shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array) -> Result:
    """The log of the integrand, over shape, of E[mtbf^order] times the evidence:

    Integral(shape^order*sum_t^(-failures*shape + order)*sqrt(shape*polygamma(1, shape) -
    1)*exp(shape*sum_log_t)*gamma(failures*shape - order)/gamma(shape)^failures, (shape, 0, oo))

    It needs failures*shape > order, for all shape.

    Rules: rate: gamma kernel.
    """
    failures_shape_minus_order = failures * shape - order
    value = (
        -failures * gammaln(shape) - failures_shape_minus_order * np.log(sum_t) + order * np.log(shape)
        + shape * sum_log_t + np.log(shape * polygamma(1, shape) - 1) / 2 + gammaln(failures_shape_minus_order)
    )
    return value, {"failures*shape > order": failures_shape_minus_order}


def jeffreys_mtbf_exponential(shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array) -> Result:
    """The log of the integrand, over shape, of E[exp(order*mtbf)] times the evidence:

    Integral(2*shape^(failures*shape/2)*(-order)^(failures*shape/2)*sqrt(shape*polygamma(1, shape) -
    1)*exp(shape*sum_log_t)*besselk(failures*shape,
    2*sqrt(shape)*sqrt(sum_t)*sqrt(-order))/(sum_t^(failures*shape/2)*gamma(shape)^failures), (shape, 0, oo))

    It needs 0 > order, for all shape.

    Rules: rate: Bessel kernel.
    """
    failures_shape = failures * shape / 2
    value = (
        -failures * gammaln(shape) + failures_shape * np.log(-order) + failures_shape * np.log(shape)
        - failures_shape * np.log(sum_t) + shape * sum_log_t
        + log_bessel_k(failures * shape, 2 * np.sqrt(shape) * np.sqrt(sum_t) * np.sqrt(-order))
        + np.log(shape * polygamma(1, shape) - 1) / 2 + np.log(2)
    )
    return value, {"0 > order": -order}


# The posterior under rate ~ gamma(rate_shape, rate_rate) --------------------------------------------------------------


def family_on_rate_evidence(
    shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, rate_rate: Array, rate_shape: Array,
) -> Result:
    """The log of the integrand, over shape, of the evidence, the integral of the posterior's kernel:

    Integral((rate_rate + sum_t)^(-failures*shape - rate_shape)*exp(shape*sum_log_t)*gamma(failures*shape +
    rate_shape)/gamma(shape)^failures, (shape, 0, oo))

    The kernel is rate^(failures*shape + rate_shape - 1)*exp(-rate*rate_rate - rate*sum_t +
    shape*sum_log_t)/gamma(shape)^failures.

    The prior of shape is any, and multiplies this integrand and those below.

    It needs failures*shape + rate_shape > 0 and rate_rate + sum_t > 0, for all shape.

    Rules: rate: gamma kernel.
    """
    failures_shape_plus_rate_shape = failures * shape + rate_shape
    value = (
        -failures * gammaln(shape) - failures_shape_plus_rate_shape * np.log(rate_rate + sum_t) + shape * sum_log_t
        + gammaln(failures_shape_plus_rate_shape)
    )
    return value, {
        "failures*shape + rate_shape > 0": failures_shape_plus_rate_shape,
        "rate_rate + sum_t > 0": rate_rate + sum_t,
    }


def family_on_rate_shape_power(
    shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array,
) -> Result:
    """The log of the integrand, over shape, of E[shape^order] times the evidence:

    Integral(shape^order*(rate_rate + sum_t)^(-failures*shape -
    rate_shape)*exp(shape*sum_log_t)*gamma(failures*shape + rate_shape)/gamma(shape)^failures, (shape, 0, oo))

    It needs failures*shape + rate_shape > 0, for all shape.

    Rules: rate: gamma kernel.
    """
    failures_shape_plus_rate_shape = failures * shape + rate_shape
    value = (
        -failures * gammaln(shape) - failures_shape_plus_rate_shape * np.log(rate_rate + sum_t) + order * np.log(shape)
        + shape * sum_log_t + gammaln(failures_shape_plus_rate_shape)
    )
    return value, {"failures*shape + rate_shape > 0": failures_shape_plus_rate_shape}


def family_on_rate_shape_exponential(
    shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array,
) -> Result:
    """The log of the integrand, over shape, of E[exp(order*shape)] times the evidence:

    Integral((rate_rate + sum_t)^(-failures*shape - rate_shape)*exp(order*shape +
    shape*sum_log_t)*gamma(failures*shape + rate_shape)/gamma(shape)^failures, (shape, 0, oo))

    It needs failures*shape + rate_shape > 0, for all shape.

    Rules: rate: gamma kernel.
    """
    failures_shape_plus_rate_shape = failures * shape + rate_shape
    value = (
        -failures * gammaln(shape) - failures_shape_plus_rate_shape * np.log(rate_rate + sum_t)
        + shape * (order + sum_log_t) + gammaln(failures_shape_plus_rate_shape)
    )
    return value, {"failures*shape + rate_shape > 0": failures_shape_plus_rate_shape}


def family_on_rate_rate_power(
    shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array,
) -> Result:
    """The log of the integrand, over shape, of E[rate^order] times the evidence:

    Integral((rate_rate + sum_t)^(-failures*shape - order - rate_shape)*exp(shape*sum_log_t)*gamma(failures*shape
    + order + rate_shape)/gamma(shape)^failures, (shape, 0, oo))

    It needs failures*shape + order + rate_shape > 0, for all shape.

    Rules: rate: gamma kernel.
    """
    total = failures * shape + order + rate_shape
    value = -failures * gammaln(shape) + shape * sum_log_t - total * np.log(rate_rate + sum_t) + gammaln(total)
    return value, {"failures*shape + order + rate_shape > 0": total}


def family_on_rate_rate_exponential(
    shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array,
) -> Result:
    """The log of the integrand, over shape, of E[exp(order*rate)] times the evidence:

    Integral((-order + rate_rate + sum_t)^(-failures*shape - rate_shape)*exp(shape*sum_log_t)*gamma(failures*shape
    + rate_shape)/gamma(shape)^failures, (shape, 0, oo))

    It needs failures*shape + rate_shape > 0 and rate_rate + sum_t > order, for all shape.

    Rules: rate: gamma kernel.
    """
    failures_shape_plus_rate_shape = failures * shape + rate_shape
    rate_rate_plus_sum_t_minus_order = -order + rate_rate + sum_t
    value = (
        -failures * gammaln(shape) - failures_shape_plus_rate_shape * np.log(rate_rate_plus_sum_t_minus_order)
        + shape * sum_log_t + gammaln(failures_shape_plus_rate_shape)
    )
    return value, {
        "failures*shape + rate_shape > 0": failures_shape_plus_rate_shape,
        "rate_rate + sum_t > order": rate_rate_plus_sum_t_minus_order,
    }


def family_on_rate_mtbf_power(
    shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array,
) -> Result:
    """The log of the integrand, over shape, of E[mtbf^order] times the evidence:

    Integral(shape^order*(rate_rate + sum_t)^(-failures*shape + order -
    rate_shape)*exp(shape*sum_log_t)*gamma(failures*shape - order + rate_shape)/gamma(shape)^failures, (shape, 0,
    oo))

    It needs failures*shape + rate_shape > order, for all shape.

    Rules: rate: gamma kernel.
    """
    total = failures * shape - order + rate_shape
    value = (
        -failures * gammaln(shape) + order * np.log(shape) + shape * sum_log_t - total * np.log(rate_rate + sum_t)
        + gammaln(total)
    )
    return value, {"failures*shape + rate_shape > order": total}


def family_on_rate_mtbf_exponential(
    shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array,
) -> Result:
    """The log of the integrand, over shape, of E[exp(order*mtbf)] times the evidence:

    Integral(2*shape^(failures*shape/2 + rate_shape/2)*(-order)^(failures*shape/2 + rate_shape/2)*(rate_rate +
    sum_t)^(-failures*shape/2 - rate_shape/2)*exp(shape*sum_log_t)*besselk(failures*shape + rate_shape,
    2*sqrt(shape)*sqrt(-order)*sqrt(rate_rate + sum_t))/gamma(shape)^failures, (shape, 0, oo))

    It needs 0 > order, for all shape.

    Rules: rate: Bessel kernel.
    """
    failures_shape_plus_rate_shape = failures * shape + rate_shape
    value = (
        -failures * gammaln(shape) + failures_shape_plus_rate_shape * np.log(-order) / 2
        + failures_shape_plus_rate_shape * np.log(shape) / 2
        - failures_shape_plus_rate_shape * np.log(rate_rate + sum_t) / 2 + shape * sum_log_t
        + log_bessel_k(failures_shape_plus_rate_shape,
            2 * np.sqrt(shape) * np.sqrt(-order) * np.sqrt(rate_rate + sum_t)) + np.log(2)
    )
    return value, {"0 > order": -order}


MODEL = Model(
    name="gamma",
    description="For a whole shape, the sum of that many exponential lives.",
    law="density = rate^shape*t^(shape - 1)*exp(-rate*t)/gamma(shape)",
    parameters={"shape": ("0", "inf"), "rate": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    thresholds=(None, None),
    smooth=True,
    support=support,
    statistics={"failures": failures, "sum_log_t": sum_log_t, "sum_t": sum_t},
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=third_derivatives,
    time_units=time_units,
    mle=None,
    moments=None,
    information=information,
    priors={
        "jeffreys": Prior("sqrt(shape*polygamma(1, shape) - 1)/rate", {}, log_jeffreys_prior,
            log_jeffreys_prior_derivatives),
    },
    targets={
        "reliability(t)": Target("reliability", "uppergamma(shape, rate*t)/gamma(shape)", ("t",), ("0", "1"), True,
            log_reliability, log_reliability_derivatives, smooth=True),
        "hazard(t)": Target("hazard", "exp(-rate*t + shape*log(rate) + (shape - 1)*log(t) - loggamma(shape))*"
            "gamma(shape)/uppergamma(shape, rate*t)", ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives,
            smooth=True),
        "quantile(probability)": Target("quantile",
            "root(Lambda(life, log(uppergamma(shape, life*rate)/gamma(shape)) - log" "(1 - probability)))",
            ("probability",), ("0", "inf"), True, log_quantile, log_quantile_derivatives, smooth=True),
        "mtbf": Target("mtbf", "shape/rate", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives, smooth=True),
    },
    posteriors=(
        Posterior(
            prior="jeffreys",
            families={},
            kinds=("failed",),
            evidence=Formula(jeffreys_evidence, normalised=False, over="shape"),
            expectations={
                ("shape", "power"): Formula(jeffreys_shape_power, normalised=False, over="shape"),
                ("shape", "exponential"): Formula(jeffreys_shape_exponential, normalised=False, over="shape"),
                ("rate", "power"): Formula(jeffreys_rate_power, normalised=False, over="shape"),
                ("rate", "exponential"): Formula(jeffreys_rate_exponential, normalised=False, over="shape"),
                ("mtbf", "power"): Formula(jeffreys_mtbf_power, normalised=False, over="shape"),
                ("mtbf", "exponential"): Formula(jeffreys_mtbf_exponential, normalised=False, over="shape",
                    sharp=False),
            },
        ),
        Posterior(
            prior=None,
            families={"rate": ("gamma", ("rate_shape", "rate_rate"))},
            kinds=("failed",),
            evidence=Formula(family_on_rate_evidence, normalised=False, over="shape"),
            expectations={
                ("shape", "power"): Formula(family_on_rate_shape_power, normalised=False, over="shape"),
                ("shape", "exponential"): Formula(family_on_rate_shape_exponential, normalised=False, over="shape"),
                ("rate", "power"): Formula(family_on_rate_rate_power, normalised=False, over="shape"),
                ("rate", "exponential"): Formula(family_on_rate_rate_exponential, normalised=False, over="shape"),
                ("mtbf", "power"): Formula(family_on_rate_mtbf_power, normalised=False, over="shape"),
                ("mtbf", "exponential"): Formula(family_on_rate_mtbf_exponential, normalised=False, over="shape",
                    sharp=False),
            },
        ),
    ),
)
