# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""extended_exponential: The exponential law with its odds of survival multiplied by alpha (Singh et al.).

    survival = alpha*exp(-lambda*t)/(1 - (1 - alpha)*exp(-lambda*t))

A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval (failed
between t and t_upper).
"""

import numpy as np

from symlife.generated._calculus import ChainRule, added, scaled
from symlife.generated._elementary import log1pexp_slopes
from symlife.generated._records import Array, Derivatives, ModelCode, Sample, TargetCode
from symlife.generated._special import exprel, log1mexp, log1pexp

SECOND_ORDER = ChainRule(("alpha", "lambda"), 2)
THIRD_ORDER = ChainRule(("alpha", "lambda"), 3)


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def failures(sample: Sample) -> Array:
    """The number of failures whose times are known. In a complete sample of size n it is n."""
    return sample.failed.count


def total_time(sample: Sample) -> Array:
    """The statistic that multiplies -lambda in the log likelihood. In a complete sample of size n it is the sum of t.
    """
    return sample.failed.sum(lambda t: t) + sample.right.sum(lambda t: t)


def n_alpha(sample: Sample) -> Array:
    """The statistic that multiplies log(alpha) in the log likelihood. In a complete sample of size n it is n."""
    return sample.failed.count + sample.right.count


def log_likelihood(
    alpha: Array, lambda_: Array, failures: Array, total_time: Array, n_alpha: Array, sample: Sample
) -> Array:
    """The log likelihood of any sample. With no censoring it is

        failures*log(lambda) - lambda*total_time + n_alpha*log(alpha)
            - 2*sum(log(alpha*exp(-lambda*t) + 1 - exp(-lambda*t)) over failed)
    """
    from_statistics = failures * np.log(lambda_) - lambda_ * total_time + n_alpha * np.log(alpha)
    failed_rows = -2 * sample.failed.sum_log(lambda t: alpha * np.exp(-lambda_ * t) - np.expm1(-lambda_ * t))
    right_rows = -sample.right.sum_log(lambda t: alpha * np.exp(-lambda_ * t) - np.expm1(-lambda_ * t))
    left_rows = (
        sample.left.sum(lambda t: log1mexp(-lambda_ * t))
        - sample.left.sum_log(lambda t: alpha * np.exp(-lambda_ * t) - np.expm1(-lambda_ * t))
    )
    interval_rows = (
        sample.interval.sum(
            lambda t, t_upper: log1mexp(
                log1pexp(lambda_ * t - np.log(alpha) + log1mexp(-lambda_ * t))
                - log1pexp(lambda_ * t_upper - np.log(alpha) + log1mexp(-lambda_ * t_upper))
            )
        )
        - sample.interval.sum(lambda t, t_upper: log1pexp(lambda_ * t - np.log(alpha) + log1mexp(-lambda_ * t)))
    )
    return from_statistics + failed_rows + right_rows + left_rows + interval_rows


def failed_derivatives(alpha: Array, lambda_: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of -2*log(alpha*exp(-lambda*t) + 1 - exp(-lambda*t))."""
    exp_minus_lambda_t = np.exp(-lambda_ * t)
    factor = alpha * exp_minus_lambda_t - np.expm1(-lambda_ * t)
    d_log_factor_alpha = exp_minus_lambda_t / factor
    d_log_factor_lambda = exp_minus_lambda_t * t * (1 - alpha) / factor
    d2_log_factor_alpha_alpha = -d_log_factor_alpha**2
    d2_log_factor_alpha_lambda = -d_log_factor_alpha * d_log_factor_lambda - exp_minus_lambda_t * t / factor
    d2_factor_lambda_lambda = exp_minus_lambda_t * t**2 * (alpha - 1)
    d2_log_factor_lambda_lambda = d2_factor_lambda_lambda / factor - d_log_factor_lambda**2
    found: Derivatives = {
        "alpha": -2 * d_log_factor_alpha,
        "lambda": -2 * d_log_factor_lambda,
        "alpha alpha": -2 * d2_log_factor_alpha_alpha,
        "alpha lambda": -2 * d2_log_factor_alpha_lambda,
        "lambda lambda": -2 * d2_log_factor_lambda_lambda,
    }
    if chain_rule.order == 3:
        d3_log_factor_alpha_lambda_lambda = (
            d_log_factor_lambda * (exp_minus_lambda_t * t / factor - d2_log_factor_alpha_lambda)
            - d2_log_factor_lambda_lambda * d_log_factor_alpha + exp_minus_lambda_t * t**2 / factor
        )
        d3_log_factor_lambda_lambda_lambda = (
            exp_minus_lambda_t * t**2 * t * (1 - alpha) / factor
            - d_log_factor_lambda * (d2_factor_lambda_lambda / factor + 2 * d2_log_factor_lambda_lambda)
        )
        found |= {
            "alpha alpha alpha": 4 * d2_log_factor_alpha_alpha * d_log_factor_alpha,
            "alpha alpha lambda": 4 * d2_log_factor_alpha_lambda * d_log_factor_alpha,
            "alpha lambda lambda": -2 * d3_log_factor_alpha_lambda_lambda,
            "lambda lambda lambda": -2 * d3_log_factor_lambda_lambda_lambda,
        }
    return found


def right_derivatives(alpha: Array, lambda_: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of -log(alpha*exp(-lambda*t) + 1 - exp(-lambda*t))."""
    exp_minus_lambda_t = np.exp(-lambda_ * t)
    factor = alpha * exp_minus_lambda_t - np.expm1(-lambda_ * t)
    d_log_factor_alpha = exp_minus_lambda_t / factor
    d_log_factor_lambda = exp_minus_lambda_t * t * (1 - alpha) / factor
    d2_log_factor_alpha_alpha = -d_log_factor_alpha**2
    d2_log_factor_alpha_lambda = -d_log_factor_alpha * d_log_factor_lambda - exp_minus_lambda_t * t / factor
    d2_factor_lambda_lambda = exp_minus_lambda_t * t**2 * (alpha - 1)
    d2_log_factor_lambda_lambda = d2_factor_lambda_lambda / factor - d_log_factor_lambda**2
    found: Derivatives = {
        "alpha": -d_log_factor_alpha,
        "lambda": -d_log_factor_lambda,
        "alpha alpha": -d2_log_factor_alpha_alpha,
        "alpha lambda": -d2_log_factor_alpha_lambda,
        "lambda lambda": -d2_log_factor_lambda_lambda,
    }
    if chain_rule.order == 3:
        d3_log_factor_alpha_lambda_lambda = (
            d_log_factor_lambda * (exp_minus_lambda_t * t / factor - d2_log_factor_alpha_lambda)
            - d2_log_factor_lambda_lambda * d_log_factor_alpha + exp_minus_lambda_t * t**2 / factor
        )
        d3_log_factor_lambda_lambda_lambda = (
            exp_minus_lambda_t * t**2 * t * (1 - alpha) / factor
            - d_log_factor_lambda * (d2_factor_lambda_lambda / factor + 2 * d2_log_factor_lambda_lambda)
        )
        found |= {
            "alpha alpha alpha": 2 * d2_log_factor_alpha_alpha * d_log_factor_alpha,
            "alpha alpha lambda": 2 * d2_log_factor_alpha_lambda * d_log_factor_alpha,
            "alpha lambda lambda": -d3_log_factor_alpha_lambda_lambda,
            "lambda lambda lambda": -d3_log_factor_lambda_lambda_lambda,
        }
    return found


def log_cdf_chance_derivatives(t: Array) -> Derivatives:
    """The derivatives of -lambda*t."""
    return {"lambda": -t}


def log_cdf_derivatives(alpha: Array, lambda_: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of log(1 - exp(-lambda*t)) - log(alpha*exp(-lambda*t) + 1 - exp(-lambda*t))."""
    odds = 1 / np.expm1(lambda_ * t)
    return added(
        chain_rule.log_complement(odds, log_cdf_chance_derivatives(t)),
        right_derivatives(alpha, lambda_, t, chain_rule=chain_rule),
    )


def interval_argument_rest_derivatives(alpha: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The derivatives of lambda*t - log(alpha)."""
    found: Derivatives = {"alpha": -1 / alpha, "lambda": t, "alpha alpha": 1 / alpha**2}
    if chain_rule.order == 3:
        found |= {"alpha alpha alpha": -2 / (alpha**2 * alpha)}
    return found


def interval_argument_derivatives(
    alpha: Array, lambda_: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of lambda*t - log(alpha) + log(1 - exp(-lambda*t))."""
    odds = 1 / np.expm1(lambda_ * t)
    return added(
        chain_rule.log_complement(odds, log_cdf_chance_derivatives(t)),
        interval_argument_rest_derivatives(alpha, t, chain_rule=chain_rule),
    )


def interval_chance_derivatives(
    alpha: Array, lambda_: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of -log(1 + (1 - exp(-lambda*t))*exp(lambda*t)/alpha)."""
    argument = lambda_ * t - np.log(alpha) + log1mexp(-lambda_ * t)
    return scaled(
        -1,
        chain_rule.function(
            log1pexp_slopes(argument), interval_argument_derivatives(alpha, lambda_, t, chain_rule=chain_rule)
        ),
    )


def interval_derivatives(
    alpha: Array, lambda_: Array, t: Array, t_upper: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of the interval."""
    log_alpha = np.log(alpha)
    argument = lambda_ * t - log_alpha + log1mexp(-lambda_ * t)
    odds = 1 / np.expm1(log1pexp(lambda_ * t_upper - log_alpha + log1mexp(-lambda_ * t_upper)) - log1pexp(argument))
    return added(
        scaled(
            -1,
            chain_rule.function(
                log1pexp_slopes(argument), interval_argument_derivatives(alpha, lambda_, t, chain_rule=chain_rule)
            ),
        ),
        chain_rule.log_complement(
            odds,
            added(
                interval_chance_derivatives(alpha, lambda_, t_upper, chain_rule=chain_rule),
                scaled(-1, interval_chance_derivatives(alpha, lambda_, t, chain_rule=chain_rule)),
            ),
        ),
    )


def derivatives(
    alpha: Array, lambda_: Array, failures: Array, total_time: Array, n_alpha: Array, sample: Sample, *,
    chain_rule: ChainRule = SECOND_ORDER,
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    found: Derivatives = {
        "alpha": n_alpha / alpha,
        "lambda": failures / lambda_ - total_time,
        "alpha alpha": -n_alpha / alpha**2,
        "lambda lambda": -failures / lambda_**2,
    }
    if chain_rule.order == 3:
        found |= {
            "alpha alpha alpha": 2 * n_alpha / (alpha**2 * alpha),
            "lambda lambda lambda": 2 * failures / (lambda_**2 * lambda_),
        }
    return sample.add(
        found,
        failed=lambda t: failed_derivatives(alpha, lambda_, t, chain_rule=chain_rule),
        right=lambda t: right_derivatives(alpha, lambda_, t, chain_rule=chain_rule),
        left=lambda t: log_cdf_derivatives(alpha, lambda_, t, chain_rule=chain_rule),
        interval=lambda t, t_upper: interval_derivatives(alpha, lambda_, t, t_upper, chain_rule=chain_rule),
    )


def three_derivatives(
    alpha: Array, lambda_: Array, failures: Array, total_time: Array, n_alpha: Array, sample: Sample
) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(alpha, lambda_, failures, total_time, n_alpha, sample, chain_rule=THIRD_ORDER)


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"lambda power": -1}


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(alpha: Array, lambda_: Array, t: Array) -> Array:
    """The log of the target reliability(t) = alpha*exp(-lambda*t)/(alpha*exp(-lambda*t) + 1 - exp(-lambda*t))."""
    return -log1pexp(lambda_ * t - np.log(alpha) + log1mexp(-lambda_ * t))


def log_reliability_derivatives(alpha: Array, lambda_: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of log(alpha) - lambda*t - log(alpha*exp(-lambda*t) + 1 - exp(-lambda*t))."""
    exp_minus_lambda_t = np.exp(-lambda_ * t)
    factor = alpha * exp_minus_lambda_t - np.expm1(-lambda_ * t)
    d_log_factor_alpha = exp_minus_lambda_t / factor
    d_log_factor_lambda = exp_minus_lambda_t * t * (1 - alpha) / factor
    d2_log_factor_lambda_lambda = exp_minus_lambda_t * t**2 * (alpha - 1) / factor - d_log_factor_lambda**2
    return {
        "alpha": 1 / alpha - d_log_factor_alpha,
        "lambda": -d_log_factor_lambda - t,
        "alpha alpha": d_log_factor_alpha**2 - 1 / alpha**2,
        "alpha lambda": d_log_factor_alpha * d_log_factor_lambda + exp_minus_lambda_t * t / factor,
        "lambda lambda": -d2_log_factor_lambda_lambda,
    }


def log_hazard(alpha: Array, lambda_: Array, t: Array) -> Array:
    """The log of the target hazard(t) = lambda/(alpha*exp(-lambda*t) + 1 - exp(-lambda*t))."""
    return np.log(lambda_) - np.log(alpha * np.exp(-lambda_ * t) - np.expm1(-lambda_ * t))


def log_hazard_derivatives(alpha: Array, lambda_: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of log(lambda) - log(alpha*exp(-lambda*t) + 1 - exp(-lambda*t))."""
    exp_minus_lambda_t = np.exp(-lambda_ * t)
    factor = alpha * exp_minus_lambda_t - np.expm1(-lambda_ * t)
    d_log_factor_alpha = exp_minus_lambda_t / factor
    d_log_factor_lambda = exp_minus_lambda_t * t * (1 - alpha) / factor
    d2_log_factor_lambda_lambda = exp_minus_lambda_t * t**2 * (alpha - 1) / factor - d_log_factor_lambda**2
    return {
        "alpha": -d_log_factor_alpha,
        "lambda": 1 / lambda_ - d_log_factor_lambda,
        "alpha alpha": d_log_factor_alpha**2,
        "alpha lambda": d_log_factor_alpha * d_log_factor_lambda + exp_minus_lambda_t * t / factor,
        "lambda lambda": -d2_log_factor_lambda_lambda - 1 / lambda_**2,
    }


def log_quantile(alpha: Array, lambda_: Array, probability: Array) -> Array:
    """The log of the target quantile(probability) = log(1 - probability*alpha/(probability - 1))/lambda."""
    return np.log(np.log1p(-probability * alpha / (probability - 1))) - np.log(lambda_)


def log_quantile_derivatives(alpha: Array, lambda_: Array, probability: Array) -> Derivatives:
    """The gradient and Hessian of log(log(1 - probability*alpha/(probability - 1))) - log(lambda)."""
    excess = -probability * alpha / (probability - 1)
    log1p_excess = np.log1p(excess)
    d_excess_alpha = -probability / (probability - 1)
    denominator = excess + 1
    return {
        "alpha": d_excess_alpha / (denominator * log1p_excess),
        "lambda": -1 / lambda_,
        "alpha alpha": -d_excess_alpha**2 * (1 + 1 / log1p_excess) / (denominator**2 * log1p_excess),
        "lambda lambda": 1 / lambda_**2,
    }


def log_mtbf(alpha: Array, lambda_: Array) -> Array:
    """The log of the target mtbf = alpha*log(alpha)/(lambda*(alpha - 1))."""
    log_alpha = np.log(alpha)
    return log_alpha - np.log(lambda_) - np.log(exprel(log_alpha))


def log_mtbf_factor_derivatives(alpha: Array) -> Derivatives:
    """The gradient and Hessian of (alpha - 1)/log(alpha)."""
    log_alpha = np.log(alpha)
    relative_growth_d1 = exprel(log_alpha, 1)
    return {"alpha": relative_growth_d1 / alpha, "alpha alpha": (exprel(log_alpha, 2) - relative_growth_d1) / alpha**2}


def log_mtbf_rest_derivatives(alpha: Array, lambda_: Array) -> Derivatives:
    """The gradient and Hessian of log(alpha) - log(lambda)."""
    return {"alpha": 1 / alpha, "lambda": -1 / lambda_, "alpha alpha": -1 / alpha**2, "lambda lambda": 1 / lambda_**2}


def log_mtbf_derivatives(alpha: Array, lambda_: Array, *, chain_rule: ChainRule = SECOND_ORDER) -> Derivatives:
    """The gradient and Hessian of log(alpha) - log(lambda) - log((alpha - 1)/log(alpha))."""
    factor = exprel(np.log(alpha))
    return added(
        scaled(-1, chain_rule.log(factor, log_mtbf_factor_derivatives(alpha))),
        log_mtbf_rest_derivatives(alpha, lambda_),
    )


def mtbf_factors(alpha: Array) -> dict[str, Array]:
    """Where one of these is 0, the target may be infinite or 0."""
    return {"alpha - 1": alpha - 1, "log(alpha)": np.log(alpha)}


MODEL = ModelCode(
    name="extended_exponential",
    description="The exponential law with its odds of survival multiplied by alpha (Singh et al.).",
    law="survival = alpha*exp(-lambda*t)/(1 - (1 - alpha)*exp(-lambda*t))",
    parameters={"alpha": ("0", "inf"), "lambda": ("0", "inf")},
    constants={},
    identifiers={"lambda": "lambda_"},
    kinds=("failed", "right", "left", "interval"),
    row_costs={"failed": 3.6, "right": 3.6, "left": 6.7, "interval": 17.5},
    coupled={("alpha", "lambda"): ("failed", "right", "left", "interval")},
    nesting=("lambda", "alpha"),
    support=support,
    statistics={"failures": failures, "total_time": total_time, "n_alpha": n_alpha},
    rational=("failures", "total_time", "n_alpha"),
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=three_derivatives,
    time_units=time_units,
    priors={},
    targets={
        "reliability(t)": TargetCode(
            "reliability", "alpha*exp(-lambda*t)/(alpha*exp(-lambda*t) + 1 - exp(-lambda*t))", ("t",), ("0", "1"), True,
            log_reliability, log_reliability_derivatives, cost=4.8, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard", "lambda/(alpha*exp(-lambda*t) + 1 - exp(-lambda*t))", ("t",), ("0", "inf"), True, log_hazard,
            log_hazard_derivatives, cost=4.7, growth=(None, ({"alpha": "1", "lambda": "-1"}, {"lambda": "-1"})),
        ),
        "quantile(probability)": TargetCode(
            "quantile", "log(1 - probability*alpha/(probability - 1))/lambda", ("probability",), ("0", "inf"), True,
            log_quantile, log_quantile_derivatives, cost=3.7,
            growth=(({"alpha": "1/100", "lambda": "-1"}, {"lambda": "-1"}), None),
        ),
        "mtbf": TargetCode(
            "mtbf", "alpha*log(alpha)/(lambda*(alpha - 1))", (), ("0", "inf"), True, log_mtbf, log_mtbf_derivatives,
            cost=6.4, factors=mtbf_factors,
        ),
    },
    posteriors=(),
    conditions={},
)
