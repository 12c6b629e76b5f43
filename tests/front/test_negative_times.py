"""Laws on the whole line. Moving all the data by a constant must move the location, and nothing else."""

import numpy as np
import pytest
from scipy import stats

import symlife

inf = np.inf
TABLES = {
    "exact and running": {"time": [-2.5, -1, 0, 0, 0.5, 3], "failed": [1, 0, 1, 0, 1, 1]},
    "intervals": {"lower": [-inf, -2, 0, 0, 1, 2], "upper": [-1, 0, 1, inf, 1, 4]},
    "below a limit of 0": {"lower": [-inf, -inf, 1, 2.5], "upper": [0, 0, 1, 2.5]},
    "late entries": {"time": [-2, -1, 0.5, 1, 2], "entry": [-inf, -3, 0, -1, 0]},
}


def figures(data, **options):
    (row,) = symlife.compare(data, ["normal"], **options)
    return np.array([row.parameters["mu"], row.parameters["sigma"], row.loglik, row.distance])


@pytest.mark.parametrize("name", TABLES)
def test_a_shift_of_the_data_moves_only_the_location(name):
    shifted = {role: np.add(cells, 0 if role == "failed" else 100) for role, cells in TABLES[name].items()}
    assert figures(shifted) - figures(TABLES[name]) == pytest.approx([100, 0, 0, 0], abs=1e-7)


@pytest.mark.parametrize("options", [{"on_test": 7}, {"records": "upper"}])
def test_implied_rows_move_too(options):
    times = np.array([-4, -2.5, 0, 0.5]) - 2 * ("on_test" in options)
    assert figures(times + 100, **options) - figures(times, **options) == pytest.approx([100, 0, 0, 0], abs=1e-7)


def test_the_normal_fit_its_picture_and_its_digits():
    times = np.array([-3.0, -1.5, -1, 0, 2])
    fit = symlife.fit("normal", times, method="mle", target=["mu", "reliability(-1)"])
    law = stats.norm(times.mean(), times.std())
    assert [row.value for row in fit] == pytest.approx([times.mean(), law.sf(-1)])
    heights = fit.plot(panel="probability").axes[0].lines[0].get_ydata()
    assert heights == pytest.approx(law.ppf((np.arange(5) + 0.5) / 5), abs=1e-3)
    assert float(symlife.fit("normal", times, method="mle", digits=20).get("mu").value) == pytest.approx(-0.7)


def test_other_laws_refuse_a_negative_time_with_its_row():
    for data in ([1, -2, 3], {"time": [1, -2, 3], "failed": [1, 0, 1]}):
        with pytest.raises(symlife.InputError, match="row 2: this time is negative"):
            symlife.fit("weibull", data)
    with pytest.raises(symlife.InputError, match="row 2: this time is negative"):
        symlife.compare([1, -2, 3])
    batch = symlife.fit_batch("exponential", {"lower": [[-1, 2], [0, 2]], "upper": [[1, 2], [1, 2]]}, method="mle")
    assert (list(batch.faults), list(batch.get("lambda").status)) == ([0], ["failed", "ok"])


def test_samples_are_drawn_from_the_whole_line():
    truth = {"mu": -1, "sigma": 2}
    assert stats.kstest(symlife.simulate("normal", truth, 2000, seed=1)["time"], stats.norm(-1, 2).cdf).pvalue > 1e-3
    records = symlife.simulate("normal", truth, censoring="records(300)", seed=1)["time"]
    assert stats.kstest(-np.diff(stats.norm(-1, 2).logsf(records)), stats.expon.cdf).pvalue > 1e-3
    mu, _ = symlife.study(model="normal", truth=truth, n=8, methods="mle", replications=400, jobs=1).results
    assert mu["used"] == 400 and abs(mu["mse"] - 4 / 8) < 4 * mu["mse_se"]
