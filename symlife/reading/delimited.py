"""Text in; a grid of cells out, each row with its line number."""

import csv
import re
from itertools import compress, islice

import numpy as np

from symlife.reading.layout import NO_SEPARATOR, Layout, every_cell_is_a_time
from symlife.reading.limits import MAX_CELL_CHARACTERS, MAX_CELLS, MAX_COLUMNS, MAX_ROWS, MAX_TITLE_ROWS, too_wide
from symlife.reading.numerals import is_number
from symlife.reading.separators import COMMENT, detect_separator
from symlife.reading.table import Grid, Row, lines_named
from symlife.runtime.data.observations import Array
from symlife.runtime.errors import InputError

_MARKDOWN = re.compile(r"^(```.{0,20}|(?=.{0,80}---)(?=.{0,80}\|)[-|: ]+)$", re.MULTILINE)  # fences and table rules
_BRACKETED_LIST = re.compile(r"(\s*+)(?:\[|c?\()([-+\d\s.,eE]*+)[\])]\s*")
_EXCEL_SEPARATOR = re.compile(r'"?sep=([^"\w.])"?[,; ]*', re.IGNORECASE)


def split_text(text: str, source: str, layout: Layout) -> Grid:
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    if text.count("\n") > MAX_ROWS:
        raise InputError(f"{source}: more than the limit of {MAX_ROWS:,} rows.")
    if "```" in text or "---" in text:
        text = _MARKDOWN.sub("", text)
    separator = layout.separator
    if bracketed := _BRACKETED_LIST.fullmatch(text):
        text, separator = bracketed[1] + bracketed[2], separator or ("," if "," in text else " ")
    lines = text.split("\n")
    if declared := _EXCEL_SEPARATOR.fullmatch(lines[0]):
        lines[0], separator = "", separator or declared[1]
    notes = _blank_comments(lines) if "#" in text else []
    separator = None if separator == NO_SEPARATOR else separator or detect_separator(lines, source, layout)
    if separator and not every_cell_is_a_time(layout):
        _refuse_wide_table(lines, separator, source)
    if separator and text.count(separator) > MAX_CELLS:
        raise InputError(f"{source}: more than the limit of {MAX_CELLS:,} cells.")
    rows, numbers = _split_lines(lines, separator, source)
    sizes = np.fromiter(map(len, map(str.strip, map("".join, rows))), dtype=np.int64, count=len(rows))
    for row in np.flatnonzero(sizes > MAX_CELL_CHARACTERS):
        if max(map(len, rows[row])) > MAX_CELL_CHARACTERS:
            raise _long_cell(source, numbers[row])
    return Grid(source, list(compress(rows, sizes.tolist())), numbers[sizes > 0], separator, notes)


def _refuse_wide_table(lines: list[str], separator: str, source: str) -> None:
    """Before the cells are split, which is the costly step. One long line alone may be a list of times."""
    long_lines = (line.strip() for line in lines[: 2 * MAX_TITLE_ROWS] if line.count(separator) >= MAX_COLUMNS)
    wide = (line for line in long_lines if sum(map(bool, line.split(separator))) > MAX_COLUMNS)
    if len(list(islice(wide, 2))) > 1:
        raise too_wide(source)


def _blank_comments(lines: list[str]) -> list[str]:
    """Empty the comment lines below the first row. Those above it stay, as one of them may be the header."""
    first_row = next((index for index, line in enumerate(lines) if line.strip() and not COMMENT.match(line)), 0)
    comments = [index for index in range(first_row + 1, len(lines)) if COMMENT.match(lines[index])]
    for index in comments:
        lines[index] = ""
    return [f"Skipped as comments: {lines_named([index + 1 for index in comments])}."] if comments else []


def _split_lines(lines: list[str], separator: str | None, source: str) -> tuple[list[Row], Array]:
    every_line = np.arange(1, len(lines) + 1)
    if separator is None:
        # A lone "" keeps its quotes: it is how pandas writes a missing value, so it must not pass for an empty row.
        unquoted = (line[1:-1] if line[2:] and line[0] == line[-1] == '"' else line for line in map(str.strip, lines))
        return list(zip(unquoted)), every_line
    if separator == " ":
        lines = [line.replace("\t", " ").replace(" (", "(").replace(" [", "[").strip() for line in lines]
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    try:
        rows: list[Row] = list(map(tuple, reader))
        if len(rows) == len(lines):
            return rows, every_line
        reader = csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=True)
        rows, starts = [], [1]
        for cells in reader:
            if any(_swallows_a_row(cell, separator, len(cells)) for cell in cells if "\n" in cell):
                raise InputError(f"{source}, line {starts[-1]}: a quotation mark opens here and takes in later rows.")
            rows.append(tuple(cells))
            starts.append(reader.line_num + 1)
        return rows, np.array(starts[:-1])
    except csv.Error:
        raise _long_cell(source, reader.line_num) from None


def _swallows_a_row(cell: str, separator: str, width: int) -> bool:
    later_lines = (line.split(separator) for line in cell.split("\n")[1:])
    return any(len(cells) >= width - 1 and any(map(is_number, cells)) for cells in later_lines)


def _long_cell(source: str, line: int) -> InputError:
    return InputError(
        f"{source}, line {line}: a cell is longer than the limit of {MAX_CELL_CHARACTERS:,} characters. "
        "Look for an unclosed quotation mark, or give --separator."
    )
