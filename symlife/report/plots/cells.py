"""The conditions in a sample, and the fitted law at any one of them."""

from dataclasses import dataclass

import numpy as np

from symlife.report import empirical, residuals
from symlife.report.plots.plot_data import PlotData, spread
from symlife.runtime.data.observations import Array, Lifetimes
from symlife.runtime.model.structure import Covariate, Structure

_DRAWS_IN_A_BAND = 2000


@dataclass(frozen=True)
class Subsample:
    """The `rows` that have one group, and the same `values` of some covariates."""

    label: str
    group: int | None
    values: dict[str, float]
    rows: Array

    def curve(self, data: Lifetimes) -> empirical.Curve:
        count = data.count if data.weight is None else data.count * data.weight
        return empirical.survival_curve(
            *(np.asarray(column[self.rows], float) for column in (data.lower, data.upper, data.entry, count))
        )


def cells_of(plotted: PlotData, most: int, apart_from: Covariate | None = None) -> list[Subsample]:
    """None at all if there are more than `most`."""
    data, structure = plotted.fit._data, plotted.fit._request.model.structure or Structure()
    columns = {
        name: column for name, column in covariate_columns(plotted).items() if not apart_from or name != apart_from.name
    }
    groups = np.zeros(len(data.count)) if data.group is None else data.group
    distinct, index = np.unique(np.column_stack([groups, *columns.values()]), axis=0, return_inverse=True)
    cells = []
    for number, (group, *row) in enumerate(distinct.tolist() if len(distinct) <= most else []):
        values = dict(zip(columns, row, strict=True))
        cells.append(
            Subsample(_label(structure, int(group), values), int(group) or None, values, index.ravel() == number)
        )
    return cells


def covariate_columns(plotted: PlotData) -> dict[str, Array]:
    data = plotted.fit._data
    return (
        {}
        if data.covariates is None
        else dict(zip(data.covariate_names, np.asarray(data.covariates, float).T, strict=True))
    )


def _label(structure: Structure, group: int, values: dict[str, float]) -> str:
    parts = {str(structure.column): structure.levels[group - 1]} if group else {}
    for each in (each for each in structure.covariates if each.name in values):
        if each.test is None:
            parts[each.column] = f"{values[each.name]:g}"
        elif each.column not in structure.categories or each.test[0] != "==":
            parts[each.label] = "yes" if values[each.name] else "no"
        elif values[each.name]:
            parts[each.column] = each.test[1]
        else:
            tested = [other.test[1] for other in structure.covariates if other.column == each.column and other.test]
            parts.setdefault(
                each.column, "/".join(level for level in structure.categories[each.column] if level not in tested)
            )
    return ", ".join(f"{name} = {value}" for name, value in parts.items())


def parameter_values(plotted: PlotData) -> dict[str, Array]:
    """Each with the shape (draws, 1). A point estimate is one draw."""
    values = plotted.draws or plotted.estimates or {}
    return {name: spread(np.ravel(each), _DRAWS_IN_A_BAND)[:, None] for name, each in values.items()}


def summary(plotted: PlotData, draws: Array) -> Array:
    """The lower bound, median and upper bound, over the leading axis."""
    tail = float(1 - plotted.level) / 2
    return np.quantile(draws, [tail, 0.5, 1 - tail], axis=0, method="nearest")


def fitted(plotted: PlotData, key: str, cell: Subsample, **arguments: Array | float) -> Array:
    """The `summary` of a target, such as "reliability(t)", in this cell."""
    values = parameter_values(plotted) | cell.values | arguments
    return summary(plotted, residuals.value(plotted.fit._request, key, cell.group, values))
