"""What a fit returns."""

import json
import os
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from decimal import Context, Decimal
from functools import cached_property
from typing import Any

import numpy as np

from symlife.estimates import SPARE_DIGITS, estimate_of, number_of
from symlife.extras import optional
from symlife.first_look import first_look
from symlife.records import Estimate, FirstLook, FitRecord, Number, error_text
from symlife.report import latex, markup, plots, spreadsheet, tables, terminal
from symlife.report.sheet import Sheet
from symlife.report.structure import in_users_words
from symlife.report.wording import words
from symlife.runtime.data.observations import Observations
from symlife.runtime.errors import InputError
from symlife.runtime.estimation import EXTRAS, Column, Estimates
from symlife.runtime.model.request import Request
from symlife.runtime.outcome import Outcome, Status

FORMAT = 1
_MOST_LISTED = 6
_OF_THE_EVIDENCE = ("log_evidence", "log_evidence_error")
_EVIDENCE_BY_DEFAULT = (
    "the evidence rests on the default prior, which is centred on these data, and falls as a prior widens. "
    "For a Bayes factor, state each prior with --prior."
)
_ARVIZ_DIMENSIONS = ("chain", "draw")


def _text(name: str, value: Any) -> Any:
    if not isinstance(value, Number):
        return value
    if name in ("error", "risk_error", "lower_error", "upper_error", "log_evidence_error"):
        return error_text(value)
    return repr(value) if isinstance(value, float) else f"{value:g}"


def _matching(rows: list[Any], target: str, method: str | None, loss: str | None, at: str | None = None) -> Any:
    wanted = {"target": target, "method": method, "loss": loss, "at": at}
    found = [row for row in rows if all(value is None or getattr(row, key) == value for key, value in wanted.items())]
    if len(found) != 1:
        keys = [tuple(filter(None, (row.target, row.method, row.loss, row.at))) for row in found or rows]
        choices = ", ".join(map(repr, keys[:_MOST_LISTED])) + ", ..." * (len(keys) > _MOST_LISTED)
        raise InputError(f"{len(found)} estimates match {target!r}. Ask for one of {choices}.")
    return found[0]


@dataclass(frozen=True, repr=False)
class Fit(FitRecord):
    """The estimates from one sample. `loglik`, `aic` and `bic` are there if the MLE was asked for and exists."""

    def get(self, target: str, method: str | None = None, loss: str | None = None, at: str | None = None) -> Estimate:
        """The one estimate that matches."""
        found: Estimate = _matching(self.estimates, target, method, loss, at)
        return found

    def __iter__(self) -> Iterator[Estimate]:
        return iter(self.estimates)

    def to_records(self) -> list[dict[str, Any]]:
        return [asdict(estimate) for estimate in self.estimates]

    def to_frame(self) -> Any:
        """A pandas frame. For polars, pass `to_records()` to its DataFrame."""
        return optional("pandas", "frames").DataFrame(self.to_records())

    def to_arviz(self) -> Any:
        """The draws as a DataTree. ArviZ reserves two names, so a parameter `chain` or `draw` gains a final "_"."""
        if self.draws is None:
            raise InputError('there are no draws. Fit with method="mcmc", under a prior that gives a posterior.')
        posterior = {name + "_" * (name in _ARVIZ_DIMENSIONS): draws for name, draws in self.draws.items()}
        return optional("arviz_base", "arviz").from_dict({"posterior": posterior})

    def to_json(self) -> str:
        request = self._request
        always = {"lower", "upper"} if request.interval is not None else set()
        always |= {"risk"} if request.risk else set()
        rows = [
            {
                name: _text(name, value)
                for name, value in row.items()
                if value is not None or name not in {*EXTRAS, "at", "proved"} - always
            }
            for row in self.to_records()
        ]
        constants = {
            name: _text(name, Context(50).divide(v.numerator, v.denominator)) for name, v in request.constants.items()
        }
        whole = {"format": FORMAT, "model": self.model, "prior": self.prior, "constants": constants}
        whole |= {"formulas": self.formulas} if self.formulas else {}
        whole |= {"counts": self.counts, "notes": self.notes, "estimates": rows}
        whole |= {
            name: _text(name, getattr(self, name)) for name in ("loglik", "aic", "bic") if "mle" in request.methods
        }
        whole |= {name: _text(name, getattr(self, name)) for name in _OF_THE_EVIDENCE if request.evidence}
        whole |= {"seed": self._seed} if "mcmc" in request.methods else {}
        return json.dumps(whole, indent=2)

    def plot(self, path: str | os.PathLike[str] | None = None, panel: str | Sequence[str] | None = None) -> Any:
        """A Matplotlib figure of the fit, which is also saved if `path` is given. `panel` chooses among its parts."""
        return plots.plot_fit(self, path, panel)

    def to_text(self, details: bool = False) -> str:
        """The table for the terminal. `details` adds, to a first look, each estimate's numerical error and route."""
        return terminal.text(*self._sheets(details))

    def to_csv(self) -> str:
        rows = self.estimates if self._first_look is None else self._first_look.estimates
        return spreadsheet.csv_text([{"model": self.model, **asdict(row), "prior": self.prior} for row in rows])

    def to_latex(self) -> str:
        """A table with a caption, which needs the package booktabs."""
        if self._first_look is None:
            return latex.tables(tables.fit_sheet(self, for_print=True))
        look = replace(self._first_look, advice=tables.evidence_lines(self))
        forecasts = (replace(sheet, heading=["Forecasts."]) for sheet in self._forecasts(look))
        return latex.tables(tables.first_look_sheet(look, tables.caption(self)), *forecasts)

    def __repr__(self) -> str:
        return self.to_text()

    def _repr_html_(self) -> str:
        return markup.html(*self._sheets(details=False))

    @cached_property
    def _first_look(self) -> FirstLook | None:
        """Worked out only when it is shown."""
        return first_look(self) if self._by_default else None

    def _forecasts(self, look: FirstLook) -> list[Sheet]:
        return [tables.forecast_sheet(look.forecasts, self._request.predictions, look.level)] if look.forecasts else []

    def _sheets(self, details: bool) -> list[Sheet]:
        if (look := self._first_look) is None:
            return [tables.fit_sheet(self)]
        look = replace(look, advice=[*tables.evidence_lines(self), *look.advice])
        sheets = [tables.first_look_sheet(look, tables.heading(self)), *self._forecasts(look)]
        if details or self._request.tolerance is not None:
            sheets.append(replace(tables.fit_sheet(replace(self, estimates=look.estimates), look.level), heading=()))
        return sheets


def fit_of(request: Request, data: Observations, found: Estimates, counts: dict[str, int], seed: int) -> Fit:
    """The runtime's arrays for a batch of one, as plain numbers."""
    loglik = aic = bic = None
    if (
        found.log_likelihood is not None
        and (loglik := number_of(found.log_likelihood, 0, request.digits)[0]) is not None
    ):
        size, units = len(request.model.parameters), counts.get("units") or counts["pairs"]
        exact = Context((request.digits or 17) + SPARE_DIGITS)
        aic, bic = (type(loglik)(exact.fma(size, p, exact.multiply(-2, Decimal(loglik)))) for p in (2, exact.ln(units)))
    rows = [estimate_of(column, 0, request.digits) for column in found.columns]
    prior = _prior_text(request, found) if request.uses_prior else None
    name, reasons = request.model.record.name, [column.reason[0] for column in found.columns]
    fit = Fit(name, prior, counts, data.notes, rows, loglik, aic, bic, found.draws, request, data, seed, reasons)
    if (evidence := found.log_evidence) is not None:
        value, error = number_of(evidence, 0, request.digits)
        fit = replace(
            fit, log_evidence=value, log_evidence_error=error, notes=fit.notes + _on_evidence(request, evidence)
        )
    return fit if request.model.structure is None else in_users_words(fit, found.coefficients)


def _on_evidence(request: Request, evidence: Outcome) -> tuple[str, ...]:
    if not evidence.has_value[0]:
        return (f"there is no log evidence: {words(evidence.reason[0])}",)
    return (_EVIDENCE_BY_DEFAULT,) if request.prior.left_to_default(request.model.parameters) else ()


def _prior_text(request: Request, found: Estimates) -> str:
    prior = request.prior
    if request.hierarchy is not None:
        return str(request.hierarchy)
    if prior.name is not None:
        return prior.name
    stated = ", ".join(f"{name} ~ {marginal}" for name, marginal in (prior.families or {}).items())
    if not (left := prior.left_to_default(request.model.parameters)):
        return stated
    defaults = ", ".join(f"{name} ~ {found.default_prior[name]}" for name in left if name in found.default_prior)
    return "; ".join(filter(None, [stated, f"default: {defaults}" if defaults else "default"]))


@dataclass(frozen=True)
class BatchColumn:
    """One target, method and loss, as arrays over the samples. Where there is no number, there is NaN."""

    target: str
    method: str
    loss: str | None
    status: Any
    value: Any
    error: Any
    reason: Any
    lower: Any
    upper: Any
    standard_error: Any
    lower_error: Any
    upper_error: Any
    risk: Any = None


@dataclass(frozen=True, repr=False)
class BatchFit:
    """`batch[i]` lists the estimates from sample i. `faults` has the message for each sample that was bad input."""

    faults: dict[int, str]
    _columns: list[Column]
    log_evidence: Any = None  # if it was asked for, an array, with NaN where there is none

    def get(self, target: str, method: str | None = None, loss: str | None = None) -> BatchColumn:
        """The one column that matches."""
        column: Column = _matching(self._columns, target, method, loss)
        status = np.array(Status.NAMES)[column.status]
        error = np.where(column.has_value, column.error, np.nan)
        value = np.where(column.has_value, column.value, None) if column.value.dtype == object else column.value
        reason = np.array([words(reason) for reason in column.reason], object)
        extras = column.lower, column.upper, column.standard_error, column.lower_error, column.upper_error, column.risk
        return BatchColumn(column.target, column.method, column.loss, status, value, error, reason, *extras)

    def __len__(self) -> int:
        return len(self._columns[0].status)

    def __getitem__(self, sample: int) -> list[Estimate]:
        return [estimate_of(column, sample) for column in self._columns]

    def to_records(self) -> list[dict[str, Any]]:
        return [{"sample": sample, **asdict(row)} for sample in range(len(self)) for row in self[sample]]

    def to_frame(self) -> Any:
        return optional("pandas", "frames").DataFrame(self.to_records())

    def __repr__(self) -> str:
        return terminal.text(self._sheet())

    def _repr_html_(self) -> str:
        return markup.html(self._sheet())

    def _sheet(self) -> Sheet:
        statuses = {(column.target, column.method, column.loss): column.status for column in self._columns}
        return tables.batch_sheet(statuses, self.faults)


def batch_of(found: Estimates, digits: int | None) -> BatchFit:
    """Precise values become Decimals here, as mpmath's are tied to a context that cannot be pickled."""
    for column in found.columns if digits is not None else ():
        for sample in np.flatnonzero(column.has_value).tolist():
            column.value[sample], column.error[sample] = number_of(column, sample, digits)
    evidence = None if found.log_evidence is None else found.log_evidence.value.astype(float)
    return BatchFit(dict(sorted(found.faults.items())), found.columns, evidence)
