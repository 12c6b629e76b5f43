"""Rank models on one sample."""

import json
import math
import operator
import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np

from symlife import progress
from symlife.extras import optional
from symlife.fitting import fit_observations
from symlife.generated import MODELS
from symlife.reading import Layout, read, summary
from symlife.reading.sample import table_of
from symlife.records import Candidate, ComparisonRecord
from symlife.report import empirical, fitted, latex, markup, plots, residuals, spreadsheet, tables, terminal
from symlife.report.structure import formulas
from symlife.report.wording import words
from symlife.requests import compiling, options
from symlife.requests.structures import Variation, read_structured
from symlife.results import FORMAT
from symlife.runtime.data.observations import Lifetimes, Observations, Pairs
from symlife.runtime.errors import InputError, suggestion
from symlife.runtime.model.request import Request

MEASURES = ("aic", "bic", "loglik", "distance")
_TIES = (
    "it takes a tie for rounding, and the models with a common shock give ties a probability, so their likelihoods "
    "are in different units. Compare it with models of its own kind."
)


@dataclass(frozen=True, repr=False)
class Comparison(ComparisonRecord):
    """The `models`, best first by the measure `by`."""

    _data: Observations = field(compare=False)
    _requests: dict[str, Request] = field(compare=False)

    def __iter__(self) -> Iterator[Candidate]:
        return iter(self.models)

    def to_records(self) -> list[dict[str, Any]]:
        return [asdict(candidate) for candidate in self.models]

    def to_frame(self) -> Any:
        return optional("pandas", "frames").DataFrame(self.to_records())

    def to_json(self) -> str:
        """Numbers are decimal strings, as in a fit."""
        whole = {"by": self.by, "counts": self.counts, "notes": self.notes, "models": self.to_records()}
        numbers_as_text = json.loads(json.dumps(whole), parse_float=str)
        return json.dumps({"format": FORMAT} | numbers_as_text, indent=2)

    def to_csv(self) -> str:
        """A row for each model, and a column for each parameter."""
        rows = self.to_records()
        estimates = [{f"parameters.{name}": value for name, value in row.pop("parameters").items()} for row in rows]
        return spreadsheet.csv_text([row | own for row, own in zip(rows, estimates, strict=True)])

    def to_latex(self) -> str:
        """A table with a caption, which needs the package booktabs."""
        return latex.tables(tables.comparison_sheet(self, for_print=True))

    def plot(self, path: str | os.PathLike[str] | None = None) -> Any:
        """A Matplotlib figure of the best laws and of the ranking, which is also saved if `path` is given."""
        return plots.plot_comparison(self, self._data, self._requests, path)

    def __repr__(self) -> str:
        return terminal.text(tables.comparison_sheet(self))

    def _repr_html_(self) -> str:
        return markup.html(tables.comparison_sheet(self))


@progress.if_interactive()
def compare(
    data: Any,
    models: Any = None,
    *,
    by: str = "aic",
    set: Mapping[str, Any] | Sequence[str] | str | None = None,
    let: Mapping[str, str] | Sequence[str] | str | None = None,
    group: str | None = None,
    causes: str | None = None,
    share: Sequence[str] | str | None = None,
    drop_missing: bool = False,
    records: str | None = None,
    on_test: int | None = None,
    layout: Layout | None = None,
) -> Comparison:
    """Fit each model by maximum likelihood, and rank them by "aic", "bic", "loglik" or "distance".

    `models` lists names, files or `symlife.derive.Model`s: by default, every built-in one that suits the data and has
    its constants in `set`. A model with no fit to these data is kept, unranked, with the reason. `let`,
    `group`, `causes` and `share` serve every model, as in `fit`; a formula for "time" or "hazard" suits any law.
    """
    if by not in MEASURES:
        raise InputError(f"--by: there is no measure {options.shown(by)}. {suggestion(str(by), MEASURES)}")
    named, reading = options.listed(models), {"layout": options.layout(layout), "on_test": on_test, "records": records}
    variations = {each: Variation.of(each, let, group, causes, share, drop_missing) for each in named or MODELS}
    return _ranking(_problems(variations, bool(named), set, data, reading), by)


def among_built_in(name: str, request: Request, observations: Observations) -> Comparison:
    """The model of this `request` for the MLE, ranked with each built-in law that suits the data."""
    records = {model: compiling.compiled(model).record for model in MODELS}
    suited = [model for model, own in records.items() if own.pairs == request.model.pairs and not own.constants]
    requests = {model: compiling.request(model, methods="mle") for model in suited} | {name: request}
    return _ranking({label: (each, observations) for label, each in requests.items()}, "aic")


def _ranking(problems: dict[str, tuple[Request, Observations] | str], by: str) -> Comparison:
    requests = {name: problem[0] for name, problem in problems.items() if isinstance(problem, tuple)}
    observations = next(problem[1] for problem in problems.values() if isinstance(problem, tuple))
    counts, curves = summary(observations), empirical.curves(observations)
    rows = [
        _candidate(name, *problem, curves) if isinstance(problem, tuple) else Candidate(name, "failed", reason=problem)
        for name, problem in problems.items()
    ]

    shocks = [name in requests and requests[name].model.record.common_shock for name in problems]
    if counts.get("ties") and any(shock and row.loglik is not None for shock, row in zip(shocks, rows, strict=True)):
        rows = [
            row if shock or row.loglik is None else Candidate(row.model, "undefined", reason=_TIES)
            for shock, row in zip(shocks, rows, strict=True)
        ]
    ranked = [row for row in rows if getattr(row, by) is not None]
    ranked.sort(key=lambda row: -getattr(row, by) if by == "loglik" else getattr(row, by))
    listed = [replace(row, rank=rank) for rank, row in enumerate(ranked, start=1)]
    notes = [
        f"The distance is for units alive at {curve.start:g}, and rests on {curve.units:g} of them."
        for curve in curves.values()
        if curve.is_late or curve.units < counts.get("units", 0)
    ]
    if residuals.varies(observations) and any(row.distance is not None for row in rows):
        notes = ["The distance is that of the Cox-Snell residuals from their law, the unit exponential."]
    structures = (request.model.structure for request in requests.values())
    notes += dict.fromkeys(f"Model: {line}" for each in structures if each for line in formulas(each))
    listed += [row for row in rows if row not in ranked]
    return Comparison(by, counts, (*observations.notes, *notes), listed, observations, requests)


def _problems(
    variations: dict[Any, Variation], named: bool, constants: Any, data: Any, reading: dict[str, Any]
) -> dict[str, tuple[Request, Observations] | str]:
    """Each model's request and observations, or why it cannot vary as asked. Unless `named`, it is then left out.

    A model gets the constants that it has and, if it was named, its parameters' fixed values. Models of one name are
    told apart by their files, or numbered.
    """
    given = options.assignments(constants)
    names = [name for name, _ in given]
    table = table_of(data, reading["layout"]) if any(variations.values()) else None
    plain = None if all(variations.values()) else read(data, **reading)
    problems: dict[str, tuple[Request, Observations] | str] = {}
    for model, variation in variations.items():
        record = compiling.compiled(model).record
        if not named and not record.constants.keys() <= set(names):
            continue
        label = record.name
        if label in problems:
            label = os.fspath(model) if isinstance(model, str | os.PathLike) else label
        label += f" ({len(problems) + 1})" * (label in problems)
        settable = [*record.constants, *(record.parameters if named else ())]
        own = [f"{name}={value}" for name, value in given if name in settable]
        try:
            structure, found = read_structured(table, record, variation, **reading) if variation else (None, plain)
            assert found is not None
            if named or record.pairs == isinstance(found, Pairs):
                progress.now(f"deriving {label}")
                problems[label] = compiling.request(model, structure=structure, constants=own, methods="mle"), found
        except InputError as error:
            if not variation:
                raise
            problems[label] = str(error)
    usable = {label: problem for label, problem in problems.items() if isinstance(problem, tuple)}
    if not usable:
        raise InputError(str(problems.get("weibull") or next(iter(problems.values()))))
    if len({int(found.count.sum()) for _, found in usable.values()}) > 1:
        raise InputError("--drop-missing leaves these models different rows. Take those rows out of the data.")
    known = [name for request, _ in usable.values() for name in request.constants]
    if unused := [name for name in names if name not in known]:
        raise InputError(f"--set: none of these models has a constant {options.shown(unused[0])}. Leave it out.")
    if not named and isinstance(found := next(iter(usable.values()))[1], Lifetimes) and (found.origin < 0).any():
        place = found.place(int(np.argmin(np.where(found.lower > -np.inf, found.lower, found.upper))))
        raise InputError(f"{place}: this time is negative. Mend it, or name laws that allow that, such as normal.")
    return problems if named else {**usable}


def _candidate(
    name: str, request: Request, data: Observations, curves: dict[tuple[int, ...], empirical.Curve]
) -> Candidate:
    try:
        fit = fit_observations(request, data)
    except (ArithmeticError, ValueError) as error:  # InputError and NumPy's LinAlgError among them
        return Candidate(name, "failed", reason=str(error))
    for row, reason in zip(fit.estimates, fit._reasons, strict=True):
        if row.value is None:
            return Candidate(
                name, row.status, reason=row.reason if request.model.structure else words(reason, cure=False)
            )
    parameters = {row.target: float(row.value or 0) for row in fit.estimates}
    plain = dict(zip(request.model.parameters, parameters.values(), strict=True))
    gaps = [
        curve.distance(partial(fitted.log_survival, request, plain, key))
        for key, curve in curves.items()
        if fitted.has_survival(request) and not residuals.varies(data)
    ]
    if residuals.varies(data) and (curve := residuals.residual_curve(request, plain, data)):
        gaps = [curve.distance(operator.neg)]
    distance = max(gaps) if gaps and all(map(math.isfinite, gaps)) else None
    loglik, aic, bic = (None if value is None else float(value) for value in (fit.loglik, fit.aic, fit.bic))
    return Candidate(
        name, fit.estimates[0].status, None, loglik, aic, bic, distance, parameters, fit.estimates[0].reason
    )
