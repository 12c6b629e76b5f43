"""The whole picture: the law against the data, each target's posterior, and the chains."""

import textwrap
from collections.abc import Callable, Collection
from functools import partial

import numpy as np
from matplotlib.axes import Axes

from symlife.records import Estimate
from symlife.report.digits import digits_that_matter, significant
from symlife.report.plots import varying
from symlife.report.plots.canvas import Picture, legible
from symlife.report.plots.plot_data import MOST_TARGETS, PlotData, has_one_curve, spread
from symlife.report.plots.survival import draw_probability_plot, draw_reliability
from symlife.report.tables import counts_text
from symlife.runtime.data.observations import Array
from symlife.runtime.errors import InputError
from symlife.runtime.model.request import Target

_CHARACTERS_AN_INCH = 12
_DRAWS_IN_A_HISTOGRAM = 12_000
_POINTS_IN_A_TRACE = 600
_MARKERS = "osD^vP*X"


def figure_of(plotted: PlotData, panels: Collection[str]) -> Picture:
    """Each kind of panel begins a new row, except that the probability plot stands beside the reliability."""
    fit, request = plotted.fit, plotted.fit._request
    laws = {"reliability": draw_reliability, "probability": draw_probability_plot}
    if not has_one_curve(fit):
        laws = {"reliability": varying.draw_law, "probability": varying.draw_agreement}
    targets = request.targets[:MOST_TARGETS] if plotted.draws is not None and "posterior" in panels else ()
    chains = (fit.draws or {}) if "chains" in panels else {}
    kinds: list[tuple[float, list[Callable[[Axes], None]]]] = [
        (4.2, [partial(draw, plotted=plotted) for name, draw in laws.items() if name in panels]),
        (3.0, [partial(_posterior, plotted=plotted, target=target) for target in targets]),
        (1.8, [partial(_trace, name=name, chains=draws) for name, draws in chains.items()]),
    ]
    rows = [(height, draws[start : start + 2]) for height, draws in kinds for start in range(0, len(draws), 2)]
    if not rows:
        raise InputError(f"--panel: this fit has no {' or '.join(panels)} to draw. {plotted.warning}".strip())
    across, heights = max(len(draws) for _, draws in rows), [height for height, _ in rows]
    size = (11, sum(heights) + 0.8) if across == 2 else (8, 1.25 * sum(heights) + 0.8)
    figure = Picture(figsize=size, layout="constrained")
    grid = figure.add_gridspec(len(rows), across, height_ratios=heights)
    for row, (_, draws) in enumerate(rows):
        for column, draw in enumerate(draws):
            draw(figure.add_subplot(grid[row, column]))
    lines = [f"{fit.model}, {counts_text(fit.counts)}", f"Prior: {fit.prior}" if fit.prior else ""]
    lines.append(plotted.warning[:1].upper() + plotted.warning[1:])
    wrapped = (textwrap.fill(line, _CHARACTERS_AN_INCH * size[0]) for line in lines if line)
    figure.suptitle("\n".join(wrapped), fontsize="medium")
    return figure


def _wide(draws: Array) -> bool:
    """Whether only a log axis shows these."""
    low, high = np.quantile(draws, [0.005, 0.995])
    return bool(low > 0 and high > 15 * low)


def _posterior(axes: Axes, plotted: PlotData, target: Target) -> None:
    some = {name: spread(draws.ravel(), _DRAWS_IN_A_HISTOGRAM) for name, draws in (plotted.draws or {}).items()}
    draws = plotted.fit._request.target_value(target, some)
    rows = [row for row in plotted.fit.estimates if (row.target, row.at) == (target.text, target.at)]
    axes.set_title(f"Posterior of {target.text}" + f" at {target.at}" * bool(target.at))
    axes.set_yticks([])
    finite = draws[np.isfinite(draws)]
    in_logs = finite.size > 0 and _wide(finite)
    if finite.size and (span := np.quantile(finite, [0.002, 0.995]))[0] < span[1] and (span[0] > 0 or not in_logs):
        edges = (np.geomspace if in_logs else np.linspace)(span[0], span[1], 41)
        counts = np.histogram(finite, edges)[0]
        _density(axes, edges, counts / counts.max(), _summary(plotted, target, draws, rows), float(plotted.level))
    axes.set(xscale="log" if in_logs else "linear", ylim=(0, 1.1 + 0.13 * min((len(rows) + 3) // 2, 8)))
    legible(axes.xaxis)
    if in_logs:
        axes.set_ylabel("density of the log")
    if finite.size < 0.995 * draws.size:
        axes.set_xlabel(f"infinite with probability {1 - finite.size / draws.size:.2f}")
    several_losses = len({row.loss for row in rows if row.loss}) > 1
    for number, row in enumerate(rows):
        label = "mean" if plotted.fit._by_default else row.method
        label += f", {row.loss}" * (several_losses and row.loss is not None)
        if row.value is None:
            axes.plot([], [], " ", label=f"{label}: {row.status}")
            continue
        value, height, colour = float(row.value), (len(rows) - number) / (len(rows) + 1), f"C{number % 10}"
        label += f": {significant(value, 4)}" + " (unreliable)" * (row.status != "ok")
        marker, face = _MARKERS[number % len(_MARKERS)], colour if row.status == "ok" else "white"
        place = [value] if value > 0 or not in_logs else []
        axes.plot(place, [height] * len(place), marker, color=colour, markerfacecolor=face, label=label)
        axes.vlines(place, 0, height, color=colour, linewidth=0.8)
    axes.legend(loc="upper left", ncols=2, fontsize="small" if len(rows) < 9 else "xx-small", frameon=False)


def _summary(plotted: PlotData, target: Target, draws: Array, rows: list[Estimate]) -> Array:
    """The lower bound, median and upper bound: the fit's own where it has them, and else those of the draws."""
    tail = float(1 - plotted.level) / 2
    sampled = np.nanquantile(draws, [tail, 0.5, 1 - tail], method="nearest")
    chain = next(((row.lower, None, row.upper) for row in rows if row.method == "mcmc"), (None,) * 3)
    stated = np.array(plotted.summaries.get(target, chain), float)
    return np.where(np.isnan(stated), sampled, stated)


def _density(axes: Axes, edges: Array, heights: Array, summary: Array, level: float) -> None:
    lower, median, upper = summary
    texts = [significant(value, digits_that_matter(value, upper - lower)) for value in summary]
    axes.stairs(heights, edges, fill=True, color="0.88")
    inside = np.clip(edges, lower, upper)
    axes.stairs(
        heights, inside, fill=True, color="#b9cfe6", label=f"{level * 100:g}% interval: {texts[0]} to {texts[2]}"
    )
    axes.vlines(median, 0, 1, color="black", linewidth=1, linestyle="--", label=f"median: {texts[1]}")


def _trace(axes: Axes, name: str, chains: Array) -> None:
    step = max(1, chains.shape[1] // _POINTS_IN_A_TRACE)
    axes.plot(np.arange(0, chains.shape[1], step), chains[:, ::step].T, linewidth=0.4, alpha=0.7)
    axes.set(xlabel="draw", yscale="log" if _wide(chains) else "linear")
    legible(axes.yaxis)
    axes.set_title(f"Chains of {name}")
