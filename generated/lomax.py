# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""lomax: Exponential lives whose rates vary from unit to unit by a gamma law.

    survival = (1 + t/scale)^(-shape)

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._calculus import ChainRule, added, scaled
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

SECOND_ORDER = ChainRule(("shape", "scale"), 2)
THIRD_ORDER = ChainRule(("shape", "scale"), 3)


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """The number of failures whose times are known. In a complete sample of size n it is n."""
    return sample.failed.count


def log_likelihood(shape: Array, scale: Array, failures: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

        failures*log(shape) - shape*sum(log(1 + t/scale) over failed) - sum(log(scale + t) over failed)
    """
    from_statistics = failures * np.log(shape)
    failed_rows = -shape * sample.failed.sum(lambda t: np.log1p(t / scale)) - sample.failed.sum_log(lambda t: scale + t)
    right_rows = -shape * sample.right.sum(lambda t: np.log1p(t / scale))
    left_rows = sample.left.sum(lambda t: log1mexp(-shape * np.log1p(t / scale)))
    interval_rows = (
        sample.interval.sum(
            lambda t, t_upper: log1mexp(shape * np.log1p(t / scale) - shape * np.log1p(t_upper / scale))
        )
        - shape * sample.interval.sum(lambda t, t_upper: np.log1p(t / scale))
    )
    return from_statistics + failed_rows + right_rows + left_rows + interval_rows


def failed_derivatives(shape: Array, scale: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of -shape*log(1 + t/scale) - log(scale + t)."""
    scale_plus_t = scale + t
    denominator = 1 + t / scale
    found: Derivatives = {
        "shape": -np.log1p(t / scale),
        "scale": shape * t / (denominator * scale**2) - 1 / scale_plus_t,
        "shape scale": t / (denominator * scale**2),
        "scale scale": (
            1 / scale_plus_t**2 + shape * t * (t / (denominator * scale) - 2) / (denominator * scale**2 * scale)
        ),
    }
    if chain_rule.order == 3:
        found |= {
            "shape scale scale": t * (t / (denominator * scale) - 2) / (denominator * scale**2 * scale),
            "scale scale scale": (
                2 * shape * t * (3 + t * (t / (denominator * scale) - 3) / (denominator * scale))
                / (denominator * scale**2 * scale**2)
                - 2 / (scale_plus_t**2 * scale_plus_t)
            ),
        }
    return found


def log_reliability_derivatives(
    shape: Array, scale: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of -shape*log(1 + t/scale)."""
    denominator = 1 + t / scale
    found: Derivatives = {
        "shape": -np.log1p(t / scale),
        "scale": shape * t / (denominator * scale**2),
        "shape scale": t / (denominator * scale**2),
        "scale scale": shape * t * (t / (denominator * scale) - 2) / (denominator * scale**2 * scale),
    }
    if chain_rule.order == 3:
        found |= {
            "shape scale scale": t * (t / (denominator * scale) - 2) / (denominator * scale**2 * scale),
            "scale scale scale": (
                2 * shape * t * (3 + t * (t / (denominator * scale) - 3) / (denominator * scale))
                / (denominator * scale**2 * scale**2)
            ),
        }
    return found


def log_cdf_derivatives(shape: Array, scale: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of log(1 - exp(-shape*log(1 + t/scale)))."""
    odds = 1 / np.expm1(shape * np.log1p(t / scale))
    return chain_rule.log_complement(odds, log_reliability_derivatives(shape, scale, t, chain_rule=chain_rule))


def interval_derivatives(
    shape: Array, scale: Array, t: Array, t_upper: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of

        log(1 - exp(shape*log(1 + t/scale) - shape*log(1 + t_upper/scale))) - shape*log(1 + t/scale)
    """
    odds = 1 / np.expm1(shape * np.log1p(t_upper / scale) - shape * np.log1p(t / scale))
    of_log_reliability = log_reliability_derivatives(shape, scale, t, chain_rule=chain_rule)
    return added(
        chain_rule.log_complement(
            odds,
            added(
                log_reliability_derivatives(shape, scale, t_upper, chain_rule=chain_rule),
                scaled(-1, of_log_reliability),
            ),
        ),
        of_log_reliability,
    )


def derivatives(
    shape: Array, scale: Array, failures: Array, sample: Sample, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    found: Derivatives = {"shape": failures / shape, "shape shape": -failures / shape**2}
    if chain_rule.order == 3:
        found |= {"shape shape shape": 2 * failures / (shape**2 * shape)}
    return sample.add(
        found,
        failed=lambda t: failed_derivatives(shape, scale, t, chain_rule=chain_rule),
        right=lambda t: log_reliability_derivatives(shape, scale, t, chain_rule=chain_rule),
        left=lambda t: log_cdf_derivatives(shape, scale, t, chain_rule=chain_rule),
        interval=lambda t, t_upper: interval_derivatives(shape, scale, t, t_upper, chain_rule=chain_rule),
    )


def three_derivatives(shape: Array, scale: Array, failures: Array, sample: Sample) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(shape, scale, failures, sample, chain_rule=THIRD_ORDER)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"scale power": 1}


def information(shape: Array, scale: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    return {
        "shape shape": 1 / shape**2,
        "shape scale": -1 / (scale * (shape + 1)),
        "scale scale": shape / (scale**2 * (shape + 2)),
    }


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(shape: Array, scale: Array) -> Array:
    """The log of the jeffreys prior, whose density is proportional to

        1/(scale*sqrt(shape)*(shape + 1)*sqrt(shape + 2))
    """
    return -np.log(scale) - np.log(shape) / 2 - np.log1p(shape / 2) / 2 - np.log1p(shape) - np.log(2) / 2


def log_jeffreys_prior_derivatives(shape: Array, scale: Array) -> Derivatives:
    """The gradient and Hessian of `log_jeffreys_prior`."""
    shape_over_2_plus_1 = shape / 2 + 1
    return {
        "shape": -1 / (shape + 1) - 1 / (4 * shape_over_2_plus_1) - 1 / (2 * shape),
        "scale": -1 / scale,
        "shape shape": 1 / (shape + 1) ** 2 + 1 / (8 * shape_over_2_plus_1**2) + 1 / (2 * shape**2),
        "scale scale": 1 / scale**2,
    }


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(shape: Array, scale: Array, t: Array) -> Array:
    """The log of the target reliability(t) = (1 + t/scale)^(-shape)."""
    return -shape * np.log1p(t / scale)


def log_hazard(shape: Array, scale: Array, t: Array) -> Array:
    """The log of the target hazard(t) = shape/(scale + t)."""
    return np.log(shape) - np.log(scale + t)


def log_hazard_derivatives(shape: Array, scale: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of log(shape) - log(scale + t)."""
    return {
        "shape": 1 / shape,
        "scale": -1 / (scale + t),
        "shape shape": -1 / shape**2,
        "scale scale": 1 / (scale + t) ** 2,
    }


def log_quantile(shape: Array, scale: Array, probability: Array) -> Array:
    """The log of the target

        quantile(probability) = scale*(1 - exp(log(1 - probability)/shape))/(1 - probability)^(1/shape)
    """
    log_chance = np.log1p(-probability) / shape
    return np.log(scale) - log_chance + log1mexp(log_chance)


def log_quantile_chance_derivatives(shape: Array, probability: Array) -> Derivatives:
    """The gradient and Hessian of log(1 - probability)/shape."""
    log1p_minus_probability = np.log1p(-probability)
    return {
        "shape": -log1p_minus_probability / shape**2,
        "shape shape": 2 * log1p_minus_probability / (shape**2 * shape),
    }


def log_quantile_rest_derivatives(shape: Array, scale: Array, probability: Array) -> Derivatives:
    """The gradient and Hessian of log(scale) - log(1 - probability)/shape."""
    log1p_minus_probability = np.log1p(-probability)
    return {
        "shape": log1p_minus_probability / shape**2,
        "scale": 1 / scale,
        "shape shape": -2 * log1p_minus_probability / (shape**2 * shape),
        "scale scale": -1 / scale**2,
    }


def log_quantile_derivatives(
    shape: Array, scale: Array, probability: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of

        log(scale) + log(1 - exp(log(1 - probability)/shape)) - log(1 - probability)/shape
    """
    odds = 1 / np.expm1(-np.log1p(-probability) / shape)
    return added(
        chain_rule.log_complement(odds, log_quantile_chance_derivatives(shape, probability)),
        log_quantile_rest_derivatives(shape, scale, probability),
    )


def log_mtbf(shape: Array, scale: Array) -> Array:
    """The log of the target mtbf = (scale/(shape - 1) if shape > 1 else inf)."""
    return np.where(shape > 1, np.log(scale) + np.log(1 / (shape - 1)), np.inf)


def log_mtbf_derivatives(shape: Array, scale: Array) -> Derivatives:
    """The gradient and Hessian of (log(scale) + log(1/(shape - 1)) if shape > 1 else inf)."""
    shape_minus_1 = shape - 1
    factor = 1 / shape_minus_1
    d_factor_shape = -1 / shape_minus_1**2
    return {
        "shape": np.where(shape_minus_1 > 0, d_factor_shape / factor, 0),
        "scale": np.where(shape_minus_1 > 0, 1 / scale, 0),
        "shape shape": np.where(
            shape_minus_1 > 0, (2 / (shape_minus_1**2 * shape_minus_1) - d_factor_shape**2 / factor) / factor, 0
        ),
        "scale scale": np.where(shape_minus_1 > 0, -1 / scale**2, 0),
    }


# The posterior under shape ~ gamma(shape_shape, shape_rate) -----------------------------------------------------------


def family_on_shape_evidence(
    scale: Array, failures: Array, shape_rate: Array, shape_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over scale, of the evidence:

        exp(-sum(log(scale + t) over failed))*gamma(failures + shape_shape)
            /(shape_rate + sum(log(1 + t/scale) over failed, right))^(failures + shape_shape)

    This and the expectations below hold for rows of these kinds only: failed, right. The prior of scale is any, and
    multiplies this integrand and those below. It needs, for all scale, failures + shape_shape > 0 and shape_rate
    + sum(log(1 + t/scale) over failed, right) > 0. Integrated: shape by the gamma kernel.

    The kernel is

        shape^(failures + shape_shape - 1)*exp(-shape*shape_rate - shape*sum(log(1 + t/scale) over failed, right)
            - sum(log(scale + t) over failed))
    """
    sum_logarithm_failed = sample.failed.sum_log(lambda t: scale + t)
    shape_kernel_shape = failures + shape_shape
    sum_logarithm_failed_2 = sample.failed.sum(lambda t: np.log1p(t / scale))
    sum_logarithm_right = sample.right.sum(lambda t: np.log1p(t / scale))
    shape_kernel_rate = shape_rate + sum_logarithm_failed_2 + sum_logarithm_right
    value = gammaln(shape_kernel_shape) - shape_kernel_shape * np.log(shape_kernel_rate) - sum_logarithm_failed
    return value, {
        "failures + shape_shape > 0": shape_kernel_shape,
        "shape_rate + sum(log(1 + t/scale) over failed, right) > 0": shape_kernel_rate,
    }


def family_on_shape_shape_power(
    scale: Array, failures: Array, order: Array, shape_rate: Array, shape_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over scale, of E[shape^order] times the evidence:

        exp(-sum(log(scale + t) over failed))*gamma(failures + order + shape_shape)
            /(shape_rate + sum(log(1 + t/scale) over failed, right))^(failures + order + shape_shape)

    It needs, for all scale, failures + order + shape_shape > 0 and shape_rate + sum(log(1 + t/scale) over failed,
    right) > 0.
    """
    value, conditions = family_on_shape_evidence(scale, failures, shape_rate, order + shape_shape, sample)
    return value, {
        "failures + order + shape_shape > 0": failures + order + shape_shape,
        "shape_rate + sum(log(1 + t/scale) over failed, right) > 0": conditions[
            "shape_rate + sum(log(1 + t/scale) over failed, right) > 0"
        ],
    }


def family_on_shape_shape_exponential(
    scale: Array, failures: Array, order: Array, shape_rate: Array, shape_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over scale, of E[exp(order*shape)] times the evidence:

        exp(-sum(log(scale + t) over failed))*gamma(failures + shape_shape)
            /(shape_rate - order + sum(log(1 + t/scale) over failed, right))^(failures + shape_shape)

    It needs, for all scale, shape_rate + sum(log(1 + t/scale) over failed, right) > order.
    """
    value, conditions = family_on_shape_evidence(scale, failures, shape_rate - order, shape_shape, sample)
    return value, {
        "shape_rate + sum(log(1 + t/scale) over failed, right) > order": conditions[
            "shape_rate + sum(log(1 + t/scale) over failed, right) > 0"
        ],
    }


def family_on_shape_scale_power(
    scale: Array, failures: Array, order: Array, shape_rate: Array, shape_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over scale, of E[scale^order] times the evidence:

        scale^order*exp(-sum(log(scale + t) over failed))*gamma(failures + shape_shape)
            /(shape_rate + sum(log(1 + t/scale) over failed, right))^(failures + shape_shape)

    It needs, for all scale, shape_rate + sum(log(1 + t/scale) over failed, right) > 0.
    """
    value, conditions = family_on_shape_evidence(scale, failures, shape_rate, shape_shape, sample)
    value = value + order * np.log(scale)
    return value, {
        "shape_rate + sum(log(1 + t/scale) over failed, right) > 0": conditions[
            "shape_rate + sum(log(1 + t/scale) over failed, right) > 0"
        ],
    }


def family_on_shape_scale_exponential(
    scale: Array, failures: Array, order: Array, shape_rate: Array, shape_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over scale, of E[exp(order*scale)] times the evidence:

        exp(order*scale - sum(log(scale + t) over failed))*gamma(failures + shape_shape)
            /(shape_rate + sum(log(1 + t/scale) over failed, right))^(failures + shape_shape)

    It needs, for all scale, shape_rate + sum(log(1 + t/scale) over failed, right) > 0.
    """
    value, conditions = family_on_shape_evidence(scale, failures, shape_rate, shape_shape, sample)
    value = value + order * scale
    return value, {
        "shape_rate + sum(log(1 + t/scale) over failed, right) > 0": conditions[
            "shape_rate + sum(log(1 + t/scale) over failed, right) > 0"
        ],
    }


def family_on_shape_reliability_power(
    scale: Array, failures: Array, order: Array, shape_rate: Array, shape_shape: Array, t: Array, sample: Sample
) -> Result:
    """The log integrand, over scale, of E[reliability(t)^order] times the evidence:

        exp(-sum(log(scale + t) over failed))*gamma(failures + shape_shape)
            /(order*log(1 + t/scale) + shape_rate + sum(log(1 + t/scale) over failed, right))^(failures + shape_shape)

    It needs, for all scale, order*log(1 + t/scale) + shape_rate + sum(log(1 + t/scale) over failed, right) > 0.
    """
    value, conditions = family_on_shape_evidence(
        scale, failures, order * np.log1p(t / scale) + shape_rate, shape_shape, sample
    )
    return value, {
        "order*log(1 + t/scale) + shape_rate + sum(log(1 + t/scale) over failed, right) > 0": conditions[
            "shape_rate + sum(log(1 + t/scale) over failed, right) > 0"
        ],
    }


def family_on_shape_hazard_power(
    scale: Array, failures: Array, order: Array, shape_rate: Array, shape_shape: Array, t: Array, sample: Sample
) -> Result:
    """The log integrand, over scale, of E[hazard(t)^order] times the evidence:

        exp(-sum(log(scale + t) over failed))*gamma(failures + order + shape_shape)
            /((scale + t)^order*(shape_rate + sum(log(1 + t/scale) over failed, right))^(failures + order
            + shape_shape))

    It needs, for all scale, failures + order + shape_shape > 0 and shape_rate + sum(log(1 + t/scale) over failed,
    right) > 0.
    """
    value, conditions = family_on_shape_evidence(scale, failures, shape_rate, order + shape_shape, sample)
    value = value - order * np.log(scale + t)
    return value, {
        "failures + order + shape_shape > 0": failures + order + shape_shape,
        "shape_rate + sum(log(1 + t/scale) over failed, right) > 0": conditions[
            "shape_rate + sum(log(1 + t/scale) over failed, right) > 0"
        ],
    }


def family_on_shape_hazard_exponential(
    scale: Array, failures: Array, order: Array, shape_rate: Array, shape_shape: Array, t: Array, sample: Sample
) -> Result:
    """The log integrand, over scale, of E[exp(order*hazard(t))] times the evidence:

        exp(-sum(log(scale + t) over failed))*gamma(failures + shape_shape)
            /(shape_rate - order/(scale + t) + sum(log(1 + t/scale) over failed, right))^(failures + shape_shape)

    It needs, for all scale, shape_rate + sum(log(1 + t/scale) over failed, right) > order/(scale + t).
    """
    value, conditions = family_on_shape_evidence(scale, failures, shape_rate - order / (scale + t), shape_shape, sample)
    return value, {
        "shape_rate + sum(log(1 + t/scale) over failed, right) > order/(scale + t)": conditions[
            "shape_rate + sum(log(1 + t/scale) over failed, right) > 0"
        ],
    }


FAMILY_ON_SHAPE_POSTERIOR = PosteriorCode(
    prior=None,
    families={"shape": ("gamma", ("shape_shape", "shape_rate"))},
    kinds=("failed", "right"),
    evidence=Formula(family_on_shape_evidence, over="scale"),
    expectations={
        ("shape", "power"): Formula(family_on_shape_shape_power, over="scale"),
        ("shape", "exponential"): Formula(family_on_shape_shape_exponential, over="scale"),
        ("scale", "power"): Formula(family_on_shape_scale_power, over="scale"),
        ("scale", "exponential"): Formula(family_on_shape_scale_exponential, over="scale"),
        ("reliability(t)", "power"): Formula(family_on_shape_reliability_power, over="scale"),
        ("hazard(t)", "power"): Formula(family_on_shape_hazard_power, over="scale"),
        ("hazard(t)", "exponential"): Formula(family_on_shape_hazard_exponential, over="scale"),
    },
)

MODEL = ModelCode(
    name="lomax",
    description="Exponential lives whose rates vary from unit to unit by a gamma law.",
    law="survival = (1 + t/scale)^(-shape)",
    parameters={"shape": ("0", "inf"), "scale": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    row_costs={"failed": 2.7, "right": 1.4, "left": 4.4, "interval": 6.0},
    coupled={("shape", "scale"): ("failed", "right", "left", "interval")},
    nesting=("scale", "shape"),
    support=support,
    statistics={"failures": failures},
    rational=("failures",),
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=three_derivatives,
    time_units=time_units,
    information=information,
    priors={
        "jeffreys": PriorCode(
            "1/(scale*sqrt(shape)*(shape + 1)*sqrt(shape + 2))", {}, log_jeffreys_prior, log_jeffreys_prior_derivatives,
            (),
        ),
    },
    targets={
        "reliability(t)": TargetCode(
            "reliability", "(1 + t/scale)^(-shape)", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, cost=1.4, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard", "shape/(scale + t)", ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives, cost=2.3,
            growth=(({"scale": "-1/2", "shape": "1"},), ({"scale": "1", "shape": "-1"}, {"shape": "-1"})),
        ),
        "quantile(probability)": TargetCode(
            "quantile", "scale*(1 - exp(log(1 - probability)/shape))/(1 - probability)^(1/shape)", ("probability",),
            ("0", "inf"), True, log_quantile, log_quantile_derivatives, cost=5.7,
        ),
        "mtbf": TargetCode(
            "mtbf", "(scale/(shape - 1) if shape > 1 else inf)", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives,
            cost=3.3, smooth=False,
        ),
    },
    posteriors=(FAMILY_ON_SHAPE_POSTERIOR,),
    conditions={
        "failures + shape_shape > 0": "failures shape_shape",
        "shape_rate + sum(log(1 + t/scale) over failed, right) > 0": "scale shape_rate",
        "failures + order + shape_shape > 0": "failures order shape_shape",
        "shape_rate + sum(log(1 + t/scale) over failed, right) > order": "order scale shape_rate",
        "order*log(1 + t/scale) + shape_rate + sum(log(1 + t/scale) over failed, right) > 0": (
            "order scale shape_rate t"
        ),
        "shape_rate + sum(log(1 + t/scale) over failed, right) > order/(scale + t)": "order scale shape_rate t",
    },
)
