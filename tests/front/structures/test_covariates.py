"""Parameters that are formulas in the columns, against likelihoods written by hand."""

import numpy as np
import pandas as pd
import polars as pl
import pytest
from by_hand import assert_right
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, special

import symlife
from symlife import InputError, fit

RANDOM = np.random.default_rng(4)
CELSIUS, LOT = np.repeat([150.0, 180, 210], 12), np.tile(["a", "b"], 18)
Z = 11604.518 / (CELSIUS + 273.15)
LIVES = np.exp(-12 + 0.75 * Z) * RANDOM.weibull(2, 36)
DATA = {"time": np.minimum(LIVES, 4000), "failed": LIVES < 4000, "celsius": CELSIUS, "lot": LOT}
ARRHENIUS = "scale ~ arrhenius(celsius)"


def weibull_log_likelihood(log_scale, log_shape):
    """Rows run along the last axis."""
    u = np.exp(log_shape) * (np.log(DATA["time"]) - log_scale)
    return (DATA["failed"] * (log_shape + u - np.log(DATA["time"])) - np.exp(u)).sum(-1)


def by_hand_mle():
    """The level at the mean term, the slope and the log of the shape."""

    def score(at):
        steps = at + 1e-30j * np.eye(3)
        return np.array([weibull_log_likelihood(a + b * (Z - Z.mean()), c).imag * 1e30 for a, b, c in steps])

    return optimize.root(score, [7, 0.7, 0.7], tol=1e-14).x


def test_the_mle_needs_no_start_and_no_centring():
    level, slope, log_shape = by_hand_mle()
    found = fit("weibull", DATA, let=ARRHENIUS, method="mle")
    expected = {"scale_0": level - slope * Z.mean(), "scale_1": slope, "shape": np.exp(log_shape)}
    assert {row.target: row.value for row in found} == pytest.approx(expected, rel=1e-9)
    assert found.loglik == pytest.approx(weibull_log_likelihood(level + slope * (Z - Z.mean()), log_shape), abs=1e-9)


def test_exact_means_at_the_condition_of_use_against_a_plain_grid():
    prior = ["scale_0 ~ normal(-10, 5)", "scale_1 ~ normal(0.7, 0.5)", "shape ~ gamma(4, 2)"]
    found = fit("weibull", DATA, let=ARRHENIUS, prior=prior, at="celsius=130", target=["scale_1", "reliability(9000)"])
    axes = (
        centre + width * np.linspace(-1, 1, 61) for centre, width in zip(by_hand_mle(), (1.4, 0.8, 1.5), strict=True)
    )
    level, slope, log_shape = np.meshgrid(*axes)
    logs = weibull_log_likelihood(level[..., None] + slope[..., None] * (Z - Z.mean()), log_shape[..., None])
    logs += (
        -((level - slope * Z.mean() + 10) ** 2) / 50 - 2 * (slope - 0.7) ** 2 + 4 * log_shape - 2 * np.exp(log_shape)
    )
    weights, log_scale = special.softmax(logs), level + slope * (11604.518 / 403.15 - Z.mean())
    reliability = np.exp(-np.exp(np.exp(log_shape) * (np.log(9000) - log_scale)))
    assert_right(found.get("scale_1"), (weights * slope).sum(), slack=1e-7, digits=8)
    assert_right(found.get("reliability(9000)"), (weights * reliability).sum(), slack=1e-7, digits=8)
    assert any(line.startswith("fitted (mle): scale = exp(") for line in found.formulas)


def test_a_weibull_is_the_same_law_under_each_way_of_varying_it():
    fits = [
        fit("weibull", DATA, let=f"{name} ~ arrhenius(celsius)", method="mle") for name in ("scale", "time", "hazard")
    ]
    assert [each.loglik for each in fits] == pytest.approx([fits[0].loglik] * 3, abs=1e-8)
    slope, shape = fits[0].get("scale_1").value, fits[0].get("shape").value
    assert (fits[1].get("time_1").value, fits[2].get("hazard_1").value) == pytest.approx((slope, -slope * shape))


@given(st.integers(-6, 6), st.floats(-300, 300))
@settings(max_examples=4)
def test_the_default_prior_depends_on_no_columns_unit_or_origin(power, origin):
    def slope(column):
        return fit("exponential", {**DATA, "celsius": column}, let="lambda ~ celsius").get("lambda_1").value

    assert slope((CELSIUS + origin) * 10.0**power) * 10.0**power == pytest.approx(slope(CELSIUS), rel=1e-7)


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame])
def test_a_frame_with_text_levels_and_a_column_called_age(frame):
    table = frame({"time": DATA["time"], "failed": DATA["failed"], "age": LOT})
    found = fit("exponential", table, let="lambda ~ age", method="mle")
    a, b = (DATA["failed"][rows].sum() / DATA["time"][rows].sum() for rows in (LOT == "a", LOT == "b"))
    assert [row.value for row in found] == pytest.approx([np.log(a), np.log(b / a)], rel=1e-10)


def test_covariates_serve_a_law_for_pairs():
    first, gap, z = RANDOM.exponential(1, 20), RANDOM.exponential(1, 20), np.arange(20) % 2
    data = {"time1": first, "time2": first + gap, "z": z}
    found = fit("symmetric_freund", data, let="theta = exp(b0 + b1*z)", method="mle")
    assert found.get("b1").value == pytest.approx(np.log(gap[z == 0].sum() / gap[z == 1].sum()), rel=1e-9)


def test_an_infinite_mean_life_is_blamed_on_the_shape():
    (row,) = fit("weibull", DATA, let=ARRHENIUS, at="celsius=130", target="mtbf")
    assert row.status == "undefined" and "as shape goes to 0" in row.reason


def test_a_level_without_failures_is_named():
    data = {**DATA, "failed": DATA["failed"] & (LOT == "a")}
    assert all(
        "no unit with lot = b failed" in row.reason
        for row in fit("exponential", data, let="lambda ~ lot", method="mle")
    )


@pytest.mark.parametrize(
    ("change", "options", "message"),
    [
        ({}, {"let": "lambda ~ celcius"}, "Did you mean celsius"),
        ({"kelvin": CELSIUS + 273.15}, {"let": "lambda ~ celsius + kelvin"}, "collinear"),
        ({"celsius": np.r_[np.nan, CELSIUS[1:]]}, {"let": "lambda ~ celsius"}, "--drop-missing"),
        ({}, {"let": "lambda ~ celsius", "target": "mtbf"}, "--at celsius=VALUE"),
        ({}, {"let": "lambda = exp(b0)"}, "uses no column"),
        ({}, {"let": "lambda ~ lot", "at": "lot=c", "target": "mtbf"}, "no row has"),
    ],
)
def test_a_fault_is_named(change, options, message):
    with pytest.raises(InputError, match=message):
        fit("exponential", DATA | change, **options)


def test_levels_stay_text_in_latex():
    lots = np.where(LOT == "a", "a_1%", r"\input{b}")
    latex = fit("exponential", {**DATA, "lot": lots}, let="lambda ~ lot", method="mle").to_latex()
    assert r"\input{" not in latex and "a_1%" not in latex


def test_laws_are_ranked_under_the_same_covariates():
    ranking = symlife.compare(DATA, ["exponential", "weibull"], let="time ~ arrhenius(celsius)")
    level, slope, log_shape = by_hand_mle()
    assert [each.model for each in ranking] == ["weibull", "exponential"]
    assert ranking.models[0].aic == pytest.approx(
        6 - 2 * weibull_log_likelihood(level + slope * (Z - Z.mean()), log_shape)
    )
