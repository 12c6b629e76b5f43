"""A study's rows as a terminal table, CSV and LaTeX."""

import csv
import io
import itertools
import json
import textwrap
from collections.abc import Sequence
from typing import Any

from symlife.runtime.errors import InputError, suggestion
from symlife.runtime.studies.criteria import CRITERIA
from symlife.studies.formatting import aligned, latex_number, latex_text, one_line, spreadsheet_cell, with_error
from symlife.studies.records import Row, StudyRecord

_WIDTH = 110
_LATEX_ROWS = 42  # a tabular cannot break across pages
_COUNTS = ("unreliable", "undefined", "failed", "discarded")
_LEGEND = "In brackets: the Monte Carlo standard error, in units of the last digit."


def check_criteria(criteria: Sequence[str]) -> None:
    for name in criteria:
        if name not in CRITERIA:
            raise InputError(f"--criterion: {name} is not a criterion. {suggestion(name, CRITERIA)}")


def estimator(row: Row) -> str:
    return row["method"] if row["loss"] is None else f"{row['method']}, {row['loss']}"


def provenance(result: StudyRecord) -> list[str]:
    """The settings that the rows do not show, and the versions."""

    def spelled(value: Any) -> str:
        if isinstance(value, dict):
            return f"({', '.join(f'{name} = {entry}' for name, entry in value.items())})"
        return ", ".join(map(spelled, value)) if isinstance(value, list) else str(value)

    hidden = ("n", "targets", "methods", "losses")
    stated = {name: value for name, value in result.study.items() if name not in hidden}
    stated["prior"] = stated["prior"] or "default"
    settings = "; ".join(f"{name} {spelled(v)}" for name, v in stated.items() if v not in (None, [], {}, "none"))
    return [one_line(settings), ", ".join(f"{name} {version}" for name, version in result.versions.items())]


def _usual(rows: list[Row]) -> list[str]:
    names = ["mean", "bias", "mse", "risk", "pitman", "efficiency", "coverage", "length"]
    if all(row["risk"] == row["mse"] for row in rows):
        names.remove("risk")
    if all(row["method"] == "mle" for row in rows):
        names = [name for name in names if name not in ("pitman", "efficiency")]
    return names if any(row["mse"] is not None for row in rows) else [*names, "variance", "empirical_risk"]


def _grids(result: StudyRecord, criteria: Sequence[str]) -> list[tuple[list[Row], list[list[str]]]]:
    """For `results` and `overall`: the rows, and a header and cells from the target on."""
    check_criteria(criteria)
    grids = []
    for rows, usual in ((result.results, _usual(result.results)), (result.overall, ["imse", "fisher_efficiency"])):
        names = [name for name in criteria or usual if any(row.get(name) is not None for row in rows)]
        if rows is result.overall:
            wanted = {row["target"] for row in rows if any(row.get(name) is not None for name in names)}
            rows = [row for row in rows if row["target"] in wanted]
        counts = ["used", *(name for name in _COUNTS if any(row[name] for row in rows))]
        cells = [
            [
                *(one_line(row[name]) for name in ("target", "method", "loss")),
                *(_cell(row, name) for name in names),
                *(str(row[name]) for name in counts),
            ]
            for row in rows
        ]
        if rows:
            grids.append((rows, [["target", "method", "loss", *names, *counts], *cells]))
    return grids


def _cell(row: Row, name: str) -> str:
    against_itself = row["method"] == "mle" and name in ("pitman", "efficiency")
    return with_error(None if against_itself else row.get(name), row.get(f"{name}_se"))


def _notes(rows: list[Row]) -> list[str]:
    """Each note once, with the estimators that it concerns."""
    concerned: dict[str, dict[str, None]] = {}
    for row in rows:
        for note in row["notes"]:
            concerned.setdefault(note, {})[f"{row['target']} ({estimator(row)})"] = None
    return [one_line(f"{', '.join(names)}: {note}") for note, names in concerned.items()]


def text(result: StudyRecord, criteria: Sequence[str]) -> str:
    lines = [line for part in provenance(result) for line in textwrap.wrap(part, _WIDTH)]
    grids = _grids(result, criteria)
    for rows, grid in grids:
        header, *body = aligned(grid, left=3)
        for place, group in itertools.groupby(zip(rows, body, strict=True), lambda pair: _place(pair[0])):
            lines += ["", place, header, *(line for _, line in group)]
    lines += ["", _LEGEND]
    for note in _notes([row for rows, _ in grids for row in rows]):
        lines += textwrap.wrap(note, _WIDTH, initial_indent="* ", subsequent_indent="  ")
    return "\n".join(lines)


def _place(row: Row) -> str:
    return one_line("; ".join(f"{name} = {value}" for name, value in (row["settings"] | {"n": row["n"]}).items()))


def csv_text(result: StudyRecord) -> str:
    """Every row carries the study's settings and versions, so that files can be joined."""
    record = {"study": json.dumps(result.study), **{f"{name}_version": v for name, v in result.versions.items()}}
    rows = [
        row["settings"] | {name: row[name] for name in row if name != "settings"} | {"notes": " ".join(row["notes"])}
        for row in (*result.results, *result.overall)
    ]
    names = sorted(dict.fromkeys(name for row in rows for name in row), key=lambda name: name == "notes")
    if "seed" not in names:
        record = {"seed": result.study["seed"]} | record
    file = io.StringIO()
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(map(spreadsheet_cell, [*names, *record]))
    writer.writerows(map(spreadsheet_cell, [*map(row.get, names), *record.values()]) for row in rows)
    return file.getvalue()


def latex(result: StudyRecord, criteria: Sequence[str]) -> str:
    grids = _grids(result, criteria)
    remarks = [*provenance(result), _LEGEND, *_notes([row for rows, _ in grids for row in rows])]
    lines = [
        f"% {line}" for remark in remarks for line in textwrap.wrap(remark.encode("ascii", "replace").decode(), _WIDTH)
    ]
    for rows, (header, *cells) in grids:
        swept = list(rows[0]["settings"])
        columns = "l" * len(swept) + "rlll" + "r" * (len(header) - 3)
        titles = [*map(latex_text, swept), "$n$", *(latex_text(name.replace("_", " ")) for name in header)]
        for start in range(0, len(rows), _LATEX_ROWS):
            lines += ["", rf"\begin{{tabular}}{{{columns}}}", r"\hline", " & ".join(titles) + r" \\"]
            page = zip(rows[start : start + _LATEX_ROWS], cells[start:], strict=False)
            for _, group in itertools.groupby(page, lambda pair: _place(pair[0])):
                lines.append(r"\hline")
                for position, (row, own) in enumerate(group):
                    place = [
                        _latex_cell(value) if position == 0 else "" for value in (*row["settings"].values(), row["n"])
                    ]
                    names = [latex_text(name) if name != "-" else "--" for name in own[:3]]
                    lines.append(" & ".join([*place, *names, *map(latex_number, own[3:])]) + r" \\")
            lines += [r"\hline", r"\end{tabular}"]
    return "\n".join(lines) + "\n"


def _latex_cell(value: Any) -> str:
    return latex_text(value) if isinstance(value, str) else latex_number(one_line(value))
