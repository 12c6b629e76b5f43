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


def log_rising(a: Array, k: Array) -> Array:
    """log(gamma(a + k)/gamma(a)). For large a, Stirling's series lets the large terms cancel exactly."""

    def remainder(z: Array) -> Array:
        w = 1 / z**2
        return (1 / 12 - w * (1 / 360 - w * (1 / 1260 - w * (1 / 1680 - w / 1188)))) / z

    a, b = np.asarray(a, float), np.asarray(a + k, float)
    stirling = (a - 0.5) * np.log1p(k / a) + k * (np.log(b) - 1) + (remainder(b) - remainder(a))
    return np.where(np.minimum(a, b) > 20, stirling, special.gammaln(b) - special.gammaln(a))


def log_incomplete_gamma(a: Array, x: Array, upper: bool) -> Array:
    """The log of the regularised upper or lower incomplete gamma function, even where that underflows."""
    a, x = np.broadcast_arrays(np.asarray(a, float), np.asarray(x, float))
    own, other = (special.gammaincc, special.gammainc) if upper else (special.gammainc, special.gammaincc)
    tail = np.asarray(own(a, x))
    value = np.array(np.log(tail))
    large, tiny = tail > 0.9, (tail < 1e-280) & (x > 0) & np.isfinite(x)
    value[large] = np.log1p(-other(a[large], x[large]))
    if tiny.any():
        a, x = a[tiny], x[tiny]
        # So far into a tail, the continued fractions converge in a few terms.
        fraction = np.zeros_like(x)
        for n in range(30, 0, -1):
            if upper:
                fraction = n * (a - n) / (x + 2 * n + 1 - a + fraction)
            else:
                fraction = (n + 1) * x / (a + n + 1 - x + fraction)
        factor = (
            np.where(x > a + 1, 1 / (x + 1 - a + fraction), np.nan)
            if upper
            else 1 / (a - x + x / (a + 1 - x + fraction))
        )
        value[tiny] = a * np.log(x) - x - special.gammaln(a) + np.log(factor)
    return value


def log_bessel_k(order: Array, x: Array) -> Array:
    """Where K overflows, its order is large and exp(order v - x cosh v) is a near-Gaussian peak in v."""
    order, x = np.broadcast_arrays(np.abs(np.asarray(order, float)), np.asarray(x, float))
    value = np.array(np.log(special.kve(order, x)) - x)
    large = ~np.isfinite(value) & (x > 0) & (order > 10)
    order, x = order[large], x[large]
    height = np.hypot(order, x)
    step = 0.35 / np.sqrt(height)
    v = np.arange(-60, 61)[:, None] * step
    drop = order * (np.sinh(v) - v) + 2 * height * np.sinh(v / 2) ** 2
    value[large] = order * np.arcsinh(order / x) - height + np.log(step / 2 * np.exp(-drop).sum(0))
    return value
