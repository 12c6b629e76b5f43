"""Collect generated functions into the text of one module."""

import re
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from types import ModuleType

import sympy

from symlife.derive.algebra.functions import RowSum
from symlife.derive.algebra.symbols import Expr, by_name, fresh
from symlife.derive.codegen.chain_rule import slopes
from symlife.derive.codegen.helpers import _calculus, _elementary, _numerics, _special, _tails
from symlife.derive.codegen.layout import INDENT, STRING, WIDTH, literal, wrapped
from symlife.derive.codegen.printer import FROM_SCIPY, identifier, source
from symlife.derive.codegen.source import docstring, signature, table
from symlife.derive.codegen.steps import Steps

BANNER = "# Written by `symlife derive`. Do not edit: change the statement, and derive again."
_HELPERS = (_calculus, _elementary, _numerics, _special, _tails)


def _public(module: ModuleType) -> list[str]:
    functions = (name for name, value in vars(module).items() if getattr(value, "__module__", "") == module.__name__)
    return sorted(name for name in functions if not name.startswith("_"))


class ModuleWriter:
    def __init__(self, paragraphs: Sequence[str], leading: Sequence[Expr] = ()) -> None:
        """`leading` symbols come first, in this order, among a function's arguments."""
        self.paragraphs, self.leading = paragraphs, list(leading)
        self.signatures: dict[str, Sequence[str]] = {}
        self.records: list[str] = []
        self.blocks: list[list[str]] = []
        self.kinds: dict[str, tuple[str, ...]] = {}  # the kinds of row that a closed form holds for
        self.names = {"MODEL", "log_prior", "log_posterior", *FROM_SCIPY}
        self.names |= {name for module in _HELPERS for name in _public(module)}
        self.conditions: dict[str, tuple[str, ...]] = {}  # the names in each condition of a closed form

    def section(self, title: str) -> None:
        self.blocks.append([f"# {textwrap.shorten(title, WIDTH - 6, placeholder=' ...')} ".ljust(WIDTH, "-")])

    def arguments(self, exprs: Iterable[Expr], also: Iterable[Expr] = ()) -> list[str]:
        listed = [sympy.sympify(expr) for expr in exprs]
        free = set(also).union(*(expr.free_symbols for expr in listed))
        ordered = [symbol for symbol in self.leading if symbol in free] + by_name(free - set(self.leading))
        return [symbol.name for symbol in ordered] + ["sample_"] * any(expr.has(RowSum) for expr in listed)

    def add(
        self,
        name: str,
        arguments: Sequence[str],
        returns: str,
        doc: Iterable[str],
        body: list[str],
        chain_rule: str | None = None,
    ) -> str:
        name = fresh(identifier(name), self.names)
        self.names.add(name)
        self.signatures[name] = arguments
        self.blocks.append([*signature(name, arguments, returns, chain_rule=chain_rule), *docstring(doc), *body])
        return name

    def alias(self, name: str, function: str) -> str:
        """Another name for a function that has been written."""
        name = fresh(identifier(name), self.names)
        self.names.add(name)
        self.blocks.append(wrapped(f"{name} = ", function, ""))
        return name

    def record(self, name: str, value: str) -> str:
        """A record for the end of the module. A standalone module has none."""
        name = fresh(name, self.names)
        self.names.add(name)
        self.records += [*wrapped(f"{name} = ", value, ""), ""]
        return name

    def chain_rules(self, parameters: str, second: str, third: str) -> None:
        rules = (
            wrapped(f"{name} = ", f"ChainRule({parameters}, {order})", "") for order, name in ((2, second), (3, third))
        )
        self.blocks.insert(0, [line for rule in rules for line in rule])

    def value(self, name: str, expr: Expr, doc: Iterable[str]) -> str:
        arguments = self.arguments([expr])
        lines, (rest,) = Steps(arguments).written([expr], INDENT)
        return self.add(name, arguments, "Array", doc, [*lines, *wrapped("return ", source(rest), INDENT)])

    def values(self, name: str, entries: Mapping[str, Expr], doc: Iterable[str]) -> str:
        arguments = self.arguments(entries.values())
        return self.add(name, arguments, "dict[str, Array]", doc, returned(entries, Steps(arguments), INDENT)[0])

    def gradient_and_hessian(self, of: str, expr: Expr, parameters: Sequence[Expr]) -> str:
        """The first two derivatives of the function named `of`, whose value is `expr`."""
        steps = Steps(self.arguments([expr]))
        lines, inputs = returned(slopes(expr, parameters, (1, 2), steps), steps, INDENT, factor=True)
        doc = [f"The gradient and Hessian of `{of}`."]
        return self.add(f"{of.removesuffix('_')}_derivatives", self.arguments(inputs), "Derivatives", doc, lines)

    def code(self, ending: Sequence[str]) -> str:
        return "\n\n\n".join("\n".join(block) for block in [*self.blocks, list(ending)])

    def text(self, ending: Sequence[str]) -> str:
        code = self.code([*self.records, *ending])
        gap = [""] * (1 + code.startswith("def "))
        return with_banner("\n".join([*docstring(self.paragraphs, ""), "", *_imports(code), *gap, code, ""]))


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


def returned_by_order(
    entries: Mapping[str, Expr], steps: Steps, opening: str = "return "
) -> tuple[list[str], set[Expr]]:
    """The same for derivatives, of which the third are worked out only if the chain rule in use is of that order."""
    if not any(key.count(" ") == 2 for key in entries):
        return returned(entries, steps, INDENT, opening, factor=True, per_row=True)
    results, variables = steps.arranged(entries.values(), factor=True)
    third = {key: expr for key, expr in zip(entries, results, strict=True) if key.count(" ") == 2}
    lower = {key: expr for key, expr in zip(entries, results, strict=True) if key not in third}
    early, deeper = steps.needed(lower.values()), INDENT * 2
    lines = [
        *steps.assignments([each for each in variables if each in early], INDENT, per_row=True),
        *table("found: Derivatives = ", {literal(key): source(expr, True) for key, expr in lower.items()}, INDENT),
        f"{INDENT}if chain_rule.order == 3:",
        *steps.assignments([each for each in variables if each not in early], deeper, per_row=True),
        *table("found |= ", {literal(key): source(expr, True) for key, expr in third.items()}, deeper),
        *([f"{INDENT}return found"] if opening == "return " else []),
    ]
    inputs = set().union(*(expr.free_symbols for expr in (*results, *steps.definitions.values())))
    return lines, inputs - set(steps.definitions)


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
    records = (
        "EstimatorCode",
        "Family",
        "Formula",
        "FunctionCode",
        "LossCode",
        "ModelCode",
        "PosteriorCode",
        "PredictorCode",
        "PriorCode",
        "TargetCode",
    )
    types = [name for name in ("Array", "Derivatives", "Result", "Sample") if re.search(rf"(: |-> |, ){name}\b", bare)]
    wanted = {module.__name__.rpartition(".")[2]: called & set(_public(module)) for module in _HELPERS}
    wanted["_records"] = {*types, *(called & set(records))}
    outside = ["import numpy as np"] * ("np." in bare) + import_line("scipy.special", called & set(FROM_SCIPY))
    return [
        *outside,
        *[""] * bool(outside),
        *(line for module in sorted(wanted) for line in import_line(f"symlife.generated.{module}", wanted[module])),
    ]
