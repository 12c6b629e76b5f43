import ast
import difflib
import sys
from dataclasses import replace

import pytest
from by_hand import ROOT, WOOD, WOOD_FILE, assert_right, python

from symlife import fit
from symlife.derive import Model, built_in, models
from symlife.derive.algebra import rules
from symlife.generated import MODELS
from symlife.requests import compiling
from symlife.runtime.model.compiled import CompiledModel

GENERATED = ROOT / "generated"
NUMERICAL = {"numpy", "scipy", "mpmath"}
LAZY = {"arviz_stats", "joblib", "distributed"}


@pytest.mark.parametrize("name", built_in.files())
def test_a_generated_file_is_not_stale(name):
    committed, fresh = (GENERATED / name).read_text(encoding="utf-8"), built_in.files()[name]()
    if committed != fresh:
        lines = difflib.unified_diff(committed.splitlines(), fresh.splitlines(), "committed", "derived", lineterm="")
        pytest.fail("\n".join([f"generated/{name} is stale. Run: symlife derive", *list(lines)[:60]]), pytrace=False)


def test_generated_holds_nothing_else():
    assert {path.name for path in GENERATED.glob("*.py")} == set(built_in.files())


def test_the_estimates_follow_a_changed_statement(monkeypatch):
    script = (ROOT / "derive/models/exponential.py").read_text().replace("hazard=rate,", "hazard=3 * rate * t**2,")
    exec("from symlife.derive import t\n" + script, changed := {})
    monkeypatch.setattr(models, "statement", lambda name: changed["model"])
    source = built_in.files()["exponential.py"]()
    monkeypatch.setattr(compiling, "CompiledModel", lambda name: CompiledModel(name, source))
    found = fit("exponential", WOOD, prior="lambda ~ gamma(2, 3)", method=["mle", "exact"])
    assert_right(found.get("lambda", "mle"), 16 / (WOOD**3).sum())
    assert_right(found.get("lambda", "exact"), 18 / ((WOOD**3).sum() + 3))


def test_built_in_models_never_import_sympy():
    script = """
import sys, symlife
from symlife.cli import main
from symlife.requests.compiling import compiled
from symlife.generated import MODELS

for name in MODELS:
    code = compiled(name)
    data = [[1, 2], [3, 0.5], [2, 2.5], [1, 4]] if code.pairs else sys.argv[1]
    priors = {None: dict.fromkeys(code.parameters, "gamma(3, 2)")} | {key: key for key in code.record.priors}
    for key, prior in priors.items():
        constants = dict.fromkeys([*code.record.constants, *(code.record.priors[key].constants if key else ())], 0.5)
        symlife.fit(name, data, prior=prior, set=constants, target=code.parameters[0], tolerance=0.01)
        symlife.fit(name, data, prior=prior, set=constants, target=["reliability(1)", "mtbf"], method="mle")
        assert "sympy" not in sys.modules, (name, prior)
    print(name)
sys.argv = ["symlife", "fit", "weibull", sys.argv[1], "--method", "mle", "--target", "quantile(0.1)", "--digits", "20"]
try:
    main()
finally:
    assert "sympy" not in sys.modules
"""
    assert python(script, WOOD_FILE).split()[: len(MODELS)] == list(MODELS)


def imports(node, is_lazy=False):
    if isinstance(node, ast.Import):
        yield from ((alias.name, is_lazy) for alias in node.names)
    elif isinstance(node, ast.ImportFrom):
        yield from ((f"{'.' * node.level}{node.module}.{alias.name}", is_lazy) for alias in node.names)
    for child in ast.iter_child_nodes(node):
        yield from imports(child, is_lazy or isinstance(node, ast.FunctionDef))


@pytest.mark.parametrize("folder", ["generated", "runtime"])
def test_a_layer_imports_only_what_it_may(folder):
    own = ("._", "symlife.generated.", f"symlife.{folder}.")
    for path in (ROOT / folder).rglob("*.py"):
        further = {"studies": {"threadpoolctl"}, "proof": {"flint"}}.get(path.parent.name, set())
        allowed = NUMERICAL | sys.stdlib_module_names | further
        for name, is_lazy in imports(ast.parse(path.read_bytes())):
            late = LAZY if is_lazy and folder == "runtime" else set()
            assert name.startswith(own) or name.split(".")[0] in allowed | late, f"{path} imports {name}"


@pytest.mark.parametrize(("slip", "route"), [(0, "closed-form"), (1, "single-integral")])
def test_a_wrong_integration_rule_is_caught(monkeypatch, slip, route):
    def rule(kernel):
        return rules._gamma(replace(kernel, shape=kernel.shape + slip))

    monkeypatch.setattr(rules, "_RULES", (rule,))
    model = Model(f"slip_{slip}", parameters={"rate": "positive"}, hazard="2*rate*t")
    found, total = fit(model, WOOD, prior="rate ~ gamma(2, 3)", loss=["squared", "entropy(1)"]), (WOOD**2).sum() + 3
    assert_right(found.get("rate", loss="squared"), 18 / total)
    assert_right(found.get("rate", loss="entropy(1)"), 17 / total)
    assert {row.route for row in found} == {route}
