"""The page on own models does what it says, and `symlife derive MODEL` minds the user's files."""

import re
import shlex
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
