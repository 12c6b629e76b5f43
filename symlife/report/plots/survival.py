"""The fitted law against the data: the reliability curve, and the probability plot."""

from collections.abc import Collection

import numpy as np
from matplotlib.axes import Axes

from symlife.report import empirical
from symlife.report.digits import significant
from symlife.report.plots.canvas import legible, time_label
from symlife.report.plots.plot_data import PlotData, spread
from symlife.runtime.data.observations import Array

_MEMBERS = {(1,): "", (1, 0): "first member", (0, 1): "second member", (1, 1): "earlier failure"}
_PERCENTS = (1e-4, 1e-3, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 50, 70, 90, 99, 99.9, 99.99)
_MOST_POINTS = 1500
_TIMES = 90  # along a curve
_DIGITS = 4


def draw_reliability(axes: Axes, plotted: PlotData) -> None:
    curves = empirical.curves(plotted.fit._data)
    times, lowest = times_across(curves.values()), 1.0
    for number, (key, curve) in enumerate(curves.items()):
        colour, member, alive = f"C{number}", _MEMBERS[key], _alive(plotted, key, curve)
        joined = "joined to the fit at" if plotted.has_law else "of those alive at"
        late = f", {joined} {curve.start:.4g}" * curve.is_late
        draw_steps(axes, curve, alive, colour if member else "black", member or curve.name + late)
        lowest = min(lowest, alive * curve.after.min(initial=1))
        if plotted.has_law:
            survival, band = plotted.survival(key, times), plotted.band(key, times)
            axes.plot(times, survival, color=colour, label=None if number else f"fit ({plotted.source})")
            if band is not None:
                axes.fill_between(*band, color=colour, alpha=0.18, lw=0, label=None if number else plotted.band_name)
            lowest = np.fmin.reduce([lowest, *survival, *(band[1] if band and not curve.after.size else ())])
    frame_reliability(axes, curves.values(), lowest, plotted.fit._data.time_unit)


def draw_probability_plot(axes: Axes, plotted: PlotData) -> None:
    curves = empirical.curves(plotted.fit._data) if plotted.has_law else {}
    for number, (key, curve) in enumerate(curves.items()):
        _probability_plot(axes, plotted, key, curve, f"C{number}")
    axes.set_title("Probability plot")
    if not axes.lines:
        axes.text(0.5, 0.5, "no failures" if curves else "no fitted law", ha="center", transform=axes.transAxes)
        axes.set(xticks=[], yticks=[])
        return
    legible(axes.xaxis)
    if len(curves) > 1:
        legible(axes.yaxis)
    axes.grid(which="major", color="0.8", linewidth=0.6)
    axes.grid(which="minor", axis="x", color="0.92", linewidth=0.5)
    axes.set_axisbelow(True)
    known = {name: value for name, value in (plotted.estimates or {}).items() if np.isfinite(value)}
    values = "\n".join(f"{name} = {significant(value, _DIGITS)}" for name, value in known.items())
    axes.legend(title=values, alignment="left", loc="upper left", fontsize="small", framealpha=0.9)


def _span(curves: Collection[empirical.Curve]) -> tuple[float, float, bool]:
    """The times to show, and whether only a log axis can."""
    end = max(curve.end for curve in curves) or 1.0
    if any(curve.origin < 0 for curve in curves):
        first = min(curve.right.min(initial=end) for curve in curves)
        margin = 0.05 * (end - first or abs(end))
        return first - margin, end + margin, False
    first = min(curve.right[curve.right > 0].min(initial=end) for curve in curves)
    since = 2 * first - end if 0.8 * end < first < end else 0.0  # a tight cluster is shown close up
    in_logs = bool(end > 1000 * first)
    return first / 1.3 if in_logs else since, end + 0.05 * (end - since), in_logs


def times_across(curves: Collection[empirical.Curve]) -> Array:
    since, until, in_logs = _span(curves)
    if since < 0:
        return np.linspace(since, until, _TIMES)
    if in_logs or since:
        return np.geomspace(since, until, _TIMES)
    return np.union1d(np.geomspace(until / 2000, until / 20, _TIMES // 4), np.linspace(0, until, _TIMES)[1:])


def frame_reliability(axes: Axes, curves: Collection[empirical.Curve], lowest: float, unit: str | None) -> None:
    since, until, in_logs = _span(curves)
    fall = max(1 - lowest, 1e-12) if lowest < 1 else 1
    axes.set(xlabel=time_label(unit), ylabel="reliability", title="Reliability", xscale="log" if in_logs else "linear")
    axes.set(xlim=(since, until), ylim=(max(1 - 1.5 * fall, -0.02), 1 + 0.03 * fall))
    legible(axes.xaxis)
    legible(axes.yaxis)
    axes.grid(color="0.9", linewidth=0.6)
    axes.set_axisbelow(True)
    axes.legend(fontsize="small", frameon=False)


def _alive(plotted: PlotData, key: tuple[int, ...], curve: empirical.Curve) -> float:
    """After late entries the data tell only the survival from `start` on, so the law supplies the rest."""
    return float(plotted.survival(key, np.array([curve.start]))[0]) if plotted.has_law and curve.is_late else 1.0


def draw_steps(axes: Axes, curve: empirical.Curve, alive: float, colour: str, label: str) -> None:
    """Level where the curve is known. A box marks where it falls at some unknown time."""
    start = curve.start if curve.start > -np.inf else _span([curve])[0]
    corners = np.column_stack([np.maximum(curve.left, start), curve.right]).ravel()
    levels = alive * np.repeat(np.append(1.0, curve.after), 2)
    times = np.concatenate([[start], corners, [curve.end]])
    if curve.name == "Turnbull":
        gaps = np.arange(2, len(times), 2)
        heights, widths = alive * (curve.before - curve.after), corners[1::2] - corners[::2]
        axes.bar(corners[::2], heights, widths, alive * curve.after, align="edge", color=colour, alpha=0.15, ec=colour)
        times, levels = np.insert(times, gaps, np.nan), np.insert(levels, gaps, np.nan)
    axes.plot(times, levels, color=colour, linewidth=1, marker="_" if curve.name == "Turnbull" else "", label=label)


def _probability_plot(axes: Axes, plotted: PlotData, key: tuple[int, ...], curve: empirical.Curve, colour: str) -> None:
    """On the fitted law's own paper, where that law is a straight line. For a Weibull law it is Weibull paper."""
    exact = np.isclose(curve.left, curve.right, rtol=1e-12, atol=1e-300)
    survival = _alive(plotted, key, curve) * np.where(exact, (curve.before + curve.after) / 2, curve.after)
    shown = np.flatnonzero((curve.right > curve.origin) & (survival > 1e-9))
    if not shown.size:
        return
    shown = spread(shown, _MOST_POINTS)
    times, survival = curve.right[shown], survival[shown]
    # A law that allows negative times is laid out in units of the data's range, and any other in logs.
    is_signed, unit = plotted.fit._request.has_negative_times, times[-1] - times[0] or abs(times[0]) or 1
    place, time = ((lambda t: t / unit), (lambda x: x * unit)) if is_signed else (np.log, np.exp)
    # Dense over the data, and ever sparser beyond, for points that the law puts far away.
    low, high = place(times[[0, -1]])
    beyond = np.geomspace((high - low + 1e-3) / 100, 20, 40)
    grid = time(np.concatenate([low - beyond[::-1], np.unique(np.linspace(low, high, 120)), high + beyond]))
    scores = _score(plotted.survival(key, grid))
    grid, scores = grid[np.isfinite(scores)], scores[np.isfinite(scores)]
    if not grid.size:
        return

    def quantile(level: Array) -> Array:
        return time(np.interp(_score(level), scores, place(grid)))

    heights, member = quantile(survival), _MEMBERS[key]
    axes.plot(times, heights, "o", color=colour if member else "black", markersize=3.5, label=member or "data")
    scale = "log" if times[-1] > 2 * times[0] and not is_signed else "linear"
    axes.set(xscale=scale, yscale=scale, xlabel=time_label(plotted.fit._data.time_unit))
    axes.set_ylabel("fitted time at the same probability")
    least, most = place(min(times[0], heights[0])), place(max(times[-1], heights[-1]))
    margin = 0.06 * (most - least) + 1e-6
    ends = [time(low - margin), time(high + margin)]
    if len(key) > 1:
        axes.plot(ends, ends, color="grey", zorder=1)
        return
    axes.plot(ends, ends, color=colour, zorder=1.9, label=f"fit ({plotted.source})")
    bottom, top = time(least - margin), time(most + margin)
    if (band := plotted.band(key, time(np.linspace(low - margin, high + margin, _TIMES)))) is not None:
        edges = quantile(band[1]), quantile(band[2])
        axes.fill_between(band[0], *edges, color=colour, alpha=0.18, linewidth=0, label=plotted.band_name)
    ticks: dict[float, str] = {}
    for percent, height in zip(_PERCENTS, quantile(1 - np.array(_PERCENTS) / 100), strict=True):
        is_clear = not ticks or place(height) - place(max(ticks)) > (place(top) - place(bottom)) / 16
        if grid[0] < height < grid[-1] and is_clear:
            ticks[float(height)] = f"{percent:g}"
    axes.set_yticks(list(ticks), list(ticks.values()))
    axes.set_yticks([], minor=True)
    axes.set(xlim=ends, ylim=(bottom, top), ylabel="percent failed")


def _score(survival: Array) -> Array:
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.log(-np.log(survival))
