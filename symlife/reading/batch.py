"""Many samples at once, as observations of the shape (samples, rows)."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from symlife.reading.assembly import assemble
from symlife.reading.layout import DETECT, Layout
from symlife.reading.objects import SOURCE, columns_of, library_of
from symlife.reading.sample import read
from symlife.reading.survivors import check_on_test
from symlife.reading.table import DataColumn, Table, text_of
from symlife.runtime.data.observations import Array, Lifetimes, Observations, Pairs
from symlife.runtime.errors import InputError

Batch = tuple[Observations, dict[int, str]]


def read_batch(samples: Any, *, layout: Layout = DETECT, on_test: int | None = None) -> Batch:
    """Read many samples, padded with rows of count 0, and return the message for each bad one by its index.

    A bad sample has only counts of 0. A fault that concerns the whole batch raises `InputError`.
    """
    check_on_test(on_test)
    if isinstance(samples, Lifetimes | Pairs):
        observed, errors = _read_columns(columns_of(samples), DETECT, on_test)
        return replace(observed, source=samples.source, notes=samples.notes), errors
    if isinstance(samples, Mapping):
        return _read_columns(samples, layout, on_test)
    if isinstance(samples, np.ndarray) and samples.dtype.names and samples.ndim == 2:
        return _read_columns({name: samples[name] for name in samples.dtype.names}, layout, on_test)
    is_one_sample = isinstance(samples, str | bytes | os.PathLike) or library_of(samples)
    if is_one_sample or not isinstance(samples, Iterable) or getattr(samples, "ndim", 1) == 0:
        raise InputError(f"A batch is a 2-D array or a list of samples, not {type(samples).__name__}.")
    samples = samples if isinstance(samples, np.ndarray) else list(samples)
    array = _rectangular(samples)
    if array is not None and array.ndim == 1:
        raise InputError("A batch is a 2-D array or a list of samples, but this is one list of numbers.")
    if array is not None and not layout.columns:
        if array.ndim == 2:
            return _read_arrays({"time": array}, samples, layout, on_test)
        if array.ndim == 3 and array.shape[2] == 2:
            # Members that are all 0 or 1 may be codes, which reading the sample alone refuses.
            doubtful = ((array == 0) | (array == 1)).all(axis=1).any(axis=1)
            return _read_arrays({"time1": array[..., 0], "time2": array[..., 1]}, samples, layout, on_test, doubtful)
    return _read_each(samples, layout, on_test)


def _rectangular(values: Any) -> Array | None:
    """The values as one array of plain numbers, if they are that."""
    if isinstance(values, list | tuple):
        # Frames and series would lose their column names, and masked arrays their masks.
        if not all(type(item) in (list, tuple, np.ndarray, float, int) for item in values):
            return None
    elif not isinstance(values, np.ndarray) or np.ma.is_masked(values):
        return None
    try:
        array = np.asarray(values)
    except (ValueError, TypeError):
        return None
    return array if array.dtype.kind in "biuf" and array.size else None


class _SamplesOf:
    """A mapping of 2-D columns, seen as a sequence of samples."""

    def __init__(self, columns: Mapping[Any, Any]) -> None:
        self.columns = columns

    def __getitem__(self, index: int) -> dict[Any, Any]:
        return {name: column[index] for name, column in self.columns.items()}


def _read_columns(columns: Mapping[Any, Any], layout: Layout, on_test: int | None) -> Batch:
    cure = "In a batch, every column needs the shape (samples, rows)."
    if not all(isinstance(column, list | tuple) or getattr(column, "ndim", 0) for column in columns.values()):
        raise InputError(cure)
    columns = {name: np.asarray(column) if library_of(column) else column for name, column in columns.items()}
    sizes = {len(column) for column in columns.values()}
    arrays = {name: array for name, column in columns.items() if (array := _rectangular(column)) is not None}
    if len(sizes) != 1 or any(array.ndim != 2 for array in arrays.values()):
        raise InputError(cure)
    samples = _SamplesOf(columns)
    if len(arrays) == len(columns) and len({array.shape for array in arrays.values()}) == 1:
        return _read_arrays(arrays, samples, layout, on_test)
    return _read_each([samples[index] for index in range(sizes.pop())], layout, on_test)


def _read_arrays(
    arrays: Mapping[Any, Array], samples: Any, layout: Layout, on_test: int | None, doubtful: Array | None = None
) -> Batch:
    columns = [DataColumn(text_of(name), position, array) for position, (name, array) in enumerate(arrays.items(), 1)]
    bad = np.zeros(len(columns[0].cells), dtype=bool) if doubtful is None else doubtful
    with np.errstate(invalid="ignore", over="ignore"):  # bad samples stay in the arrays until the end
        observed = assemble(Table(SOURCE, columns, bad_samples=bad), layout, on_test, exact=False)
    errors = {index: str(_try_read(samples[index], layout, on_test)) for index in np.flatnonzero(bad).tolist()}
    for name, column in columns_of(observed).items():
        column[bad] = _filler(name)
    return observed, errors


def _filler(name: str) -> float:
    return {"count": 0, "entry": 0, "right_truncation": np.inf}.get(name, 1)


def _try_read(sample: Any, layout: Layout, on_test: int | None) -> Observations | InputError:
    try:
        return read(sample, layout=layout, on_test=on_test)
    except InputError as error:
        return error


def _read_each(samples: Iterable[Any], layout: Layout, on_test: int | None) -> Batch:
    results = dict(enumerate(_try_read(sample, layout, on_test) for sample in samples))
    if not results:
        raise InputError("The batch has no samples.")
    errors = {index: str(result) for index, result in results.items() if isinstance(result, InputError)}
    good = {index: result for index, result in results.items() if not isinstance(result, InputError)}
    mostly_pairs = 2 * sum(isinstance(sample, Pairs) for sample in good.values()) > len(good)
    for index in [index for index, sample in good.items() if isinstance(sample, Pairs) != mostly_pairs]:
        kind = "single lifetimes among samples of pairs" if mostly_pairs else "pairs among samples of single lifetimes"
        errors[index] = f"{good.pop(index).source}: holds {kind}."
    template = next(iter(good.values())) if good else read([1.0])
    shape = (len(results), max((len(sample.count) for sample in good.values()), default=1))
    types = {name: column.dtype for each in (template, *good.values()) for name, column in columns_of(each).items()}
    stacked = {name: np.full(shape, _filler(name), dtype) for name, dtype in types.items()}
    for index, sample in good.items():
        # Padding repeats a real row, so that it is on the sample's own scale and cannot overflow.
        real_row = int(np.argmax(sample.count > 0))
        for name, column in columns_of(sample).items():
            stacked[name][index, : len(column)] = column
            stacked[name][index, len(column) :] = 0 if name == "count" else column[real_row]
    notes = tuple(dict.fromkeys(note for sample in good.values() for note in sample.notes))
    fields: dict[str, Any] = {**stacked, "notes": notes}
    return type(template)(**fields), dict(sorted(errors.items()))
