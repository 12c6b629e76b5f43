"""A report that an engineer can hand on: one page with the data, the laws, the estimates, pictures and a forecast."""

import os
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from symlife import comparison, fitting, progress
from symlife.first_look import LEVEL, forecasts
from symlife.report import digits, page, plots, tables
from symlife.report.page import Section
from symlife.report.sheet import Sheet
from symlife.requests import compiling
from symlife.results import Fit
from symlife.runtime.data.observations import Lifetimes
from symlife.runtime.errors import InputError
from symlife.runtime.files import write_whole
from symlife.runtime.model.request import Request
from symlife.runtime.studies.executors import versions

_LIVES = {"quantile(0.1)": "B10 life", "quantile(0.5)": "median life", "mtbf": "mean life"}
_HORIZONS = (0.1, 0.5, 1)  # of the survivors' mean age; much further, a forecast rests on the law alone
_HARDLY_WORSE = 2  # in AIC (Burnham and Anderson 2002)
_FEW_FAILURES = 10
_LONGEST_ARGUMENT = 200
_CAPTIONS = {
    "probability": "Probability plot. If the law suits the data, the points scatter about the line.",
    "reliability": "Reliability. The share of units still working at each age: the data's own curve, and the fit.",
    "posterior": "Posteriors. What the data and the prior together say of each quantity.",
}

Asking = Callable[..., Request]  # `compiling.request`, with the fit's model, prior, constants and conditions


@progress.if_interactive()
def write_report(out: str | os.PathLike[str], model: Any, data: Any, **options: Any) -> Fit:
    """Fit as `fit` does with these `options`, and write the report to `out` as one HTML page."""
    page.check()
    if not Path(out).parent.is_dir():
        raise InputError(f"{out}: the folder {Path(out).parent} does not exist. Create it first.")
    fit = fitting.fit(model, data, **options)
    arguments = [*map(_argument, (out, model, data)), *(f"{name}={_argument(v)}" for name, v in options.items())]
    write_whole(Path(out), html(fit, model, options, f"symlife.write_report({', '.join(arguments)})"))
    return fit


def _argument(value: Any) -> str:
    text = repr(os.fspath(value) if isinstance(value, os.PathLike) else value)
    return text if len(text) <= _LONGEST_ARGUMENT and "\n" not in text else f"<{type(value).__name__}>"


def html(fit: Fit, model: Any, options: dict[str, Any], command: str) -> str:
    """`options` are the keywords that the fit was given."""
    stated: dict[str, Any] = {name: options.get(name) for name in ("prior", "at", "interval")}
    stated["constants"] = options.get("set")
    ask = partial(compiling.request, model, structure=fit._request.model.structure, **stated)
    sections = [_data(fit), *_ranking(fit), _estimates(fit), _lives(fit, ask), *_forecast(fit, ask)]
    sections += _pictures(fit)
    made_with = ", ".join(f"{name} {version}" for name, version in versions().items())
    return page.html(f"Life data report: {Path(fit._data.source).name}", sections, command, made_with)


def _data(fit: Fit) -> Section:
    unit = [f"Times are in {fit._data.time_unit}."] if fit._data.time_unit else []
    paragraphs = [f"{fit._data.source} holds {tables.counts_text(fit.counts)}.", *fit.notes, *unit]
    failures = sum(fit.counts.get(kind, 0) for kind in ("failures", "left_censored", "interval_censored"))
    few = f"Only {failures} failed, so the estimates rest heavily on the choice of law and prior."
    return Section("How the data were read", paragraphs, warnings=[few] * (failures < _FEW_FAILURES))


def _ranking(fit: Fit) -> Iterator[Section]:
    if fit._request.model.structure is not None:
        advice = "Each law would first be derived for these covariates, groups or causes. For that, run symlife compare"
        yield Section("Ranking of laws", [f"{advice} with the same options and the laws that you would consider."])
        return
    own = replace(
        fit._request.without_extras, methods=("mle",), targets=fit._request.parameters, interval=None, digits=None
    )
    ranked = comparison.among_built_in(fit.model, own, fit._data)
    # AIC flatters a law whose maximum is not a regular one, as at a threshold.
    aics = {row.model: row.aic for row in ranked if row.aic is not None and (not row.reason or row.model == fit.model)}
    paragraphs = [
        "Each law is fitted by maximum likelihood and ranked by AIC, the smaller the better. The data hardly tell "
        f"apart laws within {_HARDLY_WORSE} of the best, though these may differ widely beyond the ages observed."
    ]
    warnings = []
    if fit.model in aics and (gap := aics[fit.model] - min(aics.values())) > _HARDLY_WORSE:
        best = next(iter(aics))
        warnings.append(f"This report uses {fit.model}, but {best} fits better, by {gap:.1f} in AIC. Try that too.")
    figures = {"The best laws against the data, and the ranking.": ranked.plot()} if ranked.models[0].rank else {}
    yield Section(
        "Ranking of laws", paragraphs, [replace(tables.comparison_sheet(ranked), heading=())], warnings, figures
    )


def _with_bounds(fit: Fit, request: Request) -> Fit:
    """A first look if the user named no method, loss or interval, and else their choices, with an interval."""
    if not fit._by_default:
        chosen = fit._request
        request = replace(request, methods=chosen.methods, losses=chosen.losses, interval=chosen.interval or LEVEL)
    request = replace(request, tolerance=fit._request.tolerance, hpd=fit._request.hpd, predictions=())
    found = fitting.fit_observations(request, fit._data, fit._seed)
    return replace(found, _by_default=fit._by_default)


def _table(fit: Fit) -> tuple[Sheet, list[str]]:
    """The table, and apart from it the advice."""
    if fit._first_look is None:
        return replace(tables.fit_sheet(fit, for_print=True), heading=()), []
    return tables.first_look_sheet(replace(fit._first_look, advice=[]), ()), fit._first_look.advice


def _estimates(fit: Fit) -> Section:
    has_bounds = fit._by_default or (fit._request.interval is not None and not fit._request.predictions)
    sheet, advice = _table(fit if has_bounds else _with_bounds(fit, fit._request))
    paragraphs = [line for line in tables.heading(fit) if line not in tables.data_lines(fit.counts, fit.notes)]
    paragraphs += tables.evidence_lines(fit) if fit._by_default else []
    return Section("Estimates", paragraphs, [sheet], advice)


def _lives(fit: Fit, ask: Asking) -> Section:
    progress.now("estimating B10 and the mean life")
    title, targets, refusals = "B10 and mean life", [], []
    for text, name in _LIVES.items():
        try:
            request = ask(targets=text)
        except InputError as error:
            refusals.append(f"There is no {name} here: {str(error).removeprefix('--target').lstrip(': ')}")
        else:
            targets += [replace(target, text=name) for target in request.targets]
    if not targets:
        return Section(title, refusals[:1])
    sheet, advice = _table(_with_bounds(fit, replace(request, targets=tuple(targets))))
    meaning = "By the B10 life a tenth of all units have failed, and by the median life half."
    return Section(title, [meaning, *refusals], [sheet], advice)


def _forecast(fit: Fit, ask: Asking) -> Iterator[Section]:
    """What the user asked to have predicted; or else, if units are still running, how soon they will fail."""
    data, predictions, paragraphs = fit._data, fit._request.predictions, []
    if not predictions and isinstance(data, Lifetimes) and (wordings := _usual_forecasts(data)):
        asked = ask(predict=list(wordings))
        fit = replace(fit, _request=asked)  # which has the prior's constants, even if only the MLE was asked for
        predictions = tuple(replace(each, text=wordings[each.text]) for each in asked.predictions)
        paragraphs = [
            f"This is for the {fit.counts['survivors']} units that were still running, each from its own age. It "
            "assumes that all stay in service, even those that a test withdrew, and that none is replaced."
        ]
    if not predictions:
        return
    level = fit._request.interval or LEVEL
    paragraphs.append("The intervals allow for what is unknown of the law's parameters, and for chance among units.")
    paragraphs += ["A forecast needs a prior. It uses the one in --prior, or else the default."] * (fit.prior is None)
    sheet = tables.forecast_sheet(forecasts(fit, predictions, level), predictions, float(level))
    yield Section("Forecast", paragraphs, [sheet])


def _usual_forecasts(data: Lifetimes) -> dict[str, str]:
    """Each as `--predict` spells it, and in words."""
    running = (data.upper == np.inf) & (data.count > 0)
    if not running.any():
        return {}
    age = np.average(np.abs(data.lower[running].astype(float)), weights=data.count[running])
    waits = dict.fromkeys(digits.significant(share * age, 1) for share in _HORIZONS if 0 < age < np.inf)
    counts = {f"failures({wait})": f"failures within a further {wait} {data.time_unit or ''}".strip() for wait in waits}
    return counts | {"next(1)": "wait for the next failure"}


def _pictures(fit: Fit) -> Iterator[Section]:
    progress.now("drawing")
    figures = plots.each_panel(fit, list(_CAPTIONS))
    if figures:
        yield Section("Plots", figures={_CAPTIONS[name]: figure for name, figure in figures.items()})
