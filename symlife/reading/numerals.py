"""How numbers are spelt in cells, and their values."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal, InvalidOperation
from numbers import Real
from typing import Any

import numpy as np

from symlife.reading.limits import MAX_CELL_CHARACTERS
from symlife.reading.table import DataColumn, Table, shown, text_of
from symlife.runtime.data.observations import Array

MISSING_WORDS = frozenset(
    ["", '""', "-", "?", ".", "na", "n/a", "n.a.", "nan", "<na>", "nat", "null", "none", "missing"]
)
_EMPTY_WORDS = (MISSING_WORDS - {"?", "missing"}) | {"*"}  # nothing is there, as opposed to something unknown
_ERROR = re.compile(r"#+|#[a-z\u00a1\u00bf/_]+0?[!?]?|err:\d+|=.+", re.IGNORECASE)
_INFINITY = re.compile(r"[-+]?(inf|infinity|∞)", re.IGNORECASE)
_SPACES = " \u00a0\u202f\u2009'\u2019"  # and the Swiss apostrophe
_TO_ASCII = str.maketrans("\u2212\uff0d\uff0b\uff0e\uff0c", "--+.,")  # the true minus, and full-width marks


def _pattern(decimal: str, grouping: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}([{grouping}])\d{{3}}(?:\1\d{{3}})*+"
    return re.compile(rf"[-+]?(?:(?:{grouped}|\d++)(?:[{decimal}]\d*+)?|[{decimal}]\d++)(?:[eE][-+]?\d++)?")


_PATTERNS = {".": _pattern(".", "," + _SPACES), ",": _pattern(",", "." + _SPACES)}


def plain_spelling(text: str, decimal: str) -> str | None:
    """The number as Python spells it, or None if the text is not a number under that decimal mark."""
    text = text.strip() if text.isascii() else text.strip().translate(_TO_ASCII)
    if len(text) > MAX_CELL_CHARACTERS or not (match := _PATTERNS[decimal].fullmatch(text)):
        return "-" * text.startswith("-") + "inf" if _INFINITY.fullmatch(text) else None
    return (text.replace(match[1], "") if match[1] else text).replace(",", ".")


def rough_value(cell: Any) -> float:
    """The value under whichever decimal mark fits, or NaN. Only for recognising the layout."""
    if isinstance(cell, str):
        text = cell.strip().removesuffix("+")
        return float(plain_spelling(text, ".") or plain_spelling(text, ",") or "nan")
    return _float_of(cell)


def is_number(cell: Any) -> bool:
    return not math.isnan(rough_value(cell))


def is_empty(cell: Any) -> bool:
    """Whether it marks an open end, or pads a column: NA, NULL, * or nothing."""
    return text_of(cell).casefold() in _EMPTY_WORDS


def is_error(cell: Any) -> bool:
    """Whether it is a spreadsheet's error, such as #N/A or #DIV/0!, or a formula that has no result."""
    return isinstance(cell, str) and bool(_ERROR.fullmatch(cell.strip()))


def decimal_mark(table: Table, columns: Iterable[DataColumn]) -> str:
    """The mark that the numbers themselves prove, as 0.519 and 12,5 do but 1,234 does not."""
    cell_lists = [column.cells for column in columns if isinstance(column.cells, list)]
    text = "".join([cell for cells in cell_lists for cell in cells if isinstance(cell, str)])
    # A point alone is doubted only between semicolons, which are the custom where it groups thousands.
    if "," not in text and not (table.separator == ";" and "." in text):
        return "."
    doubt = None
    for cells in cell_lists:
        for row, cell in enumerate(cells):
            if not isinstance(cell, str) or ("," not in cell and "." not in cell):
                continue
            marks = [mark for mark in ".," if plain_spelling(cell.strip().removesuffix("+"), mark)]
            if marks == [","]:
                table.notes.append("The comma was read as the decimal mark.")
            if len(marks) == 1:
                return marks[0]
            if marks and not doubt:
                cure = "Give --decimal point or --decimal comma."
                doubt = table.error(f"{shown(cell)} has two readings, a thousand times apart. {cure}", row)
    if doubt:
        raise doubt
    return "."


def plain_cells(cells: list[Any] | Array, decimal: str) -> tuple[list[Any] | Array, Array]:
    """The cells with text respelt for Python, and their float64 values: NaN for whatever is not a number."""
    if isinstance(cells, np.ndarray):
        values = np.full(cells.shape, np.nan) if cells.dtype == bool else cells.astype(np.float64)
        return cells, values
    kinds = set(map(type, cells))
    try:
        if kinds <= {float, int, np.float64}:
            return cells, np.array(cells, dtype=np.float64)
        if kinds == {str} and "_" not in (text := "".join(cells)) and (decimal == "." or "." not in text):
            plain = cells if decimal == "." else [cell.replace(",", ".") for cell in cells]
            return plain, np.fromiter(map(float, plain), dtype=np.float64, count=len(plain))
    except (ValueError, OverflowError):
        pass
    plain = [plain_spelling(cell, decimal) or "nan" if isinstance(cell, str) else cell for cell in cells]
    return plain, np.array([float(cell) if isinstance(cell, str) else _float_of(cell) for cell in plain])


def _float_of(cell: Any) -> float:
    if isinstance(cell, bool | np.timedelta64) or not isinstance(cell, Real | Decimal):
        return math.nan
    try:
        return float(cell)
    except OverflowError:
        return math.inf
    except ValueError:  # a signalling NaN
        return math.nan


def decimal_of(cell: Any) -> Decimal:
    """The exact value of a plain cell, with a float taken at its shortest repr. NaN if it has no decimal form."""
    try:
        value = Decimal(cell) if isinstance(cell, int) else Decimal(str(cell))
    except (InvalidOperation, ValueError):
        return Decimal("NaN")
    return Decimal(0) if value.is_zero() else value


def lost_to_range(plain: list[Any] | Array, values: Array) -> Array:
    """Where 0 or infinity is not what the cell says, but what float64 made of a number like 1e999999."""
    lost = np.zeros(values.shape, dtype=bool)
    if isinstance(plain, list):
        rows = np.flatnonzero((values == 0) | np.isinf(values)).tolist()
        exact = {cell: decimal_of(cell) for cell in {plain[row] for row in rows}}
        if spoilt := {cell for cell, value in exact.items() if not (value.is_zero() or value.is_infinite())}:
            lost[[row for row in rows if plain[row] in spoilt]] = True
    return lost
