"""A workbook in; the grid of its data sheet out. `xlsx` and `other_workbooks` give the sheets' rows."""

import io
import warnings
from collections.abc import Iterable

import numpy as np

from symlife.reading import other_workbooks, xlsx
from symlife.reading.framing import find_header
from symlife.reading.layout import Layout, every_cell_is_a_time
from symlife.reading.limits import MAX_CELLS, MAX_COLUMNS, MAX_SHEET_ROWS, MAX_UNPACKED_BYTES, too_wide
from symlife.reading.numerals import is_number
from symlife.reading.table import Grid, Row, Worksheet, listed, shown, text_of
from symlife.runtime.errors import InputError, suggestion

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
SIGNATURES = (_ZIP, _COMPOUND_FILE)
_READERS = {"xlsx": xlsx.sheets, "xls": other_workbooks.xls_sheets, "ods": other_workbooks.ods_sheets}


def read_sheet(content: bytes, source: str, layout: Layout) -> Grid:
    kind = "xlsx" if content.startswith(_ZIP) else "xls"
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions, not values
            if kind == "xlsx" and "content.xml" in _members(content, source):
                kind = "ods"
            sheets = _READERS[kind](content)
            chosen = _chosen_sheets(sheets, source, layout.sheet)
            grids = {sheet.title: _grid(sheet.rows(), source, layout) for sheet in chosen}
    except ImportError as error:
        cure = "Run pip install 'symlife[excel]', or save as CSV."
        raise InputError(f"{source}: {kind} needs {error.name}. {cure}") from None
    except (InputError, MemoryError):
        raise
    except Exception as error:  # a damaged file raises whatever zlib, the XML parser or the library happens to
        raise InputError(
            f"{source}: not a readable {kind} workbook: {shown(error)}. Save it again without a password, or as CSV."
        ) from None
    title = _data_sheet(grids, source, layout)
    if len(sheets) > 1:
        others = listed(shown(sheet.title) for sheet in sheets if sheet.title != title)
        grids[title].notes.append(f"Read sheet {shown(title)}, not {others} (--sheet names another).")
    return grids[title]


def _members(content: bytes, source: str) -> list[str]:
    import zipfile

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(f"{source}: unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB.")
        return archive.namelist()


def _chosen_sheets(sheets: list[Worksheet], source: str, wanted: str | int | None) -> list[Worksheet]:
    if wanted is None:
        return [sheet for sheet in sheets if sheet.is_visible]
    by_title = [sheet for sheet in sheets if isinstance(wanted, str) and sheet.title.casefold() == wanted.casefold()]
    by_position = [sheet for position, sheet in enumerate(sheets, 1) if str(position) == str(wanted)]
    if by_title or by_position:
        return by_title or by_position
    hint = suggestion(str(wanted), [sheet.title for sheet in sheets])
    raise InputError(f"{source}: --sheet: there is no sheet {shown(wanted)}. {hint}")


def _data_sheet(grids: dict[str, Grid], source: str, layout: Layout) -> str:
    with_numbers = [title for title, grid in grids.items() if any(any(map(is_number, row)) for row in grid.rows)]
    with_header = [title for title in with_numbers if find_header(grids[title], layout) is not None]
    titles = with_header or with_numbers or [title for title, grid in grids.items() if grid.rows]
    if not titles:
        raise InputError(f"{source}: there are no data.")
    if len(titles) > 1:
        raise InputError(f"{source}: the data may be on sheet {listed(map(shown, titles))}. Choose with --sheet.")
    return titles[0]


def _grid(every_row: Iterable[Row], source: str, layout: Layout) -> Grid:
    rows: list[Row] = []
    lines, cells, wide_rows = [], 0, 0
    for line, row in enumerate(every_row, 1):
        cells += len(row)
        wide_rows += len(row) - row.count(None) - row.count("") > MAX_COLUMNS
        if wide_rows > 1 and not every_cell_is_a_time(layout):
            raise too_wide(source)
        if line > MAX_SHEET_ROWS or cells > MAX_CELLS:
            raise InputError(f"{source}: a sheet is past the limit of {MAX_SHEET_ROWS:,} rows or {MAX_CELLS:,} cells.")
        if any(map(text_of, row)):
            rows.append(row)
            lines.append(line)
    return Grid(source, rows, np.array(lines, dtype=np.int64))
