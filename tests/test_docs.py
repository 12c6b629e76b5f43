"""The examples in the README and the reference pages run, and the pages agree with the code."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import symlife
import symlife.derive

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", ROOT / "docs/fitting.md", ROOT / "docs/python.md"]


def blocks(language):
    return [block for page in PAGES for block in re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.DOTALL)]


@pytest.mark.parametrize("line", [line for block in blocks("console") for line in block.splitlines()])
def test_commands_run(line):
    _, name, *arguments = shlex.split(line)
    run = subprocess.run([sys.executable, "-m", name, *arguments], cwd=ROOT, capture_output=True, text=True)
    assert (run.returncode, run.stderr) == (0, "")
    assert run.stdout


@pytest.mark.parametrize("code", blocks("python"))
def test_python_examples_print_what_their_comments_say(code, capsys):
    exec(code, {})
    printed = capsys.readouterr().out
    assert printed
    for promised in re.findall(r"print\(.*  # (.*?)(?:,|\.\.\.|$)", code, re.MULTILINE):
        assert promised in printed


@pytest.mark.parametrize("name", [*symlife.__all__, *symlife.derive.__all__])
def test_every_public_name_is_documented(name):
    assert re.search(rf"`{name}[`(]", (ROOT / "docs/python.md").read_text())


def test_links_lead_somewhere_and_the_readme_has_every_page():
    pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
    for page in pages:
        for link, anchor in re.findall(r"\]\(([\w/-]+\.md)(?:#([\w-]+))?\)", page.read_text()):
            headings = re.findall(r"^#+ (.*)", (page.parent / link).read_text(), re.MULTILINE)
            assert not anchor or anchor in [heading.lower().replace(" ", "-") for heading in headings], (page, link)
    assert all(f"docs/{page.name}" in pages[0].read_text() for page in pages[1:])
