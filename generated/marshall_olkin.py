# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""marshall_olkin: Two components, each with its own shocks, and a common shock that ends both (Kim and Park).

joint_survival = exp(-lambda0*Max(x, y) - lambda1*x - lambda2*y)
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._numerics import log_binomial, log_signed_sum, log_sum_over, time_at
from symlife.generated._records import Array, Estimator, Formula, Model, Posterior, Result, Sample, Target


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def exposure_lambda0(sample: Sample) -> Array:
    """sum(x over both_failed_tied) + sum(x over both_failed_y_first) + sum(x over none_failed_tied) + sum(x over
    none_failed_y_first) + sum(x over x_failed_y_first) + sum(x over y_failed_y_first) + sum(y over
    both_failed_x_first) + sum(y over none_failed_x_first) + sum(y over x_failed_x_first) + sum(y over
    y_failed_x_first).
    """
    return (
        sample.both_failed_tied.sum(lambda x, y: x) + sample.both_failed_y_first.sum(lambda x, y: x)
        + sample.none_failed_tied.sum(lambda x, y: x) + sample.none_failed_y_first.sum(lambda x, y: x)
        + sample.x_failed_y_first.sum(lambda x, y: x) + sample.y_failed_y_first.sum(lambda x, y: x)
        + sample.both_failed_x_first.sum(lambda x, y: y) + sample.none_failed_x_first.sum(lambda x, y: y)
        + sample.x_failed_x_first.sum(lambda x, y: y) + sample.y_failed_x_first.sum(lambda x, y: y)
    )


def exposure_lambda1(sample: Sample) -> Array:
    """sum(x over both_failed_tied) + sum(x over both_failed_x_first) + sum(x over both_failed_y_first) + sum(x over
    none_failed_tied) + sum(x over none_failed_x_first) + sum(x over none_failed_y_first) + sum(x over
    x_failed_x_first) + sum(x over x_failed_y_first) + sum(x over y_failed_x_first) + sum(x over
    y_failed_y_first).
    """
    return (
        sample.both_failed_tied.sum(lambda x, y: x) + sample.both_failed_x_first.sum(lambda x, y: x)
        + sample.both_failed_y_first.sum(lambda x, y: x) + sample.none_failed_tied.sum(lambda x, y: x)
        + sample.none_failed_x_first.sum(lambda x, y: x) + sample.none_failed_y_first.sum(lambda x, y: x)
        + sample.x_failed_x_first.sum(lambda x, y: x) + sample.x_failed_y_first.sum(lambda x, y: x)
        + sample.y_failed_x_first.sum(lambda x, y: x) + sample.y_failed_y_first.sum(lambda x, y: x)
    )


def exposure_lambda2(sample: Sample) -> Array:
    """sum(x over both_failed_tied) + sum(x over none_failed_tied) + sum(y over both_failed_x_first) + sum(y over
    both_failed_y_first) + sum(y over none_failed_x_first) + sum(y over none_failed_y_first) + sum(y over
    x_failed_x_first) + sum(y over x_failed_y_first) + sum(y over y_failed_x_first) + sum(y over
    y_failed_y_first).
    """
    return (
        sample.both_failed_tied.sum(lambda x, y: x) + sample.none_failed_tied.sum(lambda x, y: x)
        + sample.both_failed_x_first.sum(lambda x, y: y) + sample.both_failed_y_first.sum(lambda x, y: y)
        + sample.none_failed_x_first.sum(lambda x, y: y) + sample.none_failed_y_first.sum(lambda x, y: y)
        + sample.x_failed_x_first.sum(lambda x, y: y) + sample.x_failed_y_first.sum(lambda x, y: y)
        + sample.y_failed_x_first.sum(lambda x, y: y) + sample.y_failed_y_first.sum(lambda x, y: y)
    )


def n_lambda0(sample: Sample) -> Array:
    """count(both_failed_tied)."""
    return sample.both_failed_tied.count


def n_lambda1(sample: Sample) -> Array:
    """count(both_failed_x_first) + count(x_failed_x_first)."""
    return sample.both_failed_x_first.count + sample.x_failed_x_first.count


def n_lambda2(sample: Sample) -> Array:
    """count(both_failed_y_first) + count(y_failed_y_first)."""
    return sample.both_failed_y_first.count + sample.y_failed_y_first.count


def n_lambda0_plus_lambda1(sample: Sample) -> Array:
    """count(both_failed_y_first) + count(x_failed_y_first)."""
    return sample.both_failed_y_first.count + sample.x_failed_y_first.count


def n_lambda0_plus_lambda2(sample: Sample) -> Array:
    """count(both_failed_x_first) + count(y_failed_x_first)."""
    return sample.both_failed_x_first.count + sample.y_failed_x_first.count


def log_likelihood(
    lambda1: Array, lambda2: Array, lambda0: Array, exposure_lambda0: Array, exposure_lambda1: Array,
    exposure_lambda2: Array, n_lambda0: Array, n_lambda1: Array, n_lambda2: Array, n_lambda0_plus_lambda1: Array,
    n_lambda0_plus_lambda2: Array,
) -> Array:
    """The log likelihood of any sample. With no censoring it is

    -exposure_lambda0*lambda0 - exposure_lambda1*lambda1 - exposure_lambda2*lambda2 + n_lambda0*log(lambda0) +
    n_lambda0_plus_lambda1*log(lambda0 + lambda1) + n_lambda0_plus_lambda2*log(lambda0 + lambda2) +
    n_lambda1*log(lambda1) + n_lambda2*log(lambda2)
    """
    return (
        -exposure_lambda0 * lambda0 - exposure_lambda1 * lambda1 - exposure_lambda2 * lambda2
        + n_lambda0 * np.log(lambda0) + n_lambda0_plus_lambda1 * np.log(lambda0 + lambda1)
        + n_lambda0_plus_lambda2 * np.log(lambda0 + lambda2) + n_lambda1 * np.log(lambda1) + n_lambda2 * np.log(lambda2)
    )


def derivatives(
    lambda1: Array, lambda2: Array, lambda0: Array, exposure_lambda0: Array, exposure_lambda1: Array,
    exposure_lambda2: Array, n_lambda0: Array, n_lambda1: Array, n_lambda2: Array, n_lambda0_plus_lambda1: Array,
    n_lambda0_plus_lambda2: Array,
) -> dict[str, Array]:
    """The score and the Hessian.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """
    product = n_lambda0_plus_lambda1 / (lambda0 + lambda1)
    product_2 = n_lambda0_plus_lambda2 / (lambda0 + lambda2)
    product_3 = n_lambda0_plus_lambda1 / (lambda0 + lambda1) ** 2
    product_4 = n_lambda0_plus_lambda2 / (lambda0 + lambda2) ** 2
    return {
        "lambda1": -exposure_lambda1 + product + n_lambda1 / lambda1,
        "lambda2": -exposure_lambda2 + product_2 + n_lambda2 / lambda2,
        "lambda0": -exposure_lambda0 + product + product_2 + n_lambda0 / lambda0,
        "lambda1 lambda1": -product_3 - n_lambda1 / lambda1**2,
        "lambda1 lambda0": -product_3,
        "lambda2 lambda2": -product_4 - n_lambda2 / lambda2**2,
        "lambda2 lambda0": -product_4,
        "lambda0 lambda0": -product_3 - product_4 - n_lambda0 / lambda0**2,
    }


def third_derivatives(
    lambda1: Array, lambda2: Array, lambda0: Array, n_lambda0: Array, n_lambda1: Array, n_lambda2: Array,
    n_lambda0_plus_lambda1: Array, n_lambda0_plus_lambda2: Array,
) -> dict[str, Array]:
    """Lindley's L_ijk.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """
    product = 2 * n_lambda0_plus_lambda1 / (lambda0 + lambda1) ** 3
    product_2 = 2 * n_lambda0_plus_lambda2 / (lambda0 + lambda2) ** 3
    return {
        "lambda1 lambda1 lambda1": product + 2 * n_lambda1 / lambda1**3,
        "lambda1 lambda1 lambda0": product,
        "lambda1 lambda0 lambda0": product,
        "lambda2 lambda2 lambda2": product_2 + 2 * n_lambda2 / lambda2**3,
        "lambda2 lambda2 lambda0": product_2,
        "lambda2 lambda0 lambda0": product_2,
        "lambda0 lambda0 lambda0": product + product_2 + 2 * n_lambda0 / lambda0**3,
    }


# Classical estimators -------------------------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"lambda1 power": -1, "lambda2 power": -1, "lambda0 power": -1}


def moments(sample: Sample) -> dict[str, Array]:
    """The moment estimators.

    - lambda1 = ...
    - lambda2 = ...
    - lambda0 = ...
    """
    both_failed_tied_1 = sample.both_failed_tied.count
    both_failed_x_first_1 = sample.both_failed_x_first.count
    both_failed_y_first_1 = sample.both_failed_y_first.count
    both_failed_tied_x = sample.both_failed_tied.sum(lambda x, y: x)
    both_failed_x_first_x = sample.both_failed_x_first.sum(lambda x, y: x)
    both_failed_y_first_x = sample.both_failed_y_first.sum(lambda x, y: x)
    both_failed_x_first_y = sample.both_failed_x_first.sum(lambda x, y: y)
    both_failed_y_first_y = sample.both_failed_y_first.sum(lambda x, y: y)
    total = both_failed_tied_x + both_failed_x_first_y + both_failed_y_first_y
    total_2 = both_failed_tied_1 + both_failed_x_first_1 + both_failed_y_first_1
    total_3 = both_failed_tied_x + both_failed_x_first_x + both_failed_y_first_x
    product = both_failed_tied_1 / total_2**2
    product_2 = 1 / (total * total_3 * (both_failed_tied_1 / total_2 + 1))
    product_2_total_2_squared = product_2 * total_2**2
    return {
        "lambda1": -product_2_total_2_squared * (product * total_3 - total / total_2),
        "lambda2": product_2_total_2_squared * (-product * total + total_3 / total_2),
        "lambda0": both_failed_tied_1 * product_2 * total_2 * (total / total_2 + total_3 / total_2),
    }


def information(lambda1: Array, lambda2: Array, lambda0: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    lambda0_lambda1 = 2 * lambda0 * lambda1
    total = lambda0**2 + lambda1 * lambda2
    reciprocal = 1 / (lambda0 + lambda1 + lambda2)
    product = reciprocal / (lambda0 + lambda1) ** 2
    lambda0_lambda2 = 2 * lambda0 * lambda2
    power = 1 / (lambda0 + lambda2) ** 2
    lambda0_cubed = 3 * lambda0**3
    lambda0_squared = 3 * lambda0**2
    return {
        "lambda1 lambda1": product * (lambda0_lambda1 + lambda1**2 + total) / lambda1,
        "lambda1 lambda0": lambda2 * product,
        "lambda2 lambda2": power * reciprocal * (lambda0_lambda2 + lambda2**2 + total) / lambda2,
        "lambda2 lambda0": lambda1 * power * reciprocal,
        "lambda0 lambda0": power * product
        * (lambda0**4 + 4 * lambda0**2 * lambda1 * lambda2 + lambda0 * lambda1**3 + lambda0 * lambda2**3
            + lambda0_cubed * lambda1 + lambda0_cubed * lambda2 + lambda0_lambda1 * lambda2**2
            + lambda0_lambda2 * lambda1**2 + lambda0_squared * lambda1**2 + lambda0_squared * lambda2**2
            + lambda1**2 * lambda2**2) / lambda0,
    }


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(lambda1: Array, lambda2: Array, lambda0: Array, t: Array) -> Array:
    """The log of reliability(t) = (exp(t*(-lambda1 + lambda2)) + 1 - exp(-lambda1*t))*exp(-t*(lambda0 + lambda2))."""
    return -t * (lambda0 + lambda2) + np.log(np.exp(t * (-lambda1 + lambda2)) - np.expm1(-lambda1 * t))


def log_reliability_derivatives(lambda1: Array, lambda2: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    lambda1_t = -lambda1 * t
    t_lambda2_minus_lambda1 = t * (-lambda1 + lambda2)
    exp_t_lambda2_minus_lambda1 = np.exp(t_lambda2_minus_lambda1)
    total = exp_t_lambda2_minus_lambda1 - np.expm1(lambda1_t)
    exp_lambda1_t = np.exp(lambda1_t)
    total_2 = -exp_lambda1_t * t + exp_t_lambda2_minus_lambda1 * t
    product = exp_t_lambda2_minus_lambda1 * t**2
    one_over_total_squared = 1 / total**2
    one_over_total_squared_total_2 = -one_over_total_squared * total_2
    return {
        "lambda1": -total_2 / total,
        "lambda2": exp_t_lambda2_minus_lambda1 * t / total - t,
        "lambda0": -t,
        "lambda1 lambda1": one_over_total_squared_total_2 * total_2 + (-exp_lambda1_t * t**2 + product) / total,
        "lambda1 lambda2": -exp_t_lambda2_minus_lambda1 * one_over_total_squared_total_2 * t - product / total,
        "lambda2 lambda2": -one_over_total_squared * t**2 * np.exp(2 * t_lambda2_minus_lambda1) + product / total,
    }


def log_hazard(lambda1: Array, lambda2: Array, lambda0: Array, t: Array) -> Array:
    """The log of hazard(t) = (lambda0 + lambda1 + (lambda0 + lambda2)*exp(t*(lambda1 - lambda2)) + (-lambda0 -
    lambda1 - lambda2)*exp(-lambda2*t))*exp(-t*(lambda0 + lambda1) + t*(lambda0 + lambda2))/(exp(t*(-lambda1 +
    lambda2)) + 1 - exp(-lambda1*t)).
    """
    return (
        -t * (lambda0 + lambda1) + t * (lambda0 + lambda2)
        - np.log(-np.expm1(-lambda1 * t) + np.exp(-t * (lambda1 - lambda2)))
        + np.log(lambda0 + lambda1 + (lambda0 + lambda2) * np.exp(t * (lambda1 - lambda2))
            + (-lambda0 - lambda1 - lambda2) * np.exp(-lambda2 * t))
    )


def log_hazard_derivatives(lambda1: Array, lambda2: Array, lambda0: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    lambda1_t = -lambda1 * t
    t_lambda1_minus_lambda2 = -t * (lambda1 - lambda2)
    exp_t_lambda1_minus_lambda2 = np.exp(t_lambda1_minus_lambda2)
    total = exp_t_lambda1_minus_lambda2 - np.expm1(lambda1_t)
    exp_lambda1_t = np.exp(lambda1_t)
    total_2 = -exp_lambda1_t * t + exp_t_lambda1_minus_lambda2 * t
    exp_t_lambda1_minus_lambda2_2 = np.exp(t * (lambda1 - lambda2))
    product = exp_t_lambda1_minus_lambda2_2 * (lambda0 + lambda2)
    exp_lambda2_t = np.exp(-lambda2 * t)
    total_3 = -exp_lambda2_t + product * t + 1
    product_2 = exp_lambda2_t * (-lambda0 - lambda1 - lambda2)
    total_4 = lambda0 + lambda1 + product + product_2
    total_5 = exp_lambda2_t - exp_t_lambda1_minus_lambda2_2 + product * t + product_2 * t
    total_6 = -exp_lambda2_t + exp_t_lambda1_minus_lambda2_2 + 1
    product_3 = exp_t_lambda1_minus_lambda2 * t**2
    product_t_squared = product * t**2
    one_over_total_squared = 1 / total**2
    one_over_total_squared_total_2 = -one_over_total_squared * total_2
    one_over_total_4_squared = 1 / total_4**2
    one_over_total_4_squared_total_5 = -one_over_total_4_squared * total_5
    return {
        "lambda1": -t + total_3 / total_4 + total_2 / total,
        "lambda2": -exp_t_lambda1_minus_lambda2 * t / total + t - total_5 / total_4,
        "lambda0": total_6 / total_4,
        "lambda1 lambda1": -one_over_total_4_squared * total_3**2 - one_over_total_squared_total_2 * total_2
        + product_t_squared / total_4 - (-exp_lambda1_t * t**2 + product_3) / total,
        "lambda1 lambda2": exp_t_lambda1_minus_lambda2 * one_over_total_squared_total_2 * t
        + one_over_total_4_squared * total_3 * total_5 + product_3 / total
        + (exp_lambda2_t * t + exp_t_lambda1_minus_lambda2_2 * t - product_t_squared) / total_4,
        "lambda1 lambda0": exp_t_lambda1_minus_lambda2_2 * t / total_4 - one_over_total_4_squared * total_3 * total_6,
        "lambda2 lambda2": one_over_total_4_squared_total_5 * total_5
        + one_over_total_squared * t**2 * np.exp(2 * t_lambda1_minus_lambda2) - product_3 / total
        + (2 * exp_lambda2_t * t - 2 * exp_t_lambda1_minus_lambda2_2 * t + product_2 * t**2 + product_t_squared)
        / total_4,
        "lambda2 lambda0": -one_over_total_4_squared_total_5 * total_6
        + (exp_lambda2_t * t - exp_t_lambda1_minus_lambda2_2 * t) / total_4,
        "lambda0 lambda0": -one_over_total_4_squared * total_6**2,
    }


def log_quantile(lambda1: Array, lambda2: Array, lambda0: Array, probability: Array) -> Array:
    """The log of quantile(probability) = root(Lambda(life, -life*(lambda0 + lambda2) - log(1 - probability) +
    log(exp(life*(-lambda1 + lambda2)) + 1 - exp(-lambda1*life)))).
    """
    root_term = (
        time_at(lambda life: -life * (lambda0 + lambda2)
            + np.log(np.exp(life * (-lambda1 + lambda2)) - np.expm1(-lambda1 * life)), np.log1p(-probability))
    )
    return np.log(root_term)


def log_quantile_derivatives(lambda1: Array, lambda2: Array, lambda0: Array, probability: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    root_term = (
        time_at(lambda life: -life * (lambda0 + lambda2)
            + np.log(np.exp(life * (-lambda1 + lambda2)) - np.expm1(-lambda1 * life)), np.log1p(-probability))
    )
    lambda1_root_term = -lambda1 * root_term
    root_term_lambda2_minus_lambda1 = root_term * (-lambda1 + lambda2)
    exp_term = np.exp(root_term_lambda2_minus_lambda1)
    total = exp_term - np.expm1(lambda1_root_term)
    exp_lambda1_root_term = np.exp(lambda1_root_term)
    exp_term_lambda2_minus_lambda1 = exp_term * (-lambda1 + lambda2)
    total_2 = exp_lambda1_root_term * lambda1 + exp_term_lambda2_minus_lambda1
    total_3 = -lambda0 - lambda2 + total_2 / total
    one_over_root_term_total_3 = 1 / (root_term * total_3)
    total_4 = exp_lambda1_root_term * root_term - exp_term * root_term
    exp_term_root_term_over_total = exp_term * root_term / total
    product = (-exp_term_root_term_over_total + root_term) / total_3
    one_over_total_squared = 1 / total**2
    one_over_total_3_squared = 1 / total_3**2
    one_over_root_term_squared = 1 / root_term**2
    total_4_over_total_total_3 = total_4 / (total * total_3)
    total_5 = lambda1 * total_4_over_total_total_3 - root_term
    total_6 = -root_term - total_4_over_total_total_3 * (-lambda1 + lambda2)
    total_7 = exp_lambda1_root_term * total_5 - exp_term * total_6
    product_2 = one_over_root_term_total_3 * one_over_total_squared * total_4
    product_3 = one_over_total_3_squared * total_4 / (root_term * total)
    total_8 = product * (-lambda1 + lambda2) + root_term
    total_9 = -exp_lambda1_root_term * lambda1 * product - exp_term * total_8
    total_10 = (
        -one_over_total_squared * total_2 * total_9 + 1
        - (-exp_lambda1_root_term * lambda1**2 * product + exp_term + exp_term_lambda2_minus_lambda1 * total_8) / total
    )
    total_11 = (
        -exp_lambda1_root_term * lambda1 * root_term / total_3 - exp_term * root_term_lambda2_minus_lambda1 / total_3
    )
    root_term_squared_over_total_3 = root_term**2 / total_3
    product_4 = (
        one_over_total_3_squared * (-one_over_total_squared * total_11 * total_2 + 1
            - (-exp_lambda1_root_term * lambda1**2 * root_term / total_3
                + exp_term * root_term * (-lambda1 + lambda2) ** 2 / total_3) / total)
    )
    product_5 = one_over_total_3_squared * (-exp_term_root_term_over_total + root_term) / root_term
    product_6 = exp_term * one_over_total_squared * root_term
    return {
        "lambda1": -one_over_root_term_total_3 * total_4 / total,
        "lambda2": product / root_term,
        "lambda0": 1 / total_3,
        "lambda1 lambda1": -one_over_root_term_squared * one_over_total_3_squared * one_over_total_squared * total_4**2
        - one_over_root_term_total_3
        * (exp_lambda1_root_term * root_term * total_5 - exp_lambda1_root_term * total_4_over_total_total_3
            - exp_term * root_term * total_6 + exp_term * total_4 / (total * total_3)) / total - product_2 * total_7
        - product_3 * (-one_over_total_squared * total_2 * total_7
            - (exp_lambda1_root_term * lambda1 * total_5 + exp_lambda1_root_term - exp_term
                + exp_term_lambda2_minus_lambda1 * total_6) / total),
        "lambda1 lambda2": one_over_root_term_squared * one_over_total_3_squared * total_4
        * (-exp_term_root_term_over_total + root_term) / total
        - one_over_root_term_total_3
        * (-exp_lambda1_root_term * lambda1 * product * root_term
            + exp_lambda1_root_term * (-exp_term_root_term_over_total + root_term) / total_3 - exp_term * product
            - exp_term * root_term * total_8) / total - product_2 * total_9 - product_3 * total_10,
        "lambda1 lambda0": -one_over_root_term_total_3
        * (-exp_lambda1_root_term * lambda1 * root_term_squared_over_total_3
            + exp_lambda1_root_term * root_term / total_3 - exp_term * root_term / total_3
            - exp_term_lambda2_minus_lambda1 * root_term_squared_over_total_3) / total
        + one_over_total_3_squared * total_4 / (root_term * total) - product_2 * total_11
        - product_4 * total_4 / (root_term * total),
        "lambda2 lambda2": -one_over_root_term_squared * one_over_total_3_squared
        * (-exp_term_root_term_over_total + root_term) ** 2
        + one_over_root_term_total_3
        * (-exp_term * product / total - exp_term_root_term_over_total * total_8 - product_6 * total_9
            + (-exp_term_root_term_over_total + root_term) / total_3) + product_5 * total_10,
        "lambda2 lambda0": one_over_root_term_total_3
        * (-exp_term_lambda2_minus_lambda1 * root_term_squared_over_total_3 / total
            - exp_term_root_term_over_total / total_3 - product_6 * total_11 + root_term / total_3)
        + product_4 * (-exp_term_root_term_over_total + root_term) / root_term - product_5,
        "lambda0 lambda0": product_4,
    }


def log_joint_reliability(lambda1: Array, lambda2: Array, lambda0: Array, x: Array, y: Array) -> Array:
    """The log of reliability(x, y) = Piecewise((exp(-lambda2*y + x*(-lambda0 - lambda1)), x - y > 0),
    (exp(-lambda1*x + y*(-lambda0 - lambda2)), True)).
    """
    return np.where(x > y, -lambda2 * y + x * (-lambda0 - lambda1), -lambda1 * x + y * (-lambda0 - lambda2))


def log_joint_reliability_derivatives(x: Array, y: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {"lambda1": -x, "lambda2": -y, "lambda0": np.where(x > y, -x, -y)}


def log_mtbf(lambda1: Array, lambda2: Array, lambda0: Array) -> Array:
    """The log of mtbf = (lambda0^2 + 2*lambda0*lambda1 + 2*lambda0*lambda2 + lambda1^2 + lambda1*lambda2 +
    lambda2^2)/((lambda0 + lambda1)*(lambda0 + lambda2)*(lambda0 + lambda1 + lambda2)).
    """
    return (
        -np.log(lambda0 + lambda1) - np.log(lambda0 + lambda2) - np.log(lambda0 + lambda1 + lambda2)
        + np.log(lambda0**2 + 2 * lambda0 * lambda1 + 2 * lambda0 * lambda2 + lambda1**2 + lambda1 * lambda2
            + lambda2**2)
    )


def log_mtbf_derivatives(lambda1: Array, lambda2: Array, lambda0: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    lambda0_plus_lambda1 = 2 * lambda0 + 2 * lambda1
    total = lambda0**2 + 2 * lambda0 * lambda1 + 2 * lambda0 * lambda2 + lambda1**2 + lambda1 * lambda2 + lambda2**2
    total_2 = lambda0 + lambda1 + lambda2
    total_3 = 1 / (lambda0 + lambda1) + 1 / total_2
    one_over_lambda0_plus_lambda2 = 1 / (lambda0 + lambda2)
    total_4 = 2 * lambda0 + lambda1 + 2 * lambda2
    total_5 = lambda0_plus_lambda1 + 2 * lambda2
    one_over_total_squared = 1 / total**2
    product = one_over_total_squared * (lambda0_plus_lambda1 + lambda2)
    one_over_total_2_squared = 1 / total_2**2
    total_6 = one_over_total_2_squared + 2 / total
    total_7 = total_6 + 1 / (lambda0 + lambda1) ** 2
    power = 1 / (lambda0 + lambda2) ** 2
    return {
        "lambda1": -total_3 + (lambda0_plus_lambda1 + lambda2) / total,
        "lambda2": -one_over_lambda0_plus_lambda2 - 1 / total_2 + total_4 / total,
        "lambda0": -one_over_lambda0_plus_lambda2 - total_3 + total_5 / total,
        "lambda1 lambda1": -product * (lambda0_plus_lambda1 + lambda2) + total_7,
        "lambda1 lambda2": one_over_total_2_squared - product * total_4 + 1 / total,
        "lambda1 lambda0": -product * total_5 + total_7,
        "lambda2 lambda2": -one_over_total_squared * total_4**2 + power + total_6,
        "lambda2 lambda0": -one_over_total_squared * total_4 * total_5 + power + total_6,
        "lambda0 lambda0": -one_over_total_squared * total_5**2 + power + total_7,
    }


def log_correlation(lambda1: Array, lambda2: Array, lambda0: Array) -> Array:
    """The log of correlation = lambda0/(lambda0 + lambda1 + lambda2)."""
    return np.log(lambda0) - np.log(lambda0 + lambda1 + lambda2)


def log_correlation_derivatives(lambda1: Array, lambda2: Array, lambda0: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    total = lambda0 + lambda1 + lambda2
    one_over_total = -1 / total
    one_over_total_squared = 1 / total**2
    return {
        "lambda1": one_over_total,
        "lambda2": one_over_total,
        "lambda0": -1 / total + 1 / lambda0,
        "lambda1 lambda1": one_over_total_squared,
        "lambda1 lambda2": one_over_total_squared,
        "lambda1 lambda0": one_over_total_squared,
        "lambda2 lambda2": one_over_total_squared,
        "lambda2 lambda0": one_over_total_squared,
        "lambda0 lambda0": one_over_total_squared - 1 / lambda0**2,
    }


# The posterior under lambda1 ~ gamma(lambda1_shape, lambda1_rate), lambda2 ~ gamma(lambda2_shape, lambda2_rate) -------


def families_evidence(
    exposure_lambda0: Array, exposure_lambda1: Array, exposure_lambda2: Array, n_lambda0: Array, n_lambda1: Array,
    n_lambda2: Array, n_lambda0_plus_lambda1: Array, n_lambda0_plus_lambda2: Array, lambda0_rate: Array,
    lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, lambda2_rate: Array, lambda2_shape: Array,
) -> Result:
    """The log of the evidence, the integral of the posterior's kernel:

    Sum((exposure_lambda0 + lambda0_rate)^(-j2 - j - lambda0_shape - n_lambda0)*(exposure_lambda1 +
    lambda1_rate)^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)*(exposure_lambda2 + lambda2_rate)^(j2 -
    lambda2_shape - n_lambda0_plus_lambda2 - n_lambda2)*binomial(n_lambda0_plus_lambda1,
    j)*binomial(n_lambda0_plus_lambda2, j2)*gamma(-j2 + lambda2_shape + n_lambda0_plus_lambda2 +
    n_lambda2)*gamma(j2 + j + lambda0_shape + n_lambda0)*gamma(-j + lambda1_shape + n_lambda0_plus_lambda1 +
    n_lambda1), (j, 0, n_lambda0_plus_lambda1), (j2, 0, n_lambda0_plus_lambda2))

    The kernel is lambda0^(lambda0_shape + n_lambda0 - 1)*lambda1^(lambda1_shape + n_lambda1 -
    1)*lambda2^(lambda2_shape + n_lambda2 - 1)*(lambda0 + lambda1)^n_lambda0_plus_lambda1*(lambda0 +
    lambda2)^n_lambda0_plus_lambda2*exp(-exposure_lambda0*lambda0 - exposure_lambda1*lambda1 -
    exposure_lambda2*lambda2 - lambda0*lambda0_rate - lambda1*lambda1_rate - lambda2*lambda2_rate).

    It needs lambda0_shape + n_lambda0 > 0 and exposure_lambda0 + lambda0_rate > 0 and lambda2_shape + n_lambda2 >
    0 and exposure_lambda2 + lambda2_rate > 0 and lambda1_shape + n_lambda1 > 0 and exposure_lambda1 +
    lambda1_rate > 0.

    Rules: lambda0: gamma kernel; lambda2: gamma kernel; lambda1: gamma kernel.
    """

    def term(j: Array, j2: Array) -> Array:
        total = j2 + j + lambda0_shape + n_lambda0
        total_2 = -j2 + lambda2_shape + n_lambda0_plus_lambda2 + n_lambda2
        total_3 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate) - total_2 * np.log(exposure_lambda2 + lambda2_rate)
            - total_3 * np.log(exposure_lambda1 + lambda1_rate) + log_binomial(n_lambda0_plus_lambda1, j)
            + log_binomial(n_lambda0_plus_lambda2, j2) + gammaln(total) + gammaln(total_2) + gammaln(total_3)
        )

    value = log_sum_over(term, n_lambda0_plus_lambda1, n_lambda0_plus_lambda2)
    return value, {
        "lambda0_shape + n_lambda0 > 0": lambda0_shape + n_lambda0,
        "exposure_lambda0 + lambda0_rate > 0": exposure_lambda0 + lambda0_rate,
        "lambda2_shape + n_lambda2 > 0": lambda2_shape + n_lambda2,
        "exposure_lambda2 + lambda2_rate > 0": exposure_lambda2 + lambda2_rate,
        "lambda1_shape + n_lambda1 > 0": lambda1_shape + n_lambda1,
        "exposure_lambda1 + lambda1_rate > 0": exposure_lambda1 + lambda1_rate,
    }


def families_lambda1_power(
    exposure_lambda0: Array, exposure_lambda1: Array, exposure_lambda2: Array, n_lambda0: Array, n_lambda1: Array,
    n_lambda2: Array, n_lambda0_plus_lambda1: Array, n_lambda0_plus_lambda2: Array, lambda0_rate: Array,
    lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, lambda2_rate: Array, lambda2_shape: Array,
    order: Array,
) -> Result:
    """The log of E[lambda1^order] times the evidence:

    Sum((exposure_lambda0 + lambda0_rate)^(-j2 - j - lambda0_shape - n_lambda0)*(exposure_lambda1 +
    lambda1_rate)^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1 - order)*(exposure_lambda2 +
    lambda2_rate)^(j2 - lambda2_shape - n_lambda0_plus_lambda2 - n_lambda2)*binomial(n_lambda0_plus_lambda1,
    j)*binomial(n_lambda0_plus_lambda2, j2)*gamma(-j2 + lambda2_shape + n_lambda0_plus_lambda2 +
    n_lambda2)*gamma(j2 + j + lambda0_shape + n_lambda0)*gamma(-j + lambda1_shape + n_lambda0_plus_lambda1 +
    n_lambda1 + order), (j, 0, n_lambda0_plus_lambda1), (j2, 0, n_lambda0_plus_lambda2))

    It needs lambda1_shape + n_lambda1 + order > 0.

    Rules: lambda0: gamma kernel; lambda2: gamma kernel; lambda1: gamma kernel.
    """

    def term(j: Array, j2: Array) -> Array:
        total = j2 + j + lambda0_shape + n_lambda0
        total_2 = -j2 + lambda2_shape + n_lambda0_plus_lambda2 + n_lambda2
        total_3 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1 + order
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate) - total_2 * np.log(exposure_lambda2 + lambda2_rate)
            - total_3 * np.log(exposure_lambda1 + lambda1_rate) + log_binomial(n_lambda0_plus_lambda1, j)
            + log_binomial(n_lambda0_plus_lambda2, j2) + gammaln(total) + gammaln(total_2) + gammaln(total_3)
        )

    value = log_sum_over(term, n_lambda0_plus_lambda1, n_lambda0_plus_lambda2)
    return value, {"lambda1_shape + n_lambda1 + order > 0": lambda1_shape + n_lambda1 + order}


def families_lambda1_exponential(
    exposure_lambda0: Array, exposure_lambda1: Array, exposure_lambda2: Array, n_lambda0: Array, n_lambda1: Array,
    n_lambda2: Array, n_lambda0_plus_lambda1: Array, n_lambda0_plus_lambda2: Array, lambda0_rate: Array,
    lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, lambda2_rate: Array, lambda2_shape: Array,
    order: Array,
) -> Result:
    """The log of E[exp(order*lambda1)] times the evidence:

    Sum((exposure_lambda0 + lambda0_rate)^(-j2 - j - lambda0_shape - n_lambda0)*(exposure_lambda2 +
    lambda2_rate)^(j2 - lambda2_shape - n_lambda0_plus_lambda2 - n_lambda2)*(exposure_lambda1 + lambda1_rate -
    order)^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)*binomial(n_lambda0_plus_lambda1,
    j)*binomial(n_lambda0_plus_lambda2, j2)*gamma(-j2 + lambda2_shape + n_lambda0_plus_lambda2 +
    n_lambda2)*gamma(j2 + j + lambda0_shape + n_lambda0)*gamma(-j + lambda1_shape + n_lambda0_plus_lambda1 +
    n_lambda1), (j, 0, n_lambda0_plus_lambda1), (j2, 0, n_lambda0_plus_lambda2))

    It needs exposure_lambda1 + lambda1_rate > order.

    Rules: lambda0: gamma kernel; lambda2: gamma kernel; lambda1: gamma kernel.
    """

    def term(j: Array, j2: Array) -> Array:
        total = j2 + j + lambda0_shape + n_lambda0
        total_2 = -j2 + lambda2_shape + n_lambda0_plus_lambda2 + n_lambda2
        total_3 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate) - total_2 * np.log(exposure_lambda2 + lambda2_rate)
            - total_3 * np.log(exposure_lambda1 + lambda1_rate - order) + log_binomial(n_lambda0_plus_lambda1, j)
            + log_binomial(n_lambda0_plus_lambda2, j2) + gammaln(total) + gammaln(total_2) + gammaln(total_3)
        )

    value = log_sum_over(term, n_lambda0_plus_lambda1, n_lambda0_plus_lambda2)
    return value, {"exposure_lambda1 + lambda1_rate > order": exposure_lambda1 + lambda1_rate - order}


def families_lambda2_power(
    exposure_lambda0: Array, exposure_lambda1: Array, exposure_lambda2: Array, n_lambda0: Array, n_lambda1: Array,
    n_lambda2: Array, n_lambda0_plus_lambda1: Array, n_lambda0_plus_lambda2: Array, lambda0_rate: Array,
    lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, lambda2_rate: Array, lambda2_shape: Array,
    order: Array,
) -> Result:
    """The log of E[lambda2^order] times the evidence:

    Sum((exposure_lambda0 + lambda0_rate)^(-j2 - j - lambda0_shape - n_lambda0)*(exposure_lambda1 +
    lambda1_rate)^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)*(exposure_lambda2 + lambda2_rate)^(j2 -
    lambda2_shape - n_lambda0_plus_lambda2 - n_lambda2 - order)*binomial(n_lambda0_plus_lambda1,
    j)*binomial(n_lambda0_plus_lambda2, j2)*gamma(j2 + j + lambda0_shape + n_lambda0)*gamma(-j + lambda1_shape +
    n_lambda0_plus_lambda1 + n_lambda1)*gamma(-j2 + lambda2_shape + n_lambda0_plus_lambda2 + n_lambda2 + order),
    (j, 0, n_lambda0_plus_lambda1), (j2, 0, n_lambda0_plus_lambda2))

    It needs lambda2_shape + n_lambda2 + order > 0.

    Rules: lambda0: gamma kernel; lambda2: gamma kernel; lambda1: gamma kernel.
    """

    def term(j: Array, j2: Array) -> Array:
        total = j2 + j + lambda0_shape + n_lambda0
        total_2 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        total_3 = -j2 + lambda2_shape + n_lambda0_plus_lambda2 + n_lambda2 + order
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate) - total_2 * np.log(exposure_lambda1 + lambda1_rate)
            - total_3 * np.log(exposure_lambda2 + lambda2_rate) + log_binomial(n_lambda0_plus_lambda1, j)
            + log_binomial(n_lambda0_plus_lambda2, j2) + gammaln(total) + gammaln(total_2) + gammaln(total_3)
        )

    value = log_sum_over(term, n_lambda0_plus_lambda1, n_lambda0_plus_lambda2)
    return value, {"lambda2_shape + n_lambda2 + order > 0": lambda2_shape + n_lambda2 + order}


def families_lambda2_exponential(
    exposure_lambda0: Array, exposure_lambda1: Array, exposure_lambda2: Array, n_lambda0: Array, n_lambda1: Array,
    n_lambda2: Array, n_lambda0_plus_lambda1: Array, n_lambda0_plus_lambda2: Array, lambda0_rate: Array,
    lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, lambda2_rate: Array, lambda2_shape: Array,
    order: Array,
) -> Result:
    """The log of E[exp(order*lambda2)] times the evidence:

    Sum((exposure_lambda0 + lambda0_rate)^(-j2 - j - lambda0_shape - n_lambda0)*(exposure_lambda1 +
    lambda1_rate)^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)*(exposure_lambda2 + lambda2_rate -
    order)^(j2 - lambda2_shape - n_lambda0_plus_lambda2 - n_lambda2)*binomial(n_lambda0_plus_lambda1,
    j)*binomial(n_lambda0_plus_lambda2, j2)*gamma(-j2 + lambda2_shape + n_lambda0_plus_lambda2 +
    n_lambda2)*gamma(j2 + j + lambda0_shape + n_lambda0)*gamma(-j + lambda1_shape + n_lambda0_plus_lambda1 +
    n_lambda1), (j, 0, n_lambda0_plus_lambda1), (j2, 0, n_lambda0_plus_lambda2))

    It needs exposure_lambda2 + lambda2_rate > order.

    Rules: lambda0: gamma kernel; lambda2: gamma kernel; lambda1: gamma kernel.
    """

    def term(j: Array, j2: Array) -> Array:
        total = j2 + j + lambda0_shape + n_lambda0
        total_2 = -j2 + lambda2_shape + n_lambda0_plus_lambda2 + n_lambda2
        total_3 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate)
            - total_2 * np.log(exposure_lambda2 + lambda2_rate - order)
            - total_3 * np.log(exposure_lambda1 + lambda1_rate) + log_binomial(n_lambda0_plus_lambda1, j)
            + log_binomial(n_lambda0_plus_lambda2, j2) + gammaln(total) + gammaln(total_2) + gammaln(total_3)
        )

    value = log_sum_over(term, n_lambda0_plus_lambda1, n_lambda0_plus_lambda2)
    return value, {"exposure_lambda2 + lambda2_rate > order": exposure_lambda2 + lambda2_rate - order}


def families_lambda0_power(
    exposure_lambda0: Array, exposure_lambda1: Array, exposure_lambda2: Array, n_lambda0: Array, n_lambda1: Array,
    n_lambda2: Array, n_lambda0_plus_lambda1: Array, n_lambda0_plus_lambda2: Array, lambda0_rate: Array,
    lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, lambda2_rate: Array, lambda2_shape: Array,
    order: Array,
) -> Result:
    """The log of E[lambda0^order] times the evidence:

    Sum((exposure_lambda0 + lambda0_rate)^(-j2 - j - lambda0_shape - n_lambda0 - order)*(exposure_lambda1 +
    lambda1_rate)^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)*(exposure_lambda2 + lambda2_rate)^(j2 -
    lambda2_shape - n_lambda0_plus_lambda2 - n_lambda2)*binomial(n_lambda0_plus_lambda1,
    j)*binomial(n_lambda0_plus_lambda2, j2)*gamma(-j2 + lambda2_shape + n_lambda0_plus_lambda2 +
    n_lambda2)*gamma(-j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1)*gamma(j2 + j + lambda0_shape +
    n_lambda0 + order), (j, 0, n_lambda0_plus_lambda1), (j2, 0, n_lambda0_plus_lambda2))

    It needs lambda0_shape + n_lambda0 + order > 0.

    Rules: lambda0: gamma kernel; lambda2: gamma kernel; lambda1: gamma kernel.
    """

    def term(j: Array, j2: Array) -> Array:
        total = j2 + j + lambda0_shape + n_lambda0 + order
        total_2 = -j2 + lambda2_shape + n_lambda0_plus_lambda2 + n_lambda2
        total_3 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate) - total_2 * np.log(exposure_lambda2 + lambda2_rate)
            - total_3 * np.log(exposure_lambda1 + lambda1_rate) + log_binomial(n_lambda0_plus_lambda1, j)
            + log_binomial(n_lambda0_plus_lambda2, j2) + gammaln(total) + gammaln(total_2) + gammaln(total_3)
        )

    value = log_sum_over(term, n_lambda0_plus_lambda1, n_lambda0_plus_lambda2)
    return value, {"lambda0_shape + n_lambda0 + order > 0": lambda0_shape + n_lambda0 + order}


def families_lambda0_exponential(
    exposure_lambda0: Array, exposure_lambda1: Array, exposure_lambda2: Array, n_lambda0: Array, n_lambda1: Array,
    n_lambda2: Array, n_lambda0_plus_lambda1: Array, n_lambda0_plus_lambda2: Array, lambda0_rate: Array,
    lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, lambda2_rate: Array, lambda2_shape: Array,
    order: Array,
) -> Result:
    """The log of E[exp(order*lambda0)] times the evidence:

    Sum((exposure_lambda1 + lambda1_rate)^(j - lambda1_shape - n_lambda0_plus_lambda1 -
    n_lambda1)*(exposure_lambda2 + lambda2_rate)^(j2 - lambda2_shape - n_lambda0_plus_lambda2 -
    n_lambda2)*(exposure_lambda0 + lambda0_rate - order)^(-j2 - j - lambda0_shape -
    n_lambda0)*binomial(n_lambda0_plus_lambda1, j)*binomial(n_lambda0_plus_lambda2, j2)*gamma(-j2 + lambda2_shape
    + n_lambda0_plus_lambda2 + n_lambda2)*gamma(j2 + j + lambda0_shape + n_lambda0)*gamma(-j + lambda1_shape +
    n_lambda0_plus_lambda1 + n_lambda1), (j, 0, n_lambda0_plus_lambda1), (j2, 0, n_lambda0_plus_lambda2))

    It needs exposure_lambda0 + lambda0_rate > order.

    Rules: lambda0: gamma kernel; lambda2: gamma kernel; lambda1: gamma kernel.
    """

    def term(j: Array, j2: Array) -> Array:
        total = j2 + j + lambda0_shape + n_lambda0
        total_2 = -j2 + lambda2_shape + n_lambda0_plus_lambda2 + n_lambda2
        total_3 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate - order)
            - total_2 * np.log(exposure_lambda2 + lambda2_rate) - total_3 * np.log(exposure_lambda1 + lambda1_rate)
            + log_binomial(n_lambda0_plus_lambda1, j) + log_binomial(n_lambda0_plus_lambda2, j2) + gammaln(total)
            + gammaln(total_2) + gammaln(total_3)
        )

    value = log_sum_over(term, n_lambda0_plus_lambda1, n_lambda0_plus_lambda2)
    return value, {"exposure_lambda0 + lambda0_rate > order": exposure_lambda0 + lambda0_rate - order}


def families_reliability_mean(
    exposure_lambda0: Array, exposure_lambda1: Array, exposure_lambda2: Array, n_lambda0: Array, n_lambda1: Array,
    n_lambda2: Array, n_lambda0_plus_lambda1: Array, n_lambda0_plus_lambda2: Array, lambda0_rate: Array,
    lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, lambda2_rate: Array, lambda2_shape: Array,
    t: Array,
) -> Result:
    """The log of E[reliability(t)] times the evidence:

    ...

    Rules: lambda0: gamma kernel; lambda2: gamma kernel; lambda1: gamma kernel.
    """

    def term_1(j: Array, j2: Array) -> Array:
        total = j2 + j + lambda0_shape + n_lambda0
        total_2 = -j2 + lambda2_shape + n_lambda0_plus_lambda2 + n_lambda2
        total_3 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate + t) - total_2 * np.log(exposure_lambda2 + lambda2_rate)
            - total_3 * np.log(exposure_lambda1 + lambda1_rate + t) + log_binomial(n_lambda0_plus_lambda1, j)
            + log_binomial(n_lambda0_plus_lambda2, j2) + gammaln(total) + gammaln(total_2) + gammaln(total_3)
        )

    def term_2(j: Array, j2: Array) -> Array:
        total = j2 + j + lambda0_shape + n_lambda0
        total_2 = -j2 + lambda2_shape + n_lambda0_plus_lambda2 + n_lambda2
        total_3 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate + t)
            - total_2 * np.log(exposure_lambda2 + lambda2_rate + t) - total_3 * np.log(exposure_lambda1 + lambda1_rate)
            + log_binomial(n_lambda0_plus_lambda1, j) + log_binomial(n_lambda0_plus_lambda2, j2) + gammaln(total)
            + gammaln(total_2) + gammaln(total_3)
        )

    def term_3(j: Array, j2: Array) -> Array:
        total = j2 + j + lambda0_shape + n_lambda0
        total_2 = -j2 + lambda2_shape + n_lambda0_plus_lambda2 + n_lambda2
        total_3 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate + t)
            - total_2 * np.log(exposure_lambda2 + lambda2_rate + t)
            - total_3 * np.log(exposure_lambda1 + lambda1_rate + t) + log_binomial(n_lambda0_plus_lambda1, j)
            + log_binomial(n_lambda0_plus_lambda2, j2) + gammaln(total) + gammaln(total_2) + gammaln(total_3)
        )

    value = (
        log_signed_sum((1, log_sum_over(term_1, n_lambda0_plus_lambda1, n_lambda0_plus_lambda2)),
            (1, log_sum_over(term_2, n_lambda0_plus_lambda1, n_lambda0_plus_lambda2)),
            (-1, log_sum_over(term_3, n_lambda0_plus_lambda1, n_lambda0_plus_lambda2)))
    )
    return value, {}


def families_reliability_square(
    exposure_lambda0: Array, exposure_lambda1: Array, exposure_lambda2: Array, n_lambda0: Array, n_lambda1: Array,
    n_lambda2: Array, n_lambda0_plus_lambda1: Array, n_lambda0_plus_lambda2: Array, lambda0_rate: Array,
    lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, lambda2_rate: Array, lambda2_shape: Array,
    t: Array,
) -> Result:
    """The log of E[reliability(t)^2] times the evidence:

    ...

    Rules: lambda0: gamma kernel; lambda2: gamma kernel; lambda1: gamma kernel.
    """

    def term_1(j: Array, j2: Array) -> Array:
        total = j2 + j + lambda0_shape + n_lambda0
        total_2 = -j2 + lambda2_shape + n_lambda0_plus_lambda2 + n_lambda2
        total_3 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate + 2 * t)
            - total_2 * np.log(exposure_lambda2 + lambda2_rate)
            - total_3 * np.log(exposure_lambda1 + lambda1_rate + 2 * t) + log_binomial(n_lambda0_plus_lambda1, j)
            + log_binomial(n_lambda0_plus_lambda2, j2) + gammaln(total) + gammaln(total_2) + gammaln(total_3)
        )

    def term_2(j: Array, j2: Array) -> Array:
        total = j2 + j + lambda0_shape + n_lambda0
        total_2 = -j2 + lambda2_shape + n_lambda0_plus_lambda2 + n_lambda2
        total_3 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate + 2 * t)
            - total_2 * np.log(exposure_lambda2 + lambda2_rate + t)
            - total_3 * np.log(exposure_lambda1 + lambda1_rate + t) + log_binomial(n_lambda0_plus_lambda1, j)
            + log_binomial(n_lambda0_plus_lambda2, j2) + gammaln(total) + gammaln(total_2) + gammaln(total_3)
        )

    def term_3(j: Array, j2: Array) -> Array:
        total = j2 + j + lambda0_shape + n_lambda0
        total_2 = -j2 + lambda2_shape + n_lambda0_plus_lambda2 + n_lambda2
        total_3 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate + 2 * t)
            - total_2 * np.log(exposure_lambda2 + lambda2_rate + 2 * t)
            - total_3 * np.log(exposure_lambda1 + lambda1_rate) + log_binomial(n_lambda0_plus_lambda1, j)
            + log_binomial(n_lambda0_plus_lambda2, j2) + gammaln(total) + gammaln(total_2) + gammaln(total_3)
        )

    def term_4(j: Array, j2: Array) -> Array:
        total = j2 + j + lambda0_shape + n_lambda0
        total_2 = -j2 + lambda2_shape + n_lambda0_plus_lambda2 + n_lambda2
        total_3 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate + 2 * t)
            - total_2 * np.log(exposure_lambda2 + lambda2_rate + t)
            - total_3 * np.log(exposure_lambda1 + lambda1_rate + 2 * t) + log_binomial(n_lambda0_plus_lambda1, j)
            + log_binomial(n_lambda0_plus_lambda2, j2) + gammaln(total) + gammaln(total_2) + gammaln(total_3)
        )

    def term_5(j: Array, j2: Array) -> Array:
        total = j2 + j + lambda0_shape + n_lambda0
        total_2 = -j2 + lambda2_shape + n_lambda0_plus_lambda2 + n_lambda2
        total_3 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate + 2 * t)
            - total_2 * np.log(exposure_lambda2 + lambda2_rate + 2 * t)
            - total_3 * np.log(exposure_lambda1 + lambda1_rate + t) + log_binomial(n_lambda0_plus_lambda1, j)
            + log_binomial(n_lambda0_plus_lambda2, j2) + gammaln(total) + gammaln(total_2) + gammaln(total_3)
        )

    def term_6(j: Array, j2: Array) -> Array:
        total = j2 + j + lambda0_shape + n_lambda0
        total_2 = -j2 + lambda2_shape + n_lambda0_plus_lambda2 + n_lambda2
        total_3 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate + 2 * t)
            - total_2 * np.log(exposure_lambda2 + lambda2_rate + 2 * t)
            - total_3 * np.log(exposure_lambda1 + lambda1_rate + 2 * t) + log_binomial(n_lambda0_plus_lambda1, j)
            + log_binomial(n_lambda0_plus_lambda2, j2) + gammaln(total) + gammaln(total_2) + gammaln(total_3)
        )

    value = (
        log_signed_sum((1, log_sum_over(term_1, n_lambda0_plus_lambda1, n_lambda0_plus_lambda2)),
            (2, log_sum_over(term_2, n_lambda0_plus_lambda1, n_lambda0_plus_lambda2)),
            (1, log_sum_over(term_3, n_lambda0_plus_lambda1, n_lambda0_plus_lambda2)),
            (-2, log_sum_over(term_4, n_lambda0_plus_lambda1, n_lambda0_plus_lambda2)),
            (-2, log_sum_over(term_5, n_lambda0_plus_lambda1, n_lambda0_plus_lambda2)),
            (1, log_sum_over(term_6, n_lambda0_plus_lambda1, n_lambda0_plus_lambda2)))
    )
    return value, {}


# Drawing pairs --------------------------------------------------------------------------------------------------------


def log_first_failure(lambda1: Array, lambda2: Array, lambda0: Array, probability: Array) -> Array:
    """The log of the time by which a member has failed, with this probability."""
    return -np.log(lambda0 + lambda1 + lambda2) + np.log(-np.log1p(-probability))


def log_x_first(lambda1: Array, lambda2: Array, lambda0: Array, x: Array) -> Array:
    """The log density that the first member fails at x while the second runs on."""
    return x * (-lambda0 - lambda1 - lambda2) + np.log(lambda1)


def log_y_first(lambda1: Array, lambda2: Array, lambda0: Array, x: Array) -> Array:
    """The log density that the second member fails at x while the first runs on."""
    return x * (-lambda0 - lambda1 - lambda2) + np.log(lambda2)


def log_wait_after_x(lambda2: Array, lambda0: Array, probability: Array) -> Array:
    """The log of a quantile of the second member's further life, after the first failed at x."""
    return -np.log(lambda0 + lambda2) + np.log(-np.log1p(-probability))


def log_wait_after_y(lambda1: Array, lambda0: Array, probability: Array) -> Array:
    """The log of a quantile of the first member's further life, after the second failed at x."""
    return -np.log(lambda0 + lambda1) + np.log(-np.log1p(-probability))


def log_both_at_once(lambda1: Array, lambda2: Array, lambda0: Array, x: Array) -> Array:
    """The log density that a common shock ends both members at x."""
    return x * (-lambda0 - lambda1 - lambda2) + np.log(lambda0)


MODEL = Model(
    name="marshall_olkin",
    description="Two components, each with its own shocks, and a common shock that ends" " both (Kim and Park).",
    law="joint_survival = exp(-lambda0*Max(x, y) - lambda1*x - lambda2*y)",
    parameters={"lambda1": ("0", "inf"), "lambda2": ("0", "inf"), "lambda0": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first", "x_failed_y_first",
        "y_failed_x_first", "y_failed_y_first", "none_failed_x_first", "none_failed_y_first", "none_failed_tied"),
    thresholds=(None, None),
    smooth=True,
    support=support,
    statistics={
        "exposure_lambda0": exposure_lambda0,
        "exposure_lambda1": exposure_lambda1,
        "exposure_lambda2": exposure_lambda2,
        "n_lambda0": n_lambda0,
        "n_lambda1": n_lambda1,
        "n_lambda2": n_lambda2,
        "n_lambda0_plus_lambda1": n_lambda0_plus_lambda1,
        "n_lambda0_plus_lambda2": n_lambda0_plus_lambda2,
    },
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=third_derivatives,
    time_units=time_units,
    mle=None,
    moments=Estimator(moments, ("both_failed_x_first", "both_failed_y_first", "both_failed_tied")),
    information=information,
    priors={},
    targets={
        "reliability(t)": Target("reliability",
            "(exp(t*(-lambda1 + lambda2)) + 1 - exp(-lambda1*t))*exp(-t*(lambda0 + " "lambda2))", ("t",), ("0", "1"),
            True, log_reliability, log_reliability_derivatives, smooth=True),
        "hazard(t)": Target("hazard", "(lambda0 + lambda1 + (lambda0 + lambda2)*exp(t*(lambda1 - lambda2)) + "
            "(-lambda0 - lambda1 - lambda2)*exp(-lambda2*t))*exp(-t*(lambda0 + lamb"
            "da1) + t*(lambda0 + lambda2))/(exp(t*(-lambda1 + lambda2)) + 1 - exp(-" "lambda1*t))", ("t",),
            ("0", "inf"), True, log_hazard, log_hazard_derivatives, smooth=True),
        "quantile(probability)": Target("quantile",
            "root(Lambda(life, -life*(lambda0 + lambda2) - log(1 - probability) + l"
            "og(exp(life*(-lambda1 + lambda2)) + 1 - exp(-lambda1*life))))", ("probability",), ("0", "inf"), True,
            log_quantile, log_quantile_derivatives, smooth=True),
        "reliability(x, y)": Target("reliability",
            "Piecewise((exp(-lambda2*y + x*(-lambda0 - lambda1)), x - y > 0), (exp("
            "-lambda1*x + y*(-lambda0 - lambda2)), True))", ("x", "y"), ("0", "1"), True, log_joint_reliability,
            log_joint_reliability_derivatives, smooth=True),
        "mtbf": Target("mtbf", "(lambda0^2 + 2*lambda0*lambda1 + 2*lambda0*lambda2 + lambda1^2 + lambd"
            "a1*lambda2 + lambda2^2)/((lambda0 + lambda1)*(lambda0 + lambda2)*(lamb" "da0 + lambda1 + lambda2))", (),
            ("0", "inf"), True, log_mtbf, log_mtbf_derivatives, smooth=True),
        "correlation": Target("correlation", "lambda0/(lambda0 + lambda1 + lambda2)", (), ("0", "1"), True,
            log_correlation, log_correlation_derivatives, smooth=True),
    },
    posteriors=(
        Posterior(
            prior=None,
            families={
                "lambda1": ("gamma", ("lambda1_shape", "lambda1_rate")),
                "lambda2": ("gamma", ("lambda2_shape", "lambda2_rate")),
                "lambda0": ("gamma", ("lambda0_shape", "lambda0_rate")),
            },
            kinds=("both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first",
                "x_failed_y_first", "y_failed_x_first", "y_failed_y_first", "none_failed_x_first",
                "none_failed_y_first", "none_failed_tied"),
            evidence=Formula(families_evidence, normalised=False,
                sums=("n_lambda0_plus_lambda1", "n_lambda0_plus_lambda2")),
            expectations={
                ("lambda1", "power"): Formula(families_lambda1_power, normalised=False,
                    sums=("n_lambda0_plus_lambda1", "n_lambda0_plus_lambda2")),
                ("lambda1", "exponential"):
                Formula(families_lambda1_exponential, normalised=False,
                    sums=("n_lambda0_plus_lambda1", "n_lambda0_plus_lambda2")),
                ("lambda2", "power"): Formula(families_lambda2_power, normalised=False,
                    sums=("n_lambda0_plus_lambda1", "n_lambda0_plus_lambda2")),
                ("lambda2", "exponential"):
                Formula(families_lambda2_exponential, normalised=False,
                    sums=("n_lambda0_plus_lambda1", "n_lambda0_plus_lambda2")),
                ("lambda0", "power"): Formula(families_lambda0_power, normalised=False,
                    sums=("n_lambda0_plus_lambda1", "n_lambda0_plus_lambda2")),
                ("lambda0", "exponential"):
                Formula(families_lambda0_exponential, normalised=False,
                    sums=("n_lambda0_plus_lambda1", "n_lambda0_plus_lambda2")),
                ("reliability(t)", "mean"):
                Formula(families_reliability_mean, normalised=False,
                    sums=("n_lambda0_plus_lambda1", "n_lambda0_plus_lambda2")),
                ("reliability(t)", "square"):
                Formula(families_reliability_square, normalised=False,
                    sums=("n_lambda0_plus_lambda1", "n_lambda0_plus_lambda2")),
            },
        ),
    ),
    sampler={
        "first_failure": log_first_failure,
        "x_first": log_x_first,
        "y_first": log_y_first,
        "wait_after_x": log_wait_after_x,
        "wait_after_y": log_wait_after_y,
        "both_at_once": log_both_at_once,
    },
)
