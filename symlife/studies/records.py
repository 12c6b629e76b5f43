"""A finished study as plain data, which tables and plots read."""

from dataclasses import dataclass
from typing import Any

Row = dict[str, Any]


@dataclass(frozen=True, repr=False)
class StudyRecord:
    study: dict[str, Any]
    versions: dict[str, str]
    results: list[Row]
    overall: list[Row]
