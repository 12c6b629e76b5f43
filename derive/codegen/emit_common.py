"""Write the modules that all models share: the families of prior, and the losses with their Bayes rules."""

from symlife.derive.algebra.stable import from_log
from symlife.derive.algebra.symbols import by_name
from symlife.derive.codegen.layout import INDENT, literal
from symlife.derive.codegen.module_writer import ModuleWriter
from symlife.derive.codegen.printer import source
from symlife.derive.codegen.source import table, tuple_of
from symlife.derive.inference import families
from symlife.derive.laws.support import branches
from symlife.derive.printing.text import text


def families_text() -> str:
    writer, records = ModuleWriter(["The families of prior for one parameter."], [families.value]), {}
    for name, family in families.FAMILIES.items():
        log_density = family.log_density
        doc = f"The log of {text(from_log(log_density))}."
        function = writer.value(f"log_{name}", log_density, [doc])
        slopes = {"slope": log_density.diff(families.value), "curvature": log_density.diff(families.value, 2)}
        both = writer.values(f"log_{name}_derivatives", slopes, ["Its first two derivatives."])
        ranges = (f"{literal(each.name)}: {tuple_of(map(literal, ends))}" for each, ends in family.constants.items())
        support = tuple_of(literal(str(end).replace("oo", "inf")) for end in family.support)
        records[literal(name)] = f"Family({{{', '.join(ranges)}}}, {support}, {function}, {both})"
    return writer.text(table("FAMILIES = ", records, ""))


def losses_text() -> str:
    doc = ["The losses, and the Bayes rules that follow from them.", "A rule sets the expected slope of its loss to 0."]
    writer, records = ModuleWriter(doc, [families.estimate, families.truth]), {}
    for name, loss in families.LOSSES.items():
        constant = next((literal(s.name) for s in by_name(loss.free_symbols - set(writer.leading))), "None")
        fields = [
            literal(text(loss)),
            constant,
            writer.value(f"{name}_loss", branches(loss), [f"The loss {text(loss)}."]),
        ]
        rule = families.bayes_rule(loss)
        if rule is None:
            fields += ["None", "None"]
        else:
            needs = {literal(n.symbol.name): tuple_of([literal(n.functional), source(n.order)]) for n in rule.needs}
            arguments, returns = writer.arguments(need.order for need in rule.needs), "dict[str, tuple[str, Array]]"
            doc = ["The expectations in the rule: of truth^order (power), or of exp(order*truth) (exponential)."]
            fields.append(writer.add(f"{name}_needs", arguments, returns, doc, table("return ", needs, INDENT)))
            fields.append(writer.value(f"{name}_rule", rule.value, [f"The Bayes estimate, {text(rule.value)}."]))
        fields += ["is_the_mean=True"] * (rule is not None and rule.is_the_mean)
        fields += ["signed=True"] * families.serves_either_sign(loss)
        records[literal(name)] = f"LossCode({', '.join(fields)})"
    return writer.text(table("LOSSES = ", records, ""))
