"""The five papers: their verdicts, and the page that reports them."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import symlife
from symlife.derive.verify import documents, run
from symlife.derive.verify.claims import claims_file

DIFFER = {
    "chadli": [
        *("alpha_prime", "1, x > y", "before 15", "16", "20", "before 21", "Psi3"),
        *("29", "30", "34, for the MTBF", "Phi3"),
    ],
    "gorgees": ["1", "8, theta"],
    "kim_park": ["g1", "2.6", "2.17", "3.7, a", "3.7, b", "3.7 (2)", "3.8", "K_T"],
    "nanda": ["M_j"],
    "singh": ["2.1", "2.2", "2.3", "L_alpha_lambda", "2.8", "2.9"],
}
DIVERGE = {
    "chadli": ["16, a < 0", "before 21, a < 0", "28, a < 0"],
    "gorgees": ["10", "after 10", "11"],
    "kim_park": [],
    "nanda": ["a_BE", "b_BE"],
    "singh": ["2.6, a = b = c = d = 0"],
}


@pytest.mark.long
def test_verdicts_and_the_errata_page():
    """One test, so that each paper runs once even when tests are spread over processes."""
    results = {paper: symlife.verify(paper, seconds=run.PATIENCE) for paper in claims_file.papers()}
    for paper, result in results.items():
        expected = dict.fromkeys(DIFFER[paper], "differs") | dict.fromkeys(DIVERGE[paper], "diverges")
        assert {finding.label: finding.verdict for finding in result if finding.verdict != "holds"} == expected
        for label in DIFFER[paper]:
            assert result[label].derived and result[label].counterexample
            assert result[f"{label} mended"].verdict == "holds"
        assert all(result[label].reason for label in DIVERGE[paper])

    page = Path(__file__).parents[3] / "docs" / "errata.md"
    fresh = documents.errata(list(results.values()))
    assert page.read_text(encoding="utf-8") == fresh, "run: make docs"


@pytest.mark.parametrize(
    ("paper", "label", "conditions"),
    [("chadli", "14", ("n > 2",)), ("kim_park", "2.16", ("n0 + 1 > c0", "n3 + 1 > c1"))],
)
def test_conditions_are_given_in_the_papers_notation(paper, label, conditions):
    assert symlife.verify(paper, labels=label)[label].conditions == conditions


@pytest.mark.parametrize("hash_seed", ["1", "3"])
def test_a_derived_formula_does_not_depend_on_the_hash_seed(hash_seed):
    program = "import symlife; print(*(each.derived for each in symlife.verify('kim_park', labels='2.11, lambda1')))"
    environment = os.environ | {"PYTHONHASHSEED": hash_seed}
    assert subprocess.check_output([sys.executable, "-c", program], env=environment, text=True) == "(n - n0)/(2*S1)\n"
