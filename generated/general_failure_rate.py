# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""general_failure_rate: A constant hazard plus a power of time, whose exponent is known (Nanda et al. 2013).

hazard = a + b*t^(theta - 1)
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._numerics import life_integral, log_signed_sum, log_sum_over, time_at
from symlife.generated._records import Array, Formula, Model, Posterior, Prior, Result, Sample, Target
from symlife.generated._special import log1mexp


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """count(failed)."""
    return sample.failed.count


def total_time(sample: Sample) -> Array:
    """sum(t over failed) + sum(t over interval) + sum(t over right)."""
    return sample.failed.sum(lambda t: t) + sample.interval.sum(lambda t, t_upper: t) + sample.right.sum(lambda t: t)


def sum_t_to_theta(theta: Array, sample: Sample) -> Array:
    """sum(t^theta over failed) + sum(t^theta over interval) + sum(t^theta over right)."""
    return (
        sample.failed.sum(lambda t: t**theta) + sample.interval.sum(lambda t, t_upper: t**theta)
        + sample.right.sum(lambda t: t**theta)
    )


def log_likelihood(a: Array, b: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

    -a*total_time - b*sum_t_to_theta/theta + sum(log(a + b*t^(theta - 1)) over failed)
    """
    rowsum_term = sample.left.sum(lambda t: log1mexp(-a * t - b * t**theta / theta))
    rowsum_term_2 = (
        sample.interval.sum(lambda t, t_upper:
            log1mexp(a * t - a * t_upper + b * t**theta / theta - b * t_upper**theta / theta))
    )
    rowsum_term_3 = sample.failed.sum_log(lambda t: a + b * t ** (theta - 1))
    return -a * total_time - b * sum_t_to_theta / theta + rowsum_term + rowsum_term_2 + rowsum_term_3


def derivatives(
    a: Array, b: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, sample: Sample,
) -> dict[str, Array]:
    """The score and the Hessian.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        t_to_theta_minus_1 = t ** (theta - 1)
        a_plus_b_t_to_theta_minus_1 = a + b * t_to_theta_minus_1
        power = 1 / a_plus_b_t_to_theta_minus_1**2
        return {
            "a": 1 / a_plus_b_t_to_theta_minus_1,
            "b": t_to_theta_minus_1 / a_plus_b_t_to_theta_minus_1,
            "a a": -power,
            "a b": -power * t_to_theta_minus_1,
            "b b": -power * t ** (2 * theta - 2),
        }

    def left_row(t: Array) -> dict[str, Array]:
        t_to_theta_over_theta = t**theta / theta
        odds_term = (1 / np.expm1(a * t + b * t_to_theta_over_theta))
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        return {
            "a": odds_term * t,
            "b": odds_term * t_to_theta_over_theta,
            "a a": -odds_term_odds_term_plus_1 * t**2,
            "a b": -odds_term * t * t_to_theta_over_theta * (odds_term + 1),
            "b b": -odds_term_odds_term_plus_1 * t ** (2 * theta) / theta**2,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        t_to_theta_over_theta = t**theta / theta
        t_upper_to_theta_over_theta = t_upper**theta / theta
        odds_term = (1 / np.expm1(-a * t + a * t_upper - b * t_to_theta_over_theta + b * t_upper_to_theta_over_theta))
        odds_term_t_minus_t_upper = odds_term * (t - t_upper)
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        return {
            "a": -odds_term_t_minus_t_upper,
            "b": -odds_term * (t_to_theta_over_theta - t_upper_to_theta_over_theta),
            "a a": -odds_term_odds_term_plus_1 * (t - t_upper) ** 2,
            "a b": -odds_term_t_minus_t_upper * (odds_term + 1) * (t_to_theta_over_theta - t_upper_to_theta_over_theta),
            "b b": -odds_term_odds_term_plus_1 * (t_to_theta_over_theta - t_upper_to_theta_over_theta) ** 2,
        }

    from_statistics: dict[str, Array] = {"a": -total_time, "b": -sum_t_to_theta / theta}
    return sample.add(from_statistics, failed=failed_row, left=left_row, interval=interval_row)


def third_derivatives(a: Array, b: Array, theta: Array, sample: Sample) -> dict[str, Array]:
    """Lindley's L_ijk.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        t_to_theta_minus_1 = t ** (theta - 1)
        product = 2 / (a + b * t_to_theta_minus_1) ** 3
        t_to_theta_minus_2 = t ** (2 * theta - 2)
        return {
            "a a a": product,
            "a a b": product * t_to_theta_minus_1,
            "a b b": product * t_to_theta_minus_2,
            "b b b": product * t_to_theta_minus_1 * t_to_theta_minus_2,
        }

    def left_row(t: Array) -> dict[str, Array]:
        t_to_theta_over_theta = t**theta / theta
        odds_term = (1 / np.expm1(a * t + b * t_to_theta_over_theta))
        product = odds_term**2 * (odds_term + 1)
        product_2 = odds_term * (odds_term + 1) ** 2
        t_squared_t_to_theta_over_theta = t**2 * t_to_theta_over_theta
        t_t_to_theta_over_theta_squared = t * t ** (2 * theta) / theta**2
        t_to_theta_over_theta_cubed = t ** (3 * theta) / theta**3
        return {
            "a a a": product * t**3 + product_2 * t**3,
            "a a b": product * t_squared_t_to_theta_over_theta + product_2 * t_squared_t_to_theta_over_theta,
            "a b b": product * t_t_to_theta_over_theta_squared + product_2 * t_t_to_theta_over_theta_squared,
            "b b b": product * t_to_theta_over_theta_cubed + product_2 * t_to_theta_over_theta_cubed,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        t_minus_t_upper_cubed = (t - t_upper) ** 3
        t_to_theta_over_theta = t**theta / theta
        t_upper_to_theta_over_theta = t_upper**theta / theta
        odds_term = (1 / np.expm1(-a * t + a * t_upper - b * t_to_theta_over_theta + b * t_upper_to_theta_over_theta))
        product = odds_term**2 * (odds_term + 1)
        product_2 = odds_term * (odds_term + 1) ** 2
        product_3 = (t - t_upper) ** 2 * (t_to_theta_over_theta - t_upper_to_theta_over_theta)
        product_4 = (t - t_upper) * (t_to_theta_over_theta - t_upper_to_theta_over_theta) ** 2
        power = (t_to_theta_over_theta - t_upper_to_theta_over_theta) ** 3
        return {
            "a a a": -product * t_minus_t_upper_cubed - product_2 * t_minus_t_upper_cubed,
            "a a b": -product * product_3 - product_2 * product_3,
            "a b b": -product * product_4 - product_2 * product_4,
            "b b b": -power * product - power * product_2,
        }

    from_statistics: dict[str, Array] = {}
    return sample.add(from_statistics, failed=failed_row, left=left_row, interval=interval_row)


# Classical estimators -------------------------------------------------------------------------------------------------


def time_units(theta: Array) -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"a power": -1, "b power": -theta}


# Named priors ---------------------------------------------------------------------------------------------------------


def log_fgm_prior(a: Array, b: Array, lambda1: Array, lambda2: Array, rho: Array) -> Array:
    """The log of lambda1*lambda2*(rho*(-1 + 2*exp(-a*lambda1))*(-1 + 2*exp(-b*lambda2)) +
    1)*exp(-a*lambda1)*exp(-b*lambda2).
    """
    a_lambda1 = -a * lambda1
    b_lambda2 = -b * lambda2
    return (
        a_lambda1 + b_lambda2 + np.log(lambda1) + np.log(lambda2)
        + np.log(rho * (2 * np.exp(a_lambda1) - 1) * (2 * np.exp(b_lambda2) - 1) + 1)
    )


def log_fgm_prior_derivatives(a: Array, b: Array, lambda1: Array, lambda2: Array, rho: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    exp_a_lambda1 = np.exp(-a * lambda1)
    exp_a_lambda1_minus_1 = 2 * exp_a_lambda1 - 1
    exp_b_lambda2 = np.exp(-b * lambda2)
    exp_b_lambda2_minus_1 = 2 * exp_b_lambda2 - 1
    total = rho * exp_a_lambda1_minus_1 * exp_b_lambda2_minus_1 + 1
    rho_squared_over_total_squared = 4 * rho**2 / total**2
    return {
        "a": -2 * rho * exp_a_lambda1 * exp_b_lambda2_minus_1 * lambda1 / total - lambda1,
        "b": -2 * rho * exp_a_lambda1_minus_1 * exp_b_lambda2 * lambda2 / total - lambda2,
        "a a": 2 * rho * exp_a_lambda1 * exp_b_lambda2_minus_1 * lambda1**2 / total
        - exp_b_lambda2_minus_1**2 * lambda1**2 * rho_squared_over_total_squared * np.exp(-2 * a * lambda1),
        "a b": 4 * rho * exp_a_lambda1 * exp_b_lambda2 * lambda1 * lambda2 / total
        - exp_a_lambda1 * exp_a_lambda1_minus_1 * exp_b_lambda2 * exp_b_lambda2_minus_1 * lambda1 * lambda2
        * rho_squared_over_total_squared,
        "b b": 2 * rho * exp_a_lambda1_minus_1 * exp_b_lambda2 * lambda2**2 / total
        - exp_a_lambda1_minus_1**2 * lambda2**2 * rho_squared_over_total_squared * np.exp(-2 * b * lambda2),
    }


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(a: Array, b: Array, theta: Array, t: Array) -> Array:
    """The log of reliability(t) = exp(-a*t - b*t^theta/theta)."""
    return -a * t - b * t**theta / theta


def log_reliability_derivatives(theta: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {"a": -t, "b": -t**theta / theta}


def log_hazard(a: Array, b: Array, theta: Array, t: Array) -> Array:
    """The log of hazard(t) = a + b*t^(theta - 1)."""
    return np.log(a + b * t ** (theta - 1))


def log_hazard_derivatives(a: Array, b: Array, theta: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    t_to_theta_minus_1 = t ** (theta - 1)
    a_plus_b_t_to_theta_minus_1 = a + b * t_to_theta_minus_1
    power = 1 / a_plus_b_t_to_theta_minus_1**2
    return {
        "a": 1 / a_plus_b_t_to_theta_minus_1,
        "b": t_to_theta_minus_1 / a_plus_b_t_to_theta_minus_1,
        "a a": -power,
        "a b": -power * t_to_theta_minus_1,
        "b b": -power * t ** (2 * theta - 2),
    }


def log_quantile(a: Array, b: Array, theta: Array, probability: Array) -> Array:
    """The log of quantile(probability) = root(Lambda(life, -a*life - b*life^theta/theta - log(1 - probability)))."""
    root_term = time_at(lambda life: -a * life - b * life**theta / theta, np.log1p(-probability))
    return np.log(root_term)


def log_quantile_derivatives(a: Array, b: Array, theta: Array, probability: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    root_term = time_at(lambda life: -a * life - b * life**theta / theta, np.log1p(-probability))
    product = root_term**theta / root_term
    a_minus_b_product = -a - b * product
    one_over_a_minus_b_product_theta = 1 / (a_minus_b_product * theta)
    power = 1 / a_minus_b_product**2
    b_product_over_a_minus_b_product = b * product / a_minus_b_product
    product_2 = root_term ** (2 * theta) / root_term**2
    product_3 = (
        power * (-b * one_over_a_minus_b_product_theta * product_2 + product + b * product_2 / a_minus_b_product)
    )
    return {
        "a": 1 / a_minus_b_product,
        "b": one_over_a_minus_b_product_theta * product,
        "a a": power * (b_product_over_a_minus_b_product * theta - b_product_over_a_minus_b_product + 1),
        "a b": product_3,
        "b b": power * product_2 / theta - power * product_2 / theta**2 + product * product_3 / theta,
    }


def log_mtbf(a: Array, b: Array, theta: Array) -> Array:
    """The log of mtbf = Integral(exp(-a*life - b*life^theta/theta), (life, 0, oo))."""
    lifeintegral_term = life_integral(lambda life: 1, lambda life: -a * life - b * life**theta / theta)
    return np.log(lifeintegral_term)


def log_mtbf_derivatives(a: Array, b: Array, theta: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    lifeintegral_term = life_integral(lambda life: 1, lambda life: -a * life - b * life**theta / theta)
    lifeintegral_term_2 = life_integral(lambda life: -life, lambda life: -a * life - b * life**theta / theta)
    lifeintegral_term_3 = (
        life_integral(lambda life: -life**theta / theta, lambda life: -a * life - b * life**theta / theta)
    )
    lifeintegral_term_4 = life_integral(lambda life: life**2, lambda life: -a * life - b * life**theta / theta)
    lifeintegral_term_5 = (
        life_integral(lambda life: life * life**theta / theta, lambda life: -a * life - b * life**theta / theta)
    )
    lifeintegral_term_6 = (
        life_integral(lambda life: life ** (2 * theta) / theta**2, lambda life: -a * life - b * life**theta / theta)
    )
    power = 1 / lifeintegral_term**2
    return {
        "a": lifeintegral_term_2 / lifeintegral_term,
        "b": lifeintegral_term_3 / lifeintegral_term,
        "a a": -lifeintegral_term_2**2 * power + lifeintegral_term_4 / lifeintegral_term,
        "a b": -lifeintegral_term_2 * lifeintegral_term_3 * power + lifeintegral_term_5 / lifeintegral_term,
        "b b": -lifeintegral_term_3**2 * power + lifeintegral_term_6 / lifeintegral_term,
    }


# The posterior under the fgm prior ------------------------------------------------------------------------------------


def fgm_evidence(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, lambda1: Array, lambda2: Array,
    log_symmetric: Array, rho: Array,
) -> Result:
    """The log of the evidence, the integral of the posterior's kernel:

    Sum(-2*rho*(lambda1 + total_time)^(-failures + j - 1)*(2*lambda2 + sum_t_to_theta/theta)^(-j -
    1)*exp(log_symmetric)*gamma(j + 1)*gamma(failures - j + 1) - 2*rho*(2*lambda1 + total_time)^(-failures + j -
    1)*(lambda2 + sum_t_to_theta/theta)^(-j - 1)*exp(log_symmetric)*gamma(j + 1)*gamma(failures - j + 1) +
    4*rho*(2*lambda1 + total_time)^(-failures + j - 1)*(2*lambda2 + sum_t_to_theta/theta)^(-j -
    1)*exp(log_symmetric)*gamma(j + 1)*gamma(failures - j + 1) + (rho + 1)*(lambda1 + total_time)^(-failures + j -
    1)*(lambda2 + sum_t_to_theta/theta)^(-j - 1)*exp(log_symmetric)*gamma(j + 1)*gamma(failures - j + 1), (j, 0,
    failures))

    The kernel is (rho*(-1 + 2*exp(-a*lambda1))*(-1 + 2*exp(-b*lambda2)) + 1)*exp(-a*lambda1 - a*total_time -
    b*lambda2 - b*sum_t_to_theta/theta + sum(log(a + b*t^(theta - 1)) over failed)).

    Rules: b: gamma kernel; a: gamma kernel.
    """

    def term_1(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(lambda1 + total_time) + log_symmetric
            - (j + 1) * np.log(lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 1)))
            + gammaln(failures_plus_1_minus_j)
        )

    def term_2(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(lambda1 + total_time) + log_symmetric
            - (j + 1) * np.log(2 * lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 1)))
            + gammaln(failures_plus_1_minus_j)
        )

    def term_3(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(2 * lambda1 + total_time) + log_symmetric
            - (j + 1) * np.log(lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 1)))
            + gammaln(failures_plus_1_minus_j)
        )

    def term_4(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(2 * lambda1 + total_time) + log_symmetric
            - (j + 1) * np.log(2 * lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 1)))
            + gammaln(failures_plus_1_minus_j)
        )

    value = (
        log_signed_sum((rho + 1, log_sum_over(term_1, failures)), (-2 * rho, log_sum_over(term_2, failures)),
            (-2 * rho, log_sum_over(term_3, failures)), (4 * rho, log_sum_over(term_4, failures)))
    )
    return value, {}


def log_symmetric(theta: Array, sample: Sample) -> Array:
    """The logs of the elementary symmetric polynomials in t^(theta - 1) over the failures."""
    return sample.failed.log_symmetric(lambda t: t ** (theta - 1))


def fgm_a_power(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, lambda1: Array, lambda2: Array,
    log_symmetric: Array, order: Array, rho: Array,
) -> Result:
    """The log of E[a^order] times the evidence:

    Sum(-2*rho*(lambda1 + total_time)^(-failures + j - order - 1)*(2*lambda2 + sum_t_to_theta/theta)^(-j -
    1)*exp(log_symmetric)*gamma(j + 1)*gamma(failures - j + order + 1) - 2*rho*(2*lambda1 + total_time)^(-failures
    + j - order - 1)*(lambda2 + sum_t_to_theta/theta)^(-j - 1)*exp(log_symmetric)*gamma(j + 1)*gamma(failures - j
    + order + 1) + 4*rho*(2*lambda1 + total_time)^(-failures + j - order - 1)*(2*lambda2 +
    sum_t_to_theta/theta)^(-j - 1)*exp(log_symmetric)*gamma(j + 1)*gamma(failures - j + order + 1) + (rho +
    1)*(lambda1 + total_time)^(-failures + j - order - 1)*(lambda2 + sum_t_to_theta/theta)^(-j -
    1)*exp(log_symmetric)*gamma(j + 1)*gamma(failures - j + order + 1), (j, 0, failures))

    It needs order + 1 > 0.

    Rules: b: gamma kernel; a: gamma kernel.
    """

    def term_1(j: Array) -> Array:
        total = failures - j + order + 1
        return (
            log_symmetric - total * np.log(lambda1 + total_time) - (j + 1) * np.log(lambda2 + sum_t_to_theta / theta)
            + np.log(np.exp(gammaln(j + 1))) + gammaln(total)
        )

    def term_2(j: Array) -> Array:
        total = failures - j + order + 1
        return (
            log_symmetric - total * np.log(lambda1 + total_time)
            - (j + 1) * np.log(2 * lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 1))) + gammaln(total)
        )

    def term_3(j: Array) -> Array:
        total = failures - j + order + 1
        return (
            log_symmetric - total * np.log(2 * lambda1 + total_time)
            - (j + 1) * np.log(lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 1))) + gammaln(total)
        )

    def term_4(j: Array) -> Array:
        total = failures - j + order + 1
        return (
            log_symmetric - total * np.log(2 * lambda1 + total_time)
            - (j + 1) * np.log(2 * lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 1))) + gammaln(total)
        )

    value = (
        log_signed_sum((rho + 1, log_sum_over(term_1, failures)), (-2 * rho, log_sum_over(term_2, failures)),
            (-2 * rho, log_sum_over(term_3, failures)), (4 * rho, log_sum_over(term_4, failures)))
    )
    return value, {"order + 1 > 0": order + 1}


def fgm_a_exponential(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, lambda1: Array, lambda2: Array,
    log_symmetric: Array, order: Array, rho: Array,
) -> Result:
    """The log of E[exp(order*a)] times the evidence:

    Sum(-2*rho*(lambda2 + sum_t_to_theta/theta)^(-j - 1)*(2*lambda1 - order + total_time)^(-failures + j -
    1)*exp(log_symmetric)*gamma(j + 1)*gamma(failures - j + 1) - 2*rho*(2*lambda2 + sum_t_to_theta/theta)^(-j -
    1)*(lambda1 - order + total_time)^(-failures + j - 1)*exp(log_symmetric)*gamma(j + 1)*gamma(failures - j + 1)
    + 4*rho*(2*lambda2 + sum_t_to_theta/theta)^(-j - 1)*(2*lambda1 - order + total_time)^(-failures + j -
    1)*exp(log_symmetric)*gamma(j + 1)*gamma(failures - j + 1) + (rho + 1)*(lambda2 + sum_t_to_theta/theta)^(-j -
    1)*(lambda1 - order + total_time)^(-failures + j - 1)*exp(log_symmetric)*gamma(j + 1)*gamma(failures - j + 1),
    (j, 0, failures))

    It needs lambda1 + total_time > order.

    Rules: b: gamma kernel; a: gamma kernel.
    """

    def term_1(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(lambda1 - order + total_time) + log_symmetric
            - (j + 1) * np.log(lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 1)))
            + gammaln(failures_plus_1_minus_j)
        )

    def term_2(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(lambda1 - order + total_time) + log_symmetric
            - (j + 1) * np.log(2 * lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 1)))
            + gammaln(failures_plus_1_minus_j)
        )

    def term_3(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(2 * lambda1 - order + total_time) + log_symmetric
            - (j + 1) * np.log(lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 1)))
            + gammaln(failures_plus_1_minus_j)
        )

    def term_4(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(2 * lambda1 - order + total_time) + log_symmetric
            - (j + 1) * np.log(2 * lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 1)))
            + gammaln(failures_plus_1_minus_j)
        )

    value = (
        log_signed_sum((rho + 1, log_sum_over(term_1, failures)), (-2 * rho, log_sum_over(term_2, failures)),
            (-2 * rho, log_sum_over(term_3, failures)), (4 * rho, log_sum_over(term_4, failures)))
    )
    return value, {"lambda1 + total_time > order": lambda1 - order + total_time}


def fgm_b_power(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, lambda1: Array, lambda2: Array,
    log_symmetric: Array, order: Array, rho: Array,
) -> Result:
    """The log of E[b^order] times the evidence:

    Sum(-2*rho*(lambda1 + total_time)^(-failures + j - 1)*(2*lambda2 + sum_t_to_theta/theta)^(-j - order -
    1)*exp(log_symmetric)*gamma(failures - j + 1)*gamma(j + order + 1) - 2*rho*(2*lambda1 + total_time)^(-failures
    + j - 1)*(lambda2 + sum_t_to_theta/theta)^(-j - order - 1)*exp(log_symmetric)*gamma(failures - j + 1)*gamma(j
    + order + 1) + 4*rho*(2*lambda1 + total_time)^(-failures + j - 1)*(2*lambda2 + sum_t_to_theta/theta)^(-j -
    order - 1)*exp(log_symmetric)*gamma(failures - j + 1)*gamma(j + order + 1) + (rho + 1)*(lambda1 +
    total_time)^(-failures + j - 1)*(lambda2 + sum_t_to_theta/theta)^(-j - order -
    1)*exp(log_symmetric)*gamma(failures - j + 1)*gamma(j + order + 1), (j, 0, failures))

    It needs order + 1 > 0.

    Rules: b: gamma kernel; a: gamma kernel.
    """

    def term_1(j: Array) -> Array:
        j_plus_order_plus_1 = j + order + 1
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(lambda1 + total_time)
            - j_plus_order_plus_1 * np.log(lambda2 + sum_t_to_theta / theta) + log_symmetric
            + gammaln(failures_plus_1_minus_j) + gammaln(j_plus_order_plus_1)
        )

    def term_2(j: Array) -> Array:
        j_plus_order_plus_1 = j + order + 1
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(lambda1 + total_time)
            - j_plus_order_plus_1 * np.log(2 * lambda2 + sum_t_to_theta / theta) + log_symmetric
            + gammaln(failures_plus_1_minus_j) + gammaln(j_plus_order_plus_1)
        )

    def term_3(j: Array) -> Array:
        j_plus_order_plus_1 = j + order + 1
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(2 * lambda1 + total_time)
            - j_plus_order_plus_1 * np.log(lambda2 + sum_t_to_theta / theta) + log_symmetric
            + gammaln(failures_plus_1_minus_j) + gammaln(j_plus_order_plus_1)
        )

    def term_4(j: Array) -> Array:
        j_plus_order_plus_1 = j + order + 1
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(2 * lambda1 + total_time)
            - j_plus_order_plus_1 * np.log(2 * lambda2 + sum_t_to_theta / theta) + log_symmetric
            + gammaln(failures_plus_1_minus_j) + gammaln(j_plus_order_plus_1)
        )

    value = (
        log_signed_sum((rho + 1, log_sum_over(term_1, failures)), (-2 * rho, log_sum_over(term_2, failures)),
            (-2 * rho, log_sum_over(term_3, failures)), (4 * rho, log_sum_over(term_4, failures)))
    )
    return value, {"order + 1 > 0": order + 1}


def fgm_b_exponential(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, lambda1: Array, lambda2: Array,
    log_symmetric: Array, order: Array, rho: Array,
) -> Result:
    """The log of E[exp(order*b)] times the evidence:

    Sum(-2*rho*(lambda1 + total_time)^(-failures + j - 1)*(2*lambda2 - order + sum_t_to_theta/theta)^(-j -
    1)*exp(log_symmetric)*gamma(j + 1)*gamma(failures - j + 1) - 2*rho*(2*lambda1 + total_time)^(-failures + j -
    1)*(lambda2 - order + sum_t_to_theta/theta)^(-j - 1)*exp(log_symmetric)*gamma(j + 1)*gamma(failures - j + 1) +
    4*rho*(2*lambda1 + total_time)^(-failures + j - 1)*(2*lambda2 - order + sum_t_to_theta/theta)^(-j -
    1)*exp(log_symmetric)*gamma(j + 1)*gamma(failures - j + 1) + (rho + 1)*(lambda1 + total_time)^(-failures + j -
    1)*(lambda2 - order + sum_t_to_theta/theta)^(-j - 1)*exp(log_symmetric)*gamma(j + 1)*gamma(failures - j + 1),
    (j, 0, failures))

    It needs lambda2 + sum_t_to_theta/theta > order.

    Rules: b: gamma kernel; a: gamma kernel.
    """

    def term_1(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(lambda1 + total_time) + log_symmetric
            - (j + 1) * np.log(lambda2 - order + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 1)))
            + gammaln(failures_plus_1_minus_j)
        )

    def term_2(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(lambda1 + total_time) + log_symmetric
            - (j + 1) * np.log(2 * lambda2 - order + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 1)))
            + gammaln(failures_plus_1_minus_j)
        )

    def term_3(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(2 * lambda1 + total_time) + log_symmetric
            - (j + 1) * np.log(lambda2 - order + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 1)))
            + gammaln(failures_plus_1_minus_j)
        )

    def term_4(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(2 * lambda1 + total_time) + log_symmetric
            - (j + 1) * np.log(2 * lambda2 - order + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 1)))
            + gammaln(failures_plus_1_minus_j)
        )

    value = (
        log_signed_sum((rho + 1, log_sum_over(term_1, failures)), (-2 * rho, log_sum_over(term_2, failures)),
            (-2 * rho, log_sum_over(term_3, failures)), (4 * rho, log_sum_over(term_4, failures)))
    )
    return value, {"lambda2 + sum_t_to_theta/theta > order": lambda2 - order + sum_t_to_theta / theta}


def fgm_reliability_power(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, lambda1: Array, lambda2: Array,
    log_symmetric: Array, order: Array, rho: Array, t: Array,
) -> Result:
    """The log of E[reliability(t)^order] times the evidence:

    ...

    It needs lambda2 + order*t^theta/theta + sum_t_to_theta/theta > 0 and lambda1 + order*t + total_time > 0.

    Rules: b: gamma kernel; a: gamma kernel.
    """

    def term_1(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(lambda1 + order * t + total_time) + log_symmetric
            - (j + 1) * np.log(lambda2 + order * t**theta / theta + sum_t_to_theta / theta)
            + np.log(np.exp(gammaln(j + 1))) + gammaln(failures_plus_1_minus_j)
        )

    def term_2(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(lambda1 + order * t + total_time) + log_symmetric
            - (j + 1) * np.log(2 * lambda2 + order * t**theta / theta + sum_t_to_theta / theta)
            + np.log(np.exp(gammaln(j + 1))) + gammaln(failures_plus_1_minus_j)
        )

    def term_3(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(2 * lambda1 + order * t + total_time) + log_symmetric
            - (j + 1) * np.log(lambda2 + order * t**theta / theta + sum_t_to_theta / theta)
            + np.log(np.exp(gammaln(j + 1))) + gammaln(failures_plus_1_minus_j)
        )

    def term_4(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(2 * lambda1 + order * t + total_time) + log_symmetric
            - (j + 1) * np.log(2 * lambda2 + order * t**theta / theta + sum_t_to_theta / theta)
            + np.log(np.exp(gammaln(j + 1))) + gammaln(failures_plus_1_minus_j)
        )

    value = (
        log_signed_sum((rho + 1, log_sum_over(term_1, failures)), (-2 * rho, log_sum_over(term_2, failures)),
            (-2 * rho, log_sum_over(term_3, failures)), (4 * rho, log_sum_over(term_4, failures)))
    )
    return value, {
        "lambda2 + order*t^theta/theta + sum_t_to_theta/theta > 0": lambda2 + order * t**theta / theta
        + sum_t_to_theta / theta,
        "lambda1 + order*t + total_time > 0": lambda1 + order * t + total_time,
    }


def fgm_hazard_mean(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, lambda1: Array, lambda2: Array,
    log_symmetric: Array, rho: Array, t: Array,
) -> Result:
    """The log of E[hazard(t)] times the evidence:

    ...

    Rules: b: gamma kernel; a: gamma kernel.
    """

    def term_1(j: Array) -> Array:
        failures_plus_2_minus_j = failures - j + 2
        return (
            -failures_plus_2_minus_j * np.log(lambda1 + total_time) + log_symmetric
            - (j + 1) * np.log(lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 1)))
            + gammaln(failures_plus_2_minus_j)
        )

    def term_2(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(lambda1 + total_time) + log_symmetric
            - (j + 2) * np.log(lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 2)))
            + gammaln(failures_plus_1_minus_j)
        )

    def term_3(j: Array) -> Array:
        failures_plus_2_minus_j = failures - j + 2
        return (
            -failures_plus_2_minus_j * np.log(lambda1 + total_time) + log_symmetric
            - (j + 1) * np.log(2 * lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 1)))
            + gammaln(failures_plus_2_minus_j)
        )

    def term_4(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(lambda1 + total_time) + log_symmetric
            - (j + 2) * np.log(2 * lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 2)))
            + gammaln(failures_plus_1_minus_j)
        )

    def term_5(j: Array) -> Array:
        failures_plus_2_minus_j = failures - j + 2
        return (
            -failures_plus_2_minus_j * np.log(2 * lambda1 + total_time) + log_symmetric
            - (j + 1) * np.log(lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 1)))
            + gammaln(failures_plus_2_minus_j)
        )

    def term_6(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(2 * lambda1 + total_time) + log_symmetric
            - (j + 2) * np.log(lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 2)))
            + gammaln(failures_plus_1_minus_j)
        )

    def term_7(j: Array) -> Array:
        failures_plus_2_minus_j = failures - j + 2
        return (
            -failures_plus_2_minus_j * np.log(2 * lambda1 + total_time) + log_symmetric
            - (j + 1) * np.log(2 * lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 1)))
            + gammaln(failures_plus_2_minus_j)
        )

    def term_8(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(2 * lambda1 + total_time) + log_symmetric
            - (j + 2) * np.log(2 * lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 2)))
            + gammaln(failures_plus_1_minus_j)
        )

    value = (
        log_signed_sum((rho + 1, log_sum_over(term_1, failures)),
            (t ** (theta - 1) * (rho + 1), log_sum_over(term_2, failures)), (-2 * rho, log_sum_over(term_3, failures)),
            (-2 * rho * t ** (theta - 1), log_sum_over(term_4, failures)), (-2 * rho, log_sum_over(term_5, failures)),
            (-2 * rho * t ** (theta - 1), log_sum_over(term_6, failures)), (4 * rho, log_sum_over(term_7, failures)),
            (4 * rho * t ** (theta - 1), log_sum_over(term_8, failures)))
    )
    return value, {}


def fgm_hazard_square(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, lambda1: Array, lambda2: Array,
    log_symmetric: Array, rho: Array, t: Array,
) -> Result:
    """The log of E[hazard(t)^2] times the evidence:

    ...

    Rules: b: gamma kernel; a: gamma kernel.
    """

    def term_1(j: Array) -> Array:
        failures_plus_3_minus_j = failures - j + 3
        return (
            -failures_plus_3_minus_j * np.log(lambda1 + total_time) + log_symmetric
            - (j + 1) * np.log(lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 1)))
            + gammaln(failures_plus_3_minus_j)
        )

    def term_2(j: Array) -> Array:
        failures_plus_2_minus_j = failures - j + 2
        return (
            -failures_plus_2_minus_j * np.log(lambda1 + total_time) + log_symmetric
            - (j + 2) * np.log(lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 2)))
            + gammaln(failures_plus_2_minus_j)
        )

    def term_3(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(lambda1 + total_time) + log_symmetric
            - (j + 3) * np.log(lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 3)))
            + gammaln(failures_plus_1_minus_j)
        )

    def term_4(j: Array) -> Array:
        failures_plus_3_minus_j = failures - j + 3
        return (
            -failures_plus_3_minus_j * np.log(lambda1 + total_time) + log_symmetric
            - (j + 1) * np.log(2 * lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 1)))
            + gammaln(failures_plus_3_minus_j)
        )

    def term_5(j: Array) -> Array:
        failures_plus_2_minus_j = failures - j + 2
        return (
            -failures_plus_2_minus_j * np.log(lambda1 + total_time) + log_symmetric
            - (j + 2) * np.log(2 * lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 2)))
            + gammaln(failures_plus_2_minus_j)
        )

    def term_6(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(lambda1 + total_time) + log_symmetric
            - (j + 3) * np.log(2 * lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 3)))
            + gammaln(failures_plus_1_minus_j)
        )

    def term_7(j: Array) -> Array:
        failures_plus_3_minus_j = failures - j + 3
        return (
            -failures_plus_3_minus_j * np.log(2 * lambda1 + total_time) + log_symmetric
            - (j + 1) * np.log(lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 1)))
            + gammaln(failures_plus_3_minus_j)
        )

    def term_8(j: Array) -> Array:
        failures_plus_2_minus_j = failures - j + 2
        return (
            -failures_plus_2_minus_j * np.log(2 * lambda1 + total_time) + log_symmetric
            - (j + 2) * np.log(lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 2)))
            + gammaln(failures_plus_2_minus_j)
        )

    def term_9(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(2 * lambda1 + total_time) + log_symmetric
            - (j + 3) * np.log(lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 3)))
            + gammaln(failures_plus_1_minus_j)
        )

    def term_10(j: Array) -> Array:
        failures_plus_3_minus_j = failures - j + 3
        return (
            -failures_plus_3_minus_j * np.log(2 * lambda1 + total_time) + log_symmetric
            - (j + 1) * np.log(2 * lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 1)))
            + gammaln(failures_plus_3_minus_j)
        )

    def term_11(j: Array) -> Array:
        failures_plus_2_minus_j = failures - j + 2
        return (
            -failures_plus_2_minus_j * np.log(2 * lambda1 + total_time) + log_symmetric
            - (j + 2) * np.log(2 * lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 2)))
            + gammaln(failures_plus_2_minus_j)
        )

    def term_12(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(2 * lambda1 + total_time) + log_symmetric
            - (j + 3) * np.log(2 * lambda2 + sum_t_to_theta / theta) + np.log(np.exp(gammaln(j + 3)))
            + gammaln(failures_plus_1_minus_j)
        )

    value = (
        log_signed_sum((rho + 1, log_sum_over(term_1, failures)),
            (2 * t ** (theta - 1) * (rho + 1), log_sum_over(term_2, failures)),
            (rho * t ** (2 * theta - 2) + t ** (2 * (theta - 1)), log_sum_over(term_3, failures)),
            (-2 * rho, log_sum_over(term_4, failures)), (-4 * rho * t ** (theta - 1), log_sum_over(term_5, failures)),
            (-2 * rho * t ** (2 * theta - 2), log_sum_over(term_6, failures)),
            (-2 * rho, log_sum_over(term_7, failures)), (-4 * rho * t ** (theta - 1), log_sum_over(term_8, failures)),
            (-2 * rho * t ** (2 * theta - 2), log_sum_over(term_9, failures)),
            (4 * rho, log_sum_over(term_10, failures)), (8 * rho * t ** (theta - 1), log_sum_over(term_11, failures)),
            (4 * rho * t ** (2 * theta - 2), log_sum_over(term_12, failures)))
    )
    return value, {}


def fgm_hazard_exponential(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, lambda1: Array, lambda2: Array,
    log_symmetric: Array, order: Array, rho: Array, t: Array,
) -> Result:
    """The log of E[exp(order*hazard(t))] times the evidence:

    ...

    It needs lambda2 + sum_t_to_theta/theta > order*t^(theta - 1) and lambda1 + total_time > order.

    Rules: b: gamma kernel; a: gamma kernel.
    """

    def term_1(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(lambda1 - order + total_time) + log_symmetric
            - (j + 1) * np.log(lambda2 - order * t ** (theta - 1) + sum_t_to_theta / theta)
            + np.log(np.exp(gammaln(j + 1))) + gammaln(failures_plus_1_minus_j)
        )

    def term_2(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(lambda1 - order + total_time) + log_symmetric
            - (j + 1) * np.log(2 * lambda2 - order * t ** (theta - 1) + sum_t_to_theta / theta)
            + np.log(np.exp(gammaln(j + 1))) + gammaln(failures_plus_1_minus_j)
        )

    def term_3(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(2 * lambda1 - order + total_time) + log_symmetric
            - (j + 1) * np.log(lambda2 - order * t ** (theta - 1) + sum_t_to_theta / theta)
            + np.log(np.exp(gammaln(j + 1))) + gammaln(failures_plus_1_minus_j)
        )

    def term_4(j: Array) -> Array:
        failures_plus_1_minus_j = failures - j + 1
        return (
            -failures_plus_1_minus_j * np.log(2 * lambda1 - order + total_time) + log_symmetric
            - (j + 1) * np.log(2 * lambda2 - order * t ** (theta - 1) + sum_t_to_theta / theta)
            + np.log(np.exp(gammaln(j + 1))) + gammaln(failures_plus_1_minus_j)
        )

    value = (
        log_signed_sum((rho + 1, log_sum_over(term_1, failures)), (-2 * rho, log_sum_over(term_2, failures)),
            (-2 * rho, log_sum_over(term_3, failures)), (4 * rho, log_sum_over(term_4, failures)))
    )
    return value, {
        "lambda2 + sum_t_to_theta/theta > order*t^(theta - 1)": lambda2 - order * t ** (theta - 1)
        + sum_t_to_theta / theta,
        "lambda1 + total_time > order": lambda1 - order + total_time,
    }


# The posterior under a ~ gamma(a_shape, a_rate), b ~ gamma(b_shape, b_rate) -------------------------------------------


def families_evidence(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array,
) -> Result:
    """The log of the evidence, the integral of the posterior's kernel:

    Sum((a_rate + total_time)^(-a_shape - failures + j)*(b_rate + sum_t_to_theta/theta)^(-b_shape -
    j)*exp(log_symmetric)*gamma(b_shape + j)*gamma(a_shape + failures - j), (j, 0, failures))

    The kernel is a^(a_shape - 1)*b^(b_shape - 1)*exp(-a*a_rate - a*total_time - b*b_rate - b*sum_t_to_theta/theta
    + sum(log(a + b*t^(theta - 1)) over failed)).

    It needs b_shape > 0 and b_rate + sum_t_to_theta/theta > 0 and a_shape > 0 and a_rate + total_time > 0.

    Rules: b: gamma kernel; a: gamma kernel.
    """

    def term(j: Array) -> Array:
        a_shape_plus_failures_minus_j = a_shape + failures - j
        return (
            -a_shape_plus_failures_minus_j * np.log(a_rate + total_time) + log_symmetric
            - (b_shape + j) * np.log(b_rate + sum_t_to_theta / theta) + gammaln(a_shape_plus_failures_minus_j)
            + gammaln(b_shape + j)
        )

    value = log_sum_over(term, failures)
    return value, {
        "b_shape > 0": b_shape,
        "b_rate + sum_t_to_theta/theta > 0": b_rate + sum_t_to_theta / theta,
        "a_shape > 0": a_shape,
        "a_rate + total_time > 0": a_rate + total_time,
    }


def families_a_power(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array, order: Array,
) -> Result:
    """The log of E[a^order] times the evidence:

    Sum((a_rate + total_time)^(-a_shape - failures + j - order)*(b_rate + sum_t_to_theta/theta)^(-b_shape -
    j)*exp(log_symmetric)*gamma(b_shape + j)*gamma(a_shape + failures - j + order), (j, 0, failures))

    It needs a_shape + order > 0.

    Rules: b: gamma kernel; a: gamma kernel.
    """

    def term(j: Array) -> Array:
        total = a_shape + failures - j + order
        return (
            log_symmetric - total * np.log(a_rate + total_time)
            - (b_shape + j) * np.log(b_rate + sum_t_to_theta / theta) + gammaln(total) + gammaln(b_shape + j)
        )

    value = log_sum_over(term, failures)
    return value, {"a_shape + order > 0": a_shape + order}


def families_a_exponential(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array, order: Array,
) -> Result:
    """The log of E[exp(order*a)] times the evidence:

    Sum((b_rate + sum_t_to_theta/theta)^(-b_shape - j)*(a_rate - order + total_time)^(-a_shape - failures +
    j)*exp(log_symmetric)*gamma(b_shape + j)*gamma(a_shape + failures - j), (j, 0, failures))

    It needs a_rate + total_time > order.

    Rules: b: gamma kernel; a: gamma kernel.
    """

    def term(j: Array) -> Array:
        a_shape_plus_failures_minus_j = a_shape + failures - j
        return (
            -a_shape_plus_failures_minus_j * np.log(a_rate - order + total_time) + log_symmetric
            - (b_shape + j) * np.log(b_rate + sum_t_to_theta / theta) + gammaln(a_shape_plus_failures_minus_j)
            + gammaln(b_shape + j)
        )

    value = log_sum_over(term, failures)
    return value, {"a_rate + total_time > order": a_rate - order + total_time}


def families_b_power(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array, order: Array,
) -> Result:
    """The log of E[b^order] times the evidence:

    Sum((a_rate + total_time)^(-a_shape - failures + j)*(b_rate + sum_t_to_theta/theta)^(-b_shape - j -
    order)*exp(log_symmetric)*gamma(a_shape + failures - j)*gamma(b_shape + j + order), (j, 0, failures))

    It needs b_shape + order > 0.

    Rules: b: gamma kernel; a: gamma kernel.
    """

    def term(j: Array) -> Array:
        b_shape_plus_j_plus_order = b_shape + j + order
        a_shape_plus_failures_minus_j = a_shape + failures - j
        return (
            -a_shape_plus_failures_minus_j * np.log(a_rate + total_time)
            - b_shape_plus_j_plus_order * np.log(b_rate + sum_t_to_theta / theta) + log_symmetric
            + gammaln(a_shape_plus_failures_minus_j) + gammaln(b_shape_plus_j_plus_order)
        )

    value = log_sum_over(term, failures)
    return value, {"b_shape + order > 0": b_shape + order}


def families_b_exponential(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array, order: Array,
) -> Result:
    """The log of E[exp(order*b)] times the evidence:

    Sum((a_rate + total_time)^(-a_shape - failures + j)*(b_rate - order + sum_t_to_theta/theta)^(-b_shape -
    j)*exp(log_symmetric)*gamma(b_shape + j)*gamma(a_shape + failures - j), (j, 0, failures))

    It needs b_rate + sum_t_to_theta/theta > order.

    Rules: b: gamma kernel; a: gamma kernel.
    """

    def term(j: Array) -> Array:
        a_shape_plus_failures_minus_j = a_shape + failures - j
        return (
            -a_shape_plus_failures_minus_j * np.log(a_rate + total_time) + log_symmetric
            - (b_shape + j) * np.log(b_rate - order + sum_t_to_theta / theta) + gammaln(a_shape_plus_failures_minus_j)
            + gammaln(b_shape + j)
        )

    value = log_sum_over(term, failures)
    return value, {"b_rate + sum_t_to_theta/theta > order": b_rate - order + sum_t_to_theta / theta}


def families_reliability_power(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array, order: Array, t: Array,
) -> Result:
    """The log of E[reliability(t)^order] times the evidence:

    Sum((a_rate + order*t + total_time)^(-a_shape - failures + j)*(b_rate + order*t^theta/theta +
    sum_t_to_theta/theta)^(-b_shape - j)*exp(log_symmetric)*gamma(b_shape + j)*gamma(a_shape + failures - j), (j,
    0, failures))

    It needs b_rate + order*t^theta/theta + sum_t_to_theta/theta > 0 and a_rate + order*t + total_time > 0.

    Rules: b: gamma kernel; a: gamma kernel.
    """

    def term(j: Array) -> Array:
        a_shape_plus_failures_minus_j = a_shape + failures - j
        return (
            -a_shape_plus_failures_minus_j * np.log(a_rate + order * t + total_time) + log_symmetric
            - (b_shape + j) * np.log(b_rate + order * t**theta / theta + sum_t_to_theta / theta)
            + gammaln(a_shape_plus_failures_minus_j) + gammaln(b_shape + j)
        )

    value = log_sum_over(term, failures)
    return value, {
        "b_rate + order*t^theta/theta + sum_t_to_theta/theta > 0": b_rate + order * t**theta / theta
        + sum_t_to_theta / theta,
        "a_rate + order*t + total_time > 0": a_rate + order * t + total_time,
    }


def families_hazard_mean(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array, t: Array,
) -> Result:
    """The log of E[hazard(t)] times the evidence:

    Sum(t^(theta - 1)*(a_rate + total_time)^(-a_shape - failures + j)*(b_rate + sum_t_to_theta/theta)^(-b_shape -
    j - 1)*exp(log_symmetric)*gamma(a_shape + failures - j)*gamma(b_shape + j + 1) + (a_rate +
    total_time)^(-a_shape - failures + j - 1)*(b_rate + sum_t_to_theta/theta)^(-b_shape -
    j)*exp(log_symmetric)*gamma(b_shape + j)*gamma(a_shape + failures - j + 1), (j, 0, failures))

    Rules: b: gamma kernel; a: gamma kernel.
    """

    def term_1(j: Array) -> Array:
        total = a_shape + failures - j + 1
        return (
            log_symmetric - total * np.log(a_rate + total_time)
            - (b_shape + j) * np.log(b_rate + sum_t_to_theta / theta) + gammaln(total) + gammaln(b_shape + j)
        )

    def term_2(j: Array) -> Array:
        b_shape_plus_j_plus_1 = b_shape + j + 1
        a_shape_plus_failures_minus_j = a_shape + failures - j
        return (
            -a_shape_plus_failures_minus_j * np.log(a_rate + total_time)
            - b_shape_plus_j_plus_1 * np.log(b_rate + sum_t_to_theta / theta) + log_symmetric
            + gammaln(a_shape_plus_failures_minus_j) + gammaln(b_shape_plus_j_plus_1)
        )

    value = log_signed_sum((1, log_sum_over(term_1, failures)), (t ** (theta - 1), log_sum_over(term_2, failures)))
    return value, {}


def families_hazard_square(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array, t: Array,
) -> Result:
    """The log of E[hazard(t)^2] times the evidence:

    Sum(2*t^(theta - 1)*(a_rate + total_time)^(-a_shape - failures + j - 1)*(b_rate +
    sum_t_to_theta/theta)^(-b_shape - j - 1)*exp(log_symmetric)*gamma(b_shape + j + 1)*gamma(a_shape + failures -
    j + 1) + t^(2*theta - 2)*(a_rate + total_time)^(-a_shape - failures + j)*(b_rate +
    sum_t_to_theta/theta)^(-b_shape - j - 2)*exp(log_symmetric)*gamma(a_shape + failures - j)*gamma(b_shape + j +
    2) + (a_rate + total_time)^(-a_shape - failures + j - 2)*(b_rate + sum_t_to_theta/theta)^(-b_shape -
    j)*exp(log_symmetric)*gamma(b_shape + j)*gamma(a_shape + failures - j + 2), (j, 0, failures))

    Rules: b: gamma kernel; a: gamma kernel.
    """

    def term_1(j: Array) -> Array:
        total = a_shape + failures - j + 2
        return (
            log_symmetric - total * np.log(a_rate + total_time)
            - (b_shape + j) * np.log(b_rate + sum_t_to_theta / theta) + gammaln(total) + gammaln(b_shape + j)
        )

    def term_2(j: Array) -> Array:
        b_shape_plus_j_plus_1 = b_shape + j + 1
        total = a_shape + failures - j + 1
        return (
            -b_shape_plus_j_plus_1 * np.log(b_rate + sum_t_to_theta / theta) + log_symmetric
            - total * np.log(a_rate + total_time) + gammaln(b_shape_plus_j_plus_1) + gammaln(total)
        )

    def term_3(j: Array) -> Array:
        b_shape_plus_j_plus_2 = b_shape + j + 2
        a_shape_plus_failures_minus_j = a_shape + failures - j
        return (
            -a_shape_plus_failures_minus_j * np.log(a_rate + total_time)
            - b_shape_plus_j_plus_2 * np.log(b_rate + sum_t_to_theta / theta) + log_symmetric
            + gammaln(a_shape_plus_failures_minus_j) + gammaln(b_shape_plus_j_plus_2)
        )

    value = (
        log_signed_sum((1, log_sum_over(term_1, failures)), (2 * t ** (theta - 1), log_sum_over(term_2, failures)),
            (t ** (2 * (theta - 1)), log_sum_over(term_3, failures)))
    )
    return value, {}


def families_hazard_exponential(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array, order: Array, t: Array,
) -> Result:
    """The log of E[exp(order*hazard(t))] times the evidence:

    Sum((a_rate - order + total_time)^(-a_shape - failures + j)*(b_rate - order*t^(theta - 1) +
    sum_t_to_theta/theta)^(-b_shape - j)*exp(log_symmetric)*gamma(b_shape + j)*gamma(a_shape + failures - j), (j,
    0, failures))

    It needs b_rate + sum_t_to_theta/theta > order*t^(theta - 1) and a_rate + total_time > order.

    Rules: b: gamma kernel; a: gamma kernel.
    """

    def term(j: Array) -> Array:
        a_shape_plus_failures_minus_j = a_shape + failures - j
        return (
            -a_shape_plus_failures_minus_j * np.log(a_rate - order + total_time) + log_symmetric
            - (b_shape + j) * np.log(b_rate - order * t ** (theta - 1) + sum_t_to_theta / theta)
            + gammaln(a_shape_plus_failures_minus_j) + gammaln(b_shape + j)
        )

    value = log_sum_over(term, failures)
    return value, {
        "b_rate + sum_t_to_theta/theta > order*t^(theta - 1)": b_rate - order * t ** (theta - 1)
        + sum_t_to_theta / theta,
        "a_rate + total_time > order": a_rate - order + total_time,
    }


MODEL = Model(
    name="general_failure_rate",
    description="A constant hazard plus a power of time, whose exponent is known (Nanda" " et al. 2013).",
    law="hazard = a + b*t^(theta - 1)",
    parameters={"a": ("0", "inf"), "b": ("0", "inf")},
    constants={"theta": ("0", "inf")},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    thresholds=(None, None),
    smooth=True,
    support=support,
    statistics={
        "failures": failures,
        "total_time": total_time,
        "sum_t_to_theta": sum_t_to_theta,
        "log_symmetric": log_symmetric,
    },
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=third_derivatives,
    time_units=time_units,
    mle=None,
    moments=None,
    information=None,
    priors={
        "fgm": Prior("lambda1*lambda2*(rho*(-1 + 2*exp(-a*lambda1))*(-1 + 2*exp(-b*lambda2))"
            " + 1)*exp(-a*lambda1)*exp(-b*lambda2)",
            {"lambda1": ("0", "inf"), "lambda2": ("0", "inf"), "rho": ("[-1", "1]")}, log_fgm_prior,
            log_fgm_prior_derivatives),
    },
    targets={
        "reliability(t)": Target("reliability", "exp(-a*t - b*t^theta/theta)", ("t",), ("0", "1"), True,
            log_reliability, log_reliability_derivatives, smooth=True),
        "hazard(t)": Target("hazard", "a + b*t^(theta - 1)", ("t",), ("0", "inf"), True, log_hazard,
            log_hazard_derivatives, smooth=True),
        "quantile(probability)": Target("quantile",
            "root(Lambda(life, -a*life - b*life^theta/theta - log(1 - probability))" ")", ("probability",),
            ("0", "inf"), True, log_quantile, log_quantile_derivatives, smooth=True),
        "mtbf": Target("mtbf", "Integral(exp(-a*life - b*life^theta/theta), (life, 0, oo))", (), ("0", "inf"), True,
            log_mtbf, log_mtbf_derivatives, smooth=True),
    },
    posteriors=(
        Posterior(
            prior="fgm",
            families={},
            kinds=("failed", "right"),
            evidence=Formula(fgm_evidence, normalised=False, sums=("failures",)),
            expectations={
                ("a", "power"): Formula(fgm_a_power, normalised=False, sums=("failures",)),
                ("a", "exponential"): Formula(fgm_a_exponential, normalised=False, sums=("failures",)),
                ("b", "power"): Formula(fgm_b_power, normalised=False, sums=("failures",)),
                ("b", "exponential"): Formula(fgm_b_exponential, normalised=False, sums=("failures",)),
                ("reliability(t)", "power"): Formula(fgm_reliability_power, normalised=False, sums=("failures",)),
                ("hazard(t)", "mean"): Formula(fgm_hazard_mean, normalised=False, sums=("failures",)),
                ("hazard(t)", "square"): Formula(fgm_hazard_square, normalised=False, sums=("failures",)),
                ("hazard(t)", "exponential"): Formula(fgm_hazard_exponential, normalised=False, sums=("failures",)),
            },
        ),
        Posterior(
            prior=None,
            families={"a": ("gamma", ("a_shape", "a_rate")), "b": ("gamma", ("b_shape", "b_rate"))},
            kinds=("failed", "right"),
            evidence=Formula(families_evidence, normalised=False, sums=("failures",)),
            expectations={
                ("a", "power"): Formula(families_a_power, normalised=False, sums=("failures",)),
                ("a", "exponential"): Formula(families_a_exponential, normalised=False, sums=("failures",)),
                ("b", "power"): Formula(families_b_power, normalised=False, sums=("failures",)),
                ("b", "exponential"): Formula(families_b_exponential, normalised=False, sums=("failures",)),
                ("reliability(t)", "power"): Formula(families_reliability_power, normalised=False, sums=("failures",)),
                ("hazard(t)", "mean"): Formula(families_hazard_mean, normalised=False, sums=("failures",)),
                ("hazard(t)", "square"): Formula(families_hazard_square, normalised=False, sums=("failures",)),
                ("hazard(t)", "exponential"):
                Formula(families_hazard_exponential, normalised=False, sums=("failures",)),
            },
        ),
    ),
)
