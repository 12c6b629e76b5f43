# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""exponentiated_weibull: A power of the Weibull cdf, whose hazard can be a bathtub or a hump (Mudholkar and Srivastava
1993).

    cdf = (1 - exp(-(t/scale)^shape))^power

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np

from symlife.generated._calculus import ChainRule, added, scaled
from symlife.generated._elementary import log1mexp_exp, log1mexp_exp_slopes, loglog_complement, loglog_complement_slopes
from symlife.generated._numerics import life_integral, life_integrals
from symlife.generated._records import Array, Derivatives, ModelCode, Sample, TargetCode
from symlife.generated._special import exprel, log1mexp

SECOND_ORDER = ChainRule(("shape", "scale", "power"), 2)
THIRD_ORDER = ChainRule(("shape", "scale", "power"), 3)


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


def log_likelihood(
    shape: Array, scale: Array, power: Array, failures: Array, sum_log_t: Array, sample: Sample
) -> Array:
    """The log likelihood of any sample. With no censoring it is

        failures*(log(power) - shape*log(scale) + log(shape)) + sum_log_t*(shape - 1)
            + (power - 1)*sum(log(1 - exp(-exp(shape*(log(t) - log(scale))))) over failed)
            - sum((t/scale)^shape over failed)
    """
    from_statistics = failures * (np.log(power) - shape * np.log(scale) + np.log(shape)) + sum_log_t * (shape - 1)
    failed_rows = (
        (power - 1) * sample.failed.sum(lambda t: log1mexp_exp(shape * (np.log(t) - np.log(scale))))
        - sample.failed.sum_power(lambda t: t, 1 / scale, shape)
    )
    right_rows = sample.right.sum(
        lambda t: log1mexp_exp(loglog_complement(shape * (np.log(t) - np.log(scale))) + np.log(power))
    )
    left_rows = power * sample.left.sum(lambda t: log1mexp_exp(shape * (np.log(t) - np.log(scale))))
    interval_rows = (
        sample.interval.sum(
            lambda t, t_upper: log1mexp(
                log1mexp_exp(loglog_complement(shape * (np.log(t_upper) - np.log(scale))) + np.log(power))
                - log1mexp_exp(loglog_complement(shape * (np.log(t) - np.log(scale))) + np.log(power))
            )
        )
        + sample.interval.sum(
            lambda t, t_upper: log1mexp_exp(loglog_complement(shape * (np.log(t) - np.log(scale))) + np.log(power))
        )
    )
    return from_statistics + failed_rows + right_rows + left_rows + interval_rows


def failed_part_argument_derivatives(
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


def failed_part_derivatives(
    shape: Array, scale: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(1 - exp(-exp(shape*(log(t) - log(scale)))))."""
    argument = shape * (np.log(t) - np.log(scale))
    return chain_rule.function(
        log1mexp_exp_slopes(argument), failed_part_argument_derivatives(shape, scale, t, chain_rule=chain_rule)
    )


def failed_part_derivatives_2() -> Derivatives:
    """The derivatives of power - 1."""
    return {"power": 1}


def failed_part_derivatives_3(
    shape: Array, scale: Array, power: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of (power - 1)*log(1 - exp(-exp(shape*(log(t) - log(scale)))))."""
    factor = log1mexp_exp(shape * (np.log(t) - np.log(scale)))
    factor_2 = power - 1
    return chain_rule.product(
        factor, failed_part_derivatives(shape, scale, t, chain_rule=chain_rule), factor_2, failed_part_derivatives_2()
    )


def failed_part_derivatives_4(
    shape: Array, scale: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of -(t/scale)^shape."""
    power = (t / scale) ** shape
    log_t_over_scale = np.log(t / scale)
    d_power_shape = log_t_over_scale * power
    d_power_scale = -power * shape / scale
    d2_power_shape_shape = d_power_shape * log_t_over_scale
    d2_power_shape_scale = d_power_scale * log_t_over_scale - power / scale
    d2_power_scale_scale = shape * (power / scale - d_power_scale) / scale
    found: Derivatives = {
        "shape": -d_power_shape,
        "scale": -d_power_scale,
        "shape shape": -d2_power_shape_shape,
        "shape scale": -d2_power_shape_scale,
        "scale scale": -d2_power_scale_scale,
    }
    if chain_rule.order == 3:
        d3_power_scale_scale_scale = (
            shape * (2 * (d_power_scale - power / scale) / scale - d2_power_scale_scale) / scale
        )
        found |= {
            "shape shape shape": -d2_power_shape_shape * log_t_over_scale,
            "shape shape scale": d_power_shape / scale - d2_power_shape_scale * log_t_over_scale,
            "shape scale scale": (2 * d_power_scale - power / scale) / scale - d2_power_scale_scale * log_t_over_scale,
            "scale scale scale": -d3_power_scale_scale_scale,
        }
    return found


def failed_derivatives(
    shape: Array, scale: Array, power: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of (power - 1)*log(1 - exp(-exp(shape*(log(t) - log(scale))))) - (t/scale)^shape."""
    return added(
        failed_part_derivatives_3(shape, scale, power, t, chain_rule=chain_rule),
        failed_part_derivatives_4(shape, scale, t, chain_rule=chain_rule),
    )


def log_reliability_argument_rest_derivatives(power: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of log(power)."""
    found: Derivatives = {"power": 1 / power, "power power": -1 / power**2}
    if chain_rule.order == 3:
        found |= {"power power power": 2 / (power**2 * power)}
    return found


def log_reliability_argument_derivatives(
    shape: Array, scale: Array, power: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(power) + log(-log(1 - exp(-exp(shape*(log(t) - log(scale))))))."""
    argument = shape * (np.log(t) - np.log(scale))
    return added(
        chain_rule.function(
            loglog_complement_slopes(argument), failed_part_argument_derivatives(shape, scale, t, chain_rule=chain_rule)
        ),
        log_reliability_argument_rest_derivatives(power, chain_rule=chain_rule),
    )


def log_reliability_derivatives(
    shape: Array, scale: Array, power: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(1 - exp(power*log(1 - exp(-exp(shape*(log(t) - log(scale)))))))."""
    argument = loglog_complement(shape * (np.log(t) - np.log(scale))) + np.log(power)
    return chain_rule.function(
        log1mexp_exp_slopes(argument),
        log_reliability_argument_derivatives(shape, scale, power, t, chain_rule=chain_rule),
    )


def log_cdf_part_derivatives() -> Derivatives:
    """The derivatives of power."""
    return {"power": 1}


def log_cdf_derivatives(
    shape: Array, scale: Array, power: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of power*log(1 - exp(-exp(shape*(log(t) - log(scale)))))."""
    factor = log1mexp_exp(shape * (np.log(t) - np.log(scale)))
    factor_2 = power
    return chain_rule.product(
        factor, failed_part_derivatives(shape, scale, t, chain_rule=chain_rule), factor_2, log_cdf_part_derivatives()
    )


def interval_derivatives(
    shape: Array, scale: Array, power: Array, t: Array, t_upper: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the interval."""
    log_power = np.log(power)
    log_scale = np.log(scale)
    argument = log_power + loglog_complement(shape * (np.log(t) - log_scale))
    odds = (
        1
        / np.expm1(
            log1mexp_exp(argument) - log1mexp_exp(log_power + loglog_complement(shape * (np.log(t_upper) - log_scale)))
        )
    )
    return added(
        chain_rule.log_complement(
            odds,
            added(
                log_reliability_derivatives(shape, scale, power, t_upper, chain_rule=chain_rule),
                scaled(-1, log_reliability_derivatives(shape, scale, power, t, chain_rule=chain_rule)),
            ),
        ),
        chain_rule.function(
            log1mexp_exp_slopes(argument),
            log_reliability_argument_derivatives(shape, scale, power, t, chain_rule=chain_rule),
        ),
    )


def derivatives(
    shape: Array, scale: Array, power: Array, failures: Array, sum_log_t: Array, sample: Sample, *,
    chain_rule: ChainRule = SECOND_ORDER,
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    found: Derivatives = {
        "shape": failures * (1 / shape - np.log(scale)) + sum_log_t,
        "scale": -failures * shape / scale,
        "power": failures / power,
        "shape shape": -failures / shape**2,
        "shape scale": -failures / scale,
        "scale scale": failures * shape / scale**2,
        "power power": -failures / power**2,
    }
    if chain_rule.order == 3:
        found |= {
            "shape shape shape": 2 * failures / (shape**2 * shape),
            "shape scale scale": failures / scale**2,
            "scale scale scale": -2 * failures * shape / (scale**2 * scale),
            "power power power": 2 * failures / (power**2 * power),
        }
    return sample.add(
        found,
        failed=lambda t: failed_derivatives(shape, scale, power, t, chain_rule=chain_rule),
        right=lambda t: log_reliability_derivatives(shape, scale, power, t, chain_rule=chain_rule),
        left=lambda t: log_cdf_derivatives(shape, scale, power, t, chain_rule=chain_rule),
        interval=lambda t, t_upper: interval_derivatives(shape, scale, power, t, t_upper, chain_rule=chain_rule),
    )


def three_derivatives(
    shape: Array, scale: Array, power: Array, failures: Array, sum_log_t: Array, sample: Sample
) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(shape, scale, power, failures, sum_log_t, sample, chain_rule=THIRD_ORDER)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"scale power": 1}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(shape: Array, scale: Array, power: Array, t: Array) -> Array:
    """The log of the target reliability(t) = 1 - exp(power*log(1 - exp(-exp(shape*(log(t) - log(scale))))))."""
    return log1mexp_exp(loglog_complement(shape * (np.log(t) - np.log(scale))) + np.log(power))


def log_hazard(shape: Array, scale: Array, power: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = power*shape*t^(shape - 1)*(1 - exp(-exp(shape*(log(t) - log(scale)))))^(power - 1)
            *exp(-(t/scale)^shape)/(scale^shape*(1 - exp(power*log(1 - exp(-exp(shape*(log(t) - log(scale))))))))
    """
    log_power = np.log(power)
    log_t = np.log(t)
    log_rate = shape * (log_t - np.log(scale))
    log1mexpexp_log_rate = log1mexp_exp(log_rate)
    return (
        log1mexpexp_log_rate * power - log1mexpexp_log_rate + log_power + log_rate - log_t - (t / scale) ** shape
        + np.log(shape) - log1mexp_exp(log_power + loglog_complement(log_rate))
    )


def log_hazard_rest_derivatives(shape: Array, scale: Array, power: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of the log hazard rest."""
    power_2 = (t / scale) ** shape
    log_scale = np.log(scale)
    log_t = np.log(t)
    d_log_rate_shape = log_t - log_scale
    log_rate = d_log_rate_shape * shape
    log1mexpexp_log_rate = log1mexp_exp(log_rate)
    log_t_over_scale = np.log(t / scale)
    d_power_2_shape = log_t_over_scale * power_2
    exp_log_rate = np.exp(log_rate)
    exponent = log_rate - exp_log_rate - log1mexpexp_log_rate
    exp_exponent = np.exp(exponent)
    d_power_2_scale = -power_2 * shape / scale
    d_log_rate_scale = -shape / scale
    d_exponent_scale = d_log_rate_scale * (1 - exp_exponent - exp_log_rate)
    return {
        "shape": d_log_rate_shape * exp_exponent * power - d_power_2_shape - log_scale + log_t + 1 / shape,
        "scale": d_log_rate_scale * exp_exponent * power + d_log_rate_scale - d_power_2_scale,
        "power": log1mexpexp_log_rate + 1 / power,
        "shape shape": (
            d_log_rate_shape**2 * exp_exponent * power * (1 - exp_exponent - exp_log_rate)
            - d_power_2_shape * log_t_over_scale - 1 / shape**2
        ),
        "shape scale": (
            d_exponent_scale * d_log_rate_shape * exp_exponent * power - d_power_2_scale * log_t_over_scale
            + (power_2 - exp_exponent * power - 1) / scale
        ),
        "shape power": d_log_rate_shape * exp_exponent,
        "scale scale": (
            d_exponent_scale * d_log_rate_scale * exp_exponent * power
            + shape * (d_power_2_scale + (exp_exponent * power - power_2 + 1) / scale) / scale
        ),
        "scale power": d_log_rate_scale * exp_exponent,
        "power power": -1 / power**2,
    }


def log_hazard_derivatives(
    shape: Array, scale: Array, power: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log hazard."""
    argument = shape * (np.log(t) - np.log(scale))
    argument_2 = loglog_complement(argument) + np.log(power)
    return added(
        scaled(
            -1,
            chain_rule.function(
                log1mexp_exp_slopes(argument), failed_part_argument_derivatives(shape, scale, t, chain_rule=chain_rule)
            ),
        ),
        scaled(
            -1,
            chain_rule.function(
                log1mexp_exp_slopes(argument_2),
                log_reliability_argument_derivatives(shape, scale, power, t, chain_rule=chain_rule),
            ),
        ),
        log_hazard_rest_derivatives(shape, scale, power, t),
    )


def log_quantile(shape: Array, scale: Array, power: Array, probability: Array) -> Array:
    """The log of the target quantile(probability) = scale*(-log(1 - exp(log(probability)/power)))^(1/shape)."""
    return np.log(scale) + loglog_complement(np.log(-np.log(probability)) - np.log(power)) / shape


def log_quantile_derivatives(shape: Array, scale: Array, power: Array, probability: Array) -> Derivatives:
    """The gradient and Hessian of log(scale) + log(-log(1 - exp(log(probability)/power)))/shape."""
    log_rate = np.log(-np.log(probability)) - np.log(power)
    loglogcomplement_log_rate = loglog_complement(log_rate)
    d_log_rate_power = -1 / power
    log1mexpexp_log_rate = log1mexp_exp(log_rate)
    relative_growth = exprel(log1mexpexp_log_rate)
    exponent = log_rate - log1mexpexp_log_rate
    exp_exponent = np.exp(exponent)
    exponent_2 = log_rate - log1mexpexp_log_rate - np.exp(log_rate)
    exp_exponent_2 = np.exp(exponent_2)
    return {
        "shape": -loglogcomplement_log_rate / shape**2,
        "scale": 1 / scale,
        "power": -d_log_rate_power * exp_exponent * relative_growth / shape,
        "shape shape": 2 * loglogcomplement_log_rate / (shape**2 * shape),
        "shape power": d_log_rate_power * exp_exponent * relative_growth / shape**2,
        "scale scale": -1 / scale**2,
        "power power": (
            -exp_exponent
            * (
                d_log_rate_power**2 * exp_exponent_2 * exprel(log1mexpexp_log_rate, 1)
                + relative_growth * (d_log_rate_power**2 * (1 - exp_exponent_2) + 1 / power**2)
            )
            / shape
        ),
    }


def log_mtbf(shape: Array, scale: Array, power: Array) -> Array:
    """The log of the target

        mtbf = integral(1 - exp(power*log(1 - exp(-exp(shape*(log(life) - log(scale)))))), life, 0, inf)
    """
    integral_over_life = life_integral(
        lambda life, power, scale, shape: 1,
        lambda life, power, scale, shape: log1mexp_exp(
            loglog_complement(shape * (np.log(life) - np.log(scale))) + np.log(power)
        ),
        power, scale, shape,
    )
    return np.log(integral_over_life)


def log_mtbf_factor_derivatives(
    shape: Array, scale: Array, power: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of

        integral(1 - exp(power*log(1 - exp(-exp(shape*(log(life) - log(scale)))))), life, 0, inf)
    """
    return life_integrals(
        lambda t, power, scale, shape: chain_rule.exp(
            1, log_reliability_derivatives(shape, scale, power, t, chain_rule=chain_rule)
        ),
        lambda t, power, scale, shape: log1mexp_exp(
            loglog_complement(shape * (np.log(t) - np.log(scale))) + np.log(power)
        ),
        power,
        scale,
        shape,
    )


def log_mtbf_derivatives(
    shape: Array, scale: Array, power: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of

        log(integral(1 - exp(power*log(1 - exp(-exp(shape*(log(life) - log(scale)))))), life, 0, inf))
    """
    factor = life_integral(
        lambda life, power, scale, shape: 1,
        lambda life, power, scale, shape: log1mexp_exp(
            loglog_complement(shape * (np.log(life) - np.log(scale))) + np.log(power)
        ),
        power, scale, shape,
    )
    return chain_rule.log(factor, log_mtbf_factor_derivatives(shape, scale, power, chain_rule=chain_rule))


MODEL = ModelCode(
    name="exponentiated_weibull",
    description="A power of the Weibull cdf, whose hazard can be a bathtub or a hump (Mudholkar and Srivastava 1993).",
    law="cdf = (1 - exp(-(t/scale)^shape))^power",
    parameters={"shape": ("0", "inf"), "scale": ("0", "inf"), "power": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    row_costs={"failed": 6.9, "right": 11.4, "left": 5.4, "interval": 24.0},
    coupled={("shape", "scale", "power"): ("failed", "right", "left", "interval")},
    nesting=("scale", "shape", "power"),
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
            "reliability", "1 - exp(power*log(1 - exp(-exp(shape*(log(t) - log(scale))))))", ("t",), ("0", "1"), True,
            log_reliability, log_reliability_derivatives, cost=11.4, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard",
            "power*shape*t^(shape - 1)*(1 - exp(-exp(shape*(log(t) - log(scale)))))^(power - 1)*"
            "exp(-(t/scale)^shape)/(scale^shape*(1 - exp(power*log(1 - exp(-exp(shape*(log(t) - log(scale))))))))",
            ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives, cost=17.8,
        ),
        "quantile(probability)": TargetCode(
            "quantile", "scale*(-log(1 - exp(log(probability)/power)))^(1/shape)", ("probability",), ("0", "inf"), True,
            log_quantile, log_quantile_derivatives, cost=9.6,
        ),
        "mtbf": TargetCode(
            "mtbf", "integral(1 - exp(power*log(1 - exp(-exp(shape*(log(life) - log(scale)))))), life, 0, inf)", (),
            ("0", "inf"), True, log_mtbf, log_mtbf_derivatives, cost=2011.0, numerical=True,
        ),
    },
    posteriors=(),
    conditions={},
)
