"""Quantiles of any target on the grid.

Along each line of the grid the density is band-limited, so its Fourier series can be integrated up to the point where
the target crosses a level. The lines are then summed by the trapezoid rule.
"""

from functools import lru_cache

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import ROUNDING
from symlife.runtime.model.density import Density
from symlife.runtime.model.request import Target
from symlife.runtime.quadrature.grid import Frame, Patch, refined
from symlife.runtime.quadrature.marginals import Levels
from symlife.runtime.quadrature.trapezoid import along, total

STENCIL = 10
_NEGLIGIBLE = 1e-15


def quantiles(
    density: Density, frame: Frame, target: Target, levels: Levels, wanted: Array, tolerance: float
) -> tuple[Array, Array]:
    """The quantiles of the target, or of its log if it is positive, and their errors. Each is (levels, samples)."""
    axes = len(frame.order)

    def read(patch: Patch) -> Array:
        stages = patch.rule.contracted(patch.weights)
        discretisations, truncation = (part / total(stages) for part in patch.rule.errors(stages, True))
        mass = patch.weights / total(stages).reshape(-1, *(1,) * axes)
        for axis in range(axes):
            mass = mass * along(patch.rule.probes()[0], axis, axes)
        u = patch.trusted(patch.density.problem.target(target, patch.values, log=target.positive))
        lines = _Lines(*_steepest_last(np.broadcast_to(u, mass.shape), mass))
        readings = []
        for level, leeway in levels:
            found, discretisation, slope = lines.quantile(level)
            rounding = (frame.noise[patch.index] + 50 * ROUNDING) / slope + 50 * ROUNDING * (1 + np.abs(found))
            scale = leeway * (np.ones(len(found)) if target.positive else np.abs(found) + 1 / slope)
            readings.append([found, discretisation + discretisations / slope, truncation / slope, rounding, scale])
        return np.array(readings).swapaxes(0, 1)

    return refined(density, frame, read, np.tile(wanted, (len(levels), 1)), tolerance, plain_from=2)[:2]


def changes(density: Density, frame: Frame, target: Target) -> Array:
    """How much the target, or its log, rises over a standard deviation of each coordinate: (samples, axes)."""
    axes = len(frame.order)
    steps = np.c_[np.eye(axes), -np.eye(axes)]
    z = [frame.centre[:, [i]] + frame.spreads[:, [i]] * steps[i] for i in range(axes)]
    u = density.problem.target(target, density.values(z)[0], log=target.positive) + 0 * z[0]
    return np.nan_to_num(u[:, :axes] - u[:, axes:], posinf=0, neginf=0) / 2


def _steepest_last(u: Array, mass: Array) -> tuple[Array, Array]:
    """As (samples, lines, nodes), with the lines along the axis in which the target changes most."""
    axes, middle = u.ndim - 1, u.shape[1] // 2
    ends = [
        [u[(slice(None), *(middle + side * (a == axis) for a in range(axes)))] for side in (-3, 3)]
        for axis in range(axes)
    ]
    steepest = np.nan_to_num(np.abs([high - low for low, high in ends])).argmax(0)
    turned = [np.empty((len(u), u[0].size // u.shape[1], u.shape[1])) for _ in range(2)]
    for axis in np.unique(steepest):
        for source, copy in zip((u, mass), turned, strict=True):
            copy[steepest == axis] = np.moveaxis(source[steepest == axis], axis + 1, -1).reshape(-1, *copy.shape[1:])
    return turned[0], turned[1]


@lru_cache
def interpolation(points: int) -> Array:
    """From values at the nodes about a cell to the coefficients of their polynomial, in the offset from its middle."""
    return np.linalg.inv(np.vander(np.arange(points) - (points - 1) / 2, increasing=True)).T


class _Lines:
    def __init__(self, u: Array, mass: Array) -> None:
        self.u, self.mass, self.nodes = u, mass, u.shape[2]
        self.spectrum = np.fft.rfft(mass, axis=2)
        self.below = np.cumsum(mass, axis=2)
        self.totals = self.below[:, :, -1]
        self.waves = 2 * np.pi * np.arange(1, self.spectrum.shape[2]) / self.nodes
        self.aliased = np.abs(self.spectrum[:, :, -3:]).max(2).sum(1)
        self.broken = (~np.isfinite(u) & (mass > _NEGLIGIBLE)).any((1, 2))

    def quantile(self, level: float) -> tuple[Array, Array, Array]:
        """The quantile, the error that the grid's spacing leaves in it, and the density there."""
        samples = np.arange(len(self.u))
        stride = 1 + self.u[0].size // 3000
        flat, weights = (part[:, ::stride].reshape(len(part), -1) for part in (self.u, self.mass))
        order = np.argsort(flat, axis=1)
        cumulative = np.cumsum(np.take_along_axis(weights, order, 1), axis=1)
        margin = min(level, 1 - level) / 2
        low, q, high = (
            flat[samples, order[samples, (cumulative < (level + shift) * cumulative[:, -1:]).sum(1)]]
            for shift in (-margin, 0, margin)
        )
        for _ in range(12):
            shares, slope, doubt = self._at(q)
            step = (level - shares.sum(1)) / slope
            q = q + step
            if not (np.abs(step * slope) > 1e-8).any():
                break
        # What is left of Newton's error is about the square of its last step.
        discretisation = self.aliased + self._across(shares) + doubt + 10 * (step * slope) ** 2 / min(level, 1 - level)
        # A line on which the target is level makes the density at q seem huge, and every error tiny.
        slope = np.minimum(slope, 6 * margin / (high - low))
        return np.where(self.broken, np.nan, q), discretisation / slope, slope

    def _across(self, shares: Array) -> Array:
        """The error of summing over the lines."""
        if shares.shape[1] == 1:
            return np.zeros(len(shares))
        slow, fast = (np.abs(shares @ np.exp(1j * np.pi * share * np.arange(self.nodes))) for share in (0.7, 0.9))
        return 2 * fast * np.maximum(fast**0.25, np.minimum(np.nan_to_num(fast / slow), 1) ** 2)

    def _at(self, q: Array) -> tuple[Array, Array, Array]:
        """Each line's mass where the target is at most q; the density of the target at q; the interpolation error."""
        inside = self.u <= q[:, None, None]
        sample, line, node = np.nonzero(inside[:, :, 1:] != inside[:, :, :-1])
        sign = np.where(inside[sample, line, node], 1, -1)
        reached = self.below[sample, line, node]
        weight = self.mass[sample, line, node] + self.mass[sample, line, node + 1]
        fine = (weight > _NEGLIGIBLE) & (node >= STENCIL // 2) & (node < self.nodes - STENCIL // 2 - 1)
        doubt, slope = np.where(fine, 0, weight), np.zeros(len(node))
        s, k, n = sample[fine], line[fine], node[fine]
        window = self.u[s[:, None], k[:, None], n[:, None] + np.arange(1 - STENCIL // 2, 1 + STENCIL // 2)] - q[s, None]
        offset, steepness, miss = _crossing(window)
        waves = self.spectrum[s, k, 1:]
        turned = waves * np.cumprod(
            np.repeat(np.exp(1j * self.waves[0] * (n + 0.5 + offset))[:, None], len(self.waves), 1), 1
        )
        start = waves @ (np.exp(-0.5j * self.waves) / self.waves)
        whole = self.totals[s, k]
        reached[fine] = (whole * (n + 1 + offset) + 2 * (turned @ (1 / self.waves) - start).imag) / self.nodes
        height = (whole + 2 * turned.real.sum(1)) / self.nodes
        lost = ~(np.abs(offset) <= 0.6)
        reached[np.flatnonzero(fine)[lost]] = self.below[s, k, n][lost]
        slope[fine] = np.where(lost, 0, height / np.abs(steepness))
        doubt[fine] = np.where(lost, weight[fine], np.abs(height) * miss)
        shares = self.totals * inside[:, :, -1]
        np.add.at(shares, (sample, line), sign * reached)
        return shares, np.bincount(sample, slope, len(q)), np.bincount(sample, doubt, len(q))


def _crossing(window: Array) -> tuple[Array, Array, Array]:
    """The root of each row's interpolant near its middle, the slope there, and how far a lower order would move it."""
    coefficients = window @ interpolation(STENCIL)
    left, right = window[:, STENCIL // 2 - 1], window[:, STENCIL // 2]
    offset = left / (left - right) - 0.5
    for _ in range(4):
        powers = np.vander(offset, STENCIL, increasing=True)
        steepness = (coefficients[:, 1:] * powers[:, :-1]) @ np.arange(1.0, STENCIL)
        offset = offset - (step := np.einsum("ij,ij->i", coefficients, powers) / steepness)
    lower = np.einsum("ij,ij->i", window[:, 1:-1] @ interpolation(STENCIL - 2), powers[:, :-2])
    return offset, steepness, np.abs(lower / steepness) + np.abs(step)
