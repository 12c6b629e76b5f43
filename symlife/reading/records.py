"""Successive record values. Each is a draw that is seen only because it passed the record before it."""

from dataclasses import replace

import numpy as np

from symlife.reading.values import Values
from symlife.runtime.data.observations import Lifetimes, Observations
from symlife.runtime.errors import InputError

DIRECTIONS = ("upper", "lower")


def as_records(observed: Observations, direction: str, values: Values) -> Lifetimes:
    """The rows of each group are one series, in the order in which the records were set."""
    table = values.table
    if direction not in DIRECTIONS:
        raise InputError(f"--records takes upper or lower, not {str(direction)[:60]!r}.")
    if not isinstance(observed, Lifetimes) or observed.right_truncation is not None or observed.cause is not None:
        raise table.error("--records needs a plain list of single values, with no causes or truncation.")
    unusual = (observed.lower != observed.upper) | (observed.count != 1)
    if (row := table.first_fault(unusual)) is not None:
        raise table.error("--records needs one exact value in each row, with no censoring or count.", row)
    is_upper, times = direction == "upper", observed.lower
    origin = np.where(observed.origin < 0, values.constant(-np.inf), values.constant(0))
    before = np.full(times.shape, origin if is_upper else values.constant(np.inf))
    series = np.zeros(times.shape[-1]) if observed.group is None else observed.group
    is_later = np.zeros(times.shape, bool)
    for rows in (np.flatnonzero(series == each) for each in np.unique(series)):
        before[..., rows[1:]], is_later[..., rows[1:]] = times[..., rows[:-1]], True
    if (row := table.first_fault(is_later & (times <= before if is_upper else times >= before))) is not None:
        raise table.error(
            f"{times[row]} is not {'above' if is_upper else 'below'} the record before it, {before[row]}. "
            f"List only the {direction} records, in the order in which they were set.",
            row,
        )
    if (row := table.first_fault((observed.entry > origin) & (observed.entry != before))) is not None:
        raise table.error("with --records, an entry can only be the record before. Remove the column.", row)
    table.notes.append(f"The times are successive {direction} records.")
    if is_upper:
        return replace(observed, entry=before, records=direction)
    return replace(observed, right_truncation=before, records=direction)
