"""Arithmetic on logarithms, so that a parameter may be as large as exp(1e12)."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import special

Array = Any
EPSILON = float(np.finfo(float).eps)


def softplus(z: Array) -> Array:
    return np.maximum(z, 0) + np.log1p(np.exp(-np.abs(z)))


def log_softplus(z: Array) -> Array:
    return np.where(z < -40, z, np.log(softplus(z)))


def log_complement(log_p: Array) -> Array:
    """log(1 - p)."""
    return np.where(log_p > -0.7, np.log(-np.expm1(log_p)), np.log1p(-np.exp(log_p)))


def log_exponential_cdf(log_x: Array) -> Array:
    """log(1 - exp(-x))."""
    return np.where(log_x < -40, log_x, log_complement(-np.exp(log_x)))


def log_exponential_integral(log_x: Array) -> Array:
    """log(E1(x)), for x below 700."""
    return np.log(np.where(log_x < -40, -log_x - np.euler_gamma, special.exp1(np.exp(log_x))))


def log_exprel(x: Array) -> Array:
    """log((exp(x) - 1)/x)."""
    return np.where(x == np.inf, x, np.maximum(x, 0) + np.log(special.exprel(-np.abs(x))))


def log_sum(log_terms: Array) -> Array:
    """Over the last axis. NaN, which is infinity less infinity far out in a tail, counts as nothing."""
    peak = np.fmax.reduce(log_terms, axis=-1, initial=-np.inf)
    shift = np.where(np.isfinite(peak), peak, 0)
    return shift + np.log(np.nansum(np.exp(log_terms - shift[..., None]), axis=-1))


def log_gamma(log_x: Array) -> Array:
    return np.where(log_x < -40, -log_x, special.gammaln(np.exp(log_x)))


def log_gamma_kernel(log_shape: Array, log_x: Array) -> Array:
    """log(x^k exp(-x)/gamma(k)). For a large k the three terms cancel, so Stirling's series takes over."""
    k = np.exp(log_shape)
    direct = k * log_x - np.exp(log_x) - log_gamma(log_shape)
    if not np.any(k > 1e3):
        return direct
    gap = log_x - log_shape
    series = k * (gap - np.expm1(gap)) + (log_shape - np.log(2 * np.pi)) / 2 - (1 - 1 / (30 * k**2)) / (12 * k)
    return np.where(k > 1e3, series, direct)


def upper_gamma_fraction(shape: Array, x: Array) -> Array:
    """x^shape exp(-x)/uppergamma(shape, x), by Legendre's continued fraction, for x well above shape."""
    tail = 0.0
    for n in range(12, 0, -1):
        tail = n * (n - shape) / (x + 2 * n + 1 - shape - tail)
    return x + 1 - shape - tail


def bisect(is_past: Callable[[Array], Array], low: Array, high: Array) -> Array:
    """Where `is_past` turns true. The halving is in asinh, so that a vast bracket costs no digits."""
    for _ in range(20):
        middle = np.sinh((np.arcsinh(low) + np.arcsinh(high)) / 2)
        past = is_past(middle)
        low, high = np.where(past, low, middle), np.where(past, middle, high)
    for _ in range(42):
        middle = (low + high) / 2
        past = is_past(middle)
        low, high = np.where(past, low, middle), np.where(past, middle, high)
    return (low + high) / 2
