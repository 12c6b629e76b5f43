"""Write one model's derivation out, as a standalone module and as LaTeX."""

import keyword
import re
import sys
import unicodedata
from dataclasses import replace
from pathlib import Path

from symlife.derive.codegen.standalone import standalone_text
from symlife.derive.compiler import checked_derivation
from symlife.derive.language.restate import with_fixed
from symlife.derive.latex.document import latex_text
from symlife.reading import Layout
from symlife.reading.covariates import MASKED, encoded, required_column
from symlife.reading.sample import table_of
from symlife.requests import compiling, conditions, options, outlines
from symlife.requests.outlines import Wishes
from symlife.requests.structures import Variation, structure_of
from symlife.requests.without_data import structure_without_data
from symlife.runtime.errors import InputError, reported_at
from symlife.runtime.files import write_whole
from symlife.runtime.model.compiled import CompiledModel
from symlife.runtime.model.structure import Structure

_SECONDS = 30  # for each optional step: more than a fit allows, as a written result is kept
_SIGNATURE = b"Written by `symlife derive`."


def structure_for(model: str, variation: Variation, data: str | None) -> Structure | None:
    """`data` serves only to tell the columns, and their levels."""
    if not variation:
        if data is not None:
            raise InputError("--data tells the columns for --let, --group or --causes. Give one of them too.")
        return None
    record = compiling.compiled(model).record
    if data is None:
        return structure_without_data(record, variation)
    return structure_of(table_of(data, Layout()), record, replace(variation, drop_missing=True))[0]


def has_masked_causes(variation: Variation, data: str | None) -> bool:
    """Whether ? is among the causes: in the `data`, or else in the levels that follow the column's name."""
    if variation.causes is None or data is None:
        return MASKED in map(str.strip, str(variation.causes).partition("=")[2].split(","))
    return MASKED in encoded(required_column(table_of(data, Layout()), variation.causes, "--causes"))[0]


def exports(
    model: str, wishes: Wishes, folder: Path | None, latex: Path | None, structure: Structure | None = None
) -> dict[Path, str]:
    """The text of each file. Nothing is written yet."""
    statement = compiling.statement(model)
    name = _module_name(statement.name)
    module = None if folder is None else folder / f"{name}.py"
    if module is not None and module == latex:
        raise InputError(f"--latex: {latex} is where the module goes. Give a name that ends in .tex.")
    for path in filter(None, (module, latex)):
        _check_place(path)
    outline = outlines.first_outline(wishes, statement, structure)
    if fixed := compiling._fixed(model, wishes.constants, structure):
        statement = with_fixed(statement, fixed)
    if structure is not None:
        coefficients = {name for link in structure.links for name in link.coefficients}
        held = tuple(name for name, _ in options.assignments(wishes.constants) if name in coefficients)
        structure = replace(structure, fixed=held)
    with reported_at(model), conditions.in_users_words(structure):
        further = outlines.expressions(wishes, statement, structure)
        derivation, source = checked_derivation(statement, further, _SECONDS, structure)
    outline = outlines.completed(outline, wishes, derivation, CompiledModel("", source, structure))
    texts = {} if module is None else {module: standalone_text(derivation, outline, name)}
    return texts | ({} if latex is None else {latex: latex_text(derivation, outline)})


def write(texts: dict[Path, str]) -> None:
    for path in texts:
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"{path.parent}: cannot be made ({error.strerror}). Choose another place.") from None
    for path, text in texts.items():
        write_whole(path, text)


def _module_name(name: str) -> str:
    """One that can be imported, and hides no module that the file itself needs."""
    plain = re.sub(r"[^A-Za-z0-9]+", "_", unicodedata.normalize("NFKD", name))[:60].strip("_")
    usable = plain.isidentifier() and plain not in {*keyword.kwlist, *sys.stdlib_module_names, "numpy", "scipy"}
    return plain if usable else f"model_{plain}".rstrip("_")


def _check_place(path: Path) -> None:
    """Only an earlier export is replaced: a model's own script often has the module's name."""
    try:
        present = path.read_bytes() if path.exists() else None
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror}). Choose another place.") from None
    if present and (_SIGNATURE not in present[:80] or b"\nfrom symlife.generated" in present):
        raise InputError(f"{path} exists, and is not an earlier export. Move it, or choose another place.")
