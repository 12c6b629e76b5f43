import numpy as np
import pytest
from by_hand import WOOD, Grid, assert_right, assert_undefined
from scipy import optimize, special, stats

from symlife import InputError, fit

CLUSTER = np.array([9905.7, 9972.4, 9952.9, 9950.1, 9992.6, 9897.8, 10036, 9985.8, 9948.7, 9967.9])
HARD = {
    "5 failures in thousands": ([11, 19, 32, 41, 47, 60], [1, 1, 1, 1, 1, 0], [1, 1, 1, 1, 1, 5000]),
    "ties": ([1, 2, 2, 3], [1, 1, 0, 1], [4, 7, 3, 2]),
    "near 1e-9": (WOOD * 1e-9, WOOD < 7, np.ones(16)),
    "near 1e9": (WOOD * 1e9, WOOD < 7, np.ones(16)),
    "a shape of 300": (CLUSTER, np.ones(10), np.ones(10)),
    "one failure, first": ([5, 9], [1, 0], [1, 9]),
}


def columns(*values):
    return dict(zip(["time", "failed", "count"], (np.asarray(each, float) for each in values), strict=True))


@pytest.mark.parametrize("case", HARD)
def test_the_weibull_maximum_solves_the_textbook_equation(case):
    data = columns(*HARD[case])
    unit, failures = data["time"].max(), data["failed"] * data["count"]
    logs = np.log(data["time"] / unit)

    def score(k):
        return 1 / k + np.average(logs, weights=failures) - np.average(logs, weights=data["count"] * np.exp(k * logs))

    shape = optimize.brentq(score, 0.1, 1000, xtol=1e-15)
    found = fit("weibull", data, method="mle")
    assert_right(found.get("shape"), shape, slack=1e-12)
    assert_right(
        found.get("scale"), unit * (data["count"] @ np.exp(shape * logs) / failures.sum()) ** (1 / shape), 1e-12
    )


@pytest.mark.parametrize("case", HARD)
def test_the_weibull_posterior_of_the_shape(case):
    data = columns(*HARD[case])
    failures, logs = data["failed"] * data["count"], np.log(data["time"] / data["time"].max())
    r, k = failures.sum(), np.geomspace(1e-9, 1e4, 3000)
    sums = special.logsumexp(np.outer(k, logs), b=data["count"], axis=1)
    weights = special.softmax((r + 1) * np.log(k) - k / 100 + k * (failures @ logs) - r * sums)
    found = fit("weibull", data, prior=["shape ~ gamma(2, 0.01)", "scale ~ gamma(0, 0)"], target="shape")
    assert_right(found.get("shape"), weights @ k, slack=1e-12)


def test_no_failures():
    data = columns([1000, 1500], [0, 0], [12, 8])
    assert_right(fit("exponential", data, prior="lambda ~ gamma(2, 1000)").get("lambda"), 2 / 25000)
    assert_undefined(fit("exponential", data, prior="lambda ~ gamma(0, 0)").estimates, "improper")
    assert_undefined(fit("weibull", data, method="mle").estimates)


@pytest.mark.parametrize("data", [columns([400, 900, 1200], [0, 0, 1], [5, 3, 1]), [7.0, 7.0, 7.0]])
@pytest.mark.parametrize("model", ["weibull", "lognormal"])
def test_there_is_no_maximum_if_every_failure_is_last(model, data):
    found = fit(model, data, method="mle")
    assert_undefined(found.estimates)
    assert found.loglik is None


def test_a_survivor_far_in_the_tail():
    data = columns([0.9, 1.0, 1.1, 70], [1, 1, 1, 0], [3000, 4000, 3000, 1])

    def loglik(mu, sigma):
        z = (np.log(data["time"]) - mu) / sigma
        return data["count"][:3] @ (stats.norm.logpdf(z) - np.log(sigma * data["time"]))[:3] + special.log_ndtr(-z[3])

    found = fit("lognormal", data, method="mle")
    mu, sigma = (row.value for row in found)
    assert stats.norm.sf((np.log(70) - mu) / sigma) == 0
    assert found.loglik == pytest.approx(loglik(mu, sigma), rel=1e-12)
    steps = 1e-6 * np.r_[np.eye(2), -np.eye(2)]
    assert all(loglik(mu + a, sigma + b) < loglik(mu, sigma) for a, b in steps)


def test_censored_gamma_data():
    failed, running = [0.8, 1.3, 1.9, 2.2, 3.4], [3, 5]

    def loglik(shape, rate):
        law = stats.gamma(shape, scale=1 / rate)
        return sum(map(law.logpdf, failed)) + sum(map(law.logsf, running))

    grid = Grid(lambda a, b: loglik(a, b) + 2 * np.log(a * b) - a - 2 * b, (1e-3, 50), (1e-6, 20), 300)
    data, prior = stats.CensoredData(failed, right=running), ["shape ~ gamma(3, 1)", "rate ~ gamma(3, 2)"]
    found = fit("gamma", data, prior=prior, method=["exact", "mle"])
    assert_right(found.get("shape", "exact"), grid.mean(grid.a), slack=1e-12)
    assert_right(found.get("rate", "exact"), grid.mean(grid.b), slack=1e-12)
    best = optimize.minimize(lambda p: -loglik(*p), [2, 1], method="Nelder-Mead", tol=1e-10).x
    assert [found.get(name, "mle").value for name in ("shape", "rate")] == pytest.approx(best, rel=1e-6)


def test_every_kind_of_row_at_once():
    rows = [(2, 2, 3, 1), (1, 4, 6, 2), (0, 0, 1.5, 3), (3, 5, np.inf, 2), (0.5, 2.5, 2.5, 1)]

    def log_density(shape, scale):
        law, total = stats.weibull_min(shape, scale=scale), 5 * np.log(shape * scale) - 3 * shape - 2 * scale
        for entry, lower, upper, count in rows:
            between = law.logsf(lower) + np.log(-np.expm1(law.logsf(upper) - law.logsf(lower)))
            total = total + count * ((law.logpdf(lower) if lower == upper else between) - law.logsf(entry))
        return total

    grid = Grid(log_density, (1e-3, 20), (1e-4, 40))
    data = dict(zip(["entry", "lower", "upper", "count"], np.array(rows).T, strict=True))
    found = fit("weibull", data, prior=["shape ~ gamma(6, 3)", "scale ~ gamma(6, 2)"])
    assert_right(found.get("shape"), grid.mean(grid.a), slack=1e-12)
    assert_right(found.get("scale"), grid.mean(grid.b), slack=1e-12)


@pytest.mark.parametrize(
    ("data", "on_test", "exposure"),
    [
        ([1, 2, 4], 10, 7 + 7 * 4),
        ({"time": [1, 2, 4], "removed": [2, 0, 3]}, None, 7 + 2 + 3 * 4),
        ({"time": [1, 2, 4], "entry": [0, 1.5, 3]}, None, 2.5),
        ([0, 2, 4], None, 6),
    ],
    ids=["type II", "progressive", "late entry", "a failure at 0"],
)
def test_the_total_time_on_test(data, on_test, exposure):
    found = fit("exponential", data, on_test=on_test, prior="lambda ~ gamma(2, 1)", method=["mle", "exact"])
    assert_right(found.get("lambda", "mle"), 3 / exposure)
    assert_right(found.get("lambda", "exact"), 5 / (exposure + 1))


def test_a_failure_at_0_is_bad_input_for_a_weibull():
    with pytest.raises(InputError, match="time 0"):
        fit("weibull", [0, 2, 4])
