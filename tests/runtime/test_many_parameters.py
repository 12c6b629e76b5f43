"""Fits of laws with three parameters or more, against sums over a plain box of nodes."""

import numpy as np
import pytest
from by_hand import assert_undefined
from scipy import special

from symlife import fit
from symlife.derive import Model

TIMES = np.round(2 * np.random.default_rng(3).weibull(1.8, 30), 3)
NAMES = ("shape", "scale", "power")
FIRM = dict.fromkeys(NAMES, "gamma(4, 2)")


@pytest.fixture(scope="module")
def box():
    """The exponentiated Weibull's posterior under FIRM: each parameter's nodes, and their weights."""
    axes = [np.geomspace(*ends, 110) for ends in ((0.15, 14), (0.01, 12), (0.02, 30))]
    shape, scale, power = np.ix_(*axes)
    logs = sum(4 * np.log(each) - 2 * each for each in (shape, scale, power))
    with np.errstate(all="ignore"):
        for t in TIMES:
            hazard = (t / scale) ** shape
            logs = logs + np.log(power * shape * hazard / t) - hazard + (power - 1) * np.log(-np.expm1(-hazard))
    return shape, scale, power, np.exp(logs - special.logsumexp(logs))


def test_means_have_eight_digits_and_their_errors_hold(box):
    shape, scale, power, weights = box
    reliability = 1 - (-np.expm1(-((2 / scale) ** shape))) ** power
    found = fit("exponentiated_weibull", TIMES, prior=FIRM, target=[*NAMES, "reliability(2)"])
    for row, values in zip(found, (shape, scale, power, reliability), strict=True):
        mean = (weights * values).sum()
        assert abs(row.value - mean) <= row.error + 1e-9 * mean
        assert row.error < 1e-8 * mean


def test_a_median_and_its_bounds_hold_their_probability(box):
    """The marginal of the log shape is smooth, so a sum of sine integrals gives its cdf."""
    shape, _, _, weights = box
    (row,) = fit(
        "exponentiated_weibull", TIMES, prior=FIRM, target="shape", loss="absolute", interval=0.9, tolerance=1e-5
    )
    logs, masses = np.log(shape.ravel()), weights.sum((1, 2))
    for end, level in ((row.lower, 0.05), (row.value, 0.5), (row.upper, 0.95)):
        below = 0.5 + masses @ special.sici(np.pi * (np.log(end) - logs) / (logs[1] - logs[0]))[0] / np.pi
        assert below == pytest.approx(level, abs=2e-5)


def test_the_advice_on_an_infinite_mean_life_works():
    for model, prior in (("weibull", {}), ("exponentiated_weibull", FIRM)):
        infinite = fit(model, TIMES, prior=prior or None, target="mtbf")
        assert_undefined(infinite.estimates, "Keep shape away from 0", "uniform(a, b)", "--loss absolute")
        for cure in ({"prior": prior | {"shape": "uniform(0.5, 10)"}}, {"prior": prior or None, "loss": "absolute"}):
            (row,) = fit(model, TIMES, target="mtbf", tolerance=1e-3, **cure)
            assert row.status == "ok"
            assert row.value == pytest.approx(TIMES.mean(), rel=0.1)


def test_a_vague_priors_plateau_is_crossed():
    """Nearly all the mass lies where `growth` is too small to matter, so the other two have a Weibull's posterior."""
    parameters = dict.fromkeys(["a", "b", "growth"], "positive")
    law = Model(name="modified", parameters=parameters, cumulative_hazard="a*t^b*exp(growth*t)")
    prior = {"a": "gamma(2, 1)", "b": "gamma(2, 1)", "growth": "gamma(0.001, 1e6)"}
    (row,) = fit(law, TIMES, prior=prior, target="b", tolerance=3e-3)
    b = np.geomspace(0.3, 8, 400)
    logs = (len(TIMES) + 2) * np.log(b / (1 + (TIMES[:, None] ** b).sum(0))) + b * (np.log(TIMES).sum() - 1)
    assert abs(row.value - special.softmax(logs) @ b) <= row.error + 1e-8


def test_few_untied_failures_leave_no_doubt_under_proper_priors():
    law = Model("kumaraswamy_frechet", parameters=dict.fromkeys("abcd", "positive"), survival="(1 - exp(-c*(b/t)^a))^d")
    prior = ["a ~ lognormal(-0.8, 2)", "b ~ lognormal(-6.45, 1.3)", "c ~ lognormal(0.6, 1.2)", "d ~ lognormal(0, 1.3)"]
    for times in ([3.8e-4, 6.9e-4, 7.2e-4, 1e-3], [3.8e-4, 1e-3]):
        assert fit(law, times, prior=prior, on_test=12, target="c", tolerance=0.02).get("c").status == "ok"
