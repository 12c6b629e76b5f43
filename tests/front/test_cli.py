import io
import json
import os
import shlex
import shutil
import subprocess
import sys
import tomllib
import zipfile

import pytest
from by_hand import ROOT, SAMPLES, WOOD, WOOD_FILE, python

from symlife.cli import COMMANDS, main
from symlife.generated import MODELS

FOLDERS = {"symlife": "symlife"} | {name: f"symlife/{name}" for name in ("derive", "generated", "runtime")}


@pytest.fixture
def run(monkeypatch, capsys):
    def command(line):
        monkeypatch.setattr(
            sys, "argv", ["symlife", *(str(WOOD_FILE) if w == "WOOD" else w for w in shlex.split(line))]
        )
        with pytest.raises(SystemExit) as ended:
            main()
        return ended.value.code, *capsys.readouterr()

    return command


def test_the_table_echoes_the_counts_and_shows_right_digits(run):
    code, out, err = run("fit exponential WOOD --on-test 20 --prior 'lambda ~ gamma(2, 3)' --details")
    assert (code, err) == (0, "")
    assert "20 units: 16 failures, 4 survivors" in out and "Prior: lambda ~ gamma(2, 3)" in out
    assert f" {18 / (WOOD.sum() + 4 * WOOD.max() + 3):.10f} " in out


def test_json_spells_rows_as_they_were_typed(run, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"1\n2\n5\n")))
    options = "--target 'reliability( 1.0 )' --loss 'entropy(-1.0)' --method mle --method exact --interval 0.9 --json"
    code, out, _ = run(f"fit exponential - --prior jeffreys {options}")
    whole = json.loads(out)
    mle, exact = whole["estimates"]
    assert code == 0 and {"loglik", "aic", "bic"} <= whole.keys() and (mle["loss"], mle["route"]) == (None, None)
    assert (exact["target"], exact["loss"], exact["route"]) == ("reliability( 1.0 )", "entropy(-1.0)", "closed-form")
    assert all(isinstance(exact[key], str) for key in ("value", "error", "lower", "upper"))
    assert float(exact["value"]) == pytest.approx((8 / 9) ** 3, rel=1e-13)


def test_an_undefined_row_exits_1_and_the_others_are_printed(run):
    code, out, err = run("fit exponential WOOD --prior jeffreys --loss squared --loss 'linex(-100)'")
    assert (code, err) == (1, "")
    assert f"{1 / WOOD.mean():.10f}" in out and "undefined [1]" in out and "\n[1] " in out


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("weibul WOOD", "Did you mean weibull?"),
        ("absent.toml WOOD", "absent.toml"),
        ("weibull absent.csv", "absent.csv"),
        ("weibull", "DATA"),
        ("symmetric_freund WOOD", "pairs"),
        ("general_failure_rate WOOD", "--set theta=VALUE"),
        ("general_failure_rate WOOD --set theta=-1", "--set theta"),
        ("general_failure_rate WOOD --set theta=2 --set rho=0", "--prior fgm"),
        ("exponential WOOD --set lambda=2", "nothing to estimate"),
        ("weibull WOOD --set shape", "NAME=VALUE"),
        ("weibull WOOD --prior 'shap ~ gamma(1, 1)'", "Did you mean shape?"),
        ("exponential WOOD --prior jefreys", "Did you mean jeffreys"),
        ("exponential WOOD --prior 'lambda ~ gama(1, 1)'", "Did you mean gamma?"),
        ("exponential WOOD --prior 'lambda ~ gamma(1)'", "gamma(shape, rate)"),
        ("exponential WOOD --prior 'lambda ~ gamma(-1, 1)'", "shape must lie in [0, inf)"),
        ("exponential WOOD --prior 'lambda ~ uniform(-2, -1)'", "no mass"),
        ("exponential WOOD --prior jeffreys --prior 'lambda ~ gamma(1, 1)'", "no other prior"),
        ("weibull WOOD --loss linex", "--loss linex"),
        ("weibull WOOD --loss 'linex(0)'", "--loss linex(0)"),
        ("weibull WOOD --loss 'linex(nan)'", "--loss linex(nan)"),
        ("weibull WOOD --method lindly", "Did you mean lindley?"),
        ("weibull WOOD --target shap", "Did you mean shape?"),
        ("weibull WOOD --target reliability", "reliability(t)"),
        ("weibull WOOD --target 'quantile(10)'", "between 0 and 1"),
        ("weibull WOOD --target 'reliability(-1)'", "negative"),
        ("weibull WOOD --target 'shape +'", "--target"),
        ("weibull WOOD --interval 95", "--interval"),
        ("weibull WOOD --digits 0", "--digits"),
        ("weibull WOOD --digits many", "--digits"),
        ("weibull WOOD --seed -1", "--seed"),
        ("weibull WOOD --on-test 5", "--on-test"),
        ("weibull WOOD --column time", "--column"),
        ("weibull WOOD --colour", "--colour"),
    ],
)
def test_bad_input_exits_2_with_a_message_that_names_it(run, line, words):
    code, out, err = run(f"fit {line}")
    assert (code, out) == (2, "") and words in err and "Traceback" not in err


def test_models_lists_formulas_priors_and_targets(run):
    code, out, _ = run("models")
    assert code == 0 and [part.split(":")[0] for part in out.split("\n\n")] == list(MODELS)
    assert all(words in out for words in ("reciprocal: 1/(sigma*theta)", "rho in [-1, 1]", "inverse_mtbf"))
    (burr,) = json.loads(run(f"models '{SAMPLES / 'burr.toml'}' --json")[1])["models"]
    assert list(burr["parameters"]) == ["c", "k"] and "quantile(p)" in burr["targets"]


@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_has_help(run, command):
    code, out, _ = run(f"{command} --help")
    assert code == 0 and out.startswith(f"Usage: symlife {command}")


def shipped():
    """Where each source and data file belongs in a wheel."""
    return {
        f"{place}/{path.relative_to(ROOT / folder).as_posix()}"
        for folder, place in FOLDERS.items()
        for path in (ROOT / folder).rglob("*")
        if path.is_file() and not any(part.startswith((".", "__pycache__")) for part in path.relative_to(ROOT).parts)
    }


def test_every_package_is_listed():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    assert set(listed) == {name.rpartition("/")[0].replace("/", ".") for name in shipped() if name.endswith(".py")}


def test_the_wheel_is_whole_and_runs_outside_the_checkout(tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    for folder in FOLDERS:
        shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    build = [sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", tmp_path, source]
    built = subprocess.run(build, capture_output=True, text=True)
    assert built.returncode == 0, built.stderr
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert {name for name in wheel.namelist() if ".dist-info/" not in name} == shipped()
        wheel.extractall(site)
    script = """
import os, sys, symlife
print(symlife.fit("exponential", [1, 2, 5], prior="jeffreys", target="2*lambda").estimates[0].value)
assert all(m.__file__.startswith(os.environ["PYTHONPATH"]) for n, m in sys.modules.items() if n.startswith("symlife"))
"""
    assert float(python(script, cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(site)})) == pytest.approx(0.75)
