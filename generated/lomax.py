# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""lomax: Exponential lives whose rates vary from unit to unit by a gamma law.

survival = (1 + t/scale)^(-shape)
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._records import Array, Formula, Model, Posterior, Result, Sample, Target
from symlife.generated._special import log1mexp


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """count(failed)."""
    return sample.failed.count


def log_likelihood(shape: Array, scale: Array, failures: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

    failures*log(shape) - shape*sum(log(1 + t/scale) over failed) - sum(log(scale + t) over failed)
    """
    failed_log_scale_plus_t = sample.failed.sum_log(lambda t: scale + t)
    failed_log1p_t_over_scale = sample.failed.sum(lambda t: np.log1p(t / scale))
    interval_log1p_t_over_scale = sample.interval.sum(lambda t, t_upper: np.log1p(t / scale))
    right_log1p_t_over_scale = sample.right.sum(lambda t: np.log1p(t / scale))
    rowsum_term = sample.left.sum(lambda t: log1mexp(-shape * np.log1p(t / scale)))
    rowsum_term_2 = (
        sample.interval.sum(lambda t, t_upper:
            log1mexp(shape * np.log1p(t / scale) - shape * np.log1p(t_upper / scale)))
    )
    return (
        -failed_log1p_t_over_scale * shape - failed_log_scale_plus_t + failures * np.log(shape)
        - interval_log1p_t_over_scale * shape - right_log1p_t_over_scale * shape + rowsum_term + rowsum_term_2
    )


def derivatives(shape: Array, scale: Array, failures: Array, sample: Sample) -> dict[str, Array]:
    """The score and the Hessian.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        one_over_scale_squared = 1 / scale**2
        total = 1 + t / scale
        return {
            "shape": -np.log1p(t / scale),
            "scale": one_over_scale_squared * shape * t / total - 1 / (scale + t),
            "shape scale": one_over_scale_squared * t / total,
            "scale scale": 1 / (scale + t) ** 2 - 2 * shape * t / (scale**3 * total)
            + shape * t**2 / (scale**4 * total**2),
        }

    def right_row(t: Array) -> dict[str, Array]:
        total = 1 + t / scale
        t_over_scale_squared_total = t / (scale**2 * total)
        return {
            "shape": -np.log1p(t / scale),
            "scale": shape * t_over_scale_squared_total,
            "shape scale": t_over_scale_squared_total,
            "scale scale": -2 * shape * t / (scale**3 * total) + shape * t**2 / (scale**4 * total**2),
        }

    def left_row(t: Array) -> dict[str, Array]:
        log1p_t_over_scale = np.log1p(t / scale)
        odds_log1p_t_over_scale_shape = (1 / np.expm1(log1p_t_over_scale * shape))
        one_over_scale_squared = 1 / scale**2
        total = 1 + t / scale
        product = odds_log1p_t_over_scale_shape * one_over_scale_squared * t / total
        product_2 = odds_log1p_t_over_scale_shape * (odds_log1p_t_over_scale_shape + 1)
        product_3 = t**2 / (scale**4 * total**2)
        return {
            "shape": log1p_t_over_scale * odds_log1p_t_over_scale_shape,
            "scale": -product * shape,
            "shape shape": -log1p_t_over_scale**2 * product_2,
            "shape scale": log1p_t_over_scale * one_over_scale_squared * product_2 * shape * t / total - product,
            "scale scale": -odds_log1p_t_over_scale_shape * product_3 * shape
            + 2 * odds_log1p_t_over_scale_shape * shape * t / (scale**3 * total) - product_2 * product_3 * shape**2,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        log1p_t_over_scale = np.log1p(t / scale)
        log1p_t_upper_over_scale = np.log1p(t_upper / scale)
        odds_term = (1 / np.expm1(-log1p_t_over_scale * shape + log1p_t_upper_over_scale * shape))
        product = odds_term * (log1p_t_over_scale - log1p_t_upper_over_scale)
        one_over_scale_squared = 1 / scale**2
        total = 1 + t / scale
        product_2 = one_over_scale_squared * t / total
        total_2 = 1 + t_upper / scale
        total_3 = one_over_scale_squared * shape * t_upper / total_2 - product_2 * shape
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        shape_over_scale_to_4 = shape / scale**4
        shape_over_scale_cubed = 2 * shape / scale**3
        total_4 = shape_over_scale_cubed * t / total - shape_over_scale_to_4 * t**2 / total**2
        return {
            "shape": -log1p_t_over_scale - product,
            "scale": -odds_term * total_3 + product_2 * shape,
            "shape shape": -odds_term_odds_term_plus_1 * (log1p_t_over_scale - log1p_t_upper_over_scale) ** 2,
            "shape scale": -odds_term * (one_over_scale_squared * t_upper / total_2 - product_2)
            - product * total_3 * (odds_term + 1) + product_2,
            "scale scale": -odds_term * (-shape_over_scale_cubed * t_upper / total_2
                + shape_over_scale_to_4 * t_upper**2 / total_2**2 + total_4) - odds_term_odds_term_plus_1 * total_3**2
            - total_4,
        }

    from_statistics: dict[str, Array] = {"shape": failures / shape, "shape shape": -failures / shape**2}
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=left_row, interval=interval_row)


def third_derivatives(shape: Array, scale: Array, failures: Array, sample: Sample) -> dict[str, Array]:
    """Lindley's L_ijk.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        total = 1 + t / scale
        one_over_scale_to_4 = 1 / scale**4
        one_over_total_squared = 1 / total**2
        return {
            "shape scale scale": one_over_scale_to_4 * one_over_total_squared * t**2 - 2 * t / (scale**3 * total),
            "scale scale scale": 6 * one_over_scale_to_4 * shape * t / total
            - 6 * one_over_total_squared * shape * t**2 / scale**5 - 2 / (scale + t) ** 3
            + 2 * shape * t**3 / (scale**6 * total**3),
        }

    def right_row(t: Array) -> dict[str, Array]:
        total = 1 + t / scale
        one_over_scale_to_4 = 1 / scale**4
        one_over_total_squared = 1 / total**2
        return {
            "shape scale scale": one_over_scale_to_4 * one_over_total_squared * t**2 - 2 * t / (scale**3 * total),
            "scale scale scale": 6 * one_over_scale_to_4 * shape * t / total
            - 6 * one_over_total_squared * shape * t**2 / scale**5 + 2 * shape * t**3 / (scale**6 * total**3),
        }

    def left_row(t: Array) -> dict[str, Array]:
        log1p_t_over_scale = np.log1p(t / scale)
        odds_log1p_t_over_scale_shape = (1 / np.expm1(log1p_t_over_scale * shape))
        product = odds_log1p_t_over_scale_shape**2 * (odds_log1p_t_over_scale_shape + 1)
        product_2 = odds_log1p_t_over_scale_shape * (odds_log1p_t_over_scale_shape + 1) ** 2
        one_over_scale_squared = 1 / scale**2
        total = 1 + t / scale
        product_3 = log1p_t_over_scale**2 * one_over_scale_squared * shape * t / total
        product_4 = 2 * odds_log1p_t_over_scale_shape * t / (scale**3 * total)
        one_over_scale_to_4 = 1 / scale**4
        one_over_total_squared = 1 / total**2
        one_over_total_squared_t_squared = one_over_total_squared * t**2
        product_5 = odds_log1p_t_over_scale_shape * one_over_scale_to_4 * one_over_total_squared_t_squared
        product_6 = product_5 * (odds_log1p_t_over_scale_shape + 1)
        product_7 = log1p_t_over_scale * one_over_scale_to_4 * one_over_total_squared_t_squared * shape**2
        product_8 = t**3 / (scale**6 * total**3)
        one_over_scale_to_5 = 1 / scale**5
        product_8_shape_cubed = product_8 * shape**3
        return {
            "shape shape shape": log1p_t_over_scale**3 * product + log1p_t_over_scale**3 * product_2,
            "shape shape scale": 2 * log1p_t_over_scale * odds_log1p_t_over_scale_shape * one_over_scale_squared * t
            * (odds_log1p_t_over_scale_shape + 1) / total - product * product_3 - product_2 * product_3,
            "shape scale scale": -log1p_t_over_scale * product_4 * shape * (odds_log1p_t_over_scale_shape + 1)
            + log1p_t_over_scale * product_6 * shape + product * product_7 + product_2 * product_7 + product_4
            - product_5 - 2 * product_6 * shape,
            "scale scale scale": -6 * odds_log1p_t_over_scale_shape * one_over_scale_to_4 * shape * t / total
            + 6 * odds_log1p_t_over_scale_shape * one_over_scale_to_5 * one_over_total_squared * shape**2 * t**2
            * (odds_log1p_t_over_scale_shape + 1)
            + 6 * odds_log1p_t_over_scale_shape * one_over_scale_to_5 * one_over_total_squared * shape * t**2
            - 3 * odds_log1p_t_over_scale_shape * product_8 * shape**2 * (odds_log1p_t_over_scale_shape + 1)
            - 2 * odds_log1p_t_over_scale_shape * product_8 * shape - product * product_8_shape_cubed
            - product_2 * product_8_shape_cubed,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        log1p_t_over_scale = np.log1p(t / scale)
        log1p_t_upper_over_scale = np.log1p(t_upper / scale)
        power = (log1p_t_over_scale - log1p_t_upper_over_scale) ** 3
        odds_term = (1 / np.expm1(-log1p_t_over_scale * shape + log1p_t_upper_over_scale * shape))
        product = odds_term**2 * (odds_term + 1)
        product_2 = odds_term * (odds_term + 1) ** 2
        one_over_scale_squared = 1 / scale**2
        total = 1 + t / scale
        product_3 = one_over_scale_squared * t / total
        total_2 = 1 + t_upper / scale
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        product_4 = odds_term_odds_term_plus_1 * (log1p_t_over_scale - log1p_t_upper_over_scale)
        total_3 = one_over_scale_squared * shape * t_upper / total_2 - product_3 * shape
        product_5 = total_3 * (log1p_t_over_scale - log1p_t_upper_over_scale) ** 2
        one_over_scale_to_4 = 1 / scale**4
        product_6 = t_upper**2 / total_2**2
        one_over_scale_cubed = 1 / scale**3
        product_7 = 2 * one_over_scale_cubed * t_upper / total_2
        t_squared_over_total_squared = t**2 / total**2
        product_8 = 2 * one_over_scale_cubed * t / total
        total_4 = -one_over_scale_to_4 * t_squared_over_total_squared + product_8
        product_9 = total_3**2 * (log1p_t_over_scale - log1p_t_upper_over_scale)
        product_10 = one_over_scale_to_4 * product_6 * shape
        product_11 = one_over_scale_to_4 * shape * t_squared_over_total_squared
        total_5 = product_10 - product_11 - product_7 * shape + product_8 * shape
        product_12 = 6 * one_over_scale_to_4 * shape * t / total
        one_over_scale_to_6 = 1 / scale**6
        product_13 = 2 * one_over_scale_to_6 * shape * t**3 / total**3
        shape_over_scale_to_5 = 6 * shape / scale**5
        one_over_scale_cubed_shape = 4 * one_over_scale_cubed * shape
        return {
            "shape shape shape": -power * product - power * product_2,
            "shape shape scale": -product * product_5 - product_2 * product_5
            - product_4 * (2 * one_over_scale_squared * t_upper / total_2 - 2 * product_3),
            "shape scale scale": -odds_term * (one_over_scale_to_4 * product_6 - product_7 + total_4)
            - 2 * odds_term_odds_term_plus_1 * total_3 * (one_over_scale_squared * t_upper / total_2 - product_3)
            - product * product_9 - product_2 * product_9 - product_4 * total_5 - total_4,
            "scale scale scale": -odds_term
            * (6 * one_over_scale_to_4 * shape * t_upper / total_2
                + 2 * one_over_scale_to_6 * shape * t_upper**3 / total_2**3 - product_12 - product_13
                - product_6 * shape_over_scale_to_5 + shape_over_scale_to_5 * t_squared_over_total_squared)
            - odds_term_odds_term_plus_1 * total_3 * total_5
            - odds_term_odds_term_plus_1 * total_3
            * (one_over_scale_cubed_shape * t / total - one_over_scale_cubed_shape * t_upper / total_2 + 2 * product_10
                - 2 * product_11) - product * total_3**3 + product_12 + product_13 - product_2 * total_3**3
            - shape_over_scale_to_5 * t_squared_over_total_squared,
        }

    from_statistics: dict[str, Array] = {"shape shape shape": 2 * failures / shape**3}
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=left_row, interval=interval_row)


# Classical estimators -------------------------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"scale power": 1}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(shape: Array, scale: Array, t: Array) -> Array:
    """The log of reliability(t) = exp(-shape*log(1 + t/scale))."""
    return -shape * np.log1p(t / scale)


def log_reliability_derivatives(shape: Array, scale: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    total = 1 + t / scale
    t_over_scale_squared_total = t / (scale**2 * total)
    return {
        "shape": -np.log1p(t / scale),
        "scale": shape * t_over_scale_squared_total,
        "shape scale": t_over_scale_squared_total,
        "scale scale": -2 * shape * t / (scale**3 * total) + shape * t**2 / (scale**4 * total**2),
    }


def log_hazard(shape: Array, scale: Array, t: Array) -> Array:
    """The log of hazard(t) = shape/(scale + t)."""
    return np.log(shape) - np.log(scale + t)


def log_hazard_derivatives(shape: Array, scale: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {
        "shape": 1 / shape,
        "scale": -1 / (scale + t),
        "shape shape": -1 / shape**2,
        "scale scale": 1 / (scale + t) ** 2,
    }


def log_quantile(shape: Array, scale: Array, probability: Array) -> Array:
    """The log of quantile(probability) = scale*(1 - exp(log(1 - probability)/shape))*exp(-log(1 -
    probability)/shape).
    """
    log1p_probability_over_shape = np.log1p(-probability) / shape
    return -log1p_probability_over_shape + np.log(scale) + log1mexp(log1p_probability_over_shape)


def log_quantile_derivatives(shape: Array, scale: Array, probability: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    log1p_probability = np.log1p(-probability)
    product = log1p_probability / shape**2
    odds_term = (1 / np.expm1(-log1p_probability / shape))
    product_2 = 2 * log1p_probability / shape**3
    return {
        "shape": odds_term * product + product,
        "scale": 1 / scale,
        "shape shape": -log1p_probability**2 * odds_term * (odds_term + 1) / shape**4 - odds_term * product_2
        - product_2,
        "scale scale": -1 / scale**2,
    }


def log_mtbf(shape: Array, scale: Array) -> Array:
    """The log of mtbf = Piecewise((scale/(shape - 1), shape > 1), (oo, True))."""
    return np.where(shape > 1, np.log(scale) + np.log(1 / (shape - 1)), np.inf)


def log_mtbf_derivatives(shape: Array, scale: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {
        "shape": np.where(shape > 1, -1 / (shape - 1), 0),
        "scale": np.where(shape > 1, 1 / scale, 0),
        "shape shape": np.where(shape > 1, 1 / (shape - 1) ** 2, 0),
        "scale scale": np.where(shape > 1, -1 / scale**2, 0),
    }


# The posterior under shape ~ gamma(shape_shape, shape_rate) -----------------------------------------------------------


def family_on_shape_evidence(
    scale: Array, failures: Array, shape_rate: Array, shape_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over scale, of the evidence, the integral of the posterior's kernel:

    Integral((shape_rate + sum(log(1 + t/scale) over failed) + sum(log(1 + t/scale) over right))^(-failures -
    shape_shape)*exp(-sum(log(scale + t) over failed))*gamma(failures + shape_shape), (scale, 0, oo))

    The kernel is shape^(failures + shape_shape - 1)*exp(-shape*shape_rate - shape*sum(log(1 + t/scale) over
    failed) - shape*sum(log(1 + t/scale) over right) - sum(log(scale + t) over failed)).

    The prior of scale is any, and multiplies this integrand and those below.

    It needs failures + shape_shape > 0 and shape_rate + sum(log(1 + t/scale) over failed) + sum(log(1 + t/scale)
    over right) > 0, for all scale.

    Rules: shape: gamma kernel.
    """
    failed_log_scale_plus_t = sample.failed.sum_log(lambda t: scale + t)
    failed_log1p_t_over_scale = sample.failed.sum(lambda t: np.log1p(t / scale))
    right_log1p_t_over_scale = sample.right.sum(lambda t: np.log1p(t / scale))
    total = failed_log1p_t_over_scale + right_log1p_t_over_scale + shape_rate
    value = -failed_log_scale_plus_t - (failures + shape_shape) * np.log(total) + gammaln(failures + shape_shape)
    return value, {
        "failures + shape_shape > 0": failures + shape_shape,
        "shape_rate + sum(log(1 + t/scale) over failed) + sum(log(1 + t/scale) " "over right) > 0": total,
    }


def family_on_shape_shape_power(
    scale: Array, failures: Array, order: Array, shape_rate: Array, shape_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over scale, of E[shape^order] times the evidence:

    Integral((shape_rate + sum(log(1 + t/scale) over failed) + sum(log(1 + t/scale) over right))^(-failures -
    order - shape_shape)*exp(-sum(log(scale + t) over failed))*gamma(failures + order + shape_shape), (scale, 0,
    oo))

    It needs failures + order + shape_shape > 0 and shape_rate + sum(log(1 + t/scale) over failed) + sum(log(1 +
    t/scale) over right) > 0, for all scale.

    Rules: shape: gamma kernel.
    """
    failed_log_scale_plus_t = sample.failed.sum_log(lambda t: scale + t)
    failed_log1p_t_over_scale = sample.failed.sum(lambda t: np.log1p(t / scale))
    right_log1p_t_over_scale = sample.right.sum(lambda t: np.log1p(t / scale))
    total = failures + order + shape_shape
    total_2 = failed_log1p_t_over_scale + right_log1p_t_over_scale + shape_rate
    value = -failed_log_scale_plus_t - total * np.log(total_2) + gammaln(total)
    return value, {
        "failures + order + shape_shape > 0": total,
        "shape_rate + sum(log(1 + t/scale) over failed) + sum(log(1 + t/scale) " "over right) > 0": total_2,
    }


def family_on_shape_shape_exponential(
    scale: Array, failures: Array, order: Array, shape_rate: Array, shape_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over scale, of E[exp(order*shape)] times the evidence:

    Integral((-order + shape_rate + sum(log(1 + t/scale) over failed) + sum(log(1 + t/scale) over
    right))^(-failures - shape_shape)*exp(-sum(log(scale + t) over failed))*gamma(failures + shape_shape), (scale,
    0, oo))

    It needs shape_rate + sum(log(1 + t/scale) over failed) + sum(log(1 + t/scale) over right) > order, for all
    scale.

    Rules: shape: gamma kernel.
    """
    failed_log_scale_plus_t = sample.failed.sum_log(lambda t: scale + t)
    failed_log1p_t_over_scale = sample.failed.sum(lambda t: np.log1p(t / scale))
    right_log1p_t_over_scale = sample.right.sum(lambda t: np.log1p(t / scale))
    total = failed_log1p_t_over_scale - order + right_log1p_t_over_scale + shape_rate
    value = -failed_log_scale_plus_t - (failures + shape_shape) * np.log(total) + gammaln(failures + shape_shape)
    return value, {
        "shape_rate + sum(log(1 + t/scale) over failed) + sum(log(1 + t/scale) " "over right) > order": total,
    }


def family_on_shape_scale_power(
    scale: Array, failures: Array, order: Array, shape_rate: Array, shape_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over scale, of E[scale^order] times the evidence:

    Integral(scale^order*(shape_rate + sum(log(1 + t/scale) over failed) + sum(log(1 + t/scale) over
    right))^(-failures - shape_shape)*exp(-sum(log(scale + t) over failed))*gamma(failures + shape_shape), (scale,
    0, oo))

    It needs shape_rate + sum(log(1 + t/scale) over failed) + sum(log(1 + t/scale) over right) > 0, for all scale.

    Rules: shape: gamma kernel.
    """
    failed_log_scale_plus_t = sample.failed.sum_log(lambda t: scale + t)
    failed_log1p_t_over_scale = sample.failed.sum(lambda t: np.log1p(t / scale))
    right_log1p_t_over_scale = sample.right.sum(lambda t: np.log1p(t / scale))
    total = failed_log1p_t_over_scale + right_log1p_t_over_scale + shape_rate
    value = (
        -failed_log_scale_plus_t + order * np.log(scale) - (failures + shape_shape) * np.log(total)
        + gammaln(failures + shape_shape)
    )
    return value, {"shape_rate + sum(log(1 + t/scale) over failed) + sum(log(1 + t/scale) " "over right) > 0": total}


def family_on_shape_scale_exponential(
    scale: Array, failures: Array, order: Array, shape_rate: Array, shape_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over scale, of E[exp(order*scale)] times the evidence:

    Integral((shape_rate + sum(log(1 + t/scale) over failed) + sum(log(1 + t/scale) over right))^(-failures -
    shape_shape)*exp(order*scale - sum(log(scale + t) over failed))*gamma(failures + shape_shape), (scale, 0, oo))

    It needs shape_rate + sum(log(1 + t/scale) over failed) + sum(log(1 + t/scale) over right) > 0, for all scale.

    Rules: shape: gamma kernel.
    """
    failed_log_scale_plus_t = sample.failed.sum_log(lambda t: scale + t)
    failed_log1p_t_over_scale = sample.failed.sum(lambda t: np.log1p(t / scale))
    right_log1p_t_over_scale = sample.right.sum(lambda t: np.log1p(t / scale))
    total = failed_log1p_t_over_scale + right_log1p_t_over_scale + shape_rate
    value = (
        -failed_log_scale_plus_t + order * scale - (failures + shape_shape) * np.log(total)
        + gammaln(failures + shape_shape)
    )
    return value, {"shape_rate + sum(log(1 + t/scale) over failed) + sum(log(1 + t/scale) " "over right) > 0": total}


def family_on_shape_reliability_power(
    scale: Array, failures: Array, order: Array, shape_rate: Array, shape_shape: Array, t: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over scale, of E[reliability(t)^order] times the evidence:

    Integral((order*log(1 + t/scale) + shape_rate + sum(log(1 + t/scale) over failed) + sum(log(1 + t/scale) over
    right))^(-failures - shape_shape)*exp(-sum(log(scale + t) over failed))*gamma(failures + shape_shape), (scale,
    0, oo))

    It needs order*log(1 + t/scale) + shape_rate + sum(log(1 + t/scale) over failed) + sum(log(1 + t/scale) over
    right) > 0, for all scale.

    Rules: shape: gamma kernel.
    """
    failed_log_scale_plus_t = sample.failed.sum_log(lambda t: scale + t)
    failed_log1p_t_over_scale = sample.failed.sum(lambda t: np.log1p(t / scale))
    right_log1p_t_over_scale = sample.right.sum(lambda t: np.log1p(t / scale))
    total = failed_log1p_t_over_scale + order * np.log1p(t / scale) + right_log1p_t_over_scale + shape_rate
    value = -failed_log_scale_plus_t - (failures + shape_shape) * np.log(total) + gammaln(failures + shape_shape)
    return value, {
        "order*log(1 + t/scale) + shape_rate + sum(log(1 + t/scale) over failed"
        ") + sum(log(1 + t/scale) over right) > 0": total,
    }


def family_on_shape_hazard_power(
    scale: Array, failures: Array, order: Array, shape_rate: Array, shape_shape: Array, t: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over scale, of E[hazard(t)^order] times the evidence:

    Integral((shape_rate + sum(log(1 + t/scale) over failed) + sum(log(1 + t/scale) over right))^(-failures -
    order - shape_shape)*exp(-sum(log(scale + t) over failed))*gamma(failures + order + shape_shape)/(scale +
    t)^order, (scale, 0, oo))

    It needs failures + order + shape_shape > 0 and shape_rate + sum(log(1 + t/scale) over failed) + sum(log(1 +
    t/scale) over right) > 0, for all scale.

    Rules: shape: gamma kernel.
    """
    failed_log_scale_plus_t = sample.failed.sum_log(lambda t: scale + t)
    failed_log1p_t_over_scale = sample.failed.sum(lambda t: np.log1p(t / scale))
    right_log1p_t_over_scale = sample.right.sum(lambda t: np.log1p(t / scale))
    total = failures + order + shape_shape
    total_2 = failed_log1p_t_over_scale + right_log1p_t_over_scale + shape_rate
    value = -failed_log_scale_plus_t - order * np.log(scale + t) - total * np.log(total_2) + gammaln(total)
    return value, {
        "failures + order + shape_shape > 0": total,
        "shape_rate + sum(log(1 + t/scale) over failed) + sum(log(1 + t/scale) " "over right) > 0": total_2,
    }


def family_on_shape_hazard_exponential(
    scale: Array, failures: Array, order: Array, shape_rate: Array, shape_shape: Array, t: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over scale, of E[exp(order*hazard(t))] times the evidence:

    Integral((-order/(scale + t) + shape_rate + sum(log(1 + t/scale) over failed) + sum(log(1 + t/scale) over
    right))^(-failures - shape_shape)*exp(-sum(log(scale + t) over failed))*gamma(failures + shape_shape), (scale,
    0, oo))

    It needs shape_rate + sum(log(1 + t/scale) over failed) + sum(log(1 + t/scale) over right) > order/(scale +
    t), for all scale.

    Rules: shape: gamma kernel.
    """
    failed_log_scale_plus_t = sample.failed.sum_log(lambda t: scale + t)
    failed_log1p_t_over_scale = sample.failed.sum(lambda t: np.log1p(t / scale))
    right_log1p_t_over_scale = sample.right.sum(lambda t: np.log1p(t / scale))
    total = failed_log1p_t_over_scale - order / (scale + t) + right_log1p_t_over_scale + shape_rate
    value = -failed_log_scale_plus_t - (failures + shape_shape) * np.log(total) + gammaln(failures + shape_shape)
    return value, {
        "shape_rate + sum(log(1 + t/scale) over failed) + sum(log(1 + t/scale) " "over right) > order/(scale + t)":
        total,
    }


MODEL = Model(
    name="lomax",
    description="Exponential lives whose rates vary from unit to unit by a gamma law.",
    law="survival = (1 + t/scale)^(-shape)",
    parameters={"shape": ("0", "inf"), "scale": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    thresholds=(None, None),
    smooth=True,
    support=support,
    statistics={"failures": failures},
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=third_derivatives,
    time_units=time_units,
    mle=None,
    moments=None,
    information=None,
    priors={},
    targets={
        "reliability(t)": Target("reliability", "exp(-shape*log(1 + t/scale))", ("t",), ("0", "1"), True,
            log_reliability, log_reliability_derivatives, smooth=True),
        "hazard(t)": Target("hazard", "shape/(scale + t)", ("t",), ("0", "inf"), True, log_hazard,
            log_hazard_derivatives, smooth=True),
        "quantile(probability)": Target("quantile",
            "scale*(1 - exp(log(1 - probability)/shape))*exp(-log(1 - probability)/" "shape)", ("probability",),
            ("0", "inf"), True, log_quantile, log_quantile_derivatives, smooth=True),
        "mtbf": Target("mtbf", "Piecewise((scale/(shape - 1), shape > 1), (oo, True))", (), ("0", "inf"), True,
            log_mtbf, log_mtbf_derivatives, smooth=False),
    },
    posteriors=(
        Posterior(
            prior=None,
            families={"shape": ("gamma", ("shape_shape", "shape_rate"))},
            kinds=("failed", "right"),
            evidence=Formula(family_on_shape_evidence, normalised=False, over="scale"),
            expectations={
                ("shape", "power"): Formula(family_on_shape_shape_power, normalised=False, over="scale"),
                ("shape", "exponential"): Formula(family_on_shape_shape_exponential, normalised=False, over="scale"),
                ("scale", "power"): Formula(family_on_shape_scale_power, normalised=False, over="scale"),
                ("scale", "exponential"): Formula(family_on_shape_scale_exponential, normalised=False, over="scale"),
                ("reliability(t)", "power"): Formula(family_on_shape_reliability_power, normalised=False, over="scale"),
                ("hazard(t)", "power"): Formula(family_on_shape_hazard_power, normalised=False, over="scale"),
                ("hazard(t)", "exponential"):
                Formula(family_on_shape_hazard_exponential, normalised=False, over="scale"),
            },
        ),
    ),
)
