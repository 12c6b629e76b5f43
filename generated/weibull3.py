# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""weibull3: A Weibull life that starts at a threshold.

    survival = exp(-((t - threshold)/scale)^shape), for threshold < t < inf

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np
from scipy.special import expit, gammaln

from symlife.generated._calculus import ChainRule, added, scaled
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


def failed_part_derivatives(
    shape: Array, scale: Array, threshold: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of -((t - threshold)/scale)^shape."""
    t_minus_threshold = t - threshold
    base = t_minus_threshold / scale
    power = base**shape
    log_base = np.log(base)
    d_power_shape = log_base * power
    d2_base_scale_threshold = 1 / scale**2
    d_base_scale = -d2_base_scale_threshold * t_minus_threshold
    d_power_scale = d_base_scale * power * shape / base
    d_base_threshold = -1 / scale
    d_power_threshold = d_base_threshold * power * shape / base
    d2_power_shape_shape = d_power_shape * log_base
    d2_power_shape_scale = d_power_scale * log_base + d_base_scale * power / base
    d2_power_shape_threshold = d_power_threshold * log_base + d_base_threshold * power / base
    d2_base_scale_scale = 2 * t_minus_threshold / (scale**2 * scale)
    d2_power_scale_scale = (
        shape * (d_base_scale * d_power_scale + power * (d2_base_scale_scale - d_base_scale**2 / base)) / base
    )
    d2_power_scale_threshold = (
        shape
        * (
            d_base_scale * d_power_threshold
            + power * (d2_base_scale_threshold - d_base_scale * d_base_threshold / base)
        )
        / base
    )
    terms_in_d_power_threshold = d_power_threshold - d_base_threshold * power / base
    d2_power_threshold_threshold = d_base_threshold * shape * terms_in_d_power_threshold / base
    found: Derivatives = {
        "shape": -d_power_shape,
        "scale": -d_power_scale,
        "threshold": -d_power_threshold,
        "shape shape": -d2_power_shape_shape,
        "shape scale": -d2_power_shape_scale,
        "shape threshold": -d2_power_shape_threshold,
        "scale scale": -d2_power_scale_scale,
        "scale threshold": -d2_power_scale_threshold,
        "threshold threshold": -d2_power_threshold_threshold,
    }
    if chain_rule.order == 3:
        d3_power_shape_scale_scale = (
            d2_power_scale_scale * log_base
            + (2 * d_base_scale * d_power_scale + power * (d2_base_scale_scale - d_base_scale**2 / base)) / base
        )
        d3_power_shape_scale_threshold = (
            d2_power_scale_threshold * log_base
            + (
                d_base_scale * d_power_threshold + d_base_threshold * d_power_scale
                + power * (d2_base_scale_threshold - d_base_scale * d_base_threshold / base)
            )
            / base
        )
        d3_power_shape_threshold_threshold = (
            d2_power_threshold_threshold * log_base
            + d_base_threshold * (2 * d_power_threshold - d_base_threshold * power / base) / base
        )
        d3_power_scale_scale_scale = (
            shape
            * (
                2 * d2_base_scale_scale * d_power_scale
                + d_base_scale
                * (
                    d2_power_scale_scale
                    + (
                        2 * d_base_scale * (d_base_scale * power / base - d_power_scale)
                        - 3 * d2_base_scale_scale * power
                    )
                    / base
                )
                - 6 * power * t_minus_threshold / (scale**2 * scale**2)
            )
            / base
        )
        d3_power_scale_scale_threshold = (
            shape
            * (
                d2_base_scale_scale * terms_in_d_power_threshold + d2_base_scale_threshold * d_power_scale
                + d_base_scale
                * (
                    d2_power_scale_threshold
                    + (
                        d_base_scale * (2 * d_base_threshold * power / base - d_power_threshold)
                        - 2 * d2_base_scale_threshold * power - d_base_threshold * d_power_scale
                    )
                    / base
                )
                - 2 * power / (scale**2 * scale)
            )
            / base
        )
        d3_power_scale_threshold_threshold = (
            shape
            * (
                2 * d2_base_scale_threshold * terms_in_d_power_threshold
                + d_base_scale
                * (d2_power_threshold_threshold - 2 * d_base_threshold * terms_in_d_power_threshold / base)
            )
            / base
        )
        d3_power_threshold_threshold_threshold = (
            d_base_threshold * shape
            * (d2_power_threshold_threshold - 2 * d_base_threshold * terms_in_d_power_threshold / base) / base
        )
        found |= {
            "shape shape shape": -d2_power_shape_shape * log_base,
            "shape shape scale": -d2_power_shape_scale * log_base - d_base_scale * d_power_shape / base,
            "shape shape threshold": -d2_power_shape_threshold * log_base - d_base_threshold * d_power_shape / base,
            "shape scale scale": -d3_power_shape_scale_scale,
            "shape scale threshold": -d3_power_shape_scale_threshold,
            "shape threshold threshold": -d3_power_shape_threshold_threshold,
            "scale scale scale": -d3_power_scale_scale_scale,
            "scale scale threshold": -d3_power_scale_scale_threshold,
            "scale threshold threshold": -d3_power_scale_threshold_threshold,
            "threshold threshold threshold": -d3_power_threshold_threshold_threshold,
        }
    return found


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
    t_minus_threshold = t - threshold
    base = t_minus_threshold / scale
    power = base**shape
    log_base = np.log(base)
    d_power_shape = log_base * power
    d2_base_scale_threshold = 1 / scale**2
    d_base_scale = -d2_base_scale_threshold * t_minus_threshold
    d_power_scale = d_base_scale * power * shape / base
    d_base_threshold = -1 / scale
    d_power_threshold = d_base_threshold * power * shape / base
    d2_power_shape_shape = d_power_shape * log_base
    d2_power_shape_scale = d_power_scale * log_base + d_base_scale * power / base
    d2_power_shape_threshold = d_power_threshold * log_base + d_base_threshold * power / base
    d2_base_scale_scale = 2 * t_minus_threshold / (scale**2 * scale)
    d2_power_scale_scale = (
        shape * (d_base_scale * d_power_scale + power * (d2_base_scale_scale - d_base_scale**2 / base)) / base
    )
    d2_power_scale_threshold = (
        shape
        * (
            d_base_scale * d_power_threshold
            + power * (d2_base_scale_threshold - d_base_scale * d_base_threshold / base)
        )
        / base
    )
    terms_in_d_power_threshold = d_power_threshold - d_base_threshold * power / base
    d2_power_threshold_threshold = d_base_threshold * shape * terms_in_d_power_threshold / base
    found: Derivatives = {
        "shape": np.where(t_minus_threshold > 0, -d_power_shape, 0),
        "scale": np.where(t_minus_threshold > 0, -d_power_scale, 0),
        "threshold": np.where(t_minus_threshold > 0, -d_power_threshold, 0),
        "shape shape": np.where(t_minus_threshold > 0, -d2_power_shape_shape, 0),
        "shape scale": np.where(t_minus_threshold > 0, -d2_power_shape_scale, 0),
        "shape threshold": np.where(t_minus_threshold > 0, -d2_power_shape_threshold, 0),
        "scale scale": np.where(t_minus_threshold > 0, -d2_power_scale_scale, 0),
        "scale threshold": np.where(t_minus_threshold > 0, -d2_power_scale_threshold, 0),
        "threshold threshold": np.where(t_minus_threshold > 0, -d2_power_threshold_threshold, 0),
    }
    if chain_rule.order == 3:
        d3_power_shape_scale_scale = (
            d2_power_scale_scale * log_base
            + (2 * d_base_scale * d_power_scale + power * (d2_base_scale_scale - d_base_scale**2 / base)) / base
        )
        d3_power_shape_scale_threshold = (
            d2_power_scale_threshold * log_base
            + (
                d_base_scale * d_power_threshold + d_base_threshold * d_power_scale
                + power * (d2_base_scale_threshold - d_base_scale * d_base_threshold / base)
            )
            / base
        )
        d3_power_shape_threshold_threshold = (
            d2_power_threshold_threshold * log_base
            + d_base_threshold * (2 * d_power_threshold - d_base_threshold * power / base) / base
        )
        d3_power_scale_scale_scale = (
            shape
            * (
                2 * d2_base_scale_scale * d_power_scale
                + d_base_scale
                * (
                    d2_power_scale_scale
                    + (
                        2 * d_base_scale * (d_base_scale * power / base - d_power_scale)
                        - 3 * d2_base_scale_scale * power
                    )
                    / base
                )
                - 6 * power * t_minus_threshold / (scale**2 * scale**2)
            )
            / base
        )
        d3_power_scale_scale_threshold = (
            shape
            * (
                d2_base_scale_scale * terms_in_d_power_threshold + d2_base_scale_threshold * d_power_scale
                + d_base_scale
                * (
                    d2_power_scale_threshold
                    + (
                        d_base_scale * (2 * d_base_threshold * power / base - d_power_threshold)
                        - 2 * d2_base_scale_threshold * power - d_base_threshold * d_power_scale
                    )
                    / base
                )
                - 2 * power / (scale**2 * scale)
            )
            / base
        )
        d3_power_scale_threshold_threshold = (
            shape
            * (
                2 * d2_base_scale_threshold * terms_in_d_power_threshold
                + d_base_scale
                * (d2_power_threshold_threshold - 2 * d_base_threshold * terms_in_d_power_threshold / base)
            )
            / base
        )
        d3_power_threshold_threshold_threshold = (
            d_base_threshold * shape
            * (d2_power_threshold_threshold - 2 * d_base_threshold * terms_in_d_power_threshold / base) / base
        )
        found |= {
            "shape shape shape": np.where(t_minus_threshold > 0, -d2_power_shape_shape * log_base, 0),
            "shape shape scale": np.where(
                t_minus_threshold > 0, -d2_power_shape_scale * log_base - d_base_scale * d_power_shape / base, 0
            ),
            "shape shape threshold": np.where(
                t_minus_threshold > 0, -d2_power_shape_threshold * log_base - d_base_threshold * d_power_shape / base, 0
            ),
            "shape scale scale": np.where(t_minus_threshold > 0, -d3_power_shape_scale_scale, 0),
            "shape scale threshold": np.where(t_minus_threshold > 0, -d3_power_shape_scale_threshold, 0),
            "shape threshold threshold": np.where(t_minus_threshold > 0, -d3_power_shape_threshold_threshold, 0),
            "scale scale scale": np.where(t_minus_threshold > 0, -d3_power_scale_scale_scale, 0),
            "scale scale threshold": np.where(t_minus_threshold > 0, -d3_power_scale_scale_threshold, 0),
            "scale threshold threshold": np.where(t_minus_threshold > 0, -d3_power_scale_threshold_threshold, 0),
            "threshold threshold threshold": np.where(
                t_minus_threshold > 0, -d3_power_threshold_threshold_threshold, 0
            ),
        }
    return found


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
    t_minus_threshold = t - threshold
    base = t_minus_threshold / scale
    power = base**shape
    log_scale = np.log(scale)
    logarithm = np.log(t_minus_threshold)
    d_log_rate_shape = logarithm - log_scale
    log_rate = d_log_rate_shape * shape
    log1mexpexp_log_rate = log1mexp_exp(log_rate)
    log_odds = log1mexpexp_log_rate + power
    exp_log_rate = np.exp(log_rate)
    exponent = log_rate - exp_log_rate - log1mexpexp_log_rate
    exp_exponent = np.exp(exponent)
    log_base = np.log(base)
    d_power_shape = log_base * power
    d_log_odds_shape = d_log_rate_shape * exp_exponent + d_power_shape
    expit_log_odds = expit(log_odds)
    d_log_rate_scale = -shape / scale
    d2_base_scale_threshold = 1 / scale**2
    d_base_scale = -d2_base_scale_threshold * t_minus_threshold
    d_power_scale = d_base_scale * power * shape / base
    d_log_odds_scale = d_log_rate_scale * exp_exponent + d_power_scale
    d_log_rate_threshold = -shape / t_minus_threshold
    d_base_threshold = -1 / scale
    d_power_threshold = d_base_threshold * power * shape / base
    d_log_odds_threshold = d_log_rate_threshold * exp_exponent + d_power_threshold
    d2_power_shape_shape = d_power_shape * log_base
    terms_in_exp_exponent = 1 - exp_exponent - exp_log_rate
    d_exponent_shape = d_log_rate_shape * terms_in_exp_exponent
    d2_log_odds_shape_shape = d2_power_shape_shape + d_exponent_shape * d_log_rate_shape * exp_exponent
    expit_minus_log_odds = expit(-log_odds)
    d2_power_shape_scale = d_power_scale * log_base + d_base_scale * power / base
    d2_log_rate_shape_scale = -1 / scale
    d_exponent_scale = d_log_rate_scale * terms_in_exp_exponent
    d2_log_odds_shape_scale = (
        d2_power_shape_scale + exp_exponent * (d2_log_rate_shape_scale + d_exponent_scale * d_log_rate_shape)
    )
    d2_power_shape_threshold = d_power_threshold * log_base + d_base_threshold * power / base
    d2_log_rate_shape_threshold = -1 / t_minus_threshold
    d_exponent_threshold = d_log_rate_threshold * terms_in_exp_exponent
    d2_log_odds_shape_threshold = (
        d2_power_shape_threshold
        + exp_exponent * (d2_log_rate_shape_threshold + d_exponent_threshold * d_log_rate_shape)
    )
    d2_base_scale_scale = 2 * t_minus_threshold / (scale**2 * scale)
    d2_power_scale_scale = (
        shape * (d_base_scale * d_power_scale + power * (d2_base_scale_scale - d_base_scale**2 / base)) / base
    )
    d2_log_rate_scale_scale = d2_base_scale_threshold * shape
    d2_log_odds_scale_scale = (
        d2_power_scale_scale + exp_exponent * (d2_log_rate_scale_scale + d_exponent_scale * d_log_rate_scale)
    )
    d2_power_scale_threshold = (
        shape
        * (
            d_base_scale * d_power_threshold
            + power * (d2_base_scale_threshold - d_base_scale * d_base_threshold / base)
        )
        / base
    )
    d2_log_odds_scale_threshold = d2_power_scale_threshold + d_exponent_threshold * d_log_rate_scale * exp_exponent
    terms_in_d_power_threshold = d_power_threshold - d_base_threshold * power / base
    d2_power_threshold_threshold = d_base_threshold * shape * terms_in_d_power_threshold / base
    d2_log_rate_threshold_threshold = -shape / t_minus_threshold**2
    d2_log_odds_threshold_threshold = (
        d2_power_threshold_threshold
        + exp_exponent * (d2_log_rate_threshold_threshold + d_exponent_threshold * d_log_rate_threshold)
    )
    found: Derivatives = {
        "shape": -np.where(t_minus_threshold > 0, -d_log_odds_shape * expit_log_odds, 0),
        "scale": -np.where(t_minus_threshold > 0, -d_log_odds_scale * expit_log_odds, 0),
        "threshold": -np.where(t_minus_threshold > 0, -d_log_odds_threshold * expit_log_odds, 0),
        "shape shape": -np.where(
            t_minus_threshold > 0,
            -expit_log_odds * (d2_log_odds_shape_shape + d_log_odds_shape**2 * expit_minus_log_odds), 0,
        ),
        "shape scale": -np.where(
            t_minus_threshold > 0,
            -expit_log_odds * (d2_log_odds_shape_scale + d_log_odds_scale * d_log_odds_shape * expit_minus_log_odds), 0,
        ),
        "shape threshold": -np.where(
            t_minus_threshold > 0,
            -expit_log_odds
            * (d2_log_odds_shape_threshold + d_log_odds_shape * d_log_odds_threshold * expit_minus_log_odds),
            0,
        ),
        "scale scale": -np.where(
            t_minus_threshold > 0,
            -expit_log_odds * (d2_log_odds_scale_scale + d_log_odds_scale**2 * expit_minus_log_odds), 0,
        ),
        "scale threshold": -np.where(
            t_minus_threshold > 0,
            -expit_log_odds
            * (d2_log_odds_scale_threshold + d_log_odds_scale * d_log_odds_threshold * expit_minus_log_odds),
            0,
        ),
        "threshold threshold": -np.where(
            t_minus_threshold > 0,
            -expit_log_odds * (d2_log_odds_threshold_threshold + d_log_odds_threshold**2 * expit_minus_log_odds), 0,
        ),
    }
    if chain_rule.order == 3:
        d3_log_odds_shape_shape_shape = (
            d2_power_shape_shape * log_base
            + d_log_rate_shape * exp_exponent
            * (
                d_exponent_shape**2
                - d_log_rate_shape * (d_exponent_shape * exp_exponent + d_log_rate_shape * exp_log_rate)
            )
        )
        d2_exponent_shape_scale = (
            d2_log_rate_shape_scale * terms_in_exp_exponent
            - d_log_rate_shape * (d_exponent_scale * exp_exponent + d_log_rate_scale * exp_log_rate)
        )
        d3_log_odds_shape_shape_scale = (
            d2_power_shape_scale * log_base
            + exp_exponent
            * (
                d2_log_rate_shape_scale * d_exponent_shape
                + d_log_rate_shape * (d2_exponent_shape_scale + d_exponent_scale * d_exponent_shape)
            )
            + d_base_scale * d_power_shape / base
        )
        d2_exponent_shape_threshold = (
            d2_log_rate_shape_threshold * terms_in_exp_exponent
            - d_log_rate_shape * (d_exponent_threshold * exp_exponent + d_log_rate_threshold * exp_log_rate)
        )
        d3_log_odds_shape_shape_threshold = (
            d2_power_shape_threshold * log_base
            + exp_exponent
            * (
                d2_log_rate_shape_threshold * d_exponent_shape
                + d_log_rate_shape * (d2_exponent_shape_threshold + d_exponent_shape * d_exponent_threshold)
            )
            + d_base_threshold * d_power_shape / base
        )
        d3_power_shape_scale_scale = (
            d2_power_scale_scale * log_base
            + (2 * d_base_scale * d_power_scale + power * (d2_base_scale_scale - d_base_scale**2 / base)) / base
        )
        d2_exponent_scale_scale = (
            d2_log_rate_scale_scale * terms_in_exp_exponent
            - d_log_rate_scale * (d_exponent_scale * exp_exponent + d_log_rate_scale * exp_log_rate)
        )
        d3_log_odds_shape_scale_scale = (
            d3_power_shape_scale_scale
            + exp_exponent
            * (
                d2_base_scale_threshold + 2 * d2_log_rate_shape_scale * d_exponent_scale
                + d_log_rate_shape * (d2_exponent_scale_scale + d_exponent_scale**2)
            )
        )
        d3_power_shape_scale_threshold = (
            d2_power_scale_threshold * log_base
            + (
                d_base_scale * d_power_threshold + d_base_threshold * d_power_scale
                + power * (d2_base_scale_threshold - d_base_scale * d_base_threshold / base)
            )
            / base
        )
        d2_exponent_scale_threshold = (
            -d_log_rate_scale * (d_exponent_threshold * exp_exponent + d_log_rate_threshold * exp_log_rate)
        )
        d3_log_odds_shape_scale_threshold = (
            d3_power_shape_scale_threshold
            + exp_exponent
            * (
                d2_log_rate_shape_scale * d_exponent_threshold + d2_log_rate_shape_threshold * d_exponent_scale
                + d_log_rate_shape * (d2_exponent_scale_threshold + d_exponent_scale * d_exponent_threshold)
            )
        )
        d3_power_shape_threshold_threshold = (
            d2_power_threshold_threshold * log_base
            + d_base_threshold * (2 * d_power_threshold - d_base_threshold * power / base) / base
        )
        d2_exponent_threshold_threshold = (
            d2_log_rate_threshold_threshold * terms_in_exp_exponent
            - d_log_rate_threshold * (d_exponent_threshold * exp_exponent + d_log_rate_threshold * exp_log_rate)
        )
        d3_log_odds_shape_threshold_threshold = (
            d3_power_shape_threshold_threshold
            + exp_exponent
            * (
                2 * d2_log_rate_shape_threshold * d_exponent_threshold
                + d_log_rate_shape * (d2_exponent_threshold_threshold + d_exponent_threshold**2)
                - 1 / t_minus_threshold**2
            )
        )
        d3_power_scale_scale_scale = (
            shape
            * (
                2 * d2_base_scale_scale * d_power_scale
                + d_base_scale
                * (
                    d2_power_scale_scale
                    + (
                        2 * d_base_scale * (d_base_scale * power / base - d_power_scale)
                        - 3 * d2_base_scale_scale * power
                    )
                    / base
                )
                - 6 * power * t_minus_threshold / (scale**2 * scale**2)
            )
            / base
        )
        d3_log_odds_scale_scale_scale = (
            d3_power_scale_scale_scale
            + exp_exponent
            * (
                2 * d2_log_rate_scale_scale * d_exponent_scale
                + d_log_rate_scale * (d2_exponent_scale_scale + d_exponent_scale**2) - 2 * shape / (scale**2 * scale)
            )
        )
        d3_power_scale_scale_threshold = (
            shape
            * (
                d2_base_scale_scale * terms_in_d_power_threshold + d2_base_scale_threshold * d_power_scale
                + d_base_scale
                * (
                    d2_power_scale_threshold
                    + (
                        d_base_scale * (2 * d_base_threshold * power / base - d_power_threshold)
                        - 2 * d2_base_scale_threshold * power - d_base_threshold * d_power_scale
                    )
                    / base
                )
                - 2 * power / (scale**2 * scale)
            )
            / base
        )
        d3_log_odds_scale_scale_threshold = (
            d3_power_scale_scale_threshold
            + exp_exponent
            * (
                d2_log_rate_scale_scale * d_exponent_threshold
                + d_log_rate_scale * (d2_exponent_scale_threshold + d_exponent_scale * d_exponent_threshold)
            )
        )
        d3_power_scale_threshold_threshold = (
            shape
            * (
                2 * d2_base_scale_threshold * terms_in_d_power_threshold
                + d_base_scale
                * (d2_power_threshold_threshold - 2 * d_base_threshold * terms_in_d_power_threshold / base)
            )
            / base
        )
        d3_power_threshold_threshold_threshold = (
            d_base_threshold * shape
            * (d2_power_threshold_threshold - 2 * d_base_threshold * terms_in_d_power_threshold / base) / base
        )
        d3_log_odds_threshold_threshold_threshold = (
            d3_power_threshold_threshold_threshold
            + exp_exponent
            * (
                2 * d2_log_rate_threshold_threshold * d_exponent_threshold
                + d_log_rate_threshold * (d2_exponent_threshold_threshold + d_exponent_threshold**2)
                - 2 * shape / (t_minus_threshold**2 * t_minus_threshold)
            )
        )
        found |= {
            "shape shape shape": -np.where(
                t_minus_threshold > 0,
                expit_log_odds
                * (
                    d_log_odds_shape * expit_minus_log_odds
                    * (d_log_odds_shape**2 * (expit_log_odds - expit_minus_log_odds) - 3 * d2_log_odds_shape_shape)
                    - d3_log_odds_shape_shape_shape
                ),
                0,
            ),
            "shape shape scale": -np.where(
                t_minus_threshold > 0,
                expit_log_odds
                * (
                    expit_minus_log_odds
                    * (
                        d_log_odds_scale
                        * (d_log_odds_shape**2 * (expit_log_odds - expit_minus_log_odds) - d2_log_odds_shape_shape)
                        - 2 * d2_log_odds_shape_scale * d_log_odds_shape
                    )
                    - d3_log_odds_shape_shape_scale
                ),
                0,
            ),
            "shape shape threshold": -np.where(
                t_minus_threshold > 0,
                expit_log_odds
                * (
                    expit_minus_log_odds
                    * (
                        d_log_odds_threshold
                        * (d_log_odds_shape**2 * (expit_log_odds - expit_minus_log_odds) - d2_log_odds_shape_shape)
                        - 2 * d2_log_odds_shape_threshold * d_log_odds_shape
                    )
                    - d3_log_odds_shape_shape_threshold
                ),
                0,
            ),
            "shape scale scale": -np.where(
                t_minus_threshold > 0,
                expit_log_odds
                * (
                    expit_minus_log_odds
                    * (
                        d_log_odds_shape
                        * (d_log_odds_scale**2 * (expit_log_odds - expit_minus_log_odds) - d2_log_odds_scale_scale)
                        - 2 * d2_log_odds_shape_scale * d_log_odds_scale
                    )
                    - d3_log_odds_shape_scale_scale
                ),
                0,
            ),
            "shape scale threshold": -np.where(
                t_minus_threshold > 0,
                expit_log_odds
                * (
                    expit_minus_log_odds
                    * (
                        d_log_odds_shape
                        * (
                            d_log_odds_scale * d_log_odds_threshold * (expit_log_odds - expit_minus_log_odds)
                            - d2_log_odds_scale_threshold
                        )
                        - d2_log_odds_shape_scale * d_log_odds_threshold
                        - d2_log_odds_shape_threshold * d_log_odds_scale
                    )
                    - d3_log_odds_shape_scale_threshold
                ),
                0,
            ),
            "shape threshold threshold": -np.where(
                t_minus_threshold > 0,
                expit_log_odds
                * (
                    expit_minus_log_odds
                    * (
                        d_log_odds_shape
                        * (
                            d_log_odds_threshold**2 * (expit_log_odds - expit_minus_log_odds)
                            - d2_log_odds_threshold_threshold
                        )
                        - 2 * d2_log_odds_shape_threshold * d_log_odds_threshold
                    )
                    - d3_log_odds_shape_threshold_threshold
                ),
                0,
            ),
            "scale scale scale": -np.where(
                t_minus_threshold > 0,
                expit_log_odds
                * (
                    d_log_odds_scale * expit_minus_log_odds
                    * (d_log_odds_scale**2 * (expit_log_odds - expit_minus_log_odds) - 3 * d2_log_odds_scale_scale)
                    - d3_log_odds_scale_scale_scale
                ),
                0,
            ),
            "scale scale threshold": -np.where(
                t_minus_threshold > 0,
                expit_log_odds
                * (
                    expit_minus_log_odds
                    * (
                        d_log_odds_threshold
                        * (d_log_odds_scale**2 * (expit_log_odds - expit_minus_log_odds) - d2_log_odds_scale_scale)
                        - 2 * d2_log_odds_scale_threshold * d_log_odds_scale
                    )
                    - d3_log_odds_scale_scale_threshold
                ),
                0,
            ),
            "scale threshold threshold": -np.where(
                t_minus_threshold > 0,
                expit_log_odds
                * (
                    expit_minus_log_odds
                    * (
                        d_log_odds_scale
                        * (
                            d_log_odds_threshold**2 * (expit_log_odds - expit_minus_log_odds)
                            - d2_log_odds_threshold_threshold
                        )
                        - 2 * d2_log_odds_scale_threshold * d_log_odds_threshold
                    )
                    - d3_power_scale_threshold_threshold
                    - d_log_rate_scale * exp_exponent * (d2_exponent_threshold_threshold + d_exponent_threshold**2)
                ),
                0,
            ),
            "threshold threshold threshold": -np.where(
                t_minus_threshold > 0,
                expit_log_odds
                * (
                    d_log_odds_threshold * expit_minus_log_odds
                    * (
                        d_log_odds_threshold**2 * (expit_log_odds - expit_minus_log_odds)
                        - 3 * d2_log_odds_threshold_threshold
                    )
                    - d3_log_odds_threshold_threshold_threshold
                ),
                0,
            ),
        }
    return found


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
    return np.where(t > threshold, -((t - threshold) / scale) ** shape, 0)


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
    return np.log(scale * np.exp(gammaln(1 / shape)) / shape + threshold)


def log_mtbf_factor_derivatives(shape: Array, scale: Array) -> Derivatives:
    """The gradient and Hessian of scale*gamma(1/shape)/shape + threshold."""
    gamma_one_over_shape = np.exp(gammaln(1 / shape))
    digamma_one_over_shape = polygamma(0, 1 / shape)
    return {
        "shape": -gamma_one_over_shape * scale * (digamma_one_over_shape / shape + 1) / shape**2,
        "scale": gamma_one_over_shape / shape,
        "threshold": 1,
        "shape shape": (
            gamma_one_over_shape * scale
            * (
                2
                + (digamma_one_over_shape * (digamma_one_over_shape / shape + 4) + polygamma(1, 1 / shape) / shape)
                / shape
            )
            / (shape**2 * shape)
        ),
        "shape scale": -gamma_one_over_shape * (digamma_one_over_shape / shape + 1) / shape**2,
    }


def log_mtbf_derivatives(
    shape: Array, scale: Array, threshold: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of log(scale*gamma(1/shape)/shape + threshold)."""
    factor = scale * np.exp(gammaln(1 / shape)) / shape + threshold
    return chain_rule.log(factor, log_mtbf_factor_derivatives(shape, scale))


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
            cost=5.4, growth=(None, ({"threshold": "-1"},)),
        ),
    },
    posteriors=(),
    conditions={},
)
