"""Spell an expression out as a name, signs and numbers included."""

from collections.abc import Collection

import sympy

from symlife.derive.algebra.functions import Log1mexp, Odds, RowSum, Signed
from symlife.derive.algebra.symbols import Expr
from symlife.derive.algebra.terms import ordered_terms

_LONGEST, _LONGEST_SUM = 26, 42
_WORDS = {"loggamma": "log_gamma", "LogNdtr": "log_ndtr", "NdtriExp": "ndtri_exp"}


def spelled(expr: Expr, variables: Collection[Expr] = ()) -> str | None:
    """A name such as `exp_minus_lambda_t` or `alpha_plus_1`; None if it would be long, or could be misread.

    The names of local `variables` are phrases themselves, which would run together in a sum or a product.
    """
    inside = expr.args[0] if expr.is_Function and len(expr.args) == 1 else expr
    if isinstance(expr, Odds | Log1mexp) or (
        inside.free_symbols & set(variables) and not (inside.is_Atom or (-inside).is_Atom)
    ):
        return None
    try:
        words = _words(expr)
    except _Unspeakable:
        return None
    return words if len(words) <= (_LONGEST_SUM if expr.is_Add else _LONGEST) and words.isidentifier() else None


class _Unspeakable(Exception):
    """Words have no brackets."""


def _words(expr: Expr) -> str:
    if expr.is_Symbol:
        return str(expr.name).strip("_")
    if isinstance(expr, Signed):
        return _words(expr.args[0])
    if expr.is_Atom:
        return str(expr).lower().replace("-", "minus_").replace("/", "_over_")
    if isinstance(expr, RowSum):
        return f"n_{expr.kind}" if expr.args[0] == 1 else f"sum_{_factor(expr.args[0])}_{expr.kind}"
    if expr.is_Add:
        first, *others = map(_term, ordered_terms(expr))
        return "_".join([first, *(words if words.startswith("minus_") else f"plus_{words}" for words in others)])
    if expr.is_Mul:
        return _product(expr)
    if expr.is_Pow:
        return _power(expr)
    kind = type(expr).__name__
    if kind == "polygamma" and expr.args[0] in (0, 1, 2):
        return f"{('digamma', 'trigamma', 'tetragamma')[expr.args[0]]}_{_factor(expr.args[1])}"
    if len(expr.args) != 1:
        raise _Unspeakable
    return f"{_WORDS.get(kind, kind.lower())}_{_factor(expr.args[0])}"


def _term(expr: Expr) -> str:
    if any(factor.is_Function for factor in sympy.Mul.make_args(expr)):
        raise _Unspeakable
    return _words(expr)


def _factor(expr: Expr) -> str:
    if expr.is_Add:
        raise _Unspeakable
    return _words(expr)


def _product(expr: Expr) -> str:
    number, rest = expr.as_coeff_Mul(rational=True)
    top, bottom = sympy.fraction(rest, exact=True)
    if rest.is_Mul and any(factor.is_Function for factor in rest.args):
        raise _Unspeakable
    above = [{2: "two" if top == 1 else "twice"}.get(abs(number.p), str(abs(number.p)))] * (abs(number.p) != 1)
    above += [_factor(factor) for factor in top.as_ordered_factors() if factor != 1]
    below = [str(number.q)] * (number.q != 1) + [_factor(f) for f in bottom.as_ordered_factors() if f != 1]
    return "_".join(["minus"] * bool(number < 0) + (above or ["one"]) + ["over"] * bool(below) + below)


def _power(expr: Expr) -> str:
    if expr.exp.is_Rational and expr.exp < 0:
        return f"one_over_{_factor(1 / expr)}"
    if not expr.base.is_Atom:
        raise _Unspeakable
    base = _words(expr.base)
    named = {2: f"{base}_squared", 3: f"{base}_cubed", sympy.S.Half: f"sqrt_{base}"}
    return named.get(expr.exp) or f"{base}_to_{_factor(expr.exp)}"
