"""Functions and finite sums in forms that keep their digits, in any arithmetic."""

import math
from fractions import Fraction
from functools import cache

import numpy as np
from scipy.special import expit, gammaln, log_ndtr

from ._records import Array, Function
from ._special import DIGITS, exprel, log1mexp, midpoint, polygamma, ratio


def mills(x: Array) -> Array:
    """The standard normal density over its cdf. Far to the left their logs cancel, and Laplace's fraction serves."""
    found, is_far = np.exp(-(x**2) / 2 - log_ndtr(x)) / np.sqrt(2 * np.pi), x < -DIGITS
    if not np.any(is_far):
        return found
    fraction = -x
    for n in range(DIGITS // 2 + 3, 0, -1):
        fraction = n / fraction - x
    return np.where(is_far, fraction, found)


def log_add_exp(x: Array, y: Array) -> Array:
    """log(exp(x) + exp(y))."""
    larger = np.where(x > y, x, y)
    return np.where(np.isfinite(larger), larger + np.log1p(np.exp(-np.abs(x - y))), larger)


def exprel_2(x: Array, k: int = 0) -> Array:
    """The integral of (1 - s) s^k exp(s x) over (0, 1). For k = 0 it is (exp(x) - 1 - x)/x^2."""
    is_small = np.abs(x) < (2 if k else 0.05)
    apart = np.where(is_small, 1, x)
    if k:
        return np.where(is_small, exprel(x, k) - exprel(x, k + 1), (exprel(x, k) - k * exprel_2(x, k - 1)) / apart)
    series = 1
    for n in range(DIGITS // 2 + 3, 2, -1):
        series = 1 + series * x / n
    return np.where(is_small, series / 2, (np.expm1(x) - x) / apart**2)


def stirling_error(v: Array, k: int = 0) -> Array:
    """The k-th derivative in v of log gamma(a) less Stirling's formula, at a = 1/v. For a small v, by its series."""
    is_small, series = v < 1 / DIGITS, 0
    coefficients = _stirling_coefficients(DIGITS // 2 + 3)
    for power in range(len(coefficients) - 1, k - 1, -1):
        series = series * v + ratio(*(coefficients[power] * math.perm(power, k)).as_integer_ratio())
    a = 1 / np.where(is_small, 1, v)
    if k == 0:
        return np.where(is_small, series, gammaln(a) - (a - 0.5) * np.log(a) + a - np.log(2 * np.pi) / 2)
    # The derivatives in a, each times that power of a.
    first = a * (polygamma(0, a) - np.log(a)) + 0.5
    second, third = a**2 * polygamma(1, a) - a - 0.5, a**3 * polygamma(2, a) + a + 1
    return np.where(is_small, series, (-a) ** k * (first, 2 * first + second, 6 * (first + second) + third)[k - 1])


@cache
def _stirling_coefficients(terms: int) -> list[Fraction]:
    bernoulli = [Fraction(1)]
    for m in range(1, 2 * terms + 1):
        bernoulli.append(-sum(math.comb(m + 1, j) * bernoulli[j] for j in range(m)) / Fraction(m + 1))
    return [Fraction(0), *(bernoulli[m + 1] / (m * (m + 1)) for m in range(1, 2 * terms))]


def log1mexp_exp(x: Array) -> Array:
    """log(1 - exp(-exp(x)))."""
    return np.where(x < -600, x, log1mexp(-np.exp(x)))


def loglog_complement(x: Array) -> Array:
    """log(-log(1 - exp(-exp(x))))."""
    rate = np.exp(x)
    return np.where(rate > 600, -rate, np.log(-log1mexp_exp(x)))


def log1pexp_slopes(x: Array) -> tuple[Array, Array, Array]:
    """Its first three derivatives, as for the next two functions."""
    p, q = expit(x), expit(-x)
    return p, p * q, p * q * (q - p)


def log1mexp_exp_slopes(x: Array) -> tuple[Array, Array, Array]:
    rate = np.exp(x)
    first = np.exp(x - rate - log1mexp_exp(x))
    # Where the first has underflowed, so have the others, though the rate may overflow.
    rate = np.where(first == 0, 0, rate)
    second = first * (1 - rate - first)
    return first, second, second * (1 - rate - 2 * first) - first * rate


def loglog_complement_slopes(x: Array) -> tuple[Array, Array, Array]:
    inner, (of_inner, bend, _) = log1mexp_exp(x), log1mexp_exp_slopes(x)
    whole = exprel(inner)
    mean, square = exprel(inner, 1) / whole, exprel(inner, 2) / whole
    first, growth = -np.exp(x - inner) * whole, 1 - of_inner * (1 - mean)
    return first, first * growth, first * (growth**2 - bend * (1 - mean) + of_inner**2 * (square - mean**2))


def log_binomial(n: Array, k: Array) -> Array:
    return gammaln(n + 1) - gammaln(k + 1) - gammaln(n - k + 1)


def log_sum_over(log_term: Function, *tops: Array) -> Array:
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
