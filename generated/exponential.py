# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""exponential: A constant hazard.

    hazard = lambda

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
from symlife.generated._special import log1mexp, log_bessel_k, log_rising

SECOND_ORDER = ChainRule(("lambda",), 2)
THIRD_ORDER = ChainRule(("lambda",), 3)


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """The number of failures whose times are known. In a complete sample of size n it is n."""
    return sample.failed.count


def total_time(sample: Sample) -> Array:
    """The statistic that multiplies -lambda in the log likelihood. In a complete sample of size n it is the sum of t.
    """
    return sample.failed.sum(lambda t: t) + sample.right.sum(lambda t: t) + sample.interval.sum(lambda t, t_upper: t)


def log_likelihood(lambda_: Array, failures: Array, total_time: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is failures*log(lambda) - lambda*total_time."""
    from_statistics = failures * np.log(lambda_) - lambda_ * total_time
    left_rows = sample.left.sum(lambda t: log1mexp(-lambda_ * t))
    interval_rows = sample.interval.sum(lambda t, t_upper: log1mexp(lambda_ * t - lambda_ * t_upper))
    return from_statistics + left_rows + interval_rows


def log_reliability_derivatives(t: Array) -> Derivatives:
    """The derivatives of -lambda*t."""
    return {"lambda": -t}


def log_cdf_derivatives(lambda_: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of log(1 - exp(-lambda*t))."""
    odds = 1 / np.expm1(lambda_ * t)
    return chain_rule.log_complement(odds, log_reliability_derivatives(t))


def interval_derivatives(
    lambda_: Array, t: Array, t_upper: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(1 - exp(lambda*t - lambda*t_upper))."""
    odds = 1 / np.expm1(lambda_ * t_upper - lambda_ * t)
    return chain_rule.log_complement(
        odds, added(log_reliability_derivatives(t_upper), scaled(-1, log_reliability_derivatives(t)))
    )


def derivatives(
    lambda_: Array, failures: Array, total_time: Array, sample: Sample, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    found: Derivatives = {"lambda": failures / lambda_ - total_time, "lambda lambda": -failures / lambda_**2}
    if chain_rule.order == 3:
        found |= {"lambda lambda lambda": 2 * failures / (lambda_**2 * lambda_)}
    return sample.add(
        found,
        left=lambda t: log_cdf_derivatives(lambda_, t, chain_rule=chain_rule),
        interval=lambda t, t_upper: interval_derivatives(lambda_, t, t_upper, chain_rule=chain_rule),
    )


def three_derivatives(lambda_: Array, failures: Array, total_time: Array, sample: Sample) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(lambda_, failures, total_time, sample, chain_rule=THIRD_ORDER)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"lambda power": -1}


def mle(failures: Array, total_time: Array) -> dict[str, Array]:
    """The root of the likelihood equations.

        lambda = failures/total_time
    """
    return {"lambda": failures / total_time}


def information(lambda_: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    return {"lambda lambda": 1 / lambda_**2}


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(lambda_: Array) -> Array:
    """The log of the jeffreys prior, whose density is proportional to 1/lambda."""
    return -np.log(lambda_)


def log_jeffreys_prior_derivatives(lambda_: Array) -> Derivatives:
    """The gradient and Hessian of `log_jeffreys_prior`."""
    return {"lambda": -1 / lambda_, "lambda lambda": 1 / lambda_**2}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(lambda_: Array, t: Array) -> Array:
    """The log of the target reliability(t) = exp(-lambda*t)."""
    return -lambda_ * t


def log_hazard(lambda_: Array) -> Array:
    """The log of the target hazard(t) = lambda."""
    return np.log(lambda_)


def log_hazard_derivatives(lambda_: Array) -> Derivatives:
    """The gradient and Hessian of log(lambda)."""
    return {"lambda": 1 / lambda_, "lambda lambda": -1 / lambda_**2}


def log_quantile(lambda_: Array, probability: Array) -> Array:
    """The log of the target quantile(probability) = -log(1 - probability)/lambda."""
    return np.log(-np.log1p(-probability)) - np.log(lambda_)


def log_quantile_derivatives(lambda_: Array) -> Derivatives:
    """The gradient and Hessian of log(-log(1 - probability)) - log(lambda)."""
    return {"lambda": -1 / lambda_, "lambda lambda": 1 / lambda_**2}


def log_mtbf(lambda_: Array) -> Array:
    """The log of the target mtbf = 1/lambda."""
    return -np.log(lambda_)


def log_mtbf_derivatives(lambda_: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The gradient and Hessian of -log(lambda)."""
    return scaled(-1, log_hazard_derivatives(lambda_))


# The posterior under lambda ~ gamma(lambda_shape, lambda_rate) --------------------------------------------------------


def families_evidence(failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array) -> Result:
    """The log of the evidence: gamma(failures + lambda_shape)/(lambda_rate + total_time)^(failures + lambda_shape).
    This and the expectations below hold for rows of these kinds only: failed, right. It needs failures
    + lambda_shape > 0 and lambda_rate + total_time > 0. Integrated: lambda by the gamma kernel.

    The kernel is lambda^(failures + lambda_shape - 1)*exp(-lambda*lambda_rate - lambda*total_time).
    """
    lambda_kernel_shape = failures + lambda_shape
    lambda_kernel_rate = lambda_rate + total_time
    value = gammaln(lambda_kernel_shape) - lambda_kernel_shape * np.log(lambda_kernel_rate)
    return value, {
        "failures + lambda_shape > 0": lambda_kernel_shape,
        "lambda_rate + total_time > 0": lambda_kernel_rate,
    }


def families_lambda_mean(failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array) -> Result:
    """E[lambda]: (failures + lambda_shape)/(lambda_rate + total_time)."""
    return (failures + lambda_shape) / (lambda_rate + total_time), {}


def families_lambda_power(
    failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array, order: Array
) -> Result:
    """The log of E[lambda^order]:

        gamma(failures + lambda_shape + order)/((lambda_rate + total_time)^order*gamma(failures + lambda_shape))

    It needs failures + lambda_shape + order > 0.
    """
    value = log_rising(failures + lambda_shape, order) - order * np.log(lambda_rate + total_time)
    return value, {"failures + lambda_shape + order > 0": failures + lambda_shape + order}


def families_lambda_exponential(
    failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array, order: Array
) -> Result:
    """The log of E[exp(order*lambda)]: (1 - order/(lambda_rate + total_time))^(-failures - lambda_shape). It needs
    lambda_rate + total_time > order.
    """
    value = -(failures + lambda_shape) * np.log1p(-order / (lambda_rate + total_time))
    return value, {"lambda_rate + total_time > order": lambda_rate - order + total_time}


def families_reliability_mean(
    failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array, t: Array
) -> Result:
    """E[reliability(t)]: (t/(lambda_rate + total_time) + 1)^(-failures - lambda_shape)."""
    return np.exp(-(failures + lambda_shape) * np.log1p(t / (lambda_rate + total_time))), {}


def families_reliability_power(
    failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array, order: Array, t: Array
) -> Result:
    """The log of E[reliability(t)^order]: (order*t/(lambda_rate + total_time) + 1)^(-failures - lambda_shape). It needs
    lambda_rate + order*t + total_time > 0.
    """
    value = -(failures + lambda_shape) * np.log1p(order * t / (lambda_rate + total_time))
    return value, {"lambda_rate + order*t + total_time > 0": lambda_rate + order * t + total_time}


families_hazard_mean = families_lambda_mean


families_hazard_power = families_lambda_power


families_hazard_exponential = families_lambda_exponential


def families_quantile_mean(
    failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array, probability: Array
) -> Result:
    """E[quantile(probability)]: -(lambda_rate + total_time)*log(1 - probability)/(failures + lambda_shape - 1). It
    needs failures + lambda_shape > 1.
    """
    lambda_kernel_shape = failures + lambda_shape - 1
    value = -(lambda_rate + total_time) * np.log(1 - probability) / lambda_kernel_shape
    return value, {"failures + lambda_shape > 1": lambda_kernel_shape}


def families_quantile_power(
    failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array, order: Array, probability: Array
) -> Result:
    """The log of E[quantile(probability)^order]:

        (-log(1 - probability))^order*(lambda_rate + total_time)^order*gamma(failures + lambda_shape - order)
            /gamma(failures + lambda_shape)

    It needs failures + lambda_shape > order.
    """
    value = (
        order * np.log(lambda_rate + total_time) + order * np.log(-np.log1p(-probability))
        + log_rising(failures + lambda_shape, -order)
    )
    return value, {"failures + lambda_shape > order": failures + lambda_shape - order}


def families_quantile_exponential(
    failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array, order: Array, probability: Array
) -> Result:
    """The log of E[exp(order*quantile(probability))]:

        2*(order*log(1 - probability))^(failures/2 + lambda_shape/2)
            *(lambda_rate + total_time)^(failures/2 + lambda_shape/2)
            *besselk(failures + lambda_shape, 2*sqrt(order*log(1 - probability))*sqrt(lambda_rate + total_time))
            /gamma(failures + lambda_shape)

    It needs order*log(1 - probability) > 0. Integrated: lambda by the Bessel kernel.
    """
    failures_plus_lambda_shape = failures + lambda_shape
    factor = order * np.log1p(-probability)
    value = (
        failures_plus_lambda_shape * np.log(factor) / 2
        + failures_plus_lambda_shape * np.log(lambda_rate + total_time) / 2
        + log_bessel_k(failures_plus_lambda_shape, 2 * np.sqrt(factor) * np.sqrt(lambda_rate + total_time))
        - gammaln(failures_plus_lambda_shape) + np.log(2)
    )
    return value, {"order*log(1 - probability) > 0": factor}


def families_mtbf_mean(failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array) -> Result:
    """E[mtbf]: (lambda_rate + total_time)/(failures + lambda_shape - 1). It needs failures + lambda_shape > 1."""
    lambda_kernel_shape = failures + lambda_shape - 1
    return (lambda_rate + total_time) / lambda_kernel_shape, {"failures + lambda_shape > 1": lambda_kernel_shape}


def families_mtbf_power(
    failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array, order: Array
) -> Result:
    """The log of E[mtbf^order]:

        (lambda_rate + total_time)^order*gamma(failures + lambda_shape - order)/gamma(failures + lambda_shape)

    It needs failures + lambda_shape > order.
    """
    value = order * np.log(lambda_rate + total_time) + log_rising(failures + lambda_shape, -order)
    return value, {"failures + lambda_shape > order": failures + lambda_shape - order}


def families_mtbf_exponential(
    failures: Array, total_time: Array, lambda_rate: Array, lambda_shape: Array, order: Array
) -> Result:
    """The log of E[exp(order*mtbf)]:

        2*(-order)^(failures/2 + lambda_shape/2)*(lambda_rate + total_time)^(failures/2 + lambda_shape/2)
            *besselk(failures + lambda_shape, 2*sqrt(-order)*sqrt(lambda_rate + total_time))
            /gamma(failures + lambda_shape)

    It needs 0 > order. Integrated: lambda by the Bessel kernel.
    """
    failures_plus_lambda_shape = failures + lambda_shape
    value = (
        failures_plus_lambda_shape * np.log(-order) / 2
        + failures_plus_lambda_shape * np.log(lambda_rate + total_time) / 2
        + log_bessel_k(failures_plus_lambda_shape, 2 * np.sqrt(-order) * np.sqrt(lambda_rate + total_time))
        - gammaln(failures_plus_lambda_shape) + np.log(2)
    )
    return value, {"0 > order": -order}


# The posterior under the jeffreys prior -------------------------------------------------------------------------------


def jeffreys_evidence(failures: Array, total_time: Array) -> Result:
    """The log of the evidence: gamma(failures)/total_time^failures. This and the expectations below hold for rows of
    these kinds only: failed, right. It needs failures > 0 and total_time > 0. Integrated: lambda by the gamma
    kernel.

    The kernel is lambda^(failures - 1)*exp(-lambda*total_time).
    """
    value, _ = families_evidence(failures, total_time, 0, 0)
    return value, {"failures > 0": failures, "total_time > 0": total_time}


def jeffreys_lambda_mean(failures: Array, total_time: Array) -> Result:
    """E[lambda]: failures/total_time."""
    return failures / total_time, {}


def jeffreys_lambda_power(failures: Array, total_time: Array, order: Array) -> Result:
    """The log of E[lambda^order]: gamma(failures + order)/(total_time^order*gamma(failures)). It needs failures + order
    > 0.
    """
    return log_rising(failures, order) - order * np.log(total_time), {"failures + order > 0": failures + order}


def jeffreys_lambda_exponential(failures: Array, total_time: Array, order: Array) -> Result:
    """The log of E[exp(order*lambda)]: (1 - order/total_time)^(-failures). It needs total_time > order."""
    return -failures * np.log1p(-order / total_time), {"total_time > order": total_time - order}


def jeffreys_reliability_mean(failures: Array, total_time: Array, t: Array) -> Result:
    """E[reliability(t)]: (t/total_time + 1)^(-failures)."""
    return np.exp(-failures * np.log1p(t / total_time)), {}


def jeffreys_reliability_power(failures: Array, total_time: Array, order: Array, t: Array) -> Result:
    """The log of E[reliability(t)^order]: (order*t/total_time + 1)^(-failures). It needs order*t + total_time > 0."""
    return -failures * np.log1p(order * t / total_time), {"order*t + total_time > 0": order * t + total_time}


jeffreys_hazard_mean = jeffreys_lambda_mean


jeffreys_hazard_power = jeffreys_lambda_power


jeffreys_hazard_exponential = jeffreys_lambda_exponential


def jeffreys_quantile_mean(failures: Array, total_time: Array, probability: Array) -> Result:
    """E[quantile(probability)]: -total_time*log(1 - probability)/(failures - 1). It needs failures > 1."""
    lambda_kernel_shape = failures - 1
    return -total_time * np.log(1 - probability) / lambda_kernel_shape, {"failures > 1": lambda_kernel_shape}


def jeffreys_quantile_power(failures: Array, total_time: Array, order: Array, probability: Array) -> Result:
    """The log of E[quantile(probability)^order]:

        total_time^order*(-log(1 - probability))^order*gamma(failures - order)/gamma(failures)

    It needs failures > order.
    """
    value = order * np.log(total_time) + order * np.log(-np.log1p(-probability)) + log_rising(failures, -order)
    return value, {"failures > order": failures - order}


def jeffreys_quantile_exponential(failures: Array, total_time: Array, order: Array, probability: Array) -> Result:
    """The log of E[exp(order*quantile(probability))]:

        2*total_time^(failures/2)*(order*log(1 - probability))^(failures/2)
            *besselk(failures, 2*sqrt(total_time)*sqrt(order*log(1 - probability)))/gamma(failures)

    It needs order*log(1 - probability) > 0. Integrated: lambda by the Bessel kernel.
    """
    factor = order * np.log1p(-probability)
    value = (
        failures * np.log(factor) / 2 + failures * np.log(total_time) / 2
        + log_bessel_k(failures, 2 * np.sqrt(factor) * np.sqrt(total_time)) - gammaln(failures) + np.log(2)
    )
    return value, {"order*log(1 - probability) > 0": factor}


def jeffreys_mtbf_mean(failures: Array, total_time: Array) -> Result:
    """E[mtbf]: total_time/(failures - 1). It needs failures > 1."""
    lambda_kernel_shape = failures - 1
    return total_time / lambda_kernel_shape, {"failures > 1": lambda_kernel_shape}


def jeffreys_mtbf_power(failures: Array, total_time: Array, order: Array) -> Result:
    """The log of E[mtbf^order]: total_time^order*gamma(failures - order)/gamma(failures). It needs failures > order."""
    return order * np.log(total_time) + log_rising(failures, -order), {"failures > order": failures - order}


def jeffreys_mtbf_exponential(failures: Array, total_time: Array, order: Array) -> Result:
    """The log of E[exp(order*mtbf)]:

        2*total_time^(failures/2)*(-order)^(failures/2)*besselk(failures, 2*sqrt(total_time)*sqrt(-order))
            /gamma(failures)

    It needs 0 > order. Integrated: lambda by the Bessel kernel.
    """
    value = (
        failures * np.log(-order) / 2 + failures * np.log(total_time) / 2
        + log_bessel_k(failures, 2 * np.sqrt(total_time) * np.sqrt(-order)) - gammaln(failures) + np.log(2)
    )
    return value, {"0 > order": -order}


FAMILIES_POSTERIOR = PosteriorCode(
    prior=None,
    families={"lambda": ("gamma", ("lambda_shape", "lambda_rate"))},
    kinds=("failed", "right"),
    evidence=Formula(families_evidence),
    expectations={
        ("lambda", "mean"): Formula(families_lambda_mean, logarithm=False, normalised=True),
        ("lambda", "power"): Formula(families_lambda_power, normalised=True),
        ("lambda", "exponential"): Formula(families_lambda_exponential, normalised=True),
        ("reliability(t)", "mean"): Formula(families_reliability_mean, logarithm=False, normalised=True),
        ("reliability(t)", "power"): Formula(families_reliability_power, normalised=True),
        ("hazard(t)", "mean"): Formula(families_hazard_mean, logarithm=False, normalised=True),
        ("hazard(t)", "power"): Formula(families_hazard_power, normalised=True),
        ("hazard(t)", "exponential"): Formula(families_hazard_exponential, normalised=True),
        ("quantile(probability)", "mean"): Formula(families_quantile_mean, logarithm=False, normalised=True),
        ("quantile(probability)", "power"): Formula(families_quantile_power, normalised=True),
        ("quantile(probability)", "exponential"): Formula(families_quantile_exponential, normalised=True, sharp=False),
        ("mtbf", "mean"): Formula(families_mtbf_mean, logarithm=False, normalised=True),
        ("mtbf", "power"): Formula(families_mtbf_power, normalised=True),
        ("mtbf", "exponential"): Formula(families_mtbf_exponential, normalised=True, sharp=False),
    },
)

JEFFREYS_POSTERIOR = PosteriorCode(
    prior="jeffreys", families={}, kinds=("failed", "right"), evidence=Formula(jeffreys_evidence),
    expectations={
        ("lambda", "mean"): Formula(jeffreys_lambda_mean, logarithm=False, normalised=True),
        ("lambda", "power"): Formula(jeffreys_lambda_power, normalised=True),
        ("lambda", "exponential"): Formula(jeffreys_lambda_exponential, normalised=True),
        ("reliability(t)", "mean"): Formula(jeffreys_reliability_mean, logarithm=False, normalised=True),
        ("reliability(t)", "power"): Formula(jeffreys_reliability_power, normalised=True),
        ("hazard(t)", "mean"): Formula(jeffreys_hazard_mean, logarithm=False, normalised=True),
        ("hazard(t)", "power"): Formula(jeffreys_hazard_power, normalised=True),
        ("hazard(t)", "exponential"): Formula(jeffreys_hazard_exponential, normalised=True),
        ("quantile(probability)", "mean"): Formula(jeffreys_quantile_mean, logarithm=False, normalised=True),
        ("quantile(probability)", "power"): Formula(jeffreys_quantile_power, normalised=True),
        ("quantile(probability)", "exponential"): Formula(jeffreys_quantile_exponential, normalised=True, sharp=False),
        ("mtbf", "mean"): Formula(jeffreys_mtbf_mean, logarithm=False, normalised=True),
        ("mtbf", "power"): Formula(jeffreys_mtbf_power, normalised=True),
        ("mtbf", "exponential"): Formula(jeffreys_mtbf_exponential, normalised=True, sharp=False),
    },
)

MODEL = ModelCode(
    name="exponential",
    description="A constant hazard.",
    law="hazard = lambda",
    parameters={"lambda": ("0", "inf")},
    constants={},
    identifiers={"lambda": "lambda_"},
    kinds=("failed", "right", "left", "interval"),
    sufficient=("failed", "right"),
    row_costs={"left": 3.2, "interval": 3.4},
    coupled={},
    nesting=("lambda",),
    support=support,
    statistics={"failures": failures, "total_time": total_time},
    rational=("failures", "total_time"),
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=three_derivatives,
    time_units=time_units,
    mle=EstimatorCode(mle, ("failed", "right")),
    information=information,
    priors={"jeffreys": PriorCode("1/lambda", {}, log_jeffreys_prior, log_jeffreys_prior_derivatives, ())},
    targets={
        "reliability(t)": TargetCode(
            "reliability", "exp(-lambda*t)", ("t",), ("0", "1"), True, log_reliability, log_reliability_derivatives,
            cost=0.2, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard", "lambda", ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives, cost=1,
            growth=(({"lambda": "1"},), ({"lambda": "-1"},)),
        ),
        "quantile(probability)": TargetCode(
            "quantile", "-log(1 - probability)/lambda", ("probability",), ("0", "inf"), True, log_quantile,
            log_quantile_derivatives, cost=3.4, growth=(({"lambda": "-1"},), ({"lambda": "1"},)),
        ),
        "mtbf": TargetCode(
            "mtbf", "1/lambda", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives, cost=1.1,
            growth=(({"lambda": "-1"},), ({"lambda": "1"},)),
        ),
    },
    posteriors=(JEFFREYS_POSTERIOR, FAMILIES_POSTERIOR),
    conditions={
        "failures + lambda_shape > 0": "failures lambda_shape",
        "lambda_rate + total_time > 0": "lambda_rate total_time",
        "failures + lambda_shape + order > 0": "failures lambda_shape order",
        "lambda_rate + total_time > order": "lambda_rate order total_time",
        "lambda_rate + order*t + total_time > 0": "lambda_rate order t total_time",
        "failures + lambda_shape > 1": "failures lambda_shape",
        "failures + lambda_shape > order": "failures lambda_shape order",
        "order*log(1 - probability) > 0": "order probability",
        "0 > order": "order",
        "failures > 0": "failures",
        "total_time > 0": "total_time",
        "failures + order > 0": "failures order",
        "total_time > order": "order total_time",
        "order*t + total_time > 0": "order t total_time",
        "failures > 1": "failures",
        "failures > order": "failures order",
    },
)
