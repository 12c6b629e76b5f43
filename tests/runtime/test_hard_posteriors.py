"""Posteriors and laws at the edges of what the runtime does, each against a plain calculation."""

import numpy as np
import pytest
from scipy import special

import symlife

TIMES = np.array([0.5, 1.0, 1.4, 1.9, 2.5, 3.1, 3.6, 4.4, 5.2, 5.8, 6.5, 7.9])


def test_a_function_that_underflows_counts_as_zero():
    """A gamma quantile vanishes below float64 at small shapes, which still hold some of this posterior."""
    upper = [1.91786, 0.326694, 0.32092]
    prior = ["shape ~ lognormal(-0.1721, 0.926)", "rate ~ inverse_gamma(4.811, 22.06)"]
    data = {"lower": [0, 0, 0], "upper": upper}
    (row,) = symlife.fit("gamma", data, prior=prior, target="quantile(0.01)", loss="entropy(-1.7)")
    u, v = np.arange(-12, 8, 0.05)[:, None], np.arange(-3, 30, 0.05)
    weights = np.exp(-(((u + 0.1721) / 0.926) ** 2) / 2 - 4.811 * v - 22.06 * np.exp(-v))
    weights = weights * np.prod([special.gammainc(np.exp(u), time * np.exp(v)) for time in upper], axis=0)
    powers = (special.gammaincinv(np.exp(u), 0.01) / np.exp(v)) ** 1.7
    assert abs(row.value - np.average(powers, weights=weights) ** (1 / 1.7)) <= row.error < 1e-10 * row.value


def test_a_ridge_thousands_long_is_followed_to_its_end():
    """Far along it the likelihood is level, so the mass there is a one-dimensional integral over the ratio."""
    (row,) = symlife.fit(
        "extended_exponential", TIMES, prior=["alpha ~ gamma(0.001, 1)", "lambda ~ gamma(0.001, 1)"], target="lambda"
    )
    nodes, weights = np.polynomial.legendre.leggauss(700)
    log_rate, log_ratio = (-18 + 22 * nodes)[:, None], np.arange(-8, 12, 0.05)

    def density(log_rate):
        rate, alpha = np.exp(log_rate)[..., None], np.exp(log_rate + log_ratio)[..., None]
        rows = alpha * rate * np.exp(-rate * TIMES) / (alpha * np.exp(-rate * TIMES) - np.expm1(-rate * TIMES)) ** 2
        return (rows.prod(-1) * ((alpha * rate) ** 0.001 * np.exp(-alpha - rate))[..., 0]).sum(-1)

    near = 22 * weights * density(log_rate)
    far = density(np.array([[-40.0]]))[0] / 0.002
    assert row.value == pytest.approx((near * np.exp(log_rate[:, 0])).sum() / (near.sum() + far), rel=1e-9)


def test_independent_parameters_are_integrated_apart():
    """Four parameters are beyond panels, but these four share no term."""
    first, second = TIMES, TIMES[::-1] * 0.9
    prior = [f"{name} ~ lognormal(-1, 1)" for name in ("alpha", "beta", "alpha_prime", "beta_prime")]
    (row,) = symlife.fit("freund", np.c_[first, second], prior=prior, target="alpha", interval=0.9)
    u = np.arange(-15, 5, 0.02)
    weights = np.exp((first < second).sum() * u - np.minimum(first, second).sum() * np.exp(u) - (u + 1) ** 2 / 2)
    assert row.value == pytest.approx(np.average(np.exp(u), weights=weights), rel=1e-10)
    assert row.lower < row.value < row.upper


@pytest.mark.parametrize("unit", [1e-200, 1e200])
def test_the_mle_holds_where_its_curvature_leaves_float64(unit):
    (row,) = symlife.fit("exponential", TIMES * unit, method="mle")
    assert row.value == pytest.approx(1 / TIMES.mean() / unit, rel=1e-11)


def test_a_median_that_is_infinite_is_undefined():
    prior = ["shape ~ uniform(0.2, 1.01)", "scale ~ lognormal(1, 1)"]
    (row,) = symlife.fit("loglogistic", TIMES[:3], prior=prior, target="mtbf", loss="absolute")
    assert (row.status, row.value) == ("undefined", None)
    assert "infinite with a posterior probability" in row.reason


def test_a_hazard_with_a_jump_is_integrated_by_pieces(tmp_path):
    (file := tmp_path / "steps.toml").write_text(
        'hazard = "if_less(t, 3, early, late)"\n[parameters]\nearly = "positive"\nlate = "positive"\n'
    )
    early = (TIMES < 3).sum() / np.minimum(TIMES, 3).sum()
    late = (TIMES >= 3).sum() / np.maximum(TIMES - 3, 0).sum()
    mean = -np.expm1(-3 * early) / early + np.exp(-3 * early) / late
    fit = symlife.fit(file, TIMES, method="mle", target=["early", "late", "mtbf"])
    assert [row.value for row in fit] == pytest.approx([early, late, mean], rel=1e-10)


def test_an_incomplete_gamma_may_have_a_parameter_for_its_shape(tmp_path):
    (file := tmp_path / "ratio.toml").write_text(
        'survival = "uppergamma(k, r*t)/gamma(k)"\n[parameters]\nk = "positive"\nr = "positive"\n'
    )
    data = {"time": TIMES, "failed": TIMES < 6}
    own, built_in = ([row.value for row in symlife.fit(law, data, method="mle")] for law in (file, "gamma"))
    assert own == pytest.approx(built_in, rel=1e-9)


def test_an_exponential_of_the_mean_life_is_infinite():
    (row,) = symlife.fit("exponential", TIMES, prior="jeffreys", target="exp(mtbf)")
    assert (row.status, row.value) == ("undefined", None)


@pytest.mark.parametrize("target", ["1/(lambda - 3)^2", "lambda/(lambda - 0.001)", "log(lambda - 0.01)"])
def test_a_pole_or_a_hole_far_in_the_tail_leaves_no_mean(target):
    fit = symlife.fit("exponential", TIMES, prior="lambda ~ gamma(2, 6)", target=target, method=["exact", "mcmc"])
    assert [(row.status, row.value) for row in fit] == [("undefined", None)] * 2


def test_a_pole_outside_the_prior_is_harmless():
    (row,) = symlife.fit("exponential", TIMES, prior="lambda ~ uniform(0, 2)", target="1/(lambda - 3)^2")
    rate, weights = np.polynomial.legendre.leggauss(200)
    weights = weights * (rate + 1) ** len(TIMES) * np.exp(-(rate + 1) * TIMES.sum())
    assert row.value == pytest.approx(np.average(1 / (rate - 2) ** 2, weights=weights), rel=1e-10)


def test_a_likelihood_ratio_bound_stops_at_the_targets_own_maximum():
    """exp(-3 x) - exp(-4 x) is at most 27/256, at a rate close to the MLE."""
    (row,) = symlife.fit("exponential", TIMES, method="mle", interval=0.9, target="reliability(3) - reliability(4)")
    assert row.upper == pytest.approx(27 / 256, rel=1e-7)


def test_a_law_with_a_last_possible_time_has_a_mean(tmp_path):
    (file := tmp_path / "power.toml").write_text('cdf = "min(1, (t/10)^k)"\n[parameters]\nk = "positive"\n')
    k = -1 / np.log(TIMES / 10).mean()
    assert symlife.fit(file, TIMES, method="mle", target="mtbf").estimates[0].value == pytest.approx(10 * k / (k + 1))
    assert symlife.fit(file, TIMES, target="reliability(11)").estimates[0].value == 0


@pytest.mark.parametrize(
    ("model", "data"),
    [
        ("gompertz", {"lower": [0.34, 0.45], "upper": [0.45, np.inf], "count": [1, 2]}),
        (
            "block_basu",
            {
                "time1": [0.205006, 0.185574, 0.0393021, 0.0301851, 0.0115040128],
                "time2": [0.113311998, 0.185574, 0.0393021, 0.0175422767, 0.0106872844],
                "failed1": [0, 0, 0, 0, 1],
                "failed2": [1, 0, 0, 1, 1],
            },
        ),
    ],
)
def test_a_supremum_that_depends_on_the_way_to_the_boundary_is_no_mle(model, data):
    assert {row.status for row in symlife.fit(model, data, method="mle")} == {"undefined"}


@pytest.mark.parametrize("digits", [None, 25])
def test_a_target_at_a_boundary_mle_is_its_limit(digits):
    """A falling hazard puts the Gompertz shape at 0, where the law is exponential and its formulas are 0/0."""
    times = [0.01, 0.02, 0.1, 0.3, 1.57, 4]
    fit = symlife.fit(
        "gompertz", times, method="mle", target=["shape", "reliability(2)", "quantile(0.5)"], digits=digits
    )
    assert [float(row.value) for row in fit] == pytest.approx([0, np.exp(-2), np.log(2)], rel=1e-12)


@pytest.mark.parametrize(("target", "value"), [("1 - reliability(0)", 0), ("shape - shape + 2", 2)])
def test_a_constant_target_is_its_own_estimate(target, value):
    fit = symlife.fit("weibull", TIMES, target=target, loss=["squared", "absolute", "linex(1)"], interval=0.9)
    assert [(row.value, row.lower, row.upper) for row in fit] == [pytest.approx((value,) * 3, abs=1e-15)] * 3


def test_a_target_without_a_value_has_no_median_or_bounds():
    """At time 0 this hazard is 0 or infinite, by the shape, and its formula gives neither."""
    (row,) = symlife.fit("weibull", TIMES, target="hazard(0)", loss="absolute", interval=0.9)
    assert (row.value, row.upper) in [(None, None), (0, np.inf)]


def test_equal_times_leave_a_lognormal_posterior_improper():
    """The likelihood grows like 1/sigma^2 as sigma goes to 0, with mu held within sigma of the common log."""
    fit = symlife.fit("lognormal", [0.95] * 3, prior="jeffreys", target="mu", method=["exact", "mcmc"])
    assert [(row.status, "improper" in row.reason) for row in fit] == [("undefined", True)] * 2


def test_a_numerical_quantile_is_found_where_early_hazards_are_only_rounding():
    """At so small a rate the Lindley law is a gamma law of shape 2, to within that rate."""
    theta, median = symlife.fit("lindley", TIMES * 1e12, method="mle", target=["theta", "quantile(0.5)"])
    assert median.value == pytest.approx(special.gammaincinv(2, 0.5) / theta.value, rel=1e-10)


@pytest.mark.parametrize("loss", ["degroot", "precautionary"])
def test_a_moment_below_float64_gives_neither_zero_nor_undefined(loss):
    """The square of a rate of 1e-200 underflows, though both estimates are close to that rate."""
    (row,) = symlife.fit("exponential", TIMES * 1e200, prior="jeffreys", loss=loss)
    n, total = len(TIMES), TIMES.sum() * 1e200
    expected = {"degroot": n + 1, "precautionary": np.sqrt(n * (n + 1))}[loss] / total
    assert row.status == "failed" or abs(row.value - expected) <= row.error < 1e-6 * expected


def test_a_divergence_where_the_likelihood_is_lost_in_rounding_gets_no_number():
    """The mean life is about log(alpha)/lambda, so past log(alpha) = 1400 its exponential beats lambda's prior."""
    data = {
        "lower": [0, 84e3, 110e3, 200e3, 280e3],
        "upper": [84e3, 110e3, 200e3, 280e3, np.inf],
        "count": [5, 2, 1, 2, 2],
    }
    prior = ["alpha ~ lognormal(-1, 10)", "lambda ~ inverse_gamma(0.001, 0.001)"]
    (row,) = symlife.fit("extended_exponential", data, prior=prior, target="mtbf", loss="linex(-7e-07)")
    assert row.value is None


def test_a_large_sample_does_not_hide_where_a_wide_prior_puts_an_expectation():
    """Under this prior exp(2 mu) has the mean exp(2e6), and 600 failures cost only thousands in the log out there."""
    data = {"time": [0.5, 1.0, 1.5, 2.2, 3.3, 6.1], "failed": [1, 1, 0, 1, 1, 1], "count": [120] * 6}
    prior = ["sigma ~ gamma(0.01, 0.01)", "mu ~ normal(0, 1000)"]
    (row,) = symlife.fit("lognormal", data, prior=prior, target="quantile(0.5)", loss="precautionary")
    assert row.status == "failed" and "too large for float64" in row.reason


def test_a_weibull_with_no_failures_has_a_median_shape():
    """The likelihood falls off a cliff at the last time. The value is from nested adaptive quadrature."""
    data = {"time": [1000, 1500], "failed": [0, 0], "count": [12, 8]}
    prior = ["shape ~ lognormal(0, 2)", "scale ~ lognormal(10, 2)"]
    (row,) = symlife.fit("weibull", data, prior=prior, target="shape", loss="absolute")
    assert row.value == pytest.approx(4.18407181075, rel=1e-8)
