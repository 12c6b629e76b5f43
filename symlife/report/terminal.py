"""Tables and paragraphs that fit the terminal's width and its encoding. A number is never cut."""

import itertools
import shutil
import sys
import textwrap
import unicodedata
from collections.abc import Iterable

from symlife.report.sheet import Columns, Sheet, is_numeric, one_line, parts_within

_WIDEST = 120  # for paragraphs, and for output that goes to no terminal
_NARROWEST = 30
_GAP = 2
_LEAST_WRAPPED = 18  # text in a narrower column is harder to read than a second table


def width() -> int:
    return max(shutil.get_terminal_size((_WIDEST, 24)).columns, _NARROWEST)


def printable(text: str) -> str:
    """A letter that the console lacks is spelled out, or loses its accent."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"

    def shown(character: str) -> str:
        if character.encode(encoding, "ignore"):
            return character
        if (name := unicodedata.name(character, "")).startswith("GREEK "):
            letter = name.split()[-1].replace("LAMDA", "LAMBDA")
            return letter.lower() if character.islower() else letter.title()
        return unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode() or "?"

    return text if text.isascii() else "".join(map(shown, text))


def paragraphs(texts: Iterable[str], indent: int = 4) -> list[str]:
    wrapper = textwrap.TextWrapper(min(width(), _WIDEST), subsequent_indent=" " * indent, break_on_hyphens=False)
    return [line for text in texts for line in wrapper.wrap(printable(text))]


def text(*sheets: Sheet) -> str:
    parts = [(paragraphs(sheet.heading, 7), _tables(sheet), paragraphs(sheet.notes)) for sheet in sheets]
    return "\n\n".join("\n".join(lines) for part in parts for lines in part if lines)


def _tables(sheet: Sheet) -> list[str]:
    """Too wide a table first wraps its text, then is split into several that repeat the keys."""
    columns = {printable(name): [printable(one_line(c)) for c in cells] for name, cells in sheet.columns.items()}
    if not columns:
        return []
    room, keys = width() + _GAP, list(columns)[: sheet.keys]
    widths = {name: max(map(_length, [name, *cells])) + _GAP for name, cells in columns.items()}
    least = {name: min(widths[name], _least_width(name, cells, room) + _GAP) for name, cells in columns.items()}
    values = {name: least[name] for name in columns if name not in keys}
    if sum(least.values()) > room:
        values = {name: least[name] for name in sheet.foremost if name in columns} | values
    lines: list[str] = []
    for part in parts_within(values, room - sum(least[name] for name in keys)):
        chosen = {name: widths[name] for name in (*keys, *part)}
        while sum(chosen.values()) > room and (wide := [name for name in chosen if chosen[name] > least[name]]):
            chosen[max(wide, key=chosen.__getitem__)] -= 1
        lines += [""] * bool(lines) + _table(sheet, columns, {name: size - _GAP for name, size in chosen.items()})
    return lines


def _least_width(name: str, cells: list[str], room: int) -> int:
    if is_numeric(cells):
        return max(map(_length, [name, *cells]))
    longest_word = max(_length(word) for cell in (name, *cells) for word in cell.split(" "))
    return min(max(_LEAST_WRAPPED, longest_word), room // 3)


def _table(sheet: Sheet, columns: Columns, widths: dict[str, int]) -> list[str]:
    flush_right = {name: is_numeric(columns[name]) for name in widths}

    def row(cells: Iterable[str]) -> list[str]:
        wrapped = [_wrapped(cell, size) for cell, size in zip(cells, widths.values(), strict=True)]
        return [
            (" " * _GAP).join(map(_padded, line, widths.values(), flush_right.values())).rstrip()
            for line in itertools.zip_longest(*wrapped, fillvalue="")
        ]

    header = [*row(widths), "-" * (sum(widths.values()) + _GAP * (len(widths) - 1))]
    lines = [] if sheet.groups else header
    for number in sheet.rows:
        if sheet.starts_a_group(number):
            lines += [""] * bool(lines) + paragraphs([sheet.groups[number]]) + header
        lines += row(columns[name][number] for name in widths)
    return lines


def _wrapped(cell: str, size: int) -> list[str]:
    if _length(cell) <= size:
        return [cell]
    # "shape = 2" stays on one line where it can.
    whole = cell.replace(" = ", "\0=\0")
    lines = textwrap.wrap(whole if max(map(len, whole.split())) <= size else cell, size, break_on_hyphens=False)
    return [line.replace("\0", " ") for line in lines]


def _length(cell: str) -> int:
    return len(cell) if cell.isascii() else sum(1 + (unicodedata.east_asian_width(each) in "WF") for each in cell)


def _padded(cell: str, size: int, flush_right: bool) -> str:
    padding = " " * (size - _length(cell))
    return padding + cell if flush_right else cell + padding
