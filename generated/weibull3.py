# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""weibull3: A Weibull life that starts at a threshold.

    survival = exp(-((t - threshold)/scale)^shape), for threshold < t < inf

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np
from scipy.special import expit, gammaln

from symlife.generated._calculus import ChainRule, added, chosen, scaled
from symlife.generated._elementary import log1mexp_exp, log1mexp_exp_slopes, log1pexp_slopes, log_add_exp
from symlife.generated._records import Array, Derivatives, ModelCode, Sample, TargetCode
from symlife.generated._special import log1mexp, log1pexp, polygamma

SECOND_ORDER = ChainRule(("shape", "scale", "threshold"), 2)
THIRD_ORDER = ChainRule(("shape", "scale", "threshold"), 3)


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """The number of failures whose times are known. In a complete sample of size n it is n."""
    return sample.failed.count


def log_likelihood(shape: Array, scale: Array, threshold: Array, failures: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

        failures*(log(shape) - shape*log(scale)) + (shape - 1)*sum(log(t - threshold) over failed)
            - sum(((t - threshold)/scale)^shape over failed)
    """
    from_statistics = failures * (np.log(shape) - shape * np.log(scale))
    failed_rows = (
        (shape - 1) * sample.failed.sum_log(lambda t: t - threshold)
        - sample.failed.sum(lambda t: ((t - threshold) / scale) ** shape)
    )
    right_rows = sample.right.sum(lambda t: np.where(t > threshold, -((t - threshold) / scale) ** shape, 0))
    left_rows = sample.left.sum(lambda t: log1mexp_exp(shape * (np.log(t - threshold) - np.log(scale))))
    interval_rows = (
        sample.interval.sum(
            lambda t, t_upper: log1mexp(
                -log1pexp(
                    ((t_upper - threshold) / scale) ** shape
                    + log1mexp_exp(shape * (np.log(t_upper - threshold) - np.log(scale)))
                )
                - np.where(
                    t > threshold,
                    -log1pexp(
                        ((t - threshold) / scale) ** shape
                        + log1mexp_exp(shape * (np.log(t - threshold) - np.log(scale)))
                    ),
                    0,
                )
            )
        )
        + sample.interval.sum(
            lambda t, t_upper: np.where(
                t > threshold,
                -log1pexp(
                    ((t - threshold) / scale) ** shape + log1mexp_exp(shape * (np.log(t - threshold) - np.log(scale)))
                ),
                0,
            )
        )
    )
    return from_statistics + failed_rows + right_rows + left_rows + interval_rows


def failed_part_exponent_part_derivatives(
    scale: Array, threshold: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log((t - threshold)/scale)."""
    t_minus_threshold = t - threshold
    factor = t_minus_threshold / scale
    d2_factor_scale_threshold = 1 / scale**2
    d_factor_scale = -d2_factor_scale_threshold * t_minus_threshold
    d_factor_threshold = -1 / scale
    d2_factor_scale_scale = 2 * t_minus_threshold / (scale**2 * scale)
    found: Derivatives = {
        "scale": d_factor_scale / factor,
        "threshold": d_factor_threshold / factor,
        "scale scale": (d2_factor_scale_scale - d_factor_scale**2 / factor) / factor,
        "scale threshold": (d2_factor_scale_threshold - d_factor_scale * d_factor_threshold / factor) / factor,
        "threshold threshold": -d_factor_threshold**2 / factor**2,
    }
    if chain_rule.order == 3:
        found |= {
            "scale scale scale": (
                (
                    d_factor_scale * (2 * d_factor_scale**2 / factor - 3 * d2_factor_scale_scale) / factor
                    - 6 * t_minus_threshold / (scale**2 * scale**2)
                )
                / factor
            ),
            "scale scale threshold": (
                (
                    (
                        d_factor_threshold * (2 * d_factor_scale**2 / factor - d2_factor_scale_scale)
                        - 2 * d2_factor_scale_threshold * d_factor_scale
                    )
                    / factor
                    - 2 / (scale**2 * scale)
                )
                / factor
            ),
            "scale threshold threshold": (
                2 * d_factor_threshold * (d_factor_scale * d_factor_threshold / factor - d2_factor_scale_threshold)
                / factor**2
            ),
            "threshold threshold threshold": 2 * d_factor_threshold**2 * d_factor_threshold / (factor**2 * factor),
        }
    return found


def failed_part_exponent_part_derivatives_2() -> Derivatives:
    """The derivatives of shape."""
    return {"shape": 1}


def failed_part_exponent_derivatives(
    shape: Array, scale: Array, threshold: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of shape*log((t - threshold)/scale)."""
    factor = np.log((t - threshold) / scale)
    factor_2 = shape
    return chain_rule.product(
        factor, failed_part_exponent_part_derivatives(scale, threshold, t, chain_rule=chain_rule), factor_2,
        failed_part_exponent_part_derivatives_2(),
    )


def failed_part_derivatives(
    shape: Array, scale: Array, threshold: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of -((t - threshold)/scale)^shape."""
    power = ((t - threshold) / scale) ** shape
    return scaled(
        -1, chain_rule.exp(power, failed_part_exponent_derivatives(shape, scale, threshold, t, chain_rule=chain_rule))
    )


def failed_part_derivatives_2(
    shape: Array, threshold: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of (shape - 1)*log(t - threshold)."""
    t_minus_threshold = t - threshold
    shape_minus_1 = shape - 1
    found: Derivatives = {
        "shape": np.log(t_minus_threshold),
        "threshold": -shape_minus_1 / t_minus_threshold,
        "shape threshold": -1 / t_minus_threshold,
        "threshold threshold": -shape_minus_1 / t_minus_threshold**2,
    }
    if chain_rule.order == 3:
        found |= {
            "shape threshold threshold": -1 / t_minus_threshold**2,
            "threshold threshold threshold": -2 * shape_minus_1 / (t_minus_threshold**2 * t_minus_threshold),
        }
    return found


def failed_derivatives(
    shape: Array, scale: Array, threshold: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of (shape - 1)*log(t - threshold) - ((t - threshold)/scale)^shape."""
    return added(
        failed_part_derivatives(shape, scale, threshold, t, chain_rule=chain_rule),
        failed_part_derivatives_2(shape, threshold, t, chain_rule=chain_rule),
    )


def log_reliability_derivatives(
    shape: Array, scale: Array, threshold: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of (-((t - threshold)/scale)^shape if t > threshold else 0)."""
    return chosen(t > threshold, failed_part_derivatives(shape, scale, threshold, t, chain_rule=chain_rule), {})


def log_cdf_argument_derivatives(
    shape: Array, scale: Array, threshold: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of shape*(log(t - threshold) - log(scale))."""
    t_minus_threshold = t - threshold
    found: Derivatives = {
        "shape": np.log(t_minus_threshold) - np.log(scale),
        "scale": -shape / scale,
        "threshold": -shape / t_minus_threshold,
        "shape scale": -1 / scale,
        "shape threshold": -1 / t_minus_threshold,
        "scale scale": shape / scale**2,
        "threshold threshold": -shape / t_minus_threshold**2,
    }
    if chain_rule.order == 3:
        found |= {
            "shape scale scale": 1 / scale**2,
            "shape threshold threshold": -1 / t_minus_threshold**2,
            "scale scale scale": -2 * shape / (scale**2 * scale),
            "threshold threshold threshold": -2 * shape / (t_minus_threshold**2 * t_minus_threshold),
        }
    return found


def log_cdf_derivatives(
    shape: Array, scale: Array, threshold: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(1 - exp(-exp(shape*(log(t - threshold) - log(scale)))))."""
    argument = shape * (np.log(t - threshold) - np.log(scale))
    return chain_rule.function(
        log1mexp_exp_slopes(argument), log_cdf_argument_derivatives(shape, scale, threshold, t, chain_rule=chain_rule)
    )


def interval_chance_argument_derivatives(
    shape: Array, scale: Array, threshold: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of

        ((t - threshold)/scale)^shape + log(1 - exp(-exp(shape*(log(t - threshold) - log(scale)))))
    """
    argument = shape * (np.log(t - threshold) - np.log(scale))
    return added(
        chain_rule.function(
            log1mexp_exp_slopes(argument),
            log_cdf_argument_derivatives(shape, scale, threshold, t, chain_rule=chain_rule),
        ),
        scaled(-1, failed_part_derivatives(shape, scale, threshold, t, chain_rule=chain_rule)),
    )


def interval_chance_derivatives(
    shape: Array, scale: Array, threshold: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of

        -log((1 - exp(-exp(shape*(log(t - threshold) - log(scale)))))*exp(((t - threshold)/scale)^shape) + 1)
    """
    argument = ((t - threshold) / scale) ** shape + log1mexp_exp(shape * (np.log(t - threshold) - np.log(scale)))
    return scaled(
        -1,
        chain_rule.function(
            log1pexp_slopes(argument),
            interval_chance_argument_derivatives(shape, scale, threshold, t, chain_rule=chain_rule),
        ),
    )


def interval_chance_derivatives_2(
    shape: Array, scale: Array, threshold: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the interval chance."""
    return scaled(
        -1, chosen(t > threshold, interval_chance_derivatives(shape, scale, threshold, t, chain_rule=chain_rule), {})
    )


def interval_derivatives(
    shape: Array, scale: Array, threshold: Array, t: Array, t_upper: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the interval."""
    log_scale = np.log(scale)
    t_minus_threshold = t - threshold
    odds = (
        1
        / np.expm1(
            log1pexp(
                ((t_upper - threshold) / scale) ** shape
                + log1mexp_exp(shape * (np.log(t_upper - threshold) - log_scale))
            )
            + np.where(
                t_minus_threshold > 0,
                -log1pexp(
                    (t_minus_threshold / scale) ** shape + log1mexp_exp(shape * (np.log(t_minus_threshold) - log_scale))
                ),
                0,
            )
        )
    )
    of_interval_chance = interval_chance_derivatives_2(shape, scale, threshold, t, chain_rule=chain_rule)
    return added(
        chain_rule.log_complement(
            odds,
            added(
                interval_chance_derivatives(shape, scale, threshold, t_upper, chain_rule=chain_rule), of_interval_chance
            ),
        ),
        scaled(-1, of_interval_chance),
    )


def derivatives(
    shape: Array, scale: Array, threshold: Array, failures: Array, sample: Sample, *,
    chain_rule: ChainRule = SECOND_ORDER,
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    found: Derivatives = {
        "shape": failures * (1 / shape - np.log(scale)),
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
        failed=lambda t: failed_derivatives(shape, scale, threshold, t, chain_rule=chain_rule),
        right=lambda t: log_reliability_derivatives(shape, scale, threshold, t, chain_rule=chain_rule),
        left=lambda t: log_cdf_derivatives(shape, scale, threshold, t, chain_rule=chain_rule),
        interval=lambda t, t_upper: interval_derivatives(shape, scale, threshold, t, t_upper, chain_rule=chain_rule),
    )


def three_derivatives(shape: Array, scale: Array, threshold: Array, failures: Array, sample: Sample) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(shape, scale, threshold, failures, sample, chain_rule=THIRD_ORDER)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"scale power": 1, "threshold power": 1}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(shape: Array, scale: Array, threshold: Array, t: Array) -> Array:
    """The log of the target reliability(t) = (exp(-((t - threshold)/scale)^shape) if t > threshold else 1)."""
    t_minus_threshold = t - threshold
    return np.where(
        t_minus_threshold > 0,
        -log1pexp(
            (t_minus_threshold / scale) ** shape + log1mexp_exp(shape * (np.log(t_minus_threshold) - np.log(scale)))
        ),
        0,
    )


def log_hazard(shape: Array, scale: Array, threshold: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = (shape*exp(shape*(log(t - threshold) - log(scale)))/(t - threshold) if t > threshold else 0)
    """
    logarithm = np.log(t - threshold)
    return np.where(t > threshold, shape * (logarithm - np.log(scale)) - logarithm + np.log(shape), -np.inf)


def log_hazard_derivatives(shape: Array, scale: Array, threshold: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of

        (shape*(log(t - threshold) - log(scale)) + log(shape) - log(t - threshold) if t > threshold else -inf)
    """
    t_minus_threshold = t - threshold
    return {
        "shape": np.where(t_minus_threshold > 0, np.log(t_minus_threshold) - np.log(scale) + 1 / shape, 0),
        "scale": np.where(t_minus_threshold > 0, -shape / scale, 0),
        "threshold": np.where(t_minus_threshold > 0, (1 - shape) / t_minus_threshold, 0),
        "shape shape": np.where(t_minus_threshold > 0, -1 / shape**2, 0),
        "shape scale": np.where(t_minus_threshold > 0, -1 / scale, 0),
        "shape threshold": np.where(t_minus_threshold > 0, -1 / t_minus_threshold, 0),
        "scale scale": np.where(t_minus_threshold > 0, shape / scale**2, 0),
        "threshold threshold": np.where(t_minus_threshold > 0, (1 - shape) / t_minus_threshold**2, 0),
    }


def log_quantile(shape: Array, scale: Array, threshold: Array, probability: Array) -> Array:
    """The log of the target quantile(probability) = scale*exp(log(-log(1 - probability))/shape) + threshold."""
    return log_add_exp(np.log(scale) + np.log(-np.log1p(-probability)) / shape, np.log(threshold))


def log_quantile_derivatives(shape: Array, scale: Array, threshold: Array, probability: Array) -> Derivatives:
    """The gradient and Hessian of log(scale*exp(log(-log(1 - probability))/shape) + threshold)."""
    log_minus_log1p_minus_probability = np.log(-np.log1p(-probability))
    log_part = log_minus_log1p_minus_probability / shape + np.log(scale)
    d_log_part_shape = -log_minus_log1p_minus_probability / shape**2
    log_odds = log_part - np.log(threshold)
    expit_log_odds = expit(log_odds)
    d_log_part_scale = 1 / scale
    expit_minus_log_odds = expit(-log_odds)
    d_log_odds_threshold = -1 / threshold
    return {
        "shape": d_log_part_shape * expit_log_odds,
        "scale": d_log_part_scale * expit_log_odds,
        "threshold": expit_minus_log_odds / threshold,
        "shape shape": (
            expit_log_odds
            * (d_log_part_shape**2 * expit_minus_log_odds + 2 * log_minus_log1p_minus_probability / (shape**2 * shape))
        ),
        "shape scale": d_log_part_scale * d_log_part_shape * expit_log_odds * expit_minus_log_odds,
        "shape threshold": d_log_odds_threshold * d_log_part_shape * expit_log_odds * expit_minus_log_odds,
        "scale scale": expit_log_odds * (d_log_part_scale**2 * expit_minus_log_odds - 1 / scale**2),
        "scale threshold": d_log_odds_threshold * d_log_part_scale * expit_log_odds * expit_minus_log_odds,
        "threshold threshold": (
            -expit_minus_log_odds * (d_log_odds_threshold * expit_log_odds + 1 / threshold) / threshold
        ),
    }


def log_mtbf(shape: Array, scale: Array, threshold: Array) -> Array:
    """The log of the target mtbf = scale*gamma(1/shape)/shape + threshold."""
    return log_add_exp(np.log(scale) - np.log(shape) + gammaln(1 / shape), np.log(threshold))


def log_mtbf_derivatives(shape: Array, scale: Array, threshold: Array) -> Derivatives:
    """The gradient and Hessian of log(scale*exp(loggamma(1/shape))/shape + threshold)."""
    log_part = np.log(scale) - np.log(shape) + gammaln(1 / shape)
    digamma_one_over_shape = polygamma(0, 1 / shape)
    d_log_part_shape = -(digamma_one_over_shape / shape + 1) / shape
    log_odds = log_part - np.log(threshold)
    expit_log_odds = expit(log_odds)
    d_log_part_scale = 1 / scale
    expit_minus_log_odds = expit(-log_odds)
    d2_log_part_shape_shape = (1 + (2 * digamma_one_over_shape + polygamma(1, 1 / shape) / shape) / shape) / shape**2
    d_log_odds_threshold = -1 / threshold
    return {
        "shape": d_log_part_shape * expit_log_odds,
        "scale": d_log_part_scale * expit_log_odds,
        "threshold": expit_minus_log_odds / threshold,
        "shape shape": expit_log_odds * (d2_log_part_shape_shape + d_log_part_shape**2 * expit_minus_log_odds),
        "shape scale": d_log_part_scale * d_log_part_shape * expit_log_odds * expit_minus_log_odds,
        "shape threshold": d_log_odds_threshold * d_log_part_shape * expit_log_odds * expit_minus_log_odds,
        "scale scale": expit_log_odds * (d_log_part_scale**2 * expit_minus_log_odds - 1 / scale**2),
        "scale threshold": d_log_odds_threshold * d_log_part_scale * expit_log_odds * expit_minus_log_odds,
        "threshold threshold": (
            -expit_minus_log_odds * (d_log_odds_threshold * expit_log_odds + 1 / threshold) / threshold
        ),
    }


MODEL = ModelCode(
    name="weibull3",
    description="A Weibull life that starts at a threshold.",
    law="survival = exp(-((t - threshold)/scale)^shape), for threshold < t < inf",
    parameters={"shape": ("0", "inf"), "scale": ("0", "inf"), "threshold": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    row_costs={"failed": 2.8, "right": 2.5, "left": 5.5, "interval": 22.8},
    coupled={("shape", "scale", "threshold"): ("failed", "right", "left", "interval")},
    nesting=("threshold", "scale", "shape"),
    thresholds=("threshold", None),
    smooth=False,
    support=support,
    statistics={"failures": failures},
    rational=("failures",),
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=three_derivatives,
    time_units=time_units,
    priors={},
    targets={
        "reliability(t)": TargetCode(
            "reliability", "(exp(-((t - threshold)/scale)^shape) if t > threshold else 1)", ("t",), ("0", "1"), True,
            log_reliability, log_reliability_derivatives, cost=2.5, smooth=False, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard", "(shape*exp(shape*(log(t - threshold) - log(scale)))/(t - threshold) if t > threshold else 0)",
            ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives, cost=4.8, smooth=False,
        ),
        "quantile(probability)": TargetCode(
            "quantile", "scale*exp(log(-log(1 - probability))/shape) + threshold", ("probability",), ("0", "inf"), True,
            log_quantile, log_quantile_derivatives, cost=7.5, growth=(None, ({"threshold": "-1"},)),
        ),
        "mtbf": TargetCode(
            "mtbf", "scale*gamma(1/shape)/shape + threshold", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives,
            cost=10.4, growth=(None, ({"threshold": "-1"},)),
        ),
    },
    posteriors=(),
    conditions={},
)
