"""Studies against exact sampling theory, and what they print, save and refuse."""

import csv
import io
import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from scipy import special, stats

import symlife
from symlife.runtime.errors import InputError

EXPONENTIAL = {"model": "exponential", "truth": {"lambda": 2}, "prior": ["lambda ~ gamma(0, 0)"], "n": 12, "seed": 1}


def run(**settings):
    return symlife.study(EXPONENTIAL | settings, jobs=1, progress=False)


def near(row, criterion, expected):
    error = row[f"{criterion}_se"]
    return abs(row[criterion] - expected) < 4 * error < 0.3 * abs(expected)


def command(*arguments, **options):
    program = [sys.executable, "-m", "symlife", *map(str, arguments)]
    return subprocess.run(program, capture_output=True, text=True, timeout=120, **options)


def test_criteria_match_the_sampling_law_of_the_total_time():
    mle, mean, degroot = run(methods=["mle", "exact"], losses=["squared", "degroot"], replications=20000).results
    inverse_total = stats.invgamma(12, scale=2)
    assert near(mle, "mean", 12 * inverse_total.mean())
    assert near(mle, "bias", 2 / 11)
    assert near(mle, "variance", 144 * inverse_total.var())
    assert near(mle, "mse", mse := 144 * inverse_total.var() + (2 / 11) ** 2)
    assert near(mle, "fisher_efficiency", 4 / 12 / mse)
    assert (mle["loss"], mle["risk"], mle["used"], mle["undefined"]) == (None, mle["mse"], 20000, 0)
    # The DeGroot estimate is 13 over the total, and closer than 12 over it when their midpoint is below the truth.
    assert near(degroot, "pitman", inverse_total.cdf(2 / 12.5))
    assert near(degroot, "risk", 1 / 13)
    assert near(degroot, "efficiency", 12 / 13)
    assert (mean["pitman"], mean["ties"], mean["efficiency"]) == (0, 20000, 1)


def test_standard_errors_match_the_scatter_between_seeds():
    rows = run(n=40, losses=["entropy(2)"], interval=0.8, replications=300, seed=range(100)).results
    for name in ("mean", "variance", "mse", "risk", "pitman", "efficiency", "empirical_risk", "coverage", "length"):
        scatter = np.std([row[name] for row in rows], ddof=1)
        assert np.mean([row[f"{name}_se"] for row in rows]) == pytest.approx(scatter, rel=0.25), name


def test_empirical_risk_is_the_loss_about_the_mean_estimate():
    losses = ["squared", "degroot", "precautionary", "entropy(1)", "linex(0.5)", "absolute"]
    rows = run(n=20, losses=losses, replications=20000, block=3000).results
    total = stats.gamma(20, scale=0.5)
    rules = [
        (lambda s: 20 / s, lambda d, m: (d - m) ** 2),
        (lambda s: 21 / s, lambda d, m: (m / d - 1) ** 2),
        (lambda s: np.sqrt(420) / s, lambda d, m: (d - m) ** 2 / d),
        (lambda s: 19 / s, lambda d, m: d / m - np.log(d / m) - 1),
        (lambda s: 40 * np.log1p(0.5 / s), lambda d, m: np.expm1((d - m) / 2) - (d - m) / 2),
    ]
    totals = total.ppf((np.arange(200_000) + 0.5) / 200_000)
    for row, (rule, loss) in zip(rows, rules, strict=False):
        assert near(row, "empirical_risk", loss(rule(totals), rule(totals).mean()).mean()), row["loss"]
    assert rows[-1]["empirical_risk"] is None


def test_intervals_cover_a_truth_drawn_from_the_prior_at_their_level():
    (row,) = run(truth="prior", prior=["lambda ~ gamma(3, 2)"], n=4, interval=0.8, replications=4000).results
    assert near(row, "coverage", 0.8)
    # The posterior is gamma(7, 2 + total), and 2/(2 + total) is beta(3, 4).
    assert near(row, "length", np.diff(stats.gamma(7).interval(0.8))[0] * 3 / 14)
    assert near(row, "mse", 7 * stats.beta(3, 4).moment(2) / 4)


def test_imse_of_the_mle():
    times = [0.2, 0.5, 1]
    result = run(methods=["mle"], imse=times, replications=10000)

    def transform(s):
        """E[exp(-s * estimate)], the estimate being inverse gamma."""
        return 2 * (24 * s) ** 6 * special.kv(12, 2 * np.sqrt(24 * s)) / special.gamma(12)

    expected = np.mean([transform(2 * t) - 2 * np.exp(-2 * t) * transform(t) + np.exp(-4 * t) for t in times])
    (row,) = (row for row in result.overall if row["target"] == "reliability curve")
    assert near(row, "imse", expected)
    assert [row["target"] for row in result.results] == ["lambda"]


def test_information_without_a_closed_form_is_integrated():
    result = run(model="weibull", truth={"shape": 2, "scale": 3}, prior=None, methods=["mle"], replications=50)
    bounds = [row["fisher_efficiency"] * row["mse"] * 12 for row in result.results]
    expected = [6 * 4 / np.pi**2, 9 / 4 * (1 + 6 * (1 - np.euler_gamma) ** 2 / np.pi**2)]
    assert bounds == pytest.approx(expected, rel=1e-6)
    total = sum(row["mse"] for row in result.results)
    assert result.overall[0]["fisher_efficiency"] == pytest.approx(sum(expected) / 12 / total, rel=1e-6)


def test_a_threshold_has_no_information_bound():
    result = run(model="shifted_exponential", truth={"theta": 1, "sigma": 1}, prior=None, methods=["mle"])
    assert result.overall[0]["fisher_efficiency"] is None
    assert "sets no bound" in result.overall[0]["notes"][0]


def test_replications_without_an_estimate_are_counted_and_shown():
    result = run(n=3, censoring="type1(0.1)", replications=4000)
    (row,) = result.results
    assert row["used"] + row["undefined"] == 4000
    assert stats.binomtest(row["undefined"], 4000, np.exp(-0.6)).pvalue > 1e-3
    assert str(row["undefined"]) in str(result)
    assert row["notes"][0].startswith("undefined: ")


def test_samples_beyond_floating_point_count_as_failed():
    (row,) = run(truth={"lambda": 1e306}, methods=["mle"], replications=500).results
    assert (row["used"], row["failed"], row["mean"]) == (0, 500, None)
    assert "1e-300" in row["notes"][0]


def test_discarding_by_the_mle():
    (row,) = run(methods=["mle"], keep_mle_below={"lambda": 2}, replications=4000).results
    law = stats.invgamma(12, scale=24)
    assert stats.binomtest(row["discarded"], 4000, law.sf(2)).pvalue > 1e-3
    assert near(row, "mean", law.expect(ub=2, conditional=True))


def test_a_mean_that_one_replication_dominates_is_flagged():
    (wild,), (tame,) = (run(n=n, methods=["mle"]).results for n in (1, 30))
    assert "distrust" in wild["notes"][0]
    assert tame["notes"] == []


def test_sweeps_cross_and_leave_each_setting_as_it_is_alone():
    rows = run(truth={"lambda": [1, 2]}, censoring=["none", "type2(5)"], n=[8, 12], replications=200).results
    places = [(row["settings"]["truth.lambda"], row["settings"]["censoring"], row["n"]) for row in rows]
    assert places == [(rate, scheme, n) for rate in (1, 2) for scheme in ("none", "type2(5)") for n in (8, 12)]
    assert rows[-1] | {"settings": {}} == run(censoring="type2(5)", replications=200).results[0]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"replicatons": 5}, "Did you mean replications"),
        ({"format": 2}, "Upgrade"),
        ({"n": None}, "n is missing"),
        ({"n": [10, 0]}, "n must be a whole number"),
        ({"n": []}, "empty list"),
        ({"seed": -1}, "seed must be"),
        ({"replications": True}, "replications must be"),
        ({"truth": {"rate": 1}}, "rate is not a parameter"),
        ({"truth": {}}, "lambda has no value"),
        ({"truth": {"lambda": -1}}, "truth: lambda must lie"),
        ({"truth": {"lambda": float("nan")}}, "truth.lambda must be a number"),
        ({"truth": {"lambda": 1, "seed": 3}}, "seed stands under"),
        ({"truth": "posterior"}, "prior per unit"),
        ({"censoring": "type2(13)"}, "from 1 to n = 12"),
        ({"censoring": "typeII(3)"}, "not a scheme"),
        ({"censoring": "hybrid(3)"}, r"write hybrid\(r, T\)"),
        ({"censoring": "progressive(1, 1)"}, "needs n = 4"),
        ({"censoring": "parallel(0)"}, "for pairs"),
        ({"methods": ["exakt"]}, "exakt"),
        ({"interval": 95}, "between 0 and 1"),
        ({"imse": [0, 1]}, "positive times"),
        ({"seed": range(200), "n": range(1, 200)}, "combinations"),
    ],
)
def test_bad_settings_are_refused_before_anything_is_written(tmp_path, change, words):
    with pytest.raises(InputError, match=words):
        symlife.study(EXPONENTIAL | change, out=tmp_path / "out")
    assert not (tmp_path / "out").exists()


@pytest.fixture(scope="module")
def awkward():
    """Targets that a spreadsheet would run, or that LaTeX would choke on."""
    truth, targets = {"lambda1": 1, "lambda0": 2}, ["-lambda0", "+lambda1^2"]
    changes = {"model": "symmetric_marshall_olkin", "truth": truth, "prior": None, "methods": ["mle", "moments"]}
    return run(**changes, targets=targets, n=[10, 20], censoring=["none", "parallel(0)"], replications=100)


def test_csv_holds_every_figure_and_no_formula(awkward):
    rows = list(csv.DictReader(io.StringIO(awkward.to_csv())))
    assert [float(row["mean"]) for row in rows] == [row["mean"] for row in awkward.results]
    assert {row["target"] for row in rows} == {"'-lambda0", "'+lambda1^2"}
    assert (rows[0]["seed"], rows[0]["numpy_version"]) == ("1", np.__version__)


def test_the_command_writes_each_output(tmp_path):
    example = Path(__file__).parents[3] / "examples" / "studies" / "progressive.toml"
    files = ["--csv", "a.csv", "--latex", "a.tex", "--plot", "a.svg"]
    done = command("study", example, "--jobs", 1, "--json", *files, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert near(json.loads(done.stdout)["results"][0], "mean", 0.5 * 8 / 7)
    for name, mark in (("a.csv", "mean_se"), ("a.tex", "tabular"), ("a.svg", "<svg")):
        assert mark in (tmp_path / name).read_text()
    refused = command("study", example, "--plot", "missing/a.png", cwd=tmp_path)
    assert (refused.returncode, refused.stdout) == (2, "")
    assert "missing does not exist" in refused.stderr


def test_fit_reads_what_simulate_writes(tmp_path):
    design = ["--n", 30, "--censoring", "hybrid(20, 0.4)", "--seed", 5]
    assert (
        command("simulate", "exponential", "--truth", "lambda=2", *design, "--out", tmp_path / "s.csv").returncode == 0
    )
    time, failed, count = np.loadtxt(tmp_path / "s.csv", delimiter=",", skiprows=1).T
    fitted = json.loads(command("fit", "exponential", tmp_path / "s.csv", "--method", "mle", "--json").stdout)
    assert count.sum() == 30
    assert float(fitted["estimates"][0]["value"]) == pytest.approx(failed @ count / (time @ count))


def test_a_finite_sum_of_one_term_stays_within_its_sample():
    """With no second failure seen, the posterior is a product of two gamma laws."""
    first = np.array([[1.0, 2.0], [3.0, 5.0], [0.5, 0.7]])
    columns = {"time1": first, "time2": first + 1, "failed1": np.ones((3, 2)), "failed2": np.zeros((3, 2))}
    batch = symlife.fit_batch("symmetric_marshall_olkin", columns, prior="power", set={"c1": 0.5, "c0": 0.5})
    assert batch.get("lambda1").value == pytest.approx(2.5 / (2 * first + 1).sum(axis=1), rel=1e-10)


def test_a_true_value_survives_an_overflow_on_the_way_to_it():
    """The formula holds exp(796), and the reliability is near exp(-4)."""
    settings = {"truth": {"lambda": 1, "theta": 0.01}, "prior": ["lambda ~ gamma(1, 1)", "theta ~ gamma(1, 1)"]}
    (row,) = run(
        model="symmetric_freund", targets=["reliability(400)"], methods=["mle"], replications=50, **settings
    ).results
    assert row["mean"] - row["bias"] == pytest.approx(2 * np.exp(-4) / 1.99, rel=1e-12)
