"""Check a paper's printed formulas against the model."""

import math
import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from symlife.derive.verify import documents, run
from symlife.derive.verify.claims import claims_file
from symlife.derive.verify.report import Report, remarks, summary
from symlife.runtime.errors import InputError, suggestion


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
        rows = (
            f"{f.label:{width}}  {f.verdict:9}  {f.evidence or '':9}  {' '.join(remarks(f))}".rstrip() for f in self
        )
        return "\n".join([self.title, *rows, summary(self)])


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
    wanted = [labels] if isinstance(labels, str) else list(labels)
    for label in wanted:
        if label not in known:
            raise InputError(f'{paper_or_path}: no claim is labelled "{label}". {suggestion(label, known)}')
    if wanted:
        file = replace(file, claims=tuple(claim for claim in file.claims if claim.label in wanted), whole=False)
    return Verification(**vars(run.check(file, seed=seed, seconds=seconds, progress=progress)))
