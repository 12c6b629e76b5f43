"""Maxima of likelihoods and posteriors that have several, none, or one on the boundary."""

import numpy as np
import pytest
from by_hand import WOOD, assert_right, assert_undefined
from scipy import optimize, stats

import symlife
from symlife import fit
from symlife.derive import Model

POSITIVE = "positive"
WEIBULL3 = Model(
    "weibull3",
    survival="exp(-((t - threshold)/scale)^shape)",
    support=["threshold", "inf"],
    parameters=dict.fromkeys(("shape", "scale", "threshold"), POSITIVE),
)
TWO_HAZARDS = Model("two_hazards", cumulative_hazard="(t/a)^b + (t/c)^d", parameters=dict.fromkeys("abcd", POSITIVE))
MODIFIED = Model("modified", cumulative_hazard="a*t^b*exp(c*t)", parameters=dict.fromkeys("abc", POSITIVE))
LEVELS = (np.arange(30) + 0.5) / 30


def by_simplex(log_likelihood, start):
    options = {"xatol": 1e-10, "fatol": 1e-13, "maxfev": 5000}
    return np.exp(
        optimize.minimize(lambda z: -log_likelihood(*np.exp(z)), np.log(start), method="Nelder-Mead", options=options).x
    )


def test_a_threshold_law_gives_its_local_maximum_as_unreliable_to_every_user_of_it():
    times = 50 + stats.weibull_min(3, scale=20).ppf(LEVELS)
    expected = by_simplex(lambda c, scale, loc: stats.weibull_min.logpdf(times, c, loc, scale).sum(), [3, 20, 50])
    found = fit(WEIBULL3, times, method="mle")
    assert [row.value for row in found] == pytest.approx(expected, rel=1e-5)
    assert all(row.status == "unreliable" and "threshold" in row.reason for row in found)
    (ranked,) = symlife.compare(times, [WEIBULL3])
    assert (ranked.status, ranked.rank, ranked.loglik) == ("unreliable", 1, found.loglik)
    assert fit(WEIBULL3, times, method="lindley", target="scale").estimates[0].status == "unreliable"


def test_a_threshold_law_with_no_local_maximum_has_no_mle():
    assert_undefined(fit(WEIBULL3, 50 + stats.weibull_min(0.6).ppf(LEVELS), method="mle").estimates, "unbounded")


def test_a_spike_on_the_last_failure_is_left_aside_and_a_batch_agrees():
    times = np.minimum(
        stats.weibull_min(0.7, scale=10).ppf(LEVELS), stats.weibull_min(6, scale=9).ppf(LEVELS[7 * np.arange(30) % 30])
    )

    def log_likelihood(a, b, c, d):
        first, second = (times / a) ** b, (times / c) ** d
        return (np.log((b * first + d * second) / times) - first - second).sum()

    a, b, c, d = by_simplex(log_likelihood, [10, 0.7, 9, 6])
    (row,) = fit(TWO_HAZARDS, times, method="mle", target="reliability(5)")
    assert row.status == "unreliable" and "spike" in row.reason
    assert row.value == pytest.approx(np.exp(-((5 / a) ** b) - (5 / c) ** d), rel=1e-6)
    batch = symlife.fit_batch(TWO_HAZARDS, np.stack([1000 * times, times]), method="mle", target="reliability(5)")
    assert batch.get("reliability(5)").value[1] == pytest.approx(row.value, rel=1e-9)


def test_a_tiny_rate_is_not_taken_for_one_at_its_end_and_the_boundary_is_named():
    times = 1e4 * stats.lognorm(0.3).ppf(LEVELS)
    shape = optimize.brentq(
        lambda b: 1 / b + np.log(times).mean() - np.average(np.log(times), weights=times**b), 1, 20, xtol=1e-14
    )
    found = fit(MODIFIED, times, method="mle")
    assert_right(found.get("b"), shape, digits=8)
    assert_right(found.get("a"), 1 / np.mean(times**shape), slack=1e-12, digits=6)
    assert found.get("c").value == 0 and "boundary, with c at 0" in found.get("c").reason


def test_the_error_of_a_maximum_on_the_boundary_covers_the_rounding_of_its_end():
    assert_right(fit("shifted_exponential", 1e9 + np.array([1, 2.5, 4]), method="mle").get("sigma"), 1.5, digits=5)


def test_a_maximum_beyond_the_floats_is_not_said_to_be_absent():
    """The Gompertz likelihood of so tight a cluster peaks at a rate near exp(-2000)."""
    assert {row.status for row in fit("gompertz", [1999.0, 2000.0, 2001.5], method="mle")} == {"failed"}


@pytest.mark.parametrize(
    "data", [1e4 * stats.lognorm(0.3).ppf(LEVELS), {"time": [4e3, 9e3, 2e4], "failed": [0, 0, 0]}], ids=["edge", "none"]
)
def test_the_default_prior_is_centred_on_the_data_where_there_is_no_interior_mle(data):
    words = fit(MODIFIED, data, method="map").prior.replace("(", " ").replace(",", " ").split()
    a, b, c = (np.exp(float(words[i + 1])) for i, word in enumerate(words) if word == "lognormal")
    assert 0.1 < a * 1e4**b * np.exp(c * 1e4) < 3
    assert 0.5 < b < 6


def test_the_posterior_mode_is_that_of_the_conjugate_gamma_and_may_lie_at_the_priors_end():
    (row,) = fit("exponential", WOOD, prior="lambda ~ gamma(3, 2)", method="map")
    assert row.loss is None
    assert_right(row, (len(WOOD) + 2) / (WOOD.sum() + 2))
    assert fit("exponential", [0.1, 0.2], prior="lambda ~ beta(2, 1)", method="map").estimates[0].value == 1


@pytest.mark.parametrize("method", ["lindley", "lindley-diagonal"])
@pytest.mark.parametrize(("shape", "status"), [(4.9, "ok"), (5.1, "unreliable")])
def test_an_expansion_is_doubted_once_it_moves_by_a_standard_error(method, shape, status):
    """With 16 times that sum to 16 and a gamma(shape, 1) prior, it moves by (shape - 1)/16, and the error is 1/4."""
    (row,) = fit("exponential", np.ones(16), prior=f"lambda ~ gamma({shape}, 1)", method=method)
    assert (row.status, row.value) == (status, pytest.approx(1 + (shape - 1) / 16))
