"""Columns that have no role: noted if harmless, refused if leaving them out could change the answer."""

import re

import numpy as np

from symlife.reading.codes import FAILURE_WORDS, SURVIVAL_WORDS, YES_OR_NO, distinct_codes
from symlife.reading.headers import guess_role, speaks_of_censoring, words_of
from symlife.reading.numerals import MISSING_WORDS, is_number, rough_value
from symlife.reading.table import DataColumn, Table, listed, shown, text_of

_STATUS_NAME = re.compile(r"fail|event|status|surviv|dead|death|alive|indicator")
_STATUS_REMARK = re.compile(r"censor|suspen|surviv|still|running|run.?out|not? fail|unfail|withdr|remov|intact")
_NUMERIC_NAME = re.compile(
    r"(number|num|units|weights?|wt|cases|failures|events|left|right|lower|upper)|(number|num|no|n) (of|in) .+"
    r"|(start|begin|enter|stop|end)( time| age)?"
)
_MARKS = frozenset(["+", "*", "x", ">", "<", "2", "-1"])
_TOTALS = frozenset(["total", "totals", "grand total", "sum", "mean", "average", "median"])


def account_for_unused(table: Table, unused: list[DataColumn], has_status: bool) -> None:
    last_named = max((column.position for column in table.columns if column.header), default=None)
    for column in unused:
        if last_named and column.position > last_named and table.lines is not None:
            row = next(row for row, cell in enumerate(column.cells) if text_of(cell))
            raise table.error(
                f"{shown(column.cells[row])} lies beyond the last named column. If a decimal comma split a number, "
                f"separate the cells with semicolons; otherwise add a header or give --ignore-column {column.option}.",
                row,
            )
        _refuse_totals(table, column)
        if doubt := _doubt(column, has_status):
            raise table.error(
                f"{column.label} is unused, but may hold {doubt[0]}. Give it a role, as in "
                f"--column {doubt[1]}={column.option}, or leave it out with --ignore-column {column.option}."
            )
    if unused:
        table.notes.append(f"Unused: {listed(column.label for column in unused)}.")


def is_row_number(column: DataColumn, shortest: int = 1) -> bool:
    cells = column.cells
    if len(cells) < shortest or (isinstance(cells, np.ndarray) and cells.ndim > 1):
        return False
    first = rough_value(cells[0])
    return first in (0, 1) and all(rough_value(cell) == first + row for row, cell in enumerate(cells[:1000]))


def _refuse_totals(table: Table, column: DataColumn) -> None:
    if isinstance(column.cells, list):
        for row in range(max(len(column.cells) - 5, 1), len(column.cells)):
            if text_of(column.cells[row]).casefold().rstrip(":") in _TOTALS:
                raise table.error(f"{shown(column.cells[row])} marks a summary, not a unit. Remove the row.", row)


def _doubt(column: DataColumn, has_status: bool) -> tuple[str, str] | None:
    """What the column may hold that matters, and the role that it would then have."""
    codes = distinct_codes(column) - MISSING_WORDS
    if not codes:
        return None
    name = " ".join(words_of(column.header))
    guess = guess_role(column.header)
    if speaks_of_censoring(name) and not (has_status and guess and guess.role.startswith("failed")):
        return "censoring", "ROLE"
    if is_row_number(column, shortest=1 if name in ("", "id", "unit", "index") and column.position == 1 else 3):
        return None
    if _NUMERIC_NAME.fullmatch(name) and all(map(is_number, codes)):
        return "counts, entry times or the ends of intervals", "ROLE"
    if has_status:
        return None
    are_codes = codes <= YES_OR_NO.keys() | FAILURE_WORDS | SURVIVAL_WORDS | _MARKS
    if are_codes or _STATUS_NAME.search(name) or _STATUS_REMARK.search("\n".join(codes)):
        return "censoring", "failed"
    return None
