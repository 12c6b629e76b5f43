"""Write a derivation as a NumPy module."""

from collections.abc import Iterable, Mapping

import sympy

from symlife.derive.classical import Estimator
from symlife.derive.derivation import Derivation
from symlife.derive.emit_posterior import posterior_record
from symlife.derive.functions import RowSum, Where
from symlife.derive.integration import log_symmetric
from symlife.derive.likelihood import derivatives
from symlife.derive.module_writer import ModuleWriter, returned
from symlife.derive.pair_sampler import STEPS
from symlife.derive.printer import identifier
from symlife.derive.source import INDENT, filled, literal, short_text, table, text, tuple_of
from symlife.derive.symbols import Bounded, Expr, ends
from symlife.derive.targets import Target


def module_text(derivation: Derivation) -> str:
    model, likelihood = derivation.model, derivation.likelihood
    law = f"{model.form} = {text(model.law)}"
    if model.support != (0, sympy.oo):
        law += f", for {text(model.support[0])} < t < {text(model.support[1])}"
    heading = f"{model.name}: {model.description}" if model.description else model.name
    statistics = [statistic.symbol for statistic in likelihood.statistics]
    writer = ModuleWriter([heading, law], [*model.parameters, *statistics, *model.constants])
    constants = [constant for prior in derivation.priors.values() for constant in prior.constants]
    renamed = {s.name: identifier(s.name) for s in (*model.symbols, *constants) if identifier(s.name) != s.name}

    fields: dict[str, str | Mapping[str, str] | list[list[str]]] = {
        "name": literal(model.name),
        "description": literal(model.description),
        "law": literal(law),
        "parameters": ranges(model.parameters),
        "constants": ranges(model.constants),
        "identifiers": {literal(name): literal(spelled) for name, spelled in renamed.items()},
        "kinds": tuple_of(map(literal, likelihood.kinds)),
        **_support(writer, derivation),
        "statistics": (statistics_table := _statistics(writer, derivation)),
        **_likelihood(writer, derivation),
        **_classical(writer, derivation),
        "priors": _priors(writer, derivation),
        "targets": _targets(writer, derivation),
        "posteriors": [posterior_record(writer, posterior, derivation) for posterior in derivation.posteriors],
        **_sampler(writer, derivation),
    }
    if (symmetric := identifier(log_symmetric.name)) in writer.names:
        statistics_table[literal(symmetric)] = symmetric
    lines = ["MODEL = Model("]
    for name, value in fields.items():
        if isinstance(value, str):
            lines += filled(f"{name}={value},", INDENT)
        elif isinstance(value, Mapping):
            lines += table(f"{name}=", value, INDENT, ",")
        else:
            lines += [f"{INDENT}{name}=(", *(line for record in value for line in record), f"{INDENT}),"]
    return writer.text([*lines, ")"])


def _range(low: Expr, high: Expr, closed: bool = False) -> str:
    left, right = (str(end).replace("oo", "inf") for end in (low, high))
    return tuple_of(map(literal, ("[" * (closed and low.is_finite) + left, right + "]" * (closed and high.is_finite))))


def ranges(symbols: Iterable[Expr]) -> dict[str, str]:
    return {
        literal(symbol.name): _range(*ends(symbol), closed=isinstance(symbol, Bounded) or not symbol.is_positive)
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


def _slopes(expr: Expr, parameters: tuple[Expr, ...], orders: tuple[int, ...]) -> dict[str, Expr]:
    """The nonzero derivatives of these orders, keyed by the parameters in them."""
    found = derivatives(expr, parameters, max(orders))
    return {" ".join(p.name for p in key): value for key, value in found.items() if len(key) in orders and value != 0}


def _statistics(writer: ModuleWriter, derivation: Derivation) -> dict[str, str]:
    writer.section("The likelihood")
    return {
        literal(s.symbol.name): writer.value(s.symbol.name, s.definition, [f"{text(s.definition)}."])
        for s in derivation.likelihood.statistics
    }


def _likelihood(writer: ModuleWriter, derivation: Derivation) -> dict[str, str]:
    likelihood = derivation.likelihood
    complete = [kind for kind in likelihood.kinds if kind.startswith(("failed", "both_failed"))]
    doc = ["The log likelihood of any sample. With no censoring it is", short_text(likelihood.log(complete))]
    return {
        "log_likelihood": writer.value("log_likelihood", likelihood.log(), doc),
        "derivatives": _derivatives(writer, derivation, "derivatives", (1, 2), "The score and the Hessian."),
        "third_derivatives": _derivatives(writer, derivation, "third_derivatives", (3,), "Lindley's L_ijk."),
    }


def _derivatives(writer: ModuleWriter, derivation: Derivation, name: str, orders: tuple[int, ...], doc: str) -> str:
    likelihood = derivation.likelihood
    split = _slopes(likelihood.split_part(), likelihood.parameters, orders)
    by_kind = {kind: _slopes(term, likelihood.parameters, orders) for kind, term in likelihood.unsplit.items()}
    by_kind = {kind: slopes for kind, slopes in by_kind.items() if slopes}
    sums = [RowSum(slope, sympy.Symbol(kind)) for kind, slopes in by_kind.items() for slope in slopes.values()]
    arguments, body = writer.arguments([*split.values(), *sums]), []
    for kind, slopes in by_kind.items():
        columns = RowSum.columns_of(kind)
        body += ["", f"{INDENT}def {kind}_row({', '.join(f'{c}: Array' for c in columns)}) -> dict[str, Array]:"]
        body += returned(slopes, {*arguments, *columns}, INDENT * 2)
    if by_kind:
        body += ["", *returned(split, set(arguments), INDENT, "from_statistics: dict[str, Array] = ")]
        body += filled(f"return sample.add(from_statistics, {', '.join(f'{k}={k}_row' for k in by_kind)})", INDENT)
    else:
        body = returned(split, set(arguments), INDENT)
    note = "Each derivative of the log likelihood is keyed by the parameters in it. Those that are 0 are left out."
    return writer.add(name, arguments, "dict[str, Array]", [doc, note], body)


def _classical(writer: ModuleWriter, derivation: Derivation) -> dict[str, str]:
    writer.section("Classical estimators")
    fields = dict.fromkeys(("time_units", "mle", "moments", "information"), "None")
    if derivation.units is not None:
        parts = {f"{p} {part}": getattr(u, part) for p, u in derivation.units.items() for part in ("power", "shift")}
        doc = "Multiplying all times by c multiplies a parameter by c^power, and adds shift * log(c) to it."
        fields["time_units"] = writer.values("time_units", {k: v for k, v in parts.items() if v != 0}, [doc])
    for name, doc in (("mle", "The root of the likelihood equations."), ("moments", "The moment estimators.")):
        estimator: Estimator | None = getattr(derivation, name)
        if estimator is not None:
            formulas = [f"- {parameter} = {short_text(value)}" for parameter, value in estimator.values.items()]
            function = writer.values(name, {p.name: value for p, value in estimator.values.items()}, [doc, *formulas])
            fields[name] = f"Estimator({function}, {tuple_of(map(literal, estimator.kinds))})"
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
        function = writer.value(f"log_{name}_prior", log_density, [f"The log of {short_text(prior.density)}."])
        slopes = _slopes(log_density, derivation.model.parameters, (1, 2))
        both = writer.values(f"log_{name}_prior_derivatives", slopes, ["Its gradient and Hessian."])
        constants = ", ".join(f"{key}: {value}" for key, value in ranges(prior.constants).items())
        records[literal(name)] = f"Prior({literal(short_text(prior.density))}, {{{constants}}}, {function}, {both})"
    return records


def _targets(writer: ModuleWriter, derivation: Derivation) -> dict[str, str]:
    writer.section("Targets")
    return {
        literal(target.key): _target(writer, target, derivation)
        for target in derivation.targets
        if target.name not in (parameter.name for parameter in derivation.model.parameters)
    }


def _target(writer: ModuleWriter, target: Target, derivation: Derivation) -> str:
    logarithm = target.log is not None
    expr, formula = target.log if logarithm else target.value, short_text(target.value)
    name = f"log_{target.identifier}" if logarithm else f"{target.identifier}_value"
    function = writer.value(name, expr, [f"{'The log of ' * logarithm}{target.key} = {formula}."])
    slopes = _slopes(expr, derivation.model.parameters, (1, 2))
    both = writer.values(f"{name}_derivatives", slopes, ["Its gradient and Hessian."])
    arguments = tuple_of(literal(argument.name) for argument in target.arguments)
    fields = [literal(target.name), literal(formula), arguments, _range(target.low, target.high), str(logarithm)]
    return f"Target({', '.join(fields)}, {function}, {both}, smooth={not _has_corner(expr, derivation)})"
