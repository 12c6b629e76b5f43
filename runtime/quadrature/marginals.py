"""Quantiles of one coordinate. With that coordinate outermost, a single integration gives its whole marginal."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.polynomial import chebyshev
from scipy.special import sici

from symlife.generated._records import Array
from symlife.runtime.arithmetic import ROUNDING
from symlife.runtime.optimize.roots import find_root
from symlife.runtime.quadrature.grid import Frame, Patch, refined
from symlife.runtime.quadrature.integrals import Located
from symlife.runtime.quadrature.lines import lines_through
from symlife.runtime.quadrature.panels import Panels
from symlife.runtime.quadrature.trapezoid import STRETCH, total

Levels = Sequence[tuple[float, float]]  # probabilities, each with the factor by which it may exceed the tolerance

_SMALL_MISS = 4e-15  # in probability: about the rounding in a sum of sine integrals


def on_the_grid(located: Located, axis: int, levels: Levels, tolerance: float) -> tuple[Array, Array]:
    """Coordinates and their errors, of shape (levels, samples). The marginal is interpolated by sinc functions."""
    frame = _outermost(located.frame, axis)

    def read(patch: Patch) -> Array:
        of, own = patch.rule, frame.take(patch.index)
        stages = of.contracted(patch.weights)
        discretisation, truncation = (part / total(stages) for part in of.errors(stages, located.density.smooth))
        marginal = stages[-2][0] if len(stages) > 1 else patch.weights
        masses = marginal * of.probes(outermost=True)[0] / total(stages)[:, None]
        readings = []
        for level, leeway in levels:
            place, height, miss = _sinc_quantile(masses, level)
            s = (place - (masses.shape[1] - 1) / 2) * of.step / 2
            z = own.centre[:, axis] + own.root[:, 0, 0] * STRETCH * np.sinh(s)
            run = own.root[:, 0, 0] * STRETCH * np.cosh(s) * of.step / 2 / height  # of z, for a unit of probability
            rounding = (own.noise + 50 * ROUNDING + miss) * run + 8 * ROUNDING * (1 + np.abs(z))
            readings.append([z, discretisation * run, truncation * run, rounding, np.full(len(z), leeway)])
        return np.array(readings).swapaxes(0, 1)

    wanted = np.tile(located.regular & located.density.smooth, (len(levels), 1))
    return refined(located.density, frame, read, wanted, tolerance)[:2]


def _outermost(frame: Frame, axis: int) -> Frame:
    if axis == frame.order[0]:
        return frame
    order = (axis, *(other for other in frame.order if other != axis))
    rows = frame.root[:, [frame.order.index(each) for each in order]]
    root = np.linalg.qr(rows.swapaxes(1, 2))[1].swapaxes(1, 2)
    return replace(frame, order=order, root=root * np.sign(np.einsum("bii->bi", root))[:, None])


def _sinc_quantile(masses: Array, level: float) -> tuple[Array, Array, Array]:
    """The place among equally spaced masses, the density there, and the probability still missed."""
    nodes, each = np.arange(masses.shape[1]), np.arange(len(masses))
    below = np.cumsum(masses, axis=1)
    cell = np.minimum((below < level).sum(1), nodes[-1])
    place = cell + 0.5 - (below[each, cell] - level) / masses[each, cell]

    def excess(index: Array, x: Array) -> Array:
        return 0.5 + (masses[index] * sici(np.pi * (x[:, None] - nodes))[0]).sum(1) / np.pi - level

    place, error = find_root(excess, place, 1 / masses[each, cell], low=0.0, high=nodes[-1], small=_SMALL_MISS)
    height = (masses * np.sinc(place[:, None] - nodes)).sum(1)
    return np.where(height > 0, place, np.nan), height, _SMALL_MISS + error * height


def by_panels(located: Located, axis: int, tolerance: float) -> Callable[[Sequence[float]], tuple[Array, Array]]:
    """The same for any levels, from the Chebyshev series on the outermost panels."""
    lines = lines_through(located.density, located.frame.centre, located.hints)
    lines = replace(lines, order=(axis, *(other for other in lines.order if other != axis)))
    panels = Panels(tolerance / 20, located.noise)
    _, totals, errors, _ = panels.integral(lines)
    return partial(_on_panels, panels, totals, errors)


def _on_panels(panels: Panels, totals: Array, errors: Array, levels: Sequence[float]) -> tuple[Array, Array]:
    found, error = np.full((len(levels), len(totals)), np.nan), np.full((len(levels), len(totals)), np.inf)
    for sample in np.flatnonzero(errors < 1e-4 * totals):
        owner, left, right, centre, width, values = (np.concatenate(part) for part in zip(*panels.outer, strict=True))
        own = np.flatnonzero(owner == sample)
        own = own[np.argsort(left[own])]
        half = (right - left)[own] / 2
        series = chebyshev.chebfit(chebyshev.chebpts2(values.shape[1])[::-1], values[own].T, values.shape[1] - 1)
        areas = chebyshev.chebint(series * half / totals[sample], lbnd=-1)
        below = np.r_[0, np.cumsum(areas.sum(0))]
        doubt = 2 * errors[sample] / totals[sample] + 50 * ROUNDING
        shares = np.add.outer(levels, [-doubt, 0, doubt])
        panel = np.clip(np.searchsorted(below, shares) - 1, 0, len(own) - 1)
        s = left[own][panel] + half[panel] * (1 + _crossing(areas[:, panel], shares - below[panel]))
        z = centre[own[0]] + width[own[0]] * np.sinh(s)
        found[:, sample] = z[:, 1]
        error[:, sample] = np.abs(z - z[:, 1:2]).max(1) + 8 * ROUNDING * (1 + np.abs(z[:, 1]) + abs(centre[own[0]]))
    return found, error


def _crossing(series: Array, level: Array) -> Array:
    """Where on [-1, 1] each rising Chebyshev series reaches its level."""
    flat, levels = series.reshape(len(series), -1), level.ravel()

    def excess(index: Array, x: Array) -> Array:
        return chebyshev.chebval(x, flat[:, index], tensor=False) - levels[index]

    root = find_root(excess, np.zeros(level.size), 2 / flat.sum(0), low=-1.0, high=1.0, tolerance=ROUNDING)
    return root.x.reshape(level.shape)
