"""The fitted law against the data: the reliability curve, and the probability plot."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import LogFormatter, StrMethodFormatter

from symlife.report import empirical
from symlife.report.plots.plot_data import PlotData, spread
from symlife.runtime.data.observations import Array

_MEMBERS = {(1,): "", (1, 0): "first member", (0, 1): "second member", (1, 1): "earlier failure"}
_PERCENTS = (1e-4, 1e-3, 0.01, 0.1, 0.5, 1, 2, 5, 10, 20, 30, 50, 70, 90, 99, 99.9, 99.99)
_MOST_POINTS = 1500


def draw_survival(reliability: Axes, paper: Axes, plotted: PlotData) -> None:
    curves = empirical.curves(plotted.fit._data)
    has_law = plotted.has_law
    end = max(curve.end for curve in curves.values()) or 1.0
    first = min(curve.right[curve.right > 0].min(initial=end) for curve in curves.values())
    in_logs = end > 1000 * first
    since = 2 * first - end if 0.8 * end < first < end else 0.0  # a tight cluster is shown close up
    until = end + 0.05 * (end - since)
    times = np.geomspace(since or first / 1.3, until, 90)
    times = times if in_logs or since else np.union1d(times, np.linspace(0, until, 90)[1:])
    lowest = 1.0
    for number, (key, curve) in enumerate(curves.items()):
        colour, member = f"C{number}", _MEMBERS[key]
        # After late entries the data tell only the survival from `start` on, so the law supplies the rest.
        alive = float(plotted.survival(key, np.array([curve.start]))[0]) if has_law and curve.start > 0 else 1.0
        late = f", {'joined to the fit at' if has_law else 'of those alive at'} {curve.start:.4g}" * (curve.start > 0)
        _steps(reliability, curve, alive, colour if member else "black", member or curve.name + late)
        lowest = min(lowest, alive * curve.after.min(initial=1))
        if has_law:
            survival, band = plotted.survival(key, times), plotted.band(key, times)
            reliability.plot(times, survival, color=colour, label=None if number else f"fit ({plotted.source})")
            if band is not None:
                label = None if number else plotted.band_name
                reliability.fill_between(*band, color=colour, alpha=0.18, linewidth=0, label=label)
            lowest = np.fmin.reduce([lowest, *survival, *(band[1] if band and not curve.after.size else ())])
            _probability_plot(paper, plotted, key, curve, alive, None if member else band, colour)
    reliability.set(xlabel="time", ylabel="reliability", title="Reliability", xscale="log" if in_logs else "linear")
    span = max(1 - lowest, 1e-12) if lowest < 1 else 1
    reliability.set(
        xlim=(times[0] if in_logs else since, times[-1]), ylim=(max(1 - 1.5 * span, -0.02), 1 + 0.03 * span)
    )
    reliability.legend(fontsize="small", frameon=False)
    paper.set_title("Probability plot")
    if not paper.lines:
        paper.text(0.5, 0.5, "no failures" if has_law else "no fitted law", ha="center", transform=paper.transAxes)
        paper.set(xticks=[], yticks=[])


def _steps(axes: Axes, curve: empirical.Curve, alive: float, colour: str, label: str) -> None:
    """Level where the curve is known. A box marks where it falls at some unknown time."""
    corners = np.column_stack([np.maximum(curve.left, 0), curve.right]).ravel()
    levels = alive * np.repeat(np.append(1.0, curve.after), 2)
    times = np.concatenate([[curve.start], corners, [curve.end]])
    if curve.name == "Turnbull":
        gaps = np.arange(2, len(times), 2)
        heights, widths = alive * (curve.before - curve.after), corners[1::2] - corners[::2]
        axes.bar(corners[::2], heights, widths, alive * curve.after, align="edge", color=colour, alpha=0.15, ec=colour)
        times, levels = np.insert(times, gaps, np.nan), np.insert(levels, gaps, np.nan)
    axes.plot(times, levels, color=colour, linewidth=1, marker="_" if curve.name == "Turnbull" else "", label=label)


def _probability_plot(
    axes: Axes,
    plotted: PlotData,
    key: tuple[int, ...],
    curve: empirical.Curve,
    alive: float,
    band: tuple[Array, Array, Array] | None,
    colour: str,
) -> None:
    """On the fitted law's own paper, where that law is a straight line. For a Weibull law it is Weibull paper."""
    exact = curve.right - curve.left <= 1e-12 * curve.right
    survival = alive * np.where(exact, (curve.before + curve.after) / 2, curve.after)
    shown = np.flatnonzero((curve.right > 0) & (survival > 1e-9))
    if not shown.size:
        return
    shown = spread(shown, _MOST_POINTS)
    times, survival = curve.right[shown], survival[shown]
    # Dense over the data, and ever sparser beyond, for points that the law puts far away.
    low, high = np.log(times[[0, -1]])
    beyond = np.geomspace((high - low + 1e-3) / 100, 20, 40)
    grid = np.exp(np.concatenate([low - beyond[::-1], np.unique(np.linspace(low, high, 120)), high + beyond]))
    scores = _score(plotted.survival(key, grid))
    grid, scores = grid[np.isfinite(scores)], scores[np.isfinite(scores)]
    if not grid.size:
        return

    def quantile(level: Array) -> Array:
        return np.exp(np.interp(_score(level), scores, np.log(grid)))

    axes.plot(times, heights := quantile(survival), "o", color=colour if len(key) > 1 else "black", markersize=3)
    scale = "log" if times[-1] > 2 * times[0] else "linear"
    axes.set(xscale=scale, yscale=scale, xlabel="time", ylabel="fitted time at the same probability")
    margin = np.exp(0.06 * np.log(max(times[-1], heights[-1]) / min(times[0], heights[0])) + 1e-6)
    if scale == "log":  # 200, and not 2 x 10^2
        axes.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
        axes.xaxis.set_minor_formatter(LogFormatter(minor_thresholds=(1.5, 0.4)))
    axes.plot(ends := [times[0] / margin, times[-1] * margin], ends, color="C0" if len(key) == 1 else "grey", zorder=1)
    if len(key) > 1:
        return
    bottom, top = min(ends[0], heights[0] / margin), max(ends[1], heights[-1] * margin)
    if band is not None:
        axes.fill_between(band[0], quantile(band[1]), quantile(band[2]), color=colour, alpha=0.18, linewidth=0)
    ticks: dict[float, str] = {}
    for percent, height in zip(_PERCENTS, quantile(1 - np.array(_PERCENTS) / 100), strict=True):
        if grid[0] < height < grid[-1] and np.log(height / max(ticks, default=1e-300)) > np.log(top / bottom) / 16:
            ticks[float(height)] = f"{percent:g}"
    axes.set_yticks(list(ticks), list(ticks.values()))
    axes.set_yticks([], minor=True)
    axes.set(xlim=ends, ylim=(bottom, top), ylabel="percent failed")
    axes.grid(axis="y", linewidth=0.4)


def _score(survival: Array) -> Array:
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.log(-np.log(survival))
