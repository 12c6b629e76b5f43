"""The maximum of a likelihood, by simplex searches and then Newton's method on finite differences."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import optimize

from validation.reference.law import LogFunction
from validation.reference.line import without_nan
from validation.reference.logs import EPSILON, Array

_OFFSETS = np.arange(-4, 5)
_SLOPE = np.array([3, -32, 168, -672, 0, 672, -168, 32, -3]) / 840


class Maximum(NamedTuple):
    height: float
    # Points that are each within rounding of a regular interior maximum. Empty if there is none, or none was found.
    points: Sequence[Array] = ()


def _gradient(log_f: LogFunction, point: Array, axes: Array) -> Array:
    """Along each row of `axes`, in units of that row."""
    return np.array([log_f(*(point + _OFFSETS[:, None] * axis).T) @ _SLOPE for axis in axes])


def _curvature(log_f: LogFunction, point: Array, axes: Array) -> Array:
    rows = np.array([_gradient(log_f, point - axis, axes) - _gradient(log_f, point + axis, axes) for axis in axes])
    return (rows + rows.T) / 4


def _is_peaked(curvature: Array, least: float) -> bool:
    return bool(np.isfinite(curvature).all() and np.linalg.eigvalsh(curvature).min() > least)


def climb(log_f: LogFunction, corner: Array, in_place: float = 1e-5, in_height: float = 1e-9) -> tuple[float, Array]:
    """One simplex search, to these tolerances. Gives the height and the point."""

    def cost(point: Array) -> float:
        return -float(without_nan(log_f(*point[:, None]))[0])

    simplex = np.vstack([corner, corner - 0.5 * np.eye(len(corner))])
    options = {"initial_simplex": simplex, "xatol": in_place, "fatol": in_height, "maxfev": 250 * len(corner)}
    search = optimize.minimize(cost, corner, method="Nelder-Mead", options=options)
    return -search.fun, search.x


def maximise(log_f: LogFunction, start: Sequence[float], widely: bool = False) -> Maximum:
    aside = [step * axis for axis in np.eye(len(start)) for step in (-9, -6, -3, 3, 6, 9) if widely]
    climbs = (climb(log_f, np.array(start) + shift) for shift in (0, -2, 2, *aside))
    best, point = max(climbs, key=lambda found: found[0])
    axes = 1e-3 * np.eye(len(start))
    curvature = _curvature(log_f, point, axes)
    if not _is_peaked(curvature, 1e-6 / 25):
        return Maximum(best)
    values, vectors = np.linalg.eigh(curvature)
    axes = vectors.T * np.minimum(1e-3 / np.sqrt(values), 0.5)[:, None]
    points = []
    for step in (0.02, 0.02, 0.02, 0.03, 0.015, 0.01):
        curvature = _curvature(log_f, point, step * axes)
        if not _is_peaked(curvature, 1e-14):
            return Maximum(best)
        point = point + np.linalg.solve(curvature, _gradient(log_f, point, step * axes)) @ (step * axes)
        points.append(point)
    height = float(log_f(*point[:, None])[0])
    if not (np.ptp(points[2:], axis=0).max() < 1e-7 and height > best - 1e-9):
        return Maximum(best)
    rounding = 50 * EPSILON * (abs(best) + np.abs(point).sum() + 10) * np.linalg.solve(curvature, step * axes)
    return Maximum(height, [*points[2:], *(point + rounding), *(point - rounding)])
