"""Write the formulas that the integration rules gave for one posterior."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import sympy
from sympy import Add

from symlife.derive.algebra.functions import RowSum, row_sum
from symlife.derive.algebra.integration import Integral, Summand, log_symmetric
from symlife.derive.algebra.mixtures import components, kernel_names
from symlife.derive.algebra.stable import factored, from_log
from symlife.derive.algebra.symbols import Expr, by_name, fresh, order
from symlife.derive.codegen.layout import INDENT, WIDTH, literal, wrapped
from symlife.derive.codegen.module_writer import ModuleWriter
from symlife.derive.codegen.printer import identifier, source
from symlife.derive.codegen.source import dict_of, signature, stated, table, tuple_of
from symlife.derive.codegen.special_cases import special_case
from symlife.derive.codegen.steps import Steps
from symlife.derive.derivation import Derivation
from symlife.derive.inference.posterior import DerivedPosterior, Expectation
from symlife.derive.printing.text import condition_text, joined, short_text

_FUNCTIONALS = {"mean": "{}", "square": "{}^2", "power": "{}^order", "exponential": "exp(order*{})"}


def posterior_records(writer: ModuleWriter, derivation: Derivation) -> list[str]:
    """The conjugate families are written first, since the named priors are often special cases of them."""
    evidences: dict[str, tuple[DerivedPosterior, list[str]]] = {}
    records = {}
    for posterior in sorted(derivation.posteriors, key=lambda posterior: not posterior.families):
        records[id(posterior)] = _PosteriorWriter(writer, posterior, evidences).record(derivation)
    return [records[id(posterior)] for posterior in derivation.posteriors]


class _PosteriorWriter:
    """`evidences` has, by name, each function for a family's evidence: its posterior, and its arguments."""

    def __init__(
        self,
        writer: ModuleWriter,
        posterior: DerivedPosterior,
        evidences: dict[str, tuple[DerivedPosterior, list[str]]],
    ) -> None:
        self.writer, self.posterior, self.evidences = writer, posterior, evidences
        self.written: dict[tuple[object, ...], str] = {}

    def record(self, derivation: Derivation) -> str:
        writer, posterior = self.writer, self.posterior
        priors = [f"{p} ~ {family}({', '.join(map(str, own))})" for p, (family, own) in posterior.families.items()]
        writer.section(f"The posterior under {', '.join(priors) or f'the {posterior.name} prior'}")
        earlier = set(writer.names)
        doc = _evidence_doc(posterior, derivation)
        evidence = self._formula(f"{posterior.name}_evidence", posterior.evidence, doc, posterior.log_kernel)
        formulas = {
            tuple_of(map(literal, (found.target.key, found.functional))): self._expectation(found)
            for found in posterior.expectations
        }
        own_functions = sorted(writer.names - earlier - {identifier(log_symmetric.name)})
        writer.kinds |= dict.fromkeys(own_functions, posterior.kinds)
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
        record = f"PosteriorCode({', '.join(f'{name}={value}' for name, value in fields.items())})"
        return writer.record(f"{posterior.name.upper()}_POSTERIOR", record)

    def _expectation(self, found: Expectation) -> str:
        target, functional = found.target, found.functional
        key = target.key if target.name.isidentifier() else f"({target.key})"
        what = f"E[{_FUNCTIONALS[functional].format(key)}]{'' if found.normalised else ' times the evidence'}"
        name = f"{self.posterior.name}_{target.identifier}_{functional}"
        direct = found.normalised and found.integral.over is None and functional in ("mean", "square")
        tilt = order * target.value if functional == "exponential" else None
        if tilt is None and target.log is not None:
            tilt = {"mean": 1, "square": 2}.get(functional, order) * target.log
        log_integrand = None if found.normalised or tilt is None else self.posterior.log_kernel + tilt
        return self._formula(name, found.integral, [what], log_integrand, found.normalised, logarithm=not direct)

    def _formula(
        self,
        name: str,
        integral: Integral,
        doc: list[str],
        log_integrand: Expr | None,
        normalised: bool = False,
        logarithm: bool = True,
    ) -> str:
        terms = tuple((term.weight, term.log) for term in integral.terms)
        key = (terms, integral.indices, integral.conditions, integral.over, logarithm)
        if key in self.written:
            function = self.writer.alias(name, self.written[key])
        else:
            function = self.written[key] = self._function(name, integral, doc, log_integrand, logarithm)
        counts = [symbol.name for index in integral.indices for symbol in by_name(index.top.free_symbols)]
        options = {
            "logarithm=False": not logarithm,
            "normalised=True": normalised,
            f"over={literal(str(integral.over))}": integral.over is not None,
            "decisive=False": not integral.decisive,
            "sharp=False": not integral.sharp,
            f"sums={tuple_of(map(literal, counts))}": bool(integral.indices),
        }
        return f"Formula({', '.join([function, *(option for option, wanted in options.items() if wanted)])})"

    def _function(
        self, name: str, integral: Integral, doc: list[str], log_integrand: Expr | None, logarithm: bool
    ) -> str:
        writer, is_evidence = self.writer, integral is self.posterior.evidence
        values = [term.log for term in integral.terms] if logarithm else [_direct(integral.terms)]
        weights = [term.weight for term in integral.terms] if logarithm else []
        indices, tops = [index.symbol.name for index in integral.indices], [index.top for index in integral.indices]
        over = [] if integral.over is None else [integral.over]
        arguments = writer.arguments([*values, *weights, *tops, *integral.conditions], also=over)
        arguments = [argument for argument in arguments if argument not in indices]
        for margin in integral.conditions:
            writer.conditions[condition_text(margin)] = tuple(symbol.name for symbol in by_name(margin.free_symbols))

        body = None if log_integrand is None else self._as_special_case(log_integrand, integral, arguments)
        body = body or _in_full(integral, values, weights, Steps({*arguments, *indices}, kernel_names(integral)))
        route = None if is_evidence else _route(self.posterior.evidence)
        doc = _explained(integral, doc, logarithm, values[0], route)
        if is_evidence:
            doc += stated("The kernel is", short_text(from_log(self.posterior.log_kernel)))
        function = writer.add(name, arguments, "Result", doc, body)
        for index in integral.indices:
            if index.symmetric_in is not None:
                _ensure_symmetric(writer, index.symmetric_in)
        if is_evidence and self.posterior.families:
            self.evidences[function] = (self.posterior, arguments)
        return function

    def _as_special_case(self, log_integrand: Expr, integral: Integral, available: list[str]) -> list[str] | None:
        for function, (general, arguments) in self.evidences.items():
            if (case := special_case(log_integrand, integral, general)) is None:
                continue
            given = {constant.name: source(value) for constant, value in case.constants.items()}
            needed = set(arguments) - set(given) | set(self.writer.arguments([case.rest, *case.constants.values()]))
            # A condition that sums over the rows is not worked out a second time.
            same = {margin: case.same_condition(margin) for margin in integral.conditions if margin.has(RowSum)}
            if None in same.values() or not needed <= set(available):
                continue
            margins = {margin: f"conditions[{literal(condition_text(own))}]" for margin, own in same.items()}
            conditions = {literal(condition_text(c)): margins.get(c) or source(c) for c in integral.conditions}
            call = f"{function}({', '.join(given.get(name, identifier(name)) for name in arguments)})"
            own = general.evidence.conditions
            if own == integral.conditions and own == tuple(each.xreplace(case.constants) for each in own):
                lines = wrapped("value, conditions = ", call, INDENT)
                return lines + wrapped("return ", joined(["value", source(case.rest)]), INDENT, ", conditions")
            lines = wrapped(f"value, {'conditions' if margins else '_'} = ", call, INDENT)
            if case.rest != 0:
                lines += wrapped("value = ", joined(["value", source(case.rest)]), INDENT)
            return _returned(lines, conditions)
        return None


def _evidence_doc(posterior: DerivedPosterior, derivation: Derivation) -> list[str]:
    over, support, notes = posterior.evidence.over, derivation.law.support, []
    if posterior.kinds != derivation.likelihood.kinds:
        notes.append(
            f"This and the expectations below hold for rows of these kinds only: {', '.join(posterior.kinds)}."
        )
    if over == support.low:
        notes.append(f"{over} runs only up to the first time by which a unit is known to have failed.")
    if over == support.high:
        notes.append(f"{over} starts at the last time at which a unit is known to have been running.")
    if posterior.families and len(posterior.families) < len(derivation.model.parameters):
        notes.append(f"The prior of {over} is any, and multiplies this integrand and those below.")
    return ["the evidence", *notes]


def _in_full(integral: Integral, values: list[Expr], weights: list[Expr], steps: Steps) -> list[str]:
    if integral.indices:
        body, margins = _summed(integral, steps), list(integral.conditions)
    else:
        body, rest = steps.written([*values, *weights, *integral.conditions], INDENT)
        count = len(values) + len(weights)
        total = _signed(rest[len(values) : count], [source(value) for value in rest[: len(values)]])
        body, margins = body + wrapped("value = ", total, INDENT), rest[count:]
    conditions = {literal(condition_text(c)): source(m) for c, m in zip(integral.conditions, margins, strict=True)}
    return _returned(body, conditions)


def _returned(body: list[str], conditions: dict[str, str]) -> list[str]:
    """`body` ends by working out the value, which needs no name if all fits on one line."""
    opening = f"{INDENT}value = "
    line = f"{INDENT}return {body[-1].removeprefix(opening)}, {dict_of(conditions)}"
    if body[-1].startswith(opening) and len(line) <= WIDTH:
        return [*body[:-1], line]
    return body + table("return value, ", conditions, INDENT)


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


def _explained(integral: Integral, doc: list[str], logarithm: bool, direct: Expr, usual_route: str | None) -> list[str]:
    """How it was integrated is left out if that is the `usual_route`."""
    what, *notes = doc
    local = []
    if integral.over is not None:
        opening = f"The log integrand, over {integral.over}, of {what}:"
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
    if integral.conditions:
        throughout = f", for all {integral.over}," if integral.over else ""
        notes.append(f"It needs{throughout} {' and '.join(map(condition_text, integral.conditions))}.")
    if (route := _route(integral)) != usual_route:
        notes.append(route)
    prose, paragraphs = [*local, *notes], stated(opening, short_text(value))
    if len(paragraphs) == 1:
        return [" ".join([*paragraphs, *prose])]
    return paragraphs + [" ".join(prose)] * bool(prose)


def _route(integral: Integral) -> str:
    rules = [f"{step.variable} by the {step.rule.replace('**', '^')}" for term in integral.terms for step in term.steps]
    return f"Integrated: {'; '.join(dict.fromkeys(rules))}."
