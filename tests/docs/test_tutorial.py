"""The tutorial and the page on own models do what they say, and `symlife derive MODEL` minds the user's files."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

from symlife.cli import application
from symlife.derive.language import model_file
from symlife.derive.language.parser import FUNCTIONS
from symlife.runtime.errors import InputError

DOCS = Path(__file__).parents[2] / "docs"
BLOCK = re.compile(r"(?:`([\w.]+)`:\n\n)?```(\w+)\n(.*?)```", re.DOTALL)


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SYMLIFE_CACHE", str(tmp_path / ".cache"))


def symlife(command):
    return CliRunner().invoke(application(), shlex.split(command.replace("\\\n", " ")), catch_exceptions=False)


def output_of(language, code):
    if language == "sh":
        done = symlife(code.removeprefix("symlife "))
        assert done.exit_code == 0, done.output
        return done.output
    without = "import sys; sys.modules.update(symlife=None, sympy=None)\n"
    return subprocess.run([sys.executable, "-c", without + code], capture_output=True, text=True, check=True).stdout


def words(output):
    """Error estimates vary from one machine to the next, and the table's rule with them."""
    return [word for word in output.split() if not re.fullmatch(r"\d\.\de-\d+|\W{10,}", word)]


def same(first, second):
    """A table shows only the digits that are right, so numbers agree to the last place of the shorter."""
    if not all(re.fullmatch(r"-?\d+\.\d+", word) for word in (first, second)):
        return first == second
    return abs(float(first) - float(second)) < 1.5 * 0.1 ** min(len(word.split(".")[1]) for word in (first, second))


def test_the_tutorial():
    outputs = []
    for name, language, code in BLOCK.findall((DOCS / "tutorial.md").read_text(encoding="utf-8")):
        if name:
            Path(name).write_text(code)
        elif language == "text":
            assert [pair for pair in zip(words(outputs[-1]), words(code), strict=True) if not same(*pair)] == []
        else:
            outputs.append(output_of(language, code))
    fitted = next(line for line in outputs[1].splitlines() if line.startswith("rate"))
    assert float(outputs[-1]) == pytest.approx(float(words(fitted)[3]), rel=1e-7)
    assert r"\section{Lindley" in Path("wear.tex").read_text()


def test_the_reference_has_valid_models_and_lists_every_function():
    page = (DOCS / "own-models.md").read_text(encoding="utf-8")
    made = []
    for name, _, code in BLOCK.findall(page):
        if name:
            Path(name).write_text(code)
            made.append(
                model_file.from_script(Path(name)) if name.endswith(".py") else model_file.from_toml(code, name)
            )
    assert [(model.name, model.pairs) for model in made] == [("burr", False), ("gumbel", True), ("burr", False)]
    assert made[0].fingerprint() == made[2].fingerprint()
    table = page.split("| Functions |")[1].split("\n\n")[0]
    assert set(re.findall(r"`(\w+)\(", table)) == set(FUNCTIONS)


def test_check_tells_a_stale_export_from_a_fresh_one_and_writes_nothing():
    Path("m.toml").write_text('name = "../math"\nsurvival = "k/(k + t)"\n[parameters]\nk = "positive"\n')
    assert symlife("derive m.toml --out deep/er --check").exit_code == 1
    assert not Path("deep").exists()
    assert symlife("derive m.toml --out deep/er").exit_code == 0
    assert [path.as_posix() for path in Path("deep").rglob("*.*")] == ["deep/er/model_math.py"]
    assert symlife("derive m.toml --out deep/er --check").exit_code == 0
    assert symlife("derive m.toml --out deep/er --prior 'k ~ gamma(1, 1)' --check").exit_code == 1


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("exponential", "say what to write"),
        ("--out .", "for one model"),
        ("weibull --out . --latex a.tex", "not an earlier export"),
        ("weibull --latex weibull.py", "not an earlier export"),
        ("lomax --latex .", "cannot be written"),
        ("lomax --latex a.tex --out weibull.py", "cannot be made"),
        ("lomax --out . --prior default", "centred on the data"),
    ],
)
def test_a_refused_export_changes_no_file(command, message):
    Path("weibull.py").write_text("my own work")
    with pytest.raises(InputError, match=message):
        symlife(f"derive {command}")
    assert {path.name: path.read_text() for path in Path().iterdir()} == {"weibull.py": "my own work"}
