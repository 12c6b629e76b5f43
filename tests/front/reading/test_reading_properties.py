import io
import os
from contextlib import suppress
from decimal import Decimal

import numpy as np
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from symlife.reading import Layout, read, read_batch, summary
from symlife.runtime.data.observations import Lifetimes
from symlife.runtime.errors import InputError

seeded = settings(
    max_examples=int(os.environ.get("SYMLIFE_FUZZ_EXAMPLES", 150)),
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)

HEADERS = ["time", "failed", "status", "count", "removed", "entry", "lower", "upper", "time1", "time2", "", "#", "id"]
CELLS = ["0", "1", "1", "2", "3.5", "7,25", "1,234", "1 234", "5+", "inf", "1e999", "-1", "F", "S", "h", "", '"', "#"]
LAYOUTS = st.sampled_from(
    [
        Layout(),
        Layout(),
        Layout(decimal=","),
        Layout(separator=" "),
        Layout(failed_value="2"),
        Layout(ignore=["2"]),
        Layout(columns={"time": "all"}),
        Layout(columns={"time": 1, "censored": "2"}),
    ]
)


@st.composite
def near_tables(draw):
    width = draw(st.integers(1, 4))
    header = draw(st.lists(st.sampled_from(HEADERS), max_size=width))
    rows = draw(st.lists(st.lists(st.sampled_from(CELLS), min_size=width - 1, max_size=width), max_size=4))
    return "\n".join(map(draw(st.sampled_from(",;\t |")).join, [header, *rows])).encode()


def read_or_refuse(data, **options):
    with suppress(InputError):
        observed = read(data, **options)
        assert next(iter(summary(observed).values())) > 0
        if isinstance(observed, Lifetimes):
            assert ((observed.entry >= observed.origin) & (observed.entry <= observed.lower)).all()
            assert ((observed.lower <= observed.upper) & (observed.lower < np.inf)).all()


@seeded
@given(st.sampled_from([b"", b"time\n", b"\xff\xfe", b"PK\x03\x04"]), st.binary() | st.text().map(str.encode), LAYOUTS)
def test_any_bytes_give_a_result_or_a_refusal(opening, content, layout):
    read_or_refuse(io.BytesIO(opening + content), layout=layout)


@seeded
@given(near_tables(), LAYOUTS, st.booleans(), st.sampled_from([None, 9]))
def test_nearly_right_tables_give_a_result_or_a_refusal(content, layout, exact, on_test):
    read_or_refuse(io.BytesIO(content), layout=layout, exact=exact, on_test=on_test)


VALUES = st.lists(
    st.none() | st.booleans() | st.integers() | st.floats() | st.decimals() | st.fractions() | st.sampled_from(CELLS),
    max_size=2,
)


@seeded
@given(VALUES | st.lists(VALUES, max_size=2) | st.dictionaries(st.sampled_from(HEADERS), VALUES, max_size=2))
def test_any_values_give_a_result_or_a_refusal(data):
    read_or_refuse(data)
    read_or_refuse(data, exact=True)
    with suppress(InputError):
        read_batch(data)


@seeded
@given(
    st.lists(st.tuples(st.floats(1e-9, 1e9), st.booleans()), min_size=1, max_size=5),
    st.sampled_from([(",", "."), ("\t", "."), (" ", "."), (";", "."), (";", ","), ("\t", ","), (" ", ",")]),
    st.sampled_from([("event", "0", "1"), ("Censored", "TRUE", "FALSE"), ("state", "S", "F")]),
    st.sampled_from(["", "Test 7\n\n", "Exported;2024\n"]),
)
def test_a_written_table_is_read_back_or_refused_as_ambiguous(rows, marks, codes, title):
    separator, decimal = marks
    lines = [repr(time).replace(".", decimal) + separator + codes[1 + failed] for time, failed in rows]
    text = f"{title}time{separator}{codes[0]}\n" + "\n".join(lines)
    try:
        observed = read(io.StringIO(text), exact=True)
    except InputError as error:
        assert "--decimal" in str(error)
        observed = read(io.StringIO(text), exact=True, layout=Layout(decimal=decimal))
    assert observed.lower.tolist() == [Decimal(repr(time)) for time, _ in rows]
    assert (observed.lower == observed.upper).tolist() == [failed for _, failed in rows]


@seeded
@given(
    arrays(float, (3, 2), elements=st.sampled_from([0, 1, 2, 3, 4, 5, -1, np.nan, np.inf])),
    arrays(float, (3, 2), elements=st.sampled_from([0, 1, 1, 1, 2, 0.5])),
    st.sampled_from(["failed", "censored", "count", "removed", "entry"]),
    st.sampled_from([None, 3]),
)
def test_a_batch_agrees_with_its_samples_read_alone(times, other, role, on_test):
    def rows_of(observed, index):
        columns = (observed.lower, observed.upper, observed.entry, observed.count)
        return [row for row in zip(*(column[index].tolist() for column in columns), strict=True) if row[-1]]

    batch, errors = read_batch({"time": times, role: other}, on_test=on_test)
    for index in range(3):
        try:
            alone = read({"time": times[index], role: other[index]}, on_test=on_test)
        except InputError as error:
            assert (errors[index], rows_of(batch, index)) == (str(error), [])
        else:
            assert index not in errors
            assert rows_of(batch, index) == rows_of(alone, ...)
