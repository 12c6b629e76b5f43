"""A table in; checked observations out. Rows lie along the last axis, so a batch takes the same path."""

from dataclasses import replace

import numpy as np

from symlife.reading.codes import read_failures
from symlife.reading.layout import Layout, failure_codes
from symlife.reading.numerals import decimal_mark
from symlife.reading.roles import Roles, assign_roles
from symlife.reading.survivors import add_removed, add_still_on_test
from symlife.reading.table import DataColumn, Table, shown
from symlife.reading.values import Values
from symlife.runtime.data.observations import Array, Lifetimes, Observations, Pairs


def assemble(table: Table, layout: Layout, on_test: int | None, exact: bool) -> Observations:
    if not table.columns or not len(table.columns[0].cells):
        raise table.error("there are no data.")
    roles = assign_roles(table, layout)
    numeric = [column for role, column in roles.columns.items() if not role.startswith("failed")]
    if failure_codes(layout) and len(numeric) == len(roles.columns):
        raise table.error("--failed-value needs a column of codes. Name it with --column failed=HEADER.")
    values = Values(table, layout.decimal or decimal_mark(table, numeric), exact)
    observed: Observations
    if "time1" in roles.columns:
        if on_test is not None:
            raise table.error("--on-test does not apply to pairs. Mark the survivors in columns failed1 and failed2.")
        observed = _pairs(values, roles, layout)
    else:
        observed = _lifetimes(values, roles, layout)
        if "removed" in roles.columns:
            observed = add_removed(observed, values.counts(roles.columns["removed"]), values)
    if table.first_fault(observed.count.sum(axis=-1, keepdims=True) == 0) is not None:
        raise table.error("there are no data: every count is 0.")
    if on_test is not None and isinstance(observed, Lifetimes):
        observed = add_still_on_test(observed, on_test, values)
    return replace(observed, notes=tuple(table.notes))


def _pairs(values: Values, roles: Roles, layout: Layout) -> Pairs:
    time1, failed1 = _times_and_failures(values, roles, layout, "1")
    time2, failed2 = _times_and_failures(values, roles, layout, "2")
    count, table = _counts(values, roles, time1), values.table
    return Pairs(
        time1=time1, time2=time2, failed1=failed1, failed2=failed2, count=count, source=table.source, lines=table.lines
    )


def _lifetimes(values: Values, roles: Roles, layout: Layout) -> Lifetimes:
    table, columns = values.table, roles.columns
    if "time" in columns:
        lower, failed = _times_and_failures(values, roles, layout, "")
        upper = np.where(failed, lower, values.constant(np.inf))
    else:
        lower, upper = values.times(columns["lower"]), values.times(columns["upper"], may_be_infinite=True)
        _refuse_disorder(table, lower > upper, columns["lower"], columns["upper"])
    if "entry" in columns:
        entry = values.times(columns["entry"])
        if "lower" in columns and (open_below := (lower == 0) & (entry > 0) & (entry < upper)).any():
            lower = np.where(open_below, entry, lower)
            table.notes.append("A lower of 0 after a late entry was read as the entry time.")
        _refuse_disorder(table, entry > lower, columns["entry"], columns.get("time") or columns["lower"])
    else:
        entry = np.full(lower.shape, values.constant(0))
    count = _counts(values, roles, lower)
    return Lifetimes(lower=lower, upper=upper, entry=entry, count=count, source=table.source, lines=table.lines)


def _times_and_failures(values: Values, roles: Roles, layout: Layout, member: str) -> tuple[Array, Array]:
    column, status = roles.columns["time" + member], "failed" + member
    if status in roles.columns:
        times = values.times(column)
        return times, read_failures(values.table, roles.columns[status], roles.senses[status], failure_codes(layout))
    if isinstance(column.cells, list):
        marked = [isinstance(cell, str) and "+" in cell[1:] and cell.rstrip().endswith("+") for cell in column.cells]
        if any(marked):
            cells = [cell.rstrip()[:-1] if mark else cell for cell, mark in zip(column.cells, marked, strict=True)]
            values.table.notes.append("A time followed by + means still running.")
            return values.times(replace(column, cells=cells)), ~np.array(marked)
    if member and {"failed1", "failed2"} & set(roles.columns):
        values.table.notes.append(f"There is no column {status}, so every time{member} is a failure.")
    times = values.times(column)
    return times, np.ones(times.shape, dtype=bool)


def _counts(values: Values, roles: Roles, times: Array) -> Array:
    return values.counts(roles.columns["count"]) if "count" in roles.columns else np.ones(times.shape)


def _refuse_disorder(table: Table, faulty: Array, first: DataColumn, second: DataColumn) -> None:
    if (row := table.first_fault(faulty)) is not None:
        early, late = shown(first.cells[row]), shown(second.cells[row])
        raise table.error(f"{early} in {first.label} is after {late} in {second.label}.", row)
