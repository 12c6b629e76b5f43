"""An xlsx workbook in; the grid of its data sheet out."""

import io
import warnings
from typing import Any

import numpy as np

from symlife.reading.framing import find_header
from symlife.reading.layout import Layout, every_cell_is_a_time
from symlife.reading.limits import MAX_CELLS, MAX_COLUMNS, MAX_SHEET_ROWS, MAX_UNPACKED_BYTES, too_wide
from symlife.reading.numerals import is_number
from symlife.reading.table import Grid, Row, listed, shown, text_of
from symlife.runtime.errors import InputError, suggestion


def read_sheet(content: bytes, source: str, layout: Layout) -> Grid:
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions, not values
            _check_unpacked_size(content, source)
            book = _open(content, source, formulas=True)
            sheets = _chosen_sheets(book.worksheets, source, layout.sheet)
            grids = {sheet.title: _grid(sheet, content, source, layout) for sheet in sheets}
    except InputError:
        raise
    except Exception as error:  # a damaged archive raises whatever zlib, the XML parser or openpyxl happens to
        raise InputError(f"{source}: not a readable xlsx workbook: {shown(error)}. Save it again, or as CSV.") from None
    title = _data_sheet(grids, source, layout)
    if len(book.sheetnames) > 1:
        others = listed(shown(name) for name in book.sheetnames if name != title)
        grids[title].notes.append(f"Read sheet {shown(title)}, not {others} (--sheet names another).")
    return grids[title]


def _check_unpacked_size(content: bytes, source: str) -> None:
    import zipfile

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(f"{source}: unpacks to more than the limit of {MAX_UNPACKED_BYTES // 10**6} MB.")


def _open(content: bytes, source: str, *, formulas: bool) -> Any:
    try:
        import openpyxl
    except ImportError:
        raise InputError(f"{source}: xlsx needs openpyxl. Run pip install 'symlife[excel]', or save as CSV.") from None
    return openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=not formulas, keep_links=False)


def _chosen_sheets(sheets: list[Any], source: str, wanted: str | int | None) -> list[Any]:
    if wanted is None:
        return [sheet for sheet in sheets if sheet.sheet_state == "visible"]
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


def _grid(sheet: Any, content: bytes, source: str, layout: Layout) -> Grid:
    sheet.reset_dimensions()  # some writers state too small a range, which would cut rows off
    rows: list[Row] = []
    cells = wide_rows = 0
    for row in sheet.iter_rows(values_only=True):
        rows.append(tuple(row))
        cells += len(row)
        wide_rows += len(row) - row.count(None) > MAX_COLUMNS
        if wide_rows > 1 and not every_cell_is_a_time(layout):
            raise too_wide(source)
        if len(rows) > MAX_SHEET_ROWS or cells > MAX_CELLS:
            raise InputError(f"{source}: a sheet is past the limit of {MAX_SHEET_ROWS:,} rows or {MAX_CELLS:,} cells.")
    if any(_is_formula(cell) for row in rows for cell in row):
        rows = _with_results(rows, _open(content, source, formulas=False)[sheet.title])
    filled = [index for index, row in enumerate(rows) if any(map(text_of, row))]
    return Grid(source, [rows[index] for index in filled], np.array(filled, dtype=np.int64) + 1)


def _is_formula(cell: Any) -> bool:
    return cell.startswith("=") if isinstance(cell, str) else type(cell).__name__.endswith("Formula")


def _with_results(rows: list[Row], results: Any) -> list[Row]:
    """Formulas replaced by their saved results. One that was never calculated stays, so that it is refused."""
    results.reset_dimensions()
    return [
        tuple(
            cell if result.value is None and result.data_type == "n" else result.value
            for cell, result in zip(row, result_row, strict=True)
        )
        for row, result_row in zip(rows, results.iter_rows(), strict=True)
    ]
