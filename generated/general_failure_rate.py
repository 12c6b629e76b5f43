# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""general_failure_rate: A constant hazard plus a power of time, whose exponent is known (Nanda et al. 2013).

    hazard = a + b*t^(theta - 1)

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._calculus import ChainRule, added, scaled
from symlife.generated._elementary import log_signed_sum, log_sum_over
from symlife.generated._numerics import life_integral, life_integrals, time_at
from symlife.generated._records import (
    Array,
    Derivatives,
    Formula,
    ModelCode,
    PosteriorCode,
    PriorCode,
    Result,
    Sample,
    TargetCode,
)
from symlife.generated._special import log1mexp

SECOND_ORDER = ChainRule(("a", "b"), 2)
THIRD_ORDER = ChainRule(("a", "b"), 3)


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """The number of failures whose times are known. In a complete sample of size n it is n."""
    return sample.failed.count


def total_time(sample: Sample) -> Array:
    """The statistic that multiplies -a in the log likelihood. In a complete sample of size n it is the sum of t."""
    return sample.failed.sum(lambda t: t) + sample.right.sum(lambda t: t) + sample.interval.sum(lambda t, t_upper: t)


def sum_t_to_theta(theta: Array, sample: Sample) -> Array:
    """The statistic that multiplies -b/theta in the log likelihood. In a complete sample of size n it is the sum of
    t^theta.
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


def log_hazard_derivatives(
    a: Array, b: Array, theta: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(a + b*t^(theta - 1))."""
    power = t ** (theta - 1)
    denominator = a + b * power
    power_2 = t ** (2 * theta - 2)
    found: Derivatives = {
        "a": 1 / denominator,
        "b": power / denominator,
        "a a": -1 / denominator**2,
        "a b": -power / denominator**2,
        "b b": -power_2 / denominator**2,
    }
    if chain_rule.order == 3:
        found |= {
            "a a a": 2 / (denominator**2 * denominator),
            "a a b": 2 * power / (denominator**2 * denominator),
            "a b b": 2 * power_2 / (denominator**2 * denominator),
            "b b b": 2 * power * power_2 / (denominator**2 * denominator),
        }
    return found


def log_reliability_derivatives(theta: Array, t: Array) -> Derivatives:
    """The derivatives of -a*t - b*t^theta/theta."""
    return {"a": -t, "b": -t**theta / theta}


def log_cdf_derivatives(
    a: Array, b: Array, theta: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(1 - exp(-a*t - b*t^theta/theta))."""
    odds = 1 / np.expm1(a * t + b * t**theta / theta)
    return chain_rule.log_complement(odds, log_reliability_derivatives(theta, t))


def interval_derivatives(
    a: Array, b: Array, theta: Array, t: Array, t_upper: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(1 - exp(a*t - a*t_upper + b*t^theta/theta - b*t_upper^theta/theta))."""
    odds = 1 / np.expm1(a * t_upper - a * t - b * t**theta / theta + b * t_upper**theta / theta)
    return chain_rule.log_complement(
        odds, added(log_reliability_derivatives(theta, t_upper), scaled(-1, log_reliability_derivatives(theta, t)))
    )


def derivatives(
    a: Array, b: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, sample: Sample, *,
    chain_rule: ChainRule = SECOND_ORDER,
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    found: Derivatives = {"a": -total_time, "b": -sum_t_to_theta / theta}
    return sample.add(
        found,
        failed=lambda t: log_hazard_derivatives(a, b, theta, t, chain_rule=chain_rule),
        left=lambda t: log_cdf_derivatives(a, b, theta, t, chain_rule=chain_rule),
        interval=lambda t, t_upper: interval_derivatives(a, b, theta, t, t_upper, chain_rule=chain_rule),
    )


def three_derivatives(
    a: Array, b: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, sample: Sample
) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(a, b, total_time, sum_t_to_theta, theta, sample, chain_rule=THIRD_ORDER)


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
        + np.log1p(rho * (2 * np.exp(-a * lambda1) - 1) * (2 * np.exp(-b * lambda2) - 1))
    )


def log_fgm_prior_derivatives(a: Array, b: Array, lambda1: Array, lambda2: Array, rho: Array) -> Derivatives:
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
    """The log of the target reliability(t) = exp(-a*t - b*t^theta/theta)."""
    return -a * t - b * t**theta / theta


def log_hazard(a: Array, b: Array, theta: Array, t: Array) -> Array:
    """The log of the target hazard(t) = a + b*t^(theta - 1)."""
    return np.log(a + b * t ** (theta - 1))


def log_quantile(a: Array, b: Array, theta: Array, probability: Array) -> Array:
    """The log of the target

        quantile(probability) = (the life at which 0 = a*life + b*life^theta/theta + log(1 - probability))
    """
    quantile = time_at(
        lambda life, a, b, theta: -a * life - b * life**theta / theta, np.log1p(-probability), a, b, theta
    )
    return np.log(quantile)


def in_log_time(a: Array, b: Array, theta: Array, t: Array) -> dict[str, Array]:
    """The rate t h(t) at which log S falls with log(t), and the growth of its log."""
    power = t ** (theta - 1)
    factor = a + b * power
    return {"rate": t * (a + b * power), "growth": b * power * (theta - 1) / factor + 1}


def log_quantile_derivatives(
    a: Array, b: Array, theta: Array, probability: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of `log_quantile`."""
    t = np.exp(log_quantile(a, b, theta, probability))
    return chain_rule.log_quantile(
        log_reliability_derivatives(theta, t), log_hazard_derivatives(a, b, theta, t, chain_rule=chain_rule),
        **in_log_time(a, b, theta, t),
    )


def log_mtbf(a: Array, b: Array, theta: Array) -> Array:
    """The log of the target mtbf = integral(exp(-a*life - b*life^theta/theta), life, 0, inf)."""
    integral_over_life = life_integral(
        lambda life, a, b, theta: 1, lambda life, a, b, theta: -a * life - b * life**theta / theta, a, b, theta
    )
    return np.log(integral_over_life)


def log_mtbf_factor_derivatives(
    a: Array, b: Array, theta: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of integral(exp(-a*life - b*life^theta/theta), life, 0, inf)."""
    return life_integrals(
        lambda t, a, b, theta: chain_rule.exp(1, log_reliability_derivatives(theta, t)),
        lambda t, a, b, theta: -a * t - b * t**theta / theta, a, b, theta,
    )


def log_mtbf_derivatives(a: Array, b: Array, theta: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The gradient and Hessian of log(integral(exp(-a*life - b*life^theta/theta), life, 0, inf))."""
    factor = life_integral(
        lambda life, a, b, theta: 1, lambda life, a, b, theta: -a * life - b * life**theta / theta, a, b, theta
    )
    return chain_rule.log(factor, log_mtbf_factor_derivatives(a, b, theta, chain_rule=chain_rule))


# The posterior under a ~ gamma(a_shape, a_rate), b ~ gamma(b_shape, b_rate) -------------------------------------------


def families_evidence(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array,
) -> Result:
    """The log of the evidence:

        sum(e_j*(a_rate + total_time)^(j - a_shape - failures)*gamma(b_shape + j)*gamma(a_shape + failures - j)
            /(b_rate + sum_t_to_theta/theta)^(b_shape + j) for j = 0..failures)

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`. This and the expectations below hold
    for rows of these kinds only: failed, right. It needs b_shape > 0 and b_rate + sum_t_to_theta/theta > 0 and a_shape
    > 0 and a_rate + total_time > 0. Integrated: b by the gamma kernel; a by the gamma kernel.

    The kernel is

        a^(a_shape - 1)*b^(b_shape - 1)*exp(sum(log(a + b*t^(theta - 1)) over failed) - a*a_rate - a*total_time
            - b*b_rate - b*sum_t_to_theta/theta)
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


def log_symmetric(theta: Array, sample: Sample) -> Array:
    """The logs of the elementary symmetric polynomials in t^(theta - 1) over the failures."""
    return sample.failed.log_symmetric(lambda t: t ** (theta - 1))


def families_a_power(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array, order: Array,
) -> Result:
    """The log of E[a^order] times the evidence:

        sum(e_j*(a_rate + total_time)^(j - a_shape - failures - order)*gamma(b_shape + j)
            *gamma(a_shape + failures - j + order)/(b_rate + sum_t_to_theta/theta)^(b_shape + j) for j = 0..failures)

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`. It needs a_shape + order > 0.
    """
    value, _ = families_evidence(
        failures, total_time, sum_t_to_theta, theta, a_rate, a_shape + order, b_rate, b_shape, log_symmetric
    )
    return value, {"a_shape + order > 0": a_shape + order}


def families_a_exponential(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array, order: Array,
) -> Result:
    """The log of E[exp(order*a)] times the evidence:

        sum(e_j*(a_rate - order + total_time)^(j - a_shape - failures)*gamma(b_shape + j)*gamma(a_shape + failures - j)
            /(b_rate + sum_t_to_theta/theta)^(b_shape + j) for j = 0..failures)

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`. It needs a_rate + total_time > order.
    """
    value, _ = families_evidence(
        failures, total_time, sum_t_to_theta, theta, a_rate - order, a_shape, b_rate, b_shape, log_symmetric
    )
    return value, {"a_rate + total_time > order": a_rate - order + total_time}


def families_b_power(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array, order: Array,
) -> Result:
    """The log of E[b^order] times the evidence:

        sum(e_j*(a_rate + total_time)^(j - a_shape - failures)*gamma(a_shape + failures - j)*gamma(b_shape + j + order)
            /(b_rate + sum_t_to_theta/theta)^(b_shape + j + order) for j = 0..failures)

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`. It needs b_shape + order > 0.
    """
    value, _ = families_evidence(
        failures, total_time, sum_t_to_theta, theta, a_rate, a_shape, b_rate, b_shape + order, log_symmetric
    )
    return value, {"b_shape + order > 0": b_shape + order}


def families_b_exponential(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array, order: Array,
) -> Result:
    """The log of E[exp(order*b)] times the evidence:

        sum(e_j*(a_rate + total_time)^(j - a_shape - failures)*gamma(b_shape + j)*gamma(a_shape + failures - j)
            /(b_rate - order + sum_t_to_theta/theta)^(b_shape + j) for j = 0..failures)

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`. It needs b_rate + sum_t_to_theta/theta
    > order.
    """
    value, _ = families_evidence(
        failures, total_time, sum_t_to_theta, theta, a_rate, a_shape, b_rate - order, b_shape, log_symmetric
    )
    return value, {"b_rate + sum_t_to_theta/theta > order": b_rate - order + sum_t_to_theta / theta}


def families_reliability_power(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array, order: Array, t: Array,
) -> Result:
    """The log of E[reliability(t)^order] times the evidence:

        sum(e_j*(a_rate + order*t + total_time)^(j - a_shape - failures)*gamma(b_shape + j)
            *gamma(a_shape + failures - j)/(b_rate + order*t^theta/theta + sum_t_to_theta/theta)^(b_shape + j)
            for j = 0..failures)

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`. It needs b_rate + order*t^theta/theta
    + sum_t_to_theta/theta > 0 and a_rate + order*t + total_time > 0.
    """
    value, _ = families_evidence(
        failures, total_time, sum_t_to_theta, theta, a_rate + order * t, a_shape, b_rate + order * t**theta / theta,
        b_shape, log_symmetric,
    )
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

    summed over the components of the mixture, whose weights and arguments are listed below. e_j is the elementary
    symmetric polynomial of degree j: see `log_symmetric`.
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

    return log_signed_sum((1, log_component(0, 0)), (t ** (theta - 1), log_component(-1, 1))), {}


def families_hazard_square(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, a_rate: Array, a_shape: Array,
    b_rate: Array, b_shape: Array, log_symmetric: Array, t: Array,
) -> Result:
    """The log of E[hazard(t)^2] times the evidence:

        sum(e_j*weight*(a_rate + total_time)^(j - a_shape - a_shift - failures - 2)*gamma(b_shape + b_shift + j)
            *gamma(a_shape + a_shift + failures - j + 2)/(b_rate + sum_t_to_theta/theta)^(b_shape + b_shift + j)
            for j = 0..failures)

    summed over the components of the mixture, whose weights and arguments are listed below. e_j is the elementary
    symmetric polynomial of degree j: see `log_symmetric`.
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

    e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`. It needs b_rate + sum_t_to_theta/theta
    > order*t^(theta - 1) and a_rate + total_time > order.
    """
    value, _ = families_evidence(
        failures, total_time, sum_t_to_theta, theta, a_rate - order, a_shape, b_rate - order * t ** (theta - 1),
        b_shape, log_symmetric,
    )
    return value, {
        "b_rate + sum_t_to_theta/theta > order*t^(theta - 1)": (
            b_rate - order * t ** (theta - 1) + sum_t_to_theta / theta
        ),
        "a_rate + total_time > order": a_rate - order + total_time,
    }


# The posterior under the fgm prior ------------------------------------------------------------------------------------


def fgm_evidence(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, lambda1: Array, lambda2: Array,
    log_symmetric: Array, rho: Array,
) -> Result:
    """The log of the evidence:

        sum(a_kernel_rate^(j - failures - 1)*e_j*weight*gamma(j + 1)*gamma(failures - j + 1)/b_kernel_rate^(j + 1)
            for j = 0..failures)

    summed over the components of the mixture, whose weights and arguments are listed below. e_j is the elementary
    symmetric polynomial of degree j: see `log_symmetric`. This and the expectations below hold for rows of these kinds
    only: failed, right. Integrated: b by the gamma kernel; a by the gamma kernel.

    The kernel is

        (rho*(2*exp(-a*lambda1) - 1)*(2*exp(-b*lambda2) - 1) + 1)
            *exp(sum(log(a + b*t^(theta - 1)) over failed) - a*lambda1 - a*total_time - b*lambda2
            - b*sum_t_to_theta/theta)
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


def fgm_a_power(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, lambda1: Array, lambda2: Array,
    log_symmetric: Array, order: Array, rho: Array,
) -> Result:
    """The log of E[a^order] times the evidence:

        sum(a_kernel_rate^(j - failures - order - 1)*e_j*weight*gamma(j + 1)*gamma(failures - j + order + 1)
            /b_kernel_rate^(j + 1) for j = 0..failures)

    summed over the components of the mixture, whose weights and arguments are listed below. e_j is the elementary
    symmetric polynomial of degree j: see `log_symmetric`. It needs order + 1 > 0.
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

    summed over the components of the mixture, whose weights and arguments are listed below. e_j is the elementary
    symmetric polynomial of degree j: see `log_symmetric`. It needs lambda1 + total_time > order.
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

    summed over the components of the mixture, whose weights and arguments are listed below. e_j is the elementary
    symmetric polynomial of degree j: see `log_symmetric`. It needs order + 1 > 0.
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

    summed over the components of the mixture, whose weights and arguments are listed below. e_j is the elementary
    symmetric polynomial of degree j: see `log_symmetric`. It needs lambda2 + sum_t_to_theta/theta > order.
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

    summed over the components of the mixture, whose weights and arguments are listed below. e_j is the elementary
    symmetric polynomial of degree j: see `log_symmetric`. It needs lambda2 + order*t^theta/theta + sum_t_to_theta/theta
    > 0 and lambda1 + order*t + total_time > 0.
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

        sum(a_kernel_rate^(j - a_shift - failures - 2)*e_j*weight*gamma(b_shift + j + 1)
            *gamma(a_shift + failures - j + 2)/b_kernel_rate^(b_shift + j + 1) for j = 0..failures)

    summed over the components of the mixture, whose weights and arguments are listed below. e_j is the elementary
    symmetric polynomial of degree j: see `log_symmetric`.
    """

    def log_component(a_shift: Array, a_kernel_rate: Array, b_shift: Array, b_kernel_rate: Array) -> Array:
        def term(j: Array) -> Array:
            a_kernel_shape = a_shift + failures - j + 2
            b_kernel_shape = b_shift + j + 1
            return (
                log_symmetric - a_kernel_shape * np.log(a_kernel_rate) - b_kernel_shape * np.log(b_kernel_rate)
                + gammaln(a_kernel_shape) + gammaln(b_kernel_shape)
            )

        return log_sum_over(term, failures)

    value = log_signed_sum(
        (rho + 1, log_component(0, lambda1 + total_time, 0, lambda2 + sum_t_to_theta / theta)),
        (t ** (theta - 1) * (rho + 1), log_component(-1, lambda1 + total_time, 1, lambda2 + sum_t_to_theta / theta)),
        (-2 * rho, log_component(0, lambda1 + total_time, 0, 2 * lambda2 + sum_t_to_theta / theta)),
        (-2 * rho * t ** (theta - 1), log_component(-1, lambda1 + total_time, 1, 2 * lambda2 + sum_t_to_theta / theta)),
        (-2 * rho, log_component(0, 2 * lambda1 + total_time, 0, lambda2 + sum_t_to_theta / theta)),
        (-2 * rho * t ** (theta - 1), log_component(-1, 2 * lambda1 + total_time, 1, lambda2 + sum_t_to_theta / theta)),
        (4 * rho, log_component(0, 2 * lambda1 + total_time, 0, 2 * lambda2 + sum_t_to_theta / theta)),
        (
            4 * rho * t ** (theta - 1),
            log_component(-1, 2 * lambda1 + total_time, 1, 2 * lambda2 + sum_t_to_theta / theta),
        ),
    )
    return value, {}


def fgm_hazard_square(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, lambda1: Array, lambda2: Array,
    log_symmetric: Array, rho: Array, t: Array,
) -> Result:
    """The log of E[hazard(t)^2] times the evidence:

        sum(a_kernel_rate^(j - a_shift - failures - 3)*e_j*weight*gamma(b_shift + j + 1)
            *gamma(a_shift + failures - j + 3)/b_kernel_rate^(b_shift + j + 1) for j = 0..failures)

    summed over the components of the mixture, whose weights and arguments are listed below. e_j is the elementary
    symmetric polynomial of degree j: see `log_symmetric`.
    """

    def log_component(a_shift: Array, a_kernel_rate: Array, b_shift: Array, b_kernel_rate: Array) -> Array:
        def term(j: Array) -> Array:
            a_kernel_shape = a_shift + failures - j + 3
            b_kernel_shape = b_shift + j + 1
            return (
                log_symmetric - a_kernel_shape * np.log(a_kernel_rate) - b_kernel_shape * np.log(b_kernel_rate)
                + gammaln(a_kernel_shape) + gammaln(b_kernel_shape)
            )

        return log_sum_over(term, failures)

    value = log_signed_sum(
        (rho + 1, log_component(0, lambda1 + total_time, 0, lambda2 + sum_t_to_theta / theta)),
        (
            2 * t ** (theta - 1) * (rho + 1),
            log_component(-1, lambda1 + total_time, 1, lambda2 + sum_t_to_theta / theta),
        ),
        (
            rho * t ** (2 * theta - 2) + t ** (2 * (theta - 1)),
            log_component(-2, lambda1 + total_time, 2, lambda2 + sum_t_to_theta / theta),
        ),
        (-2 * rho, log_component(0, lambda1 + total_time, 0, 2 * lambda2 + sum_t_to_theta / theta)),
        (-4 * rho * t ** (theta - 1), log_component(-1, lambda1 + total_time, 1, 2 * lambda2 + sum_t_to_theta / theta)),
        (
            -2 * rho * t ** (2 * theta - 2),
            log_component(-2, lambda1 + total_time, 2, 2 * lambda2 + sum_t_to_theta / theta),
        ),
        (-2 * rho, log_component(0, 2 * lambda1 + total_time, 0, lambda2 + sum_t_to_theta / theta)),
        (-4 * rho * t ** (theta - 1), log_component(-1, 2 * lambda1 + total_time, 1, lambda2 + sum_t_to_theta / theta)),
        (
            -2 * rho * t ** (2 * theta - 2),
            log_component(-2, 2 * lambda1 + total_time, 2, lambda2 + sum_t_to_theta / theta),
        ),
        (4 * rho, log_component(0, 2 * lambda1 + total_time, 0, 2 * lambda2 + sum_t_to_theta / theta)),
        (
            8 * rho * t ** (theta - 1),
            log_component(-1, 2 * lambda1 + total_time, 1, 2 * lambda2 + sum_t_to_theta / theta),
        ),
        (
            4 * rho * t ** (2 * theta - 2),
            log_component(-2, 2 * lambda1 + total_time, 2, 2 * lambda2 + sum_t_to_theta / theta),
        ),
    )
    return value, {}


def fgm_hazard_exponential(
    failures: Array, total_time: Array, sum_t_to_theta: Array, theta: Array, lambda1: Array, lambda2: Array,
    log_symmetric: Array, order: Array, rho: Array, t: Array,
) -> Result:
    """The log of E[exp(order*hazard(t))] times the evidence:

        sum(a_kernel_rate^(j - failures - 1)*e_j*weight*gamma(j + 1)*gamma(failures - j + 1)/b_kernel_rate^(j + 1)
            for j = 0..failures)

    summed over the components of the mixture, whose weights and arguments are listed below. e_j is the elementary
    symmetric polynomial of degree j: see `log_symmetric`. It needs lambda2 + sum_t_to_theta/theta > order*t^(theta - 1)
    and lambda1 + total_time > order.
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


FAMILIES_POSTERIOR = PosteriorCode(
    prior=None,
    families={"a": ("gamma", ("a_shape", "a_rate")), "b": ("gamma", ("b_shape", "b_rate"))},
    kinds=("failed", "right"),
    evidence=Formula(families_evidence, sums=("failures",)),
    expectations={
        ("a", "power"): Formula(families_a_power, sums=("failures",)),
        ("a", "exponential"): Formula(families_a_exponential, sums=("failures",)),
        ("b", "power"): Formula(families_b_power, sums=("failures",)),
        ("b", "exponential"): Formula(families_b_exponential, sums=("failures",)),
        ("reliability(t)", "power"): Formula(families_reliability_power, sums=("failures",)),
        ("hazard(t)", "mean"): Formula(families_hazard_mean, sums=("failures",)),
        ("hazard(t)", "square"): Formula(families_hazard_square, sums=("failures",)),
        ("hazard(t)", "exponential"): Formula(families_hazard_exponential, sums=("failures",)),
    },
)

FGM_POSTERIOR = PosteriorCode(
    prior="fgm", families={}, kinds=("failed", "right"), evidence=Formula(fgm_evidence, sums=("failures",)),
    expectations={
        ("a", "power"): Formula(fgm_a_power, sums=("failures",)),
        ("a", "exponential"): Formula(fgm_a_exponential, sums=("failures",)),
        ("b", "power"): Formula(fgm_b_power, sums=("failures",)),
        ("b", "exponential"): Formula(fgm_b_exponential, sums=("failures",)),
        ("reliability(t)", "power"): Formula(fgm_reliability_power, sums=("failures",)),
        ("hazard(t)", "mean"): Formula(fgm_hazard_mean, sums=("failures",)),
        ("hazard(t)", "square"): Formula(fgm_hazard_square, sums=("failures",)),
        ("hazard(t)", "exponential"): Formula(fgm_hazard_exponential, sums=("failures",)),
    },
)

MODEL = ModelCode(
    name="general_failure_rate",
    description="A constant hazard plus a power of time, whose exponent is known (Nanda et al. 2013).",
    law="hazard = a + b*t^(theta - 1)",
    parameters={"a": ("0", "inf"), "b": ("0", "inf")},
    constants={"theta": ("0", "inf")},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    sufficient=("right",),
    row_costs={"failed": 2.3, "left": 4.7, "interval": 6.2},
    coupled={("a", "b"): ("failed", "left", "interval")},
    nesting=("b", "a"),
    support=support,
    statistics={
        "failures": failures,
        "total_time": total_time,
        "sum_t_to_theta": sum_t_to_theta,
        "log_symmetric": log_symmetric,
    },
    rational=("failures", "total_time"),
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=three_derivatives,
    time_units=time_units,
    priors={
        "fgm": PriorCode(
            "lambda1*lambda2*(rho*(2*exp(-a*lambda1) - 1)*(2*exp(-b*lambda2) - 1) + 1)*exp(-a*lambda1)*exp(-b*lambda2)",
            {"lambda1": ("0", "inf"), "lambda2": ("0", "inf"), "rho": ("[-1", "1]")},
            log_fgm_prior,
            log_fgm_prior_derivatives,
            (("a", "b"),),
        ),
    },
    targets={
        "reliability(t)": TargetCode(
            "reliability", "exp(-a*t - b*t^theta/theta)", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, cost=1.7, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard", "a + b*t^(theta - 1)", ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives, cost=2.3,
            growth=(({"a": "1"}, {"b": "1"}), ({"a": "-1/2", "b": "-1/2"},)),
        ),
        "quantile(probability)": TargetCode(
            "quantile", "(the life at which 0 = a*life + b*life^theta/theta + log(1 - probability))", ("probability",),
            ("0", "inf"), True, log_quantile, log_quantile_derivatives, cost=49.0, numerical=True,
        ),
        "mtbf": TargetCode(
            "mtbf", "integral(exp(-a*life - b*life^theta/theta), life, 0, inf)", (), ("0", "inf"), True, log_mtbf,
            log_mtbf_derivatives, cost=556.0, numerical=True,
        ),
    },
    posteriors=(FGM_POSTERIOR, FAMILIES_POSTERIOR),
    conditions={
        "b_shape > 0": "b_shape",
        "b_rate + sum_t_to_theta/theta > 0": "b_rate sum_t_to_theta theta",
        "a_shape > 0": "a_shape",
        "a_rate + total_time > 0": "a_rate total_time",
        "a_shape + order > 0": "a_shape order",
        "a_rate + total_time > order": "a_rate order total_time",
        "b_shape + order > 0": "b_shape order",
        "b_rate + sum_t_to_theta/theta > order": "b_rate order sum_t_to_theta theta",
        "b_rate + order*t^theta/theta + sum_t_to_theta/theta > 0": "b_rate order sum_t_to_theta t theta",
        "a_rate + order*t + total_time > 0": "a_rate order t total_time",
        "b_rate + sum_t_to_theta/theta > order*t^(theta - 1)": "b_rate order sum_t_to_theta t theta",
        "order + 1 > 0": "order",
        "lambda1 + total_time > order": "lambda1 order total_time",
        "lambda2 + sum_t_to_theta/theta > order": "lambda2 order sum_t_to_theta theta",
        "lambda2 + order*t^theta/theta + sum_t_to_theta/theta > 0": "lambda2 order sum_t_to_theta t theta",
        "lambda1 + order*t + total_time > 0": "lambda1 order t total_time",
        "lambda2 + sum_t_to_theta/theta > order*t^(theta - 1)": "lambda2 order sum_t_to_theta t theta",
    },
)
