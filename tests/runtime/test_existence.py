"""No number for what does not exist, and the right one just on the other side of each condition."""

import numpy as np
import pytest
from by_hand import WOOD, Grid, assert_right, assert_undefined, sample
from scipy import integrate, special

from symlife import fit

APPROXIMATIONS = ["lindley", "lindley-diagonal", "tierney-kadane", "mcmc", "plug-in"]


def test_gorgees_has_no_posterior():
    found = fit("shifted_exponential", sample("shifted_10")[0], prior="reciprocal", loss=["squared", "absolute"])
    assert_undefined(found.estimates, "improper", "theta", "prior")


def test_a_flat_prior_on_the_threshold_mends_it():
    path, times = sample("shifted_10")

    def moment(k):
        return integrate.quad(lambda at: at**k * (times - at).sum() ** -10, 0, times.min(), epsabs=0, epsrel=1e-13)[0]

    assert_right(fit("shifted_exponential", path, prior="flat_location").get("theta"), moment(1) / moment(0))


@pytest.mark.parametrize("rate", [0, 1])
def test_singh_has_no_posterior_with_zero_shapes(rate):
    prior = dict.fromkeys(["alpha", "lambda"], f"gamma(0, {rate})")
    found = fit("extended_exponential", WOOD, prior=prior, method=["exact", "mle", *APPROXIMATIONS])
    assert_undefined([row for row in found if row.method == "exact"], "improper", "prior")
    assert {row.method for row in found if row.status == "ok"} == {"mle"}


def test_kim_and_park_have_no_posterior_without_ties():
    found = fit("symmetric_marshall_olkin", sample("shocks_no_ties_7")[0], prior="power", set={"c1": 1, "c0": 1})
    assert_undefined(found.estimates, "improper", "lambda0")


@pytest.mark.parametrize("c0", [0.5, 0.999])
def test_kim_and_parks_sum_holds_for_any_smaller_power(c0):
    path, (x, y) = sample("shocks_no_ties_7")
    j, both, last = np.arange(8), (x + y).sum(), np.maximum(x, y).sum()
    shape1, shape0 = 14.5 - j, j + 1 - c0
    terms = special.comb(7, j) * special.gamma(shape1) * special.gamma(shape0) / both**shape1 / last**shape0
    found = fit("symmetric_marshall_olkin", path, prior="power", set={"c1": 0.5, "c0": c0})
    assert_right(found.get("lambda1"), np.average(shape1 / both, weights=terms))
    assert_right(found.get("lambda0"), np.average(shape0 / last, weights=terms))
    assert {row.route for row in found} == {"closed-form"}


@pytest.mark.parametrize("rho", [-1, 0.5])
def test_nandas_entropy_estimators_do_not_exist_and_his_means_do(rho):
    path, times = sample("failure_rate_15_of_50")
    ends = np.r_[times, [times.max()] * 35]

    def log_density(a, b):
        prior = -0.1 * a - 0.2 * b + np.log1p(rho * (2 * np.exp(-0.1 * a) - 1) * (2 * np.exp(-0.2 * b) - 1))
        return prior + sum(np.log(a + b * t**0.5) for t in times) - a * ends.sum() - b * (ends**1.5).sum() / 1.5

    grid, constants = Grid(log_density, (1e-16, 15), (1e-16, 60), 600), {"lambda1": 0.1, "lambda2": 0.2, "rho": rho}
    losses = ["squared", "entropy(1)"]
    found = fit("general_failure_rate", path, on_test=50, prior="fgm", set=constants | {"theta": 1.5}, loss=losses)
    assert_undefined([row for row in found if row.loss == "entropy(1)"], "infinite")
    assert_right(found.get("a", loss="squared"), grid.mean(grid.a), slack=1e-12)
    assert_right(found.get("b", loss="squared"), grid.mean(grid.b), slack=1e-12)


def test_linex_with_a_negative_constant_needs_a_light_tail():
    path, (x, y) = sample("freund_10")
    options = {"prior": "jeffreys", "target": ["lambda", "theta", "mtbf"], "loss": "linex(-0.5)"}
    rate, *others = fit("symmetric_freund", path, **options)
    assert_right(rate, -20 * np.log1p(-0.25 / np.minimum(x, y).sum()))
    assert_undefined(others, "infinite")
    approximate = fit("symmetric_freund", path, method=["lindley", "tierney-kadane"], **options)
    assert "ok" not in {row.status for row in approximate if row.target != "lambda"}


@pytest.mark.parametrize(
    ("target", "beyond", "inside", "expected"),
    [
        ("lambda", "linex(-6)", "linex(-5.999)", 3 * np.log(6000) / 5.999),
        ("lambda", "entropy(3)", "entropy(2.99)", special.poch(3, -2.99) ** (-1 / 2.99) / 6),
        ("mtbf", "entropy(-3)", "degroot", 6),
    ],
)
def test_a_condition_is_sharp(target, beyond, inside, expected):
    found = fit("exponential", [1, 2, 3], prior="jeffreys", target=target, loss=[beyond, inside])
    assert_undefined([found.get(target, loss=beyond)], "infinite")
    assert_right(found.get(target, loss=inside), expected, slack=1e-12)


def test_a_weibull_scale_has_no_mean_once_the_shape_can_be_small():
    found = fit("weibull", WOOD, prior=["shape ~ gamma(2, 1)", "scale ~ gamma(0, 0)"])
    assert found.get("shape").status == "ok"
    assert_undefined([found.get("scale")], "infinite")
    assert fit("weibull", WOOD, prior=["shape ~ uniform(0.5, 9)", "scale ~ gamma(0, 0)"]).get("scale").status == "ok"


@pytest.mark.parametrize(("order", "statuses"), [(4.7, {"ok"}), (5.03, {"undefined", "failed"}), (5.2, {"undefined"})])
def test_a_divergence_that_sets_in_beyond_a_billion_gets_no_number(order, statuses):
    """As the scale goes to 0 the likelihood falls more slowly than any power, so the prior's 5 is the limit."""
    data = {"time": np.random.default_rng(0).weibull(1.3, 30), "count": np.full(30, 40)}
    prior = ["shape ~ inverse_gamma(2, 2.3)", "scale ~ gamma(5, 5)"]
    (row,) = fit("weibull", data, prior=prior, target="scale", loss=f"entropy({order})")
    assert row.status in statuses


@pytest.mark.parametrize("constant", ["1e-9", "6.3e-7"])
def test_a_divergence_in_a_far_corner_gets_no_number(constant):
    """The mean life grows like log(alpha)/lambda, so for a large enough alpha it outruns the prior's exp(-b/lambda)."""
    data = {"lower": [0, 7.5e5, 9.3e5, 1.9e6, 4.2e6], "upper": [7.5e5, 9.3e5, 1.9e6, 3.1e6, np.inf]}
    prior = ["alpha ~ gamma(21.61, 816.2)", "lambda ~ inverse_gamma(4.964, 0.0004834)"]
    (row,) = fit("generalized_exponential", data, prior=prior, target="mtbf", loss=f"linex(-{constant})")
    assert row.value is None
