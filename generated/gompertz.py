# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""gompertz: A hazard that starts at rate, and grows exponentially.

hazard = rate*exp(shape*t)
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._numerics import life_integral
from symlife.generated._records import Array, Formula, Model, Posterior, Result, Sample, Target
from symlife.generated._special import log1mexp


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """count(failed)."""
    return sample.failed.count


def sum_t(sample: Sample) -> Array:
    """sum(t over failed)."""
    return sample.failed.sum(lambda t: t)


def log_likelihood(shape: Array, rate: Array, failures: Array, sum_t: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

    failures*log(rate) - rate*sum(exp(shape*t) - 1 over failed)/shape + shape*sum_t
    """
    failed_expm1_shape_t = sample.failed.sum(lambda t: np.expm1(shape * t))
    interval_expm1_shape_t = sample.interval.sum(lambda t, t_upper: np.expm1(shape * t))
    right_expm1_shape_t = sample.right.sum(lambda t: np.expm1(shape * t))
    rowsum_term = sample.left.sum(lambda t: log1mexp(-rate * np.expm1(shape * t) / shape))
    rowsum_term_2 = (
        sample.interval.sum(lambda t, t_upper:
            log1mexp(rate * np.expm1(shape * t) / shape - rate * np.expm1(shape * t_upper) / shape))
    )
    return (
        -failed_expm1_shape_t * rate / shape + failures * np.log(rate) - interval_expm1_shape_t * rate / shape
        - rate * right_expm1_shape_t / shape + rowsum_term + rowsum_term_2 + shape * sum_t
    )


def derivatives(shape: Array, rate: Array, failures: Array, sum_t: Array, sample: Sample) -> dict[str, Array]:
    """The score and the Hessian.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        one_over_shape_squared = 1 / shape**2
        expm1_shape_t = np.expm1(shape * t)
        exp_shape_t = np.exp(shape * t)
        exp_shape_t_t_over_shape = exp_shape_t * t / shape
        return {
            "shape": -exp_shape_t_t_over_shape * rate + expm1_shape_t * one_over_shape_squared * rate,
            "rate": -expm1_shape_t / shape,
            "shape shape": 2 * exp_shape_t * one_over_shape_squared * rate * t - exp_shape_t * rate * t**2 / shape
            - 2 * expm1_shape_t * rate / shape**3,
            "shape rate": -exp_shape_t_t_over_shape + expm1_shape_t * one_over_shape_squared,
        }

    def right_row(t: Array) -> dict[str, Array]:
        one_over_shape_squared = 1 / shape**2
        expm1_shape_t = np.expm1(shape * t)
        exp_shape_t = np.exp(shape * t)
        exp_shape_t_t_over_shape = exp_shape_t * t / shape
        return {
            "shape": -exp_shape_t_t_over_shape * rate + expm1_shape_t * one_over_shape_squared * rate,
            "rate": -expm1_shape_t / shape,
            "shape shape": 2 * exp_shape_t * one_over_shape_squared * rate * t - exp_shape_t * rate * t**2 / shape
            - 2 * expm1_shape_t * rate / shape**3,
            "shape rate": -exp_shape_t_t_over_shape + expm1_shape_t * one_over_shape_squared,
        }

    def left_row(t: Array) -> dict[str, Array]:
        expm1_shape_t = np.expm1(shape * t)
        odds_term = (1 / np.expm1(expm1_shape_t * rate / shape))
        one_over_shape_squared = 1 / shape**2
        exp_shape_t = np.exp(shape * t)
        exp_shape_t_t_over_shape = exp_shape_t * t / shape
        total = -exp_shape_t_t_over_shape * rate + expm1_shape_t * one_over_shape_squared * rate
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        return {
            "shape": -odds_term * total,
            "rate": expm1_shape_t * odds_term / shape,
            "shape shape": -odds_term * (2 * exp_shape_t * one_over_shape_squared * rate * t
                - exp_shape_t * rate * t**2 / shape - 2 * expm1_shape_t * rate / shape**3)
            - odds_term_odds_term_plus_1 * total**2,
            "shape rate": expm1_shape_t * odds_term * total * (odds_term + 1) / shape
            - odds_term * (-exp_shape_t_t_over_shape + expm1_shape_t * one_over_shape_squared),
            "rate rate": -expm1_shape_t**2 * odds_term_odds_term_plus_1 * one_over_shape_squared,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        expm1_shape_t = np.expm1(shape * t)
        expm1_shape_t_upper = np.expm1(shape * t_upper)
        odds_term = (1 / np.expm1(-expm1_shape_t * rate / shape + expm1_shape_t_upper * rate / shape))
        one_over_shape_squared = 1 / shape**2
        exp_shape_t_upper = np.exp(shape * t_upper)
        product = exp_shape_t_upper * t_upper / shape
        exp_shape_t = np.exp(shape * t)
        exp_shape_t_t_over_shape = exp_shape_t * t / shape
        total = exp_shape_t_t_over_shape * rate - expm1_shape_t * one_over_shape_squared * rate
        total_2 = expm1_shape_t_upper * one_over_shape_squared * rate - product * rate + total
        total_3 = expm1_shape_t / shape - expm1_shape_t_upper / shape
        rate_over_shape_cubed = 2 * rate / shape**3
        one_over_shape_squared_rate = 2 * one_over_shape_squared * rate
        total_4 = (
            -exp_shape_t * one_over_shape_squared_rate * t + exp_shape_t * rate * t**2 / shape
            + expm1_shape_t * rate_over_shape_cubed
        )
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        total_5 = exp_shape_t_t_over_shape - expm1_shape_t * one_over_shape_squared
        return {
            "shape": -odds_term * total_2 - total,
            "rate": -expm1_shape_t / shape - odds_term * total_3,
            "shape shape": -odds_term * (exp_shape_t_upper * one_over_shape_squared_rate * t_upper
                - exp_shape_t_upper * rate * t_upper**2 / shape - expm1_shape_t_upper * rate_over_shape_cubed
                + total_4) - odds_term_odds_term_plus_1 * total_2**2 - total_4,
            "shape rate": -odds_term * total_2 * total_3 * (odds_term + 1)
            - odds_term * (expm1_shape_t_upper * one_over_shape_squared - product + total_5) - total_5,
            "rate rate": -odds_term_odds_term_plus_1 * total_3**2,
        }

    from_statistics: dict[str, Array] = {"shape": sum_t, "rate": failures / rate, "rate rate": -failures / rate**2}
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=left_row, interval=interval_row)


def third_derivatives(shape: Array, rate: Array, failures: Array, sample: Sample) -> dict[str, Array]:
    """Lindley's L_ijk.

    Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out.
    """

    def failed_row(t: Array) -> dict[str, Array]:
        expm1_shape_t = np.expm1(shape * t)
        one_over_shape_cubed = 1 / shape**3
        exp_shape_t = np.exp(shape * t)
        one_over_shape_squared = 1 / shape**2
        return {
            "shape shape shape": -6 * exp_shape_t * one_over_shape_cubed * rate * t
            + 3 * exp_shape_t * one_over_shape_squared * rate * t**2 - exp_shape_t * rate * t**3 / shape
            + 6 * expm1_shape_t * rate / shape**4,
            "shape shape rate": 2 * exp_shape_t * one_over_shape_squared * t - exp_shape_t * t**2 / shape
            - 2 * expm1_shape_t * one_over_shape_cubed,
        }

    def right_row(t: Array) -> dict[str, Array]:
        expm1_shape_t = np.expm1(shape * t)
        one_over_shape_cubed = 1 / shape**3
        exp_shape_t = np.exp(shape * t)
        one_over_shape_squared = 1 / shape**2
        return {
            "shape shape shape": -6 * exp_shape_t * one_over_shape_cubed * rate * t
            + 3 * exp_shape_t * one_over_shape_squared * rate * t**2 - exp_shape_t * rate * t**3 / shape
            + 6 * expm1_shape_t * rate / shape**4,
            "shape shape rate": 2 * exp_shape_t * one_over_shape_squared * t - exp_shape_t * t**2 / shape
            - 2 * expm1_shape_t * one_over_shape_cubed,
        }

    def left_row(t: Array) -> dict[str, Array]:
        one_over_shape_squared = 1 / shape**2
        expm1_shape_t = np.expm1(shape * t)
        exp_shape_t = np.exp(shape * t)
        exp_shape_t_t_over_shape = exp_shape_t * t / shape
        total = -exp_shape_t_t_over_shape * rate + expm1_shape_t * one_over_shape_squared * rate
        odds_term = (1 / np.expm1(expm1_shape_t * rate / shape))
        product = odds_term**2 * (odds_term + 1)
        product_2 = odds_term * (odds_term + 1) ** 2
        one_over_shape_cubed = 1 / shape**3
        exp_shape_t_t_squared_over_shape = exp_shape_t * t**2 / shape
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        total_2 = (
            2 * exp_shape_t * one_over_shape_squared * rate * t - exp_shape_t_t_squared_over_shape * rate
            - 2 * expm1_shape_t * one_over_shape_cubed * rate
        )
        product_3 = expm1_shape_t * total**2 / shape
        product_4 = expm1_shape_t**2 * one_over_shape_squared * total
        product_5 = expm1_shape_t**3 * one_over_shape_cubed
        return {
            "shape shape shape": -odds_term
            * (-6 * exp_shape_t * one_over_shape_cubed * rate * t
                + 3 * exp_shape_t * one_over_shape_squared * rate * t**2 - exp_shape_t * rate * t**3 / shape
                + 6 * expm1_shape_t * rate / shape**4) - odds_term_odds_term_plus_1 * total * total_2
            - odds_term_odds_term_plus_1 * total
            * (4 * exp_shape_t * one_over_shape_squared * rate * t - 2 * exp_shape_t_t_squared_over_shape * rate
                - 4 * expm1_shape_t * one_over_shape_cubed * rate) - product * total**3 - product_2 * total**3,
            "shape shape rate": expm1_shape_t * odds_term_odds_term_plus_1 * total_2 / shape
            - odds_term * (2 * exp_shape_t * one_over_shape_squared * t - exp_shape_t_t_squared_over_shape
                - 2 * expm1_shape_t * one_over_shape_cubed)
            - odds_term_odds_term_plus_1 * total
            * (-2 * exp_shape_t_t_over_shape + 2 * expm1_shape_t * one_over_shape_squared) + product * product_3
            + product_2 * product_3,
            "shape rate rate": 2 * expm1_shape_t * odds_term
            * (-exp_shape_t_t_over_shape + expm1_shape_t * one_over_shape_squared) * (odds_term + 1) / shape
            - product * product_4 - product_2 * product_4,
            "rate rate rate": product * product_5 + product_2 * product_5,
        }

    def interval_row(t: Array, t_upper: Array) -> dict[str, Array]:
        expm1_shape_t = np.expm1(shape * t)
        expm1_shape_t_upper = np.expm1(shape * t_upper)
        odds_term = (1 / np.expm1(-expm1_shape_t * rate / shape + expm1_shape_t_upper * rate / shape))
        one_over_shape_to_4 = 6 / shape**4
        exp_shape_t_upper = np.exp(shape * t_upper)
        exp_shape_t_upper_rate_t_upper = exp_shape_t_upper * rate * t_upper
        one_over_shape_cubed = 1 / shape**3
        one_over_shape_squared = 1 / shape**2
        one_over_shape_squared_rate = 3 * one_over_shape_squared * rate
        exp_shape_t = np.exp(shape * t)
        total = (
            6 * exp_shape_t * one_over_shape_cubed * rate * t - exp_shape_t * one_over_shape_squared_rate * t**2
            + exp_shape_t * rate * t**3 / shape - expm1_shape_t * one_over_shape_to_4 * rate
        )
        exp_shape_t_t_over_shape = exp_shape_t * t / shape
        product = exp_shape_t_upper * t_upper / shape
        total_2 = (
            exp_shape_t_t_over_shape * rate - expm1_shape_t * one_over_shape_squared * rate
            + expm1_shape_t_upper * one_over_shape_squared * rate - product * rate
        )
        product_2 = odds_term * (odds_term + 1) ** 2
        product_3 = odds_term**2 * (odds_term + 1)
        exp_shape_t_t_squared_over_shape = exp_shape_t * t**2 / shape
        product_4 = exp_shape_t_upper * t_upper**2 / shape
        odds_term_odds_term_plus_1 = odds_term * (odds_term + 1)
        product_5 = 2 * expm1_shape_t * one_over_shape_cubed
        product_6 = 2 * expm1_shape_t_upper * one_over_shape_cubed
        product_7 = 2 * exp_shape_t * one_over_shape_squared * t
        product_8 = 2 * exp_shape_t_upper * one_over_shape_squared * t_upper
        total_3 = (
            exp_shape_t_t_squared_over_shape * rate - product_4 * rate + product_5 * rate - product_6 * rate
            - product_7 * rate + product_8 * rate
        )
        total_4 = exp_shape_t_t_squared_over_shape + product_5 - product_7
        total_5 = expm1_shape_t / shape - expm1_shape_t_upper / shape
        total_2_squared_total_5 = total_2**2 * total_5
        total_2_total_5_squared = total_2 * total_5**2
        return {
            "shape shape shape": -odds_term
            * (exp_shape_t_upper * one_over_shape_squared_rate * t_upper**2
                - exp_shape_t_upper * rate * t_upper**3 / shape
                - 6 * exp_shape_t_upper_rate_t_upper * one_over_shape_cubed
                + expm1_shape_t_upper * one_over_shape_to_4 * rate + total)
            - odds_term_odds_term_plus_1 * total_2 * total_3
            - odds_term_odds_term_plus_1 * total_2
            * (-4 * exp_shape_t * one_over_shape_squared * rate * t + 2 * exp_shape_t_t_squared_over_shape * rate
                + 4 * exp_shape_t_upper_rate_t_upper * one_over_shape_squared
                + 4 * expm1_shape_t * one_over_shape_cubed * rate
                - 4 * expm1_shape_t_upper * one_over_shape_cubed * rate - 2 * product_4 * rate)
            - product_2 * total_2**3 - product_3 * total_2**3 - total,
            "shape shape rate": -odds_term * (-product_4 - product_6 + product_8 + total_4)
            - odds_term_odds_term_plus_1 * total_2
            * (2 * exp_shape_t_t_over_shape - 2 * expm1_shape_t * one_over_shape_squared
                + 2 * expm1_shape_t_upper * one_over_shape_squared - 2 * product)
            - odds_term_odds_term_plus_1 * total_3 * total_5 - product_2 * total_2_squared_total_5
            - product_3 * total_2_squared_total_5 - total_4,
            "shape rate rate": -2 * odds_term_odds_term_plus_1 * total_5
            * (exp_shape_t_t_over_shape - expm1_shape_t * one_over_shape_squared
                + expm1_shape_t_upper * one_over_shape_squared - product) - product_2 * total_2_total_5_squared
            - product_3 * total_2_total_5_squared,
            "rate rate rate": -product_2 * total_5**3 - product_3 * total_5**3,
        }

    from_statistics: dict[str, Array] = {"rate rate rate": 2 * failures / rate**3}
    return sample.add(from_statistics, failed=failed_row, right=right_row, left=left_row, interval=interval_row)


# Classical estimators -------------------------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"shape power": -1, "rate power": -1}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(shape: Array, rate: Array, t: Array) -> Array:
    """The log of reliability(t) = exp(-rate*(exp(shape*t) - 1)/shape)."""
    return -rate * np.expm1(shape * t) / shape


def log_reliability_derivatives(shape: Array, rate: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    one_over_shape_squared = 1 / shape**2
    expm1_shape_t = np.expm1(shape * t)
    exp_shape_t = np.exp(shape * t)
    exp_shape_t_t_over_shape = exp_shape_t * t / shape
    return {
        "shape": -exp_shape_t_t_over_shape * rate + expm1_shape_t * one_over_shape_squared * rate,
        "rate": -expm1_shape_t / shape,
        "shape shape": 2 * exp_shape_t * one_over_shape_squared * rate * t - exp_shape_t * rate * t**2 / shape
        - 2 * expm1_shape_t * rate / shape**3,
        "shape rate": -exp_shape_t_t_over_shape + expm1_shape_t * one_over_shape_squared,
    }


def log_hazard(shape: Array, rate: Array, t: Array) -> Array:
    """The log of hazard(t) = rate*exp(shape*t)."""
    return shape * t + np.log(rate)


def log_hazard_derivatives(rate: Array, t: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    return {"shape": t, "rate": 1 / rate, "rate rate": -1 / rate**2}


def log_quantile(shape: Array, rate: Array, probability: Array) -> Array:
    """The log of quantile(probability) = log(1 - shape*log(1 - probability)/rate)/shape."""
    return -np.log(shape) + np.log(np.log1p(-shape * np.log1p(-probability) / rate))


def log_quantile_derivatives(shape: Array, rate: Array, probability: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    log1p_probability = np.log1p(-probability)
    product = -log1p_probability * shape / rate
    log1p_product = np.log1p(product)
    product_2 = 1 / (log1p_product * (product + 1))
    one_over_rate_squared = 1 / rate**2
    product_3 = log1p_probability * one_over_rate_squared * product_2
    one_over_log1p_product_squared = 1 / log1p_product**2
    product_4 = log1p_probability**2 / (product + 1) ** 2
    shape_over_rate_cubed = shape / rate**3
    shape_squared_over_rate_to_4 = shape**2 / rate**4
    return {
        "shape": -log1p_probability * product_2 / rate - 1 / shape,
        "rate": product_3 * shape,
        "shape shape": -one_over_log1p_product_squared * one_over_rate_squared * product_4 + 1 / shape**2
        - one_over_rate_squared * product_4 / log1p_product,
        "shape rate": one_over_log1p_product_squared * product_4 * shape_over_rate_cubed + product_3
        + product_4 * shape_over_rate_cubed / log1p_product,
        "rate rate": -2 * log1p_probability * product_2 * shape_over_rate_cubed
        - one_over_log1p_product_squared * product_4 * shape_squared_over_rate_to_4
        - product_4 * shape_squared_over_rate_to_4 / log1p_product,
    }


def log_mtbf(shape: Array, rate: Array) -> Array:
    """The log of mtbf = Integral(exp(-rate*(exp(life*shape) - 1)/shape), (life, 0, oo))."""
    lifeintegral_term = life_integral(lambda life: 1, lambda life: -rate * np.expm1(life * shape) / shape)
    return np.log(lifeintegral_term)


def log_mtbf_derivatives(shape: Array, rate: Array) -> dict[str, Array]:
    """Its gradient and Hessian."""
    lifeintegral_term = life_integral(lambda life: 1, lambda life: -rate * np.expm1(life * shape) / shape)
    lifeintegral_term_2 = (
        life_integral(lambda life: -life * rate * np.exp(life * shape) / shape
            + rate * np.expm1(life * shape) / shape**2, lambda life: -rate * np.expm1(life * shape) / shape)
    )
    lifeintegral_term_3 = (
        life_integral(lambda life: -np.expm1(life * shape) / shape, lambda life: -rate * np.expm1(life * shape) / shape)
    )
    lifeintegral_term_4 = (
        life_integral(lambda life: -life**2 * rate * np.exp(life * shape) / shape
            + 2 * life * rate * np.exp(life * shape) / shape**2 - 2 * rate * np.expm1(life * shape) / shape**3
            + (-life * rate * np.exp(life * shape) / shape + rate * np.expm1(life * shape) / shape**2) ** 2,
            lambda life: -rate * np.expm1(life * shape) / shape)
    )
    lifeintegral_term_5 = (
        life_integral(lambda life: -life * np.exp(life * shape) / shape
            - (-life * rate * np.exp(life * shape) / shape + rate * np.expm1(life * shape) / shape**2)
            * np.expm1(life * shape) / shape + np.expm1(life * shape) / shape**2, lambda life:
            -rate * np.expm1(life * shape) / shape)
    )
    lifeintegral_term_6 = (
        life_integral(lambda life: np.expm1(life * shape) ** 2 / shape**2, lambda life:
            -rate * np.expm1(life * shape) / shape)
    )
    power = 1 / lifeintegral_term**2
    return {
        "shape": lifeintegral_term_2 / lifeintegral_term,
        "rate": lifeintegral_term_3 / lifeintegral_term,
        "shape shape": -lifeintegral_term_2**2 * power + lifeintegral_term_4 / lifeintegral_term,
        "shape rate": -lifeintegral_term_2 * lifeintegral_term_3 * power + lifeintegral_term_5 / lifeintegral_term,
        "rate rate": -lifeintegral_term_3**2 * power + lifeintegral_term_6 / lifeintegral_term,
    }


# The posterior under rate ~ gamma(rate_shape, rate_rate) --------------------------------------------------------------


def family_on_rate_evidence(
    shape: Array, failures: Array, sum_t: Array, rate_rate: Array, rate_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of the evidence, the integral of the posterior's kernel:

    Integral((rate_rate + sum(exp(shape*t) - 1 over failed)/shape + sum(exp(shape*t) - 1 over
    right)/shape)^(-failures - rate_shape)*exp(shape*sum_t)*gamma(failures + rate_shape), (shape, 0, oo))

    The kernel is rate^(failures + rate_shape - 1)*exp(-rate*rate_rate - rate*sum(exp(shape*t) - 1 over
    failed)/shape - rate*sum(exp(shape*t) - 1 over right)/shape + shape*sum_t).

    The prior of shape is any, and multiplies this integrand and those below.

    It needs failures + rate_shape > 0 and rate_rate + sum(exp(shape*t) - 1 over failed)/shape + sum(exp(shape*t)
    - 1 over right)/shape > 0, for all shape.

    Rules: rate: gamma kernel.
    """
    failed_expm1_shape_t = sample.failed.sum(lambda t: np.expm1(shape * t))
    right_expm1_shape_t = sample.right.sum(lambda t: np.expm1(shape * t))
    total = failed_expm1_shape_t / shape + rate_rate + right_expm1_shape_t / shape
    value = shape * sum_t - (failures + rate_shape) * np.log(total) + gammaln(failures + rate_shape)
    return value, {
        "failures + rate_shape > 0": failures + rate_shape,
        "rate_rate + sum(exp(shape*t) - 1 over failed)/shape + sum(exp(shape*t)" " - 1 over right)/shape > 0": total,
    }


def family_on_rate_shape_power(
    shape: Array, failures: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[shape^order] times the evidence:

    Integral(shape^order*(rate_rate + sum(exp(shape*t) - 1 over failed)/shape + sum(exp(shape*t) - 1 over
    right)/shape)^(-failures - rate_shape)*exp(shape*sum_t)*gamma(failures + rate_shape), (shape, 0, oo))

    It needs rate_rate + sum(exp(shape*t) - 1 over failed)/shape + sum(exp(shape*t) - 1 over right)/shape > 0, for
    all shape.

    Rules: rate: gamma kernel.
    """
    failed_expm1_shape_t = sample.failed.sum(lambda t: np.expm1(shape * t))
    right_expm1_shape_t = sample.right.sum(lambda t: np.expm1(shape * t))
    total = failed_expm1_shape_t / shape + rate_rate + right_expm1_shape_t / shape
    value = (
        order * np.log(shape) + shape * sum_t - (failures + rate_shape) * np.log(total) + gammaln(failures + rate_shape)
    )
    return value, {
        "rate_rate + sum(exp(shape*t) - 1 over failed)/shape + sum(exp(shape*t)" " - 1 over right)/shape > 0": total,
    }


def family_on_rate_shape_exponential(
    shape: Array, failures: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[exp(order*shape)] times the evidence:

    Integral((rate_rate + sum(exp(shape*t) - 1 over failed)/shape + sum(exp(shape*t) - 1 over
    right)/shape)^(-failures - rate_shape)*exp(order*shape + shape*sum_t)*gamma(failures + rate_shape), (shape, 0,
    oo))

    It needs rate_rate + sum(exp(shape*t) - 1 over failed)/shape + sum(exp(shape*t) - 1 over right)/shape > 0, for
    all shape.

    Rules: rate: gamma kernel.
    """
    failed_expm1_shape_t = sample.failed.sum(lambda t: np.expm1(shape * t))
    right_expm1_shape_t = sample.right.sum(lambda t: np.expm1(shape * t))
    total = failed_expm1_shape_t / shape + rate_rate + right_expm1_shape_t / shape
    value = shape * (order + sum_t) - (failures + rate_shape) * np.log(total) + gammaln(failures + rate_shape)
    return value, {
        "rate_rate + sum(exp(shape*t) - 1 over failed)/shape + sum(exp(shape*t)" " - 1 over right)/shape > 0": total,
    }


def family_on_rate_rate_power(
    shape: Array, failures: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[rate^order] times the evidence:

    Integral((rate_rate + sum(exp(shape*t) - 1 over failed)/shape + sum(exp(shape*t) - 1 over
    right)/shape)^(-failures - order - rate_shape)*exp(shape*sum_t)*gamma(failures + order + rate_shape), (shape,
    0, oo))

    It needs failures + order + rate_shape > 0 and rate_rate + sum(exp(shape*t) - 1 over failed)/shape +
    sum(exp(shape*t) - 1 over right)/shape > 0, for all shape.

    Rules: rate: gamma kernel.
    """
    failed_expm1_shape_t = sample.failed.sum(lambda t: np.expm1(shape * t))
    right_expm1_shape_t = sample.right.sum(lambda t: np.expm1(shape * t))
    total = failures + order + rate_shape
    total_2 = failed_expm1_shape_t / shape + rate_rate + right_expm1_shape_t / shape
    value = shape * sum_t - total * np.log(total_2) + gammaln(total)
    return value, {
        "failures + order + rate_shape > 0": total,
        "rate_rate + sum(exp(shape*t) - 1 over failed)/shape + sum(exp(shape*t)" " - 1 over right)/shape > 0": total_2,
    }


def family_on_rate_rate_exponential(
    shape: Array, failures: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array, sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[exp(order*rate)] times the evidence:

    Integral((-order + rate_rate + sum(exp(shape*t) - 1 over failed)/shape + sum(exp(shape*t) - 1 over
    right)/shape)^(-failures - rate_shape)*exp(shape*sum_t)*gamma(failures + rate_shape), (shape, 0, oo))

    It needs rate_rate + sum(exp(shape*t) - 1 over failed)/shape + sum(exp(shape*t) - 1 over right)/shape > order,
    for all shape.

    Rules: rate: gamma kernel.
    """
    failed_expm1_shape_t = sample.failed.sum(lambda t: np.expm1(shape * t))
    right_expm1_shape_t = sample.right.sum(lambda t: np.expm1(shape * t))
    total = failed_expm1_shape_t / shape - order + rate_rate + right_expm1_shape_t / shape
    value = shape * sum_t - (failures + rate_shape) * np.log(total) + gammaln(failures + rate_shape)
    return value, {
        "rate_rate + sum(exp(shape*t) - 1 over failed)/shape + sum(exp(shape*t)" " - 1 over right)/shape > order":
        total,
    }


def family_on_rate_reliability_power(
    shape: Array, failures: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array, t: Array,
    sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[reliability(t)^order] times the evidence:

    Integral((order*(exp(shape*t) - 1)/shape + rate_rate + sum(exp(shape*t) - 1 over failed)/shape +
    sum(exp(shape*t) - 1 over right)/shape)^(-failures - rate_shape)*exp(shape*sum_t)*gamma(failures +
    rate_shape), (shape, 0, oo))

    It needs order*(exp(shape*t) - 1)/shape + rate_rate + sum(exp(shape*t) - 1 over failed)/shape +
    sum(exp(shape*t) - 1 over right)/shape > 0, for all shape.

    Rules: rate: gamma kernel.
    """
    failed_expm1_shape_t = sample.failed.sum(lambda t: np.expm1(shape * t))
    right_expm1_shape_t = sample.right.sum(lambda t: np.expm1(shape * t))
    total = failed_expm1_shape_t / shape + order * np.expm1(shape * t) / shape + rate_rate + right_expm1_shape_t / shape
    value = shape * sum_t - (failures + rate_shape) * np.log(total) + gammaln(failures + rate_shape)
    return value, {
        "order*(exp(shape*t) - 1)/shape + rate_rate + sum(exp(shape*t) - 1 over"
        " failed)/shape + sum(exp(shape*t) - 1 over right)/shape > 0": total,
    }


def family_on_rate_hazard_power(
    shape: Array, failures: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array, t: Array,
    sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[hazard(t)^order] times the evidence:

    Integral((rate_rate + sum(exp(shape*t) - 1 over failed)/shape + sum(exp(shape*t) - 1 over
    right)/shape)^(-failures - order - rate_shape)*exp(order*shape*t + shape*sum_t)*gamma(failures + order +
    rate_shape), (shape, 0, oo))

    It needs failures + order + rate_shape > 0 and rate_rate + sum(exp(shape*t) - 1 over failed)/shape +
    sum(exp(shape*t) - 1 over right)/shape > 0, for all shape.

    Rules: rate: gamma kernel.
    """
    failed_expm1_shape_t = sample.failed.sum(lambda t: np.expm1(shape * t))
    right_expm1_shape_t = sample.right.sum(lambda t: np.expm1(shape * t))
    total = failures + order + rate_shape
    total_2 = failed_expm1_shape_t / shape + rate_rate + right_expm1_shape_t / shape
    value = shape * (order * t + sum_t) - total * np.log(total_2) + gammaln(total)
    return value, {
        "failures + order + rate_shape > 0": total,
        "rate_rate + sum(exp(shape*t) - 1 over failed)/shape + sum(exp(shape*t)" " - 1 over right)/shape > 0": total_2,
    }


def family_on_rate_hazard_exponential(
    shape: Array, failures: Array, sum_t: Array, order: Array, rate_rate: Array, rate_shape: Array, t: Array,
    sample: Sample,
) -> Result:
    """The log of the integrand, over shape, of E[exp(order*hazard(t))] times the evidence:

    Integral((-order*exp(shape*t) + rate_rate + sum(exp(shape*t) - 1 over failed)/shape + sum(exp(shape*t) - 1
    over right)/shape)^(-failures - rate_shape)*exp(shape*sum_t)*gamma(failures + rate_shape), (shape, 0, oo))

    It needs rate_rate + sum(exp(shape*t) - 1 over failed)/shape + sum(exp(shape*t) - 1 over right)/shape >
    order*exp(shape*t), for all shape.

    Rules: rate: gamma kernel.
    """
    failed_expm1_shape_t = sample.failed.sum(lambda t: np.expm1(shape * t))
    right_expm1_shape_t = sample.right.sum(lambda t: np.expm1(shape * t))
    total = failed_expm1_shape_t / shape - order * np.exp(shape * t) + rate_rate + right_expm1_shape_t / shape
    value = shape * sum_t - (failures + rate_shape) * np.log(total) + gammaln(failures + rate_shape)
    return value, {
        "rate_rate + sum(exp(shape*t) - 1 over failed)/shape + sum(exp(shape*t)"
        " - 1 over right)/shape > order*exp(shape*t)": total,
    }


MODEL = Model(
    name="gompertz",
    description="A hazard that starts at rate, and grows exponentially.",
    law="hazard = rate*exp(shape*t)",
    parameters={"shape": ("0", "inf"), "rate": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=("failed", "right", "left", "interval"),
    thresholds=(None, None),
    smooth=True,
    support=support,
    statistics={"failures": failures, "sum_t": sum_t},
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=third_derivatives,
    time_units=time_units,
    mle=None,
    moments=None,
    information=None,
    priors={},
    targets={
        "reliability(t)": Target("reliability", "exp(-rate*(exp(shape*t) - 1)/shape)", ("t",), ("0", "1"), True,
            log_reliability, log_reliability_derivatives, smooth=True),
        "hazard(t)": Target("hazard", "rate*exp(shape*t)", ("t",), ("0", "inf"), True, log_hazard,
            log_hazard_derivatives, smooth=True),
        "quantile(probability)": Target("quantile", "log(1 - shape*log(1 - probability)/rate)/shape", ("probability",),
            ("0", "inf"), True, log_quantile, log_quantile_derivatives, smooth=True),
        "mtbf": Target("mtbf", "Integral(exp(-rate*(exp(life*shape) - 1)/shape), (life, 0, oo))", (), ("0", "inf"),
            True, log_mtbf, log_mtbf_derivatives, smooth=True),
    },
    posteriors=(
        Posterior(
            prior=None,
            families={"rate": ("gamma", ("rate_shape", "rate_rate"))},
            kinds=("failed", "right"),
            evidence=Formula(family_on_rate_evidence, normalised=False, over="shape"),
            expectations={
                ("shape", "power"): Formula(family_on_rate_shape_power, normalised=False, over="shape"),
                ("shape", "exponential"): Formula(family_on_rate_shape_exponential, normalised=False, over="shape"),
                ("rate", "power"): Formula(family_on_rate_rate_power, normalised=False, over="shape"),
                ("rate", "exponential"): Formula(family_on_rate_rate_exponential, normalised=False, over="shape"),
                ("reliability(t)", "power"): Formula(family_on_rate_reliability_power, normalised=False, over="shape"),
                ("hazard(t)", "power"): Formula(family_on_rate_hazard_power, normalised=False, over="shape"),
                ("hazard(t)", "exponential"):
                Formula(family_on_rate_hazard_exponential, normalised=False, over="shape"),
            },
        ),
    ),
)
