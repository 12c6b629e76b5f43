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
from validation.reference.catalogue import MODELS, law_named
from validation.reference.law import Lifetime
from validation.reference.posterior import Answer, Posterior
from validation.reference.priors import Independent, Marginal, Named

TIMES = [0.4, 0.9, 1.3, 2.2, 3.1]
RECIPROCAL = Marginal("gamma", 0.0, 0.0)


@pytest.fixture(autouse=True)
def overflow_is_expected():
    with np.errstate(all="ignore"):
        yield


def assert_equals(answer, truth):
    assert abs(answer.value - truth) <= answer.error < 1e-12 * abs(truth)


def test_every_built_in_model_has_a_law():
    assert sorted(MODELS) == names()


def test_the_reference_does_not_import_symlife():
    script = (
        "import sys, validation.random_problems, validation.reference.posterior; assert 'symlife' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], check=True, cwd=Path(__file__).parents[1])


@pytest.mark.parametrize("name", [name for name in MODELS if isinstance(law_named(name), Lifetime)])
def test_the_formulas_of_a_law_agree(name):
    law = law_named(name)
    z = [np.array([each]) for each in (0.9, -0.2)[: len(law.parameters)]]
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


def test_each_kind_of_wrong_answer_is_a_violation():
    row = symlife.Estimate("lambda", "exact", "squared", "ok", 1.0, 1e-12, "quadrature", None)
    assert problems.compare(row, Answer("finite", 1 + 5e-13, 1e-14)) is None
    assert problems.is_violation(problems.compare(row, Answer("finite", 1 + 2e-12, 1e-14)))
    assert problems.is_violation(problems.compare(row, Answer("infinite")))
    assert problems.is_violation(problems.compare(replace(row, status="undefined"), Answer("finite", 1.0, 1e-14)))
