# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""block_basu: The Marshall-Olkin law without its ties (Block and Basu 1974).

joint_survival = (-lambda12*exp((-lambda1 - lambda12 - lambda2)*Max(x, y)) + (lambda1 + lambda12 +
lambda2)*exp(-lambda1*x - lambda12*Max(x, y) - lambda2*y))/(lambda1 + lambda2)
"""

import numpy as np

from symlife.generated._numerics import time_at
from symlife.generated._records import Array, Model, Sample, Target


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def exposure_lambda1(sample: Sample) -> Array:
    """sum(x over both_failed_x_first) + sum(x over both_failed_y_first) + sum(x over none_failed_tied) + sum(x over
    none_failed_x_first) + sum(x over none_failed_y_first) + sum(x over x_failed_x_first) + sum(x over
    x_failed_y_first) + sum(x over y_failed_x_first) + sum(x over y_failed_y_first).
    """
    return (
        sample.both_failed_x_first.sum(lambda x, y: x) + sample.both_failed_y_first.sum(lambda x, y: x)
        + sample.none_failed_tied.sum(lambda x, y: x) + sample.none_failed_x_first.sum(lambda x, y: x)
        + sample.none_failed_y_first.sum(lambda x, y: x) + sample.x_failed_x_first.sum(lambda x, y: x)
        + sample.x_failed_y_first.sum(lambda x, y: x) + sample.y_failed_x_first.sum(lambda x, y: x)
        + sample.y_failed_y_first.sum(lambda x, y: x)
    )


def exposure_lambda12(sample: Sample) -> Array:
    """sum(x over both_failed_y_first) + sum(x over none_failed_tied) + sum(x over none_failed_y_first) + sum(x over
    x_failed_y_first) + sum(x over y_failed_y_first) + sum(y over both_failed_x_first) + sum(y over
    none_failed_x_first) + sum(y over x_failed_x_first) + sum(y over y_failed_x_first).
    """
    return (
        sample.both_failed_y_first.sum(lambda x, y: x) + sample.none_failed_tied.sum(lambda x, y: x)
        + sample.none_failed_y_first.sum(lambda x, y: x) + sample.x_failed_y_first.sum(lambda x, y: x)
        + sample.y_failed_y_first.sum(lambda x, y: x) + sample.both_failed_x_first.sum(lambda x, y: y)
        + sample.none_failed_x_first.sum(lambda x, y: y) + sample.x_failed_x_first.sum(lambda x, y: y)
        + sample.y_failed_x_first.sum(lambda x, y: y)
    )


def exposure_lambda2(sample: Sample) -> Array:
    """sum(x over none_failed_tied) + sum(y over both_failed_x_first) + sum(y over both_failed_y_first) + sum(y over
    none_failed_x_first) + sum(y over none_failed_y_first) + sum(y over x_failed_x_first) + sum(y over
    x_failed_y_first) + sum(y over y_failed_x_first) + sum(y over y_failed_y_first).
    """
    return (
        sample.none_failed_tied.sum(lambda x, y: x) + sample.both_failed_x_first.sum(lambda x, y: y)
        + sample.both_failed_y_first.sum(lambda x, y: y) + sample.none_failed_x_first.sum(lambda x, y: y)
        + sample.none_failed_y_first.sum(lambda x, y: y) + sample.x_failed_x_first.sum(lambda x, y: y)
        + sample.x_failed_y_first.sum(lambda x, y: y) + sample.y_failed_x_first.sum(lambda x, y: y)
        + sample.y_failed_y_first.sum(lambda x, y: y)
    )


def n_lambda1(sample: Sample) -> Array:
    """count(both_failed_x_first) + count(x_failed_x_first)."""
    return sample.both_failed_x_first.count + sample.x_failed_x_first.count


def n_lambda2(sample: Sample) -> Array:
    """count(both_failed_y_first) + count(y_failed_y_first)."""
    return sample.both_failed_y_first.count + sample.y_failed_y_first.count


def n_lambda1_plus_lambda12(sample: Sample) -> Array:
    """count(both_failed_y_first)."""
    return sample.both_failed_y_first.count


def n_lambda1_plus_lambda2(sample: Sample) -> Array:
    """count(both_failed_x_first) + count(both_failed_y_first) + count(none_failed_x_first) +
    count(none_failed_y_first) + count(x_failed_x_first) + count(x_failed_y_first) + count(y_failed_x_first) +
    count(y_failed_y_first).
    """
    return (
        sample.both_failed_x_first.count + sample.both_failed_y_first.count + sample.none_failed_x_first.count
        + sample.none_failed_y_first.count + sample.x_failed_x_first.count + sample.x_failed_y_first.count
        + sample.y_failed_x_first.count + sample.y_failed_y_first.count
    )


def n_lambda12_plus_lambda2(sample: Sample) -> Array:
    """count(both_failed_x_first)."""
    return sample.both_failed_x_first.count


def n_total(sample: Sample) -> Array:
    """count(both_failed_x_first) + count(both_failed_y_first) + count(x_failed_x_first) + count(x_failed_y_first) +
    count(y_failed_x_first) + count(y_failed_y_first).
    """
    return (
        sample.both_failed_x_first.count + sample.both_failed_y_first.count + sample.x_failed_x_first.count
        + sample.x_failed_y_first.count + sample.y_failed_x_first.count + sample.y_failed_y_first.count
    )


def log_likelihood(
    lambda1: Array, lambda2: Array, lambda12: Array, exposure_lambda1: Array, exposure_lambda12: Array,
    exposure_lambda2: Array, n_lambda1: Array, n_lambda2: Array, n_lambda1_plus_lambda12: Array,
    n_lambda1_plus_lambda2: Array, n_lambda12_plus_lambda2: Array, n_total: Array, sample: Sample,
) -> Array:
    """The log likelihood of any sample. With no censoring it is

    -exposure_lambda1*lambda1 - exposure_lambda12*lambda12 - exposure_lambda2*lambda2 + n_lambda1*log(lambda1) +
    n_lambda12_plus_lambda2*log(lambda12 + lambda2) + n_lambda1_plus_lambda12*log(lambda1 + lambda12) -
    n_lambda1_plus_lambda2*log(lambda1 + lambda2) + n_lambda2*log(lambda2) + n_total*log(lambda1 + lambda12 +
    lambda2)
    """
    rowsum_term = sample.x_failed_y_first.sum_log(lambda x, y: lambda1 - lambda12 * np.expm1(-lambda2 * (x - y)))
    rowsum_term_2 = sample.y_failed_x_first.sum_log(lambda x, y: -lambda12 * np.expm1(-lambda1 * (-x + y)) + lambda2)
    rowsum_term_3 = (
        sample.none_failed_x_first.sum_log(lambda x, y: lambda1 - lambda12 * np.expm1(-lambda1 * (-x + y)) + lambda2)
    )
    rowsum_term_4 = (
        sample.none_failed_y_first.sum_log(lambda x, y: lambda1 - lambda12 * np.expm1(-lambda2 * (x - y)) + lambda2)
    )
    return (
        -exposure_lambda1 * lambda1 - exposure_lambda12 * lambda12 - exposure_lambda2 * lambda2
        + n_lambda1 * np.log(lambda1) + n_lambda12_plus_lambda2 * np.log(lambda12 + lambda2)
        + n_lambda1_plus_lambda12 * np.log(lambda1 + lambda12) - n_lambda1_plus_lambda2 * np.log(lambda1 + lambda2)
        + n_lambda2 * np.log(lambda2) + n_total * np.log(lambda1 + lambda12 + lambda2) + rowsum_term + rowsum_term_2
        + rowsum_term_3 + rowsum_term_4
    )


def derivatives(
    lambda1: Array, lambda2: Array, lambda12: Array, exposure_lambda1: Array, exposure_lambda12: Array,
    exposure_lambda2: Array, n_lambda1: Array, n_lambda2: Array, n_lambda1_plus_lambda12: Array,
    n_lambda1_plus_lambda2: Array, n_lambda12_plus_lambda2: Array, n_total: Array, sample: Sample,
) -> dict[str, Array]:
    """The score and the Hessian.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def x_failed_y_first_row(x: Array, y: Array) -> dict[str, Array]:
        lambda2_x_minus_y = lambda2 * (x - y)
        expm1_lambda2_x_minus_y = np.expm1(-lambda2_x_minus_y)
        total = -expm1_lambda2_x_minus_y * lambda12 + lambda1
        exp_lambda2_x_minus_y = np.exp(-lambda2_x_minus_y)
        exp_lambda2_x_minus_y_y_minus_x = exp_lambda2_x_minus_y * (-x + y)
        one_over_total_squared = 1 / total**2
        y_minus_x_squared = (-x + y) ** 2
        return {
            "lambda1": 1 / total,
            "lambda2": -exp_lambda2_x_minus_y_y_minus_x * lambda12 / total,
            "lambda12": -expm1_lambda2_x_minus_y / total,
            "lambda1 lambda1": -one_over_total_squared,
            "lambda1 lambda2": exp_lambda2_x_minus_y_y_minus_x * lambda12 * one_over_total_squared,
            "lambda1 lambda12": expm1_lambda2_x_minus_y * one_over_total_squared,
            "lambda2 lambda2": -exp_lambda2_x_minus_y * lambda12 * y_minus_x_squared / total
            - lambda12**2 * one_over_total_squared * y_minus_x_squared * np.exp(-2 * lambda2_x_minus_y),
            "lambda2 lambda12": -exp_lambda2_x_minus_y_y_minus_x * expm1_lambda2_x_minus_y * lambda12
            * one_over_total_squared - exp_lambda2_x_minus_y_y_minus_x / total,
            "lambda12 lambda12": -expm1_lambda2_x_minus_y**2 * one_over_total_squared,
        }

    def y_failed_x_first_row(x: Array, y: Array) -> dict[str, Array]:
        lambda1_x_minus_y = -lambda1 * (x - y)
        expm1_lambda1_x_minus_y = np.expm1(-lambda1_x_minus_y)
        total = -expm1_lambda1_x_minus_y * lambda12 + lambda2
        exp_lambda1_x_minus_y = np.exp(-lambda1_x_minus_y)
        product = exp_lambda1_x_minus_y * (x - y) / total
        x_minus_y_squared = (x - y) ** 2
        one_over_total_squared = 1 / total**2
        product_2 = exp_lambda1_x_minus_y * one_over_total_squared * (x - y)
        return {
            "lambda1": -lambda12 * product,
            "lambda2": 1 / total,
            "lambda12": -expm1_lambda1_x_minus_y / total,
            "lambda1 lambda1": -exp_lambda1_x_minus_y * lambda12 * x_minus_y_squared / total
            - lambda12**2 * one_over_total_squared * x_minus_y_squared * np.exp(-2 * lambda1_x_minus_y),
            "lambda1 lambda2": lambda12 * product_2,
            "lambda1 lambda12": -expm1_lambda1_x_minus_y * lambda12 * product_2 - product,
            "lambda2 lambda2": -one_over_total_squared,
            "lambda2 lambda12": expm1_lambda1_x_minus_y * one_over_total_squared,
            "lambda12 lambda12": -expm1_lambda1_x_minus_y**2 * one_over_total_squared,
        }

    def none_failed_x_first_row(x: Array, y: Array) -> dict[str, Array]:
        lambda1_x_minus_y = lambda1 * (x - y)
        expm1_lambda1_x_minus_y = np.expm1(lambda1_x_minus_y)
        total = -expm1_lambda1_x_minus_y * lambda12 + lambda1 + lambda2
        exp_lambda1_x_minus_y = np.exp(lambda1_x_minus_y)
        exp_lambda1_x_minus_y_x_minus_y = exp_lambda1_x_minus_y * (x - y)
        total_2 = exp_lambda1_x_minus_y_x_minus_y * lambda12 - 1
        one_over_total_squared = 1 / total**2
        return {
            "lambda1": -total_2 / total,
            "lambda2": 1 / total,
            "lambda12": -expm1_lambda1_x_minus_y / total,
            "lambda1 lambda1": -exp_lambda1_x_minus_y * lambda12 * (x - y) ** 2 / total
            - one_over_total_squared * total_2**2,
            "lambda1 lambda2": one_over_total_squared * total_2,
            "lambda1 lambda12": -exp_lambda1_x_minus_y_x_minus_y / total
            - expm1_lambda1_x_minus_y * one_over_total_squared * total_2,
            "lambda2 lambda2": -one_over_total_squared,
            "lambda2 lambda12": expm1_lambda1_x_minus_y * one_over_total_squared,
            "lambda12 lambda12": -expm1_lambda1_x_minus_y**2 * one_over_total_squared,
        }

    def none_failed_y_first_row(x: Array, y: Array) -> dict[str, Array]:
        lambda2_x_minus_y = -lambda2 * (x - y)
        expm1_lambda2_x_minus_y = np.expm1(lambda2_x_minus_y)
        total = -expm1_lambda2_x_minus_y * lambda12 + lambda1 + lambda2
        exp_lambda2_x_minus_y = np.exp(lambda2_x_minus_y)
        exp_lambda2_x_minus_y_y_minus_x = exp_lambda2_x_minus_y * (-x + y)
        total_2 = exp_lambda2_x_minus_y_y_minus_x * lambda12 - 1
        one_over_total_squared = 1 / total**2
        return {
            "lambda1": 1 / total,
            "lambda2": -total_2 / total,
            "lambda12": -expm1_lambda2_x_minus_y / total,
            "lambda1 lambda1": -one_over_total_squared,
            "lambda1 lambda2": one_over_total_squared * total_2,
            "lambda1 lambda12": expm1_lambda2_x_minus_y * one_over_total_squared,
            "lambda2 lambda2": -exp_lambda2_x_minus_y * lambda12 * (-x + y) ** 2 / total
            - one_over_total_squared * total_2**2,
            "lambda2 lambda12": -exp_lambda2_x_minus_y_y_minus_x / total
            - expm1_lambda2_x_minus_y * one_over_total_squared * total_2,
            "lambda12 lambda12": -expm1_lambda2_x_minus_y**2 * one_over_total_squared,
        }

    product = -n_lambda1_plus_lambda2 / (lambda1 + lambda2)
    total = lambda1 + lambda12 + lambda2
    total_2 = n_lambda1_plus_lambda12 / (lambda1 + lambda12) + n_total / total
    product_2 = n_lambda12_plus_lambda2 / (lambda12 + lambda2)
    power = 1 / (lambda1 + lambda2) ** 2
    n_lambda1_plus_lambda2_power = -n_lambda1_plus_lambda2 * power
    n_total_over_total_squared = n_total / total**2
    total_3 = n_lambda1_plus_lambda12 / (lambda1 + lambda12) ** 2 + n_total_over_total_squared
    product_3 = n_lambda12_plus_lambda2 / (lambda12 + lambda2) ** 2
    from_statistics: dict[str, Array] = {
        "lambda1": -exposure_lambda1 + product + total_2 + n_lambda1 / lambda1,
        "lambda2": -exposure_lambda2 + n_total / total + product + product_2 + n_lambda2 / lambda2,
        "lambda12": -exposure_lambda12 + product_2 + total_2,
        "lambda1 lambda1": -n_lambda1_plus_lambda2_power - total_3 - n_lambda1 / lambda1**2,
        "lambda1 lambda2": n_lambda1_plus_lambda2 * power - n_total_over_total_squared,
        "lambda1 lambda12": -total_3,
        "lambda2 lambda2": -n_lambda1_plus_lambda2_power - n_total_over_total_squared - product_3
        - n_lambda2 / lambda2**2,
        "lambda2 lambda12": -n_total_over_total_squared - product_3,
        "lambda12 lambda12": -product_3 - total_3,
    }
    return sample.add(from_statistics, x_failed_y_first=x_failed_y_first_row, y_failed_x_first=y_failed_x_first_row,
        none_failed_x_first=none_failed_x_first_row, none_failed_y_first=none_failed_y_first_row)


def third_derivatives(
    lambda1: Array, lambda2: Array, lambda12: Array, n_lambda1: Array, n_lambda2: Array, n_lambda1_plus_lambda12: Array,
    n_lambda1_plus_lambda2: Array, n_lambda12_plus_lambda2: Array, n_total: Array, sample: Sample,
) -> dict[str, Array]:
    """Lindley's L_ijk.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def x_failed_y_first_row(x: Array, y: Array) -> dict[str, Array]:
        lambda2_x_minus_y = lambda2 * (x - y)
        expm1_lambda2_x_minus_y = np.expm1(-lambda2_x_minus_y)
        total = -expm1_lambda2_x_minus_y * lambda12 + lambda1
        one_over_total_cubed = 2 / total**3
        exp_lambda2_x_minus_y = np.exp(-lambda2_x_minus_y)
        product = exp_lambda2_x_minus_y * one_over_total_cubed * (-x + y)
        one_over_total_squared = 1 / total**2
        y_minus_x_squared = (-x + y) ** 2
        exp_lambda2_x_minus_y_2 = np.exp(-2 * lambda2_x_minus_y)
        product_2 = exp_lambda2_x_minus_y_2 * lambda12**2
        product_3 = exp_lambda2_x_minus_y * one_over_total_squared * (-x + y)
        product_4 = expm1_lambda2_x_minus_y**2 * one_over_total_cubed
        y_minus_x_cubed = (-x + y) ** 3
        return {
            "lambda1 lambda1 lambda1": one_over_total_cubed,
            "lambda1 lambda1 lambda2": -lambda12 * product,
            "lambda1 lambda1 lambda12": -expm1_lambda2_x_minus_y * one_over_total_cubed,
            "lambda1 lambda2 lambda2": exp_lambda2_x_minus_y * lambda12 * one_over_total_squared * y_minus_x_squared
            + one_over_total_cubed * product_2 * y_minus_x_squared,
            "lambda1 lambda2 lambda12": expm1_lambda2_x_minus_y * lambda12 * product + product_3,
            "lambda1 lambda12 lambda12": product_4,
            "lambda2 lambda2 lambda2": -exp_lambda2_x_minus_y * lambda12 * y_minus_x_cubed / total
            - lambda12**3 * one_over_total_cubed * y_minus_x_cubed * np.exp(-3 * lambda2_x_minus_y)
            - one_over_total_squared * product_2 * y_minus_x_cubed
            - one_over_total_squared * product_2 * y_minus_x_squared * (-2 * x + 2 * y),
            "lambda2 lambda2 lambda12":
            -exp_lambda2_x_minus_y * expm1_lambda2_x_minus_y * lambda12 * one_over_total_squared * y_minus_x_squared
            - exp_lambda2_x_minus_y * y_minus_x_squared / total
            - 2 * exp_lambda2_x_minus_y_2 * lambda12 * one_over_total_squared * y_minus_x_squared
            - expm1_lambda2_x_minus_y * one_over_total_cubed * product_2 * y_minus_x_squared,
            "lambda2 lambda12 lambda12": -exp_lambda2_x_minus_y * lambda12 * product_4 * (-x + y)
            - 2 * expm1_lambda2_x_minus_y * product_3,
            "lambda12 lambda12 lambda12": -expm1_lambda2_x_minus_y**3 * one_over_total_cubed,
        }

    def y_failed_x_first_row(x: Array, y: Array) -> dict[str, Array]:
        x_minus_y_cubed = (x - y) ** 3
        lambda1_x_minus_y = -lambda1 * (x - y)
        expm1_lambda1_x_minus_y = np.expm1(-lambda1_x_minus_y)
        total = -expm1_lambda1_x_minus_y * lambda12 + lambda2
        exp_lambda1_x_minus_y = np.exp(-lambda1_x_minus_y)
        one_over_total_squared = 1 / total**2
        exp_lambda1_x_minus_y_2 = np.exp(-2 * lambda1_x_minus_y)
        product = exp_lambda1_x_minus_y_2 * lambda12**2
        one_over_total_cubed = 2 / total**3
        x_minus_y_squared = (x - y) ** 2
        product_2 = exp_lambda1_x_minus_y * one_over_total_cubed * (x - y)
        product_3 = exp_lambda1_x_minus_y * one_over_total_squared * (x - y)
        product_4 = expm1_lambda1_x_minus_y**2 * one_over_total_cubed
        return {
            "lambda1 lambda1 lambda1": -exp_lambda1_x_minus_y * lambda12 * x_minus_y_cubed / total
            - lambda12**3 * one_over_total_cubed * x_minus_y_cubed * np.exp(-3 * lambda1_x_minus_y)
            - one_over_total_squared * product * x_minus_y_cubed
            - one_over_total_squared * product * x_minus_y_squared * (2 * x - 2 * y),
            "lambda1 lambda1 lambda2": exp_lambda1_x_minus_y * lambda12 * one_over_total_squared * x_minus_y_squared
            + one_over_total_cubed * product * x_minus_y_squared,
            "lambda1 lambda1 lambda12":
            -exp_lambda1_x_minus_y * expm1_lambda1_x_minus_y * lambda12 * one_over_total_squared * x_minus_y_squared
            - exp_lambda1_x_minus_y * x_minus_y_squared / total
            - 2 * exp_lambda1_x_minus_y_2 * lambda12 * one_over_total_squared * x_minus_y_squared
            - expm1_lambda1_x_minus_y * one_over_total_cubed * product * x_minus_y_squared,
            "lambda1 lambda2 lambda2": -lambda12 * product_2,
            "lambda1 lambda2 lambda12": expm1_lambda1_x_minus_y * lambda12 * product_2 + product_3,
            "lambda1 lambda12 lambda12": -exp_lambda1_x_minus_y * lambda12 * product_4 * (x - y)
            - 2 * expm1_lambda1_x_minus_y * product_3,
            "lambda2 lambda2 lambda2": one_over_total_cubed,
            "lambda2 lambda2 lambda12": -expm1_lambda1_x_minus_y * one_over_total_cubed,
            "lambda2 lambda12 lambda12": product_4,
            "lambda12 lambda12 lambda12": -expm1_lambda1_x_minus_y**3 * one_over_total_cubed,
        }

    def none_failed_x_first_row(x: Array, y: Array) -> dict[str, Array]:
        lambda1_x_minus_y = lambda1 * (x - y)
        exp_lambda1_x_minus_y = np.exp(lambda1_x_minus_y)
        expm1_lambda1_x_minus_y = np.expm1(lambda1_x_minus_y)
        total = -expm1_lambda1_x_minus_y * lambda12 + lambda1 + lambda2
        exp_lambda1_x_minus_y_x_minus_y = exp_lambda1_x_minus_y * (x - y)
        total_2 = exp_lambda1_x_minus_y_x_minus_y * lambda12 - 1
        x_minus_y_squared = (x - y) ** 2
        one_over_total_squared = 1 / total**2
        product = exp_lambda1_x_minus_y * one_over_total_squared * x_minus_y_squared
        one_over_total_cubed = 1 / total**3
        one_over_total_cubed_total_2 = -2 * one_over_total_cubed * total_2
        return {
            "lambda1 lambda1 lambda1": -exp_lambda1_x_minus_y * lambda12 * one_over_total_squared * total_2
            * x_minus_y_squared - exp_lambda1_x_minus_y * lambda12 * (x - y) ** 3 / total
            - 2 * lambda12 * product * total_2
            - one_over_total_cubed * total_2**2 * (2 * exp_lambda1_x_minus_y_x_minus_y * lambda12 - 2),
            "lambda1 lambda1 lambda2": lambda12 * product - one_over_total_cubed_total_2 * total_2,
            "lambda1 lambda1 lambda12": -exp_lambda1_x_minus_y * one_over_total_squared * total_2 * (x - y)
            - exp_lambda1_x_minus_y * x_minus_y_squared / total
            - exp_lambda1_x_minus_y_x_minus_y * one_over_total_squared * total_2
            - expm1_lambda1_x_minus_y * lambda12 * product
            - 2 * expm1_lambda1_x_minus_y * one_over_total_cubed * total_2**2,
            "lambda1 lambda2 lambda2": one_over_total_cubed_total_2,
            "lambda1 lambda2 lambda12": exp_lambda1_x_minus_y_x_minus_y * one_over_total_squared
            - expm1_lambda1_x_minus_y * one_over_total_cubed_total_2,
            "lambda1 lambda12 lambda12":
            -2 * exp_lambda1_x_minus_y_x_minus_y * expm1_lambda1_x_minus_y * one_over_total_squared
            - 2 * expm1_lambda1_x_minus_y**2 * one_over_total_cubed * total_2,
            "lambda2 lambda2 lambda2": 2 * one_over_total_cubed,
            "lambda2 lambda2 lambda12": -2 * expm1_lambda1_x_minus_y * one_over_total_cubed,
            "lambda2 lambda12 lambda12": 2 * expm1_lambda1_x_minus_y**2 * one_over_total_cubed,
            "lambda12 lambda12 lambda12": -2 * expm1_lambda1_x_minus_y**3 * one_over_total_cubed,
        }

    def none_failed_y_first_row(x: Array, y: Array) -> dict[str, Array]:
        lambda2_x_minus_y = -lambda2 * (x - y)
        expm1_lambda2_x_minus_y = np.expm1(lambda2_x_minus_y)
        total = -expm1_lambda2_x_minus_y * lambda12 + lambda1 + lambda2
        one_over_total_cubed = 1 / total**3
        exp_lambda2_x_minus_y = np.exp(lambda2_x_minus_y)
        exp_lambda2_x_minus_y_y_minus_x = exp_lambda2_x_minus_y * (-x + y)
        total_2 = 2 * exp_lambda2_x_minus_y_y_minus_x * lambda12 - 2
        product = 2 * expm1_lambda2_x_minus_y * one_over_total_cubed
        one_over_total_squared = 1 / total**2
        y_minus_x_squared = (-x + y) ** 2
        product_2 = exp_lambda2_x_minus_y * one_over_total_squared * y_minus_x_squared
        total_3 = exp_lambda2_x_minus_y_y_minus_x * lambda12 - 1
        return {
            "lambda1 lambda1 lambda1": 2 * one_over_total_cubed,
            "lambda1 lambda1 lambda2": -one_over_total_cubed * total_2,
            "lambda1 lambda1 lambda12": -product,
            "lambda1 lambda2 lambda2": lambda12 * product_2 + one_over_total_cubed * total_2 * total_3,
            "lambda1 lambda2 lambda12": exp_lambda2_x_minus_y_y_minus_x * one_over_total_squared + product * total_3,
            "lambda1 lambda12 lambda12": 2 * expm1_lambda2_x_minus_y**2 * one_over_total_cubed,
            "lambda2 lambda2 lambda2": -exp_lambda2_x_minus_y * lambda12 * one_over_total_squared * total_3
            * y_minus_x_squared - exp_lambda2_x_minus_y * lambda12 * (-x + y) ** 3 / total
            - 2 * lambda12 * product_2 * total_3 - one_over_total_cubed * total_2 * total_3**2,
            "lambda2 lambda2 lambda12": -exp_lambda2_x_minus_y * one_over_total_squared * total_3 * (-x + y)
            - exp_lambda2_x_minus_y * y_minus_x_squared / total
            - exp_lambda2_x_minus_y_y_minus_x * one_over_total_squared * total_3
            - expm1_lambda2_x_minus_y * lambda12 * product_2
            - 2 * expm1_lambda2_x_minus_y * one_over_total_cubed * total_3**2,
            "lambda2 lambda12 lambda12":
            -2 * exp_lambda2_x_minus_y_y_minus_x * expm1_lambda2_x_minus_y * one_over_total_squared
            - 2 * expm1_lambda2_x_minus_y**2 * one_over_total_cubed * total_3,
            "lambda12 lambda12 lambda12": -2 * expm1_lambda2_x_minus_y**3 * one_over_total_cubed,
        }

    product = 2 * n_lambda1_plus_lambda2 / (lambda1 + lambda2) ** 3
    power = 1 / (lambda1 + lambda12 + lambda2) ** 3
    n_total_power = 2 * n_total * power
    total = 2 * n_lambda1_plus_lambda12 / (lambda1 + lambda12) ** 3 + n_total_power
    n_total_power_minus_product = 2 * n_total * power - product
    product_2 = 2 * n_lambda12_plus_lambda2 / (lambda12 + lambda2) ** 3
    from_statistics: dict[str, Array] = {
        "lambda1 lambda1 lambda1": -product + total + 2 * n_lambda1 / lambda1**3,
        "lambda1 lambda1 lambda2": n_total_power_minus_product,
        "lambda1 lambda1 lambda12": total,
        "lambda1 lambda2 lambda2": n_total_power_minus_product,
        "lambda1 lambda2 lambda12": n_total_power,
        "lambda1 lambda12 lambda12": total,
        "lambda2 lambda2 lambda2": n_total_power - product + product_2 + 2 * n_lambda2 / lambda2**3,
        "lambda2 lambda2 lambda12": n_total_power + product_2,
        "lambda2 lambda12 lambda12": n_total_power + product_2,
        "lambda12 lambda12 lambda12": product_2 + total,
    }
    return sample.add(from_statistics, x_failed_y_first=x_failed_y_first_row, y_failed_x_first=y_failed_x_first_row,
        none_failed_x_first=none_failed_x_first_row, none_failed_y_first=none_failed_y_first_row)


# Classical estimators -------------------------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"lambda1 power": -1, "lambda2 power": -1, "lambda12 power": -1}


def information(lambda1: Array, lambda2: Array, lambda12: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    power = 1 / (lambda1 + lambda12) ** 2
    lambda1_lambda2_to_4 = lambda1 * lambda2**4
    lambda12_to_4_lambda2 = lambda12**4 * lambda2
    lambda12_cubed = 2 * lambda12**3
    lambda1_to_4_lambda2 = lambda1**4 * lambda2
    lambda1_squared_lambda2_cubed = lambda1**2 * lambda2**3
    lambda1_cubed_lambda2_squared = lambda1**3 * lambda2**2
    lambda1_lambda12 = 4 * lambda1 * lambda12
    lambda1_lambda12_squared = lambda1 * lambda12**2
    product = lambda1_lambda12_squared * lambda2**2
    lambda12_squared_lambda2 = lambda12**2 * lambda2
    product_2 = lambda1**2 * lambda12_squared_lambda2
    lambda1_cubed_lambda2 = lambda1**3 * lambda2
    lambda1_cubed_lambda12_squared = lambda1**3 * lambda12**2
    lambda12_squared_lambda2_cubed = lambda12**2 * lambda2**3
    lambda1_lambda12_cubed_lambda2 = lambda1 * lambda12**3 * lambda2
    product_3 = lambda1**2 * lambda12 * lambda2**2
    total = (
        lambda12_squared_lambda2_cubed + lambda1_cubed_lambda12_squared + 4 * lambda1_lambda12_cubed_lambda2
        + 12 * product_3
    )
    power_2 = 1 / (lambda1 + lambda12 + lambda2) ** 2
    product_4 = power_2 / (lambda1 + lambda2) ** 2
    total_2 = (
        lambda1**3 + 2 * lambda1**2 * lambda12 + 2 * lambda1**2 * lambda2 + 2 * lambda1 * lambda2**2
        + 2 * lambda12 * lambda2**2 + lambda1_lambda12 * lambda2 + lambda2**3
    )
    product_5 = power_2 / (lambda1 + lambda2)
    power_3 = 1 / (lambda12 + lambda2) ** 2
    lambda1_lambda2_cubed = lambda1 * lambda2**3
    lambda12_cubed_2 = 6 * lambda12**3
    return {
        "lambda1 lambda1": power * product_4
        * (lambda1**5 + 2 * lambda1**4 * lambda12 + 10 * lambda12 * lambda1_cubed_lambda2 + lambda12_cubed * lambda2**2
            + lambda12_to_4_lambda2 + 6 * lambda1_cubed_lambda2_squared + lambda1_lambda12 * lambda2**3
            + lambda1_lambda2_to_4 + 4 * lambda1_squared_lambda2_cubed + 4 * lambda1_to_4_lambda2 + 8 * product
            + 9 * product_2 + total) / lambda1,
        "lambda1 lambda2": -lambda12 * product_4 * (2 * lambda1 + lambda12 + 2 * lambda2),
        "lambda1 lambda12": power * product_5 * (2 * lambda12**2 * lambda2 + lambda1_lambda12_squared + total_2),
        "lambda2 lambda2": power_3 * product_4
        * (lambda1**2 * lambda12_cubed + lambda1 * lambda12**4 + 4 * lambda12 * lambda1_cubed_lambda2
            + 10 * lambda12 * lambda1_lambda2_cubed + 2 * lambda12 * lambda2**4 + 4 * lambda1_cubed_lambda2_squared
            + 4 * lambda1_lambda2_to_4 + 6 * lambda1_squared_lambda2_cubed + lambda1_to_4_lambda2 + lambda2**5
            + 9 * product + 8 * product_2 + total) / lambda2,
        "lambda2 lambda12": power_3 * product_5 * (2 * lambda1 * lambda12**2 + lambda12_squared_lambda2 + total_2),
        "lambda12 lambda12": power * power_3 * product_5
        * (lambda1**5 + 4 * lambda1**4 * lambda12 + 2 * lambda1**4 * lambda2 + lambda1**2 * lambda12_cubed_2
            + 2 * lambda1 * lambda12**4 + 8 * lambda12 * lambda1_cubed_lambda2 + 8 * lambda12 * lambda1_lambda2_cubed
            + 4 * lambda12 * lambda2**4 + lambda12_cubed_2 * lambda2**2 + 7 * lambda12_squared_lambda2_cubed
            + 2 * lambda12_to_4_lambda2 + 7 * lambda1_cubed_lambda12_squared + 2 * lambda1_cubed_lambda2_squared
            + 8 * lambda1_lambda12_cubed_lambda2 + 2 * lambda1_lambda2_to_4 + 2 * lambda1_squared_lambda2_cubed
            + lambda2**5 + 12 * product + 12 * product_2 + 8 * product_3),
    }


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(lambda1: Array, lambda2: Array, lambda12: Array, t: Array) -> Array:
    """The log of reliability(t) = ((lambda1 + lambda12 + lambda2)*exp(t*(-lambda1 + lambda2))/(lambda1 + lambda2) +
    (lambda1 + lambda12 + lambda2)/(lambda1 + lambda2) - (lambda1 + 2*lambda12 + lambda2)*exp(-lambda1*t)/(lambda1
    + lambda2))*exp(-t*(lambda12 + lambda2)).
    """
    one_over_lambda1_plus_lambda2 = 1 / (lambda1 + lambda2)
    product = one_over_lambda1_plus_lambda2 * (lambda1 + lambda12 + lambda2)
    return (
        -t * (lambda12 + lambda2) + np.log(-one_over_lambda1_plus_lambda2 * (lambda1 + 2 * lambda12 + lambda2)
            * np.exp(-lambda1 * t) + product * np.exp(t * (-lambda1 + lambda2)) + product)
    )


def log_reliability_derivatives(lambda1: Array, lambda2: Array, lambda12: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    total = lambda1 + lambda12 + lambda2
    one_over_lambda1_plus_lambda2 = 1 / (lambda1 + lambda2)
    exp_t_lambda2_minus_lambda1 = np.exp(t * (-lambda1 + lambda2))
    product = exp_t_lambda2_minus_lambda1 * one_over_lambda1_plus_lambda2 * total
    total_2 = lambda1 + 2 * lambda12 + lambda2
    exp_lambda1_t = np.exp(-lambda1 * t)
    product_2 = exp_lambda1_t * one_over_lambda1_plus_lambda2 * total_2
    total_3 = one_over_lambda1_plus_lambda2 * total + product - product_2
    power = 1 / (lambda1 + lambda2) ** 2
    product_3 = exp_t_lambda2_minus_lambda1 * power * total
    exp_lambda1_t_power_total_2 = exp_lambda1_t * power * total_2
    total_4 = (
        -exp_lambda1_t * one_over_lambda1_plus_lambda2 * t * total_2 + exp_lambda1_t * one_over_lambda1_plus_lambda2
        - exp_lambda1_t_power_total_2 - exp_t_lambda2_minus_lambda1 * one_over_lambda1_plus_lambda2
        - one_over_lambda1_plus_lambda2 + power * total + product * t + product_3
    )
    total_5 = exp_t_lambda2_minus_lambda1 * one_over_lambda1_plus_lambda2 + one_over_lambda1_plus_lambda2
    total_6 = (
        -exp_lambda1_t * one_over_lambda1_plus_lambda2 + exp_lambda1_t_power_total_2 - power * total + product * t
        - product_3 + total_5
    )
    product_4 = 2 * exp_lambda1_t * one_over_lambda1_plus_lambda2
    product_5 = exp_t_lambda2_minus_lambda1 * one_over_lambda1_plus_lambda2 * t
    product_3_t = 2 * product_3 * t
    exp_lambda1_t_power = 2 * exp_lambda1_t * power
    product_t_squared = product * t**2
    product_6 = 2 * exp_t_lambda2_minus_lambda1 * power
    power_2 = 1 / (lambda1 + lambda2) ** 3
    power_2_total = 2 * power_2 * total
    exp_lambda1_t_power_2_total_2 = 2 * exp_lambda1_t * power_2 * total_2
    total_7 = (
        exp_lambda1_t_power - exp_lambda1_t_power_2_total_2 + exp_t_lambda2_minus_lambda1 * power_2_total - 2 * power
        + power_2_total - product_6 + product_t_squared
    )
    one_over_total_3_squared = 1 / total_3**2
    one_over_total_3_squared_total_4 = -one_over_total_3_squared * total_4
    exp_lambda1_t_power_2 = -2 * exp_lambda1_t * power
    return {
        "lambda1": -total_4 / total_3,
        "lambda2": -t + total_6 / total_3,
        "lambda12": -t + (-product_4 + total_5) / total_3,
        "lambda1 lambda1": one_over_total_3_squared_total_4 * total_4
        + (-2 * exp_lambda1_t * power * t * total_2 - product_2 * t**2 + product_3_t + product_4 * t - 2 * product_5
            + total_7) / total_3,
        "lambda1 lambda2": -one_over_total_3_squared_total_4 * total_6
        + (exp_lambda1_t * one_over_lambda1_plus_lambda2 * t - exp_lambda1_t_power_2 - exp_lambda1_t_power_2_total_2
            - exp_lambda1_t_power_total_2 * t + 2 * exp_t_lambda2_minus_lambda1 * power_2 * total - 2 * power
            + 2 * power_2 * total - product_6 - product_t_squared) / total_3,
        "lambda1 lambda12": one_over_total_3_squared_total_4 * (product_4 - total_5)
        + (2 * exp_lambda1_t * one_over_lambda1_plus_lambda2 * t - exp_lambda1_t_power_2
            - exp_t_lambda2_minus_lambda1 * power - power - product_5) / total_3,
        "lambda2 lambda2": -one_over_total_3_squared * total_6**2 + (-product_3_t + 2 * product_5 + total_7) / total_3,
        "lambda2 lambda12": one_over_total_3_squared * total_6 * (product_4 - total_5)
        + (exp_lambda1_t_power - exp_t_lambda2_minus_lambda1 * power - power + product_5) / total_3,
        "lambda12 lambda12": one_over_total_3_squared * (-product_4 + total_5) * (product_4 - total_5),
    }


def log_hazard(lambda1: Array, lambda2: Array, lambda12: Array, t: Array) -> Array:
    """The log of hazard(t) = ((lambda1 + lambda12)*(lambda1 + lambda12 + lambda2)/(lambda1 + lambda2) + (lambda12 +
    lambda2)*(lambda1 + lambda12 + lambda2)*exp(t*(lambda1 - lambda2))/(lambda1 + lambda2) - (lambda1 + lambda12 +
    lambda2)*(lambda1 + 2*lambda12 + lambda2)*exp(-lambda2*t)/(lambda1 + lambda2))*exp(-t*(lambda1 + lambda12) +
    t*(lambda12 + lambda2))/((lambda1 + lambda12 + lambda2)*exp(t*(-lambda1 + lambda2))/(lambda1 + lambda2) +
    (lambda1 + lambda12 + lambda2)/(lambda1 + lambda2) - (lambda1 + 2*lambda12 + lambda2)*exp(-lambda1*t)/(lambda1
    + lambda2)).
    """
    one_over_lambda1_plus_lambda2 = 1 / (lambda1 + lambda2)
    product = one_over_lambda1_plus_lambda2 * (lambda1 + lambda12 + lambda2)
    total = lambda1 + 2 * lambda12 + lambda2
    return (
        -t * (lambda1 + lambda12) + t * (lambda12 + lambda2)
        - np.log(-one_over_lambda1_plus_lambda2 * total * np.exp(-lambda1 * t) + product
            + product * np.exp(-t * (lambda1 - lambda2)))
        + np.log(-product * total * np.exp(-lambda2 * t) + product * (lambda1 + lambda12)
            + product * (lambda12 + lambda2) * np.exp(t * (lambda1 - lambda2)))
    )


def log_hazard_derivatives(lambda1: Array, lambda2: Array, lambda12: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    total = lambda1 + lambda12 + lambda2
    one_over_lambda1_plus_lambda2 = 1 / (lambda1 + lambda2)
    exp_t_lambda1_minus_lambda2 = np.exp(-t * (lambda1 - lambda2))
    product = exp_t_lambda1_minus_lambda2 * one_over_lambda1_plus_lambda2 * total
    total_2 = lambda1 + 2 * lambda12 + lambda2
    exp_lambda1_t = np.exp(-lambda1 * t)
    product_2 = exp_lambda1_t * one_over_lambda1_plus_lambda2 * total_2
    total_3 = one_over_lambda1_plus_lambda2 * total + product - product_2
    power = 1 / (lambda1 + lambda2) ** 2
    product_3 = exp_t_lambda1_minus_lambda2 * power * total
    exp_lambda1_t_power_total_2 = exp_lambda1_t * power * total_2
    total_4 = -one_over_lambda1_plus_lambda2 + power * total
    total_5 = (
        -exp_lambda1_t * one_over_lambda1_plus_lambda2 * t * total_2 + exp_lambda1_t * one_over_lambda1_plus_lambda2
        - exp_lambda1_t_power_total_2 - exp_t_lambda1_minus_lambda2 * one_over_lambda1_plus_lambda2 + product * t
        + product_3 + total_4
    )
    product_4 = one_over_lambda1_plus_lambda2 * (lambda1 + lambda12)
    exp_t_lambda1_minus_lambda2_2 = np.exp(t * (lambda1 - lambda2))
    product_5 = exp_t_lambda1_minus_lambda2_2 * one_over_lambda1_plus_lambda2 * total
    product_5_lambda12_plus_lambda2 = product_5 * (lambda12 + lambda2)
    exp_lambda2_t = np.exp(-lambda2 * t)
    product_6 = exp_lambda2_t * one_over_lambda1_plus_lambda2 * total
    total_6 = product_4 * total + product_5_lambda12_plus_lambda2 - product_6 * total_2
    product_7 = power * total * (lambda1 + lambda12)
    product_8 = exp_lambda2_t * power * total * total_2
    product_9 = exp_t_lambda1_minus_lambda2_2 * power * total
    product_9_lambda12_plus_lambda2 = product_9 * (lambda12 + lambda2)
    product_10 = exp_t_lambda1_minus_lambda2_2 * one_over_lambda1_plus_lambda2 * (lambda12 + lambda2)
    product_11 = exp_lambda2_t * one_over_lambda1_plus_lambda2 * total_2
    total_7 = one_over_lambda1_plus_lambda2 * total + product_10 - product_11 + product_4
    total_8 = (
        product_5_lambda12_plus_lambda2 * t - product_6 - product_7 + product_8 - product_9_lambda12_plus_lambda2
        + total_7
    )
    power_total = -power * total
    total_9 = exp_t_lambda1_minus_lambda2 * one_over_lambda1_plus_lambda2 + one_over_lambda1_plus_lambda2
    total_10 = (
        -exp_lambda1_t * one_over_lambda1_plus_lambda2 + exp_lambda1_t_power_total_2 + power_total + product * t
        - product_3 + total_9
    )
    total_11 = (
        -exp_lambda2_t * one_over_lambda1_plus_lambda2 * t * total * total_2 - product_10 + product_11 - product_4
        - product_5 + product_5_lambda12_plus_lambda2 * t + product_6 + product_7 - product_8
        + product_9_lambda12_plus_lambda2
    )
    product_12 = 2 * exp_lambda1_t * one_over_lambda1_plus_lambda2
    total_12 = product_5 - 2 * product_6 + total_7
    product_13 = exp_t_lambda1_minus_lambda2 * one_over_lambda1_plus_lambda2 * t
    exp_lambda1_t_power = 2 * exp_lambda1_t * power
    product_3_t = 2 * product_3 * t
    product_t_squared = product * t**2
    product_14 = 2 * exp_t_lambda1_minus_lambda2 * power
    power_2 = 1 / (lambda1 + lambda2) ** 3
    power_2_total = 2 * power_2 * total
    exp_lambda1_t_power_2_total_2 = 2 * exp_lambda1_t * power_2 * total_2
    total_13 = (
        exp_lambda1_t_power - exp_lambda1_t_power_2_total_2 + exp_t_lambda1_minus_lambda2 * power_2_total - 2 * power
        + power_2_total - product_14 + product_t_squared
    )
    power_total_2 = 2 * power * total
    product_15 = exp_t_lambda1_minus_lambda2_2 * (lambda12 + lambda2)
    product_16 = 2 * one_over_lambda1_plus_lambda2 * product_15 * t
    power_total_2_product_15_t = power_total_2 * product_15 * t
    total_14 = exp_lambda2_t * power_total_2 + 2 * one_over_lambda1_plus_lambda2
    product_17 = product_5_lambda12_plus_lambda2 * t**2
    product_18 = 2 * exp_lambda2_t * one_over_lambda1_plus_lambda2
    total_15 = (
        2 * exp_lambda2_t * power * total_2 - exp_lambda2_t * power_2_total * total_2 - 2 * power * product_15
        - 2 * power * (lambda1 + lambda12) + power_2_total * product_15 + power_2_total * (lambda1 + lambda12)
        - product_18
    )
    one_over_total_3_squared = 1 / total_3**2
    one_over_total_3_squared_total_5 = -one_over_total_3_squared * total_5
    one_over_total_6_squared = 1 / total_6**2
    exp_lambda1_t_power_2 = -2 * exp_lambda1_t * power
    total_16 = exp_t_lambda1_minus_lambda2_2 * one_over_lambda1_plus_lambda2 + power_total - product_9
    power_lambda1_plus_lambda12 = power * (lambda1 + lambda12)
    product_19 = 3 * exp_lambda2_t * one_over_lambda1_plus_lambda2
    product_10_t_plus_product_5_t = product_10 * t + product_5 * t
    product_20 = 2 * exp_t_lambda1_minus_lambda2_2 * one_over_lambda1_plus_lambda2
    return {
        "lambda1": -t + total_8 / total_6 + total_5 / total_3,
        "lambda2": t - total_10 / total_3 - total_11 / total_6,
        "lambda12": total_12 / total_6 - (-product_12 + total_9) / total_3,
        "lambda1 lambda1": -one_over_total_3_squared_total_5 * total_5 - one_over_total_6_squared * total_8**2
        + (-power_total_2 - power_total_2_product_15_t + product_16 + product_17 + total_14 + total_15) / total_6
        - (-exp_lambda1_t_power * t * total_2 + product_12 * t - 2 * product_13 - product_2 * t**2 + product_3_t
            + total_13) / total_3,
        "lambda1 lambda2": one_over_total_3_squared_total_5 * total_10 + one_over_total_6_squared * total_11 * total_8
        + (exp_lambda2_t * power_total_2 + one_over_lambda1_plus_lambda2 + product_11 * t - product_17 + product_5 * t
            + product_6 * t - product_8 * t + total_15 + total_16) / total_6
        - (exp_lambda1_t * one_over_lambda1_plus_lambda2 * t - exp_lambda1_t_power_2 - exp_lambda1_t_power_2_total_2
            - exp_lambda1_t_power_total_2 * t + 2 * exp_t_lambda1_minus_lambda2 * power_2 * total - 2 * power
            + 2 * power_2 * total - product_14 - product_t_squared) / total_3,
        "lambda1 lambda12": -one_over_total_3_squared_total_5 * (product_12 - total_9)
        - one_over_total_6_squared * total_12 * total_8
        + (exp_lambda2_t * power * total_2 - power * product_15 - power_lambda1_plus_lambda12
            + product_10_t_plus_product_5_t - product_19 + total_14 + total_16) / total_6
        - (2 * exp_lambda1_t * one_over_lambda1_plus_lambda2 * t - exp_lambda1_t_power_2
            - exp_t_lambda1_minus_lambda2 * power - power - product_13) / total_3,
        "lambda2 lambda2": one_over_total_3_squared * total_10**2 - one_over_total_6_squared * total_11**2
        + (-exp_lambda2_t * power_total_2 * t * total_2 + exp_lambda2_t * power_total_2
            - exp_t_lambda1_minus_lambda2_2 * power_total_2 + power_total_2_product_15_t - product_16 + product_17
            + product_18 * t * total_2 + product_20 - 2 * product_5 * t - product_6 * t**2 * total_2
            + 2 * product_6 * t + total_15) / total_6 - (2 * product_13 - product_3_t + total_13) / total_3,
        "lambda2 lambda12": -one_over_total_3_squared * total_10 * (product_12 - total_9)
        + one_over_total_6_squared * total_11 * total_12
        + (2 * exp_lambda2_t * one_over_lambda1_plus_lambda2 * t * total
            + exp_lambda2_t * one_over_lambda1_plus_lambda2 * t * total_2 + 2 * exp_lambda2_t * power * total
            + exp_lambda2_t * power * total_2 + 2 * exp_t_lambda1_minus_lambda2_2 * one_over_lambda1_plus_lambda2
            - power * product_15 - power_lambda1_plus_lambda12 - product_10_t_plus_product_5_t - product_19 - product_9
            - total_4) / total_6 - (exp_lambda1_t_power - exp_t_lambda1_minus_lambda2 * power - power + product_13)
        / total_3,
        "lambda12 lambda12": -one_over_total_3_squared * (-product_12 + total_9) * (product_12 - total_9)
        - one_over_total_6_squared * total_12**2
        + (-4 * exp_lambda2_t * one_over_lambda1_plus_lambda2 + 2 * one_over_lambda1_plus_lambda2 + product_20)
        / total_6,
    }


def log_quantile(lambda1: Array, lambda2: Array, lambda12: Array, probability: Array) -> Array:
    """The log of quantile(probability) = root(Lambda(life, -life*(lambda12 + lambda2) - log(1 - probability) +
    log((lambda1 + lambda12 + lambda2)*exp(life*(-lambda1 + lambda2))/(lambda1 + lambda2) + (lambda1 + lambda12 +
    lambda2)/(lambda1 + lambda2) - (lambda1 + 2*lambda12 + lambda2)*exp(-lambda1*life)/(lambda1 + lambda2)))).
    """
    root_term = (
        time_at(lambda life: -life * (lambda12 + lambda2)
            + np.log((lambda1 + lambda12 + lambda2) * np.exp(life * (-lambda1 + lambda2)) / (lambda1 + lambda2)
                + (lambda1 + lambda12 + lambda2) / (lambda1 + lambda2)
                - (lambda1 + 2 * lambda12 + lambda2) * np.exp(-lambda1 * life) / (lambda1 + lambda2)),
            np.log1p(-probability))
    )
    return np.log(root_term)


def log_quantile_derivatives(lambda1: Array, lambda2: Array, lambda12: Array, probability: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    root_term = (
        time_at(lambda life: -life * (lambda12 + lambda2)
            + np.log((lambda1 + lambda12 + lambda2) * np.exp(life * (-lambda1 + lambda2)) / (lambda1 + lambda2)
                + (lambda1 + lambda12 + lambda2) / (lambda1 + lambda2)
                - (lambda1 + 2 * lambda12 + lambda2) * np.exp(-lambda1 * life) / (lambda1 + lambda2)),
            np.log1p(-probability))
    )
    total = lambda1 + 2 * lambda12 + lambda2
    one_over_lambda1_plus_lambda2 = 1 / (lambda1 + lambda2)
    exp_lambda1_root_term = np.exp(-lambda1 * root_term)
    product = exp_lambda1_root_term * one_over_lambda1_plus_lambda2 * total
    root_term_lambda2_minus_lambda1 = root_term * (-lambda1 + lambda2)
    exp_term = np.exp(root_term_lambda2_minus_lambda1)
    total_2 = lambda1 + lambda12 + lambda2
    product_2 = exp_term * one_over_lambda1_plus_lambda2 * total_2
    product_2_lambda2_minus_lambda1 = product_2 * (-lambda1 + lambda2)
    total_3 = lambda1 * product + product_2_lambda2_minus_lambda1
    total_4 = one_over_lambda1_plus_lambda2 * total_2 - product + product_2
    total_5 = -lambda12 - lambda2 + total_3 / total_4
    one_over_root_term_total_5 = 1 / (root_term * total_5)
    power = 1 / (lambda1 + lambda2) ** 2
    exp_term_power_total_2 = exp_term * power * total_2
    product_3 = exp_lambda1_root_term * power * total
    total_6 = (
        exp_lambda1_root_term * one_over_lambda1_plus_lambda2 * root_term * total
        - exp_lambda1_root_term * one_over_lambda1_plus_lambda2 + exp_term * one_over_lambda1_plus_lambda2
        - exp_term_power_total_2 + one_over_lambda1_plus_lambda2 - power * total_2 - product_2 * root_term + product_3
    )
    total_7 = exp_term * one_over_lambda1_plus_lambda2 + one_over_lambda1_plus_lambda2
    total_8 = (
        -exp_lambda1_root_term * one_over_lambda1_plus_lambda2 - exp_term_power_total_2 - power * total_2 + product_3
        + total_7
    )
    product_2_root_term_plus_total_8 = product_2 * root_term + total_8
    total_9 = -product_2_root_term_plus_total_8 / total_4 + root_term
    product_4 = 2 * exp_lambda1_root_term * one_over_lambda1_plus_lambda2
    total_10 = root_term - (-product_4 + total_7) / total_4
    one_over_total_4_squared = 1 / total_4**2
    one_over_root_term_squared = 1 / root_term**2
    one_over_total_5_squared = 1 / total_5**2
    total_6_over_total_4_total_5 = total_6 / (total_4 * total_5)
    total_11 = -root_term - total_6_over_total_4_total_5 * (-lambda1 + lambda2)
    total_12 = lambda1 * total_6_over_total_4_total_5 - root_term
    total_13 = exp_lambda1_root_term * one_over_lambda1_plus_lambda2 * total * total_12 - product_2 * total_11 - total_8
    product_5 = one_over_root_term_total_5 * one_over_total_4_squared * total_6
    product_6 = exp_term * one_over_lambda1_plus_lambda2 * (-lambda1 + lambda2)
    product_7 = exp_lambda1_root_term * lambda1 * one_over_lambda1_plus_lambda2
    product_8 = exp_term_power_total_2 * (-lambda1 + lambda2)
    total_14 = -lambda1 * product_3 + product_6 + product_7 - product_8
    product_9 = one_over_total_5_squared * total_6 / (root_term * total_4)
    exp_term_power_total_2_root_term = -exp_term_power_total_2 * root_term
    power_2 = 1 / (lambda1 + lambda2) ** 3
    exp_term_power = 2 * exp_term * power
    product_10 = 2 * exp_lambda1_root_term * power_2 * total
    product_11 = exp_term * one_over_lambda1_plus_lambda2 * root_term
    total_15 = -2 * exp_lambda1_root_term * power + product_11
    total_16 = (
        -exp_lambda1_root_term * one_over_lambda1_plus_lambda2 * root_term - 2 * exp_term * power_2 * total_2
        + exp_term_power + 2 * power - 2 * power_2 * total_2 + product_10 + product_3 * root_term + total_15
    )
    total_17 = root_term + total_9 * (-lambda1 + lambda2) / total_5
    total_18 = -lambda1 * product * total_9 / total_5 - product_2 * total_17 - total_8
    product_total_9_over_total_5 = product * total_9 / total_5
    total_19 = (
        -one_over_total_4_squared * total_18 * total_3 + 1
        - (-lambda1**2 * product_total_9_over_total_5 + product_2 + product_2_lambda2_minus_lambda1 * total_17
            + total_14) / total_4
    )
    product_12 = lambda1 * product_3 * total_9 / total_5
    total_20 = exp_term_power_total_2_root_term + product_2 * root_term * total_17 + product_2 * total_9 / total_5
    total_21 = (
        -lambda1 * product * total_10 / total_5 - product_2_lambda2_minus_lambda1 * total_10 / total_5 + product_4
        - total_7
    )
    product_total_10_over_total_5 = product * total_10 / total_5
    product_2_total_10_over_total_5 = product_2 * total_10 / total_5
    total_22 = (
        -one_over_total_4_squared * total_21 * total_3 + 1
        - (-lambda1**2 * product_total_10_over_total_5 + lambda1 * product_4
            + product_2_total_10_over_total_5 * (-lambda1 + lambda2) ** 2 + product_6) / total_4
    )
    product_13 = one_over_total_5_squared * total_22 / root_term
    product_14 = lambda1 * product_3 * total_10 / total_5
    product_8_total_10_over_total_5 = product_8 * total_10 / total_5
    total_23 = product_2_total_10_over_total_5 * root_term_lambda2_minus_lambda1 + product_2_total_10_over_total_5
    product_15 = one_over_total_5_squared * total_9 / root_term
    power_2_total_2 = 2 * power_2 * total_2
    total_24 = 2 * exp_lambda1_root_term * power + product_11
    total_10_over_total_5 = -total_10 / total_5
    product_6_total_10_over_total_5 = product_6 * total_10 / total_5
    return {
        "lambda1": -one_over_root_term_total_5 * total_6 / total_4,
        "lambda2": total_9 / (root_term * total_5),
        "lambda12": total_10 / (root_term * total_5),
        "lambda1 lambda1": -one_over_root_term_squared * one_over_total_4_squared * one_over_total_5_squared
        * total_6**2 - one_over_root_term_total_5
        * (exp_lambda1_root_term * one_over_lambda1_plus_lambda2 * root_term * total * total_12
            - exp_lambda1_root_term * one_over_lambda1_plus_lambda2 * total_12
            + exp_lambda1_root_term * power * total * total_12 + exp_term * one_over_lambda1_plus_lambda2 * total_11
            + exp_term * one_over_lambda1_plus_lambda2 * total_2 * total_6 / (total_4 * total_5)
            - exp_term_power_total_2 * total_11 - exp_term_power_total_2_root_term
            - product * total_6_over_total_4_total_5 - product_2 * root_term * total_11 - total_16) / total_4
        - product_5 * total_13 - product_9
        * (-one_over_total_4_squared * total_13 * total_3
            - (lambda1 * product * total_12 + product - product_2 + product_2_lambda2_minus_lambda1 * total_11
                + total_14) / total_4),
        "lambda1 lambda2": one_over_root_term_squared * one_over_total_5_squared * total_6 * total_9 / total_4
        - one_over_root_term_total_5
        * (exp_lambda1_root_term * lambda1 * one_over_lambda1_plus_lambda2 * total_9 / total_5
            + exp_lambda1_root_term * one_over_lambda1_plus_lambda2 * total * total_9 / total_5
            + exp_term * one_over_lambda1_plus_lambda2 * total_17 - exp_term_power_total_2 * total_17
            - lambda1 * product_total_9_over_total_5 * root_term - product_12 - total_16 - total_20) / total_4
        - product_5 * total_18 - product_9 * total_19,
        "lambda1 lambda12": one_over_root_term_squared * one_over_total_5_squared * total_10 * total_6 / total_4
        - one_over_root_term_total_5 * one_over_total_4_squared * total_21 * total_6
        - one_over_root_term_total_5
        * (exp_lambda1_root_term * lambda1 * one_over_lambda1_plus_lambda2 * total_10 / total_5
            + 2 * exp_lambda1_root_term * one_over_lambda1_plus_lambda2 * root_term
            + exp_lambda1_root_term * one_over_lambda1_plus_lambda2 * total * total_10 / total_5
            + exp_term * one_over_lambda1_plus_lambda2 * total_10 * (-lambda1 + lambda2) / total_5 - exp_term * power
            - lambda1 * product_total_10_over_total_5 * root_term - power - product_14
            - product_8_total_10_over_total_5 - total_15 - total_23) / total_4 - product_13 * total_6 / total_4,
        "lambda2 lambda2": -one_over_root_term_squared * one_over_total_5_squared * total_9**2
        + one_over_root_term_total_5
        * (-one_over_total_4_squared * product_2_root_term_plus_total_8 * total_18 + total_9 / total_5
            - (exp_term * one_over_lambda1_plus_lambda2 * total_17 + exp_term * power_2_total_2 - exp_term_power
                - exp_term_power_total_2 * total_17 - 2 * power + power_2_total_2 - product_10 - product_12
                + product_7 * total_9 / total_5 + total_20 + total_24) / total_4) + product_15 * total_19,
        "lambda2 lambda12": -one_over_root_term_squared * one_over_total_5_squared * total_10 * total_9
        + one_over_root_term_total_5
        * (-one_over_total_4_squared * product_2_root_term_plus_total_8 * total_21 - total_10_over_total_5
            - (-exp_term * power - power - product_14 + product_6_total_10_over_total_5
                + product_7 * total_10 / total_5 - product_8_total_10_over_total_5 + total_23 + total_24) / total_4)
        + product_15 * total_22,
        "lambda12 lambda12": -one_over_root_term_squared * one_over_total_5_squared * total_10**2
        + one_over_root_term_total_5
        * (-one_over_total_4_squared * total_21 * (-product_4 + total_7) - total_10_over_total_5
            - (lambda1 * product_4 * total_10 / total_5 + product_6_total_10_over_total_5) / total_4)
        + product_13 * total_10,
    }


def log_joint_reliability(lambda1: Array, lambda2: Array, lambda12: Array, x: Array, y: Array) -> Array:
    """The log of reliability(x, y) = Piecewise(((lambda1 - lambda12*(-1 + exp(-lambda2*(x - y))) +
    lambda2)*exp(-lambda2*y + x*(-lambda1 - lambda12))/(lambda1 + lambda2), x - y > 0), ((lambda1 - lambda12*(-1 +
    exp(-lambda1*(-x + y))) + lambda2)*exp(-lambda1*x + y*(-lambda12 - lambda2))/(lambda1 + lambda2), True)).
    """
    log_lambda1_plus_lambda2 = np.log(lambda1 + lambda2)
    return (
        np.where(x > y, -lambda2 * y - log_lambda1_plus_lambda2 + x * (-lambda1 - lambda12)
            + np.log(lambda1 - lambda12 * np.expm1(-lambda2 * (x - y)) + lambda2), -lambda1 * x
            - log_lambda1_plus_lambda2 + y * (-lambda12 - lambda2)
            + np.log(lambda1 - lambda12 * np.expm1(lambda1 * (x - y)) + lambda2))
    )


def log_joint_reliability_derivatives(
    lambda1: Array, lambda2: Array, lambda12: Array, x: Array, y: Array,
) -> dict[str, Array]:
    """Its gradient and Hessian."""
    lambda2_x_minus_y = -lambda2 * (x - y)
    expm1_lambda2_x_minus_y = np.expm1(lambda2_x_minus_y)
    total = -expm1_lambda2_x_minus_y * lambda12 + lambda1 + lambda2
    one_over_lambda1_plus_lambda2 = 1 / (lambda1 + lambda2)
    lambda1_y_minus_x = -lambda1 * (-x + y)
    expm1_lambda1_y_minus_x = np.expm1(lambda1_y_minus_x)
    total_2 = -expm1_lambda1_y_minus_x * lambda12 + lambda1 + lambda2
    exp_lambda1_y_minus_x = np.exp(lambda1_y_minus_x)
    exp_lambda1_y_minus_x_x_minus_y = exp_lambda1_y_minus_x * (x - y)
    total_3 = exp_lambda1_y_minus_x_x_minus_y * lambda12 - 1
    exp_lambda2_x_minus_y = np.exp(lambda2_x_minus_y)
    exp_lambda2_x_minus_y_y_minus_x = exp_lambda2_x_minus_y * (-x + y)
    total_4 = exp_lambda2_x_minus_y_y_minus_x * lambda12 - 1
    power = 1 / (lambda1 + lambda2) ** 2
    one_over_total_squared = 1 / total**2
    one_over_total_2_squared = 1 / total_2**2
    one_over_total_2_squared_total_3 = -one_over_total_2_squared * total_3
    return {
        "lambda1": np.where(x > y, -one_over_lambda1_plus_lambda2 - x + 1 / total, -one_over_lambda1_plus_lambda2 - x
            - total_3 / total_2),
        "lambda2": np.where(x > y, -one_over_lambda1_plus_lambda2 - y - total_4 / total, -one_over_lambda1_plus_lambda2
            - y + 1 / total_2),
        "lambda12": np.where(x > y, -expm1_lambda2_x_minus_y / total - x, -expm1_lambda1_y_minus_x / total_2 - y),
        "lambda1 lambda1": np.where(x > y, -one_over_total_squared + power,
            -exp_lambda1_y_minus_x * lambda12 * (x - y) ** 2 / total_2 + one_over_total_2_squared_total_3 * total_3
            + power),
        "lambda1 lambda2": np.where(x > y, one_over_total_squared * total_4 + power, -one_over_total_2_squared_total_3
            + power),
        "lambda1 lambda12": np.where(x > y, expm1_lambda2_x_minus_y * one_over_total_squared,
            -exp_lambda1_y_minus_x_x_minus_y / total_2 - expm1_lambda1_y_minus_x * one_over_total_2_squared * total_3),
        "lambda2 lambda2": np.where(x > y, -exp_lambda2_x_minus_y * lambda12 * (-x + y) ** 2 / total
            - one_over_total_squared * total_4**2 + power, -one_over_total_2_squared + power),
        "lambda2 lambda12": np.where(x > y, -exp_lambda2_x_minus_y_y_minus_x / total
            - expm1_lambda2_x_minus_y * one_over_total_squared * total_4,
            expm1_lambda1_y_minus_x * one_over_total_2_squared),
        "lambda12 lambda12": np.where(x > y, -expm1_lambda2_x_minus_y**2 * one_over_total_squared,
            -expm1_lambda1_y_minus_x**2 * one_over_total_2_squared),
    }


def log_mtbf(lambda1: Array, lambda2: Array, lambda12: Array) -> Array:
    """The log of mtbf = (lambda1 + 2*lambda12 + lambda2)*(lambda1^2 + lambda1*lambda12 + lambda1*lambda2 +
    lambda12*lambda2 + lambda2^2)/((lambda1 + lambda12)*(lambda1 + lambda2)*(lambda12 + lambda2)*(lambda1 +
    lambda12 + lambda2)).
    """
    return (
        -np.log(lambda1 + lambda12) - np.log(lambda1 + lambda2) - np.log(lambda12 + lambda2)
        - np.log(lambda1 + lambda12 + lambda2) + np.log(lambda1 + 2 * lambda12 + lambda2)
        + np.log(lambda1**2 + lambda1 * lambda12 + lambda1 * lambda2 + lambda12 * lambda2 + lambda2**2)
    )


def log_mtbf_derivatives(lambda1: Array, lambda2: Array, lambda12: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    total = 2 * lambda1 + lambda12 + lambda2
    total_2 = lambda1**2 + lambda1 * lambda12 + lambda1 * lambda2 + lambda12 * lambda2 + lambda2**2
    total_3 = lambda1 + lambda12 + lambda2
    total_4 = 1 / (lambda1 + lambda12) + 1 / total_3
    total_5 = lambda1 + 2 * lambda12 + lambda2
    total_6 = 1 / (lambda1 + lambda2) - 1 / total_5
    one_over_lambda12_plus_lambda2 = 1 / (lambda12 + lambda2)
    total_7 = lambda1 + lambda12 + 2 * lambda2
    one_over_total_2_squared = 1 / total_2**2
    one_over_total_3_squared = 1 / total_3**2
    power = 1 / (lambda1 + lambda12) ** 2
    one_over_total_5_squared = 1 / total_5**2
    total_8 = -one_over_total_5_squared + 1 / (lambda1 + lambda2) ** 2
    total_8_plus_one_over_total_2 = total_8 + 2 / total_2
    total_9 = one_over_total_3_squared + 1 / total_2
    lambda1_minus_lambda2 = -lambda1 - lambda2
    total_10 = -2 * one_over_total_5_squared + total_9
    power_2 = 1 / (lambda12 + lambda2) ** 2
    return {
        "lambda1": total / total_2 - total_4 - total_6,
        "lambda2": -one_over_lambda12_plus_lambda2 - total_6 - 1 / total_3 + total_7 / total_2,
        "lambda12": -one_over_lambda12_plus_lambda2 - total_4 + 2 / total_5 + (lambda1 + lambda2) / total_2,
        "lambda1 lambda1": -one_over_total_2_squared * total**2 + one_over_total_3_squared + power
        + total_8_plus_one_over_total_2,
        "lambda1 lambda2": -one_over_total_2_squared * total * total_7 + total_8 + total_9,
        "lambda1 lambda12": lambda1_minus_lambda2 * one_over_total_2_squared * total + power + total_10,
        "lambda2 lambda2": -one_over_total_2_squared * total_7**2 + one_over_total_3_squared + power_2
        + total_8_plus_one_over_total_2,
        "lambda2 lambda12": lambda1_minus_lambda2 * one_over_total_2_squared * total_7 + power_2 + total_10,
        "lambda12 lambda12": lambda1_minus_lambda2 * one_over_total_2_squared * (lambda1 + lambda2)
        + one_over_total_3_squared - 4 * one_over_total_5_squared + power + power_2,
    }


# Drawing pairs --------------------------------------------------------------------------------------------------------


def log_first_failure(lambda1: Array, lambda2: Array, lambda12: Array, probability: Array) -> Array:
    """The log of the time by which a member has failed, with this probability."""
    return -np.log(lambda1 + lambda12 + lambda2) + np.log(-np.log1p(-probability))


def log_x_first(lambda1: Array, lambda2: Array, lambda12: Array, x: Array) -> Array:
    """The log density that the first member fails at x while the second runs on."""
    total = lambda1 + lambda12 + lambda2
    return -total * x + np.log(lambda1) + np.log(total) - np.log(lambda1 + lambda2)


def log_y_first(lambda1: Array, lambda2: Array, lambda12: Array, x: Array) -> Array:
    """The log density that the second member fails at x while the first runs on."""
    total = lambda1 + lambda12 + lambda2
    return -total * x + np.log(lambda2) + np.log(total) - np.log(lambda1 + lambda2)


def log_wait_after_x(lambda2: Array, lambda12: Array, probability: Array) -> Array:
    """The log of a quantile of the second member's further life, after the first failed at x."""
    return -np.log(lambda12 + lambda2) + np.log(-np.log1p(-probability))


def log_wait_after_y(lambda1: Array, lambda12: Array, probability: Array) -> Array:
    """The log of a quantile of the first member's further life, after the second failed at x."""
    return -np.log(lambda1 + lambda12) + np.log(-np.log1p(-probability))


MODEL = Model(
    name="block_basu",
    description="The Marshall-Olkin law without its ties (Block and Basu 1974).",
    law="joint_survival = (-lambda12*exp((-lambda1 - lambda12 - lambda2)*Max(x,"
    " y)) + (lambda1 + lambda12 + lambda2)*exp(-lambda1*x - lambda12*Max(x," " y) - lambda2*y))/(lambda1 + lambda2)",
    parameters={"lambda1": ("0", "inf"), "lambda2": ("0", "inf"), "lambda12": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("both_failed_x_first", "both_failed_y_first", "x_failed_x_first", "x_failed_y_first", "y_failed_x_first",
        "y_failed_y_first", "none_failed_x_first", "none_failed_y_first", "none_failed_tied"),
    thresholds=(None, None),
    smooth=True,
    support=support,
    statistics={
        "exposure_lambda1": exposure_lambda1,
        "exposure_lambda12": exposure_lambda12,
        "exposure_lambda2": exposure_lambda2,
        "n_lambda1": n_lambda1,
        "n_lambda2": n_lambda2,
        "n_lambda1_plus_lambda12": n_lambda1_plus_lambda12,
        "n_lambda1_plus_lambda2": n_lambda1_plus_lambda2,
        "n_lambda12_plus_lambda2": n_lambda12_plus_lambda2,
        "n_total": n_total,
    },
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=third_derivatives,
    time_units=time_units,
    mle=None,
    moments=None,
    information=information,
    priors={},
    targets={
        "reliability(t)": Target("reliability",
            "((lambda1 + lambda12 + lambda2)*exp(t*(-lambda1 + lambda2))/(lambda1 +"
            " lambda2) + (lambda1 + lambda12 + lambda2)/(lambda1 + lambda2) - (lamb"
            "da1 + 2*lambda12 + lambda2)*exp(-lambda1*t)/(lambda1 + lambda2))*exp(-" "t*(lambda12 + lambda2))", ("t",),
            ("0", "1"), True, log_reliability, log_reliability_derivatives, smooth=True),
        "hazard(t)": Target("hazard", "((lambda1 + lambda12)*(lambda1 + lambda12 + lambda2)/(lambda1 + lambda"
            "2) + (lambda12 + lambda2)*(lambda1 + lambda12 + lambda2)*exp(t*(lambda"
            "1 - lambda2))/(lambda1 + lambda2) - (lambda1 + lambda12 + lambda2)*(la"
            "mbda1 + 2*lambda12 + lambda2)*exp(-lambda2*t)/(lambda1 + lambda2))*exp"
            "(-t*(lambda1 + lambda12) + t*(lambda12 + lambda2))/((lambda1 + lambda1"
            "2 + lambda2)*exp(t*(-lambda1 + lambda2))/(lambda1 + lambda2) + (lambda"
            "1 + lambda12 + lambda2)/(lambda1 + lambda2) - (lambda1 + 2*lambda12 + "
            "lambda2)*exp(-lambda1*t)/(lambda1 + lambda2))", ("t",), ("0", "inf"), True, log_hazard,
            log_hazard_derivatives, smooth=True),
        "quantile(probability)": Target("quantile",
            "root(Lambda(life, -life*(lambda12 + lambda2) - log(1 - probability) + "
            "log((lambda1 + lambda12 + lambda2)*exp(life*(-lambda1 + lambda2))/(lam"
            "bda1 + lambda2) + (lambda1 + lambda12 + lambda2)/(lambda1 + lambda2) -"
            " (lambda1 + 2*lambda12 + lambda2)*exp(-lambda1*life)/(lambda1 + lambda" "2))))", ("probability",),
            ("0", "inf"), True, log_quantile, log_quantile_derivatives, smooth=True),
        "reliability(x, y)": Target("reliability",
            "Piecewise(((lambda1 - lambda12*(-1 + exp(-lambda2*(x - y))) + lambda2)"
            "*exp(-lambda2*y + x*(-lambda1 - lambda12))/(lambda1 + lambda2), x - y "
            "> 0), ((lambda1 - lambda12*(-1 + exp(-lambda1*(-x + y))) + lambda2)*ex"
            "p(-lambda1*x + y*(-lambda12 - lambda2))/(lambda1 + lambda2), True))", ("x", "y"), ("0", "1"), True,
            log_joint_reliability, log_joint_reliability_derivatives, smooth=True),
        "mtbf": Target("mtbf", "(lambda1 + 2*lambda12 + lambda2)*(lambda1^2 + lambda1*lambda12 + lambd"
            "a1*lambda2 + lambda12*lambda2 + lambda2^2)/((lambda1 + lambda12)*(lamb"
            "da1 + lambda2)*(lambda12 + lambda2)*(lambda1 + lambda12 + lambda2))", (), ("0", "inf"), True, log_mtbf,
            log_mtbf_derivatives, smooth=True),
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
