"""The papers' tables, as data.

Each folder in papers/ holds study files and a published.toml. There, a [[table]] has `rows` that begin with the values
of its `keys` and go on with a printed number for each of its `columns`, or for those in `only`. Each of its `readings`
is one way to compute the cells, by a `study` or by a fit to `data`. The `select` of the table, the column, the keys and
the `select` of the reading, in rising precedence, pick our figure: its `criterion` and the row that holds it.
"""

import tomllib
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

from symlife.runtime.errors import InputError, suggestion

FOLDER = Path(__file__).parent / "papers"
Record = dict[str, Any]


class PrintedCell(NamedTuple):
    row: str
    column: str
    printed: Decimal  # keeps the digits as printed
    terms: list[Record]  # what to select; the cell is the sum of these figures


def names() -> list[str]:
    return sorted(path.parent.name for path in FOLDER.glob("*/published.toml"))


def paper(name: str) -> Record:
    if name not in names():
        raise InputError(f"{name[:60]} is not one of the papers. {suggestion(name, names())}")
    return tomllib.loads((FOLDER / name / "published.toml").read_text(encoding="utf-8"), parse_float=Decimal)


def applies(part: Record, column: str) -> bool:
    """A table or a reading covers every column, or `only` some, or all `except` some."""
    return column in part.get("only", [column]) and column not in part.get("except", [])


def cells(published: Record, table: Record) -> Iterator[PrintedCell]:
    columns = [column for column in published["columns"][table["columns"]] if applies(table, column["label"])]
    for row in table["rows"]:
        keys = dict(zip(table["keys"], row, strict=False))
        label = ", ".join(v if isinstance(v, str) else f"{name.split('.')[-1]} = {v}" for name, v in keys.items())
        place = {name: float(value) if isinstance(value, Decimal) else value for name, value in keys.items()}
        for column, printed in zip(columns, row[len(keys) :], strict=True):
            own = {name: value for name, value in column.items() if name not in ("label", "sum")}
            terms = [table.get("select", {}) | own | term | place for term in column.get("sum", [{}])]
            yield PrintedCell(label, column["label"], Decimal(printed), terms)
