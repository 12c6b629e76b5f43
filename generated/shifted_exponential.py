# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""shifted_exponential: An exponential life that starts at the threshold theta (Gorgees et al.).

survival = exp((-t + theta)/sigma), for theta < t < oo
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._numerics import log_signed_sum
from symlife.generated._records import Array, Estimator, Formula, Model, Posterior, Prior, Result, Sample, Target
from symlife.generated._special import log1mexp, log_bessel_k


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """count(failed)."""
    return sample.failed.count


def sum_t(sample: Sample) -> Array:
    """sum(t over failed)."""
    return sample.failed.sum(lambda t: t)


def log_likelihood(theta: Array, sigma: Array, failures: Array, sum_t: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

    failures*(-log(sigma) + theta/sigma) - sum_t/sigma
    """
    rowsum_term = sample.interval.sum(lambda t, t_upper: np.where(t > theta, t - theta, 0))
    rowsum_term_2 = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    rowsum_term_3 = sample.left.sum(lambda t: log1mexp((-t + theta) / sigma))
    rowsum_term_4 = (
        sample.interval.sum(lambda t, t_upper:
            log1mexp(-np.where(t > theta, (-t + theta) / sigma, 0) + (-t_upper + theta) / sigma))
    )
    return (
        failures * (-np.log(sigma) + theta / sigma) - rowsum_term / sigma - rowsum_term_2 / sigma + rowsum_term_3
        + rowsum_term_4 - sum_t / sigma
    )


def derivatives(theta: Array, sigma: Array, failures: Array, sum_t: Array, sample: Sample) -> dict[str, Array]:
    """The score and the Hessian.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def right_row(t: Array) -> dict[str, Array]:
        where_t_minus_theta_1_0 = np.where(t > theta, -1, 0)
        one_over_sigma_squared = 1 / sigma**2
        where_term = np.where(t > theta, t - theta, 0)
        return {
            "theta": -where_t_minus_theta_1_0 / sigma,
            "sigma": one_over_sigma_squared * where_term,
            "theta sigma": one_over_sigma_squared * where_t_minus_theta_1_0,
            "sigma sigma": -2 * where_term / sigma**3,
        }

    def left_row(t: Array) -> dict[str, Array]:
        odds_theta_minus_t_over_sigma = (1 / np.expm1(-(-t + theta) / sigma))
        product = odds_theta_minus_t_over_sigma / sigma**2
        product_2 = odds_theta_minus_t_over_sigma * (odds_theta_minus_t_over_sigma + 1)
        theta_minus_t_over_sigma_cubed = (-t + theta) / sigma**3
        return {
            "theta": -odds_theta_minus_t_over_sigma / sigma,
            "sigma": product * (-t + theta),
            "theta theta": -product * (odds_theta_minus_t_over_sigma + 1),
            "theta sigma": product + product_2 * theta_minus_t_over_sigma_cubed,
            "sigma sigma": -2 * odds_theta_minus_t_over_sigma * theta_minus_t_over_sigma_cubed
            - product_2 * (-t + theta) ** 2 / sigma**4,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        where_t_minus_theta_1_0 = np.where(t > theta, -1, 0)
        total = -np.where(t > theta, 1 / sigma, 0) + 1 / sigma
        odds_term = (1 / np.expm1(np.where(t > theta, (-t + theta) / sigma, 0) - (-t_upper + theta) / sigma))
        one_over_sigma_squared = 1 / sigma**2
        where_term = np.where(t > theta, t - theta, 0)
        total_2 = (
            -one_over_sigma_squared * (-t_upper + theta)
            - np.where(t > theta, -one_over_sigma_squared * (-t + theta), 0)
        )
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        one_over_sigma_cubed = 1 / sigma**3
        return {
            "theta": -odds_term * total - where_t_minus_theta_1_0 / sigma,
            "sigma": -odds_term * total_2 + one_over_sigma_squared * where_term,
            "theta theta": -odds_term_odds_term_plus_1 * total**2,
            "theta sigma": -odds_term * total * total_2 * (odds_term + 1)
            - odds_term * (-one_over_sigma_squared - np.where(t > theta, -one_over_sigma_squared, 0))
            + one_over_sigma_squared * where_t_minus_theta_1_0,
            "sigma sigma": -odds_term * (2 * one_over_sigma_cubed * (-t_upper + theta)
                - np.where(t > theta, 2 * one_over_sigma_cubed * (-t + theta), 0))
            - odds_term_odds_term_plus_1 * total_2**2 - 2 * one_over_sigma_cubed * where_term,
        }

    one_over_sigma_squared = 1 / sigma**2
    one_over_sigma_cubed = 2 / sigma**3
    from_statistics: dict[str, Array] = {
        "theta": failures / sigma,
        "sigma": failures * (-one_over_sigma_squared * theta - 1 / sigma) + one_over_sigma_squared * sum_t,
        "theta sigma": -failures * one_over_sigma_squared,
        "sigma sigma": failures * (one_over_sigma_cubed * theta + one_over_sigma_squared)
        - one_over_sigma_cubed * sum_t,
    }
    return sample.add(from_statistics, right=right_row, left=left_row, interval=interval_row)


def third_derivatives(theta: Array, sigma: Array, failures: Array, sum_t: Array, sample: Sample) -> dict[str, Array]:
    """Lindley's L_ijk.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def right_row(t: Array) -> dict[str, Array]:
        return {
            "theta sigma sigma": -2 * np.where(t > theta, -1, 0) / sigma**3,
            "sigma sigma sigma": 6 * np.where(t > theta, t - theta, 0) / sigma**4,
        }

    def left_row(t: Array) -> dict[str, Array]:
        one_over_sigma_cubed = 1 / sigma**3
        odds_theta_minus_t_over_sigma = (1 / np.expm1(-(-t + theta) / sigma))
        product = odds_theta_minus_t_over_sigma**2 * (odds_theta_minus_t_over_sigma + 1)
        power = (odds_theta_minus_t_over_sigma + 1) ** 2
        product_2 = 2 * odds_theta_minus_t_over_sigma * one_over_sigma_cubed
        theta_minus_t_over_sigma_to_4 = (-t + theta) / sigma**4
        product_3 = (-t + theta) ** 2 / sigma**5
        product_4 = (-t + theta) ** 3 / sigma**6
        return {
            "theta theta theta": -odds_theta_minus_t_over_sigma * one_over_sigma_cubed * power
            - one_over_sigma_cubed * product,
            "theta theta sigma": odds_theta_minus_t_over_sigma * power * theta_minus_t_over_sigma_to_4
            + product * theta_minus_t_over_sigma_to_4 + product_2 * (odds_theta_minus_t_over_sigma + 1),
            "theta sigma sigma": -odds_theta_minus_t_over_sigma * power * product_3
            - 4 * odds_theta_minus_t_over_sigma * theta_minus_t_over_sigma_to_4 * (odds_theta_minus_t_over_sigma + 1)
            - product * product_3 - product_2,
            "sigma sigma sigma": odds_theta_minus_t_over_sigma * power * product_4
            + 6 * odds_theta_minus_t_over_sigma * product_3 * (odds_theta_minus_t_over_sigma + 1)
            + 6 * odds_theta_minus_t_over_sigma * theta_minus_t_over_sigma_to_4 + product * product_4,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        total = -np.where(t > theta, 1 / sigma, 0) + 1 / sigma
        odds_term = (1 / np.expm1(np.where(t > theta, (-t + theta) / sigma, 0) - (-t_upper + theta) / sigma))
        product = odds_term**2 * (odds_term + 1)
        product_2 = odds_term * (odds_term + 1) ** 2
        one_over_sigma_squared = 1 / sigma**2
        where_term = np.where(t > theta, -one_over_sigma_squared, 0)
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        total_2 = (
            -one_over_sigma_squared * (-t_upper + theta)
            - np.where(t > theta, -one_over_sigma_squared * (-t + theta), 0)
        )
        total_squared_total_2 = total**2 * total_2
        one_over_sigma_cubed = 1 / sigma**3
        where_term_2 = np.where(t > theta, 2 * one_over_sigma_cubed * (-t + theta), 0)
        total_3 = 2 * one_over_sigma_cubed * (-t_upper + theta) - where_term_2
        total_total_2_squared = total * total_2**2
        one_over_sigma_to_4 = 1 / sigma**4
        return {
            "theta theta theta": -product * total**3 - product_2 * total**3,
            "theta theta sigma": -odds_term_odds_term_plus_1 * total * (-2 * one_over_sigma_squared - 2 * where_term)
            - product * total_squared_total_2 - product_2 * total_squared_total_2,
            "theta sigma sigma": -odds_term
            * (2 * one_over_sigma_cubed - np.where(t > theta, 2 * one_over_sigma_cubed, 0))
            - odds_term_odds_term_plus_1 * total * total_3
            - 2 * odds_term_odds_term_plus_1 * total_2 * (-one_over_sigma_squared - where_term)
            - 2 * one_over_sigma_cubed * np.where(t > theta, -1, 0) - product * total_total_2_squared
            - product_2 * total_total_2_squared,
            "sigma sigma sigma": -odds_term
            * (-6 * one_over_sigma_to_4 * (-t_upper + theta)
                - np.where(t > theta, -6 * one_over_sigma_to_4 * (-t + theta), 0))
            - odds_term_odds_term_plus_1 * total_2 * total_3
            - odds_term_odds_term_plus_1 * total_2 * (4 * one_over_sigma_cubed * (-t_upper + theta) - 2 * where_term_2)
            + 6 * one_over_sigma_to_4 * np.where(t > theta, t - theta, 0) - product * total_2**3
            - product_2 * total_2**3,
        }

    one_over_sigma_cubed = 2 / sigma**3
    one_over_sigma_to_4 = 6 / sigma**4
    from_statistics: dict[str, Array] = {
        "theta sigma sigma": failures * one_over_sigma_cubed,
        "sigma sigma sigma": failures * (-one_over_sigma_cubed - one_over_sigma_to_4 * theta)
        + one_over_sigma_to_4 * sum_t,
    }
    return sample.add(from_statistics, right=right_row, left=left_row, interval=interval_row)


# Classical estimators -------------------------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"theta power": 1, "sigma power": 1}


def mle(failures: Array, sum_t: Array, earliest: Array) -> dict[str, Array]:
    """The root of the likelihood equations.

    - theta = earliest
    - sigma = -(earliest*failures - sum_t)/failures
    """
    return {"theta": earliest, "sigma": -(earliest * failures - sum_t) / failures}


# Named priors ---------------------------------------------------------------------------------------------------------


def log_reciprocal_prior(theta: Array, sigma: Array) -> Array:
    """The log of 1/(sigma*theta)."""
    return -np.log(sigma) - np.log(theta)


def log_reciprocal_prior_derivatives(theta: Array, sigma: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {"theta": -1 / theta, "sigma": -1 / sigma, "theta theta": 1 / theta**2, "sigma sigma": 1 / sigma**2}


def log_flat_location_prior(sigma: Array) -> Array:
    """The log of 1/sigma."""
    return -np.log(sigma)


def log_flat_location_prior_derivatives(sigma: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {"sigma": -1 / sigma, "sigma sigma": 1 / sigma**2}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(theta: Array, sigma: Array, t: Array) -> Array:
    """The log of reliability(t) = Piecewise((exp((-t + theta)/sigma), t - theta > 0), (1, True))."""
    return np.where(t > theta, -(t - theta) / sigma, 0)


def log_reliability_derivatives(theta: Array, sigma: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    one_over_sigma_squared = 1 / sigma**2
    return {
        "theta": np.where(t > theta, 1 / sigma, 0),
        "sigma": np.where(t > theta, -one_over_sigma_squared * (-t + theta), 0),
        "theta sigma": np.where(t > theta, -one_over_sigma_squared, 0),
        "sigma sigma": np.where(t > theta, 2 * (-t + theta) / sigma**3, 0),
    }


def log_hazard(theta: Array, sigma: Array, t: Array) -> Array:
    """The log of hazard(t) = Piecewise((1/sigma, t - theta > 0), (0, True))."""
    return np.where(t > theta, -np.log(sigma), -np.inf)


def log_hazard_derivatives(theta: Array, sigma: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {"sigma": np.where(t > theta, -1 / sigma, 0), "sigma sigma": np.where(t > theta, 1 / sigma**2, 0)}


def log_quantile(theta: Array, sigma: Array, probability: Array) -> Array:
    """The log of quantile(probability) = -sigma*log(1 - probability) + theta."""
    return np.log(-sigma * np.log1p(-probability) + theta)


def log_quantile_derivatives(theta: Array, sigma: Array, probability: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    log1p_probability = np.log1p(-probability)
    total = -log1p_probability * sigma + theta
    one_over_total_squared = 1 / total**2
    return {
        "theta": 1 / total,
        "sigma": -log1p_probability / total,
        "theta theta": -one_over_total_squared,
        "theta sigma": log1p_probability * one_over_total_squared,
        "sigma sigma": -log1p_probability**2 * one_over_total_squared,
    }


def log_mtbf(theta: Array, sigma: Array) -> Array:
    """The log of mtbf = sigma + theta."""
    return np.log(sigma + theta)


def log_mtbf_derivatives(theta: Array, sigma: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    one_over_sigma_plus_theta = 1 / (sigma + theta)
    product = -1 / (sigma + theta) ** 2
    return {
        "theta": one_over_sigma_plus_theta,
        "sigma": one_over_sigma_plus_theta,
        "theta theta": product,
        "theta sigma": product,
        "sigma sigma": product,
    }


# The posterior under the reciprocal prior -----------------------------------------------------------------------------


def reciprocal_evidence(theta: Array, failures: Array, sum_t: Array, sample: Sample) -> Result:
    """The log of the integrand, over theta, of the evidence, the integral of the posterior's kernel:

    Integral(Piecewise((gamma(failures)/(theta*(-failures*theta + sum_t + sum(t - theta over right))^failures), t
    - theta > 0), (gamma(failures)/(theta*(-failures*theta + sum_t)^failures), True)), (theta, 0, oo))

    The kernel is sigma^(-failures - 1)*exp(failures*theta/sigma - sum_t/sigma - sum(Piecewise((t - theta, t -
    theta > 0), (0, True)) over right)/sigma)/theta.

    It needs failures > 0 and sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) >
    failures*theta, for all theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta + rowsum_term + sum_t
    value = -failures * np.log(total) - np.log(theta) + gammaln(failures)
    return value, {
        "failures > 0": failures,
        "sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over righ" "t) > failures*theta": total,
    }


def reciprocal_theta_power(theta: Array, failures: Array, sum_t: Array, order: Array, sample: Sample) -> Result:
    """The log of the integrand, over theta, of E[theta^order] times the evidence:

    Integral(Piecewise((theta^(order - 1)*gamma(failures)/(-failures*theta + sum_t + sum(t - theta over
    right))^failures, t - theta > 0), (theta^(order - 1)*gamma(failures)/(-failures*theta + sum_t)^failures,
    True)), (theta, 0, oo))

    It needs sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) > failures*theta, for all
    theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta + rowsum_term + sum_t
    value = -failures * np.log(total) + (order - 1) * np.log(theta) + gammaln(failures)
    return value, {
        "sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over righ" "t) > failures*theta": total,
    }


def reciprocal_theta_exponential(theta: Array, failures: Array, sum_t: Array, order: Array, sample: Sample) -> Result:
    """The log of the integrand, over theta, of E[exp(order*theta)] times the evidence:

    Integral(Piecewise((exp(order*theta)*gamma(failures)/(theta*(-failures*theta + sum_t + sum(t - theta over
    right))^failures), t - theta > 0), (exp(order*theta)*gamma(failures)/(theta*(-failures*theta +
    sum_t)^failures), True)), (theta, 0, oo))

    It needs sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) > failures*theta, for all
    theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta + rowsum_term + sum_t
    value = -failures * np.log(total) + order * theta - np.log(theta) + gammaln(failures)
    return value, {
        "sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over righ" "t) > failures*theta": total,
    }


def reciprocal_sigma_power(theta: Array, failures: Array, sum_t: Array, order: Array, sample: Sample) -> Result:
    """The log of the integrand, over theta, of E[sigma^order] times the evidence:

    Integral(Piecewise(((-failures*theta + sum_t + sum(t - theta over right))^(-failures + order)*gamma(failures -
    order)/theta, t - theta > 0), ((-failures*theta + sum_t)^(-failures + order)*gamma(failures - order)/theta,
    True)), (theta, 0, oo))

    It needs failures > order and sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) >
    failures*theta, for all theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta + rowsum_term + sum_t
    value = -(failures - order) * np.log(total) - np.log(theta) + gammaln(failures - order)
    return value, {
        "failures > order": failures - order,
        "sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over righ" "t) > failures*theta": total,
    }


def reciprocal_sigma_exponential(theta: Array, failures: Array, sum_t: Array, order: Array, sample: Sample) -> Result:
    """The log of the integrand, over theta, of E[exp(order*sigma)] times the evidence:

    Integral(Piecewise((2*(-order)^(failures/2)*besselk(failures, 2*sqrt(-order*(-failures*theta + sum_t + sum(t -
    theta over right))))/(theta*(-failures*theta + sum_t + sum(t - theta over right))^(failures/2)), t - theta >
    0), (2*(-order)^(failures/2)*besselk(failures, 2*sqrt(-order*(-failures*theta +
    sum_t)))/(theta*(-failures*theta + sum_t)^(failures/2)), True)), (theta, 0, oo))

    It needs 0 > order and sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) >
    failures*theta, for all theta.

    Rules: sigma: Bessel kernel.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta + rowsum_term + sum_t
    value = (
        failures * np.log(-order) / 2 - failures * np.log(total) / 2
        + log_bessel_k(-failures, 2 * np.sqrt(-order * total)) - np.log(theta) + np.log(2)
    )
    return value, {
        "0 > order": -order,
        "sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over righ" "t) > failures*theta": total,
    }


def reciprocal_reliability_power(
    theta: Array, failures: Array, sum_t: Array, order: Array, t: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over theta, of E[reliability(t)^order] times the evidence:

    Integral(Piecewise((gamma(failures)/(theta*(-failures*theta - order*(-t + theta) + sum_t + sum(t - theta over
    right))^failures), t - theta > 0), (gamma(failures)/(theta*(-failures*theta + sum_t)^failures), True)),
    (theta, 0, oo))

    It needs sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) > failures*theta +
    order*Piecewise((-t + theta, t - theta > 0), (0, True)), for all theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta - order * np.where(t > theta, -t + theta, 0) + rowsum_term + sum_t
    value = -failures * np.log(total) - np.log(theta) + gammaln(failures)
    return value, {
        "sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over righ"
        "t) > failures*theta + order*Piecewise((-t + theta, t - theta > 0), (0," " True))": total,
    }


def reciprocal_hazard_exponential(
    theta: Array, failures: Array, sum_t: Array, order: Array, t: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over theta, of E[exp(order*hazard(t))] times the evidence:

    Integral(Piecewise((gamma(failures)/(theta*(-failures*theta - order + sum_t + sum(t - theta over
    right))^failures), t - theta > 0), (gamma(failures)/(theta*(-failures*theta + sum_t)^failures), True)),
    (theta, 0, oo))

    It needs sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) > failures*theta +
    order*Piecewise((1, t - theta > 0), (0, True)), for all theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta - order * np.where(t > theta, 1, 0) + rowsum_term + sum_t
    value = -failures * np.log(total) - np.log(theta) + gammaln(failures)
    return value, {
        "sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over righ"
        "t) > failures*theta + order*Piecewise((1, t - theta > 0), (0, True))": total,
    }


def reciprocal_quantile_exponential(
    theta: Array, failures: Array, sum_t: Array, order: Array, probability: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over theta, of E[exp(order*quantile(probability))] times the evidence:

    Integral(Piecewise((2*(order*log(1 - probability))^(failures/2)*exp(order*theta)*besselk(failures,
    2*sqrt(order*(-failures*theta + sum_t + sum(t - theta over right))*log(1 -
    probability)))/(theta*(-failures*theta + sum_t + sum(t - theta over right))^(failures/2)), t - theta > 0),
    (2*(order*log(1 - probability))^(failures/2)*exp(order*theta)*besselk(failures, 2*sqrt(order*(-failures*theta
    + sum_t)*log(1 - probability)))/(theta*(-failures*theta + sum_t)^(failures/2)), True)), (theta, 0, oo))

    It needs order*log(1 - probability) > 0 and sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over
    right) > failures*theta, for all theta.

    Rules: sigma: Bessel kernel.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    order_log1p_probability = order * np.log1p(-probability)
    total = -failures * theta + rowsum_term + sum_t
    value = (
        failures * np.log(order_log1p_probability) / 2 - failures * np.log(total) / 2 + order * theta
        + log_bessel_k(-failures, 2 * np.sqrt(order_log1p_probability * total)) - np.log(theta) + np.log(2)
    )
    return value, {
        "order*log(1 - probability) > 0": order_log1p_probability,
        "sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over righ" "t) > failures*theta": total,
    }


def reciprocal_mtbf_mean(theta: Array, failures: Array, sum_t: Array, sample: Sample) -> Result:
    """The log of the integrand, over theta, of E[mtbf] times the evidence:

    Integral(Piecewise((gamma(failures)/(-failures*theta + sum_t + sum(t - theta over right))^failures +
    (-failures*theta + sum_t + sum(t - theta over right))^(1 - failures)*gamma(failures - 1)/theta, t - theta >
    0), (gamma(failures)/(-failures*theta + sum_t)^failures + (-failures*theta + sum_t)^(1 -
    failures)*gamma(failures - 1)/theta, True)), (theta, 0, oo))

    It needs failures > 1 and sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) >
    failures*theta, for all theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta + rowsum_term + sum_t
    log_total = np.log(total)
    value = (
        log_signed_sum((1, -log_total * (failures - 1) - np.log(theta) + gammaln(failures - 1)),
            (1, -failures * log_total + gammaln(failures)))
    )
    return value, {
        "failures > 1": failures - 1,
        "sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over righ" "t) > failures*theta": total,
    }


def reciprocal_mtbf_square(theta: Array, failures: Array, sum_t: Array, sample: Sample) -> Result:
    """The log of the integrand, over theta, of E[mtbf^2] times the evidence:

    Integral(Piecewise((theta*gamma(failures)/(-failures*theta + sum_t + sum(t - theta over right))^failures +
    2*(-failures*theta + sum_t + sum(t - theta over right))^(1 - failures)*gamma(failures - 1) + (-failures*theta
    + sum_t + sum(t - theta over right))^(2 - failures)*gamma(failures - 2)/theta, t - theta > 0),
    (theta*gamma(failures)/(-failures*theta + sum_t)^failures + 2*(-failures*theta + sum_t)^(1 -
    failures)*gamma(failures - 1) + (-failures*theta + sum_t)^(2 - failures)*gamma(failures - 2)/theta, True)),
    (theta, 0, oo))

    It needs failures > 2 and sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) >
    failures*theta, for all theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    log_theta = np.log(theta)
    total = -failures * theta + rowsum_term + sum_t
    log_total = np.log(total)
    value = (
        log_signed_sum((1, -log_theta - log_total * (failures - 2) + gammaln(failures - 2)),
            (2, -log_total * (failures - 1) + gammaln(failures - 1)),
            (1, -failures * log_total + log_theta + gammaln(failures)))
    )
    return value, {
        "failures > 2": failures - 2,
        "sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over righ" "t) > failures*theta": total,
    }


def reciprocal_mtbf_exponential(theta: Array, failures: Array, sum_t: Array, order: Array, sample: Sample) -> Result:
    """The log of the integrand, over theta, of E[exp(order*mtbf)] times the evidence:

    Integral(Piecewise((2*(-order)^(failures/2)*exp(order*theta)*besselk(failures, 2*sqrt(-order*(-failures*theta
    + sum_t + sum(t - theta over right))))/(theta*(-failures*theta + sum_t + sum(t - theta over
    right))^(failures/2)), t - theta > 0), (2*(-order)^(failures/2)*exp(order*theta)*besselk(failures,
    2*sqrt(-order*(-failures*theta + sum_t)))/(theta*(-failures*theta + sum_t)^(failures/2)), True)), (theta, 0,
    oo))

    It needs 0 > order and sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) >
    failures*theta, for all theta.

    Rules: sigma: Bessel kernel.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta + rowsum_term + sum_t
    value = (
        failures * np.log(-order) / 2 - failures * np.log(total) / 2 + order * theta
        + log_bessel_k(-failures, 2 * np.sqrt(-order * total)) - np.log(theta) + np.log(2)
    )
    return value, {
        "0 > order": -order,
        "sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over righ" "t) > failures*theta": total,
    }


# The posterior under the flat_location prior --------------------------------------------------------------------------


def flat_location_evidence(theta: Array, failures: Array, sum_t: Array, sample: Sample) -> Result:
    """The log of the integrand, over theta, of the evidence, the integral of the posterior's kernel:

    Integral(Piecewise((gamma(failures)/(-failures*theta + sum_t + sum(t - theta over right))^failures, t - theta
    > 0), (gamma(failures)/(-failures*theta + sum_t)^failures, True)), (theta, 0, oo))

    The kernel is sigma^(-failures - 1)*exp(failures*theta/sigma - sum_t/sigma - sum(Piecewise((t - theta, t -
    theta > 0), (0, True)) over right)/sigma).

    It needs failures > 0 and sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) >
    failures*theta, for all theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta + rowsum_term + sum_t
    value = -failures * np.log(total) + gammaln(failures)
    return value, {
        "failures > 0": failures,
        "sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over righ" "t) > failures*theta": total,
    }


def flat_location_theta_power(theta: Array, failures: Array, sum_t: Array, order: Array, sample: Sample) -> Result:
    """The log of the integrand, over theta, of E[theta^order] times the evidence:

    Integral(Piecewise((theta^order*gamma(failures)/(-failures*theta + sum_t + sum(t - theta over
    right))^failures, t - theta > 0), (theta^order*gamma(failures)/(-failures*theta + sum_t)^failures, True)),
    (theta, 0, oo))

    It needs sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) > failures*theta, for all
    theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta + rowsum_term + sum_t
    value = -failures * np.log(total) + order * np.log(theta) + gammaln(failures)
    return value, {
        "sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over righ" "t) > failures*theta": total,
    }


def flat_location_theta_exponential(
    theta: Array, failures: Array, sum_t: Array, order: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over theta, of E[exp(order*theta)] times the evidence:

    Integral(Piecewise((exp(order*theta)*gamma(failures)/(-failures*theta + sum_t + sum(t - theta over
    right))^failures, t - theta > 0), (exp(order*theta)*gamma(failures)/(-failures*theta + sum_t)^failures,
    True)), (theta, 0, oo))

    It needs sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) > failures*theta, for all
    theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta + rowsum_term + sum_t
    value = -failures * np.log(total) + order * theta + gammaln(failures)
    return value, {
        "sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over righ" "t) > failures*theta": total,
    }


def flat_location_sigma_power(theta: Array, failures: Array, sum_t: Array, order: Array, sample: Sample) -> Result:
    """The log of the integrand, over theta, of E[sigma^order] times the evidence:

    Integral(Piecewise(((-failures*theta + sum_t + sum(t - theta over right))^(-failures + order)*gamma(failures -
    order), t - theta > 0), ((-failures*theta + sum_t)^(-failures + order)*gamma(failures - order), True)),
    (theta, 0, oo))

    It needs failures > order and sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) >
    failures*theta, for all theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta + rowsum_term + sum_t
    value = -(failures - order) * np.log(total) + gammaln(failures - order)
    return value, {
        "failures > order": failures - order,
        "sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over righ" "t) > failures*theta": total,
    }


def flat_location_sigma_exponential(
    theta: Array, failures: Array, sum_t: Array, order: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over theta, of E[exp(order*sigma)] times the evidence:

    Integral(Piecewise((2*(-order)^(failures/2)*besselk(failures, 2*sqrt(-order*(-failures*theta + sum_t + sum(t -
    theta over right))))/(-failures*theta + sum_t + sum(t - theta over right))^(failures/2), t - theta > 0),
    (2*(-order)^(failures/2)*besselk(failures, 2*sqrt(-order*(-failures*theta + sum_t)))/(-failures*theta +
    sum_t)^(failures/2), True)), (theta, 0, oo))

    It needs 0 > order and sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) >
    failures*theta, for all theta.

    Rules: sigma: Bessel kernel.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta + rowsum_term + sum_t
    value = (
        failures * np.log(-order) / 2 - failures * np.log(total) / 2
        + log_bessel_k(-failures, 2 * np.sqrt(-order * total)) + np.log(2)
    )
    return value, {
        "0 > order": -order,
        "sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over righ" "t) > failures*theta": total,
    }


def flat_location_reliability_power(
    theta: Array, failures: Array, sum_t: Array, order: Array, t: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over theta, of E[reliability(t)^order] times the evidence:

    Integral(Piecewise((gamma(failures)/(-failures*theta - order*(-t + theta) + sum_t + sum(t - theta over
    right))^failures, t - theta > 0), (gamma(failures)/(-failures*theta + sum_t)^failures, True)), (theta, 0, oo))

    It needs sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) > failures*theta +
    order*Piecewise((-t + theta, t - theta > 0), (0, True)), for all theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta - order * np.where(t > theta, -t + theta, 0) + rowsum_term + sum_t
    value = -failures * np.log(total) + gammaln(failures)
    return value, {
        "sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over righ"
        "t) > failures*theta + order*Piecewise((-t + theta, t - theta > 0), (0," " True))": total,
    }


def flat_location_hazard_exponential(
    theta: Array, failures: Array, sum_t: Array, order: Array, t: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over theta, of E[exp(order*hazard(t))] times the evidence:

    Integral(Piecewise((gamma(failures)/(-failures*theta - order + sum_t + sum(t - theta over right))^failures, t
    - theta > 0), (gamma(failures)/(-failures*theta + sum_t)^failures, True)), (theta, 0, oo))

    It needs sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) > failures*theta +
    order*Piecewise((1, t - theta > 0), (0, True)), for all theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta - order * np.where(t > theta, 1, 0) + rowsum_term + sum_t
    value = -failures * np.log(total) + gammaln(failures)
    return value, {
        "sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over righ"
        "t) > failures*theta + order*Piecewise((1, t - theta > 0), (0, True))": total,
    }


def flat_location_quantile_exponential(
    theta: Array, failures: Array, sum_t: Array, order: Array, probability: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over theta, of E[exp(order*quantile(probability))] times the evidence:

    Integral(Piecewise((2*(order*log(1 - probability))^(failures/2)*exp(order*theta)*besselk(failures,
    2*sqrt(order*(-failures*theta + sum_t + sum(t - theta over right))*log(1 - probability)))/(-failures*theta +
    sum_t + sum(t - theta over right))^(failures/2), t - theta > 0), (2*(order*log(1 -
    probability))^(failures/2)*exp(order*theta)*besselk(failures, 2*sqrt(order*(-failures*theta + sum_t)*log(1 -
    probability)))/(-failures*theta + sum_t)^(failures/2), True)), (theta, 0, oo))

    It needs order*log(1 - probability) > 0 and sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over
    right) > failures*theta, for all theta.

    Rules: sigma: Bessel kernel.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    order_log1p_probability = order * np.log1p(-probability)
    total = -failures * theta + rowsum_term + sum_t
    value = (
        failures * np.log(order_log1p_probability) / 2 - failures * np.log(total) / 2 + order * theta
        + log_bessel_k(-failures, 2 * np.sqrt(order_log1p_probability * total)) + np.log(2)
    )
    return value, {
        "order*log(1 - probability) > 0": order_log1p_probability,
        "sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over righ" "t) > failures*theta": total,
    }


def flat_location_mtbf_mean(theta: Array, failures: Array, sum_t: Array, sample: Sample) -> Result:
    """The log of the integrand, over theta, of E[mtbf] times the evidence:

    Integral(Piecewise((theta*gamma(failures)/(-failures*theta + sum_t + sum(t - theta over right))^failures +
    (-failures*theta + sum_t + sum(t - theta over right))^(1 - failures)*gamma(failures - 1), t - theta > 0),
    (theta*gamma(failures)/(-failures*theta + sum_t)^failures + (-failures*theta + sum_t)^(1 -
    failures)*gamma(failures - 1), True)), (theta, 0, oo))

    It needs failures > 1 and sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) >
    failures*theta, for all theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta + rowsum_term + sum_t
    log_total = np.log(total)
    value = (
        log_signed_sum((1, -log_total * (failures - 1) + gammaln(failures - 1)),
            (1, -failures * log_total + np.log(theta) + gammaln(failures)))
    )
    return value, {
        "failures > 1": failures - 1,
        "sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over righ" "t) > failures*theta": total,
    }


def flat_location_mtbf_square(theta: Array, failures: Array, sum_t: Array, sample: Sample) -> Result:
    """The log of the integrand, over theta, of E[mtbf^2] times the evidence:

    Integral(Piecewise((theta^2*gamma(failures)/(-failures*theta + sum_t + sum(t - theta over right))^failures +
    2*theta*(-failures*theta + sum_t + sum(t - theta over right))^(1 - failures)*gamma(failures - 1) +
    (-failures*theta + sum_t + sum(t - theta over right))^(2 - failures)*gamma(failures - 2), t - theta > 0),
    (theta^2*gamma(failures)/(-failures*theta + sum_t)^failures + 2*theta*(-failures*theta + sum_t)^(1 -
    failures)*gamma(failures - 1) + (-failures*theta + sum_t)^(2 - failures)*gamma(failures - 2), True)), (theta,
    0, oo))

    It needs failures > 2 and sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) >
    failures*theta, for all theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta + rowsum_term + sum_t
    log_total = np.log(total)
    log_theta = np.log(theta)
    value = (
        log_signed_sum((1, -log_total * (failures - 2) + gammaln(failures - 2)),
            (2, log_theta - log_total * (failures - 1) + gammaln(failures - 1)),
            (1, -failures * log_total + 2 * log_theta + gammaln(failures)))
    )
    return value, {
        "failures > 2": failures - 2,
        "sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over righ" "t) > failures*theta": total,
    }


def flat_location_mtbf_exponential(theta: Array, failures: Array, sum_t: Array, order: Array, sample: Sample) -> Result:
    """The log of the integrand, over theta, of E[exp(order*mtbf)] times the evidence:

    Integral(Piecewise((2*(-order)^(failures/2)*exp(order*theta)*besselk(failures, 2*sqrt(-order*(-failures*theta
    + sum_t + sum(t - theta over right))))/(-failures*theta + sum_t + sum(t - theta over right))^(failures/2), t -
    theta > 0), (2*(-order)^(failures/2)*exp(order*theta)*besselk(failures, 2*sqrt(-order*(-failures*theta +
    sum_t)))/(-failures*theta + sum_t)^(failures/2), True)), (theta, 0, oo))

    It needs 0 > order and sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) >
    failures*theta, for all theta.

    Rules: sigma: Bessel kernel.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta + rowsum_term + sum_t
    value = (
        failures * np.log(-order) / 2 - failures * np.log(total) / 2 + order * theta
        + log_bessel_k(-failures, 2 * np.sqrt(-order * total)) + np.log(2)
    )
    return value, {
        "0 > order": -order,
        "sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over righ" "t) > failures*theta": total,
    }


# The posterior under sigma ~ inverse_gamma(sigma_shape, sigma_scale) --------------------------------------------------


def family_on_sigma_evidence(
    theta: Array, failures: Array, sum_t: Array, sigma_scale: Array, sigma_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over theta, of the evidence, the integral of the posterior's kernel:

    Integral(Piecewise(((-failures*theta + sigma_scale + sum_t + sum(t - theta over right))^(-failures -
    sigma_shape)*gamma(failures + sigma_shape), t - theta > 0), ((-failures*theta + sigma_scale +
    sum_t)^(-failures - sigma_shape)*gamma(failures + sigma_shape), True)), (theta, 0, oo))

    The kernel is sigma^(-failures - sigma_shape - 1)*exp(failures*theta/sigma - sigma_scale/sigma - sum_t/sigma -
    sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right)/sigma).

    The prior of theta is any, and multiplies this integrand and those below.

    It needs failures + sigma_shape > 0 and sigma_scale + sum_t + sum(Piecewise((t - theta, t - theta > 0), (0,
    True)) over right) > failures*theta, for all theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta + rowsum_term + sigma_scale + sum_t
    value = -(failures + sigma_shape) * np.log(total) + gammaln(failures + sigma_shape)
    return value, {
        "failures + sigma_shape > 0": failures + sigma_shape,
        "sigma_scale + sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, Tr" "ue)) over right) > failures*theta":
        total,
    }


def family_on_sigma_theta_power(
    theta: Array, failures: Array, sum_t: Array, order: Array, sigma_scale: Array, sigma_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over theta, of E[theta^order] times the evidence:

    Integral(Piecewise((theta^order*(-failures*theta + sigma_scale + sum_t + sum(t - theta over right))^(-failures
    - sigma_shape)*gamma(failures + sigma_shape), t - theta > 0), (theta^order*(-failures*theta + sigma_scale +
    sum_t)^(-failures - sigma_shape)*gamma(failures + sigma_shape), True)), (theta, 0, oo))

    It needs sigma_scale + sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) >
    failures*theta, for all theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta + rowsum_term + sigma_scale + sum_t
    value = order * np.log(theta) - (failures + sigma_shape) * np.log(total) + gammaln(failures + sigma_shape)
    return value, {
        "sigma_scale + sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, Tr" "ue)) over right) > failures*theta":
        total,
    }


def family_on_sigma_theta_exponential(
    theta: Array, failures: Array, sum_t: Array, order: Array, sigma_scale: Array, sigma_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over theta, of E[exp(order*theta)] times the evidence:

    Integral(Piecewise(((-failures*theta + sigma_scale + sum_t + sum(t - theta over right))^(-failures -
    sigma_shape)*exp(order*theta)*gamma(failures + sigma_shape), t - theta > 0), ((-failures*theta + sigma_scale +
    sum_t)^(-failures - sigma_shape)*exp(order*theta)*gamma(failures + sigma_shape), True)), (theta, 0, oo))

    It needs sigma_scale + sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) >
    failures*theta, for all theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta + rowsum_term + sigma_scale + sum_t
    value = order * theta - (failures + sigma_shape) * np.log(total) + gammaln(failures + sigma_shape)
    return value, {
        "sigma_scale + sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, Tr" "ue)) over right) > failures*theta":
        total,
    }


def family_on_sigma_sigma_power(
    theta: Array, failures: Array, sum_t: Array, order: Array, sigma_scale: Array, sigma_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over theta, of E[sigma^order] times the evidence:

    Integral(Piecewise(((-failures*theta + sigma_scale + sum_t + sum(t - theta over right))^(-failures + order -
    sigma_shape)*gamma(failures - order + sigma_shape), t - theta > 0), ((-failures*theta + sigma_scale +
    sum_t)^(-failures + order - sigma_shape)*gamma(failures - order + sigma_shape), True)), (theta, 0, oo))

    It needs failures + sigma_shape > order and sigma_scale + sum_t + sum(Piecewise((t - theta, t - theta > 0),
    (0, True)) over right) > failures*theta, for all theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = failures - order + sigma_shape
    total_2 = -failures * theta + rowsum_term + sigma_scale + sum_t
    value = -total * np.log(total_2) + gammaln(total)
    return value, {
        "failures + sigma_shape > order": total,
        "sigma_scale + sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, Tr" "ue)) over right) > failures*theta":
        total_2,
    }


def family_on_sigma_sigma_exponential(
    theta: Array, failures: Array, sum_t: Array, order: Array, sigma_scale: Array, sigma_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over theta, of E[exp(order*sigma)] times the evidence:

    Integral(Piecewise((2*(-order)^(failures/2 + sigma_shape/2)*(-failures*theta + sigma_scale + sum_t + sum(t -
    theta over right))^(-failures/2 - sigma_shape/2)*besselk(-failures - sigma_shape,
    2*sqrt(-order*(-failures*theta + sigma_scale + sum_t + sum(t - theta over right)))), t - theta > 0),
    (2*(-order)^(failures/2 + sigma_shape/2)*(-failures*theta + sigma_scale + sum_t)^(-failures/2 -
    sigma_shape/2)*besselk(-failures - sigma_shape, 2*sqrt(-order*(-failures*theta + sigma_scale + sum_t))),
    True)), (theta, 0, oo))

    It needs 0 > order and sigma_scale + sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right)
    > failures*theta, for all theta.

    Rules: sigma: Bessel kernel.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    failures_plus_sigma_shape = failures / 2 + sigma_shape / 2
    total = -failures * theta + rowsum_term + sigma_scale + sum_t
    value = (
        failures_plus_sigma_shape * np.log(-order) - failures_plus_sigma_shape * np.log(total)
        + log_bessel_k(-failures - sigma_shape, 2 * np.sqrt(-order * total)) + np.log(2)
    )
    return value, {
        "0 > order": -order,
        "sigma_scale + sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, Tr" "ue)) over right) > failures*theta":
        total,
    }


def family_on_sigma_reliability_power(
    theta: Array, failures: Array, sum_t: Array, order: Array, sigma_scale: Array, sigma_shape: Array, t: Array,
    sample: Sample,
) -> Result:
    """The log of the integrand, over theta, of E[reliability(t)^order] times the evidence:

    Integral(Piecewise(((-failures*theta - order*(-t + theta) + sigma_scale + sum_t + sum(t - theta over
    right))^(-failures - sigma_shape)*gamma(failures + sigma_shape), t - theta > 0), ((-failures*theta +
    sigma_scale + sum_t)^(-failures - sigma_shape)*gamma(failures + sigma_shape), True)), (theta, 0, oo))

    It needs sigma_scale + sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) >
    failures*theta + order*Piecewise((-t + theta, t - theta > 0), (0, True)), for all theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta - order * np.where(t > theta, -t + theta, 0) + rowsum_term + sigma_scale + sum_t
    value = -(failures + sigma_shape) * np.log(total) + gammaln(failures + sigma_shape)
    return value, {
        "sigma_scale + sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, Tr"
        "ue)) over right) > failures*theta + order*Piecewise((-t + theta, t - t" "heta > 0), (0, True))": total,
    }


def family_on_sigma_hazard_exponential(
    theta: Array, failures: Array, sum_t: Array, order: Array, sigma_scale: Array, sigma_shape: Array, t: Array,
    sample: Sample,
) -> Result:
    """The log of the integrand, over theta, of E[exp(order*hazard(t))] times the evidence:

    Integral(Piecewise(((-failures*theta - order + sigma_scale + sum_t + sum(t - theta over right))^(-failures -
    sigma_shape)*gamma(failures + sigma_shape), t - theta > 0), ((-failures*theta + sigma_scale +
    sum_t)^(-failures - sigma_shape)*gamma(failures + sigma_shape), True)), (theta, 0, oo))

    It needs sigma_scale + sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right) >
    failures*theta + order*Piecewise((1, t - theta > 0), (0, True)), for all theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = -failures * theta - order * np.where(t > theta, 1, 0) + rowsum_term + sigma_scale + sum_t
    value = -(failures + sigma_shape) * np.log(total) + gammaln(failures + sigma_shape)
    return value, {
        "sigma_scale + sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, Tr"
        "ue)) over right) > failures*theta + order*Piecewise((1, t - theta > 0)" ", (0, True))": total,
    }


def family_on_sigma_quantile_exponential(
    theta: Array, failures: Array, sum_t: Array, order: Array, probability: Array, sigma_scale: Array,
    sigma_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over theta, of E[exp(order*quantile(probability))] times the evidence:

    Integral(Piecewise((2*(order*log(1 - probability))^(failures/2 + sigma_shape/2)*(-failures*theta + sigma_scale
    + sum_t + sum(t - theta over right))^(-failures/2 - sigma_shape/2)*exp(order*theta)*besselk(-failures -
    sigma_shape, 2*sqrt(order*(-failures*theta + sigma_scale + sum_t + sum(t - theta over right))*log(1 -
    probability))), t - theta > 0), (2*(order*log(1 - probability))^(failures/2 + sigma_shape/2)*(-failures*theta
    + sigma_scale + sum_t)^(-failures/2 - sigma_shape/2)*exp(order*theta)*besselk(-failures - sigma_shape,
    2*sqrt(order*(-failures*theta + sigma_scale + sum_t)*log(1 - probability))), True)), (theta, 0, oo))

    It needs order*log(1 - probability) > 0 and sigma_scale + sum_t + sum(Piecewise((t - theta, t - theta > 0),
    (0, True)) over right) > failures*theta, for all theta.

    Rules: sigma: Bessel kernel.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    order_log1p_probability = order * np.log1p(-probability)
    failures_plus_sigma_shape = failures / 2 + sigma_shape / 2
    total = -failures * theta + rowsum_term + sigma_scale + sum_t
    value = (
        failures_plus_sigma_shape * np.log(order_log1p_probability) - failures_plus_sigma_shape * np.log(total)
        + order * theta + log_bessel_k(-failures - sigma_shape, 2 * np.sqrt(order_log1p_probability * total))
        + np.log(2)
    )
    return value, {
        "order*log(1 - probability) > 0": order_log1p_probability,
        "sigma_scale + sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, Tr" "ue)) over right) > failures*theta":
        total,
    }


def family_on_sigma_mtbf_mean(
    theta: Array, failures: Array, sum_t: Array, sigma_scale: Array, sigma_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over theta, of E[mtbf] times the evidence:

    Integral(Piecewise((theta*(-failures*theta + sigma_scale + sum_t + sum(t - theta over right))^(-failures -
    sigma_shape)*gamma(failures + sigma_shape) + (-failures*theta + sigma_scale + sum_t + sum(t - theta over
    right))^(-failures - sigma_shape + 1)*gamma(failures + sigma_shape - 1), t - theta > 0),
    (theta*(-failures*theta + sigma_scale + sum_t)^(-failures - sigma_shape)*gamma(failures + sigma_shape) +
    (-failures*theta + sigma_scale + sum_t)^(-failures - sigma_shape + 1)*gamma(failures + sigma_shape - 1),
    True)), (theta, 0, oo))

    It needs failures + sigma_shape > 1 and sigma_scale + sum_t + sum(Piecewise((t - theta, t - theta > 0), (0,
    True)) over right) > failures*theta, for all theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = failures + sigma_shape - 1
    total_2 = -failures * theta + rowsum_term + sigma_scale + sum_t
    log_total_2 = np.log(total_2)
    value = (
        log_signed_sum((1, -log_total_2 * total + gammaln(total)),
            (1, -log_total_2 * (failures + sigma_shape) + np.log(theta) + gammaln(failures + sigma_shape)))
    )
    return value, {
        "failures + sigma_shape > 1": total,
        "sigma_scale + sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, Tr" "ue)) over right) > failures*theta":
        total_2,
    }


def family_on_sigma_mtbf_square(
    theta: Array, failures: Array, sum_t: Array, sigma_scale: Array, sigma_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over theta, of E[mtbf^2] times the evidence:

    ...

    It needs failures + sigma_shape > 2 and sigma_scale + sum_t + sum(Piecewise((t - theta, t - theta > 0), (0,
    True)) over right) > failures*theta, for all theta.

    Rules: sigma: gamma kernel in 1/sigma.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    total = failures + sigma_shape - 2
    total_2 = -failures * theta + rowsum_term + sigma_scale + sum_t
    log_total_2 = np.log(total_2)
    log_theta = np.log(theta)
    total_3 = failures + sigma_shape - 1
    value = (
        log_signed_sum((1, -log_total_2 * total + gammaln(total)),
            (2, log_theta - log_total_2 * total_3 + gammaln(total_3)),
            (1, 2 * log_theta - log_total_2 * (failures + sigma_shape) + gammaln(failures + sigma_shape)))
    )
    return value, {
        "failures + sigma_shape > 2": total,
        "sigma_scale + sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, Tr" "ue)) over right) > failures*theta":
        total_2,
    }


def family_on_sigma_mtbf_exponential(
    theta: Array, failures: Array, sum_t: Array, order: Array, sigma_scale: Array, sigma_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over theta, of E[exp(order*mtbf)] times the evidence:

    Integral(Piecewise((2*(-order)^(failures/2 + sigma_shape/2)*(-failures*theta + sigma_scale + sum_t + sum(t -
    theta over right))^(-failures/2 - sigma_shape/2)*exp(order*theta)*besselk(-failures - sigma_shape,
    2*sqrt(-order*(-failures*theta + sigma_scale + sum_t + sum(t - theta over right)))), t - theta > 0),
    (2*(-order)^(failures/2 + sigma_shape/2)*(-failures*theta + sigma_scale + sum_t)^(-failures/2 -
    sigma_shape/2)*exp(order*theta)*besselk(-failures - sigma_shape, 2*sqrt(-order*(-failures*theta + sigma_scale
    + sum_t))), True)), (theta, 0, oo))

    It needs 0 > order and sigma_scale + sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, True)) over right)
    > failures*theta, for all theta.

    Rules: sigma: Bessel kernel.
    """
    rowsum_term = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    failures_plus_sigma_shape = failures / 2 + sigma_shape / 2
    total = -failures * theta + rowsum_term + sigma_scale + sum_t
    value = (
        failures_plus_sigma_shape * np.log(-order) - failures_plus_sigma_shape * np.log(total) + order * theta
        + log_bessel_k(-failures - sigma_shape, 2 * np.sqrt(-order * total)) + np.log(2)
    )
    return value, {
        "0 > order": -order,
        "sigma_scale + sum_t + sum(Piecewise((t - theta, t - theta > 0), (0, Tr" "ue)) over right) > failures*theta":
        total,
    }


MODEL = Model(
    name="shifted_exponential",
    description="An exponential life that starts at the threshold theta (Gorgees et al." ").",
    law="survival = exp((-t + theta)/sigma), for theta < t < oo",
    parameters={"theta": ("0", "inf"), "sigma": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    thresholds=("theta", None),
    smooth=False,
    support=support,
    statistics={"failures": failures, "sum_t": sum_t},
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=third_derivatives,
    time_units=time_units,
    mle=Estimator(mle, ("failed",)),
    moments=None,
    information=None,
    priors={
        "reciprocal": Prior("1/(sigma*theta)", {}, log_reciprocal_prior, log_reciprocal_prior_derivatives),
        "flat_location": Prior("1/sigma", {}, log_flat_location_prior, log_flat_location_prior_derivatives),
    },
    targets={
        "reliability(t)": Target("reliability", "Piecewise((exp((-t + theta)/sigma), t - theta > 0), (1, True))",
            ("t",), ("0", "1"), True, log_reliability, log_reliability_derivatives, smooth=False),
        "hazard(t)": Target("hazard", "Piecewise((1/sigma, t - theta > 0), (0, True))", ("t",), ("0", "inf"), True,
            log_hazard, log_hazard_derivatives, smooth=False),
        "quantile(probability)": Target("quantile", "-sigma*log(1 - probability) + theta", ("probability",),
            ("0", "inf"), True, log_quantile, log_quantile_derivatives, smooth=True),
        "mtbf": Target("mtbf", "sigma + theta", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives, smooth=True),
    },
    posteriors=(
        Posterior(
            prior="reciprocal",
            families={},
            kinds=("failed", "right"),
            evidence=Formula(reciprocal_evidence, normalised=False, over="theta"),
            expectations={
                ("theta", "power"): Formula(reciprocal_theta_power, normalised=False, over="theta"),
                ("theta", "exponential"): Formula(reciprocal_theta_exponential, normalised=False, over="theta"),
                ("sigma", "power"): Formula(reciprocal_sigma_power, normalised=False, over="theta"),
                ("sigma", "exponential"): Formula(reciprocal_sigma_exponential, normalised=False, over="theta",
                    sharp=False),
                ("reliability(t)", "power"): Formula(reciprocal_reliability_power, normalised=False, over="theta"),
                ("hazard(t)", "exponential"): Formula(reciprocal_hazard_exponential, normalised=False, over="theta"),
                ("quantile(probability)", "exponential"):
                Formula(reciprocal_quantile_exponential, normalised=False, over="theta", sharp=False),
                ("mtbf", "mean"): Formula(reciprocal_mtbf_mean, normalised=False, over="theta"),
                ("mtbf", "square"): Formula(reciprocal_mtbf_square, normalised=False, over="theta"),
                ("mtbf", "exponential"): Formula(reciprocal_mtbf_exponential, normalised=False, over="theta",
                    sharp=False),
            },
        ),
        Posterior(
            prior="flat_location",
            families={},
            kinds=("failed", "right"),
            evidence=Formula(flat_location_evidence, normalised=False, over="theta"),
            expectations={
                ("theta", "power"): Formula(flat_location_theta_power, normalised=False, over="theta"),
                ("theta", "exponential"): Formula(flat_location_theta_exponential, normalised=False, over="theta"),
                ("sigma", "power"): Formula(flat_location_sigma_power, normalised=False, over="theta"),
                ("sigma", "exponential"): Formula(flat_location_sigma_exponential, normalised=False, over="theta",
                    sharp=False),
                ("reliability(t)", "power"): Formula(flat_location_reliability_power, normalised=False, over="theta"),
                ("hazard(t)", "exponential"): Formula(flat_location_hazard_exponential, normalised=False, over="theta"),
                ("quantile(probability)", "exponential"):
                Formula(flat_location_quantile_exponential, normalised=False, over="theta", sharp=False),
                ("mtbf", "mean"): Formula(flat_location_mtbf_mean, normalised=False, over="theta"),
                ("mtbf", "square"): Formula(flat_location_mtbf_square, normalised=False, over="theta"),
                ("mtbf", "exponential"): Formula(flat_location_mtbf_exponential, normalised=False, over="theta",
                    sharp=False),
            },
        ),
        Posterior(
            prior=None,
            families={"sigma": ("inverse_gamma", ("sigma_shape", "sigma_scale"))},
            kinds=("failed", "right"),
            evidence=Formula(family_on_sigma_evidence, normalised=False, over="theta"),
            expectations={
                ("theta", "power"): Formula(family_on_sigma_theta_power, normalised=False, over="theta"),
                ("theta", "exponential"): Formula(family_on_sigma_theta_exponential, normalised=False, over="theta"),
                ("sigma", "power"): Formula(family_on_sigma_sigma_power, normalised=False, over="theta"),
                ("sigma", "exponential"): Formula(family_on_sigma_sigma_exponential, normalised=False, over="theta",
                    sharp=False),
                ("reliability(t)", "power"): Formula(family_on_sigma_reliability_power, normalised=False, over="theta"),
                ("hazard(t)", "exponential"):
                Formula(family_on_sigma_hazard_exponential, normalised=False, over="theta"),
                ("quantile(probability)", "exponential"):
                Formula(family_on_sigma_quantile_exponential, normalised=False, over="theta", sharp=False),
                ("mtbf", "mean"): Formula(family_on_sigma_mtbf_mean, normalised=False, over="theta"),
                ("mtbf", "square"): Formula(family_on_sigma_mtbf_square, normalised=False, over="theta"),
                ("mtbf", "exponential"): Formula(family_on_sigma_mtbf_exponential, normalised=False, over="theta",
                    sharp=False),
            },
        ),
    ),
)
