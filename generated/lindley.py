# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""lindley: A mixture of an exponential life and the sum of two.

density = theta^2*(t + 1)*exp(-t*theta)/(theta + 1)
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
    """count(failed)."""
    return sample.failed.count


def constant_part(sample: Sample) -> Array:
    """sum(log(t + 1) over failed)."""
    return sample.failed.sum(lambda t: np.log1p(t))


def total_time(sample: Sample) -> Array:
    """sum(t over failed) + sum(t over interval) + sum(t over right)."""
    return sample.failed.sum(lambda t: t) + sample.interval.sum(lambda t, t_upper: t) + sample.right.sum(lambda t: t)


def n_log1p_theta(sample: Sample) -> Array:
    """count(failed) + count(interval) + count(left) + count(right)."""
    return sample.failed.count + sample.interval.count + sample.left.count + sample.right.count


def log_likelihood(
    theta: Array, failures: Array, constant_part: Array, total_time: Array, n_log1p_theta: Array, sample: Sample,
) -> Array:
    """The log likelihood of any sample. With no censoring it is

    constant_part + 2*failures*log(theta) - n_log1p_theta*log(theta + 1) - theta*total_time
    """
    rowsum_term = (
        sample.interval.sum(lambda t, t_upper:
            log1mexp(t * theta - t_upper * theta - np.log(t * theta + theta + 1) + np.log(t_upper * theta + theta + 1)))
    )
    rowsum_term_2 = sample.interval.sum_log(lambda t, t_upper: t * theta + theta + 1)
    rowsum_term_3 = sample.right.sum_log(lambda t: t * theta + theta + 1)
    rowsum_term_4 = (
        sample.left.sum_log(lambda t: -t * theta * np.exp(-t * theta) + theta - theta * np.exp(-t * theta) + 1
            - np.exp(-t * theta))
    )
    return (
        constant_part + 2 * failures * np.log(theta) - n_log1p_theta * np.log1p(theta) + rowsum_term + rowsum_term_2
        + rowsum_term_3 + rowsum_term_4 - theta * total_time
    )


def derivatives(
    theta: Array, failures: Array, total_time: Array, n_log1p_theta: Array, sample: Sample,
) -> dict[str, Array]:
    """The score and the Hessian.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def right_row(t: Array) -> dict[str, Array]:
        t_theta_plus_theta_plus_1 = t * theta + theta + 1
        return {
            "theta": (t + 1) / t_theta_plus_theta_plus_1,
            "theta theta": -(t + 1) ** 2 / t_theta_plus_theta_plus_1**2,
        }

    def left_row(t: Array) -> dict[str, Array]:
        exp_t_theta = np.exp(-t * theta)
        exp_t_theta_t_theta = exp_t_theta * t * theta
        exp_t_theta_t_squared_theta = exp_t_theta * t**2 * theta
        total = -exp_t_theta + exp_t_theta_t_squared_theta + exp_t_theta_t_theta + 1
        total_2 = -exp_t_theta * theta - exp_t_theta - exp_t_theta_t_theta + theta + 1
        return {
            "theta": total / total_2,
            "theta theta": -total**2 / total_2**2
            + (-exp_t_theta * t**3 * theta + exp_t_theta * t**2 + 2 * exp_t_theta * t - exp_t_theta_t_squared_theta)
            / total_2,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        t_theta_plus_theta_plus_1 = t * theta + theta + 1
        product = (t + 1) / t_theta_plus_theta_plus_1
        t_upper_theta_plus_theta_plus_1 = t_upper * theta + theta + 1
        odds_term = (
            (1 / np.expm1(-t * theta + t_upper * theta + np.log(t_theta_plus_theta_plus_1)
                    - np.log(t_upper_theta_plus_theta_plus_1)))
        )
        total = -product + t - t_upper + (t_upper + 1) / t_upper_theta_plus_theta_plus_1
        product_2 = -(t + 1) ** 2 / t_theta_plus_theta_plus_1**2
        return {
            "theta": -odds_term * total + product,
            "theta theta": -odds_term * total**2 * (odds_term + 1)
            - odds_term * (-product_2 - (t_upper + 1) ** 2 / t_upper_theta_plus_theta_plus_1**2) + product_2,
        }

    from_statistics: dict[str, Array] = {
        "theta": 2 * failures / theta - n_log1p_theta / (theta + 1) - total_time,
        "theta theta": -2 * failures / theta**2 + n_log1p_theta / (theta + 1) ** 2,
    }
    return sample.add(from_statistics, right=right_row, left=left_row, interval=interval_row)


def third_derivatives(theta: Array, failures: Array, n_log1p_theta: Array, sample: Sample) -> dict[str, Array]:
    """Lindley's L_ijk.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def right_row(t: Array) -> dict[str, Array]:
        return {"theta theta theta": -(-2 * t - 2) * (t + 1) ** 2 / (t * theta + theta + 1) ** 3}

    def left_row(t: Array) -> dict[str, Array]:
        exp_t_theta = np.exp(-t * theta)
        exp_t_theta_t_theta = exp_t_theta * t * theta
        total = -exp_t_theta * theta - exp_t_theta - exp_t_theta_t_theta + theta + 1
        exp_t_theta_t_squared = exp_t_theta * t**2
        exp_t_theta_t_cubed_theta = exp_t_theta * t**3 * theta
        exp_t_theta_t_squared_theta = exp_t_theta * t**2 * theta
        total_2 = -exp_t_theta + exp_t_theta_t_squared_theta + exp_t_theta_t_theta + 1
        one_over_total_squared = 1 / total**2
        total_3 = -2 * exp_t_theta * t + exp_t_theta_t_cubed_theta - exp_t_theta_t_squared + exp_t_theta_t_squared_theta
        return {
            "theta theta theta": 3 * one_over_total_squared * total_2 * total_3
            + (exp_t_theta * t**4 * theta - 2 * exp_t_theta * t**3 + exp_t_theta_t_cubed_theta
                - 3 * exp_t_theta_t_squared) / total
            - total_2**2 * (-2 * exp_t_theta * t * theta + 2 * exp_t_theta - 2 * exp_t_theta_t_squared_theta - 2)
            / total**3,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        t_theta_plus_theta_plus_1 = t * theta + theta + 1
        t_plus_1_squared = -(t + 1) ** 2
        product = t_plus_1_squared * (-2 * t - 2) / t_theta_plus_theta_plus_1**3
        t_upper_theta_plus_theta_plus_1 = t_upper * theta + theta + 1
        odds_term = (
            (1 / np.expm1(-t * theta + t_upper * theta + np.log(t_theta_plus_theta_plus_1)
                    - np.log(t_upper_theta_plus_theta_plus_1)))
        )
        t_upper_minus_1 = -t_upper - 1
        total = t - t_upper + (t_upper + 1) / t_upper_theta_plus_theta_plus_1 - (t + 1) / t_theta_plus_theta_plus_1
        product_2 = t_plus_1_squared / t_theta_plus_theta_plus_1**2
        power = 1 / t_upper_theta_plus_theta_plus_1**2
        odds_term_total_odds_term_plus_1 = odds_term * total * (odds_term + 1)
        return {
            "theta theta theta": -odds_term**2 * total**3 * (odds_term + 1)
            - odds_term * total**3 * (odds_term + 1) ** 2
            - odds_term * (-product + t_upper_minus_1 * (-2 * t_upper - 2) * (t_upper + 1)
                / t_upper_theta_plus_theta_plus_1**3)
            - odds_term_total_odds_term_plus_1 * (power * t_upper_minus_1 * (t_upper + 1) - product_2)
            - odds_term_total_odds_term_plus_1 * (2 * power * t_upper_minus_1 * (t_upper + 1) - 2 * product_2)
            + product,
        }

    from_statistics: dict[str, Array] = {
        "theta theta theta": 4 * failures / theta**3 - 2 * n_log1p_theta / (theta + 1) ** 3,
    }
    return sample.add(from_statistics, right=right_row, left=left_row, interval=interval_row)


# Classical estimators -------------------------------------------------------------------------------------------------


def mle(failures: Array, total_time: Array, n_log1p_theta: Array) -> dict[str, Array]:
    """The root of the likelihood equations.

    - theta = (2*failures - n_log1p_theta - total_time + sqrt(8*failures*total_time + (2*failures - n_log1p_theta
      - total_time)^2))/(2*total_time)
    """
    return {
        "theta": (2 * failures - n_log1p_theta - total_time
            + np.sqrt(8 * failures * total_time + (2 * failures - n_log1p_theta - total_time) ** 2)) / (2 * total_time),
    }


def information(theta: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    return {"theta theta": (theta**2 + 4 * theta + 2) / (theta**2 * (theta + 1) ** 2)}


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(theta: Array) -> Array:
    """The log of sqrt(theta^2 + 4*theta + 2)/(theta*(theta + 1))."""
    return -np.log(theta) + np.log(theta**2 + 4 * theta + 2) / 2 - np.log1p(theta)


def log_jeffreys_prior_derivatives(theta: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    theta_plus_4 = 2 * theta + 4
    theta_squared_plus_theta_plus_2 = theta**2 + 4 * theta + 2
    return {
        "theta": theta_plus_4 / (2 * theta_squared_plus_theta_plus_2) - 1 / (theta + 1) - 1 / theta,
        "theta theta": -theta_plus_4**2 / (2 * theta_squared_plus_theta_plus_2**2) + 1 / (theta + 1) ** 2
        + 1 / theta_squared_plus_theta_plus_2 + 1 / theta**2,
    }


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(theta: Array, t: Array) -> Array:
    """The log of reliability(t) = (t*theta + theta + 1)*exp(-t*theta)/(theta + 1)."""
    return -t * theta + np.log(t * theta + theta + 1) - np.log1p(theta)


def log_reliability_derivatives(theta: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    t_theta_plus_theta_plus_1 = t * theta + theta + 1
    return {
        "theta": -t - 1 / (theta + 1) + (t + 1) / t_theta_plus_theta_plus_1,
        "theta theta": 1 / (theta + 1) ** 2 - (t + 1) ** 2 / t_theta_plus_theta_plus_1**2,
    }


def log_hazard(theta: Array, t: Array) -> Array:
    """The log of hazard(t) = theta^2*(t + 1)/(t*theta + theta + 1)."""
    return 2 * np.log(theta) - np.log(t * theta + theta + 1) + np.log1p(t)


def log_hazard_derivatives(theta: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    t_theta_plus_theta_plus_1 = t * theta + theta + 1
    return {
        "theta": 2 / theta - (t + 1) / t_theta_plus_theta_plus_1,
        "theta theta": -2 / theta**2 + (t + 1) ** 2 / t_theta_plus_theta_plus_1**2,
    }


def log_quantile(theta: Array, probability: Array) -> Array:
    """The log of quantile(probability) = root(Lambda(life, -life*theta - log(1 - probability) - log(theta + 1) +
    log(life*theta + theta + 1))).
    """
    root_term = (
        time_at(lambda life: -life * theta + np.log(life * theta + theta + 1) - np.log1p(theta), np.log1p(-probability))
    )
    return np.log(root_term)


def log_quantile_derivatives(theta: Array, probability: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    root_term = (
        time_at(lambda life: -life * theta + np.log(life * theta + theta + 1) - np.log1p(theta), np.log1p(-probability))
    )
    total = root_term * theta + theta + 1
    theta_over_total_minus_theta = -theta + theta / total
    total_2 = root_term + 1 / (theta + 1) - (root_term + 1) / total
    power = 1 / theta_over_total_minus_theta**2
    product = (-root_term - theta * total_2 / theta_over_total_minus_theta - 1) / total**2
    return {
        "theta": total_2 / (root_term * theta_over_total_minus_theta),
        "theta theta": power * total_2 * (-product * theta + 1 - 1 / total) / root_term
        - power * total_2**2 / root_term**2
        + (-product * (root_term + 1) - 1 / (theta + 1) ** 2 + total_2 / theta_over_total_minus_theta
            - total_2 / (theta_over_total_minus_theta * total)) / (root_term * theta_over_total_minus_theta),
    }


def log_mtbf(theta: Array) -> Array:
    """The log of mtbf = (theta + 2)/(theta*(theta + 1))."""
    return -np.log(theta) + np.log1p(theta / 2) - np.log1p(theta) + np.log(2)


def log_mtbf_derivatives(theta: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    theta_plus_1 = theta / 2 + 1
    return {
        "theta": -1 / (theta + 1) + 1 / (2 * theta_plus_1) - 1 / theta,
        "theta theta": 1 / (theta + 1) ** 2 - 1 / (4 * theta_plus_1**2) + 1 / theta**2,
    }


MODEL = Model(
    name="lindley",
    description="A mixture of an exponential life and the sum of two.",
    law="density = theta^2*(t + 1)*exp(-t*theta)/(theta + 1)",
    parameters={"theta": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    thresholds=(None, None),
    smooth=True,
    support=support,
    statistics={
        "failures": failures,
        "constant_part": constant_part,
        "total_time": total_time,
        "n_log1p_theta": n_log1p_theta,
    },
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=third_derivatives,
    time_units=None,
    mle=Estimator(mle, ("failed",)),
    moments=None,
    information=information,
    priors={
        "jeffreys": Prior("sqrt(theta^2 + 4*theta + 2)/(theta*(theta + 1))", {}, log_jeffreys_prior,
            log_jeffreys_prior_derivatives),
    },
    targets={
        "reliability(t)": Target("reliability", "(t*theta + theta + 1)*exp(-t*theta)/(theta + 1)", ("t",), ("0", "1"),
            True, log_reliability, log_reliability_derivatives, smooth=True),
        "hazard(t)": Target("hazard", "theta^2*(t + 1)/(t*theta + theta + 1)", ("t",), ("0", "inf"), True, log_hazard,
            log_hazard_derivatives, smooth=True),
        "quantile(probability)": Target("quantile",
            "root(Lambda(life, -life*theta - log(1 - probability) - log(theta + 1) " "+ log(life*theta + theta + 1)))",
            ("probability",), ("0", "inf"), True, log_quantile, log_quantile_derivatives, smooth=True),
        "mtbf": Target("mtbf", "(theta + 2)/(theta*(theta + 1))", (), ("0", "inf"), True, log_mtbf,
            log_mtbf_derivatives, smooth=True),
    },
    posteriors=(
    ),
)
