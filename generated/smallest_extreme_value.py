# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""smallest_extreme_value: Gumbel's law of minima, which the log of a Weibull life has. Values may be negative.

    survival = exp(-exp((t - mu)/sigma)), for -inf < t < inf

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np

from symlife.generated._calculus import ChainRule, added, scaled
from symlife.generated._elementary import log1mexp_exp, log1mexp_exp_slopes
from symlife.generated._records import Array, Derivatives, ModelCode, PriorCode, Sample, TargetCode
from symlife.generated._special import log1mexp

SECOND_ORDER = ChainRule(("mu", "sigma"), 2)
THIRD_ORDER = ChainRule(("mu", "sigma"), 3)


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": -np.inf, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """The number of failures whose times are known. In a complete sample of size n it is n."""
    return sample.failed.count


def sum_t(sample: Sample) -> Array:
    """The statistic that multiplies 1/sigma in the log likelihood. In a complete sample of size n it is the sum of t.
    """
    return sample.failed.sum(lambda t: t)


def log_likelihood(mu: Array, sigma: Array, failures: Array, sum_t: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

        failures*(-mu/sigma - log(sigma)) - sum(exp((t - mu)/sigma) over failed) + sum_t/sigma
    """
    from_statistics = failures * (-mu / sigma - np.log(sigma)) + sum_t / sigma
    failed_rows = -sample.failed.sum(lambda t: np.exp((t - mu) / sigma))
    right_rows = -sample.right.sum(lambda t: np.exp((t - mu) / sigma))
    left_rows = sample.left.sum(lambda t: log1mexp_exp((t - mu) / sigma))
    interval_rows = (
        sample.interval.sum(lambda t, t_upper: log1mexp(np.exp((t - mu) / sigma) - np.exp((t_upper - mu) / sigma)))
        - sample.interval.sum(lambda t, t_upper: np.exp((t - mu) / sigma))
    )
    return from_statistics + failed_rows + right_rows + left_rows + interval_rows


def log_reliability_derivatives(
    mu: Array, sigma: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of -exp((t - mu)/sigma)."""
    t_2 = t
    exponent = (t_2 - mu) / sigma
    cumulative_hazard = np.exp(exponent)
    d_exponent_mu = -1 / sigma
    d2_exponent_mu_sigma = 1 / sigma**2
    d_exponent_sigma = -d2_exponent_mu_sigma * (t_2 - mu)
    d2_exponent_sigma_sigma = 2 * (t_2 - mu) / (sigma**2 * sigma)
    found: Derivatives = {
        "mu": -cumulative_hazard * d_exponent_mu,
        "sigma": -cumulative_hazard * d_exponent_sigma,
        "mu mu": -cumulative_hazard * d_exponent_mu**2,
        "mu sigma": -cumulative_hazard * (d2_exponent_mu_sigma + d_exponent_mu * d_exponent_sigma),
        "sigma sigma": -cumulative_hazard * (d2_exponent_sigma_sigma + d_exponent_sigma**2),
    }
    if chain_rule.order == 3:
        found |= {
            "mu mu mu": -cumulative_hazard * d_exponent_mu**2 * d_exponent_mu,
            "mu mu sigma": (
                -cumulative_hazard * d_exponent_mu * (2 * d2_exponent_mu_sigma + d_exponent_mu * d_exponent_sigma)
            ),
            "mu sigma sigma": (
                cumulative_hazard
                * (
                    2 / (sigma**2 * sigma) - 2 * d2_exponent_mu_sigma * d_exponent_sigma
                    - d_exponent_mu * (d2_exponent_sigma_sigma + d_exponent_sigma**2)
                )
            ),
            "sigma sigma sigma": (
                cumulative_hazard
                * (
                    6 * (t_2 - mu) / (sigma**2 * sigma**2)
                    - d_exponent_sigma * (3 * d2_exponent_sigma_sigma + d_exponent_sigma**2)
                )
            ),
        }
    return found


def log_cdf_argument_derivatives(
    mu: Array, sigma: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of (t - mu)/sigma."""
    t_2 = t
    found: Derivatives = {
        "mu": -1 / sigma,
        "sigma": -(t_2 - mu) / sigma**2,
        "mu sigma": 1 / sigma**2,
        "sigma sigma": 2 * (t_2 - mu) / (sigma**2 * sigma),
    }
    if chain_rule.order == 3:
        found |= {
            "mu sigma sigma": -2 / (sigma**2 * sigma),
            "sigma sigma sigma": -6 * (t_2 - mu) / (sigma**2 * sigma**2),
        }
    return found


def log_cdf_derivatives(mu: Array, sigma: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of log(1 - exp(-exp((t - mu)/sigma)))."""
    argument = (t - mu) / sigma
    return chain_rule.function(
        log1mexp_exp_slopes(argument), log_cdf_argument_derivatives(mu, sigma, t, chain_rule=chain_rule)
    )


def interval_derivatives(
    mu: Array, sigma: Array, t: Array, t_upper: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(1 - exp(exp((t - mu)/sigma) - exp((t_upper - mu)/sigma))) - exp((t - mu)/sigma)."""
    odds = 1 / np.expm1(np.exp((t_upper - mu) / sigma) - np.exp((t - mu) / sigma))
    of_log_reliability = log_reliability_derivatives(mu, sigma, t, chain_rule=chain_rule)
    return added(
        chain_rule.log_complement(
            odds,
            added(
                log_reliability_derivatives(mu, sigma, t_upper, chain_rule=chain_rule), scaled(-1, of_log_reliability)
            ),
        ),
        of_log_reliability,
    )


def derivatives(
    mu: Array, sigma: Array, failures: Array, sum_t: Array, sample: Sample, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    found: Derivatives = {
        "mu": -failures / sigma,
        "sigma": (failures * (mu / sigma - 1) - sum_t / sigma) / sigma,
        "mu sigma": failures / sigma**2,
        "sigma sigma": (failures * (1 - 2 * mu / sigma) + 2 * sum_t / sigma) / sigma**2,
    }
    if chain_rule.order == 3:
        found |= {
            "mu sigma sigma": -2 * failures / (sigma**2 * sigma),
            "sigma sigma sigma": 2 * (failures * (3 * mu / sigma - 1) - 3 * sum_t / sigma) / (sigma**2 * sigma),
        }
    return sample.add(
        found,
        failed=lambda t: log_reliability_derivatives(mu, sigma, t, chain_rule=chain_rule),
        right=lambda t: log_reliability_derivatives(mu, sigma, t, chain_rule=chain_rule),
        left=lambda t: log_cdf_derivatives(mu, sigma, t, chain_rule=chain_rule),
        interval=lambda t, t_upper: interval_derivatives(mu, sigma, t, t_upper, chain_rule=chain_rule),
    )


def three_derivatives(mu: Array, sigma: Array, failures: Array, sum_t: Array, sample: Sample) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(mu, sigma, failures, sum_t, sample, chain_rule=THIRD_ORDER)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"mu power": 1, "sigma power": 1}


def information(sigma: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    return {
        "mu mu": 1 / sigma**2,
        "mu sigma": -(np.euler_gamma - 1) / sigma**2,
        "sigma sigma": (
            (6 * np.power(np.euler_gamma, 2) - 12 * np.euler_gamma + 6 + np.power(np.pi, 2)) / (6 * sigma**2)
        ),
    }


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(sigma: Array) -> Array:
    """The log of the jeffreys prior, whose density is proportional to sqrt(6)*pi/(6*sigma^2)."""
    return np.log(np.pi) - 2 * np.log(sigma) - np.log(6) / 2


def log_jeffreys_prior_derivatives(sigma: Array) -> Derivatives:
    """The gradient and Hessian of `log_jeffreys_prior`."""
    return {"sigma": -2 / sigma, "sigma sigma": 2 / sigma**2}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(mu: Array, sigma: Array, t: Array) -> Array:
    """The log of the target reliability(t) = exp(-exp((t - mu)/sigma))."""
    return -np.exp((t - mu) / sigma)


def log_hazard(mu: Array, sigma: Array, t: Array) -> Array:
    """The log of the target hazard(t) = exp((t - mu)/sigma)/sigma."""
    return (t - mu) / sigma - np.log(sigma)


def log_hazard_derivatives(mu: Array, sigma: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of (t - mu)/sigma - log(sigma)."""
    t_2 = t
    return {
        "mu": -1 / sigma,
        "sigma": -(1 + (t_2 - mu) / sigma) / sigma,
        "mu sigma": 1 / sigma**2,
        "sigma sigma": (1 + 2 * (t_2 - mu) / sigma) / sigma**2,
    }


def quantile_value(mu: Array, sigma: Array, probability: Array) -> Array:
    """The target quantile(probability) = mu + sigma*log(-log(1 - probability))."""
    return mu + sigma * np.log(-np.log1p(-probability))


def quantile_value_derivatives(probability: Array) -> Derivatives:
    """The gradient and Hessian of mu + sigma*log(-log(1 - probability))."""
    return {"mu": 1, "sigma": np.log(-np.log1p(-probability))}


def mtbf_value(mu: Array, sigma: Array) -> Array:
    """The target mtbf = mu - EulerGamma*sigma."""
    return mu - np.euler_gamma * sigma


def mtbf_value_derivatives() -> Derivatives:
    """The gradient and Hessian of mu - EulerGamma*sigma."""
    return {"mu": 1, "sigma": -np.euler_gamma}


MODEL = ModelCode(
    name="smallest_extreme_value",
    description="Gumbel's law of minima, which the log of a Weibull life has. Values may be negative.",
    law="survival = exp(-exp((t - mu)/sigma)), for -inf < t < inf",
    parameters={"mu": ("-inf", "inf"), "sigma": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    row_costs={"failed": 2.5, "right": 2.5, "left": 4.4, "interval": 8.0},
    coupled={("mu", "sigma"): ("failed", "right", "left", "interval")},
    nesting=("sigma", "mu"),
    support=support,
    statistics={"failures": failures, "sum_t": sum_t},
    rational=("failures",),
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=three_derivatives,
    time_units=time_units,
    information=information,
    priors={
        "jeffreys": PriorCode("sqrt(6)*pi/(6*sigma^2)", {}, log_jeffreys_prior, log_jeffreys_prior_derivatives, ()),
    },
    targets={
        "reliability(t)": TargetCode(
            "reliability", "exp(-exp((t - mu)/sigma))", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, cost=2.5, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard", "exp((t - mu)/sigma)/sigma", ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives,
            cost=2.6,
        ),
        "quantile(probability)": TargetCode(
            "quantile", "mu + sigma*log(-log(1 - probability))", ("probability",), ("-inf", "inf"), False,
            quantile_value, quantile_value_derivatives, cost=2.4, growth=(({"mu": "1"}, {"sigma": "1"}), None),
        ),
        "mtbf": TargetCode(
            "mtbf", "mu - EulerGamma*sigma", (), ("-inf", "inf"), False, mtbf_value, mtbf_value_derivatives, cost=0.3,
            growth=(({"mu": "1"}, {"sigma": "1"}), None),
        ),
    },
    posteriors=(),
    conditions={},
)
