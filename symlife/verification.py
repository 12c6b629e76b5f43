"""Check a paper's printed formulas against the model."""

import math
import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from symlife.derive import models
from symlife.derive.verify import documents, run
from symlife.derive.verify.claims import claims_file
from symlife.derive.verify.numerics.cases import Case
from symlife.derive.verify.numerics.evaluation import Evaluation
from symlife.derive.verify.numerics.nodes import LEVELS
from symlife.derive.verify.posing import PosedClaim
from symlife.derive.verify.report import Report, departures, heading, remarks, summary
from symlife.fitting import fit
from symlife.runtime.errors import InputError, suggestion

_COLUMNS = {"t_": "time", "x_": "time1", "y_": "time2", "failed_x_": "failed1", "failed_y_": "failed2"}
_RECORDS, _LEVEL = {"records": "upper", "lower_records": "lower"}, "level"


@dataclass(frozen=True, repr=False)
class Verification(Report):
    """The verdict on each claim, in `claims` or by label: `result["20"].verdict`."""

    def to_markdown(self) -> str:
        return documents.markdown(self)

    def to_latex(self) -> str:
        """A whole document, for pdflatex."""
        return documents.latex(self)

    def _repr_markdown_(self) -> str:
        return self.to_markdown()

    def __repr__(self) -> str:
        width = max(len(finding.label) for finding in self)
        said = {finding.label: " ".join(departures(self, finding) + remarks(finding)) for finding in self}
        rows = (f"{f.label:{width}}  {f.verdict:9}  {f.evidence or '':9}  {said[f.label]}".rstrip() for f in self)
        return "\n".join([self.title, *heading(self), *rows, summary(self)])


def verify(
    paper_or_path: str | os.PathLike[str],
    *,
    labels: str | Iterable[str] = (),
    seed: int = 0,
    seconds: float = run.SECONDS,
    progress: Callable[[int, int, str], None] | None = None,
) -> Verification:
    """Judge the claims of a built-in paper, or those in a claims file.

    `labels` picks some of the claims. `seed` sets the samples and constants that are tried, and `seconds` limits the
    work on each claim, which is undecided if that runs out. `progress` is called with the steps done, their total
    and a description. Bad input raises InputError.
    """
    if not 0 < seconds < math.inf:
        raise InputError(f"seconds: the time for each claim must be positive and finite, not {seconds}.")
    file = claims_file.read(paper_or_path if isinstance(paper_or_path, str) else Path(paper_or_path))
    known = [claim.label for claim in file.claims]
    wanted = [] if file.faults else [labels] if isinstance(labels, str) else list(labels)
    for label in wanted:
        if label not in known:
            raise InputError(f'{paper_or_path}: no claim is labelled "{label}". {suggestion(label, known)}')
    if wanted:
        file = replace(file, claims=tuple(claim for claim in file.claims if claim.label in wanted), whole=False)
    report = run.check(file, seed=seed, seconds=seconds, progress=progress, is_improper=_is_improper)
    return Verification(**vars(report))


def _is_improper(posed: PosedClaim, case: Case) -> bool:
    """Ask `fit`, which knows more ways for a posterior to be improper than the checker's own quadrature can see."""
    scope, evaluate = posed.scope, Evaluation(case, 15)
    experiment, claim, prior = scope.experiment, scope.claim, scope.quantities.prior
    model = (experiment.single or experiment).model
    if not case.columns or case.extreme:
        return False
    statements = [
        f"{parameter} ~ {family}({', '.join(repr(float(evaluate(argument))) for argument in arguments)})"
        for parameter, (family, arguments) in prior.families.items()
    ]
    named = model.priors.get(scope.claim.prior[0].strip())
    constants = [*model.constants, *(named.constants if named else ())]
    own = {column: cells for column, cells in case.columns.items() if column not in LEVELS}
    data: dict[str, Any] = {_COLUMNS.get(c.name, c.name.rstrip("_")): list(map(float, own[c])) for c in own}
    options: dict[str, Any] = {"records": _RECORDS.get(claim.censoring), "share": claim.share}
    if experiment.levels is not None:
        data[_LEVEL] = experiment.levels.column(case.columns)
        options["causes" if claim.causes else "group"] = _LEVEL
        statements = list(map(experiment.levels.spelled, statements))
    try:
        (row,) = fit(
            model.name if claim.model in models.names() else model,
            data,
            prior=statements or list(scope.claim.prior),
            set={symbol.name: float(case.values[symbol]) for symbol in constants if symbol in case.values},
            target="1",  # a constant is its own estimate wherever there is a posterior
            **options,
        )
    except InputError:
        return False
    return row.status == "undefined"
