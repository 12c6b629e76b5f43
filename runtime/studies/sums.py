"""Means and covariances that merge block by block, and standard errors of smooth functions of the means."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from symlife.runtime.data.observations import Array

_STEP = 1e-100  # a complex step loses nothing to cancellation, so it can be this small


class Figure(NamedTuple):
    """A criterion and its Monte Carlo standard error. Either is None where it is not a finite number."""

    value: float | None = None
    se: float | None = None


@dataclass(frozen=True)
class Sums:
    """Of some quantities over `count` replications. A quantity that is not finite spoils only its own entries."""

    names: tuple[str, ...]
    count: int
    means: Array
    products: Array  # the sums of products of deviations from the means
    largest: Array

    @classmethod
    def of(cls, quantities: Mapping[str, Array]) -> "Sums":
        values = np.array(list(quantities.values()), float)
        size, count = values.shape
        if not count:
            return cls(tuple(quantities), 0, np.zeros(size), np.zeros((size, size)), np.zeros(size))
        with np.errstate(all="ignore"):
            means = values.mean(axis=1)
            deviations = values - means[:, None]
            # Not a matrix product: BLAS may round differently with the number of threads.
            products = np.einsum("ir,jr->ij", deviations, deviations)
        return cls(tuple(quantities), count, means, products, values.max(axis=1))

    def __add__(self, other: "Sums") -> "Sums":
        """The pairwise update of Chan, Golub and LeVeque."""
        if not (self.count and other.count):
            return self if self.count else other
        if self.names != other.names:  # blocks from two releases
            shared = tuple(name for name in self.names if name in other.names)
            return self._only(shared) + other._only(shared)
        count = self.count + other.count
        with np.errstate(all="ignore"):
            shift = other.means - self.means
            means = self.means + shift * (other.count / count)
            products = self.products + other.products + np.outer(shift, shift) * (self.count * other.count / count)
        return Sums(self.names, count, means, products, np.maximum(self.largest, other.largest))

    def _only(self, names: tuple[str, ...]) -> "Sums":
        places = [self.names.index(name) for name in names]
        return Sums(names, self.count, self.means[places], self.products[np.ix_(places, places)], self.largest[places])

    def mean(self, name: str) -> Figure:
        return self.figure(lambda mean: mean, name)

    def figure(self, function: Callable[..., Array], *names: str) -> Figure:
        """An analytic `function` of the means of these quantities, with its error by the delta method."""
        if not self.count or not set(names) <= set(self.names):
            return Figure()
        places = [self.names.index(name) for name in names]
        means = self.means[places]
        with np.errstate(all="ignore"):
            value = float(function(*means))
            steps = _STEP * np.where(means == 0, 1, np.abs(means))
            slopes = np.imag(function(*(means[:, None] + 1j * np.diag(steps)))) / steps
            spread = np.einsum("i,ij,j", slopes, self.products[np.ix_(places, places)], slopes)
            se = float(np.sqrt(np.maximum(spread, 0) / (self.count * (self.count - 1.0))))
        if not (math.isfinite(value) and np.isfinite(means).all()):
            return Figure()
        return Figure(value, se if math.isfinite(se) else None)

    def share_of_largest(self, name: str) -> float:
        """How much of a positive quantity's total comes from one replication."""
        total = self.mean(name).value
        return float(self.largest[self.names.index(name)]) / (total * self.count) if total else 0.0
