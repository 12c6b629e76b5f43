"""Rows that a model cannot have produced, or cannot use."""

from collections.abc import Iterator

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.data.kinds import RowKind, row_kind
from symlife.runtime.data.observations import Observations, Pairs
from symlife.runtime.data.sample import Kind, Part, Sample, groups
from symlife.runtime.errors import InputError
from symlife.runtime.model.compiled import ends
from symlife.runtime.model.design import design_of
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
    if request.model.record.predictors:
        found = _collinear(request, data, parts, list(found)) | found
    return found


def _collinear(request: Request, data: Observations, parts: dict[str, Part], faulty: list[int]) -> dict[int, str]:
    """The samples whose covariates cannot tell some coefficients apart."""
    usable: Array = (data.count > 0).any(1)
    found = {}
    usable[faulty] = False
    labels = {name: label for each in request.model.record.predictors for name, label in each.labels.items()}
    for index, sample in groups(parts, usable):
        design = design_of(request, sample)
        for place, own in enumerate(index.tolist()):
            if names := design and design.collinear(place):
                terms = " and ".join(
                    f"{name} (of {labels[name]})".replace("(of 1)", "(the intercept)") for name in names
                )
                cause = "their terms are collinear" if names[1:] else "its term does not vary"
                found[own] = _spelled(
                    request, f"{data.source}: the data cannot determine {terms}: {cause}. Leave a term out."
                )
    return found


def _spelled(request: Request, text: str) -> str:
    return text if request.model.structure is None else request.model.structure.spelled(text)


def _terms_without_a_value(request: Request, rows: Array, covariates: tuple[Array, ...]) -> Iterator[tuple[Array, str]]:
    model = request.model
    values = dict(zip(model.record.covariates, covariates, strict=True))
    for predictor in model.record.predictors:
        for key, term in model.call(predictor.terms, **values, **request.constants).items():
            why = f"{predictor.labels[key]} has no finite value in this row. Mend the row, or the formula in --let."
            yield rows & ~np.isfinite(term), _spelled(request, why)


def _bad_rows(request: Request, parts: dict[str, Part]) -> Iterator[tuple[Array, str]]:
    record = request.model.record
    for name, (rows, columns, _) in parts.items():
        kind = row_kind(name)
        if not rows.any():
            continue
        if kind in record.kinds:
            yield from _outside_the_support(request, kind, rows, columns)
            yield from _terms_without_a_value(request, rows, columns[len(kind.times) :])
            yield from _failures_at_zero(request, kind, rows, columns)
        elif kind.is_complete:
            yield (
                rows,
                f"{record.name} gives a tie no likelihood. Record finer times, or use a law with a common shock.",
            )
        else:
            yield rows, f"{record.name} has no closed form for a censored pair. State its joint_survival."


def _outside_the_support(
    request: Request, kind: RowKind, rows: Array, columns: tuple[Array, ...]
) -> Iterator[tuple[Array, str]]:
    record = request.model.record
    support = request.model.call(record.support, **request.constants)
    threshold, latest = record.thresholds[0], float(support["latest"])
    floor = float(support["earliest"] if threshold is None else ends(record.parameters[threshold])[0])
    if floor >= 0:
        why = f"this time is negative, which {record.name} does not allow. Mend it, or use a law such as normal."
        yield rows & (columns[0] < 0), why
    if kind.failed_by is not None and floor > -np.inf:
        times = columns[kind.failed_by]
        early = times < floor if kind.exact and threshold is None else times <= floor
        yield rows & early, f"under {record.name} no unit can fail as early as this; its times are above {floor:g}."
    if kind.running_until is not None and latest < np.inf:
        late = columns[kind.running_until] >= latest
        yield rows & late, f"under {record.name} every unit has failed before {latest:g}."


def _failures_at_zero(
    request: Request, kind: RowKind, rows: Array, columns: tuple[Array, ...]
) -> Iterator[tuple[Array, str]]:
    why = (
        f"a failure at time 0, where the density of {request.model.record.name} can be 0 or infinite. "
        "Give its real time, or an interval from 0 in the columns lower and upper."
    )
    for place in kind.failure_times:
        zero = rows & (columns[place] == 0)
        if zero.any() and not _finite_at(request, kind, [column[zero][:1] for column in columns]):
            yield zero, why


def _finite_at(request: Request, kind: str, row: list[Array]) -> bool:
    problem = Problem(request, Sample({kind: Kind(tuple(value[None] for value in row), np.ones((1, 1)))}, 1))
    axes = problem.axes(prior=False, data=False)
    z = np.random.default_rng(0).normal(0, 1.5, (len(axes), 1, 40))
    values = {name: axis.value(own)[0] for (name, axis), own in zip(axes.items(), z, strict=True)}
    return bool(np.isfinite(problem.log_likelihood(values)).all())
