# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""freund: Two components with rates alpha and beta, which change to the primed ones when the other fails (Freund
1961).

joint_density = Piecewise((alpha*beta_prime*exp(-beta_prime*(-x + y) + x*(-alpha - beta)), x < y),
(alpha_prime*beta*exp(-alpha_prime*(x - y) + y*(-alpha - beta)), True))
"""

import numpy as np

from symlife.generated._numerics import time_at
from symlife.generated._records import Array, Estimator, Model, Prior, Sample, Target
from symlife.generated._special import exprel


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def exposure_alpha(sample: Sample) -> Array:
    """sum(x over both_failed_x_first) + sum(x over none_failed_tied) + sum(x over none_failed_y_first) + sum(x over
    x_failed_x_first) + sum(x over x_failed_y_first) + sum(y over both_failed_y_first) + sum(y over
    none_failed_x_first) + sum(y over y_failed_x_first) + sum(y over y_failed_y_first).
    """
    return (
        sample.both_failed_x_first.sum(lambda x, y: x) + sample.none_failed_tied.sum(lambda x, y: x)
        + sample.none_failed_y_first.sum(lambda x, y: x) + sample.x_failed_x_first.sum(lambda x, y: x)
        + sample.x_failed_y_first.sum(lambda x, y: x) + sample.both_failed_y_first.sum(lambda x, y: y)
        + sample.none_failed_x_first.sum(lambda x, y: y) + sample.y_failed_x_first.sum(lambda x, y: y)
        + sample.y_failed_y_first.sum(lambda x, y: y)
    )


def exposure_alpha_prime(sample: Sample) -> Array:
    """sum(x - y over both_failed_y_first) + sum(x - y over y_failed_y_first)."""
    return sample.both_failed_y_first.sum(lambda x, y: x - y) + sample.y_failed_y_first.sum(lambda x, y: x - y)


def exposure_beta_prime(sample: Sample) -> Array:
    """sum(-x + y over both_failed_x_first) + sum(-x + y over x_failed_x_first)."""
    return sample.both_failed_x_first.sum(lambda x, y: -x + y) + sample.x_failed_x_first.sum(lambda x, y: -x + y)


def n_alpha(sample: Sample) -> Array:
    """count(both_failed_x_first) + count(x_failed_x_first)."""
    return sample.both_failed_x_first.count + sample.x_failed_x_first.count


def n_alpha_prime(sample: Sample) -> Array:
    """count(both_failed_y_first)."""
    return sample.both_failed_y_first.count


def n_beta(sample: Sample) -> Array:
    """count(both_failed_y_first) + count(y_failed_y_first)."""
    return sample.both_failed_y_first.count + sample.y_failed_y_first.count


def n_beta_prime(sample: Sample) -> Array:
    """count(both_failed_x_first)."""
    return sample.both_failed_x_first.count


def log_likelihood(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, exposure_alpha: Array,
    exposure_alpha_prime: Array, exposure_beta_prime: Array, n_alpha: Array, n_alpha_prime: Array, n_beta: Array,
    n_beta_prime: Array, sample: Sample,
) -> Array:
    """The log likelihood of any sample. With no censoring it is

    -alpha_prime*exposure_alpha_prime - beta_prime*exposure_beta_prime + exposure_alpha*(-alpha - beta) +
    n_alpha*log(alpha) + n_alpha_prime*log(alpha_prime) + n_beta*log(beta) + n_beta_prime*log(beta_prime)
    """
    rowsum_term = (
        sample.x_failed_y_first.sum_log(lambda x, y: alpha
            + alpha_prime * beta * (x - y) * exprel(-(x - y) * (-alpha + alpha_prime - beta)))
    )
    rowsum_term_2 = (
        sample.y_failed_x_first.sum_log(lambda x, y:
            alpha * beta_prime * (-x + y) * exprel(-(-x + y) * (-alpha - beta + beta_prime)) + beta)
    )
    rowsum_term_3 = (
        sample.none_failed_x_first.sum(lambda x, y:
            np.log1p(alpha * (-x + y) * exprel(-(-x + y) * (-alpha - beta + beta_prime))))
    )
    rowsum_term_4 = (
        sample.none_failed_y_first.sum(lambda x, y:
            np.log1p(beta * (x - y) * exprel(-(x - y) * (-alpha + alpha_prime - beta))))
    )
    return (
        -alpha_prime * exposure_alpha_prime - beta_prime * exposure_beta_prime + exposure_alpha * (-alpha - beta)
        + n_alpha * np.log(alpha) + n_alpha_prime * np.log(alpha_prime) + n_beta * np.log(beta)
        + n_beta_prime * np.log(beta_prime) + rowsum_term + rowsum_term_2 + rowsum_term_3 + rowsum_term_4
    )


def derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, exposure_alpha: Array,
    exposure_alpha_prime: Array, exposure_beta_prime: Array, n_alpha: Array, n_alpha_prime: Array, n_beta: Array,
    n_beta_prime: Array, sample: Sample,
) -> dict[str, Array]:
    """The score and the Hessian.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def x_failed_y_first_row(x: Array, y: Array) -> dict[str, Array]:
        product = -(x - y) * (-alpha + alpha_prime - beta)
        x_minus_y_exprel_product_0 = (x - y) * exprel(product)
        total = alpha + alpha_prime * beta * x_minus_y_exprel_product_0
        x_minus_y_squared = (x - y) ** 2
        exprel_product_1 = exprel(product, 1)
        product_2 = alpha_prime * exprel_product_1 * x_minus_y_squared
        beta_product_2_plus_1 = beta * product_2 + 1
        total_2 = alpha_prime * x_minus_y_exprel_product_0 + beta * product_2
        product_3 = exprel_product_1 * (-x + y) * (x - y)
        total_3 = alpha_prime * beta * product_3 + beta * x_minus_y_exprel_product_0
        product_4 = alpha_prime * beta * exprel(product, 2)
        product_4_x_minus_y_cubed = product_4 * (x - y) ** 3
        one_over_total_squared = 1 / total**2
        total_4 = beta * exprel_product_1 * x_minus_y_squared + product_4 * x_minus_y_squared * (-x + y)
        return {
            "alpha": beta_product_2_plus_1 / total,
            "beta": total_2 / total,
            "alpha_prime": total_3 / total,
            "alpha alpha": -beta_product_2_plus_1**2 * one_over_total_squared + product_4_x_minus_y_cubed / total,
            "alpha beta": -beta_product_2_plus_1 * one_over_total_squared * total_2
            + (product_2 + product_4_x_minus_y_cubed) / total,
            "alpha alpha_prime": -beta_product_2_plus_1 * one_over_total_squared * total_3 + total_4 / total,
            "beta beta": -one_over_total_squared * total_2**2 + (2 * product_2 + product_4_x_minus_y_cubed) / total,
            "beta alpha_prime": -one_over_total_squared * total_2 * total_3
            + (alpha_prime * product_3 + total_4 + x_minus_y_exprel_product_0) / total,
            "alpha_prime alpha_prime": -one_over_total_squared * total_3**2
            + (2 * beta * product_3 + product_4 * (-x + y) ** 2 * (x - y)) / total,
        }

    def y_failed_x_first_row(x: Array, y: Array) -> dict[str, Array]:
        product = -(-x + y) * (-alpha - beta + beta_prime)
        y_minus_x_exprel_product_0 = (-x + y) * exprel(product)
        total = alpha * beta_prime * y_minus_x_exprel_product_0 + beta
        y_minus_x_squared = (-x + y) ** 2
        exprel_product_1 = exprel(product, 1)
        product_2 = beta_prime * exprel_product_1 * y_minus_x_squared
        total_2 = alpha * product_2 + beta_prime * y_minus_x_exprel_product_0
        alpha_product_2_plus_1 = alpha * product_2 + 1
        product_3 = exprel_product_1 * (-x + y) * (x - y)
        total_3 = alpha * beta_prime * product_3 + alpha * y_minus_x_exprel_product_0
        product_4 = alpha * beta_prime * exprel(product, 2)
        product_4_y_minus_x_cubed = product_4 * (-x + y) ** 3
        one_over_total_squared = 1 / total**2
        total_4 = alpha * exprel_product_1 * y_minus_x_squared + product_4 * y_minus_x_squared * (x - y)
        return {
            "alpha": total_2 / total,
            "beta": alpha_product_2_plus_1 / total,
            "beta_prime": total_3 / total,
            "alpha alpha": -one_over_total_squared * total_2**2 + (2 * product_2 + product_4_y_minus_x_cubed) / total,
            "alpha beta": -alpha_product_2_plus_1 * one_over_total_squared * total_2
            + (product_2 + product_4_y_minus_x_cubed) / total,
            "alpha beta_prime": -one_over_total_squared * total_2 * total_3
            + (beta_prime * product_3 + total_4 + y_minus_x_exprel_product_0) / total,
            "beta beta": -alpha_product_2_plus_1**2 * one_over_total_squared + product_4_y_minus_x_cubed / total,
            "beta beta_prime": -alpha_product_2_plus_1 * one_over_total_squared * total_3 + total_4 / total,
            "beta_prime beta_prime": -one_over_total_squared * total_3**2
            + (2 * alpha * product_3 + product_4 * (-x + y) * (x - y) ** 2) / total,
        }

    def none_failed_x_first_row(x: Array, y: Array) -> dict[str, Array]:
        product = -(-x + y) * (-alpha - beta + beta_prime)
        y_minus_x_exprel_product_0 = (-x + y) * exprel(product)
        total = alpha * y_minus_x_exprel_product_0 + 1
        y_minus_x_squared = (-x + y) ** 2
        exprel_product_1 = exprel(product, 1)
        product_2 = alpha * exprel_product_1 * y_minus_x_squared
        product_3 = exprel_product_1 * (-x + y) * (x - y)
        y_minus_x_cubed = (-x + y) ** 3
        exprel_product_2 = exprel(product, 2)
        product_4 = alpha * exprel_product_2 * y_minus_x_cubed
        one_over_total_squared = 1 / total**2
        product_5 = one_over_total_squared * (product_2 + y_minus_x_exprel_product_0)
        product_6 = alpha**2 * exprel_product_1**2 * one_over_total_squared
        x_minus_y_squared = (x - y) ** 2
        return {
            "alpha": (product_2 + y_minus_x_exprel_product_0) / total,
            "beta": product_2 / total,
            "beta_prime": alpha * product_3 / total,
            "alpha alpha": -product_5 * (product_2 + y_minus_x_exprel_product_0)
            + (2 * exprel_product_1 * y_minus_x_squared + product_4) / total,
            "alpha beta": -product_2 * product_5 + (exprel_product_1 * y_minus_x_squared + product_4) / total,
            "alpha beta_prime": -alpha * product_3 * product_5
            + (alpha * exprel_product_2 * y_minus_x_squared * (x - y) + product_3) / total,
            "beta beta": alpha * exprel_product_2 * y_minus_x_cubed / total - product_6 * (-x + y) ** 4,
            "beta beta_prime": alpha * exprel_product_2 * y_minus_x_squared * (x - y) / total
            - product_6 * y_minus_x_cubed * (x - y),
            "beta_prime beta_prime": alpha * exprel_product_2 * x_minus_y_squared * (-x + y) / total
            - product_6 * x_minus_y_squared * y_minus_x_squared,
        }

    def none_failed_y_first_row(x: Array, y: Array) -> dict[str, Array]:
        product = -(x - y) * (-alpha + alpha_prime - beta)
        x_minus_y_exprel_product_0 = (x - y) * exprel(product)
        total = beta * x_minus_y_exprel_product_0 + 1
        x_minus_y_squared = (x - y) ** 2
        exprel_product_1 = exprel(product, 1)
        product_2 = beta * exprel_product_1 * x_minus_y_squared
        product_3 = exprel_product_1 * (-x + y) * (x - y)
        x_minus_y_cubed = (x - y) ** 3
        exprel_product_2 = exprel(product, 2)
        one_over_total_squared = 1 / total**2
        product_4 = beta**2 * exprel_product_1**2 * one_over_total_squared
        product_5 = beta * exprel_product_2 * x_minus_y_cubed
        product_6 = -one_over_total_squared * (product_2 + x_minus_y_exprel_product_0)
        y_minus_x_squared = (-x + y) ** 2
        return {
            "alpha": product_2 / total,
            "beta": (product_2 + x_minus_y_exprel_product_0) / total,
            "alpha_prime": beta * product_3 / total,
            "alpha alpha": beta * exprel_product_2 * x_minus_y_cubed / total - product_4 * (x - y) ** 4,
            "alpha beta": exprel_product_1 * x_minus_y_squared / total + product_2 * product_6 + product_5 / total,
            "alpha alpha_prime": beta * exprel_product_2 * x_minus_y_squared * (-x + y) / total
            - product_4 * x_minus_y_cubed * (-x + y),
            "beta beta": product_6 * (product_2 + x_minus_y_exprel_product_0)
            + (2 * exprel_product_1 * x_minus_y_squared + product_5) / total,
            "beta alpha_prime": -beta * one_over_total_squared * product_3 * (product_2 + x_minus_y_exprel_product_0)
            + (beta * exprel_product_2 * x_minus_y_squared * (-x + y) + product_3) / total,
            "alpha_prime alpha_prime": beta * exprel_product_2 * y_minus_x_squared * (x - y) / total
            - product_4 * x_minus_y_squared * y_minus_x_squared,
        }

    from_statistics: dict[str, Array] = {
        "alpha": -exposure_alpha + n_alpha / alpha,
        "beta": -exposure_alpha + n_beta / beta,
        "alpha_prime": -exposure_alpha_prime + n_alpha_prime / alpha_prime,
        "beta_prime": -exposure_beta_prime + n_beta_prime / beta_prime,
        "alpha alpha": -n_alpha / alpha**2,
        "beta beta": -n_beta / beta**2,
        "alpha_prime alpha_prime": -n_alpha_prime / alpha_prime**2,
        "beta_prime beta_prime": -n_beta_prime / beta_prime**2,
    }
    return sample.add(from_statistics, x_failed_y_first=x_failed_y_first_row, y_failed_x_first=y_failed_x_first_row,
        none_failed_x_first=none_failed_x_first_row, none_failed_y_first=none_failed_y_first_row)


def third_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, n_alpha: Array, n_alpha_prime: Array,
    n_beta: Array, n_beta_prime: Array, sample: Sample,
) -> dict[str, Array]:
    """Lindley's L_ijk.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def x_failed_y_first_row(x: Array, y: Array) -> dict[str, Array]:
        product = -(x - y) * (-alpha + alpha_prime - beta)
        x_minus_y_exprel_product_0 = (x - y) * exprel(product)
        total = alpha + alpha_prime * beta * x_minus_y_exprel_product_0
        product_2 = alpha_prime * beta * exprel(product, 3)
        product_2_x_minus_y_to_4 = product_2 * (x - y) ** 4
        one_over_total_squared = 1 / total**2
        x_minus_y_squared = (x - y) ** 2
        exprel_product_1 = exprel(product, 1)
        product_3 = alpha_prime * exprel_product_1 * x_minus_y_squared
        beta_product_3_plus_1 = beta * product_3 + 1
        x_minus_y_cubed = (x - y) ** 3
        exprel_product_2 = exprel(product, 2)
        product_4 = beta * exprel_product_2 * x_minus_y_cubed
        product_5 = -beta_product_3_plus_1 * one_over_total_squared
        beta_product_3 = 2 * beta * product_3
        one_over_total_cubed = 1 / total**3
        product_6 = -beta_product_3_plus_1**2 * one_over_total_cubed
        product_7 = alpha_prime * exprel_product_2 * x_minus_y_cubed
        total_2 = alpha_prime * x_minus_y_exprel_product_0 + beta * product_3
        one_over_total_squared_total_2 = -one_over_total_squared * total_2
        total_3 = alpha_prime * product_4 + product_3
        total_4 = -2 * alpha_prime * x_minus_y_exprel_product_0 - beta_product_3
        product_8 = product_2 * x_minus_y_cubed * (-x + y)
        exprel_product_1_x_minus_y = exprel_product_1 * (x - y)
        product_9 = exprel_product_1_x_minus_y * (-x + y)
        total_5 = alpha_prime * beta * product_9 + beta * x_minus_y_exprel_product_0
        one_over_total_squared_total_5 = -one_over_total_squared * total_5
        product_10 = exprel_product_2 * x_minus_y_squared * (-x + y)
        total_6 = alpha_prime * beta * product_10 + beta * exprel_product_1 * x_minus_y_squared
        total_7 = -2 * alpha_prime * beta * product_9 - 2 * beta * x_minus_y_exprel_product_0
        total_8 = alpha_prime * product_4 + 2 * product_3
        product_11 = -beta_product_3_plus_1 * one_over_total_cubed * total_2
        alpha_prime_y_minus_x = alpha_prime * (-x + y)
        product_12 = alpha_prime_y_minus_x * exprel_product_2 * x_minus_y_squared
        total_9 = alpha_prime_y_minus_x * exprel_product_1_x_minus_y + total_6 + x_minus_y_exprel_product_0
        y_minus_x_squared = (-x + y) ** 2
        total_10 = 2 * beta * product_10 + product_2 * x_minus_y_squared * y_minus_x_squared
        product_13 = exprel_product_2 * y_minus_x_squared * (x - y)
        total_11 = alpha_prime * beta * product_13 + 2 * beta * product_9
        total_5_total_7 = -total_5 * total_7
        product_14 = -one_over_total_cubed * total_2**2
        return {
            "alpha alpha alpha": -alpha_prime * beta_product_3_plus_1 * one_over_total_squared * product_4
            + 2 * alpha_prime * product_4 * product_5 + product_2_x_minus_y_to_4 / total
            + product_6 * (-beta_product_3 - 2),
            "alpha alpha beta": alpha_prime * one_over_total_squared_total_2 * product_4
            - beta_product_3_plus_1 * one_over_total_squared * total_3 + product_2_x_minus_y_to_4 / total
            + product_5 * total_3 + product_6 * total_4 + product_7 / total,
            "alpha alpha alpha_prime": alpha_prime * one_over_total_squared_total_5 * product_4
            - beta_product_3_plus_1 * one_over_total_squared * total_6 + product_4 / total + product_5 * total_6
            + product_6 * total_7 + product_8 / total,
            "alpha beta beta": -beta_product_3_plus_1 * one_over_total_squared * total_8
            + 2 * one_over_total_squared_total_2 * total_3 + product_11 * total_4
            + (product_2_x_minus_y_to_4 + 2 * product_7) / total,
            "alpha beta alpha_prime": -beta_product_3_plus_1 * one_over_total_squared * total_9
            + one_over_total_squared_total_2 * total_6 + one_over_total_squared_total_5 * total_3
            + product_11 * total_7 + (exprel_product_1 * x_minus_y_squared + product_12 + product_4 + product_8)
            / total,
            "alpha alpha_prime alpha_prime": beta_product_3_plus_1 * one_over_total_cubed * total_5_total_7
            - beta_product_3_plus_1 * one_over_total_squared * total_11 + 2 * one_over_total_squared_total_5 * total_6
            + total_10 / total,
            "beta beta beta": -one_over_total_squared * total_2 * total_8
            + 2 * one_over_total_squared_total_2 * total_8 + product_14 * total_4
            + (product_2_x_minus_y_to_4 + 3 * product_7) / total,
            "beta beta alpha_prime": -one_over_total_squared * total_2 * total_9
            + one_over_total_squared_total_2 * total_9 + one_over_total_squared_total_5 * total_8
            + product_14 * total_7 + (2 * exprel_product_1 * x_minus_y_squared + 2 * product_12 + product_4
                + product_8) / total,
            "beta alpha_prime alpha_prime": one_over_total_cubed * total_2 * total_5_total_7
            - one_over_total_squared * total_11 * total_2 + 2 * one_over_total_squared_total_5 * total_9
            + (alpha_prime * product_13 + 2 * product_9 + total_10) / total,
            "alpha_prime alpha_prime alpha_prime": one_over_total_cubed * total_5 * total_5_total_7
            - one_over_total_squared * total_11 * total_5 + 2 * one_over_total_squared_total_5 * total_11
            + (3 * beta * product_13 + product_2 * (-x + y) ** 3 * (x - y)) / total,
        }

    def y_failed_x_first_row(x: Array, y: Array) -> dict[str, Array]:
        product = -(-x + y) * (-alpha - beta + beta_prime)
        y_minus_x_exprel_product_0 = (-x + y) * exprel(product)
        total = alpha * beta_prime * y_minus_x_exprel_product_0 + beta
        y_minus_x_cubed = (-x + y) ** 3
        exprel_product_2 = exprel(product, 2)
        product_2 = beta_prime * exprel_product_2 * y_minus_x_cubed
        product_3 = alpha * beta_prime * exprel(product, 3)
        product_3_y_minus_x_to_4 = product_3 * (-x + y) ** 4
        y_minus_x_squared = (-x + y) ** 2
        exprel_product_1 = exprel(product, 1)
        product_4 = beta_prime * exprel_product_1 * y_minus_x_squared
        product_5 = alpha * exprel_product_2 * y_minus_x_cubed
        total_2 = beta_prime * product_5 + 2 * product_4
        one_over_total_squared = 1 / total**2
        total_3 = alpha * product_4 + beta_prime * y_minus_x_exprel_product_0
        alpha_product_4 = 2 * alpha * product_4
        one_over_total_cubed = 1 / total**3
        product_6 = -one_over_total_cubed * total_3**2
        alpha_product_4_plus_1 = alpha * product_4 + 1
        total_4 = beta_prime * product_5 + product_4
        one_over_total_squared_total_3 = -one_over_total_squared * total_3
        alpha_product_4_minus_2 = -alpha_product_4 - 2
        exprel_product_1_y_minus_x = exprel_product_1 * (-x + y)
        product_7 = exprel_product_1_y_minus_x * (x - y)
        total_5 = alpha * beta_prime * product_7 + alpha * y_minus_x_exprel_product_0
        beta_prime_x_minus_y = beta_prime * (x - y)
        product_8 = beta_prime_x_minus_y * exprel_product_2 * y_minus_x_squared
        product_9 = product_3 * y_minus_x_cubed * (x - y)
        total_6 = -2 * alpha * beta_prime * product_7 - 2 * alpha * y_minus_x_exprel_product_0
        product_10 = exprel_product_2 * y_minus_x_squared * (x - y)
        total_7 = alpha * beta_prime * product_10 + alpha * exprel_product_1 * y_minus_x_squared
        total_8 = beta_prime_x_minus_y * exprel_product_1_y_minus_x + total_7 + y_minus_x_exprel_product_0
        product_11 = -alpha_product_4_plus_1 * one_over_total_squared
        product_12 = -alpha_product_4_plus_1 * one_over_total_cubed * total_3
        one_over_total_squared_total_5 = -one_over_total_squared * total_5
        x_minus_y_squared = (x - y) ** 2
        product_13 = exprel_product_2 * x_minus_y_squared * (-x + y)
        total_9 = alpha * beta_prime * product_13 + 2 * alpha * product_7
        total_10 = 2 * alpha * product_10 + product_3 * x_minus_y_squared * y_minus_x_squared
        total_5_total_6 = -total_5 * total_6
        product_14 = -alpha_product_4_plus_1**2 * one_over_total_cubed
        return {
            "alpha alpha alpha": -3 * one_over_total_squared * total_2 * total_3
            + product_6 * (-alpha_product_4 - 2 * beta_prime * y_minus_x_exprel_product_0)
            + (3 * product_2 + product_3_y_minus_x_to_4) / total,
            "alpha alpha beta": alpha_product_4_minus_2 * product_6
            - alpha_product_4_plus_1 * one_over_total_squared * total_2 - one_over_total_squared * total_3 * total_4
            + one_over_total_squared_total_3 * total_4 + (2 * product_2 + product_3_y_minus_x_to_4) / total,
            "alpha alpha beta_prime": -one_over_total_squared * total_2 * total_5
            - one_over_total_squared * total_3 * total_8 + one_over_total_squared_total_3 * total_8
            + product_6 * total_6 + (2 * exprel_product_1 * y_minus_x_squared + product_5 + 2 * product_8 + product_9)
            / total,
            "alpha beta beta": alpha_product_4_minus_2 * product_12
            - beta_prime * one_over_total_squared * product_5 * total_3 + 2 * product_11 * total_4
            + (product_2 + product_3_y_minus_x_to_4) / total,
            "alpha beta beta_prime": -one_over_total_squared * total_3 * total_7
            + one_over_total_squared_total_5 * total_4 + product_11 * total_8 + product_12 * total_6
            + (exprel_product_1 * y_minus_x_squared + product_5 + product_8 + product_9) / total,
            "alpha beta_prime beta_prime": one_over_total_cubed * total_3 * total_5_total_6
            - one_over_total_squared * total_3 * total_9 + 2 * one_over_total_squared_total_5 * total_8
            + (beta_prime * product_13 + 2 * product_7 + total_10) / total,
            "beta beta beta": alpha_product_4_minus_2 * product_14
            - alpha_product_4_plus_1 * beta_prime * one_over_total_squared * product_5
            + 2 * beta_prime * product_11 * product_5 + product_3_y_minus_x_to_4 / total,
            "beta beta beta_prime": -alpha_product_4_plus_1 * one_over_total_squared * total_7
            + beta_prime * one_over_total_squared_total_5 * product_5 + product_11 * total_7 + product_14 * total_6
            + product_5 / total + product_9 / total,
            "beta beta_prime beta_prime": alpha_product_4_plus_1 * one_over_total_cubed * total_5_total_6
            - alpha_product_4_plus_1 * one_over_total_squared * total_9 + 2 * one_over_total_squared_total_5 * total_7
            + total_10 / total,
            "beta_prime beta_prime beta_prime": one_over_total_cubed * total_5 * total_5_total_6
            - one_over_total_squared * total_5 * total_9 + 2 * one_over_total_squared_total_5 * total_9
            + (3 * alpha * product_13 + product_3 * (-x + y) * (x - y) ** 3) / total,
        }

    def none_failed_x_first_row(x: Array, y: Array) -> dict[str, Array]:
        product = -(-x + y) * (-alpha - beta + beta_prime)
        y_minus_x_exprel_product_0 = (-x + y) * exprel(product)
        total = alpha * y_minus_x_exprel_product_0 + 1
        y_minus_x_cubed = (-x + y) ** 3
        exprel_product_2 = exprel(product, 2)
        exprel_product_2_y_minus_x_cubed = 3 * exprel_product_2 * y_minus_x_cubed
        y_minus_x_to_4 = (-x + y) ** 4
        alpha_exprel_product_3 = alpha * exprel(product, 3)
        y_minus_x_squared = (-x + y) ** 2
        exprel_product_1 = exprel(product, 1)
        product_2 = alpha * exprel_product_2 * y_minus_x_cubed
        total_2 = 2 * exprel_product_1 * y_minus_x_squared + product_2
        one_over_total_squared = 1 / total**2
        product_3 = alpha * exprel_product_1 * y_minus_x_squared
        product_4 = one_over_total_squared * (product_3 + y_minus_x_exprel_product_0)
        total_3 = -product_3 - y_minus_x_exprel_product_0
        one_over_total_cubed = 1 / total**3
        product_5 = one_over_total_cubed * (product_3 + y_minus_x_exprel_product_0)
        total_4 = exprel_product_1 * y_minus_x_squared + product_2
        product_6 = exprel_product_2 * y_minus_x_squared * (x - y)
        product_7 = alpha_exprel_product_3 * y_minus_x_cubed * (x - y)
        exprel_product_1_x_minus_y = exprel_product_1 * (x - y)
        product_8 = exprel_product_1_x_minus_y * (-x + y)
        product_9 = alpha * one_over_total_squared * product_8
        alpha_product_6_plus_product_8 = alpha * product_6 + product_8
        alpha_squared_y_minus_x_to_4 = alpha**2 * y_minus_x_to_4
        product_10 = 2 * exprel_product_1**2 * product_5
        x_minus_y_squared = (x - y) ** 2
        product_11 = exprel_product_2 * x_minus_y_squared * (-x + y)
        product_12 = alpha_exprel_product_3 * x_minus_y_squared * y_minus_x_squared
        product_13 = 2 * alpha**3 * exprel_product_1**3 * one_over_total_cubed
        y_minus_x_to_5 = (-x + y) ** 5
        product_14 = 3 * exprel_product_2 * one_over_total_squared
        alpha_squared_exprel_product_1 = alpha**2 * exprel_product_1
        x_minus_y_cubed = (x - y) ** 3
        return {
            "alpha alpha alpha": 2 * one_over_total_squared * total_2 * total_3 - product_4 * total_2
            + product_5 * total_3 * (-2 * product_3 - 2 * y_minus_x_exprel_product_0)
            + (alpha_exprel_product_3 * y_minus_x_to_4 + exprel_product_2_y_minus_x_cubed) / total,
            "alpha alpha beta": -one_over_total_squared * product_3 * total_2
            + one_over_total_squared * total_3 * total_4 - 2 * product_3 * product_5 * total_3 - product_4 * total_4
            + (alpha_exprel_product_3 * y_minus_x_to_4 + 2 * exprel_product_2 * y_minus_x_cubed) / total,
            "alpha alpha beta_prime": -2 * alpha * product_5 * product_8 * total_3
            + alpha_product_6_plus_product_8 * one_over_total_squared * total_3
            - alpha_product_6_plus_product_8 * product_4 - product_9 * total_2 + (2 * product_6 + product_7) / total,
            "alpha beta beta": alpha_squared_y_minus_x_to_4 * product_10
            - 2 * one_over_total_squared * product_3 * total_4 - product_2 * product_4
            + (alpha_exprel_product_3 * y_minus_x_to_4 + exprel_product_2 * y_minus_x_cubed) / total,
            "alpha beta beta_prime": 2 * alpha**2 * exprel_product_1**2 * one_over_total_cubed * y_minus_x_cubed
            * (product_3 + y_minus_x_exprel_product_0) * (x - y) - alpha * product_4 * product_6
            - alpha_product_6_plus_product_8 * one_over_total_squared * product_3 - product_9 * total_4
            + (product_6 + product_7) / total,
            "alpha beta_prime beta_prime": alpha**2 * product_10 * x_minus_y_squared * y_minus_x_squared
            - alpha * product_11 * product_4 - 2 * alpha_product_6_plus_product_8 * product_9
            + (product_11 + product_12) / total,
            "beta beta beta": alpha_exprel_product_3 * y_minus_x_to_4 / total
            - alpha_squared_exprel_product_1 * product_14 * y_minus_x_to_5 + product_13 * (-x + y) ** 6,
            "beta beta beta_prime": -alpha_squared_y_minus_x_to_4 * exprel_product_1_x_minus_y * product_14
            + product_13 * y_minus_x_to_5 * (x - y) + product_7 / total,
            "beta beta_prime beta_prime":
            -alpha_squared_exprel_product_1 * exprel_product_2_y_minus_x_cubed * one_over_total_squared
            * x_minus_y_squared + product_12 / total + product_13 * x_minus_y_squared * y_minus_x_to_4,
            "beta_prime beta_prime beta_prime":
            -alpha**2 * exprel_product_1 * product_14 * x_minus_y_cubed * y_minus_x_squared
            + alpha_exprel_product_3 * x_minus_y_cubed * (-x + y) / total
            + product_13 * x_minus_y_cubed * y_minus_x_cubed,
        }

    def none_failed_y_first_row(x: Array, y: Array) -> dict[str, Array]:
        product = -(x - y) * (-alpha + alpha_prime - beta)
        x_minus_y_exprel_product_0 = (x - y) * exprel(product)
        total = beta * x_minus_y_exprel_product_0 + 1
        x_minus_y_to_4 = (x - y) ** 4
        exprel_product_3 = exprel(product, 3)
        product_2 = beta * exprel_product_3 * x_minus_y_to_4
        exprel_product_1 = exprel(product, 1)
        one_over_total_cubed = 1 / total**3
        product_3 = 2 * beta**3 * exprel_product_1**3 * one_over_total_cubed
        x_minus_y_to_5 = (x - y) ** 5
        exprel_product_2 = exprel(product, 2)
        one_over_total_squared = 1 / total**2
        product_4 = beta**2 * exprel_product_2 * one_over_total_squared
        x_minus_y_cubed = (x - y) ** 3
        product_5 = exprel_product_1**2 * x_minus_y_to_4
        beta_one_over_total_squared = 2 * beta * one_over_total_squared
        x_minus_y_squared = (x - y) ** 2
        product_6 = beta * exprel_product_1 * x_minus_y_squared
        total_2 = -product_6 - x_minus_y_exprel_product_0
        product_7 = one_over_total_cubed * (-2 * product_6 - 2 * x_minus_y_exprel_product_0)
        y_minus_x_over_total = (-x + y) / total
        product_8 = beta * exprel_product_3 * x_minus_y_cubed
        exprel_product_1_y_minus_x = exprel_product_1 * (-x + y)
        product_9 = 2 * exprel_product_1 * x_minus_y_squared
        product_10 = beta * exprel_product_2 * x_minus_y_cubed
        one_over_total_squared_total_2 = 2 * one_over_total_squared * total_2
        product_10_minus_product_9 = -product_10 - product_9
        product_11 = exprel_product_1**2 * x_minus_y_cubed * (-x + y)
        product_12 = exprel_product_2 * x_minus_y_squared * (-x + y)
        product_13 = exprel_product_1_y_minus_x * (x - y)
        beta_product_12_plus_product_13 = beta * product_12 + product_13
        product_14 = 2 * beta**2 * one_over_total_cubed
        y_minus_x_squared = (-x + y) ** 2
        product_15 = beta * exprel_product_3 * x_minus_y_squared * y_minus_x_squared
        exprel_product_2_x_minus_y_cubed = 3 * exprel_product_2 * x_minus_y_cubed
        product_16 = one_over_total_squared * (product_6 + x_minus_y_exprel_product_0)
        product_17 = exprel_product_2 * y_minus_x_squared * (x - y)
        y_minus_x_cubed = (-x + y) ** 3
        return {
            "alpha alpha alpha": -3 * exprel_product_1 * product_4 * x_minus_y_to_5 + product_2 / total
            + product_3 * (x - y) ** 6,
            "alpha alpha beta": -2 * beta**2 * exprel_product_1 * exprel_product_2 * one_over_total_squared
            * x_minus_y_to_5 - beta**2 * product_5 * product_7
            + beta * exprel_product_2 * one_over_total_squared * total_2 * x_minus_y_cubed
            + beta * exprel_product_3 * x_minus_y_to_4 / total - beta_one_over_total_squared * product_5
            + exprel_product_2 * x_minus_y_cubed / total,
            "alpha alpha alpha_prime": -3 * exprel_product_1_y_minus_x * product_4 * x_minus_y_to_4
            + product_3 * x_minus_y_to_5 * (-x + y) + product_8 * y_minus_x_over_total,
            "alpha beta beta": 2 * exprel_product_2 * x_minus_y_cubed / total
            + one_over_total_squared * product_10_minus_product_9 * product_6
            + one_over_total_squared * product_9 * total_2 + one_over_total_squared_total_2 * product_10
            + product_2 / total + product_6 * product_7 * total_2,
            "alpha beta alpha_prime": -beta * one_over_total_squared * product_11
            + beta * one_over_total_squared * product_12 * total_2
            - beta_product_12_plus_product_13 * one_over_total_squared * product_6
            - exprel_product_1_y_minus_x * product_4 * x_minus_y_to_4
            + exprel_product_2 * x_minus_y_squared * y_minus_x_over_total - product_11 * product_14 * total_2
            + product_8 * y_minus_x_over_total,
            "alpha alpha_prime alpha_prime":
            -beta**2 * exprel_product_1 * exprel_product_2_x_minus_y_cubed * one_over_total_squared * y_minus_x_squared
            + product_15 / total + product_3 * x_minus_y_to_4 * y_minus_x_squared,
            "beta beta beta": one_over_total_squared_total_2 * (product_10 + product_9)
            + product_10_minus_product_9 * product_16 + product_7 * total_2 * (product_6 + x_minus_y_exprel_product_0)
            + (exprel_product_2_x_minus_y_cubed + product_2) / total,
            "beta beta alpha_prime": -2 * beta * one_over_total_cubed * product_13 * total_2
            * (product_6 + x_minus_y_exprel_product_0)
            - beta * one_over_total_squared * product_13 * (product_10 + product_9)
            + beta_product_12_plus_product_13 * one_over_total_squared * total_2
            - beta_product_12_plus_product_13 * product_16 + (2 * product_12 + product_8 * (-x + y)) / total,
            "beta alpha_prime alpha_prime": -beta * product_16 * product_17
            - beta_one_over_total_squared * beta_product_12_plus_product_13 * product_13
            + exprel_product_1**2 * product_14 * x_minus_y_squared * y_minus_x_squared
            * (product_6 + x_minus_y_exprel_product_0) + (product_15 + product_17) / total,
            "alpha_prime alpha_prime alpha_prime": beta * exprel_product_3 * y_minus_x_cubed * (x - y) / total
            - 3 * exprel_product_1 * product_4 * x_minus_y_squared * y_minus_x_cubed
            + product_3 * x_minus_y_cubed * y_minus_x_cubed,
        }

    from_statistics: dict[str, Array] = {
        "alpha alpha alpha": 2 * n_alpha / alpha**3,
        "beta beta beta": 2 * n_beta / beta**3,
        "alpha_prime alpha_prime alpha_prime": 2 * n_alpha_prime / alpha_prime**3,
        "beta_prime beta_prime beta_prime": 2 * n_beta_prime / beta_prime**3,
    }
    return sample.add(from_statistics, x_failed_y_first=x_failed_y_first_row, y_failed_x_first=y_failed_x_first_row,
        none_failed_x_first=none_failed_x_first_row, none_failed_y_first=none_failed_y_first_row)


# Classical estimators -------------------------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"alpha power": -1, "beta power": -1, "alpha_prime power": -1, "beta_prime power": -1}


def mle(
    exposure_alpha: Array, exposure_alpha_prime: Array, exposure_beta_prime: Array, n_alpha: Array,
    n_alpha_prime: Array, n_beta: Array, n_beta_prime: Array,
) -> dict[str, Array]:
    """The root of the likelihood equations.

    - alpha = n_alpha/exposure_alpha
    - beta = n_beta/exposure_alpha
    - alpha_prime = n_alpha_prime/exposure_alpha_prime
    - beta_prime = n_beta_prime/exposure_beta_prime
    """
    return {
        "alpha": n_alpha / exposure_alpha,
        "beta": n_beta / exposure_alpha,
        "alpha_prime": n_alpha_prime / exposure_alpha_prime,
        "beta_prime": n_beta_prime / exposure_beta_prime,
    }


def information(alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    one_over_alpha_plus_beta = 1 / (alpha + beta)
    return {
        "alpha alpha": one_over_alpha_plus_beta / alpha,
        "beta beta": one_over_alpha_plus_beta / beta,
        "alpha_prime alpha_prime": beta * one_over_alpha_plus_beta / alpha_prime**2,
        "beta_prime beta_prime": alpha * one_over_alpha_plus_beta / beta_prime**2,
    }


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array) -> Array:
    """The log of 1/(alpha_prime*beta_prime*(alpha + beta)^2)."""
    return -np.log(alpha_prime) - np.log(beta_prime) - 2 * np.log(alpha + beta)


def log_jeffreys_prior_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array,
) -> dict[str, Array]:
    """Its gradient and Hessian."""
    one_over_alpha_plus_beta = -2 / (alpha + beta)
    one_over_alpha_plus_beta_squared = 2 / (alpha + beta) ** 2
    return {
        "alpha": one_over_alpha_plus_beta,
        "beta": one_over_alpha_plus_beta,
        "alpha_prime": -1 / alpha_prime,
        "beta_prime": -1 / beta_prime,
        "alpha alpha": one_over_alpha_plus_beta_squared,
        "alpha beta": one_over_alpha_plus_beta_squared,
        "beta beta": one_over_alpha_plus_beta_squared,
        "alpha_prime alpha_prime": 1 / alpha_prime**2,
        "beta_prime beta_prime": 1 / beta_prime**2,
    }


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, t: Array) -> Array:
    """The log of reliability(t) = (-alpha*(-1 + exp(-t*(-alpha - beta + beta_prime)))/(-alpha - beta + beta_prime) -
    beta*(-1 + exp(-t*(-alpha + alpha_prime - beta)))/(-alpha + alpha_prime - beta) + 1)*exp(-t*(alpha + beta)).
    """
    return (
        -t * (alpha + beta) + np.log(alpha * t * exprel(-t * (-alpha - beta + beta_prime))
            + beta * t * exprel(-t * (-alpha + alpha_prime - beta)) + 1)
    )


def log_reliability_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, t: Array,
) -> dict[str, Array]:
    """Its gradient and Hessian."""
    product = -t * (-alpha - beta + beta_prime)
    t_exprel_product_0 = t * exprel(product)
    product_2 = -t * (-alpha + alpha_prime - beta)
    t_exprel_product_2_0 = t * exprel(product_2)
    total = alpha * t_exprel_product_0 + beta * t_exprel_product_2_0 + 1
    exprel_product_1 = exprel(product, 1)
    exprel_product_1_t_squared = exprel_product_1 * t**2
    exprel_product_2_1 = exprel(product_2, 1)
    exprel_product_2_1_t_squared = exprel_product_2_1 * t**2
    total_2 = alpha * exprel_product_1_t_squared + beta * exprel_product_2_1_t_squared
    alpha_t_cubed_exprel_product_2 = alpha * t**3 * exprel(product, 2)
    beta_t_cubed_exprel_product_2_2 = beta * t**3 * exprel(product_2, 2)
    one_over_total_squared = 1 / total**2
    product_3 = one_over_total_squared * (t_exprel_product_0 + total_2)
    total_3 = -t_exprel_product_2_0 - total_2
    product_4 = one_over_total_squared * (t_exprel_product_2_0 + total_2)
    one_over_total_squared_t_to_4 = one_over_total_squared * t**4
    return {
        "alpha": -t + (t_exprel_product_0 + total_2) / total,
        "beta": -t + (t_exprel_product_2_0 + total_2) / total,
        "alpha_prime": -beta * exprel_product_2_1_t_squared / total,
        "beta_prime": -alpha * exprel_product_1_t_squared / total,
        "alpha alpha": -product_3 * (t_exprel_product_0 + total_2)
        + (alpha_t_cubed_exprel_product_2 + beta_t_cubed_exprel_product_2_2 + 2 * exprel_product_1_t_squared) / total,
        "alpha beta": product_3 * total_3
        + (alpha_t_cubed_exprel_product_2 + beta_t_cubed_exprel_product_2_2 + exprel_product_1_t_squared
            + exprel_product_2_1_t_squared) / total,
        "alpha alpha_prime": beta * exprel_product_2_1 * one_over_total_squared * t**2 * (t_exprel_product_0 + total_2)
        - beta_t_cubed_exprel_product_2_2 / total,
        "alpha beta_prime": alpha * exprel_product_1_t_squared * product_3
        - (alpha_t_cubed_exprel_product_2 + exprel_product_1_t_squared) / total,
        "beta beta": product_4 * total_3
        + (alpha_t_cubed_exprel_product_2 + beta_t_cubed_exprel_product_2_2 + 2 * exprel_product_2_1_t_squared) / total,
        "beta alpha_prime": beta * exprel_product_2_1_t_squared * product_4
        - (beta_t_cubed_exprel_product_2_2 + exprel_product_2_1_t_squared) / total,
        "beta beta_prime": alpha * exprel_product_1 * one_over_total_squared * t**2 * (t_exprel_product_2_0 + total_2)
        - alpha_t_cubed_exprel_product_2 / total,
        "alpha_prime alpha_prime": -beta**2 * exprel_product_2_1**2 * one_over_total_squared_t_to_4
        + beta_t_cubed_exprel_product_2_2 / total,
        "alpha_prime beta_prime": -alpha * beta * exprel_product_1 * exprel_product_2_1 * one_over_total_squared_t_to_4,
        "beta_prime beta_prime": -alpha**2 * exprel_product_1**2 * one_over_total_squared_t_to_4
        + alpha_t_cubed_exprel_product_2 / total,
    }


def log_hazard(alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, t: Array) -> Array:
    """The log of hazard(t) = (alpha*(alpha + beta)*(exp(t*(-alpha - beta + beta_prime)) - 1)/(-alpha - beta +
    beta_prime) - alpha + beta*(alpha + beta)*(exp(t*(-alpha + alpha_prime - beta)) - 1)*exp(t*(-alpha_prime +
    beta_prime))/(-alpha + alpha_prime - beta) - beta*exp(t*(-alpha_prime + beta_prime)) + (alpha +
    beta)*exp(t*(-alpha - beta + beta_prime)))*exp(-beta_prime*t + t*(alpha + beta))/(-alpha*(-1 + exp(-t*(-alpha
    - beta + beta_prime)))/(-alpha - beta + beta_prime) - beta*(-1 + exp(-t*(-alpha + alpha_prime -
    beta)))/(-alpha + alpha_prime - beta) + 1).
    """
    product = t * (-alpha - beta + beta_prime)
    product_2 = t * (-alpha + alpha_prime - beta)
    product_3 = beta * np.exp(t * (-alpha_prime + beta_prime))
    t_alpha_plus_beta = t * (alpha + beta)
    return (
        -beta_prime * t + t * (alpha + beta) - np.log(alpha * t * exprel(-product) + beta * t * exprel(-product_2) + 1)
        + np.log(alpha * t_alpha_plus_beta * exprel(product) - alpha
            + product_3 * t_alpha_plus_beta * exprel(product_2) - product_3 + (alpha + beta) * np.exp(product))
    )


def log_hazard_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, t: Array,
) -> dict[str, Array]:
    """Its gradient and Hessian."""
    product = t * (-alpha - beta + beta_prime)
    t_exprel_product_0 = t * exprel(-product)
    product_2 = t * (-alpha + alpha_prime - beta)
    t_exprel_product_2_0 = t * exprel(-product_2)
    total = alpha * t_exprel_product_0 + beta * t_exprel_product_2_0 + 1
    exprel_product_1 = exprel(-product, 1)
    exprel_product_1_t_squared = exprel_product_1 * t**2
    exprel_product_2_1 = exprel(-product_2, 1)
    exprel_product_2_1_t_squared = exprel_product_2_1 * t**2
    total_2 = alpha * exprel_product_1_t_squared + beta * exprel_product_2_1_t_squared
    exp_term = np.exp(t * (-alpha_prime + beta_prime))
    exp_product = np.exp(product)
    exp_product_alpha_plus_beta = exp_product * (alpha + beta)
    exprel_product_0 = exprel(product)
    exprel_product_2_0 = exprel(product_2)
    beta_exp_term_t = beta * exp_term * t
    total_3 = (
        alpha * exprel_product_0 * t * (alpha + beta) - alpha - beta * exp_term
        + beta_exp_term_t * exprel_product_2_0 * (alpha + beta) + exp_product_alpha_plus_beta
    )
    beta_exp_term_t_squared = beta * exp_term * t**2
    exprel_product_2_1_2 = exprel(product_2, 1)
    product_3 = exprel_product_2_1_2 * (alpha + beta)
    exprel_product_1_2 = exprel(product, 1)
    exprel_product_1_2_t_squared = exprel_product_1_2 * t**2
    product_4 = exprel_product_1_2_t_squared * (alpha + beta)
    total_4 = alpha * product_4 + exp_product_alpha_plus_beta * t
    total_5 = (
        -alpha * exprel_product_0 * t - beta * exp_term * exprel_product_2_0 * t + beta_exp_term_t_squared * product_3
        - exp_product + total_4
    )
    total_6 = -exprel_product_0 * t * (alpha + beta) + total_5 + 1
    total_7 = -exp_term * exprel_product_2_0 * t * (alpha + beta) + exp_term + total_5
    product_5 = beta_exp_term_t_squared * exprel_product_2_0 * (alpha + beta)
    total_8 = beta_exp_term_t + beta_exp_term_t_squared * product_3 - product_5
    total_9 = -beta_exp_term_t + product_5 + total_4
    alpha_t_cubed = alpha * t**3
    alpha_t_cubed_exprel_product_2 = alpha_t_cubed * exprel(-product, 2)
    beta_t_cubed_exprel_product_2_2 = beta * t**3 * exprel(-product_2, 2)
    one_over_total_squared = 1 / total**2
    product_6 = one_over_total_squared * (t_exprel_product_0 + total_2)
    beta_exp_term_t_cubed = beta * exp_term * t**3
    product_7 = beta_exp_term_t_cubed * (alpha + beta) * exprel(product_2, 2)
    product_8 = exp_product_alpha_plus_beta * t**2
    product_9 = alpha_t_cubed * (alpha + beta) * exprel(product, 2)
    total_10 = (
        -2 * alpha * exprel_product_1_2_t_squared - 2 * beta_exp_term_t_squared * exprel_product_2_1_2
        - 2 * exp_product * t + product_7 + product_8 + product_9
    )
    one_over_total_3_squared = 1 / total_3**2
    one_over_total_3_squared_total_6 = -one_over_total_3_squared * total_6
    total_11 = -t_exprel_product_2_0 - total_2
    exp_term_exprel_product_2_0_t = exp_term * exprel_product_2_0 * t
    exp_term_t_squared = exp_term * t**2
    total_12 = beta_exp_term_t_cubed * product_3 - beta_exp_term_t_squared * exprel_product_2_0
    total_13 = beta_exp_term_t_squared * exprel_product_2_1_2 - product_7 + total_12
    product_10 = one_over_total_squared * (t_exprel_product_2_0 + total_2)
    one_over_total_3_squared_total_7 = -one_over_total_3_squared * total_7
    product_11 = exprel_product_2_0 * (alpha + beta)
    total_14 = exp_term * t - exp_term_t_squared * product_11
    one_over_total_squared_t_to_4 = one_over_total_squared * t**4
    total_15 = beta_exp_term_t_cubed * product_11 - beta_exp_term_t_squared
    return {
        "alpha": t - total_6 / total_3 - (t_exprel_product_0 + total_2) / total,
        "beta": t - total_7 / total_3 - (t_exprel_product_2_0 + total_2) / total,
        "alpha_prime": beta * exprel_product_2_1_t_squared / total + total_8 / total_3,
        "beta_prime": alpha * exprel_product_1_t_squared / total - t + total_9 / total_3,
        "alpha alpha": one_over_total_3_squared_total_6 * total_6 + product_6 * (t_exprel_product_0 + total_2)
        + (2 * exprel_product_0 * t - 2 * product_4 + total_10) / total_3
        - (alpha_t_cubed_exprel_product_2 + beta_t_cubed_exprel_product_2_2 + 2 * exprel_product_1_t_squared) / total,
        "alpha beta": one_over_total_3_squared_total_6 * total_7 - product_6 * total_11
        + (exp_term_exprel_product_2_0_t - exp_term_t_squared * product_3 + exprel_product_0 * t - product_4
            + total_10) / total_3 - (alpha_t_cubed_exprel_product_2 + beta_t_cubed_exprel_product_2_2
            + exprel_product_1_t_squared + exprel_product_2_1_t_squared) / total,
        "alpha alpha_prime": -beta * exprel_product_2_1_t_squared * product_6 + beta_t_cubed_exprel_product_2_2 / total
        - one_over_total_3_squared_total_6 * total_8 + total_13 / total_3,
        "alpha beta_prime": -alpha * exprel_product_1_t_squared * product_6
        + one_over_total_3_squared * total_6 * total_9
        + (alpha * exprel_product_1_2_t_squared - beta_exp_term_t_cubed * product_3
            + beta_exp_term_t_squared * exprel_product_2_0 + exp_product * t + product_4 - product_8 - product_9)
        / total_3 + (alpha_t_cubed_exprel_product_2 + exprel_product_1_t_squared) / total,
        "beta beta": one_over_total_3_squared_total_7 * total_7 - product_10 * total_11
        + (2 * exp_term_exprel_product_2_0_t - 2 * exp_term_t_squared * product_3 + total_10) / total_3
        - (alpha_t_cubed_exprel_product_2 + beta_t_cubed_exprel_product_2_2 + 2 * exprel_product_2_1_t_squared) / total,
        "beta alpha_prime": -beta * exprel_product_2_1_t_squared * product_10
        + one_over_total_3_squared * total_7 * total_8
        + (exp_term_t_squared * product_3 + total_13 + total_14) / total_3
        + (beta_t_cubed_exprel_product_2_2 + exprel_product_2_1_t_squared) / total,
        "beta beta_prime": -alpha * exprel_product_1_t_squared * product_10 + alpha_t_cubed_exprel_product_2 / total
        - one_over_total_3_squared_total_7 * total_9
        + (alpha * exprel_product_1_2 * t**2 + exp_product * t - product_8 - product_9 - total_12 - total_14) / total_3,
        "alpha_prime alpha_prime": beta**2 * exprel_product_2_1**2 * one_over_total_squared_t_to_4
        - beta_t_cubed_exprel_product_2_2 / total - one_over_total_3_squared * total_8**2
        + (-2 * beta_exp_term_t_cubed * product_3 + product_7 + total_15) / total_3,
        "alpha_prime beta_prime": alpha * beta * exprel_product_1 * exprel_product_2_1 * one_over_total_squared_t_to_4
        - one_over_total_3_squared * total_8 * total_9
        + (-beta_exp_term_t_cubed * product_11 + beta_exp_term_t_cubed * product_3 + beta_exp_term_t_squared) / total_3,
        "beta_prime beta_prime": alpha**2 * exprel_product_1**2 * one_over_total_squared_t_to_4
        - alpha_t_cubed_exprel_product_2 / total - one_over_total_3_squared * total_9**2
        + (product_8 + product_9 + total_15) / total_3,
    }


def log_quantile(alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, probability: Array) -> Array:
    """The log of quantile(probability) = root(Lambda(life, -life*(alpha + beta) - log(1 - probability) +
    log(-alpha*(-1 + exp(-life*(-alpha - beta + beta_prime)))/(-alpha - beta + beta_prime) - beta*(-1 +
    exp(-life*(-alpha + alpha_prime - beta)))/(-alpha + alpha_prime - beta) + 1))).
    """
    root_term = (
        time_at(lambda life: -life * (alpha + beta)
            + np.log(alpha * life * exprel(-life * (-alpha - beta + beta_prime))
                + beta * life * exprel(-life * (-alpha + alpha_prime - beta)) + 1), np.log1p(-probability))
    )
    return np.log(root_term)


def log_quantile_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, probability: Array,
) -> dict[str, Array]:
    """Its gradient and Hessian."""
    root_term = (
        time_at(lambda life: -life * (alpha + beta)
            + np.log(alpha * life * exprel(-life * (-alpha - beta + beta_prime))
                + beta * life * exprel(-life * (-alpha + alpha_prime - beta)) + 1), np.log1p(-probability))
    )
    alpha_plus_beta_minus_beta_prime = alpha + beta - beta_prime
    exprel_term = exprel(alpha_plus_beta_minus_beta_prime * root_term)
    total = alpha - alpha_prime + beta
    exprel_root_term_total_0 = exprel(root_term * total)
    total_2 = alpha * exprel_term * root_term + beta * exprel_root_term_total_0 * root_term + 1
    exprel_term_2 = exprel(alpha_plus_beta_minus_beta_prime * root_term, 1)
    exprel_term_2_root_term_squared = exprel_term_2 * root_term**2
    exprel_root_term_total_1 = exprel(root_term * total, 1)
    product = exprel_root_term_total_1 * root_term**2
    total_3 = alpha * exprel_term_2_root_term_squared + beta * product
    total_4 = exprel_term * root_term + total_3
    total_5 = root_term - total_4 / total_2
    alpha_exprel_term_2_root_term = alpha * exprel_term_2 * root_term
    product_2 = beta * exprel_root_term_total_1 * root_term
    total_6 = (
        alpha * exprel_term + alpha_exprel_term_2_root_term * alpha_plus_beta_minus_beta_prime
        + beta * exprel_root_term_total_0 + product_2 * total
    )
    total_7 = -alpha - beta + total_6 / total_2
    total_8 = exprel_root_term_total_0 * root_term + total_3
    total_9 = root_term - total_8 / total_2
    one_over_total_2_total_7 = 1 / (total_2 * total_7)
    one_over_total_7_squared = 1 / total_7**2
    product_3 = one_over_total_7_squared / root_term**2
    one_over_total_2_squared = 1 / total_2**2
    total_10 = alpha_plus_beta_minus_beta_prime * total_5 / total_7 + root_term
    exprel_term_2_root_term_total_10 = exprel_term_2 * root_term * total_10
    total_11 = root_term + total * total_5 / total_7
    product_4 = (
        one_over_total_2_squared * (-alpha * exprel_term * total_5 / total_7 - alpha * exprel_term_2_root_term_total_10
            - beta * exprel_root_term_total_0 * total_5 / total_7 - exprel_term * root_term - product_2 * total_11)
    )
    product_5 = alpha * exprel(alpha_plus_beta_minus_beta_prime * root_term, 2)
    product_6 = alpha_plus_beta_minus_beta_prime * product_5 * root_term
    beta_exprel_root_term_total_2 = beta * exprel(root_term * total, 2)
    product_7 = beta_exprel_root_term_total_2 * root_term * total
    product_8 = alpha * alpha_plus_beta_minus_beta_prime * exprel_term_2
    product_9 = beta * exprel_root_term_total_1 * total
    product_10 = one_over_total_7_squared * total_5 / root_term
    total_5_over_total_7 = 2 * total_5 / total_7
    product_5_root_term_squared = product_5 * root_term**2
    product_11 = beta_exprel_root_term_total_2 * root_term**2
    one_over_root_term_total_7 = 1 / (root_term * total_7)
    total_12 = alpha_plus_beta_minus_beta_prime * total_9 / total_7 + root_term
    total_13 = root_term + total * total_9 / total_7
    product_12 = (
        one_over_total_2_squared * (-alpha * exprel_term * total_9 / total_7 - alpha_exprel_term_2_root_term * total_12
            - beta * exprel_root_term_total_0 * total_9 / total_7 - exprel_root_term_total_0 * root_term
            - product_2 * total_13)
    )
    total_14 = (
        -product_12 * total_6 + 1 - (alpha * exprel_term_2 * total_12 + alpha_exprel_term_2_root_term
            + beta * exprel_root_term_total_1 * total_13 + exprel_root_term_total_0
            + exprel_root_term_total_1 * root_term * total + product_2 + product_6 * total_12 + product_7 * total_13
            + product_8 * total_9 / total_7 + product_9 * total_9 / total_7) / total_2
    )
    total_9_over_total_7 = -total_9 / total_7
    total_9_over_total_7_2 = 2 * total_9 / total_7
    total_15 = (
        alpha_exprel_term_2_root_term * total_9_over_total_7_2 + product + product_11 * total_13
        + product_2 * total_9_over_total_7_2 + product_5_root_term_squared * total_12
    )
    product_13 = one_over_total_7_squared * total_5 / total_2
    product_14 = beta * one_over_total_2_total_7 * product
    product_14_total_minus_root_term = product_14 * total - root_term
    product_15 = (
        one_over_total_2_squared * (-alpha * alpha_plus_beta_minus_beta_prime * beta * exprel_root_term_total_1
            * exprel_term_2 * root_term**3 / (total_2 * total_7) - alpha * exprel_term * product_14
            - beta**2 * exprel_root_term_total_0 * one_over_total_2_total_7 * product
            - product_14_total_minus_root_term * product_2)
    )
    product_16 = beta**2 * exprel_root_term_total_1**2
    product_17 = alpha * exprel_term_2_root_term_squared * one_over_total_2_total_7
    product_18 = beta * exprel_root_term_total_1 * product_17
    product_19 = -alpha_plus_beta_minus_beta_prime * product_17
    product_20 = one_over_total_2_total_7 * root_term**3
    product_21 = -alpha_plus_beta_minus_beta_prime * beta * exprel_root_term_total_1
    total_16 = (
        -product_15 * total_6 - (alpha_plus_beta_minus_beta_prime * product_18
            - alpha_plus_beta_minus_beta_prime * product_20 * product_21 * product_5
            + beta * exprel_root_term_total_1 * product_14_total_minus_root_term
            - beta * exprel_root_term_total_1 * product_19
            + one_over_total_2_total_7 * product_16 * root_term**2 * total
            + product_14_total_minus_root_term * product_7 - product_2) / total_2
    )
    product_22 = -beta * exprel_root_term_total_1 * root_term**2 / (total_2 * total_7)
    root_term_cubed = 2 * root_term**3
    product_23 = alpha * beta * exprel_root_term_total_1 * exprel_term_2 * one_over_total_2_total_7 * root_term_cubed
    product_24 = one_over_total_2_total_7 * root_term**4
    total_17 = (
        one_over_total_2_total_7 * product_16 * root_term_cubed + product_11 * product_14_total_minus_root_term
        - product_21 * product_24 * product_5 + product_23
    )
    product_19_minus_root_term = -product_19 - root_term
    product_25 = (
        one_over_total_2_squared * (-alpha**2 * exprel_term * exprel_term_2_root_term_squared
            * one_over_total_2_total_7 - alpha * beta * exprel_root_term_total_1 * exprel_term_2 * root_term**3 * total
            / (total_2 * total_7) - alpha_exprel_term_2_root_term * product_19_minus_root_term
            - beta * exprel_root_term_total_0 * product_17)
    )
    product_26 = alpha**2 * exprel_term_2**2
    alpha_exprel_term_2_total = -alpha * exprel_term_2 * total
    total_18 = (
        -product_25 * total_6 - (alpha * exprel_term_2 * product_19_minus_root_term - alpha_exprel_term_2_root_term
            - alpha_exprel_term_2_total * beta_exprel_root_term_total_2 * product_20 * total
            + alpha_plus_beta_minus_beta_prime * one_over_total_2_total_7 * product_26 * root_term**2
            + product_17 * product_9 + product_18 * total + product_19_minus_root_term * product_6) / total_2
    )
    product_27 = -alpha * exprel_term_2 * root_term**2 / (total_2 * total_7)
    total_19 = (
        -alpha_exprel_term_2_total * beta_exprel_root_term_total_2 * product_24
        + one_over_total_2_total_7 * product_26 * root_term_cubed
        + product_19_minus_root_term * product_5_root_term_squared + product_23
    )
    product_28 = one_over_total_7_squared * total_9 / root_term
    product_29 = one_over_total_7_squared * total_9 / total_2
    product_30 = one_over_total_2_squared * one_over_total_7_squared * root_term**2
    product_31 = one_over_total_7_squared * product_2 / total_2
    return {
        "alpha": total_5 / (root_term * total_7),
        "beta": total_9 / (root_term * total_7),
        "alpha_prime": one_over_total_2_total_7 * product_2,
        "beta_prime": alpha_exprel_term_2_root_term * one_over_total_2_total_7,
        "alpha alpha": one_over_root_term_total_7
        * (-product_4 * total_4 + total_5 / total_7
            - (alpha_exprel_term_2_root_term * total_5_over_total_7 + exprel_term * total_5 / total_7
                + exprel_term_2_root_term_squared + exprel_term_2_root_term_total_10 + product_11 * total_11
                + product_2 * total_5_over_total_7 + product_5_root_term_squared * total_10) / total_2)
        + product_10 * (-product_4 * total_6 + 1
            - (alpha * exprel_term_2 * total_10 + alpha_exprel_term_2_root_term
                + alpha_plus_beta_minus_beta_prime * exprel_term_2 * root_term
                + beta * exprel_root_term_total_1 * total_11 + exprel_term + product_2 + product_6 * total_10
                + product_7 * total_11 + product_8 * total_5 / total_7 + product_9 * total_5 / total_7) / total_2)
        - product_3 * total_5**2,
        "alpha beta": one_over_root_term_total_7
        * (-product_12 * total_4 - total_9_over_total_7
            - (exprel_term * total_9 / total_7 + exprel_term_2 * root_term * total_12 + total_15) / total_2)
        + product_10 * total_14 - product_3 * total_5 * total_9,
        "alpha alpha_prime": -beta * exprel_root_term_total_1 * product_13
        + one_over_root_term_total_7
        * (-product_15 * total_4 - product_22
            - (exprel_term * product_14 - exprel_term_2 * product_20 * product_21 + total_17) / total_2)
        + product_10 * total_16,
        "alpha beta_prime": -alpha * exprel_term_2 * product_13
        + one_over_root_term_total_7
        * (-product_25 * total_4 - product_27
            - (alpha * exprel_term * exprel_term_2_root_term_squared * one_over_total_2_total_7
                + exprel_term_2 * product_19_minus_root_term * root_term + total_19) / total_2) + product_10 * total_18,
        "beta beta": one_over_root_term_total_7
        * (-product_12 * total_8 - total_9_over_total_7
            - (exprel_root_term_total_0 * total_9 / total_7 + exprel_root_term_total_1 * root_term * total_13
                + total_15) / total_2) + product_28 * total_14 - product_3 * total_9**2,
        "beta alpha_prime": -beta * exprel_root_term_total_1 * product_29
        + one_over_root_term_total_7
        * (-product_15 * total_8 - product_22
            - (beta * exprel_root_term_total_0 * one_over_total_2_total_7 * product
                + exprel_root_term_total_1 * product_14_total_minus_root_term * root_term + total_17) / total_2)
        + product_28 * total_16,
        "beta beta_prime": -alpha * exprel_term_2 * product_29
        + one_over_root_term_total_7
        * (-product_25 * total_8 - product_27
            - (-alpha_exprel_term_2_total * exprel_root_term_total_1 * product_20
                + exprel_root_term_total_0 * product_17 + total_19) / total_2) + product_28 * total_18,
        "alpha_prime alpha_prime": beta_exprel_root_term_total_2 * one_over_total_2_total_7
        * product_14_total_minus_root_term * root_term + product_15 * product_2 / total_7 + product_16 * product_30
        + product_31 * total_16,
        "alpha_prime beta_prime": alpha * beta * exprel_root_term_total_1 * exprel_term_2_root_term_squared
        * one_over_total_2_squared * one_over_total_7_squared
        - alpha_exprel_term_2_total * beta_exprel_root_term_total_2 * one_over_total_2_squared
        * one_over_total_7_squared * root_term**3 + product_2 * product_25 / total_7 + product_31 * total_18,
        "beta_prime beta_prime": alpha_exprel_term_2_root_term * one_over_total_7_squared * total_18 / total_2
        + alpha_exprel_term_2_root_term * product_25 / total_7
        + one_over_total_2_total_7 * product_19_minus_root_term * product_5 * root_term + product_26 * product_30,
    }


def log_joint_reliability(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, x: Array, y: Array,
) -> Array:
    """The log of reliability(x, y) = Piecewise(((-beta*(-1 + exp(-(x - y)*(-alpha + alpha_prime - beta)))/(-alpha +
    alpha_prime - beta) + 1)*exp(x*(-alpha - beta)), x - y > 0), ((-alpha*(-1 + exp(-(-x + y)*(-alpha - beta +
    beta_prime)))/(-alpha - beta + beta_prime) + 1)*exp(y*(-alpha - beta)), True)).
    """
    alpha_minus_beta = -alpha - beta
    return (
        np.where(x > y, alpha_minus_beta * x
            + np.log1p(beta * (x - y) * exprel(-(x - y) * (-alpha + alpha_prime - beta))), alpha_minus_beta * y
            + np.log1p(alpha * (-x + y) * exprel(-(-x + y) * (-alpha - beta + beta_prime))))
    )


def log_joint_reliability_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, x: Array, y: Array,
) -> dict[str, Array]:
    """Its gradient and Hessian."""
    product = -(x - y) * (-alpha + alpha_prime - beta)
    x_minus_y_exprel_product_0 = (x - y) * exprel(product)
    total = beta * x_minus_y_exprel_product_0 + 1
    x_minus_y_squared = (x - y) ** 2
    exprel_product_1 = exprel(product, 1)
    product_2 = beta * exprel_product_1 * x_minus_y_squared
    product_3 = -(-x + y) * (-alpha - beta + beta_prime)
    y_minus_x_exprel_product_3_0 = (-x + y) * exprel(product_3)
    total_2 = alpha * y_minus_x_exprel_product_3_0 + 1
    y_minus_x_squared = (-x + y) ** 2
    exprel_product_3_1 = exprel(product_3, 1)
    product_4 = alpha * exprel_product_3_1 * y_minus_x_squared
    y_minus_x_x_minus_y = (-x + y) * (x - y)
    product_5 = beta * exprel_product_1 * y_minus_x_x_minus_y
    product_6 = alpha * exprel_product_3_1 * y_minus_x_x_minus_y
    x_minus_y_cubed = (x - y) ** 3
    exprel_product_2 = exprel(product, 2)
    one_over_total_squared = 1 / total**2
    product_7 = beta**2 * exprel_product_1**2 * one_over_total_squared
    y_minus_x_cubed = (-x + y) ** 3
    exprel_product_3_2 = exprel(product_3, 2)
    product_8 = alpha * exprel_product_3_2 * y_minus_x_cubed
    one_over_total_2_squared = 1 / total_2**2
    product_9 = one_over_total_2_squared * (product_4 + y_minus_x_exprel_product_3_0)
    product_10 = beta * exprel_product_2 * x_minus_y_cubed
    product_11 = -one_over_total_squared * (product_2 + x_minus_y_exprel_product_0)
    product_12 = alpha**2 * exprel_product_3_1**2 * one_over_total_2_squared
    return {
        "alpha": np.where(x > y, product_2 / total - x, -y + (product_4 + y_minus_x_exprel_product_3_0) / total_2),
        "beta": np.where(x > y, -x + (product_2 + x_minus_y_exprel_product_0) / total, product_4 / total_2 - y),
        "alpha_prime": np.where(x > y, product_5 / total, 0),
        "beta_prime": np.where(x > y, 0, product_6 / total_2),
        "alpha alpha": np.where(x > y, beta * exprel_product_2 * x_minus_y_cubed / total - product_7 * (x - y) ** 4,
            -product_9 * (product_4 + y_minus_x_exprel_product_3_0)
            + (2 * exprel_product_3_1 * y_minus_x_squared + product_8) / total_2),
        "alpha beta": np.where(x > y, exprel_product_1 * x_minus_y_squared / total + product_10 / total
            + product_11 * product_2, -product_4 * product_9
            + (exprel_product_3_1 * y_minus_x_squared + product_8) / total_2),
        "alpha alpha_prime": np.where(x > y, beta * exprel_product_2 * x_minus_y_squared * (-x + y) / total
            - product_7 * x_minus_y_cubed * (-x + y), 0),
        "alpha beta_prime": np.where(x > y, 0, -product_6 * product_9
            + (alpha * exprel_product_3_2 * y_minus_x_squared * (x - y) + exprel_product_3_1 * y_minus_x_x_minus_y)
            / total_2),
        "beta beta": np.where(x > y, product_11 * (product_2 + x_minus_y_exprel_product_0)
            + (2 * exprel_product_1 * x_minus_y_squared + product_10) / total,
            alpha * exprel_product_3_2 * y_minus_x_cubed / total_2 - product_12 * (-x + y) ** 4),
        "beta alpha_prime": np.where(x > y,
            -one_over_total_squared * product_5 * (product_2 + x_minus_y_exprel_product_0)
            + (beta * exprel_product_2 * x_minus_y_squared * (-x + y) + exprel_product_1 * y_minus_x_x_minus_y)
            / total, 0),
        "beta beta_prime": np.where(x > y, 0, alpha * exprel_product_3_2 * y_minus_x_squared * (x - y) / total_2
            - product_12 * y_minus_x_cubed * (x - y)),
        "alpha_prime alpha_prime": np.where(x > y, beta * exprel_product_2 * y_minus_x_squared * (x - y) / total
            - product_7 * x_minus_y_squared * y_minus_x_squared, 0),
        "beta_prime beta_prime": np.where(x > y, 0, alpha * exprel_product_3_2 * x_minus_y_squared * (-x + y) / total_2
            - product_12 * x_minus_y_squared * y_minus_x_squared),
    }


def log_mtbf(alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array) -> Array:
    """The log of mtbf = (alpha*alpha_prime + alpha_prime*beta_prime +
    beta*beta_prime)/(alpha_prime*beta_prime*(alpha + beta)).
    """
    return (
        -np.log(alpha_prime) - np.log(beta_prime) - np.log(alpha + beta)
        + np.log(alpha * alpha_prime + alpha_prime * beta_prime + beta * beta_prime)
    )


def log_mtbf_derivatives(alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    one_over_alpha_plus_beta = -1 / (alpha + beta)
    total = alpha * alpha_prime + alpha_prime * beta_prime + beta * beta_prime
    one_over_alpha_plus_beta_squared = -1 / (alpha + beta) ** 2
    one_over_total_squared = 1 / total**2
    alpha_minus_beta_prime = -alpha - beta_prime
    alpha_prime_minus_beta = -alpha_prime - beta
    product = one_over_total_squared * (alpha + beta_prime)
    return {
        "alpha": alpha_prime / total + one_over_alpha_plus_beta,
        "beta": beta_prime / total + one_over_alpha_plus_beta,
        "alpha_prime": (alpha + beta_prime) / total - 1 / alpha_prime,
        "beta_prime": (alpha_prime + beta) / total - 1 / beta_prime,
        "alpha alpha": -alpha_prime**2 * one_over_total_squared - one_over_alpha_plus_beta_squared,
        "alpha beta": -alpha_prime * beta_prime * one_over_total_squared - one_over_alpha_plus_beta_squared,
        "alpha alpha_prime": alpha_minus_beta_prime * alpha_prime * one_over_total_squared + 1 / total,
        "alpha beta_prime": alpha_prime * alpha_prime_minus_beta * one_over_total_squared,
        "beta beta": -beta_prime**2 * one_over_total_squared - one_over_alpha_plus_beta_squared,
        "beta alpha_prime": alpha_minus_beta_prime * beta_prime * one_over_total_squared,
        "beta beta_prime": alpha_prime_minus_beta * beta_prime * one_over_total_squared + 1 / total,
        "alpha_prime alpha_prime": alpha_minus_beta_prime * product + 1 / alpha_prime**2,
        "alpha_prime beta_prime": alpha_prime_minus_beta * product + 1 / total,
        "beta_prime beta_prime": alpha_prime_minus_beta * one_over_total_squared * (alpha_prime + beta)
        + 1 / beta_prime**2,
    }


# Drawing pairs --------------------------------------------------------------------------------------------------------


def log_first_failure(alpha: Array, beta: Array, probability: Array) -> Array:
    """The log of the time by which a member has failed, with this probability."""
    return -np.log(alpha + beta) + np.log(-np.log1p(-probability))


def log_x_first(alpha: Array, beta: Array, x: Array) -> Array:
    """The log density that the first member fails at x while the second runs on."""
    return x * (-alpha - beta) + np.log(alpha)


def log_y_first(alpha: Array, beta: Array, x: Array) -> Array:
    """The log density that the second member fails at x while the first runs on."""
    return x * (-alpha - beta) + np.log(beta)


def log_wait_after_x(beta_prime: Array, probability: Array) -> Array:
    """The log of a quantile of the second member's further life, after the first failed at x."""
    return -np.log(beta_prime) + np.log(-np.log1p(-probability))


def log_wait_after_y(alpha_prime: Array, probability: Array) -> Array:
    """The log of a quantile of the first member's further life, after the second failed at x."""
    return -np.log(alpha_prime) + np.log(-np.log1p(-probability))


MODEL = Model(
    name="freund",
    description="Two components with rates alpha and beta, which change to the primed o"
    "nes when the other fails (Freund 1961).",
    law="joint_density = Piecewise((alpha*beta_prime*exp(-beta_prime*(-x + y) +"
    " x*(-alpha - beta)), x < y), (alpha_prime*beta*exp(-alpha_prime*(x - y" ") + y*(-alpha - beta)), True))",
    parameters={"alpha": ("0", "inf"), "beta": ("0", "inf"), "alpha_prime": ("0", "inf"), "beta_prime": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("both_failed_x_first", "both_failed_y_first", "x_failed_x_first", "x_failed_y_first", "y_failed_x_first",
        "y_failed_y_first", "none_failed_x_first", "none_failed_y_first", "none_failed_tied"),
    thresholds=(None, None),
    smooth=True,
    support=support,
    statistics={
        "exposure_alpha": exposure_alpha,
        "exposure_alpha_prime": exposure_alpha_prime,
        "exposure_beta_prime": exposure_beta_prime,
        "n_alpha": n_alpha,
        "n_alpha_prime": n_alpha_prime,
        "n_beta": n_beta,
        "n_beta_prime": n_beta_prime,
    },
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=third_derivatives,
    time_units=time_units,
    mle=Estimator(mle, ("both_failed_x_first", "both_failed_y_first", "x_failed_x_first", "y_failed_y_first",
            "none_failed_tied")),
    moments=None,
    information=information,
    priors={
        "jeffreys": Prior("1/(alpha_prime*beta_prime*(alpha + beta)^2)", {}, log_jeffreys_prior,
            log_jeffreys_prior_derivatives),
    },
    targets={
        "reliability(t)": Target("reliability",
            "(-alpha*(-1 + exp(-t*(-alpha - beta + beta_prime)))/(-alpha - beta + b"
            "eta_prime) - beta*(-1 + exp(-t*(-alpha + alpha_prime - beta)))/(-alpha"
            " + alpha_prime - beta) + 1)*exp(-t*(alpha + beta))", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, smooth=True),
        "hazard(t)": Target("hazard", "(alpha*(alpha + beta)*(exp(t*(-alpha - beta + beta_prime)) - 1)/(-alph"
            "a - beta + beta_prime) - alpha + beta*(alpha + beta)*(exp(t*(-alpha + "
            "alpha_prime - beta)) - 1)*exp(t*(-alpha_prime + beta_prime))/(-alpha +"
            " alpha_prime - beta) - beta*exp(t*(-alpha_prime + beta_prime)) + (alph"
            "a + beta)*exp(t*(-alpha - beta + beta_prime)))*exp(-beta_prime*t + t*("
            "alpha + beta))/(-alpha*(-1 + exp(-t*(-alpha - beta + beta_prime)))/(-a"
            "lpha - beta + beta_prime) - beta*(-1 + exp(-t*(-alpha + alpha_prime - "
            "beta)))/(-alpha + alpha_prime - beta) + 1)", ("t",), ("0", "inf"), True, log_hazard,
            log_hazard_derivatives, smooth=True),
        "quantile(probability)": Target("quantile",
            "root(Lambda(life, -life*(alpha + beta) - log(1 - probability) + log(-a"
            "lpha*(-1 + exp(-life*(-alpha - beta + beta_prime)))/(-alpha - beta + b"
            "eta_prime) - beta*(-1 + exp(-life*(-alpha + alpha_prime - beta)))/(-al"
            "pha + alpha_prime - beta) + 1)))", ("probability",), ("0", "inf"), True, log_quantile,
            log_quantile_derivatives, smooth=True),
        "reliability(x, y)": Target("reliability",
            "Piecewise(((-beta*(-1 + exp(-(x - y)*(-alpha + alpha_prime - beta)))/("
            "-alpha + alpha_prime - beta) + 1)*exp(x*(-alpha - beta)), x - y > 0), "
            "((-alpha*(-1 + exp(-(-x + y)*(-alpha - beta + beta_prime)))/(-alpha - "
            "beta + beta_prime) + 1)*exp(y*(-alpha - beta)), True))", ("x", "y"), ("0", "1"), True,
            log_joint_reliability, log_joint_reliability_derivatives, smooth=True),
        "mtbf": Target("mtbf", "(alpha*alpha_prime + alpha_prime*beta_prime + beta*beta_prime)/(alpha_"
            "prime*beta_prime*(alpha + beta))", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives, smooth=True),
    },
    posteriors=(
    ),
    sampler={
        "first_failure": log_first_failure,
        "x_first": log_x_first,
        "y_first": log_y_first,
        "wait_after_x": log_wait_after_x,
        "wait_after_y": log_wait_after_y,
    },
)
