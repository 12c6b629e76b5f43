"""The integral of one density: on the grid where that converges, else by panels."""

from dataclasses import dataclass, replace

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import Arithmetic, NotReached, precise
from symlife.runtime.model.density import Density, Evaluation
from symlife.runtime.optimize.modes import Mode, maximise, natural_centre
from symlife.runtime.quadrature import grid, precise_grid
from symlife.runtime.quadrature.grid import Frame
from symlife.runtime.quadrature.lines import lines_through
from symlife.runtime.quadrature.panels import Panels


@dataclass(frozen=True)
class Located:
    """A density, and where its mass is. The grid may be tried for the `regular` samples; `hints` are other peaks."""

    density: Density
    frame: Frame
    regular: Array
    hints: Array | None = None

    @property
    def noise(self) -> Array:
        """The rounding in the log density at the mode, or 0 where that is not known."""
        return np.where(np.isfinite(self.frame.noise), self.frame.noise, 0)

    def regular_only(self, where: Array) -> "Located":
        return replace(self, regular=self.regular & where)

    def take(self, index: Array) -> "Located":
        hints = None if self.hints is None else self.hints[index]
        return Located(self.density.take(index), self.frame.take(index), self.regular[index], hints)


def about(density: Density, mode: Mode, hints: Array | None = None) -> Located:
    order = density.nesting
    covariance = np.where(mode.converged[:, None, None], mode.covariance(), np.eye(len(order)))[:, order][:, :, order]
    concave = np.linalg.det(covariance) > 1e-14 * np.einsum("bii->bi", covariance).prod(1)
    root = np.linalg.cholesky(np.where(concave[:, None, None], covariance, np.eye(len(order))))
    return _checked(density, mode.z, root, order, mode.converged & concave, hints)


def _checked(
    density: Density, z: Array, root: Array, order: tuple[int, ...], found: Array, hints: Array | None
) -> Located:
    binned = density.binned(64)
    at_mode = binned.guarded(list(z.T))
    height = at_mode.value if binned.problem is density.problem else density.log(list(z.T))
    noise = np.fmin(at_mode.radius, np.inf)
    return Located(
        density, Frame(z, root, order, height, noise, np.ones(len(z))), found & np.isfinite(height + noise), hints
    )


def locate(density: Density, start: Array | None = None, hints: Array | None = None) -> Located:
    """By Newton's method from `start`; in one dimension by a scan, which needs no derivatives."""
    start = natural_centre(density) if start is None else start
    if len(density.axes) > 1:
        return about(density, maximise(density, start, rough=True), hints)
    scan = lines_through(density, start, hints).scan(thorough=False)
    z, width = scan.mode, np.maximum(scan.width / 2.5, 1e-14)
    for _ in range(2):
        left, middle, right = density.log([z[:, None] + width[:, None] * np.array([-0.5, 0, 0.5])]).T
        bend = 2 * middle - left - right
        usable = (bend > 0.01) & (bend < 10) & (np.abs(right - left) < 4 * bend)
        z, width = (
            np.where(usable, z + width * (right - left) / (4 * bend), z),
            np.where(usable, width / 2 / np.sqrt(bend), width),
        )
    return _checked(density, z[:, None], width[:, None, None], (0,), np.isfinite(scan.height), hints)


def log_integral(located: Located, tolerance: float, factor: Evaluation | None = None) -> tuple[Array, Array, Array]:
    """A log scale, and in its units the integral of density * factor and its error."""
    count = len(located.regular)
    scale, value, error = np.zeros(count), np.ones(count), np.full(count, np.inf)
    if factor is None and len(located.density.axes) <= 2:
        scale, error = grid.log_integral(located.density, located.frame, located.regular, tolerance)
    noise = located.noise
    index, axes = np.flatnonzero(~(error <= tolerance + 3 * noise)), len(located.density.axes)
    relative = error.copy()
    # A funnel that is beyond float64 across one axis may be within it across the other.
    both_ways = axes == 2 and not located.density.numerical
    for turn in (1, -1) if both_ways else (1,):
        if not index.size:
            break
        part = located.take(index)
        lines = lines_through(part.density, part.frame.centre, part.hints)
        found = Panels(tolerance / 2, noise[index], factor=factor).integral(replace(lines, order=lines.order[::turn]))
        better = found[2] / found[3] < relative[index]
        for kept, new in zip((scale, value, error, relative), (*found[:3], found[2] / found[3]), strict=True):
            kept[index[better]] = new[better]
        index = index[~(relative[index] < 100 * tolerance)]
    return scale, value, error


def working_precision(located: Located, tolerance: float) -> Arithmetic:
    """Enough digits that the rounding seen in float64 shrinks far below the tolerance."""
    noise = float(np.nan_to_num(located.frame.noise[0], posinf=1e3))
    return precise(int(np.log10(max(noise, 1e-16) / 1e-16 / tolerance)) + 6)


def precise_integral(
    located: Located, tolerance: float, factor: Evaluation | None = None, most_work: float = precise_grid.MUCH_WORK
) -> tuple[Array, Array, float]:
    """The same for one sample, in mpmath."""
    arithmetic, density = working_precision(located, tolerance), located.density
    if located.regular[0] and density.smooth:
        functions = [] if factor is None else [factor]
        if (
            found := precise_grid.sums(density, located.frame, functions, tolerance, arithmetic, most_work)
        ) is not None:
            (scale, *means), errors = found
            return scale, means[0] if means else arithmetic.number(1), sum(errors)
    if len(density.axes) > 2:
        raise NotReached
    lines = lines_through(density, located.frame.centre, located.hints)
    scale, value, error, _ = Panels(tolerance / 2, np.zeros(1), arithmetic, factor).integral(lines)
    if not error[0] < abs(float(value[0])):
        raise NotReached
    return arithmetic.number(scale), value, float(error[0]) + tolerance / 100
