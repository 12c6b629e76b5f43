"""Simulated samples against laws written out by hand or taken from SciPy."""

import numpy as np
import pytest
from scipy import stats

import symlife
from symlife.runtime.errors import InputError

N = 20_000


def fits(values, cdf):
    return stats.kstest(values, cdf).pvalue > 1e-3


def share_is(flags, chance):
    return abs(np.mean(flags) - chance) <= 4 * np.sqrt(chance * (1 - chance) / len(flags))


@pytest.mark.parametrize(
    ("model", "truth", "cdf"),
    [
        ("weibull", {"shape": 0.7, "scale": 1e5}, stats.weibull_min(0.7, scale=1e5).cdf),
        ("gamma", {"shape": 0.3, "rate": 4}, stats.gamma(0.3, scale=0.25).cdf),
        ("lognormal", {"mu": -3, "sigma": 2}, stats.lognorm(2, scale=np.exp(-3)).cdf),
        ("shifted_exponential", {"theta": 2, "sigma": 3}, stats.expon(2, 3).cdf),
        ("extended_exponential", {"alpha": 5, "lambda": 2}, lambda t: np.expm1(2 * t) / (np.expm1(2 * t) + 5)),
    ],
)
def test_single_lifetimes(model, truth, cdf):
    assert fits(symlife.simulate(model, truth, N, seed=1)["time"], cdf)


def test_marshall_olkin_pairs_are_those_of_three_shocks():
    pairs = symlife.simulate("marshall_olkin", {"lambda1": 1, "lambda2": 3, "lambda0": 2}, N, seed=1)
    x, y = pairs["time1"], pairs["time2"]
    assert fits(x, stats.expon(scale=1 / 3).cdf)
    assert fits(y, stats.expon(scale=1 / 5).cdf)
    assert share_is(x == y, 2 / 6)
    assert share_is((x > 0.3) & (y > 0.1), np.exp(-0.3 - 0.3 - 0.6))


def test_freund_pairs_change_rate_at_the_first_failure():
    pairs = symlife.simulate("freund", {"alpha": 1, "beta": 3, "alpha_prime": 7, "beta_prime": 0.5}, N, seed=1)
    x, y = pairs["time1"], pairs["time2"]
    assert share_is(x < y, 1 / 4)
    assert not np.any(x == y)
    assert fits(np.minimum(x, y), stats.expon(scale=1 / 4).cdf)
    assert fits((y - x)[x < y], stats.expon(scale=2).cdf)
    assert fits((x - y)[y < x], stats.expon(scale=1 / 7).cdf)


@pytest.mark.parametrize(
    ("law", "survival"),
    [
        ('joint_survival = "(1 + x + 2*y)^(-a)"', lambda x, y: (1 + x + 2 * y) ** -3),
        (
            'joint_density = "exp(-log(x)^2/2 - (log(y) - a/3)^2/2)/(2*pi*x*y)"',
            lambda x, y: stats.lognorm(1).sf(x) * stats.lognorm(1, scale=np.e).sf(y),
        ),
    ],
)
def test_pairs_from_a_model_file(tmp_path, law, survival):
    (tmp_path / "own.toml").write_text(f'{law}\n[parameters]\na = "positive"\n')
    pairs = symlife.simulate(tmp_path / "own.toml", {"a": 3}, N, seed=1)
    for x, y in ((0, 0.3), (0.4, 0), (0.2, 0.2), (0.1, 0.6), (1.5, 0.4)):
        assert share_is((pairs["time1"] > x) & (pairs["time2"] > y), survival(x, y))


def test_a_truth_for_each_unit_gives_the_marginal_law():
    constants = {"theta": 1.5, "lambda1": 0.1, "lambda2": 0.2, "rho": -1}
    sample = symlife.simulate("general_failure_rate", "prior per unit", N, prior="fgm", set=constants, seed=1)

    def transform(rate, s):
        """E[exp(-s a)] and E[(1 - 2 F(a)) exp(-s a)] for an exponential a."""
        return rate / (rate + s), 2 * rate / (2 * rate + s) - rate / (rate + s)

    def cdf(t, rho):
        (plain_a, tilted_a), (plain_b, tilted_b) = transform(0.1, t), transform(0.2, t**1.5 / 1.5)
        return 1 - plain_a * plain_b - rho * tilted_a * tilted_b

    assert fits(sample["time"], lambda t: cdf(t, -1))
    assert not fits(sample["time"], lambda t: cdf(t, 0))


@pytest.mark.parametrize(
    ("family", "law"),
    [
        ("gamma(3, 2)", stats.gamma(3, scale=0.5)),
        ("inverse_gamma(3, 2)", stats.invgamma(3, scale=2)),
        ("lognormal(1, 0.5)", stats.lognorm(0.5, scale=np.e)),
        ("normal(-20, 2)", stats.truncnorm(10, np.inf, -20, 2)),
        ("uniform(1000, 1001)", stats.uniform(1000, 1)),
        ("loguniform(0.1, 30)", stats.loguniform(0.1, 30)),
    ],
)
def test_truth_from_each_family_within_the_parameters_range(family, law):
    sample = symlife.simulate("exponential", "prior per unit", N, prior=f"lambda ~ {family}", seed=1)
    rates = law.ppf((np.arange(400) + 0.5) / 400)
    assert fits(sample["time"], lambda t: 1 - np.exp(-np.outer(t, rates)).mean(axis=1))


@pytest.mark.parametrize(
    ("model", "prior", "constants"),
    [
        ("exponential", "lambda ~ gamma(0, 0)", {}),
        ("symmetric_freund", "jeffreys", {}),
        ("symmetric_freund", "conjugate", {"g1": 1, "g2": 1, "h1": 0, "h2": 1}),
        ("weibull", None, {}),
    ],
)
def test_no_truth_from_an_improper_or_missing_prior(model, prior, constants):
    with pytest.raises(InputError, match=r"truth: .*proper"):
        symlife.simulate(model, "prior", 5, prior=prior, set=constants)
