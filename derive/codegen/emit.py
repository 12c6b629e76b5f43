"""Write a derivation as a NumPy module."""

from collections.abc import Iterable, Mapping

import sympy

from symlife.derive.algebra.cost import cost
from symlife.derive.algebra.functions import Numerical, Where
from symlife.derive.algebra.growth import Bound
from symlife.derive.algebra.integration import log_symmetric
from symlife.derive.algebra.symbols import Bounded, Expr, ends
from symlife.derive.codegen.derivatives import DerivativeWriter
from symlife.derive.codegen.emit_likelihood import derivative_fields, log_likelihood_function, statistic_functions
from symlife.derive.codegen.emit_posterior import posterior_records
from symlife.derive.codegen.helpers._records import ModelCode
from symlife.derive.codegen.layout import INDENT, literal, wrapped
from symlife.derive.codegen.linked import LinkedWriter
from symlife.derive.codegen.module_writer import ModuleWriter
from symlife.derive.codegen.printer import identifier
from symlife.derive.codegen.source import dict_of, displayed, range_source, stated, tuple_of
from symlife.derive.derivation import Derivation
from symlife.derive.inference.classical import Estimator
from symlife.derive.inference.dependence import coupled
from symlife.derive.inference.likelihood import Statistic
from symlife.derive.language.model import Model
from symlife.derive.laws.pair_law import has_common_shock
from symlife.derive.laws.pair_sampler import STEPS
from symlife.derive.laws.targets import DerivedTarget
from symlife.derive.printing.text import short_text, simplest, text
from symlife.derive.structured import StructuredDerivation

_SINGLE_ROWS = (
    "A sample has rows of four kinds: failed (at t), right (still running at t), left (failed by t) and interval "
    "(failed between t and t_upper)."
)
_PAIR_ROWS = (
    "A kind of row is named for the members that failed, and for the smaller time: in x_failed_x_first, the first "
    "member failed at x and the second was still running at y >= x."
)


def module_text(derivation: Derivation) -> str:
    writer, fields = compiled(derivation)
    usual = {name: repr(value) for name, value in ModelCode._field_defaults.items()}
    fields = {name: value for name, value in fields.items() if value != usual.get(name)}
    listed = [line for name, value in fields.items() for line in wrapped(f"{name}=", value, INDENT, ",")]
    return writer.text(["MODEL = ModelCode(", *listed, ")"])


def law_text(model: Model) -> str:
    law = f"{model.form} = {text(model.law)}"
    if model.support != (0, sympy.oo):
        law += f", for {text(model.support[0])} < t < {text(model.support[1])}"
    return law


def compiled(derivation: Derivation) -> tuple[ModuleWriter, dict[str, str]]:
    """All the functions, and the source of each field of the record that lists them."""
    model, likelihood, law = derivation.model, derivation.likelihood, law_text(derivation.model)
    heading = f"{model.name}: {model.description}" if model.description else model.name
    statistics = [statistic.symbol for statistic in likelihood.statistics]
    paragraphs = [" ".join(heading.split()) or "A model.", displayed(law), _PAIR_ROWS if model.pairs else _SINGLE_ROWS]
    writer = ModuleWriter(paragraphs, [*model.parameters, *statistics, *model.constants])
    constants = [constant for prior in derivation.priors.values() for constant in prior.constants]
    renamed = {s.name: identifier(s.name) for s in (*model.symbols, *constants) if identifier(s.name) != s.name}

    calculus = DerivativeWriter(writer, model.parameters, derivation.law)
    linked = None
    if isinstance(derivation, StructuredDerivation):
        writer.paragraphs = [*paragraphs, *_structure_doc(derivation)]
        writer.leading += derivation.covariates
        linked = LinkedWriter(writer, derivation, calculus) if derivation.predictors else None

    fields: dict[str, str | Mapping[str, str]] = {
        "name": literal(model.name),
        "description": literal(model.description),
        "law": literal(law),
        "parameters": ranges(model.parameters),
        "constants": ranges(model.constants),
        "identifiers": {literal(name): literal(spelled) for name, spelled in renamed.items()},
        "kinds": tuple_of(map(literal, likelihood.kinds)),
        "sufficient": tuple_of(map(literal, likelihood.split_kinds)),
        "numerical": tuple_of(literal(kind) for kind, term in likelihood.unsplit.items() if _is_numerical(term)),
        "row_costs": {literal(kind): str(cost(term)) for kind, term in likelihood.unsplit.items()},
        "coupled": _coupled(derivation),
        "pairs": str(model.pairs),
        "common_shock": str(has_common_shock(model)),
        "nesting": tuple_of(literal(parameter.name) for parameter in likelihood.nesting),
        **_support(writer, derivation),
        "statistics": (statistics_table := statistic_functions(writer, likelihood)),
        "rational": tuple_of(literal(each.symbol.name) for each in likelihood.statistics if _is_rational(each)),
        **_likelihood(writer, derivation, calculus, linked),
        **_classical(writer, derivation),
        "priors": _priors(writer, derivation),
        "targets": _targets(writer, derivation, calculus, linked),
        "posteriors": tuple_of(posterior_records(writer, derivation)),
        "conditions": {literal(text): literal(" ".join(names)) for text, names in writer.conditions.items()},
        **_sampler(writer, derivation),
        **_structure(derivation, linked),
        "complete": str(derivation.complete),
    }
    if (symmetric := identifier(log_symmetric.name)) in writer.names:
        statistics_table[literal(symmetric)] = symmetric
    return writer, {name: value if isinstance(value, str) else dict_of(value) for name, value in fields.items()}


def _likelihood(
    writer: ModuleWriter, derivation: Derivation, calculus: DerivativeWriter, linked: LinkedWriter | None
) -> dict[str, str]:
    likelihood = derivation.likelihood
    value = log_likelihood_function(writer, likelihood)
    if linked is None:
        split = likelihood.split_part()
        rows = {kind: calculus.call(term, kind, 3) for kind, term in likelihood.unsplit.items()}
    else:
        split, rows = sympy.S.Zero, linked.rows()
    return {"log_likelihood": value, **derivative_fields(writer, derivation, split, rows, calculus)}


def _structure_doc(derivation: StructuredDerivation) -> list[str]:
    structure = derivation.structure
    found = [displayed(f"{link.parameter} = {link.formula}") for link in structure.links]
    found += [f"- {covariate.name} is the covariate {covariate.label}" for covariate in structure.covariates]
    if structure.levels:
        what = "cause" if structure.competing else "group"
        listed = ", ".join(f"{number} for {level}" for number, level in enumerate(structure.levels, 1))
        found.append(f"There is a copy of the law for each {what}, and kinds of row end in its number: {listed}.")
    return found


def _structure(derivation: Derivation, linked: LinkedWriter | None) -> dict[str, str]:
    if not isinstance(derivation, StructuredDerivation):
        return {}
    thresholds = (
        tuple_of([literal(p.name), str(latest), str(own)]) for p, (latest, own) in derivation.thresholds.items()
    )
    return {
        "covariates": tuple_of(literal(symbol.name) for symbol in derivation.covariates),
        "copies": str(len(derivation.structure.levels)),
        "own_thresholds": tuple_of(thresholds),
        "predictors": "()" if linked is None else linked.records(),
    }


def _is_numerical(expr: Expr) -> bool:
    return bool(expr.has(Numerical))


def _is_rational(statistic: Statistic) -> bool:
    """Whether it needs only the sample, whole numbers and the four operations."""
    nodes = [node for term in statistic.terms.values() for node in sympy.preorder_traversal(term)]
    plain = all(n.is_Symbol or n.is_Integer or n.is_Add or n.is_Mul or (n.is_Pow and n.exp.is_Integer) for n in nodes)
    return plain and not statistic.definition.free_symbols


def _coupled(derivation: Derivation) -> dict[str, str]:
    kinds: dict[tuple[str, ...], list[str]] = {}
    for kind, term in derivation.law.terms.items():
        for names in coupled(term, derivation.model.parameters):
            kinds.setdefault(names, []).append(kind)
    return {tuple_of(map(literal, names)): tuple_of(map(literal, own)) for names, own in kinds.items()}


def ranges(symbols: Iterable[Expr]) -> dict[str, str]:
    return {
        literal(symbol.name): range_source(*ends(symbol), closed=isinstance(symbol, Bounded) or not symbol.is_positive)
        for symbol in symbols
    }


def _support(writer: ModuleWriter, derivation: Derivation) -> dict[str, str]:
    support, parameters = derivation.law.support, derivation.model.parameters
    low, high = support.low, support.high
    fixed = {"earliest": 0 if low in parameters else low, "latest": sympy.oo if high in parameters else high}
    return {
        "thresholds": tuple_of(literal(end.name) if end in parameters else "None" for end in (low, high)),
        "smooth": str(not any(_has_corner(term, derivation) for term in derivation.law.terms.values())),
        "support": writer.values("support", fixed, ["The times that are possible for some values of the parameters."]),
    }


def _has_corner(expr: Expr, derivation: Derivation) -> bool:
    return any(node.args[0].free_symbols & set(derivation.model.parameters) for node in expr.atoms(Where))


def _classical(writer: ModuleWriter, derivation: Derivation) -> dict[str, str]:
    if any(part is not None for part in (derivation.units, derivation.mle, derivation.moments, derivation.information)):
        writer.section("Units of time, and classical results")
    fields = dict.fromkeys(("time_units", "mle", "moments", "information"), "None")
    if derivation.units is not None:
        parts = {f"{p} {part}": getattr(u, part) for p, u in derivation.units.items() for part in ("power", "shift")}
        doc = "Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."
        fields["time_units"] = writer.values("time_units", {k: v for k, v in parts.items() if v != 0}, [doc])
    for name, doc in (("mle", "The root of the likelihood equations."), ("moments", "The moment estimators.")):
        estimator: Estimator | None = getattr(derivation, name)
        if estimator is not None:
            formulas = [displayed(f"{p} = {short_text(value)}") for p, value in estimator.values.items()]
            function = writer.values(name, {p.name: value for p, value in estimator.values.items()}, [doc, *formulas])
            writer.kinds[function] = estimator.kinds
            listed = [function, tuple_of(map(literal, estimator.kinds)), *_discrepancy(derivation, name)]
            fields[name] = f"EstimatorCode({', '.join(listed)})"
    if (matrix := derivation.information) is not None:
        names = list(enumerate(parameter.name for parameter in derivation.model.parameters))
        entries = {f"{a} {b}": matrix[i, j] for i, a in names for j, b in names if i <= j and matrix[i, j] != 0}
        fields["information"] = writer.values("information", entries, ["Fisher's information in one uncensored unit."])
    return fields


def _sampler(writer: ModuleWriter, derivation: Derivation) -> dict[str, dict[str, str]]:
    if derivation.sampler is None:
        return {}
    writer.section("Drawing pairs")
    steps = derivation.sampler.items()
    return {"sampler": {literal(name): writer.value(f"log_{name}", expr, [STEPS[name]]) for name, expr in steps}}


def _priors(writer: ModuleWriter, derivation: Derivation) -> dict[str, str]:
    if derivation.priors:
        writer.section("Named priors")
    records = {}
    for name, prior in derivation.priors.items():
        log_density = derivation.log_priors[name]
        doc = stated(f"The log of the {name} prior, whose density is proportional to", short_text(prior.density))
        function = writer.value(f"log_{name}_prior", log_density, doc)
        both = writer.gradient_and_hessian(function, log_density, derivation.model.parameters)
        fields = [literal(short_text(prior.density)), dict_of(ranges(prior.constants)), function, both]
        fields.append(
            tuple_of(tuple_of(map(literal, own)) for own in coupled(log_density, derivation.model.parameters))
        )
        records[literal(name)] = f"PriorCode({', '.join(fields)})"
    return records


def _targets(
    writer: ModuleWriter, derivation: Derivation, calculus: DerivativeWriter, linked: LinkedWriter | None
) -> dict[str, str]:
    writer.section("Targets")
    return {
        literal(target.key): _target(writer, target, derivation, calculus, linked)
        for target in derivation.targets
        if target.name not in (parameter.name for parameter in derivation.model.parameters)
    }


def _target(
    writer: ModuleWriter,
    target: DerivedTarget,
    derivation: Derivation,
    calculus: DerivativeWriter,
    linked: LinkedWriter | None,
) -> str:
    logarithm = target.log is not None
    expr, formula = target.log if logarithm else target.value, short_text(simplest(target.value, target.log))
    name = f"log_{target.identifier}" if logarithm else f"{target.identifier}_value"
    doc = stated(f"The {'log of the ' * logarithm}target", f"{target.key} = {formula}")
    is_survival = target.key == "reliability(t)" and expr == derivation.law.log_reliability
    function = writer.value(name, derivation.law.careful_log_reliability if is_survival else expr, doc)
    both = calculus.named(expr, function) if linked is None else linked.target(target, function)
    arguments = tuple_of(literal(argument.name) for argument in target.arguments)
    fields = [literal(target.name), literal(formula), arguments, range_source(target.low, target.high), str(logarithm)]
    fields += [
        function,
        both,
        f"cost={cost(expr)}",
        *["smooth=False"] * _has_corner(expr, derivation),
        *["numerical=True"] * _is_numerical(expr),
    ]
    if factors := {short_text(factor)[:60]: factor for factor in target.factors}:
        doc = ["Where one of these is 0, the target may be infinite or 0."]
        fields.append(f"factors={writer.values(f'{target.identifier}_factors', factors, doc)}")
    if covariates := [each.name for each in getattr(derivation, "covariates", ()) if each in target.value.free_symbols]:
        fields.append(f"covariates={tuple_of(map(literal, covariates))}")
    if any(target.growth):
        fields.append(f"growth={tuple_of(map(_bound, target.growth))}")
    fields += _discrepancy(derivation, "mtbf") if target.uses_stated_mean else []
    return f"TargetCode({', '.join(fields)})"


def _bound(bound: Bound | None) -> str:
    if bound is None:
        return "None"
    return tuple_of(dict_of({literal(name): literal(str(k)) for name, k in monomial}) for monomial in sorted(bound))


def _discrepancy(derivation: Derivation, name: str) -> list[str]:
    if (found := derivation.discrepancies.get(name)) is None:
        return []
    values = tuple_of(tuple_of([literal(parameter), repr(value)]) for parameter, value in found["values"])
    details = {literal(key): values if key == "values" else literal(detail) for key, detail in found.items()}
    return [f"discrepancy={dict_of(details)}"]
