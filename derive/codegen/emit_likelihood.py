"""Write the statistics, the log likelihood and its derivatives."""

from collections.abc import Mapping

import sympy

from symlife.derive.algebra.functions import row_sum
from symlife.derive.algebra.symbols import Expr, fresh, t, t_upper, x, y
from symlife.derive.codegen.chain_rule import slopes
from symlife.derive.codegen.layout import INDENT, literal, wrapped
from symlife.derive.codegen.module_writer import ModuleWriter, returned
from symlife.derive.codegen.printer import identifier, source
from symlife.derive.codegen.source import displayed, signature
from symlife.derive.codegen.steps import Steps
from symlife.derive.derivation import Derivation
from symlife.derive.inference.likelihood import Likelihood, Statistic, common_term
from symlife.derive.printing.text import short_text
from symlife.runtime.data.kinds import row_kind

_KEYS = (
    "Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is "
    "the derivative of u in a, and d2_u_a_b the second in a and b."
)
_PAIR_CASES = {"both_failed_x_first": "x < y", "both_failed_y_first": "x > y", "both_failed_tied": "x = y"}


def likelihood_fields(writer: ModuleWriter, derivation: Derivation) -> dict[str, str]:
    return {
        "log_likelihood": _log_likelihood(writer, derivation.likelihood),
        "derivatives": _derivatives(writer, derivation, "derivatives", (1, 2), "The score and the Hessian"),
        "third_derivatives": _derivatives(
            writer, derivation, "third_derivatives", (3,), "Lindley's L_ijk, the third derivatives"
        ),
    }


def statistic_functions(writer: ModuleWriter, likelihood: Likelihood) -> dict[str, str]:
    writer.section("The likelihood")
    names = {}
    for statistic in likelihood.statistics:
        body = wrapped("return ", " + ".join(source(row_sum(term, k)) for k, term in statistic.terms.items()), INDENT)
        arguments = writer.arguments([statistic.definition])
        doc = _statistic_doc(statistic, likelihood)
        names[literal(statistic.symbol.name)] = writer.add(statistic.symbol.name, arguments, "Array", doc, body)
    return names


def _statistic_doc(statistic: Statistic, likelihood: Likelihood) -> list[str]:
    weight = likelihood.weights.get(statistic.symbol, sympy.S.Zero)
    if statistic.symbol == likelihood.failures:
        what = "The number of failures whose times are known."
    elif weight.free_symbols & set(likelihood.parameters):
        what = f"The statistic that multiplies {short_text(weight)} in the log likelihood."
    else:
        what = f"What the log likelihood {'loses' if weight == -1 else 'has'} whatever the parameters are."
    return [
        what,
        f"In a complete sample of size n it is {_when_complete(statistic.terms, likelihood.complete_kinds)}.",
    ]


def _when_complete(terms: Mapping[str, Expr], kinds: tuple[str, ...]) -> str:
    own = {kind: sympy.sympify(terms.get(kind, 0)) for kind in kinds}
    if (term := common_term(own)) is not None:
        return short_text(term * sympy.Symbol("n")) if term.is_number else f"the sum of {short_text(term)}"
    cases: dict[Expr, list[str]] = {}
    for kind, term in own.items():
        cases.setdefault(term, []).append(_PAIR_CASES[kind])
    parts = [
        f"{'the number of' if term == 1 else f'the sum of {short_text(term)} over the'} pairs with {' or '.join(held)}"
        for term, held in cases.items()
        if term != 0
    ]
    return ", plus ".join(parts)


def _log_likelihood(writer: ModuleWriter, likelihood: Likelihood) -> str:
    arguments = writer.arguments([likelihood.log()])
    steps = Steps(arguments)
    body, (split,) = steps.written([likelihood.split_part()], INDENT)
    parts = {"from_statistics_": split}
    for kind in likelihood.unsplit:
        parts[fresh(f"{kind}_rows", steps.taken)] = likelihood.log([kind]) - likelihood.split_part([kind])
    if len(parts) == 1:
        body += wrapped("return ", source(split), INDENT)
    else:
        parts = {identifier(name): part for name, part in parts.items() if part != 0}
        body += [line for name, part in parts.items() for line in wrapped(f"{name} = ", source(part), INDENT)]
        body += wrapped("return ", " + ".join(parts), INDENT)
    complete = short_text(likelihood.log(likelihood.complete_kinds))
    doc = ["The log likelihood of any sample. With no censoring it is", displayed(complete)]
    return writer.add("log_likelihood", arguments, "Array", doc, body)


def glossary(derivation: Derivation) -> dict[Expr, str]:
    """The functions of the law that a reader knows by name."""
    law = derivation.law
    known = {-law.log_reliability: "cumulative_hazard", law.log_reliability: "log_survival"}
    known |= {expr.xreplace({t: t_upper}): f"{name}_upper" for expr, name in known.items() if expr.has(t)}
    return {expr: name for expr, name in known.items() if not expr.is_Mul}


def _derivatives(writer: ModuleWriter, derivation: Derivation, name: str, orders: tuple[int, ...], what: str) -> str:
    likelihood = derivation.likelihood
    available = writer.arguments([likelihood.log()])
    body: list[str] = []
    used: set[Expr] = set()
    written: dict[tuple[Expr, tuple[str, ...]], str] = {}
    rows: dict[str, str] = {}
    for kind, term in likelihood.unsplit.items():
        columns = row_kind(kind).columns
        if (term, columns) in written:
            rows[kind] = written[term, columns]
        elif "x" in columns and (mirror := written.get((term.xreplace({x: y, y: x}), columns))):
            rows[kind] = f"lambda x, y: {mirror}(y, x)"
        else:
            steps = Steps({*available, *columns}, glossary(derivation))
            if entries := slopes(term, likelihood.parameters, orders, steps):
                rows[kind] = written[term, columns] = fresh(f"{kind}_row", available)
                body += ["", *signature(rows[kind], columns, "dict[str, Array]", INDENT)]
                lines, inputs = returned(entries, steps, INDENT * 2, factor=True, per_row=True)
                body += lines
                used |= {symbol for symbol in inputs if symbol.name not in columns}
    steps = Steps({*available, *rows.values()})
    entries = slopes(likelihood.split_part(), likelihood.parameters, orders, steps)
    opening = "from_statistics: dict[str, Array] = " if rows else "return "
    lines, inputs = returned(entries, steps, INDENT, opening, factor=True)
    body += [""] * bool(rows) + lines
    if rows:
        listed = ", ".join(f"{kind}={function}" for kind, function in rows.items())
        body += wrapped("return ", f"sample.add(from_statistics, {listed})", INDENT)
    arguments = writer.arguments(used | inputs) + ["sample_"] * bool(rows)
    return writer.add(name, arguments, "dict[str, Array]", [f"{what} of the log likelihood.", _KEYS], body)
