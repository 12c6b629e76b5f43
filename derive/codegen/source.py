"""The pieces of a generated function: docstrings, signatures and tables."""

import re
from collections.abc import Iterable, Mapping, Sequence

from symlife.derive.algebra.symbols import Expr
from symlife.derive.codegen.layout import INDENT, WIDTH, literal, wrapped
from symlife.derive.codegen.printer import identifier


def tuple_of(items: Iterable[str]) -> str:
    listed = list(items)
    return f"({', '.join(listed)}{',' * (len(listed) == 1)})"


def displayed(formula: str) -> str:
    """A docstring paragraph that is set in, and broken between terms."""
    return INDENT + formula


def stated(opening: str, formula: str) -> list[str]:
    """Paragraphs in which a formula completes a sentence. A long one is displayed."""
    sentence = f"{opening} {formula}."
    return [sentence] if len(sentence) <= WIDTH - 10 else [opening, displayed(formula)]


def docstring(paragraphs: Iterable[str], indent: str = INDENT) -> list[str]:
    """Users' text may be in it, so whatever could end the string, or is not printable, is replaced.

    Items ("- ...") and displayed formulas that follow one another have no empty line between them.
    """
    lines: list[str] = []
    before = ""
    for paragraph in paragraphs:
        safe = "".join(c if c.isprintable() else " " for c in paragraph).replace("\\", "/").replace('"', "'").rstrip()
        style = next((mark for mark in ("- ", INDENT) if safe.startswith(mark)), "")
        lines += [""] * bool(lines and not (style and style == before))
        hanging = {"- ": "  ", INDENT: INDENT * 2, "": ""}[style]
        lines += _broken(safe, WIDTH - len(indent) - 3 * (not lines), hanging, formula=bool(style))
        before = style
    if len(lines) == 1 and len(indent + lines[0]) + 6 <= WIDTH:
        return [f'{indent}"""{lines[0]}"""']
    return [f'{indent}"""{lines[0]}', *(indent + line if line else "" for line in lines[1:]), f'{indent}"""']


def _broken(paragraph: str, width: int, hanging: str, formula: bool) -> list[str]:
    """Prose breaks at the last space that fits, and a formula before its outermost operator."""
    lines, depth = [], 0
    while len(paragraph) > width:
        places = []
        for token in re.finditer(r"[()*/]| (?:[-+>]|for|else) | ", paragraph[: width + 1]):
            if token[0] in "()":
                depth += 1 if token[0] == "(" else -1
            elif token.start() > width // 3:
                rank = (depth, len(token[0]) < 3) if formula else (0, token[0][0] != " ")
                places.append((rank, -token.start(), depth))
        _, cut, depth = min(places, default=(0, -width, depth))
        lines.append(paragraph[:-cut].rstrip())
        paragraph = hanging + paragraph[-cut:].lstrip()
    return [*lines, paragraph]


def dict_of(entries: Mapping[str, str]) -> str:
    """A dictionary display, whose keys and values are already source."""
    return f"{{{', '.join(f'{key}: {value}' for key, value in entries.items())}}}"


def table(opening: str, entries: Mapping[str, str], indent: str, closing: str = "") -> list[str]:
    return wrapped(opening, dict_of(entries), indent, closing)


def signature(
    name: str, arguments: Sequence[str], returns: str, indent: str = "", chain_rule: str | None = None
) -> list[str]:
    """With `chain_rule`, the function takes one by keyword, and that is the default."""
    typed = [f"{identifier(argument)}: {'Sample' if argument == 'sample_' else 'Array'}" for argument in arguments]
    typed += ["*", f"chain_rule: ChainRule = {chain_rule}"] if chain_rule else []
    return wrapped(f"def {name}", f"({', '.join(typed)})", indent, f" -> {returns}:")


def range_source(low: Expr, high: Expr, closed: bool = False) -> str:
    left, right = (str(end).replace("oo", "inf") for end in (low, high))
    return tuple_of(map(literal, ("[" * (closed and low.is_finite) + left, right + "]" * (closed and high.is_finite))))
