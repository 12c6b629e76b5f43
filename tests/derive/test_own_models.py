import importlib
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import pytest
import sympy
from by_hand import SAMPLES, WOOD, Grid, assert_right, python, sample
from scipy import special

from symlife import InputError, fit
from symlife.derive import Model, compiler, positive, t
from symlife.derive.algebra.time_limit import within
from symlife.requests import cache

SQUARES = (WOOD**2).sum()
FORMS = {
    "density": "2*beta*t*exp(-beta*t**2)",
    "cdf": "1 - exp(-beta*t**2)",
    "survival": "exp(-beta*t**2)",
    "hazard": "2*beta*t",
    "cumulative_hazard": "beta*t**2",
}
WRITERS = {
    ".toml": '{form} = "{law}"\n[parameters]\nbeta = "positive"\n',
    ".py": "from sympy import exp\nfrom symlife.derive import Model, positive, t\nbeta = positive('beta')\n"
    "model = Model('own', parameters=[beta], {form}={law})\n",
}


def written(folder, form, law, suffix=".toml", more=""):
    (path := folder / f"own{suffix}").write_text(WRITERS[suffix].format(form=form, law=law) + more)
    return path


@pytest.mark.parametrize("suffix", WRITERS)
@pytest.mark.parametrize("form", FORMS)
def test_each_form_of_one_law_gives_the_same_closed_forms(tmp_path, form, suffix):
    data, options = (
        {"time": WOOD, "failed": WOOD < 7},
        {"target": ["beta", "reliability(2)"], "method": ["exact", "mle"]},
    )
    found = fit(written(tmp_path, form, FORMS[form], suffix), data, prior="beta ~ gamma(2, 3)", **options)
    assert_right(found.get("beta", "mle"), 11 / SQUARES)
    assert_right(found.get("beta", "exact"), 13 / (SQUARES + 3))
    assert_right(found.get("reliability(2)", "exact"), ((SQUARES + 3) / (SQUARES + 7)) ** 13)
    assert {row.route for row in found if row.method == "exact"} == {"closed-form"}


@pytest.mark.parametrize(
    "law", [{"joint_survival": "exp(-a*x - 2*a*y)"}, {"joint_density": "2*a^2*exp(-a*x - 2*a*y)"}], ids=list
)
def test_each_form_of_a_law_for_pairs(law):
    path, (x, y) = sample("freund_10")
    found = fit(Model("pair", parameters={"a": "positive"}, **law), path, prior="a ~ gamma(2, 3)")
    assert_right(found.get("a"), 22 / (3 + x.sum() + 2 * y.sum()))


def test_a_hazard_whose_top_and_bottom_both_underflow_is_a_law():
    half_normal = Model("half_normal", parameters={"a": "positive"}, hazard="2*a*exp(-(a*t)^2)/erfc(a*t)/sqrt(pi)")
    assert_right(fit(half_normal, WOOD, method="mle").get("a"), np.sqrt(8 / SQUARES))


INVERSE_GAUSSIAN = Model(
    "inverse_gaussian",
    parameters={"mu": "positive", "lam": "positive"},
    density="sqrt(lam/(2*pi*t^3))*exp(-lam*(t - mu)^2/(2*mu^2*t))",
)


def test_the_mean_life_of_an_inverse_gaussian_is_its_parameter():
    found = fit(INVERSE_GAUSSIAN, WOOD, target=["mu", "mtbf"])
    assert_right(found.get("mtbf"), found.get("mu").value)


def test_a_power_tail_that_is_cut_off_has_a_finite_mean():
    tapered = Model("tapered_pareto", parameters={"c": "positive"}, survival="(1 + t)^(-1/2)*exp(-t/c)")
    log_c = np.linspace(-5, 30, 2000)
    c, times = np.exp(log_c), WOOD[:, None]
    weights = np.exp((np.log(0.5 / (1 + times) + 1 / c) - times / c).sum(0) - (log_c - 2) ** 2 / 2)
    expected = np.average(np.sqrt(np.pi * c) * special.erfcx(c**-0.5), weights=weights)
    assert_right(fit(tapered, WOOD, prior="c ~ lognormal(2, 1)", target="mtbf").get("mtbf"), expected)


def test_a_score_whose_weight_lies_far_beyond_the_mass_makes_no_false_maximum():
    """The likelihood of these data rises for ever with mu."""
    data = {
        "time": [450, 1150, 1600, 1560, 2070, 3100, 3450, 4600, 5000],
        "failed": [1, 1, 1, 0, 1, 1, 1, 1, 0],
        "count": [1, 2, 1, 4, 2, 1, 1, 1, 25],
    }
    assert fit(INVERSE_GAUSSIAN, data, method="mle").get("mu").value is None


def test_a_failure_of_the_algebra_is_a_refusal_that_names_the_target(monkeypatch):
    monkeypatch.setattr(compiler, "compile_model", lambda *given, **named: 1 / 0)
    with pytest.raises(InputError, match=r"cannot derive the model or --target 'shape/7' \(ZeroDivisionError"):
        fit("weibull", WOOD, target="shape/7")


def test_a_law_with_one_integral_left():
    def log_density(c, k):
        return sum(np.log(c * k) + (c - 1) * np.log(t) - (k + 1) * np.log1p(t**c) for t in WOOD) + np.log(c * k) - c - k

    grid = Grid(log_density, (1e-3, 70), (1e-4, 10))
    found = fit(SAMPLES / "burr.toml", WOOD, prior=["c ~ gamma(2, 1)", "k ~ gamma(2, 1)"])
    assert_right(found.get("c"), grid.mean(grid.a), slack=1e-12)
    assert_right(found.get("k"), grid.mean(grid.b), slack=1e-12)
    assert {row.route for row in found} == {"single-integral"}


def test_a_parameter_named_as_a_function_and_a_derived_jeffreys_prior():
    row = fit(SAMPLES / "inverse_rayleigh.toml", WOOD, prior="jeffreys").get("gamma")
    assert_right(row, 16 / (WOOD**-2.0).sum())


def test_own_constants_priors_and_targets(tmp_path):
    more = """
[constants]
power = "positive"
[priors.tilted]
density = "beta*exp(-h*beta)"
constants = { h = "positive" }
[targets]
cost = "100*beta + 1"
both = "reliability(t)^2"
"""
    path, rate = written(tmp_path, "cumulative_hazard", "beta*t^power", more=more), SQUARES + 3
    expected = {
        "cost": 1800 / rate + 1,
        "both(2)": (rate / (rate + 8)) ** 18,
        "cost - 1/beta": 1800 / rate + 1 - rate / 17,
    }
    found = fit(path, WOOD, prior="tilted", set={"h": 3, "power": 2}, target=list(expected))
    for target, value in expected.items():
        assert_right(found.get(target), value)


@pytest.fixture
def compilations(tmp_path, monkeypatch):
    """An empty cache, and the list of what is compiled into it."""
    made, compile_model = [], compiler.compile_model
    monkeypatch.setenv("SYMLIFE_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(cache, "_in_memory", {})
    monkeypatch.setattr(compiler, "compile_model", lambda *a, **k: made.append(a) or compile_model(*a, **k))
    return made


def mle_in_a_new_run(path):
    cache._in_memory.clear()
    return fit(path, [1, 3], method="mle").get("beta").value


@pytest.mark.parametrize("suffix", WRITERS)
def test_a_model_is_derived_once_and_again_when_it_changes(tmp_path, compilations, suffix):
    for law, expected, count in [("beta", 0.5, 1), ("beta", 0.5, 1), ("2*beta", 0.25, 2), ("beta", 0.5, 2)]:
        assert mle_in_a_new_run(written(tmp_path, "hazard", law, suffix)) == pytest.approx(expected)
        assert len(compilations) == count


def test_a_damaged_entry_is_derived_again(tmp_path, compilations):
    mle_in_a_new_run(path := written(tmp_path, "hazard", "beta"))
    (entry,) = cache.folder().iterdir()
    whole = entry.read_bytes()
    for damaged in (whole[:500] + b"\xff", whole.replace(b" - ", b" + ")):
        entry.write_bytes(damaged)
        assert mle_in_a_new_run(path) == pytest.approx(0.5) and entry.read_bytes() == whole
    assert len(compilations) == 3


def test_a_cache_that_cannot_be_written_only_costs_time(tmp_path, compilations):
    cache.folder().write_text("a file, not a folder")
    assert mle_in_a_new_run(written(tmp_path, "hazard", "beta")) == pytest.approx(0.5)


def test_processes_that_race_agree_and_leave_an_entry_that_needs_no_sympy(tmp_path, compilations):
    script = "import sys, symlife\nprint(*symlife.fit(sys.argv[1], [1, 3], method='mle'), 'sympy' in sys.modules)"
    run = partial(python, script, written(tmp_path, "hazard", "beta"))
    with ThreadPoolExecutor(2) as pool:
        first, second = (future.result().rsplit(" ", 1)[0] for future in [pool.submit(run), pool.submit(run)])
    assert "value=0.5," in first and first == second and run() == f"{first} False\n"
    assert len(list(cache.folder().iterdir())) == 1


def forever(*_):
    while True:
        sympy.Symbol("busy")


def test_a_search_that_runs_out_of_time_gives_way_to_numerics(tmp_path, compilations, monkeypatch):
    derivation = importlib.import_module("symlife.derive.derivation")
    monkeypatch.setattr(derivation, "posteriors", forever)
    monkeypatch.setattr(derivation.classical, "maximum_likelihood", forever)
    monkeypatch.setattr(derivation, "within", lambda seconds, work: within(seconds / 20, work))
    found = fit(written(tmp_path, "hazard", "2*beta*t"), WOOD, prior="beta ~ gamma(2, 3)", method=["exact", "mle"])
    assert_right(found.get("beta", "mle"), 16 / SQUARES)
    assert_right(found.get("beta", "exact"), 18 / (SQUARES + 3))
    assert found.get("beta", "exact").route == "single-integral"


@pytest.mark.parametrize(
    ("form", "law", "reason"),
    [
        ("density", "beta*exp(-2*beta*t)", "total mass 0.5"),
        ("density", "beta*exp(-t)", "total mass"),
        ("hazard", "beta - t", "negative"),
        ("hazard", "beta*exp(-t)", "never fail"),
        ("hazard", "Phi(beta*t) - tanh(beta*t)", "never fail"),
        ("hazard", "if_less(t, 500, beta, 0)", "never fail"),
        ("hazard", "beta/t", "infinite"),
        ("hazard", "beta*sqrt(t - 1)", "not a real number"),
        ("hazard", "beta + slope*t", "slope is not declared"),
        ("hazard", "t", "beta does not appear"),
        ("hazard", "beta(1 + t)", "beta"),
        ("hazard", "beta*t^inf", "inf"),
        ("survival", "1 - exp(-beta*t)", "negative"),
        ("survival", "(1 + exp(-beta*t))/2", "0.5 in the end"),
        ("cdf", "1 - exp(-beta*t)/2", "0.5 at the start"),
        ("cumulative_hazard", "beta*t + 1", "at the start"),
        ("joint_density", "beta^2*exp(-beta*(x + 2*y))", "total mass 0.5"),
        ("joint_survival", "exp(-beta*(x + y) - 99*x*y)", "negative"),
        ("survivor", "exp(-beta*t)", "Did you mean survival?"),
    ],
)
def test_what_is_not_a_law_is_refused_with_the_reason(tmp_path, form, law, reason):
    with pytest.raises(InputError) as refusal:
        fit(path := written(tmp_path, form, law), WOOD)
    assert str(refusal.value).startswith(f"{path}: ") and reason in str(refusal.value).removeprefix(str(path))


def test_faults_of_python_models(tmp_path):
    with pytest.raises(InputError, match=r"own\.py, line 4: NameError"):
        fit(written(tmp_path, "hazard", "beta*slope", ".py"), WOOD)
    with pytest.raises(InputError, match="slope is not declared"):
        Model("own", parameters=[positive("beta")], hazard=positive("beta") + positive("slope") * t)
    with pytest.raises(InputError, match="exactly one way"):
        Model("own", parameters={"beta": "positive"}, hazard="beta", survival="exp(-beta*t)")
