"""The blocks that a written derivation is made of."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from symlife.derive.algebra.symbols import Expr
from symlife.derive.latex.formulas import greek

_ESCAPES = {c: rf"\{c}" for c in "#$%&_{}"} | {"\\": r"$\backslash$", "~": r"\~{}", "^": r"\^{}", '"': "''"}
_ESCAPES |= {c: f"${c}$" for c in "<>|"} | {
    "\N{EN DASH}": "--",
    "\N{EM DASH}": "---",
    "\xdf": r"\ss{}",
    "\xf8": r"\o{}",
}
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc", strict=True)
)


def escaped(text: str) -> str:
    """A user's text for plain pdflatex. A character that its fonts lack is given by its code."""

    def one(character: str) -> str:
        letter, *marks = list(unicodedata.normalize("NFD", character))
        if character in _ESCAPES or (character.isascii() and character.isprintable()):
            return _ESCAPES.get(character, character)
        if letter.isascii() and len(marks) == 1 and marks[0] in _ACCENTS:
            return rf"\{_ACCENTS[marks[0]]}{{{letter}}}"
        return f"${name}$" if (name := greek(character)) else f"[U+{ord(character):04X}]"

    pieces = ([word[start : start + 20] for start in range(0, len(word), 20)] for word in text.split())
    return " ".join(r"\allowbreak{}".join("".join(map(one, piece)) for piece in word) for word in pieces)


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 1


class Text:
    """Our own words, with mathematics between dollar signs; and formulas, which are set so too."""

    def __init__(self, *parts: str | Expr) -> None:
        self.parts = parts


class Equation:
    """A numbered equation. Each of its `parts` is LaTeX or a formula. Text refers to it by its `label`."""

    def __init__(self, left: str | Expr, *parts: str | Expr, relation: str = "=", label: str = "") -> None:
        self.left, self.parts, self.relation, self.label = left, parts, relation, label


NEW_PARAGRAPH = "\\par "  # at the start of a text

Block = Heading | Text | Equation


def ref(label: str) -> str:
    return rf"\eqref{{eq:{label}}}"


def listed(items: Iterable[str]) -> str:
    *first, last = list(items) or [""]
    return f"{', '.join(first)} and {last}" if first else last
