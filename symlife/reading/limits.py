"""Bounds on input, far above real use, so that a stray or damaged file is refused quickly."""

from symlife.runtime.errors import InputError

MAX_FILE_BYTES = 500_000_000
MAX_UNPACKED_BYTES = 300_000_000  # of an xlsx workbook
MAX_SHEET_ROWS = 1_048_576  # Excel's own limit
MAX_ROWS = 20_000_000
MAX_COLUMNS = 2_000
MAX_CELLS = 60_000_000
MAX_CELL_CHARACTERS = 10_000
MAX_TITLE_ROWS = 200
MAX_COUNT = 1e15  # whole numbers are exact in float64 up to 9e15
SMALLEST_TIME = 1e-300
LARGEST_TIME = 1e300


def too_wide(source: str) -> InputError:
    return InputError(
        f"{source}: more than the limit of {MAX_COLUMNS:,} columns. Give each unit its own row, and keep only the "
        "columns that are needed; or, if every cell is a time, give --column time=all."
    )
