"""Standalone modules, run where symlife and SymPy cannot be imported, against SciPy."""

import ast
import json
import subprocess
import sys
from fractions import Fraction
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from derivations import built_in
from scipy import integrate, optimize, stats

import symlife
from symlife import exporting
from symlife.derive import Model, derive
from symlife.derive.codegen.standalone import standalone_text
from symlife.derive.outline import Outline
from symlife.derive.prior_choice import family_prior, named_prior
from symlife.requests.outlines import Wishes
from symlife.runtime.model.compiled import CompiledModel
from symlife.runtime.model.priors import Marginal

PROJECT = Path(__file__).parents[2] / "pyproject.toml"
TIMES = np.array([0.7, 1.2, 1.9, 2.4, 3.3])
WITHOUT_SYMLIFE = "import sys; sys.modules.update(symlife=None, sympy=None, mpmath=None)\n"


@cache
def written(name, prior=None):
    own = Model("own", parameters={"lambda": "positive", "sample": [0, 2]}, hazard="lambda*exp(sample*t^2)")
    derivation = derive(own, seconds=1) if name == "own" else built_in(name)
    if isinstance(prior, tuple):
        marginals = {name: Marginal(family, tuple(map(Fraction, values))) for name, family, *values in prior}
        return standalone_text(derivation, Outline(family_prior(derivation, marginals)))
    return standalone_text(derivation, Outline(prior and named_prior(derivation, prior)))


def loaded(name, prior=None):
    module = type(sys)("model")
    exec(written(name, prior), vars(module))
    return module


GAMMA_PRIOR = (("shape", "uniform", 1, 5), ("rate", "gamma", 2, 3))
CASES = [("gamma", GAMMA_PRIOR), ("own", None), ("symmetric_marshall_olkin", "power"), ("general_failure_rate", "fgm")]


def test_the_example_in_each_docstring_runs_without_symlife_and_the_code_is_clean(tmp_path):
    script = WITHOUT_SYMLIFE + "found = []\n"
    for number, case in enumerate(CASES):
        (tmp_path / f"model{number}.py").write_text(written(*case))
        example = ast.get_docstring(ast.parse(written(*case))).split("filled in:\n\n")[1].split("\n\n")[0]
        *lines, last = (line[4:] for line in example.replace("import model", f"import model{number}").splitlines())
        script += "\n".join([*lines, f"found.append(float({last}\n))\n"])
    run = subprocess.run(
        [sys.executable, "-W", "error", "-c", script + "print(found)"], cwd=tmp_path, capture_output=True
    )
    assert run.returncode == 0, run.stderr
    found = json.loads(run.stdout)
    law = stats.gamma(3, scale=1 / 0.8)
    assert found[0] == pytest.approx(law.logpdf([1.2, 2.5]).sum() + law.logsf(3.1) + np.log(0.8) - 3 * 0.8, rel=1e-13)
    assert np.isfinite(found).all()
    command = [sys.executable, "-m", "ruff", "check", "--no-cache", "--config", str(PROJECT), str(tmp_path)]
    lint = subprocess.run(command, capture_output=True, text=True)
    assert lint.returncode == 0, lint.stdout


def test_every_kind_of_row_matches_scipy_on_a_grid():
    m = loaded("gamma", GAMMA_PRIOR)
    sample = m.make_lifetimes([1, 2, 0, 1.5], upper=[1, np.inf, 3, 2.5], count=[2, 3, 1, 4], entry=[0.5, 0, 0, 1])

    def expected(shape, rate):
        law = stats.gamma(shape, scale=1 / rate)
        rows = 2 * law.logpdf(1) + 3 * law.logsf(2) + law.logcdf(3) + 4 * np.log(law.cdf(2.5) - law.cdf(1.5))
        return rows - 2 * law.logsf(0.5) - 4 * law.logsf(1)

    shape, rate = np.array([[1.5], [2.5], [4.0]]), np.array([0.6, 1.1])
    assert m.call(m.log_likelihood, sample, shape=shape, rate=rate) == pytest.approx(expected(shape, rate), rel=1e-12)
    slope = (expected(shape + 1e-5, rate) - expected(shape - 1e-5, rate)) / 2e-5
    assert m.call(m.derivatives, sample, shape=shape, rate=rate)["shape"] == pytest.approx(slope, rel=1e-7)
    assert m.log_posterior(sample, shape=[0.5, 6, 2], rate=[1, 1, -1]).tolist() == [-np.inf] * 3


def test_a_finite_sum_equals_the_integral_of_the_log_posterior():
    m = loaded("general_failure_rate", "fgm")
    sample, known = m.make_lifetimes(TIMES, [1, 1, 0, 1, 0]), {"theta": 1.5, "lambda1": 1, "lambda2": 2, "rho": -0.5}

    def integrands(points):
        density = np.exp(m.log_posterior(sample, a=points[:, 0], b=points[:, 1], **known))
        return np.column_stack([density, density * points[:, 0]])

    mass, first = integrate.cubature(integrands, [0, 0], [6, 6], rtol=1e-11).estimate
    closed = m.call(m.fgm_a_power, sample, order=1, **known) - m.call(m.fgm_evidence, sample, **known)
    assert np.exp(closed) == pytest.approx(first / mass, rel=1e-9)
    assert np.isfinite(m.call(m.fgm_evidence, m.make_lifetimes(np.tile(TIMES, 80)), **known))


def test_a_closed_form_takes_the_priors_constants_and_refuses_where_it_does_not_hold():
    m = loaded("exponential", (("lambda", "gamma", 2, 3),))
    sample = m.make_lifetimes(TIMES)
    assert m.call(m.families_lambda_mean, sample) == pytest.approx(7 / (3 + TIMES.sum()), rel=1e-15)
    with pytest.raises(ValueError, match=r"needs lambda_rate \+ total_time > order"):
        m.call(m.families_lambda_exponential, sample, order=13)
    with pytest.raises(ValueError, match="rows of the kind interval"):
        m.call(m.families_lambda_mean, m.make_lifetimes([1], upper=[2]))
    with pytest.raises(TypeError, match="needs a value for lambda_"):
        m.call(m.log_likelihood, sample)


def test_a_threshold_past_the_first_failure_has_no_posterior_density():
    m = loaded("shifted_exponential", "flat_location")
    found = m.log_posterior(m.make_lifetimes(TIMES), theta=[0.5, 0.8], sigma=2)
    assert found == pytest.approx([stats.expon(0.5, 2).logpdf(TIMES).sum() - np.log(2), -np.inf])


def test_pairs_are_sorted_into_their_kinds():
    m = loaded("symmetric_marshall_olkin", "power")
    sample = m.make_pairs([1, 2, 3, 4], [2, 2, 3, 1], [1, 1, 1, 0], [1, 1, 0, 0])
    own, common = 0.3, 0.2
    expected = np.log(own * (own + common) * common * own) - own * 18 - common * 11
    assert m.call(m.log_likelihood, sample, lambda1=own, lambda0=common) == pytest.approx(expected, rel=1e-14)


@pytest.mark.parametrize("columns", [{"time": [-1]}, {"time": [1], "failed": [2]}, {"time": [1], "entry": [2]}])
def test_impossible_rows_are_refused(columns):
    with pytest.raises(ValueError):
        loaded("own").make_lifetimes(**columns)


def test_only_the_helpers_in_use_are_copied():
    assert "def area(" in written("own")
    assert not any(f"def {name}(" in written("own") for name in ("log_bessel_k", "make_pairs", "log_posterior"))


def exported(model, **wishes):
    (text,) = exporting.exports(model, Wishes(**wishes), Path("unwritten"), None).values()
    module = type(sys)("model")
    exec(text, vars(module))
    return module, text


def test_the_estimates_of_a_gamma_posterior_under_each_kind_of_rule():
    losses = ["squared", "linex(c)", "entropy(2)", "absolute", "balanced(0.25, squared)", "(d - u)^4", "linex(-20)"]
    m, text = exported("exponential", priors=["lambda ~ gamma(a, 3)"], targets=["lambda"], losses=losses)
    found, rate = m.estimates(m.make_lifetimes(TIMES), a=2, c=1.5), 3 + TIMES.sum()
    posterior = stats.gamma(7, scale=1 / rate)
    expected = {
        "mle": 5 / TIMES.sum(),
        "squared": 7 / rate,
        "linex(c)": 7 / 1.5 * np.log1p(1.5 / rate),
        "entropy(2)": np.sqrt(30) / rate,
        "absolute": posterior.median(),
        "balanced(0.25, squared)": 1.25 / TIMES.sum() + 5.25 / rate,
        "(d - u)^4": (7 + optimize.brentq(lambda x: x**3 + 21 * x - 14, 0, 1, xtol=1e-15)) / rate,
    }
    for loss, value in expected.items():
        assert found["lambda", loss].value == pytest.approx(value, rel=1e-7), loss
    assert np.isnan(found["lambda", "linex(-20)"].value)
    assert text.index("def log_likelihood") < text.index("class ChainRule") < text.index("class Rows")


@pytest.mark.parametrize("model", ["weibull", "exponentiated_weibull"])
def test_the_estimates_are_those_of_a_fit_and_an_infinite_mean_gets_none(model):
    times, names = np.random.default_rng(0).weibull(1.5, 40), CompiledModel(model).parameters
    priors, targets = [f"{name} ~ gamma(2, 1)" for name in names], ["shape", "reliability(1)", "quantile(0.99)"]
    m, _ = exported(model, priors=priors, targets=targets)
    found = m.estimates(m.make_lifetimes(times, times < 2))
    data = {"time": times, "failed": times < 2}
    for row in symlife.fit(model, data, prior=priors, target=targets, method=["mle", "exact"]):
        expected = np.nan if row.status == "undefined" else row.value
        assert found[row.target, row.loss or "mle"].value == pytest.approx(expected, rel=1e-6, nan_ok=True)
