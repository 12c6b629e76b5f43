"""The whole picture: the law against the data, each target's posterior, and the chains."""

import io
import textwrap

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from symlife.records import Estimate, FitRecord
from symlife.report.plots.plot_data import plot_data, spread
from symlife.report.plots.survival import draw_survival
from symlife.report.tables import counts_text
from symlife.runtime.data.observations import Array

_MOST_TARGETS = 12
_DRAWS_IN_A_HISTOGRAM = 12_000
_POINTS_IN_A_TRACE = 600
_MARKERS = "osD^vP*X"


class _Figure(Figure):
    """It shows in a notebook without pyplot, whose global state belongs to the user."""

    def _repr_png_(self) -> bytes:
        self.savefig(picture := io.BytesIO(), format="png")
        return picture.getvalue()


def figure_of(fit: FitRecord) -> Figure:
    plotted, request = plot_data(fit), fit._request
    targets = request.targets[:_MOST_TARGETS] if plotted.draws is not None else ()
    traces = list(fit.draws or {}) if plotted.draws is not None else []
    heights = [4.0] + [3.0] * ((len(targets) + 1) // 2) + [1.8] * ((len(traces) + 1) // 2)
    figure = _Figure(figsize=(11, sum(heights) + 0.8), layout="constrained")
    grid = figure.add_gridspec(len(heights), 2, height_ratios=heights)
    draw_survival(figure.add_subplot(grid[0]), figure.add_subplot(grid[1]), plotted)
    some = {name: spread(draws.ravel(), _DRAWS_IN_A_HISTOGRAM) for name, draws in (plotted.draws or {}).items()}
    for place, target in enumerate(targets, start=2):
        rows = [row for row in fit.estimates if row.target == target.text]
        _posterior(figure.add_subplot(grid[place]), target.text, request.target_value(target, some), rows)
    for place, name in enumerate(traces, start=2 + len(targets) + len(targets) % 2):
        _trace(figure.add_subplot(grid[place]), name, (fit.draws or {})[name])
    lines = [f"{fit.model}, {counts_text(fit.counts)}", f"Prior: {fit.prior}" if fit.prior else "", plotted.warning]
    title = "\n".join(
        textwrap.fill(line[0].upper() + line[1:] if i else line, 130) for i, line in enumerate(lines) if line
    )
    figure.suptitle(title, fontsize="medium", parse_math=False)
    return figure


def _wide(draws: Array) -> bool:
    """Whether only a log axis shows these."""
    low, high = np.quantile(draws, [0.005, 0.995])
    return bool(low > 0 and high > 100 * low)


def _posterior(axes: Axes, name: str, draws: Array, rows: list[Estimate]) -> None:
    axes.set_title(f"Posterior of {name}", parse_math=False)
    axes.set_yticks([])
    finite = draws[np.isfinite(draws)]
    in_logs = finite.size > 0 and _wide(finite)
    if finite.size and (span := np.quantile(finite, [0.002, 0.995]))[0] < span[1] and (span[0] > 0 or not in_logs):
        edges = (np.geomspace if in_logs else np.linspace)(span[0], span[1], 41)
        counts = np.histogram(finite, edges)[0]
        axes.stairs(counts / counts.max(), edges, fill=True, color="0.85")
    axes.set(xscale="log" if in_logs else "linear", ylim=(0, 1.1 + 0.13 * min((len(rows) + 1) // 2, 8)))
    if in_logs:
        axes.set_ylabel("density of the log")
    if finite.size < 0.995 * draws.size:
        axes.set_xlabel(f"infinite with probability {1 - finite.size / draws.size:.2f}")
    several_losses = len({row.loss for row in rows if row.loss}) > 1
    for number, row in enumerate(rows):
        label = row.method + f", {row.loss}" * (several_losses and row.loss is not None)
        if row.value is None:
            axes.plot([], [], " ", label=f"{label}: {row.status}")
            continue
        value, height, colour = float(row.value), (len(rows) - number) / (len(rows) + 1), f"C{number % 10}"
        label += f": {value:.5g}" + " (unreliable)" * (row.status != "ok")
        marker, face = _MARKERS[number % len(_MARKERS)], colour if row.status == "ok" else "white"
        place = [value] if value > 0 or not in_logs else []
        axes.plot(place, [height] * len(place), marker, color=colour, markerfacecolor=face, label=label)
        axes.vlines(place, 0, height, color=colour, linewidth=0.8)
    axes.legend(loc="upper left", ncols=2, fontsize="small" if len(rows) < 9 else "xx-small", frameon=False)


def _trace(axes: Axes, name: str, chains: Array) -> None:
    step = max(1, chains.shape[1] // _POINTS_IN_A_TRACE)
    axes.plot(np.arange(0, chains.shape[1], step), chains[:, ::step].T, linewidth=0.4, alpha=0.7)
    axes.set(xlabel="draw", yscale="log" if _wide(chains) else "linear")
    axes.set_title(f"Chains of {name}", parse_math=False)
