"""One sample, from whatever holds it."""

import os
from dataclasses import replace
from typing import Any

from symlife.reading.assembly import assemble
from symlife.reading.files import table_from_path, table_from_stream
from symlife.reading.layout import DETECT, Layout
from symlife.reading.objects import SOURCE, table_from_object, table_from_observations
from symlife.reading.survivors import check_on_test
from symlife.reading.table import Table
from symlife.runtime.data.observations import Lifetimes, Observations, Pairs


def read(
    data: Any, *, layout: Layout = DETECT, on_test: int | None = None, exact: bool = False, records: str | None = None
) -> Observations:
    """Read one sample from a path ("-" is standard input), an open file, a list, an array, a frame or a mapping.

    `on_test` units ran until the last failure. With `exact`, times are `Decimal`s rather than float64.
    Raises `InputError` for anything wrong or ambiguous.
    """
    check_on_test(on_test)
    if isinstance(data, Lifetimes | Pairs):
        checked = assemble(table_from_observations(data), DETECT, on_test, exact, records=records)
        return replace(checked, notes=data.notes + (checked.notes if isinstance(data, Lifetimes) else ()))
    return assemble(table_of(data, layout), layout, on_test, exact, records=records)


def table_of(data: Any, layout: Layout) -> Table:
    if isinstance(data, str | os.PathLike):
        return table_from_path(data, layout)
    if callable(getattr(data, "read", None)):
        return table_from_stream(data, str(getattr(data, "name", SOURCE)), layout)
    return table_from_object(data, layout)
