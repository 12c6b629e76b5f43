"""The examples in the reference pages run, and the pages agree with the code."""

import dataclasses
import inspect
import re
import shlex
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import symlife
import symlife.derive

ROOT = Path(__file__).parents[2]
# test_how_tos.py runs the README and the how-tos.
_RUN_HERE = ("fitting", "covariates", "python", "data", "check-a-paper", "compare-estimators")
PAGES = [ROOT / f"docs/{name}.md" for name in _RUN_HERE]
REFERENCE = (ROOT / "docs/python.md").read_text()
PUBLIC = {name: getattr(module, name) for module in (symlife, symlife.derive) for name in module.__all__}


def blocks(language):
    return [block for page in PAGES for block in re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.DOTALL)]


@pytest.mark.parametrize("line", [line for block in blocks("console") for line in block.splitlines()])
def test_commands_run(line):
    _, name, *arguments = shlex.split(line)
    run = subprocess.run([sys.executable, "-m", name, *arguments], cwd=ROOT, capture_output=True, text=True)
    without_progress = re.sub(r"(?m)^.*, \d+:\d\d.*\n", "", run.stderr)
    assert (run.returncode, without_progress) == (0, "")
    assert run.stdout


@pytest.mark.parametrize("code", blocks("python"))
def test_python_examples_print_what_their_comments_say(code, capsys):
    exec(code, {})
    printed = capsys.readouterr().out
    assert printed or "assert " in code
    for promised in re.findall(r"print\(.*  # (.*?)(?:,|\.\.\.|$)", code, re.MULTILINE):
        assert promised in printed


def test_the_claims_on_groups_hold(tmp_path):
    (claims,) = (block for block in blocks("toml") if "group =" in block)
    (tmp_path / "claims.toml").write_text(claims)
    assert symlife.verify(tmp_path / "claims.toml").holds


def test_the_study_of_two_plans_runs():
    (settings,) = (block for block in blocks("toml") if "conditions =" in block)
    assert len(symlife.study(tomllib.loads(settings), replications=20, jobs=1).results) == 2


def test_the_files_named_in_the_architecture_exist():
    files = [
        path.as_posix() for top in ("derive", "runtime", "symlife", "tests") for path in (ROOT / top).rglob("*.py")
    ]
    named = re.findall(r"`([\w/]+(?:\.py|\w/\w+/))`", (ROOT / "docs/architecture.md").read_text())
    assert [name for name in named if not any(f"/{name}" in file for file in files)] == []


@pytest.mark.parametrize("name", PUBLIC)
def test_every_public_name_is_documented(name):
    assert re.search(rf"`{name}[`(]", REFERENCE)


@pytest.mark.parametrize("name", ["Fit", "Estimate", "BatchFit", "Comparison", "Verification", "StudyResult"])
def test_a_result_has_just_the_documented_members(name):
    section = REFERENCE.split(f"### `{name}`")[1].split("\n#")[0]
    documented = re.findall(r"`(\w+)[`(]", " ".join(re.findall(r"^\|(.*?)\|", section, re.MULTILINE)))
    members = {*dir(PUBLIC[name]), *(field.name for field in dataclasses.fields(PUBLIC[name]))}
    assert {member for member in members if not member.startswith("_")} == set(documented) - {"len"}


@pytest.mark.parametrize("name", [*filter(str.islower, symlife.__all__), "Layout", "Model", "Prior"])
def test_the_documented_arguments_are_the_real_ones(name):
    stated = re.search(rf"`{name}\((.*?)\)`", REFERENCE)[1]
    assert re.findall(r"\w+", stated) == list(inspect.signature(PUBLIC[name]).parameters)


def test_links_lead_somewhere_and_the_readme_has_every_page():
    pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
    for page in pages:
        for link, anchor in re.findall(r"\]\(([\w/-]+\.md)(?:#([\w-]+))?\)", page.read_text()):
            headings = re.findall(r"^#+ (.*)", (page.parent / link).read_text(), re.MULTILINE)
            assert not anchor or anchor in [
                re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings
            ], (page, link)
    assert all(f"docs/{page.name}" in pages[0].read_text() for page in pages[1:])
