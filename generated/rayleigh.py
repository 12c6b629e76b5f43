# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""rayleigh: A hazard in proportion to age.

    hazard = t/sigma^2

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._calculus import ChainRule, added, scaled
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
from symlife.generated._special import log1mexp, log_rising

SECOND_ORDER = ChainRule(("sigma",), 2)
THIRD_ORDER = ChainRule(("sigma",), 3)


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """The number of failures whose times are known. In a complete sample of size n it is n."""
    return sample.failed.count


def sum_log_t(sample: Sample) -> Array:
    """What the log likelihood has whatever the parameters are. In a complete sample of size n it is the sum of log(t).
    """
    return sample.failed.sum_log(lambda t: t)


def sum_t_squared(sample: Sample) -> Array:
    """The statistic that multiplies -1/(2*sigma^2) in the log likelihood. In a complete sample of size n it is the sum
    of t^2.
    """
    return (
        sample.failed.sum(lambda t: t**2) + sample.right.sum(lambda t: t**2)
        + sample.interval.sum(lambda t, t_upper: t**2)
    )


def log_likelihood(sigma: Array, failures: Array, sum_log_t: Array, sum_t_squared: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

        sum_log_t - 2*failures*log(sigma) - sum_t_squared/(2*sigma^2)
    """
    from_statistics = sum_log_t - 2 * failures * np.log(sigma) - sum_t_squared / (2 * sigma**2)
    left_rows = sample.left.sum(lambda t: log1mexp(-t**2 / (2 * sigma**2)))
    interval_rows = sample.interval.sum(
        lambda t, t_upper: log1mexp(t**2 / (2 * sigma**2) - t_upper**2 / (2 * sigma**2))
    )
    return from_statistics + left_rows + interval_rows


def log_reliability_derivatives(sigma: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of -t^2/(2*sigma^2)."""
    found: Derivatives = {"sigma": t**2 / (sigma**2 * sigma), "sigma sigma": -3 * t**2 / (sigma**2 * sigma**2)}
    if chain_rule.order == 3:
        found |= {"sigma sigma sigma": 12 * t**2 / sigma**5}
    return found


def log_cdf_derivatives(sigma: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of log(1 - exp(-t^2/(2*sigma^2)))."""
    odds = 1 / np.expm1(t**2 / (2 * sigma**2))
    return chain_rule.log_complement(odds, log_reliability_derivatives(sigma, t, chain_rule=chain_rule))


def interval_derivatives(
    sigma: Array, t: Array, t_upper: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(1 - exp(t^2/(2*sigma^2) - t_upper^2/(2*sigma^2)))."""
    odds = 1 / np.expm1(t_upper**2 / (2 * sigma**2) - t**2 / (2 * sigma**2))
    return chain_rule.log_complement(
        odds,
        added(
            log_reliability_derivatives(sigma, t_upper, chain_rule=chain_rule),
            scaled(-1, log_reliability_derivatives(sigma, t, chain_rule=chain_rule)),
        ),
    )


def derivatives(
    sigma: Array, failures: Array, sum_t_squared: Array, sample: Sample, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    found: Derivatives = {
        "sigma": (sum_t_squared / sigma**2 - 2 * failures) / sigma,
        "sigma sigma": (2 * failures - 3 * sum_t_squared / sigma**2) / sigma**2,
    }
    if chain_rule.order == 3:
        found |= {"sigma sigma sigma": 4 * (3 * sum_t_squared / sigma**2 - failures) / (sigma**2 * sigma)}
    return sample.add(
        found,
        left=lambda t: log_cdf_derivatives(sigma, t, chain_rule=chain_rule),
        interval=lambda t, t_upper: interval_derivatives(sigma, t, t_upper, chain_rule=chain_rule),
    )


def three_derivatives(sigma: Array, failures: Array, sum_t_squared: Array, sample: Sample) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(sigma, failures, sum_t_squared, sample, chain_rule=THIRD_ORDER)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"sigma power": 1}


def mle(failures: Array, sum_t_squared: Array) -> dict[str, Array]:
    """The root of the likelihood equations.

        sigma = sqrt(2)*sqrt(sum_t_squared)/(2*sqrt(failures))
    """
    return {"sigma": np.sqrt(2) * np.sqrt(sum_t_squared) / (2 * np.sqrt(failures))}


def information(sigma: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    return {"sigma sigma": 4 / sigma**2}


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(sigma: Array) -> Array:
    """The log of the jeffreys prior, whose density is proportional to 2/sigma."""
    return np.log(2) - np.log(sigma)


def log_jeffreys_prior_derivatives(sigma: Array) -> Derivatives:
    """The gradient and Hessian of `log_jeffreys_prior`."""
    return {"sigma": -1 / sigma, "sigma sigma": 1 / sigma**2}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(sigma: Array, t: Array) -> Array:
    """The log of the target reliability(t) = exp(-t^2/(2*sigma^2))."""
    return -t**2 / (2 * sigma**2)


def log_hazard(sigma: Array, t: Array) -> Array:
    """The log of the target hazard(t) = t/sigma^2."""
    return np.log(t) - 2 * np.log(sigma)


def log_hazard_derivatives(sigma: Array) -> Derivatives:
    """The gradient and Hessian of log(t) - 2*log(sigma)."""
    return {"sigma": -2 / sigma, "sigma sigma": 2 / sigma**2}


def log_quantile(sigma: Array, probability: Array) -> Array:
    """The log of the target quantile(probability) = sqrt(2)*sigma*sqrt(-log(1 - probability))."""
    return np.log(sigma) + np.log(-np.log1p(-probability)) / 2 + np.log(2) / 2


def log_quantile_derivatives(sigma: Array) -> Derivatives:
    """The gradient and Hessian of log(sigma) + log(-log(1 - probability))/2 + log(2)/2."""
    return {"sigma": 1 / sigma, "sigma sigma": -1 / sigma**2}


def log_mtbf(sigma: Array) -> Array:
    """The log of the target mtbf = sqrt(2)*sqrt(pi)*sigma/2."""
    return np.log(sigma) - np.log(2) / 2 + np.log(np.pi) / 2


def log_mtbf_derivatives(sigma: Array) -> Derivatives:
    """The gradient and Hessian of log(sigma) - log(2)/2 + log(pi)/2."""
    return {"sigma": 1 / sigma, "sigma sigma": -1 / sigma**2}


# The posterior under sigma ~ power(sigma_shape) -----------------------------------------------------------------------


def families_evidence(failures: Array, sum_t_squared: Array, sigma_shape: Array) -> Result:
    """The log of the evidence:

        2^(failures - sigma_shape/2 - 1)*sum_t_squared^(sigma_shape/2 - failures)*gamma(failures - sigma_shape/2)

    This and the expectations below hold for rows of these kinds only: failed, right. It needs failures > sigma_shape/2
    and sum_t_squared > 0. Integrated: sigma by the gamma kernel in sigma^(-2).

    The kernel is sigma^(sigma_shape - 2*failures - 1)*exp(-sum_t_squared/(2*sigma^2)).
    """
    sigma_kernel_shape = failures - sigma_shape / 2
    value = (
        (failures - sigma_shape / 2 - 1) * np.log(2) - sigma_kernel_shape * np.log(sum_t_squared)
        + gammaln(sigma_kernel_shape)
    )
    return value, {"failures > sigma_shape/2": sigma_kernel_shape, "sum_t_squared > 0": sum_t_squared}


def families_sigma_mean(failures: Array, sum_t_squared: Array, sigma_shape: Array) -> Result:
    """E[sigma]:

        sqrt(2)*sqrt(sum_t_squared)*gamma(failures - sigma_shape/2 - 1/2)/(2*gamma(failures - sigma_shape/2))

    It needs failures > sigma_shape/2 + 1/2.
    """
    sigma_kernel_shape = failures - sigma_shape / 2 - 0.5
    value = np.sqrt(2) * np.sqrt(sum_t_squared) * np.exp(-log_rising(sigma_kernel_shape, 0.5)) / 2
    return value, {"failures > sigma_shape/2 + 1/2": sigma_kernel_shape}


def families_sigma_power(failures: Array, sum_t_squared: Array, order: Array, sigma_shape: Array) -> Result:
    """The log of E[sigma^order]:

        sum_t_squared^(order/2)*gamma(failures - order/2 - sigma_shape/2)/(2^(order/2)*gamma(failures - sigma_shape/2))

    It needs failures > order/2 + sigma_shape/2.
    """
    value = (
        order * np.log(sum_t_squared) / 2 - order * np.log(2) / 2 + log_rising(failures - sigma_shape / 2, -order / 2)
    )
    return value, {"failures > order/2 + sigma_shape/2": failures - order / 2 - sigma_shape / 2}


def families_reliability_mean(failures: Array, sum_t_squared: Array, sigma_shape: Array, t: Array) -> Result:
    """E[reliability(t)]: (1 + t^2/sum_t_squared)^(sigma_shape/2 - failures)."""
    return np.exp((sigma_shape / 2 - failures) * np.log1p(t**2 / sum_t_squared)), {}


def families_reliability_power(
    failures: Array, sum_t_squared: Array, order: Array, sigma_shape: Array, t: Array
) -> Result:
    """The log of E[reliability(t)^order]: (order*t^2/sum_t_squared + 1)^(sigma_shape/2 - failures). It needs order*t^2
    + sum_t_squared > 0.
    """
    value = (sigma_shape / 2 - failures) * np.log1p(order * t**2 / sum_t_squared)
    return value, {"order*t^2 + sum_t_squared > 0": order * t**2 + sum_t_squared}


def families_hazard_mean(failures: Array, sum_t_squared: Array, sigma_shape: Array, t: Array) -> Result:
    """E[hazard(t)]: 2*t*(failures - sigma_shape/2)/sum_t_squared."""
    return 2 * t * (failures - sigma_shape / 2) / sum_t_squared, {}


def families_hazard_power(failures: Array, sum_t_squared: Array, order: Array, sigma_shape: Array, t: Array) -> Result:
    """The log of E[hazard(t)^order]:

        2^order*t^order*gamma(failures + order - sigma_shape/2)/(sum_t_squared^order*gamma(failures - sigma_shape/2))

    It needs failures + order > sigma_shape/2.
    """
    value = (
        order * np.log(t) - order * np.log(sum_t_squared) + order * np.log(2)
        + log_rising(failures - sigma_shape / 2, order)
    )
    return value, {"failures + order > sigma_shape/2": failures + order - sigma_shape / 2}


def families_hazard_exponential(
    failures: Array, sum_t_squared: Array, order: Array, sigma_shape: Array, t: Array
) -> Result:
    """The log of E[exp(order*hazard(t))]:

        2^(sigma_shape/2 - failures)*sum_t_squared^(failures - sigma_shape/2)
            *(sum_t_squared/2 - order*t)^(sigma_shape/2 - failures)

    It needs sum_t_squared/2 > order*t.
    """
    sigma_kernel_shape = failures - sigma_shape / 2
    sigma_kernel_rate = sum_t_squared / 2 - order * t
    value = (
        sigma_kernel_shape * np.log(sum_t_squared) - sigma_kernel_shape * np.log(sigma_kernel_rate)
        - sigma_kernel_shape * np.log(2)
    )
    return value, {"sum_t_squared/2 > order*t": sigma_kernel_rate}


def families_quantile_mean(failures: Array, sum_t_squared: Array, probability: Array, sigma_shape: Array) -> Result:
    """E[quantile(probability)]:

        sqrt(sum_t_squared)*sqrt(-log(1 - probability))*gamma(failures - sigma_shape/2 - 1/2)
            /gamma(failures - sigma_shape/2)

    It needs failures > sigma_shape/2 + 1/2.
    """
    sigma_kernel_shape = failures - sigma_shape / 2 - 0.5
    value = np.sqrt(sum_t_squared) * np.sqrt(-np.log1p(-probability)) * np.exp(-log_rising(sigma_kernel_shape, 0.5))
    return value, {"failures > sigma_shape/2 + 1/2": sigma_kernel_shape}


def families_quantile_power(
    failures: Array, sum_t_squared: Array, order: Array, probability: Array, sigma_shape: Array
) -> Result:
    """The log of E[quantile(probability)^order]:

        sum_t_squared^(order/2)*(-log(1 - probability))^(order/2)*gamma(failures - order/2 - sigma_shape/2)
            /gamma(failures - sigma_shape/2)

    It needs failures > order/2 + sigma_shape/2.
    """
    value = (
        order * np.log(sum_t_squared) / 2 + order * np.log(-np.log1p(-probability)) / 2
        + log_rising(failures - sigma_shape / 2, -order / 2)
    )
    return value, {"failures > order/2 + sigma_shape/2": failures - order / 2 - sigma_shape / 2}


def families_mtbf_mean(failures: Array, sum_t_squared: Array, sigma_shape: Array) -> Result:
    """E[mtbf]:

        sqrt(pi)*sqrt(sum_t_squared)*gamma(failures - sigma_shape/2 - 1/2)/(2*gamma(failures - sigma_shape/2))

    It needs failures > sigma_shape/2 + 1/2.
    """
    sigma_kernel_shape = failures - sigma_shape / 2 - 0.5
    value = np.sqrt(np.pi) * np.sqrt(sum_t_squared) * np.exp(-log_rising(sigma_kernel_shape, 0.5)) / 2
    return value, {"failures > sigma_shape/2 + 1/2": sigma_kernel_shape}


def families_mtbf_power(failures: Array, sum_t_squared: Array, order: Array, sigma_shape: Array) -> Result:
    """The log of E[mtbf^order]:

        pi^(order/2)*sum_t_squared^(order/2)*gamma(failures - order/2 - sigma_shape/2)
            /(2^order*gamma(failures - sigma_shape/2))

    It needs failures > order/2 + sigma_shape/2.
    """
    value = (
        order * np.log(sum_t_squared) / 2 - order * np.log(2) + order * np.log(np.pi) / 2
        + log_rising(failures - sigma_shape / 2, -order / 2)
    )
    return value, {"failures > order/2 + sigma_shape/2": failures - order / 2 - sigma_shape / 2}


# The posterior under the jeffreys prior -------------------------------------------------------------------------------


def jeffreys_evidence(failures: Array, sum_t_squared: Array) -> Result:
    """The log of the evidence: 2^(failures - 1)*gamma(failures)/sum_t_squared^failures. This and the expectations below
    hold for rows of these kinds only: failed, right. It needs failures > 0 and sum_t_squared > 0. Integrated: sigma
    by the gamma kernel in sigma^(-2).

    The kernel is exp(-sum_t_squared/(2*sigma^2))/sigma^(2*failures + 1).
    """
    value = (failures - 1) * np.log(2) - failures * np.log(sum_t_squared) + gammaln(failures)
    return value, {"failures > 0": failures, "sum_t_squared > 0": sum_t_squared}


def jeffreys_sigma_mean(failures: Array, sum_t_squared: Array) -> Result:
    """E[sigma]: sqrt(2)*sqrt(sum_t_squared)*gamma(failures - 1/2)/(2*gamma(failures)). It needs failures > 1/2."""
    sigma_kernel_shape = failures - 0.5
    value = np.sqrt(2) * np.sqrt(sum_t_squared) * np.exp(-log_rising(sigma_kernel_shape, 0.5)) / 2
    return value, {"failures > 1/2": sigma_kernel_shape}


def jeffreys_sigma_power(failures: Array, sum_t_squared: Array, order: Array) -> Result:
    """The log of E[sigma^order]: sum_t_squared^(order/2)*gamma(failures - order/2)/(2^(order/2)*gamma(failures)). It
    needs failures > order/2.
    """
    value = order * np.log(sum_t_squared) / 2 - order * np.log(2) / 2 + log_rising(failures, -order / 2)
    return value, {"failures > order/2": failures - order / 2}


def jeffreys_reliability_mean(failures: Array, sum_t_squared: Array, t: Array) -> Result:
    """E[reliability(t)]: (1 + t^2/sum_t_squared)^(-failures)."""
    return np.exp(-failures * np.log1p(t**2 / sum_t_squared)), {}


def jeffreys_reliability_power(failures: Array, sum_t_squared: Array, order: Array, t: Array) -> Result:
    """The log of E[reliability(t)^order]: (order*t^2/sum_t_squared + 1)^(-failures). It needs order*t^2 + sum_t_squared
    > 0.
    """
    value = -failures * np.log1p(order * t**2 / sum_t_squared)
    return value, {"order*t^2 + sum_t_squared > 0": order * t**2 + sum_t_squared}


def jeffreys_hazard_mean(failures: Array, sum_t_squared: Array, t: Array) -> Result:
    """E[hazard(t)]: 2*failures*t/sum_t_squared."""
    return 2 * failures * t / sum_t_squared, {}


def jeffreys_hazard_power(failures: Array, sum_t_squared: Array, order: Array, t: Array) -> Result:
    """The log of E[hazard(t)^order]: 2^order*t^order*gamma(failures + order)/(sum_t_squared^order*gamma(failures)). It
    needs failures + order > 0.
    """
    value = order * np.log(t) - order * np.log(sum_t_squared) + order * np.log(2) + log_rising(failures, order)
    return value, {"failures + order > 0": failures + order}


def jeffreys_hazard_exponential(failures: Array, sum_t_squared: Array, order: Array, t: Array) -> Result:
    """The log of E[exp(order*hazard(t))]: sum_t_squared^failures/(2^failures*(sum_t_squared/2 - order*t)^failures). It
    needs sum_t_squared/2 > order*t.
    """
    sigma_kernel_rate = sum_t_squared / 2 - order * t
    value = failures * np.log(sum_t_squared) - failures * np.log(sigma_kernel_rate) - failures * np.log(2)
    return value, {"sum_t_squared/2 > order*t": sigma_kernel_rate}


def jeffreys_quantile_mean(failures: Array, sum_t_squared: Array, probability: Array) -> Result:
    """E[quantile(probability)]:

        sqrt(sum_t_squared)*sqrt(-log(1 - probability))*gamma(failures - 1/2)/gamma(failures)

    It needs failures > 1/2.
    """
    sigma_kernel_shape = failures - 0.5
    value = np.sqrt(sum_t_squared) * np.sqrt(-np.log1p(-probability)) * np.exp(-log_rising(sigma_kernel_shape, 0.5))
    return value, {"failures > 1/2": sigma_kernel_shape}


def jeffreys_quantile_power(failures: Array, sum_t_squared: Array, order: Array, probability: Array) -> Result:
    """The log of E[quantile(probability)^order]:

        sum_t_squared^(order/2)*(-log(1 - probability))^(order/2)*gamma(failures - order/2)/gamma(failures)

    It needs failures > order/2.
    """
    value = (
        order * np.log(sum_t_squared) / 2 + order * np.log(-np.log1p(-probability)) / 2
        + log_rising(failures, -order / 2)
    )
    return value, {"failures > order/2": failures - order / 2}


def jeffreys_mtbf_mean(failures: Array, sum_t_squared: Array) -> Result:
    """E[mtbf]: sqrt(pi)*sqrt(sum_t_squared)*gamma(failures - 1/2)/(2*gamma(failures)). It needs failures > 1/2."""
    sigma_kernel_shape = failures - 0.5
    value = np.sqrt(np.pi) * np.sqrt(sum_t_squared) * np.exp(-log_rising(sigma_kernel_shape, 0.5)) / 2
    return value, {"failures > 1/2": sigma_kernel_shape}


def jeffreys_mtbf_power(failures: Array, sum_t_squared: Array, order: Array) -> Result:
    """The log of E[mtbf^order]:

        pi^(order/2)*sum_t_squared^(order/2)*gamma(failures - order/2)/(2^order*gamma(failures))

    It needs failures > order/2.
    """
    value = (
        order * np.log(sum_t_squared) / 2 - order * np.log(2) + order * np.log(np.pi) / 2
        + log_rising(failures, -order / 2)
    )
    return value, {"failures > order/2": failures - order / 2}


FAMILIES_POSTERIOR = PosteriorCode(
    prior=None, families={"sigma": ("power", ("sigma_shape",))}, kinds=("failed", "right"),
    evidence=Formula(families_evidence),
    expectations={
        ("sigma", "mean"): Formula(families_sigma_mean, logarithm=False, normalised=True),
        ("sigma", "power"): Formula(families_sigma_power, normalised=True),
        ("reliability(t)", "mean"): Formula(families_reliability_mean, logarithm=False, normalised=True),
        ("reliability(t)", "power"): Formula(families_reliability_power, normalised=True),
        ("hazard(t)", "mean"): Formula(families_hazard_mean, logarithm=False, normalised=True),
        ("hazard(t)", "power"): Formula(families_hazard_power, normalised=True),
        ("hazard(t)", "exponential"): Formula(families_hazard_exponential, normalised=True),
        ("quantile(probability)", "mean"): Formula(families_quantile_mean, logarithm=False, normalised=True),
        ("quantile(probability)", "power"): Formula(families_quantile_power, normalised=True),
        ("mtbf", "mean"): Formula(families_mtbf_mean, logarithm=False, normalised=True),
        ("mtbf", "power"): Formula(families_mtbf_power, normalised=True),
    },
)

JEFFREYS_POSTERIOR = PosteriorCode(
    prior="jeffreys", families={}, kinds=("failed", "right"), evidence=Formula(jeffreys_evidence),
    expectations={
        ("sigma", "mean"): Formula(jeffreys_sigma_mean, logarithm=False, normalised=True),
        ("sigma", "power"): Formula(jeffreys_sigma_power, normalised=True),
        ("reliability(t)", "mean"): Formula(jeffreys_reliability_mean, logarithm=False, normalised=True),
        ("reliability(t)", "power"): Formula(jeffreys_reliability_power, normalised=True),
        ("hazard(t)", "mean"): Formula(jeffreys_hazard_mean, logarithm=False, normalised=True),
        ("hazard(t)", "power"): Formula(jeffreys_hazard_power, normalised=True),
        ("hazard(t)", "exponential"): Formula(jeffreys_hazard_exponential, normalised=True),
        ("quantile(probability)", "mean"): Formula(jeffreys_quantile_mean, logarithm=False, normalised=True),
        ("quantile(probability)", "power"): Formula(jeffreys_quantile_power, normalised=True),
        ("mtbf", "mean"): Formula(jeffreys_mtbf_mean, logarithm=False, normalised=True),
        ("mtbf", "power"): Formula(jeffreys_mtbf_power, normalised=True),
    },
)

MODEL = ModelCode(
    name="rayleigh",
    description="A hazard in proportion to age.",
    law="hazard = t/sigma^2",
    parameters={"sigma": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    sufficient=("failed", "right"),
    row_costs={"left": 3.4, "interval": 3.8},
    coupled={},
    nesting=("sigma",),
    support=support,
    statistics={"failures": failures, "sum_log_t": sum_log_t, "sum_t_squared": sum_t_squared},
    rational=("failures", "sum_t_squared"),
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=three_derivatives,
    time_units=time_units,
    mle=EstimatorCode(mle, ("failed", "right")),
    information=information,
    priors={"jeffreys": PriorCode("2/sigma", {}, log_jeffreys_prior, log_jeffreys_prior_derivatives, ())},
    targets={
        "reliability(t)": TargetCode(
            "reliability", "exp(-t^2/(2*sigma^2))", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, cost=0.4, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard", "t/sigma^2", ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives, cost=2.2,
            growth=(({"sigma": "-2"},), ({"sigma": "2"},)),
        ),
        "quantile(probability)": TargetCode(
            "quantile", "sqrt(2)*sigma*sqrt(-log(1 - probability))", ("probability",), ("0", "inf"), True, log_quantile,
            log_quantile_derivatives, cost=4.6, growth=(({"sigma": "1"},), ({"sigma": "-1"},)),
        ),
        "mtbf": TargetCode(
            "mtbf", "sqrt(2)*sqrt(pi)*sigma/2", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives, cost=3.4,
            growth=(({"sigma": "1"},), ({"sigma": "-1"},)),
        ),
    },
    posteriors=(JEFFREYS_POSTERIOR, FAMILIES_POSTERIOR),
    conditions={
        "failures > sigma_shape/2": "failures sigma_shape",
        "sum_t_squared > 0": "sum_t_squared",
        "failures > sigma_shape/2 + 1/2": "failures sigma_shape",
        "failures > order/2 + sigma_shape/2": "failures order sigma_shape",
        "order*t^2 + sum_t_squared > 0": "order sum_t_squared t",
        "failures + order > sigma_shape/2": "failures order sigma_shape",
        "sum_t_squared/2 > order*t": "order sum_t_squared t",
        "failures > 0": "failures",
        "failures > 1/2": "failures",
        "failures > order/2": "failures order",
        "failures + order > 0": "failures order",
    },
)
