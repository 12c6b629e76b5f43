"""What the tables of fits and comparisons hold. A fit shows only the digits that are right."""

from collections.abc import Iterable, Sequence
from functools import partial

from symlife.records import Candidate, ComparisonRecord, Estimate, FirstLook, FitRecord, Overview, error_text
from symlife.report import digits
from symlife.report.sheet import Sheet, columns_of
from symlife.runtime.data.observations import Array
from symlife.runtime.model.request import PREDICTIVE, WITH_RISK, Prediction
from symlife.runtime.outcome import Status

_USUAL_DIGITS = 10
_DIGITS_IN_PRINT = 5
_DIGITS_OF_A_BOUND = 6
_DIGITS_OF_A_RISK = 6
_DIGITS_OF_A_SPREAD = 4
_PLURALS = {
    "left_censored": "left-censored",
    "interval_censored": "interval-censored",
    "late_entries": "late entries",
    "right_truncated": "right-truncated",
}
_PLAIN_OPENINGS = ("the ", "there ", "this ", "it ")
_PROVED = "Proved by ball arithmetic."
_PREDICTED = {True: "the median of a time", False: "the mean of a count"}
_FIT_KEYS = ("target", "method", "loss")
_OF_THE_COMPUTATION = ("error", "proved", "route", "status", "R-hat", "ESS")


def counts_text(counts: dict[str, int]) -> str:
    shown = {name: count for name, count in counts.items() if count or name in ("failures", "survivors")}
    singular = {"late_entries": "late entry"} | {name: name[:-1] for name in counts if name not in _PLURALS}
    words = {
        name: singular.get(name, _PLURALS.get(name)) if count == 1 else _PLURALS.get(name, name)
        for name, count in shown.items()
    }
    if "left_censored" in shown or "interval_censored" in shown:  # those units failed too
        words["failures"] = f"exact {words['failures']}"
    total, *kinds = (f"{count} {words[name]}" for name, count in shown.items())
    return f"{total}: {', '.join(kinds)}"


def _model_text(fit: FitRecord) -> str:
    constants = ", ".join(f"{name} = {float(value):g}" for name, value in fit._request.constants.items())
    return fit.model + (f", with {constants}" if constants else "")


def heading(fit: FitRecord) -> list[str]:
    prior = [f"Prior: {fit.prior}"] if fit.prior else []
    return [
        f"Model: {_model_text(fit)}",
        *(f"       {line}" for line in fit.formulas),
        *data_lines(fit.counts, fit.notes),
        *prior,
    ]


def caption(fit: FitRecord) -> list[str]:
    prior = [f"Prior: {fit.prior}."] if fit.prior else []
    return [
        f"Estimates under the model {'; '.join([_model_text(fit), *fit.formulas])}.",
        f"Data: {counts_text(fit.counts)}.",
        *prior,
    ]


def data_lines(counts: dict[str, int], notes: Sequence[str]) -> list[str]:
    return [f"Data:  {counts_text(counts)}", *(f"Note:  {note}" for note in notes)]


class _Footnotes:
    def __init__(self) -> None:
        self._reasons: list[str] = []

    def mark(self, reason: str | None) -> str:
        if not reason:
            return ""
        self._reasons += [reason] * (reason not in self._reasons)
        return f" [{self._reasons.index(reason) + 1}]"

    def lines(self) -> list[str]:
        """A reason that begins with a name, such as a parameter's, keeps its case."""
        return [
            f"[{number}] {reason[0].upper() if reason.startswith(_PLAIN_OPENINGS) else reason[0]}{reason[1:]}"
            for number, reason in enumerate(self._reasons, 1)
        ]


def _interval_name(level: float) -> str:
    return f"{level * 100:g}% interval"


def _bounds(row: Estimate, usual: int = digits.FEW) -> list[str]:
    """Each to the `usual` digits, to more if the interval is narrow, and to fewer if its error leaves fewer right."""

    def text(bound: float | None, error: float | None) -> str:
        if bound is None:
            return "?"
        if row.method == PREDICTIVE and error == 0 and bound.is_integer():
            return f"{bound:.0f}"
        most = max(usual, digits.digits_that_matter(bound, row.width))
        return digits.significant(bound, digits.supported(bound, error, most, is_random=row.method == "mcmc"))

    return [text(row.lower, row.lower_error), text(row.upper, row.upper_error)]


def _notes_on_bounds(intervals: Iterable[str]) -> list[str]:
    return ["A bound shown as ? was not reached."] * any("?" in cell for cell in intervals)


def fit_sheet(fit: FitRecord, level: float | None = None, for_print: bool = False) -> Sheet:
    """A row for each estimate. In print there are fewer digits, and nothing about how they were computed."""
    footnotes, interval = _Footnotes(), _interval_name(level or float(fit._request.interval or 0))
    most = fit._request.digits or (_DIGITS_IN_PRINT if for_print else _USUAL_DIGITS)

    def estimate(row: Estimate) -> str:
        if row.value is None:
            return row.status if for_print else ""
        if row.method == "mcmc" and row.error:
            return digits.to_standard_error(row.value, row.error)
        if for_print and most == _DIGITS_IN_PRINT <= digits.known_digits(row.value, row.error):
            return digits.significant(row.value, most)
        return digits.right_digits(row.value, row.error, most)

    def risk(row: Estimate) -> str:
        if row.risk is None:
            return "?" * (fit._request.risk and row.method in WITH_RISK and row.value is not None)
        if row.risk_error is None:
            return "infinite"
        if row.method == "mcmc" and row.risk_error:
            return digits.to_standard_error(row.risk, row.risk_error)
        return digits.right_digits(row.risk, row.risk_error, _DIGITS_IN_PRINT if for_print else _DIGITS_OF_A_RISK)

    def cells(row: Estimate) -> dict[str, str]:
        bounds = _bounds(row, _DIGITS_IN_PRINT if for_print else _DIGITS_OF_A_BOUND)
        mark = footnotes.mark(row.reason or (_PROVED if row.proved and for_print else None))
        every = {
            "target": row.target,
            "at": row.at or "",
            "method": row.method,
            "loss": row.loss or "",
            "estimate": estimate(row) + mark * for_print,
            "error": "" if row.error is None else error_text(row.error),
            "risk": risk(row),
            "std. error": ""
            if row.standard_error is None
            else digits.significant(row.standard_error, _DIGITS_OF_A_SPREAD),
            interval: "" if bounds == ["?", "?"] else " to ".join(bounds),
            "R-hat": "" if row.rhat is None else f"{row.rhat:.3f}",
            "ESS": "" if row.effective_size is None else f"{row.effective_size:.0f}",
            "proved": "" if row.proved is None or row.value is None else "yes" if row.proved else "no",
            "route": row.route or "",
            "status": row.status + mark,
        }
        return {name: cell for name, cell in every.items() if not (for_print and name in _OF_THE_COMPUTATION)}

    columns = columns_of([cells(row) for row in fit.estimates], always=["estimate"])
    notes = footnotes.lines() + _notes_on_bounds(columns.get(interval, ()))
    notes += ["A risk shown as ? was not reached."] * ("?" in columns.get("risk", ()))
    if fit.loglik is not None and fit.aic is not None and fit.bic is not None:
        notes.insert(0, f"log-likelihood {fit.loglik:z.6f}, AIC {fit.aic:.4f}, BIC {fit.bic:.4f}")
    notes += _on_extras(fit)
    keys = sum(name in columns for name in (*_FIT_KEYS, "at"))
    title = caption(fit) if for_print else heading(fit)
    return Sheet(columns, keys, title, notes, foremost=("estimate", "status", interval))


def evidence_lines(fit: FitRecord) -> list[str]:
    if fit.log_evidence is None:
        return []
    most = fit._request.digits or _USUAL_DIGITS
    return [f"log evidence {digits.right_digits(fit.log_evidence, fit.log_evidence_error, most)}"]


def _on_extras(fit: FitRecord) -> list[str]:
    request, lines = fit._request, evidence_lines(fit)
    if request.hpd:
        lines.append("The credible intervals of the estimates are the shortest (HPD).")
    if meanings := dict.fromkeys(_PREDICTED[each.wait is None] for each in request.predictions):
        bounds = " Its interval is equal-tailed, and includes the units' own scatter." * (request.interval is not None)
        lines.append(f"A prediction is {', or '.join(meanings)}.{bounds}")
    return lines


def _in_brief(row: Estimate, width: float | None, footnotes: _Footnotes) -> str:
    """To the few digits that matter beside an interval of this `width`."""
    if row.value is None:
        return ("none" if row.status == "undefined" else "not reached") + footnotes.mark(row.reason)
    known = digits.known_digits(row.value, row.error)
    if known >= (wanted := digits.digits_that_matter(row.value, width)):
        return digits.significant(row.value, wanted) + footnotes.mark(row.reason)
    limit = f"the numerical error, {error_text(row.error or 0)} by {row.route or 'search'}, limits the digits."
    return digits.significant(row.value, int(max(known, 1))) + footnotes.mark(row.reason or limit)


def forecast_sheet(rows: Sequence[Estimate], predictions: Sequence[Prediction], level: float) -> Sheet:
    """A row for each of the `predictions`."""
    footnotes, interval = _Footnotes(), _interval_name(level)
    cells = [
        {
            "forecast": row.target,
            "at": row.at or "",
            "expected number": "" if asked.wait is None else _in_brief(row, row.width, footnotes),
            "median time": _in_brief(row, row.width, footnotes) if asked.wait is None else "",
            interval: "" if row.value is None else " to ".join(_bounds(row)),
        }
        for row, asked in zip(rows, predictions, strict=True)
    ]
    columns = columns_of(cells)
    return Sheet(columns, 1 + ("at" in columns), (), footnotes.lines() + _notes_on_bounds(columns.get(interval, ())))


def first_look_sheet(look: FirstLook, title: Sequence[str]) -> Sheet:
    """A row for each target."""
    footnotes, level = _Footnotes(), _interval_name(look.level)

    def cells(target: Overview) -> dict[str, str]:
        estimate = partial(_in_brief, width=target.median.width, footnotes=footnotes)
        bounds = _bounds(target.median)
        return {
            "target": target.mean.target,
            "at": target.mean.at or "",
            "posterior mean": estimate(target.mean),
            "posterior median": estimate(target.median),
            level: "" if target.median.value is None and bounds == ["?", "?"] else " to ".join(bounds),
            "MLE": estimate(target.mle),
        }

    columns = columns_of([cells(target) for target in look.targets])
    return Sheet(
        columns,
        1 + ("at" in columns),
        title,
        [*footnotes.lines(), *_notes_on_bounds(columns.get(level, ())), *look.advice],
    )


def batch_sheet(statuses: dict[tuple[str, str, str | None], Array], faults: dict[int, str]) -> Sheet:
    """How many samples have each status."""
    rows = [
        dict(zip(_FIT_KEYS, (name or "" for name in key), strict=True))
        | {name: str((status == code).sum()) for code, name in enumerate(Status.NAMES)}
        for key, status in statuses.items()
    ]
    columns, samples = columns_of(rows), len(next(iter(statuses.values())))
    notes = [f"{len(faults)} were bad input. Sample {index}: {faults[index]}" for index in list(faults)[:1]]
    return Sheet(columns, sum(name in columns for name in _FIT_KEYS), [f"A batch of {samples} samples"], notes)


def comparison_sheet(comparison: ComparisonRecord, for_print: bool = False) -> Sheet:
    footnotes = _Footnotes()
    least = min((row.aic for row in comparison.models if row.aic is not None), default=0.0)

    def number(value: float | None, places: int) -> str:
        return "" if value is None else f"{value:z.{places}f}"

    def cells(row: Candidate) -> dict[str, str]:
        estimates = ", ".join(f"{name} = {value:.5g}" for name, value in row.parameters.items())
        every = {
            "rank": str(row.rank or ""),
            "model": row.model,
            "log-lik.": number(row.loglik, 2 if for_print else 4),
            "AIC": number(row.aic, 2 if for_print else 3),
            "over best": number(None if row.aic is None else row.aic - least, 3),
            "BIC": number(row.bic, 2 if for_print else 3),
            "distance": number(row.distance, 4),
            "estimates": f"{estimates} {row.status * (row.status != 'ok')}".strip() + footnotes.mark(row.reason),
        }
        return {name: cell for name, cell in every.items() if not (for_print and name in ("rank", "over best"))}

    columns = columns_of([cells(row) for row in comparison.models], always=["model"])
    title = data_lines(comparison.counts, comparison.notes)
    if for_print:
        measure = {"loglik": "log-likelihood", "distance": "distance"}.get(comparison.by, comparison.by.upper())
        title = [f"Maximum likelihood fits, best first by {measure}.", f"Data: {counts_text(comparison.counts)}."]
        title.append("The distance is the largest gap between the fitted and the empirical survival.")
    return Sheet(columns, list(columns).index("model") + 1, title, footnotes.lines())
