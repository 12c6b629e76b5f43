# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""inverse_gaussian: The time at which Brownian motion with drift first passes a level. Its mean is mu.

    density = sqrt(2)*sqrt(lambda)*exp(-lambda*(t - mu)^2/(2*mu^2*t))/(2*sqrt(pi)*t^(3/2))

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np
from scipy.special import gammaln, log_ndtr

from symlife.generated._calculus import ChainRule, added, scaled
from symlife.generated._elementary import mills
from symlife.generated._numerics import time_at
from symlife.generated._records import Array, Derivatives, Formula, ModelCode, PosteriorCode, Result, Sample, TargetCode
from symlife.generated._special import log1mexp

SECOND_ORDER = ChainRule(("mu", "lambda"), 2)
THIRD_ORDER = ChainRule(("mu", "lambda"), 3)


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """The number of failures whose times are known. In a complete sample of size n it is n."""
    return sample.failed.count


def constant_part(sample: Sample) -> Array:
    """What the log likelihood has whatever the parameters are. In a complete sample of size n it is the sum of 3*log(t)
    + log(2) + log(pi).
    """
    return sample.failed.sum(lambda t: 3 * np.log(t) + np.log(2) + np.log(np.pi))


def log_likelihood(mu: Array, lambda_: Array, failures: Array, constant_part: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

        failures*log(lambda)/2 - constant_part/2 - lambda*sum((t - mu)^2/t over failed)/(2*mu^2)
    """
    from_statistics = failures * np.log(lambda_) / 2 - constant_part / 2
    failed_rows = -lambda_ * sample.failed.sum(lambda t: (t - mu) ** 2 / t) / (2 * mu**2)
    right_rows = sample.right.sum(
        lambda t: log1mexp(
            log_ndtr(np.sqrt(lambda_) * np.sqrt(t) / mu - np.sqrt(lambda_) / np.sqrt(t))
            + np.log1p(
                mills(np.sqrt(lambda_) * np.sqrt(t) / mu - np.sqrt(lambda_) / np.sqrt(t))
                / mills(-np.sqrt(lambda_) / np.sqrt(t) - np.sqrt(lambda_) * np.sqrt(t) / mu)
            )
        )
    )
    left_rows = (
        sample.left.sum(lambda t: log_ndtr(np.sqrt(lambda_) * np.sqrt(t) / mu - np.sqrt(lambda_) / np.sqrt(t)))
        + sample.left.sum(
            lambda t: np.log1p(
                mills(np.sqrt(lambda_) * np.sqrt(t) / mu - np.sqrt(lambda_) / np.sqrt(t))
                / mills(-np.sqrt(lambda_) / np.sqrt(t) - np.sqrt(lambda_) * np.sqrt(t) / mu)
            )
        )
    )
    interval_rows = (
        sample.interval.sum(
            lambda t, t_upper: log1mexp(
                log_ndtr(np.sqrt(lambda_) * np.sqrt(t) / mu - np.sqrt(lambda_) / np.sqrt(t))
                + np.log1p(
                    mills(np.sqrt(lambda_) * np.sqrt(t) / mu - np.sqrt(lambda_) / np.sqrt(t))
                    / mills(-np.sqrt(lambda_) / np.sqrt(t) - np.sqrt(lambda_) * np.sqrt(t) / mu)
                )
            )
        )
        + sample.interval.sum(
            lambda t, t_upper: log1mexp(
                log1mexp(
                    log_ndtr(np.sqrt(lambda_) * np.sqrt(t_upper) / mu - np.sqrt(lambda_) / np.sqrt(t_upper))
                    + np.log1p(
                        mills(np.sqrt(lambda_) * np.sqrt(t_upper) / mu - np.sqrt(lambda_) / np.sqrt(t_upper))
                        / mills(-np.sqrt(lambda_) / np.sqrt(t_upper) - np.sqrt(lambda_) * np.sqrt(t_upper) / mu)
                    )
                )
                - log1mexp(
                    log_ndtr(np.sqrt(lambda_) * np.sqrt(t) / mu - np.sqrt(lambda_) / np.sqrt(t))
                    + np.log1p(
                        mills(np.sqrt(lambda_) * np.sqrt(t) / mu - np.sqrt(lambda_) / np.sqrt(t))
                        / mills(-np.sqrt(lambda_) / np.sqrt(t) - np.sqrt(lambda_) * np.sqrt(t) / mu)
                    )
                )
            )
        )
    )
    return from_statistics + failed_rows + right_rows + left_rows + interval_rows


def failed_derivatives(mu: Array, lambda_: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of -lambda*(t - mu)^2/(2*mu^2*t)."""
    t_minus_mu = t - mu
    found: Derivatives = {
        "mu": lambda_ * t_minus_mu * (1 + t_minus_mu / mu) / (mu**2 * t),
        "lambda": -t_minus_mu**2 / (2 * mu**2 * t),
        "mu mu": lambda_ * ((4 * mu - 4 * t - 3 * t_minus_mu**2 / mu) / mu - 1) / (mu**2 * t),
        "mu lambda": t_minus_mu * (1 + t_minus_mu / mu) / (mu**2 * t),
    }
    if chain_rule.order == 3:
        found |= {
            "mu mu mu": 3 * lambda_ * (2 + (6 * t - 6 * mu + 4 * t_minus_mu**2 / mu) / mu) / (mu**2 * mu * t),
            "mu mu lambda": ((4 * mu - 4 * t - 3 * t_minus_mu**2 / mu) / mu - 1) / (mu**2 * t),
        }
    return found


def log_cdf_factor_part_argument_derivatives(
    mu: Array, lambda_: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of -sqrt(lambda)/sqrt(t) - sqrt(lambda)*sqrt(t)/mu."""
    sqrt_lambda = np.sqrt(lambda_)
    d_sqrt_lambda_lambda = sqrt_lambda / (2 * lambda_)
    d2_sqrt_lambda_lambda_lambda = (d_sqrt_lambda_lambda - sqrt_lambda / lambda_) / (2 * lambda_)
    sqrt_t = np.sqrt(t)
    terms_in_sqrt_t = 1 / np.sqrt(t) + sqrt_t / mu
    found: Derivatives = {
        "mu": sqrt_lambda * sqrt_t / mu**2,
        "lambda": -d_sqrt_lambda_lambda * terms_in_sqrt_t,
        "mu mu": -2 * sqrt_lambda * sqrt_t / (mu**2 * mu),
        "mu lambda": d_sqrt_lambda_lambda * sqrt_t / mu**2,
        "lambda lambda": -d2_sqrt_lambda_lambda_lambda * terms_in_sqrt_t,
    }
    if chain_rule.order == 3:
        d3_sqrt_lambda_lambda_lambda_lambda = (
            (d2_sqrt_lambda_lambda_lambda + 2 * (sqrt_lambda / lambda_ - d_sqrt_lambda_lambda) / lambda_)
            / (2 * lambda_)
        )
        found |= {
            "mu mu mu": 6 * sqrt_lambda * sqrt_t / (mu**2 * mu**2),
            "mu mu lambda": -2 * d_sqrt_lambda_lambda * sqrt_t / (mu**2 * mu),
            "mu lambda lambda": d2_sqrt_lambda_lambda_lambda * sqrt_t / mu**2,
            "lambda lambda lambda": -d3_sqrt_lambda_lambda_lambda_lambda * terms_in_sqrt_t,
        }
    return found


def log_cdf_factor_part_argument_derivatives_2(
    mu: Array, lambda_: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the log cdf factor part argument."""
    sqrt_lambda = np.sqrt(lambda_)
    argument = -sqrt_lambda / np.sqrt(t) - sqrt_lambda * np.sqrt(t) / mu
    mills_argument = mills(argument)
    slope = -mills_argument * (argument + mills_argument)
    curvature = mills_argument * (argument + mills_argument) ** 2 - mills_argument * (slope + 1)
    third_slope = (
        3 * mills_argument * (argument + mills_argument) * (slope + 1) - curvature * mills_argument
        - mills_argument * (argument + mills_argument) ** 3
    )
    return chain_rule.function(
        (slope, curvature, third_slope), log_cdf_factor_part_argument_derivatives(mu, lambda_, t, chain_rule=chain_rule)
    )


def log_cdf_factor_part_derivatives(
    mu: Array, lambda_: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the log cdf factor part."""
    sqrt_lambda = np.sqrt(lambda_)
    argument = mills(-sqrt_lambda / np.sqrt(t) - sqrt_lambda * np.sqrt(t) / mu)
    slope = -1 / argument**2
    curvature = 2 / argument**3
    third_slope = -6 / argument**4
    return chain_rule.function(
        (slope, curvature, third_slope),
        log_cdf_factor_part_argument_derivatives_2(mu, lambda_, t, chain_rule=chain_rule),
    )


def log_cdf_factor_part_argument_derivatives_3(
    mu: Array, lambda_: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of sqrt(lambda)*sqrt(t)/mu - sqrt(lambda)/sqrt(t)."""
    sqrt_lambda = np.sqrt(lambda_)
    d_sqrt_lambda_lambda = sqrt_lambda / (2 * lambda_)
    d2_sqrt_lambda_lambda_lambda = (d_sqrt_lambda_lambda - sqrt_lambda / lambda_) / (2 * lambda_)
    sqrt_t = np.sqrt(t)
    terms_in_sqrt_t = sqrt_t / mu - 1 / np.sqrt(t)
    found: Derivatives = {
        "mu": -sqrt_lambda * sqrt_t / mu**2,
        "lambda": d_sqrt_lambda_lambda * terms_in_sqrt_t,
        "mu mu": 2 * sqrt_lambda * sqrt_t / (mu**2 * mu),
        "mu lambda": -d_sqrt_lambda_lambda * sqrt_t / mu**2,
        "lambda lambda": d2_sqrt_lambda_lambda_lambda * terms_in_sqrt_t,
    }
    if chain_rule.order == 3:
        d3_sqrt_lambda_lambda_lambda_lambda = (
            (d2_sqrt_lambda_lambda_lambda + 2 * (sqrt_lambda / lambda_ - d_sqrt_lambda_lambda) / lambda_)
            / (2 * lambda_)
        )
        found |= {
            "mu mu mu": -6 * sqrt_lambda * sqrt_t / (mu**2 * mu**2),
            "mu mu lambda": 2 * d_sqrt_lambda_lambda * sqrt_t / (mu**2 * mu),
            "mu lambda lambda": -d2_sqrt_lambda_lambda_lambda * sqrt_t / mu**2,
            "lambda lambda lambda": d3_sqrt_lambda_lambda_lambda_lambda * terms_in_sqrt_t,
        }
    return found


def log_cdf_factor_part_derivatives_2(
    mu: Array, lambda_: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the log cdf factor part."""
    sqrt_lambda = np.sqrt(lambda_)
    argument = sqrt_lambda * np.sqrt(t) / mu - sqrt_lambda / np.sqrt(t)
    mills_argument = mills(argument)
    slope = -mills_argument * (argument + mills_argument)
    curvature = mills_argument * (argument + mills_argument) ** 2 - mills_argument * (slope + 1)
    third_slope = (
        3 * mills_argument * (argument + mills_argument) * (slope + 1) - curvature * mills_argument
        - mills_argument * (argument + mills_argument) ** 3
    )
    return chain_rule.function(
        (slope, curvature, third_slope),
        log_cdf_factor_part_argument_derivatives_3(mu, lambda_, t, chain_rule=chain_rule),
    )


def log_cdf_factor_derivatives(
    mu: Array, lambda_: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the log cdf factor."""
    sqrt_lambda = np.sqrt(lambda_)
    terms_in_sqrt_lambda = sqrt_lambda / np.sqrt(t)
    terms_in_sqrt_lambda_2 = sqrt_lambda * np.sqrt(t) / mu
    factor = 1 / mills(-terms_in_sqrt_lambda - terms_in_sqrt_lambda_2)
    factor_2 = mills(terms_in_sqrt_lambda_2 - terms_in_sqrt_lambda)
    return chain_rule.product(
        factor,
        log_cdf_factor_part_derivatives(mu, lambda_, t, chain_rule=chain_rule),
        factor_2,
        log_cdf_factor_part_derivatives_2(mu, lambda_, t, chain_rule=chain_rule),
    )


def log_cdf_rest_derivatives(
    mu: Array, lambda_: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(erfc(sqrt(2)*(sqrt(lambda)/sqrt(t) - sqrt(lambda)*sqrt(t)/mu)/2)/2)."""
    sqrt_lambda = np.sqrt(lambda_)
    argument = sqrt_lambda * np.sqrt(t) / mu - sqrt_lambda / np.sqrt(t)
    mills_argument = mills(argument)
    slope = mills_argument
    curvature = -mills_argument * (argument + mills_argument)
    third_slope = mills_argument * (argument + mills_argument) ** 2 - mills_argument * (curvature + 1)
    return chain_rule.function(
        (slope, curvature, third_slope),
        log_cdf_factor_part_argument_derivatives_3(mu, lambda_, t, chain_rule=chain_rule),
    )


def log_cdf_derivatives(mu: Array, lambda_: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of the log cdf."""
    sqrt_lambda = np.sqrt(lambda_)
    terms_in_sqrt_lambda = sqrt_lambda / np.sqrt(t)
    terms_in_sqrt_lambda_2 = sqrt_lambda * np.sqrt(t) / mu
    factor = (
        1 + mills(terms_in_sqrt_lambda_2 - terms_in_sqrt_lambda) / mills(-terms_in_sqrt_lambda - terms_in_sqrt_lambda_2)
    )
    return added(
        chain_rule.log(factor, log_cdf_factor_derivatives(mu, lambda_, t, chain_rule=chain_rule)),
        log_cdf_rest_derivatives(mu, lambda_, t, chain_rule=chain_rule),
    )


def log_reliability_derivatives(
    mu: Array, lambda_: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the log reliability."""
    sqrt_lambda = np.sqrt(lambda_)
    terms_in_sqrt_lambda_2 = sqrt_lambda * np.sqrt(t) / mu
    terms_in_sqrt_lambda = sqrt_lambda / np.sqrt(t)
    z = terms_in_sqrt_lambda_2 - terms_in_sqrt_lambda
    odds = 1 / np.expm1(-log_ndtr(z) - np.log1p(mills(z) / mills(-terms_in_sqrt_lambda - terms_in_sqrt_lambda_2)))
    return chain_rule.log_complement(odds, log_cdf_derivatives(mu, lambda_, t, chain_rule=chain_rule))


def interval_derivatives(
    mu: Array, lambda_: Array, t: Array, t_upper: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the interval."""
    sqrt_lambda = np.sqrt(lambda_)
    terms_in_sqrt_lambda_2 = sqrt_lambda * np.sqrt(t) / mu
    terms_in_sqrt_lambda = sqrt_lambda / np.sqrt(t)
    z = terms_in_sqrt_lambda_2 - terms_in_sqrt_lambda
    log_chance = log_ndtr(z) + np.log1p(mills(z) / mills(-terms_in_sqrt_lambda - terms_in_sqrt_lambda_2))
    one_over_sqrt_t_upper = 1 / np.sqrt(t_upper)
    sqrt_t_upper = np.sqrt(t_upper)
    z_2 = sqrt_lambda * sqrt_t_upper / mu - one_over_sqrt_t_upper * sqrt_lambda
    odds = (
        1
        / np.expm1(
            log1mexp(log_chance)
            - log1mexp(
                log_ndtr(z_2)
                + np.log1p(mills(z_2) / mills(-one_over_sqrt_t_upper * sqrt_lambda - sqrt_lambda * sqrt_t_upper / mu))
            )
        )
    )
    odds_2 = 1 / np.expm1(-log_chance)
    return added(
        chain_rule.log_complement(
            odds,
            added(
                log_reliability_derivatives(mu, lambda_, t_upper, chain_rule=chain_rule),
                scaled(-1, log_reliability_derivatives(mu, lambda_, t, chain_rule=chain_rule)),
            ),
        ),
        chain_rule.log_complement(odds_2, log_cdf_derivatives(mu, lambda_, t, chain_rule=chain_rule)),
    )


def derivatives(
    mu: Array, lambda_: Array, failures: Array, sample: Sample, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    found: Derivatives = {"lambda": failures / (2 * lambda_), "lambda lambda": -failures / (2 * lambda_**2)}
    if chain_rule.order == 3:
        found |= {"lambda lambda lambda": failures / (lambda_**2 * lambda_)}
    return sample.add(
        found,
        failed=lambda t: failed_derivatives(mu, lambda_, t, chain_rule=chain_rule),
        right=lambda t: log_reliability_derivatives(mu, lambda_, t, chain_rule=chain_rule),
        left=lambda t: log_cdf_derivatives(mu, lambda_, t, chain_rule=chain_rule),
        interval=lambda t, t_upper: interval_derivatives(mu, lambda_, t, t_upper, chain_rule=chain_rule),
    )


def three_derivatives(mu: Array, lambda_: Array, failures: Array, sample: Sample) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(mu, lambda_, failures, sample, chain_rule=THIRD_ORDER)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"mu power": 1, "lambda power": 1}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(mu: Array, lambda_: Array, t: Array) -> Array:
    """The log of the target

        reliability(t) = 1 - (exp(lambda*((1/sqrt(t) + sqrt(t)/mu)^2 - (sqrt(t)/mu - 1/sqrt(t))^2)/2)
            *erfc(sqrt(2)*(sqrt(lambda)/sqrt(t) + sqrt(lambda)*sqrt(t)/mu)/2)
            /erfc(sqrt(2)*(sqrt(lambda)/sqrt(t) - sqrt(lambda)*sqrt(t)/mu)/2) + 1)
            *erfc(sqrt(2)*(sqrt(lambda)/sqrt(t) - sqrt(lambda)*sqrt(t)/mu)/2)/2
    """
    sqrt_lambda = np.sqrt(lambda_)
    terms_in_sqrt_lambda_2 = sqrt_lambda * np.sqrt(t) / mu
    terms_in_sqrt_lambda = sqrt_lambda / np.sqrt(t)
    z = terms_in_sqrt_lambda_2 - terms_in_sqrt_lambda
    return log1mexp(log_ndtr(z) + np.log1p(mills(z) / mills(-terms_in_sqrt_lambda - terms_in_sqrt_lambda_2)))


def log_hazard(mu: Array, lambda_: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = sqrt(2)*sqrt(lambda)*exp(-lambda*(t - mu)^2/(2*mu^2*t))
            /(2*sqrt(pi)*t^(3/2)*(1 - (exp((-sqrt(lambda)/sqrt(t) - sqrt(lambda)*sqrt(t)/mu)^2/2)
            *exp(-(sqrt(lambda)*sqrt(t)/mu - sqrt(lambda)/sqrt(t))^2/2)
            *erfc(sqrt(2)*(sqrt(lambda)/sqrt(t) + sqrt(lambda)*sqrt(t)/mu)/2)
            /erfc(sqrt(2)*(sqrt(lambda)/sqrt(t) - sqrt(lambda)*sqrt(t)/mu)/2) + 1)
            *erfc(sqrt(2)*(sqrt(lambda)/sqrt(t) - sqrt(lambda)*sqrt(t)/mu)/2)/2))
    """
    sqrt_lambda = np.sqrt(lambda_)
    terms_in_sqrt_lambda_2 = sqrt_lambda * np.sqrt(t) / mu
    terms_in_sqrt_lambda = sqrt_lambda / np.sqrt(t)
    z = terms_in_sqrt_lambda_2 - terms_in_sqrt_lambda
    return (
        np.log(lambda_) / 2 - lambda_ * (t - mu) ** 2 / (2 * mu**2 * t) - 3 * np.log(t) / 2
        - log1mexp(log_ndtr(z) + np.log1p(mills(z) / mills(-terms_in_sqrt_lambda - terms_in_sqrt_lambda_2)))
        - np.log(np.pi) / 2 - np.log(2) / 2
    )


def log_density_derivatives(mu: Array, lambda_: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of log(lambda)/2 - lambda*(t - mu)^2/(2*mu^2*t) - 3*log(t)/2 - log(pi)/2 - log(2)/2."""
    t_minus_mu = t - mu
    return {
        "mu": lambda_ * t_minus_mu * (1 + t_minus_mu / mu) / (mu**2 * t),
        "lambda": 1 / (2 * lambda_) - t_minus_mu**2 / (2 * mu**2 * t),
        "mu mu": lambda_ * ((4 * mu - 4 * t - 3 * t_minus_mu**2 / mu) / mu - 1) / (mu**2 * t),
        "mu lambda": t_minus_mu * (1 + t_minus_mu / mu) / (mu**2 * t),
        "lambda lambda": -1 / (2 * lambda_**2),
    }


def log_hazard_derivatives(mu: Array, lambda_: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The gradient and Hessian of the log hazard."""
    sqrt_lambda = np.sqrt(lambda_)
    terms_in_sqrt_lambda_2 = sqrt_lambda * np.sqrt(t) / mu
    terms_in_sqrt_lambda = sqrt_lambda / np.sqrt(t)
    z = terms_in_sqrt_lambda_2 - terms_in_sqrt_lambda
    odds = 1 / np.expm1(-log_ndtr(z) - np.log1p(mills(z) / mills(-terms_in_sqrt_lambda - terms_in_sqrt_lambda_2)))
    return added(
        scaled(-1, chain_rule.log_complement(odds, log_cdf_derivatives(mu, lambda_, t, chain_rule=chain_rule))),
        log_density_derivatives(mu, lambda_, t),
    )


def log_quantile(mu: Array, lambda_: Array, probability: Array) -> Array:
    """The log of the target

        quantile(probability) = (the life at which
            log(1 - (exp((-sqrt(lambda)*sqrt(life)/mu - sqrt(lambda)/sqrt(life))^2/2)
            *exp(-(sqrt(lambda)*sqrt(life)/mu - sqrt(lambda)/sqrt(life))^2/2)
            *erfc(sqrt(2)*(sqrt(lambda)*sqrt(life)/mu + sqrt(lambda)/sqrt(life))/2)
            /erfc(sqrt(2)*(sqrt(lambda)/sqrt(life) - sqrt(lambda)*sqrt(life)/mu)/2) + 1)
            *erfc(sqrt(2)*(sqrt(lambda)/sqrt(life) - sqrt(lambda)*sqrt(life)/mu)/2)/2) = log(1 - probability))
    """
    quantile = time_at(
        lambda life, lambda_, mu: log1mexp(
            log_ndtr(np.sqrt(lambda_) * np.sqrt(life) / mu - np.sqrt(lambda_) / np.sqrt(life))
            + np.log1p(
                mills(np.sqrt(lambda_) * np.sqrt(life) / mu - np.sqrt(lambda_) / np.sqrt(life))
                / mills(-np.sqrt(lambda_) * np.sqrt(life) / mu - np.sqrt(lambda_) / np.sqrt(life))
            )
        ),
        np.log1p(-probability), lambda_, mu,
    )
    return np.log(quantile)


def in_log_time(mu: Array, lambda_: Array, t: Array) -> dict[str, Array]:
    """The rate t h(t) at which log S falls with log(t), and the growth of its log."""
    one_over_sqrt_t = 1 / np.sqrt(t)
    sqrt_t = np.sqrt(t)
    sqrt_lambda = np.sqrt(lambda_)
    z = sqrt_lambda * sqrt_t / mu - one_over_sqrt_t * sqrt_lambda
    z_2 = -one_over_sqrt_t * sqrt_lambda - sqrt_lambda * sqrt_t / mu
    mills_z_2 = mills(z_2)
    mills_z = mills(z)
    factor = mills_z / mills_z_2 + 1
    log_chance = log_ndtr(z) + np.log1p(mills_z / mills_z_2)
    d_one_over_sqrt_t_t = -one_over_sqrt_t / (2 * t)
    d_sqrt_t_t = sqrt_t / (2 * t)
    d_z_t = d_sqrt_t_t * sqrt_lambda / mu - d_one_over_sqrt_t_t * sqrt_lambda
    d_z_2_t = -d_one_over_sqrt_t_t * sqrt_lambda - d_sqrt_t_t * sqrt_lambda / mu
    d_factor_t = d_z_2_t * mills_z * (mills_z_2 + z_2) / mills_z_2 - d_z_t * mills_z * (mills_z + z) / mills_z_2
    terms_in_sqrt_lambda_2 = sqrt_lambda * sqrt_t / mu
    terms_in_sqrt_lambda = one_over_sqrt_t * sqrt_lambda
    z_3 = terms_in_sqrt_lambda_2 - terms_in_sqrt_lambda
    return {
        "rate": (
            np.sqrt(2) * np.sqrt(lambda_)
            * np.exp(
                -lambda_ * (t - mu) ** 2 / (2 * mu**2 * t)
                - log1mexp(log_ndtr(z_3) + np.log1p(mills(z_3) / mills(-terms_in_sqrt_lambda - terms_in_sqrt_lambda_2)))
            )
            / (2 * np.sqrt(np.pi) * np.sqrt(t))
        ),
        "growth": (
            t
            * (
                lambda_ * (t - mu) ** 2 / (2 * mu**2 * t**2) - lambda_ * (2 * t - 2 * mu) / (2 * mu**2 * t)
                + (d_factor_t / factor + d_z_t * mills_z) * (1 / np.expm1(-log_chance)) - 3 / (2 * t)
            )
            + 1
        ),
    }


def log_quantile_derivatives(
    mu: Array, lambda_: Array, probability: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of `log_quantile`."""
    t = np.exp(log_quantile(mu, lambda_, probability))
    return chain_rule.log_quantile(
        log_reliability_derivatives(mu, lambda_, t, chain_rule=chain_rule),
        log_hazard_derivatives(mu, lambda_, t, chain_rule=chain_rule),
        **in_log_time(mu, lambda_, t),
    )


def log_mtbf(mu: Array) -> Array:
    """The log of the target mtbf = mu."""
    return np.log(mu)


def log_mtbf_derivatives(mu: Array) -> Derivatives:
    """The gradient and Hessian of log(mu)."""
    return {"mu": 1 / mu, "mu mu": -1 / mu**2}


# The posterior under lambda ~ gamma(lambda_shape, lambda_rate) --------------------------------------------------------


def family_on_lambda_evidence(
    mu: Array, failures: Array, lambda_rate: Array, lambda_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over mu, of the evidence:

        gamma(failures/2 + lambda_shape)/(lambda_rate + sum((t - mu)^2/t over failed)/(2*mu^2))^(failures/2
            + lambda_shape)

    This and the expectations below hold for rows of these kinds only: failed. The prior of mu is any, and multiplies
    this integrand and those below. It needs, for all mu, failures/2 + lambda_shape > 0 and lambda_rate + sum((t
    - mu)^2/t over failed)/(2*mu^2) > 0. Integrated: lambda by the gamma kernel.

    The kernel is

        lambda^(failures/2 + lambda_shape - 1)*exp(-lambda*lambda_rate - lambda*sum((t - mu)^2/t over failed)/(2*mu^2))
    """
    lambda_kernel_shape = failures / 2 + lambda_shape
    sum_terms_failed = sample.failed.sum(lambda t: (t - mu) ** 2 / t)
    lambda_kernel_rate = lambda_rate + sum_terms_failed / (2 * mu**2)
    value = gammaln(lambda_kernel_shape) - lambda_kernel_shape * np.log(lambda_kernel_rate)
    return value, {
        "failures/2 + lambda_shape > 0": lambda_kernel_shape,
        "lambda_rate + sum((t - mu)^2/t over failed)/(2*mu^2) > 0": lambda_kernel_rate,
    }


def family_on_lambda_mu_power(
    mu: Array, failures: Array, lambda_rate: Array, lambda_shape: Array, order: Array, sample: Sample
) -> Result:
    """The log integrand, over mu, of E[mu^order] times the evidence:

        mu^order*gamma(failures/2 + lambda_shape)
            /(lambda_rate + sum((t - mu)^2/t over failed)/(2*mu^2))^(failures/2 + lambda_shape)

    It needs, for all mu, lambda_rate + sum((t - mu)^2/t over failed)/(2*mu^2) > 0.
    """
    value, conditions = family_on_lambda_evidence(mu, failures, lambda_rate, lambda_shape, sample)
    value = value + order * np.log(mu)
    return value, {
        "lambda_rate + sum((t - mu)^2/t over failed)/(2*mu^2) > 0": conditions[
            "lambda_rate + sum((t - mu)^2/t over failed)/(2*mu^2) > 0"
        ],
    }


def family_on_lambda_mu_exponential(
    mu: Array, failures: Array, lambda_rate: Array, lambda_shape: Array, order: Array, sample: Sample
) -> Result:
    """The log integrand, over mu, of E[exp(order*mu)] times the evidence:

        exp(mu*order)*gamma(failures/2 + lambda_shape)
            /(lambda_rate + sum((t - mu)^2/t over failed)/(2*mu^2))^(failures/2 + lambda_shape)

    It needs, for all mu, lambda_rate + sum((t - mu)^2/t over failed)/(2*mu^2) > 0.
    """
    value, conditions = family_on_lambda_evidence(mu, failures, lambda_rate, lambda_shape, sample)
    value = value + mu * order
    return value, {
        "lambda_rate + sum((t - mu)^2/t over failed)/(2*mu^2) > 0": conditions[
            "lambda_rate + sum((t - mu)^2/t over failed)/(2*mu^2) > 0"
        ],
    }


def family_on_lambda_lambda_power(
    mu: Array, failures: Array, lambda_rate: Array, lambda_shape: Array, order: Array, sample: Sample
) -> Result:
    """The log integrand, over mu, of E[lambda^order] times the evidence:

        gamma(failures/2 + lambda_shape + order)
            /(lambda_rate + sum((t - mu)^2/t over failed)/(2*mu^2))^(failures/2 + lambda_shape + order)

    It needs, for all mu, failures/2 + lambda_shape + order > 0 and lambda_rate + sum((t - mu)^2/t over failed)/(2*mu^2)
    > 0.
    """
    value, conditions = family_on_lambda_evidence(mu, failures, lambda_rate, lambda_shape + order, sample)
    return value, {
        "failures/2 + lambda_shape + order > 0": failures / 2 + lambda_shape + order,
        "lambda_rate + sum((t - mu)^2/t over failed)/(2*mu^2) > 0": conditions[
            "lambda_rate + sum((t - mu)^2/t over failed)/(2*mu^2) > 0"
        ],
    }


def family_on_lambda_lambda_exponential(
    mu: Array, failures: Array, lambda_rate: Array, lambda_shape: Array, order: Array, sample: Sample
) -> Result:
    """The log integrand, over mu, of E[exp(order*lambda)] times the evidence:

        gamma(failures/2 + lambda_shape)/(lambda_rate - order + sum((t - mu)^2/t over failed)/(2*mu^2))^(failures/2
            + lambda_shape)

    It needs, for all mu, lambda_rate + sum((t - mu)^2/t over failed)/(2*mu^2) > order.
    """
    value, conditions = family_on_lambda_evidence(mu, failures, lambda_rate - order, lambda_shape, sample)
    return value, {
        "lambda_rate + sum((t - mu)^2/t over failed)/(2*mu^2) > order": conditions[
            "lambda_rate + sum((t - mu)^2/t over failed)/(2*mu^2) > 0"
        ],
    }


family_on_lambda_mtbf_power = family_on_lambda_mu_power


family_on_lambda_mtbf_exponential = family_on_lambda_mu_exponential


FAMILY_ON_LAMBDA_POSTERIOR = PosteriorCode(
    prior=None,
    families={"lambda": ("gamma", ("lambda_shape", "lambda_rate"))},
    kinds=("failed",),
    evidence=Formula(family_on_lambda_evidence, over="mu"),
    expectations={
        ("mu", "power"): Formula(family_on_lambda_mu_power, over="mu"),
        ("mu", "exponential"): Formula(family_on_lambda_mu_exponential, over="mu"),
        ("lambda", "power"): Formula(family_on_lambda_lambda_power, over="mu"),
        ("lambda", "exponential"): Formula(family_on_lambda_lambda_exponential, over="mu"),
        ("mtbf", "power"): Formula(family_on_lambda_mtbf_power, over="mu"),
        ("mtbf", "exponential"): Formula(family_on_lambda_mtbf_exponential, over="mu"),
    },
)

MODEL = ModelCode(
    name="inverse_gaussian",
    description="The time at which Brownian motion with drift first passes a level. Its mean is mu.",
    law="density = sqrt(2)*sqrt(lambda)*exp(-lambda*(t - mu)^2/(2*mu^2*t))/(2*sqrt(pi)*t^(3/2))",
    parameters={"mu": ("0", "inf"), "lambda": ("0", "inf")},
    constants={},
    identifiers={"lambda": "lambda_"},
    kinds=("failed", "right", "left", "interval"),
    row_costs={"failed": 0.9, "right": 20.3, "left": 17.3, "interval": 42.8},
    coupled={("mu", "lambda"): ("failed", "right", "left", "interval")},
    nesting=("mu", "lambda"),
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
            "reliability",
            "1 - (exp(lambda*((1/sqrt(t) + sqrt(t)/mu)^2 - (sqrt(t)/mu - 1/sqrt(t))^2)/2)*erfc(sqrt(2)*"
            "(sqrt(lambda)/sqrt(t) + sqrt(lambda)*sqrt(t)/mu)/2)/erfc(sqrt(2)*(sqrt(lambda)/sqrt(t) - sqrt(lambda)*"
            "sqrt(t)/mu)/2) + 1)*erfc(sqrt(2)*(sqrt(lambda)/sqrt(t) - sqrt(lambda)*sqrt(t)/mu)/2)/2",
            ("t",), ("0", "1"), True, log_reliability, log_reliability_derivatives, cost=20.3, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard",
            "sqrt(2)*sqrt(lambda)*exp(-lambda*(t - mu)^2/(2*mu^2*t))/(2*sqrt(pi)*t^(3/2)*(1 - "
            "(exp((-sqrt(lambda)/sqrt(t) - sqrt(lambda)*sqrt(t)/mu)^2/2)*exp(-(sqrt(lambda)*sqrt(t)/mu - "
            "sqrt(lambda)/sqrt(t))^2/2)*erfc(sqrt(2)*(sqrt(lambda)/sqrt(t) + sqrt(lambda)*"
            "sqrt(t)/mu)/2)/erfc(sqrt(2)*(sqrt(lambda)/sqrt(t) - sqrt(lambda)*sqrt(t)/mu)/2) + 1)*erfc(sqrt(2)*"
            "(sqrt(lambda)/sqrt(t) - sqrt(lambda)*sqrt(t)/mu)/2)/2))",
            ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives, cost=26.2,
        ),
        "quantile(probability)": TargetCode(
            "quantile",
            "(the life at which log(1 - (exp((-sqrt(lambda)*sqrt(life)/mu - sqrt(lambda)/sqrt(life))^2/2)*"
            "exp(-(sqrt(lambda)*sqrt(life)/mu - sqrt(lambda)/sqrt(life))^2/2)*erfc(sqrt(2)*(sqrt(lambda)*"
            "sqrt(life)/mu + sqrt(lambda)/sqrt(life))/2)/erfc(sqrt(2)*(sqrt(lambda)/sqrt(life) - sqrt(lambda)*"
            "sqrt(life)/mu)/2) + 1)*erfc(sqrt(2)*(sqrt(lambda)/sqrt(life) - sqrt(lambda)*sqrt(life)/mu)/2)/2) = "
            "log(1 - probability))",
            ("probability",), ("0", "inf"), True, log_quantile, log_quantile_derivatives, cost=235.0, numerical=True,
        ),
        "mtbf": TargetCode(
            "mtbf", "mu", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives, cost=1,
            growth=(({"mu": "1"},), ({"mu": "-1"},)),
        ),
    },
    posteriors=(FAMILY_ON_LAMBDA_POSTERIOR,),
    conditions={
        "failures/2 + lambda_shape > 0": "failures lambda_shape",
        "lambda_rate + sum((t - mu)^2/t over failed)/(2*mu^2) > 0": "lambda_rate mu",
        "failures/2 + lambda_shape + order > 0": "failures lambda_shape order",
        "lambda_rate + sum((t - mu)^2/t over failed)/(2*mu^2) > order": "lambda_rate mu order",
    },
)
