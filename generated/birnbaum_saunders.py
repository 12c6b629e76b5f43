# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""birnbaum_saunders: The fatigue life, with shape alpha and median beta (Birnbaum and Saunders 1969).

    survival = erfc(sqrt(2)*(sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))/(2*alpha))/2

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np
from scipy.special import gammaln, log_ndtr

from symlife.generated._calculus import ChainRule, added, scaled
from symlife.generated._elementary import log_signed_sum, mills
from symlife.generated._numerics import time_at
from symlife.generated._records import Array, Derivatives, Formula, ModelCode, PosteriorCode, Result, Sample, TargetCode
from symlife.generated._special import log1mexp

SECOND_ORDER = ChainRule(("alpha", "beta"), 2)
THIRD_ORDER = ChainRule(("alpha", "beta"), 3)


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """The number of failures whose times are known. In a complete sample of size n it is n."""
    return sample.failed.count


def constant_part(sample: Sample) -> Array:
    """What the log likelihood has whatever the parameters are. In a complete sample of size n it is the sum of log(t)
    - log(2) + log(pi) + 2*log(4).
    """
    return sample.failed.sum(lambda t: np.log(t) - np.log(2) + np.log(np.pi) + 2 * np.log(4))


def log_likelihood(alpha: Array, beta: Array, failures: Array, constant_part: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

        sum(log(sqrt(beta)/t + 1/sqrt(beta)) over failed) - constant_part/2 - failures*log(alpha)
            - sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over failed)/(2*alpha^2)
    """
    from_statistics = -constant_part / 2 - failures * np.log(alpha)
    failed_rows = (
        sample.failed.sum_log(lambda t: np.sqrt(beta) / t + 1 / np.sqrt(beta))
        - sample.failed.sum(lambda t: (np.sqrt(t) / np.sqrt(beta) - np.sqrt(beta) / np.sqrt(t)) ** 2) / (2 * alpha**2)
    )
    right_rows = sample.right.sum(
        lambda t: log_ndtr(-(np.sqrt(t) / np.sqrt(beta) - np.sqrt(beta) / np.sqrt(t)) / alpha)
    )
    left_rows = sample.left.sum(lambda t: log_ndtr((np.sqrt(t) / np.sqrt(beta) - np.sqrt(beta) / np.sqrt(t)) / alpha))
    interval_rows = (
        sample.interval.sum(
            lambda t, t_upper: log_ndtr(-(np.sqrt(t) / np.sqrt(beta) - np.sqrt(beta) / np.sqrt(t)) / alpha)
        )
        + sample.interval.sum(
            lambda t, t_upper: log1mexp(
                log_ndtr(-(np.sqrt(t_upper) / np.sqrt(beta) - np.sqrt(beta) / np.sqrt(t_upper)) / alpha)
                - log_ndtr(-(np.sqrt(t) / np.sqrt(beta) - np.sqrt(beta) / np.sqrt(t)) / alpha)
            )
        )
    )
    return from_statistics + failed_rows + right_rows + left_rows + interval_rows


def failed_part_derivatives(
    alpha: Array, beta: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of -(sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2/(2*alpha^2)."""
    one_over_sqrt_beta = 1 / np.sqrt(beta)
    sqrt_beta = np.sqrt(beta)
    sqrt_t = np.sqrt(t)
    one_over_sqrt_t = 1 / np.sqrt(t)
    base = one_over_sqrt_beta * sqrt_t - one_over_sqrt_t * sqrt_beta
    d_one_over_sqrt_beta_beta = -one_over_sqrt_beta / (2 * beta)
    d_sqrt_beta_beta = sqrt_beta / (2 * beta)
    d_base_beta = d_one_over_sqrt_beta_beta * sqrt_t - d_sqrt_beta_beta * one_over_sqrt_t
    d2_one_over_sqrt_beta_beta_beta = (one_over_sqrt_beta / beta - d_one_over_sqrt_beta_beta) / (2 * beta)
    d2_sqrt_beta_beta_beta = (d_sqrt_beta_beta - sqrt_beta / beta) / (2 * beta)
    d2_base_beta_beta = d2_one_over_sqrt_beta_beta_beta * sqrt_t - d2_sqrt_beta_beta_beta * one_over_sqrt_t
    found: Derivatives = {
        "alpha": base**2 / (alpha**2 * alpha),
        "beta": -base * d_base_beta / alpha**2,
        "alpha alpha": -3 * base**2 / (alpha**2 * alpha**2),
        "alpha beta": 2 * base * d_base_beta / (alpha**2 * alpha),
        "beta beta": -(base * d2_base_beta_beta + d_base_beta**2) / alpha**2,
    }
    if chain_rule.order == 3:
        d3_base_beta_beta_beta = (
            (
                2 * sqrt_t
                * ((d_one_over_sqrt_beta_beta - one_over_sqrt_beta / beta) / beta - d2_one_over_sqrt_beta_beta_beta / 2)
                - one_over_sqrt_t * (d2_sqrt_beta_beta_beta + 2 * (sqrt_beta / beta - d_sqrt_beta_beta) / beta)
            )
            / (2 * beta)
        )
        found |= {
            "alpha alpha alpha": 12 * base**2 / alpha**5,
            "alpha alpha beta": -6 * base * d_base_beta / (alpha**2 * alpha**2),
            "alpha beta beta": 2 * (base * d2_base_beta_beta + d_base_beta**2) / (alpha**2 * alpha),
            "beta beta beta": -(base * d3_base_beta_beta_beta + 3 * d2_base_beta_beta * d_base_beta) / alpha**2,
        }
    return found


def failed_part_derivatives_2(beta: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of log(sqrt(beta)/t + 1/sqrt(beta))."""
    one_over_sqrt_beta = 1 / np.sqrt(beta)
    sqrt_beta = np.sqrt(beta)
    factor = one_over_sqrt_beta + sqrt_beta / t
    d_one_over_sqrt_beta_beta = -one_over_sqrt_beta / (2 * beta)
    d_sqrt_beta_beta = sqrt_beta / (2 * beta)
    d_log_factor_beta = (d_one_over_sqrt_beta_beta + d_sqrt_beta_beta / t) / factor
    d2_one_over_sqrt_beta_beta_beta = (one_over_sqrt_beta / beta - d_one_over_sqrt_beta_beta) / (2 * beta)
    d2_sqrt_beta_beta_beta = (d_sqrt_beta_beta - sqrt_beta / beta) / (2 * beta)
    d2_factor_beta_beta = d2_one_over_sqrt_beta_beta_beta + d2_sqrt_beta_beta_beta / t
    d2_log_factor_beta_beta = d2_factor_beta_beta / factor - d_log_factor_beta**2
    found: Derivatives = {"beta": d_log_factor_beta, "beta beta": d2_log_factor_beta_beta}
    if chain_rule.order == 3:
        d3_factor_beta_beta_beta = (
            (
                (d2_sqrt_beta_beta_beta + 2 * (sqrt_beta / beta - d_sqrt_beta_beta) / beta) / (2 * t)
                - d2_one_over_sqrt_beta_beta_beta / 2 + (d_one_over_sqrt_beta_beta - one_over_sqrt_beta / beta) / beta
            )
            / beta
        )
        found |= {
            "beta beta beta": (
                (d3_factor_beta_beta_beta - d2_factor_beta_beta * d_log_factor_beta) / factor
                - 2 * d2_log_factor_beta_beta * d_log_factor_beta
            ),
        }
    return found


def failed_derivatives(alpha: Array, beta: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of log(sqrt(beta)/t + 1/sqrt(beta)) - (sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2/(2*alpha^2)."""
    return added(
        failed_part_derivatives(alpha, beta, t, chain_rule=chain_rule),
        failed_part_derivatives_2(beta, t, chain_rule=chain_rule),
    )


def log_reliability_argument_derivatives(
    alpha: Array, beta: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of -(sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))/alpha."""
    one_over_sqrt_beta = 1 / np.sqrt(beta)
    sqrt_beta = np.sqrt(beta)
    d_one_over_sqrt_beta_beta = -one_over_sqrt_beta / (2 * beta)
    d_sqrt_beta_beta = sqrt_beta / (2 * beta)
    d2_one_over_sqrt_beta_beta_beta = (one_over_sqrt_beta / beta - d_one_over_sqrt_beta_beta) / (2 * beta)
    d2_sqrt_beta_beta_beta = (d_sqrt_beta_beta - sqrt_beta / beta) / (2 * beta)
    sqrt_t = np.sqrt(t)
    one_over_sqrt_t = 1 / np.sqrt(t)
    terms_in_one_over_sqrt_t = one_over_sqrt_beta * sqrt_t - one_over_sqrt_t * sqrt_beta
    terms_in_one_over_sqrt_t_2 = d_one_over_sqrt_beta_beta * sqrt_t - d_sqrt_beta_beta * one_over_sqrt_t
    found: Derivatives = {
        "alpha": terms_in_one_over_sqrt_t / alpha**2,
        "beta": -terms_in_one_over_sqrt_t_2 / alpha,
        "alpha alpha": -2 * terms_in_one_over_sqrt_t / (alpha**2 * alpha),
        "alpha beta": terms_in_one_over_sqrt_t_2 / alpha**2,
        "beta beta": -(d2_one_over_sqrt_beta_beta_beta * sqrt_t - d2_sqrt_beta_beta_beta * one_over_sqrt_t) / alpha,
    }
    if chain_rule.order == 3:
        found |= {
            "alpha alpha alpha": 6 * terms_in_one_over_sqrt_t / (alpha**2 * alpha**2),
            "alpha alpha beta": -2 * terms_in_one_over_sqrt_t_2 / (alpha**2 * alpha),
            "alpha beta beta": (
                (d2_one_over_sqrt_beta_beta_beta * sqrt_t - d2_sqrt_beta_beta_beta * one_over_sqrt_t) / alpha**2
            ),
            "beta beta beta": (
                -(
                    2 * sqrt_t
                    * (
                        (d_one_over_sqrt_beta_beta - one_over_sqrt_beta / beta) / beta
                        - d2_one_over_sqrt_beta_beta_beta / 2
                    )
                    - one_over_sqrt_t * (d2_sqrt_beta_beta_beta + 2 * (sqrt_beta / beta - d_sqrt_beta_beta) / beta)
                )
                / (2 * alpha * beta)
            ),
        }
    return found


def log_reliability_derivatives(
    alpha: Array, beta: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(erfc(sqrt(2)*(sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))/(2*alpha))/2)."""
    argument = -(np.sqrt(t) / np.sqrt(beta) - np.sqrt(beta) / np.sqrt(t)) / alpha
    mills_argument = mills(argument)
    slope = mills_argument
    curvature = -mills_argument * (argument + mills_argument)
    third_slope = mills_argument * (argument + mills_argument) ** 2 - mills_argument * (curvature + 1)
    return chain_rule.function(
        (slope, curvature, third_slope), log_reliability_argument_derivatives(alpha, beta, t, chain_rule=chain_rule)
    )


def log_cdf_derivatives(alpha: Array, beta: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of log(1 - erfc(sqrt(2)*(sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))/(2*alpha))/2)."""
    argument = (np.sqrt(t) / np.sqrt(beta) - np.sqrt(beta) / np.sqrt(t)) / alpha
    mills_argument = mills(argument)
    slope = mills_argument
    curvature = -mills_argument * (argument + mills_argument)
    third_slope = mills_argument * (argument + mills_argument) ** 2 - mills_argument * (curvature + 1)
    return chain_rule.function(
        (slope, curvature, third_slope),
        scaled(-1, log_reliability_argument_derivatives(alpha, beta, t, chain_rule=chain_rule)),
    )


def interval_derivatives(
    alpha: Array, beta: Array, t: Array, t_upper: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the interval."""
    one_over_sqrt_beta = 1 / np.sqrt(beta)
    sqrt_beta = np.sqrt(beta)
    odds = (
        1
        / np.expm1(
            log_ndtr(-(one_over_sqrt_beta * np.sqrt(t) - sqrt_beta / np.sqrt(t)) / alpha)
            - log_ndtr(-(one_over_sqrt_beta * np.sqrt(t_upper) - sqrt_beta / np.sqrt(t_upper)) / alpha)
        )
    )
    of_log_reliability = log_reliability_derivatives(alpha, beta, t, chain_rule=chain_rule)
    return added(
        chain_rule.log_complement(
            odds,
            added(
                log_reliability_derivatives(alpha, beta, t_upper, chain_rule=chain_rule), scaled(-1, of_log_reliability)
            ),
        ),
        of_log_reliability,
    )


def derivatives(
    alpha: Array, beta: Array, failures: Array, sample: Sample, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    found: Derivatives = {"alpha": -failures / alpha, "alpha alpha": failures / alpha**2}
    if chain_rule.order == 3:
        found |= {"alpha alpha alpha": -2 * failures / (alpha**2 * alpha)}
    return sample.add(
        found,
        failed=lambda t: failed_derivatives(alpha, beta, t, chain_rule=chain_rule),
        right=lambda t: log_reliability_derivatives(alpha, beta, t, chain_rule=chain_rule),
        left=lambda t: log_cdf_derivatives(alpha, beta, t, chain_rule=chain_rule),
        interval=lambda t, t_upper: interval_derivatives(alpha, beta, t, t_upper, chain_rule=chain_rule),
    )


def three_derivatives(alpha: Array, beta: Array, failures: Array, sample: Sample) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(alpha, beta, failures, sample, chain_rule=THIRD_ORDER)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"beta power": 1}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(alpha: Array, beta: Array, t: Array) -> Array:
    """The log of the target reliability(t) = erfc(sqrt(2)*(sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))/(2*alpha))/2."""
    return log_ndtr(-(np.sqrt(t) / np.sqrt(beta) - np.sqrt(beta) / np.sqrt(t)) / alpha)


def log_hazard(alpha: Array, beta: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = sqrt(2)*(sqrt(beta)/t + 1/sqrt(beta))*exp(-(sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2/(2*alpha^2))
            /(2*sqrt(pi)*alpha*sqrt(t)*erfc(sqrt(2)*(sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))/(2*alpha)))
    """
    one_over_sqrt_beta = 1 / np.sqrt(beta)
    sqrt_beta = np.sqrt(beta)
    base = one_over_sqrt_beta * np.sqrt(t) - sqrt_beta / np.sqrt(t)
    return (
        np.log(one_over_sqrt_beta + sqrt_beta / t) - log_ndtr(-base / alpha) - np.log(alpha) - np.log(t) / 2 - np.log(4)
        - np.log(np.pi) / 2 + np.log(2) / 2 - base**2 / (2 * alpha**2)
    )


def log_hazard_derivatives(alpha: Array, beta: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of the log hazard."""
    one_over_sqrt_beta = 1 / np.sqrt(beta)
    sqrt_beta = np.sqrt(beta)
    sqrt_t = np.sqrt(t)
    one_over_sqrt_t = 1 / np.sqrt(t)
    base = one_over_sqrt_beta * sqrt_t - one_over_sqrt_t * sqrt_beta
    z = -base / alpha
    factor = one_over_sqrt_beta + sqrt_beta / t
    d_z_alpha = base / alpha**2
    mills_z = mills(z)
    d_one_over_sqrt_beta_beta = -one_over_sqrt_beta / (2 * beta)
    d_sqrt_beta_beta = sqrt_beta / (2 * beta)
    d_log_factor_beta = (d_one_over_sqrt_beta_beta + d_sqrt_beta_beta / t) / factor
    d_base_beta = d_one_over_sqrt_beta_beta * sqrt_t - d_sqrt_beta_beta * one_over_sqrt_t
    d_z_beta = -d_base_beta / alpha
    d2_z_alpha_alpha = -2 * base / (alpha**2 * alpha)
    d2_z_alpha_beta = d_base_beta / alpha**2
    d2_one_over_sqrt_beta_beta_beta = (one_over_sqrt_beta / beta - d_one_over_sqrt_beta_beta) / (2 * beta)
    d2_sqrt_beta_beta_beta = (d_sqrt_beta_beta - sqrt_beta / beta) / (2 * beta)
    d2_z_beta_beta = -(d2_one_over_sqrt_beta_beta_beta * sqrt_t - d2_sqrt_beta_beta_beta * one_over_sqrt_t) / alpha
    return {
        "alpha": (base**2 / alpha**2 - 1) / alpha - d_z_alpha * mills_z,
        "beta": d_log_factor_beta - d_z_beta * mills_z - base * d_base_beta / alpha**2,
        "alpha alpha": (
            mills_z * (d_z_alpha**2 * (mills_z + z) - d2_z_alpha_alpha) + (1 - 3 * base**2 / alpha**2) / alpha**2
        ),
        "alpha beta": (
            mills_z * (d_z_alpha * d_z_beta * (mills_z + z) - d2_z_alpha_beta)
            + 2 * base * d_base_beta / (alpha**2 * alpha)
        ),
        "beta beta": (
            mills_z * (d_z_beta**2 * (mills_z + z) - d2_z_beta_beta) - d_log_factor_beta**2
            + (d2_one_over_sqrt_beta_beta_beta + d2_sqrt_beta_beta_beta / t) / factor
            - (
                base * (d2_one_over_sqrt_beta_beta_beta * sqrt_t - d2_sqrt_beta_beta_beta * one_over_sqrt_t)
                + d_base_beta**2
            )
            / alpha**2
        ),
    }


def log_quantile(alpha: Array, beta: Array, probability: Array) -> Array:
    """The log of the target

        quantile(probability) = (the life at which
            log(erfc(sqrt(2)*(sqrt(life)/sqrt(beta) - sqrt(beta)/sqrt(life))/(2*alpha))/2) = log(1 - probability))
    """
    quantile = time_at(
        lambda life, alpha, beta: log_ndtr(-(np.sqrt(life) / np.sqrt(beta) - np.sqrt(beta) / np.sqrt(life)) / alpha),
        np.log1p(-probability), alpha, beta,
    )
    return np.log(quantile)


def in_log_time(alpha: Array, beta: Array, t: Array) -> dict[str, Array]:
    """The rate t h(t) at which log S falls with log(t), and the growth of its log."""
    sqrt_t = np.sqrt(t)
    one_over_sqrt_t = 1 / np.sqrt(t)
    one_over_sqrt_beta = 1 / np.sqrt(beta)
    sqrt_beta = np.sqrt(beta)
    base = one_over_sqrt_beta * sqrt_t - one_over_sqrt_t * sqrt_beta
    z = -base / alpha
    factor = one_over_sqrt_beta + sqrt_beta / t
    d_sqrt_t_t = sqrt_t / (2 * t)
    d_one_over_sqrt_t_t = -one_over_sqrt_t / (2 * t)
    d_z_t = -(d_sqrt_t_t * one_over_sqrt_beta - d_one_over_sqrt_t_t * sqrt_beta) / alpha
    base_2 = one_over_sqrt_beta * sqrt_t - one_over_sqrt_t * sqrt_beta
    return {
        "rate": (
            np.sqrt(2) * factor * np.sqrt(t) * np.exp(-log_ndtr(-base_2 / alpha) - base_2**2 / (2 * alpha**2))
            / (4 * np.sqrt(np.pi) * alpha)
        ),
        "growth": (
            t
            * (
                -d_z_t * mills(z) - 1 / (2 * t) - sqrt_beta / (factor * t**2)
                - base * (d_sqrt_t_t * one_over_sqrt_beta - d_one_over_sqrt_t_t * sqrt_beta) / alpha**2
            )
            + 1
        ),
    }


def log_quantile_derivatives(
    alpha: Array, beta: Array, probability: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of `log_quantile`."""
    t = np.exp(log_quantile(alpha, beta, probability))
    return chain_rule.log_quantile(
        log_reliability_derivatives(alpha, beta, t, chain_rule=chain_rule), log_hazard_derivatives(alpha, beta, t),
        **in_log_time(alpha, beta, t),
    )


def log_mtbf(alpha: Array, beta: Array) -> Array:
    """The log of the target mtbf = beta*(alpha^2/2 + 1)."""
    return np.log(beta) + np.log1p(alpha**2 / 2)


def log_mtbf_derivatives(alpha: Array, beta: Array) -> Derivatives:
    """The gradient and Hessian of log(beta) + log(alpha^2/2 + 1)."""
    alpha_squared_over_2_plus_1 = alpha**2 / 2 + 1
    return {
        "alpha": alpha / alpha_squared_over_2_plus_1,
        "beta": 1 / beta,
        "alpha alpha": (1 - alpha**2 / alpha_squared_over_2_plus_1) / alpha_squared_over_2_plus_1,
        "beta beta": -1 / beta**2,
    }


# The posterior under alpha ~ power(alpha_shape) -----------------------------------------------------------------------


def family_on_alpha_evidence(beta: Array, failures: Array, alpha_shape: Array, sample: Sample) -> Result:
    """The log integrand, over beta, of the evidence:

        2^(failures/2 - alpha_shape/2 - 1)*exp(sum(log(sqrt(beta)/t + 1/sqrt(beta)) over failed))
            *sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over failed)^(alpha_shape/2 - failures/2)
            *gamma(failures/2 - alpha_shape/2)

    This and the expectations below hold for rows of these kinds only: failed. The prior of beta is any, and multiplies
    this integrand and those below. It needs, for all beta, failures > alpha_shape and sum((sqrt(t)/sqrt(beta)
    - sqrt(beta)/sqrt(t))^2 over failed) > 0. Integrated: alpha by the gamma kernel in alpha^(-2).

    The kernel is

        alpha^(alpha_shape - failures - 1)*exp(sum(log(sqrt(beta)/t + 1/sqrt(beta)) over failed)
            - sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over failed)/(2*alpha^2))
    """
    sum_logarithm_failed = sample.failed.sum_log(lambda t: np.sqrt(beta) / t + 1 / np.sqrt(beta))
    sum_power_failed = sample.failed.sum(lambda t: (np.sqrt(t) / np.sqrt(beta) - np.sqrt(beta) / np.sqrt(t)) ** 2)
    value = (
        sum_logarithm_failed + (alpha_shape - failures) * np.log(sum_power_failed) / 2
        + (failures / 2 - alpha_shape / 2 - 1) * np.log(2) + gammaln(failures / 2 - alpha_shape / 2)
    )
    return value, {
        "failures > alpha_shape": failures - alpha_shape,
        "sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over failed) > 0": sum_power_failed,
    }


def family_on_alpha_alpha_power(
    beta: Array, failures: Array, alpha_shape: Array, order: Array, sample: Sample
) -> Result:
    """The log integrand, over beta, of E[alpha^order] times the evidence:

        2^(failures/2 - alpha_shape/2 - order/2 - 1)*exp(sum(log(sqrt(beta)/t + 1/sqrt(beta)) over failed))
            *sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over failed)^(alpha_shape/2 - failures/2 + order/2)
            *gamma(failures/2 - alpha_shape/2 - order/2)

    It needs, for all beta, failures > alpha_shape + order and sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over
    failed) > 0.
    """
    value, conditions = family_on_alpha_evidence(beta, failures, alpha_shape + order, sample)
    return value, {
        "failures > alpha_shape + order": failures - alpha_shape - order,
        "sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over failed) > 0": conditions[
            "sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over failed) > 0"
        ],
    }


def family_on_alpha_beta_power(
    beta: Array, failures: Array, alpha_shape: Array, order: Array, sample: Sample
) -> Result:
    """The log integrand, over beta, of E[beta^order] times the evidence:

        2^(failures/2 - alpha_shape/2 - 1)*beta^order*exp(sum(log(sqrt(beta)/t + 1/sqrt(beta)) over failed))
            *sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over failed)^(alpha_shape/2 - failures/2)
            *gamma(failures/2 - alpha_shape/2)

    It needs, for all beta, sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over failed) > 0.
    """
    value, conditions = family_on_alpha_evidence(beta, failures, alpha_shape, sample)
    value = value + order * np.log(beta)
    return value, {
        "sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over failed) > 0": conditions[
            "sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over failed) > 0"
        ],
    }


def family_on_alpha_beta_exponential(
    beta: Array, failures: Array, alpha_shape: Array, order: Array, sample: Sample
) -> Result:
    """The log integrand, over beta, of E[exp(order*beta)] times the evidence:

        2^(failures/2 - alpha_shape/2 - 1)*exp(beta*order + sum(log(sqrt(beta)/t + 1/sqrt(beta)) over failed))
            *sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over failed)^(alpha_shape/2 - failures/2)
            *gamma(failures/2 - alpha_shape/2)

    It needs, for all beta, sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over failed) > 0.
    """
    value, conditions = family_on_alpha_evidence(beta, failures, alpha_shape, sample)
    value = value + beta * order
    return value, {
        "sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over failed) > 0": conditions[
            "sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over failed) > 0"
        ],
    }


def family_on_alpha_mtbf_mean(beta: Array, failures: Array, alpha_shape: Array, sample: Sample) -> Result:
    """The log integrand, over beta, of E[mtbf] times the evidence:

        2^(failures/2 - alpha_shape/2 - 2)*beta*exp(sum(log(sqrt(beta)/t + 1/sqrt(beta)) over failed))
            *sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over failed)^(alpha_shape/2 - failures/2 + 1)
            *gamma(failures/2 - alpha_shape/2 - 1)/2
            + 2^(failures/2 - alpha_shape/2 - 1)*beta*exp(sum(log(sqrt(beta)/t + 1/sqrt(beta)) over failed))
            *sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over failed)^(alpha_shape/2 - failures/2)
            *gamma(failures/2 - alpha_shape/2)

    It needs, for all beta, failures/2 > alpha_shape/2 + 1 and sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over
    failed) > 0.
    """
    log_beta = np.log(beta)
    sum_logarithm_failed = sample.failed.sum_log(lambda t: np.sqrt(beta) / t + 1 / np.sqrt(beta))
    alpha_kernel_shape = failures / 2 - alpha_shape / 2 - 1
    sum_power_failed = sample.failed.sum(lambda t: (np.sqrt(t) / np.sqrt(beta) - np.sqrt(beta) / np.sqrt(t)) ** 2)
    log_sum_power_failed = np.log(sum_power_failed)
    value = log_signed_sum(
        (
            0.5,
            log_beta - alpha_kernel_shape * log_sum_power_failed + sum_logarithm_failed
            + (failures / 2 - alpha_shape / 2 - 2) * np.log(2) + gammaln(alpha_kernel_shape),
        ),
        (
            1,
            alpha_kernel_shape * np.log(2) + log_beta + log_sum_power_failed * (alpha_shape - failures) / 2
            + sum_logarithm_failed + gammaln(failures / 2 - alpha_shape / 2),
        ),
    )
    return value, {
        "failures/2 > alpha_shape/2 + 1": alpha_kernel_shape,
        "sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over failed) > 0": sum_power_failed,
    }


def family_on_alpha_mtbf_square(beta: Array, failures: Array, alpha_shape: Array, sample: Sample) -> Result:
    """The log integrand, over beta, of E[mtbf^2] times the evidence:

        2^(failures/2 - alpha_shape/2 - 3)*beta^2*exp(sum(log(sqrt(beta)/t + 1/sqrt(beta)) over failed))
            *sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over failed)^(alpha_shape/2 - failures/2 + 2)
            *gamma(failures/2 - alpha_shape/2 - 2)/4
            + 2^(failures/2 - alpha_shape/2 - 2)*beta^2*exp(sum(log(sqrt(beta)/t + 1/sqrt(beta)) over failed))
            *sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over failed)^(alpha_shape/2 - failures/2 + 1)
            *gamma(failures/2 - alpha_shape/2 - 1)
            + 2^(failures/2 - alpha_shape/2 - 1)*beta^2*exp(sum(log(sqrt(beta)/t + 1/sqrt(beta)) over failed))
            *sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over failed)^(alpha_shape/2 - failures/2)
            *gamma(failures/2 - alpha_shape/2)

    It needs, for all beta, failures/2 > alpha_shape/2 + 2 and sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over
    failed) > 0.
    """
    sum_logarithm_failed = sample.failed.sum_log(lambda t: np.sqrt(beta) / t + 1 / np.sqrt(beta))
    twice_log_beta = 2 * np.log(beta)
    alpha_kernel_shape = failures / 2 - alpha_shape / 2 - 2
    sum_power_failed = sample.failed.sum(lambda t: (np.sqrt(t) / np.sqrt(beta) - np.sqrt(beta) / np.sqrt(t)) ** 2)
    log_sum_power_failed = np.log(sum_power_failed)
    alpha_kernel_shape_2 = failures / 2 - alpha_shape / 2 - 1
    value = log_signed_sum(
        (
            0.25,
            sum_logarithm_failed - alpha_kernel_shape * log_sum_power_failed + twice_log_beta
            + (failures / 2 - alpha_shape / 2 - 3) * np.log(2) + gammaln(alpha_kernel_shape),
        ),
        (
            1,
            alpha_kernel_shape * np.log(2) - alpha_kernel_shape_2 * log_sum_power_failed + sum_logarithm_failed
            + twice_log_beta + gammaln(alpha_kernel_shape_2),
        ),
        (
            1,
            alpha_kernel_shape_2 * np.log(2) + log_sum_power_failed * (alpha_shape - failures) / 2
            + sum_logarithm_failed + twice_log_beta + gammaln(failures / 2 - alpha_shape / 2),
        ),
    )
    return value, {
        "failures/2 > alpha_shape/2 + 2": alpha_kernel_shape,
        "sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over failed) > 0": sum_power_failed,
    }


FAMILY_ON_ALPHA_POSTERIOR = PosteriorCode(
    prior=None, families={"alpha": ("power", ("alpha_shape",))}, kinds=("failed",),
    evidence=Formula(family_on_alpha_evidence, over="beta"),
    expectations={
        ("alpha", "power"): Formula(family_on_alpha_alpha_power, over="beta"),
        ("beta", "power"): Formula(family_on_alpha_beta_power, over="beta"),
        ("beta", "exponential"): Formula(family_on_alpha_beta_exponential, over="beta"),
        ("mtbf", "mean"): Formula(family_on_alpha_mtbf_mean, over="beta"),
        ("mtbf", "square"): Formula(family_on_alpha_mtbf_square, over="beta"),
    },
)

MODEL = ModelCode(
    name="birnbaum_saunders",
    description="The fatigue life, with shape alpha and median beta (Birnbaum and Saunders 1969).",
    law="survival = erfc(sqrt(2)*(sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))/(2*alpha))/2",
    parameters={"alpha": ("0", "inf"), "beta": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    row_costs={"failed": 6.2, "right": 8.7, "left": 8.6, "interval": 18.6},
    coupled={("alpha", "beta"): ("failed", "right", "left", "interval")},
    nesting=("beta", "alpha"),
    support=support,
    statistics={"failures": failures, "constant_part": constant_part},
    rational=("failures",),
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=three_derivatives,
    time_units=time_units,
    priors={},
    targets={
        "reliability(t)": TargetCode(
            "reliability", "erfc(sqrt(2)*(sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))/(2*alpha))/2", ("t",), ("0", "1"),
            True, log_reliability, log_reliability_derivatives, cost=8.7, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard",
            "sqrt(2)*(sqrt(beta)/t + 1/sqrt(beta))*exp(-(sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2/(2*"
            "alpha^2))/(2*sqrt(pi)*alpha*sqrt(t)*erfc(sqrt(2)*(sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))/(2*alpha)))",
            ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives, cost=16.7,
        ),
        "quantile(probability)": TargetCode(
            "quantile",
            "(the life at which log(erfc(sqrt(2)*(sqrt(life)/sqrt(beta) - sqrt(beta)/sqrt(life))/(2*alpha))/2) = "
            "log(1 - probability))",
            ("probability",), ("0", "inf"), True, log_quantile, log_quantile_derivatives, cost=119.0, numerical=True,
        ),
        "mtbf": TargetCode(
            "mtbf", "beta*(alpha^2/2 + 1)", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives, cost=2.3,
            growth=(({"alpha": "2", "beta": "1"}, {"beta": "1"}), ({"beta": "-1"},)),
        ),
    },
    posteriors=(FAMILY_ON_ALPHA_POSTERIOR,),
    conditions={
        "failures > alpha_shape": "alpha_shape failures",
        "sum((sqrt(t)/sqrt(beta) - sqrt(beta)/sqrt(t))^2 over failed) > 0": "beta",
        "failures > alpha_shape + order": "alpha_shape failures order",
        "failures/2 > alpha_shape/2 + 1": "alpha_shape failures",
        "failures/2 > alpha_shape/2 + 2": "alpha_shape failures",
    },
)
