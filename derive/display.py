"""The public `derive`, whose result shows itself in a notebook."""

import os
from collections.abc import Sequence
from pathlib import Path

from symlife.derive.derivation import OPTIONAL_SECONDS, Derivation
from symlife.derive.derivation import derive as derived
from symlife.derive.language import model_file
from symlife.derive.language.model import Model
from symlife.derive.latex.document import markdown_text
from symlife.runtime.errors import InputError, suggestion


class DisplayedDerivation(Derivation):
    def _repr_markdown_(self) -> str:
        return markdown_text(self)


def derive(
    model: Model | str | os.PathLike[str], expressions: Sequence[str] = (), *, seconds: float = OPTIONAL_SECONDS
) -> DisplayedDerivation:
    """Derive all that the rules reach, for the model's targets and for further `expressions` in its parameters.

    `model` is a `Model`, a model file, or the name of a built-in model.
    """
    return DisplayedDerivation(**vars(derived(_statement(model), expressions, seconds=seconds)))


def _statement(model: Model | str | os.PathLike[str]) -> Model:
    if isinstance(model, Model):
        return model
    built_in = {path.stem: path for path in (Path(__file__).parent / "models").glob("[a-z]*.py")}
    path = built_in.get(str(model), Path(str(model)))
    if path.suffix.lower() not in (".toml", ".py"):
        raise InputError(f"there is no model {str(model)[:60]!r}. {suggestion(str(model), built_in)}")
    if not path.is_file():
        raise InputError(f"{path}: no such model file. Check the path.")
    return model_file.read(path)
