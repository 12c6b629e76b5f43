"""Columns of times and counts as checked arrays."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal

import numpy as np

from symlife.reading.dates import is_date
from symlife.reading.limits import LARGEST_TIME, MAX_COUNT, SMALLEST_TIME
from symlife.reading.numerals import (
    MISSING_WORDS,
    decimal_of,
    is_empty,
    is_error,
    is_number,
    lost_to_range,
    plain_cells,
)
from symlife.reading.table import DataColumn, Table, shown, text_of
from symlife.runtime.data.observations import Array

_CENSORING_MARK = re.compile(r"^[<>≤≥]|\d ?(\*|\(?(s|c|cens\w*|susp\w*)\)?)$", re.IGNORECASE)


@dataclass(frozen=True)
class Values:
    table: Table
    decimal: str
    exact: bool

    def constant(self, value: float) -> Array:
        return np.array(Decimal(value) if self.exact else float(value))

    def ends(self, column: DataColumn, open_end: float) -> tuple[Array, Array]:
        """Times that may be left open, by NA, NULL, * or an empty cell; and where they are."""
        cells = column.cells
        is_open = np.isnan(plain_cells(cells, self.decimal)[1])
        if isinstance(cells, list):
            is_open[is_open.copy()] = [is_empty(cells[row]) for row in np.flatnonzero(is_open)]
        elif cells.dtype == bool:
            is_open[...] = False
        if is_open.any():
            self.table.notes.append(f"In {column.label}, a cell with no number was read as an open end.")
            if isinstance(cells, list):
                cells = [open_end if empty else cell for cell, empty in zip(cells, is_open, strict=True)]
            else:
                cells = np.where(is_open, open_end, cells)
        return self.times(replace(column, cells=cells), infinity=open_end), is_open

    def times(self, column: DataColumn, *, infinity: float = np.nan) -> Array:
        """Of either sign, as the model decides whether a time may be negative. Finite, or equal to `infinity`."""
        plain, values = self._numbers(column, "Fill it in. For a unit still running, give its age when last seen.")
        infinite, sizes = np.isinf(values), np.abs(values)
        out_of_range = ((sizes > LARGEST_TIME) & ~infinite) | ((sizes < SMALLEST_TIME) & (sizes > 0))
        out_of_range |= lost_to_range(plain, values)
        self._refuse(out_of_range, column, f"is outside the limits of {SMALLEST_TIME:g} to {LARGEST_TIME:g}.")
        infinite &= values != infinity
        self._refuse(infinite, column, "is infinite. For a unit still running, give its age and a failed of 0.")
        values += 0.0  # clears the sign of -0.0
        if not self.exact:
            return values
        if isinstance(plain, np.ndarray) and plain.dtype == np.float64:
            return np.fromiter(map(Decimal, map(repr, values.tolist())), object, len(values))
        decimals = [decimal_of(cell) for cell in plain]
        self._refuse(np.array([value.is_nan() for value in decimals]), column, "is not a decimal number.")
        return np.array(decimals, dtype=object)

    def counts(self, column: DataColumn) -> Array:
        otherwise = f" If the column counts no units, give --ignore-column {column.option}."
        plain, values = self._numbers(column, "Fill it in, with 0 for none.", otherwise)
        self._refuse(values < 0, column, f"is negative.{otherwise}")
        self._refuse(values > MAX_COUNT, column, f"is above the limit of {MAX_COUNT:g} units.")
        fractional = (values != np.floor(values)) | lost_to_range(plain, values)
        self._refuse(fractional, column, f"is not a whole number.{otherwise}")
        return values

    def weights(self, column: DataColumn) -> Array:
        _, values = self._numbers(column, "Fill it in.")
        self._refuse(values <= 0, column, "is not positive. Give the row a positive weight.")
        self._refuse((values > MAX_COUNT) | (values < 1 / MAX_COUNT), column, "is too large or small for a weight.")
        return values

    def signed(self, column: DataColumn) -> Array:
        """Finite numbers of either sign."""
        plain, values = plain_cells(column.cells, self.decimal)
        self._refuse(np.isnan(values), column, "is not a number.")
        self._refuse(np.abs(values) > LARGEST_TIME, column, "is too large.")
        return np.array([decimal_of(cell) for cell in plain], dtype=object) if self.exact else values

    def _numbers(self, column: DataColumn, cure_for_missing: str, otherwise: str = "") -> tuple[list | Array, Array]:
        plain, values = plain_cells(column.cells, self.decimal)
        if (row := self.table.first_fault(np.isnan(values))) is None:
            return plain, values
        cell = column.cells[row]
        if text_of(cell).casefold() in MISSING_WORDS | {"*"}:
            problem = f"is a missing value. {cure_for_missing}"
        elif is_number(cell) and not text_of(cell).endswith("+"):
            problem = f"is not a number when the decimal mark is {self.decimal!r}. Use one mark, named by --decimal."
        elif text_of(cell).startswith("="):
            problem = "is a formula with no saved result. Open the workbook, recalculate it, and save it again."
        elif is_error(cell):
            problem = "is a spreadsheet's error. Mend its formula."
        elif is_date(cell) or type(cell).__name__.lower().startswith(("date", "time")):
            problem = "is a date or a duration. Give ages as plain numbers, or dates under start_date and failure_date."
        elif not otherwise and _CENSORING_MARK.search(text_of(cell)):
            problem = "is not a number. Mark a unit that is still running as in 120+, or use columns lower and upper."
        else:
            problem = "is not a number."
        raise self.table.error(f"{shown(cell)} in {column.label} {problem}{otherwise}", row)

    def _refuse(self, faulty: Array, column: DataColumn, problem: str) -> None:
        if (row := self.table.first_fault(faulty)) is not None:
            raise self.table.error(f"{shown(column.cells[row])} in {column.label} {problem}", row)
