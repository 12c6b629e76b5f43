"""Write the formulas that the integration rules gave for one posterior."""

from collections.abc import Sequence

import sympy
from sympy import Add

from symlife.derive.derivation import Derivation
from symlife.derive.functions import RowSum, row_sum
from symlife.derive.integration import Integral, Term, log_symmetric
from symlife.derive.module_writer import ModuleWriter
from symlife.derive.posterior import Expectation, Posterior
from symlife.derive.printer import identifier, source
from symlife.derive.source import INDENT, condition_text, filled, literal, shared, short_text, table, tuple_of, wrapped
from symlife.derive.stable import factored, from_log
from symlife.derive.symbols import Expr

_FUNCTIONALS = {"mean": "{}", "square": "{}^2", "power": "{}^order", "exponential": "exp(order*{})"}


def posterior_record(writer: ModuleWriter, posterior: Posterior, derivation: Derivation) -> list[str]:
    stated = [f"{p} ~ {family}({', '.join(map(str, own))})" for p, (family, own) in posterior.families.items()]
    writer.section(f"The posterior under {', '.join(stated) or f'the {posterior.name} prior'}"[:110])
    doc = [
        "the evidence, the integral of the posterior's kernel",
        f"The kernel is {short_text(from_log(posterior.log_kernel))}.",
    ]
    if posterior.families and len(posterior.families) < len(derivation.model.parameters):
        doc.append(f"The prior of {posterior.evidence.over} is any, and multiplies this integrand and those below.")
    evidence = _formula(writer, f"{posterior.name}_evidence", posterior.evidence, doc, normalised=False)
    formulas = {
        tuple_of(map(literal, (found.target.key, found.functional))): _expectation(writer, posterior, found)
        for found in posterior.expectations
    }
    families = {
        literal(parameter.name): tuple_of([literal(family), tuple_of(literal(identifier(c.name)) for c in own)])
        for parameter, (family, own) in posterior.families.items()
    }
    inner = INDENT * 3
    return [
        f"{INDENT * 2}Posterior(",
        f"{inner}prior={'None' if posterior.families else literal(posterior.name)},",
        *table("families=", families, inner, ","),
        *filled(f"kinds={tuple_of(map(literal, posterior.kinds))},", inner),
        *filled(f"evidence={evidence},", inner),
        *table("expectations=", formulas, inner, ","),
        f"{INDENT * 2}),",
    ]


def _expectation(writer: ModuleWriter, posterior: Posterior, found: Expectation) -> str:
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

    if indices:
        body, margins = _summed(values, weights, indices, tops, set(arguments)), list(integral.conditions)
    else:
        body, rest = shared([*values, *weights, *integral.conditions], set(arguments), INDENT)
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


def _direct(terms: Sequence[Term]) -> Expr:
    """An expectation itself. A term stays in logs unless its gamma functions and large powers have cancelled."""

    def one(term: Term) -> Expr:
        product = from_log(term.log)
        simple = all(power.exp.is_number for power in product.atoms(sympy.Pow, sympy.exp))
        simple &= all(function.is_number for function in product.atoms(sympy.gamma, sympy.besselk))
        return term.weight * (product if simple and not product.has(RowSum) else sympy.exp(term.log))

    return Add(*map(one, terms))


def _signed(weights: Sequence[Expr], logs: Sequence[str]) -> str:
    if len(logs) == 1 and list(weights) in ([], [1]):
        return logs[0]
    return f"log_signed_sum({', '.join(f'({source(w)}, {log})' for w, log in zip(weights, logs, strict=True))})"


def _summed(logs: list[Expr], weights: list[Expr], indices: list[Expr], tops: list[Expr], taken: set[str]) -> list[str]:
    """One finite sum, whose terms differ only in the quantities that `term` takes after its indices."""
    running = ", ".join(f"{source(index)}: Array" for index in indices)
    lines, sums = [], []
    for number, log in enumerate(logs, start=1):
        name = "term" if len(logs) == 1 else f"term_{number}_"
        inside, (rest,) = shared([log], {*taken, *(index.name for index in indices)}, INDENT * 2)
        lines += ["", f"{INDENT}def {name.removesuffix('_')}({running}) -> Array:", *inside]
        lines += wrapped("return ", source(rest), INDENT * 2)
        sums.append(f"log_sum_over({name.removesuffix('_')}, {', '.join(map(source, tops))})")
    return [*lines, "", *wrapped("value = ", _signed(weights, sums), INDENT)]


def _ensure_symmetric(writer: ModuleWriter, variable: Expr) -> None:
    name = identifier(log_symmetric.name)
    if name not in writer.names:
        doc = f"The logs of the elementary symmetric polynomials in {short_text(variable)} over the failures."
        body = wrapped("return ", f"sample.failed.log_symmetric(lambda t: {source(variable)})", INDENT)
        writer.add(log_symmetric.name, writer.arguments([row_sum(variable, "failed")]), "Array", [doc], body)


def _explained(integral: Integral, doc: list[str], logarithm: bool, direct: Expr) -> list[str]:
    what, *notes = doc
    if integral.over is not None:
        opening = f"The log of the integrand, over {integral.over}, of {what}:"
    else:
        opening = f"The log of {what}:" if logarithm else f"{what}:"
    value = integral.value() if logarithm else factored(integral.value()) if direct.is_Add else integral.value()
    conditions = " and ".join(map(condition_text, integral.conditions))
    finite = [f"It needs {conditions}{f', for all {integral.over}' if integral.over else ''}."] if conditions else []
    return [opening, short_text(value), *notes, *finite, f"Rules: {'; '.join(integral.rules)}."]
