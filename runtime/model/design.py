"""What the covariates say about the coefficients of linear predictors, before any time is looked at.

From the mean and the covariance of each predictor's terms come the coefficients' natural sizes, a starting point, and
a default prior that depends on no column's unit or origin. It is that of Gelman, Jakulin, Pittau and Su (2008), with
normal laws: the predictor at the average row has the law's own default, and each term's effect is centred on 0.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from symlife.generated._records import Array, Derivatives, PredictorCode
from symlife.runtime.arithmetic import Arithmetic
from symlife.runtime.data.kinds import row_kind
from symlife.runtime.data.sample import Sample
from symlife.runtime.model.compiled import ends
from symlife.runtime.model.priors import DEFAULT_REAL_SPREAD, DEFAULT_SPREAD, Marginal
from symlife.runtime.model.request import Request

# The prior's standard deviation of the change in a predictor over one standard deviation of a term. For a scale that
# is a factor of 20, about twice the effect in the steepest accelerated tests.
EFFECT_SPREAD = 3
_UNCERTAIN_SHARE = 0.5  # of a predictor whose level was read from the data
_CONSTANT = 1e-24  # a term's variance over its mean square, below which only rounding varies
_COLLINEAR = 1e-12  # an eigenvalue of the terms' moments, scaled to a unit diagonal


@dataclass(frozen=True)
class TermMoments:
    """Of one predictor's terms over the units. The shapes are (samples,), (samples, k) and (samples, k, k).

    The predictor's `level` is usually within `spread`, and a change of one `unit` is a sizeable one.
    """

    offset: Array
    mean: Array
    covariance: Array
    has_level: bool  # a multiplier has none: it is 1 where its terms are 0
    level: Array
    spread: Array
    unit: Array

    @property
    def variance(self) -> Array:
        variance = np.einsum("bii->bi", self.covariance)
        return np.where(variance > _CONSTANT * self.mean**2, variance, 0)

    @property
    def outer(self) -> Array:
        return self.mean[:, :, None] * self.mean[:, None] * self.has_level


@dataclass(frozen=True)
class RegressionDesign:
    """Of the coefficients `names`, or of their logs where they are `positive`."""

    names: tuple[str, ...]
    positive: tuple[bool, ...]
    predictors: tuple[TermMoments, ...]

    def take(self, index: Array) -> "RegressionDesign":
        def part(moments: TermMoments) -> TermMoments:
            arrays: dict[str, Any] = {
                name: value[index] for name, value in vars(moments).items() if isinstance(value, np.ndarray)
            }
            return replace(moments, **arrays)

        return replace(self, predictors=tuple(map(part, self.predictors)))

    def centred_on(self, centres: Mapping[str, tuple[Array, Array]]) -> "RegressionDesign":
        """With each predictor's level where these estimates put it, for a model that has no unit of time."""
        estimates = np.stack([centres[name][0] for name in self.names], 1)
        levels = [each.offset + (each.mean * estimates).sum(1) for each in self.predictors]
        moved = (
            replace(each, level=level, spread=np.fmax(each.spread, _UNCERTAIN_SHARE * np.abs(level)))
            for each, level in zip(self.predictors, levels, strict=True)
        )
        return replace(self, predictors=tuple(moved))

    @cached_property
    def _moments(self) -> Array:
        return sum((each.covariance + each.outer) / each.unit[:, None, None] ** 2 for each in self.predictors)

    @cached_property
    def centre(self) -> Array:
        """The coefficients that keep each predictor nearest to its level over all the rows."""
        pulls = sum(
            each.mean * (each.has_level * (each.level - each.offset) / each.unit**2)[:, None]
            for each in self.predictors
        )
        return np.einsum("bij,bj->bi", _inverse(self._moments), pulls)

    @cached_property
    def covariance(self) -> Array:
        """Of the default prior."""
        effects: Array = sum(each.variance / (EFFECT_SPREAD * each.unit[:, None]) ** 2 for each in self.predictors)
        levels = sum(each.outer / each.spread[:, None, None] ** 2 for each in self.predictors)
        return _inverse(levels + effects[:, :, None] * np.eye(len(self.names)))

    @cached_property
    def spreads(self) -> Array:
        spreads = np.sqrt(np.einsum("bii->bi", self.covariance))
        return np.where(spreads > 0, spreads, 1)

    def start(self, name: str) -> Array:
        centre = self.centre[:, self.names.index(name)]
        return np.exp(centre) if self.positive[self.names.index(name)] else centre

    def size(self, name: str) -> Array:
        """A power of 2 that holds a coefficient's plausible values, so that a ridge among them stays straight."""
        i = self.names.index(name)
        return 2 ** np.round(1 + np.log2(np.hypot(self.spreads[:, i], self.centre[:, i])))

    def step(self, name: str) -> Array:
        """The change in an intercept that moves its predictor by one unit. It is 0 for any other coefficient."""
        i = self.names.index(name)
        speed = sum(np.abs(each.mean[:, i]) / each.unit for each in self.predictors)
        is_intercept = sum(each.variance[:, i] for each in self.predictors) == 0
        return np.where(is_intercept & (speed > 0), 1 / np.where(speed > 0, speed, 1), 0)

    def marginals(self) -> dict[str, Marginal]:
        return {
            name: Marginal("lognormal" if positive else "normal", (self.centre[:, i], self.spreads[:, i]))
            for i, (name, positive) in enumerate(zip(self.names, self.positive, strict=True))
        }

    def collinear(self, sample: int) -> list[str]:
        """The coefficients that can change together, in this sample, and move no predictor."""
        sizes = sum(np.diag(each.covariance[sample]) + each.mean[sample] ** 2 for each in self.predictors)
        sizes = np.sqrt(np.where(sizes > 0, sizes, 1))
        moments = sum(each.covariance[sample] + each.outer[sample] for each in self.predictors)
        values, vectors = np.linalg.eigh(moments / sizes / sizes[:, None])
        involved = (np.abs(vectors[:, values < _COLLINEAR]) > 1e-4).any(1)
        return [name for name, is_involved in zip(self.names, involved, strict=True) if is_involved]

    def dependence(self, names: Sequence[str]) -> "Dependence | None":
        """Of those among `names` that are these coefficients."""
        if len(index := [i for i, name in enumerate(self.names) if name in names]) < 2:
            return None
        spreads = self.spreads[:, index]
        correlation = self.covariance[:, index][:, :, index] / spreads[:, :, None] / spreads[:, None]
        factor = np.linalg.cholesky(np.linalg.inv(correlation)).swapaxes(1, 2)
        own, positive = tuple(self.names[i] for i in index), tuple(self.positive[i] for i in index)
        return Dependence(own, positive, self.centre[:, index], spreads, np.where(np.abs(factor) < 1e-9, 0, factor))


@dataclass(frozen=True)
class Dependence:
    """The normal copula that joins the coefficients' marginal priors.

    `factor` is upper triangular, and turns the standardised coefficients into independent ones.
    """

    names: tuple[str, ...]
    positive: tuple[bool, ...]
    centre: Array
    spreads: Array
    factor: Array

    def _parts(self, values: Mapping[str, Array], arithmetic: Arithmetic) -> tuple[list[Array], list[dict[int, Array]]]:
        """The standardised coefficients, and the entries of the factor that are not 0."""
        spread = (..., *(None,) * (max(values[name].ndim for name in self.names) - 1))
        standard = []
        for i, (name, positive) in enumerate(zip(self.names, self.positive, strict=True)):
            value = arithmetic.np.log(values[name]) if positive else values[name]
            centre, size = (arithmetic.number(each[:, i][spread]) for each in (self.centre, self.spreads))
            standard.append((value - centre) / size)
        nonzero = self.factor.any(0)
        rows = [
            {j: arithmetic.number(self.factor[:, i, j][spread]) for j in np.flatnonzero(row).tolist()}
            for i, row in enumerate(nonzero)
        ]
        return standard, rows

    def log(self, values: Mapping[str, Array], arithmetic: Arithmetic) -> Array:
        standard, rows = self._parts(values, arithmetic)
        independent = (sum(entry * standard[j] for j, entry in row.items()) for row in rows)
        log_volume = sum(arithmetic.np.log(row[i]) for i, row in enumerate(rows))
        return log_volume + sum(own**2 - each**2 for own, each in zip(standard, independent, strict=True)) / 2

    def derivatives(self, values: Mapping[str, Array], arithmetic: Arithmetic) -> Derivatives:
        standard, rows = self._parts(values, arithmetic)
        independent = [sum(entry * standard[j] for j, entry in row.items()) for row in rows]
        spread = (..., *(None,) * (standard[0].ndim - 1))
        slopes = [
            1 / (arithmetic.number(self.spreads[:, i][spread]) * (values[name] if self.positive[i] else 1))
            for i, name in enumerate(self.names)
        ]
        found: Derivatives = {}
        for i, name in enumerate(self.names):
            pull = standard[i] - sum(row[i] * each for row, each in zip(rows, independent, strict=True) if i in row)
            found[name] = pull * slopes[i]
            for j, other in enumerate(self.names[i:], i):
                precision = sum(row[i] * row[j] for row in rows if i in row and j in row)
                found[f"{name} {other}"] = ((i == j) - precision) * slopes[i] * slopes[j]
            if self.positive[i]:
                found[f"{name} {name}"] = found[f"{name} {name}"] - found[name] / values[name]
        return found

    def linked(self) -> list[tuple[str, ...]]:
        """The sets of coefficients that share a term."""
        return [tuple(name for name, entry in zip(self.names, row, strict=True) if entry) for row in self.factor.any(0)]

    def conditionals(self) -> dict[str, str]:
        """For the first sample, each coefficient's prior given the later ones, as text."""
        factor, centre, found = self.factor[0] / self.spreads[0], self.centre[0], {}
        words = [f"log({name})" if positive else name for name, positive in zip(self.names, self.positive, strict=True)]
        for i, name in enumerate(self.names):
            weights, spread = -factor[i, i + 1 :] / factor[i, i], 1 / factor[i, i]
            constant = centre[i] - weights @ centre[i + 1 :]
            terms = (
                f" {'-+'[int(w > 0)]} {abs(w):.6g}*{word}" for w, word in zip(weights, words[i + 1 :], strict=True) if w
            )
            mean = f"{constant if abs(constant) > 1e-7 * spread else 0:.6g}{''.join(terms)}"
            found[name] = f"{'lognormal' if self.positive[i] else 'normal'}({mean}, {spread:.6g})"
        return found


def design_of(request: Request, sample: Sample) -> RegressionDesign | None:
    record = request.model.record
    linear = [each for each in record.predictors if each.linear]
    names = tuple(name for name in record.parameters if any(name in each.labels for each in linear))
    if not names or not sample.kinds:
        return None
    positive = tuple(ends(record.parameters[name])[0] == 0 for name in names)
    return RegressionDesign(names, positive, tuple(_moments(request, sample, each, names) for each in linear))


def _moments(request: Request, sample: Sample, predictor: PredictorCode, names: Sequence[str]) -> TermMoments:
    kinds = [kind for kind in map(row_kind, sample.kinds) if predictor.group in (None, kind.group)]
    kinds = kinds or list(map(row_kind, sample.kinds))
    weights = np.maximum(np.concatenate([sample.kinds[kind].weights for kind in kinds]), 0)
    weights = weights / weights.sum(0)
    columns = {
        name: np.concatenate([sample.columns()[kind][len(kind.times) + i] for kind in kinds])
        for i, name in enumerate(request.model.record.covariates)
    }
    found = request.model.call(predictor.terms, **columns, **request.constants)
    terms = np.stack([found.get(name, 0) + np.zeros(weights.shape) for name in names]).transpose(2, 0, 1)
    mean = np.einsum("bir,rb->bi", terms, weights)
    deviations = terms - mean[:, :, None]
    covariance = (deviations * weights.T[:, None]) @ deviations.swapaxes(1, 2)
    offset = (found.get("", 0) * weights).sum(0)
    return TermMoments(offset, mean, covariance, predictor.range is not None, *_level(request, sample, predictor))


def _level(request: Request, sample: Sample, predictor: PredictorCode) -> tuple[Array, Array, Array]:
    """The level, the spread and the unit of a predictor, as in the default prior of its parameter."""
    unit = request.model.call(predictor.unit, **request.constants)
    power, shift, log_scale = unit["power"], unit["shift"], np.log(sample.time_scale())
    if predictor.range is not None and power and ends(predictor.range) == (-np.inf, np.inf):
        size = np.exp(power * log_scale)
        return size, DEFAULT_REAL_SPREAD * size, size
    size = np.full(sample.size, max(abs(power), 1.0))
    return (power + shift) * log_scale, DEFAULT_SPREAD * size, size


def _inverse(matrices: Array) -> Array:
    """Scaled first, since the coefficients' sizes can be far apart."""
    sizes = np.sqrt(np.einsum("bii->bi", matrices))
    sizes = np.where(sizes > 0, sizes, 1)
    scale = sizes[:, :, None] * sizes[:, None]
    return np.linalg.pinv(np.nan_to_num(matrices / scale), _COLLINEAR / 100, hermitian=True) / scale
