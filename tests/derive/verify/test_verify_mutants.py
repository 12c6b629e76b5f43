"""The checker can fail: every mutant of a true claim that changes its value is caught."""

import random
import re
from dataclasses import replace

import pytest
import sympy

from symlife.derive.verify import run
from symlife.derive.verify.claims import claims_file

TRUE_CLAIMS = {
    "chadli": ["10", "14", "15", "16 mended", "17", "20 mended", "21"],
    "gorgees": ["6"],
    "kim_park": ["2.11, lambda1"],
    "nanda": ["2.4"],
    "singh": ["L_lambda_lambda_lambda"],
}
MUTATIONS = {
    "sign": (r"(?<= )[-+](?= )", lambda found: "+" if found == "-" else "-"),
    "exponent": (r"(?<=\^)\w+", lambda found: f"({found} + 1)"),
    "sample size": (r"\bn\b", lambda found: "(n - 1)"),
    "dropped factor": (r"(?<![\w^])\w+\*", lambda found: ""),
}


def mutants(printed, draw):
    for name, (pattern, change) in MUTATIONS.items():
        if places := list(re.finditer(pattern, printed)):
            place = draw.choice(places)
            yield name, printed[: place.start()] + change(place[0]) + printed[place.end() :]


def value(formula):
    """By SymPy alone, with each name as a number and a sample of one row."""
    text = " ".join(formula.split()).replace("^", "**").replace("lambda", "rate")
    names = {name: 5 + random.Random(name).random() for name in re.findall(r"[A-Za-z]\w*\b(?!\()", text)}
    return complex(sympy.sympify(text, {name: sympy.Float(v) for name, v in names.items()} | {"sum": sympy.Id}))


@pytest.mark.parametrize("paper", TRUE_CLAIMS)
def test_mutants_are_caught(paper):
    file, draw = claims_file.read(paper), random.Random(4)
    originals = [claim for claim in file.claims if claim.label in TRUE_CLAIMS[paper]]
    changed = [
        replace(claim, label=f"{claim.label}, {name}", printed=printed)
        for claim in originals
        for name, printed in mutants(claim.printed, draw)
        if abs(value(printed) / value(claim.printed) - 1) > 1e-12
    ]
    assert len(changed) >= 2 * len(TRUE_CLAIMS[paper])
    report = run.check(replace(file, claims=tuple(changed), whole=False))
    assert [(finding.label, finding.printed) for finding in report if finding.verdict != "differs"] == []
