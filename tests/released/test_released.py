"""Files that earlier releases stored must still open, and mean what they meant. Never edit them."""

import json
import shutil
from pathlib import Path

import pytest

import symlife
from symlife.runtime.studies import checkpoints

STORED = Path(__file__).parent / "add2904"


@pytest.fixture
def stored(tmp_path):
    return shutil.copytree(STORED, tmp_path / "stored")


def resumed(stored, folder, file="study.toml", **changes):
    return symlife.study(stored / file, jobs=1, out=stored / folder, progress=False, **changes)


@pytest.mark.parametrize(
    ("file", "folder", "figures", "made_by"),
    [
        ("study.toml", "finished", "finished", "0.1.0"),
        ("study.toml", "interrupted", "finished", "0.1.0 and 9.0"),
        ("losses.toml", "losses", "losses", "0.1.0 and 9.0"),
    ],
)
def test_a_saved_study_resumes_to_the_figures_of_its_release(stored, monkeypatch, file, folder, figures, made_by):
    monkeypatch.setattr(checkpoints, "versions", lambda: {"symlife": "9.0"})
    blocks = {path: path.read_bytes() for path in (stored / folder / "blocks").iterdir()}
    result = resumed(stored, folder, file)
    assert result.versions["symlife"] == made_by
    assert {path: path.read_bytes() for path in blocks} == blocks
    for old, new in zip(
        json.loads((STORED / figures / "results.json").read_text())["results"], result.results, strict=True
    ):
        numbers = {name: value for name, value in old.items() if isinstance(value, int | float)}
        assert {name: new[name] for name in numbers} == pytest.approx(numbers, rel=1e-6)


@pytest.mark.parametrize(("old", "new"), [("t^c", "2*t^c"), ("h*(c + k)", "h*(c + 2*k)"), ("(0.1)", "(0.2)")])
def test_a_changed_statement_is_refused_by_folders_old_and_new(stored, old, new):
    few = {"replications": 2, "methods": "mle"}
    resumed(stored, "new", **few)
    (stored / "law.toml").write_text((STORED / "law.toml").read_text().replace(old, new))
    for folder, changes in {"finished": {}, "new": few}.items():
        with pytest.raises(symlife.InputError, match=r"other settings \(model\)"):
            resumed(stored, folder, **changes)


def test_formulas_that_another_release_prints_differently_are_the_same(stored):
    few = {"replications": 2, "methods": "mle"}
    first = resumed(stored, "new", **few)
    for folder, old, new in [("new", "t**c + 1", "1 + t^c"), ("finished", '"variance": "c*k"', '"variance": "k*c"')]:
        manifest = stored / folder / "manifest.json"
        assert old in manifest.read_text()
        manifest.write_text(manifest.read_text().replace(old, new))
    assert resumed(stored, "new", **few).results == first.results
    assert resumed(stored, "finished").results[0]["used"] == 1000


def test_stored_model_and_claims_files_keep_their_meaning():
    # With one unit, still running at 1, the posterior of d is exp(-2 d), and that of u is exp(-u).
    fit = symlife.fit(STORED / "law.py", {"time": [1], "failed": [0]}, prior="flat", set={"h": 1})
    assert [row.value for row in fit] == pytest.approx([0.5, 1], rel=1e-8)
    claims = symlife.verify(STORED / "claims.toml", labels=["1", "4"])
    assert [claim.verdict for claim in claims] == ["holds", "differs"]
