"""A path or stream in; a table out."""

import codecs
import os
import sys
from typing import IO, Any

from symlife.reading.delimited import split_text
from symlife.reading.framing import find_table
from symlife.reading.layout import Layout
from symlife.reading.limits import MAX_FILE_BYTES
from symlife.reading.table import Table
from symlife.reading.workbook import SIGNATURES, read_sheet
from symlife.runtime.errors import InputError

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_OTHER_FORMATS = {
    b"\x1f\x8b": "a compressed file",
    b"%PDF": "a PDF document",
    b"PAR1": "a Parquet file",
}


def table_from_path(path: str | os.PathLike[str], layout: Layout) -> Table:
    source = os.fspath(path)
    if path == "-":
        if sys.stdin is None:
            raise InputError("standard input is closed.")
        return table_from_stream(getattr(sys.stdin, "buffer", sys.stdin), "standard input", layout)
    try:
        if os.stat(source).st_size > MAX_FILE_BYTES:
            raise _too_large(source)
        with open(source, "rb") as stream:
            return table_from_stream(stream, source, layout)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise InputError(f"{source[:300]}: cannot be read: {getattr(error, 'strerror', None) or error}.") from None


def table_from_stream(stream: IO[Any], source: str, layout: Layout) -> Table:
    content = _read_within_limit(stream, source)
    if isinstance(content, bytes) and content.startswith(SIGNATURES):
        return find_table(read_sheet(content, source, layout), layout)
    if layout.sheet is not None:
        raise InputError(f"{source}: --sheet applies only to workbooks.")
    text, notes = (content, []) if isinstance(content, str) else _decode(content, source, layout.encoding)
    if "\0" in text:
        raise InputError(f"{source}: this is not text. Save it as CSV or xlsx, or name its encoding with --encoding.")
    grid = split_text(text.lstrip("\ufeff"), source, layout)
    grid.notes[:0] = notes
    return find_table(grid, layout)


def _read_within_limit(stream: IO[Any], source: str) -> str | bytes:
    pieces, size = [], 0
    try:
        while piece := stream.read(1 << 20):
            pieces.append(piece)
            size += len(piece)
            if size > MAX_FILE_BYTES:
                raise _too_large(source)
    except UnicodeError as error:
        raise InputError(f"{source}: cannot be read: {error}.") from None
    return "".join(pieces) if pieces and isinstance(pieces[0], str) else b"".join(pieces)


def _too_large(source: str) -> InputError:
    return InputError(f"{source}: larger than the limit of {MAX_FILE_BYTES // 10**6} MB.")


def _decode(content: bytes, source: str, encoding: str | None) -> tuple[str, list[str]]:
    for signature, kind in _OTHER_FORMATS.items():
        if content.startswith(signature):
            raise InputError(f"{source}: this is {kind}. Save it as CSV or xlsx.")
    declared = encoding or _evident_encoding(content)
    try:
        return content.decode(declared or "utf-8"), []
    except (LookupError, ValueError) as error:
        if not isinstance(error, UnicodeError):
            raise InputError(f"--encoding: {encoding!r} is not a known text encoding.") from None
        if declared:
            raise InputError(f"{source}: not valid {declared} text. Name the encoding with --encoding.") from None
    # Digits and separators are the same in every legacy code page, so a wrong guess can only garble a header.
    note = "Not UTF-8, so read as Windows-1252 (--encoding names another)."
    return content.decode("cp1252", errors="replace"), [note]


def _evident_encoding(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = content[0:400:2].count(0), content[1:400:2].count(0)
    if abs(even - odd) * 4 > len(content[:400]):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None
