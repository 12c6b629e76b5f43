# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""inverse_weibull: The reciprocal of a Weibull life, also known as the Frechet law.

    cdf = exp(-(scale/t)^shape)

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._records import Array, Formula, Model, Posterior, Prior, Result, Sample, Target
from symlife.generated._special import log1mexp, polygamma


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """The number of failures whose times are known.

    In a complete sample of size n it is n.
    """
    return sample.failed.count


def sum_log_t(sample: Sample) -> Array:
    """The statistic that multiplies -shape - 1 in the log likelihood.

    In a complete sample of size n it is the sum of log(t).
    """
    return sample.failed.sum_log(lambda t: t)


def log_likelihood(shape: Array, scale: Array, failures: Array, sum_log_t: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

        failures*(shape*log(scale) + log(shape)) + sum_log_t*(-shape - 1) - sum((scale/t)^shape over failed)
    """
    from_statistics = failures * (shape * np.log(scale) + np.log(shape)) + sum_log_t * (-shape - 1)
    failed_rows = -sample.failed.sum_power(lambda t: 1 / t, scale, shape)
    right_rows = sample.right.sum(lambda t: log1mexp(-(scale / t) ** shape))
    left_rows = -sample.left.sum_power(lambda t: 1 / t, scale, shape)
    interval_rows = (
        sample.interval.sum(lambda t, t_upper: log1mexp(-(scale / t) ** shape))
        + sample.interval.sum(
            lambda t, t_upper: log1mexp(log1mexp(-(scale / t_upper) ** shape) - log1mexp(-(scale / t) ** shape))
        )
    )
    return from_statistics + failed_rows + right_rows + left_rows + interval_rows


def derivatives(shape: Array, scale: Array, failures: Array, sum_log_t: Array, sample: Sample) -> dict[str, Array]:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        power = (scale / t) ** shape
        log_scale_over_t = np.log(scale / t)
        d_power_shape = log_scale_over_t * power
        d_power_scale = power * shape / scale
        return {
            "shape": -d_power_shape,
            "scale": -d_power_scale,
            "shape shape": -d_power_shape * log_scale_over_t,
            "shape scale": -d_power_scale * log_scale_over_t - power / scale,
            "scale scale": shape * (power / scale - d_power_scale) / scale,
        }

    def right_row(t: Array) -> dict[str, Array]:
        power = (scale / t) ** shape
        log_scale_over_t = np.log(scale / t)
        d_power_shape = log_scale_over_t * power
        odds = 1 / np.expm1(power)
        d_log_survival_shape = d_power_shape * odds
        d_power_scale = power * shape / scale
        d_log_survival_scale = d_power_scale * odds
        d2_log_survival_shape_scale = (
            odds
            * (
                d_power_scale * log_scale_over_t + d_power_shape * (-d_log_survival_scale - d_power_scale)
                + power / scale
            )
        )
        d2_log_survival_scale_scale = (
            odds
            * (
                d_power_scale * (-d_log_survival_scale - d_power_scale)
                + shape * (d_power_scale - power / scale) / scale
            )
        )
        return {
            "shape": d_log_survival_shape,
            "scale": d_log_survival_scale,
            "shape shape": d_power_shape * odds * (log_scale_over_t - d_log_survival_shape - d_power_shape),
            "shape scale": d2_log_survival_shape_scale,
            "scale scale": d2_log_survival_scale_scale,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        power = (scale / t) ** shape
        log_survival = log1mexp(-power)
        power_upper = (scale / t_upper) ** shape
        log_survival_upper = log1mexp(-power_upper)
        log_chance = log_survival_upper - log_survival
        log_scale_over_t_upper = np.log(scale / t_upper)
        d_power_upper_shape = log_scale_over_t_upper * power_upper
        odds_upper = 1 / np.expm1(power_upper)
        d_log_survival_upper_shape = d_power_upper_shape * odds_upper
        log_scale_over_t = np.log(scale / t)
        d_power_shape = log_scale_over_t * power
        odds = 1 / np.expm1(power)
        d_log_survival_shape = d_power_shape * odds
        d_log_chance_shape = d_log_survival_upper_shape - d_log_survival_shape
        odds_2 = 1 / np.expm1(-log_chance)
        d_log_complement_shape = -d_log_chance_shape * odds_2
        d_power_upper_scale = power_upper * shape / scale
        d_log_survival_upper_scale = d_power_upper_scale * odds_upper
        d_power_scale = power * shape / scale
        d_log_survival_scale = d_power_scale * odds
        d_log_chance_scale = d_log_survival_upper_scale - d_log_survival_scale
        d_log_complement_scale = -d_log_chance_scale * odds_2
        d2_log_survival_shape_shape = d_power_shape * odds * (log_scale_over_t - d_log_survival_shape - d_power_shape)
        d2_log_complement_shape_shape = (
            odds_2
            * (
                d2_log_survival_shape_shape - d_log_chance_shape * (d_log_chance_shape - d_log_complement_shape)
                - d_power_upper_shape * odds_upper
                * (log_scale_over_t_upper - d_log_survival_upper_shape - d_power_upper_shape)
            )
        )
        d2_log_survival_upper_shape_scale = (
            odds_upper
            * (
                d_power_upper_scale * log_scale_over_t_upper
                + d_power_upper_shape * (-d_log_survival_upper_scale - d_power_upper_scale) + power_upper / scale
            )
        )
        d2_log_survival_shape_scale = (
            odds
            * (
                d_power_scale * log_scale_over_t + d_power_shape * (-d_log_survival_scale - d_power_scale)
                + power / scale
            )
        )
        d2_log_survival_upper_scale_scale = (
            odds_upper
            * (
                d_power_upper_scale * (-d_log_survival_upper_scale - d_power_upper_scale)
                + shape * (d_power_upper_scale - power_upper / scale) / scale
            )
        )
        d2_log_survival_scale_scale = (
            odds
            * (
                d_power_scale * (-d_log_survival_scale - d_power_scale)
                + shape * (d_power_scale - power / scale) / scale
            )
        )
        return {
            "shape": d_log_complement_shape + d_log_survival_shape,
            "scale": d_log_complement_scale + d_log_survival_scale,
            "shape shape": d2_log_complement_shape_shape + d2_log_survival_shape_shape,
            "shape scale": (
                d2_log_survival_shape_scale
                + odds_2
                * (
                    d2_log_survival_shape_scale - d2_log_survival_upper_shape_scale
                    - d_log_chance_shape * (d_log_chance_scale - d_log_complement_scale)
                )
            ),
            "scale scale": (
                d2_log_survival_scale_scale
                + odds_2
                * (
                    d2_log_survival_scale_scale - d2_log_survival_upper_scale_scale
                    - d_log_chance_scale * (d_log_chance_scale - d_log_complement_scale)
                )
            ),
        }

    from_statistics: dict[str, Array] = {
        "shape": failures * (np.log(scale) + 1 / shape) - sum_log_t,
        "scale": failures * shape / scale,
        "shape shape": -failures / shape**2,
        "shape scale": failures / scale,
        "scale scale": -failures * shape / scale**2,
    }
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=failed_row, interval=interval_row)


def third_derivatives(shape: Array, scale: Array, failures: Array, sample: Sample) -> dict[str, Array]:
    """Lindley's L_ijk, the third derivatives of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        power = (scale / t) ** shape
        log_scale_over_t = np.log(scale / t)
        d_power_shape = log_scale_over_t * power
        d_power_scale = power * shape / scale
        d2_power_scale_scale = shape * (d_power_scale - power / scale) / scale
        d3_power_scale_scale_scale = (
            shape * (d2_power_scale_scale + 2 * (power / scale - d_power_scale) / scale) / scale
        )
        return {
            "shape shape shape": -d_power_shape * log_scale_over_t**2,
            "shape shape scale": (
                -d_power_shape / scale - log_scale_over_t * (d_power_scale * log_scale_over_t + power / scale)
            ),
            "shape scale scale": (power / scale - 2 * d_power_scale) / scale - d2_power_scale_scale * log_scale_over_t,
            "scale scale scale": -d3_power_scale_scale_scale,
        }

    def right_row(t: Array) -> dict[str, Array]:
        power = (scale / t) ** shape
        log_scale_over_t = np.log(scale / t)
        d_power_shape = log_scale_over_t * power
        odds = 1 / np.expm1(power)
        d_log_survival_shape = d_power_shape * odds
        d_power_scale = power * shape / scale
        d_log_survival_scale = d_power_scale * odds
        d2_power_shape_shape = d_power_shape * log_scale_over_t
        d2_power_shape_scale = d_power_scale * log_scale_over_t + power / scale
        d2_power_scale_scale = shape * (d_power_scale - power / scale) / scale
        base = -d_log_survival_scale - d_power_scale
        d2_log_survival_scale_scale = odds * (base * d_power_scale + d2_power_scale_scale)
        base_2 = -d_log_survival_shape - d_power_shape
        d3_log_survival_shape_shape_shape = (
            odds
            * (
                d2_power_shape_shape * (log_scale_over_t - 2 * d_log_survival_shape - 2 * d_power_shape)
                + d_power_shape * (base_2**2 - base_2 * d_power_shape * odds - d2_power_shape_shape * (odds + 1))
            )
        )
        d3_log_survival_shape_shape_scale = (
            odds
            * (
                base * d2_power_shape_shape + base_2 * (base * d_power_shape + d2_power_shape_scale)
                + d2_power_shape_scale * log_scale_over_t
                + d_power_shape * (-base * d_power_shape * odds - d2_power_shape_scale * (odds + 1))
                + d_power_shape / scale
            )
        )
        d3_log_survival_shape_scale_scale = (
            odds
            * (
                2 * base * d2_power_shape_scale + d2_power_scale_scale * log_scale_over_t
                + d_power_shape * (base**2 - d2_log_survival_scale_scale - d2_power_scale_scale)
                + (2 * d_power_scale - power / scale) / scale
            )
        )
        d3_power_scale_scale_scale = (
            shape * (d2_power_scale_scale + 2 * (power / scale - d_power_scale) / scale) / scale
        )
        d3_log_survival_scale_scale_scale = (
            odds
            * (
                2 * base * d2_power_scale_scale + d3_power_scale_scale_scale
                + d_power_scale * (base**2 - d2_log_survival_scale_scale - d2_power_scale_scale)
            )
        )
        return {
            "shape shape shape": d3_log_survival_shape_shape_shape,
            "shape shape scale": d3_log_survival_shape_shape_scale,
            "shape scale scale": d3_log_survival_shape_scale_scale,
            "scale scale scale": d3_log_survival_scale_scale_scale,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        power = (scale / t) ** shape
        log_survival = log1mexp(-power)
        power_upper = (scale / t_upper) ** shape
        log_survival_upper = log1mexp(-power_upper)
        log_chance = log_survival_upper - log_survival
        log_scale_over_t_upper = np.log(scale / t_upper)
        d_power_upper_shape = log_scale_over_t_upper * power_upper
        odds_upper = 1 / np.expm1(power_upper)
        d_log_survival_upper_shape = d_power_upper_shape * odds_upper
        log_scale_over_t = np.log(scale / t)
        d_power_shape = log_scale_over_t * power
        odds = 1 / np.expm1(power)
        d_log_survival_shape = d_power_shape * odds
        d_log_chance_shape = d_log_survival_upper_shape - d_log_survival_shape
        odds_2 = 1 / np.expm1(-log_chance)
        d_log_complement_shape = -d_log_chance_shape * odds_2
        d_power_upper_scale = power_upper * shape / scale
        d_log_survival_upper_scale = d_power_upper_scale * odds_upper
        d_power_scale = power * shape / scale
        d_log_survival_scale = d_power_scale * odds
        d_log_chance_scale = d_log_survival_upper_scale - d_log_survival_scale
        d_log_complement_scale = -d_log_chance_scale * odds_2
        d2_power_upper_shape_shape = d_power_upper_shape * log_scale_over_t_upper
        base_upper = -d_log_survival_upper_shape - d_power_upper_shape
        d2_log_survival_upper_shape_shape = odds_upper * (base_upper * d_power_upper_shape + d2_power_upper_shape_shape)
        d2_power_shape_shape = d_power_shape * log_scale_over_t
        base = -d_log_survival_shape - d_power_shape
        d2_log_survival_shape_shape = odds * (base * d_power_shape + d2_power_shape_shape)
        d2_log_chance_shape_shape = d2_log_survival_upper_shape_shape - d2_log_survival_shape_shape
        d2_power_upper_shape_scale = d_power_upper_scale * log_scale_over_t_upper + power_upper / scale
        base_upper_2 = -d_log_survival_upper_scale - d_power_upper_scale
        d2_log_survival_upper_shape_scale = (
            odds_upper * (base_upper_2 * d_power_upper_shape + d2_power_upper_shape_scale)
        )
        d2_power_shape_scale = d_power_scale * log_scale_over_t + power / scale
        base_2 = -d_log_survival_scale - d_power_scale
        d2_log_survival_shape_scale = odds * (base_2 * d_power_shape + d2_power_shape_scale)
        d2_log_chance_shape_scale = d2_log_survival_upper_shape_scale - d2_log_survival_shape_scale
        d2_power_upper_scale_scale = shape * (d_power_upper_scale - power_upper / scale) / scale
        d2_log_survival_upper_scale_scale = (
            odds_upper * (base_upper_2 * d_power_upper_scale + d2_power_upper_scale_scale)
        )
        d2_power_scale_scale = shape * (d_power_scale - power / scale) / scale
        d2_log_survival_scale_scale = odds * (base_2 * d_power_scale + d2_power_scale_scale)
        d2_log_chance_scale_scale = d2_log_survival_upper_scale_scale - d2_log_survival_scale_scale
        d2_log_complement_scale_scale = (
            -odds_2 * (d2_log_chance_scale_scale + d_log_chance_scale * (d_log_chance_scale - d_log_complement_scale))
        )
        d3_log_survival_upper_shape_shape_shape = (
            odds_upper
            * (
                d2_power_upper_shape_shape
                * (log_scale_over_t_upper - 2 * d_log_survival_upper_shape - 2 * d_power_upper_shape)
                + d_power_upper_shape * (base_upper**2 - d2_log_survival_upper_shape_shape - d2_power_upper_shape_shape)
            )
        )
        d3_log_survival_shape_shape_shape = (
            odds
            * (
                d2_power_shape_shape * (log_scale_over_t - 2 * d_log_survival_shape - 2 * d_power_shape)
                + d_power_shape * (base**2 - d2_log_survival_shape_shape - d2_power_shape_shape)
            )
        )
        d3_log_complement_shape_shape_shape = (
            odds_2
            * (
                d3_log_survival_shape_shape_shape
                - 2 * d2_log_chance_shape_shape * (d_log_chance_shape - d_log_complement_shape)
                - d3_log_survival_upper_shape_shape_shape
                + d_log_chance_shape
                * (
                    -d2_log_chance_shape_shape * (odds_2 + 1)
                    - d_log_chance_shape * odds_2 * (d_log_chance_shape - d_log_complement_shape)
                    - (d_log_chance_shape - d_log_complement_shape) ** 2
                )
            )
        )
        d3_log_survival_upper_shape_shape_scale = (
            odds_upper
            * (
                base_upper * (base_upper_2 * d_power_upper_shape + d2_power_upper_shape_scale)
                + base_upper_2 * d2_power_upper_shape_shape + d2_power_upper_shape_scale * log_scale_over_t_upper
                + d_power_upper_shape * (-d2_log_survival_upper_shape_scale - d2_power_upper_shape_scale)
                + d_power_upper_shape / scale
            )
        )
        d3_log_survival_shape_shape_scale = (
            odds
            * (
                base * (base_2 * d_power_shape + d2_power_shape_scale) + base_2 * d2_power_shape_shape
                + d2_power_shape_scale * log_scale_over_t
                + d_power_shape * (-d2_log_survival_shape_scale - d2_power_shape_scale) + d_power_shape / scale
            )
        )
        d3_log_complement_shape_shape_scale = (
            odds_2
            * (
                d3_log_survival_shape_shape_scale
                - d2_log_chance_shape_shape * (d_log_chance_scale - d_log_complement_scale)
                - d3_log_survival_upper_shape_shape_scale
                - d_log_chance_shape
                * (
                    d2_log_chance_shape_scale * (odds_2 + 1)
                    + d_log_chance_shape * odds_2 * (d_log_chance_scale - d_log_complement_scale)
                )
                - (d2_log_chance_shape_scale + d_log_chance_shape * (d_log_chance_scale - d_log_complement_scale))
                * (d_log_chance_shape - d_log_complement_shape)
            )
        )
        d3_log_survival_upper_shape_scale_scale = (
            odds_upper
            * (
                2 * base_upper_2 * d2_power_upper_shape_scale + d2_power_upper_scale_scale * log_scale_over_t_upper
                + d_power_upper_shape
                * (base_upper_2**2 - d2_log_survival_upper_scale_scale - d2_power_upper_scale_scale)
                + (2 * d_power_upper_scale - power_upper / scale) / scale
            )
        )
        d3_log_survival_shape_scale_scale = (
            odds
            * (
                2 * base_2 * d2_power_shape_scale + d2_power_scale_scale * log_scale_over_t
                + d_power_shape * (base_2**2 - d2_log_survival_scale_scale - d2_power_scale_scale)
                + (2 * d_power_scale - power / scale) / scale
            )
        )
        d3_log_complement_shape_scale_scale = (
            odds_2
            * (
                d3_log_survival_shape_scale_scale
                - 2 * d2_log_chance_shape_scale * (d_log_chance_scale - d_log_complement_scale)
                - d3_log_survival_upper_shape_scale_scale
                + d_log_chance_shape
                * (
                    d2_log_complement_scale_scale - d2_log_chance_scale_scale
                    - (d_log_chance_scale - d_log_complement_scale) ** 2
                )
            )
        )
        d3_power_upper_scale_scale_scale = (
            shape * (d2_power_upper_scale_scale + 2 * (power_upper / scale - d_power_upper_scale) / scale) / scale
        )
        d3_log_survival_upper_scale_scale_scale = (
            odds_upper
            * (
                2 * base_upper_2 * d2_power_upper_scale_scale + d3_power_upper_scale_scale_scale
                + d_power_upper_scale
                * (base_upper_2**2 - d2_log_survival_upper_scale_scale - d2_power_upper_scale_scale)
            )
        )
        d3_power_scale_scale_scale = (
            shape * (d2_power_scale_scale + 2 * (power / scale - d_power_scale) / scale) / scale
        )
        d3_log_survival_scale_scale_scale = (
            odds
            * (
                2 * base_2 * d2_power_scale_scale + d3_power_scale_scale_scale
                + d_power_scale * (base_2**2 - d2_log_survival_scale_scale - d2_power_scale_scale)
            )
        )
        d3_log_complement_scale_scale_scale = (
            odds_2
            * (
                d3_log_survival_scale_scale_scale
                - 2 * d2_log_chance_scale_scale * (d_log_chance_scale - d_log_complement_scale)
                - d3_log_survival_upper_scale_scale_scale
                + d_log_chance_scale
                * (
                    d2_log_complement_scale_scale - d2_log_chance_scale_scale
                    - (d_log_chance_scale - d_log_complement_scale) ** 2
                )
            )
        )
        return {
            "shape shape shape": d3_log_complement_shape_shape_shape + d3_log_survival_shape_shape_shape,
            "shape shape scale": d3_log_complement_shape_shape_scale + d3_log_survival_shape_shape_scale,
            "shape scale scale": d3_log_complement_shape_scale_scale + d3_log_survival_shape_scale_scale,
            "scale scale scale": d3_log_complement_scale_scale_scale + d3_log_survival_scale_scale_scale,
        }

    from_statistics: dict[str, Array] = {
        "shape shape shape": 2 * failures / shape**3,
        "shape scale scale": -failures / scale**2,
        "scale scale scale": 2 * failures * shape / scale**3,
    }
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=failed_row, interval=interval_row)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"scale power": 1}


def information(shape: Array, scale: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    return {
        "shape shape": (
            (6 * np.power(np.euler_gamma, 2) - 12 * np.euler_gamma + 6 + np.power(np.pi, 2)) / (6 * shape**2)
        ),
        "shape scale": -(np.euler_gamma - 1) / scale,
        "scale scale": shape**2 / scale**2,
    }


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(scale: Array) -> Array:
    """The log of the jeffreys prior, whose density is proportional to

        sqrt(6)*pi/(6*scale)
    """
    return np.log(np.pi) - np.log(scale) - np.log(6) / 2


def log_jeffreys_prior_derivatives(scale: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_jeffreys_prior`."""
    return {"scale": -1 / scale, "scale scale": 1 / scale**2}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(shape: Array, scale: Array, t: Array) -> Array:
    """The log of the target

        reliability(t) = 1 - exp(-(scale/t)^shape)
    """
    return log1mexp(-(scale / t) ** shape)


def log_reliability_derivatives(shape: Array, scale: Array, t: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_reliability`."""
    power = (scale / t) ** shape
    log_scale_over_t = np.log(scale / t)
    d_power_shape = log_scale_over_t * power
    odds = 1 / np.expm1(power)
    d_log_survival_shape = d_power_shape * odds
    d_power_scale = power * shape / scale
    d_log_survival_scale = d_power_scale * odds
    d2_log_survival_shape_scale = (
        odds
        * (d_power_scale * log_scale_over_t + d_power_shape * (-d_log_survival_scale - d_power_scale) + power / scale)
    )
    d2_log_survival_scale_scale = (
        odds
        * (d_power_scale * (-d_log_survival_scale - d_power_scale) + shape * (d_power_scale - power / scale) / scale)
    )
    return {
        "shape": d_log_survival_shape,
        "scale": d_log_survival_scale,
        "shape shape": d_power_shape * odds * (log_scale_over_t - d_log_survival_shape - d_power_shape),
        "shape scale": d2_log_survival_shape_scale,
        "scale scale": d2_log_survival_scale_scale,
    }


def log_hazard(shape: Array, scale: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = scale^shape*shape*exp(-(scale/t)^shape)/(t^(shape + 1)*(1 - exp(-(scale/t)^shape)))
    """
    log_t = np.log(t)
    power = (scale / t) ** shape
    return shape * (np.log(scale) - log_t) - log_t - power + np.log(shape) - log1mexp(-power)


def log_hazard_derivatives(shape: Array, scale: Array, t: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_hazard`."""
    power = (scale / t) ** shape
    log_scale_over_t = np.log(scale / t)
    d_power_shape = log_scale_over_t * power
    odds = 1 / np.expm1(power)
    d_log_survival_shape = d_power_shape * odds
    d_power_scale = power * shape / scale
    d_log_survival_scale = d_power_scale * odds
    d2_power_shape_shape = d_power_shape * log_scale_over_t
    d2_power_shape_scale = d_power_scale * log_scale_over_t + power / scale
    d2_power_scale_scale = shape * (d_power_scale - power / scale) / scale
    return {
        "shape": np.log(scale) - d_log_survival_shape - d_power_shape - np.log(t) + 1 / shape,
        "scale": shape / scale - d_log_survival_scale - d_power_scale,
        "shape shape": (
            -d2_power_shape_shape * (odds + 1) - d_power_shape * odds * (-d_log_survival_shape - d_power_shape)
            - 1 / shape**2
        ),
        "shape scale": (
            1 / scale - d2_power_shape_scale * (odds + 1)
            - d_power_shape * odds * (-d_log_survival_scale - d_power_scale)
        ),
        "scale scale": (
            -d2_power_scale_scale * (odds + 1) - d_power_scale * odds * (-d_log_survival_scale - d_power_scale)
            - shape / scale**2
        ),
    }


def log_quantile(shape: Array, scale: Array, probability: Array) -> Array:
    """The log of the target

        quantile(probability) = scale/(-log(probability))^(1/shape)
    """
    return np.log(scale) - np.log(-log1mexp(np.log1p(-probability))) / shape


def log_quantile_derivatives(shape: Array, scale: Array, probability: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_quantile`."""
    logarithm = np.log(-log1mexp(np.log1p(-probability)))
    return {
        "shape": logarithm / shape**2,
        "scale": 1 / scale,
        "shape shape": -2 * logarithm / shape**3,
        "scale scale": -1 / scale**2,
    }


def log_mtbf(shape: Array, scale: Array) -> Array:
    """The log of the target

        mtbf = (scale*gamma(1 - 1/shape) if 1/shape < 1 else inf)
    """
    case = 1 - 1 / shape
    return np.where(case > 0, np.log(scale) + gammaln(case), np.inf)


def log_mtbf_derivatives(shape: Array, scale: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_mtbf`."""
    gamma_argument = 1 - 1 / shape
    psi = polygamma(0, gamma_argument)
    return {
        "shape": np.where(gamma_argument > 0, psi / shape**2, 0),
        "scale": np.where(gamma_argument > 0, 1 / scale, 0),
        "shape shape": np.where(gamma_argument > 0, (polygamma(1, gamma_argument) / shape - 2 * psi) / shape**3, 0),
        "scale scale": np.where(gamma_argument > 0, -1 / scale**2, 0),
    }


# The posterior under the jeffreys prior -------------------------------------------------------------------------------


def jeffreys_evidence(shape: Array, failures: Array, sum_log_t: Array, sample: Sample) -> Result:
    """The log of the integrand, over shape, of the evidence, the integral of the posterior's kernel:

        shape^(failures - 1)*exp(-shape*sum_log_t)*gamma(failures)/sum(t^(-shape) over failed, left)^failures

    The kernel is

        scale^(failures*shape - 1)*shape^failures*exp(-shape*sum_log_t - sum((scale/t)^shape over failed, left))

    This and the expectations below hold for rows of these kinds only: failed, left.

    It needs, for all shape:

    - failures > 0
    - sum(t^(-shape) over failed, left) > 0

    Integrated: scale by the gamma kernel in scale^shape.
    """
    sum_power_failed = sample.failed.sum(lambda t: t ** (-shape))
    sum_t_to_minus_shape_left = sample.left.sum(lambda t: t ** (-shape))
    scale_kernel_rate = sum_power_failed + sum_t_to_minus_shape_left
    value = (
        (failures - 1) * np.log(shape) - failures * np.log(scale_kernel_rate) - shape * sum_log_t + gammaln(failures)
    )
    return value, {"failures > 0": failures, "sum(t^(-shape) over failed, left) > 0": scale_kernel_rate}


def jeffreys_shape_power(shape: Array, failures: Array, sum_log_t: Array, order: Array, sample: Sample) -> Result:
    """The log of the integrand, over shape, of E[shape^order] times the evidence:

        shape^(failures + order - 1)*exp(-shape*sum_log_t)*gamma(failures)/sum(t^(-shape) over failed, left)^failures

    It needs, for all shape:

    - sum(t^(-shape) over failed, left) > 0

    Integrated: scale by the gamma kernel in scale^shape.
    """
    sum_power_failed = sample.failed.sum(lambda t: t ** (-shape))
    sum_t_to_minus_shape_left = sample.left.sum(lambda t: t ** (-shape))
    scale_kernel_rate = sum_power_failed + sum_t_to_minus_shape_left
    value = (
        (failures + order - 1) * np.log(shape) - failures * np.log(scale_kernel_rate) - shape * sum_log_t
        + gammaln(failures)
    )
    return value, {"sum(t^(-shape) over failed, left) > 0": scale_kernel_rate}


def jeffreys_shape_exponential(shape: Array, failures: Array, sum_log_t: Array, order: Array, sample: Sample) -> Result:
    """The log of the integrand, over shape, of E[exp(order*shape)] times the evidence:

        shape^(failures - 1)*exp(order*shape - shape*sum_log_t)*gamma(failures)
            /sum(t^(-shape) over failed, left)^failures

    It needs, for all shape:

    - sum(t^(-shape) over failed, left) > 0

    Integrated: scale by the gamma kernel in scale^shape.
    """
    sum_power_failed = sample.failed.sum(lambda t: t ** (-shape))
    sum_t_to_minus_shape_left = sample.left.sum(lambda t: t ** (-shape))
    scale_kernel_rate = sum_power_failed + sum_t_to_minus_shape_left
    value = (
        shape * (order - sum_log_t) - failures * np.log(scale_kernel_rate) + (failures - 1) * np.log(shape)
        + gammaln(failures)
    )
    return value, {"sum(t^(-shape) over failed, left) > 0": scale_kernel_rate}


def jeffreys_scale_power(shape: Array, failures: Array, sum_log_t: Array, order: Array, sample: Sample) -> Result:
    """The log of the integrand, over shape, of E[scale^order] times the evidence:

        shape^(failures - 1)*exp(-shape*sum_log_t)*gamma(failures + order/shape)
            /sum(t^(-shape) over failed, left)^(failures + order/shape)

    It needs, for all shape:

    - failures + order/shape > 0
    - sum(t^(-shape) over failed, left) > 0

    Integrated: scale by the gamma kernel in scale^shape.
    """
    scale_kernel_shape = failures + order / shape
    sum_power_failed = sample.failed.sum(lambda t: t ** (-shape))
    sum_t_to_minus_shape_left = sample.left.sum(lambda t: t ** (-shape))
    scale_kernel_rate = sum_power_failed + sum_t_to_minus_shape_left
    value = (
        (failures - 1) * np.log(shape) - scale_kernel_shape * np.log(scale_kernel_rate) - shape * sum_log_t
        + gammaln(scale_kernel_shape)
    )
    return value, {
        "failures + order/shape > 0": scale_kernel_shape,
        "sum(t^(-shape) over failed, left) > 0": scale_kernel_rate,
    }


def jeffreys_quantile_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, probability: Array, sample: Sample
) -> Result:
    """The log of the integrand, over shape, of E[quantile(probability)^order] times the evidence:

        shape^(failures - 1)*exp(-shape*sum_log_t)*gamma(failures + order/shape)
            /((-log(probability))^(order/shape)*sum(t^(-shape) over failed, left)^(failures + order/shape))

    It needs, for all shape:

    - failures + order/shape > 0
    - sum(t^(-shape) over failed, left) > 0

    Integrated: scale by the gamma kernel in scale^shape.
    """
    scale_kernel_shape = failures + order / shape
    sum_power_failed = sample.failed.sum(lambda t: t ** (-shape))
    sum_t_to_minus_shape_left = sample.left.sum(lambda t: t ** (-shape))
    scale_kernel_rate = sum_power_failed + sum_t_to_minus_shape_left
    value = (
        (failures - 1) * np.log(shape) - order * np.log(-log1mexp(np.log1p(-probability))) / shape
        - scale_kernel_shape * np.log(scale_kernel_rate) - shape * sum_log_t + gammaln(scale_kernel_shape)
    )
    return value, {
        "failures + order/shape > 0": scale_kernel_shape,
        "sum(t^(-shape) over failed, left) > 0": scale_kernel_rate,
    }


# The posterior under scale ~ power(scale_shape) -----------------------------------------------------------------------


def family_on_scale_evidence(
    shape: Array, failures: Array, sum_log_t: Array, scale_shape: Array, sample: Sample
) -> Result:
    """The log of the integrand, over shape, of the evidence, the integral of the posterior's kernel:

        shape^(failures - 1)*exp(-shape*sum_log_t)*gamma(failures + scale_shape/shape)
            /sum(t^(-shape) over failed, left)^(failures + scale_shape/shape)

    The kernel is

        scale^(failures*shape + scale_shape - 1)*shape^failures
            *exp(-shape*sum_log_t - sum((scale/t)^shape over failed, left))

    This and the expectations below hold for rows of these kinds only: failed, left.

    The prior of shape is any, and multiplies this integrand and those below.

    It needs, for all shape:

    - failures + scale_shape/shape > 0
    - sum(t^(-shape) over failed, left) > 0

    Integrated: scale by the gamma kernel in scale^shape.
    """
    scale_kernel_shape = failures + scale_shape / shape
    sum_power_failed = sample.failed.sum(lambda t: t ** (-shape))
    sum_t_to_minus_shape_left = sample.left.sum(lambda t: t ** (-shape))
    scale_kernel_rate = sum_power_failed + sum_t_to_minus_shape_left
    value = (
        (failures - 1) * np.log(shape) - scale_kernel_shape * np.log(scale_kernel_rate) - shape * sum_log_t
        + gammaln(scale_kernel_shape)
    )
    return value, {
        "failures + scale_shape/shape > 0": scale_kernel_shape,
        "sum(t^(-shape) over failed, left) > 0": scale_kernel_rate,
    }


def family_on_scale_shape_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, sample: Sample
) -> Result:
    """The log of the integrand, over shape, of E[shape^order] times the evidence:

        shape^(failures + order - 1)*exp(-shape*sum_log_t)*gamma(failures + scale_shape/shape)
            /sum(t^(-shape) over failed, left)^(failures + scale_shape/shape)

    It needs, for all shape:

    - failures + scale_shape/shape > 0
    - sum(t^(-shape) over failed, left) > 0

    Integrated: scale by the gamma kernel in scale^shape.
    """
    scale_kernel_shape = failures + scale_shape / shape
    sum_power_failed = sample.failed.sum(lambda t: t ** (-shape))
    sum_t_to_minus_shape_left = sample.left.sum(lambda t: t ** (-shape))
    scale_kernel_rate = sum_power_failed + sum_t_to_minus_shape_left
    value = (
        (failures + order - 1) * np.log(shape) - scale_kernel_shape * np.log(scale_kernel_rate) - shape * sum_log_t
        + gammaln(scale_kernel_shape)
    )
    return value, {
        "failures + scale_shape/shape > 0": scale_kernel_shape,
        "sum(t^(-shape) over failed, left) > 0": scale_kernel_rate,
    }


def family_on_scale_shape_exponential(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, sample: Sample
) -> Result:
    """The log of the integrand, over shape, of E[exp(order*shape)] times the evidence:

        shape^(failures - 1)*exp(order*shape - shape*sum_log_t)*gamma(failures + scale_shape/shape)
            /sum(t^(-shape) over failed, left)^(failures + scale_shape/shape)

    It needs, for all shape:

    - failures + scale_shape/shape > 0
    - sum(t^(-shape) over failed, left) > 0

    Integrated: scale by the gamma kernel in scale^shape.
    """
    scale_kernel_shape = failures + scale_shape / shape
    sum_power_failed = sample.failed.sum(lambda t: t ** (-shape))
    sum_t_to_minus_shape_left = sample.left.sum(lambda t: t ** (-shape))
    scale_kernel_rate = sum_power_failed + sum_t_to_minus_shape_left
    value = (
        shape * (order - sum_log_t) - scale_kernel_shape * np.log(scale_kernel_rate) + (failures - 1) * np.log(shape)
        + gammaln(scale_kernel_shape)
    )
    return value, {
        "failures + scale_shape/shape > 0": scale_kernel_shape,
        "sum(t^(-shape) over failed, left) > 0": scale_kernel_rate,
    }


def family_on_scale_scale_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, sample: Sample
) -> Result:
    """The log of the integrand, over shape, of E[scale^order] times the evidence:

        shape^(failures - 1)*exp(-shape*sum_log_t)*gamma(failures + order/shape + scale_shape/shape)
            /sum(t^(-shape) over failed, left)^(failures + order/shape + scale_shape/shape)

    It needs, for all shape:

    - failures + order/shape + scale_shape/shape > 0
    - sum(t^(-shape) over failed, left) > 0

    Integrated: scale by the gamma kernel in scale^shape.
    """
    scale_kernel_shape = failures + order / shape + scale_shape / shape
    sum_power_failed = sample.failed.sum(lambda t: t ** (-shape))
    sum_t_to_minus_shape_left = sample.left.sum(lambda t: t ** (-shape))
    scale_kernel_rate = sum_power_failed + sum_t_to_minus_shape_left
    value = (
        (failures - 1) * np.log(shape) - scale_kernel_shape * np.log(scale_kernel_rate) - shape * sum_log_t
        + gammaln(scale_kernel_shape)
    )
    return value, {
        "failures + order/shape + scale_shape/shape > 0": scale_kernel_shape,
        "sum(t^(-shape) over failed, left) > 0": scale_kernel_rate,
    }


def family_on_scale_quantile_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, probability: Array, scale_shape: Array,
    sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[quantile(probability)^order] times the evidence:

        shape^(failures - 1)*exp(-shape*sum_log_t)*gamma(failures + order/shape + scale_shape/shape)
            /((-log(probability))^(order/shape)
            *sum(t^(-shape) over failed, left)^(failures + order/shape + scale_shape/shape))

    It needs, for all shape:

    - failures + order/shape + scale_shape/shape > 0
    - sum(t^(-shape) over failed, left) > 0

    Integrated: scale by the gamma kernel in scale^shape.
    """
    scale_kernel_shape = failures + order / shape + scale_shape / shape
    sum_power_failed = sample.failed.sum(lambda t: t ** (-shape))
    sum_t_to_minus_shape_left = sample.left.sum(lambda t: t ** (-shape))
    scale_kernel_rate = sum_power_failed + sum_t_to_minus_shape_left
    value = (
        (failures - 1) * np.log(shape) - order * np.log(-log1mexp(np.log1p(-probability))) / shape
        - scale_kernel_shape * np.log(scale_kernel_rate) - shape * sum_log_t + gammaln(scale_kernel_shape)
    )
    return value, {
        "failures + order/shape + scale_shape/shape > 0": scale_kernel_shape,
        "sum(t^(-shape) over failed, left) > 0": scale_kernel_rate,
    }


MODEL = Model(
    name="inverse_weibull",
    description="The reciprocal of a Weibull life, also known as the Frechet law.",
    law="cdf = exp(-(scale/t)^shape)",
    parameters={"shape": ("0", "inf"), "scale": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    sufficient=(),
    nesting=("scale", "shape"),
    thresholds=(None, None),
    smooth=True,
    support=support,
    statistics={"failures": failures, "sum_log_t": sum_log_t},
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=third_derivatives,
    time_units=time_units,
    mle=None,
    moments=None,
    information=information,
    priors={"jeffreys": Prior("sqrt(6)*pi/(6*scale)", {}, log_jeffreys_prior, log_jeffreys_prior_derivatives)},
    targets={
        "reliability(t)": Target(
            "reliability", "1 - exp(-(scale/t)^shape)", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, smooth=True, growth=(({},), None),
        ),
        "hazard(t)": Target(
            "hazard",
            "scale^shape*shape*exp(-(scale/t)^shape)/(t^(shape + 1)*(1 - exp(-(scale/t)^shape)))",
            ("t",),
            ("0", "inf"),
            True,
            log_hazard,
            log_hazard_derivatives,
            smooth=True,
        ),
        "quantile(probability)": Target(
            "quantile", "scale/(-log(probability))^(1/shape)", ("probability",), ("0", "inf"), True, log_quantile,
            log_quantile_derivatives, smooth=True,
        ),
        "mtbf": Target(
            "mtbf", "(scale*gamma(1 - 1/shape) if 1/shape < 1 else inf)", (), ("0", "inf"), True, log_mtbf,
            log_mtbf_derivatives, smooth=False,
        ),
    },
    posteriors=(
        Posterior(
            prior="jeffreys",
            families={},
            kinds=("failed", "left"),
            evidence=Formula(jeffreys_evidence, normalised=False, over="shape"),
            expectations={
                ("shape", "power"): Formula(jeffreys_shape_power, normalised=False, over="shape"),
                ("shape", "exponential"): Formula(jeffreys_shape_exponential, normalised=False, over="shape"),
                ("scale", "power"): Formula(jeffreys_scale_power, normalised=False, over="shape"),
                ("quantile(probability)", "power"): Formula(jeffreys_quantile_power, normalised=False, over="shape"),
            },
        ),
        Posterior(
            prior=None,
            families={"scale": ("power", ("scale_shape",))},
            kinds=("failed", "left"),
            evidence=Formula(family_on_scale_evidence, normalised=False, over="shape"),
            expectations={
                ("shape", "power"): Formula(family_on_scale_shape_power, normalised=False, over="shape"),
                ("shape", "exponential"): Formula(family_on_scale_shape_exponential, normalised=False, over="shape"),
                ("scale", "power"): Formula(family_on_scale_scale_power, normalised=False, over="shape"),
                ("quantile(probability)", "power"): Formula(
                    family_on_scale_quantile_power, normalised=False, over="shape"
                ),
            },
        ),
    ),
)
