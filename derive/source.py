"""Lay out generated functions: shared subexpressions with names, docstrings, and lines of a readable length."""

import re
import textwrap
from collections.abc import Iterable, Mapping, Sequence

import sympy
from sympy.printing.str import StrPrinter

from symlife.derive.functions import Numerical, RowSum, plain
from symlife.derive.naming import describe
from symlife.derive.printer import identifier, sides, source
from symlife.derive.symbols import Expr, fresh

WIDTH = 120
INDENT = "    "
_LONGEST_FORMULA = 700


class _TextPrinter(StrPrinter):
    def _print_Symbol(self, expr: Expr) -> str:
        return str(expr.name).removesuffix("_")

    def _print_RowSum(self, expr: RowSum) -> str:
        return f"count({expr.kind})" if expr.args[0] == 1 else f"sum({self._print(expr.args[0])} over {expr.kind})"


def text(expr: Expr) -> str:
    """A formula as a user would type it."""
    return str(_TextPrinter().doprint(plain(expr))).replace("**", "^")


def short_text(expr: Expr) -> str:
    written = text(expr) if sympy.count_ops(expr) < _LONGEST_FORMULA / 4 else "..."
    return written if len(written) <= _LONGEST_FORMULA else "..."


def condition_text(margin: Expr) -> str:
    return " > ".join(map(text, sides(margin)))


def literal(value: str) -> str:
    """A string literal, in pieces short enough to wrap."""
    pieces = [value[start : start + 70] for start in range(0, len(value), 70)] or [""]
    quoted = (repr(piece) for piece in pieces)
    return " ".join(f'"{piece[1:-1]}"' if '"' not in piece else piece for piece in quoted)


def tuple_of(items: Iterable[str]) -> str:
    listed = list(items)
    return f"({', '.join(listed)}{',' * (len(listed) == 1)})"


def docstring(paragraphs: Iterable[str], indent: str = INDENT) -> list[str]:
    """Users' text may be in it, so whatever could end the string, or is not printable, is replaced."""
    lines: list[str] = []
    for paragraph in paragraphs:
        safe = "".join(c if c.isprintable() else " " for c in paragraph).replace("\\", "/").replace('"', "'")
        hanging = "  " if paragraph.startswith("- ") else ""
        lines += [""] * bool(lines and not (hanging and lines[-1].startswith(("- ", "  "))))
        lines += textwrap.wrap(safe, WIDTH - len(indent) - 6, subsequent_indent=hanging, break_on_hyphens=False)
    if len(lines) == 1:
        return [f'{indent}"""{lines[0]}"""']
    return [f'{indent}"""{lines[0]}', *(indent + line if line else "" for line in lines[1:]), f'{indent}"""']


def wrapped(opening: str, body: str, indent: str, closing: str = "") -> list[str]:
    """opening + body + closing, in parentheses over several lines if it does not fit on one."""
    if len(line := indent + opening + body + closing) <= WIDTH:
        return [line]
    return [f"{indent}{opening}(", *filled(body, indent + INDENT), f"{indent}){closing}"]


def filled(body: str, indent: str) -> list[str]:
    """Break at the outermost place that leaves a line reasonably full. Only valid inside brackets."""
    breaks, depth = [], 0
    for match in re.finditer(
        r""""(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[(\[{]|[)\]}]|(?<=,) | (?=[-+*/>] )|(?<=["':]) """, body
    ):
        token = match[0]
        depth += (token in "([{") - (token in ")]}")
        if token in " ([{":
            rank = 2 if token != " " else 1 if body[match.end()] in "*/" else 0
            breaks.append((match.end(), depth, rank))
    lines, start, level = [], 0, 0
    while len(margin := indent + INDENT * min(level, 3)) + len(body) - start > WIDTH:
        room = WIDTH - len(margin)
        fitting = [b for b in breaks if start < b[0] <= start + room]
        roomy = [b for b in fitting if b[0] - start > room // 4] or fitting or [b for b in breaks if b[0] > start][:1]
        if not roomy:
            break
        end, level, _ = min(roomy, key=lambda b: (b[1], b[2], -b[0]))
        lines.append(margin + body[start:end].rstrip())
        start = end
    return [*lines, margin + body[start:]]


def shared(exprs: Sequence[Expr], taken: set[str], indent: str) -> tuple[list[str], list[Expr]]:
    """Assignments for the sums, numerical steps and repeated parts of `exprs`, and what is left of each."""
    named: list[tuple[Expr, Expr]] = []

    def name_for(expr: Expr) -> Expr:
        name = fresh(describe(expr), taken)
        taken.add(name)
        return sympy.Symbol(name)

    # cse would lift terms out from under a bound variable, so those nodes are set aside first.
    hidden: dict[Expr, Expr] = {}

    def aside(node: Expr) -> Expr:
        if isinstance(node, RowSum | Numerical):
            if node not in hidden:
                hidden[node] = name_for(node)
                named.append((hidden[node], node))
            return hidden[node]
        parts = [aside(part) for part in node.args]
        return node if parts == list(node.args) else node.func(*parts)

    common, reduced = sympy.cse([aside(sympy.sympify(expr)) for expr in exprs], symbols=sympy.numbered_symbols("cse_"))
    renamed: dict[Expr, Expr] = {}
    for symbol, expr in common:
        expr = expr.xreplace(renamed)
        trivial = sympy.count_ops(expr) <= 1 and not expr.is_Function and not (expr.is_Pow and not expr.exp.is_Integer)
        renamed[symbol] = expr if trivial or (-expr).is_Atom else name_for(expr)
        if renamed[symbol] is not expr:
            named.append((renamed[symbol], expr))
    lines = [line for symbol, expr in named for line in wrapped(f"{source(symbol)} = ", source(expr), indent)]
    return lines, [expr.xreplace(renamed) for expr in reduced]


def table(opening: str, entries: Mapping[str, str], indent: str, closing: str = "") -> list[str]:
    """A dictionary display, whose keys and values are already source."""
    items = [f"{key}: {value}" for key, value in entries.items()]
    if len(line := f"{indent}{opening}{{{', '.join(items)}}}{closing}") <= WIDTH:
        return [line]
    body = [line for key, value in entries.items() for line in filled(f"{key}: {value},", indent + INDENT)]
    return [f"{indent}{opening}{{", *body, f"{indent}}}{closing}"]


def signature(name: str, arguments: Sequence[str], returns: str) -> list[str]:
    typed = [f"{identifier(argument)}: {'Sample' if argument == 'sample_' else 'Array'}" for argument in arguments]
    if len(line := f"def {name}({', '.join(typed)}) -> {returns}:") <= WIDTH:
        return [line]
    listed = textwrap.wrap(" ".join(f"{item},".replace(" ", "\0") for item in typed), WIDTH - len(INDENT))
    return [f"def {name}(", *(INDENT + line.replace("\0", " ") for line in listed), f") -> {returns}:"]
