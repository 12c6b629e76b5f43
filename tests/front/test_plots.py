"""What the pictures show, read back from the figures."""

import sys

import numpy as np
import pytest
from scipy import stats

import symlife

TIMES = np.array([0.5, 1.0, 1.4, 1.9, 2.5, 3.1, 3.6, 4.4, 5.2, 5.8])


def panels(figure):
    return {axes.get_title(): axes for axes in figure.axes}


def line(axes, label):
    return next(each for each in axes.lines if each.get_label().startswith(label)).get_xydata().T


def test_the_band_and_the_marks_are_those_of_the_known_posterior(tmp_path):
    fit = symlife.fit("exponential", TIMES, prior="lambda ~ gamma(2, 3)", method=["mle", "exact", "mcmc"], interval=0.9)
    found = panels(fit.plot(tmp_path / "fit.png"))
    posterior = stats.gamma(12, scale=1 / (3 + TIMES.sum()))
    times, median = line(found["Reliability"], "fit")
    assert median == pytest.approx(np.exp(-posterior.median() * times), abs=0.015)
    times, edge = found["Reliability"].collections[0].get_paths()[0].vertices.T
    rates = -np.log(edge) / times
    assert [rates.min(), rates.max()] == pytest.approx(posterior.interval(0.9), rel=0.06)
    marks = [line(found["Posterior of lambda"], method)[0, 0] for method in ("mle", "exact")]
    assert marks == pytest.approx([10 / TIMES.sum(), posterior.mean()])
    assert len(found["Chains of lambda"].lines) == len(fit.draws["lambda"])
    assert (tmp_path / "fit.png").read_bytes().startswith(b"\x89PNG")


def test_the_probability_plot_is_on_the_laws_own_paper_and_late_entry_joins_the_fit():
    fit = symlife.fit("exponential", {"time": TIMES + 2, "entry": 2 + 0 * TIMES}, method="mle")
    found, rate = panels(fit.plot()), 10 / TIMES.sum()
    assert list(found) == ["Reliability", "Probability plot"]
    assert line(found["Reliability"], "Kaplan-Meier")[:, 0] == pytest.approx([2, np.exp(-2 * rate)])
    heights = found["Probability plot"].lines[0].get_ydata()
    assert heights == pytest.approx(2 - np.log(1 - (np.arange(10) + 0.5) / 10) / rate, rel=1e-9)


def test_without_a_posterior_the_data_are_drawn_with_the_reason():
    fit = symlife.fit("shifted_exponential", {"lower": [1, 2, 2], "upper": [2, 3, np.inf]}, prior="reciprocal")
    figure = fit.plot()
    assert "improper" in figure.get_suptitle()
    assert [each.get_label() for each in panels(figure)["Reliability"].lines] == ["Turnbull"]


def test_pairs_show_each_member_and_the_earlier_failure(tmp_path):
    pairs = {"time1": [1, 2, 3, 4, 2.5], "time2": [2, 2, 1, 6, 0.7]}
    fit = symlife.fit("symmetric_marshall_olkin", pairs, method="moments")
    axes = panels(fit.plot(tmp_path / "pairs.svg"))["Reliability"]
    ends = [line(axes, label)[0, -1] for label in ("first member", "second member", "earlier failure")]
    assert ends == [4, 6, 4]
    assert b"<svg" in (tmp_path / "pairs.svg").read_bytes()


@pytest.mark.parametrize(("name", "message"), [("fit.bmp", "must end in"), ("absent/fit.png", "no folder")])
def test_a_bad_place_is_refused_before_anything_is_fitted(name, message, tmp_path):
    with pytest.raises(symlife.InputError, match=message):
        symlife.fit("exponential", "no such data.csv", plot=tmp_path / name)
    assert list(tmp_path.iterdir()) == []


def test_without_matplotlib_the_extra_is_named(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(symlife.InputError, match=r"\[plot\]"):
        symlife.fit("exponential", TIMES, plot=tmp_path / "fit.png")


def test_the_probability_plot_can_be_drawn_alone_with_its_unit_and_fitted_values(tmp_path):
    fit = symlife.fit("exponential", {"hours": TIMES}, method="mle", plot=tmp_path / "a.svg", panel="probability")
    (axes,) = fit.plot(panel="probability").axes
    assert "hours" in axes.get_xlabel() and f"{10 / TIMES.sum():.4f}" in axes.get_legend().get_title().get_text()
    assert "Reliability" not in (tmp_path / "a.svg").read_text()
    with pytest.raises(symlife.InputError, match="Add --plot"):
        symlife.fit("exponential", TIMES, panel="probability")
