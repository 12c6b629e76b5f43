# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""gompertz: A hazard that starts at rate, and grows exponentially.

    hazard = rate*exp(shape*t)

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._numerics import life_integral
from symlife.generated._records import Array, Formula, Model, Posterior, Result, Sample, Target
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


def sum_t(sample: Sample) -> Array:
    """The statistic that multiplies shape in the log likelihood.

    In a complete sample of size n it is the sum of t.
    """
    return sample.failed.sum(lambda t: t)


def log_likelihood(shape: Array, rate: Array, failures: Array, sum_t: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

        failures*log(rate) - rate*sum(exp(shape*t) - 1 over failed)/shape + shape*sum_t
    """
    from_statistics = failures * np.log(rate) + shape * sum_t
    failed_rows = -rate * sample.failed.sum(lambda t: np.expm1(shape * t)) / shape
    right_rows = -rate * sample.right.sum(lambda t: np.expm1(shape * t)) / shape
    left_rows = sample.left.sum(lambda t: log1mexp(-rate * np.expm1(shape * t) / shape))
    interval_rows = (
        sample.interval.sum(
            lambda t, t_upper: log1mexp(rate * np.expm1(shape * t) / shape - rate * np.expm1(shape * t_upper) / shape)
        )
        - rate * sample.interval.sum(lambda t, t_upper: np.expm1(shape * t)) / shape
    )
    return from_statistics + failed_rows + right_rows + left_rows + interval_rows


def derivatives(shape: Array, rate: Array, failures: Array, sum_t: Array, sample: Sample) -> dict[str, Array]:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        expm1_shape_t = np.expm1(shape * t)
        exp_shape_t = np.exp(shape * t)
        return {
            "shape": rate * (expm1_shape_t / shape - exp_shape_t * t) / shape,
            "rate": -expm1_shape_t / shape,
            "shape shape": rate * (2 * (exp_shape_t * t - expm1_shape_t / shape) / shape - exp_shape_t * t**2) / shape,
            "shape rate": (expm1_shape_t / shape - exp_shape_t * t) / shape,
        }

    def left_row(t: Array) -> dict[str, Array]:
        expm1_shape_t = np.expm1(shape * t)
        exp_shape_t = np.exp(shape * t)
        odds = 1 / np.expm1(expm1_shape_t * rate / shape)
        bracket = expm1_shape_t / shape - exp_shape_t * t
        d_log_complement_shape = -bracket * odds * rate / shape
        d_log_complement_rate = expm1_shape_t * odds / shape
        d2_log_complement_shape_shape = (
            odds * rate
            * (2 * bracket / shape - bracket * (bracket * rate / shape - d_log_complement_shape) + exp_shape_t * t**2)
            / shape
        )
        d2_log_complement_shape_rate = (
            -bracket * odds * (rate * (-d_log_complement_rate - expm1_shape_t / shape) + 1) / shape
        )
        return {
            "shape": d_log_complement_shape,
            "rate": d_log_complement_rate,
            "shape shape": d2_log_complement_shape_shape,
            "shape rate": d2_log_complement_shape_rate,
            "rate rate": expm1_shape_t * odds * (-d_log_complement_rate - expm1_shape_t / shape) / shape,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        expm1_shape_t = np.expm1(shape * t)
        expm1_shape_t_upper = np.expm1(shape * t_upper)
        log_chance = rate * (expm1_shape_t - expm1_shape_t_upper) / shape
        exp_shape_t = np.exp(shape * t)
        exp_shape_t_upper = np.exp(shape * t_upper)
        d_log_chance_shape = (
            rate * (exp_shape_t * t - exp_shape_t_upper * t_upper + (expm1_shape_t_upper - expm1_shape_t) / shape)
            / shape
        )
        odds = 1 / np.expm1(-log_chance)
        d_log_complement_shape = -d_log_chance_shape * odds
        d_log_chance_rate = (expm1_shape_t - expm1_shape_t_upper) / shape
        d_log_complement_rate = -d_log_chance_rate * odds
        d2_log_chance_shape_shape = (
            rate
            * (
                exp_shape_t * t**2 - exp_shape_t_upper * t_upper**2
                + 2 * (d_log_chance_rate - exp_shape_t * t + exp_shape_t_upper * t_upper) / shape
            )
            / shape
        )
        d2_log_chance_shape_rate = (
            (exp_shape_t * t - exp_shape_t_upper * t_upper + (expm1_shape_t_upper - expm1_shape_t) / shape) / shape
        )
        return {
            "shape": d_log_complement_shape + rate * (expm1_shape_t / shape - exp_shape_t * t) / shape,
            "rate": d_log_complement_rate - expm1_shape_t / shape,
            "shape shape": (
                rate * (2 * (exp_shape_t * t - expm1_shape_t / shape) / shape - exp_shape_t * t**2) / shape
                - odds
                * (d2_log_chance_shape_shape + d_log_chance_shape * (d_log_chance_shape - d_log_complement_shape))
            ),
            "shape rate": (
                (expm1_shape_t / shape - exp_shape_t * t) / shape
                - odds * (d2_log_chance_shape_rate + d_log_chance_shape * (d_log_chance_rate - d_log_complement_rate))
            ),
            "rate rate": -d_log_chance_rate * odds * (d_log_chance_rate - d_log_complement_rate),
        }

    from_statistics: dict[str, Array] = {"shape": sum_t, "rate": failures / rate, "rate rate": -failures / rate**2}
    return sample.add(from_statistics, failed=failed_row, right=failed_row, left=left_row, interval=interval_row)


def third_derivatives(shape: Array, rate: Array, failures: Array, sample: Sample) -> dict[str, Array]:
    """Lindley's L_ijk, the third derivatives of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        expm1_shape_t = np.expm1(shape * t)
        exp_shape_t = np.exp(shape * t)
        return {
            "shape shape shape": (
                rate
                * (
                    3 * (exp_shape_t * t**2 + 2 * (expm1_shape_t / shape - exp_shape_t * t) / shape) / shape
                    - exp_shape_t * t**2 * t
                )
                / shape
            ),
            "shape shape rate": (2 * (exp_shape_t * t - expm1_shape_t / shape) / shape - exp_shape_t * t**2) / shape,
        }

    def left_row(t: Array) -> dict[str, Array]:
        expm1_shape_t = np.expm1(shape * t)
        exp_shape_t = np.exp(shape * t)
        odds = 1 / np.expm1(expm1_shape_t * rate / shape)
        bracket = expm1_shape_t / shape - exp_shape_t * t
        d_log_complement_shape = -bracket * odds * rate / shape
        d_log_complement_rate = expm1_shape_t * odds / shape
        bracket_2 = bracket * rate / shape - d_log_complement_shape
        d2_log_complement_shape_shape = (
            odds * rate * (2 * bracket / shape - bracket * bracket_2 + exp_shape_t * t**2) / shape
        )
        base = -d_log_complement_rate - expm1_shape_t / shape
        d2_log_complement_shape_rate = -bracket * odds * (base * rate + 1) / shape
        d2_log_complement_rate_rate = base * expm1_shape_t * odds / shape
        d3_log_complement_shape_shape_shape = (
            odds * rate
            * (
                bracket_2 * (4 * bracket / shape - bracket * bracket_2 + 2 * exp_shape_t * t**2)
                - bracket * (rate * (-2 * bracket / shape - exp_shape_t * t**2) / shape - d2_log_complement_shape_shape)
                + exp_shape_t * t**2 * t - 3 * (2 * bracket / shape + exp_shape_t * t**2) / shape
            )
            / shape
        )
        d3_log_complement_shape_shape_rate = (
            odds
            * (
                bracket
                * (
                    d_log_complement_shape - bracket * rate / shape
                    + rate * (d2_log_complement_shape_rate - base * bracket_2 - bracket / shape)
                )
                - base * rate * (-2 * bracket / shape - exp_shape_t * t**2) + 2 * bracket / shape + exp_shape_t * t**2
            )
            / shape
        )
        d3_log_complement_shape_rate_rate = (
            bracket * odds
            * (2 * d_log_complement_rate + 2 * expm1_shape_t / shape + rate * (d2_log_complement_rate_rate - base**2))
            / shape
        )
        d3_log_complement_rate_rate_rate = expm1_shape_t * odds * (base**2 - d2_log_complement_rate_rate) / shape
        return {
            "shape shape shape": d3_log_complement_shape_shape_shape,
            "shape shape rate": d3_log_complement_shape_shape_rate,
            "shape rate rate": d3_log_complement_shape_rate_rate,
            "rate rate rate": d3_log_complement_rate_rate_rate,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        expm1_shape_t = np.expm1(shape * t)
        expm1_shape_t_upper = np.expm1(shape * t_upper)
        log_chance = rate * (expm1_shape_t - expm1_shape_t_upper) / shape
        exp_shape_t = np.exp(shape * t)
        exp_shape_t_upper = np.exp(shape * t_upper)
        bracket = exp_shape_t * t - exp_shape_t_upper * t_upper + (expm1_shape_t_upper - expm1_shape_t) / shape
        d_log_chance_shape = bracket * rate / shape
        odds = 1 / np.expm1(-log_chance)
        d_log_complement_shape = -d_log_chance_shape * odds
        d_log_chance_rate = (expm1_shape_t - expm1_shape_t_upper) / shape
        d_log_complement_rate = -d_log_chance_rate * odds
        bracket_2 = (
            exp_shape_t * t**2 - exp_shape_t_upper * t_upper**2
            + 2 * (d_log_chance_rate - exp_shape_t * t + exp_shape_t_upper * t_upper) / shape
        )
        d2_log_chance_shape_shape = bracket_2 * rate / shape
        d2_log_chance_shape_rate = bracket / shape
        d2_log_complement_rate_rate = -d_log_chance_rate * odds * (d_log_chance_rate - d_log_complement_rate)
        d3_log_chance_shape_shape_shape = (
            rate
            * (
                exp_shape_t * t**2 * t - exp_shape_t_upper * t_upper**2 * t_upper
                + 3 * (2 * bracket / shape - exp_shape_t * t**2 + exp_shape_t_upper * t_upper**2) / shape
            )
            / shape
        )
        d3_log_complement_shape_shape_shape = (
            -odds
            * (
                2 * d2_log_chance_shape_shape * (d_log_chance_shape - d_log_complement_shape)
                + d3_log_chance_shape_shape_shape
                + d_log_chance_shape
                * (
                    d2_log_chance_shape_shape * (odds + 1)
                    + d_log_chance_shape * odds * (d_log_chance_shape - d_log_complement_shape)
                    + (d_log_chance_shape - d_log_complement_shape) ** 2
                )
            )
        )
        d3_log_chance_shape_shape_rate = bracket_2 / shape
        d3_log_complement_shape_shape_rate = (
            -odds
            * (
                d2_log_chance_shape_shape * (d_log_chance_rate - d_log_complement_rate) + d3_log_chance_shape_shape_rate
                + d_log_chance_shape
                * (
                    d2_log_chance_shape_rate * (odds + 1)
                    + d_log_chance_shape * odds * (d_log_chance_rate - d_log_complement_rate)
                )
                + (d2_log_chance_shape_rate + d_log_chance_shape * (d_log_chance_rate - d_log_complement_rate))
                * (d_log_chance_shape - d_log_complement_shape)
            )
        )
        d3_log_complement_shape_rate_rate = (
            odds
            * (
                d_log_chance_shape * (d2_log_complement_rate_rate - (d_log_chance_rate - d_log_complement_rate) ** 2)
                - 2 * d2_log_chance_shape_rate * (d_log_chance_rate - d_log_complement_rate)
            )
        )
        return {
            "shape shape shape": (
                d3_log_complement_shape_shape_shape
                + rate
                * (
                    3 * (exp_shape_t * t**2 + 2 * (expm1_shape_t / shape - exp_shape_t * t) / shape) / shape
                    - exp_shape_t * t**2 * t
                )
                / shape
            ),
            "shape shape rate": (
                d3_log_complement_shape_shape_rate
                + (2 * (exp_shape_t * t - expm1_shape_t / shape) / shape - exp_shape_t * t**2) / shape
            ),
            "shape rate rate": d3_log_complement_shape_rate_rate,
            "rate rate rate": (
                d_log_chance_rate * odds
                * (d2_log_complement_rate_rate - (d_log_chance_rate - d_log_complement_rate) ** 2)
            ),
        }

    from_statistics: dict[str, Array] = {"rate rate rate": 2 * failures / rate**3}
    return sample.add(from_statistics, failed=failed_row, right=failed_row, left=left_row, interval=interval_row)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"shape power": -1, "rate power": -1}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(shape: Array, rate: Array, t: Array) -> Array:
    """The log of the target

        reliability(t) = exp(-rate*(exp(shape*t) - 1)/shape)
    """
    return -rate * np.expm1(shape * t) / shape


def log_reliability_derivatives(shape: Array, rate: Array, t: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_reliability`."""
    expm1_shape_t = np.expm1(shape * t)
    exp_shape_t = np.exp(shape * t)
    return {
        "shape": rate * (expm1_shape_t / shape - exp_shape_t * t) / shape,
        "rate": -expm1_shape_t / shape,
        "shape shape": rate * (2 * (exp_shape_t * t - expm1_shape_t / shape) / shape - exp_shape_t * t**2) / shape,
        "shape rate": (expm1_shape_t / shape - exp_shape_t * t) / shape,
    }


def log_hazard(shape: Array, rate: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = rate*exp(shape*t)
    """
    return shape * t + np.log(rate)


def log_hazard_derivatives(rate: Array, t: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_hazard`."""
    return {"shape": t, "rate": 1 / rate, "rate rate": -1 / rate**2}


def log_quantile(shape: Array, rate: Array, probability: Array) -> Array:
    """The log of the target

        quantile(probability) = log(1 - shape*log(1 - probability)/rate)/shape
    """
    return np.log(np.log1p(-shape * np.log1p(-probability) / rate)) - np.log(shape)


def log_quantile_derivatives(shape: Array, rate: Array, probability: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_quantile`."""
    log1p_minus_probability = np.log1p(-probability)
    factor = 1 - log1p_minus_probability * shape / rate
    log_factor = np.log1p(-log1p_minus_probability * shape / rate)
    d_log_factor_shape = -log1p_minus_probability / (factor * rate)
    d_log_factor_rate = log1p_minus_probability * shape / (factor * rate**2)
    d2_log_factor_rate_rate = -d_log_factor_rate**2 - 2 * log1p_minus_probability * shape / (factor * rate**3)
    return {
        "shape": d_log_factor_shape / log_factor - 1 / shape,
        "rate": d_log_factor_rate / log_factor,
        "shape shape": 1 / shape**2 - d_log_factor_shape**2 * (1 + 1 / log_factor) / log_factor,
        "shape rate": (
            (
                log1p_minus_probability / (factor * rate**2) - d_log_factor_rate * d_log_factor_shape
                - d_log_factor_rate * d_log_factor_shape / log_factor
            )
            / log_factor
        ),
        "rate rate": (d2_log_factor_rate_rate - d_log_factor_rate**2 / log_factor) / log_factor,
    }


def log_mtbf(shape: Array, rate: Array) -> Array:
    """The log of the target

        mtbf = integral(exp(-rate*(exp(life*shape) - 1)/shape), life, 0, inf)
    """
    integral_over_life = life_integral(lambda life: 1, lambda life: -rate * np.expm1(life * shape) / shape)
    return np.log(integral_over_life)


def log_mtbf_derivatives(shape: Array, rate: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_mtbf`."""
    integral_over_life = life_integral(lambda life: 1, lambda life: -rate * np.expm1(life * shape) / shape)
    integral_over_life_2 = life_integral(
        lambda life: rate * np.expm1(life * shape) / shape**2 - life * rate * np.exp(life * shape) / shape,
        lambda life: -rate * np.expm1(life * shape) / shape,
    )
    integral_over_life_3 = life_integral(
        lambda life: -np.expm1(life * shape) / shape, lambda life: -rate * np.expm1(life * shape) / shape
    )
    integral_over_life_4 = life_integral(
        lambda life: (
            2 * life * rate * np.exp(life * shape) / shape**2 - life**2 * rate * np.exp(life * shape) / shape
            - 2 * rate * np.expm1(life * shape) / shape**3
            + (rate * np.expm1(life * shape) / shape**2 - life * rate * np.exp(life * shape) / shape) ** 2
        ),
        lambda life: -rate * np.expm1(life * shape) / shape,
    )
    integral_over_life_5 = life_integral(
        lambda life: (
            np.expm1(life * shape) / shape**2 - life * np.exp(life * shape) / shape
            - (rate * np.expm1(life * shape) / shape**2 - life * rate * np.exp(life * shape) / shape)
            * np.expm1(life * shape) / shape
        ),
        lambda life: -rate * np.expm1(life * shape) / shape,
    )
    integral_over_life_6 = life_integral(
        lambda life: np.expm1(life * shape) ** 2 / shape**2, lambda life: -rate * np.expm1(life * shape) / shape
    )
    return {
        "shape": integral_over_life_2 / integral_over_life,
        "rate": integral_over_life_3 / integral_over_life,
        "shape shape": (integral_over_life_4 - integral_over_life_2**2 / integral_over_life) / integral_over_life,
        "shape rate": (
            (integral_over_life_5 - integral_over_life_2 * integral_over_life_3 / integral_over_life)
            / integral_over_life
        ),
        "rate rate": (integral_over_life_6 - integral_over_life_3**2 / integral_over_life) / integral_over_life,
    }


# The posterior under rate ~ gamma(rate_shape, rate_rate) --------------------------------------------------------------


def family_on_rate_evidence(
    shape: Array, failures: Array, sum_t: Array, rate_rate: Array, rate_shape: Array, sample: Sample
) -> Result:
    """The log of the integrand, over shape, of the evidence, the integral of the posterior's kernel:

        exp(shape*sum_t)*gamma(failures + rate_shape)
            /(rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape)^(failures + rate_shape)

    The kernel is

        rate^(failures + rate_shape - 1)*exp(shape*sum_t - rate*rate_rate
            - rate*sum(exp(shape*t) - 1 over failed, right)/shape)

    This and the expectations below hold for rows of these kinds only: failed, right.

    The prior of shape is any, and multiplies this integrand and those below.

    It needs, for all shape:

    - failures + rate_shape > 0
    - rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0

    Integrated: rate by the gamma kernel.
    """
    rate_kernel_shape = failures + rate_shape
    sum_expm1_shape_t_failed = sample.failed.sum(lambda t: np.expm1(shape * t))
    sum_expm1_shape_t_right = sample.right.sum(lambda t: np.expm1(shape * t))
    rate_kernel_rate = rate_rate + sum_expm1_shape_t_failed / shape + sum_expm1_shape_t_right / shape
    value = shape * sum_t - rate_kernel_shape * np.log(rate_kernel_rate) + gammaln(rate_kernel_shape)
    return value, {
        "failures + rate_shape > 0": rate_kernel_shape,
        "rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0": rate_kernel_rate,
    }


def family_on_rate_shape_power(
    shape: Array, failures: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array, sample: Sample
) -> Result:
    """The log of the integrand, over shape, of E[shape^order] times the evidence:

        shape^order*exp(shape*sum_t)*gamma(failures + rate_shape)
            /(rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape)^(failures + rate_shape)

    It needs, for all shape:

    - rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0

    Integrated: rate by the gamma kernel.
    """
    rate_kernel_shape = failures + rate_shape
    sum_expm1_shape_t_failed = sample.failed.sum(lambda t: np.expm1(shape * t))
    sum_expm1_shape_t_right = sample.right.sum(lambda t: np.expm1(shape * t))
    rate_kernel_rate = rate_rate + sum_expm1_shape_t_failed / shape + sum_expm1_shape_t_right / shape
    value = (
        order * np.log(shape) - rate_kernel_shape * np.log(rate_kernel_rate) + shape * sum_t
        + gammaln(rate_kernel_shape)
    )
    return value, {"rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0": rate_kernel_rate}


def family_on_rate_shape_exponential(
    shape: Array, failures: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array, sample: Sample
) -> Result:
    """The log of the integrand, over shape, of E[exp(order*shape)] times the evidence:

        exp(order*shape + shape*sum_t)*gamma(failures + rate_shape)
            /(rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape)^(failures + rate_shape)

    It needs, for all shape:

    - rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0

    Integrated: rate by the gamma kernel.
    """
    rate_kernel_shape = failures + rate_shape
    sum_expm1_shape_t_failed = sample.failed.sum(lambda t: np.expm1(shape * t))
    sum_expm1_shape_t_right = sample.right.sum(lambda t: np.expm1(shape * t))
    rate_kernel_rate = rate_rate + sum_expm1_shape_t_failed / shape + sum_expm1_shape_t_right / shape
    value = shape * (order + sum_t) - rate_kernel_shape * np.log(rate_kernel_rate) + gammaln(rate_kernel_shape)
    return value, {"rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0": rate_kernel_rate}


def family_on_rate_rate_power(
    shape: Array, failures: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array, sample: Sample
) -> Result:
    """The log of the integrand, over shape, of E[rate^order] times the evidence:

        exp(shape*sum_t)*gamma(failures + order + rate_shape)
            /(rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape)^(failures + order + rate_shape)

    It needs, for all shape:

    - failures + order + rate_shape > 0
    - rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0

    Integrated: rate by the gamma kernel.
    """
    rate_kernel_shape = failures + order + rate_shape
    sum_expm1_shape_t_failed = sample.failed.sum(lambda t: np.expm1(shape * t))
    sum_expm1_shape_t_right = sample.right.sum(lambda t: np.expm1(shape * t))
    rate_kernel_rate = rate_rate + sum_expm1_shape_t_failed / shape + sum_expm1_shape_t_right / shape
    value = shape * sum_t - rate_kernel_shape * np.log(rate_kernel_rate) + gammaln(rate_kernel_shape)
    return value, {
        "failures + order + rate_shape > 0": rate_kernel_shape,
        "rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0": rate_kernel_rate,
    }


def family_on_rate_rate_exponential(
    shape: Array, failures: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array, sample: Sample
) -> Result:
    """The log of the integrand, over shape, of E[exp(order*rate)] times the evidence:

        exp(shape*sum_t)*gamma(failures + rate_shape)
            /(rate_rate - order + sum(exp(shape*t) - 1 over failed, right)/shape)^(failures + rate_shape)

    It needs, for all shape:

    - rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > order

    Integrated: rate by the gamma kernel.
    """
    rate_kernel_shape = failures + rate_shape
    sum_expm1_shape_t_failed = sample.failed.sum(lambda t: np.expm1(shape * t))
    sum_expm1_shape_t_right = sample.right.sum(lambda t: np.expm1(shape * t))
    rate_kernel_rate = rate_rate - order + sum_expm1_shape_t_failed / shape + sum_expm1_shape_t_right / shape
    value = shape * sum_t - rate_kernel_shape * np.log(rate_kernel_rate) + gammaln(rate_kernel_shape)
    return value, {"rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > order": rate_kernel_rate}


def family_on_rate_reliability_power(
    shape: Array, failures: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array, t: Array,
    sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[reliability(t)^order] times the evidence:

        exp(shape*sum_t)*gamma(failures + rate_shape)
            /(order*(exp(shape*t) - 1)/shape + rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape)^(failures
            + rate_shape)

    It needs, for all shape:

    - order*(exp(shape*t) - 1)/shape + rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0

    Integrated: rate by the gamma kernel.
    """
    rate_kernel_shape = failures + rate_shape
    sum_expm1_shape_t_failed = sample.failed.sum(lambda t: np.expm1(shape * t))
    sum_expm1_shape_t_right = sample.right.sum(lambda t: np.expm1(shape * t))
    rate_kernel_rate = (
        order * np.expm1(shape * t) / shape + rate_rate + sum_expm1_shape_t_failed / shape
        + sum_expm1_shape_t_right / shape
    )
    value = shape * sum_t - rate_kernel_shape * np.log(rate_kernel_rate) + gammaln(rate_kernel_shape)
    return value, {
        "order*(exp(shape*t) - 1)/shape + rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0": (
            rate_kernel_rate
        ),
    }


def family_on_rate_hazard_power(
    shape: Array, failures: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array, t: Array,
    sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[hazard(t)^order] times the evidence:

        exp(order*shape*t + shape*sum_t)*gamma(failures + order + rate_shape)
            /(rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape)^(failures + order + rate_shape)

    It needs, for all shape:

    - failures + order + rate_shape > 0
    - rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0

    Integrated: rate by the gamma kernel.
    """
    rate_kernel_shape = failures + order + rate_shape
    sum_expm1_shape_t_failed = sample.failed.sum(lambda t: np.expm1(shape * t))
    sum_expm1_shape_t_right = sample.right.sum(lambda t: np.expm1(shape * t))
    rate_kernel_rate = rate_rate + sum_expm1_shape_t_failed / shape + sum_expm1_shape_t_right / shape
    value = shape * (order * t + sum_t) - rate_kernel_shape * np.log(rate_kernel_rate) + gammaln(rate_kernel_shape)
    return value, {
        "failures + order + rate_shape > 0": rate_kernel_shape,
        "rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0": rate_kernel_rate,
    }


def family_on_rate_hazard_exponential(
    shape: Array, failures: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array, t: Array,
    sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[exp(order*hazard(t))] times the evidence:

        exp(shape*sum_t)*gamma(failures + rate_shape)
            /(rate_rate - order*exp(shape*t) + sum(exp(shape*t) - 1 over failed, right)/shape)^(failures + rate_shape)

    It needs, for all shape:

    - rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > order*exp(shape*t)

    Integrated: rate by the gamma kernel.
    """
    rate_kernel_shape = failures + rate_shape
    sum_expm1_shape_t_failed = sample.failed.sum(lambda t: np.expm1(shape * t))
    sum_expm1_shape_t_right = sample.right.sum(lambda t: np.expm1(shape * t))
    rate_kernel_rate = (
        rate_rate - order * np.exp(shape * t) + sum_expm1_shape_t_failed / shape + sum_expm1_shape_t_right / shape
    )
    value = shape * sum_t - rate_kernel_shape * np.log(rate_kernel_rate) + gammaln(rate_kernel_shape)
    return value, {"rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > order*exp(shape*t)": rate_kernel_rate}


MODEL = Model(
    name="gompertz",
    description="A hazard that starts at rate, and grows exponentially.",
    law="hazard = rate*exp(shape*t)",
    parameters={"shape": ("0", "inf"), "rate": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    sufficient=(),
    nesting=("shape", "rate"),
    thresholds=(None, None),
    smooth=True,
    support=support,
    statistics={"failures": failures, "sum_t": sum_t},
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=third_derivatives,
    time_units=time_units,
    mle=None,
    moments=None,
    information=None,
    priors={},
    targets={
        "reliability(t)": Target(
            "reliability", "exp(-rate*(exp(shape*t) - 1)/shape)", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, smooth=True, growth=(({},), None),
        ),
        "hazard(t)": Target(
            "hazard", "rate*exp(shape*t)", ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives, smooth=True,
            growth=(None, ({"rate": "-1"},)),
        ),
        "quantile(probability)": Target(
            "quantile",
            "log(1 - shape*log(1 - probability)/rate)/shape",
            ("probability",),
            ("0", "inf"),
            True,
            log_quantile,
            log_quantile_derivatives,
            smooth=True,
            growth=(({"rate": "-1/100", "shape": "-99/100"}, {"shape": "-1"}), None),
        ),
        "mtbf": Target(
            "mtbf",
            "integral(exp(-rate*(exp(life*shape) - 1)/shape), life, 0, inf)",
            (),
            ("0", "inf"),
            True,
            log_mtbf,
            log_mtbf_derivatives,
            smooth=True,
        ),
    },
    posteriors=(
        Posterior(
            prior=None,
            families={"rate": ("gamma", ("rate_shape", "rate_rate"))},
            kinds=("failed", "right"),
            evidence=Formula(family_on_rate_evidence, normalised=False, over="shape"),
            expectations={
                ("shape", "power"): Formula(family_on_rate_shape_power, normalised=False, over="shape"),
                ("shape", "exponential"): Formula(family_on_rate_shape_exponential, normalised=False, over="shape"),
                ("rate", "power"): Formula(family_on_rate_rate_power, normalised=False, over="shape"),
                ("rate", "exponential"): Formula(family_on_rate_rate_exponential, normalised=False, over="shape"),
                ("reliability(t)", "power"): Formula(family_on_rate_reliability_power, normalised=False, over="shape"),
                ("hazard(t)", "power"): Formula(family_on_rate_hazard_power, normalised=False, over="shape"),
                ("hazard(t)", "exponential"): Formula(
                    family_on_rate_hazard_exponential, normalised=False, over="shape"
                ),
            },
        ),
    ),
)
