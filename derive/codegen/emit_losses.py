"""Write losses with their Bayes rules: the named ones into generated/, and any other on demand."""

import math
from collections.abc import Mapping

import sympy
from sympy.codegen.cfunctions import expm1

from symlife.derive.algebra.functions import Where
from symlife.derive.algebra.growth import growth
from symlife.derive.algebra.ranges import range_of
from symlife.derive.algebra.symbols import Bounded, Expr, ends, fresh, real
from symlife.derive.codegen.layout import INDENT, literal
from symlife.derive.codegen.module_writer import ModuleWriter
from symlife.derive.codegen.printer import source
from symlife.derive.codegen.source import table, tuple_of
from symlife.derive.inference import losses
from symlife.derive.inference.bayes_rules import BayesRule, bayes_rule, is_of_the_error, kind_of, split
from symlife.derive.inference.losses import estimate, mle, truth
from symlife.derive.laws.support import branches
from symlife.derive.printing.text import text

_DOC = ("Losses, and the Bayes rules that follow from them.", "A rule sets the expected slope of its loss to 0.")
# Saved studies know their sums by these names.
_MOMENTS = {1: "mean", 2: "mean_square"}
_TERMS = {1 / estimate: "inverse", estimate**-2: "inverse_square", sympy.log(estimate): "log"}
_KINDS_OF_TERM = {"power": "power", "exponential": "growth", "function": "function"}


def losses_text(stated: Mapping[str, Expr] = losses.NAMED) -> str:
    writer = ModuleWriter(_DOC, [estimate, truth, mle])
    return writer.text(table("LOSSES = ", write_losses(writer, stated), ""))


def write_losses(writer: ModuleWriter, stated: Mapping[str, Expr]) -> dict[str, str]:
    """Add the functions of each loss, and return the source of its record."""
    records = {}
    for name, loss in stated.items():
        writer.section(name)
        rule = bayes_rule(loss)
        fields = {
            "loss": _function(writer, f"{name}_loss", branches(loss), rule, f"The loss {text(loss)}."),
            "domain": _range(*rule.domain),
            **_constant(loss),
            **({"uses_mle": "True"} if loss.has(mle) else {}),
            **_rule(writer, name, rule),
            **_mean_loss(writer, name, loss),
        }
        listed = ", ".join(f"{field}={value}" for field, value in fields.items())
        records[literal(name)] = writer.record(name.upper(), f"LossCode({listed})")
    return records


def _range(*stated: Expr) -> str:
    return tuple_of(literal(str(end).replace("oo", "inf")) for end in stated)


def _constant(loss: Expr) -> dict[str, str]:
    if not (constants := losses.constants(loss)):
        return {}
    (constant,) = constants
    fields = {"constant": literal(constant.name), "constant_range": _range(*ends(constant))}
    return fields | ({"vanishes_at_zero": "True"} if loss.xreplace({constant: 0}) == 0 else {})


def _function(writer: ModuleWriter, name: str, expr: Expr, rule: BayesRule, doc: str) -> str:
    """A function of the truth, with all that the runtime needs to take its expectation."""
    value = writer.value(name, expr, [doc])
    slopes = {"slope": expr.diff(truth), "curvature": expr.diff(truth, 2)}
    derivatives = writer.values(f"{name}_derivatives", slopes, ["Its first two derivatives in the truth."])
    domain = [end if end.is_finite else None for end in rule.domain]
    ranged = {each: Bounded(each.name, *domain) for each in (estimate, truth, mle)}
    within = expr.xreplace(ranged)
    size = float(max(-range_of(within).low, range_of(within).high))
    high = sympy.oo if size == math.inf else sympy.Integer(math.ceil(size))
    # Only what is never 0 is handled by its log.
    is_positive = within.is_positive
    bound = growth(within, [ranged[truth]])
    powers = "None" if bound is None else tuple_of(sorted(literal(str(sum(k for _, k in term))) for term in bound))
    fields = [literal(text(expr)), value, derivatives, _range(0 if is_positive else -high, high), powers]
    margins = {where.args[0] for where in expr.atoms(Where) if where.args[0].has(truth)}
    about = [f"Where this changes sign, `{value}` has a corner or a jump."]
    corners = [writer.value(f"{name}_corner", each, about) for each in sorted(margins, key=sympy.default_sort_key)]
    return f"FunctionCode({', '.join(fields + [tuple_of(corners)] * bool(corners))})"


def _rule(writer: ModuleWriter, name: str, rule: BayesRule) -> dict[str, str]:
    if rule.levels:
        levels = {"low": rule.levels[0], "high": rule.levels[-1]}
        doc = ["The levels of the quantile that is the estimate. If they differ, it is the MLE, held between the two."]
        return {"levels": writer.values(f"{name}_levels", levels, doc)}
    fields = _needs(writer, name, rule) if rule.needs else {}
    if rule.value is not None:
        fields["rule"] = writer.value(f"{name}_rule", rule.value, [f"The Bayes estimate, {text(rule.value)}."])
        return fields | ({"is_the_mean": "True"} if rule.is_the_mean else {})
    if rule.equation is not None:
        doc = [f"The expected slope, {text(rule.equation)}. The Bayes estimate is its root."]
        fields["equation"] = writer.value(f"{name}_equation", rule.equation, doc)
    about = "The slope of the loss in the estimate. The Bayes estimate makes its expectation 0."
    fields["slope"] = _function(writer, f"{name}_slope", rule.slope, rule, about)
    return fields | ({"has_one_minimum": "True"} if rule.has_one_minimum else {})


def _needs(writer: ModuleWriter, name: str, rule: BayesRule) -> dict[str, str]:
    needs, functions = {}, []
    for need in rule.needs:
        key = literal(need.symbol.name)
        if need.functional == "function":
            doc = f"The function whose posterior mean is `{need.symbol}`."
            functions.append(f"{key}: {_function(writer, f'{name}_function', need.function, rule, doc)}")
        else:
            needs[key] = tuple_of([literal(need.functional), source(need.order)])
    fields = {"functions": f"{{{', '.join(functions)}}}"} if functions else {}
    if needs:
        arguments, returns = writer.arguments(need.order for need in rule.needs), "dict[str, tuple[str, Array]]"
        about = ["The expectations in the rule: of truth^order (power), or of exp(order*truth) (exponential)."]
        fields["needs"] = writer.add(f"{name}_needs", arguments, returns, about, table("return ", needs, INDENT))
    return fields


def _mean_loss(writer: ModuleWriter, name: str, loss: Expr) -> dict[str, str]:
    """The mean loss of many estimates about their own mean, from means of functions of one estimate alone."""
    if loss.has(mle) or (parts := split(branches(loss), estimate)) is None:
        return {}
    terms: dict[str, Expr] = {}
    total = parts.pop(sympy.S.One, sympy.S.Zero)
    for part in sorted(parts, key=sympy.default_sort_key):
        kind, order = kind_of(part, estimate)
        if kind == "power" and order in _MOMENTS:
            total += parts[part] * real(_MOMENTS[order])
            continue
        key = fresh(_TERMS.get(part, _KINDS_OF_TERM[kind]), terms)
        terms[key] = expm1(order * estimate) if kind == "exponential" else part
        total += parts[part] * (real(key) + int(kind == "exponential"))
    doc = ["The mean loss of estimates about their own mean, from the means of their powers and terms."]
    fields = {"mean_loss": writer.value(f"{name}_mean_loss", total.xreplace({truth: real("mean")}), doc)}
    if terms:
        fields["terms"] = writer.values(f"{name}_terms", terms, ["Of one estimate."])
    return fields | ({"of_the_error": "True"} if is_of_the_error(loss) else {})
