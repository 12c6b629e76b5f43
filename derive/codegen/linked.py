"""Write the derivatives of a model in which formulas stand for some of the law's parameters.

The law is differentiated in its predictors, and each formula in its coefficients. The chain rule joins the two at run
time, so the code grows with the number of covariates and not with its cube.
"""

import re
from collections.abc import Sequence

import sympy

from symlife.derive.algebra.symbols import Expr, ends
from symlife.derive.codegen.derivatives import DerivativeWriter, Written
from symlife.derive.codegen.layout import INDENT, literal, wrapped
from symlife.derive.codegen.module_writer import ModuleWriter
from symlife.derive.codegen.printer import identifier
from symlife.derive.codegen.source import dict_of, range_source, stated, tuple_of
from symlife.derive.laws.links import Predictor
from symlife.derive.laws.targets import DerivedTarget
from symlife.derive.laws.time_unit import Unit
from symlife.derive.printing.text import short_text
from symlife.derive.structured import StructuredDerivation


class LinkedWriter:
    def __init__(self, writer: ModuleWriter, derivation: StructuredDerivation, outer: DerivativeWriter) -> None:
        self.writer, self.derivation, self.outer = writer, derivation, outer
        inside = [
            *derivation.inner.terms.values(),
            *(each.value for each in derivation.inner_targets if not each.value.is_Symbol),
        ]
        used = set().union(*(expr.free_symbols for expr in inside))
        self.own = [parameter for parameter in derivation.model.parameters if parameter in used]
        variables = [*(each.symbol for each in derivation.predictors), *self.own]
        writer.leading[:0] = [each.symbol for each in derivation.predictors]
        self.inner = DerivativeWriter(writer, variables, derivation.inner, prefix="LAW_")
        self.functions: dict[Expr, str] = {}

    def _value(self, predictor: Predictor) -> str:
        """The source of a call that gives the predictor's value."""
        if predictor.symbol not in self.functions:
            doc = stated(
                f"The predictor in {predictor.parameter} = {short_text(predictor.value)}, which is",
                short_text(predictor.formula),
            )
            name = self.writer.value(f"{predictor.symbol}_value", predictor.formula, doc)
            self.functions[predictor.symbol] = f"{name}({', '.join(map(identifier, self.writer.signatures[name]))})"
        return self.functions[predictor.symbol]

    def function(self, expr: Expr, name: str, order: int) -> str:
        """Write a function for the derivatives in the model's parameters of `expr`, which is in the predictors."""
        predictors = [each for each in self.derivation.predictors if each.symbol in expr.free_symbols]
        body, inputs = [], expr.free_symbols - {each.symbol for each in predictors}
        slopes = {literal(each.name): dict_of({literal(each.name): "1"}) for each in self.own if each in inputs}
        values = {identifier(each.symbol.name): self._value(each) for each in predictors}
        for each in predictors:
            slopes[literal(each.symbol.name)] = self.outer.call(each.formula, each.symbol.name, 3)
            inputs |= each.formula.free_symbols
        in_law = self.inner.call(expr, f"law_{name}", order).replace("chain_rule=chain_rule", "chain_rule=law_rule")
        for variable, value in values.items():
            body += wrapped(f"{variable} = ", value, INDENT) if re.search(rf"\b{variable}\b", in_law) else []
        if "law_rule" in in_law:
            body.append(f"{INDENT}law_rule = {self.inner.third} if chain_rule.order == 3 else {self.inner.second}")
        body += wrapped("in_predictors = ", in_law, INDENT)
        body += wrapped("return ", f"chain_rule.substituted(in_predictors, {dict_of(slopes)})", INDENT)
        doc = ["The derivatives in the law's predictors, carried over to the coefficients."]
        arguments = self.writer.arguments(inputs)
        return self.writer.add(f"{name}_derivatives", arguments, "Derivatives", doc, body, self.outer.second)

    def rows(self) -> dict[str, str]:
        """For each kind of row, the source of its whole term's derivatives."""
        names = {kind: self.function(term, kind, 3) for kind, term in self.derivation.inner.terms.items() if term != 0}
        return {kind: Written(name, tuple(self.writer.signatures[name]), True).call() for kind, name in names.items()}

    def target(self, target: DerivedTarget, of: str) -> str:
        inner = self.derivation.inner_targets[self.derivation.targets.index(target)]
        return self.function(inner.value if inner.log is None else inner.log, of, 2)

    def records(self) -> str:
        return tuple_of(map(self._record, self.derivation.predictors))

    def _record(self, predictor: Predictor) -> str:
        derivation = self.derivation
        terms = predictor.terms(derivation.model.parameters)
        is_linear = terms is not None and terms.keys() <= {*derivation.coefficients, sympy.S.One}
        if terms is not None and is_linear:
            entries = {"" if key == 1 else key.name: term for key, term in terms.items()}
            doc = "What multiplies each coefficient, or the log of a positive one. The empty key has the rest."
        else:
            entries = {
                short_text(part): part for part in _of_data_alone(predictor.formula, derivation.model.parameters)
            }
            doc = "The parts of the formula that depend on the data alone."
        unit = (derivation.plain_units or {}).get(predictor.parameter, Unit(sympy.S.Zero, sympy.S.Zero))
        units = {"power": unit.power, "shift": unit.shift}
        fields = [
            literal(predictor.parameter.name),
            "None"
            if predictor.parameter not in derivation.plain.parameters
            else range_source(*ends(predictor.parameter)),
            self.writer.values(f"{predictor.symbol}_terms", entries, [doc]),
            self.writer.values(f"{predictor.symbol}_unit", units, ["How the parameter changes with the unit of time."]),
            dict_of({literal(key): literal(short_text(term)) for key, term in entries.items()}),
            str(is_linear),
            str(predictor.group),
        ]
        return f"PredictorCode({', '.join(fields)})"


def _of_data_alone(expr: Expr, parameters: Sequence[Expr]) -> list[Expr]:
    if not expr.has(*parameters):
        return [expr] if expr.free_symbols else []
    return [part for argument in expr.args for part in _of_data_alone(argument, parameters)]
