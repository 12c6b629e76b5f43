# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""generalized_gamma: The generalized gamma law as Prentice (1974) states it: lognormal at q = 0, Weibull at q = 1.

    density = exp((q*(log(t) - mu)/sigma - exp(q*(log(t) - mu)/sigma))/q^2)*abs(q)^(1 - 2/q^2)/(sigma*t*gamma(q^(-2)))

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np

from symlife.generated._calculus import ChainRule, added, scaled
from symlife.generated._elementary import exprel_2, stirling_error
from symlife.generated._numerics import life_integral, life_integrals, log_tail, tail_means, time_at
from symlife.generated._records import Array, Derivatives, ModelCode, Sample, TargetCode
from symlife.generated._special import log1mexp
from symlife.generated._tails import log_gamma_side

SECOND_ORDER = ChainRule(("mu", "sigma", "q"), 2)
THIRD_ORDER = ChainRule(("mu", "sigma", "q"), 3)


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """The number of failures whose times are known. In a complete sample of size n it is n."""
    return sample.failed.count


def constant_part(sample: Sample) -> Array:
    """What the log likelihood has whatever the parameters are. In a complete sample of size n it is the sum of 2*log(t)
    + log(2*pi).
    """
    return sample.failed.sum(lambda t: 2 * np.log(t) + np.log(2 * np.pi))


def log_likelihood(mu: Array, sigma: Array, q: Array, failures: Array, constant_part: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

        failures*(log(2*pi)/2 - (q^(-2) - 1/2)*log(q^2) - log(sigma) - loggamma(q^(-2)) - 1/q^2) - constant_part/2
            - sum(sigma^2*(exp(q*(log(t) - mu)/sigma) - q*(log(t) - mu)/sigma - 1)/q^2 over failed)/sigma^2
    """
    from_statistics = failures * (-stirling_error(q**2) - np.log(sigma)) - constant_part / 2
    failed_rows = (
        -sample.failed.sum(lambda t: (np.log(t) - mu) ** 2 * exprel_2(q * (np.log(t) - mu) / sigma)) / sigma**2
    )
    right_rows = sample.right.sum(
        lambda t: log_tail(
            lambda age, mu, q, sigma: (
                -stirling_error(q**2) - np.log(age) - np.log(sigma) - np.log(2 * np.pi) / 2
                - (np.log(age) - mu) ** 2 * exprel_2(q * (np.log(age) - mu) / sigma) / sigma**2
            ),
            t,
            mu,
            q,
            sigma,
            closed=log_gamma_side(1 / q**2, q * (np.log(t) - mu) / sigma + np.log(1 / q**2), q),
        )
    )
    left_rows = sample.left.sum(
        lambda t: log1mexp(
            log_tail(
                lambda age, mu, q, sigma: (
                    -stirling_error(q**2) - np.log(age) - np.log(sigma) - np.log(2 * np.pi) / 2
                    - (np.log(age) - mu) ** 2 * exprel_2(q * (np.log(age) - mu) / sigma) / sigma**2
                ),
                t,
                mu,
                q,
                sigma,
                closed=log_gamma_side(1 / q**2, q * (np.log(t) - mu) / sigma + np.log(1 / q**2), q),
            )
        )
    )
    interval_rows = (
        sample.interval.sum(
            lambda t, t_upper: log_tail(
                lambda age, mu, q, sigma: (
                    -stirling_error(q**2) - np.log(age) - np.log(sigma) - np.log(2 * np.pi) / 2
                    - (np.log(age) - mu) ** 2 * exprel_2(q * (np.log(age) - mu) / sigma) / sigma**2
                ),
                t,
                mu,
                q,
                sigma,
                closed=log_gamma_side(1 / q**2, q * (np.log(t) - mu) / sigma + np.log(1 / q**2), q),
            )
        )
        + sample.interval.sum(
            lambda t, t_upper: log1mexp(
                log_tail(
                    lambda age, mu, q, sigma: (
                        -stirling_error(q**2) - np.log(age) - np.log(sigma) - np.log(2 * np.pi) / 2
                        - (np.log(age) - mu) ** 2 * exprel_2(q * (np.log(age) - mu) / sigma) / sigma**2
                    ),
                    t_upper,
                    mu,
                    q,
                    sigma,
                    closed=log_gamma_side(1 / q**2, q * (np.log(t_upper) - mu) / sigma + np.log(1 / q**2), q),
                )
                - log_tail(
                    lambda age, mu, q, sigma: (
                        -stirling_error(q**2) - np.log(age) - np.log(sigma) - np.log(2 * np.pi) / 2
                        - (np.log(age) - mu) ** 2 * exprel_2(q * (np.log(age) - mu) / sigma) / sigma**2
                    ),
                    t,
                    mu,
                    q,
                    sigma,
                    closed=log_gamma_side(1 / q**2, q * (np.log(t) - mu) / sigma + np.log(1 / q**2), q),
                )
            )
        )
    )
    return from_statistics + failed_rows + right_rows + left_rows + interval_rows


def failed_part_argument_derivatives(
    mu: Array, sigma: Array, q: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of q*(log(t) - mu)/sigma."""
    log_t = np.log(t)
    found: Derivatives = {
        "mu": -q / sigma,
        "sigma": -q * (log_t - mu) / sigma**2,
        "q": (log_t - mu) / sigma,
        "mu sigma": q / sigma**2,
        "mu q": -1 / sigma,
        "sigma sigma": 2 * q * (log_t - mu) / (sigma**2 * sigma),
        "sigma q": -(log_t - mu) / sigma**2,
    }
    if chain_rule.order == 3:
        found |= {
            "mu sigma sigma": -2 * q / (sigma**2 * sigma),
            "mu sigma q": 1 / sigma**2,
            "sigma sigma sigma": -6 * q * (log_t - mu) / (sigma**2 * sigma**2),
            "sigma sigma q": 2 * (log_t - mu) / (sigma**2 * sigma),
        }
    return found


def failed_part_derivatives(
    mu: Array, sigma: Array, q: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of sigma^2*(exp(q*(log(t) - mu)/sigma) - q*(log(t) - mu)/sigma - 1)/(q^2*(log(t) - mu)^2)."""
    argument = q * (np.log(t) - mu) / sigma
    slope = exprel_2(argument, 1)
    curvature = exprel_2(argument, 2)
    third_slope = exprel_2(argument, 3)
    return chain_rule.function(
        (slope, curvature, third_slope), failed_part_argument_derivatives(mu, sigma, q, t, chain_rule=chain_rule)
    )


def failed_part_derivatives_2(
    mu: Array, sigma: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of (log(t) - mu)^2/sigma^2."""
    base = np.log(t) - mu
    found: Derivatives = {
        "mu": -2 * base / sigma**2,
        "sigma": -2 * base**2 / (sigma**2 * sigma),
        "mu mu": 2 / sigma**2,
        "mu sigma": 4 * base / (sigma**2 * sigma),
        "sigma sigma": 6 * base**2 / (sigma**2 * sigma**2),
    }
    if chain_rule.order == 3:
        found |= {
            "mu mu sigma": -4 / (sigma**2 * sigma),
            "mu sigma sigma": -12 * base / (sigma**2 * sigma**2),
            "sigma sigma sigma": -24 * base**2 / sigma**5,
        }
    return found


def failed_derivatives(
    mu: Array, sigma: Array, q: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of -(exp(q*(log(t) - mu)/sigma) - q*(log(t) - mu)/sigma - 1)/q^2."""
    base = np.log(t) - mu
    factor = exprel_2(base * q / sigma)
    factor_2 = base**2 / sigma**2
    return scaled(
        -1,
        chain_rule.product(
            factor,
            failed_part_derivatives(mu, sigma, q, t, chain_rule=chain_rule),
            factor_2,
            failed_part_derivatives_2(mu, sigma, t, chain_rule=chain_rule),
        ),
    )


def log_density_part_derivatives(sigma: Array, q: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of -(q^(-2) - 1/2)*log(q^2) - log(sigma) - log(t) - loggamma(q^(-2)) - 1/q^2."""
    stirling_excess_d1 = stirling_error(q**2, 1)
    stirling_excess_d2 = stirling_error(q**2, 2)
    found: Derivatives = {
        "sigma": -1 / sigma,
        "q": -2 * q * stirling_excess_d1,
        "sigma sigma": 1 / sigma**2,
        "q q": -4 * q**2 * stirling_excess_d2 - 2 * stirling_excess_d1,
    }
    if chain_rule.order == 3:
        found |= {
            "sigma sigma sigma": -2 / (sigma**2 * sigma),
            "q q q": -4 * q * (2 * q**2 * stirling_error(q**2, 3) + 3 * stirling_excess_d2),
        }
    return found


def log_density_derivatives(
    mu: Array, sigma: Array, q: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the log density."""
    return added(
        failed_derivatives(mu, sigma, q, t, chain_rule=chain_rule),
        log_density_part_derivatives(sigma, q, chain_rule=chain_rule),
    )


def log_reliability_derivatives(
    mu: Array, sigma: Array, q: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the log reliability."""
    return chain_rule.log(
        1,
        tail_means(
            lambda t, mu, q, sigma: chain_rule.exp(1, log_density_derivatives(mu, sigma, q, t, chain_rule=chain_rule)),
            lambda t, mu, q, sigma: (
                -stirling_error(q**2) - np.log(sigma) - np.log(t) - np.log(2 * np.pi) / 2
                - (np.log(t) - mu) ** 2 * exprel_2(q * (np.log(t) - mu) / sigma) / sigma**2
            ),
            t,
            mu,
            q,
            sigma,
        ),
    )


def log_cdf_derivatives(
    mu: Array, sigma: Array, q: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the log cdf."""
    log_survival = log_tail(
        lambda age, mu, q, sigma: (
            -stirling_error(q**2) - np.log(age) - np.log(sigma) - np.log(2 * np.pi) / 2
            - (np.log(age) - mu) ** 2 * exprel_2(q * (np.log(age) - mu) / sigma) / sigma**2
        ),
        t,
        mu,
        q,
        sigma,
        closed=log_gamma_side(1 / q**2, q * (np.log(t) - mu) / sigma + np.log(1 / q**2), q),
    )
    odds = 1 / np.expm1(-log_survival)
    return chain_rule.log_complement(odds, log_reliability_derivatives(mu, sigma, q, t, chain_rule=chain_rule))


def interval_derivatives(
    mu: Array, sigma: Array, q: Array, t: Array, t_upper: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the interval."""
    log_tail_mass = log_tail(
        lambda age, mu, q, sigma: (
            -stirling_error(q**2) - np.log(age) - np.log(sigma) - np.log(2 * np.pi) / 2
            - (np.log(age) - mu) ** 2 * exprel_2(q * (np.log(age) - mu) / sigma) / sigma**2
        ),
        t_upper,
        mu,
        q,
        sigma,
        closed=log_gamma_side(1 / q**2, q * (np.log(t_upper) - mu) / sigma + np.log(1 / q**2), q),
    )
    log_survival = log_tail(
        lambda age, mu, q, sigma: (
            -stirling_error(q**2) - np.log(age) - np.log(sigma) - np.log(2 * np.pi) / 2
            - (np.log(age) - mu) ** 2 * exprel_2(q * (np.log(age) - mu) / sigma) / sigma**2
        ),
        t,
        mu,
        q,
        sigma,
        closed=log_gamma_side(1 / q**2, q * (np.log(t) - mu) / sigma + np.log(1 / q**2), q),
    )
    odds = 1 / np.expm1(log_survival - log_tail_mass)
    return added(
        chain_rule.log_complement(
            odds,
            added(
                log_reliability_derivatives(mu, sigma, q, t_upper, chain_rule=chain_rule),
                scaled(-1, log_reliability_derivatives(mu, sigma, q, t, chain_rule=chain_rule)),
            ),
        ),
        chain_rule.log(
            1,
            tail_means(
                lambda t, mu, q, sigma: chain_rule.exp(
                    1, log_density_derivatives(mu, sigma, q, t, chain_rule=chain_rule)
                ),
                lambda t, mu, q, sigma: (
                    -stirling_error(q**2) - np.log(sigma) - np.log(t) - np.log(2 * np.pi) / 2
                    - (np.log(t) - mu) ** 2 * exprel_2(q * (np.log(t) - mu) / sigma) / sigma**2
                ),
                t,
                mu,
                q,
                sigma,
            ),
        ),
    )


def derivatives(
    mu: Array, sigma: Array, q: Array, failures: Array, sample: Sample, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    stirling_excess_d1 = stirling_error(q**2, 1)
    stirling_excess_d2 = stirling_error(q**2, 2)
    found: Derivatives = {
        "sigma": -failures / sigma,
        "q": -2 * failures * q * stirling_excess_d1,
        "sigma sigma": failures / sigma**2,
        "q q": -2 * failures * (2 * q**2 * stirling_excess_d2 + stirling_excess_d1),
    }
    if chain_rule.order == 3:
        found |= {
            "sigma sigma sigma": -2 * failures / (sigma**2 * sigma),
            "q q q": -4 * failures * q * (2 * q**2 * stirling_error(q**2, 3) + 3 * stirling_excess_d2),
        }
    return sample.add(
        found,
        failed=lambda t: failed_derivatives(mu, sigma, q, t, chain_rule=chain_rule),
        right=lambda t: log_reliability_derivatives(mu, sigma, q, t, chain_rule=chain_rule),
        left=lambda t: log_cdf_derivatives(mu, sigma, q, t, chain_rule=chain_rule),
        interval=lambda t, t_upper: interval_derivatives(mu, sigma, q, t, t_upper, chain_rule=chain_rule),
    )


def three_derivatives(mu: Array, sigma: Array, q: Array, failures: Array, sample: Sample) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(mu, sigma, q, failures, sample, chain_rule=THIRD_ORDER)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"mu shift": 1}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(mu: Array, sigma: Array, q: Array, t: Array) -> Array:
    """The log of the target

        reliability(t) = exp((log(uppergamma(q^(-2), exp(q*(log(t) - mu)/sigma)/q^2)/gamma(q^(-2))) if q > 0
            else log(lowergamma(q^(-2), exp(q*(log(t) - mu)/sigma)/q^2)/gamma(q^(-2)))))
    """
    return log_tail(
        lambda age, mu, q, sigma: (
            -stirling_error(q**2) - np.log(age) - np.log(sigma) - np.log(2 * np.pi) / 2
            - (np.log(age) - mu) ** 2 * exprel_2(q * (np.log(age) - mu) / sigma) / sigma**2
        ),
        t,
        mu,
        q,
        sigma,
        closed=log_gamma_side(1 / q**2, q * (np.log(t) - mu) / sigma + np.log(1 / q**2), q),
    )


def log_hazard(mu: Array, sigma: Array, q: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = exp(-(q^(-2) - 1/2)*log(q^2)
            - (log(uppergamma(q^(-2), exp(q*(log(t) - mu)/sigma)/q^2)/gamma(q^(-2))) if q > 0
            else log(lowergamma(q^(-2), exp(q*(log(t) - mu)/sigma)/q^2)/gamma(q^(-2)))) - loggamma(q^(-2))
            - (exp(q*(log(t) - mu)/sigma) - q*(log(t) - mu)/sigma - 1)/q^2 - 1/q^2)/(sigma*t)
    """
    log_t = np.log(t)
    log_tail_mass = log_tail(
        lambda age, mu, q, sigma: (
            -stirling_error(q**2) - np.log(age) - np.log(sigma) - np.log(2 * np.pi) / 2
            - (np.log(age) - mu) ** 2 * exprel_2(q * (np.log(age) - mu) / sigma) / sigma**2
        ),
        t,
        mu,
        q,
        sigma,
        closed=log_gamma_side(1 / q**2, q * (np.log(t) - mu) / sigma + np.log(1 / q**2), q),
    )
    base = log_t - mu
    return (
        -base**2 * exprel_2(base * q / sigma) / sigma**2 - log_t - log_tail_mass - stirling_error(q**2) - np.log(sigma)
        - np.log(2 * np.pi) / 2
    )


def log_hazard_derivatives(
    mu: Array, sigma: Array, q: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log hazard."""
    return added(
        scaled(
            -1,
            chain_rule.log(
                1,
                tail_means(
                    lambda t, mu, q, sigma: chain_rule.exp(
                        1, log_density_derivatives(mu, sigma, q, t, chain_rule=chain_rule)
                    ),
                    lambda t, mu, q, sigma: (
                        -stirling_error(q**2) - np.log(sigma) - np.log(t) - np.log(2 * np.pi) / 2
                        - (np.log(t) - mu) ** 2 * exprel_2(q * (np.log(t) - mu) / sigma) / sigma**2
                    ),
                    t,
                    mu,
                    q,
                    sigma,
                ),
            ),
        ),
        log_density_derivatives(mu, sigma, q, t, chain_rule=chain_rule),
    )


def log_quantile(mu: Array, sigma: Array, q: Array, probability: Array) -> Array:
    """The log of the target

        quantile(probability) = (the life at which
            (log(uppergamma(q^(-2), exp(q*(log(life) - mu)/sigma)/q^2)/gamma(q^(-2))) if q > 0
            else log(lowergamma(q^(-2), exp(q*(log(life) - mu)/sigma)/q^2)/gamma(q^(-2)))) = log(1 - probability))
    """
    quantile = time_at(
        lambda life, mu, q, sigma: log_tail(
            lambda age, mu, q, sigma: (
                -stirling_error(q**2) - np.log(age) - np.log(sigma) - np.log(2 * np.pi) / 2
                - (np.log(age) - mu) ** 2 * exprel_2(q * (np.log(age) - mu) / sigma) / sigma**2
            ),
            life,
            mu,
            q,
            sigma,
            closed=log_gamma_side(1 / q**2, q * (np.log(life) - mu) / sigma + np.log(1 / q**2), q),
        ),
        np.log1p(-probability), mu, q, sigma,
    )
    return np.log(quantile)


def in_log_time(mu: Array, sigma: Array, q: Array, t: Array) -> dict[str, Array]:
    """The rate t h(t) at which log S falls with log(t), and the growth of its log."""
    log_survival = log_tail(
        lambda age, mu, q, sigma: (
            -stirling_error(q**2) - np.log(age) - np.log(sigma) - np.log(2 * np.pi) / 2
            - (np.log(age) - mu) ** 2 * exprel_2(q * (np.log(age) - mu) / sigma) / sigma**2
        ),
        t,
        mu,
        q,
        sigma,
        closed=log_gamma_side(1 / q**2, q * (np.log(t) - mu) / sigma + np.log(1 / q**2), q),
    )
    log_t = np.log(t)
    base = log_t - mu
    exponent = base * q / sigma
    relative_curvature = exprel_2(exponent)
    stirling_excess = stirling_error(q**2)
    exponent_2 = -base**2 * relative_curvature / sigma**2 - log_survival - stirling_excess
    d_log_survival_t = -np.sqrt(2) * np.exp(exponent_2) / (2 * np.sqrt(np.pi) * sigma * t)
    base_2 = log_t - mu
    return {
        "rate": (
            np.sqrt(2) * np.exp(-base_2**2 * exprel_2(base_2 * q / sigma) / sigma**2 - log_survival - stirling_excess)
            / (2 * np.sqrt(np.pi) * sigma)
        ),
        "growth": (
            t
            * (
                -base**2 * q * exprel_2(exponent, 1) / (sigma**3 * t) - 2 * base * relative_curvature / (sigma**2 * t)
                - d_log_survival_t - 1 / t
            )
            + 1
        ),
    }


def log_quantile_derivatives(
    mu: Array, sigma: Array, q: Array, probability: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of `log_quantile`."""
    t = np.exp(log_quantile(mu, sigma, q, probability))
    return chain_rule.log_quantile(
        log_reliability_derivatives(mu, sigma, q, t, chain_rule=chain_rule),
        log_hazard_derivatives(mu, sigma, q, t, chain_rule=chain_rule),
        **in_log_time(mu, sigma, q, t),
    )


def log_mtbf(mu: Array, sigma: Array, q: Array) -> Array:
    """The log of the target

        mtbf = integral((uppergamma(q^(-2), exp(q*(log(life) - mu)/sigma)/q^2)/gamma(q^(-2)) if q > 0
            else lowergamma(q^(-2), exp(q*(log(life) - mu)/sigma)/q^2)/gamma(q^(-2))), life, 0, inf)
    """
    integral_over_life = life_integral(
        lambda life, mu, q, sigma: 1,
        lambda life, mu, q, sigma: log_tail(
            lambda age, mu, q, sigma: (
                -stirling_error(q**2) - np.log(age) - np.log(sigma) - np.log(2 * np.pi) / 2
                - (np.log(age) - mu) ** 2 * exprel_2(q * (np.log(age) - mu) / sigma) / sigma**2
            ),
            life,
            mu,
            q,
            sigma,
            closed=log_gamma_side(1 / q**2, q * (np.log(life) - mu) / sigma + np.log(1 / q**2), q),
        ),
        mu, q, sigma,
    )
    return np.log(integral_over_life)


def log_mtbf_factor_derivatives(
    mu: Array, sigma: Array, q: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log mtbf factor."""
    return life_integrals(
        lambda t, mu, q, sigma: chain_rule.exp(1, log_reliability_derivatives(mu, sigma, q, t, chain_rule=chain_rule)),
        lambda t, mu, q, sigma: log_tail(
            lambda age, mu, q, sigma: (
                -stirling_error(q**2) - np.log(age) - np.log(sigma) - np.log(2 * np.pi) / 2
                - (np.log(age) - mu) ** 2 * exprel_2(q * (np.log(age) - mu) / sigma) / sigma**2
            ),
            t,
            mu,
            q,
            sigma,
            closed=log_gamma_side(1 / q**2, q * (np.log(t) - mu) / sigma + np.log(1 / q**2), q),
        ),
        mu,
        q,
        sigma,
    )


def log_mtbf_derivatives(mu: Array, sigma: Array, q: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The gradient and Hessian of the log mtbf."""
    factor = life_integral(
        lambda life, mu, q, sigma: 1,
        lambda life, mu, q, sigma: log_tail(
            lambda age, mu, q, sigma: (
                -stirling_error(q**2) - np.log(age) - np.log(sigma) - np.log(2 * np.pi) / 2
                - (np.log(age) - mu) ** 2 * exprel_2(q * (np.log(age) - mu) / sigma) / sigma**2
            ),
            life,
            mu,
            q,
            sigma,
            closed=log_gamma_side(1 / q**2, q * (np.log(life) - mu) / sigma + np.log(1 / q**2), q),
        ),
        mu, q, sigma,
    )
    return chain_rule.log(factor, log_mtbf_factor_derivatives(mu, sigma, q, chain_rule=chain_rule))


MODEL = ModelCode(
    name="generalized_gamma",
    description="The generalized gamma law as Prentice (1974) states it: lognormal at q = 0, Weibull at q = 1.",
    law=(
        "density = exp((q*(log(t) - mu)/sigma - exp(q*(log(t) - mu)/sigma))/q^2)*abs(q)^(1 - 2/q^2)/(sigma*t*"
        "gamma(q^(-2)))"
    ),
    parameters={"mu": ("-inf", "inf"), "sigma": ("0", "inf"), "q": ("-inf", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    numerical=("right", "left", "interval"),
    row_costs={"failed": 5.0, "right": 32.7, "left": 35.7, "interval": 68.7},
    coupled={("mu", "sigma", "q"): ("failed", "right", "left", "interval")},
    nesting=("q", "sigma", "mu"),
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
            "exp((log(uppergamma(q^(-2), exp(q*(log(t) - mu)/sigma)/q^2)/gamma(q^(-2))) if q > 0 else "
            "log(lowergamma(q^(-2), exp(q*(log(t) - mu)/sigma)/q^2)/gamma(q^(-2)))))",
            ("t",), ("0", "1"), True, log_reliability, log_reliability_derivatives, cost=32.7, numerical=True,
            growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard",
            "exp(-(q^(-2) - 1/2)*log(q^2) - (log(uppergamma(q^(-2), exp(q*(log(t) - mu)/sigma)/q^2)/gamma(q^(-2))) "
            "if q > 0 else log(lowergamma(q^(-2), exp(q*(log(t) - mu)/sigma)/q^2)/gamma(q^(-2)))) - "
            "loggamma(q^(-2)) - (exp(q*(log(t) - mu)/sigma) - q*(log(t) - mu)/sigma - 1)/q^2 - 1/q^2)/(sigma*t)",
            ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives, cost=70.9, numerical=True,
        ),
        "quantile(probability)": TargetCode(
            "quantile",
            "(the life at which (log(uppergamma(q^(-2), exp(q*(log(life) - mu)/sigma)/q^2)/gamma(q^(-2))) if q > 0 "
            "else log(lowergamma(q^(-2), exp(q*(log(life) - mu)/sigma)/q^2)/gamma(q^(-2)))) = log(1 - probability))",
            ("probability",), ("0", "inf"), True, log_quantile, log_quantile_derivatives, cost=359.0, numerical=True,
        ),
        "mtbf": TargetCode(
            "mtbf",
            "integral((uppergamma(q^(-2), exp(q*(log(life) - mu)/sigma)/q^2)/gamma(q^(-2)) if q > 0 else "
            "lowergamma(q^(-2), exp(q*(log(life) - mu)/sigma)/q^2)/gamma(q^(-2))), life, 0, inf)",
            (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives, cost=5206.0, numerical=True,
        ),
    },
    posteriors=(),
    conditions={},
)
