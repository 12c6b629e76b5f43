"""The sheets of xls and ods workbooks. An error cell must stay one: read as empty, it would pass for an open end."""

import io
import re
from collections.abc import Iterator
from functools import partial
from typing import Any

from symlife.reading.table import Row, Worksheet

_ODS_FORMULA = re.compile(rb"<table:table-cell\s[^>]*table:formula=[^>]*?(/?)>")
_ODS_REPEATS = re.compile(rb'\stable:number-columns-repeated="\d+"')


def xls_sheets(content: bytes) -> list[Worksheet]:
    """By xlrd, as calamine gives an empty cell for an error."""
    import xlrd

    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO())
    return [Worksheet(sheet.name, not sheet.visibility, partial(_xls_rows, sheet)) for sheet in book.sheets()]


def _xls_rows(sheet: Any) -> Iterator[Row]:
    import xlrd

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#ERROR")
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, sheet.book.datemode)
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else _plain(cell.value)

    return (tuple(map(value, row)) for row in sheet.get_rows())


def ods_sheets(content: bytes) -> list[Worksheet]:
    import python_calamine

    book = python_calamine.CalamineWorkbook.from_filelike(_with_errors_as_text(content))

    def rows(title: str) -> Iterator[Row]:
        return (tuple(map(_plain, row)) for row in book.get_sheet_by_name(title).to_python(skip_empty_area=False))

    visible = python_calamine.SheetVisibleEnum.Visible
    return [Worksheet(each.name, each.visible == visible, partial(rows, each.name)) for each in book.sheets_metadata]


def _with_errors_as_text(content: bytes) -> io.BytesIO:
    """Calamine would read a formula that failed, or that has no result, as an empty cell or as 0."""
    import zipfile

    def mended(cell: re.Match[bytes]) -> bytes:
        if b'value-type="error"' in cell[0]:
            text = b"#ERROR"
        elif b"office:value-type=" not in cell[0]:
            text = b"=formula"
        else:
            return cell[0]
        repeats = b"".join(_ODS_REPEATS.findall(cell[0]))
        return b'<table:table-cell office:value-type="string" office:string-value="%s"%s%s>' % (text, repeats, cell[1])

    with zipfile.ZipFile(io.BytesIO(content)) as original, zipfile.ZipFile(copy := io.BytesIO(), "w") as archive:
        for name in original.namelist():
            member = original.read(name)
            archive.writestr(name, _ODS_FORMULA.sub(mended, member) if name == "content.xml" else member)
    copy.seek(0)
    return copy


def _plain(cell: Any) -> Any:
    """These formats keep every number as a float."""
    return int(cell) if isinstance(cell, float) and cell.is_integer() and abs(cell) < 2**53 else cell
