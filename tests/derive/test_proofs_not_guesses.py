"""What the compiler takes for a fact is proved or checked, and its derivations go as far as a person's would."""

import numpy as np
import pytest
import sympy
from by_hand import WOOD, Grid, assert_right, assert_undefined
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import special, stats

from symlife import fit
from symlife.derive import Model, positive, real
from symlife.derive.algebra.numeric import evaluator
from symlife.derive.algebra.ranges import range_of

A, B = positive("a b")
M = real("m")
FORMULAS = st.recursive(
    st.sampled_from([A, B, M, sympy.Integer(1), sympy.Integer(-5), sympy.Rational(1, 5)]),
    lambda parts: st.one_of(
        st.builds(lambda u, v: u + v, parts, parts),
        st.builds(lambda u, v: u - v, parts, parts),
        st.builds(lambda u, v: u * v, parts, parts),
        st.builds(lambda u, v: u / (1 + v**2), parts, parts),
        st.builds(lambda u: sympy.log(A + u**2), parts),
        st.builds(lambda u: sympy.exp(-(u**2) / (1 + u**2)), parts),
        st.builds(sympy.atan, parts),
    ),
    max_leaves=6,
)
SIZES = st.floats(-40, 40).map(np.exp)


@given(FORMULAS, SIZES, SIZES, st.floats(-40, 40).map(np.sinh))
@settings(max_examples=120)
def test_a_proved_range_holds_every_value_however_far_out(formula, a, b, m):
    (low, high), value = range_of(formula), evaluator(formula, 400)({A: a, B: b, M: m})
    slack = 1e-14 * abs(value) + 1e-300
    assert float(low) - slack <= value <= float(high) + slack


@pytest.mark.parametrize(
    ("unit", "target", "function"),
    [(1e-4, "log(1 + lambda)/5", lambda rate: np.log1p(rate) / 5), (1e3, "log(lambda) + 5", lambda u: np.log(u) + 5)],
)
def test_a_target_is_not_confined_to_the_values_that_it_takes_at_ordinary_points(unit, target, function):
    (row,) = fit("exponential", WOOD * unit, prior="jeffreys", target=target, interval=0.9)
    posterior = stats.gamma(16, scale=1 / (unit * WOOD.sum()))
    assert [row.lower, row.upper] == pytest.approx(function(posterior.ppf([0.05, 0.95])), rel=1e-8)
    assert_right(
        row, function(posterior.ppf(special.ndtr(z := np.linspace(-8, 8, 401)))) @ stats.norm.pdf(z) * 0.04, 1e-11
    )


def test_chains_give_no_number_for_an_infinite_mean():
    options = {"prior": "lambda ~ lognormal(8, 1)", "target": "exp(lambda/100)/10", "method": ["exact", "mcmc"]}
    assert_undefined(fit("exponential", WOOD * 1e-5, **options).estimates, "infinite")


def test_a_stated_mean_or_moment_that_the_law_contradicts_taints_only_its_own_rows():
    slips = {"targets": {"mtbf": "2/r"}, "moments": [["t", "3/r"]]}
    found = fit(
        Model("slip", parameters={"r": "positive"}, hazard="r", **slips),
        WOOD,
        target=["r", "mtbf"],
        method=["mle", "moments"],
    )
    assert [row.status for row in found] == ["ok", "unreliable", "unreliable", "unreliable"]


def test_a_hazard_with_three_steps():
    steps = Model("steps", parameters=dict.fromkeys("abc", "positive"), hazard="if_less(t, 3, a, if_less(t, 7, b, c))")
    edges = [(0, 3), (3, 7), (7, np.inf)]
    rates = [((low < WOOD) & (high > WOOD)).sum() / (np.clip(WOOD, low, high) - low).sum() for low, high in edges]
    assert [row.value for row in fit(steps, WOOD, method="mle")] == pytest.approx(rates, rel=1e-10)


@pytest.mark.parametrize(
    ("law", "density", "route"),
    [
        (
            {"survival": "(exp(-a*t) + exp(-b*t))/2"},
            lambda a, b, x: a * np.exp(-a * x) + b * np.exp(-b * x),
            "quadrature",
        ),
        ({"hazard": "a*t + 2*b*t"}, lambda a, b, x: (a + 2 * b) * np.exp(-(a + 2 * b) * x**2 / 2), "closed-form"),
    ],
)
def test_two_terms_give_a_finite_sum_only_if_each_splits_into_parameters_and_data(law, density, route):
    model, times = Model("two", parameters={"a": "positive", "b": "positive"}, **law), [0.4, 1.1, 2.5, 0.7]
    (row,) = fit(model, times, prior=["a ~ gamma(2, 1)", "b ~ gamma(2, 1)"], target="a")

    def log_density(a, b):
        return sum(np.log(density(a, b, x)) for x in times) + np.log(a * b) - a - b

    grid = Grid(log_density, (1e-8, 50), (1e-8, 50), nodes=600)
    assert row.route == route
    assert_right(row, grid.mean(grid.a), slack=1e-11)


def test_any_two_terms_in_a_hazard_give_a_finite_sum():
    two = Model("two", parameters={"a": "positive", "b": "positive"}, hazard="a/(1 + t) + b*t")
    (row,) = fit(two, WOOD, prior=["a ~ gamma(2, 1)", "b ~ gamma(2, 1)"], target="a")

    def log_density(a, b):
        return sum(np.log(a / (1 + x) + b * x) - a * np.log1p(x) - b * x**2 / 2 for x in WOOD) + np.log(a * b) - a - b

    grid = Grid(log_density, (1e-12, 4), (1e-12, 0.6), nodes=600)
    assert row.route == "closed-form"
    assert_right(row, grid.mean(grid.a), slack=1e-11)


def test_jeffreys_prior_by_the_substitution_of_the_cdf():
    power = Model("power", parameters={"a": "positive"}, cdf="(1 - exp(-t/4))^a")
    assert_right(fit(power, WOOD, prior="jeffreys").get("a"), -16 / np.log(-np.expm1(-WOOD / 4)).sum())
