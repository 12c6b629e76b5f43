"""Write the module of the families of prior, which all models share."""

from symlife.derive.algebra.stable import from_log
from symlife.derive.codegen.layout import literal
from symlife.derive.codegen.module_writer import ModuleWriter
from symlife.derive.codegen.source import table, tuple_of
from symlife.derive.inference import families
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
