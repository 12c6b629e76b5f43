"""The written derivation: it says the right things, compiles, and stays inside the margins."""

import re
import shutil
from functools import cache

import pytest
import sympy
from derivations import built_in
from typesetting import assert_fits_the_page

from symlife import exporting
from symlife.derive import Model, Prior, derive, positive, t
from symlife.derive.latex.document import latex_text
from symlife.derive.latex.formulas import Notation, word
from symlife.requests.outlines import Wishes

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


def assert_compiles(document, tmp_path):
    (tmp_path / "a.tex").write_text(document, encoding="ascii")
    assert_fits_the_page(tmp_path / "a.tex")


@pytest.mark.skipif(shutil.which("pdflatex") is None, reason="needs pdflatex")
@pytest.mark.parametrize("name", ["awkward", "numerical", "shifted_exponential", "symmetric_marshall_olkin"])
def test_it_compiles_inside_the_margins(name, tmp_path):
    assert_compiles(latex_text(derivation(name)), tmp_path)


def written(model, tmp_path, **wishes):
    (document,) = exporting.exports(model, Wishes(**wishes), None, tmp_path / "a.tex").values()
    return document


@pytest.mark.skipif(shutil.which("pdflatex") is None, reason="needs pdflatex")
@pytest.mark.parametrize("design", ["progressive", "adaptive", "inspections", "records"])
def test_every_section_compiles_under_a_design(design, tmp_path):
    losses = ["linex(c)", "absolute", "balanced(w, squared)", "(d - u)^4"]
    methods = ["mle", "exact", "map", "plug-in", "lindley", "tierney-kadane", "mcmc"]
    document = written("gompertz", tmp_path, targets=["hazard(t)"], losses=losses, methods=methods, censoring=design)
    assert_compiles(document, tmp_path)
    assert not re.search(r"symlife|single-integral|closed-form", document.partition("\n")[2])


def test_a_progressive_exponential_test_has_its_textbook_results(tmp_path):
    wishes = {"priors": ["lambda ~ gamma(a, b)"], "losses": ["squared", "linex(c)"], "censoring": "progressive"}
    document = bare(written("exponential", tmp_path, **wishes))
    for formula in (
        r"\prod_{i=1}^m f(x_i) [S(x_i)]^{R_i}",
        r"T_1 = \sum_{i=1}^m (R_i + 1) x_i",
        r"\hat\lambda_\mathrm{ML} = \frac{m}{T_1}",
        r"\hat\lambda_\mathrm{SE} &= \frac{m + a}{b + T_1}",
        r"we need $c + b + T_1 > 0$",
    ):
        assert document.count(bare(formula)) == 1, formula
    assert not any(word in document for word in ("Lindley", "entropy", "reliability", "isproperif"))


def test_a_condition_that_always_holds_is_left_out(tmp_path):
    (model := tmp_path / "chen.toml").write_text(
        'cumulative_hazard = "a*(exp(t^b) - 1)"\nparameters = { a = "positive", b = "positive" }'
    )
    assert "This needs" not in written(str(model), tmp_path, censoring="progressive")


def test_an_improper_posterior_gets_no_estimators(tmp_path):
    document = written("shifted_exponential", tmp_path, priors=["reciprocal"], censoring="none")
    assert "improper" in document and "Loss functions" not in document


def test_a_threshold_is_integrated_only_as_far_as_the_data_allow():
    document = bare(latex_text(derivation("shifted_exponential")))
    assert bare(r"\int_0^{x_\min}") in document
    assert bare(r"\int_0^\infty") not in document


def test_formulas_keep_their_meaning():
    a, b = positive("a b")
    write = Notation([a, b, t])
    expected = {
        2 - a: "2 - a",
        -((a + b) ** 2) / 3: r"-\frac{(a + b)^2}{3}",
        (a / b) ** t: r"(\frac{a}{b})^t",
        3 * 2**a: r"3 \cdot 2^a",
        a ** (-b - 1): "a^{-b - 1}",
        sympy.exp(-t / a): "e^{-t/a}",
        sympy.exp(a * sympy.log(1 + t)): "(t + 1)^a",
        sympy.Integral(t, (t, a, 2), (a, 0, 1)): r"\int_0^1 \int_a^2 t \,\mathrm{d}t \,\mathrm{d}a",
    }
    assert {expr: bare(write(expr)) for expr in expected} == {expr: bare(latex) for expr, latex in expected.items()}
    assert [word(name) for name in ("lambda12", "alpha_prime")] == [r"\lambda_{12}", r"{\alpha'}"]


def test_users_text_stays_text():
    assert r"\input" not in latex_text(derivation("awkward"))
    assert "<b>" not in derivation("awkward")._repr_markdown_()


def test_a_notebook_shows_the_main_results():
    shown = derivation("exponential")._repr_markdown_()
    assert bare(r"$$\hat{\lambda}_\mathrm{ML} = \frac{r}{T_1} \tag") in bare(shown)
