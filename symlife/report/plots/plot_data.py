"""The numbers behind the pictures: posterior draws, and the fitted survival with its band."""

from dataclasses import dataclass, field, replace
from fractions import Fraction

import numpy as np

from symlife.records import FitRecord
from symlife.report import fitted
from symlife.report.wording import words
from symlife.requests import options
from symlife.runtime.data.observations import Array
from symlife.runtime.drawing import posterior_draws
from symlife.runtime.estimation import Estimates, estimate
from symlife.runtime.model.request import CLASSICAL, Target
from symlife.runtime.outcome import Status
from symlife.runtime.reasons import Why

_MEDIAN = "posterior median"
_DOUBTS_OF_CHAINS = (Why.CHAINS_DISAGREE, Why.CHAINS_MIX_SLOWLY, Why.CHAINS_NOT_FINITE)
_LEVEL = Fraction(95, 100)
MOST_TARGETS = 12
_TO_THE_EYE = 1e-4
_DRAWS = 12_000
_DRAWS_IN_A_BAND = 4000
_TIMES_IN_A_PROFILE = 24


@dataclass(frozen=True)
class PlotData:
    """The parameters' `estimates` by the method `source`, and any posterior `draws`. `warning` says what is amiss.

    `summaries` has a target's lower bound, median and upper bound, where quadrature gave them.
    """

    fit: FitRecord
    draws: dict[str, Array] | None
    estimates: dict[str, float] | None
    source: str
    warning: str
    summaries: dict[Target, tuple[float, float, float]] = field(default_factory=dict)

    @property
    def level(self) -> Fraction:
        return self.fit._request.interval or _LEVEL

    @property
    def band_name(self) -> str:
        return f"{float(self.level) * 100:g}% {'likelihood-ratio' if self.draws is None else 'credible'} band"

    @property
    def has_law(self) -> bool:
        return (self.draws or self.estimates) is not None and fitted.has_survival(self.fit._request)

    def survival(self, key: tuple[int, ...], times: Array) -> Array:
        if self.draws is not None:
            return np.asarray(self._quantiles(key, times, [0.5])[0])
        return np.exp(fitted.log_survival(self.fit._request, self.estimates or {}, key, times))

    def _quantiles(self, key: tuple[int, ...], times: Array, levels: list[float]) -> Array:
        some = {name: spread(draws.ravel(), _DRAWS_IN_A_BAND)[:, None] for name, draws in (self.draws or {}).items()}
        return np.quantile(np.exp(fitted.log_survival(self.fit._request, some, key, times)), levels, axis=0)

    def band(self, key: tuple[int, ...], times: Array) -> tuple[Array, Array, Array] | None:
        """Times, and pointwise bounds on the survival there."""
        request = self.fit._request
        if self.draws is not None:
            low, high = self._quantiles(key, times, [float(1 - self.level) / 2, float(1 + self.level) / 2])
            return times, low, high
        if self.source != "mle":
            return None
        times, names = spread(times, _TIMES_IN_A_PROFILE), ("x", "y") if request.model.pairs else ("t",)
        points = [tuple((n, Fraction(share * time)) for n, share in zip(names, key, strict=True)) for time in times]
        targets = tuple(Target("", f"reliability({', '.join(names)})", Fraction(0), Fraction(1), at) for at in points)
        low, high = self.likelihood_bounds(targets)
        return (times, low, high) if np.isfinite(low + high).any() else None

    def likelihood_bounds(self, targets: tuple[Target, ...]) -> Array:
        columns = _again(self.fit, "mle", targets, self.level).columns
        return np.array([(column.lower[0], column.upper[0]) for column in columns]).T


def spread(values: Array, most: int) -> Array:
    """At most so many, evenly chosen."""
    return values[np.linspace(0, len(values) - 1, min(most, len(values))).round().astype(int)]


def _again(fit: FitRecord, method: str, targets: tuple[Target, ...], interval: Fraction | None = None) -> Estimates:
    median = (options.loss("absolute"),)  # the one Bayes estimate that every proper posterior has
    request = replace(fit._request.without_extras, targets=targets, losses=median, methods=(method,), interval=interval)
    request = replace(request, digits=None, tolerance=None, suffices=_TO_THE_EYE)
    return estimate(request, fit._data, fit._seed)


def plot_data(fit: FitRecord) -> PlotData:
    """From the posterior if a Bayesian method was asked for and there is one, and else from a classical estimate."""
    request = fit._request
    if fit.draws is not None:
        doubts = [words(reason) for reason in fit._reasons if reason and reason.code in _DOUBTS_OF_CHAINS]
        draws = dict(zip(request.model.parameters, fit.draws.values(), strict=False))
        medians = {name: float(np.median(values)) for name, values in draws.items()}
        return PlotData(fit, draws, medians, _MEDIAN, next(filter(None, doubts), ""))
    warnings: list[str] = []
    classical = [method for method in CLASSICAL if method in request.methods]
    if len(classical) < len(request.methods):
        targets = tuple(dict.fromkeys((*request.parameters, *request.targets[:MOST_TARGETS])))
        columns = dict(zip(targets, _again(fit, "exact", targets, request.interval or _LEVEL).columns, strict=True))
        if nodes := posterior_draws(replace(request, digits=None), fit._data, _DRAWS):
            medians = {own.key: float(columns[own].value[0]) for own in request.parameters}
            summaries = {target: (c.lower[0], c.value[0], c.upper[0]) for target, c in columns.items()}
            return PlotData(fit, nodes, medians, _MEDIAN, "", summaries)
        warnings += filter(None, [words(columns[targets[0]].reason[0])])
    for method in classical:
        found = _again(fit, method, request.parameters)
        worst = max(found.columns, key=lambda column: column.status[0])
        warnings += filter(None, [words(worst.reason[0])])
        if worst.status[0] == Status.OK or (method == "mle" and worst.has_value[0]):
            estimates = {column.target: float(column.value[0]) for column in found.columns}
            return PlotData(fit, None, estimates, method, " ".join(warnings))
    return PlotData(fit, None, None, "", " ".join(warnings))


def has_one_curve(fit: FitRecord) -> bool:
    return fit._request.model.structure is None and getattr(fit._data, "right_truncation", None) is None
