# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""freund: Two components with rates alpha and beta, which change to the primed ones when the other fails (Freund 1961).

    joint_density = (alpha*beta_prime*exp(x*(-alpha - beta) - beta_prime*(y - x)) if x < y
        else alpha_prime*beta*exp(y*(-alpha - beta) - alpha_prime*(x - y)))

A kind of row is named for the members that failed, and for the smaller time: in x_failed_x_first, the first member
failed at x and the second was still running at y >= x.
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._numerics import time_at
from symlife.generated._records import Array, Estimator, Formula, Model, Posterior, Prior, Result, Sample, Target
from symlife.generated._special import exprel, log_rising


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def exposure_alpha(sample: Sample) -> Array:
    """The statistic that multiplies -alpha - beta in the log likelihood.

    In a complete sample of size n it is the sum of min(x, y).
    """
    return (
        sample.both_failed_x_first.sum(lambda x, y: x) + sample.both_failed_y_first.sum(lambda x, y: y)
        + sample.x_failed_x_first.sum(lambda x, y: x) + sample.x_failed_y_first.sum(lambda x, y: x)
        + sample.y_failed_x_first.sum(lambda x, y: y) + sample.y_failed_y_first.sum(lambda x, y: y)
        + sample.none_failed_x_first.sum(lambda x, y: y) + sample.none_failed_y_first.sum(lambda x, y: x)
        + sample.none_failed_tied.sum(lambda x, y: x)
    )


def exposure_alpha_prime(sample: Sample) -> Array:
    """The statistic that multiplies -alpha_prime in the log likelihood.

    In a complete sample of size n it is the sum of x - y over the pairs with x > y.
    """
    return sample.both_failed_y_first.sum(lambda x, y: x - y) + sample.y_failed_y_first.sum(lambda x, y: x - y)


def exposure_beta_prime(sample: Sample) -> Array:
    """The statistic that multiplies -beta_prime in the log likelihood.

    In a complete sample of size n it is the sum of y - x over the pairs with x < y.
    """
    return sample.both_failed_x_first.sum(lambda x, y: y - x) + sample.x_failed_x_first.sum(lambda x, y: y - x)


def n_alpha(sample: Sample) -> Array:
    """The statistic that multiplies log(alpha) in the log likelihood.

    In a complete sample of size n it is the number of pairs with x < y.
    """
    return sample.both_failed_x_first.count + sample.x_failed_x_first.count


def n_alpha_prime(sample: Sample) -> Array:
    """The statistic that multiplies log(alpha_prime) in the log likelihood.

    In a complete sample of size n it is the number of pairs with x > y.
    """
    return sample.both_failed_y_first.count


def n_beta(sample: Sample) -> Array:
    """The statistic that multiplies log(beta) in the log likelihood.

    In a complete sample of size n it is the number of pairs with x > y.
    """
    return sample.both_failed_y_first.count + sample.y_failed_y_first.count


def n_beta_prime(sample: Sample) -> Array:
    """The statistic that multiplies log(beta_prime) in the log likelihood.

    In a complete sample of size n it is the number of pairs with x < y.
    """
    return sample.both_failed_x_first.count


def log_likelihood(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, exposure_alpha: Array,
    exposure_alpha_prime: Array, exposure_beta_prime: Array, n_alpha: Array, n_alpha_prime: Array, n_beta: Array,
    n_beta_prime: Array, sample: Sample,
) -> Array:
    """The log likelihood of any sample. With no censoring it is

        exposure_alpha*(-alpha - beta) - alpha_prime*exposure_alpha_prime - beta_prime*exposure_beta_prime
            + n_alpha*log(alpha) + n_alpha_prime*log(alpha_prime) + n_beta*log(beta) + n_beta_prime*log(beta_prime)
    """
    from_statistics = (
        exposure_alpha * (-alpha - beta) - alpha_prime * exposure_alpha_prime - beta_prime * exposure_beta_prime
        + n_alpha * np.log(alpha) + n_alpha_prime * np.log(alpha_prime) + n_beta * np.log(beta)
        + n_beta_prime * np.log(beta_prime)
    )
    x_failed_y_first_rows = sample.x_failed_y_first.sum_log(
        lambda x, y: alpha + alpha_prime * beta * (x - y) * exprel(-(x - y) * (alpha_prime - alpha - beta))
    )
    y_failed_x_first_rows = sample.y_failed_x_first.sum_log(
        lambda x, y: alpha * beta_prime * (y - x) * exprel(-(y - x) * (beta_prime - alpha - beta)) + beta
    )
    none_failed_x_first_rows = sample.none_failed_x_first.sum(
        lambda x, y: np.log1p(alpha * (y - x) * exprel(-(y - x) * (beta_prime - alpha - beta)))
    )
    none_failed_y_first_rows = sample.none_failed_y_first.sum(
        lambda x, y: np.log1p(beta * (x - y) * exprel(-(x - y) * (alpha_prime - alpha - beta)))
    )
    return (
        from_statistics + x_failed_y_first_rows + y_failed_x_first_rows + none_failed_x_first_rows
        + none_failed_y_first_rows
    )


def derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, exposure_alpha: Array,
    exposure_alpha_prime: Array, exposure_beta_prime: Array, n_alpha: Array, n_alpha_prime: Array, n_beta: Array,
    n_beta_prime: Array, sample: Sample,
) -> dict[str, Array]:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """

    def x_failed_y_first_row(x: Array, y: Array) -> dict[str, Array]:
        d_exponent_alpha = x - y
        exponent = -d_exponent_alpha * (alpha_prime - alpha - beta)
        relative_growth = exprel(exponent)
        factor = alpha + alpha_prime * beta * d_exponent_alpha * relative_growth
        relative_growth_d1 = exprel(exponent, 1)
        d_log_factor_alpha = (alpha_prime * beta * d_exponent_alpha**2 * relative_growth_d1 + 1) / factor
        d_exponent_beta = x - y
        d_factor_beta = alpha_prime * d_exponent_alpha * (beta * d_exponent_beta * relative_growth_d1 + relative_growth)
        d_log_factor_beta = d_factor_beta / factor
        d_exponent_alpha_prime = y - x
        d_factor_alpha_prime = (
            beta * d_exponent_alpha * (alpha_prime * d_exponent_alpha_prime * relative_growth_d1 + relative_growth)
        )
        d_log_factor_alpha_prime = d_factor_alpha_prime / factor
        relative_growth_d2 = exprel(exponent, 2)
        d2_log_factor_alpha_alpha = (
            alpha_prime * beta * d_exponent_alpha**2 * d_exponent_alpha * relative_growth_d2 / factor
            - d_log_factor_alpha**2
        )
        d2_factor_alpha_beta = (
            alpha_prime * d_exponent_alpha**2 * (beta * d_exponent_beta * relative_growth_d2 + relative_growth_d1)
        )
        d2_factor_alpha_alpha_prime = (
            beta * d_exponent_alpha**2
            * (alpha_prime * d_exponent_alpha_prime * relative_growth_d2 + relative_growth_d1)
        )
        d2_factor_beta_beta = (
            alpha_prime * d_exponent_alpha * d_exponent_beta
            * (beta * d_exponent_beta * relative_growth_d2 + 2 * relative_growth_d1)
        )
        d2_factor_beta_alpha_prime = (
            d_exponent_alpha
            * (
                alpha_prime * d_exponent_alpha_prime
                * (beta * d_exponent_beta * relative_growth_d2 + relative_growth_d1)
                + beta * d_exponent_beta * relative_growth_d1 + relative_growth
            )
        )
        d2_factor_alpha_prime_alpha_prime = (
            beta * d_exponent_alpha * d_exponent_alpha_prime
            * (alpha_prime * d_exponent_alpha_prime * relative_growth_d2 + 2 * relative_growth_d1)
        )
        return {
            "alpha": d_log_factor_alpha,
            "beta": d_log_factor_beta,
            "alpha_prime": d_log_factor_alpha_prime,
            "alpha alpha": d2_log_factor_alpha_alpha,
            "alpha beta": d2_factor_alpha_beta / factor - d_log_factor_alpha * d_log_factor_beta,
            "alpha alpha_prime": d2_factor_alpha_alpha_prime / factor - d_log_factor_alpha * d_log_factor_alpha_prime,
            "beta beta": d2_factor_beta_beta / factor - d_log_factor_beta**2,
            "beta alpha_prime": d2_factor_beta_alpha_prime / factor - d_log_factor_alpha_prime * d_log_factor_beta,
            "alpha_prime alpha_prime": d2_factor_alpha_prime_alpha_prime / factor - d_log_factor_alpha_prime**2,
        }

    def y_failed_x_first_row(x: Array, y: Array) -> dict[str, Array]:
        d_exponent_alpha = y - x
        exponent = -d_exponent_alpha * (beta_prime - alpha - beta)
        relative_growth = exprel(exponent)
        factor = alpha * beta_prime * d_exponent_alpha * relative_growth + beta
        relative_growth_d1 = exprel(exponent, 1)
        d_factor_alpha = (
            beta_prime * d_exponent_alpha * (alpha * d_exponent_alpha * relative_growth_d1 + relative_growth)
        )
        d_log_factor_alpha = d_factor_alpha / factor
        d_exponent_beta = y - x
        d_log_factor_beta = (alpha * beta_prime * d_exponent_alpha * d_exponent_beta * relative_growth_d1 + 1) / factor
        d_exponent_beta_prime = x - y
        d_factor_beta_prime = (
            alpha * d_exponent_alpha * (beta_prime * d_exponent_beta_prime * relative_growth_d1 + relative_growth)
        )
        d_log_factor_beta_prime = d_factor_beta_prime / factor
        relative_growth_d2 = exprel(exponent, 2)
        d2_factor_alpha_alpha = (
            beta_prime * d_exponent_alpha**2 * (alpha * d_exponent_alpha * relative_growth_d2 + 2 * relative_growth_d1)
        )
        d2_factor_alpha_beta = (
            beta_prime * d_exponent_alpha * d_exponent_beta
            * (alpha * d_exponent_alpha * relative_growth_d2 + relative_growth_d1)
        )
        d2_factor_alpha_beta_prime = (
            d_exponent_alpha
            * (
                alpha * d_exponent_alpha
                * (beta_prime * d_exponent_beta_prime * relative_growth_d2 + relative_growth_d1)
                + beta_prime * d_exponent_beta_prime * relative_growth_d1 + relative_growth
            )
        )
        d2_log_factor_beta_beta = (
            alpha * beta_prime * d_exponent_alpha * d_exponent_beta**2 * relative_growth_d2 / factor
            - d_log_factor_beta**2
        )
        d2_factor_beta_beta_prime = (
            alpha * d_exponent_alpha * d_exponent_beta
            * (beta_prime * d_exponent_beta_prime * relative_growth_d2 + relative_growth_d1)
        )
        d2_factor_beta_prime_beta_prime = (
            alpha * d_exponent_alpha * d_exponent_beta_prime
            * (beta_prime * d_exponent_beta_prime * relative_growth_d2 + 2 * relative_growth_d1)
        )
        return {
            "alpha": d_log_factor_alpha,
            "beta": d_log_factor_beta,
            "beta_prime": d_log_factor_beta_prime,
            "alpha alpha": d2_factor_alpha_alpha / factor - d_log_factor_alpha**2,
            "alpha beta": d2_factor_alpha_beta / factor - d_log_factor_alpha * d_log_factor_beta,
            "alpha beta_prime": d2_factor_alpha_beta_prime / factor - d_log_factor_alpha * d_log_factor_beta_prime,
            "beta beta": d2_log_factor_beta_beta,
            "beta beta_prime": d2_factor_beta_beta_prime / factor - d_log_factor_beta * d_log_factor_beta_prime,
            "beta_prime beta_prime": d2_factor_beta_prime_beta_prime / factor - d_log_factor_beta_prime**2,
        }

    def none_failed_x_first_row(x: Array, y: Array) -> dict[str, Array]:
        d_exponent_alpha = y - x
        exponent = -d_exponent_alpha * (beta_prime - alpha - beta)
        relative_growth = exprel(exponent)
        factor = alpha * d_exponent_alpha * relative_growth + 1
        relative_growth_d1 = exprel(exponent, 1)
        d_log_factor_alpha = (
            d_exponent_alpha * (alpha * d_exponent_alpha * relative_growth_d1 + relative_growth) / factor
        )
        d_exponent_beta = y - x
        d_log_factor_beta = alpha * d_exponent_alpha * d_exponent_beta * relative_growth_d1 / factor
        d_exponent_beta_prime = x - y
        d_log_factor_beta_prime = alpha * d_exponent_alpha * d_exponent_beta_prime * relative_growth_d1 / factor
        relative_growth_d2 = exprel(exponent, 2)
        d2_factor_alpha_alpha = (
            d_exponent_alpha**2 * (alpha * d_exponent_alpha * relative_growth_d2 + 2 * relative_growth_d1)
        )
        d2_factor_alpha_beta = (
            d_exponent_alpha * d_exponent_beta * (alpha * d_exponent_alpha * relative_growth_d2 + relative_growth_d1)
        )
        d2_factor_alpha_beta_prime = (
            d_exponent_alpha * d_exponent_beta_prime
            * (alpha * d_exponent_alpha * relative_growth_d2 + relative_growth_d1)
        )
        return {
            "alpha": d_log_factor_alpha,
            "beta": d_log_factor_beta,
            "beta_prime": d_log_factor_beta_prime,
            "alpha alpha": d2_factor_alpha_alpha / factor - d_log_factor_alpha**2,
            "alpha beta": d2_factor_alpha_beta / factor - d_log_factor_alpha * d_log_factor_beta,
            "alpha beta_prime": d2_factor_alpha_beta_prime / factor - d_log_factor_alpha * d_log_factor_beta_prime,
            "beta beta": (
                alpha * d_exponent_alpha * d_exponent_beta**2 * relative_growth_d2 / factor - d_log_factor_beta**2
            ),
            "beta beta_prime": (
                alpha * d_exponent_alpha * d_exponent_beta * d_exponent_beta_prime * relative_growth_d2 / factor
                - d_log_factor_beta * d_log_factor_beta_prime
            ),
            "beta_prime beta_prime": (
                alpha * d_exponent_alpha * d_exponent_beta_prime**2 * relative_growth_d2 / factor
                - d_log_factor_beta_prime**2
            ),
        }

    def none_failed_y_first_row(x: Array, y: Array) -> dict[str, Array]:
        d_exponent_alpha = x - y
        exponent = -d_exponent_alpha * (alpha_prime - alpha - beta)
        relative_growth = exprel(exponent)
        factor = beta * d_exponent_alpha * relative_growth + 1
        relative_growth_d1 = exprel(exponent, 1)
        d_log_factor_alpha = beta * d_exponent_alpha**2 * relative_growth_d1 / factor
        d_exponent_beta = x - y
        d_log_factor_beta = d_exponent_alpha * (beta * d_exponent_beta * relative_growth_d1 + relative_growth) / factor
        d_exponent_alpha_prime = y - x
        d_log_factor_alpha_prime = beta * d_exponent_alpha * d_exponent_alpha_prime * relative_growth_d1 / factor
        relative_growth_d2 = exprel(exponent, 2)
        d2_factor_alpha_beta = d_exponent_alpha**2 * (beta * d_exponent_beta * relative_growth_d2 + relative_growth_d1)
        d2_factor_beta_beta = (
            d_exponent_alpha * d_exponent_beta * (beta * d_exponent_beta * relative_growth_d2 + 2 * relative_growth_d1)
        )
        d2_factor_beta_alpha_prime = (
            d_exponent_alpha * d_exponent_alpha_prime
            * (beta * d_exponent_beta * relative_growth_d2 + relative_growth_d1)
        )
        return {
            "alpha": d_log_factor_alpha,
            "beta": d_log_factor_beta,
            "alpha_prime": d_log_factor_alpha_prime,
            "alpha alpha": (
                beta * d_exponent_alpha**2 * d_exponent_alpha * relative_growth_d2 / factor - d_log_factor_alpha**2
            ),
            "alpha beta": d2_factor_alpha_beta / factor - d_log_factor_alpha * d_log_factor_beta,
            "alpha alpha_prime": (
                beta * d_exponent_alpha**2 * d_exponent_alpha_prime * relative_growth_d2 / factor
                - d_log_factor_alpha * d_log_factor_alpha_prime
            ),
            "beta beta": d2_factor_beta_beta / factor - d_log_factor_beta**2,
            "beta alpha_prime": d2_factor_beta_alpha_prime / factor - d_log_factor_alpha_prime * d_log_factor_beta,
            "alpha_prime alpha_prime": (
                beta * d_exponent_alpha * d_exponent_alpha_prime**2 * relative_growth_d2 / factor
                - d_log_factor_alpha_prime**2
            ),
        }

    from_statistics: dict[str, Array] = {
        "alpha": n_alpha / alpha - exposure_alpha,
        "beta": n_beta / beta - exposure_alpha,
        "alpha_prime": n_alpha_prime / alpha_prime - exposure_alpha_prime,
        "beta_prime": n_beta_prime / beta_prime - exposure_beta_prime,
        "alpha alpha": -n_alpha / alpha**2,
        "beta beta": -n_beta / beta**2,
        "alpha_prime alpha_prime": -n_alpha_prime / alpha_prime**2,
        "beta_prime beta_prime": -n_beta_prime / beta_prime**2,
    }
    return sample.add(
        from_statistics, x_failed_y_first=x_failed_y_first_row, y_failed_x_first=y_failed_x_first_row,
        none_failed_x_first=none_failed_x_first_row, none_failed_y_first=none_failed_y_first_row,
    )


def third_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, n_alpha: Array, n_alpha_prime: Array,
    n_beta: Array, n_beta_prime: Array, sample: Sample,
) -> dict[str, Array]:
    """Lindley's L_ijk, the third derivatives of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """

    def x_failed_y_first_row(x: Array, y: Array) -> dict[str, Array]:
        d_exponent_alpha = x - y
        exponent = -d_exponent_alpha * (alpha_prime - alpha - beta)
        relative_growth = exprel(exponent)
        factor = alpha + alpha_prime * beta * d_exponent_alpha * relative_growth
        relative_growth_d1 = exprel(exponent, 1)
        d_log_factor_alpha = (alpha_prime * beta * d_exponent_alpha**2 * relative_growth_d1 + 1) / factor
        d_exponent_beta = x - y
        d_factor_beta = alpha_prime * d_exponent_alpha * (beta * d_exponent_beta * relative_growth_d1 + relative_growth)
        d_log_factor_beta = d_factor_beta / factor
        d_exponent_alpha_prime = y - x
        d_factor_alpha_prime = (
            beta * d_exponent_alpha * (alpha_prime * d_exponent_alpha_prime * relative_growth_d1 + relative_growth)
        )
        d_log_factor_alpha_prime = d_factor_alpha_prime / factor
        relative_growth_d2 = exprel(exponent, 2)
        d2_factor_alpha_alpha = alpha_prime * beta * d_exponent_alpha**2 * d_exponent_alpha * relative_growth_d2
        d2_factor_alpha_beta = (
            alpha_prime * d_exponent_alpha**2 * (beta * d_exponent_beta * relative_growth_d2 + relative_growth_d1)
        )
        d2_log_factor_alpha_beta = d2_factor_alpha_beta / factor - d_log_factor_alpha * d_log_factor_beta
        d2_factor_alpha_alpha_prime = (
            beta * d_exponent_alpha**2
            * (alpha_prime * d_exponent_alpha_prime * relative_growth_d2 + relative_growth_d1)
        )
        d2_log_factor_alpha_alpha_prime = (
            d2_factor_alpha_alpha_prime / factor - d_log_factor_alpha * d_log_factor_alpha_prime
        )
        d2_factor_beta_beta = (
            alpha_prime * d_exponent_alpha * d_exponent_beta
            * (beta * d_exponent_beta * relative_growth_d2 + 2 * relative_growth_d1)
        )
        d2_log_factor_beta_beta = d2_factor_beta_beta / factor - d_log_factor_beta**2
        d2_factor_beta_alpha_prime = (
            d_exponent_alpha
            * (
                alpha_prime * d_exponent_alpha_prime
                * (beta * d_exponent_beta * relative_growth_d2 + relative_growth_d1)
                + beta * d_exponent_beta * relative_growth_d1 + relative_growth
            )
        )
        d2_log_factor_beta_alpha_prime = (
            d2_factor_beta_alpha_prime / factor - d_log_factor_alpha_prime * d_log_factor_beta
        )
        d2_factor_alpha_prime_alpha_prime = (
            beta * d_exponent_alpha * d_exponent_alpha_prime
            * (alpha_prime * d_exponent_alpha_prime * relative_growth_d2 + 2 * relative_growth_d1)
        )
        d2_log_factor_alpha_prime_alpha_prime = d2_factor_alpha_prime_alpha_prime / factor - d_log_factor_alpha_prime**2
        relative_growth_d3 = exprel(exponent, 3)
        d3_log_factor_alpha_alpha_alpha = (
            alpha_prime * beta * d_exponent_alpha**2 * d_exponent_alpha**2 * relative_growth_d3 / factor
            + d_log_factor_alpha * (2 * d_log_factor_alpha**2 - 3 * d2_factor_alpha_alpha / factor)
        )
        d3_factor_alpha_alpha_beta = (
            alpha_prime * d_exponent_alpha**2 * d_exponent_alpha
            * (beta * d_exponent_beta * relative_growth_d3 + relative_growth_d2)
        )
        d3_factor_alpha_alpha_alpha_prime = (
            beta * d_exponent_alpha**2 * d_exponent_alpha
            * (alpha_prime * d_exponent_alpha_prime * relative_growth_d3 + relative_growth_d2)
        )
        d3_factor_alpha_beta_beta = (
            alpha_prime * d_exponent_alpha**2 * d_exponent_beta
            * (beta * d_exponent_beta * relative_growth_d3 + 2 * relative_growth_d2)
        )
        d3_factor_alpha_beta_alpha_prime = (
            d_exponent_alpha**2
            * (
                alpha_prime * d_exponent_alpha_prime
                * (beta * d_exponent_beta * relative_growth_d3 + relative_growth_d2)
                + beta * d_exponent_beta * relative_growth_d2 + relative_growth_d1
            )
        )
        d3_factor_alpha_alpha_prime_alpha_prime = (
            beta * d_exponent_alpha**2 * d_exponent_alpha_prime
            * (alpha_prime * d_exponent_alpha_prime * relative_growth_d3 + 2 * relative_growth_d2)
        )
        d3_factor_beta_beta_beta = (
            alpha_prime * d_exponent_alpha * d_exponent_beta**2
            * (beta * d_exponent_beta * relative_growth_d3 + 3 * relative_growth_d2)
        )
        d3_factor_beta_beta_alpha_prime = (
            d_exponent_alpha * d_exponent_beta
            * (
                2 * alpha_prime * d_exponent_alpha_prime * relative_growth_d2
                + beta * d_exponent_beta
                * (alpha_prime * d_exponent_alpha_prime * relative_growth_d3 + relative_growth_d2)
                + 2 * relative_growth_d1
            )
        )
        d3_factor_beta_alpha_prime_alpha_prime = (
            d_exponent_alpha * d_exponent_alpha_prime
            * (
                alpha_prime * d_exponent_alpha_prime
                * (beta * d_exponent_beta * relative_growth_d3 + relative_growth_d2)
                + 2 * beta * d_exponent_beta * relative_growth_d2 + 2 * relative_growth_d1
            )
        )
        d3_factor_alpha_prime_alpha_prime_alpha_prime = (
            beta * d_exponent_alpha * d_exponent_alpha_prime**2
            * (alpha_prime * d_exponent_alpha_prime * relative_growth_d3 + 3 * relative_growth_d2)
        )
        return {
            "alpha alpha alpha": d3_log_factor_alpha_alpha_alpha,
            "alpha alpha beta": (
                (d3_factor_alpha_alpha_beta - d2_factor_alpha_alpha * d_log_factor_beta) / factor
                - 2 * d2_log_factor_alpha_beta * d_log_factor_alpha
            ),
            "alpha alpha alpha_prime": (
                (d3_factor_alpha_alpha_alpha_prime - d2_factor_alpha_alpha * d_log_factor_alpha_prime) / factor
                - 2 * d2_log_factor_alpha_alpha_prime * d_log_factor_alpha
            ),
            "alpha beta beta": (
                (d3_factor_alpha_beta_beta - d2_factor_alpha_beta * d_log_factor_beta) / factor
                - d2_log_factor_alpha_beta * d_log_factor_beta - d2_log_factor_beta_beta * d_log_factor_alpha
            ),
            "alpha beta alpha_prime": (
                (d3_factor_alpha_beta_alpha_prime - d2_factor_alpha_beta * d_log_factor_alpha_prime) / factor
                - d2_log_factor_alpha_alpha_prime * d_log_factor_beta
                - d2_log_factor_beta_alpha_prime * d_log_factor_alpha
            ),
            "alpha alpha_prime alpha_prime": (
                (d3_factor_alpha_alpha_prime_alpha_prime - d2_factor_alpha_alpha_prime * d_log_factor_alpha_prime)
                / factor
                - d2_log_factor_alpha_alpha_prime * d_log_factor_alpha_prime
                - d2_log_factor_alpha_prime_alpha_prime * d_log_factor_alpha
            ),
            "beta beta beta": (
                (d3_factor_beta_beta_beta - d2_factor_beta_beta * d_log_factor_beta) / factor
                - 2 * d2_log_factor_beta_beta * d_log_factor_beta
            ),
            "beta beta alpha_prime": (
                (d3_factor_beta_beta_alpha_prime - d2_factor_beta_beta * d_log_factor_alpha_prime) / factor
                - 2 * d2_log_factor_beta_alpha_prime * d_log_factor_beta
            ),
            "beta alpha_prime alpha_prime": (
                (d3_factor_beta_alpha_prime_alpha_prime - d2_factor_beta_alpha_prime * d_log_factor_alpha_prime)
                / factor
                - d2_log_factor_alpha_prime_alpha_prime * d_log_factor_beta
                - d2_log_factor_beta_alpha_prime * d_log_factor_alpha_prime
            ),
            "alpha_prime alpha_prime alpha_prime": (
                (
                    d3_factor_alpha_prime_alpha_prime_alpha_prime
                    - d2_factor_alpha_prime_alpha_prime * d_log_factor_alpha_prime
                )
                / factor
                - 2 * d2_log_factor_alpha_prime_alpha_prime * d_log_factor_alpha_prime
            ),
        }

    def y_failed_x_first_row(x: Array, y: Array) -> dict[str, Array]:
        d_exponent_alpha = y - x
        exponent = -d_exponent_alpha * (beta_prime - alpha - beta)
        relative_growth = exprel(exponent)
        factor = alpha * beta_prime * d_exponent_alpha * relative_growth + beta
        relative_growth_d1 = exprel(exponent, 1)
        d_factor_alpha = (
            beta_prime * d_exponent_alpha * (alpha * d_exponent_alpha * relative_growth_d1 + relative_growth)
        )
        d_log_factor_alpha = d_factor_alpha / factor
        d_exponent_beta = y - x
        d_log_factor_beta = (alpha * beta_prime * d_exponent_alpha * d_exponent_beta * relative_growth_d1 + 1) / factor
        d_exponent_beta_prime = x - y
        d_factor_beta_prime = (
            alpha * d_exponent_alpha * (beta_prime * d_exponent_beta_prime * relative_growth_d1 + relative_growth)
        )
        d_log_factor_beta_prime = d_factor_beta_prime / factor
        relative_growth_d2 = exprel(exponent, 2)
        d2_factor_alpha_alpha = (
            beta_prime * d_exponent_alpha**2 * (alpha * d_exponent_alpha * relative_growth_d2 + 2 * relative_growth_d1)
        )
        d2_factor_alpha_beta = (
            beta_prime * d_exponent_alpha * d_exponent_beta
            * (alpha * d_exponent_alpha * relative_growth_d2 + relative_growth_d1)
        )
        d2_log_factor_alpha_beta = d2_factor_alpha_beta / factor - d_log_factor_alpha * d_log_factor_beta
        d2_factor_alpha_beta_prime = (
            d_exponent_alpha
            * (
                alpha * d_exponent_alpha
                * (beta_prime * d_exponent_beta_prime * relative_growth_d2 + relative_growth_d1)
                + beta_prime * d_exponent_beta_prime * relative_growth_d1 + relative_growth
            )
        )
        d2_log_factor_alpha_beta_prime = (
            d2_factor_alpha_beta_prime / factor - d_log_factor_alpha * d_log_factor_beta_prime
        )
        d2_factor_beta_beta = alpha * beta_prime * d_exponent_alpha * d_exponent_beta**2 * relative_growth_d2
        d2_log_factor_beta_beta = d2_factor_beta_beta / factor - d_log_factor_beta**2
        d2_factor_beta_beta_prime = (
            alpha * d_exponent_alpha * d_exponent_beta
            * (beta_prime * d_exponent_beta_prime * relative_growth_d2 + relative_growth_d1)
        )
        d2_log_factor_beta_beta_prime = d2_factor_beta_beta_prime / factor - d_log_factor_beta * d_log_factor_beta_prime
        d2_factor_beta_prime_beta_prime = (
            alpha * d_exponent_alpha * d_exponent_beta_prime
            * (beta_prime * d_exponent_beta_prime * relative_growth_d2 + 2 * relative_growth_d1)
        )
        d2_log_factor_beta_prime_beta_prime = d2_factor_beta_prime_beta_prime / factor - d_log_factor_beta_prime**2
        relative_growth_d3 = exprel(exponent, 3)
        d3_factor_alpha_alpha_alpha = (
            beta_prime * d_exponent_alpha**2 * d_exponent_alpha
            * (alpha * d_exponent_alpha * relative_growth_d3 + 3 * relative_growth_d2)
        )
        d3_log_factor_alpha_alpha_alpha = (
            (d3_factor_alpha_alpha_alpha - d2_factor_alpha_alpha * d_log_factor_alpha) / factor
            - 2 * d_log_factor_alpha * (d2_factor_alpha_alpha / factor - d_log_factor_alpha**2)
        )
        d3_factor_alpha_alpha_beta = (
            beta_prime * d_exponent_alpha**2 * d_exponent_beta
            * (alpha * d_exponent_alpha * relative_growth_d3 + 2 * relative_growth_d2)
        )
        d3_factor_alpha_alpha_beta_prime = (
            d_exponent_alpha**2
            * (
                alpha * d_exponent_alpha
                * (beta_prime * d_exponent_beta_prime * relative_growth_d3 + relative_growth_d2)
                + 2 * beta_prime * d_exponent_beta_prime * relative_growth_d2 + 2 * relative_growth_d1
            )
        )
        d3_factor_alpha_beta_beta = (
            beta_prime * d_exponent_alpha * d_exponent_beta**2
            * (alpha * d_exponent_alpha * relative_growth_d3 + relative_growth_d2)
        )
        d3_factor_alpha_beta_beta_prime = (
            d_exponent_alpha * d_exponent_beta
            * (
                alpha * d_exponent_alpha
                * (beta_prime * d_exponent_beta_prime * relative_growth_d3 + relative_growth_d2)
                + beta_prime * d_exponent_beta_prime * relative_growth_d2 + relative_growth_d1
            )
        )
        d3_factor_alpha_beta_prime_beta_prime = (
            d_exponent_alpha * d_exponent_beta_prime
            * (
                2 * alpha * d_exponent_alpha * relative_growth_d2
                + beta_prime * d_exponent_beta_prime
                * (alpha * d_exponent_alpha * relative_growth_d3 + relative_growth_d2)
                + 2 * relative_growth_d1
            )
        )
        d3_log_factor_beta_beta_beta = (
            alpha * beta_prime * d_exponent_alpha * d_exponent_beta**2 * d_exponent_beta * relative_growth_d3 / factor
            - d_log_factor_beta * (d2_factor_beta_beta / factor + 2 * d2_log_factor_beta_beta)
        )
        d3_factor_beta_beta_beta_prime = (
            alpha * d_exponent_alpha * d_exponent_beta**2
            * (beta_prime * d_exponent_beta_prime * relative_growth_d3 + relative_growth_d2)
        )
        d3_factor_beta_beta_prime_beta_prime = (
            alpha * d_exponent_alpha * d_exponent_beta * d_exponent_beta_prime
            * (beta_prime * d_exponent_beta_prime * relative_growth_d3 + 2 * relative_growth_d2)
        )
        d3_factor_beta_prime_beta_prime_beta_prime = (
            alpha * d_exponent_alpha * d_exponent_beta_prime**2
            * (beta_prime * d_exponent_beta_prime * relative_growth_d3 + 3 * relative_growth_d2)
        )
        return {
            "alpha alpha alpha": d3_log_factor_alpha_alpha_alpha,
            "alpha alpha beta": (
                (d3_factor_alpha_alpha_beta - d2_factor_alpha_alpha * d_log_factor_beta) / factor
                - 2 * d2_log_factor_alpha_beta * d_log_factor_alpha
            ),
            "alpha alpha beta_prime": (
                (d3_factor_alpha_alpha_beta_prime - d2_factor_alpha_alpha * d_log_factor_beta_prime) / factor
                - 2 * d2_log_factor_alpha_beta_prime * d_log_factor_alpha
            ),
            "alpha beta beta": (
                (d3_factor_alpha_beta_beta - d2_factor_alpha_beta * d_log_factor_beta) / factor
                - d2_log_factor_alpha_beta * d_log_factor_beta - d2_log_factor_beta_beta * d_log_factor_alpha
            ),
            "alpha beta beta_prime": (
                (d3_factor_alpha_beta_beta_prime - d2_factor_alpha_beta * d_log_factor_beta_prime) / factor
                - d2_log_factor_alpha_beta_prime * d_log_factor_beta
                - d2_log_factor_beta_beta_prime * d_log_factor_alpha
            ),
            "alpha beta_prime beta_prime": (
                (d3_factor_alpha_beta_prime_beta_prime - d2_factor_alpha_beta_prime * d_log_factor_beta_prime) / factor
                - d2_log_factor_alpha_beta_prime * d_log_factor_beta_prime
                - d2_log_factor_beta_prime_beta_prime * d_log_factor_alpha
            ),
            "beta beta beta": d3_log_factor_beta_beta_beta,
            "beta beta beta_prime": (
                (d3_factor_beta_beta_beta_prime - d2_factor_beta_beta * d_log_factor_beta_prime) / factor
                - 2 * d2_log_factor_beta_beta_prime * d_log_factor_beta
            ),
            "beta beta_prime beta_prime": (
                (d3_factor_beta_beta_prime_beta_prime - d2_factor_beta_beta_prime * d_log_factor_beta_prime) / factor
                - d2_log_factor_beta_beta_prime * d_log_factor_beta_prime
                - d2_log_factor_beta_prime_beta_prime * d_log_factor_beta
            ),
            "beta_prime beta_prime beta_prime": (
                (d3_factor_beta_prime_beta_prime_beta_prime - d2_factor_beta_prime_beta_prime * d_log_factor_beta_prime)
                / factor
                - 2 * d2_log_factor_beta_prime_beta_prime * d_log_factor_beta_prime
            ),
        }

    def none_failed_x_first_row(x: Array, y: Array) -> dict[str, Array]:
        d_exponent_alpha = y - x
        exponent = -d_exponent_alpha * (beta_prime - alpha - beta)
        relative_growth = exprel(exponent)
        factor = alpha * d_exponent_alpha * relative_growth + 1
        relative_growth_d1 = exprel(exponent, 1)
        d_log_factor_alpha = (
            d_exponent_alpha * (alpha * d_exponent_alpha * relative_growth_d1 + relative_growth) / factor
        )
        d_exponent_beta = y - x
        d_log_factor_beta = alpha * d_exponent_alpha * d_exponent_beta * relative_growth_d1 / factor
        d_exponent_beta_prime = x - y
        d_log_factor_beta_prime = alpha * d_exponent_alpha * d_exponent_beta_prime * relative_growth_d1 / factor
        relative_growth_d2 = exprel(exponent, 2)
        d2_factor_alpha_alpha = (
            d_exponent_alpha**2 * (alpha * d_exponent_alpha * relative_growth_d2 + 2 * relative_growth_d1)
        )
        d2_factor_alpha_beta = (
            d_exponent_alpha * d_exponent_beta * (alpha * d_exponent_alpha * relative_growth_d2 + relative_growth_d1)
        )
        d2_log_factor_alpha_beta = d2_factor_alpha_beta / factor - d_log_factor_alpha * d_log_factor_beta
        d2_factor_alpha_beta_prime = (
            d_exponent_alpha * d_exponent_beta_prime
            * (alpha * d_exponent_alpha * relative_growth_d2 + relative_growth_d1)
        )
        d2_log_factor_alpha_beta_prime = (
            d2_factor_alpha_beta_prime / factor - d_log_factor_alpha * d_log_factor_beta_prime
        )
        d2_factor_beta_beta = alpha * d_exponent_alpha * d_exponent_beta**2 * relative_growth_d2
        d2_log_factor_beta_beta = d2_factor_beta_beta / factor - d_log_factor_beta**2
        d2_factor_beta_beta_prime = (
            alpha * d_exponent_alpha * d_exponent_beta * d_exponent_beta_prime * relative_growth_d2
        )
        d2_log_factor_beta_beta_prime = d2_factor_beta_beta_prime / factor - d_log_factor_beta * d_log_factor_beta_prime
        d2_factor_beta_prime_beta_prime = alpha * d_exponent_alpha * d_exponent_beta_prime**2 * relative_growth_d2
        d2_log_factor_beta_prime_beta_prime = d2_factor_beta_prime_beta_prime / factor - d_log_factor_beta_prime**2
        relative_growth_d3 = exprel(exponent, 3)
        d3_factor_alpha_alpha_alpha = (
            d_exponent_alpha**2 * d_exponent_alpha
            * (alpha * d_exponent_alpha * relative_growth_d3 + 3 * relative_growth_d2)
        )
        d3_log_factor_alpha_alpha_alpha = (
            (d3_factor_alpha_alpha_alpha - d2_factor_alpha_alpha * d_log_factor_alpha) / factor
            - 2 * d_log_factor_alpha * (d2_factor_alpha_alpha / factor - d_log_factor_alpha**2)
        )
        d3_factor_alpha_alpha_beta = (
            d_exponent_alpha**2 * d_exponent_beta
            * (alpha * d_exponent_alpha * relative_growth_d3 + 2 * relative_growth_d2)
        )
        d3_factor_alpha_alpha_beta_prime = (
            d_exponent_alpha**2 * d_exponent_beta_prime
            * (alpha * d_exponent_alpha * relative_growth_d3 + 2 * relative_growth_d2)
        )
        d3_factor_alpha_beta_beta = (
            d_exponent_alpha * d_exponent_beta**2 * (alpha * d_exponent_alpha * relative_growth_d3 + relative_growth_d2)
        )
        d3_factor_alpha_beta_beta_prime = (
            d_exponent_alpha * d_exponent_beta * d_exponent_beta_prime
            * (alpha * d_exponent_alpha * relative_growth_d3 + relative_growth_d2)
        )
        d3_factor_alpha_beta_prime_beta_prime = (
            d_exponent_alpha * d_exponent_beta_prime**2
            * (alpha * d_exponent_alpha * relative_growth_d3 + relative_growth_d2)
        )
        d3_log_factor_beta_beta_beta = (
            alpha * d_exponent_alpha * d_exponent_beta**2 * d_exponent_beta * relative_growth_d3 / factor
            - d_log_factor_beta * (d2_factor_beta_beta / factor + 2 * d2_log_factor_beta_beta)
        )
        d3_log_factor_beta_beta_beta_prime = (
            (
                alpha * d_exponent_alpha * d_exponent_beta**2 * d_exponent_beta_prime * relative_growth_d3
                - d2_factor_beta_beta * d_log_factor_beta_prime
            )
            / factor
            - 2 * d2_log_factor_beta_beta_prime * d_log_factor_beta
        )
        d3_log_factor_beta_beta_prime_beta_prime = (
            alpha * d_exponent_alpha * d_exponent_beta * d_exponent_beta_prime**2 * relative_growth_d3 / factor
            - d2_log_factor_beta_prime_beta_prime * d_log_factor_beta
            - d_log_factor_beta_prime * (d2_factor_beta_beta_prime / factor + d2_log_factor_beta_beta_prime)
        )
        d3_log_factor_beta_prime_beta_prime_beta_prime = (
            alpha * d_exponent_alpha * d_exponent_beta_prime**2 * d_exponent_beta_prime * relative_growth_d3 / factor
            - d_log_factor_beta_prime
            * (d2_factor_beta_prime_beta_prime / factor + 2 * d2_log_factor_beta_prime_beta_prime)
        )
        return {
            "alpha alpha alpha": d3_log_factor_alpha_alpha_alpha,
            "alpha alpha beta": (
                (d3_factor_alpha_alpha_beta - d2_factor_alpha_alpha * d_log_factor_beta) / factor
                - 2 * d2_log_factor_alpha_beta * d_log_factor_alpha
            ),
            "alpha alpha beta_prime": (
                (d3_factor_alpha_alpha_beta_prime - d2_factor_alpha_alpha * d_log_factor_beta_prime) / factor
                - 2 * d2_log_factor_alpha_beta_prime * d_log_factor_alpha
            ),
            "alpha beta beta": (
                (d3_factor_alpha_beta_beta - d2_factor_alpha_beta * d_log_factor_beta) / factor
                - d2_log_factor_alpha_beta * d_log_factor_beta - d2_log_factor_beta_beta * d_log_factor_alpha
            ),
            "alpha beta beta_prime": (
                (d3_factor_alpha_beta_beta_prime - d2_factor_alpha_beta * d_log_factor_beta_prime) / factor
                - d2_log_factor_alpha_beta_prime * d_log_factor_beta
                - d2_log_factor_beta_beta_prime * d_log_factor_alpha
            ),
            "alpha beta_prime beta_prime": (
                (d3_factor_alpha_beta_prime_beta_prime - d2_factor_alpha_beta_prime * d_log_factor_beta_prime) / factor
                - d2_log_factor_alpha_beta_prime * d_log_factor_beta_prime
                - d2_log_factor_beta_prime_beta_prime * d_log_factor_alpha
            ),
            "beta beta beta": d3_log_factor_beta_beta_beta,
            "beta beta beta_prime": d3_log_factor_beta_beta_beta_prime,
            "beta beta_prime beta_prime": d3_log_factor_beta_beta_prime_beta_prime,
            "beta_prime beta_prime beta_prime": d3_log_factor_beta_prime_beta_prime_beta_prime,
        }

    def none_failed_y_first_row(x: Array, y: Array) -> dict[str, Array]:
        d_exponent_alpha = x - y
        exponent = -d_exponent_alpha * (alpha_prime - alpha - beta)
        relative_growth = exprel(exponent)
        factor = beta * d_exponent_alpha * relative_growth + 1
        relative_growth_d1 = exprel(exponent, 1)
        d_log_factor_alpha = beta * d_exponent_alpha**2 * relative_growth_d1 / factor
        d_exponent_beta = x - y
        d_log_factor_beta = d_exponent_alpha * (beta * d_exponent_beta * relative_growth_d1 + relative_growth) / factor
        d_exponent_alpha_prime = y - x
        d_log_factor_alpha_prime = beta * d_exponent_alpha * d_exponent_alpha_prime * relative_growth_d1 / factor
        relative_growth_d2 = exprel(exponent, 2)
        d2_factor_alpha_alpha = beta * d_exponent_alpha**2 * d_exponent_alpha * relative_growth_d2
        d2_factor_alpha_beta = d_exponent_alpha**2 * (beta * d_exponent_beta * relative_growth_d2 + relative_growth_d1)
        d2_log_factor_alpha_beta = d2_factor_alpha_beta / factor - d_log_factor_alpha * d_log_factor_beta
        d2_factor_alpha_alpha_prime = beta * d_exponent_alpha**2 * d_exponent_alpha_prime * relative_growth_d2
        d2_log_factor_alpha_alpha_prime = (
            d2_factor_alpha_alpha_prime / factor - d_log_factor_alpha * d_log_factor_alpha_prime
        )
        d2_factor_beta_beta = (
            d_exponent_alpha * d_exponent_beta * (beta * d_exponent_beta * relative_growth_d2 + 2 * relative_growth_d1)
        )
        d2_log_factor_beta_beta = d2_factor_beta_beta / factor - d_log_factor_beta**2
        d2_factor_beta_alpha_prime = (
            d_exponent_alpha * d_exponent_alpha_prime
            * (beta * d_exponent_beta * relative_growth_d2 + relative_growth_d1)
        )
        d2_log_factor_beta_alpha_prime = (
            d2_factor_beta_alpha_prime / factor - d_log_factor_alpha_prime * d_log_factor_beta
        )
        d2_factor_alpha_prime_alpha_prime = beta * d_exponent_alpha * d_exponent_alpha_prime**2 * relative_growth_d2
        d2_log_factor_alpha_prime_alpha_prime = d2_factor_alpha_prime_alpha_prime / factor - d_log_factor_alpha_prime**2
        relative_growth_d3 = exprel(exponent, 3)
        d3_log_factor_alpha_alpha_alpha = (
            beta * d_exponent_alpha**2 * d_exponent_alpha**2 * relative_growth_d3 / factor
            + d_log_factor_alpha * (2 * d_log_factor_alpha**2 - 3 * d2_factor_alpha_alpha / factor)
        )
        d3_factor_alpha_alpha_beta = (
            d_exponent_alpha**2 * d_exponent_alpha * (beta * d_exponent_beta * relative_growth_d3 + relative_growth_d2)
        )
        d3_log_factor_alpha_alpha_alpha_prime = (
            (
                beta * d_exponent_alpha**2 * d_exponent_alpha * d_exponent_alpha_prime * relative_growth_d3
                - d2_factor_alpha_alpha * d_log_factor_alpha_prime
            )
            / factor
            - 2 * d2_log_factor_alpha_alpha_prime * d_log_factor_alpha
        )
        d3_factor_alpha_beta_beta = (
            d_exponent_alpha**2 * d_exponent_beta
            * (beta * d_exponent_beta * relative_growth_d3 + 2 * relative_growth_d2)
        )
        d3_factor_alpha_beta_alpha_prime = (
            d_exponent_alpha**2 * d_exponent_alpha_prime
            * (beta * d_exponent_beta * relative_growth_d3 + relative_growth_d2)
        )
        d3_log_factor_alpha_alpha_prime_alpha_prime = (
            beta * d_exponent_alpha**2 * d_exponent_alpha_prime**2 * relative_growth_d3 / factor
            - d2_log_factor_alpha_prime_alpha_prime * d_log_factor_alpha
            - d_log_factor_alpha_prime * (d2_factor_alpha_alpha_prime / factor + d2_log_factor_alpha_alpha_prime)
        )
        d3_factor_beta_beta_beta = (
            d_exponent_alpha * d_exponent_beta**2
            * (beta * d_exponent_beta * relative_growth_d3 + 3 * relative_growth_d2)
        )
        d3_factor_beta_beta_alpha_prime = (
            d_exponent_alpha * d_exponent_alpha_prime * d_exponent_beta
            * (beta * d_exponent_beta * relative_growth_d3 + 2 * relative_growth_d2)
        )
        d3_factor_beta_alpha_prime_alpha_prime = (
            d_exponent_alpha * d_exponent_alpha_prime**2
            * (beta * d_exponent_beta * relative_growth_d3 + relative_growth_d2)
        )
        d3_log_factor_alpha_prime_alpha_prime_alpha_prime = (
            beta * d_exponent_alpha * d_exponent_alpha_prime**2 * d_exponent_alpha_prime * relative_growth_d3 / factor
            - d_log_factor_alpha_prime
            * (d2_factor_alpha_prime_alpha_prime / factor + 2 * d2_log_factor_alpha_prime_alpha_prime)
        )
        return {
            "alpha alpha alpha": d3_log_factor_alpha_alpha_alpha,
            "alpha alpha beta": (
                (d3_factor_alpha_alpha_beta - d2_factor_alpha_alpha * d_log_factor_beta) / factor
                - 2 * d2_log_factor_alpha_beta * d_log_factor_alpha
            ),
            "alpha alpha alpha_prime": d3_log_factor_alpha_alpha_alpha_prime,
            "alpha beta beta": (
                (d3_factor_alpha_beta_beta - d2_factor_alpha_beta * d_log_factor_beta) / factor
                - d2_log_factor_alpha_beta * d_log_factor_beta - d2_log_factor_beta_beta * d_log_factor_alpha
            ),
            "alpha beta alpha_prime": (
                (d3_factor_alpha_beta_alpha_prime - d2_factor_alpha_beta * d_log_factor_alpha_prime) / factor
                - d2_log_factor_alpha_alpha_prime * d_log_factor_beta
                - d2_log_factor_beta_alpha_prime * d_log_factor_alpha
            ),
            "alpha alpha_prime alpha_prime": d3_log_factor_alpha_alpha_prime_alpha_prime,
            "beta beta beta": (
                (d3_factor_beta_beta_beta - d2_factor_beta_beta * d_log_factor_beta) / factor
                - 2 * d2_log_factor_beta_beta * d_log_factor_beta
            ),
            "beta beta alpha_prime": (
                (d3_factor_beta_beta_alpha_prime - d2_factor_beta_beta * d_log_factor_alpha_prime) / factor
                - 2 * d2_log_factor_beta_alpha_prime * d_log_factor_beta
            ),
            "beta alpha_prime alpha_prime": (
                (d3_factor_beta_alpha_prime_alpha_prime - d2_factor_beta_alpha_prime * d_log_factor_alpha_prime)
                / factor
                - d2_log_factor_alpha_prime_alpha_prime * d_log_factor_beta
                - d2_log_factor_beta_alpha_prime * d_log_factor_alpha_prime
            ),
            "alpha_prime alpha_prime alpha_prime": d3_log_factor_alpha_prime_alpha_prime_alpha_prime,
        }

    from_statistics: dict[str, Array] = {
        "alpha alpha alpha": 2 * n_alpha / alpha**3,
        "beta beta beta": 2 * n_beta / beta**3,
        "alpha_prime alpha_prime alpha_prime": 2 * n_alpha_prime / alpha_prime**3,
        "beta_prime beta_prime beta_prime": 2 * n_beta_prime / beta_prime**3,
    }
    return sample.add(
        from_statistics, x_failed_y_first=x_failed_y_first_row, y_failed_x_first=y_failed_x_first_row,
        none_failed_x_first=none_failed_x_first_row, none_failed_y_first=none_failed_y_first_row,
    )


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"alpha power": -1, "beta power": -1, "alpha_prime power": -1, "beta_prime power": -1}


def mle(
    exposure_alpha: Array, exposure_alpha_prime: Array, exposure_beta_prime: Array, n_alpha: Array,
    n_alpha_prime: Array, n_beta: Array, n_beta_prime: Array,
) -> dict[str, Array]:
    """The root of the likelihood equations.

        alpha = n_alpha/exposure_alpha
        beta = n_beta/exposure_alpha
        alpha_prime = n_alpha_prime/exposure_alpha_prime
        beta_prime = n_beta_prime/exposure_beta_prime
    """
    return {
        "alpha": n_alpha / exposure_alpha,
        "beta": n_beta / exposure_alpha,
        "alpha_prime": n_alpha_prime / exposure_alpha_prime,
        "beta_prime": n_beta_prime / exposure_beta_prime,
    }


def information(alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    alpha_plus_beta = alpha + beta
    return {
        "alpha alpha": 1 / (alpha * alpha_plus_beta),
        "beta beta": 1 / (alpha_plus_beta * beta),
        "alpha_prime alpha_prime": beta / (alpha_plus_beta * alpha_prime**2),
        "beta_prime beta_prime": alpha / (alpha_plus_beta * beta_prime**2),
    }


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array) -> Array:
    """The log of the jeffreys prior, whose density is proportional to

        1/(alpha_prime*beta_prime*(alpha + beta)^2)
    """
    return -np.log(alpha_prime) - np.log(beta_prime) - 2 * np.log(alpha + beta)


def log_jeffreys_prior_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array
) -> dict[str, Array]:
    """The gradient and Hessian of `log_jeffreys_prior`."""
    alpha_plus_beta = alpha + beta
    return {
        "alpha": -2 / alpha_plus_beta,
        "beta": -2 / alpha_plus_beta,
        "alpha_prime": -1 / alpha_prime,
        "beta_prime": -1 / beta_prime,
        "alpha alpha": 2 / alpha_plus_beta**2,
        "alpha beta": 2 / alpha_plus_beta**2,
        "beta beta": 2 / alpha_plus_beta**2,
        "alpha_prime alpha_prime": 1 / alpha_prime**2,
        "beta_prime beta_prime": 1 / beta_prime**2,
    }


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, t: Array) -> Array:
    """The log of the target

        reliability(t) = (1 - alpha*(exp(-t*(beta_prime - alpha - beta)) - 1)/(beta_prime - alpha - beta)
            - beta*(exp(-t*(alpha_prime - alpha - beta)) - 1)/(alpha_prime - alpha - beta))*exp(-alpha*t - beta*t)
    """
    return (
        np.log(
            alpha * t * exprel(-t * (beta_prime - alpha - beta)) + beta * t * exprel(-t * (alpha_prime - alpha - beta))
            + 1
        )
        - t * (alpha + beta)
    )


def log_reliability_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, t: Array
) -> dict[str, Array]:
    """The gradient and Hessian of `log_reliability`."""
    exponent = -t * (beta_prime - alpha - beta)
    relative_growth = exprel(exponent)
    exponent_2 = -t * (alpha_prime - alpha - beta)
    relative_growth_2 = exprel(exponent_2)
    factor = t * (alpha * relative_growth + beta * relative_growth_2) + 1
    relative_growth_d1 = exprel(exponent, 1)
    relative_growth_d1_2 = exprel(exponent_2, 1)
    d_factor_alpha = t * (relative_growth + t * (alpha * relative_growth_d1 + beta * relative_growth_d1_2))
    d_log_factor_alpha = d_factor_alpha / factor
    d_factor_beta = t * (relative_growth_2 + t * (alpha * relative_growth_d1 + beta * relative_growth_d1_2))
    d_log_factor_beta = d_factor_beta / factor
    d_log_factor_alpha_prime = -beta * relative_growth_d1_2 * t**2 / factor
    d_log_factor_beta_prime = -alpha * relative_growth_d1 * t**2 / factor
    relative_growth_d2 = exprel(exponent, 2)
    relative_growth_d2_2 = exprel(exponent_2, 2)
    d2_factor_alpha_alpha = (
        t**2 * (2 * relative_growth_d1 + t * (alpha * relative_growth_d2 + beta * relative_growth_d2_2))
    )
    d2_factor_alpha_beta = (
        t**2
        * (relative_growth_d1 + relative_growth_d1_2 + t * (alpha * relative_growth_d2 + beta * relative_growth_d2_2))
    )
    d2_log_factor_alpha_beta_prime = (
        -d_log_factor_alpha * d_log_factor_beta_prime
        - t**2 * (alpha * relative_growth_d2 * t + relative_growth_d1) / factor
    )
    d2_factor_beta_beta = (
        t**2 * (2 * relative_growth_d1_2 + t * (alpha * relative_growth_d2 + beta * relative_growth_d2_2))
    )
    d2_log_factor_beta_alpha_prime = (
        -d_log_factor_alpha_prime * d_log_factor_beta
        - t**2 * (beta * relative_growth_d2_2 * t + relative_growth_d1_2) / factor
    )
    return {
        "alpha": d_log_factor_alpha - t,
        "beta": d_log_factor_beta - t,
        "alpha_prime": d_log_factor_alpha_prime,
        "beta_prime": d_log_factor_beta_prime,
        "alpha alpha": d2_factor_alpha_alpha / factor - d_log_factor_alpha**2,
        "alpha beta": d2_factor_alpha_beta / factor - d_log_factor_alpha * d_log_factor_beta,
        "alpha alpha_prime": (
            -beta * relative_growth_d2_2 * t**3 / factor - d_log_factor_alpha * d_log_factor_alpha_prime
        ),
        "alpha beta_prime": d2_log_factor_alpha_beta_prime,
        "beta beta": d2_factor_beta_beta / factor - d_log_factor_beta**2,
        "beta alpha_prime": d2_log_factor_beta_alpha_prime,
        "beta beta_prime": -alpha * relative_growth_d2 * t**3 / factor - d_log_factor_beta * d_log_factor_beta_prime,
        "alpha_prime alpha_prime": beta * relative_growth_d2_2 * t**3 / factor - d_log_factor_alpha_prime**2,
        "alpha_prime beta_prime": -d_log_factor_alpha_prime * d_log_factor_beta_prime,
        "beta_prime beta_prime": alpha * relative_growth_d2 * t**3 / factor - d_log_factor_beta_prime**2,
    }


def log_hazard(alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = (alpha*(alpha + beta)*(exp(t*(beta_prime - alpha - beta)) - 1)/(beta_prime - alpha - beta) - alpha
            + beta*(alpha + beta)*(exp(t*(alpha_prime - alpha - beta)) - 1)*exp(t*(beta_prime - alpha_prime))
            /(alpha_prime - alpha - beta) - beta*exp(t*(beta_prime - alpha_prime))
            + (alpha + beta)*exp(t*(beta_prime - alpha - beta)))*exp(t*(alpha + beta - beta_prime))
            /(1 - alpha*(exp(-t*(beta_prime - alpha - beta)) - 1)/(beta_prime - alpha - beta)
            - beta*(exp(-t*(alpha_prime - alpha - beta)) - 1)/(alpha_prime - alpha - beta))
    """
    exponent = t * (beta_prime - alpha - beta)
    exponent_2 = t * (alpha_prime - alpha - beta)
    alpha_plus_beta = alpha + beta
    exponential = np.exp(t * (beta_prime - alpha_prime))
    return (
        alpha_plus_beta * t - beta_prime * t
        - np.log(alpha * t * exprel(-exponent) + beta * t * exprel(-exponent_2) + 1)
        + np.log(
            alpha * alpha_plus_beta * t * exprel(exponent) - alpha
            + alpha_plus_beta * beta * exponential * t * exprel(exponent_2) + alpha_plus_beta * np.exp(exponent)
            - beta * exponential
        )
    )


def log_hazard_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, t: Array
) -> dict[str, Array]:
    """The gradient and Hessian of `log_hazard`."""
    exponent = -t * (beta_prime - alpha - beta)
    relative_growth = exprel(exponent)
    exponent_2 = -t * (alpha_prime - alpha - beta)
    relative_growth_2 = exprel(exponent_2)
    factor = t * (alpha * relative_growth + beta * relative_growth_2) + 1
    exp_minus_exponent = np.exp(-exponent)
    exponent_3 = t * (beta_prime - alpha_prime)
    exp_exponent_3 = np.exp(exponent_3)
    relative_growth_3 = exprel(-exponent)
    relative_growth_4 = exprel(-exponent_2)
    alpha_plus_beta = alpha + beta
    factor_2 = (
        alpha_plus_beta
        * (exp_minus_exponent + t * (alpha * relative_growth_3 + beta * exp_exponent_3 * relative_growth_4))
        - alpha - beta * exp_exponent_3
    )
    relative_growth_d1 = exprel(-exponent, 1)
    relative_growth_d1_2 = exprel(-exponent_2, 1)
    d_factor_2_alpha = (
        exp_minus_exponent
        + t
        * (
            alpha * relative_growth_3
            + alpha_plus_beta
            * (
                relative_growth_3 - exp_minus_exponent
                - t * (alpha * relative_growth_d1 + beta * exp_exponent_3 * relative_growth_d1_2)
            )
            + beta * exp_exponent_3 * relative_growth_4
        )
        - 1
    )
    d_log_factor_2_alpha = d_factor_2_alpha / factor_2
    relative_growth_d1_3 = exprel(exponent, 1)
    relative_growth_d1_4 = exprel(exponent_2, 1)
    d_factor_alpha = t * (relative_growth + t * (alpha * relative_growth_d1_3 + beta * relative_growth_d1_4))
    d_log_factor_alpha = d_factor_alpha / factor
    d_factor_2_beta = (
        exp_minus_exponent - exp_exponent_3
        + t
        * (
            alpha * relative_growth_3
            + alpha_plus_beta
            * (
                exp_exponent_3 * (relative_growth_4 - beta * relative_growth_d1_2 * t) - alpha * relative_growth_d1 * t
                - exp_minus_exponent
            )
            + beta * exp_exponent_3 * relative_growth_4
        )
    )
    d_log_factor_2_beta = d_factor_2_beta / factor_2
    d_factor_beta = t * (relative_growth_2 + t * (alpha * relative_growth_d1_3 + beta * relative_growth_d1_4))
    d_log_factor_beta = d_factor_beta / factor
    d_factor_2_alpha_prime = (
        beta * exp_exponent_3 * t * (alpha_plus_beta * t * (relative_growth_d1_2 - relative_growth_4) + 1)
    )
    d_log_factor_2_alpha_prime = d_factor_2_alpha_prime / factor_2
    d_log_factor_alpha_prime = -beta * relative_growth_d1_4 * t**2 / factor
    d_factor_2_beta_prime = (
        t
        * (
            alpha_plus_beta
            * (exp_minus_exponent + t * (alpha * relative_growth_d1 + beta * exp_exponent_3 * relative_growth_4))
            - beta * exp_exponent_3
        )
    )
    d_log_factor_2_beta_prime = d_factor_2_beta_prime / factor_2
    d_log_factor_beta_prime = -alpha * relative_growth_d1_3 * t**2 / factor
    relative_growth_d2 = exprel(-exponent, 2)
    relative_growth_d2_2 = exprel(-exponent_2, 2)
    d2_factor_2_alpha_alpha = (
        t
        * (
            2 * relative_growth_3 - 2 * exp_minus_exponent
            + t
            * (
                alpha_plus_beta
                * (
                    exp_minus_exponent - 2 * relative_growth_d1
                    + t * (alpha * relative_growth_d2 + beta * exp_exponent_3 * relative_growth_d2_2)
                )
                - 2 * alpha * relative_growth_d1 - 2 * beta * exp_exponent_3 * relative_growth_d1_2
            )
        )
    )
    relative_growth_d2_3 = exprel(exponent, 2)
    relative_growth_d2_4 = exprel(exponent_2, 2)
    d2_factor_alpha_alpha = (
        t**2 * (2 * relative_growth_d1_3 + t * (alpha * relative_growth_d2_3 + beta * relative_growth_d2_4))
    )
    d2_factor_2_alpha_beta = (
        t
        * (
            exp_exponent_3 * relative_growth_4 - 2 * exp_minus_exponent + relative_growth_3
            + t
            * (
                alpha_plus_beta
                * (
                    exp_minus_exponent - exp_exponent_3 * relative_growth_d1_2 - relative_growth_d1
                    + t * (alpha * relative_growth_d2 + beta * exp_exponent_3 * relative_growth_d2_2)
                )
                - 2 * alpha * relative_growth_d1 - 2 * beta * exp_exponent_3 * relative_growth_d1_2
            )
        )
    )
    d2_factor_alpha_beta = (
        t**2
        * (
            relative_growth_d1_3 + relative_growth_d1_4
            + t * (alpha * relative_growth_d2_3 + beta * relative_growth_d2_4)
        )
    )
    d2_factor_2_alpha_alpha_prime = (
        beta * exp_exponent_3 * t**2
        * (
            relative_growth_d1_2 * (alpha_plus_beta * t + 1) - alpha_plus_beta * relative_growth_d2_2 * t
            - relative_growth_4
        )
    )
    d2_factor_2_alpha_beta_prime = (
        t
        * (
            exp_minus_exponent
            + t
            * (
                alpha * relative_growth_d1
                + alpha_plus_beta
                * (
                    relative_growth_d1 - exp_minus_exponent
                    - t * (alpha * relative_growth_d2 + beta * exp_exponent_3 * relative_growth_d1_2)
                )
                + beta * exp_exponent_3 * relative_growth_4
            )
        )
    )
    d2_log_factor_alpha_beta_prime = (
        -d_log_factor_alpha * d_log_factor_beta_prime
        - t**2 * (alpha * relative_growth_d2_3 * t + relative_growth_d1_3) / factor
    )
    d2_factor_2_beta_beta = (
        t
        * (
            2 * exp_exponent_3 * relative_growth_4 - 2 * exp_minus_exponent
            + t
            * (
                alpha_plus_beta
                * (
                    exp_minus_exponent - 2 * exp_exponent_3 * relative_growth_d1_2
                    + t * (alpha * relative_growth_d2 + beta * exp_exponent_3 * relative_growth_d2_2)
                )
                - 2 * alpha * relative_growth_d1 - 2 * beta * exp_exponent_3 * relative_growth_d1_2
            )
        )
    )
    d2_factor_beta_beta = (
        t**2 * (2 * relative_growth_d1_4 + t * (alpha * relative_growth_d2_3 + beta * relative_growth_d2_4))
    )
    d2_factor_2_beta_alpha_prime = (
        exp_exponent_3 * t
        * (
            t
            * (
                alpha_plus_beta * (relative_growth_d1_2 - relative_growth_4)
                + beta
                * (
                    relative_growth_d1_2 * (alpha_plus_beta * t + 1) - alpha_plus_beta * relative_growth_d2_2 * t
                    - relative_growth_4
                )
            )
            + 1
        )
    )
    d2_log_factor_beta_alpha_prime = (
        -d_log_factor_alpha_prime * d_log_factor_beta
        - t**2 * (beta * relative_growth_d2_4 * t + relative_growth_d1_4) / factor
    )
    d2_factor_2_beta_beta_prime = (
        t
        * (
            exp_minus_exponent - exp_exponent_3
            + t
            * (
                alpha * relative_growth_d1
                + alpha_plus_beta
                * (
                    exp_exponent_3 * (relative_growth_4 - beta * relative_growth_d1_2 * t)
                    - alpha * relative_growth_d2 * t - exp_minus_exponent
                )
                + beta * exp_exponent_3 * relative_growth_4
            )
        )
    )
    d2_factor_2_alpha_prime_alpha_prime = (
        beta * exp_exponent_3 * t**2
        * (alpha_plus_beta * t * (relative_growth_4 - 2 * relative_growth_d1_2 + relative_growth_d2_2) - 1)
    )
    d2_factor_2_alpha_prime_beta_prime = (
        beta * exp_exponent_3 * t**2 * (alpha_plus_beta * t * (relative_growth_d1_2 - relative_growth_4) + 1)
    )
    d2_factor_2_beta_prime_beta_prime = (
        t**2
        * (
            alpha_plus_beta
            * (exp_minus_exponent + t * (alpha * relative_growth_d2 + beta * exp_exponent_3 * relative_growth_4))
            - beta * exp_exponent_3
        )
    )
    return {
        "alpha": d_log_factor_2_alpha - d_log_factor_alpha + t,
        "beta": d_log_factor_2_beta - d_log_factor_beta + t,
        "alpha_prime": d_log_factor_2_alpha_prime - d_log_factor_alpha_prime,
        "beta_prime": d_log_factor_2_beta_prime - d_log_factor_beta_prime - t,
        "alpha alpha": (
            d2_factor_2_alpha_alpha / factor_2 - d2_factor_alpha_alpha / factor - d_log_factor_2_alpha**2
            + d_log_factor_alpha**2
        ),
        "alpha beta": (
            d2_factor_2_alpha_beta / factor_2 - d2_factor_alpha_beta / factor
            - d_log_factor_2_alpha * d_log_factor_2_beta + d_log_factor_alpha * d_log_factor_beta
        ),
        "alpha alpha_prime": (
            beta * relative_growth_d2_4 * t**3 / factor + d2_factor_2_alpha_alpha_prime / factor_2
            - d_log_factor_2_alpha * d_log_factor_2_alpha_prime + d_log_factor_alpha * d_log_factor_alpha_prime
        ),
        "alpha beta_prime": (
            d2_factor_2_alpha_beta_prime / factor_2 - d2_log_factor_alpha_beta_prime
            - d_log_factor_2_alpha * d_log_factor_2_beta_prime
        ),
        "beta beta": (
            d2_factor_2_beta_beta / factor_2 - d2_factor_beta_beta / factor - d_log_factor_2_beta**2
            + d_log_factor_beta**2
        ),
        "beta alpha_prime": (
            d2_factor_2_beta_alpha_prime / factor_2 - d2_log_factor_beta_alpha_prime
            - d_log_factor_2_alpha_prime * d_log_factor_2_beta
        ),
        "beta beta_prime": (
            alpha * relative_growth_d2_3 * t**3 / factor + d2_factor_2_beta_beta_prime / factor_2
            - d_log_factor_2_beta * d_log_factor_2_beta_prime + d_log_factor_beta * d_log_factor_beta_prime
        ),
        "alpha_prime alpha_prime": (
            d2_factor_2_alpha_prime_alpha_prime / factor_2 - beta * relative_growth_d2_4 * t**3 / factor
            - d_log_factor_2_alpha_prime**2 + d_log_factor_alpha_prime**2
        ),
        "alpha_prime beta_prime": (
            d2_factor_2_alpha_prime_beta_prime / factor_2 - d_log_factor_2_alpha_prime * d_log_factor_2_beta_prime
            + d_log_factor_alpha_prime * d_log_factor_beta_prime
        ),
        "beta_prime beta_prime": (
            d2_factor_2_beta_prime_beta_prime / factor_2 - alpha * relative_growth_d2_3 * t**3 / factor
            - d_log_factor_2_beta_prime**2 + d_log_factor_beta_prime**2
        ),
    }


def log_quantile(alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, probability: Array) -> Array:
    """The log of the target

        quantile(probability) = (the life at which
            log(1 - alpha*(exp(-life*(beta_prime - alpha - beta)) - 1)/(beta_prime - alpha - beta)
            - beta*(exp(-life*(alpha_prime - alpha - beta)) - 1)/(alpha_prime - alpha - beta)) = life*(alpha + beta)
            + log(1 - probability))
    """
    quantile = time_at(
        lambda life: (
            np.log(
                alpha * life * exprel(-life * (beta_prime - alpha - beta))
                + beta * life * exprel(-life * (alpha_prime - alpha - beta)) + 1
            )
            - life * (alpha + beta)
        ),
        np.log1p(-probability),
    )
    return np.log(quantile)


def log_quantile_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, probability: Array
) -> dict[str, Array]:
    """The gradient and Hessian of `log_quantile`."""
    quantile = time_at(
        lambda life: (
            np.log(
                alpha * life * exprel(-life * (beta_prime - alpha - beta))
                + beta * life * exprel(-life * (alpha_prime - alpha - beta)) + 1
            )
            - life * (alpha + beta)
        ),
        np.log1p(-probability),
    )
    beta_prime_minus_alpha_minus_beta = beta_prime - alpha - beta
    exponent = -beta_prime_minus_alpha_minus_beta * quantile
    relative_growth = exprel(exponent)
    alpha_prime_minus_alpha_minus_beta = alpha_prime - alpha - beta
    exponent_2 = -alpha_prime_minus_alpha_minus_beta * quantile
    relative_growth_2 = exprel(exponent_2)
    bracket = alpha * relative_growth + beta * relative_growth_2
    denominator = bracket * quantile + 1
    relative_growth_d1 = exprel(exponent, 1)
    relative_growth_d1_2 = exprel(exponent_2, 1)
    bracket_2 = (
        alpha * (relative_growth - beta_prime_minus_alpha_minus_beta * quantile * relative_growth_d1)
        + beta * (relative_growth_2 - alpha_prime_minus_alpha_minus_beta * quantile * relative_growth_d1_2)
    )
    denominator_2 = bracket_2 / denominator - alpha - beta
    bracket_3 = alpha * relative_growth_d1 + beta * relative_growth_d1_2
    bracket_4 = bracket_3 * quantile + relative_growth
    bracket_5 = 1 - bracket_4 / denominator
    d_quantile_alpha = bracket_5 * quantile / denominator_2
    bracket_6 = bracket_3 * quantile + relative_growth_2
    bracket_7 = 1 - bracket_6 / denominator
    d_quantile_beta = bracket_7 * quantile / denominator_2
    d_quantile_alpha_prime = beta * quantile**2 * relative_growth_d1_2 / (denominator * denominator_2)
    d_quantile_beta_prime = alpha * quantile**2 * relative_growth_d1 / (denominator * denominator_2)
    d_exponent_alpha = quantile - beta_prime_minus_alpha_minus_beta * d_quantile_alpha
    d_exponent_2_alpha = quantile - alpha_prime_minus_alpha_minus_beta * d_quantile_alpha
    d_denominator_alpha = (
        bracket * d_quantile_alpha
        + quantile
        * (
            alpha * d_exponent_alpha * relative_growth_d1 + beta * d_exponent_2_alpha * relative_growth_d1_2
            + relative_growth
        )
    )
    relative_growth_d2 = exprel(exponent, 2)
    relative_growth_d2_2 = exprel(exponent_2, 2)
    d_denominator_2_alpha = (
        (
            alpha * relative_growth_d1 * (d_exponent_alpha - beta_prime_minus_alpha_minus_beta * d_quantile_alpha)
            + beta * relative_growth_d1_2 * (d_exponent_2_alpha - alpha_prime_minus_alpha_minus_beta * d_quantile_alpha)
            - bracket_2 * d_denominator_alpha / denominator
            + quantile
            * (
                beta
                * (
                    relative_growth_d1_2
                    - alpha_prime_minus_alpha_minus_beta * d_exponent_2_alpha * relative_growth_d2_2
                )
                - alpha * beta_prime_minus_alpha_minus_beta * d_exponent_alpha * relative_growth_d2
                + relative_growth_d1 * (2 * alpha + beta - beta_prime)
            )
            + relative_growth
        )
        / denominator
        - 1
    )
    d2_quantile_alpha_alpha = (
        (
            d_quantile_alpha - bracket_5 * d_denominator_2_alpha * quantile / denominator_2
            + (
                bracket_4 * d_denominator_alpha * quantile / denominator - d_quantile_alpha * relative_growth
                - quantile
                * (
                    2 * beta * d_quantile_alpha * relative_growth_d1_2
                    + quantile
                    * (
                        alpha * d_exponent_alpha * relative_growth_d2 + beta * d_exponent_2_alpha * relative_growth_d2_2
                        + relative_growth_d1
                    )
                    + relative_growth_d1 * (2 * alpha * d_quantile_alpha + d_exponent_alpha)
                )
            )
            / denominator
        )
        / denominator_2
    )
    d_exponent_beta = quantile - beta_prime_minus_alpha_minus_beta * d_quantile_beta
    d_exponent_2_beta = quantile - alpha_prime_minus_alpha_minus_beta * d_quantile_beta
    d_denominator_beta = (
        bracket * d_quantile_beta
        + quantile
        * (
            alpha * d_exponent_beta * relative_growth_d1 + beta * d_exponent_2_beta * relative_growth_d1_2
            + relative_growth_2
        )
    )
    d_denominator_2_beta = (
        (
            alpha * relative_growth_d1 * (d_exponent_beta - beta_prime_minus_alpha_minus_beta * d_quantile_beta)
            + beta * relative_growth_d1_2 * (d_exponent_2_beta - alpha_prime_minus_alpha_minus_beta * d_quantile_beta)
            - bracket_2 * d_denominator_beta / denominator
            + quantile
            * (
                alpha * (relative_growth_d1 - beta_prime_minus_alpha_minus_beta * d_exponent_beta * relative_growth_d2)
                - alpha_prime_minus_alpha_minus_beta * beta * d_exponent_2_beta * relative_growth_d2_2
                + relative_growth_d1_2 * (alpha - alpha_prime + 2 * beta)
            )
            + relative_growth_2
        )
        / denominator
        - 1
    )
    d2_quantile_alpha_beta = (
        (
            d_quantile_beta - bracket_5 * d_denominator_2_beta * quantile / denominator_2
            + (
                bracket_4 * d_denominator_beta * quantile / denominator - d_quantile_beta * relative_growth
                - quantile
                * (
                    2 * beta * d_quantile_beta * relative_growth_d1_2
                    + quantile
                    * (
                        alpha * d_exponent_beta * relative_growth_d2 + beta * d_exponent_2_beta * relative_growth_d2_2
                        + relative_growth_d1_2
                    )
                    + relative_growth_d1 * (2 * alpha * d_quantile_beta + d_exponent_beta)
                )
            )
            / denominator
        )
        / denominator_2
    )
    d_exponent_alpha_prime = -beta_prime_minus_alpha_minus_beta * d_quantile_alpha_prime
    d_exponent_2_alpha_prime = -alpha_prime_minus_alpha_minus_beta * d_quantile_alpha_prime - quantile
    d_denominator_alpha_prime = (
        bracket * d_quantile_alpha_prime
        + quantile
        * (alpha * d_exponent_alpha_prime * relative_growth_d1 + beta * d_exponent_2_alpha_prime * relative_growth_d1_2)
    )
    d_denominator_2_alpha_prime = (
        (
            alpha
            * (
                d_exponent_alpha_prime
                * (relative_growth_d1 - beta_prime_minus_alpha_minus_beta * quantile * relative_growth_d2)
                - beta_prime_minus_alpha_minus_beta * d_quantile_alpha_prime * relative_growth_d1
            )
            + beta
            * (
                relative_growth_d1_2
                * (d_exponent_2_alpha_prime - alpha_prime_minus_alpha_minus_beta * d_quantile_alpha_prime - quantile)
                - alpha_prime_minus_alpha_minus_beta * d_exponent_2_alpha_prime * quantile * relative_growth_d2_2
            )
            - bracket_2 * d_denominator_alpha_prime / denominator
        )
        / denominator
    )
    d2_quantile_alpha_alpha_prime = (
        (
            d_quantile_alpha_prime - bracket_5 * d_denominator_2_alpha_prime * quantile / denominator_2
            + (
                bracket_4 * d_denominator_alpha_prime * quantile / denominator
                - d_quantile_alpha_prime * relative_growth
                - quantile
                * (
                    2 * alpha * d_quantile_alpha_prime * relative_growth_d1
                    + beta
                    * (
                        d_exponent_2_alpha_prime * quantile * relative_growth_d2_2
                        + 2 * d_quantile_alpha_prime * relative_growth_d1_2
                    )
                    + d_exponent_alpha_prime * (alpha * quantile * relative_growth_d2 + relative_growth_d1)
                )
            )
            / denominator
        )
        / denominator_2
    )
    d_exponent_beta_prime = -beta_prime_minus_alpha_minus_beta * d_quantile_beta_prime - quantile
    d_exponent_2_beta_prime = -alpha_prime_minus_alpha_minus_beta * d_quantile_beta_prime
    d_denominator_beta_prime = (
        bracket * d_quantile_beta_prime
        + quantile
        * (alpha * d_exponent_beta_prime * relative_growth_d1 + beta * d_exponent_2_beta_prime * relative_growth_d1_2)
    )
    d_denominator_2_beta_prime = (
        (
            alpha
            * (
                relative_growth_d1
                * (d_exponent_beta_prime - beta_prime_minus_alpha_minus_beta * d_quantile_beta_prime - quantile)
                - beta_prime_minus_alpha_minus_beta * d_exponent_beta_prime * quantile * relative_growth_d2
            )
            + beta
            * (
                d_exponent_2_beta_prime
                * (relative_growth_d1_2 - alpha_prime_minus_alpha_minus_beta * quantile * relative_growth_d2_2)
                - alpha_prime_minus_alpha_minus_beta * d_quantile_beta_prime * relative_growth_d1_2
            )
            - bracket_2 * d_denominator_beta_prime / denominator
        )
        / denominator
    )
    d2_quantile_alpha_beta_prime = (
        (
            d_quantile_beta_prime - bracket_5 * d_denominator_2_beta_prime * quantile / denominator_2
            + (
                bracket_4 * d_denominator_beta_prime * quantile / denominator - d_quantile_beta_prime * relative_growth
                - quantile
                * (
                    2 * alpha * d_quantile_beta_prime * relative_growth_d1
                    + beta
                    * (
                        d_exponent_2_beta_prime * quantile * relative_growth_d2_2
                        + 2 * d_quantile_beta_prime * relative_growth_d1_2
                    )
                    + d_exponent_beta_prime * (alpha * quantile * relative_growth_d2 + relative_growth_d1)
                )
            )
            / denominator
        )
        / denominator_2
    )
    d2_quantile_beta_beta = (
        (
            d_quantile_beta - bracket_7 * d_denominator_2_beta * quantile / denominator_2
            + (
                bracket_6 * d_denominator_beta * quantile / denominator - d_quantile_beta * relative_growth_2
                - quantile
                * (
                    2 * alpha * d_quantile_beta * relative_growth_d1
                    + quantile
                    * (
                        alpha * d_exponent_beta * relative_growth_d2 + beta * d_exponent_2_beta * relative_growth_d2_2
                        + relative_growth_d1_2
                    )
                    + relative_growth_d1_2 * (2 * beta * d_quantile_beta + d_exponent_2_beta)
                )
            )
            / denominator
        )
        / denominator_2
    )
    d2_quantile_beta_alpha_prime = (
        (
            d_quantile_alpha_prime - bracket_7 * d_denominator_2_alpha_prime * quantile / denominator_2
            + (
                bracket_6 * d_denominator_alpha_prime * quantile / denominator
                - d_quantile_alpha_prime * relative_growth_2
                - quantile
                * (
                    alpha
                    * (
                        d_exponent_alpha_prime * quantile * relative_growth_d2
                        + 2 * d_quantile_alpha_prime * relative_growth_d1
                    )
                    + 2 * beta * d_quantile_alpha_prime * relative_growth_d1_2
                    + d_exponent_2_alpha_prime * (beta * quantile * relative_growth_d2_2 + relative_growth_d1_2)
                )
            )
            / denominator
        )
        / denominator_2
    )
    d2_quantile_beta_beta_prime = (
        (
            d_quantile_beta_prime - bracket_7 * d_denominator_2_beta_prime * quantile / denominator_2
            + (
                bracket_6 * d_denominator_beta_prime * quantile / denominator
                - d_quantile_beta_prime * relative_growth_2
                - quantile
                * (
                    alpha
                    * (
                        d_exponent_beta_prime * quantile * relative_growth_d2
                        + 2 * d_quantile_beta_prime * relative_growth_d1
                    )
                    + 2 * beta * d_quantile_beta_prime * relative_growth_d1_2
                    + d_exponent_2_beta_prime * (beta * quantile * relative_growth_d2_2 + relative_growth_d1_2)
                )
            )
            / denominator
        )
        / denominator_2
    )
    d2_quantile_alpha_prime_alpha_prime = (
        beta * quantile
        * (
            2 * d_quantile_alpha_prime * relative_growth_d1_2
            + quantile
            * (
                d_exponent_2_alpha_prime * relative_growth_d2_2
                - relative_growth_d1_2
                * (d_denominator_2_alpha_prime / denominator_2 + d_denominator_alpha_prime / denominator)
            )
        )
        / (denominator * denominator_2)
    )
    d2_quantile_alpha_prime_beta_prime = (
        beta * quantile
        * (
            2 * d_quantile_beta_prime * relative_growth_d1_2
            + quantile
            * (
                d_exponent_2_beta_prime * relative_growth_d2_2
                - relative_growth_d1_2
                * (d_denominator_2_beta_prime / denominator_2 + d_denominator_beta_prime / denominator)
            )
        )
        / (denominator * denominator_2)
    )
    d2_quantile_beta_prime_beta_prime = (
        alpha * quantile
        * (
            2 * d_quantile_beta_prime * relative_growth_d1
            + quantile
            * (
                d_exponent_beta_prime * relative_growth_d2
                - relative_growth_d1
                * (d_denominator_2_beta_prime / denominator_2 + d_denominator_beta_prime / denominator)
            )
        )
        / (denominator * denominator_2)
    )
    return {
        "alpha": d_quantile_alpha / quantile,
        "beta": d_quantile_beta / quantile,
        "alpha_prime": d_quantile_alpha_prime / quantile,
        "beta_prime": d_quantile_beta_prime / quantile,
        "alpha alpha": (d2_quantile_alpha_alpha - d_quantile_alpha**2 / quantile) / quantile,
        "alpha beta": (d2_quantile_alpha_beta - d_quantile_alpha * d_quantile_beta / quantile) / quantile,
        "alpha alpha_prime": (
            (d2_quantile_alpha_alpha_prime - d_quantile_alpha * d_quantile_alpha_prime / quantile) / quantile
        ),
        "alpha beta_prime": (
            (d2_quantile_alpha_beta_prime - d_quantile_alpha * d_quantile_beta_prime / quantile) / quantile
        ),
        "beta beta": (d2_quantile_beta_beta - d_quantile_beta**2 / quantile) / quantile,
        "beta alpha_prime": (
            (d2_quantile_beta_alpha_prime - d_quantile_alpha_prime * d_quantile_beta / quantile) / quantile
        ),
        "beta beta_prime": (
            (d2_quantile_beta_beta_prime - d_quantile_beta * d_quantile_beta_prime / quantile) / quantile
        ),
        "alpha_prime alpha_prime": (
            (d2_quantile_alpha_prime_alpha_prime - d_quantile_alpha_prime**2 / quantile) / quantile
        ),
        "alpha_prime beta_prime": (
            (d2_quantile_alpha_prime_beta_prime - d_quantile_alpha_prime * d_quantile_beta_prime / quantile) / quantile
        ),
        "beta_prime beta_prime": (d2_quantile_beta_prime_beta_prime - d_quantile_beta_prime**2 / quantile) / quantile,
    }


def log_joint_reliability(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, x: Array, y: Array
) -> Array:
    """The log of the target

        reliability(x, y) = ((1 - beta*(exp(-(x - y)*(alpha_prime - alpha - beta)) - 1)/(alpha_prime - alpha - beta))
            *exp(-alpha*x - beta*x) if x > y
            else (1 - alpha*(exp(-(y - x)*(beta_prime - alpha - beta)) - 1)/(beta_prime - alpha - beta))
            *exp(-alpha*y - beta*y))
    """
    x_minus_y = x - y
    minus_alpha_minus_beta = -alpha - beta
    return np.where(
        x_minus_y > 0,
        minus_alpha_minus_beta * x + np.log1p(beta * x_minus_y * exprel(-x_minus_y * (alpha_prime - alpha - beta))),
        minus_alpha_minus_beta * y + np.log1p(-alpha * x_minus_y * exprel(x_minus_y * (beta_prime - alpha - beta))),
    )


def log_joint_reliability_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, x: Array, y: Array
) -> dict[str, Array]:
    """The gradient and Hessian of `log_joint_reliability`."""
    d_exponent_alpha = x - y
    exponent = -d_exponent_alpha * (alpha_prime - alpha - beta)
    relative_growth = exprel(exponent)
    factor = beta * d_exponent_alpha * relative_growth + 1
    d_exponent_2_alpha = y - x
    exponent_2 = -d_exponent_2_alpha * (beta_prime - alpha - beta)
    relative_growth_2 = exprel(exponent_2)
    factor_2 = alpha * d_exponent_2_alpha * relative_growth_2 + 1
    relative_growth_d1 = exprel(exponent, 1)
    d_log_factor_alpha = beta * d_exponent_alpha**2 * relative_growth_d1 / factor
    relative_growth_d1_2 = exprel(exponent_2, 1)
    d_log_factor_2_alpha = (
        d_exponent_2_alpha * (alpha * d_exponent_2_alpha * relative_growth_d1_2 + relative_growth_2) / factor_2
    )
    d_exponent_beta = x - y
    d_log_factor_beta = d_exponent_alpha * (beta * d_exponent_beta * relative_growth_d1 + relative_growth) / factor
    d_exponent_2_beta = y - x
    d_log_factor_2_beta = alpha * d_exponent_2_alpha * d_exponent_2_beta * relative_growth_d1_2 / factor_2
    d_exponent_alpha_prime = y - x
    d_log_factor_alpha_prime = beta * d_exponent_alpha * d_exponent_alpha_prime * relative_growth_d1 / factor
    d_exponent_2_beta_prime = x - y
    d_log_factor_2_beta_prime = alpha * d_exponent_2_alpha * d_exponent_2_beta_prime * relative_growth_d1_2 / factor_2
    relative_growth_d2 = exprel(exponent, 2)
    relative_growth_d2_2 = exprel(exponent_2, 2)
    d2_factor_2_alpha_alpha = (
        d_exponent_2_alpha**2 * (alpha * d_exponent_2_alpha * relative_growth_d2_2 + 2 * relative_growth_d1_2)
    )
    d2_factor_alpha_beta = d_exponent_alpha**2 * (beta * d_exponent_beta * relative_growth_d2 + relative_growth_d1)
    d2_factor_2_alpha_beta = (
        d_exponent_2_alpha * d_exponent_2_beta
        * (alpha * d_exponent_2_alpha * relative_growth_d2_2 + relative_growth_d1_2)
    )
    d2_factor_2_alpha_beta_prime = (
        d_exponent_2_alpha * d_exponent_2_beta_prime
        * (alpha * d_exponent_2_alpha * relative_growth_d2_2 + relative_growth_d1_2)
    )
    d2_factor_beta_beta = (
        d_exponent_alpha * d_exponent_beta * (beta * d_exponent_beta * relative_growth_d2 + 2 * relative_growth_d1)
    )
    d2_factor_beta_alpha_prime = (
        d_exponent_alpha * d_exponent_alpha_prime * (beta * d_exponent_beta * relative_growth_d2 + relative_growth_d1)
    )
    return {
        "alpha": np.where(d_exponent_alpha > 0, d_log_factor_alpha - x, d_log_factor_2_alpha - y),
        "beta": np.where(d_exponent_alpha > 0, d_log_factor_beta - x, d_log_factor_2_beta - y),
        "alpha_prime": np.where(d_exponent_alpha > 0, d_log_factor_alpha_prime, 0),
        "beta_prime": np.where(d_exponent_alpha > 0, 0, d_log_factor_2_beta_prime),
        "alpha alpha": np.where(
            d_exponent_alpha > 0,
            beta * d_exponent_alpha**3 * relative_growth_d2 / factor - d_log_factor_alpha**2,
            d2_factor_2_alpha_alpha / factor_2 - d_log_factor_2_alpha**2,
        ),
        "alpha beta": np.where(
            d_exponent_alpha > 0,
            d2_factor_alpha_beta / factor - d_log_factor_alpha * d_log_factor_beta,
            d2_factor_2_alpha_beta / factor_2 - d_log_factor_2_alpha * d_log_factor_2_beta,
        ),
        "alpha alpha_prime": np.where(
            d_exponent_alpha > 0,
            beta * d_exponent_alpha**2 * d_exponent_alpha_prime * relative_growth_d2 / factor
            - d_log_factor_alpha * d_log_factor_alpha_prime,
            0,
        ),
        "alpha beta_prime": np.where(
            d_exponent_alpha > 0,
            0,
            d2_factor_2_alpha_beta_prime / factor_2 - d_log_factor_2_alpha * d_log_factor_2_beta_prime,
        ),
        "beta beta": np.where(
            d_exponent_alpha > 0,
            d2_factor_beta_beta / factor - d_log_factor_beta**2,
            alpha * d_exponent_2_alpha * d_exponent_2_beta**2 * relative_growth_d2_2 / factor_2
            - d_log_factor_2_beta**2,
        ),
        "beta alpha_prime": np.where(
            d_exponent_alpha > 0, d2_factor_beta_alpha_prime / factor - d_log_factor_alpha_prime * d_log_factor_beta, 0
        ),
        "beta beta_prime": np.where(
            d_exponent_alpha > 0,
            0,
            alpha * d_exponent_2_alpha * d_exponent_2_beta * d_exponent_2_beta_prime * relative_growth_d2_2 / factor_2
            - d_log_factor_2_beta * d_log_factor_2_beta_prime,
        ),
        "alpha_prime alpha_prime": np.where(
            d_exponent_alpha > 0,
            beta * d_exponent_alpha * d_exponent_alpha_prime**2 * relative_growth_d2 / factor
            - d_log_factor_alpha_prime**2,
            0,
        ),
        "beta_prime beta_prime": np.where(
            d_exponent_alpha > 0,
            0,
            alpha * d_exponent_2_alpha * d_exponent_2_beta_prime**2 * relative_growth_d2_2 / factor_2
            - d_log_factor_2_beta_prime**2,
        ),
    }


def log_mtbf(alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array) -> Array:
    """The log of the target

        mtbf = (alpha*alpha_prime + alpha_prime*beta_prime + beta*beta_prime)/(alpha_prime*beta_prime*(alpha + beta))
    """
    return (
        np.log(alpha * alpha_prime + alpha_prime * beta_prime + beta * beta_prime) - np.log(alpha_prime)
        - np.log(beta_prime) - np.log(alpha + beta)
    )


def log_mtbf_derivatives(alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_mtbf`."""
    factor = alpha_prime * (alpha + beta_prime) + beta * beta_prime
    d_log_factor_alpha = alpha_prime / factor
    d_log_factor_beta = beta_prime / factor
    d_log_factor_alpha_prime = (alpha + beta_prime) / factor
    d_log_factor_beta_prime = (alpha_prime + beta) / factor
    alpha_plus_beta = alpha + beta
    return {
        "alpha": d_log_factor_alpha - 1 / alpha_plus_beta,
        "beta": d_log_factor_beta - 1 / alpha_plus_beta,
        "alpha_prime": d_log_factor_alpha_prime - 1 / alpha_prime,
        "beta_prime": d_log_factor_beta_prime - 1 / beta_prime,
        "alpha alpha": 1 / alpha_plus_beta**2 - d_log_factor_alpha**2,
        "alpha beta": 1 / alpha_plus_beta**2 - d_log_factor_alpha * d_log_factor_beta,
        "alpha alpha_prime": 1 / factor - d_log_factor_alpha * d_log_factor_alpha_prime,
        "alpha beta_prime": -d_log_factor_alpha * d_log_factor_beta_prime,
        "beta beta": 1 / alpha_plus_beta**2 - d_log_factor_beta**2,
        "beta alpha_prime": -d_log_factor_alpha_prime * d_log_factor_beta,
        "beta beta_prime": 1 / factor - d_log_factor_beta * d_log_factor_beta_prime,
        "alpha_prime alpha_prime": 1 / alpha_prime**2 - d_log_factor_alpha_prime**2,
        "alpha_prime beta_prime": 1 / factor - d_log_factor_alpha_prime * d_log_factor_beta_prime,
        "beta_prime beta_prime": 1 / beta_prime**2 - d_log_factor_beta_prime**2,
    }


# The posterior under alpha ~ gamma(alpha_shape, alpha_rate), beta ~ gamma(beta_shape, beta_rate), alpha_prime ~ ... ---


def families_evidence(
    exposure_alpha: Array, exposure_alpha_prime: Array, exposure_beta_prime: Array, n_alpha: Array,
    n_alpha_prime: Array, n_beta: Array, n_beta_prime: Array, alpha_prime_rate: Array, alpha_prime_shape: Array,
    alpha_rate: Array, alpha_shape: Array, beta_prime_rate: Array, beta_prime_shape: Array, beta_rate: Array,
    beta_shape: Array,
) -> Result:
    """The log of the evidence, the integral of the posterior's kernel:

        gamma(alpha_prime_shape + n_alpha_prime)*gamma(alpha_shape + n_alpha)*gamma(beta_prime_shape + n_beta_prime)
            *gamma(beta_shape + n_beta)/((alpha_prime_rate + exposure_alpha_prime)^(alpha_prime_shape + n_alpha_prime)
            *(alpha_rate + exposure_alpha)^(alpha_shape + n_alpha)
            *(beta_prime_rate + exposure_beta_prime)^(beta_prime_shape + n_beta_prime)
            *(beta_rate + exposure_alpha)^(beta_shape + n_beta))

    The kernel is

        alpha^(alpha_shape + n_alpha - 1)*alpha_prime^(alpha_prime_shape + n_alpha_prime - 1)
            *beta^(beta_shape + n_beta - 1)*beta_prime^(beta_prime_shape + n_beta_prime - 1)
            *exp(-alpha*alpha_rate - alpha*exposure_alpha - alpha_prime*alpha_prime_rate
            - alpha_prime*exposure_alpha_prime - beta*beta_rate - beta*exposure_alpha - beta_prime*beta_prime_rate
            - beta_prime*exposure_beta_prime)

    This and the expectations below hold for rows of these kinds only: both_failed_x_first, both_failed_y_first,
    x_failed_x_first, y_failed_y_first, none_failed_tied.

    It needs:

    - beta_prime_shape + n_beta_prime > 0
    - beta_prime_rate + exposure_beta_prime > 0
    - alpha_prime_shape + n_alpha_prime > 0
    - alpha_prime_rate + exposure_alpha_prime > 0
    - beta_shape + n_beta > 0
    - beta_rate + exposure_alpha > 0
    - alpha_shape + n_alpha > 0
    - alpha_rate + exposure_alpha > 0

    Integrated: beta_prime by the gamma kernel; alpha_prime by the gamma kernel; beta by the gamma kernel; alpha by the
    gamma kernel.
    """
    alpha_kernel_shape = alpha_shape + n_alpha
    alpha_kernel_rate = alpha_rate + exposure_alpha
    alpha_prime_kernel_shape = alpha_prime_shape + n_alpha_prime
    alpha_prime_kernel_rate = alpha_prime_rate + exposure_alpha_prime
    beta_kernel_shape = beta_shape + n_beta
    beta_kernel_rate = beta_rate + exposure_alpha
    beta_prime_kernel_shape = beta_prime_shape + n_beta_prime
    beta_prime_kernel_rate = beta_prime_rate + exposure_beta_prime
    value = (
        gammaln(alpha_kernel_shape) - alpha_kernel_shape * np.log(alpha_kernel_rate)
        - alpha_prime_kernel_shape * np.log(alpha_prime_kernel_rate) - beta_kernel_shape * np.log(beta_kernel_rate)
        - beta_prime_kernel_shape * np.log(beta_prime_kernel_rate) + gammaln(alpha_prime_kernel_shape)
        + gammaln(beta_kernel_shape) + gammaln(beta_prime_kernel_shape)
    )
    return value, {
        "beta_prime_shape + n_beta_prime > 0": beta_prime_kernel_shape,
        "beta_prime_rate + exposure_beta_prime > 0": beta_prime_kernel_rate,
        "alpha_prime_shape + n_alpha_prime > 0": alpha_prime_kernel_shape,
        "alpha_prime_rate + exposure_alpha_prime > 0": alpha_prime_kernel_rate,
        "beta_shape + n_beta > 0": beta_kernel_shape,
        "beta_rate + exposure_alpha > 0": beta_kernel_rate,
        "alpha_shape + n_alpha > 0": alpha_kernel_shape,
        "alpha_rate + exposure_alpha > 0": alpha_kernel_rate,
    }


def families_alpha_mean(exposure_alpha: Array, n_alpha: Array, alpha_rate: Array, alpha_shape: Array) -> Result:
    """E[alpha]:

        (alpha_shape + n_alpha)/(alpha_rate + exposure_alpha)

    Integrated: beta_prime by the gamma kernel; alpha_prime by the gamma kernel; beta by the gamma kernel; alpha by the
    gamma kernel.
    """
    value = (alpha_shape + n_alpha) / (alpha_rate + exposure_alpha)
    return value, {}


def families_alpha_power(
    exposure_alpha: Array, n_alpha: Array, alpha_rate: Array, alpha_shape: Array, order: Array
) -> Result:
    """The log of E[alpha^order]:

        gamma(alpha_shape + n_alpha + order)/((alpha_rate + exposure_alpha)^order*gamma(alpha_shape + n_alpha))

    It needs:

    - alpha_shape + n_alpha + order > 0

    Integrated: beta_prime by the gamma kernel; alpha_prime by the gamma kernel; beta by the gamma kernel; alpha by the
    gamma kernel.
    """
    value = log_rising(alpha_shape + n_alpha, order) - order * np.log(alpha_rate + exposure_alpha)
    return value, {"alpha_shape + n_alpha + order > 0": alpha_shape + n_alpha + order}


def families_alpha_exponential(
    exposure_alpha: Array, n_alpha: Array, alpha_rate: Array, alpha_shape: Array, order: Array
) -> Result:
    """The log of E[exp(order*alpha)]:

        (1 - order/(alpha_rate + exposure_alpha))^(-alpha_shape - n_alpha)

    It needs:

    - alpha_rate + exposure_alpha > order

    Integrated: beta_prime by the gamma kernel; alpha_prime by the gamma kernel; beta by the gamma kernel; alpha by the
    gamma kernel.
    """
    value = -(alpha_shape + n_alpha) * np.log1p(-order / (alpha_rate + exposure_alpha))
    return value, {"alpha_rate + exposure_alpha > order": alpha_rate + exposure_alpha - order}


def families_beta_mean(exposure_alpha: Array, n_beta: Array, beta_rate: Array, beta_shape: Array) -> Result:
    """E[beta]:

        (beta_shape + n_beta)/(beta_rate + exposure_alpha)

    Integrated: beta_prime by the gamma kernel; alpha_prime by the gamma kernel; beta by the gamma kernel; alpha by the
    gamma kernel.
    """
    value = (beta_shape + n_beta) / (beta_rate + exposure_alpha)
    return value, {}


def families_beta_power(
    exposure_alpha: Array, n_beta: Array, beta_rate: Array, beta_shape: Array, order: Array
) -> Result:
    """The log of E[beta^order]:

        gamma(beta_shape + n_beta + order)/((beta_rate + exposure_alpha)^order*gamma(beta_shape + n_beta))

    It needs:

    - beta_shape + n_beta + order > 0

    Integrated: beta_prime by the gamma kernel; alpha_prime by the gamma kernel; beta by the gamma kernel; alpha by the
    gamma kernel.
    """
    value = log_rising(beta_shape + n_beta, order) - order * np.log(beta_rate + exposure_alpha)
    return value, {"beta_shape + n_beta + order > 0": beta_shape + n_beta + order}


def families_beta_exponential(
    exposure_alpha: Array, n_beta: Array, beta_rate: Array, beta_shape: Array, order: Array
) -> Result:
    """The log of E[exp(order*beta)]:

        (1 - order/(beta_rate + exposure_alpha))^(-beta_shape - n_beta)

    It needs:

    - beta_rate + exposure_alpha > order

    Integrated: beta_prime by the gamma kernel; alpha_prime by the gamma kernel; beta by the gamma kernel; alpha by the
    gamma kernel.
    """
    value = -(beta_shape + n_beta) * np.log1p(-order / (beta_rate + exposure_alpha))
    return value, {"beta_rate + exposure_alpha > order": beta_rate + exposure_alpha - order}


def families_alpha_prime_mean(
    exposure_alpha_prime: Array, n_alpha_prime: Array, alpha_prime_rate: Array, alpha_prime_shape: Array
) -> Result:
    """E[alpha_prime]:

        (alpha_prime_shape + n_alpha_prime)/(alpha_prime_rate + exposure_alpha_prime)

    Integrated: beta_prime by the gamma kernel; alpha_prime by the gamma kernel; beta by the gamma kernel; alpha by the
    gamma kernel.
    """
    value = (alpha_prime_shape + n_alpha_prime) / (alpha_prime_rate + exposure_alpha_prime)
    return value, {}


def families_alpha_prime_power(
    exposure_alpha_prime: Array, n_alpha_prime: Array, alpha_prime_rate: Array, alpha_prime_shape: Array, order: Array
) -> Result:
    """The log of E[alpha_prime^order]:

        gamma(alpha_prime_shape + n_alpha_prime + order)
            /((alpha_prime_rate + exposure_alpha_prime)^order*gamma(alpha_prime_shape + n_alpha_prime))

    It needs:

    - alpha_prime_shape + n_alpha_prime + order > 0

    Integrated: beta_prime by the gamma kernel; alpha_prime by the gamma kernel; beta by the gamma kernel; alpha by the
    gamma kernel.
    """
    value = (
        log_rising(alpha_prime_shape + n_alpha_prime, order) - order * np.log(alpha_prime_rate + exposure_alpha_prime)
    )
    return value, {"alpha_prime_shape + n_alpha_prime + order > 0": alpha_prime_shape + n_alpha_prime + order}


def families_alpha_prime_exponential(
    exposure_alpha_prime: Array, n_alpha_prime: Array, alpha_prime_rate: Array, alpha_prime_shape: Array, order: Array
) -> Result:
    """The log of E[exp(order*alpha_prime)]:

        (1 - order/(alpha_prime_rate + exposure_alpha_prime))^(-alpha_prime_shape - n_alpha_prime)

    It needs:

    - alpha_prime_rate + exposure_alpha_prime > order

    Integrated: beta_prime by the gamma kernel; alpha_prime by the gamma kernel; beta by the gamma kernel; alpha by the
    gamma kernel.
    """
    value = -(alpha_prime_shape + n_alpha_prime) * np.log1p(-order / (alpha_prime_rate + exposure_alpha_prime))
    return value, {"alpha_prime_rate + exposure_alpha_prime > order": alpha_prime_rate + exposure_alpha_prime - order}


def families_beta_prime_mean(
    exposure_beta_prime: Array, n_beta_prime: Array, beta_prime_rate: Array, beta_prime_shape: Array
) -> Result:
    """E[beta_prime]:

        (beta_prime_shape + n_beta_prime)/(beta_prime_rate + exposure_beta_prime)

    Integrated: beta_prime by the gamma kernel; alpha_prime by the gamma kernel; beta by the gamma kernel; alpha by the
    gamma kernel.
    """
    value = (beta_prime_shape + n_beta_prime) / (beta_prime_rate + exposure_beta_prime)
    return value, {}


def families_beta_prime_power(
    exposure_beta_prime: Array, n_beta_prime: Array, beta_prime_rate: Array, beta_prime_shape: Array, order: Array
) -> Result:
    """The log of E[beta_prime^order]:

        gamma(beta_prime_shape + n_beta_prime + order)
            /((beta_prime_rate + exposure_beta_prime)^order*gamma(beta_prime_shape + n_beta_prime))

    It needs:

    - beta_prime_shape + n_beta_prime + order > 0

    Integrated: beta_prime by the gamma kernel; alpha_prime by the gamma kernel; beta by the gamma kernel; alpha by the
    gamma kernel.
    """
    value = log_rising(beta_prime_shape + n_beta_prime, order) - order * np.log(beta_prime_rate + exposure_beta_prime)
    return value, {"beta_prime_shape + n_beta_prime + order > 0": beta_prime_shape + n_beta_prime + order}


def families_beta_prime_exponential(
    exposure_beta_prime: Array, n_beta_prime: Array, beta_prime_rate: Array, beta_prime_shape: Array, order: Array
) -> Result:
    """The log of E[exp(order*beta_prime)]:

        (1 - order/(beta_prime_rate + exposure_beta_prime))^(-beta_prime_shape - n_beta_prime)

    It needs:

    - beta_prime_rate + exposure_beta_prime > order

    Integrated: beta_prime by the gamma kernel; alpha_prime by the gamma kernel; beta by the gamma kernel; alpha by the
    gamma kernel.
    """
    value = -(beta_prime_shape + n_beta_prime) * np.log1p(-order / (beta_prime_rate + exposure_beta_prime))
    return value, {"beta_prime_rate + exposure_beta_prime > order": beta_prime_rate + exposure_beta_prime - order}


# Drawing pairs --------------------------------------------------------------------------------------------------------


def log_first_failure(alpha: Array, beta: Array, probability: Array) -> Array:
    """The log of the time by which a member has failed, with this probability."""
    return np.log(-np.log1p(-probability)) - np.log(alpha + beta)


def log_x_first(alpha: Array, beta: Array, x: Array) -> Array:
    """The log density that the first member fails at x while the second runs on."""
    return x * (-alpha - beta) + np.log(alpha)


def log_y_first(alpha: Array, beta: Array, x: Array) -> Array:
    """The log density that the second member fails at x while the first runs on."""
    return x * (-alpha - beta) + np.log(beta)


def log_wait_after_x(beta_prime: Array, probability: Array) -> Array:
    """The log of a quantile of the second member's further life, after the first failed at x."""
    return np.log(-np.log1p(-probability)) - np.log(beta_prime)


def log_wait_after_y(alpha_prime: Array, probability: Array) -> Array:
    """The log of a quantile of the first member's further life, after the second failed at x."""
    return np.log(-np.log1p(-probability)) - np.log(alpha_prime)


MODEL = Model(
    name="freund",
    description=(
        "Two components with rates alpha and beta, which change to the primed ones when the other fails (Freund 1961)."
    ),
    law=(
        "joint_density = (alpha*beta_prime*exp(x*(-alpha - beta) - beta_prime*(y - x)) if x < y else alpha_prime*"
        "beta*exp(y*(-alpha - beta) - alpha_prime*(x - y)))"
    ),
    parameters={"alpha": ("0", "inf"), "beta": ("0", "inf"), "alpha_prime": ("0", "inf"), "beta_prime": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=(
        "both_failed_x_first", "both_failed_y_first", "x_failed_x_first", "x_failed_y_first", "y_failed_x_first",
        "y_failed_y_first", "none_failed_x_first", "none_failed_y_first", "none_failed_tied",
    ),
    sufficient=(
        "both_failed_x_first", "both_failed_y_first", "x_failed_x_first", "y_failed_y_first", "none_failed_tied"
    ),
    nesting=("alpha", "beta", "alpha_prime", "beta_prime"),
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
    mle=Estimator(
        mle, ("both_failed_x_first", "both_failed_y_first", "x_failed_x_first", "y_failed_y_first", "none_failed_tied")
    ),
    moments=None,
    information=information,
    priors={
        "jeffreys": Prior(
            "1/(alpha_prime*beta_prime*(alpha + beta)^2)", {}, log_jeffreys_prior, log_jeffreys_prior_derivatives
        ),
    },
    targets={
        "reliability(t)": Target(
            "reliability",
            "(1 - alpha*(exp(-t*(beta_prime - alpha - beta)) - 1)/(beta_prime - alpha - beta) - beta*(exp(-t*"
            "(alpha_prime - alpha - beta)) - 1)/(alpha_prime - alpha - beta))*exp(-alpha*t - beta*t)",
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
            "(alpha*(alpha + beta)*(exp(t*(beta_prime - alpha - beta)) - 1)/(beta_prime - alpha - beta) - alpha + "
            "beta*(alpha + beta)*(exp(t*(alpha_prime - alpha - beta)) - 1)*exp(t*(beta_prime - "
            "alpha_prime))/(alpha_prime - alpha - beta) - beta*exp(t*(beta_prime - alpha_prime)) + (alpha + beta)*"
            "exp(t*(beta_prime - alpha - beta)))*exp(t*(alpha + beta - beta_prime))/(1 - alpha*(exp(-t*(beta_prime "
            "- alpha - beta)) - 1)/(beta_prime - alpha - beta) - beta*(exp(-t*(alpha_prime - alpha - beta)) - "
            "1)/(alpha_prime - alpha - beta))",
            ("t",),
            ("0", "inf"),
            True,
            log_hazard,
            log_hazard_derivatives,
            smooth=True,
        ),
        "quantile(probability)": Target(
            "quantile",
            "(the life at which log(1 - alpha*(exp(-life*(beta_prime - alpha - beta)) - 1)/(beta_prime - alpha - "
            "beta) - beta*(exp(-life*(alpha_prime - alpha - beta)) - 1)/(alpha_prime - alpha - beta)) = life*"
            "(alpha + beta) + log(1 - probability))",
            ("probability",),
            ("0", "inf"),
            True,
            log_quantile,
            log_quantile_derivatives,
            smooth=True,
        ),
        "reliability(x, y)": Target(
            "reliability",
            "((1 - beta*(exp(-(x - y)*(alpha_prime - alpha - beta)) - 1)/(alpha_prime - alpha - beta))*exp(-alpha*"
            "x - beta*x) if x > y else (1 - alpha*(exp(-(y - x)*(beta_prime - alpha - beta)) - 1)/(beta_prime - "
            "alpha - beta))*exp(-alpha*y - beta*y))",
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
            "(alpha*alpha_prime + alpha_prime*beta_prime + beta*beta_prime)/(alpha_prime*beta_prime*(alpha + beta))",
            (),
            ("0", "inf"),
            True,
            log_mtbf,
            log_mtbf_derivatives,
            smooth=True,
            growth=(
                (
                    {"alpha": "-1/2", "alpha_prime": "-1", "beta": "1/2"}, {"alpha": "-1/2", "beta": "-1/2"},
                    {"alpha": "1/2", "beta": "-1/2", "beta_prime": "-1"},
                ),
                (
                    {"alpha": "-1/3", "alpha_prime": "1/3", "beta": "2/3", "beta_prime": "1/3"},
                    {"alpha": "2/3", "alpha_prime": "1/3", "beta": "-1/3", "beta_prime": "1/3"},
                ),
            ),
        ),
    },
    posteriors=(
        Posterior(
            prior=None,
            families={
                "alpha": ("gamma", ("alpha_shape", "alpha_rate")),
                "beta": ("gamma", ("beta_shape", "beta_rate")),
                "alpha_prime": ("gamma", ("alpha_prime_shape", "alpha_prime_rate")),
                "beta_prime": ("gamma", ("beta_prime_shape", "beta_prime_rate")),
            },
            kinds=(
                "both_failed_x_first", "both_failed_y_first", "x_failed_x_first", "y_failed_y_first", "none_failed_tied"
            ),
            evidence=Formula(families_evidence, normalised=False),
            expectations={
                ("alpha", "mean"): Formula(families_alpha_mean, logarithm=False),
                ("alpha", "power"): Formula(families_alpha_power),
                ("alpha", "exponential"): Formula(families_alpha_exponential),
                ("beta", "mean"): Formula(families_beta_mean, logarithm=False),
                ("beta", "power"): Formula(families_beta_power),
                ("beta", "exponential"): Formula(families_beta_exponential),
                ("alpha_prime", "mean"): Formula(families_alpha_prime_mean, logarithm=False),
                ("alpha_prime", "power"): Formula(families_alpha_prime_power),
                ("alpha_prime", "exponential"): Formula(families_alpha_prime_exponential),
                ("beta_prime", "mean"): Formula(families_beta_prime_mean, logarithm=False),
                ("beta_prime", "power"): Formula(families_beta_prime_power),
                ("beta_prime", "exponential"): Formula(families_beta_prime_exponential),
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
