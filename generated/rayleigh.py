# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""rayleigh: A hazard in proportion to age.

hazard = t/sigma^2
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._records import Array, Estimator, Formula, Model, Posterior, Prior, Result, Sample, Target
from symlife.generated._special import log1mexp, log_rising


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """count(failed)."""
    return sample.failed.count


def sum_log_t(sample: Sample) -> Array:
    """sum(log(t) over failed)."""
    return sample.failed.sum_log(lambda t: t)


def sum_t_squared(sample: Sample) -> Array:
    """sum(t^2 over failed) + sum(t^2 over interval) + sum(t^2 over right)."""
    return (
        sample.failed.sum(lambda t: t**2) + sample.interval.sum(lambda t, t_upper: t**2)
        + sample.right.sum(lambda t: t**2)
    )


def log_likelihood(sigma: Array, failures: Array, sum_log_t: Array, sum_t_squared: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

    -2*failures*log(sigma) + sum_log_t - sum_t_squared/(2*sigma^2)
    """
    rowsum_term = sample.left.sum(lambda t: log1mexp(-t**2 / (2 * sigma**2)))
    rowsum_term_2 = (
        sample.interval.sum(lambda t, t_upper: log1mexp(t**2 / (2 * sigma**2) - t_upper**2 / (2 * sigma**2)))
    )
    return -2 * failures * np.log(sigma) + rowsum_term + rowsum_term_2 + sum_log_t - sum_t_squared / (2 * sigma**2)


def derivatives(sigma: Array, failures: Array, sum_t_squared: Array, sample: Sample) -> dict[str, Array]:
    """The score and the Hessian.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def left_row(t: Array) -> dict[str, Array]:
        odds_term = (1 / np.expm1(t**2 / (2 * sigma**2)))
        odds_term_t_squared = odds_term * t**2
        return {
            "sigma": -odds_term_t_squared / sigma**3,
            "sigma sigma": -odds_term * t**4 * (odds_term + 1) / sigma**6 + 3 * odds_term_t_squared / sigma**4,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        one_over_sigma_cubed = 1 / sigma**3
        total = -one_over_sigma_cubed * t**2 + one_over_sigma_cubed * t_upper**2
        one_over_sigma_squared = 1 / (2 * sigma**2)
        odds_term = (1 / np.expm1(-one_over_sigma_squared * t**2 + one_over_sigma_squared * t_upper**2))
        one_over_sigma_to_4 = 3 / sigma**4
        return {
            "sigma": -odds_term * total,
            "sigma sigma": -odds_term * total**2 * (odds_term + 1)
            - odds_term * (one_over_sigma_to_4 * t**2 - one_over_sigma_to_4 * t_upper**2),
        }

    from_statistics: dict[str, Array] = {
        "sigma": -2 * failures / sigma + sum_t_squared / sigma**3,
        "sigma sigma": 2 * failures / sigma**2 - 3 * sum_t_squared / sigma**4,
    }
    return sample.add(from_statistics, left=left_row, interval=interval_row)


def third_derivatives(sigma: Array, failures: Array, sum_t_squared: Array, sample: Sample) -> dict[str, Array]:
    """Lindley's L_ijk.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def left_row(t: Array) -> dict[str, Array]:
        odds_term = (1 / np.expm1(t**2 / (2 * sigma**2)))
        t_to_6_over_sigma_to_9 = t**6 / sigma**9
        return {
            "sigma sigma sigma": -odds_term**2 * t_to_6_over_sigma_to_9 * (odds_term + 1)
            - odds_term * t_to_6_over_sigma_to_9 * (odds_term + 1) ** 2 - 12 * odds_term * t**2 / sigma**5
            + 9 * odds_term * t**4 * (odds_term + 1) / sigma**7,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        one_over_sigma_to_5 = 1 / sigma**5
        one_over_sigma_squared = 1 / (2 * sigma**2)
        odds_term = (1 / np.expm1(-one_over_sigma_squared * t**2 + one_over_sigma_squared * t_upper**2))
        one_over_sigma_cubed = 1 / sigma**3
        total = -one_over_sigma_cubed * t**2 + one_over_sigma_cubed * t_upper**2
        one_over_sigma_to_4 = 1 / sigma**4
        odds_term_total_odds_term_plus_1 = odds_term * total * (odds_term + 1)
        return {
            "sigma sigma sigma": -odds_term**2 * total**3 * (odds_term + 1)
            - odds_term * total**3 * (odds_term + 1) ** 2
            - odds_term * (-12 * one_over_sigma_to_5 * t**2 + 12 * one_over_sigma_to_5 * t_upper**2)
            - odds_term_total_odds_term_plus_1
            * (3 * one_over_sigma_to_4 * t**2 - 3 * one_over_sigma_to_4 * t_upper**2)
            - odds_term_total_odds_term_plus_1
            * (6 * one_over_sigma_to_4 * t**2 - 6 * one_over_sigma_to_4 * t_upper**2),
        }

    from_statistics: dict[str, Array] = {"sigma sigma sigma": -4 * failures / sigma**3 + 12 * sum_t_squared / sigma**5}
    return sample.add(from_statistics, left=left_row, interval=interval_row)


# Classical estimators -------------------------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"sigma power": 1}


def mle(failures: Array, sum_t_squared: Array) -> dict[str, Array]:
    """The root of the likelihood equations.

    - sigma = sqrt(2)*sqrt(sum_t_squared)/(2*sqrt(failures))
    """
    return {"sigma": np.sqrt(2) * np.sqrt(sum_t_squared) / (2 * np.sqrt(failures))}


def information(sigma: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    return {"sigma sigma": 4 / sigma**2}


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(sigma: Array) -> Array:
    """The log of 2/sigma."""
    return -np.log(sigma) + np.log(2)


def log_jeffreys_prior_derivatives(sigma: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {"sigma": -1 / sigma, "sigma sigma": 1 / sigma**2}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(sigma: Array, t: Array) -> Array:
    """The log of reliability(t) = exp(-t^2/(2*sigma^2))."""
    return -t**2 / (2 * sigma**2)


def log_reliability_derivatives(sigma: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {"sigma": t**2 / sigma**3, "sigma sigma": -3 * t**2 / sigma**4}


def log_hazard(sigma: Array, t: Array) -> Array:
    """The log of hazard(t) = t/sigma^2."""
    return -2 * np.log(sigma) + np.log(t)


def log_hazard_derivatives(sigma: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {"sigma": -2 / sigma, "sigma sigma": 2 / sigma**2}


def log_quantile(sigma: Array, probability: Array) -> Array:
    """The log of quantile(probability) = sqrt(2)*sigma*sqrt(-log(1 - probability))."""
    return np.log(sigma) + np.log(-np.log1p(-probability)) / 2 + np.log(2) / 2


def log_quantile_derivatives(sigma: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {"sigma": 1 / sigma, "sigma sigma": -1 / sigma**2}


def log_mtbf(sigma: Array) -> Array:
    """The log of mtbf = sqrt(2)*sqrt(pi)*sigma/2."""
    return np.log(sigma) - np.log(2) / 2 + np.log(np.pi) / 2


def log_mtbf_derivatives(sigma: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {"sigma": 1 / sigma, "sigma sigma": -1 / sigma**2}


# The posterior under the jeffreys prior -------------------------------------------------------------------------------


def jeffreys_evidence(failures: Array, sum_t_squared: Array) -> Result:
    """The log of the evidence, the integral of the posterior's kernel:

    2^(failures - 1)*gamma(failures)/sum_t_squared^failures

    The kernel is sigma^(-2*failures - 1)*exp(-sum_t_squared/(2*sigma^2)).

    It needs failures > 0 and sum_t_squared > 0.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    value = -failures * np.log(sum_t_squared) + (failures - 1) * np.log(2) + gammaln(failures)
    return value, {"failures > 0": failures, "sum_t_squared > 0": sum_t_squared}


def jeffreys_sigma_mean(failures: Array, sum_t_squared: Array) -> Result:
    """E[sigma]:

    sqrt(2)*sqrt(sum_t_squared)*gamma(failures - 1/2)/(2*gamma(failures))

    It needs failures > 1/2.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    failures_minus_1_over_2 = failures - 0.5
    value = np.sqrt(2) * np.sqrt(sum_t_squared) * np.exp(-log_rising(failures_minus_1_over_2, 0.5)) / 2
    return value, {"failures > 1/2": failures_minus_1_over_2}


def jeffreys_sigma_power(failures: Array, sum_t_squared: Array, order: Array) -> Result:
    """The log of E[sigma^order]:

    sum_t_squared^(order/2)*gamma(failures - order/2)/(2^(order/2)*gamma(failures))

    It needs failures > order/2.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    order_2 = -order / 2
    value = order * np.log(sum_t_squared) / 2 - order * np.log(2) / 2 + log_rising(failures, order_2)
    return value, {"failures > order/2": failures + order_2}


def jeffreys_reliability_mean(failures: Array, sum_t_squared: Array, t: Array) -> Result:
    """E[reliability(t)]:

    (1 + t^2/sum_t_squared)^(-failures)

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    value = np.exp(-failures * np.log1p(t**2 / sum_t_squared))
    return value, {}


def jeffreys_reliability_power(failures: Array, sum_t_squared: Array, order: Array, t: Array) -> Result:
    """The log of E[reliability(t)^order]:

    (order*t^2/sum_t_squared + 1)^(-failures)

    It needs order*t^2 + sum_t_squared > 0.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    order_t_squared = order * t**2
    value = -failures * np.log1p(order_t_squared / sum_t_squared)
    return value, {"order*t^2 + sum_t_squared > 0": order_t_squared + sum_t_squared}


def jeffreys_hazard_mean(failures: Array, sum_t_squared: Array, t: Array) -> Result:
    """E[hazard(t)]:

    2*t*gamma(failures + 1)/(sum_t_squared*gamma(failures))

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    value = 4 * np.exp(np.log1p(t / 2 - 1) - gammaln(failures)) * np.exp(gammaln(failures + 1)) / sum_t_squared
    return value, {}


def jeffreys_hazard_power(failures: Array, sum_t_squared: Array, order: Array, t: Array) -> Result:
    """The log of E[hazard(t)^order]:

    2^order*t^order*gamma(failures + order)/(sum_t_squared^order*gamma(failures))

    It needs failures + order > 0.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    value = -order * np.log(sum_t_squared) + order * np.log(t) + order * np.log(2) + log_rising(failures, order)
    return value, {"failures + order > 0": failures + order}


def jeffreys_hazard_exponential(failures: Array, sum_t_squared: Array, order: Array, t: Array) -> Result:
    """The log of E[exp(order*hazard(t))]:

    sum_t_squared^failures/(2^failures*(-order*t + sum_t_squared/2)^failures)

    It needs sum_t_squared/2 > order*t.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    sum_t_squared_minus_order_t = -order * t + sum_t_squared / 2
    value = failures * np.log(sum_t_squared) - failures * np.log(sum_t_squared_minus_order_t) - failures * np.log(2)
    return value, {"sum_t_squared/2 > order*t": sum_t_squared_minus_order_t}


def jeffreys_quantile_mean(failures: Array, sum_t_squared: Array, probability: Array) -> Result:
    """E[quantile(probability)]:

    sqrt(sum_t_squared)*sqrt(-log(1 - probability))*gamma(failures - 1/2)/gamma(failures)

    It needs failures > 1/2.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    failures_minus_1_over_2 = failures - 0.5
    value = (
        np.sqrt(sum_t_squared) * np.sqrt(-np.log1p(-probability)) * np.exp(-log_rising(failures_minus_1_over_2, 0.5))
    )
    return value, {"failures > 1/2": failures_minus_1_over_2}


def jeffreys_quantile_power(failures: Array, sum_t_squared: Array, order: Array, probability: Array) -> Result:
    """The log of E[quantile(probability)^order]:

    sum_t_squared^(order/2)*(-log(1 - probability))^(order/2)*gamma(failures - order/2)/gamma(failures)

    It needs failures > order/2.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    order_2 = -order / 2
    value = (
        order * np.log(sum_t_squared) / 2 + order * np.log(-np.log1p(-probability)) / 2 + log_rising(failures, order_2)
    )
    return value, {"failures > order/2": failures + order_2}


def jeffreys_mtbf_mean(failures: Array, sum_t_squared: Array) -> Result:
    """E[mtbf]:

    sqrt(pi)*sqrt(sum_t_squared)*gamma(failures - 1/2)/(2*gamma(failures))

    It needs failures > 1/2.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    failures_minus_1_over_2 = failures - 0.5
    value = (
        np.sqrt(2) * np.sqrt(sum_t_squared)
        * np.exp(-log_rising(failures_minus_1_over_2, 0.5) + np.log1p(-1 + np.pi / 2) / 2) / 2
    )
    return value, {"failures > 1/2": failures_minus_1_over_2}


def jeffreys_mtbf_power(failures: Array, sum_t_squared: Array, order: Array) -> Result:
    """The log of E[mtbf^order]:

    sum_t_squared^(order/2)*(pi/2)^(order/2)*gamma(failures - order/2)/(2^(order/2)*gamma(failures))

    It needs failures > order/2.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    order_2 = -order / 2
    value = (
        order * np.log(sum_t_squared) / 2 - order * np.log(2) / 2 + order * np.log1p(-1 + np.pi / 2) / 2
        + log_rising(failures, order_2)
    )
    return value, {"failures > order/2": failures + order_2}


# The posterior under sigma ~ power(sigma_shape) -----------------------------------------------------------------------


def families_evidence(failures: Array, sum_t_squared: Array, sigma_shape: Array) -> Result:
    """The log of the evidence, the integral of the posterior's kernel:

    2^(failures - sigma_shape/2 - 1)*sum_t_squared^(-failures + sigma_shape/2)*gamma(failures - sigma_shape/2)

    The kernel is sigma^(-2*failures + sigma_shape - 1)*exp(-sum_t_squared/(2*sigma^2)).

    It needs failures > sigma_shape/2 and sum_t_squared > 0.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    failures_minus_sigma_shape = failures - sigma_shape / 2
    value = (
        -failures_minus_sigma_shape * np.log(sum_t_squared) + (failures - sigma_shape / 2 - 1) * np.log(2)
        + gammaln(failures_minus_sigma_shape)
    )
    return value, {"failures > sigma_shape/2": failures_minus_sigma_shape, "sum_t_squared > 0": sum_t_squared}


def families_sigma_mean(failures: Array, sum_t_squared: Array, sigma_shape: Array) -> Result:
    """E[sigma]:

    sqrt(2)*sqrt(sum_t_squared)*gamma(failures - sigma_shape/2 - 1/2)/(2*gamma(failures - sigma_shape/2))

    It needs failures > sigma_shape/2 + 1/2.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    total = failures - sigma_shape / 2 - 0.5
    value = np.sqrt(2) * np.sqrt(sum_t_squared) * np.exp(-log_rising(total, 0.5)) / 2
    return value, {"failures > sigma_shape/2 + 1/2": total}


def families_sigma_power(failures: Array, sum_t_squared: Array, order: Array, sigma_shape: Array) -> Result:
    """The log of E[sigma^order]:

    sum_t_squared^(order/2)*gamma(failures - order/2 - sigma_shape/2)/(2^(order/2)*gamma(failures -
    sigma_shape/2))

    It needs failures > order/2 + sigma_shape/2.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    value = (
        order * np.log(sum_t_squared) / 2 - order * np.log(2) / 2 + log_rising(failures - sigma_shape / 2, -order / 2)
    )
    return value, {"failures > order/2 + sigma_shape/2": failures - order / 2 - sigma_shape / 2}


def families_reliability_mean(failures: Array, sum_t_squared: Array, sigma_shape: Array, t: Array) -> Result:
    """E[reliability(t)]:

    (1 + t^2/sum_t_squared)^(-failures + sigma_shape/2)

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    value = np.exp((-failures + sigma_shape / 2) * np.log1p(t**2 / sum_t_squared))
    return value, {}


def families_reliability_power(
    failures: Array, sum_t_squared: Array, order: Array, sigma_shape: Array, t: Array,
) -> Result:
    """The log of E[reliability(t)^order]:

    (order*t^2/sum_t_squared + 1)^(-failures + sigma_shape/2)

    It needs order*t^2 + sum_t_squared > 0.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    order_t_squared = order * t**2
    value = (-failures + sigma_shape / 2) * np.log1p(order_t_squared / sum_t_squared)
    return value, {"order*t^2 + sum_t_squared > 0": order_t_squared + sum_t_squared}


def families_hazard_mean(failures: Array, sum_t_squared: Array, sigma_shape: Array, t: Array) -> Result:
    """E[hazard(t)]:

    2*t*(failures - sigma_shape/2)/sum_t_squared

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    value = 2 * t * (failures - sigma_shape / 2) / sum_t_squared
    return value, {}


def families_hazard_power(failures: Array, sum_t_squared: Array, order: Array, sigma_shape: Array, t: Array) -> Result:
    """The log of E[hazard(t)^order]:

    2^order*t^order*gamma(failures + order - sigma_shape/2)/(sum_t_squared^order*gamma(failures - sigma_shape/2))

    It needs failures + order > sigma_shape/2.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    failures_minus_sigma_shape = failures - sigma_shape / 2
    value = (
        -order * np.log(sum_t_squared) + order * np.log(t) + order * np.log(2)
        + log_rising(failures_minus_sigma_shape, order)
    )
    return value, {"failures + order > sigma_shape/2": failures_minus_sigma_shape + order}


def families_hazard_exponential(
    failures: Array, sum_t_squared: Array, order: Array, sigma_shape: Array, t: Array,
) -> Result:
    """The log of E[exp(order*hazard(t))]:

    2^(-failures + sigma_shape/2)*sum_t_squared^(failures - sigma_shape/2)*(-order*t + sum_t_squared/2)^(-failures
    + sigma_shape/2)

    It needs sum_t_squared/2 > order*t.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    failures_minus_sigma_shape = failures - sigma_shape / 2
    sum_t_squared_minus_order_t = -order * t + sum_t_squared / 2
    value = (
        failures_minus_sigma_shape * np.log(sum_t_squared)
        - failures_minus_sigma_shape * np.log(sum_t_squared_minus_order_t) - failures_minus_sigma_shape * np.log(2)
    )
    return value, {"sum_t_squared/2 > order*t": sum_t_squared_minus_order_t}


def families_quantile_mean(failures: Array, sum_t_squared: Array, probability: Array, sigma_shape: Array) -> Result:
    """E[quantile(probability)]:

    sqrt(sum_t_squared)*sqrt(-log(1 - probability))*gamma(failures - sigma_shape/2 - 1/2)/gamma(failures -
    sigma_shape/2)

    It needs failures > sigma_shape/2 + 1/2.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    total = failures - sigma_shape / 2 - 0.5
    value = np.sqrt(sum_t_squared) * np.sqrt(-np.log1p(-probability)) * np.exp(-log_rising(total, 0.5))
    return value, {"failures > sigma_shape/2 + 1/2": total}


def families_quantile_power(
    failures: Array, sum_t_squared: Array, order: Array, probability: Array, sigma_shape: Array,
) -> Result:
    """The log of E[quantile(probability)^order]:

    sum_t_squared^(order/2)*(-log(1 - probability))^(order/2)*gamma(failures - order/2 -
    sigma_shape/2)/gamma(failures - sigma_shape/2)

    It needs failures > order/2 + sigma_shape/2.

    Rules: sigma: gamma kernel in sigma**(-2).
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

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    total = failures - sigma_shape / 2 - 0.5
    value = np.sqrt(2) * np.sqrt(sum_t_squared) * np.exp(-log_rising(total, 0.5) + np.log1p(-1 + np.pi / 2) / 2) / 2
    return value, {"failures > sigma_shape/2 + 1/2": total}


def families_mtbf_power(failures: Array, sum_t_squared: Array, order: Array, sigma_shape: Array) -> Result:
    """The log of E[mtbf^order]:

    sum_t_squared^(order/2)*(pi/2)^(order/2)*gamma(failures - order/2 - sigma_shape/2)/(2^(order/2)*gamma(failures
    - sigma_shape/2))

    It needs failures > order/2 + sigma_shape/2.

    Rules: sigma: gamma kernel in sigma**(-2).
    """
    value = (
        order * np.log(sum_t_squared) / 2 - order * np.log(2) / 2 + order * np.log1p(-1 + np.pi / 2) / 2
        + log_rising(failures - sigma_shape / 2, -order / 2)
    )
    return value, {"failures > order/2 + sigma_shape/2": failures - order / 2 - sigma_shape / 2}


MODEL = Model(
    name="rayleigh",
    description="A hazard in proportion to age.",
    law="hazard = t/sigma^2",
    parameters={"sigma": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    thresholds=(None, None),
    smooth=True,
    support=support,
    statistics={"failures": failures, "sum_log_t": sum_log_t, "sum_t_squared": sum_t_squared},
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=third_derivatives,
    time_units=time_units,
    mle=Estimator(mle, ("failed", "right")),
    moments=None,
    information=information,
    priors={"jeffreys": Prior("2/sigma", {}, log_jeffreys_prior, log_jeffreys_prior_derivatives)},
    targets={
        "reliability(t)": Target("reliability", "exp(-t^2/(2*sigma^2))", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, smooth=True),
        "hazard(t)": Target("hazard", "t/sigma^2", ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives,
            smooth=True),
        "quantile(probability)": Target("quantile", "sqrt(2)*sigma*sqrt(-log(1 - probability))", ("probability",),
            ("0", "inf"), True, log_quantile, log_quantile_derivatives, smooth=True),
        "mtbf": Target("mtbf", "sqrt(2)*sqrt(pi)*sigma/2", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives,
            smooth=True),
    },
    posteriors=(
        Posterior(
            prior="jeffreys",
            families={},
            kinds=("failed", "right"),
            evidence=Formula(jeffreys_evidence, normalised=False),
            expectations={
                ("sigma", "mean"): Formula(jeffreys_sigma_mean, logarithm=False),
                ("sigma", "power"): Formula(jeffreys_sigma_power),
                ("reliability(t)", "mean"): Formula(jeffreys_reliability_mean, logarithm=False),
                ("reliability(t)", "power"): Formula(jeffreys_reliability_power),
                ("hazard(t)", "mean"): Formula(jeffreys_hazard_mean, logarithm=False),
                ("hazard(t)", "power"): Formula(jeffreys_hazard_power),
                ("hazard(t)", "exponential"): Formula(jeffreys_hazard_exponential),
                ("quantile(probability)", "mean"): Formula(jeffreys_quantile_mean, logarithm=False),
                ("quantile(probability)", "power"): Formula(jeffreys_quantile_power),
                ("mtbf", "mean"): Formula(jeffreys_mtbf_mean, logarithm=False),
                ("mtbf", "power"): Formula(jeffreys_mtbf_power),
            },
        ),
        Posterior(
            prior=None,
            families={"sigma": ("power", ("sigma_shape",))},
            kinds=("failed", "right"),
            evidence=Formula(families_evidence, normalised=False),
            expectations={
                ("sigma", "mean"): Formula(families_sigma_mean, logarithm=False),
                ("sigma", "power"): Formula(families_sigma_power),
                ("reliability(t)", "mean"): Formula(families_reliability_mean, logarithm=False),
                ("reliability(t)", "power"): Formula(families_reliability_power),
                ("hazard(t)", "mean"): Formula(families_hazard_mean, logarithm=False),
                ("hazard(t)", "power"): Formula(families_hazard_power),
                ("hazard(t)", "exponential"): Formula(families_hazard_exponential),
                ("quantile(probability)", "mean"): Formula(families_quantile_mean, logarithm=False),
                ("quantile(probability)", "power"): Formula(families_quantile_power),
                ("mtbf", "mean"): Formula(families_mtbf_mean, logarithm=False),
                ("mtbf", "power"): Formula(families_mtbf_power),
            },
        ),
    ),
)
