"""The robust route: nested adaptive Clenshaw-Curtis panels, with every line centred on its own mass.

It follows curved ridges, finds corners and second peaks, and reaches as far as the mass does, in float64 or mpmath.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import FLOAT, ROUNDING, Arithmetic
from symlife.runtime.model.density import Density, Evaluation
from symlife.runtime.optimize.roots import roots_of
from symlife.runtime.quadrature import gaps
from symlife.runtime.quadrature.lines import Lines
from symlife.runtime.quadrature.peaks import scanned

_PANEL_WIDTH = 1.6  # to begin with, in the asinh of the distance from a line's mode
_MOST_PANELS = 200  # unfinished on one line: so many are chasing rounding, not a feature
_AT_ONCE = 2**15


@lru_cache(maxsize=32)
def _rule(arithmetic: Arithmetic) -> tuple[Array, Array, Array]:
    """Nodes and weights on [-1, 1], and the matrix that gives the last Chebyshev coefficients.

    The nodes include the ends, so a corner cannot hide between the last node and the edge of a panel.
    """
    n = 32 if arithmetic is FLOAT else 4 * (arithmetic.digits // 3)
    k = np.arange(n + 1)
    cosines = arithmetic.np.cos(arithmetic.np.pi * arithmetic.number(np.arange(2 * n)) / n)
    halved = arithmetic.number(np.where(k % n == 0, 0.5, 1))
    coefficients = cosines[np.outer(k, k) % (2 * n)] * halved * halved[:, None] * 2 / n
    integrals = 2 / arithmetic.number(1 - k[::2] ** 2)
    return cosines[: n + 1], integrals @ coefficients[::2], coefficients[-4:].T


@dataclass
class Panels:
    """The integral of density * `factor`, over the region where `cut` is not positive. The factor lies in [-1, 1]."""

    tolerance: float
    noise: Array  # for each sample, the rounding error in the log density
    arithmetic: Arithmetic = FLOAT
    factor: Evaluation | None = None
    cut: Callable[[Density, Array, list[Array], Arithmetic], Array] | None = None

    spent: Array = field(init=False)
    # The finished panels of the outermost axis: sample, ends in s, where z = centre + width sinh(s), and values.
    outer: list[tuple[Array, ...]] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.spent = np.zeros(len(self.noise))

    def integral(self, lines: Lines) -> tuple[Array, Array, Array, Array]:
        """A log scale for each line, and in its units the integral, its error, and the integral of its size."""
        return self._along(scanned(lines), (), np.full(len(lines.owner), -np.inf))

    def across(self, lines: Lines, index: Array, z: Array) -> list[Array]:
        """The same for the integrals over the inner axes alone, at a row of points on some of the lines."""
        found = self._along(lines.crossing(index, z), (z.ravel(),), np.full(z.size, -np.inf))
        return [part.reshape(z.shape) for part in found]

    def _along(self, lines: Lines, fixed: tuple[Array, ...], floor: Array) -> tuple[Array, Array, Array, Array]:
        """`fixed` repeats the lines' coordinates in the working arithmetic. Masses below `floor` need fewer digits."""
        count, number, drop = len(lines.owner), self.arithmetic.number, 9 - np.log(self.tolerance)
        scan = lines.scan(thorough=not lines.fixed, drop=drop + 25, closely=not lines.fixed)
        unresolved = (scan.is_unresolved | (scan.height == -np.inf) & (scan.doubt == np.inf)) & bool(lines.fixed)
        scale = np.where(unresolved, -np.inf, scan.log_mass)
        leeway = np.exp(np.clip(floor - scale, 0, 700))
        matters = np.isfinite(scale) & (scale > floor - drop)
        low, high, reached = scan.extent(np.maximum(drop + 5 - np.log(leeway), 8))
        centre, width = scan.mode, np.maximum(scan.width / 2.5, 1e-15 * (1 + np.abs(scan.mode)))
        value, size = number(np.zeros(count)), np.zeros(count)
        error = np.where(matters, np.where(reached, 0, np.inf), np.where(scale == np.inf, np.inf, 1))
        if lines.fixed:
            scale = np.where(endless := matters & ~reached, -np.inf, scale)
            error[unresolved | endless] = gaps.NO_VALUE

        def position(line: Array, s: Array) -> Array:
            return centre[line, None] + width[line, None] * self.arithmetic.np.sinh(s)

        index = np.flatnonzero(matters & reached)
        first = self._first_panels(lines, fixed, index, (low, high), (centre, width), scan.other_peaks())
        line, left, right, unsure = first
        nodes, weights, last = _rule(self.arithmetic)
        noise, seams = np.zeros(count), gaps.Seams(count)
        noise[index] = self._noise(lines, index, centre[index, None])
        for depth in range(4 * self.arithmetic.digits):
            if not line.size:
                break
            half = (right - left) / 2
            s = (left + half)[:, None] + half[:, None] * nodes
            z, stretch = position(line, s), width[line, None] * self.arithmetic.np.cosh(s)
            floats, plain_stretch, plain_half = (self.arithmetic.floats(part) for part in (z, stretch, half))
            inner_floor = (scale + np.log(leeway))[line, None] - np.log(8 * plain_stretch)
            found, found_error, found_size = self._at(lines, fixed, line, z, floats, scale[line, None], inner_floor)
            beyond = gaps.within_panels(is_lost := found_error == gaps.NO_VALUE, found_size)
            found_error = np.maximum(found_error, 0)
            found, plain_weights = found * stretch, self.arithmetic.floats(weights)
            discretisation = 2 * plain_half * np.abs(self.arithmetic.floats(found @ last)).max(1)
            inherited, bulk = (
                plain_half * ((part * plain_stretch) @ plain_weights) for part in (found_error, found_size)
            )
            whole = np.maximum(size + np.bincount(line, bulk, count), leeway * (leeway > 1))
            whole = np.maximum(whole, 0.02 if self.cut else 0)
            # Panels that go on splitting may be chasing rounding that their line's mode does not show.
            place = np.take_along_axis(floats, found_size.argmax(1)[:, None], 1) if depth > 3 else None
            local = noise[line] if place is None else np.fmax(noise[line], self._noise(lines, line, place))
            rounding = (local + unsure + self._placing(lines, floats, centre[line], plain_stretch)) * bulk
            done = ~(discretisation > np.maximum(self.tolerance / 8 * whole[line], rounding + inherited / 2))
            if not lines.innermost and lines.density.smooth and self.cut is None and depth > 3:
                # A smooth density has a continuous marginal. A step in it means that the lines on one side lose mass.
                step = gaps.step_height(found_size * plain_stretch)
                is_step = (step > self.tolerance / 8 * whole[line]) & (step * plain_half > 20 * inherited)
                discretisation, done = (
                    np.where(is_step, 10 * step, discretisation),
                    np.where(is_step, depth >= 28, done),
                )
            done &= (beyond <= self.tolerance * whole[line]) | (depth >= 6)
            done |= self._is_spent(lines, line) | (depth == 4 * self.arithmetic.digits - 1)
            done |= np.bincount(line, minlength=count)[line] > _MOST_PANELS
            np.add.at(value, line[done], (half * (found @ weights))[done])
            error += np.bincount(
                line[done], np.nan_to_num(discretisation + inherited + rounding + beyond, nan=np.inf)[done], count
            )
            size += np.bincount(line[done], bulk[done], count)
            seams.add(done, line, floats, is_lost, found_size)
            if not lines.fixed:
                self.outer.append(tuple(part[done] for part in (line, left, right, centre[line], width[line], found)))
            middle, unsure = (left + half)[~done], np.tile(unsure[~done], 2)
            line, left, right = np.tile(line[~done], 2), np.r_[left[~done], middle], np.r_[middle, right[~done]]
        return scale, value, error + seams.hidden(), size

    def _is_spent(self, lines: Lines, line: Array) -> Array:
        budget = max((1e9 if self.arithmetic is FLOAT else 4e7) / lines.density.cost, 2e3)
        return self.spent[lines.owner[line]] > budget

    def _noise(self, lines: Lines, line: Array, z: Array) -> Array:
        """The rounding in the log density, at one point on each line."""
        if self.arithmetic is not FLOAT or not lines.innermost or not line.size:
            return np.zeros(len(line))
        owner, points = lines.owner[line], lines.coordinates(line, z)
        away = sum(np.abs(part[:, 0] - lines.centre[owner, axis]) for axis, part in enumerate(points))
        units = np.broadcast_to(lines.density.units, self.noise.shape)[owner]
        guess = self.noise[owner] + 4 * ROUNDING * (2 + away * (1 + units))
        if lines.density.numerical:
            return guess
        measured = lines.density.binned(64).take(owner).guarded(points).radius[:, 0]
        return np.where(np.isnan(measured), guess, np.expm1(np.minimum(measured, 30)) + 8 * ROUNDING)

    def _placing(self, lines: Lines, z: Array, centre: Array, stretch: Array) -> Array:
        """The nodes are rounded too, which counts on a narrow peak; and far from the mode the terms are larger."""
        if self.arithmetic is not FLOAT or not lines.innermost:
            return 0.0
        return 2 * ROUNDING * ((np.abs(z) / stretch).mean(1) + 4 * np.abs(z - centre[:, None]).min(1))

    def _first_panels(
        self,
        lines: Lines,
        fixed: tuple[Array, ...],
        index: Array,
        extent: tuple[Array, Array],
        frame: tuple[Array, Array],
        peaks: Array,
    ) -> tuple[Array, Array, Array, Array]:
        """Each panel's line and ends, and whether the cut has no value there, so that all its mass is in doubt."""
        centre, width = (part[index] for part in frame)
        low, high = (np.arcsinh((end[index] - centre) / width) for end in extent)
        counts = np.maximum(np.ceil((high - low) / _PANEL_WIDTH), 2).astype(int)
        own = np.repeat(np.arange(len(index)), counts + 1)
        place = np.arange(len(own)) - np.repeat(np.cumsum(counts + 1) - counts - 1, counts + 1)
        edges = low[own] + (high - low)[own] * place / counts[own]
        if lines.hints is not None:
            peaks = np.c_[peaks, lines.hints[lines.owner, :, lines.axis]]
        peaks = np.arcsinh((peaks[index] - centre[:, None]) / width[:, None])
        inside = (peaks > low[:, None]) & (peaks < high[:, None])
        own, edges = np.r_[own, np.nonzero(inside)[0]], np.r_[edges, peaks[inside]]
        edges = self.arithmetic.number(edges)

        def side(some: Array, s: Array, arithmetic: Arithmetic) -> Array:
            assert self.cut is not None
            z = centre[some, None] + width[some, None] * arithmetic.np.sinh(s)
            points = lines.coordinates(index[some], z, None if arithmetic is FLOAT else fixed)
            owner = lines.owner[index[some]]
            return self.cut(lines.density.take(owner), owner, points, arithmetic) + 0 * z

        if cutting := self.cut is not None and lines.innermost and len(index) > 0:
            crossed, roots = roots_of(side, low, high, self.arithmetic)
            own, edges = np.r_[own, crossed], np.r_[edges, roots]
        order = np.lexsort((self.arithmetic.floats(edges), own))
        own, edges = own[order], edges[order]
        keep = np.flatnonzero((own[1:] == own[:-1]) & (edges[1:] > edges[:-1]))
        beyond = np.zeros(len(keep))
        if cutting:
            beyond = side(own[keep], self.arithmetic.floats((edges[keep] + edges[keep + 1]) / 2)[:, None], FLOAT)[:, 0]
            keep, beyond = keep[~(beyond > 0)], beyond[~(beyond > 0)]
        return index[own[keep]], edges[keep], edges[keep + 1], np.isnan(beyond)

    def _at(
        self, lines: Lines, fixed: tuple[Array, ...], line: Array, z: Array, floats: Array, scale: Array, floor: Array
    ) -> tuple[Array, Array, Array]:
        """The integrand at the nodes, in units of exp(scale), with its error and its size."""
        step = max(1, _AT_ONCE // z.shape[1] // (1 if lines.innermost else 6))
        if len(line) > step:
            parts = [
                self._at(lines, fixed, *(part[start : start + step] for part in (line, z, floats, scale, floor)))
                for start in range(0, len(line), step)
            ]
            value, error, size = (np.concatenate(pieces) for pieces in zip(*parts, strict=True))
            return value, error, size
        xp, owner = self.arithmetic.np, lines.owner[line]
        if self._is_spent(lines, line).all():
            return self.arithmetic.number(np.zeros(z.shape)), np.full(z.shape, np.inf), 0 * floats
        if not lines.innermost:
            inner_fixed = (*(np.repeat(part[line], z.shape[1]) for part in fixed), z.ravel())
            inner = self._along(lines.crossing(line, floats), inner_fixed, floor.ravel())
            log_scale, value, error, size = (part.reshape(z.shape) for part in inner)
            unit = xp.exp(self.arithmetic.number(log_scale) - scale)
            plain = self.arithmetic.floats(unit)
            return value * unit, np.where(plain > 0, error * plain, np.minimum(error, 0)), size * plain
        self.spent += np.bincount(owner, z.shape[1] + 4 * (np.abs(floats) > 300).sum(1), len(self.spent))
        part, points = lines.density.take(owner), lines.coordinates(line, z, fixed)
        found = xp.exp((part.log(points) if self.arithmetic is FLOAT else part.at(points, self.arithmetic)) - scale)
        found = found if self.factor is None else found * part.value_of(self.factor, points, self.arithmetic)
        # A node without a value is harmless only if its neighbours are negligible, which the error then shows.
        size = np.abs(self.arithmetic.floats(found))
        if not (lost := np.isnan(size)).any():
            return found, np.zeros(size.shape), size
        size = np.where(lost, 0, size)
        error = np.where(lost.all(1, keepdims=True), gaps.NO_VALUE, lost * size.max(1, keepdims=True))
        return np.where(lost, 0, found), error, size
