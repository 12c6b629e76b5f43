# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""symmetric_freund: Two like components in parallel; after one fails, the other's rate is multiplied by theta
(Chadli et al. 2013).

joint_density = lambda^2*theta*exp(-lambda*theta*(Max(x, y) - Min(x, y)) - 2*lambda*Min(x, y))
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._numerics import log_signed_sum, time_at
from symlife.generated._records import Array, Estimator, Formula, Model, Posterior, Prior, Result, Sample, Target
from symlife.generated._special import exprel, log_bessel_k, log_rising


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def exposure_lambda(sample: Sample) -> Array:
    """sum(x over both_failed_tied) + sum(x over both_failed_x_first) + sum(x over none_failed_tied) + sum(x over
    none_failed_y_first) + sum(x over x_failed_x_first) + sum(x over x_failed_y_first) + sum(y over
    both_failed_y_first) + sum(y over none_failed_x_first) + sum(y over y_failed_x_first) + sum(y over
    y_failed_y_first).
    """
    return (
        sample.both_failed_tied.sum(lambda x, y: x) + sample.both_failed_x_first.sum(lambda x, y: x)
        + sample.none_failed_tied.sum(lambda x, y: x) + sample.none_failed_y_first.sum(lambda x, y: x)
        + sample.x_failed_x_first.sum(lambda x, y: x) + sample.x_failed_y_first.sum(lambda x, y: x)
        + sample.both_failed_y_first.sum(lambda x, y: y) + sample.none_failed_x_first.sum(lambda x, y: y)
        + sample.y_failed_x_first.sum(lambda x, y: y) + sample.y_failed_y_first.sum(lambda x, y: y)
    )


def exposure_lambda_theta(sample: Sample) -> Array:
    """sum(-x + y over both_failed_x_first) + sum(-x + y over x_failed_x_first) + sum(x - y over both_failed_y_first)
    + sum(x - y over y_failed_y_first).
    """
    return (
        sample.both_failed_x_first.sum(lambda x, y: -x + y) + sample.x_failed_x_first.sum(lambda x, y: -x + y)
        + sample.both_failed_y_first.sum(lambda x, y: x - y) + sample.y_failed_y_first.sum(lambda x, y: x - y)
    )


def n_lambda(sample: Sample) -> Array:
    """count(x_failed_x_first) + count(x_failed_y_first) + count(y_failed_x_first) + count(y_failed_y_first) + sum(2
    over both_failed_tied) + sum(2 over both_failed_x_first) + sum(2 over both_failed_y_first).
    """
    return (
        sample.x_failed_x_first.count + sample.x_failed_y_first.count + sample.y_failed_x_first.count
        + sample.y_failed_y_first.count + (2 * sample.both_failed_tied.count) + (2 * sample.both_failed_x_first.count)
        + (2 * sample.both_failed_y_first.count)
    )


def n_theta(sample: Sample) -> Array:
    """count(both_failed_tied) + count(both_failed_x_first) + count(both_failed_y_first)."""
    return sample.both_failed_tied.count + sample.both_failed_x_first.count + sample.both_failed_y_first.count


def log_likelihood(
    lambda_: Array, theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    sample: Sample,
) -> Array:
    """The log likelihood of any sample. With no censoring it is

    -2*exposure_lambda*lambda - exposure_lambda_theta*lambda*theta + n_lambda*log(lambda) + n_theta*log(theta)
    """
    rowsum_term = (
        sample.none_failed_y_first.sum(lambda x, y:
            np.log1p(lambda_ * (x - y) * exprel(lambda_ * (2 - theta) * (x - y))))
    )
    rowsum_term_2 = (
        sample.none_failed_x_first.sum(lambda x, y:
            np.log1p(lambda_ * (-x + y) * exprel(lambda_ * (2 - theta) * (-x + y))))
    )
    rowsum_term_3 = (
        sample.x_failed_y_first.sum(lambda x, y:
            np.log1p(lambda_ * theta * (x - y) * exprel(lambda_ * (2 - theta) * (x - y))))
    )
    rowsum_term_4 = (
        sample.y_failed_x_first.sum(lambda x, y:
            np.log1p(lambda_ * theta * (-x + y) * exprel(lambda_ * (2 - theta) * (-x + y))))
    )
    return (
        -2 * exposure_lambda * lambda_ - exposure_lambda_theta * lambda_ * theta + n_lambda * np.log(lambda_)
        + n_theta * np.log(theta) + rowsum_term + rowsum_term_2 + rowsum_term_3 + rowsum_term_4
    )


def derivatives(
    lambda_: Array, theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    sample: Sample,
) -> dict[str, Array]:
    """The score and the Hessian.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def x_failed_y_first_row(x: Array, y: Array) -> dict[str, Array]:
        lambda_2_minus_theta = lambda_ * (2 - theta)
        lambda_2_minus_theta_x_minus_y = lambda_2_minus_theta * (x - y)
        exprel_term = exprel(lambda_2_minus_theta_x_minus_y)
        exprel_term_theta_x_minus_y = exprel_term * theta * (x - y)
        total = exprel_term_theta_x_minus_y * lambda_ + 1
        x_minus_y_squared = (x - y) ** 2
        exprel_term_2 = exprel(lambda_2_minus_theta_x_minus_y, 1)
        total_2 = exprel_term_2 * lambda_2_minus_theta * theta * x_minus_y_squared + exprel_term_theta_x_minus_y
        lambda_squared_theta = lambda_**2 * theta
        total_3 = -exprel_term * lambda_ * (x - y) + exprel_term_2 * lambda_squared_theta * x_minus_y_squared
        exprel_term_2_x_minus_y_squared = 2 * exprel_term_2 * x_minus_y_squared
        product = (x - y) ** 3 * exprel(lambda_2_minus_theta_x_minus_y, 2)
        one_over_total_squared = 1 / total**2
        return {
            "lambda": total_2 / total,
            "theta": -total_3 / total,
            "lambda lambda": -one_over_total_squared * total_2**2
            + (exprel_term_2_x_minus_y_squared * theta * (2 - theta) + lambda_ * product * theta * (2 - theta) ** 2)
            / total,
            "lambda theta": one_over_total_squared * total_2 * total_3
            + (exprel_term * (x - y) + exprel_term_2 * lambda_ * x_minus_y_squared * (2 - theta)
                - exprel_term_2_x_minus_y_squared * lambda_ * theta - lambda_squared_theta * product * (2 - theta))
            / total,
            "theta theta": -one_over_total_squared * total_3**2
            + (-exprel_term_2_x_minus_y_squared * lambda_**2 + lambda_**3 * product * theta) / total,
        }

    def y_failed_x_first_row(x: Array, y: Array) -> dict[str, Array]:
        lambda_2_minus_theta = lambda_ * (2 - theta)
        lambda_2_minus_theta_y_minus_x = lambda_2_minus_theta * (-x + y)
        exprel_term = exprel(lambda_2_minus_theta_y_minus_x)
        exprel_term_theta_y_minus_x = exprel_term * theta * (-x + y)
        total = exprel_term_theta_y_minus_x * lambda_ + 1
        y_minus_x_squared = (-x + y) ** 2
        exprel_term_2 = exprel(lambda_2_minus_theta_y_minus_x, 1)
        total_2 = exprel_term_2 * lambda_2_minus_theta * theta * y_minus_x_squared + exprel_term_theta_y_minus_x
        lambda_squared_theta = lambda_**2 * theta
        total_3 = -exprel_term * lambda_ * (-x + y) + exprel_term_2 * lambda_squared_theta * y_minus_x_squared
        exprel_term_2_y_minus_x_squared = 2 * exprel_term_2 * y_minus_x_squared
        product = (-x + y) ** 3 * exprel(lambda_2_minus_theta_y_minus_x, 2)
        one_over_total_squared = 1 / total**2
        return {
            "lambda": total_2 / total,
            "theta": -total_3 / total,
            "lambda lambda": -one_over_total_squared * total_2**2
            + (exprel_term_2_y_minus_x_squared * theta * (2 - theta) + lambda_ * product * theta * (2 - theta) ** 2)
            / total,
            "lambda theta": one_over_total_squared * total_2 * total_3
            + (exprel_term * (-x + y) + exprel_term_2 * lambda_ * y_minus_x_squared * (2 - theta)
                - exprel_term_2_y_minus_x_squared * lambda_ * theta - lambda_squared_theta * product * (2 - theta))
            / total,
            "theta theta": -one_over_total_squared * total_3**2
            + (-exprel_term_2_y_minus_x_squared * lambda_**2 + lambda_**3 * product * theta) / total,
        }

    def none_failed_x_first_row(x: Array, y: Array) -> dict[str, Array]:
        lambda_2_minus_theta = lambda_ * (2 - theta)
        lambda_2_minus_theta_y_minus_x = lambda_2_minus_theta * (-x + y)
        product = (-x + y) * exprel(lambda_2_minus_theta_y_minus_x)
        lambda_product_plus_1 = lambda_ * product + 1
        exprel_term = exprel(lambda_2_minus_theta_y_minus_x, 1)
        exprel_term_y_minus_x_squared = exprel_term * (-x + y) ** 2
        total = exprel_term_y_minus_x_squared * lambda_2_minus_theta + product
        product_2 = exprel_term_y_minus_x_squared * lambda_**2
        y_minus_x_cubed = (-x + y) ** 3
        exprel_term_2 = exprel(lambda_2_minus_theta_y_minus_x, 2)
        power = 1 / lambda_product_plus_1**2
        return {
            "lambda": total / lambda_product_plus_1,
            "theta": -product_2 / lambda_product_plus_1,
            "lambda lambda": -power * total**2
            + (exprel_term_2 * lambda_ * y_minus_x_cubed * (2 - theta) ** 2
                + 2 * exprel_term_y_minus_x_squared * (2 - theta)) / lambda_product_plus_1,
            "lambda theta": power * product_2 * total
            + (-exprel_term_2 * lambda_**2 * y_minus_x_cubed * (2 - theta)
                - 2 * exprel_term_y_minus_x_squared * lambda_) / lambda_product_plus_1,
            "theta theta": -exprel_term**2 * lambda_**4 * power * (-x + y) ** 4
            + exprel_term_2 * lambda_**3 * y_minus_x_cubed / lambda_product_plus_1,
        }

    def none_failed_y_first_row(x: Array, y: Array) -> dict[str, Array]:
        lambda_2_minus_theta = lambda_ * (2 - theta)
        lambda_2_minus_theta_x_minus_y = lambda_2_minus_theta * (x - y)
        product = (x - y) * exprel(lambda_2_minus_theta_x_minus_y)
        lambda_product_plus_1 = lambda_ * product + 1
        exprel_term = exprel(lambda_2_minus_theta_x_minus_y, 1)
        exprel_term_x_minus_y_squared = exprel_term * (x - y) ** 2
        total = exprel_term_x_minus_y_squared * lambda_2_minus_theta + product
        product_2 = exprel_term_x_minus_y_squared * lambda_**2
        x_minus_y_cubed = (x - y) ** 3
        exprel_term_2 = exprel(lambda_2_minus_theta_x_minus_y, 2)
        power = 1 / lambda_product_plus_1**2
        return {
            "lambda": total / lambda_product_plus_1,
            "theta": -product_2 / lambda_product_plus_1,
            "lambda lambda": -power * total**2
            + (exprel_term_2 * lambda_ * x_minus_y_cubed * (2 - theta) ** 2
                + 2 * exprel_term_x_minus_y_squared * (2 - theta)) / lambda_product_plus_1,
            "lambda theta": power * product_2 * total
            + (-exprel_term_2 * lambda_**2 * x_minus_y_cubed * (2 - theta)
                - 2 * exprel_term_x_minus_y_squared * lambda_) / lambda_product_plus_1,
            "theta theta": -exprel_term**2 * lambda_**4 * power * (x - y) ** 4
            + exprel_term_2 * lambda_**3 * x_minus_y_cubed / lambda_product_plus_1,
        }

    from_statistics: dict[str, Array] = {
        "lambda": -2 * exposure_lambda - exposure_lambda_theta * theta + n_lambda / lambda_,
        "theta": -exposure_lambda_theta * lambda_ + n_theta / theta,
        "lambda lambda": -n_lambda / lambda_**2,
        "lambda theta": -exposure_lambda_theta,
        "theta theta": -n_theta / theta**2,
    }
    return sample.add(from_statistics, x_failed_y_first=x_failed_y_first_row, y_failed_x_first=y_failed_x_first_row,
        none_failed_x_first=none_failed_x_first_row, none_failed_y_first=none_failed_y_first_row)


def third_derivatives(
    lambda_: Array, theta: Array, n_lambda: Array, n_theta: Array, sample: Sample,
) -> dict[str, Array]:
    """Lindley's L_ijk.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def x_failed_y_first_row(x: Array, y: Array) -> dict[str, Array]:
        lambda_2_minus_theta = lambda_ * (2 - theta)
        lambda_2_minus_theta_x_minus_y = lambda_2_minus_theta * (x - y)
        product = (x - y) * exprel(lambda_2_minus_theta_x_minus_y)
        lambda_product_theta_plus_1 = lambda_ * product * theta + 1
        power = (2 - theta) ** 2
        x_minus_y_cubed = (x - y) ** 3
        exprel_term = exprel(lambda_2_minus_theta_x_minus_y, 2)
        product_2 = exprel_term * power * x_minus_y_cubed
        product_3 = (x - y) ** 4 * exprel(lambda_2_minus_theta_x_minus_y, 3)
        x_minus_y_squared = (x - y) ** 2
        exprel_term_2 = exprel(lambda_2_minus_theta_x_minus_y, 1)
        product_4 = 2 * exprel_term_2 * theta * x_minus_y_squared
        total = lambda_ * product_2 * theta + product_4 * (2 - theta)
        power_2 = 1 / lambda_product_theta_plus_1**2
        product_5 = exprel_term_2 * lambda_2_minus_theta * x_minus_y_squared
        total_2 = product * theta + product_5 * theta
        power_3 = 1 / lambda_product_theta_plus_1**3
        power_3_total_2_squared = -power_3 * total_2**2
        lambda_squared_theta = lambda_**2 * theta
        total_3 = exprel_term_2 * lambda_squared_theta * x_minus_y_squared - lambda_ * product
        total_4 = lambda_**2 * product_4 - 2 * lambda_ * product
        product_6 = exprel_term * x_minus_y_cubed * (2 - theta)
        total_5 = lambda_ * product_4 + lambda_squared_theta * product_6 - product - product_5
        power_2_total_5 = -power_2 * total_5
        total_6 = (
            exprel_term * lambda_**3 * theta * x_minus_y_cubed - 2 * exprel_term_2 * lambda_**2 * x_minus_y_squared
        )
        return {
            "lambda lambda lambda": -3 * power_2 * total * total_2
            + power_3_total_2_squared * (-lambda_2_minus_theta * product_4 - 2 * product * theta)
            + (lambda_ * product_3 * theta * (2 - theta) ** 3 + 3 * product_2 * theta) / lambda_product_theta_plus_1,
            "lambda lambda theta": power_2 * total * total_3 + power_2 * total_2 * total_5 - power_2_total_5 * total_2
            + power_3_total_2_squared * total_4
            + (exprel_term * lambda_ * power * x_minus_y_cubed
                + exprel_term * lambda_ * theta * x_minus_y_cubed * (2 * theta - 4)
                - 2 * exprel_term * lambda_2_minus_theta * theta * x_minus_y_cubed
                + 2 * exprel_term_2 * x_minus_y_squared * (2 - theta) - lambda_squared_theta * power * product_3
                - product_4) / lambda_product_theta_plus_1,
            "lambda theta theta": -power_2 * total_2 * total_6 + 2 * power_2_total_5 * total_3
            + power_3 * total_2 * total_3 * total_4
            + (3 * exprel_term * lambda_squared_theta * x_minus_y_cubed
                - 4 * exprel_term_2 * lambda_ * x_minus_y_squared + lambda_**3 * product_3 * theta * (2 - theta)
                - 2 * lambda_**2 * product_6) / lambda_product_theta_plus_1,
            "theta theta theta": 3 * power_2 * total_3 * total_6 - power_3 * total_3**2 * total_4
            + (3 * exprel_term * lambda_**3 * x_minus_y_cubed - lambda_**4 * product_3 * theta)
            / lambda_product_theta_plus_1,
        }

    def y_failed_x_first_row(x: Array, y: Array) -> dict[str, Array]:
        lambda_2_minus_theta = lambda_ * (2 - theta)
        lambda_2_minus_theta_y_minus_x = lambda_2_minus_theta * (-x + y)
        product = (-x + y) * exprel(lambda_2_minus_theta_y_minus_x)
        lambda_product_theta_plus_1 = lambda_ * product * theta + 1
        power = (2 - theta) ** 2
        y_minus_x_cubed = (-x + y) ** 3
        exprel_term = exprel(lambda_2_minus_theta_y_minus_x, 2)
        product_2 = exprel_term * power * y_minus_x_cubed
        product_3 = (-x + y) ** 4 * exprel(lambda_2_minus_theta_y_minus_x, 3)
        y_minus_x_squared = (-x + y) ** 2
        exprel_term_2 = exprel(lambda_2_minus_theta_y_minus_x, 1)
        product_4 = 2 * exprel_term_2 * theta * y_minus_x_squared
        total = lambda_ * product_2 * theta + product_4 * (2 - theta)
        power_2 = 1 / lambda_product_theta_plus_1**2
        product_5 = exprel_term_2 * lambda_2_minus_theta * y_minus_x_squared
        total_2 = product * theta + product_5 * theta
        power_3 = 1 / lambda_product_theta_plus_1**3
        power_3_total_2_squared = -power_3 * total_2**2
        lambda_squared_theta = lambda_**2 * theta
        total_3 = exprel_term_2 * lambda_squared_theta * y_minus_x_squared - lambda_ * product
        total_4 = lambda_**2 * product_4 - 2 * lambda_ * product
        product_6 = exprel_term * y_minus_x_cubed * (2 - theta)
        total_5 = lambda_ * product_4 + lambda_squared_theta * product_6 - product - product_5
        power_2_total_5 = -power_2 * total_5
        total_6 = (
            exprel_term * lambda_**3 * theta * y_minus_x_cubed - 2 * exprel_term_2 * lambda_**2 * y_minus_x_squared
        )
        return {
            "lambda lambda lambda": -3 * power_2 * total * total_2
            + power_3_total_2_squared * (-lambda_2_minus_theta * product_4 - 2 * product * theta)
            + (lambda_ * product_3 * theta * (2 - theta) ** 3 + 3 * product_2 * theta) / lambda_product_theta_plus_1,
            "lambda lambda theta": power_2 * total * total_3 + power_2 * total_2 * total_5 - power_2_total_5 * total_2
            + power_3_total_2_squared * total_4
            + (exprel_term * lambda_ * power * y_minus_x_cubed
                + exprel_term * lambda_ * theta * y_minus_x_cubed * (2 * theta - 4)
                - 2 * exprel_term * lambda_2_minus_theta * theta * y_minus_x_cubed
                + 2 * exprel_term_2 * y_minus_x_squared * (2 - theta) - lambda_squared_theta * power * product_3
                - product_4) / lambda_product_theta_plus_1,
            "lambda theta theta": -power_2 * total_2 * total_6 + 2 * power_2_total_5 * total_3
            + power_3 * total_2 * total_3 * total_4
            + (3 * exprel_term * lambda_squared_theta * y_minus_x_cubed
                - 4 * exprel_term_2 * lambda_ * y_minus_x_squared + lambda_**3 * product_3 * theta * (2 - theta)
                - 2 * lambda_**2 * product_6) / lambda_product_theta_plus_1,
            "theta theta theta": 3 * power_2 * total_3 * total_6 - power_3 * total_3**2 * total_4
            + (3 * exprel_term * lambda_**3 * y_minus_x_cubed - lambda_**4 * product_3 * theta)
            / lambda_product_theta_plus_1,
        }

    def none_failed_x_first_row(x: Array, y: Array) -> dict[str, Array]:
        lambda_2_minus_theta = lambda_ * (2 - theta)
        lambda_2_minus_theta_y_minus_x = lambda_2_minus_theta * (-x + y)
        product = (-x + y) * exprel(lambda_2_minus_theta_y_minus_x)
        lambda_product_plus_1 = lambda_ * product + 1
        power = (2 - theta) ** 2
        y_minus_x_cubed = (-x + y) ** 3
        exprel_term = exprel(lambda_2_minus_theta_y_minus_x, 2)
        product_2 = exprel_term * power * y_minus_x_cubed
        y_minus_x_to_4 = (-x + y) ** 4
        product_3 = y_minus_x_to_4 * exprel(lambda_2_minus_theta_y_minus_x, 3)
        exprel_term_2 = exprel(lambda_2_minus_theta_y_minus_x, 1)
        exprel_term_2_y_minus_x_squared = exprel_term_2 * (-x + y) ** 2
        total = 2 * exprel_term_2_y_minus_x_squared * (2 - theta) + lambda_ * product_2
        power_2 = 1 / lambda_product_plus_1**2
        total_2 = exprel_term_2_y_minus_x_squared * lambda_2_minus_theta + product
        power_2_total_2 = -power_2 * total_2
        power_3 = 1 / lambda_product_plus_1**3
        power_3_total_2_squared = -power_3 * total_2**2
        lambda_squared_power_2 = lambda_**2 * power_2
        product_4 = exprel_term * lambda_**2 * y_minus_x_cubed
        total_3 = 2 * exprel_term_2_y_minus_x_squared * lambda_ + product_4 * (2 - theta)
        return {
            "lambda lambda lambda": -power_2 * total * total_2 + 2 * power_2_total_2 * total
            + power_3_total_2_squared * (-2 * exprel_term_2_y_minus_x_squared * lambda_2_minus_theta - 2 * product)
            + (lambda_ * product_3 * (2 - theta) ** 3 + 3 * product_2) / lambda_product_plus_1,
            "lambda lambda theta": 2 * exprel_term_2_y_minus_x_squared * lambda_**2 * power_3_total_2_squared
            + exprel_term_2_y_minus_x_squared * lambda_squared_power_2 * total + power_2 * total_2 * total_3
            - power_2_total_2 * total_3
            + (exprel_term * lambda_ * y_minus_x_cubed * (2 * theta - 4)
                - 2 * exprel_term * lambda_2_minus_theta * y_minus_x_cubed - 2 * exprel_term_2_y_minus_x_squared
                - lambda_**2 * power * product_3) / lambda_product_plus_1,
            "lambda theta theta": -exprel_term * lambda_**3 * power_2 * total_2 * y_minus_x_cubed
            + 2 * exprel_term_2**2 * lambda_**4 * power_3 * total_2 * y_minus_x_to_4
            - 2 * exprel_term_2_y_minus_x_squared * lambda_squared_power_2 * total_3
            + (lambda_**3 * product_3 * (2 - theta) + 3 * product_4) / lambda_product_plus_1,
            "theta theta theta": 3 * exprel_term * exprel_term_2 * lambda_**5 * power_2 * (-x + y) ** 5
            - 2 * exprel_term_2**3 * lambda_**6 * power_3 * (-x + y) ** 6
            - lambda_**4 * product_3 / lambda_product_plus_1,
        }

    def none_failed_y_first_row(x: Array, y: Array) -> dict[str, Array]:
        lambda_2_minus_theta = lambda_ * (2 - theta)
        lambda_2_minus_theta_x_minus_y = lambda_2_minus_theta * (x - y)
        product = (x - y) * exprel(lambda_2_minus_theta_x_minus_y)
        lambda_product_plus_1 = lambda_ * product + 1
        power = (2 - theta) ** 2
        x_minus_y_cubed = (x - y) ** 3
        exprel_term = exprel(lambda_2_minus_theta_x_minus_y, 2)
        product_2 = exprel_term * power * x_minus_y_cubed
        x_minus_y_to_4 = (x - y) ** 4
        product_3 = x_minus_y_to_4 * exprel(lambda_2_minus_theta_x_minus_y, 3)
        exprel_term_2 = exprel(lambda_2_minus_theta_x_minus_y, 1)
        exprel_term_2_x_minus_y_squared = exprel_term_2 * (x - y) ** 2
        total = 2 * exprel_term_2_x_minus_y_squared * (2 - theta) + lambda_ * product_2
        power_2 = 1 / lambda_product_plus_1**2
        total_2 = exprel_term_2_x_minus_y_squared * lambda_2_minus_theta + product
        power_2_total_2 = -power_2 * total_2
        power_3 = 1 / lambda_product_plus_1**3
        power_3_total_2_squared = -power_3 * total_2**2
        lambda_squared_power_2 = lambda_**2 * power_2
        product_4 = exprel_term * lambda_**2 * x_minus_y_cubed
        total_3 = 2 * exprel_term_2_x_minus_y_squared * lambda_ + product_4 * (2 - theta)
        return {
            "lambda lambda lambda": -power_2 * total * total_2 + 2 * power_2_total_2 * total
            + power_3_total_2_squared * (-2 * exprel_term_2_x_minus_y_squared * lambda_2_minus_theta - 2 * product)
            + (lambda_ * product_3 * (2 - theta) ** 3 + 3 * product_2) / lambda_product_plus_1,
            "lambda lambda theta": 2 * exprel_term_2_x_minus_y_squared * lambda_**2 * power_3_total_2_squared
            + exprel_term_2_x_minus_y_squared * lambda_squared_power_2 * total + power_2 * total_2 * total_3
            - power_2_total_2 * total_3
            + (exprel_term * lambda_ * x_minus_y_cubed * (2 * theta - 4)
                - 2 * exprel_term * lambda_2_minus_theta * x_minus_y_cubed - 2 * exprel_term_2_x_minus_y_squared
                - lambda_**2 * power * product_3) / lambda_product_plus_1,
            "lambda theta theta": -exprel_term * lambda_**3 * power_2 * total_2 * x_minus_y_cubed
            + 2 * exprel_term_2**2 * lambda_**4 * power_3 * total_2 * x_minus_y_to_4
            - 2 * exprel_term_2_x_minus_y_squared * lambda_squared_power_2 * total_3
            + (lambda_**3 * product_3 * (2 - theta) + 3 * product_4) / lambda_product_plus_1,
            "theta theta theta": 3 * exprel_term * exprel_term_2 * lambda_**5 * power_2 * (x - y) ** 5
            - 2 * exprel_term_2**3 * lambda_**6 * power_3 * (x - y) ** 6
            - lambda_**4 * product_3 / lambda_product_plus_1,
        }

    from_statistics: dict[str, Array] = {
        "lambda lambda lambda": 2 * n_lambda / lambda_**3,
        "theta theta theta": 2 * n_theta / theta**3,
    }
    return sample.add(from_statistics, x_failed_y_first=x_failed_y_first_row, y_failed_x_first=y_failed_x_first_row,
        none_failed_x_first=none_failed_x_first_row, none_failed_y_first=none_failed_y_first_row)


# Classical estimators -------------------------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"lambda power": -1}


def mle(exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array) -> dict[str, Array]:
    """The root of the likelihood equations.

    - lambda = (n_lambda - n_theta)/(2*exposure_lambda)
    - theta = 2*exposure_lambda*n_theta/(exposure_lambda_theta*(n_lambda - n_theta))
    """
    return {
        "lambda": (n_lambda - n_theta) / (2 * exposure_lambda),
        "theta": 2 * exposure_lambda * n_theta / (exposure_lambda_theta * (n_lambda - n_theta)),
    }


def information(lambda_: Array, theta: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    return {"lambda lambda": 2 / lambda_**2, "lambda theta": 1 / (lambda_ * theta), "theta theta": 1 / theta**2}


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(lambda_: Array, theta: Array) -> Array:
    """The log of 1/(lambda*theta)."""
    return -np.log(lambda_) - np.log(theta)


def log_jeffreys_prior_derivatives(lambda_: Array, theta: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {"lambda": -1 / lambda_, "theta": -1 / theta, "lambda lambda": 1 / lambda_**2, "theta theta": 1 / theta**2}


def log_conjugate_prior(lambda_: Array, theta: Array, g1: Array, g2: Array, h1: Array, h2: Array) -> Array:
    """The log of lambda^(g1 + g2 - 1)*theta^(g2 - 1)*exp(-h1*lambda - h2*lambda*theta)."""
    return -h1 * lambda_ - h2 * lambda_ * theta + (g2 - 1) * np.log(theta) + (g1 + g2 - 1) * np.log(lambda_)


def log_conjugate_prior_derivatives(
    lambda_: Array, theta: Array, g1: Array, g2: Array, h1: Array, h2: Array,
) -> dict[str, Array]:
    """Its gradient and Hessian."""
    g1_plus_g2_minus_1 = g1 + g2 - 1
    return {
        "lambda": g1_plus_g2_minus_1 / lambda_ - h1 - h2 * theta,
        "theta": -h2 * lambda_ + (g2 - 1) / theta,
        "lambda lambda": -g1_plus_g2_minus_1 / lambda_**2,
        "lambda theta": -h2,
        "theta theta": -(g2 - 1) / theta**2,
    }


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(lambda_: Array, theta: Array, t: Array) -> Array:
    """The log of reliability(t) = (1 + 2*(exp(lambda*t*(2 - theta)) - 1)/(2 - theta))*exp(-2*lambda*t)."""
    lambda_t = 2 * lambda_ * t
    return -lambda_t + np.log1p(lambda_t * exprel(lambda_ * t * (2 - theta)))


def log_reliability_derivatives(lambda_: Array, theta: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    lambda_2_minus_theta = lambda_ * (2 - theta)
    product = 2 * t * exprel(lambda_2_minus_theta * t)
    lambda_product_plus_1 = lambda_ * product + 1
    exprel_lambda_2_minus_theta_t_1 = exprel(lambda_2_minus_theta * t, 1)
    product_2 = exprel_lambda_2_minus_theta_t_1 * t**2
    total = 2 * lambda_2_minus_theta * product_2 + product
    lambda_squared_product_2 = 2 * lambda_**2 * product_2
    exprel_lambda_2_minus_theta_t_2 = exprel(lambda_2_minus_theta * t, 2)
    product_3 = 2 * exprel_lambda_2_minus_theta_t_2 * t**3
    power = 1 / lambda_product_plus_1**2
    return {
        "lambda": -2 * t + total / lambda_product_plus_1,
        "theta": -lambda_squared_product_2 / lambda_product_plus_1,
        "lambda lambda": -power * total**2
        + (lambda_ * product_3 * (2 - theta) ** 2 + 4 * product_2 * (2 - theta)) / lambda_product_plus_1,
        "lambda theta": lambda_squared_product_2 * power * total
        + (-lambda_**2 * product_3 * (2 - theta) - 4 * lambda_ * product_2) / lambda_product_plus_1,
        "theta theta": -4 * exprel_lambda_2_minus_theta_t_1**2 * lambda_**4 * power * t**4
        + 2 * exprel_lambda_2_minus_theta_t_2 * lambda_**3 * t**3 / lambda_product_plus_1,
    }


def log_hazard(lambda_: Array, theta: Array, t: Array) -> Array:
    """The log of hazard(t) = 2*lambda*(-exp(lambda*t*(2 - theta)) + 1 + 2*(exp(lambda*t*(2 - theta)) - 1)/(2 -
    theta))/(1 + 2*(exp(lambda*t*(2 - theta)) - 1)/(2 - theta)).
    """
    lambda_t_2_minus_theta = lambda_ * t * (2 - theta)
    product = 2 * lambda_ * t * exprel(lambda_t_2_minus_theta)
    return np.log(lambda_) + np.log(product - np.exp(lambda_t_2_minus_theta) + 1) - np.log1p(product) + np.log(2)


def log_hazard_derivatives(lambda_: Array, theta: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    lambda_t_2_minus_theta = lambda_ * t * (2 - theta)
    exprel_lambda_t_2_minus_theta_0 = 2 * exprel(lambda_t_2_minus_theta)
    total = exprel_lambda_t_2_minus_theta_0 * lambda_ * t + 1
    exprel_lambda_t_2_minus_theta_1 = exprel(lambda_t_2_minus_theta, 1)
    product = exprel_lambda_t_2_minus_theta_1 * t**2
    total_2 = exprel_lambda_t_2_minus_theta_0 * t + 2 * lambda_ * product * (2 - theta)
    exp_lambda_t_2_minus_theta = np.exp(lambda_t_2_minus_theta)
    reciprocal = 1 / (-exp_lambda_t_2_minus_theta + total)
    total_3 = -exp_lambda_t_2_minus_theta * t * (2 - theta) + total_2
    lambda_squared = 2 * lambda_**2
    total_4 = -exp_lambda_t_2_minus_theta * lambda_ * t + lambda_squared * product
    power = (2 - theta) ** 2
    product_2 = t**3 * exprel(lambda_t_2_minus_theta, 2)
    total_5 = 2 * lambda_ * power * product_2 + 4 * product * (2 - theta)
    one_over_total_squared = 1 / total**2
    product_3 = exp_lambda_t_2_minus_theta * t**2
    power_2 = 1 / (-exp_lambda_t_2_minus_theta + total) ** 2
    total_6 = 4 * lambda_ * product + lambda_squared * product_2 * (2 - theta)
    lambda_cubed_product_2 = 2 * lambda_**3 * product_2
    return {
        "lambda": reciprocal * total_3 - total_2 / total + 1 / lambda_,
        "theta": lambda_squared * product / total - reciprocal * total_4,
        "lambda lambda": one_over_total_squared * total_2**2 - power_2 * total_3**2
        + reciprocal * (-power * product_3 + total_5) - total_5 / total - 1 / lambda_**2,
        "lambda theta": -lambda_squared * one_over_total_squared * product * total_2 + power_2 * total_3 * total_4
        + reciprocal * (exp_lambda_t_2_minus_theta * lambda_ * t**2 * (2 - theta) + exp_lambda_t_2_minus_theta * t
            - total_6) + total_6 / total,
        "theta theta": 4 * exprel_lambda_t_2_minus_theta_1**2 * lambda_**4 * one_over_total_squared * t**4
        - lambda_cubed_product_2 / total - power_2 * total_4**2
        + reciprocal * (-lambda_**2 * product_3 + lambda_cubed_product_2),
    }


def log_quantile(lambda_: Array, theta: Array, probability: Array) -> Array:
    """The log of quantile(probability) = root(Lambda(life, -2*lambda*life - log(1 - probability) + log(1 +
    2*(exp(lambda*life*(2 - theta)) - 1)/(2 - theta)))).
    """
    root_term = (
        time_at(lambda life: -2 * lambda_ * life + np.log1p(2 * lambda_ * life * exprel(lambda_ * life * (2 - theta))),
            np.log1p(-probability))
    )
    return np.log(root_term)


def log_quantile_derivatives(lambda_: Array, theta: Array, probability: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    root_term = (
        time_at(lambda life: -2 * lambda_ * life + np.log1p(2 * lambda_ * life * exprel(lambda_ * life * (2 - theta))),
            np.log1p(-probability))
    )
    root_term_2_minus_theta = root_term * (2 - theta)
    exprel_term = exprel(lambda_ * root_term_2_minus_theta)
    exprel_term_lambda = 2 * exprel_term * lambda_
    total = exprel_term_lambda * root_term + 1
    exprel_term_2 = exprel(lambda_ * root_term_2_minus_theta, 1)
    exprel_term_2_root_term = 2 * exprel_term_2 * root_term
    product = exprel_term_2_root_term * lambda_**2
    total_2 = exprel_term_lambda + product * (2 - theta)
    total_2_over_total_minus_lambda = -2 * lambda_ + total_2 / total
    exprel_term_root_term = 2 * exprel_term * root_term
    exprel_term_2_root_term_squared = exprel_term_2 * root_term**2
    product_2 = exprel_term_2_root_term_squared * (2 - theta)
    total_3 = exprel_term_root_term + 2 * lambda_ * product_2
    total_4 = 2 * root_term - total_3 / total
    product_3 = 1 / (total * total_2_over_total_minus_lambda)
    power = 1 / total_2_over_total_minus_lambda**2
    one_over_total_squared = 1 / total**2
    total_5 = lambda_ * total_4 * (2 - theta) / total_2_over_total_minus_lambda + root_term_2_minus_theta
    exprel_term_2_lambda_total_5 = 2 * exprel_term_2 * lambda_ * total_5
    product_4 = (
        one_over_total_squared * (-exprel_term_2_lambda_total_5 * root_term
            - exprel_term_lambda * total_4 / total_2_over_total_minus_lambda - exprel_term_root_term)
    )
    product_5 = 4 * exprel_term_2 * lambda_ * root_term_2_minus_theta
    exprel_term_2_lambda_squared = exprel_term_2 * lambda_**2
    exprel_term_3 = exprel(lambda_ * root_term_2_minus_theta, 2)
    exprel_term_3_2_minus_theta = exprel_term_3 * (2 - theta)
    lambda_squared_root_term = 2 * lambda_**2 * root_term
    power_total_4_over_root_term = power * total_4 / root_term
    product_6 = 1 / (root_term * total_2_over_total_minus_lambda)
    product_7 = 4 * exprel_term_2_root_term_squared * product_3
    lambda_cubed_product_3 = lambda_**3 * product_3
    total_6 = -lambda_ * root_term + 2 * lambda_cubed_product_3 * product_2
    lambda_total_6 = 2 * lambda_ * total_6
    product_8 = (
        one_over_total_squared * (-exprel_term * lambda_**3 * product_7 - exprel_term_2 * lambda_total_6 * root_term)
    )
    product_9 = exprel_term_2**2 * lambda_**4 * root_term**2
    total_7 = (
        -product_8 * total_2 - (exprel_term_2 * lambda_total_6
            + exprel_term_3_2_minus_theta * lambda_squared_root_term * total_6 - product
            + 4 * product_3 * product_9 * (2 - theta)) / total
    )
    return {
        "lambda": total_4 / (root_term * total_2_over_total_minus_lambda),
        "theta": product * product_3,
        "lambda lambda": -power * total_4**2 / root_term**2
        + power_total_4_over_root_term
        * (-product_4 * total_2 + 2 - (2 * exprel_term
                + 2 * exprel_term_2_lambda_squared * total_4 * (2 - theta) / total_2_over_total_minus_lambda
                + exprel_term_2_lambda_total_5 + exprel_term_3_2_minus_theta * lambda_squared_root_term * total_5
                + product_5) / total) + product_6
        * (-product_4 * total_3 + 2 * total_4 / total_2_over_total_minus_lambda
            - (2 * exprel_term * total_4 / total_2_over_total_minus_lambda + 2 * exprel_term_2 * root_term * total_5
                + 2 * exprel_term_3_2_minus_theta * lambda_ * root_term**2 * total_5 + 2 * product_2
                + product_5 * total_4 / total_2_over_total_minus_lambda) / total),
        "lambda theta": -2 * exprel_term_2_lambda_squared * power * total_4 / total
        + power_total_4_over_root_term * total_7
        + product_6 * (4 * exprel_term_2 * lambda_**2 * root_term**2 / (total * total_2_over_total_minus_lambda)
            - product_8 * total_3 - (exprel_term * lambda_**2 * product_7
                + 8 * exprel_term_2**2 * lambda_cubed_product_3 * root_term**3 * (2 - theta)
                + exprel_term_2_root_term * total_6 - 2 * exprel_term_2_root_term_squared * lambda_
                + exprel_term_3_2_minus_theta * lambda_total_6 * root_term**2) / total),
        "theta theta": exprel_term_3 * lambda_squared_root_term * product_3 * total_6
        + 4 * one_over_total_squared * power * product_9 + power * product * total_7 / total
        + product * product_8 / total_2_over_total_minus_lambda,
    }


def log_joint_reliability(lambda_: Array, theta: Array, x: Array, y: Array) -> Array:
    """The log of reliability(x, y) = Piecewise(((1 + (exp(lambda*(2 - theta)*(x - y)) - 1)/(2 -
    theta))*exp(-2*lambda*x), x - y > 0), ((1 + (exp(lambda*(2 - theta)*(-x + y)) - 1)/(2 -
    theta))*exp(-2*lambda*y), True)).
    """
    lambda_x_minus_y = lambda_ * (x - y)
    lambda_x_minus_y_2 = -lambda_ * (x - y)
    return (
        np.where(x > y, -2 * lambda_ * x + np.log1p(lambda_x_minus_y * exprel(lambda_x_minus_y * (2 - theta))),
            -2 * lambda_ * y + np.log1p(lambda_x_minus_y_2 * exprel(lambda_x_minus_y_2 * (2 - theta))))
    )


def log_joint_reliability_derivatives(lambda_: Array, theta: Array, x: Array, y: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    lambda_2_minus_theta = lambda_ * (2 - theta)
    lambda_2_minus_theta_x_minus_y = lambda_2_minus_theta * (x - y)
    product = (x - y) * exprel(lambda_2_minus_theta_x_minus_y)
    lambda_product_plus_1 = lambda_ * product + 1
    exprel_term = exprel(lambda_2_minus_theta_x_minus_y, 1)
    exprel_term_x_minus_y_squared = exprel_term * (x - y) ** 2
    total = exprel_term_x_minus_y_squared * lambda_2_minus_theta + product
    lambda_2_minus_theta_y_minus_x = lambda_2_minus_theta * (-x + y)
    product_2 = (-x + y) * exprel(lambda_2_minus_theta_y_minus_x)
    lambda_product_2_plus_1 = lambda_ * product_2 + 1
    exprel_term_2 = exprel(lambda_2_minus_theta_y_minus_x, 1)
    exprel_term_2_y_minus_x_squared = exprel_term_2 * (-x + y) ** 2
    total_2 = exprel_term_2_y_minus_x_squared * lambda_2_minus_theta + product_2
    product_3 = exprel_term_x_minus_y_squared * lambda_**2
    product_4 = exprel_term_2_y_minus_x_squared * lambda_**2
    total_3 = 4 - 2 * theta
    lambda_2_minus_theta_squared = lambda_ * (2 - theta) ** 2
    x_minus_y_cubed = (x - y) ** 3
    exprel_term_3 = exprel(lambda_2_minus_theta_x_minus_y, 2)
    power = 1 / lambda_product_plus_1**2
    y_minus_x_cubed = (-x + y) ** 3
    exprel_term_4 = exprel(lambda_2_minus_theta_y_minus_x, 2)
    power_2 = 1 / lambda_product_2_plus_1**2
    lambda_squared_2_minus_theta = lambda_**2 * (2 - theta)
    return {
        "lambda": np.where(x > y, -2 * x + total / lambda_product_plus_1, -2 * y + total_2 / lambda_product_2_plus_1),
        "theta": np.where(x > y, -product_3 / lambda_product_plus_1, -product_4 / lambda_product_2_plus_1),
        "lambda lambda": np.where(x > y, -power * total**2
            + (exprel_term_3 * lambda_2_minus_theta_squared * x_minus_y_cubed
                + exprel_term_x_minus_y_squared * total_3) / lambda_product_plus_1, -power_2 * total_2**2
            + (exprel_term_2_y_minus_x_squared * total_3
                + exprel_term_4 * lambda_2_minus_theta_squared * y_minus_x_cubed) / lambda_product_2_plus_1),
        "lambda theta": np.where(x > y, power * product_3 * total
            + (-exprel_term_3 * lambda_squared_2_minus_theta * x_minus_y_cubed
                - 2 * exprel_term_x_minus_y_squared * lambda_) / lambda_product_plus_1, power_2 * product_4 * total_2
            + (-2 * exprel_term_2_y_minus_x_squared * lambda_
                - exprel_term_4 * lambda_squared_2_minus_theta * y_minus_x_cubed) / lambda_product_2_plus_1),
        "theta theta": np.where(x > y, -exprel_term**2 * lambda_**4 * power * (x - y) ** 4
            + exprel_term_3 * lambda_**3 * x_minus_y_cubed / lambda_product_plus_1,
            -exprel_term_2**2 * lambda_**4 * power_2 * (-x + y) ** 4
            + exprel_term_4 * lambda_**3 * y_minus_x_cubed / lambda_product_2_plus_1),
    }


def log_mtbf(lambda_: Array, theta: Array) -> Array:
    """The log of mtbf = (theta + 2)/(2*lambda*theta)."""
    return -np.log(lambda_) - np.log(theta) + np.log1p(theta / 2)


def log_mtbf_derivatives(lambda_: Array, theta: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    theta_plus_1 = theta / 2 + 1
    return {
        "lambda": -1 / lambda_,
        "theta": 1 / (2 * theta_plus_1) - 1 / theta,
        "lambda lambda": 1 / lambda_**2,
        "theta theta": -1 / (4 * theta_plus_1**2) + 1 / theta**2,
    }


def log_inverse_mtbf(lambda_: Array, theta: Array) -> Array:
    """The log of inverse_mtbf = 2*lambda*theta/(theta + 2)."""
    return np.log(lambda_) + np.log(theta) - np.log1p(theta / 2)


def log_inverse_mtbf_derivatives(lambda_: Array, theta: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    theta_plus_1 = theta / 2 + 1
    return {
        "lambda": 1 / lambda_,
        "theta": -1 / (2 * theta_plus_1) + 1 / theta,
        "lambda lambda": -1 / lambda_**2,
        "theta theta": 1 / (4 * theta_plus_1**2) - 1 / theta**2,
    }


# The posterior under the jeffreys prior -------------------------------------------------------------------------------


def jeffreys_evidence(exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array) -> Result:
    """The log of the evidence, the integral of the posterior's kernel:

    2^(-n_lambda + n_theta)*exposure_lambda^(-n_lambda + n_theta)*gamma(n_theta)*gamma(n_lambda -
    n_theta)/exposure_lambda_theta^n_theta

    The kernel is lambda^(n_lambda - 1)*theta^(n_theta - 1)*exp(-2*exposure_lambda*lambda -
    exposure_lambda_theta*lambda*theta).

    It needs n_theta > 0 and exposure_lambda_theta > 0 and n_lambda > n_theta and exposure_lambda > 0.

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    value = (
        -n_theta * np.log(exposure_lambda_theta) + (-n_lambda + n_theta) * np.log(exposure_lambda)
        + (-n_lambda + n_theta) * np.log(2) + gammaln(n_theta) + gammaln(n_lambda - n_theta)
    )
    return value, {
        "n_theta > 0": n_theta,
        "exposure_lambda_theta > 0": exposure_lambda_theta,
        "n_lambda > n_theta": n_lambda - n_theta,
        "exposure_lambda > 0": exposure_lambda,
    }


def jeffreys_lambda_mean(exposure_lambda: Array, n_lambda: Array, n_theta: Array) -> Result:
    """E[lambda]:

    (n_lambda - n_theta)/(2*exposure_lambda)

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    value = (n_lambda - n_theta) / (2 * exposure_lambda)
    return value, {}


def jeffreys_lambda_power(exposure_lambda: Array, n_lambda: Array, n_theta: Array, order: Array) -> Result:
    """The log of E[lambda^order]:

    gamma(n_lambda - n_theta + order)/(2^order*exposure_lambda^order*gamma(n_lambda - n_theta))

    It needs n_lambda + order > n_theta.

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    value = -order * np.log(exposure_lambda) - order * np.log(2) + log_rising(n_lambda - n_theta, order)
    return value, {"n_lambda + order > n_theta": n_lambda - n_theta + order}


def jeffreys_lambda_exponential(exposure_lambda: Array, n_lambda: Array, n_theta: Array, order: Array) -> Result:
    """The log of E[exp(order*lambda)]:

    2^(n_lambda - n_theta)*exposure_lambda^(n_lambda - n_theta)*(2*exposure_lambda - order)^(-n_lambda + n_theta)

    It needs 2*exposure_lambda > order.

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    exposure_lambda_minus_order = 2 * exposure_lambda - order
    value = (
        (n_lambda - n_theta) * np.log(exposure_lambda) - (n_lambda - n_theta) * np.log(exposure_lambda_minus_order)
        + (n_lambda - n_theta) * np.log(2)
    )
    return value, {"2*exposure_lambda > order": exposure_lambda_minus_order}


def jeffreys_theta_mean(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
) -> Result:
    """E[theta]:

    2*exposure_lambda*gamma(n_theta + 1)/(exposure_lambda_theta*(n_lambda - n_theta - 1)*gamma(n_theta))

    It needs n_lambda > n_theta + 1.

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    n_lambda_minus_n_theta_minus_1 = n_lambda - n_theta - 1
    value = (
        2 * exposure_lambda * np.exp(-log_rising(n_lambda_minus_n_theta_minus_1, 1) - gammaln(n_theta))
        * np.exp(gammaln(n_theta + 1)) / exposure_lambda_theta
    )
    return value, {"n_lambda > n_theta + 1": n_lambda_minus_n_theta_minus_1}


def jeffreys_theta_power(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, order: Array,
) -> Result:
    """The log of E[theta^order]:

    2^order*exposure_lambda^order*gamma(n_theta + order)*gamma(n_lambda - n_theta -
    order)/(exposure_lambda_theta^order*gamma(n_theta)*gamma(n_lambda - n_theta))

    It needs n_theta + order > 0 and n_lambda > n_theta + order.

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    value = (
        order * np.log(exposure_lambda) - order * np.log(exposure_lambda_theta) + order * np.log(2)
        + log_rising(n_theta, order) + log_rising(n_lambda - n_theta, -order)
    )
    return value, {"n_theta + order > 0": n_theta + order, "n_lambda > n_theta + order": n_lambda - n_theta - order}


def jeffreys_theta_exponential(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, order: Array,
) -> Result:
    """The log of the integrand, over theta, of E[exp(order*theta)]:

    Integral(2^(n_lambda - n_theta)*exposure_lambda^(n_lambda -
    n_theta)*exposure_lambda_theta^n_theta*theta^(n_theta -
    1)*exp(order*theta)*gamma(n_lambda)/((2*exposure_lambda +
    exposure_lambda_theta*theta)^n_lambda*gamma(n_theta)*gamma(n_lambda - n_theta)), (theta, 0, oo))

    Rules: lambda: gamma kernel.
    """
    value = (
        -n_lambda * np.log(2 * exposure_lambda + exposure_lambda_theta * theta)
        + n_theta * np.log(exposure_lambda_theta) + order * theta + (n_lambda - n_theta) * np.log(exposure_lambda)
        + (n_lambda - n_theta) * np.log(2) + (n_theta - 1) * np.log(theta) + gammaln(n_lambda) - gammaln(n_theta)
        - gammaln(n_lambda - n_theta)
    )
    return value, {}


def jeffreys_mtbf_mean(exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array) -> Result:
    """E[mtbf]:

    (exposure_lambda*n_theta - exposure_lambda + exposure_lambda_theta*n_lambda - exposure_lambda_theta*n_theta -
    exposure_lambda_theta)/((n_theta - 1)*(n_lambda - n_theta - 1))

    It needs n_lambda > n_theta + 1 and n_theta > 1.

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    n_lambda_minus_n_theta_minus_1 = n_lambda - n_theta - 1
    value = exposure_lambda / n_lambda_minus_n_theta_minus_1 + exposure_lambda_theta / (n_theta - 1)
    return value, {"n_lambda > n_theta + 1": n_lambda_minus_n_theta_minus_1, "n_theta > 1": n_theta - 1}


def jeffreys_mtbf_square(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
) -> Result:
    """E[mtbf^2]:

    (exposure_lambda^2*n_theta^2 - 3*exposure_lambda^2*n_theta + 2*exposure_lambda^2 +
    2*exposure_lambda*exposure_lambda_theta*n_lambda*n_theta - 4*exposure_lambda*exposure_lambda_theta*n_lambda -
    2*exposure_lambda*exposure_lambda_theta*n_theta^2 + 8*exposure_lambda*exposure_lambda_theta +
    exposure_lambda_theta^2*n_lambda^2 - 2*exposure_lambda_theta^2*n_lambda*n_theta -
    3*exposure_lambda_theta^2*n_lambda + exposure_lambda_theta^2*n_theta^2 + 3*exposure_lambda_theta^2*n_theta +
    2*exposure_lambda_theta^2)/((n_theta - 2)*(n_theta - 1)*(n_lambda - n_theta - 2)*(n_lambda - n_theta - 1))

    It needs n_lambda > n_theta + 2 and n_theta > 2.

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    one_over_n_theta_minus_1 = 1 / (n_theta - 1)
    reciprocal = 1 / (n_lambda - n_theta - 1)
    n_lambda_minus_n_theta_minus_2 = n_lambda - n_theta - 2
    value = (
        exposure_lambda**2 * reciprocal / n_lambda_minus_n_theta_minus_2
        + 2 * exposure_lambda * exposure_lambda_theta * one_over_n_theta_minus_1 * reciprocal
        + exposure_lambda_theta**2 * one_over_n_theta_minus_1 / (n_theta - 2)
    )
    return value, {"n_lambda > n_theta + 2": n_lambda_minus_n_theta_minus_2, "n_theta > 2": n_theta - 2}


def jeffreys_mtbf_power(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, order: Array,
) -> Result:
    """The log of the integrand, over theta, of E[mtbf^order]:

    Integral(2^(n_lambda - n_theta)*exposure_lambda^(n_lambda -
    n_theta)*exposure_lambda_theta^n_theta*theta^(n_theta - order - 1)*(2*exposure_lambda +
    exposure_lambda_theta*theta)^(-n_lambda + order)*(theta/2 + 1)^order*gamma(n_lambda -
    order)/(gamma(n_theta)*gamma(n_lambda - n_theta)), (theta, 0, oo))

    It needs n_lambda > order, for all theta.

    Rules: lambda: gamma kernel.
    """
    value = (
        n_theta * np.log(exposure_lambda_theta) + order * np.log1p(theta / 2)
        + (n_lambda - n_theta) * np.log(exposure_lambda) + (n_lambda - n_theta) * np.log(2)
        - (n_lambda - order) * np.log(2 * exposure_lambda + exposure_lambda_theta * theta)
        + (n_theta - order - 1) * np.log(theta) - gammaln(n_theta) - gammaln(n_lambda - n_theta)
        + gammaln(n_lambda - order)
    )
    return value, {"n_lambda > order": n_lambda - order}


def jeffreys_mtbf_exponential(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, order: Array,
) -> Result:
    """The log of E[exp(order*mtbf)]:

    2^(n_lambda/2 + 2)*exposure_lambda^(n_lambda/2 -
    n_theta/2)*exposure_lambda_theta^(n_theta/2)*(-order/2)^(n_lambda/2)*besselk(n_theta,
    2*sqrt(exposure_lambda_theta)*sqrt(-order))*besselk(n_lambda - n_theta,
    2*sqrt(exposure_lambda)*sqrt(-order))/(gamma(n_theta)*gamma(n_lambda - n_theta))

    It needs 0 > order.

    Rules: theta: Bessel kernel; lambda: Bessel kernel.
    """
    sqrt_order = 2 * np.sqrt(-order)
    value = (
        n_lambda * np.log1p(-order / 2 - 1) / 2 + n_theta * np.log(exposure_lambda_theta) / 2
        + (n_lambda / 2 + 2) * np.log(2) + (n_lambda - n_theta) * np.log(exposure_lambda) / 2
        + log_bessel_k(n_theta, np.sqrt(exposure_lambda_theta) * sqrt_order)
        + log_bessel_k(n_lambda - n_theta, np.sqrt(exposure_lambda) * sqrt_order) - gammaln(n_theta)
        - gammaln(n_lambda - n_theta)
    )
    return value, {"0 > order": -order}


def jeffreys_inverse_mtbf_mean(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
) -> Result:
    """The log of the integrand, over theta, of E[inverse_mtbf]:

    Integral(2^(n_lambda - n_theta)*exposure_lambda^(n_lambda -
    n_theta)*exposure_lambda_theta^n_theta*theta^n_theta*(2*exposure_lambda +
    exposure_lambda_theta*theta)^(-n_lambda - 1)*gamma(n_lambda + 1)/((theta/2 + 1)*gamma(n_theta)*gamma(n_lambda
    - n_theta)), (theta, 0, oo))

    Rules: lambda: gamma kernel.
    """
    value = (
        n_theta * np.log(exposure_lambda_theta) + n_theta * np.log(theta)
        - (n_lambda + 1) * np.log(2 * exposure_lambda + exposure_lambda_theta * theta)
        + (n_lambda - n_theta) * np.log(exposure_lambda) + (n_lambda - n_theta) * np.log(2)
        + np.log(np.exp(gammaln(n_lambda + 1))) - np.log1p(theta / 2) - gammaln(n_theta) - gammaln(n_lambda - n_theta)
    )
    return value, {}


def jeffreys_inverse_mtbf_power(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, order: Array,
) -> Result:
    """The log of the integrand, over theta, of E[inverse_mtbf^order]:

    Integral(2^(n_lambda - n_theta)*exposure_lambda^(n_lambda -
    n_theta)*exposure_lambda_theta^n_theta*theta^(n_theta + order - 1)*(2*exposure_lambda +
    exposure_lambda_theta*theta)^(-n_lambda - order)*gamma(n_lambda + order)/((theta/2 +
    1)^order*gamma(n_theta)*gamma(n_lambda - n_theta)), (theta, 0, oo))

    It needs n_lambda + order > 0, for all theta.

    Rules: lambda: gamma kernel.
    """
    value = (
        n_theta * np.log(exposure_lambda_theta) - order * np.log1p(theta / 2)
        + (n_lambda - n_theta) * np.log(exposure_lambda) + (n_lambda - n_theta) * np.log(2)
        - (n_lambda + order) * np.log(2 * exposure_lambda + exposure_lambda_theta * theta)
        + (n_theta + order - 1) * np.log(theta) - gammaln(n_theta) - gammaln(n_lambda - n_theta)
        + gammaln(n_lambda + order)
    )
    return value, {"n_lambda + order > 0": n_lambda + order}


def jeffreys_inverse_mtbf_exponential(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, order: Array,
) -> Result:
    """The log of the integrand, over theta, of E[exp(order*inverse_mtbf)]:

    Integral(2^(n_lambda - n_theta)*exposure_lambda^(n_lambda -
    n_theta)*exposure_lambda_theta^n_theta*theta^(n_theta - 1)*gamma(n_lambda)/((2*exposure_lambda +
    exposure_lambda_theta*theta - 2*order*theta/(theta + 2))^n_lambda*gamma(n_theta)*gamma(n_lambda - n_theta)),
    (theta, 0, oo))

    It needs 2*exposure_lambda + exposure_lambda_theta*theta > 2*order*theta/(theta + 2), for all theta.

    Rules: lambda: gamma kernel.
    """
    total = 2 * exposure_lambda + exposure_lambda_theta * theta - 2 * order * theta / (theta + 2)
    value = (
        -n_lambda * np.log(total) + n_theta * np.log(exposure_lambda_theta)
        + (n_lambda - n_theta) * np.log(exposure_lambda) + (n_lambda - n_theta) * np.log(2)
        + (n_theta - 1) * np.log(theta) + gammaln(n_lambda) - gammaln(n_theta) - gammaln(n_lambda - n_theta)
    )
    return value, {"2*exposure_lambda + exposure_lambda_theta*theta > 2*order*theta/(theta" " + 2)": total}


# The posterior under the conjugate prior ------------------------------------------------------------------------------


def conjugate_evidence(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, g1: Array, g2: Array,
    h1: Array, h2: Array,
) -> Result:
    """The log of the evidence, the integral of the posterior's kernel:

    (2*exposure_lambda + h1)^(-g1 - n_lambda + n_theta)*(exposure_lambda_theta + h2)^(-g2 - n_theta)*gamma(g2 +
    n_theta)*gamma(g1 + n_lambda - n_theta)

    The kernel is lambda^(g1 + g2 + n_lambda - 1)*theta^(g2 + n_theta - 1)*exp(-2*exposure_lambda*lambda -
    exposure_lambda_theta*lambda*theta - h1*lambda - h2*lambda*theta).

    It needs g2 + n_theta > 0 and exposure_lambda_theta + h2 > 0 and g1 + n_lambda > n_theta and 2*exposure_lambda
    + h1 > 0.

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    g1_plus_n_lambda_minus_n_theta = g1 + n_lambda - n_theta
    exposure_lambda_plus_h1 = 2 * exposure_lambda + h1
    value = (
        -g1_plus_n_lambda_minus_n_theta * np.log(exposure_lambda_plus_h1)
        - (g2 + n_theta) * np.log(exposure_lambda_theta + h2) + gammaln(g1_plus_n_lambda_minus_n_theta)
        + gammaln(g2 + n_theta)
    )
    return value, {
        "g2 + n_theta > 0": g2 + n_theta,
        "exposure_lambda_theta + h2 > 0": exposure_lambda_theta + h2,
        "g1 + n_lambda > n_theta": g1_plus_n_lambda_minus_n_theta,
        "2*exposure_lambda + h1 > 0": exposure_lambda_plus_h1,
    }


def conjugate_lambda_mean(exposure_lambda: Array, n_lambda: Array, n_theta: Array, g1: Array, h1: Array) -> Result:
    """E[lambda]:

    (g1 + n_lambda - n_theta)/(2*exposure_lambda + h1)

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    value = (g1 + n_lambda - n_theta) / (2 * exposure_lambda + h1)
    return value, {}


def conjugate_lambda_power(
    exposure_lambda: Array, n_lambda: Array, n_theta: Array, g1: Array, h1: Array, order: Array,
) -> Result:
    """The log of E[lambda^order]:

    gamma(g1 + n_lambda - n_theta + order)/((2*exposure_lambda + h1)^order*gamma(g1 + n_lambda - n_theta))

    It needs g1 + n_lambda + order > n_theta.

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    g1_plus_n_lambda_minus_n_theta = g1 + n_lambda - n_theta
    value = -order * np.log(2 * exposure_lambda + h1) + log_rising(g1_plus_n_lambda_minus_n_theta, order)
    return value, {"g1 + n_lambda + order > n_theta": g1_plus_n_lambda_minus_n_theta + order}


def conjugate_lambda_exponential(
    exposure_lambda: Array, n_lambda: Array, n_theta: Array, g1: Array, h1: Array, order: Array,
) -> Result:
    """The log of E[exp(order*lambda)]:

    (-order/(2*exposure_lambda + h1) + 1)^(-g1 - n_lambda + n_theta)

    It needs 2*exposure_lambda + h1 > order.

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    exposure_lambda_plus_h1 = 2 * exposure_lambda + h1
    value = (-g1 - n_lambda + n_theta) * np.log1p(-order / exposure_lambda_plus_h1)
    return value, {"2*exposure_lambda + h1 > order": exposure_lambda_plus_h1 - order}


def conjugate_theta_mean(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, g1: Array, g2: Array,
    h1: Array, h2: Array,
) -> Result:
    """E[theta]:

    (2*exposure_lambda + h1)*(g2 + n_theta)/((exposure_lambda_theta + h2)*(g1 + n_lambda - n_theta - 1))

    It needs g1 + n_lambda > n_theta + 1.

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    total = g1 + n_lambda - n_theta - 1
    value = (2 * exposure_lambda + h1) * (g2 + n_theta) / (total * (exposure_lambda_theta + h2))
    return value, {"g1 + n_lambda > n_theta + 1": total}


def conjugate_theta_power(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, g1: Array, g2: Array,
    h1: Array, h2: Array, order: Array,
) -> Result:
    """The log of E[theta^order]:

    (2*exposure_lambda + h1)^order*gamma(g2 + n_theta + order)*gamma(g1 + n_lambda - n_theta -
    order)/((exposure_lambda_theta + h2)^order*gamma(g2 + n_theta)*gamma(g1 + n_lambda - n_theta))

    It needs g2 + n_theta + order > 0 and g1 + n_lambda > n_theta + order.

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    g1_plus_n_lambda_minus_n_theta = g1 + n_lambda - n_theta
    value = (
        order * np.log(2 * exposure_lambda + h1) - order * np.log(exposure_lambda_theta + h2)
        + log_rising(g1_plus_n_lambda_minus_n_theta, -order) + log_rising(g2 + n_theta, order)
    )
    return value, {
        "g2 + n_theta + order > 0": g2 + n_theta + order,
        "g1 + n_lambda > n_theta + order": g1_plus_n_lambda_minus_n_theta - order,
    }


def conjugate_theta_exponential(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, g1: Array,
    g2: Array, h1: Array, h2: Array, order: Array,
) -> Result:
    """The log of the integrand, over theta, of E[exp(order*theta)]:

    Integral(theta^(g2 + n_theta - 1)*(2*exposure_lambda + h1)^(g1 + n_lambda - n_theta)*(exposure_lambda_theta +
    h2)^(g2 + n_theta)*(2*exposure_lambda + h1 + theta*(exposure_lambda_theta + h2))^(-g1 - g2 -
    n_lambda)*exp(order*theta)*gamma(g1 + g2 + n_lambda)/(gamma(g2 + n_theta)*gamma(g1 + n_lambda - n_theta)),
    (theta, 0, oo))

    Rules: lambda: gamma kernel.
    """
    g1_plus_g2_plus_n_lambda = g1 + g2 + n_lambda
    g1_plus_n_lambda_minus_n_theta = g1 + n_lambda - n_theta
    exposure_lambda_plus_h1 = 2 * exposure_lambda + h1
    value = (
        -g1_plus_g2_plus_n_lambda * np.log(exposure_lambda_plus_h1 + theta * (exposure_lambda_theta + h2))
        + g1_plus_n_lambda_minus_n_theta * np.log(exposure_lambda_plus_h1) + order * theta
        + (g2 + n_theta) * np.log(exposure_lambda_theta + h2) + (g2 + n_theta - 1) * np.log(theta)
        + gammaln(g1_plus_g2_plus_n_lambda) - gammaln(g1_plus_n_lambda_minus_n_theta) - gammaln(g2 + n_theta)
    )
    return value, {}


def conjugate_mtbf_mean(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, g1: Array, g2: Array,
    h1: Array, h2: Array,
) -> Result:
    """E[mtbf]:

    (2*exposure_lambda*g2 + 2*exposure_lambda*n_theta - 2*exposure_lambda + 2*exposure_lambda_theta*g1 +
    2*exposure_lambda_theta*n_lambda - 2*exposure_lambda_theta*n_theta - 2*exposure_lambda_theta + 2*g1*h2 + g2*h1
    + h1*n_theta - h1 + 2*h2*n_lambda - 2*h2*n_theta - 2*h2)/(2*(g2 + n_theta - 1)*(g1 + n_lambda - n_theta - 1))

    It needs g1 + n_lambda > n_theta + 1 and g2 + n_theta > 1.

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    g2_plus_n_theta_minus_1 = g2 + n_theta - 1
    total = g1 + n_lambda - n_theta - 1
    value = (2 * exposure_lambda + h1) / (2 * total) + (exposure_lambda_theta + h2) / g2_plus_n_theta_minus_1
    return value, {"g1 + n_lambda > n_theta + 1": total, "g2 + n_theta > 1": g2_plus_n_theta_minus_1}


def conjugate_mtbf_square(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, g1: Array, g2: Array,
    h1: Array, h2: Array,
) -> Result:
    """E[mtbf^2]:

    ...

    It needs g1 + n_lambda > n_theta + 2 and g2 + n_theta > 2.

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    g2_plus_n_theta_minus_2 = g2 + n_theta - 2
    one_over_g2_plus_n_theta_minus_1 = 1 / (g2 + n_theta - 1)
    exposure_lambda_plus_h1 = 2 * exposure_lambda + h1
    g1_plus_n_lambda_minus_n_theta = g1 + n_lambda - n_theta
    reciprocal = 1 / (g1_plus_n_lambda_minus_n_theta - 1)
    value = (
        exposure_lambda_plus_h1**2 * reciprocal / (4 * (g1_plus_n_lambda_minus_n_theta - 2))
        + exposure_lambda_plus_h1 * one_over_g2_plus_n_theta_minus_1 * reciprocal * (exposure_lambda_theta + h2)
        + one_over_g2_plus_n_theta_minus_1 * (exposure_lambda_theta + h2) ** 2 / g2_plus_n_theta_minus_2
    )
    return value, {
        "g1 + n_lambda > n_theta + 2": g1_plus_n_lambda_minus_n_theta - 2,
        "g2 + n_theta > 2": g2_plus_n_theta_minus_2,
    }


def conjugate_mtbf_power(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, g1: Array,
    g2: Array, h1: Array, h2: Array, order: Array,
) -> Result:
    """The log of the integrand, over theta, of E[mtbf^order]:

    Integral(theta^(g2 + n_theta - order - 1)*(2*exposure_lambda + h1)^(g1 + n_lambda -
    n_theta)*(exposure_lambda_theta + h2)^(g2 + n_theta)*(theta/2 + 1)^order*(2*exposure_lambda + h1 +
    theta*(exposure_lambda_theta + h2))^(-g1 - g2 - n_lambda + order)*gamma(g1 + g2 + n_lambda - order)/(gamma(g2
    + n_theta)*gamma(g1 + n_lambda - n_theta)), (theta, 0, oo))

    It needs g1 + g2 + n_lambda > order, for all theta.

    Rules: lambda: gamma kernel.
    """
    total = g1 + g2 + n_lambda - order
    g1_plus_n_lambda_minus_n_theta = g1 + n_lambda - n_theta
    exposure_lambda_plus_h1 = 2 * exposure_lambda + h1
    value = (
        g1_plus_n_lambda_minus_n_theta * np.log(exposure_lambda_plus_h1) + order * np.log1p(theta / 2)
        - total * np.log(exposure_lambda_plus_h1 + theta * (exposure_lambda_theta + h2))
        + (g2 + n_theta) * np.log(exposure_lambda_theta + h2) + (g2 + n_theta - order - 1) * np.log(theta)
        - gammaln(g1_plus_n_lambda_minus_n_theta) + gammaln(total) - gammaln(g2 + n_theta)
    )
    return value, {"g1 + g2 + n_lambda > order": total}


def conjugate_mtbf_exponential(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, g1: Array, g2: Array,
    h1: Array, h2: Array, order: Array,
) -> Result:
    """The log of E[exp(order*mtbf)]:

    2^(g2/2 + n_theta/2 + 2)*(-order/2)^(g1/2 + g2/2 + n_lambda/2)*(2*exposure_lambda + h1)^(g1/2 + n_lambda/2 -
    n_theta/2)*(exposure_lambda_theta + h2)^(g2/2 + n_theta/2)*besselk(g2 + n_theta,
    2*sqrt(-order)*sqrt(exposure_lambda_theta + h2))*besselk(g1 + n_lambda - n_theta,
    sqrt(2)*sqrt(-order)*sqrt(2*exposure_lambda + h1))/(gamma(g2 + n_theta)*gamma(g1 + n_lambda - n_theta))

    It needs 0 > order.

    Rules: theta: Bessel kernel; lambda: Bessel kernel.
    """
    g1_plus_n_lambda_minus_n_theta = g1 + n_lambda - n_theta
    exposure_lambda_plus_h1 = 2 * exposure_lambda + h1
    sqrt_order = np.sqrt(-order)
    value = (
        g1_plus_n_lambda_minus_n_theta * np.log(exposure_lambda_plus_h1) / 2
        + (g2 + n_theta) * np.log(exposure_lambda_theta + h2) / 2 + (g1 + g2 + n_lambda) * np.log1p(-order / 2 - 1) / 2
        + (g2 / 2 + n_theta / 2 + 2) * np.log(2)
        + log_bessel_k(g1_plus_n_lambda_minus_n_theta, np.sqrt(2) * np.sqrt(exposure_lambda_plus_h1) * sqrt_order)
        + log_bessel_k(g2 + n_theta, 2 * sqrt_order * np.sqrt(exposure_lambda_theta + h2))
        - gammaln(g1_plus_n_lambda_minus_n_theta) - gammaln(g2 + n_theta)
    )
    return value, {"0 > order": -order}


def conjugate_inverse_mtbf_mean(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, g1: Array,
    g2: Array, h1: Array, h2: Array,
) -> Result:
    """The log of the integrand, over theta, of E[inverse_mtbf]:

    Integral(theta^(g2 + n_theta)*(2*exposure_lambda + h1)^(g1 + n_lambda - n_theta)*(exposure_lambda_theta +
    h2)^(g2 + n_theta)*(2*exposure_lambda + h1 + theta*(exposure_lambda_theta + h2))^(-g1 - g2 - n_lambda -
    1)*gamma(g1 + g2 + n_lambda + 1)/((theta/2 + 1)*gamma(g2 + n_theta)*gamma(g1 + n_lambda - n_theta)), (theta,
    0, oo))

    Rules: lambda: gamma kernel.
    """
    g1_plus_g2_plus_n_lambda_plus_1 = g1 + g2 + n_lambda + 1
    g1_plus_n_lambda_minus_n_theta = g1 + n_lambda - n_theta
    exposure_lambda_plus_h1 = 2 * exposure_lambda + h1
    value = (
        -g1_plus_g2_plus_n_lambda_plus_1 * np.log(exposure_lambda_plus_h1 + theta * (exposure_lambda_theta + h2))
        + g1_plus_n_lambda_minus_n_theta * np.log(exposure_lambda_plus_h1) + (g2 + n_theta) * np.log(theta)
        + (g2 + n_theta) * np.log(exposure_lambda_theta + h2) - np.log1p(theta / 2)
        + gammaln(g1_plus_g2_plus_n_lambda_plus_1) - gammaln(g1_plus_n_lambda_minus_n_theta) - gammaln(g2 + n_theta)
    )
    return value, {}


def conjugate_inverse_mtbf_power(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, g1: Array,
    g2: Array, h1: Array, h2: Array, order: Array,
) -> Result:
    """The log of the integrand, over theta, of E[inverse_mtbf^order]:

    Integral(theta^(g2 + n_theta + order - 1)*(2*exposure_lambda + h1)^(g1 + n_lambda -
    n_theta)*(exposure_lambda_theta + h2)^(g2 + n_theta)*(2*exposure_lambda + h1 + theta*(exposure_lambda_theta +
    h2))^(-g1 - g2 - n_lambda - order)*gamma(g1 + g2 + n_lambda + order)/((theta/2 + 1)^order*gamma(g2 +
    n_theta)*gamma(g1 + n_lambda - n_theta)), (theta, 0, oo))

    It needs g1 + g2 + n_lambda + order > 0, for all theta.

    Rules: lambda: gamma kernel.
    """
    g1_plus_n_lambda_minus_n_theta = g1 + n_lambda - n_theta
    total = g1 + g2 + n_lambda + order
    exposure_lambda_plus_h1 = 2 * exposure_lambda + h1
    value = (
        g1_plus_n_lambda_minus_n_theta * np.log(exposure_lambda_plus_h1) - order * np.log1p(theta / 2)
        - total * np.log(exposure_lambda_plus_h1 + theta * (exposure_lambda_theta + h2))
        + (g2 + n_theta) * np.log(exposure_lambda_theta + h2) + (g2 + n_theta + order - 1) * np.log(theta)
        - gammaln(g1_plus_n_lambda_minus_n_theta) + gammaln(total) - gammaln(g2 + n_theta)
    )
    return value, {"g1 + g2 + n_lambda + order > 0": total}


def conjugate_inverse_mtbf_exponential(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, g1: Array,
    g2: Array, h1: Array, h2: Array, order: Array,
) -> Result:
    """The log of the integrand, over theta, of E[exp(order*inverse_mtbf)]:

    Integral(theta^(g2 + n_theta - 1)*(2*exposure_lambda + h1)^(g1 + n_lambda - n_theta)*(exposure_lambda_theta +
    h2)^(g2 + n_theta)*(2*exposure_lambda + h1 - 2*order*theta/(theta + 2) + theta*(exposure_lambda_theta +
    h2))^(-g1 - g2 - n_lambda)*gamma(g1 + g2 + n_lambda)/(gamma(g2 + n_theta)*gamma(g1 + n_lambda - n_theta)),
    (theta, 0, oo))

    It needs 2*exposure_lambda + exposure_lambda_theta*theta + h1 + h2*theta > 2*order*theta/(theta + 2), for all
    theta.

    Rules: lambda: gamma kernel.
    """
    g1_plus_g2_plus_n_lambda = g1 + g2 + n_lambda
    g1_plus_n_lambda_minus_n_theta = g1 + n_lambda - n_theta
    exposure_lambda_plus_h1 = 2 * exposure_lambda + h1
    total = exposure_lambda_plus_h1 - 2 * order * theta / (theta + 2)
    value = (
        -g1_plus_g2_plus_n_lambda * np.log(theta * (exposure_lambda_theta + h2) + total)
        + g1_plus_n_lambda_minus_n_theta * np.log(exposure_lambda_plus_h1)
        + (g2 + n_theta) * np.log(exposure_lambda_theta + h2) + (g2 + n_theta - 1) * np.log(theta)
        + gammaln(g1_plus_g2_plus_n_lambda) - gammaln(g1_plus_n_lambda_minus_n_theta) - gammaln(g2 + n_theta)
    )
    return value, {
        "2*exposure_lambda + exposure_lambda_theta*theta + h1 + h2*theta > 2*or" "der*theta/(theta + 2)":
        exposure_lambda_theta * theta + h2 * theta + total,
    }


# The posterior under lambda ~ gamma(lambda_shape, lambda_rate), theta ~ power(theta_shape) ----------------------------


def families_evidence(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, lambda_rate: Array,
    lambda_shape: Array, theta_shape: Array,
) -> Result:
    """The log of the evidence, the integral of the posterior's kernel:

    exposure_lambda_theta^(-n_theta - theta_shape)*(2*exposure_lambda + lambda_rate)^(-lambda_shape - n_lambda +
    n_theta + theta_shape)*gamma(n_theta + theta_shape)*gamma(lambda_shape + n_lambda - n_theta - theta_shape)

    The kernel is lambda^(lambda_shape + n_lambda - 1)*theta^(n_theta + theta_shape -
    1)*exp(-2*exposure_lambda*lambda - exposure_lambda_theta*lambda*theta - lambda*lambda_rate).

    It needs n_theta + theta_shape > 0 and exposure_lambda_theta > 0 and lambda_shape + n_lambda > n_theta +
    theta_shape and 2*exposure_lambda + lambda_rate > 0.

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    total = lambda_shape + n_lambda - n_theta - theta_shape
    exposure_lambda_plus_lambda_rate = 2 * exposure_lambda + lambda_rate
    value = (
        -total * np.log(exposure_lambda_plus_lambda_rate) - (n_theta + theta_shape) * np.log(exposure_lambda_theta)
        + gammaln(total) + gammaln(n_theta + theta_shape)
    )
    return value, {
        "n_theta + theta_shape > 0": n_theta + theta_shape,
        "exposure_lambda_theta > 0": exposure_lambda_theta,
        "lambda_shape + n_lambda > n_theta + theta_shape": total,
        "2*exposure_lambda + lambda_rate > 0": exposure_lambda_plus_lambda_rate,
    }


def families_lambda_mean(
    exposure_lambda: Array, n_lambda: Array, n_theta: Array, lambda_rate: Array, lambda_shape: Array,
    theta_shape: Array,
) -> Result:
    """E[lambda]:

    (lambda_shape + n_lambda - n_theta - theta_shape)/(2*exposure_lambda + lambda_rate)

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    value = (lambda_shape + n_lambda - n_theta - theta_shape) / (2 * exposure_lambda + lambda_rate)
    return value, {}


def families_lambda_power(
    exposure_lambda: Array, n_lambda: Array, n_theta: Array, lambda_rate: Array, lambda_shape: Array, order: Array,
    theta_shape: Array,
) -> Result:
    """The log of E[lambda^order]:

    gamma(lambda_shape + n_lambda - n_theta + order - theta_shape)/((2*exposure_lambda +
    lambda_rate)^order*gamma(lambda_shape + n_lambda - n_theta - theta_shape))

    It needs lambda_shape + n_lambda + order > n_theta + theta_shape.

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    total = lambda_shape + n_lambda - n_theta - theta_shape
    value = -order * np.log(2 * exposure_lambda + lambda_rate) + log_rising(total, order)
    return value, {"lambda_shape + n_lambda + order > n_theta + theta_shape": order + total}


def families_lambda_exponential(
    exposure_lambda: Array, n_lambda: Array, n_theta: Array, lambda_rate: Array, lambda_shape: Array, order: Array,
    theta_shape: Array,
) -> Result:
    """The log of E[exp(order*lambda)]:

    (-order/(2*exposure_lambda + lambda_rate) + 1)^(-lambda_shape - n_lambda + n_theta + theta_shape)

    It needs 2*exposure_lambda + lambda_rate > order.

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    exposure_lambda_plus_lambda_rate = 2 * exposure_lambda + lambda_rate
    value = (-lambda_shape - n_lambda + n_theta + theta_shape) * np.log1p(-order / exposure_lambda_plus_lambda_rate)
    return value, {"2*exposure_lambda + lambda_rate > order": exposure_lambda_plus_lambda_rate - order}


def families_theta_mean(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, lambda_rate: Array,
    lambda_shape: Array, theta_shape: Array,
) -> Result:
    """E[theta]:

    (2*exposure_lambda + lambda_rate)*(n_theta + theta_shape)/(exposure_lambda_theta*(lambda_shape + n_lambda -
    n_theta - theta_shape - 1))

    It needs lambda_shape + n_lambda > n_theta + theta_shape + 1.

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    total = lambda_shape + n_lambda - n_theta - theta_shape - 1
    value = (2 * exposure_lambda + lambda_rate) * (n_theta + theta_shape) / (exposure_lambda_theta * total)
    return value, {"lambda_shape + n_lambda > n_theta + theta_shape + 1": total}


def families_theta_power(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, lambda_rate: Array,
    lambda_shape: Array, order: Array, theta_shape: Array,
) -> Result:
    """The log of E[theta^order]:

    (2*exposure_lambda + lambda_rate)^order*gamma(n_theta + order + theta_shape)*gamma(lambda_shape + n_lambda -
    n_theta - order - theta_shape)/(exposure_lambda_theta^order*gamma(n_theta + theta_shape)*gamma(lambda_shape +
    n_lambda - n_theta - theta_shape))

    It needs n_theta + order + theta_shape > 0 and lambda_shape + n_lambda > n_theta + order + theta_shape.

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    total = n_theta + order + theta_shape
    value = (
        -order * np.log(exposure_lambda_theta) + order * np.log(2 * exposure_lambda + lambda_rate)
        + log_rising(n_theta + theta_shape, order) + log_rising(lambda_shape + n_lambda - n_theta - theta_shape, -order)
    )
    return value, {
        "n_theta + order + theta_shape > 0": total,
        "lambda_shape + n_lambda > n_theta + order + theta_shape": lambda_shape + n_lambda - total,
    }


def families_mtbf_mean(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, lambda_rate: Array,
    lambda_shape: Array, theta_shape: Array,
) -> Result:
    """E[mtbf]:

    (2*exposure_lambda*n_theta + 2*exposure_lambda*theta_shape - 2*exposure_lambda +
    2*exposure_lambda_theta*lambda_shape + 2*exposure_lambda_theta*n_lambda - 2*exposure_lambda_theta*n_theta -
    2*exposure_lambda_theta*theta_shape - 2*exposure_lambda_theta + lambda_rate*n_theta + lambda_rate*theta_shape
    - lambda_rate)/(2*(n_theta + theta_shape - 1)*(lambda_shape + n_lambda - n_theta - theta_shape - 1))

    It needs lambda_shape + n_lambda > n_theta + theta_shape + 1 and n_theta + theta_shape > 1.

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    n_theta_plus_theta_shape_minus_1 = n_theta + theta_shape - 1
    total = lambda_shape + n_lambda - n_theta - theta_shape - 1
    value = exposure_lambda_theta / n_theta_plus_theta_shape_minus_1 + (2 * exposure_lambda + lambda_rate) / (2 * total)
    return value, {
        "lambda_shape + n_lambda > n_theta + theta_shape + 1": total,
        "n_theta + theta_shape > 1": n_theta_plus_theta_shape_minus_1,
    }


def families_mtbf_square(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, lambda_rate: Array,
    lambda_shape: Array, theta_shape: Array,
) -> Result:
    """E[mtbf^2]:

    ...

    It needs lambda_shape + n_lambda > n_theta + theta_shape + 2 and n_theta + theta_shape > 2.

    Rules: theta: gamma kernel; lambda: gamma kernel.
    """
    n_theta_plus_theta_shape_minus_2 = n_theta + theta_shape - 2
    reciprocal = 1 / (n_theta + theta_shape - 1)
    exposure_lambda_plus_lambda_rate = 2 * exposure_lambda + lambda_rate
    total = -lambda_shape - n_lambda + n_theta + theta_shape
    one_over_total_minus_1 = 1 / (-total - 1)
    total_minus_2 = -total - 2
    value = (
        exposure_lambda_plus_lambda_rate**2 * one_over_total_minus_1 / (4 * total_minus_2)
        + exposure_lambda_plus_lambda_rate * exposure_lambda_theta * one_over_total_minus_1 * reciprocal
        + exposure_lambda_theta**2 * reciprocal / n_theta_plus_theta_shape_minus_2
    )
    return value, {
        "lambda_shape + n_lambda > n_theta + theta_shape + 2": total_minus_2,
        "n_theta + theta_shape > 2": n_theta_plus_theta_shape_minus_2,
    }


def families_mtbf_exponential(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, lambda_rate: Array,
    lambda_shape: Array, order: Array, theta_shape: Array,
) -> Result:
    """The log of E[exp(order*mtbf)]:

    2^(n_theta/2 + theta_shape/2 + 2)*exposure_lambda_theta^(n_theta/2 + theta_shape/2)*(-order/2)^(lambda_shape/2
    + n_lambda/2)*(2*exposure_lambda + lambda_rate)^(lambda_shape/2 + n_lambda/2 - n_theta/2 -
    theta_shape/2)*besselk(n_theta + theta_shape, 2*sqrt(exposure_lambda_theta)*sqrt(-order))*besselk(lambda_shape
    + n_lambda - n_theta - theta_shape, sqrt(2)*sqrt(-order)*sqrt(2*exposure_lambda + lambda_rate))/(gamma(n_theta
    + theta_shape)*gamma(lambda_shape + n_lambda - n_theta - theta_shape))

    It needs 0 > order.

    Rules: theta: Bessel kernel; lambda: Bessel kernel.
    """
    total = lambda_shape + n_lambda - n_theta - theta_shape
    sqrt_order = np.sqrt(-order)
    exposure_lambda_plus_lambda_rate = 2 * exposure_lambda + lambda_rate
    value = (
        total * np.log(exposure_lambda_plus_lambda_rate) / 2 + (lambda_shape + n_lambda) * np.log1p(-order / 2 - 1) / 2
        + (n_theta + theta_shape) * np.log(exposure_lambda_theta) / 2 + (n_theta / 2 + theta_shape / 2 + 2) * np.log(2)
        + log_bessel_k(total, np.sqrt(2) * np.sqrt(exposure_lambda_plus_lambda_rate) * sqrt_order)
        + log_bessel_k(n_theta + theta_shape, 2 * np.sqrt(exposure_lambda_theta) * sqrt_order) - gammaln(total)
        - gammaln(n_theta + theta_shape)
    )
    return value, {"0 > order": -order}


# The posterior under lambda ~ gamma(lambda_shape, lambda_rate) --------------------------------------------------------


def family_on_lambda_evidence(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    lambda_rate: Array, lambda_shape: Array,
) -> Result:
    """The log of the integrand, over theta, of the evidence, the integral of the posterior's kernel:

    Integral(theta^n_theta*(2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate)^(-lambda_shape -
    n_lambda)*gamma(lambda_shape + n_lambda), (theta, 0, oo))

    The kernel is lambda^(lambda_shape + n_lambda - 1)*theta^n_theta*exp(-2*exposure_lambda*lambda -
    exposure_lambda_theta*lambda*theta - lambda*lambda_rate).

    The prior of theta is any, and multiplies this integrand and those below.

    It needs lambda_shape + n_lambda > 0 and 2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 0,
    for all theta.

    Rules: lambda: gamma kernel.
    """
    total = 2 * exposure_lambda + exposure_lambda_theta * theta + lambda_rate
    value = n_theta * np.log(theta) - (lambda_shape + n_lambda) * np.log(total) + gammaln(lambda_shape + n_lambda)
    return value, {
        "lambda_shape + n_lambda > 0": lambda_shape + n_lambda,
        "2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 0": total,
    }


def family_on_lambda_lambda_power(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    lambda_rate: Array, lambda_shape: Array, order: Array,
) -> Result:
    """The log of the integrand, over theta, of E[lambda^order] times the evidence:

    Integral(theta^n_theta*(2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate)^(-lambda_shape -
    n_lambda - order)*gamma(lambda_shape + n_lambda + order), (theta, 0, oo))

    It needs lambda_shape + n_lambda + order > 0 and 2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate
    > 0, for all theta.

    Rules: lambda: gamma kernel.
    """
    total = lambda_shape + n_lambda + order
    total_2 = 2 * exposure_lambda + exposure_lambda_theta * theta + lambda_rate
    value = n_theta * np.log(theta) - total * np.log(total_2) + gammaln(total)
    return value, {
        "lambda_shape + n_lambda + order > 0": total,
        "2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 0": total_2,
    }


def family_on_lambda_lambda_exponential(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    lambda_rate: Array, lambda_shape: Array, order: Array,
) -> Result:
    """The log of the integrand, over theta, of E[exp(order*lambda)] times the evidence:

    Integral(theta^n_theta*(2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate - order)^(-lambda_shape
    - n_lambda)*gamma(lambda_shape + n_lambda), (theta, 0, oo))

    It needs 2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > order, for all theta.

    Rules: lambda: gamma kernel.
    """
    total = 2 * exposure_lambda + exposure_lambda_theta * theta + lambda_rate - order
    value = n_theta * np.log(theta) - (lambda_shape + n_lambda) * np.log(total) + gammaln(lambda_shape + n_lambda)
    return value, {"2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > order": total}


def family_on_lambda_theta_power(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    lambda_rate: Array, lambda_shape: Array, order: Array,
) -> Result:
    """The log of the integrand, over theta, of E[theta^order] times the evidence:

    Integral(theta^(n_theta + order)*(2*exposure_lambda + exposure_lambda_theta*theta +
    lambda_rate)^(-lambda_shape - n_lambda)*gamma(lambda_shape + n_lambda), (theta, 0, oo))

    It needs 2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 0, for all theta.

    Rules: lambda: gamma kernel.
    """
    total = 2 * exposure_lambda + exposure_lambda_theta * theta + lambda_rate
    value = (
        -(lambda_shape + n_lambda) * np.log(total) + (n_theta + order) * np.log(theta)
        + gammaln(lambda_shape + n_lambda)
    )
    return value, {"2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 0": total}


def family_on_lambda_theta_exponential(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    lambda_rate: Array, lambda_shape: Array, order: Array,
) -> Result:
    """The log of the integrand, over theta, of E[exp(order*theta)] times the evidence:

    Integral(theta^n_theta*(2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate)^(-lambda_shape -
    n_lambda)*exp(order*theta)*gamma(lambda_shape + n_lambda), (theta, 0, oo))

    It needs 2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 0, for all theta.

    Rules: lambda: gamma kernel.
    """
    total = 2 * exposure_lambda + exposure_lambda_theta * theta + lambda_rate
    value = (
        n_theta * np.log(theta) + order * theta - (lambda_shape + n_lambda) * np.log(total)
        + gammaln(lambda_shape + n_lambda)
    )
    return value, {"2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 0": total}


def family_on_lambda_mtbf_power(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    lambda_rate: Array, lambda_shape: Array, order: Array,
) -> Result:
    """The log of the integrand, over theta, of E[mtbf^order] times the evidence:

    Integral(theta^(n_theta - order)*(theta/2 + 1)^order*(2*exposure_lambda + exposure_lambda_theta*theta +
    lambda_rate)^(-lambda_shape - n_lambda + order)*gamma(lambda_shape + n_lambda - order), (theta, 0, oo))

    It needs lambda_shape + n_lambda > order and 2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate >
    0, for all theta.

    Rules: lambda: gamma kernel.
    """
    total = lambda_shape + n_lambda - order
    total_2 = 2 * exposure_lambda + exposure_lambda_theta * theta + lambda_rate
    value = order * np.log1p(theta / 2) - total * np.log(total_2) + (n_theta - order) * np.log(theta) + gammaln(total)
    return value, {
        "lambda_shape + n_lambda > order": total,
        "2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 0": total_2,
    }


def family_on_lambda_mtbf_exponential(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    lambda_rate: Array, lambda_shape: Array, order: Array,
) -> Result:
    """The log of the integrand, over theta, of E[exp(order*mtbf)] times the evidence:

    Integral(2^(-lambda_shape/2 - n_lambda/2 + 1)*theta^(-lambda_shape/2 - n_lambda/2 +
    n_theta)*(-order)^(lambda_shape/2 + n_lambda/2)*(theta + 2)^(lambda_shape/2 + n_lambda/2)*(2*exposure_lambda +
    exposure_lambda_theta*theta + lambda_rate)^(-lambda_shape/2 - n_lambda/2)*besselk(lambda_shape + n_lambda,
    sqrt(2)*sqrt(-order)*sqrt(theta + 2)*sqrt(2*exposure_lambda + exposure_lambda_theta*theta +
    lambda_rate)/sqrt(theta)), (theta, 0, oo))

    It needs 2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 0 and 0 > order, for all theta.

    Rules: lambda: Bessel kernel.
    """
    lambda_shape_plus_n_lambda = lambda_shape / 2 + n_lambda / 2
    lambda_shape_plus_n_lambda_2 = lambda_shape / 2 + n_lambda / 2
    total = 2 * exposure_lambda + exposure_lambda_theta * theta + lambda_rate
    value = (
        lambda_shape_plus_n_lambda * np.log(-order) - lambda_shape_plus_n_lambda * np.log(total)
        + lambda_shape_plus_n_lambda * np.log(theta + 2) + (1 - lambda_shape_plus_n_lambda_2) * np.log(2)
        + (-lambda_shape_plus_n_lambda_2 + n_theta) * np.log(theta)
        + log_bessel_k(lambda_shape + n_lambda,
            np.sqrt(2) * np.sqrt(total) * np.sqrt(-order) * np.sqrt(theta + 2) / np.sqrt(theta))
    )
    return value, {"2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 0": total, "0 > order": -order}


def family_on_lambda_inverse_mtbf_power(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    lambda_rate: Array, lambda_shape: Array, order: Array,
) -> Result:
    """The log of the integrand, over theta, of E[inverse_mtbf^order] times the evidence:

    Integral(theta^(n_theta + order)*(2*exposure_lambda + exposure_lambda_theta*theta +
    lambda_rate)^(-lambda_shape - n_lambda - order)*gamma(lambda_shape + n_lambda + order)/(theta/2 + 1)^order,
    (theta, 0, oo))

    It needs lambda_shape + n_lambda + order > 0 and 2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate
    > 0, for all theta.

    Rules: lambda: gamma kernel.
    """
    total = lambda_shape + n_lambda + order
    total_2 = 2 * exposure_lambda + exposure_lambda_theta * theta + lambda_rate
    value = -order * np.log1p(theta / 2) - total * np.log(total_2) + (n_theta + order) * np.log(theta) + gammaln(total)
    return value, {
        "lambda_shape + n_lambda + order > 0": total,
        "2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 0": total_2,
    }


def family_on_lambda_inverse_mtbf_exponential(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    lambda_rate: Array, lambda_shape: Array, order: Array,
) -> Result:
    """The log of the integrand, over theta, of E[exp(order*inverse_mtbf)] times the evidence:

    Integral(theta^n_theta*(2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate - 2*order*theta/(theta +
    2))^(-lambda_shape - n_lambda)*gamma(lambda_shape + n_lambda), (theta, 0, oo))

    It needs 2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 2*order*theta/(theta + 2), for all
    theta.

    Rules: lambda: gamma kernel.
    """
    total = 2 * exposure_lambda + exposure_lambda_theta * theta + lambda_rate - 2 * order * theta / (theta + 2)
    value = n_theta * np.log(theta) - (lambda_shape + n_lambda) * np.log(total) + gammaln(lambda_shape + n_lambda)
    return value, {
        "2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 2*orde" "r*theta/(theta + 2)": total,
    }


# The posterior under theta ~ gamma(theta_shape, theta_rate) -----------------------------------------------------------


def family_on_theta_evidence(
    lambda_: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    theta_rate: Array, theta_shape: Array,
) -> Result:
    """The log of the integrand, over lambda, of the evidence, the integral of the posterior's kernel:

    Integral(lambda^n_lambda*(exposure_lambda_theta*lambda + theta_rate)^(-n_theta -
    theta_shape)*exp(-2*exposure_lambda*lambda)*gamma(n_theta + theta_shape), (lambda, 0, oo))

    The kernel is lambda^n_lambda*theta^(n_theta + theta_shape - 1)*exp(-2*exposure_lambda*lambda -
    exposure_lambda_theta*lambda*theta - theta*theta_rate).

    The prior of lambda is any, and multiplies this integrand and those below.

    It needs n_theta + theta_shape > 0 and exposure_lambda_theta*lambda + theta_rate > 0, for all lambda.

    Rules: theta: gamma kernel.
    """
    total = exposure_lambda_theta * lambda_ + theta_rate
    value = (
        -2 * exposure_lambda * lambda_ + n_lambda * np.log(lambda_) - (n_theta + theta_shape) * np.log(total)
        + gammaln(n_theta + theta_shape)
    )
    return value, {
        "n_theta + theta_shape > 0": n_theta + theta_shape,
        "exposure_lambda_theta*lambda + theta_rate > 0": total,
    }


def family_on_theta_lambda_power(
    lambda_: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, order: Array,
    theta_rate: Array, theta_shape: Array,
) -> Result:
    """The log of the integrand, over lambda, of E[lambda^order] times the evidence:

    Integral(lambda^(n_lambda + order)*(exposure_lambda_theta*lambda + theta_rate)^(-n_theta -
    theta_shape)*exp(-2*exposure_lambda*lambda)*gamma(n_theta + theta_shape), (lambda, 0, oo))

    It needs exposure_lambda_theta*lambda + theta_rate > 0, for all lambda.

    Rules: theta: gamma kernel.
    """
    total = exposure_lambda_theta * lambda_ + theta_rate
    value = (
        -2 * exposure_lambda * lambda_ + (n_lambda + order) * np.log(lambda_) - (n_theta + theta_shape) * np.log(total)
        + gammaln(n_theta + theta_shape)
    )
    return value, {"exposure_lambda_theta*lambda + theta_rate > 0": total}


def family_on_theta_lambda_exponential(
    lambda_: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, order: Array,
    theta_rate: Array, theta_shape: Array,
) -> Result:
    """The log of the integrand, over lambda, of E[exp(order*lambda)] times the evidence:

    Integral(lambda^n_lambda*(exposure_lambda_theta*lambda + theta_rate)^(-n_theta -
    theta_shape)*exp(-2*exposure_lambda*lambda + lambda*order)*gamma(n_theta + theta_shape), (lambda, 0, oo))

    It needs exposure_lambda_theta*lambda + theta_rate > 0, for all lambda.

    Rules: theta: gamma kernel.
    """
    total = exposure_lambda_theta * lambda_ + theta_rate
    value = (
        lambda_ * (-2 * exposure_lambda + order) + n_lambda * np.log(lambda_) - (n_theta + theta_shape) * np.log(total)
        + gammaln(n_theta + theta_shape)
    )
    return value, {"exposure_lambda_theta*lambda + theta_rate > 0": total}


def family_on_theta_theta_power(
    lambda_: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, order: Array,
    theta_rate: Array, theta_shape: Array,
) -> Result:
    """The log of the integrand, over lambda, of E[theta^order] times the evidence:

    Integral(lambda^n_lambda*(exposure_lambda_theta*lambda + theta_rate)^(-n_theta - order -
    theta_shape)*exp(-2*exposure_lambda*lambda)*gamma(n_theta + order + theta_shape), (lambda, 0, oo))

    It needs n_theta + order + theta_shape > 0 and exposure_lambda_theta*lambda + theta_rate > 0, for all lambda.

    Rules: theta: gamma kernel.
    """
    total = n_theta + order + theta_shape
    total_2 = exposure_lambda_theta * lambda_ + theta_rate
    value = -2 * exposure_lambda * lambda_ + n_lambda * np.log(lambda_) - total * np.log(total_2) + gammaln(total)
    return value, {"n_theta + order + theta_shape > 0": total, "exposure_lambda_theta*lambda + theta_rate > 0": total_2}


def family_on_theta_theta_exponential(
    lambda_: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, order: Array,
    theta_rate: Array, theta_shape: Array,
) -> Result:
    """The log of the integrand, over lambda, of E[exp(order*theta)] times the evidence:

    Integral(lambda^n_lambda*(exposure_lambda_theta*lambda - order + theta_rate)^(-n_theta -
    theta_shape)*exp(-2*exposure_lambda*lambda)*gamma(n_theta + theta_shape), (lambda, 0, oo))

    It needs exposure_lambda_theta*lambda + theta_rate > order, for all lambda.

    Rules: theta: gamma kernel.
    """
    total = exposure_lambda_theta * lambda_ - order + theta_rate
    value = (
        -2 * exposure_lambda * lambda_ + n_lambda * np.log(lambda_) - (n_theta + theta_shape) * np.log(total)
        + gammaln(n_theta + theta_shape)
    )
    return value, {"exposure_lambda_theta*lambda + theta_rate > order": total}


def family_on_theta_mtbf_mean(
    lambda_: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    theta_rate: Array, theta_shape: Array,
) -> Result:
    """The log of the integrand, over lambda, of E[mtbf] times the evidence:

    Integral(lambda^(n_lambda - 1)*(exposure_lambda_theta*lambda + theta_rate)^(-n_theta -
    theta_shape)*exp(-2*exposure_lambda*lambda)*gamma(n_theta + theta_shape)/2 + lambda^(n_lambda -
    1)*(exposure_lambda_theta*lambda + theta_rate)^(-n_theta - theta_shape +
    1)*exp(-2*exposure_lambda*lambda)*gamma(n_theta + theta_shape - 1), (lambda, 0, oo))

    It needs exposure_lambda_theta*lambda + theta_rate > 0 and n_theta + theta_shape > 1, for all lambda.

    Rules: theta: gamma kernel.
    """
    exposure_lambda_lambda = 2 * exposure_lambda * lambda_
    log_lambda = np.log(lambda_)
    total = exposure_lambda_theta * lambda_ + theta_rate
    log_total = np.log(total)
    n_theta_plus_theta_shape_minus_1 = n_theta + theta_shape - 1
    value = (
        log_signed_sum((0.5, -exposure_lambda_lambda + log_lambda * (n_lambda - 1)
                - log_total * (n_theta + theta_shape) + gammaln(n_theta + theta_shape)),
            (1, -exposure_lambda_lambda + log_lambda * (n_lambda - 1) - log_total * n_theta_plus_theta_shape_minus_1
                + gammaln(n_theta_plus_theta_shape_minus_1)))
    )
    return value, {
        "exposure_lambda_theta*lambda + theta_rate > 0": total,
        "n_theta + theta_shape > 1": n_theta_plus_theta_shape_minus_1,
    }


def family_on_theta_mtbf_square(
    lambda_: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    theta_rate: Array, theta_shape: Array,
) -> Result:
    """The log of the integrand, over lambda, of E[mtbf^2] times the evidence:

    Integral(lambda^(n_lambda - 2)*(exposure_lambda_theta*lambda + theta_rate)^(-n_theta -
    theta_shape)*exp(-2*exposure_lambda*lambda)*gamma(n_theta + theta_shape)/4 + lambda^(n_lambda -
    2)*(exposure_lambda_theta*lambda + theta_rate)^(-n_theta - theta_shape +
    1)*exp(-2*exposure_lambda*lambda)*gamma(n_theta + theta_shape - 1) + lambda^(n_lambda -
    2)*(exposure_lambda_theta*lambda + theta_rate)^(-n_theta - theta_shape +
    2)*exp(-2*exposure_lambda*lambda)*gamma(n_theta + theta_shape - 2), (lambda, 0, oo))

    It needs exposure_lambda_theta*lambda + theta_rate > 0 and n_theta + theta_shape > 2, for all lambda.

    Rules: theta: gamma kernel.
    """
    exposure_lambda_lambda = 2 * exposure_lambda * lambda_
    log_lambda = np.log(lambda_)
    total = exposure_lambda_theta * lambda_ + theta_rate
    log_total = np.log(total)
    n_theta_plus_theta_shape_minus_1 = n_theta + theta_shape - 1
    total_2 = -exposure_lambda_lambda + log_lambda * (n_lambda - 2)
    n_theta_plus_theta_shape_minus_2 = n_theta + theta_shape - 2
    value = (
        log_signed_sum((0.25, -exposure_lambda_lambda + log_lambda * (n_lambda - 2)
                - log_total * (n_theta + theta_shape) + gammaln(n_theta + theta_shape)),
            (1, -log_total * n_theta_plus_theta_shape_minus_1 + total_2 + gammaln(n_theta_plus_theta_shape_minus_1)),
            (1, -log_total * n_theta_plus_theta_shape_minus_2 + total_2 + gammaln(n_theta_plus_theta_shape_minus_2)))
    )
    return value, {
        "exposure_lambda_theta*lambda + theta_rate > 0": total,
        "n_theta + theta_shape > 2": n_theta_plus_theta_shape_minus_2,
    }


def family_on_theta_mtbf_exponential(
    lambda_: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, order: Array,
    theta_rate: Array, theta_shape: Array,
) -> Result:
    """The log of the integrand, over lambda, of E[exp(order*mtbf)] times the evidence:

    Integral(2*lambda^(n_lambda - n_theta/2 - theta_shape/2)*(-order)^(n_theta/2 +
    theta_shape/2)*(exposure_lambda_theta*lambda + theta_rate)^(-n_theta/2 -
    theta_shape/2)*exp(-2*exposure_lambda*lambda + order/(2*lambda))*besselk(n_theta + theta_shape,
    2*sqrt(-order)*sqrt(exposure_lambda_theta*lambda + theta_rate)/sqrt(lambda)), (lambda, 0, oo))

    It needs exposure_lambda_theta*lambda + theta_rate > 0 and 0 > order, for all lambda.

    Rules: theta: Bessel kernel.
    """
    n_theta_plus_theta_shape = n_theta / 2 + theta_shape / 2
    total = exposure_lambda_theta * lambda_ + theta_rate
    value = (
        -2 * exposure_lambda * lambda_ + n_theta_plus_theta_shape * np.log(-order)
        - n_theta_plus_theta_shape * np.log(total) + (n_lambda - n_theta / 2 - theta_shape / 2) * np.log(lambda_)
        + log_bessel_k(n_theta + theta_shape, 2 * np.sqrt(total) * np.sqrt(-order) / np.sqrt(lambda_)) + np.log(2)
        + order / (2 * lambda_)
    )
    return value, {"exposure_lambda_theta*lambda + theta_rate > 0": total, "0 > order": -order}


# Drawing pairs --------------------------------------------------------------------------------------------------------


def log_first_failure(lambda_: Array, probability: Array) -> Array:
    """The log of the time by which a member has failed, with this probability."""
    return -np.log(lambda_) + np.log(-np.log1p(-probability)) - np.log(2)


def log_x_first(lambda_: Array, x: Array) -> Array:
    """The log density that the first member fails at x while the second runs on."""
    return -2 * lambda_ * x + np.log(lambda_)


def log_y_first(lambda_: Array, x: Array) -> Array:
    """The log density that the second member fails at x while the first runs on."""
    return -2 * lambda_ * x + np.log(lambda_)


def log_wait_after_x(lambda_: Array, theta: Array, probability: Array) -> Array:
    """The log of a quantile of the second member's further life, after the first failed at x."""
    return -np.log(lambda_) - np.log(theta) + np.log(-np.log1p(-probability))


def log_wait_after_y(lambda_: Array, theta: Array, probability: Array) -> Array:
    """The log of a quantile of the first member's further life, after the second failed at x."""
    return -np.log(lambda_) - np.log(theta) + np.log(-np.log1p(-probability))


MODEL = Model(
    name="symmetric_freund",
    description="Two like components in parallel; after one fails, the other's rate is "
    "multiplied by theta (Chadli et al. 2013).",
    law="joint_density = lambda^2*theta*exp(-lambda*theta*(Max(x, y) - Min(x, y" ")) - 2*lambda*Min(x, y))",
    parameters={"lambda": ("0", "inf"), "theta": ("0", "inf")},
    constants={},
    identifiers={"lambda": "lambda_"},
    kinds=("both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first", "x_failed_y_first",
        "y_failed_x_first", "y_failed_y_first", "none_failed_x_first", "none_failed_y_first", "none_failed_tied"),
    thresholds=(None, None),
    smooth=True,
    support=support,
    statistics={
        "exposure_lambda": exposure_lambda,
        "exposure_lambda_theta": exposure_lambda_theta,
        "n_lambda": n_lambda,
        "n_theta": n_theta,
    },
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=third_derivatives,
    time_units=time_units,
    mle=Estimator(mle, ("both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first",
            "y_failed_y_first", "none_failed_tied")),
    moments=None,
    information=information,
    priors={
        "jeffreys": Prior("1/(lambda*theta)", {}, log_jeffreys_prior, log_jeffreys_prior_derivatives),
        "conjugate": Prior("lambda^(g1 + g2 - 1)*theta^(g2 - 1)*exp(-h1*lambda - h2*lambda*theta)",
            {"g1": ("[0", "inf"), "g2": ("[0", "inf"), "h1": ("[0", "inf"), "h2": ("[0", "inf")}, log_conjugate_prior,
            log_conjugate_prior_derivatives),
    },
    targets={
        "reliability(t)": Target("reliability", "(1 + 2*(exp(lambda*t*(2 - theta)) - 1)/(2 - theta))*exp(-2*lambda*t)",
            ("t",), ("0", "1"), True, log_reliability, log_reliability_derivatives, smooth=True),
        "hazard(t)": Target("hazard", "2*lambda*(-exp(lambda*t*(2 - theta)) + 1 + 2*(exp(lambda*t*(2 - theta)"
            ") - 1)/(2 - theta))/(1 + 2*(exp(lambda*t*(2 - theta)) - 1)/(2 - theta)" ")", ("t",), ("0", "inf"), True,
            log_hazard, log_hazard_derivatives, smooth=True),
        "quantile(probability)": Target("quantile",
            "root(Lambda(life, -2*lambda*life - log(1 - probability) + log(1 + 2*(e"
            "xp(lambda*life*(2 - theta)) - 1)/(2 - theta))))", ("probability",), ("0", "inf"), True, log_quantile,
            log_quantile_derivatives, smooth=True),
        "reliability(x, y)": Target("reliability",
            "Piecewise(((1 + (exp(lambda*(2 - theta)*(x - y)) - 1)/(2 - theta))*exp"
            "(-2*lambda*x), x - y > 0), ((1 + (exp(lambda*(2 - theta)*(-x + y)) - 1"
            ")/(2 - theta))*exp(-2*lambda*y), True))", ("x", "y"), ("0", "1"), True, log_joint_reliability,
            log_joint_reliability_derivatives, smooth=True),
        "mtbf": Target("mtbf", "(theta + 2)/(2*lambda*theta)", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives,
            smooth=True),
        "inverse_mtbf": Target("inverse_mtbf", "2*lambda*theta/(theta + 2)", (), ("0", "inf"), True, log_inverse_mtbf,
            log_inverse_mtbf_derivatives, smooth=True),
    },
    posteriors=(
        Posterior(
            prior="jeffreys",
            families={},
            kinds=("both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first",
                "y_failed_y_first", "none_failed_tied"),
            evidence=Formula(jeffreys_evidence, normalised=False),
            expectations={
                ("lambda", "mean"): Formula(jeffreys_lambda_mean, logarithm=False),
                ("lambda", "power"): Formula(jeffreys_lambda_power),
                ("lambda", "exponential"): Formula(jeffreys_lambda_exponential),
                ("theta", "mean"): Formula(jeffreys_theta_mean, logarithm=False),
                ("theta", "power"): Formula(jeffreys_theta_power),
                ("theta", "exponential"): Formula(jeffreys_theta_exponential, over="theta"),
                ("mtbf", "mean"): Formula(jeffreys_mtbf_mean, logarithm=False),
                ("mtbf", "square"): Formula(jeffreys_mtbf_square, logarithm=False),
                ("mtbf", "power"): Formula(jeffreys_mtbf_power, over="theta"),
                ("mtbf", "exponential"): Formula(jeffreys_mtbf_exponential, sharp=False),
                ("inverse_mtbf", "mean"): Formula(jeffreys_inverse_mtbf_mean, over="theta"),
                ("inverse_mtbf", "power"): Formula(jeffreys_inverse_mtbf_power, over="theta"),
                ("inverse_mtbf", "exponential"): Formula(jeffreys_inverse_mtbf_exponential, over="theta"),
            },
        ),
        Posterior(
            prior="conjugate",
            families={},
            kinds=("both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first",
                "y_failed_y_first", "none_failed_tied"),
            evidence=Formula(conjugate_evidence, normalised=False),
            expectations={
                ("lambda", "mean"): Formula(conjugate_lambda_mean, logarithm=False),
                ("lambda", "power"): Formula(conjugate_lambda_power),
                ("lambda", "exponential"): Formula(conjugate_lambda_exponential),
                ("theta", "mean"): Formula(conjugate_theta_mean, logarithm=False),
                ("theta", "power"): Formula(conjugate_theta_power),
                ("theta", "exponential"): Formula(conjugate_theta_exponential, over="theta"),
                ("mtbf", "mean"): Formula(conjugate_mtbf_mean, logarithm=False),
                ("mtbf", "square"): Formula(conjugate_mtbf_square, logarithm=False),
                ("mtbf", "power"): Formula(conjugate_mtbf_power, over="theta"),
                ("mtbf", "exponential"): Formula(conjugate_mtbf_exponential, sharp=False),
                ("inverse_mtbf", "mean"): Formula(conjugate_inverse_mtbf_mean, over="theta"),
                ("inverse_mtbf", "power"): Formula(conjugate_inverse_mtbf_power, over="theta"),
                ("inverse_mtbf", "exponential"): Formula(conjugate_inverse_mtbf_exponential, over="theta"),
            },
        ),
        Posterior(
            prior=None,
            families={"lambda": ("gamma", ("lambda_shape", "lambda_rate")), "theta": ("power", ("theta_shape",))},
            kinds=("both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first",
                "y_failed_y_first", "none_failed_tied"),
            evidence=Formula(families_evidence, normalised=False),
            expectations={
                ("lambda", "mean"): Formula(families_lambda_mean, logarithm=False),
                ("lambda", "power"): Formula(families_lambda_power),
                ("lambda", "exponential"): Formula(families_lambda_exponential),
                ("theta", "mean"): Formula(families_theta_mean, logarithm=False),
                ("theta", "power"): Formula(families_theta_power),
                ("mtbf", "mean"): Formula(families_mtbf_mean, logarithm=False),
                ("mtbf", "square"): Formula(families_mtbf_square, logarithm=False),
                ("mtbf", "exponential"): Formula(families_mtbf_exponential, sharp=False),
            },
        ),
        Posterior(
            prior=None,
            families={"lambda": ("gamma", ("lambda_shape", "lambda_rate"))},
            kinds=("both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first",
                "y_failed_y_first", "none_failed_tied"),
            evidence=Formula(family_on_lambda_evidence, normalised=False, over="theta"),
            expectations={
                ("lambda", "power"): Formula(family_on_lambda_lambda_power, normalised=False, over="theta"),
                ("lambda", "exponential"): Formula(family_on_lambda_lambda_exponential, normalised=False, over="theta"),
                ("theta", "power"): Formula(family_on_lambda_theta_power, normalised=False, over="theta"),
                ("theta", "exponential"): Formula(family_on_lambda_theta_exponential, normalised=False, over="theta"),
                ("mtbf", "power"): Formula(family_on_lambda_mtbf_power, normalised=False, over="theta"),
                ("mtbf", "exponential"): Formula(family_on_lambda_mtbf_exponential, normalised=False, over="theta",
                    sharp=False),
                ("inverse_mtbf", "power"): Formula(family_on_lambda_inverse_mtbf_power, normalised=False, over="theta"),
                ("inverse_mtbf", "exponential"):
                Formula(family_on_lambda_inverse_mtbf_exponential, normalised=False, over="theta"),
            },
        ),
        Posterior(
            prior=None,
            families={"theta": ("gamma", ("theta_shape", "theta_rate"))},
            kinds=("both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first",
                "y_failed_y_first", "none_failed_tied"),
            evidence=Formula(family_on_theta_evidence, normalised=False, over="lambda"),
            expectations={
                ("lambda", "power"): Formula(family_on_theta_lambda_power, normalised=False, over="lambda"),
                ("lambda", "exponential"): Formula(family_on_theta_lambda_exponential, normalised=False, over="lambda"),
                ("theta", "power"): Formula(family_on_theta_theta_power, normalised=False, over="lambda"),
                ("theta", "exponential"): Formula(family_on_theta_theta_exponential, normalised=False, over="lambda"),
                ("mtbf", "mean"): Formula(family_on_theta_mtbf_mean, normalised=False, over="lambda"),
                ("mtbf", "square"): Formula(family_on_theta_mtbf_square, normalised=False, over="lambda"),
                ("mtbf", "exponential"): Formula(family_on_theta_mtbf_exponential, normalised=False, over="lambda",
                    sharp=False),
            },
        ),
    ),
    sampler={
        "first_failure": log_first_failure,
        "x_first": log_x_first,
        "y_first": log_y_first,
        "wait_after_x": log_wait_after_x,
        "wait_after_y": log_wait_after_y,
    },
)
