# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""gompertz: A hazard that starts at rate, and grows exponentially.

    hazard = rate*exp(shape*t)

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._calculus import ChainRule, added, scaled
from symlife.generated._numerics import life_integral, life_integrals
from symlife.generated._records import Array, Derivatives, Formula, ModelCode, PosteriorCode, Result, Sample, TargetCode
from symlife.generated._special import log1mexp

SECOND_ORDER = ChainRule(("shape", "rate"), 2)
THIRD_ORDER = ChainRule(("shape", "rate"), 3)


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """The number of failures whose times are known. In a complete sample of size n it is n."""
    return sample.failed.count


def sum_t(sample: Sample) -> Array:
    """The statistic that multiplies shape in the log likelihood. In a complete sample of size n it is the sum of t."""
    return sample.failed.sum(lambda t: t)


def log_likelihood(shape: Array, rate: Array, failures: Array, sum_t: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

        failures*log(rate) - rate*sum(exp(shape*t) - 1 over failed)/shape + shape*sum_t
    """
    from_statistics = failures * np.log(rate) + shape * sum_t
    failed_rows = -rate * sample.failed.sum(lambda t: np.expm1(shape * t)) / shape
    right_rows = -rate * sample.right.sum(lambda t: np.expm1(shape * t)) / shape
    left_rows = sample.left.sum(lambda t: log1mexp(-rate * np.expm1(shape * t) / shape))
    interval_rows = (
        sample.interval.sum(
            lambda t, t_upper: log1mexp(rate * np.expm1(shape * t) / shape - rate * np.expm1(shape * t_upper) / shape)
        )
        - rate * sample.interval.sum(lambda t, t_upper: np.expm1(shape * t)) / shape
    )
    return from_statistics + failed_rows + right_rows + left_rows + interval_rows


def log_reliability_derivatives(
    shape: Array, rate: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of -rate*(exp(shape*t) - 1)/shape."""
    expm1_shape_t = np.expm1(shape * t)
    exp_shape_t = np.exp(shape * t)
    terms_in_exp_shape_t = expm1_shape_t / shape - exp_shape_t * t
    found: Derivatives = {
        "shape": rate * terms_in_exp_shape_t / shape,
        "rate": -expm1_shape_t / shape,
        "shape shape": rate * (-exp_shape_t * t**2 - 2 * terms_in_exp_shape_t / shape) / shape,
        "shape rate": terms_in_exp_shape_t / shape,
    }
    if chain_rule.order == 3:
        found |= {
            "shape shape shape": (
                rate * (3 * (exp_shape_t * t**2 + 2 * terms_in_exp_shape_t / shape) / shape - exp_shape_t * t**2 * t)
                / shape
            ),
            "shape shape rate": (-exp_shape_t * t**2 - 2 * terms_in_exp_shape_t / shape) / shape,
        }
    return found


def log_cdf_derivatives(shape: Array, rate: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of log(1 - exp(-rate*(exp(shape*t) - 1)/shape))."""
    odds = 1 / np.expm1(rate * np.expm1(shape * t) / shape)
    return chain_rule.log_complement(odds, log_reliability_derivatives(shape, rate, t, chain_rule=chain_rule))


def interval_derivatives(
    shape: Array, rate: Array, t: Array, t_upper: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the interval."""
    odds = 1 / np.expm1(rate * np.expm1(shape * t_upper) / shape - rate * np.expm1(shape * t) / shape)
    of_log_reliability = log_reliability_derivatives(shape, rate, t, chain_rule=chain_rule)
    return added(
        chain_rule.log_complement(
            odds,
            added(
                log_reliability_derivatives(shape, rate, t_upper, chain_rule=chain_rule), scaled(-1, of_log_reliability)
            ),
        ),
        of_log_reliability,
    )


def derivatives(
    shape: Array, rate: Array, failures: Array, sum_t: Array, sample: Sample, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    found: Derivatives = {"shape": sum_t, "rate": failures / rate, "rate rate": -failures / rate**2}
    if chain_rule.order == 3:
        found |= {"rate rate rate": 2 * failures / (rate**2 * rate)}
    return sample.add(
        found,
        failed=lambda t: log_reliability_derivatives(shape, rate, t, chain_rule=chain_rule),
        right=lambda t: log_reliability_derivatives(shape, rate, t, chain_rule=chain_rule),
        left=lambda t: log_cdf_derivatives(shape, rate, t, chain_rule=chain_rule),
        interval=lambda t, t_upper: interval_derivatives(shape, rate, t, t_upper, chain_rule=chain_rule),
    )


def three_derivatives(shape: Array, rate: Array, failures: Array, sum_t: Array, sample: Sample) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(shape, rate, failures, sum_t, sample, chain_rule=THIRD_ORDER)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"shape power": -1, "rate power": -1}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(shape: Array, rate: Array, t: Array) -> Array:
    """The log of the target reliability(t) = exp(-rate*(exp(shape*t) - 1)/shape)."""
    return -rate * np.expm1(shape * t) / shape


def log_hazard(shape: Array, rate: Array, t: Array) -> Array:
    """The log of the target hazard(t) = rate*exp(shape*t)."""
    return shape * t + np.log(rate)


def log_hazard_derivatives(rate: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of shape*t + log(rate)."""
    return {"shape": t, "rate": 1 / rate, "rate rate": -1 / rate**2}


def log_quantile(shape: Array, rate: Array, probability: Array) -> Array:
    """The log of the target quantile(probability) = log(1 - shape*log(1 - probability)/rate)/shape."""
    return np.log(np.log1p(-shape * np.log1p(-probability) / rate)) - np.log(shape)


def log_quantile_derivatives(shape: Array, rate: Array, probability: Array) -> Derivatives:
    """The gradient and Hessian of log(log(1 - shape*log(1 - probability)/rate)) - log(shape)."""
    log1p_minus_probability = np.log1p(-probability)
    factor = 1 - log1p_minus_probability * shape / rate
    log_factor = np.log1p(-log1p_minus_probability * shape / rate)
    d_log_factor_shape = -log1p_minus_probability / (factor * rate)
    d_log_factor_rate = log1p_minus_probability * shape / (factor * rate**2)
    d2_log_factor_rate_rate = -d_log_factor_rate**2 - 2 * log1p_minus_probability * shape / (factor * rate**2 * rate)
    return {
        "shape": d_log_factor_shape / log_factor - 1 / shape,
        "rate": d_log_factor_rate / log_factor,
        "shape shape": 1 / shape**2 - d_log_factor_shape**2 * (1 + 1 / log_factor) / log_factor,
        "shape rate": (
            (
                log1p_minus_probability / (factor * rate**2) - d_log_factor_rate * d_log_factor_shape
                - d_log_factor_rate * d_log_factor_shape / log_factor
            )
            / log_factor
        ),
        "rate rate": (d2_log_factor_rate_rate - d_log_factor_rate**2 / log_factor) / log_factor,
    }


def log_mtbf(shape: Array, rate: Array) -> Array:
    """The log of the target mtbf = integral(exp(-rate*(exp(life*shape) - 1)/shape), life, 0, inf)."""
    integral_over_life = life_integral(
        lambda life, rate, shape: 1, lambda life, rate, shape: -rate * np.expm1(life * shape) / shape, rate, shape
    )
    return np.log(integral_over_life)


def log_mtbf_factor_derivatives(shape: Array, rate: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The gradient and Hessian of integral(exp(-rate*(exp(life*shape) - 1)/shape), life, 0, inf)."""
    return life_integrals(
        lambda t, rate, shape: chain_rule.exp(1, log_reliability_derivatives(shape, rate, t, chain_rule=chain_rule)),
        lambda t, rate, shape: -rate * np.expm1(shape * t) / shape, rate, shape,
    )


def log_mtbf_derivatives(shape: Array, rate: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The gradient and Hessian of log(integral(exp(-rate*(exp(life*shape) - 1)/shape), life, 0, inf))."""
    factor = life_integral(
        lambda life, rate, shape: 1, lambda life, rate, shape: -rate * np.expm1(life * shape) / shape, rate, shape
    )
    return chain_rule.log(factor, log_mtbf_factor_derivatives(shape, rate, chain_rule=chain_rule))


# The posterior under rate ~ gamma(rate_shape, rate_rate) --------------------------------------------------------------


def family_on_rate_evidence(
    shape: Array, failures: Array, sum_t: Array, rate_rate: Array, rate_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over shape, of the evidence:

        exp(shape*sum_t)*gamma(failures + rate_shape)
            /(rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape)^(failures + rate_shape)

    This and the expectations below hold for rows of these kinds only: failed, right. The prior of shape is any, and
    multiplies this integrand and those below. It needs, for all shape, failures + rate_shape > 0 and rate_rate
    + sum(exp(shape*t) - 1 over failed, right)/shape > 0. Integrated: rate by the gamma kernel.

    The kernel is

        rate^(failures + rate_shape - 1)*exp(shape*sum_t - rate*rate_rate
            - rate*sum(exp(shape*t) - 1 over failed, right)/shape)
    """
    rate_kernel_shape = failures + rate_shape
    sum_expm1_shape_t_failed = sample.failed.sum(lambda t: np.expm1(shape * t))
    sum_expm1_shape_t_right = sample.right.sum(lambda t: np.expm1(shape * t))
    rate_kernel_rate = rate_rate + sum_expm1_shape_t_failed / shape + sum_expm1_shape_t_right / shape
    value = shape * sum_t - rate_kernel_shape * np.log(rate_kernel_rate) + gammaln(rate_kernel_shape)
    return value, {
        "failures + rate_shape > 0": rate_kernel_shape,
        "rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0": rate_kernel_rate,
    }


def family_on_rate_shape_power(
    shape: Array, failures: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over shape, of E[shape^order] times the evidence:

        shape^order*exp(shape*sum_t)*gamma(failures + rate_shape)
            /(rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape)^(failures + rate_shape)

    It needs, for all shape, rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0.
    """
    value, conditions = family_on_rate_evidence(shape, failures, sum_t, rate_rate, rate_shape, sample)
    value = value + order * np.log(shape)
    return value, {
        "rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0": conditions[
            "rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0"
        ],
    }


def family_on_rate_shape_exponential(
    shape: Array, failures: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over shape, of E[exp(order*shape)] times the evidence:

        exp(order*shape + shape*sum_t)*gamma(failures + rate_shape)
            /(rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape)^(failures + rate_shape)

    It needs, for all shape, rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0.
    """
    value, conditions = family_on_rate_evidence(shape, failures, sum_t, rate_rate, rate_shape, sample)
    value = value + order * shape
    return value, {
        "rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0": conditions[
            "rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0"
        ],
    }


def family_on_rate_rate_power(
    shape: Array, failures: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over shape, of E[rate^order] times the evidence:

        exp(shape*sum_t)*gamma(failures + order + rate_shape)
            /(rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape)^(failures + order + rate_shape)

    It needs, for all shape, failures + order + rate_shape > 0 and rate_rate + sum(exp(shape*t) - 1 over failed,
    right)/shape > 0.
    """
    value, conditions = family_on_rate_evidence(shape, failures, sum_t, rate_rate, order + rate_shape, sample)
    return value, {
        "failures + order + rate_shape > 0": failures + order + rate_shape,
        "rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0": conditions[
            "rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0"
        ],
    }


def family_on_rate_rate_exponential(
    shape: Array, failures: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over shape, of E[exp(order*rate)] times the evidence:

        exp(shape*sum_t)*gamma(failures + rate_shape)
            /(rate_rate - order + sum(exp(shape*t) - 1 over failed, right)/shape)^(failures + rate_shape)

    It needs, for all shape, rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > order.
    """
    value, conditions = family_on_rate_evidence(shape, failures, sum_t, rate_rate - order, rate_shape, sample)
    return value, {
        "rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > order": conditions[
            "rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0"
        ],
    }


def family_on_rate_reliability_power(
    shape: Array, failures: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array, t: Array,
    sample: Sample,
) -> Result:
    """The log integrand, over shape, of E[reliability(t)^order] times the evidence:

        exp(shape*sum_t)*gamma(failures + rate_shape)
            /(order*(exp(shape*t) - 1)/shape + rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape)^(failures
            + rate_shape)

    It needs, for all shape, order*(exp(shape*t) - 1)/shape + rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape
    > 0.
    """
    value, conditions = family_on_rate_evidence(
        shape, failures, sum_t, order * np.expm1(shape * t) / shape + rate_rate, rate_shape, sample
    )
    return value, {
        "order*(exp(shape*t) - 1)/shape + rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0": conditions[
            "rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0"
        ],
    }


def family_on_rate_hazard_power(
    shape: Array, failures: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array, t: Array,
    sample: Sample,
) -> Result:
    """The log integrand, over shape, of E[hazard(t)^order] times the evidence:

        exp(order*shape*t + shape*sum_t)*gamma(failures + order + rate_shape)
            /(rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape)^(failures + order + rate_shape)

    It needs, for all shape, failures + order + rate_shape > 0 and rate_rate + sum(exp(shape*t) - 1 over failed,
    right)/shape > 0.
    """
    value, conditions = family_on_rate_evidence(shape, failures, sum_t, rate_rate, order + rate_shape, sample)
    value = value + order * shape * t
    return value, {
        "failures + order + rate_shape > 0": failures + order + rate_shape,
        "rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0": conditions[
            "rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0"
        ],
    }


def family_on_rate_hazard_exponential(
    shape: Array, failures: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array, t: Array,
    sample: Sample,
) -> Result:
    """The log integrand, over shape, of E[exp(order*hazard(t))] times the evidence:

        exp(shape*sum_t)*gamma(failures + rate_shape)
            /(rate_rate - order*exp(shape*t) + sum(exp(shape*t) - 1 over failed, right)/shape)^(failures + rate_shape)

    It needs, for all shape, rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > order*exp(shape*t).
    """
    value, conditions = family_on_rate_evidence(
        shape, failures, sum_t, rate_rate - order * np.exp(shape * t), rate_shape, sample
    )
    return value, {
        "rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > order*exp(shape*t)": conditions[
            "rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0"
        ],
    }


FAMILY_ON_RATE_POSTERIOR = PosteriorCode(
    prior=None, families={"rate": ("gamma", ("rate_shape", "rate_rate"))}, kinds=("failed", "right"),
    evidence=Formula(family_on_rate_evidence, over="shape"),
    expectations={
        ("shape", "power"): Formula(family_on_rate_shape_power, over="shape"),
        ("shape", "exponential"): Formula(family_on_rate_shape_exponential, over="shape"),
        ("rate", "power"): Formula(family_on_rate_rate_power, over="shape"),
        ("rate", "exponential"): Formula(family_on_rate_rate_exponential, over="shape"),
        ("reliability(t)", "power"): Formula(family_on_rate_reliability_power, over="shape"),
        ("hazard(t)", "power"): Formula(family_on_rate_hazard_power, over="shape"),
        ("hazard(t)", "exponential"): Formula(family_on_rate_hazard_exponential, over="shape"),
    },
)

MODEL = ModelCode(
    name="gompertz",
    description="A hazard that starts at rate, and grows exponentially.",
    law="hazard = rate*exp(shape*t)",
    parameters={"shape": ("0", "inf"), "rate": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    row_costs={"failed": 1.5, "right": 1.5, "left": 4.5, "interval": 6.3},
    coupled={("shape", "rate"): ("failed", "right", "left", "interval")},
    nesting=("shape", "rate"),
    support=support,
    statistics={"failures": failures, "sum_t": sum_t},
    rational=("failures", "sum_t"),
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=three_derivatives,
    time_units=time_units,
    priors={},
    targets={
        "reliability(t)": TargetCode(
            "reliability", "exp(-rate*(exp(shape*t) - 1)/shape)", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, cost=1.5, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard", "rate*exp(shape*t)", ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives, cost=1.2,
            growth=(None, ({"rate": "-1"},)),
        ),
        "quantile(probability)": TargetCode(
            "quantile", "log(1 - shape*log(1 - probability)/rate)/shape", ("probability",), ("0", "inf"), True,
            log_quantile, log_quantile_derivatives, cost=4.7,
            growth=(({"rate": "-1/100", "shape": "-99/100"}, {"shape": "-1"}), None),
        ),
        "mtbf": TargetCode(
            "mtbf", "integral(exp(-rate*(exp(life*shape) - 1)/shape), life, 0, inf)", (), ("0", "inf"), True, log_mtbf,
            log_mtbf_derivatives, cost=526.0, numerical=True,
        ),
    },
    posteriors=(FAMILY_ON_RATE_POSTERIOR,),
    conditions={
        "failures + rate_shape > 0": "failures rate_shape",
        "rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0": "rate_rate shape",
        "failures + order + rate_shape > 0": "failures order rate_shape",
        "rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > order": "order rate_rate shape",
        "order*(exp(shape*t) - 1)/shape + rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > 0": (
            "order rate_rate shape t"
        ),
        "rate_rate + sum(exp(shape*t) - 1 over failed, right)/shape > order*exp(shape*t)": "order rate_rate shape t",
    },
)
