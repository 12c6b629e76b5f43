import json

import numpy as np
import pandas as pd
import polars as pl
import pytest
from by_hand import WOOD, WOOD_FILE, Grid, assert_right, sample, wood_log_likelihood
from scipy import integrate, optimize, special, stats

import symlife

N, TOTAL = len(WOOD), WOOD.sum()
CONJUGATE = "lambda ~ gamma(2, 3)"
SHAPE, RATE = N + 2, TOTAL + 3
POSTERIOR = stats.gamma(SHAPE, scale=1 / RATE)
GAMMAS = ["alpha ~ gamma(4, 2)", "lambda ~ gamma(4, 2)"]

RULES = {
    "squared": lambda mean, u: mean(u),
    "degroot": lambda mean, u: mean(u**2) / mean(u),
    "precautionary": lambda mean, u: np.sqrt(mean(u**2)),
    "linex(1)": lambda mean, u: -np.log(mean(np.exp(-u))),
    "linex(-0.25)": lambda mean, u: 4 * np.log(mean(np.exp(u / 4))),
    "entropy(1.5)": lambda mean, u: mean(u**-1.5) ** (-1 / 1.5),
    "entropy(-3)": lambda mean, u: mean(u**3) ** (1 / 3),
}


def exponential(**options):
    return symlife.fit("exponential", WOOD, **{"prior": CONJUGATE} | options)


@pytest.fixture(scope="module")
def wood():
    def log_density(alpha, rate):
        return wood_log_likelihood(alpha, rate) + 3 * np.log(alpha * rate) - 2 * (alpha + rate)

    return Grid(log_density, (1e-4, 60), (1e-5, 3))


@pytest.mark.parametrize(
    ("loss", "expected"),
    [
        ("squared", SHAPE / RATE),
        ("absolute", POSTERIOR.median()),
        ("degroot", (SHAPE + 1) / RATE),
        ("precautionary", np.sqrt(SHAPE * (SHAPE + 1)) / RATE),
        ("linex(2)", SHAPE / 2 * np.log1p(2 / RATE)),
        ("linex(-2)", -SHAPE / 2 * np.log1p(-2 / RATE)),
        ("linex(1e-9)", SHAPE * 1e9 * np.log1p(1e-9 / RATE)),
        ("entropy(1)", (SHAPE - 1) / RATE),
        ("entropy(1/2)", special.poch(SHAPE, -0.5) ** -2 / RATE),
    ],
)
def test_each_loss_in_closed_form(loss, expected):
    assert_right(exponential(loss=loss).get("lambda"), expected)


def test_each_smooth_loss_by_quadrature(wood):
    survival = wood.a / (np.exp(3 * wood.b) - 1 + wood.a)
    targets = {"alpha": wood.a, "lambda": wood.b, "reliability(3)": survival}
    found = symlife.fit("extended_exponential", WOOD, prior=GAMMAS, target=list(targets), loss=list(RULES))
    assert len(found.estimates) == len(targets) * len(RULES)
    for row in found:
        assert_right(row, RULES[row.loss](wood.mean, targets[row.target]), slack=1e-12)


def test_each_standard_target():
    expected = {
        "reliability(2)": (RATE / (RATE + 2)) ** SHAPE,
        "hazard(2)": SHAPE / RATE,
        "quantile(0.1)": -np.log(0.9) * RATE / (SHAPE - 1),
        "mtbf": RATE / (SHAPE - 1),
    }
    found = exponential(target=list(expected))
    for target, value in expected.items():
        assert_right(found.get(target), value)


@pytest.mark.parametrize(
    ("family", "density", "low", "high"),
    [
        ("gamma(0, 0)", lambda x: 1 / x, 0, 3),
        ("inverse_gamma(3, 2)", stats.invgamma(3, scale=2).pdf, 0, 3),
        ("lognormal(-1, 0.5)", stats.lognorm(0.5, scale=np.exp(-1)).pdf, 0, 3),
        ("lognormal(0, inf)", lambda x: 1 / x, 0, 3),
        ("normal(0.1, 0.2)", stats.norm(0.1, 0.2).pdf, 0, 3),
        ("uniform(0.25, 0.4)", lambda x: 1, 0.25, 0.4),
        ("uniform(0, inf)", lambda x: 1, 0, 3),
        ("loguniform(0.01, 0.2)", lambda x: 1 / x, 0.01, 0.2),
    ],
)
def test_each_prior_family(family, density, low, high):
    def moment(k):
        return integrate.quad(
            lambda x: x ** (N + k) * np.exp(-TOTAL * x) * density(x), low, high, epsabs=0, epsrel=1e-13
        )

    assert_right(exponential(prior={"lambda": family}).get("lambda"), moment(1)[0] / moment(0)[0], slack=1e-12)


def test_the_default_prior_is_named_and_follows_the_unit_of_time():
    hours, seconds = (symlife.fit("weibull", WOOD * unit) for unit in (1, 3600))
    assert hours.prior.startswith("default: shape ~")
    assert seconds.get("shape").value == pytest.approx(hours.get("shape").value, rel=1e-9)
    assert seconds.get("scale").value == pytest.approx(hours.get("scale").value * 3600, rel=1e-9)


def test_each_approximation_as_it_is_defined():
    methods = ["mle", "plug-in", "lindley", "lindley-diagonal", "tierney-kadane"]
    found, mle, mode = exponential(method=methods, target=["lambda", "mtbf"]), N / TOTAL, SHAPE - 1
    lindley = mle + mle**2 / N * (1 / mle - 3) + mle / N
    laplace = np.sqrt(SHAPE / mode) * SHAPE**SHAPE / mode**mode / np.e / RATE
    for method, expected in zip(methods, [mle, SHAPE / RATE, lindley, lindley, laplace], strict=True):
        assert_right(found.get("lambda", method), expected, digits=7)
    assert_right(found.get("mtbf", "plug-in"), RATE / SHAPE)


def test_singhs_estimators_on_woods_data():
    expected = {
        "mle": (8.60304040296805, 0.500353134144974),
        "lindley": (2.377010455495755, 0.3500368398965422),
        "lindley-diagonal": (6.805503322056735, 0.4921951961777519),
        "tierney-kadane": (5.689368223066028, 0.4180054095937563),
    }
    prior = dict.fromkeys(["alpha", "lambda"], "gamma(0.4, 0.2)")
    found = symlife.fit("extended_exponential", WOOD_FILE, prior=prior, method=list(expected))
    for method, values in expected.items():
        assert [found.get(name, method).value for name in prior] == pytest.approx(values, rel=1e-7)
    loglik = wood_log_likelihood(*expected["mle"])
    assert (found.loglik, found.aic, found.bic) == pytest.approx((loglik, 4 - 2 * loglik, 2 * np.log(N) - 2 * loglik))


def test_an_approximation_outside_the_range_is_unreliable():
    row = exponential(prior="lambda ~ gamma(1, 500)", method="lindley").get("lambda")
    assert row.value < 0 and row.status == "unreliable" and row.reason


def test_moment_estimators_solve_their_equations():
    x, y = np.array([[1, 2, 0.5, 3, 1.5], [1, 0.7, 2.5, 3, 4]])
    first, second, common = (row.value for row in symlife.fit("marshall_olkin", np.c_[x, y], method="moments"))
    assert [1 / (first + common), 1 / (second + common)] == pytest.approx([x.mean(), y.mean()], rel=1e-12)
    assert common / (first + second + common) == pytest.approx(2 / 5, rel=1e-12)


def test_a_maximum_on_the_boundary_is_given_exactly():
    path, (x, y) = sample("shocks_no_ties_7")
    found = symlife.fit("symmetric_marshall_olkin", path, method="mle")
    assert_right(found.get("lambda1"), 14 / (x + y).sum())
    assert (found.get("lambda0").status, found.get("lambda0").value) == ("ok", 0)
    found = symlife.fit("shifted_exponential", WOOD, method="mle")
    assert found.get("theta").value == WOOD.min()
    assert_right(found.get("sigma"), WOOD.mean() - WOOD.min())


def test_standard_errors_and_likelihood_ratio_intervals():
    found = symlife.fit("lognormal", WOOD, method="mle", interval=0.9)
    mu, sigma, drop = np.log(WOOD).mean(), np.log(WOOD).std(), stats.chi2(1).ppf(0.9)
    assert [row.standard_error for row in found] == pytest.approx([sigma / N**0.5, sigma / (2 * N) ** 0.5], rel=1e-8)
    reach = sigma * np.sqrt(np.expm1(drop / N))
    assert (found.get("mu").lower, found.get("mu").upper) == pytest.approx((mu - reach, mu + reach), rel=1e-7)
    low, high = found.get("sigma").lower, found.get("sigma").upper
    assert low < sigma < high
    assert [N * (2 * np.log(s / sigma) + (sigma / s) ** 2 - 1) for s in (low, high)] == pytest.approx([drop, drop])


def test_credible_intervals_follow_a_decreasing_target():
    found, (low, high) = exponential(target=["lambda", "reliability(40)"], interval=0.95), POSTERIOR.interval(0.95)
    bounds = [bound for row in found for bound in (row.lower, row.upper)]
    assert bounds == pytest.approx([low, high, np.exp(-40 * high), np.exp(-40 * low)], rel=1e-7, abs=0)


def test_credible_intervals_with_a_second_parameter():
    row = symlife.fit("lognormal", WOOD, prior=["mu ~ normal(0, inf)", "sigma ~ gamma(0, 0)"], interval=0.9).get("mu")
    student = stats.t(N - 1, np.log(WOOD).mean(), stats.sem(np.log(WOOD)))
    assert (row.lower, row.upper) == pytest.approx(student.interval(0.9), rel=1e-7)
    assert_right(row, optimize.brentq(lambda mu: student.cdf(mu) - 0.5, 0, 3, xtol=1e-15))


def test_chains_agree_with_the_exact_means_and_go_to_arviz(wood):
    found = symlife.fit("extended_exponential", WOOD, prior=GAMMAS, method="mcmc", seed=1)
    for row, values in zip(found, (wood.a, wood.b), strict=True):
        deviation = np.sqrt(wood.mean(values**2) - wood.mean(values) ** 2)
        assert row.status == "ok" and row.rhat < 1.01 and row.effective_size >= 4000
        assert row.error == pytest.approx(deviation / np.sqrt(row.effective_size), rel=0.25)
        assert abs(row.value - wood.mean(values)) < 4 * row.error
    draws = found.to_arviz()["posterior"]["alpha"]
    assert draws.dims == ("chain", "draw") and float(draws.mean()) == pytest.approx(found.get("alpha").value)


def test_the_seed_alone_settles_the_chains():
    first, again, other = (exponential(method="mcmc", seed=seed) for seed in (7, 7, 8))
    assert first.to_json() == again.to_json() and json.loads(first.to_json())["seed"] == 7
    assert first.get("lambda").value != other.get("lambda").value
    assert len(set(first.draws["lambda"][:, -1])) == len(first.draws["lambda"]) > 1


def test_a_bad_sample_fails_alone():
    samples = [WOOD, [1.0, -2.0], WOOD[:5], [1.0, np.nan], {"time": [3.0], "failed": [0]}]
    batch = symlife.fit_batch("exponential", samples, prior="lambda ~ gamma(0, 0)")
    column = batch.get("lambda")
    assert list(batch.faults) == [1, 3] and len(batch) == len(batch.to_frame()) == 5
    assert list(column.status) == ["ok", "failed", "ok", "failed", "undefined"]
    assert column.value == pytest.approx([N / TOTAL, np.nan, 1 / WOOD[:5].mean(), np.nan, np.nan], nan_ok=True)
    assert_right(batch[2][0], 1 / WOOD[:5].mean())


@pytest.mark.parametrize(
    "holder", [dict, pd.DataFrame, pl.DataFrame, lambda c: stats.CensoredData.right_censored(c["time"], ~c["failed"])]
)
def test_each_holder_of_data(holder):
    found = symlife.fit("exponential", holder({"time": WOOD, "failed": WOOD < 7}), method="mle")
    assert_right(found.get("lambda"), 11 / TOTAL)
    assert (found.counts["failures"], found.counts["survivors"]) == (11, 5)


def test_each_form_of_the_result():
    found = exponential(loss=["squared", "linex(-1000)"])
    assert found.to_frame()["status"].tolist() == pl.DataFrame(found.to_records())["status"].to_list()
    assert [row["value"] for row in found.to_records()] == [pytest.approx(SHAPE / RATE), None]
    page = found._repr_html_()
    assert page.count("<tr>") == 3 and "undefined [1]" in page and f"{SHAPE / RATE:.10f}" in page
    with pytest.raises(symlife.InputError, match="2 estimates match"):
        found.get("lambda")
    with pytest.raises(symlife.InputError, match="mcmc"):
        found.to_arviz()


def test_an_ambiguous_get_lists_the_choices():
    found = symlife.fit("exponential", WOOD, method=["mle", "exact"])
    with pytest.raises(symlife.InputError, match=r"\('lambda', 'mle'\), \('lambda', 'exact', 'squared'\)"):
        found.get("lambda")


def test_units_that_failed_within_intervals_are_not_shown_as_no_failures():
    found = symlife.fit("exponential", {"lower": [1, 2], "upper": [2, 5]}, method="mle")
    assert "2 units: 0 exact failures, 0 survivors, 2 interval-censored" in repr(found)
