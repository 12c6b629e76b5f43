# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""general_failure_rate: A constant hazard plus a power of time, whose exponent is known (Nanda et al. 2013).

    hazard = a + b*t^(theta - 1)

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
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
    """The number of failures whose times are known.

    In a complete sample of size n it is n.
    """
    return sample.failed.count


def total_time(sample: Sample) -> Array:
    """The statistic that multiplies -a in the log likelihood.

    In a complete sample of size n it is the sum of t.
    """
    return sample.failed.sum(lambda t: t) + sample.right.sum(lambda t: t) + sample.interval.sum(lambda t, t_upper: t)


def sum_t_to_theta(theta: Array, sample: Sample) -> Array:
    """The statistic that multiplies -b/theta in the log likelihood.

    In a complete sample of size n it is the sum of t^theta.
    """
    return (
        sample.failed.sum(lambda t: t**theta) + sample.right.sum(lambda t: t**theta)
        + sample.interval.sum(lambda t, t_upper: t**theta)
    )


def log_likelihood(a: Array, b: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

        sum(log(a + b*t^(theta - 1)) over failed) - a*total_time - b*sum_t_to_theta/theta
    """
    from_statistics = -a * total_time - b * sum_t_to_theta / theta
    failed_rows = sample.failed.sum_log(lambda t: a + b * t ** (theta - 1))
    left_rows = sample.left.sum(lambda t: log1mexp(-a * t - b * t**theta / theta))
    interval_rows = sample.interval.sum(
        lambda t, t_upper: log1mexp(a * t - a * t_upper + b * t**theta / theta - b * t_upper**theta / theta)
    )
    return from_statistics + failed_rows + left_rows + interval_rows


def derivatives(
    a: Array, b: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, sample: Sample
) -> dict[str, Array]:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        power = t ** (theta - 1)
        denominator = a + b * power
        return {
            "a": 1 / denominator,
            "b": power / denominator,
            "a a": -1 / denominator**2,
            "a b": -power / denominator**2,
            "b b": -t ** (2 * theta - 2) / denominator**2,
        }

    def left_row(t: Array) -> dict[str, Array]:
        t_to_theta = t**theta
        log_survival = -a * t - b * t_to_theta / theta
        odds = 1 / np.expm1(-log_survival)
        d_log_complement_a = odds * t
        d_log_survival_b = -t_to_theta / theta
        d_log_complement_b = -d_log_survival_b * odds
        return {
            "a": d_log_complement_a,
            "b": d_log_complement_b,
            "a a": odds * t * (-d_log_complement_a - t),
            "a b": odds * t * (d_log_survival_b - d_log_complement_b),
            "b b": -d_log_survival_b * odds * (d_log_survival_b - d_log_complement_b),
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        d_log_chance_a = t - t_upper
        t_to_theta_minus_t_upper_to_theta = t**theta - t_upper**theta
        log_chance = a * d_log_chance_a + b * t_to_theta_minus_t_upper_to_theta / theta
        odds = 1 / np.expm1(-log_chance)
        d_log_complement_a = -d_log_chance_a * odds
        d_log_chance_b = t_to_theta_minus_t_upper_to_theta / theta
        d_log_complement_b = -d_log_chance_b * odds
        return {
            "a": d_log_complement_a,
            "b": d_log_complement_b,
            "a a": -d_log_chance_a * odds * (d_log_chance_a - d_log_complement_a),
            "a b": -d_log_chance_a * odds * (d_log_chance_b - d_log_complement_b),
            "b b": -d_log_chance_b * odds * (d_log_chance_b - d_log_complement_b),
        }

    from_statistics: dict[str, Array] = {"a": -total_time, "b": -sum_t_to_theta / theta}
    return sample.add(from_statistics, failed=failed_row, left=left_row, interval=interval_row)


def third_derivatives(a: Array, b: Array, theta: Array, sample: Sample) -> dict[str, Array]:
    """Lindley's L_ijk, the third derivatives of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        power = t ** (theta - 1)
        denominator = a + b * power
        power_2 = t ** (2 * theta - 2)
        return {
            "a a a": 2 / (denominator**2 * denominator),
            "a a b": 2 * power / (denominator**2 * denominator),
            "a b b": 2 * power_2 / (denominator**2 * denominator),
            "b b b": 2 * power * power_2 / (denominator**2 * denominator),
        }

    def left_row(t: Array) -> dict[str, Array]:
        t_to_theta = t**theta
        log_survival = -a * t - b * t_to_theta / theta
        odds = 1 / np.expm1(-log_survival)
        d_log_complement_a = odds * t
        d_log_survival_b = -t_to_theta / theta
        d_log_complement_b = -d_log_survival_b * odds
        d2_log_complement_b_b = -d_log_survival_b * odds * (d_log_survival_b - d_log_complement_b)
        d3_log_complement_a_a_a = odds * t * (-2 * d_log_complement_a - t) * (-d_log_complement_a - t)
        d3_log_complement_a_a_b = odds * t * (-2 * d_log_complement_a - t) * (d_log_survival_b - d_log_complement_b)
        return {
            "a a a": d3_log_complement_a_a_a,
            "a a b": d3_log_complement_a_a_b,
            "a b b": odds * t * ((d_log_survival_b - d_log_complement_b) ** 2 - d2_log_complement_b_b),
            "b b b": d_log_survival_b * odds * (d2_log_complement_b_b - (d_log_survival_b - d_log_complement_b) ** 2),
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        d_log_chance_a = t - t_upper
        t_to_theta_minus_t_upper_to_theta = t**theta - t_upper**theta
        log_chance = a * d_log_chance_a + b * t_to_theta_minus_t_upper_to_theta / theta
        odds = 1 / np.expm1(-log_chance)
        d_log_complement_a = -d_log_chance_a * odds
        d_log_chance_b = t_to_theta_minus_t_upper_to_theta / theta
        d_log_complement_b = -d_log_chance_b * odds
        d2_log_complement_b_b = -d_log_chance_b * odds * (d_log_chance_b - d_log_complement_b)
        d3_log_complement_a_a_a = (
            d_log_chance_a * odds * (2 * d_log_complement_a - d_log_chance_a) * (d_log_chance_a - d_log_complement_a)
        )
        d3_log_complement_a_a_b = (
            d_log_chance_a * odds * (2 * d_log_complement_a - d_log_chance_a) * (d_log_chance_b - d_log_complement_b)
        )
        return {
            "a a a": d3_log_complement_a_a_a,
            "a a b": d3_log_complement_a_a_b,
            "a b b": d_log_chance_a * odds * (d2_log_complement_b_b - (d_log_chance_b - d_log_complement_b) ** 2),
            "b b b": d_log_chance_b * odds * (d2_log_complement_b_b - (d_log_chance_b - d_log_complement_b) ** 2),
        }

    from_statistics: dict[str, Array] = {}
    return sample.add(from_statistics, failed=failed_row, left=left_row, interval=interval_row)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units(theta: Array) -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"a power": -1, "b power": -theta}


# Named priors ---------------------------------------------------------------------------------------------------------


def log_fgm_prior(a: Array, b: Array, lambda1: Array, lambda2: Array, rho: Array) -> Array:
    """The log of the fgm prior, whose density is proportional to

        lambda1*lambda2*(rho*(2*exp(-a*lambda1) - 1)*(2*exp(-b*lambda2) - 1) + 1)*exp(-a*lambda1)*exp(-b*lambda2)
    """
    return (
        np.log(lambda1) - a * lambda1 - b * lambda2 + np.log(lambda2)
        + np.log(rho * (2 * np.exp(-a * lambda1) - 1) * (2 * np.exp(-b * lambda2) - 1) + 1)
    )


def log_fgm_prior_derivatives(a: Array, b: Array, lambda1: Array, lambda2: Array, rho: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_fgm_prior`."""
    exp_minus_a_lambda1 = np.exp(-a * lambda1)
    exp_minus_b_lambda2 = np.exp(-b * lambda2)
    factor = rho * (2 * exp_minus_a_lambda1 - 1) * (2 * exp_minus_b_lambda2 - 1) + 1
    d_log_factor_a = -2 * rho * exp_minus_a_lambda1 * lambda1 * (2 * exp_minus_b_lambda2 - 1) / factor
    d_log_factor_b = -2 * rho * exp_minus_b_lambda2 * lambda2 * (2 * exp_minus_a_lambda1 - 1) / factor
    d2_log_factor_a_a = (
        2 * rho * exp_minus_a_lambda1 * lambda1**2 * (2 * exp_minus_b_lambda2 - 1) / factor - d_log_factor_a**2
    )
    d2_log_factor_b_b = (
        2 * rho * exp_minus_b_lambda2 * lambda2**2 * (2 * exp_minus_a_lambda1 - 1) / factor - d_log_factor_b**2
    )
    return {
        "a": d_log_factor_a - lambda1,
        "b": d_log_factor_b - lambda2,
        "a a": d2_log_factor_a_a,
        "a b": (
            4 * rho * exp_minus_a_lambda1 * exp_minus_b_lambda2 * lambda1 * lambda2 / factor
            - d_log_factor_a * d_log_factor_b
        ),
        "b b": d2_log_factor_b_b,
    }


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(a: Array, b: Array, theta: Array, t: Array) -> Array:
    """The log of the target

        reliability(t) = exp(-a*t - b*t^theta/theta)
    """
    return -a * t - b * t**theta / theta


def log_reliability_derivatives(theta: Array, t: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_reliability`."""
    return {"a": -t, "b": -t**theta / theta}


def log_hazard(a: Array, b: Array, theta: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = a + b*t^(theta - 1)
    """
    return np.log(a + b * t ** (theta - 1))


def log_hazard_derivatives(a: Array, b: Array, theta: Array, t: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_hazard`."""
    power = t ** (theta - 1)
    denominator = a + b * power
    return {
        "a": 1 / denominator,
        "b": power / denominator,
        "a a": -1 / denominator**2,
        "a b": -power / denominator**2,
        "b b": -t ** (2 * theta - 2) / denominator**2,
    }


def log_quantile(a: Array, b: Array, theta: Array, probability: Array) -> Array:
    """The log of the target

        quantile(probability) = (the life at which 0 = a*life + b*life^theta/theta + log(1 - probability))
    """
    quantile = time_at(lambda life: -a * life - b * life**theta / theta, np.log1p(-probability))
    return np.log(quantile)


def log_quantile_derivatives(a: Array, b: Array, theta: Array, probability: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_quantile`."""
    quantile = time_at(lambda life: -a * life - b * life**theta / theta, np.log1p(-probability))
    power = quantile**theta
    denominator = -a - b * power / quantile
    d_quantile_a = quantile / denominator
    d_quantile_b = power / (denominator * theta)
    d_denominator_a = b * d_quantile_a * power * (1 - theta) / quantile**2 - 1
    d_power_b = d_quantile_b * power * theta / quantile
    d_denominator_b = (power * (b * d_quantile_b / quantile - 1) - b * d_power_b) / quantile
    return {
        "a": d_quantile_a / quantile,
        "b": d_quantile_b / quantile,
        "a a": (
            ((d_quantile_a - d_denominator_a * quantile / denominator) / denominator - d_quantile_a**2 / quantile)
            / quantile
        ),
        "a b": (
            (
                (d_quantile_b - d_denominator_b * quantile / denominator) / denominator
                - d_quantile_a * d_quantile_b / quantile
            )
            / quantile
        ),
        "b b": (
            ((d_power_b - d_denominator_b * power / denominator) / (denominator * theta) - d_quantile_b**2 / quantile)
            / quantile
        ),
    }


def log_mtbf(a: Array, b: Array, theta: Array) -> Array:
    """The log of the target

        mtbf = integral(exp(-a*life - b*life^theta/theta), life, 0, inf)
    """
    integral_over_life = life_integral(lambda life: 1, lambda life: -a * life - b * life**theta / theta)
    return np.log(integral_over_life)


def log_mtbf_derivatives(a: Array, b: Array, theta: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_mtbf`."""
    integral_over_life = life_integral(lambda life: 1, lambda life: -a * life - b * life**theta / theta)
    integral_over_life_2 = life_integral(lambda life: -life, lambda life: -a * life - b * life**theta / theta)
    integral_over_life_3 = life_integral(
        lambda life: -life**theta / theta, lambda life: -a * life - b * life**theta / theta
    )
    integral_over_life_4 = life_integral(lambda life: life**2, lambda life: -a * life - b * life**theta / theta)
    integral_over_life_5 = life_integral(
        lambda life: life * life**theta / theta, lambda life: -a * life - b * life**theta / theta
    )
    integral_over_life_6 = life_integral(
        lambda life: life ** (2 * theta) / theta**2, lambda life: -a * life - b * life**theta / theta
    )
    return {
        "a": integral_over_life_2 / integral_over_life,
        "b": integral_over_life_3 / integral_over_life,
        "a a": (integral_over_life_4 - integral_over_life_2**2 / integral_over_life) / integral_over_life,
        "a b": (
            (integral_over_life_5 - integral_over_life_2 * integral_over_life_3 / integral_over_life)
            / integral_over_life
        ),
        "b b": (integral_over_life_6 - integral_over_life_3**2 / integral_over_life) / integral_over_life,
    }


# The posterior under the fgm prior ------------------------------------------------------------------------------------


def fgm_evidence(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, lambda1: Array, lambda2: Array,
    log_symmetric: Array, rho: Array,
) -> Result:
    """The log of the evidence, the integral of the posterior's kernel:

        sum(a_kernel_rate^(j - failures - 1)*e_j*weight*gamma(j + 1)*gamma(failures - j + 1)/b_kernel_rate^(j + 1)
            for j = 0..failures)

    summed over the components of the mixture, whose weights and arguments are listed below.

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`.

    The kernel is

        (rho*(2*exp(-a*lambda1) - 1)*(2*exp(-b*lambda2) - 1) + 1)
            *exp(sum(log(a + b*t^(theta - 1)) over failed) - a*lambda1 - a*total_time - b*lambda2
            - b*sum_t_to_theta/theta)

    This and the expectations below hold for rows of these kinds only: failed, right.

    Integrated: b by the gamma kernel; a by the gamma kernel.
    """

    def log_component(a_kernel_rate: Array, b_kernel_rate: Array) -> Array:
        def term(j: Array) -> Array:
            a_kernel_shape = failures - j + 1
            b_kernel_shape = j + 1
            return (
                log_symmetric - a_kernel_shape * np.log(a_kernel_rate) - b_kernel_shape * np.log(b_kernel_rate)
                + gammaln(a_kernel_shape) + gammaln(b_kernel_shape)
            )

        return log_sum_over(term, failures)

    value = log_signed_sum(
        (rho + 1, log_component(lambda1 + total_time, lambda2 + sum_t_to_theta / theta)),
        (-2 * rho, log_component(lambda1 + total_time, 2 * lambda2 + sum_t_to_theta / theta)),
        (-2 * rho, log_component(2 * lambda1 + total_time, lambda2 + sum_t_to_theta / theta)),
        (4 * rho, log_component(2 * lambda1 + total_time, 2 * lambda2 + sum_t_to_theta / theta)),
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

        sum(a_kernel_rate^(j - failures - order - 1)*e_j*weight*gamma(j + 1)*gamma(failures - j + order + 1)
            /b_kernel_rate^(j + 1) for j = 0..failures)

    summed over the components of the mixture, whose weights and arguments are listed below.

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`.

    It needs:

    - order + 1 > 0

    Integrated: b by the gamma kernel; a by the gamma kernel.
    """

    def log_component(a_kernel_rate: Array, b_kernel_rate: Array) -> Array:
        def term(j: Array) -> Array:
            a_kernel_shape = failures - j + order + 1
            b_kernel_shape = j + 1
            return (
                log_symmetric - a_kernel_shape * np.log(a_kernel_rate) - b_kernel_shape * np.log(b_kernel_rate)
                + gammaln(a_kernel_shape) + gammaln(b_kernel_shape)
            )

        return log_sum_over(term, failures)

    value = log_signed_sum(
        (rho + 1, log_component(lambda1 + total_time, lambda2 + sum_t_to_theta / theta)),
        (-2 * rho, log_component(lambda1 + total_time, 2 * lambda2 + sum_t_to_theta / theta)),
        (-2 * rho, log_component(2 * lambda1 + total_time, lambda2 + sum_t_to_theta / theta)),
        (4 * rho, log_component(2 * lambda1 + total_time, 2 * lambda2 + sum_t_to_theta / theta)),
    )
    return value, {"order + 1 > 0": order + 1}


def fgm_a_exponential(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, lambda1: Array, lambda2: Array,
    log_symmetric: Array, order: Array, rho: Array,
) -> Result:
    """The log of E[exp(order*a)] times the evidence:

        sum(a_kernel_rate^(j - failures - 1)*e_j*weight*gamma(j + 1)*gamma(failures - j + 1)/b_kernel_rate^(j + 1)
            for j = 0..failures)

    summed over the components of the mixture, whose weights and arguments are listed below.

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`.

    It needs:

    - lambda1 + total_time > order

    Integrated: b by the gamma kernel; a by the gamma kernel.
    """

    def log_component(a_kernel_rate: Array, b_kernel_rate: Array) -> Array:
        def term(j: Array) -> Array:
            a_kernel_shape = failures - j + 1
            b_kernel_shape = j + 1
            return (
                log_symmetric - a_kernel_shape * np.log(a_kernel_rate) - b_kernel_shape * np.log(b_kernel_rate)
                + gammaln(a_kernel_shape) + gammaln(b_kernel_shape)
            )

        return log_sum_over(term, failures)

    value = log_signed_sum(
        (rho + 1, log_component(lambda1 - order + total_time, lambda2 + sum_t_to_theta / theta)),
        (-2 * rho, log_component(lambda1 - order + total_time, 2 * lambda2 + sum_t_to_theta / theta)),
        (-2 * rho, log_component(2 * lambda1 - order + total_time, lambda2 + sum_t_to_theta / theta)),
        (4 * rho, log_component(2 * lambda1 - order + total_time, 2 * lambda2 + sum_t_to_theta / theta)),
    )
    return value, {"lambda1 + total_time > order": lambda1 - order + total_time}


def fgm_b_power(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, lambda1: Array, lambda2: Array,
    log_symmetric: Array, order: Array, rho: Array,
) -> Result:
    """The log of E[b^order] times the evidence:

        sum(a_kernel_rate^(j - failures - 1)*e_j*weight*gamma(failures - j + 1)*gamma(j + order + 1)
            /b_kernel_rate^(j + order + 1) for j = 0..failures)

    summed over the components of the mixture, whose weights and arguments are listed below.

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`.

    It needs:

    - order + 1 > 0

    Integrated: b by the gamma kernel; a by the gamma kernel.
    """

    def log_component(a_kernel_rate: Array, b_kernel_rate: Array) -> Array:
        def term(j: Array) -> Array:
            a_kernel_shape = failures - j + 1
            b_kernel_shape = j + order + 1
            return (
                log_symmetric - a_kernel_shape * np.log(a_kernel_rate) - b_kernel_shape * np.log(b_kernel_rate)
                + gammaln(a_kernel_shape) + gammaln(b_kernel_shape)
            )

        return log_sum_over(term, failures)

    value = log_signed_sum(
        (rho + 1, log_component(lambda1 + total_time, lambda2 + sum_t_to_theta / theta)),
        (-2 * rho, log_component(lambda1 + total_time, 2 * lambda2 + sum_t_to_theta / theta)),
        (-2 * rho, log_component(2 * lambda1 + total_time, lambda2 + sum_t_to_theta / theta)),
        (4 * rho, log_component(2 * lambda1 + total_time, 2 * lambda2 + sum_t_to_theta / theta)),
    )
    return value, {"order + 1 > 0": order + 1}


def fgm_b_exponential(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, lambda1: Array, lambda2: Array,
    log_symmetric: Array, order: Array, rho: Array,
) -> Result:
    """The log of E[exp(order*b)] times the evidence:

        sum(a_kernel_rate^(j - failures - 1)*e_j*weight*gamma(j + 1)*gamma(failures - j + 1)/b_kernel_rate^(j + 1)
            for j = 0..failures)

    summed over the components of the mixture, whose weights and arguments are listed below.

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`.

    It needs:

    - lambda2 + sum_t_to_theta/theta > order

    Integrated: b by the gamma kernel; a by the gamma kernel.
    """

    def log_component(a_kernel_rate: Array, b_kernel_rate: Array) -> Array:
        def term(j: Array) -> Array:
            a_kernel_shape = failures - j + 1
            b_kernel_shape = j + 1
            return (
                log_symmetric - a_kernel_shape * np.log(a_kernel_rate) - b_kernel_shape * np.log(b_kernel_rate)
                + gammaln(a_kernel_shape) + gammaln(b_kernel_shape)
            )

        return log_sum_over(term, failures)

    value = log_signed_sum(
        (rho + 1, log_component(lambda1 + total_time, lambda2 - order + sum_t_to_theta / theta)),
        (-2 * rho, log_component(lambda1 + total_time, 2 * lambda2 - order + sum_t_to_theta / theta)),
        (-2 * rho, log_component(2 * lambda1 + total_time, lambda2 - order + sum_t_to_theta / theta)),
        (4 * rho, log_component(2 * lambda1 + total_time, 2 * lambda2 - order + sum_t_to_theta / theta)),
    )
    return value, {"lambda2 + sum_t_to_theta/theta > order": lambda2 - order + sum_t_to_theta / theta}


def fgm_reliability_power(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, lambda1: Array, lambda2: Array,
    log_symmetric: Array, order: Array, rho: Array, t: Array,
) -> Result:
    """The log of E[reliability(t)^order] times the evidence:

        sum(a_kernel_rate^(j - failures - 1)*e_j*weight*gamma(j + 1)*gamma(failures - j + 1)/b_kernel_rate^(j + 1)
            for j = 0..failures)

    summed over the components of the mixture, whose weights and arguments are listed below.

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`.

    It needs:

    - lambda2 + order*t^theta/theta + sum_t_to_theta/theta > 0
    - lambda1 + order*t + total_time > 0

    Integrated: b by the gamma kernel; a by the gamma kernel.
    """

    def log_component(a_kernel_rate: Array, b_kernel_rate: Array) -> Array:
        def term(j: Array) -> Array:
            a_kernel_shape = failures - j + 1
            b_kernel_shape = j + 1
            return (
                log_symmetric - a_kernel_shape * np.log(a_kernel_rate) - b_kernel_shape * np.log(b_kernel_rate)
                + gammaln(a_kernel_shape) + gammaln(b_kernel_shape)
            )

        return log_sum_over(term, failures)

    value = log_signed_sum(
        (
            rho + 1,
            log_component(
                lambda1 + order * t + total_time, lambda2 + order * t**theta / theta + sum_t_to_theta / theta
            ),
        ),
        (
            -2 * rho,
            log_component(
                lambda1 + order * t + total_time, 2 * lambda2 + order * t**theta / theta + sum_t_to_theta / theta
            ),
        ),
        (
            -2 * rho,
            log_component(
                2 * lambda1 + order * t + total_time, lambda2 + order * t**theta / theta + sum_t_to_theta / theta
            ),
        ),
        (
            4 * rho,
            log_component(
                2 * lambda1 + order * t + total_time, 2 * lambda2 + order * t**theta / theta + sum_t_to_theta / theta
            ),
        ),
    )
    return value, {
        "lambda2 + order*t^theta/theta + sum_t_to_theta/theta > 0": (
            lambda2 + order * t**theta / theta + sum_t_to_theta / theta
        ),
        "lambda1 + order*t + total_time > 0": lambda1 + order * t + total_time,
    }


def fgm_hazard_mean(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, lambda1: Array, lambda2: Array,
    log_symmetric: Array, rho: Array, t: Array,
) -> Result:
    """The log of E[hazard(t)] times the evidence:

        ...

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`.

    Integrated: b by the gamma kernel; a by the gamma kernel.
    """

    def term_1(j: Array) -> Array:
        a_kernel_shape = failures - j + 2
        b_kernel_shape = j + 1
        return (
            log_symmetric - a_kernel_shape * np.log(lambda1 + total_time)
            - b_kernel_shape * np.log(lambda2 + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    def term_2(j: Array) -> Array:
        a_kernel_shape = failures - j + 1
        b_kernel_shape = j + 2
        return (
            log_symmetric - a_kernel_shape * np.log(lambda1 + total_time)
            - b_kernel_shape * np.log(lambda2 + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    def term_3(j: Array) -> Array:
        a_kernel_shape = failures - j + 2
        b_kernel_shape = j + 1
        return (
            log_symmetric - a_kernel_shape * np.log(lambda1 + total_time)
            - b_kernel_shape * np.log(2 * lambda2 + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    def term_4(j: Array) -> Array:
        a_kernel_shape = failures - j + 1
        b_kernel_shape = j + 2
        return (
            log_symmetric - a_kernel_shape * np.log(lambda1 + total_time)
            - b_kernel_shape * np.log(2 * lambda2 + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    def term_5(j: Array) -> Array:
        a_kernel_shape = failures - j + 2
        b_kernel_shape = j + 1
        return (
            log_symmetric - a_kernel_shape * np.log(2 * lambda1 + total_time)
            - b_kernel_shape * np.log(lambda2 + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    def term_6(j: Array) -> Array:
        a_kernel_shape = failures - j + 1
        b_kernel_shape = j + 2
        return (
            log_symmetric - a_kernel_shape * np.log(2 * lambda1 + total_time)
            - b_kernel_shape * np.log(lambda2 + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    def term_7(j: Array) -> Array:
        a_kernel_shape = failures - j + 2
        b_kernel_shape = j + 1
        return (
            log_symmetric - a_kernel_shape * np.log(2 * lambda1 + total_time)
            - b_kernel_shape * np.log(2 * lambda2 + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    def term_8(j: Array) -> Array:
        a_kernel_shape = failures - j + 1
        b_kernel_shape = j + 2
        return (
            log_symmetric - a_kernel_shape * np.log(2 * lambda1 + total_time)
            - b_kernel_shape * np.log(2 * lambda2 + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    value = log_signed_sum(
        (rho + 1, log_sum_over(term_1, failures)),
        (t ** (theta - 1) * (rho + 1), log_sum_over(term_2, failures)),
        (-2 * rho, log_sum_over(term_3, failures)),
        (-2 * rho * t ** (theta - 1), log_sum_over(term_4, failures)),
        (-2 * rho, log_sum_over(term_5, failures)),
        (-2 * rho * t ** (theta - 1), log_sum_over(term_6, failures)),
        (4 * rho, log_sum_over(term_7, failures)),
        (4 * rho * t ** (theta - 1), log_sum_over(term_8, failures)),
    )
    return value, {}


def fgm_hazard_square(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, lambda1: Array, lambda2: Array,
    log_symmetric: Array, rho: Array, t: Array,
) -> Result:
    """The log of E[hazard(t)^2] times the evidence:

        ...

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`.

    Integrated: b by the gamma kernel; a by the gamma kernel.
    """

    def term_1(j: Array) -> Array:
        a_kernel_shape = failures - j + 3
        b_kernel_shape = j + 1
        return (
            log_symmetric - a_kernel_shape * np.log(lambda1 + total_time)
            - b_kernel_shape * np.log(lambda2 + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    def term_2(j: Array) -> Array:
        a_kernel_shape = failures - j + 2
        b_kernel_shape = j + 2
        return (
            log_symmetric - a_kernel_shape * np.log(lambda1 + total_time)
            - b_kernel_shape * np.log(lambda2 + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    def term_3(j: Array) -> Array:
        a_kernel_shape = failures - j + 1
        b_kernel_shape = j + 3
        return (
            log_symmetric - a_kernel_shape * np.log(lambda1 + total_time)
            - b_kernel_shape * np.log(lambda2 + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    def term_4(j: Array) -> Array:
        a_kernel_shape = failures - j + 3
        b_kernel_shape = j + 1
        return (
            log_symmetric - a_kernel_shape * np.log(lambda1 + total_time)
            - b_kernel_shape * np.log(2 * lambda2 + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    def term_5(j: Array) -> Array:
        a_kernel_shape = failures - j + 2
        b_kernel_shape = j + 2
        return (
            log_symmetric - a_kernel_shape * np.log(lambda1 + total_time)
            - b_kernel_shape * np.log(2 * lambda2 + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    def term_6(j: Array) -> Array:
        a_kernel_shape = failures - j + 1
        b_kernel_shape = j + 3
        return (
            log_symmetric - a_kernel_shape * np.log(lambda1 + total_time)
            - b_kernel_shape * np.log(2 * lambda2 + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    def term_7(j: Array) -> Array:
        a_kernel_shape = failures - j + 3
        b_kernel_shape = j + 1
        return (
            log_symmetric - a_kernel_shape * np.log(2 * lambda1 + total_time)
            - b_kernel_shape * np.log(lambda2 + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    def term_8(j: Array) -> Array:
        a_kernel_shape = failures - j + 2
        b_kernel_shape = j + 2
        return (
            log_symmetric - a_kernel_shape * np.log(2 * lambda1 + total_time)
            - b_kernel_shape * np.log(lambda2 + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    def term_9(j: Array) -> Array:
        a_kernel_shape = failures - j + 1
        b_kernel_shape = j + 3
        return (
            log_symmetric - a_kernel_shape * np.log(2 * lambda1 + total_time)
            - b_kernel_shape * np.log(lambda2 + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    def term_10(j: Array) -> Array:
        a_kernel_shape = failures - j + 3
        b_kernel_shape = j + 1
        return (
            log_symmetric - a_kernel_shape * np.log(2 * lambda1 + total_time)
            - b_kernel_shape * np.log(2 * lambda2 + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    def term_11(j: Array) -> Array:
        a_kernel_shape = failures - j + 2
        b_kernel_shape = j + 2
        return (
            log_symmetric - a_kernel_shape * np.log(2 * lambda1 + total_time)
            - b_kernel_shape * np.log(2 * lambda2 + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    def term_12(j: Array) -> Array:
        a_kernel_shape = failures - j + 1
        b_kernel_shape = j + 3
        return (
            log_symmetric - a_kernel_shape * np.log(2 * lambda1 + total_time)
            - b_kernel_shape * np.log(2 * lambda2 + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    value = log_signed_sum(
        (rho + 1, log_sum_over(term_1, failures)),
        (2 * t ** (theta - 1) * (rho + 1), log_sum_over(term_2, failures)),
        (rho * t ** (2 * theta - 2) + t ** (2 * (theta - 1)), log_sum_over(term_3, failures)),
        (-2 * rho, log_sum_over(term_4, failures)),
        (-4 * rho * t ** (theta - 1), log_sum_over(term_5, failures)),
        (-2 * rho * t ** (2 * theta - 2), log_sum_over(term_6, failures)),
        (-2 * rho, log_sum_over(term_7, failures)),
        (-4 * rho * t ** (theta - 1), log_sum_over(term_8, failures)),
        (-2 * rho * t ** (2 * theta - 2), log_sum_over(term_9, failures)),
        (4 * rho, log_sum_over(term_10, failures)),
        (8 * rho * t ** (theta - 1), log_sum_over(term_11, failures)),
        (4 * rho * t ** (2 * theta - 2), log_sum_over(term_12, failures)),
    )
    return value, {}


def fgm_hazard_exponential(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, lambda1: Array, lambda2: Array,
    log_symmetric: Array, order: Array, rho: Array, t: Array,
) -> Result:
    """The log of E[exp(order*hazard(t))] times the evidence:

        sum(a_kernel_rate^(j - failures - 1)*e_j*weight*gamma(j + 1)*gamma(failures - j + 1)/b_kernel_rate^(j + 1)
            for j = 0..failures)

    summed over the components of the mixture, whose weights and arguments are listed below.

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`.

    It needs:

    - lambda2 + sum_t_to_theta/theta > order*t^(theta - 1)
    - lambda1 + total_time > order

    Integrated: b by the gamma kernel; a by the gamma kernel.
    """

    def log_component(a_kernel_rate: Array, b_kernel_rate: Array) -> Array:
        def term(j: Array) -> Array:
            a_kernel_shape = failures - j + 1
            b_kernel_shape = j + 1
            return (
                log_symmetric - a_kernel_shape * np.log(a_kernel_rate) - b_kernel_shape * np.log(b_kernel_rate)
                + gammaln(a_kernel_shape) + gammaln(b_kernel_shape)
            )

        return log_sum_over(term, failures)

    value = log_signed_sum(
        (
            rho + 1,
            log_component(lambda1 - order + total_time, lambda2 - order * t ** (theta - 1) + sum_t_to_theta / theta),
        ),
        (
            -2 * rho,
            log_component(
                lambda1 - order + total_time, 2 * lambda2 - order * t ** (theta - 1) + sum_t_to_theta / theta
            ),
        ),
        (
            -2 * rho,
            log_component(
                2 * lambda1 - order + total_time, lambda2 - order * t ** (theta - 1) + sum_t_to_theta / theta
            ),
        ),
        (
            4 * rho,
            log_component(
                2 * lambda1 - order + total_time, 2 * lambda2 - order * t ** (theta - 1) + sum_t_to_theta / theta
            ),
        ),
    )
    return value, {
        "lambda2 + sum_t_to_theta/theta > order*t^(theta - 1)": (
            lambda2 - order * t ** (theta - 1) + sum_t_to_theta / theta
        ),
        "lambda1 + total_time > order": lambda1 - order + total_time,
    }


# The posterior under a ~ gamma(a_shape, a_rate), b ~ gamma(b_shape, b_rate) -------------------------------------------


def families_evidence(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array,
) -> Result:
    """The log of the evidence, the integral of the posterior's kernel:

        sum(e_j*(a_rate + total_time)^(j - a_shape - failures)*gamma(b_shape + j)*gamma(a_shape + failures - j)
            /(b_rate + sum_t_to_theta/theta)^(b_shape + j) for j = 0..failures)

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`.

    The kernel is

        a^(a_shape - 1)*b^(b_shape - 1)*exp(sum(log(a + b*t^(theta - 1)) over failed) - a*a_rate - a*total_time
            - b*b_rate - b*sum_t_to_theta/theta)

    This and the expectations below hold for rows of these kinds only: failed, right.

    It needs:

    - b_shape > 0
    - b_rate + sum_t_to_theta/theta > 0
    - a_shape > 0
    - a_rate + total_time > 0

    Integrated: b by the gamma kernel; a by the gamma kernel.
    """

    def term(j: Array) -> Array:
        a_kernel_shape = a_shape + failures - j
        b_kernel_shape = b_shape + j
        return (
            log_symmetric - a_kernel_shape * np.log(a_rate + total_time)
            - b_kernel_shape * np.log(b_rate + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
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

        sum(e_j*(a_rate + total_time)^(j - a_shape - failures - order)*gamma(b_shape + j)
            *gamma(a_shape + failures - j + order)/(b_rate + sum_t_to_theta/theta)^(b_shape + j) for j = 0..failures)

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`.

    It needs:

    - a_shape + order > 0

    Integrated: b by the gamma kernel; a by the gamma kernel.
    """

    def term(j: Array) -> Array:
        a_kernel_shape = a_shape + failures - j + order
        b_kernel_shape = b_shape + j
        return (
            log_symmetric - a_kernel_shape * np.log(a_rate + total_time)
            - b_kernel_shape * np.log(b_rate + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    value = log_sum_over(term, failures)
    return value, {"a_shape + order > 0": a_shape + order}


def families_a_exponential(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array, order: Array,
) -> Result:
    """The log of E[exp(order*a)] times the evidence:

        sum(e_j*(a_rate - order + total_time)^(j - a_shape - failures)*gamma(b_shape + j)*gamma(a_shape + failures - j)
            /(b_rate + sum_t_to_theta/theta)^(b_shape + j) for j = 0..failures)

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`.

    It needs:

    - a_rate + total_time > order

    Integrated: b by the gamma kernel; a by the gamma kernel.
    """

    def term(j: Array) -> Array:
        a_kernel_shape = a_shape + failures - j
        b_kernel_shape = b_shape + j
        return (
            log_symmetric - a_kernel_shape * np.log(a_rate - order + total_time)
            - b_kernel_shape * np.log(b_rate + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    value = log_sum_over(term, failures)
    return value, {"a_rate + total_time > order": a_rate - order + total_time}


def families_b_power(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array, order: Array,
) -> Result:
    """The log of E[b^order] times the evidence:

        sum(e_j*(a_rate + total_time)^(j - a_shape - failures)*gamma(a_shape + failures - j)*gamma(b_shape + j + order)
            /(b_rate + sum_t_to_theta/theta)^(b_shape + j + order) for j = 0..failures)

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`.

    It needs:

    - b_shape + order > 0

    Integrated: b by the gamma kernel; a by the gamma kernel.
    """

    def term(j: Array) -> Array:
        a_kernel_shape = a_shape + failures - j
        b_kernel_shape = b_shape + j + order
        return (
            log_symmetric - a_kernel_shape * np.log(a_rate + total_time)
            - b_kernel_shape * np.log(b_rate + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    value = log_sum_over(term, failures)
    return value, {"b_shape + order > 0": b_shape + order}


def families_b_exponential(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array, order: Array,
) -> Result:
    """The log of E[exp(order*b)] times the evidence:

        sum(e_j*(a_rate + total_time)^(j - a_shape - failures)*gamma(b_shape + j)*gamma(a_shape + failures - j)
            /(b_rate - order + sum_t_to_theta/theta)^(b_shape + j) for j = 0..failures)

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`.

    It needs:

    - b_rate + sum_t_to_theta/theta > order

    Integrated: b by the gamma kernel; a by the gamma kernel.
    """

    def term(j: Array) -> Array:
        a_kernel_shape = a_shape + failures - j
        b_kernel_shape = b_shape + j
        return (
            log_symmetric - a_kernel_shape * np.log(a_rate + total_time)
            - b_kernel_shape * np.log(b_rate - order + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
            + gammaln(b_kernel_shape)
        )

    value = log_sum_over(term, failures)
    return value, {"b_rate + sum_t_to_theta/theta > order": b_rate - order + sum_t_to_theta / theta}


def families_reliability_power(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array, order: Array, t: Array,
) -> Result:
    """The log of E[reliability(t)^order] times the evidence:

        sum(e_j*(a_rate + order*t + total_time)^(j - a_shape - failures)*gamma(b_shape + j)
            *gamma(a_shape + failures - j)/(b_rate + order*t^theta/theta + sum_t_to_theta/theta)^(b_shape + j)
            for j = 0..failures)

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`.

    It needs:

    - b_rate + order*t^theta/theta + sum_t_to_theta/theta > 0
    - a_rate + order*t + total_time > 0

    Integrated: b by the gamma kernel; a by the gamma kernel.
    """

    def term(j: Array) -> Array:
        a_kernel_shape = a_shape + failures - j
        b_kernel_shape = b_shape + j
        return (
            log_symmetric - a_kernel_shape * np.log(a_rate + order * t + total_time)
            - b_kernel_shape * np.log(b_rate + order * t**theta / theta + sum_t_to_theta / theta)
            + gammaln(a_kernel_shape) + gammaln(b_kernel_shape)
        )

    value = log_sum_over(term, failures)
    return value, {
        "b_rate + order*t^theta/theta + sum_t_to_theta/theta > 0": (
            b_rate + order * t**theta / theta + sum_t_to_theta / theta
        ),
        "a_rate + order*t + total_time > 0": a_rate + order * t + total_time,
    }


def families_hazard_mean(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array, t: Array,
) -> Result:
    """The log of E[hazard(t)] times the evidence:

        sum(e_j*weight*(a_rate + total_time)^(j - a_shape - a_shift - failures - 1)*gamma(b_shape + b_shift + j)
            *gamma(a_shape + a_shift + failures - j + 1)/(b_rate + sum_t_to_theta/theta)^(b_shape + b_shift + j)
            for j = 0..failures)

    summed over the components of the mixture, whose weights and arguments are listed below.

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`.

    Integrated: b by the gamma kernel; a by the gamma kernel.
    """

    def log_component(a_shift: Array, b_shift: Array) -> Array:
        def term(j: Array) -> Array:
            a_kernel_shape = a_shape + a_shift + failures - j + 1
            b_kernel_shape = b_shape + b_shift + j
            return (
                log_symmetric - a_kernel_shape * np.log(a_rate + total_time)
                - b_kernel_shape * np.log(b_rate + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
                + gammaln(b_kernel_shape)
            )

        return log_sum_over(term, failures)

    value = log_signed_sum((1, log_component(0, 0)), (t ** (theta - 1), log_component(-1, 1)))
    return value, {}


def families_hazard_square(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array, t: Array,
) -> Result:
    """The log of E[hazard(t)^2] times the evidence:

        sum(e_j*weight*(a_rate + total_time)^(j - a_shape - a_shift - failures - 2)*gamma(b_shape + b_shift + j)
            *gamma(a_shape + a_shift + failures - j + 2)/(b_rate + sum_t_to_theta/theta)^(b_shape + b_shift + j)
            for j = 0..failures)

    summed over the components of the mixture, whose weights and arguments are listed below.

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`.

    Integrated: b by the gamma kernel; a by the gamma kernel.
    """

    def log_component(a_shift: Array, b_shift: Array) -> Array:
        def term(j: Array) -> Array:
            a_kernel_shape = a_shape + a_shift + failures - j + 2
            b_kernel_shape = b_shape + b_shift + j
            return (
                log_symmetric - a_kernel_shape * np.log(a_rate + total_time)
                - b_kernel_shape * np.log(b_rate + sum_t_to_theta / theta) + gammaln(a_kernel_shape)
                + gammaln(b_kernel_shape)
            )

        return log_sum_over(term, failures)

    value = log_signed_sum(
        (1, log_component(0, 0)), (2 * t ** (theta - 1), log_component(-1, 1)),
        (t ** (2 * (theta - 1)), log_component(-2, 2)),
    )
    return value, {}


def families_hazard_exponential(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array, order: Array, t: Array,
) -> Result:
    """The log of E[exp(order*hazard(t))] times the evidence:

        sum(e_j*(a_rate - order + total_time)^(j - a_shape - failures)*gamma(b_shape + j)*gamma(a_shape + failures - j)
            /(b_rate - order*t^(theta - 1) + sum_t_to_theta/theta)^(b_shape + j) for j = 0..failures)

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`.

    It needs:

    - b_rate + sum_t_to_theta/theta > order*t^(theta - 1)
    - a_rate + total_time > order

    Integrated: b by the gamma kernel; a by the gamma kernel.
    """

    def term(j: Array) -> Array:
        a_kernel_shape = a_shape + failures - j
        b_kernel_shape = b_shape + j
        return (
            log_symmetric - a_kernel_shape * np.log(a_rate - order + total_time)
            - b_kernel_shape * np.log(b_rate - order * t ** (theta - 1) + sum_t_to_theta / theta)
            + gammaln(a_kernel_shape) + gammaln(b_kernel_shape)
        )

    value = log_sum_over(term, failures)
    return value, {
        "b_rate + sum_t_to_theta/theta > order*t^(theta - 1)": (
            b_rate - order * t ** (theta - 1) + sum_t_to_theta / theta
        ),
        "a_rate + total_time > order": a_rate - order + total_time,
    }


MODEL = Model(
    name="general_failure_rate",
    description="A constant hazard plus a power of time, whose exponent is known (Nanda et al. 2013).",
    law="hazard = a + b*t^(theta - 1)",
    parameters={"a": ("0", "inf"), "b": ("0", "inf")},
    constants={"theta": ("0", "inf")},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    sufficient=("right",),
    nesting=("b", "a"),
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
        "fgm": Prior(
            "lambda1*lambda2*(rho*(2*exp(-a*lambda1) - 1)*(2*exp(-b*lambda2) - 1) + 1)*exp(-a*lambda1)*exp(-b*lambda2)",
            {"lambda1": ("0", "inf"), "lambda2": ("0", "inf"), "rho": ("[-1", "1]")},
            log_fgm_prior,
            log_fgm_prior_derivatives,
        ),
    },
    targets={
        "reliability(t)": Target(
            "reliability", "exp(-a*t - b*t^theta/theta)", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, smooth=True, growth=(({},), None),
        ),
        "hazard(t)": Target(
            "hazard",
            "a + b*t^(theta - 1)",
            ("t",),
            ("0", "inf"),
            True,
            log_hazard,
            log_hazard_derivatives,
            smooth=True,
            growth=(({"a": "1"}, {"b": "1"}), ({"a": "-1/2", "b": "-1/2"},)),
        ),
        "quantile(probability)": Target(
            "quantile",
            "(the life at which 0 = a*life + b*life^theta/theta + log(1 - probability))",
            ("probability",),
            ("0", "inf"),
            True,
            log_quantile,
            log_quantile_derivatives,
            smooth=True,
        ),
        "mtbf": Target(
            "mtbf",
            "integral(exp(-a*life - b*life^theta/theta), life, 0, inf)",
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
                ("hazard(t)", "exponential"): Formula(
                    families_hazard_exponential, normalised=False, sums=("failures",)
                ),
            },
        ),
    ),
)
