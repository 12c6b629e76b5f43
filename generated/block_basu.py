# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""block_basu: The Marshall-Olkin law without its ties (Block and Basu 1974).

    joint_survival = ((lambda1 + lambda12 + lambda2)*exp(-lambda1*x - lambda12*max(x, y) - lambda2*y)
        - lambda12*exp((-lambda1 - lambda12 - lambda2)*max(x, y)))/(lambda1 + lambda2)

A kind of row is named for the members that failed, and for the smaller time: in x_failed_x_first, the first member
failed at x and the second was still running at y >= x.
"""

import numpy as np

from symlife.generated._numerics import time_at
from symlife.generated._records import Array, Model, Sample, Target


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def exposure_lambda1(sample: Sample) -> Array:
    """The statistic that multiplies -lambda1 in the log likelihood.

    In a complete sample of size n it is the sum of x.
    """
    return (
        sample.both_failed_x_first.sum(lambda x, y: x) + sample.both_failed_y_first.sum(lambda x, y: x)
        + sample.x_failed_x_first.sum(lambda x, y: x) + sample.x_failed_y_first.sum(lambda x, y: x)
        + sample.y_failed_x_first.sum(lambda x, y: x) + sample.y_failed_y_first.sum(lambda x, y: x)
        + sample.none_failed_x_first.sum(lambda x, y: x) + sample.none_failed_y_first.sum(lambda x, y: x)
        + sample.none_failed_tied.sum(lambda x, y: x)
    )


def exposure_lambda12(sample: Sample) -> Array:
    """The statistic that multiplies -lambda12 in the log likelihood.

    In a complete sample of size n it is the sum of max(x, y).
    """
    return (
        sample.both_failed_x_first.sum(lambda x, y: y) + sample.both_failed_y_first.sum(lambda x, y: x)
        + sample.x_failed_x_first.sum(lambda x, y: y) + sample.x_failed_y_first.sum(lambda x, y: x)
        + sample.y_failed_x_first.sum(lambda x, y: y) + sample.y_failed_y_first.sum(lambda x, y: x)
        + sample.none_failed_x_first.sum(lambda x, y: y) + sample.none_failed_y_first.sum(lambda x, y: x)
        + sample.none_failed_tied.sum(lambda x, y: x)
    )


def exposure_lambda2(sample: Sample) -> Array:
    """The statistic that multiplies -lambda2 in the log likelihood.

    In a complete sample of size n it is the sum of y.
    """
    return (
        sample.both_failed_x_first.sum(lambda x, y: y) + sample.both_failed_y_first.sum(lambda x, y: y)
        + sample.x_failed_x_first.sum(lambda x, y: y) + sample.x_failed_y_first.sum(lambda x, y: y)
        + sample.y_failed_x_first.sum(lambda x, y: y) + sample.y_failed_y_first.sum(lambda x, y: y)
        + sample.none_failed_x_first.sum(lambda x, y: y) + sample.none_failed_y_first.sum(lambda x, y: y)
        + sample.none_failed_tied.sum(lambda x, y: x)
    )


def n_lambda1(sample: Sample) -> Array:
    """The statistic that multiplies log(lambda1) in the log likelihood.

    In a complete sample of size n it is the number of pairs with x < y.
    """
    return sample.both_failed_x_first.count + sample.x_failed_x_first.count


def n_lambda2(sample: Sample) -> Array:
    """The statistic that multiplies log(lambda2) in the log likelihood.

    In a complete sample of size n it is the number of pairs with x > y.
    """
    return sample.both_failed_y_first.count + sample.y_failed_y_first.count


def n_lambda1_plus_lambda12(sample: Sample) -> Array:
    """The statistic that multiplies log(lambda1 + lambda12) in the log likelihood.

    In a complete sample of size n it is the number of pairs with x > y.
    """
    return sample.both_failed_y_first.count


def n_lambda1_plus_lambda2(sample: Sample) -> Array:
    """The statistic that multiplies -log(lambda1 + lambda2) in the log likelihood.

    In a complete sample of size n it is n.
    """
    return (
        sample.both_failed_x_first.count + sample.both_failed_y_first.count + sample.x_failed_x_first.count
        + sample.x_failed_y_first.count + sample.y_failed_x_first.count + sample.y_failed_y_first.count
        + sample.none_failed_x_first.count + sample.none_failed_y_first.count
    )


def n_lambda12_plus_lambda2(sample: Sample) -> Array:
    """The statistic that multiplies log(lambda12 + lambda2) in the log likelihood.

    In a complete sample of size n it is the number of pairs with x < y.
    """
    return sample.both_failed_x_first.count


def n_lambda1_plus_lambda12_plus_lambda2(sample: Sample) -> Array:
    """The statistic that multiplies log(lambda1 + lambda12 + lambda2) in the log likelihood.

    In a complete sample of size n it is n.
    """
    return (
        sample.both_failed_x_first.count + sample.both_failed_y_first.count + sample.x_failed_x_first.count
        + sample.x_failed_y_first.count + sample.y_failed_x_first.count + sample.y_failed_y_first.count
    )


def log_likelihood(
    lambda1: Array, lambda2: Array, lambda12: Array, exposure_lambda1: Array, exposure_lambda12: Array,
    exposure_lambda2: Array, n_lambda1: Array, n_lambda2: Array, n_lambda1_plus_lambda12: Array,
    n_lambda1_plus_lambda2: Array, n_lambda12_plus_lambda2: Array, n_lambda1_plus_lambda12_plus_lambda2: Array,
    sample: Sample,
) -> Array:
    """The log likelihood of any sample. With no censoring it is

        n_lambda1*log(lambda1) - exposure_lambda1*lambda1 - exposure_lambda12*lambda12 - exposure_lambda2*lambda2
            + n_lambda12_plus_lambda2*log(lambda12 + lambda2) + n_lambda1_plus_lambda12*log(lambda1 + lambda12)
            + n_lambda1_plus_lambda12_plus_lambda2*log(lambda1 + lambda12 + lambda2)
            - n_lambda1_plus_lambda2*log(lambda1 + lambda2) + n_lambda2*log(lambda2)
    """
    from_statistics = (
        n_lambda1 * np.log(lambda1) - exposure_lambda1 * lambda1 - exposure_lambda12 * lambda12
        - exposure_lambda2 * lambda2 + n_lambda12_plus_lambda2 * np.log(lambda12 + lambda2)
        + n_lambda1_plus_lambda12 * np.log(lambda1 + lambda12)
        + n_lambda1_plus_lambda12_plus_lambda2 * np.log(lambda1 + lambda12 + lambda2)
        - n_lambda1_plus_lambda2 * np.log(lambda1 + lambda2) + n_lambda2 * np.log(lambda2)
    )
    x_failed_y_first_rows = sample.x_failed_y_first.sum_log(
        lambda x, y: lambda1 - lambda12 * np.expm1(-lambda2 * (x - y))
    )
    y_failed_x_first_rows = sample.y_failed_x_first.sum_log(
        lambda x, y: lambda2 - lambda12 * np.expm1(-lambda1 * (y - x))
    )
    none_failed_x_first_rows = sample.none_failed_x_first.sum_log(
        lambda x, y: lambda1 - lambda12 * np.expm1(-lambda1 * (y - x)) + lambda2
    )
    none_failed_y_first_rows = sample.none_failed_y_first.sum_log(
        lambda x, y: lambda1 - lambda12 * np.expm1(-lambda2 * (x - y)) + lambda2
    )
    return (
        from_statistics + x_failed_y_first_rows + y_failed_x_first_rows + none_failed_x_first_rows
        + none_failed_y_first_rows
    )


def derivatives(
    lambda1: Array, lambda2: Array, lambda12: Array, exposure_lambda1: Array, exposure_lambda12: Array,
    exposure_lambda2: Array, n_lambda1: Array, n_lambda2: Array, n_lambda1_plus_lambda12: Array,
    n_lambda1_plus_lambda2: Array, n_lambda12_plus_lambda2: Array, n_lambda1_plus_lambda12_plus_lambda2: Array,
    sample: Sample,
) -> dict[str, Array]:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """

    def x_failed_y_first_row(x: Array, y: Array) -> dict[str, Array]:
        d_exponent_lambda2 = y - x
        exponent = d_exponent_lambda2 * lambda2
        expm1_exponent = np.expm1(exponent)
        factor = lambda1 - expm1_exponent * lambda12
        d_log_factor_lambda1 = 1 / factor
        exp_exponent = np.exp(exponent)
        d_log_factor_lambda2 = -d_exponent_lambda2 * d_log_factor_lambda1 * exp_exponent * lambda12
        d_log_factor_lambda12 = -d_log_factor_lambda1 * expm1_exponent
        return {
            "lambda1": d_log_factor_lambda1,
            "lambda2": d_log_factor_lambda2,
            "lambda12": d_log_factor_lambda12,
            "lambda1 lambda1": -d_log_factor_lambda1**2,
            "lambda1 lambda2": -d_log_factor_lambda1 * d_log_factor_lambda2,
            "lambda1 lambda12": -d_log_factor_lambda1 * d_log_factor_lambda12,
            "lambda2 lambda2": (
                -d_exponent_lambda2**2 * d_log_factor_lambda1 * exp_exponent * lambda12 - d_log_factor_lambda2**2
            ),
            "lambda2 lambda12": (
                -d_exponent_lambda2 * d_log_factor_lambda1 * exp_exponent - d_log_factor_lambda12 * d_log_factor_lambda2
            ),
            "lambda12 lambda12": -d_log_factor_lambda12**2,
        }

    def y_failed_x_first_row(x: Array, y: Array) -> dict[str, Array]:
        d_exponent_lambda1 = x - y
        exponent = d_exponent_lambda1 * lambda1
        expm1_exponent = np.expm1(exponent)
        factor = lambda2 - expm1_exponent * lambda12
        exp_exponent = np.exp(exponent)
        d_log_factor_lambda2 = 1 / factor
        d_log_factor_lambda1 = -d_exponent_lambda1 * d_log_factor_lambda2 * exp_exponent * lambda12
        d_log_factor_lambda12 = -d_log_factor_lambda2 * expm1_exponent
        return {
            "lambda1": d_log_factor_lambda1,
            "lambda2": d_log_factor_lambda2,
            "lambda12": d_log_factor_lambda12,
            "lambda1 lambda1": (
                -d_exponent_lambda1**2 * d_log_factor_lambda2 * exp_exponent * lambda12 - d_log_factor_lambda1**2
            ),
            "lambda1 lambda2": -d_log_factor_lambda1 * d_log_factor_lambda2,
            "lambda1 lambda12": (
                -d_exponent_lambda1 * d_log_factor_lambda2 * exp_exponent - d_log_factor_lambda1 * d_log_factor_lambda12
            ),
            "lambda2 lambda2": -d_log_factor_lambda2**2,
            "lambda2 lambda12": -d_log_factor_lambda12 * d_log_factor_lambda2,
            "lambda12 lambda12": -d_log_factor_lambda12**2,
        }

    def none_failed_x_first_row(x: Array, y: Array) -> dict[str, Array]:
        d_exponent_lambda1 = x - y
        exponent = d_exponent_lambda1 * lambda1
        expm1_exponent = np.expm1(exponent)
        factor = lambda1 - expm1_exponent * lambda12 + lambda2
        exp_exponent = np.exp(exponent)
        d_log_factor_lambda2 = 1 / factor
        d_log_factor_lambda1 = d_log_factor_lambda2 * (1 - d_exponent_lambda1 * exp_exponent * lambda12)
        d_log_factor_lambda12 = -d_log_factor_lambda2 * expm1_exponent
        return {
            "lambda1": d_log_factor_lambda1,
            "lambda2": d_log_factor_lambda2,
            "lambda12": d_log_factor_lambda12,
            "lambda1 lambda1": (
                -d_exponent_lambda1**2 * d_log_factor_lambda2 * exp_exponent * lambda12 - d_log_factor_lambda1**2
            ),
            "lambda1 lambda2": -d_log_factor_lambda1 * d_log_factor_lambda2,
            "lambda1 lambda12": (
                -d_exponent_lambda1 * d_log_factor_lambda2 * exp_exponent - d_log_factor_lambda1 * d_log_factor_lambda12
            ),
            "lambda2 lambda2": -d_log_factor_lambda2**2,
            "lambda2 lambda12": -d_log_factor_lambda12 * d_log_factor_lambda2,
            "lambda12 lambda12": -d_log_factor_lambda12**2,
        }

    def none_failed_y_first_row(x: Array, y: Array) -> dict[str, Array]:
        d_exponent_lambda2 = y - x
        exponent = d_exponent_lambda2 * lambda2
        expm1_exponent = np.expm1(exponent)
        factor = lambda1 - expm1_exponent * lambda12 + lambda2
        d_log_factor_lambda1 = 1 / factor
        exp_exponent = np.exp(exponent)
        d_log_factor_lambda2 = d_log_factor_lambda1 * (1 - d_exponent_lambda2 * exp_exponent * lambda12)
        d_log_factor_lambda12 = -d_log_factor_lambda1 * expm1_exponent
        return {
            "lambda1": d_log_factor_lambda1,
            "lambda2": d_log_factor_lambda2,
            "lambda12": d_log_factor_lambda12,
            "lambda1 lambda1": -d_log_factor_lambda1**2,
            "lambda1 lambda2": -d_log_factor_lambda1 * d_log_factor_lambda2,
            "lambda1 lambda12": -d_log_factor_lambda1 * d_log_factor_lambda12,
            "lambda2 lambda2": (
                -d_exponent_lambda2**2 * d_log_factor_lambda1 * exp_exponent * lambda12 - d_log_factor_lambda2**2
            ),
            "lambda2 lambda12": (
                -d_exponent_lambda2 * d_log_factor_lambda1 * exp_exponent - d_log_factor_lambda12 * d_log_factor_lambda2
            ),
            "lambda12 lambda12": -d_log_factor_lambda12**2,
        }

    lambda1_plus_lambda12 = lambda1 + lambda12
    lambda1_plus_lambda12_plus_lambda2 = lambda1 + lambda12 + lambda2
    lambda1_plus_lambda2 = lambda1 + lambda2
    lambda12_plus_lambda2 = lambda12 + lambda2
    from_statistics: dict[str, Array] = {
        "lambda1": (
            n_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda12_plus_lambda2 - exposure_lambda1
            - n_lambda1_plus_lambda2 / lambda1_plus_lambda2 + n_lambda1_plus_lambda12 / lambda1_plus_lambda12
            + n_lambda1 / lambda1
        ),
        "lambda2": (
            n_lambda2 / lambda2 - exposure_lambda2 - n_lambda1_plus_lambda2 / lambda1_plus_lambda2
            + n_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda12_plus_lambda2
            + n_lambda12_plus_lambda2 / lambda12_plus_lambda2
        ),
        "lambda12": (
            n_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda12_plus_lambda2 - exposure_lambda12
            + n_lambda1_plus_lambda12 / lambda1_plus_lambda12 + n_lambda12_plus_lambda2 / lambda12_plus_lambda2
        ),
        "lambda1 lambda1": (
            n_lambda1_plus_lambda2 / lambda1_plus_lambda2**2
            - n_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda12_plus_lambda2**2
            - n_lambda1_plus_lambda12 / lambda1_plus_lambda12**2 - n_lambda1 / lambda1**2
        ),
        "lambda1 lambda2": (
            n_lambda1_plus_lambda2 / lambda1_plus_lambda2**2
            - n_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda12_plus_lambda2**2
        ),
        "lambda1 lambda12": (
            -n_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda12_plus_lambda2**2
            - n_lambda1_plus_lambda12 / lambda1_plus_lambda12**2
        ),
        "lambda2 lambda2": (
            n_lambda1_plus_lambda2 / lambda1_plus_lambda2**2 - n_lambda2 / lambda2**2
            - n_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda12_plus_lambda2**2
            - n_lambda12_plus_lambda2 / lambda12_plus_lambda2**2
        ),
        "lambda2 lambda12": (
            -n_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda12_plus_lambda2**2
            - n_lambda12_plus_lambda2 / lambda12_plus_lambda2**2
        ),
        "lambda12 lambda12": (
            -n_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda12_plus_lambda2**2
            - n_lambda1_plus_lambda12 / lambda1_plus_lambda12**2 - n_lambda12_plus_lambda2 / lambda12_plus_lambda2**2
        ),
    }
    return sample.add(
        from_statistics, x_failed_y_first=x_failed_y_first_row, y_failed_x_first=y_failed_x_first_row,
        none_failed_x_first=none_failed_x_first_row, none_failed_y_first=none_failed_y_first_row,
    )


def third_derivatives(
    lambda1: Array, lambda2: Array, lambda12: Array, n_lambda1: Array, n_lambda2: Array, n_lambda1_plus_lambda12: Array,
    n_lambda1_plus_lambda2: Array, n_lambda12_plus_lambda2: Array, n_lambda1_plus_lambda12_plus_lambda2: Array,
    sample: Sample,
) -> dict[str, Array]:
    """Lindley's L_ijk, the third derivatives of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """

    def x_failed_y_first_row(x: Array, y: Array) -> dict[str, Array]:
        d_exponent_lambda2 = y - x
        exponent = d_exponent_lambda2 * lambda2
        expm1_exponent = np.expm1(exponent)
        factor = lambda1 - expm1_exponent * lambda12
        d_log_factor_lambda1 = 1 / factor
        exp_exponent = np.exp(exponent)
        d_log_factor_lambda2 = -d_exponent_lambda2 * d_log_factor_lambda1 * exp_exponent * lambda12
        d_log_factor_lambda12 = -d_log_factor_lambda1 * expm1_exponent
        d2_log_factor_lambda1_lambda2 = -d_log_factor_lambda1 * d_log_factor_lambda2
        d2_log_factor_lambda1_lambda12 = -d_log_factor_lambda1 * d_log_factor_lambda12
        d2_factor_lambda2_lambda2 = -d_exponent_lambda2**2 * exp_exponent * lambda12
        d2_log_factor_lambda2_lambda2 = d2_factor_lambda2_lambda2 * d_log_factor_lambda1 - d_log_factor_lambda2**2
        d2_factor_lambda2_lambda12 = -d_exponent_lambda2 * exp_exponent
        d2_log_factor_lambda2_lambda12 = (
            d2_factor_lambda2_lambda12 * d_log_factor_lambda1 - d_log_factor_lambda12 * d_log_factor_lambda2
        )
        d2_log_factor_lambda12_lambda12 = -d_log_factor_lambda12**2
        d3_log_factor_lambda2_lambda2_lambda2 = (
            -d_exponent_lambda2**2 * d_exponent_lambda2 * d_log_factor_lambda1 * exp_exponent * lambda12
            - d_log_factor_lambda2
            * (d2_factor_lambda2_lambda2 * d_log_factor_lambda1 + 2 * d2_log_factor_lambda2_lambda2)
        )
        d3_log_factor_lambda2_lambda2_lambda12 = (
            -2 * d2_log_factor_lambda2_lambda12 * d_log_factor_lambda2
            - d_log_factor_lambda1
            * (d2_factor_lambda2_lambda2 * d_log_factor_lambda12 + d_exponent_lambda2**2 * exp_exponent)
        )
        return {
            "lambda1 lambda1 lambda1": 2 * d_log_factor_lambda1**2 * d_log_factor_lambda1,
            "lambda1 lambda1 lambda2": -2 * d2_log_factor_lambda1_lambda2 * d_log_factor_lambda1,
            "lambda1 lambda1 lambda12": -2 * d2_log_factor_lambda1_lambda12 * d_log_factor_lambda1,
            "lambda1 lambda2 lambda2": (
                -d2_log_factor_lambda1_lambda2 * d_log_factor_lambda2
                - d2_log_factor_lambda2_lambda2 * d_log_factor_lambda1
            ),
            "lambda1 lambda2 lambda12": (
                -d2_log_factor_lambda1_lambda12 * d_log_factor_lambda2
                - d2_log_factor_lambda2_lambda12 * d_log_factor_lambda1
            ),
            "lambda1 lambda12 lambda12": (
                -d2_log_factor_lambda12_lambda12 * d_log_factor_lambda1
                - d2_log_factor_lambda1_lambda12 * d_log_factor_lambda12
            ),
            "lambda2 lambda2 lambda2": d3_log_factor_lambda2_lambda2_lambda2,
            "lambda2 lambda2 lambda12": d3_log_factor_lambda2_lambda2_lambda12,
            "lambda2 lambda12 lambda12": (
                -d2_log_factor_lambda12_lambda12 * d_log_factor_lambda2
                - d_log_factor_lambda12
                * (d2_factor_lambda2_lambda12 * d_log_factor_lambda1 + d2_log_factor_lambda2_lambda12)
            ),
            "lambda12 lambda12 lambda12": -2 * d2_log_factor_lambda12_lambda12 * d_log_factor_lambda12,
        }

    def y_failed_x_first_row(x: Array, y: Array) -> dict[str, Array]:
        d_exponent_lambda1 = x - y
        exponent = d_exponent_lambda1 * lambda1
        expm1_exponent = np.expm1(exponent)
        factor = lambda2 - expm1_exponent * lambda12
        exp_exponent = np.exp(exponent)
        d_log_factor_lambda2 = 1 / factor
        d_log_factor_lambda1 = -d_exponent_lambda1 * d_log_factor_lambda2 * exp_exponent * lambda12
        d_log_factor_lambda12 = -d_log_factor_lambda2 * expm1_exponent
        d2_factor_lambda1_lambda1 = -d_exponent_lambda1**2 * exp_exponent * lambda12
        d2_log_factor_lambda1_lambda2 = -d_log_factor_lambda1 * d_log_factor_lambda2
        d2_factor_lambda1_lambda12 = -d_exponent_lambda1 * exp_exponent
        d2_log_factor_lambda1_lambda12 = (
            d2_factor_lambda1_lambda12 * d_log_factor_lambda2 - d_log_factor_lambda1 * d_log_factor_lambda12
        )
        d2_log_factor_lambda2_lambda2 = -d_log_factor_lambda2**2
        d2_log_factor_lambda2_lambda12 = -d_log_factor_lambda12 * d_log_factor_lambda2
        d2_log_factor_lambda12_lambda12 = -d_log_factor_lambda12**2
        d3_log_factor_lambda1_lambda1_lambda1 = (
            d_log_factor_lambda1 * (2 * d_log_factor_lambda1**2 - 3 * d2_factor_lambda1_lambda1 * d_log_factor_lambda2)
            - d_exponent_lambda1**2 * d_exponent_lambda1 * d_log_factor_lambda2 * exp_exponent * lambda12
        )
        d3_log_factor_lambda1_lambda1_lambda12 = (
            -2 * d2_log_factor_lambda1_lambda12 * d_log_factor_lambda1
            - d_log_factor_lambda2
            * (d2_factor_lambda1_lambda1 * d_log_factor_lambda12 + d_exponent_lambda1**2 * exp_exponent)
        )
        return {
            "lambda1 lambda1 lambda1": d3_log_factor_lambda1_lambda1_lambda1,
            "lambda1 lambda1 lambda2": (
                -d2_factor_lambda1_lambda1 * d_log_factor_lambda2**2
                - 2 * d2_log_factor_lambda1_lambda2 * d_log_factor_lambda1
            ),
            "lambda1 lambda1 lambda12": d3_log_factor_lambda1_lambda1_lambda12,
            "lambda1 lambda2 lambda2": (
                -d2_log_factor_lambda1_lambda2 * d_log_factor_lambda2
                - d2_log_factor_lambda2_lambda2 * d_log_factor_lambda1
            ),
            "lambda1 lambda2 lambda12": (
                -d2_log_factor_lambda1_lambda12 * d_log_factor_lambda2
                - d2_log_factor_lambda2_lambda12 * d_log_factor_lambda1
            ),
            "lambda1 lambda12 lambda12": (
                -d2_log_factor_lambda12_lambda12 * d_log_factor_lambda1
                - d_log_factor_lambda12
                * (d2_factor_lambda1_lambda12 * d_log_factor_lambda2 + d2_log_factor_lambda1_lambda12)
            ),
            "lambda2 lambda2 lambda2": -2 * d2_log_factor_lambda2_lambda2 * d_log_factor_lambda2,
            "lambda2 lambda2 lambda12": -2 * d2_log_factor_lambda2_lambda12 * d_log_factor_lambda2,
            "lambda2 lambda12 lambda12": (
                -d2_log_factor_lambda12_lambda12 * d_log_factor_lambda2
                - d2_log_factor_lambda2_lambda12 * d_log_factor_lambda12
            ),
            "lambda12 lambda12 lambda12": -2 * d2_log_factor_lambda12_lambda12 * d_log_factor_lambda12,
        }

    def none_failed_x_first_row(x: Array, y: Array) -> dict[str, Array]:
        d_exponent_lambda1 = x - y
        exponent = d_exponent_lambda1 * lambda1
        expm1_exponent = np.expm1(exponent)
        factor = lambda1 - expm1_exponent * lambda12 + lambda2
        exp_exponent = np.exp(exponent)
        d_log_factor_lambda2 = 1 / factor
        d_log_factor_lambda1 = d_log_factor_lambda2 * (1 - d_exponent_lambda1 * exp_exponent * lambda12)
        d_log_factor_lambda12 = -d_log_factor_lambda2 * expm1_exponent
        d2_factor_lambda1_lambda1 = -d_exponent_lambda1**2 * exp_exponent * lambda12
        d2_log_factor_lambda1_lambda2 = -d_log_factor_lambda1 * d_log_factor_lambda2
        d2_factor_lambda1_lambda12 = -d_exponent_lambda1 * exp_exponent
        d2_log_factor_lambda1_lambda12 = (
            d2_factor_lambda1_lambda12 * d_log_factor_lambda2 - d_log_factor_lambda1 * d_log_factor_lambda12
        )
        d2_log_factor_lambda2_lambda2 = -d_log_factor_lambda2**2
        d2_log_factor_lambda2_lambda12 = -d_log_factor_lambda12 * d_log_factor_lambda2
        d2_log_factor_lambda12_lambda12 = -d_log_factor_lambda12**2
        d3_log_factor_lambda1_lambda1_lambda1 = (
            d_log_factor_lambda1 * (2 * d_log_factor_lambda1**2 - 3 * d2_factor_lambda1_lambda1 * d_log_factor_lambda2)
            - d_exponent_lambda1**2 * d_exponent_lambda1 * d_log_factor_lambda2 * exp_exponent * lambda12
        )
        d3_log_factor_lambda1_lambda1_lambda12 = (
            -2 * d2_log_factor_lambda1_lambda12 * d_log_factor_lambda1
            - d_log_factor_lambda2
            * (d2_factor_lambda1_lambda1 * d_log_factor_lambda12 + d_exponent_lambda1**2 * exp_exponent)
        )
        return {
            "lambda1 lambda1 lambda1": d3_log_factor_lambda1_lambda1_lambda1,
            "lambda1 lambda1 lambda2": (
                -d2_factor_lambda1_lambda1 * d_log_factor_lambda2**2
                - 2 * d2_log_factor_lambda1_lambda2 * d_log_factor_lambda1
            ),
            "lambda1 lambda1 lambda12": d3_log_factor_lambda1_lambda1_lambda12,
            "lambda1 lambda2 lambda2": (
                -d2_log_factor_lambda1_lambda2 * d_log_factor_lambda2
                - d2_log_factor_lambda2_lambda2 * d_log_factor_lambda1
            ),
            "lambda1 lambda2 lambda12": (
                -d2_log_factor_lambda1_lambda12 * d_log_factor_lambda2
                - d2_log_factor_lambda2_lambda12 * d_log_factor_lambda1
            ),
            "lambda1 lambda12 lambda12": (
                -d2_log_factor_lambda12_lambda12 * d_log_factor_lambda1
                - d_log_factor_lambda12
                * (d2_factor_lambda1_lambda12 * d_log_factor_lambda2 + d2_log_factor_lambda1_lambda12)
            ),
            "lambda2 lambda2 lambda2": -2 * d2_log_factor_lambda2_lambda2 * d_log_factor_lambda2,
            "lambda2 lambda2 lambda12": -2 * d2_log_factor_lambda2_lambda12 * d_log_factor_lambda2,
            "lambda2 lambda12 lambda12": (
                -d2_log_factor_lambda12_lambda12 * d_log_factor_lambda2
                - d2_log_factor_lambda2_lambda12 * d_log_factor_lambda12
            ),
            "lambda12 lambda12 lambda12": -2 * d2_log_factor_lambda12_lambda12 * d_log_factor_lambda12,
        }

    def none_failed_y_first_row(x: Array, y: Array) -> dict[str, Array]:
        d_exponent_lambda2 = y - x
        exponent = d_exponent_lambda2 * lambda2
        expm1_exponent = np.expm1(exponent)
        factor = lambda1 - expm1_exponent * lambda12 + lambda2
        d_log_factor_lambda1 = 1 / factor
        exp_exponent = np.exp(exponent)
        d_log_factor_lambda2 = d_log_factor_lambda1 * (1 - d_exponent_lambda2 * exp_exponent * lambda12)
        d_log_factor_lambda12 = -d_log_factor_lambda1 * expm1_exponent
        d2_log_factor_lambda1_lambda2 = -d_log_factor_lambda1 * d_log_factor_lambda2
        d2_log_factor_lambda1_lambda12 = -d_log_factor_lambda1 * d_log_factor_lambda12
        d2_factor_lambda2_lambda2 = -d_exponent_lambda2**2 * exp_exponent * lambda12
        d2_log_factor_lambda2_lambda2 = d2_factor_lambda2_lambda2 * d_log_factor_lambda1 - d_log_factor_lambda2**2
        d2_factor_lambda2_lambda12 = -d_exponent_lambda2 * exp_exponent
        d2_log_factor_lambda2_lambda12 = (
            d2_factor_lambda2_lambda12 * d_log_factor_lambda1 - d_log_factor_lambda12 * d_log_factor_lambda2
        )
        d2_log_factor_lambda12_lambda12 = -d_log_factor_lambda12**2
        d3_log_factor_lambda2_lambda2_lambda2 = (
            -d_exponent_lambda2**2 * d_exponent_lambda2 * d_log_factor_lambda1 * exp_exponent * lambda12
            - d_log_factor_lambda2
            * (d2_factor_lambda2_lambda2 * d_log_factor_lambda1 + 2 * d2_log_factor_lambda2_lambda2)
        )
        d3_log_factor_lambda2_lambda2_lambda12 = (
            -2 * d2_log_factor_lambda2_lambda12 * d_log_factor_lambda2
            - d_log_factor_lambda1
            * (d2_factor_lambda2_lambda2 * d_log_factor_lambda12 + d_exponent_lambda2**2 * exp_exponent)
        )
        return {
            "lambda1 lambda1 lambda1": 2 * d_log_factor_lambda1**2 * d_log_factor_lambda1,
            "lambda1 lambda1 lambda2": -2 * d2_log_factor_lambda1_lambda2 * d_log_factor_lambda1,
            "lambda1 lambda1 lambda12": -2 * d2_log_factor_lambda1_lambda12 * d_log_factor_lambda1,
            "lambda1 lambda2 lambda2": (
                -d2_log_factor_lambda1_lambda2 * d_log_factor_lambda2
                - d2_log_factor_lambda2_lambda2 * d_log_factor_lambda1
            ),
            "lambda1 lambda2 lambda12": (
                -d2_log_factor_lambda1_lambda12 * d_log_factor_lambda2
                - d2_log_factor_lambda2_lambda12 * d_log_factor_lambda1
            ),
            "lambda1 lambda12 lambda12": (
                -d2_log_factor_lambda12_lambda12 * d_log_factor_lambda1
                - d2_log_factor_lambda1_lambda12 * d_log_factor_lambda12
            ),
            "lambda2 lambda2 lambda2": d3_log_factor_lambda2_lambda2_lambda2,
            "lambda2 lambda2 lambda12": d3_log_factor_lambda2_lambda2_lambda12,
            "lambda2 lambda12 lambda12": (
                -d2_log_factor_lambda12_lambda12 * d_log_factor_lambda2
                - d_log_factor_lambda12
                * (d2_factor_lambda2_lambda12 * d_log_factor_lambda1 + d2_log_factor_lambda2_lambda12)
            ),
            "lambda12 lambda12 lambda12": -2 * d2_log_factor_lambda12_lambda12 * d_log_factor_lambda12,
        }

    lambda1_plus_lambda2 = lambda1 + lambda2
    lambda1_plus_lambda12 = lambda1 + lambda12
    lambda1_plus_lambda12_plus_lambda2 = lambda1 + lambda12 + lambda2
    lambda12_plus_lambda2 = lambda12 + lambda2
    from_statistics: dict[str, Array] = {
        "lambda1 lambda1 lambda1": (
            2 * n_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda12_plus_lambda2**3
            - 2 * n_lambda1_plus_lambda2 / lambda1_plus_lambda2**3
            + 2 * n_lambda1_plus_lambda12 / lambda1_plus_lambda12**3 + 2 * n_lambda1 / lambda1**3
        ),
        "lambda1 lambda1 lambda2": (
            2 * n_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda12_plus_lambda2**3
            - 2 * n_lambda1_plus_lambda2 / lambda1_plus_lambda2**3
        ),
        "lambda1 lambda1 lambda12": (
            2 * n_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda12_plus_lambda2**3
            + 2 * n_lambda1_plus_lambda12 / lambda1_plus_lambda12**3
        ),
        "lambda1 lambda2 lambda2": (
            2 * n_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda12_plus_lambda2**3
            - 2 * n_lambda1_plus_lambda2 / lambda1_plus_lambda2**3
        ),
        "lambda1 lambda2 lambda12": 2 * n_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda12_plus_lambda2**3,
        "lambda1 lambda12 lambda12": (
            2 * n_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda12_plus_lambda2**3
            + 2 * n_lambda1_plus_lambda12 / lambda1_plus_lambda12**3
        ),
        "lambda2 lambda2 lambda2": (
            2 * n_lambda2 / lambda2**3 - 2 * n_lambda1_plus_lambda2 / lambda1_plus_lambda2**3
            + 2 * n_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda12_plus_lambda2**3
            + 2 * n_lambda12_plus_lambda2 / lambda12_plus_lambda2**3
        ),
        "lambda2 lambda2 lambda12": (
            2 * n_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda12_plus_lambda2**3
            + 2 * n_lambda12_plus_lambda2 / lambda12_plus_lambda2**3
        ),
        "lambda2 lambda12 lambda12": (
            2 * n_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda12_plus_lambda2**3
            + 2 * n_lambda12_plus_lambda2 / lambda12_plus_lambda2**3
        ),
        "lambda12 lambda12 lambda12": (
            2 * n_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda12_plus_lambda2**3
            + 2 * n_lambda1_plus_lambda12 / lambda1_plus_lambda12**3
            + 2 * n_lambda12_plus_lambda2 / lambda12_plus_lambda2**3
        ),
    }
    return sample.add(
        from_statistics, x_failed_y_first=x_failed_y_first_row, y_failed_x_first=y_failed_x_first_row,
        none_failed_x_first=none_failed_x_first_row, none_failed_y_first=none_failed_y_first_row,
    )


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"lambda1 power": -1, "lambda2 power": -1, "lambda12 power": -1}


def information(lambda1: Array, lambda2: Array, lambda12: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    lambda1_plus_lambda12 = lambda1 + lambda12
    lambda1_plus_lambda12_plus_lambda2 = lambda1 + lambda12 + lambda2
    lambda1_plus_lambda2 = lambda1 + lambda2
    lambda12_plus_lambda2 = lambda12 + lambda2
    return {
        "lambda1 lambda1": (
            (
                lambda1**5 + 2 * lambda1**4 * lambda12 + 4 * lambda1**4 * lambda2 + lambda1**3 * lambda12**2
                + 10 * lambda1**3 * lambda12 * lambda2 + 6 * lambda1**3 * lambda2**2
                + 9 * lambda1**2 * lambda12**2 * lambda2 + 12 * lambda1**2 * lambda12 * lambda2**2
                + 4 * lambda1**2 * lambda2**3 + 4 * lambda1 * lambda12**3 * lambda2
                + 8 * lambda1 * lambda12**2 * lambda2**2 + 4 * lambda1 * lambda12 * lambda2**3 + lambda1 * lambda2**4
                + lambda12**4 * lambda2 + 2 * lambda12**3 * lambda2**2 + lambda12**2 * lambda2**3
            )
            / (lambda1 * lambda1_plus_lambda12**2 * lambda1_plus_lambda12_plus_lambda2**2 * lambda1_plus_lambda2**2)
        ),
        "lambda1 lambda2": (
            -lambda12 * (2 * lambda1 + lambda12 + 2 * lambda2)
            / (lambda1_plus_lambda12_plus_lambda2**2 * lambda1_plus_lambda2**2)
        ),
        "lambda1 lambda12": (
            (
                lambda1**3 + 2 * lambda1**2 * lambda12 + 2 * lambda1**2 * lambda2 + lambda1 * lambda12**2
                + 4 * lambda1 * lambda12 * lambda2 + 2 * lambda1 * lambda2**2 + 2 * lambda12**2 * lambda2
                + 2 * lambda12 * lambda2**2 + lambda2**3
            )
            / (lambda1_plus_lambda12**2 * lambda1_plus_lambda12_plus_lambda2**2 * lambda1_plus_lambda2)
        ),
        "lambda2 lambda2": (
            (
                lambda1**4 * lambda2 + lambda1**3 * lambda12**2 + 4 * lambda1**3 * lambda12 * lambda2
                + 4 * lambda1**3 * lambda2**2 + 2 * lambda1**2 * lambda12**3 + 8 * lambda1**2 * lambda12**2 * lambda2
                + 12 * lambda1**2 * lambda12 * lambda2**2 + 6 * lambda1**2 * lambda2**3 + lambda1 * lambda12**4
                + 4 * lambda1 * lambda12**3 * lambda2 + 9 * lambda1 * lambda12**2 * lambda2**2
                + 10 * lambda1 * lambda12 * lambda2**3 + 4 * lambda1 * lambda2**4 + lambda12**2 * lambda2**3
                + 2 * lambda12 * lambda2**4 + lambda2**5
            )
            / (lambda12_plus_lambda2**2 * lambda1_plus_lambda12_plus_lambda2**2 * lambda1_plus_lambda2**2 * lambda2)
        ),
        "lambda2 lambda12": (
            (
                lambda1**3 + 2 * lambda1**2 * lambda12 + 2 * lambda1**2 * lambda2 + 2 * lambda1 * lambda12**2
                + 4 * lambda1 * lambda12 * lambda2 + 2 * lambda1 * lambda2**2 + lambda12**2 * lambda2
                + 2 * lambda12 * lambda2**2 + lambda2**3
            )
            / (lambda12_plus_lambda2**2 * lambda1_plus_lambda12_plus_lambda2**2 * lambda1_plus_lambda2)
        ),
        "lambda12 lambda12": (
            (
                lambda1**5 + 4 * lambda1**4 * lambda12 + 2 * lambda1**4 * lambda2 + 7 * lambda1**3 * lambda12**2
                + 8 * lambda1**3 * lambda12 * lambda2 + 2 * lambda1**3 * lambda2**2 + 6 * lambda1**2 * lambda12**3
                + 12 * lambda1**2 * lambda12**2 * lambda2 + 8 * lambda1**2 * lambda12 * lambda2**2
                + 2 * lambda1**2 * lambda2**3 + 2 * lambda1 * lambda12**4 + 8 * lambda1 * lambda12**3 * lambda2
                + 12 * lambda1 * lambda12**2 * lambda2**2 + 8 * lambda1 * lambda12 * lambda2**3
                + 2 * lambda1 * lambda2**4 + 2 * lambda12**4 * lambda2 + 6 * lambda12**3 * lambda2**2
                + 7 * lambda12**2 * lambda2**3 + 4 * lambda12 * lambda2**4 + lambda2**5
            )
            / (
                lambda12_plus_lambda2**2 * lambda1_plus_lambda12**2 * lambda1_plus_lambda12_plus_lambda2**2
                * lambda1_plus_lambda2
            )
        ),
    }


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(lambda1: Array, lambda2: Array, lambda12: Array, t: Array) -> Array:
    """The log of the target

        reliability(t) = ((lambda1 + lambda12 + lambda2)*exp(t*(lambda2 - lambda1))/(lambda1 + lambda2)
            + (lambda1 + lambda12 + lambda2)/(lambda1 + lambda2)
            - (lambda1 + 2*lambda12 + lambda2)*exp(-lambda1*t)/(lambda1 + lambda2))*exp(-lambda12*t - lambda2*t)
    """
    lambda1_plus_lambda12_plus_lambda2 = lambda1 + lambda12 + lambda2
    lambda1_plus_lambda2 = lambda1 + lambda2
    return (
        np.log(
            lambda1_plus_lambda12_plus_lambda2 * np.exp(t * (lambda2 - lambda1)) / lambda1_plus_lambda2
            + lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2
            - (lambda1 + 2 * lambda12 + lambda2) * np.exp(-lambda1 * t) / lambda1_plus_lambda2
        )
        - t * (lambda12 + lambda2)
    )


def log_reliability_derivatives(lambda1: Array, lambda2: Array, lambda12: Array, t: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_reliability`."""
    exponent = t * (lambda2 - lambda1)
    exp_exponent = np.exp(exponent)
    exp_minus_lambda1_t = np.exp(-lambda1 * t)
    lambda1_plus_lambda2 = lambda1 + lambda2
    lambda1_plus_lambda12_plus_lambda2 = lambda1 + lambda12 + lambda2
    lambda1_plus_twice_lambda12_plus_lambda2 = lambda1 + 2 * lambda12 + lambda2
    factor = (
        (
            lambda1_plus_lambda12_plus_lambda2 * (exp_exponent + 1)
            - exp_minus_lambda1_t * lambda1_plus_twice_lambda12_plus_lambda2
        )
        / lambda1_plus_lambda2
    )
    d_factor_lambda1 = (
        (
            exp_exponent * (1 - lambda1_plus_lambda12_plus_lambda2 * (t + 1 / lambda1_plus_lambda2))
            + exp_minus_lambda1_t * (lambda1_plus_twice_lambda12_plus_lambda2 * (t + 1 / lambda1_plus_lambda2) - 1)
            - lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2 + 1
        )
        / lambda1_plus_lambda2
    )
    d_log_factor_lambda1 = d_factor_lambda1 / factor
    d_factor_lambda2 = (
        (
            exp_exponent * (lambda1_plus_lambda12_plus_lambda2 * (t - 1 / lambda1_plus_lambda2) + 1)
            + exp_minus_lambda1_t * (lambda1_plus_twice_lambda12_plus_lambda2 / lambda1_plus_lambda2 - 1)
            - lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2 + 1
        )
        / lambda1_plus_lambda2
    )
    d_log_factor_lambda2 = d_factor_lambda2 / factor
    d_factor_lambda12 = (exp_exponent - 2 * exp_minus_lambda1_t + 1) / lambda1_plus_lambda2
    d_log_factor_lambda12 = d_factor_lambda12 / factor
    d2_factor_lambda1_lambda1 = (
        (
            t
            * (
                exp_exponent * (lambda1_plus_lambda12_plus_lambda2 * t - 2)
                + exp_minus_lambda1_t * (2 - lambda1_plus_twice_lambda12_plus_lambda2 * t)
            )
            + 2
            * (
                exp_exponent * (lambda1_plus_lambda12_plus_lambda2 * (t + 1 / lambda1_plus_lambda2) - 1)
                + exp_minus_lambda1_t * (1 - lambda1_plus_twice_lambda12_plus_lambda2 * (t + 1 / lambda1_plus_lambda2))
                + lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2 - 1
            )
            / lambda1_plus_lambda2
        )
        / lambda1_plus_lambda2
    )
    d2_factor_lambda1_lambda2 = (
        (
            t * (exp_minus_lambda1_t - exp_exponent * lambda1_plus_lambda12_plus_lambda2 * t)
            + (
                2 * exp_exponent * (lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2 - 1)
                + exp_minus_lambda1_t * (2 - lambda1_plus_twice_lambda12_plus_lambda2 * (t + 2 / lambda1_plus_lambda2))
                + 2 * lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2 - 2
            )
            / lambda1_plus_lambda2
        )
        / lambda1_plus_lambda2
    )
    d2_factor_lambda1_lambda12 = (
        (
            t * (2 * exp_minus_lambda1_t - exp_exponent)
            + (2 * exp_minus_lambda1_t - exp_exponent - 1) / lambda1_plus_lambda2
        )
        / lambda1_plus_lambda2
    )
    d2_factor_lambda2_lambda2 = (
        (
            exp_exponent * t * (lambda1_plus_lambda12_plus_lambda2 * t + 2)
            + 2
            * (
                exp_exponent * (lambda1_plus_lambda12_plus_lambda2 * (1 / lambda1_plus_lambda2 - t) - 1)
                + exp_minus_lambda1_t * (1 - lambda1_plus_twice_lambda12_plus_lambda2 / lambda1_plus_lambda2)
                + lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2 - 1
            )
            / lambda1_plus_lambda2
        )
        / lambda1_plus_lambda2
    )
    d2_factor_lambda2_lambda12 = (
        (exp_exponent * t + (2 * exp_minus_lambda1_t - exp_exponent - 1) / lambda1_plus_lambda2) / lambda1_plus_lambda2
    )
    return {
        "lambda1": d_log_factor_lambda1,
        "lambda2": d_log_factor_lambda2 - t,
        "lambda12": d_log_factor_lambda12 - t,
        "lambda1 lambda1": d2_factor_lambda1_lambda1 / factor - d_log_factor_lambda1**2,
        "lambda1 lambda2": d2_factor_lambda1_lambda2 / factor - d_log_factor_lambda1 * d_log_factor_lambda2,
        "lambda1 lambda12": d2_factor_lambda1_lambda12 / factor - d_log_factor_lambda1 * d_log_factor_lambda12,
        "lambda2 lambda2": d2_factor_lambda2_lambda2 / factor - d_log_factor_lambda2**2,
        "lambda2 lambda12": d2_factor_lambda2_lambda12 / factor - d_log_factor_lambda12 * d_log_factor_lambda2,
        "lambda12 lambda12": -d_log_factor_lambda12**2,
    }


def log_hazard(lambda1: Array, lambda2: Array, lambda12: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = ((lambda1 + lambda12)*(lambda1 + lambda12 + lambda2)/(lambda1 + lambda2)
            + (lambda12 + lambda2)*(lambda1 + lambda12 + lambda2)*exp(t*(lambda1 - lambda2))/(lambda1 + lambda2)
            - (lambda1 + lambda12 + lambda2)*(lambda1 + 2*lambda12 + lambda2)*exp(-lambda2*t)/(lambda1 + lambda2))
            *exp(lambda2*t - lambda1*t)/((lambda1 + lambda12 + lambda2)*exp(t*(lambda2 - lambda1))/(lambda1 + lambda2)
            + (lambda1 + lambda12 + lambda2)/(lambda1 + lambda2)
            - (lambda1 + 2*lambda12 + lambda2)*exp(-lambda1*t)/(lambda1 + lambda2))
    """
    lambda1_plus_lambda12_plus_lambda2 = lambda1 + lambda12 + lambda2
    lambda1_plus_lambda2 = lambda1 + lambda2
    lambda1_plus_twice_lambda12_plus_lambda2 = lambda1 + 2 * lambda12 + lambda2
    return (
        t * (lambda12 + lambda2) - t * (lambda1 + lambda12)
        - np.log(
            lambda1_plus_lambda12_plus_lambda2 * np.exp(t * (lambda2 - lambda1)) / lambda1_plus_lambda2
            + lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2
            - lambda1_plus_twice_lambda12_plus_lambda2 * np.exp(-lambda1 * t) / lambda1_plus_lambda2
        )
        + np.log(
            lambda1_plus_lambda12_plus_lambda2 * (lambda1 + lambda12) / lambda1_plus_lambda2
            - lambda1_plus_lambda12_plus_lambda2 * lambda1_plus_twice_lambda12_plus_lambda2 * np.exp(-lambda2 * t)
            / lambda1_plus_lambda2
            + lambda1_plus_lambda12_plus_lambda2 * (lambda12 + lambda2) * np.exp(t * (lambda1 - lambda2))
            / lambda1_plus_lambda2
        )
    )


def log_hazard_derivatives(lambda1: Array, lambda2: Array, lambda12: Array, t: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_hazard`."""
    exponent = t * (lambda2 - lambda1)
    exp_exponent = np.exp(exponent)
    exp_minus_lambda1_t = np.exp(-lambda1 * t)
    lambda1_plus_lambda2 = lambda1 + lambda2
    lambda1_plus_lambda12_plus_lambda2 = lambda1 + lambda12 + lambda2
    lambda1_plus_twice_lambda12_plus_lambda2 = lambda1 + 2 * lambda12 + lambda2
    factor = (
        (
            lambda1_plus_lambda12_plus_lambda2 * (exp_exponent + 1)
            - exp_minus_lambda1_t * lambda1_plus_twice_lambda12_plus_lambda2
        )
        / lambda1_plus_lambda2
    )
    exponent_2 = t * (lambda1 - lambda2)
    exp_exponent_2 = np.exp(exponent_2)
    exp_minus_lambda2_t = np.exp(-lambda2 * t)
    lambda12_plus_lambda2 = lambda12 + lambda2
    bracket = (
        exp_exponent_2 * lambda12_plus_lambda2 - exp_minus_lambda2_t * lambda1_plus_twice_lambda12_plus_lambda2
        + lambda1 + lambda12
    )
    factor_2 = bracket * lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2
    d_factor_2_lambda1 = (
        (
            exp_exponent_2 * lambda12_plus_lambda2 - exp_minus_lambda2_t * lambda1_plus_twice_lambda12_plus_lambda2
            + lambda1 + lambda12
            + lambda1_plus_lambda12_plus_lambda2
            * (exp_exponent_2 * lambda12_plus_lambda2 * t - bracket / lambda1_plus_lambda2 - exp_minus_lambda2_t + 1)
        )
        / lambda1_plus_lambda2
    )
    d_log_factor_2_lambda1 = d_factor_2_lambda1 / factor_2
    bracket_2 = t + 1 / lambda1_plus_lambda2
    bracket_3 = bracket_2 * lambda1_plus_twice_lambda12_plus_lambda2 - 1
    d_factor_lambda1 = (
        (
            bracket_3 * exp_minus_lambda1_t + exp_exponent * (1 - bracket_2 * lambda1_plus_lambda12_plus_lambda2)
            - lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2 + 1
        )
        / lambda1_plus_lambda2
    )
    d_log_factor_lambda1 = d_factor_lambda1 / factor
    bracket_4 = 1 - bracket_2 * lambda12_plus_lambda2
    lambda1_plus_lambda12 = lambda1 + lambda12
    d_factor_2_lambda2 = (
        (
            exp_exponent_2 * lambda12_plus_lambda2 - exp_minus_lambda2_t * lambda1_plus_twice_lambda12_plus_lambda2
            + lambda1 + lambda12
            + lambda1_plus_lambda12_plus_lambda2
            * (
                bracket_3 * exp_minus_lambda2_t + bracket_4 * exp_exponent_2
                - lambda1_plus_lambda12 / lambda1_plus_lambda2
            )
        )
        / lambda1_plus_lambda2
    )
    d_log_factor_2_lambda2 = d_factor_2_lambda2 / factor_2
    d_factor_lambda2 = (
        (
            exp_exponent * (lambda1_plus_lambda12_plus_lambda2 * (t - 1 / lambda1_plus_lambda2) + 1)
            + exp_minus_lambda1_t * (lambda1_plus_twice_lambda12_plus_lambda2 / lambda1_plus_lambda2 - 1)
            - lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2 + 1
        )
        / lambda1_plus_lambda2
    )
    d_log_factor_lambda2 = d_factor_lambda2 / factor
    d_factor_2_lambda12 = (
        (
            exp_exponent_2 * lambda12_plus_lambda2 - exp_minus_lambda2_t * lambda1_plus_twice_lambda12_plus_lambda2
            + lambda1 + lambda12 + lambda1_plus_lambda12_plus_lambda2 * (exp_exponent_2 - 2 * exp_minus_lambda2_t + 1)
        )
        / lambda1_plus_lambda2
    )
    d_log_factor_2_lambda12 = d_factor_2_lambda12 / factor_2
    d_factor_lambda12 = (exp_exponent - 2 * exp_minus_lambda1_t + 1) / lambda1_plus_lambda2
    d_log_factor_lambda12 = d_factor_lambda12 / factor
    d2_factor_2_lambda1_lambda1 = (
        (
            exp_exponent_2 * lambda12_plus_lambda2 * t * (lambda1_plus_lambda12_plus_lambda2 * t + 2)
            - 2 * exp_minus_lambda2_t + 2
            + (
                2 * exp_minus_lambda2_t * lambda1_plus_twice_lambda12_plus_lambda2
                - 2 * exp_exponent_2 * lambda12_plus_lambda2 - 4 * lambda1 - 4 * lambda12
                + 2 * lambda1_plus_lambda12_plus_lambda2
                * (bracket / lambda1_plus_lambda2 - exp_exponent_2 * lambda12_plus_lambda2 * t + exp_minus_lambda2_t)
                - 2 * lambda2
            )
            / lambda1_plus_lambda2
        )
        / lambda1_plus_lambda2
    )
    d2_factor_lambda1_lambda1 = (
        (
            t
            * (
                exp_exponent * (lambda1_plus_lambda12_plus_lambda2 * t - 2)
                + exp_minus_lambda1_t * (2 - lambda1_plus_twice_lambda12_plus_lambda2 * t)
            )
            + 2
            * (
                exp_exponent * (bracket_2 * lambda1_plus_lambda12_plus_lambda2 - 1) - bracket_3 * exp_minus_lambda1_t
                + lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2 - 1
            )
            / lambda1_plus_lambda2
        )
        / lambda1_plus_lambda2
    )
    d2_factor_2_lambda1_lambda2 = (
        (
            exp_exponent_2 - 2 * exp_minus_lambda2_t
            + t
            * (
                exp_minus_lambda2_t * lambda1_plus_twice_lambda12_plus_lambda2
                + lambda1_plus_lambda12_plus_lambda2
                * (exp_exponent_2 * (1 - lambda12_plus_lambda2 * t) + exp_minus_lambda2_t)
            )
            + 1
            + (
                2 * exp_minus_lambda2_t * lambda1_plus_twice_lambda12_plus_lambda2
                - 2 * exp_exponent_2 * lambda12_plus_lambda2 - 3 * lambda1 - 3 * lambda12
                + lambda1_plus_lambda12_plus_lambda2
                * (
                    exp_exponent_2 * (2 * lambda12_plus_lambda2 / lambda1_plus_lambda2 - 1)
                    + exp_minus_lambda2_t
                    * (2 - lambda1_plus_twice_lambda12_plus_lambda2 * (t + 2 / lambda1_plus_lambda2))
                    + 2 * lambda1_plus_lambda12 / lambda1_plus_lambda2
                )
                - lambda2
            )
            / lambda1_plus_lambda2
        )
        / lambda1_plus_lambda2
    )
    d2_factor_lambda1_lambda2 = (
        (
            t * (exp_minus_lambda1_t - exp_exponent * lambda1_plus_lambda12_plus_lambda2 * t)
            + (
                2 * exp_exponent * (lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2 - 1)
                + exp_minus_lambda1_t * (2 - lambda1_plus_twice_lambda12_plus_lambda2 * (t + 2 / lambda1_plus_lambda2))
                + 2 * lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2 - 2
            )
            / lambda1_plus_lambda2
        )
        / lambda1_plus_lambda2
    )
    bracket_5 = (
        exp_exponent_2 * (-lambda1 - 2 * lambda12 - 2 * lambda2)
        + exp_minus_lambda2_t * (3 * lambda1 + 4 * lambda12 + 3 * lambda2) - 2 * lambda1 - 2 * lambda12 - lambda2
    )
    d2_factor_2_lambda1_lambda12 = (
        (
            bracket_5 / lambda1_plus_lambda2 + exp_exponent_2 * (t * (lambda1 + 2 * lambda12 + 2 * lambda2) + 1)
            - 3 * exp_minus_lambda2_t + 2
        )
        / lambda1_plus_lambda2
    )
    d2_factor_lambda1_lambda12 = (
        (
            t * (2 * exp_minus_lambda1_t - exp_exponent)
            + (2 * exp_minus_lambda1_t - exp_exponent - 1) / lambda1_plus_lambda2
        )
        / lambda1_plus_lambda2
    )
    d2_factor_2_lambda2_lambda2 = (
        (
            2 * bracket_3 * exp_minus_lambda2_t + 2 * bracket_4 * exp_exponent_2
            - 2 * lambda1_plus_lambda12 / lambda1_plus_lambda2
            + lambda1_plus_lambda12_plus_lambda2
            * (
                t
                * (
                    exp_exponent_2 * (lambda12_plus_lambda2 * t - 2)
                    + exp_minus_lambda2_t * (2 - lambda1_plus_twice_lambda12_plus_lambda2 * t)
                )
                + 2
                * (
                    lambda1_plus_lambda12 / lambda1_plus_lambda2 - bracket_3 * exp_minus_lambda2_t
                    - bracket_4 * exp_exponent_2
                )
                / lambda1_plus_lambda2
            )
        )
        / lambda1_plus_lambda2
    )
    d2_factor_lambda2_lambda2 = (
        (
            exp_exponent * t * (lambda1_plus_lambda12_plus_lambda2 * t + 2)
            + 2
            * (
                exp_exponent * (lambda1_plus_lambda12_plus_lambda2 * (1 / lambda1_plus_lambda2 - t) - 1)
                + exp_minus_lambda1_t * (1 - lambda1_plus_twice_lambda12_plus_lambda2 / lambda1_plus_lambda2)
                + lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2 - 1
            )
            / lambda1_plus_lambda2
        )
        / lambda1_plus_lambda2
    )
    d2_factor_2_lambda2_lambda12 = (
        (
            bracket_5 / lambda1_plus_lambda2 + 2 * exp_exponent_2 - 3 * exp_minus_lambda2_t
            + t
            * (
                exp_exponent_2 * (-lambda1 - 2 * lambda12 - 2 * lambda2)
                + exp_minus_lambda2_t * (3 * lambda1 + 4 * lambda12 + 3 * lambda2)
            )
            + 1
        )
        / lambda1_plus_lambda2
    )
    d2_factor_lambda2_lambda12 = (
        (exp_exponent * t + (2 * exp_minus_lambda1_t - exp_exponent - 1) / lambda1_plus_lambda2) / lambda1_plus_lambda2
    )
    d2_factor_2_lambda12_lambda12 = 2 * (exp_exponent_2 - 2 * exp_minus_lambda2_t + 1) / lambda1_plus_lambda2
    return {
        "lambda1": d_log_factor_2_lambda1 - d_log_factor_lambda1 - t,
        "lambda2": d_log_factor_2_lambda2 - d_log_factor_lambda2 + t,
        "lambda12": d_log_factor_2_lambda12 - d_log_factor_lambda12,
        "lambda1 lambda1": (
            d2_factor_2_lambda1_lambda1 / factor_2 - d2_factor_lambda1_lambda1 / factor - d_log_factor_2_lambda1**2
            + d_log_factor_lambda1**2
        ),
        "lambda1 lambda2": (
            d2_factor_2_lambda1_lambda2 / factor_2 - d2_factor_lambda1_lambda2 / factor
            - d_log_factor_2_lambda1 * d_log_factor_2_lambda2 + d_log_factor_lambda1 * d_log_factor_lambda2
        ),
        "lambda1 lambda12": (
            d2_factor_2_lambda1_lambda12 / factor_2 - d2_factor_lambda1_lambda12 / factor
            - d_log_factor_2_lambda1 * d_log_factor_2_lambda12 + d_log_factor_lambda1 * d_log_factor_lambda12
        ),
        "lambda2 lambda2": (
            d2_factor_2_lambda2_lambda2 / factor_2 - d2_factor_lambda2_lambda2 / factor - d_log_factor_2_lambda2**2
            + d_log_factor_lambda2**2
        ),
        "lambda2 lambda12": (
            d2_factor_2_lambda2_lambda12 / factor_2 - d2_factor_lambda2_lambda12 / factor
            - d_log_factor_2_lambda12 * d_log_factor_2_lambda2 + d_log_factor_lambda12 * d_log_factor_lambda2
        ),
        "lambda12 lambda12": (
            d2_factor_2_lambda12_lambda12 / factor_2 - d_log_factor_2_lambda12**2 + d_log_factor_lambda12**2
        ),
    }


def log_quantile(lambda1: Array, lambda2: Array, lambda12: Array, probability: Array) -> Array:
    """The log of the target

        quantile(probability) = (the life at which
            log((lambda1 + lambda12 + lambda2)*exp(life*(lambda2 - lambda1))/(lambda1 + lambda2)
            + (lambda1 + lambda12 + lambda2)/(lambda1 + lambda2)
            - (lambda1 + 2*lambda12 + lambda2)*exp(-lambda1*life)/(lambda1 + lambda2)) = life*(lambda12 + lambda2)
            + log(1 - probability))
    """
    quantile = time_at(
        lambda life: (
            np.log(
                (lambda1 + lambda12 + lambda2) * np.exp(life * (lambda2 - lambda1)) / (lambda1 + lambda2)
                + (lambda1 + lambda12 + lambda2) / (lambda1 + lambda2)
                - (lambda1 + 2 * lambda12 + lambda2) * np.exp(-lambda1 * life) / (lambda1 + lambda2)
            )
            - life * (lambda12 + lambda2)
        ),
        np.log1p(-probability),
    )
    return np.log(quantile)


def log_quantile_derivatives(lambda1: Array, lambda2: Array, lambda12: Array, probability: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_quantile`."""
    quantile = time_at(
        lambda life: (
            np.log(
                (lambda1 + lambda12 + lambda2) * np.exp(life * (lambda2 - lambda1)) / (lambda1 + lambda2)
                + (lambda1 + lambda12 + lambda2) / (lambda1 + lambda2)
                - (lambda1 + 2 * lambda12 + lambda2) * np.exp(-lambda1 * life) / (lambda1 + lambda2)
            )
            - life * (lambda12 + lambda2)
        ),
        np.log1p(-probability),
    )
    lambda2_minus_lambda1 = lambda2 - lambda1
    exponent = lambda2_minus_lambda1 * quantile
    exp_exponent = np.exp(exponent)
    exponential = np.exp(-lambda1 * quantile)
    lambda1_plus_lambda2 = lambda1 + lambda2
    lambda1_plus_lambda12_plus_lambda2 = lambda1 + lambda12 + lambda2
    lambda1_plus_twice_lambda12_plus_lambda2 = lambda1 + 2 * lambda12 + lambda2
    denominator = (
        (
            lambda1_plus_lambda12_plus_lambda2 * (exp_exponent + 1)
            - exponential * lambda1_plus_twice_lambda12_plus_lambda2
        )
        / lambda1_plus_lambda2
    )
    bracket = (
        exp_exponent * lambda1_plus_lambda12_plus_lambda2 * lambda2_minus_lambda1
        + exponential * lambda1 * lambda1_plus_twice_lambda12_plus_lambda2
    )
    denominator_2 = bracket / (denominator * lambda1_plus_lambda2) - lambda12 - lambda2
    bracket_2 = (
        exp_exponent * (1 - lambda1_plus_lambda12_plus_lambda2 * (quantile + 1 / lambda1_plus_lambda2))
        + exponential * (lambda1_plus_twice_lambda12_plus_lambda2 * (quantile + 1 / lambda1_plus_lambda2) - 1)
        - lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2 + 1
    )
    d_quantile_lambda1 = -bracket_2 / (denominator * denominator_2 * lambda1_plus_lambda2)
    bracket_3 = (
        exp_exponent * (lambda1_plus_lambda12_plus_lambda2 * (quantile - 1 / lambda1_plus_lambda2) + 1)
        + exponential * (lambda1_plus_twice_lambda12_plus_lambda2 / lambda1_plus_lambda2 - 1)
        - lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2 + 1
    )
    bracket_4 = quantile - bracket_3 / (denominator * lambda1_plus_lambda2)
    d_quantile_lambda2 = bracket_4 / denominator_2
    d_quantile_lambda12 = (
        (quantile - (exp_exponent - 2 * exponential + 1) / (denominator * lambda1_plus_lambda2)) / denominator_2
    )
    d_exponent_lambda1 = d_quantile_lambda1 * lambda2_minus_lambda1 - quantile
    d_denominator_lambda1 = (
        (
            exp_exponent * (lambda1_plus_lambda12_plus_lambda2 * (d_exponent_lambda1 - 1 / lambda1_plus_lambda2) + 1)
            + exponential
            * (
                lambda1_plus_twice_lambda12_plus_lambda2
                * (d_quantile_lambda1 * lambda1 + quantile + 1 / lambda1_plus_lambda2)
                - 1
            )
            - lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2 + 1
        )
        / lambda1_plus_lambda2
    )
    d_denominator_2_lambda1 = (
        (
            exp_exponent
            * (
                lambda2_minus_lambda1
                * (lambda1_plus_lambda12_plus_lambda2 * (d_exponent_lambda1 - 1 / lambda1_plus_lambda2) + 1)
                - lambda1 - lambda12 - lambda2
            )
            - bracket * d_denominator_lambda1 / denominator
            + exponential
            * (
                lambda1
                * (
                    lambda1_plus_twice_lambda12_plus_lambda2
                    * (-d_quantile_lambda1 * lambda1 - quantile - 1 / lambda1_plus_lambda2)
                    + 1
                )
                + lambda1 + 2 * lambda12 + lambda2
            )
        )
        / (denominator * lambda1_plus_lambda2)
    )
    d2_quantile_lambda1_lambda1 = (
        (
            bracket_2 * (d_denominator_2_lambda1 / denominator_2 + d_denominator_lambda1 / denominator)
            - exp_exponent
            * (
                d_exponent_lambda1 * (1 - lambda1_plus_lambda12_plus_lambda2 * quantile)
                - d_quantile_lambda1 * lambda1_plus_lambda12_plus_lambda2 - quantile
            )
            - exponential
            * (
                d_quantile_lambda1 * lambda1 + d_quantile_lambda1 * lambda1_plus_twice_lambda12_plus_lambda2
                + quantile * (lambda1_plus_twice_lambda12_plus_lambda2 * (-d_quantile_lambda1 * lambda1 - quantile) + 1)
                + quantile
            )
            - (
                exp_exponent
                * (lambda1_plus_lambda12_plus_lambda2 * (quantile - d_exponent_lambda1 + 2 / lambda1_plus_lambda2) - 2)
                + exponential
                * (
                    lambda1_plus_twice_lambda12_plus_lambda2
                    * (-d_quantile_lambda1 * lambda1 - 2 * quantile - 2 / lambda1_plus_lambda2)
                    + 2
                )
                + 2 * lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2 - 2
            )
            / lambda1_plus_lambda2
        )
        / (denominator * denominator_2 * lambda1_plus_lambda2)
    )
    d_exponent_lambda2 = d_quantile_lambda2 * lambda2_minus_lambda1 + quantile
    d_denominator_lambda2 = (
        (
            exp_exponent * (lambda1_plus_lambda12_plus_lambda2 * (d_exponent_lambda2 - 1 / lambda1_plus_lambda2) + 1)
            + exponential
            * (lambda1_plus_twice_lambda12_plus_lambda2 * (d_quantile_lambda2 * lambda1 + 1 / lambda1_plus_lambda2) - 1)
            - lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2 + 1
        )
        / lambda1_plus_lambda2
    )
    d_denominator_2_lambda2 = (
        (
            exp_exponent
            * (
                lambda1 + lambda12 + lambda2
                + lambda2_minus_lambda1
                * (lambda1_plus_lambda12_plus_lambda2 * (d_exponent_lambda2 - 1 / lambda1_plus_lambda2) + 1)
            )
            - bracket * d_denominator_lambda2 / denominator
            + exponential * lambda1
            * (1 - lambda1_plus_twice_lambda12_plus_lambda2 * (d_quantile_lambda2 * lambda1 + 1 / lambda1_plus_lambda2))
        )
        / (denominator * lambda1_plus_lambda2)
        - 1
    )
    d2_quantile_lambda1_lambda2 = (
        (
            bracket_2 * (d_denominator_2_lambda2 / denominator_2 + d_denominator_lambda2 / denominator)
            - exp_exponent
            * (
                d_exponent_lambda2 * (1 - lambda1_plus_lambda12_plus_lambda2 * quantile)
                - d_quantile_lambda2 * lambda1_plus_lambda12_plus_lambda2 - quantile
            )
            - exponential
            * (
                d_quantile_lambda2
                * (
                    lambda1 * (1 - lambda1_plus_twice_lambda12_plus_lambda2 * quantile) + lambda1 + 2 * lambda12
                    + lambda2
                )
                + quantile
            )
            - (
                exp_exponent
                * (lambda1_plus_lambda12_plus_lambda2 * (quantile - d_exponent_lambda2 + 2 / lambda1_plus_lambda2) - 2)
                + exponential
                * (
                    2
                    - lambda1_plus_twice_lambda12_plus_lambda2
                    * (d_quantile_lambda2 * lambda1 + quantile + 2 / lambda1_plus_lambda2)
                )
                + 2 * lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2 - 2
            )
            / lambda1_plus_lambda2
        )
        / (denominator * denominator_2 * lambda1_plus_lambda2)
    )
    d_exponent_lambda12 = d_quantile_lambda12 * lambda2_minus_lambda1
    bracket_5 = d_quantile_lambda12 * lambda1 * lambda1_plus_twice_lambda12_plus_lambda2 - 2
    d_denominator_lambda12 = (
        (bracket_5 * exponential + exp_exponent * (d_exponent_lambda12 * lambda1_plus_lambda12_plus_lambda2 + 1) + 1)
        / lambda1_plus_lambda2
    )
    d_denominator_2_lambda12 = (
        (
            exp_exponent * lambda2_minus_lambda1 * (d_exponent_lambda12 * lambda1_plus_lambda12_plus_lambda2 + 1)
            - bracket * d_denominator_lambda12 / denominator - bracket_5 * exponential * lambda1
        )
        / (denominator * lambda1_plus_lambda2)
        - 1
    )
    d2_quantile_lambda1_lambda12 = (
        (
            bracket_2 * (d_denominator_2_lambda12 / denominator_2 + d_denominator_lambda12 / denominator)
            - exp_exponent
            * (
                d_exponent_lambda12 * (1 - lambda1_plus_lambda12_plus_lambda2 * (quantile + 1 / lambda1_plus_lambda2))
                - d_quantile_lambda12 * lambda1_plus_lambda12_plus_lambda2 - quantile - 1 / lambda1_plus_lambda2
            )
            - exponential
            * (
                d_quantile_lambda12
                * (
                    lambda1 * (1 - lambda1_plus_twice_lambda12_plus_lambda2 * (quantile + 1 / lambda1_plus_lambda2))
                    + lambda1 + 2 * lambda12 + lambda2
                )
                + 2 * quantile + 2 / lambda1_plus_lambda2
            )
            + 1 / lambda1_plus_lambda2
        )
        / (denominator * denominator_2 * lambda1_plus_lambda2)
    )
    d2_quantile_lambda2_lambda2 = (
        (
            d_quantile_lambda2 - bracket_4 * d_denominator_2_lambda2 / denominator_2
            + (
                bracket_3 * d_denominator_lambda2 / denominator - d_quantile_lambda2 * exponential * lambda1
                - exp_exponent
                * (
                    d_exponent_lambda2 * (lambda1_plus_lambda12_plus_lambda2 * quantile + 1)
                    + d_quantile_lambda2 * lambda1_plus_lambda12_plus_lambda2 + quantile
                )
                - (
                    exp_exponent
                    * (
                        lambda1_plus_lambda12_plus_lambda2 * (2 / lambda1_plus_lambda2 - d_exponent_lambda2 - quantile)
                        - 2
                    )
                    + exponential
                    * (
                        2
                        - lambda1_plus_twice_lambda12_plus_lambda2
                        * (d_quantile_lambda2 * lambda1 + 2 / lambda1_plus_lambda2)
                    )
                    + 2 * lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2 - 2
                )
                / lambda1_plus_lambda2
            )
            / (denominator * lambda1_plus_lambda2)
        )
        / denominator_2
    )
    d2_quantile_lambda2_lambda12 = (
        (
            d_quantile_lambda12 - bracket_4 * d_denominator_2_lambda12 / denominator_2
            + (
                bracket_3 * d_denominator_lambda12 / denominator - d_quantile_lambda12 * exponential * lambda1
                - exp_exponent
                * (
                    d_exponent_lambda12
                    * (lambda1_plus_lambda12_plus_lambda2 * (quantile - 1 / lambda1_plus_lambda2) + 1)
                    + d_quantile_lambda12 * lambda1_plus_lambda12_plus_lambda2 + quantile - 1 / lambda1_plus_lambda2
                )
                - (-bracket_5 * exponential - 1) / lambda1_plus_lambda2
            )
            / (denominator * lambda1_plus_lambda2)
        )
        / denominator_2
    )
    d2_quantile_lambda12_lambda12 = (
        (
            d_quantile_lambda12
            - d_denominator_2_lambda12
            * (quantile - (exp_exponent - 2 * exponential + 1) / (denominator * lambda1_plus_lambda2)) / denominator_2
            + (
                d_denominator_lambda12 * (exp_exponent - 2 * exponential + 1) / denominator
                - d_exponent_lambda12 * exp_exponent - 2 * d_quantile_lambda12 * exponential * lambda1
            )
            / (denominator * lambda1_plus_lambda2)
        )
        / denominator_2
    )
    return {
        "lambda1": d_quantile_lambda1 / quantile,
        "lambda2": d_quantile_lambda2 / quantile,
        "lambda12": d_quantile_lambda12 / quantile,
        "lambda1 lambda1": (d2_quantile_lambda1_lambda1 - d_quantile_lambda1**2 / quantile) / quantile,
        "lambda1 lambda2": (
            (d2_quantile_lambda1_lambda2 - d_quantile_lambda1 * d_quantile_lambda2 / quantile) / quantile
        ),
        "lambda1 lambda12": (
            (d2_quantile_lambda1_lambda12 - d_quantile_lambda1 * d_quantile_lambda12 / quantile) / quantile
        ),
        "lambda2 lambda2": (d2_quantile_lambda2_lambda2 - d_quantile_lambda2**2 / quantile) / quantile,
        "lambda2 lambda12": (
            (d2_quantile_lambda2_lambda12 - d_quantile_lambda12 * d_quantile_lambda2 / quantile) / quantile
        ),
        "lambda12 lambda12": (d2_quantile_lambda12_lambda12 - d_quantile_lambda12**2 / quantile) / quantile,
    }


def log_joint_reliability(lambda1: Array, lambda2: Array, lambda12: Array, x: Array, y: Array) -> Array:
    """The log of the target

        reliability(x, y) = ((lambda1 - lambda12*(exp(-lambda2*(x - y)) - 1) + lambda2)
            *exp(-lambda1*x - lambda12*x - lambda2*y)/(lambda1 + lambda2) if x > y
            else (lambda1 - lambda12*(exp(-lambda1*(y - x)) - 1) + lambda2)*exp(-lambda1*x - lambda12*y - lambda2*y)
            /(lambda1 + lambda2))
    """
    x_minus_y = x - y
    logarithm = np.log(lambda1 + lambda2)
    return np.where(
        x_minus_y > 0,
        x * (-lambda1 - lambda12) - lambda2 * y - logarithm
        + np.log(lambda1 - lambda12 * np.expm1(-lambda2 * x_minus_y) + lambda2),
        y * (-lambda12 - lambda2) - lambda1 * x - logarithm
        + np.log(lambda1 - lambda12 * np.expm1(lambda1 * x_minus_y) + lambda2),
    )


def log_joint_reliability_derivatives(
    lambda1: Array, lambda2: Array, lambda12: Array, x: Array, y: Array
) -> dict[str, Array]:
    """The gradient and Hessian of `log_joint_reliability`."""
    d_exponent_2_lambda1 = x - y
    exponent = -d_exponent_2_lambda1 * lambda2
    expm1_exponent = np.expm1(exponent)
    factor = lambda1 - expm1_exponent * lambda12 + lambda2
    d_exponent_lambda2 = y - x
    exponent_2 = -d_exponent_lambda2 * lambda1
    expm1_exponent_2 = np.expm1(exponent_2)
    factor_2 = lambda1 - expm1_exponent_2 * lambda12 + lambda2
    d_log_factor_lambda1 = 1 / factor
    exp_exponent_2 = np.exp(exponent_2)
    d_log_factor_2_lambda2 = 1 / factor_2
    d_log_factor_2_lambda1 = d_log_factor_2_lambda2 * (1 - d_exponent_2_lambda1 * exp_exponent_2 * lambda12)
    exp_exponent = np.exp(exponent)
    d_log_factor_lambda2 = d_log_factor_lambda1 * (1 - d_exponent_lambda2 * exp_exponent * lambda12)
    d_log_factor_lambda12 = -d_log_factor_lambda1 * expm1_exponent
    d_log_factor_2_lambda12 = -d_log_factor_2_lambda2 * expm1_exponent_2
    lambda1_plus_lambda2 = lambda1 + lambda2
    return {
        "lambda1": np.where(
            d_exponent_2_lambda1 > 0, d_log_factor_lambda1 - x - 1 / lambda1_plus_lambda2,
            d_log_factor_2_lambda1 - x - 1 / lambda1_plus_lambda2,
        ),
        "lambda2": np.where(
            d_exponent_2_lambda1 > 0, d_log_factor_lambda2 - y - 1 / lambda1_plus_lambda2,
            d_log_factor_2_lambda2 - y - 1 / lambda1_plus_lambda2,
        ),
        "lambda12": np.where(d_exponent_2_lambda1 > 0, d_log_factor_lambda12 - x, d_log_factor_2_lambda12 - y),
        "lambda1 lambda1": np.where(
            d_exponent_2_lambda1 > 0,
            1 / lambda1_plus_lambda2**2 - d_log_factor_lambda1**2,
            1 / lambda1_plus_lambda2**2 - d_exponent_2_lambda1**2 * d_log_factor_2_lambda2 * exp_exponent_2 * lambda12
            - d_log_factor_2_lambda1**2,
        ),
        "lambda1 lambda2": np.where(
            d_exponent_2_lambda1 > 0,
            1 / lambda1_plus_lambda2**2 - d_log_factor_lambda1 * d_log_factor_lambda2,
            1 / lambda1_plus_lambda2**2 - d_log_factor_2_lambda1 * d_log_factor_2_lambda2,
        ),
        "lambda1 lambda12": np.where(
            d_exponent_2_lambda1 > 0,
            -d_log_factor_lambda1 * d_log_factor_lambda12,
            -d_exponent_2_lambda1 * d_log_factor_2_lambda2 * exp_exponent_2
            - d_log_factor_2_lambda1 * d_log_factor_2_lambda12,
        ),
        "lambda2 lambda2": np.where(
            d_exponent_2_lambda1 > 0,
            1 / lambda1_plus_lambda2**2 - d_exponent_lambda2**2 * d_log_factor_lambda1 * exp_exponent * lambda12
            - d_log_factor_lambda2**2,
            1 / lambda1_plus_lambda2**2 - d_log_factor_2_lambda2**2,
        ),
        "lambda2 lambda12": np.where(
            d_exponent_2_lambda1 > 0,
            -d_exponent_lambda2 * d_log_factor_lambda1 * exp_exponent - d_log_factor_lambda12 * d_log_factor_lambda2,
            -d_log_factor_2_lambda12 * d_log_factor_2_lambda2,
        ),
        "lambda12 lambda12": np.where(d_exponent_2_lambda1 > 0, -d_log_factor_lambda12**2, -d_log_factor_2_lambda12**2),
    }


def log_mtbf(lambda1: Array, lambda2: Array, lambda12: Array) -> Array:
    """The log of the target

        mtbf = (lambda1 + 2*lambda12 + lambda2)
            *(lambda1^2 + lambda1*lambda12 + lambda1*lambda2 + lambda12*lambda2 + lambda2^2)
            /((lambda1 + lambda12)*(lambda1 + lambda2)*(lambda12 + lambda2)*(lambda1 + lambda12 + lambda2))
    """
    return (
        np.log(lambda1 + 2 * lambda12 + lambda2) - np.log(lambda1 + lambda12) - np.log(lambda1 + lambda2)
        - np.log(lambda12 + lambda2) - np.log(lambda1 + lambda12 + lambda2)
        + np.log(lambda1**2 + lambda1 * lambda12 + lambda1 * lambda2 + lambda12 * lambda2 + lambda2**2)
    )


def log_mtbf_derivatives(lambda1: Array, lambda2: Array, lambda12: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_mtbf`."""
    lambda12_plus_lambda2 = lambda12 + lambda2
    lambda1_plus_lambda12_plus_lambda2 = lambda1 + lambda12 + lambda2
    factor = lambda1 * lambda1_plus_lambda12_plus_lambda2 + lambda12_plus_lambda2 * lambda2
    d_log_factor_lambda1 = (2 * lambda1 + lambda12 + lambda2) / factor
    d_log_factor_lambda2 = (lambda1 + lambda12 + 2 * lambda2) / factor
    lambda1_plus_lambda2 = lambda1 + lambda2
    d_log_factor_lambda12 = lambda1_plus_lambda2 / factor
    lambda1_plus_twice_lambda12_plus_lambda2 = lambda1 + 2 * lambda12 + lambda2
    lambda1_plus_lambda12 = lambda1 + lambda12
    return {
        "lambda1": (
            d_log_factor_lambda1 + 1 / lambda1_plus_twice_lambda12_plus_lambda2 - 1 / lambda1_plus_lambda2
            - 1 / lambda1_plus_lambda12_plus_lambda2 - 1 / lambda1_plus_lambda12
        ),
        "lambda2": (
            d_log_factor_lambda2 + 1 / lambda1_plus_twice_lambda12_plus_lambda2 - 1 / lambda1_plus_lambda2
            - 1 / lambda1_plus_lambda12_plus_lambda2 - 1 / lambda12_plus_lambda2
        ),
        "lambda12": (
            d_log_factor_lambda12 + 2 / lambda1_plus_twice_lambda12_plus_lambda2
            - 1 / lambda1_plus_lambda12_plus_lambda2 - 1 / lambda1_plus_lambda12 - 1 / lambda12_plus_lambda2
        ),
        "lambda1 lambda1": (
            1 / lambda1_plus_lambda2**2 - d_log_factor_lambda1**2 - 1 / lambda1_plus_twice_lambda12_plus_lambda2**2
            + 1 / lambda1_plus_lambda12_plus_lambda2**2 + 1 / lambda1_plus_lambda12**2 + 2 / factor
        ),
        "lambda1 lambda2": (
            1 / lambda1_plus_lambda2**2 - d_log_factor_lambda1 * d_log_factor_lambda2
            - 1 / lambda1_plus_twice_lambda12_plus_lambda2**2 + 1 / lambda1_plus_lambda12_plus_lambda2**2 + 1 / factor
        ),
        "lambda1 lambda12": (
            1 / lambda1_plus_lambda12_plus_lambda2**2 - d_log_factor_lambda1 * d_log_factor_lambda12
            - 2 / lambda1_plus_twice_lambda12_plus_lambda2**2 + 1 / lambda1_plus_lambda12**2 + 1 / factor
        ),
        "lambda2 lambda2": (
            1 / lambda1_plus_lambda2**2 - d_log_factor_lambda2**2 - 1 / lambda1_plus_twice_lambda12_plus_lambda2**2
            + 1 / lambda1_plus_lambda12_plus_lambda2**2 + 1 / lambda12_plus_lambda2**2 + 2 / factor
        ),
        "lambda2 lambda12": (
            1 / lambda1_plus_lambda12_plus_lambda2**2 - d_log_factor_lambda12 * d_log_factor_lambda2
            - 2 / lambda1_plus_twice_lambda12_plus_lambda2**2 + 1 / lambda12_plus_lambda2**2 + 1 / factor
        ),
        "lambda12 lambda12": (
            1 / lambda1_plus_lambda12_plus_lambda2**2 - d_log_factor_lambda12**2
            - 4 / lambda1_plus_twice_lambda12_plus_lambda2**2 + 1 / lambda1_plus_lambda12**2
            + 1 / lambda12_plus_lambda2**2
        ),
    }


# Drawing pairs --------------------------------------------------------------------------------------------------------


def log_first_failure(lambda1: Array, lambda2: Array, lambda12: Array, probability: Array) -> Array:
    """The log of the time by which a member has failed, with this probability."""
    return np.log(-np.log1p(-probability)) - np.log(lambda1 + lambda12 + lambda2)


def log_x_first(lambda1: Array, lambda2: Array, lambda12: Array, x: Array) -> Array:
    """The log density that the first member fails at x while the second runs on."""
    minus_lambda1_minus_lambda12_minus_lambda2 = -lambda1 - lambda12 - lambda2
    return (
        minus_lambda1_minus_lambda12_minus_lambda2 * x + np.log(lambda1)
        + np.log(-minus_lambda1_minus_lambda12_minus_lambda2) - np.log(lambda1 + lambda2)
    )


def log_y_first(lambda1: Array, lambda2: Array, lambda12: Array, x: Array) -> Array:
    """The log density that the second member fails at x while the first runs on."""
    minus_lambda1_minus_lambda12_minus_lambda2 = -lambda1 - lambda12 - lambda2
    return (
        minus_lambda1_minus_lambda12_minus_lambda2 * x + np.log(lambda2)
        + np.log(-minus_lambda1_minus_lambda12_minus_lambda2) - np.log(lambda1 + lambda2)
    )


def log_wait_after_x(lambda2: Array, lambda12: Array, probability: Array) -> Array:
    """The log of a quantile of the second member's further life, after the first failed at x."""
    return np.log(-np.log1p(-probability)) - np.log(lambda12 + lambda2)


def log_wait_after_y(lambda1: Array, lambda12: Array, probability: Array) -> Array:
    """The log of a quantile of the first member's further life, after the second failed at x."""
    return np.log(-np.log1p(-probability)) - np.log(lambda1 + lambda12)


MODEL = Model(
    name="block_basu",
    description="The Marshall-Olkin law without its ties (Block and Basu 1974).",
    law=(
        "joint_survival = ((lambda1 + lambda12 + lambda2)*exp(-lambda1*x - lambda12*max(x, y) - lambda2*y) - "
        "lambda12*exp((-lambda1 - lambda12 - lambda2)*max(x, y)))/(lambda1 + lambda2)"
    ),
    parameters={"lambda1": ("0", "inf"), "lambda2": ("0", "inf"), "lambda12": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=(
        "both_failed_x_first", "both_failed_y_first", "x_failed_x_first", "x_failed_y_first", "y_failed_x_first",
        "y_failed_y_first", "none_failed_x_first", "none_failed_y_first", "none_failed_tied",
    ),
    sufficient=(
        "both_failed_x_first", "both_failed_y_first", "x_failed_x_first", "y_failed_y_first", "none_failed_tied"
    ),
    nesting=("lambda1", "lambda2", "lambda12"),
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
        "n_lambda1_plus_lambda12_plus_lambda2": n_lambda1_plus_lambda12_plus_lambda2,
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
        "reliability(t)": Target(
            "reliability",
            "((lambda1 + lambda12 + lambda2)*exp(t*(lambda2 - lambda1))/(lambda1 + lambda2) + (lambda1 + lambda12 "
            "+ lambda2)/(lambda1 + lambda2) - (lambda1 + 2*lambda12 + lambda2)*exp(-lambda1*t)/(lambda1 + "
            "lambda2))*exp(-lambda12*t - lambda2*t)",
            ("t",),
            ("0", "1"),
            True,
            log_reliability,
            log_reliability_derivatives,
            smooth=True,
            growth=(({},), None),
        ),
        "hazard(t)": Target(
            "hazard",
            "((lambda1 + lambda12)*(lambda1 + lambda12 + lambda2)/(lambda1 + lambda2) + (lambda12 + lambda2)*"
            "(lambda1 + lambda12 + lambda2)*exp(t*(lambda1 - lambda2))/(lambda1 + lambda2) - (lambda1 + lambda12 + "
            "lambda2)*(lambda1 + 2*lambda12 + lambda2)*exp(-lambda2*t)/(lambda1 + lambda2))*exp(lambda2*t - "
            "lambda1*t)/((lambda1 + lambda12 + lambda2)*exp(t*(lambda2 - lambda1))/(lambda1 + lambda2) + (lambda1 "
            "+ lambda12 + lambda2)/(lambda1 + lambda2) - (lambda1 + 2*lambda12 + lambda2)*exp(-lambda1*t)/(lambda1 "
            "+ lambda2))",
            ("t",),
            ("0", "inf"),
            True,
            log_hazard,
            log_hazard_derivatives,
            smooth=True,
        ),
        "quantile(probability)": Target(
            "quantile",
            "(the life at which log((lambda1 + lambda12 + lambda2)*exp(life*(lambda2 - lambda1))/(lambda1 + "
            "lambda2) + (lambda1 + lambda12 + lambda2)/(lambda1 + lambda2) - (lambda1 + 2*lambda12 + lambda2)*"
            "exp(-lambda1*life)/(lambda1 + lambda2)) = life*(lambda12 + lambda2) + log(1 - probability))",
            ("probability",),
            ("0", "inf"),
            True,
            log_quantile,
            log_quantile_derivatives,
            smooth=True,
        ),
        "reliability(x, y)": Target(
            "reliability",
            "((lambda1 - lambda12*(exp(-lambda2*(x - y)) - 1) + lambda2)*exp(-lambda1*x - lambda12*x - lambda2*"
            "y)/(lambda1 + lambda2) if x > y else (lambda1 - lambda12*(exp(-lambda1*(y - x)) - 1) + lambda2)*"
            "exp(-lambda1*x - lambda12*y - lambda2*y)/(lambda1 + lambda2))",
            ("x", "y"),
            ("0", "1"),
            True,
            log_joint_reliability,
            log_joint_reliability_derivatives,
            smooth=True,
            growth=(({},), None),
        ),
        "mtbf": Target(
            "mtbf",
            "(lambda1 + 2*lambda12 + lambda2)*(lambda1^2 + lambda1*lambda12 + lambda1*lambda2 + lambda12*lambda2 + "
            "lambda2^2)/((lambda1 + lambda12)*(lambda1 + lambda2)*(lambda12 + lambda2)*(lambda1 + lambda12 + "
            "lambda2))",
            (),
            ("0", "inf"),
            True,
            log_mtbf,
            log_mtbf_derivatives,
            smooth=True,
            growth=(
                (
                    {"lambda1": "-4/3", "lambda12": "-4/3", "lambda2": "5/3"},
                    {"lambda1": "-4/3", "lambda12": "-1/3", "lambda2": "2/3"},
                    {"lambda1": "-4/3", "lambda12": "2/3", "lambda2": "-1/3"},
                    {"lambda1": "-1/3", "lambda12": "-4/3", "lambda2": "2/3"},
                    {"lambda1": "-1/3", "lambda12": "-1/3", "lambda2": "-1/3"},
                    {"lambda1": "-1/3", "lambda12": "2/3", "lambda2": "-4/3"},
                    {"lambda1": "2/3", "lambda12": "-4/3", "lambda2": "-1/3"},
                    {"lambda1": "2/3", "lambda12": "-1/3", "lambda2": "-4/3"},
                    {"lambda1": "5/3", "lambda12": "-4/3", "lambda2": "-4/3"},
                ),
                (
                    {"lambda1": "-17/15", "lambda12": "4/15", "lambda2": "28/15"},
                    {"lambda1": "-17/15", "lambda12": "19/15", "lambda2": "13/15"},
                    {"lambda1": "-17/15", "lambda12": "34/15", "lambda2": "-2/15"},
                    {"lambda1": "-2/15", "lambda12": "-11/15", "lambda2": "28/15"},
                    {"lambda1": "-2/15", "lambda12": "4/15", "lambda2": "13/15"},
                    {"lambda1": "-2/15", "lambda12": "19/15", "lambda2": "-2/15"},
                    {"lambda1": "-2/15", "lambda12": "34/15", "lambda2": "-17/15"},
                    {"lambda1": "13/15", "lambda12": "-11/15", "lambda2": "13/15"},
                    {"lambda1": "13/15", "lambda12": "4/15", "lambda2": "-2/15"},
                    {"lambda1": "13/15", "lambda12": "19/15", "lambda2": "-17/15"},
                    {"lambda1": "28/15", "lambda12": "-11/15", "lambda2": "-2/15"},
                    {"lambda1": "28/15", "lambda12": "4/15", "lambda2": "-17/15"},
                ),
            ),
        ),
    },
    posteriors=(),
    sampler={
        "first_failure": log_first_failure,
        "x_first": log_x_first,
        "y_first": log_y_first,
        "wait_after_x": log_wait_after_x,
        "wait_after_y": log_wait_after_y,
    },
)
