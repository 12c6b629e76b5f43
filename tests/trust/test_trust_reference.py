"""The reference must be right before it can judge."""

import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy import integrate, special

import symlife
from symlife.derive.models import names
from validation import problems
from validation.random_problems import random_problem
from validation.reference.catalogue import ALL_MODELS, law_named
from validation.reference.law import Lifetime
from validation.reference.maximum import maximise
from validation.reference.posterior import Answer, Posterior
from validation.reference.priors import Independent, Marginal, Named
from validation.reference.supremum import supremum
from validation.reference.tails import tail_existence

TIMES = [0.4, 0.9, 1.3, 2.2, 3.1]
RECIPROCAL = Marginal("gamma", 0.0, 0.0)


@pytest.fixture(autouse=True)
def overflow_is_expected():
    with np.errstate(all="ignore"):
        yield


def assert_equals(answer, truth):
    assert abs(answer.value - truth) <= answer.error < 1e-12 * abs(truth)


def posterior_of(seed):
    problem = random_problem(seed)
    return Posterior(problem.law, problem.prior, problem.whole_data, problem.truth)


def mle_verdict(name, data, target, status, value=None):
    law = law_named(name)
    problem = replace(random_problem(0), law=law, data=data, truth=(0.1,) * len(law.parameters), on_test=None)
    return problems.judge_mle(symlife.Estimate(target, "mle", None, status, value, 1e-12, None, None), problem)


def test_every_built_in_model_has_a_law():
    assert sorted(ALL_MODELS) == names()


def test_the_reference_does_not_import_symlife():
    script = (
        "import sys, validation.random_problems, validation.reference.posterior; assert 'symlife' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], check=True, cwd=Path(__file__).parents[2])


@pytest.mark.parametrize("name", [name for name in ALL_MODELS if isinstance(law_named(name), Lifetime)])
def test_the_formulas_of_a_law_agree(name):
    law = law_named(name)
    z = [np.array([each]) for each in (0.9, -0.2, -0.5)[: len(law.parameters)]]
    early, late = (law.log_quantile(np.array([p]), *z) for p in (0.2, 0.7))
    assert np.exp(law.log_cdf(early, *z)) == pytest.approx(0.2, rel=1e-12)
    assert np.exp(law.log_reliability(late, *z)) == pytest.approx(0.3, rel=1e-12)
    assert law.log_density(late, *z) - law.log_hazard(late, *z) == pytest.approx(np.log(0.3), rel=1e-12)
    mass = integrate.quad(lambda log_t: np.exp(law.log_density(log_t, *z) + log_t)[0], early[0], late[0])[0]
    assert mass == pytest.approx(0.5, rel=1e-10)
    if "mtbf" in law.targets:
        mean = integrate.tanhsinh(lambda p: np.exp(law.log_quantile(p, *(each[0] for each in z))), 0, 1).integral
        assert np.exp(law.log_mtbf(*z)) == pytest.approx(mean, rel=1e-6)


def test_one_dimension_against_a_gamma_posterior():
    posterior = Posterior(law_named("exponential"), Independent((RECIPROCAL,)), {"time": TIMES}, [0.0])
    assert_equals(posterior.estimate("lambda", "degroot"), 6 / sum(TIMES))
    assert_equals(posterior.estimate("lambda", "linex(-2)"), -2.5 * np.log1p(-2 / sum(TIMES)))
    assert_equals(posterior.cdf("mtbf", 2.0), special.gammaincc(5, sum(TIMES) / 2))
    assert posterior.estimate("lambda", "entropy(5)").existence == "infinite"
    assert posterior.estimate("lambda", "linex(-8)").existence == "infinite"


def test_two_dimensions_against_students_t():
    logs = np.log(TIMES)
    posterior = Posterior(law_named("lognormal"), Named("jeffreys"), {"time": TIMES}, [0.0, 0.0])
    assert_equals(posterior.estimate("sigma", "precautionary"), np.sqrt(5 * logs.var() / 3))
    assert_equals(
        posterior.cdf("quantile(0.5)", 2.0), special.stdtr(5, (np.log(2) - logs.mean()) / logs.std() * 5**0.5)
    )


@pytest.mark.parametrize(("name", "target"), [("weibull", "scale"), ("extended_exponential", "alpha")])
def test_a_distant_divergence_is_seen(name, target):
    posterior = Posterior(law_named(name), Independent((RECIPROCAL, RECIPROCAL)), {"time": TIMES}, [0.0, 0.0])
    assert posterior.estimate(target, "squared").existence == "infinite"


@pytest.mark.parametrize(
    ("seed", "target", "loss", "truth"),
    [
        # Laplace's method in mpmath. The peaks are at shapes of 2e7 and 8e25.
        (1243, "mtbf", "linex(-31340000.0)", 1.09783716660690186),
        (1243, "mtbf", "linex(-92490000.0)", 1.73202888693269601e18),
        # Plain grids. The ridge of the first runs to mu = -sigma^2/24, and the second peaks at a scale of exp(286).
        (1424, "mtbf", "entropy(0.5)", 2.1976493906636e-05),
        (1707, "scale", "entropy(-1.7)", 7.104488487428e87),
        # The corner of a bounded prior is all that counts.
        (1124, "mtbf", "linex(-31120.0)", np.exp(-10.44 + 10.84**2 / 2)),
    ],
)
def test_a_distant_peak_is_not_a_divergence(seed, target, loss, truth):
    answer = posterior_of(seed).estimate(target, loss)
    assert abs(answer.value - truth) <= answer.error < 1e-10 * truth


def test_a_divergence_is_seen_beneath_a_steep_prior():
    """Given sigma, the mean of exp(-mu) is like exp(sigma^2/10), which outgrows the prior's exp(-sigma)."""
    prior = Independent((Marginal("gamma", 0.0, 1.0), Marginal("uniform", -np.inf, np.inf, is_real=True)))
    posterior = Posterior(law_named("lognormal"), prior, {"time": TIMES}, [0.0, 0.0])
    assert posterior.estimate("mu", "linex(1)").existence == "infinite"


@pytest.mark.parametrize(
    ("log_height", "existence"),
    [
        (lambda z: 0 * z, "infinite"),
        (lambda z: z - np.log(z), "infinite"),
        (lambda z: -z / 1000, "finite"),
        (lambda z: z - z**2 / 200, "finite"),
        (lambda z: z - z**2 / 20000, "unknown"),
    ],
)
def test_a_tail_that_bends_down_is_not_called_infinite(log_height, existence):
    distances = np.array([10.0, 100, 1000, 2000])
    assert tail_existence(distances, log_height(distances), np.full(4, 1e-9)) == existence


def test_late_entry_keeps_its_digits_far_into_a_tail():
    """A loglogistic law of vanishing scale is Pareto's after the entry."""
    log_likelihood = law_named("loglogistic").log_likelihood({"time": [3.0], "entry": [1.0]})
    assert log_likelihood(np.log([2.0]), np.array([-1e18])) == pytest.approx(np.log(2 / 9), rel=1e-14)


def test_a_long_plateau_under_a_vague_prior():
    prior = Independent((Marginal("gamma", 0.001, 0.001), Marginal("gamma", 2.0, 1.0)))
    data = {"time1": [1.0], "time2": [1.0], "failed1": [0], "failed2": [0]}  # which say nothing of theta
    assert_equals(Posterior(law_named("symmetric_freund"), prior, data, [0.0, 0.0]).estimate("theta", "squared"), 1)


def test_the_chance_of_a_finite_mean_life_is_that_of_a_shape_above_one():
    prior = Independent((Marginal("gamma", 2.0, 2.0),) * 2)
    posterior = Posterior(law_named("loglogistic"), prior, {"time": TIMES}, [0.0, 0.0])
    assert posterior.cdf("mtbf", 1e300).value == pytest.approx(1 - posterior.cdf("shape", 1.0).value, rel=1e-8)


def test_a_probability_in_three_dimensions():
    """With one pair still running, the rates are independent gammas and a joint reliability hangs on their sum."""
    prior = Independent(tuple(Marginal("gamma", shape, 1.0) for shape in (2.0, 3.0, 4.0)))
    data = {"time1": [1.0], "time2": [1.0], "failed1": [0], "failed2": [0]}
    answer = Posterior(law_named("marshall_olkin"), prior, data, [0.0] * 3).cdf("reliability(1, 1)", np.exp(-4))
    assert abs(answer.value - special.gammaincc(9, 8)) <= answer.error < 1e-7


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("weibull", {"time": [2.0]}),  # unbounded
        ("lomax", {"time": [1.0, 1.1, 1.3]}),  # rises toward the exponential law
        ("marshall_olkin", {"time1": [1.0], "time2": [2.0]}),  # level along lambda2 + lambda0
        ("shifted_exponential", {"lower": [0.0], "upper": [2.0]}),  # any theta below 2 will do
    ],
)
def test_the_lack_of_an_mle_is_confirmed(name, data):
    assert mle_verdict(name, data, law_named(name).parameters[1], "undefined") is None


@pytest.mark.parametrize("name", ["weibull", "gamma", "gompertz", "lognormal"])
def test_a_maximum_that_exists_is_not_out_of_reach(name):
    law = law_named(name)
    log_likelihood = law.log_likelihood({"time": TIMES})
    assert not supremum(law, log_likelihood, [0, 0], maximise(log_likelihood, [0, 0]).height).is_out_of_reach


def test_an_mle_at_the_end_of_a_range_is_found():
    """With no ties lambda0 is 0, and lambda1 is the number of failures over the total time."""
    case = "symmetric_marshall_olkin", {"time1": [1.0, 3.0], "time2": [2.0, 4.0]}, "lambda1"
    assert mle_verdict(*case, "ok", 0.4) is None
    assert problems.is_violation(mle_verdict(*case, "ok", 0.4 + 1e-8))
    assert problems.is_violation(mle_verdict(*case, "undefined"))


def test_each_kind_of_wrong_answer_is_a_violation():
    row = symlife.Estimate("lambda", "exact", "squared", "ok", 1.0, 1e-12, "quadrature", None)
    assert problems.compare(row, Answer("finite", 1 + 5e-13, 1e-14)) is None
    assert problems.is_violation(problems.compare(row, Answer("finite", 1 + 2e-12, 1e-14)))
    assert problems.is_violation(problems.compare(row, Answer("infinite")))
    assert problems.is_violation(problems.compare(replace(row, status="undefined"), Answer("finite", 1.0, 1e-14)))
