# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""lognormal: The log of the life is normal, with mean mu and standard deviation sigma.

    survival = erfc(sqrt(2)*(log(t) - mu)/(2*sigma))/2

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np
from scipy.special import gammaln, log_ndtr, ndtri_exp

from symlife.generated._calculus import ChainRule, added, scaled
from symlife.generated._elementary import mills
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

SECOND_ORDER = ChainRule(("mu", "sigma"), 2)
THIRD_ORDER = ChainRule(("mu", "sigma"), 3)


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """The number of failures whose times are known. In a complete sample of size n it is n."""
    return sample.failed.count


def constant_part(sample: Sample) -> Array:
    """What the log likelihood loses whatever the parameters are. In a complete sample of size n it is the sum of log(t)
    + log(2)/2 + log(pi)/2.
    """
    return sample.failed.sum(lambda t: np.log(t) + np.log(2) / 2 + np.log(np.pi) / 2)


def log_likelihood(mu: Array, sigma: Array, failures: Array, constant_part: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

        -constant_part - failures*log(sigma) - sum((log(t) - mu)^2 over failed)/(2*sigma^2)
    """
    from_statistics = -constant_part - failures * np.log(sigma)
    failed_rows = -sample.failed.sum(lambda t: (np.log(t) - mu) ** 2) / (2 * sigma**2)
    right_rows = sample.right.sum(lambda t: log_ndtr(-(np.log(t) - mu) / sigma))
    left_rows = sample.left.sum(lambda t: log_ndtr((np.log(t) - mu) / sigma))
    interval_rows = (
        sample.interval.sum(lambda t, t_upper: log_ndtr(-(np.log(t) - mu) / sigma))
        + sample.interval.sum(
            lambda t, t_upper: log1mexp(log_ndtr(-(np.log(t_upper) - mu) / sigma) - log_ndtr(-(np.log(t) - mu) / sigma))
        )
    )
    return from_statistics + failed_rows + right_rows + left_rows + interval_rows


def failed_derivatives(mu: Array, sigma: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of -(log(t) - mu)^2/(2*sigma^2)."""
    base = np.log(t) - mu
    found: Derivatives = {
        "mu": base / sigma**2,
        "sigma": base**2 / (sigma**2 * sigma),
        "mu mu": -1 / sigma**2,
        "mu sigma": -2 * base / (sigma**2 * sigma),
        "sigma sigma": -3 * base**2 / (sigma**2 * sigma**2),
    }
    if chain_rule.order == 3:
        found |= {
            "mu mu sigma": 2 / (sigma**2 * sigma),
            "mu sigma sigma": 6 * base / (sigma**2 * sigma**2),
            "sigma sigma sigma": 12 * base**2 / sigma**5,
        }
    return found


def log_reliability_derivatives(
    mu: Array, sigma: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(erfc(sqrt(2)*(log(t) - mu)/(2*sigma))/2)."""
    d_z_mu = 1 / sigma
    log_t = np.log(t)
    z = -d_z_mu * (log_t - mu)
    mills_z = mills(z)
    d_z_sigma = (log_t - mu) / sigma**2
    d2_z_mu_sigma = -1 / sigma**2
    d2_z_sigma_sigma = -2 * (log_t - mu) / (sigma**2 * sigma)
    found: Derivatives = {
        "mu": d_z_mu * mills_z,
        "sigma": d_z_sigma * mills_z,
        "mu mu": -d_z_mu**2 * mills_z * (mills_z + z),
        "mu sigma": mills_z * (d2_z_mu_sigma - d_z_mu * d_z_sigma * (mills_z + z)),
        "sigma sigma": mills_z * (d2_z_sigma_sigma - d_z_sigma**2 * (mills_z + z)),
    }
    if chain_rule.order == 3:
        terms_in_mills_z = mills_z * (mills_z + z) + (mills_z + z) ** 2 - 1
        found |= {
            "mu mu mu": d_z_mu**2 * d_z_mu * mills_z * terms_in_mills_z,
            "mu mu sigma": (
                d_z_mu * mills_z * (d_z_mu * d_z_sigma * terms_in_mills_z - 2 * d2_z_mu_sigma * (mills_z + z))
            ),
            "mu sigma sigma": (
                mills_z
                * (
                    d_z_mu * (d_z_sigma**2 * terms_in_mills_z - d2_z_sigma_sigma * (mills_z + z))
                    - 2 * d2_z_mu_sigma * d_z_sigma * (mills_z + z) + 2 / (sigma**2 * sigma)
                )
            ),
            "sigma sigma sigma": (
                mills_z
                * (
                    d_z_sigma * (d_z_sigma**2 * terms_in_mills_z - 3 * d2_z_sigma_sigma * (mills_z + z))
                    + 6 * (log_t - mu) / (sigma**2 * sigma**2)
                )
            ),
        }
    return found


def log_cdf_derivatives(mu: Array, sigma: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of log(1 - erfc(sqrt(2)*(log(t) - mu)/(2*sigma))/2)."""
    log_t = np.log(t)
    z = (log_t - mu) / sigma
    d_z_mu = -1 / sigma
    mills_z = mills(z)
    d2_z_mu_sigma = 1 / sigma**2
    d_z_sigma = -d2_z_mu_sigma * (log_t - mu)
    d2_z_sigma_sigma = 2 * (log_t - mu) / (sigma**2 * sigma)
    found: Derivatives = {
        "mu": d_z_mu * mills_z,
        "sigma": d_z_sigma * mills_z,
        "mu mu": -d_z_mu**2 * mills_z * (mills_z + z),
        "mu sigma": mills_z * (d2_z_mu_sigma - d_z_mu * d_z_sigma * (mills_z + z)),
        "sigma sigma": mills_z * (d2_z_sigma_sigma - d_z_sigma**2 * (mills_z + z)),
    }
    if chain_rule.order == 3:
        terms_in_mills_z = mills_z * (mills_z + z) + (mills_z + z) ** 2 - 1
        found |= {
            "mu mu mu": d_z_mu**2 * d_z_mu * mills_z * terms_in_mills_z,
            "mu mu sigma": (
                d_z_mu * mills_z * (d_z_mu * d_z_sigma * terms_in_mills_z - 2 * d2_z_mu_sigma * (mills_z + z))
            ),
            "mu sigma sigma": (
                mills_z
                * (
                    d_z_mu * (d_z_sigma**2 * terms_in_mills_z - d2_z_sigma_sigma * (mills_z + z))
                    - 2 * d2_z_mu_sigma * d_z_sigma * (mills_z + z) - 2 / (sigma**2 * sigma)
                )
            ),
            "sigma sigma sigma": (
                mills_z
                * (
                    d_z_sigma * (d_z_sigma**2 * terms_in_mills_z - 3 * d2_z_sigma_sigma * (mills_z + z))
                    - 6 * (log_t - mu) / (sigma**2 * sigma**2)
                )
            ),
        }
    return found


def interval_derivatives(
    mu: Array, sigma: Array, t: Array, t_upper: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the interval."""
    odds = 1 / np.expm1(log_ndtr(-(np.log(t) - mu) / sigma) - log_ndtr(-(np.log(t_upper) - mu) / sigma))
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
    mu: Array, sigma: Array, failures: Array, sample: Sample, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    found: Derivatives = {"sigma": -failures / sigma, "sigma sigma": failures / sigma**2}
    if chain_rule.order == 3:
        found |= {"sigma sigma sigma": -2 * failures / (sigma**2 * sigma)}
    return sample.add(
        found,
        failed=lambda t: failed_derivatives(mu, sigma, t, chain_rule=chain_rule),
        right=lambda t: log_reliability_derivatives(mu, sigma, t, chain_rule=chain_rule),
        left=lambda t: log_cdf_derivatives(mu, sigma, t, chain_rule=chain_rule),
        interval=lambda t, t_upper: interval_derivatives(mu, sigma, t, t_upper, chain_rule=chain_rule),
    )


def three_derivatives(mu: Array, sigma: Array, failures: Array, sample: Sample) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(mu, sigma, failures, sample, chain_rule=THIRD_ORDER)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"mu shift": 1}


def information(sigma: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    return {"mu mu": 1 / sigma**2, "sigma sigma": 2 / sigma**2}


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(sigma: Array) -> Array:
    """The log of the jeffreys prior, whose density is proportional to sqrt(2)/sigma^2."""
    return np.log(2) / 2 - 2 * np.log(sigma)


def log_jeffreys_prior_derivatives(sigma: Array) -> Derivatives:
    """The gradient and Hessian of `log_jeffreys_prior`."""
    return {"sigma": -2 / sigma, "sigma sigma": 2 / sigma**2}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(mu: Array, sigma: Array, t: Array) -> Array:
    """The log of the target reliability(t) = erfc(sqrt(2)*(log(t) - mu)/(2*sigma))/2."""
    return log_ndtr(-(np.log(t) - mu) / sigma)


def log_hazard(mu: Array, sigma: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = sqrt(2)*exp(-(log(t) - mu)^2/(2*sigma^2))/(sqrt(pi)*sigma*t*erfc(sqrt(2)*(log(t) - mu)/(2*sigma)))
    """
    log_t = np.log(t)
    base = log_t - mu
    return (
        -base**2 / (2 * sigma**2) - log_t - log_ndtr(-base / sigma) - np.log(sigma) - np.log(np.pi) / 2 - np.log(2) / 2
    )


def log_hazard_derivatives(mu: Array, sigma: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of the log hazard."""
    log_t = np.log(t)
    base = log_t - mu
    d_z_mu = 1 / sigma
    z = -base * d_z_mu
    mills_z = mills(z)
    d_z_sigma = base / sigma**2
    return {
        "mu": base / sigma**2 - d_z_mu * mills_z,
        "sigma": d_z_mu * (base**2 / sigma**2 - 1) - d_z_sigma * mills_z,
        "mu mu": d_z_mu**2 * mills_z * (mills_z + z) - 1 / sigma**2,
        "mu sigma": mills_z * (d_z_mu * d_z_sigma * (mills_z + z) + 1 / sigma**2) - 2 * base / (sigma**2 * sigma),
        "sigma sigma": (
            d_z_sigma**2 * mills_z * (mills_z + z)
            + (d_z_mu * (2 * base * mills_z - 3 * base**2 * d_z_mu) + 1) / sigma**2
        ),
    }


def log_quantile(mu: Array, sigma: Array, probability: Array) -> Array:
    """The log of the target quantile(probability) = exp(mu - sqrt(2)*sigma*erfinv(1 - 2*probability))."""
    return mu - sigma * ndtri_exp(np.log1p(-probability))


def log_quantile_derivatives(probability: Array) -> Derivatives:
    """The gradient and Hessian of mu - sqrt(2)*sigma*erfinv(1 - 2*probability)."""
    return {"mu": 1, "sigma": -ndtri_exp(np.log1p(-probability))}


def log_mtbf(mu: Array, sigma: Array) -> Array:
    """The log of the target mtbf = exp(mu + sigma^2/2)."""
    return mu + sigma**2 / 2


def log_mtbf_derivatives(sigma: Array) -> Derivatives:
    """The gradient and Hessian of mu + sigma^2/2."""
    return {"mu": 1, "sigma": sigma, "sigma sigma": 1}


# The posterior under sigma ~ power(sigma_shape) -----------------------------------------------------------------------


def family_on_sigma_evidence(mu: Array, failures: Array, sigma_shape: Array, sample: Sample) -> Result:
    """The log integrand, over mu, of the evidence:

        2^(failures/2 - sigma_shape/2 - 1)*sum((log(t) - mu)^2 over failed)^(sigma_shape/2 - failures/2)
            *gamma(failures/2 - sigma_shape/2)

    This and the expectations below hold for rows of these kinds only: failed. The prior of mu is any, and multiplies
    this integrand and those below. It needs, for all mu, failures > sigma_shape and sum((log(t) - mu)^2 over failed)
    > 0. Integrated: sigma by the gamma kernel in sigma^(-2).

    The kernel is sigma^(sigma_shape - failures - 1)*exp(-sum((log(t) - mu)^2 over failed)/(2*sigma^2)).
    """
    sum_power_failed = sample.failed.sum(lambda t: (np.log(t) - mu) ** 2)
    value = (
        (sigma_shape - failures) * np.log(sum_power_failed) / 2 + (failures / 2 - sigma_shape / 2 - 1) * np.log(2)
        + gammaln(failures / 2 - sigma_shape / 2)
    )
    return value, {
        "failures > sigma_shape": failures - sigma_shape,
        "sum((log(t) - mu)^2 over failed) > 0": sum_power_failed,
    }


def family_on_sigma_mu_square(mu: Array, failures: Array, sigma_shape: Array, sample: Sample) -> Result:
    """The log integrand, over mu, of E[mu^2] times the evidence:

        2^(failures/2 - sigma_shape/2 - 1)*mu^2*sum((log(t) - mu)^2 over failed)^(sigma_shape/2 - failures/2)
            *gamma(failures/2 - sigma_shape/2)

    It needs, for all mu, sum((log(t) - mu)^2 over failed) > 0.
    """
    sum_power_failed = sample.failed.sum(lambda t: (np.log(t) - mu) ** 2)
    value = (
        (sigma_shape - failures) * np.log(sum_power_failed) / 2 + (failures / 2 - sigma_shape / 2 - 1) * np.log(2)
        + np.log(mu**2) + gammaln(failures / 2 - sigma_shape / 2)
    )
    return value, {"sum((log(t) - mu)^2 over failed) > 0": sum_power_failed}


def family_on_sigma_mu_exponential(
    mu: Array, failures: Array, order: Array, sigma_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over mu, of E[exp(order*mu)] times the evidence:

        2^(failures/2 - sigma_shape/2 - 1)*exp(mu*order)*sum((log(t) - mu)^2 over failed)^(sigma_shape/2 - failures/2)
            *gamma(failures/2 - sigma_shape/2)

    It needs, for all mu, sum((log(t) - mu)^2 over failed) > 0.
    """
    value, conditions = family_on_sigma_evidence(mu, failures, sigma_shape, sample)
    value = value + mu * order
    return value, {"sum((log(t) - mu)^2 over failed) > 0": conditions["sum((log(t) - mu)^2 over failed) > 0"]}


def family_on_sigma_sigma_power(mu: Array, failures: Array, order: Array, sigma_shape: Array, sample: Sample) -> Result:
    """The log integrand, over mu, of E[sigma^order] times the evidence:

        2^(failures/2 - order/2 - sigma_shape/2 - 1)
            *sum((log(t) - mu)^2 over failed)^(order/2 - failures/2 + sigma_shape/2)
            *gamma(failures/2 - order/2 - sigma_shape/2)

    It needs, for all mu, failures > order + sigma_shape and sum((log(t) - mu)^2 over failed) > 0.
    """
    value, conditions = family_on_sigma_evidence(mu, failures, order + sigma_shape, sample)
    return value, {
        "failures > order + sigma_shape": failures - order - sigma_shape,
        "sum((log(t) - mu)^2 over failed) > 0": conditions["sum((log(t) - mu)^2 over failed) > 0"],
    }


# The posterior under the jeffreys prior -------------------------------------------------------------------------------


def jeffreys_evidence(mu: Array, failures: Array, sample: Sample) -> Result:
    """The log integrand, over mu, of the evidence:

        2^(failures/2 - 1/2)*gamma(failures/2 + 1/2)/sum((log(t) - mu)^2 over failed)^(failures/2 + 1/2)

    This and the expectations below hold for rows of these kinds only: failed. It needs, for all mu, sum((log(t) - mu)^2
    over failed) > 0. Integrated: sigma by the gamma kernel in sigma^(-2).

    The kernel is exp(-sum((log(t) - mu)^2 over failed)/(2*sigma^2))/sigma^(failures + 2).
    """
    sum_power_failed = sample.failed.sum(lambda t: (np.log(t) - mu) ** 2)
    value = (failures - 1) * np.log(2) / 2 - (failures + 1) * np.log(sum_power_failed) / 2 + gammaln(failures / 2 + 0.5)
    return value, {"sum((log(t) - mu)^2 over failed) > 0": sum_power_failed}


def jeffreys_mu_square(mu: Array, failures: Array, sample: Sample) -> Result:
    """The log integrand, over mu, of E[mu^2] times the evidence:

        2^(failures/2 - 1/2)*mu^2*gamma(failures/2 + 1/2)/sum((log(t) - mu)^2 over failed)^(failures/2 + 1/2)

    It needs, for all mu, sum((log(t) - mu)^2 over failed) > 0.
    """
    sum_power_failed = sample.failed.sum(lambda t: (np.log(t) - mu) ** 2)
    value = (
        (failures - 1) * np.log(2) / 2 - (failures + 1) * np.log(sum_power_failed) / 2 + np.log(mu**2)
        + gammaln(failures / 2 + 0.5)
    )
    return value, {"sum((log(t) - mu)^2 over failed) > 0": sum_power_failed}


def jeffreys_mu_exponential(mu: Array, failures: Array, order: Array, sample: Sample) -> Result:
    """The log integrand, over mu, of E[exp(order*mu)] times the evidence:

        2^(failures/2 - 1/2)*exp(mu*order)*gamma(failures/2 + 1/2)/sum((log(t) - mu)^2 over failed)^(failures/2 + 1/2)

    It needs, for all mu, sum((log(t) - mu)^2 over failed) > 0.
    """
    sum_power_failed = sample.failed.sum(lambda t: (np.log(t) - mu) ** 2)
    value = (
        mu * order + (failures - 1) * np.log(2) / 2 - (failures + 1) * np.log(sum_power_failed) / 2
        + gammaln(failures / 2 + 0.5)
    )
    return value, {"sum((log(t) - mu)^2 over failed) > 0": sum_power_failed}


def jeffreys_sigma_power(mu: Array, failures: Array, order: Array, sample: Sample) -> Result:
    """The log integrand, over mu, of E[sigma^order] times the evidence:

        2^(failures/2 - order/2 - 1/2)*sum((log(t) - mu)^2 over failed)^(order/2 - failures/2 - 1/2)
            *gamma(failures/2 - order/2 + 1/2)

    It needs, for all mu, failures + 1 > order and sum((log(t) - mu)^2 over failed) > 0.
    """
    value, conditions = family_on_sigma_evidence(mu, failures, order - 1, sample)
    return value, {
        "failures + 1 > order": failures - order + 1,
        "sum((log(t) - mu)^2 over failed) > 0": conditions["sum((log(t) - mu)^2 over failed) > 0"],
    }


FAMILY_ON_SIGMA_POSTERIOR = PosteriorCode(
    prior=None, families={"sigma": ("power", ("sigma_shape",))}, kinds=("failed",),
    evidence=Formula(family_on_sigma_evidence, over="mu"),
    expectations={
        ("mu", "square"): Formula(family_on_sigma_mu_square, over="mu"),
        ("mu", "exponential"): Formula(family_on_sigma_mu_exponential, over="mu"),
        ("sigma", "power"): Formula(family_on_sigma_sigma_power, over="mu"),
    },
)

JEFFREYS_POSTERIOR = PosteriorCode(
    prior="jeffreys", families={}, kinds=("failed",), evidence=Formula(jeffreys_evidence, over="mu"),
    expectations={
        ("mu", "square"): Formula(jeffreys_mu_square, over="mu"),
        ("mu", "exponential"): Formula(jeffreys_mu_exponential, over="mu"),
        ("sigma", "power"): Formula(jeffreys_sigma_power, over="mu"),
    },
)

MODEL = ModelCode(
    name="lognormal",
    description="The log of the life is normal, with mean mu and standard deviation sigma.",
    law="survival = erfc(sqrt(2)*(log(t) - mu)/(2*sigma))/2",
    parameters={"mu": ("-inf", "inf"), "sigma": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    row_costs={"failed": 1.6, "right": 5.5, "left": 5.4, "interval": 14.1},
    coupled={("mu", "sigma"): ("failed", "right", "left", "interval")},
    nesting=("sigma", "mu"),
    support=support,
    statistics={"failures": failures, "constant_part": constant_part},
    rational=("failures",),
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=three_derivatives,
    time_units=time_units,
    information=information,
    priors={"jeffreys": PriorCode("sqrt(2)/sigma^2", {}, log_jeffreys_prior, log_jeffreys_prior_derivatives, ())},
    targets={
        "reliability(t)": TargetCode(
            "reliability", "erfc(sqrt(2)*(log(t) - mu)/(2*sigma))/2", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, cost=5.5, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard",
            "sqrt(2)*exp(-(log(t) - mu)^2/(2*sigma^2))/(sqrt(pi)*sigma*t*erfc(sqrt(2)*(log(t) - mu)/(2*sigma)))",
            ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives, cost=9.9,
        ),
        "quantile(probability)": TargetCode(
            "quantile", "exp(mu - sqrt(2)*sigma*erfinv(1 - 2*probability))", ("probability",), ("0", "inf"), True,
            log_quantile, log_quantile_derivatives, cost=5.4,
        ),
        "mtbf": TargetCode(
            "mtbf", "exp(mu + sigma^2/2)", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives, cost=0.3
        ),
    },
    posteriors=(JEFFREYS_POSTERIOR, FAMILY_ON_SIGMA_POSTERIOR),
    conditions={
        "failures > sigma_shape": "failures sigma_shape",
        "sum((log(t) - mu)^2 over failed) > 0": "mu",
        "failures > order + sigma_shape": "failures order sigma_shape",
        "failures + 1 > order": "failures order",
    },
)
