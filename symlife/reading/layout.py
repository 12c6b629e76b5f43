"""The options that say how a table is to be read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from symlife.runtime.errors import InputError, suggestion

TIME_ROLES = ("time", "lower", "upper", "time1", "time2")
DATE_ROLES = ("start_date", "failure_date", "end_date")
ROLES = (
    *TIME_ROLES,
    "failed",
    "censored",
    "count",
    "removed",
    "entry",
    "right_truncation",
    "weight",
    "inspected",
    "last_inspected",
    "failures",
    "suspensions",
    *DATE_ROLES,
    "failed1",
    "failed2",
    "censored1",
    "censored2",
)
NO_SEPARATOR = "none"  # each line is one cell
_SEPARATOR_NAMES = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}
_DECIMAL_NAMES = {"point": ".", "comma": ","}

Code = str | float | bool


@dataclass(frozen=True, kw_only=True)
class Layout:
    """Reading options. Whatever is left out is detected, and refused if it cannot be."""

    columns: Mapping[str, str | int] = field(default_factory=dict)  # role -> header, or position from 1
    failed_value: Code | Sequence[Code] | None = None
    ignore: Sequence[str | int] = ()
    decimal: str | None = None
    separator: str | None = None
    encoding: str | None = None
    sheet: str | int | None = None
    as_of: str | date | None = None  # in a log of dates, until when the units with no end ran
    date_order: str | None = None

    def __post_init__(self) -> None:
        for role in self.columns:
            if role not in ROLES:
                raise InputError(f"--column: there is no role {role!r}. {suggestion(str(role), ROLES)}")
        if isinstance(self.ignore, str | int):
            object.__setattr__(self, "ignore", (self.ignore,))
        if self.date_order not in (None, "dmy", "mdy"):
            raise InputError(f"--date-order takes dmy or mdy, not {self.date_order!r}.")
        if self.decimal is not None:
            object.__setattr__(self, "decimal", _DECIMAL_NAMES.get(self.decimal, self.decimal))
            if self.decimal not in (".", ","):
                raise InputError(f"--decimal takes point or comma, not {self.decimal!r}.")
        if self.separator is not None and self.separator != NO_SEPARATOR:
            separator = _SEPARATOR_NAMES.get(self.separator, self.separator)
            if len(separator) != 1 or separator in '"\r\n\0.' or separator.isalnum():
                raise InputError(f"--separator takes tab, space, comma, none or one mark, not {separator!r}.")
            object.__setattr__(self, "separator", separator)


def failure_codes(layout: Layout) -> tuple[Code, ...]:
    if layout.failed_value is None:
        return ()
    given = layout.failed_value if isinstance(layout.failed_value, Sequence) else [layout.failed_value]
    codes: list[Code] = []
    for value in [given] if isinstance(given, str) else given:
        codes += value.split(",") if isinstance(value, str) else [value]
    return tuple(codes)


def every_cell_is_a_time(layout: Layout) -> bool:
    return layout.columns.get("time") == "all"


DETECT = Layout()
