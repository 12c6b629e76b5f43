"""Nested lines through a density of several coordinates."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.model.density import Density, squashed, squashed_floats, within_reach
from symlife.runtime.quadrature.line_scan import LineScan, scan_lines

_AT_ONCE = 2**14


@dataclass(frozen=True)
class Lines:
    """Lines through a density. Each belongs to the sample `owner`, and has some coordinates already fixed."""

    density: Density
    centre: Array  # of shape (samples, axes)
    level: Array  # for each sample, a height that the log density is known to reach
    order: tuple[int, ...]  # the axes, outermost first
    owner: Array
    fixed: tuple[Array, ...] = ()
    guarded: bool = False
    noisy: Array | None = None  # the lines on which plain floats are not to be believed
    hints: Array | None = None  # of shape (samples, points, axes): other places known to hold mass
    sightings: dict[int, Array] | None = None  # for each axis, of shape (samples, points): places that may
    shear: Array | None = None  # like `centre`: how fast each outer coordinate moves along the innermost lines

    @property
    def axis(self) -> int:
        return self.order[len(self.fixed)]

    @property
    def innermost(self) -> bool:
        return len(self.fixed) == len(self.order) - 1

    def coordinates(self, index: Array, z: Array, fixed: Sequence[Array] | None = None) -> list[Array]:
        ordered = [*(part[index, None] for part in (self.fixed if fixed is None else fixed)), z]
        if self.shear is not None:
            run, shear = z - self.centre[self.owner[index], self.axis, None], self.shear[self.owner[index]]
            ordered[:-1] = [part + shear[:, [axis]] * run for part, axis in zip(ordered[:-1], self.order, strict=False)]
        return [ordered[self.order.index(axis)] for axis in range(len(self.order))]

    def crossing(self, index: Array, z: Array) -> "Lines":
        """The next lines inward, one through each of these points."""
        each = np.repeat(index, z.shape[1])
        fixed = (*(part[each] for part in self.fixed), z.ravel())
        return replace(self, owner=self.owner[each], fixed=fixed)

    def log_bounds(self, index: Array, z: Array) -> tuple[Array, Array]:
        """Bounds on the log of the density at these points, roughly integrated over the axes further in."""
        step = max(1, _AT_ONCE // z.shape[1] // (1 if self.innermost else 4))
        if len(index) > step:
            parts = [self.log_bounds(index[at : at + step], z[at : at + step]) for at in range(0, len(index), step)]
            return np.concatenate([low for low, _ in parts]), np.concatenate([high for _, high in parts])
        if not self.innermost:
            found = self.crossing(index, z).scan(thorough=False)
            low = np.where(found.is_unresolved & (not self.guarded), -np.inf, found.log_mass).reshape(z.shape)
            return low, np.nan_to_num(low + found.doubt.reshape(z.shape), nan=np.inf, neginf=-np.inf, posinf=np.inf)
        part, points = self.density.take(self.owner[index]), self.coordinates(index, z)
        if self.guarded:
            low, high = squashed(part.guarded(points))
        else:
            plain = squashed_floats(within_reach(part.at(points), points))
            # Far out, cancellation leaves spikes. A height well above the known one must be proved.
            plain = np.where(plain > self.level[self.owner[index], None] + 15, np.nan, plain)
            plain = plain if self.noisy is None else np.where(self.noisy[index, None], np.nan, plain)
            low = high = part.rescued(plain, points, lambda own, some: squashed(own.guarded(some))[0])
        return np.where(np.isnan(low), -np.inf, low), np.where(np.isnan(high), np.inf, high)

    def scan(self, thorough: bool, drop: float = 60, closely: bool = False) -> LineScan:
        places = [] if self.hints is None else [self.hints[self.owner, :, self.axis]]
        places += [] if self.sightings is None else [self.sightings[self.axis][self.owner]]
        start, level = self.centre[self.owner, self.axis], self.level[self.owner]
        # The more that a probe costs, the fewer are made.
        stride = closely * 2 ** (len(self.order) - 1 + 2 * self.density.numerical)
        hints = np.concatenate(places, 1) if places else None
        found = scan_lines(self.log_bounds, start, level, thorough, hints, drop, stride)
        if self.innermost and not self.guarded and (noisy := self._with_false_peaks(found, level - drop - 20)).any():
            return scan_lines(replace(self, noisy=noisy).log_bounds, start, level, thorough, hints, drop, stride)
        return found

    def _with_false_peaks(self, found: LineScan, floor: Array) -> Array:
        """The lines with a distant peak above `floor` that may be no more than rounding."""
        peaks = np.c_[np.where(found.height > floor, found.mode, np.nan), found.other_peaks(floor[:, None])]
        line, column = np.nonzero(~np.isnan(peaks))
        points = np.hstack(self.coordinates(line, peaks[line, column, None]))
        far = (np.abs(points - self.centre[self.owner[line]]) > 10).any(1)
        noisy = np.zeros(len(floor), bool)
        if far.any() and not self.density.numerical:
            part = self.density.binned(64).take(self.owner[line[far]])
            noisy[line[far][part.guarded(list(points[far].T)).radius > 1]] = True
        return noisy

    def ridge(self, index: Array, z: Array) -> list[Array]:
        """The coordinates, each shaped like z, of the highest point behind each of these points."""
        if self.innermost:
            return self.coordinates(index, z)
        inner = self.crossing(index, z)
        points = inner.ridge(np.arange(z.size), inner.scan(thorough=False).mode[:, None])
        return [part.reshape(z.shape) for part in points]


def lines_through(density: Density, centre: Array, hints: Array | None, innermost: str | None = None) -> Lines:
    order = tuple(sorted(density.nesting, key=lambda axis: list(density.axes)[axis] == innermost))
    return Lines(density, centre, density.log(list(centre.T)), order, np.arange(len(centre)), hints=hints)
