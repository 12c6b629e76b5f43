"""A log of dates in; lives in days out."""

from datetime import datetime, timedelta

import numpy as np

from symlife.reading import dates
from symlife.reading.codes import read_failures
from symlife.reading.layout import DATE_ROLES, Layout, failure_codes
from symlife.reading.numerals import is_empty
from symlife.reading.roles import Roles
from symlife.reading.table import DataColumn, Table, shown, text_of
from symlife.runtime.data.observations import Array
from symlife.runtime.errors import InputError

Moments = list[datetime | None]


def in_days(table: Table, roles: Roles, layout: Layout) -> Roles:
    """The roles, with columns of lives and of their status in place of the dates."""
    columns = {role: roles.columns[role] for role in DATE_ROLES if role in roles.columns}
    moments = _moments(table, columns, layout.date_order)
    starts = moments["start_date"]
    failures, ends = (moments.get(role, [None] * len(starts)) for role in ("failure_date", "end_date"))
    failed = _failed(table, roles, layout, failures, ends)
    as_of, lives = _as_of(layout), []
    for row, (start, failure, end) in enumerate(zip(starts, failures, ends, strict=True)):
        if start is None:
            raise table.error(f"{columns['start_date'].label} has no date. Fill it in.", row)
        if (last := failure or end or as_of) is None:
            raise table.error("this unit is still running. Say until when, with --as-of YYYY-MM-DD.", row)
        if as_of is not None and max(start, last).date() > as_of.date():
            raise table.error(f"{max(start, last).date()} is after --as-of {as_of.date()}. Correct one of them.", row)
        if failure and end and end < failure:
            raise table.error(f"this unit fails on {failure.date()}, after its end on {end.date()}.", row)
        if last < start:
            raise table.error(f"this life ends on {last.date()}, before it starts on {start.date()}.", row)
        lives.append((last - start) / timedelta(days=1))
    until = f" A unit with no end ran until {as_of.date()}." if as_of else ""
    table.notes.append(f"The lives are in days.{until}")
    place = columns["start_date"].position
    made = {"time": DataColumn("days", place, lives), "failed": DataColumn("", place, failed)}
    return Roles({role: c for role, c in roles.columns.items() if role not in columns} | made, {"failed": "given"})


def _failed(table: Table, roles: Roles, layout: Layout, failures: Moments, ends: Moments) -> Array:
    has_failure, has_end = (np.array([moment is not None for moment in each]) for each in (failures, ends))
    if "failed" not in roles.columns:
        if "failure_date" not in roles.columns:
            end = roles.columns["end_date"]
            raise table.error(
                f"it is not clear whether {end.label} marks failures. If it does, give --column "
                f"failure_date={end.option}; if only some are, name the status with --column failed=HEADER."
            )
        return has_failure
    status = roles.columns["failed"]
    failed = read_failures(table, status, roles.senses["failed"], failure_codes(layout))
    if (row := table.first_fault(failed & ~has_failure & ~has_end)) is not None:
        raise table.error(f"{status.label} says that this unit failed, but there is no date of it. Fill it in.", row)
    if (row := table.first_fault(~failed & has_failure)) is not None:
        raise table.error(f"this unit has a failure date, but {status.label} says that it did not fail.", row)
    return failed


def _as_of(layout: Layout) -> datetime | None:
    if layout.as_of is None:
        return None
    found = dates.readings(layout.as_of)
    moments = {moment for order, moment in found.items() if layout.date_order in (None, order)}
    if len(moments) != 1:
        raise InputError(f"--as-of: write the date as year-month-day, such as 2025-06-30, not {shown(layout.as_of)}.")
    return moments.pop()


def _moments(table: Table, columns: dict[str, DataColumn], order: str | None) -> dict[str, Moments]:
    """A file has one order of day and month, which a date such as 25/03/2024 proves."""
    readings: dict[str, dict[str, datetime]] = {}
    proof = doubt = None
    for column in columns.values():
        for row, cell in enumerate(column.cells):
            if is_empty(cell) or (text := text_of(cell)) in readings:
                continue
            found = readings[text] = dates.readings(cell)
            if not found:
                cure = "Write it as 2025-06-30, or empty the cell if there is none yet."
                raise table.error(f"{shown(cell)} in {column.label} is not a date. {cure}", row)
            if order is None and len(found) == 1:
                order, proof = next(iter(found)), text
            if order is not None and order not in found:
                cause = f"as {shown(proof)} is" if proof else "as --date-order says"
                raise table.error(f"{shown(cell)} is not a date with the {dates.ORDERS[order]}, {cause}.", row)
            if doubt is None and len(set(found.values())) > 1:
                cure = "Give --date-order dmy or --date-order mdy."
                doubt = table.error(f"{shown(cell)} may have the day or the month first. {cure}", row)
    if doubt and order is None:
        raise doubt
    if proof and order:
        table.notes.append(f"Dates were read with the {dates.ORDERS[order]}, as {shown(proof)} must be.")
    return {
        role: [None if is_empty(cell) else readings[text_of(cell)][order or "dmy"] for cell in column.cells]
        for role, column in columns.items()
    }
