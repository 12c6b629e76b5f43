"""Files as people keep them: each is read as it was meant, or refused with the option that settles it."""

import io
import zipfile
from datetime import date, datetime, timedelta
from math import inf

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from test_reading_files import read_text, refusal, rows_of, xlsx

from symlife.reading import Layout, read
from symlife.runtime.errors import InputError

TWO_FAIL_THREE_RUN = [(5, 5, 2), (7, inf, 3)]
INTERVALS = [(0, 5, 1), (5, 9, 1), (9, inf, 1)]


def units(observed):
    totals = {}
    for lower, upper, count in rows_of(observed):
        totals[lower, upper] = totals.get((lower, upper), 0) + count
    return sorted((*ends, count) for ends, count in totals.items() if count)


def rewritten(content, old, new):
    with zipfile.ZipFile(io.BytesIO(content)) as original, zipfile.ZipFile(stream := io.BytesIO(), "w") as copy:
        for name in original.namelist():
            copy.writestr(name, original.read(name).replace(old, new))
    return stream.getvalue()


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("Lebensdauer (Stunden);Ausgefallen;Anzahl\n5;ja;2\n7;nein;3", TWO_FAIL_THREE_RUN),
        ("Durée de vie;Censuré;Effectif\n5;FAUX;2\n7;VRAI;3", TWO_FAIL_THREE_RUN),
        ("Tiempo,Estado,Frecuencia\n5,Fallo,2\n7,Censurado,3", TWO_FAIL_THREE_RUN),
        ("Number in State,State F or S,State End Time,Subset ID\n2,F,5,\n3,S,7,", TWO_FAIL_THREE_RUN),
        ("category,time,quantity\nF,5,2\nC,7,3", TWO_FAIL_THREE_RUN),
        ("x,c,n\n5,0,2\n7,1,3", TWO_FAIL_THREE_RUN),
        ("T,E,count,serial no,weight_kg\n5,1,2,77,1.5\n7,0,3,12,2.5", TWO_FAIL_THREE_RUN),
        ("Bench 2\nfailure times,suspension times\n5,7\n5,7\nNA,7", TWO_FAIL_THREE_RUN),
        ("failures;right censored\n5;7\n5;7\n;7", TWO_FAIL_THREE_RUN),
        ("failure time,censored\n5,0\n7,1", [(5, 5, 1), (7, inf, 1)]),
        ("x,c\n5,-1\n7,1", [(0, 5, 1), (7, inf, 1)]),
        ("time,R\n5,2\n7,0", [(5, 5, 1), (5, inf, 2), (7, 7, 1)]),
        ("i,x_i,R_i\n1,5,2\n2,7,0\n3,8,0", [(5, 5, 1), (5, inf, 2), (7, 7, 1), (8, 8, 1)]),
        ("hours,inspected,failed\n6,4,0\n9,5,2", [(0, 9, 2), (6, inf, 4), (9, inf, 3)]),
        ("Last Inspected,State F or S,State End Time\n0,F,5\n5,F,9\n,S,9", INTERVALS),
        ("Start,End\n*,5\n5,9\n9,*", INTERVALS),
        ("Start Time,End Time\n,5\n5,9\n9,", INTERVALS),
        ("Time Left,Time Right\n.,5\n5,9\n9,.", INTERVALS),
        ("L,R\nNA,5\n5,9\n9,NULL", INTERVALS),
        ("lower,upper\n-Inf,5\n5,9\n9,Inf", INTERVALS),
        ("Livslängd;Censurerad;Antal\n5;0;2\n7;1;3", TWO_FAIL_THREE_RUN),
        (",0\n0,5\n1,7", [(5, 5, 1), (7, 7, 1)]),
    ],
)
def test_the_usual_tables_are_read(content, expected):
    assert units(read_text(content)) == expected


def test_a_unit_is_taken_only_from_a_header_that_names_one():
    headers = ("Time to F or S", "Time to F or S (Hr)", "time_s")
    assert [read_text(f"{header}\n5").time_unit for header in headers] == [None, "hours", "seconds"]


def test_truncation_under_its_usual_names():
    both = read_text("x,tl,tr\n5,1,9\n7,0,")
    assert (both.entry.tolist(), both.right_truncation.tolist()) == ([1, 0], [9, inf])
    assert read_text("start,stop,event\n2,5,1").entry.tolist() == [2]


@pytest.mark.parametrize(
    ("header", "role"),
    [
        *((name, "count") for name in ("n_events", "NumItems", "no. of pumps", "size", "Stückzahl gesamt", "0")),
        *((name, "count") for name in ("#", "# units", "Stk", "Einheiten", "unités", "piezas", "d_i")),
        *((name, "removed") for name in ("Retraits", "r_j", "withdrawn", "n_censored", "dropouts", "entfernt")),
        *((name, "weight") for name in ("w", "sampling weight", "Gewicht")),
        ("rtrunc", "right_truncation"),
        ("ltrunc", "entry"),
        ("Startzeit", "entry"),
    ],
)
def test_a_suggestive_column_is_never_only_noted(header, role):
    content = f"time,failed,{header}\n5,1,{9 if role == 'right_truncation' else 2}\n7,1,7\n"
    assert f"--column {role}=" in refusal(content)
    read_text(content, columns={role: 3})


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        ("time,failed\n1,1\n2,#N/A", {"failed_value": 1}, "line 3"),
        ("time,failed\n1,1\n2,unknown\n3,0", {"failed_value": 1}, "line 3"),
        ("lower,upper\n1,#N/A", {}, "spreadsheet's error"),
        ("lower,upper\n1,2\nNA,", {}, "line 3"),
        ("hours,inspected,failed\n6,4,5", {}, "more units failed"),
        ("period,failures,suspensions\n10,3,4\n20,5,6", {}, "--column"),
        ("failures,suspensions\nNA,4\n5,6", {}, "line 2: column 'failures' has a gap"),
        ("start,end,failed\n1,5,1", {}, "--column entry=start"),
        ("time,0\n5,2\n7,3", {}, "--column count=2"),
        ("time,tested,failed\n4,39,0\n10,53,1", {}, "--column inspected=tested"),
        ("time,failed,censored\n4,3,0\n10,2,1", {}, "--column count=failed --column removed=censored"),
        ("time,time2,event\n1,5,1", {}, "--column entry=time --column time=time2"),
        ("time\n5\n>7", {}, "as in 120+"),
        ("time,R\n1,0.9", {}, "--ignore-column R"),
        ("0\n1.5\n2.5", {}, "--column time=0"),
        ("0,1\n1.5,1\n2.5,0", {"columns": {"time": 1, "failed": 2}}, "pandas"),
        ("time,failed\n,0\n2,1", {}, "still running"),
        ("start_date,failure_date\n2024-01-01,", {}, "--as-of"),
        ("start_date,failure_date\n2024-01-01,2024-05-01", {"as_of": "2024-03-01"}, "after --as-of"),
        ("start_date,failure_date\n2024-01-01,", {"as_of": "03/04/2024"}, "--as-of: write"),
        ("start_date,failure_date\n01.02.2024,03.04.2024", {}, "--date-order"),
        ("start_date,failure_date\n13/02/2024,03/14/2024", {}, "line 2: '03/14/2024'"),
        ("start_date,failure_date\n13/02/24,14/02/24", {}, "is not a date"),
        ("start_date,end_date\n2024-01-01,2024-02-01", {}, "--column failure_date=end_date"),
        ("start_date,failure_date,scrapped\n2024-01-01,,2024-02-01", {"as_of": "2025-01-01"}, "end_date=scrapped"),
    ],
)
def test_what_would_be_misread_is_refused(content, options, expected):
    message = refusal(content, **options)
    assert expected in message and "emove the row" not in message


def test_a_pandas_header_is_settled_either_way():
    assert read_text("0\n1.5", columns={"time": "0"}).lower.tolist() == [1.5]
    assert read_text("0\n1.5", columns={"time": "all"}).lower.tolist() == [0, 1.5]


@settings(max_examples=40)
@given(
    st.dates(date(1900, 1, 1), date(2100, 1, 1)),
    st.integers(0, 9000),
    st.sampled_from([("%Y-%m-%d", None), ("%d/%m/%Y", "dmy"), ("%m/%d/%Y 12:00 AM", "mdy"), ("%d %b %Y", None)]),
)
def test_a_log_of_dates_gives_lives_in_days(start, days, spelling):
    began, ended = (day.strftime(spelling[0]) for day in (start, start + timedelta(days)))
    content = f"pump,Installed,Failed on,Removed\nA 1,{began},{ended},\nB 2,{began},,{ended}\nC 3,{began},,\n"
    observed = read_text(content, as_of=start + timedelta(days + 1), date_order=spelling[1])
    assert (rows_of(observed), observed.time_unit) == ([(days, days, 1), (days, inf, 1), (days + 1, inf, 1)], "days")


def test_frames_of_dates_and_of_grouped_counts():
    log = pd.DataFrame({"install_date": ["2024-01-01"] * 2, "failure_date": ["2024-01-06", None]}).apply(pd.to_datetime)
    assert rows_of(read(log, layout=Layout(as_of="2024-01-08"))) == [(5, 5, 1), (7, inf, 1)]
    frame = pd.DataFrame({"time": [5, 5, 7, 7, 7], "failed": [1, 1, 0, 0, 0], "rig": [3, 3, 4, 4, 4]})
    assert units(read(frame.groupby(["time", "failed"]).size())) == TWO_FAIL_THREE_RUN
    assert units(read(frame.groupby("time").size())) == [(5, 5, 2), (7, 7, 3)]
    assert units(read({"failures": [5, 5], "right_censored": np.array([7, 7, 7])})) == TWO_FAIL_THREE_RUN
    assert units(read(pd.DataFrame({"left": [None, 5, 9], "right": [5, 9, None]}))) == INTERVALS
    by_time = frame.groupby("time")
    by_rig = frame.groupby("rig").size(), frame.groupby("rig").size().to_frame(), frame["rig"].value_counts()
    for doubtful in (*by_rig, by_time.size().reset_index(), *(by_time[c].count() for c in frame)):
        with pytest.raises(InputError):
            read(doubtful)


def test_a_formula_left_at_0_counts_only_in_a_calculated_workbook():
    book = xlsx(a=[["time", "failed"], [1, 1], [2, "=B2"]])
    book = rewritten(rewritten(book, b"<v />", b"<v>0</v>"), b"<v></v>", b"<v>0</v>")
    assert "line 3: '=B2'" in refusal(book, failed_value=1)
    assert rows_of(read_text(rewritten(book, b' fullCalcOnLoad="1"', b""))) == [(1, 1, 1), (2, inf, 1)]


def test_xls_keeps_dates_and_errors():
    xlwt = pytest.importorskip("xlwt")

    def saved(error):
        sheet = (book := xlwt.Workbook()).add_sheet("log")
        as_date = xlwt.easyxf(num_format_str="DD/MM/YYYY")
        for column, name in enumerate(["start date", "failure date"]):
            sheet.write(1, column, name)
            sheet.write(2, column, datetime(2024, 1, 1 + 5 * column), as_date)
        sheet.write(3, 0, datetime(2024, 1, 1), as_date)
        if error:
            sheet.row(3).set_cell_error(1, "#N/A!")
        book.save(stream := io.BytesIO())
        return stream.getvalue()

    assert rows_of(read_text(saved(False), as_of="2024-01-08")) == [(5, 5, 1), (7, inf, 1)]
    assert "line 4: '#N/A'" in refusal(saved(True), as_of="2024-01-08")


def test_ods_keeps_its_lines_and_errors():
    pytest.importorskip("odf")
    frame = pd.DataFrame({"lower": [0, 5, 9], "upper": [5, 9, "NA"]})
    frame.to_excel(stream := io.BytesIO(), engine="odf", index=False, startrow=2, startcol=1)
    assert units(read_text(stream.getvalue())) == INTERVALS
    error = b'table:formula="of:=NA()" office:string-value="" xmlns:calcext="urn:c" calcext:value-type="error"'
    assert "line 6: '#ERROR'" in refusal(rewritten(stream.getvalue(), b'office:string-value="NA"', error))
