from decimal import Decimal
from math import inf, nan

import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy.stats import CensoredData

from symlife.reading import Layout, read, read_batch
from symlife.runtime.data.observations import Pairs
from symlife.runtime.errors import InputError

COLUMNS = {"time": [1.5, 2.0, 4.0], "failed": [1, 1, 0]}


@pytest.mark.parametrize(
    "data",
    [
        COLUMNS,
        {"Hours": ("1.5", 2, Decimal(4)), "status": np.array(["F", "F", "S"])},
        {"time": np.array([1.5, 2, 4], np.float32), "censored": np.array([False, False, True])},
        [{"time": 1.5, "event": True}, {"time": 2, "event": True}, {"time": 4, "event": False}],
        np.array([(1.5, 1), (2, 1), (4, 0)], dtype=[("time", float), ("failed", int)]),
        pd.DataFrame(COLUMNS),
        pd.DataFrame(COLUMNS).convert_dtypes(),
        pd.DataFrame(COLUMNS).set_index("time"),
        list(pd.DataFrame(COLUMNS).itertuples(index=False)),
        pl.DataFrame(COLUMNS),
        pl.DataFrame(COLUMNS).lazy(),
        CensoredData([1.5, 2], right=[4]),
        read(COLUMNS),
        read(COLUMNS, exact=True),
    ],
)
@pytest.mark.parametrize("exact", [False, True])
def test_containers_agree(data, exact):
    observed = read(data, exact=exact)
    assert (observed.lower.tolist(), observed.upper.tolist()) == ([1.5, 2, 4], [1.5, 2, inf])
    assert observed.lower.dtype == observed.upper.dtype == observed.entry.dtype == (object if exact else np.float64)
    assert observed.count.dtype == np.float64


@pytest.mark.parametrize(
    "data", [[1, 2], (1.0, 2), range(1, 3), np.array([[1], [2]]), pd.Series([1, 2]), pl.Series([1, 2])]
)
def test_sequences_are_complete_samples(data):
    assert read(data).upper.tolist() == [1, 2]


def test_two_unnamed_columns_are_pairs_unless_named():
    for data in ([(1, 2), (3, 4)], np.array([[1, 2], [3, 4]])):
        pairs = read(data)
        assert (pairs.time2.tolist(), pairs.failed1.dtype) == ([2, 4], bool)
    assert read([(5, 1), (6, 0)], layout=Layout(columns={"time": 1, "failed": 2})).upper.tolist() == [5, inf]


def test_censored_data_keeps_every_kind():
    observed = read(CensoredData([1], left=[2], right=[3], interval=[[4, 5]]))
    assert (observed.lower.tolist(), observed.upper.tolist()) == ([1, 0, 3, 4], [1, 2, inf, 5])


def test_exact_floats_go_through_their_shortest_repr():
    for data in ([0.1], np.array([0.1]), np.array([0.1], np.float32)):
        assert read(data, exact=True).lower.tolist() == [Decimal("0.1")]
    assert read([10**20 + 1], exact=True).lower.tolist() == [10**20 + 1]


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ([], "no data"),
        ({}, "no data"),
        (np.empty((0, 2)), "no data"),
        (None, "not NoneType"),
        ({1, 2}, "not set"),
        ([1, nan], "row 2"),
        ([1, None], "row 2"),
        ([1, 10**5000], "row 2"),
        ([1, 2j], "row 2"),
        ([1, [2]], "row 2"),
        (np.array([True]), "row 1"),
        (np.ma.array([1, 2], mask=[0, 1]), "row 2"),
        (np.array([1], "m8[ns]"), "duration"),
        (pl.Series([1, None]), "row 2"),
        (pd.DataFrame({"time": [1, 2], "failed": pd.array([True, None])}), "row 2"),
        ({"time": [1, 2], "failed": [1]}, "has 1 rows"),
        ({"time": [1, 2], "status": np.array([1, 2])}, "--failed-value"),
        ({"time": [1, 2], "d": np.array([1, 0])}, "may hold censoring"),
        ([(5, 1), (6, 0)], "only 0 and 1"),
        ([(5, 2), (6,)], "row 2"),
        (np.ones((2, 3)), "no names"),
        (np.ones((2, 3, 2)), "shape"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_objects_are_refused(data, expected):
    with pytest.raises(InputError, match=expected):
        read(data)


def test_a_bad_sample_does_not_spoil_a_rectangular_batch():
    times = np.array([[1.0, 2], [3, -inf], [nan, 1], [5, 6], [7, 8]])
    failed = np.array([[1, 1], [1, 1], [1, 1], [1, 2], [0, 1]])
    batch, errors = read_batch({"time": times, "failed": failed}, on_test=5)
    assert list(errors) == [1, 2, 3]
    assert "row 2: '-inf'" in errors[1]
    assert batch.count.tolist() == [[1, 1, 3], [0, 0, 0], [0, 0, 0], [0, 0, 0], [1, 1, 3]]
    assert batch.upper[4].tolist() == [inf, 8, inf]
    assert (batch.lower > 0).all()
    assert times[1, 1] == -inf


def test_ragged_samples_are_padded_on_their_own_scale():
    batch, errors = read_batch([[1e-9], pd.DataFrame(COLUMNS), [], [(2, 3)]])
    assert list(errors) == [2, 3]
    assert batch.count.tolist() == [[1, 0, 0], [1, 1, 1], [0, 0, 0], [0, 0, 0]]
    assert batch.lower[0].tolist() == [1e-9] * 3
    again, errors = read_batch(batch)
    assert (again.count.tolist(), list(errors)) == (batch.count.tolist(), [2, 3])


def test_a_batch_of_pairs():
    batch, errors = read_batch(np.array([[[1, 2], [3, 4]], [[5, 1], [6, 0]]]))
    assert isinstance(batch, Pairs)
    assert (batch.count.tolist(), list(errors)) == ([[1, 1], [0, 0]], [1])


def test_a_batch_takes_text_codes_and_masks():
    batch, _ = read_batch({"time": np.ones((1, 2)), "status": np.array([["F", "S"]])})
    assert batch.upper.tolist() == [[1, inf]]
    assert list(read_batch(np.ma.array(np.ones((2, 2)), mask=[[0, 0], [0, 1]]))[1]) == [1]


@pytest.mark.parametrize("samples", [[], [1, 2], "a.csv", 3, COLUMNS, pd.DataFrame(COLUMNS), read(COLUMNS), {}])
def test_one_sample_is_not_a_batch(samples):
    with pytest.raises(InputError, match="batch"):
        read_batch(samples)
