"""Collect generated functions into the text of one module."""

import re
from collections.abc import Iterable, Mapping, Sequence
from types import ModuleType

import sympy

from symlife.derive.functions import RowSum
from symlife.derive.helpers import _numerics, _special
from symlife.derive.printer import FROM_SCIPY, identifier, source
from symlife.derive.source import INDENT, WIDTH, docstring, literal, shared, signature, table, wrapped
from symlife.derive.symbols import Expr, by_name, fresh

BANNER = "# Written by `symlife derive`. Do not edit: change the statement, and derive again."


def _public(module: ModuleType) -> list[str]:
    functions = (name for name, value in vars(module).items() if getattr(value, "__module__", "") == module.__name__)
    return sorted(name for name in functions if not name.startswith("_"))


class ModuleWriter:
    def __init__(self, paragraphs: Sequence[str], leading: Sequence[Expr] = ()) -> None:
        """`leading` symbols come first, in this order, among a function's arguments."""
        self.paragraphs, self.leading = paragraphs, list(leading)
        self.blocks: list[list[str]] = []
        self.names = {"MODEL", *_public(_special), *_public(_numerics), *FROM_SCIPY}

    def section(self, title: str) -> None:
        self.blocks.append([f"# {title} ".ljust(WIDTH, "-")])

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
        alone = isinstance(expr, RowSum) or all(isinstance(part, RowSum) for part in sympy.Add.make_args(expr))
        lines, (rest,) = ([], [expr]) if alone else shared([expr], set(arguments), INDENT)
        return self.add(name, arguments, "Array", doc, [*lines, *wrapped("return ", source(rest), INDENT)])

    def values(self, name: str, entries: Mapping[str, Expr], doc: Iterable[str]) -> str:
        arguments = self.arguments(entries.values())
        return self.add(name, arguments, "dict[str, Array]", doc, returned(entries, set(arguments), INDENT))

    def text(self, ending: Sequence[str]) -> str:
        code = "\n\n\n".join("\n".join(block) for block in [*self.blocks, list(ending)])
        return "\n".join([BANNER, *docstring(self.paragraphs, ""), "", *_imports(code), "", "", code, ""])


def returned(entries: Mapping[str, Expr], taken: set[str], indent: str, opening: str = "return ") -> list[str]:
    lines, rest = shared(list(entries.values()), taken, indent)
    return lines + table(opening, {literal(key): source(expr) for key, expr in zip(entries, rest, strict=True)}, indent)


def _imports(code: str) -> list[str]:
    bare = re.sub(r'"""[\s\S]*?"""|"(?:\\.|[^"\\\n])*"|\'(?:\\.|[^\'\\\n])*\'|#.*', "", code)
    called = set(re.findall(r"(?<![.\w])(\w+)\(", bare))
    records = ("Estimator", "Family", "Formula", "Loss", "Model", "Posterior", "Prior", "Target")
    types = [name for name in ("Array", "Result", "Sample") if re.search(rf"(: |-> |, ){name}\b", bare)]

    def line(module: str, names: Iterable[str]) -> list[str]:
        listed = sorted(names)
        if len(one := f"from {module} import {', '.join(listed)}") <= WIDTH:
            return [one] if listed else []
        return [f"from {module} import (", *(f"{INDENT}{name}," for name in listed), ")"]

    outside = ["import numpy as np"] * ("np." in bare) + line("scipy.special", called & set(FROM_SCIPY))
    return [
        *outside,
        *[""] * bool(outside),
        *line("symlife.generated._numerics", called & set(_public(_numerics))),
        *line("symlife.generated._records", [*types, *(called & set(records))]),
        *line("symlife.generated._special", called & set(_public(_special))),
    ]
