"""Find where the mass lies along many lines at once, without derivatives and at any distance."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.density import OFF_THE_SCALE, Density, squashed, within_reach

# For some of the lines and points on each, lower and upper bounds on the log density.
Sounding = Callable[[Array, Array], tuple[Array, Array]]

_NEAR = np.array([0.4, 1.2, 3, 7, 16, 40])
_FAR = np.array([120, 400, 2e3, 2e4, 3e5, 1e7, 1e9, 1e11])
_ZOOM = np.array([1, 2, 3]) / 4
_AT_ONCE = 2**14


@dataclass
class Survey:
    """The points sounded on each line, in order, and the log density there."""

    z: Array
    logs: Array
    doubt: Array  # how much higher the summit may really be

    def __post_init__(self) -> None:
        order = np.argsort(self.z, axis=1)
        self.z, self.logs = np.take_along_axis(self.z, order, 1), np.take_along_axis(self.logs, order, 1)
        self.height = self.logs.max(1)
        self.summit = np.take_along_axis(self.z, self.logs.argmax(1)[:, None], 1)[:, 0]
        high, low = np.maximum(self.logs[:, 1:], self.logs[:, :-1]), np.minimum(self.logs[:, 1:], self.logs[:, :-1])
        drop = np.clip(np.nan_to_num(high - low), 1e-9, 1e3)
        # Between two points the log density is taken as linear.
        self.pieces = np.nan_to_num(high - self.height[:, None], nan=-np.inf) + np.log(
            np.diff(self.z) * -np.expm1(-drop) / drop
        )
        self.width = np.exp(self.pieces).sum(1)

    @property
    def log_mass(self) -> Array:
        """A rough integral, good to a factor of about 2."""
        return np.where(np.isfinite(self.height), self.height + np.log(np.maximum(self.width, 1e-300)), self.height)

    def extent(self, drop: Array) -> tuple[Array, Array, Array]:
        """The range that holds all but exp(-drop) of the mass, and whether the survey reached its ends."""
        matters = self.pieces > (np.log(self.width) - drop)[:, None]
        first, last = matters.argmax(1), matters.shape[1] - matters[:, ::-1].argmax(1)
        lines = np.arange(len(self.z))
        ends = np.maximum(self.logs[:, 0], self.logs[:, -1]) + np.log(self.z[:, -1] - self.z[:, 0])
        return self.z[lines, first], self.z[lines, last], ends < self.log_mass - drop + 15


def survey(sound: Sounding, start: Array, level: Array, thorough: bool, hints: Array | None, drop: float) -> Survey:
    """Sound each line on a geometric ladder, then close in on its highest point.

    Unless `thorough`, the far rungs are tried only where the near ones do not fall by `drop`. A line far below
    `level` is resolved only as finely as it takes to be sure of that.
    """
    everyone = np.arange(len(start))
    z = start[:, None] + np.r_[-_NEAR[::-1], 0, _NEAR]
    z = z if hints is None else np.concatenate([z, hints], 1)
    low, high = sound(everyone, z)
    ends = np.maximum(high[:, 0], high[:, 2 * len(_NEAR)])
    if (index := everyone[thorough | ~(ends < low.max(1) - drop)]).size:
        z, low, high = _extended(sound, (z, low, high), index, start[index, None] + np.r_[-_FAR, _FAR])
    order = np.argsort(z, axis=1)
    z, low, high = (np.take_along_axis(part, order, 1) for part in (z, low, high))

    best = low.argmax(1)
    middle = z[everyone, best]
    sides = [np.maximum((z < middle[:, None]).sum(1) - 1, 0), np.minimum((z <= middle[:, None]).sum(1), z.shape[1] - 1)]
    bracket = [part[everyone[:, None], np.stack([sides[0], best, sides[1]], 1)] for part in (z, low, high)]
    runaway = (bracket[0][:, 0] == middle) | (bracket[0][:, 2] == middle)
    runaway &= bracket[1][:, 1] - bracket[1].min(1) > 1
    roughly, slack = np.zeros(len(start), int), np.zeros(len(start))
    for _ in range(70):
        at, lows, _highs = bracket
        # A concave log density rises in each cell by at most the slope of the cell before it.
        gains = (lows[:, 1:2] - lows[:, ::2]) * np.diff(at)[:, ::-1] / np.diff(at)
        slack = np.where(roughly < 2, gains.min(1), slack)
        roughly = np.where(roughly < 2, (roughly + 1) * (slack < 0.02 * (level - lows[:, 1] - 3 * drop)), roughly)
        unresolved = ~(lows[:, 1] - lows.min(1) < 1) & np.isfinite(lows[:, 1]) & ~runaway & (roughly < 2)
        if not (index := everyone[unresolved & (at[:, 2] - at[:, 0] > 4e-16 * (1 + np.abs(at[:, 1])))]).size:
            break
        inner = np.concatenate(
            [at[index, side, None] + np.diff(at[index])[:, side, None] * _ZOOM for side in (0, 1)], 1
        )
        z, low, high = _extended(sound, (z, low, high), index, inner)
        nine = [
            np.c_[old[index, :1], new[index, -6:-3], old[index, 1:2], new[index, -3:], old[index, 2:]]
            for old, new in zip(bracket, (z, low, high), strict=True)
        ]
        top = np.where(nine[1].max(1) > nine[1][:, 4], np.clip(nine[1].argmax(1), 1, 7), 4)
        for old, new in zip(bracket, nine, strict=True):
            old[index] = np.take_along_axis(new, top[:, None] + np.arange(-1, 2), 1)
    _, lows, highs = bracket
    doubt = np.where(
        np.isinf(lows[:, 1]),
        np.where((lows[:, 1] > 0) | (high.max(1) == -np.inf), 0, np.inf),
        highs.max(1) - lows[:, 1] + np.where(roughly == 2, 4 * slack + 50, 0),
    )
    return Survey(z, low, np.where(runaway & (lows[:, 1] > -np.inf), np.inf, doubt))


def _extended(sound: Sounding, known: Sequence[Array], index: Array, points: Array) -> tuple[Array, ...]:
    """More points on some lines. The others repeat a point that they have, which adds nothing."""
    more = [np.repeat(part[:, :1], points.shape[1], 1) for part in known]
    more[0][index], (more[1][index], more[2][index]) = points, sound(index, points)
    return tuple(np.concatenate(pair, 1) for pair in zip(known, more, strict=True))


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
    hints: Array | None = None  # of shape (samples, points, axes): other places known to hold mass

    @property
    def axis(self) -> int:
        return self.order[len(self.fixed)]

    @property
    def innermost(self) -> bool:
        return len(self.fixed) == len(self.order) - 1

    def coordinates(self, index: Array, z: Array, fixed: Sequence[Array] | None = None) -> list[Array]:
        ordered = [*(part[index, None] for part in (self.fixed if fixed is None else fixed)), z]
        return [ordered[self.order.index(axis)] for axis in range(len(self.order))]

    def crossing(self, index: Array, z: Array) -> "Lines":
        """The next lines inward, one through each of these points."""
        each = np.repeat(index, z.shape[1])
        fixed = (*(part[each] for part in self.fixed), z.ravel())
        return replace(self, owner=self.owner[each], fixed=fixed)

    def sound(self, index: Array, z: Array) -> tuple[Array, Array]:
        """Bounds on the log of the density at these points, roughly integrated over the axes further in."""
        step = max(1, _AT_ONCE // z.shape[1] // (1 if self.innermost else 4))
        if len(index) > step:
            parts = [self.sound(index[at : at + step], z[at : at + step]) for at in range(0, len(index), step)]
            return np.concatenate([low for low, _ in parts]), np.concatenate([high for _, high in parts])
        if not self.innermost:
            found = self.crossing(index, z).survey(thorough=False)
            low = found.log_mass.reshape(z.shape)
            return low, np.nan_to_num(low + found.doubt.reshape(z.shape), nan=np.inf, neginf=-np.inf, posinf=np.inf)
        part, points = self.density.take(self.owner[index]), self.coordinates(index, z)
        if self.guarded:
            low, high = squashed(part.guarded(points))
        else:
            low = high = part.rescued(
                within_reach(part.at(points), points), points, lambda own, some: squashed(own.guarded(some))[0]
            )
            low = np.where(
                np.abs(low) > 2 * OFF_THE_SCALE, np.sign(low) * (2 * OFF_THE_SCALE + np.log(np.abs(low))), low
            )
            high = low
        return np.where(np.isnan(low), -np.inf, low), np.where(np.isnan(high), np.inf, high)

    def survey(self, thorough: bool, drop: float = 60) -> Survey:
        hints = None if self.hints is None else self.hints[self.owner, :, self.axis]
        return survey(self.sound, self.centre[self.owner, self.axis], self.level[self.owner], thorough, hints, drop)

    def ridge(self, index: Array, z: Array) -> list[Array]:
        """The coordinates, each shaped like z, of the highest point behind each of these points."""
        if self.innermost:
            return self.coordinates(index, z)
        inner = self.crossing(index, z)
        points = inner.ridge(np.arange(z.size), inner.survey(thorough=False).summit[:, None])
        return [part.reshape(z.shape) for part in points]
