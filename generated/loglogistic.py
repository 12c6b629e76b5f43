# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""loglogistic: The odds of failure are a power of time.

    survival = 1/((t/scale)^shape + 1)

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._calculus import ChainRule, added, scaled
from symlife.generated._elementary import log1pexp_slopes
from symlife.generated._records import Array, Derivatives, ModelCode, Sample, TargetCode
from symlife.generated._special import log1mexp, log1pexp, polygamma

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
    """The statistic that multiplies shape - 1 in the log likelihood. In a complete sample of size n it is the sum of
    log(t).
    """
    return sample.failed.sum_log(lambda t: t)


def log_likelihood(shape: Array, scale: Array, failures: Array, sum_log_t: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

        failures*(log(shape) - shape*log(scale)) + sum_log_t*(shape - 1)
            - 2*sum(log(exp(shape*(log(t) - log(scale))) + 1) over failed)
    """
    from_statistics = failures * (np.log(shape) - shape * np.log(scale)) + sum_log_t * (shape - 1)
    failed_rows = -2 * sample.failed.sum(lambda t: log1pexp(shape * (np.log(t) - np.log(scale))))
    right_rows = -sample.right.sum(lambda t: log1pexp(shape * (np.log(t) - np.log(scale))))
    left_rows = -sample.left.sum(lambda t: log1pexp(-shape * (np.log(t) - np.log(scale))))
    interval_rows = (
        sample.interval.sum(
            lambda t, t_upper: log1mexp(
                log1pexp(shape * (np.log(t) - np.log(scale))) - log1pexp(shape * (np.log(t_upper) - np.log(scale)))
            )
        )
        - sample.interval.sum(lambda t, t_upper: log1pexp(shape * (np.log(t) - np.log(scale))))
    )
    return from_statistics + failed_rows + right_rows + left_rows + interval_rows


def failed_argument_derivatives(
    shape: Array, scale: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of shape*(log(t) - log(scale))."""
    found: Derivatives = {
        "shape": np.log(t) - np.log(scale),
        "scale": -shape / scale,
        "shape scale": -1 / scale,
        "scale scale": shape / scale**2,
    }
    if chain_rule.order == 3:
        found |= {"shape scale scale": 1 / scale**2, "scale scale scale": -2 * shape / (scale**2 * scale)}
    return found


def failed_derivatives(shape: Array, scale: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of -2*log(exp(shape*(log(t) - log(scale))) + 1)."""
    argument = shape * (np.log(t) - np.log(scale))
    return scaled(
        -2,
        chain_rule.function(
            log1pexp_slopes(argument), failed_argument_derivatives(shape, scale, t, chain_rule=chain_rule)
        ),
    )


def log_reliability_derivatives(
    shape: Array, scale: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of -log(exp(shape*(log(t) - log(scale))) + 1)."""
    argument = shape * (np.log(t) - np.log(scale))
    return scaled(
        -1,
        chain_rule.function(
            log1pexp_slopes(argument), failed_argument_derivatives(shape, scale, t, chain_rule=chain_rule)
        ),
    )


def log_cdf_derivatives(shape: Array, scale: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of -log(1 + exp(-shape*(log(t) - log(scale))))."""
    argument = -shape * (np.log(t) - np.log(scale))
    return scaled(
        -1,
        chain_rule.function(
            log1pexp_slopes(argument), scaled(-1, failed_argument_derivatives(shape, scale, t, chain_rule=chain_rule))
        ),
    )


def interval_derivatives(
    shape: Array, scale: Array, t: Array, t_upper: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the interval."""
    log_scale = np.log(scale)
    argument = shape * (np.log(t) - log_scale)
    odds = 1 / np.expm1(log1pexp(shape * (np.log(t_upper) - log_scale)) - log1pexp(argument))
    return added(
        scaled(
            -1,
            chain_rule.function(
                log1pexp_slopes(argument), failed_argument_derivatives(shape, scale, t, chain_rule=chain_rule)
            ),
        ),
        chain_rule.log_complement(
            odds,
            added(
                log_reliability_derivatives(shape, scale, t_upper, chain_rule=chain_rule),
                scaled(-1, log_reliability_derivatives(shape, scale, t, chain_rule=chain_rule)),
            ),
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
        "shape": failures * (1 / shape - np.log(scale)) + sum_log_t,
        "scale": -failures * shape / scale,
        "shape shape": -failures / shape**2,
        "shape scale": -failures / scale,
        "scale scale": failures * shape / scale**2,
    }
    if chain_rule.order == 3:
        found |= {
            "shape shape shape": 2 * failures / (shape**2 * shape),
            "shape scale scale": failures / scale**2,
            "scale scale scale": -2 * failures * shape / (scale**2 * scale),
        }
    return sample.add(
        found,
        failed=lambda t: failed_derivatives(shape, scale, t, chain_rule=chain_rule),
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


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(shape: Array, scale: Array, t: Array) -> Array:
    """The log of the target reliability(t) = 1/((t/scale)^shape + 1)."""
    return -log1pexp(shape * (np.log(t) - np.log(scale)))


def log_hazard(shape: Array, scale: Array, t: Array) -> Array:
    """The log of the target hazard(t) = shape*exp(shape*(log(t) - log(scale)))/(t*((t/scale)^shape + 1))."""
    log_t = np.log(t)
    log_odds = shape * (log_t - np.log(scale))
    return log_odds - log_t - log1pexp(log_odds) + np.log(shape)


def log_hazard_rest_derivatives(shape: Array, scale: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of shape*(log(t) - log(scale)) + log(shape) - log(t)."""
    return {
        "shape": np.log(t) - np.log(scale) + 1 / shape,
        "scale": -shape / scale,
        "shape shape": -1 / shape**2,
        "shape scale": -1 / scale,
        "scale scale": shape / scale**2,
    }


def log_hazard_derivatives(
    shape: Array, scale: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of

        shape*(log(t) - log(scale)) + log(shape) - log(t) - log(exp(shape*(log(t) - log(scale))) + 1)
    """
    argument = shape * (np.log(t) - np.log(scale))
    return added(
        scaled(
            -1,
            chain_rule.function(
                log1pexp_slopes(argument), failed_argument_derivatives(shape, scale, t, chain_rule=chain_rule)
            ),
        ),
        log_hazard_rest_derivatives(shape, scale, t),
    )


def log_quantile(shape: Array, scale: Array, probability: Array) -> Array:
    """The log of the target quantile(probability) = probability^(1/shape)*scale/(1 - probability)^(1/shape)."""
    return np.log(scale) + (np.log(probability) - np.log1p(-probability)) / shape


def log_quantile_derivatives(shape: Array, scale: Array, probability: Array) -> Derivatives:
    """The gradient and Hessian of log(scale) + (log(probability) - log(1 - probability))/shape."""
    log_probability = np.log(probability)
    log1p_minus_probability = np.log1p(-probability)
    return {
        "shape": -(log_probability - log1p_minus_probability) / shape**2,
        "scale": 1 / scale,
        "shape shape": 2 * (log_probability - log1p_minus_probability) / (shape**2 * shape),
        "scale scale": -1 / scale**2,
    }


def log_mtbf(shape: Array, scale: Array) -> Array:
    """The log of the target mtbf = (scale*gamma(1/shape)*gamma(1 - 1/shape)/shape if 1/shape < 1 else inf)."""
    case = 1 - 1 / shape
    return np.where(case > 0, np.log(scale) - np.log(shape) + gammaln(case) + gammaln(1 / shape), np.inf)


def log_mtbf_derivatives(shape: Array, scale: Array) -> Derivatives:
    """The gradient and Hessian of

        (log(scale) - log(shape) + loggamma(1/shape) + loggamma(1 - 1/shape) if 1/shape < 1 else inf)
    """
    gamma_argument = 1 - 1 / shape
    psi = polygamma(0, gamma_argument)
    digamma_one_over_shape = polygamma(0, 1 / shape)
    return {
        "shape": np.where(gamma_argument > 0, ((psi - digamma_one_over_shape) / shape - 1) / shape, 0),
        "scale": np.where(gamma_argument > 0, 1 / scale, 0),
        "shape shape": np.where(
            gamma_argument > 0,
            (
                1
                + (
                    2 * digamma_one_over_shape - 2 * psi
                    + (polygamma(1, gamma_argument) + polygamma(1, 1 / shape)) / shape
                )
                / shape
            )
            / shape**2,
            0,
        ),
        "scale scale": np.where(gamma_argument > 0, -1 / scale**2, 0),
    }


MODEL = ModelCode(
    name="loglogistic",
    description="The odds of failure are a power of time.",
    law="survival = 1/((t/scale)^shape + 1)",
    parameters={"shape": ("0", "inf"), "scale": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    row_costs={"failed": 5.4, "right": 5.4, "left": 5.5, "interval": 12.9},
    coupled={("shape", "scale"): ("failed", "right", "left", "interval")},
    nesting=("scale", "shape"),
    support=support,
    statistics={"failures": failures, "sum_log_t": sum_log_t},
    rational=("failures",),
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=three_derivatives,
    time_units=time_units,
    priors={},
    targets={
        "reliability(t)": TargetCode(
            "reliability", "1/((t/scale)^shape + 1)", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, cost=5.4, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard", "shape*exp(shape*(log(t) - log(scale)))/(t*((t/scale)^shape + 1))", ("t",), ("0", "inf"), True,
            log_hazard, log_hazard_derivatives, cost=6.8,
        ),
        "quantile(probability)": TargetCode(
            "quantile", "probability^(1/shape)*scale/(1 - probability)^(1/shape)", ("probability",), ("0", "inf"), True,
            log_quantile, log_quantile_derivatives, cost=3.6,
        ),
        "mtbf": TargetCode(
            "mtbf", "(scale*gamma(1/shape)*gamma(1 - 1/shape)/shape if 1/shape < 1 else inf)", (), ("0", "inf"), True,
            log_mtbf, log_mtbf_derivatives, cost=11.7, smooth=False,
        ),
    },
    posteriors=(),
    conditions={},
)
