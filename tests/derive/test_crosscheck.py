"""The check of the derived formulas can fail: a slip planted in a rule or in a result does not survive it."""

from dataclasses import replace

import pytest
import sympy

from symlife.derive import models
from symlife.derive.algebra import rules
from symlife.derive.codegen.emit import module_text
from symlife.derive.crosscheck import confirmed
from symlife.derive.derivation import derive


def times_seven(integral):
    return replace(integral, terms=tuple(replace(term, log=term.log + sympy.log(7)) for term in integral.terms))


@pytest.mark.parametrize("name", ["exponential", "lomax"])
def test_a_constant_factor_in_the_evidence_is_caught(name):
    """Lomax's evidence is an integrand, and the factor cancels from every expectation of both."""
    right = derive(models.statement(name))
    posteriors = [
        replace(
            posterior,
            evidence=times_seven(posterior.evidence),
            expectations=tuple(
                found if found.normalised else replace(found, integral=times_seven(found.integral))
                for found in posterior.expectations
            ),
        )
        for posterior in right.posteriors
    ]
    wrong = replace(right, posteriors=tuple(posteriors))
    assert confirmed(right, module_text(right)).posteriors
    assert confirmed(wrong, module_text(wrong)).posteriors == ()


def test_a_slip_in_the_gamma_rule_is_caught(monkeypatch):
    monkeypatch.setattr(rules, "_log_gamma", lambda argument: sympy.loggamma(argument + 1))
    wrong = derive(models.statement("exponential"))
    assert wrong.posteriors
    assert confirmed(wrong, module_text(wrong)).posteriors == ()
