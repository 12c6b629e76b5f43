# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""weibull: A hazard that is a power of time.

    survival = exp(-(t/scale)^shape)

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._calculus import ChainRule, added, scaled
from symlife.generated._elementary import log1mexp_exp, log1mexp_exp_slopes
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
from symlife.generated._special import log1mexp, polygamma

SECOND_ORDER = ChainRule(("shape", "scale"), 2)
THIRD_ORDER = ChainRule(("shape", "scale"), 3)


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


def log_likelihood(shape: Array, scale: Array, failures: Array, sum_log_t: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

        failures*(log(shape) - shape*log(scale)) + sum_log_t*(shape - 1) - sum((t/scale)^shape over failed)
    """
    from_statistics = failures * (np.log(shape) - shape * np.log(scale)) + sum_log_t * (shape - 1)
    failed_rows = -sample.failed.sum_power(lambda t: t, 1 / scale, shape)
    right_rows = -sample.right.sum_power(lambda t: t, 1 / scale, shape)
    left_rows = sample.left.sum(lambda t: log1mexp_exp(shape * (np.log(t) - np.log(scale))))
    interval_rows = (
        sample.interval.sum(lambda t, t_upper: log1mexp((t / scale) ** shape - (t_upper / scale) ** shape))
        - sample.interval.sum_power(lambda t, t_upper: t, 1 / scale, shape)
    )
    return from_statistics + failed_rows + right_rows + left_rows + interval_rows


def log_reliability_derivatives(
    shape: Array, scale: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of -(t/scale)^shape."""
    cumulative_hazard = (t / scale) ** shape
    log_t_over_scale = np.log(t / scale)
    d_cumulative_hazard_shape = cumulative_hazard * log_t_over_scale
    d_cumulative_hazard_scale = -cumulative_hazard * shape / scale
    d2_cumulative_hazard_shape_shape = d_cumulative_hazard_shape * log_t_over_scale
    d2_cumulative_hazard_shape_scale = d_cumulative_hazard_scale * log_t_over_scale - cumulative_hazard / scale
    d2_cumulative_hazard_scale_scale = shape * (cumulative_hazard / scale - d_cumulative_hazard_scale) / scale
    found: Derivatives = {
        "shape": -d_cumulative_hazard_shape,
        "scale": -d_cumulative_hazard_scale,
        "shape shape": -d2_cumulative_hazard_shape_shape,
        "shape scale": -d2_cumulative_hazard_shape_scale,
        "scale scale": -d2_cumulative_hazard_scale_scale,
    }
    if chain_rule.order == 3:
        d3_cumulative_hazard_scale_scale_scale = (
            shape
            * (2 * (d_cumulative_hazard_scale - cumulative_hazard / scale) / scale - d2_cumulative_hazard_scale_scale)
            / scale
        )
        found |= {
            "shape shape shape": -d2_cumulative_hazard_shape_shape * log_t_over_scale,
            "shape shape scale": (
                d_cumulative_hazard_shape / scale - d2_cumulative_hazard_shape_scale * log_t_over_scale
            ),
            "shape scale scale": (
                (2 * d_cumulative_hazard_scale - cumulative_hazard / scale) / scale
                - d2_cumulative_hazard_scale_scale * log_t_over_scale
            ),
            "scale scale scale": -d3_cumulative_hazard_scale_scale_scale,
        }
    return found


def log_cdf_argument_derivatives(
    shape: Array, scale: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of shape*(log(t) - log(scale))."""
    found: Derivatives = {
        "shape": np.log(t) - np.log(scale),
        "scale": -shape / scale,
        "shape scale": -1 / scale,
        "scale scale": shape / scale**2,
    }
    if chain_rule.order == 3:
        found |= {"shape scale scale": 1 / scale**2, "scale scale scale": -2 * shape / (scale**2 * scale)}
    return found


def log_cdf_derivatives(shape: Array, scale: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of log(1 - exp(-exp(shape*(log(t) - log(scale)))))."""
    argument = shape * (np.log(t) - np.log(scale))
    return chain_rule.function(
        log1mexp_exp_slopes(argument), log_cdf_argument_derivatives(shape, scale, t, chain_rule=chain_rule)
    )


def interval_derivatives(
    shape: Array, scale: Array, t: Array, t_upper: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(1 - exp((t/scale)^shape - (t_upper/scale)^shape)) - (t/scale)^shape."""
    odds = 1 / np.expm1((t_upper / scale) ** shape - (t / scale) ** shape)
    of_log_reliability = log_reliability_derivatives(shape, scale, t, chain_rule=chain_rule)
    return added(
        chain_rule.log_complement(
            odds,
            added(
                log_reliability_derivatives(shape, scale, t_upper, chain_rule=chain_rule),
                scaled(-1, of_log_reliability),
            ),
        ),
        of_log_reliability,
    )


def derivatives(
    shape: Array, scale: Array, failures: Array, sum_log_t: Array, sample: Sample, *,
    chain_rule: ChainRule = SECOND_ORDER,
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    found: Derivatives = {
        "shape": failures * (1 / shape - np.log(scale)) + sum_log_t,
        "scale": -failures * shape / scale,
        "shape shape": -failures / shape**2,
        "shape scale": -failures / scale,
        "scale scale": failures * shape / scale**2,
    }
    if chain_rule.order == 3:
        found |= {
            "shape shape shape": 2 * failures / (shape**2 * shape),
            "shape scale scale": failures / scale**2,
            "scale scale scale": -2 * failures * shape / (scale**2 * scale),
        }
    return sample.add(
        found,
        failed=lambda t: log_reliability_derivatives(shape, scale, t, chain_rule=chain_rule),
        right=lambda t: log_reliability_derivatives(shape, scale, t, chain_rule=chain_rule),
        left=lambda t: log_cdf_derivatives(shape, scale, t, chain_rule=chain_rule),
        interval=lambda t, t_upper: interval_derivatives(shape, scale, t, t_upper, chain_rule=chain_rule),
    )


def three_derivatives(shape: Array, scale: Array, failures: Array, sum_log_t: Array, sample: Sample) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(shape, scale, failures, sum_log_t, sample, chain_rule=THIRD_ORDER)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"scale power": 1}


def information(shape: Array, scale: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    return {
        "shape shape": (
            (6 * np.power(np.euler_gamma, 2) - 12 * np.euler_gamma + 6 + np.power(np.pi, 2)) / (6 * shape**2)
        ),
        "shape scale": (np.euler_gamma - 1) / scale,
        "scale scale": shape**2 / scale**2,
    }


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(scale: Array) -> Array:
    """The log of the jeffreys prior, whose density is proportional to sqrt(6)*pi/(6*scale)."""
    return np.log(np.pi) - np.log(scale) - np.log(6) / 2


def log_jeffreys_prior_derivatives(scale: Array) -> Derivatives:
    """The gradient and Hessian of `log_jeffreys_prior`."""
    return {"scale": -1 / scale, "scale scale": 1 / scale**2}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(shape: Array, scale: Array, t: Array) -> Array:
    """The log of the target reliability(t) = exp(-(t/scale)^shape)."""
    return -(t / scale) ** shape


def log_hazard(shape: Array, scale: Array, t: Array) -> Array:
    """The log of the target hazard(t) = shape*t^(shape - 1)/scale^shape."""
    log_t = np.log(t)
    return shape * (log_t - np.log(scale)) - log_t + np.log(shape)


def log_hazard_derivatives(shape: Array, scale: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of shape*(log(t) - log(scale)) + log(shape) - log(t)."""
    return {
        "shape": np.log(t) - np.log(scale) + 1 / shape,
        "scale": -shape / scale,
        "shape shape": -1 / shape**2,
        "shape scale": -1 / scale,
        "scale scale": shape / scale**2,
    }


def log_quantile(shape: Array, scale: Array, probability: Array) -> Array:
    """The log of the target quantile(probability) = scale*(-log(1 - probability))^(1/shape)."""
    return np.log(scale) + np.log(-np.log1p(-probability)) / shape


def log_quantile_derivatives(shape: Array, scale: Array, probability: Array) -> Derivatives:
    """The gradient and Hessian of log(scale) + log(-log(1 - probability))/shape."""
    log_minus_log1p_minus_probability = np.log(-np.log1p(-probability))
    return {
        "shape": -log_minus_log1p_minus_probability / shape**2,
        "scale": 1 / scale,
        "shape shape": 2 * log_minus_log1p_minus_probability / (shape**2 * shape),
        "scale scale": -1 / scale**2,
    }


def log_mtbf(shape: Array, scale: Array) -> Array:
    """The log of the target mtbf = scale*gamma(1/shape)/shape."""
    return np.log(scale) - np.log(shape) + gammaln(1 / shape)


def log_mtbf_derivatives(shape: Array, scale: Array) -> Derivatives:
    """The gradient and Hessian of log(scale) - log(shape) + loggamma(1/shape)."""
    digamma_one_over_shape = polygamma(0, 1 / shape)
    return {
        "shape": -(digamma_one_over_shape / shape + 1) / shape,
        "scale": 1 / scale,
        "shape shape": (1 + (2 * digamma_one_over_shape + polygamma(1, 1 / shape) / shape) / shape) / shape**2,
        "scale scale": -1 / scale**2,
    }


# The posterior under scale ~ power(scale_shape) -----------------------------------------------------------------------


def family_on_scale_evidence(
    shape: Array, failures: Array, sum_log_t: Array, scale_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over shape, of the evidence:

        shape^(failures - 1)*sum(t^shape over failed, right)^(scale_shape/shape - failures)*exp(shape*sum_log_t)
            *gamma(failures - scale_shape/shape)

    This and the expectations below hold for rows of these kinds only: failed, right. The prior of shape is any, and
    multiplies this integrand and those below. It needs, for all shape, failures > scale_shape/shape and sum(t^shape
    over failed, right) > 0. Integrated: scale by the gamma kernel in scale^(-shape).

    The kernel is

        scale^(scale_shape - failures*shape - 1)*shape^failures
            *exp(shape*sum_log_t - sum((t/scale)^shape over failed, right))
    """
    scale_kernel_shape = failures - scale_shape / shape
    sum_t_to_shape_failed = sample.failed.sum(lambda t: t**shape)
    sum_t_to_shape_right = sample.right.sum(lambda t: t**shape)
    scale_kernel_rate = sum_t_to_shape_failed + sum_t_to_shape_right
    value = (
        shape * sum_log_t - scale_kernel_shape * np.log(scale_kernel_rate) + (failures - 1) * np.log(shape)
        + gammaln(scale_kernel_shape)
    )
    return value, {
        "failures > scale_shape/shape": scale_kernel_shape,
        "sum(t^shape over failed, right) > 0": scale_kernel_rate,
    }


def family_on_scale_shape_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over shape, of E[shape^order] times the evidence:

        shape^(failures + order - 1)*sum(t^shape over failed, right)^(scale_shape/shape - failures)*exp(shape*sum_log_t)
            *gamma(failures - scale_shape/shape)

    It needs, for all shape, failures > scale_shape/shape and sum(t^shape over failed, right) > 0.
    """
    value, conditions = family_on_scale_evidence(shape, failures, sum_log_t, scale_shape, sample)
    return value + order * np.log(shape), conditions


def family_on_scale_shape_exponential(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over shape, of E[exp(order*shape)] times the evidence:

        shape^(failures - 1)*sum(t^shape over failed, right)^(scale_shape/shape - failures)
            *exp(order*shape + shape*sum_log_t)*gamma(failures - scale_shape/shape)

    It needs, for all shape, failures > scale_shape/shape and sum(t^shape over failed, right) > 0.
    """
    value, conditions = family_on_scale_evidence(shape, failures, sum_log_t, scale_shape, sample)
    return value + order * shape, conditions


def family_on_scale_scale_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over shape, of E[scale^order] times the evidence:

        shape^(failures - 1)*sum(t^shape over failed, right)^(order/shape - failures + scale_shape/shape)
            *exp(shape*sum_log_t)*gamma(failures - order/shape - scale_shape/shape)

    It needs, for all shape, failures > order/shape + scale_shape/shape and sum(t^shape over failed, right) > 0.
    """
    value, conditions = family_on_scale_evidence(shape, failures, sum_log_t, order + scale_shape, sample)
    return value, {
        "failures > order/shape + scale_shape/shape": failures - order / shape - scale_shape / shape,
        "sum(t^shape over failed, right) > 0": conditions["sum(t^shape over failed, right) > 0"],
    }


def family_on_scale_reliability_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, t: Array, sample: Sample
) -> Result:
    """The log integrand, over shape, of E[reliability(t)^order] times the evidence:

        shape^(failures - 1)*(order*t^shape + sum(t^shape over failed, right))^(scale_shape/shape - failures)
            *exp(shape*sum_log_t)*gamma(failures - scale_shape/shape)

    It needs, for all shape, failures > scale_shape/shape and order*t^shape + sum(t^shape over failed, right) > 0.
    """
    scale_kernel_shape = failures - scale_shape / shape
    sum_t_to_shape_failed = sample.failed.sum(lambda t: t**shape)
    sum_t_to_shape_right = sample.right.sum(lambda t: t**shape)
    scale_kernel_rate = order * t**shape + sum_t_to_shape_failed + sum_t_to_shape_right
    value = (
        shape * sum_log_t - scale_kernel_shape * np.log(scale_kernel_rate) + (failures - 1) * np.log(shape)
        + gammaln(scale_kernel_shape)
    )
    return value, {
        "failures > scale_shape/shape": scale_kernel_shape,
        "order*t^shape + sum(t^shape over failed, right) > 0": scale_kernel_rate,
    }


def family_on_scale_hazard_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, t: Array, sample: Sample
) -> Result:
    """The log integrand, over shape, of E[hazard(t)^order] times the evidence:

        shape^(failures + order - 1)*t^(order*shape - order)
            *sum(t^shape over failed, right)^(scale_shape/shape - failures - order)*exp(shape*sum_log_t)
            *gamma(failures + order - scale_shape/shape)

    It needs, for all shape, failures + order > scale_shape/shape and sum(t^shape over failed, right) > 0.
    """
    value, conditions = family_on_scale_evidence(shape, failures, sum_log_t, scale_shape - order * shape, sample)
    value = value + order * shape * np.log(t) + order * np.log(shape) - order * np.log(t)
    return value, {
        "failures + order > scale_shape/shape": failures + order - scale_shape / shape,
        "sum(t^shape over failed, right) > 0": conditions["sum(t^shape over failed, right) > 0"],
    }


def family_on_scale_hazard_exponential(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, t: Array, sample: Sample
) -> Result:
    """The log integrand, over shape, of E[exp(order*hazard(t))] times the evidence:

        shape^(failures - 1)*(sum(t^shape over failed, right) - order*shape*t^shape/t)^(scale_shape/shape - failures)
            *exp(shape*sum_log_t)*gamma(failures - scale_shape/shape)

    It needs, for all shape, failures > scale_shape/shape and sum(t^shape over failed, right) > order*shape*t^shape/t.
    """
    scale_kernel_shape = failures - scale_shape / shape
    sum_t_to_shape_failed = sample.failed.sum(lambda t: t**shape)
    sum_t_to_shape_right = sample.right.sum(lambda t: t**shape)
    scale_kernel_rate = sum_t_to_shape_failed - order * shape * t**shape / t + sum_t_to_shape_right
    value = (
        shape * sum_log_t - scale_kernel_shape * np.log(scale_kernel_rate) + (failures - 1) * np.log(shape)
        + gammaln(scale_kernel_shape)
    )
    return value, {
        "failures > scale_shape/shape": scale_kernel_shape,
        "sum(t^shape over failed, right) > order*shape*t^shape/t": scale_kernel_rate,
    }


def family_on_scale_quantile_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, probability: Array, scale_shape: Array,
    sample: Sample,
) -> Result:
    """The log integrand, over shape, of E[quantile(probability)^order] times the evidence:

        shape^(failures - 1)*(-log(1 - probability))^(order/shape)
            *sum(t^shape over failed, right)^(order/shape - failures + scale_shape/shape)*exp(shape*sum_log_t)
            *gamma(failures - order/shape - scale_shape/shape)

    It needs, for all shape, failures > order/shape + scale_shape/shape and sum(t^shape over failed, right) > 0.
    """
    value, conditions = family_on_scale_evidence(shape, failures, sum_log_t, order + scale_shape, sample)
    value = value + order * np.log(-np.log1p(-probability)) / shape
    return value, {
        "failures > order/shape + scale_shape/shape": failures - order / shape - scale_shape / shape,
        "sum(t^shape over failed, right) > 0": conditions["sum(t^shape over failed, right) > 0"],
    }


def family_on_scale_mtbf_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over shape, of E[mtbf^order] times the evidence:

        shape^(failures - order - 1)*sum(t^shape over failed, right)^(order/shape - failures + scale_shape/shape)
            *exp(shape*sum_log_t)*gamma(1/shape)^order*gamma(failures - order/shape - scale_shape/shape)

    It needs, for all shape, failures > order/shape + scale_shape/shape and sum(t^shape over failed, right) > 0.
    """
    value, conditions = family_on_scale_evidence(shape, failures, sum_log_t, order + scale_shape, sample)
    value = value + order * gammaln(1 / shape) - order * np.log(shape)
    return value, {
        "failures > order/shape + scale_shape/shape": failures - order / shape - scale_shape / shape,
        "sum(t^shape over failed, right) > 0": conditions["sum(t^shape over failed, right) > 0"],
    }


# The posterior under the jeffreys prior -------------------------------------------------------------------------------


def jeffreys_evidence(shape: Array, failures: Array, sum_log_t: Array, sample: Sample) -> Result:
    """The log integrand, over shape, of the evidence:

        shape^(failures - 1)*exp(shape*sum_log_t)*gamma(failures)/sum(t^shape over failed, right)^failures

    This and the expectations below hold for rows of these kinds only: failed, right. It needs, for all shape, failures
    > 0 and sum(t^shape over failed, right) > 0. Integrated: scale by the gamma kernel in scale^(-shape).

    The kernel is

        shape^failures*exp(shape*sum_log_t - sum((t/scale)^shape over failed, right))/scale^(failures*shape + 1)
    """
    value, conditions = family_on_scale_evidence(shape, failures, sum_log_t, 0, sample)
    return value, {
        "failures > 0": failures,
        "sum(t^shape over failed, right) > 0": conditions["sum(t^shape over failed, right) > 0"],
    }


def jeffreys_shape_power(shape: Array, failures: Array, sum_log_t: Array, order: Array, sample: Sample) -> Result:
    """The log integrand, over shape, of E[shape^order] times the evidence:

        shape^(failures + order - 1)*exp(shape*sum_log_t)*gamma(failures)/sum(t^shape over failed, right)^failures

    It needs, for all shape, sum(t^shape over failed, right) > 0.
    """
    value, conditions = family_on_scale_evidence(shape, failures, sum_log_t, 0, sample)
    value = value + order * np.log(shape)
    return value, {"sum(t^shape over failed, right) > 0": conditions["sum(t^shape over failed, right) > 0"]}


def jeffreys_shape_exponential(shape: Array, failures: Array, sum_log_t: Array, order: Array, sample: Sample) -> Result:
    """The log integrand, over shape, of E[exp(order*shape)] times the evidence:

        shape^(failures - 1)*exp(order*shape + shape*sum_log_t)*gamma(failures)/sum(t^shape over failed, right)^failures

    It needs, for all shape, sum(t^shape over failed, right) > 0.
    """
    value, conditions = family_on_scale_evidence(shape, failures, sum_log_t, 0, sample)
    value = value + order * shape
    return value, {"sum(t^shape over failed, right) > 0": conditions["sum(t^shape over failed, right) > 0"]}


def jeffreys_scale_power(shape: Array, failures: Array, sum_log_t: Array, order: Array, sample: Sample) -> Result:
    """The log integrand, over shape, of E[scale^order] times the evidence:

        shape^(failures - 1)*sum(t^shape over failed, right)^(order/shape - failures)*exp(shape*sum_log_t)
            *gamma(failures - order/shape)

    It needs, for all shape, failures > order/shape and sum(t^shape over failed, right) > 0.
    """
    value, conditions = family_on_scale_evidence(shape, failures, sum_log_t, order, sample)
    return value, {
        "failures > order/shape": failures - order / shape,
        "sum(t^shape over failed, right) > 0": conditions["sum(t^shape over failed, right) > 0"],
    }


def jeffreys_reliability_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, t: Array, sample: Sample
) -> Result:
    """The log integrand, over shape, of E[reliability(t)^order] times the evidence:

        shape^(failures - 1)*exp(shape*sum_log_t)*gamma(failures)
            /(order*t^shape + sum(t^shape over failed, right))^failures

    It needs, for all shape, order*t^shape + sum(t^shape over failed, right) > 0.
    """
    sum_t_to_shape_failed = sample.failed.sum(lambda t: t**shape)
    sum_t_to_shape_right = sample.right.sum(lambda t: t**shape)
    scale_kernel_rate = order * t**shape + sum_t_to_shape_failed + sum_t_to_shape_right
    value = (
        shape * sum_log_t - failures * np.log(scale_kernel_rate) + (failures - 1) * np.log(shape) + gammaln(failures)
    )
    return value, {"order*t^shape + sum(t^shape over failed, right) > 0": scale_kernel_rate}


def jeffreys_hazard_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, t: Array, sample: Sample
) -> Result:
    """The log integrand, over shape, of E[hazard(t)^order] times the evidence:

        shape^(failures + order - 1)*t^(order*shape - order)*exp(shape*sum_log_t)*gamma(failures + order)
            /sum(t^shape over failed, right)^(failures + order)

    It needs, for all shape, failures + order > 0 and sum(t^shape over failed, right) > 0.
    """
    value, conditions = family_on_scale_evidence(shape, failures, sum_log_t, -order * shape, sample)
    value = value + order * shape * np.log(t) + order * np.log(shape) - order * np.log(t)
    return value, {
        "failures + order > 0": failures + order,
        "sum(t^shape over failed, right) > 0": conditions["sum(t^shape over failed, right) > 0"],
    }


def jeffreys_hazard_exponential(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, t: Array, sample: Sample
) -> Result:
    """The log integrand, over shape, of E[exp(order*hazard(t))] times the evidence:

        shape^(failures - 1)*exp(shape*sum_log_t)*gamma(failures)
            /(sum(t^shape over failed, right) - order*shape*t^shape/t)^failures

    It needs, for all shape, sum(t^shape over failed, right) > order*shape*t^shape/t.
    """
    sum_t_to_shape_failed = sample.failed.sum(lambda t: t**shape)
    sum_t_to_shape_right = sample.right.sum(lambda t: t**shape)
    scale_kernel_rate = sum_t_to_shape_failed - order * shape * t**shape / t + sum_t_to_shape_right
    value = (
        shape * sum_log_t - failures * np.log(scale_kernel_rate) + (failures - 1) * np.log(shape) + gammaln(failures)
    )
    return value, {"sum(t^shape over failed, right) > order*shape*t^shape/t": scale_kernel_rate}


def jeffreys_quantile_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, probability: Array, sample: Sample
) -> Result:
    """The log integrand, over shape, of E[quantile(probability)^order] times the evidence:

        shape^(failures - 1)*(-log(1 - probability))^(order/shape)
            *sum(t^shape over failed, right)^(order/shape - failures)*exp(shape*sum_log_t)*gamma(failures - order/shape)

    It needs, for all shape, failures > order/shape and sum(t^shape over failed, right) > 0.
    """
    value, conditions = family_on_scale_evidence(shape, failures, sum_log_t, order, sample)
    value = value + order * np.log(-np.log1p(-probability)) / shape
    return value, {
        "failures > order/shape": failures - order / shape,
        "sum(t^shape over failed, right) > 0": conditions["sum(t^shape over failed, right) > 0"],
    }


def jeffreys_mtbf_power(shape: Array, failures: Array, sum_log_t: Array, order: Array, sample: Sample) -> Result:
    """The log integrand, over shape, of E[mtbf^order] times the evidence:

        shape^(failures - order - 1)*sum(t^shape over failed, right)^(order/shape - failures)*exp(shape*sum_log_t)
            *gamma(1/shape)^order*gamma(failures - order/shape)

    It needs, for all shape, failures > order/shape and sum(t^shape over failed, right) > 0.
    """
    value, conditions = family_on_scale_evidence(shape, failures, sum_log_t, order, sample)
    value = value + order * gammaln(1 / shape) - order * np.log(shape)
    return value, {
        "failures > order/shape": failures - order / shape,
        "sum(t^shape over failed, right) > 0": conditions["sum(t^shape over failed, right) > 0"],
    }


FAMILY_ON_SCALE_POSTERIOR = PosteriorCode(
    prior=None, families={"scale": ("power", ("scale_shape",))}, kinds=("failed", "right"),
    evidence=Formula(family_on_scale_evidence, over="shape"),
    expectations={
        ("shape", "power"): Formula(family_on_scale_shape_power, over="shape"),
        ("shape", "exponential"): Formula(family_on_scale_shape_exponential, over="shape"),
        ("scale", "power"): Formula(family_on_scale_scale_power, over="shape"),
        ("reliability(t)", "power"): Formula(family_on_scale_reliability_power, over="shape"),
        ("hazard(t)", "power"): Formula(family_on_scale_hazard_power, over="shape"),
        ("hazard(t)", "exponential"): Formula(family_on_scale_hazard_exponential, over="shape"),
        ("quantile(probability)", "power"): Formula(family_on_scale_quantile_power, over="shape"),
        ("mtbf", "power"): Formula(family_on_scale_mtbf_power, over="shape"),
    },
)

JEFFREYS_POSTERIOR = PosteriorCode(
    prior="jeffreys", families={}, kinds=("failed", "right"), evidence=Formula(jeffreys_evidence, over="shape"),
    expectations={
        ("shape", "power"): Formula(jeffreys_shape_power, over="shape"),
        ("shape", "exponential"): Formula(jeffreys_shape_exponential, over="shape"),
        ("scale", "power"): Formula(jeffreys_scale_power, over="shape"),
        ("reliability(t)", "power"): Formula(jeffreys_reliability_power, over="shape"),
        ("hazard(t)", "power"): Formula(jeffreys_hazard_power, over="shape"),
        ("hazard(t)", "exponential"): Formula(jeffreys_hazard_exponential, over="shape"),
        ("quantile(probability)", "power"): Formula(jeffreys_quantile_power, over="shape"),
        ("mtbf", "power"): Formula(jeffreys_mtbf_power, over="shape"),
    },
)

MODEL = ModelCode(
    name="weibull",
    description="A hazard that is a power of time.",
    law="survival = exp(-(t/scale)^shape)",
    parameters={"shape": ("0", "inf"), "scale": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    row_costs={"failed": 1.3, "right": 1.3, "left": 5.3, "interval": 5.7},
    coupled={("shape", "scale"): ("failed", "right", "left", "interval")},
    nesting=("shape", "scale"),
    support=support,
    statistics={"failures": failures, "sum_log_t": sum_log_t},
    rational=("failures",),
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=three_derivatives,
    time_units=time_units,
    information=information,
    priors={"jeffreys": PriorCode("sqrt(6)*pi/(6*scale)", {}, log_jeffreys_prior, log_jeffreys_prior_derivatives, ())},
    targets={
        "reliability(t)": TargetCode(
            "reliability", "exp(-(t/scale)^shape)", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, cost=1.3, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard", "shape*t^(shape - 1)/scale^shape", ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives,
            cost=3.6,
        ),
        "quantile(probability)": TargetCode(
            "quantile", "scale*(-log(1 - probability))^(1/shape)", ("probability",), ("0", "inf"), True, log_quantile,
            log_quantile_derivatives, cost=3.5,
        ),
        "mtbf": TargetCode(
            "mtbf", "scale*gamma(1/shape)/shape", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives, cost=6.4
        ),
    },
    posteriors=(JEFFREYS_POSTERIOR, FAMILY_ON_SCALE_POSTERIOR),
    conditions={
        "failures > scale_shape/shape": "failures scale_shape shape",
        "sum(t^shape over failed, right) > 0": "shape",
        "failures > order/shape + scale_shape/shape": "failures order scale_shape shape",
        "order*t^shape + sum(t^shape over failed, right) > 0": "order shape t",
        "failures + order > scale_shape/shape": "failures order scale_shape shape",
        "sum(t^shape over failed, right) > order*shape*t^shape/t": "order shape t",
        "failures > 0": "failures",
        "failures > order/shape": "failures order shape",
        "failures + order > 0": "failures order",
    },
)
