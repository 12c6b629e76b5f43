"""A table in; checked observations out. Rows lie along the last axis, so a batch takes the same path."""

from dataclasses import replace

import numpy as np

import symlife.reading.covariates as covariates
from symlife.reading.codes import read_failures, read_status
from symlife.reading.date_log import in_days
from symlife.reading.headers import time_unit
from symlife.reading.layout import TIME_ROLES, Layout, failure_codes
from symlife.reading.numerals import decimal_mark
from symlife.reading.records import as_records
from symlife.reading.roles import Roles, assign_roles
from symlife.reading.side_by_side import stacked
from symlife.reading.survivors import add_removed, add_still_on_test, add_unfailed
from symlife.reading.table import DataColumn, Table, shown
from symlife.reading.values import Values
from symlife.runtime.data.observations import Array, Lifetimes, Observations, Pairs
from symlife.runtime.model.structure import Structure


def assemble(
    table: Table,
    layout: Layout,
    on_test: int | None,
    exact: bool,
    structure: Structure | None = None,
    records: str | None = None,
) -> Observations:
    if not table.columns or not len(table.columns[0].cells):
        raise table.error("there are no data.")
    reserved = [] if structure is None else covariates.columns_of_structure(table, structure)
    roles = assign_roles(table, layout, reserved, structure is not None and structure.competing)
    if failure_codes(layout) and not _statuses(roles):
        raise table.error("--failed-value needs a column of codes. Name it with --column failed=HEADER.")
    if "start_date" in roles.columns:
        roles = in_days(table, roles, layout)
    elif layout.as_of is not None:
        raise table.error("--as-of is for a log of dates, with columns such as start_date and failure_date.")
    if "failures" in roles.columns:
        if reserved:
            raise table.error(f"{reserved[0].label} needs one unit in each row. Use the columns time and failed.")
        table, roles = stacked(table, roles)
    numeric = [column for column in roles.columns.values() if column not in _statuses(roles)]
    values = Values(table, layout.decimal or decimal_mark(table, numeric + reserved), exact)
    if "time1" in roles.columns and on_test is not None:
        raise table.error("--on-test does not apply to pairs. Mark the survivors in columns failed1 and failed2.")
    observed = _pairs(values, roles, layout) if "time1" in roles.columns else _lifetimes(values, roles, layout)
    if "weight" in roles.columns:
        table.notes.append(f"Each row's likelihood is raised to the power in {roles.columns['weight'].label}.")
        observed = replace(observed, weight=values.weights(roles.columns["weight"]))
    if structure is not None:
        observed = _structured(observed, structure, values, roles)
    if isinstance(observed, Lifetimes) and "removed" in roles.columns:
        observed = add_removed(observed, values.counts(roles.columns["removed"]), values)
    if isinstance(observed, Lifetimes) and "inspected" in roles.columns:
        observed = add_unfailed(observed, roles.columns["inspected"], values)
    if table.first_fault(observed.count.sum(axis=-1, keepdims=True) == 0) is not None:
        raise table.error("there are no data: every count is 0.")
    if on_test is not None and isinstance(observed, Lifetimes):
        observed = add_still_on_test(observed, on_test, values)
    if isinstance(observed, Lifetimes) and observed.right_truncation is not None:
        _check_right_truncation(observed, table)
    if records is not None:
        observed = as_records(observed, records, values)
    units = (time_unit(column.header) for role, column in roles.columns.items() if role in TIME_ROLES)
    return replace(observed, notes=tuple(table.notes), time_unit=next(filter(None, units), None))


def _statuses(roles: Roles) -> list[DataColumn]:
    """Beside `inspected`, `failed` holds counts and not codes."""
    columns = {} if "inspected" in roles.columns else roles.columns
    return [column for role, column in columns.items() if role.startswith("failed")]


def _structured(observed: Observations, structure: Structure, values: Values, roles: Roles) -> Observations:
    table = values.table
    if structure.covariates:
        names = tuple(covariate.name for covariate in structure.covariates)
        numbers = covariates.covariate_values(values, structure.covariates)
        observed = replace(observed, covariates=numbers, covariate_names=names)
    if structure.groups:
        return replace(observed, group=covariates.groups(table, structure))
    if not structure.competing:
        return observed
    if not isinstance(observed, Lifetimes):
        raise table.error("--causes needs single lifetimes, and these are pairs.")
    cause, has_failed = covariates.causes(table, structure)
    running = observed.upper == np.inf
    if not {"failed", "upper"} & set(roles.columns) and not running.any() and not has_failed.all():
        table.notes.append("A row with no cause was read as still running.")
        return replace(observed, cause=cause, upper=np.where(has_failed, observed.upper, values.constant(np.inf)))
    if (row := table.first_fault(~running & ~has_failed)) is not None:
        raise table.error(f"this failure has no cause. Give it, or write {covariates.MASKED} if it is unknown.", row)
    if (row := table.first_fault(running & (cause > 0))) is not None:
        raise table.error("this unit is still running, yet has a cause of failure. Empty that cell.", row)
    return replace(observed, cause=cause)


def _check_right_truncation(observed: Lifetimes, table: Table) -> None:
    limit, is_exact = observed.right_truncation, observed.lower == observed.upper
    beyond = np.where(is_exact, observed.lower > limit, observed.lower >= limit) | (observed.entry >= limit)
    if (row := table.first_fault(beyond)) is not None:
        raise table.error("this unit did not fail by its right_truncation, so it could not be in the data.", row)


def _pairs(values: Values, roles: Roles, layout: Layout) -> Pairs:
    time1, failed1 = _times_and_failures(values, roles, layout, "1")
    time2, failed2 = _times_and_failures(values, roles, layout, "2")
    count, table = _counts(values, roles, time1), values.table
    if (row := table.first_fault((time1 < 0) | (time2 < 0))) is not None:
        raise table.error("a time of this pair is negative.", row)
    return Pairs(
        time1=time1, time2=time2, failed1=failed1, failed2=failed2, count=count, source=table.source, lines=table.lines
    )


def _lifetimes(values: Values, roles: Roles, layout: Layout) -> Lifetimes:
    table, columns = values.table, roles.columns
    lower, upper = _from_times(values, roles, layout) if "time" in columns else _intervals(values, roles)
    entry = np.full(lower.shape, values.constant(-np.inf))
    if "entry" in columns:
        entry = values.times(columns["entry"], infinity=-np.inf)
    lower, entry, origin = _from_the_origin(lower, upper, entry, values)
    if "entry" in columns:
        if "lower" in columns and (open_below := (lower == origin) & (entry > origin) & (entry < upper)).any():
            lower = np.where(open_below, entry, lower)
            table.notes.append("A lower of 0 after a late entry was read as the entry time.")
        _refuse_disorder(table, entry > lower, columns["entry"], columns.get("time") or columns["lower"])
    count = values.counts(columns["failed"]) if "inspected" in columns else _counts(values, roles, lower)
    limit = values.ends(columns["right_truncation"], np.inf)[0] if "right_truncation" in columns else None
    return Lifetimes(
        lower=lower,
        upper=upper,
        entry=entry,
        right_truncation=limit,
        count=count,
        source=table.source,
        lines=table.lines,
    )


def _from_the_origin(lower: Array, upper: Array, entry: Array, values: Values) -> tuple[Array, Array, Array]:
    """Open ends come in as minus infinity. They become 0, unless the sample has values below that."""
    is_open, is_unseen = lower == -np.inf, entry == -np.inf
    below = np.where(is_open, upper <= 0, lower < 0) | ((entry < 0) & ~is_unseen)
    origin = np.where(below.any(axis=-1, keepdims=True), values.constant(-np.inf), values.constant(0))
    return np.where(is_open, origin, lower) if is_open.any() else lower, np.where(is_unseen, origin, entry), origin


def _intervals(values: Values, roles: Roles) -> tuple[Array, Array]:
    first, second = roles.columns["lower"], roles.columns["upper"]
    (lower, open_below), (upper, open_above) = values.ends(first, -np.inf), values.ends(second, np.inf)
    if (row := values.table.first_fault(open_below & open_above)) is not None:
        raise values.table.error(f"both {first.label} and {second.label} are missing. Fill in at least one.", row)
    _refuse_disorder(values.table, lower > upper, first, second)
    return lower, upper


def _from_times(values: Values, roles: Roles, layout: Layout) -> tuple[Array, Array]:
    """The interval in which each row's units failed."""
    table, columns = values.table, roles.columns
    if "inspected" in columns:
        times = values.times(columns["time"])
        failed, before = np.zeros(times.shape, bool), np.ones(times.shape, bool)
    elif "failed" in columns:
        times = values.times(columns["time"])
        failed, before = read_status(table, columns["failed"], roles.senses["failed"], failure_codes(layout))
    else:
        (times, failed), before = _times_and_failures(values, roles, layout, ""), np.array(False)
    lower = np.where(before, values.constant(-np.inf), times)
    if (column := columns.get("last_inspected")) is not None:
        last, is_open = values.ends(column, -np.inf)
        if (row := table.first_fault(failed & is_open)) is not None:
            raise table.error(f"{column.label} is missing. Give 0 if it never was, or the time if that is exact.", row)
        _refuse_disorder(table, last > times, column, columns["time"])
        lower = np.where(failed, last, lower)
    return lower, np.where(failed | before, times, values.constant(np.inf))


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
