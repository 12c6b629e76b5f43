# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""gamma: For a whole shape, the sum of that many exponential lives.

    density = rate^shape*t^(shape - 1)*exp(-rate*t)/gamma(shape)

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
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
    """The number of failures whose times are known.

    In a complete sample of size n it is n.
    """
    return sample.failed.count


def sum_log_t(sample: Sample) -> Array:
    """The statistic that multiplies shape - 1 in the log likelihood.

    In a complete sample of size n it is the sum of log(t).
    """
    return sample.failed.sum_log(lambda t: t)


def sum_t(sample: Sample) -> Array:
    """The statistic that multiplies -rate in the log likelihood.

    In a complete sample of size n it is the sum of t.
    """
    return sample.failed.sum(lambda t: t)


def log_likelihood(shape: Array, rate: Array, failures: Array, sum_log_t: Array, sum_t: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

        failures*(shape*log(rate) - loggamma(shape)) - rate*sum_t + sum_log_t*(shape - 1)
    """
    from_statistics = failures * (shape * np.log(rate) - gammaln(shape)) - rate * sum_t + sum_log_t * (shape - 1)
    right_rows = sample.right.sum(lambda t: log_gamma_q(shape, rate * t))
    left_rows = sample.left.sum(lambda t: log_gamma_p(shape, rate * t))
    interval_rows = (
        sample.interval.sum(lambda t, t_upper: log_gamma_q(shape, rate * t))
        + sample.interval.sum(
            lambda t, t_upper: log1mexp(log_gamma_q(shape, rate * t_upper) - log_gamma_q(shape, rate * t))
        )
    )
    return from_statistics + right_rows + left_rows + interval_rows


def derivatives(
    shape: Array, rate: Array, failures: Array, sum_log_t: Array, sum_t: Array, sample: Sample
) -> dict[str, Array]:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """

    def right_row(t: Array) -> dict[str, Array]:
        rate_t = rate * t
        log_upper_tail_d1 = log_gamma_q(shape, rate_t, 1)
        log_rate_t = np.log(rate_t)
        exponent = log_rate_t * (shape - 1) - rate_t - log_gamma_q(shape, rate_t) - gammaln(shape)
        exp_exponent = np.exp(exponent)
        return {
            "shape": log_upper_tail_d1,
            "rate": -exp_exponent * t,
            "shape shape": log_gamma_q(shape, rate_t, 2),
            "shape rate": -exp_exponent * t * (log_rate_t - log_upper_tail_d1 - polygamma(0, shape)),
            "rate rate": -exp_exponent * t * (t * (exp_exponent - 1) + (shape - 1) / rate),
        }

    def left_row(t: Array) -> dict[str, Array]:
        rate_t = rate * t
        log_lower_tail_d1 = log_gamma_p(shape, rate_t, 1)
        log_rate_t = np.log(rate_t)
        exponent = log_rate_t * (shape - 1) - rate_t - log_gamma_p(shape, rate_t) - gammaln(shape)
        exp_exponent = np.exp(exponent)
        return {
            "shape": log_lower_tail_d1,
            "rate": exp_exponent * t,
            "shape shape": log_gamma_p(shape, rate_t, 2),
            "shape rate": exp_exponent * t * (log_rate_t - log_lower_tail_d1 - polygamma(0, shape)),
            "rate rate": exp_exponent * t * ((shape - 1) / rate - t * (exp_exponent + 1)),
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        rate_t = rate * t
        log_survival = log_gamma_q(shape, rate_t)
        rate_t_upper = rate * t_upper
        log_survival_upper = log_gamma_q(shape, rate_t_upper)
        log_chance = log_survival_upper - log_survival
        log_upper_tail_d1 = log_gamma_q(shape, rate_t_upper, 1)
        log_upper_tail_d1_2 = log_gamma_q(shape, rate_t, 1)
        d_log_chance_shape = log_upper_tail_d1 - log_upper_tail_d1_2
        odds = 1 / np.expm1(-log_chance)
        d_log_complement_shape = -d_log_chance_shape * odds
        log_gamma_shape = gammaln(shape)
        log_rate_t_upper = np.log(rate_t_upper)
        shape_minus_1 = shape - 1
        exponent_upper = log_rate_t_upper * shape_minus_1 - log_gamma_shape - log_survival_upper - rate_t_upper
        exp_exponent_upper = np.exp(exponent_upper)
        log_rate_t = np.log(rate_t)
        exponent = log_rate_t * shape_minus_1 - log_gamma_shape - log_survival - rate_t
        exp_exponent = np.exp(exponent)
        d_log_chance_rate = exp_exponent * t - exp_exponent_upper * t_upper
        d_log_complement_rate = -d_log_chance_rate * odds
        log_upper_tail_d2_2 = log_gamma_q(shape, rate_t, 2)
        d2_log_complement_shape_shape = (
            odds
            * (
                log_upper_tail_d2_2 - d_log_chance_shape * (d_log_chance_shape - d_log_complement_shape)
                - log_gamma_q(shape, rate_t_upper, 2)
            )
        )
        digamma_shape = polygamma(0, shape)
        d2_log_chance_shape_rate = (
            exp_exponent * t * (log_rate_t - digamma_shape - log_upper_tail_d1_2)
            - exp_exponent_upper * t_upper * (log_rate_t_upper - digamma_shape - log_upper_tail_d1)
        )
        d_exponent_rate = t * (exp_exponent - 1) + shape_minus_1 / rate
        d2_log_chance_rate_rate = (
            d_exponent_rate * exp_exponent * t
            - exp_exponent_upper * t_upper * (t_upper * (exp_exponent_upper - 1) + shape_minus_1 / rate)
        )
        return {
            "shape": d_log_complement_shape + log_upper_tail_d1_2,
            "rate": d_log_complement_rate - exp_exponent * t,
            "shape shape": d2_log_complement_shape_shape + log_upper_tail_d2_2,
            "shape rate": (
                -exp_exponent * t * (log_rate_t - digamma_shape - log_upper_tail_d1_2)
                - odds * (d2_log_chance_shape_rate + d_log_chance_shape * (d_log_chance_rate - d_log_complement_rate))
            ),
            "rate rate": (
                -d_exponent_rate * exp_exponent * t
                - odds * (d2_log_chance_rate_rate + d_log_chance_rate * (d_log_chance_rate - d_log_complement_rate))
            ),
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
    """Lindley's L_ijk, the third derivatives of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """

    def right_row(t: Array) -> dict[str, Array]:
        rate_t = rate * t
        log_upper_tail_d1 = log_gamma_q(shape, rate_t, 1)
        log_rate_t = np.log(rate_t)
        shape_minus_1 = shape - 1
        exponent = log_rate_t * shape_minus_1 - rate_t - log_gamma_q(shape, rate_t) - gammaln(shape)
        exp_exponent = np.exp(exponent)
        digamma_shape = polygamma(0, shape)
        d_exponent_rate = t * (exp_exponent - 1) + shape_minus_1 / rate
        base = digamma_shape - log_rate_t + log_upper_tail_d1
        return {
            "shape shape shape": log_gamma_q(shape, rate_t, 3),
            "shape shape rate": exp_exponent * t * (log_gamma_q(shape, rate_t, 2) - base**2 + polygamma(1, shape)),
            "shape rate rate": exp_exponent * t * (base * d_exponent_rate + base * exp_exponent * t - 1 / rate),
            "rate rate rate": (
                exp_exponent * t * (shape_minus_1 / rate**2 - d_exponent_rate**2 - d_exponent_rate * exp_exponent * t)
            ),
        }

    def left_row(t: Array) -> dict[str, Array]:
        rate_t = rate * t
        log_lower_tail_d1 = log_gamma_p(shape, rate_t, 1)
        log_rate_t = np.log(rate_t)
        shape_minus_1 = shape - 1
        exponent = log_rate_t * shape_minus_1 - rate_t - log_gamma_p(shape, rate_t) - gammaln(shape)
        exp_exponent = np.exp(exponent)
        digamma_shape = polygamma(0, shape)
        d_exponent_rate = shape_minus_1 / rate - t * (exp_exponent + 1)
        base = digamma_shape + log_lower_tail_d1 - log_rate_t
        return {
            "shape shape shape": log_gamma_p(shape, rate_t, 3),
            "shape shape rate": exp_exponent * t * (base**2 - log_gamma_p(shape, rate_t, 2) - polygamma(1, shape)),
            "shape rate rate": exp_exponent * t * (base * exp_exponent * t - base * d_exponent_rate + 1 / rate),
            "rate rate rate": (
                exp_exponent * t * (d_exponent_rate**2 - d_exponent_rate * exp_exponent * t - shape_minus_1 / rate**2)
            ),
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        rate_t = rate * t
        log_survival = log_gamma_q(shape, rate_t)
        rate_t_upper = rate * t_upper
        log_survival_upper = log_gamma_q(shape, rate_t_upper)
        log_chance = log_survival_upper - log_survival
        log_upper_tail_d1 = log_gamma_q(shape, rate_t_upper, 1)
        log_upper_tail_d1_2 = log_gamma_q(shape, rate_t, 1)
        d_log_chance_shape = log_upper_tail_d1 - log_upper_tail_d1_2
        odds = 1 / np.expm1(-log_chance)
        d_log_complement_shape = -d_log_chance_shape * odds
        log_gamma_shape = gammaln(shape)
        log_rate_t_upper = np.log(rate_t_upper)
        shape_minus_1 = shape - 1
        exponent_upper = log_rate_t_upper * shape_minus_1 - log_gamma_shape - log_survival_upper - rate_t_upper
        exp_exponent_upper = np.exp(exponent_upper)
        log_rate_t = np.log(rate_t)
        exponent = log_rate_t * shape_minus_1 - log_gamma_shape - log_survival - rate_t
        exp_exponent = np.exp(exponent)
        d_log_chance_rate = exp_exponent * t - exp_exponent_upper * t_upper
        d_log_complement_rate = -d_log_chance_rate * odds
        log_upper_tail_d2 = log_gamma_q(shape, rate_t_upper, 2)
        log_upper_tail_d2_2 = log_gamma_q(shape, rate_t, 2)
        d2_log_chance_shape_shape = log_upper_tail_d2 - log_upper_tail_d2_2
        digamma_shape = polygamma(0, shape)
        base_upper = digamma_shape - log_rate_t_upper + log_upper_tail_d1
        base = digamma_shape - log_rate_t + log_upper_tail_d1_2
        d2_log_chance_shape_rate = base_upper * exp_exponent_upper * t_upper - base * exp_exponent * t
        d_exponent_rate = t * (exp_exponent - 1) + shape_minus_1 / rate
        d_exponent_upper_rate = t_upper * (exp_exponent_upper - 1) + shape_minus_1 / rate
        d2_log_chance_rate_rate = (
            d_exponent_rate * exp_exponent * t - d_exponent_upper_rate * exp_exponent_upper * t_upper
        )
        d2_log_complement_rate_rate = (
            -odds * (d2_log_chance_rate_rate + d_log_chance_rate * (d_log_chance_rate - d_log_complement_rate))
        )
        log_upper_tail_d3_2 = log_gamma_q(shape, rate_t, 3)
        d3_log_complement_shape_shape_shape = (
            odds
            * (
                d_log_chance_shape
                * (
                    -d2_log_chance_shape_shape * (odds + 1)
                    - d_log_chance_shape * odds * (d_log_chance_shape - d_log_complement_shape)
                    - (d_log_chance_shape - d_log_complement_shape) ** 2
                )
                - 2 * d2_log_chance_shape_shape * (d_log_chance_shape - d_log_complement_shape) + log_upper_tail_d3_2
                - log_gamma_q(shape, rate_t_upper, 3)
            )
        )
        trigamma_shape = polygamma(1, shape)
        d3_log_chance_shape_shape_rate = (
            exp_exponent_upper * t_upper * (log_upper_tail_d2 - base_upper**2 + trigamma_shape)
            - exp_exponent * t * (log_upper_tail_d2_2 - base**2 + trigamma_shape)
        )
        d3_log_complement_shape_shape_rate = (
            -odds
            * (
                d2_log_chance_shape_shape * (d_log_chance_rate - d_log_complement_rate) + d3_log_chance_shape_shape_rate
                + d_log_chance_shape
                * (
                    d2_log_chance_shape_rate * (odds + 1)
                    + d_log_chance_shape * odds * (d_log_chance_rate - d_log_complement_rate)
                )
                + (d2_log_chance_shape_rate + d_log_chance_shape * (d_log_chance_rate - d_log_complement_rate))
                * (d_log_chance_shape - d_log_complement_shape)
            )
        )
        d3_log_chance_shape_rate_rate = (
            exp_exponent * t * (1 / rate - base * d_exponent_rate - base * exp_exponent * t)
            + exp_exponent_upper * t_upper
            * (base_upper * d_exponent_upper_rate + base_upper * exp_exponent_upper * t_upper - 1 / rate)
        )
        d3_log_complement_shape_rate_rate = (
            -odds
            * (
                2 * d2_log_chance_shape_rate * (d_log_chance_rate - d_log_complement_rate)
                + d3_log_chance_shape_rate_rate
                + d_log_chance_shape
                * (
                    d2_log_chance_rate_rate - d2_log_complement_rate_rate
                    + (d_log_chance_rate - d_log_complement_rate) ** 2
                )
            )
        )
        d2_exponent_rate_rate = d_exponent_rate * exp_exponent * t - shape_minus_1 / rate**2
        d3_log_chance_rate_rate_rate = (
            exp_exponent * t * (d2_exponent_rate_rate + d_exponent_rate**2)
            + exp_exponent_upper * t_upper
            * (
                shape_minus_1 / rate**2 - d_exponent_upper_rate**2
                - d_exponent_upper_rate * exp_exponent_upper * t_upper
            )
        )
        d3_log_complement_rate_rate_rate = (
            -odds
            * (
                2 * d2_log_chance_rate_rate * (d_log_chance_rate - d_log_complement_rate) + d3_log_chance_rate_rate_rate
                + d_log_chance_rate
                * (
                    d2_log_chance_rate_rate - d2_log_complement_rate_rate
                    + (d_log_chance_rate - d_log_complement_rate) ** 2
                )
            )
        )
        return {
            "shape shape shape": d3_log_complement_shape_shape_shape + log_upper_tail_d3_2,
            "shape shape rate": (
                d3_log_complement_shape_shape_rate + exp_exponent * t * (log_upper_tail_d2_2 - base**2 + trigamma_shape)
            ),
            "shape rate rate": (
                d3_log_complement_shape_rate_rate
                + exp_exponent * t * (base * d_exponent_rate + base * exp_exponent * t - 1 / rate)
            ),
            "rate rate rate": (
                d3_log_complement_rate_rate_rate - exp_exponent * t * (d2_exponent_rate_rate + d_exponent_rate**2)
            ),
        }

    from_statistics: dict[str, Array] = {
        "shape shape shape": -failures * polygamma(2, shape),
        "shape rate rate": -failures / rate**2,
        "rate rate rate": 2 * failures * shape / rate**3,
    }
    return sample.add(from_statistics, right=right_row, left=left_row, interval=interval_row)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"rate power": -1}


def information(shape: Array, rate: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    return {"shape shape": polygamma(1, shape), "shape rate": -1 / rate, "rate rate": shape / rate**2}


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(shape: Array, rate: Array) -> Array:
    """The log of the jeffreys prior, whose density is proportional to

        sqrt(shape*polygamma(1, shape) - 1)/rate
    """
    return np.log(shape * polygamma(1, shape) - 1) / 2 - np.log(rate)


def log_jeffreys_prior_derivatives(shape: Array, rate: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_jeffreys_prior`."""
    trigamma_shape = polygamma(1, shape)
    factor = shape * trigamma_shape - 1
    tetragamma_shape = polygamma(2, shape)
    d_log_factor_shape = (shape * tetragamma_shape + trigamma_shape) / factor
    return {
        "shape": d_log_factor_shape / 2,
        "rate": -1 / rate,
        "shape shape": (shape * polygamma(3, shape) + 2 * tetragamma_shape) / (2 * factor) - d_log_factor_shape**2 / 2,
        "rate rate": 1 / rate**2,
    }


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(shape: Array, rate: Array, t: Array) -> Array:
    """The log of the target

        reliability(t) = uppergamma(shape, rate*t)/gamma(shape)
    """
    return log_gamma_q(shape, rate * t)


def log_reliability_derivatives(shape: Array, rate: Array, t: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_reliability`."""
    rate_t = rate * t
    log_upper_tail_d1 = log_gamma_q(shape, rate_t, 1)
    log_rate_t = np.log(rate_t)
    exponent = log_rate_t * (shape - 1) - rate_t - log_gamma_q(shape, rate_t) - gammaln(shape)
    exp_exponent = np.exp(exponent)
    return {
        "shape": log_upper_tail_d1,
        "rate": -exp_exponent * t,
        "shape shape": log_gamma_q(shape, rate_t, 2),
        "shape rate": -exp_exponent * t * (log_rate_t - log_upper_tail_d1 - polygamma(0, shape)),
        "rate rate": -exp_exponent * t * (t * (exp_exponent - 1) + (shape - 1) / rate),
    }


def log_hazard(shape: Array, rate: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = rate^shape*t^(shape - 1)*exp(-rate*t)/uppergamma(shape, rate*t)
    """
    return shape * np.log(rate) - rate * t + (shape - 1) * np.log(t) - log_gamma_q(shape, rate * t) - gammaln(shape)


def log_hazard_derivatives(shape: Array, rate: Array, t: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_hazard`."""
    digamma_shape = polygamma(0, shape)
    rate_t = rate * t
    log_upper_tail_d1 = log_gamma_q(shape, rate_t, 1)
    log_rate_t = np.log(rate_t)
    exponent = log_rate_t * (shape - 1) - rate_t - log_gamma_q(shape, rate_t) - gammaln(shape)
    exp_exponent = np.exp(exponent)
    return {
        "shape": np.log(rate) - digamma_shape - log_upper_tail_d1 + np.log(t),
        "rate": t * (exp_exponent - 1) + shape / rate,
        "shape shape": -log_gamma_q(shape, rate_t, 2) - polygamma(1, shape),
        "shape rate": exp_exponent * t * (log_rate_t - digamma_shape - log_upper_tail_d1) + 1 / rate,
        "rate rate": exp_exponent * t * (t * (exp_exponent - 1) + (shape - 1) / rate) - shape / rate**2,
    }


def log_quantile(shape: Array, rate: Array, probability: Array) -> Array:
    """The log of the target

        quantile(probability) = (the life at which log(uppergamma(shape, life*rate)/gamma(shape)) =
            log(1 - probability))
    """
    quantile = time_at(lambda life: log_gamma_q(shape, life * rate), np.log1p(-probability))
    return np.log(quantile)


def log_quantile_derivatives(shape: Array, rate: Array, probability: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_quantile`."""
    quantile = time_at(lambda life: log_gamma_q(shape, life * rate), np.log1p(-probability))
    log_upper_tail_d1 = log_gamma_q(shape, quantile * rate, 1)
    logarithm = np.log(quantile * rate)
    shape_minus_1 = shape - 1
    exponent = quantile * rate - logarithm * shape_minus_1 + log_gamma_q(shape, quantile * rate) + gammaln(shape)
    exp_exponent = np.exp(exponent)
    d_quantile_shape = exp_exponent * log_upper_tail_d1 / rate
    exp_minus_exponent = np.exp(-exponent)
    d_quantile_rate = -exp_exponent * exp_minus_exponent * quantile / rate
    digamma_shape = polygamma(0, shape)
    d_exponent_shape = (
        d_quantile_shape * (rate * (1 - exp_minus_exponent) - shape_minus_1 / quantile) + digamma_shape
        + log_upper_tail_d1 - logarithm
    )
    d2_quantile_shape_shape = (
        exp_exponent
        * (
            d_exponent_shape * log_upper_tail_d1
            - d_quantile_shape * exp_minus_exponent * rate * (logarithm - digamma_shape - log_upper_tail_d1)
            + log_gamma_q(shape, quantile * rate, 2)
        )
        / rate
    )
    d_exponent_rate = (
        d_quantile_rate * rate + quantile
        - (exp_minus_exponent + shape_minus_1 / (quantile * rate)) * (d_quantile_rate * rate + quantile)
    )
    d2_quantile_shape_rate = (
        exp_exponent
        * (
            log_upper_tail_d1 * (d_exponent_rate - 1 / rate)
            - exp_minus_exponent * (d_quantile_rate * rate + quantile) * (logarithm - digamma_shape - log_upper_tail_d1)
        )
        / rate
    )
    return {
        "shape": d_quantile_shape / quantile,
        "rate": d_quantile_rate / quantile,
        "shape shape": (d2_quantile_shape_shape - d_quantile_shape**2 / quantile) / quantile,
        "shape rate": (d2_quantile_shape_rate - d_quantile_rate * d_quantile_shape / quantile) / quantile,
        "rate rate": (
            (
                exp_exponent * exp_minus_exponent * (quantile / rate - d_quantile_rate) / rate
                - d_quantile_rate**2 / quantile
            )
            / quantile
        ),
    }


def log_mtbf(shape: Array, rate: Array) -> Array:
    """The log of the target

        mtbf = shape/rate
    """
    return np.log(shape) - np.log(rate)


def log_mtbf_derivatives(shape: Array, rate: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_mtbf`."""
    return {"shape": 1 / shape, "rate": -1 / rate, "shape shape": -1 / shape**2, "rate rate": 1 / rate**2}


# The posterior under the jeffreys prior -------------------------------------------------------------------------------


def jeffreys_evidence(shape: Array, failures: Array, sum_log_t: Array, sum_t: Array) -> Result:
    """The log of the integrand, over shape, of the evidence, the integral of the posterior's kernel:

        sqrt(shape*polygamma(1, shape) - 1)*exp(shape*sum_log_t)*gamma(failures*shape)
            /(sum_t^(failures*shape)*gamma(shape)^failures)

    The kernel is

        rate^(failures*shape - 1)*sqrt(shape*polygamma(1, shape) - 1)*exp(shape*sum_log_t - rate*sum_t)
            /gamma(shape)^failures

    This and the expectations below hold for rows of these kinds only: failed.

    It needs, for all shape:

    - failures > 0
    - sum_t > 0

    Integrated: rate by the gamma kernel.
    """
    value = (
        shape * sum_log_t - failures * shape * np.log(sum_t) - failures * gammaln(shape)
        + np.log(shape * polygamma(1, shape) - 1) / 2 + gammaln(failures * shape)
    )
    return value, {"failures > 0": failures, "sum_t > 0": sum_t}


def jeffreys_shape_power(shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array) -> Result:
    """The log of the integrand, over shape, of E[shape^order] times the evidence:

        shape^order*sqrt(shape*polygamma(1, shape) - 1)*exp(shape*sum_log_t)*gamma(failures*shape)
            /(sum_t^(failures*shape)*gamma(shape)^failures)

    Integrated: rate by the gamma kernel.
    """
    value = (
        order * np.log(shape) - failures * shape * np.log(sum_t) - failures * gammaln(shape) + shape * sum_log_t
        + np.log(shape * polygamma(1, shape) - 1) / 2 + gammaln(failures * shape)
    )
    return value, {}


def jeffreys_shape_exponential(shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array) -> Result:
    """The log of the integrand, over shape, of E[exp(order*shape)] times the evidence:

        sqrt(shape*polygamma(1, shape) - 1)*exp(order*shape + shape*sum_log_t)*gamma(failures*shape)
            /(sum_t^(failures*shape)*gamma(shape)^failures)

    Integrated: rate by the gamma kernel.
    """
    value = (
        shape * (order + sum_log_t) - failures * shape * np.log(sum_t) - failures * gammaln(shape)
        + np.log(shape * polygamma(1, shape) - 1) / 2 + gammaln(failures * shape)
    )
    return value, {}


def jeffreys_rate_power(shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array) -> Result:
    """The log of the integrand, over shape, of E[rate^order] times the evidence:

        sqrt(shape*polygamma(1, shape) - 1)*exp(shape*sum_log_t)*gamma(failures*shape + order)
            /(sum_t^(failures*shape + order)*gamma(shape)^failures)

    It needs, for all shape:

    - failures*shape + order > 0

    Integrated: rate by the gamma kernel.
    """
    rate_kernel_shape = failures * shape + order
    value = (
        shape * sum_log_t - failures * gammaln(shape) - rate_kernel_shape * np.log(sum_t)
        + np.log(shape * polygamma(1, shape) - 1) / 2 + gammaln(rate_kernel_shape)
    )
    return value, {"failures*shape + order > 0": rate_kernel_shape}


def jeffreys_rate_exponential(shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array) -> Result:
    """The log of the integrand, over shape, of E[exp(order*rate)] times the evidence:

        sqrt(shape*polygamma(1, shape) - 1)*exp(shape*sum_log_t)*gamma(failures*shape)
            /((sum_t - order)^(failures*shape)*gamma(shape)^failures)

    It needs, for all shape:

    - sum_t > order

    Integrated: rate by the gamma kernel.
    """
    rate_kernel_rate = sum_t - order
    value = (
        shape * sum_log_t - failures * shape * np.log(rate_kernel_rate) - failures * gammaln(shape)
        + np.log(shape * polygamma(1, shape) - 1) / 2 + gammaln(failures * shape)
    )
    return value, {"sum_t > order": rate_kernel_rate}


def jeffreys_mtbf_power(shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array) -> Result:
    """The log of the integrand, over shape, of E[mtbf^order] times the evidence:

        shape^order*sum_t^(order - failures*shape)*sqrt(shape*polygamma(1, shape) - 1)*exp(shape*sum_log_t)
            *gamma(failures*shape - order)/gamma(shape)^failures

    It needs, for all shape:

    - failures*shape > order

    Integrated: rate by the gamma kernel.
    """
    rate_kernel_shape = failures * shape - order
    value = (
        order * np.log(shape) - failures * gammaln(shape) - rate_kernel_shape * np.log(sum_t) + shape * sum_log_t
        + np.log(shape * polygamma(1, shape) - 1) / 2 + gammaln(rate_kernel_shape)
    )
    return value, {"failures*shape > order": rate_kernel_shape}


def jeffreys_mtbf_exponential(shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array) -> Result:
    """The log of the integrand, over shape, of E[exp(order*mtbf)] times the evidence:

        2*shape^(failures*shape/2)*(-order)^(failures*shape/2)*sqrt(shape*polygamma(1, shape) - 1)*exp(shape*sum_log_t)
            *besselk(failures*shape, 2*sqrt(shape)*sqrt(sum_t)*sqrt(-order))
            /(sum_t^(failures*shape/2)*gamma(shape)^failures)

    It needs, for all shape:

    - 0 > order

    Integrated: rate by the Bessel kernel.
    """
    value = (
        failures * shape * np.log(-order) / 2 + failures * shape * np.log(shape) / 2
        - failures * shape * np.log(sum_t) / 2 - failures * gammaln(shape) + shape * sum_log_t
        + log_bessel_k(failures * shape, 2 * np.sqrt(shape) * np.sqrt(sum_t) * np.sqrt(-order))
        + np.log(shape * polygamma(1, shape) - 1) / 2 + np.log(2)
    )
    return value, {"0 > order": -order}


# The posterior under rate ~ gamma(rate_shape, rate_rate) --------------------------------------------------------------


def family_on_rate_evidence(
    shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, rate_rate: Array, rate_shape: Array
) -> Result:
    """The log of the integrand, over shape, of the evidence, the integral of the posterior's kernel:

        exp(shape*sum_log_t)*gamma(failures*shape + rate_shape)
            /((rate_rate + sum_t)^(failures*shape + rate_shape)*gamma(shape)^failures)

    The kernel is

        rate^(failures*shape + rate_shape - 1)*exp(shape*sum_log_t - rate*rate_rate - rate*sum_t)/gamma(shape)^failures

    This and the expectations below hold for rows of these kinds only: failed.

    The prior of shape is any, and multiplies this integrand and those below.

    It needs, for all shape:

    - failures*shape + rate_shape > 0
    - rate_rate + sum_t > 0

    Integrated: rate by the gamma kernel.
    """
    rate_kernel_shape = failures * shape + rate_shape
    rate_kernel_rate = rate_rate + sum_t
    value = (
        shape * sum_log_t - failures * gammaln(shape) - rate_kernel_shape * np.log(rate_kernel_rate)
        + gammaln(rate_kernel_shape)
    )
    return value, {"failures*shape + rate_shape > 0": rate_kernel_shape, "rate_rate + sum_t > 0": rate_kernel_rate}


def family_on_rate_shape_power(
    shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array
) -> Result:
    """The log of the integrand, over shape, of E[shape^order] times the evidence:

        shape^order*exp(shape*sum_log_t)*gamma(failures*shape + rate_shape)
            /((rate_rate + sum_t)^(failures*shape + rate_shape)*gamma(shape)^failures)

    It needs, for all shape:

    - failures*shape + rate_shape > 0

    Integrated: rate by the gamma kernel.
    """
    rate_kernel_shape = failures * shape + rate_shape
    value = (
        order * np.log(shape) - failures * gammaln(shape) - rate_kernel_shape * np.log(rate_rate + sum_t)
        + shape * sum_log_t + gammaln(rate_kernel_shape)
    )
    return value, {"failures*shape + rate_shape > 0": rate_kernel_shape}


def family_on_rate_shape_exponential(
    shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array
) -> Result:
    """The log of the integrand, over shape, of E[exp(order*shape)] times the evidence:

        exp(order*shape + shape*sum_log_t)*gamma(failures*shape + rate_shape)
            /((rate_rate + sum_t)^(failures*shape + rate_shape)*gamma(shape)^failures)

    It needs, for all shape:

    - failures*shape + rate_shape > 0

    Integrated: rate by the gamma kernel.
    """
    rate_kernel_shape = failures * shape + rate_shape
    value = (
        shape * (order + sum_log_t) - failures * gammaln(shape) - rate_kernel_shape * np.log(rate_rate + sum_t)
        + gammaln(rate_kernel_shape)
    )
    return value, {"failures*shape + rate_shape > 0": rate_kernel_shape}


def family_on_rate_rate_power(
    shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array
) -> Result:
    """The log of the integrand, over shape, of E[rate^order] times the evidence:

        exp(shape*sum_log_t)*gamma(failures*shape + order + rate_shape)
            /((rate_rate + sum_t)^(failures*shape + order + rate_shape)*gamma(shape)^failures)

    It needs, for all shape:

    - failures*shape + order + rate_shape > 0

    Integrated: rate by the gamma kernel.
    """
    rate_kernel_shape = failures * shape + order + rate_shape
    value = (
        shape * sum_log_t - failures * gammaln(shape) - rate_kernel_shape * np.log(rate_rate + sum_t)
        + gammaln(rate_kernel_shape)
    )
    return value, {"failures*shape + order + rate_shape > 0": rate_kernel_shape}


def family_on_rate_rate_exponential(
    shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array
) -> Result:
    """The log of the integrand, over shape, of E[exp(order*rate)] times the evidence:

        exp(shape*sum_log_t)*gamma(failures*shape + rate_shape)
            /((rate_rate - order + sum_t)^(failures*shape + rate_shape)*gamma(shape)^failures)

    It needs, for all shape:

    - failures*shape + rate_shape > 0
    - rate_rate + sum_t > order

    Integrated: rate by the gamma kernel.
    """
    rate_kernel_shape = failures * shape + rate_shape
    rate_kernel_rate = rate_rate - order + sum_t
    value = (
        shape * sum_log_t - failures * gammaln(shape) - rate_kernel_shape * np.log(rate_kernel_rate)
        + gammaln(rate_kernel_shape)
    )
    return value, {"failures*shape + rate_shape > 0": rate_kernel_shape, "rate_rate + sum_t > order": rate_kernel_rate}


def family_on_rate_mtbf_power(
    shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array
) -> Result:
    """The log of the integrand, over shape, of E[mtbf^order] times the evidence:

        shape^order*(rate_rate + sum_t)^(order - failures*shape - rate_shape)*exp(shape*sum_log_t)
            *gamma(failures*shape - order + rate_shape)/gamma(shape)^failures

    It needs, for all shape:

    - failures*shape + rate_shape > order

    Integrated: rate by the gamma kernel.
    """
    rate_kernel_shape = failures * shape - order + rate_shape
    value = (
        order * np.log(shape) - failures * gammaln(shape) - rate_kernel_shape * np.log(rate_rate + sum_t)
        + shape * sum_log_t + gammaln(rate_kernel_shape)
    )
    return value, {"failures*shape + rate_shape > order": rate_kernel_shape}


def family_on_rate_mtbf_exponential(
    shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array
) -> Result:
    """The log of the integrand, over shape, of E[exp(order*mtbf)] times the evidence:

        2*shape^(failures*shape/2 + rate_shape/2)*(-order)^(failures*shape/2 + rate_shape/2)*exp(shape*sum_log_t)
            *besselk(failures*shape + rate_shape, 2*sqrt(shape)*sqrt(-order)*sqrt(rate_rate + sum_t))
            /((rate_rate + sum_t)^(failures*shape/2 + rate_shape/2)*gamma(shape)^failures)

    It needs, for all shape:

    - 0 > order

    Integrated: rate by the Bessel kernel.
    """
    failures_shape_plus_rate_shape = failures * shape + rate_shape
    value = (
        failures_shape_plus_rate_shape * np.log(-order) / 2 - failures * gammaln(shape)
        + failures_shape_plus_rate_shape * np.log(shape) / 2
        - failures_shape_plus_rate_shape * np.log(rate_rate + sum_t) / 2 + shape * sum_log_t
        + log_bessel_k(
            failures_shape_plus_rate_shape, 2 * np.sqrt(shape) * np.sqrt(-order) * np.sqrt(rate_rate + sum_t)
        )
        + np.log(2)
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
    sufficient=("failed",),
    nesting=("rate", "shape"),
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
        "jeffreys": Prior(
            "sqrt(shape*polygamma(1, shape) - 1)/rate", {}, log_jeffreys_prior, log_jeffreys_prior_derivatives
        ),
    },
    targets={
        "reliability(t)": Target(
            "reliability", "uppergamma(shape, rate*t)/gamma(shape)", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, smooth=True, growth=(({},), None),
        ),
        "hazard(t)": Target(
            "hazard",
            "rate^shape*t^(shape - 1)*exp(-rate*t)/uppergamma(shape, rate*t)",
            ("t",),
            ("0", "inf"),
            True,
            log_hazard,
            log_hazard_derivatives,
            smooth=True,
        ),
        "quantile(probability)": Target(
            "quantile",
            "(the life at which log(uppergamma(shape, life*rate)/gamma(shape)) = log(1 - probability))",
            ("probability",),
            ("0", "inf"),
            True,
            log_quantile,
            log_quantile_derivatives,
            smooth=True,
        ),
        "mtbf": Target(
            "mtbf",
            "shape/rate",
            (),
            ("0", "inf"),
            True,
            log_mtbf,
            log_mtbf_derivatives,
            smooth=True,
            growth=(({"rate": "-1", "shape": "1"},), ({"rate": "1", "shape": "-1"},)),
        ),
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
                ("mtbf", "exponential"): Formula(
                    jeffreys_mtbf_exponential, normalised=False, over="shape", sharp=False
                ),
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
                ("mtbf", "exponential"): Formula(
                    family_on_rate_mtbf_exponential, normalised=False, over="shape", sharp=False
                ),
            },
        ),
    ),
)
