"""Rerun a paper's tables, and set each printed cell beside ours."""

from collections import Counter
from collections.abc import Iterator
from functools import cache, partial
from pathlib import Path
from typing import Any

from symlife.fitting import fit
from symlife.runtime.studies.executors import versions
from symlife.studies import agreement, published
from symlife.studies.published import PrintedCell, Record
from symlife.studies.running import study

FORMAT = 1
_NOT_SELECTORS = ("criterion", "sign")


def reproduce(paper: str, *, jobs: int | None = None, scheduler: str | None = None, progress: bool = True) -> Record:
    """Every printed cell and trend of `paper`, with our figure and a verdict under each reading of its settings."""
    printed, folder = published.paper(paper), published.FOLDER / paper
    run = cache(partial(study, jobs=jobs, scheduler=scheduler, progress=progress))

    def rows(reading: Record, term: Record) -> list[Record]:
        if "data" in reading:
            return _fitted(folder / reading["data"], term["model"], tuple(reading.get("prior", ())), term["method"])
        result = run(folder / reading["study"])
        return [row | row["settings"] for row in (*result.results, *result.overall)]

    def compared(cell: PrintedCell, reading: Record) -> Record:
        terms = [term | reading.get("select", {}) for term in cell.terms]
        return _compared(
            cell, [(term, _selected(rows(reading, term), term)) for term in terms], printed["replications"]
        )

    tables = []
    for table in printed["table"]:
        cells = [
            {"row": cell.row, "column": cell.column, "reading": reading["label"], **compared(cell, reading)}
            for cell in published.cells(printed, table)
            for reading in table["readings"]
            if published.applies(reading, cell.column)
        ]
        tables.append({"number": table["number"], "title": table["title"], "cells": cells})
    if trends := printed.get("trends"):
        tables.append({"number": trends["number"], "title": trends["title"], "cells": list(_trends(printed, tables))})
    files = sorted({reading["study"] for t in printed["table"] for reading in t["readings"] if "study" in reading})
    return {
        "format": FORMAT,
        "paper": paper,
        "citation": printed["citation"],
        "notes": printed["notes"],
        "studies": {str(folder / name): run(folder / name).study for name in files},
        "versions": versions(),
        "tables": tables,
        "summary": _summary(tables),
    }


@cache
def _fitted(data: Path, model: str, prior: tuple[str, ...], method: str) -> list[Record]:
    """A fit's estimates, dressed as the rows of a study with one replication."""
    found = fit(model, data, prior=prior, method=method)
    estimates = found.to_records()
    rows = [row | {"model": model, "used": int(row["value"] is not None), row["status"]: 1} for row in estimates]
    scores = {"loglik": found.loglik, "aic": found.aic, "bic": found.bic}
    return [*rows, {"model": model, "method": method, "used": 1, **scores}]


def _selected(rows: list[Record], term: Record) -> Record:
    wanted = {name: value for name, value in term.items() if name not in _NOT_SELECTORS}
    (row,) = (row for row in rows if term["criterion"] in row and wanted.items() <= row.items())
    return row


def _compared(cell: PrintedCell, found: list[tuple[Record, Record]], theirs: int) -> Record:
    counts = {
        name: max(row.get(name, 0) for _, row in found) for name in ("unreliable", "undefined", "failed", "discarded")
    }
    used = min(row["used"] for _, row in found)
    outcome: Record = {"published": str(cell.printed), "value": None, "se": None, "tolerance": None, "used": used}
    if any(row[term["criterion"]] is None for term, row in found):
        return outcome | counts | {"verdict": agreement.UNDEFINED if counts["undefined"] else agreement.FAILED}
    value = sum(term.get("sign", 1) * float(row[term["criterion"]]) for term, row in found)
    # The terms of a sum share their samples. Adding their errors holds whatever their correlation.
    se = sum(row.get(f"{term['criterion']}_se") or 0.0 for term, row in found)
    ours = used + counts["undefined"] + counts["failed"] + counts["discarded"]
    allowed = agreement.tolerance(cell.printed, se, ours, theirs)
    figures = {"value": value, "se": se, "tolerance": allowed}
    return outcome | figures | counts | {"verdict": agreement.verdict(cell.printed, value, allowed)}


def _trends(printed: Record, tables: list[Record]) -> Iterator[Record]:
    labels = [column["label"] for column in printed["columns"][printed["trends"]["columns"]]]
    for varied, *claims in printed["trends"]["rows"]:
        own = [table for source, table in zip(printed["table"], tables, strict=True) if source.get("varies") == varied]
        for label, claim in zip(labels, claims, strict=True):
            place = {"row": varied, "column": label, "published": claim}
            for reading, shape in _shapes(label, own, tables).items():
                verdict = agreement.trend_verdict(claim, shape) if shape else agreement.UNDEFINED
                yield place | {"reading": reading, "value": shape, "verdict": verdict}


def _shapes(column: str, varying: list[Record], tables: list[Record]) -> dict[str, str | None]:
    """An estimator that no table varies with a quantity does not involve it, and is unchanged if it exists."""

    def series(among: list[Record]) -> dict[str, list[Record]]:
        found: dict[str, list[Record]] = {}
        for cell in (cell for table in among for cell in table["cells"] if cell["column"] == column):
            found.setdefault(cell["reading"], []).append(cell)
        return found

    involved = series(varying)
    shapes: dict[str, str | None] = {}
    for reading, cells in (involved or next(filter(None, (series([table]) for table in tables)))).items():
        if any(cell["value"] is None for cell in cells):
            shapes[reading] = None
        else:
            figures = [(cell["value"], cell["se"]) for cell in cells]
            shapes[reading] = agreement.shape(figures) if involved else agreement.UNCHANGED
    return shapes


def _summary(tables: list[Record]) -> list[Record]:
    counts: dict[tuple[int, str], Counter[Any]] = {}
    for table in sorted(tables, key=lambda table: table["number"]):
        for cell in table["cells"]:
            counts.setdefault((table["number"], cell["reading"]), Counter())[cell["verdict"]] += 1
    return [{"table": number, "reading": reading, "verdicts": dict(n)} for (number, reading), n in counts.items()]
