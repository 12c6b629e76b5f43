"""Collect generated functions into the text of one module."""

import re
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from types import ModuleType

import sympy

from symlife.derive.algebra.functions import RowSum
from symlife.derive.algebra.symbols import Expr, by_name, fresh
from symlife.derive.codegen.chain_rule import slopes
from symlife.derive.codegen.helpers import _numerics, _special
from symlife.derive.codegen.layout import INDENT, STRING, WIDTH, literal, wrapped
from symlife.derive.codegen.printer import FROM_SCIPY, identifier, source
from symlife.derive.codegen.source import docstring, signature, table
from symlife.derive.codegen.steps import Steps

BANNER = "# Written by `symlife derive`. Do not edit: change the statement, and derive again."


def _public(module: ModuleType) -> list[str]:
    functions = (name for name, value in vars(module).items() if getattr(value, "__module__", "") == module.__name__)
    return sorted(name for name in functions if not name.startswith("_"))


class ModuleWriter:
    def __init__(self, paragraphs: Sequence[str], leading: Sequence[Expr] = ()) -> None:
        """`leading` symbols come first, in this order, among a function's arguments."""
        self.paragraphs, self.leading = paragraphs, list(leading)
        self.blocks: list[list[str]] = []
        self.kinds: dict[str, tuple[str, ...]] = {}  # the kinds of row that a closed form holds for
        self.names = {"MODEL", "log_prior", "log_posterior", *_public(_special), *_public(_numerics), *FROM_SCIPY}

    def section(self, title: str) -> None:
        self.blocks.append([f"# {textwrap.shorten(title, WIDTH - 6, placeholder=' ...')} ".ljust(WIDTH, "-")])

    def arguments(self, exprs: Iterable[Expr], also: Iterable[Expr] = ()) -> list[str]:
        listed = [sympy.sympify(expr) for expr in exprs]
        free = set(also).union(*(expr.free_symbols for expr in listed))
        ordered = [symbol for symbol in self.leading if symbol in free] + by_name(free - set(self.leading))
        return [symbol.name for symbol in ordered] + ["sample_"] * any(expr.has(RowSum) for expr in listed)

    def add(self, name: str, arguments: Sequence[str], returns: str, doc: Iterable[str], body: list[str]) -> str:
        name = fresh(identifier(name), self.names)
        self.names.add(name)
        self.blocks.append([*signature(name, arguments, returns), *docstring(doc), *body])
        return name

    def value(self, name: str, expr: Expr, doc: Iterable[str]) -> str:
        arguments = self.arguments([expr])
        lines, (rest,) = Steps(arguments).written([expr], INDENT)
        return self.add(name, arguments, "Array", doc, [*lines, *wrapped("return ", source(rest), INDENT)])

    def values(self, name: str, entries: Mapping[str, Expr], doc: Iterable[str]) -> str:
        arguments = self.arguments(entries.values())
        return self.add(name, arguments, "dict[str, Array]", doc, returned(entries, Steps(arguments), INDENT)[0])

    def gradient_and_hessian(
        self, of: str, expr: Expr, parameters: Sequence[Expr], glossary: Mapping[Expr, str] | None = None
    ) -> str:
        """The first two derivatives of the function named `of`, whose value is `expr`."""
        steps = Steps(self.arguments([expr]), glossary)
        lines, inputs = returned(slopes(expr, parameters, (1, 2), steps), steps, INDENT, factor=True)
        doc = [f"The gradient and Hessian of `{of}`."]
        return self.add(f"{of.removesuffix('_')}_derivatives", self.arguments(inputs), "dict[str, Array]", doc, lines)

    def code(self, ending: Sequence[str]) -> str:
        return "\n\n\n".join("\n".join(block) for block in [*self.blocks, list(ending)])

    def text(self, ending: Sequence[str]) -> str:
        code = self.code(ending)
        return with_banner("\n".join([*docstring(self.paragraphs, ""), "", *_imports(code), "", "", code, ""]))


def with_banner(module: str) -> str:
    # Users' Greek letters and wide characters are not the slips that these rules look for.
    allowances = [] if module.isascii() else ["# ruff: noqa: E501, RUF001, RUF002, RUF003, RUF100"]
    return "\n".join([BANNER, *allowances, module])


def returned(
    entries: Mapping[str, Expr],
    steps: Steps,
    indent: str,
    opening: str = "return ",
    *,
    factor: bool = False,
    per_row: bool = False,
) -> tuple[list[str], set[Expr]]:
    """The lines that compute a dictionary of results, and the symbols that they need."""
    lines, rest = steps.written(entries.values(), indent, factor=factor, per_row=per_row)
    written = {literal(key): source(expr, per_row) for key, expr in zip(entries, rest, strict=True)}
    inputs = set().union(*(expr.free_symbols for expr in (*rest, *steps.definitions.values())))
    return lines + table(opening, written, indent), inputs - set(steps.definitions)


def without_text(code: str) -> str:
    """`code` without its strings and comments, which may hold anything."""
    return re.sub(rf'"""[\s\S]*?"""|{STRING}|#.*', "", code)


def import_line(module: str, names: Iterable[str]) -> list[str]:
    listed = sorted(names)
    if len(one := f"from {module} import {', '.join(listed)}") <= WIDTH:
        return [one] if listed else []
    return [f"from {module} import (", *(f"{INDENT}{name}," for name in listed), ")"]


def _imports(code: str) -> list[str]:
    bare = without_text(code)
    called = set(re.findall(r"(?<![.\w])(\w+)\(", bare))
    records = ("Estimator", "Family", "Formula", "Loss", "Model", "Posterior", "Prior", "Target")
    types = [name for name in ("Array", "Result", "Sample") if re.search(rf"(: |-> |, ){name}\b", bare)]
    outside = ["import numpy as np"] * ("np." in bare) + import_line("scipy.special", called & set(FROM_SCIPY))
    return [
        *outside,
        *[""] * bool(outside),
        *import_line("symlife.generated._numerics", called & set(_public(_numerics))),
        *import_line("symlife.generated._records", [*types, *(called & set(records))]),
        *import_line("symlife.generated._special", called & set(_public(_special))),
    ]
