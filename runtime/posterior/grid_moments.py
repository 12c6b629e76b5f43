"""Expectations on the grid."""

from collections.abc import Callable, Sequence

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import FLOAT, GUARDED, ROUNDING, Arithmetic, Ball
from symlife.runtime.model.density import Density, is_smooth, tilt
from symlife.runtime.model.problem import Values
from symlife.runtime.model.request import Moment
from symlife.runtime.quadrature.grid import Frame, Patch, beyond_the_mass, refined
from symlife.runtime.quadrature.trapezoid import STRETCH, total


def expectations(
    density: Density, frame: Frame, moments: Sequence[Moment], wanted: Array, beyond: Array, tolerance: float
) -> tuple[Array, Array, Array]:
    """Values, errors and scales, of shape (moments, samples)."""
    axes = len(frame.order)
    spread = (slice(None), *(None,) * axes)
    at_mode = density.values([Ball(column) for column in frame.centre.T], GUARDED)[0]
    modes = [
        GUARDED.number(_function(density, moment, at_mode, GUARDED)).spread(len(frame.height)) for moment in moments
    ]
    shifts, roundings = np.array([mode.value for mode in modes]), [mode.radius for mode in modes]
    shifts[~np.isfinite(shifts)] = 0

    def read(patch: Patch) -> Array:
        stages = patch.rule.contracted(patch.weights)
        mass = total(stages)
        own_discretisation, own_truncation = patch.rule.errors(stages, density.smooth)
        # In a large sample the density's spectrum shows only its rounding, and most of that cancels in a mean.
        drowned = (tolerance / 10 < own_discretisation / mass) & (
            own_discretisation / mass < 4 * frame.noise[patch.index]
        )
        reach = np.arcsinh(1.5 / STRETCH) / (patch.rule.step * patch.rule.half)
        readings = []
        for k, moment in enumerate(moments):
            shift = shifts[k][patch.index]
            g = patch.trusted(_function(patch.density, moment, patch.values, FLOAT))
            if not np.isfinite(np.sum(g)):
                g = _mended(g, patch, moment, shift[spread])
            # Subtracting the mode's value, and the 1 of exp, keeps the digits of a log that is close to 0.
            g = np.expm1(g - shift[spread]) if moment.logged else g
            moved = patch.rule.weighted(stages, patch.weights, g)
            if not np.isfinite(total(moved).sum()):
                moved = patch.rule.contracted(_without_empty_nodes(patch.weights * g, patch, moment, shift[spread]))
            mean = total(moved) / mass
            nearby = g[(slice(None), *(_about_the_middle(length, reach) for length in g.shape[1:]))]
            varies = np.abs(nearby - mean[spread]).max(tuple(range(1, axes + 1)))
            size = np.abs(mean) + varies + 1e-300
            sizes = None if moment.target.positive and not moment.logged else [s[0] * size[:, None] for s in stages]
            smooth = density.smooth and is_smooth(density.problem, moment.target)
            discretisation, truncation = patch.rule.errors(moved, smooth, sizes)
            discretisation, truncation = (
                (discretisation + np.abs(mean) * own_discretisation) / mass,
                (truncation + np.abs(mean) * own_truncation) / mass,
            )
            if drowned.any():
                centred = [part - mean[:, None] * own for part, own in zip(moved, stages, strict=True)]
                left = patch.rule.errors(centred, smooth, [own[0] * varies[:, None] for own in stages])[0]
                discretisation = np.where(
                    drowned, np.fmin(discretisation, (left + varies * own_discretisation) / mass), discretisation
                )
            rounding = frame.noise[patch.index] * varies + 16 * ROUNDING * size + 2 * roundings[k][patch.index]
            found, scale = mean, np.abs(mean) if moment.target.positive else size
            if moment.logged:
                found, discretisation, truncation, rounding = (
                    shift + np.log1p(mean),
                    *(part / (1 + mean) for part in (discretisation, truncation, rounding)),
                )
                scale = log_scale(moment, found, varies)
            readings.append([found, discretisation, truncation, rounding + 2 * ROUNDING * np.abs(found), scale])
        return np.array(readings).swapaxes(0, 1)

    return refined(density, frame, read, wanted, tolerance, beyond=beyond)


def _about_the_middle(length: int, reach: float) -> slice:
    """The middle node, and those on either side at a share `reach` of the way to the ends."""
    middle, stride = length // 2, max(round(reach * (length // 2)), 1)
    return slice(max(middle - stride, 0), middle + stride + 1, stride)


def log_scale(moment: Moment, value: Array, spread: Array = 0) -> Array:
    """The size against which the error of a logged moment counts, so that the estimate gets its digits."""
    if moment.functional == "power":
        return np.full(np.shape(value), abs(float(moment.order)))
    return np.abs(value) + (0 if moment.target.positive else spread)


def _function(density: Density, moment: Moment, values: Values, arithmetic: Arithmetic) -> Array:
    """The function whose mean is wanted or, for a logged moment, its log."""
    if moment.logged:
        found = density.problem.exponent(moment, values, arithmetic)
    else:
        found = density.problem.target(moment.target, values, arithmetic, strict=True)
        found = found if moment.order == 1 else found ** int(moment.order)
    ndim = max(value.ndim for value in values.values())
    return found if found.ndim == ndim else found[(None,) * (ndim - found.ndim)]


def _mended(g: Array, patch: Patch, moment: Moment, shift: Array) -> Array:
    """The function where float64 gave none: worked out again, unless such nodes lie beyond all its mass."""
    g = np.broadcast_to(g, patch.weights.shape)
    sizes = np.log(patch.weights) + (np.maximum(g - shift, 0) if moment.logged else np.log(1 + np.abs(g / shift)))
    g = np.where(beyond_the_mass(np.where(g == -np.inf, 0, g), sizes)[0], shift, g)
    return patch.density.times(tilt(patch.density.problem, moment)).rescued(g, patch.z, _again(moment))


def _again(moment: Moment) -> Callable[[Density, list[Array]], Array]:
    def guarded(part: Density, points: list[Array]) -> Array:
        return GUARDED.floats(_function(part, moment, part.values([Ball(z) for z in points], GUARDED)[0], GUARDED))

    return guarded


def _without_empty_nodes(weighted: Array, patch: Patch, moment: Moment, shift: Array) -> Array:
    """Where the function overflows, the density may vanish faster still. Only logs can tell."""

    def in_logs(part: Density, points: list[Array]) -> Array:
        *z, offset, lift = points
        values = part.values([Ball(coordinate) for coordinate in z], GUARDED)[0]
        log_density = part.guarded(z) - offset
        size = (log_density + part.problem.exponent(moment, values, GUARDED)).value
        # A numerical target may have no value at a node that holds nothing.
        empty = (size < -80) | np.isnan(size) & (log_density.value < -200)
        # A logged moment averages exp(exponent) - 1, which is -1 where the function vanishes.
        return np.where(empty, -np.exp(log_density.value + lift) if moment.logged else 0, np.nan)

    return patch.density.rescued(weighted, [*patch.z, patch.heights + shift * moment.logged, shift], in_logs)
