"""Coordinates in which a curved ridge runs straight, and a long plateau is short.

A shear subtracts from one coordinate a smooth function of the others, as an additive coupling layer does (Dinh, Krueger
and Bengio 2015). A stretch replaces a coordinate by its asinh about some point, so that steps grow away from there. Any
chart is right, and a good one saves nodes: a lattice needs them in proportion to the volume that it fills, times the
root of det E[gradient gradient'].
"""

from dataclasses import dataclass

import numpy as np

from symlife.generated._records import Array

_LEVELLING = 2.0  # how far outside the points' range the terms level off
_MOST_TERMS = 70
_WORTH_A_SHEAR, _WORTH_A_STRETCH = np.log(3), np.log(1.25)  # the factor in nodes that each must save
_FOCI = np.linspace(0.02, 0.98, 13)  # as quantiles
_WIDTHS = np.r_[1e3, 2.0 ** -np.arange(1, 15)]  # as shares of the range
_FARTHEST = 40.0  # in a stretched coordinate
_STIFFNESS = 0.03  # against large terms that cancel within the range, and would go wild outside it
_NUDGE = 1e-6
_POINTS_AT_ONCE = 2**11


@dataclass(frozen=True)
class Basis:
    """Functions of all the coordinates but one, suited to the range of some points. Fields have the shape (axes, 1).

    The coordinates are logs, and ridges tend to be simple in the parameters themselves or in their reciprocals. So
    there are exponentials of both signs, which level off outside the range, and products of two such terms.
    """

    axis: int
    low: Array
    high: Array

    def __call__(self, z: Array) -> Array:
        z, low, high = (np.delete(part, self.axis, 0) for part in (z, self.low, self.high))
        standard = (2 * z - low - high) / (high - low)
        bounded = standard / np.sqrt(1 + (standard / _LEVELLING) ** 2)
        rising, falling = (1 / (np.exp(-_LEVELLING) + np.exp(np.minimum(gap, 700))) for gap in (high - z, z - low))
        singles = np.concatenate([bounded, rising, falling])
        for factors in (singles, bounded, bounded[:0]):
            if len(factors) * (len(factors) + 1) / 2 + 4 * len(z) <= _MOST_TERMS:
                break
        first, second = np.triu_indices(len(factors))
        return np.concatenate([standard, singles, factors[first] * factors[second]])


@dataclass(frozen=True)
class Shear:
    basis: Basis
    coefficients: Array

    def applied(self, z: Array, sign: int) -> Array:
        moved = z.copy()
        for at in range(0, z.shape[1], _POINTS_AT_ONCE):
            some = slice(at, at + _POINTS_AT_ONCE)
            moved[self.basis.axis, some] += sign * self.coefficients @ self.basis(z[:, some])
        return moved


@dataclass(frozen=True)
class Stretch:
    """The coordinate is focus + width sinh(x)."""

    axis: int
    focus: float
    width: float


@dataclass(frozen=True)
class Chart:
    """Points have the shape (axes, points)."""

    shears: tuple[Shear, ...] = ()
    stretches: tuple[Stretch, ...] = ()

    def straightened(self, z: Array) -> Array:
        x = z.copy()
        for shear in self.shears:
            x = shear.applied(x, -1)
        for stretch in self.stretches:
            x[stretch.axis] = np.arcsinh((x[stretch.axis] - stretch.focus) / stretch.width)
        return x

    def restored(self, x: Array) -> tuple[Array, Array]:
        """The points, and the log of the Jacobian. A shear keeps volumes."""
        z, jacobian = x.copy(), np.ones(x.shape[1])
        for stretch in self.stretches:
            rising = np.exp(np.clip(z[stretch.axis], -_FARTHEST, _FARTHEST)) * (stretch.width / 2)
            falling = stretch.width**2 / 4 / rising
            z[stretch.axis], jacobian = stretch.focus + (rising - falling), jacobian * (rising + falling)
        for shear in reversed(self.shears):
            z = shear.applied(z, 1)
        return z, np.log(jacobian)


def information(gradients: Array) -> Array:
    return gradients @ gradients.T / gradients.shape[1]


def straightening(z: Array, gradients: Array, extent: Array) -> tuple[Chart, Array]:
    """A chart for a density whose log has these gradients at these points, and the gradients in that chart.

    `extent` has points spread evenly over the volume to be filled.
    """
    shears, gradients = _shears(z, gradients)
    z, extent = Chart(shears).straightened(z), Chart(shears).straightened(extent)
    stretches, shares = [], np.full(extent.shape[1], 1 / extent.shape[1])
    for axis in range(len(z)):
        if (stretch := _best_stretch(axis, z[axis], gradients, extent[axis], shares)) is not None:
            stretches.append(stretch)
            gradients = gradients.copy()
            gradients[axis] = _stretched(gradients[axis], z[axis], stretch.focus, stretch.width)
            shares = shares / np.hypot(extent[axis] - stretch.focus, stretch.width)
    return Chart(shears, tuple(stretches)), gradients


def _stretched(gradient: Array, z: Array, focus: Array, width: Array) -> Array:
    slope = np.hypot(z - focus, width)
    return gradient * slope + (z - focus) / slope


def _best_stretch(axis: int, z: Array, gradients: Array, extent: Array, shares: Array) -> Stretch | None:
    """Of a table of foci and widths, whose widest stands for no stretch at all."""
    foci, widths = np.quantile(z, _FOCI)[:, None, None], (np.ptp(extent) + 1e-300) * _WIDTHS[:, None]
    own, rest = _stretched(gradients[axis], z, foci, widths), np.delete(gradients, axis, 0)
    unexplained = own - own @ np.linalg.pinv(rest) @ rest
    sizes = np.log((unexplained**2).mean(2)) / 2 + np.log((shares / np.hypot(extent - foci, widths)).sum(2))
    focus, width = np.unravel_index(sizes.argmin(), sizes.shape)
    is_worthwhile = sizes[focus, width] < sizes[focus, 0] - _WORTH_A_STRETCH
    return Stretch(axis, foci[focus].item(), widths[width].item()) if is_worthwhile else None


def _shears(z: Array, gradients: Array) -> tuple[tuple[Shear, ...], Array]:
    """Each is fitted to every other point, and judged on the rest."""
    shears: list[Shear] = []
    while len(shears) < len(z) > 1:
        trials = [_fitted(axis, z, gradients) for axis in range(len(z))]
        sizes = [np.linalg.slogdet(information(each[:, 1::2]))[1] / 2 for each in (gradients, *(g for _, g in trials))]
        best = int(np.argmin(np.nan_to_num(sizes[1:], nan=np.inf)))
        if not sizes[1 + best] < sizes[0] - _WORTH_A_SHEAR:
            break
        shear, gradients = trials[best]
        shears.append(shear)
        z = shear.applied(z, -1)
    return tuple(shears), gradients


def _fitted(axis: int, z: Array, gradients: Array) -> tuple[Shear, Array]:
    """Subtracting m from one coordinate adds its own gradient times the slopes of m to those of the others."""
    basis, others = Basis(axis, z.min(1, keepdims=True), z.max(1, keepdims=True)), np.arange(len(z)) != axis
    spread = basis.high - basis.low
    level, rest = basis(z), (gradients * spread)[others]
    slopes = np.array(
        [(basis(z + nudge[:, None]) - level) / _NUDGE for nudge in (_NUDGE * np.diagflat(spread))[others]]
    )
    design, left = slopes * gradients[axis], rest
    for _ in range(2):  # generalised least squares, which minimises the determinant
        whitening = np.linalg.inv(np.linalg.cholesky(information(left) + 1e-9 * np.eye(len(left))))
        rows = np.tensordot(whitening, design[..., ::2], 1).swapaxes(0, 1).reshape(len(level), -1)
        normal = rows @ rows.T
        ridge = np.diag(1e-12 * np.diag(normal) + _STIFFNESS / spread[axis] ** 2)
        coefficients = np.linalg.solve(normal + ridge, -rows @ (whitening @ rest[:, ::2]).ravel())
        left = rest + np.tensordot(coefficients, design, (0, 1))
    sheared = gradients.copy()
    sheared[others] = left / spread[others]
    return Shear(basis, coefficients), sheared
