# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""lindley: A mixture of an exponential life and the sum of two.

    density = theta^2*(t + 1)*exp(-t*theta)/(theta + 1)

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np

from symlife.generated._calculus import ChainRule, added, scaled
from symlife.generated._elementary import log1pexp_slopes
from symlife.generated._numerics import time_at
from symlife.generated._records import Array, Derivatives, EstimatorCode, ModelCode, PriorCode, Sample, TargetCode
from symlife.generated._special import log1mexp, log1pexp
from symlife.generated._tails import log_gamma_p

SECOND_ORDER = ChainRule(("theta",), 2)
THIRD_ORDER = ChainRule(("theta",), 3)


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """The number of failures whose times are known. In a complete sample of size n it is n."""
    return sample.failed.count


def sum_log1p_t(sample: Sample) -> Array:
    """What the log likelihood has whatever the parameters are. In a complete sample of size n it is the sum of log(t
    + 1).
    """
    return sample.failed.sum(lambda t: np.log1p(t))


def total_time(sample: Sample) -> Array:
    """The statistic that multiplies -theta in the log likelihood. In a complete sample of size n it is the sum of t."""
    return sample.failed.sum(lambda t: t) + sample.right.sum(lambda t: t)


def log_likelihood(theta: Array, failures: Array, sum_log1p_t: Array, total_time: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

        failures*(2*log(theta) - log(theta + 1)) + sum_log1p_t - theta*total_time
    """
    from_statistics = failures * (2 * np.log(theta) - np.log1p(theta)) + sum_log1p_t - theta * total_time
    right_rows = sample.right.sum(lambda t: np.log1p(t * theta / (theta + 1)))
    left_rows = sample.left.sum_log(
        lambda t: np.exp(log_gamma_p(2, t * theta)) / (theta + 1) - theta * np.expm1(-t * theta) / (theta + 1)
    )
    interval_rows = (
        sample.interval.sum(
            lambda t, t_upper: log1mexp(
                log1pexp(
                    t * theta
                    + np.log(
                        np.exp(log_gamma_p(2, t * theta)) / (theta + 1) - theta * np.expm1(-t * theta) / (theta + 1)
                    )
                    - np.log1p(t * theta / (theta + 1))
                )
                - log1pexp(
                    t_upper * theta
                    + np.log(
                        np.exp(log_gamma_p(2, t_upper * theta)) / (theta + 1)
                        - theta * np.expm1(-t_upper * theta) / (theta + 1)
                    )
                    - np.log1p(t_upper * theta / (theta + 1))
                )
            )
        )
        - sample.interval.sum(
            lambda t, t_upper: log1pexp(
                t * theta
                + np.log(np.exp(log_gamma_p(2, t * theta)) / (theta + 1) - theta * np.expm1(-t * theta) / (theta + 1))
                - np.log1p(t * theta / (theta + 1))
            )
        )
    )
    return from_statistics + right_rows + left_rows + interval_rows


def right_derivatives(theta: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of log(t*theta/(theta + 1) + 1)."""
    theta_plus_1 = theta + 1
    excess = t * theta / theta_plus_1
    d_excess_theta = t * (1 - theta / theta_plus_1) / theta_plus_1
    denominator = excess + 1
    d2_excess_theta_theta = 2 * t * (theta / theta_plus_1 - 1) / theta_plus_1**2
    found: Derivatives = {
        "theta": d_excess_theta / denominator,
        "theta theta": (d2_excess_theta_theta - d_excess_theta**2 / denominator) / denominator,
    }
    if chain_rule.order == 3:
        d3_excess_theta_theta_theta = 6 * t * (1 - theta / theta_plus_1) / (theta_plus_1**2 * theta_plus_1)
        found |= {
            "theta theta theta": (
                (
                    d3_excess_theta_theta_theta
                    + d_excess_theta * (2 * d_excess_theta**2 / denominator - 3 * d2_excess_theta_theta) / denominator
                )
                / denominator
            ),
        }
    return found


def log_cdf_factor_part_derivatives(theta: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of -theta*(exp(-t*theta) - 1)/(theta + 1)."""
    t_theta = t * theta
    expm1_minus_t_theta = np.expm1(-t_theta)
    exp_minus_t_theta = np.exp(-t_theta)
    theta_plus_1 = theta + 1
    found: Derivatives = {
        "theta": (exp_minus_t_theta * t * theta + expm1_minus_t_theta * (theta / theta_plus_1 - 1)) / theta_plus_1,
        "theta theta": (
            (
                exp_minus_t_theta * t * (2 - t_theta)
                + 2 * (expm1_minus_t_theta * (1 - theta / theta_plus_1) - exp_minus_t_theta * t * theta) / theta_plus_1
            )
            / theta_plus_1
        ),
    }
    if chain_rule.order == 3:
        found |= {
            "theta theta theta": (
                (
                    exp_minus_t_theta * t**2 * (t_theta - 3)
                    + 3
                    * (
                        exp_minus_t_theta * t * (t_theta - 2)
                        + 2 * (exp_minus_t_theta * t * theta + expm1_minus_t_theta * (theta / theta_plus_1 - 1))
                        / theta_plus_1
                    )
                    / theta_plus_1
                )
                / theta_plus_1
            ),
        }
    return found


def log_cdf_factor_part_derivatives_2(theta: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of (1 - (t*theta + 1)*exp(-t*theta))/(theta + 1)."""
    log_lower_tail = log_gamma_p(2, t * theta)
    exp_log_lower_tail = np.exp(log_lower_tail)
    exponent = -log_lower_tail - t * theta
    exp_exponent = np.exp(exponent)
    d_exponent_theta = -t * (exp_exponent * t * theta + 1)
    theta_plus_1 = theta + 1
    found: Derivatives = {
        "theta": exp_log_lower_tail * (exp_exponent * t**2 * theta - 1 / theta_plus_1) / theta_plus_1,
        "theta theta": (
            exp_log_lower_tail
            * (
                exp_exponent * t**2 * (theta * (d_exponent_theta + exp_exponent * t**2 * theta - 2 / theta_plus_1) + 1)
                + 2 / theta_plus_1**2
            )
            / theta_plus_1
        ),
    }
    if chain_rule.order == 3:
        found |= {
            "theta theta theta": (
                exp_log_lower_tail
                * (
                    exp_exponent * t**2
                    * (
                        2 * d_exponent_theta
                        + theta
                        * (
                            d_exponent_theta**2
                            + exp_exponent * t**2
                            * (
                                theta * (3 * d_exponent_theta + exp_exponent * t**2 * theta - 3 / theta_plus_1)
                                - d_exponent_theta * theta + 2
                            )
                            + 3 * (2 / theta_plus_1 - d_exponent_theta) / theta_plus_1
                        )
                        - 3 / theta_plus_1
                    )
                    - 6 / (theta_plus_1**2 * theta_plus_1)
                )
                / theta_plus_1
            ),
        }
    return found


def log_cdf_factor_derivatives(theta: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of (1 - (t*theta + 1)*exp(-t*theta))/(theta + 1) - theta*(exp(-t*theta) - 1)/(theta + 1)."""
    return added(
        log_cdf_factor_part_derivatives(theta, t, chain_rule=chain_rule),
        log_cdf_factor_part_derivatives_2(theta, t, chain_rule=chain_rule),
    )


def log_cdf_derivatives(theta: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of log((1 - (t*theta + 1)*exp(-t*theta))/(theta + 1) - theta*(exp(-t*theta) - 1)/(theta + 1))."""
    factor = np.exp(log_gamma_p(2, t * theta)) / (theta + 1) - theta * np.expm1(-t * theta) / (theta + 1)
    return chain_rule.log(factor, log_cdf_factor_derivatives(theta, t, chain_rule=chain_rule))


def log_reliability_derivatives(theta: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of log(t*theta/(theta + 1) + 1) - t*theta."""
    theta_plus_1 = theta + 1
    excess = t * theta / theta_plus_1
    d_excess_theta = t * (1 - theta / theta_plus_1) / theta_plus_1
    denominator = excess + 1
    d2_excess_theta_theta = 2 * t * (theta / theta_plus_1 - 1) / theta_plus_1**2
    found: Derivatives = {
        "theta": d_excess_theta / denominator - t,
        "theta theta": (d2_excess_theta_theta - d_excess_theta**2 / denominator) / denominator,
    }
    if chain_rule.order == 3:
        d3_excess_theta_theta_theta = 6 * t * (1 - theta / theta_plus_1) / (theta_plus_1**2 * theta_plus_1)
        found |= {
            "theta theta theta": (
                (
                    d3_excess_theta_theta_theta
                    + d_excess_theta * (2 * d_excess_theta**2 / denominator - 3 * d2_excess_theta_theta) / denominator
                )
                / denominator
            ),
        }
    return found


def interval_chance_argument_derivatives(
    theta: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the interval chance argument."""
    factor = np.exp(log_gamma_p(2, t * theta)) / (theta + 1) - theta * np.expm1(-t * theta) / (theta + 1)
    return added(
        chain_rule.log(factor, log_cdf_factor_derivatives(theta, t, chain_rule=chain_rule)),
        scaled(-1, log_reliability_derivatives(theta, t, chain_rule=chain_rule)),
    )


def interval_chance_derivatives(theta: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of the interval chance."""
    t_theta = t * theta
    theta_plus_1 = theta + 1
    argument = (
        t_theta + np.log(np.exp(log_gamma_p(2, t_theta)) / theta_plus_1 - theta * np.expm1(-t_theta) / theta_plus_1)
        - np.log1p(t * theta / theta_plus_1)
    )
    return scaled(
        -1,
        chain_rule.function(
            log1pexp_slopes(argument), interval_chance_argument_derivatives(theta, t, chain_rule=chain_rule)
        ),
    )


def interval_derivatives(
    theta: Array, t: Array, t_upper: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the interval."""
    t_upper_theta = t_upper * theta
    theta_plus_1 = theta + 1
    t_theta = t * theta
    odds = (
        1
        / np.expm1(
            log1pexp(
                t_upper_theta
                + np.log(
                    np.exp(log_gamma_p(2, t_upper_theta)) / theta_plus_1
                    - theta * np.expm1(-t_upper_theta) / theta_plus_1
                )
                - np.log1p(t_upper * theta / theta_plus_1)
            )
            - log1pexp(
                t_theta
                + np.log(np.exp(log_gamma_p(2, t_theta)) / theta_plus_1 - theta * np.expm1(-t_theta) / theta_plus_1)
                - np.log1p(t * theta / theta_plus_1)
            )
        )
    )
    of_interval_chance = interval_chance_derivatives(theta, t, chain_rule=chain_rule)
    return added(
        chain_rule.log_complement(
            odds,
            added(interval_chance_derivatives(theta, t_upper, chain_rule=chain_rule), scaled(-1, of_interval_chance)),
        ),
        of_interval_chance,
    )


def derivatives(
    theta: Array, failures: Array, total_time: Array, sample: Sample, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    theta_plus_1 = theta + 1
    found: Derivatives = {
        "theta": failures * (2 / theta - 1 / theta_plus_1) - total_time,
        "theta theta": failures * (1 / theta_plus_1**2 - 2 / theta**2),
    }
    if chain_rule.order == 3:
        found |= {"theta theta theta": failures * (4 / (theta**2 * theta) - 2 / (theta_plus_1**2 * theta_plus_1))}
    return sample.add(
        found,
        right=lambda t: right_derivatives(theta, t, chain_rule=chain_rule),
        left=lambda t: log_cdf_derivatives(theta, t, chain_rule=chain_rule),
        interval=lambda t, t_upper: interval_derivatives(theta, t, t_upper, chain_rule=chain_rule),
    )


def three_derivatives(theta: Array, failures: Array, total_time: Array, sample: Sample) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(theta, failures, total_time, sample, chain_rule=THIRD_ORDER)


# Units of time, and classical results ---------------------------------------------------------------------------------


def mle(failures: Array, total_time: Array) -> dict[str, Array]:
    """The root of the likelihood equations.

        theta = (failures - total_time + sqrt(8*failures*total_time + (failures - total_time)^2))/(2*total_time)
    """
    return {
        "theta": (
            (failures - total_time + np.sqrt(8 * failures * total_time + (failures - total_time) ** 2))
            / (2 * total_time)
        ),
    }


def information(theta: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    return {"theta theta": (theta**2 + 4 * theta + 2) / (theta**2 * (theta + 1) ** 2)}


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(theta: Array) -> Array:
    """The log of the jeffreys prior, whose density is proportional to

        sqrt(theta^2 + 4*theta + 2)/(theta*(theta + 1))
    """
    return np.log(theta**2 + 4 * theta + 2) / 2 - np.log(theta) - np.log1p(theta)


def log_jeffreys_prior_derivatives(theta: Array) -> Derivatives:
    """The gradient and Hessian of `log_jeffreys_prior`."""
    twice_theta_plus_4 = 2 * theta + 4
    denominator = theta * (theta + 4) + 2
    return {
        "theta": twice_theta_plus_4 / (2 * denominator) - 1 / (theta + 1) - 1 / theta,
        "theta theta": (
            1 / (theta + 1) ** 2 + 1 / theta**2 + (2 - twice_theta_plus_4**2 / denominator) / (2 * denominator)
        ),
    }


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(theta: Array, t: Array) -> Array:
    """The log of the target reliability(t) = (t*theta/(theta + 1) + 1)*exp(-t*theta)."""
    t_theta = t * theta
    theta_plus_1 = theta + 1
    return -log1pexp(
        t_theta + np.log(np.exp(log_gamma_p(2, t_theta)) / theta_plus_1 - theta * np.expm1(-t_theta) / theta_plus_1)
        - np.log1p(t * theta / theta_plus_1)
    )


def log_hazard(theta: Array, t: Array) -> Array:
    """The log of the target hazard(t) = theta^2*(t + 1)/((theta + 1)*(t*theta/(theta + 1) + 1))."""
    return 2 * np.log(theta) + np.log1p(t) - np.log1p(theta) - np.log1p(t * theta / (theta + 1))


def log_hazard_derivatives(theta: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of 2*log(theta) + log(t + 1) - log(theta + 1) - log(t*theta/(theta + 1) + 1)."""
    theta_plus_1 = theta + 1
    excess = t * theta / theta_plus_1
    d_excess_theta = t * (1 - theta / theta_plus_1) / theta_plus_1
    denominator = excess + 1
    d2_excess_theta_theta = 2 * t * (theta / theta_plus_1 - 1) / theta_plus_1**2
    return {
        "theta": 2 / theta - d_excess_theta / denominator - 1 / theta_plus_1,
        "theta theta": (
            1 / theta_plus_1**2 - 2 / theta**2 + (d_excess_theta**2 / denominator - d2_excess_theta_theta) / denominator
        ),
    }


def log_quantile(theta: Array, probability: Array) -> Array:
    """The log of the target

        quantile(probability) = (the life at which log(life*theta/(theta + 1) + 1) = life*theta + log(1 - probability))
    """
    quantile = time_at(
        lambda life, theta: np.log1p(life * theta / (theta + 1)) - life * theta, np.log1p(-probability), theta
    )
    return np.log(quantile)


def in_log_time(theta: Array, t: Array) -> dict[str, Array]:
    """The rate t h(t) at which log S falls with log(t), and the growth of its log."""
    excess = t * theta / (theta + 1)
    denominator = excess + 1
    return {
        "rate": t * theta**2 * np.exp(np.log1p(t) - np.log1p(excess) - np.log1p(theta)),
        "growth": t * (1 / (t + 1) - theta / (denominator * (theta + 1))) + 1,
    }


def log_quantile_derivatives(theta: Array, probability: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The gradient and Hessian of `log_quantile`."""
    t = np.exp(log_quantile(theta, probability))
    return chain_rule.log_quantile(
        log_reliability_derivatives(theta, t, chain_rule=chain_rule), log_hazard_derivatives(theta, t),
        **in_log_time(theta, t),
    )


def log_mtbf(theta: Array) -> Array:
    """The log of the target mtbf = (theta + 2)/(theta*(theta + 1))."""
    return np.log1p(theta / 2) - np.log(theta) - np.log1p(theta) + np.log(2)


def log_mtbf_derivatives(theta: Array) -> Derivatives:
    """The gradient and Hessian of log(theta/2 + 1) - log(theta) - log(theta + 1) + log(2)."""
    theta_over_2_plus_1 = theta / 2 + 1
    return {
        "theta": 1 / (2 * theta_over_2_plus_1) - 1 / (theta + 1) - 1 / theta,
        "theta theta": 1 / (theta + 1) ** 2 - 1 / (4 * theta_over_2_plus_1**2) + 1 / theta**2,
    }


MODEL = ModelCode(
    name="lindley",
    description="A mixture of an exponential life and the sum of two.",
    law="density = theta^2*(t + 1)*exp(-t*theta)/(theta + 1)",
    parameters={"theta": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    sufficient=("failed",),
    row_costs={"right": 1.4, "left": 29.0, "interval": 70.2},
    coupled={},
    nesting=("theta",),
    support=support,
    statistics={"failures": failures, "sum_log1p_t": sum_log1p_t, "total_time": total_time},
    rational=("failures", "total_time"),
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=three_derivatives,
    mle=EstimatorCode(mle, ("failed",)),
    information=information,
    priors={
        "jeffreys": PriorCode(
            "sqrt(theta^2 + 4*theta + 2)/(theta*(theta + 1))", {}, log_jeffreys_prior, log_jeffreys_prior_derivatives,
            (),
        ),
    },
    targets={
        "reliability(t)": TargetCode(
            "reliability", "(t*theta/(theta + 1) + 1)*exp(-t*theta)", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, cost=1.7, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard", "theta^2*(t + 1)/((theta + 1)*(t*theta/(theta + 1) + 1))", ("t",), ("0", "inf"), True, log_hazard,
            log_hazard_derivatives, cost=5.0, growth=(({"theta": "2"},), ({}, {"theta": "-2"}, {"theta": "-1"})),
        ),
        "quantile(probability)": TargetCode(
            "quantile", "(the life at which log(life*theta/(theta + 1) + 1) = life*theta + log(1 - probability))",
            ("probability",), ("0", "inf"), True, log_quantile, log_quantile_derivatives, cost=49.0, numerical=True,
        ),
        "mtbf": TargetCode(
            "mtbf", "(theta + 2)/(theta*(theta + 1))", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives, cost=4.6,
            growth=(({}, {"theta": "-1"}), ({"theta": "1"}, {"theta": "2"})),
        ),
    },
    posteriors=(),
    conditions={},
)
