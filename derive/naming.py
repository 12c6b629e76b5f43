"""Readable names for expressions."""

import sympy

from symlife.derive.functions import RowSum
from symlife.derive.symbols import Expr

_LONGEST = 32


def describe(expr: Expr) -> str:
    """A name such as `exp_lambda_t` or `alpha_plus_1`; for a long expression, a word for its kind."""
    words = _words(expr)
    if len(words) <= _LONGEST and words.isidentifier():
        return words
    if expr.is_Pow:
        return "reciprocal" if expr.exp == -1 else "power"
    return "total" if expr.is_Add else "product" if expr.is_Mul else f"{type(expr).__name__.lower()}_term"


def _words(expr: Expr) -> str:
    if expr.is_Symbol:
        return str(expr.name).strip("_")
    if expr.is_Atom:
        return str(abs(expr)).replace("/", "_over_") if expr.is_Rational else str(expr).lower()
    if isinstance(expr, RowSum):
        return f"{expr.kind}_{_words(expr.args[0])}"
    if expr.is_Add:
        first, *others = sorted(expr.as_ordered_terms(), key=lambda term: term.could_extract_minus_sign())
        signs = ("minus" if term.could_extract_minus_sign() else "plus" for term in others)
        return "_".join([_words(first), *(f"{sign}_{_words(term)}" for sign, term in zip(signs, others, strict=True))])
    if expr.is_Mul:
        top, bottom = sympy.fraction(expr.as_coeff_Mul()[1], exact=True)
        above = "_".join(_words(factor) for factor in top.as_ordered_factors())
        return above if bottom == 1 else f"{'one' if top == 1 else above}_over_{_words(bottom)}"
    if expr.is_Pow:
        base = _words(expr.base)
        named = {-1: f"one_over_{base}", 2: f"{base}_squared", 3: f"{base}_cubed", sympy.S.Half: f"sqrt_{base}"}
        if expr.exp.is_negative and expr.exp != -1:
            return f"one_over_{_words(1 / expr)}"
        return named.get(expr.exp) or f"{base}_to_{_words(expr.exp)}"
    return "_".join([type(expr).__name__.lower(), *(_words(argument) for argument in expr.args)])
