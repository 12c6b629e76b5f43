# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""The numerical stand-ins for integrals and inverses in time that have no closed form.

Everything here is built from elementwise operations, so it runs in any arithmetic, to DIGITS digits. A result that
did not converge is NaN.
"""

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from ._records import Array, Derivatives
from ._special import DIGITS, log1mexp, midpoint, ratio

Body = Callable[..., Array]  # takes a time, and then the `arguments` that are passed along with it
Several = Callable[..., Sequence[Array]]

_CHUNK = 4096  # elements at a time, and
_BLOCK = 30_000  # values at a time, so that the temporaries stay in the processor's cache
# For each halving of the trapezoid rule's step, the share of the digits that must agree.
_AGREEMENTS = (0.72, 0.55, 0.42, 0.42)
_CENTRAL_HAZARDS = (2, 12, 72)  # tried in turn: most of a mean can come from a few long lives


def by_elements(work: Several, *arguments: Array) -> list[Array]:
    """`work` on the broadcast arguments as flat arrays, so that it can go on with just the elements in need."""
    shape = np.broadcast_shapes(*map(np.shape, arguments))
    zero, everything = ratio(np.zeros(shape or 1, int), 1), np.ones(shape or 1, bool)
    flat, size = [(argument + zero)[everything] for argument in arguments], everything.size
    chunks = [work(*(each[start : start + _CHUNK] for each in flat)) for start in range(0, max(size, 1), _CHUNK)]
    return [np.concatenate(list(parts))[np.arange(size).reshape(shape or 1)] for parts in zip(*chunks, strict=True)]


def redone(found: Sequence[Array], wanted: Array, work: Several, *arguments: Array) -> list[Array]:
    """`found`, with the results of `work` at the `wanted` elements."""
    if not wanted.any():
        return list(found)
    again, places = work(*(argument[wanted] for argument in arguments)), np.cumsum(wanted) - 1
    return [np.where(wanted, new[places], old) for new, old in zip(again, found, strict=True)]


def _trapezoid(integrands: Several, low: float, high: float, arguments: Sequence[Array], tested: int) -> list[Array]:
    """Each integrand's integral over (low, high). They are NaN where one of the first `tested` has not converged.

    The first pass finds how far the integrands reach. Each further one halves the step, for the elements that need it.
    """

    def sums(steps: Array, per_unit: int, arguments: Sequence[Array]) -> tuple[list[Array], Array]:
        """Over these nodes; and the size of each term of the tested integrands."""
        block, totals, sizes = max(1, _BLOCK // max(np.size(arguments[0]), 1)), list[Array](), []
        for start in range(0, len(steps), block):
            values = integrands(ratio(steps[start : start + block, None], per_unit), *arguments)
            more = [np.sum(value, axis=0) / per_unit for value in values]
            totals = [total + each for total, each in zip(totals, more, strict=True)] if totals else more
            sizes.append([np.abs(np.asarray(midpoint(value), float)) / per_unit for value in values[:tested]])
        return totals, np.hstack(sizes)

    def halved(per_unit: int, size: Array, *state: Array) -> list[Array]:
        coarse, arguments = state[:count], state[count:]
        between, sizes = sums(np.arange(round(low * per_unit) + 1, round(high * per_unit), 2), per_unit, arguments)
        fine, size = [old / 2 + new for old, new in zip(coarse, between, strict=True)], size / 2 + sizes.sum(1).T
        gaps = np.array([np.asarray(midpoint(fine[i] - coarse[i]), float) for i in range(tested)]).T
        # Halving the step about doubles the digits, though less at first.
        unsettled = (np.abs(gaps) > 10 ** (-DIGITS * _AGREEMENTS[(per_unit // first).bit_length() - 2]) * size).any(1)
        if per_unit >= first * 2 ** len(_AGREEMENTS):
            return [np.where(unsettled, np.nan, total) for total in fine]
        return redone(fine, unsettled, partial(halved, 2 * per_unit), size, *fine, *arguments)

    first = math.ceil(DIGITS / 8)
    steps = np.arange(math.floor(low * first), math.ceil(high * first) + 1)
    totals, sizes = sums(steps, first, arguments)
    count, size = len(totals), sizes.sum(1, keepdims=True)
    needed = steps[(sizes > 10.0 ** -min(DIGITS + 2, 300) * size).any((0, 2))]
    if needed.size:
        low, high = max(needed[0] - 1, steps[0]) / first, min(needed[-1] + 1, steps[-1]) / first
    return halved(2 * first, size[:, 0].T, *totals, *arguments)


def _half_line(integrands: Several, scale: Array, arguments: Sequence[Array], tested: int = 1) -> list[Array]:
    """Integrals over v > 0. Where the first integrand is 0, or has no value at either extreme, all count as 0."""

    def mapped(s: Array, scale: Array, *arguments: Array) -> list[Array]:
        v = scale * np.exp(s - np.exp(-s - 2))
        values = integrands(v, *arguments)
        negligible = (values[0] == 0) | (~np.isfinite(values[0]) & ((s > 3) | (s < -2 - math.log(1.7 * DIGITS))))
        return [np.where(negligible, 0, value * v * (1 + np.exp(-s - 2))) for value in values]

    return _trapezoid(mapped, -2 - math.log(2.4 * DIGITS), 9, (scale, *arguments), tested)


def area(function: Body, end: Array, *arguments: Array) -> Array:
    """The integral of `function` over (0, end)."""

    def integrands(v: Array, end: Array, *arguments: Array) -> list[Array]:
        return [function(end * np.exp(-v), *arguments) * np.exp(-v)]

    def work(end: Array, *arguments: Array) -> list[Array]:
        return [end * _half_line(integrands, np.ones(np.shape(end)), (end, *arguments))[0]]

    return by_elements(work, end, *arguments)[0]


def beyond_zero(
    log_density: Body, functions: Several, arguments: Sequence[Array], tested: int = 1, widest: int = 1
) -> list[Array]:
    """For a variable on the whole line: the log of its mass above 0, and there the means of `functions`.

    The side of 0 on which the density falls away is integrated. The other follows, as the functions' means over the
    whole line are 0. The first `tested` results must converge: a function that grows may weigh most far out.
    The nodes are spread for a density that falls over a distance of at most `widest`.
    """

    def integrands(v: Array, direction: Array, height: Array, *arguments: Array) -> list[Array]:
        weight = np.exp(log_density(direction * v, *arguments) - height)
        return [weight, *(weight * value for value in functions(direction * v, *arguments))]

    def from_side(onward: Array, scale: Array, height: Array, *arguments: Array) -> list[Array]:
        direction = np.where(onward, 1, -1)
        mass, *totals = _half_line(integrands, scale, (direction, height, *arguments), tested)
        log_mass = np.where(onward, height + np.log(mass), log1mexp(height + np.log(mass)))
        return [log_mass, *(direction * np.exp(height - log_mass) * total for total in totals)]

    height = log_density(ratio(0, 1), *arguments)
    rise, fall = (midpoint(log_density(ratio(side, 10**5), *arguments) - height) for side in (1, -1))
    slope, bend = (rise - fall) * 10**5 / 2, np.abs(rise + fall) ** 0.5 * 10**5
    onward, scale = slope < -1 / widest, 1 / (1 / widest + np.abs(slope) + bend / 4)
    found = from_side(onward, scale, height, *arguments)
    # So far out that the density's ratios are lost in rounding, all the mass lies at 0, as under an exponential law.
    is_steep = ~np.isfinite(found[0]) & (slope < -(10 ** (DIGITS / 2 + 1)))
    if np.any(is_steep):
        at_zero = [height - np.log(-slope), *functions(0 * slope, *arguments)]
        found = [np.where(is_steep, limit, each) for limit, each in zip(at_zero, found, strict=True)]
    return redone(found, ~np.isfinite(found[0]) & ~is_steep, from_side, ~onward, scale, height, *arguments)


def _in_log_time(log_density: Body) -> Body:
    """The log density of log(T/start)."""
    return lambda v, start, *arguments: log_density(start * np.exp(v), *arguments) + np.log(start) + v


def log_tail(log_density: Body, start: Array, *arguments: Array, closed: Array = np.nan) -> Array:
    """The log of the mass beyond `start`. Quadrature serves wherever a `closed` form is NaN."""

    def numerically(*arguments: Array) -> list[Array]:
        return beyond_zero(_in_log_time(log_density), lambda *_: [], arguments)

    def work(closed: Array, *arguments: Array) -> list[Array]:
        return redone([closed], np.isnan(np.asarray(midpoint(closed), float)), numerically, *arguments)

    return by_elements(work, closed, start, *arguments)[0]


def tail_mean(function: Body, log_density: Body, start: Array, *arguments: Array) -> Array:
    return tail_means(lambda *at: {"": function(*at)}, log_density, start, *arguments)[""]


def tail_means(
    functions: Callable[..., Derivatives], log_density: Body, start: Array, *arguments: Array
) -> Derivatives:
    """Beyond `start`, the means of functions whose overall means are 0, as a density's derivatives over it are."""
    keys = list(functions(start, *arguments))

    def values(v: Array, start: Array, *arguments: Array) -> list[Array]:
        return list(functions(start * np.exp(v), *arguments).values())

    found = by_elements(
        lambda *each: beyond_zero(_in_log_time(log_density), values, each, 1 + len(keys)), start, *arguments
    )
    return dict(zip(keys, found[1:], strict=True))


def _excess(log_survival: Body, log_time: Array, level: Array, *arguments: Array) -> Array:
    """By how much the log cumulative hazard exceeds that of `level`."""
    hazard = -log_survival(np.exp(log_time), *arguments)
    found = midpoint(np.where(hazard <= 0, -np.inf, np.log(hazard) - np.log(-level)))
    if np.all(found == found):
        return found
    # Where the formula breaks down, the time is too extreme, unless the hazard is only lost in rounding.
    is_late = (log_time > 0) & ~(midpoint(hazard) < 1e-9)
    return midpoint(np.where(found == found, found, np.where(is_late, np.inf, -np.inf)))


def _log_root(log_survival: Body, point: Array, arguments: Sequence[Array], near_enough: float = 0) -> Array:
    """Where `_excess` is 0, by secants from `point` that keep within a bracket. NaN if that is not reached."""
    roots, active = point + np.nan, np.arange(len(point))
    low, high, before = point - np.inf, point + np.inf, point
    latest = previous = _excess(log_survival, point, *arguments)
    for step in range(25 + 2 * DIGITS):
        low, high = midpoint(np.where(latest < 0, point, low)), midpoint(np.where(latest < 0, high, point))
        reach = 4 * np.abs(point) + 1
        bracketed = np.isfinite(low) & np.isfinite(high)
        safe = midpoint(np.where(bracketed, (low + high) / 2, np.where(latest < 0, point + reach, point - reach)))
        usable = np.isfinite(latest - previous) & (latest != previous)
        secant = point - latest * (point - before) / midpoint(np.where(usable, latest - previous, 1))
        usable &= (secant >= low) & (secant <= high) & (np.abs(secant - point) <= reach)
        usable &= (step % 8 != 7) | (np.abs(secant - point) < 1e-3)
        is_near = np.abs(latest) <= near_enough
        following = midpoint(np.where(is_near, point, np.where(usable, secant, safe)))
        tolerance = midpoint(ratio(1, 10 ** (DIGITS - 3))) * (1 + np.abs(point))
        done = (np.abs(following - point) <= tolerance) & (
            (np.abs(latest) < 1e-9) | (high - low <= tolerance)
        ) | is_near
        if done.any():
            # A search that ends at the edge of float64 has a root beyond it.
            beyond = np.where(np.abs(point + 720) < 70, -np.inf, np.nan)
            roots[active[done]] = midpoint(np.where(is_near | (np.abs(latest) < 1e-3), following, beyond))[done]
            state = (active, point, latest, following, low, high, *arguments)
            active, point, latest, following, low, high, *arguments = (each[~done] for each in state)
        if not active.size:
            break
        before, previous, point = point, latest, following
        latest = _excess(log_survival, point, *arguments)
    return roots


def time_at(log_survival: Body, level: Array, *arguments: Array) -> Array:
    """The time at which the log survival falls to `level`."""

    def work(level: Array, *arguments: Array) -> list[Array]:
        point = _log_root(log_survival, midpoint(ratio(np.zeros(np.shape(level), int), 1)), (level, *arguments))
        time = np.exp(point)
        if midpoint(time) is time:
            return [time]
        # In an arithmetic with error bounds, the root inherits that of its equation.
        residual, step = np.log(log_survival(time, *arguments) / level), 1e-9 * (1 + np.abs(point))
        later, earlier = (_excess(log_survival, point + side * step, level, *arguments) for side in (1, -1))
        return [np.where(point == -np.inf, 0, time * np.exp(-residual * (2 * step / (later - earlier))))]

    return by_elements(work, level, *arguments)[0]


def life_integral(weight: Body, log_survival: Body, *arguments: Array) -> Array:
    return life_integrals(lambda *at: {"": weight(*at)}, log_survival, *arguments)[""]


def life_integrals(weights: Callable[..., Derivatives], log_survival: Body, *arguments: Array) -> Derivatives:
    """The integral of each weight times the survival over all times: infinite under a power tail of index at most 1."""
    keys = list(weights(ratio(1, 1), *arguments))

    def integrands(s: Array, centre: Array, scale: Array, *arguments: Array) -> list[Array]:
        w = scale * np.sinh(s / 2)
        time = centre * np.exp(w)
        mass = np.exp(log_survival(time, *arguments) + w) * (scale * np.cosh(s / 2) / 2)
        negligible = (mass == 0) | (~np.isfinite(mass) & (np.abs(s) > 6))
        return [np.where(negligible, 0, mass * weight) for weight in (1, *weights(time, *arguments).values())]

    def work(zero: Array, *arguments: Array) -> list[Array]:
        found = about(_CENTRAL_HAZARDS[0], zero, *arguments)
        for hazard in _CENTRAL_HAZARDS[1:]:
            found = redone(
                found, np.isnan(np.asarray(midpoint(found[0]), float)), partial(about, hazard), zero, *arguments
            )
        return found

    def about(hazard: int, zero: Array, *arguments: Array) -> list[Array]:
        # The nodes are centred at about this cumulative hazard, and scaled by the way there from a quarter of it.
        late = _log_root(log_survival, midpoint(zero), (zero - hazard, *arguments), near_enough=0.1)
        start = midpoint(np.where(np.isfinite(late), late, 0))
        early = _log_root(log_survival, start, (zero - hazard / 4, *arguments), 0.1)
        centre, scale = np.exp(late), midpoint(np.where(late - early < 1, late - early, 1))
        reach = 2 * math.log(5 * DIGITS)
        # Before a sharp cliff the integrand falls only as fast as the time itself.
        sharpest = np.nanmin(np.asarray(scale, float), initial=1)
        start = -reach - 2 + 2 * math.log(max(sharpest, 1e-9))
        _, *totals = _trapezoid(integrands, start, reach + 5, (centre, scale, *arguments), 1 + len(keys))
        near, middle, far = (-log_survival(centre * np.exp(ratio(w, 1)), *arguments) for w in (150, 300, 450))
        is_power = (np.abs(far - 2 * middle + near) < 1e-9 * far) & (far - middle > 1e-3) & (far - middle <= 150 + 1e-9)
        if DIGITS <= 15 and np.any(is_power):
            # A power may yet be cut off. Only the guarded arithmetic can look beyond the reach of every parameter.
            end = centre * np.exp(ratio(10**12, 1))
            is_power = is_power & ~(np.isfinite(end) & (midpoint(-log_survival(end, *arguments)) > 2 * 10**12))
        vanishes = ~(far - 450 < 2.3 * DIGITS)
        return [np.where(is_power, np.inf, np.where(vanishes, total * centre, np.nan)) for total in totals]

    return dict(zip(keys, by_elements(work, 0, *arguments), strict=True))
