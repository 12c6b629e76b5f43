# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""symmetric_marshall_olkin: The Marshall-Olkin law for two like components (Kim and Park).

    joint_survival = exp(-lambda0*max(x, y) - lambda1*(x + y))

A kind of row is named for the members that failed, and for the smaller time: in x_failed_x_first, the first member
failed at x and the second was still running at y >= x.
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._calculus import ChainRule, added, scaled
from symlife.generated._elementary import log_binomial, log_signed_sum, log_sum_over
from symlife.generated._numerics import time_at
from symlife.generated._records import (
    Array,
    Derivatives,
    EstimatorCode,
    Formula,
    ModelCode,
    PosteriorCode,
    PriorCode,
    Result,
    Sample,
    TargetCode,
)
from symlife.generated._special import log1mexp

SECOND_ORDER = ChainRule(("lambda1", "lambda0"), 2)
THIRD_ORDER = ChainRule(("lambda1", "lambda0"), 3)


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def exposure_lambda0(sample: Sample) -> Array:
    """The statistic that multiplies -lambda0 in the log likelihood. In a complete sample of size n it is the sum of
    max(x, y).
    """
    return (
        sample.both_failed_x_first.sum(lambda x, y: y) + sample.both_failed_y_first.sum(lambda x, y: x)
        + sample.both_failed_tied.sum(lambda x, y: x) + sample.x_failed_x_first.sum(lambda x, y: y)
        + sample.x_failed_y_first.sum(lambda x, y: x) + sample.y_failed_x_first.sum(lambda x, y: y)
        + sample.y_failed_y_first.sum(lambda x, y: x) + sample.none_failed_x_first.sum(lambda x, y: y)
        + sample.none_failed_y_first.sum(lambda x, y: x) + sample.none_failed_tied.sum(lambda x, y: x)
    )


def exposure_lambda1(sample: Sample) -> Array:
    """The statistic that multiplies -lambda1 in the log likelihood. In a complete sample of size n it is the sum of x
    + y.
    """
    return (
        sample.both_failed_x_first.sum(lambda x, y: x + y) + sample.both_failed_y_first.sum(lambda x, y: x + y)
        + sample.both_failed_tied.sum(lambda x, y: 2 * x) + sample.x_failed_x_first.sum(lambda x, y: x + y)
        + sample.x_failed_y_first.sum(lambda x, y: x + y) + sample.y_failed_x_first.sum(lambda x, y: x + y)
        + sample.y_failed_y_first.sum(lambda x, y: x + y) + sample.none_failed_x_first.sum(lambda x, y: x + y)
        + sample.none_failed_y_first.sum(lambda x, y: x + y) + sample.none_failed_tied.sum(lambda x, y: 2 * x)
    )


def n_lambda0(sample: Sample) -> Array:
    """The statistic that multiplies log(lambda0) in the log likelihood. In a complete sample of size n it is the number
    of pairs with x = y.
    """
    return sample.both_failed_tied.count


def n_lambda1(sample: Sample) -> Array:
    """The statistic that multiplies log(lambda1) in the log likelihood. In a complete sample of size n it is the number
    of pairs with x < y or x > y.
    """
    return (
        sample.both_failed_x_first.count + sample.both_failed_y_first.count + sample.x_failed_x_first.count
        + sample.y_failed_y_first.count
    )


def n_lambda0_plus_lambda1(sample: Sample) -> Array:
    """The statistic that multiplies log(lambda0 + lambda1) in the log likelihood. In a complete sample of size n it is
    the number of pairs with x < y or x > y.
    """
    return (
        sample.both_failed_x_first.count + sample.both_failed_y_first.count + sample.x_failed_y_first.count
        + sample.y_failed_x_first.count
    )


def log_likelihood(
    lambda1: Array, lambda0: Array, exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array,
    n_lambda1: Array, n_lambda0_plus_lambda1: Array,
) -> Array:
    """The log likelihood of any sample. With no censoring it is

        n_lambda0*log(lambda0) - exposure_lambda0*lambda0 - exposure_lambda1*lambda1
            + n_lambda0_plus_lambda1*log(lambda0 + lambda1) + n_lambda1*log(lambda1)
    """
    return (
        n_lambda0 * np.log(lambda0) - exposure_lambda0 * lambda0 - exposure_lambda1 * lambda1
        + n_lambda0_plus_lambda1 * np.log(lambda0 + lambda1) + n_lambda1 * np.log(lambda1)
    )


def derivatives(
    lambda1: Array, lambda0: Array, exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array,
    n_lambda1: Array, n_lambda0_plus_lambda1: Array, *, chain_rule: ChainRule = SECOND_ORDER,
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    lambda0_plus_lambda1 = lambda0 + lambda1
    found: Derivatives = {
        "lambda1": n_lambda1 / lambda1 - exposure_lambda1 + n_lambda0_plus_lambda1 / lambda0_plus_lambda1,
        "lambda0": n_lambda0_plus_lambda1 / lambda0_plus_lambda1 - exposure_lambda0 + n_lambda0 / lambda0,
        "lambda1 lambda1": -n_lambda1 / lambda1**2 - n_lambda0_plus_lambda1 / lambda0_plus_lambda1**2,
        "lambda1 lambda0": -n_lambda0_plus_lambda1 / lambda0_plus_lambda1**2,
        "lambda0 lambda0": -n_lambda0_plus_lambda1 / lambda0_plus_lambda1**2 - n_lambda0 / lambda0**2,
    }
    if chain_rule.order == 3:
        found |= {
            "lambda1 lambda1 lambda1": (
                2 * n_lambda1 / (lambda1**2 * lambda1)
                + 2 * n_lambda0_plus_lambda1 / (lambda0_plus_lambda1**2 * lambda0_plus_lambda1)
            ),
            "lambda1 lambda1 lambda0": 2 * n_lambda0_plus_lambda1 / (lambda0_plus_lambda1**2 * lambda0_plus_lambda1),
            "lambda1 lambda0 lambda0": 2 * n_lambda0_plus_lambda1 / (lambda0_plus_lambda1**2 * lambda0_plus_lambda1),
            "lambda0 lambda0 lambda0": (
                2 * n_lambda0_plus_lambda1 / (lambda0_plus_lambda1**2 * lambda0_plus_lambda1)
                + 2 * n_lambda0 / (lambda0**2 * lambda0)
            ),
        }
    return found


def three_derivatives(
    lambda1: Array, lambda0: Array, exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array,
    n_lambda1: Array, n_lambda0_plus_lambda1: Array,
) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(
        lambda1, lambda0, exposure_lambda0, exposure_lambda1, n_lambda0, n_lambda1, n_lambda0_plus_lambda1,
        chain_rule=THIRD_ORDER,
    )


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"lambda1 power": -1, "lambda0 power": -1}


def mle(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array
) -> dict[str, Array]:
    """The root of the likelihood equations.

        lambda1 = (exposure_lambda0*n_lambda0_plus_lambda1 + exposure_lambda0*n_lambda1 - exposure_lambda1*n_lambda0
            - exposure_lambda1*n_lambda0_plus_lambda1 - 2*exposure_lambda1*n_lambda1
            + sqrt(4*exposure_lambda1*n_lambda1*(exposure_lambda0 - exposure_lambda1)
            *(n_lambda0 + n_lambda0_plus_lambda1 + n_lambda1)
            + (exposure_lambda0*n_lambda0_plus_lambda1 + exposure_lambda0*n_lambda1 - exposure_lambda1*n_lambda0
            - exposure_lambda1*n_lambda0_plus_lambda1 - 2*exposure_lambda1*n_lambda1)^2))
            /(2*exposure_lambda1*(exposure_lambda0 - exposure_lambda1))
        lambda0 = ...
    """
    exposure_lambda0_minus_exposure_lambda1 = exposure_lambda0 - exposure_lambda1
    terms_in_exposure_lambda0_minus_exposure_lambda1 = (
        exposure_lambda0 * n_lambda0_plus_lambda1 + exposure_lambda0 * n_lambda1 - exposure_lambda1 * n_lambda0
        - exposure_lambda1 * n_lambda0_plus_lambda1 - 2 * exposure_lambda1 * n_lambda1
        + np.sqrt(
            4 * exposure_lambda0_minus_exposure_lambda1 * exposure_lambda1 * n_lambda1
            * (n_lambda0 + n_lambda0_plus_lambda1 + n_lambda1)
            + (
                exposure_lambda0 * n_lambda0_plus_lambda1 + exposure_lambda0 * n_lambda1 - exposure_lambda1 * n_lambda0
                - exposure_lambda1 * n_lambda0_plus_lambda1 - 2 * exposure_lambda1 * n_lambda1
            ) ** 2
        )
    )
    return {
        "lambda1": (
            terms_in_exposure_lambda0_minus_exposure_lambda1
            / (2 * exposure_lambda0_minus_exposure_lambda1 * exposure_lambda1)
        ),
        "lambda0": (
            -terms_in_exposure_lambda0_minus_exposure_lambda1
            * (
                terms_in_exposure_lambda0_minus_exposure_lambda1 / (2 * exposure_lambda0_minus_exposure_lambda1)
                - n_lambda0_plus_lambda1 - n_lambda1
            )
            / (
                2 * exposure_lambda0_minus_exposure_lambda1 * exposure_lambda1
                * (
                    terms_in_exposure_lambda0_minus_exposure_lambda1 / (2 * exposure_lambda0_minus_exposure_lambda1)
                    - n_lambda1
                )
            )
        ),
    }


def moments(sample: Sample) -> dict[str, Array]:
    """The moment estimators.

        lambda1 = -(count(both_failed_tied)
            /count(both_failed_tied, both_failed_x_first, both_failed_y_first, x_failed_x_first, y_failed_y_first) - 1)
            *count(both_failed_tied, both_failed_x_first, both_failed_y_first, x_failed_x_first, y_failed_y_first)
            /(2*(sum(x over both_failed_tied, both_failed_x_first, x_failed_x_first)
            + sum(y over both_failed_y_first, y_failed_y_first)))
        lambda0 = count(both_failed_tied)/(sum(x over both_failed_tied, both_failed_x_first, x_failed_x_first)
            + sum(y over both_failed_y_first, y_failed_y_first))
    """
    n_both_failed_tied = sample.both_failed_tied.count
    n_both_failed_x_first = sample.both_failed_x_first.count
    n_both_failed_y_first = sample.both_failed_y_first.count
    n_x_failed_x_first = sample.x_failed_x_first.count
    n_y_failed_y_first = sample.y_failed_y_first.count
    denominator_2 = (
        n_both_failed_tied + n_both_failed_x_first + n_both_failed_y_first + n_x_failed_x_first + n_y_failed_y_first
    )
    sum_x_both_failed_tied = sample.both_failed_tied.sum(lambda x, y: x)
    sum_x_both_failed_x_first = sample.both_failed_x_first.sum(lambda x, y: x)
    sum_x_x_failed_x_first = sample.x_failed_x_first.sum(lambda x, y: x)
    sum_y_both_failed_y_first = sample.both_failed_y_first.sum(lambda x, y: y)
    sum_y_y_failed_y_first = sample.y_failed_y_first.sum(lambda x, y: y)
    denominator = (
        sum_x_both_failed_tied + sum_x_both_failed_x_first + sum_x_x_failed_x_first + sum_y_both_failed_y_first
        + sum_y_y_failed_y_first
    )
    return {
        "lambda1": -denominator_2 * (n_both_failed_tied / denominator_2 - 1) / (2 * denominator),
        "lambda0": n_both_failed_tied / denominator,
    }


def information(lambda1: Array, lambda0: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    lambda0_plus_lambda1 = lambda0 + lambda1
    lambda0_plus_twice_lambda1 = lambda0 + 2 * lambda1
    return {
        "lambda1 lambda1": (
            2 * (lambda0**2 + 2 * lambda0 * lambda1 + 2 * lambda1**2)
            / (lambda0_plus_lambda1**2 * lambda0_plus_twice_lambda1 * lambda1)
        ),
        "lambda1 lambda0": 2 * lambda1 / (lambda0_plus_lambda1**2 * lambda0_plus_twice_lambda1),
        "lambda0 lambda0": (
            (lambda0**2 + 4 * lambda0 * lambda1 + lambda1**2)
            / (lambda0 * lambda0_plus_lambda1**2 * lambda0_plus_twice_lambda1)
        ),
    }


# Named priors ---------------------------------------------------------------------------------------------------------


def log_jeffreys_prior(lambda1: Array, lambda0: Array) -> Array:
    """The log of the jeffreys prior, whose density is proportional to

        sqrt(2)*sqrt(lambda0^2 + 4*lambda0*lambda1 + 2*lambda1^2)
            /(sqrt(lambda0)*sqrt(lambda1)*(lambda0 + lambda1)*(lambda0 + 2*lambda1))
    """
    return (
        np.log(lambda0**2 + 4 * lambda0 * lambda1 + 2 * lambda1**2) / 2 - np.log(lambda0) / 2 - np.log(lambda1) / 2
        - np.log(lambda0 + lambda1) - np.log(lambda0 + 2 * lambda1) + np.log(2) / 2
    )


def log_jeffreys_prior_derivatives(lambda1: Array, lambda0: Array) -> Derivatives:
    """The gradient and Hessian of `log_jeffreys_prior`."""
    factor = lambda0 * (lambda0 + 4 * lambda1) + 2 * lambda1**2
    d_log_factor_lambda1 = (4 * lambda0 + 4 * lambda1) / factor
    d_log_factor_lambda0 = (2 * lambda0 + 4 * lambda1) / factor
    lambda0_plus_lambda1 = lambda0 + lambda1
    lambda0_plus_twice_lambda1 = lambda0 + 2 * lambda1
    return {
        "lambda1": (
            d_log_factor_lambda1 / 2 - 1 / (2 * lambda1) - 2 / lambda0_plus_twice_lambda1 - 1 / lambda0_plus_lambda1
        ),
        "lambda0": (
            d_log_factor_lambda0 / 2 - 1 / lambda0_plus_twice_lambda1 - 1 / lambda0_plus_lambda1 - 1 / (2 * lambda0)
        ),
        "lambda1 lambda1": (
            1 / (2 * lambda1**2) - d_log_factor_lambda1**2 / 2 + 4 / lambda0_plus_twice_lambda1**2
            + 1 / lambda0_plus_lambda1**2 + 2 / factor
        ),
        "lambda1 lambda0": (
            2 / lambda0_plus_twice_lambda1**2 - d_log_factor_lambda0 * d_log_factor_lambda1 / 2
            + 1 / lambda0_plus_lambda1**2 + 2 / factor
        ),
        "lambda0 lambda0": (
            1 / lambda0_plus_twice_lambda1**2 - d_log_factor_lambda0**2 / 2 + 1 / lambda0_plus_lambda1**2
            + 1 / (2 * lambda0**2) + 1 / factor
        ),
    }


def log_power_prior(lambda1: Array, lambda0: Array, c0: Array, c1: Array) -> Array:
    """The log of the power prior, whose density is proportional to 1/(lambda0^c0*lambda1^c1)."""
    return -c0 * np.log(lambda0) - c1 * np.log(lambda1)


def log_power_prior_derivatives(lambda1: Array, lambda0: Array, c0: Array, c1: Array) -> Derivatives:
    """The gradient and Hessian of `log_power_prior`."""
    return {
        "lambda1": -c1 / lambda1,
        "lambda0": -c0 / lambda0,
        "lambda1 lambda1": c1 / lambda1**2,
        "lambda0 lambda0": c0 / lambda0**2,
    }


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(lambda1: Array, lambda0: Array, t: Array) -> Array:
    """The log of the target reliability(t) = (2 - exp(-lambda1*t))*exp(-lambda0*t - lambda1*t)."""
    return log1mexp(-lambda1 * t - np.log(2)) - t * (lambda0 + lambda1) + np.log(2)


def log_reliability_chance_derivatives(t: Array) -> Derivatives:
    """The gradient and Hessian of -lambda1*t - log(2)."""
    return {"lambda1": -t}


def log_reliability_rest_derivatives(t: Array) -> Derivatives:
    """The gradient and Hessian of log(2) - t*(lambda0 + lambda1)."""
    return {"lambda1": -t, "lambda0": -t}


def log_reliability_derivatives(
    lambda1: Array, lambda0: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of log(1 - exp(-lambda1*t)/2) - t*(lambda0 + lambda1) + log(2)."""
    odds = 1 / np.expm1(lambda1 * t + np.log(2))
    return added(
        chain_rule.log_complement(odds, log_reliability_chance_derivatives(t)), log_reliability_rest_derivatives(t)
    )


def log_hazard(lambda1: Array, lambda0: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = (lambda0 + lambda1 + (-lambda0 - 2*lambda1)*exp(-lambda1*t)/2)/(1 - exp(-lambda1*t)/2)
    """
    return (
        np.log(2 * lambda0 + 2 * lambda1 + (-lambda0 - 2 * lambda1) * np.exp(-lambda1 * t))
        - log1mexp(-lambda1 * t - np.log(2)) - np.log(2)
    )


def log_hazard_rest_derivatives(lambda1: Array, lambda0: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of log(2*lambda0 + 2*lambda1 + (-lambda0 - 2*lambda1)*exp(-lambda1*t)) - log(2)."""
    exp_minus_lambda1_t = np.exp(-lambda1 * t)
    minus_lambda0_minus_twice_lambda1 = -lambda0 - 2 * lambda1
    factor = exp_minus_lambda1_t * minus_lambda0_minus_twice_lambda1 + 2 * lambda0 + 2 * lambda1
    d_log_factor_lambda1 = (2 - exp_minus_lambda1_t * (minus_lambda0_minus_twice_lambda1 * t + 2)) / factor
    d_log_factor_lambda0 = (2 - exp_minus_lambda1_t) / factor
    d2_factor_lambda1_lambda1 = exp_minus_lambda1_t * t * (minus_lambda0_minus_twice_lambda1 * t + 4)
    return {
        "lambda1": d_log_factor_lambda1,
        "lambda0": d_log_factor_lambda0,
        "lambda1 lambda1": d2_factor_lambda1_lambda1 / factor - d_log_factor_lambda1**2,
        "lambda1 lambda0": exp_minus_lambda1_t * t / factor - d_log_factor_lambda0 * d_log_factor_lambda1,
        "lambda0 lambda0": -d_log_factor_lambda0**2,
    }


def log_hazard_derivatives(
    lambda1: Array, lambda0: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of

        log(2*lambda0 + 2*lambda1 + (-lambda0 - 2*lambda1)*exp(-lambda1*t)) - log(1 - exp(-lambda1*t)/2) - log(2)
    """
    odds = 1 / np.expm1(lambda1 * t + np.log(2))
    return added(
        scaled(-1, chain_rule.log_complement(odds, log_reliability_chance_derivatives(t))),
        log_hazard_rest_derivatives(lambda1, lambda0, t),
    )


def log_quantile(lambda1: Array, lambda0: Array, probability: Array) -> Array:
    """The log of the target

        quantile(probability) = (the life at which log(1 - exp(-lambda1*life)/2) + log(2) = life*(lambda0 + lambda1)
            + log(1 - probability))
    """
    quantile = time_at(
        lambda life, lambda0, lambda1: log1mexp(-lambda1 * life - np.log(2)) - life * (lambda0 + lambda1) + np.log(2),
        np.log1p(-probability), lambda0, lambda1,
    )
    return np.log(quantile)


def in_log_time(lambda1: Array, lambda0: Array, t: Array) -> dict[str, Array]:
    """The rate t h(t) at which log S falls with log(t), and the growth of its log."""
    log_chance = -lambda1 * t - np.log(2)
    exp_minus_lambda1_t = np.exp(-lambda1 * t)
    minus_lambda0_minus_twice_lambda1 = -lambda0 - 2 * lambda1
    factor = exp_minus_lambda1_t * minus_lambda0_minus_twice_lambda1 + 2 * lambda0 + 2 * lambda1
    return {
        "rate": (
            t * (exp_minus_lambda1_t * minus_lambda0_minus_twice_lambda1 + 2 * lambda0 + 2 * lambda1)
            * np.exp(-log1mexp(log_chance)) / 2
        ),
        "growth": (
            t
            * (
                -exp_minus_lambda1_t * lambda1 * minus_lambda0_minus_twice_lambda1 / factor
                - lambda1 * (1 / np.expm1(-log_chance))
            )
            + 1
        ),
    }


def log_quantile_derivatives(
    lambda1: Array, lambda0: Array, probability: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of `log_quantile`."""
    t = np.exp(log_quantile(lambda1, lambda0, probability))
    return chain_rule.log_quantile(
        log_reliability_derivatives(lambda1, lambda0, t, chain_rule=chain_rule),
        log_hazard_derivatives(lambda1, lambda0, t, chain_rule=chain_rule),
        **in_log_time(lambda1, lambda0, t),
    )


def log_joint_reliability(lambda1: Array, lambda0: Array, x: Array, y: Array) -> Array:
    """The log of the target

        reliability(x, y) = (exp(-lambda0*x - lambda1*x - lambda1*y) if x > y
            else exp(-lambda0*y - lambda1*x - lambda1*y))
    """
    minus_lambda0_minus_lambda1 = -lambda0 - lambda1
    return np.where(x > y, minus_lambda0_minus_lambda1 * x - lambda1 * y, minus_lambda0_minus_lambda1 * y - lambda1 * x)


def log_joint_reliability_derivatives(x: Array, y: Array) -> Derivatives:
    """The gradient and Hessian of

        (x*(-lambda0 - lambda1) - lambda1*y if x > y else y*(-lambda0 - lambda1) - lambda1*x)
    """
    return {"lambda1": -x - y, "lambda0": np.where(x > y, -x, -y)}


def log_mtbf(lambda1: Array, lambda0: Array) -> Array:
    """The log of the target mtbf = (lambda0 + 3*lambda1)/((lambda0 + lambda1)*(lambda0 + 2*lambda1))."""
    return np.log(lambda0 + 3 * lambda1) - np.log(lambda0 + lambda1) - np.log(lambda0 + 2 * lambda1)


def log_mtbf_derivatives(lambda1: Array, lambda0: Array) -> Derivatives:
    """The gradient and Hessian of log(lambda0 + 3*lambda1) - log(lambda0 + lambda1) - log(lambda0 + 2*lambda1)."""
    lambda0_plus_lambda1 = lambda0 + lambda1
    lambda0_plus_twice_lambda1 = lambda0 + 2 * lambda1
    lambda0_plus_3_lambda1 = lambda0 + 3 * lambda1
    return {
        "lambda1": 3 / lambda0_plus_3_lambda1 - 2 / lambda0_plus_twice_lambda1 - 1 / lambda0_plus_lambda1,
        "lambda0": 1 / lambda0_plus_3_lambda1 - 1 / lambda0_plus_twice_lambda1 - 1 / lambda0_plus_lambda1,
        "lambda1 lambda1": (
            4 / lambda0_plus_twice_lambda1**2 + 1 / lambda0_plus_lambda1**2 - 9 / lambda0_plus_3_lambda1**2
        ),
        "lambda1 lambda0": (
            2 / lambda0_plus_twice_lambda1**2 + 1 / lambda0_plus_lambda1**2 - 3 / lambda0_plus_3_lambda1**2
        ),
        "lambda0 lambda0": (
            1 / lambda0_plus_twice_lambda1**2 + 1 / lambda0_plus_lambda1**2 - 1 / lambda0_plus_3_lambda1**2
        ),
    }


def log_correlation(lambda1: Array, lambda0: Array) -> Array:
    """The log of the target correlation = lambda0/(lambda0 + 2*lambda1)."""
    return np.log(lambda0) - np.log(lambda0 + 2 * lambda1)


def log_correlation_derivatives(lambda1: Array, lambda0: Array) -> Derivatives:
    """The gradient and Hessian of log(lambda0) - log(lambda0 + 2*lambda1)."""
    lambda0_plus_twice_lambda1 = lambda0 + 2 * lambda1
    return {
        "lambda1": -2 / lambda0_plus_twice_lambda1,
        "lambda0": 1 / lambda0 - 1 / lambda0_plus_twice_lambda1,
        "lambda1 lambda1": 4 / lambda0_plus_twice_lambda1**2,
        "lambda1 lambda0": 2 / lambda0_plus_twice_lambda1**2,
        "lambda0 lambda0": 1 / lambda0_plus_twice_lambda1**2 - 1 / lambda0**2,
    }


# The posterior under lambda1 ~ gamma(lambda1_shape, lambda1_rate), lambda0 ~ gamma(lambda0_shape, lambda0_rate) -------


def families_evidence(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    lambda0_rate: Array, lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array,
) -> Result:
    """The log of the evidence:

        sum((exposure_lambda1 + lambda1_rate)^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)
            *binomial(n_lambda0_plus_lambda1, j)*gamma(j + lambda0_shape + n_lambda0)
            *gamma(lambda1_shape - j + n_lambda0_plus_lambda1 + n_lambda1)
            /(exposure_lambda0 + lambda0_rate)^(j + lambda0_shape + n_lambda0) for j = 0..n_lambda0_plus_lambda1)

    It needs lambda0_shape + n_lambda0 > 0 and exposure_lambda0 + lambda0_rate > 0 and lambda1_shape + n_lambda1 > 0 and
    exposure_lambda1 + lambda1_rate > 0. Integrated: lambda0 by the gamma kernel; lambda1 by the gamma kernel.

    The kernel is

        lambda0^(lambda0_shape + n_lambda0 - 1)*lambda1^(lambda1_shape + n_lambda1 - 1)
            *(lambda0 + lambda1)^n_lambda0_plus_lambda1
            *exp(-exposure_lambda0*lambda0 - exposure_lambda1*lambda1 - lambda0*lambda0_rate - lambda1*lambda1_rate)
    """

    def term(j: Array) -> Array:
        lambda0_kernel_shape = j + lambda0_shape + n_lambda0
        lambda1_kernel_shape = lambda1_shape - j + n_lambda0_plus_lambda1 + n_lambda1
        return (
            log_binomial(n_lambda0_plus_lambda1, j) - lambda0_kernel_shape * np.log(exposure_lambda0 + lambda0_rate)
            - lambda1_kernel_shape * np.log(exposure_lambda1 + lambda1_rate) + gammaln(lambda0_kernel_shape)
            + gammaln(lambda1_kernel_shape)
        )

    value = log_sum_over(term, n_lambda0_plus_lambda1)
    return value, {
        "lambda0_shape + n_lambda0 > 0": lambda0_shape + n_lambda0,
        "exposure_lambda0 + lambda0_rate > 0": exposure_lambda0 + lambda0_rate,
        "lambda1_shape + n_lambda1 > 0": lambda1_shape + n_lambda1,
        "exposure_lambda1 + lambda1_rate > 0": exposure_lambda1 + lambda1_rate,
    }


def families_lambda1_power(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    lambda0_rate: Array, lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, order: Array,
) -> Result:
    """The log of E[lambda1^order] times the evidence:

        sum((exposure_lambda1 + lambda1_rate)^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1 - order)
            *binomial(n_lambda0_plus_lambda1, j)*gamma(j + lambda0_shape + n_lambda0)
            *gamma(lambda1_shape - j + n_lambda0_plus_lambda1 + n_lambda1 + order)
            /(exposure_lambda0 + lambda0_rate)^(j + lambda0_shape + n_lambda0) for j = 0..n_lambda0_plus_lambda1)

    It needs lambda1_shape + n_lambda1 + order > 0.
    """
    value, _ = families_evidence(
        exposure_lambda0, exposure_lambda1, n_lambda0, n_lambda1, n_lambda0_plus_lambda1, lambda0_rate, lambda0_shape,
        lambda1_rate, lambda1_shape + order,
    )
    return value, {"lambda1_shape + n_lambda1 + order > 0": lambda1_shape + n_lambda1 + order}


def families_lambda1_exponential(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    lambda0_rate: Array, lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, order: Array,
) -> Result:
    """The log of E[exp(order*lambda1)] times the evidence:

        sum((exposure_lambda1 + lambda1_rate - order)^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)
            *binomial(n_lambda0_plus_lambda1, j)*gamma(j + lambda0_shape + n_lambda0)
            *gamma(lambda1_shape - j + n_lambda0_plus_lambda1 + n_lambda1)
            /(exposure_lambda0 + lambda0_rate)^(j + lambda0_shape + n_lambda0) for j = 0..n_lambda0_plus_lambda1)

    It needs exposure_lambda1 + lambda1_rate > order.
    """
    value, _ = families_evidence(
        exposure_lambda0, exposure_lambda1, n_lambda0, n_lambda1, n_lambda0_plus_lambda1, lambda0_rate, lambda0_shape,
        lambda1_rate - order, lambda1_shape,
    )
    return value, {"exposure_lambda1 + lambda1_rate > order": exposure_lambda1 + lambda1_rate - order}


def families_lambda0_power(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    lambda0_rate: Array, lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, order: Array,
) -> Result:
    """The log of E[lambda0^order] times the evidence:

        sum((exposure_lambda1 + lambda1_rate)^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)
            *binomial(n_lambda0_plus_lambda1, j)*gamma(lambda1_shape - j + n_lambda0_plus_lambda1 + n_lambda1)
            *gamma(j + lambda0_shape + n_lambda0 + order)
            /(exposure_lambda0 + lambda0_rate)^(j + lambda0_shape + n_lambda0 + order)
            for j = 0..n_lambda0_plus_lambda1)

    It needs lambda0_shape + n_lambda0 + order > 0.
    """
    value, _ = families_evidence(
        exposure_lambda0, exposure_lambda1, n_lambda0, n_lambda1, n_lambda0_plus_lambda1, lambda0_rate,
        lambda0_shape + order, lambda1_rate, lambda1_shape,
    )
    return value, {"lambda0_shape + n_lambda0 + order > 0": lambda0_shape + n_lambda0 + order}


def families_lambda0_exponential(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    lambda0_rate: Array, lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, order: Array,
) -> Result:
    """The log of E[exp(order*lambda0)] times the evidence:

        sum((exposure_lambda1 + lambda1_rate)^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)
            *binomial(n_lambda0_plus_lambda1, j)*gamma(j + lambda0_shape + n_lambda0)
            *gamma(lambda1_shape - j + n_lambda0_plus_lambda1 + n_lambda1)
            /(exposure_lambda0 + lambda0_rate - order)^(j + lambda0_shape + n_lambda0)
            for j = 0..n_lambda0_plus_lambda1)

    It needs exposure_lambda0 + lambda0_rate > order.
    """
    value, _ = families_evidence(
        exposure_lambda0, exposure_lambda1, n_lambda0, n_lambda1, n_lambda0_plus_lambda1, lambda0_rate - order,
        lambda0_shape, lambda1_rate, lambda1_shape,
    )
    return value, {"exposure_lambda0 + lambda0_rate > order": exposure_lambda0 + lambda0_rate - order}


def families_reliability_mean(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    lambda0_rate: Array, lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, t: Array,
) -> Result:
    """The log of E[reliability(t)] times the evidence:

        sum(2*lambda1_kernel_rate^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)*weight
            *binomial(n_lambda0_plus_lambda1, j)*gamma(j + lambda0_shape + n_lambda0)
            *gamma(lambda1_shape - j + n_lambda0_plus_lambda1 + n_lambda1)
            /(exposure_lambda0 + lambda0_rate + t)^(j + lambda0_shape + n_lambda0) for j = 0..n_lambda0_plus_lambda1)

    summed over the components of the mixture, whose weights and arguments are listed below.
    """

    def log_component(lambda1_kernel_rate: Array) -> Array:
        def term(j: Array) -> Array:
            lambda0_kernel_shape = j + lambda0_shape + n_lambda0
            lambda1_kernel_shape = lambda1_shape - j + n_lambda0_plus_lambda1 + n_lambda1
            return (
                log_binomial(n_lambda0_plus_lambda1, j)
                - lambda0_kernel_shape * np.log(exposure_lambda0 + lambda0_rate + t)
                - lambda1_kernel_shape * np.log(lambda1_kernel_rate) + gammaln(lambda0_kernel_shape)
                + gammaln(lambda1_kernel_shape) + np.log(2)
            )

        return log_sum_over(term, n_lambda0_plus_lambda1)

    value = log_signed_sum(
        (1, log_component(exposure_lambda1 + lambda1_rate + t)),
        (-0.5, log_component(exposure_lambda1 + lambda1_rate + 2 * t)),
    )
    return value, {}


def families_reliability_square(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    lambda0_rate: Array, lambda0_shape: Array, lambda1_rate: Array, lambda1_shape: Array, t: Array,
) -> Result:
    """The log of E[reliability(t)^2] times the evidence:

        sum(4*lambda1_kernel_rate^(j - lambda1_shape - n_lambda0_plus_lambda1 - n_lambda1)*weight
            *binomial(n_lambda0_plus_lambda1, j)*gamma(j + lambda0_shape + n_lambda0)
            *gamma(lambda1_shape - j + n_lambda0_plus_lambda1 + n_lambda1)
            /(exposure_lambda0 + lambda0_rate + 2*t)^(j + lambda0_shape + n_lambda0) for j = 0..n_lambda0_plus_lambda1)

    summed over the components of the mixture, whose weights and arguments are listed below.
    """

    def log_component(lambda1_kernel_rate: Array) -> Array:
        def term(j: Array) -> Array:
            lambda0_kernel_shape = j + lambda0_shape + n_lambda0
            lambda1_kernel_shape = lambda1_shape - j + n_lambda0_plus_lambda1 + n_lambda1
            return (
                log_binomial(n_lambda0_plus_lambda1, j)
                - lambda0_kernel_shape * np.log(exposure_lambda0 + lambda0_rate + 2 * t)
                - lambda1_kernel_shape * np.log(lambda1_kernel_rate) + gammaln(lambda0_kernel_shape)
                + gammaln(lambda1_kernel_shape) + 2 * np.log(2)
            )

        return log_sum_over(term, n_lambda0_plus_lambda1)

    value = log_signed_sum(
        (1, log_component(exposure_lambda1 + lambda1_rate + 2 * t)),
        (-1, log_component(exposure_lambda1 + lambda1_rate + 3 * t)),
        (0.25, log_component(exposure_lambda1 + lambda1_rate + 4 * t)),
    )
    return value, {}


# The posterior under the power prior ----------------------------------------------------------------------------------


def power_evidence(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    c0: Array, c1: Array,
) -> Result:
    """The log of the evidence:

        sum(exposure_lambda0^(c0 - j - n_lambda0 - 1)*exposure_lambda1^(c1 + j - n_lambda0_plus_lambda1 - n_lambda1 - 1)
            *binomial(n_lambda0_plus_lambda1, j)*gamma(j - c0 + n_lambda0 + 1)
            *gamma(n_lambda0_plus_lambda1 - c1 - j + n_lambda1 + 1) for j = 0..n_lambda0_plus_lambda1)

    It needs n_lambda0 + 1 > c0 and exposure_lambda0 > 0 and n_lambda1 + 1 > c1 and exposure_lambda1 > 0. Integrated:
    lambda0 by the gamma kernel; lambda1 by the gamma kernel.

    The kernel is

        lambda0^(n_lambda0 - c0)*lambda1^(n_lambda1 - c1)*(lambda0 + lambda1)^n_lambda0_plus_lambda1
            *exp(-exposure_lambda0*lambda0 - exposure_lambda1*lambda1)
    """
    value, _ = families_evidence(
        exposure_lambda0, exposure_lambda1, n_lambda0, n_lambda1, n_lambda0_plus_lambda1, 0, 1 - c0, 0, 1 - c1
    )
    return value, {
        "n_lambda0 + 1 > c0": n_lambda0 - c0 + 1,
        "exposure_lambda0 > 0": exposure_lambda0,
        "n_lambda1 + 1 > c1": n_lambda1 - c1 + 1,
        "exposure_lambda1 > 0": exposure_lambda1,
    }


def power_lambda1_power(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    c0: Array, c1: Array, order: Array,
) -> Result:
    """The log of E[lambda1^order] times the evidence:

        sum(exposure_lambda0^(c0 - j - n_lambda0 - 1)
            *exposure_lambda1^(c1 + j - n_lambda0_plus_lambda1 - n_lambda1 - order - 1)
            *binomial(n_lambda0_plus_lambda1, j)*gamma(j - c0 + n_lambda0 + 1)
            *gamma(n_lambda0_plus_lambda1 - c1 - j + n_lambda1 + order + 1) for j = 0..n_lambda0_plus_lambda1)

    It needs n_lambda1 + order + 1 > c1.
    """
    value, _ = families_evidence(
        exposure_lambda0, exposure_lambda1, n_lambda0, n_lambda1, n_lambda0_plus_lambda1, 0, 1 - c0, 0, order - c1 + 1
    )
    return value, {"n_lambda1 + order + 1 > c1": n_lambda1 - c1 + order + 1}


def power_lambda1_exponential(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    c0: Array, c1: Array, order: Array,
) -> Result:
    """The log of E[exp(order*lambda1)] times the evidence:

        sum(exposure_lambda0^(c0 - j - n_lambda0 - 1)
            *(exposure_lambda1 - order)^(c1 + j - n_lambda0_plus_lambda1 - n_lambda1 - 1)
            *binomial(n_lambda0_plus_lambda1, j)*gamma(j - c0 + n_lambda0 + 1)
            *gamma(n_lambda0_plus_lambda1 - c1 - j + n_lambda1 + 1) for j = 0..n_lambda0_plus_lambda1)

    It needs exposure_lambda1 > order.
    """
    value, _ = families_evidence(
        exposure_lambda0, exposure_lambda1, n_lambda0, n_lambda1, n_lambda0_plus_lambda1, 0, 1 - c0, -order, 1 - c1
    )
    return value, {"exposure_lambda1 > order": exposure_lambda1 - order}


def power_lambda0_power(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    c0: Array, c1: Array, order: Array,
) -> Result:
    """The log of E[lambda0^order] times the evidence:

        sum(exposure_lambda0^(c0 - j - n_lambda0 - order - 1)
            *exposure_lambda1^(c1 + j - n_lambda0_plus_lambda1 - n_lambda1 - 1)*binomial(n_lambda0_plus_lambda1, j)
            *gamma(j - c0 + n_lambda0 + order + 1)*gamma(n_lambda0_plus_lambda1 - c1 - j + n_lambda1 + 1)
            for j = 0..n_lambda0_plus_lambda1)

    It needs n_lambda0 + order + 1 > c0.
    """
    value, _ = families_evidence(
        exposure_lambda0, exposure_lambda1, n_lambda0, n_lambda1, n_lambda0_plus_lambda1, 0, order - c0 + 1, 0, 1 - c1
    )
    return value, {"n_lambda0 + order + 1 > c0": n_lambda0 - c0 + order + 1}


def power_lambda0_exponential(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    c0: Array, c1: Array, order: Array,
) -> Result:
    """The log of E[exp(order*lambda0)] times the evidence:

        sum(exposure_lambda1^(c1 + j - n_lambda0_plus_lambda1 - n_lambda1 - 1)
            *(exposure_lambda0 - order)^(c0 - j - n_lambda0 - 1)*binomial(n_lambda0_plus_lambda1, j)
            *gamma(j - c0 + n_lambda0 + 1)*gamma(n_lambda0_plus_lambda1 - c1 - j + n_lambda1 + 1)
            for j = 0..n_lambda0_plus_lambda1)

    It needs exposure_lambda0 > order.
    """
    value, _ = families_evidence(
        exposure_lambda0, exposure_lambda1, n_lambda0, n_lambda1, n_lambda0_plus_lambda1, -order, 1 - c0, 0, 1 - c1
    )
    return value, {"exposure_lambda0 > order": exposure_lambda0 - order}


def power_reliability_mean(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    c0: Array, c1: Array, t: Array,
) -> Result:
    """The log of E[reliability(t)] times the evidence:

        sum(2*lambda1_kernel_rate^(c1 + j - n_lambda0_plus_lambda1 - n_lambda1 - 1)*weight
            *(exposure_lambda0 + t)^(c0 - j - n_lambda0 - 1)*binomial(n_lambda0_plus_lambda1, j)
            *gamma(j - c0 + n_lambda0 + 1)*gamma(n_lambda0_plus_lambda1 - c1 - j + n_lambda1 + 1)
            for j = 0..n_lambda0_plus_lambda1)

    summed over the components of the mixture, whose weights and arguments are listed below.
    """

    def log_component(lambda1_kernel_rate: Array) -> Array:
        def term(j: Array) -> Array:
            lambda0_kernel_shape = j - c0 + n_lambda0 + 1
            lambda1_kernel_shape = n_lambda0_plus_lambda1 - c1 - j + n_lambda1 + 1
            return (
                log_binomial(n_lambda0_plus_lambda1, j) - lambda0_kernel_shape * np.log(exposure_lambda0 + t)
                - lambda1_kernel_shape * np.log(lambda1_kernel_rate) + gammaln(lambda0_kernel_shape)
                + gammaln(lambda1_kernel_shape) + np.log(2)
            )

        return log_sum_over(term, n_lambda0_plus_lambda1)

    return log_signed_sum((1, log_component(exposure_lambda1 + t)), (-0.5, log_component(exposure_lambda1 + 2 * t))), {}


def power_reliability_square(
    exposure_lambda0: Array, exposure_lambda1: Array, n_lambda0: Array, n_lambda1: Array, n_lambda0_plus_lambda1: Array,
    c0: Array, c1: Array, t: Array,
) -> Result:
    """The log of E[reliability(t)^2] times the evidence:

        sum(4*lambda1_kernel_rate^(c1 + j - n_lambda0_plus_lambda1 - n_lambda1 - 1)*weight
            *(exposure_lambda0 + 2*t)^(c0 - j - n_lambda0 - 1)*binomial(n_lambda0_plus_lambda1, j)
            *gamma(j - c0 + n_lambda0 + 1)*gamma(n_lambda0_plus_lambda1 - c1 - j + n_lambda1 + 1)
            for j = 0..n_lambda0_plus_lambda1)

    summed over the components of the mixture, whose weights and arguments are listed below.
    """

    def log_component(lambda1_kernel_rate: Array) -> Array:
        def term(j: Array) -> Array:
            lambda0_kernel_shape = j - c0 + n_lambda0 + 1
            lambda1_kernel_shape = n_lambda0_plus_lambda1 - c1 - j + n_lambda1 + 1
            return (
                log_binomial(n_lambda0_plus_lambda1, j) - lambda0_kernel_shape * np.log(exposure_lambda0 + 2 * t)
                - lambda1_kernel_shape * np.log(lambda1_kernel_rate) + gammaln(lambda0_kernel_shape)
                + gammaln(lambda1_kernel_shape) + 2 * np.log(2)
            )

        return log_sum_over(term, n_lambda0_plus_lambda1)

    value = log_signed_sum(
        (1, log_component(exposure_lambda1 + 2 * t)), (-1, log_component(exposure_lambda1 + 3 * t)),
        (0.25, log_component(exposure_lambda1 + 4 * t)),
    )
    return value, {}


# Drawing pairs --------------------------------------------------------------------------------------------------------


def log_first_failure(lambda1: Array, lambda0: Array, probability: Array) -> Array:
    """The log of the time by which a member has failed, with this probability."""
    return np.log(-np.log1p(-probability)) - np.log(lambda0 + 2 * lambda1)


def log_x_first(lambda1: Array, lambda0: Array, x: Array) -> Array:
    """The log density that the first member fails at x while the second runs on."""
    return x * (-lambda0 - 2 * lambda1) + np.log(lambda1)


def log_y_first(lambda1: Array, lambda0: Array, x: Array) -> Array:
    """The log density that the second member fails at x while the first runs on."""
    return x * (-lambda0 - 2 * lambda1) + np.log(lambda1)


def log_wait_after_x(lambda1: Array, lambda0: Array, probability: Array) -> Array:
    """The log of a quantile of the second member's further life, after the first failed at x."""
    return np.log(-np.log1p(-probability)) - np.log(lambda0 + lambda1)


def log_wait_after_y(lambda1: Array, lambda0: Array, probability: Array) -> Array:
    """The log of a quantile of the first member's further life, after the second failed at x."""
    return np.log(-np.log1p(-probability)) - np.log(lambda0 + lambda1)


def log_both_at_once(lambda1: Array, lambda0: Array, x: Array) -> Array:
    """The log density that a common shock ends both members at x."""
    return x * (-lambda0 - 2 * lambda1) + np.log(lambda0)


FAMILIES_POSTERIOR = PosteriorCode(
    prior=None,
    families={
        "lambda1": ("gamma", ("lambda1_shape", "lambda1_rate")),
        "lambda0": ("gamma", ("lambda0_shape", "lambda0_rate")),
    },
    kinds=(
        "both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first", "x_failed_y_first",
        "y_failed_x_first", "y_failed_y_first", "none_failed_x_first", "none_failed_y_first", "none_failed_tied",
    ),
    evidence=Formula(families_evidence, sums=("n_lambda0_plus_lambda1",)),
    expectations={
        ("lambda1", "power"): Formula(families_lambda1_power, sums=("n_lambda0_plus_lambda1",)),
        ("lambda1", "exponential"): Formula(families_lambda1_exponential, sums=("n_lambda0_plus_lambda1",)),
        ("lambda0", "power"): Formula(families_lambda0_power, sums=("n_lambda0_plus_lambda1",)),
        ("lambda0", "exponential"): Formula(families_lambda0_exponential, sums=("n_lambda0_plus_lambda1",)),
        ("reliability(t)", "mean"): Formula(families_reliability_mean, sums=("n_lambda0_plus_lambda1",)),
        ("reliability(t)", "square"): Formula(families_reliability_square, sums=("n_lambda0_plus_lambda1",)),
    },
)

POWER_POSTERIOR = PosteriorCode(
    prior="power",
    families={},
    kinds=(
        "both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first", "x_failed_y_first",
        "y_failed_x_first", "y_failed_y_first", "none_failed_x_first", "none_failed_y_first", "none_failed_tied",
    ),
    evidence=Formula(power_evidence, sums=("n_lambda0_plus_lambda1",)),
    expectations={
        ("lambda1", "power"): Formula(power_lambda1_power, sums=("n_lambda0_plus_lambda1",)),
        ("lambda1", "exponential"): Formula(power_lambda1_exponential, sums=("n_lambda0_plus_lambda1",)),
        ("lambda0", "power"): Formula(power_lambda0_power, sums=("n_lambda0_plus_lambda1",)),
        ("lambda0", "exponential"): Formula(power_lambda0_exponential, sums=("n_lambda0_plus_lambda1",)),
        ("reliability(t)", "mean"): Formula(power_reliability_mean, sums=("n_lambda0_plus_lambda1",)),
        ("reliability(t)", "square"): Formula(power_reliability_square, sums=("n_lambda0_plus_lambda1",)),
    },
)

MODEL = ModelCode(
    name="symmetric_marshall_olkin",
    description="The Marshall-Olkin law for two like components (Kim and Park).",
    law="joint_survival = exp(-lambda0*max(x, y) - lambda1*(x + y))",
    parameters={"lambda1": ("0", "inf"), "lambda0": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=(
        "both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first", "x_failed_y_first",
        "y_failed_x_first", "y_failed_y_first", "none_failed_x_first", "none_failed_y_first", "none_failed_tied",
    ),
    sufficient=(
        "both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first", "x_failed_y_first",
        "y_failed_x_first", "y_failed_y_first", "none_failed_x_first", "none_failed_y_first", "none_failed_tied",
    ),
    row_costs={},
    coupled={
        ("lambda1", "lambda0"): ("both_failed_x_first", "both_failed_y_first", "x_failed_y_first", "y_failed_x_first"),
    },
    pairs=True,
    common_shock=True,
    nesting=("lambda1", "lambda0"),
    support=support,
    statistics={
        "exposure_lambda0": exposure_lambda0,
        "exposure_lambda1": exposure_lambda1,
        "n_lambda0": n_lambda0,
        "n_lambda1": n_lambda1,
        "n_lambda0_plus_lambda1": n_lambda0_plus_lambda1,
    },
    rational=("exposure_lambda0", "exposure_lambda1", "n_lambda0", "n_lambda1", "n_lambda0_plus_lambda1"),
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=three_derivatives,
    time_units=time_units,
    mle=EstimatorCode(
        mle,
        (
            "both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first", "x_failed_y_first",
            "y_failed_x_first", "y_failed_y_first", "none_failed_x_first", "none_failed_y_first", "none_failed_tied",
        ),
    ),
    moments=EstimatorCode(
        moments,
        ("both_failed_x_first", "both_failed_y_first", "both_failed_tied", "x_failed_x_first", "y_failed_y_first"),
    ),
    information=information,
    priors={
        "jeffreys": PriorCode(
            "sqrt(2)*sqrt(lambda0^2 + 4*lambda0*lambda1 + 2*lambda1^2)/(sqrt(lambda0)*sqrt(lambda1)*(lambda0 + "
            "lambda1)*(lambda0 + 2*lambda1))",
            {}, log_jeffreys_prior, log_jeffreys_prior_derivatives, (("lambda1", "lambda0"),),
        ),
        "power": PriorCode(
            "1/(lambda0^c0*lambda1^c1)", {"c1": ("-inf", "inf"), "c0": ("-inf", "inf")}, log_power_prior,
            log_power_prior_derivatives, (),
        ),
    },
    targets={
        "reliability(t)": TargetCode(
            "reliability", "(2 - exp(-lambda1*t))*exp(-lambda0*t - lambda1*t)", ("t",), ("0", "1"), True,
            log_reliability, log_reliability_derivatives, cost=4.9, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard", "(lambda0 + lambda1 + (-lambda0 - 2*lambda1)*exp(-lambda1*t)/2)/(1 - exp(-lambda1*t)/2)", ("t",),
            ("0", "inf"), True, log_hazard, log_hazard_derivatives, cost=7.5,
            growth=(({"lambda0": "1"}, {"lambda1": "1"}), None),
        ),
        "quantile(probability)": TargetCode(
            "quantile",
            "(the life at which log(1 - exp(-lambda1*life)/2) + log(2) = life*(lambda0 + lambda1) + log(1 - "
            "probability))",
            ("probability",), ("0", "inf"), True, log_quantile, log_quantile_derivatives, cost=81.0, numerical=True,
        ),
        "reliability(x, y)": TargetCode(
            "reliability",
            "(exp(-lambda0*x - lambda1*x - lambda1*y) if x > y else exp(-lambda0*y - lambda1*x - lambda1*y))",
            ("x", "y"), ("0", "1"), True, log_joint_reliability, log_joint_reliability_derivatives, cost=2.3,
            growth=(({},), None),
        ),
        "mtbf": TargetCode(
            "mtbf",
            "(lambda0 + 3*lambda1)/((lambda0 + lambda1)*(lambda0 + 2*lambda1))",
            (),
            ("0", "inf"),
            True,
            log_mtbf,
            log_mtbf_derivatives,
            cost=3.9,
            growth=(
                ({"lambda0": "-1"}, {"lambda1": "-1"}),
                (
                    {"lambda0": "-1/2", "lambda1": "3/2"}, {"lambda0": "1/2", "lambda1": "1/2"},
                    {"lambda0": "3/2", "lambda1": "-1/2"},
                ),
            ),
        ),
        "correlation": TargetCode(
            "correlation", "lambda0/(lambda0 + 2*lambda1)", (), ("0", "1"), True, log_correlation,
            log_correlation_derivatives, cost=2.4, growth=(({},), ({}, {"lambda0": "-1", "lambda1": "1"})),
        ),
    },
    posteriors=(POWER_POSTERIOR, FAMILIES_POSTERIOR),
    conditions={
        "lambda0_shape + n_lambda0 > 0": "lambda0_shape n_lambda0",
        "exposure_lambda0 + lambda0_rate > 0": "exposure_lambda0 lambda0_rate",
        "lambda1_shape + n_lambda1 > 0": "lambda1_shape n_lambda1",
        "exposure_lambda1 + lambda1_rate > 0": "exposure_lambda1 lambda1_rate",
        "lambda1_shape + n_lambda1 + order > 0": "lambda1_shape n_lambda1 order",
        "exposure_lambda1 + lambda1_rate > order": "exposure_lambda1 lambda1_rate order",
        "lambda0_shape + n_lambda0 + order > 0": "lambda0_shape n_lambda0 order",
        "exposure_lambda0 + lambda0_rate > order": "exposure_lambda0 lambda0_rate order",
        "n_lambda0 + 1 > c0": "c0 n_lambda0",
        "exposure_lambda0 > 0": "exposure_lambda0",
        "n_lambda1 + 1 > c1": "c1 n_lambda1",
        "exposure_lambda1 > 0": "exposure_lambda1",
        "n_lambda1 + order + 1 > c1": "c1 n_lambda1 order",
        "exposure_lambda1 > order": "exposure_lambda1 order",
        "n_lambda0 + order + 1 > c0": "c0 n_lambda0 order",
        "exposure_lambda0 > order": "exposure_lambda0 order",
    },
    sampler={
        "first_failure": log_first_failure,
        "x_first": log_x_first,
        "y_first": log_y_first,
        "wait_after_x": log_wait_after_x,
        "wait_after_y": log_wait_after_y,
        "both_at_once": log_both_at_once,
    },
)
