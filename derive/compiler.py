"""The one path from a statement to generated code: derive, check each closed form, write."""

from collections.abc import Sequence

from symlife.derive.codegen.emit import module_text
from symlife.derive.crosscheck import confirmed
from symlife.derive.derivation import OPTIONAL_SECONDS, Derivation, derive
from symlife.derive.language.model import Model
from symlife.derive.stated import with_discrepancies
from symlife.derive.structured import derive_structured
from symlife.runtime.model.structure import Structure


def checked_derivation(
    model: Model, expressions: Sequence[str] = (), seconds: float = OPTIONAL_SECONDS, structure: Structure | None = None
) -> tuple[Derivation, str]:
    """What was derived and then confirmed numerically, and its module."""
    derived: Derivation
    if structure is None:
        derived = with_discrepancies(derive(model, expressions, seconds=seconds))
    else:
        derived = derive_structured(model, structure, expressions, seconds=seconds)
    source = module_text(derived)
    checked = confirmed(derived, source)
    return checked, source if checked == derived else module_text(checked)


def compile_model(
    model: Model, expressions: Sequence[str] = (), seconds: float = OPTIONAL_SECONDS, structure: Structure | None = None
) -> str:
    return checked_derivation(model, expressions, seconds, structure)[1]
