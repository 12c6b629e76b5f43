"""The public `derive`, whose result shows itself in a notebook."""

from collections.abc import Sequence

from symlife.derive.derivation import OPTIONAL_SECONDS, Derivation
from symlife.derive.derivation import derive as derived
from symlife.derive.language.model import Model
from symlife.derive.latex.document import markdown_text


class DisplayedDerivation(Derivation):
    def _repr_markdown_(self) -> str:
        return markdown_text(self)


def derive(model: Model, expressions: Sequence[str] = (), *, seconds: float = OPTIONAL_SECONDS) -> DisplayedDerivation:
    """Derive all that the rules reach, for the model's targets and for further `expressions` in its parameters."""
    return DisplayedDerivation(**vars(derived(model, expressions, seconds=seconds)))
