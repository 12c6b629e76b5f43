"""Set blocks as LaTeX that needs only amsmath, or as Markdown for a notebook."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from symlife.derive.latex.parts import NEW_PARAGRAPH, Block, Equation, Heading, Text, escaped
from symlife.derive.latex.widths import lines_of, width, without_marks

_PREAMBLE = r"""% Written by `symlife derive`. Run pdflatex twice. The body needs only amsmath.
\documentclass{article}
\usepackage{amsmath}
\allowdisplaybreaks
\setlength{\emergencystretch}{3em}
"""
_LINE = 290  # points: the 345 of the standard classes, less the equation's number and a margin for our estimate
_WIDEST_LEFT = 70  # points; the equations of one display share the room that the widest left side leaves


def _paragraphs(blocks: Iterable[Block]) -> Iterator[tuple[Heading | Text | list[Equation], str]]:
    """Equations that follow one another come together, with the mark that ends their sentence or carries it on."""
    found: list[Heading | Text | list[Equation]] = []
    for is_equation, run in groupby(blocks, lambda block: isinstance(block, Equation)):
        own = list(run)
        equations = [block for block in own if isinstance(block, Equation)]
        found += [equations] if is_equation else [block for block in own if not isinstance(block, Equation)]
    for one, following in zip(found, [*found[1:], None], strict=True):
        yield one, "," if isinstance(following, Text) and _words(following)[0].islower() else "."


def _words(text: Text) -> str:
    return without_marks("".join(text.parts))


def _display(equations: Sequence[Equation], mark: str) -> str:
    lefts = [without_marks(each.left) for each in equations]
    indent = min(max(map(width, lefts)), _WIDEST_LEFT)
    is_flush = max(map(width, lefts)) > _WIDEST_LEFT
    rows = []
    for left, equation in zip(lefts, equations, strict=True):
        right = f"{equation.relation} {''.join(equation.parts)}{mark if equation is equations[-1] else ','}"
        lines = lines_of(f"{equation.left} {right}", _LINE) if is_flush else lines_of(right, _LINE - indent)
        label = rf" \label{{eq:{equation.label}}}" * bool(equation.label)
        if len(equations) == len(lines) == 1:
            return f"\\begin{{equation}}\n  {'' if is_flush else f'{left} '}{lines[0]}{label}\n\\end{{equation}}"
        opening = "  &" if is_flush else f"  {left} &"
        rows.append(opening + " \\notag \\\\\n  &\\quad ".join(lines) + label)
    return "\\begin{align}\n" + " \\\\\n".join(rows) + "\n\\end{align}"


def as_latex(title: str, blocks: Iterable[Block]) -> str:
    heading = escaped(title.title() if title.islower() else title)
    lines = [_PREAMBLE, r"\begin{document}", "", rf"\begin{{center}}\Large {heading}\end{{center}}"]
    for one, mark in _paragraphs(blocks):
        if isinstance(one, Heading):
            lines += ["", rf"\{'sub' * (one.level - 1)}section{{{one.text}}}", ""]
        else:
            lines.append(_words(one).replace(NEW_PARAGRAPH, "\n") if isinstance(one, Text) else _display(one, mark))
    return "\n".join([*map(_folded, "\n".join(lines).splitlines()), "", r"\end{document}", ""])


def _folded(line: str) -> str:
    """TeX reads lines of a limited length, and takes the end of one for a space."""
    return line if line.startswith("%") else re.sub(r"(.{100,}?)(?<!\\) ", "\\1\n", line)


def as_markdown(title: str, blocks: Iterable[Block]) -> str:
    paragraphs, numbers = [f"## {inert(title)}"], list[str]()
    for one, _ in _paragraphs(blocks):
        if isinstance(one, list):
            for each in one:
                numbers.append(each.label)
                formula = without_marks(f"{each.left} {each.relation} {''.join(each.parts)}")
                paragraphs.append(rf"$${formula} \tag{{{len(numbers)}}}$$")
        else:
            paragraphs.append(_words(one) if isinstance(one, Text) else f"{'#' * (one.level + 2)} {one.text}")
    text = "\n\n".join(paragraphs).replace(r"\allowbreak{}", "").replace(NEW_PARAGRAPH, "")
    return re.sub(r"\\eqref\{eq:([\w-]+)\}", lambda label: f"({numbers.index(label[1]) + 1})", text)


def inert(text: str) -> str:
    """A user's text for Markdown."""
    marks = r"[!-/:-@\[-`{-~]"
    return re.sub(marks, lambda mark: f"&#{ord(mark[0])};" if mark[0] != "$" else r"\$", " ".join(text.split()))
