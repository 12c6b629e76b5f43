"""A reproduction as text: a line for each printed cell, with our readings side by side."""

import itertools
import textwrap

from symlife.studies import agreement
from symlife.studies.formatting import MISSING, aligned, with_error
from symlife.studies.published import Record

_WIDTH = 110
_VERDICTS = (agreement.AGREES, agreement.DIFFERS, agreement.NOISY, agreement.UNDEFINED, agreement.FAILED)
_LEGEND = (
    "In brackets: our Monte Carlo standard error, in units of the last digit. A cell agrees within "
    f"{agreement.STANDARD_ERRORS} standard errors, the paper's and ours combined, plus its rounding. It is too noisy "
    "to judge when that tolerance exceeds the figure."
)


def text(report: Record) -> str:
    lines = [report["citation"], *textwrap.wrap(_LEGEND, _WIDTH)]
    for table in report["tables"]:
        lines += ["", f"Table {table['number']}. {table['title']}", *_table(table["cells"])]
    verdicts = [name for name in _VERDICTS if any(name in row["verdicts"] for row in report["summary"])]
    counts = [
        [str(row["table"]), row["reading"], *(str(row["verdicts"].get(name, 0)) for name in verdicts)]
        for row in report["summary"]
    ]
    lines += ["", *aligned([["table", "reading", *verdicts], *counts], left=2), ""]
    for note in report["notes"]:
        lines += textwrap.wrap(note, _WIDTH, initial_indent="* ", subsequent_indent="  ")
    lines += ["", "Study files:"]
    lines += [
        f"  {path} ({s['replications']:,} replications, seed {s['seed']})" for path, s in report["studies"].items()
    ]
    return "\n".join([*lines, ", ".join(f"{name} {version}" for name, version in report["versions"].items())])


def _table(cells: list[Record]) -> list[str]:
    readings = list(dict.fromkeys(cell["reading"] for cell in cells))
    columns: dict[str, list[list[str]]] = {reading: [] for reading in readings}
    places = [["", "", "published"]]
    for place, group in itertools.groupby(cells, lambda cell: [cell["row"], cell["column"], cell["published"]]):
        own = {cell["reading"]: _ours(cell) for cell in group}
        places.append(place)
        for reading in readings:
            columns[reading].append(own.get(reading, ["", ""]))
    sides = [[reading, *aligned(pairs, left=2)] for reading, pairs in columns.items()]
    rows = [[*place, *ours] for place, *ours in zip(places, *sides, strict=True)]
    return aligned(rows, left=len(rows[0]))


def _ours(cell: Record) -> list[str]:
    if cell["value"] is None or isinstance(cell["value"], str):
        return [cell["value"] or MISSING, cell["verdict"]]
    total = cell["used"] + cell["undefined"] + cell["failed"]
    shares = {name: cell[name] / total for name in ("undefined", "failed", "unreliable") if cell[name]}
    remarks = [
        name if share == 1 else f"{100 * share:.2g}% {name}".replace("1e+02", ">99") for name, share in shares.items()
    ]
    return [with_error(cell["value"], cell["se"]), "; ".join([cell["verdict"], *remarks])]
