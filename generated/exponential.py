# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""exponential: A constant hazard.

hazard = lambda
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._records import Array, Estimator, Formula, Model, Posterior, Prior, Result, Sample, Target
from symlife.generated._special import log1mexp, log_bessel_k, log_rising


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """count(failed)."""
    return sample.failed.count


def total_time(sample: Sample) -> Array:
    """sum(t over failed) + sum(t over interval) + sum(t over right)."""
    return sample.failed.sum(lambda t: t) + sample.interval.sum(lambda t, t_upper: t) + sample.right.sum(lambda t: t)


def log_likelihood(lambda_: Array, failures: Array, total_time: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

    failures*log(lambda) - lambda*total_time
    """
    left_log1mexp_lambda_t = sample.left.sum(lambda t: log1mexp(-lambda_ * t))
    rowsum_term = sample.interval.sum(lambda t, t_upper: log1mexp(lambda_ * t - lambda_ * t_upper))
    return failures * np.log(lambda_) - lambda_ * total_time + left_log1mexp_lambda_t + rowsum_term


def derivatives(lambda_: Array, failures: Array, total_time: Array, sample: Sample) -> dict[str, Array]:
    """The score and the Hessian.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def left_row(t: Array) -> dict[str, Array]:
        odds_lambda_t = (1 / np.expm1(lambda_ * t))
        return {"lambda": odds_lambda_t * t, "lambda lambda": -odds_lambda_t * t**2 * (odds_lambda_t + 1)}

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        odds_term = (1 / np.expm1(-lambda_ * t + lambda_ * t_upper))
        return {
            "lambda": -odds_term * (t - t_upper),
            "lambda lambda": -odds_term * (odds_term + 1) * (t - t_upper) ** 2,
        }

    from_statistics: dict[str, Array] = {
        "lambda": failures / lambda_ - total_time,
        "lambda lambda": -failures / lambda_**2,
    }
    return sample.add(from_statistics, left=left_row, interval=interval_row)


def third_derivatives(lambda_: Array, failures: Array, sample: Sample) -> dict[str, Array]:
    """Lindley's L_ijk.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def left_row(t: Array) -> dict[str, Array]:
        odds_lambda_t = (1 / np.expm1(lambda_ * t))
        return {
            "lambda lambda lambda": odds_lambda_t**2 * t**3 * (odds_lambda_t + 1)
            + odds_lambda_t * t**3 * (odds_lambda_t + 1) ** 2,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        t_minus_t_upper_cubed = (t - t_upper) ** 3
        odds_term = (1 / np.expm1(-lambda_ * t + lambda_ * t_upper))
        return {
            "lambda lambda lambda": -odds_term**2 * t_minus_t_upper_cubed * (odds_term + 1)
            - odds_term * t_minus_t_upper_cubed * (odds_term + 1) ** 2,
        }

    from_statistics: dict[str, Array] = {"lambda lambda lambda": 2 * failures / lambda_**3}
    return sample.add(from_statistics, left=left_row, interval=interval_row)


# Classical estimators -------------------------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"lambda power": -1}


def mle(failures: Array, total_time: Array) -> dict[str, Array]:
    """The root of the likelihood equations.

    - lambda = failures/total_time
    """
    return {"lambda": failures / total_time}


def information(lambda_: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    return {"lambda lambda": 1 / lambda_**2}


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(lambda_: Array) -> Array:
    """The log of 1/lambda."""
    return -np.log(lambda_)


def log_jeffreys_prior_derivatives(lambda_: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {"lambda": -1 / lambda_, "lambda lambda": 1 / lambda_**2}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(lambda_: Array, t: Array) -> Array:
    """The log of reliability(t) = exp(-lambda*t)."""
    return -lambda_ * t


def log_reliability_derivatives(t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {"lambda": -t}


def log_hazard(lambda_: Array) -> Array:
    """The log of hazard(t) = lambda."""
    return np.log(lambda_)


def log_hazard_derivatives(lambda_: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {"lambda": 1 / lambda_, "lambda lambda": -1 / lambda_**2}


def log_quantile(lambda_: Array, probability: Array) -> Array:
    """The log of quantile(probability) = -log(1 - probability)/lambda."""
    return -np.log(lambda_) + np.log(-np.log1p(-probability))


def log_quantile_derivatives(lambda_: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {"lambda": -1 / lambda_, "lambda lambda": 1 / lambda_**2}


def log_mtbf(lambda_: Array) -> Array:
    """The log of mtbf = 1/lambda."""
    return -np.log(lambda_)


def log_mtbf_derivatives(lambda_: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {"lambda": -1 / lambda_, "lambda lambda": 1 / lambda_**2}


# The posterior under the jeffreys prior -------------------------------------------------------------------------------


def jeffreys_evidence(failures: Array, total_time: Array) -> Result:
    """The log of the evidence, the integral of the posterior's kernel:

    gamma(failures)/total_time^failures

    The kernel is lambda^(failures - 1)*exp(-lambda*total_time).

    It needs failures > 0 and total_time > 0.

    Rules: lambda: gamma kernel.
    """
    value = -failures * np.log(total_time) + gammaln(failures)
    return value, {"failures > 0": failures, "total_time > 0": total_time}


def jeffreys_lambda_mean(failures: Array, total_time: Array) -> Result:
    """E[lambda]:

    gamma(failures + 1)/(total_time*gamma(failures))

    Rules: lambda: gamma kernel.
    """
    value = np.exp(-gammaln(failures)) * np.exp(gammaln(failures + 1)) / total_time
    return value, {}


def jeffreys_lambda_power(failures: Array, total_time: Array, order: Array) -> Result:
    """The log of E[lambda^order]:

    gamma(failures + order)/(total_time^order*gamma(failures))

    It needs failures + order > 0.

    Rules: lambda: gamma kernel.
    """
    value = -order * np.log(total_time) + log_rising(failures, order)
    return value, {"failures + order > 0": failures + order}


def jeffreys_lambda_exponential(failures: Array, total_time: Array, order: Array) -> Result:
    """The log of E[exp(order*lambda)]:

    (-order/total_time + 1)^(-failures)

    It needs total_time > order.

    Rules: lambda: gamma kernel.
    """
    value = -failures * np.log1p(-order / total_time)
    return value, {"total_time > order": -order + total_time}


def jeffreys_reliability_mean(failures: Array, total_time: Array, t: Array) -> Result:
    """E[reliability(t)]:

    (t/total_time + 1)^(-failures)

    Rules: lambda: gamma kernel.
    """
    value = np.exp(-failures * np.log1p(t / total_time))
    return value, {}


def jeffreys_reliability_power(failures: Array, total_time: Array, order: Array, t: Array) -> Result:
    """The log of E[reliability(t)^order]:

    (order*t/total_time + 1)^(-failures)

    It needs order*t + total_time > 0.

    Rules: lambda: gamma kernel.
    """
    value = -failures * np.log1p(order * t / total_time)
    return value, {"order*t + total_time > 0": order * t + total_time}


def jeffreys_hazard_mean(failures: Array, total_time: Array) -> Result:
    """E[hazard(t)]:

    gamma(failures + 1)/(total_time*gamma(failures))

    Rules: lambda: gamma kernel.
    """
    value = np.exp(-gammaln(failures)) * np.exp(gammaln(failures + 1)) / total_time
    return value, {}


def jeffreys_hazard_power(failures: Array, total_time: Array, order: Array) -> Result:
    """The log of E[hazard(t)^order]:

    gamma(failures + order)/(total_time^order*gamma(failures))

    It needs failures + order > 0.

    Rules: lambda: gamma kernel.
    """
    value = -order * np.log(total_time) + log_rising(failures, order)
    return value, {"failures + order > 0": failures + order}


def jeffreys_hazard_exponential(failures: Array, total_time: Array, order: Array) -> Result:
    """The log of E[exp(order*hazard(t))]:

    (-order/total_time + 1)^(-failures)

    It needs total_time > order.

    Rules: lambda: gamma kernel.
    """
    value = -failures * np.log1p(-order / total_time)
    return value, {"total_time > order": -order + total_time}


def jeffreys_quantile_mean(failures: Array, total_time: Array, probability: Array) -> Result:
    """E[quantile(probability)]:

    -total_time*log(1 - probability)/(failures - 1)

    It needs failures > 1.

    Rules: lambda: gamma kernel.
    """
    value = -total_time * np.log(1 - probability) / (failures - 1)
    return value, {"failures > 1": failures - 1}


def jeffreys_quantile_power(failures: Array, total_time: Array, order: Array, probability: Array) -> Result:
    """The log of E[quantile(probability)^order]:

    total_time^order*(-log(1 - probability))^order*gamma(failures - order)/gamma(failures)

    It needs failures > order.

    Rules: lambda: gamma kernel.
    """
    value = order * np.log(total_time) + order * np.log(-np.log1p(-probability)) + log_rising(failures, -order)
    return value, {"failures > order": failures - order}


def jeffreys_quantile_exponential(failures: Array, total_time: Array, order: Array, probability: Array) -> Result:
    """The log of E[exp(order*quantile(probability))]:

    2^(failures/2 + 1)*total_time^(failures/2)*(order*log(1 - probability)/2)^(failures/2)*besselk(failures,
    2*sqrt(total_time)*sqrt(order*log(1 - probability)))/gamma(failures)

    It needs order*log(1 - probability) > 0.

    Rules: lambda: Bessel kernel.
    """
    order_log1p_probability = order * np.log1p(-probability)
    value = (
        failures * np.log(total_time) / 2 + failures * np.log1p(order_log1p_probability / 2 - 1) / 2
        + (failures / 2 + 1) * np.log(2)
        + log_bessel_k(failures, 2 * np.sqrt(order_log1p_probability) * np.sqrt(total_time)) - gammaln(failures)
    )
    return value, {"order*log(1 - probability) > 0": order_log1p_probability}


def jeffreys_mtbf_mean(failures: Array, total_time: Array) -> Result:
    """E[mtbf]:

    total_time/(failures - 1)

    It needs failures > 1.

    Rules: lambda: gamma kernel.
    """
    value = total_time / (failures - 1)
    return value, {"failures > 1": failures - 1}


def jeffreys_mtbf_power(failures: Array, total_time: Array, order: Array) -> Result:
    """The log of E[mtbf^order]:

    total_time^order*gamma(failures - order)/gamma(failures)

    It needs failures > order.

    Rules: lambda: gamma kernel.
    """
    value = order * np.log(total_time) + log_rising(failures, -order)
    return value, {"failures > order": failures - order}


def jeffreys_mtbf_exponential(failures: Array, total_time: Array, order: Array) -> Result:
    """The log of E[exp(order*mtbf)]:

    2^(failures/2 + 1)*total_time^(failures/2)*(-order/2)^(failures/2)*besselk(failures,
    2*sqrt(total_time)*sqrt(-order))/gamma(failures)

    It needs 0 > order.

    Rules: lambda: Bessel kernel.
    """
    value = (
        failures * np.log(total_time) / 2 + failures * np.log1p(-order / 2 - 1) / 2 + (failures / 2 + 1) * np.log(2)
        + log_bessel_k(failures, 2 * np.sqrt(total_time) * np.sqrt(-order)) - gammaln(failures)
    )
    return value, {"0 > order": -order}


# The posterior under lambda ~ gamma(lambda_shape, lambda_rate) --------------------------------------------------------


def families_evidence(failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array) -> Result:
    """The log of the evidence, the integral of the posterior's kernel:

    (lambda_rate + total_time)^(-failures - lambda_shape)*gamma(failures + lambda_shape)

    The kernel is lambda^(failures + lambda_shape - 1)*exp(-lambda*lambda_rate - lambda*total_time).

    It needs failures + lambda_shape > 0 and lambda_rate + total_time > 0.

    Rules: lambda: gamma kernel.
    """
    value = -(failures + lambda_shape) * np.log(lambda_rate + total_time) + gammaln(failures + lambda_shape)
    return value, {
        "failures + lambda_shape > 0": failures + lambda_shape,
        "lambda_rate + total_time > 0": lambda_rate + total_time,
    }


def families_lambda_mean(failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array) -> Result:
    """E[lambda]:

    (failures + lambda_shape)/(lambda_rate + total_time)

    Rules: lambda: gamma kernel.
    """
    value = (failures + lambda_shape) / (lambda_rate + total_time)
    return value, {}


def families_lambda_power(
    failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array, order: Array,
) -> Result:
    """The log of E[lambda^order]:

    gamma(failures + lambda_shape + order)/((lambda_rate + total_time)^order*gamma(failures + lambda_shape))

    It needs failures + lambda_shape + order > 0.

    Rules: lambda: gamma kernel.
    """
    value = -order * np.log(lambda_rate + total_time) + log_rising(failures + lambda_shape, order)
    return value, {"failures + lambda_shape + order > 0": failures + lambda_shape + order}


def families_lambda_exponential(
    failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array, order: Array,
) -> Result:
    """The log of E[exp(order*lambda)]:

    (-order/(lambda_rate + total_time) + 1)^(-failures - lambda_shape)

    It needs lambda_rate + total_time > order.

    Rules: lambda: gamma kernel.
    """
    value = -(failures + lambda_shape) * np.log1p(-order / (lambda_rate + total_time))
    return value, {"lambda_rate + total_time > order": lambda_rate - order + total_time}


def families_reliability_mean(
    failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array, t: Array,
) -> Result:
    """E[reliability(t)]:

    (t/(lambda_rate + total_time) + 1)^(-failures - lambda_shape)

    Rules: lambda: gamma kernel.
    """
    value = np.exp(-(failures + lambda_shape) * np.log1p(t / (lambda_rate + total_time)))
    return value, {}


def families_reliability_power(
    failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array, order: Array, t: Array,
) -> Result:
    """The log of E[reliability(t)^order]:

    (order*t/(lambda_rate + total_time) + 1)^(-failures - lambda_shape)

    It needs lambda_rate + order*t + total_time > 0.

    Rules: lambda: gamma kernel.
    """
    value = -(failures + lambda_shape) * np.log1p(order * t / (lambda_rate + total_time))
    return value, {"lambda_rate + order*t + total_time > 0": lambda_rate + order * t + total_time}


def families_hazard_mean(failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array) -> Result:
    """E[hazard(t)]:

    (failures + lambda_shape)/(lambda_rate + total_time)

    Rules: lambda: gamma kernel.
    """
    value = (failures + lambda_shape) / (lambda_rate + total_time)
    return value, {}


def families_hazard_power(
    failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array, order: Array,
) -> Result:
    """The log of E[hazard(t)^order]:

    gamma(failures + lambda_shape + order)/((lambda_rate + total_time)^order*gamma(failures + lambda_shape))

    It needs failures + lambda_shape + order > 0.

    Rules: lambda: gamma kernel.
    """
    value = -order * np.log(lambda_rate + total_time) + log_rising(failures + lambda_shape, order)
    return value, {"failures + lambda_shape + order > 0": failures + lambda_shape + order}


def families_hazard_exponential(
    failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array, order: Array,
) -> Result:
    """The log of E[exp(order*hazard(t))]:

    (-order/(lambda_rate + total_time) + 1)^(-failures - lambda_shape)

    It needs lambda_rate + total_time > order.

    Rules: lambda: gamma kernel.
    """
    value = -(failures + lambda_shape) * np.log1p(-order / (lambda_rate + total_time))
    return value, {"lambda_rate + total_time > order": lambda_rate - order + total_time}


def families_quantile_mean(
    failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array, probability: Array,
) -> Result:
    """E[quantile(probability)]:

    -(lambda_rate + total_time)*log(1 - probability)/(failures + lambda_shape - 1)

    It needs failures + lambda_shape > 1.

    Rules: lambda: gamma kernel.
    """
    total = failures + lambda_shape - 1
    value = -(lambda_rate + total_time) * np.log(1 - probability) / total
    return value, {"failures + lambda_shape > 1": total}


def families_quantile_power(
    failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array, order: Array, probability: Array,
) -> Result:
    """The log of E[quantile(probability)^order]:

    (-log(1 - probability))^order*(lambda_rate + total_time)^order*gamma(failures + lambda_shape -
    order)/gamma(failures + lambda_shape)

    It needs failures + lambda_shape > order.

    Rules: lambda: gamma kernel.
    """
    value = (
        order * np.log(lambda_rate + total_time) + order * np.log(-np.log1p(-probability))
        + log_rising(failures + lambda_shape, -order)
    )
    return value, {"failures + lambda_shape > order": failures + lambda_shape - order}


def families_quantile_exponential(
    failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array, order: Array, probability: Array,
) -> Result:
    """The log of E[exp(order*quantile(probability))]:

    2^(failures/2 + lambda_shape/2 + 1)*(order*log(1 - probability)/2)^(failures/2 + lambda_shape/2)*(lambda_rate
    + total_time)^(failures/2 + lambda_shape/2)*besselk(failures + lambda_shape, 2*sqrt(order*log(1 -
    probability))*sqrt(lambda_rate + total_time))/gamma(failures + lambda_shape)

    It needs order*log(1 - probability) > 0.

    Rules: lambda: Bessel kernel.
    """
    failures_plus_lambda_shape = failures / 2 + lambda_shape / 2
    order_log1p_probability = order * np.log1p(-probability)
    value = (
        failures_plus_lambda_shape * np.log(lambda_rate + total_time)
        + failures_plus_lambda_shape * np.log1p(order_log1p_probability / 2 - 1)
        + (failures / 2 + lambda_shape / 2 + 1) * np.log(2)
        + log_bessel_k(failures + lambda_shape,
            2 * np.sqrt(order_log1p_probability) * np.sqrt(lambda_rate + total_time)) - gammaln(failures + lambda_shape)
    )
    return value, {"order*log(1 - probability) > 0": order_log1p_probability}


def families_mtbf_mean(failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array) -> Result:
    """E[mtbf]:

    (lambda_rate + total_time)/(failures + lambda_shape - 1)

    It needs failures + lambda_shape > 1.

    Rules: lambda: gamma kernel.
    """
    total = failures + lambda_shape - 1
    value = (lambda_rate + total_time) / total
    return value, {"failures + lambda_shape > 1": total}


def families_mtbf_power(
    failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array, order: Array,
) -> Result:
    """The log of E[mtbf^order]:

    (lambda_rate + total_time)^order*gamma(failures + lambda_shape - order)/gamma(failures + lambda_shape)

    It needs failures + lambda_shape > order.

    Rules: lambda: gamma kernel.
    """
    value = order * np.log(lambda_rate + total_time) + log_rising(failures + lambda_shape, -order)
    return value, {"failures + lambda_shape > order": failures + lambda_shape - order}


def families_mtbf_exponential(
    failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array, order: Array,
) -> Result:
    """The log of E[exp(order*mtbf)]:

    2^(failures/2 + lambda_shape/2 + 1)*(-order/2)^(failures/2 + lambda_shape/2)*(lambda_rate +
    total_time)^(failures/2 + lambda_shape/2)*besselk(failures + lambda_shape, 2*sqrt(-order)*sqrt(lambda_rate +
    total_time))/gamma(failures + lambda_shape)

    It needs 0 > order.

    Rules: lambda: Bessel kernel.
    """
    failures_plus_lambda_shape = failures / 2 + lambda_shape / 2
    value = (
        failures_plus_lambda_shape * np.log(lambda_rate + total_time)
        + failures_plus_lambda_shape * np.log1p(-order / 2 - 1) + (failures / 2 + lambda_shape / 2 + 1) * np.log(2)
        + log_bessel_k(failures + lambda_shape, 2 * np.sqrt(-order) * np.sqrt(lambda_rate + total_time))
        - gammaln(failures + lambda_shape)
    )
    return value, {"0 > order": -order}


MODEL = Model(
    name="exponential",
    description="A constant hazard.",
    law="hazard = lambda",
    parameters={"lambda": ("0", "inf")},
    constants={},
    identifiers={"lambda": "lambda_"},
    kinds=("failed", "right", "left", "interval"),
    thresholds=(None, None),
    smooth=True,
    support=support,
    statistics={"failures": failures, "total_time": total_time},
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=third_derivatives,
    time_units=time_units,
    mle=Estimator(mle, ("failed", "right")),
    moments=None,
    information=information,
    priors={"jeffreys": Prior("1/lambda", {}, log_jeffreys_prior, log_jeffreys_prior_derivatives)},
    targets={
        "reliability(t)": Target("reliability", "exp(-lambda*t)", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, smooth=True),
        "hazard(t)": Target("hazard", "lambda", ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives,
            smooth=True),
        "quantile(probability)": Target("quantile", "-log(1 - probability)/lambda", ("probability",), ("0", "inf"),
            True, log_quantile, log_quantile_derivatives, smooth=True),
        "mtbf": Target("mtbf", "1/lambda", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives, smooth=True),
    },
    posteriors=(
        Posterior(
            prior="jeffreys",
            families={},
            kinds=("failed", "right"),
            evidence=Formula(jeffreys_evidence, normalised=False),
            expectations={
                ("lambda", "mean"): Formula(jeffreys_lambda_mean, logarithm=False),
                ("lambda", "power"): Formula(jeffreys_lambda_power),
                ("lambda", "exponential"): Formula(jeffreys_lambda_exponential),
                ("reliability(t)", "mean"): Formula(jeffreys_reliability_mean, logarithm=False),
                ("reliability(t)", "power"): Formula(jeffreys_reliability_power),
                ("hazard(t)", "mean"): Formula(jeffreys_hazard_mean, logarithm=False),
                ("hazard(t)", "power"): Formula(jeffreys_hazard_power),
                ("hazard(t)", "exponential"): Formula(jeffreys_hazard_exponential),
                ("quantile(probability)", "mean"): Formula(jeffreys_quantile_mean, logarithm=False),
                ("quantile(probability)", "power"): Formula(jeffreys_quantile_power),
                ("quantile(probability)", "exponential"): Formula(jeffreys_quantile_exponential, sharp=False),
                ("mtbf", "mean"): Formula(jeffreys_mtbf_mean, logarithm=False),
                ("mtbf", "power"): Formula(jeffreys_mtbf_power),
                ("mtbf", "exponential"): Formula(jeffreys_mtbf_exponential, sharp=False),
            },
        ),
        Posterior(
            prior=None,
            families={"lambda": ("gamma", ("lambda_shape", "lambda_rate"))},
            kinds=("failed", "right"),
            evidence=Formula(families_evidence, normalised=False),
            expectations={
                ("lambda", "mean"): Formula(families_lambda_mean, logarithm=False),
                ("lambda", "power"): Formula(families_lambda_power),
                ("lambda", "exponential"): Formula(families_lambda_exponential),
                ("reliability(t)", "mean"): Formula(families_reliability_mean, logarithm=False),
                ("reliability(t)", "power"): Formula(families_reliability_power),
                ("hazard(t)", "mean"): Formula(families_hazard_mean, logarithm=False),
                ("hazard(t)", "power"): Formula(families_hazard_power),
                ("hazard(t)", "exponential"): Formula(families_hazard_exponential),
                ("quantile(probability)", "mean"): Formula(families_quantile_mean, logarithm=False),
                ("quantile(probability)", "power"): Formula(families_quantile_power),
                ("quantile(probability)", "exponential"): Formula(families_quantile_exponential, sharp=False),
                ("mtbf", "mean"): Formula(families_mtbf_mean, logarithm=False),
                ("mtbf", "power"): Formula(families_mtbf_power),
                ("mtbf", "exponential"): Formula(families_mtbf_exponential, sharp=False),
            },
        ),
    ),
)
