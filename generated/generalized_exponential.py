# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""generalized_exponential: For a whole alpha, the longest of that many exponential lives.

    cdf = (1 - exp(-lambda*t))^alpha

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._records import Array, Formula, Model, Posterior, Result, Sample, Target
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


def sum_t(sample: Sample) -> Array:
    """The statistic that multiplies -lambda in the log likelihood.

    In a complete sample of size n it is the sum of t.
    """
    return sample.failed.sum(lambda t: t)


def log_likelihood(alpha: Array, lambda_: Array, failures: Array, sum_t: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

        failures*(log(alpha) + log(lambda)) - lambda*sum_t + (alpha - 1)*sum(log(1 - exp(-lambda*t)) over failed)
    """
    from_statistics = failures * (np.log(alpha) + np.log(lambda_)) - lambda_ * sum_t
    failed_rows = (alpha - 1) * sample.failed.sum(lambda t: log1mexp(-lambda_ * t))
    right_rows = sample.right.sum(lambda t: log1mexp(alpha * log1mexp(-lambda_ * t)))
    left_rows = alpha * sample.left.sum(lambda t: log1mexp(-lambda_ * t))
    interval_rows = (
        sample.interval.sum(lambda t, t_upper: log1mexp(alpha * log1mexp(-lambda_ * t)))
        + sample.interval.sum(
            lambda t, t_upper: log1mexp(
                log1mexp(alpha * log1mexp(-lambda_ * t_upper)) - log1mexp(alpha * log1mexp(-lambda_ * t))
            )
        )
    )
    return from_statistics + failed_rows + right_rows + left_rows + interval_rows


def derivatives(alpha: Array, lambda_: Array, failures: Array, sum_t: Array, sample: Sample) -> dict[str, Array]:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        log_complement = log1mexp(-lambda_ * t)
        odds = 1 / np.expm1(lambda_ * t)
        d_log_complement_lambda = odds * t
        return {
            "alpha": log_complement,
            "lambda": d_log_complement_lambda * (alpha - 1),
            "alpha lambda": d_log_complement_lambda,
            "lambda lambda": odds * t * (alpha - 1) * (-d_log_complement_lambda - t),
        }

    def right_row(t: Array) -> dict[str, Array]:
        log_complement = log1mexp(-lambda_ * t)
        odds = 1 / np.expm1(-alpha * log_complement)
        d_log_survival_alpha = -log_complement * odds
        odds_2 = 1 / np.expm1(lambda_ * t)
        d_log_complement_lambda = odds_2 * t
        d_log_survival_lambda = -alpha * d_log_complement_lambda * odds
        d2_log_survival_lambda_lambda = (
            -alpha * odds
            * (
                d_log_complement_lambda * (alpha * d_log_complement_lambda - d_log_survival_lambda)
                + odds_2 * t * (-d_log_complement_lambda - t)
            )
        )
        return {
            "alpha": d_log_survival_alpha,
            "lambda": d_log_survival_lambda,
            "alpha alpha": -log_complement * odds * (log_complement - d_log_survival_alpha),
            "alpha lambda": (
                -odds
                * (d_log_complement_lambda + log_complement * (alpha * d_log_complement_lambda - d_log_survival_lambda))
            ),
            "lambda lambda": d2_log_survival_lambda_lambda,
        }

    def left_row(t: Array) -> dict[str, Array]:
        log_complement = log1mexp(-lambda_ * t)
        odds = 1 / np.expm1(lambda_ * t)
        d_log_complement_lambda = odds * t
        return {
            "alpha": log_complement,
            "lambda": alpha * d_log_complement_lambda,
            "alpha lambda": d_log_complement_lambda,
            "lambda lambda": alpha * odds * t * (-d_log_complement_lambda - t),
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        log_complement = log1mexp(-lambda_ * t)
        log_survival = log1mexp(alpha * log_complement)
        log_complement_upper = log1mexp(-lambda_ * t_upper)
        log_survival_upper = log1mexp(alpha * log_complement_upper)
        log_chance = log_survival_upper - log_survival
        odds_upper = 1 / np.expm1(-alpha * log_complement_upper)
        d_log_survival_upper_alpha = -log_complement_upper * odds_upper
        odds = 1 / np.expm1(-alpha * log_complement)
        d_log_survival_alpha = -log_complement * odds
        d_log_chance_alpha = d_log_survival_upper_alpha - d_log_survival_alpha
        odds_2 = 1 / np.expm1(-log_chance)
        d_log_complement_2_alpha = -d_log_chance_alpha * odds_2
        odds_upper_2 = 1 / np.expm1(lambda_ * t_upper)
        d_log_complement_upper_lambda = odds_upper_2 * t_upper
        d_log_survival_upper_lambda = -alpha * d_log_complement_upper_lambda * odds_upper
        odds_3 = 1 / np.expm1(lambda_ * t)
        d_log_complement_lambda = odds_3 * t
        d_log_survival_lambda = -alpha * d_log_complement_lambda * odds
        d_log_chance_lambda = d_log_survival_upper_lambda - d_log_survival_lambda
        d_log_complement_2_lambda = -d_log_chance_lambda * odds_2
        d2_log_survival_alpha_alpha = -log_complement * odds * (log_complement - d_log_survival_alpha)
        d2_log_complement_2_alpha_alpha = (
            odds_2
            * (
                d2_log_survival_alpha_alpha - d_log_chance_alpha * (d_log_chance_alpha - d_log_complement_2_alpha)
                + log_complement_upper * odds_upper * (log_complement_upper - d_log_survival_upper_alpha)
            )
        )
        d2_log_survival_alpha_lambda = (
            -odds
            * (d_log_complement_lambda + log_complement * (alpha * d_log_complement_lambda - d_log_survival_lambda))
        )
        d2_log_complement_2_alpha_lambda = (
            odds_2
            * (
                d2_log_survival_alpha_lambda - d_log_chance_alpha * (d_log_chance_lambda - d_log_complement_2_lambda)
                + odds_upper
                * (
                    d_log_complement_upper_lambda
                    + log_complement_upper * (alpha * d_log_complement_upper_lambda - d_log_survival_upper_lambda)
                )
            )
        )
        d2_log_survival_upper_lambda_lambda = (
            -alpha * odds_upper
            * (
                d_log_complement_upper_lambda * (alpha * d_log_complement_upper_lambda - d_log_survival_upper_lambda)
                + odds_upper_2 * t_upper * (-d_log_complement_upper_lambda - t_upper)
            )
        )
        d2_log_survival_lambda_lambda = (
            -alpha * odds
            * (
                d_log_complement_lambda * (alpha * d_log_complement_lambda - d_log_survival_lambda)
                + odds_3 * t * (-d_log_complement_lambda - t)
            )
        )
        return {
            "alpha": d_log_complement_2_alpha + d_log_survival_alpha,
            "lambda": d_log_complement_2_lambda + d_log_survival_lambda,
            "alpha alpha": d2_log_complement_2_alpha_alpha + d2_log_survival_alpha_alpha,
            "alpha lambda": d2_log_complement_2_alpha_lambda + d2_log_survival_alpha_lambda,
            "lambda lambda": (
                d2_log_survival_lambda_lambda
                + odds_2
                * (
                    d2_log_survival_lambda_lambda - d2_log_survival_upper_lambda_lambda
                    - d_log_chance_lambda * (d_log_chance_lambda - d_log_complement_2_lambda)
                )
            ),
        }

    from_statistics: dict[str, Array] = {
        "alpha": failures / alpha,
        "lambda": failures / lambda_ - sum_t,
        "alpha alpha": -failures / alpha**2,
        "lambda lambda": -failures / lambda_**2,
    }
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=left_row, interval=interval_row)


def third_derivatives(alpha: Array, lambda_: Array, failures: Array, sample: Sample) -> dict[str, Array]:
    """Lindley's L_ijk, the third derivatives of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        odds = 1 / np.expm1(lambda_ * t)
        d_log_complement_lambda = odds * t
        base = -d_log_complement_lambda - t
        d2_log_complement_lambda_lambda = base * odds * t
        return {
            "alpha lambda lambda": d2_log_complement_lambda_lambda,
            "lambda lambda lambda": odds * t * (alpha - 1) * (base**2 - d2_log_complement_lambda_lambda),
        }

    def right_row(t: Array) -> dict[str, Array]:
        log_complement = log1mexp(-lambda_ * t)
        odds = 1 / np.expm1(-alpha * log_complement)
        d_log_survival_alpha = -log_complement * odds
        odds_2 = 1 / np.expm1(lambda_ * t)
        d_log_complement_lambda = odds_2 * t
        d_log_survival_lambda = -alpha * d_log_complement_lambda * odds
        base = -d_log_complement_lambda - t
        d2_log_complement_lambda_lambda = base * odds_2 * t
        base_2 = alpha * d_log_complement_lambda - d_log_survival_lambda
        d2_log_survival_lambda_lambda = (
            -alpha * odds * (base_2 * d_log_complement_lambda + d2_log_complement_lambda_lambda)
        )
        d3_log_survival_alpha_alpha_alpha = (
            log_complement * odds * (log_complement - d_log_survival_alpha)
            * (2 * d_log_survival_alpha - log_complement)
        )
        d3_log_survival_alpha_alpha_lambda = (
            -odds
            * (
                log_complement * (base_2 * log_complement * odds + d_log_complement_lambda * (odds + 1))
                + (log_complement - d_log_survival_alpha) * (base_2 * log_complement + d_log_complement_lambda)
            )
        )
        d3_log_survival_alpha_lambda_lambda = (
            -odds
            * (
                2 * base_2 * d_log_complement_lambda + d2_log_complement_lambda_lambda
                + log_complement * (alpha * d2_log_complement_lambda_lambda + base_2**2 - d2_log_survival_lambda_lambda)
            )
        )
        d3_log_survival_lambda_lambda_lambda = (
            -alpha * odds
            * (
                2 * base_2 * d2_log_complement_lambda_lambda
                + d_log_complement_lambda
                * (alpha * d2_log_complement_lambda_lambda + base_2**2 - d2_log_survival_lambda_lambda)
                + odds_2 * t * (base**2 - d2_log_complement_lambda_lambda)
            )
        )
        return {
            "alpha alpha alpha": d3_log_survival_alpha_alpha_alpha,
            "alpha alpha lambda": d3_log_survival_alpha_alpha_lambda,
            "alpha lambda lambda": d3_log_survival_alpha_lambda_lambda,
            "lambda lambda lambda": d3_log_survival_lambda_lambda_lambda,
        }

    def left_row(t: Array) -> dict[str, Array]:
        odds = 1 / np.expm1(lambda_ * t)
        d_log_complement_lambda = odds * t
        base = -d_log_complement_lambda - t
        d2_log_complement_lambda_lambda = base * odds * t
        return {
            "alpha lambda lambda": d2_log_complement_lambda_lambda,
            "lambda lambda lambda": alpha * odds * t * (base**2 - d2_log_complement_lambda_lambda),
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        log_complement = log1mexp(-lambda_ * t)
        log_survival = log1mexp(alpha * log_complement)
        log_complement_upper = log1mexp(-lambda_ * t_upper)
        log_survival_upper = log1mexp(alpha * log_complement_upper)
        log_chance = log_survival_upper - log_survival
        odds_upper = 1 / np.expm1(-alpha * log_complement_upper)
        d_log_survival_upper_alpha = -log_complement_upper * odds_upper
        odds = 1 / np.expm1(-alpha * log_complement)
        d_log_survival_alpha = -log_complement * odds
        d_log_chance_alpha = d_log_survival_upper_alpha - d_log_survival_alpha
        odds_2 = 1 / np.expm1(-log_chance)
        d_log_complement_2_alpha = -d_log_chance_alpha * odds_2
        odds_upper_2 = 1 / np.expm1(lambda_ * t_upper)
        d_log_complement_upper_lambda = odds_upper_2 * t_upper
        d_log_survival_upper_lambda = -alpha * d_log_complement_upper_lambda * odds_upper
        odds_3 = 1 / np.expm1(lambda_ * t)
        d_log_complement_lambda = odds_3 * t
        d_log_survival_lambda = -alpha * d_log_complement_lambda * odds
        d_log_chance_lambda = d_log_survival_upper_lambda - d_log_survival_lambda
        d_log_complement_2_lambda = -d_log_chance_lambda * odds_2
        d2_log_survival_upper_alpha_alpha = (
            -log_complement_upper * odds_upper * (log_complement_upper - d_log_survival_upper_alpha)
        )
        d2_log_survival_alpha_alpha = -log_complement * odds * (log_complement - d_log_survival_alpha)
        d2_log_chance_alpha_alpha = d2_log_survival_upper_alpha_alpha - d2_log_survival_alpha_alpha
        base_upper = alpha * d_log_complement_upper_lambda - d_log_survival_upper_lambda
        d2_log_survival_upper_alpha_lambda = (
            -odds_upper * (base_upper * log_complement_upper + d_log_complement_upper_lambda)
        )
        base = alpha * d_log_complement_lambda - d_log_survival_lambda
        d2_log_survival_alpha_lambda = -odds * (base * log_complement + d_log_complement_lambda)
        d2_log_chance_alpha_lambda = d2_log_survival_upper_alpha_lambda - d2_log_survival_alpha_lambda
        base_upper_2 = -d_log_complement_upper_lambda - t_upper
        d2_log_complement_upper_lambda_lambda = base_upper_2 * odds_upper_2 * t_upper
        d2_log_survival_upper_lambda_lambda = (
            -alpha * odds_upper * (base_upper * d_log_complement_upper_lambda + d2_log_complement_upper_lambda_lambda)
        )
        base_2 = -d_log_complement_lambda - t
        d2_log_complement_lambda_lambda = base_2 * odds_3 * t
        d2_log_survival_lambda_lambda = (
            -alpha * odds * (base * d_log_complement_lambda + d2_log_complement_lambda_lambda)
        )
        d2_log_chance_lambda_lambda = d2_log_survival_upper_lambda_lambda - d2_log_survival_lambda_lambda
        d2_log_complement_2_lambda_lambda = (
            -odds_2
            * (d2_log_chance_lambda_lambda + d_log_chance_lambda * (d_log_chance_lambda - d_log_complement_2_lambda))
        )
        d3_log_survival_alpha_alpha_alpha = (
            log_complement * odds * (d2_log_survival_alpha_alpha - (log_complement - d_log_survival_alpha) ** 2)
        )
        d3_log_complement_2_alpha_alpha_alpha = (
            odds_2
            * (
                d3_log_survival_alpha_alpha_alpha
                - 2 * d2_log_chance_alpha_alpha * (d_log_chance_alpha - d_log_complement_2_alpha)
                + d_log_chance_alpha
                * (
                    -d2_log_chance_alpha_alpha * (odds_2 + 1)
                    - d_log_chance_alpha * odds_2 * (d_log_chance_alpha - d_log_complement_2_alpha)
                    - (d_log_chance_alpha - d_log_complement_2_alpha) ** 2
                )
                - log_complement_upper * odds_upper
                * (d2_log_survival_upper_alpha_alpha - (log_complement_upper - d_log_survival_upper_alpha) ** 2)
            )
        )
        d3_log_survival_upper_alpha_alpha_lambda = (
            -odds_upper
            * (
                log_complement_upper * (d_log_complement_upper_lambda - d2_log_survival_upper_alpha_lambda)
                + (log_complement_upper - d_log_survival_upper_alpha)
                * (base_upper * log_complement_upper + d_log_complement_upper_lambda)
            )
        )
        d3_log_survival_alpha_alpha_lambda = (
            -odds
            * (
                log_complement * (d_log_complement_lambda - d2_log_survival_alpha_lambda)
                + (log_complement - d_log_survival_alpha) * (base * log_complement + d_log_complement_lambda)
            )
        )
        d3_log_complement_2_alpha_alpha_lambda = (
            odds_2
            * (
                d3_log_survival_alpha_alpha_lambda
                - d2_log_chance_alpha_lambda * (d_log_chance_alpha - d_log_complement_2_alpha)
                - d3_log_survival_upper_alpha_alpha_lambda
                - d_log_chance_alpha
                * (
                    d2_log_chance_alpha_lambda * (odds_2 + 1)
                    + d_log_chance_alpha * odds_2 * (d_log_chance_lambda - d_log_complement_2_lambda)
                )
                - (d2_log_chance_alpha_alpha + d_log_chance_alpha * (d_log_chance_alpha - d_log_complement_2_alpha))
                * (d_log_chance_lambda - d_log_complement_2_lambda)
            )
        )
        d3_log_survival_upper_alpha_lambda_lambda = (
            -odds_upper
            * (
                2 * base_upper * d_log_complement_upper_lambda + d2_log_complement_upper_lambda_lambda
                + log_complement_upper
                * (alpha * d2_log_complement_upper_lambda_lambda + base_upper**2 - d2_log_survival_upper_lambda_lambda)
            )
        )
        d3_log_survival_alpha_lambda_lambda = (
            -odds
            * (
                2 * base * d_log_complement_lambda + d2_log_complement_lambda_lambda
                + log_complement * (alpha * d2_log_complement_lambda_lambda + base**2 - d2_log_survival_lambda_lambda)
            )
        )
        d3_log_complement_2_alpha_lambda_lambda = (
            odds_2
            * (
                d3_log_survival_alpha_lambda_lambda
                - 2 * d2_log_chance_alpha_lambda * (d_log_chance_lambda - d_log_complement_2_lambda)
                - d3_log_survival_upper_alpha_lambda_lambda
                + d_log_chance_alpha
                * (
                    d2_log_complement_2_lambda_lambda - d2_log_chance_lambda_lambda
                    - (d_log_chance_lambda - d_log_complement_2_lambda) ** 2
                )
            )
        )
        d3_log_survival_upper_lambda_lambda_lambda = (
            -alpha * odds_upper
            * (
                2 * base_upper * d2_log_complement_upper_lambda_lambda
                + d_log_complement_upper_lambda
                * (alpha * d2_log_complement_upper_lambda_lambda + base_upper**2 - d2_log_survival_upper_lambda_lambda)
                + odds_upper_2 * t_upper * (base_upper_2**2 - d2_log_complement_upper_lambda_lambda)
            )
        )
        d3_log_survival_lambda_lambda_lambda = (
            -alpha * odds
            * (
                2 * base * d2_log_complement_lambda_lambda
                + d_log_complement_lambda
                * (alpha * d2_log_complement_lambda_lambda + base**2 - d2_log_survival_lambda_lambda)
                + odds_3 * t * (base_2**2 - d2_log_complement_lambda_lambda)
            )
        )
        d3_log_complement_2_lambda_lambda_lambda = (
            odds_2
            * (
                d3_log_survival_lambda_lambda_lambda
                - 2 * d2_log_chance_lambda_lambda * (d_log_chance_lambda - d_log_complement_2_lambda)
                - d3_log_survival_upper_lambda_lambda_lambda
                + d_log_chance_lambda
                * (
                    d2_log_complement_2_lambda_lambda - d2_log_chance_lambda_lambda
                    - (d_log_chance_lambda - d_log_complement_2_lambda) ** 2
                )
            )
        )
        return {
            "alpha alpha alpha": d3_log_complement_2_alpha_alpha_alpha + d3_log_survival_alpha_alpha_alpha,
            "alpha alpha lambda": d3_log_complement_2_alpha_alpha_lambda + d3_log_survival_alpha_alpha_lambda,
            "alpha lambda lambda": d3_log_complement_2_alpha_lambda_lambda + d3_log_survival_alpha_lambda_lambda,
            "lambda lambda lambda": d3_log_complement_2_lambda_lambda_lambda + d3_log_survival_lambda_lambda_lambda,
        }

    from_statistics: dict[str, Array] = {
        "alpha alpha alpha": 2 * failures / alpha**3,
        "lambda lambda lambda": 2 * failures / lambda_**3,
    }
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=left_row, interval=interval_row)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"lambda power": -1}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(alpha: Array, lambda_: Array, t: Array) -> Array:
    """The log of the target

        reliability(t) = 1 - exp(alpha*log(1 - exp(-lambda*t)))
    """
    return log1mexp(alpha * log1mexp(-lambda_ * t))


def log_reliability_derivatives(alpha: Array, lambda_: Array, t: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_reliability`."""
    log_complement = log1mexp(-lambda_ * t)
    odds = 1 / np.expm1(-alpha * log_complement)
    d_log_survival_alpha = -log_complement * odds
    odds_2 = 1 / np.expm1(lambda_ * t)
    d_log_complement_lambda = odds_2 * t
    d_log_survival_lambda = -alpha * d_log_complement_lambda * odds
    d2_log_survival_lambda_lambda = (
        -alpha * odds
        * (
            d_log_complement_lambda * (alpha * d_log_complement_lambda - d_log_survival_lambda)
            + odds_2 * t * (-d_log_complement_lambda - t)
        )
    )
    return {
        "alpha": d_log_survival_alpha,
        "lambda": d_log_survival_lambda,
        "alpha alpha": -log_complement * odds * (log_complement - d_log_survival_alpha),
        "alpha lambda": (
            -odds
            * (d_log_complement_lambda + log_complement * (alpha * d_log_complement_lambda - d_log_survival_lambda))
        ),
        "lambda lambda": d2_log_survival_lambda_lambda,
    }


def log_hazard(alpha: Array, lambda_: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = alpha*lambda*(1 - exp(-lambda*t))^(alpha - 1)*exp(-lambda*t)
            /(1 - exp(alpha*log(1 - exp(-lambda*t))))
    """
    log_complement = log1mexp(-lambda_ * t)
    log_chance = alpha * log_complement
    return log_chance - lambda_ * t - log_complement + np.log(alpha) + np.log(lambda_) - log1mexp(log_chance)


def log_hazard_derivatives(alpha: Array, lambda_: Array, t: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_hazard`."""
    log_complement = log1mexp(-lambda_ * t)
    odds = 1 / np.expm1(-alpha * log_complement)
    d_log_survival_alpha = -log_complement * odds
    odds_2 = 1 / np.expm1(lambda_ * t)
    d_log_complement_lambda = odds_2 * t
    d_log_survival_lambda = -alpha * d_log_complement_lambda * odds
    d2_log_complement_lambda_lambda = odds_2 * t * (-d_log_complement_lambda - t)
    d2_log_survival_lambda_lambda = (
        -alpha * odds
        * (
            d2_log_complement_lambda_lambda
            + d_log_complement_lambda * (alpha * d_log_complement_lambda - d_log_survival_lambda)
        )
    )
    return {
        "alpha": log_complement - d_log_survival_alpha + 1 / alpha,
        "lambda": d_log_complement_lambda * (alpha - 1) - d_log_survival_lambda - t + 1 / lambda_,
        "alpha alpha": log_complement * odds * (log_complement - d_log_survival_alpha) - 1 / alpha**2,
        "alpha lambda": (
            d_log_complement_lambda * (odds + 1)
            + log_complement * odds * (alpha * d_log_complement_lambda - d_log_survival_lambda)
        ),
        "lambda lambda": d2_log_complement_lambda_lambda * (alpha - 1) - d2_log_survival_lambda_lambda - 1 / lambda_**2,
    }


def log_quantile(alpha: Array, lambda_: Array, probability: Array) -> Array:
    """The log of the target

        quantile(probability) = -log(1 - exp(log(probability)/alpha))/lambda
    """
    return np.log(-log1mexp(log1mexp(np.log1p(-probability)) / alpha)) - np.log(lambda_)


def log_quantile_derivatives(alpha: Array, lambda_: Array, probability: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_quantile`."""
    log_complement_2 = log1mexp(np.log1p(-probability))
    log_chance = log_complement_2 / alpha
    log_complement = log1mexp(log_chance)
    d_log_chance_alpha = -log_complement_2 / alpha**2
    odds = 1 / np.expm1(-log_chance)
    d_log_complement_alpha = -d_log_chance_alpha * odds
    d2_log_complement_alpha_alpha = (
        -odds * (d_log_chance_alpha * (d_log_chance_alpha - d_log_complement_alpha) + 2 * log_complement_2 / alpha**3)
    )
    return {
        "alpha": d_log_complement_alpha / log_complement,
        "lambda": -1 / lambda_,
        "alpha alpha": (d2_log_complement_alpha_alpha - d_log_complement_alpha**2 / log_complement) / log_complement,
        "lambda lambda": 1 / lambda_**2,
    }


def log_mtbf(alpha: Array, lambda_: Array) -> Array:
    """The log of the target

        mtbf = (polygamma(0, alpha + 1) + EulerGamma)/lambda
    """
    return np.log(polygamma(0, alpha + 1) + np.euler_gamma) - np.log(lambda_)


def log_mtbf_derivatives(alpha: Array, lambda_: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_mtbf`."""
    alpha_plus_1 = alpha + 1
    factor = polygamma(0, alpha_plus_1) + np.euler_gamma
    d_log_factor_alpha = polygamma(1, alpha_plus_1) / factor
    return {
        "alpha": d_log_factor_alpha,
        "lambda": -1 / lambda_,
        "alpha alpha": polygamma(2, alpha_plus_1) / factor - d_log_factor_alpha**2,
        "lambda lambda": 1 / lambda_**2,
    }


def mtbf_factors(alpha: Array) -> dict[str, Array]:
    """Where one of these is 0, the target may be infinite or 0."""
    return {"polygamma(0, alpha + 1) + EulerGamma": polygamma(0, alpha + 1) + np.euler_gamma}


# The posterior under alpha ~ gamma(alpha_shape, alpha_rate) -----------------------------------------------------------


def family_on_alpha_evidence(
    lambda_: Array, failures: Array, sum_t: Array, alpha_rate: Array, alpha_shape: Array, sample: Sample
) -> Result:
    """The log of the integrand, over lambda, of the evidence, the integral of the posterior's kernel:

        lambda^failures*exp(-lambda*sum_t - sum(log(1 - exp(-lambda*t)) over failed))*gamma(alpha_shape + failures)
            /(alpha_rate - sum(log(1 - exp(-lambda*t)) over failed, left))^(alpha_shape + failures)

    The kernel is

        alpha^(alpha_shape + failures - 1)*lambda^failures
            *exp(alpha*sum(log(1 - exp(-lambda*t)) over left) - alpha*alpha_rate - lambda*sum_t
            + (alpha - 1)*sum(log(1 - exp(-lambda*t)) over failed))

    This and the expectations below hold for rows of these kinds only: failed, left.

    The prior of lambda is any, and multiplies this integrand and those below.

    It needs, for all lambda:

    - alpha_shape + failures > 0
    - alpha_rate > sum(log(1 - exp(-lambda*t)) over failed, left)

    Integrated: alpha by the gamma kernel.
    """
    sum_log_complement_failed = sample.failed.sum(lambda t: log1mexp(-lambda_ * t))
    alpha_kernel_shape = alpha_shape + failures
    sum_log_complement_left = sample.left.sum(lambda t: log1mexp(-lambda_ * t))
    alpha_kernel_rate = alpha_rate - sum_log_complement_failed - sum_log_complement_left
    value = (
        failures * np.log(lambda_) - alpha_kernel_shape * np.log(alpha_kernel_rate) - lambda_ * sum_t
        - sum_log_complement_failed + gammaln(alpha_kernel_shape)
    )
    return value, {
        "alpha_shape + failures > 0": alpha_kernel_shape,
        "alpha_rate > sum(log(1 - exp(-lambda*t)) over failed, left)": alpha_kernel_rate,
    }


def family_on_alpha_alpha_power(
    lambda_: Array, failures: Array, sum_t: Array, alpha_rate: Array, alpha_shape: Array, order: Array, sample: Sample
) -> Result:
    """The log of the integrand, over lambda, of E[alpha^order] times the evidence:

        lambda^failures*exp(-lambda*sum_t - sum(log(1 - exp(-lambda*t)) over failed))
            *gamma(alpha_shape + failures + order)
            /(alpha_rate - sum(log(1 - exp(-lambda*t)) over failed, left))^(alpha_shape + failures + order)

    It needs, for all lambda:

    - alpha_shape + failures + order > 0
    - alpha_rate > sum(log(1 - exp(-lambda*t)) over failed, left)

    Integrated: alpha by the gamma kernel.
    """
    sum_log_complement_failed = sample.failed.sum(lambda t: log1mexp(-lambda_ * t))
    alpha_kernel_shape = alpha_shape + failures + order
    sum_log_complement_left = sample.left.sum(lambda t: log1mexp(-lambda_ * t))
    alpha_kernel_rate = alpha_rate - sum_log_complement_failed - sum_log_complement_left
    value = (
        failures * np.log(lambda_) - alpha_kernel_shape * np.log(alpha_kernel_rate) - lambda_ * sum_t
        - sum_log_complement_failed + gammaln(alpha_kernel_shape)
    )
    return value, {
        "alpha_shape + failures + order > 0": alpha_kernel_shape,
        "alpha_rate > sum(log(1 - exp(-lambda*t)) over failed, left)": alpha_kernel_rate,
    }


def family_on_alpha_alpha_exponential(
    lambda_: Array, failures: Array, sum_t: Array, alpha_rate: Array, alpha_shape: Array, order: Array, sample: Sample
) -> Result:
    """The log of the integrand, over lambda, of E[exp(order*alpha)] times the evidence:

        lambda^failures*exp(-lambda*sum_t - sum(log(1 - exp(-lambda*t)) over failed))*gamma(alpha_shape + failures)
            /(alpha_rate - order - sum(log(1 - exp(-lambda*t)) over failed, left))^(alpha_shape + failures)

    It needs, for all lambda:

    - alpha_rate > order + sum(log(1 - exp(-lambda*t)) over failed, left)

    Integrated: alpha by the gamma kernel.
    """
    sum_log_complement_failed = sample.failed.sum(lambda t: log1mexp(-lambda_ * t))
    alpha_kernel_shape = alpha_shape + failures
    sum_log_complement_left = sample.left.sum(lambda t: log1mexp(-lambda_ * t))
    alpha_kernel_rate = alpha_rate - order - sum_log_complement_failed - sum_log_complement_left
    value = (
        failures * np.log(lambda_) - alpha_kernel_shape * np.log(alpha_kernel_rate) - lambda_ * sum_t
        - sum_log_complement_failed + gammaln(alpha_kernel_shape)
    )
    return value, {"alpha_rate > order + sum(log(1 - exp(-lambda*t)) over failed, left)": alpha_kernel_rate}


def family_on_alpha_lambda_power(
    lambda_: Array, failures: Array, sum_t: Array, alpha_rate: Array, alpha_shape: Array, order: Array, sample: Sample
) -> Result:
    """The log of the integrand, over lambda, of E[lambda^order] times the evidence:

        lambda^(failures + order)*exp(-lambda*sum_t - sum(log(1 - exp(-lambda*t)) over failed))
            *gamma(alpha_shape + failures)/(alpha_rate - sum(log(1 - exp(-lambda*t)) over failed, left))^(alpha_shape
            + failures)

    It needs, for all lambda:

    - alpha_rate > sum(log(1 - exp(-lambda*t)) over failed, left)

    Integrated: alpha by the gamma kernel.
    """
    sum_log_complement_failed = sample.failed.sum(lambda t: log1mexp(-lambda_ * t))
    alpha_kernel_shape = alpha_shape + failures
    sum_log_complement_left = sample.left.sum(lambda t: log1mexp(-lambda_ * t))
    alpha_kernel_rate = alpha_rate - sum_log_complement_failed - sum_log_complement_left
    value = (
        (failures + order) * np.log(lambda_) - alpha_kernel_shape * np.log(alpha_kernel_rate) - lambda_ * sum_t
        - sum_log_complement_failed + gammaln(alpha_kernel_shape)
    )
    return value, {"alpha_rate > sum(log(1 - exp(-lambda*t)) over failed, left)": alpha_kernel_rate}


def family_on_alpha_lambda_exponential(
    lambda_: Array, failures: Array, sum_t: Array, alpha_rate: Array, alpha_shape: Array, order: Array, sample: Sample
) -> Result:
    """The log of the integrand, over lambda, of E[exp(order*lambda)] times the evidence:

        lambda^failures*exp(lambda*order - lambda*sum_t - sum(log(1 - exp(-lambda*t)) over failed))
            *gamma(alpha_shape + failures)/(alpha_rate - sum(log(1 - exp(-lambda*t)) over failed, left))^(alpha_shape
            + failures)

    It needs, for all lambda:

    - alpha_rate > sum(log(1 - exp(-lambda*t)) over failed, left)

    Integrated: alpha by the gamma kernel.
    """
    sum_log_complement_failed = sample.failed.sum(lambda t: log1mexp(-lambda_ * t))
    alpha_kernel_shape = alpha_shape + failures
    sum_log_complement_left = sample.left.sum(lambda t: log1mexp(-lambda_ * t))
    alpha_kernel_rate = alpha_rate - sum_log_complement_failed - sum_log_complement_left
    value = (
        failures * np.log(lambda_) - alpha_kernel_shape * np.log(alpha_kernel_rate) + lambda_ * (order - sum_t)
        - sum_log_complement_failed + gammaln(alpha_kernel_shape)
    )
    return value, {"alpha_rate > sum(log(1 - exp(-lambda*t)) over failed, left)": alpha_kernel_rate}


MODEL = Model(
    name="generalized_exponential",
    description="For a whole alpha, the longest of that many exponential lives.",
    law="cdf = (1 - exp(-lambda*t))^alpha",
    parameters={"alpha": ("0", "inf"), "lambda": ("0", "inf")},
    constants={},
    identifiers={"lambda": "lambda_"},
    kinds=("failed", "right", "left", "interval"),
    sufficient=(),
    nesting=("lambda", "alpha"),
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
            "reliability", "1 - exp(alpha*log(1 - exp(-lambda*t)))", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, smooth=True, growth=(({},), None),
        ),
        "hazard(t)": Target(
            "hazard",
            "alpha*lambda*(1 - exp(-lambda*t))^(alpha - 1)*exp(-lambda*t)/(1 - exp(alpha*log(1 - exp(-lambda*t))))",
            ("t",),
            ("0", "inf"),
            True,
            log_hazard,
            log_hazard_derivatives,
            smooth=True,
        ),
        "quantile(probability)": Target(
            "quantile", "-log(1 - exp(log(probability)/alpha))/lambda", ("probability",), ("0", "inf"), True,
            log_quantile, log_quantile_derivatives, smooth=True,
        ),
        "mtbf": Target(
            "mtbf", "(polygamma(0, alpha + 1) + EulerGamma)/lambda", (), ("0", "inf"), True, log_mtbf,
            log_mtbf_derivatives, smooth=True, factors=mtbf_factors,
        ),
    },
    posteriors=(
        Posterior(
            prior=None,
            families={"alpha": ("gamma", ("alpha_shape", "alpha_rate"))},
            kinds=("failed", "left"),
            evidence=Formula(family_on_alpha_evidence, normalised=False, over="lambda"),
            expectations={
                ("alpha", "power"): Formula(family_on_alpha_alpha_power, normalised=False, over="lambda"),
                ("alpha", "exponential"): Formula(family_on_alpha_alpha_exponential, normalised=False, over="lambda"),
                ("lambda", "power"): Formula(family_on_alpha_lambda_power, normalised=False, over="lambda"),
                ("lambda", "exponential"): Formula(family_on_alpha_lambda_exponential, normalised=False, over="lambda"),
            },
        ),
    ),
)
