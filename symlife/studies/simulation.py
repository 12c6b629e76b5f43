"""Draw one sample, as a table that `fit` reads."""

import os
import secrets
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from symlife.runtime.data.observations import Array, Lifetimes
from symlife.runtime.errors import InputError
from symlife.runtime.studies.designs import Design, Inspections, UpperRecords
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
    }
    seed = fresh_seed() if seed is None else seed
    file = study_file(None, settings | {"methods": "mle", "replications": 1, "seed": seed}, name="simulate")
    if swept := [name for name, values in file.choices.items() if len(values) > 1]:
        raise InputError(f"simulate: {swept[0]} has several values. Give one, or run a study.")
    (setting,) = planned(file, file.points(), as_options=True)
    seen = setting.sampler.draw(1, setting.generator(0)).observations
    if not len(seen.count):
        raise InputError("simulate: a time fell outside 1e-300 to 1e300. Choose a less extreme truth.")
    if isinstance(seen, Lifetimes):
        return _lifetime_columns(seen, setting.sampler.design)
    times = {"time1": seen.time1[0], "time2": seen.time2[0]}
    return times | {"failed1": seen.failed1[0].astype(int), "failed2": seen.failed2[0].astype(int)}


def _lifetime_columns(seen: Lifetimes, design: Design) -> dict[str, Array]:
    failed = seen.lower[0] == seen.upper[0]
    rows = [row for row in np.lexsort((~failed, seen.lower[0])) if seen.count[0, row]]
    times, count = seen.lower[0, rows], seen.count[0, rows].astype(int)
    if isinstance(design, Inspections):
        return {"lower": times, "upper": seen.upper[0, rows], "count": count}
    if isinstance(design, UpperRecords):  # with its entries, the table cannot be mistaken for a plain sample
        return {"time": times, "entry": seen.entry[0, rows]}
    return {"time": times, "failed": failed[rows].astype(int), "count": count}


def csv_text(columns: dict[str, Array]) -> str:
    rows = zip(*(column.tolist() for column in columns.values()), strict=True)
    return "".join(",".join(map(str, row)) + "\n" for row in (columns, *rows))
