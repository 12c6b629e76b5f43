"""How dates are spelt in cells. Day and month are never guessed."""

import re
from contextlib import suppress
from datetime import UTC, date, datetime
from typing import Any

import numpy as np

from symlife.reading.table import text_of

ORDERS = {"dmy": "day first", "mdy": "month first"}
_MONTHS = "january february march april may june july august september october november december"
_MONTH_NUMBERS = {name[:size]: number for number, name in enumerate(_MONTHS.split(), 1) for size in (3, 4, None)}
_CLOCK = r"(?:[T ]+(?P<clock>\d{1,2}:\d\d(?::\d\d(?:\.\d{1,9})?)?) ?(?P<half>[AP]M)?(?P<zone>Z|[-+]\d\d:?\d\d)?)?"
_SPELLINGS = [
    re.compile(spelling + _CLOCK, re.IGNORECASE | re.ASCII)
    for spelling in (
        r"(?P<year>\d{4})([-/.])(?P<month>\d\d?)\2(?P<day>\d\d?)",
        r"(?P<first>\d\d?)([-/.])(?P<second>\d\d?)\2(?P<year>\d{4})",
        r"(?P<day>\d\d?)[-. ]*(?P<month>[a-z]{3,9})[-., ]*(?P<year>\d{4})",
        r"(?P<month>[a-z]{3,9})[. ]+(?P<day>\d\d?),? (?P<year>\d{4})",
    )
]
_SHORT_YEAR = re.compile(r"\d\d?([-/.])(?:\d\d?|[a-z]{3})\1\d\d", re.IGNORECASE)


def _parts(text: str) -> dict[str, Any] | None:
    return next((found.groupdict() for spelling in _SPELLINGS if (found := spelling.fullmatch(text))), None)


def is_date(cell: Any) -> bool:
    """Whether it looks like one. Only for recognising the layout."""
    if isinstance(cell, str):
        return bool(_parts(cell.strip()) or _SHORT_YEAR.fullmatch(cell.strip()))
    return isinstance(cell, date | np.datetime64) and text_of(cell) != "NaT"


def readings(cell: Any) -> dict[str, datetime]:
    """The moment that a cell names under each order of day and month that makes it a date."""
    if not is_date(cell):
        return {}
    parts, found = _parts(text_of(cell)), {}  # dates and times of Python, NumPy and pandas all print as ISO 8601
    for order in ORDERS if parts else ():
        with suppress(ValueError, OverflowError):
            found[order] = _moment(parts or {}, order)
    return found


def _moment(parts: dict[str, Any], order: str) -> datetime:
    if "first" in parts:
        day, month = (parts["first"], parts["second"]) if order == "dmy" else (parts["second"], parts["first"])
    else:
        day, month = parts["day"], _MONTH_NUMBERS.get(parts["month"].lower(), parts["month"])
    hour, _, rest = (parts["clock"] or "0:00").partition(":")
    hours = int(hour) % 12 + 12 * (parts["half"].upper() == "PM") if parts["half"] else int(hour)
    moment = datetime.fromisoformat(
        f"{parts['year']}-{int(month):02}-{int(day):02}T{hours:02}:{rest}{parts['zone'] or ''}"
    )
    return moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment
