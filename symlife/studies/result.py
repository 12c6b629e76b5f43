"""The outcome of a study, and the forms in which it can be saved."""

import json
import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from symlife.report import markup, terminal
from symlife.studies import tables
from symlife.studies.records import StudyRecord

FORMAT = 1


@dataclass(frozen=True, repr=False)
class StudyResult(StudyRecord):
    """`results` has a row for each setting, n, target, method and loss. `overall` has what spans targets."""

    def __repr__(self) -> str:
        return self.to_text()

    def _repr_html_(self) -> str:
        return markup.html(*tables.sheets(self, ()))

    def to_text(self, criteria: Sequence[str] = ()) -> str:
        """A table for the terminal, of these criteria or the usual ones."""
        return terminal.text(*tables.sheets(self, criteria))

    def to_json(self) -> str:
        return json.dumps({"format": FORMAT, **vars(self)}, indent=1, allow_nan=False) + "\n"

    def to_csv(self) -> str:
        return tables.csv_text(self)

    def to_latex(self, criteria: Sequence[str] = ()) -> str:
        """Tables with captions, which need the package booktabs."""
        return tables.latex_text(self, criteria)

    def plot(self, path: str | os.PathLike[str] | None = None, criteria: Sequence[str] = ()) -> Any:
        """A Matplotlib figure of these criteria against n, which is also saved if `path` is given."""
        from symlife.studies.plots import plot_study

        return plot_study(self, path, criteria)
