"""Rows that a model cannot have produced, or cannot use."""

from collections.abc import Iterator

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.data.observations import Observations, Pairs
from symlife.runtime.data.sample import Kind, Part, Sample
from symlife.runtime.errors import InputError
from symlife.runtime.model.compiled import ends
from symlife.runtime.model.problem import Problem
from symlife.runtime.model.request import Request


def faults(request: Request, data: Observations, parts: dict[str, Part]) -> dict[int, str]:
    """The first fault of each sample that has one."""
    name = request.model.record.name
    if request.model.pairs and not isinstance(data, Pairs):
        raise InputError(f"{data.source}: {name} is a law for pairs, and needs the columns time1 and time2.")
    if not request.model.pairs and isinstance(data, Pairs):
        raise InputError(f"{data.source}: these are pairs, and {name} needs one column, time. Choose a law for pairs.")
    found: dict[int, str] = {}
    for rows, why in _bad_rows(request, parts):
        for sample in np.flatnonzero(rows.any(1)):
            found.setdefault(int(sample), f"{data.place(int(rows[sample].argmax()) % data.count.shape[1])}: {why}")
    return found


def _bad_rows(request: Request, parts: dict[str, Part]) -> Iterator[tuple[Array, str]]:
    record = request.model.record
    support = request.model.call(record.support, **request.constants)
    earliest, latest = float(support["earliest"]), float(support["latest"])
    for kind, (rows, columns, _) in parts.items():
        if not rows.any():
            continue
        if kind not in record.kinds:
            tie = f"{record.name} gives a tie no likelihood. Record finer times, or use a law with a common shock."
            yield (
                rows,
                tie
                if kind == "both_failed_tied"
                else f"{record.name} has no closed form for a censored pair. State its joint_survival.",
            )
            continue
        if kind in ("failed", "left", "interval"):
            floor = (
                earliest if record.thresholds[0] is None else float(ends(record.parameters[record.thresholds[0]])[0])
            )
            if floor > 0 or (record.thresholds[0] is not None and floor == 0):
                early = (
                    columns[-1] < floor if kind == "failed" and record.thresholds[0] is None else columns[-1] <= floor
                )
                yield (
                    rows & early,
                    f"under {record.name} no unit can fail as early as this; its times are above {floor:g}.",
                )
        if latest < np.inf and kind != "left":
            yield rows & (columns[0] >= latest), f"under {record.name} every unit has failed before {latest:g}."
        failing = {"failed": (0,), "both": (0, 1), "x": (0,), "y": (1,)}.get(kind.split("_")[0], ())
        for column in failing:
            if (zero := rows & (columns[column] == 0)).any() and not _finite_at(
                request, kind, [c[zero][:1] for c in columns]
            ):
                yield (
                    zero,
                    (
                        f"a failure at time 0, where the density of {record.name} can be 0 or infinite. "
                        "Give its real time, "
                        "or an interval from 0 in the columns lower and upper."
                    ),
                )


def _finite_at(request: Request, kind: str, row: list[Array]) -> bool:
    problem = Problem(request, Sample({kind: Kind(tuple(value[None] for value in row), np.ones((1, 1)))}, 1))
    axes = problem.axes(prior=False, data=False)
    z = np.random.default_rng(0).normal(0, 1.5, (len(axes), 1, 40))
    values = {name: axis.value(own)[0] for (name, axis), own in zip(axes.items(), z, strict=True)}
    return bool(np.isfinite(problem.log_likelihood(values)).all())
