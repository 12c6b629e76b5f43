# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""inverse_weibull: The reciprocal of a Weibull life, also known as the Frechet law.

    cdf = exp(-(scale/t)^shape)

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._calculus import ChainRule, added, scaled
from symlife.generated._elementary import log1mexp_exp, log1mexp_exp_slopes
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
from symlife.generated._special import log1mexp, polygamma

SECOND_ORDER = ChainRule(("shape", "scale"), 2)
THIRD_ORDER = ChainRule(("shape", "scale"), 3)


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """The number of failures whose times are known. In a complete sample of size n it is n."""
    return sample.failed.count


def sum_log_t(sample: Sample) -> Array:
    """The statistic that multiplies -shape - 1 in the log likelihood. In a complete sample of size n it is the sum of
    log(t).
    """
    return sample.failed.sum_log(lambda t: t)


def log_likelihood(shape: Array, scale: Array, failures: Array, sum_log_t: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

        failures*(shape*log(scale) + log(shape)) + sum_log_t*(-shape - 1) - sum((scale/t)^shape over failed)
    """
    from_statistics = failures * (shape * np.log(scale) + np.log(shape)) + sum_log_t * (-shape - 1)
    failed_rows = -sample.failed.sum_power(lambda t: 1 / t, scale, shape)
    right_rows = sample.right.sum(lambda t: log1mexp_exp(shape * (np.log(scale) - np.log(t))))
    left_rows = -sample.left.sum_power(lambda t: 1 / t, scale, shape)
    interval_rows = (
        sample.interval.sum(
            lambda t, t_upper: log1mexp(
                log1mexp_exp(shape * (np.log(scale) - np.log(t_upper)))
                - log1mexp_exp(shape * (np.log(scale) - np.log(t)))
            )
        )
        + sample.interval.sum(lambda t, t_upper: log1mexp_exp(shape * (np.log(scale) - np.log(t))))
    )
    return from_statistics + failed_rows + right_rows + left_rows + interval_rows


def log_cdf_derivatives(shape: Array, scale: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of -(scale/t)^shape."""
    power = (scale / t) ** shape
    log_scale_over_t = np.log(scale / t)
    d_power_shape = log_scale_over_t * power
    d_power_scale = power * shape / scale
    d2_power_shape_shape = d_power_shape * log_scale_over_t
    d2_power_shape_scale = d_power_scale * log_scale_over_t + power / scale
    d2_power_scale_scale = shape * (d_power_scale - power / scale) / scale
    found: Derivatives = {
        "shape": -d_power_shape,
        "scale": -d_power_scale,
        "shape shape": -d2_power_shape_shape,
        "shape scale": -d2_power_shape_scale,
        "scale scale": -d2_power_scale_scale,
    }
    if chain_rule.order == 3:
        d3_power_scale_scale_scale = (
            shape * (d2_power_scale_scale + 2 * (power / scale - d_power_scale) / scale) / scale
        )
        found |= {
            "shape shape shape": -d2_power_shape_shape * log_scale_over_t,
            "shape shape scale": -d2_power_shape_scale * log_scale_over_t - d_power_shape / scale,
            "shape scale scale": (power / scale - 2 * d_power_scale) / scale - d2_power_scale_scale * log_scale_over_t,
            "scale scale scale": -d3_power_scale_scale_scale,
        }
    return found


def log_reliability_argument_derivatives(
    shape: Array, scale: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of shape*(log(scale) - log(t))."""
    found: Derivatives = {
        "shape": np.log(scale) - np.log(t),
        "scale": shape / scale,
        "shape scale": 1 / scale,
        "scale scale": -shape / scale**2,
    }
    if chain_rule.order == 3:
        found |= {"shape scale scale": -1 / scale**2, "scale scale scale": 2 * shape / (scale**2 * scale)}
    return found


def log_reliability_derivatives(
    shape: Array, scale: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(1 - exp(-exp(shape*(log(scale) - log(t)))))."""
    argument = shape * (np.log(scale) - np.log(t))
    return chain_rule.function(
        log1mexp_exp_slopes(argument), log_reliability_argument_derivatives(shape, scale, t, chain_rule=chain_rule)
    )


def interval_derivatives(
    shape: Array, scale: Array, t: Array, t_upper: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the interval."""
    log_scale = np.log(scale)
    argument = shape * (log_scale - np.log(t))
    odds = 1 / np.expm1(log1mexp_exp(argument) - log1mexp_exp(shape * (log_scale - np.log(t_upper))))
    return added(
        chain_rule.log_complement(
            odds,
            added(
                log_reliability_derivatives(shape, scale, t_upper, chain_rule=chain_rule),
                scaled(-1, log_reliability_derivatives(shape, scale, t, chain_rule=chain_rule)),
            ),
        ),
        chain_rule.function(
            log1mexp_exp_slopes(argument), log_reliability_argument_derivatives(shape, scale, t, chain_rule=chain_rule)
        ),
    )


def derivatives(
    shape: Array, scale: Array, failures: Array, sum_log_t: Array, sample: Sample, *,
    chain_rule: ChainRule = SECOND_ORDER,
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    found: Derivatives = {
        "shape": failures * (np.log(scale) + 1 / shape) - sum_log_t,
        "scale": failures * shape / scale,
        "shape shape": -failures / shape**2,
        "shape scale": failures / scale,
        "scale scale": -failures * shape / scale**2,
    }
    if chain_rule.order == 3:
        found |= {
            "shape shape shape": 2 * failures / (shape**2 * shape),
            "shape scale scale": -failures / scale**2,
            "scale scale scale": 2 * failures * shape / (scale**2 * scale),
        }
    return sample.add(
        found,
        failed=lambda t: log_cdf_derivatives(shape, scale, t, chain_rule=chain_rule),
        right=lambda t: log_reliability_derivatives(shape, scale, t, chain_rule=chain_rule),
        left=lambda t: log_cdf_derivatives(shape, scale, t, chain_rule=chain_rule),
        interval=lambda t, t_upper: interval_derivatives(shape, scale, t, t_upper, chain_rule=chain_rule),
    )


def three_derivatives(shape: Array, scale: Array, failures: Array, sum_log_t: Array, sample: Sample) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(shape, scale, failures, sum_log_t, sample, chain_rule=THIRD_ORDER)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"scale power": 1}


def information(shape: Array, scale: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    return {
        "shape shape": (
            (6 * np.power(np.euler_gamma, 2) - 12 * np.euler_gamma + 6 + np.power(np.pi, 2)) / (6 * shape**2)
        ),
        "shape scale": -(np.euler_gamma - 1) / scale,
        "scale scale": shape**2 / scale**2,
    }


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(scale: Array) -> Array:
    """The log of the jeffreys prior, whose density is proportional to sqrt(6)*pi/(6*scale)."""
    return np.log(np.pi) - np.log(scale) - np.log(6) / 2


def log_jeffreys_prior_derivatives(scale: Array) -> Derivatives:
    """The gradient and Hessian of `log_jeffreys_prior`."""
    return {"scale": -1 / scale, "scale scale": 1 / scale**2}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(shape: Array, scale: Array, t: Array) -> Array:
    """The log of the target reliability(t) = 1 - exp(-exp(shape*(log(scale) - log(t))))."""
    return log1mexp_exp(shape * (np.log(scale) - np.log(t)))


def log_hazard(shape: Array, scale: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = shape*exp(shape*(log(scale) - log(t)) - (scale/t)^shape)/(t*(1 - exp(-(scale/t)^shape)))
    """
    log_t = np.log(t)
    log_rate = shape * (np.log(scale) - log_t)
    return log_rate - log_t - (scale / t) ** shape + np.log(shape) - log1mexp_exp(log_rate)


def log_density_derivatives(shape: Array, scale: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of shape*(log(scale) - log(t)) - (scale/t)^shape + log(shape) - log(t)."""
    power = (scale / t) ** shape
    log_scale_over_t = np.log(scale / t)
    d_power_shape = log_scale_over_t * power
    d_power_scale = power * shape / scale
    return {
        "shape": np.log(scale) - d_power_shape - np.log(t) + 1 / shape,
        "scale": shape / scale - d_power_scale,
        "shape shape": -d_power_shape * log_scale_over_t - 1 / shape**2,
        "shape scale": (1 - power) / scale - d_power_scale * log_scale_over_t,
        "scale scale": shape * ((power - 1) / scale - d_power_scale) / scale,
    }


def log_hazard_derivatives(
    shape: Array, scale: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log hazard."""
    argument = shape * (np.log(scale) - np.log(t))
    return added(
        scaled(
            -1,
            chain_rule.function(
                log1mexp_exp_slopes(argument),
                log_reliability_argument_derivatives(shape, scale, t, chain_rule=chain_rule),
            ),
        ),
        log_density_derivatives(shape, scale, t),
    )


def log_quantile(shape: Array, scale: Array, probability: Array) -> Array:
    """The log of the target quantile(probability) = scale/(-log(probability))^(1/shape)."""
    return np.log(scale) - np.log(-np.log(probability)) / shape


def log_quantile_derivatives(shape: Array, scale: Array, probability: Array) -> Derivatives:
    """The gradient and Hessian of log(scale) - log(-log(probability))/shape."""
    log_minus_log_probability = np.log(-np.log(probability))
    return {
        "shape": log_minus_log_probability / shape**2,
        "scale": 1 / scale,
        "shape shape": -2 * log_minus_log_probability / (shape**2 * shape),
        "scale scale": -1 / scale**2,
    }


def log_mtbf(shape: Array, scale: Array) -> Array:
    """The log of the target mtbf = (scale*gamma(1 - 1/shape) if 1/shape < 1 else inf)."""
    case = 1 - 1 / shape
    return np.where(case > 0, np.log(scale) + gammaln(case), np.inf)


def log_mtbf_derivatives(shape: Array, scale: Array) -> Derivatives:
    """The gradient and Hessian of (log(scale) + loggamma(1 - 1/shape) if 1/shape < 1 else inf)."""
    gamma_argument = 1 - 1 / shape
    psi = polygamma(0, gamma_argument)
    return {
        "shape": np.where(gamma_argument > 0, psi / shape**2, 0),
        "scale": np.where(gamma_argument > 0, 1 / scale, 0),
        "shape shape": np.where(
            gamma_argument > 0, (polygamma(1, gamma_argument) / shape - 2 * psi) / (shape**2 * shape), 0
        ),
        "scale scale": np.where(gamma_argument > 0, -1 / scale**2, 0),
    }


# The posterior under scale ~ power(scale_shape) -----------------------------------------------------------------------


def family_on_scale_evidence(
    shape: Array, failures: Array, sum_log_t: Array, scale_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over shape, of the evidence:

        shape^(failures - 1)*exp(-shape*sum_log_t)*gamma(failures + scale_shape/shape)
            /sum(t^(-shape) over failed, left)^(failures + scale_shape/shape)

    This and the expectations below hold for rows of these kinds only: failed, left. The prior of shape is any, and
    multiplies this integrand and those below. It needs, for all shape, failures + scale_shape/shape > 0 and
    sum(t^(-shape) over failed, left) > 0. Integrated: scale by the gamma kernel in scale^shape.

    The kernel is

        scale^(failures*shape + scale_shape - 1)*shape^failures
            *exp(-shape*sum_log_t - sum((scale/t)^shape over failed, left))
    """
    scale_kernel_shape = failures + scale_shape / shape
    sum_power_failed = sample.failed.sum(lambda t: t ** (-shape))
    sum_t_to_minus_shape_left = sample.left.sum(lambda t: t ** (-shape))
    scale_kernel_rate = sum_power_failed + sum_t_to_minus_shape_left
    value = (
        (failures - 1) * np.log(shape) - scale_kernel_shape * np.log(scale_kernel_rate) - shape * sum_log_t
        + gammaln(scale_kernel_shape)
    )
    return value, {
        "failures + scale_shape/shape > 0": scale_kernel_shape,
        "sum(t^(-shape) over failed, left) > 0": scale_kernel_rate,
    }


def family_on_scale_shape_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over shape, of E[shape^order] times the evidence:

        shape^(failures + order - 1)*exp(-shape*sum_log_t)*gamma(failures + scale_shape/shape)
            /sum(t^(-shape) over failed, left)^(failures + scale_shape/shape)

    It needs, for all shape, failures + scale_shape/shape > 0 and sum(t^(-shape) over failed, left) > 0.
    """
    value, conditions = family_on_scale_evidence(shape, failures, sum_log_t, scale_shape, sample)
    return value + order * np.log(shape), conditions


def family_on_scale_shape_exponential(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over shape, of E[exp(order*shape)] times the evidence:

        shape^(failures - 1)*exp(order*shape - shape*sum_log_t)*gamma(failures + scale_shape/shape)
            /sum(t^(-shape) over failed, left)^(failures + scale_shape/shape)

    It needs, for all shape, failures + scale_shape/shape > 0 and sum(t^(-shape) over failed, left) > 0.
    """
    value, conditions = family_on_scale_evidence(shape, failures, sum_log_t, scale_shape, sample)
    return value + order * shape, conditions


def family_on_scale_scale_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, scale_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over shape, of E[scale^order] times the evidence:

        shape^(failures - 1)*exp(-shape*sum_log_t)*gamma(failures + order/shape + scale_shape/shape)
            /sum(t^(-shape) over failed, left)^(failures + order/shape + scale_shape/shape)

    It needs, for all shape, failures + order/shape + scale_shape/shape > 0 and sum(t^(-shape) over failed, left) > 0.
    """
    value, conditions = family_on_scale_evidence(shape, failures, sum_log_t, order + scale_shape, sample)
    return value, {
        "failures + order/shape + scale_shape/shape > 0": failures + order / shape + scale_shape / shape,
        "sum(t^(-shape) over failed, left) > 0": conditions["sum(t^(-shape) over failed, left) > 0"],
    }


def family_on_scale_quantile_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, probability: Array, scale_shape: Array,
    sample: Sample,
) -> Result:
    """The log integrand, over shape, of E[quantile(probability)^order] times the evidence:

        shape^(failures - 1)*exp(-shape*sum_log_t)*gamma(failures + order/shape + scale_shape/shape)
            /((-log(probability))^(order/shape)
            *sum(t^(-shape) over failed, left)^(failures + order/shape + scale_shape/shape))

    It needs, for all shape, failures + order/shape + scale_shape/shape > 0 and sum(t^(-shape) over failed, left) > 0.
    """
    value, conditions = family_on_scale_evidence(shape, failures, sum_log_t, order + scale_shape, sample)
    value = value - order * np.log(-np.log(probability)) / shape
    return value, {
        "failures + order/shape + scale_shape/shape > 0": failures + order / shape + scale_shape / shape,
        "sum(t^(-shape) over failed, left) > 0": conditions["sum(t^(-shape) over failed, left) > 0"],
    }


# The posterior under the jeffreys prior -------------------------------------------------------------------------------


def jeffreys_evidence(shape: Array, failures: Array, sum_log_t: Array, sample: Sample) -> Result:
    """The log integrand, over shape, of the evidence:

        shape^(failures - 1)*exp(-shape*sum_log_t)*gamma(failures)/sum(t^(-shape) over failed, left)^failures

    This and the expectations below hold for rows of these kinds only: failed, left. It needs, for all shape, failures
    > 0 and sum(t^(-shape) over failed, left) > 0. Integrated: scale by the gamma kernel in scale^shape.

    The kernel is

        scale^(failures*shape - 1)*shape^failures*exp(-shape*sum_log_t - sum((scale/t)^shape over failed, left))
    """
    value, conditions = family_on_scale_evidence(shape, failures, sum_log_t, 0, sample)
    return value, {
        "failures > 0": failures,
        "sum(t^(-shape) over failed, left) > 0": conditions["sum(t^(-shape) over failed, left) > 0"],
    }


def jeffreys_shape_power(shape: Array, failures: Array, sum_log_t: Array, order: Array, sample: Sample) -> Result:
    """The log integrand, over shape, of E[shape^order] times the evidence:

        shape^(failures + order - 1)*exp(-shape*sum_log_t)*gamma(failures)/sum(t^(-shape) over failed, left)^failures

    It needs, for all shape, sum(t^(-shape) over failed, left) > 0.
    """
    value, conditions = family_on_scale_evidence(shape, failures, sum_log_t, 0, sample)
    value = value + order * np.log(shape)
    return value, {"sum(t^(-shape) over failed, left) > 0": conditions["sum(t^(-shape) over failed, left) > 0"]}


def jeffreys_shape_exponential(shape: Array, failures: Array, sum_log_t: Array, order: Array, sample: Sample) -> Result:
    """The log integrand, over shape, of E[exp(order*shape)] times the evidence:

        shape^(failures - 1)*exp(order*shape - shape*sum_log_t)*gamma(failures)
            /sum(t^(-shape) over failed, left)^failures

    It needs, for all shape, sum(t^(-shape) over failed, left) > 0.
    """
    value, conditions = family_on_scale_evidence(shape, failures, sum_log_t, 0, sample)
    value = value + order * shape
    return value, {"sum(t^(-shape) over failed, left) > 0": conditions["sum(t^(-shape) over failed, left) > 0"]}


def jeffreys_scale_power(shape: Array, failures: Array, sum_log_t: Array, order: Array, sample: Sample) -> Result:
    """The log integrand, over shape, of E[scale^order] times the evidence:

        shape^(failures - 1)*exp(-shape*sum_log_t)*gamma(failures + order/shape)
            /sum(t^(-shape) over failed, left)^(failures + order/shape)

    It needs, for all shape, failures + order/shape > 0 and sum(t^(-shape) over failed, left) > 0.
    """
    value, conditions = family_on_scale_evidence(shape, failures, sum_log_t, order, sample)
    return value, {
        "failures + order/shape > 0": failures + order / shape,
        "sum(t^(-shape) over failed, left) > 0": conditions["sum(t^(-shape) over failed, left) > 0"],
    }


def jeffreys_quantile_power(
    shape: Array, failures: Array, sum_log_t: Array, order: Array, probability: Array, sample: Sample
) -> Result:
    """The log integrand, over shape, of E[quantile(probability)^order] times the evidence:

        shape^(failures - 1)*exp(-shape*sum_log_t)*gamma(failures + order/shape)
            /((-log(probability))^(order/shape)*sum(t^(-shape) over failed, left)^(failures + order/shape))

    It needs, for all shape, failures + order/shape > 0 and sum(t^(-shape) over failed, left) > 0.
    """
    value, conditions = family_on_scale_evidence(shape, failures, sum_log_t, order, sample)
    value = value - order * np.log(-np.log(probability)) / shape
    return value, {
        "failures + order/shape > 0": failures + order / shape,
        "sum(t^(-shape) over failed, left) > 0": conditions["sum(t^(-shape) over failed, left) > 0"],
    }


FAMILY_ON_SCALE_POSTERIOR = PosteriorCode(
    prior=None, families={"scale": ("power", ("scale_shape",))}, kinds=("failed", "left"),
    evidence=Formula(family_on_scale_evidence, over="shape"),
    expectations={
        ("shape", "power"): Formula(family_on_scale_shape_power, over="shape"),
        ("shape", "exponential"): Formula(family_on_scale_shape_exponential, over="shape"),
        ("scale", "power"): Formula(family_on_scale_scale_power, over="shape"),
        ("quantile(probability)", "power"): Formula(family_on_scale_quantile_power, over="shape"),
    },
)

JEFFREYS_POSTERIOR = PosteriorCode(
    prior="jeffreys", families={}, kinds=("failed", "left"), evidence=Formula(jeffreys_evidence, over="shape"),
    expectations={
        ("shape", "power"): Formula(jeffreys_shape_power, over="shape"),
        ("shape", "exponential"): Formula(jeffreys_shape_exponential, over="shape"),
        ("scale", "power"): Formula(jeffreys_scale_power, over="shape"),
        ("quantile(probability)", "power"): Formula(jeffreys_quantile_power, over="shape"),
    },
)

MODEL = ModelCode(
    name="inverse_weibull",
    description="The reciprocal of a Weibull life, also known as the Frechet law.",
    law="cdf = exp(-(scale/t)^shape)",
    parameters={"shape": ("0", "inf"), "scale": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    row_costs={"failed": 1.3, "right": 5.3, "left": 1.3, "interval": 12.9},
    coupled={("shape", "scale"): ("failed", "right", "left", "interval")},
    nesting=("scale", "shape"),
    support=support,
    statistics={"failures": failures, "sum_log_t": sum_log_t},
    rational=("failures",),
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=three_derivatives,
    time_units=time_units,
    information=information,
    priors={"jeffreys": PriorCode("sqrt(6)*pi/(6*scale)", {}, log_jeffreys_prior, log_jeffreys_prior_derivatives, ())},
    targets={
        "reliability(t)": TargetCode(
            "reliability", "1 - exp(-exp(shape*(log(scale) - log(t))))", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, cost=5.3, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard", "shape*exp(shape*(log(scale) - log(t)) - (scale/t)^shape)/(t*(1 - exp(-(scale/t)^shape)))",
            ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives, cost=8.1,
        ),
        "quantile(probability)": TargetCode(
            "quantile", "scale/(-log(probability))^(1/shape)", ("probability",), ("0", "inf"), True, log_quantile,
            log_quantile_derivatives, cost=3.5,
        ),
        "mtbf": TargetCode(
            "mtbf", "(scale*gamma(1 - 1/shape) if 1/shape < 1 else inf)", (), ("0", "inf"), True, log_mtbf,
            log_mtbf_derivatives, cost=6.4, smooth=False,
        ),
    },
    posteriors=(JEFFREYS_POSTERIOR, FAMILY_ON_SCALE_POSTERIOR),
    conditions={
        "failures + scale_shape/shape > 0": "failures scale_shape shape",
        "sum(t^(-shape) over failed, left) > 0": "shape",
        "failures + order/shape + scale_shape/shape > 0": "failures order scale_shape shape",
        "failures > 0": "failures",
        "failures + order/shape > 0": "failures order shape",
    },
)
