# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""lindley: A mixture of an exponential life and the sum of two.

    density = theta^2*(t + 1)*exp(-t*theta)/(theta + 1)

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np

from symlife.generated._calculus import ChainRule, added, scaled
from symlife.generated._numerics import time_at
from symlife.generated._records import Array, Derivatives, EstimatorCode, ModelCode, PriorCode, Sample, TargetCode
from symlife.generated._special import log1mexp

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
    return sample.failed.sum(lambda t: t) + sample.right.sum(lambda t: t) + sample.interval.sum(lambda t, t_upper: t)


def units(sample: Sample) -> Array:
    """The statistic that multiplies -log(theta + 1) in the log likelihood. In a complete sample of size n it is n."""
    return sample.failed.count + sample.right.count + sample.left.count + sample.interval.count


def log_likelihood(
    theta: Array, failures: Array, sum_log1p_t: Array, total_time: Array, units: Array, sample: Sample
) -> Array:
    """The log likelihood of any sample. With no censoring it is

        2*failures*log(theta) + sum_log1p_t - theta*total_time - units*log(theta + 1)
    """
    from_statistics = 2 * failures * np.log(theta) + sum_log1p_t - theta * total_time - units * np.log1p(theta)
    right_rows = sample.right.sum_log(lambda t: t * theta + theta + 1)
    left_rows = sample.left.sum_log(
        lambda t: theta - t * theta * np.exp(-t * theta) - theta * np.exp(-t * theta) + 1 - np.exp(-t * theta)
    )
    interval_rows = (
        sample.interval.sum_log(lambda t, t_upper: t * theta + theta + 1)
        + sample.interval.sum(
            lambda t, t_upper: log1mexp(
                t * theta - t_upper * theta - np.log(t * theta + theta + 1) + np.log(t_upper * theta + theta + 1)
            )
        )
    )
    return from_statistics + right_rows + left_rows + interval_rows


def right_derivatives(theta: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of log(t*theta + theta + 1)."""
    t_plus_1 = t + 1
    denominator = t_plus_1 * theta + 1
    found: Derivatives = {"theta": t_plus_1 / denominator, "theta theta": -t_plus_1**2 / denominator**2}
    if chain_rule.order == 3:
        found |= {"theta theta theta": 2 * t_plus_1**2 * t_plus_1 / (denominator**2 * denominator)}
    return found


def left_factor_derivatives(theta: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of theta - t*theta*exp(-t*theta) - theta*exp(-t*theta) - exp(-t*theta)."""
    exp_minus_t_theta = np.exp(-t * theta)
    t_plus_1 = t + 1
    found: Derivatives = {
        "theta": exp_minus_t_theta * (t * t_plus_1 * theta - 1) + 1,
        "theta theta": exp_minus_t_theta * t * (t * (1 - t_plus_1 * theta) + 2),
    }
    if chain_rule.order == 3:
        found |= {"theta theta theta": exp_minus_t_theta * t**2 * (t * (t_plus_1 * theta - 2) - 3)}
    return found


def left_derivatives(theta: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of log(theta - t*theta*exp(-t*theta) - theta*exp(-t*theta) + 1 - exp(-t*theta))."""
    exp_minus_t_theta = np.exp(-t * theta)
    factor = theta - exp_minus_t_theta * t * theta - exp_minus_t_theta * theta - exp_minus_t_theta + 1
    return chain_rule.log(factor, left_factor_derivatives(theta, t, chain_rule=chain_rule))


def interval_chance_derivatives(theta: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of log(t*theta + theta + 1) - t*theta."""
    t_plus_1 = t + 1
    denominator = t_plus_1 * theta + 1
    found: Derivatives = {"theta": t_plus_1 / denominator - t, "theta theta": -t_plus_1**2 / denominator**2}
    if chain_rule.order == 3:
        found |= {"theta theta theta": 2 * t_plus_1**2 * t_plus_1 / (denominator**2 * denominator)}
    return found


def interval_derivatives(
    theta: Array, t: Array, t_upper: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the interval."""
    odds = (
        1 / np.expm1(t_upper * theta - t * theta + np.log(t * theta + theta + 1) - np.log(t_upper * theta + theta + 1))
    )
    return added(
        chain_rule.log_complement(
            odds,
            added(
                interval_chance_derivatives(theta, t_upper, chain_rule=chain_rule),
                scaled(-1, interval_chance_derivatives(theta, t, chain_rule=chain_rule)),
            ),
        ),
        right_derivatives(theta, t, chain_rule=chain_rule),
    )


def derivatives(
    theta: Array, failures: Array, total_time: Array, units: Array, sample: Sample, *,
    chain_rule: ChainRule = SECOND_ORDER,
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    theta_plus_1 = theta + 1
    found: Derivatives = {
        "theta": 2 * failures / theta - total_time - units / theta_plus_1,
        "theta theta": units / theta_plus_1**2 - 2 * failures / theta**2,
    }
    if chain_rule.order == 3:
        found |= {"theta theta theta": 4 * failures / (theta**2 * theta) - 2 * units / (theta_plus_1**2 * theta_plus_1)}
    return sample.add(
        found,
        right=lambda t: right_derivatives(theta, t, chain_rule=chain_rule),
        left=lambda t: left_derivatives(theta, t, chain_rule=chain_rule),
        interval=lambda t, t_upper: interval_derivatives(theta, t, t_upper, chain_rule=chain_rule),
    )


def three_derivatives(theta: Array, failures: Array, total_time: Array, units: Array, sample: Sample) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(theta, failures, total_time, units, sample, chain_rule=THIRD_ORDER)


# Units of time, and classical results ---------------------------------------------------------------------------------


def mle(failures: Array, total_time: Array, units: Array) -> dict[str, Array]:
    """The root of the likelihood equations.

        theta = (2*failures - total_time - units + sqrt(8*failures*total_time + (2*failures - total_time - units)^2))
            /(2*total_time)
    """
    return {
        "theta": (
            (
                2 * failures - total_time - units
                + np.sqrt(8 * failures * total_time + (2 * failures - total_time - units) ** 2)
            )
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
    """The log of the target reliability(t) = (t*theta + theta + 1)*exp(-t*theta)/(theta + 1)."""
    return np.log(t * theta + theta + 1) - t * theta - np.log1p(theta)


def log_reliability_derivatives(theta: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of log(t*theta + theta + 1) - t*theta - log(theta + 1)."""
    t_plus_1 = t + 1
    denominator = t_plus_1 * theta + 1
    return {
        "theta": t_plus_1 / denominator - t - 1 / (theta + 1),
        "theta theta": 1 / (theta + 1) ** 2 - t_plus_1**2 / denominator**2,
    }


def log_hazard(theta: Array, t: Array) -> Array:
    """The log of the target hazard(t) = theta^2*(t + 1)/(t*theta + theta + 1)."""
    return 2 * np.log(theta) - np.log(t * theta + theta + 1) + np.log1p(t)


def log_hazard_derivatives(theta: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of 2*log(theta) + log(t + 1) - log(t*theta + theta + 1)."""
    t_plus_1 = t + 1
    denominator = t_plus_1 * theta + 1
    return {"theta": 2 / theta - t_plus_1 / denominator, "theta theta": t_plus_1**2 / denominator**2 - 2 / theta**2}


def log_quantile(theta: Array, probability: Array) -> Array:
    """The log of the target

        quantile(probability) = (the life at which log(life*theta + theta + 1) = life*theta + log(1 - probability)
            + log(theta + 1))
    """
    quantile = time_at(
        lambda life: np.log(life * theta + theta + 1) - life * theta - np.log1p(theta), np.log1p(-probability)
    )
    return np.log(quantile)


def in_log_time(theta: Array, t: Array) -> dict[str, Array]:
    """The rate t h(t) at which log S falls with log(t), and the growth of its log."""
    t_theta_plus_theta_plus_1 = t * theta + theta + 1
    return {
        "rate": t * theta**2 * np.exp(np.log1p(t)) / t_theta_plus_theta_plus_1,
        "growth": t * (1 / (t + 1) - theta / t_theta_plus_theta_plus_1) + 1,
    }


def log_quantile_derivatives(theta: Array, probability: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The gradient and Hessian of `log_quantile`."""
    t = np.exp(log_quantile(theta, probability))
    return chain_rule.log_quantile(
        log_reliability_derivatives(theta, t), log_hazard_derivatives(theta, t), **in_log_time(theta, t)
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
    row_costs={"right": 1.3, "left": 3.2, "interval": 6.3},
    coupled={},
    nesting=("theta",),
    support=support,
    statistics={"failures": failures, "sum_log1p_t": sum_log1p_t, "total_time": total_time, "units": units},
    rational=("failures", "total_time", "units"),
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
            "reliability", "(t*theta + theta + 1)*exp(-t*theta)/(theta + 1)", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, cost=2.8, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard", "theta^2*(t + 1)/(t*theta + theta + 1)", ("t",), ("0", "inf"), True, log_hazard,
            log_hazard_derivatives, cost=3.7, growth=(({"theta": "2"},), ({"theta": "-2"}, {"theta": "-1"})),
        ),
        "quantile(probability)": TargetCode(
            "quantile",
            "(the life at which log(life*theta + theta + 1) = life*theta + log(1 - probability) + log(theta + 1))",
            ("probability",), ("0", "inf"), True, log_quantile, log_quantile_derivatives, cost=71.8, numerical=True,
        ),
        "mtbf": TargetCode(
            "mtbf", "(theta + 2)/(theta*(theta + 1))", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives, cost=4.6,
            growth=(({}, {"theta": "-1"}), ({"theta": "1"}, {"theta": "2"})),
        ),
    },
    posteriors=(),
    conditions={},
)
