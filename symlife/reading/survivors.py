"""Units that a table implies without listing them, added as rows that are still running."""

from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np

from symlife.reading.limits import MAX_COUNT
from symlife.reading.table import DataColumn, shown
from symlife.reading.values import Values
from symlife.runtime.data.observations import Array, Lifetimes
from symlife.runtime.errors import InputError


def check_on_test(on_test: object) -> None:
    is_number = isinstance(on_test, Real) and not isinstance(on_test, bool)
    if on_test is not None and not (is_number and 1 <= on_test <= MAX_COUNT and on_test % 1 == 0):  # type: ignore[operator]
        raise InputError(f"--on-test takes a whole number of units from 1 to {MAX_COUNT:g}, not {shown(on_test)}.")


def add_removed(observed: Lifetimes, removed: Array, values: Values) -> Lifetimes:
    """Progressive censoring: `removed` more units are withdrawn at each row's time, or at its interval's end."""
    times = np.where(observed.upper < np.inf, observed.upper, observed.lower)
    if removed.any():
        values.table.notes.append("Removed units were added as still running, on top of the units in their rows.")
    return _with_survivors(observed, times, observed.entry, removed, observed.lines, values)


def add_unfailed(observed: Lifetimes, inspected: DataColumn, values: Values) -> Lifetimes:
    """Current-status data: each row counts the units found failed at an age, and the others were running then."""
    table, unfailed = values.table, values.counts(inspected) - observed.count
    if (row := table.first_fault(unfailed < 0)) is not None:
        raise table.error(f"more units failed than the {shown(inspected.cells[row])} in {inspected.label}.", row)
    table.notes.append("Each row has units of its own, inspected once: the failed ones had failed before that age.")
    return _with_survivors(observed, observed.upper, observed.entry, unfailed, observed.lines, values)


def add_still_on_test(observed: Lifetimes, on_test: int, values: Values) -> Lifetimes:
    """Type II censoring: the units that are not listed were running at the last failure."""
    table, present = values.table, observed.count > 0
    if any(
        each is not None for each in (observed.covariates, observed.group, observed.weight, observed.right_truncation)
    ):
        raise table.error(
            "--on-test cannot tell the covariates, group, weight or truncation of the units that are not listed. "
            "List the survivors as rows instead."
        )
    listed = observed.count.sum(axis=-1, keepdims=True)
    if table.first_fault(listed > on_test) is not None:
        raise table.error(f"--on-test {on_test} is fewer than the {listed[0]:.0f} units in the data.")
    failed = present & (observed.lower == observed.upper)
    if (row := table.first_fault(present & ~failed & (observed.upper < np.inf))) is not None:
        raise table.error("--on-test needs exact failure times. List the survivors as rows instead.", row)
    if (row := table.first_fault(present & (observed.entry > observed.origin))) is not None:
        raise table.error("--on-test needs every unit to start at 0. List the survivors as rows instead.", row)
    if table.first_fault(~failed.any(axis=-1, keepdims=True)) is not None:
        raise table.error("--on-test says that the test stopped at the last failure, but there is no failure.")
    last_row = np.where(failed, observed.lower, -np.inf).argmax(axis=-1, keepdims=True)
    end = np.take_along_axis(observed.lower, last_row, axis=-1)
    if (row := table.first_fault(present & (observed.lower > end))) is not None:
        raise table.error(f"--on-test says that the test stopped at {end[0]}, but this unit ran longer.", row)
    rest = on_test - listed
    if table.bad_samples is None and rest[0]:
        table.notes.append(f"Of {on_test} on test, the {rest[0]:.0f} not listed were still running at {end[0]}.")
    lines = None if observed.lines is None else observed.lines[last_row]
    return _with_survivors(observed, end, np.take_along_axis(observed.entry, last_row, axis=-1), rest, lines, values)


def _with_survivors(
    observed: Lifetimes, times: Array, entry: Array, count: Array, lines: Array | None, values: Values
) -> Lifetimes:
    needed = (np.atleast_2d(count) > 0).any(axis=0)

    def extended(old: Array, new: Array) -> Array:
        return np.concatenate([old, new[..., needed]], axis=-1)

    values.table.lines = None if observed.lines is None or lines is None else extended(observed.lines, lines)
    # Units that are withdrawn at a row share its conditions.
    alike = {name: getattr(observed, name) for name in ("weight", "group", "right_truncation")}
    more: dict[str, Any] = {name: extended(column, column) for name, column in alike.items() if column is not None}
    if observed.covariates is not None:
        more["covariates"] = np.concatenate([observed.covariates, observed.covariates[needed]])
    if observed.cause is not None:
        more["cause"] = extended(observed.cause, np.zeros(times.shape, int))
    return replace(
        observed,
        **more,
        lower=extended(observed.lower, times),
        upper=extended(observed.upper, np.full(times.shape, values.constant(np.inf))),
        entry=extended(observed.entry, entry),
        count=extended(observed.count, count),
        lines=values.table.lines,
    )
