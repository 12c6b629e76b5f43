# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""generalized_exponential: For a whole alpha, the longest of that many exponential lives.

    cdf = (1 - exp(-lambda*t))^alpha

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np
from scipy.special import gammaln

from symlife.generated._calculus import ChainRule, added, scaled
from symlife.generated._elementary import log1mexp_exp, log1mexp_exp_slopes, loglog_complement, loglog_complement_slopes
from symlife.generated._records import Array, Derivatives, Formula, ModelCode, PosteriorCode, Result, Sample, TargetCode
from symlife.generated._special import exprel, log1mexp, polygamma

SECOND_ORDER = ChainRule(("alpha", "lambda"), 2)
THIRD_ORDER = ChainRule(("alpha", "lambda"), 3)


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """The number of failures whose times are known. In a complete sample of size n it is n."""
    return sample.failed.count


def sum_t(sample: Sample) -> Array:
    """The statistic that multiplies -lambda in the log likelihood. In a complete sample of size n it is the sum of t.
    """
    return sample.failed.sum(lambda t: t)


def log_likelihood(alpha: Array, lambda_: Array, failures: Array, sum_t: Array, sample: Sample) -> Array:
    """The log likelihood of any sample. With no censoring it is

        failures*(log(alpha) + log(lambda)) - lambda*sum_t + (alpha - 1)*sum(log(1 - exp(-lambda*t)) over failed)
    """
    from_statistics = failures * (np.log(alpha) + np.log(lambda_)) - lambda_ * sum_t
    failed_rows = (alpha - 1) * sample.failed.sum(lambda t: log1mexp(-lambda_ * t))
    right_rows = sample.right.sum(
        lambda t: log1mexp_exp(loglog_complement(np.log(lambda_) + np.log(t)) + np.log(alpha))
    )
    left_rows = alpha * sample.left.sum(lambda t: log1mexp(-lambda_ * t))
    interval_rows = (
        sample.interval.sum(
            lambda t, t_upper: log1mexp(
                log1mexp_exp(loglog_complement(np.log(lambda_) + np.log(t_upper)) + np.log(alpha))
                - log1mexp_exp(loglog_complement(np.log(lambda_) + np.log(t)) + np.log(alpha))
            )
        )
        + sample.interval.sum(
            lambda t, t_upper: log1mexp_exp(loglog_complement(np.log(lambda_) + np.log(t)) + np.log(alpha))
        )
    )
    return from_statistics + failed_rows + right_rows + left_rows + interval_rows


def failed_derivatives(alpha: Array, lambda_: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of (alpha - 1)*log(1 - exp(-lambda*t))."""
    log_complement = log1mexp(-lambda_ * t)
    odds = 1 / np.expm1(lambda_ * t)
    d_log_complement_lambda = odds * t
    base = -d_log_complement_lambda - t
    d2_log_complement_lambda_lambda = base * odds * t
    alpha_minus_1 = alpha - 1
    found: Derivatives = {
        "alpha": log_complement,
        "lambda": alpha_minus_1 * d_log_complement_lambda,
        "alpha lambda": d_log_complement_lambda,
        "lambda lambda": alpha_minus_1 * d2_log_complement_lambda_lambda,
    }
    if chain_rule.order == 3:
        found |= {
            "alpha lambda lambda": d2_log_complement_lambda_lambda,
            "lambda lambda lambda": alpha_minus_1 * odds * t * (base**2 - d2_log_complement_lambda_lambda),
        }
    return found


def log_reliability_argument_part_argument_derivatives(
    lambda_: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(lambda) + log(t)."""
    found: Derivatives = {"lambda": 1 / lambda_, "lambda lambda": -1 / lambda_**2}
    if chain_rule.order == 3:
        found |= {"lambda lambda lambda": 2 / (lambda_**2 * lambda_)}
    return found


def log_reliability_argument_part_derivatives(
    lambda_: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(-log(1 - exp(-lambda*t)))."""
    argument = np.log(lambda_) + np.log(t)
    return chain_rule.function(
        loglog_complement_slopes(argument),
        log_reliability_argument_part_argument_derivatives(lambda_, chain_rule=chain_rule),
    )


def log_reliability_argument_part_derivatives_2(alpha: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of log(alpha)."""
    found: Derivatives = {"alpha": 1 / alpha, "alpha alpha": -1 / alpha**2}
    if chain_rule.order == 3:
        found |= {"alpha alpha alpha": 2 / (alpha**2 * alpha)}
    return found


def log_reliability_argument_derivatives(
    alpha: Array, lambda_: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(alpha) + log(-log(1 - exp(-lambda*t)))."""
    return added(
        log_reliability_argument_part_derivatives(lambda_, t, chain_rule=chain_rule),
        log_reliability_argument_part_derivatives_2(alpha, chain_rule=chain_rule),
    )


def log_reliability_derivatives(
    alpha: Array, lambda_: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(1 - exp(alpha*log(1 - exp(-lambda*t))))."""
    argument = loglog_complement(np.log(lambda_) + np.log(t)) + np.log(alpha)
    return chain_rule.function(
        log1mexp_exp_slopes(argument), log_reliability_argument_derivatives(alpha, lambda_, t, chain_rule=chain_rule)
    )


def log_cdf_derivatives(alpha: Array, lambda_: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of alpha*log(1 - exp(-lambda*t))."""
    log_complement = log1mexp(-lambda_ * t)
    odds = 1 / np.expm1(lambda_ * t)
    d_log_complement_lambda = odds * t
    base = -d_log_complement_lambda - t
    d2_log_complement_lambda_lambda = base * odds * t
    found: Derivatives = {
        "alpha": log_complement,
        "lambda": alpha * d_log_complement_lambda,
        "alpha lambda": d_log_complement_lambda,
        "lambda lambda": alpha * d2_log_complement_lambda_lambda,
    }
    if chain_rule.order == 3:
        found |= {
            "alpha lambda lambda": d2_log_complement_lambda_lambda,
            "lambda lambda lambda": alpha * odds * t * (base**2 - d2_log_complement_lambda_lambda),
        }
    return found


def interval_derivatives(
    alpha: Array, lambda_: Array, t: Array, t_upper: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the interval."""
    log_alpha = np.log(alpha)
    log_lambda = np.log(lambda_)
    argument = log_alpha + loglog_complement(log_lambda + np.log(t))
    odds = (
        1 / np.expm1(log1mexp_exp(argument) - log1mexp_exp(log_alpha + loglog_complement(log_lambda + np.log(t_upper))))
    )
    return added(
        chain_rule.log_complement(
            odds,
            added(
                log_reliability_derivatives(alpha, lambda_, t_upper, chain_rule=chain_rule),
                scaled(-1, log_reliability_derivatives(alpha, lambda_, t, chain_rule=chain_rule)),
            ),
        ),
        chain_rule.function(
            log1mexp_exp_slopes(argument),
            log_reliability_argument_derivatives(alpha, lambda_, t, chain_rule=chain_rule),
        ),
    )


def derivatives(
    alpha: Array, lambda_: Array, failures: Array, sum_t: Array, sample: Sample, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    found: Derivatives = {
        "alpha": failures / alpha,
        "lambda": failures / lambda_ - sum_t,
        "alpha alpha": -failures / alpha**2,
        "lambda lambda": -failures / lambda_**2,
    }
    if chain_rule.order == 3:
        found |= {
            "alpha alpha alpha": 2 * failures / (alpha**2 * alpha),
            "lambda lambda lambda": 2 * failures / (lambda_**2 * lambda_),
        }
    return sample.add(
        found,
        failed=lambda t: failed_derivatives(alpha, lambda_, t, chain_rule=chain_rule),
        right=lambda t: log_reliability_derivatives(alpha, lambda_, t, chain_rule=chain_rule),
        left=lambda t: log_cdf_derivatives(alpha, lambda_, t, chain_rule=chain_rule),
        interval=lambda t, t_upper: interval_derivatives(alpha, lambda_, t, t_upper, chain_rule=chain_rule),
    )


def three_derivatives(alpha: Array, lambda_: Array, failures: Array, sum_t: Array, sample: Sample) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(alpha, lambda_, failures, sum_t, sample, chain_rule=THIRD_ORDER)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"lambda power": -1}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(alpha: Array, lambda_: Array, t: Array) -> Array:
    """The log of the target reliability(t) = 1 - exp(alpha*log(1 - exp(-lambda*t)))."""
    return log1mexp_exp(loglog_complement(np.log(lambda_) + np.log(t)) + np.log(alpha))


def log_hazard(alpha: Array, lambda_: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = alpha*lambda*(1 - exp(-lambda*t))^(alpha - 1)*exp(-lambda*t)
            /(1 - exp(alpha*log(1 - exp(-lambda*t))))
    """
    log_alpha = np.log(alpha)
    log_lambda = np.log(lambda_)
    log_complement = log1mexp(-lambda_ * t)
    return (
        alpha * log_complement - lambda_ * t + log_alpha - log_complement + log_lambda
        - log1mexp_exp(log_alpha + loglog_complement(log_lambda + np.log(t)))
    )


def log_hazard_chance_derivatives(t: Array) -> Derivatives:
    """The gradient and Hessian of -lambda*t."""
    return {"lambda": -t}


def log_hazard_rest_derivatives(alpha: Array, lambda_: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of alpha*log(1 - exp(-lambda*t)) - lambda*t + log(alpha) + log(lambda)."""
    log_complement = log1mexp(-lambda_ * t)
    odds = 1 / np.expm1(lambda_ * t)
    d_log_complement_lambda = odds * t
    return {
        "alpha": log_complement + 1 / alpha,
        "lambda": alpha * d_log_complement_lambda - t + 1 / lambda_,
        "alpha alpha": -1 / alpha**2,
        "alpha lambda": d_log_complement_lambda,
        "lambda lambda": alpha * odds * t * (-d_log_complement_lambda - t) - 1 / lambda_**2,
    }


def log_hazard_derivatives(
    alpha: Array, lambda_: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log hazard."""
    odds = 1 / np.expm1(lambda_ * t)
    argument = loglog_complement(np.log(lambda_) + np.log(t)) + np.log(alpha)
    return added(
        scaled(-1, chain_rule.log_complement(odds, log_hazard_chance_derivatives(t))),
        scaled(
            -1,
            chain_rule.function(
                log1mexp_exp_slopes(argument),
                log_reliability_argument_derivatives(alpha, lambda_, t, chain_rule=chain_rule),
            ),
        ),
        log_hazard_rest_derivatives(alpha, lambda_, t),
    )


def log_quantile(alpha: Array, lambda_: Array, probability: Array) -> Array:
    """The log of the target quantile(probability) = -log(1 - exp(log(probability)/alpha))/lambda."""
    return loglog_complement(np.log(-np.log(probability)) - np.log(alpha)) - np.log(lambda_)


def log_quantile_derivatives(alpha: Array, lambda_: Array, probability: Array) -> Derivatives:
    """The gradient and Hessian of log(-log(1 - exp(log(probability)/alpha))) - log(lambda)."""
    log_rate = np.log(-np.log(probability)) - np.log(alpha)
    d_log_rate_alpha = -1 / alpha
    log1mexpexp_log_rate = log1mexp_exp(log_rate)
    relative_growth = exprel(log1mexpexp_log_rate)
    exponent = log_rate - log1mexpexp_log_rate
    exp_exponent = np.exp(exponent)
    exponent_2 = log_rate - log1mexpexp_log_rate - np.exp(log_rate)
    exp_exponent_2 = np.exp(exponent_2)
    return {
        "alpha": -d_log_rate_alpha * exp_exponent * relative_growth,
        "lambda": -1 / lambda_,
        "alpha alpha": (
            -exp_exponent
            * (
                d_log_rate_alpha**2 * exp_exponent_2 * exprel(log1mexpexp_log_rate, 1)
                + relative_growth * (d_log_rate_alpha**2 * (1 - exp_exponent_2) + 1 / alpha**2)
            )
        ),
        "lambda lambda": 1 / lambda_**2,
    }


def log_mtbf(alpha: Array, lambda_: Array) -> Array:
    """The log of the target mtbf = (polygamma(0, alpha + 1) + EulerGamma)/lambda."""
    return np.log(polygamma(0, alpha + 1) + np.euler_gamma) - np.log(lambda_)


def log_mtbf_derivatives(alpha: Array, lambda_: Array) -> Derivatives:
    """The gradient and Hessian of log(polygamma(0, alpha + 1) + EulerGamma) - log(lambda)."""
    alpha_plus_1 = alpha + 1
    factor = polygamma(0, alpha_plus_1) + np.euler_gamma
    d_log_factor_alpha = polygamma(1, alpha_plus_1) / factor
    return {
        "alpha": d_log_factor_alpha,
        "lambda": -1 / lambda_,
        "alpha alpha": polygamma(2, alpha_plus_1) / factor - d_log_factor_alpha**2,
        "lambda lambda": 1 / lambda_**2,
    }


def mtbf_factors(alpha: Array) -> dict[str, Array]:
    """Where one of these is 0, the target may be infinite or 0."""
    return {"polygamma(0, alpha + 1) + EulerGamma": polygamma(0, alpha + 1) + np.euler_gamma}


# The posterior under alpha ~ gamma(alpha_shape, alpha_rate) -----------------------------------------------------------


def family_on_alpha_evidence(
    lambda_: Array, failures: Array, sum_t: Array, alpha_rate: Array, alpha_shape: Array, sample: Sample
) -> Result:
    """The log integrand, over lambda, of the evidence:

        lambda^failures*exp(-lambda*sum_t - sum(log(1 - exp(-lambda*t)) over failed))*gamma(alpha_shape + failures)
            /(alpha_rate - sum(log(1 - exp(-lambda*t)) over failed, left))^(alpha_shape + failures)

    This and the expectations below hold for rows of these kinds only: failed, left. The prior of lambda is any, and
    multiplies this integrand and those below. It needs, for all lambda, alpha_shape + failures > 0 and alpha_rate
    > sum(log(1 - exp(-lambda*t)) over failed, left). Integrated: alpha by the gamma kernel.

    The kernel is

        alpha^(alpha_shape + failures - 1)*lambda^failures
            *exp(alpha*sum(log(1 - exp(-lambda*t)) over left) - alpha*alpha_rate - lambda*sum_t
            + (alpha - 1)*sum(log(1 - exp(-lambda*t)) over failed))
    """
    sum_log_complement_failed = sample.failed.sum(lambda t: log1mexp(-lambda_ * t))
    alpha_kernel_shape = alpha_shape + failures
    sum_log_complement_left = sample.left.sum(lambda t: log1mexp(-lambda_ * t))
    alpha_kernel_rate = alpha_rate - sum_log_complement_failed - sum_log_complement_left
    value = (
        failures * np.log(lambda_) - alpha_kernel_shape * np.log(alpha_kernel_rate) - lambda_ * sum_t
        - sum_log_complement_failed + gammaln(alpha_kernel_shape)
    )
    return value, {
        "alpha_shape + failures > 0": alpha_kernel_shape,
        "alpha_rate > sum(log(1 - exp(-lambda*t)) over failed, left)": alpha_kernel_rate,
    }


def family_on_alpha_alpha_power(
    lambda_: Array, failures: Array, sum_t: Array, alpha_rate: Array, alpha_shape: Array, order: Array, sample: Sample
) -> Result:
    """The log integrand, over lambda, of E[alpha^order] times the evidence:

        lambda^failures*exp(-lambda*sum_t - sum(log(1 - exp(-lambda*t)) over failed))
            *gamma(alpha_shape + failures + order)
            /(alpha_rate - sum(log(1 - exp(-lambda*t)) over failed, left))^(alpha_shape + failures + order)

    It needs, for all lambda, alpha_shape + failures + order > 0 and alpha_rate > sum(log(1 - exp(-lambda*t)) over
    failed, left).
    """
    value, conditions = family_on_alpha_evidence(lambda_, failures, sum_t, alpha_rate, alpha_shape + order, sample)
    return value, {
        "alpha_shape + failures + order > 0": alpha_shape + failures + order,
        "alpha_rate > sum(log(1 - exp(-lambda*t)) over failed, left)": conditions[
            "alpha_rate > sum(log(1 - exp(-lambda*t)) over failed, left)"
        ],
    }


def family_on_alpha_alpha_exponential(
    lambda_: Array, failures: Array, sum_t: Array, alpha_rate: Array, alpha_shape: Array, order: Array, sample: Sample
) -> Result:
    """The log integrand, over lambda, of E[exp(order*alpha)] times the evidence:

        lambda^failures*exp(-lambda*sum_t - sum(log(1 - exp(-lambda*t)) over failed))*gamma(alpha_shape + failures)
            /(alpha_rate - order - sum(log(1 - exp(-lambda*t)) over failed, left))^(alpha_shape + failures)

    It needs, for all lambda, alpha_rate > order + sum(log(1 - exp(-lambda*t)) over failed, left).
    """
    value, conditions = family_on_alpha_evidence(lambda_, failures, sum_t, alpha_rate - order, alpha_shape, sample)
    return value, {
        "alpha_rate > order + sum(log(1 - exp(-lambda*t)) over failed, left)": conditions[
            "alpha_rate > sum(log(1 - exp(-lambda*t)) over failed, left)"
        ],
    }


def family_on_alpha_lambda_power(
    lambda_: Array, failures: Array, sum_t: Array, alpha_rate: Array, alpha_shape: Array, order: Array, sample: Sample
) -> Result:
    """The log integrand, over lambda, of E[lambda^order] times the evidence:

        lambda^(failures + order)*exp(-lambda*sum_t - sum(log(1 - exp(-lambda*t)) over failed))
            *gamma(alpha_shape + failures)/(alpha_rate - sum(log(1 - exp(-lambda*t)) over failed, left))^(alpha_shape
            + failures)

    It needs, for all lambda, alpha_rate > sum(log(1 - exp(-lambda*t)) over failed, left).
    """
    value, conditions = family_on_alpha_evidence(lambda_, failures, sum_t, alpha_rate, alpha_shape, sample)
    value = value + order * np.log(lambda_)
    return value, {
        "alpha_rate > sum(log(1 - exp(-lambda*t)) over failed, left)": conditions[
            "alpha_rate > sum(log(1 - exp(-lambda*t)) over failed, left)"
        ],
    }


def family_on_alpha_lambda_exponential(
    lambda_: Array, failures: Array, sum_t: Array, alpha_rate: Array, alpha_shape: Array, order: Array, sample: Sample
) -> Result:
    """The log integrand, over lambda, of E[exp(order*lambda)] times the evidence:

        lambda^failures*exp(lambda*order - lambda*sum_t - sum(log(1 - exp(-lambda*t)) over failed))
            *gamma(alpha_shape + failures)/(alpha_rate - sum(log(1 - exp(-lambda*t)) over failed, left))^(alpha_shape
            + failures)

    It needs, for all lambda, alpha_rate > sum(log(1 - exp(-lambda*t)) over failed, left).
    """
    value, conditions = family_on_alpha_evidence(lambda_, failures, sum_t, alpha_rate, alpha_shape, sample)
    value = value + lambda_ * order
    return value, {
        "alpha_rate > sum(log(1 - exp(-lambda*t)) over failed, left)": conditions[
            "alpha_rate > sum(log(1 - exp(-lambda*t)) over failed, left)"
        ],
    }


FAMILY_ON_ALPHA_POSTERIOR = PosteriorCode(
    prior=None,
    families={"alpha": ("gamma", ("alpha_shape", "alpha_rate"))},
    kinds=("failed", "left"),
    evidence=Formula(family_on_alpha_evidence, over="lambda"),
    expectations={
        ("alpha", "power"): Formula(family_on_alpha_alpha_power, over="lambda"),
        ("alpha", "exponential"): Formula(family_on_alpha_alpha_exponential, over="lambda"),
        ("lambda", "power"): Formula(family_on_alpha_lambda_power, over="lambda"),
        ("lambda", "exponential"): Formula(family_on_alpha_lambda_exponential, over="lambda"),
    },
)

MODEL = ModelCode(
    name="generalized_exponential",
    description="For a whole alpha, the longest of that many exponential lives.",
    law="cdf = (1 - exp(-lambda*t))^alpha",
    parameters={"alpha": ("0", "inf"), "lambda": ("0", "inf")},
    constants={},
    identifiers={"lambda": "lambda_"},
    kinds=("failed", "right", "left", "interval"),
    row_costs={"failed": 3.4, "right": 11.2, "left": 3.3, "interval": 23.7},
    coupled={("alpha", "lambda"): ("failed", "right", "left", "interval")},
    nesting=("lambda", "alpha"),
    support=support,
    statistics={"failures": failures, "sum_t": sum_t},
    rational=("failures", "sum_t"),
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=three_derivatives,
    time_units=time_units,
    priors={},
    targets={
        "reliability(t)": TargetCode(
            "reliability", "1 - exp(alpha*log(1 - exp(-lambda*t)))", ("t",), ("0", "1"), True, log_reliability,
            log_reliability_derivatives, cost=11.2, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard",
            "alpha*lambda*(1 - exp(-lambda*t))^(alpha - 1)*exp(-lambda*t)/(1 - exp(alpha*log(1 - exp(-lambda*t))))",
            ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives, cost=15.2,
        ),
        "quantile(probability)": TargetCode(
            "quantile", "-log(1 - exp(log(probability)/alpha))/lambda", ("probability",), ("0", "inf"), True,
            log_quantile, log_quantile_derivatives, cost=9.5,
        ),
        "mtbf": TargetCode(
            "mtbf", "(polygamma(0, alpha + 1) + EulerGamma)/lambda", (), ("0", "inf"), True, log_mtbf,
            log_mtbf_derivatives, cost=6.4, factors=mtbf_factors,
        ),
    },
    posteriors=(FAMILY_ON_ALPHA_POSTERIOR,),
    conditions={
        "alpha_shape + failures > 0": "alpha_shape failures",
        "alpha_rate > sum(log(1 - exp(-lambda*t)) over failed, left)": "alpha_rate lambda",
        "alpha_shape + failures + order > 0": "alpha_shape failures order",
        "alpha_rate > order + sum(log(1 - exp(-lambda*t)) over failed, left)": "alpha_rate lambda order",
    },
)
