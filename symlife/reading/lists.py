"""Numbers with no header to tell columns apart: one list, on one line or many."""

from itertools import chain

import numpy as np

from symlife.reading.layout import Layout, every_cell_is_a_time
from symlife.reading.limits import MAX_ROWS, MAX_TITLE_ROWS
from symlife.reading.numerals import rough_value
from symlife.reading.table import DataColumn, Grid, Row, Table, listed, shown, text_of
from symlife.runtime.errors import InputError

_WIDEST_USUAL_TABLE = 4  # time1, failed1, time2, failed2


def table_from_list(grid: Grid, start: int, layout: Layout) -> Table:
    rows = grid.rows[start:]
    if set(map(len, rows)) != {1}:
        rows = [_trimmed(row) for row in rows]
    widths = np.fromiter(map(len, rows), dtype=np.int64, count=len(rows))
    if widths.sum() > MAX_ROWS:
        raise InputError(f"{grid.source}: more than the limit of {MAX_ROWS:,} rows.")
    if len(rows) > 1 and widths.max() > 1:
        if not every_cell_is_a_time(layout) and _may_be_columns(rows[:MAX_TITLE_ROWS], int(widths.max())):
            row = int(np.argmax(widths > 1))
            cells = listed(map(shown, rows[row]))
            raise grid.error(
                start + row,
                f"there are several cells ({cells}), and no header says what they are. Add one, such as "
                "time,failed or time1,time2; or give --column time=1 and so on; or, for one list, --column time=all.",
            )
        grid.notes.append(f"Read the {widths.sum()} values on {len(rows)} lines as one list of times.")
    times = DataColumn("time", 1, list(chain.from_iterable(rows)))
    return Table(grid.source, [times], np.repeat(grid.lines[start:], widths), grid.notes, grid.separator)


def _trimmed(row: Row) -> Row:
    filled = [position for position, cell in enumerate(row) if text_of(cell)]
    return row[filled[0] : filled[-1] + 1]


def _may_be_columns(rows: list[Row], width: int) -> bool:
    if width == 2:
        return True
    values = [[rough_value(cell) for cell in row[:100]] for row in rows]
    in_order = list(chain.from_iterable(values))
    if in_order == sorted(in_order):
        return False
    for position in range(min(width, 100)):
        column = [row[position] for row in values if position < len(row)]
        is_index = len(column) > 2 and column == list(range(1, len(column) + 1))
        if is_index or (len(column) > 1 and set(column) <= {0, 1, 2}):
            return True
    full_rows = sum(len(row) == width for row in rows)
    is_wrapped = len(rows[-1]) < width and full_rows == len(rows) - 1
    return width <= _WIDEST_USUAL_TABLE and 2 * full_rows > len(rows) and not is_wrapped
