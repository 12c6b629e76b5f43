"""Where the table is in a grid: its titles, header and units; or that the grid is a plain list."""

import re
from operator import itemgetter
from typing import Any

import numpy as np

from symlife.reading.dates import is_date
from symlife.reading.guessing import names_times_as_a_pair
from symlife.reading.headers import guess_role, same_header, unit_named
from symlife.reading.layout import DATE_ROLES, TIME_ROLES, Layout, every_cell_is_a_time
from symlife.reading.limits import MAX_CELLS, MAX_COLUMNS, MAX_TITLE_ROWS
from symlife.reading.lists import table_from_list
from symlife.reading.numerals import MISSING_WORDS, is_number
from symlife.reading.separators import COMMENT
from symlife.reading.table import DataColumn, Grid, Row, Table, lines_named, shown, text_of
from symlife.runtime.errors import InputError

_FIND_THE_HEADER = (*TIME_ROLES, *DATE_ROLES, "failures", "suspensions")
_DAMAGED_NUMBER = re.compile(r"(?:[-+~<>=.,$?\s]|approx|about|circa|ca|over|under)*+(?:\d|$)|[=#][A-Z]", re.IGNORECASE)


def find_table(grid: Grid, layout: Layout) -> Table:
    if not grid.rows:
        raise InputError(f"{grid.source}: there are no data.")
    header = find_header(grid, layout)
    if header is None and _opens_with_a_pandas_header(grid, layout):
        return _table(grid, [text_of(cell) for cell in grid.rows[0]], 1)
    if header is None:
        start = _first_data_row(grid, layout)
        header = start - 1 if start and _may_be_header(grid, start - 1) else None
    else:
        start = header + 1 + _has_units_row(grid, header, layout)
    if start == len(grid.rows):
        raise InputError(f"{grid.source}: there are no data below line {grid.lines[-1]}.")
    names = [] if header is None else _names(grid, header, start)
    _note_skipped_rows(grid, start if header is None else header, start)
    is_one_name_over_many = len(names) == 1 and _width(grid, start) > 1 and grid.separator is not None
    if every_cell_is_a_time(layout) or (not layout.columns and (not names or is_one_name_over_many)):
        return table_from_list(grid, start, layout)
    return _table(grid, names, start)


def _opens_with_a_pandas_header(grid: Grid, layout: Layout) -> bool:
    """Pandas heads unnamed columns 0, 1 and so on, after an empty cell if it writes the index."""
    cells = [text_of(cell) for cell in grid.rows[0]]
    names = cells[1:] if not cells[0] else cells
    if len(grid.rows) == 1 or every_cell_is_a_time(layout) or names != list(map(str, range(len(names)))):
        return False
    if len(cells) != _width(grid, 1):
        return False
    if "0" in map(str, layout.columns.values()) or cells == ["", "0"]:
        grid.notes.append(f"Line {grid.lines[0]} was read as the header that pandas writes.")
        return True
    raise grid.error(
        0,
        f"{shown(','.join(cells))} may be the header that pandas writes, or data. If it is a header, give --column "
        "time=0. If it is data, put a header such as time above it, or give --column time=all for one list.",
    )


def find_header(grid: Grid, layout: Layout) -> int | None:
    """The first row that names a column of times and stands over data."""
    over_bad_data = None
    for index in range(min(len(grid.rows), MAX_TITLE_ROWS + 1)):
        names = _header_cells(grid, index)
        times = _time_positions(names, layout)
        named = names[:-1] if text_of(names[-1] if names else "") == "0" else names  # as pandas heads a column of sizes
        if not times or (any(map(is_number, named)) and _known_names(names) < 2):
            continue
        start = index + 1 + _has_units_row(grid, index, layout)
        if start == len(grid.rows):
            return index if over_bad_data is None else over_bad_data
        if grid.separator == " " and len(names) not in (1, _width(grid, start)) and not all(map(guess_role, names)):
            continue
        below = grid.rows[start]
        if any(is_number(below[at]) or is_date(below[at]) for at in times if at < len(below)):
            same_header_above = over_bad_data is not None and grid.rows[over_bad_data] == grid.rows[index]
            return over_bad_data if same_header_above else index
        is_title = _filled(below) > _filled(names) or grid.lines[start] > grid.lines[start - 1] + 1
        if over_bad_data is None and (any(map(is_number, below)) or not is_title):
            over_bad_data = index
    return over_bad_data


def _header_cells(grid: Grid, index: int) -> Row:
    """A row without the comment mark that NumPy puts before a header."""
    row = grid.rows[index][: MAX_COLUMNS + 1]
    return row[1:] if grid.separator == " " and row[0] == "#" else row


def _time_positions(names: Row, layout: Layout) -> list[int]:
    wanted = [name for role, name in layout.columns.items() if role in _FIND_THE_HEADER and isinstance(name, str)]
    positions = [
        position
        for position, name in enumerate(map(text_of, names))
        if any(same_header(name, other) and not is_number(name) for other in wanted)
        or ((guess := guess_role(name)) and guess.role in TIME_ROLES)
    ]
    return positions or names_times_as_a_pair(list(map(text_of, names)))


def _known_names(row: Row) -> int:
    return sum(guess_role(text_of(cell)) is not None for cell in row[:MAX_COLUMNS])


def _filled(row: Row) -> int:
    return sum(bool(text_of(cell)) for cell in row)


def _width(grid: Grid, start: int) -> int:
    return max(map(_filled, grid.rows[start : start + MAX_TITLE_ROWS]))


def _has_units_row(grid: Grid, header: int, layout: Layout) -> bool:
    if header + 1 == len(grid.rows):
        return False
    names, row = _header_cells(grid, header), grid.rows[header + 1]
    units = [text_of(row[position]) for position in _time_positions(names, layout) if position < len(row)]
    if any(map(is_number, row)) or any(map(is_date, row)) or _known_names(row) > _known_names(names):
        return False
    if units and all(map(_is_unit, units)):
        return True
    # A dash means "no unit" only in a row of such marks. Alone, or beside a status code, it is a missing time.
    texts = [text for text in map(text_of, row) if text]
    return len(texts) > 1 and all(not text.strip("-") or (len(text) > 1 and _is_unit(text)) for text in texts)


def _is_unit(text: str) -> bool:
    return bool(unit_named(text) or re.fullmatch(r"[(\[]\D+[)\]]", text))


def _first_data_row(grid: Grid, layout: Layout) -> int:
    for index, row in enumerate(grid.rows[: MAX_TITLE_ROWS + 1]):
        first = text_of(row[0])
        if COMMENT.match(first) or first.endswith(":"):
            if _filled(row) > 2 and all(map(is_number, row[1:])):
                return index
            continue
        numbers = sum(map(is_number, row[:MAX_COLUMNS]))
        is_prose = grid.separator == " " or not layout.columns
        if 2 * numbers > (_filled(row[:MAX_COLUMNS]) if is_prose else 0) or _is_bad_value(row):
            return index
    return next((index for index, row in enumerate(grid.rows[:MAX_TITLE_ROWS]) if any(map(is_number, row))), 0)


def _is_bad_value(row: Row) -> bool:
    """Whether a row begins with a spoilt number, which must be refused rather than skipped as a title."""
    texts = [text for text in map(text_of, row[:MAX_COLUMNS]) if text]
    if not texts or (len(" ".join(texts).split()) > 2 and not is_number(texts[-1])):
        return False
    is_rule = len(texts[0]) > 3 and set(texts[0]) <= set("-=")
    return texts[0].casefold() in MISSING_WORDS or (not is_rule and bool(_DAMAGED_NUMBER.match(" ".join(texts))))


def _may_be_header(grid: Grid, index: int) -> bool:
    names = _header_cells(grid, index)
    if any(map(is_number, names)):
        return False
    width = _width(grid, index + 1)
    is_over_an_index = len(names) == width and not text_of(names[0])
    return _filled(names) == width or is_over_an_index or (grid.separator != " " and _filled(names) > 1 and width > 1)


def _names(grid: Grid, header: int, start: int) -> list[str]:
    names = [text_of(cell) for cell in _header_cells(grid, header)]
    if start > header + 1:
        grid.notes.append(f"Line {grid.lines[header + 1]} was read as the units of the columns.")
        for position, unit in enumerate(map(text_of, grid.rows[header + 1][: len(names)])):
            if names[position] and unit.strip("-"):
                names[position] += f" ({unit.strip('()[]')})"
    return names


def _note_skipped_rows(grid: Grid, titles: int, start: int) -> None:
    for index, row in enumerate(grid.rows[:titles]):
        if all(is_number(cell) for cell in row if text_of(cell)):
            raise grid.error(index, f"there are numbers above the header on line {grid.lines[titles]}. Remove them.")
    if titles:
        opening = shown(" ".join(map(text_of, grid.rows[0])))
        grid.notes.append(f"Skipped above the data: {lines_named(grid.lines[:titles])} ({opening}).")
    if grid.separator is None and (gaps := np.flatnonzero(np.diff(grid.lines[start:]) > 1)).size:
        # In a single column, an empty row may be a missing value.
        grid.notes.append(f"Skipped as empty: {lines_named(grid.lines[start:][gaps] + 1)}.")


def _table(grid: Grid, names: list[str], start: int) -> Table:
    rows = grid.rows[start:]
    widths = set(map(len, rows))
    width = max(len(names), *widths)
    if width > MAX_COLUMNS or width * len(rows) > MAX_CELLS:
        raise InputError(f"{grid.source}: past the limit of {MAX_COLUMNS:,} columns or {MAX_CELLS:,} cells.")
    if widths != {width}:
        padding: tuple[Any, ...] = ("",) * width
        rows = [row + padding[len(row) :] for row in rows]
    headers = names + [""] * (width - len(names))
    columns = [DataColumn(header, at + 1, list(map(itemgetter(at), rows))) for at, header in enumerate(headers)]
    filled = [column for column in columns if column.header or any(map(text_of, column.cells))]
    return Table(grid.source, filled, grid.lines[start:], grid.notes, grid.separator)
