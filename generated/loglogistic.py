# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""loglogistic: The odds of failure are a power of time.

survival = 1/((t/scale)^shape + 1)
"""

import numpy as np
from scipy.special import expit, gammaln

from symlife.generated._records import Array, Model, Sample, Target
from symlife.generated._special import log1mexp, log1pexp, polygamma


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


def sum_log_t_2(sample: Sample) -> Array:
    """sum(log(t) over failed) + sum(log(t) over left)."""
    return sample.failed.sum_log(lambda t: t) + sample.left.sum_log(lambda t: t)


def n_shape_log_scale(sample: Sample) -> Array:
    """count(failed) + count(left)."""
    return sample.failed.count + sample.left.count


def log_likelihood(
    shape: Array, scale: Array, failures: Array, sum_log_t: Array, sum_log_t_2: Array, n_shape_log_scale: Array,
    sample: Sample,
) -> Array:
    """The log likelihood of any sample. With no censoring it is

    failures*log(shape) - n_shape_log_scale*shape*log(scale) + shape*sum_log_t_2 - sum_log_t -
    2*sum(log(exp(shape*(-log(scale) + log(t))) + 1) over failed)
    """
    rowsum_term = sample.interval.sum(lambda t, t_upper: log1pexp(shape * (-np.log(scale) + np.log(t))))
    rowsum_term_2 = sample.left.sum(lambda t: log1pexp(shape * (-np.log(scale) + np.log(t))))
    rowsum_term_3 = sample.right.sum(lambda t: log1pexp(shape * (-np.log(scale) + np.log(t))))
    rowsum_term_4 = sample.failed.sum(lambda t: log1pexp(shape * (-np.log(scale) + np.log(t))))
    rowsum_term_5 = (
        sample.interval.sum(lambda t, t_upper:
            log1mexp(log1pexp(shape * (-np.log(scale) + np.log(t)))
                - log1pexp(shape * (-np.log(scale) + np.log(t_upper)))))
    )
    return (
        failures * np.log(shape) - n_shape_log_scale * shape * np.log(scale) - rowsum_term - rowsum_term_2
        - rowsum_term_3 - 2 * rowsum_term_4 + rowsum_term_5 + shape * sum_log_t_2 - sum_log_t
    )


def derivatives(
    shape: Array, scale: Array, failures: Array, sum_log_t_2: Array, n_shape_log_scale: Array, sample: Sample,
) -> dict[str, Array]:
    """The score and the Hessian.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        log_t_minus_log_scale = -np.log(scale) + np.log(t)
        product = 2 * expit(log_t_minus_log_scale * shape)
        expit_term = expit(-log_t_minus_log_scale * shape)
        one_over_scale_squared = 1 / scale**2
        return {
            "shape": -log_t_minus_log_scale * product,
            "scale": product * shape / scale,
            "shape shape": -expit_term * log_t_minus_log_scale**2 * product,
            "shape scale": expit_term * log_t_minus_log_scale * product * shape / scale + product / scale,
            "scale scale": -expit_term * one_over_scale_squared * product * shape**2
            - one_over_scale_squared * product * shape,
        }

    def right_row(t: Array) -> dict[str, Array]:
        log_t_minus_log_scale = -np.log(scale) + np.log(t)
        expit_term = expit(log_t_minus_log_scale * shape)
        expit_term_2 = expit(-log_t_minus_log_scale * shape)
        one_over_scale_squared = 1 / scale**2
        return {
            "shape": -expit_term * log_t_minus_log_scale,
            "scale": expit_term * shape / scale,
            "shape shape": -expit_term * expit_term_2 * log_t_minus_log_scale**2,
            "shape scale": expit_term * expit_term_2 * log_t_minus_log_scale * shape / scale + expit_term / scale,
            "scale scale": -expit_term * expit_term_2 * one_over_scale_squared * shape**2
            - expit_term * one_over_scale_squared * shape,
        }

    def left_row(t: Array) -> dict[str, Array]:
        log_t_minus_log_scale = -np.log(scale) + np.log(t)
        expit_term = expit(log_t_minus_log_scale * shape)
        expit_term_2 = expit(-log_t_minus_log_scale * shape)
        one_over_scale_squared = 1 / scale**2
        return {
            "shape": -expit_term * log_t_minus_log_scale,
            "scale": expit_term * shape / scale,
            "shape shape": -expit_term * expit_term_2 * log_t_minus_log_scale**2,
            "shape scale": expit_term * expit_term_2 * log_t_minus_log_scale * shape / scale + expit_term / scale,
            "scale scale": -expit_term * expit_term_2 * one_over_scale_squared * shape**2
            - expit_term * one_over_scale_squared * shape,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        log_scale = np.log(scale)
        log_t_minus_log_scale = -log_scale + np.log(t)
        expit_term = expit(log_t_minus_log_scale * shape)
        log_t_upper_minus_log_scale = -log_scale + np.log(t_upper)
        odds_term = (
            (1 / np.expm1(-log1pexp(log_t_minus_log_scale * shape) + log1pexp(log_t_upper_minus_log_scale * shape)))
        )
        expit_term_2 = expit(log_t_upper_minus_log_scale * shape)
        total = expit_term * log_t_minus_log_scale - expit_term_2 * log_t_upper_minus_log_scale
        expit_term_shape_over_scale = expit_term * shape / scale
        total_2 = expit_term_2 * shape / scale - expit_term_shape_over_scale
        expit_term_3 = expit(-log_t_minus_log_scale * shape)
        product = expit_term * expit_term_3 * log_t_minus_log_scale**2
        expit_term_4 = expit(-log_t_upper_minus_log_scale * shape)
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        product_2 = expit_term * expit_term_3 * log_t_minus_log_scale * shape / scale
        one_over_scale_squared = 1 / scale**2
        product_3 = one_over_scale_squared * shape**2
        total_3 = expit_term * expit_term_3 * product_3 + expit_term * one_over_scale_squared * shape
        return {
            "shape": -expit_term * log_t_minus_log_scale - odds_term * total,
            "scale": expit_term_shape_over_scale - odds_term * total_2,
            "shape shape": -odds_term * (-expit_term_2 * expit_term_4 * log_t_upper_minus_log_scale**2 + product)
            - odds_term_odds_term_plus_1 * total**2 - product,
            "shape scale": expit_term / scale - odds_term * total * total_2 * (odds_term + 1)
            - odds_term * (-expit_term / scale
                + expit_term_2 * expit_term_4 * log_t_upper_minus_log_scale * shape / scale + expit_term_2 / scale
                - product_2) + product_2,
            "scale scale": -odds_term * (-expit_term_2 * expit_term_4 * product_3
                - expit_term_2 * one_over_scale_squared * shape + total_3) - odds_term_odds_term_plus_1 * total_2**2
            - total_3,
        }

    from_statistics: dict[str, Array] = {
        "shape": failures / shape - n_shape_log_scale * np.log(scale) + sum_log_t_2,
        "scale": -n_shape_log_scale * shape / scale,
        "shape shape": -failures / shape**2,
        "shape scale": -n_shape_log_scale / scale,
        "scale scale": n_shape_log_scale * shape / scale**2,
    }
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=left_row, interval=interval_row)


def third_derivatives(
    shape: Array, scale: Array, failures: Array, n_shape_log_scale: Array, sample: Sample,
) -> dict[str, Array]:
    """Lindley's L_ijk.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        log_scale_minus_log_t = np.log(scale) - np.log(t)
        log_scale_minus_log_t_shape = -log_scale_minus_log_t * shape
        expit_term = expit(-log_scale_minus_log_t_shape)
        expit_term_2 = expit(log_scale_minus_log_t_shape)
        expit_term_squared_expit_term_2 = 2 * expit_term**2 * expit_term_2
        expit_term_expit_term_2_squared = 2 * expit_term * expit_term_2**2
        product = expit_term_expit_term_2_squared * log_scale_minus_log_t**2
        one_over_scale_squared = 1 / scale**2
        product_2 = 2 * expit_term_2 * one_over_scale_squared
        expit_term_2_shape = 4 * expit_term_2 * shape
        one_over_scale_cubed = 1 / scale**3
        one_over_scale_cubed_shape_cubed = one_over_scale_cubed * shape**3
        return {
            "shape shape shape": expit_term_squared_expit_term_2 * log_scale_minus_log_t**3
            - log_scale_minus_log_t * product,
            "shape shape scale": -4 * expit_term * expit_term_2 * log_scale_minus_log_t / scale
            + expit_term_squared_expit_term_2 * log_scale_minus_log_t**2 * shape / scale - product * shape / scale,
            "shape scale scale": expit_term**2 * log_scale_minus_log_t * product_2 * shape**2
            - 2 * expit_term * expit_term_2**2 * log_scale_minus_log_t * one_over_scale_squared * shape**2
            - expit_term * expit_term_2_shape * one_over_scale_squared
            - expit_term * log_scale_minus_log_t_shape * product_2 - product_2,
            "scale scale scale": 6 * expit_term * expit_term_2 * one_over_scale_cubed * shape**2
            + expit_term_2_shape * one_over_scale_cubed
            - expit_term_expit_term_2_squared * one_over_scale_cubed_shape_cubed
            + expit_term_squared_expit_term_2 * one_over_scale_cubed_shape_cubed,
        }

    def right_row(t: Array) -> dict[str, Array]:
        log_scale_minus_log_t = np.log(scale) - np.log(t)
        log_scale_minus_log_t_shape = -log_scale_minus_log_t * shape
        expit_term = expit(log_scale_minus_log_t_shape)
        expit_term_2 = expit(-log_scale_minus_log_t_shape)
        expit_term_expit_term_2_squared = expit_term * expit_term_2**2
        expit_term_squared_expit_term_2 = expit_term**2 * expit_term_2
        product = expit_term_squared_expit_term_2 * log_scale_minus_log_t**2
        one_over_scale_squared = 1 / scale**2
        product_2 = expit_term * expit_term_2 * one_over_scale_squared
        one_over_scale_cubed = 1 / scale**3
        one_over_scale_cubed_shape_cubed = one_over_scale_cubed * shape**3
        return {
            "shape shape shape": expit_term_expit_term_2_squared * log_scale_minus_log_t**3
            - log_scale_minus_log_t * product,
            "shape shape scale": -2 * expit_term * expit_term_2 * log_scale_minus_log_t / scale
            + expit_term_expit_term_2_squared * log_scale_minus_log_t**2 * shape / scale - product * shape / scale,
            "shape scale scale": -expit_term**2 * expit_term_2 * log_scale_minus_log_t * one_over_scale_squared
            * shape**2 + expit_term * expit_term_2**2 * log_scale_minus_log_t * one_over_scale_squared * shape**2
            - expit_term * one_over_scale_squared - log_scale_minus_log_t_shape * product_2 - 2 * product_2 * shape,
            "scale scale scale": 3 * expit_term * expit_term_2 * one_over_scale_cubed * shape**2
            + 2 * expit_term * one_over_scale_cubed * shape
            + expit_term_expit_term_2_squared * one_over_scale_cubed_shape_cubed
            - expit_term_squared_expit_term_2 * one_over_scale_cubed_shape_cubed,
        }

    def left_row(t: Array) -> dict[str, Array]:
        log_scale_minus_log_t = np.log(scale) - np.log(t)
        log_scale_minus_log_t_shape = -log_scale_minus_log_t * shape
        expit_term = expit(log_scale_minus_log_t_shape)
        expit_term_2 = expit(-log_scale_minus_log_t_shape)
        expit_term_expit_term_2_squared = expit_term * expit_term_2**2
        expit_term_squared_expit_term_2 = expit_term**2 * expit_term_2
        product = expit_term_squared_expit_term_2 * log_scale_minus_log_t**2
        one_over_scale_squared = 1 / scale**2
        product_2 = expit_term * expit_term_2 * one_over_scale_squared
        one_over_scale_cubed = 1 / scale**3
        one_over_scale_cubed_shape_cubed = one_over_scale_cubed * shape**3
        return {
            "shape shape shape": expit_term_expit_term_2_squared * log_scale_minus_log_t**3
            - log_scale_minus_log_t * product,
            "shape shape scale": -2 * expit_term * expit_term_2 * log_scale_minus_log_t / scale
            + expit_term_expit_term_2_squared * log_scale_minus_log_t**2 * shape / scale - product * shape / scale,
            "shape scale scale": -expit_term**2 * expit_term_2 * log_scale_minus_log_t * one_over_scale_squared
            * shape**2 + expit_term * expit_term_2**2 * log_scale_minus_log_t * one_over_scale_squared * shape**2
            - expit_term * one_over_scale_squared - log_scale_minus_log_t_shape * product_2 - 2 * product_2 * shape,
            "scale scale scale": 3 * expit_term * expit_term_2 * one_over_scale_cubed * shape**2
            + 2 * expit_term * one_over_scale_cubed * shape
            + expit_term_expit_term_2_squared * one_over_scale_cubed_shape_cubed
            - expit_term_squared_expit_term_2 * one_over_scale_cubed_shape_cubed,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        log_scale = np.log(scale)
        log_scale_minus_log_t = log_scale - np.log(t)
        log_scale_minus_log_t_shape = -log_scale_minus_log_t * shape
        log_scale_minus_log_t_upper = log_scale - np.log(t_upper)
        product = -log_scale_minus_log_t_upper * shape
        odds_term = (1 / np.expm1(-log1pexp(log_scale_minus_log_t_shape) + log1pexp(product)))
        expit_product = expit(product)
        expit_product_2 = expit(-product)
        product_2 = expit_product_2 * log_scale_minus_log_t_upper**2
        expit_product_squared_product_2 = expit_product**2 * product_2
        expit_term = expit(log_scale_minus_log_t_shape)
        expit_term_2 = expit(-log_scale_minus_log_t_shape)
        expit_term_expit_term_2_squared = expit_term * expit_term_2**2
        product_3 = expit_term_2 * log_scale_minus_log_t**2
        expit_term_squared_product_3 = expit_term**2 * product_3
        total = (
            -expit_term_expit_term_2_squared * log_scale_minus_log_t**3
            + expit_term_squared_product_3 * log_scale_minus_log_t
        )
        expit_term_log_scale_minus_log_t = -expit_term * log_scale_minus_log_t
        product_4 = -expit_product * log_scale_minus_log_t_upper
        power = (expit_term_log_scale_minus_log_t - product_4) ** 3
        product_5 = odds_term * (odds_term + 1) ** 2
        product_6 = odds_term**2 * (odds_term + 1)
        total_2 = -expit_product * product_2 + expit_term * product_3
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        product_7 = odds_term_odds_term_plus_1 * (expit_term_log_scale_minus_log_t - product_4)
        product_8 = 2 * expit_term_2 * expit_term_log_scale_minus_log_t / scale
        product_9 = expit_term_squared_product_3 * shape / scale
        expit_term_shape_over_scale = expit_term * shape / scale
        product_10 = expit_term_2**2 * expit_term_shape_over_scale * log_scale_minus_log_t**2
        total_3 = expit_product * shape / scale - expit_term_shape_over_scale
        product_11 = total_3 * (expit_term_log_scale_minus_log_t - product_4) ** 2
        expit_term_over_scale = 2 * expit_term / scale
        one_over_scale_squared = 1 / scale**2
        product_12 = expit_product * one_over_scale_squared * shape
        expit_product_2_shape_squared = expit_product_2 * shape**2
        product_13 = one_over_scale_squared * shape**2
        product_14 = expit_term * one_over_scale_squared * shape
        product_15 = expit_term * expit_term_2 * one_over_scale_squared
        expit_term_squared_expit_term_2 = expit_term**2 * expit_term_2
        total_4 = (
            expit_term * one_over_scale_squared + expit_term_2**2 * expit_term_log_scale_minus_log_t * product_13
            + 2 * expit_term_2 * product_14 + expit_term_squared_expit_term_2 * log_scale_minus_log_t * product_13
            + log_scale_minus_log_t_shape * product_15
        )
        product_16 = total_3**2 * (expit_term_log_scale_minus_log_t - product_4)
        product_15_shape_squared = product_15 * shape**2
        product_17 = expit_product * expit_product_2_shape_squared * one_over_scale_squared
        total_5 = -product_12 + product_14 + product_15_shape_squared - product_17
        one_over_scale_cubed = 1 / scale**3
        product_18 = 2 * expit_term * one_over_scale_cubed * shape
        product_19 = 3 * expit_term * expit_term_2 * one_over_scale_cubed * shape**2
        one_over_scale_cubed_shape_cubed = one_over_scale_cubed * shape**3
        return {
            "shape shape shape": -odds_term
            * (expit_product * expit_product_2**2 * log_scale_minus_log_t_upper**3
                - expit_product_squared_product_2 * log_scale_minus_log_t_upper + total) - power * product_5
            - power * product_6 - product_7 * total_2
            - product_7 * (-2 * expit_product * product_2 + 2 * expit_term * product_3) - total,
            "shape shape scale": -odds_term
            * (expit_product * expit_product_2**2 * log_scale_minus_log_t_upper**2 * shape / scale
                - 2 * expit_product * expit_product_2 * log_scale_minus_log_t_upper / scale
                - expit_product_squared_product_2 * shape / scale - product_10 - product_8 + product_9)
            - odds_term_odds_term_plus_1 * total_2 * total_3 + product_10 - product_11 * product_5
            - product_11 * product_6 - product_7
            * (-2 * expit_product * expit_product_2 * log_scale_minus_log_t_upper * shape / scale
                + 2 * expit_product / scale - expit_term_2 * expit_term_over_scale * log_scale_minus_log_t_shape
                - expit_term_over_scale) + product_8 - product_9,
            "shape scale scale": -odds_term
            * (-expit_product**2 * expit_product_2_shape_squared * log_scale_minus_log_t_upper * one_over_scale_squared
                - expit_product * expit_product_2 * one_over_scale_squared * product
                - expit_product * one_over_scale_squared - expit_product_2**2 * product_13 * product_4
                - 2 * expit_product_2 * product_12 + total_4)
            - 2 * odds_term_odds_term_plus_1 * total_3
            * (-expit_product * expit_product_2 * log_scale_minus_log_t_upper * shape / scale + expit_product / scale
                - expit_term * expit_term_2 * log_scale_minus_log_t_shape / scale - expit_term / scale)
            - product_16 * product_5 - product_16 * product_6 - product_7 * total_5 - total_4,
            "scale scale scale": expit_term_expit_term_2_squared * one_over_scale_cubed_shape_cubed
            - expit_term_squared_expit_term_2 * one_over_scale_cubed_shape_cubed
            - odds_term * (-expit_product**2 * expit_product_2 * one_over_scale_cubed_shape_cubed
                + expit_product * expit_product_2**2 * one_over_scale_cubed * shape**3
                + 3 * expit_product * expit_product_2 * one_over_scale_cubed * shape**2
                + 2 * expit_product * one_over_scale_cubed * shape
                - expit_term_expit_term_2_squared * one_over_scale_cubed_shape_cubed
                + expit_term_squared_expit_term_2 * one_over_scale_cubed_shape_cubed - product_18 - product_19)
            - odds_term_odds_term_plus_1 * total_3 * total_5
            - odds_term_odds_term_plus_1 * total_3
            * (-2 * product_12 + 2 * product_14 + 2 * product_15_shape_squared - 2 * product_17) + product_18
            + product_19 - product_5 * total_3**3 - product_6 * total_3**3,
        }

    from_statistics: dict[str, Array] = {
        "shape shape shape": 2 * failures / shape**3,
        "shape scale scale": n_shape_log_scale / scale**2,
        "scale scale scale": -2 * n_shape_log_scale * shape / scale**3,
    }
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=left_row, interval=interval_row)


# Classical estimators -------------------------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"scale power": 1}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(shape: Array, scale: Array, t: Array) -> Array:
    """The log of reliability(t) = 1/((t/scale)^shape + 1)."""
    return -log1pexp(shape * (-np.log(scale) + np.log(t)))


def log_reliability_derivatives(shape: Array, scale: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    log_t_minus_log_scale = -np.log(scale) + np.log(t)
    expit_term = expit(log_t_minus_log_scale * shape)
    expit_term_2 = expit(-log_t_minus_log_scale * shape)
    one_over_scale_squared = 1 / scale**2
    return {
        "shape": -expit_term * log_t_minus_log_scale,
        "scale": expit_term * shape / scale,
        "shape shape": -expit_term * expit_term_2 * log_t_minus_log_scale**2,
        "shape scale": expit_term * expit_term_2 * log_t_minus_log_scale * shape / scale + expit_term / scale,
        "scale scale": -expit_term * expit_term_2 * one_over_scale_squared * shape**2
        - expit_term * one_over_scale_squared * shape,
    }


def log_hazard(shape: Array, scale: Array, t: Array) -> Array:
    """The log of hazard(t) = shape*exp(shape*(-log(scale) + log(t)))/(t*((t/scale)^shape + 1))."""
    log_t = -np.log(t)
    shape_log_t_minus_log_scale = shape * (-log_t - np.log(scale))
    return log_t + shape_log_t_minus_log_scale - log1pexp(shape_log_t_minus_log_scale) + np.log(shape)


def log_hazard_derivatives(shape: Array, scale: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    log_scale_minus_log_t = np.log(scale) - np.log(t)
    log_scale_minus_log_t_shape = -log_scale_minus_log_t * shape
    expit_term = expit(log_scale_minus_log_t_shape)
    expit_term_2 = expit(-log_scale_minus_log_t_shape)
    one_over_scale_squared = 1 / scale**2
    return {
        "shape": expit_term * log_scale_minus_log_t - log_scale_minus_log_t + 1 / shape,
        "scale": expit_term * shape / scale - shape / scale,
        "shape shape": -expit_term * expit_term_2 * log_scale_minus_log_t**2 - 1 / shape**2,
        "shape scale": expit_term * expit_term_2 * log_scale_minus_log_t_shape / scale + expit_term / scale - 1 / scale,
        "scale scale": -expit_term * expit_term_2 * one_over_scale_squared * shape**2
        - expit_term * one_over_scale_squared * shape + one_over_scale_squared * shape,
    }


def log_quantile(shape: Array, scale: Array, probability: Array) -> Array:
    """The log of quantile(probability) = scale*exp((log(probability) - log(1 - probability))/shape)."""
    log1p_probability = np.log1p(-probability)
    return np.log(scale) + (-log1p_probability + log1mexp(log1p_probability)) / shape


def log_quantile_derivatives(shape: Array, scale: Array, probability: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    log1p_probability = np.log1p(-probability)
    total = -log1p_probability + log1mexp(log1p_probability)
    return {
        "shape": -total / shape**2,
        "scale": 1 / scale,
        "shape shape": 2 * total / shape**3,
        "scale scale": -1 / scale**2,
    }


def log_mtbf(shape: Array, scale: Array) -> Array:
    """The log of mtbf = Piecewise((scale*gamma(1/shape)*gamma(1 - 1/shape)/shape, 1/shape < 1), (oo, True))."""
    total = 1 - 1 / shape
    return np.where(total > 0, np.log(scale) - np.log(shape) + gammaln(1 / shape) + gammaln(total), np.inf)


def log_mtbf_derivatives(shape: Array, scale: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    total = 1 - 1 / shape
    one_over_shape_squared = 1 / shape**2
    polygamma_0_one_over_shape = polygamma(0, 1 / shape)
    polygamma_0_total = polygamma(0, total)
    one_over_shape_to_4 = 1 / shape**4
    one_over_shape_cubed = 2 / shape**3
    return {
        "shape": np.where(total > 0, -one_over_shape_squared * polygamma_0_one_over_shape
            + one_over_shape_squared * polygamma_0_total - 1 / shape, 0),
        "scale": np.where(total > 0, 1 / scale, 0),
        "shape shape": np.where(total > 0, one_over_shape_cubed * polygamma_0_one_over_shape
            - one_over_shape_cubed * polygamma_0_total + one_over_shape_squared
            + one_over_shape_to_4 * polygamma(1, 1 / shape) + one_over_shape_to_4 * polygamma(1, total), 0),
        "scale scale": np.where(total > 0, -1 / scale**2, 0),
    }


MODEL = Model(
    name="loglogistic",
    description="The odds of failure are a power of time.",
    law="survival = 1/((t/scale)^shape + 1)",
    parameters={"shape": ("0", "inf"), "scale": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    thresholds=(None, None),
    smooth=True,
    support=support,
    statistics={
        "failures": failures,
        "sum_log_t": sum_log_t,
        "sum_log_t_2": sum_log_t_2,
        "n_shape_log_scale": n_shape_log_scale,
    },
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=third_derivatives,
    time_units=time_units,
    mle=None,
    moments=None,
    information=None,
    priors={},
    targets={
        "reliability(t)": Target("reliability", "1/((t/scale)^shape + 1)", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, smooth=True),
        "hazard(t)": Target("hazard", "shape*exp(shape*(-log(scale) + log(t)))/(t*((t/scale)^shape + 1))", ("t",),
            ("0", "inf"), True, log_hazard, log_hazard_derivatives, smooth=True),
        "quantile(probability)": Target("quantile", "scale*exp((log(probability) - log(1 - probability))/shape)",
            ("probability",), ("0", "inf"), True, log_quantile, log_quantile_derivatives, smooth=True),
        "mtbf": Target("mtbf", "Piecewise((scale*gamma(1/shape)*gamma(1 - 1/shape)/shape, 1/shape < 1)"
            ", (oo, True))", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives, smooth=False),
    },
    posteriors=(
    ),
)
