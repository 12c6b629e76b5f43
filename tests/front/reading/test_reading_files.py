import io
import subprocess
import sys
import zipfile
from datetime import datetime
from decimal import Decimal
from math import inf

import openpyxl
import pytest

from symlife.reading import Layout, delimited, files, read, summary, workbook
from symlife.runtime.errors import InputError

TABLE = "time,failed,count\n1200.5,1,1\n30.25,0,1500\n0.519,1,2\n"
ROWS = [(1200.5, 1200.5, 1), (30.25, inf, 1500), (0.519, 0.519, 2)]


def read_text(content, on_test=None, exact=False, **options):
    stream = io.BytesIO(content.encode() if isinstance(content, str) else content)
    return read(stream, layout=Layout(**options), on_test=on_test, exact=exact)


def rows_of(observed):
    return list(zip(observed.lower.tolist(), observed.upper.tolist(), observed.count.tolist(), strict=True))


def refusal(content, **options):
    with pytest.raises(InputError) as caught:
        read_text(content, **options)
    return str(caught.value)


def xlsx(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        *(TABLE.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        *(TABLE.replace(",", separator) for separator in (";", "\t", "|", " ", ", ", "   ")),
        *(TABLE.replace("\n", ending) for ending in ("\r\n", "\r", "\n\n", ",\n", "\n,,\n")),
        ("Prüfung\n" + TABLE).encode("cp1252"),
        TABLE.upper(),
        TABLE.replace("count\n", "count\n-,-,\n"),
        TABLE.replace(",", ";").replace(".", ","),
        "sep=;\n" + TABLE.replace(",", ";"),
        "```csv\n" + TABLE + "```\n",
        "Bearing life\nDuration,500\nExported,2024-01-05\n\n" + TABLE,
        TABLE.replace("count\n", "count\nhours,-,-\n"),
        TABLE.replace("1,1\n", "1,1\n# rig moved\n"),
        "# " + TABLE.replace(",", " "),
        "Time (h);State;Qty\n1.200,5;F;1\n30,25;S;1.500\n0,519;f;2\n",
        'hours,event,n\n"1,200.5",true,1\n30.25,FALSE,"1,500"\n0.519,True,2.0\n',
        "duration;censored;quantity\n1\u00a0200,5;0;1\n30,25;1;1 500\n0,519;0;2\n",
        ",TimeToFailure,status,freq,remark\n0,1200.5,1,1,seal\n1,30.25,0,1500,\n2,5.19e-1,1,2,\n",
        "| time | failed | count |\n|---|---|---|\n| 1200.5 | y | 1 |\n| 30.25 | n | 1500 |\n| .519 | y | 2 |\n",
    ],
)
def test_the_form_of_a_file_does_not_change_the_result(content):
    assert rows_of(read_text(content)) == ROWS


@pytest.mark.parametrize(
    ("content", "times"),
    [
        ("3\n1.5\n2", [3, 1.5, 2]),
        ("3 1.5 2", [3, 1.5, 2]),
        ("50 100 150", [50, 100, 150]),
        ("100,200,300", [100, 200, 300]),
        ("[3, 1.5, 2]", [3, 1.5, 2]),
        ("Test 7 results\n9 5 3 8 4\n6 7", [9, 5, 3, 8, 4, 6, 7]),
        ("time\n3,1,2,4", [3, 1, 2, 4]),
        ("time\n1,5\n2,25", [1.5, 2.25]),
        ("Time, h\n1,5\n2,25", [1.5, 2.25]),
        ("stress\n3\n4", [3, 4]),
        (",stress\n0,3\n1,4", [3, 4]),
        ("time\n\uff11\uff0e\uff15", [1.5]),
        ("time\n3\n0", [3, 0]),
    ],
)
def test_lists_are_complete_samples(content, times):
    assert rows_of(read_text(content)) == [(time, time, 1) for time in times]


@pytest.mark.parametrize(
    ("content", "option", "options", "rows"),
    [
        ("time,status\n2,1\n6,2", "--failed-value", {"failed_value": "2"}, [(2, inf, 1), (6, 6, 1)]),
        ("time,cens\n2,1\n6,0", "--failed-value", {"failed_value": 1}, [(2, 2, 1), (6, inf, 1)]),
        ("time,failed\n2,F", "--failed-value", {"failed_value": "F"}, [(2, 2, 1)]),
        ("time,status (0=failed)\n2,1\n6,0", "--failed-value", {"failed_value": 0}, [(2, inf, 1), (6, 6, 1)]),
        ("time,status\n2,A\n3,B\n6,Z", "--failed-value", {"failed_value": "a,b"}, [(2, 2, 1), (3, 3, 1), (6, inf, 1)]),
        ("time,flag\n2,1\n6,0", "--column", {"columns": {"censored": "flag"}}, [(2, inf, 1), (6, 6, 1)]),
        ("time,remark\n2,\n6,still running", "--ignore-column", {"ignore": ["remark"]}, [(2, 2, 1), (6, 6, 1)]),
        ("time,failed,left_censored\n2,1,1", "--ignore-column", {"ignore": ["3"]}, [(2, 2, 1)]),
        ("n,time\n1,5\n2,6\n3,7", "--ignore-column", {"ignore": "n"}, [(5, 5, 1), (6, 6, 1), (7, 7, 1)]),
        ("hours,cycles\n7,50", "--column", {"columns": {"time": "Cycles"}}, [(50, 50, 1)]),
        ("2.5,1\n6,0", "--column time=1", {"columns": {"time": 1, "failed": "2"}}, [(2.5, 2.5, 1), (6, inf, 1)]),
        ("2.5 4\n6", "--column time=all", {"columns": {"time": "all"}}, [(2.5, 2.5, 1), (4, 4, 1), (6, 6, 1)]),
        ("1,5\n2,25", "--decimal comma", {"decimal": "comma"}, [(1.5, 1.5, 1), (2.25, 2.25, 1)]),
        ("time\n1,234", "--decimal", {"decimal": "."}, [(1234, 1234, 1)]),
        ("time;failed\n1.234;1", "--decimal", {"decimal": ","}, [(1234, 1234, 1)]),
        ("time\n1 234\n33", "--separator none", {"separator": "none"}, [(1234, 1234, 1), (33, 33, 1)]),
        ("12 150", "--separator space", {"separator": "space"}, [(12, 12, 1), (150, 150, 1)]),
    ],
)
def test_a_doubt_is_refused_and_settled_by_the_option_it_names(content, option, options, rows):
    assert option in refusal(content)
    assert rows_of(read_text(content, **options)) == rows


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("Title\n\ntime,count\n1,-1\n4,1", "line 4: '-1' in column 'count' is negative"),
        ("time\n3.1\n4.7\nn/a?", "line 4: 'n/a?'"),
        ("time\nabc\n3", "line 2: 'abc'"),
        ("time,state\n-,S\n3,F", "line 2: '-'"),
        ("n/a\n3\n4", "line 1: 'n/a'"),
        ("3.1x\n3\n4", "line 1: '3.1x'"),
        ("#DIV/0!\n3\n4", "line 1: '#DIV/0!'"),
        ('time\n1\n""\n3', "line 3"),
        ("time\n1\nnan", "line 3: 'nan'"),
        ("time\n1\ninf", "line 3: 'inf'"),
        ("time\n1_2", "line 2: '1_2'"),
        ("time\n1\n2\ntime\n3", "line 4"),
        ("1\n2\ntime\n3", "line 1"),
        ("time,failed\n1,1\n2", "line 3"),
        ("time,failed\n1,5,1\n2,5,0", "line 2: '1' lies beyond"),
        ("time;failed\n1.5;1\n2,5;0", "line 3: '2,5'"),
        ("time,count\n1,2.5", "line 2: '2.5' in column 'count' is not a whole number"),
        ("time,count\n1,0", "every count is 0"),
        ("entry,time\n5,4", "line 2: '5' in column 'entry' is after '4'"),
        ("lower,upper\n5,4", "line 2: '5' in column 'lower' is after '4'"),
        ("lower,upper,failed\n1,2,1", "--ignore-column failed"),
        ("entry (days),time (hours)\n1,50", "different units"),
        ("id,time\na,1\nb,2\nTotal,3", "line 4: 'Total'"),
        ('time,note\n1,"a\n2,b\n3,c', "line 2: a quotation mark"),
        ('time,note\n1,"a\nb"\ninf,c', "line 4"),
        ("time\n1e999999", "outside the limits"),
        ("time\n1e-999999", "outside the limits"),
        ("lower,upper\n1,1e999999", "outside the limits"),
        pytest.param("time\n" + "1" * 20_000, "line 2: a cell is longer", id="long cell"),
        ("", "no data"),
        ("time,failed\n", "no data"),
        (b"\xd0\xcf\x11\xe0\xa1", "without a password"),
        (b"PK\x03\x04 broken", "not a readable xlsx"),
    ],
)
@pytest.mark.parametrize("exact", [False, True])
def test_bad_files_are_refused_with_the_place_and_the_text(content, expected, exact):
    assert expected in refusal(content, exact=exact)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"columns": {"tmie": "time"}}, "Did you mean time?"),
        ({"columns": {"failed": "faild"}}, "Did you mean failed?"),
        ({"failed_value": "F"}, "--failed-value 'F' is not in"),
        ({"decimal": "x"}, "--decimal"),
        ({"separator": "ab"}, "--separator"),
        ({"encoding": "zip"}, "--encoding"),
        ({"sheet": "a"}, "--sheet"),
    ],
)
def test_bad_options_are_named(options, expected):
    assert expected in refusal(TABLE, **options)


def test_a_path_gives_source_lines_and_notes(tmp_path):
    path = tmp_path / "fans.csv"
    path.write_text("Fan test\nHours,Censored,Site\n5,0,north\n\n7,1,south\n")
    observed = read(path)
    assert observed.place(1) == f"{path}, line 5"
    assert observed.notes == (
        "Skipped above the data: line 1 ('Fan test').",
        "Read column 'Hours' as time.",
        "Unused: column 'Site'.",
        "In column 'Censored', '0' means failed and '1' means still running.",
    )
    with pytest.raises(InputError, match=r"absent\.csv: cannot be read"):
        read(tmp_path / "absent.csv")


def test_standard_input_is_read_without_importing_heavy_libraries():
    script = (
        "import sys; from symlife.reading import read; print(read('-').place(1),"
        "{'pandas', 'polars', 'scipy.stats', 'openpyxl', 'sympy'} & set(sys.modules))"
    )
    result = subprocess.run([sys.executable, "-c", script], input=TABLE, capture_output=True, text=True, check=True)
    assert result.stdout == "standard input, line 3 set()\n"


def test_exact_times_keep_the_text():
    observed = read_text("time;failed\n0,12345678901234567890123;1\n0e999999;0", exact=True, on_test=3)
    long = Decimal("0.12345678901234567890123")
    assert rows_of(observed) == [(long, long, 1), (0, inf, 1), (long, inf, 1)]
    assert {type(time) for column in (observed.lower, observed.upper, observed.entry) for time in column} == {Decimal}
    assert "is after" in refusal("lower,upper\n1.00000000000000000002,1.00000000000000000001", exact=True)


def test_implied_survivors_become_rows():
    progressive = read_text("time,removed\n1,0\n2,3\n4,1")
    assert rows_of(progressive)[3:] == [(2, inf, 3), (4, inf, 1)]
    assert progressive.lines.tolist() == [2, 3, 4, 3, 4]
    assert rows_of(read_text("time,removed\n4,0\n2,3", on_test=10))[2:] == [(2, inf, 3), (4, inf, 5)]
    assert len(read_text("1 2 3", on_test=3).count) == 3
    assert rows_of(read_text("6, 6+, 7")) == [(6, 6, 1), (6, inf, 1), (7, 7, 1)]


@pytest.mark.parametrize(
    ("content", "on_test"),
    [
        ("1 2 3", 2),
        ("1 2 3", 4.5),
        ("time,failed\n1,0", 5),
        ("time,failed\n1,1\n2,0", 5),
        ("lower,upper\n1,2", 5),
        ("entry,time\n1,2", 5),
        ("time1,time2\n1,2", 5),
    ],
)
def test_on_test_is_refused_where_it_cannot_hold(content, on_test):
    assert "--on-test" in refusal(content, on_test=on_test)


def test_summaries():
    lifetimes = read_text("entry,lower,upper,count\n0,2,2,1\n0,3,inf,2\n0,0,4,3\n1,0,5,4")
    assert lifetimes.lower.tolist() == [2, 3, 0, 1]
    assert summary(lifetimes) == {
        "units": 10,
        "failures": 1,
        "survivors": 2,
        "left_censored": 3,
        "interval_censored": 4,
        "late_entries": 4,
    }
    pairs = read_text("time1,failed1,time2,censored2,count\n1,1,1,0,2\n1,1,1,1,3\n2,0,3,0,1")
    assert summary(pairs) == {"pairs": 6, "failures": 8, "survivors": 4, "ties": 2}


def test_a_workbook_is_read_from_its_data_sheet():
    data = [["Test"], [], [None, "Time", "Failed", "Qty"], [None, 1200.5, True, 1], [None, "30,25", False, 1500]]
    observed = read_text(xlsx(notes=[["Version", 2]], data=[*data, [None, 0.519, True, 2]]))
    assert rows_of(observed) == ROWS
    assert observed.lines.tolist() == [4, 5, 6]


def test_doubtful_workbooks_are_refused(monkeypatch):
    two_sheets = xlsx(a=[["time"], [1]], b=[["time"], [2.345]])
    assert "--sheet" in refusal(two_sheets)
    assert rows_of(read_text(two_sheets, sheet="B", decimal=",")) == [(2.345, 2.345, 1)]
    assert "line 3: '=A2*2' in column 'time' is a formula" in refusal(xlsx(a=[["time"], [1], ["=A2*2"]]))
    assert "is a date" in refusal(xlsx(a=[["time"], [1], [datetime(2024, 1, 5)]]))
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    assert "symlife[excel]" in refusal(two_sheets)


def test_a_formula_gives_its_saved_result():
    with zipfile.ZipFile(io.BytesIO(xlsx(a=[["time"], [1], ["=A2*2"]]))) as original:
        members = {name: original.read(name) for name in original.namelist()}
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as calculated:
        for name, content in members.items():
            calculated.writestr(name, content.replace(b"<v />", b"<v>2</v>").replace(b"<v></v>", b"<v>2</v>"))
    assert read_text(stream.getvalue()).lower.tolist() == [1, 2]


@pytest.mark.parametrize(
    ("module", "limit"),
    [(files, "MAX_FILE_BYTES"), (delimited, "MAX_ROWS"), (delimited, "MAX_CELLS"), (workbook, "MAX_UNPACKED_BYTES")],
)
def test_limits(monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 2)
    assert "limit" in refusal(xlsx(a=[[1]]) if module is workbook else TABLE)
