# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""normal: The normal law, with mean mu and standard deviation sigma. Values may be negative.

    survival = erfc(sqrt(2)*(t - mu)/(2*sigma))/2, for -inf < t < inf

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
    return {"earliest": -np.inf, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """The number of failures whose times are known. In a complete sample of size n it is n."""
    return sample.failed.count


def log_likelihood(mu: Array, sigma: Array, failures: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

        failures*(-log(sigma) - log(pi)/2 - log(2)/2) - sum((t - mu)^2 over failed)/(2*sigma^2)
    """
    from_statistics = failures * (-np.log(sigma) - np.log(np.pi) / 2 - np.log(2) / 2)
    failed_rows = -sample.failed.sum(lambda t: (t - mu) ** 2) / (2 * sigma**2)
    right_rows = sample.right.sum(lambda t: log_ndtr(-(t - mu) / sigma))
    left_rows = sample.left.sum(lambda t: log_ndtr((t - mu) / sigma))
    interval_rows = (
        sample.interval.sum(lambda t, t_upper: log_ndtr(-(t - mu) / sigma))
        + sample.interval.sum(
            lambda t, t_upper: log1mexp(log_ndtr(-(t_upper - mu) / sigma) - log_ndtr(-(t - mu) / sigma))
        )
    )
    return from_statistics + failed_rows + right_rows + left_rows + interval_rows


def failed_derivatives(mu: Array, sigma: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of -(t - mu)^2/(2*sigma^2)."""
    base = t - mu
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
    """The derivatives of log(erfc(sqrt(2)*(t - mu)/(2*sigma))/2)."""
    d_z_mu = 1 / sigma
    t_2 = t
    z = -d_z_mu * (t_2 - mu)
    mills_z = mills(z)
    d_z_sigma = (t_2 - mu) / sigma**2
    d2_z_mu_sigma = -1 / sigma**2
    d2_z_sigma_sigma = -2 * (t_2 - mu) / (sigma**2 * sigma)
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
                    + 6 * (t_2 - mu) / (sigma**2 * sigma**2)
                )
            ),
        }
    return found


def log_cdf_derivatives(mu: Array, sigma: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of log(1 - erfc(sqrt(2)*(t - mu)/(2*sigma))/2)."""
    t_2 = t
    z = (t_2 - mu) / sigma
    d_z_mu = -1 / sigma
    mills_z = mills(z)
    d2_z_mu_sigma = 1 / sigma**2
    d_z_sigma = -d2_z_mu_sigma * (t_2 - mu)
    d2_z_sigma_sigma = 2 * (t_2 - mu) / (sigma**2 * sigma)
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
                    - 6 * (t_2 - mu) / (sigma**2 * sigma**2)
                )
            ),
        }
    return found


def interval_derivatives(
    mu: Array, sigma: Array, t: Array, t_upper: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the interval."""
    odds = 1 / np.expm1(log_ndtr(-(t - mu) / sigma) - log_ndtr(-(t_upper - mu) / sigma))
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
    return {"mu power": 1, "sigma power": 1}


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
    """The log of the target reliability(t) = erfc(sqrt(2)*(t - mu)/(2*sigma))/2."""
    return log_ndtr(-(t - mu) / sigma)


def log_hazard(mu: Array, sigma: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = sqrt(2)*exp(-(t - mu)^2/(2*sigma^2))/(sqrt(pi)*sigma*erfc(sqrt(2)*(t - mu)/(2*sigma)))
    """
    base = t - mu
    return -base**2 / (2 * sigma**2) - log_ndtr(-base / sigma) - np.log(sigma) - np.log(np.pi) / 2 - np.log(2) / 2


def log_hazard_derivatives(mu: Array, sigma: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of

        -log(sigma) - log(erfc(sqrt(2)*(t - mu)/(2*sigma))/2) - log(pi)/2 - log(2)/2 - (t - mu)^2/(2*sigma^2)
    """
    t_2 = t
    base = t_2 - mu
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


def quantile_value(mu: Array, sigma: Array, probability: Array) -> Array:
    """The target quantile(probability) = mu - sqrt(2)*sigma*erfinv(1 - 2*probability)."""
    return mu - sigma * ndtri_exp(np.log1p(-probability))


def quantile_value_derivatives(probability: Array) -> Derivatives:
    """The gradient and Hessian of mu - sqrt(2)*sigma*erfinv(1 - 2*probability)."""
    return {"mu": 1, "sigma": -ndtri_exp(np.log1p(-probability))}


def mtbf_value(mu: Array) -> Array:
    """The target mtbf = mu."""
    return mu


def mtbf_value_derivatives() -> Derivatives:
    """The gradient and Hessian of mu."""
    return {"mu": 1}


# The posterior under sigma ~ power(sigma_shape) -----------------------------------------------------------------------


def family_on_sigma_evidence(mu: Array, failures: Array, sigma_shape: Array, sample: Sample) -> Result:
    """The log integrand, over mu, of the evidence:

        2^(failures/2 - sigma_shape/2 - 1)*sum((t - mu)^2 over failed)^(sigma_shape/2 - failures/2)
            *gamma(failures/2 - sigma_shape/2)

    This and the expectations below hold for rows of these kinds only: failed. The prior of mu is any, and multiplies
    this integrand and those below. It needs, for all mu, failures > sigma_shape and sum((t - mu)^2 over failed) > 0.
    Integrated: sigma by the gamma kernel in sigma^(-2).

    The kernel is sigma^(sigma_shape - failures - 1)*exp(-sum((t - mu)^2 over failed)/(2*sigma^2)).
    """
    sum_power_failed = sample.failed.sum(lambda t: (t - mu) ** 2)
    value = (
        (sigma_shape - failures) * np.log(sum_power_failed) / 2 + (failures / 2 - sigma_shape / 2 - 1) * np.log(2)
        + gammaln(failures / 2 - sigma_shape / 2)
    )
    return value, {
        "failures > sigma_shape": failures - sigma_shape,
        "sum((t - mu)^2 over failed) > 0": sum_power_failed,
    }


def family_on_sigma_mu_square(mu: Array, failures: Array, sigma_shape: Array, sample: Sample) -> Result:
    """The log integrand, over mu, of E[mu^2] times the evidence:

        2^(failures/2 - sigma_shape/2 - 1)*mu^2*sum((t - mu)^2 over failed)^(sigma_shape/2 - failures/2)
            *gamma(failures/2 - sigma_shape/2)

    It needs, for all mu, sum((t - mu)^2 over failed) > 0.
    """
    sum_power_failed = sample.failed.sum(lambda t: (t - mu) ** 2)
    value = (
        (sigma_shape - failures) * np.log(sum_power_failed) / 2 + (failures / 2 - sigma_shape / 2 - 1) * np.log(2)
        + np.log(mu**2) + gammaln(failures / 2 - sigma_shape / 2)
    )
    return value, {"sum((t - mu)^2 over failed) > 0": sum_power_failed}


def family_on_sigma_mu_exponential(
    mu: Array, failures: Array, order: Array, sigma_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over mu, of E[exp(order*mu)] times the evidence:

        2^(failures/2 - sigma_shape/2 - 1)*exp(mu*order)*sum((t - mu)^2 over failed)^(sigma_shape/2 - failures/2)
            *gamma(failures/2 - sigma_shape/2)

    It needs, for all mu, sum((t - mu)^2 over failed) > 0.
    """
    value, conditions = family_on_sigma_evidence(mu, failures, sigma_shape, sample)
    return value + mu * order, {"sum((t - mu)^2 over failed) > 0": conditions["sum((t - mu)^2 over failed) > 0"]}


def family_on_sigma_sigma_power(mu: Array, failures: Array, order: Array, sigma_shape: Array, sample: Sample) -> Result:
    """The log integrand, over mu, of E[sigma^order] times the evidence:

        2^(failures/2 - order/2 - sigma_shape/2 - 1)*sum((t - mu)^2 over failed)^(order/2 - failures/2 + sigma_shape/2)
            *gamma(failures/2 - order/2 - sigma_shape/2)

    It needs, for all mu, failures > order + sigma_shape and sum((t - mu)^2 over failed) > 0.
    """
    value, conditions = family_on_sigma_evidence(mu, failures, order + sigma_shape, sample)
    return value, {
        "failures > order + sigma_shape": failures - order - sigma_shape,
        "sum((t - mu)^2 over failed) > 0": conditions["sum((t - mu)^2 over failed) > 0"],
    }


family_on_sigma_mtbf_square = family_on_sigma_mu_square


family_on_sigma_mtbf_exponential = family_on_sigma_mu_exponential


# The posterior under the jeffreys prior -------------------------------------------------------------------------------


def jeffreys_evidence(mu: Array, failures: Array, sample: Sample) -> Result:
    """The log integrand, over mu, of the evidence:

        2^(failures/2 - 1/2)*gamma(failures/2 + 1/2)/sum((t - mu)^2 over failed)^(failures/2 + 1/2)

    This and the expectations below hold for rows of these kinds only: failed. It needs, for all mu, sum((t - mu)^2 over
    failed) > 0. Integrated: sigma by the gamma kernel in sigma^(-2).

    The kernel is exp(-sum((t - mu)^2 over failed)/(2*sigma^2))/sigma^(failures + 2).
    """
    sum_power_failed = sample.failed.sum(lambda t: (t - mu) ** 2)
    value = (failures - 1) * np.log(2) / 2 - (failures + 1) * np.log(sum_power_failed) / 2 + gammaln(failures / 2 + 0.5)
    return value, {"sum((t - mu)^2 over failed) > 0": sum_power_failed}


def jeffreys_mu_square(mu: Array, failures: Array, sample: Sample) -> Result:
    """The log integrand, over mu, of E[mu^2] times the evidence:

        2^(failures/2 - 1/2)*mu^2*gamma(failures/2 + 1/2)/sum((t - mu)^2 over failed)^(failures/2 + 1/2)

    It needs, for all mu, sum((t - mu)^2 over failed) > 0.
    """
    sum_power_failed = sample.failed.sum(lambda t: (t - mu) ** 2)
    value = (
        (failures - 1) * np.log(2) / 2 - (failures + 1) * np.log(sum_power_failed) / 2 + np.log(mu**2)
        + gammaln(failures / 2 + 0.5)
    )
    return value, {"sum((t - mu)^2 over failed) > 0": sum_power_failed}


def jeffreys_mu_exponential(mu: Array, failures: Array, order: Array, sample: Sample) -> Result:
    """The log integrand, over mu, of E[exp(order*mu)] times the evidence:

        2^(failures/2 - 1/2)*exp(mu*order)*gamma(failures/2 + 1/2)/sum((t - mu)^2 over failed)^(failures/2 + 1/2)

    It needs, for all mu, sum((t - mu)^2 over failed) > 0.
    """
    sum_power_failed = sample.failed.sum(lambda t: (t - mu) ** 2)
    value = (
        mu * order + (failures - 1) * np.log(2) / 2 - (failures + 1) * np.log(sum_power_failed) / 2
        + gammaln(failures / 2 + 0.5)
    )
    return value, {"sum((t - mu)^2 over failed) > 0": sum_power_failed}


def jeffreys_sigma_power(mu: Array, failures: Array, order: Array, sample: Sample) -> Result:
    """The log integrand, over mu, of E[sigma^order] times the evidence:

        2^(failures/2 - order/2 - 1/2)*sum((t - mu)^2 over failed)^(order/2 - failures/2 - 1/2)
            *gamma(failures/2 - order/2 + 1/2)

    It needs, for all mu, failures + 1 > order and sum((t - mu)^2 over failed) > 0.
    """
    value, conditions = family_on_sigma_evidence(mu, failures, order - 1, sample)
    return value, {
        "failures + 1 > order": failures - order + 1,
        "sum((t - mu)^2 over failed) > 0": conditions["sum((t - mu)^2 over failed) > 0"],
    }


jeffreys_mtbf_square = jeffreys_mu_square


jeffreys_mtbf_exponential = jeffreys_mu_exponential


FAMILY_ON_SIGMA_POSTERIOR = PosteriorCode(
    prior=None, families={"sigma": ("power", ("sigma_shape",))}, kinds=("failed",),
    evidence=Formula(family_on_sigma_evidence, over="mu"),
    expectations={
        ("mu", "square"): Formula(family_on_sigma_mu_square, over="mu"),
        ("mu", "exponential"): Formula(family_on_sigma_mu_exponential, over="mu"),
        ("sigma", "power"): Formula(family_on_sigma_sigma_power, over="mu"),
        ("mtbf", "square"): Formula(family_on_sigma_mtbf_square, over="mu"),
        ("mtbf", "exponential"): Formula(family_on_sigma_mtbf_exponential, over="mu"),
    },
)

JEFFREYS_POSTERIOR = PosteriorCode(
    prior="jeffreys", families={}, kinds=("failed",), evidence=Formula(jeffreys_evidence, over="mu"),
    expectations={
        ("mu", "square"): Formula(jeffreys_mu_square, over="mu"),
        ("mu", "exponential"): Formula(jeffreys_mu_exponential, over="mu"),
        ("sigma", "power"): Formula(jeffreys_sigma_power, over="mu"),
        ("mtbf", "square"): Formula(jeffreys_mtbf_square, over="mu"),
        ("mtbf", "exponential"): Formula(jeffreys_mtbf_exponential, over="mu"),
    },
)

MODEL = ModelCode(
    name="normal",
    description="The normal law, with mean mu and standard deviation sigma. Values may be negative.",
    law="survival = erfc(sqrt(2)*(t - mu)/(2*sigma))/2, for -inf < t < inf",
    parameters={"mu": ("-inf", "inf"), "sigma": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    row_costs={"failed": 1.6, "right": 5.5, "left": 5.4, "interval": 14.1},
    coupled={("mu", "sigma"): ("failed", "right", "left", "interval")},
    nesting=("sigma", "mu"),
    support=support,
    statistics={"failures": failures},
    rational=("failures",),
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=three_derivatives,
    time_units=time_units,
    information=information,
    priors={"jeffreys": PriorCode("sqrt(2)/sigma^2", {}, log_jeffreys_prior, log_jeffreys_prior_derivatives, ())},
    targets={
        "reliability(t)": TargetCode(
            "reliability", "erfc(sqrt(2)*(t - mu)/(2*sigma))/2", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, cost=5.5, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard", "sqrt(2)*exp(-(t - mu)^2/(2*sigma^2))/(sqrt(pi)*sigma*erfc(sqrt(2)*(t - mu)/(2*sigma)))", ("t",),
            ("0", "inf"), True, log_hazard, log_hazard_derivatives, cost=9.7,
        ),
        "quantile(probability)": TargetCode(
            "quantile", "mu - sqrt(2)*sigma*erfinv(1 - 2*probability)", ("probability",), ("-inf", "inf"), False,
            quantile_value, quantile_value_derivatives, cost=5.4, growth=(({"mu": "1"}, {"sigma": "1"}), None),
        ),
        "mtbf": TargetCode(
            "mtbf", "mu", (), ("-inf", "inf"), False, mtbf_value, mtbf_value_derivatives, cost=0,
            growth=(({"mu": "1"},), ({"mu": "-1"},)),
        ),
    },
    posteriors=(JEFFREYS_POSTERIOR, FAMILY_ON_SIGMA_POSTERIOR),
    conditions={
        "failures > sigma_shape": "failures sigma_shape",
        "sum((t - mu)^2 over failed) > 0": "mu",
        "failures > order + sigma_shape": "failures order sigma_shape",
        "failures + 1 > order": "failures order",
    },
)
