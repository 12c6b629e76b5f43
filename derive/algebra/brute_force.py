"""Integrals over a few real coordinates by a plain product rule, to check what the integration rules derive.

It shares nothing with those rules, nor with the runtime's integrators. It is meant for one well-behaved peak, and
says so when it has not met one.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
from scipy.optimize import minimize

Array = Any
LogDensity = Callable[[Array], Array]  # from points of shape (dimensions, count) to values of shape (count,)

MOST_DIMENSIONS = 5
# For each dimension, the step and the number of nodes on each side: as fine as a fraction of a second allows.
_RULES = {1: (0.1, 150), 2: (0.2, 65), 3: (0.45, 19), 4: (0.7, 10), 5: (0.9, 7)}
_STRETCH = 3  # standard deviations within which the nodes are evenly spaced
_STEP = 1e-3  # for second differences
_FAR = (2.0, 8.0, 32.0, 100.0, 300.0)
_NEGLIGIBLE = 25  # in the log density


@dataclass(frozen=True)
class ProductRule:
    """`weights` hold the density, over exp(`log_scale`). `rim` is the share of them on the outermost nodes."""

    points: Array
    weights: Array
    log_scale: float
    rim: float

    def log_integral(self, factor: Array = 1.0) -> complex:
        """Of the density times a factor, given at the points. It is complex if the integral is negative."""
        return self.log_scale + np.log(complex(np.where(self.weights > 0, self.weights * factor, 0).sum()))


def mode(log_density: LogDensity, dimensions: int) -> Array:
    starts = np.random.default_rng(0).normal(0, 2, (dimensions, 200))
    start = starts[:, np.argmax(np.nan_to_num(log_density(starts), nan=-np.inf, posinf=-np.inf))]
    offsets = np.c_[np.zeros(dimensions), np.eye(dimensions), -np.eye(dimensions)] * 1e-5

    def depth_and_slope(z: Array) -> tuple[float, Array]:
        depths = np.nan_to_num(-log_density(z[:, None] + offsets), nan=1e100, posinf=1e100, neginf=1e100)
        return depths[0], (depths[1 : dimensions + 1] - depths[dimensions + 1 :]) / 2e-5

    return minimize(depth_and_slope, start, jac=True, method="BFGS", options={"gtol": 1e-3, "maxiter": 60}).x


def product_rule(log_density: LogDensity, dimensions: int) -> ProductRule | None:
    """The trapezoid rule along the peak's principal axes, stretched by sinh. None if no peak is found."""
    if dimensions > MOST_DIMENSIONS:
        return None
    centre = mode(log_density, dimensions)[:, None]
    moves = _STEP * np.eye(dimensions)
    corners = [a * first + b * second for first in moves for second in moves for a, b in product((1, -1), repeat=2)]
    heights = log_density(centre + np.array(corners).T).reshape(dimensions, dimensions, 4)
    hessian = heights @ [1, -1, -1, 1] / (4 * _STEP**2)
    if not np.isfinite(hessian).all() or (spectrum := np.linalg.eigh(-hessian)).eigenvalues.min() < 1e-3:
        return None
    axes = spectrum.eigenvectors / np.sqrt(spectrum.eigenvalues)
    step, count = _RULES[dimensions]
    numbers = np.indices((2 * count + 1,) * dimensions).reshape(dimensions, -1) - count
    s = numbers * step / _STRETCH
    points = centre + axes @ (_STRETCH * np.sinh(s))
    logs = np.nan_to_num(log_density(points), nan=-np.inf, posinf=np.inf) + np.log(step * np.cosh(s)).sum(0)
    weights = np.exp(logs - logs.max())
    rim = weights[np.abs(numbers).max(0) == count].sum() / weights.sum()
    return ProductRule(points, weights, logs.max() - np.log(spectrum.eigenvalues).sum() / 2, rim)


def dies_away(log_density: LogDensity, dimensions: int) -> bool:
    """Whether the density is negligible at all of some points very far out, as it is not for an infinite integral."""
    distances = [0.0, *_FAR, *(-distance for distance in _FAR)]
    points = np.array(list(product(distances, repeat=dimensions))).T
    logs = np.nan_to_num(log_density(points), nan=-np.inf, posinf=np.inf)
    far = np.abs(points).max(0) >= _FAR[-2]
    return bool(logs[far].max() < logs[~far].max() - _NEGLIGIBLE < np.inf)
