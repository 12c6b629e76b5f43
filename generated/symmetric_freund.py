# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""symmetric_freund: Two like components in parallel; after one fails, the other's rate is multiplied by theta (Chadli
et al. 2013).

    joint_density = lambda^2*theta*exp(-lambda*theta*(max(x, y) - min(x, y)) - 2*lambda*min(x, y))

A kind of row is named for the members that failed, and for the smaller time: in x_failed_x_first, the first member
failed at x and the second was still running at y >= x.
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._calculus import ChainRule, added, chosen, scaled
from symlife.generated._elementary import log_signed_sum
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
from symlife.generated._special import exprel, log_bessel_k, log_rising

SECOND_ORDER = ChainRule(("lambda", "theta"), 2)
THIRD_ORDER = ChainRule(("lambda", "theta"), 3)


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def exposure_lambda(sample: Sample) -> Array:
    """The statistic that multiplies -2*lambda in the log likelihood. In a complete sample of size n it is the sum of
    min(x, y).
    """
    return (
        sample.both_failed_x_first.sum(lambda x, y: x) + sample.both_failed_y_first.sum(lambda x, y: y)
        + sample.both_failed_tied.sum(lambda x, y: x) + sample.x_failed_x_first.sum(lambda x, y: x)
        + sample.x_failed_y_first.sum(lambda x, y: x) + sample.y_failed_x_first.sum(lambda x, y: y)
        + sample.y_failed_y_first.sum(lambda x, y: y) + sample.none_failed_x_first.sum(lambda x, y: y)
        + sample.none_failed_y_first.sum(lambda x, y: x) + sample.none_failed_tied.sum(lambda x, y: x)
    )


def exposure_lambda_theta(sample: Sample) -> Array:
    """The statistic that multiplies -lambda*theta in the log likelihood. In a complete sample of size n it is the sum
    of abs(x - y).
    """
    return (
        sample.both_failed_x_first.sum(lambda x, y: y - x) + sample.both_failed_y_first.sum(lambda x, y: x - y)
        + sample.x_failed_x_first.sum(lambda x, y: y - x) + sample.y_failed_y_first.sum(lambda x, y: x - y)
    )


def n_lambda(sample: Sample) -> Array:
    """The statistic that multiplies log(lambda) in the log likelihood. In a complete sample of size n it is 2*n."""
    return (
        2 * sample.both_failed_x_first.count + 2 * sample.both_failed_y_first.count + 2 * sample.both_failed_tied.count
        + sample.x_failed_x_first.count + sample.x_failed_y_first.count + sample.y_failed_x_first.count
        + sample.y_failed_y_first.count
    )


def n_theta(sample: Sample) -> Array:
    """The statistic that multiplies log(theta) in the log likelihood. In a complete sample of size n it is n."""
    return sample.both_failed_x_first.count + sample.both_failed_y_first.count + sample.both_failed_tied.count


def log_likelihood(
    lambda_: Array, theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    sample: Sample,
) -> Array:
    """The log likelihood of any sample. With no censoring it is

        n_lambda*log(lambda) - 2*exposure_lambda*lambda - exposure_lambda_theta*lambda*theta + n_theta*log(theta)
    """
    from_statistics = (
        n_lambda * np.log(lambda_) - 2 * exposure_lambda * lambda_ - exposure_lambda_theta * lambda_ * theta
        + n_theta * np.log(theta)
    )
    x_failed_y_first_rows = sample.x_failed_y_first.sum(
        lambda x, y: np.log1p(lambda_ * theta * (x - y) * exprel(lambda_ * (2 - theta) * (x - y)))
    )
    y_failed_x_first_rows = sample.y_failed_x_first.sum(
        lambda x, y: np.log1p(lambda_ * theta * (y - x) * exprel(lambda_ * (2 - theta) * (y - x)))
    )
    none_failed_x_first_rows = sample.none_failed_x_first.sum(
        lambda x, y: np.log1p(lambda_ * (y - x) * exprel(lambda_ * (2 - theta) * (y - x)))
    )
    none_failed_y_first_rows = sample.none_failed_y_first.sum(
        lambda x, y: np.log1p(lambda_ * (x - y) * exprel(lambda_ * (2 - theta) * (x - y)))
    )
    return (
        from_statistics + x_failed_y_first_rows + y_failed_x_first_rows + none_failed_x_first_rows
        + none_failed_y_first_rows
    )


def x_failed_y_first_factor_part_derivatives(
    lambda_: Array, theta: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of (exp(lambda*(2 - theta)*(x - y)) - 1)/(lambda*(2 - theta)*(x - y))."""
    d2_exponent_lambda_theta = y - x
    exponent = -d2_exponent_lambda_theta * lambda_ * (2 - theta)
    d_exponent_lambda = -d2_exponent_lambda_theta * (2 - theta)
    relative_growth_d1 = exprel(exponent, 1)
    d_exponent_theta = d2_exponent_lambda_theta * lambda_
    relative_growth_d2 = exprel(exponent, 2)
    found: Derivatives = {
        "lambda": d_exponent_lambda * relative_growth_d1,
        "theta": d_exponent_theta * relative_growth_d1,
        "lambda lambda": d_exponent_lambda**2 * relative_growth_d2,
        "lambda theta": (
            d2_exponent_lambda_theta * relative_growth_d1 + d_exponent_lambda * d_exponent_theta * relative_growth_d2
        ),
        "theta theta": d_exponent_theta**2 * relative_growth_d2,
    }
    if chain_rule.order == 3:
        relative_growth_d3 = exprel(exponent, 3)
        found |= {
            "lambda lambda lambda": d_exponent_lambda**2 * d_exponent_lambda * relative_growth_d3,
            "lambda lambda theta": (
                d_exponent_lambda
                * (
                    2 * d2_exponent_lambda_theta * relative_growth_d2
                    + d_exponent_lambda * d_exponent_theta * relative_growth_d3
                )
            ),
            "lambda theta theta": (
                d_exponent_theta
                * (
                    2 * d2_exponent_lambda_theta * relative_growth_d2
                    + d_exponent_lambda * d_exponent_theta * relative_growth_d3
                )
            ),
            "theta theta theta": d_exponent_theta**2 * d_exponent_theta * relative_growth_d3,
        }
    return found


def x_failed_y_first_factor_part_derivatives_2(lambda_: Array, theta: Array) -> Derivatives:
    """The derivatives of lambda*theta."""
    return {"lambda": theta, "theta": lambda_, "lambda theta": 1}


def x_failed_y_first_factor_derivatives(
    lambda_: Array, theta: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of theta*(exp(lambda*(2 - theta)*(x - y)) - 1)/(2 - theta)."""
    factor = exprel(lambda_ * (2 - theta) * (x - y))
    factor_2 = lambda_ * theta
    return scaled(
        x - y,
        chain_rule.product(
            factor, x_failed_y_first_factor_part_derivatives(lambda_, theta, x, y, chain_rule=chain_rule), factor_2,
            x_failed_y_first_factor_part_derivatives_2(lambda_, theta),
        ),
    )


def x_failed_y_first_derivatives(
    lambda_: Array, theta: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(theta*(exp(lambda*(2 - theta)*(x - y)) - 1)/(2 - theta) + 1)."""
    factor = lambda_ * theta * (x - y) * exprel(lambda_ * (2 - theta) * (x - y)) + 1
    return chain_rule.log(factor, x_failed_y_first_factor_derivatives(lambda_, theta, x, y, chain_rule=chain_rule))


def none_failed_x_first_factor_part_derivatives() -> Derivatives:
    """The derivatives of lambda."""
    return {"lambda": 1}


def none_failed_x_first_factor_derivatives(
    lambda_: Array, theta: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of (exp(lambda*(2 - theta)*(y - x)) - 1)/(2 - theta)."""
    factor = exprel(lambda_ * (2 - theta) * (y - x))
    factor_2 = lambda_
    return scaled(
        y - x,
        chain_rule.product(
            factor, x_failed_y_first_factor_part_derivatives(lambda_, theta, y, x, chain_rule=chain_rule), factor_2,
            none_failed_x_first_factor_part_derivatives(),
        ),
    )


def none_failed_x_first_derivatives(
    lambda_: Array, theta: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(1 + (exp(lambda*(2 - theta)*(y - x)) - 1)/(2 - theta))."""
    factor = lambda_ * (y - x) * exprel(lambda_ * (2 - theta) * (y - x)) + 1
    return chain_rule.log(factor, none_failed_x_first_factor_derivatives(lambda_, theta, x, y, chain_rule=chain_rule))


def derivatives(
    lambda_: Array, theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    sample: Sample, *, chain_rule: ChainRule = SECOND_ORDER,
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    found: Derivatives = {
        "lambda": n_lambda / lambda_ - 2 * exposure_lambda - exposure_lambda_theta * theta,
        "theta": n_theta / theta - exposure_lambda_theta * lambda_,
        "lambda lambda": -n_lambda / lambda_**2,
        "lambda theta": -exposure_lambda_theta,
        "theta theta": -n_theta / theta**2,
    }
    if chain_rule.order == 3:
        found |= {
            "lambda lambda lambda": 2 * n_lambda / (lambda_**2 * lambda_),
            "theta theta theta": 2 * n_theta / (theta**2 * theta),
        }
    return sample.add(
        found,
        x_failed_y_first=lambda x, y: x_failed_y_first_derivatives(lambda_, theta, x, y, chain_rule=chain_rule),
        y_failed_x_first=lambda x, y: x_failed_y_first_derivatives(lambda_, theta, y, x, chain_rule=chain_rule),
        none_failed_x_first=lambda x, y: none_failed_x_first_derivatives(lambda_, theta, x, y, chain_rule=chain_rule),
        none_failed_y_first=lambda x, y: none_failed_x_first_derivatives(lambda_, theta, y, x, chain_rule=chain_rule),
    )


def three_derivatives(
    lambda_: Array, theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    sample: Sample,
) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(
        lambda_, theta, exposure_lambda, exposure_lambda_theta, n_lambda, n_theta, sample, chain_rule=THIRD_ORDER
    )


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"lambda power": -1}


def mle(exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array) -> dict[str, Array]:
    """The root of the likelihood equations.

        lambda = (n_lambda - n_theta)/(2*exposure_lambda)
        theta = 2*exposure_lambda*n_theta/(exposure_lambda_theta*(n_lambda - n_theta))
    """
    return {
        "lambda": (n_lambda - n_theta) / (2 * exposure_lambda),
        "theta": 2 * exposure_lambda * n_theta / (exposure_lambda_theta * (n_lambda - n_theta)),
    }


def information(lambda_: Array, theta: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    return {"lambda lambda": 2 / lambda_**2, "lambda theta": 1 / (lambda_ * theta), "theta theta": 1 / theta**2}


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(lambda_: Array, theta: Array) -> Array:
    """The log of the jeffreys prior, whose density is proportional to 1/(lambda*theta)."""
    return -np.log(lambda_) - np.log(theta)


def log_jeffreys_prior_derivatives(lambda_: Array, theta: Array) -> Derivatives:
    """The gradient and Hessian of `log_jeffreys_prior`."""
    return {"lambda": -1 / lambda_, "theta": -1 / theta, "lambda lambda": 1 / lambda_**2, "theta theta": 1 / theta**2}


def log_conjugate_prior(lambda_: Array, theta: Array, g1: Array, g2: Array, h1: Array, h2: Array) -> Array:
    """The log of the conjugate prior, whose density is proportional to

        lambda^(g1 + g2 - 1)*theta^(g2 - 1)*exp(-h1*lambda - h2*lambda*theta)
    """
    return (g2 - 1) * np.log(theta) - h1 * lambda_ - h2 * lambda_ * theta + (g1 + g2 - 1) * np.log(lambda_)


def log_conjugate_prior_derivatives(
    lambda_: Array, theta: Array, g1: Array, g2: Array, h1: Array, h2: Array
) -> Derivatives:
    """The gradient and Hessian of `log_conjugate_prior`."""
    g1_plus_g2_minus_1 = g1 + g2 - 1
    return {
        "lambda": g1_plus_g2_minus_1 / lambda_ - h1 - h2 * theta,
        "theta": (g2 - 1) / theta - h2 * lambda_,
        "lambda lambda": -g1_plus_g2_minus_1 / lambda_**2,
        "lambda theta": -h2,
        "theta theta": -(g2 - 1) / theta**2,
    }


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(lambda_: Array, theta: Array, t: Array) -> Array:
    """The log of the target reliability(t) = (1 + 2*(exp(lambda*t*(2 - theta)) - 1)/(2 - theta))*exp(-2*lambda*t)."""
    return np.log1p(2 * lambda_ * t * exprel(lambda_ * t * (2 - theta))) - 2 * lambda_ * t


def log_reliability_factor_derivatives(lambda_: Array, theta: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of 2*(exp(lambda*t*(2 - theta)) - 1)/(2 - theta)."""
    exponent = lambda_ * t * (2 - theta)
    d_exponent_lambda = t * (2 - theta)
    relative_growth_d1 = exprel(exponent, 1)
    d_exponent_theta = -lambda_ * t
    relative_growth_d2 = exprel(exponent, 2)
    return {
        "lambda": 2 * t * (d_exponent_lambda * lambda_ * relative_growth_d1 + exprel(exponent)),
        "theta": 2 * d_exponent_theta * lambda_ * relative_growth_d1 * t,
        "lambda lambda": (
            2 * d_exponent_lambda * t * (d_exponent_lambda * lambda_ * relative_growth_d2 + 2 * relative_growth_d1)
        ),
        "lambda theta": (
            2 * t
            * (
                d_exponent_lambda * d_exponent_theta * lambda_ * relative_growth_d2
                + 2 * d_exponent_theta * relative_growth_d1
            )
        ),
        "theta theta": 2 * d_exponent_theta**2 * lambda_ * relative_growth_d2 * t,
    }


def log_reliability_rest_derivatives(t: Array) -> Derivatives:
    """The gradient and Hessian of -2*lambda*t."""
    return {"lambda": -2 * t}


def log_reliability_derivatives(
    lambda_: Array, theta: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of log(1 + 2*(exp(lambda*t*(2 - theta)) - 1)/(2 - theta)) - 2*lambda*t."""
    factor = 2 * lambda_ * t * exprel(lambda_ * t * (2 - theta)) + 1
    return added(
        chain_rule.log(factor, log_reliability_factor_derivatives(lambda_, theta, t)),
        log_reliability_rest_derivatives(t),
    )


def log_hazard(lambda_: Array, theta: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = 2*lambda*(1 - exp(lambda*t*(2 - theta)) + 2*(exp(lambda*t*(2 - theta)) - 1)/(2 - theta))
            /(1 + 2*(exp(lambda*t*(2 - theta)) - 1)/(2 - theta))
    """
    exponent = lambda_ * t * (2 - theta)
    excess = 2 * lambda_ * t * exprel(exponent)
    return np.log(lambda_) + np.log(excess - np.exp(exponent) + 1) - np.log1p(excess) + np.log(2)


def log_hazard_factor_derivatives(lambda_: Array, theta: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of 2*(exp(lambda*t*(2 - theta)) - 1)/(2 - theta) - exp(lambda*t*(2 - theta))."""
    exponent = lambda_ * t * (2 - theta)
    exp_exponent = np.exp(exponent)
    d_exponent_lambda = t * (2 - theta)
    relative_growth_d1 = exprel(exponent, 1)
    d_exponent_theta = -lambda_ * t
    relative_growth_d2 = exprel(exponent, 2)
    return {
        "lambda": d_exponent_lambda * (2 * lambda_ * relative_growth_d1 * t - exp_exponent) + 2 * t * exprel(exponent),
        "theta": d_exponent_theta * (2 * lambda_ * relative_growth_d1 * t - exp_exponent),
        "lambda lambda": (
            d_exponent_lambda
            * (d_exponent_lambda * (2 * lambda_ * relative_growth_d2 * t - exp_exponent) + 4 * relative_growth_d1 * t)
        ),
        "lambda theta": (
            t
            * (
                2 * d_exponent_lambda * d_exponent_theta * lambda_ * relative_growth_d2
                + 4 * d_exponent_theta * relative_growth_d1 + exp_exponent
            )
            - d_exponent_lambda * d_exponent_theta * exp_exponent
        ),
        "theta theta": d_exponent_theta**2 * (2 * lambda_ * relative_growth_d2 * t - exp_exponent),
    }


def log_hazard_rest_derivatives(lambda_: Array) -> Derivatives:
    """The gradient and Hessian of log(lambda) + log(2)."""
    return {"lambda": 1 / lambda_, "lambda lambda": -1 / lambda_**2}


def log_hazard_derivatives(
    lambda_: Array, theta: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log hazard."""
    exponent = lambda_ * t * (2 - theta)
    relative_growth = exprel(exponent)
    factor = 2 * lambda_ * relative_growth * t + 1
    factor_2 = 2 * lambda_ * relative_growth * t - np.exp(exponent) + 1
    return added(
        scaled(-1, chain_rule.log(factor, log_reliability_factor_derivatives(lambda_, theta, t))),
        chain_rule.log(factor_2, log_hazard_factor_derivatives(lambda_, theta, t)),
        log_hazard_rest_derivatives(lambda_),
    )


def log_quantile(lambda_: Array, theta: Array, probability: Array) -> Array:
    """The log of the target

        quantile(probability) = (the life at which log(1 + 2*(exp(lambda*life*(2 - theta)) - 1)/(2 - theta)) = 2*lambda
            *life + log(1 - probability))
    """
    quantile = time_at(
        lambda life, lambda_, theta: (
            np.log1p(2 * lambda_ * life * exprel(lambda_ * life * (2 - theta))) - 2 * lambda_ * life
        ),
        np.log1p(-probability), lambda_, theta,
    )
    return np.log(quantile)


def in_log_time(lambda_: Array, theta: Array, t: Array) -> dict[str, Array]:
    """The rate t h(t) at which log S falls with log(t), and the growth of its log."""
    exponent = lambda_ * t * (2 - theta)
    relative_growth = exprel(exponent)
    factor = 2 * lambda_ * relative_growth * t + 1
    exp_exponent = np.exp(exponent)
    factor_2 = 2 * lambda_ * relative_growth * t - exp_exponent + 1
    d_exponent_t = lambda_ * (2 - theta)
    relative_growth_d1 = exprel(exponent, 1)
    d_factor_2_t = (
        2 * d_exponent_t * lambda_ * relative_growth_d1 * t - d_exponent_t * exp_exponent
        + 2 * lambda_ * relative_growth
    )
    excess = 2 * lambda_ * t * exprel(exponent)
    return {
        "rate": 2 * lambda_ * t * (excess - np.exp(exponent) + 1) * np.exp(-np.log1p(excess)),
        "growth": (
            t
            * (
                d_factor_2_t / factor_2
                - (2 * d_exponent_t * lambda_ * relative_growth_d1 * t + 2 * lambda_ * relative_growth) / factor
            )
            + 1
        ),
    }


def log_quantile_derivatives(
    lambda_: Array, theta: Array, probability: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of `log_quantile`."""
    t = np.exp(log_quantile(lambda_, theta, probability))
    return chain_rule.log_quantile(
        log_reliability_derivatives(lambda_, theta, t, chain_rule=chain_rule),
        log_hazard_derivatives(lambda_, theta, t, chain_rule=chain_rule),
        **in_log_time(lambda_, theta, t),
    )


def log_joint_reliability(lambda_: Array, theta: Array, x: Array, y: Array) -> Array:
    """The log of the target

        reliability(x, y) = ((1 + (exp(lambda*(2 - theta)*(x - y)) - 1)/(2 - theta))*exp(-2*lambda*x) if x > y
            else (1 + (exp(lambda*(2 - theta)*(y - x)) - 1)/(2 - theta))*exp(-2*lambda*y))
    """
    x_minus_y = x - y
    return np.where(
        x_minus_y > 0,
        np.log1p(lambda_ * x_minus_y * exprel(lambda_ * x_minus_y * (2 - theta))) - 2 * lambda_ * x,
        np.log1p(-lambda_ * x_minus_y * exprel(-lambda_ * x_minus_y * (2 - theta))) - 2 * lambda_ * y,
    )


def log_joint_reliability_if_rest_derivatives(x: Array) -> Derivatives:
    """The gradient and Hessian of -2*lambda*x."""
    return {"lambda": -2 * x}


def log_joint_reliability_if_derivatives(
    lambda_: Array, theta: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of log(1 + (exp(lambda*(2 - theta)*(x - y)) - 1)/(2 - theta)) - 2*lambda*x."""
    factor = lambda_ * (x - y) * exprel(lambda_ * (2 - theta) * (x - y)) + 1
    return added(
        chain_rule.log(factor, none_failed_x_first_factor_derivatives(lambda_, theta, y, x, chain_rule=chain_rule)),
        log_joint_reliability_if_rest_derivatives(x),
    )


def log_joint_reliability_derivatives(
    lambda_: Array, theta: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log joint reliability."""
    return chosen(
        x > y,
        log_joint_reliability_if_derivatives(lambda_, theta, x, y, chain_rule=chain_rule),
        log_joint_reliability_if_derivatives(lambda_, theta, y, x, chain_rule=chain_rule),
    )


def log_mtbf(lambda_: Array, theta: Array) -> Array:
    """The log of the target mtbf = (theta/2 + 1)/(lambda*theta)."""
    return np.log1p(theta / 2) - np.log(lambda_) - np.log(theta)


def log_mtbf_derivatives(lambda_: Array, theta: Array) -> Derivatives:
    """The gradient and Hessian of log(theta/2 + 1) - log(lambda) - log(theta)."""
    theta_over_2_plus_1 = theta / 2 + 1
    return {
        "lambda": -1 / lambda_,
        "theta": 1 / (2 * theta_over_2_plus_1) - 1 / theta,
        "lambda lambda": 1 / lambda_**2,
        "theta theta": 1 / theta**2 - 1 / (4 * theta_over_2_plus_1**2),
    }


def log_inverse_mtbf(lambda_: Array, theta: Array) -> Array:
    """The log of the target inverse_mtbf = lambda*theta/(theta/2 + 1)."""
    return np.log(lambda_) + np.log(theta) - np.log1p(theta / 2)


def log_inverse_mtbf_derivatives(lambda_: Array, theta: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The gradient and Hessian of log(lambda) + log(theta) - log(theta/2 + 1)."""
    return scaled(-1, log_mtbf_derivatives(lambda_, theta))


# The posterior under lambda ~ gamma(lambda_shape, lambda_rate), theta ~ power(theta_shape) ----------------------------


def families_evidence(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, lambda_rate: Array,
    lambda_shape: Array, theta_shape: Array,
) -> Result:
    """The log of the evidence:

        (2*exposure_lambda + lambda_rate)^(n_theta - lambda_shape - n_lambda + theta_shape)*gamma(n_theta + theta_shape)
            *gamma(lambda_shape + n_lambda - n_theta - theta_shape)/exposure_lambda_theta^(n_theta + theta_shape)

    This and the expectations below hold for rows of these kinds only: both_failed_x_first, both_failed_y_first,
    both_failed_tied, x_failed_x_first, y_failed_y_first, none_failed_tied. It needs n_theta + theta_shape > 0 and
    exposure_lambda_theta > 0 and lambda_shape + n_lambda > n_theta + theta_shape and 2*exposure_lambda + lambda_rate
    > 0. Integrated: theta by the gamma kernel; lambda by the gamma kernel.

    The kernel is

        lambda^(lambda_shape + n_lambda - 1)*theta^(n_theta + theta_shape - 1)
            *exp(-2*exposure_lambda*lambda - exposure_lambda_theta*lambda*theta - lambda*lambda_rate)
    """
    lambda_kernel_shape = lambda_shape + n_lambda - n_theta - theta_shape
    lambda_kernel_rate = 2 * exposure_lambda + lambda_rate
    theta_kernel_shape = n_theta + theta_shape
    value = (
        gammaln(lambda_kernel_shape) - lambda_kernel_shape * np.log(lambda_kernel_rate)
        - theta_kernel_shape * np.log(exposure_lambda_theta) + gammaln(theta_kernel_shape)
    )
    return value, {
        "n_theta + theta_shape > 0": theta_kernel_shape,
        "exposure_lambda_theta > 0": exposure_lambda_theta,
        "lambda_shape + n_lambda > n_theta + theta_shape": lambda_kernel_shape,
        "2*exposure_lambda + lambda_rate > 0": lambda_kernel_rate,
    }


def families_lambda_mean(
    exposure_lambda: Array, n_lambda: Array, n_theta: Array, lambda_rate: Array, lambda_shape: Array, theta_shape: Array
) -> Result:
    """E[lambda]: (lambda_shape + n_lambda - n_theta - theta_shape)/(2*exposure_lambda + lambda_rate)."""
    return (lambda_shape + n_lambda - n_theta - theta_shape) / (2 * exposure_lambda + lambda_rate), {}


def families_lambda_power(
    exposure_lambda: Array, n_lambda: Array, n_theta: Array, lambda_rate: Array, lambda_shape: Array, order: Array,
    theta_shape: Array,
) -> Result:
    """The log of E[lambda^order]:

        gamma(lambda_shape + n_lambda - n_theta + order - theta_shape)
            /((2*exposure_lambda + lambda_rate)^order*gamma(lambda_shape + n_lambda - n_theta - theta_shape))

    It needs lambda_shape + n_lambda + order > n_theta + theta_shape.
    """
    value = (
        log_rising(lambda_shape + n_lambda - n_theta - theta_shape, order)
        - order * np.log(2 * exposure_lambda + lambda_rate)
    )
    return value, {
        "lambda_shape + n_lambda + order > n_theta + theta_shape": (
            lambda_shape + n_lambda - n_theta + order - theta_shape
        ),
    }


def families_lambda_exponential(
    exposure_lambda: Array, n_lambda: Array, n_theta: Array, lambda_rate: Array, lambda_shape: Array, order: Array,
    theta_shape: Array,
) -> Result:
    """The log of E[exp(order*lambda)]:

        (1 - order/(2*exposure_lambda + lambda_rate))^(n_theta - lambda_shape - n_lambda + theta_shape)

    It needs 2*exposure_lambda + lambda_rate > order.
    """
    value = (n_theta - lambda_shape - n_lambda + theta_shape) * np.log1p(-order / (2 * exposure_lambda + lambda_rate))
    return value, {"2*exposure_lambda + lambda_rate > order": 2 * exposure_lambda + lambda_rate - order}


def families_theta_mean(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, lambda_rate: Array,
    lambda_shape: Array, theta_shape: Array,
) -> Result:
    """E[theta]:

        (2*exposure_lambda + lambda_rate)*(n_theta + theta_shape)
            /(exposure_lambda_theta*(lambda_shape + n_lambda - n_theta - theta_shape - 1))

    It needs lambda_shape + n_lambda > n_theta + theta_shape + 1.
    """
    lambda_kernel_shape = lambda_shape + n_lambda - n_theta - theta_shape - 1
    value = (
        (2 * exposure_lambda + lambda_rate) * (n_theta + theta_shape) / (exposure_lambda_theta * lambda_kernel_shape)
    )
    return value, {"lambda_shape + n_lambda > n_theta + theta_shape + 1": lambda_kernel_shape}


def families_theta_power(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, lambda_rate: Array,
    lambda_shape: Array, order: Array, theta_shape: Array,
) -> Result:
    """The log of E[theta^order]:

        (2*exposure_lambda + lambda_rate)^order*gamma(n_theta + order + theta_shape)
            *gamma(lambda_shape + n_lambda - n_theta - order - theta_shape)
            /(exposure_lambda_theta^order*gamma(n_theta + theta_shape)
            *gamma(lambda_shape + n_lambda - n_theta - theta_shape))

    It needs n_theta + order + theta_shape > 0 and lambda_shape + n_lambda > n_theta + order + theta_shape.
    """
    value = (
        order * np.log(2 * exposure_lambda + lambda_rate) - order * np.log(exposure_lambda_theta)
        + log_rising(n_theta + theta_shape, order) + log_rising(lambda_shape + n_lambda - n_theta - theta_shape, -order)
    )
    return value, {
        "n_theta + order + theta_shape > 0": n_theta + order + theta_shape,
        "lambda_shape + n_lambda > n_theta + order + theta_shape": (
            lambda_shape + n_lambda - n_theta - order - theta_shape
        ),
    }


def families_mtbf_mean(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, lambda_rate: Array,
    lambda_shape: Array, theta_shape: Array,
) -> Result:
    """E[mtbf]:

        (2*exposure_lambda*n_theta + 2*exposure_lambda*theta_shape - 2*exposure_lambda
            + 2*exposure_lambda_theta*lambda_shape + 2*exposure_lambda_theta*n_lambda
            - 2*exposure_lambda_theta*n_theta - 2*exposure_lambda_theta*theta_shape - 2*exposure_lambda_theta
            + lambda_rate*n_theta + lambda_rate*theta_shape - lambda_rate)
            /(2*(n_theta + theta_shape - 1)*(lambda_shape + n_lambda - n_theta - theta_shape - 1))

    It needs lambda_shape + n_lambda > n_theta + theta_shape + 1 and n_theta + theta_shape > 1.
    """
    theta_kernel_shape = n_theta + theta_shape - 1
    lambda_kernel_shape = lambda_shape + n_lambda - n_theta - theta_shape - 1
    value = exposure_lambda_theta / theta_kernel_shape + (2 * exposure_lambda + lambda_rate) / (2 * lambda_kernel_shape)
    return value, {
        "lambda_shape + n_lambda > n_theta + theta_shape + 1": lambda_kernel_shape,
        "n_theta + theta_shape > 1": theta_kernel_shape,
    }


def families_mtbf_square(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, lambda_rate: Array,
    lambda_shape: Array, theta_shape: Array,
) -> Result:
    """E[mtbf^2]: .... It needs lambda_shape + n_lambda > n_theta + theta_shape + 2 and n_theta + theta_shape > 2."""
    theta_kernel_shape = n_theta + theta_shape - 1
    theta_kernel_shape_2 = n_theta + theta_shape - 2
    lambda_kernel_rate = 2 * exposure_lambda + lambda_rate
    lambda_kernel_shape = lambda_shape + n_lambda - n_theta - theta_shape - 1
    lambda_kernel_shape_2 = lambda_shape + n_lambda - n_theta - theta_shape - 2
    value = (
        exposure_lambda_theta**2 / (theta_kernel_shape * theta_kernel_shape_2)
        + exposure_lambda_theta * lambda_kernel_rate / (lambda_kernel_shape * theta_kernel_shape)
        + lambda_kernel_rate**2 / (4 * lambda_kernel_shape * lambda_kernel_shape_2)
    )
    return value, {
        "lambda_shape + n_lambda > n_theta + theta_shape + 2": lambda_kernel_shape_2,
        "n_theta + theta_shape > 2": theta_kernel_shape_2,
    }


def families_mtbf_exponential(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, lambda_rate: Array,
    lambda_shape: Array, order: Array, theta_shape: Array,
) -> Result:
    """The log of E[exp(order*mtbf)]:

        2^(n_theta/2 - lambda_shape/2 - n_lambda/2 + theta_shape/2 + 2)
            *exposure_lambda_theta^(n_theta/2 + theta_shape/2)*(-order)^(lambda_shape/2 + n_lambda/2)
            *(2*exposure_lambda + lambda_rate)^(lambda_shape/2 + n_lambda/2 - n_theta/2 - theta_shape/2)
            *besselk(n_theta + theta_shape, 2*sqrt(exposure_lambda_theta)*sqrt(-order))
            *besselk(lambda_shape + n_lambda - n_theta
            - theta_shape, sqrt(2)*sqrt(-order)*sqrt(2*exposure_lambda + lambda_rate))
            /(gamma(n_theta + theta_shape)*gamma(lambda_shape + n_lambda - n_theta - theta_shape))

    It needs 0 > order. Integrated: theta by the Bessel kernel; lambda by the Bessel kernel.
    """
    gamma_argument = lambda_shape + n_lambda - n_theta - theta_shape
    n_theta_plus_theta_shape = n_theta + theta_shape
    twice_exposure_lambda_plus_lambda_rate = 2 * exposure_lambda + lambda_rate
    square_root = np.sqrt(-order)
    value = (
        gamma_argument * np.log(twice_exposure_lambda_plus_lambda_rate) / 2
        + n_theta_plus_theta_shape * np.log(exposure_lambda_theta) / 2 + (lambda_shape + n_lambda) * np.log(-order) / 2
        + (n_theta / 2 - lambda_shape / 2 - n_lambda / 2 + theta_shape / 2 + 2) * np.log(2)
        + log_bessel_k(gamma_argument, np.sqrt(2) * square_root * np.sqrt(twice_exposure_lambda_plus_lambda_rate))
        + log_bessel_k(n_theta_plus_theta_shape, 2 * np.sqrt(exposure_lambda_theta) * square_root)
        - gammaln(gamma_argument) - gammaln(n_theta_plus_theta_shape)
    )
    return value, {"0 > order": -order}


# The posterior under lambda ~ gamma(lambda_shape, lambda_rate) --------------------------------------------------------


def family_on_lambda_evidence(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    lambda_rate: Array, lambda_shape: Array,
) -> Result:
    """The log integrand, over theta, of the evidence:

        theta^n_theta*gamma(lambda_shape + n_lambda)
            /(2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate)^(lambda_shape + n_lambda)

    This and the expectations below hold for rows of these kinds only: both_failed_x_first, both_failed_y_first,
    both_failed_tied, x_failed_x_first, y_failed_y_first, none_failed_tied. The prior of theta is any, and multiplies
    this integrand and those below. It needs, for all theta, lambda_shape + n_lambda > 0 and 2*exposure_lambda
    + exposure_lambda_theta*theta + lambda_rate > 0. Integrated: lambda by the gamma kernel.

    The kernel is

        lambda^(lambda_shape + n_lambda - 1)*theta^n_theta
            *exp(-2*exposure_lambda*lambda - exposure_lambda_theta*lambda*theta - lambda*lambda_rate)
    """
    lambda_kernel_shape = lambda_shape + n_lambda
    lambda_kernel_rate = 2 * exposure_lambda + exposure_lambda_theta * theta + lambda_rate
    value = n_theta * np.log(theta) - lambda_kernel_shape * np.log(lambda_kernel_rate) + gammaln(lambda_kernel_shape)
    return value, {
        "lambda_shape + n_lambda > 0": lambda_kernel_shape,
        "2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 0": lambda_kernel_rate,
    }


def family_on_lambda_lambda_power(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    lambda_rate: Array, lambda_shape: Array, order: Array,
) -> Result:
    """The log integrand, over theta, of E[lambda^order] times the evidence:

        theta^n_theta*gamma(lambda_shape + n_lambda + order)
            /(2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate)^(lambda_shape + n_lambda + order)

    It needs, for all theta, lambda_shape + n_lambda + order > 0 and 2*exposure_lambda + exposure_lambda_theta*theta
    + lambda_rate > 0.
    """
    value, _ = family_on_lambda_evidence(
        theta, exposure_lambda, exposure_lambda_theta, n_lambda, n_theta, lambda_rate, lambda_shape + order
    )
    return value, {
        "lambda_shape + n_lambda + order > 0": lambda_shape + n_lambda + order,
        "2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 0": (
            2 * exposure_lambda + exposure_lambda_theta * theta + lambda_rate
        ),
    }


def family_on_lambda_lambda_exponential(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    lambda_rate: Array, lambda_shape: Array, order: Array,
) -> Result:
    """The log integrand, over theta, of E[exp(order*lambda)] times the evidence:

        theta^n_theta*gamma(lambda_shape + n_lambda)
            /(2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate - order)^(lambda_shape + n_lambda)

    It needs, for all theta, 2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > order.
    """
    value, _ = family_on_lambda_evidence(
        theta, exposure_lambda, exposure_lambda_theta, n_lambda, n_theta, lambda_rate - order, lambda_shape
    )
    return value, {
        "2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > order": (
            2 * exposure_lambda + exposure_lambda_theta * theta + lambda_rate - order
        ),
    }


def family_on_lambda_theta_power(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    lambda_rate: Array, lambda_shape: Array, order: Array,
) -> Result:
    """The log integrand, over theta, of E[theta^order] times the evidence:

        theta^(n_theta + order)*gamma(lambda_shape + n_lambda)
            /(2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate)^(lambda_shape + n_lambda)

    It needs, for all theta, 2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 0.
    """
    value, _ = family_on_lambda_evidence(
        theta, exposure_lambda, exposure_lambda_theta, n_lambda, n_theta, lambda_rate, lambda_shape
    )
    value = value + order * np.log(theta)
    return value, {
        "2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 0": (
            2 * exposure_lambda + exposure_lambda_theta * theta + lambda_rate
        ),
    }


def family_on_lambda_theta_exponential(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    lambda_rate: Array, lambda_shape: Array, order: Array,
) -> Result:
    """The log integrand, over theta, of E[exp(order*theta)] times the evidence:

        theta^n_theta*exp(order*theta)*gamma(lambda_shape + n_lambda)
            /(2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate)^(lambda_shape + n_lambda)

    It needs, for all theta, 2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 0.
    """
    value, _ = family_on_lambda_evidence(
        theta, exposure_lambda, exposure_lambda_theta, n_lambda, n_theta, lambda_rate, lambda_shape
    )
    value = value + order * theta
    return value, {
        "2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 0": (
            2 * exposure_lambda + exposure_lambda_theta * theta + lambda_rate
        ),
    }


def family_on_lambda_mtbf_power(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    lambda_rate: Array, lambda_shape: Array, order: Array,
) -> Result:
    """The log integrand, over theta, of E[mtbf^order] times the evidence:

        theta^(n_theta - order)*(theta/2 + 1)^order
            *(2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate)^(order - lambda_shape - n_lambda)
            *gamma(lambda_shape + n_lambda - order)

    It needs, for all theta, lambda_shape + n_lambda > order and 2*exposure_lambda + exposure_lambda_theta*theta
    + lambda_rate > 0.
    """
    value, _ = family_on_lambda_evidence(
        theta, exposure_lambda, exposure_lambda_theta, n_lambda, n_theta, lambda_rate, lambda_shape - order
    )
    value = value + order * np.log1p(theta / 2) - order * np.log(theta)
    return value, {
        "lambda_shape + n_lambda > order": lambda_shape + n_lambda - order,
        "2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 0": (
            2 * exposure_lambda + exposure_lambda_theta * theta + lambda_rate
        ),
    }


def family_on_lambda_mtbf_exponential(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    lambda_rate: Array, lambda_shape: Array, order: Array,
) -> Result:
    """The log integrand, over theta, of E[exp(order*mtbf)] times the evidence:

        2^(1 - lambda_shape/2 - n_lambda/2)*theta^(n_theta - lambda_shape/2 - n_lambda/2)
            *(-order)^(lambda_shape/2 + n_lambda/2)*(theta + 2)^(lambda_shape/2 + n_lambda/2)
            *besselk(lambda_shape + n_lambda, sqrt(2)*sqrt(-order)*sqrt(theta + 2)
            *sqrt(2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate)/sqrt(theta))
            /(2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate)^(lambda_shape/2 + n_lambda/2)

    It needs, for all theta, 2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 0 and 0 > order.
    Integrated: lambda by the Bessel kernel.
    """
    lambda_shape_plus_n_lambda = lambda_shape + n_lambda
    factor = 2 * exposure_lambda + exposure_lambda_theta * theta + lambda_rate
    value = (
        lambda_shape_plus_n_lambda * np.log(-order) / 2 - lambda_shape_plus_n_lambda * np.log(factor) / 2
        + lambda_shape_plus_n_lambda * np.log(theta + 2) / 2 + (1 - lambda_shape / 2 - n_lambda / 2) * np.log(2)
        + (n_theta - lambda_shape / 2 - n_lambda / 2) * np.log(theta)
        + log_bessel_k(
            lambda_shape_plus_n_lambda,
            np.sqrt(2) * np.sqrt(factor) * np.sqrt(-order) * np.sqrt(theta + 2) / np.sqrt(theta),
        )
    )
    return value, {"2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 0": factor, "0 > order": -order}


def family_on_lambda_inverse_mtbf_power(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    lambda_rate: Array, lambda_shape: Array, order: Array,
) -> Result:
    """The log integrand, over theta, of E[inverse_mtbf^order] times the evidence:

        theta^(n_theta + order)*gamma(lambda_shape + n_lambda + order)
            /((theta/2 + 1)^order*(2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate)^(lambda_shape
            + n_lambda + order))

    It needs, for all theta, lambda_shape + n_lambda + order > 0 and 2*exposure_lambda + exposure_lambda_theta*theta
    + lambda_rate > 0.
    """
    value, _ = family_on_lambda_evidence(
        theta, exposure_lambda, exposure_lambda_theta, n_lambda, n_theta, lambda_rate, lambda_shape + order
    )
    value = value + order * np.log(theta) - order * np.log1p(theta / 2)
    return value, {
        "lambda_shape + n_lambda + order > 0": lambda_shape + n_lambda + order,
        "2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 0": (
            2 * exposure_lambda + exposure_lambda_theta * theta + lambda_rate
        ),
    }


def family_on_lambda_inverse_mtbf_exponential(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    lambda_rate: Array, lambda_shape: Array, order: Array,
) -> Result:
    """The log integrand, over theta, of E[exp(order*inverse_mtbf)] times the evidence:

        theta^n_theta*gamma(lambda_shape + n_lambda)
            /(2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate - 2*order*theta/(theta + 2))^(lambda_shape
            + n_lambda)

    It needs, for all theta, 2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 2*order*theta/(theta + 2).
    """
    value, _ = family_on_lambda_evidence(
        theta, exposure_lambda, exposure_lambda_theta, n_lambda, n_theta, lambda_rate - 2 * order * theta / (theta + 2),
        lambda_shape,
    )
    return value, {
        "2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 2*order*theta/(theta + 2)": (
            2 * exposure_lambda + exposure_lambda_theta * theta + lambda_rate - 2 * order * theta / (theta + 2)
        ),
    }


# The posterior under theta ~ gamma(theta_shape, theta_rate) -----------------------------------------------------------


def family_on_theta_evidence(
    lambda_: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    theta_rate: Array, theta_shape: Array,
) -> Result:
    """The log integrand, over lambda, of the evidence:

        lambda^n_lambda*exp(-2*exposure_lambda*lambda)*gamma(n_theta + theta_shape)
            /(exposure_lambda_theta*lambda + theta_rate)^(n_theta + theta_shape)

    This and the expectations below hold for rows of these kinds only: both_failed_x_first, both_failed_y_first,
    both_failed_tied, x_failed_x_first, y_failed_y_first, none_failed_tied. The prior of lambda is any, and multiplies
    this integrand and those below. It needs, for all lambda, n_theta + theta_shape > 0 and exposure_lambda_theta*lambda
    + theta_rate > 0. Integrated: theta by the gamma kernel.

    The kernel is

        lambda^n_lambda*theta^(n_theta + theta_shape - 1)
            *exp(-2*exposure_lambda*lambda - exposure_lambda_theta*lambda*theta - theta*theta_rate)
    """
    theta_kernel_shape = n_theta + theta_shape
    theta_kernel_rate = exposure_lambda_theta * lambda_ + theta_rate
    value = (
        n_lambda * np.log(lambda_) - 2 * exposure_lambda * lambda_ - theta_kernel_shape * np.log(theta_kernel_rate)
        + gammaln(theta_kernel_shape)
    )
    return value, {
        "n_theta + theta_shape > 0": theta_kernel_shape,
        "exposure_lambda_theta*lambda + theta_rate > 0": theta_kernel_rate,
    }


def family_on_theta_lambda_power(
    lambda_: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, order: Array,
    theta_rate: Array, theta_shape: Array,
) -> Result:
    """The log integrand, over lambda, of E[lambda^order] times the evidence:

        lambda^(n_lambda + order)*exp(-2*exposure_lambda*lambda)*gamma(n_theta + theta_shape)
            /(exposure_lambda_theta*lambda + theta_rate)^(n_theta + theta_shape)

    It needs, for all lambda, exposure_lambda_theta*lambda + theta_rate > 0.
    """
    value, _ = family_on_theta_evidence(
        lambda_, exposure_lambda, exposure_lambda_theta, n_lambda, n_theta, theta_rate, theta_shape
    )
    value = value + order * np.log(lambda_)
    return value, {"exposure_lambda_theta*lambda + theta_rate > 0": exposure_lambda_theta * lambda_ + theta_rate}


def family_on_theta_lambda_exponential(
    lambda_: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, order: Array,
    theta_rate: Array, theta_shape: Array,
) -> Result:
    """The log integrand, over lambda, of E[exp(order*lambda)] times the evidence:

        lambda^n_lambda*exp(lambda*order - 2*exposure_lambda*lambda)*gamma(n_theta + theta_shape)
            /(exposure_lambda_theta*lambda + theta_rate)^(n_theta + theta_shape)

    It needs, for all lambda, exposure_lambda_theta*lambda + theta_rate > 0.
    """
    value, _ = family_on_theta_evidence(
        lambda_, exposure_lambda, exposure_lambda_theta, n_lambda, n_theta, theta_rate, theta_shape
    )
    value = value + lambda_ * order
    return value, {"exposure_lambda_theta*lambda + theta_rate > 0": exposure_lambda_theta * lambda_ + theta_rate}


def family_on_theta_theta_power(
    lambda_: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, order: Array,
    theta_rate: Array, theta_shape: Array,
) -> Result:
    """The log integrand, over lambda, of E[theta^order] times the evidence:

        lambda^n_lambda*exp(-2*exposure_lambda*lambda)*gamma(n_theta + order + theta_shape)
            /(exposure_lambda_theta*lambda + theta_rate)^(n_theta + order + theta_shape)

    It needs, for all lambda, n_theta + order + theta_shape > 0 and exposure_lambda_theta*lambda + theta_rate > 0.
    """
    value, _ = family_on_theta_evidence(
        lambda_, exposure_lambda, exposure_lambda_theta, n_lambda, n_theta, theta_rate, order + theta_shape
    )
    return value, {
        "n_theta + order + theta_shape > 0": n_theta + order + theta_shape,
        "exposure_lambda_theta*lambda + theta_rate > 0": exposure_lambda_theta * lambda_ + theta_rate,
    }


def family_on_theta_theta_exponential(
    lambda_: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, order: Array,
    theta_rate: Array, theta_shape: Array,
) -> Result:
    """The log integrand, over lambda, of E[exp(order*theta)] times the evidence:

        lambda^n_lambda*exp(-2*exposure_lambda*lambda)*gamma(n_theta + theta_shape)
            /(exposure_lambda_theta*lambda - order + theta_rate)^(n_theta + theta_shape)

    It needs, for all lambda, exposure_lambda_theta*lambda + theta_rate > order.
    """
    value, _ = family_on_theta_evidence(
        lambda_, exposure_lambda, exposure_lambda_theta, n_lambda, n_theta, theta_rate - order, theta_shape
    )
    return value, {
        "exposure_lambda_theta*lambda + theta_rate > order": exposure_lambda_theta * lambda_ - order + theta_rate,
    }


def family_on_theta_mtbf_mean(
    lambda_: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    theta_rate: Array, theta_shape: Array,
) -> Result:
    """The log integrand, over lambda, of E[mtbf] times the evidence:

        lambda^(n_lambda - 1)*exp(-2*exposure_lambda*lambda)*gamma(n_theta + theta_shape)
            /(2*(exposure_lambda_theta*lambda + theta_rate)^(n_theta + theta_shape))
            + lambda^(n_lambda - 1)*(exposure_lambda_theta*lambda + theta_rate)^(1 - n_theta - theta_shape)
            *exp(-2*exposure_lambda*lambda)*gamma(n_theta + theta_shape - 1)

    It needs, for all lambda, exposure_lambda_theta*lambda + theta_rate > 0 and n_theta + theta_shape > 1.
    """
    log_lambda = np.log(lambda_)
    theta_kernel_rate = exposure_lambda_theta * lambda_ + theta_rate
    log_theta_kernel_rate = np.log(theta_kernel_rate)
    theta_kernel_shape = n_theta + theta_shape
    theta_kernel_shape_2 = n_theta + theta_shape - 1
    value = log_signed_sum(
        (
            0.5,
            log_lambda * (n_lambda - 1) - 2 * exposure_lambda * lambda_ - log_theta_kernel_rate * theta_kernel_shape
            + gammaln(theta_kernel_shape),
        ),
        (
            1,
            log_lambda * (n_lambda - 1) - 2 * exposure_lambda * lambda_ - log_theta_kernel_rate * theta_kernel_shape_2
            + gammaln(theta_kernel_shape_2),
        ),
    )
    return value, {
        "exposure_lambda_theta*lambda + theta_rate > 0": theta_kernel_rate,
        "n_theta + theta_shape > 1": theta_kernel_shape_2,
    }


def family_on_theta_mtbf_square(
    lambda_: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array,
    theta_rate: Array, theta_shape: Array,
) -> Result:
    """The log integrand, over lambda, of E[mtbf^2] times the evidence:

        lambda^(n_lambda - 2)*exp(-2*exposure_lambda*lambda)*gamma(n_theta + theta_shape)
            /(4*(exposure_lambda_theta*lambda + theta_rate)^(n_theta + theta_shape))
            + lambda^(n_lambda - 2)*(exposure_lambda_theta*lambda + theta_rate)^(1 - n_theta - theta_shape)
            *exp(-2*exposure_lambda*lambda)*gamma(n_theta + theta_shape - 1)
            + lambda^(n_lambda - 2)*(exposure_lambda_theta*lambda + theta_rate)^(2 - n_theta - theta_shape)
            *exp(-2*exposure_lambda*lambda)*gamma(n_theta + theta_shape - 2)

    It needs, for all lambda, exposure_lambda_theta*lambda + theta_rate > 0 and n_theta + theta_shape > 2.
    """
    log_lambda = np.log(lambda_)
    n_lambda_minus_2 = n_lambda - 2
    theta_kernel_rate = exposure_lambda_theta * lambda_ + theta_rate
    log_theta_kernel_rate = np.log(theta_kernel_rate)
    theta_kernel_shape = n_theta + theta_shape
    theta_kernel_shape_2 = n_theta + theta_shape - 1
    theta_kernel_shape_3 = n_theta + theta_shape - 2
    value = log_signed_sum(
        (
            0.25,
            log_lambda * n_lambda_minus_2 - 2 * exposure_lambda * lambda_ - log_theta_kernel_rate * theta_kernel_shape
            + gammaln(theta_kernel_shape),
        ),
        (
            1,
            log_lambda * n_lambda_minus_2 - 2 * exposure_lambda * lambda_ - log_theta_kernel_rate * theta_kernel_shape_2
            + gammaln(theta_kernel_shape_2),
        ),
        (
            1,
            log_lambda * n_lambda_minus_2 - 2 * exposure_lambda * lambda_ - log_theta_kernel_rate * theta_kernel_shape_3
            + gammaln(theta_kernel_shape_3),
        ),
    )
    return value, {
        "exposure_lambda_theta*lambda + theta_rate > 0": theta_kernel_rate,
        "n_theta + theta_shape > 2": theta_kernel_shape_3,
    }


def family_on_theta_mtbf_exponential(
    lambda_: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, order: Array,
    theta_rate: Array, theta_shape: Array,
) -> Result:
    """The log integrand, over lambda, of E[exp(order*mtbf)] times the evidence:

        2*lambda^(n_lambda - n_theta/2 - theta_shape/2)*(-order)^(n_theta/2 + theta_shape/2)
            *exp(order/(2*lambda) - 2*exposure_lambda*lambda)
            *besselk(n_theta + theta_shape, 2*sqrt(-order)*sqrt(exposure_lambda_theta*lambda + theta_rate)/sqrt(lambda))
            /(exposure_lambda_theta*lambda + theta_rate)^(n_theta/2 + theta_shape/2)

    It needs, for all lambda, exposure_lambda_theta*lambda + theta_rate > 0 and 0 > order. Integrated: theta by the
    Bessel kernel.
    """
    n_theta_plus_theta_shape = n_theta + theta_shape
    factor = exposure_lambda_theta * lambda_ + theta_rate
    value = (
        n_theta_plus_theta_shape * np.log(-order) / 2 - 2 * exposure_lambda * lambda_
        - n_theta_plus_theta_shape * np.log(factor) / 2 + (n_lambda - n_theta / 2 - theta_shape / 2) * np.log(lambda_)
        + log_bessel_k(n_theta_plus_theta_shape, 2 * np.sqrt(factor) * np.sqrt(-order) / np.sqrt(lambda_)) + np.log(2)
        + order / (2 * lambda_)
    )
    return value, {"exposure_lambda_theta*lambda + theta_rate > 0": factor, "0 > order": -order}


# The posterior under the jeffreys prior -------------------------------------------------------------------------------


def jeffreys_evidence(exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array) -> Result:
    """The log of the evidence:

        2^(n_theta - n_lambda)*exposure_lambda^(n_theta - n_lambda)*gamma(n_theta)*gamma(n_lambda - n_theta)
            /exposure_lambda_theta^n_theta

    This and the expectations below hold for rows of these kinds only: both_failed_x_first, both_failed_y_first,
    both_failed_tied, x_failed_x_first, y_failed_y_first, none_failed_tied. It needs n_theta > 0 and
    exposure_lambda_theta > 0 and n_lambda > n_theta and exposure_lambda > 0. Integrated: theta by the gamma kernel;
    lambda by the gamma kernel.

    The kernel is

        lambda^(n_lambda - 1)*theta^(n_theta - 1)*exp(-2*exposure_lambda*lambda - exposure_lambda_theta*lambda*theta)
    """
    lambda_kernel_shape = n_lambda - n_theta
    value = (
        gammaln(lambda_kernel_shape) - lambda_kernel_shape * np.log(exposure_lambda) - lambda_kernel_shape * np.log(2)
        - n_theta * np.log(exposure_lambda_theta) + gammaln(n_theta)
    )
    return value, {
        "n_theta > 0": n_theta,
        "exposure_lambda_theta > 0": exposure_lambda_theta,
        "n_lambda > n_theta": lambda_kernel_shape,
        "exposure_lambda > 0": exposure_lambda,
    }


def jeffreys_lambda_mean(exposure_lambda: Array, n_lambda: Array, n_theta: Array) -> Result:
    """E[lambda]: (n_lambda - n_theta)/(2*exposure_lambda)."""
    return (n_lambda - n_theta) / (2 * exposure_lambda), {}


def jeffreys_lambda_power(exposure_lambda: Array, n_lambda: Array, n_theta: Array, order: Array) -> Result:
    """The log of E[lambda^order]:

        gamma(n_lambda - n_theta + order)/(2^order*exposure_lambda^order*gamma(n_lambda - n_theta))

    It needs n_lambda + order > n_theta.
    """
    value = log_rising(n_lambda - n_theta, order) - order * np.log(exposure_lambda) - order * np.log(2)
    return value, {"n_lambda + order > n_theta": n_lambda - n_theta + order}


def jeffreys_lambda_exponential(exposure_lambda: Array, n_lambda: Array, n_theta: Array, order: Array) -> Result:
    """The log of E[exp(order*lambda)]:

        2^(n_lambda - n_theta)*exposure_lambda^(n_lambda - n_theta)*(2*exposure_lambda - order)^(n_theta - n_lambda)

    It needs 2*exposure_lambda > order.
    """
    lambda_kernel_shape = n_lambda - n_theta
    lambda_kernel_rate = 2 * exposure_lambda - order
    value = (
        lambda_kernel_shape * np.log(exposure_lambda) - lambda_kernel_shape * np.log(lambda_kernel_rate)
        + lambda_kernel_shape * np.log(2)
    )
    return value, {"2*exposure_lambda > order": lambda_kernel_rate}


def jeffreys_theta_mean(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array
) -> Result:
    """E[theta]: 2*exposure_lambda*n_theta/(exposure_lambda_theta*(n_lambda - n_theta - 1)). It needs n_lambda > n_theta
    + 1.
    """
    lambda_kernel_shape = n_lambda - n_theta - 1
    value = 2 * exposure_lambda * n_theta / (exposure_lambda_theta * lambda_kernel_shape)
    return value, {"n_lambda > n_theta + 1": lambda_kernel_shape}


def jeffreys_theta_power(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, order: Array
) -> Result:
    """The log of E[theta^order]:

        2^order*exposure_lambda^order*gamma(n_theta + order)*gamma(n_lambda - n_theta - order)
            /(exposure_lambda_theta^order*gamma(n_theta)*gamma(n_lambda - n_theta))

    It needs n_theta + order > 0 and n_lambda > n_theta + order.
    """
    value = (
        order * np.log(exposure_lambda) - order * np.log(exposure_lambda_theta) + order * np.log(2)
        + log_rising(n_theta, order) + log_rising(n_lambda - n_theta, -order)
    )
    return value, {"n_theta + order > 0": n_theta + order, "n_lambda > n_theta + order": n_lambda - n_theta - order}


def jeffreys_theta_exponential(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, order: Array
) -> Result:
    """The log integrand, over theta, of E[exp(order*theta)]:

        2^(n_lambda - n_theta)*exposure_lambda^(n_lambda - n_theta)*exposure_lambda_theta^n_theta*theta^(n_theta - 1)
            *exp(order*theta)*gamma(n_lambda)
            /((2*exposure_lambda + exposure_lambda_theta*theta)^n_lambda*gamma(n_theta)*gamma(n_lambda - n_theta))

    Integrated: lambda by the gamma kernel.
    """
    n_lambda_minus_n_theta = n_lambda - n_theta
    value = (
        n_lambda_minus_n_theta * np.log(exposure_lambda)
        - n_lambda * np.log(2 * exposure_lambda + exposure_lambda_theta * theta) + n_lambda_minus_n_theta * np.log(2)
        + n_theta * np.log(exposure_lambda_theta) + order * theta + (n_theta - 1) * np.log(theta) + gammaln(n_lambda)
        - gammaln(n_lambda_minus_n_theta) - gammaln(n_theta)
    )
    return value, {}


def jeffreys_mtbf_mean(exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array) -> Result:
    """E[mtbf]:

        (exposure_lambda*n_theta - exposure_lambda + exposure_lambda_theta*n_lambda - exposure_lambda_theta*n_theta
            - exposure_lambda_theta)/((n_theta - 1)*(n_lambda - n_theta - 1))

    It needs n_lambda > n_theta + 1 and n_theta > 1.
    """
    lambda_kernel_shape = n_lambda - n_theta - 1
    theta_kernel_shape = n_theta - 1
    value = exposure_lambda / lambda_kernel_shape + exposure_lambda_theta / theta_kernel_shape
    return value, {"n_lambda > n_theta + 1": lambda_kernel_shape, "n_theta > 1": theta_kernel_shape}


def jeffreys_mtbf_square(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array
) -> Result:
    """E[mtbf^2]:

        (exposure_lambda^2*n_theta^2 - 3*exposure_lambda^2*n_theta + 2*exposure_lambda^2
            + 2*exposure_lambda*exposure_lambda_theta*n_lambda*n_theta
            - 4*exposure_lambda*exposure_lambda_theta*n_lambda - 2*exposure_lambda*exposure_lambda_theta*n_theta^2
            + 8*exposure_lambda*exposure_lambda_theta + exposure_lambda_theta^2*n_lambda^2
            - 2*exposure_lambda_theta^2*n_lambda*n_theta - 3*exposure_lambda_theta^2*n_lambda
            + exposure_lambda_theta^2*n_theta^2 + 3*exposure_lambda_theta^2*n_theta + 2*exposure_lambda_theta^2)
            /((n_theta - 2)*(n_theta - 1)*(n_lambda - n_theta - 2)*(n_lambda - n_theta - 1))

    It needs n_lambda > n_theta + 2 and n_theta > 2.
    """
    lambda_kernel_shape = n_lambda - n_theta - 1
    lambda_kernel_shape_2 = n_lambda - n_theta - 2
    theta_kernel_shape = n_theta - 1
    theta_kernel_shape_2 = n_theta - 2
    value = (
        exposure_lambda**2 / (lambda_kernel_shape * lambda_kernel_shape_2)
        + 2 * exposure_lambda * exposure_lambda_theta / (lambda_kernel_shape * theta_kernel_shape)
        + exposure_lambda_theta**2 / (theta_kernel_shape * theta_kernel_shape_2)
    )
    return value, {"n_lambda > n_theta + 2": lambda_kernel_shape_2, "n_theta > 2": theta_kernel_shape_2}


def jeffreys_mtbf_power(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, order: Array
) -> Result:
    """The log integrand, over theta, of E[mtbf^order]:

        2^(n_lambda - n_theta)*exposure_lambda^(n_lambda - n_theta)*exposure_lambda_theta^n_theta
            *theta^(n_theta - order - 1)*(2*exposure_lambda + exposure_lambda_theta*theta)^(order - n_lambda)
            *(theta/2 + 1)^order*gamma(n_lambda - order)/(gamma(n_theta)*gamma(n_lambda - n_theta))

    It needs, for all theta, n_lambda > order. Integrated: lambda by the gamma kernel.
    """
    n_lambda_minus_n_theta = n_lambda - n_theta
    lambda_kernel_shape = n_lambda - order
    value = (
        n_lambda_minus_n_theta * np.log(exposure_lambda)
        - lambda_kernel_shape * np.log(2 * exposure_lambda + exposure_lambda_theta * theta)
        + n_lambda_minus_n_theta * np.log(2) + n_theta * np.log(exposure_lambda_theta) + order * np.log1p(theta / 2)
        + (n_theta - order - 1) * np.log(theta) + gammaln(lambda_kernel_shape) - gammaln(n_lambda_minus_n_theta)
        - gammaln(n_theta)
    )
    return value, {"n_lambda > order": lambda_kernel_shape}


def jeffreys_mtbf_exponential(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, order: Array
) -> Result:
    """The log of E[exp(order*mtbf)]:

        4*exposure_lambda^(n_lambda/2 - n_theta/2)*exposure_lambda_theta^(n_theta/2)*(-order)^(n_lambda/2)
            *besselk(n_theta, 2*sqrt(exposure_lambda_theta)*sqrt(-order))
            *besselk(n_lambda - n_theta, 2*sqrt(exposure_lambda)*sqrt(-order))
            /(gamma(n_theta)*gamma(n_lambda - n_theta))

    It needs 0 > order. Integrated: theta by the Bessel kernel; lambda by the Bessel kernel.
    """
    n_lambda_minus_n_theta = n_lambda - n_theta
    square_root = np.sqrt(-order)
    value = (
        n_lambda * np.log(-order) / 2 + n_lambda_minus_n_theta * np.log(exposure_lambda) / 2
        + n_theta * np.log(exposure_lambda_theta) / 2
        + log_bessel_k(n_lambda_minus_n_theta, 2 * np.sqrt(exposure_lambda) * square_root)
        + log_bessel_k(n_theta, 2 * np.sqrt(exposure_lambda_theta) * square_root) - gammaln(n_lambda_minus_n_theta)
        - gammaln(n_theta) + 2 * np.log(2)
    )
    return value, {"0 > order": -order}


def jeffreys_inverse_mtbf_mean(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array
) -> Result:
    """The log integrand, over theta, of E[inverse_mtbf]:

        2^(n_lambda - n_theta)*exposure_lambda^(n_lambda - n_theta)*exposure_lambda_theta^n_theta*theta^n_theta
            *gamma(n_lambda + 1)/((2*exposure_lambda + exposure_lambda_theta*theta)^(n_lambda + 1)*(theta/2 + 1)
            *gamma(n_theta)*gamma(n_lambda - n_theta))

    Integrated: lambda by the gamma kernel.
    """
    n_lambda_minus_n_theta = n_lambda - n_theta
    lambda_kernel_shape = n_lambda + 1
    value = (
        n_lambda_minus_n_theta * np.log(exposure_lambda)
        - lambda_kernel_shape * np.log(2 * exposure_lambda + exposure_lambda_theta * theta)
        + n_lambda_minus_n_theta * np.log(2) + n_theta * np.log(exposure_lambda_theta) + n_theta * np.log(theta)
        - np.log1p(theta / 2) + gammaln(lambda_kernel_shape) - gammaln(n_lambda_minus_n_theta) - gammaln(n_theta)
    )
    return value, {}


def jeffreys_inverse_mtbf_power(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, order: Array
) -> Result:
    """The log integrand, over theta, of E[inverse_mtbf^order]:

        2^(n_lambda - n_theta)*exposure_lambda^(n_lambda - n_theta)*exposure_lambda_theta^n_theta
            *theta^(n_theta + order - 1)*gamma(n_lambda + order)
            /((2*exposure_lambda + exposure_lambda_theta*theta)^(n_lambda + order)*(theta/2 + 1)^order*gamma(n_theta)
            *gamma(n_lambda - n_theta))

    It needs, for all theta, n_lambda + order > 0. Integrated: lambda by the gamma kernel.
    """
    n_lambda_minus_n_theta = n_lambda - n_theta
    lambda_kernel_shape = n_lambda + order
    value = (
        n_lambda_minus_n_theta * np.log(exposure_lambda)
        - lambda_kernel_shape * np.log(2 * exposure_lambda + exposure_lambda_theta * theta)
        + n_lambda_minus_n_theta * np.log(2) + n_theta * np.log(exposure_lambda_theta) - order * np.log1p(theta / 2)
        + (n_theta + order - 1) * np.log(theta) + gammaln(lambda_kernel_shape) - gammaln(n_lambda_minus_n_theta)
        - gammaln(n_theta)
    )
    return value, {"n_lambda + order > 0": lambda_kernel_shape}


def jeffreys_inverse_mtbf_exponential(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, order: Array
) -> Result:
    """The log integrand, over theta, of E[exp(order*inverse_mtbf)]:

        2^(n_lambda - n_theta)*exposure_lambda^(n_lambda - n_theta)*exposure_lambda_theta^n_theta*theta^(n_theta - 1)
            *gamma(n_lambda)/((2*exposure_lambda + exposure_lambda_theta*theta - 2*order*theta/(theta + 2))^n_lambda
            *gamma(n_theta)*gamma(n_lambda - n_theta))

    It needs, for all theta, 2*exposure_lambda + exposure_lambda_theta*theta > 2*order*theta/(theta + 2). Integrated:
    lambda by the gamma kernel.
    """
    n_lambda_minus_n_theta = n_lambda - n_theta
    lambda_kernel_rate = 2 * exposure_lambda + exposure_lambda_theta * theta - 2 * order * theta / (theta + 2)
    value = (
        n_lambda_minus_n_theta * np.log(exposure_lambda) - n_lambda * np.log(lambda_kernel_rate)
        + n_lambda_minus_n_theta * np.log(2) + n_theta * np.log(exposure_lambda_theta) + (n_theta - 1) * np.log(theta)
        + gammaln(n_lambda) - gammaln(n_lambda_minus_n_theta) - gammaln(n_theta)
    )
    return value, {"2*exposure_lambda + exposure_lambda_theta*theta > 2*order*theta/(theta + 2)": lambda_kernel_rate}


# The posterior under the conjugate prior ------------------------------------------------------------------------------


def conjugate_evidence(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, g1: Array, g2: Array,
    h1: Array, h2: Array,
) -> Result:
    """The log of the evidence:

        (2*exposure_lambda + h1)^(n_theta - g1 - n_lambda)*gamma(g2 + n_theta)*gamma(g1 + n_lambda - n_theta)
            /(exposure_lambda_theta + h2)^(g2 + n_theta)

    This and the expectations below hold for rows of these kinds only: both_failed_x_first, both_failed_y_first,
    both_failed_tied, x_failed_x_first, y_failed_y_first, none_failed_tied. It needs g2 + n_theta > 0 and
    exposure_lambda_theta + h2 > 0 and g1 + n_lambda > n_theta and 2*exposure_lambda + h1 > 0. Integrated: theta by the
    gamma kernel; lambda by the gamma kernel.

    The kernel is

        lambda^(g1 + g2 + n_lambda - 1)*theta^(g2 + n_theta - 1)
            *exp(-2*exposure_lambda*lambda - exposure_lambda_theta*lambda*theta - h1*lambda - h2*lambda*theta)
    """
    lambda_kernel_shape = g1 + n_lambda - n_theta
    lambda_kernel_rate = 2 * exposure_lambda + h1
    theta_kernel_shape = g2 + n_theta
    value = (
        gammaln(lambda_kernel_shape) - lambda_kernel_shape * np.log(lambda_kernel_rate)
        - theta_kernel_shape * np.log(exposure_lambda_theta + h2) + gammaln(theta_kernel_shape)
    )
    return value, {
        "g2 + n_theta > 0": theta_kernel_shape,
        "exposure_lambda_theta + h2 > 0": exposure_lambda_theta + h2,
        "g1 + n_lambda > n_theta": lambda_kernel_shape,
        "2*exposure_lambda + h1 > 0": lambda_kernel_rate,
    }


def conjugate_lambda_mean(exposure_lambda: Array, n_lambda: Array, n_theta: Array, g1: Array, h1: Array) -> Result:
    """E[lambda]: (g1 + n_lambda - n_theta)/(2*exposure_lambda + h1)."""
    return (g1 + n_lambda - n_theta) / (2 * exposure_lambda + h1), {}


def conjugate_lambda_power(
    exposure_lambda: Array, n_lambda: Array, n_theta: Array, g1: Array, h1: Array, order: Array
) -> Result:
    """The log of E[lambda^order]:

        gamma(g1 + n_lambda - n_theta + order)/((2*exposure_lambda + h1)^order*gamma(g1 + n_lambda - n_theta))

    It needs g1 + n_lambda + order > n_theta.
    """
    value = log_rising(g1 + n_lambda - n_theta, order) - order * np.log(2 * exposure_lambda + h1)
    return value, {"g1 + n_lambda + order > n_theta": g1 + n_lambda - n_theta + order}


def conjugate_lambda_exponential(
    exposure_lambda: Array, n_lambda: Array, n_theta: Array, g1: Array, h1: Array, order: Array
) -> Result:
    """The log of E[exp(order*lambda)]: (1 - order/(2*exposure_lambda + h1))^(n_theta - g1 - n_lambda). It needs
    2*exposure_lambda + h1 > order.
    """
    value = (n_theta - g1 - n_lambda) * np.log1p(-order / (2 * exposure_lambda + h1))
    return value, {"2*exposure_lambda + h1 > order": 2 * exposure_lambda + h1 - order}


def conjugate_theta_mean(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, g1: Array, g2: Array,
    h1: Array, h2: Array,
) -> Result:
    """E[theta]:

        (2*exposure_lambda + h1)*(g2 + n_theta)/((exposure_lambda_theta + h2)*(g1 + n_lambda - n_theta - 1))

    It needs g1 + n_lambda > n_theta + 1.
    """
    lambda_kernel_shape = g1 + n_lambda - n_theta - 1
    value = (2 * exposure_lambda + h1) * (g2 + n_theta) / (lambda_kernel_shape * (exposure_lambda_theta + h2))
    return value, {"g1 + n_lambda > n_theta + 1": lambda_kernel_shape}


def conjugate_theta_power(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, g1: Array, g2: Array,
    h1: Array, h2: Array, order: Array,
) -> Result:
    """The log of E[theta^order]:

        (2*exposure_lambda + h1)^order*gamma(g2 + n_theta + order)*gamma(g1 + n_lambda - n_theta - order)
            /((exposure_lambda_theta + h2)^order*gamma(g2 + n_theta)*gamma(g1 + n_lambda - n_theta))

    It needs g2 + n_theta + order > 0 and g1 + n_lambda > n_theta + order.
    """
    value = (
        order * np.log(2 * exposure_lambda + h1) - order * np.log(exposure_lambda_theta + h2)
        + log_rising(g2 + n_theta, order) + log_rising(g1 + n_lambda - n_theta, -order)
    )
    return value, {
        "g2 + n_theta + order > 0": g2 + n_theta + order,
        "g1 + n_lambda > n_theta + order": g1 + n_lambda - n_theta - order,
    }


def conjugate_theta_exponential(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, g1: Array,
    g2: Array, h1: Array, h2: Array, order: Array,
) -> Result:
    """The log integrand, over theta, of E[exp(order*theta)]:

        theta^(g2 + n_theta - 1)*(2*exposure_lambda + h1)^(g1 + n_lambda - n_theta)
            *(exposure_lambda_theta + h2)^(g2 + n_theta)*exp(order*theta)*gamma(g1 + g2 + n_lambda)
            /((2*exposure_lambda + h1 + theta*(exposure_lambda_theta + h2))^(g1 + g2 + n_lambda)*gamma(g2 + n_theta)
            *gamma(g1 + n_lambda - n_theta))

    Integrated: lambda by the gamma kernel.
    """
    g1_plus_n_lambda_minus_n_theta = g1 + n_lambda - n_theta
    lambda_kernel_shape = g1 + g2 + n_lambda
    value = (
        g1_plus_n_lambda_minus_n_theta * np.log(2 * exposure_lambda + h1)
        - lambda_kernel_shape * np.log(2 * exposure_lambda + h1 + theta * (exposure_lambda_theta + h2)) + order * theta
        + (g2 + n_theta) * np.log(exposure_lambda_theta + h2) + (g2 + n_theta - 1) * np.log(theta)
        - gammaln(g1_plus_n_lambda_minus_n_theta) + gammaln(lambda_kernel_shape) - gammaln(g2 + n_theta)
    )
    return value, {}


def conjugate_mtbf_mean(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, g1: Array, g2: Array,
    h1: Array, h2: Array,
) -> Result:
    """E[mtbf]:

        (2*exposure_lambda*g2 + 2*exposure_lambda*n_theta - 2*exposure_lambda + 2*exposure_lambda_theta*g1
            + 2*exposure_lambda_theta*n_lambda - 2*exposure_lambda_theta*n_theta - 2*exposure_lambda_theta + 2*g1*h2
            + g2*h1 + h1*n_theta - h1 + 2*h2*n_lambda - 2*h2*n_theta - 2*h2)
            /(2*(g2 + n_theta - 1)*(g1 + n_lambda - n_theta - 1))

    It needs g1 + n_lambda > n_theta + 1 and g2 + n_theta > 1.
    """
    theta_kernel_shape = g2 + n_theta - 1
    lambda_kernel_shape = g1 + n_lambda - n_theta - 1
    value = (exposure_lambda_theta + h2) / theta_kernel_shape + (2 * exposure_lambda + h1) / (2 * lambda_kernel_shape)
    return value, {"g1 + n_lambda > n_theta + 1": lambda_kernel_shape, "g2 + n_theta > 1": theta_kernel_shape}


def conjugate_mtbf_square(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, g1: Array, g2: Array,
    h1: Array, h2: Array,
) -> Result:
    """E[mtbf^2]: .... It needs g1 + n_lambda > n_theta + 2 and g2 + n_theta > 2."""
    theta_kernel_shape = g2 + n_theta - 1
    theta_kernel_shape_2 = g2 + n_theta - 2
    lambda_kernel_rate = 2 * exposure_lambda + h1
    lambda_kernel_shape = g1 + n_lambda - n_theta - 1
    lambda_kernel_shape_2 = g1 + n_lambda - n_theta - 2
    value = (
        lambda_kernel_rate**2 / (4 * lambda_kernel_shape * lambda_kernel_shape_2)
        + lambda_kernel_rate * (exposure_lambda_theta + h2) / (lambda_kernel_shape * theta_kernel_shape)
        + (exposure_lambda_theta + h2) ** 2 / (theta_kernel_shape * theta_kernel_shape_2)
    )
    return value, {"g1 + n_lambda > n_theta + 2": lambda_kernel_shape_2, "g2 + n_theta > 2": theta_kernel_shape_2}


def conjugate_mtbf_power(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, g1: Array,
    g2: Array, h1: Array, h2: Array, order: Array,
) -> Result:
    """The log integrand, over theta, of E[mtbf^order]:

        theta^(g2 + n_theta - order - 1)*(2*exposure_lambda + h1)^(g1 + n_lambda - n_theta)
            *(exposure_lambda_theta + h2)^(g2 + n_theta)*(theta/2 + 1)^order
            *(2*exposure_lambda + h1 + theta*(exposure_lambda_theta + h2))^(order - g1 - g2 - n_lambda)
            *gamma(g1 + g2 + n_lambda - order)/(gamma(g2 + n_theta)*gamma(g1 + n_lambda - n_theta))

    It needs, for all theta, g1 + g2 + n_lambda > order. Integrated: lambda by the gamma kernel.
    """
    g1_plus_n_lambda_minus_n_theta = g1 + n_lambda - n_theta
    lambda_kernel_shape = g1 + g2 + n_lambda - order
    value = (
        g1_plus_n_lambda_minus_n_theta * np.log(2 * exposure_lambda + h1)
        - lambda_kernel_shape * np.log(2 * exposure_lambda + h1 + theta * (exposure_lambda_theta + h2))
        + order * np.log1p(theta / 2) + (g2 + n_theta) * np.log(exposure_lambda_theta + h2)
        + (g2 + n_theta - order - 1) * np.log(theta) - gammaln(g1_plus_n_lambda_minus_n_theta)
        + gammaln(lambda_kernel_shape) - gammaln(g2 + n_theta)
    )
    return value, {"g1 + g2 + n_lambda > order": lambda_kernel_shape}


def conjugate_mtbf_exponential(
    exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, g1: Array, g2: Array,
    h1: Array, h2: Array, order: Array,
) -> Result:
    """The log of E[exp(order*mtbf)]:

        2^(n_theta/2 - g1/2 - n_lambda/2 + 2)*(-order)^(g1/2 + g2/2 + n_lambda/2)
            *(2*exposure_lambda + h1)^(g1/2 + n_lambda/2 - n_theta/2)*(exposure_lambda_theta + h2)^(g2/2 + n_theta/2)
            *besselk(g2 + n_theta, 2*sqrt(-order)*sqrt(exposure_lambda_theta + h2))
            *besselk(g1 + n_lambda - n_theta, sqrt(2)*sqrt(-order)*sqrt(2*exposure_lambda + h1))
            /(gamma(g2 + n_theta)*gamma(g1 + n_lambda - n_theta))

    It needs 0 > order. Integrated: theta by the Bessel kernel; lambda by the Bessel kernel.
    """
    g1_plus_n_lambda_minus_n_theta = g1 + n_lambda - n_theta
    g2_plus_n_theta = g2 + n_theta
    twice_exposure_lambda_plus_h1 = 2 * exposure_lambda + h1
    square_root = np.sqrt(-order)
    value = (
        g1_plus_n_lambda_minus_n_theta * np.log(twice_exposure_lambda_plus_h1) / 2
        + g2_plus_n_theta * np.log(exposure_lambda_theta + h2) / 2 + (g1 + g2 + n_lambda) * np.log(-order) / 2
        + (n_theta / 2 - g1 / 2 - n_lambda / 2 + 2) * np.log(2)
        + log_bessel_k(
            g1_plus_n_lambda_minus_n_theta, np.sqrt(2) * square_root * np.sqrt(twice_exposure_lambda_plus_h1)
        )
        + log_bessel_k(g2_plus_n_theta, 2 * square_root * np.sqrt(exposure_lambda_theta + h2))
        - gammaln(g1_plus_n_lambda_minus_n_theta) - gammaln(g2_plus_n_theta)
    )
    return value, {"0 > order": -order}


def conjugate_inverse_mtbf_mean(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, g1: Array,
    g2: Array, h1: Array, h2: Array,
) -> Result:
    """The log integrand, over theta, of E[inverse_mtbf]:

        theta^(g2 + n_theta)*(2*exposure_lambda + h1)^(g1 + n_lambda - n_theta)
            *(exposure_lambda_theta + h2)^(g2 + n_theta)*gamma(g1 + g2 + n_lambda + 1)
            /((theta/2 + 1)*(2*exposure_lambda + h1 + theta*(exposure_lambda_theta + h2))^(g1 + g2 + n_lambda + 1)
            *gamma(g2 + n_theta)*gamma(g1 + n_lambda - n_theta))

    Integrated: lambda by the gamma kernel.
    """
    g1_plus_n_lambda_minus_n_theta = g1 + n_lambda - n_theta
    g2_plus_n_theta = g2 + n_theta
    lambda_kernel_shape = g1 + g2 + n_lambda + 1
    value = (
        g1_plus_n_lambda_minus_n_theta * np.log(2 * exposure_lambda + h1) + g2_plus_n_theta * np.log(theta)
        + g2_plus_n_theta * np.log(exposure_lambda_theta + h2)
        - lambda_kernel_shape * np.log(2 * exposure_lambda + h1 + theta * (exposure_lambda_theta + h2))
        - np.log1p(theta / 2) - gammaln(g1_plus_n_lambda_minus_n_theta) - gammaln(g2_plus_n_theta)
        + gammaln(lambda_kernel_shape)
    )
    return value, {}


def conjugate_inverse_mtbf_power(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, g1: Array,
    g2: Array, h1: Array, h2: Array, order: Array,
) -> Result:
    """The log integrand, over theta, of E[inverse_mtbf^order]:

        theta^(g2 + n_theta + order - 1)*(2*exposure_lambda + h1)^(g1 + n_lambda - n_theta)
            *(exposure_lambda_theta + h2)^(g2 + n_theta)*gamma(g1 + g2 + n_lambda + order)
            /((theta/2 + 1)^order*(2*exposure_lambda + h1 + theta*(exposure_lambda_theta + h2))^(g1 + g2 + n_lambda
            + order)*gamma(g2 + n_theta)*gamma(g1 + n_lambda - n_theta))

    It needs, for all theta, g1 + g2 + n_lambda + order > 0. Integrated: lambda by the gamma kernel.
    """
    g1_plus_n_lambda_minus_n_theta = g1 + n_lambda - n_theta
    lambda_kernel_shape = g1 + g2 + n_lambda + order
    value = (
        g1_plus_n_lambda_minus_n_theta * np.log(2 * exposure_lambda + h1)
        - lambda_kernel_shape * np.log(2 * exposure_lambda + h1 + theta * (exposure_lambda_theta + h2))
        - order * np.log1p(theta / 2) + (g2 + n_theta) * np.log(exposure_lambda_theta + h2)
        + (g2 + n_theta + order - 1) * np.log(theta) - gammaln(g1_plus_n_lambda_minus_n_theta)
        + gammaln(lambda_kernel_shape) - gammaln(g2 + n_theta)
    )
    return value, {"g1 + g2 + n_lambda + order > 0": lambda_kernel_shape}


def conjugate_inverse_mtbf_exponential(
    theta: Array, exposure_lambda: Array, exposure_lambda_theta: Array, n_lambda: Array, n_theta: Array, g1: Array,
    g2: Array, h1: Array, h2: Array, order: Array,
) -> Result:
    """The log integrand, over theta, of E[exp(order*inverse_mtbf)]:

        theta^(g2 + n_theta - 1)*(2*exposure_lambda + h1)^(g1 + n_lambda - n_theta)
            *(exposure_lambda_theta + h2)^(g2 + n_theta)*gamma(g1 + g2 + n_lambda)
            /((2*exposure_lambda + h1 - 2*order*theta/(theta + 2) + theta*(exposure_lambda_theta + h2))^(g1 + g2
            + n_lambda)*gamma(g2 + n_theta)*gamma(g1 + n_lambda - n_theta))

    It needs, for all theta, 2*exposure_lambda + exposure_lambda_theta*theta + h1 + h2*theta > 2*order*theta/(theta
    + 2). Integrated: lambda by the gamma kernel.
    """
    g1_plus_n_lambda_minus_n_theta = g1 + n_lambda - n_theta
    lambda_kernel_shape = g1 + g2 + n_lambda
    value = (
        g1_plus_n_lambda_minus_n_theta * np.log(2 * exposure_lambda + h1)
        - lambda_kernel_shape
        * np.log(2 * exposure_lambda + h1 - 2 * order * theta / (theta + 2) + theta * (exposure_lambda_theta + h2))
        + (g2 + n_theta) * np.log(exposure_lambda_theta + h2) + (g2 + n_theta - 1) * np.log(theta)
        - gammaln(g1_plus_n_lambda_minus_n_theta) + gammaln(lambda_kernel_shape) - gammaln(g2 + n_theta)
    )
    return value, {
        "2*exposure_lambda + exposure_lambda_theta*theta + h1 + h2*theta > 2*order*theta/(theta + 2)": (
            2 * exposure_lambda + exposure_lambda_theta * theta + h1 + h2 * theta - 2 * order * theta / (theta + 2)
        ),
    }


# Drawing pairs --------------------------------------------------------------------------------------------------------


def log_first_failure(lambda_: Array, probability: Array) -> Array:
    """The log of the time by which a member has failed, with this probability."""
    return np.log(-np.log1p(-probability)) - np.log(lambda_) - np.log(2)


def log_x_first(lambda_: Array, x: Array) -> Array:
    """The log density that the first member fails at x while the second runs on."""
    return np.log(lambda_) - 2 * lambda_ * x


def log_y_first(lambda_: Array, x: Array) -> Array:
    """The log density that the second member fails at x while the first runs on."""
    return np.log(lambda_) - 2 * lambda_ * x


def log_wait_after_x(lambda_: Array, theta: Array, probability: Array) -> Array:
    """The log of a quantile of the second member's further life, after the first failed at x."""
    return np.log(-np.log1p(-probability)) - np.log(lambda_) - np.log(theta)


def log_wait_after_y(lambda_: Array, theta: Array, probability: Array) -> Array:
    """The log of a quantile of the first member's further life, after the second failed at x."""
    return np.log(-np.log1p(-probability)) - np.log(lambda_) - np.log(theta)


FAMILIES_POSTERIOR = PosteriorCode(
    prior=None,
    families={"lambda": ("gamma", ("lambda_shape", "lambda_rate")), "theta": ("power", ("theta_shape",))},
    kinds=(
        "both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first", "y_failed_y_first",
        "none_failed_tied",
    ),
    evidence=Formula(families_evidence),
    expectations={
        ("lambda", "mean"): Formula(families_lambda_mean, logarithm=False, normalised=True),
        ("lambda", "power"): Formula(families_lambda_power, normalised=True),
        ("lambda", "exponential"): Formula(families_lambda_exponential, normalised=True),
        ("theta", "mean"): Formula(families_theta_mean, logarithm=False, normalised=True),
        ("theta", "power"): Formula(families_theta_power, normalised=True),
        ("mtbf", "mean"): Formula(families_mtbf_mean, logarithm=False, normalised=True),
        ("mtbf", "square"): Formula(families_mtbf_square, logarithm=False, normalised=True),
        ("mtbf", "exponential"): Formula(families_mtbf_exponential, normalised=True, sharp=False),
    },
)

FAMILY_ON_LAMBDA_POSTERIOR = PosteriorCode(
    prior=None,
    families={"lambda": ("gamma", ("lambda_shape", "lambda_rate"))},
    kinds=(
        "both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first", "y_failed_y_first",
        "none_failed_tied",
    ),
    evidence=Formula(family_on_lambda_evidence, over="theta"),
    expectations={
        ("lambda", "power"): Formula(family_on_lambda_lambda_power, over="theta"),
        ("lambda", "exponential"): Formula(family_on_lambda_lambda_exponential, over="theta"),
        ("theta", "power"): Formula(family_on_lambda_theta_power, over="theta"),
        ("theta", "exponential"): Formula(family_on_lambda_theta_exponential, over="theta"),
        ("mtbf", "power"): Formula(family_on_lambda_mtbf_power, over="theta"),
        ("mtbf", "exponential"): Formula(family_on_lambda_mtbf_exponential, over="theta", sharp=False),
        ("inverse_mtbf", "power"): Formula(family_on_lambda_inverse_mtbf_power, over="theta"),
        ("inverse_mtbf", "exponential"): Formula(family_on_lambda_inverse_mtbf_exponential, over="theta"),
    },
)

FAMILY_ON_THETA_POSTERIOR = PosteriorCode(
    prior=None,
    families={"theta": ("gamma", ("theta_shape", "theta_rate"))},
    kinds=(
        "both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first", "y_failed_y_first",
        "none_failed_tied",
    ),
    evidence=Formula(family_on_theta_evidence, over="lambda"),
    expectations={
        ("lambda", "power"): Formula(family_on_theta_lambda_power, over="lambda"),
        ("lambda", "exponential"): Formula(family_on_theta_lambda_exponential, over="lambda"),
        ("theta", "power"): Formula(family_on_theta_theta_power, over="lambda"),
        ("theta", "exponential"): Formula(family_on_theta_theta_exponential, over="lambda"),
        ("mtbf", "mean"): Formula(family_on_theta_mtbf_mean, over="lambda"),
        ("mtbf", "square"): Formula(family_on_theta_mtbf_square, over="lambda"),
        ("mtbf", "exponential"): Formula(family_on_theta_mtbf_exponential, over="lambda", sharp=False),
    },
)

JEFFREYS_POSTERIOR = PosteriorCode(
    prior="jeffreys",
    families={},
    kinds=(
        "both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first", "y_failed_y_first",
        "none_failed_tied",
    ),
    evidence=Formula(jeffreys_evidence),
    expectations={
        ("lambda", "mean"): Formula(jeffreys_lambda_mean, logarithm=False, normalised=True),
        ("lambda", "power"): Formula(jeffreys_lambda_power, normalised=True),
        ("lambda", "exponential"): Formula(jeffreys_lambda_exponential, normalised=True),
        ("theta", "mean"): Formula(jeffreys_theta_mean, logarithm=False, normalised=True),
        ("theta", "power"): Formula(jeffreys_theta_power, normalised=True),
        ("theta", "exponential"): Formula(jeffreys_theta_exponential, normalised=True, over="theta"),
        ("mtbf", "mean"): Formula(jeffreys_mtbf_mean, logarithm=False, normalised=True),
        ("mtbf", "square"): Formula(jeffreys_mtbf_square, logarithm=False, normalised=True),
        ("mtbf", "power"): Formula(jeffreys_mtbf_power, normalised=True, over="theta"),
        ("mtbf", "exponential"): Formula(jeffreys_mtbf_exponential, normalised=True, sharp=False),
        ("inverse_mtbf", "mean"): Formula(jeffreys_inverse_mtbf_mean, normalised=True, over="theta"),
        ("inverse_mtbf", "power"): Formula(jeffreys_inverse_mtbf_power, normalised=True, over="theta"),
        ("inverse_mtbf", "exponential"): Formula(jeffreys_inverse_mtbf_exponential, normalised=True, over="theta"),
    },
)

CONJUGATE_POSTERIOR = PosteriorCode(
    prior="conjugate",
    families={},
    kinds=(
        "both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first", "y_failed_y_first",
        "none_failed_tied",
    ),
    evidence=Formula(conjugate_evidence),
    expectations={
        ("lambda", "mean"): Formula(conjugate_lambda_mean, logarithm=False, normalised=True),
        ("lambda", "power"): Formula(conjugate_lambda_power, normalised=True),
        ("lambda", "exponential"): Formula(conjugate_lambda_exponential, normalised=True),
        ("theta", "mean"): Formula(conjugate_theta_mean, logarithm=False, normalised=True),
        ("theta", "power"): Formula(conjugate_theta_power, normalised=True),
        ("theta", "exponential"): Formula(conjugate_theta_exponential, normalised=True, over="theta"),
        ("mtbf", "mean"): Formula(conjugate_mtbf_mean, logarithm=False, normalised=True),
        ("mtbf", "square"): Formula(conjugate_mtbf_square, logarithm=False, normalised=True),
        ("mtbf", "power"): Formula(conjugate_mtbf_power, normalised=True, over="theta"),
        ("mtbf", "exponential"): Formula(conjugate_mtbf_exponential, normalised=True, sharp=False),
        ("inverse_mtbf", "mean"): Formula(conjugate_inverse_mtbf_mean, normalised=True, over="theta"),
        ("inverse_mtbf", "power"): Formula(conjugate_inverse_mtbf_power, normalised=True, over="theta"),
        ("inverse_mtbf", "exponential"): Formula(conjugate_inverse_mtbf_exponential, normalised=True, over="theta"),
    },
)

MODEL = ModelCode(
    name="symmetric_freund",
    description=(
        "Two like components in parallel; after one fails, the other's rate is multiplied by theta (Chadli et al. "
        "2013)."
    ),
    law="joint_density = lambda^2*theta*exp(-lambda*theta*(max(x, y) - min(x, y)) - 2*lambda*min(x, y))",
    parameters={"lambda": ("0", "inf"), "theta": ("0", "inf")},
    constants={},
    identifiers={"lambda": "lambda_"},
    kinds=(
        "both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first", "x_failed_y_first",
        "y_failed_x_first", "y_failed_y_first", "none_failed_x_first", "none_failed_y_first", "none_failed_tied",
    ),
    sufficient=(
        "both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first", "y_failed_y_first",
        "none_failed_tied",
    ),
    row_costs={
        "x_failed_y_first": 4.9,
        "y_failed_x_first": 4.9,
        "none_failed_x_first": 4.8,
        "none_failed_y_first": 4.8,
    },
    coupled={
        ("lambda", "theta"): (
            "both_failed_x_first", "both_failed_y_first", "x_failed_x_first", "x_failed_y_first", "y_failed_x_first",
            "y_failed_y_first", "none_failed_x_first", "none_failed_y_first",
        ),
    },
    pairs=True,
    nesting=("theta", "lambda"),
    support=support,
    statistics={
        "exposure_lambda": exposure_lambda,
        "exposure_lambda_theta": exposure_lambda_theta,
        "n_lambda": n_lambda,
        "n_theta": n_theta,
    },
    rational=("exposure_lambda", "exposure_lambda_theta", "n_lambda", "n_theta"),
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=three_derivatives,
    time_units=time_units,
    mle=EstimatorCode(
        mle,
        (
            "both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first", "y_failed_y_first",
            "none_failed_tied",
        ),
    ),
    information=information,
    priors={
        "jeffreys": PriorCode("1/(lambda*theta)", {}, log_jeffreys_prior, log_jeffreys_prior_derivatives, ()),
        "conjugate": PriorCode(
            "lambda^(g1 + g2 - 1)*theta^(g2 - 1)*exp(-h1*lambda - h2*lambda*theta)",
            {"g1": ("[0", "inf"), "g2": ("[0", "inf"), "h1": ("[0", "inf"), "h2": ("[0", "inf")},
            log_conjugate_prior,
            log_conjugate_prior_derivatives,
            (("lambda", "theta"),),
        ),
    },
    targets={
        "reliability(t)": TargetCode(
            "reliability", "(1 + 2*(exp(lambda*t*(2 - theta)) - 1)/(2 - theta))*exp(-2*lambda*t)", ("t",), ("0", "1"),
            True, log_reliability, log_reliability_derivatives, cost=5.0, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard",
            "2*lambda*(1 - exp(lambda*t*(2 - theta)) + 2*(exp(lambda*t*(2 - theta)) - 1)/(2 - theta))/(1 + 2*"
            "(exp(lambda*t*(2 - theta)) - 1)/(2 - theta))",
            ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives, cost=9.4,
        ),
        "quantile(probability)": TargetCode(
            "quantile",
            "(the life at which log(1 + 2*(exp(lambda*life*(2 - theta)) - 1)/(2 - theta)) = 2*lambda*life + log(1 "
            "- probability))",
            ("probability",), ("0", "inf"), True, log_quantile, log_quantile_derivatives, cost=82.0, numerical=True,
        ),
        "reliability(x, y)": TargetCode(
            "reliability",
            "((1 + (exp(lambda*(2 - theta)*(x - y)) - 1)/(2 - theta))*exp(-2*lambda*x) if x > y else (1 + "
            "(exp(lambda*(2 - theta)*(y - x)) - 1)/(2 - theta))*exp(-2*lambda*y))",
            ("x", "y"), ("0", "1"), True, log_joint_reliability, log_joint_reliability_derivatives, cost=11.0,
            growth=(({},), None),
        ),
        "mtbf": TargetCode(
            "mtbf", "(theta/2 + 1)/(lambda*theta)", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives, cost=3.5,
            growth=(({"lambda": "-1"}, {"lambda": "-1", "theta": "-1"}), ({"lambda": "1", "theta": "1"},)),
        ),
        "inverse_mtbf": TargetCode(
            "inverse_mtbf", "lambda*theta/(theta/2 + 1)", (), ("0", "inf"), True, log_inverse_mtbf,
            log_inverse_mtbf_derivatives, cost=3.4,
            growth=(({"lambda": "1", "theta": "1"},), ({"lambda": "-1"}, {"lambda": "-1", "theta": "-1"})),
        ),
    },
    posteriors=(
        JEFFREYS_POSTERIOR, CONJUGATE_POSTERIOR, FAMILIES_POSTERIOR, FAMILY_ON_LAMBDA_POSTERIOR,
        FAMILY_ON_THETA_POSTERIOR,
    ),
    conditions={
        "n_theta + theta_shape > 0": "n_theta theta_shape",
        "exposure_lambda_theta > 0": "exposure_lambda_theta",
        "lambda_shape + n_lambda > n_theta + theta_shape": "lambda_shape n_lambda n_theta theta_shape",
        "2*exposure_lambda + lambda_rate > 0": "exposure_lambda lambda_rate",
        "lambda_shape + n_lambda + order > n_theta + theta_shape": "lambda_shape n_lambda n_theta order theta_shape",
        "2*exposure_lambda + lambda_rate > order": "exposure_lambda lambda_rate order",
        "lambda_shape + n_lambda > n_theta + theta_shape + 1": "lambda_shape n_lambda n_theta theta_shape",
        "n_theta + order + theta_shape > 0": "n_theta order theta_shape",
        "lambda_shape + n_lambda > n_theta + order + theta_shape": "lambda_shape n_lambda n_theta order theta_shape",
        "n_theta + theta_shape > 1": "n_theta theta_shape",
        "lambda_shape + n_lambda > n_theta + theta_shape + 2": "lambda_shape n_lambda n_theta theta_shape",
        "n_theta + theta_shape > 2": "n_theta theta_shape",
        "0 > order": "order",
        "lambda_shape + n_lambda > 0": "lambda_shape n_lambda",
        "2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 0": (
            "exposure_lambda exposure_lambda_theta lambda_rate theta"
        ),
        "lambda_shape + n_lambda + order > 0": "lambda_shape n_lambda order",
        "2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > order": (
            "exposure_lambda exposure_lambda_theta lambda_rate order theta"
        ),
        "lambda_shape + n_lambda > order": "lambda_shape n_lambda order",
        "2*exposure_lambda + exposure_lambda_theta*theta + lambda_rate > 2*order*theta/(theta + 2)": (
            "exposure_lambda exposure_lambda_theta lambda_rate order theta"
        ),
        "exposure_lambda_theta*lambda + theta_rate > 0": "exposure_lambda_theta lambda theta_rate",
        "exposure_lambda_theta*lambda + theta_rate > order": "exposure_lambda_theta lambda order theta_rate",
        "n_theta > 0": "n_theta",
        "n_lambda > n_theta": "n_lambda n_theta",
        "exposure_lambda > 0": "exposure_lambda",
        "n_lambda + order > n_theta": "n_lambda n_theta order",
        "2*exposure_lambda > order": "exposure_lambda order",
        "n_lambda > n_theta + 1": "n_lambda n_theta",
        "n_theta + order > 0": "n_theta order",
        "n_lambda > n_theta + order": "n_lambda n_theta order",
        "n_theta > 1": "n_theta",
        "n_lambda > n_theta + 2": "n_lambda n_theta",
        "n_theta > 2": "n_theta",
        "n_lambda > order": "n_lambda order",
        "n_lambda + order > 0": "n_lambda order",
        "2*exposure_lambda + exposure_lambda_theta*theta > 2*order*theta/(theta + 2)": (
            "exposure_lambda exposure_lambda_theta order theta"
        ),
        "g2 + n_theta > 0": "g2 n_theta",
        "exposure_lambda_theta + h2 > 0": "exposure_lambda_theta h2",
        "g1 + n_lambda > n_theta": "g1 n_lambda n_theta",
        "2*exposure_lambda + h1 > 0": "exposure_lambda h1",
        "g1 + n_lambda + order > n_theta": "g1 n_lambda n_theta order",
        "2*exposure_lambda + h1 > order": "exposure_lambda h1 order",
        "g1 + n_lambda > n_theta + 1": "g1 n_lambda n_theta",
        "g2 + n_theta + order > 0": "g2 n_theta order",
        "g1 + n_lambda > n_theta + order": "g1 n_lambda n_theta order",
        "g2 + n_theta > 1": "g2 n_theta",
        "g1 + n_lambda > n_theta + 2": "g1 n_lambda n_theta",
        "g2 + n_theta > 2": "g2 n_theta",
        "g1 + g2 + n_lambda > order": "g1 g2 n_lambda order",
        "g1 + g2 + n_lambda + order > 0": "g1 g2 n_lambda order",
        "2*exposure_lambda + exposure_lambda_theta*theta + h1 + h2*theta > 2*order*theta/(theta + 2)": (
            "exposure_lambda exposure_lambda_theta h1 h2 order theta"
        ),
    },
    sampler={
        "first_failure": log_first_failure,
        "x_first": log_x_first,
        "y_first": log_y_first,
        "wait_after_x": log_wait_after_x,
        "wait_after_y": log_wait_after_y,
    },
)
