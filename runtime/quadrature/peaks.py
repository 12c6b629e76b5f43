"""Look for mass away from a density's known mode."""

from dataclasses import replace

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.model.density import OFF_THE_SCALE, Density
from symlife.runtime.quadrature.line_scan import LineScan
from symlife.runtime.quadrature.lines import Lines, lines_through

_LATTICE_POINTS = {1: 161, 2: 45, 3: 19}  # along each axis
_MOST_SIGHTINGS = 3
_CLOSE_BY, _FAR_OFF = 1.5, 45.0  # in log coordinates: between these, a line gets a probe wherever a marginal has mass
_DEPTH = 45.0  # a peak this far below the centre, in log density, holds nothing that shows in float64


def has_another_peak(density: Density, centre: Array, depth: float = _DEPTH) -> Array:
    """Whether some parameter's marginal rises again beyond a dip. A grid's far nodes are too sparse to tell."""
    lines, found = lines_through(density, centre, None), np.zeros(len(centre), bool)
    # Integrals over inner axes are good only to a factor of 2.
    dip = 1.0 if lines.innermost else 2.0
    for axis in lines.order:
        marginal, floor = _marginal(lines, axis, depth)
        found |= ~np.isnan(marginal.other_peaks(floor, dip)).all(1)
    return found


def scanned(lines: Lines) -> Lines:
    """The same lines, told where else there may be mass. A peak can hide between the probes of their own ladders."""
    if lines.sightings is not None:
        return lines
    steps = _on_a_lattice(lines)
    if lines.shear is not None:
        steps = steps - lines.shear[:, None] * steps[..., [lines.order[-1]]]
    sightings = {}
    for axis in lines.order:
        own = steps[..., axis]
        # The outermost marginal is scanned in any case, when it is integrated.
        if axis != lines.order[0] and not lines.density.numerical:
            own = np.c_[own, _where_it_has_mass(lines, axis)]
        sightings[axis] = lines.centre[:, [axis]] + own[:, own.any(0)]
    return replace(lines, sightings=sightings)


def _marginal(lines: Lines, axis: int, depth: float) -> tuple[LineScan, Array]:
    """A scan of one coordinate's marginal, and the height that is `depth` below it at the centre."""
    binned, samples = lines.density.binned(64), np.arange(len(lines.centre))
    order = (axis, *(other for other in lines.order if other != axis))
    outward = Lines(binned, lines.centre, binned.log(list(lines.centre.T)), order, samples)
    found = outward.scan(thorough=False, drop=depth + 15, closely=True)
    return found, found.logs[samples, np.abs(found.z - lines.centre[:, [axis]]).argmin(1), None] - depth


def _where_it_has_mass(lines: Lines, axis: int) -> Array:
    """Steps from the centre along one axis, or 0. A ridge that crosses a line there may be a second peak on it."""
    marginal, floor = _marginal(lines, axis, _DEPTH)
    steps = marginal.z - lines.centre[:, [axis]]
    floor = np.maximum(floor, marginal.height[:, None] - _DEPTH)
    wanted = (marginal.logs > floor) & (np.abs(steps) > _CLOSE_BY) & (np.diff(steps, prepend=-np.inf) > 0)
    wanted &= (np.abs(steps) < _FAR_OFF) | ~np.isnan(marginal.other_peaks(floor))
    return np.take_along_axis(steps * wanted, np.argsort(~wanted, axis=1), 1)


def _on_a_lattice(lines: Lines) -> Array:
    """The steps from the centre to the highest local maxima nearby, or 0. The shape is (samples, places, axes)."""
    binned, axes = lines.density.binned(64), len(lines.order)
    offsets = np.sinh(np.linspace(-4.4, 4.4, _LATTICE_POINTS[axes] // (1 + binned.numerical) | 1))
    spread, found = (..., *(None,) * axes), []
    for some in np.array_split(np.arange(len(lines.centre)), 1 + len(lines.centre) // 32):
        z = [
            column[spread] + step for column, step in zip(lines.centre[some].T, np.ix_(*[offsets] * axes), strict=True)
        ]
        logs = np.fmax(binned.take(some).at(z), -np.inf) + np.zeros((len(some), *[len(offsets)] * axes))
        around = np.pad(logs, [(0, 0), *[(1, 1)] * axes], constant_values=np.inf)
        for axis in range(1, axes + 1):
            around = np.lib.stride_tricks.sliding_window_view(around, 3, axis).max(-1)
        peaks = np.where((logs == around) & (np.abs(logs) < OFF_THE_SCALE), logs, -np.inf)
        peaks = peaks.reshape(len(some), -1)
        peaks[:, peaks.shape[1] // 2] = -np.inf  # the centre is known
        ranked = np.argsort(-peaks, axis=1)[:, :_MOST_SIGHTINGS]
        heights = np.take_along_axis(peaks, ranked, 1)
        steps = offsets[np.stack(np.unravel_index(ranked, logs.shape[1:]), -1)]
        found.append(steps * (heights > logs.max(tuple(range(1, axes + 1)))[:, None] - 300)[..., None])
    return np.concatenate(found)
