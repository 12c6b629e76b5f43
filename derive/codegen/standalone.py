"""Write a derivation as one file that needs only NumPy and SciPy."""

import ast
import re
from collections.abc import Iterable
from dataclasses import replace
from importlib import resources
from itertools import pairwise

import sympy

from symlife.derive.algebra.symbols import Expr, by_name, ends
from symlife.derive.codegen import helpers
from symlife.derive.codegen.emit import compiled
from symlife.derive.codegen.layout import INDENT, WIDTH, literal, wrapped
from symlife.derive.codegen.module_writer import ModuleWriter, import_line, with_banner, without_text
from symlife.derive.codegen.printer import FROM_SCIPY, identifier
from symlife.derive.codegen.source import displayed, docstring, table, tuple_of
from symlife.derive.codegen.standalone_estimates import MOST_PARAMETERS, write_estimates
from symlife.derive.derivation import Derivation
from symlife.derive.outline import Outline
from symlife.derive.printing.text import short_text
from symlife.derive.structured import StructuredDerivation
from symlife.runtime.errors import InputError

_HELPER_FILES = ("_records", "_special", "_elementary", "_numerics", "_tails", "_calculus", "standalone", "estimation")
_STANDARD = {"inspect": "import inspect", "math": "import math"}


def standalone_text(derivation: Derivation, outline: Outline, module: str = "model") -> str:
    """With a prior it has `log_posterior`, and only that prior's closed forms. Its example imports `module`."""
    model, prior = derivation.model, outline.prior
    if prior is not None:
        named = {name: own for name, own in derivation.priors.items() if name == prior.name}
        derivation = replace(derivation, priors=named, posteriors=prior.posteriors)
    writer, _ = compiled(derivation)
    writer.section("Ready for an integrator")
    if isinstance(derivation, StructuredDerivation) and derivation.thresholds:
        raise InputError("--out: a module cannot have a threshold for each group or cause. Share it, with --share.")
    times = dict(zip(("earliest", "latest"), model.support, strict=True))
    writer.values("possible_times_", times, ["The earliest and the latest time that these parameters allow."])
    _third_derivatives(writer)
    entries = ["make_pairs" if model.pairs else "make_lifetimes", "call", "log_joint"]
    if prior is not None:
        writer.names.remove("log_prior")
        doc = [f"The log density of {prior.description}, up to a constant:", displayed(short_text(prior.log_density))]
        writer.gradient_and_hessian(
            writer.value("log_prior", prior.log_density, doc), prior.log_density, model.parameters
        )
        entries.append("log_posterior")
    tables = _tables(writer, derivation, outline)
    if len(model.parameters) <= MOST_PARAMETERS:
        tables += write_estimates(writer, derivation, outline)
        entries.append("estimates")
    code = _arranged(writer, tables, _needed_helpers(writer.code(tables), entries))
    heading = docstring([*writer.paragraphs, *_usage(derivation, outline, module)], "")
    return with_banner("\n".join([*heading, "", *_imports(code), "", code, ""]))


def _arranged(writer: ModuleWriter, tables: list[str], helpers: dict[str, str]) -> str:
    """The law's own code comes first, and the helpers last. Only the chain rule must precede what uses it."""
    own = ["\n".join(block) for block in writer.blocks]
    derivatives = [code for code in own if re.match(r"(def )?\w*(derivatives|_ORDER)|.*chain_rule", code, re.DOTALL)]
    values = [code for code in own if code not in derivatives]
    values = [code for code, after in pairwise([*values, "#"]) if not (code.startswith("#") and after.startswith("#"))]
    constants = [code for code in helpers.values() if not code.startswith(("def ", "class ", "@"))]
    chain_rule = helpers.pop("ChainRule")
    parts = [
        "\n".join(constants),
        *values,
        _rule("Derivatives"),
        chain_rule,
        *derivatives,
        _rule("Tables"),
        "\n".join(tables),
        _rule("Helpers, samples and calls"),
        *(code for code in helpers.values() if code not in constants),
    ]
    return "\n\n\n".join(parts)


def _rule(title: str) -> str:
    return f"# {title} ".ljust(WIDTH, "-")


def _third_derivatives(writer: ModuleWriter) -> None:
    arguments = writer.signatures["three_derivatives"]
    call = f"three_derivatives({', '.join(map(identifier, arguments))})"
    body = [
        *wrapped("found = ", call, INDENT),
        INDENT + 'return {key: found[key] for key in found if key.count(" ") == 2}',
    ]
    writer.add("third_derivatives", arguments, "Derivatives", ["Lindley's L_ijk alone."], body)


def _number(value: Expr) -> str:
    return {sympy.oo: "np.inf", -sympy.oo: "-np.inf"}.get(value) or repr(float(value))


def _tables(writer: ModuleWriter, derivation: Derivation, outline: Outline) -> list[str]:
    model, likelihood, prior = derivation.model, derivation.likelihood, outline.prior
    ranges = {parameter: ends(parameter) for parameter in model.parameters} | (prior.ranges if prior else {})
    statistics = [identifier(statistic.symbol.name) for statistic in likelihood.statistics]
    statistics += ["log_symmetric"] * ("log_symmetric" in writer.names)
    limited = {name: kinds for name, kinds in writer.kinds.items() if kinds != likelihood.kinds}
    ranges = {p: (low.xreplace(outline.values), high.xreplace(outline.values)) for p, (low, high) in ranges.items()}
    if unset := by_name(set().union(*(end.free_symbols for own in ranges.values() for end in own))):
        raise InputError(f"--out: a module needs a number for each end of a prior's range. Add --set {unset[0]}=VALUE.")
    bounds = {literal(identifier(p.name)): tuple_of(map(_number, own)) for p, own in ranges.items()}
    stated = {c: value.xreplace(outline.values) for c, value in (prior.constants if prior else {}).items()}
    known = {symbol: value for symbol, value in (outline.values | stated).items() if value.is_number}
    constants = {literal(identifier(symbol.name)): _number(value) for symbol, value in known.items()}
    lists = {kinds: f"_KINDS_{number}" for number, kinds in enumerate(dict.fromkeys(limited.values()), start=1)}
    return [
        *table("PARAMETERS = ", bounds, ""),
        "# `call` fills these in. Add those of the model or the prior, or give them with each call.",
        *table("CONSTANTS: dict[str, float] = ", constants, ""),
        *wrapped("KINDS = ", tuple_of(map(literal, likelihood.kinds)), ""),
        *wrapped("COVARIATES: tuple[str, ...] = ", tuple_of(map(literal, _covariates(derivation))), ""),
        *table("STATISTICS: dict[str, Callable[..., Array]] = ", {literal(name): name for name in statistics}, ""),
        "# Closed forms that hold only for some kinds of row.",
        *(line for kinds, name in lists.items() for line in wrapped(f"{name} = ", tuple_of(map(literal, kinds)), "")),
        *table(
            "ONLY_FOR: dict[str, tuple[str, ...]] = ", {literal(f): lists[kinds] for f, kinds in limited.items()}, ""
        ),
    ]


def _definitions(code: str) -> dict[str, str]:
    """The source of each function, class and constant at the top level."""
    lines, found = code.splitlines(), {}
    for node in ast.parse(code).body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef | ast.Assign | ast.AnnAssign):
            target = node.targets[0] if isinstance(node, ast.Assign) else getattr(node, "target", None)
            name = ast.unparse(target) if target else getattr(node, "name", "")
            found[name] = "\n".join(lines[node.lineno - 1 - len(getattr(node, "decorator_list", ())) : node.end_lineno])
    return found


def _used(code: str) -> set[str]:
    """The global names that `code` reads."""
    names: set[str] = set()
    for statement in ast.parse(code).body:
        nodes = list(ast.walk(statement))
        local = {node.arg for node in nodes if isinstance(node, ast.arg)}
        local |= {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
        names |= {node.id for node in nodes if isinstance(node, ast.Name)} - local
    return names


def _needed_helpers(own: str, entries: Iterable[str]) -> dict[str, str]:
    available: dict[str, str] = {}
    for file in _HELPER_FILES:
        found = _definitions(resources.files(helpers).joinpath(f"{file}.py").read_text(encoding="utf-8"))
        available = {name: code for name, code in available.items() if name not in found} | found
    for name in _definitions(own):
        available.pop(name, None)
    needed: set[str] = set()
    waiting = _used(own) | set(entries)
    while waiting := (waiting & available.keys()) - needed:
        needed |= waiting
        waiting = set().union(*(_used(available[name]) for name in waiting))
    return {name: code for name, code in available.items() if name in needed}


def _imports(code: str) -> list[str]:
    used, bare = _used(code), without_text(code)
    called = set(re.findall(r"(?<![.\w])(\w+)\(", bare))
    return [
        "from __future__ import annotations",
        "",
        *(line for name, line in _STANDARD.items() if name in used),
        *import_line("collections.abc", used & {"Callable", "Sequence"}),
        *import_line("fractions", used & {"Fraction"}),
        *import_line("functools", used & {"cache", "partial"}),
        *import_line("itertools", used & {"combinations", "combinations_with_replacement", "product"}),
        *import_line("typing", {"Any"} | used & {"NamedTuple"}),
        "",
        "import numpy as np",
        *import_line("scipy", used & {"optimize", "special"}),
        *import_line("scipy.special", called & set(FROM_SCIPY)),
    ]


def _usage(derivation: Derivation, outline: Outline, module: str) -> list[str]:
    model, prior = derivation.model, outline.prior
    symbols = [*model.symbols, *by_name(outline.constants_of_the_prior(derivation))]
    ranges = {symbol: ends(symbol) for symbol in symbols if symbol not in outline.values}
    for parameter, (low, high) in prior.ranges.items() if prior else ():
        ranges[parameter] = (low.xreplace(outline.values), high.xreplace(outline.values))
    values = ", ".join(f"{identifier(symbol.name)}={_inside(*range_)}" for symbol, range_ in ranges.items())
    make = (
        "make_pairs([1.2, 3.1, 2.4], [2.5, 1.7, 2.9])" if model.pairs else "make_lifetimes([1.2, 2.5, 3.1], [1, 1, 0])"
    )
    further = [f"{name}=[0.5, 1, 2]" for name in _covariates(derivation)]
    if isinstance(derivation, StructuredDerivation) and derivation.structure.levels:
        further.insert(0, "level=[1, 2, 1]")
    make = ", ".join([make[:-1], *further]) + ")"
    last = "m.log_posterior(sample, **at)" if prior else "m.log_joint(sample, lambda: 0, **at)  # under a flat prior"
    lines = [
        f"import {module} as m",
        *wrapped("sample = ", f"m.{make}", INDENT * 3),
        *wrapped("at = ", f"dict({values})", INDENT * 3),
    ]
    lines += [f"m.call(m.{function}, sample, **at)" for function in ("log_likelihood", "derivatives")]
    return [
        "This file needs only NumPy and SciPy. `call` evaluates any function in it, with the statistics filled in:",
        *(displayed(line.removeprefix(INDENT * 3)) for line in [*lines, last]),
        "Parameters may be arrays that broadcast. Nothing here proves that a posterior without a closed form is "
        "proper, or that an integral converges.",
        *["`m.estimates(sample)` gives the MLE and the Bayes estimates."] * (len(model.parameters) <= MOST_PARAMETERS),
    ]


def _covariates(derivation: Derivation) -> list[str]:
    return [each.name for each in derivation.covariates] if isinstance(derivation, StructuredDerivation) else []


def _inside(low: Expr, high: Expr) -> float:
    if low.is_finite and high.is_finite:
        return float(low + high) / 2
    return float(low + 0.8 if low.is_finite else high - 0.8 if high.is_finite else 0.8)
