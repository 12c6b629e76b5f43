"""Sinh-stretched trapezoid rules, and their errors.

A trapezoid sum is off by the integrand's spectrum at frequency 2 pi, in radians a step.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from symlife.generated._records import Array

STRETCH = 3.0  # a node lies STRETCH * sinh(s) standard deviations from the mode
_SLOW, _FAST, _NEARLY_ALIASED = 0.7 * np.pi, 0.9 * np.pi, 1.9 * np.pi

Stages = list[Array]  # one for each axis, innermost first: (probes, samples, lines along that axis)


def along(values: Array, axis: int, axes: int) -> Array:
    return values.reshape(1, *(-1 if axis == other else 1 for other in range(axes)))


def total(stages: Stages) -> Array:
    return stages[-1][0, :, 0]


@dataclass(frozen=True)
class TrapezoidRule:
    """The same nodes along every axis."""

    step: float
    half: int

    @property
    def s(self) -> Array:
        return self.step * np.arange(-self.half, self.half + 1)

    def count(self, axes: int) -> int:
        return int((2 * self.half + 1) ** axes)

    def offsets(self, axes: int) -> list[Array]:
        """In standard deviations, shaped to broadcast after the batch."""
        return [along(STRETCH * np.sinh(self.s), axis, axes) for axis in range(axes)]

    def probes(self, outermost: bool = False) -> Array:
        return _probes(self.step, self.half + 0.0, 0.0, 1.0, (_SLOW, _FAST))

    def contracted(self, values: Array) -> Stages:
        """Integrate out the grid's axes."""
        stages = []
        for axis in range(values.ndim - 1, 0, -1):
            matrix = self.probes(outermost=axis == 1)
            stages.append((matrix @ values.reshape(-1, matrix.shape[1]).T).reshape(len(matrix), len(values), -1))
            values = stages[-1][0]
        return stages

    def weighted(self, stages: Stages, weights: Array, g: Array) -> Stages:
        """The stages of weights * g, given those of the weights. A g that is constant on each line costs little."""
        if g.shape[-1] > 1 or len(stages) == 1:
            return self.contracted(weights * g)
        first = stages[0] * np.broadcast_to(g[..., 0], weights.shape[:-1]).reshape(len(weights), -1)
        return [first, *self.contracted(first[0].reshape(weights.shape[:-1]))]

    def errors(self, stages: Stages, smooth: bool, sizes: list[Array] | None = None) -> tuple[Array, Array]:
        """The absolute errors of discretisation and truncation. `sizes` stand in for the sums of a signed integrand."""
        discretisation: Array = 0.0
        for i, stage in enumerate(stages):
            weights, _ = _line_weights(self, len(stages) - 1 - i)
            discretisation = discretisation + 2 * _on_lines(stage, smooth, sizes[i] if sizes else 0, 0.5, 3) @ weights
        return discretisation, self._truncation(stages)

    def _truncation(self, stages: Stages) -> Array:
        truncation: Array = 0.0
        for i, stage in enumerate(stages):
            edge, inner = np.abs(stage[1:3]) @ _line_weights(self, len(stages) - 1 - i)[0]
            truncation = truncation + 4 * edge * np.minimum(edge / np.maximum(inner - edge, 1e-300), 1e6)
        return truncation


class Staggered(TrapezoidRule):
    """Two grids, each with its nodes at the centres of the other's cells.

    Together they measure the spectrum along each axis near 2 pi, which is the error of either. That stands for the
    error of their mean. The outermost axis alternates between them, and on the others each is the other's mirror image.
    """

    def count(self, axes: int) -> int:
        return 2 * super().count(axes)

    def offsets(self, axes: int) -> list[Array]:
        outer = STRETCH * np.sinh(self.step * np.arange(-self.half - 0.25, self.half + 0.5, 0.5))
        inner = STRETCH * np.sinh(self.s + self.step / 4)
        mirror = along(np.tile([-1.0, 1.0], len(inner)), 0, axes)
        return [along(outer, 0, axes), *(mirror * along(inner, axis, axes) for axis in range(1, axes))]

    def probes(self, outermost: bool = False) -> Array:
        if outermost:
            return _probes(self.step, self.half + 0.25, 0.0, 0.5, (_NEARLY_ALIASED, 2 * np.pi))
        return _probes(self.step, self.half + 0.0, 0.25, 1.0, (_SLOW, _FAST, _NEARLY_ALIASED))

    def errors(self, stages: Stages, smooth: bool, sizes: list[Array] | None = None) -> tuple[Array, Array]:
        *inner, outer = stages
        discretisation = 2 * np.maximum(np.hypot(*outer[3:5, :, 0]), np.hypot(*outer[5:7, :, 0]) / 2)
        if not inner:
            # A faint cusp between the nodes can cost more than it shows, and on one line caution is cheap.
            discretisation = 8 * discretisation
        for i, stage in enumerate(inner):
            weights, signed = _line_weights(self, len(inner) - i)
            discretisation = discretisation + 2 * np.hypot(stage[7] @ weights, stage[8] @ signed)
            # A narrow feature that runs along a diagonal shows only on the single lines that cross it.
            discretisation = discretisation + _on_lines(stage, smooth, sizes[i] if sizes else 0, 1, 5) @ weights
        return discretisation, self._truncation(stages)


@lru_cache(maxsize=256)
def _probes(step: float, last: float, shift: float, spacing: float, frequencies: tuple[float, ...]) -> Array:
    """Rows: the rule's weights; the outermost and the next nodes' alone; and the weights times waves."""
    k = np.arange(-last, last + spacing / 2, spacing)
    waves = [wave(frequency * (k + shift)) for frequency in frequencies for wave in (np.cos, np.sin)]
    rows = [np.ones(len(k)), np.abs(k) == last, np.abs(k) == last - spacing, *waves]
    return np.stack(rows) * (STRETCH * step * spacing * np.cosh(step * (k + shift)))


@lru_cache(maxsize=64)
def _line_weights(of: TrapezoidRule, outer_axes: int) -> tuple[Array, Array]:
    """The weight of each line over the axes outside it, and the same with the sign of its mirroring."""
    weights = of.probes(outermost=True)[0] if outer_axes else np.ones(1)
    signed = weights * np.resize([-1.0, 1.0], len(weights))
    for _ in range(outer_axes - 1):
        weights, signed = (np.outer(part, of.probes()[0]).ravel() for part in (weights, signed))
    return weights, signed


def _on_lines(stage: Array, smooth: bool, size: Array, power: float, steepness: int) -> Array:
    """Extrapolate each line's spectrum from just below pi.

    It is taken to fall by no more than its own level to the `power`, nor its fall on the way there to the `steepness`.
    """
    fast = np.sqrt(stage[5] ** 2 + stage[6] ** 2)
    if smooth:
        trend = fast / (np.sqrt(stage[3] ** 2 + stage[4] ** 2) + 1e-300)
        level = fast / (np.abs(stage[0]) + (size + 1e-300))
        fast = fast * np.minimum(np.maximum(level**power, trend * trend * trend * trend ** (steepness - 3)), 1)
    return 2 * fast
