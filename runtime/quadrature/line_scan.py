"""Find where the mass lies along many lines at once, without derivatives and at any distance."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.model.density import OFF_THE_SCALE, SQUASHED_UNIT

# For some of the lines and points on each, lower and upper bounds on the log density.
LogBounds = Callable[[Array, Array], tuple[Array, Array]]

_NEAR = np.array([0.4, 1.2, 3, 7, 15, 25, 45])
_MIDDLE = np.array([100, 220])  # still within the reach of plain floats
_FAR = np.array([500, 2e3, 2e4, 3e5, 1e7, 1e9, 1e11])
_CLOSE = 3 * np.sinh(0.06 * np.arange(85, 0, -1))
_ZOOM = np.array([1, 2, 3]) / 4


@dataclass
class LineScan:
    """The points probed on each line, in order, and the log density there."""

    z: Array
    logs: Array
    doubt: Array  # how much higher the mode may really be

    def __post_init__(self) -> None:
        order = np.argsort(self.z, axis=1)
        self.z, self.logs = np.take_along_axis(self.z, order, 1), np.take_along_axis(self.logs, order, 1)
        self.height = self.logs.max(1)
        self.mode = np.take_along_axis(self.z, self.logs.argmax(1)[:, None], 1)[:, 0]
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

    @property
    def is_unresolved(self) -> Array:
        """Whether the peak is so narrow that floats cannot place nodes across it."""
        return np.isfinite(self.height) & (self.width < 2e-14 * (1 + np.abs(self.mode)))

    def extent(self, drop: Array) -> tuple[Array, Array, Array]:
        """The range that holds all but exp(-drop) of the mass, and whether the scan reached its ends."""
        matters = self.pieces > (np.log(self.width) - drop)[:, None]
        first, last = matters.argmax(1), matters.shape[1] - matters[:, ::-1].argmax(1)
        lines = np.arange(len(self.z))
        ends = np.maximum(self.logs[:, 0], self.logs[:, -1]) + np.log(self.z[:, -1] - self.z[:, 0])
        return self.z[lines, first], self.z[lines, last], ends < self.log_mass - drop + 15

    def other_peaks(self, above: Array = -np.inf, dip: float = 1.0) -> Array:
        """Where each line has a peak besides its mode, of the shape of `z`. NaN at the other points."""
        heights = _beyond_a_dip(self.logs, self.logs.argmax(1), dip)
        beside = np.pad(self.logs, [(0, 0), (1, 1)], constant_values=np.inf)
        return np.where((heights > np.maximum(beside[:, :-2], above)) & (heights >= beside[:, 2:]), self.z, np.nan)


def scan_lines(
    log_bounds: LogBounds, start: Array, level: Array, thorough: bool, hints: Array | None, drop: float, stride: int = 0
) -> LineScan:
    """Probe each line on a geometric ladder, then close in on its highest point, and on any second peak.

    Unless `thorough`, the far probes are tried only where the near ones do not fall by `drop`. A line far below
    `level` is resolved only as finely as it takes to be sure of that. With a `stride`, every so many of a much closer
    ladder's probes are tried too: a narrow peak, as of a normal prior tilted by LINEX, can hide between the others.
    """
    everyone = np.arange(len(start))
    z = start[:, None] + np.r_[-_NEAR[::-1], 0, _NEAR]
    z = z if hints is None else np.concatenate([z, hints], 1)
    low, high = log_bounds(everyone, z)
    ends = high[:, [0, 2 * len(_NEAR)]]
    for probes in [np.r_[_MIDDLE, _FAR]] if thorough else [_MIDDLE, _FAR]:
        unfinished = thorough | ~(ends < low.max(1, keepdims=True) - drop)
        if (index := everyone[unfinished.any(1)]).size:
            points = start[index, None] + np.r_[-probes, probes] * np.repeat(unfinished[index], len(probes), 1)
            z, low, high = _extended(log_bounds, (z, low, high), index, points)
            ends[index] = np.where(unfinished[index], high[index][:, [-len(probes) - 1, -1]], -np.inf)
    if stride:
        z, low, high = _extended(log_bounds, (z, low, high), everyone, _close_probes(start, z, high, stride))
    order = np.argsort(z, axis=1)
    ladder = [np.take_along_axis(part, order, 1) for part in (z, low, high)]
    best = ladder[1].argmax(1)
    known, doubt = _closed_in(log_bounds, ladder, ladder, best, np.ones(len(start), bool), level - 3 * drop)
    second_modes = _beyond_a_dip(ladder[1], best)
    if (has_second := second_modes.max(1) > -np.inf).any():
        height = known[1].max(1)
        floor = np.maximum(height, level) - 3 * drop
        known, other = _closed_in(log_bounds, ladder, known, second_modes.argmax(1), has_second, floor)
        doubt = np.where(known[1].max(1) > height, other, doubt)
    return LineScan(known[0], known[1], doubt)


def _close_probes(start: Array, z: Array, logs: Array, stride: int) -> Array:
    """Not between two known points that are both far off the scale, where plain floats would overflow."""
    order = np.argsort(z, axis=1)
    z, is_afloat = np.take_along_axis(z, order, 1), np.take_along_axis(logs, order, 1) > -OFF_THE_SCALE
    points = start[:, None] + np.r_[-_CLOSE[::stride], _CLOSE[::stride]]
    after = (z[:, None] < points[..., None]).sum(2)
    beside = [np.take_along_axis(is_afloat, np.clip(probe, 0, z.shape[1] - 1), 1) for probe in (after - 1, after)]
    wanted = beside[0] | beside[1]
    wanted[:, -1] = True
    return np.where(wanted, points, start[:, None])[:, wanted.any(0)]


def _beyond_a_dip(logs: Array, best: Array, dip: float = 1.0) -> Array:
    """The heights of the points that a dip parts from the point `best` of their line. The others get -inf."""
    points = np.arange(logs.shape[1])
    before, after = points < best[:, None], points > best[:, None]
    valley = np.where(
        after,
        np.minimum.accumulate(np.where(after, logs, np.inf), 1),
        np.minimum.accumulate(np.where(before, logs, np.inf)[:, ::-1], 1)[:, ::-1],
    )
    return np.where((logs > valley + dip) & (logs > -OFF_THE_SCALE), logs, -np.inf)


def _closed_in(
    log_bounds: LogBounds, ladder: Sequence[Array], known: Sequence[Array], probe: Array, wanted: Array, floor: Array
) -> tuple[Sequence[Array], Array]:
    """`known`, with the points that resolve the peak at a probe of the ladder; and how much higher that may be."""
    z, everyone = ladder[0], np.arange(len(probe))
    middle = z[everyone, probe]
    sides = [np.maximum((z < middle[:, None]).sum(1) - 1, 0), np.minimum((z <= middle[:, None]).sum(1), z.shape[1] - 1)]
    bracket = [part[everyone[:, None], np.stack([sides[0], probe, sides[1]], 1)] for part in ladder]
    at, lows, highs = bracket
    runaway = ((at[:, 0] == middle) | (at[:, 2] == middle)) & (lows[:, 1] - lows.min(1) > 1)
    roughly, slack = np.zeros(len(probe), int), np.zeros(len(probe))
    for _ in range(70):
        # A concave log density rises in each cell by at most the slope of the cell before it.
        drops, widths = lows[:, 1:2] - lows[:, ::2], np.diff(at)
        slack = np.where(roughly < 2, np.fmax((drops * widths[:, ::-1] / widths).min(1), 0), slack)
        shallow, level = slack < 0.02 * (floor - lows[:, 1]), drops.max(1) < 1
        if (underflowing := lows[:, 1] < -OFF_THE_SCALE).any():
            shallow, level = (
                np.where(underflowing, _stays_underflowing(lows[:, 1], drops, widths), shallow),
                level & ~underflowing,
            )
        roughly = np.where(roughly < 2, (roughly + 1) * shallow, roughly)
        unresolved = wanted & ~level & np.isfinite(lows[:, 1]) & ~runaway & (roughly < 2)
        if not (index := everyone[unresolved & (at[:, 2] - at[:, 0] > 4e-16 * (1 + np.abs(at[:, 1])))]).size:
            break
        inner = np.concatenate([at[index, side, None] + widths[index, side, None] * _ZOOM for side in (0, 1)], 1)
        known = _extended(log_bounds, known, index, inner)
        nine = [
            np.c_[old[index, :1], new[index, -6:-3], old[index, 1:2], new[index, -3:], old[index, 2:]]
            for old, new in zip(bracket, known, strict=True)
        ]
        top = np.where(nine[1].max(1) > nine[1][:, 4], np.clip(nine[1].argmax(1), 1, 7), 4)
        for old, new in zip(bracket, nine, strict=True):
            old[index] = np.take_along_axis(new, top[:, None] + np.arange(-1, 2), 1)
    doubt = np.where(
        np.isinf(lows[:, 1]),
        np.where((lows[:, 1] > 0) | (known[2].max(1) == -np.inf), 0, np.inf),
        highs.max(1) - lows[:, 1] + np.where(roughly == 2, 4 * slack + 50, 0),
    )
    # What is still unresolved is narrower than the spacing of floats, and may be of any height.
    return known, np.where(runaway & (lows[:, 1] > -np.inf) | unresolved, np.inf, doubt)


def _stays_underflowing(height: Array, drops: Array, widths: Array) -> Array:
    """The same bound for heights that are off the scale, where a small difference stands for a large factor."""
    depth = (-height - OFF_THE_SCALE) / SQUASHED_UNIT
    factors = drops / SQUASHED_UNIT
    # Under a double exponential the depth itself is linear, and may be too great to rise from.
    is_linear = (depth[:, None] > 60) & (factors > 25)
    gains = np.where(is_linear, factors / (depth[:, None] - 59), np.expm1(factors))
    return ~((gains * widths[:, ::-1] / widths).min(1) > 0.1)


def _extended(log_bounds: LogBounds, known: Sequence[Array], index: Array, points: Array) -> tuple[Array, ...]:
    """More points on some lines. The others repeat a point that they have, which adds nothing."""
    more = [np.repeat(part[:, :1], points.shape[1], 1) for part in known]
    more[0][index], (more[1][index], more[2][index]) = points, log_bounds(index, points)
    return tuple(np.concatenate(pair, 1) for pair in zip(known, more, strict=True))
