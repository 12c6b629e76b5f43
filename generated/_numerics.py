# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""Finite sums, and the numerical stand-ins for integrals and inverses in time that have no closed form.

Everything here is built from elementwise operations, so it runs in any arithmetic, to DIGITS digits. A result that
did not converge is NaN.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np
from scipy.special import gammaln, log_ndtr

from ._records import Array
from ._special import DIGITS, log1mexp, log_incomplete_gamma, midpoint, polygamma, ratio, stirling_remainder

Body = Callable[..., Array]


def mills(x: Array) -> Array:
    return np.exp(-(x**2) / 2 - log_ndtr(x)) / np.sqrt(2 * np.pi)


def log1mexp_exp(x: Array) -> Array:
    """log(1 - exp(-exp(x)))."""
    return np.where(x < -600, x, log1mexp(-np.exp(x)))


def log_binomial(n: Array, k: Array) -> Array:
    return gammaln(n + 1) - gammaln(k + 1) - gammaln(n - k + 1)


def log_sum_over(log_term: Body, *tops: Array) -> Array:
    """The log of the sum of exp(log_term(j, ...)), each index running from 0 to its top along a leading axis."""
    limits = [np.asarray(midpoint(top), float) for top in tops]
    # A top that counts an absent kind of row is a bare 0, and only the term itself then shows the batch's axes.
    batch = max(limit.ndim for limit in limits) or np.ndim(midpoint(log_term(*(ratio(0, 1) for _ in tops))))
    axes = len(tops) + batch
    ranges = [np.arange(limit.max() + 1).reshape((-1,) + (1,) * (axes - 1 - i)) for i, limit in enumerate(limits)]
    terms = log_term(*(ratio(np.fmin(j, limit).astype(int), 1) for j, limit in zip(ranges, limits, strict=True)))
    for j, limit in zip(ranges, limits, strict=True):
        terms = np.where(j <= limit, terms, -np.inf)
    for _ in tops:
        peak = np.asarray(midpoint(terms), float).max(axis=0)
        terms = np.log(np.sum(np.exp(terms - peak), axis=0)) + peak
    return terms


def log_signed_sum(*terms: tuple[Array, Array]) -> Array:
    """The log of the sum of weight * exp(log), over (weight, log) pairs."""
    peak = np.asarray(np.broadcast_arrays(*(midpoint(log) for _, log in terms)), float).max(axis=0)
    peak = np.nan_to_num(peak, posinf=0, neginf=0)
    return np.log(sum(weight * np.exp(log - peak) for weight, log in terms)) + peak


def _trapezoid(
    integrands: Callable[[Array], Sequence[Array]],
    low: float,
    high: float,
    like: Array,
    tested: int = 1,
    fineness: int = 1,
) -> list[Array]:
    """Each integrand's integral over (low, high), and last whether the first `tested` of them have converged."""
    per_unit = math.ceil(0.55 * DIGITS) * fineness
    block = 2 * max(1, 30_000 // max(np.size(like), 1))
    first, last = 2 * math.floor(low * per_unit / 2), 2 * math.ceil(high * per_unit / 2)
    totals: list[Array] = []
    coarse: list[Array] = [0] * tested
    sizes: list[Array] = [0] * (tested - 1)
    for start in range(first, last, block):
        steps = np.arange(start, min(start + block, last)).reshape((-1,) + (1,) * np.ndim(like))
        values = integrands(ratio(steps, per_unit))
        sums = [np.sum(value, axis=0) / per_unit for value in values]
        totals = [total + more for total, more in zip(totals, sums, strict=True)] if totals else sums
        coarse = [total + 2 * np.sum(values[i][::2], axis=0) / per_unit for i, total in enumerate(coarse)]
        sizes = [size + np.sum(np.abs(values[i]), axis=0) / per_unit for i, size in enumerate(sizes, 1)]
    miss = np.abs(coarse[0] - totals[0]) / (np.abs(totals[0]) + ratio(1, 10**300))
    for i, size in enumerate(sizes, 1):  # these may change sign, and sum to 0
        own = np.abs(coarse[i] - totals[i]) / (size + ratio(1, 10**300))
        miss = np.where(own > miss, own, miss)
    if fineness == 1 and np.any((miss > 10 ** (-DIGITS / 2.4)) & (miss < 0.3)):
        return _trapezoid(integrands, low, high, like, tested, 3)
    return [*totals, miss <= 10 ** (-DIGITS / 2.4)]


def _half_line(integrands: Callable[[Array], Sequence[Array]], scale: Array, tested: int = 1) -> list[Array]:
    """Integrals over v > 0. Where the first integrand is 0, or has no value at either extreme, all count as 0."""

    def mapped(s: Array) -> list[Array]:
        v = scale * np.exp(s - np.exp(-s - 2))
        values = integrands(v)
        negligible = (values[0] == 0) | (~np.isfinite(values[0]) & ((s > 3) | (s < -2 - math.log(1.7 * DIGITS))))
        return [np.where(negligible, 0, value * v * (1 + np.exp(-s - 2))) for value in values]

    return _trapezoid(mapped, -2 - math.log(2.4 * DIGITS), 9, scale, tested)


def area(function: Body, end: Array) -> Array:
    """The integral of `function` over (0, end)."""

    def integrands(v: Array) -> list[Array]:
        value = function(end * np.exp(-v)) * np.exp(-v)
        return [value, np.abs(value)]

    total, size, converged = _half_line(integrands, np.ones(np.shape(function(end) * end)))
    # An integrand of both signs can sum to nearly 0, where no relative test can pass.
    return np.where(converged | (np.abs(total) < size / 100), total * end, np.nan)


def _tail(
    log_density: Body, start: Array, functions: Sequence[Body], tested: int = 1, sharpness: Array = 1
) -> tuple[Array, list[Array]]:
    """The log of the mass beyond `start`, and there the means of `functions`, whose means over all times are 0.

    The side of `start` on which the density falls away is integrated, and the other side follows from it. The
    first `tested` of the mass and the means must converge: a function that grows may weigh most far beyond the mass.
    `sharpness` is about the reciprocal of the density's width in log time.
    """
    height = log_density(start) + np.log(start)
    step = ratio(1, 10**6) / sharpness
    slope = midpoint((log_density(start * np.exp(step)) + np.log(start) - height) / step + 1)

    def side(direction: Array) -> list[Array]:
        def integrands(v: Array) -> list[Array]:
            time = start * np.exp(direction * v)
            weight = np.exp(log_density(time) + np.log(time) - height)
            return [weight, *(weight * function(time) for function in functions)]

        return _half_line(integrands, 1 / (sharpness + np.abs(slope)), tested)

    onward = slope < 0
    *sums, converged = side(np.where(onward, 1, -1))
    if not np.all(converged):
        onward = onward == converged
        *sums, converged = side(np.where(onward, 1, -1))
    log_side = np.where(converged, height + np.log(sums[0]), np.nan)
    log_mass = np.where(onward, log_side, log1mexp(log_side))
    factor = np.where(onward, 1, -1) * np.exp(height - log_mass)
    return log_mass, [factor * total for total in sums[1:]]


def log_tail(log_density: Body, start: Array) -> Array:
    return _tail(log_density, start, [])[0]


def tail_mean(function: Body, log_density: Body, start: Array) -> Array:
    return _tail(log_density, start, [function], tested=2)[1][0]


def log_gamma_q(a: Array, x: Array, k: int = 0) -> Array:
    """The k-th derivative in a of the log of the regularised upper incomplete gamma function."""
    return _shape_derivative(a, x / a, k, 1) if k else log_incomplete_gamma(a, x, True)


def log_gamma_p(a: Array, x: Array, k: int = 0) -> Array:
    return _shape_derivative(a, a / x, k, -1) if k else log_incomplete_gamma(a, x, False)


def _shape_derivative(a: Array, start: Array, k: int, sign: int) -> Array:
    """Differentiate under the integral, for a gamma variable over its mean (sign 1), or that ratio's reciprocal."""
    psi = [polygamma(order, a) for order in range(k)]
    by_stirling = np.log(a / (2 * np.pi)) / 2 - stirling_remainder(a)
    peak = np.where(a > 10 ** (DIGITS / 11), by_stirling, a * np.log(a) - a - gammaln(a))

    def log_density(time: Array) -> Array:
        w = sign * np.log(time)
        return peak - a * (np.expm1(w) - w) - sign * w

    slopes: list[Body] = [
        lambda time: sign * np.log(time) + (np.log(a) - psi[0]),
        lambda time: slopes[0](time) ** 2 - psi[1],
        lambda time: slopes[0](time) ** 3 - 3 * slopes[0](time) * psi[1] - psi[2],
    ]
    _, m = _tail(log_density, start, slopes[:k], sharpness=midpoint(np.sqrt(1 + a)))
    return m[0] if k == 1 else m[1] - m[0] ** 2 if k == 2 else m[2] - 3 * m[0] * m[1] + 2 * m[0] ** 3


def time_at(log_survival: Body, level: Array) -> Array:
    """The time at which the log survival falls to `level`, by secants in log time and log cumulative hazard."""

    def excess(log_time: Array) -> Array:
        hazard = -log_survival(np.exp(log_time))
        found = midpoint(np.where(hazard <= 0, -np.inf, np.log(hazard) - np.log(-level)))
        # Where the formula breaks down, the time is too extreme, unless the hazard is only lost in rounding.
        is_late = (log_time > 0) & ~(midpoint(hazard) < 1e-9)
        return midpoint(np.where(found == found, found, np.where(is_late, np.inf, -np.inf)))

    latest = excess(midpoint(ratio(0, 1)))
    point = midpoint(ratio(np.zeros(np.shape(latest), int), 1))
    low, high = point - np.inf, point + np.inf
    before, previous, done = point, latest, latest == 0
    for step in range(25 + 2 * DIGITS):
        low, high = midpoint(np.where(latest < 0, point, low)), midpoint(np.where(latest < 0, high, point))
        reach = 4 * np.abs(point) + 1
        bracketed = np.isfinite(low) & np.isfinite(high)
        safe = midpoint(np.where(bracketed, (low + high) / 2, np.where(latest < 0, point + reach, point - reach)))
        usable = np.isfinite(latest - previous) & (latest != previous)
        secant = point - latest * (point - before) / midpoint(np.where(usable, latest - previous, 1))
        usable &= (secant >= low) & (secant <= high) & (np.abs(secant - point) <= reach)
        usable &= (step % 8 != 7) | (np.abs(secant - point) < 1e-3)
        following = midpoint(np.where(done, point, np.where(usable, secant, safe)))
        tolerance = midpoint(ratio(1, 10 ** (DIGITS - 3))) * (1 + np.abs(point))
        done = done | (np.abs(following - point) <= tolerance) & ((np.abs(latest) < 1e-9) | (high - low <= tolerance))
        before, previous, point = point, latest, following
        if np.all(done):
            break
        # Special functions return at once on a NaN, so a few slow points do not make all the others pay.
        latest = midpoint(np.where(done, latest, excess(midpoint(np.where(done, np.nan, point)))))
    # A search that ends at the edge of float64 has a root beyond it.
    beyond = np.where(done & (np.abs(point + 720) < 70), 0, np.nan)
    time = np.exp(point)
    if midpoint(time) is not time:  # in an arithmetic with error bounds, the root inherits that of its equation
        residual, step = np.log(log_survival(time) / level), 1e-9 * (1 + np.abs(point))
        rise = (excess(point + step) - excess(point - step)) / 2
        time = time * np.exp(-residual * (step / rise))
    return np.where(done & (np.abs(latest) < 1e-3), time, beyond)


def life_integral(weight: Body, log_survival: Body) -> Array:
    """The integral of weight * survival over all times. It is infinite under a power tail of index at most 1."""
    centre = time_at(log_survival, ratio(-2, 1))
    scale = midpoint(np.log(centre / time_at(log_survival, ratio(-1, 2))))
    scale = midpoint(np.where(scale < 1, scale, 1))

    def integrands(s: Array) -> list[Array]:
        w = scale * np.sinh(s / 2)
        time = centre * np.exp(w)
        mass = np.exp(log_survival(time) + w) * scale * np.cosh(s / 2) / 2
        negligible = (mass == 0) | (~np.isfinite(mass) & (np.abs(s) > 6))
        return [np.where(negligible, 0, mass), np.where(negligible, 0, mass * weight(time))]

    reach = 2 * math.log(5 * DIGITS)
    # Before a sharp cliff the integrand falls only as fast as the time itself.
    sharpest = np.nanmin(np.asarray(scale, float), initial=1)
    start = -reach - 4 + 2 * math.log(max(sharpest, 1e-9))
    _, total, converged = _trapezoid(integrands, start, reach + 5, centre, tested=2)
    near, middle, far = (-log_survival(centre * np.exp(ratio(w, 1))) for w in (150, 300, 450))
    power_tail = (np.abs(far - 2 * middle + near) < 1e-9 * far) & (far - middle > 1e-3) & (far - middle <= 150 + 1e-9)
    if DIGITS <= 15 and np.any(power_tail):
        # A power may yet be cut off. Only the guarded arithmetic can look beyond the reach of every parameter.
        end = centre * np.exp(ratio(10**12, 1))
        power_tail = power_tail & ~(np.isfinite(end) & (midpoint(-log_survival(end)) > 2 * 10**12))
    vanishes = ~(far - 450 < 2.3 * DIGITS)
    return np.where(power_tail, np.inf, np.where(converged & vanishes, total * centre, np.nan))
