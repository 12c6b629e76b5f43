# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""weibull: A hazard that is a power of time.

    survival = exp(-(t/scale)^shape)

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
    """The statistic that multiplies shape - 1 in the log likelihood.

    In a complete sample of size n it is the sum of log(t).
    """
    return sample.failed.sum_log(lambda t: t)


def log_likelihood(shape: Array, scale: Array, failures: Array, sum_log_t: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

        failures*(log(shape) - shape*log(scale)) + sum_log_t*(shape - 1) - sum((t/scale)^shape over failed)
    """
    from_statistics = failures * (np.log(shape) - shape * np.log(scale)) + sum_log_t * (shape - 1)
    failed_rows = -sample.failed.sum_power(lambda t: t, 1 / scale, shape)
    right_rows = -sample.right.sum_power(lambda t: t, 1 / scale, shape)
    left_rows = sample.left.sum(lambda t: log1mexp(-(t / scale) ** shape))
    interval_rows = (
        sample.interval.sum(lambda t, t_upper: log1mexp((t / scale) ** shape - (t_upper / scale) ** shape))
        - sample.interval.sum_power(lambda t, t_upper: t, 1 / scale, shape)
    )
    return from_statistics + failed_rows + right_rows + left_rows + interval_rows


def derivatives(shape: Array, scale: Array, failures: Array, sum_log_t: Array, sample: Sample) -> dict[str, Array]:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        cumulative_hazard = (t / scale) ** shape
        log_t_over_scale = np.log(t / scale)
        d_cumulative_hazard_shape = cumulative_hazard * log_t_over_scale
        d_cumulative_hazard_scale = -cumulative_hazard * shape / scale
        return {
            "shape": -d_cumulative_hazard_shape,
            "scale": -d_cumulative_hazard_scale,
            "shape shape": -d_cumulative_hazard_shape * log_t_over_scale,
            "shape scale": cumulative_hazard / scale - d_cumulative_hazard_scale * log_t_over_scale,
            "scale scale": shape * (d_cumulative_hazard_scale - cumulative_hazard / scale) / scale,
        }

    def left_row(t: Array) -> dict[str, Array]:
        cumulative_hazard = (t / scale) ** shape
        log_t_over_scale = np.log(t / scale)
        d_cumulative_hazard_shape = cumulative_hazard * log_t_over_scale
        odds = 1 / np.expm1(cumulative_hazard)
        d_log_complement_shape = d_cumulative_hazard_shape * odds
        d_cumulative_hazard_scale = -cumulative_hazard * shape / scale
        d_log_complement_scale = d_cumulative_hazard_scale * odds
        d2_log_complement_shape_scale = (
            odds
            * (
                d_cumulative_hazard_scale * log_t_over_scale - cumulative_hazard / scale
                + d_cumulative_hazard_shape * (-d_cumulative_hazard_scale - d_log_complement_scale)
            )
        )
        d2_log_complement_scale_scale = (
            odds
            * (
                d_cumulative_hazard_scale * (-d_cumulative_hazard_scale - d_log_complement_scale)
                + shape * (cumulative_hazard / scale - d_cumulative_hazard_scale) / scale
            )
        )
        return {
            "shape": d_log_complement_shape,
            "scale": d_log_complement_scale,
            "shape shape": (
                d_cumulative_hazard_shape * odds
                * (log_t_over_scale - d_cumulative_hazard_shape - d_log_complement_shape)
            ),
            "shape scale": d2_log_complement_shape_scale,
            "scale scale": d2_log_complement_scale_scale,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        cumulative_hazard = (t / scale) ** shape
        cumulative_hazard_upper = (t_upper / scale) ** shape
        log_chance = cumulative_hazard - cumulative_hazard_upper
        log_t_over_scale = np.log(t / scale)
        d_cumulative_hazard_shape = cumulative_hazard * log_t_over_scale
        log_t_upper_over_scale = np.log(t_upper / scale)
        d_cumulative_hazard_upper_shape = cumulative_hazard_upper * log_t_upper_over_scale
        d_log_chance_shape = d_cumulative_hazard_shape - d_cumulative_hazard_upper_shape
        odds = 1 / np.expm1(-log_chance)
        d_log_complement_shape = -d_log_chance_shape * odds
        d_cumulative_hazard_scale = -cumulative_hazard * shape / scale
        d_cumulative_hazard_upper_scale = -cumulative_hazard_upper * shape / scale
        d_log_chance_scale = d_cumulative_hazard_scale - d_cumulative_hazard_upper_scale
        d_log_complement_scale = -d_log_chance_scale * odds
        d2_cumulative_hazard_shape_shape = d_cumulative_hazard_shape * log_t_over_scale
        d2_cumulative_hazard_shape_scale = d_cumulative_hazard_scale * log_t_over_scale - cumulative_hazard / scale
        d2_log_complement_shape_scale = (
            odds
            * (
                d_cumulative_hazard_upper_scale * log_t_upper_over_scale - cumulative_hazard_upper / scale
                - d2_cumulative_hazard_shape_scale - d_log_chance_shape * (d_log_chance_scale - d_log_complement_scale)
            )
        )
        d2_cumulative_hazard_scale_scale = shape * (cumulative_hazard / scale - d_cumulative_hazard_scale) / scale
        d2_log_complement_scale_scale = (
            odds
            * (
                -d2_cumulative_hazard_scale_scale - d_log_chance_scale * (d_log_chance_scale - d_log_complement_scale)
                - shape * (d_cumulative_hazard_upper_scale - cumulative_hazard_upper / scale) / scale
            )
        )
        return {
            "shape": d_log_complement_shape - d_cumulative_hazard_shape,
            "scale": d_log_complement_scale - d_cumulative_hazard_scale,
            "shape shape": (
                odds
                * (
                    d_cumulative_hazard_upper_shape * log_t_upper_over_scale - d2_cumulative_hazard_shape_shape
                    - d_log_chance_shape * (d_log_chance_shape - d_log_complement_shape)
                )
                - d2_cumulative_hazard_shape_shape
            ),
            "shape scale": d2_log_complement_shape_scale - d2_cumulative_hazard_shape_scale,
            "scale scale": d2_log_complement_scale_scale - d2_cumulative_hazard_scale_scale,
        }

    from_statistics: dict[str, Array] = {
        "shape": failures * (1 / shape - np.log(scale)) + sum_log_t,
        "scale": -failures * shape / scale,
        "shape shape": -failures / shape**2,
        "shape scale": -failures / scale,
        "scale scale": failures * shape / scale**2,
    }
    return sample.add(from_statistics, failed=failed_row, right=failed_row, left=left_row, interval=interval_row)


def third_derivatives(shape: Array, scale: Array, failures: Array, sample: Sample) -> dict[str, Array]:
    """Lindley's L_ijk, the third derivatives of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        cumulative_hazard = (t / scale) ** shape
        log_t_over_scale = np.log(t / scale)
        d_cumulative_hazard_shape = cumulative_hazard * log_t_over_scale
        d_cumulative_hazard_scale = -cumulative_hazard * shape / scale
        d2_cumulative_hazard_scale_scale = shape * (cumulative_hazard / scale - d_cumulative_hazard_scale) / scale
        d3_cumulative_hazard_scale_scale_scale = (
            shape
            * (2 * (d_cumulative_hazard_scale - cumulative_hazard / scale) / scale - d2_cumulative_hazard_scale_scale)
            / scale
        )
        return {
            "shape shape shape": -d_cumulative_hazard_shape * log_t_over_scale**2,
            "shape shape scale": (
                d_cumulative_hazard_shape / scale
                - log_t_over_scale * (d_cumulative_hazard_scale * log_t_over_scale - cumulative_hazard / scale)
            ),
            "shape scale scale": (
                (2 * d_cumulative_hazard_scale - cumulative_hazard / scale) / scale
                - d2_cumulative_hazard_scale_scale * log_t_over_scale
            ),
            "scale scale scale": -d3_cumulative_hazard_scale_scale_scale,
        }

    def left_row(t: Array) -> dict[str, Array]:
        cumulative_hazard = (t / scale) ** shape
        log_t_over_scale = np.log(t / scale)
        d_cumulative_hazard_shape = cumulative_hazard * log_t_over_scale
        odds = 1 / np.expm1(cumulative_hazard)
        d_log_complement_shape = d_cumulative_hazard_shape * odds
        d_cumulative_hazard_scale = -cumulative_hazard * shape / scale
        d_log_complement_scale = d_cumulative_hazard_scale * odds
        d2_cumulative_hazard_shape_shape = d_cumulative_hazard_shape * log_t_over_scale
        d2_cumulative_hazard_shape_scale = d_cumulative_hazard_scale * log_t_over_scale - cumulative_hazard / scale
        d2_cumulative_hazard_scale_scale = shape * (cumulative_hazard / scale - d_cumulative_hazard_scale) / scale
        base = -d_cumulative_hazard_scale - d_log_complement_scale
        d2_log_complement_scale_scale = odds * (base * d_cumulative_hazard_scale + d2_cumulative_hazard_scale_scale)
        base_2 = -d_cumulative_hazard_shape - d_log_complement_shape
        d3_log_complement_shape_shape_shape = (
            odds
            * (
                d2_cumulative_hazard_shape_shape
                * (log_t_over_scale - 2 * d_cumulative_hazard_shape - 2 * d_log_complement_shape)
                + d_cumulative_hazard_shape
                * (
                    base_2**2 - base_2 * d_cumulative_hazard_shape * odds
                    - d2_cumulative_hazard_shape_shape * (odds + 1)
                )
            )
        )
        d3_log_complement_shape_shape_scale = (
            odds
            * (
                base * d2_cumulative_hazard_shape_shape
                + base_2 * (base * d_cumulative_hazard_shape + d2_cumulative_hazard_shape_scale)
                + d2_cumulative_hazard_shape_scale * log_t_over_scale
                + d_cumulative_hazard_shape
                * (-base * d_cumulative_hazard_shape * odds - d2_cumulative_hazard_shape_scale * (odds + 1))
                - d_cumulative_hazard_shape / scale
            )
        )
        d3_log_complement_shape_scale_scale = (
            odds
            * (
                2 * base * d2_cumulative_hazard_shape_scale + d2_cumulative_hazard_scale_scale * log_t_over_scale
                + d_cumulative_hazard_shape
                * (base**2 - d2_cumulative_hazard_scale_scale - d2_log_complement_scale_scale)
                + (cumulative_hazard / scale - 2 * d_cumulative_hazard_scale) / scale
            )
        )
        d3_cumulative_hazard_scale_scale_scale = (
            shape
            * (2 * (d_cumulative_hazard_scale - cumulative_hazard / scale) / scale - d2_cumulative_hazard_scale_scale)
            / scale
        )
        d3_log_complement_scale_scale_scale = (
            odds
            * (
                2 * base * d2_cumulative_hazard_scale_scale + d3_cumulative_hazard_scale_scale_scale
                + d_cumulative_hazard_scale
                * (base**2 - d2_cumulative_hazard_scale_scale - d2_log_complement_scale_scale)
            )
        )
        return {
            "shape shape shape": d3_log_complement_shape_shape_shape,
            "shape shape scale": d3_log_complement_shape_shape_scale,
            "shape scale scale": d3_log_complement_shape_scale_scale,
            "scale scale scale": d3_log_complement_scale_scale_scale,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        cumulative_hazard = (t / scale) ** shape
        cumulative_hazard_upper = (t_upper / scale) ** shape
        log_chance = cumulative_hazard - cumulative_hazard_upper
        log_t_over_scale = np.log(t / scale)
        d_cumulative_hazard_shape = cumulative_hazard * log_t_over_scale
        log_t_upper_over_scale = np.log(t_upper / scale)
        d_cumulative_hazard_upper_shape = cumulative_hazard_upper * log_t_upper_over_scale
        d_log_chance_shape = d_cumulative_hazard_shape - d_cumulative_hazard_upper_shape
        odds = 1 / np.expm1(-log_chance)
        d_log_complement_shape = -d_log_chance_shape * odds
        d_cumulative_hazard_scale = -cumulative_hazard * shape / scale
        d_cumulative_hazard_upper_scale = -cumulative_hazard_upper * shape / scale
        d_log_chance_scale = d_cumulative_hazard_scale - d_cumulative_hazard_upper_scale
        d_log_complement_scale = -d_log_chance_scale * odds
        d2_cumulative_hazard_shape_shape = d_cumulative_hazard_shape * log_t_over_scale
        d2_cumulative_hazard_upper_shape_shape = d_cumulative_hazard_upper_shape * log_t_upper_over_scale
        d2_log_chance_shape_shape = d2_cumulative_hazard_shape_shape - d2_cumulative_hazard_upper_shape_shape
        d2_cumulative_hazard_shape_scale = d_cumulative_hazard_scale * log_t_over_scale - cumulative_hazard / scale
        d2_cumulative_hazard_upper_shape_scale = (
            d_cumulative_hazard_upper_scale * log_t_upper_over_scale - cumulative_hazard_upper / scale
        )
        d2_log_chance_shape_scale = d2_cumulative_hazard_shape_scale - d2_cumulative_hazard_upper_shape_scale
        d2_cumulative_hazard_scale_scale = shape * (cumulative_hazard / scale - d_cumulative_hazard_scale) / scale
        d2_cumulative_hazard_upper_scale_scale = (
            shape * (cumulative_hazard_upper / scale - d_cumulative_hazard_upper_scale) / scale
        )
        d2_log_chance_scale_scale = d2_cumulative_hazard_scale_scale - d2_cumulative_hazard_upper_scale_scale
        d2_log_complement_scale_scale = (
            -odds * (d2_log_chance_scale_scale + d_log_chance_scale * (d_log_chance_scale - d_log_complement_scale))
        )
        d3_cumulative_hazard_shape_shape_shape = d2_cumulative_hazard_shape_shape * log_t_over_scale
        d3_log_complement_shape_shape_shape = (
            odds
            * (
                d2_cumulative_hazard_upper_shape_shape * log_t_upper_over_scale
                - 2 * d2_log_chance_shape_shape * (d_log_chance_shape - d_log_complement_shape)
                - d3_cumulative_hazard_shape_shape_shape
                + d_log_chance_shape
                * (
                    -d2_log_chance_shape_shape * (odds + 1)
                    - d_log_chance_shape * odds * (d_log_chance_shape - d_log_complement_shape)
                    - (d_log_chance_shape - d_log_complement_shape) ** 2
                )
            )
        )
        d3_cumulative_hazard_shape_shape_scale = (
            d2_cumulative_hazard_shape_scale * log_t_over_scale - d_cumulative_hazard_shape / scale
        )
        d3_log_complement_shape_shape_scale = (
            odds
            * (
                d2_cumulative_hazard_upper_shape_scale * log_t_upper_over_scale
                - d2_log_chance_shape_shape * (d_log_chance_scale - d_log_complement_scale)
                - d3_cumulative_hazard_shape_shape_scale - d_cumulative_hazard_upper_shape / scale
                - d_log_chance_shape
                * (
                    d2_log_chance_shape_scale * (odds + 1)
                    + d_log_chance_shape * odds * (d_log_chance_scale - d_log_complement_scale)
                )
                - (d2_log_chance_shape_scale + d_log_chance_shape * (d_log_chance_scale - d_log_complement_scale))
                * (d_log_chance_shape - d_log_complement_shape)
            )
        )
        d3_cumulative_hazard_shape_scale_scale = (
            d2_cumulative_hazard_scale_scale * log_t_over_scale
            + (cumulative_hazard / scale - 2 * d_cumulative_hazard_scale) / scale
        )
        d3_log_complement_shape_scale_scale = (
            odds
            * (
                d2_cumulative_hazard_upper_scale_scale * log_t_upper_over_scale
                - 2 * d2_log_chance_shape_scale * (d_log_chance_scale - d_log_complement_scale)
                - d3_cumulative_hazard_shape_scale_scale
                + d_log_chance_shape
                * (
                    d2_log_complement_scale_scale - d2_log_chance_scale_scale
                    - (d_log_chance_scale - d_log_complement_scale) ** 2
                )
                - (2 * d_cumulative_hazard_upper_scale - cumulative_hazard_upper / scale) / scale
            )
        )
        d3_cumulative_hazard_scale_scale_scale = (
            shape
            * (2 * (d_cumulative_hazard_scale - cumulative_hazard / scale) / scale - d2_cumulative_hazard_scale_scale)
            / scale
        )
        d3_cumulative_hazard_upper_scale_scale_scale = (
            shape
            * (
                2 * (d_cumulative_hazard_upper_scale - cumulative_hazard_upper / scale) / scale
                - d2_cumulative_hazard_upper_scale_scale
            )
            / scale
        )
        d3_log_complement_scale_scale_scale = (
            odds
            * (
                d3_cumulative_hazard_upper_scale_scale_scale
                - 2 * d2_log_chance_scale_scale * (d_log_chance_scale - d_log_complement_scale)
                - d3_cumulative_hazard_scale_scale_scale
                + d_log_chance_scale
                * (
                    d2_log_complement_scale_scale - d2_log_chance_scale_scale
                    - (d_log_chance_scale - d_log_complement_scale) ** 2
                )
            )
        )
        return {
            "shape shape shape": d3_log_complement_shape_shape_shape - d3_cumulative_hazard_shape_shape_shape,
            "shape shape scale": d3_log_complement_shape_shape_scale - d3_cumulative_hazard_shape_shape_scale,
            "shape scale scale": d3_log_complement_shape_scale_scale - d3_cumulative_hazard_shape_scale_scale,
            "scale scale scale": d3_log_complement_scale_scale_scale - d3_cumulative_hazard_scale_scale_scale,
        }

    from_statistics: dict[str, Array] = {
        "shape shape shape": 2 * failures / shape**3,
        "shape scale scale": failures / scale**2,
        "scale scale scale": -2 * failures * shape / scale**3,
    }
    return sample.add(from_statistics, failed=failed_row, right=failed_row, left=left_row, interval=interval_row)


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
        "shape scale": (np.euler_gamma - 1) / scale,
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

        reliability(t) = exp(-(t/scale)^shape)
    """
    return -(t / scale) ** shape


def log_reliability_derivatives(shape: Array, scale: Array, t: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_reliability`."""
    cumulative_hazard = (t / scale) ** shape
    log_t_over_scale = np.log(t / scale)
    d_cumulative_hazard_shape = cumulative_hazard * log_t_over_scale
    d_cumulative_hazard_scale = -cumulative_hazard * shape / scale
    return {
        "shape": -d_cumulative_hazard_shape,
        "scale": -d_cumulative_hazard_scale,
        "shape shape": -d_cumulative_hazard_shape * log_t_over_scale,
        "shape scale": cumulative_hazard / scale - d_cumulative_hazard_scale * log_t_over_scale,
        "scale scale": shape * (d_cumulative_hazard_scale - cumulative_hazard / scale) / scale,
    }


def log_hazard(shape: Array, scale: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = shape*t^(shape - 1)/scale^shape
    """
    log_t = np.log(t)
    return shape * (log_t - np.log(scale)) - log_t + np.log(shape)


def log_hazard_derivatives(shape: Array, scale: Array, t: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_hazard`."""
    return {
        "shape": np.log(t) - np.log(scale) + 1 / shape,
        "scale": -shape / scale,
        "shape shape": -1 / shape**2,
        "shape scale": -1 / scale,
        "scale scale": shape / scale**2,
    }


def log_quantile(shape: Array, scale: Array, probability: Array) -> Array:
    """The log of the target

        quantile(probability) = scale*(-log(1 - probability))^(1/shape)
    """
    return np.log(scale) + np.log(-np.log1p(-probability)) / shape


def log_quantile_derivatives(shape: Array, scale: Array, probability: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_quantile`."""
    log_minus_log1p_minus_probability = np.log(-np.log1p(-probability))
    return {
        "shape": -log_minus_log1p_minus_probability / shape**2,
        "scale": 1 / scale,
        "shape shape": 2 * log_minus_log1p_minus_probability / shape**3,
        "scale scale": -1 / scale**2,
    }


def log_mtbf(shape: Array, scale: Array) -> Array:
    """The log of the target

        mtbf = scale*gamma(1/shape)/shape
    """
    return np.log(scale) - np.log(shape) + gammaln(1 / shape)


def log_mtbf_derivatives(shape: Array, scale: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_mtbf`."""
    digamma_one_over_shape = polygamma(0, 1 / shape)
    return {
        "shape": -(digamma_one_over_shape / shape + 1) / shape,
        "scale": 1 / scale,
        "shape shape": (1 + (2 * digamma_one_over_shape + polygamma(1, 1 / shape) / shape) / shape) / shape**2,
        "scale scale": -1 / scale**2,
    }


# The posterior under the jeffreys prior -------------------------------------------------------------------------------


def jeffreys_evidence(shape: Array, failures: Array, sum_log_t: Array, sample: Sample) -> Result:
    """The log of the integrand, over shape, of the evidence, the integral of the posterior's kernel:

        shape^(failures - 1)*exp(shape*sum_log_t)*gamma(failures)/sum(t^shape over failed, right)^failures

    The kernel is

        shape^failures*exp(shape*sum_log_t - sum((t/scale)^shape over failed, right))/scale^(failures*shape + 1)

    This and the expectations below hold for rows of these kinds only: failed, right.

    It needs, for all shape:

    - failures > 0
    - sum(t^shape over failed, right) > 0

    Integrated: scale by the gamma kernel in scale^(-shape).
    """
    sum_t_to_shape_failed = sample.failed.sum(lambda t: t**shape)
    sum_t_to_shape_right = sample.right.sum(lambda t: t**shape)
    scale_kernel_rate = sum_t_to_shape_failed + sum_t_to_shape_right
    value = (
        shape * sum_log_t - failures * np.log(scale_kernel_rate) + (failures - 1) * np.log(shape) + gammaln(failures)
    )
    return value, {"failures > 0": failures, "sum(t^shape over failed, right) > 0": scale_kernel_rate}


def jeffreys_shape_power(shape: Array, failures: Array, sum_log_t: Array, order: Array, sample: Sample) -> Result:
    """The log of the integrand, over shape, of E[shape^order] times the evidence:

        shape^(failures + order - 1)*exp(shape*sum_log_t)*gamma(failures)/sum(t^shape over failed, right)^failures

    It needs, for all shape:

    - sum(t^shape over failed, right) > 0

    Integrated: scale by the gamma kernel in scale^(-shape).
    """
    sum_t_to_shape_failed = sample.failed.sum(lambda t: t**shape)
    sum_t_to_shape_right = sample.right.sum(lambda t: t**shape)
    scale_kernel_rate = sum_t_to_shape_failed + sum_t_to_shape_right
    value = (
        shape * sum_log_t - failures * np.log(scale_kernel_rate) + (failures + order - 1) * np.log(shape)
        + gammaln(failures)
    )
    return value, {"sum(t^shape over failed, right) > 0": scale_kernel_rate}


def jeffreys_shape_exponential(shape: Array, failures: Array, sum_log_t: Array, order: Array, sample: Sample) -> Result:
    """The log of the integrand, over shape, of E[exp(order*shape)] times the evidence:

        shape^(failures - 1)*exp(order*shape + shape*sum_log_t)*gamma(failures)/sum(t^shape over failed, right)^failures

    It needs, for all shape:

    - sum(t^shape over failed, right) > 0

    Integrated: scale by the gamma kernel in scale^(-shape).
    """
    sum_t_to_shape_failed = sample.failed.sum(lambda t: t**shape)
    sum_t_to_shape_right = sample.right.sum(lambda t: t**shape)
    scale_kernel_rate = sum_t_to_shape_failed + sum_t_to_shape_right
    value = (
        shape * (order + sum_log_t) - failures * np.log(scale_kernel_rate) + (failures - 1) * np.log(shape)
        + gammaln(failures)
    )
    return value, {"sum(t^shape over failed, right) > 0": scale_kernel_rate}


def jeffreys_scale_power(shape: Array, failures: Array, sum_log_t: Array, order: Array, sample: Sample) -> Result:
    """The log of the integrand, over shape, of E[scale^order] times the evidence:

        shape^(failures - 1)*sum(t^shape over failed, right)^(order/shape - failures)*exp(shape*sum_log_t)
            *gamma(failures - order/shape)

    It needs, for all shape:

    - failures > order/shape
    - sum(t^shape over failed, right) > 0

    Integrated: scale by the gamma kernel in scale^(-shape).
    """
    scale_kernel_shape = failures - order / shape
    sum_t_to_shape_failed = sample.failed.sum(lambda t: t**shape)
    sum_t_to_shape_right = sample.right.sum(lambda t: t**shape)
    scale_kernel_rate = sum_t_to_shape_failed + sum_t_to_shape_right
    value = (
        shape * sum_log_t - scale_kernel_shape * np.log(scale_kernel_rate) + (failures - 1) * np.log(shape)
        + gammaln(scale_kernel_shape)
    )
    return value, {
        "failures > order/shape": scale_kernel_shape,
        "sum(t^shape over failed, right) > 0": scale_kernel_rate,
    }


def jeffreys_reliability_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, t: Array, sample: Sample
) -> Result:
    """The log of the integrand, over shape, of E[reliability(t)^order] times the evidence:

        shape^(failures - 1)*exp(shape*sum_log_t)*gamma(failures)
            /(order*t^shape + sum(t^shape over failed, right))^failures

    It needs, for all shape:

    - order*t^shape + sum(t^shape over failed, right) > 0

    Integrated: scale by the gamma kernel in scale^(-shape).
    """
    sum_t_to_shape_failed = sample.failed.sum(lambda t: t**shape)
    sum_t_to_shape_right = sample.right.sum(lambda t: t**shape)
    scale_kernel_rate = order * t**shape + sum_t_to_shape_failed + sum_t_to_shape_right
    value = (
        shape * sum_log_t - failures * np.log(scale_kernel_rate) + (failures - 1) * np.log(shape) + gammaln(failures)
    )
    return value, {"order*t^shape + sum(t^shape over failed, right) > 0": scale_kernel_rate}


def jeffreys_hazard_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, t: Array, sample: Sample
) -> Result:
    """The log of the integrand, over shape, of E[hazard(t)^order] times the evidence:

        shape^(failures + order - 1)*t^(order*shape - order)*exp(shape*sum_log_t)*gamma(failures + order)
            /sum(t^shape over failed, right)^(failures + order)

    It needs, for all shape:

    - failures + order > 0
    - sum(t^shape over failed, right) > 0

    Integrated: scale by the gamma kernel in scale^(-shape).
    """
    scale_kernel_shape = failures + order
    sum_t_to_shape_failed = sample.failed.sum(lambda t: t**shape)
    sum_t_to_shape_right = sample.right.sum(lambda t: t**shape)
    scale_kernel_rate = sum_t_to_shape_failed + sum_t_to_shape_right
    value = (
        order * (shape - 1) * np.log(t) - scale_kernel_shape * np.log(scale_kernel_rate) + shape * sum_log_t
        + (failures + order - 1) * np.log(shape) + gammaln(scale_kernel_shape)
    )
    return value, {"failures + order > 0": scale_kernel_shape, "sum(t^shape over failed, right) > 0": scale_kernel_rate}


def jeffreys_hazard_exponential(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, t: Array, sample: Sample
) -> Result:
    """The log of the integrand, over shape, of E[exp(order*hazard(t))] times the evidence:

        shape^(failures - 1)*exp(shape*sum_log_t)*gamma(failures)
            /(sum(t^shape over failed, right) - order*shape*t^shape/t)^failures

    It needs, for all shape:

    - sum(t^shape over failed, right) > order*shape*t^shape/t

    Integrated: scale by the gamma kernel in scale^(-shape).
    """
    sum_t_to_shape_failed = sample.failed.sum(lambda t: t**shape)
    sum_t_to_shape_right = sample.right.sum(lambda t: t**shape)
    scale_kernel_rate = sum_t_to_shape_failed - order * shape * t**shape / t + sum_t_to_shape_right
    value = (
        shape * sum_log_t - failures * np.log(scale_kernel_rate) + (failures - 1) * np.log(shape) + gammaln(failures)
    )
    return value, {"sum(t^shape over failed, right) > order*shape*t^shape/t": scale_kernel_rate}


def jeffreys_quantile_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, probability: Array, sample: Sample
) -> Result:
    """The log of the integrand, over shape, of E[quantile(probability)^order] times the evidence:

        shape^(failures - 1)*(-log(1 - probability))^(order/shape)
            *sum(t^shape over failed, right)^(order/shape - failures)*exp(shape*sum_log_t)*gamma(failures - order/shape)

    It needs, for all shape:

    - failures > order/shape
    - sum(t^shape over failed, right) > 0

    Integrated: scale by the gamma kernel in scale^(-shape).
    """
    scale_kernel_shape = failures - order / shape
    sum_t_to_shape_failed = sample.failed.sum(lambda t: t**shape)
    sum_t_to_shape_right = sample.right.sum(lambda t: t**shape)
    scale_kernel_rate = sum_t_to_shape_failed + sum_t_to_shape_right
    value = (
        order * np.log(-np.log1p(-probability)) / shape - scale_kernel_shape * np.log(scale_kernel_rate)
        + shape * sum_log_t + (failures - 1) * np.log(shape) + gammaln(scale_kernel_shape)
    )
    return value, {
        "failures > order/shape": scale_kernel_shape,
        "sum(t^shape over failed, right) > 0": scale_kernel_rate,
    }


def jeffreys_mtbf_power(shape: Array, failures: Array, sum_log_t: Array, order: Array, sample: Sample) -> Result:
    """The log of the integrand, over shape, of E[mtbf^order] times the evidence:

        shape^(failures - order - 1)*sum(t^shape over failed, right)^(order/shape - failures)*exp(shape*sum_log_t)
            *gamma(1/shape)^order*gamma(failures - order/shape)

    It needs, for all shape:

    - failures > order/shape
    - sum(t^shape over failed, right) > 0

    Integrated: scale by the gamma kernel in scale^(-shape).
    """
    scale_kernel_shape = failures - order / shape
    sum_t_to_shape_failed = sample.failed.sum(lambda t: t**shape)
    sum_t_to_shape_right = sample.right.sum(lambda t: t**shape)
    scale_kernel_rate = sum_t_to_shape_failed + sum_t_to_shape_right
    value = (
        order * gammaln(1 / shape) - scale_kernel_shape * np.log(scale_kernel_rate) + shape * sum_log_t
        + (failures - order - 1) * np.log(shape) + gammaln(scale_kernel_shape)
    )
    return value, {
        "failures > order/shape": scale_kernel_shape,
        "sum(t^shape over failed, right) > 0": scale_kernel_rate,
    }


# The posterior under scale ~ power(scale_shape) -----------------------------------------------------------------------


def family_on_scale_evidence(
    shape: Array, failures: Array, sum_log_t: Array, scale_shape: Array, sample: Sample
) -> Result:
    """The log of the integrand, over shape, of the evidence, the integral of the posterior's kernel:

        shape^(failures - 1)*sum(t^shape over failed, right)^(scale_shape/shape - failures)*exp(shape*sum_log_t)
            *gamma(failures - scale_shape/shape)

    The kernel is

        scale^(scale_shape - failures*shape - 1)*shape^failures
            *exp(shape*sum_log_t - sum((t/scale)^shape over failed, right))

    This and the expectations below hold for rows of these kinds only: failed, right.

    The prior of shape is any, and multiplies this integrand and those below.

    It needs, for all shape:

    - failures > scale_shape/shape
    - sum(t^shape over failed, right) > 0

    Integrated: scale by the gamma kernel in scale^(-shape).
    """
    scale_kernel_shape = failures - scale_shape / shape
    sum_t_to_shape_failed = sample.failed.sum(lambda t: t**shape)
    sum_t_to_shape_right = sample.right.sum(lambda t: t**shape)
    scale_kernel_rate = sum_t_to_shape_failed + sum_t_to_shape_right
    value = (
        shape * sum_log_t - scale_kernel_shape * np.log(scale_kernel_rate) + (failures - 1) * np.log(shape)
        + gammaln(scale_kernel_shape)
    )
    return value, {
        "failures > scale_shape/shape": scale_kernel_shape,
        "sum(t^shape over failed, right) > 0": scale_kernel_rate,
    }


def family_on_scale_shape_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, sample: Sample
) -> Result:
    """The log of the integrand, over shape, of E[shape^order] times the evidence:

        shape^(failures + order - 1)*sum(t^shape over failed, right)^(scale_shape/shape - failures)*exp(shape*sum_log_t)
            *gamma(failures - scale_shape/shape)

    It needs, for all shape:

    - failures > scale_shape/shape
    - sum(t^shape over failed, right) > 0

    Integrated: scale by the gamma kernel in scale^(-shape).
    """
    scale_kernel_shape = failures - scale_shape / shape
    sum_t_to_shape_failed = sample.failed.sum(lambda t: t**shape)
    sum_t_to_shape_right = sample.right.sum(lambda t: t**shape)
    scale_kernel_rate = sum_t_to_shape_failed + sum_t_to_shape_right
    value = (
        shape * sum_log_t - scale_kernel_shape * np.log(scale_kernel_rate) + (failures + order - 1) * np.log(shape)
        + gammaln(scale_kernel_shape)
    )
    return value, {
        "failures > scale_shape/shape": scale_kernel_shape,
        "sum(t^shape over failed, right) > 0": scale_kernel_rate,
    }


def family_on_scale_shape_exponential(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, sample: Sample
) -> Result:
    """The log of the integrand, over shape, of E[exp(order*shape)] times the evidence:

        shape^(failures - 1)*sum(t^shape over failed, right)^(scale_shape/shape - failures)
            *exp(order*shape + shape*sum_log_t)*gamma(failures - scale_shape/shape)

    It needs, for all shape:

    - failures > scale_shape/shape
    - sum(t^shape over failed, right) > 0

    Integrated: scale by the gamma kernel in scale^(-shape).
    """
    scale_kernel_shape = failures - scale_shape / shape
    sum_t_to_shape_failed = sample.failed.sum(lambda t: t**shape)
    sum_t_to_shape_right = sample.right.sum(lambda t: t**shape)
    scale_kernel_rate = sum_t_to_shape_failed + sum_t_to_shape_right
    value = (
        shape * (order + sum_log_t) - scale_kernel_shape * np.log(scale_kernel_rate) + (failures - 1) * np.log(shape)
        + gammaln(scale_kernel_shape)
    )
    return value, {
        "failures > scale_shape/shape": scale_kernel_shape,
        "sum(t^shape over failed, right) > 0": scale_kernel_rate,
    }


def family_on_scale_scale_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, sample: Sample
) -> Result:
    """The log of the integrand, over shape, of E[scale^order] times the evidence:

        shape^(failures - 1)*sum(t^shape over failed, right)^(order/shape - failures + scale_shape/shape)
            *exp(shape*sum_log_t)*gamma(failures - order/shape - scale_shape/shape)

    It needs, for all shape:

    - failures > order/shape + scale_shape/shape
    - sum(t^shape over failed, right) > 0

    Integrated: scale by the gamma kernel in scale^(-shape).
    """
    scale_kernel_shape = failures - order / shape - scale_shape / shape
    sum_t_to_shape_failed = sample.failed.sum(lambda t: t**shape)
    sum_t_to_shape_right = sample.right.sum(lambda t: t**shape)
    scale_kernel_rate = sum_t_to_shape_failed + sum_t_to_shape_right
    value = (
        shape * sum_log_t - scale_kernel_shape * np.log(scale_kernel_rate) + (failures - 1) * np.log(shape)
        + gammaln(scale_kernel_shape)
    )
    return value, {
        "failures > order/shape + scale_shape/shape": scale_kernel_shape,
        "sum(t^shape over failed, right) > 0": scale_kernel_rate,
    }


def family_on_scale_reliability_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, t: Array, sample: Sample
) -> Result:
    """The log of the integrand, over shape, of E[reliability(t)^order] times the evidence:

        shape^(failures - 1)*(order*t^shape + sum(t^shape over failed, right))^(scale_shape/shape - failures)
            *exp(shape*sum_log_t)*gamma(failures - scale_shape/shape)

    It needs, for all shape:

    - failures > scale_shape/shape
    - order*t^shape + sum(t^shape over failed, right) > 0

    Integrated: scale by the gamma kernel in scale^(-shape).
    """
    scale_kernel_shape = failures - scale_shape / shape
    sum_t_to_shape_failed = sample.failed.sum(lambda t: t**shape)
    sum_t_to_shape_right = sample.right.sum(lambda t: t**shape)
    scale_kernel_rate = order * t**shape + sum_t_to_shape_failed + sum_t_to_shape_right
    value = (
        shape * sum_log_t - scale_kernel_shape * np.log(scale_kernel_rate) + (failures - 1) * np.log(shape)
        + gammaln(scale_kernel_shape)
    )
    return value, {
        "failures > scale_shape/shape": scale_kernel_shape,
        "order*t^shape + sum(t^shape over failed, right) > 0": scale_kernel_rate,
    }


def family_on_scale_hazard_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, t: Array, sample: Sample
) -> Result:
    """The log of the integrand, over shape, of E[hazard(t)^order] times the evidence:

        shape^(failures + order - 1)*t^(order*shape - order)
            *sum(t^shape over failed, right)^(scale_shape/shape - failures - order)*exp(shape*sum_log_t)
            *gamma(failures + order - scale_shape/shape)

    It needs, for all shape:

    - failures + order > scale_shape/shape
    - sum(t^shape over failed, right) > 0

    Integrated: scale by the gamma kernel in scale^(-shape).
    """
    scale_kernel_shape = failures + order - scale_shape / shape
    sum_t_to_shape_failed = sample.failed.sum(lambda t: t**shape)
    sum_t_to_shape_right = sample.right.sum(lambda t: t**shape)
    scale_kernel_rate = sum_t_to_shape_failed + sum_t_to_shape_right
    value = (
        order * (shape - 1) * np.log(t) - scale_kernel_shape * np.log(scale_kernel_rate) + shape * sum_log_t
        + (failures + order - 1) * np.log(shape) + gammaln(scale_kernel_shape)
    )
    return value, {
        "failures + order > scale_shape/shape": scale_kernel_shape,
        "sum(t^shape over failed, right) > 0": scale_kernel_rate,
    }


def family_on_scale_hazard_exponential(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, t: Array, sample: Sample
) -> Result:
    """The log of the integrand, over shape, of E[exp(order*hazard(t))] times the evidence:

        shape^(failures - 1)*(sum(t^shape over failed, right) - order*shape*t^shape/t)^(scale_shape/shape - failures)
            *exp(shape*sum_log_t)*gamma(failures - scale_shape/shape)

    It needs, for all shape:

    - failures > scale_shape/shape
    - sum(t^shape over failed, right) > order*shape*t^shape/t

    Integrated: scale by the gamma kernel in scale^(-shape).
    """
    scale_kernel_shape = failures - scale_shape / shape
    sum_t_to_shape_failed = sample.failed.sum(lambda t: t**shape)
    sum_t_to_shape_right = sample.right.sum(lambda t: t**shape)
    scale_kernel_rate = sum_t_to_shape_failed - order * shape * t**shape / t + sum_t_to_shape_right
    value = (
        shape * sum_log_t - scale_kernel_shape * np.log(scale_kernel_rate) + (failures - 1) * np.log(shape)
        + gammaln(scale_kernel_shape)
    )
    return value, {
        "failures > scale_shape/shape": scale_kernel_shape,
        "sum(t^shape over failed, right) > order*shape*t^shape/t": scale_kernel_rate,
    }


def family_on_scale_quantile_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, probability: Array, scale_shape: Array,
    sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[quantile(probability)^order] times the evidence:

        shape^(failures - 1)*(-log(1 - probability))^(order/shape)
            *sum(t^shape over failed, right)^(order/shape - failures + scale_shape/shape)*exp(shape*sum_log_t)
            *gamma(failures - order/shape - scale_shape/shape)

    It needs, for all shape:

    - failures > order/shape + scale_shape/shape
    - sum(t^shape over failed, right) > 0

    Integrated: scale by the gamma kernel in scale^(-shape).
    """
    scale_kernel_shape = failures - order / shape - scale_shape / shape
    sum_t_to_shape_failed = sample.failed.sum(lambda t: t**shape)
    sum_t_to_shape_right = sample.right.sum(lambda t: t**shape)
    scale_kernel_rate = sum_t_to_shape_failed + sum_t_to_shape_right
    value = (
        order * np.log(-np.log1p(-probability)) / shape - scale_kernel_shape * np.log(scale_kernel_rate)
        + shape * sum_log_t + (failures - 1) * np.log(shape) + gammaln(scale_kernel_shape)
    )
    return value, {
        "failures > order/shape + scale_shape/shape": scale_kernel_shape,
        "sum(t^shape over failed, right) > 0": scale_kernel_rate,
    }


def family_on_scale_mtbf_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, sample: Sample
) -> Result:
    """The log of the integrand, over shape, of E[mtbf^order] times the evidence:

        shape^(failures - order - 1)*sum(t^shape over failed, right)^(order/shape - failures + scale_shape/shape)
            *exp(shape*sum_log_t)*gamma(1/shape)^order*gamma(failures - order/shape - scale_shape/shape)

    It needs, for all shape:

    - failures > order/shape + scale_shape/shape
    - sum(t^shape over failed, right) > 0

    Integrated: scale by the gamma kernel in scale^(-shape).
    """
    scale_kernel_shape = failures - order / shape - scale_shape / shape
    sum_t_to_shape_failed = sample.failed.sum(lambda t: t**shape)
    sum_t_to_shape_right = sample.right.sum(lambda t: t**shape)
    scale_kernel_rate = sum_t_to_shape_failed + sum_t_to_shape_right
    value = (
        order * gammaln(1 / shape) - scale_kernel_shape * np.log(scale_kernel_rate) + shape * sum_log_t
        + (failures - order - 1) * np.log(shape) + gammaln(scale_kernel_shape)
    )
    return value, {
        "failures > order/shape + scale_shape/shape": scale_kernel_shape,
        "sum(t^shape over failed, right) > 0": scale_kernel_rate,
    }


MODEL = Model(
    name="weibull",
    description="A hazard that is a power of time.",
    law="survival = exp(-(t/scale)^shape)",
    parameters={"shape": ("0", "inf"), "scale": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    sufficient=(),
    nesting=("shape", "scale"),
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
            "reliability", "exp(-(t/scale)^shape)", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, smooth=True, growth=(({},), None),
        ),
        "hazard(t)": Target(
            "hazard", "shape*t^(shape - 1)/scale^shape", ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives,
            smooth=True,
        ),
        "quantile(probability)": Target(
            "quantile", "scale*(-log(1 - probability))^(1/shape)", ("probability",), ("0", "inf"), True, log_quantile,
            log_quantile_derivatives, smooth=True,
        ),
        "mtbf": Target(
            "mtbf", "scale*gamma(1/shape)/shape", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives, smooth=True
        ),
    },
    posteriors=(
        Posterior(
            prior="jeffreys",
            families={},
            kinds=("failed", "right"),
            evidence=Formula(jeffreys_evidence, normalised=False, over="shape"),
            expectations={
                ("shape", "power"): Formula(jeffreys_shape_power, normalised=False, over="shape"),
                ("shape", "exponential"): Formula(jeffreys_shape_exponential, normalised=False, over="shape"),
                ("scale", "power"): Formula(jeffreys_scale_power, normalised=False, over="shape"),
                ("reliability(t)", "power"): Formula(jeffreys_reliability_power, normalised=False, over="shape"),
                ("hazard(t)", "power"): Formula(jeffreys_hazard_power, normalised=False, over="shape"),
                ("hazard(t)", "exponential"): Formula(jeffreys_hazard_exponential, normalised=False, over="shape"),
                ("quantile(probability)", "power"): Formula(jeffreys_quantile_power, normalised=False, over="shape"),
                ("mtbf", "power"): Formula(jeffreys_mtbf_power, normalised=False, over="shape"),
            },
        ),
        Posterior(
            prior=None,
            families={"scale": ("power", ("scale_shape",))},
            kinds=("failed", "right"),
            evidence=Formula(family_on_scale_evidence, normalised=False, over="shape"),
            expectations={
                ("shape", "power"): Formula(family_on_scale_shape_power, normalised=False, over="shape"),
                ("shape", "exponential"): Formula(family_on_scale_shape_exponential, normalised=False, over="shape"),
                ("scale", "power"): Formula(family_on_scale_scale_power, normalised=False, over="shape"),
                ("reliability(t)", "power"): Formula(family_on_scale_reliability_power, normalised=False, over="shape"),
                ("hazard(t)", "power"): Formula(family_on_scale_hazard_power, normalised=False, over="shape"),
                ("hazard(t)", "exponential"): Formula(
                    family_on_scale_hazard_exponential, normalised=False, over="shape"
                ),
                ("quantile(probability)", "power"): Formula(
                    family_on_scale_quantile_power, normalised=False, over="shape"
                ),
                ("mtbf", "power"): Formula(family_on_scale_mtbf_power, normalised=False, over="shape"),
            },
        ),
    ),
)
