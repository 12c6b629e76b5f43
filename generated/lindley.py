# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""lindley: A mixture of an exponential life and the sum of two.

    density = theta^2*(t + 1)*exp(-t*theta)/(theta + 1)

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np

from symlife.generated._numerics import time_at
from symlife.generated._records import Array, Estimator, Model, Prior, Sample, Target
from symlife.generated._special import log1mexp


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """The number of failures whose times are known.

    In a complete sample of size n it is n.
    """
    return sample.failed.count


def sum_log1p_t(sample: Sample) -> Array:
    """What the log likelihood has whatever the parameters are.

    In a complete sample of size n it is the sum of log(t + 1).
    """
    return sample.failed.sum(lambda t: np.log1p(t))


def total_time(sample: Sample) -> Array:
    """The statistic that multiplies -theta in the log likelihood.

    In a complete sample of size n it is the sum of t.
    """
    return sample.failed.sum(lambda t: t) + sample.right.sum(lambda t: t) + sample.interval.sum(lambda t, t_upper: t)


def units(sample: Sample) -> Array:
    """The statistic that multiplies -log(theta + 1) in the log likelihood.

    In a complete sample of size n it is n.
    """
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


def derivatives(theta: Array, failures: Array, total_time: Array, units: Array, sample: Sample) -> dict[str, Array]:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """

    def right_row(t: Array) -> dict[str, Array]:
        t_plus_1 = t + 1
        denominator = t_plus_1 * theta + 1
        return {"theta": t_plus_1 / denominator, "theta theta": -t_plus_1**2 / denominator**2}

    def left_row(t: Array) -> dict[str, Array]:
        exp_minus_t_theta = np.exp(-t * theta)
        t_plus_1 = t + 1
        factor = theta * (1 - exp_minus_t_theta * t_plus_1) - exp_minus_t_theta + 1
        d_log_factor_theta = (exp_minus_t_theta * (t * t_plus_1 * theta - 1) + 1) / factor
        d2_factor_theta_theta = exp_minus_t_theta * t * (t * (1 - t_plus_1 * theta) + 2)
        return {"theta": d_log_factor_theta, "theta theta": d2_factor_theta_theta / factor - d_log_factor_theta**2}

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        t_plus_1 = t + 1
        factor = t_plus_1 * theta + 1
        t_upper_plus_1 = t_upper + 1
        factor_upper = t_upper_plus_1 * theta + 1
        log_chance = theta * (t - t_upper) - np.log(factor) + np.log(factor_upper)
        d_log_chance_theta = t - t_upper + t_upper_plus_1 / factor_upper - t_plus_1 / factor
        odds = 1 / np.expm1(-log_chance)
        d_log_complement_theta = -d_log_chance_theta * odds
        d2_log_chance_theta_theta = t_plus_1**2 / factor**2 - t_upper_plus_1**2 / factor_upper**2
        return {
            "theta": d_log_complement_theta + t_plus_1 / factor,
            "theta theta": (
                -odds * (d2_log_chance_theta_theta + d_log_chance_theta * (d_log_chance_theta - d_log_complement_theta))
                - t_plus_1**2 / factor**2
            ),
        }

    from_statistics: dict[str, Array] = {
        "theta": 2 * failures / theta - total_time - units / (theta + 1),
        "theta theta": units / (theta + 1) ** 2 - 2 * failures / theta**2,
    }
    return sample.add(from_statistics, right=right_row, left=left_row, interval=interval_row)


def third_derivatives(theta: Array, failures: Array, units: Array, sample: Sample) -> dict[str, Array]:
    """Lindley's L_ijk, the third derivatives of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """

    def right_row(t: Array) -> dict[str, Array]:
        return {"theta theta theta": 2 * (t + 1) ** 3 / (theta * (t + 1) + 1) ** 3}

    def left_row(t: Array) -> dict[str, Array]:
        exp_minus_t_theta = np.exp(-t * theta)
        t_plus_1 = t + 1
        factor = theta * (1 - exp_minus_t_theta * t_plus_1) - exp_minus_t_theta + 1
        d_log_factor_theta = (exp_minus_t_theta * (t * t_plus_1 * theta - 1) + 1) / factor
        d2_factor_theta_theta = exp_minus_t_theta * t * (t * (1 - t_plus_1 * theta) + 2)
        d3_factor_theta_theta_theta = exp_minus_t_theta * t**2 * (t * (t_plus_1 * theta - 2) - 3)
        d3_log_factor_theta_theta_theta = (
            (d3_factor_theta_theta_theta - d2_factor_theta_theta * d_log_factor_theta) / factor
            - 2 * d_log_factor_theta * (d2_factor_theta_theta / factor - d_log_factor_theta**2)
        )
        return {"theta theta theta": d3_log_factor_theta_theta_theta}

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        t_plus_1 = t + 1
        factor = t_plus_1 * theta + 1
        t_upper_plus_1 = t_upper + 1
        factor_upper = t_upper_plus_1 * theta + 1
        log_chance = theta * (t - t_upper) - np.log(factor) + np.log(factor_upper)
        d_log_chance_theta = t - t_upper + t_upper_plus_1 / factor_upper - t_plus_1 / factor
        odds = 1 / np.expm1(-log_chance)
        d_log_complement_theta = -d_log_chance_theta * odds
        d2_log_chance_theta_theta = t_plus_1**2 / factor**2 - t_upper_plus_1**2 / factor_upper**2
        d3_log_chance_theta_theta_theta = (
            2 * t_upper_plus_1**2 * t_upper_plus_1 / (factor_upper**2 * factor_upper)
            - 2 * t_plus_1**2 * t_plus_1 / (factor**2 * factor)
        )
        d3_log_complement_theta_theta_theta = (
            -odds
            * (
                2 * d2_log_chance_theta_theta * (d_log_chance_theta - d_log_complement_theta)
                + d3_log_chance_theta_theta_theta
                + d_log_chance_theta
                * (
                    d2_log_chance_theta_theta * (odds + 1)
                    + d_log_chance_theta * odds * (d_log_chance_theta - d_log_complement_theta)
                    + (d_log_chance_theta - d_log_complement_theta) ** 2
                )
            )
        )
        return {
            "theta theta theta": (
                d3_log_complement_theta_theta_theta + 2 * t_plus_1**2 * t_plus_1 / (factor**2 * factor)
            ),
        }

    from_statistics: dict[str, Array] = {"theta theta theta": 4 * failures / theta**3 - 2 * units / (theta + 1) ** 3}
    return sample.add(from_statistics, right=right_row, left=left_row, interval=interval_row)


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


def log_jeffreys_prior_derivatives(theta: Array) -> dict[str, Array]:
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
    """The log of the target

        reliability(t) = (t*theta + theta + 1)*exp(-t*theta)/(theta + 1)
    """
    return np.log(t * theta + theta + 1) - t * theta - np.log1p(theta)


def log_reliability_derivatives(theta: Array, t: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_reliability`."""
    t_plus_1 = t + 1
    denominator = t_plus_1 * theta + 1
    return {
        "theta": t_plus_1 / denominator - t - 1 / (theta + 1),
        "theta theta": 1 / (theta + 1) ** 2 - t_plus_1**2 / denominator**2,
    }


def log_hazard(theta: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = theta^2*(t + 1)/(t*theta + theta + 1)
    """
    return 2 * np.log(theta) - np.log(t * theta + theta + 1) + np.log1p(t)


def log_hazard_derivatives(theta: Array, t: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_hazard`."""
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


def log_quantile_derivatives(theta: Array, probability: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_quantile`."""
    quantile = time_at(
        lambda life: np.log(life * theta + theta + 1) - life * theta - np.log1p(theta), np.log1p(-probability)
    )
    denominator = theta * (quantile + 1) + 1
    denominator_2 = theta * (1 / denominator - 1)
    theta_plus_1 = theta + 1
    d_quantile_theta = (quantile + 1 / theta_plus_1 - (quantile + 1) / denominator) / denominator_2
    d_denominator_theta = d_quantile_theta * theta + quantile + 1
    d2_quantile_theta_theta = (
        (
            d_denominator_theta * (quantile + 1) / denominator**2 + d_quantile_theta * (1 - 1 / denominator)
            - 1 / theta_plus_1**2
            - ((1 - d_denominator_theta * theta / denominator) / denominator - 1)
            * (quantile + 1 / theta_plus_1 - (quantile + 1) / denominator) / denominator_2
        )
        / denominator_2
    )
    return {
        "theta": d_quantile_theta / quantile,
        "theta theta": (d2_quantile_theta_theta - d_quantile_theta**2 / quantile) / quantile,
    }


def log_mtbf(theta: Array) -> Array:
    """The log of the target

        mtbf = (theta + 2)/(theta*(theta + 1))
    """
    return np.log1p(theta / 2) - np.log(theta) - np.log1p(theta) + np.log(2)


def log_mtbf_derivatives(theta: Array) -> dict[str, Array]:
    """The gradient and Hessian of `log_mtbf`."""
    theta_over_2_plus_1 = theta / 2 + 1
    return {
        "theta": 1 / (2 * theta_over_2_plus_1) - 1 / (theta + 1) - 1 / theta,
        "theta theta": 1 / (theta + 1) ** 2 - 1 / (4 * theta_over_2_plus_1**2) + 1 / theta**2,
    }


MODEL = Model(
    name="lindley",
    description="A mixture of an exponential life and the sum of two.",
    law="density = theta^2*(t + 1)*exp(-t*theta)/(theta + 1)",
    parameters={"theta": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    sufficient=("failed",),
    nesting=("theta",),
    thresholds=(None, None),
    smooth=True,
    support=support,
    statistics={"failures": failures, "sum_log1p_t": sum_log1p_t, "total_time": total_time, "units": units},
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=third_derivatives,
    time_units=None,
    mle=Estimator(mle, ("failed",)),
    moments=None,
    information=information,
    priors={
        "jeffreys": Prior(
            "sqrt(theta^2 + 4*theta + 2)/(theta*(theta + 1))", {}, log_jeffreys_prior, log_jeffreys_prior_derivatives
        ),
    },
    targets={
        "reliability(t)": Target(
            "reliability", "(t*theta + theta + 1)*exp(-t*theta)/(theta + 1)", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, smooth=True, growth=(({},), None),
        ),
        "hazard(t)": Target(
            "hazard",
            "theta^2*(t + 1)/(t*theta + theta + 1)",
            ("t",),
            ("0", "inf"),
            True,
            log_hazard,
            log_hazard_derivatives,
            smooth=True,
            growth=(({"theta": "2"},), ({"theta": "-2"}, {"theta": "-1"})),
        ),
        "quantile(probability)": Target(
            "quantile",
            "(the life at which log(life*theta + theta + 1) = life*theta + log(1 - probability) + log(theta + 1))",
            ("probability",),
            ("0", "inf"),
            True,
            log_quantile,
            log_quantile_derivatives,
            smooth=True,
        ),
        "mtbf": Target(
            "mtbf",
            "(theta + 2)/(theta*(theta + 1))",
            (),
            ("0", "inf"),
            True,
            log_mtbf,
            log_mtbf_derivatives,
            smooth=True,
            growth=(({}, {"theta": "-1"}), ({"theta": "1"}, {"theta": "2"})),
        ),
    },
    posteriors=(),
)
