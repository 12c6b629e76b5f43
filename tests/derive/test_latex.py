"""The written derivation: it says the right things, compiles, and stays inside the margins."""

import re
import shutil
import subprocess
from fractions import Fraction
from functools import cache

import pytest
import sympy
from derivations import built_in

from symlife.derive import Model, Prior, derive, positive, t
from symlife.derive.latex.document import latex_text
from symlife.derive.latex.formulas import Notation, word
from symlife.derive.prior_choice import family_prior
from symlife.runtime.model.priors import Marginal

SIGMA = "\N{GREEK SMALL LETTER SIGMA}"
AWKWARD = "100% R&D_{x} #1 $5 ^~ <b> \\input{x} Fr\xe9chet \u4e2d\u6587 " + SIGMA + " " + "w" * 150
OWN = {
    "awkward": Model(
        AWKWARD,
        description=AWKWARD,
        parameters={"wear_out_rate": "positive", SIGMA: [1, 3], "\u4e2d": "positive"},
        survival=f"exp(-wear_out_rate*t - (t/\u4e2d)^{SIGMA})",
        priors={"my_own": Prior("exp(-k*wear_out_rate)", {"k": "positive"})},
        targets={"b_10": "quantile(0.1)"},
    ),
    "numerical": Model("numerical", parameters={"a": "positive"}, hazard="exp(a*t^2)*if_less(t, 1, 1, a)"),
}


@cache
def derivation(name):
    return derive(OWN[name], seconds=1) if name in OWN else built_in(name)


def bare(latex):
    return re.sub(r"\\,|\\penalty\d+|\\allowbreak|\\quad|\\mathopen|\\left|\\right|[\s{}]", "", latex)


@pytest.mark.skipif(shutil.which("pdflatex") is None, reason="needs pdflatex")
@pytest.mark.parametrize("name", ["awkward", "numerical", "shifted_exponential", "symmetric_marshall_olkin"])
def test_it_compiles_inside_the_margins(name, tmp_path):
    (tmp_path / "a.tex").write_text(latex_text(derivation(name)), encoding="ascii")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "a.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert run.returncode == 0, run.stdout[-1500:]
    assert r"Overfull \hbox" not in run.stdout


def test_the_exponential_law_has_its_textbook_results():
    found = derivation("exponential")
    document = bare(latex_text(found, family_prior(found, {"lambda": Marginal("gamma", (Fraction(2), Fraction(3)))})))
    for formula in (
        r"\ell = r \log(\lambda) - \lambda T_1",
        r"\widehat{\lambda} = \frac{r}{T_1}",
        r"I_{\lambda, \lambda} = \frac{1}{\lambda^2}",
        r"[Squared error]{d = \frac{r + a_\lambda}{b_\lambda + T_1}",
        r"\text{for } b_\lambda + a + T_1 > 0",
        r"L_{111} = \frac{2 r}{\lambda^3}",
        r"$a_\lambda = 2$ and $b_\lambda = 3$",
    ):
        assert bare(formula) in document
    assert "jeffreys" not in document


def test_a_threshold_is_integrated_only_as_far_as_the_data_allow():
    document = bare(latex_text(derivation("shifted_exponential")))
    assert bare(r"\int_0^{t_\min}") in document
    assert bare(r"\int_0^\infty") not in document


def test_formulas_keep_their_meaning():
    a, b = positive("a b")
    write = Notation([a, b, t])
    expected = {
        2 - a: "2 - a",
        -((a + b) ** 2) / 3: r"-\frac{(a + b)^2}{3}",
        (a / b) ** t: r"(\frac{a}{b})^t",
        3 * 2**a: r"3 \cdot 2^a",
        a ** (-b - 1): r"\frac{1}{a^{b + 1}}",
        sympy.exp(-t / a): "e^{-t/a}",
        sympy.exp(a * sympy.log(1 + t)): "(t + 1)^a",
        sympy.Integral(t, (t, a, 2), (a, 0, 1)): r"\int_0^1 \int_a^2 t \;\mathrm{d}t \;\mathrm{d}a",
    }
    assert {expr: bare(write(expr)) for expr in expected} == {expr: bare(latex) for expr, latex in expected.items()}
    assert [word(name) for name in ("lambda12", "alpha_prime")] == [r"\lambda_{12}", r"{\alpha'}"]


def test_users_text_stays_text():
    assert r"\input" not in latex_text(derivation("awkward"))
    assert "<b>" not in derivation("awkward")._repr_markdown_()


def test_a_notebook_shows_the_main_results():
    shown = derivation("exponential")._repr_markdown_()
    assert bare(r"$$\widehat{\lambda} = \frac{r}{T_1}$$") in bare(shown)
    assert r"\formula" not in shown
