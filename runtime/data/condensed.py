"""A few weighted rows in place of many: the Gauss rule of the sample's own distribution (Golub and Welsch 1969).

With m rows it sums polynomials of degree 2m - 1 in the log of time exactly, and smooth terms very nearly so. Whoever
uses it must compare it with the whole sample.
"""

from collections.abc import Sequence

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
    ((nodes, shares),) = gauss_rules(np.log(times[inner]) if in_logs else times[inner], weights[inner], [rows])
    shares = shares * weights[inner].sum()
    return np.r_[times[outer], np.exp(nodes) if in_logs else nodes], np.r_[weights[outer], shares]


def gauss_rules(points: Array, weights: Array, orders: Sequence[int]) -> list[tuple[Array, Array]]:
    """The nodes, and weights that sum to 1, of a rule of each order for the law of these weighted points.

    The recurrence of its orthogonal polynomials comes from Lanczos's method, and the rule from their Jacobi matrix
    (Gautschi 2004, Orthogonal Polynomials, sections 2.2.3 and 3.1.1).
    """
    mean = np.average(points, weights=weights)
    x, basis = points - mean, np.zeros((max(orders), len(points)))
    basis[0] = np.sqrt(weights / weights.sum())
    for k in range(1, len(basis)):
        following = x * basis[k - 1]
        for _ in range(2):  # once leaves it orthogonal only to within the cancellation
            following -= (basis[:k] @ following) @ basis[:k]
        basis[k] = following / np.linalg.norm(following)
    jacobi = (basis * x) @ basis.T
    spectra = (np.linalg.eigh(jacobi[:order, :order]) for order in orders)
    return [(mean + nodes, vectors[0] ** 2) for nodes, vectors in spectra]
