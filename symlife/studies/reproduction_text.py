"""A reproduction as text: a line for each printed cell, with our readings side by side."""

import itertools

from symlife.report import terminal
from symlife.report.digits import with_error
from symlife.report.sheet import MISSING, Sheet
from symlife.studies import agreement
from symlife.studies.published import Record

_PLACE = ("row", "column", "published")
_VERDICTS = (agreement.AGREES, agreement.DIFFERS, agreement.NOISY, agreement.UNDEFINED, agreement.FAILED)
_LEGEND = (
    "In brackets: our Monte Carlo standard error, in units of the last digit. A cell agrees within "
    f"{agreement.STANDARD_ERRORS} standard errors, the paper's and ours combined, plus its rounding. It is too noisy "
    "to judge when that tolerance exceeds the figure."
)


def text(report: Record) -> str:
    tables = [_table(table) for table in report["tables"]]
    files = [f"{path} ({s['replications']:,} replications, seed {s['seed']})" for path, s in report["studies"].items()]
    versions = ", ".join(f"{name} {version}" for name, version in report["versions"].items())
    ending = Sheet({}, 0, ["Study files:", *files, versions])
    return terminal.text(Sheet({}, 0, [report["citation"], _LEGEND]), *tables, _summary(report), ending)


def _summary(report: Record) -> Sheet:
    rows = report["summary"]
    verdicts = [name for name in _VERDICTS if any(name in row["verdicts"] for row in rows)]
    columns = {name: [str(row[name]) for row in rows] for name in ("table", "reading")}
    columns |= {name: [str(row["verdicts"].get(name, 0)) for row in rows] for name in verdicts}
    return Sheet(columns, 2, notes=[f"* {note}" for note in report["notes"]])


def _table(table: Record) -> Sheet:
    readings = dict.fromkeys(cell["reading"] for cell in table["cells"])
    columns: dict[str, list[str]] = {name: [] for name in (*_PLACE, *readings)}
    for place, group in itertools.groupby(table["cells"], lambda cell: {name: cell[name] for name in _PLACE}):
        own = place | {cell["reading"]: " ".join(_ours(cell)) for cell in group}
        for name, cells in columns.items():
            cells.append(own.get(name, ""))
    return Sheet(columns, len(_PLACE), [f"Table {table['number']}. {table['title']}"])


def _ours(cell: Record) -> list[str]:
    if cell["value"] is None or isinstance(cell["value"], str):
        return [cell["value"] or MISSING, cell["verdict"]]
    total = cell["used"] + cell["undefined"] + cell["failed"]
    shares = {name: cell[name] / total for name in ("undefined", "failed", "unreliable") if cell[name]}
    remarks = [
        name if share == 1 else f"{100 * share:.2g}% {name}".replace("1e+02", ">99") for name, share in shares.items()
    ]
    return [with_error(cell["value"], cell["se"]), "; ".join([cell["verdict"], *remarks])]
