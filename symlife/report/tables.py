"""Fits and comparisons as tables. A fit shows only the digits that are right."""

import html
import io
import math
import shutil
import textwrap
from collections.abc import Sequence
from decimal import Context, Decimal

from symlife.records import Candidate, ComparisonRecord, Estimate, FitRecord, Number, error_text

_USUAL_DIGITS = 10
_PLURALS = {"left_censored": "left-censored", "interval_censored": "interval-censored", "late_entries": "late entries"}
_PLAIN_OPENINGS = ("the ", "there ", "this ", "it ")


def right_digits(value: Number, error: float, most: int) -> str:
    known = most if error == 0 or value == 0 else math.floor(Decimal(value).adjusted() + 1 - math.log10(2 * error))
    rounded = Context(min(max(known, 2), most)).create_decimal(value)
    plain = -5 <= rounded.adjusted() < len(rounded.as_tuple().digits)
    return "0" if value == 0 else f"{rounded:f}" if plain or (error == 0 and abs(rounded) < 1e10) else f"{rounded:e}"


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


def _heading(fit: FitRecord) -> list[str]:
    constants = ", ".join(f"{name} = {float(value):g}" for name, value in fit._request.constants.items())
    model = f"Model: {fit.model}" + (f", with {constants}" if constants else "")
    return [model, *_data_lines(fit.counts, fit.notes), *([f"Prior: {fit.prior}"] if fit.prior else [])]


def _data_lines(counts: dict[str, int], notes: Sequence[str]) -> list[str]:
    return [f"Data:  {counts_text(counts)}", *(f"Note:  {note}" for note in notes)]


def _footnotes(reasons: list[str]) -> list[str]:
    """A reason that begins with a name, such as a parameter's, keeps its case."""
    return [
        f"[{number}] {reason[0].upper() if reason.startswith(_PLAIN_OPENINGS) else reason[0]}{reason[1:]}"
        for number, reason in enumerate(reasons, 1)
    ]


def _cells(fit: FitRecord) -> tuple[dict[str, list[str]], list[str]]:
    """The columns that have something in them, and the footnotes."""
    reasons = list(dict.fromkeys(row.reason for row in fit.estimates if row.reason))
    level = f"{float(fit._request.interval or 0) * 100:g}% interval"

    def cells(row: Estimate) -> dict[str, str]:
        digits = fit._request.digits or _USUAL_DIGITS
        bounds = ["?" if bound is None else f"{bound:.6g}" for bound in (row.lower, row.upper)]
        return {
            "target": row.target,
            "method": row.method,
            "loss": row.loss or "",
            "estimate": "" if row.value is None else right_digits(row.value, row.error or 0, digits),
            "error": "" if row.error is None else error_text(row.error),
            "std. error": "" if row.standard_error is None else f"{row.standard_error:.4g}",
            level: "" if bounds == ["?", "?"] else " to ".join(bounds),
            "R-hat": "" if row.rhat is None else f"{row.rhat:.3f}",
            "ESS": "" if row.effective_size is None else f"{row.effective_size:.0f}",
            "route": row.route or "",
            "status": row.status + (f" [{reasons.index(row.reason) + 1}]" if row.reason else ""),
        }

    rows = [cells(row) for row in fit.estimates]
    columns = {
        name: [row[name] for row in rows] for name in rows[0] if name == "estimate" or any(row[name] for row in rows)
    }
    notes = _footnotes(reasons)
    if any("?" in cell for cell in columns.get(level, ())):
        notes.append("A bound shown as ? was not reached.")
    if fit.loglik is not None and fit.aic is not None and fit.bic is not None:
        notes.insert(0, f"log-likelihood {fit.loglik:z.6f}, AIC {fit.aic:.4f}, BIC {fit.bic:.4f}")
    return columns, notes


def table_text(columns: dict[str, Sequence[str]] | dict[str, list[str]]) -> str:
    """A table that is never cut to fit the terminal, since a cut number is a wrong one."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(*columns, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for row in zip(*columns.values(), strict=True):
        table.add_row(*map(Text, row))
    console = Console(file=(buffer := io.StringIO()), width=100_000, color_system=None, force_jupyter=False)
    console.print(table)
    return "\n".join(line.rstrip() for line in buffer.getvalue().splitlines())


def _page(heading: list[str], columns: dict[str, list[str]], notes: list[str]) -> str:
    width = min(shutil.get_terminal_size((120, 24)).columns, 120)
    wrapped = [textwrap.fill(note, width, subsequent_indent="    ", break_on_hyphens=False) for note in notes]
    return "\n".join([*heading, "", table_text(columns), *[""] * bool(notes), *wrapped])


def fit_text(fit: FitRecord) -> str:
    return _page(_heading(fit), *_cells(fit))


def fit_html(fit: FitRecord) -> str:
    columns, notes = _cells(fit)

    def row(tag: str, cells: Sequence[str]) -> str:
        return f"<tr>{''.join(f'<{tag}>{html.escape(cell)}</{tag}>' for cell in cells)}</tr>"

    above, below = ("<br>".join(map(html.escape, lines)) for lines in (_heading(fit), notes))
    body = "".join(row("td", cells) for cells in zip(*columns.values(), strict=True))
    return f"<p>{above}</p><table><thead>{row('th', list(columns))}</thead><tbody>{body}</tbody></table><p>{below}</p>"


def comparison_text(comparison: ComparisonRecord) -> str:
    reasons = list(dict.fromkeys(row.reason for row in comparison.models if row.reason))
    least = min((row.aic for row in comparison.models if row.aic is not None), default=0.0)

    def number(value: float | None, places: int) -> str:
        return "" if value is None else f"{value:z.{places}f}"

    def cells(row: Candidate) -> dict[str, str]:
        estimates = ", ".join(f"{name} = {value:.5g}" for name, value in row.parameters.items())
        remark = f"{row.status * (row.status != 'ok')} [{reasons.index(row.reason) + 1}]" if row.reason else ""
        return {
            "rank": str(row.rank or ""),
            "model": row.model,
            "log-lik.": number(row.loglik, 4),
            "AIC": number(row.aic, 3),
            "over best": number(None if row.aic is None else row.aic - least, 3),
            "BIC": number(row.bic, 3),
            "distance": number(row.distance, 4),
            "estimates": " ".join(f"{estimates} {remark}".split()),
        }

    rows = [cells(row) for row in comparison.models]
    columns = {name: [row[name] for row in rows] for name in rows[0]}
    return _page(_data_lines(comparison.counts, comparison.notes), columns, _footnotes(reasons))
