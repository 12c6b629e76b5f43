"""What people read: the first look, and tables that fit a terminal and a page."""

import csv
import io
import json
import shutil
import sys
import time
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats
from typesetting import assert_fits_the_page

import symlife
from symlife import progress
from symlife.report import digits, latex, terminal
from symlife.report.sheet import Sheet

NASTY = r"\input{missing} 100% a_b & #1 $ ~ λ é 中 [x] lambda1 reliability(1e-5)"


def words(text):
    return " ".join(str(text).split())


def test_the_first_look_has_the_mean_median_interval_and_mle_of_a_known_posterior():
    fit = symlife.fit("exponential", [1, 2, 5], prior="lambda ~ gamma(2, 3)")
    law = stats.gamma(5, scale=1 / 11)
    assert "posterior mean posterior median 95% interval MLE" in words(fit)
    assert f"lambda {5 / 11:.3f} {law.median():.3f} {law.ppf(0.025):.3f} to {law.ppf(0.975):.3f} 0.375" in words(fit)
    assert "closed-form" not in str(fit) and "closed-form" in fit.to_text(details=True)
    assert len(fit.estimates) == 1 and "far apart" not in str(fit)
    saved = [float(row["value"]) for row in csv.DictReader(io.StringIO(fit.to_csv()))]
    assert saved == pytest.approx([5 / 11, law.median(), 3 / 8])


def test_the_first_look_warns_of_a_long_tail_a_missing_mean_and_a_prior_that_matters():
    shares = (np.arange(30) + 0.5) / 30
    wide, narrow = (symlife.fit("weibull", stats.weibull_min(shape, scale=6000).ppf(shares)) for shape in (0.1, 2))
    assert "median of scale are far apart" in words(wide) and "default prior moves" in words(wide)
    assert "far apart" not in words(narrow) and "default prior" not in words(narrow)
    assert "posterior of mtbf has no mean" in words(symlife.fit("exponential", [3], prior="jeffreys", target="mtbf"))


def test_the_first_look_gives_a_forecast_its_interval():
    fit = symlife.fit("exponential", [1, 2, 5], prior="lambda ~ gamma(2, 3)", predict="life")
    life = stats.lomax(5, scale=11)
    assert f"95% interval {'-' * 37} life {life.median():.2f} {life.ppf(0.025):.4f} to {life.ppf(0.975):.1f}" in words(
        fit
    )
    assert "posterior median" in words(fit) and fit.get("life").lower is None


def test_a_split_table_keeps_each_estimate_beside_its_status(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    fit = symlife.fit("exponential", [1, 2, 5], method=["mle", "exact"], interval=0.9)
    assert "target method loss estimate status 90% interval" in words(fit)


def test_only_an_interactive_session_is_shown_the_librarys_progress(monkeypatch):
    with progress.if_interactive():
        assert progress._current.get() is None
    monkeypatch.setattr(sys, "ps1", ">>> ", raising=False)
    with progress.if_interactive():
        assert progress._current.get() is not None


def test_digits_follow_the_error_and_the_interval():
    assert digits.to_standard_error(31.348, 0.06) == "31.35"
    shown = [(124295.2, 7e5), (1000.01234, 0.02), (0.99987, 0.1)]
    assert [digits.significant(x, digits.digits_that_matter(x, w)) for x, w in shown] == [
        "124000",
        "1000.012",
        "0.9999",
    ]


@settings(max_examples=40)
@given(st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=1, max_size=12), st.integers(60, 130))
def test_a_table_fits_the_terminal_and_loses_no_number(numbers, width):
    columns = {"target": ["reliability(5)/" * 9]} | {f"figure {i}": [repr(x)] for i, x in enumerate(numbers)}
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("COLUMNS", str(width))
        text = terminal.text(Sheet(columns, 1, ["word " * 50], ["word " * 50]))
    assert max(map(len, text.splitlines())) <= width
    assert set(map(repr, numbers)) <= set(text.split())


def test_a_console_without_utf8_gets_letters_spelled_out(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), "ascii"))
    assert terminal.text(Sheet({"λ": ["Prüfung"]}, 1)) == "lambda\n-------\nPrufung"


def test_slow_work_shows_its_step_and_the_time_left(monkeypatch, capsys):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0.001)
    with progress.shown("work") as display:
        progress.now("deriving")
        while "work: deriving, 0:" not in capsys.readouterr().err:
            time.sleep(0.001)
    clock = iter([0, 100, 110, 110])
    monkeypatch.setattr(progress.time, "monotonic", lambda: next(clock, 110))
    display.count(1000, "replications")
    display.advance(500, timed=False)
    display.advance(100)
    assert display.line().endswith("0:40 left")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
@pytest.mark.parametrize("size", ["10pt", "12pt"])
def test_latex_tables_fit_the_page(tmp_path, size):
    schemes = ["0*9, 10", "10, 0*9", "1, 0, 2, 3, " * 12 + "4"]
    study = symlife.study(
        model="exponential",
        truth={"lambda": [1e-7, 2]},
        designs=[{"scheme": scheme} for scheme in schemes],
        targets=["lambda", "reliability(1)"],
        methods=["mle", "exact"],
        losses=["squared", "entropy(1)"],
        prior="jeffreys",
        replications=20,
        jobs=1,
    )
    lives = [1, 2, 3, 5, 9]
    tables = [
        study.to_latex(),
        symlife.fit("exponential", lives, method=["mle", "exact"], loss="linex(-99)", interval=0.9).to_latex(),
        symlife.fit("exponential", lives, prior="jeffreys", digits=150).to_latex(),
        symlife.compare(lives, ["gamma", "extended_exponential", "generalized_exponential"]).to_latex(),
        latex.tables(Sheet({NASTY: [NASTY] * 60, "b": ["1e-300"] * 60}, 1, [NASTY], [NASTY] * 20, [NASTY * 3] * 60)),
    ]
    assert "$\\lambda$" in tables[1] and "\ngamma &" in tables[3] and "(10, $0^{*9}$)" in tables[0]
    preamble = rf"\documentclass[{size}]{{article}}\usepackage{{booktabs}}\begin{{document}}"
    (tmp_path / "a.tex").write_text("\n".join([preamble, *tables, r"\end{document}"]), encoding="utf-8")
    assert_fits_the_page(tmp_path / "a.tex")


def test_bounds_carry_their_errors_and_show_only_the_digits_that_these_support():
    fit = symlife.fit("exponential", [1, 2, 5], prior="lambda ~ gamma(2, 3)", method=["exact", "mcmc"], interval=0.9)
    truth = stats.gamma(5, scale=1 / 11).interval(0.9)
    for row, saved, allowed in zip(fit, json.loads(fit.to_json())["estimates"], (1, 4), strict=True):
        for name, true in zip(("lower", "upper"), truth, strict=True):
            error = getattr(row, f"{name}_error")
            assert abs(getattr(row, name) - true) <= allowed * error + 1e-15 and error < 0.03
            assert float(saved[f"{name}_error"]) == pytest.approx(error, rel=0.1)
    assert f"{truth[0]:.6f} to {truth[1]:.6f}" in words(fit)
    rough = replace(fit.estimates[0], lower=0.17912, lower_error=0.004, upper=0.83214, upper_error=3e-5)
    chain = replace(rough, method="mcmc")
    assert "0.18 to 0.8321 " in words(replace(fit, estimates=[rough]))
    assert "0.179 to 0.83214 " in words(replace(fit, estimates=[chain]))
