"""Python objects in; a table out. Other libraries' types are recognised without importing those libraries."""

from collections.abc import Iterable, Mapping, Set
from itertools import islice
from typing import Any

import numpy as np

from symlife.reading.headers import bare_name, guess_role
from symlife.reading.layout import TIME_ROLES, Layout
from symlife.reading.limits import MAX_COLUMNS, MAX_ROWS
from symlife.reading.numerals import rough_value
from symlife.reading.table import DataColumn, Table, shown, text_of
from symlife.reading.vocabulary import SUSPENSION_TIMES
from symlife.runtime.data.observations import Array, Lifetimes, Observations
from symlife.runtime.errors import InputError

SOURCE = "data"
_ROW_TYPES = (list, tuple, np.ndarray)


def table_from_object(data: Any, layout: Layout) -> Table:
    if library_of(data) == "pandas" and hasattr(data, "reset_index"):
        return _from_columns(_pandas_columns(data))
    if library_of(data) == "polars":
        frame = data.collect() if hasattr(data, "collect") else data.to_frame() if hasattr(data, "to_frame") else data
        return _from_columns((series.name, _polars_cells(series)) for series in frame.get_columns())
    if library_of(data) == "scipy" and type(data).__name__ == "CensoredData":
        return _from_censored_data(data)
    if isinstance(data, Mapping):
        return _from_columns(data.items())
    if isinstance(data, np.ndarray) and data.dtype.names:
        return _from_columns((name, data[name]) for name in data.dtype.names)
    if hasattr(data, "__array__") and np.ndim(data) == 2:
        array = data if np.ma.isMaskedArray(data) else np.asarray(data)
        return _from_unnamed_columns(array.T, layout)
    cells = _cells(data, SOURCE)
    if isinstance(cells, list) and cells:
        if isinstance(cells[0], Mapping) or hasattr(cells[0], "_asdict"):
            return _from_records(cells)
        if isinstance(cells[0], _ROW_TYPES):
            return _from_unnamed_columns(_transposed(cells), layout)
    return Table(SOURCE, [DataColumn("time", 1, cells)])


def table_from_observations(observed: Observations) -> Table:
    table = _from_columns(columns_of(observed).items())
    return Table(observed.source, table.columns, observed.lines)


def columns_of(observed: Observations) -> dict[str, Array]:
    names = ("lower", "upper", "entry") if isinstance(observed, Lifetimes) else ("time1", "time2", "failed1", "failed2")
    columns = {name: getattr(observed, name, None) for name in (*names, "count", "weight", "right_truncation")}
    return {name: column for name, column in columns.items() if column is not None}


def library_of(data: Any) -> str:
    """The package that defines the object's class, or one of its bases."""
    packages = [kind.__module__.partition(".")[0] for kind in type(data).__mro__]
    return next((package for package in packages if package in ("pandas", "polars", "scipy")), "")


def looks_like_codes(cells: list[Any] | Array) -> bool:
    if isinstance(cells, np.ndarray):
        return bool(((cells == 0) | (cells == 1)).all())
    return all(isinstance(cell, bool | np.bool_) or rough_value(cell) in (0, 1) for cell in cells)


def _cells(values: Any, name: str) -> list[Any] | Array:
    if library_of(values) == "polars":
        values = _polars_cells(values)
    if hasattr(values, "__array__"):
        array = np.asanyarray(values)
        if array.ndim != 1:
            raise InputError(f"{name} has the shape {array.shape}, but one sample needs one value for each row.")
        _check_length(len(array), name)
        if np.ma.is_masked(array):
            return array.tolist()  # with None for each masked value
        if array.dtype.kind in "biuf":
            return np.asarray(array)
        # tolist() would turn nanosecond dates and durations into integers.
        return list(array) if array.dtype.kind in "mM" else array.tolist()
    if isinstance(values, str | bytes | bytearray | Mapping | Set) or not isinstance(values, Iterable):
        raise InputError(f"{name} must be a list, an array or a table of values, not {type(values).__name__}.")
    cells = list(islice(values, MAX_ROWS + 1))
    _check_length(len(cells), name)
    return cells


def _check_length(rows: int, name: str) -> None:
    if rows > MAX_ROWS:
        raise InputError(f"{name}: more than the limit of {MAX_ROWS:,} rows.")


def _from_columns(named: Iterable[tuple[Any, Any]]) -> Table:
    columns = [
        DataColumn(text_of(name), position, _cells(values, f"{SOURCE}: column {shown(name or position)}"))
        for position, (name, values) in enumerate(named, 1)
    ]
    table = Table(SOURCE, columns)
    names = {bare_name(column.header) for column in columns}
    if len(columns) == 2 and "failures" in names and names & SUSPENSION_TIMES:
        longest = max(len(column.cells) for column in columns)
        for column in columns:  # two lists of times, which need not be equally long
            column.cells = [*column.cells, *[None] * (longest - len(column.cells))]
    for column in columns:
        if len(column.cells) != len(columns[0].cells):
            first = columns[0]
            raise table.error(f"{column.label} has {len(column.cells)} rows, but {first.label} has {len(first.cells)}.")
    return table


def _pandas_columns(data: Any) -> Iterable[tuple[Any, Any]]:
    """A level of the index counts as a column if it has a usual header, and is no copy of a column."""
    names = [name for name in data.index.names if isinstance(name, str) and guess_role(name)]
    levels = [(name, data.index.get_level_values(name).to_numpy()) for name in names]
    if data.ndim == 2 and list(data.columns) == [0]:  # a series without a name, made into a frame
        data = data[0].rename(None)
    frame = data if data.ndim == 2 else data.to_frame(_series_name(data, names))
    columns = [(name, series.to_numpy()) for name, series in frame.items()]
    copies = {name for name, cells in levels if name in frame and np.array_equal(cells, frame[name])}
    return columns + [(name, cells) for name, cells in levels if name not in copies]


def _series_name(series: Any, usual_levels: list[str]) -> Any:
    """Under an index of times, as `groupby("time").size()` leaves it, the values are not the times."""
    has_times = any(guess.role in TIME_ROLES for guess in map(guess_role, usual_levels) if guess)
    own = guess_role(series.name) if isinstance(series.name, str) else None
    if own is not None and (has_times or own.role != "count"):
        return series.name
    may_count = series.name is None and series.dtype.kind in "iu" and bool((series > 0).all())
    if has_times and may_count:
        return "count"
    is_grouped = any(series.index.names) and series.index.get_level_values(0).dtype.kind in "iuf"
    if has_times or own is not None or (may_count and is_grouped):
        raise InputError(
            f"{SOURCE}: the times may be the values of this series, or its index. If the values, pass .to_numpy(). "
            'If the index, pass .rename_axis("time").rename("count"), or .rename("failed") for a status.'
        )
    return "time" if series.name is None else series.name


def _polars_cells(series: Any) -> list[Any] | Array:
    return series.to_list() if series.null_count() else series.to_numpy()


def _from_censored_data(data: Any) -> Table:
    # CensoredData has no public way to get the values back.
    exact, left, right, interval = data._uncensored, data._left, data._right, data._interval
    lower = np.concatenate([exact, np.zeros(len(left)), right, interval[:, 0]])
    upper = np.concatenate([exact, left, np.full(len(right), np.inf), interval[:, 1]])
    return _from_columns([("lower", lower), ("upper", upper)])


def _from_records(rows: list[Any]) -> Table:
    records = [row._asdict() if hasattr(row, "_asdict") else row for row in rows]
    for number, record in enumerate(records, 1):
        if not isinstance(record, Mapping):
            raise InputError(f"{SOURCE}, row {number}: {shown(record)} is not a record, as the first row is.")
    names = dict.fromkeys(name for record in records for name in record)
    _check_width(len(names))
    return _from_columns((name, [record.get(name) for record in records]) for name in names)


def _transposed(rows: list[Any]) -> list[list[Any]]:
    for number, row in enumerate(rows, 1):
        if not isinstance(row, _ROW_TYPES) or getattr(row, "ndim", 1) != 1 or len(row) != len(rows[0]):
            raise InputError(f"{SOURCE}, row {number}: {shown(row)} is not a row of values as long as the others.")
    return [[row[position] for row in rows] for position in range(len(rows[0]))]


def _check_width(columns: int) -> None:
    if columns > MAX_COLUMNS:
        raise InputError(f"{SOURCE}: more than the limit of {MAX_COLUMNS:,} columns. Each unit needs its own row.")


def _from_unnamed_columns(columns: Any, layout: Layout) -> Table:
    _check_width(len(columns))
    if layout.columns or not len(columns):
        return _from_columns(("", cells) for cells in columns)
    if len(columns) == 1:
        return _from_columns([("time", columns[0])])
    cure = 'Name the columns, as in {"time": ..., "failed": ...} or {"time1": ..., "time2": ...}, or use --column.'
    if len(columns) > 2:
        raise InputError(f"{SOURCE}: there are {len(columns)} columns with no names. {cure}")
    table = _from_columns(zip(("time1", "time2"), columns, strict=True))
    if any(len(column.cells) and looks_like_codes(column.cells) for column in table.columns):
        raise table.error(f"two unnamed columns are pairs of times, but one holds only 0 and 1. {cure}")
    return table
