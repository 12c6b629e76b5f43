"""`prove=True`: what it reaches, what it says of the rest, and its use as a judge."""

import json
import sys
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import symlife
from symlife.runtime.proof import estimates
from validation import proofs
from validation.report import Report

TIMES = ["0.5", "1.2", "0.8", "2.9", "0.519"]
GAMMA = "lambda ~ gamma(2.1, 0.3)"
mp = mpmath.mp.clone()
mp.dps = 1020


def assert_proved(row, expected, digits):
    assert row.proved
    assert abs(mp.mpf(str(row.value)) - expected) <= mp.mpf(str(row.error)) <= abs(expected) / mp.mpf(10) ** digits


def test_closed_forms_take_data_and_constants_as_exact_decimals():
    shape, rate, tenth = mp.mpf("7.1"), mp.mpf("6.219"), mp.mpf("0.1")
    expected = {
        "squared": shape / rate,
        "linex(0.1)": shape / tenth * mp.log1p(tenth / rate),
        "precautionary": mp.sqrt(shape * (shape + 1)) / rate,
        "entropy(2)": mp.sqrt((shape - 1) * (shape - 2)) / rate,
    }
    for data in (TIMES, list(map(float, TIMES))):
        for row in symlife.fit("exponential", data, prior=GAMMA, loss=list(expected), digits=1000, prove=True):
            assert_proved(row, expected[row.loss], 999)


def test_a_log_and_a_root_in_expectations_are_proved():
    shape, rate = mp.mpf("7.1"), mp.mpf("6.219")
    log, quartic = symlife.fit("exponential", TIMES, prior=GAMMA, loss=["squared_log", "(d - u)^4"], prove=True)
    with mp.workdps(30):
        assert_proved(log, mp.exp(mp.digamma(shape)) / rate, 15)
        assert_proved(quartic, (shape + mp.findroot(lambda x: x**3 + 3 * shape * x - 2 * shape, 1)) / rate, 15)


def test_a_one_parameter_posterior_with_no_closed_form():
    data = {"lower": ["0", "1", "2"], "upper": ["1", "2.5", "inf"]}
    (row,) = symlife.fit("exponential", data, prior="lambda ~ lognormal(0, 1)", digits=25, prove=True)

    def weight(z):
        rate = mp.exp(z)
        return mp.expm1(-rate) * mp.expm1(-1.5 * rate) * mp.exp(-3 * rate - z**2 / 2)

    with mp.workdps(35):
        nodes = [mp.mpf(k) / 16 for k in range(-220, 80)]
        assert_proved(row, sum(weight(z) * mp.exp(z) for z in nodes) / sum(map(weight, nodes)), 25)


@given(st.integers(3, 300), st.integers(-3, 3), st.sampled_from(["linex(1)", "linex(0.01)", "entropy(1.5)", "degroot"]))
@settings(max_examples=5)
def test_enclosures_at_two_precisions_overlap(n, unit, loss):
    pairs = np.random.default_rng(n).integers(1, 999, (n, 2)).cumsum(1) * 10.0**unit
    options = {"prior": "jeffreys", "target": ["theta", "mtbf"], "loss": loss, "prove": True}
    rough, fine = (symlife.fit("symmetric_freund", pairs, **options, digits=digits) for digits in (5, 25))
    for first, second in zip(rough, fine, strict=True):
        assert first.proved and second.proved
        assert abs(Fraction(first.value) - Fraction(second.value)) <= Fraction(first.error) + Fraction(second.error)
        assert second.error < 1e-25 * float(second.value)


def test_gorgees_reliability_on_each_side_of_the_first_failure():
    times = [mp.mpf(time) for time in TIMES]
    n, first, total = len(times), min(times), sum(times)
    for t in ("0.25", "2"):
        (row,) = symlife.fit(
            "shifted_exponential", TIMES, prior="flat_location", target=f"reliability({t})", prove=True
        )
        with mp.workdps(25):
            cuts = sorted({0, min(mp.mpf(t), first), first})
            top = mp.quad(lambda at, t=t: (total - n * at + max(mp.mpf(t) - at, 0)) ** -n, cuts)
            assert_proved(row, top / mp.quad(lambda at: (total - n * at) ** -n, cuts), 15)


@pytest.mark.parametrize(
    ("model", "options", "why"),
    [
        ("exponential", {"prior": GAMMA, "loss": "absolute", "digits": 20}, "not a formula in expectations"),
        ("exponential", {"method": "mle"}, "only exact and plug-in"),
        ("loglogistic", {"target": "shape"}, "two or more parameters"),
    ],
)
def test_a_row_out_of_reach_is_as_without_the_option_and_a_note_says_why(model, options, why):
    fit = symlife.fit(model, TIMES, **options, prove=True)
    assert list(fit) == [replace(row, proved=False) for row in symlife.fit(model, TIMES, **options)]
    assert why in fit.notes[-1]


def test_what_does_not_exist_is_not_proved():
    (row,) = symlife.fit("exponential", TIMES, prior=GAMMA, loss="linex(-6.219)", prove=True)
    assert (row.status, row.proved) == ("undefined", False)


def test_proved_rows_are_marked():
    fit = symlife.fit("exponential", TIMES, prior=GAMMA, loss=["squared", "absolute"], prove=True)
    assert [row["proved"] for row in json.loads(fit.to_json())["estimates"]] == [True, False]
    marks = [[word for word in line.split() if word in ("yes", "no")] for line in fit.to_text().splitlines()]
    assert [mark for mark in marks if mark] == [["yes"], ["no"]]
    assert "Proved by ball arithmetic" in fit.to_latex()
    assert "proved" not in symlife.fit("exponential", TIMES, loss="squared").to_json()


def test_the_extra_and_the_most_digits_are_named(monkeypatch):
    with pytest.raises(symlife.InputError, match="from 1 to 1000"):
        symlife.fit("exponential", TIMES, prove=True, digits=1001)
    monkeypatch.setitem(sys.modules, "flint", None)
    with pytest.raises(symlife.InputError, match=r"pip install 'symlife\[proof\]'"):
        symlife.fit("exponential", TIMES, prove=True)


def test_an_enclosure_far_from_the_unproved_value_is_no_proof(monkeypatch):
    monkeypatch.setitem(estimates._METHODS, "exact", lambda *given: 2 * estimates._bayes_estimate(*given))
    (row,) = symlife.fit("exponential", TIMES, prior=GAMMA, prove=True)
    assert (row.status, row.proved) == ("unreliable", False)


def test_the_judge_of_unproved_values_can_fail():
    (proved,) = symlife.fit("exponential", TIMES, prior=GAMMA, prove=True, digits=30)
    (row,) = symlife.fit("exponential", TIMES, prior=GAMMA, digits=20)
    report = Report(0, "exponential")
    proofs.judge(row, proved, "mpmath", report)
    assert not report.violations
    proofs.judge(replace(row, value=row.value + Decimal("1e-19")), proved, "mpmath", report)
    assert report.violations
