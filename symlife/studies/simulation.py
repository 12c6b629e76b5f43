"""Draw one sample, as a table that `fit` reads."""

import os
import secrets
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from symlife.report import spreadsheet
from symlife.runtime.data.observations import Array, Lifetimes, Observations
from symlife.runtime.errors import InputError
from symlife.runtime.model.structure import Structure
from symlife.runtime.studies.designs import Design, Inspections, UpperRecords
from symlife.studies.conditions import columns_of
from symlife.studies.planning import planned
from symlife.studies.study_file import study_file


def fresh_seed() -> int:
    return secrets.randbelow(10**9)


def simulate(
    model: str | os.PathLike[str] | Any,
    truth: Mapping[str, float] | str,
    n: int | None = None,
    *,
    censoring: str | None = None,
    let: str | Sequence[str] | Mapping[str, str] | None = None,
    group: str | None = None,
    causes: str | None = None,
    share: str | Sequence[str] | None = None,
    conditions: Any = None,
    prior: str | Sequence[str] | None = None,
    set: Mapping[str, float] | None = None,
    seed: int | None = None,
) -> dict[str, Array]:
    """The columns of one sample of `n` units or pairs. The arguments are as in a study file."""
    settings = {
        "model": model,
        "truth": truth,
        "n": n,
        "censoring": censoring,
        "prior": prior or None,
        "set": set,
        "let": let or None,
        "group": group,
        "causes": causes,
        "share": share or None,
        "conditions": conditions,
    }
    seed = fresh_seed() if seed is None else seed
    file = study_file(None, settings | {"methods": "mle", "replications": 1, "seed": seed}, name="simulate")
    if swept := [name for name, values in file.choices.items() if len(values) > 1]:
        raise InputError(f"simulate: {swept[0]} has several values. Give one, or run a study.")
    (point,) = file.points()
    (setting,) = planned(file, [point], as_options=True)
    sampler, rng = setting.sampler, setting.generator(0)
    with np.errstate(all="ignore"):
        drawn = sampler.observe_each(sampler.truth.draw(setting.request, (1, sampler.units), rng), 1, rng)
    if not all(possible.all() for _, possible in drawn):
        raise InputError("simulate: a time fell outside 1e-300 to 1e300. Choose a less extreme truth.")
    designs = [part.design for part in sampler.strata]
    parts = [_columns(seen, designs, setting.request.model.structure) for seen, _ in drawn]
    for part, row in zip(parts, point.values["conditions"] or [{}], strict=True):
        size, own = len(next(iter(part.values()))), columns_of(row)
        if taken := [name for name in own if name in part]:
            raise InputError(f"simulate: the sample needs the name {taken[0]} for a column. Rename that condition.")
        part |= {name: np.full(size, cell) for name, cell in own.items()}
    return {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}


def _columns(seen: Observations, designs: list[Design], structure: Structure | None) -> dict[str, Array]:
    if isinstance(seen, Lifetimes):
        failed = seen.lower[0] == seen.upper[0]
        rows = [row for row in np.lexsort((~failed, seen.lower[0])) if seen.count[0, row]]
        found = _lifetime_columns(seen, rows, designs)
        if structure is not None and seen.cause is not None:
            found[str(structure.column)] = np.array(["", *structure.levels])[seen.cause[0, rows]]
        return found
    times = {"time1": seen.time1[0], "time2": seen.time2[0]}
    return times | {"failed1": seen.failed1[0].astype(int), "failed2": seen.failed2[0].astype(int)}


def _lifetime_columns(seen: Lifetimes, rows: list[int], designs: list[Design]) -> dict[str, Array]:
    times, count = seen.lower[0, rows], seen.count[0, rows].astype(int)
    if any(isinstance(design, Inspections) for design in designs):
        return {"lower": times, "upper": seen.upper[0, rows], "count": count}
    if all(isinstance(design, UpperRecords) for design in designs):  # entries tell the table from a plain sample
        return {"time": times, "entry": seen.entry[0, rows]}
    return {"time": times, "failed": (times == seen.upper[0, rows]).astype(int), "count": count}


def csv_text(columns: dict[str, Array]) -> str:
    rows = zip(*(column.tolist() for column in columns.values()), strict=True)
    return spreadsheet.csv_text([dict(zip(columns, row, strict=True)) for row in rows], list(columns))
