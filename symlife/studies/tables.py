"""What the tables of a study hold, for the terminal, for print and for a spreadsheet."""

import itertools
import json
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from symlife.report import latex, spreadsheet
from symlife.report.digits import with_error
from symlife.report.sheet import Sheet, one_line
from symlife.runtime.errors import InputError, suggestion
from symlife.runtime.studies.censoring import design
from symlife.runtime.studies.criteria import CRITERIA
from symlife.runtime.studies.designs import Progressive
from symlife.studies.records import Row, StudyRecord

_KEYS = ("target", "method", "loss")
_COUNTS = ("unreliable", "undefined", "failed", "discarded")
_IN_THE_ROWS = ("n", "designs", "targets", "methods", "losses")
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

    first = result.results[0]
    stated = result.study | {"prior": result.study["prior"] or "default", "censoring": _censoring(result, first)}
    stated = {name: value for name, value in stated.items() if name not in (*_IN_THE_ROWS, *first["settings"])}
    settings = "; ".join(f"{name} {spelled(v)}" for name, v in stated.items() if v not in (None, [], {}, "none"))
    return [one_line(settings), ", ".join(f"{name} {version}" for name, version in result.versions.items())]


def _censoring(result: StudyRecord, row: Row) -> str:
    designs = result.study["designs"]
    common = (designs[0] if isinstance(designs, list) else designs) or result.study
    return str(row["settings"].get("censoring", common["censoring"]))


def _usual(rows: list[Row]) -> list[str]:
    names = ["mean", "bias", "mse", "risk", "pitman", "efficiency", "coverage", "length"]
    if all(row["risk"] == row["mse"] for row in rows):
        names.remove("risk")
    if all(row["method"] == "mle" for row in rows):
        names = [name for name in names if name not in ("pitman", "efficiency")]
    return names if any(row["mse"] is not None for row in rows) else [*names, "variance", "empirical_risk"]


def _parts(result: StudyRecord, criteria: Sequence[str]) -> list[tuple[list[Row], Sheet]]:
    """For `results` and `overall`: the rows that have something to show, and their table."""
    check_criteria(criteria)
    parts = []
    for rows, usual in ((result.results, _usual(result.results)), (result.overall, ["imse", "fisher_efficiency"])):
        names = [name for name in criteria or usual if any(row.get(name) is not None for row in rows)]
        if rows is result.overall:
            wanted = {row["target"] for row in rows if any(row.get(name) is not None for name in names)}
            rows = [row for row in rows if row["target"] in wanted]
        counts = ["used", *(name for name in _COUNTS if any(row[name] for row in rows))]
        columns = {name: [one_line(row[name]) for row in rows] for name in _KEYS}
        columns |= {name: [_cell(row, name) for row in rows] for name in names}
        columns |= {name: [str(row[name]) for row in rows] for name in counts}
        if rows:
            places = [_listed(row["settings"] | {"n": row["n"]}) for row in rows]
            parts.append((rows, Sheet(columns, len(_KEYS), groups=places)))
    return parts


def _cell(row: Row, name: str) -> str:
    against_itself = row["method"] == "mle" and name in ("pitman", "efficiency")
    return with_error(None if against_itself else row.get(name), row.get(f"{name}_se"))


def _listed(settings: dict[str, Any]) -> str:
    return one_line("; ".join(f"{name} = {value}" for name, value in settings.items()))


def _notes(rows: list[Row]) -> list[str]:
    """Each note once, with the estimators that it concerns."""
    concerned: dict[str, dict[str, None]] = {}
    for row in rows:
        for note in row["notes"]:
            concerned.setdefault(note, {})[f"{row['target']} ({estimator(row)})"] = None
    return [one_line(f"{', '.join(names)}: {note}") for note, names in concerned.items()]


def sheets(result: StudyRecord, criteria: Sequence[str]) -> list[Sheet]:
    parts = _parts(result, criteria)
    notes = [f"* {note}" for note in _notes([row for rows, _ in parts for row in rows])]
    return [Sheet({}, 0, provenance(result)), *(sheet for _, sheet in parts), Sheet({}, 0, notes=[_LEGEND, *notes])]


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
    return spreadsheet.csv_text([row | record for row in rows], [*names, *record])


def latex_text(result: StudyRecord, criteria: Sequence[str]) -> str:
    """The versions and notes are for the author, and stand above as comments."""
    parts = _parts(result, criteria)
    remarks = [provenance(result)[1], *_notes([row for rows, _ in parts for row in rows])]
    comments = "".join(f"% {remark.encode('ascii', 'replace').decode()}\n" for remark in remarks)
    return comments + latex.tables(*(_for_print(result, rows, sheet) for rows, sheet in parts))


def _for_print(result: StudyRecord, rows: list[Row], sheet: Sheet) -> Sheet:
    """What every row shares goes into the caption. The design gets columns, unless they cost a further table."""
    columns, caption = dict(sheet.columns), ["Simulation results.", f"Settings: {provenance(result)[0]}."]
    if not any(name in columns for name in _COUNTS):
        del columns["used"]
    if len(losses := {row["loss"] for row in rows} - {None}) < 2:
        del columns["loss"]
        caption += [f"The Bayes estimates are under {loss} loss." for loss in losses]
    keys = sum(name in columns for name in _KEYS)
    sheet = Sheet(columns, keys, [*caption, _LEGEND])

    designs = [_design(result, row) for row in rows]
    others = [{name: value for name, value in row["settings"].items() if name != "censoring"} for row in rows]
    titled = replace(sheet, groups=[_listed(other | own) for other, own in zip(others, designs, strict=True)])
    names = dict.fromkeys(name for own in designs for name in own)
    beside = {name: [own.get(name, "") for own in designs] for name in names}
    plain = replace(sheet, columns=beside | columns, keys=len(beside) + keys, groups=list(map(_listed, others)))
    return plain if latex.parts_needed(plain) <= latex.parts_needed(titled) else titled


def _design(result: StudyRecord, row: Row) -> dict[str, str]:
    """As papers print it: n, and for a progressive test m and the removals R, with runs written as 0*9."""
    text, found = _censoring(result, row), {"n": str(row["n"])}
    if isinstance(scheme := design(text), Progressive) and scheme == Progressive(scheme.removals):
        runs = [(removed, len(list(run))) for removed, run in itertools.groupby(scheme.removals)]
        removals = ", ".join(f"{removed}*{times}" if times > 1 else str(removed) for removed, times in runs)
        return found | {"m": str(len(scheme.removals)), "R": f"({removals})"}
    return found | ({"censoring": text} if "censoring" in row["settings"] else {})
