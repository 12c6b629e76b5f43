"""Numbers with their errors, aligned columns, and users' text made safe for terminals, spreadsheets and LaTeX."""

import math
import re
import unicodedata
from collections.abc import Sequence
from typing import Any

MISSING = "-"
_LATEX = {character: f"\\{character}" for character in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": "$<$",
    ">": "$>$",
    "|": "$|$",
    "[": "{[}",
    "*": "{*}",
}
# Greek letters that LaTeX has a command for. The other capitals look like Latin ones.
_GREEK = re.compile(
    r"GREEK SMALL LETTER (?!OMICRON)(\w+)|GREEK CAPITAL LETTER (GAMMA|DELTA|THETA|LAMDA|XI|PI|SIGMA|PHI|PSI|OMEGA)"
)


def with_error(value: float | None, se: float | None) -> str:
    """2.6664(66) is 2.6664 with a standard error of 0.0066."""
    if value is None:
        return MISSING
    if se is None or se <= 1e-9 * abs(value):
        return f"{value:.6g}"
    power = math.floor(math.log10(max(abs(value), se)))
    if not -5 < power < 6:
        return f"{with_error(value / 10.0**power, se / 10.0**power)}e{power}"
    decimals = max(0, 1 - math.floor(math.log10(float(f"{se:.2g}"))))
    return f"{value:.{decimals}f}({se * 10**decimals:.0f})"


def one_line(value: Any) -> str:
    text = MISSING if value is None else " ".join(str(value).split())
    return "".join(character if character.isprintable() else "?" for character in text)


def aligned(rows: Sequence[Sequence[str]], left: int) -> list[str]:
    """The first `left` columns are flush left, and the others flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(cell.ljust(widths[i]) if i < left else cell.rjust(widths[i]) for i, cell in enumerate(row)).rstrip()
        for row in rows
    ]


def spreadsheet_cell(value: Any) -> Any:
    """A spreadsheet would run text that begins like a formula."""
    if not isinstance(value, str):
        return value
    text = one_line(value)
    return f"'{text}" if text.startswith(("=", "+", "-", "@")) else text


def latex_text(text: str) -> str:
    def escaped(character: str) -> str:
        if "\u0391" <= character <= "\u03c9" and (greek := _GREEK.fullmatch(unicodedata.name(character, ""))):
            name = greek[1].lower() if greek[1] else greek[2].title()
            return f"$\\{name.replace('amda', 'ambda')}$"
        if character.isascii():
            return _LATEX.get(character, character)
        accented = character <= "\xff" and unicodedata.decomposition(character)[:1] == "0" and character.isalpha()
        return character if accented else f"U+{ord(character):04X}"

    return "".join(map(escaped, one_line(text)))


def latex_number(text: str) -> str:
    """A number as `with_error` writes it."""
    if text == MISSING:
        return "--"
    return "$" + re.sub(r"e\+?(-?)0*(\d+)$", r"\\times 10^{\1\2}", text) + "$"
