# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""weibull: A hazard that is a power of time.

survival = exp(-(t/scale)^shape)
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


def sum_log_t(sample: Sample) -> Array:
    """sum(log(t) over failed)."""
    return sample.failed.sum_log(lambda t: t)


def log_likelihood(shape: Array, scale: Array, failures: Array, sum_log_t: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

    failures*(-shape*log(scale) + log(shape)) + sum_log_t*(shape - 1) - sum((t/scale)^shape over failed)
    """
    failed_t_over_scale_to_shape = sample.failed.sum(lambda t: (t / scale) ** shape)
    interval_t_over_scale_to_shape = sample.interval.sum(lambda t, t_upper: (t / scale) ** shape)
    right_t_over_scale_to_shape = sample.right.sum(lambda t: (t / scale) ** shape)
    rowsum_term = sample.left.sum(lambda t: log1mexp(-(t / scale) ** shape))
    rowsum_term_2 = sample.interval.sum(lambda t, t_upper: log1mexp((t / scale) ** shape - (t_upper / scale) ** shape))
    return (
        -failed_t_over_scale_to_shape + failures * (-shape * np.log(scale) + np.log(shape))
        - interval_t_over_scale_to_shape - right_t_over_scale_to_shape + rowsum_term + rowsum_term_2
        + sum_log_t * (shape - 1)
    )


def derivatives(shape: Array, scale: Array, failures: Array, sum_log_t: Array, sample: Sample) -> dict[str, Array]:
    """The score and the Hessian.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        log_t_over_scale = np.log(t / scale)
        t_over_scale_to_shape = (t / scale) ** shape
        product = t_over_scale_to_shape / scale**2
        return {
            "shape": -log_t_over_scale * t_over_scale_to_shape,
            "scale": shape * t_over_scale_to_shape / scale,
            "shape shape": -log_t_over_scale**2 * t_over_scale_to_shape,
            "shape scale": log_t_over_scale * shape * t_over_scale_to_shape / scale + t_over_scale_to_shape / scale,
            "scale scale": -product * shape**2 - product * shape,
        }

    def right_row(t: Array) -> dict[str, Array]:
        log_t_over_scale = np.log(t / scale)
        t_over_scale_to_shape = (t / scale) ** shape
        product = t_over_scale_to_shape / scale**2
        return {
            "shape": -log_t_over_scale * t_over_scale_to_shape,
            "scale": shape * t_over_scale_to_shape / scale,
            "shape shape": -log_t_over_scale**2 * t_over_scale_to_shape,
            "shape scale": log_t_over_scale * shape * t_over_scale_to_shape / scale + t_over_scale_to_shape / scale,
            "scale scale": -product * shape**2 - product * shape,
        }

    def left_row(t: Array) -> dict[str, Array]:
        log_t_over_scale = np.log(t / scale)
        t_over_scale_to_shape = (t / scale) ** shape
        odds_t_over_scale_to_shape = (1 / np.expm1(t_over_scale_to_shape))
        product = log_t_over_scale * odds_t_over_scale_to_shape * t_over_scale_to_shape
        product_2 = odds_t_over_scale_to_shape * t_over_scale_to_shape / scale
        t_over_scale_to_shape_2 = (t / scale) ** (2 * shape)
        product_3 = odds_t_over_scale_to_shape * t_over_scale_to_shape_2 * (odds_t_over_scale_to_shape + 1)
        one_over_scale_squared = 1 / scale**2
        product_4 = odds_t_over_scale_to_shape * one_over_scale_squared * t_over_scale_to_shape
        return {
            "shape": product,
            "scale": -product_2 * shape,
            "shape shape": log_t_over_scale**2 * odds_t_over_scale_to_shape * t_over_scale_to_shape
            - log_t_over_scale**2 * product_3,
            "shape scale": log_t_over_scale * odds_t_over_scale_to_shape * shape * t_over_scale_to_shape_2
            * (odds_t_over_scale_to_shape + 1) / scale - product * shape / scale - product_2,
            "scale scale": -one_over_scale_squared * product_3 * shape**2 + product_4 * shape**2 + product_4 * shape,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        log_t_over_scale = np.log(t / scale)
        t_over_scale_to_shape = (t / scale) ** shape
        t_upper_over_scale_to_shape = (t_upper / scale) ** shape
        odds_term = (1 / np.expm1(-t_over_scale_to_shape + t_upper_over_scale_to_shape))
        log_t_upper_over_scale = np.log(t_upper / scale)
        total = log_t_over_scale * t_over_scale_to_shape - log_t_upper_over_scale * t_upper_over_scale_to_shape
        product = shape * t_over_scale_to_shape / scale
        total_2 = -product + shape * t_upper_over_scale_to_shape / scale
        product_2 = log_t_over_scale**2 * t_over_scale_to_shape
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        product_3 = log_t_over_scale * shape * t_over_scale_to_shape / scale
        one_over_scale_squared = 1 / scale**2
        total_3 = (
            one_over_scale_squared * shape**2 * t_over_scale_to_shape
            + one_over_scale_squared * shape * t_over_scale_to_shape
        )
        return {
            "shape": -log_t_over_scale * t_over_scale_to_shape - odds_term * total,
            "scale": -odds_term * total_2 + product,
            "shape shape": -odds_term * (-log_t_upper_over_scale**2 * t_upper_over_scale_to_shape + product_2)
            - odds_term_odds_term_plus_1 * total**2 - product_2,
            "shape scale": -odds_term * total * total_2 * (odds_term + 1)
            - odds_term * (log_t_upper_over_scale * shape * t_upper_over_scale_to_shape / scale - product_3
                - t_over_scale_to_shape / scale + t_upper_over_scale_to_shape / scale) + product_3
            + t_over_scale_to_shape / scale,
            "scale scale": -odds_term * (-one_over_scale_squared * shape**2 * t_upper_over_scale_to_shape
                - one_over_scale_squared * shape * t_upper_over_scale_to_shape + total_3)
            - odds_term_odds_term_plus_1 * total_2**2 - total_3,
        }

    from_statistics: dict[str, Array] = {
        "shape": failures * (-np.log(scale) + 1 / shape) + sum_log_t,
        "scale": -failures * shape / scale,
        "shape shape": -failures / shape**2,
        "shape scale": -failures / scale,
        "scale scale": failures * shape / scale**2,
    }
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=left_row, interval=interval_row)


def third_derivatives(shape: Array, scale: Array, failures: Array, sample: Sample) -> dict[str, Array]:
    """Lindley's L_ijk.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        t_over_scale_to_shape = (t / scale) ** shape
        log_t_over_scale = np.log(t / scale)
        product = t_over_scale_to_shape / scale**2
        product_2 = t_over_scale_to_shape / scale**3
        return {
            "shape shape shape": -log_t_over_scale**3 * t_over_scale_to_shape,
            "shape shape scale": log_t_over_scale**2 * shape * t_over_scale_to_shape / scale
            + 2 * log_t_over_scale * t_over_scale_to_shape / scale,
            "shape scale scale": -log_t_over_scale * product * shape**2 - log_t_over_scale * product * shape
            - 2 * product * shape - product,
            "scale scale scale": product_2 * shape**3 + 3 * product_2 * shape**2 + 2 * product_2 * shape,
        }

    def right_row(t: Array) -> dict[str, Array]:
        t_over_scale_to_shape = (t / scale) ** shape
        log_t_over_scale = np.log(t / scale)
        product = t_over_scale_to_shape / scale**2
        product_2 = t_over_scale_to_shape / scale**3
        return {
            "shape shape shape": -log_t_over_scale**3 * t_over_scale_to_shape,
            "shape shape scale": log_t_over_scale**2 * shape * t_over_scale_to_shape / scale
            + 2 * log_t_over_scale * t_over_scale_to_shape / scale,
            "shape scale scale": -log_t_over_scale * product * shape**2 - log_t_over_scale * product * shape
            - 2 * product * shape - product,
            "scale scale scale": product_2 * shape**3 + 3 * product_2 * shape**2 + 2 * product_2 * shape,
        }

    def left_row(t: Array) -> dict[str, Array]:
        log_t_over_scale = np.log(t / scale)
        t_over_scale_to_shape = (t / scale) ** shape
        odds_t_over_scale_to_shape = (1 / np.expm1(t_over_scale_to_shape))
        t_over_scale_to_shape_2 = (t / scale) ** (2 * shape)
        product = odds_t_over_scale_to_shape * t_over_scale_to_shape_2 * (odds_t_over_scale_to_shape + 1)
        t_over_scale_to_shape_3 = (t / scale) ** (3 * shape)
        product_2 = log_t_over_scale**3 * t_over_scale_to_shape_3
        product_3 = odds_t_over_scale_to_shape**2 * (odds_t_over_scale_to_shape + 1)
        product_4 = odds_t_over_scale_to_shape * (odds_t_over_scale_to_shape + 1) ** 2
        product_5 = odds_t_over_scale_to_shape * t_over_scale_to_shape / scale
        log_t_over_scale_squared_shape = log_t_over_scale**2 * shape
        one_over_scale_squared = 1 / scale**2
        product_6 = odds_t_over_scale_to_shape * one_over_scale_squared * t_over_scale_to_shape
        product_7 = log_t_over_scale * one_over_scale_squared * shape**2
        one_over_scale_cubed = 1 / scale**3
        product_8 = odds_t_over_scale_to_shape * one_over_scale_cubed * t_over_scale_to_shape
        one_over_scale_cubed_shape_cubed = one_over_scale_cubed * shape**3
        return {
            "shape shape shape": log_t_over_scale**3 * odds_t_over_scale_to_shape * t_over_scale_to_shape
            - 3 * log_t_over_scale**3 * product + product_2 * product_3 + product_2 * product_4,
            "shape shape scale": 3 * log_t_over_scale**2 * odds_t_over_scale_to_shape * shape * t_over_scale_to_shape_2
            * (odds_t_over_scale_to_shape + 1) / scale
            + 2 * log_t_over_scale * odds_t_over_scale_to_shape * t_over_scale_to_shape_2
            * (odds_t_over_scale_to_shape + 1) / scale - 2 * log_t_over_scale * product_5
            - log_t_over_scale_squared_shape * product_3 * t_over_scale_to_shape_3 / scale
            - log_t_over_scale_squared_shape * product_4 * t_over_scale_to_shape_3 / scale
            - log_t_over_scale_squared_shape * product_5,
            "shape scale scale": -log_t_over_scale * one_over_scale_squared * product * shape
            + log_t_over_scale * product_6 * shape**2 + log_t_over_scale * product_6 * shape
            - 2 * one_over_scale_squared * product * shape - 3 * product * product_7
            + product_3 * product_7 * t_over_scale_to_shape_3 + product_4 * product_7 * t_over_scale_to_shape_3
            + 2 * product_6 * shape + product_6,
            "scale scale scale": 3 * odds_t_over_scale_to_shape * one_over_scale_cubed * shape**3
            * t_over_scale_to_shape_2 * (odds_t_over_scale_to_shape + 1)
            + 3 * odds_t_over_scale_to_shape * one_over_scale_cubed * shape**2 * t_over_scale_to_shape_2
            * (odds_t_over_scale_to_shape + 1) - one_over_scale_cubed_shape_cubed * product_3 * t_over_scale_to_shape_3
            - one_over_scale_cubed_shape_cubed * product_4 * t_over_scale_to_shape_3 - product_8 * shape**3
            - 3 * product_8 * shape**2 - 2 * product_8 * shape,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        t_over_scale_to_shape = (t / scale) ** shape
        log_t_over_scale = np.log(t / scale)
        product = log_t_over_scale**3 * t_over_scale_to_shape
        t_upper_over_scale_to_shape = (t_upper / scale) ** shape
        odds_term = (1 / np.expm1(-t_over_scale_to_shape + t_upper_over_scale_to_shape))
        log_t_upper_over_scale = np.log(t_upper / scale)
        total = log_t_over_scale * t_over_scale_to_shape - log_t_upper_over_scale * t_upper_over_scale_to_shape
        product_2 = odds_term**2 * (odds_term + 1)
        product_3 = odds_term * (odds_term + 1) ** 2
        product_4 = log_t_over_scale**2 * t_over_scale_to_shape
        product_5 = log_t_upper_over_scale**2 * t_upper_over_scale_to_shape
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        product_6 = 2 * log_t_over_scale * t_over_scale_to_shape / scale
        product_4_shape_over_scale = product_4 * shape / scale
        total_2 = -shape * t_over_scale_to_shape / scale + shape * t_upper_over_scale_to_shape / scale
        total_squared_total_2 = total**2 * total_2
        one_over_scale_squared = 1 / scale**2
        product_7 = one_over_scale_squared * shape * t_over_scale_to_shape
        product_8 = log_t_upper_over_scale * one_over_scale_squared * t_upper_over_scale_to_shape
        product_9 = one_over_scale_squared * shape * t_upper_over_scale_to_shape
        product_7_minus_product_9 = 2 * product_7 - 2 * product_9
        product_10 = log_t_over_scale * one_over_scale_squared * t_over_scale_to_shape
        total_3 = one_over_scale_squared * t_over_scale_to_shape + product_10 * shape**2 + product_10 * shape
        total_total_2_squared = total * total_2**2
        product_11 = one_over_scale_squared * shape**2 * t_over_scale_to_shape
        product_12 = one_over_scale_squared * shape**2 * t_upper_over_scale_to_shape
        total_4 = product_11 - product_12 + product_7 - product_9
        one_over_scale_cubed = 1 / scale**3
        product_13 = 2 * one_over_scale_cubed * shape * t_over_scale_to_shape
        product_14 = 3 * one_over_scale_cubed * shape**2 * t_over_scale_to_shape
        product_15 = one_over_scale_cubed * shape**3 * t_over_scale_to_shape
        return {
            "shape shape shape": -odds_term * (-log_t_upper_over_scale**3 * t_upper_over_scale_to_shape + product)
            - odds_term_odds_term_plus_1 * total * (product_4 - product_5)
            - odds_term_odds_term_plus_1 * total * (2 * product_4 - 2 * product_5) - product - product_2 * total**3
            - product_3 * total**3,
            "shape shape scale": -odds_term
            * (log_t_upper_over_scale**2 * shape * t_upper_over_scale_to_shape / scale
                + 2 * log_t_upper_over_scale * t_upper_over_scale_to_shape / scale - product_4_shape_over_scale
                - product_6) - odds_term_odds_term_plus_1 * total
            * (2 * log_t_upper_over_scale * shape * t_upper_over_scale_to_shape / scale - product_6 * shape
                - 2 * t_over_scale_to_shape / scale + 2 * t_upper_over_scale_to_shape / scale)
            - odds_term_odds_term_plus_1 * total_2 * (product_4 - product_5) - product_2 * total_squared_total_2
            - product_3 * total_squared_total_2 + product_4_shape_over_scale + product_6,
            "shape scale scale": -odds_term
            * (-one_over_scale_squared * t_upper_over_scale_to_shape + product_7_minus_product_9 - product_8 * shape**2
                - product_8 * shape + total_3) - odds_term_odds_term_plus_1 * total * total_4
            - 2 * odds_term_odds_term_plus_1 * total_2
            * (-log_t_over_scale * shape * t_over_scale_to_shape / scale
                + log_t_upper_over_scale * shape * t_upper_over_scale_to_shape / scale - t_over_scale_to_shape / scale
                + t_upper_over_scale_to_shape / scale) - product_2 * total_total_2_squared
            - product_3 * total_total_2_squared - 2 * product_7 - total_3,
            "scale scale scale": -odds_term
            * (one_over_scale_cubed * shape**3 * t_upper_over_scale_to_shape
                + 3 * one_over_scale_cubed * shape**2 * t_upper_over_scale_to_shape
                + 2 * one_over_scale_cubed * shape * t_upper_over_scale_to_shape - product_13 - product_14
                - product_15) - odds_term_odds_term_plus_1 * total_2 * total_4
            - odds_term_odds_term_plus_1 * total_2 * (2 * product_11 - 2 * product_12 + product_7_minus_product_9)
            + product_13 + product_14 + product_15 - product_2 * total_2**3 - product_3 * total_2**3,
        }

    from_statistics: dict[str, Array] = {
        "shape shape shape": 2 * failures / shape**3,
        "shape scale scale": failures / scale**2,
        "scale scale scale": -2 * failures * shape / scale**3,
    }
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=left_row, interval=interval_row)


# Classical estimators -------------------------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"scale power": 1}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(shape: Array, scale: Array, t: Array) -> Array:
    """The log of reliability(t) = exp(-(t/scale)^shape)."""
    return -(t / scale) ** shape


def log_reliability_derivatives(shape: Array, scale: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    log_t_over_scale = np.log(t / scale)
    t_over_scale_to_shape = (t / scale) ** shape
    product = t_over_scale_to_shape / scale**2
    return {
        "shape": -log_t_over_scale * t_over_scale_to_shape,
        "scale": shape * t_over_scale_to_shape / scale,
        "shape shape": -log_t_over_scale**2 * t_over_scale_to_shape,
        "shape scale": log_t_over_scale * shape * t_over_scale_to_shape / scale + t_over_scale_to_shape / scale,
        "scale scale": -product * shape**2 - product * shape,
    }


def log_hazard(shape: Array, scale: Array, t: Array) -> Array:
    """The log of hazard(t) = shape*exp(shape*(-log(scale) + log(t)))/t."""
    log_t = -np.log(t)
    return log_t + shape * (-log_t - np.log(scale)) + np.log(shape)


def log_hazard_derivatives(shape: Array, scale: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {
        "shape": -np.log(scale) + np.log(t) + 1 / shape,
        "scale": -shape / scale,
        "shape shape": -1 / shape**2,
        "shape scale": -1 / scale,
        "scale scale": shape / scale**2,
    }


def log_quantile(shape: Array, scale: Array, probability: Array) -> Array:
    """The log of quantile(probability) = scale*exp(log(-log(1 - probability))/shape)."""
    return np.log(scale) + np.log(-np.log1p(-probability)) / shape


def log_quantile_derivatives(shape: Array, scale: Array, probability: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    log_log1p_probability = np.log(-np.log1p(-probability))
    return {
        "shape": -log_log1p_probability / shape**2,
        "scale": 1 / scale,
        "shape shape": 2 * log_log1p_probability / shape**3,
        "scale scale": -1 / scale**2,
    }


def log_mtbf(shape: Array, scale: Array) -> Array:
    """The log of mtbf = scale*gamma(1/shape)/shape."""
    return np.log(scale) - np.log(shape) + gammaln(1 / shape)


def log_mtbf_derivatives(shape: Array, scale: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    one_over_shape_squared = 1 / shape**2
    polygamma_0_one_over_shape = polygamma(0, 1 / shape)
    return {
        "shape": -one_over_shape_squared * polygamma_0_one_over_shape - 1 / shape,
        "scale": 1 / scale,
        "shape shape": one_over_shape_squared + 2 * polygamma_0_one_over_shape / shape**3
        + polygamma(1, 1 / shape) / shape**4,
        "scale scale": -1 / scale**2,
    }


# The posterior under scale ~ power(scale_shape) -----------------------------------------------------------------------


def family_on_scale_evidence(
    shape: Array, failures: Array, sum_log_t: Array, scale_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of the evidence, the integral of the posterior's kernel:

    Integral(shape^(failures - 1)*(sum(t^shape over failed) + sum(t^shape over right))^(-failures +
    scale_shape/shape)*exp(shape*sum_log_t)*gamma(failures - scale_shape/shape), (shape, 0, oo))

    The kernel is scale^(-failures*shape + scale_shape - 1)*shape^failures*exp(shape*sum_log_t -
    sum((t/scale)^shape over failed) - sum((t/scale)^shape over right)).

    The prior of shape is any, and multiplies this integrand and those below.

    It needs failures > scale_shape/shape and sum(t^shape over failed) + sum(t^shape over right) > 0, for all
    shape.

    Rules: scale: gamma kernel in scale**(-shape).
    """
    failed_t_to_shape = sample.failed.sum(lambda t: t**shape)
    right_t_to_shape = sample.right.sum(lambda t: t**shape)
    total = failures - scale_shape / shape
    value = (
        shape * sum_log_t - total * np.log(failed_t_to_shape + right_t_to_shape) + (failures - 1) * np.log(shape)
        + gammaln(total)
    )
    return value, {
        "failures > scale_shape/shape": total,
        "sum(t^shape over failed) + sum(t^shape over right) > 0": failed_t_to_shape + right_t_to_shape,
    }


def family_on_scale_shape_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[shape^order] times the evidence:

    Integral(shape^(failures + order - 1)*(sum(t^shape over failed) + sum(t^shape over right))^(-failures +
    scale_shape/shape)*exp(shape*sum_log_t)*gamma(failures - scale_shape/shape), (shape, 0, oo))

    It needs failures > scale_shape/shape and sum(t^shape over failed) + sum(t^shape over right) > 0, for all
    shape.

    Rules: scale: gamma kernel in scale**(-shape).
    """
    failed_t_to_shape = sample.failed.sum(lambda t: t**shape)
    right_t_to_shape = sample.right.sum(lambda t: t**shape)
    total = failures - scale_shape / shape
    value = (
        shape * sum_log_t - total * np.log(failed_t_to_shape + right_t_to_shape)
        + (failures + order - 1) * np.log(shape) + gammaln(total)
    )
    return value, {
        "failures > scale_shape/shape": total,
        "sum(t^shape over failed) + sum(t^shape over right) > 0": failed_t_to_shape + right_t_to_shape,
    }


def family_on_scale_shape_exponential(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[exp(order*shape)] times the evidence:

    Integral(shape^(failures - 1)*(sum(t^shape over failed) + sum(t^shape over right))^(-failures +
    scale_shape/shape)*exp(order*shape + shape*sum_log_t)*gamma(failures - scale_shape/shape), (shape, 0, oo))

    It needs failures > scale_shape/shape and sum(t^shape over failed) + sum(t^shape over right) > 0, for all
    shape.

    Rules: scale: gamma kernel in scale**(-shape).
    """
    failed_t_to_shape = sample.failed.sum(lambda t: t**shape)
    right_t_to_shape = sample.right.sum(lambda t: t**shape)
    total = failures - scale_shape / shape
    value = (
        shape * (order + sum_log_t) - total * np.log(failed_t_to_shape + right_t_to_shape)
        + (failures - 1) * np.log(shape) + gammaln(total)
    )
    return value, {
        "failures > scale_shape/shape": total,
        "sum(t^shape over failed) + sum(t^shape over right) > 0": failed_t_to_shape + right_t_to_shape,
    }


def family_on_scale_scale_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[scale^order] times the evidence:

    Integral(shape^(failures - 1)*(sum(t^shape over failed) + sum(t^shape over right))^(-failures + order/shape +
    scale_shape/shape)*exp(shape*sum_log_t)*gamma(failures - order/shape - scale_shape/shape), (shape, 0, oo))

    It needs failures > order/shape + scale_shape/shape and sum(t^shape over failed) + sum(t^shape over right) >
    0, for all shape.

    Rules: scale: gamma kernel in scale**(-shape).
    """
    failed_t_to_shape = sample.failed.sum(lambda t: t**shape)
    right_t_to_shape = sample.right.sum(lambda t: t**shape)
    total = -failures + order / shape + scale_shape / shape
    value = (
        shape * sum_log_t + total * np.log(failed_t_to_shape + right_t_to_shape) + (failures - 1) * np.log(shape)
        + gammaln(-total)
    )
    return value, {
        "failures > order/shape + scale_shape/shape": -total,
        "sum(t^shape over failed) + sum(t^shape over right) > 0": failed_t_to_shape + right_t_to_shape,
    }


def family_on_scale_reliability_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, t: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[reliability(t)^order] times the evidence:

    Integral(shape^(failures - 1)*(order*t^shape + sum(t^shape over failed) + sum(t^shape over right))^(-failures
    + scale_shape/shape)*exp(shape*sum_log_t)*gamma(failures - scale_shape/shape), (shape, 0, oo))

    It needs failures > scale_shape/shape and order*t^shape + sum(t^shape over failed) + sum(t^shape over right) >
    0, for all shape.

    Rules: scale: gamma kernel in scale**(-shape).
    """
    failed_t_to_shape = sample.failed.sum(lambda t: t**shape)
    right_t_to_shape = sample.right.sum(lambda t: t**shape)
    total = failures - scale_shape / shape
    total_2 = failed_t_to_shape + order * t**shape + right_t_to_shape
    value = shape * sum_log_t - total * np.log(total_2) + (failures - 1) * np.log(shape) + gammaln(total)
    return value, {
        "failures > scale_shape/shape": total,
        "order*t^shape + sum(t^shape over failed) + sum(t^shape over right) > 0": total_2,
    }


def family_on_scale_hazard_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, t: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[hazard(t)^order] times the evidence:

    Integral(shape^(failures + order - 1)*t^(order*shape - order)*(sum(t^shape over failed) + sum(t^shape over
    right))^(-failures - order + scale_shape/shape)*exp(shape*sum_log_t)*gamma(failures + order -
    scale_shape/shape), (shape, 0, oo))

    It needs failures + order > scale_shape/shape and sum(t^shape over failed) + sum(t^shape over right) > 0, for
    all shape.

    Rules: scale: gamma kernel in scale**(-shape).
    """
    failed_t_to_shape = sample.failed.sum(lambda t: t**shape)
    right_t_to_shape = sample.right.sum(lambda t: t**shape)
    total = failures + order - scale_shape / shape
    value = (
        order * (shape - 1) * np.log(t) + shape * sum_log_t - total * np.log(failed_t_to_shape + right_t_to_shape)
        + (failures + order - 1) * np.log(shape) + gammaln(total)
    )
    return value, {
        "failures + order > scale_shape/shape": total,
        "sum(t^shape over failed) + sum(t^shape over right) > 0": failed_t_to_shape + right_t_to_shape,
    }


def family_on_scale_hazard_exponential(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, t: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[exp(order*hazard(t))] times the evidence:

    Integral(shape^(failures - 1)*(-order*shape*t^shape/t + sum(t^shape over failed) + sum(t^shape over
    right))^(-failures + scale_shape/shape)*exp(shape*sum_log_t)*gamma(failures - scale_shape/shape), (shape, 0,
    oo))

    It needs failures > scale_shape/shape and sum(t^shape over failed) + sum(t^shape over right) >
    order*shape*t^shape/t, for all shape.

    Rules: scale: gamma kernel in scale**(-shape).
    """
    failed_t_to_shape = sample.failed.sum(lambda t: t**shape)
    right_t_to_shape = sample.right.sum(lambda t: t**shape)
    total = failures - scale_shape / shape
    total_2 = failed_t_to_shape - order * shape * t**shape / t + right_t_to_shape
    value = shape * sum_log_t - total * np.log(total_2) + (failures - 1) * np.log(shape) + gammaln(total)
    return value, {
        "failures > scale_shape/shape": total,
        "sum(t^shape over failed) + sum(t^shape over right) > order*shape*t^sha" "pe/t": total_2,
    }


def family_on_scale_quantile_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, probability: Array, scale_shape: Array,
    sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[quantile(probability)^order] times the evidence:

    Integral(shape^(failures - 1)*(-log(1 - probability))^(order/shape)*(sum(t^shape over failed) + sum(t^shape
    over right))^(-failures + order/shape + scale_shape/shape)*exp(shape*sum_log_t)*gamma(failures - order/shape -
    scale_shape/shape), (shape, 0, oo))

    It needs failures > order/shape + scale_shape/shape and sum(t^shape over failed) + sum(t^shape over right) >
    0, for all shape.

    Rules: scale: gamma kernel in scale**(-shape).
    """
    failed_t_to_shape = sample.failed.sum(lambda t: t**shape)
    right_t_to_shape = sample.right.sum(lambda t: t**shape)
    total = -failures + order / shape + scale_shape / shape
    value = (
        order * np.log(-np.log1p(-probability)) / shape + shape * sum_log_t
        + total * np.log(failed_t_to_shape + right_t_to_shape) + (failures - 1) * np.log(shape) + gammaln(-total)
    )
    return value, {
        "failures > order/shape + scale_shape/shape": -total,
        "sum(t^shape over failed) + sum(t^shape over right) > 0": failed_t_to_shape + right_t_to_shape,
    }


def family_on_scale_mtbf_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[mtbf^order] times the evidence:

    Integral(shape^(failures - order - 1)*(sum(t^shape over failed) + sum(t^shape over right))^(-failures +
    order/shape + scale_shape/shape)*exp(shape*sum_log_t)*gamma(1/shape)^order*gamma(failures - order/shape -
    scale_shape/shape), (shape, 0, oo))

    It needs failures > order/shape + scale_shape/shape and sum(t^shape over failed) + sum(t^shape over right) >
    0, for all shape.

    Rules: scale: gamma kernel in scale**(-shape).
    """
    failed_t_to_shape = sample.failed.sum(lambda t: t**shape)
    right_t_to_shape = sample.right.sum(lambda t: t**shape)
    total = -failures + order / shape + scale_shape / shape
    value = (
        order * gammaln(1 / shape) + shape * sum_log_t + total * np.log(failed_t_to_shape + right_t_to_shape)
        + (failures - order - 1) * np.log(shape) + gammaln(-total)
    )
    return value, {
        "failures > order/shape + scale_shape/shape": -total,
        "sum(t^shape over failed) + sum(t^shape over right) > 0": failed_t_to_shape + right_t_to_shape,
    }


MODEL = Model(
    name="weibull",
    description="A hazard that is a power of time.",
    law="survival = exp(-(t/scale)^shape)",
    parameters={"shape": ("0", "inf"), "scale": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    thresholds=(None, None),
    smooth=True,
    support=support,
    statistics={"failures": failures, "sum_log_t": sum_log_t},
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=third_derivatives,
    time_units=time_units,
    mle=None,
    moments=None,
    information=None,
    priors={},
    targets={
        "reliability(t)": Target("reliability", "exp(-(t/scale)^shape)", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, smooth=True),
        "hazard(t)": Target("hazard", "shape*exp(shape*(-log(scale) + log(t)))/t", ("t",), ("0", "inf"), True,
            log_hazard, log_hazard_derivatives, smooth=True),
        "quantile(probability)": Target("quantile", "scale*exp(log(-log(1 - probability))/shape)", ("probability",),
            ("0", "inf"), True, log_quantile, log_quantile_derivatives, smooth=True),
        "mtbf": Target("mtbf", "scale*gamma(1/shape)/shape", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives,
            smooth=True),
    },
    posteriors=(
        Posterior(
            prior=None,
            families={"scale": ("power", ("scale_shape",))},
            kinds=("failed", "right"),
            evidence=Formula(family_on_scale_evidence, normalised=False, over="shape"),
            expectations={
                ("shape", "power"): Formula(family_on_scale_shape_power, normalised=False, over="shape"),
                ("shape", "exponential"): Formula(family_on_scale_shape_exponential, normalised=False, over="shape"),
                ("scale", "power"): Formula(family_on_scale_scale_power, normalised=False, over="shape"),
                ("reliability(t)", "power"): Formula(family_on_scale_reliability_power, normalised=False, over="shape"),
                ("hazard(t)", "power"): Formula(family_on_scale_hazard_power, normalised=False, over="shape"),
                ("hazard(t)", "exponential"):
                Formula(family_on_scale_hazard_exponential, normalised=False, over="shape"),
                ("quantile(probability)", "power"):
                Formula(family_on_scale_quantile_power, normalised=False, over="shape"),
                ("mtbf", "power"): Formula(family_on_scale_mtbf_power, normalised=False, over="shape"),
            },
        ),
    ),
)
