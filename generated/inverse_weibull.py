# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""inverse_weibull: The reciprocal of a Weibull life, also known as the Frechet law.

cdf = exp(-(scale/t)^shape)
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

    failures*(shape*log(scale) + log(shape)) + sum_log_t*(-shape - 1) - sum((scale/t)^shape over failed)
    """
    failed_scale_over_t_to_shape = sample.failed.sum(lambda t: (scale / t) ** shape)
    left_scale_over_t_to_shape = sample.left.sum(lambda t: (scale / t) ** shape)
    rowsum_term = sample.interval.sum(lambda t, t_upper: log1mexp(-(scale / t) ** shape))
    rowsum_term_2 = sample.right.sum(lambda t: log1mexp(-(scale / t) ** shape))
    rowsum_term_3 = (
        sample.interval.sum(lambda t, t_upper:
            log1mexp(-log1mexp(-(scale / t) ** shape) + log1mexp(-(scale / t_upper) ** shape)))
    )
    return (
        -failed_scale_over_t_to_shape + failures * (shape * np.log(scale) + np.log(shape)) - left_scale_over_t_to_shape
        + rowsum_term + rowsum_term_2 + rowsum_term_3 + sum_log_t * (-shape - 1)
    )


def derivatives(shape: Array, scale: Array, failures: Array, sum_log_t: Array, sample: Sample) -> dict[str, Array]:
    """The score and the Hessian.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        log_scale_over_t = np.log(scale / t)
        scale_over_t_to_shape = (scale / t) ** shape
        one_over_scale_squared = 1 / scale**2
        return {
            "shape": -log_scale_over_t * scale_over_t_to_shape,
            "scale": -scale_over_t_to_shape * shape / scale,
            "shape shape": -log_scale_over_t**2 * scale_over_t_to_shape,
            "shape scale": -log_scale_over_t * scale_over_t_to_shape * shape / scale - scale_over_t_to_shape / scale,
            "scale scale": -one_over_scale_squared * scale_over_t_to_shape * shape**2
            + one_over_scale_squared * scale_over_t_to_shape * shape,
        }

    def right_row(t: Array) -> dict[str, Array]:
        log_scale_over_t = np.log(scale / t)
        scale_over_t_to_shape = (scale / t) ** shape
        odds_scale_over_t_to_shape = (1 / np.expm1(scale_over_t_to_shape))
        product = log_scale_over_t * odds_scale_over_t_to_shape * scale_over_t_to_shape
        product_2 = odds_scale_over_t_to_shape * scale_over_t_to_shape / scale
        product_3 = odds_scale_over_t_to_shape * (scale / t) ** (2 * shape) * (odds_scale_over_t_to_shape + 1)
        one_over_scale_squared = 1 / scale**2
        return {
            "shape": product,
            "scale": product_2 * shape,
            "shape shape": log_scale_over_t**2 * odds_scale_over_t_to_shape * scale_over_t_to_shape
            - log_scale_over_t**2 * product_3,
            "shape scale": -log_scale_over_t * product_3 * shape / scale + product * shape / scale + product_2,
            "scale scale": odds_scale_over_t_to_shape * one_over_scale_squared * scale_over_t_to_shape * shape**2
            - odds_scale_over_t_to_shape * one_over_scale_squared * scale_over_t_to_shape * shape
            - one_over_scale_squared * product_3 * shape**2,
        }

    def left_row(t: Array) -> dict[str, Array]:
        log_scale_over_t = np.log(scale / t)
        scale_over_t_to_shape = (scale / t) ** shape
        one_over_scale_squared = 1 / scale**2
        return {
            "shape": -log_scale_over_t * scale_over_t_to_shape,
            "scale": -scale_over_t_to_shape * shape / scale,
            "shape shape": -log_scale_over_t**2 * scale_over_t_to_shape,
            "shape scale": -log_scale_over_t * scale_over_t_to_shape * shape / scale - scale_over_t_to_shape / scale,
            "scale scale": -one_over_scale_squared * scale_over_t_to_shape * shape**2
            + one_over_scale_squared * scale_over_t_to_shape * shape,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        log_scale_over_t = np.log(scale / t)
        scale_over_t_to_shape = (scale / t) ** shape
        odds_scale_over_t_to_shape = (1 / np.expm1(scale_over_t_to_shape))
        product = log_scale_over_t * odds_scale_over_t_to_shape * scale_over_t_to_shape
        scale_over_t_upper_to_shape = (scale / t_upper) ** shape
        odds_term = (1 / np.expm1(log1mexp(-scale_over_t_to_shape) - log1mexp(-scale_over_t_upper_to_shape)))
        log_scale_over_t_upper = np.log(scale / t_upper)
        odds_scale_over_t_upper_to_shape = (1 / np.expm1(scale_over_t_upper_to_shape))
        total = log_scale_over_t_upper * odds_scale_over_t_upper_to_shape * scale_over_t_upper_to_shape - product
        product_2 = odds_scale_over_t_to_shape * scale_over_t_to_shape / scale
        total_2 = odds_scale_over_t_upper_to_shape * scale_over_t_upper_to_shape * shape / scale - product_2 * shape
        product_3 = (
            odds_scale_over_t_upper_to_shape * (scale / t_upper) ** (2 * shape) * (odds_scale_over_t_upper_to_shape + 1)
        )
        product_4 = odds_scale_over_t_to_shape * (scale / t) ** (2 * shape) * (odds_scale_over_t_to_shape + 1)
        total_3 = (
            -log_scale_over_t**2 * odds_scale_over_t_to_shape * scale_over_t_to_shape + log_scale_over_t**2 * product_4
        )
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        total_4 = log_scale_over_t * product_4 * shape / scale - product * shape / scale - product_2
        one_over_scale_squared = 1 / scale**2
        product_5 = one_over_scale_squared * shape**2
        total_5 = (
            odds_scale_over_t_to_shape * one_over_scale_squared * scale_over_t_to_shape * shape
            - odds_scale_over_t_to_shape * product_5 * scale_over_t_to_shape + product_4 * product_5
        )
        return {
            "shape": -odds_term * total + product,
            "scale": -odds_term * total_2 + product_2 * shape,
            "shape shape": -odds_term * (log_scale_over_t_upper**2 * odds_scale_over_t_upper_to_shape
                * scale_over_t_upper_to_shape - log_scale_over_t_upper**2 * product_3 + total_3)
            - odds_term_odds_term_plus_1 * total**2 - total_3,
            "shape scale": -odds_term * total * total_2 * (odds_term + 1)
            - odds_term * (log_scale_over_t_upper * odds_scale_over_t_upper_to_shape * scale_over_t_upper_to_shape
                * shape / scale - log_scale_over_t_upper * product_3 * shape / scale
                + odds_scale_over_t_upper_to_shape * scale_over_t_upper_to_shape / scale + total_4) - total_4,
            "scale scale": -odds_term * (-odds_scale_over_t_upper_to_shape * one_over_scale_squared
                * scale_over_t_upper_to_shape * shape
                + odds_scale_over_t_upper_to_shape * product_5 * scale_over_t_upper_to_shape - product_3 * product_5
                + total_5) - odds_term_odds_term_plus_1 * total_2**2 - total_5,
        }

    from_statistics: dict[str, Array] = {
        "shape": failures * (np.log(scale) + 1 / shape) - sum_log_t,
        "scale": failures * shape / scale,
        "shape shape": -failures / shape**2,
        "shape scale": failures / scale,
        "scale scale": -failures * shape / scale**2,
    }
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=left_row, interval=interval_row)


def third_derivatives(shape: Array, scale: Array, failures: Array, sample: Sample) -> dict[str, Array]:
    """Lindley's L_ijk.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        scale_over_t_to_shape = (scale / t) ** shape
        log_scale_over_t = np.log(scale / t)
        one_over_scale_squared = 1 / scale**2
        one_over_scale_cubed = 1 / scale**3
        return {
            "shape shape shape": -log_scale_over_t**3 * scale_over_t_to_shape,
            "shape shape scale": -log_scale_over_t**2 * scale_over_t_to_shape * shape / scale
            - 2 * log_scale_over_t * scale_over_t_to_shape / scale,
            "shape scale scale": -log_scale_over_t * one_over_scale_squared * scale_over_t_to_shape * shape**2
            + log_scale_over_t * one_over_scale_squared * scale_over_t_to_shape * shape
            - 2 * one_over_scale_squared * scale_over_t_to_shape * shape
            + one_over_scale_squared * scale_over_t_to_shape,
            "scale scale scale": -one_over_scale_cubed * scale_over_t_to_shape * shape**3
            + 3 * one_over_scale_cubed * scale_over_t_to_shape * shape**2
            - 2 * one_over_scale_cubed * scale_over_t_to_shape * shape,
        }

    def right_row(t: Array) -> dict[str, Array]:
        log_scale_over_t = np.log(scale / t)
        scale_over_t_to_shape = (scale / t) ** shape
        odds_scale_over_t_to_shape = (1 / np.expm1(scale_over_t_to_shape))
        product = odds_scale_over_t_to_shape * (scale / t) ** (2 * shape) * (odds_scale_over_t_to_shape + 1)
        scale_over_t_to_shape_2 = (scale / t) ** (3 * shape)
        product_2 = log_scale_over_t**3 * scale_over_t_to_shape_2
        product_3 = odds_scale_over_t_to_shape**2 * (odds_scale_over_t_to_shape + 1)
        product_4 = odds_scale_over_t_to_shape * (odds_scale_over_t_to_shape + 1) ** 2
        product_5 = odds_scale_over_t_to_shape * scale_over_t_to_shape / scale
        log_scale_over_t_squared_shape = log_scale_over_t**2 * shape
        one_over_scale_squared = 1 / scale**2
        product_6 = odds_scale_over_t_to_shape * one_over_scale_squared * scale_over_t_to_shape
        product_7 = log_scale_over_t * one_over_scale_squared * shape**2
        one_over_scale_cubed = 1 / scale**3
        product_8 = odds_scale_over_t_to_shape * one_over_scale_cubed * scale_over_t_to_shape
        one_over_scale_cubed_shape_cubed = one_over_scale_cubed * shape**3
        return {
            "shape shape shape": log_scale_over_t**3 * odds_scale_over_t_to_shape * scale_over_t_to_shape
            - 3 * log_scale_over_t**3 * product + product_2 * product_3 + product_2 * product_4,
            "shape shape scale": -3 * log_scale_over_t**2 * product * shape / scale
            - 2 * log_scale_over_t * product / scale + 2 * log_scale_over_t * product_5
            + log_scale_over_t_squared_shape * product_3 * scale_over_t_to_shape_2 / scale
            + log_scale_over_t_squared_shape * product_4 * scale_over_t_to_shape_2 / scale
            + log_scale_over_t_squared_shape * product_5,
            "shape scale scale": log_scale_over_t * one_over_scale_squared * product * shape
            + log_scale_over_t * product_6 * shape**2 - log_scale_over_t * product_6 * shape
            - 2 * one_over_scale_squared * product * shape - 3 * product * product_7
            + product_3 * product_7 * scale_over_t_to_shape_2 + product_4 * product_7 * scale_over_t_to_shape_2
            + 2 * product_6 * shape - product_6,
            "scale scale scale": 3 * one_over_scale_cubed * product * shape**2
            - 3 * one_over_scale_cubed_shape_cubed * product
            + one_over_scale_cubed_shape_cubed * product_3 * scale_over_t_to_shape_2
            + one_over_scale_cubed_shape_cubed * product_4 * scale_over_t_to_shape_2 + product_8 * shape**3
            - 3 * product_8 * shape**2 + 2 * product_8 * shape,
        }

    def left_row(t: Array) -> dict[str, Array]:
        scale_over_t_to_shape = (scale / t) ** shape
        log_scale_over_t = np.log(scale / t)
        one_over_scale_squared = 1 / scale**2
        one_over_scale_cubed = 1 / scale**3
        return {
            "shape shape shape": -log_scale_over_t**3 * scale_over_t_to_shape,
            "shape shape scale": -log_scale_over_t**2 * scale_over_t_to_shape * shape / scale
            - 2 * log_scale_over_t * scale_over_t_to_shape / scale,
            "shape scale scale": -log_scale_over_t * one_over_scale_squared * scale_over_t_to_shape * shape**2
            + log_scale_over_t * one_over_scale_squared * scale_over_t_to_shape * shape
            - 2 * one_over_scale_squared * scale_over_t_to_shape * shape
            + one_over_scale_squared * scale_over_t_to_shape,
            "scale scale scale": -one_over_scale_cubed * scale_over_t_to_shape * shape**3
            + 3 * one_over_scale_cubed * scale_over_t_to_shape * shape**2
            - 2 * one_over_scale_cubed * scale_over_t_to_shape * shape,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        log_scale_over_t = np.log(scale / t)
        scale_over_t_to_shape = (scale / t) ** shape
        odds_scale_over_t_to_shape = (1 / np.expm1(scale_over_t_to_shape))
        product = log_scale_over_t**3 * odds_scale_over_t_to_shape * scale_over_t_to_shape
        product_2 = odds_scale_over_t_to_shape * (scale / t) ** (2 * shape) * (odds_scale_over_t_to_shape + 1)
        log_scale_over_t_cubed_product_2 = 3 * log_scale_over_t**3 * product_2
        scale_over_t_to_shape_2 = (scale / t) ** (3 * shape)
        product_3 = log_scale_over_t**3 * scale_over_t_to_shape_2
        product_4 = odds_scale_over_t_to_shape**2 * (odds_scale_over_t_to_shape + 1)
        product_5 = odds_scale_over_t_to_shape * (odds_scale_over_t_to_shape + 1) ** 2
        product_6 = log_scale_over_t * odds_scale_over_t_to_shape * scale_over_t_to_shape
        log_scale_over_t_upper = np.log(scale / t_upper)
        scale_over_t_upper_to_shape = (scale / t_upper) ** shape
        odds_scale_over_t_upper_to_shape = (1 / np.expm1(scale_over_t_upper_to_shape))
        total = log_scale_over_t_upper * odds_scale_over_t_upper_to_shape * scale_over_t_upper_to_shape - product_6
        odds_term = (1 / np.expm1(log1mexp(-scale_over_t_to_shape) - log1mexp(-scale_over_t_upper_to_shape)))
        product_7 = odds_term**2 * (odds_term + 1)
        product_8 = odds_term * (odds_term + 1) ** 2
        product_9 = log_scale_over_t_upper**2 * odds_scale_over_t_upper_to_shape * scale_over_t_upper_to_shape
        product_10 = log_scale_over_t**2 * odds_scale_over_t_to_shape * scale_over_t_to_shape
        product_11 = log_scale_over_t**2 * product_2
        scale_over_t_upper_to_shape_2 = (scale / t_upper) ** (2 * shape)
        product_12 = (
            odds_scale_over_t_upper_to_shape * scale_over_t_upper_to_shape_2 * (odds_scale_over_t_upper_to_shape + 1)
        )
        product_13 = log_scale_over_t_upper**2 * product_12
        total_2 = -product_10 + product_11 - product_13 + product_9
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        scale_over_t_upper_to_shape_3 = (scale / t_upper) ** (3 * shape)
        power = (odds_scale_over_t_upper_to_shape + 1) ** 2
        product_6_over_scale = 2 * product_6 / scale
        product_10_shape_over_scale = product_10 * shape / scale
        product_14 = 2 * log_scale_over_t * product_2 / scale
        shape_over_scale = 3 * shape / scale
        product_15 = log_scale_over_t**2 * shape / scale
        product_16 = product_15 * product_4 * scale_over_t_to_shape_2
        product_17 = product_15 * product_5 * scale_over_t_to_shape_2
        product_18 = odds_scale_over_t_to_shape * scale_over_t_to_shape / scale
        total_3 = odds_scale_over_t_upper_to_shape * scale_over_t_upper_to_shape * shape / scale - product_18 * shape
        total_squared_total_3 = total**2 * total_3
        product_19 = odds_scale_over_t_upper_to_shape * scale_over_t_upper_to_shape / scale
        shape_over_scale_2 = 2 * shape / scale
        product_20 = log_scale_over_t_upper * odds_scale_over_t_upper_to_shape * scale_over_t_upper_to_shape
        one_over_scale_squared = 1 / scale**2
        product_21 = odds_scale_over_t_to_shape * one_over_scale_squared * scale_over_t_to_shape
        product_21_shape = 2 * product_21 * shape
        product_22 = one_over_scale_squared * product_6 * shape
        product_23 = one_over_scale_squared * shape**2
        one_over_scale_squared_shape = 2 * one_over_scale_squared * shape
        product_24 = log_scale_over_t * one_over_scale_squared * product_2 * shape
        product_25 = 3 * log_scale_over_t * product_2 * product_23
        product_26 = log_scale_over_t * product_23 * product_4 * scale_over_t_to_shape_2
        product_27 = log_scale_over_t * product_23 * product_5 * scale_over_t_to_shape_2
        total_total_3_squared = total * total_3**2
        product_28 = odds_scale_over_t_upper_to_shape * one_over_scale_squared * scale_over_t_upper_to_shape
        product_28_shape_squared = product_28 * shape**2
        product_21_shape_squared = product_21 * shape**2
        total_4 = (
            -product_12 * product_23 + product_2 * product_23 + product_21 * shape - product_21_shape_squared
            - product_28 * shape + product_28_shape_squared
        )
        total_5 = product_21_shape - 2 * product_28 * shape
        one_over_scale_cubed = 1 / scale**3
        product_29 = odds_scale_over_t_to_shape * one_over_scale_cubed * scale_over_t_to_shape
        product_29_shape = 2 * product_29 * shape
        shape_squared = 3 * shape**2
        one_over_scale_cubed_shape_cubed = one_over_scale_cubed * shape**3
        product_30 = odds_scale_over_t_to_shape * one_over_scale_cubed_shape_cubed * scale_over_t_to_shape
        product_31 = 3 * one_over_scale_cubed * product_2 * shape**2
        product_32 = 3 * one_over_scale_cubed_shape_cubed * product_2
        product_33 = one_over_scale_cubed_shape_cubed * product_4 * scale_over_t_to_shape_2
        product_34 = one_over_scale_cubed_shape_cubed * product_5 * scale_over_t_to_shape_2
        return {
            "shape shape shape": -log_scale_over_t_cubed_product_2
            - odds_term * (log_scale_over_t_cubed_product_2
                + log_scale_over_t_upper**3 * odds_scale_over_t_upper_to_shape**2 * scale_over_t_upper_to_shape_3
                * (odds_scale_over_t_upper_to_shape + 1)
                + log_scale_over_t_upper**3 * odds_scale_over_t_upper_to_shape * power * scale_over_t_upper_to_shape_3
                + log_scale_over_t_upper**3 * odds_scale_over_t_upper_to_shape * scale_over_t_upper_to_shape
                - 3 * log_scale_over_t_upper**3 * product_12 - product - product_3 * product_4 - product_3 * product_5)
            - odds_term_odds_term_plus_1 * total * total_2
            - odds_term_odds_term_plus_1 * total * (-2 * product_10 + 2 * product_11 - 2 * product_13 + 2 * product_9)
            + product + product_3 * product_4 + product_3 * product_5 - product_7 * total**3 - product_8 * total**3,
            "shape shape scale": -odds_term
            * (log_scale_over_t_upper**2 * odds_scale_over_t_upper_to_shape**2 * scale_over_t_upper_to_shape_3 * shape
                * (odds_scale_over_t_upper_to_shape + 1) / scale
                + log_scale_over_t_upper**2 * odds_scale_over_t_upper_to_shape * power * scale_over_t_upper_to_shape_3
                * shape / scale + log_scale_over_t_upper**2 * odds_scale_over_t_upper_to_shape
                * scale_over_t_upper_to_shape * shape / scale
                + 2 * log_scale_over_t_upper * odds_scale_over_t_upper_to_shape * scale_over_t_upper_to_shape / scale
                - 2 * log_scale_over_t_upper * product_12 / scale - product_10_shape_over_scale
                + product_11 * shape_over_scale - product_13 * shape_over_scale + product_14 - product_16 - product_17
                - product_6_over_scale) - odds_term_odds_term_plus_1 * total
            * (log_scale_over_t * product_2 * shape_over_scale_2
                - log_scale_over_t_upper * product_12 * shape_over_scale_2 - 2 * product_18 + 2 * product_19
                + product_20 * shape_over_scale_2 - product_6 * shape_over_scale_2)
            - odds_term_odds_term_plus_1 * total_2 * total_3 + product_10_shape_over_scale
            - product_11 * shape_over_scale - product_14 + product_16 + product_17 + product_6_over_scale
            - product_7 * total_squared_total_3 - product_8 * total_squared_total_3,
            "shape scale scale": -odds_term
            * (log_scale_over_t_upper * odds_scale_over_t_upper_to_shape**2 * one_over_scale_squared
                * scale_over_t_upper_to_shape_3 * shape**2 * (odds_scale_over_t_upper_to_shape + 1)
                + log_scale_over_t_upper * odds_scale_over_t_upper_to_shape * one_over_scale_squared * power
                * scale_over_t_upper_to_shape_3 * shape**2
                + log_scale_over_t_upper * odds_scale_over_t_upper_to_shape * one_over_scale_squared
                * scale_over_t_upper_to_shape * shape**2
                + log_scale_over_t_upper * odds_scale_over_t_upper_to_shape * one_over_scale_squared
                * scale_over_t_upper_to_shape_2 * shape * (odds_scale_over_t_upper_to_shape + 1)
                - 3 * log_scale_over_t_upper * product_12 * product_23 - one_over_scale_squared * product_20 * shape
                - one_over_scale_squared_shape * product_12 + one_over_scale_squared_shape * product_2 + product_21
                + product_22 - product_23 * product_6 - product_24 + product_25 - product_26 - product_27 - product_28
                - total_5) - odds_term_odds_term_plus_1 * total * total_4
            - 2 * odds_term_odds_term_plus_1 * total_3
            * (log_scale_over_t * product_2 * shape / scale - log_scale_over_t_upper * product_12 * shape / scale
                - product_18 + product_19 + product_20 * shape / scale - product_6 * shape / scale)
            - one_over_scale_squared_shape * product_2 - product_21 + product_21_shape - product_22
            + product_23 * product_6 + product_24 - product_25 + product_26 + product_27
            - product_7 * total_total_3_squared - product_8 * total_total_3_squared,
            "scale scale scale": -odds_term
            * (odds_scale_over_t_upper_to_shape**2 * one_over_scale_cubed * scale_over_t_upper_to_shape_3 * shape**3
                * (odds_scale_over_t_upper_to_shape + 1)
                + odds_scale_over_t_upper_to_shape * one_over_scale_cubed * power * scale_over_t_upper_to_shape_3
                * shape**3 + odds_scale_over_t_upper_to_shape * one_over_scale_cubed * scale_over_t_upper_to_shape
                * shape**3 + 2 * odds_scale_over_t_upper_to_shape * one_over_scale_cubed * scale_over_t_upper_to_shape
                * shape - odds_scale_over_t_upper_to_shape * one_over_scale_cubed * scale_over_t_upper_to_shape
                * shape_squared + 3 * odds_scale_over_t_upper_to_shape * one_over_scale_cubed
                * scale_over_t_upper_to_shape_2 * shape**2 * (odds_scale_over_t_upper_to_shape + 1)
                - 3 * one_over_scale_cubed_shape_cubed * product_12 + product_29 * shape_squared - product_29_shape
                - product_30 - product_31 + product_32 - product_33 - product_34)
            - odds_term_odds_term_plus_1 * total_3 * total_4
            - odds_term_odds_term_plus_1 * total_3
            * (-2 * product_12 * product_23 + 2 * product_2 * product_23 - 2 * product_21_shape_squared
                + 2 * product_28_shape_squared + total_5) - product_29 * shape_squared + product_29_shape + product_30
            + product_31 - product_32 + product_33 + product_34 - product_7 * total_3**3 - product_8 * total_3**3,
        }

    from_statistics: dict[str, Array] = {
        "shape shape shape": 2 * failures / shape**3,
        "shape scale scale": -failures / scale**2,
        "scale scale scale": 2 * failures * shape / scale**3,
    }
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=left_row, interval=interval_row)


# Classical estimators -------------------------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"scale power": 1}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(shape: Array, scale: Array, t: Array) -> Array:
    """The log of reliability(t) = 1 - exp(-(scale/t)^shape)."""
    return log1mexp(-(scale / t) ** shape)


def log_reliability_derivatives(shape: Array, scale: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    log_scale_over_t = np.log(scale / t)
    scale_over_t_to_shape = (scale / t) ** shape
    odds_scale_over_t_to_shape = (1 / np.expm1(scale_over_t_to_shape))
    product = log_scale_over_t * odds_scale_over_t_to_shape * scale_over_t_to_shape
    product_2 = odds_scale_over_t_to_shape * scale_over_t_to_shape / scale
    product_3 = odds_scale_over_t_to_shape * (scale / t) ** (2 * shape) * (odds_scale_over_t_to_shape + 1)
    one_over_scale_squared = 1 / scale**2
    return {
        "shape": product,
        "scale": product_2 * shape,
        "shape shape": log_scale_over_t**2 * odds_scale_over_t_to_shape * scale_over_t_to_shape
        - log_scale_over_t**2 * product_3,
        "shape scale": -log_scale_over_t * product_3 * shape / scale + product * shape / scale + product_2,
        "scale scale": odds_scale_over_t_to_shape * one_over_scale_squared * scale_over_t_to_shape * shape**2
        - odds_scale_over_t_to_shape * one_over_scale_squared * scale_over_t_to_shape * shape
        - one_over_scale_squared * product_3 * shape**2,
    }


def log_hazard(shape: Array, scale: Array, t: Array) -> Array:
    """The log of hazard(t) = shape*exp(shape*(log(scale) - log(t)) - (scale/t)^shape)/(t*(1 -
    exp(-(scale/t)^shape))).
    """
    log_t = np.log(t)
    scale_over_t_to_shape = (scale / t) ** shape
    return (
        -log_t - scale_over_t_to_shape + shape * (-log_t + np.log(scale)) + np.log(shape)
        - log1mexp(-scale_over_t_to_shape)
    )


def log_hazard_derivatives(shape: Array, scale: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    log_scale_over_t = np.log(scale / t)
    scale_over_t_to_shape = (scale / t) ** shape
    odds_scale_over_t_to_shape = (1 / np.expm1(scale_over_t_to_shape))
    product = log_scale_over_t * odds_scale_over_t_to_shape * scale_over_t_to_shape
    product_2 = scale_over_t_to_shape * shape / scale
    product_3 = log_scale_over_t**2 * scale_over_t_to_shape
    scale_over_t_to_shape_2 = (scale / t) ** (2 * shape)
    one_over_scale_squared = 1 / scale**2
    product_4 = one_over_scale_squared * scale_over_t_to_shape * shape
    product_5 = one_over_scale_squared * shape**2
    return {
        "shape": -log_scale_over_t * scale_over_t_to_shape - product + np.log(scale) - np.log(t) + 1 / shape,
        "scale": -odds_scale_over_t_to_shape * product_2 - product_2 + shape / scale,
        "shape shape": log_scale_over_t**2 * odds_scale_over_t_to_shape * scale_over_t_to_shape_2
        * (odds_scale_over_t_to_shape + 1) - odds_scale_over_t_to_shape * product_3 - product_3 - 1 / shape**2,
        "shape scale": log_scale_over_t * odds_scale_over_t_to_shape * scale_over_t_to_shape_2 * shape
        * (odds_scale_over_t_to_shape + 1) / scale - log_scale_over_t * scale_over_t_to_shape * shape / scale
        - odds_scale_over_t_to_shape * scale_over_t_to_shape / scale - product * shape / scale
        - scale_over_t_to_shape / scale + 1 / scale,
        "scale scale": odds_scale_over_t_to_shape * product_4
        - odds_scale_over_t_to_shape * product_5 * scale_over_t_to_shape
        + odds_scale_over_t_to_shape * product_5 * scale_over_t_to_shape_2 * (odds_scale_over_t_to_shape + 1)
        - one_over_scale_squared * shape + product_4 - product_5 * scale_over_t_to_shape,
    }


def log_quantile(shape: Array, scale: Array, probability: Array) -> Array:
    """The log of quantile(probability) = scale*exp(-log(-log(probability))/shape)."""
    return np.log(scale) - np.log(-log1mexp(np.log1p(-probability))) / shape


def log_quantile_derivatives(shape: Array, scale: Array, probability: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    log_log1mexp_log1p_probability = np.log(-log1mexp(np.log1p(-probability)))
    return {
        "shape": log_log1mexp_log1p_probability / shape**2,
        "scale": 1 / scale,
        "shape shape": -2 * log_log1mexp_log1p_probability / shape**3,
        "scale scale": -1 / scale**2,
    }


def log_mtbf(shape: Array, scale: Array) -> Array:
    """The log of mtbf = Piecewise((scale*gamma(1 - 1/shape), 1/shape < 1), (oo, True))."""
    total = 1 - 1 / shape
    return np.where(total > 0, np.log(scale) + gammaln(total), np.inf)


def log_mtbf_derivatives(shape: Array, scale: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    total = 1 - 1 / shape
    polygamma_0_total = polygamma(0, total)
    return {
        "shape": np.where(total > 0, polygamma_0_total / shape**2, 0),
        "scale": np.where(total > 0, 1 / scale, 0),
        "shape shape": np.where(total > 0, -2 * polygamma_0_total / shape**3 + polygamma(1, total) / shape**4, 0),
        "scale scale": np.where(total > 0, -1 / scale**2, 0),
    }


# The posterior under scale ~ power(scale_shape) -----------------------------------------------------------------------


def family_on_scale_evidence(
    shape: Array, failures: Array, sum_log_t: Array, scale_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of the evidence, the integral of the posterior's kernel:

    Integral(shape^(failures - 1)*(sum(t^(-shape) over failed) + sum(t^(-shape) over left))^(-failures -
    scale_shape/shape)*exp(-shape*sum_log_t)*gamma(failures + scale_shape/shape), (shape, 0, oo))

    The kernel is scale^(failures*shape + scale_shape - 1)*shape^failures*exp(-shape*sum_log_t -
    sum((scale/t)^shape over failed) - sum((scale/t)^shape over left)).

    The prior of shape is any, and multiplies this integrand and those below.

    It needs failures + scale_shape/shape > 0 and sum(t^(-shape) over failed) + sum(t^(-shape) over left) > 0, for
    all shape.

    Rules: scale: gamma kernel in scale**shape.
    """
    failed_one_over_t_to_shape = sample.failed.sum(lambda t: t ** (-shape))
    left_one_over_t_to_shape = sample.left.sum(lambda t: t ** (-shape))
    total = failures + scale_shape / shape
    value = (
        -shape * sum_log_t - total * np.log(failed_one_over_t_to_shape + left_one_over_t_to_shape)
        + (failures - 1) * np.log(shape) + gammaln(total)
    )
    return value, {
        "failures + scale_shape/shape > 0": total,
        "sum(t^(-shape) over failed) + sum(t^(-shape) over left) > 0": failed_one_over_t_to_shape
        + left_one_over_t_to_shape,
    }


def family_on_scale_shape_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[shape^order] times the evidence:

    Integral(shape^(failures + order - 1)*(sum(t^(-shape) over failed) + sum(t^(-shape) over left))^(-failures -
    scale_shape/shape)*exp(-shape*sum_log_t)*gamma(failures + scale_shape/shape), (shape, 0, oo))

    It needs failures + scale_shape/shape > 0 and sum(t^(-shape) over failed) + sum(t^(-shape) over left) > 0, for
    all shape.

    Rules: scale: gamma kernel in scale**shape.
    """
    failed_one_over_t_to_shape = sample.failed.sum(lambda t: t ** (-shape))
    left_one_over_t_to_shape = sample.left.sum(lambda t: t ** (-shape))
    total = failures + scale_shape / shape
    value = (
        -shape * sum_log_t - total * np.log(failed_one_over_t_to_shape + left_one_over_t_to_shape)
        + (failures + order - 1) * np.log(shape) + gammaln(total)
    )
    return value, {
        "failures + scale_shape/shape > 0": total,
        "sum(t^(-shape) over failed) + sum(t^(-shape) over left) > 0": failed_one_over_t_to_shape
        + left_one_over_t_to_shape,
    }


def family_on_scale_shape_exponential(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[exp(order*shape)] times the evidence:

    Integral(shape^(failures - 1)*(sum(t^(-shape) over failed) + sum(t^(-shape) over left))^(-failures -
    scale_shape/shape)*exp(order*shape - shape*sum_log_t)*gamma(failures + scale_shape/shape), (shape, 0, oo))

    It needs failures + scale_shape/shape > 0 and sum(t^(-shape) over failed) + sum(t^(-shape) over left) > 0, for
    all shape.

    Rules: scale: gamma kernel in scale**shape.
    """
    failed_one_over_t_to_shape = sample.failed.sum(lambda t: t ** (-shape))
    left_one_over_t_to_shape = sample.left.sum(lambda t: t ** (-shape))
    total = failures + scale_shape / shape
    value = (
        shape * (order - sum_log_t) - total * np.log(failed_one_over_t_to_shape + left_one_over_t_to_shape)
        + (failures - 1) * np.log(shape) + gammaln(total)
    )
    return value, {
        "failures + scale_shape/shape > 0": total,
        "sum(t^(-shape) over failed) + sum(t^(-shape) over left) > 0": failed_one_over_t_to_shape
        + left_one_over_t_to_shape,
    }


def family_on_scale_scale_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[scale^order] times the evidence:

    Integral(shape^(failures - 1)*(sum(t^(-shape) over failed) + sum(t^(-shape) over left))^(-failures -
    order/shape - scale_shape/shape)*exp(-shape*sum_log_t)*gamma(failures + order/shape + scale_shape/shape),
    (shape, 0, oo))

    It needs failures + order/shape + scale_shape/shape > 0 and sum(t^(-shape) over failed) + sum(t^(-shape) over
    left) > 0, for all shape.

    Rules: scale: gamma kernel in scale**shape.
    """
    failed_one_over_t_to_shape = sample.failed.sum(lambda t: t ** (-shape))
    left_one_over_t_to_shape = sample.left.sum(lambda t: t ** (-shape))
    total = failures + order / shape + scale_shape / shape
    value = (
        -shape * sum_log_t - total * np.log(failed_one_over_t_to_shape + left_one_over_t_to_shape)
        + (failures - 1) * np.log(shape) + gammaln(total)
    )
    return value, {
        "failures + order/shape + scale_shape/shape > 0": total,
        "sum(t^(-shape) over failed) + sum(t^(-shape) over left) > 0": failed_one_over_t_to_shape
        + left_one_over_t_to_shape,
    }


def family_on_scale_quantile_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, probability: Array, scale_shape: Array,
    sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[quantile(probability)^order] times the evidence:

    Integral(shape^(failures - 1)*(sum(t^(-shape) over failed) + sum(t^(-shape) over left))^(-failures -
    order/shape - scale_shape/shape)*exp(-shape*sum_log_t)*gamma(failures + order/shape +
    scale_shape/shape)/(-log(probability))^(order/shape), (shape, 0, oo))

    It needs failures + order/shape + scale_shape/shape > 0 and sum(t^(-shape) over failed) + sum(t^(-shape) over
    left) > 0, for all shape.

    Rules: scale: gamma kernel in scale**shape.
    """
    failed_one_over_t_to_shape = sample.failed.sum(lambda t: t ** (-shape))
    left_one_over_t_to_shape = sample.left.sum(lambda t: t ** (-shape))
    total = failures + order / shape + scale_shape / shape
    value = (
        -order * np.log(-log1mexp(np.log1p(-probability))) / shape - shape * sum_log_t
        - total * np.log(failed_one_over_t_to_shape + left_one_over_t_to_shape) + (failures - 1) * np.log(shape)
        + gammaln(total)
    )
    return value, {
        "failures + order/shape + scale_shape/shape > 0": total,
        "sum(t^(-shape) over failed) + sum(t^(-shape) over left) > 0": failed_one_over_t_to_shape
        + left_one_over_t_to_shape,
    }


MODEL = Model(
    name="inverse_weibull",
    description="The reciprocal of a Weibull life, also known as the Frechet law.",
    law="cdf = exp(-(scale/t)^shape)",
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
        "reliability(t)": Target("reliability", "1 - exp(-(scale/t)^shape)", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, smooth=True),
        "hazard(t)": Target("hazard", "shape*exp(shape*(log(scale) - log(t)) - (scale/t)^shape)/(t*(1 - exp(-"
            "(scale/t)^shape)))", ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives, smooth=True),
        "quantile(probability)": Target("quantile", "scale*exp(-log(-log(probability))/shape)", ("probability",),
            ("0", "inf"), True, log_quantile, log_quantile_derivatives, smooth=True),
        "mtbf": Target("mtbf", "Piecewise((scale*gamma(1 - 1/shape), 1/shape < 1), (oo, True))", (), ("0", "inf"),
            True, log_mtbf, log_mtbf_derivatives, smooth=False),
    },
    posteriors=(
        Posterior(
            prior=None,
            families={"scale": ("power", ("scale_shape",))},
            kinds=("failed", "left"),
            evidence=Formula(family_on_scale_evidence, normalised=False, over="shape"),
            expectations={
                ("shape", "power"): Formula(family_on_scale_shape_power, normalised=False, over="shape"),
                ("shape", "exponential"): Formula(family_on_scale_shape_exponential, normalised=False, over="shape"),
                ("scale", "power"): Formula(family_on_scale_scale_power, normalised=False, over="shape"),
                ("quantile(probability)", "power"):
                Formula(family_on_scale_quantile_power, normalised=False, over="shape"),
            },
        ),
    ),
)
