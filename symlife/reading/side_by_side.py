"""Times of failures in one column, and times of suspensions in the next."""

import numpy as np

from symlife.reading.numerals import is_empty
from symlife.reading.roles import Roles
from symlife.reading.table import DataColumn, Table


def stacked(table: Table, roles: Roles) -> tuple[Table, Roles]:
    """The same units, as a table of times and their status. The shorter column is padded with empty cells."""
    columns = roles.columns["failures"], roles.columns["suspensions"]
    if table.bad_samples is not None:
        raise table.error("in a batch, give failures and suspensions as a list with one table for each sample.")
    rows = [[row for row, cell in enumerate(column.cells) if not is_empty(cell)] for column in columns]
    if not any(rows):
        raise table.error("there are no data.")
    if set(rows[0]) & set(rows[1]):  # two lists, and not one unit a row: a gap in either is a lost time
        for column, filled in zip(columns, rows, strict=True):
            if gaps := sorted(set(range(filled[-1])) - set(filled)):
                raise table.error(f"{column.label} has a gap. Fill it in, or move the later times up.", gaps[0])
    cells = [column.cells[row] for column, filled in zip(columns, rows, strict=True) for row in filled]
    time = DataColumn(f"{columns[0].header} or {columns[1].header}", columns[0].position, cells)
    failed = DataColumn("", columns[1].position, np.repeat([True, False], list(map(len, rows))))
    lines = (np.arange(1, len(columns[0].cells) + 1) if table.lines is None else table.lines)[rows[0] + rows[1]]
    longer = Table(table.source, [time, failed], lines, table.notes, table.separator)
    return longer, Roles({"time": time, "failed": failed}, {"failed": "given"})
