"""Text and formulas of a claims file as LaTeX. Whatever a user typed stays text: it can never become a command."""

import unicodedata
from typing import Any

import sympy
from sympy.printing.latex import LatexPrinter

from symlife.derive.algebra.symbols import Expr
from symlife.derive.language.parser import parse
from symlife.derive.verify.claims.scope import WORD
from symlife.runtime.errors import InputError

_SPECIAL = {
    **{character: f"\\{character}" for character in "&%$#{}"},
    **{character: f"{{{character}}}" for character in "[]-*`'"},  # no optional arguments, and no ligatures
    "_": r"\_\allowbreak{}",
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
}
_ACCENTS = {"\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0308": '"', "\u030c": "v", "\u0327": "c"}
_USUAL = ("exp", "log", "ln", "sqrt", "abs", "inf", "pi")


def text(words: str) -> str:
    return "".join(map(_character, " ".join(words.split())))


def _character(character: str) -> str:
    if character.isascii() and character.isprintable():
        return _SPECIAL.get(character, character)
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{letter}}}"
    if (spelled := _spelled(character)) != character:
        return f"${sympy.latex(sympy.Symbol(spelled))}$"
    return f"[U+{ord(character):04X}]"


def _spelled(character: str) -> str:
    """The name of a Greek letter, which pdflatex cannot take as it is."""
    words = unicodedata.name(character, "").replace("LAMDA", "LAMBDA").split()
    if len(words) != 4 or words[0] != "GREEK" or words[2] != "LETTER":
        return character
    return words[3].lower() if words[1] == "SMALL" else words[3].capitalize()


def code(formula: str) -> str:
    """Verbatim, and free to break after any operator."""
    pieces = (_character(c) + (r"\allowbreak{}" if c in "*/,(" else "") for c in " ".join(formula.split()))
    return rf"\texttt{{{''.join(pieces)}}}"


def formula(typed: str, own: frozenset[str] = frozenset()) -> str:
    """A formula as mathematics, with nothing in it looked up. `own` names the functions that the file defines."""
    spelled = "".join(map(_spelled, typed))
    words = WORD.findall(spelled)
    names = {name: sympy.Symbol(name) for name, called in words if not called and name not in _USUAL}
    functions = {name: sympy.Function(name) for name, called in words if called and (name in own or name not in _USUAL)}
    try:
        expr = parse(spelled, names, "", functions) if spelled.isascii() else None
    except InputError:
        expr = None
    if expr is None:
        return code(typed)
    # Each piece is a box that shrinks to the column if it must, and lines break between them.
    return " ".join(rf"\fit{{{piece}}}" for piece in _Printer(own).pieces(expr))


class _Printer(LatexPrinter):
    def __init__(self, own: frozenset[str]) -> None:
        super().__init__({"order": None})
        self.own = own

    def pieces(self, expr: Expr) -> list[str]:
        """The formula, cut between its terms and factors if it is long."""
        if len(whole := str(self._print(expr))) < 170:
            return [whole]
        if expr.is_Add:
            found: list[str] = []
            for term in expr.as_ordered_terms():
                negative = term.could_extract_minus_sign()
                first, *others = self.pieces(-term if negative else term)
                found += [("{}- " if negative else "{}+ " if found else "") + first, *others]
            return found
        top, bottom = sympy.fraction(expr) if expr.is_Mul else (expr, 1)
        if bottom != 1 and len(whole) > 400:
            return [*self._bracketed(top), r"\Big/", *self._bracketed(bottom)]
        if expr.is_Mul and bottom == 1:
            return [piece for factor in expr.as_ordered_factors() for piece in self._factor(factor)]
        if expr.is_Pow and len(whole) > 400:
            *others, last = self._bracketed(expr.base)
            return [*others, f"{last}^{{{self._print(expr.exp)}}}"]
        if expr.is_Function and len(expr.args) == 1 and type(expr).__name__ in ("log", "exp", "mle"):
            return [rf"\operatorname{{{type(expr).__name__}}}", *self._bracketed(expr.args[0])]
        if type(expr).__name__ == "sum" and len(expr.args) == 4:
            return [self._operator(expr), *self._bracketed(expr.args[0])]
        return [whole]

    def _factor(self, factor: Expr) -> list[str]:
        return ["-"] if factor == -1 else self._bracketed(factor) if factor.is_Add else self.pieces(factor)

    def _bracketed(self, expr: Expr) -> list[str]:
        return self.pieces(expr) if expr.is_Number else [r"\Big[", *self.pieces(expr), r"\Big]"]

    def _operator(self, expr: Expr) -> str:
        name, limits = type(expr).__name__, [self._print(part) for part in expr.args[1:]]
        if not limits:
            return rf"\{name}"
        variable, low, high = limits
        return rf"\int_{{{low}}}^{{{high}}}" if name == "integral" else rf"\{name}_{{{variable}={low}}}^{{{high}}}"

    def _print_Function(self, expr: Expr, exp: Any = None) -> str:
        name, arguments = type(expr).__name__, [self._print(argument) for argument in expr.args]
        if name in self.own or name not in _SHAPES or len(arguments) not in _SHAPES[name]:
            symbolic = name in self.own or name in ("gamma", "beta")
            head = {"gamma": "Gamma", "beta": "B"}.get(name, name) if name not in self.own else name
            shown = self._print(sympy.Symbol(head)) if symbolic else rf"\operatorname{{{text(name)}}}"
            whole = rf"{shown}\left({', '.join(arguments)}\right)"
        elif name == "binomial":
            whole = rf"\binom{{{arguments[0]}}}{{{arguments[1]}}}"
        elif name == "besselk":
            whole = rf"K_{{{arguments[0]}}}\left({arguments[1]}\right)"
        else:
            body = rf"\left({arguments[0]}\right)" if expr.args[0].is_Add else arguments[0]
            closing = rf"\,d{arguments[1]}" if name == "integral" else ""
            whole = rf"{self._operator(expr)} {body}{closing}"
            whole = whole if closing and exp is None else rf"\left({whole}\right)"
        return whole if exp is None else f"{{{whole}}}^{{{exp}}}"

    def _print(self, expr: Any, **options: Any) -> str:
        # SymPy finds a printing method by the name of the class, which here is the user's choice.
        if isinstance(expr, sympy.core.function.AppliedUndef):
            return self._print_Function(expr, **options)
        return str(super()._print(expr, **options))


_SHAPES = {"sum": (1, 4), "prod": (1, 4), "integral": (4,), "binomial": (2,), "besselk": (2,)}
