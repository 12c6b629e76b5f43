# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""block_basu: The Marshall-Olkin law without its ties (Block and Basu 1974).

    joint_survival = ((lambda1 + lambda12 + lambda2)*exp(-lambda1*x - lambda12*max(x, y) - lambda2*y)
        - lambda12*exp((-lambda1 - lambda12 - lambda2)*max(x, y)))/(lambda1 + lambda2)

A kind of row is named for the members that failed, and for the smaller time: in x_failed_x_first, the first member
failed at x and the second was still running at y >= x.
"""

import numpy as np

from symlife.generated._calculus import ChainRule, added, chosen, scaled
from symlife.generated._numerics import time_at
from symlife.generated._records import Array, Derivatives, ModelCode, Sample, TargetCode

SECOND_ORDER = ChainRule(("lambda1", "lambda2", "lambda12"), 2)
THIRD_ORDER = ChainRule(("lambda1", "lambda2", "lambda12"), 3)


def support() -> dict[str, Array]:
    """The times that are possible for some values of the parameters."""
    return {"earliest": 0, "latest": np.inf}


# The likelihood -------------------------------------------------------------------------------------------------------


def exposure_lambda1(sample: Sample) -> Array:
    """The statistic that multiplies -lambda1 in the log likelihood. In a complete sample of size n it is the sum of x.
    """
    return (
        sample.both_failed_x_first.sum(lambda x, y: x) + sample.both_failed_y_first.sum(lambda x, y: x)
        + sample.x_failed_x_first.sum(lambda x, y: x) + sample.x_failed_y_first.sum(lambda x, y: x)
        + sample.y_failed_x_first.sum(lambda x, y: x) + sample.y_failed_y_first.sum(lambda x, y: x)
        + sample.none_failed_x_first.sum(lambda x, y: x) + sample.none_failed_y_first.sum(lambda x, y: x)
        + sample.none_failed_tied.sum(lambda x, y: x)
    )


def exposure_lambda12(sample: Sample) -> Array:
    """The statistic that multiplies -lambda12 in the log likelihood. In a complete sample of size n it is the sum of
    max(x, y).
    """
    return (
        sample.both_failed_x_first.sum(lambda x, y: y) + sample.both_failed_y_first.sum(lambda x, y: x)
        + sample.x_failed_x_first.sum(lambda x, y: y) + sample.x_failed_y_first.sum(lambda x, y: x)
        + sample.y_failed_x_first.sum(lambda x, y: y) + sample.y_failed_y_first.sum(lambda x, y: x)
        + sample.none_failed_x_first.sum(lambda x, y: y) + sample.none_failed_y_first.sum(lambda x, y: x)
        + sample.none_failed_tied.sum(lambda x, y: x)
    )


def exposure_lambda2(sample: Sample) -> Array:
    """The statistic that multiplies -lambda2 in the log likelihood. In a complete sample of size n it is the sum of y.
    """
    return (
        sample.both_failed_x_first.sum(lambda x, y: y) + sample.both_failed_y_first.sum(lambda x, y: y)
        + sample.x_failed_x_first.sum(lambda x, y: y) + sample.x_failed_y_first.sum(lambda x, y: y)
        + sample.y_failed_x_first.sum(lambda x, y: y) + sample.y_failed_y_first.sum(lambda x, y: y)
        + sample.none_failed_x_first.sum(lambda x, y: y) + sample.none_failed_y_first.sum(lambda x, y: y)
        + sample.none_failed_tied.sum(lambda x, y: x)
    )


def n_lambda1(sample: Sample) -> Array:
    """The statistic that multiplies log(lambda1) in the log likelihood. In a complete sample of size n it is the number
    of pairs with x < y.
    """
    return sample.both_failed_x_first.count + sample.x_failed_x_first.count


def n_lambda2(sample: Sample) -> Array:
    """The statistic that multiplies log(lambda2) in the log likelihood. In a complete sample of size n it is the number
    of pairs with x > y.
    """
    return sample.both_failed_y_first.count + sample.y_failed_y_first.count


def n_lambda1_plus_lambda12(sample: Sample) -> Array:
    """The statistic that multiplies log(lambda1 + lambda12) in the log likelihood. In a complete sample of size n it is
    the number of pairs with x > y.
    """
    return sample.both_failed_y_first.count


def n_lambda1_plus_lambda2(sample: Sample) -> Array:
    """The statistic that multiplies -log(lambda1 + lambda2) in the log likelihood. In a complete sample of size n it is
    n.
    """
    return (
        sample.both_failed_x_first.count + sample.both_failed_y_first.count + sample.x_failed_x_first.count
        + sample.x_failed_y_first.count + sample.y_failed_x_first.count + sample.y_failed_y_first.count
        + sample.none_failed_x_first.count + sample.none_failed_y_first.count
    )


def n_lambda12_plus_lambda2(sample: Sample) -> Array:
    """The statistic that multiplies log(lambda12 + lambda2) in the log likelihood. In a complete sample of size n it is
    the number of pairs with x < y.
    """
    return sample.both_failed_x_first.count


def n_lambda1_plus_lambda12_plus_lambda2(sample: Sample) -> Array:
    """The statistic that multiplies log(lambda1 + lambda12 + lambda2) in the log likelihood. In a complete sample of
    size n it is n.
    """
    return (
        sample.both_failed_x_first.count + sample.both_failed_y_first.count + sample.x_failed_x_first.count
        + sample.x_failed_y_first.count + sample.y_failed_x_first.count + sample.y_failed_y_first.count
    )


def log_likelihood(
    lambda1: Array, lambda2: Array, lambda12: Array, exposure_lambda1: Array, exposure_lambda12: Array,
    exposure_lambda2: Array, n_lambda1: Array, n_lambda2: Array, n_lambda1_plus_lambda12: Array,
    n_lambda1_plus_lambda2: Array, n_lambda12_plus_lambda2: Array, n_lambda1_plus_lambda12_plus_lambda2: Array,
    sample: Sample,
) -> Array:
    """The log likelihood of any sample. With no censoring it is

        n_lambda1*log(lambda1) - exposure_lambda1*lambda1 - exposure_lambda12*lambda12 - exposure_lambda2*lambda2
            + n_lambda12_plus_lambda2*log(lambda12 + lambda2) + n_lambda1_plus_lambda12*log(lambda1 + lambda12)
            + n_lambda1_plus_lambda12_plus_lambda2*log(lambda1 + lambda12 + lambda2)
            - n_lambda1_plus_lambda2*log(lambda1 + lambda2) + n_lambda2*log(lambda2)
    """
    from_statistics = (
        n_lambda1 * np.log(lambda1) - exposure_lambda1 * lambda1 - exposure_lambda12 * lambda12
        - exposure_lambda2 * lambda2 + n_lambda12_plus_lambda2 * np.log(lambda12 + lambda2)
        + n_lambda1_plus_lambda12 * np.log(lambda1 + lambda12)
        + n_lambda1_plus_lambda12_plus_lambda2 * np.log(lambda1 + lambda12 + lambda2)
        - n_lambda1_plus_lambda2 * np.log(lambda1 + lambda2) + n_lambda2 * np.log(lambda2)
    )
    x_failed_y_first_rows = sample.x_failed_y_first.sum_log(
        lambda x, y: lambda1 - lambda12 * np.expm1(-lambda2 * (x - y))
    )
    y_failed_x_first_rows = sample.y_failed_x_first.sum_log(
        lambda x, y: lambda2 - lambda12 * np.expm1(-lambda1 * (y - x))
    )
    none_failed_x_first_rows = sample.none_failed_x_first.sum_log(
        lambda x, y: lambda1 - lambda12 * np.expm1(-lambda1 * (y - x)) + lambda2
    )
    none_failed_y_first_rows = sample.none_failed_y_first.sum_log(
        lambda x, y: lambda1 - lambda12 * np.expm1(-lambda2 * (x - y)) + lambda2
    )
    return (
        from_statistics + x_failed_y_first_rows + y_failed_x_first_rows + none_failed_x_first_rows
        + none_failed_y_first_rows
    )


def x_failed_y_first_factor_derivatives(
    lambda2: Array, lambda12: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of lambda1 - lambda12*(exp(-lambda2*(x - y)) - 1)."""
    d_exponent_lambda2 = y - x
    exponent = d_exponent_lambda2 * lambda2
    exp_exponent = np.exp(exponent)
    found: Derivatives = {
        "lambda1": 1,
        "lambda2": -d_exponent_lambda2 * exp_exponent * lambda12,
        "lambda12": -np.expm1(exponent),
        "lambda2 lambda2": -d_exponent_lambda2**2 * exp_exponent * lambda12,
        "lambda2 lambda12": -d_exponent_lambda2 * exp_exponent,
    }
    if chain_rule.order == 3:
        found |= {
            "lambda2 lambda2 lambda2": -d_exponent_lambda2**2 * d_exponent_lambda2 * exp_exponent * lambda12,
            "lambda2 lambda2 lambda12": -d_exponent_lambda2**2 * exp_exponent,
        }
    return found


def x_failed_y_first_derivatives(
    lambda1: Array, lambda2: Array, lambda12: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(lambda1 - lambda12*(exp(-lambda2*(x - y)) - 1))."""
    factor = lambda1 - lambda12 * np.expm1(-lambda2 * (x - y))
    return chain_rule.log(factor, x_failed_y_first_factor_derivatives(lambda2, lambda12, x, y, chain_rule=chain_rule))


def y_failed_x_first_factor_derivatives(
    lambda1: Array, lambda12: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of lambda2 - lambda12*(exp(-lambda1*(y - x)) - 1)."""
    d_exponent_lambda1 = x - y
    exponent = d_exponent_lambda1 * lambda1
    exp_exponent = np.exp(exponent)
    found: Derivatives = {
        "lambda1": -d_exponent_lambda1 * exp_exponent * lambda12,
        "lambda2": 1,
        "lambda12": -np.expm1(exponent),
        "lambda1 lambda1": -d_exponent_lambda1**2 * exp_exponent * lambda12,
        "lambda1 lambda12": -d_exponent_lambda1 * exp_exponent,
    }
    if chain_rule.order == 3:
        found |= {
            "lambda1 lambda1 lambda1": -d_exponent_lambda1**2 * d_exponent_lambda1 * exp_exponent * lambda12,
            "lambda1 lambda1 lambda12": -d_exponent_lambda1**2 * exp_exponent,
        }
    return found


def y_failed_x_first_derivatives(
    lambda1: Array, lambda2: Array, lambda12: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(lambda2 - lambda12*(exp(-lambda1*(y - x)) - 1))."""
    factor = lambda2 - lambda12 * np.expm1(-lambda1 * (y - x))
    return chain_rule.log(factor, y_failed_x_first_factor_derivatives(lambda1, lambda12, x, y, chain_rule=chain_rule))


def none_failed_x_first_factor_derivatives(
    lambda1: Array, lambda12: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of lambda1 - lambda12*(exp(-lambda1*(y - x)) - 1) + lambda2."""
    d_exponent_lambda1 = x - y
    exponent = d_exponent_lambda1 * lambda1
    exp_exponent = np.exp(exponent)
    found: Derivatives = {
        "lambda1": 1 - d_exponent_lambda1 * exp_exponent * lambda12,
        "lambda2": 1,
        "lambda12": -np.expm1(exponent),
        "lambda1 lambda1": -d_exponent_lambda1**2 * exp_exponent * lambda12,
        "lambda1 lambda12": -d_exponent_lambda1 * exp_exponent,
    }
    if chain_rule.order == 3:
        found |= {
            "lambda1 lambda1 lambda1": -d_exponent_lambda1**2 * d_exponent_lambda1 * exp_exponent * lambda12,
            "lambda1 lambda1 lambda12": -d_exponent_lambda1**2 * exp_exponent,
        }
    return found


def none_failed_x_first_derivatives(
    lambda1: Array, lambda2: Array, lambda12: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(lambda1 - lambda12*(exp(-lambda1*(y - x)) - 1) + lambda2)."""
    factor = lambda1 - lambda12 * np.expm1(-lambda1 * (y - x)) + lambda2
    return chain_rule.log(
        factor, none_failed_x_first_factor_derivatives(lambda1, lambda12, x, y, chain_rule=chain_rule)
    )


def none_failed_y_first_factor_derivatives(
    lambda2: Array, lambda12: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of lambda1 - lambda12*(exp(-lambda2*(x - y)) - 1) + lambda2."""
    d_exponent_lambda2 = y - x
    exponent = d_exponent_lambda2 * lambda2
    exp_exponent = np.exp(exponent)
    found: Derivatives = {
        "lambda1": 1,
        "lambda2": 1 - d_exponent_lambda2 * exp_exponent * lambda12,
        "lambda12": -np.expm1(exponent),
        "lambda2 lambda2": -d_exponent_lambda2**2 * exp_exponent * lambda12,
        "lambda2 lambda12": -d_exponent_lambda2 * exp_exponent,
    }
    if chain_rule.order == 3:
        found |= {
            "lambda2 lambda2 lambda2": -d_exponent_lambda2**2 * d_exponent_lambda2 * exp_exponent * lambda12,
            "lambda2 lambda2 lambda12": -d_exponent_lambda2**2 * exp_exponent,
        }
    return found


def none_failed_y_first_derivatives(
    lambda1: Array, lambda2: Array, lambda12: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The derivatives of log(lambda1 - lambda12*(exp(-lambda2*(x - y)) - 1) + lambda2)."""
    factor = lambda1 - lambda12 * np.expm1(-lambda2 * (x - y)) + lambda2
    return chain_rule.log(
        factor, none_failed_y_first_factor_derivatives(lambda2, lambda12, x, y, chain_rule=chain_rule)
    )


def statistics_part_factor_derivatives() -> Derivatives:
    """The derivatives of lambda1 + lambda12 + lambda2."""
    return {"lambda1": 1, "lambda2": 1, "lambda12": 1}


def statistics_part_derivatives(
    lambda1: Array, lambda2: Array, lambda12: Array, n_lambda1_plus_lambda12_plus_lambda2: Array, *,
    chain_rule: ChainRule = SECOND_ORDER,
) -> Derivatives:
    """The derivatives of n_lambda1_plus_lambda12_plus_lambda2*log(lambda1 + lambda12 + lambda2)."""
    factor = lambda1 + lambda12 + lambda2
    return scaled(n_lambda1_plus_lambda12_plus_lambda2, chain_rule.log(factor, statistics_part_factor_derivatives()))


def statistics_part_derivatives_2(exposure_lambda1: Array) -> Derivatives:
    """The derivatives of -exposure_lambda1*lambda1."""
    return {"lambda1": -exposure_lambda1}


def statistics_part_derivatives_3(
    lambda1: Array, lambda2: Array, lambda12: Array, exposure_lambda1: Array,
    n_lambda1_plus_lambda12_plus_lambda2: Array, *, chain_rule: ChainRule = SECOND_ORDER,
) -> Derivatives:
    """The derivatives of

        n_lambda1_plus_lambda12_plus_lambda2*log(lambda1 + lambda12 + lambda2) - exposure_lambda1*lambda1
    """
    return added(
        statistics_part_derivatives(
            lambda1, lambda2, lambda12, n_lambda1_plus_lambda12_plus_lambda2, chain_rule=chain_rule
        ),
        statistics_part_derivatives_2(exposure_lambda1),
    )


def statistics_part_derivatives_4(
    lambda1: Array, lambda2: Array, lambda12: Array, exposure_lambda2: Array, n_lambda1: Array,
    n_lambda12_plus_lambda2: Array, *, chain_rule: ChainRule = SECOND_ORDER,
) -> Derivatives:
    """The derivatives of

        n_lambda1*log(lambda1) - exposure_lambda2*lambda2 + n_lambda12_plus_lambda2*log(lambda12 + lambda2)
    """
    lambda12_plus_lambda2 = lambda12 + lambda2
    found: Derivatives = {
        "lambda1": n_lambda1 / lambda1,
        "lambda2": n_lambda12_plus_lambda2 / lambda12_plus_lambda2 - exposure_lambda2,
        "lambda12": n_lambda12_plus_lambda2 / lambda12_plus_lambda2,
        "lambda1 lambda1": -n_lambda1 / lambda1**2,
        "lambda2 lambda2": -n_lambda12_plus_lambda2 / lambda12_plus_lambda2**2,
        "lambda2 lambda12": -n_lambda12_plus_lambda2 / lambda12_plus_lambda2**2,
        "lambda12 lambda12": -n_lambda12_plus_lambda2 / lambda12_plus_lambda2**2,
    }
    if chain_rule.order == 3:
        found |= {
            "lambda1 lambda1 lambda1": 2 * n_lambda1 / (lambda1**2 * lambda1),
            "lambda2 lambda2 lambda2": 2 * n_lambda12_plus_lambda2 / (lambda12_plus_lambda2**2 * lambda12_plus_lambda2),
            "lambda2 lambda2 lambda12": (
                2 * n_lambda12_plus_lambda2 / (lambda12_plus_lambda2**2 * lambda12_plus_lambda2)
            ),
            "lambda2 lambda12 lambda12": (
                2 * n_lambda12_plus_lambda2 / (lambda12_plus_lambda2**2 * lambda12_plus_lambda2)
            ),
            "lambda12 lambda12 lambda12": (
                2 * n_lambda12_plus_lambda2 / (lambda12_plus_lambda2**2 * lambda12_plus_lambda2)
            ),
        }
    return found


def statistics_part_derivatives_5(
    lambda1: Array, lambda2: Array, lambda12: Array, exposure_lambda1: Array, exposure_lambda2: Array, n_lambda1: Array,
    n_lambda12_plus_lambda2: Array, n_lambda1_plus_lambda12_plus_lambda2: Array, *,
    chain_rule: ChainRule = SECOND_ORDER,
) -> Derivatives:
    """The derivatives of the statistics part."""
    return added(
        statistics_part_derivatives_3(
            lambda1, lambda2, lambda12, exposure_lambda1, n_lambda1_plus_lambda12_plus_lambda2, chain_rule=chain_rule
        ),
        statistics_part_derivatives_4(
            lambda1, lambda2, lambda12, exposure_lambda2, n_lambda1, n_lambda12_plus_lambda2, chain_rule=chain_rule
        ),
    )


def statistics_part_derivatives_6(
    lambda1: Array, lambda2: Array, lambda12: Array, exposure_lambda12: Array, n_lambda2: Array,
    n_lambda1_plus_lambda12: Array, n_lambda1_plus_lambda2: Array, *, chain_rule: ChainRule = SECOND_ORDER,
) -> Derivatives:
    """The derivatives of the statistics part."""
    lambda1_plus_lambda12 = lambda1 + lambda12
    lambda1_plus_lambda2 = lambda1 + lambda2
    found: Derivatives = {
        "lambda1": n_lambda1_plus_lambda12 / lambda1_plus_lambda12 - n_lambda1_plus_lambda2 / lambda1_plus_lambda2,
        "lambda2": n_lambda2 / lambda2 - n_lambda1_plus_lambda2 / lambda1_plus_lambda2,
        "lambda12": n_lambda1_plus_lambda12 / lambda1_plus_lambda12 - exposure_lambda12,
        "lambda1 lambda1": (
            n_lambda1_plus_lambda2 / lambda1_plus_lambda2**2 - n_lambda1_plus_lambda12 / lambda1_plus_lambda12**2
        ),
        "lambda1 lambda2": n_lambda1_plus_lambda2 / lambda1_plus_lambda2**2,
        "lambda1 lambda12": -n_lambda1_plus_lambda12 / lambda1_plus_lambda12**2,
        "lambda2 lambda2": n_lambda1_plus_lambda2 / lambda1_plus_lambda2**2 - n_lambda2 / lambda2**2,
        "lambda12 lambda12": -n_lambda1_plus_lambda12 / lambda1_plus_lambda12**2,
    }
    if chain_rule.order == 3:
        found |= {
            "lambda1 lambda1 lambda1": (
                2 * n_lambda1_plus_lambda12 / (lambda1_plus_lambda12**2 * lambda1_plus_lambda12)
                - 2 * n_lambda1_plus_lambda2 / (lambda1_plus_lambda2**2 * lambda1_plus_lambda2)
            ),
            "lambda1 lambda1 lambda2": -2 * n_lambda1_plus_lambda2 / (lambda1_plus_lambda2**2 * lambda1_plus_lambda2),
            "lambda1 lambda1 lambda12": (
                2 * n_lambda1_plus_lambda12 / (lambda1_plus_lambda12**2 * lambda1_plus_lambda12)
            ),
            "lambda1 lambda2 lambda2": -2 * n_lambda1_plus_lambda2 / (lambda1_plus_lambda2**2 * lambda1_plus_lambda2),
            "lambda1 lambda12 lambda12": (
                2 * n_lambda1_plus_lambda12 / (lambda1_plus_lambda12**2 * lambda1_plus_lambda12)
            ),
            "lambda2 lambda2 lambda2": (
                2 * n_lambda2 / (lambda2**2 * lambda2)
                - 2 * n_lambda1_plus_lambda2 / (lambda1_plus_lambda2**2 * lambda1_plus_lambda2)
            ),
            "lambda12 lambda12 lambda12": (
                2 * n_lambda1_plus_lambda12 / (lambda1_plus_lambda12**2 * lambda1_plus_lambda12)
            ),
        }
    return found


def statistics_derivatives(
    lambda1: Array, lambda2: Array, lambda12: Array, exposure_lambda1: Array, exposure_lambda12: Array,
    exposure_lambda2: Array, n_lambda1: Array, n_lambda2: Array, n_lambda1_plus_lambda12: Array,
    n_lambda1_plus_lambda2: Array, n_lambda12_plus_lambda2: Array, n_lambda1_plus_lambda12_plus_lambda2: Array, *,
    chain_rule: ChainRule = SECOND_ORDER,
) -> Derivatives:
    """The derivatives of the statistics."""
    return added(
        statistics_part_derivatives_5(
            lambda1, lambda2, lambda12, exposure_lambda1, exposure_lambda2, n_lambda1, n_lambda12_plus_lambda2,
            n_lambda1_plus_lambda12_plus_lambda2, chain_rule=chain_rule,
        ),
        statistics_part_derivatives_6(
            lambda1, lambda2, lambda12, exposure_lambda12, n_lambda2, n_lambda1_plus_lambda12, n_lambda1_plus_lambda2,
            chain_rule=chain_rule,
        ),
    )


def derivatives(
    lambda1: Array, lambda2: Array, lambda12: Array, exposure_lambda1: Array, exposure_lambda12: Array,
    exposure_lambda2: Array, n_lambda1: Array, n_lambda2: Array, n_lambda1_plus_lambda12: Array,
    n_lambda1_plus_lambda2: Array, n_lambda12_plus_lambda2: Array, n_lambda1_plus_lambda12_plus_lambda2: Array,
    sample: Sample, *, chain_rule: ChainRule = SECOND_ORDER,
) -> Derivatives:
    """The score and the Hessian of the log likelihood.

    Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is the
    derivative of u in a, and d2_u_a_b the second in a and b.
    """
    found = statistics_derivatives(
        lambda1, lambda2, lambda12, exposure_lambda1, exposure_lambda12, exposure_lambda2, n_lambda1, n_lambda2,
        n_lambda1_plus_lambda12, n_lambda1_plus_lambda2, n_lambda12_plus_lambda2, n_lambda1_plus_lambda12_plus_lambda2,
        chain_rule=chain_rule,
    )
    return sample.add(
        found,
        x_failed_y_first=lambda x, y: x_failed_y_first_derivatives(
            lambda1, lambda2, lambda12, x, y, chain_rule=chain_rule
        ),
        y_failed_x_first=lambda x, y: y_failed_x_first_derivatives(
            lambda1, lambda2, lambda12, x, y, chain_rule=chain_rule
        ),
        none_failed_x_first=lambda x, y: none_failed_x_first_derivatives(
            lambda1, lambda2, lambda12, x, y, chain_rule=chain_rule
        ),
        none_failed_y_first=lambda x, y: none_failed_y_first_derivatives(
            lambda1, lambda2, lambda12, x, y, chain_rule=chain_rule
        ),
    )


def three_derivatives(
    lambda1: Array, lambda2: Array, lambda12: Array, exposure_lambda1: Array, exposure_lambda12: Array,
    exposure_lambda2: Array, n_lambda1: Array, n_lambda2: Array, n_lambda1_plus_lambda12: Array,
    n_lambda1_plus_lambda2: Array, n_lambda12_plus_lambda2: Array, n_lambda1_plus_lambda12_plus_lambda2: Array,
    sample: Sample,
) -> Derivatives:
    """The same, and the third derivatives, which are Lindley's L_ijk."""
    return derivatives(
        lambda1, lambda2, lambda12, exposure_lambda1, exposure_lambda12, exposure_lambda2, n_lambda1, n_lambda2,
        n_lambda1_plus_lambda12, n_lambda1_plus_lambda2, n_lambda12_plus_lambda2, n_lambda1_plus_lambda12_plus_lambda2,
        sample, chain_rule=THIRD_ORDER,
    )


# Units of time, and classical results ---------------------------------------------------------------------------------


def time_units() -> dict[str, Array]:
    """Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."""
    return {"lambda1 power": -1, "lambda2 power": -1, "lambda12 power": -1}


def information(lambda1: Array, lambda2: Array, lambda12: Array) -> dict[str, Array]:
    """Fisher's information in one uncensored unit."""
    lambda1_plus_lambda12 = lambda1 + lambda12
    lambda1_plus_lambda12_plus_lambda2 = lambda1 + lambda12 + lambda2
    lambda1_plus_lambda2 = lambda1 + lambda2
    lambda12_plus_lambda2 = lambda12 + lambda2
    return {
        "lambda1 lambda1": (
            (
                lambda1**5 + 2 * lambda1**4 * lambda12 + 4 * lambda1**4 * lambda2 + lambda1**3 * lambda12**2
                + 10 * lambda1**3 * lambda12 * lambda2 + 6 * lambda1**3 * lambda2**2
                + 9 * lambda1**2 * lambda12**2 * lambda2 + 12 * lambda1**2 * lambda12 * lambda2**2
                + 4 * lambda1**2 * lambda2**3 + 4 * lambda1 * lambda12**3 * lambda2
                + 8 * lambda1 * lambda12**2 * lambda2**2 + 4 * lambda1 * lambda12 * lambda2**3 + lambda1 * lambda2**4
                + lambda12**4 * lambda2 + 2 * lambda12**3 * lambda2**2 + lambda12**2 * lambda2**3
            )
            / (lambda1 * lambda1_plus_lambda12**2 * lambda1_plus_lambda12_plus_lambda2**2 * lambda1_plus_lambda2**2)
        ),
        "lambda1 lambda2": (
            -lambda12 * (2 * lambda1 + lambda12 + 2 * lambda2)
            / (lambda1_plus_lambda12_plus_lambda2**2 * lambda1_plus_lambda2**2)
        ),
        "lambda1 lambda12": (
            (
                lambda1**3 + 2 * lambda1**2 * lambda12 + 2 * lambda1**2 * lambda2 + lambda1 * lambda12**2
                + 4 * lambda1 * lambda12 * lambda2 + 2 * lambda1 * lambda2**2 + 2 * lambda12**2 * lambda2
                + 2 * lambda12 * lambda2**2 + lambda2**3
            )
            / (lambda1_plus_lambda12**2 * lambda1_plus_lambda12_plus_lambda2**2 * lambda1_plus_lambda2)
        ),
        "lambda2 lambda2": (
            (
                lambda1**4 * lambda2 + lambda1**3 * lambda12**2 + 4 * lambda1**3 * lambda12 * lambda2
                + 4 * lambda1**3 * lambda2**2 + 2 * lambda1**2 * lambda12**3 + 8 * lambda1**2 * lambda12**2 * lambda2
                + 12 * lambda1**2 * lambda12 * lambda2**2 + 6 * lambda1**2 * lambda2**3 + lambda1 * lambda12**4
                + 4 * lambda1 * lambda12**3 * lambda2 + 9 * lambda1 * lambda12**2 * lambda2**2
                + 10 * lambda1 * lambda12 * lambda2**3 + 4 * lambda1 * lambda2**4 + lambda12**2 * lambda2**3
                + 2 * lambda12 * lambda2**4 + lambda2**5
            )
            / (lambda12_plus_lambda2**2 * lambda1_plus_lambda12_plus_lambda2**2 * lambda1_plus_lambda2**2 * lambda2)
        ),
        "lambda2 lambda12": (
            (
                lambda1**3 + 2 * lambda1**2 * lambda12 + 2 * lambda1**2 * lambda2 + 2 * lambda1 * lambda12**2
                + 4 * lambda1 * lambda12 * lambda2 + 2 * lambda1 * lambda2**2 + lambda12**2 * lambda2
                + 2 * lambda12 * lambda2**2 + lambda2**3
            )
            / (lambda12_plus_lambda2**2 * lambda1_plus_lambda12_plus_lambda2**2 * lambda1_plus_lambda2)
        ),
        "lambda12 lambda12": (
            (
                lambda1**5 + 4 * lambda1**4 * lambda12 + 2 * lambda1**4 * lambda2 + 7 * lambda1**3 * lambda12**2
                + 8 * lambda1**3 * lambda12 * lambda2 + 2 * lambda1**3 * lambda2**2 + 6 * lambda1**2 * lambda12**3
                + 12 * lambda1**2 * lambda12**2 * lambda2 + 8 * lambda1**2 * lambda12 * lambda2**2
                + 2 * lambda1**2 * lambda2**3 + 2 * lambda1 * lambda12**4 + 8 * lambda1 * lambda12**3 * lambda2
                + 12 * lambda1 * lambda12**2 * lambda2**2 + 8 * lambda1 * lambda12 * lambda2**3
                + 2 * lambda1 * lambda2**4 + 2 * lambda12**4 * lambda2 + 6 * lambda12**3 * lambda2**2
                + 7 * lambda12**2 * lambda2**3 + 4 * lambda12 * lambda2**4 + lambda2**5
            )
            / (
                lambda12_plus_lambda2**2 * lambda1_plus_lambda12**2 * lambda1_plus_lambda12_plus_lambda2**2
                * lambda1_plus_lambda2
            )
        ),
    }


# Targets --------------------------------------------------------------------------------------------------------------


def log_reliability(lambda1: Array, lambda2: Array, lambda12: Array, t: Array) -> Array:
    """The log of the target

        reliability(t) = ((lambda1 + lambda12 + lambda2)*exp(t*(lambda2 - lambda1))/(lambda1 + lambda2)
            + (lambda1 + lambda12 + lambda2)/(lambda1 + lambda2)
            - (lambda1 + 2*lambda12 + lambda2)*exp(-lambda1*t)/(lambda1 + lambda2))*exp(-lambda12*t - lambda2*t)
    """
    lambda1_plus_lambda12_plus_lambda2 = lambda1 + lambda12 + lambda2
    lambda1_plus_lambda2 = lambda1 + lambda2
    return (
        np.log(
            lambda1_plus_lambda12_plus_lambda2 * np.exp(t * (lambda2 - lambda1)) / lambda1_plus_lambda2
            + lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2
            - (lambda1 + 2 * lambda12 + lambda2) * np.exp(-lambda1 * t) / lambda1_plus_lambda2
        )
        - t * (lambda12 + lambda2)
    )


def log_reliability_factor_part_derivatives(lambda1: Array, lambda2: Array, lambda12: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of -(lambda1 + 2*lambda12 + lambda2)*exp(-lambda1*t)/(lambda1 + lambda2)."""
    exp_minus_lambda1_t = np.exp(-lambda1 * t)
    lambda1_plus_lambda2 = lambda1 + lambda2
    lambda1_plus_twice_lambda12_plus_lambda2 = lambda1 + 2 * lambda12 + lambda2
    return {
        "lambda1": (
            exp_minus_lambda1_t * (lambda1_plus_twice_lambda12_plus_lambda2 * (t + 1 / lambda1_plus_lambda2) - 1)
            / lambda1_plus_lambda2
        ),
        "lambda2": (
            exp_minus_lambda1_t * (lambda1_plus_twice_lambda12_plus_lambda2 / lambda1_plus_lambda2 - 1)
            / lambda1_plus_lambda2
        ),
        "lambda12": -2 * exp_minus_lambda1_t / lambda1_plus_lambda2,
        "lambda1 lambda1": (
            exp_minus_lambda1_t
            * (
                t * (2 - lambda1_plus_twice_lambda12_plus_lambda2 * t)
                + 2 * (1 - lambda1_plus_twice_lambda12_plus_lambda2 * (t + 1 / lambda1_plus_lambda2))
                / lambda1_plus_lambda2
            )
            / lambda1_plus_lambda2
        ),
        "lambda1 lambda2": (
            exp_minus_lambda1_t
            * (
                t
                + (2 - lambda1_plus_twice_lambda12_plus_lambda2 * (t + 2 / lambda1_plus_lambda2)) / lambda1_plus_lambda2
            )
            / lambda1_plus_lambda2
        ),
        "lambda1 lambda12": 2 * exp_minus_lambda1_t * (t + 1 / lambda1_plus_lambda2) / lambda1_plus_lambda2,
        "lambda2 lambda2": (
            2 * exp_minus_lambda1_t * (1 - lambda1_plus_twice_lambda12_plus_lambda2 / lambda1_plus_lambda2)
            / lambda1_plus_lambda2**2
        ),
        "lambda2 lambda12": 2 * exp_minus_lambda1_t / lambda1_plus_lambda2**2,
    }


def log_reliability_factor_part_derivatives_2(lambda1: Array, lambda2: Array, lambda12: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of (lambda1 + lambda12 + lambda2)*exp(t*(lambda2 - lambda1))/(lambda1 + lambda2)."""
    exponent = t * (lambda2 - lambda1)
    exp_exponent = np.exp(exponent)
    lambda1_plus_lambda2 = lambda1 + lambda2
    lambda1_plus_lambda12_plus_lambda2 = lambda1 + lambda12 + lambda2
    return {
        "lambda1": (
            exp_exponent * (1 - lambda1_plus_lambda12_plus_lambda2 * (t + 1 / lambda1_plus_lambda2))
            / lambda1_plus_lambda2
        ),
        "lambda2": (
            exp_exponent * (lambda1_plus_lambda12_plus_lambda2 * (t - 1 / lambda1_plus_lambda2) + 1)
            / lambda1_plus_lambda2
        ),
        "lambda12": exp_exponent / lambda1_plus_lambda2,
        "lambda1 lambda1": (
            exp_exponent
            * (
                t * (lambda1_plus_lambda12_plus_lambda2 * t - 2)
                + 2 * (lambda1_plus_lambda12_plus_lambda2 * (t + 1 / lambda1_plus_lambda2) - 1) / lambda1_plus_lambda2
            )
            / lambda1_plus_lambda2
        ),
        "lambda1 lambda2": (
            exp_exponent
            * (
                2 * (lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2 - 1) / lambda1_plus_lambda2
                - lambda1_plus_lambda12_plus_lambda2 * t**2
            )
            / lambda1_plus_lambda2
        ),
        "lambda1 lambda12": -exp_exponent * (t + 1 / lambda1_plus_lambda2) / lambda1_plus_lambda2,
        "lambda2 lambda2": (
            exp_exponent
            * (
                t * (lambda1_plus_lambda12_plus_lambda2 * t + 2)
                + 2 * (lambda1_plus_lambda12_plus_lambda2 * (1 / lambda1_plus_lambda2 - t) - 1) / lambda1_plus_lambda2
            )
            / lambda1_plus_lambda2
        ),
        "lambda2 lambda12": exp_exponent * (t - 1 / lambda1_plus_lambda2) / lambda1_plus_lambda2,
    }


def log_reliability_factor_part_derivatives_3(lambda1: Array, lambda2: Array, lambda12: Array) -> Derivatives:
    """The gradient and Hessian of (lambda1 + lambda12 + lambda2)/(lambda1 + lambda2)."""
    lambda1_plus_lambda12_plus_lambda2 = lambda1 + lambda12 + lambda2
    lambda1_plus_lambda2 = lambda1 + lambda2
    terms_in_lambda1_plus_lambda12_plus_lambda2 = 1 - lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2
    return {
        "lambda1": terms_in_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2,
        "lambda2": terms_in_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2,
        "lambda12": 1 / lambda1_plus_lambda2,
        "lambda1 lambda1": -2 * terms_in_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2**2,
        "lambda1 lambda2": -2 * terms_in_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2**2,
        "lambda1 lambda12": -1 / lambda1_plus_lambda2**2,
        "lambda2 lambda2": -2 * terms_in_lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2**2,
        "lambda2 lambda12": -1 / lambda1_plus_lambda2**2,
    }


def log_reliability_factor_part_derivatives_4(
    lambda1: Array, lambda2: Array, lambda12: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log reliability factor part."""
    return added(
        log_reliability_factor_part_derivatives_2(lambda1, lambda2, lambda12, t),
        log_reliability_factor_part_derivatives_3(lambda1, lambda2, lambda12),
    )


def log_reliability_factor_derivatives(
    lambda1: Array, lambda2: Array, lambda12: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log reliability factor."""
    return added(
        log_reliability_factor_part_derivatives(lambda1, lambda2, lambda12, t),
        log_reliability_factor_part_derivatives_4(lambda1, lambda2, lambda12, t, chain_rule=chain_rule),
    )


def log_reliability_rest_derivatives(t: Array) -> Derivatives:
    """The gradient and Hessian of -t*(lambda12 + lambda2)."""
    return {"lambda2": -t, "lambda12": -t}


def log_reliability_derivatives(
    lambda1: Array, lambda2: Array, lambda12: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log reliability."""
    lambda1_plus_lambda12_plus_lambda2 = lambda1 + lambda12 + lambda2
    lambda1_plus_lambda2 = lambda1 + lambda2
    factor = (
        lambda1_plus_lambda12_plus_lambda2 * np.exp(t * (lambda2 - lambda1)) / lambda1_plus_lambda2
        + lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2
        - (lambda1 + 2 * lambda12 + lambda2) * np.exp(-lambda1 * t) / lambda1_plus_lambda2
    )
    return added(
        chain_rule.log(
            factor, log_reliability_factor_derivatives(lambda1, lambda2, lambda12, t, chain_rule=chain_rule)
        ),
        log_reliability_rest_derivatives(t),
    )


def log_hazard(lambda1: Array, lambda2: Array, lambda12: Array, t: Array) -> Array:
    """The log of the target

        hazard(t) = ((lambda1 + lambda12)*(lambda1 + lambda12 + lambda2)/(lambda1 + lambda2)
            + (lambda12 + lambda2)*(lambda1 + lambda12 + lambda2)*exp(t*(lambda1 - lambda2))/(lambda1 + lambda2)
            - (lambda1 + lambda12 + lambda2)*(lambda1 + 2*lambda12 + lambda2)*exp(-lambda2*t)/(lambda1 + lambda2))
            *exp(lambda2*t - lambda1*t)/((lambda1 + lambda12 + lambda2)*exp(t*(lambda2 - lambda1))/(lambda1 + lambda2)
            + (lambda1 + lambda12 + lambda2)/(lambda1 + lambda2)
            - (lambda1 + 2*lambda12 + lambda2)*exp(-lambda1*t)/(lambda1 + lambda2))
    """
    lambda1_plus_lambda12_plus_lambda2 = lambda1 + lambda12 + lambda2
    lambda1_plus_lambda2 = lambda1 + lambda2
    lambda1_plus_twice_lambda12_plus_lambda2 = lambda1 + 2 * lambda12 + lambda2
    return (
        t * (lambda12 + lambda2) - t * (lambda1 + lambda12)
        - np.log(
            lambda1_plus_lambda12_plus_lambda2 * np.exp(t * (lambda2 - lambda1)) / lambda1_plus_lambda2
            + lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2
            - lambda1_plus_twice_lambda12_plus_lambda2 * np.exp(-lambda1 * t) / lambda1_plus_lambda2
        )
        + np.log(
            lambda1_plus_lambda12_plus_lambda2 * (lambda1 + lambda12) / lambda1_plus_lambda2
            - lambda1_plus_lambda12_plus_lambda2 * lambda1_plus_twice_lambda12_plus_lambda2 * np.exp(-lambda2 * t)
            / lambda1_plus_lambda2
            + lambda1_plus_lambda12_plus_lambda2 * (lambda12 + lambda2) * np.exp(t * (lambda1 - lambda2))
            / lambda1_plus_lambda2
        )
    )


def log_hazard_factor_part_derivatives(lambda1: Array, lambda2: Array, lambda12: Array) -> Derivatives:
    """The gradient and Hessian of (lambda1 + 2*lambda12 + lambda2)/(lambda1 + lambda2)."""
    lambda1_plus_twice_lambda12_plus_lambda2 = lambda1 + 2 * lambda12 + lambda2
    lambda1_plus_lambda2 = lambda1 + lambda2
    terms_in_lambda1_plus_twice_lambda12_plus_lambda2 = (
        1 - lambda1_plus_twice_lambda12_plus_lambda2 / lambda1_plus_lambda2
    )
    return {
        "lambda1": terms_in_lambda1_plus_twice_lambda12_plus_lambda2 / lambda1_plus_lambda2,
        "lambda2": terms_in_lambda1_plus_twice_lambda12_plus_lambda2 / lambda1_plus_lambda2,
        "lambda12": 2 / lambda1_plus_lambda2,
        "lambda1 lambda1": -2 * terms_in_lambda1_plus_twice_lambda12_plus_lambda2 / lambda1_plus_lambda2**2,
        "lambda1 lambda2": -2 * terms_in_lambda1_plus_twice_lambda12_plus_lambda2 / lambda1_plus_lambda2**2,
        "lambda1 lambda12": -2 / lambda1_plus_lambda2**2,
        "lambda2 lambda2": -2 * terms_in_lambda1_plus_twice_lambda12_plus_lambda2 / lambda1_plus_lambda2**2,
        "lambda2 lambda12": -2 / lambda1_plus_lambda2**2,
    }


def log_hazard_factor_part_derivatives_2(lambda1: Array, lambda2: Array, lambda12: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of (lambda1 + lambda12 + lambda2)*exp(-lambda2*t)."""
    exp_minus_lambda2_t = np.exp(-lambda2 * t)
    lambda1_plus_lambda12_plus_lambda2 = lambda1 + lambda12 + lambda2
    return {
        "lambda1": exp_minus_lambda2_t,
        "lambda2": exp_minus_lambda2_t * (1 - lambda1_plus_lambda12_plus_lambda2 * t),
        "lambda12": exp_minus_lambda2_t,
        "lambda1 lambda2": -exp_minus_lambda2_t * t,
        "lambda2 lambda2": exp_minus_lambda2_t * t * (lambda1_plus_lambda12_plus_lambda2 * t - 2),
        "lambda2 lambda12": -exp_minus_lambda2_t * t,
    }


def log_hazard_factor_part_derivatives_3(
    lambda1: Array, lambda2: Array, lambda12: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of

        -(lambda1 + lambda12 + lambda2)*(lambda1 + 2*lambda12 + lambda2)*exp(-lambda2*t)/(lambda1 + lambda2)
    """
    factor = (lambda1 + 2 * lambda12 + lambda2) / (lambda1 + lambda2)
    factor_2 = (lambda1 + lambda12 + lambda2) * np.exp(-lambda2 * t)
    return scaled(
        -1,
        chain_rule.product(
            factor,
            log_hazard_factor_part_derivatives(lambda1, lambda2, lambda12),
            factor_2,
            log_hazard_factor_part_derivatives_2(lambda1, lambda2, lambda12, t),
        ),
    )


def log_hazard_factor_part_derivatives_4(lambda1: Array, lambda2: Array, lambda12: Array, t: Array) -> Derivatives:
    """The gradient and Hessian of (lambda12 + lambda2)*exp(t*(lambda1 - lambda2))."""
    exponent = t * (lambda1 - lambda2)
    exp_exponent = np.exp(exponent)
    lambda12_plus_lambda2 = lambda12 + lambda2
    return {
        "lambda1": exp_exponent * lambda12_plus_lambda2 * t,
        "lambda2": exp_exponent * (1 - lambda12_plus_lambda2 * t),
        "lambda12": exp_exponent,
        "lambda1 lambda1": exp_exponent * lambda12_plus_lambda2 * t**2,
        "lambda1 lambda2": exp_exponent * t * (1 - lambda12_plus_lambda2 * t),
        "lambda1 lambda12": exp_exponent * t,
        "lambda2 lambda2": exp_exponent * t * (lambda12_plus_lambda2 * t - 2),
        "lambda2 lambda12": -exp_exponent * t,
    }


def log_hazard_factor_part_derivatives_5(
    lambda1: Array, lambda2: Array, lambda12: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of

        (lambda12 + lambda2)*(lambda1 + lambda12 + lambda2)*exp(t*(lambda1 - lambda2))/(lambda1 + lambda2)
    """
    factor = (lambda12 + lambda2) * np.exp(t * (lambda1 - lambda2))
    factor_2 = (lambda1 + lambda12 + lambda2) / (lambda1 + lambda2)
    return chain_rule.product(
        factor,
        log_hazard_factor_part_derivatives_4(lambda1, lambda2, lambda12, t),
        factor_2,
        log_reliability_factor_part_derivatives_3(lambda1, lambda2, lambda12),
    )


def log_hazard_factor_part_derivatives_6(lambda1: Array, lambda2: Array, lambda12: Array) -> Derivatives:
    """The gradient and Hessian of (lambda1 + lambda12)/(lambda1 + lambda2)."""
    lambda1_plus_lambda2 = lambda1 + lambda2
    lambda1_plus_lambda12 = lambda1 + lambda12
    return {
        "lambda1": (1 - lambda1_plus_lambda12 / lambda1_plus_lambda2) / lambda1_plus_lambda2,
        "lambda2": -lambda1_plus_lambda12 / lambda1_plus_lambda2**2,
        "lambda12": 1 / lambda1_plus_lambda2,
        "lambda1 lambda1": 2 * (lambda1_plus_lambda12 / lambda1_plus_lambda2 - 1) / lambda1_plus_lambda2**2,
        "lambda1 lambda2": (2 * lambda1_plus_lambda12 / lambda1_plus_lambda2 - 1) / lambda1_plus_lambda2**2,
        "lambda1 lambda12": -1 / lambda1_plus_lambda2**2,
        "lambda2 lambda2": 2 * lambda1_plus_lambda12 / (lambda1_plus_lambda2**2 * lambda1_plus_lambda2),
        "lambda2 lambda12": -1 / lambda1_plus_lambda2**2,
    }


def log_hazard_factor_part_derivatives_7(
    lambda1: Array, lambda2: Array, lambda12: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of (lambda1 + lambda12)*(lambda1 + lambda12 + lambda2)/(lambda1 + lambda2)."""
    factor = (lambda1 + lambda12) / (lambda1 + lambda2)
    factor_2 = lambda1 + lambda12 + lambda2
    return chain_rule.product(
        factor, log_hazard_factor_part_derivatives_6(lambda1, lambda2, lambda12), factor_2,
        statistics_part_factor_derivatives(),
    )


def log_hazard_factor_part_derivatives_8(
    lambda1: Array, lambda2: Array, lambda12: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log hazard factor part."""
    return added(
        log_hazard_factor_part_derivatives_5(lambda1, lambda2, lambda12, t, chain_rule=chain_rule),
        log_hazard_factor_part_derivatives_7(lambda1, lambda2, lambda12, chain_rule=chain_rule),
    )


def log_hazard_factor_derivatives(
    lambda1: Array, lambda2: Array, lambda12: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log hazard factor."""
    return added(
        log_hazard_factor_part_derivatives_3(lambda1, lambda2, lambda12, t, chain_rule=chain_rule),
        log_hazard_factor_part_derivatives_8(lambda1, lambda2, lambda12, t, chain_rule=chain_rule),
    )


def log_hazard_rest_derivatives(t: Array) -> Derivatives:
    """The gradient and Hessian of t*(lambda12 + lambda2) - t*(lambda1 + lambda12)."""
    return {"lambda1": -t, "lambda2": t}


def log_hazard_derivatives(
    lambda1: Array, lambda2: Array, lambda12: Array, t: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log hazard."""
    lambda1_plus_lambda12_plus_lambda2 = lambda1 + lambda12 + lambda2
    lambda1_plus_lambda2 = lambda1 + lambda2
    lambda1_plus_twice_lambda12_plus_lambda2 = lambda1 + 2 * lambda12 + lambda2
    factor = (
        lambda1_plus_lambda12_plus_lambda2 * np.exp(t * (lambda2 - lambda1)) / lambda1_plus_lambda2
        + lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2
        - lambda1_plus_twice_lambda12_plus_lambda2 * np.exp(-lambda1 * t) / lambda1_plus_lambda2
    )
    factor_2 = (
        lambda1_plus_lambda12_plus_lambda2 * (lambda1 + lambda12) / lambda1_plus_lambda2
        - lambda1_plus_lambda12_plus_lambda2 * lambda1_plus_twice_lambda12_plus_lambda2 * np.exp(-lambda2 * t)
        / lambda1_plus_lambda2
        + lambda1_plus_lambda12_plus_lambda2 * (lambda12 + lambda2) * np.exp(t * (lambda1 - lambda2))
        / lambda1_plus_lambda2
    )
    return added(
        scaled(
            -1,
            chain_rule.log(
                factor, log_reliability_factor_derivatives(lambda1, lambda2, lambda12, t, chain_rule=chain_rule)
            ),
        ),
        chain_rule.log(factor_2, log_hazard_factor_derivatives(lambda1, lambda2, lambda12, t, chain_rule=chain_rule)),
        log_hazard_rest_derivatives(t),
    )


def log_quantile(lambda1: Array, lambda2: Array, lambda12: Array, probability: Array) -> Array:
    """The log of the target

        quantile(probability) = (the life at which
            log((lambda1 + lambda12 + lambda2)*exp(life*(lambda2 - lambda1))/(lambda1 + lambda2)
            + (lambda1 + lambda12 + lambda2)/(lambda1 + lambda2)
            - (lambda1 + 2*lambda12 + lambda2)*exp(-lambda1*life)/(lambda1 + lambda2)) = life*(lambda12 + lambda2)
            + log(1 - probability))
    """
    quantile = time_at(
        lambda life, lambda1, lambda12, lambda2: (
            np.log(
                (lambda1 + lambda12 + lambda2) * np.exp(life * (lambda2 - lambda1)) / (lambda1 + lambda2)
                + (lambda1 + lambda12 + lambda2) / (lambda1 + lambda2)
                - (lambda1 + 2 * lambda12 + lambda2) * np.exp(-lambda1 * life) / (lambda1 + lambda2)
            )
            - life * (lambda12 + lambda2)
        ),
        np.log1p(-probability), lambda1, lambda12, lambda2,
    )
    return np.log(quantile)


def in_log_time(lambda1: Array, lambda2: Array, lambda12: Array, t: Array) -> dict[str, Array]:
    """The rate t h(t) at which log S falls with log(t), and the growth of its log."""
    lambda2_minus_lambda1 = lambda2 - lambda1
    exponent = lambda2_minus_lambda1 * t
    exp_exponent = np.exp(exponent)
    exp_minus_lambda1_t = np.exp(-lambda1 * t)
    lambda1_plus_lambda12_plus_lambda2 = lambda1 + lambda12 + lambda2
    lambda1_plus_lambda2 = lambda1 + lambda2
    lambda1_plus_twice_lambda12_plus_lambda2 = lambda1 + 2 * lambda12 + lambda2
    factor = (
        exp_exponent * lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2
        - exp_minus_lambda1_t * lambda1_plus_twice_lambda12_plus_lambda2 / lambda1_plus_lambda2
        + lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2
    )
    exponent_2 = -lambda2_minus_lambda1 * t
    exp_exponent_2 = np.exp(exponent_2)
    exp_minus_lambda2_t = np.exp(-lambda2 * t)
    lambda1_plus_lambda12 = lambda1 + lambda12
    lambda12_plus_lambda2 = lambda12 + lambda2
    factor_2 = (
        exp_exponent_2 * lambda12_plus_lambda2 * lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2
        - exp_minus_lambda2_t * lambda1_plus_lambda12_plus_lambda2 * lambda1_plus_twice_lambda12_plus_lambda2
        / lambda1_plus_lambda2
        + lambda1_plus_lambda12 * lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2
    )
    d_factor_2_t = (
        exp_minus_lambda2_t * lambda1_plus_lambda12_plus_lambda2 * lambda1_plus_twice_lambda12_plus_lambda2 * lambda2
        / lambda1_plus_lambda2
        - exp_exponent_2 * lambda12_plus_lambda2 * lambda1_plus_lambda12_plus_lambda2 * lambda2_minus_lambda1
        / lambda1_plus_lambda2
    )
    d_factor_t = (
        exp_exponent * lambda1_plus_lambda12_plus_lambda2 * lambda2_minus_lambda1 / lambda1_plus_lambda2
        + exp_minus_lambda1_t * lambda1 * lambda1_plus_twice_lambda12_plus_lambda2 / lambda1_plus_lambda2
    )
    return {
        "rate": (
            t
            * (
                lambda12_plus_lambda2 * lambda1_plus_lambda12_plus_lambda2 * np.exp(exponent_2) / lambda1_plus_lambda2
                - exp_minus_lambda2_t * lambda1_plus_lambda12_plus_lambda2 * lambda1_plus_twice_lambda12_plus_lambda2
                / lambda1_plus_lambda2
                + lambda1_plus_lambda12 * lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2
            )
            * np.exp(lambda12_plus_lambda2 * t - lambda1_plus_lambda12 * t)
            / (
                lambda1_plus_lambda12_plus_lambda2 * np.exp(exponent) / lambda1_plus_lambda2
                - exp_minus_lambda1_t * lambda1_plus_twice_lambda12_plus_lambda2 / lambda1_plus_lambda2
                + lambda1_plus_lambda12_plus_lambda2 / lambda1_plus_lambda2
            )
        ),
        "growth": t * (d_factor_2_t / factor_2 - d_factor_t / factor - lambda1 + lambda2) + 1,
    }


def log_quantile_derivatives(
    lambda1: Array, lambda2: Array, lambda12: Array, probability: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of `log_quantile`."""
    t = np.exp(log_quantile(lambda1, lambda2, lambda12, probability))
    return chain_rule.log_quantile(
        log_reliability_derivatives(lambda1, lambda2, lambda12, t, chain_rule=chain_rule),
        log_hazard_derivatives(lambda1, lambda2, lambda12, t, chain_rule=chain_rule),
        **in_log_time(lambda1, lambda2, lambda12, t),
    )


def log_joint_reliability(lambda1: Array, lambda2: Array, lambda12: Array, x: Array, y: Array) -> Array:
    """The log of the target

        reliability(x, y) = ((lambda1 - lambda12*(exp(-lambda2*(x - y)) - 1) + lambda2)
            *exp(-lambda1*x - lambda12*x - lambda2*y)/(lambda1 + lambda2) if x > y
            else (lambda1 - lambda12*(exp(-lambda1*(y - x)) - 1) + lambda2)*exp(-lambda1*x - lambda12*y - lambda2*y)
            /(lambda1 + lambda2))
    """
    x_minus_y = x - y
    logarithm = np.log(lambda1 + lambda2)
    return np.where(
        x_minus_y > 0,
        x * (-lambda1 - lambda12) - lambda2 * y - logarithm
        + np.log(lambda1 - lambda12 * np.expm1(-lambda2 * x_minus_y) + lambda2),
        y * (-lambda12 - lambda2) - lambda1 * x - logarithm
        + np.log(lambda1 - lambda12 * np.expm1(lambda1 * x_minus_y) + lambda2),
    )


def log_joint_reliability_if_rest_derivatives(lambda1: Array, lambda2: Array, x: Array, y: Array) -> Derivatives:
    """The gradient and Hessian of x*(-lambda1 - lambda12) - lambda2*y - log(lambda1 + lambda2)."""
    lambda1_plus_lambda2 = lambda1 + lambda2
    return {
        "lambda1": -x - 1 / lambda1_plus_lambda2,
        "lambda2": -y - 1 / lambda1_plus_lambda2,
        "lambda12": -x,
        "lambda1 lambda1": 1 / lambda1_plus_lambda2**2,
        "lambda1 lambda2": 1 / lambda1_plus_lambda2**2,
        "lambda2 lambda2": 1 / lambda1_plus_lambda2**2,
    }


def log_joint_reliability_if_derivatives(
    lambda1: Array, lambda2: Array, lambda12: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log joint reliability if."""
    factor = lambda1 - lambda12 * np.expm1(-lambda2 * (x - y)) + lambda2
    return added(
        chain_rule.log(factor, none_failed_y_first_factor_derivatives(lambda2, lambda12, x, y, chain_rule=chain_rule)),
        log_joint_reliability_if_rest_derivatives(lambda1, lambda2, x, y),
    )


def log_joint_reliability_else_rest_derivatives(lambda1: Array, lambda2: Array, x: Array, y: Array) -> Derivatives:
    """The gradient and Hessian of y*(-lambda12 - lambda2) - lambda1*x - log(lambda1 + lambda2)."""
    lambda1_plus_lambda2 = lambda1 + lambda2
    return {
        "lambda1": -x - 1 / lambda1_plus_lambda2,
        "lambda2": -y - 1 / lambda1_plus_lambda2,
        "lambda12": -y,
        "lambda1 lambda1": 1 / lambda1_plus_lambda2**2,
        "lambda1 lambda2": 1 / lambda1_plus_lambda2**2,
        "lambda2 lambda2": 1 / lambda1_plus_lambda2**2,
    }


def log_joint_reliability_else_derivatives(
    lambda1: Array, lambda2: Array, lambda12: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log joint reliability else."""
    factor = lambda1 - lambda12 * np.expm1(-lambda1 * (y - x)) + lambda2
    return added(
        chain_rule.log(factor, none_failed_x_first_factor_derivatives(lambda1, lambda12, x, y, chain_rule=chain_rule)),
        log_joint_reliability_else_rest_derivatives(lambda1, lambda2, x, y),
    )


def log_joint_reliability_derivatives(
    lambda1: Array, lambda2: Array, lambda12: Array, x: Array, y: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log joint reliability."""
    return chosen(
        x > y,
        log_joint_reliability_if_derivatives(lambda1, lambda2, lambda12, x, y, chain_rule=chain_rule),
        log_joint_reliability_else_derivatives(lambda1, lambda2, lambda12, x, y, chain_rule=chain_rule),
    )


def log_mtbf(lambda1: Array, lambda2: Array, lambda12: Array) -> Array:
    """The log of the target

        mtbf = (lambda1 + 2*lambda12 + lambda2)
            *(lambda1^2 + lambda1*lambda12 + lambda1*lambda2 + lambda12*lambda2 + lambda2^2)
            /((lambda1 + lambda12)*(lambda1 + lambda2)*(lambda12 + lambda2)*(lambda1 + lambda12 + lambda2))
    """
    return (
        np.log(lambda1 + 2 * lambda12 + lambda2) - np.log(lambda1 + lambda12) - np.log(lambda1 + lambda2)
        - np.log(lambda12 + lambda2) - np.log(lambda1 + lambda12 + lambda2)
        + np.log(lambda1**2 + lambda1 * lambda12 + lambda1 * lambda2 + lambda12 * lambda2 + lambda2**2)
    )


def log_mtbf_part_derivatives(lambda1: Array, lambda2: Array, lambda12: Array) -> Derivatives:
    """The gradient and Hessian of

        log(lambda1^2 + lambda1*lambda12 + lambda1*lambda2 + lambda12*lambda2 + lambda2^2) - log(lambda1 + lambda2)
    """
    factor = lambda1 * (lambda1 + lambda12 + lambda2) + lambda2 * (lambda12 + lambda2)
    d_log_factor_lambda1 = (2 * lambda1 + lambda12 + lambda2) / factor
    d_log_factor_lambda2 = (lambda1 + lambda12 + 2 * lambda2) / factor
    lambda1_plus_lambda2 = lambda1 + lambda2
    d_log_factor_lambda12 = lambda1_plus_lambda2 / factor
    return {
        "lambda1": d_log_factor_lambda1 - 1 / lambda1_plus_lambda2,
        "lambda2": d_log_factor_lambda2 - 1 / lambda1_plus_lambda2,
        "lambda12": d_log_factor_lambda12,
        "lambda1 lambda1": 1 / lambda1_plus_lambda2**2 - d_log_factor_lambda1**2 + 2 / factor,
        "lambda1 lambda2": 1 / lambda1_plus_lambda2**2 - d_log_factor_lambda1 * d_log_factor_lambda2 + 1 / factor,
        "lambda1 lambda12": 1 / factor - d_log_factor_lambda1 * d_log_factor_lambda12,
        "lambda2 lambda2": 1 / lambda1_plus_lambda2**2 - d_log_factor_lambda2**2 + 2 / factor,
        "lambda2 lambda12": 1 / factor - d_log_factor_lambda12 * d_log_factor_lambda2,
        "lambda12 lambda12": -d_log_factor_lambda12**2,
    }


def log_mtbf_part_derivatives_2(lambda1: Array, lambda2: Array, lambda12: Array) -> Derivatives:
    """The gradient and Hessian of the log mtbf part."""
    lambda1_plus_twice_lambda12_plus_lambda2 = lambda1 + 2 * lambda12 + lambda2
    lambda1_plus_lambda12 = lambda1 + lambda12
    lambda1_plus_lambda12_plus_lambda2 = lambda1 + lambda12 + lambda2
    lambda12_plus_lambda2 = lambda12 + lambda2
    return {
        "lambda1": (
            1 / lambda1_plus_twice_lambda12_plus_lambda2 - 1 / lambda1_plus_lambda12_plus_lambda2
            - 1 / lambda1_plus_lambda12
        ),
        "lambda2": (
            1 / lambda1_plus_twice_lambda12_plus_lambda2 - 1 / lambda1_plus_lambda12_plus_lambda2
            - 1 / lambda12_plus_lambda2
        ),
        "lambda12": (
            2 / lambda1_plus_twice_lambda12_plus_lambda2 - 1 / lambda1_plus_lambda12_plus_lambda2
            - 1 / lambda1_plus_lambda12 - 1 / lambda12_plus_lambda2
        ),
        "lambda1 lambda1": (
            1 / lambda1_plus_lambda12_plus_lambda2**2 - 1 / lambda1_plus_twice_lambda12_plus_lambda2**2
            + 1 / lambda1_plus_lambda12**2
        ),
        "lambda1 lambda2": 1 / lambda1_plus_lambda12_plus_lambda2**2 - 1 / lambda1_plus_twice_lambda12_plus_lambda2**2,
        "lambda1 lambda12": (
            1 / lambda1_plus_lambda12_plus_lambda2**2 - 2 / lambda1_plus_twice_lambda12_plus_lambda2**2
            + 1 / lambda1_plus_lambda12**2
        ),
        "lambda2 lambda2": (
            1 / lambda1_plus_lambda12_plus_lambda2**2 - 1 / lambda1_plus_twice_lambda12_plus_lambda2**2
            + 1 / lambda12_plus_lambda2**2
        ),
        "lambda2 lambda12": (
            1 / lambda1_plus_lambda12_plus_lambda2**2 - 2 / lambda1_plus_twice_lambda12_plus_lambda2**2
            + 1 / lambda12_plus_lambda2**2
        ),
        "lambda12 lambda12": (
            1 / lambda1_plus_lambda12_plus_lambda2**2 - 4 / lambda1_plus_twice_lambda12_plus_lambda2**2
            + 1 / lambda1_plus_lambda12**2 + 1 / lambda12_plus_lambda2**2
        ),
    }


def log_mtbf_derivatives(
    lambda1: Array, lambda2: Array, lambda12: Array, *, chain_rule: ChainRule = SECOND_ORDER
) -> Derivatives:
    """The gradient and Hessian of the log mtbf."""
    return added(
        log_mtbf_part_derivatives(lambda1, lambda2, lambda12), log_mtbf_part_derivatives_2(lambda1, lambda2, lambda12)
    )


# Drawing pairs --------------------------------------------------------------------------------------------------------


def log_first_failure(lambda1: Array, lambda2: Array, lambda12: Array, probability: Array) -> Array:
    """The log of the time by which a member has failed, with this probability."""
    return np.log(-np.log1p(-probability)) - np.log(lambda1 + lambda12 + lambda2)


def log_x_first(lambda1: Array, lambda2: Array, lambda12: Array, x: Array) -> Array:
    """The log density that the first member fails at x while the second runs on."""
    minus_lambda1_minus_lambda12_minus_lambda2 = -lambda1 - lambda12 - lambda2
    return (
        minus_lambda1_minus_lambda12_minus_lambda2 * x + np.log(lambda1)
        + np.log(-minus_lambda1_minus_lambda12_minus_lambda2) - np.log(lambda1 + lambda2)
    )


def log_y_first(lambda1: Array, lambda2: Array, lambda12: Array, x: Array) -> Array:
    """The log density that the second member fails at x while the first runs on."""
    minus_lambda1_minus_lambda12_minus_lambda2 = -lambda1 - lambda12 - lambda2
    return (
        minus_lambda1_minus_lambda12_minus_lambda2 * x + np.log(lambda2)
        + np.log(-minus_lambda1_minus_lambda12_minus_lambda2) - np.log(lambda1 + lambda2)
    )


def log_wait_after_x(lambda2: Array, lambda12: Array, probability: Array) -> Array:
    """The log of a quantile of the second member's further life, after the first failed at x."""
    return np.log(-np.log1p(-probability)) - np.log(lambda12 + lambda2)


def log_wait_after_y(lambda1: Array, lambda12: Array, probability: Array) -> Array:
    """The log of a quantile of the first member's further life, after the second failed at x."""
    return np.log(-np.log1p(-probability)) - np.log(lambda1 + lambda12)


MODEL = ModelCode(
    name="block_basu",
    description="The Marshall-Olkin law without its ties (Block and Basu 1974).",
    law=(
        "joint_survival = ((lambda1 + lambda12 + lambda2)*exp(-lambda1*x - lambda12*max(x, y) - lambda2*y) - "
        "lambda12*exp((-lambda1 - lambda12 - lambda2)*max(x, y)))/(lambda1 + lambda2)"
    ),
    parameters={"lambda1": ("0", "inf"), "lambda2": ("0", "inf"), "lambda12": ("0", "inf")},
    constants={},
    identifiers={},
    kinds=(
        "both_failed_x_first", "both_failed_y_first", "x_failed_x_first", "x_failed_y_first", "y_failed_x_first",
        "y_failed_y_first", "none_failed_x_first", "none_failed_y_first", "none_failed_tied",
    ),
    sufficient=(
        "both_failed_x_first", "both_failed_y_first", "x_failed_x_first", "y_failed_y_first", "none_failed_tied"
    ),
    row_costs={
        "x_failed_y_first": 2.7,
        "y_failed_x_first": 2.7,
        "none_failed_x_first": 2.8,
        "none_failed_y_first": 2.8,
    },
    coupled={
        ("lambda1", "lambda2", "lambda12"): (
            "both_failed_x_first", "both_failed_y_first", "x_failed_x_first", "x_failed_y_first", "y_failed_x_first",
            "y_failed_y_first", "none_failed_x_first", "none_failed_y_first",
        ),
    },
    pairs=True,
    nesting=("lambda1", "lambda2", "lambda12"),
    support=support,
    statistics={
        "exposure_lambda1": exposure_lambda1,
        "exposure_lambda12": exposure_lambda12,
        "exposure_lambda2": exposure_lambda2,
        "n_lambda1": n_lambda1,
        "n_lambda2": n_lambda2,
        "n_lambda1_plus_lambda12": n_lambda1_plus_lambda12,
        "n_lambda1_plus_lambda2": n_lambda1_plus_lambda2,
        "n_lambda12_plus_lambda2": n_lambda12_plus_lambda2,
        "n_lambda1_plus_lambda12_plus_lambda2": n_lambda1_plus_lambda12_plus_lambda2,
    },
    rational=(
        "exposure_lambda1", "exposure_lambda12", "exposure_lambda2", "n_lambda1", "n_lambda2",
        "n_lambda1_plus_lambda12", "n_lambda1_plus_lambda2", "n_lambda12_plus_lambda2",
        "n_lambda1_plus_lambda12_plus_lambda2",
    ),
    log_likelihood=log_likelihood,
    derivatives=derivatives,
    third_derivatives=three_derivatives,
    time_units=time_units,
    information=information,
    priors={},
    targets={
        "reliability(t)": TargetCode(
            "reliability",
            "((lambda1 + lambda12 + lambda2)*exp(t*(lambda2 - lambda1))/(lambda1 + lambda2) + (lambda1 + lambda12 "
            "+ lambda2)/(lambda1 + lambda2) - (lambda1 + 2*lambda12 + lambda2)*exp(-lambda1*t)/(lambda1 + "
            "lambda2))*exp(-lambda12*t - lambda2*t)",
            ("t",), ("0", "1"), True, log_reliability, log_reliability_derivatives, cost=5.4, growth=(({},), None),
        ),
        "hazard(t)": TargetCode(
            "hazard",
            "((lambda1 + lambda12)*(lambda1 + lambda12 + lambda2)/(lambda1 + lambda2) + (lambda12 + lambda2)*"
            "(lambda1 + lambda12 + lambda2)*exp(t*(lambda1 - lambda2))/(lambda1 + lambda2) - (lambda1 + lambda12 + "
            "lambda2)*(lambda1 + 2*lambda12 + lambda2)*exp(-lambda2*t)/(lambda1 + lambda2))*exp(lambda2*t - "
            "lambda1*t)/((lambda1 + lambda12 + lambda2)*exp(t*(lambda2 - lambda1))/(lambda1 + lambda2) + (lambda1 "
            "+ lambda12 + lambda2)/(lambda1 + lambda2) - (lambda1 + 2*lambda12 + lambda2)*exp(-lambda1*t)/(lambda1 "
            "+ lambda2))",
            ("t",), ("0", "inf"), True, log_hazard, log_hazard_derivatives, cost=10.5,
        ),
        "quantile(probability)": TargetCode(
            "quantile",
            "(the life at which log((lambda1 + lambda12 + lambda2)*exp(life*(lambda2 - lambda1))/(lambda1 + "
            "lambda2) + (lambda1 + lambda12 + lambda2)/(lambda1 + lambda2) - (lambda1 + 2*lambda12 + lambda2)*"
            "exp(-lambda1*life)/(lambda1 + lambda2)) = life*(lambda12 + lambda2) + log(1 - probability))",
            ("probability",), ("0", "inf"), True, log_quantile, log_quantile_derivatives, cost=86.0, numerical=True,
        ),
        "reliability(x, y)": TargetCode(
            "reliability",
            "((lambda1 - lambda12*(exp(-lambda2*(x - y)) - 1) + lambda2)*exp(-lambda1*x - lambda12*x - lambda2*"
            "y)/(lambda1 + lambda2) if x > y else (lambda1 - lambda12*(exp(-lambda1*(y - x)) - 1) + lambda2)*"
            "exp(-lambda1*x - lambda12*y - lambda2*y)/(lambda1 + lambda2))",
            ("x", "y"), ("0", "1"), True, log_joint_reliability, log_joint_reliability_derivatives, cost=9.5,
            growth=(({},), None),
        ),
        "mtbf": TargetCode(
            "mtbf",
            "(lambda1 + 2*lambda12 + lambda2)*(lambda1^2 + lambda1*lambda12 + lambda1*lambda2 + lambda12*lambda2 + "
            "lambda2^2)/((lambda1 + lambda12)*(lambda1 + lambda2)*(lambda12 + lambda2)*(lambda1 + lambda12 + "
            "lambda2))",
            (),
            ("0", "inf"),
            True,
            log_mtbf,
            log_mtbf_derivatives,
            cost=8.6,
            growth=(
                (
                    {"lambda1": "-4/3", "lambda12": "-4/3", "lambda2": "5/3"},
                    {"lambda1": "-4/3", "lambda12": "-1/3", "lambda2": "2/3"},
                    {"lambda1": "-4/3", "lambda12": "2/3", "lambda2": "-1/3"},
                    {"lambda1": "-1/3", "lambda12": "-4/3", "lambda2": "2/3"},
                    {"lambda1": "-1/3", "lambda12": "-1/3", "lambda2": "-1/3"},
                    {"lambda1": "-1/3", "lambda12": "2/3", "lambda2": "-4/3"},
                    {"lambda1": "2/3", "lambda12": "-4/3", "lambda2": "-1/3"},
                    {"lambda1": "2/3", "lambda12": "-1/3", "lambda2": "-4/3"},
                    {"lambda1": "5/3", "lambda12": "-4/3", "lambda2": "-4/3"},
                ),
                (
                    {"lambda1": "-17/15", "lambda12": "4/15", "lambda2": "28/15"},
                    {"lambda1": "-17/15", "lambda12": "19/15", "lambda2": "13/15"},
                    {"lambda1": "-17/15", "lambda12": "34/15", "lambda2": "-2/15"},
                    {"lambda1": "-2/15", "lambda12": "-11/15", "lambda2": "28/15"},
                    {"lambda1": "-2/15", "lambda12": "4/15", "lambda2": "13/15"},
                    {"lambda1": "-2/15", "lambda12": "19/15", "lambda2": "-2/15"},
                    {"lambda1": "-2/15", "lambda12": "34/15", "lambda2": "-17/15"},
                    {"lambda1": "13/15", "lambda12": "-11/15", "lambda2": "13/15"},
                    {"lambda1": "13/15", "lambda12": "4/15", "lambda2": "-2/15"},
                    {"lambda1": "13/15", "lambda12": "19/15", "lambda2": "-17/15"},
                    {"lambda1": "28/15", "lambda12": "-11/15", "lambda2": "-2/15"},
                    {"lambda1": "28/15", "lambda12": "4/15", "lambda2": "-17/15"},
                ),
            ),
        ),
    },
    posteriors=(),
    conditions={},
    sampler={
        "first_failure": log_first_failure,
        "x_first": log_x_first,
        "y_first": log_y_first,
        "wait_after_x": log_wait_after_x,
        "wait_after_y": log_wait_after_y,
    },
)
