"""Write the statistics, the log likelihood and its derivatives."""

from collections.abc import Mapping

import sympy

from symlife.derive.algebra.functions import row_sum
from symlife.derive.algebra.symbols import Expr, fresh
from symlife.derive.codegen.chain_rule import slopes
from symlife.derive.codegen.derivatives import DerivativeWriter, Written
from symlife.derive.codegen.layout import INDENT, literal, wrapped
from symlife.derive.codegen.module_writer import ModuleWriter, returned_by_order
from symlife.derive.codegen.printer import identifier, source
from symlife.derive.codegen.source import stated
from symlife.derive.codegen.steps import Steps
from symlife.derive.derivation import Derivation
from symlife.derive.inference.likelihood import Likelihood, Statistic, common_term
from symlife.derive.printing.text import short_text
from symlife.runtime.data.kinds import row_kind

_LONGEST_OPENING = 60  # lines for the part that the statistics give; a longer one is a function of its own
_KEYS = (
    "Each entry is keyed by the parameters of its derivative, and those that are 0 are left out. Within, d_u_a is "
    "the derivative of u in a, and d2_u_a_b the second in a and b."
)
_PAIR_CASES = {"both_failed_x_first": "x < y", "both_failed_y_first": "x > y", "both_failed_tied": "x = y"}


def derivative_fields(
    writer: ModuleWriter, derivation: Derivation, split: Expr, rows: Mapping[str, str], calculus: DerivativeWriter
) -> dict[str, str]:
    """The derivatives of `split`, plus those in each row, for which `rows` has the source."""
    likelihood = derivation.likelihood
    steps = Steps(writer.arguments([likelihood.log()]))
    entries = slopes(split, likelihood.parameters, (1, 2, 3), steps)
    body, inputs = returned_by_order(entries, steps, "found: Derivatives = " if rows else "return ")
    if len(body) > _LONGEST_OPENING:
        opening = "found = " if rows else "return "
        body, inputs = wrapped(opening, calculus.call(split, "statistics", 3), INDENT), set(split.free_symbols)
    if rows:
        listed = (
            f"{kind}=lambda {', '.join(map(identifier, row_kind(kind).columns))}: {row}" for kind, row in rows.items()
        )
        body += wrapped("return ", f"sample.add(found, {', '.join(listed)})", INDENT)
        terms = derivation.law.terms if split == 0 else likelihood.unsplit
        inputs |= {s for kind in rows for s in terms[kind].free_symbols if s.name not in row_kind(kind).columns}
    arguments = writer.arguments(inputs) + ["sample_"] * bool(rows)
    doc = ["The score and the Hessian of the log likelihood.", _KEYS]
    second = writer.add("derivatives", arguments, "Derivatives", doc, body, "SECOND_ORDER")
    call = wrapped("return ", Written(second, tuple(arguments), True).call(chain_rule="THIRD_ORDER"), INDENT)
    doc = ["The same, and the third derivatives, which are Lindley's L_ijk."]
    return {
        "derivatives": second,
        "third_derivatives": writer.add("three_derivatives", arguments, "Derivatives", doc, call),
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
        f"{what} In a complete sample of size n it is {_when_complete(statistic.terms, likelihood.complete_kinds)}."
    ]


def _when_complete(terms: Mapping[str, Expr], kinds: tuple[str, ...]) -> str:
    own = {kind: sympy.sympify(terms.get(kind, 0)) for kind in kinds}
    if (len(own) > 1 and not row_kind(kinds[0]).is_pair) or any(row_kind(kind).group for kind in kinds):
        return " plus ".join(f"the sum of {short_text(term)} over {kind}" for kind, term in own.items() if term != 0)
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


def log_likelihood_function(writer: ModuleWriter, likelihood: Likelihood) -> str:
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
    doc = stated("The log likelihood of any sample. With no censoring it is", complete)
    return writer.add("log_likelihood", arguments, "Array", doc, body)
