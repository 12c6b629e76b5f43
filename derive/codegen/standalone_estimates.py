"""The targets and the Bayes rules that a standalone module's `estimates` goes through."""

import sympy

from symlife.derive.algebra.stable import stable_log
from symlife.derive.codegen.layout import literal
from symlife.derive.codegen.module_writer import ModuleWriter
from symlife.derive.codegen.printer import identifier
from symlife.derive.codegen.source import dict_of, stated, table
from symlife.derive.derivation import Derivation
from symlife.derive.inference.bayes_rules import AS_POSITIVE, bayes_rule
from symlife.derive.laws.law import value_of
from symlife.derive.laws.support import branches
from symlife.derive.outline import AskedLoss, AskedTarget, Outline
from symlife.derive.printing.text import short_text

MOST_PARAMETERS = 3  # for which a plain lattice will do


def write_estimates(writer: ModuleWriter, derivation: Derivation, outline: Outline) -> list[str]:
    """Add the functions, and return the tables that list them."""
    writer.section("What `estimates` gives")
    targets = {literal(each.text): _target(writer, each) for each in outline.targets_of(derivation)}
    losses = {literal(each.text): dict_of(_loss(writer, each)) for each in outline.losses}
    ends = zip(derivation.model.support, ("earliest", "latest"), strict=True)
    thresholds = {literal(identifier(p.name)): literal(end) for p, end in ends if p in derivation.model.parameters}
    return [
        *table("TARGETS: dict[str, Callable[..., Array]] = ", targets, ""),
        *table("LOSSES: dict[str, dict[str, Callable[..., Any]]] = ", losses, ""),
        *table("THRESHOLDS: dict[str, str] = ", thresholds, ""),
        f"CLOSED_MLE = {'None' if derivation.mle is None else 'mle'}",
        f"PRIOR = {'None' if outline.prior is None else 'log_prior'}",
    ]


def _target(writer: ModuleWriter, asked: AskedTarget) -> str:
    target = asked.target
    value = target.value if target.log is None or target.value.is_Symbol else value_of(target.log)
    return writer.value(f"target_{target.identifier}", value.xreplace(asked.values), [f"The target {asked.text}."])


def _loss(writer: ModuleWriter, asked: AskedLoss) -> dict[str, str]:
    rule, name, values = bayes_rule(asked.formula), asked.name or "typed", asked.values
    about = stated("For the loss", short_text(asked.formula.xreplace(values)))
    if rule.levels:
        levels = {"low": rule.levels[0].xreplace(values), "high": rule.levels[-1].xreplace(values)}
        doc = [*about, "The estimate is the quantile at these levels. If they differ, it is the MLE, held between."]
        return {'"levels"': writer.values(f"{name}_levels", levels, doc)}
    if rule.value is None:
        doc = ["Its slope in the estimate. The Bayes estimate makes the mean of this 0."]
        return {
            '"loss"': writer.value(f"{name}_loss", branches(rule.loss.xreplace(values)), about),
            '"slope"': writer.value(f"{name}_slope", rule.slope.xreplace(values), doc),
        }
    terms = {}
    for need in rule.needs:
        is_log, real = need.expectation != need.symbol, {own: symbol for symbol, own in AS_POSITIVE.items()}
        term = stable_log(need.function.xreplace(AS_POSITIVE)).xreplace(real) if is_log else need.function
        terms[need.symbol.name] = sympy.sympify(term).xreplace(values)
    doc = [*about, "The rule needs the posterior means of these. Where a name begins with log_, both are logs."]
    return {
        '"terms"': writer.values(f"{name}_terms", terms, doc),
        '"rule"': writer.value(f"{name}_rule", rule.value.xreplace(values), ["The Bayes estimate, from those means."]),
    }
