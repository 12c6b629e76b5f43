"""Write one model's derivation out, as a standalone module and as LaTeX."""

import keyword
import re
import sys
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from symlife.derive.codegen.standalone import standalone_text
from symlife.derive.compiler import checked_derivation
from symlife.derive.derivation import Derivation
from symlife.derive.latex.document import latex_text
from symlife.derive.prior_choice import ChosenPrior, family_prior, named_prior
from symlife.reading import Layout
from symlife.reading.sample import table_of
from symlife.requests import compiling, conditions
from symlife.requests.priors import prior as stated_prior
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


def exports(
    model: str, priors: Sequence[str], folder: Path | None, latex: Path | None, structure: Structure | None = None
) -> dict[Path, str]:
    """The text of each file. Nothing is written yet."""
    statement = compiling.statement(model)
    name = _module_name(statement.name)
    module = None if folder is None else folder / f"{name}.py"
    if module is not None and module == latex:
        raise InputError(f"--latex: {latex} is where the module goes. Give a name that ends in .tex.")
    for path in filter(None, (module, latex)):
        _check_place(path)
    with reported_at(model):
        derivation, source = checked_derivation(statement, seconds=_SECONDS, structure=structure)
    prior = _chosen(derivation, CompiledModel("", source, structure), priors) if priors else None
    texts = {} if module is None else {module: standalone_text(derivation, prior, name)}
    return texts | ({} if latex is None else {latex: latex_text(derivation, prior)})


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


def _chosen(derivation: Derivation, code: CompiledModel, priors: Sequence[str]) -> ChosenPrior:
    prior = stated_prior(code.record, priors if code.structure is None else conditions.priors(priors, code))
    if prior.name is not None:
        return named_prior(derivation, prior.name)
    if prior.families is None or len(prior.families) < len(derivation.model.parameters):
        raise InputError("--prior: the default prior is centred on the data. Give a named one, or one a parameter.")
    return family_prior(derivation, prior.families)
