"""The two shapes that input passes through: a grid of cells, then a table of named columns."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from symlife.runtime.data.observations import Array
from symlife.runtime.errors import InputError

Row = tuple[Any, ...]


class Worksheet(NamedTuple):
    title: str
    is_visible: bool
    rows: Callable[[], Iterable[Row]]


@dataclass
class Grid:
    """The rows of a file that are not empty. Cells are text or, in a workbook, also numbers and dates."""

    source: str
    rows: list[Row]
    lines: Array
    separator: str | None = None
    notes: list[str] = field(default_factory=list)

    def error(self, row: int, problem: str) -> InputError:
        return InputError(f"{self.source}, line {self.lines[row]}: {problem}")


@dataclass(eq=False)
class DataColumn:
    header: str
    position: int
    cells: list[Any] | Array  # an array only if it holds plain numbers or booleans

    @property
    def label(self) -> str:
        return f"column {shown(self.header)}" if self.header else f"column {self.position}"

    @property
    def option(self) -> str:
        """The column as the user would name it in an option."""
        return self.header if self.header.isidentifier() and len(self.header) <= 40 else str(self.position)


@dataclass
class Table:
    source: str
    columns: list[DataColumn]
    lines: Array | None = None
    notes: list[str] = field(default_factory=list)
    separator: str | None = None
    bad_samples: Array | None = None  # only in a batch, whose columns have the shape (samples, rows)

    def error(self, problem: str, row: int | None = None) -> InputError:
        if row is None:
            return InputError(f"{self.source}: {problem}")
        place = f"row {row + 1}" if self.lines is None else f"line {self.lines[row]}"
        return InputError(f"{self.source}, {place}: {problem}")

    def first_fault(self, faulty: Array) -> int | None:
        """The first faulty row, for the caller to refuse. A batch marks its faulty samples instead, and goes on."""
        if not faulty.any():
            return None
        if self.bad_samples is None:
            return int(faulty.argmax())
        self.bad_samples |= faulty.any(axis=-1)
        return None


def text_of(cell: Any) -> str:
    if isinstance(cell, int) and cell.bit_length() > 4000:  # str() refuses very long integers
        return "a huge integer"
    return "" if cell is None else str(cell).strip()


def shown(cell: Any) -> str:
    """A cell as messages quote it: short, and with control characters escaped."""
    text = text_of(cell)
    return repr(text if len(text) <= 60 else text[:57] + "...")


def listed(items: Iterable[str], most: int = 8) -> str:
    every = list(items)
    return ", ".join(every[:most]) + (f" and {len(every) - most} more" if len(every) > most else "")


def lines_named(lines: Sequence[int] | Array) -> str:
    return ("line " if len(lines) == 1 else "lines ") + listed(map(str, np.asarray(lines).tolist()))
