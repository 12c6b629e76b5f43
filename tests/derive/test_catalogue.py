"""docs/models.md is true: its formulas and its SciPy calls equal the compiled models."""

import re
from pathlib import Path

import numpy as np
import pytest
import sympy
from scipy import stats

from symlife.derive.algebra.numeric import evaluator
from symlife.derive.language.parser import parse
from symlife.generated import MODELS
from symlife.runtime.model.compiled import CompiledModel

PAGE = (Path(__file__).parents[2] / "docs" / "models.md").read_text(encoding="utf-8")
TIMES = np.array([0.4, 1.1, 2.9])


def rows(heading):
    table = PAGE.split(f"## {heading}\n")[1].split("|---")[1:]
    lines = "".join(table).split("\n\n")[0].splitlines()[1:]
    return [[cell.strip(" `") for cell in line.split("|")[1:-1]] for line in lines]


SINGLE, PAIRS, PRIORS = rows("Single lifetimes"), rows("Pairs"), rows("Named priors and own targets")


def some_values(names):
    return dict(zip(names, [1.7, 0.6, 0.9, 0.3, 1.2, 0.8], strict=False))


def formula(text, values):
    symbols = {name: sympy.Symbol(name, positive=True) for name in values}
    return float(evaluator(parse(text, symbols, "docs"))({symbols[name]: value for name, value in values.items()}))


def target(model, key, **values):
    code = model.record.targets[key]
    value = model.call(code.function, **values)
    return np.exp(value) if code.logarithm else value


def test_every_model_is_listed_with_its_parameters_and_priors():
    models = {name: CompiledModel(name) for name in MODELS}
    assert {row[0]: tuple(row[1].split()) for row in SINGLE + PAIRS} == {n: m.parameters for n, m in models.items()}
    derived = re.findall(r"`(\w+)`", PAGE.split("`jeffreys` is derived")[1].split("\n\n")[0])
    listed = {(row[0], row[1]) for row in PRIORS} | {(name, "jeffreys") for name in derived}
    assert listed == {(name, prior) for name, model in models.items() for prior in model.record.priors}


@pytest.mark.parametrize(("name", "survival"), [(row[0], row[2]) for row in SINGLE])
def test_the_survival_formula(name, survival):
    model = CompiledModel(name)
    values = some_values([*model.parameters, *model.record.constants])
    expected = [formula(survival, values | {"t": time}) for time in TIMES]
    assert target(model, "reliability(t)", t=TIMES, **values) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(("name", "call"), [(row[0], row[3]) for row in SINGLE if row[3]])
def test_the_scipy_law_is_the_same(name, call):
    model = CompiledModel(name)
    values = some_values(model.parameters)
    names = {"stats": stats, "exp": np.exp} | {key.replace("lambda", "lambda_"): v for key, v in values.items()}
    law = eval(f"stats.{call.replace('lambda', 'lambda_')}", names)
    assert target(model, "reliability(t)", t=TIMES, **values) == pytest.approx(law.sf(TIMES), rel=1e-12)
    assert target(model, "hazard(t)", t=TIMES, **values) == pytest.approx(law.pdf(TIMES) / law.sf(TIMES), rel=1e-11)
    assert target(model, "quantile(probability)", probability=0.3, **values) == pytest.approx(law.ppf(0.3), rel=1e-11)
    assert target(model, "mtbf", **values) == pytest.approx(law.mean(), rel=1e-7)  # SciPy integrates some numerically


@pytest.mark.parametrize(("name", "law"), [(row[0], row[2].split("`")[1]) for row in PAIRS if "Joint" in row[2]])
def test_the_joint_survival_formula(name, law):
    model = CompiledModel(name)
    for times in ({"x": 0.4, "y": 1.1}, {"x": 1.1, "y": 0.4}):
        values = some_values(model.parameters) | times
        assert target(model, "reliability(x, y)", **values) == pytest.approx(formula(law, values), rel=1e-12)


@pytest.mark.parametrize(("name", "prior", "density"), [row[:3] for row in PRIORS])
def test_the_prior_formula(name, prior, density):
    model = CompiledModel(name)
    record = model.record.priors[prior]
    first = some_values([*model.parameters, *reversed(record.constants)])
    second = first | {parameter: first[parameter] * 1.4 for parameter in model.parameters}
    logs = [model.call(record.log_density, **values) for values in (first, second)]
    assert np.exp(logs[0] - logs[1]) == pytest.approx(formula(density, first) / formula(density, second), rel=1e-12)
