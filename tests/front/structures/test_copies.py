"""Groups, causes, records, weights and truncation, where gamma posteriors and simple roots give the answers."""

import numpy as np
import pytest
from by_hand import assert_right
from scipy import integrate, optimize, stats

import symlife
from symlife import fit

TIMES = np.array([0.3, 0.7, 0.9, 1.4, 1.8, 2.2, 2.9, 3.5, 4.1, 5.0])
PRIOR = "lambda ~ gamma(2, 1)"


def test_stress_strength_in_two_groups():
    line = np.array(list("xyxxyxyyyy"))
    found = fit(
        "exponential", {"time": TIMES, "line": line}, group="line", prior=PRIOR, target=["lambda[x]", "outlives(y, x)"]
    )
    (a, rate_x), (b, rate_y) = ((2 + (line == each).sum(), 1 + TIMES[line == each].sum()) for each in "xy")
    share = stats.beta(a, b)
    chance = integrate.quad(lambda u: share.pdf(u) * u / rate_x / (u / rate_x + (1 - u) / rate_y), 0, 1, epsabs=1e-13)[
        0
    ]
    assert_right(found.get("lambda[x]"), a / rate_x)
    assert_right(found.get("outlives(y, x)"), chance, slack=1e-11, digits=8)


def test_a_shared_shape_is_a_regression_on_the_group():
    data = {"time": TIMES, "line": list("xyxxyxyyyy")}
    grouped = fit("weibull", data, group="line", share="shape", method="mle")
    regression = fit("weibull", data, let="scale ~ line", method="mle")
    assert grouped.get("shape").value == pytest.approx(regression.get("shape").value, rel=1e-10)
    assert grouped.get("scale[x]").value == pytest.approx(np.exp(regression.get("scale_0").value), rel=1e-10)


def test_masked_causes_tell_of_the_total_rate_alone():
    data = {"time": TIMES, "failed": [1] * 8 + [0] * 2, "cause": [*"1211??21", "", ""]}
    targets = ["lambda[1]", "first(1)", "incidence(1, 2)", "reliability(2)"]
    found, rate = fit("exponential", data, causes="cause", prior=PRIOR, target=targets), 1 + TIMES.sum()
    # The total rate is gamma(12, rate), and independent of cause 1's share, which is beta(6, 4).
    survival = (rate / (rate + 2)) ** 12
    for target, value in zip(targets, (0.6 * 12 / rate, 0.6, 0.6 * (1 - survival), survival), strict=True):
        assert_right(found.get(target), value, digits=8)


def test_upper_and_lower_records():
    assert_right(fit("exponential", TIMES, records="upper", prior=PRIOR).get("lambda"), 12 / (1 + TIMES[-1]))
    found = fit("inverse_weibull", TIMES[::-1], records="lower", set={"shape": 1}, method="mle")
    assert_right(found.get("scale"), 10 * TIMES[0])
    with pytest.raises(symlife.InputError, match="record"):
        fit("exponential", TIMES[::-1], records="upper")


def test_a_weight_is_a_power_of_the_rows_likelihood():
    weight = np.linspace(0.25, 2.5, 10)
    found = fit("exponential", {"time": TIMES, "weight": weight}, prior=PRIOR)
    assert_right(found.get("lambda"), (2 + weight.sum()) / (1 + weight @ TIMES))


def test_right_truncation_divides_by_the_chance_of_failing_in_time():
    found = fit("exponential", {"time": TIMES, "right_truncation": np.full(10, 6)}, method="mle")
    root = optimize.brentq(lambda rate: 1 / rate - 6 / np.expm1(6 * rate) - TIMES.mean(), 0.01, 1, xtol=1e-15)
    assert_right(found.get("lambda"), root, slack=1e-12)


def test_simulated_causes_come_in_their_proportions():
    drawn = symlife.simulate("exponential", {"lambda[wear]": 3, "lambda[shock]": 1}, 4000, causes="cause", seed=1)
    assert np.mean(drawn["cause"] == "wear") == pytest.approx(0.75, abs=4 * np.sqrt(0.75 * 0.25 / 4000))
    assert stats.kstest(drawn["time"], stats.expon(scale=1 / 4).cdf).pvalue > 1e-3


def test_a_study_over_a_table_of_conditions_has_the_known_bias_and_variance():
    """The log of a mean of n exponential lives has digamma's mean and trigamma's variance."""
    conditions = [{"z": 0, "n": 5}, {"z": 1, "n": 10}]
    result = symlife.study(
        model="exponential",
        let="lambda = exp(b0 + b1*z)",
        truth={"b0": 0, "b1": 1},
        conditions=conditions,
        methods=["mle"],
        targets=["b1"],
        replications=3000,
        jobs=1,
    )
    (row,), (few, many) = result.results, (stats.loggamma(n, loc=-np.log(n)) for n in (5, 10))
    assert row["bias"] == pytest.approx(few.mean() - many.mean(), abs=4 * row["bias_se"])
    assert row["variance"] == pytest.approx(few.var() + many.var(), abs=4 * row["variance_se"])
