"""Ranking models, and the model-free curves that the distance rests on."""

import json
import subprocess
import sys

import numpy as np
import pytest
from scipy import optimize, stats

import symlife
from symlife.report.empirical import survival_curve

WOOD = [0.519, 0.968, 1.43, 1.893, 2.49, 3.058, 3.625, 4.442, 5.218, 5.823, 6.539, 7.083, 7.485, 7.846, 8.205, 8.564]
# Minus the log likelihood in Singh's Table 5, and as recomputed from the data that the paper prints.
TABLE_5 = {
    "extended_exponential": (38.044, 38.0500),
    "gamma": (38.629, 38.6301),
    "generalized_exponential": (38.836, 38.8366),
    "exponential": (40.762, 40.7584),
}


def curve_of(lower, upper, entry=0, count=1):
    return survival_curve(*(np.array(column, float) for column in np.broadcast_arrays(lower, upper, entry, count)))


def run(*arguments, data):
    return subprocess.run(
        [sys.executable, "-m", "symlife", "compare", "-", *arguments], input=data, capture_output=True, text=True
    )


def test_singhs_table_5_is_reproduced():
    found = symlife.compare(WOOD, sorted(TABLE_5))
    assert [(row.rank, row.model) for row in found] == list(enumerate(TABLE_5, start=1))
    for row in found:
        printed, recomputed = TABLE_5[row.model]
        size = len(row.parameters)
        assert -row.loglik == pytest.approx(recomputed, abs=5e-5)
        assert -row.loglik == pytest.approx(printed, abs=0.007)
        assert (row.aic, row.bic) == pytest.approx([2 * recomputed + size * p for p in (2, np.log(16))], abs=1e-4)


def test_for_a_complete_sample_the_distance_is_kolmogorovs():
    (row,) = symlife.compare(WOOD, "weibull")
    law = stats.weibull_min(row.parameters["shape"], scale=row.parameters["scale"])
    assert row.distance == pytest.approx(stats.kstest(WOOD, law.cdf).statistic, rel=1e-12)


def test_under_censoring_and_late_entry_the_true_law_is_near_and_a_wrong_one_is_not():
    random = np.random.default_rng(1)
    life, entry = 3 * random.weibull(2.5, 6000), random.uniform(0.5, 2, 6000) * (random.random(6000) < 0.7) + 0.5
    stop = entry + random.exponential(3, 6000)
    data = {"time": np.minimum(life, stop), "failed": life <= stop, "entry": entry}
    found = symlife.compare(
        {key: column[life > entry] for key, column in data.items()}, ["exponential", "weibull"], by="distance"
    )
    assert [row.model for row in found] == ["weibull", "exponential"]
    assert found.models[0].distance < 0.02 < 0.1 < found.models[1].distance
    assert "units alive at 0.5" in str(found)


def test_the_curve_is_scipys_kaplan_meier():
    random = np.random.default_rng(2)
    times, failed = random.integers(1, 15, 80).astype(float), random.random(80) < 0.6
    expected = stats.ecdf(stats.CensoredData.right_censored(times, ~failed)).sf
    curve = curve_of(times, np.where(failed, times, np.inf))
    assert curve.right.tolist() == sorted(set(times[failed]))
    assert curve.after == pytest.approx(expected.evaluate(curve.right), abs=1e-14)


def test_late_entries_join_the_risk_set_only_after_their_entry():
    curve = curve_of([2, 3, 4, 5], [2, 3, np.inf, 5], entry=[0, 0, 2, 2.5], count=[1, 1, 2, 1])
    assert curve.after == pytest.approx([1 / 2, 1 / 2 * 3 / 4, 0])


def test_no_curve_crosses_an_age_at_which_nobody_was_watched():
    curve = curve_of([1, 5, 6, 7], [1, 5, 6, np.inf], entry=[0, 4, 4, 4])
    assert (curve.start, curve.end, curve.units) == (4, 7, 3)
    assert curve.after == pytest.approx([2 / 3, 1 / 3])


def test_turnbulls_curve_for_single_inspections_is_the_isotonic_regression():
    ages, failed, running = np.arange(1.0, 7), np.array([1, 4, 2, 6, 5, 8]), np.array([9, 6, 8, 4, 6, 1])
    curve = curve_of(np.r_[0 * ages, ages], np.r_[ages, ages + np.inf], count=np.r_[failed, running])
    expected = optimize.isotonic_regression(failed / (failed + running), weights=failed + running).x
    at_ages = np.append(1, curve.after)[np.searchsorted(curve.right, ages, "right")]
    assert 1 - at_ages == pytest.approx(expected, abs=1e-7)


def test_turnbulls_curve_with_late_entry_maximises_the_likelihood():
    lower, upper = np.array([0, 1, 1, 2, 2, 3, 1, 3.0]), np.array([1, 2, 3, 3, np.inf, np.inf, np.inf, 4])
    entry = np.array([0, 0, 1, 1, 0, 2, 0, 2])

    def survival(logits):
        return np.r_[1, np.cumprod(1 / (1 + np.exp(logits))), 0]

    def loss(logits):
        at = survival(logits)
        return -np.log((at[lower.astype(int)] - at[np.minimum(upper, 5).astype(int)]) / at[entry]).sum()

    best = survival(optimize.minimize(loss, np.zeros(4), tol=1e-12).x)
    assert curve_of(lower, upper, entry).after[:3] == pytest.approx(best[1:4], abs=1e-5)


def test_models_that_fail_are_listed_last_with_their_reasons():
    rows = {row.model: row for row in symlife.compare([0, *WOOD], ["weibull", "freund", "exponential"])}
    assert [(name, row.rank) for name, row in rows.items()] == [("exponential", 1), ("weibull", None), ("freund", None)]
    assert "row 1" in rows["weibull"].reason
    assert "pairs" in rows["freund"].reason
    (row,) = symlife.compare(WOOD, "lomax")
    assert (row.status, row.loglik, row.distance) == ("undefined", None, None)


def test_a_density_at_a_tie_is_not_ranked_against_a_probability_of_one():
    pairs = {"time1": [1, 2, 3, 4, 2.5], "time2": [2, 2, 1, 6, 0.7]}
    models = ["symmetric_freund", "symmetric_marshall_olkin"]
    shock, rounding = symlife.compare(pairs, models)
    assert (shock.model, shock.rank, rounding.rank) == ("symmetric_marshall_olkin", 1, None)
    own, common = shock.parameters.values()
    earlier = np.minimum(pairs["time1"], pairs["time2"])
    margins = [(pairs["time1"], own + common), (pairs["time2"], own + common), (earlier, 2 * own + common)]
    gaps = [stats.kstest(times, stats.expon(scale=1 / rate).cdf).statistic for times, rate in margins]
    assert shock.distance == pytest.approx(max(gaps))
    assert symlife.compare(pairs, models[0]).models[0].rank == 1


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"models": "weibul"}, "Did you mean weibull"),
        ({"by": "aicc"}, "Did you mean aic"),
        ({"models": "general_failure_rate"}, "--set theta"),
        ({"models": "weibull", "set": {"theta": 2}}, "none of these models"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(symlife.InputError, match=message):
        symlife.compare(WOOD, **options)


def test_the_command_takes_the_reading_options_and_prints_json():
    data = "life;state\n" + "".join(f"{time};{1 + (time > 8)}\n".replace(".", ",") for time in WOOD)
    done = run("--failed-value", "1", "--set", "theta=2", "--json", data=data)
    assert done.returncode == 0, done.stderr
    found = json.loads(done.stdout)
    rows = {row["model"]: row for row in found["models"]}
    assert (found["counts"]["survivors"], rows["general_failure_rate"]["status"]) == (2, "ok")
    assert "freund" not in rows
    assert float(rows["exponential"]["loglik"]) == pytest.approx(14 * (np.log(14 / sum(WOOD)) - 1), rel=1e-12)
    assert run("lomax", data="1\n2\n3\n").returncode == 1
