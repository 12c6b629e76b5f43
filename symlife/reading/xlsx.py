"""The sheets of an xlsx workbook. A formula gives its saved result, or stays a formula so that it is refused."""

import io
import re
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import Any

from symlife.reading.table import Row, Worksheet

# Read from the XML, since openpyxl reports the flag as set wherever it is absent.
_NEVER_CALCULATED = re.compile(rb"""fullCalcOnLoad\s*=\s*["'](1|true)["']""")


def sheets(content: bytes) -> list[Worksheet]:
    book = _open(content, formulas=True)
    return [
        Worksheet(each.title, each.sheet_state == "visible", partial(_rows, each, content)) for each in book.worksheets
    ]


def _open(content: bytes, *, formulas: bool) -> Any:
    import openpyxl

    return openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=not formulas, keep_links=False)


def _rows(sheet: Any, content: bytes) -> Iterator[Row]:
    sheet.reset_dimensions()  # some writers state too small a range, which would cut rows off
    results, zero_is_a_placeholder = None, False
    for number, row in enumerate(sheet.iter_rows(values_only=True)):
        if results is None and any(map(_is_formula, row)):  # the results take a second pass, so only if needed
            saved = _open(content, formulas=False)[sheet.title]
            saved.reset_dimensions()
            results, zero_is_a_placeholder = islice(saved.iter_rows(), number, None), _was_never_calculated(content)
        if results is None:
            yield tuple(row)
        else:
            yield tuple(_value(*pair, zero_is_a_placeholder) for pair in zip(row, next(results), strict=True))


def _is_formula(cell: Any) -> bool:
    return cell.startswith("=") if isinstance(cell, str) else type(cell).__name__.endswith("Formula")


def _was_never_calculated(content: bytes) -> bool:
    """A writer that cannot calculate saves 0 for each formula, and asks the spreadsheet to calculate on opening."""
    import zipfile

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        books = [name for name in archive.namelist() if name.endswith("workbook.xml")]
        return any(_NEVER_CALCULATED.search(archive.read(name)) for name in books)


def _value(cell: Any, result: Any, zero_is_a_placeholder: bool) -> Any:
    if not _is_formula(cell):
        return result.value
    # The placeholder 0 in a cell formatted as a date or a duration reads as midnight.
    is_zero = result.value == 0 or str(result.value) in ("00:00:00", "0:00:00")
    if (result.value is None and result.data_type == "n") or (zero_is_a_placeholder and is_zero):
        return cell if isinstance(cell, str) else "={array}"
    return result.value
