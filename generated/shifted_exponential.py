# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""shifted_exponential: An exponential life that starts at the threshold theta (Gorgees et al.).

    survival = exp((theta - t)/sigma), for theta < t < inf

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._calculus import ChainRule, added, scaled
from symlife.generated._elementary import log_signed_sum
from symlife.generated._records import (
    Array,
    Derivatives,
    EstimatorCode,
    Formula,
    ModelCode,
    PosteriorCode,
    PriorCode,
    Result,
    Sample,
    TargetCode,
)
from symlife.generated._special import log1mexp, log_bessel_k

SECOND_ORDER = ChainRule(("theta", "sigma"), 2)
THIRD_ORDER = ChainRule(("theta", "sigma"), 3)


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """The number of failures whose times are known. In a complete sample of size n it is n."""
    return sample.failed.count


def sum_t(sample: Sample) -> Array:
    """The statistic that multiplies -1/sigma in the log likelihood. In a complete sample of size n it is the sum of t.
    """
    return sample.failed.sum(lambda t: t)


def log_likelihood(theta: Array, sigma: Array, failures: Array, sum_t: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is failures*(theta/sigma - log(sigma)) - sum_t/sigma."""
    from_statistics = failures * (theta / sigma - np.log(sigma)) - sum_t / sigma
    right_rows = -sample.right.sum(lambda t: np.where(t > theta, t - theta, 0)) / sigma
    left_rows = sample.left.sum(lambda t: log1mexp((theta - t) / sigma))
    interval_rows = (
        sample.interval.sum(
            lambda t, t_upper: log1mexp((theta - t_upper) / sigma - np.where(t > theta, (theta - t) / sigma, 0))
        )
        - sample.interval.sum(lambda t, t_upper: np.where(t > theta, t - theta, 0)) / sigma
    )
    return from_statistics + right_rows + left_rows + interval_rows


def right_derivatives(theta: Array, sigma: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of -(t - theta if t > theta else 0)/sigma."""
    t_minus_theta = t - theta
    branch = np.where(t_minus_theta > 0, -1, 0)
    branch_2 = np.where(t_minus_theta > 0, t_minus_theta, 0)
    found: Derivatives = {
        "theta": -branch / sigma,
        "sigma": branch_2 / sigma**2,
        "theta sigma": branch / sigma**2,
        "sigma sigma": -2 * branch_2 / (sigma**2 * sigma),
    }
    if chain_rule.order == 3:
        found |= {
            "theta sigma sigma": -2 * branch / (sigma**2 * sigma),
            "sigma sigma sigma": 6 * branch_2 / (sigma**2 * sigma**2),
        }
    return found


def log_cdf_chance_derivatives(
    theta: Array, sigma: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of (theta - t)/sigma."""
    theta_minus_t = theta - t
    found: Derivatives = {
        "theta": 1 / sigma,
        "sigma": -theta_minus_t / sigma**2,
        "theta sigma": -1 / sigma**2,
        "sigma sigma": 2 * theta_minus_t / (sigma**2 * sigma),
    }
    if chain_rule.order == 3:
        found |= {
            "theta sigma sigma": 2 / (sigma**2 * sigma),
            "sigma sigma sigma": -6 * theta_minus_t / (sigma**2 * sigma**2),
        }
    return found


def log_cdf_derivatives(theta: Array, sigma: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of log(1 - exp((theta - t)/sigma))."""
    odds = 1 / np.expm1(-(theta - t) / sigma)
    return chain_rule.log_complement(odds, log_cdf_chance_derivatives(theta, sigma, t, chain_rule=chain_rule))


def log_reliability_derivatives(
    theta: Array, sigma: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of ((theta - t)/sigma if t > theta else 0)."""
    t_minus_theta = t - theta
    found: Derivatives = {
        "theta": np.where(t_minus_theta > 0, 1 / sigma, 0),
        "sigma": np.where(t_minus_theta > 0, t_minus_theta / sigma**2, 0),
        "theta sigma": np.where(t_minus_theta > 0, -1 / sigma**2, 0),
        "sigma sigma": np.where(t_minus_theta > 0, -2 * t_minus_theta / (sigma**2 * sigma), 0),
    }
    if chain_rule.order == 3:
        found |= {
            "theta sigma sigma": np.where(t_minus_theta > 0, 2 / (sigma**2 * sigma), 0),
            "sigma sigma sigma": np.where(t_minus_theta > 0, 6 * t_minus_theta / (sigma**2 * sigma**2), 0),
        }
    return found


def interval_derivatives(
    theta: Array, sigma: Array, t: Array, t_upper: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the interval."""
    odds = 1 / np.expm1(np.where(t > theta, (theta - t) / sigma, 0) - (theta - t_upper) / sigma)
    return added(
        chain_rule.log_complement(
            odds,
            added(
                log_cdf_chance_derivatives(theta, sigma, t_upper, chain_rule=chain_rule),
                scaled(-1, log_reliability_derivatives(theta, sigma, t, chain_rule=chain_rule)),
            ),
        ),
        right_derivatives(theta, sigma, t, chain_rule=chain_rule),
    )


def derivatives(
    theta: Array, sigma: Array, failures: Array, sum_t: Array, sample: Sample, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    found: Derivatives = {
        "theta": failures / sigma,
        "sigma": (sum_t / sigma - failures * (1 + theta / sigma)) / sigma,
        "theta sigma": -failures / sigma**2,
        "sigma sigma": (failures * (1 + 2 * theta / sigma) - 2 * sum_t / sigma) / sigma**2,
    }
    if chain_rule.order == 3:
        found |= {
            "theta sigma sigma": 2 * failures / (sigma**2 * sigma),
            "sigma sigma sigma": 2 * (3 * sum_t / sigma - failures * (1 + 3 * theta / sigma)) / (sigma**2 * sigma),
        }
    return sample.add(
        found,
        right=lambda t: right_derivatives(theta, sigma, t, chain_rule=chain_rule),
        left=lambda t: log_cdf_derivatives(theta, sigma, t, chain_rule=chain_rule),
        interval=lambda t, t_upper: interval_derivatives(theta, sigma, t, t_upper, chain_rule=chain_rule),
    )


def three_derivatives(theta: Array, sigma: Array, failures: Array, sum_t: Array, sample: Sample) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(theta, sigma, failures, sum_t, sample, chain_rule=THIRD_ORDER)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"theta power": 1, "sigma power": 1}


def mle(failures: Array, sum_t: Array, earliest: Array) -> dict[str, Array]:
    """The root of the likelihood equations.

        theta = earliest
        sigma = -(earliest*failures - sum_t)/failures
    """
    return {"theta": earliest, "sigma": -(earliest * failures - sum_t) / failures}


# Named priors ---------------------------------------------------------------------------------------------------------


def log_reciprocal_prior(theta: Array, sigma: Array) -> Array:
    """The log of the reciprocal prior, whose density is proportional to 1/(sigma*theta)."""
    return -np.log(sigma) - np.log(theta)


def log_reciprocal_prior_derivatives(theta: Array, sigma: Array) -> Derivatives:
    """The gradient and Hessian of `log_reciprocal_prior`."""
    return {"theta": -1 / theta, "sigma": -1 / sigma, "theta theta": 1 / theta**2, "sigma sigma": 1 / sigma**2}


def log_flat_location_prior(sigma: Array) -> Array:
    """The log of the flat_location prior, whose density is proportional to 1/sigma."""
    return -np.log(sigma)


def log_flat_location_prior_derivatives(sigma: Array) -> Derivatives:
    """The gradient and Hessian of `log_flat_location_prior`."""
    return {"sigma": -1 / sigma, "sigma sigma": 1 / sigma**2}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(theta: Array, sigma: Array, t: Array) -> Array:
    """The log of the target reliability(t) = (exp((theta - t)/sigma) if t > theta else 1)."""
    return np.where(t > theta, (theta - t) / sigma, 0)


def log_hazard(theta: Array, sigma: Array, t: Array) -> Array:
    """The log of the target hazard(t) = (1/sigma if t > theta else 0)."""
    return np.where(t > theta, -np.log(sigma), -np.inf)


def log_hazard_derivatives(theta: Array, sigma: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of (-log(sigma) if t > theta else -inf)."""
    return {"sigma": np.where(t > theta, -1 / sigma, 0), "sigma sigma": np.where(t > theta, 1 / sigma**2, 0)}


def log_quantile(theta: Array, sigma: Array, probability: Array) -> Array:
    """The log of the target quantile(probability) = theta - sigma*log(1 - probability)."""
    return np.log(theta - sigma * np.log1p(-probability))


def log_quantile_derivatives(theta: Array, sigma: Array, probability: Array) -> Derivatives:
    """The gradient and Hessian of log(theta - sigma*log(1 - probability))."""
    log1p_minus_probability = np.log1p(-probability)
    factor = theta - log1p_minus_probability * sigma
    d_factor_sigma = -log1p_minus_probability
    return {
        "theta": 1 / factor,
        "sigma": d_factor_sigma / factor,
        "theta theta": -1 / factor**2,
        "theta sigma": -d_factor_sigma / factor**2,
        "sigma sigma": -d_factor_sigma**2 / factor**2,
    }


def log_mtbf(theta: Array, sigma: Array) -> Array:
    """The log of the target mtbf = sigma + theta."""
    return np.log(sigma + theta)


def log_mtbf_derivatives(theta: Array, sigma: Array) -> Derivatives:
    """The gradient and Hessian of log(sigma + theta)."""
    sigma_plus_theta = sigma + theta
    return {
        "theta": 1 / sigma_plus_theta,
        "sigma": 1 / sigma_plus_theta,
        "theta theta": -1 / sigma_plus_theta**2,
        "theta sigma": -1 / sigma_plus_theta**2,
        "sigma sigma": -1 / sigma_plus_theta**2,
    }


# The posterior under sigma ~ inverse_gamma(sigma_shape, sigma_scale) --------------------------------------------------


def family_on_sigma_evidence(
    theta: Array, failures: Array, sum_t: Array, sigma_scale: Array, sigma_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over theta, of the evidence:

        gamma(failures + sigma_shape)/(sigma_scale - failures*theta + sum_t
            + sum((t - theta if t > theta else 0) over right))^(failures + sigma_shape)

    This and the expectations below hold for rows of these kinds only: failed, right. theta runs only up to the first
    time by which a unit is known to have failed. The prior of theta is any, and multiplies this integrand and those
    below. It needs, for all theta, failures + sigma_shape > 0 and sigma_scale + sum_t + sum((t - theta if t > theta
    else 0) over right) > failures*theta. Integrated: sigma by the gamma kernel in 1/sigma.

    The kernel is

        exp(failures*theta/sigma - sigma_scale/sigma - sum_t/sigma
            - sum((t - theta if t > theta else 0) over right)/sigma)/sigma^(failures + sigma_shape + 1)
    """
    sigma_kernel_shape = failures + sigma_shape
    sum_branch_right = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    sigma_kernel_rate = sigma_scale - failures * theta + sum_branch_right + sum_t
    value = gammaln(sigma_kernel_shape) - sigma_kernel_shape * np.log(sigma_kernel_rate)
    return value, {
        "failures + sigma_shape > 0": sigma_kernel_shape,
        "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": sigma_kernel_rate,
    }


def family_on_sigma_theta_power(
    theta: Array, failures: Array, sum_t: Array, order: Array, sigma_scale: Array, sigma_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over theta, of E[theta^order] times the evidence:

        theta^order*gamma(failures + sigma_shape)
            /(sigma_scale - failures*theta + sum_t + sum((t - theta if t > theta else 0) over right))^(failures
            + sigma_shape)

    It needs, for all theta, sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta.
    """
    value, conditions = family_on_sigma_evidence(theta, failures, sum_t, sigma_scale, sigma_shape, sample)
    value = value + order * np.log(theta)
    return value, {
        "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": conditions[
            "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta"
        ],
    }


def family_on_sigma_theta_exponential(
    theta: Array, failures: Array, sum_t: Array, order: Array, sigma_scale: Array, sigma_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over theta, of E[exp(order*theta)] times the evidence:

        exp(order*theta)*gamma(failures + sigma_shape)
            /(sigma_scale - failures*theta + sum_t + sum((t - theta if t > theta else 0) over right))^(failures
            + sigma_shape)

    It needs, for all theta, sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta.
    """
    value, conditions = family_on_sigma_evidence(theta, failures, sum_t, sigma_scale, sigma_shape, sample)
    value = value + order * theta
    return value, {
        "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": conditions[
            "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta"
        ],
    }


def family_on_sigma_sigma_power(
    theta: Array, failures: Array, sum_t: Array, order: Array, sigma_scale: Array, sigma_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over theta, of E[sigma^order] times the evidence:

        (sigma_scale - failures*theta + sum_t + sum((t - theta if t > theta else 0) over right))^(order - failures
            - sigma_shape)*gamma(failures - order + sigma_shape)

    It needs, for all theta, failures + sigma_shape > order and sigma_scale + sum_t + sum((t - theta if t > theta
    else 0) over right) > failures*theta.
    """
    value, conditions = family_on_sigma_evidence(theta, failures, sum_t, sigma_scale, sigma_shape - order, sample)
    return value, {
        "failures + sigma_shape > order": failures - order + sigma_shape,
        "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": conditions[
            "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta"
        ],
    }


def family_on_sigma_sigma_exponential(
    theta: Array, failures: Array, sum_t: Array, order: Array, sigma_scale: Array, sigma_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over theta, of E[exp(order*sigma)] times the evidence:

        2*(-order)^(failures/2 + sigma_shape/2)
            *besselk(-failures - sigma_shape, 2
            *sqrt(-order*(sigma_scale - failures*theta + sum_t + sum((t - theta if t > theta else 0) over right))))
            /(sigma_scale - failures*theta + sum_t + sum((t - theta if t > theta else 0) over right))^(failures/2
            + sigma_shape/2)

    It needs, for all theta, 0 > order and sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right)
    > failures*theta. Integrated: sigma by the Bessel kernel.
    """
    failures_plus_sigma_shape = failures + sigma_shape
    sum_branch_right = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    factor = sigma_scale - failures * theta + sum_branch_right + sum_t
    value = (
        failures_plus_sigma_shape * np.log(-order) / 2 - failures_plus_sigma_shape * np.log(factor) / 2
        + log_bessel_k(-failures_plus_sigma_shape, 2 * np.sqrt(-factor * order)) + np.log(2)
    )
    return value, {
        "0 > order": -order,
        "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": factor,
    }


def family_on_sigma_reliability_power(
    theta: Array, failures: Array, sum_t: Array, order: Array, sigma_scale: Array, sigma_shape: Array, t: Array,
    sample: Sample,
) -> Result:
    """The log integrand, over theta, of E[reliability(t)^order] times the evidence:

        gamma(failures + sigma_shape)/(sigma_scale - failures*theta - order*(theta - t if t > theta else 0) + sum_t
            + sum((t - theta if t > theta else 0) over right))^(failures + sigma_shape)

    It needs, for all theta, sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta
    + order*(theta - t if t > theta else 0).
    """
    value, conditions = family_on_sigma_evidence(
        theta, failures, sum_t, sigma_scale - order * np.where(t > theta, theta - t, 0), sigma_shape, sample
    )
    return value, {
        "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta + order*(theta - t "
        "if t > theta else 0)": conditions[
            "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta"
        ],
    }


def family_on_sigma_hazard_exponential(
    theta: Array, failures: Array, sum_t: Array, order: Array, sigma_scale: Array, sigma_shape: Array, t: Array,
    sample: Sample,
) -> Result:
    """The log integrand, over theta, of E[exp(order*hazard(t))] times the evidence:

        gamma(failures + sigma_shape)/(sigma_scale - failures*theta - order*(1 if t > theta else 0) + sum_t
            + sum((t - theta if t > theta else 0) over right))^(failures + sigma_shape)

    It needs, for all theta, sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta
    + order*(1 if t > theta else 0).
    """
    value, conditions = family_on_sigma_evidence(
        theta, failures, sum_t, sigma_scale - order * np.where(t > theta, 1, 0), sigma_shape, sample
    )
    return value, {
        "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta + order*(1 if t > "
        "theta else 0)": conditions[
            "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta"
        ],
    }


def family_on_sigma_quantile_exponential(
    theta: Array, failures: Array, sum_t: Array, order: Array, probability: Array, sigma_scale: Array,
    sigma_shape: Array, sample: Sample,
) -> Result:
    """The log integrand, over theta, of E[exp(order*quantile(probability))] times the evidence:

        2*(order*log(1 - probability))^(failures/2 + sigma_shape/2)*exp(order*theta)
            *besselk(-failures - sigma_shape, 2
            *sqrt(order*(sigma_scale - failures*theta + sum_t + sum((t - theta if t > theta else 0) over right))
            *log(1 - probability)))/(sigma_scale - failures*theta + sum_t
            + sum((t - theta if t > theta else 0) over right))^(failures/2 + sigma_shape/2)

    It needs, for all theta, order*log(1 - probability) > 0 and sigma_scale + sum_t + sum((t - theta if t > theta
    else 0) over right) > failures*theta. Integrated: sigma by the Bessel kernel.
    """
    failures_plus_sigma_shape = failures + sigma_shape
    log1p_minus_probability = np.log1p(-probability)
    factor = log1p_minus_probability * order
    sum_branch_right = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    factor_2 = sigma_scale - failures * theta + sum_branch_right + sum_t
    value = (
        failures_plus_sigma_shape * np.log(factor) / 2 - failures_plus_sigma_shape * np.log(factor_2) / 2
        + order * theta
        + log_bessel_k(-failures_plus_sigma_shape, 2 * np.sqrt(factor_2 * log1p_minus_probability * order)) + np.log(2)
    )
    return value, {
        "order*log(1 - probability) > 0": factor,
        "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": factor_2,
    }


def family_on_sigma_mtbf_mean(
    theta: Array, failures: Array, sum_t: Array, sigma_scale: Array, sigma_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over theta, of E[mtbf] times the evidence:

        theta*gamma(failures + sigma_shape)
            /(sigma_scale - failures*theta + sum_t + sum((t - theta if t > theta else 0) over right))^(failures
            + sigma_shape) + (sigma_scale - failures*theta + sum_t
            + sum((t - theta if t > theta else 0) over right))^(1 - failures - sigma_shape)
            *gamma(failures + sigma_shape - 1)

    It needs, for all theta, failures + sigma_shape > 1 and sigma_scale + sum_t + sum((t - theta if t > theta else 0)
    over right) > failures*theta.
    """
    sum_branch_right = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    sigma_kernel_rate = sigma_scale - failures * theta + sum_branch_right + sum_t
    log_sigma_kernel_rate = np.log(sigma_kernel_rate)
    sigma_kernel_shape = failures + sigma_shape - 1
    sigma_kernel_shape_2 = failures + sigma_shape
    value = log_signed_sum(
        (1, gammaln(sigma_kernel_shape) - log_sigma_kernel_rate * sigma_kernel_shape),
        (1, np.log(theta) - log_sigma_kernel_rate * sigma_kernel_shape_2 + gammaln(sigma_kernel_shape_2)),
    )
    return value, {
        "failures + sigma_shape > 1": sigma_kernel_shape,
        "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": sigma_kernel_rate,
    }


def family_on_sigma_mtbf_square(
    theta: Array, failures: Array, sum_t: Array, sigma_scale: Array, sigma_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over theta, of E[mtbf^2] times the evidence:

        theta^2*gamma(failures + sigma_shape)
            /(sigma_scale - failures*theta + sum_t + sum((t - theta if t > theta else 0) over right))^(failures
            + sigma_shape) + 2*theta*(sigma_scale - failures*theta + sum_t
            + sum((t - theta if t > theta else 0) over right))^(1 - failures - sigma_shape)
            *gamma(failures + sigma_shape - 1)
            + (sigma_scale - failures*theta + sum_t + sum((t - theta if t > theta else 0) over right))^(2 - failures
            - sigma_shape)*gamma(failures + sigma_shape - 2)

    It needs, for all theta, failures + sigma_shape > 2 and sigma_scale + sum_t + sum((t - theta if t > theta else 0)
    over right) > failures*theta.
    """
    sum_branch_right = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    sigma_kernel_rate = sigma_scale - failures * theta + sum_branch_right + sum_t
    log_sigma_kernel_rate = np.log(sigma_kernel_rate)
    sigma_kernel_shape = failures + sigma_shape - 2
    log_theta = np.log(theta)
    sigma_kernel_shape_2 = failures + sigma_shape - 1
    sigma_kernel_shape_3 = failures + sigma_shape
    value = log_signed_sum(
        (1, gammaln(sigma_kernel_shape) - log_sigma_kernel_rate * sigma_kernel_shape),
        (2, log_theta - log_sigma_kernel_rate * sigma_kernel_shape_2 + gammaln(sigma_kernel_shape_2)),
        (1, 2 * log_theta - log_sigma_kernel_rate * sigma_kernel_shape_3 + gammaln(sigma_kernel_shape_3)),
    )
    return value, {
        "failures + sigma_shape > 2": sigma_kernel_shape,
        "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": sigma_kernel_rate,
    }


def family_on_sigma_mtbf_exponential(
    theta: Array, failures: Array, sum_t: Array, order: Array, sigma_scale: Array, sigma_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over theta, of E[exp(order*mtbf)] times the evidence:

        2*(-order)^(failures/2 + sigma_shape/2)*exp(order*theta)
            *besselk(-failures - sigma_shape, 2
            *sqrt(-order*(sigma_scale - failures*theta + sum_t + sum((t - theta if t > theta else 0) over right))))
            /(sigma_scale - failures*theta + sum_t + sum((t - theta if t > theta else 0) over right))^(failures/2
            + sigma_shape/2)

    It needs, for all theta, 0 > order and sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right)
    > failures*theta. Integrated: sigma by the Bessel kernel.
    """
    failures_plus_sigma_shape = failures + sigma_shape
    sum_branch_right = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    factor = sigma_scale - failures * theta + sum_branch_right + sum_t
    value = (
        failures_plus_sigma_shape * np.log(-order) / 2 - failures_plus_sigma_shape * np.log(factor) / 2 + order * theta
        + log_bessel_k(-failures_plus_sigma_shape, 2 * np.sqrt(-factor * order)) + np.log(2)
    )
    return value, {
        "0 > order": -order,
        "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": factor,
    }


# The posterior under the reciprocal prior -----------------------------------------------------------------------------


def reciprocal_evidence(theta: Array, failures: Array, sum_t: Array, sample: Sample) -> Result:
    """The log integrand, over theta, of the evidence:

        gamma(failures)/(theta*(sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))^failures)

    This and the expectations below hold for rows of these kinds only: failed, right. theta runs only up to the first
    time by which a unit is known to have failed. It needs, for all theta, failures > 0 and sum_t + sum((t - theta if t
    > theta else 0) over right) > failures*theta. Integrated: sigma by the gamma kernel in 1/sigma.

    The kernel is

        exp(failures*theta/sigma - sum_t/sigma - sum((t - theta if t > theta else 0) over right)/sigma)
            /(sigma^(failures + 1)*theta)
    """
    value, conditions = family_on_sigma_evidence(theta, failures, sum_t, 0, 0, sample)
    value = value - np.log(theta)
    return value, {
        "failures > 0": failures,
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": conditions[
            "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta"
        ],
    }


def reciprocal_theta_power(theta: Array, failures: Array, sum_t: Array, order: Array, sample: Sample) -> Result:
    """The log integrand, over theta, of E[theta^order] times the evidence:

        theta^(order - 1)*gamma(failures)/(sum_t - failures*theta
            + sum((t - theta if t > theta else 0) over right))^failures

    It needs, for all theta, sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta.
    """
    value, conditions = family_on_sigma_evidence(theta, failures, sum_t, 0, 0, sample)
    value = value + order * np.log(theta) - np.log(theta)
    return value, {
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": conditions[
            "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta"
        ],
    }


def reciprocal_theta_exponential(theta: Array, failures: Array, sum_t: Array, order: Array, sample: Sample) -> Result:
    """The log integrand, over theta, of E[exp(order*theta)] times the evidence:

        exp(order*theta)*gamma(failures)/(theta
            *(sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))^failures)

    It needs, for all theta, sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta.
    """
    value, conditions = family_on_sigma_evidence(theta, failures, sum_t, 0, 0, sample)
    value = value + order * theta - np.log(theta)
    return value, {
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": conditions[
            "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta"
        ],
    }


def reciprocal_sigma_power(theta: Array, failures: Array, sum_t: Array, order: Array, sample: Sample) -> Result:
    """The log integrand, over theta, of E[sigma^order] times the evidence:

        (sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))^(order - failures)
            *gamma(failures - order)/theta

    It needs, for all theta, failures > order and sum_t + sum((t - theta if t > theta else 0) over right)
    > failures*theta.
    """
    value, conditions = family_on_sigma_evidence(theta, failures, sum_t, 0, -order, sample)
    value = value - np.log(theta)
    return value, {
        "failures > order": failures - order,
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": conditions[
            "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta"
        ],
    }


def reciprocal_sigma_exponential(theta: Array, failures: Array, sum_t: Array, order: Array, sample: Sample) -> Result:
    """The log integrand, over theta, of E[exp(order*sigma)] times the evidence:

        2*(-order)^(failures/2)*besselk(failures, 2
            *sqrt(-order*(sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))))
            /(theta*(sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))^(failures/2))

    It needs, for all theta, 0 > order and sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta.
    Integrated: sigma by the Bessel kernel.
    """
    sum_branch_right = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    factor = sum_branch_right - failures * theta + sum_t
    value = (
        failures * np.log(-order) / 2 - failures * np.log(factor) / 2
        + log_bessel_k(-failures, 2 * np.sqrt(-factor * order)) - np.log(theta) + np.log(2)
    )
    return value, {
        "0 > order": -order,
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": factor,
    }


def reciprocal_reliability_power(
    theta: Array, failures: Array, sum_t: Array, order: Array, t: Array, sample: Sample
) -> Result:
    """The log integrand, over theta, of E[reliability(t)^order] times the evidence:

        gamma(failures)/(theta*(sum_t - failures*theta - order*(theta - t if t > theta else 0)
            + sum((t - theta if t > theta else 0) over right))^failures)

    It needs, for all theta, sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta + order*(theta - t
    if t > theta else 0).
    """
    value, conditions = family_on_sigma_evidence(
        theta, failures, sum_t, -order * np.where(t > theta, theta - t, 0), 0, sample
    )
    value = value - np.log(theta)
    return value, {
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta + order*(theta - t if t > theta "
        "else 0)": conditions["sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta"],
    }


def reciprocal_hazard_exponential(
    theta: Array, failures: Array, sum_t: Array, order: Array, t: Array, sample: Sample
) -> Result:
    """The log integrand, over theta, of E[exp(order*hazard(t))] times the evidence:

        gamma(failures)/(theta*(sum_t - failures*theta - order*(1 if t > theta else 0)
            + sum((t - theta if t > theta else 0) over right))^failures)

    It needs, for all theta, sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta + order*(1 if t
    > theta else 0).
    """
    value, conditions = family_on_sigma_evidence(theta, failures, sum_t, -order * np.where(t > theta, 1, 0), 0, sample)
    value = value - np.log(theta)
    return value, {
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta + order*(1 if t > theta else 0)": (
            conditions["sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta"]
        ),
    }


def reciprocal_quantile_exponential(
    theta: Array, failures: Array, sum_t: Array, order: Array, probability: Array, sample: Sample
) -> Result:
    """The log integrand, over theta, of E[exp(order*quantile(probability))] times the evidence:

        2*(order*log(1 - probability))^(failures/2)*exp(order*theta)
            *besselk(failures, 2*sqrt(order*(sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))
            *log(1 - probability)))/(theta*(sum_t - failures*theta
            + sum((t - theta if t > theta else 0) over right))^(failures/2))

    It needs, for all theta, order*log(1 - probability) > 0 and sum_t + sum((t - theta if t > theta else 0) over right)
    > failures*theta. Integrated: sigma by the Bessel kernel.
    """
    log1p_minus_probability = np.log1p(-probability)
    factor = log1p_minus_probability * order
    sum_branch_right = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    factor_2 = sum_branch_right - failures * theta + sum_t
    value = (
        failures * np.log(factor) / 2 - failures * np.log(factor_2) / 2 + order * theta
        + log_bessel_k(-failures, 2 * np.sqrt(factor_2 * log1p_minus_probability * order)) - np.log(theta) + np.log(2)
    )
    return value, {
        "order*log(1 - probability) > 0": factor,
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": factor_2,
    }


def reciprocal_mtbf_mean(theta: Array, failures: Array, sum_t: Array, sample: Sample) -> Result:
    """The log integrand, over theta, of E[mtbf] times the evidence:

        gamma(failures)/(sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))^failures
            + (sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))^(1 - failures)
            *gamma(failures - 1)/theta

    It needs, for all theta, failures > 1 and sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta.
    """
    sum_branch_right = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    sigma_kernel_rate = sum_branch_right - failures * theta + sum_t
    log_sigma_kernel_rate = np.log(sigma_kernel_rate)
    sigma_kernel_shape = failures - 1
    value = log_signed_sum(
        (1, gammaln(sigma_kernel_shape) - log_sigma_kernel_rate * sigma_kernel_shape - np.log(theta)),
        (1, gammaln(failures) - failures * log_sigma_kernel_rate),
    )
    return value, {
        "failures > 1": sigma_kernel_shape,
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": sigma_kernel_rate,
    }


def reciprocal_mtbf_square(theta: Array, failures: Array, sum_t: Array, sample: Sample) -> Result:
    """The log integrand, over theta, of E[mtbf^2] times the evidence:

        theta*gamma(failures)/(sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))^failures
            + 2*(sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))^(1 - failures)
            *gamma(failures - 1) + (sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))^(2
            - failures)*gamma(failures - 2)/theta

    It needs, for all theta, failures > 2 and sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta.
    """
    log_theta = np.log(theta)
    sum_branch_right = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    sigma_kernel_rate = sum_branch_right - failures * theta + sum_t
    log_sigma_kernel_rate = np.log(sigma_kernel_rate)
    sigma_kernel_shape = failures - 2
    sigma_kernel_shape_2 = failures - 1
    value = log_signed_sum(
        (1, gammaln(sigma_kernel_shape) - log_sigma_kernel_rate * sigma_kernel_shape - log_theta),
        (2, gammaln(sigma_kernel_shape_2) - log_sigma_kernel_rate * sigma_kernel_shape_2),
        (1, log_theta - failures * log_sigma_kernel_rate + gammaln(failures)),
    )
    return value, {
        "failures > 2": sigma_kernel_shape,
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": sigma_kernel_rate,
    }


def reciprocal_mtbf_exponential(theta: Array, failures: Array, sum_t: Array, order: Array, sample: Sample) -> Result:
    """The log integrand, over theta, of E[exp(order*mtbf)] times the evidence:

        2*(-order)^(failures/2)*exp(order*theta)
            *besselk(failures, 2*sqrt(-order
            *(sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))))
            /(theta*(sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))^(failures/2))

    It needs, for all theta, 0 > order and sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta.
    Integrated: sigma by the Bessel kernel.
    """
    sum_branch_right = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    factor = sum_branch_right - failures * theta + sum_t
    value = (
        failures * np.log(-order) / 2 - failures * np.log(factor) / 2 + order * theta
        + log_bessel_k(-failures, 2 * np.sqrt(-factor * order)) - np.log(theta) + np.log(2)
    )
    return value, {
        "0 > order": -order,
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": factor,
    }


# The posterior under the flat_location prior --------------------------------------------------------------------------


def flat_location_evidence(theta: Array, failures: Array, sum_t: Array, sample: Sample) -> Result:
    """The log integrand, over theta, of the evidence:

        gamma(failures)/(sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))^failures

    This and the expectations below hold for rows of these kinds only: failed, right. theta runs only up to the first
    time by which a unit is known to have failed. It needs, for all theta, failures > 0 and sum_t + sum((t - theta if t
    > theta else 0) over right) > failures*theta. Integrated: sigma by the gamma kernel in 1/sigma.

    The kernel is

        exp(failures*theta/sigma - sum_t/sigma - sum((t - theta if t > theta else 0) over right)/sigma)
            /sigma^(failures + 1)
    """
    value, conditions = family_on_sigma_evidence(theta, failures, sum_t, 0, 0, sample)
    return value, {
        "failures > 0": failures,
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": conditions[
            "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta"
        ],
    }


def flat_location_theta_power(theta: Array, failures: Array, sum_t: Array, order: Array, sample: Sample) -> Result:
    """The log integrand, over theta, of E[theta^order] times the evidence:

        theta^order*gamma(failures)/(sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))^failures

    It needs, for all theta, sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta.
    """
    value, conditions = family_on_sigma_evidence(theta, failures, sum_t, 0, 0, sample)
    value = value + order * np.log(theta)
    return value, {
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": conditions[
            "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta"
        ],
    }


def flat_location_theta_exponential(
    theta: Array, failures: Array, sum_t: Array, order: Array, sample: Sample
) -> Result:
    """The log integrand, over theta, of E[exp(order*theta)] times the evidence:

        exp(order*theta)*gamma(failures)/(sum_t - failures*theta
            + sum((t - theta if t > theta else 0) over right))^failures

    It needs, for all theta, sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta.
    """
    value, conditions = family_on_sigma_evidence(theta, failures, sum_t, 0, 0, sample)
    value = value + order * theta
    return value, {
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": conditions[
            "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta"
        ],
    }


def flat_location_sigma_power(theta: Array, failures: Array, sum_t: Array, order: Array, sample: Sample) -> Result:
    """The log integrand, over theta, of E[sigma^order] times the evidence:

        (sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))^(order - failures)
            *gamma(failures - order)

    It needs, for all theta, failures > order and sum_t + sum((t - theta if t > theta else 0) over right)
    > failures*theta.
    """
    value, conditions = family_on_sigma_evidence(theta, failures, sum_t, 0, -order, sample)
    return value, {
        "failures > order": failures - order,
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": conditions[
            "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta"
        ],
    }


def flat_location_sigma_exponential(
    theta: Array, failures: Array, sum_t: Array, order: Array, sample: Sample
) -> Result:
    """The log integrand, over theta, of E[exp(order*sigma)] times the evidence:

        2*(-order)^(failures/2)*besselk(failures, 2
            *sqrt(-order*(sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))))
            /(sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))^(failures/2)

    It needs, for all theta, 0 > order and sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta.
    Integrated: sigma by the Bessel kernel.
    """
    sum_branch_right = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    factor = sum_branch_right - failures * theta + sum_t
    value = (
        failures * np.log(-order) / 2 - failures * np.log(factor) / 2
        + log_bessel_k(-failures, 2 * np.sqrt(-factor * order)) + np.log(2)
    )
    return value, {
        "0 > order": -order,
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": factor,
    }


def flat_location_reliability_power(
    theta: Array, failures: Array, sum_t: Array, order: Array, t: Array, sample: Sample
) -> Result:
    """The log integrand, over theta, of E[reliability(t)^order] times the evidence:

        gamma(failures)/(sum_t - failures*theta - order*(theta - t if t > theta else 0)
            + sum((t - theta if t > theta else 0) over right))^failures

    It needs, for all theta, sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta + order*(theta - t
    if t > theta else 0).
    """
    value, conditions = family_on_sigma_evidence(
        theta, failures, sum_t, -order * np.where(t > theta, theta - t, 0), 0, sample
    )
    return value, {
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta + order*(theta - t if t > theta "
        "else 0)": conditions["sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta"],
    }


def flat_location_hazard_exponential(
    theta: Array, failures: Array, sum_t: Array, order: Array, t: Array, sample: Sample
) -> Result:
    """The log integrand, over theta, of E[exp(order*hazard(t))] times the evidence:

        gamma(failures)/(sum_t - failures*theta - order*(1 if t > theta else 0)
            + sum((t - theta if t > theta else 0) over right))^failures

    It needs, for all theta, sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta + order*(1 if t
    > theta else 0).
    """
    value, conditions = family_on_sigma_evidence(theta, failures, sum_t, -order * np.where(t > theta, 1, 0), 0, sample)
    return value, {
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta + order*(1 if t > theta else 0)": (
            conditions["sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta"]
        ),
    }


def flat_location_quantile_exponential(
    theta: Array, failures: Array, sum_t: Array, order: Array, probability: Array, sample: Sample
) -> Result:
    """The log integrand, over theta, of E[exp(order*quantile(probability))] times the evidence:

        2*(order*log(1 - probability))^(failures/2)*exp(order*theta)
            *besselk(failures, 2*sqrt(order*(sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))
            *log(1 - probability)))/(sum_t - failures*theta
            + sum((t - theta if t > theta else 0) over right))^(failures/2)

    It needs, for all theta, order*log(1 - probability) > 0 and sum_t + sum((t - theta if t > theta else 0) over right)
    > failures*theta. Integrated: sigma by the Bessel kernel.
    """
    log1p_minus_probability = np.log1p(-probability)
    factor = log1p_minus_probability * order
    sum_branch_right = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    factor_2 = sum_branch_right - failures * theta + sum_t
    value = (
        failures * np.log(factor) / 2 - failures * np.log(factor_2) / 2 + order * theta
        + log_bessel_k(-failures, 2 * np.sqrt(factor_2 * log1p_minus_probability * order)) + np.log(2)
    )
    return value, {
        "order*log(1 - probability) > 0": factor,
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": factor_2,
    }


def flat_location_mtbf_mean(theta: Array, failures: Array, sum_t: Array, sample: Sample) -> Result:
    """The log integrand, over theta, of E[mtbf] times the evidence:

        theta*gamma(failures)/(sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))^failures
            + (sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))^(1 - failures)
            *gamma(failures - 1)

    It needs, for all theta, failures > 1 and sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta.
    """
    sum_branch_right = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    sigma_kernel_rate = sum_branch_right - failures * theta + sum_t
    log_sigma_kernel_rate = np.log(sigma_kernel_rate)
    sigma_kernel_shape = failures - 1
    value = log_signed_sum(
        (1, gammaln(sigma_kernel_shape) - log_sigma_kernel_rate * sigma_kernel_shape),
        (1, np.log(theta) - failures * log_sigma_kernel_rate + gammaln(failures)),
    )
    return value, {
        "failures > 1": sigma_kernel_shape,
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": sigma_kernel_rate,
    }


def flat_location_mtbf_square(theta: Array, failures: Array, sum_t: Array, sample: Sample) -> Result:
    """The log integrand, over theta, of E[mtbf^2] times the evidence:

        theta^2*gamma(failures)/(sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))^failures
            + 2*theta*(sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))^(1 - failures)
            *gamma(failures - 1) + (sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))^(2
            - failures)*gamma(failures - 2)

    It needs, for all theta, failures > 2 and sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta.
    """
    sum_branch_right = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    sigma_kernel_rate = sum_branch_right - failures * theta + sum_t
    log_sigma_kernel_rate = np.log(sigma_kernel_rate)
    sigma_kernel_shape = failures - 2
    log_theta = np.log(theta)
    sigma_kernel_shape_2 = failures - 1
    value = log_signed_sum(
        (1, gammaln(sigma_kernel_shape) - log_sigma_kernel_rate * sigma_kernel_shape),
        (2, log_theta - log_sigma_kernel_rate * sigma_kernel_shape_2 + gammaln(sigma_kernel_shape_2)),
        (1, 2 * log_theta - failures * log_sigma_kernel_rate + gammaln(failures)),
    )
    return value, {
        "failures > 2": sigma_kernel_shape,
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": sigma_kernel_rate,
    }


def flat_location_mtbf_exponential(theta: Array, failures: Array, sum_t: Array, order: Array, sample: Sample) -> Result:
    """The log integrand, over theta, of E[exp(order*mtbf)] times the evidence:

        2*(-order)^(failures/2)*exp(order*theta)
            *besselk(failures, 2*sqrt(-order
            *(sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))))
            /(sum_t - failures*theta + sum((t - theta if t > theta else 0) over right))^(failures/2)

    It needs, for all theta, 0 > order and sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta.
    Integrated: sigma by the Bessel kernel.
    """
    sum_branch_right = sample.right.sum(lambda t: np.where(t > theta, t - theta, 0))
    factor = sum_branch_right - failures * theta + sum_t
    value = (
        failures * np.log(-order) / 2 - failures * np.log(factor) / 2 + order * theta
        + log_bessel_k(-failures, 2 * np.sqrt(-factor * order)) + np.log(2)
    )
    return value, {
        "0 > order": -order,
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": factor,
    }


FAMILY_ON_SIGMA_POSTERIOR = PosteriorCode(
    prior=None,
    families={"sigma": ("inverse_gamma", ("sigma_shape", "sigma_scale"))},
    kinds=("failed", "right"),
    evidence=Formula(family_on_sigma_evidence, over="theta"),
    expectations={
        ("theta", "power"): Formula(family_on_sigma_theta_power, over="theta"),
        ("theta", "exponential"): Formula(family_on_sigma_theta_exponential, over="theta"),
        ("sigma", "power"): Formula(family_on_sigma_sigma_power, over="theta"),
        ("sigma", "exponential"): Formula(family_on_sigma_sigma_exponential, over="theta", sharp=False),
        ("reliability(t)", "power"): Formula(family_on_sigma_reliability_power, over="theta"),
        ("hazard(t)", "exponential"): Formula(family_on_sigma_hazard_exponential, over="theta"),
        ("quantile(probability)", "exponential"): Formula(
            family_on_sigma_quantile_exponential, over="theta", sharp=False
        ),
        ("mtbf", "mean"): Formula(family_on_sigma_mtbf_mean, over="theta"),
        ("mtbf", "square"): Formula(family_on_sigma_mtbf_square, over="theta"),
        ("mtbf", "exponential"): Formula(family_on_sigma_mtbf_exponential, over="theta", sharp=False),
    },
)

RECIPROCAL_POSTERIOR = PosteriorCode(
    prior="reciprocal", families={}, kinds=("failed", "right"), evidence=Formula(reciprocal_evidence, over="theta"),
    expectations={
        ("theta", "power"): Formula(reciprocal_theta_power, over="theta"),
        ("theta", "exponential"): Formula(reciprocal_theta_exponential, over="theta"),
        ("sigma", "power"): Formula(reciprocal_sigma_power, over="theta"),
        ("sigma", "exponential"): Formula(reciprocal_sigma_exponential, over="theta", sharp=False),
        ("reliability(t)", "power"): Formula(reciprocal_reliability_power, over="theta"),
        ("hazard(t)", "exponential"): Formula(reciprocal_hazard_exponential, over="theta"),
        ("quantile(probability)", "exponential"): Formula(reciprocal_quantile_exponential, over="theta", sharp=False),
        ("mtbf", "mean"): Formula(reciprocal_mtbf_mean, over="theta"),
        ("mtbf", "square"): Formula(reciprocal_mtbf_square, over="theta"),
        ("mtbf", "exponential"): Formula(reciprocal_mtbf_exponential, over="theta", sharp=False),
    },
)

FLAT_LOCATION_POSTERIOR = PosteriorCode(
    prior="flat_location", families={}, kinds=("failed", "right"),
    evidence=Formula(flat_location_evidence, over="theta"),
    expectations={
        ("theta", "power"): Formula(flat_location_theta_power, over="theta"),
        ("theta", "exponential"): Formula(flat_location_theta_exponential, over="theta"),
        ("sigma", "power"): Formula(flat_location_sigma_power, over="theta"),
        ("sigma", "exponential"): Formula(flat_location_sigma_exponential, over="theta", sharp=False),
        ("reliability(t)", "power"): Formula(flat_location_reliability_power, over="theta"),
        ("hazard(t)", "exponential"): Formula(flat_location_hazard_exponential, over="theta"),
        ("quantile(probability)", "exponential"): Formula(
            flat_location_quantile_exponential, over="theta", sharp=False
        ),
        ("mtbf", "mean"): Formula(flat_location_mtbf_mean, over="theta"),
        ("mtbf", "square"): Formula(flat_location_mtbf_square, over="theta"),
        ("mtbf", "exponential"): Formula(flat_location_mtbf_exponential, over="theta", sharp=False),
    },
)

MODEL = ModelCode(
    name="shifted_exponential",
    description="An exponential life that starts at the threshold theta (Gorgees et al.).",
    law="survival = exp((theta - t)/sigma), for theta < t < inf",
    parameters={"theta": ("0", "inf"), "sigma": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    sufficient=("failed",),
    row_costs={"right": 1.5, "left": 3.4, "interval": 6.4},
    coupled={("theta", "sigma"): ("failed", "right", "left", "interval")},
    nesting=("theta", "sigma"),
    thresholds=("theta", None),
    smooth=False,
    support=support,
    statistics={"failures": failures, "sum_t": sum_t},
    rational=("failures", "sum_t"),
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=three_derivatives,
    time_units=time_units,
    mle=EstimatorCode(mle, ("failed",)),
    priors={
        "reciprocal": PriorCode("1/(sigma*theta)", {}, log_reciprocal_prior, log_reciprocal_prior_derivatives, ()),
        "flat_location": PriorCode("1/sigma", {}, log_flat_location_prior, log_flat_location_prior_derivatives, ()),
    },
    targets={
        "reliability(t)": TargetCode(
            "reliability", "(exp((theta - t)/sigma) if t > theta else 1)", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, cost=1.6, smooth=False, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard", "(1/sigma if t > theta else 0)", ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives,
            cost=2.3, smooth=False, growth=(({}, {"sigma": "-1"}), None),
        ),
        "quantile(probability)": TargetCode(
            "quantile", "theta - sigma*log(1 - probability)", ("probability",), ("0", "inf"), True, log_quantile,
            log_quantile_derivatives, cost=2.4,
            growth=(({"sigma": "1"}, {"theta": "1"}), ({"sigma": "-1/2", "theta": "-1/2"},)),
        ),
        "mtbf": TargetCode(
            "mtbf", "sigma + theta", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives, cost=1.1,
            growth=(({"sigma": "1"}, {"theta": "1"}), ({"sigma": "-1/2", "theta": "-1/2"},)),
        ),
    },
    posteriors=(RECIPROCAL_POSTERIOR, FLAT_LOCATION_POSTERIOR, FAMILY_ON_SIGMA_POSTERIOR),
    conditions={
        "failures + sigma_shape > 0": "failures sigma_shape",
        "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": (
            "failures sigma_scale sum_t theta"
        ),
        "failures + sigma_shape > order": "failures order sigma_shape",
        "0 > order": "order",
        "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta + order*(theta - t "
        "if t > theta else 0)": "failures order sigma_scale sum_t t theta",
        "sigma_scale + sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta + order*(1 if t > "
        "theta else 0)": "failures order sigma_scale sum_t t theta",
        "order*log(1 - probability) > 0": "order probability",
        "failures + sigma_shape > 1": "failures sigma_shape",
        "failures + sigma_shape > 2": "failures sigma_shape",
        "failures > 0": "failures",
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta": "failures sum_t theta",
        "failures > order": "failures order",
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta + order*(theta - t if t > theta "
        "else 0)": "failures order sum_t t theta",
        "sum_t + sum((t - theta if t > theta else 0) over right) > failures*theta + order*(1 if t > theta else 0)": (
            "failures order sum_t t theta"
        ),
        "failures > 1": "failures",
        "failures > 2": "failures",
    },
)
