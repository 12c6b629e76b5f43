# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""lomax: Exponential lives whose rates vary from unit to unit by a gamma law.

    survival = (1 + t/scale)^(-shape)

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np
from scipy.special import gammaln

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


def log_likelihood(shape: Array, scale: Array, failures: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

        failures*log(shape) - shape*sum(log(1 + t/scale) over failed) - sum(log(scale + t) over failed)
    """
    from_statistics = failures * np.log(shape)
    failed_rows = -shape * sample.failed.sum(lambda t: np.log1p(t / scale)) - sample.failed.sum_log(lambda t: scale + t)
    right_rows = -shape * sample.right.sum(lambda t: np.log1p(t / scale))
    left_rows = sample.left.sum(lambda t: log1mexp(-shape * np.log1p(t / scale)))
    interval_rows = (
        sample.interval.sum(
            lambda t, t_upper: log1mexp(shape * np.log1p(t / scale) - shape * np.log1p(t_upper / scale))
        )
        - shape * sample.interval.sum(lambda t, t_upper: np.log1p(t / scale))
    )
    return from_statistics + failed_rows + right_rows + left_rows + interval_rows


def derivatives(shape: Array, scale: Array, failures: Array, sample: Sample) -> dict[str, Array]:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        denominator = 1 + t / scale
        return {
            "shape": -np.log1p(t / scale),
            "scale": shape * t / (denominator * scale**2) - 1 / (scale + t),
            "shape scale": t / (denominator * scale**2),
            "scale scale": (
                1 / (scale + t) ** 2 + shape * t * (t / (denominator * scale) - 2) / (denominator * scale**2 * scale)
            ),
        }

    def right_row(t: Array) -> dict[str, Array]:
        denominator = 1 + t / scale
        return {
            "shape": -np.log1p(t / scale),
            "scale": shape * t / (denominator * scale**2),
            "shape scale": t / (denominator * scale**2),
            "scale scale": shape * t * (t / (denominator * scale) - 2) / (denominator * scale**2 * scale),
        }

    def left_row(t: Array) -> dict[str, Array]:
        log1p_t_over_scale = np.log1p(t / scale)
        odds = 1 / np.expm1(log1p_t_over_scale * shape)
        d_log_complement_shape = log1p_t_over_scale * odds
        denominator = 1 + t / scale
        d_log_complement_scale = -odds * shape * t / (denominator * scale**2)
        d2_log_complement_shape_scale = (
            odds
            * (
                log1p_t_over_scale * (shape * t / (denominator * scale**2) - d_log_complement_scale)
                - t / (denominator * scale**2)
            )
        )
        d2_log_complement_scale_scale = (
            odds * shape * t
            * (d_log_complement_scale + (2 - t / (denominator * scale)) / scale - shape * t / (denominator * scale**2))
            / (denominator * scale**2)
        )
        return {
            "shape": d_log_complement_shape,
            "scale": d_log_complement_scale,
            "shape shape": log1p_t_over_scale * odds * (-d_log_complement_shape - log1p_t_over_scale),
            "shape scale": d2_log_complement_shape_scale,
            "scale scale": d2_log_complement_scale_scale,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        log1p_t_over_scale = np.log1p(t / scale)
        log1p_t_upper_over_scale = np.log1p(t_upper / scale)
        d_log_chance_shape = log1p_t_over_scale - log1p_t_upper_over_scale
        log_chance = d_log_chance_shape * shape
        odds = 1 / np.expm1(-log_chance)
        d_log_complement_shape = -d_log_chance_shape * odds
        denominator_upper = 1 + t_upper / scale
        denominator = 1 + t / scale
        d_log_chance_scale = shape * (t_upper / denominator_upper - t / denominator) / scale**2
        d_log_complement_scale = -d_log_chance_scale * odds
        d2_log_chance_shape_scale = (t_upper / denominator_upper - t / denominator) / scale**2
        d2_log_chance_scale_scale = (
            shape
            * (
                (t_upper**2 / denominator_upper**2 - t**2 / denominator**2) / scale - 2 * t_upper / denominator_upper
                + 2 * t / denominator
            )
            / (scale**2 * scale)
        )
        return {
            "shape": d_log_complement_shape - log1p_t_over_scale,
            "scale": d_log_complement_scale + shape * t / (denominator * scale**2),
            "shape shape": -d_log_chance_shape * odds * (d_log_chance_shape - d_log_complement_shape),
            "shape scale": (
                t / (denominator * scale**2)
                - odds
                * (d2_log_chance_shape_scale + d_log_chance_shape * (d_log_chance_scale - d_log_complement_scale))
            ),
            "scale scale": (
                shape * t * (t / (denominator * scale) - 2) / (denominator * scale**2 * scale)
                - odds
                * (d2_log_chance_scale_scale + d_log_chance_scale * (d_log_chance_scale - d_log_complement_scale))
            ),
        }

    from_statistics: dict[str, Array] = {"shape": failures / shape, "shape shape": -failures / shape**2}
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=left_row, interval=interval_row)


def third_derivatives(shape: Array, scale: Array, failures: Array, sample: Sample) -> dict[str, Array]:
    """Lindley's L_ijk, the third derivatives of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        denominator = 1 + t / scale
        return {
            "shape scale scale": t * (t / (denominator * scale) - 2) / (denominator * scale**2 * scale),
            "scale scale scale": (
                2 * shape * t * (3 + t * (t / (denominator * scale) - 3) / (denominator * scale))
                / (denominator * scale**2 * scale**2)
                - 2 / (scale + t) ** 3
            ),
        }

    def right_row(t: Array) -> dict[str, Array]:
        denominator = 1 + t / scale
        return {
            "shape scale scale": t * (t / (denominator * scale) - 2) / (denominator * scale**2 * scale),
            "scale scale scale": (
                2 * shape * t * (3 + t * (t / (denominator * scale) - 3) / (denominator * scale))
                / (denominator * scale**2 * scale**2)
            ),
        }

    def left_row(t: Array) -> dict[str, Array]:
        log1p_t_over_scale = np.log1p(t / scale)
        odds = 1 / np.expm1(log1p_t_over_scale * shape)
        d_log_complement_shape = log1p_t_over_scale * odds
        denominator = 1 + t / scale
        d_log_complement_scale = -odds * shape * t / (denominator * scale**2)
        base = shape * t / (denominator * scale**2) - d_log_complement_scale
        d2_log_complement_shape_scale = odds * (base * log1p_t_over_scale - t / (denominator * scale**2))
        bracket = 2 - t / (denominator * scale)
        d2_log_complement_scale_scale = (
            odds * shape * t * (bracket / scale + d_log_complement_scale - shape * t / (denominator * scale**2))
            / (denominator * scale**2)
        )
        d3_log_complement_shape_shape_shape = (
            log1p_t_over_scale * odds * (-2 * d_log_complement_shape - log1p_t_over_scale)
            * (-d_log_complement_shape - log1p_t_over_scale)
        )
        d3_log_complement_shape_shape_scale = (
            odds
            * (
                log1p_t_over_scale
                * (
                    base * (-d_log_complement_shape - log1p_t_over_scale) - d2_log_complement_shape_scale
                    + t / (denominator * scale**2)
                )
                - t * (-d_log_complement_shape - log1p_t_over_scale) / (denominator * scale**2)
            )
        )
        d3_log_complement_shape_scale_scale = (
            odds
            * (
                log1p_t_over_scale
                * (base**2 - bracket * shape * t / (denominator * scale**2 * scale) - d2_log_complement_scale_scale)
                + t * (bracket / scale + 2 * d_log_complement_scale - 2 * shape * t / (denominator * scale**2))
                / (denominator * scale**2)
            )
        )
        d3_log_complement_scale_scale_scale = (
            odds * shape * t
            * (
                bracket * shape * t / (denominator * scale**2 * scale) - base**2 + d2_log_complement_scale_scale
                + (
                    2
                    * (
                        t
                        * (
                            d_log_complement_scale + (3 - t / (denominator * scale)) / scale
                            - shape * t / (denominator * scale**2)
                        )
                        / denominator
                        - 3
                    )
                    / scale
                    - 4 * d_log_complement_scale + 4 * shape * t / (denominator * scale**2)
                )
                / scale
            )
            / (denominator * scale**2)
        )
        return {
            "shape shape shape": d3_log_complement_shape_shape_shape,
            "shape shape scale": d3_log_complement_shape_shape_scale,
            "shape scale scale": d3_log_complement_shape_scale_scale,
            "scale scale scale": d3_log_complement_scale_scale_scale,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        log1p_t_over_scale = np.log1p(t / scale)
        log1p_t_upper_over_scale = np.log1p(t_upper / scale)
        d_log_chance_shape = log1p_t_over_scale - log1p_t_upper_over_scale
        log_chance = d_log_chance_shape * shape
        odds = 1 / np.expm1(-log_chance)
        d_log_complement_shape = -d_log_chance_shape * odds
        denominator_upper = 1 + t_upper / scale
        denominator = 1 + t / scale
        d_log_chance_scale = shape * (t_upper / denominator_upper - t / denominator) / scale**2
        d_log_complement_scale = -d_log_chance_scale * odds
        d2_log_chance_shape_scale = (t_upper / denominator_upper - t / denominator) / scale**2
        bracket = (
            (t_upper**2 / denominator_upper**2 - t**2 / denominator**2) / scale - 2 * t_upper / denominator_upper
            + 2 * t / denominator
        )
        d2_log_chance_scale_scale = bracket * shape / (scale**2 * scale)
        d2_log_complement_scale_scale = (
            -odds * (d2_log_chance_scale_scale + d_log_chance_scale * (d_log_chance_scale - d_log_complement_scale))
        )
        d3_log_complement_shape_shape_shape = (
            d_log_chance_shape * odds * (2 * d_log_complement_shape - d_log_chance_shape)
            * (d_log_chance_shape - d_log_complement_shape)
        )
        d3_log_complement_shape_shape_scale = (
            -odds
            * (
                d_log_chance_shape
                * (
                    d2_log_chance_shape_scale * (odds + 1)
                    + d_log_chance_shape * odds * (d_log_chance_scale - d_log_complement_scale)
                )
                + (d2_log_chance_shape_scale + d_log_chance_shape * (d_log_chance_scale - d_log_complement_scale))
                * (d_log_chance_shape - d_log_complement_shape)
            )
        )
        d3_log_chance_shape_scale_scale = bracket / (scale**2 * scale)
        d3_log_complement_shape_scale_scale = (
            -odds
            * (
                2 * d2_log_chance_shape_scale * (d_log_chance_scale - d_log_complement_scale)
                + d3_log_chance_shape_scale_scale
                + d_log_chance_shape
                * (
                    d2_log_chance_scale_scale - d2_log_complement_scale_scale
                    + (d_log_chance_scale - d_log_complement_scale) ** 2
                )
            )
        )
        d3_log_chance_scale_scale_scale = (
            2 * shape
            * (
                (
                    t_upper**2 * (t_upper / (denominator_upper * scale) - 3) / denominator_upper**2
                    + t**2 * (3 - t / (denominator * scale)) / denominator**2
                )
                / scale
                + 3 * t_upper / denominator_upper - 3 * t / denominator
            )
            / (scale**2 * scale**2)
        )
        d3_log_complement_scale_scale_scale = (
            -odds
            * (
                2 * d2_log_chance_scale_scale * (d_log_chance_scale - d_log_complement_scale)
                + d3_log_chance_scale_scale_scale
                + d_log_chance_scale
                * (
                    d2_log_chance_scale_scale - d2_log_complement_scale_scale
                    + (d_log_chance_scale - d_log_complement_scale) ** 2
                )
            )
        )
        return {
            "shape shape shape": d3_log_complement_shape_shape_shape,
            "shape shape scale": d3_log_complement_shape_shape_scale,
            "shape scale scale": (
                d3_log_complement_shape_scale_scale
                + t * (t / (denominator * scale) - 2) / (denominator * scale**2 * scale)
            ),
            "scale scale scale": (
                d3_log_complement_scale_scale_scale
                + 2 * shape * t * (3 + t * (t / (denominator * scale) - 3) / (denominator * scale))
                / (denominator * scale**2 * scale**2)
            ),
        }

    from_statistics: dict[str, Array] = {"shape shape shape": 2 * failures / shape**3}
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=left_row, interval=interval_row)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"scale power": 1}


def information(shape: Array, scale: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    return {
        "shape shape": 1 / shape**2,
        "shape scale": -1 / (scale * (shape + 1)),
        "scale scale": shape / (scale**2 * (shape + 2)),
    }


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(shape: Array, scale: Array) -> Array:
    """The log of the jeffreys prior, whose density is proportional to

        1/(scale*sqrt(shape)*(shape + 1)*sqrt(shape + 2))
    """
    return -np.log(scale) - np.log(shape) / 2 - np.log1p(shape / 2) / 2 - np.log1p(shape) - np.log(2) / 2


def log_jeffreys_prior_derivatives(shape: Array, scale: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_jeffreys_prior`."""
    shape_over_2_plus_1 = shape / 2 + 1
    return {
        "shape": -1 / (shape + 1) - 1 / (4 * shape_over_2_plus_1) - 1 / (2 * shape),
        "scale": -1 / scale,
        "shape shape": 1 / (shape + 1) ** 2 + 1 / (8 * shape_over_2_plus_1**2) + 1 / (2 * shape**2),
        "scale scale": 1 / scale**2,
    }


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(shape: Array, scale: Array, t: Array) -> Array:
    """The log of the target

        reliability(t) = (1 + t/scale)^(-shape)
    """
    return -shape * np.log1p(t / scale)


def log_reliability_derivatives(shape: Array, scale: Array, t: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_reliability`."""
    denominator = 1 + t / scale
    return {
        "shape": -np.log1p(t / scale),
        "scale": shape * t / (denominator * scale**2),
        "shape scale": t / (denominator * scale**2),
        "scale scale": shape * t * (t / (denominator * scale) - 2) / (denominator * scale**3),
    }


def log_hazard(shape: Array, scale: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = shape/(scale + t)
    """
    return np.log(shape) - np.log(scale + t)


def log_hazard_derivatives(shape: Array, scale: Array, t: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_hazard`."""
    return {
        "shape": 1 / shape,
        "scale": -1 / (scale + t),
        "shape shape": -1 / shape**2,
        "scale scale": 1 / (scale + t) ** 2,
    }


def log_quantile(shape: Array, scale: Array, probability: Array) -> Array:
    """The log of the target

        quantile(probability) = scale*(1 - exp(log(1 - probability)/shape))/(1 - probability)^(1/shape)
    """
    log_chance = np.log1p(-probability) / shape
    return np.log(scale) - log_chance + log1mexp(log_chance)


def log_quantile_derivatives(shape: Array, scale: Array, probability: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_quantile`."""
    log1p_minus_probability = np.log1p(-probability)
    log_chance = log1p_minus_probability / shape
    d_log_chance_shape = -log1p_minus_probability / shape**2
    odds = 1 / np.expm1(-log_chance)
    d_log_complement_shape = -d_log_chance_shape * odds
    d2_log_complement_shape_shape = (
        -odds
        * (d_log_chance_shape * (d_log_chance_shape - d_log_complement_shape) + 2 * log1p_minus_probability / shape**3)
    )
    return {
        "shape": d_log_complement_shape + log1p_minus_probability / shape**2,
        "scale": 1 / scale,
        "shape shape": d2_log_complement_shape_shape - 2 * log1p_minus_probability / shape**3,
        "scale scale": -1 / scale**2,
    }


def log_mtbf(shape: Array, scale: Array) -> Array:
    """The log of the target

        mtbf = (scale/(shape - 1) if shape > 1 else inf)
    """
    return np.where(shape > 1, np.log(scale) + np.log(1 / (shape - 1)), np.inf)


def log_mtbf_derivatives(shape: Array, scale: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_mtbf`."""
    shape_minus_1 = shape - 1
    factor = 1 / shape_minus_1
    d_factor_shape = -1 / shape_minus_1**2
    return {
        "shape": np.where(shape_minus_1 > 0, d_factor_shape / factor, 0),
        "scale": np.where(shape_minus_1 > 0, 1 / scale, 0),
        "shape shape": np.where(shape_minus_1 > 0, (2 / shape_minus_1**3 - d_factor_shape**2 / factor) / factor, 0),
        "scale scale": np.where(shape_minus_1 > 0, -1 / scale**2, 0),
    }


# The posterior under shape ~ gamma(shape_shape, shape_rate) -----------------------------------------------------------


def family_on_shape_evidence(
    scale: Array, failures: Array, shape_rate: Array, shape_shape: Array, sample: Sample
) -> Result:
    """The log of the integrand, over scale, of the evidence, the integral of the posterior's kernel:

        exp(-sum(log(scale + t) over failed))*gamma(failures + shape_shape)
            /(shape_rate + sum(log(1 + t/scale) over failed, right))^(failures + shape_shape)

    The kernel is

        shape^(failures + shape_shape - 1)*exp(-shape*shape_rate - shape*sum(log(1 + t/scale) over failed, right)
            - sum(log(scale + t) over failed))

    This and the expectations below hold for rows of these kinds only: failed, right.

    The prior of scale is any, and multiplies this integrand and those below.

    It needs, for all scale:

    - failures + shape_shape > 0
    - shape_rate + sum(log(1 + t/scale) over failed, right) > 0

    Integrated: shape by the gamma kernel.
    """
    sum_logarithm_failed = sample.failed.sum_log(lambda t: scale + t)
    shape_kernel_shape = failures + shape_shape
    sum_logarithm_failed_2 = sample.failed.sum(lambda t: np.log1p(t / scale))
    sum_logarithm_right = sample.right.sum(lambda t: np.log1p(t / scale))
    shape_kernel_rate = shape_rate + sum_logarithm_failed_2 + sum_logarithm_right
    value = gammaln(shape_kernel_shape) - shape_kernel_shape * np.log(shape_kernel_rate) - sum_logarithm_failed
    return value, {
        "failures + shape_shape > 0": shape_kernel_shape,
        "shape_rate + sum(log(1 + t/scale) over failed, right) > 0": shape_kernel_rate,
    }


def family_on_shape_shape_power(
    scale: Array, failures: Array, order: Array, shape_rate: Array, shape_shape: Array, sample: Sample
) -> Result:
    """The log of the integrand, over scale, of E[shape^order] times the evidence:

        exp(-sum(log(scale + t) over failed))*gamma(failures + order + shape_shape)
            /(shape_rate + sum(log(1 + t/scale) over failed, right))^(failures + order + shape_shape)

    It needs, for all scale:

    - failures + order + shape_shape > 0
    - shape_rate + sum(log(1 + t/scale) over failed, right) > 0

    Integrated: shape by the gamma kernel.
    """
    sum_logarithm_failed = sample.failed.sum_log(lambda t: scale + t)
    shape_kernel_shape = failures + order + shape_shape
    sum_logarithm_failed_2 = sample.failed.sum(lambda t: np.log1p(t / scale))
    sum_logarithm_right = sample.right.sum(lambda t: np.log1p(t / scale))
    shape_kernel_rate = shape_rate + sum_logarithm_failed_2 + sum_logarithm_right
    value = gammaln(shape_kernel_shape) - shape_kernel_shape * np.log(shape_kernel_rate) - sum_logarithm_failed
    return value, {
        "failures + order + shape_shape > 0": shape_kernel_shape,
        "shape_rate + sum(log(1 + t/scale) over failed, right) > 0": shape_kernel_rate,
    }


def family_on_shape_shape_exponential(
    scale: Array, failures: Array, order: Array, shape_rate: Array, shape_shape: Array, sample: Sample
) -> Result:
    """The log of the integrand, over scale, of E[exp(order*shape)] times the evidence:

        exp(-sum(log(scale + t) over failed))*gamma(failures + shape_shape)
            /(shape_rate - order + sum(log(1 + t/scale) over failed, right))^(failures + shape_shape)

    It needs, for all scale:

    - shape_rate + sum(log(1 + t/scale) over failed, right) > order

    Integrated: shape by the gamma kernel.
    """
    sum_logarithm_failed = sample.failed.sum_log(lambda t: scale + t)
    shape_kernel_shape = failures + shape_shape
    sum_logarithm_failed_2 = sample.failed.sum(lambda t: np.log1p(t / scale))
    sum_logarithm_right = sample.right.sum(lambda t: np.log1p(t / scale))
    shape_kernel_rate = shape_rate - order + sum_logarithm_failed_2 + sum_logarithm_right
    value = gammaln(shape_kernel_shape) - shape_kernel_shape * np.log(shape_kernel_rate) - sum_logarithm_failed
    return value, {"shape_rate + sum(log(1 + t/scale) over failed, right) > order": shape_kernel_rate}


def family_on_shape_scale_power(
    scale: Array, failures: Array, order: Array, shape_rate: Array, shape_shape: Array, sample: Sample
) -> Result:
    """The log of the integrand, over scale, of E[scale^order] times the evidence:

        scale^order*exp(-sum(log(scale + t) over failed))*gamma(failures + shape_shape)
            /(shape_rate + sum(log(1 + t/scale) over failed, right))^(failures + shape_shape)

    It needs, for all scale:

    - shape_rate + sum(log(1 + t/scale) over failed, right) > 0

    Integrated: shape by the gamma kernel.
    """
    sum_logarithm_failed = sample.failed.sum_log(lambda t: scale + t)
    shape_kernel_shape = failures + shape_shape
    sum_logarithm_failed_2 = sample.failed.sum(lambda t: np.log1p(t / scale))
    sum_logarithm_right = sample.right.sum(lambda t: np.log1p(t / scale))
    shape_kernel_rate = shape_rate + sum_logarithm_failed_2 + sum_logarithm_right
    value = (
        order * np.log(scale) - shape_kernel_shape * np.log(shape_kernel_rate) - sum_logarithm_failed
        + gammaln(shape_kernel_shape)
    )
    return value, {"shape_rate + sum(log(1 + t/scale) over failed, right) > 0": shape_kernel_rate}


def family_on_shape_scale_exponential(
    scale: Array, failures: Array, order: Array, shape_rate: Array, shape_shape: Array, sample: Sample
) -> Result:
    """The log of the integrand, over scale, of E[exp(order*scale)] times the evidence:

        exp(order*scale - sum(log(scale + t) over failed))*gamma(failures + shape_shape)
            /(shape_rate + sum(log(1 + t/scale) over failed, right))^(failures + shape_shape)

    It needs, for all scale:

    - shape_rate + sum(log(1 + t/scale) over failed, right) > 0

    Integrated: shape by the gamma kernel.
    """
    sum_logarithm_failed = sample.failed.sum_log(lambda t: scale + t)
    shape_kernel_shape = failures + shape_shape
    sum_logarithm_failed_2 = sample.failed.sum(lambda t: np.log1p(t / scale))
    sum_logarithm_right = sample.right.sum(lambda t: np.log1p(t / scale))
    shape_kernel_rate = shape_rate + sum_logarithm_failed_2 + sum_logarithm_right
    value = (
        order * scale - shape_kernel_shape * np.log(shape_kernel_rate) - sum_logarithm_failed
        + gammaln(shape_kernel_shape)
    )
    return value, {"shape_rate + sum(log(1 + t/scale) over failed, right) > 0": shape_kernel_rate}


def family_on_shape_reliability_power(
    scale: Array, failures: Array, order: Array, shape_rate: Array, shape_shape: Array, t: Array, sample: Sample
) -> Result:
    """The log of the integrand, over scale, of E[reliability(t)^order] times the evidence:

        exp(-sum(log(scale + t) over failed))*gamma(failures + shape_shape)
            /(order*log(1 + t/scale) + shape_rate + sum(log(1 + t/scale) over failed, right))^(failures + shape_shape)

    It needs, for all scale:

    - order*log(1 + t/scale) + shape_rate + sum(log(1 + t/scale) over failed, right) > 0

    Integrated: shape by the gamma kernel.
    """
    sum_logarithm_failed = sample.failed.sum_log(lambda t: scale + t)
    shape_kernel_shape = failures + shape_shape
    sum_logarithm_failed_2 = sample.failed.sum(lambda t: np.log1p(t / scale))
    sum_logarithm_right = sample.right.sum(lambda t: np.log1p(t / scale))
    shape_kernel_rate = order * np.log1p(t / scale) + shape_rate + sum_logarithm_failed_2 + sum_logarithm_right
    value = gammaln(shape_kernel_shape) - shape_kernel_shape * np.log(shape_kernel_rate) - sum_logarithm_failed
    return value, {
        "order*log(1 + t/scale) + shape_rate + sum(log(1 + t/scale) over failed, right) > 0": shape_kernel_rate,
    }


def family_on_shape_hazard_power(
    scale: Array, failures: Array, order: Array, shape_rate: Array, shape_shape: Array, t: Array, sample: Sample
) -> Result:
    """The log of the integrand, over scale, of E[hazard(t)^order] times the evidence:

        exp(-sum(log(scale + t) over failed))*gamma(failures + order + shape_shape)
            /((scale + t)^order*(shape_rate + sum(log(1 + t/scale) over failed, right))^(failures + order
            + shape_shape))

    It needs, for all scale:

    - failures + order + shape_shape > 0
    - shape_rate + sum(log(1 + t/scale) over failed, right) > 0

    Integrated: shape by the gamma kernel.
    """
    sum_logarithm_failed = sample.failed.sum_log(lambda t: scale + t)
    shape_kernel_shape = failures + order + shape_shape
    sum_logarithm_failed_2 = sample.failed.sum(lambda t: np.log1p(t / scale))
    sum_logarithm_right = sample.right.sum(lambda t: np.log1p(t / scale))
    shape_kernel_rate = shape_rate + sum_logarithm_failed_2 + sum_logarithm_right
    value = (
        gammaln(shape_kernel_shape) - order * np.log(scale + t) - shape_kernel_shape * np.log(shape_kernel_rate)
        - sum_logarithm_failed
    )
    return value, {
        "failures + order + shape_shape > 0": shape_kernel_shape,
        "shape_rate + sum(log(1 + t/scale) over failed, right) > 0": shape_kernel_rate,
    }


def family_on_shape_hazard_exponential(
    scale: Array, failures: Array, order: Array, shape_rate: Array, shape_shape: Array, t: Array, sample: Sample
) -> Result:
    """The log of the integrand, over scale, of E[exp(order*hazard(t))] times the evidence:

        exp(-sum(log(scale + t) over failed))*gamma(failures + shape_shape)
            /(shape_rate - order/(scale + t) + sum(log(1 + t/scale) over failed, right))^(failures + shape_shape)

    It needs, for all scale:

    - shape_rate + sum(log(1 + t/scale) over failed, right) > order/(scale + t)

    Integrated: shape by the gamma kernel.
    """
    sum_logarithm_failed = sample.failed.sum_log(lambda t: scale + t)
    shape_kernel_shape = failures + shape_shape
    sum_logarithm_failed_2 = sample.failed.sum(lambda t: np.log1p(t / scale))
    sum_logarithm_right = sample.right.sum(lambda t: np.log1p(t / scale))
    shape_kernel_rate = shape_rate - order / (scale + t) + sum_logarithm_failed_2 + sum_logarithm_right
    value = gammaln(shape_kernel_shape) - shape_kernel_shape * np.log(shape_kernel_rate) - sum_logarithm_failed
    return value, {"shape_rate + sum(log(1 + t/scale) over failed, right) > order/(scale + t)": shape_kernel_rate}


MODEL = Model(
    name="lomax",
    description="Exponential lives whose rates vary from unit to unit by a gamma law.",
    law="survival = (1 + t/scale)^(-shape)",
    parameters={"shape": ("0", "inf"), "scale": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    sufficient=(),
    nesting=("scale", "shape"),
    thresholds=(None, None),
    smooth=True,
    support=support,
    statistics={"failures": failures},
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=third_derivatives,
    time_units=time_units,
    mle=None,
    moments=None,
    information=information,
    priors={
        "jeffreys": Prior(
            "1/(scale*sqrt(shape)*(shape + 1)*sqrt(shape + 2))", {}, log_jeffreys_prior, log_jeffreys_prior_derivatives
        ),
    },
    targets={
        "reliability(t)": Target(
            "reliability", "(1 + t/scale)^(-shape)", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, smooth=True, growth=(({},), None),
        ),
        "hazard(t)": Target(
            "hazard",
            "shape/(scale + t)",
            ("t",),
            ("0", "inf"),
            True,
            log_hazard,
            log_hazard_derivatives,
            smooth=True,
            growth=(({"scale": "-1/2", "shape": "1"},), ({"scale": "1", "shape": "-1"}, {"shape": "-1"})),
        ),
        "quantile(probability)": Target(
            "quantile",
            "scale*(1 - exp(log(1 - probability)/shape))/(1 - probability)^(1/shape)",
            ("probability",),
            ("0", "inf"),
            True,
            log_quantile,
            log_quantile_derivatives,
            smooth=True,
        ),
        "mtbf": Target(
            "mtbf", "(scale/(shape - 1) if shape > 1 else inf)", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives,
            smooth=False,
        ),
    },
    posteriors=(
        Posterior(
            prior=None,
            families={"shape": ("gamma", ("shape_shape", "shape_rate"))},
            kinds=("failed", "right"),
            evidence=Formula(family_on_shape_evidence, normalised=False, over="scale"),
            expectations={
                ("shape", "power"): Formula(family_on_shape_shape_power, normalised=False, over="scale"),
                ("shape", "exponential"): Formula(family_on_shape_shape_exponential, normalised=False, over="scale"),
                ("scale", "power"): Formula(family_on_shape_scale_power, normalised=False, over="scale"),
                ("scale", "exponential"): Formula(family_on_shape_scale_exponential, normalised=False, over="scale"),
                ("reliability(t)", "power"): Formula(family_on_shape_reliability_power, normalised=False, over="scale"),
                ("hazard(t)", "power"): Formula(family_on_shape_hazard_power, normalised=False, over="scale"),
                ("hazard(t)", "exponential"): Formula(
                    family_on_shape_hazard_exponential, normalised=False, over="scale"
                ),
            },
        ),
    ),
)
