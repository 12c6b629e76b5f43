"""A few weighted rows in place of many: the Gauss rule of the sample's own distribution (Golub and Welsch 1969).

With m rows it sums polynomials of degree 2m - 1 in the log of time exactly, and smooth terms very nearly so. Whoever
uses it must compare it with the whole sample.
"""

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.data.sample import Kind, Sample

_EXTREMES = 2  # rows at each end that stay as they are, since the edges of a posterior rest on them


def condensed(sample: Sample, rows: int) -> Sample:
    """One sample, with about so many rows of each kind that has a single column."""
    columns = sample.columns()
    kinds = {name: _condensed(Kind(columns[name], kind.weights), rows) for name, kind in sample.kinds.items()}
    return sample if sum(len(kind.weights) for kind in kinds.values()) > 0.8 * sample.row_count else Sample(kinds, 1)


def _condensed(kind: Kind, rows: int) -> Kind:
    if len(kind.columns) > 1 or len(kind.weights) <= rows + 2 * _EXTREMES:
        return kind
    times, weights = kind.columns[0][:, 0], kind.weights[:, 0]
    parts = [(sign, *_rule(times[sign * weights > 0], np.abs(weights[sign * weights > 0]), rows)) for sign in (1, -1)]
    return Kind(
        (np.concatenate([times for _, times, _ in parts])[:, None],),
        np.concatenate([sign * weights for sign, _, weights in parts])[:, None],
    )


def _rule(times: Array, weights: Array, rows: int) -> tuple[Array, Array]:
    times, place = np.unique(times, return_inverse=True)
    weights = np.bincount(place, weights)
    if len(times) <= rows + 2 * _EXTREMES:
        return times, weights
    inner, outer = slice(_EXTREMES, -_EXTREMES), np.r_[:_EXTREMES, -_EXTREMES:0]
    in_logs = times[_EXTREMES] > 0
    nodes, shares = _gauss(np.log(times[inner]) if in_logs else times[inner], weights[inner], rows)
    return np.r_[times[outer], np.exp(nodes) if in_logs else nodes], np.r_[weights[outer], shares]


def _gauss(x: Array, weights: Array, count: int) -> tuple[Array, Array]:
    """By Lanczos's method, with each vector made orthogonal to all the earlier ones."""
    centre = np.average(x, weights=weights)
    x, vectors = x - centre, np.zeros((count, len(x)))
    vectors[0] = np.sqrt(weights / weights.sum())
    for k in range(1, count):
        vector = x * vectors[k - 1]
        for _ in range(2):
            vector -= (vectors[:k] @ vector) @ vectors[:k]
        vectors[k] = vector / np.linalg.norm(vector)
    nodes, axes = np.linalg.eigh((vectors * x) @ vectors.T)
    return centre + nodes, weights.sum() * axes[0] ** 2
