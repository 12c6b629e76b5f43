"""A table with its heading and notes, as text that `terminal`, `markup` and `latex` each lay out."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

MISSING = "-"
NUMBER = r"[-+]?\d+\.?\d*(?:\(\d+\))?(?:e[-+]?\d+)?"  # as in 2.6664(66)e-7, with a standard error
_NUMERIC_CELL = re.compile(rf"{NUMBER}( to \S+| \[\d+\])?")

Columns = dict[str, list[str]]


@dataclass(frozen=True)
class Sheet:
    """The first `keys` columns name the rows, and are repeated if the table must be split.

    `groups` has a title for each row, and a run of rows with one title stands under it. In a split table, the
    `foremost` columns come first.
    """

    columns: Columns
    keys: int
    heading: Sequence[str] = ()
    notes: Sequence[str] = ()
    groups: Sequence[str] = field(default=())
    foremost: Sequence[str] = ()

    @property
    def rows(self) -> range:
        return range(len(next(iter(self.columns.values()))))

    def starts_a_group(self, row: int) -> bool:
        return bool(self.groups) and (row == 0 or self.groups[row] != self.groups[row - 1])


def columns_of(rows: Sequence[Mapping[str, str]], always: Sequence[str] = ()) -> Columns:
    """Those that have something in them."""
    filled = [name for name in rows[0] if name in always or any(row[name] for row in rows)]
    return {name: [row[name] for row in rows] for name in filled}


def is_numeric(cells: Sequence[str]) -> bool:
    return any(map(_NUMERIC_CELL.fullmatch, cells))


def one_line(value: Any) -> str:
    text = MISSING if value is None else " ".join(str(value).split())
    return "".join(character if character.isprintable() else "?" for character in text)


def parts_within(widths: Mapping[str, float], room: float) -> list[list[str]]:
    """The columns in order, in as few runs as fit the room."""
    parts: list[list[str]] = [[]]
    for name, width in widths.items():
        if parts[-1] and width + sum(widths[other] for other in parts[-1]) > room:
            parts.append([])
        parts[-1].append(name)
    return parts
