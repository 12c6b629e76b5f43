"""What lies where several parameters are extreme at once. A search along one line at a time can miss it."""

from dataclasses import replace

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.model.density import OFF_THE_SCALE, Density, squashed

_OUTWARD = np.array([60, 2e3, 3e4, 1e6, 1e9])  # in log coordinates
_PROBES = np.r_[-_OUTWARD, 0, _OUTWARD]
_ACROSS = np.array([14, 22, 60, 200, 2e3, 3e4, 1e6, 3e7, 1e9])
_POINTS_AT_ONCE = 2**16


def overflowing_corner(density: Density, centre: Array) -> Array:
    """For each sample, a far point where the density is surely off the scale, or else NaN."""
    count, axes = centre.shape
    offsets = np.stack(np.meshgrid(*[_PROBES] * axes), -1).reshape(-1, axes)
    found = np.full(centre.shape, np.nan)
    for index in np.array_split(np.arange(count), 1 + count * len(offsets) // _POINTS_AT_ONCE):
        points = centre[index, None] + offsets
        low = np.nan_to_num(squashed(density.take(index).guarded(list(np.moveaxis(points, 2, 0))))[0], nan=-np.inf)
        highest = points[np.arange(len(index)), low.argmax(1)]
        found[index] = np.where(low.max(1, keepdims=True) > OFF_THE_SCALE, highest, np.nan)
    return found


def is_lost_to_rounding(density: Density, centre: Array, axis: int, direction: int) -> Array:
    """Whether prior times function overflows toward an end, and rounding hides the likelihood wherever it is so."""
    found, across = np.zeros(len(centre), bool), np.r_[-_ACROSS, _ACROSS]
    for outward in (_ACROSS[2:6, None], _ACROSS[2:, None]):
        z = [own[:, None, None] + (direction * outward if i == axis else across) for i, own in enumerate(centre.T)]
        if (overflowing := squashed(replace(density, likelihood=None).guarded(z))[0] > OFF_THE_SCALE).any():
            found |= overflowing.any((1, 2)) & ~(overflowing & ~np.isnan(density.guarded(z).m)).any((1, 2))
    return found
