"""The text of generated modules: valid and clean for any user's names, stable, and equal to the algebra."""

import ast
import os
import subprocess
import sys
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement
from pathlib import Path

import numpy as np
import pytest
import sympy
from scipy import special

from symlife import generated
from symlife.derive import Model, Prior, derive, positive, t
from symlife.derive.algebra.functions import Area, Log1mexp, LogGammaQ, LogNdtr, Where
from symlife.derive.algebra.numeric import evaluator
from symlife.derive.algebra.symbols import age
from symlife.derive.algebra.terms import gathered
from symlife.derive.algebra.words import spelled
from symlife.derive.codegen.chain_rule import slopes
from symlife.derive.codegen.emit import module_text
from symlife.derive.codegen.layout import WIDTH, literal, wrapped
from symlife.derive.codegen.module_writer import returned
from symlife.derive.codegen.steps import Steps
from symlife.derive.printing.text import text
from symlife.runtime.data.kinds import row_kind
from symlife.runtime.data.sample import Kind, Sample
from symlife.runtime.model.compiled import CompiledModel
from symlife.runtime.model.priors import StatedPrior
from symlife.runtime.model.problem import Problem
from symlife.runtime.model.request import Request

GENERATED = Path(generated.__file__).parent
PROJECT = Path(__file__).parents[2] / "pyproject.toml"
a, b = positive("a b")
AWKWARD = 'He said """hi""" \\N{x} {0} \x00\nimport os # ' + "long" * 60
HELPERS = "".join(
    f"from symlife.generated._{name} import *\n" for name in ("elementary", "numerics", "special", "tails")
)
SIGMA = "\N{GREEK SMALL LETTER SIGMA}"


@cache
def awkward_module():
    model = Model(
        AWKWARD,
        description=AWKWARD,
        parameters={"class": "positive", SIGMA: "positive", "factor": "positive"},
        constants={"sample": "positive"},
        hazard=f"class*if_less(t, 2, 1, 3) + sample*{SIGMA}*t/(1 + factor*t^2)",
        priors={"np": Prior("exp(-l*class - value*factor)", {"l": "positive", "value": "positive"})},
        targets={"likelihood": "class*factor", "posterior": "1/class"},
    )
    return module_text(derive(model, ["class / factor", f"{SIGMA} - factor"], seconds=1))


def loaded(code):
    namespace = {}
    exec(compile(code, "<generated>", "exec"), namespace)
    return namespace


def test_users_text_stays_text():
    model = loaded(awkward_module())["MODEL"]
    assert model.name == model.description == AWKWARD
    assert list(model.parameters) == ["class", SIGMA, "factor"]
    assert model.log_likelihood is not model.targets["likelihood"].function
    assert model.targets["class / factor"].function(class_=6.0, factor=3.0) == pytest.approx(np.log(2))
    assert not any(
        isinstance(node, ast.Import) and node.names[0].name == "os" for node in ast.parse(awkward_module()).body
    )


def test_a_users_module_passes_ruff(tmp_path):
    (tmp_path / "own.py").write_text(awkward_module(), encoding="utf-8")
    command = [sys.executable, "-m", "ruff", "check", "--no-cache", "--config", str(PROJECT), str(tmp_path)]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout


@pytest.mark.parametrize(
    "expr",
    [
        sympy.log(a * sympy.exp(-b * t) + t**a + 1),
        Log1mexp(-((t / b) ** a)) * sympy.sqrt(a + b**2 + t),
        LogNdtr((sympy.log(t) - a) / b) + 1 / (a * sympy.exp(b) + t) ** 2,
        Where(t - a, sympy.log(t - a + sympy.exp(b)), a**3 * b**4),
        Where(a - t, sympy.sqrt(a - t) ** b, sympy.loggamma(a * b + 1 / b)),
        Area(sympy.exp(a * age**2) * b, t) ** 2,
    ],
    ids=text,
)
def test_the_chain_rule_on_names_equals_sympys_derivatives(expr):
    steps = Steps({"a", "b", "t"})
    lines, _ = returned(slopes(expr, (a, b), (1, 2, 3), steps), steps, "    ", factor=True, per_row=True)
    with np.errstate(invalid="ignore"):
        found = loaded(HELPERS + "\n".join(["def f(a, b, t):", *lines]))["f"](*np.array([0.7, 1.3, 0.9]))
    for key in ("a", "b", "a a", "a b", "b b", "a a a", "a a b", "a b b", "b b b"):
        exact = evaluator(expr.diff(*positive(f"{key},")), 20)({a: 0.7, b: 1.3, t: 0.9})
        assert found.get(key, 0) == pytest.approx(float(exact), rel=1e-11, abs=1e-14), key


def test_derivatives_of_an_incomplete_gamma_match_differences():
    steps = Steps({"a", "b"})
    lines, _ = returned(slopes(LogGammaQ(a, 2 * b, 0), (a, b), (2,), steps), steps, "    ", factor=True)
    with np.errstate(all="ignore"):
        found = loaded(HELPERS + "\n".join(["def f(a, b):", *lines]))["f"](*np.array([2.5, 1.5]))
    step = 1e-4
    corners = [i * j * np.log(special.gammaincc(2.5 + i * step, 3 + 2 * j * step)) for i in (1, -1) for j in (1, -1)]
    assert found["a b"] == pytest.approx(sum(corners) / (4 * step**2), rel=1e-6)


@pytest.mark.parametrize(
    ("expr", "name"),
    [
        (-a * t, "minus_a_t"),
        (sympy.exp(-a * t), "exp_minus_a_t"),
        (2 / a**2, "two_over_a_squared"),
        (2 * a + b, "twice_a_plus_b"),
        (1 - a, None),
        (t * (a - b), None),
        (sympy.log(a + b), None),
        (sympy.exp(a) * b, None),
    ],
)
def test_a_name_keeps_signs_and_numbers_or_is_not_given(expr, name):
    assert spelled(expr) == name


def test_shared_factors_are_taken_out_and_differences_are_kept():
    e = sympy.exp(-b * t)
    assert gathered(a * e * t - e * t) == e * t * (a - 1)
    assert gathered((a - b) * t + (a - b) ** 2) == (a - b) * (a - b + t)


@pytest.mark.parametrize("value", ["several plain words " * 20, "x" * 400, "\\\"'\n" * 90, "a*b" * 90])
def test_long_strings_wrap_and_keep_their_value(value):
    lines = wrapped("found = ", f"{{{literal(value)}: ({literal(value)}, 1)}}", "")
    assert max(map(len, lines)) <= WIDTH
    assert loaded("\n".join(lines))["found"] == {value: (value, 1)}


def test_strings_break_between_words():
    assert all(line.endswith(' "') for line in wrapped("x = ", literal("several plain words " * 20), "")[1:-1])


def test_no_built_in_formula_goes_through_a_gamma_function_that_overflows():
    assert [path.name for path in GENERATED.glob("[a-z]*.py") if "np.exp(gammaln(" in path.read_text()] == []


def test_the_text_depends_neither_on_the_hash_seed_nor_on_what_was_derived_before():
    names = ["lomax", "rayleigh", "extended_exponential"]
    script = f"from symlife.derive.built_in import model_text\nfor n in {names}: print(model_text(n), end='')"
    environment = os.environ | {"PYTHONHASHSEED": "4711"}
    run = subprocess.run([sys.executable, "-c", script], env=environment, capture_output=True, text=True, check=True)
    assert run.stdout == "".join((GENERATED / f"{name}.py").read_text() for name in names)


@pytest.mark.parametrize("name", generated.MODELS)
def test_every_generated_function_fits_on_two_screens(name):
    functions = [node for node in ast.parse((GENERATED / f"{name}.py").read_bytes()).body if hasattr(node, "args")]
    assert [node.name for node in functions if node.end_lineno - node.lineno >= 100] == []


@pytest.mark.parametrize("name", generated.MODELS)
def test_composed_derivatives_match_differences_of_the_order_below(name):
    code = CompiledModel(name)
    record, names = code.record, code.parameters
    times = {"x": (1.1, 1.7), "y": (1.7, 1.1), None: (1.3, 1.3) if code.pairs else (1.1, 1.9)}
    rows = {
        kind: Kind(tuple(np.array([[time]]) for time in times[kind.earlier][: len(kind.times)]), np.ones((1, 1)))
        for kind in map(row_kind, record.kinds)
    }
    constants = dict.fromkeys(record.constants, Fraction(3, 2))
    problem = Problem(Request(code, constants, StatedPrior(), (), (), ()), Sample(rows, 1))
    at = {"t": 1.4, "x": 1.2, "y": 0.8, "probability": 0.3} | {p: 0.6 + 0.13 * i for i, p in enumerate(names)}
    pairs = [(record.log_likelihood, record.third_derivatives, 3)]
    pairs += [(target.function, target.derivatives, 2) for target in record.targets.values()]

    def evaluated(function, derivatives, moved=None, step=0):
        values = {key: np.array([value + step * (key == moved)]) for key, value in at.items()}
        with np.errstate(all="ignore"):
            return {"": problem.call(function, values), **problem.call(derivatives, values)}

    for function, derivatives, order in pairs:
        found = evaluated(function, derivatives)
        for index, last in enumerate(names if np.isfinite(found[""]).all() else ()):
            up, down = (evaluated(function, derivatives, last, step) for step in (1e-5, -1e-5))
            for key in (
                key for size in range(order) for key in combinations_with_replacement(names[: index + 1], size)
            ):
                slope = (up.get(" ".join(key), 0) - down.get(" ".join(key), 0)) / 2e-5
                assert found.get(" ".join([*key, last]), 0) == pytest.approx(slope, rel=1e-6, abs=1e-7), (function, key)
