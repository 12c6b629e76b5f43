"""What the names in a formula may stand for, as far as reading its text needs to know."""

import unicodedata
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field

# Characters that come with a formula copied from a page.
SIGNS = str.maketrans(
    dict.fromkeys("\N{MINUS SIGN}\N{EN DASH}\N{EM DASH}\N{HYPHEN}\N{NON-BREAKING HYPHEN}", "-")
    | dict.fromkeys("\N{MULTIPLICATION SIGN}\N{MIDDLE DOT}\N{DOT OPERATOR}\N{ASTERISK OPERATOR}", "*")
    | dict.fromkeys("\N{DIVISION SIGN}\N{FRACTION SLASH}\N{DIVISION SLASH}", "/")
    | {"\N{SUPERSCRIPT TWO}": "^2 ", "\N{SUPERSCRIPT THREE}": "^3 ", "\N{PRIME}": "'"}
)


@dataclass(frozen=True)
class Lexicon:
    """`values` and `functions` are all that is known, and `declared` those that the file or its model introduces.

    `columns` maps a letter that papers subscript, such as the x of x_i, to the sample's column. `rows` is given the
    upper limit of a sum from 1. It returns the factor that picks that many rows, "1" for all of them, or None.
    """

    values: Collection[str]
    functions: Collection[str]
    declared: Collection[str]
    defined_functions: frozenset[str] = frozenset()
    columns: Mapping[str, str] = field(default_factory=dict)
    rows: Callable[[str], str | None] = lambda limit: "1" if limit == "n" else None
    varies_by_row: Callable[[str], bool] = lambda name: False
    ranked: bool = False  # whether the k-th row is the k-th smallest time
    unavailable: Mapping[str, str] = field(default_factory=dict)  # why a name of another design is not known

    def spelled(self, name: str) -> str:
        """The name with its Greek letters written out, unless it was declared as it is."""
        return name if name in self.declared else "".join(map(_letter, name))


def _letter(character: str) -> str:
    words = unicodedata.name(unicodedata.normalize("NFKC", character)[0], "").replace("LAMDA", "LAMBDA").split()
    if len(words) != 4 or words[0] != "GREEK" or words[2] != "LETTER":
        return character
    return words[3].lower() if words[1] == "SMALL" else words[3].capitalize()
