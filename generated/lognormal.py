# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""lognormal: The log of the life is normal, with mean mu and standard deviation sigma.

    survival = erfc(sqrt(2)*(log(t) - mu)/(2*sigma))/2

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np
from scipy.special import gammaln, log_ndtr, ndtri_exp

from symlife.generated._numerics import mills
from symlife.generated._records import Array, Formula, Model, Posterior, Prior, Result, Sample, Target
from symlife.generated._special import log1mexp


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """The number of failures whose times are known.

    In a complete sample of size n it is n.
    """
    return sample.failed.count


def constant_part(sample: Sample) -> Array:
    """What the log likelihood loses whatever the parameters are.

    In a complete sample of size n it is the sum of log(t) + log(2)/2 + log(pi)/2.
    """
    return sample.failed.sum(lambda t: np.log(t) + np.log(2) / 2 + np.log(np.pi) / 2)


def log_likelihood(mu: Array, sigma: Array, failures: Array, constant_part: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

        -constant_part - failures*log(sigma) - sum((log(t) - mu)^2 over failed)/(2*sigma^2)
    """
    from_statistics = -constant_part - failures * np.log(sigma)
    failed_rows = -sample.failed.sum(lambda t: (np.log(t) - mu) ** 2) / (2 * sigma**2)
    right_rows = sample.right.sum(lambda t: log_ndtr(-(np.log(t) - mu) / sigma))
    left_rows = sample.left.sum(lambda t: log_ndtr((np.log(t) - mu) / sigma))
    interval_rows = (
        sample.interval.sum(lambda t, t_upper: log_ndtr(-(np.log(t) - mu) / sigma))
        + sample.interval.sum(
            lambda t, t_upper: log1mexp(log_ndtr(-(np.log(t_upper) - mu) / sigma) - log_ndtr(-(np.log(t) - mu) / sigma))
        )
    )
    return from_statistics + failed_rows + right_rows + left_rows + interval_rows


def derivatives(mu: Array, sigma: Array, failures: Array, sample: Sample) -> dict[str, Array]:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        base = np.log(t) - mu
        return {
            "mu": base / sigma**2,
            "sigma": base**2 / (sigma**2 * sigma),
            "mu mu": -1 / sigma**2,
            "mu sigma": -2 * base / (sigma**2 * sigma),
            "sigma sigma": -3 * base**2 / (sigma**2 * sigma**2),
        }

    def right_row(t: Array) -> dict[str, Array]:
        d_z_mu = 1 / sigma
        log_t = np.log(t)
        z = -d_z_mu * (log_t - mu)
        mills_z = mills(z)
        d_z_sigma = (log_t - mu) / sigma**2
        return {
            "mu": d_z_mu * mills_z,
            "sigma": d_z_sigma * mills_z,
            "mu mu": -d_z_mu**2 * mills_z * (mills_z + z),
            "mu sigma": -mills_z * (d_z_mu * d_z_sigma * (mills_z + z) + 1 / sigma**2),
            "sigma sigma": -mills_z * (d_z_sigma**2 * (mills_z + z) + 2 * (log_t - mu) / (sigma**2 * sigma)),
        }

    def left_row(t: Array) -> dict[str, Array]:
        log_t = np.log(t)
        z = (log_t - mu) / sigma
        d_z_mu = -1 / sigma
        mills_z = mills(z)
        d_z_sigma = -(log_t - mu) / sigma**2
        return {
            "mu": d_z_mu * mills_z,
            "sigma": d_z_sigma * mills_z,
            "mu mu": -d_z_mu**2 * mills_z * (mills_z + z),
            "mu sigma": mills_z * (1 / sigma**2 - d_z_mu * d_z_sigma * (mills_z + z)),
            "sigma sigma": mills_z * (2 * (log_t - mu) / (sigma**2 * sigma) - d_z_sigma**2 * (mills_z + z)),
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        d_z_upper_mu = 1 / sigma
        log_t = np.log(t)
        z = -d_z_upper_mu * (log_t - mu)
        log_t_upper = np.log(t_upper)
        z_upper = -d_z_upper_mu * (log_t_upper - mu)
        log_chance = log_ndtr(z_upper) - log_ndtr(z)
        mills_z_upper = mills(z_upper)
        d_z_mu = 1 / sigma
        mills_z = mills(z)
        d_log_chance_mu = d_z_upper_mu * mills_z_upper - d_z_mu * mills_z
        odds = 1 / np.expm1(-log_chance)
        d_log_complement_mu = -d_log_chance_mu * odds
        d_z_upper_sigma = (log_t_upper - mu) / sigma**2
        d_z_sigma = (log_t - mu) / sigma**2
        d_log_chance_sigma = d_z_upper_sigma * mills_z_upper - d_z_sigma * mills_z
        d_log_complement_sigma = -d_log_chance_sigma * odds
        d2_log_chance_mu_mu = (
            d_z_mu**2 * mills_z * (mills_z + z) - d_z_upper_mu**2 * mills_z_upper * (mills_z_upper + z_upper)
        )
        d2_z_mu_sigma = -1 / sigma**2
        d2_log_chance_mu_sigma = (
            mills_z * (d_z_mu * d_z_sigma * (mills_z + z) - d2_z_mu_sigma)
            - mills_z_upper * (d_z_upper_mu * d_z_upper_sigma * (mills_z_upper + z_upper) + 1 / sigma**2)
        )
        d2_z_sigma_sigma = -2 * (log_t - mu) / (sigma**2 * sigma)
        d2_log_chance_sigma_sigma = (
            mills_z * (d_z_sigma**2 * (mills_z + z) - d2_z_sigma_sigma)
            - mills_z_upper
            * (d_z_upper_sigma**2 * (mills_z_upper + z_upper) + 2 * (log_t_upper - mu) / (sigma**2 * sigma))
        )
        return {
            "mu": d_log_complement_mu + d_z_mu * mills_z,
            "sigma": d_log_complement_sigma + d_z_sigma * mills_z,
            "mu mu": (
                -d_z_mu**2 * mills_z * (mills_z + z)
                - odds * (d2_log_chance_mu_mu + d_log_chance_mu * (d_log_chance_mu - d_log_complement_mu))
            ),
            "mu sigma": (
                mills_z * (d2_z_mu_sigma - d_z_mu * d_z_sigma * (mills_z + z))
                - odds * (d2_log_chance_mu_sigma + d_log_chance_mu * (d_log_chance_sigma - d_log_complement_sigma))
            ),
            "sigma sigma": (
                mills_z * (d2_z_sigma_sigma - d_z_sigma**2 * (mills_z + z))
                - odds
                * (d2_log_chance_sigma_sigma + d_log_chance_sigma * (d_log_chance_sigma - d_log_complement_sigma))
            ),
        }

    from_statistics: dict[str, Array] = {"sigma": -failures / sigma, "sigma sigma": failures / sigma**2}
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=left_row, interval=interval_row)


def third_derivatives(mu: Array, sigma: Array, failures: Array, sample: Sample) -> dict[str, Array]:
    """Lindley's L_ijk, the third derivatives of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        base = np.log(t) - mu
        return {
            "mu mu sigma": 2 / (sigma**2 * sigma),
            "mu sigma sigma": 6 * base / (sigma**2 * sigma**2),
            "sigma sigma sigma": 12 * base**2 / sigma**5,
        }

    def right_row(t: Array) -> dict[str, Array]:
        d_z_mu = 1 / sigma
        log_t = np.log(t)
        z = -d_z_mu * (log_t - mu)
        mills_z = mills(z)
        d_z_sigma = (log_t - mu) / sigma**2
        d2_z_mu_sigma = -1 / sigma**2
        d2_z_sigma_sigma = -2 * (log_t - mu) / (sigma**2 * sigma)
        bracket = mills_z * (mills_z + z) + (mills_z + z) ** 2 - 1
        return {
            "mu mu mu": bracket * d_z_mu**2 * d_z_mu * mills_z,
            "mu mu sigma": d_z_mu * mills_z * (bracket * d_z_mu * d_z_sigma - 2 * d2_z_mu_sigma * (mills_z + z)),
            "mu sigma sigma": (
                mills_z
                * (
                    d_z_mu * (bracket * d_z_sigma**2 - d2_z_sigma_sigma * (mills_z + z))
                    - 2 * d2_z_mu_sigma * d_z_sigma * (mills_z + z) + 2 / (sigma**2 * sigma)
                )
            ),
            "sigma sigma sigma": (
                mills_z
                * (
                    d_z_sigma * (bracket * d_z_sigma**2 - 3 * d2_z_sigma_sigma * (mills_z + z))
                    + 6 * (log_t - mu) / (sigma**2 * sigma**2)
                )
            ),
        }

    def left_row(t: Array) -> dict[str, Array]:
        log_t = np.log(t)
        z = (log_t - mu) / sigma
        d_z_mu = -1 / sigma
        mills_z = mills(z)
        d2_z_mu_sigma = 1 / sigma**2
        d_z_sigma = -d2_z_mu_sigma * (log_t - mu)
        d2_z_sigma_sigma = 2 * (log_t - mu) / (sigma**2 * sigma)
        bracket = mills_z * (mills_z + z) + (mills_z + z) ** 2 - 1
        return {
            "mu mu mu": bracket * d_z_mu**2 * d_z_mu * mills_z,
            "mu mu sigma": d_z_mu * mills_z * (bracket * d_z_mu * d_z_sigma - 2 * d2_z_mu_sigma * (mills_z + z)),
            "mu sigma sigma": (
                mills_z
                * (
                    d_z_mu * (bracket * d_z_sigma**2 - d2_z_sigma_sigma * (mills_z + z))
                    - 2 * d2_z_mu_sigma * d_z_sigma * (mills_z + z) - 2 / (sigma**2 * sigma)
                )
            ),
            "sigma sigma sigma": (
                mills_z
                * (
                    d_z_sigma * (bracket * d_z_sigma**2 - 3 * d2_z_sigma_sigma * (mills_z + z))
                    - 6 * (log_t - mu) / (sigma**2 * sigma**2)
                )
            ),
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        d_z_upper_mu = 1 / sigma
        log_t = np.log(t)
        z = -d_z_upper_mu * (log_t - mu)
        log_t_upper = np.log(t_upper)
        z_upper = -d_z_upper_mu * (log_t_upper - mu)
        log_chance = log_ndtr(z_upper) - log_ndtr(z)
        mills_z_upper = mills(z_upper)
        d_z_mu = 1 / sigma
        mills_z = mills(z)
        d_log_chance_mu = d_z_upper_mu * mills_z_upper - d_z_mu * mills_z
        odds = 1 / np.expm1(-log_chance)
        d_log_complement_mu = -d_log_chance_mu * odds
        d_z_upper_sigma = (log_t_upper - mu) / sigma**2
        d_z_sigma = (log_t - mu) / sigma**2
        d_log_chance_sigma = d_z_upper_sigma * mills_z_upper - d_z_sigma * mills_z
        d_log_complement_sigma = -d_log_chance_sigma * odds
        d2_log_chance_mu_mu = (
            d_z_mu**2 * mills_z * (mills_z + z) - d_z_upper_mu**2 * mills_z_upper * (mills_z_upper + z_upper)
        )
        d2_z_upper_mu_sigma = -1 / sigma**2
        d2_z_mu_sigma = -1 / sigma**2
        d2_log_chance_mu_sigma = (
            mills_z * (d_z_mu * d_z_sigma * (mills_z + z) - d2_z_mu_sigma)
            + mills_z_upper * (d2_z_upper_mu_sigma - d_z_upper_mu * d_z_upper_sigma * (mills_z_upper + z_upper))
        )
        d2_z_upper_sigma_sigma = -2 * (log_t_upper - mu) / (sigma**2 * sigma)
        d2_z_sigma_sigma = -2 * (log_t - mu) / (sigma**2 * sigma)
        d2_log_chance_sigma_sigma = (
            mills_z * (d_z_sigma**2 * (mills_z + z) - d2_z_sigma_sigma)
            + mills_z_upper * (d2_z_upper_sigma_sigma - d_z_upper_sigma**2 * (mills_z_upper + z_upper))
        )
        d2_log_complement_sigma_sigma = (
            -odds * (d2_log_chance_sigma_sigma + d_log_chance_sigma * (d_log_chance_sigma - d_log_complement_sigma))
        )
        bracket = 1 - mills_z * (mills_z + z) - (mills_z + z) ** 2
        bracket_upper = mills_z_upper * (mills_z_upper + z_upper) + (mills_z_upper + z_upper) ** 2 - 1
        d3_log_chance_mu_mu_mu = (
            bracket * d_z_mu**2 * d_z_mu * mills_z + bracket_upper * d_z_upper_mu**2 * d_z_upper_mu * mills_z_upper
        )
        d3_log_complement_mu_mu_mu = (
            -odds
            * (
                2 * d2_log_chance_mu_mu * (d_log_chance_mu - d_log_complement_mu) + d3_log_chance_mu_mu_mu
                + d_log_chance_mu
                * (
                    d2_log_chance_mu_mu * (odds + 1) + d_log_chance_mu * odds * (d_log_chance_mu - d_log_complement_mu)
                    + (d_log_chance_mu - d_log_complement_mu) ** 2
                )
            )
        )
        d3_log_chance_mu_mu_sigma = (
            d_z_mu * mills_z * (bracket * d_z_mu * d_z_sigma + 2 * d2_z_mu_sigma * (mills_z + z))
            + d_z_upper_mu * mills_z_upper
            * (bracket_upper * d_z_upper_mu * d_z_upper_sigma - 2 * d2_z_upper_mu_sigma * (mills_z_upper + z_upper))
        )
        d3_log_complement_mu_mu_sigma = (
            -odds
            * (
                d2_log_chance_mu_sigma * (d_log_chance_mu - d_log_complement_mu) + d3_log_chance_mu_mu_sigma
                + d_log_chance_mu
                * (
                    d2_log_chance_mu_sigma * (odds + 1)
                    + d_log_chance_mu * odds * (d_log_chance_sigma - d_log_complement_sigma)
                )
                + (d2_log_chance_mu_mu + d_log_chance_mu * (d_log_chance_mu - d_log_complement_mu))
                * (d_log_chance_sigma - d_log_complement_sigma)
            )
        )
        d3_z_mu_sigma_sigma = 2 / (sigma**2 * sigma)
        d3_log_chance_mu_sigma_sigma = (
            mills_z
            * (
                2 * d2_z_mu_sigma * d_z_sigma * (mills_z + z) - d3_z_mu_sigma_sigma
                + d_z_mu
                * (
                    d_z_sigma**2 * (1 - mills_z * (mills_z + z))
                    + (d2_z_sigma_sigma - d_z_sigma**2 * (mills_z + z)) * (mills_z + z)
                )
            )
            + mills_z_upper
            * (
                d3_z_mu_sigma_sigma - 2 * d2_z_upper_mu_sigma * d_z_upper_sigma * (mills_z_upper + z_upper)
                + d_z_upper_mu
                * (bracket_upper * d_z_upper_sigma**2 - d2_z_upper_sigma_sigma * (mills_z_upper + z_upper))
            )
        )
        d3_log_complement_mu_sigma_sigma = (
            -odds
            * (
                2 * d2_log_chance_mu_sigma * (d_log_chance_sigma - d_log_complement_sigma)
                + d3_log_chance_mu_sigma_sigma
                + d_log_chance_mu
                * (
                    d2_log_chance_sigma_sigma - d2_log_complement_sigma_sigma
                    + (d_log_chance_sigma - d_log_complement_sigma) ** 2
                )
            )
        )
        d3_z_sigma_sigma_sigma = 6 * (log_t - mu) / (sigma**2 * sigma**2)
        d3_log_chance_sigma_sigma_sigma = (
            mills_z
            * (d_z_sigma * (bracket * d_z_sigma**2 + 3 * d2_z_sigma_sigma * (mills_z + z)) - d3_z_sigma_sigma_sigma)
            + mills_z_upper
            * (
                d_z_upper_sigma
                * (bracket_upper * d_z_upper_sigma**2 - 3 * d2_z_upper_sigma_sigma * (mills_z_upper + z_upper))
                + 6 * (log_t_upper - mu) / (sigma**2 * sigma**2)
            )
        )
        d3_log_complement_sigma_sigma_sigma = (
            -odds
            * (
                2 * d2_log_chance_sigma_sigma * (d_log_chance_sigma - d_log_complement_sigma)
                + d3_log_chance_sigma_sigma_sigma
                + d_log_chance_sigma
                * (
                    d2_log_chance_sigma_sigma - d2_log_complement_sigma_sigma
                    + (d_log_chance_sigma - d_log_complement_sigma) ** 2
                )
            )
        )
        return {
            "mu mu mu": d3_log_complement_mu_mu_mu - bracket * d_z_mu**2 * d_z_mu * mills_z,
            "mu mu sigma": (
                d3_log_complement_mu_mu_sigma
                + d_z_mu * mills_z * (-bracket * d_z_mu * d_z_sigma - 2 * d2_z_mu_sigma * (mills_z + z))
            ),
            "mu sigma sigma": (
                d3_log_complement_mu_sigma_sigma
                + mills_z
                * (
                    d3_z_mu_sigma_sigma - 2 * d2_z_mu_sigma * d_z_sigma * (mills_z + z)
                    + d_z_mu * (-bracket * d_z_sigma**2 - d2_z_sigma_sigma * (mills_z + z))
                )
            ),
            "sigma sigma sigma": (
                d3_log_complement_sigma_sigma_sigma
                + mills_z
                * (
                    d3_z_sigma_sigma_sigma
                    + d_z_sigma * (-bracket * d_z_sigma**2 - 3 * d2_z_sigma_sigma * (mills_z + z))
                )
            ),
        }

    from_statistics: dict[str, Array] = {"sigma sigma sigma": -2 * failures / sigma**3}
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=left_row, interval=interval_row)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"mu shift": 1}


def information(sigma: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    return {"mu mu": 1 / sigma**2, "sigma sigma": 2 / sigma**2}


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(sigma: Array) -> Array:
    """The log of the jeffreys prior, whose density is proportional to

        sqrt(2)/sigma^2
    """
    return np.log(2) / 2 - 2 * np.log(sigma)


def log_jeffreys_prior_derivatives(sigma: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_jeffreys_prior`."""
    return {"sigma": -2 / sigma, "sigma sigma": 2 / sigma**2}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(mu: Array, sigma: Array, t: Array) -> Array:
    """The log of the target

        reliability(t) = erfc(sqrt(2)*(log(t) - mu)/(2*sigma))/2
    """
    return log_ndtr(-(np.log(t) - mu) / sigma)


def log_reliability_derivatives(mu: Array, sigma: Array, t: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_reliability`."""
    d_z_mu = 1 / sigma
    log_t = np.log(t)
    z = -d_z_mu * (log_t - mu)
    mills_z = mills(z)
    d_z_sigma = (log_t - mu) / sigma**2
    return {
        "mu": d_z_mu * mills_z,
        "sigma": d_z_sigma * mills_z,
        "mu mu": -d_z_mu**2 * mills_z * (mills_z + z),
        "mu sigma": -mills_z * (d_z_mu * d_z_sigma * (mills_z + z) + 1 / sigma**2),
        "sigma sigma": -mills_z * (d_z_sigma**2 * (mills_z + z) + 2 * (log_t - mu) / sigma**3),
    }


def log_hazard(mu: Array, sigma: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = sqrt(2)*exp(-(log(t) - mu)^2/(2*sigma^2))/(sqrt(pi)*sigma*t*erfc(sqrt(2)*(log(t) - mu)/(2*sigma)))
    """
    log_t = np.log(t)
    base = log_t - mu
    return (
        -base**2 / (2 * sigma**2) - log_t - log_ndtr(-base / sigma) - np.log(sigma) - np.log(np.pi) / 2 - np.log(2) / 2
    )


def log_hazard_derivatives(mu: Array, sigma: Array, t: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_hazard`."""
    log_t = np.log(t)
    base = log_t - mu
    d_z_mu = 1 / sigma
    z = -base * d_z_mu
    mills_z = mills(z)
    d_z_sigma = base / sigma**2
    return {
        "mu": base / sigma**2 - d_z_mu * mills_z,
        "sigma": d_z_mu * (base**2 / sigma**2 - 1) - d_z_sigma * mills_z,
        "mu mu": d_z_mu**2 * mills_z * (mills_z + z) - 1 / sigma**2,
        "mu sigma": mills_z * (d_z_mu * d_z_sigma * (mills_z + z) + 1 / sigma**2) - 2 * base / sigma**3,
        "sigma sigma": (
            d_z_sigma**2 * mills_z * (mills_z + z)
            + (d_z_mu * (2 * base * mills_z - 3 * base**2 * d_z_mu) + 1) / sigma**2
        ),
    }


def log_quantile(mu: Array, sigma: Array, probability: Array) -> Array:
    """The log of the target

        quantile(probability) = exp(mu - sqrt(2)*sigma*erfinv(1 - 2*probability))
    """
    return mu - sigma * ndtri_exp(np.log1p(-probability))


def log_quantile_derivatives(probability: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_quantile`."""
    return {"mu": 1, "sigma": -ndtri_exp(np.log1p(-probability))}


def log_mtbf(mu: Array, sigma: Array) -> Array:
    """The log of the target

        mtbf = exp(mu + sigma^2/2)
    """
    return mu + sigma**2 / 2


def log_mtbf_derivatives(sigma: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_mtbf`."""
    return {"mu": 1, "sigma": sigma, "sigma sigma": 1}


# The posterior under the jeffreys prior -------------------------------------------------------------------------------


def jeffreys_evidence(mu: Array, failures: Array, sample: Sample) -> Result:
    """The log of the integrand, over mu, of the evidence, the integral of the posterior's kernel:

        2^(failures/2 - 1/2)*gamma(failures/2 + 1/2)/sum((log(t) - mu)^2 over failed)^(failures/2 + 1/2)

    The kernel is

        exp(-sum((log(t) - mu)^2 over failed)/(2*sigma^2))/sigma^(failures + 2)

    This and the expectations below hold for rows of these kinds only: failed.

    It needs, for all mu:

    - sum((log(t) - mu)^2 over failed) > 0

    Integrated: sigma by the gamma kernel in sigma^(-2).
    """
    sum_power_failed = sample.failed.sum(lambda t: (np.log(t) - mu) ** 2)
    value = (failures - 1) * np.log(2) / 2 - (failures + 1) * np.log(sum_power_failed) / 2 + gammaln(failures / 2 + 0.5)
    return value, {"sum((log(t) - mu)^2 over failed) > 0": sum_power_failed}


def jeffreys_mu_square(mu: Array, failures: Array, sample: Sample) -> Result:
    """The log of the integrand, over mu, of E[mu^2] times the evidence:

        2^(failures/2 - 1/2)*mu^2*gamma(failures/2 + 1/2)/sum((log(t) - mu)^2 over failed)^(failures/2 + 1/2)

    It needs, for all mu:

    - sum((log(t) - mu)^2 over failed) > 0

    Integrated: sigma by the gamma kernel in sigma^(-2).
    """
    sum_power_failed = sample.failed.sum(lambda t: (np.log(t) - mu) ** 2)
    value = (
        (failures - 1) * np.log(2) / 2 - (failures + 1) * np.log(sum_power_failed) / 2 + np.log(mu**2)
        + gammaln(failures / 2 + 0.5)
    )
    return value, {"sum((log(t) - mu)^2 over failed) > 0": sum_power_failed}


def jeffreys_mu_exponential(mu: Array, failures: Array, order: Array, sample: Sample) -> Result:
    """The log of the integrand, over mu, of E[exp(order*mu)] times the evidence:

        2^(failures/2 - 1/2)*exp(mu*order)*gamma(failures/2 + 1/2)/sum((log(t) - mu)^2 over failed)^(failures/2 + 1/2)

    It needs, for all mu:

    - sum((log(t) - mu)^2 over failed) > 0

    Integrated: sigma by the gamma kernel in sigma^(-2).
    """
    sum_power_failed = sample.failed.sum(lambda t: (np.log(t) - mu) ** 2)
    value = (
        mu * order + (failures - 1) * np.log(2) / 2 - (failures + 1) * np.log(sum_power_failed) / 2
        + gammaln(failures / 2 + 0.5)
    )
    return value, {"sum((log(t) - mu)^2 over failed) > 0": sum_power_failed}


def jeffreys_sigma_power(mu: Array, failures: Array, order: Array, sample: Sample) -> Result:
    """The log of the integrand, over mu, of E[sigma^order] times the evidence:

        2^(failures/2 - order/2 - 1/2)*sum((log(t) - mu)^2 over failed)^(order/2 - failures/2 - 1/2)
            *gamma(failures/2 - order/2 + 1/2)

    It needs, for all mu:

    - failures + 1 > order
    - sum((log(t) - mu)^2 over failed) > 0

    Integrated: sigma by the gamma kernel in sigma^(-2).
    """
    order_minus_failures_minus_1 = order - failures - 1
    sum_power_failed = sample.failed.sum(lambda t: (np.log(t) - mu) ** 2)
    value = (
        order_minus_failures_minus_1 * np.log(sum_power_failed) / 2 + (failures - order - 1) * np.log(2) / 2
        + gammaln(failures / 2 - order / 2 + 0.5)
    )
    return value, {
        "failures + 1 > order": -order_minus_failures_minus_1,
        "sum((log(t) - mu)^2 over failed) > 0": sum_power_failed,
    }


# The posterior under sigma ~ power(sigma_shape) -----------------------------------------------------------------------


def family_on_sigma_evidence(mu: Array, failures: Array, sigma_shape: Array, sample: Sample) -> Result:
    """The log of the integrand, over mu, of the evidence, the integral of the posterior's kernel:

        2^(failures/2 - sigma_shape/2 - 1)*sum((log(t) - mu)^2 over failed)^(sigma_shape/2 - failures/2)
            *gamma(failures/2 - sigma_shape/2)

    The kernel is

        sigma^(sigma_shape - failures - 1)*exp(-sum((log(t) - mu)^2 over failed)/(2*sigma^2))

    This and the expectations below hold for rows of these kinds only: failed.

    The prior of mu is any, and multiplies this integrand and those below.

    It needs, for all mu:

    - failures > sigma_shape
    - sum((log(t) - mu)^2 over failed) > 0

    Integrated: sigma by the gamma kernel in sigma^(-2).
    """
    sum_power_failed = sample.failed.sum(lambda t: (np.log(t) - mu) ** 2)
    value = (
        (sigma_shape - failures) * np.log(sum_power_failed) / 2 + (failures / 2 - sigma_shape / 2 - 1) * np.log(2)
        + gammaln(failures / 2 - sigma_shape / 2)
    )
    return value, {
        "failures > sigma_shape": failures - sigma_shape,
        "sum((log(t) - mu)^2 over failed) > 0": sum_power_failed,
    }


def family_on_sigma_mu_square(mu: Array, failures: Array, sigma_shape: Array, sample: Sample) -> Result:
    """The log of the integrand, over mu, of E[mu^2] times the evidence:

        2^(failures/2 - sigma_shape/2 - 1)*mu^2*sum((log(t) - mu)^2 over failed)^(sigma_shape/2 - failures/2)
            *gamma(failures/2 - sigma_shape/2)

    It needs, for all mu:

    - sum((log(t) - mu)^2 over failed) > 0

    Integrated: sigma by the gamma kernel in sigma^(-2).
    """
    sum_power_failed = sample.failed.sum(lambda t: (np.log(t) - mu) ** 2)
    value = (
        (sigma_shape - failures) * np.log(sum_power_failed) / 2 + (failures / 2 - sigma_shape / 2 - 1) * np.log(2)
        + np.log(mu**2) + gammaln(failures / 2 - sigma_shape / 2)
    )
    return value, {"sum((log(t) - mu)^2 over failed) > 0": sum_power_failed}


def family_on_sigma_mu_exponential(
    mu: Array, failures: Array, order: Array, sigma_shape: Array, sample: Sample
) -> Result:
    """The log of the integrand, over mu, of E[exp(order*mu)] times the evidence:

        2^(failures/2 - sigma_shape/2 - 1)*exp(mu*order)*sum((log(t) - mu)^2 over failed)^(sigma_shape/2 - failures/2)
            *gamma(failures/2 - sigma_shape/2)

    It needs, for all mu:

    - sum((log(t) - mu)^2 over failed) > 0

    Integrated: sigma by the gamma kernel in sigma^(-2).
    """
    sum_power_failed = sample.failed.sum(lambda t: (np.log(t) - mu) ** 2)
    value = (
        mu * order + (sigma_shape - failures) * np.log(sum_power_failed) / 2
        + (failures / 2 - sigma_shape / 2 - 1) * np.log(2) + gammaln(failures / 2 - sigma_shape / 2)
    )
    return value, {"sum((log(t) - mu)^2 over failed) > 0": sum_power_failed}


def family_on_sigma_sigma_power(mu: Array, failures: Array, order: Array, sigma_shape: Array, sample: Sample) -> Result:
    """The log of the integrand, over mu, of E[sigma^order] times the evidence:

        2^(failures/2 - order/2 - sigma_shape/2 - 1)
            *sum((log(t) - mu)^2 over failed)^(order/2 - failures/2 + sigma_shape/2)
            *gamma(failures/2 - order/2 - sigma_shape/2)

    It needs, for all mu:

    - failures > order + sigma_shape
    - sum((log(t) - mu)^2 over failed) > 0

    Integrated: sigma by the gamma kernel in sigma^(-2).
    """
    order_minus_failures_plus_sigma_shape = order - failures + sigma_shape
    sum_power_failed = sample.failed.sum(lambda t: (np.log(t) - mu) ** 2)
    value = (
        order_minus_failures_plus_sigma_shape * np.log(sum_power_failed) / 2
        + (failures / 2 - order / 2 - sigma_shape / 2 - 1) * np.log(2)
        + gammaln(failures / 2 - order / 2 - sigma_shape / 2)
    )
    return value, {
        "failures > order + sigma_shape": -order_minus_failures_plus_sigma_shape,
        "sum((log(t) - mu)^2 over failed) > 0": sum_power_failed,
    }


MODEL = Model(
    name="lognormal",
    description="The log of the life is normal, with mean mu and standard deviation sigma.",
    law="survival = erfc(sqrt(2)*(log(t) - mu)/(2*sigma))/2",
    parameters={"mu": ("-inf", "inf"), "sigma": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    sufficient=(),
    nesting=("sigma", "mu"),
    thresholds=(None, None),
    smooth=True,
    support=support,
    statistics={"failures": failures, "constant_part": constant_part},
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=third_derivatives,
    time_units=time_units,
    mle=None,
    moments=None,
    information=information,
    priors={"jeffreys": Prior("sqrt(2)/sigma^2", {}, log_jeffreys_prior, log_jeffreys_prior_derivatives)},
    targets={
        "reliability(t)": Target(
            "reliability", "erfc(sqrt(2)*(log(t) - mu)/(2*sigma))/2", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, smooth=True, growth=(({},), None),
        ),
        "hazard(t)": Target(
            "hazard",
            "sqrt(2)*exp(-(log(t) - mu)^2/(2*sigma^2))/(sqrt(pi)*sigma*t*erfc(sqrt(2)*(log(t) - mu)/(2*sigma)))",
            ("t",),
            ("0", "inf"),
            True,
            log_hazard,
            log_hazard_derivatives,
            smooth=True,
        ),
        "quantile(probability)": Target(
            "quantile", "exp(mu - sqrt(2)*sigma*erfinv(1 - 2*probability))", ("probability",), ("0", "inf"), True,
            log_quantile, log_quantile_derivatives, smooth=True,
        ),
        "mtbf": Target(
            "mtbf", "exp(mu + sigma^2/2)", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives, smooth=True
        ),
    },
    posteriors=(
        Posterior(
            prior="jeffreys",
            families={},
            kinds=("failed",),
            evidence=Formula(jeffreys_evidence, normalised=False, over="mu"),
            expectations={
                ("mu", "square"): Formula(jeffreys_mu_square, normalised=False, over="mu"),
                ("mu", "exponential"): Formula(jeffreys_mu_exponential, normalised=False, over="mu"),
                ("sigma", "power"): Formula(jeffreys_sigma_power, normalised=False, over="mu"),
            },
        ),
        Posterior(
            prior=None,
            families={"sigma": ("power", ("sigma_shape",))},
            kinds=("failed",),
            evidence=Formula(family_on_sigma_evidence, normalised=False, over="mu"),
            expectations={
                ("mu", "square"): Formula(family_on_sigma_mu_square, normalised=False, over="mu"),
                ("mu", "exponential"): Formula(family_on_sigma_mu_exponential, normalised=False, over="mu"),
                ("sigma", "power"): Formula(family_on_sigma_sigma_power, normalised=False, over="mu"),
            },
        ),
    ),
)
