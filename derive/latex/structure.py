"""The paragraphs on how a law varies with covariates, groups or causes."""

from collections.abc import Iterator

from symlife.derive.latex.formulas import Notation
from symlife.derive.latex.parts import Block, Equation, Heading, Text, escaped, listed
from symlife.derive.structured import StructuredDerivation

_MULTIPLIED = {"hazard": r"\text{factor on the hazard}", "time": r"\text{factor on the lifetime}"}


def assign_symbols(derivation: StructuredDerivation, write: Notation) -> None:
    """Covariates and copies are numbered, as their own names may be any text."""
    structure = derivation.structure
    for number, covariate in enumerate(derivation.covariates, 1):
        write.symbols.pop(covariate.name, None)
        write.assign(covariate.name, *(f"{letter}_{{{number}}}" for letter in "zwuq"))
    for number in range(1, len(structure.levels) + 1):
        write.symbols[f"level {structure.copy_name('', number)}"] = f"[{number}]"
    stems = {name.name.partition("_of_")[0] for name in derivation.model.parameters}
    for stem in sorted(stems - set(structure.shared)) if structure.levels else ():
        symbol = write.symbols[stem]
        for number in range(1, len(structure.levels) + 1):
            write.symbols[structure.copy_name(stem, number)] = f"{{{symbol}}}_{{[{number}]}}"


def structure_blocks(derivation: StructuredDerivation, write: Notation) -> Iterator[Block]:
    structure = derivation.structure
    yield Heading("Competing causes" if structure.competing else "Groups" if structure.levels else "Covariates")
    if structure.levels:
        levels = listed(f"$[{number}]$ for {escaped(level)}" for number, level in enumerate(structure.levels, 1))
        common = f" They have {listed(f'${write.symbols[name]}$' for name in structure.shared)} in common."
        yield Text(
            f"Each level of {escaped(str(structure.column))} has a copy of that law: {levels}."
            + common * bool(structure.shared)
            + " A unit has one independent life for each, and fails at the shortest." * structure.competing
        )
    if structure.covariates:
        labels = zip(derivation.covariates, structure.covariates, strict=True)
        tests = " A comparison is 1 where it holds, and 0 elsewhere." * any(c.test for c in structure.covariates)
        yield Text(f"Each unit has its own {listed(f'${write(z)}$ for {escaped(c.label)}' for z, c in labels)}.{tests}")
    for predictor in derivation.predictors:
        name, value = predictor.parameter.name, predictor.value.xreplace({predictor.symbol: predictor.formula})
        is_multiplier = predictor.parameter not in derivation.plain.parameters
        yield Equation(_MULTIPLIED[name] if is_multiplier else write(predictor.parameter), write(value))
