"""Small linear algebra on lists of arrays, which works in every arithmetic, and Newton's method in mpmath."""

from collections.abc import Sequence

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import Arithmetic, NotReached
from symlife.runtime.model.density import Density, Derivatives, entry

Matrix = list[list[Array]]

_MOST_STEPS = 14  # each doubles the digits
_LAST_STEP = 0.6  # a step that leaves this share of the digits unchanged leaves, once taken, an error below them all
_BELOW_FLOAT64 = 1e-16  # a step smaller than this, which no longer shrinks, is the working precision's rounding


def information(derivatives: Derivatives, names: Sequence[str]) -> Matrix:
    """Minus the Hessian."""
    return [[-entry(derivatives, a, b) for b in names] for a in names]


def inverse(matrix: Matrix) -> tuple[Matrix, Array]:
    """The inverse and determinant of a positive definite matrix, which needs no pivoting."""
    size = len(matrix)
    rows = [[*row, *(int(i == j) for j in range(size))] for i, row in enumerate(matrix)]
    determinant: Array = 1
    for i in range(size):
        determinant = determinant * (pivot := rows[i][i])
        rows[i] = [value / pivot for value in rows[i]]
        for k in (k for k in range(size) if k != i):
            rows[k] = [value - rows[k][i] * own for value, own in zip(rows[k], rows[i], strict=True)]
    return [row[size:] for row in rows], determinant


def polished(density: Density, values: dict[str, Array], arithmetic: Arithmetic) -> dict[str, Array]:
    """A float64 maximum over the density's axes, carried to the full precision of `arithmetic`."""
    values, names = {name: arithmetic.number(value) for name, value in values.items()}, list(density.axes)
    last = np.inf
    for _ in range(_MOST_STEPS if names else 0):
        derivatives = density.natural_derivatives(values, arithmetic)
        covariance, _ = inverse(information(derivatives, names))
        steps = [sum(value * derivatives.get(b, 0) for value, b in zip(row, names, strict=True)) for row in covariance]
        values |= {name: values[name] + step for name, step in zip(names, steps, strict=True)}
        size = max(
            float((abs(step) / (abs(values[name]) + abs(row[i]) ** 0.5))[0])
            for i, (name, step, row) in enumerate(zip(names, steps, covariance, strict=True))
        )
        if size < 10 ** (-_LAST_STEP * arithmetic.digits) or last / 4 < size < _BELOW_FLOAT64:
            return values
        last = size
    if names:
        raise NotReached
    return values
