"""Weighted nodes that stand for a density, and means over them with their errors.

Two independent sets of nodes, the finer with about twice as many, differ by more than the finer one is off. A single
difference can be small by chance, so the integrand is also compared after multiplying it by each coordinate.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import ROUNDING
from symlife.runtime.quadrature.chart import Chart

_POINTS_AT_ONCE = 2**13  # so that a few rows of data by these points stay in cache


class Points(NamedTuple):
    """An integrand at some points. The last axis of each field runs over the points."""

    z: Array  # the coordinates
    log_density: Array
    exponents: Array  # the log sizes of the functions whose means are wanted, after a first row of zeros
    values: Array  # whatever else is wanted at the nodes
    log_volume: Array  # that which each point stands for, as its rule sets it

    @property
    def logs(self) -> Array:
        """Of each point's part in each integral. Where there is no value there counts as no mass."""
        return np.fmax(self.log_density + self.log_volume + self.exponents, -np.inf)

    def within(self, log_volume: Array) -> "Points":
        return self._replace(log_volume=self.log_volume + log_volume)


Integrand = Callable[[Array], Points]


def joined(parts: list[Points]) -> Points:
    return parts[0] if len(parts) == 1 else Points(*(np.concatenate(each, -1) for each in zip(*parts, strict=True)))


def evaluated(integrand: Integrand, chart: Chart, x: Array) -> Points:
    """At points of a chart, each standing for a unit of volume in it."""
    parts = (chart.restored(x[:, at : at + _POINTS_AT_ONCE]) for at in range(0, x.shape[1], _POINTS_AT_ONCE))
    return joined([integrand(z).within(log_volume) for z, log_volume in parts])


def log_total(logs: Array) -> Array:
    """The log of the sum of exponentials along the last axis."""
    top = np.nan_to_num(logs.max(-1, keepdims=True), neginf=0)
    return np.log(np.exp(logs - top).sum(-1)) + top[..., 0]


@dataclass(frozen=True)
class Nodes:
    """`truncation` is the share of each integral left out."""

    points: Points
    truncation: Array
    safety: float  # the factor on this set's difference from the last

    @cached_property
    def log_integrals(self) -> Array:
        """Of the density, and of the density times the size of each function."""
        return log_total(self.points.logs)

    @cached_property
    def log_weights(self) -> Array:
        return np.fmax(self.points.log_density, -np.inf) + (self.points.log_volume - self.log_integrals[0])

    @cached_property
    def weights(self) -> Array:
        return np.exp(self.log_weights)

    @cached_property
    def importance(self) -> Array:
        """Each node's share in the integrals: half for the density's own, and half for the functions'."""
        shares = np.exp(self.points.logs - self.log_integrals[:, None])
        shares = shares[np.isfinite(self.log_integrals)]
        return (shares[0] + shares.mean(0)) / 2

    def tempered(self, power: float) -> Array:
        """Weights as if the integrands were raised to a power below 1, which gives their tails more say."""
        return self.importance**power * np.exp((1 - power) * (self.points.log_volume - self.points.log_volume.max()))

    def resampled(self, count: int, weights: Array | None = None) -> Array:
        """The places of `count` nodes, by systematic resampling (Kitagawa 1996)."""
        below = np.cumsum(self.importance if weights is None else weights)
        return np.searchsorted(below, (np.arange(count) + 0.5) / count * below[-1])


class Reading(NamedTuple):
    """A value, its error, and the size against which that counts."""

    value: float
    error: float
    scale: float


@dataclass(frozen=True)
class Refinement:
    """Two successive sets of nodes for one integrand."""

    coarse: Nodes
    fine: Nodes
    noise: float = 0.0  # the relative error in the weights themselves

    @cached_property
    def _standardised(self) -> list[Array]:
        """The coordinates of both sets, with mean 0 and unit covariance under the density."""
        some = self.fine.points.z[:, self.fine.resampled(2048, self.fine.weights)]
        variances, axes = np.linalg.eigh(np.atleast_2d(np.cov(some)))
        whitening = axes.T / np.sqrt(np.maximum(variances, 1e-14 * variances.max() + 1e-300))[:, None]
        return [whitening @ (nodes.points.z - some.mean(1)[:, None]) for nodes in (self.coarse, self.fine)]

    def discrepancy(self, coarse: Array, fine: Array) -> float:
        """The discretisation error of the sum of `fine`. Both hold weights times the same function."""
        coarse = coarse * np.exp(self.coarse.log_integrals[0] - self.fine.log_integrals[0])
        x_coarse, x_fine = self._standardised
        size = np.abs(fine)
        reach = np.sqrt(x_fine**2 @ size / (size.sum() + 1e-300)) + 1e-300
        moved = np.abs(x_fine @ fine - x_coarse @ coarse) / reach
        return self.fine.safety * float(np.max([abs(fine.sum() - coarse.sum()), *moved]))

    def log_integral(self) -> Reading:
        error = self.discrepancy(self.coarse.weights, self.fine.weights) + self.fine.truncation[0] + self.noise
        value = self.fine.log_integrals[0]
        return Reading(value, error + 8 * ROUNDING * (1 + abs(value)), 1.0)

    def mean(self, function: Callable[[Points], Array], row: int) -> Reading:
        """Of a function of either sign, whose size is that `row` of the exponents. The scale is its mean deviation."""
        fine, coarse = (np.where(nodes.weights > 0, function(nodes.points), 0) for nodes in (self.fine, self.coarse))
        lost = np.isnan(fine)
        fine, coarse = np.where(lost, 0, fine), np.where(np.isnan(coarse), 0, coarse)
        mean = self.fine.weights @ fine
        centred = self.fine.weights * (fine - mean)
        deviation, size = np.abs(centred).sum(), self.fine.weights @ np.abs(fine)
        error = self.discrepancy(self.coarse.weights * (coarse - mean), centred) + 32 * ROUNDING * size
        error += size * (self.fine.truncation[0] + self.fine.truncation[row]) + 2 * self.noise * deviation
        return Reading(mean, error + self.fine.weights[lost].sum() * np.abs(fine).max(), deviation)

    def log_mean(self, row: int) -> Reading:
        """The log of the mean of exp(exponent). The scale is the mean deviation, as a share of the mean."""
        rough = self.fine.log_integrals[row] - self.fine.log_integrals[0]

        def excess(nodes: Nodes) -> Array:
            # expm1 keeps the digits of a log that is close to 0, and the other form cannot overflow.
            exponent = np.fmax(nodes.points.exponents[row], -np.inf) - rough
            near = nodes.weights * np.expm1(np.minimum(exponent, 1))
            return np.where(exponent < 1, near, np.exp(nodes.log_weights + exponent) - nodes.weights)

        fine = excess(self.fine)
        value, deviation = rough + np.log1p(fine.sum()), np.abs(fine).sum()
        error = self.discrepancy(excess(self.coarse), fine) + 32 * ROUNDING * (deviation + abs(value))
        error += 2 * self.noise * deviation
        # What is left out far away has an exponent some tens of deviations from the mean at most.
        error += min(1, 30 * deviation) * (self.fine.truncation[0] + self.fine.truncation[row])
        exponents = self.fine.points.exponents[row]
        if (lost := np.isnan(exponents)).any():
            error += np.exp(log_total(self.fine.log_weights[lost]) + np.fmax.reduce(exponents) - rough)
        return Reading(value, error, deviation)
