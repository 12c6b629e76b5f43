"""Run a study, from its settings to its rows."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from symlife.progress import shown
from symlife.runtime.errors import InputError
from symlife.runtime.files import write_whole
from symlife.runtime.studies import driver
from symlife.runtime.studies.checkpoints import Checkpoints
from symlife.runtime.studies.criteria import Summary, summaries
from symlife.runtime.studies.executors import versions
from symlife.runtime.studies.setting import Setting
from symlife.runtime.studies.tally import CURVE, PARAMETERS
from symlife.studies.identity import identity
from symlife.studies.planning import planned
from symlife.studies.records import Row
from symlife.studies.result import StudyResult
from symlife.studies.study_file import Point, study_file

MAX_JOBS = 1024
_SAVED = {"results.json": StudyResult.to_json, "results.csv": StudyResult.to_csv, "results.tex": StudyResult.to_latex}


def study(
    source: str | os.PathLike[str] | Mapping[str, Any] | None = None,
    /,
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    out: str | os.PathLike[str] | None = None,
    progress: bool = True,
    **settings: Any,
) -> StudyResult:
    """Compare estimators on simulated samples.

    `source` is a study file or a mapping of the same settings; keywords add to them or replace them. The work is
    spread over `jobs` processes (all cores, by default), or over the Dask cluster at `scheduler`, with the same
    figures either way. Finished blocks and the results are saved in the folder `out`, from which a study resumes.
    """
    if jobs is not None and scheduler is not None:
        raise InputError("--jobs is for this machine, and --scheduler for a cluster. Give one of them.")
    if jobs is not None and not (isinstance(jobs, int) and 1 <= jobs <= MAX_JOBS):
        raise InputError(f"--jobs must be a whole number from 1 to {MAX_JOBS}, not {jobs}.")
    file = study_file(source, settings)
    points = file.points()
    with shown(Path(file.source).name, progress) as display:
        display.step = "deriving"
        plan, saved = planned(file, points), None
        if out is not None:
            known_as = identity(file, plan)
            saved = Checkpoints(Path(out), known_as.plain(), known_as.changes_from, tuple(_SAVED))
        display.count(sum(setting.replications for setting in plan), "replications")
        tallies = driver.run(plan, jobs=jobs, scheduler=scheduler, saved=saved, advance=display.advance)

    result = StudyResult(file.stated(), saved.versions() if saved else versions(), [], [])
    for point, setting, tally in zip(points, plan, tallies, strict=True):
        for summary in summaries(setting, tally):
            if _asked_for(summary, point, setting):
                rows = result.overall if summary.target in (PARAMETERS, CURVE) else result.results
                rows.append(_row(summary, point, setting))
    if out is not None:
        for name, render in _SAVED.items():
            write_whole(Path(out) / name, render(result))
    return result


def _asked_for(summary: Summary, point: Point, setting: Setting) -> bool:
    """The MLE and some targets are estimated only for the sake of others."""
    request = setting.request
    parameters = set(map(request.model.spelled, request.model.parameters))
    placed = {target.text for target in request.targets if target.at and target.text not in setting.curve}
    listed = set(point.values["targets"]) or parameters | placed
    if summary.method == "mle" and "mle" not in point.values["methods"]:
        return False
    if summary.target == PARAMETERS:
        return listed >= parameters
    return summary.target == CURVE or summary.target in listed


def _row(summary: Summary, point: Point, setting: Setting) -> Row:
    row = {"n": point.values["n"], "settings": point.labels}
    row |= {"target": summary.target, "method": summary.method, "loss": summary.loss}
    if point.values["at"] is not None:
        row["at"] = next((target.at for target in setting.request.targets if target.text == summary.target), None)
    for name, figure in summary.figures.items():
        row |= {name: figure.value, f"{name}_se": figure.se}
    return row | summary.counts | {"notes": summary.notes}
