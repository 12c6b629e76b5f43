"""Criteria against n, with a panel for each criterion and target and a line for each estimator."""

import os
import textwrap
from collections.abc import Sequence
from typing import Any

from symlife.report import plots
from symlife.report.sheet import one_line
from symlife.runtime.errors import InputError
from symlife.studies.records import Row, StudyRecord
from symlife.studies.tables import check_criteria, estimator, provenance

MAX_PANELS = 60
_COLUMNS = 4
_MARKERS, _DASHES = "osD^vPX", ("-", "--", ":", "-.")
_LOGARITHMIC = ("variance", "mse", "risk", "empirical_risk", "length", "imse")
_NEUTRAL = {"bias": 0, "pitman": 0.5, "efficiency": 1, "fisher_efficiency": 1}


def plot_study(result: StudyRecord, path: str | os.PathLike[str] | None, criteria: Sequence[str]) -> Any:
    plots.check(path)
    check_criteria(criteria)
    import matplotlib

    with matplotlib.rc_context({"text.parse_math": False, "text.usetex": False}):
        figure = _figure(result, criteria)
        if path is not None:
            plots.save(figure, path)
    return figure


def _figure(result: StudyRecord, criteria: Sequence[str]) -> Any:
    from symlife.report.plots.canvas import Picture

    rows = [*result.results, *result.overall]
    usual = ("bias", "mse", "imse") if any(row["mse"] is not None for row in result.results) else ("mean", "variance")
    panels: dict[tuple[str, str], list[Row]] = {}
    for name in criteria or usual:
        for row in rows:
            if row.get(name) is not None and not (row["method"] == "mle" and name in ("pitman", "efficiency")):
                panels.setdefault((name, row["target"]), []).append(row)
    if not panels:
        raise InputError("--plot: no estimator has a value of these criteria. Choose others with --criterion.")
    if len(panels) > MAX_PANELS:
        raise InputError(f"--plot: {len(panels)} panels are too many. Choose fewer targets, or one --criterion.")

    # Where no curve has several n, another swept setting is the more telling axis.
    curves, points = {_others(row, "n") for row in rows}, {(_others(row, "n"), row["n"]) for row in rows}
    axis = "n" if len(points) > len(curves) else next(iter(rows[0]["settings"]), "n")
    columns = min(_COLUMNS, len({target for _, target in panels} & {row["target"] for row in result.results}) or 1)
    columns = columns if columns > 1 else min(_COLUMNS, len(panels))
    height = -(-len(panels) // columns)
    figure = Picture(figsize=(3.6 * columns + 2.6, 2.8 * height + 0.8), layout="constrained")
    estimators = list(dict.fromkeys(map(estimator, rows)))
    others = list(dict.fromkeys(_others(row, axis) for row in rows))
    handles = {}
    for number, ((name, target), own) in enumerate(panels.items(), 1):
        axes = figure.add_subplot(height, columns, number)
        for who, where in dict.fromkeys((estimator(row), _others(row, axis)) for row in own):
            line = [row for row in own if (estimator(row), _others(row, axis)) == (who, where)]
            colour, style = estimators.index(who), others.index(where)
            handles[one_line(f"{who}; {where}" if where else who)] = _draw(axes, line, axis, name, colour, style)
        _decorate(axes, own, axis, name)
        axes.set_title(one_line(target), fontsize="medium")
    figure.legend(handles.values(), handles, loc="outside right upper", frameon=False, fontsize="small")
    caption = "Bars: two Monte Carlo standard errors. " + ". ".join(provenance(result))
    figure.supxlabel(textwrap.fill(caption, int(16 * figure.get_figwidth()), max_lines=4), fontsize="x-small")
    return figure


def _position(row: Row, axis: str) -> Any:
    if axis == "censoring":
        return f"{row['settings'][axis]}, n = {row['n']}"
    return row["n"] if axis == "n" else row["settings"][axis]


def _others(row: Row, axis: str) -> str:
    return ", ".join(f"{name} = {value}" for name, value in row["settings"].items() if name != axis)


def _draw(axes: Any, line: list[Row], axis: str, name: str, colour: int, style: int) -> Any:
    if numeric := all(isinstance(_position(row, axis), int | float) for row in line):
        line = sorted(line, key=lambda row: _position(row, axis))
    return axes.errorbar(
        [_position(row, axis) if numeric else one_line(_position(row, axis)) for row in line],
        [row[name] for row in line],
        [2 * (row[f"{name}_se"] or 0) for row in line],
        color=f"C{colour}",
        marker=_MARKERS[(colour + style) % len(_MARKERS)],
        linestyle=_DASHES[style % len(_DASHES)],
        markersize=3.5,
        linewidth=1.1,
        capsize=2,
    )


def _decorate(axes: Any, rows: list[Row], axis: str, name: str) -> None:
    from matplotlib.ticker import NullFormatter, StrMethodFormatter

    values, places = [row[name] for row in rows], {_position(row, axis) for row in rows}
    if name in _LOGARITHMIC and 0 < 20 * min(values) < max(values):
        axes.set_yscale("log")
        axes.yaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
        axes.yaxis.set_minor_formatter(NullFormatter())
    if axis == "n":
        axes.set_xscale("log")
        ticks = sorted(places)[:: -(-len(places) // 8)]
        axes.set_xticks(ticks, map(str, ticks))
        axes.set_xticks([], minor=True)
    elif any(isinstance(place, str) for place in places):
        axes.tick_params("x", labelrotation=45)
    if name in _NEUTRAL:
        axes.axhline(_NEUTRAL[name], color="0.6", linewidth=0.7, zorder=0)
    axes.set(xlabel=one_line(axis), ylabel=name.replace("_", " "))
    axes.spines[["top", "right"]].set_visible(False)
