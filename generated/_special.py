# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""Special functions in float64, in forms that keep their digits."""

import numpy as np
from scipy import special

from ._records import Array

DIGITS = 15


def ratio(numerator: Array, denominator: Array) -> Array:
    return numerator / denominator


def midpoint(x: Array) -> Array:
    """`x` without its error bound, in an arithmetic that carries one."""
    return x


def log1mexp(x: Array) -> Array:
    """log(1 - exp(x)). A subnormal x has lost its digits, and is taken as 0."""
    near = np.log(-np.expm1(np.where(np.abs(x) < 1e-300, 0, x)))
    return np.where(x < -0.693, np.log1p(-np.exp(x)), near)


def log1pexp(x: Array) -> Array:
    """log(1 + exp(x))."""
    return np.maximum(x, 0) + np.log1p(np.exp(-np.abs(x)))


def exprel(x: Array, k: int = 0) -> Array:
    """The integral of s^k exp(s x) over (0, 1)."""
    if k == 0:
        return special.exprel(x)
    series = 1 / (k + 25)
    for n in range(24, 0, -1):
        series = 1 / (k + n) + series * x / n
    return np.where(np.abs(x) < 2, series, (np.exp(x) - k * exprel(x, k - 1)) / x)


def polygamma(k: int, x: Array) -> Array:
    return special.digamma(x) if k == 0 else (-1) ** (k + 1) * special.gamma(k + 1) * special.zeta(k + 1, x)


def stirling_remainder(z: Array) -> Array:
    """log gamma(z) less (z - 1/2) log z - z + log(2 pi)/2, for z > 20."""
    w = 1 / z / z
    return (13860 - w * (462 - w * (132 - w * (99 - w * 140)))) / 166320 / z


def log_rising(a: Array, k: Array) -> Array:
    """log(gamma(a + k)/gamma(a)). For large a, Stirling's series lets the large terms cancel exactly."""
    a, b = np.asarray(a, float), np.asarray(a + k, float)
    stirling = (a - 0.5) * np.log1p(k / a) + k * (np.log(b) - 1) + (stirling_remainder(b) - stirling_remainder(a))
    return np.where(np.minimum(a, b) > 20, stirling, special.gammaln(b) - special.gammaln(a))


def log_incomplete_gamma(a: Array, x: Array, upper: bool) -> Array:
    """The log of the regularised upper or lower incomplete gamma function, even where that underflows."""
    a, x = np.broadcast_arrays(np.asarray(a, float), np.asarray(x, float))
    large = (a > 100) & (x > 0) & np.isfinite(a + x)  # SciPy's loses digits as the shape grows, and most by 1e6
    if not large.any():
        return _at_moderate_shapes(a, x, upper)
    value = np.empty(a.shape)
    value[~large] = _at_moderate_shapes(a[~large], x[~large], upper)
    smaller = _smaller_tail(a[large], x[large])
    value[large] = np.where((x[large] > a[large]) == upper, smaller, np.log1p(-np.exp(smaller)))
    return value


def _at_moderate_shapes(a: Array, x: Array, upper: bool) -> Array:
    own, other = (special.gammaincc, special.gammainc) if upper else (special.gammainc, special.gammaincc)
    tail = np.asarray(own(a, x))
    value = np.array(np.log(tail))
    large, tiny = tail > 0.9, (tail < 1e-280) & (x > 0) & np.isfinite(x)
    value[large] = np.log1p(-other(a[large], x[large]))
    if tiny.any():
        a, x = a[tiny], x[tiny]
        value[tiny] = a * np.log(x) - x - special.gammaln(a) + _log_fraction(a, x, upper)
    return value


def _log_fraction(a: Array, x: Array, upper: bool) -> Array:
    """The log of a tail's integral over x^a exp(-x), by continued fractions that converge quickly far from x = a."""
    fraction = np.zeros_like(x)
    if upper:
        for n in range(30, 0, -1):
            fraction = n * (a - n) / (x + 2 * n + 1 - a + fraction)
        return -np.log(np.where(x > a + 1, x + 1 - a + fraction, np.nan))
    for n in range(30, 0, -1):
        fraction = (n + 1) * x / (a + n + 1 - x + fraction)
    return -np.log(a - x + x / (a + 1 - x + fraction))


def _smaller_tail(a: Array, x: Array) -> Array:
    """The log of the tail on the side of x away from a large shape a, by Temme's (1979) uniform expansion."""
    excess = (x - a) / a
    half_square = excess - np.where(x > 1e-300 * a, np.log(x / a), np.log(x) - np.log(a))
    # Near x = a those two cancel, and the series of log(1 + excess) = 2 artanh(s) takes over.
    s, series = excess / (2 + excess), 0.0
    for odd in range(37, 1, -2):
        series = (series + 2 / odd) * s**2
    half_square = np.where(np.abs(s) < 1 / 3, s * (excess - series), half_square)
    sign, distance = np.where(x > a, 1, -1), np.sqrt(2 * half_square)
    correction = temme_sum(a, sign * np.minimum(distance, 1), temme_coefficients(1.0, 28))
    factor = np.log(special.erfcx(distance * np.sqrt(a / 2)) / 2 + sign * correction / np.sqrt(2 * np.pi * a))
    for upper in (True, False):
        if (far := (distance > 1) & ((x > a) == upper)).any():
            shape = a[far]
            scale = np.log(shape / (2 * np.pi)) / 2 - stirling_remainder(shape)
            factor[far] = scale + _log_fraction(shape, x[far], upper)
    return factor - a * half_square


def temme_coefficients(one: Array, count: int) -> list[Array]:
    """The Taylor coefficients of eta/m, where eta^2/2 = m - log(1 + m), in the arithmetic of `one`."""
    m = [0 * one, one]
    for n in range(2, count + 2):
        m.append(m[n - 1] / (n + 1) - sum(m[j] * m[n + 1 - j] for j in range(2, n)) * one / 2)
    return [(n + 1) * m[n + 1] - (n == 1) for n in range(count + 1)]


def temme_sum(a: Array, eta: Array, coefficients: list[Array]) -> Array:
    """The correction to the normal tail in Temme's expansion, summed as by Gil, Segura and Temme (2012)."""
    total = current = later = 0 * a
    for n in range(len(coefficients) - 2, -1, -1):
        current, later = coefficients[n + 1] + (n + 2) * later / a, current
        total = total * eta + current
    return total / (1 + later / a)


def log_bessel_k(order: Array, x: Array) -> Array:
    """Where SciPy's overflows or gives up, x is next to 0, or exp(order v - x cosh v) is a near-Gaussian peak in v."""
    order, x = np.broadcast_arrays(np.abs(np.asarray(order, float)), np.asarray(x, float))
    value = np.array(np.log(special.kve(order, x)) - x)
    missing = ~np.isfinite(value) & (x > 0) & np.isfinite(x)
    if not missing.any():
        return value
    order, x = order[missing], x[missing]
    height = np.hypot(order, x)
    step = 0.35 / np.sqrt(height)
    v = np.arange(-60, 61)[:, None] * step
    drop = order * (np.sinh(v) - v) + 2 * height * np.sinh(v / 2) ** 2
    peak = order * np.where(x < 1, np.log(order + height) - np.log(x), np.arcsinh(order / x)) - height
    near_zero = special.gammaln(order) + order * (np.log(2) - np.log(x)) - np.log(2)
    value[missing] = np.where(height > 10, peak + np.log(step / 2 * np.exp(-drop).sum(0)), near_zero)
    return value
