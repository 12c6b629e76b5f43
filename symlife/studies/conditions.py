"""A study's table of conditions: the covariates or the group of each part of a test, with its size and censoring."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from symlife.generated._records import ModelCode
from symlife.reading import Layout
from symlife.reading.covariates import level_of
from symlife.reading.numerals import is_number, rough_value
from symlife.reading.objects import table_from_object
from symlife.reading.sample import table_of
from symlife.reading.table import text_of
from symlife.requests.structures import Variation, structure_of
from symlife.runtime.errors import InputError
from symlife.runtime.model.structure import Structure
from symlife.runtime.studies.censoring import MAX_N, design
from symlife.runtime.studies.designs import Inspections, UpperRecords

MAX_CONDITIONS = 1000
EXAMPLE = "conditions = [{ celsius = 150, n = 20 }, { celsius = 200, n = 10 }]"
_SIZE, _CENSORING = "n", "censoring"

Row = dict[str, Any]


def tables(name: str, value: Any, folder: Path = Path()) -> list[list[Row]]:
    """A table is a list of rows, a file, a frame or a mapping of columns. A list of tables is swept."""
    is_swept = isinstance(value, list) and value and not isinstance(value[0], Mapping)
    return [_checked(name, _rows(name, table, folder)) for table in (value if is_swept else [value])]


def _rows(name: str, table: Any, folder: Path) -> list[Row]:
    if isinstance(table, list) and all(isinstance(row, Mapping) for row in table):
        return [{str(column): _cell(cell) for column, cell in row.items()} for row in table]
    if not isinstance(table, str | os.PathLike | Mapping) and not hasattr(table, "columns"):
        raise InputError(f"{name} must be a file or a list of rows, as in {EXAMPLE}.")
    columns = table_of(folder / table if isinstance(table, str | os.PathLike) else table, Layout()).columns
    rows = zip(*(column.cells for column in columns), strict=True)
    return [{c.header: _cell(cell) for c, cell in zip(columns, row, strict=True) if text_of(cell)} for row in rows]


def _cell(cell: Any) -> float | str:
    if not is_number(text := level_of(cell)):
        return text
    return int(text) if text.lstrip("-").isdigit() else rough_value(text)


def _checked(name: str, rows: list[Row]) -> list[Row]:
    if not 0 < len(rows) <= MAX_CONDITIONS:
        raise InputError(f"{name} must have from 1 to {MAX_CONDITIONS:,} rows, as in {EXAMPLE}.")
    rows = [{_SIZE if column == "count" else column: cell for column, cell in row.items()} for row in rows]
    columns = {column for row in rows for column in row} - {_CENSORING}
    for number, row in enumerate(rows, 1):
        if lacking := sorted(columns - set(row)):
            raise InputError(f"{name}, row {number}: {lacking[0]} has no value. Give it in every row.")
        if not isinstance(size := row.get(_SIZE, 1), int) or not 0 < size <= MAX_N:
            raise InputError(f"{name}, row {number}: n must be a whole number from 1 to {MAX_N:,}, not {size!r}.")
    return rows


def settled(rows: list[Row], n: int | None, censoring: str) -> list[Row]:
    """Each row with its n and its censoring. A study's own n is shared out in proportion to the rows'."""
    rows = [{_CENSORING: censoring} | row for row in rows]
    sizes = [row.get(_SIZE) or design(str(row[_CENSORING])).fixed_n for row in rows]
    if n is None and None in sizes:
        raise InputError(f"n is missing. Give it for each condition, as in {EXAMPLE}.")
    if len({isinstance(design(str(row[_CENSORING])), UpperRecords) for row in rows}) > 1:
        raise InputError("conditions: records do not mix with life tests. Give every row a scheme of one kind.")
    shares = [size or 1 for size in sizes]
    if n is not None and any(n * share % sum(shares) for share in shares):
        raise InputError(f"n = {n} cannot be split among the conditions as {':'.join(map(str, shares))}. Change it.")
    total = sum(shares)
    return [row | {_SIZE: share * (n or total) // total} for row, share in zip(rows, shares, strict=True)]


def columns_of(row: Row) -> Row:
    return {column: cell for column, cell in row.items() if column not in (_SIZE, _CENSORING)}


def described(rows: list[Row]) -> str:
    return " | ".join(", ".join(f"{column}={cell}" for column, cell in row.items()) for row in rows)


def structure_for(record: ModelCode, variation: Variation, rows: list[Row], truth: Any) -> Structure:
    """The causes are those after the column's name, as in "cause=wear,shock", or else those named in the `truth`."""
    cells = {column: [row[column] for row in rows] for column in columns_of(rows[0])}
    if not cells and (variation.formulas or variation.group is not None):
        raise InputError(f"conditions is missing. Say where the units run, as in {EXAMPLE}.")
    if variation.causes is not None:
        name, _, stated = variation.causes.partition("=")
        named = [key.partition("[")[2].rstrip("] ") for key in truth if "[" in key]
        levels = [level.strip() for level in stated.split(",")] if stated else list(dict.fromkeys(named))
        if not levels:
            raise InputError(f"causes: name them, as in {name}=wear,shock.")
        cells = {column: own * len(levels) for column, own in cells.items()}
        cells[name] = [level for level in levels for _ in rows]
        variation = replace(variation, causes=name)
    table = replace(table_from_object(cells, Layout()), source="conditions")
    structure = structure_of(table, record, variation)[0]
    inexact = any(isinstance(design(str(row[_CENSORING])), Inspections) for row in rows)
    return replace(structure, masked=False, inexact=inexact)
