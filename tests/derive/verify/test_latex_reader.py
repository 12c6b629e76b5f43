"""The reader of pasted LaTeX."""

from contextlib import suppress

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from symlife import InputError
from symlife.derive import positive
from symlife.derive.language.parser import FUNCTIONS, parse
from symlife.derive.verify.claims.latex_reader import from_latex
from symlife.derive.verify.claims.lexicon import Lexicon
from symlife.derive.verify.claims.spelling import respelled

NAMES = {symbol.name: symbol for symbol in positive("a b c theta")}
LEXICON = Lexicon([*NAMES, "n", "t"], [*FUNCTIONS, "sum"], {*NAMES}, columns={"x": "t"})
FORMULAS = st.recursive(
    st.sampled_from([*NAMES.values(), sympy.Integer(2), sympy.Rational(3, 7)]),
    lambda parts: st.one_of(
        *(st.builds(join, parts, parts) for join in (sympy.Add, sympy.Mul, lambda u, v: u / v)),
        st.builds(sympy.Pow, parts, st.sampled_from([NAMES["a"], -NAMES["b"], sympy.S.Half])),
        st.builds(lambda u: sympy.log(1 + u), parts),
        st.builds(lambda u: sympy.exp(-u), parts),
    ),
    max_leaves=7,
)
COMMANDS = r"\frac \sum \left( \right) \ln \exp \sqrt \theta \hat \Gamma _{i=1} ^n x_i"
PIECES = [*COMMANDS.split(), *"{}()[]^_+-/ab2 =,\\"]


def read(latex):
    return parse(respelled(from_latex(latex, LEXICON), LEXICON)[0], NAMES, "")


@given(FORMULAS)
def test_what_sympy_prints_is_read_back_with_its_value_or_is_refused(formula):
    point = dict(zip(NAMES.values(), (0.7, 1.3, 2.1, 0.4), strict=True))
    with suppress(InputError):
        assert float(read(sympy.latex(formula)).subs(point)) == pytest.approx(float(formula.subs(point)), rel=1e-12)


def test_a_usual_estimator_is_read():
    a, b, c, theta = NAMES.values()
    found = read(r"\hat\theta = \frac{a + 1}{c} \ln\left(1 + \frac{c}{b \theta}\right).")
    assert found == (a + 1) / c * sympy.log(1 + c / (b * theta))


@pytest.mark.parametrize("latex", ["a/bc", r"\ln a b", r"\ln(a)^2", "a^23", r"2\frac{1}{2}"])
def test_what_has_two_readings_is_not_guessed(latex):
    with pytest.raises(InputError):
        read(latex)


@given(st.one_of(st.lists(st.sampled_from(PIECES), max_size=25).map("".join), st.text(max_size=40)))
def test_any_text_is_read_or_is_refused(latex):
    with suppress(InputError):
        assert read(latex).free_symbols <= set(NAMES.values())


@pytest.mark.parametrize(
    "latex", ["{" * 3000 + "a" + "}" * 3000, r"\frac{1}{" * 300 + "a" + "}" * 300, "a+" * 9000 + "a"]
)
def test_it_has_the_limits_of_any_formula(latex):
    with pytest.raises(InputError):
        read(latex)
