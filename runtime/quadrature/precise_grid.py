"""The grid in mpmath. float64 sizes it, and evaluates the nodes that are too light for its rounding to matter."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import Arithmetic
from symlife.runtime.model.density import Density, Evaluation
from symlife.runtime.quadrature.grid import FIRST_STEP, Frame
from symlife.runtime.quadrature.trapezoid import STRETCH, Staggered, TrapezoidRule, total

_MOST_NODES = 30_000_000  # in float64
# The rows and other terms that mpmath may evaluate: about a second's worth, and some minutes'.
LITTLE_WORK, MUCH_WORK = 1e6, 1e8


def sums(
    density: Density,
    frame: Frame,
    functions: Sequence[Evaluation],
    tolerance: float,
    arithmetic: Arithmetic,
    most_work: float,
) -> tuple[list[Array], list[float]] | None:
    """For one sample, the log of the density's integral and then the mean of each function, with their errors.

    A mean's error is relative to the mean of its size. None if the grid cannot reach the tolerance.
    """
    axes = len(frame.order)
    width, coarse = 2.3, FIRST_STEP * (1 + (axes > 2))
    for _ in range(14):
        scout = TrapezoidRule(coarse, round(width / coarse))
        parts = [scout.contracted(np.abs(part)) for part in _in_float(density, frame, functions, scout)]
        if all(scout.errors(part, True)[1][0] * frame.beyond[0] < total(part)[0] * tolerance / 30 for part in parts):
            break
        width *= 1.12
    else:
        return None
    fine = coarse / {1: 8, 2: 3}.get(axes, 1.5)
    frequency, discretisation, growth = _falling(density, frame, TrapezoidRule(fine, round(width / fine)))
    for _ in range(3 if discretisation < 0.1 else 0):
        frequency *= max(np.log(tolerance / 10) / np.log(discretisation), 1) ** (1 / growth) * 1.06
        if (resolved := _resolving(density, frame, functions, frequency, width, tolerance)) is None:
            return None
        frequency, of, plain = resolved
        if (found := _evaluated(density, frame, functions, of, plain, tolerance, arithmetic, most_work)) is None:
            return None
        values, discretisations, rounding = found
        bounds = [2 * (own + discretisations[0]) + rounding + tolerance / 10 for own in discretisations]
        if max(bounds) <= tolerance:
            return values, bounds
        discretisation, growth = np.clip(max(discretisations), 1e-300, 0.1), 0.8 * growth
    return None


def _resolving(
    density: Density, frame: Frame, functions: Sequence[Evaluation], frequency: float, width: float, tolerance: float
) -> tuple[float, TrapezoidRule, list[Array]] | None:
    """The first frequency from this one up whose grid shows no diagonal ridge; that grid; and its float64 values."""
    axes = len(frame.order)
    for higher in frequency * 1.25 ** np.arange(3):
        of = Staggered(step := 1.9 * np.pi / higher, int(np.ceil(width / step)))
        if of.count(axes) > _MOST_NODES:
            return None
        plain = _in_float(density, frame, functions, of)
        if axes == 1 or not _has_a_diagonal_ridge(plain, of, max(tolerance, 1e-13 + 10 * frame.noise[0])):
            return higher, of, plain
    return None


def _falling(density: Density, frame: Frame, of: TrapezoidRule) -> tuple[float, float, float]:
    """The last frequency at which float64 sees the spectrum, its level, and the power by which its log grows."""
    axes, nodes = len(frame.order), len(of.s)
    weights = _in_float(density, frame, [], of)[0][0] * math.prod(np.ix_(*[np.cosh(of.s)] * axes))
    margins = [np.moveaxis(weights, axis, 0).reshape(nodes, -1).sum(1) for axis in range(axes)]
    spectrum = np.abs(np.fft.rfft(margins, 4 * nodes)).max(0) / weights.sum()
    envelope = np.maximum.accumulate(spectrum[::-1])[::-1]
    last = min(int((envelope > 1e-14 + frame.noise[0]).sum()), int(0.9 * len(envelope)))
    growth = np.log2(np.log(envelope[last]) / np.log(envelope[last // 2]))
    return last * np.pi / (2 * nodes * of.step), envelope[last], float(np.clip(np.nan_to_num(growth), 0.75, 1))


def _in_float(density: Density, frame: Frame, functions: Sequence[Evaluation], of: TrapezoidRule) -> list[Array]:
    z = frame.coordinates(of.offsets(len(frame.order)))
    weights = np.exp(density.log(z) - frame.height[0])
    return [weights, *(weights * density.evaluate(function, z, weights > 0) for function in functions)]


def _evaluated(
    density: Density,
    frame: Frame,
    functions: Sequence[Evaluation],
    of: TrapezoidRule,
    plain: Sequence[Array],
    tolerance: float,
    arithmetic: Arithmetic,
    most_work: float,
) -> tuple[list[Array], list[float], float] | None:
    """`plain` has the integrands at the same nodes in float64."""
    axes, nodes, xp, number = len(frame.order), 2 * len(of.s), arithmetic.np, arithmetic.number
    # Along each axis the two grids together have half the step. These are the places of the nodes on that.
    s = [np.arcsinh(offset[0] / STRETCH) for offset in of.offsets(axes)]
    places = np.broadcast_arrays(*(np.rint(2 * each / of.step + (nodes - 1) / 2).astype(int) for each in s))
    jacobian = math.prod(map(np.cosh, s))
    parts = [(part * jacobian)[0] for part in plain]
    sizes = [np.abs(part).sum() for part in parts]
    shares = np.max([np.abs(part) / size for part, size in zip(parts, sizes, strict=True)], axis=0)
    ordered = np.sort(shares, axis=None)
    # A light node is far from the mode, where the log density and its rounding are larger.
    noise = 4 * frame.noise[0] + 1e-15 * (10 - np.log(tolerance))
    light = max(np.searchsorted(np.cumsum(ordered), tolerance / 10 / noise) - 1, 0)
    heavy = shares > ordered[light] * (light > 0)
    if not np.isfinite(ordered[-1]) or heavy.sum() * density.cost > most_work:
        return None

    offsets, stretches = _nodes(of, arithmetic)
    margins = [[number(np.bincount(place[~heavy], part[~heavy], nodes)) for place in places] for part in parts]
    for first in [slice(None)] if axes == 1 else np.flatnonzero(heavy.reshape(nodes, -1).any(1)):
        where = [place[first][heavy[first]] for place in places]
        where[0] = where[0] if axes == 1 else where[0][:1]
        z = frame.coordinates([offsets[index][None] for index in where], number)
        values, log_jacobian = density.values(z, arithmetic)
        weights = xp.exp(density.natural(values, arithmetic) + (log_jacobian - frame.height[0]))
        for index in where:
            weights = weights * stretches[index]
        terms = [weights, *(weights * function(density.problem, values, arithmetic) for function in functions)]
        for term, own in zip(terms, margins, strict=True):
            for index, margin in zip(where, own, strict=True):
                np.add.at(margin, np.broadcast_to(index, term.shape[1:]), term[0])

    discretisations = [
        sum(_discretisation(margin, arithmetic) for margin in own) / size
        for own, size in zip(margins, sizes, strict=True)
    ]
    mass, *moved = (own[0].sum(keepdims=True) for own in margins)
    volume = np.prod(number(np.diagonal(frame.root[0])) * of.step * STRETCH, keepdims=True) / 2
    found = [xp.log(mass * volume) + frame.height[0], *(each / mass for each in moved)]
    return (
        None
        if not np.isfinite(sum(discretisations))
        else (found, discretisations, noise * float(ordered[: light + 1].sum()))
    )


def _has_a_diagonal_ridge(parts: Sequence[Array], of: TrapezoidRule, allowed: float) -> bool:
    """Far out, any straight ridge runs along a diagonal. The marginals hide it, and single lines show it."""
    for part in parts:
        sizes = of.contracted(np.abs(part))
        if of.errors(of.contracted(part), True, [size[0] for size in sizes])[0][0] > allowed * total(sizes)[0]:
            return True
    return False


def _nodes(of: TrapezoidRule, arithmetic: Arithmetic) -> tuple[Array, Array]:
    """STRETCH sinh(s) and cosh(s) along an axis of both grids, from a short table of exponentials."""
    count, quarter = len(of.s), arithmetic.number(of.step) / 4
    near, far = (
        arithmetic.np.exp(quarter * steps.astype(object))
        for steps in (np.arange(1, 32, 2), np.arange(0, 2 * count, 32))
    )
    rising = np.outer(far / 2, near).ravel()[:count]
    falling = 0.25 / rising
    sinh, cosh = (rising - falling) * STRETCH, rising + falling
    return np.r_[-sinh[::-1], sinh], np.r_[cosh[::-1], cosh]


def _discretisation(margin: Array, arithmetic: Arithmetic) -> float:
    """The spectrum of a marginal at the highest frequency that its nodes can carry, and a twentieth below."""
    folded = np.array([margin[phase::40].sum() for phase in range(40)], object)
    cosines, sines = _waves(arithmetic)
    return max(math.hypot(folded @ cosines, folded @ sines), abs(float(folded[::2].sum() - folded[1::2].sum())))


@lru_cache(maxsize=32)
def _waves(arithmetic: Arithmetic) -> tuple[Array, Array]:
    angles = arithmetic.np.pi * arithmetic.number(np.arange(40)) * 19 / 20
    return arithmetic.np.cos(angles), arithmetic.np.sin(angles)
