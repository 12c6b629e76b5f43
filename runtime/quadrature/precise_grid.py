"""The grid in mpmath. float64 sizes it, and evaluates the nodes that are too light for its rounding to matter."""

import math
from collections.abc import Sequence

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import FLOAT, Arithmetic
from symlife.runtime.density import Density, Evaluation
from symlife.runtime.quadrature.grid import FIRST_STEP, Frame
from symlife.runtime.quadrature.lattice import STRETCH, Rule, along, total

_MOST_NODES = 30_000_000  # in float64
_MOST_WORK = 1e8  # rows and other terms, evaluated in mpmath
_EXTRAPOLATION = 1.7  # the error is the spectrum at 2 pi; it is measured at 0.9 pi


def sums(
    density: Density, frame: Frame, functions: Sequence[Evaluation], tolerance: float, arithmetic: Arithmetic
) -> tuple[list[Array], list[float]] | None:
    """For one sample, the log of the density's integral and then the mean of each function, with their errors.

    A mean's error is relative to the mean of its size. None if the grid cannot reach the tolerance.
    """
    axes = len(frame.order)
    width, ripple = 2.3, 1.0
    for _ in range(14):
        scout = Rule(FIRST_STEP * (1 + (axes > 2)), round(width / FIRST_STEP / (1 + (axes > 2))))
        parts = [scout.contracted(np.abs(part)) for part in _in_float(density, frame, functions, scout)]
        if all(scout.errors(part, True)[1][0] * frame.beyond[0] < total(part)[0] * tolerance / 30 for part in parts):
            ripple = float(scout.errors(parts[0], False)[0][0] / total(parts[0])[0]) / 2
            break
        width *= 1.12
    if not ripple < 0.1:
        return None
    step, wanted = scout.step, np.log(tolerance / 10) / _EXTRAPOLATION
    for attempt in range(3):
        step *= min(np.log(max(ripple, 1e-14 if attempt == 0 else 1e-300)) / wanted, 1) / (
            1.08 if attempt == 0 else 1.2
        )
        of = Rule(step, int(np.ceil(width / step)))
        if (found := _evaluated(density, frame, functions, of, tolerance, arithmetic)) is None:
            return None
        values, ripples, rounding = found
        ripple = max(ripples)
        bounds = [4 * max(own, ripples[0]) ** _EXTRAPOLATION + rounding + tolerance / 10 for own in ripples]
        if max(bounds) <= tolerance:
            return values, bounds
    return None


def _in_float(density: Density, frame: Frame, functions: Sequence[Evaluation], of: Rule) -> list[Array]:
    axes = len(frame.order)
    z = frame.coordinates(of.offsets(axes))
    weights, values = np.exp(density.log(z) - frame.height[0]), density.values(z)[0]
    return [weights, *(np.where(weights > 0, weights * f(density.problem, values, FLOAT), 0) for f in functions)]


def _evaluated(
    density: Density, frame: Frame, functions: Sequence[Evaluation], of: Rule, tolerance: float, arithmetic: Arithmetic
) -> tuple[list[Array], list[float], float] | None:
    axes, nodes, xp, number = len(frame.order), len(of.s), arithmetic.np, arithmetic.number
    if nodes**axes > _MOST_NODES:
        return None
    jacobian = np.prod(np.broadcast_arrays(*(along(np.cosh(of.s), axis, axes) for axis in range(axes))), axis=0)
    parts = [(part * jacobian)[0] for part in _in_float(density, frame, functions, of)]
    sizes = [np.abs(part).sum() for part in parts]
    shares = np.max([np.abs(part) / size for part, size in zip(parts, sizes, strict=True)], axis=0)
    ordered = np.sort(shares, axis=None)
    # A light node is far from the summit, where the log density and its rounding are larger.
    noise = 4 * frame.noise[0] + 1e-15 * (10 - np.log(tolerance))
    light = max(np.searchsorted(np.cumsum(ordered), tolerance / 10 / noise) - 1, 0)
    heavy = shares > ordered[light] * (light > 0)
    if not np.isfinite(ordered[-1]) or heavy.sum() * density.cost > _MOST_WORK:
        return None

    growth = xp.exp(number(np.arange(-of.half, of.half + 1)) * of.step)
    offsets, stretches = (growth - growth[::-1]) * (STRETCH / 2), (growth + growth[::-1]) / 2
    others = [tuple(other for other in range(axes) if other != axis) for axis in range(axes)]
    margins = [[number(np.where(heavy, 0, part).sum(other)) for other in others] for part in parts]
    for first in [None] if axes == 1 else np.flatnonzero(heavy.any(others[0])):
        where = np.nonzero(heavy) if first is None else (np.array([first]), *np.nonzero(heavy[first]))
        z = frame.coordinates([offsets[index][None] for index in where], number)
        values, log_jacobian = density.values(z, arithmetic)
        weights = xp.exp(density.natural(values, arithmetic) + (log_jacobian - frame.height[0]))
        for index in where:
            weights = weights * stretches[index]
        terms = [weights, *(weights * function(density.problem, values, arithmetic) for function in functions)]
        for term, own in zip(terms, margins, strict=True):
            for index, margin in zip(where, own, strict=True):
                np.add.at(margin, np.broadcast_to(index, term.shape[1:]), term[0])

    angles = xp.pi * number(np.arange(20)) * 9 / 10
    waves = [wave(angles)[np.arange(nodes) % 20] for wave in (xp.cos, xp.sin)]
    ripples = [
        max(math.hypot(*(float(m @ wave) for wave in waves)) for m in own) / size
        for own, size in zip(margins, sizes, strict=True)
    ]
    mass, *moved = (own[0].sum(keepdims=True) for own in margins)
    volume = np.prod(number(np.diagonal(frame.root[0])) * of.step * STRETCH, keepdims=True)
    found = [xp.log(mass * volume) + frame.height[0], *(each / mass for each in moved)]
    return None if not np.isfinite(sum(ripples)) else (found, ripples, noise * float(ordered[: light + 1].sum()))
