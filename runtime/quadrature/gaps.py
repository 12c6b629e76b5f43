"""The mass that panels may miss: under nodes without a value, or on lines that overlook a peak."""

from dataclasses import dataclass, field

import numpy as np

from symlife.generated._records import Array

NO_VALUE = -1.0  # in place of an error: floats cannot resolve or afford this node or line, and it counts as empty
_LONGEST_FUNNEL = 100  # the mass that such nodes may hide, in units of the integrand where they begin


def within_panels(is_lost: Array, size: Array) -> Array:
    """For each panel, from the largest size next to a lost node."""
    if not is_lost.any():
        return 0.0
    return _LONGEST_FUNNEL * np.maximum(size[:, 1:] * is_lost[:, :-1], size[:, :-1] * is_lost[:, 1:]).max(1)


def step_height(values: Array) -> Array:
    """For each panel, the step that would explain a Chebyshev spectrum that does not fall, or else 0."""
    order = values.shape[1] - 1
    spectrum = np.abs(np.fft.rfft(np.c_[values, values[:, -2:0:-1]]).real) / order
    middle, last = spectrum[:, order // 2 : -order // 4].max(1), spectrum[:, -order // 4 :].max(1)
    return np.where(middle < 4 * last, order * last, 0)


@dataclass
class Seams:
    """The ends of finished panels. Whole panels can be left unevaluated, so a gap can begin where two meet."""

    count: int  # of lines
    ends: list[tuple[Array, ...]] = field(default_factory=list)

    def add(self, done: Array, line: Array, z: Array, is_lost: Array, size: Array) -> None:
        """A panel's nodes run from its right end to its left."""
        self.ends.append((line[done], *(part[:, :: 1 - z.shape[1]][done] for part in (z, is_lost, size))))

    def hidden(self) -> Array:
        """For each line, as if the integrand kept its size across the gap. A line that is all gap may hide it all."""
        if not any(is_lost.any() for _, _, is_lost, _ in self.ends):
            return 0.0
        line, z, is_lost, size = map(np.concatenate, zip(*self.ends, strict=True))
        order = np.lexsort((z.sum(1), line))
        line, z, is_lost, size = (part[order] for part in (line, z, is_lost, size))
        at_seam = np.maximum(size[:-1, 1] * is_lost[1:, 0], size[1:, 0] * is_lost[:-1, 1]) * (line[1:] == line[:-1])
        length = np.bincount(line, (z[:, 1] - z[:, 0]) * is_lost.all(1), self.count)
        is_all_gap = (length > 0) & (np.bincount(line, (~is_lost).any(1), self.count) == 0)
        return np.bincount(line[1:], at_seam, self.count) * np.maximum(length, _LONGEST_FUNNEL) + 2 * is_all_gap
