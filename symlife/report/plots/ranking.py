"""A comparison: the best laws against the data, and how far each falls behind the best."""

import numpy as np
from matplotlib.axes import Axes

from symlife.records import Candidate, ComparisonRecord
from symlife.report import empirical, fitted
from symlife.report.plots.canvas import Picture, legible
from symlife.report.plots.survival import draw_steps, frame_reliability, times_across
from symlife.report.tables import counts_text
from symlife.runtime.data.observations import Observations
from symlife.runtime.errors import InputError
from symlife.runtime.model.request import Request

_MOST_CURVES = 5
_DASHES = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)))
_HARDLY_WORSE = 2  # in AIC or BIC (Burnham and Anderson 2002)
_WIDEST_GAP = 30  # longer bars are cut, so that the near rivals can be told apart
_MEASURES = {"aic": "AIC over the best", "bic": "BIC over the best", "loglik": "log-likelihood under the best"}


def figure_of(comparison: ComparisonRecord, data: Observations, requests: dict[str, Request]) -> Picture:
    ranked = [row for row in comparison.models if row.rank is not None]
    if not ranked:
        raise InputError("--plot: no model has a fit to these data, so there is nothing to draw.")
    figure = Picture(figsize=(11, max(4.2, 1.4 + 0.24 * len(ranked))), layout="constrained")
    laws, gaps = figure.subplots(1, 2, width_ratios=(3, 2))
    _laws(laws, data, requests, ranked[:_MOST_CURVES])
    _gaps(gaps, ranked, comparison.by)
    figure.suptitle(f"Maximum likelihood fits to {counts_text(comparison.counts)}", fontsize="medium")
    return figure


def _laws(axes: Axes, data: Observations, requests: dict[str, Request], best: list[Candidate]) -> None:
    """For pairs, the curves are those of the earlier failure."""
    curves = empirical.curves(data) if requests[best[0].model].model.structure is None else {}
    if not curves:
        axes.text(0.5, 0.5, "these data have no single curve", ha="center", transform=axes.transAxes)
        axes.set(xticks=[], yticks=[])
        return
    key, curve = list(curves.items())[-1]
    times, lowest = times_across([curve]), curve.after.min(initial=1)
    draw_steps(axes, curve, 1.0, "black", curve.name + f", of those alive at {curve.start:.4g}" * curve.is_late)
    for number, row in enumerate(best):
        if fitted.has_survival(request := requests[row.model]):
            alive, *logs = fitted.log_survival(request, row.parameters, key, np.append(curve.start, times))
            survival = np.where(times >= curve.start, np.exp(np.minimum(np.array(logs) - alive, 0)), np.nan)
            axes.plot(times, survival, color=f"C{number}", linestyle=_DASHES[number], label=f"{row.rank}. {row.model}")
            lowest = np.fmin.reduce([lowest, *survival])
    frame_reliability(axes, [curve], lowest, data.time_unit)
    axes.set_title("Reliability" + " of the earlier failure" * (len(key) > 1))


def _gaps(axes: Axes, ranked: list[Candidate], measure: str) -> None:
    values = np.array([getattr(row, measure) for row in ranked])
    gaps = values if measure == "distance" else np.abs(values - values[0])
    colours = [f"C{number}" if number < _MOST_CURVES else "0.7" for number in range(len(ranked))]
    bars = axes.barh([row.model for row in ranked], np.minimum(gaps, _WIDEST_GAP), color=colours)
    axes.bar_label(bars, [f"{gap:.3f}" if measure == "distance" else f"{gap:.1f}" for gap in gaps], padding=3)
    if measure in ("aic", "bic"):
        axes.axvspan(0, _HARDLY_WORSE, color="0.92", zorder=0, label="hardly worse")
        axes.legend(loc="upper right", fontsize="small", frameon=False)
    axes.invert_yaxis()
    axes.set(xlabel=_MEASURES.get(measure, measure), title="Ranking")
    axes.margins(x=0.18, y=0.02)
    legible(axes.xaxis)
