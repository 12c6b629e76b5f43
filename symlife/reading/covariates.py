"""The columns with which a model varies: covariates, groups and causes."""

import operator
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from symlife.reading.headers import same_header
from symlife.reading.numerals import MISSING_WORDS, is_number, plain_cells, rough_value
from symlife.reading.table import DataColumn, Table, lines_named, listed, shown, text_of
from symlife.reading.values import Values
from symlife.reading.vocabulary import SURVIVAL_WORDS
from symlife.runtime.data.observations import Array
from symlife.runtime.errors import suggestion
from symlife.runtime.model.structure import Covariate, Structure

MASKED = "?"
_NO_CAUSE = (MISSING_WORDS - {MASKED}) | SURVIVAL_WORDS - {"s", "c"} | {"0"}
_MISSING_TEXT = MISSING_WORDS - {"none"}  # which is a usual level, as of a treatment
TESTS = {"==": operator.eq, "!=": operator.ne, "<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt}


def column_named(table: Table, name: str) -> DataColumn | None:
    """A single letter must match in case too, since a and A may be a coefficient and a column."""
    exact = [column for column in table.columns if column.header == name]
    found = exact or [column for column in table.columns if len(name) > 1 and same_header(column.header, name)]
    if len(found) > 1:
        raise table.error(f"several columns are called {shown(name)}. Rename one.")
    return found[0] if found else None


def required_column(table: Table, name: str, option: str) -> DataColumn:
    if (column := column_named(table, name)) is None:
        hint = suggestion(name, [each.header for each in table.columns[:50] if each.header])
        raise table.error(f"{option}: there is no column {shown(name)}. {hint}")
    return column


def columns_of_structure(table: Table, structure: Structure) -> list[DataColumn]:
    names = [*(covariate.column for covariate in structure.covariates), *filter(None, [structure.column])]
    return [required_column(table, name, "--let") for name in dict.fromkeys(names)]


def level_of(cell: Any) -> str:
    """One spelling for each level: 10, 10.0 and "1e1" are all "10"."""
    if isinstance(cell, bool | np.bool_):
        return str(int(cell))
    value = rough_value(cell)
    if not np.isfinite(value) or text_of(cell).endswith("+"):
        return text_of(cell)
    return str(int(value)) if value.is_integer() and abs(value) < 1e15 else repr(value)


def encoded(column: DataColumn) -> tuple[list[str], Array]:
    """The column's levels in sorted order, numbers first, and the index of each row's."""
    if isinstance(column.cells, np.ndarray):
        values, index = np.unique(column.cells, return_inverse=True)
        return [level_of(value) for value in values.tolist()], index
    texts = [text_of(int(cell) if isinstance(cell, bool | np.bool_) else cell) for cell in column.cells]
    spellings = {text: level_of(text) for text in set(texts)}
    levels = sorted(set(spellings.values()), key=_rank)
    places = {level: place for place, level in enumerate(levels)}
    return levels, np.array([places[spellings[text]] for text in texts], int)


def _rank(level: str) -> tuple[bool, float, str, str]:
    return not is_number(level), rough_value(level) if is_number(level) else 0, level.casefold(), level


def _not_numbers(column: DataColumn) -> Array:
    """The rows whose cells are text, or missing."""
    if isinstance(column.cells, np.ndarray):
        return np.flatnonzero(np.isnan(column.cells.astype(float)))
    doubtful = np.flatnonzero(np.isnan(plain_cells(column.cells, ".")[1])).tolist()
    texts = {text: is_number(text) for text in {text_of(column.cells[row]) for row in doubtful}}
    return np.array([row for row in doubtful if not texts[text_of(column.cells[row])]], int)


def _missing(column: DataColumn) -> list[int]:
    cells = column.cells
    return [row for row in _not_numbers(column).tolist() if text_of(cells[row]).casefold() in _MISSING_TEXT]


def is_text(table: Table, column: DataColumn) -> bool:
    """A few words among many numbers are slips of the pen, and not levels."""
    words = _not_numbers(column)
    if 0 < len(words) < len(column.cells) / 4:
        raise table.error(
            f"{shown(column.cells[words[0]])} in {column.label} is not a number, as most of the column is. "
            f"Mend it, or write factor({column.option}) to take every value as a level.",
            int(words[0]),
        )
    return bool(len(words))


def complete_rows(table: Table, columns: Sequence[DataColumn], drop: bool) -> Table:
    """The table without the rows that lack a value in one of `columns`. Unless `drop`, such a row is refused."""
    missing = {row: column for column in reversed(columns) for row in _missing(column)}
    if not missing:
        return table
    if not drop:
        first, count = min(missing), len(missing)
        rows = "this row" if count == 1 else f"the {count} such rows"
        raise table.error(
            f"{missing[first].label} has no value. Fill it in, or leave out {rows} with --drop-missing.", first
        )
    size = len(table.columns[0].cells)
    if len(missing) == size:
        raise table.error(f"every row lacks a value in {listed(column.label for column in columns)}.")
    kept = np.setdiff1d(np.arange(size), list(missing))
    lines = np.arange(1, size + 1) if table.lines is None else table.lines
    places = lines_named(lines[sorted(missing)])
    table.notes.append(
        f"Left out for a missing value: {len(missing)} of {size} rows "
        f"({places.replace('line', 'row') if table.lines is None else places})."
    )
    shorter = [
        replace(
            each, cells=each.cells[kept] if isinstance(each.cells, np.ndarray) else [each.cells[row] for row in kept]
        )
        for each in table.columns
    ]
    return replace(table, columns=shorter, lines=lines[kept])


def cause_levels(column: DataColumn) -> list[str]:
    return [level for level in encoded(column)[0] if level != MASKED and level.casefold() not in _NO_CAUSE]


def causes(table: Table, structure: Structure) -> tuple[Array, Array]:
    """Each row's cause by its number, with 0 if it is masked or there is none; and whether the row names a failure."""
    levels, index = encoded(required_column(table, str(structure.column), "--causes"))
    numbers = np.array([structure.levels.index(level) + 1 if level in structure.levels else 0 for level in levels])
    return numbers[index], (numbers > 0)[index] | np.array([level == MASKED for level in levels])[index]


def groups(table: Table, structure: Structure) -> Array:
    levels, index = encoded(required_column(table, str(structure.column), "--group"))
    return np.array([structure.levels.index(level) + 1 for level in levels])[index]


def covariate_values(values: Values, covariates: Sequence[Covariate]) -> Array:
    """With the shape (rows, covariates)."""
    found, codes = [], {}
    for covariate in covariates:
        column = required_column(values.table, covariate.column, "--let")
        is_flag = isinstance(column.cells, np.ndarray) and column.cells.dtype == bool
        if covariate.test is None and not is_flag:
            found.append(values.signed(column))
            continue
        if column not in codes:
            codes[column] = encoded(column)
        levels, index = codes[column]
        holds = np.array([passes(level, covariate.test or ("==", "1")) for level in levels])[index]
        found.append(np.where(holds, values.constant(1), values.constant(0)))
    return np.stack(found, axis=-1)


def passes(level: str, test: tuple[str, str]) -> bool:
    sign, wanted = test
    return bool(TESTS[sign](level, wanted) if sign in ("==", "!=") else TESTS[sign](float(level), float(wanted)))
