"""The one path from a statement to generated code: derive, check each closed form, write."""

from collections.abc import Sequence

from symlife.derive.derivation import OPTIONAL_SECONDS, derive
from symlife.derive.emit import module_text
from symlife.derive.model import Model


def compile_model(model: Model, expressions: Sequence[str] = (), seconds: float = OPTIONAL_SECONDS) -> str:
    return module_text(derive(model, expressions, seconds=seconds))
