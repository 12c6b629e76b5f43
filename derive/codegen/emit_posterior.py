"""Write the formulas that the integration rules gave for one posterior."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import sympy
from sympy import Add

from symlife.derive.algebra.functions import RowSum, row_sum
from symlife.derive.algebra.integration import Integral, Summand, log_symmetric
from symlife.derive.algebra.mixtures import components, kernel_names
from symlife.derive.algebra.stable import factored, from_log
from symlife.derive.algebra.symbols import Expr, fresh
from symlife.derive.codegen.layout import INDENT, literal, wrapped
from symlife.derive.codegen.module_writer import ModuleWriter
from symlife.derive.codegen.printer import identifier, source
from symlife.derive.codegen.source import dict_of, displayed, signature, table, tuple_of
from symlife.derive.codegen.steps import Steps
from symlife.derive.derivation import Derivation
from symlife.derive.inference.posterior import DerivedPosterior, Expectation
from symlife.derive.printing.text import condition_text, short_text

_FUNCTIONALS = {"mean": "{}", "square": "{}^2", "power": "{}^order", "exponential": "exp(order*{})"}


def posterior_record(writer: ModuleWriter, posterior: DerivedPosterior, derivation: Derivation) -> str:
    stated = [f"{p} ~ {family}({', '.join(map(str, own))})" for p, (family, own) in posterior.families.items()]
    writer.section(f"The posterior under {', '.join(stated) or f'the {posterior.name} prior'}")
    doc = [
        "the evidence, the integral of the posterior's kernel",
        "The kernel is",
        displayed(short_text(from_log(posterior.log_kernel))),
    ]
    if posterior.kinds != derivation.likelihood.kinds:
        doc.append(f"This and the expectations below hold for rows of these kinds only: {', '.join(posterior.kinds)}.")
    if posterior.evidence.over == derivation.law.support.low:
        doc.append(f"{posterior.evidence.over} runs only up to the first time by which a unit is known to have failed.")
    if posterior.evidence.over == derivation.law.support.high:
        doc.append(f"{posterior.evidence.over} starts at the last time at which a unit is known to have been running.")
    if posterior.families and len(posterior.families) < len(derivation.model.parameters):
        doc.append(f"The prior of {posterior.evidence.over} is any, and multiplies this integrand and those below.")
    earlier = set(writer.names)
    evidence = _formula(writer, f"{posterior.name}_evidence", posterior.evidence, doc, normalised=False)
    formulas = {
        tuple_of(map(literal, (found.target.key, found.functional))): _expectation(writer, posterior, found)
        for found in posterior.expectations
    }
    writer.kinds |= dict.fromkeys(sorted(writer.names - earlier - {identifier(log_symmetric.name)}), posterior.kinds)
    families = {
        literal(parameter.name): tuple_of([literal(family), tuple_of(literal(identifier(c.name)) for c in own)])
        for parameter, (family, own) in posterior.families.items()
    }
    fields = {
        "prior": "None" if posterior.families else literal(posterior.name),
        "families": dict_of(families),
        "kinds": tuple_of(map(literal, posterior.kinds)),
        "evidence": evidence,
        "expectations": dict_of(formulas),
    }
    return f"Posterior({', '.join(f'{name}={value}' for name, value in fields.items())})"


def _expectation(writer: ModuleWriter, posterior: DerivedPosterior, found: Expectation) -> str:
    key = found.target.key if found.target.name.isidentifier() else f"({found.target.key})"
    what = f"E[{_FUNCTIONALS[found.functional].format(key)}]{'' if found.normalised else ' times the evidence'}"
    name = f"{posterior.name}_{found.target.identifier}_{found.functional}"
    direct = found.normalised and found.integral.over is None and found.functional in ("mean", "square")
    return _formula(writer, name, found.integral, [what], found.normalised, logarithm=not direct)


def _formula(
    writer: ModuleWriter, name: str, integral: Integral, doc: list[str], normalised: bool, logarithm: bool = True
) -> str:
    values = [term.log for term in integral.terms] if logarithm else [_direct(integral.terms)]
    weights = [term.weight for term in integral.terms] if logarithm else []
    indices, tops = [index.symbol for index in integral.indices], [index.top for index in integral.indices]
    symmetric = [index.symmetric_in for index in integral.indices if index.symmetric_in is not None]
    over = [] if integral.over is None else [integral.over]
    arguments = writer.arguments([*values, *weights, *tops, *integral.conditions], also=over)
    arguments = [argument for argument in arguments if argument not in (index.name for index in indices)]

    steps = Steps({*arguments, *(index.name for index in indices)}, kernel_names(integral))
    if indices:
        body, margins = _summed(integral, steps), list(integral.conditions)
    else:
        body, rest = steps.written([*values, *weights, *integral.conditions], INDENT)
        count = len(values) + len(weights)
        total = _signed(rest[len(values) : count], [source(value) for value in rest[: len(values)]])
        body, margins = body + wrapped("value = ", total, INDENT), rest[count:]
    conditions = {literal(condition_text(c)): source(m) for c, m in zip(integral.conditions, margins, strict=True)}
    body += table("return value, ", conditions, INDENT)
    function = writer.add(name, arguments, "Result", _explained(integral, doc, logarithm, values[0]), body)
    if symmetric:
        _ensure_symmetric(writer, symmetric[0])

    options = {
        "logarithm=False": not logarithm,
        "normalised=False": not normalised,
        f"over={literal(str(integral.over))}": bool(over),
        "decisive=False": not integral.decisive,
        "sharp=False": not integral.sharp,
        f"sums={tuple_of(literal(top.name) for top in tops)}": bool(tops),
    }
    return f"Formula({', '.join([function, *(option for option, wanted in options.items() if wanted)])})"


def _direct(terms: Sequence[Summand]) -> Expr:
    """An expectation itself. A term stays in logs unless its gamma functions and large powers have cancelled."""

    def one(term: Summand) -> Expr:
        product = from_log(term.log)
        simple = all(power.exp.is_number for power in product.atoms(sympy.Pow, sympy.exp))
        simple &= all(function.is_number for function in product.atoms(sympy.gamma, sympy.besselk))
        return term.weight * (product if simple and not product.has(RowSum) else sympy.exp(term.log))

    return Add(*map(one, terms))


def _signed(weights: Sequence[Expr], logs: Sequence[str]) -> str:
    if len(logs) == 1 and list(weights) in ([], [1]):
        return logs[0]
    return f"log_signed_sum({', '.join(f'({source(w)}, {log})' for w, log in zip(weights, logs, strict=True))})"


def _summed(integral: Integral, outer: Steps) -> list[str]:
    """Finite sums. The components of a mixture share one function, where they differ only in some arguments."""
    indices, tops = [i.symbol.name for i in integral.indices], ", ".join(source(i.top) for i in integral.indices)

    def term(name: str, log: Expr, indent: str, also: Collection[str] = ()) -> list[str]:
        inside, (rest,) = Steps({*outer.taken, *also}, outer.glossary).written([log], indent + INDENT)
        return [*signature(name, indices, "Array", indent), *inside, *wrapped("return ", source(rest), indent + INDENT)]

    if len(integral.terms) > 1 and (found := components(integral, outer.taken)):
        template, varying, kernels = found
        outer.glossary |= kernels
        names = [symbol.name for symbol in varying]
        lines = ["", *signature("log_component", names, "Array", INDENT), *term("term", template, INDENT * 2, names)]
        lines += ["", f"{INDENT * 2}return log_sum_over(term, {tops})"]
        sums = [f"log_component({', '.join(map(source, own))})" for own in zip(*varying.values(), strict=True)]
    else:
        names = [fresh(f"term_{number}", outer.taken) for number in range(1, len(integral.terms) + 1)]
        names = names if names[1:] else ["term"]
        pairs = zip(names, integral.terms, strict=True)
        lines = [line for name, own in pairs for line in ["", *term(name, own.log, INDENT)]]
        sums = [f"log_sum_over({name}, {tops})" for name in names]
    return [*lines, "", *wrapped("value = ", _signed([own.weight for own in integral.terms], sums), INDENT)]


def _ensure_symmetric(writer: ModuleWriter, variable: Expr) -> None:
    name = identifier(log_symmetric.name)
    if name not in writer.names:
        doc = f"The logs of the elementary symmetric polynomials in {short_text(variable)} over the failures."
        body = wrapped("return ", f"sample.failed.log_symmetric(lambda t: {source(variable)})", INDENT)
        writer.add(log_symmetric.name, writer.arguments([row_sum(variable, "failed")]), "Array", [doc], body)


def _explained(integral: Integral, doc: list[str], logarithm: bool, direct: Expr) -> list[str]:
    what, *notes = doc
    local = []
    if integral.over is not None:
        opening = f"The log of the integrand, over {integral.over}, of {what}:"
    else:
        opening = f"The log of {what}:" if logarithm else f"{what}:"
    if integral.indices and len(integral.terms) > 1 and (found := components(integral)):
        integral = replace(integral, terms=(Summand(sympy.Symbol("weight"), found.template, integral.terms[0].steps),))
        local.append("summed over the components of the mixture, whose weights and arguments are listed below.")
    value = replace(integral, over=None).value()
    value = factored(value) if direct.is_Add and not logarithm else value
    if any(index.symmetric_in is not None for index in integral.indices):
        value = value.xreplace({sympy.exp(log_symmetric): sympy.Symbol("e_j")})
        local.append("e_j is the elementary symmetric polynomial of degree j: see `log_symmetric`.")
    conditions = [f"- {condition_text(condition)}" for condition in integral.conditions]
    needs = [f"It needs{f', for all {integral.over}' if integral.over else ''}:", *conditions] * bool(conditions)
    rules = [f"{step.variable} by the {step.rule.replace('**', '^')}" for term in integral.terms for step in term.steps]
    route = f"Integrated: {'; '.join(dict.fromkeys(rules))}."
    return [opening, displayed(short_text(value)), *local, *notes, *needs, route]
