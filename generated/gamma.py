# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""gamma: For a whole shape, the sum of that many exponential lives.

    density = rate^shape*t^(shape - 1)*exp(-rate*t)/gamma(shape)

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._calculus import ChainRule, added, scaled
from symlife.generated._numerics import time_at
from symlife.generated._records import (
    Array,
    Derivatives,
    Formula,
    ModelCode,
    PosteriorCode,
    PriorCode,
    Result,
    Sample,
    TargetCode,
)
from symlife.generated._special import log1mexp, log_bessel_k, polygamma
from symlife.generated._tails import log_gamma_p, log_gamma_q

SECOND_ORDER = ChainRule(("shape", "rate"), 2)
THIRD_ORDER = ChainRule(("shape", "rate"), 3)


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """The number of failures whose times are known. In a complete sample of size n it is n."""
    return sample.failed.count


def sum_log_t(sample: Sample) -> Array:
    """The statistic that multiplies shape - 1 in the log likelihood. In a complete sample of size n it is the sum of
    log(t).
    """
    return sample.failed.sum_log(lambda t: t)


def sum_t(sample: Sample) -> Array:
    """The statistic that multiplies -rate in the log likelihood. In a complete sample of size n it is the sum of t."""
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


def log_reliability_derivatives(
    shape: Array, rate: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(uppergamma(shape, rate*t)/gamma(shape))."""
    rate_t = rate * t
    log_upper_tail_d1 = log_gamma_q(shape, rate_t, 1)
    log_rate_t = np.log(rate_t)
    shape_minus_1 = shape - 1
    exponent = log_rate_t * shape_minus_1 - rate_t - log_gamma_q(shape, rate_t) - gammaln(shape)
    exp_exponent = np.exp(exponent)
    log_upper_tail_d2 = log_gamma_q(shape, rate_t, 2)
    digamma_shape = polygamma(0, shape)
    d_exponent_rate = t * (exp_exponent - 1) + shape_minus_1 / rate
    base = digamma_shape - log_rate_t + log_upper_tail_d1
    found: Derivatives = {
        "shape": log_upper_tail_d1,
        "rate": -exp_exponent * t,
        "shape shape": log_upper_tail_d2,
        "shape rate": base * exp_exponent * t,
        "rate rate": -d_exponent_rate * exp_exponent * t,
    }
    if chain_rule.order == 3:
        found |= {
            "shape shape shape": log_gamma_q(shape, rate_t, 3),
            "shape shape rate": exp_exponent * t * (log_upper_tail_d2 - base**2 + polygamma(1, shape)),
            "shape rate rate": exp_exponent * t * (base * d_exponent_rate + base * exp_exponent * t - 1 / rate),
            "rate rate rate": (
                exp_exponent * t * (shape_minus_1 / rate**2 - d_exponent_rate**2 - d_exponent_rate * exp_exponent * t)
            ),
        }
    return found


def log_cdf_derivatives(shape: Array, rate: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of log(lowergamma(shape, rate*t)/gamma(shape))."""
    rate_t = rate * t
    log_lower_tail_d1 = log_gamma_p(shape, rate_t, 1)
    log_rate_t = np.log(rate_t)
    shape_minus_1 = shape - 1
    exponent = log_rate_t * shape_minus_1 - rate_t - log_gamma_p(shape, rate_t) - gammaln(shape)
    exp_exponent = np.exp(exponent)
    log_lower_tail_d2 = log_gamma_p(shape, rate_t, 2)
    digamma_shape = polygamma(0, shape)
    d_exponent_rate = shape_minus_1 / rate - t * (exp_exponent + 1)
    base = digamma_shape + log_lower_tail_d1 - log_rate_t
    found: Derivatives = {
        "shape": log_lower_tail_d1,
        "rate": exp_exponent * t,
        "shape shape": log_lower_tail_d2,
        "shape rate": -base * exp_exponent * t,
        "rate rate": d_exponent_rate * exp_exponent * t,
    }
    if chain_rule.order == 3:
        found |= {
            "shape shape shape": log_gamma_p(shape, rate_t, 3),
            "shape shape rate": exp_exponent * t * (base**2 - log_lower_tail_d2 - polygamma(1, shape)),
            "shape rate rate": exp_exponent * t * (base * exp_exponent * t - base * d_exponent_rate + 1 / rate),
            "rate rate rate": (
                exp_exponent * t * (d_exponent_rate**2 - d_exponent_rate * exp_exponent * t - shape_minus_1 / rate**2)
            ),
        }
    return found


def interval_derivatives(
    shape: Array, rate: Array, t: Array, t_upper: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the interval."""
    odds = 1 / np.expm1(log_gamma_q(shape, rate * t) - log_gamma_q(shape, rate * t_upper))
    of_log_reliability = log_reliability_derivatives(shape, rate, t, chain_rule=chain_rule)
    return added(
        chain_rule.log_complement(
            odds,
            added(
                log_reliability_derivatives(shape, rate, t_upper, chain_rule=chain_rule), scaled(-1, of_log_reliability)
            ),
        ),
        of_log_reliability,
    )


def derivatives(
    shape: Array, rate: Array, failures: Array, sum_log_t: Array, sum_t: Array, sample: Sample, *,
    chain_rule: ChainRule = SECOND_ORDER,
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    found: Derivatives = {
        "shape": failures * (np.log(rate) - polygamma(0, shape)) + sum_log_t,
        "rate": failures * shape / rate - sum_t,
        "shape shape": -failures * polygamma(1, shape),
        "shape rate": failures / rate,
        "rate rate": -failures * shape / rate**2,
    }
    if chain_rule.order == 3:
        found |= {
            "shape shape shape": -failures * polygamma(2, shape),
            "shape rate rate": -failures / rate**2,
            "rate rate rate": 2 * failures * shape / (rate**2 * rate),
        }
    return sample.add(
        found,
        right=lambda t: log_reliability_derivatives(shape, rate, t, chain_rule=chain_rule),
        left=lambda t: log_cdf_derivatives(shape, rate, t, chain_rule=chain_rule),
        interval=lambda t, t_upper: interval_derivatives(shape, rate, t, t_upper, chain_rule=chain_rule),
    )


def three_derivatives(
    shape: Array, rate: Array, failures: Array, sum_log_t: Array, sum_t: Array, sample: Sample
) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(shape, rate, failures, sum_log_t, sum_t, sample, chain_rule=THIRD_ORDER)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"rate power": -1}


def information(shape: Array, rate: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    return {"shape shape": polygamma(1, shape), "shape rate": -1 / rate, "rate rate": shape / rate**2}


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(shape: Array, rate: Array) -> Array:
    """The log of the jeffreys prior, whose density is proportional to sqrt(shape*polygamma(1, shape) - 1)/rate."""
    return np.log(shape * polygamma(1, shape) - 1) / 2 - np.log(rate)


def log_jeffreys_prior_derivatives(shape: Array, rate: Array) -> Derivatives:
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
    """The log of the target reliability(t) = uppergamma(shape, rate*t)/gamma(shape)."""
    return log_gamma_q(shape, rate * t)


def log_hazard(shape: Array, rate: Array, t: Array) -> Array:
    """The log of the target hazard(t) = rate^shape*t^(shape - 1)*exp(-rate*t)/uppergamma(shape, rate*t)."""
    return shape * np.log(rate) - rate * t + (shape - 1) * np.log(t) - log_gamma_q(shape, rate * t) - gammaln(shape)


def log_hazard_derivatives(shape: Array, rate: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of

        shape*log(rate) - rate*t + (shape - 1)*log(t) - log(uppergamma(shape, rate*t)/gamma(shape)) - loggamma(shape)
    """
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
    quantile = time_at(lambda life, rate, shape: log_gamma_q(shape, life * rate), np.log1p(-probability), rate, shape)
    return np.log(quantile)


def in_log_time(shape: Array, rate: Array, t: Array) -> dict[str, Array]:
    """The rate t h(t) at which log S falls with log(t), and the growth of its log."""
    log_gamma_shape = gammaln(shape)
    rate_t = rate * t
    log_survival_2 = log_gamma_q(shape, rate_t)
    shape_minus_1 = shape - 1
    exponent = shape_minus_1 * np.log(rate_t) - log_gamma_shape - log_survival_2 - rate_t
    log_t_2 = np.log(t)
    return {
        "rate": np.exp(
            log_t_2 * shape_minus_1 - log_gamma_shape - log_survival_2 + log_t_2 - rate_t + shape * np.log(rate)
        ),
        "growth": t * (rate * np.exp(exponent) - rate + shape_minus_1 / t) + 1,
    }


def log_quantile_derivatives(
    shape: Array, rate: Array, probability: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of `log_quantile`."""
    t = np.exp(log_quantile(shape, rate, probability))
    return chain_rule.log_quantile(
        log_reliability_derivatives(shape, rate, t, chain_rule=chain_rule), log_hazard_derivatives(shape, rate, t),
        **in_log_time(shape, rate, t),
    )


def log_mtbf(shape: Array, rate: Array) -> Array:
    """The log of the target mtbf = shape/rate."""
    return np.log(shape) - np.log(rate)


def log_mtbf_derivatives(shape: Array, rate: Array) -> Derivatives:
    """The gradient and Hessian of log(shape) - log(rate)."""
    return {"shape": 1 / shape, "rate": -1 / rate, "shape shape": -1 / shape**2, "rate rate": 1 / rate**2}


# The posterior under rate ~ gamma(rate_shape, rate_rate) --------------------------------------------------------------


def family_on_rate_evidence(
    shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, rate_rate: Array, rate_shape: Array
) -> Result:
    """The log integrand, over shape, of the evidence:

        exp(shape*sum_log_t)*gamma(failures*shape + rate_shape)
            /((rate_rate + sum_t)^(failures*shape + rate_shape)*gamma(shape)^failures)

    This and the expectations below hold for rows of these kinds only: failed. The prior of shape is any, and multiplies
    this integrand and those below. It needs, for all shape, failures*shape + rate_shape > 0 and rate_rate + sum_t > 0.
    Integrated: rate by the gamma kernel.

    The kernel is

        rate^(failures*shape + rate_shape - 1)*exp(shape*sum_log_t - rate*rate_rate - rate*sum_t)/gamma(shape)^failures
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
    """The log integrand, over shape, of E[shape^order] times the evidence:

        shape^order*exp(shape*sum_log_t)*gamma(failures*shape + rate_shape)
            /((rate_rate + sum_t)^(failures*shape + rate_shape)*gamma(shape)^failures)

    It needs, for all shape, failures*shape + rate_shape > 0.
    """
    value, _ = family_on_rate_evidence(shape, failures, sum_log_t, sum_t, rate_rate, rate_shape)
    return value + order * np.log(shape), {"failures*shape + rate_shape > 0": failures * shape + rate_shape}


def family_on_rate_shape_exponential(
    shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array
) -> Result:
    """The log integrand, over shape, of E[exp(order*shape)] times the evidence:

        exp(order*shape + shape*sum_log_t)*gamma(failures*shape + rate_shape)
            /((rate_rate + sum_t)^(failures*shape + rate_shape)*gamma(shape)^failures)

    It needs, for all shape, failures*shape + rate_shape > 0.
    """
    value, _ = family_on_rate_evidence(shape, failures, sum_log_t, sum_t, rate_rate, rate_shape)
    return value + order * shape, {"failures*shape + rate_shape > 0": failures * shape + rate_shape}


def family_on_rate_rate_power(
    shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array
) -> Result:
    """The log integrand, over shape, of E[rate^order] times the evidence:

        exp(shape*sum_log_t)*gamma(failures*shape + order + rate_shape)
            /((rate_rate + sum_t)^(failures*shape + order + rate_shape)*gamma(shape)^failures)

    It needs, for all shape, failures*shape + order + rate_shape > 0.
    """
    value, _ = family_on_rate_evidence(shape, failures, sum_log_t, sum_t, rate_rate, order + rate_shape)
    return value, {"failures*shape + order + rate_shape > 0": failures * shape + order + rate_shape}


def family_on_rate_rate_exponential(
    shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array
) -> Result:
    """The log integrand, over shape, of E[exp(order*rate)] times the evidence:

        exp(shape*sum_log_t)*gamma(failures*shape + rate_shape)
            /((rate_rate - order + sum_t)^(failures*shape + rate_shape)*gamma(shape)^failures)

    It needs, for all shape, failures*shape + rate_shape > 0 and rate_rate + sum_t > order.
    """
    value, _ = family_on_rate_evidence(shape, failures, sum_log_t, sum_t, rate_rate - order, rate_shape)
    return value, {
        "failures*shape + rate_shape > 0": failures * shape + rate_shape,
        "rate_rate + sum_t > order": rate_rate - order + sum_t,
    }


def family_on_rate_mtbf_power(
    shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array
) -> Result:
    """The log integrand, over shape, of E[mtbf^order] times the evidence:

        shape^order*(rate_rate + sum_t)^(order - failures*shape - rate_shape)*exp(shape*sum_log_t)
            *gamma(failures*shape - order + rate_shape)/gamma(shape)^failures

    It needs, for all shape, failures*shape + rate_shape > order.
    """
    value, _ = family_on_rate_evidence(shape, failures, sum_log_t, sum_t, rate_rate, rate_shape - order)
    return value + order * np.log(shape), {"failures*shape + rate_shape > order": failures * shape - order + rate_shape}


def family_on_rate_mtbf_exponential(
    shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array
) -> Result:
    """The log integrand, over shape, of E[exp(order*mtbf)] times the evidence:

        2*shape^(failures*shape/2 + rate_shape/2)*(-order)^(failures*shape/2 + rate_shape/2)*exp(shape*sum_log_t)
            *besselk(failures*shape + rate_shape, 2*sqrt(shape)*sqrt(-order)*sqrt(rate_rate + sum_t))
            /((rate_rate + sum_t)^(failures*shape/2 + rate_shape/2)*gamma(shape)^failures)

    It needs, for all shape, 0 > order. Integrated: rate by the Bessel kernel.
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


# The posterior under the jeffreys prior -------------------------------------------------------------------------------


def jeffreys_evidence(shape: Array, failures: Array, sum_log_t: Array, sum_t: Array) -> Result:
    """The log integrand, over shape, of the evidence:

        sqrt(shape*polygamma(1, shape) - 1)*exp(shape*sum_log_t)*gamma(failures*shape)
            /(sum_t^(failures*shape)*gamma(shape)^failures)

    This and the expectations below hold for rows of these kinds only: failed. It needs, for all shape, failures > 0 and
    sum_t > 0. Integrated: rate by the gamma kernel.

    The kernel is

        rate^(failures*shape - 1)*sqrt(shape*polygamma(1, shape) - 1)*exp(shape*sum_log_t - rate*sum_t)
            /gamma(shape)^failures
    """
    value, _ = family_on_rate_evidence(shape, failures, sum_log_t, sum_t, 0, 0)
    return value + np.log(shape * polygamma(1, shape) - 1) / 2, {"failures > 0": failures, "sum_t > 0": sum_t}


def jeffreys_shape_power(shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array) -> Result:
    """The log integrand, over shape, of E[shape^order] times the evidence:

        shape^order*sqrt(shape*polygamma(1, shape) - 1)*exp(shape*sum_log_t)*gamma(failures*shape)
            /(sum_t^(failures*shape)*gamma(shape)^failures)
    """
    value, _ = family_on_rate_evidence(shape, failures, sum_log_t, sum_t, 0, 0)
    return value + order * np.log(shape) + np.log(shape * polygamma(1, shape) - 1) / 2, {}


def jeffreys_shape_exponential(shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array) -> Result:
    """The log integrand, over shape, of E[exp(order*shape)] times the evidence:

        sqrt(shape*polygamma(1, shape) - 1)*exp(order*shape + shape*sum_log_t)*gamma(failures*shape)
            /(sum_t^(failures*shape)*gamma(shape)^failures)
    """
    value, _ = family_on_rate_evidence(shape, failures, sum_log_t, sum_t, 0, 0)
    return value + order * shape + np.log(shape * polygamma(1, shape) - 1) / 2, {}


def jeffreys_rate_power(shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array) -> Result:
    """The log integrand, over shape, of E[rate^order] times the evidence:

        sqrt(shape*polygamma(1, shape) - 1)*exp(shape*sum_log_t)*gamma(failures*shape + order)
            /(sum_t^(failures*shape + order)*gamma(shape)^failures)

    It needs, for all shape, failures*shape + order > 0.
    """
    value, _ = family_on_rate_evidence(shape, failures, sum_log_t, sum_t, 0, order)
    return value + np.log(shape * polygamma(1, shape) - 1) / 2, {"failures*shape + order > 0": failures * shape + order}


def jeffreys_rate_exponential(shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array) -> Result:
    """The log integrand, over shape, of E[exp(order*rate)] times the evidence:

        sqrt(shape*polygamma(1, shape) - 1)*exp(shape*sum_log_t)*gamma(failures*shape)
            /((sum_t - order)^(failures*shape)*gamma(shape)^failures)

    It needs, for all shape, sum_t > order.
    """
    value, _ = family_on_rate_evidence(shape, failures, sum_log_t, sum_t, -order, 0)
    return value + np.log(shape * polygamma(1, shape) - 1) / 2, {"sum_t > order": sum_t - order}


def jeffreys_mtbf_power(shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array) -> Result:
    """The log integrand, over shape, of E[mtbf^order] times the evidence:

        shape^order*sum_t^(order - failures*shape)*sqrt(shape*polygamma(1, shape) - 1)*exp(shape*sum_log_t)
            *gamma(failures*shape - order)/gamma(shape)^failures

    It needs, for all shape, failures*shape > order.
    """
    value, _ = family_on_rate_evidence(shape, failures, sum_log_t, sum_t, 0, -order)
    value = value + order * np.log(shape) + np.log(shape * polygamma(1, shape) - 1) / 2
    return value, {"failures*shape > order": failures * shape - order}


def jeffreys_mtbf_exponential(shape: Array, failures: Array, sum_log_t: Array, sum_t: Array, order: Array) -> Result:
    """The log integrand, over shape, of E[exp(order*mtbf)] times the evidence:

        2*shape^(failures*shape/2)*(-order)^(failures*shape/2)*sqrt(shape*polygamma(1, shape) - 1)*exp(shape*sum_log_t)
            *besselk(failures*shape, 2*sqrt(shape)*sqrt(sum_t)*sqrt(-order))
            /(sum_t^(failures*shape/2)*gamma(shape)^failures)

    It needs, for all shape, 0 > order. Integrated: rate by the Bessel kernel.
    """
    value = (
        failures * shape * np.log(-order) / 2 + failures * shape * np.log(shape) / 2
        - failures * shape * np.log(sum_t) / 2 - failures * gammaln(shape) + shape * sum_log_t
        + log_bessel_k(failures * shape, 2 * np.sqrt(shape) * np.sqrt(sum_t) * np.sqrt(-order))
        + np.log(shape * polygamma(1, shape) - 1) / 2 + np.log(2)
    )
    return value, {"0 > order": -order}


FAMILY_ON_RATE_POSTERIOR = PosteriorCode(
    prior=None, families={"rate": ("gamma", ("rate_shape", "rate_rate"))}, kinds=("failed",),
    evidence=Formula(family_on_rate_evidence, over="shape"),
    expectations={
        ("shape", "power"): Formula(family_on_rate_shape_power, over="shape"),
        ("shape", "exponential"): Formula(family_on_rate_shape_exponential, over="shape"),
        ("rate", "power"): Formula(family_on_rate_rate_power, over="shape"),
        ("rate", "exponential"): Formula(family_on_rate_rate_exponential, over="shape"),
        ("mtbf", "power"): Formula(family_on_rate_mtbf_power, over="shape"),
        ("mtbf", "exponential"): Formula(family_on_rate_mtbf_exponential, over="shape", sharp=False),
    },
)

JEFFREYS_POSTERIOR = PosteriorCode(
    prior="jeffreys", families={}, kinds=("failed",), evidence=Formula(jeffreys_evidence, over="shape"),
    expectations={
        ("shape", "power"): Formula(jeffreys_shape_power, over="shape"),
        ("shape", "exponential"): Formula(jeffreys_shape_exponential, over="shape"),
        ("rate", "power"): Formula(jeffreys_rate_power, over="shape"),
        ("rate", "exponential"): Formula(jeffreys_rate_exponential, over="shape"),
        ("mtbf", "power"): Formula(jeffreys_mtbf_power, over="shape"),
        ("mtbf", "exponential"): Formula(jeffreys_mtbf_exponential, over="shape", sharp=False),
    },
)

MODEL = ModelCode(
    name="gamma",
    description="For a whole shape, the sum of that many exponential lives.",
    law="density = rate^shape*t^(shape - 1)*exp(-rate*t)/gamma(shape)",
    parameters={"shape": ("0", "inf"), "rate": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    sufficient=("failed",),
    row_costs={"right": 25.1, "left": 25.1, "interval": 53.5},
    coupled={("shape", "rate"): ("failed", "right", "left", "interval")},
    nesting=("rate", "shape"),
    support=support,
    statistics={"failures": failures, "sum_log_t": sum_log_t, "sum_t": sum_t},
    rational=("failures", "sum_t"),
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=three_derivatives,
    time_units=time_units,
    information=information,
    priors={
        "jeffreys": PriorCode(
            "sqrt(shape*polygamma(1, shape) - 1)/rate", {}, log_jeffreys_prior, log_jeffreys_prior_derivatives, ()
        ),
    },
    targets={
        "reliability(t)": TargetCode(
            "reliability", "uppergamma(shape, rate*t)/gamma(shape)", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, cost=25.1, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard", "rate^shape*t^(shape - 1)*exp(-rate*t)/uppergamma(shape, rate*t)", ("t",), ("0", "inf"), True,
            log_hazard, log_hazard_derivatives, cost=32.2,
        ),
        "quantile(probability)": TargetCode(
            "quantile", "(the life at which log(uppergamma(shape, life*rate)/gamma(shape)) = log(1 - probability))",
            ("probability",), ("0", "inf"), True, log_quantile, log_quantile_derivatives, cost=283.0, numerical=True,
        ),
        "mtbf": TargetCode(
            "mtbf", "shape/rate", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives, cost=2.2,
            growth=(({"rate": "-1", "shape": "1"},), ({"rate": "1", "shape": "-1"},)),
        ),
    },
    posteriors=(JEFFREYS_POSTERIOR, FAMILY_ON_RATE_POSTERIOR),
    conditions={
        "failures*shape + rate_shape > 0": "failures rate_shape shape",
        "rate_rate + sum_t > 0": "rate_rate sum_t",
        "failures*shape + order + rate_shape > 0": "failures order rate_shape shape",
        "rate_rate + sum_t > order": "order rate_rate sum_t",
        "failures*shape + rate_shape > order": "failures order rate_shape shape",
        "0 > order": "order",
        "failures > 0": "failures",
        "sum_t > 0": "sum_t",
        "failures*shape + order > 0": "failures order shape",
        "sum_t > order": "order sum_t",
        "failures*shape > order": "failures order shape",
    },
)
