# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""symmetric_marshall_olkin: The Marshall-Olkin law for two like components (Kim and Park).

joint_survival = exp(-lambda0*Max(x, y) - lambda1*(x + y))
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._numerics import log_binomial, log_signed_sum, log_sum_over, time_at
from symlife.generated._records import Array, Estimator, Formula, Model, Posterior, Prior, Result, Sample, Target
from symlife.generated._special import log1mexp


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
    """sum(2*x over both_failed_tied) + sum(2*x over none_failed_tied) + sum(x + y over both_failed_x_first) + sum(x
    + y over both_failed_y_first) + sum(x + y over none_failed_x_first) + sum(x + y over none_failed_y_first) +
    sum(x + y over x_failed_x_first) + sum(x + y over x_failed_y_first) + sum(x + y over y_failed_x_first) + sum(x
    + y over y_failed_y_first).
    """
    return (
        sample.both_failed_tied.sum(lambda x, y: 2 * x) + sample.none_failed_tied.sum(lambda x, y: 2 * x)
        + sample.both_failed_x_first.sum(lambda x, y: x + y) + sample.both_failed_y_first.sum(lambda x, y: x + y)
        + sample.none_failed_x_first.sum(lambda x, y: x + y) + sample.none_failed_y_first.sum(lambda x, y: x + y)
        + sample.x_failed_x_first.sum(lambda x, y: x + y) + sample.x_failed_y_first.sum(lambda x, y: x + y)
        + sample.y_failed_x_first.sum(lambda x, y: x + y) + sample.y_failed_y_first.sum(lambda x, y: x + y)
    )


def n_lambda0(sample: Sample) -> Array:
    """count(both_failed_tied)."""
    return sample.both_failed_tied.count


def n_lambda1(sample: Sample) -> Array:
    """count(both_failed_x_first) + count(both_failed_y_first) + count(x_failed_x_first) + count(y_failed_y_first)."""
    return (
        sample.both_failed_x_first.count + sample.both_failed_y_first.count + sample.x_failed_x_first.count
        + sample.y_failed_y_first.count
    )


def n_lambda0_plus_lambda1(sample: Sample) -> Array:
    """count(both_failed_x_first) + count(both_failed_y_first) + count(x_failed_y_first) + count(y_failed_x_first)."""
    return (
        sample.both_failed_x_first.count + sample.both_failed_y_first.count + sample.x_failed_y_first.count
        + sample.y_failed_x_first.count
    )


def log_likelihood(
    lambda1: Array, lambda0: Array, exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array,
    n_lambda1: Array, n_lambda0_plus_lambda1: Array,
) -> Array:
    """The log likelihood of any sample. With no censoring it is

    -exposure_lambda0*lambda0 - exposure_lambda1*lambda1 + n_lambda0*log(lambda0) +
    n_lambda0_plus_lambda1*log(lambda0 + lambda1) + n_lambda1*log(lambda1)
    """
    return (
        -exposure_lambda0 * lambda0 - exposure_lambda1 * lambda1 + n_lambda0 * np.log(lambda0)
        + n_lambda0_plus_lambda1 * np.log(lambda0 + lambda1) + n_lambda1 * np.log(lambda1)
    )


def derivatives(
    lambda1: Array, lambda0: Array, exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array,
    n_lambda1: Array, n_lambda0_plus_lambda1: Array,
) -> dict[str, Array]:
    """The score and the Hessian.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """
    product = n_lambda0_plus_lambda1 / (lambda0 + lambda1)
    product_2 = n_lambda0_plus_lambda1 / (lambda0 + lambda1) ** 2
    return {
        "lambda1": -exposure_lambda1 + product + n_lambda1 / lambda1,
        "lambda0": -exposure_lambda0 + product + n_lambda0 / lambda0,
        "lambda1 lambda1": -product_2 - n_lambda1 / lambda1**2,
        "lambda1 lambda0": -product_2,
        "lambda0 lambda0": -product_2 - n_lambda0 / lambda0**2,
    }


def third_derivatives(
    lambda1: Array, lambda0: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
) -> dict[str, Array]:
    """Lindley's L_ijk.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """
    product = 2 * n_lambda0_plus_lambda1 / (lambda0 + lambda1) ** 3
    return {
        "lambda1 lambda1 lambda1": product + 2 * n_lambda1 / lambda1**3,
        "lambda1 lambda1 lambda0": product,
        "lambda1 lambda0 lambda0": product,
        "lambda0 lambda0 lambda0": product + 2 * n_lambda0 / lambda0**3,
    }


# Classical estimators -------------------------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"lambda1 power": -1, "lambda0 power": -1}


def mle(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
) -> dict[str, Array]:
    """The root of the likelihood equations.

    - lambda1 = (exposure_lambda0*n_lambda0_plus_lambda1 + exposure_lambda0*n_lambda1 - exposure_lambda1*n_lambda0
      - exposure_lambda1*n_lambda0_plus_lambda1 - 2*exposure_lambda1*n_lambda1 +
      sqrt(4*exposure_lambda1*n_lambda1*(exposure_lambda0 - exposure_lambda1)*(n_lambda0 + n_lambda0_plus_lambda1
      + n_lambda1) + (exposure_lambda0*n_lambda0_plus_lambda1 + exposure_lambda0*n_lambda1 -
      exposure_lambda1*n_lambda0 - exposure_lambda1*n_lambda0_plus_lambda1 -
      2*exposure_lambda1*n_lambda1)^2))/(2*exposure_lambda1*(exposure_lambda0 - exposure_lambda1))
    - lambda0 = ...
    """
    reciprocal = 1 / (exposure_lambda0 - exposure_lambda1)
    exposure_lambda1_n_lambda1 = 2 * exposure_lambda1 * n_lambda1
    total = (
        exposure_lambda0 * n_lambda0_plus_lambda1 + exposure_lambda0 * n_lambda1 - exposure_lambda1 * n_lambda0
        - exposure_lambda1 * n_lambda0_plus_lambda1 - exposure_lambda1_n_lambda1
        + np.sqrt(4 * exposure_lambda1 * n_lambda1 * (exposure_lambda0 - exposure_lambda1)
            * (n_lambda0 + n_lambda0_plus_lambda1 + n_lambda1)
            + (exposure_lambda0 * n_lambda0_plus_lambda1 + exposure_lambda0 * n_lambda1 - exposure_lambda1 * n_lambda0
                - exposure_lambda1 * n_lambda0_plus_lambda1 - exposure_lambda1_n_lambda1) ** 2)
    )
    product = reciprocal * total / (2 * exposure_lambda1)
    n_lambda1_minus_reciprocal_total = n_lambda1 - reciprocal * total / 2
    return {
        "lambda1": product,
        "lambda0": product * (-n_lambda0_plus_lambda1 - n_lambda1_minus_reciprocal_total)
        / n_lambda1_minus_reciprocal_total,
    }


def moments(sample: Sample) -> dict[str, Array]:
    """The moment estimators.

    - lambda1 = -(-1 + count(both_failed_tied)/(count(both_failed_tied) + count(both_failed_x_first) +
      count(both_failed_y_first) + count(x_failed_x_first) + count(y_failed_y_first)))*(count(both_failed_tied) +
      count(both_failed_x_first) + count(both_failed_y_first) + count(x_failed_x_first) +
      count(y_failed_y_first))/(2*(sum(x over both_failed_tied) + sum(x over both_failed_x_first) + sum(x over
      x_failed_x_first) + sum(y over both_failed_y_first) + sum(y over y_failed_y_first)))
    - lambda0 = count(both_failed_tied)/(sum(x over both_failed_tied) + sum(x over both_failed_x_first) + sum(x
      over x_failed_x_first) + sum(y over both_failed_y_first) + sum(y over y_failed_y_first))
    """
    both_failed_tied_x = sample.both_failed_tied.sum(lambda x, y: x)
    both_failed_x_first_x = sample.both_failed_x_first.sum(lambda x, y: x)
    x_failed_x_first_x = sample.x_failed_x_first.sum(lambda x, y: x)
    both_failed_y_first_y = sample.both_failed_y_first.sum(lambda x, y: y)
    y_failed_y_first_y = sample.y_failed_y_first.sum(lambda x, y: y)
    both_failed_tied_1 = sample.both_failed_tied.count
    both_failed_x_first_1 = sample.both_failed_x_first.count
    both_failed_y_first_1 = sample.both_failed_y_first.count
    x_failed_x_first_1 = sample.x_failed_x_first.count
    y_failed_y_first_1 = sample.y_failed_y_first.count
    total = both_failed_tied_1 + both_failed_x_first_1 + both_failed_y_first_1 + x_failed_x_first_1 + y_failed_y_first_1
    reciprocal = (
        1 / (both_failed_tied_x + both_failed_x_first_x + both_failed_y_first_y + x_failed_x_first_x
            + y_failed_y_first_y)
    )
    return {
        "lambda1": -reciprocal * total * (both_failed_tied_1 / total - 1) / 2,
        "lambda0": both_failed_tied_1 * reciprocal,
    }


def information(lambda1: Array, lambda0: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    product = 1 / ((lambda0 + lambda1) ** 2 * (lambda0 + 2 * lambda1))
    return {
        "lambda1 lambda1": 2 * product * (lambda0**2 + 2 * lambda0 * lambda1 + 2 * lambda1**2) / lambda1,
        "lambda1 lambda0": 2 * lambda1 * product,
        "lambda0 lambda0": product * (lambda0**2 + 4 * lambda0 * lambda1 + lambda1**2) / lambda0,
    }


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(lambda1: Array, lambda0: Array) -> Array:
    """The log of sqrt(2)*sqrt(lambda0^2 + 4*lambda0*lambda1 + 2*lambda1^2)/(sqrt(lambda0)*sqrt(lambda1)*(lambda0 +
    lambda1)*(lambda0 + 2*lambda1)).
    """
    return (
        -np.log(lambda0) / 2 - np.log(lambda1) / 2 - np.log(lambda0 + lambda1) - np.log(lambda0 + 2 * lambda1)
        + np.log(lambda0**2 + 4 * lambda0 * lambda1 + 2 * lambda1**2) / 2 + np.log(2) / 2
    )


def log_jeffreys_prior_derivatives(lambda1: Array, lambda0: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    one_over_lambda0_plus_lambda1 = 1 / (lambda0 + lambda1)
    lambda0_plus_lambda1 = lambda0 + 2 * lambda1
    lambda0_plus_lambda1_2 = 4 * lambda0 + 4 * lambda1
    total = lambda0**2 + 4 * lambda0 * lambda1 + 2 * lambda1**2
    lambda0_plus_lambda1_3 = 2 * lambda0 + 4 * lambda1
    power = 1 / lambda0_plus_lambda1**2
    one_over_total_squared = 1 / (2 * total**2)
    power_2 = 1 / (lambda0 + lambda1) ** 2
    power_2_plus_one_over_total = power_2 + 2 / total
    return {
        "lambda1": lambda0_plus_lambda1_2 / (2 * total) - one_over_lambda0_plus_lambda1 - 1 / (2 * lambda1)
        - 2 / lambda0_plus_lambda1,
        "lambda0": lambda0_plus_lambda1_3 / (2 * total) - one_over_lambda0_plus_lambda1 - 1 / lambda0_plus_lambda1
        - 1 / (2 * lambda0),
        "lambda1 lambda1": -lambda0_plus_lambda1_2**2 * one_over_total_squared + 4 * power
        + power_2_plus_one_over_total + 1 / (2 * lambda1**2),
        "lambda1 lambda0": -lambda0_plus_lambda1_2 * lambda0_plus_lambda1_3 * one_over_total_squared + 2 * power
        + power_2_plus_one_over_total,
        "lambda0 lambda0": -lambda0_plus_lambda1_3**2 * one_over_total_squared + power + power_2 + 1 / total
        + 1 / (2 * lambda0**2),
    }


def log_power_prior(lambda1: Array, lambda0: Array, c0: Array, c1: Array) -> Array:
    """The log of 1/(lambda0^c0*lambda1^c1)."""
    return -c0 * np.log(lambda0) - c1 * np.log(lambda1)


def log_power_prior_derivatives(lambda1: Array, lambda0: Array, c0: Array, c1: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {
        "lambda1": -c1 / lambda1,
        "lambda0": -c0 / lambda0,
        "lambda1 lambda1": c1 / lambda1**2,
        "lambda0 lambda0": c0 / lambda0**2,
    }


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(lambda1: Array, lambda0: Array, t: Array) -> Array:
    """The log of reliability(t) = 2*(1 - exp(-lambda1*t)/2)*exp(-t*(lambda0 + lambda1))."""
    log_2 = np.log(2)
    return log_2 - t * (lambda0 + lambda1) + log1mexp(-lambda1 * t - log_2)


def log_reliability_derivatives(lambda1: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    odds_lambda1_t_minus_log_2 = (1 / np.expm1(lambda1 * t + np.log(2)))
    return {
        "lambda1": odds_lambda1_t_minus_log_2 * t - t,
        "lambda0": -t,
        "lambda1 lambda1": -odds_lambda1_t_minus_log_2 * t**2 * (odds_lambda1_t_minus_log_2 + 1),
    }


def log_hazard(lambda1: Array, lambda0: Array, t: Array) -> Array:
    """The log of hazard(t) = (lambda0 + lambda1 + (-lambda0 - 2*lambda1)*exp(-lambda1*t)/2)/(1 - exp(-lambda1*t)/2)."""
    log_2 = np.log(2)
    return (
        -log_2 + np.log(2 * lambda0 + 2 * lambda1 + (-lambda0 - 2 * lambda1) * np.exp(-lambda1 * t))
        - log1mexp(-lambda1 * t - log_2)
    )


def log_hazard_derivatives(lambda1: Array, lambda0: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    odds_lambda1_t_minus_log_2 = (1 / np.expm1(lambda1 * t + np.log(2)))
    exp_lambda1_t = np.exp(-lambda1 * t)
    product = exp_lambda1_t * (-lambda0 - 2 * lambda1)
    total = 2 * lambda0 + 2 * lambda1 + product
    total_2 = 2 * exp_lambda1_t + product * t - 2
    one_over_total_squared = 1 / total**2
    one_over_total_squared_total_2 = -one_over_total_squared * total_2
    return {
        "lambda1": -odds_lambda1_t_minus_log_2 * t - total_2 / total,
        "lambda0": (2 - exp_lambda1_t) / total,
        "lambda1 lambda1": odds_lambda1_t_minus_log_2 * t**2 * (odds_lambda1_t_minus_log_2 + 1)
        + one_over_total_squared_total_2 * total_2 + (4 * exp_lambda1_t * t + product * t**2) / total,
        "lambda1 lambda0": exp_lambda1_t * t / total + one_over_total_squared_total_2 * (exp_lambda1_t - 2),
        "lambda0 lambda0": one_over_total_squared * (2 - exp_lambda1_t) * (exp_lambda1_t - 2),
    }


def log_quantile(lambda1: Array, lambda0: Array, probability: Array) -> Array:
    """The log of quantile(probability) = root(Lambda(life, -life*(lambda0 + lambda1) - log(1 - probability) + log(1
    - exp(-lambda1*life)/2) + log(2))).
    """
    root_term = (
        time_at(lambda life: -life * (lambda0 + lambda1) + log1mexp(-lambda1 * life - np.log(2)) + np.log(2),
            np.log1p(-probability))
    )
    return np.log(root_term)


def log_quantile_derivatives(lambda1: Array, lambda0: Array, probability: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    root_term = (
        time_at(lambda life: -life * (lambda0 + lambda1) + log1mexp(-lambda1 * life - np.log(2)) + np.log(2),
            np.log1p(-probability))
    )
    odds_term = (1 / np.expm1(lambda1 * root_term + np.log(2)))
    total = -odds_term * root_term + root_term
    total_2 = -lambda0 + lambda1 * odds_term - lambda1
    one_over_total_2_squared = 1 / total_2**2
    product = (odds_term + 1) * (-lambda1 * total / total_2 - root_term)
    product_2 = one_over_total_2_squared * total / root_term
    one_over_root_term_total_2 = 1 / (root_term * total_2)
    odds_term_root_term_over_total_2 = odds_term * root_term / total_2
    product_3 = one_over_total_2_squared * (lambda1**2 * odds_term_root_term_over_total_2 * (odds_term + 1) + 1)
    return {
        "lambda1": total / (root_term * total_2),
        "lambda0": 1 / total_2,
        "lambda1 lambda1": one_over_root_term_total_2
        * (-odds_term * product * root_term - odds_term * total / total_2 + total / total_2)
        - one_over_total_2_squared * total**2 / root_term**2
        + product_2 * (-lambda1 * odds_term * product - odds_term + 1),
        "lambda1 lambda0": one_over_root_term_total_2
        * (lambda1 * odds_term * root_term**2 * (odds_term + 1) / total_2 - odds_term_root_term_over_total_2
            + root_term / total_2) - product_2 + product_3 * total / root_term,
        "lambda0 lambda0": product_3,
    }


def log_joint_reliability(lambda1: Array, lambda0: Array, x: Array, y: Array) -> Array:
    """The log of reliability(x, y) = Piecewise((exp(-lambda1*y + x*(-lambda0 - lambda1)), x - y > 0),
    (exp(-lambda1*x + y*(-lambda0 - lambda1)), True)).
    """
    lambda0_minus_lambda1 = -lambda0 - lambda1
    return np.where(x > y, lambda0_minus_lambda1 * x - lambda1 * y, lambda0_minus_lambda1 * y - lambda1 * x)


def log_joint_reliability_derivatives(x: Array, y: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {"lambda1": -x - y, "lambda0": np.where(x > y, -x, -y)}


def log_mtbf(lambda1: Array, lambda0: Array) -> Array:
    """The log of mtbf = (lambda0 + 3*lambda1)/((lambda0 + lambda1)*(lambda0 + 2*lambda1))."""
    return -np.log(lambda0 + lambda1) - np.log(lambda0 + 2 * lambda1) + np.log(lambda0 + 3 * lambda1)


def log_mtbf_derivatives(lambda1: Array, lambda0: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    one_over_lambda0_plus_lambda1 = 1 / (lambda0 + lambda1)
    lambda0_plus_lambda1 = lambda0 + 2 * lambda1
    lambda0_plus_lambda1_2 = lambda0 + 3 * lambda1
    power = 1 / (lambda0 + lambda1) ** 2
    power_2 = 1 / lambda0_plus_lambda1**2
    power_3 = 1 / lambda0_plus_lambda1_2**2
    return {
        "lambda1": -one_over_lambda0_plus_lambda1 + 3 / lambda0_plus_lambda1_2 - 2 / lambda0_plus_lambda1,
        "lambda0": -one_over_lambda0_plus_lambda1 + 1 / lambda0_plus_lambda1_2 - 1 / lambda0_plus_lambda1,
        "lambda1 lambda1": power + 4 * power_2 - 9 * power_3,
        "lambda1 lambda0": power + 2 * power_2 - 3 * power_3,
        "lambda0 lambda0": power + power_2 - power_3,
    }


def log_correlation(lambda1: Array, lambda0: Array) -> Array:
    """The log of correlation = lambda0/(lambda0 + 2*lambda1)."""
    return np.log(lambda0) - np.log(lambda0 + 2 * lambda1)


def log_correlation_derivatives(lambda1: Array, lambda0: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    lambda0_plus_lambda1 = lambda0 + 2 * lambda1
    power = 1 / lambda0_plus_lambda1**2
    return {
        "lambda1": -2 / lambda0_plus_lambda1,
        "lambda0": -1 / lambda0_plus_lambda1 + 1 / lambda0,
        "lambda1 lambda1": 4 * power,
        "lambda1 lambda0": 2 * power,
        "lambda0 lambda0": power - 1 / lambda0**2,
    }


# The posterior under the power prior ----------------------------------------------------------------------------------


def power_evidence(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    c0: Array, c1: Array,
) -> Result:
    """The log of the evidence, the integral of the posterior's kernel:

    Sum(exposure_lambda0^(c0 - j - n_lambda0 - 1)*exposure_lambda1^(c1 + j - n_lambda0_plus_lambda1 - n_lambda1 -
    1)*binomial(n_lambda0_plus_lambda1, j)*gamma(-c0 + j + n_lambda0 + 1)*gamma(-c1 - j + n_lambda0_plus_lambda1 +
    n_lambda1 + 1), (j, 0, n_lambda0_plus_lambda1))

    The kernel is lambda0^(-c0 + n_lambda0)*lambda1^(-c1 + n_lambda1)*(lambda0 +
    lambda1)^n_lambda0_plus_lambda1*exp(-exposure_lambda0*lambda0 - exposure_lambda1*lambda1).

    It needs n_lambda0 + 1 > c0 and exposure_lambda0 > 0 and n_lambda1 + 1 > c1 and exposure_lambda1 > 0.

    Rules: lambda0: gamma kernel; lambda1: gamma kernel.
    """

    def term(j: Array) -> Array:
        j_plus_n_lambda0_plus_1_minus_c0 = -c0 + j + n_lambda0 + 1
        total = -c1 - j + n_lambda0_plus_lambda1 + n_lambda1 + 1
        return (
            -j_plus_n_lambda0_plus_1_minus_c0 * np.log(exposure_lambda0) - total * np.log(exposure_lambda1)
            + log_binomial(n_lambda0_plus_lambda1, j) + gammaln(j_plus_n_lambda0_plus_1_minus_c0) + gammaln(total)
        )

    value = log_sum_over(term, n_lambda0_plus_lambda1)
    return value, {
        "n_lambda0 + 1 > c0": -c0 + n_lambda0 + 1,
        "exposure_lambda0 > 0": exposure_lambda0,
        "n_lambda1 + 1 > c1": -c1 + n_lambda1 + 1,
        "exposure_lambda1 > 0": exposure_lambda1,
    }


def power_lambda1_power(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    c0: Array, c1: Array, order: Array,
) -> Result:
    """The log of E[lambda1^order] times the evidence:

    Sum(exposure_lambda0^(c0 - j - n_lambda0 - 1)*exposure_lambda1^(c1 + j - n_lambda0_plus_lambda1 - n_lambda1 -
    order - 1)*binomial(n_lambda0_plus_lambda1, j)*gamma(-c0 + j + n_lambda0 + 1)*gamma(-c1 - j +
    n_lambda0_plus_lambda1 + n_lambda1 + order + 1), (j, 0, n_lambda0_plus_lambda1))

    It needs n_lambda1 + order + 1 > c1.

    Rules: lambda0: gamma kernel; lambda1: gamma kernel.
    """

    def term(j: Array) -> Array:
        j_plus_n_lambda0_plus_1_minus_c0 = -c0 + j + n_lambda0 + 1
        total = -c1 - j + n_lambda0_plus_lambda1 + n_lambda1 + order + 1
        return (
            -j_plus_n_lambda0_plus_1_minus_c0 * np.log(exposure_lambda0) - total * np.log(exposure_lambda1)
            + log_binomial(n_lambda0_plus_lambda1, j) + gammaln(j_plus_n_lambda0_plus_1_minus_c0) + gammaln(total)
        )

    value = log_sum_over(term, n_lambda0_plus_lambda1)
    return value, {"n_lambda1 + order + 1 > c1": -c1 + n_lambda1 + order + 1}


def power_lambda1_exponential(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    c0: Array, c1: Array, order: Array,
) -> Result:
    """The log of E[exp(order*lambda1)] times the evidence:

    Sum(exposure_lambda0^(c0 - j - n_lambda0 - 1)*(exposure_lambda1 - order)^(c1 + j - n_lambda0_plus_lambda1 -
    n_lambda1 - 1)*binomial(n_lambda0_plus_lambda1, j)*gamma(-c0 + j + n_lambda0 + 1)*gamma(-c1 - j +
    n_lambda0_plus_lambda1 + n_lambda1 + 1), (j, 0, n_lambda0_plus_lambda1))

    It needs exposure_lambda1 > order.

    Rules: lambda0: gamma kernel; lambda1: gamma kernel.
    """

    def term(j: Array) -> Array:
        j_plus_n_lambda0_plus_1_minus_c0 = -c0 + j + n_lambda0 + 1
        total = -c1 - j + n_lambda0_plus_lambda1 + n_lambda1 + 1
        return (
            -j_plus_n_lambda0_plus_1_minus_c0 * np.log(exposure_lambda0) - total * np.log(exposure_lambda1 - order)
            + log_binomial(n_lambda0_plus_lambda1, j) + gammaln(j_plus_n_lambda0_plus_1_minus_c0) + gammaln(total)
        )

    value = log_sum_over(term, n_lambda0_plus_lambda1)
    return value, {"exposure_lambda1 > order": exposure_lambda1 - order}


def power_lambda0_power(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    c0: Array, c1: Array, order: Array,
) -> Result:
    """The log of E[lambda0^order] times the evidence:

    Sum(exposure_lambda0^(c0 - j - n_lambda0 - order - 1)*exposure_lambda1^(c1 + j - n_lambda0_plus_lambda1 -
    n_lambda1 - 1)*binomial(n_lambda0_plus_lambda1, j)*gamma(-c0 + j + n_lambda0 + order + 1)*gamma(-c1 - j +
    n_lambda0_plus_lambda1 + n_lambda1 + 1), (j, 0, n_lambda0_plus_lambda1))

    It needs n_lambda0 + order + 1 > c0.

    Rules: lambda0: gamma kernel; lambda1: gamma kernel.
    """

    def term(j: Array) -> Array:
        total = -c0 + j + n_lambda0 + order + 1
        total_2 = -c1 - j + n_lambda0_plus_lambda1 + n_lambda1 + 1
        return (
            -total * np.log(exposure_lambda0) - total_2 * np.log(exposure_lambda1)
            + log_binomial(n_lambda0_plus_lambda1, j) + gammaln(total) + gammaln(total_2)
        )

    value = log_sum_over(term, n_lambda0_plus_lambda1)
    return value, {"n_lambda0 + order + 1 > c0": -c0 + n_lambda0 + order + 1}


def power_lambda0_exponential(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    c0: Array, c1: Array, order: Array,
) -> Result:
    """The log of E[exp(order*lambda0)] times the evidence:

    Sum(exposure_lambda1^(c1 + j - n_lambda0_plus_lambda1 - n_lambda1 - 1)*(exposure_lambda0 - order)^(c0 - j -
    n_lambda0 - 1)*binomial(n_lambda0_plus_lambda1, j)*gamma(-c0 + j + n_lambda0 + 1)*gamma(-c1 - j +
    n_lambda0_plus_lambda1 + n_lambda1 + 1), (j, 0, n_lambda0_plus_lambda1))

    It needs exposure_lambda0 > order.

    Rules: lambda0: gamma kernel; lambda1: gamma kernel.
    """

    def term(j: Array) -> Array:
        j_plus_n_lambda0_plus_1_minus_c0 = -c0 + j + n_lambda0 + 1
        total = -c1 - j + n_lambda0_plus_lambda1 + n_lambda1 + 1
        return (
            -j_plus_n_lambda0_plus_1_minus_c0 * np.log(exposure_lambda0 - order) - total * np.log(exposure_lambda1)
            + log_binomial(n_lambda0_plus_lambda1, j) + gammaln(j_plus_n_lambda0_plus_1_minus_c0) + gammaln(total)
        )

    value = log_sum_over(term, n_lambda0_plus_lambda1)
    return value, {"exposure_lambda0 > order": exposure_lambda0 - order}


def power_reliability_mean(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    c0: Array, c1: Array, t: Array,
) -> Result:
    """The log of E[reliability(t)] times the evidence:

    Sum(2*(exposure_lambda0 + t)^(c0 - j - n_lambda0 - 1)*(exposure_lambda1 + t)^(c1 + j - n_lambda0_plus_lambda1
    - n_lambda1 - 1)*binomial(n_lambda0_plus_lambda1, j)*gamma(-c0 + j + n_lambda0 + 1)*gamma(-c1 - j +
    n_lambda0_plus_lambda1 + n_lambda1 + 1) - (exposure_lambda0 + t)^(c0 - j - n_lambda0 - 1)*(exposure_lambda1 +
    2*t)^(c1 + j - n_lambda0_plus_lambda1 - n_lambda1 - 1)*binomial(n_lambda0_plus_lambda1, j)*gamma(-c0 + j +
    n_lambda0 + 1)*gamma(-c1 - j + n_lambda0_plus_lambda1 + n_lambda1 + 1), (j, 0, n_lambda0_plus_lambda1))

    Rules: lambda0: gamma kernel; lambda1: gamma kernel.
    """

    def term_1(j: Array) -> Array:
        j_plus_n_lambda0_plus_1_minus_c0 = -c0 + j + n_lambda0 + 1
        total = -c1 - j + n_lambda0_plus_lambda1 + n_lambda1 + 1
        return (
            -j_plus_n_lambda0_plus_1_minus_c0 * np.log(exposure_lambda0 + t) - total * np.log(exposure_lambda1 + t)
            + log_binomial(n_lambda0_plus_lambda1, j) + gammaln(j_plus_n_lambda0_plus_1_minus_c0) + gammaln(total)
            + np.log(2)
        )

    def term_2(j: Array) -> Array:
        j_plus_n_lambda0_plus_1_minus_c0 = -c0 + j + n_lambda0 + 1
        total = -c1 - j + n_lambda0_plus_lambda1 + n_lambda1 + 1
        return (
            -j_plus_n_lambda0_plus_1_minus_c0 * np.log(exposure_lambda0 + t) - total * np.log(exposure_lambda1 + 2 * t)
            + log_binomial(n_lambda0_plus_lambda1, j) + gammaln(j_plus_n_lambda0_plus_1_minus_c0) + gammaln(total)
            + np.log(2)
        )

    value = (
        log_signed_sum((1, log_sum_over(term_1, n_lambda0_plus_lambda1)),
            (-0.5, log_sum_over(term_2, n_lambda0_plus_lambda1)))
    )
    return value, {}


def power_reliability_square(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    c0: Array, c1: Array, t: Array,
) -> Result:
    """The log of E[reliability(t)^2] times the evidence:

    ...

    Rules: lambda0: gamma kernel; lambda1: gamma kernel.
    """

    def term_1(j: Array) -> Array:
        j_plus_n_lambda0_plus_1_minus_c0 = -c0 + j + n_lambda0 + 1
        total = -c1 - j + n_lambda0_plus_lambda1 + n_lambda1 + 1
        return (
            -j_plus_n_lambda0_plus_1_minus_c0 * np.log(exposure_lambda0 + 2 * t)
            - total * np.log(exposure_lambda1 + 2 * t) + log_binomial(n_lambda0_plus_lambda1, j)
            + gammaln(j_plus_n_lambda0_plus_1_minus_c0) + gammaln(total) + 2 * np.log(2)
        )

    def term_2(j: Array) -> Array:
        j_plus_n_lambda0_plus_1_minus_c0 = -c0 + j + n_lambda0 + 1
        total = -c1 - j + n_lambda0_plus_lambda1 + n_lambda1 + 1
        return (
            -j_plus_n_lambda0_plus_1_minus_c0 * np.log(exposure_lambda0 + 2 * t)
            - total * np.log(exposure_lambda1 + 3 * t) + log_binomial(n_lambda0_plus_lambda1, j)
            + gammaln(j_plus_n_lambda0_plus_1_minus_c0) + gammaln(total) + 2 * np.log(2)
        )

    def term_3(j: Array) -> Array:
        j_plus_n_lambda0_plus_1_minus_c0 = -c0 + j + n_lambda0 + 1
        total = -c1 - j + n_lambda0_plus_lambda1 + n_lambda1 + 1
        return (
            -j_plus_n_lambda0_plus_1_minus_c0 * np.log(exposure_lambda0 + 2 * t)
            - total * np.log(exposure_lambda1 + 4 * t) + log_binomial(n_lambda0_plus_lambda1, j)
            + gammaln(j_plus_n_lambda0_plus_1_minus_c0) + gammaln(total) + 2 * np.log(2)
        )

    value = (
        log_signed_sum((1, log_sum_over(term_1, n_lambda0_plus_lambda1)),
            (-1, log_sum_over(term_2, n_lambda0_plus_lambda1)), (0.25, log_sum_over(term_3, n_lambda0_plus_lambda1)))
    )
    return value, {}


# The posterior under lambda1 ~ gamma(lambda1_shape, lambda1_rate), lambda0 ~ gamma(lambda0_shape, lambda0_rate) -------


def families_evidence(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    lambda0_rate: Array, lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array,
) -> Result:
    """The log of the evidence, the integral of the posterior's kernel:

    Sum((exposure_lambda0 + lambda0_rate)^(-j - lambda0_shape - n_lambda0)*(exposure_lambda1 + lambda1_rate)^(j -
    lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)*binomial(n_lambda0_plus_lambda1, j)*gamma(j +
    lambda0_shape + n_lambda0)*gamma(-j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1), (j, 0,
    n_lambda0_plus_lambda1))

    The kernel is lambda0^(lambda0_shape + n_lambda0 - 1)*lambda1^(lambda1_shape + n_lambda1 - 1)*(lambda0 +
    lambda1)^n_lambda0_plus_lambda1*exp(-exposure_lambda0*lambda0 - exposure_lambda1*lambda1 -
    lambda0*lambda0_rate - lambda1*lambda1_rate).

    It needs lambda0_shape + n_lambda0 > 0 and exposure_lambda0 + lambda0_rate > 0 and lambda1_shape + n_lambda1 >
    0 and exposure_lambda1 + lambda1_rate > 0.

    Rules: lambda0: gamma kernel; lambda1: gamma kernel.
    """

    def term(j: Array) -> Array:
        total = j + lambda0_shape + n_lambda0
        total_2 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate) - total_2 * np.log(exposure_lambda1 + lambda1_rate)
            + log_binomial(n_lambda0_plus_lambda1, j) + gammaln(total) + gammaln(total_2)
        )

    value = log_sum_over(term, n_lambda0_plus_lambda1)
    return value, {
        "lambda0_shape + n_lambda0 > 0": lambda0_shape + n_lambda0,
        "exposure_lambda0 + lambda0_rate > 0": exposure_lambda0 + lambda0_rate,
        "lambda1_shape + n_lambda1 > 0": lambda1_shape + n_lambda1,
        "exposure_lambda1 + lambda1_rate > 0": exposure_lambda1 + lambda1_rate,
    }


def families_lambda1_power(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    lambda0_rate: Array, lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, order: Array,
) -> Result:
    """The log of E[lambda1^order] times the evidence:

    Sum((exposure_lambda0 + lambda0_rate)^(-j - lambda0_shape - n_lambda0)*(exposure_lambda1 + lambda1_rate)^(j -
    lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1 - order)*binomial(n_lambda0_plus_lambda1, j)*gamma(j +
    lambda0_shape + n_lambda0)*gamma(-j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1 + order), (j, 0,
    n_lambda0_plus_lambda1))

    It needs lambda1_shape + n_lambda1 + order > 0.

    Rules: lambda0: gamma kernel; lambda1: gamma kernel.
    """

    def term(j: Array) -> Array:
        total = j + lambda0_shape + n_lambda0
        total_2 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1 + order
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate) - total_2 * np.log(exposure_lambda1 + lambda1_rate)
            + log_binomial(n_lambda0_plus_lambda1, j) + gammaln(total) + gammaln(total_2)
        )

    value = log_sum_over(term, n_lambda0_plus_lambda1)
    return value, {"lambda1_shape + n_lambda1 + order > 0": lambda1_shape + n_lambda1 + order}


def families_lambda1_exponential(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    lambda0_rate: Array, lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, order: Array,
) -> Result:
    """The log of E[exp(order*lambda1)] times the evidence:

    Sum((exposure_lambda0 + lambda0_rate)^(-j - lambda0_shape - n_lambda0)*(exposure_lambda1 + lambda1_rate -
    order)^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)*binomial(n_lambda0_plus_lambda1, j)*gamma(j +
    lambda0_shape + n_lambda0)*gamma(-j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1), (j, 0,
    n_lambda0_plus_lambda1))

    It needs exposure_lambda1 + lambda1_rate > order.

    Rules: lambda0: gamma kernel; lambda1: gamma kernel.
    """

    def term(j: Array) -> Array:
        total = j + lambda0_shape + n_lambda0
        total_2 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate)
            - total_2 * np.log(exposure_lambda1 + lambda1_rate - order) + log_binomial(n_lambda0_plus_lambda1, j)
            + gammaln(total) + gammaln(total_2)
        )

    value = log_sum_over(term, n_lambda0_plus_lambda1)
    return value, {"exposure_lambda1 + lambda1_rate > order": exposure_lambda1 + lambda1_rate - order}


def families_lambda0_power(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    lambda0_rate: Array, lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, order: Array,
) -> Result:
    """The log of E[lambda0^order] times the evidence:

    Sum((exposure_lambda0 + lambda0_rate)^(-j - lambda0_shape - n_lambda0 - order)*(exposure_lambda1 +
    lambda1_rate)^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)*binomial(n_lambda0_plus_lambda1,
    j)*gamma(-j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1)*gamma(j + lambda0_shape + n_lambda0 +
    order), (j, 0, n_lambda0_plus_lambda1))

    It needs lambda0_shape + n_lambda0 + order > 0.

    Rules: lambda0: gamma kernel; lambda1: gamma kernel.
    """

    def term(j: Array) -> Array:
        total = j + lambda0_shape + n_lambda0 + order
        total_2 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate) - total_2 * np.log(exposure_lambda1 + lambda1_rate)
            + log_binomial(n_lambda0_plus_lambda1, j) + gammaln(total) + gammaln(total_2)
        )

    value = log_sum_over(term, n_lambda0_plus_lambda1)
    return value, {"lambda0_shape + n_lambda0 + order > 0": lambda0_shape + n_lambda0 + order}


def families_lambda0_exponential(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    lambda0_rate: Array, lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, order: Array,
) -> Result:
    """The log of E[exp(order*lambda0)] times the evidence:

    Sum((exposure_lambda1 + lambda1_rate)^(j - lambda1_shape - n_lambda0_plus_lambda1 -
    n_lambda1)*(exposure_lambda0 + lambda0_rate - order)^(-j - lambda0_shape -
    n_lambda0)*binomial(n_lambda0_plus_lambda1, j)*gamma(j + lambda0_shape + n_lambda0)*gamma(-j + lambda1_shape +
    n_lambda0_plus_lambda1 + n_lambda1), (j, 0, n_lambda0_plus_lambda1))

    It needs exposure_lambda0 + lambda0_rate > order.

    Rules: lambda0: gamma kernel; lambda1: gamma kernel.
    """

    def term(j: Array) -> Array:
        total = j + lambda0_shape + n_lambda0
        total_2 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate - order)
            - total_2 * np.log(exposure_lambda1 + lambda1_rate) + log_binomial(n_lambda0_plus_lambda1, j)
            + gammaln(total) + gammaln(total_2)
        )

    value = log_sum_over(term, n_lambda0_plus_lambda1)
    return value, {"exposure_lambda0 + lambda0_rate > order": exposure_lambda0 + lambda0_rate - order}


def families_reliability_mean(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    lambda0_rate: Array, lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, t: Array,
) -> Result:
    """The log of E[reliability(t)] times the evidence:

    Sum(2*(exposure_lambda0 + lambda0_rate + t)^(-j - lambda0_shape - n_lambda0)*(exposure_lambda1 + lambda1_rate
    + t)^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)*binomial(n_lambda0_plus_lambda1, j)*gamma(j +
    lambda0_shape + n_lambda0)*gamma(-j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1) - (exposure_lambda0
    + lambda0_rate + t)^(-j - lambda0_shape - n_lambda0)*(exposure_lambda1 + lambda1_rate + 2*t)^(j -
    lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)*binomial(n_lambda0_plus_lambda1, j)*gamma(j +
    lambda0_shape + n_lambda0)*gamma(-j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1), (j, 0,
    n_lambda0_plus_lambda1))

    Rules: lambda0: gamma kernel; lambda1: gamma kernel.
    """

    def term_1(j: Array) -> Array:
        total = j + lambda0_shape + n_lambda0
        total_2 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate + t)
            - total_2 * np.log(exposure_lambda1 + lambda1_rate + t) + log_binomial(n_lambda0_plus_lambda1, j)
            + gammaln(total) + gammaln(total_2) + np.log(2)
        )

    def term_2(j: Array) -> Array:
        total = j + lambda0_shape + n_lambda0
        total_2 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate + t)
            - total_2 * np.log(exposure_lambda1 + lambda1_rate + 2 * t) + log_binomial(n_lambda0_plus_lambda1, j)
            + gammaln(total) + gammaln(total_2) + np.log(2)
        )

    value = (
        log_signed_sum((1, log_sum_over(term_1, n_lambda0_plus_lambda1)),
            (-0.5, log_sum_over(term_2, n_lambda0_plus_lambda1)))
    )
    return value, {}


def families_reliability_square(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    lambda0_rate: Array, lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, t: Array,
) -> Result:
    """The log of E[reliability(t)^2] times the evidence:

    ...

    Rules: lambda0: gamma kernel; lambda1: gamma kernel.
    """

    def term_1(j: Array) -> Array:
        total = j + lambda0_shape + n_lambda0
        total_2 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate + 2 * t)
            - total_2 * np.log(exposure_lambda1 + lambda1_rate + 2 * t) + log_binomial(n_lambda0_plus_lambda1, j)
            + gammaln(total) + gammaln(total_2) + 2 * np.log(2)
        )

    def term_2(j: Array) -> Array:
        total = j + lambda0_shape + n_lambda0
        total_2 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate + 2 * t)
            - total_2 * np.log(exposure_lambda1 + lambda1_rate + 3 * t) + log_binomial(n_lambda0_plus_lambda1, j)
            + gammaln(total) + gammaln(total_2) + 2 * np.log(2)
        )

    def term_3(j: Array) -> Array:
        total = j + lambda0_shape + n_lambda0
        total_2 = -j + lambda1_shape + n_lambda0_plus_lambda1 + n_lambda1
        return (
            -total * np.log(exposure_lambda0 + lambda0_rate + 2 * t)
            - total_2 * np.log(exposure_lambda1 + lambda1_rate + 4 * t) + log_binomial(n_lambda0_plus_lambda1, j)
            + gammaln(total) + gammaln(total_2) + 2 * np.log(2)
        )

    value = (
        log_signed_sum((1, log_sum_over(term_1, n_lambda0_plus_lambda1)),
            (-1, log_sum_over(term_2, n_lambda0_plus_lambda1)), (0.25, log_sum_over(term_3, n_lambda0_plus_lambda1)))
    )
    return value, {}


# Drawing pairs --------------------------------------------------------------------------------------------------------


def log_first_failure(lambda1: Array, lambda0: Array, probability: Array) -> Array:
    """The log of the time by which a member has failed, with this probability."""
    return -np.log(lambda0 + 2 * lambda1) + np.log(-np.log1p(-probability))


def log_x_first(lambda1: Array, lambda0: Array, x: Array) -> Array:
    """The log density that the first member fails at x while the second runs on."""
    return x * (-lambda0 - 2 * lambda1) + np.log(lambda1)


def log_y_first(lambda1: Array, lambda0: Array, x: Array) -> Array:
    """The log density that the second member fails at x while the first runs on."""
    return x * (-lambda0 - 2 * lambda1) + np.log(lambda1)


def log_wait_after_x(lambda1: Array, lambda0: Array, probability: Array) -> Array:
    """The log of a quantile of the second member's further life, after the first failed at x."""
    return -np.log(lambda0 + lambda1) + np.log(-np.log1p(-probability))


def log_wait_after_y(lambda1: Array, lambda0: Array, probability: Array) -> Array:
    """The log of a quantile of the first member's further life, after the second failed at x."""
    return -np.log(lambda0 + lambda1) + np.log(-np.log1p(-probability))


def log_both_at_once(lambda1: Array, lambda0: Array, x: Array) -> Array:
    """The log density that a common shock ends both members at x."""
    return x * (-lambda0 - 2 * lambda1) + np.log(lambda0)


MODEL = Model(
    name="symmetric_marshall_olkin",
    description="The Marshall-Olkin law for two like components (Kim and Park).",
    law="joint_survival = exp(-lambda0*Max(x, y) - lambda1*(x + y))",
    parameters={"lambda1": ("0", "inf"), "lambda0": ("0", "inf")},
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
        "n_lambda0": n_lambda0,
        "n_lambda1": n_lambda1,
        "n_lambda0_plus_lambda1": n_lambda0_plus_lambda1,
    },
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=third_derivatives,
    time_units=time_units,
    mle=Estimator(mle, ("both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first",
            "x_failed_y_first", "y_failed_x_first", "y_failed_y_first", "none_failed_x_first", "none_failed_y_first",
            "none_failed_tied")),
    moments=Estimator(moments, ("both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first",
            "y_failed_y_first")),
    information=information,
    priors={
        "jeffreys": Prior("sqrt(2)*sqrt(lambda0^2 + 4*lambda0*lambda1 + 2*lambda1^2)/(sqrt(lambda"
            "0)*sqrt(lambda1)*(lambda0 + lambda1)*(lambda0 + 2*lambda1))", {}, log_jeffreys_prior,
            log_jeffreys_prior_derivatives),
        "power": Prior("1/(lambda0^c0*lambda1^c1)", {"c1": ("-inf", "inf"), "c0": ("-inf", "inf")}, log_power_prior,
            log_power_prior_derivatives),
    },
    targets={
        "reliability(t)": Target("reliability", "2*(1 - exp(-lambda1*t)/2)*exp(-t*(lambda0 + lambda1))", ("t",),
            ("0", "1"), True, log_reliability, log_reliability_derivatives, smooth=True),
        "hazard(t)": Target("hazard", "(lambda0 + lambda1 + (-lambda0 - 2*lambda1)*exp(-lambda1*t)/2)/(1 - ex"
            "p(-lambda1*t)/2)", ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives, smooth=True),
        "quantile(probability)": Target("quantile",
            "root(Lambda(life, -life*(lambda0 + lambda1) - log(1 - probability) + l"
            "og(1 - exp(-lambda1*life)/2) + log(2)))", ("probability",), ("0", "inf"), True, log_quantile,
            log_quantile_derivatives, smooth=True),
        "reliability(x, y)": Target("reliability",
            "Piecewise((exp(-lambda1*y + x*(-lambda0 - lambda1)), x - y > 0), (exp("
            "-lambda1*x + y*(-lambda0 - lambda1)), True))", ("x", "y"), ("0", "1"), True, log_joint_reliability,
            log_joint_reliability_derivatives, smooth=True),
        "mtbf": Target("mtbf", "(lambda0 + 3*lambda1)/((lambda0 + lambda1)*(lambda0 + 2*lambda1))", (), ("0", "inf"),
            True, log_mtbf, log_mtbf_derivatives, smooth=True),
        "correlation": Target("correlation", "lambda0/(lambda0 + 2*lambda1)", (), ("0", "1"), True, log_correlation,
            log_correlation_derivatives, smooth=True),
    },
    posteriors=(
        Posterior(
            prior="power",
            families={},
            kinds=("both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first",
                "x_failed_y_first", "y_failed_x_first", "y_failed_y_first", "none_failed_x_first",
                "none_failed_y_first", "none_failed_tied"),
            evidence=Formula(power_evidence, normalised=False, sums=("n_lambda0_plus_lambda1",)),
            expectations={
                ("lambda1", "power"): Formula(power_lambda1_power, normalised=False, sums=("n_lambda0_plus_lambda1",)),
                ("lambda1", "exponential"):
                Formula(power_lambda1_exponential, normalised=False, sums=("n_lambda0_plus_lambda1",)),
                ("lambda0", "power"): Formula(power_lambda0_power, normalised=False, sums=("n_lambda0_plus_lambda1",)),
                ("lambda0", "exponential"):
                Formula(power_lambda0_exponential, normalised=False, sums=("n_lambda0_plus_lambda1",)),
                ("reliability(t)", "mean"):
                Formula(power_reliability_mean, normalised=False, sums=("n_lambda0_plus_lambda1",)),
                ("reliability(t)", "square"):
                Formula(power_reliability_square, normalised=False, sums=("n_lambda0_plus_lambda1",)),
            },
        ),
        Posterior(
            prior=None,
            families={
                "lambda1": ("gamma", ("lambda1_shape", "lambda1_rate")),
                "lambda0": ("gamma", ("lambda0_shape", "lambda0_rate")),
            },
            kinds=("both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first",
                "x_failed_y_first", "y_failed_x_first", "y_failed_y_first", "none_failed_x_first",
                "none_failed_y_first", "none_failed_tied"),
            evidence=Formula(families_evidence, normalised=False, sums=("n_lambda0_plus_lambda1",)),
            expectations={
                ("lambda1", "power"): Formula(families_lambda1_power, normalised=False,
                    sums=("n_lambda0_plus_lambda1",)),
                ("lambda1", "exponential"):
                Formula(families_lambda1_exponential, normalised=False, sums=("n_lambda0_plus_lambda1",)),
                ("lambda0", "power"): Formula(families_lambda0_power, normalised=False,
                    sums=("n_lambda0_plus_lambda1",)),
                ("lambda0", "exponential"):
                Formula(families_lambda0_exponential, normalised=False, sums=("n_lambda0_plus_lambda1",)),
                ("reliability(t)", "mean"):
                Formula(families_reliability_mean, normalised=False, sums=("n_lambda0_plus_lambda1",)),
                ("reliability(t)", "square"):
                Formula(families_reliability_square, normalised=False, sums=("n_lambda0_plus_lambda1",)),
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
