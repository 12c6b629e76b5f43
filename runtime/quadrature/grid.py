"""The main route in one or two dimensions: a sinh-stretched trapezoid grid about the mode serves every mean."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import ROUNDING
from symlife.runtime.model.density import Density, within_reach
from symlife.runtime.model.problem import Values
from symlife.runtime.quadrature.trapezoid import Staggered, TrapezoidRule, total

FIRST_STEP, REFINEMENT = 0.0815, 1.35
_STAGGERED_STEP = 1.4  # two grids of this step have as many nodes in a plane as one
WIDTHS = (2.28, 2.9, 3.8, 5.0, 6.5)  # of s
_WIDEST_RESOLVED = 2  # on a wider grid, a curved ridge can leave between the nodes of the edge
_MOST_NODES = {1: 1500, 2: 50_000}  # by the number of axes: past these, other routes cost less
_MOST_RESCUED = 3e5  # rows worked out again in guarded arithmetic, for each sample
_NODES_AT_ONCE = 2**18
_SMALL, _NEGLIGIBLE, _NOTHING = -27.0, -45.0, -1e4  # logs of a density, relative to its mode


@dataclass(frozen=True)
class Frame:
    """Coordinates are centre + root @ (standard deviations along each axis of the grid), with root triangular.

    The grid's first axis moves the coordinate order[0] alone, so what depends only on that is computed once a line.
    """

    centre: Array
    root: Array
    order: tuple[int, ...]
    height: Array
    noise: Array  # the rounding error in the log density
    beyond: Array  # by what factor the density could rise again outside the grid

    def take(self, index: Array) -> "Frame":
        each = self.height[index], self.noise[index], self.beyond[index]
        return Frame(self.centre[index], self.root[index], self.order, *each)

    def coordinates(self, offsets: Sequence[Array], number: Callable[[Array], Array] = np.asarray) -> list[Array]:
        """`offsets` has one array for each axis of the grid, shaped to broadcast after the batch."""
        spread = (slice(None), *(None,) * (offsets[0].ndim - 1))
        ordered = []
        for i, axis in enumerate(self.order):
            z = number(self.centre[:, axis])[spread]
            for j in range(i + 1):
                z = z + number(self.root[:, i, j])[spread] * offsets[j]
            ordered.append(z)
        return [ordered[self.order.index(axis)] for axis in range(len(self.order))]

    @property
    def spreads(self) -> Array:
        """The standard deviation of each coordinate."""
        return np.sqrt((self.root**2).sum(2))[:, np.argsort(self.order)]

    @property
    def log_volume(self) -> Array:
        return np.log(np.einsum("bii->bi", self.root)).sum(1)


def rule(refinement: int, width: int, staggered: bool) -> TrapezoidRule:
    step = FIRST_STEP * (_STAGGERED_STEP if staggered else 1) / REFINEMENT**refinement
    return (Staggered if staggered else TrapezoidRule)(step, round(WIDTHS[width] / step))


@dataclass
class Patch:
    """Some samples' grids: the density at each node, relative to its mode."""

    density: Density
    index: Array
    rule: TrapezoidRule
    z: list[Array]
    values: Values
    heights: Array
    weights: Array
    missing: Array  # the most weight next to a node that has no value, and was left out
    is_far: bool  # some nodes may be where float64 loses digits

    def trusted(self, found: Array) -> Array:
        """A function's values at the nodes, without those that subnormal parameters may have spoilt."""
        return within_reach(found, self.z) if self.is_far else found


def patches(density: Density, frame: Frame, index: Array, of: TrapezoidRule) -> Iterator[Patch]:
    axes = len(frame.order)
    offsets, step = of.offsets(axes), max(1, _NODES_AT_ONCE // of.count(axes))
    shape = np.broadcast_shapes(*(part.shape for part in offsets))[1:]
    for start in range(0, len(index), step):
        some = index[start : start + step]
        part, own = density.take(some), frame.take(some)
        z = own.coordinates(offsets)
        z[own.order[-1]] = _innermost_slowest(z[own.order[-1]])
        values, log_jacobian = part.values(z)
        heights = own.height.reshape(-1, *(1,) * axes)
        logs = part.natural(values) + (log_jacobian - heights)
        if is_far := (np.abs(own.centre).max() + offsets[0].max() * np.abs(own.root).sum(2).max()) > 200:
            logs = within_reach(logs, z)
        missing = np.zeros(len(some))
        if logs.shape != (len(some), *shape) or not np.isfinite(logs.sum()):
            logs = np.broadcast_to(logs, (len(some), *shape))
            logs = np.where(beyond_the_mass(logs, logs)[0], _NOTHING, logs)
            logs = part.rescued(logs, [*z, heights], _relative, _MOST_RESCUED * len(some))
            given_up, missing = beyond_the_mass(logs, logs, _SMALL if density.numerical else _NEGLIGIBLE)
            logs = np.where(given_up, _NOTHING, logs)
        yield Patch(part, some, of, z, values, heights, np.exp(logs, out=logs), missing, is_far)


def _innermost_slowest(z: Array) -> Array:
    """The same array, laid out so that NumPy's loops run along all the samples' lines rather than along one of them.

    Results inherit the layout, and what depends only on the outer axes then broadcasts in long contiguous runs.
    """
    return np.ascontiguousarray(z.transpose(-1, *range(z.ndim - 1))).transpose(*range(1, z.ndim), 0)


def beyond_the_mass(values: Array, logs: Array, negligible: float = _NEGLIGIBLE) -> tuple[Array, Array]:
    """The nodes without a finite value, in each sample where all that border on them have a negligible log size.

    Also the largest size on that border.
    """
    lost = ~np.isfinite(values) & (values != np.inf)
    border = np.zeros(lost.shape, bool)
    for axis in range(1, lost.ndim):
        own, near = np.moveaxis(border, axis, 0), np.moveaxis(lost, axis, 0)
        own[1:] |= near[:-1]
        own[:-1] |= near[1:]
    axes = tuple(range(1, lost.ndim))
    highest = np.where(border & ~lost, logs, -np.inf).max(axes, keepdims=True)
    given_up = lost & (highest < negligible) & ~lost.all(axes, keepdims=True)
    return given_up, np.where(given_up.any(axes), np.exp(highest.ravel()), 0)


def _relative(part: Density, points: list[Array]) -> Array:
    return part.guarded(points[:-1]).value - points[-1]


# What one patch gives: for each quantity and sample its value, its errors of discretisation and of truncation, the
# error that no grid can lower, and the size against which they count.
Reading = Callable[[Patch], Array]


def refined(
    density: Density,
    frame: Frame,
    read: Reading,
    wanted: Array,
    tolerance: float,
    plain_from: int | None = None,
    beyond: Array = 1.0,
) -> tuple[Array, Array, Array]:
    """Refine or widen each sample's grid until its `wanted` quantities converge, or the grid grows too large.

    The values, errors and sizes have the shape of `wanted`, (quantities, samples). The grids are staggered, unless
    `plain_from` gives the refinement at which plain ones begin. `beyond` is by what factor each quantity's integrand
    could rise again outside the grid.
    """
    axes, wanted = len(frame.order), wanted.copy()
    most = _MOST_NODES[axes]
    value, error, size = np.full(wanted.shape, np.nan), np.full(wanted.shape, np.inf), np.zeros(wanted.shape)
    beyond = np.broadcast_to(beyond * frame.beyond, wanted.shape)
    levels = np.tile([plain_from or 0, 0], (wanted.shape[1], 1))
    while (active := np.flatnonzero(wanted.any(0))).size:
        level = min(map(tuple, np.unique(levels[active], axis=0))) if len(active) > 1 else tuple(levels[active[0]])
        index = active[(levels[active] == level).all(1)]
        if level[1] > _WIDEST_RESOLVED and (unsure := wanted[:, index] & (beyond[:, index] > 10)).any():
            wanted[:, index] &= ~unsure
            continue
        if level[1] >= len(WIDTHS) or (of := rule(level[0], level[1], plain_from is None)).count(axes) > most:
            wanted[:, index] = False
            continue
        readings = [(read(patch), patch.missing) for patch in patches(density, frame, index, of)]
        found, discretisation, truncation, rounding, scale = np.concatenate([reading for reading, _ in readings], 2)
        rounding = rounding + 10 * scale * np.concatenate([missing for _, missing in readings])
        truncation = truncation * beyond[:, index]
        allowed = np.maximum(tolerance * scale - rounding, rounding) / 2
        # A grid that has not converged has some feature that it does not resolve, and can only guess at its size.
        caution = np.where(discretisation > 2 * allowed, 100, 1)
        whole = np.where(np.isfinite(found), caution * discretisation + truncation + rounding, np.inf)
        better = wanted[:, index] & (whole < error[:, index]) & (discretisation + truncation <= 1e-8 * scale)
        for kept, new in ((value, found), (error, whole), (size, scale)):
            kept[:, index] = np.where(better, new, kept[:, index])
        wanted[:, index] &= (discretisation + truncation > 2 * allowed) & np.isfinite(whole)
        too_narrow, too_coarse = ((wanted[:, index] & (part > allowed)).any(0) for part in (truncation, discretisation))
        # A grid that is cut short rings at every frequency, so it is widened before it is refined.
        too_coarse &= (wanted[:, index] & (discretisation > 30 * truncation)).any(0) | ~too_narrow
        rough = (wanted[:, index] & (discretisation > 1e-6 * scale)).any(0)
        levels[index] += np.stack([too_coarse * (1 + rough), too_narrow], 1)
    return value, error, size


def log_integral(density: Density, frame: Frame, wanted: Array, tolerance: float) -> tuple[Array, Array]:
    """The log of the density's integral, and its error."""

    def read(patch: Patch) -> Array:
        stages, own = patch.rule.contracted(patch.weights), frame.take(patch.index)
        found = np.log(total(stages)) + own.height + own.log_volume
        relative = [part / total(stages) for part in patch.rule.errors(stages, density.smooth)]
        return np.array([found, *relative, own.noise + 4 * ROUNDING * (2 + np.abs(found)), np.ones(len(found))])[
            :, None
        ]

    value, error, _ = refined(density, frame, read, wanted[None], tolerance)
    return value[0], error[0]
