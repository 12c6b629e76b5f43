# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""freund: Two components with rates alpha and beta, which change to the primed ones when the other fails (Freund 1961).

    joint_density = (alpha*beta_prime*exp(x*(-alpha - beta) - beta_prime*(y - x)) if x < y
        else alpha_prime*beta*exp(y*(-alpha - beta) - alpha_prime*(x - y)))

A kind of row is named for the members that failed, and for the smaller time: in x_failed_x_first, the first member
failed at x and the second was still running at y >= x.
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._calculus import ChainRule, added, chosen, scaled
from symlife.generated._numerics import time_at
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
from symlife.generated._special import exprel, log_rising

SECOND_ORDER = ChainRule(("alpha", "beta", "alpha_prime", "beta_prime"), 2)
THIRD_ORDER = ChainRule(("alpha", "beta", "alpha_prime", "beta_prime"), 3)


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def exposure_alpha(sample: Sample) -> Array:
    """The statistic that multiplies -alpha - beta in the log likelihood. In a complete sample of size n it is the sum
    of min(x, y).
    """
    return (
        sample.both_failed_x_first.sum(lambda x, y: x) + sample.both_failed_y_first.sum(lambda x, y: y)
        + sample.x_failed_x_first.sum(lambda x, y: x) + sample.x_failed_y_first.sum(lambda x, y: x)
        + sample.y_failed_x_first.sum(lambda x, y: y) + sample.y_failed_y_first.sum(lambda x, y: y)
        + sample.none_failed_x_first.sum(lambda x, y: y) + sample.none_failed_y_first.sum(lambda x, y: x)
        + sample.none_failed_tied.sum(lambda x, y: x)
    )


def exposure_alpha_prime(sample: Sample) -> Array:
    """The statistic that multiplies -alpha_prime in the log likelihood. In a complete sample of size n it is the sum of
    x - y over the pairs with x > y.
    """
    return sample.both_failed_y_first.sum(lambda x, y: x - y) + sample.y_failed_y_first.sum(lambda x, y: x - y)


def exposure_beta_prime(sample: Sample) -> Array:
    """The statistic that multiplies -beta_prime in the log likelihood. In a complete sample of size n it is the sum of
    y - x over the pairs with x < y.
    """
    return sample.both_failed_x_first.sum(lambda x, y: y - x) + sample.x_failed_x_first.sum(lambda x, y: y - x)


def n_alpha(sample: Sample) -> Array:
    """The statistic that multiplies log(alpha) in the log likelihood. In a complete sample of size n it is the number
    of pairs with x < y.
    """
    return sample.both_failed_x_first.count + sample.x_failed_x_first.count


def n_alpha_prime(sample: Sample) -> Array:
    """The statistic that multiplies log(alpha_prime) in the log likelihood. In a complete sample of size n it is the
    number of pairs with x > y.
    """
    return sample.both_failed_y_first.count


def n_beta(sample: Sample) -> Array:
    """The statistic that multiplies log(beta) in the log likelihood. In a complete sample of size n it is the number of
    pairs with x > y.
    """
    return sample.both_failed_y_first.count + sample.y_failed_y_first.count


def n_beta_prime(sample: Sample) -> Array:
    """The statistic that multiplies log(beta_prime) in the log likelihood. In a complete sample of size n it is the
    number of pairs with x < y.
    """
    return sample.both_failed_x_first.count


def log_likelihood(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, exposure_alpha: Array,
    exposure_alpha_prime: Array, exposure_beta_prime: Array, n_alpha: Array, n_alpha_prime: Array, n_beta: Array,
    n_beta_prime: Array, sample: Sample,
) -> Array:
    """The log likelihood of any sample. With no censoring it is

        exposure_alpha*(-alpha - beta) - alpha_prime*exposure_alpha_prime - beta_prime*exposure_beta_prime
            + n_alpha*log(alpha) + n_alpha_prime*log(alpha_prime) + n_beta*log(beta) + n_beta_prime*log(beta_prime)
    """
    from_statistics = (
        exposure_alpha * (-alpha - beta) - alpha_prime * exposure_alpha_prime - beta_prime * exposure_beta_prime
        + n_alpha * np.log(alpha) + n_alpha_prime * np.log(alpha_prime) + n_beta * np.log(beta)
        + n_beta_prime * np.log(beta_prime)
    )
    x_failed_y_first_rows = sample.x_failed_y_first.sum_log(
        lambda x, y: alpha + alpha_prime * beta * (x - y) * exprel(-(x - y) * (alpha_prime - alpha - beta))
    )
    y_failed_x_first_rows = sample.y_failed_x_first.sum_log(
        lambda x, y: alpha * beta_prime * (y - x) * exprel(-(y - x) * (beta_prime - alpha - beta)) + beta
    )
    none_failed_x_first_rows = sample.none_failed_x_first.sum(
        lambda x, y: np.log1p(alpha * (y - x) * exprel(-(y - x) * (beta_prime - alpha - beta)))
    )
    none_failed_y_first_rows = sample.none_failed_y_first.sum(
        lambda x, y: np.log1p(beta * (x - y) * exprel(-(x - y) * (alpha_prime - alpha - beta)))
    )
    return (
        from_statistics + x_failed_y_first_rows + y_failed_x_first_rows + none_failed_x_first_rows
        + none_failed_y_first_rows
    )


def x_failed_y_first_factor_part_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of -(exp(-(x - y)*(alpha_prime - alpha - beta)) - 1)/((x - y)*(alpha_prime - alpha - beta))."""
    d_exponent_alpha = x - y
    exponent = -d_exponent_alpha * (alpha_prime - alpha - beta)
    relative_growth_d1 = exprel(exponent, 1)
    d_exponent_beta = x - y
    d_exponent_alpha_prime = y - x
    relative_growth_d2 = exprel(exponent, 2)
    found: Derivatives = {
        "alpha": d_exponent_alpha * relative_growth_d1,
        "beta": d_exponent_beta * relative_growth_d1,
        "alpha_prime": d_exponent_alpha_prime * relative_growth_d1,
        "alpha alpha": d_exponent_alpha**2 * relative_growth_d2,
        "alpha beta": d_exponent_alpha * d_exponent_beta * relative_growth_d2,
        "alpha alpha_prime": d_exponent_alpha * d_exponent_alpha_prime * relative_growth_d2,
        "beta beta": d_exponent_beta**2 * relative_growth_d2,
        "beta alpha_prime": d_exponent_alpha_prime * d_exponent_beta * relative_growth_d2,
        "alpha_prime alpha_prime": d_exponent_alpha_prime**2 * relative_growth_d2,
    }
    if chain_rule.order == 3:
        relative_growth_d3 = exprel(exponent, 3)
        found |= {
            "alpha alpha alpha": d_exponent_alpha**2 * d_exponent_alpha * relative_growth_d3,
            "alpha alpha beta": d_exponent_alpha**2 * d_exponent_beta * relative_growth_d3,
            "alpha alpha alpha_prime": d_exponent_alpha**2 * d_exponent_alpha_prime * relative_growth_d3,
            "alpha beta beta": d_exponent_alpha * d_exponent_beta**2 * relative_growth_d3,
            "alpha beta alpha_prime": d_exponent_alpha * d_exponent_alpha_prime * d_exponent_beta * relative_growth_d3,
            "alpha alpha_prime alpha_prime": d_exponent_alpha * d_exponent_alpha_prime**2 * relative_growth_d3,
            "beta beta beta": d_exponent_beta**2 * d_exponent_beta * relative_growth_d3,
            "beta beta alpha_prime": d_exponent_alpha_prime * d_exponent_beta**2 * relative_growth_d3,
            "beta alpha_prime alpha_prime": d_exponent_alpha_prime**2 * d_exponent_beta * relative_growth_d3,
            "alpha_prime alpha_prime alpha_prime": (
                d_exponent_alpha_prime**2 * d_exponent_alpha_prime * relative_growth_d3
            ),
        }
    return found


def x_failed_y_first_factor_part_derivatives_2(beta: Array, alpha_prime: Array) -> Derivatives:
    """The derivatives of alpha_prime*beta."""
    return {"beta": alpha_prime, "alpha_prime": beta, "beta alpha_prime": 1}


def x_failed_y_first_factor_part_derivatives_3(
    alpha: Array, beta: Array, alpha_prime: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of

        -alpha_prime*beta*(exp(-(x - y)*(alpha_prime - alpha - beta)) - 1)/(alpha_prime - alpha - beta)
    """
    factor = exprel(-(x - y) * (alpha_prime - alpha - beta))
    factor_2 = alpha_prime * beta
    return scaled(
        x - y,
        chain_rule.product(
            factor,
            x_failed_y_first_factor_part_derivatives(alpha, beta, alpha_prime, x, y, chain_rule=chain_rule),
            factor_2,
            x_failed_y_first_factor_part_derivatives_2(beta, alpha_prime),
        ),
    )


def x_failed_y_first_factor_part_derivatives_4() -> Derivatives:
    """The derivatives of alpha."""
    return {"alpha": 1}


def x_failed_y_first_factor_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of

        alpha - alpha_prime*beta*(exp(-(x - y)*(alpha_prime - alpha - beta)) - 1)/(alpha_prime - alpha - beta)
    """
    return added(
        x_failed_y_first_factor_part_derivatives_3(alpha, beta, alpha_prime, x, y, chain_rule=chain_rule),
        x_failed_y_first_factor_part_derivatives_4(),
    )


def x_failed_y_first_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of

        log(alpha - alpha_prime*beta*(exp(-(x - y)*(alpha_prime - alpha - beta)) - 1)/(alpha_prime - alpha - beta))
    """
    factor = alpha + alpha_prime * beta * (x - y) * exprel(-(x - y) * (alpha_prime - alpha - beta))
    return chain_rule.log(
        factor, x_failed_y_first_factor_derivatives(alpha, beta, alpha_prime, x, y, chain_rule=chain_rule)
    )


def y_failed_x_first_factor_part_derivatives(
    alpha: Array, beta: Array, beta_prime: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of -(exp(-(y - x)*(beta_prime - alpha - beta)) - 1)/((y - x)*(beta_prime - alpha - beta))."""
    d_exponent_alpha = y - x
    exponent = -d_exponent_alpha * (beta_prime - alpha - beta)
    relative_growth_d1 = exprel(exponent, 1)
    d_exponent_beta = y - x
    d_exponent_beta_prime = x - y
    relative_growth_d2 = exprel(exponent, 2)
    found: Derivatives = {
        "alpha": d_exponent_alpha * relative_growth_d1,
        "beta": d_exponent_beta * relative_growth_d1,
        "beta_prime": d_exponent_beta_prime * relative_growth_d1,
        "alpha alpha": d_exponent_alpha**2 * relative_growth_d2,
        "alpha beta": d_exponent_alpha * d_exponent_beta * relative_growth_d2,
        "alpha beta_prime": d_exponent_alpha * d_exponent_beta_prime * relative_growth_d2,
        "beta beta": d_exponent_beta**2 * relative_growth_d2,
        "beta beta_prime": d_exponent_beta * d_exponent_beta_prime * relative_growth_d2,
        "beta_prime beta_prime": d_exponent_beta_prime**2 * relative_growth_d2,
    }
    if chain_rule.order == 3:
        relative_growth_d3 = exprel(exponent, 3)
        found |= {
            "alpha alpha alpha": d_exponent_alpha**2 * d_exponent_alpha * relative_growth_d3,
            "alpha alpha beta": d_exponent_alpha**2 * d_exponent_beta * relative_growth_d3,
            "alpha alpha beta_prime": d_exponent_alpha**2 * d_exponent_beta_prime * relative_growth_d3,
            "alpha beta beta": d_exponent_alpha * d_exponent_beta**2 * relative_growth_d3,
            "alpha beta beta_prime": d_exponent_alpha * d_exponent_beta * d_exponent_beta_prime * relative_growth_d3,
            "alpha beta_prime beta_prime": d_exponent_alpha * d_exponent_beta_prime**2 * relative_growth_d3,
            "beta beta beta": d_exponent_beta**2 * d_exponent_beta * relative_growth_d3,
            "beta beta beta_prime": d_exponent_beta**2 * d_exponent_beta_prime * relative_growth_d3,
            "beta beta_prime beta_prime": d_exponent_beta * d_exponent_beta_prime**2 * relative_growth_d3,
            "beta_prime beta_prime beta_prime": d_exponent_beta_prime**2 * d_exponent_beta_prime * relative_growth_d3,
        }
    return found


def y_failed_x_first_factor_part_derivatives_2(alpha: Array, beta_prime: Array) -> Derivatives:
    """The derivatives of alpha*beta_prime."""
    return {"alpha": beta_prime, "beta_prime": alpha, "alpha beta_prime": 1}


def y_failed_x_first_factor_part_derivatives_3(
    alpha: Array, beta: Array, beta_prime: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of

        -alpha*beta_prime*(exp(-(y - x)*(beta_prime - alpha - beta)) - 1)/(beta_prime - alpha - beta)
    """
    factor = exprel(-(y - x) * (beta_prime - alpha - beta))
    factor_2 = alpha * beta_prime
    return scaled(
        y - x,
        chain_rule.product(
            factor,
            y_failed_x_first_factor_part_derivatives(alpha, beta, beta_prime, x, y, chain_rule=chain_rule),
            factor_2,
            y_failed_x_first_factor_part_derivatives_2(alpha, beta_prime),
        ),
    )


def y_failed_x_first_factor_part_derivatives_4() -> Derivatives:
    """The derivatives of beta."""
    return {"beta": 1}


def y_failed_x_first_factor_derivatives(
    alpha: Array, beta: Array, beta_prime: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of

        beta - alpha*beta_prime*(exp(-(y - x)*(beta_prime - alpha - beta)) - 1)/(beta_prime - alpha - beta)
    """
    return added(
        y_failed_x_first_factor_part_derivatives_3(alpha, beta, beta_prime, x, y, chain_rule=chain_rule),
        y_failed_x_first_factor_part_derivatives_4(),
    )


def y_failed_x_first_derivatives(
    alpha: Array, beta: Array, beta_prime: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of

        log(beta - alpha*beta_prime*(exp(-(y - x)*(beta_prime - alpha - beta)) - 1)/(beta_prime - alpha - beta))
    """
    factor = alpha * beta_prime * (y - x) * exprel(-(y - x) * (beta_prime - alpha - beta)) + beta
    return chain_rule.log(
        factor, y_failed_x_first_factor_derivatives(alpha, beta, beta_prime, x, y, chain_rule=chain_rule)
    )


def none_failed_x_first_factor_derivatives(
    alpha: Array, beta: Array, beta_prime: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of -alpha*(exp(-(y - x)*(beta_prime - alpha - beta)) - 1)/(beta_prime - alpha - beta)."""
    factor = exprel(-(y - x) * (beta_prime - alpha - beta))
    factor_2 = alpha
    return scaled(
        y - x,
        chain_rule.product(
            factor, y_failed_x_first_factor_part_derivatives(alpha, beta, beta_prime, x, y, chain_rule=chain_rule),
            factor_2, x_failed_y_first_factor_part_derivatives_4(),
        ),
    )


def none_failed_x_first_derivatives(
    alpha: Array, beta: Array, beta_prime: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(1 - alpha*(exp(-(y - x)*(beta_prime - alpha - beta)) - 1)/(beta_prime - alpha - beta))."""
    factor = alpha * (y - x) * exprel(-(y - x) * (beta_prime - alpha - beta)) + 1
    return chain_rule.log(
        factor, none_failed_x_first_factor_derivatives(alpha, beta, beta_prime, x, y, chain_rule=chain_rule)
    )


def none_failed_y_first_factor_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of -beta*(exp(-(x - y)*(alpha_prime - alpha - beta)) - 1)/(alpha_prime - alpha - beta)."""
    factor = exprel(-(x - y) * (alpha_prime - alpha - beta))
    factor_2 = beta
    return scaled(
        x - y,
        chain_rule.product(
            factor, x_failed_y_first_factor_part_derivatives(alpha, beta, alpha_prime, x, y, chain_rule=chain_rule),
            factor_2, y_failed_x_first_factor_part_derivatives_4(),
        ),
    )


def none_failed_y_first_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of

        log(1 - beta*(exp(-(x - y)*(alpha_prime - alpha - beta)) - 1)/(alpha_prime - alpha - beta))
    """
    factor = beta * (x - y) * exprel(-(x - y) * (alpha_prime - alpha - beta)) + 1
    return chain_rule.log(
        factor, none_failed_y_first_factor_derivatives(alpha, beta, alpha_prime, x, y, chain_rule=chain_rule)
    )


def derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, exposure_alpha: Array,
    exposure_alpha_prime: Array, exposure_beta_prime: Array, n_alpha: Array, n_alpha_prime: Array, n_beta: Array,
    n_beta_prime: Array, sample: Sample, *, chain_rule: ChainRule = SECOND_ORDER,
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    found: Derivatives = {
        "alpha": n_alpha / alpha - exposure_alpha,
        "beta": n_beta / beta - exposure_alpha,
        "alpha_prime": n_alpha_prime / alpha_prime - exposure_alpha_prime,
        "beta_prime": n_beta_prime / beta_prime - exposure_beta_prime,
        "alpha alpha": -n_alpha / alpha**2,
        "beta beta": -n_beta / beta**2,
        "alpha_prime alpha_prime": -n_alpha_prime / alpha_prime**2,
        "beta_prime beta_prime": -n_beta_prime / beta_prime**2,
    }
    if chain_rule.order == 3:
        found |= {
            "alpha alpha alpha": 2 * n_alpha / (alpha**2 * alpha),
            "beta beta beta": 2 * n_beta / (beta**2 * beta),
            "alpha_prime alpha_prime alpha_prime": 2 * n_alpha_prime / (alpha_prime**2 * alpha_prime),
            "beta_prime beta_prime beta_prime": 2 * n_beta_prime / (beta_prime**2 * beta_prime),
        }
    return sample.add(
        found,
        x_failed_y_first=lambda x, y: x_failed_y_first_derivatives(
            alpha, beta, alpha_prime, x, y, chain_rule=chain_rule
        ),
        y_failed_x_first=lambda x, y: y_failed_x_first_derivatives(
            alpha, beta, beta_prime, x, y, chain_rule=chain_rule
        ),
        none_failed_x_first=lambda x, y: none_failed_x_first_derivatives(
            alpha, beta, beta_prime, x, y, chain_rule=chain_rule
        ),
        none_failed_y_first=lambda x, y: none_failed_y_first_derivatives(
            alpha, beta, alpha_prime, x, y, chain_rule=chain_rule
        ),
    )


def three_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, exposure_alpha: Array,
    exposure_alpha_prime: Array, exposure_beta_prime: Array, n_alpha: Array, n_alpha_prime: Array, n_beta: Array,
    n_beta_prime: Array, sample: Sample,
) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(
        alpha, beta, alpha_prime, beta_prime, exposure_alpha, exposure_alpha_prime, exposure_beta_prime, n_alpha,
        n_alpha_prime, n_beta, n_beta_prime, sample, chain_rule=THIRD_ORDER,
    )


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"alpha power": -1, "beta power": -1, "alpha_prime power": -1, "beta_prime power": -1}


def mle(
    exposure_alpha: Array, exposure_alpha_prime: Array, exposure_beta_prime: Array, n_alpha: Array,
    n_alpha_prime: Array, n_beta: Array, n_beta_prime: Array,
) -> dict[str, Array]:
    """The root of the likelihood equations.

        alpha = n_alpha/exposure_alpha
        beta = n_beta/exposure_alpha
        alpha_prime = n_alpha_prime/exposure_alpha_prime
        beta_prime = n_beta_prime/exposure_beta_prime
    """
    return {
        "alpha": n_alpha / exposure_alpha,
        "beta": n_beta / exposure_alpha,
        "alpha_prime": n_alpha_prime / exposure_alpha_prime,
        "beta_prime": n_beta_prime / exposure_beta_prime,
    }


def information(alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    alpha_plus_beta = alpha + beta
    return {
        "alpha alpha": 1 / (alpha * alpha_plus_beta),
        "beta beta": 1 / (alpha_plus_beta * beta),
        "alpha_prime alpha_prime": beta / (alpha_plus_beta * alpha_prime**2),
        "beta_prime beta_prime": alpha / (alpha_plus_beta * beta_prime**2),
    }


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array) -> Array:
    """The log of the jeffreys prior, whose density is proportional to 1/(alpha_prime*beta_prime*(alpha + beta)^2)."""
    return -np.log(alpha_prime) - np.log(beta_prime) - 2 * np.log(alpha + beta)


def log_jeffreys_prior_derivatives(alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array) -> Derivatives:
    """The gradient and Hessian of `log_jeffreys_prior`."""
    alpha_plus_beta = alpha + beta
    return {
        "alpha": -2 / alpha_plus_beta,
        "beta": -2 / alpha_plus_beta,
        "alpha_prime": -1 / alpha_prime,
        "beta_prime": -1 / beta_prime,
        "alpha alpha": 2 / alpha_plus_beta**2,
        "alpha beta": 2 / alpha_plus_beta**2,
        "beta beta": 2 / alpha_plus_beta**2,
        "alpha_prime alpha_prime": 1 / alpha_prime**2,
        "beta_prime beta_prime": 1 / beta_prime**2,
    }


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, t: Array) -> Array:
    """The log of the target

        reliability(t) = (1 - alpha*(exp(-t*(beta_prime - alpha - beta)) - 1)/(beta_prime - alpha - beta)
            - beta*(exp(-t*(alpha_prime - alpha - beta)) - 1)/(alpha_prime - alpha - beta))*exp(-alpha*t - beta*t)
    """
    return (
        np.log(
            alpha * t * exprel(-t * (beta_prime - alpha - beta)) + beta * t * exprel(-t * (alpha_prime - alpha - beta))
            + 1
        )
        - t * (alpha + beta)
    )


def log_reliability_factor_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, t: Array
) -> Derivatives:
    """The gradient and Hessian of the log reliability factor."""
    exponent = -t * (beta_prime - alpha - beta)
    exponent_2 = -t * (alpha_prime - alpha - beta)
    relative_growth_d1 = exprel(exponent, 1)
    relative_growth_d1_2 = exprel(exponent_2, 1)
    relative_growth_d2 = exprel(exponent, 2)
    relative_growth_d2_2 = exprel(exponent_2, 2)
    return {
        "alpha": t * (t * (alpha * relative_growth_d1 + beta * relative_growth_d1_2) + exprel(exponent)),
        "beta": t * (t * (alpha * relative_growth_d1 + beta * relative_growth_d1_2) + exprel(exponent_2)),
        "alpha_prime": -beta * relative_growth_d1_2 * t**2,
        "beta_prime": -alpha * relative_growth_d1 * t**2,
        "alpha alpha": t**2 * (2 * relative_growth_d1 + t * (alpha * relative_growth_d2 + beta * relative_growth_d2_2)),
        "alpha beta": (
            t**2
            * (
                relative_growth_d1 + relative_growth_d1_2
                + t * (alpha * relative_growth_d2 + beta * relative_growth_d2_2)
            )
        ),
        "alpha alpha_prime": -beta * relative_growth_d2_2 * t**2 * t,
        "alpha beta_prime": -t**2 * (alpha * relative_growth_d2 * t + relative_growth_d1),
        "beta beta": t**2 * (2 * relative_growth_d1_2 + t * (alpha * relative_growth_d2 + beta * relative_growth_d2_2)),
        "beta alpha_prime": -t**2 * (beta * relative_growth_d2_2 * t + relative_growth_d1_2),
        "beta beta_prime": -alpha * relative_growth_d2 * t**2 * t,
        "alpha_prime alpha_prime": beta * relative_growth_d2_2 * t**2 * t,
        "beta_prime beta_prime": alpha * relative_growth_d2 * t**2 * t,
    }


def log_reliability_rest_derivatives(t: Array) -> Derivatives:
    """The gradient and Hessian of -t*(alpha + beta)."""
    return {"alpha": -t, "beta": -t}


def log_reliability_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log reliability."""
    factor = (
        alpha * t * exprel(-t * (beta_prime - alpha - beta)) + beta * t * exprel(-t * (alpha_prime - alpha - beta)) + 1
    )
    return added(
        chain_rule.log(factor, log_reliability_factor_derivatives(alpha, beta, alpha_prime, beta_prime, t)),
        log_reliability_rest_derivatives(t),
    )


def log_hazard(alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = (alpha*(alpha + beta)*(exp(t*(beta_prime - alpha - beta)) - 1)/(beta_prime - alpha - beta) - alpha
            + beta*(alpha + beta)*(exp(t*(alpha_prime - alpha - beta)) - 1)*exp(t*(beta_prime - alpha_prime))
            /(alpha_prime - alpha - beta) - beta*exp(t*(beta_prime - alpha_prime))
            + (alpha + beta)*exp(t*(beta_prime - alpha - beta)))*exp(t*(alpha + beta - beta_prime))
            /(1 - alpha*(exp(-t*(beta_prime - alpha - beta)) - 1)/(beta_prime - alpha - beta)
            - beta*(exp(-t*(alpha_prime - alpha - beta)) - 1)/(alpha_prime - alpha - beta))
    """
    exponent = t * (beta_prime - alpha - beta)
    exponent_2 = t * (alpha_prime - alpha - beta)
    alpha_plus_beta = alpha + beta
    exponential = np.exp(t * (beta_prime - alpha_prime))
    return (
        alpha_plus_beta * t - beta_prime * t
        - np.log(alpha * t * exprel(-exponent) + beta * t * exprel(-exponent_2) + 1)
        + np.log(
            alpha * alpha_plus_beta * t * exprel(exponent) - alpha
            + alpha_plus_beta * beta * exponential * t * exprel(exponent_2) + alpha_plus_beta * np.exp(exponent)
            - beta * exponential
        )
    )


def log_hazard_factor_part_derivatives(alpha: Array, beta: Array, alpha_prime: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of beta*(exp(t*(alpha_prime - alpha - beta)) - 1)/(t*(alpha_prime - alpha - beta))."""
    exponent = t * (alpha_prime - alpha - beta)
    relative_growth_d1 = exprel(exponent, 1)
    relative_growth_d2 = exprel(exponent, 2)
    return {
        "alpha": -beta * relative_growth_d1 * t,
        "beta": exprel(exponent) - beta * relative_growth_d1 * t,
        "alpha_prime": beta * relative_growth_d1 * t,
        "alpha alpha": beta * relative_growth_d2 * t**2,
        "alpha beta": t * (beta * relative_growth_d2 * t - relative_growth_d1),
        "alpha alpha_prime": -beta * relative_growth_d2 * t**2,
        "beta beta": t * (beta * relative_growth_d2 * t - 2 * relative_growth_d1),
        "beta alpha_prime": t * (relative_growth_d1 - beta * relative_growth_d2 * t),
        "alpha_prime alpha_prime": beta * relative_growth_d2 * t**2,
    }


def log_hazard_factor_part_derivatives_2(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, t: Array
) -> Derivatives:
    """The gradient and Hessian of (alpha + beta)*exp(t*(beta_prime - alpha_prime))."""
    exponent = t * (beta_prime - alpha_prime)
    exp_exponent = np.exp(exponent)
    alpha_plus_beta = alpha + beta
    return {
        "alpha": exp_exponent,
        "beta": exp_exponent,
        "alpha_prime": -alpha_plus_beta * exp_exponent * t,
        "beta_prime": alpha_plus_beta * exp_exponent * t,
        "alpha alpha_prime": -exp_exponent * t,
        "alpha beta_prime": exp_exponent * t,
        "beta alpha_prime": -exp_exponent * t,
        "beta beta_prime": exp_exponent * t,
        "alpha_prime alpha_prime": alpha_plus_beta * exp_exponent * t**2,
        "alpha_prime beta_prime": -alpha_plus_beta * exp_exponent * t**2,
        "beta_prime beta_prime": alpha_plus_beta * exp_exponent * t**2,
    }


def log_hazard_factor_part_derivatives_3(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log hazard factor part."""
    factor = beta * exprel(t * (alpha_prime - alpha - beta))
    factor_2 = (alpha + beta) * np.exp(t * (beta_prime - alpha_prime))
    return scaled(
        t,
        chain_rule.product(
            factor,
            log_hazard_factor_part_derivatives(alpha, beta, alpha_prime, t),
            factor_2,
            log_hazard_factor_part_derivatives_2(alpha, beta, alpha_prime, beta_prime, t),
        ),
    )


def log_hazard_factor_part_derivatives_4(beta: Array, alpha_prime: Array, beta_prime: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of -beta*exp(t*(beta_prime - alpha_prime))."""
    exponent = t * (beta_prime - alpha_prime)
    exp_exponent = np.exp(exponent)
    return {
        "beta": -exp_exponent,
        "alpha_prime": beta * exp_exponent * t,
        "beta_prime": -beta * exp_exponent * t,
        "beta alpha_prime": exp_exponent * t,
        "beta beta_prime": -exp_exponent * t,
        "alpha_prime alpha_prime": -beta * exp_exponent * t**2,
        "alpha_prime beta_prime": beta * exp_exponent * t**2,
        "beta_prime beta_prime": -beta * exp_exponent * t**2,
    }


def log_hazard_factor_part_derivatives_5(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log hazard factor part."""
    return added(
        log_hazard_factor_part_derivatives_3(alpha, beta, alpha_prime, beta_prime, t, chain_rule=chain_rule),
        log_hazard_factor_part_derivatives_4(beta, alpha_prime, beta_prime, t),
    )


def log_hazard_factor_part_derivatives_6(alpha: Array, beta: Array, beta_prime: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of

        alpha*(alpha + beta)*(exp(t*(beta_prime - alpha - beta)) - 1)/(beta_prime - alpha - beta)
    """
    exponent = t * (beta_prime - alpha - beta)
    relative_growth = exprel(exponent)
    relative_growth_d1 = exprel(exponent, 1)
    relative_growth_d2 = exprel(exponent, 2)
    twice_alpha_plus_beta = 2 * alpha + beta
    alpha_plus_beta = alpha + beta
    return {
        "alpha": t * (relative_growth * twice_alpha_plus_beta - alpha * alpha_plus_beta * relative_growth_d1 * t),
        "beta": alpha * t * (relative_growth - alpha_plus_beta * relative_growth_d1 * t),
        "beta_prime": alpha * alpha_plus_beta * relative_growth_d1 * t**2,
        "alpha alpha": (
            t
            * (
                2 * relative_growth
                + t * (alpha * alpha_plus_beta * relative_growth_d2 * t + relative_growth_d1 * (-4 * alpha - 2 * beta))
            )
        ),
        "alpha beta": (
            t
            * (
                relative_growth
                + t * (alpha * alpha_plus_beta * relative_growth_d2 * t + relative_growth_d1 * (-3 * alpha - beta))
            )
        ),
        "alpha beta_prime": (
            t**2 * (relative_growth_d1 * twice_alpha_plus_beta - alpha * alpha_plus_beta * relative_growth_d2 * t)
        ),
        "beta beta": alpha * t**2 * (alpha_plus_beta * relative_growth_d2 * t - 2 * relative_growth_d1),
        "beta beta_prime": alpha * t**2 * (relative_growth_d1 - alpha_plus_beta * relative_growth_d2 * t),
        "beta_prime beta_prime": alpha * alpha_plus_beta * relative_growth_d2 * t**2 * t,
    }


def log_hazard_factor_part_derivatives_7(alpha: Array, beta: Array, beta_prime: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of (alpha + beta)*exp(t*(beta_prime - alpha - beta)) - alpha."""
    exponent = t * (beta_prime - alpha - beta)
    exp_exponent = np.exp(exponent)
    alpha_plus_beta = alpha + beta
    return {
        "alpha": exp_exponent * (1 - alpha_plus_beta * t) - 1,
        "beta": exp_exponent * (1 - alpha_plus_beta * t),
        "beta_prime": alpha_plus_beta * exp_exponent * t,
        "alpha alpha": exp_exponent * t * (alpha_plus_beta * t - 2),
        "alpha beta": exp_exponent * t * (alpha_plus_beta * t - 2),
        "alpha beta_prime": exp_exponent * t * (1 - alpha_plus_beta * t),
        "beta beta": exp_exponent * t * (alpha_plus_beta * t - 2),
        "beta beta_prime": exp_exponent * t * (1 - alpha_plus_beta * t),
        "beta_prime beta_prime": alpha_plus_beta * exp_exponent * t**2,
    }


def log_hazard_factor_part_derivatives_8(
    alpha: Array, beta: Array, beta_prime: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log hazard factor part."""
    return added(
        log_hazard_factor_part_derivatives_6(alpha, beta, beta_prime, t),
        log_hazard_factor_part_derivatives_7(alpha, beta, beta_prime, t),
    )


def log_hazard_factor_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log hazard factor."""
    return added(
        log_hazard_factor_part_derivatives_5(alpha, beta, alpha_prime, beta_prime, t, chain_rule=chain_rule),
        log_hazard_factor_part_derivatives_8(alpha, beta, beta_prime, t, chain_rule=chain_rule),
    )


def log_hazard_rest_derivatives(t: Array) -> Derivatives:
    """The gradient and Hessian of t*(alpha + beta) - beta_prime*t."""
    return {"alpha": t, "beta": t, "beta_prime": -t}


def log_hazard_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log hazard."""
    exponent = t * (beta_prime - alpha - beta)
    exponent_2 = t * (alpha_prime - alpha - beta)
    factor = alpha * t * exprel(-exponent) + beta * t * exprel(-exponent_2) + 1
    alpha_plus_beta = alpha + beta
    exponential = np.exp(t * (beta_prime - alpha_prime))
    factor_2 = (
        alpha * alpha_plus_beta * t * exprel(exponent) - alpha
        + alpha_plus_beta * beta * exponential * t * exprel(exponent_2) + alpha_plus_beta * np.exp(exponent)
        - beta * exponential
    )
    return added(
        scaled(-1, chain_rule.log(factor, log_reliability_factor_derivatives(alpha, beta, alpha_prime, beta_prime, t))),
        chain_rule.log(
            factor_2, log_hazard_factor_derivatives(alpha, beta, alpha_prime, beta_prime, t, chain_rule=chain_rule)
        ),
        log_hazard_rest_derivatives(t),
    )


def log_quantile(alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, probability: Array) -> Array:
    """The log of the target

        quantile(probability) = (the life at which
            log(1 - alpha*(exp(-life*(beta_prime - alpha - beta)) - 1)/(beta_prime - alpha - beta)
            - beta*(exp(-life*(alpha_prime - alpha - beta)) - 1)/(alpha_prime - alpha - beta)) = life*(alpha + beta)
            + log(1 - probability))
    """
    quantile = time_at(
        lambda life, alpha, alpha_prime, beta, beta_prime: (
            np.log(
                alpha * life * exprel(-life * (beta_prime - alpha - beta))
                + beta * life * exprel(-life * (alpha_prime - alpha - beta)) + 1
            )
            - life * (alpha + beta)
        ),
        np.log1p(-probability), alpha, alpha_prime, beta, beta_prime,
    )
    return np.log(quantile)


def in_log_time(alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, t: Array) -> dict[str, Array]:
    """The rate t h(t) at which log S falls with log(t), and the growth of its log."""
    d_exponent_t = alpha + beta - beta_prime
    exponent = d_exponent_t * t
    relative_growth = exprel(exponent)
    d_exponent_2_t = alpha - alpha_prime + beta
    exponent_2 = d_exponent_2_t * t
    relative_growth_2 = exprel(exponent_2)
    factor = alpha * relative_growth * t + beta * relative_growth_2 * t + 1
    exp_minus_exponent = np.exp(-exponent)
    d_exponent_3_t = beta_prime - alpha_prime
    exponent_3 = d_exponent_3_t * t
    exp_exponent_3 = np.exp(exponent_3)
    relative_growth_3 = exprel(-exponent)
    relative_growth_4 = exprel(-exponent_2)
    alpha_plus_beta = alpha + beta
    factor_2 = (
        alpha * alpha_plus_beta * relative_growth_3 * t - alpha
        + alpha_plus_beta * beta * exp_exponent_3 * relative_growth_4 * t + alpha_plus_beta * exp_minus_exponent
        - beta * exp_exponent_3
    )
    d_factor_2_t = (
        alpha * alpha_plus_beta * relative_growth_3 - alpha * alpha_plus_beta * d_exponent_t * t * exprel(-exponent, 1)
        - alpha_plus_beta * beta * d_exponent_2_t * exp_exponent_3 * t * exprel(-exponent_2, 1)
        + alpha_plus_beta * beta * d_exponent_3_t * exp_exponent_3 * relative_growth_4 * t
        + alpha_plus_beta * beta * exp_exponent_3 * relative_growth_4
        - alpha_plus_beta * d_exponent_t * exp_minus_exponent - beta * d_exponent_3_t * exp_exponent_3
    )
    d_factor_t = (
        alpha * d_exponent_t * t * exprel(exponent, 1) + alpha * relative_growth
        + beta * d_exponent_2_t * t * exprel(exponent_2, 1) + beta * relative_growth_2
    )
    exponent_4 = -d_exponent_t * t
    exp_exponent_3_2 = np.exp(exponent_3)
    exponent_5 = -d_exponent_2_t * t
    return {
        "rate": (
            t
            * (
                alpha * alpha_plus_beta * t * exprel(exponent_4) - alpha
                + alpha_plus_beta * beta * exp_exponent_3_2 * t * exprel(exponent_5)
                + alpha_plus_beta * np.exp(exponent_4) - beta * exp_exponent_3_2
            )
            * np.exp(alpha_plus_beta * t - beta_prime * t)
            / (alpha * t * exprel(exponent) + beta * t * exprel(exponent_2) + 1)
        ),
        "growth": t * (alpha + beta - beta_prime + d_factor_2_t / factor_2 - d_factor_t / factor) + 1,
    }


def log_quantile_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, probability: Array, *,
    chain_rule: ChainRule = SECOND_ORDER,
) -> Derivatives:
    """The gradient and Hessian of `log_quantile`."""
    t = np.exp(log_quantile(alpha, beta, alpha_prime, beta_prime, probability))
    return chain_rule.log_quantile(
        log_reliability_derivatives(alpha, beta, alpha_prime, beta_prime, t, chain_rule=chain_rule),
        log_hazard_derivatives(alpha, beta, alpha_prime, beta_prime, t, chain_rule=chain_rule),
        **in_log_time(alpha, beta, alpha_prime, beta_prime, t),
    )


def log_joint_reliability(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, x: Array, y: Array
) -> Array:
    """The log of the target

        reliability(x, y) = ((1 - beta*(exp(-(x - y)*(alpha_prime - alpha - beta)) - 1)/(alpha_prime - alpha - beta))
            *exp(-alpha*x - beta*x) if x > y
            else (1 - alpha*(exp(-(y - x)*(beta_prime - alpha - beta)) - 1)/(beta_prime - alpha - beta))
            *exp(-alpha*y - beta*y))
    """
    x_minus_y = x - y
    minus_alpha_minus_beta = -alpha - beta
    return np.where(
        x_minus_y > 0,
        minus_alpha_minus_beta * x + np.log1p(beta * x_minus_y * exprel(-x_minus_y * (alpha_prime - alpha - beta))),
        minus_alpha_minus_beta * y + np.log1p(-alpha * x_minus_y * exprel(x_minus_y * (beta_prime - alpha - beta))),
    )


def log_joint_reliability_if_rest_derivatives(x: Array) -> Derivatives:
    """The gradient and Hessian of x*(-alpha - beta)."""
    return {"alpha": -x, "beta": -x}


def log_joint_reliability_if_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log joint reliability if."""
    factor = beta * (x - y) * exprel(-(x - y) * (alpha_prime - alpha - beta)) + 1
    return added(
        chain_rule.log(
            factor, none_failed_y_first_factor_derivatives(alpha, beta, alpha_prime, x, y, chain_rule=chain_rule)
        ),
        log_joint_reliability_if_rest_derivatives(x),
    )


def log_joint_reliability_else_derivatives(
    alpha: Array, beta: Array, beta_prime: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log joint reliability else."""
    factor = alpha * (y - x) * exprel(-(y - x) * (beta_prime - alpha - beta)) + 1
    return added(
        chain_rule.log(
            factor, none_failed_x_first_factor_derivatives(alpha, beta, beta_prime, x, y, chain_rule=chain_rule)
        ),
        log_joint_reliability_if_rest_derivatives(y),
    )


def log_joint_reliability_derivatives(
    alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array, x: Array, y: Array, *,
    chain_rule: ChainRule = SECOND_ORDER,
) -> Derivatives:
    """The gradient and Hessian of the log joint reliability."""
    return chosen(
        x > y,
        log_joint_reliability_if_derivatives(alpha, beta, alpha_prime, x, y, chain_rule=chain_rule),
        log_joint_reliability_else_derivatives(alpha, beta, beta_prime, x, y, chain_rule=chain_rule),
    )


def log_mtbf(alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array) -> Array:
    """The log of the target

        mtbf = (alpha*alpha_prime + alpha_prime*beta_prime + beta*beta_prime)/(alpha_prime*beta_prime*(alpha + beta))
    """
    return (
        np.log(alpha * alpha_prime + alpha_prime * beta_prime + beta * beta_prime) - np.log(alpha_prime)
        - np.log(beta_prime) - np.log(alpha + beta)
    )


def log_mtbf_derivatives(alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array) -> Derivatives:
    """The gradient and Hessian of the log mtbf."""
    factor = alpha_prime * (alpha + beta_prime) + beta * beta_prime
    d_log_factor_alpha = alpha_prime / factor
    d_log_factor_beta = beta_prime / factor
    d_log_factor_alpha_prime = (alpha + beta_prime) / factor
    d_log_factor_beta_prime = (alpha_prime + beta) / factor
    alpha_plus_beta = alpha + beta
    return {
        "alpha": d_log_factor_alpha - 1 / alpha_plus_beta,
        "beta": d_log_factor_beta - 1 / alpha_plus_beta,
        "alpha_prime": d_log_factor_alpha_prime - 1 / alpha_prime,
        "beta_prime": d_log_factor_beta_prime - 1 / beta_prime,
        "alpha alpha": 1 / alpha_plus_beta**2 - d_log_factor_alpha**2,
        "alpha beta": 1 / alpha_plus_beta**2 - d_log_factor_alpha * d_log_factor_beta,
        "alpha alpha_prime": 1 / factor - d_log_factor_alpha * d_log_factor_alpha_prime,
        "alpha beta_prime": -d_log_factor_alpha * d_log_factor_beta_prime,
        "beta beta": 1 / alpha_plus_beta**2 - d_log_factor_beta**2,
        "beta alpha_prime": -d_log_factor_alpha_prime * d_log_factor_beta,
        "beta beta_prime": 1 / factor - d_log_factor_beta * d_log_factor_beta_prime,
        "alpha_prime alpha_prime": 1 / alpha_prime**2 - d_log_factor_alpha_prime**2,
        "alpha_prime beta_prime": 1 / factor - d_log_factor_alpha_prime * d_log_factor_beta_prime,
        "beta_prime beta_prime": 1 / beta_prime**2 - d_log_factor_beta_prime**2,
    }


# The posterior under alpha ~ gamma(alpha_shape, alpha_rate), beta ~ gamma(beta_shape, beta_rate), alpha_prime ~ ... ---


def families_evidence(
    exposure_alpha: Array, exposure_alpha_prime: Array, exposure_beta_prime: Array, n_alpha: Array,
    n_alpha_prime: Array, n_beta: Array, n_beta_prime: Array, alpha_prime_rate: Array, alpha_prime_shape: Array,
    alpha_rate: Array, alpha_shape: Array, beta_prime_rate: Array, beta_prime_shape: Array, beta_rate: Array,
    beta_shape: Array,
) -> Result:
    """The log of the evidence:

        gamma(alpha_prime_shape + n_alpha_prime)*gamma(alpha_shape + n_alpha)*gamma(beta_prime_shape + n_beta_prime)
            *gamma(beta_shape + n_beta)/((alpha_prime_rate + exposure_alpha_prime)^(alpha_prime_shape + n_alpha_prime)
            *(alpha_rate + exposure_alpha)^(alpha_shape + n_alpha)
            *(beta_prime_rate + exposure_beta_prime)^(beta_prime_shape + n_beta_prime)
            *(beta_rate + exposure_alpha)^(beta_shape + n_beta))

    This and the expectations below hold for rows of these kinds only: both_failed_x_first, both_failed_y_first,
    x_failed_x_first, y_failed_y_first, none_failed_tied. It needs beta_prime_shape + n_beta_prime > 0 and
    beta_prime_rate + exposure_beta_prime > 0 and alpha_prime_shape + n_alpha_prime > 0 and alpha_prime_rate
    + exposure_alpha_prime > 0 and beta_shape + n_beta > 0 and beta_rate + exposure_alpha > 0 and alpha_shape + n_alpha
    > 0 and alpha_rate + exposure_alpha > 0. Integrated: beta_prime by the gamma kernel; alpha_prime by the gamma
    kernel; beta by the gamma kernel; alpha by the gamma kernel.

    The kernel is

        alpha^(alpha_shape + n_alpha - 1)*alpha_prime^(alpha_prime_shape + n_alpha_prime - 1)
            *beta^(beta_shape + n_beta - 1)*beta_prime^(beta_prime_shape + n_beta_prime - 1)
            *exp(-alpha*alpha_rate - alpha*exposure_alpha - alpha_prime*alpha_prime_rate
            - alpha_prime*exposure_alpha_prime - beta*beta_rate - beta*exposure_alpha - beta_prime*beta_prime_rate
            - beta_prime*exposure_beta_prime)
    """
    alpha_kernel_shape = alpha_shape + n_alpha
    alpha_kernel_rate = alpha_rate + exposure_alpha
    alpha_prime_kernel_shape = alpha_prime_shape + n_alpha_prime
    alpha_prime_kernel_rate = alpha_prime_rate + exposure_alpha_prime
    beta_kernel_shape = beta_shape + n_beta
    beta_kernel_rate = beta_rate + exposure_alpha
    beta_prime_kernel_shape = beta_prime_shape + n_beta_prime
    beta_prime_kernel_rate = beta_prime_rate + exposure_beta_prime
    value = (
        gammaln(alpha_kernel_shape) - alpha_kernel_shape * np.log(alpha_kernel_rate)
        - alpha_prime_kernel_shape * np.log(alpha_prime_kernel_rate) - beta_kernel_shape * np.log(beta_kernel_rate)
        - beta_prime_kernel_shape * np.log(beta_prime_kernel_rate) + gammaln(alpha_prime_kernel_shape)
        + gammaln(beta_kernel_shape) + gammaln(beta_prime_kernel_shape)
    )
    return value, {
        "beta_prime_shape + n_beta_prime > 0": beta_prime_kernel_shape,
        "beta_prime_rate + exposure_beta_prime > 0": beta_prime_kernel_rate,
        "alpha_prime_shape + n_alpha_prime > 0": alpha_prime_kernel_shape,
        "alpha_prime_rate + exposure_alpha_prime > 0": alpha_prime_kernel_rate,
        "beta_shape + n_beta > 0": beta_kernel_shape,
        "beta_rate + exposure_alpha > 0": beta_kernel_rate,
        "alpha_shape + n_alpha > 0": alpha_kernel_shape,
        "alpha_rate + exposure_alpha > 0": alpha_kernel_rate,
    }


def families_alpha_mean(exposure_alpha: Array, n_alpha: Array, alpha_rate: Array, alpha_shape: Array) -> Result:
    """E[alpha]: (alpha_shape + n_alpha)/(alpha_rate + exposure_alpha)."""
    return (alpha_shape + n_alpha) / (alpha_rate + exposure_alpha), {}


def families_alpha_power(
    exposure_alpha: Array, n_alpha: Array, alpha_rate: Array, alpha_shape: Array, order: Array
) -> Result:
    """The log of E[alpha^order]:

        gamma(alpha_shape + n_alpha + order)/((alpha_rate + exposure_alpha)^order*gamma(alpha_shape + n_alpha))

    It needs alpha_shape + n_alpha + order > 0.
    """
    value = log_rising(alpha_shape + n_alpha, order) - order * np.log(alpha_rate + exposure_alpha)
    return value, {"alpha_shape + n_alpha + order > 0": alpha_shape + n_alpha + order}


def families_alpha_exponential(
    exposure_alpha: Array, n_alpha: Array, alpha_rate: Array, alpha_shape: Array, order: Array
) -> Result:
    """The log of E[exp(order*alpha)]: (1 - order/(alpha_rate + exposure_alpha))^(-alpha_shape - n_alpha). It needs
    alpha_rate + exposure_alpha > order.
    """
    value = -(alpha_shape + n_alpha) * np.log1p(-order / (alpha_rate + exposure_alpha))
    return value, {"alpha_rate + exposure_alpha > order": alpha_rate + exposure_alpha - order}


def families_beta_mean(exposure_alpha: Array, n_beta: Array, beta_rate: Array, beta_shape: Array) -> Result:
    """E[beta]: (beta_shape + n_beta)/(beta_rate + exposure_alpha)."""
    return (beta_shape + n_beta) / (beta_rate + exposure_alpha), {}


def families_beta_power(
    exposure_alpha: Array, n_beta: Array, beta_rate: Array, beta_shape: Array, order: Array
) -> Result:
    """The log of E[beta^order]:

        gamma(beta_shape + n_beta + order)/((beta_rate + exposure_alpha)^order*gamma(beta_shape + n_beta))

    It needs beta_shape + n_beta + order > 0.
    """
    value = log_rising(beta_shape + n_beta, order) - order * np.log(beta_rate + exposure_alpha)
    return value, {"beta_shape + n_beta + order > 0": beta_shape + n_beta + order}


def families_beta_exponential(
    exposure_alpha: Array, n_beta: Array, beta_rate: Array, beta_shape: Array, order: Array
) -> Result:
    """The log of E[exp(order*beta)]: (1 - order/(beta_rate + exposure_alpha))^(-beta_shape - n_beta). It needs
    beta_rate + exposure_alpha > order.
    """
    value = -(beta_shape + n_beta) * np.log1p(-order / (beta_rate + exposure_alpha))
    return value, {"beta_rate + exposure_alpha > order": beta_rate + exposure_alpha - order}


def families_alpha_prime_mean(
    exposure_alpha_prime: Array, n_alpha_prime: Array, alpha_prime_rate: Array, alpha_prime_shape: Array
) -> Result:
    """E[alpha_prime]: (alpha_prime_shape + n_alpha_prime)/(alpha_prime_rate + exposure_alpha_prime)."""
    return (alpha_prime_shape + n_alpha_prime) / (alpha_prime_rate + exposure_alpha_prime), {}


def families_alpha_prime_power(
    exposure_alpha_prime: Array, n_alpha_prime: Array, alpha_prime_rate: Array, alpha_prime_shape: Array, order: Array
) -> Result:
    """The log of E[alpha_prime^order]:

        gamma(alpha_prime_shape + n_alpha_prime + order)
            /((alpha_prime_rate + exposure_alpha_prime)^order*gamma(alpha_prime_shape + n_alpha_prime))

    It needs alpha_prime_shape + n_alpha_prime + order > 0.
    """
    value = (
        log_rising(alpha_prime_shape + n_alpha_prime, order) - order * np.log(alpha_prime_rate + exposure_alpha_prime)
    )
    return value, {"alpha_prime_shape + n_alpha_prime + order > 0": alpha_prime_shape + n_alpha_prime + order}


def families_alpha_prime_exponential(
    exposure_alpha_prime: Array, n_alpha_prime: Array, alpha_prime_rate: Array, alpha_prime_shape: Array, order: Array
) -> Result:
    """The log of E[exp(order*alpha_prime)]:

        (1 - order/(alpha_prime_rate + exposure_alpha_prime))^(-alpha_prime_shape - n_alpha_prime)

    It needs alpha_prime_rate + exposure_alpha_prime > order.
    """
    value = -(alpha_prime_shape + n_alpha_prime) * np.log1p(-order / (alpha_prime_rate + exposure_alpha_prime))
    return value, {"alpha_prime_rate + exposure_alpha_prime > order": alpha_prime_rate + exposure_alpha_prime - order}


def families_beta_prime_mean(
    exposure_beta_prime: Array, n_beta_prime: Array, beta_prime_rate: Array, beta_prime_shape: Array
) -> Result:
    """E[beta_prime]: (beta_prime_shape + n_beta_prime)/(beta_prime_rate + exposure_beta_prime)."""
    return (beta_prime_shape + n_beta_prime) / (beta_prime_rate + exposure_beta_prime), {}


def families_beta_prime_power(
    exposure_beta_prime: Array, n_beta_prime: Array, beta_prime_rate: Array, beta_prime_shape: Array, order: Array
) -> Result:
    """The log of E[beta_prime^order]:

        gamma(beta_prime_shape + n_beta_prime + order)
            /((beta_prime_rate + exposure_beta_prime)^order*gamma(beta_prime_shape + n_beta_prime))

    It needs beta_prime_shape + n_beta_prime + order > 0.
    """
    value = log_rising(beta_prime_shape + n_beta_prime, order) - order * np.log(beta_prime_rate + exposure_beta_prime)
    return value, {"beta_prime_shape + n_beta_prime + order > 0": beta_prime_shape + n_beta_prime + order}


def families_beta_prime_exponential(
    exposure_beta_prime: Array, n_beta_prime: Array, beta_prime_rate: Array, beta_prime_shape: Array, order: Array
) -> Result:
    """The log of E[exp(order*beta_prime)]:

        (1 - order/(beta_prime_rate + exposure_beta_prime))^(-beta_prime_shape - n_beta_prime)

    It needs beta_prime_rate + exposure_beta_prime > order.
    """
    value = -(beta_prime_shape + n_beta_prime) * np.log1p(-order / (beta_prime_rate + exposure_beta_prime))
    return value, {"beta_prime_rate + exposure_beta_prime > order": beta_prime_rate + exposure_beta_prime - order}


# Drawing pairs --------------------------------------------------------------------------------------------------------


def log_first_failure(alpha: Array, beta: Array, probability: Array) -> Array:
    """The log of the time by which a member has failed, with this probability."""
    return np.log(-np.log1p(-probability)) - np.log(alpha + beta)


def log_x_first(alpha: Array, beta: Array, x: Array) -> Array:
    """The log density that the first member fails at x while the second runs on."""
    return x * (-alpha - beta) + np.log(alpha)


def log_y_first(alpha: Array, beta: Array, x: Array) -> Array:
    """The log density that the second member fails at x while the first runs on."""
    return x * (-alpha - beta) + np.log(beta)


def log_wait_after_x(beta_prime: Array, probability: Array) -> Array:
    """The log of a quantile of the second member's further life, after the first failed at x."""
    return np.log(-np.log1p(-probability)) - np.log(beta_prime)


def log_wait_after_y(alpha_prime: Array, probability: Array) -> Array:
    """The log of a quantile of the first member's further life, after the second failed at x."""
    return np.log(-np.log1p(-probability)) - np.log(alpha_prime)


FAMILIES_POSTERIOR = PosteriorCode(
    prior=None,
    families={
        "alpha": ("gamma", ("alpha_shape", "alpha_rate")),
        "beta": ("gamma", ("beta_shape", "beta_rate")),
        "alpha_prime": ("gamma", ("alpha_prime_shape", "alpha_prime_rate")),
        "beta_prime": ("gamma", ("beta_prime_shape", "beta_prime_rate")),
    },
    kinds=("both_failed_x_first", "both_failed_y_first", "x_failed_x_first", "y_failed_y_first", "none_failed_tied"),
    evidence=Formula(families_evidence),
    expectations={
        ("alpha", "mean"): Formula(families_alpha_mean, logarithm=False, normalised=True),
        ("alpha", "power"): Formula(families_alpha_power, normalised=True),
        ("alpha", "exponential"): Formula(families_alpha_exponential, normalised=True),
        ("beta", "mean"): Formula(families_beta_mean, logarithm=False, normalised=True),
        ("beta", "power"): Formula(families_beta_power, normalised=True),
        ("beta", "exponential"): Formula(families_beta_exponential, normalised=True),
        ("alpha_prime", "mean"): Formula(families_alpha_prime_mean, logarithm=False, normalised=True),
        ("alpha_prime", "power"): Formula(families_alpha_prime_power, normalised=True),
        ("alpha_prime", "exponential"): Formula(families_alpha_prime_exponential, normalised=True),
        ("beta_prime", "mean"): Formula(families_beta_prime_mean, logarithm=False, normalised=True),
        ("beta_prime", "power"): Formula(families_beta_prime_power, normalised=True),
        ("beta_prime", "exponential"): Formula(families_beta_prime_exponential, normalised=True),
    },
)

MODEL = ModelCode(
    name="freund",
    description=(
        "Two components with rates alpha and beta, which change to the primed ones when the other fails (Freund 1961)."
    ),
    law=(
        "joint_density = (alpha*beta_prime*exp(x*(-alpha - beta) - beta_prime*(y - x)) if x < y else alpha_prime*"
        "beta*exp(y*(-alpha - beta) - alpha_prime*(x - y)))"
    ),
    parameters={"alpha": ("0", "inf"), "beta": ("0", "inf"), "alpha_prime": ("0", "inf"), "beta_prime": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=(
        "both_failed_x_first", "both_failed_y_first", "x_failed_x_first", "x_failed_y_first", "y_failed_x_first",
        "y_failed_y_first", "none_failed_x_first", "none_failed_y_first", "none_failed_tied",
    ),
    sufficient=(
        "both_failed_x_first", "both_failed_y_first", "x_failed_x_first", "y_failed_y_first", "none_failed_tied"
    ),
    row_costs={
        "x_failed_y_first": 5.2,
        "y_failed_x_first": 5.2,
        "none_failed_x_first": 5.0,
        "none_failed_y_first": 5.0,
    },
    coupled={
        ("alpha", "beta", "alpha_prime"): ("x_failed_y_first", "none_failed_y_first"),
        ("alpha", "beta", "beta_prime"): ("y_failed_x_first", "none_failed_x_first"),
    },
    pairs=True,
    nesting=("alpha", "beta", "alpha_prime", "beta_prime"),
    support=support,
    statistics={
        "exposure_alpha": exposure_alpha,
        "exposure_alpha_prime": exposure_alpha_prime,
        "exposure_beta_prime": exposure_beta_prime,
        "n_alpha": n_alpha,
        "n_alpha_prime": n_alpha_prime,
        "n_beta": n_beta,
        "n_beta_prime": n_beta_prime,
    },
    rational=(
        "exposure_alpha", "exposure_alpha_prime", "exposure_beta_prime", "n_alpha", "n_alpha_prime", "n_beta",
        "n_beta_prime",
    ),
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=three_derivatives,
    time_units=time_units,
    mle=EstimatorCode(
        mle, ("both_failed_x_first", "both_failed_y_first", "x_failed_x_first", "y_failed_y_first", "none_failed_tied")
    ),
    information=information,
    priors={
        "jeffreys": PriorCode(
            "1/(alpha_prime*beta_prime*(alpha + beta)^2)", {}, log_jeffreys_prior, log_jeffreys_prior_derivatives,
            (("alpha", "beta"),),
        ),
    },
    targets={
        "reliability(t)": TargetCode(
            "reliability",
            "(1 - alpha*(exp(-t*(beta_prime - alpha - beta)) - 1)/(beta_prime - alpha - beta) - beta*(exp(-t*"
            "(alpha_prime - alpha - beta)) - 1)/(alpha_prime - alpha - beta))*exp(-alpha*t - beta*t)",
            ("t",), ("0", "1"), True, log_reliability, log_reliability_derivatives, cost=9.0, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard",
            "(alpha*(alpha + beta)*(exp(t*(beta_prime - alpha - beta)) - 1)/(beta_prime - alpha - beta) - alpha + "
            "beta*(alpha + beta)*(exp(t*(alpha_prime - alpha - beta)) - 1)*exp(t*(beta_prime - "
            "alpha_prime))/(alpha_prime - alpha - beta) - beta*exp(t*(beta_prime - alpha_prime)) + (alpha + beta)*"
            "exp(t*(beta_prime - alpha - beta)))*exp(t*(alpha + beta - beta_prime))/(1 - alpha*(exp(-t*(beta_prime "
            "- alpha - beta)) - 1)/(beta_prime - alpha - beta) - beta*(exp(-t*(alpha_prime - alpha - beta)) - "
            "1)/(alpha_prime - alpha - beta))",
            ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives, cost=20.3,
        ),
        "quantile(probability)": TargetCode(
            "quantile",
            "(the life at which log(1 - alpha*(exp(-life*(beta_prime - alpha - beta)) - 1)/(beta_prime - alpha - "
            "beta) - beta*(exp(-life*(alpha_prime - alpha - beta)) - 1)/(alpha_prime - alpha - beta)) = life*"
            "(alpha + beta) + log(1 - probability))",
            ("probability",), ("0", "inf"), True, log_quantile, log_quantile_derivatives, cost=122.0, numerical=True,
        ),
        "reliability(x, y)": TargetCode(
            "reliability",
            "((1 - beta*(exp(-(x - y)*(alpha_prime - alpha - beta)) - 1)/(alpha_prime - alpha - beta))*exp(-alpha*"
            "x - beta*x) if x > y else (1 - alpha*(exp(-(y - x)*(beta_prime - alpha - beta)) - 1)/(beta_prime - "
            "alpha - beta))*exp(-alpha*y - beta*y))",
            ("x", "y"), ("0", "1"), True, log_joint_reliability, log_joint_reliability_derivatives, cost=11.3,
            growth=(({},), None),
        ),
        "mtbf": TargetCode(
            "mtbf",
            "(alpha*alpha_prime + alpha_prime*beta_prime + beta*beta_prime)/(alpha_prime*beta_prime*(alpha + beta))",
            (),
            ("0", "inf"),
            True,
            log_mtbf,
            log_mtbf_derivatives,
            cost=5.2,
            growth=(
                (
                    {"alpha": "-1/2", "alpha_prime": "-1", "beta": "1/2"}, {"alpha": "-1/2", "beta": "-1/2"},
                    {"alpha": "1/2", "beta": "-1/2", "beta_prime": "-1"},
                ),
                (
                    {"alpha": "-1/3", "alpha_prime": "1/3", "beta": "2/3", "beta_prime": "1/3"},
                    {"alpha": "2/3", "alpha_prime": "1/3", "beta": "-1/3", "beta_prime": "1/3"},
                ),
            ),
        ),
    },
    posteriors=(FAMILIES_POSTERIOR,),
    conditions={
        "beta_prime_shape + n_beta_prime > 0": "beta_prime_shape n_beta_prime",
        "beta_prime_rate + exposure_beta_prime > 0": "beta_prime_rate exposure_beta_prime",
        "alpha_prime_shape + n_alpha_prime > 0": "alpha_prime_shape n_alpha_prime",
        "alpha_prime_rate + exposure_alpha_prime > 0": "alpha_prime_rate exposure_alpha_prime",
        "beta_shape + n_beta > 0": "beta_shape n_beta",
        "beta_rate + exposure_alpha > 0": "beta_rate exposure_alpha",
        "alpha_shape + n_alpha > 0": "alpha_shape n_alpha",
        "alpha_rate + exposure_alpha > 0": "alpha_rate exposure_alpha",
        "alpha_shape + n_alpha + order > 0": "alpha_shape n_alpha order",
        "alpha_rate + exposure_alpha > order": "alpha_rate exposure_alpha order",
        "beta_shape + n_beta + order > 0": "beta_shape n_beta order",
        "beta_rate + exposure_alpha > order": "beta_rate exposure_alpha order",
        "alpha_prime_shape + n_alpha_prime + order > 0": "alpha_prime_shape n_alpha_prime order",
        "alpha_prime_rate + exposure_alpha_prime > order": "alpha_prime_rate exposure_alpha_prime order",
        "beta_prime_shape + n_beta_prime + order > 0": "beta_prime_shape n_beta_prime order",
        "beta_prime_rate + exposure_beta_prime > order": "beta_prime_rate exposure_beta_prime order",
    },
    sampler={
        "first_failure": log_first_failure,
        "x_first": log_x_first,
        "y_first": log_y_first,
        "wait_after_x": log_wait_after_x,
        "wait_after_y": log_wait_after_y,
    },
)
