"""Losses, risks, shortest intervals, the evidence, hyperpriors and predictions, on posteriors that are known."""

from itertools import pairwise

import numpy as np
import pytest
from by_hand import WOOD, Grid, assert_right, assert_undefined, wood_log_likelihood
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate, optimize, special, stats

import symlife
from symlife import InputError, fit
from symlife.derive import Model

DATA = {"time": [0.4, 0.9, 1.3, 2.2, 3.0], "failed": [1, 1, 1, 1, 0], "count": [1, 1, 1, 1, 6]}
PRIOR, TOTAL = "lambda ~ gamma(2, 1)", 22.8
SHAPE, RATE, MLE = 6, 1 + TOTAL, 4 / TOTAL
POSTERIOR = stats.gamma(SHAPE, scale=1 / RATE)
LOSSES = {
    "weighted(-1)": lambda d, u: (d - u) ** 2 / u,
    "squared_log": lambda d, u: np.log(d / u) ** 2,
    "k_loss": lambda d, u: (d - u) ** 2 / (d * u),
    "pinball(0.1)": lambda d, u: (u - d) * (0.1 - (u < d)),
    "balanced(0.3, precautionary)": lambda d, u: (0.3 * (d - MLE) ** 2 + 0.7 * (d - u) ** 2) / d,
    "(sqrt(d) - sqrt(u))^2": lambda d, u: (d**0.5 - u**0.5) ** 2,
    "(d - u)^4": lambda d, u: (d - u) ** 4,
    "abs(d - u)^1.5": lambda d, u: abs(d - u) ** 1.5,
    "1 - exp(-50*(d - u)^2)": lambda d, u: -np.expm1(-50 * (d - u) ** 2),
}


def area(function, *cuts):
    return sum(integrate.tanhsinh(function, a, b, rtol=1e-14).integral for a, b in pairwise(cuts))


@pytest.mark.parametrize("loss", LOSSES)
def test_an_estimate_has_the_least_risk_and_that_is_the_risk_stated(loss):
    def risk(d):
        return area(lambda u: LOSSES[loss](d, u) * POSTERIOR.pdf(u), 0, d, 5)

    (row,) = fit("exponential", DATA, prior=PRIOR, loss=loss, risk=True)
    assert row.status == "ok" and row.error < 1e-6 * row.value
    assert row.value == pytest.approx(optimize.minimize_scalar(risk, (0.1, 0.3), tol=1e-10).x, rel=1e-6)
    assert row.risk == pytest.approx(risk(row.value), rel=1e-6)


@given(st.integers(-50, 30))
@settings(max_examples=8)
def test_a_weighted_loss_is_a_ratio_of_moments(tenths):
    (row,) = fit("exponential", DATA, prior=PRIOR, loss=f"weighted({tenths / 10})")
    assert_right(row, (SHAPE + tenths / 10) / RATE)


def test_a_typed_loss_is_its_named_twin_under_every_method():
    methods = ["exact", "plug-in", "lindley", "tierney-kadane", "mcmc"]
    named, typed = (
        fit("exponential", DATA, prior=PRIOR, target="mtbf", method=methods, loss=loss)
        for loss in ("precautionary", "d - 2*u + u^2/d")
    )
    assert [row.value for row in typed] == pytest.approx([row.value for row in named], rel=1e-9)


def test_a_typed_loss_in_a_study_has_its_exact_risk():
    """The estimate is (n + 1)/(total + 1), and the total is gamma(n)."""
    settings = {"model": "exponential", "truth": {"lambda": 1}, "n": 5, "prior": [PRIOR], "replications": 4000}
    (row,) = symlife.study(settings, losses=["(d - u)^2/u"], jobs=1).results
    assert row["risk"] == pytest.approx(stats.gamma(5).expect(lambda s: (6 / (s + 1) - 1) ** 2), abs=4 * row["risk_se"])


def test_a_rule_whose_expectation_is_infinite_gives_no_estimate():
    assert_undefined(fit("exponential", DATA, prior=PRIOR, loss=["weighted(-6)", "(d - u)^2*exp(30*u)"]).estimates)


@pytest.mark.parametrize("loss", ["d - u", "-(d - u)^2", "d^2", "exp(d - u)"])
def test_a_formula_with_no_minimum_is_refused(loss):
    with pytest.raises(InputError, match=r"no minimum|depends on both"):
        fit("exponential", DATA, loss=loss)


def test_the_shortest_interval_has_its_mass_and_equal_heights():
    (row,) = fit("exponential", DATA, prior=PRIOR, interval=0.9, hpd=True)
    assert POSTERIOR.cdf(row.upper) - POSTERIOR.cdf(row.lower) == pytest.approx(0.9, abs=1e-7)
    assert POSTERIOR.pdf(row.upper) == pytest.approx(POSTERIOR.pdf(row.lower), rel=1e-5)


def test_the_mode_and_the_evidence():
    found = fit("exponential", DATA, prior=PRIOR, method=["map", "exact"], evidence=True)
    assert_right(found.get("lambda", "map"), (SHAPE - 1) / RATE)
    assert found.log_evidence == pytest.approx(special.gammaln(SHAPE) - SHAPE * np.log(RATE), abs=1e-10)
    improper = fit("exponential", DATA, prior="jeffreys", evidence=True)
    assert improper.log_evidence is None and any("no log evidence" in note for note in improper.notes)


def test_a_root_and_a_prediction_in_two_parameters():
    grid = Grid(lambda a, b: wood_log_likelihood(a, b) + 3 * np.log(a * b) - 2 * (a + b), (1e-3, 40), (1e-4, 3))
    prior = ["alpha ~ gamma(4, 2)", "lambda ~ gamma(4, 2)"]
    estimate, life = fit("extended_exponential", WOOD, prior=prior, target="alpha", loss="(d - u)^4", predict="life")
    assert grid.mean((estimate.value - grid.a) ** 3) == pytest.approx(0, abs=1e-7)
    assert grid.mean(grid.a / (np.expm1(grid.b * life.value) + grid.a)) == pytest.approx(0.5, abs=1e-8)


def test_hierarchical_bayes_and_e_bayes():
    found = fit("exponential", DATA, prior=["lambda ~ gamma(2, b)", "b ~ uniform(0, 3)"], method=["exact", "e-bayes"])
    mass, first = (area(lambda b, k=k: b**2 / (b + TOTAL) ** (SHAPE + k), 0, 3) for k in (0, 1))
    assert_right(found.get("lambda", "exact"), SHAPE * first / mass, slack=1e-12, digits=8)
    assert_right(found.get("lambda", "e-bayes"), SHAPE / 3 * np.log1p(3 / TOTAL), digits=8)


def test_predictions_for_new_units_and_for_survivors():
    asked = ["life", "order(1, 4)", "next(1)", "failures(2)"]
    found, life = fit("exponential", DATA, prior=PRIOR, predict=asked, interval=0.9), stats.lomax(SHAPE, scale=RATE)
    for name, units in zip(asked, (1, 4, 6), strict=False):
        row = found.get(name)
        assert [row.lower, row.value, row.upper] == pytest.approx(life.ppf([0.05, 0.5, 0.95]) / units, rel=1e-6)
    assert_right(found.get("failures(2)"), 6 * life.cdf(2), digits=8)


def test_targets_that_are_integrals_at_the_mle():
    targets = ["moment(3)", "variance", "shannon_entropy", "residual_life(2)", "integral(reliability(s), s, 0, 2)"]
    shape, scale, *found = fit("weibull", WOOD, method="mle", target=["shape", "scale", *targets, "cdf(2)", "b10"])
    law = stats.weibull_min(shape.value, scale=scale.value)
    expected = [law.moment(3), law.var(), law.entropy(), area(law.sf, 2, np.inf) / law.sf(2), area(law.sf, 0, 2)]
    assert [row.value for row in found] == pytest.approx([*expected, law.cdf(2), law.ppf(0.1)], rel=1e-9)


def test_a_models_own_names_win():
    own = Model("own", parameters={"d": "positive"}, hazard="d", targets={"variance": "7*d"})
    found = fit(own, DATA, prior="d ~ gamma(2, 1)", target=["d", "variance"], loss="(d - u)^2/u")
    assert [row.value for row in found] == pytest.approx([5 / RATE, 35 / RATE], rel=1e-10)
