"""The blocks that a written derivation is made of, and how LaTeX and Markdown set them."""

import re
import unicodedata
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace

from symlife.derive.derivation import Derivation
from symlife.derive.latex.formulas import Notation, greek, word
from symlife.derive.laws.targets import Target


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 1


@dataclass(frozen=True)
class Text:
    """Our own words, with mathematics between dollar signs."""

    text: str


@dataclass(frozen=True)
class Equation:
    left: str
    right: str
    relation: str = "="
    label: str = ""


Block = Heading | Text | Equation

_PREAMBLE = r"""% Written by `symlife derive`. To use it as an appendix, copy the body and the definition of \formula.
\documentclass[11pt,a4paper]{article}
\usepackage[margin=25mm]{geometry}
\usepackage{amsmath}
% A display that TeX may break at its operators.
\newcommand{\formula}[2][]{\par{\leftskip=4em \rightskip=0pt plus 1fil
  \lineskiplimit=3pt \lineskip=5pt \relpenalty=3000 \noindent\hspace*{-2em}%
  \if\relax\detokenize{#1}\relax\else\makebox[7.5em][l]{#1:}\fi$\displaystyle #2$\par}}
\setlength{\parindent}{0pt}
\setlength{\parskip}{4pt plus 2pt}
\raggedright
"""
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
_SYMBOLS = {"reliability": "R", "hazard": "h", "quantile": "t"}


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


def as_latex(title: str, description: str, blocks: Iterable[Block]) -> str:
    lines = [
        _PREAMBLE,
        r"\begin{document}",
        "",
        rf"{{\LARGE\bfseries\relax {escaped(title)}\par}}",
        "",
        escaped(description),
    ]
    for block in blocks:
        if isinstance(block, Heading):
            lines += ["", rf"\{'sub' * (block.level - 1)}section{{{block.text}}}"]
        elif isinstance(block, Text):
            lines += ["", block.text]
        else:
            label = f"[{block.label}]" if block.label else ""
            lines.append(rf"\formula{label}{{{block.left} {block.relation} {block.right}}}")
    return "\n".join([*(_folded(line) for line in lines), "", r"\end{document}", ""])


def _folded(line: str) -> str:
    """TeX reads lines of a limited length, and takes the end of one for a space."""
    return line if line.startswith("%") else re.sub(r"(.{100,}?)(?<!\\) ", "\\1\n", line)


def as_markdown(title: str, description: str, blocks: Iterable[Block]) -> str:
    def inert(text: str) -> str:
        return re.sub(
            r"[!-/:-@\[-`{-~]", lambda mark: f"&#{ord(mark[0])};" if mark[0] != "$" else r"\$", " ".join(text.split())
        )

    paragraphs = [f"## {inert(title)}", inert(description)]
    for block in blocks:
        if isinstance(block, Equation):
            label = rf"\text{{{block.label}:}}\quad " if block.label else ""
            paragraphs.append(f"$${label}{block.left} {block.relation} {block.right}$$")
        else:
            paragraphs.append(block.text if isinstance(block, Text) else f"{'#' * (block.level + 2)} {block.text}")
    return re.sub(r"\\allowbreak|\\penalty\d+", " ", "\n\n".join(filter(None, paragraphs)))


def listed(items: Iterable[str]) -> str:
    *first, last = list(items) or [""]
    return f"{', '.join(first)} and {last}" if first else last


def target_symbol(target: Target, write: Notation) -> str:
    if target.value.is_Symbol and target.name == target.value.name:
        return write(target.value)
    stem = target.name.partition("_of_")[0]
    if f"level {target.name.removeprefix(stem)}" in write.symbols:
        level = write.symbols[f"level {target.name.removeprefix(stem)}"]
        return f"{{{target_symbol(replace(target, name=stem), write)}}}_{{{level}}}"
    if not target.name.isidentifier():
        return write.assign(f"target {target.name}", *(f"u_{{{number}}}" for number in range(1, 100)))
    short = _SYMBOLS.get(target.name, "")
    if target.name == "quantile":
        return f"t_{{{write(target.arguments[0])}}}"
    name = short if short and short not in write.symbols.values() else word(target.name, "mathrm")
    return f"{name}({', '.join(map(write, target.arguments))})" if target.arguments else name


def rows_note(kinds: Collection[str], derivation: Derivation, write: Notation) -> str:
    """The opening of a sentence about the samples that a result holds for."""
    if len(kinds) == len(derivation.likelihood.kinds):
        return "For any sample,"
    sets = listed(f"${write.symbols[f'{kind} rows']}$" for kind in kinds)
    return f"For a sample with rows only in {sets},"
