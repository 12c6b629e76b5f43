"""The fitted law against the data, where there are covariates, groups, causes or right truncation."""

from dataclasses import replace
from fractions import Fraction

import numpy as np
from matplotlib.axes import Axes

from symlife.report import empirical, residuals
from symlife.report.plots.canvas import legible, time_label
from symlife.report.plots.cells import Subsample, cells_of, covariate_columns, fitted, parameter_values, summary
from symlife.report.plots.plot_data import PlotData, spread
from symlife.report.plots.survival import draw_steps, frame_reliability, times_across
from symlife.requests.conditions import conditions
from symlife.runtime.data.observations import Array, Lifetimes
from symlife.runtime.model.compiled import ends
from symlife.runtime.model.request import Target
from symlife.runtime.model.structure import Covariate, Structure

_MOST_CELLS, _MOST_LINES, _MOST_POINTS = 10, 4, 1500
_STRESSES, _STRESSES_IN_A_PROFILE, _TIMES = 41, 9, 300
_PERCENTS = np.array([0.01, 0.1, 1, 2, 5, 10, 20, 30, 50, 70, 90, 99, 99.9])
_RELIABILITY, _QUANTILE = "reliability(t)", "quantile(probability)"


def draw_law(axes: Axes, plotted: PlotData) -> None:
    data, structure = plotted.fit._data, plotted.fit._request.model.structure or Structure()
    assert isinstance(data, Lifetimes)
    if plotted.estimates is None:
        _say(axes, "no fitted law")
    elif stresses := [each for each in structure.covariates if each.test is None]:
        _life_and_stress(axes, plotted, data, stresses, structure)
    elif structure.competing and not structure.covariates:
        _incidence(axes, plotted, data, structure)
    elif cells := cells_of(plotted, 2 * _MOST_CELLS):
        _reliability(axes, plotted, data, cells)
    else:
        _say(axes, "too many levels to draw")


def draw_agreement(axes: Axes, plotted: PlotData) -> None:
    data = plotted.fit._data
    assert isinstance(data, Lifetimes)
    if plotted.estimates is None:
        _say(axes, "no fitted law")
    elif data.right_truncation is not None:
        _truncated(axes, plotted, data)
    elif (cells := cells_of(plotted, _MOST_CELLS)) and (data.entry == data.origin).all():
        _probability_plots(axes, plotted, data, cells)
    else:
        _residuals(axes, plotted, data)


def _say(axes: Axes, text: str) -> None:
    axes.text(0.5, 0.5, text, ha="center", transform=axes.transAxes)
    axes.set(xticks=[], yticks=[])


def _finish(axes: Axes) -> None:
    legible(axes.xaxis)
    legible(axes.yaxis)
    if axes.get_legend_handles_labels()[0]:
        axes.legend(fontsize="small", frameon=False)


def _reliability(axes: Axes, plotted: PlotData, data: Lifetimes, cells: list[Subsample]) -> None:
    curves = [cell.curve(data) for cell in cells]
    times = times_across(curves)
    for number, (cell, curve) in enumerate(zip(cells, curves, strict=True)):
        low, middle, high = fitted(plotted, _RELIABILITY, cell, t=times)
        axes.plot(times, middle, color=f"C{number}", label=cell.label or f"fit ({plotted.source})")
        axes.fill_between(times, low, high, color=f"C{number}", alpha=0.18, linewidth=0)
        if data.right_truncation is None:
            alive = np.interp(curve.start, times, middle) if curve.is_late else 1.0
            draw_steps(axes, curve, float(alive), f"C{number}", "")
    frame_reliability(axes, curves, 0, data.time_unit)
    _finish(axes)


def _life_and_stress(
    axes: Axes, plotted: PlotData, data: Lifetimes, stresses: list[Covariate], structure: Structure
) -> None:
    """The median life and the B10 life along one covariate, out to the conditions that were asked for."""
    columns = covariate_columns(plotted)
    places = conditions([row.at for row in plotted.fit.estimates if row.at], structure)
    asked = {
        each: [float(place.values[each.name]) for place in places if each.name in place.values] for each in stresses
    }
    stress = max(stresses, key=lambda each: (bool(asked[each]), min(len(np.unique(columns[each.name])), 3)))
    own = columns[stress.name]
    least, most = np.quantile([*own, *asked[stress]], [0, 1])
    is_wide = 0 < 20 * least < most
    grid = (np.geomspace if is_wide else np.linspace)(least, most, _STRESSES)
    axes.set_xscale("log" if is_wide else "linear")
    averages = {name: float(column.mean()) for name, column in columns.items() if name != stress.name}
    usual = Subsample("other covariates at their means", 1 if structure.groups else None, averages, data.count > 0)
    cells = cells_of(plotted, _MOST_LINES, stress) or [usual]
    for number, cell in enumerate(cells):
        colour, at = f"C{number}", {stress.name: grid}
        low, median, high = fitted(plotted, _QUANTILE, cell, probability=0.5, **at)
        axes.plot(grid, median, color=colour, label=", ".join(filter(None, ["median life", cell.label])))
        b10 = fitted(plotted, _QUANTILE, cell, probability=0.1, **at)[1]
        axes.plot(grid, b10, "--", color=colour, linewidth=1, label=None if number else "10% failed")
        band = (grid, low, high) if plotted.draws else _profile(plotted, cell, stress, grid)
        axes.fill_between(*band, color=colour, alpha=0.18, linewidth=0, label=None if number else plotted.band_name)
        _units(axes, data, own, cell.rows, colour if len(cells) > 1 else "black", not number)
    for value in asked[stress]:
        axes.axvline(value, color="grey", linewidth=0.8, linestyle=":")
    scale = "log" if data.lower.min() >= 0 else "linear"
    axes.set(title="Life and stress", xlabel=stress.column, ylabel=time_label(data.time_unit), yscale=scale)
    _finish(axes)


def _profile(plotted: PlotData, cell: Subsample, stress: Covariate, grid: Array) -> tuple[Array, Array, Array]:
    request, grid = plotted.fit._request, spread(grid, _STRESSES_IN_A_PROFILE)
    key = request.model.key_in_copy(_QUANTILE, cell.group)
    code = request.model.record.targets[key]
    points = ({"probability": 0.5, stress.name: value} | cell.values for value in grid.tolist())
    arguments = (
        tuple((name, Fraction(point[name])) for name in (*code.arguments, *code.covariates)) for point in points
    )
    bare = Target("", key, *ends(code.range))
    low, high = plotted.likelihood_bounds(tuple(replace(bare, arguments=each) for each in arguments))
    return grid, low, high


def _units(axes: Axes, data: Lifetimes, stress: Array, rows: Array, colour: str, labelled: bool) -> None:
    running = data.upper == np.inf
    for chosen, times, marker, label in ((~running, data.upper, "o", "failed"), (running, data.lower, "^", "running")):
        if (shown := np.flatnonzero(rows & chosen)).size:
            shown, face = spread(shown, _MOST_POINTS), colour if label == "failed" else "none"
            heights = np.asarray(times[shown], float)
            axes.plot(stress[shown], heights, marker, color=colour, mfc=face, markersize=4, label=label * labelled)


def _incidence(axes: Axes, plotted: PlotData, data: Lifetimes, structure: Structure) -> None:
    """Each step's failures are shared among the causes as their cumulative hazards rise."""
    request, curve = plotted.fit._request, cells_of(plotted, 1)[0].curve(data)
    times = np.linspace(0, 1.03 * curve.end, _TIMES)
    values = parameter_values(plotted) | {"t": times[1:]}
    survivals = [residuals.value(request, _RELIABILITY, n, values) for n in range(1, len(structure.levels) + 1)]
    rises = np.diff(-np.log(np.maximum(survivals, 1e-300)), prepend=0)
    falls = -np.diff(np.prod(survivals, axis=0), prepend=1)
    shares = rises / np.maximum(rises.sum(0), 1e-300)
    for number, level in enumerate(structure.levels):
        low, middle, high = summary(plotted, np.cumsum(shares[number] * falls, axis=1))
        axes.plot(times[1:], middle, color=f"C{number}", label=f"{structure.column} = {level}")
        axes.fill_between(times[1:], low, high, color=f"C{number}", alpha=0.18, linewidth=0)
        if not (structure.masked or structure.inexact):
            axes.step(*_aalen_johansen(data, curve, number + 1), where="post", color=f"C{number}", linewidth=1)
    axes.set(title="Cumulative incidence", xlabel=time_label(data.time_unit), ylabel="chance of failing of that cause")
    axes.set(xlim=(0, times[-1]), ylim=(0, None))
    _finish(axes)


def _aalen_johansen(data: Lifetimes, curve: empirical.Curve, cause: int) -> tuple[Array, Array]:
    """Each fall of the Kaplan-Meier curve goes to the causes of the failures at that time."""
    times = np.asarray(data.upper, float)
    seen = np.isin(times, curve.right)
    steps, count = (
        np.searchsorted(curve.right, times[seen]),
        (data.count * (1 if data.weight is None else data.weight))[seen],
    )
    own, every = (
        np.bincount(steps, np.asarray(n, float), len(curve.right))
        for n in (count * (np.asarray(data.cause)[seen] == cause), count)
    )
    heights = np.cumsum(np.append(0, (curve.before - curve.after) * own / every))
    return np.concatenate([[curve.start], curve.right, [curve.end]]), np.append(heights, heights[-1])


def _points(curve: empirical.Curve) -> tuple[Array, Array]:
    """The times of the falls, and the share failed in the middle of each."""
    exact = curve.right - curve.left <= 1e-12 * np.abs(curve.right)
    survival = np.where(exact, (curve.before + curve.after) / 2, curve.after)
    shown = np.flatnonzero((curve.right != 0) & (survival > 1e-9))
    shown = spread(shown, _MOST_POINTS) if shown.size else shown
    return curve.right[shown], 1 - survival[shown]


def _probability_plots(axes: Axes, plotted: PlotData, data: Lifetimes, cells: list[Subsample]) -> None:
    """On the paper of the first cell's fitted law, where laws that differ from it by a scale are parallel lines."""
    points = [_points(cell.curve(data)) for cell in cells]
    shares = np.concatenate([share for _, share in points])
    if not shares.size:
        return _say(axes, "no failures")
    at_estimates = replace(plotted, draws=None)

    def life(cell: Subsample, share: Array) -> Array:
        return np.asarray(fitted(at_estimates, _QUANTILE, cell, probability=share)[1])

    span = np.geomspace(shares.min() / 2, max((1 + shares.max()) / 2, 0.6), 80)
    for number, (cell, (times, share)) in enumerate(zip(cells, points, strict=True)):
        label = cell.label + ", no failures" * (not times.size)
        axes.plot(life(cell, span), life(cells[0], span), color=f"C{number}", linewidth=1, label=label)
        axes.plot(times, life(cells[0], share) if times.size else [], "o", color=f"C{number}", markersize=3)
    scale = "log" if data.lower.min() >= 0 else "linear"
    axes.set(title="Probability plot", xscale=scale, yscale=scale, xlabel=time_label(data.time_unit))
    _finish(axes)
    percents = _PERCENTS[(100 * span[0] <= _PERCENTS) & (100 * span[-1] >= _PERCENTS)]
    percents = percents[np.isfinite(life(cells[0], percents / 100))]
    axes.set_yticks(life(cells[0], percents / 100), [f"{percent:g}" for percent in percents])
    axes.set_yticks([], minor=True)
    axes.set_ylabel("percent failed")
    axes.grid(axis="y", linewidth=0.4)


def _residuals(axes: Axes, plotted: PlotData, data: Lifetimes) -> None:
    curve = residuals.residual_curve(plotted.fit._request, plotted.estimates or {}, data)
    if curve is None or not (points := _points(curve))[0].size:
        return _say(axes, "no failures")
    axes.plot(points[0], curve.start - np.log1p(-points[1]), "o", color="black", markersize=3)
    axes.plot(points[0][[0, -1]], points[0][[0, -1]], color="C0", zorder=1)
    axes.set(title="Cox-Snell residuals", xlabel="fitted cumulative hazard", ylabel="observed cumulative hazard")
    axes.set(xscale="log", yscale="log")
    _finish(axes)


def _truncated(axes: Axes, plotted: PlotData, data: Lifetimes) -> None:
    """Given that it was seen, a failure has a uniform place in the fitted law. An interval is put at its middle."""
    assert data.right_truncation is not None
    entry, lower, upper, limit = (
        -np.expm1(-residuals.cumulative_hazards(plotted.fit._request, plotted.estimates or {}, data, times))
        for times in (data.entry, data.lower, data.upper, data.right_truncation)
    )
    places = ((lower + np.minimum(upper, limit)) / 2 - entry) / (limit - entry)
    order = np.argsort(places)
    count = np.asarray(data.count * (1 if data.weight is None else data.weight), float)[order]
    shares = (np.cumsum(count) - count / 2) / count.sum()
    axes.plot(spread(places[order], _MOST_POINTS), spread(shares, _MOST_POINTS), "o", color="black", markersize=3)
    axes.plot([0, 1], [0, 1], color="C0", zorder=1)
    axes.set(title="Probability plot", xlabel="fitted probability, given the truncation", ylabel="observed share")
