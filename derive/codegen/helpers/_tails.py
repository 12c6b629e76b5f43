"""The tails of the gamma and beta laws in logs, with their derivatives in the shapes, in any arithmetic."""

import math
from collections.abc import Sequence
from functools import partial
from itertools import combinations

import numpy as np
from scipy.special import gammaln

from ._elementary import stirling_error
from ._numerics import Body, beyond_zero, by_elements, redone
from ._records import Array
from ._special import DIGITS, log1mexp, log1pexp, log_incomplete_gamma, midpoint, polygamma

_FRACTION_DEPTH = 3000  # enough for the incomplete beta function up to shapes of about 1e7


def _tail_cumulant(log_density: Body, scores: Sequence[Body], cumulant: Body, *arguments: Array) -> Array:
    """A derivative of the log of a tail's mass, in the natural parameters of an exponential family.

    It is the joint cumulant of their `scores` within the tail, less that over the whole line. `cumulant` gives the
    latter, for two or three of the scores by their places.
    """
    groups = [group for size in (1, 2, 3) for group in combinations(range(len(scores)), size)]

    def density_derivative(group: tuple[int, ...], v: Array, *arguments: Array) -> Array:
        values = {i: scores[i](v, *arguments) for i in group}
        found = math.prod(values.values()) - (cumulant(group, *arguments) if group[1:] else 0)
        others = ((i, tuple(j for j in group if j != i)) for i in group if group[2:])
        return found - sum(values[i] * cumulant(pair, *arguments) for i, pair in others)

    def functions(*at: Array) -> list[Array]:
        return [density_derivative(group, *at) for group in groups]

    m = by_elements(lambda *each: beyond_zero(log_density, functions, each, widest=10**6), *arguments)[1:]
    if len(scores) < 3:
        return m[0] if len(scores) == 1 else m[2] - m[0] * m[1]
    return m[6] - m[0] * m[5] - m[1] * m[4] - m[2] * m[3] + 2 * m[0] * m[1] * m[2]


def log_gamma_q(a: Array, x: Array, k: int = 0) -> Array:
    """The k-th derivative in a of the log of the regularised upper incomplete gamma function."""
    return _shape_derivative(a, np.log(x / a), k, 1) if k else log_incomplete_gamma(a, x, True)


def log_gamma_p(a: Array, x: Array, k: int = 0) -> Array:
    return _shape_derivative(a, np.log(x / a), k, -1) if k else log_incomplete_gamma(a, x, False)


def log_gamma_q_exp(a: Array, log_x: Array, k: int = 0) -> Array:
    """The same from the log of x, which may underflow while x^a does not."""
    if k:
        return _shape_derivative(a, log_x - np.log(a), k, 1)
    return np.where(log_x < -600, log1mexp(a * log_x - gammaln(a + 1)), log_gamma_q(a, np.exp(log_x)))


def log_gamma_p_exp(a: Array, log_x: Array, k: int = 0) -> Array:
    if k:
        return _shape_derivative(a, log_x - np.log(a), k, -1)
    return np.where(log_x < -600, a * log_x - gammaln(a + 1), log_gamma_p(a, np.exp(log_x)))


def log_gamma_side(a: Array, log_x: Array, direction: Array) -> Array:
    """The upper tail where `direction` is positive, else the lower. NaN for an a that magnifies the rounding of x."""

    def work(a: Array, log_x: Array, direction: Array) -> list[Array]:
        found = [a * np.nan]
        for side, tail in ((direction > 0, log_gamma_q_exp), (direction < 0, log_gamma_p_exp)):
            found = redone(found, side & (a < 10**6), lambda *each, tail=tail: [tail(*each)], a, log_x)
        return found

    return by_elements(work, a, log_x, direction)[0]


def _shape_derivative(a: Array, start: Array, k: int, direction: int) -> Array:
    """Differentiate under the integral, in the log of a gamma variable over its mean, from `start` up or down."""

    def log_density(v: Array, a: Array, start: Array, peak: Array, *psi: Array) -> Array:
        w = start + direction * v
        return peak - a * (np.expm1(w) - w)

    def score(v: Array, a: Array, start: Array, peak: Array, *psi: Array) -> Array:
        return start + direction * v + (np.log(a) - psi[0])

    peak, psi = np.log(a / (2 * np.pi)) / 2 - stirling_error(1 / a), [polygamma(order, a) for order in range(k)]
    return _tail_cumulant(log_density, [score] * k, lambda group, *each: each[2 + len(group)], a, start, peak, *psi)


def log_beta_tail(a: Array, b: Array, z: Array, i: int = 0, j: int = 0) -> Array:
    """The log of the chance that a beta(a, b) variable has log odds above z, differentiated i times in a and j in b."""
    log_beta = gammaln(a) + gammaln(b) - gammaln(a + b)
    if i == j == 0:
        # The fraction converges for the tail that leaves out the mean.
        is_upper = z > np.log((a + 1) / (b + 1))
        near, far, log_x = np.where(is_upper, b, a), np.where(is_upper, a, b), -log1pexp(np.where(is_upper, z, -z))
        (fraction,) = by_elements(partial(_beta_fraction, 8), near, far, np.exp(log_x))
        own = -a * log1pexp(-z) - b * log1pexp(z) - log_beta - np.log(near * fraction)
        return np.where(is_upper, own, log1mexp(own))

    def log_density(v: Array, a: Array, b: Array, z: Array, log_beta: Array, *cumulants: Array) -> Array:
        return -a * log1pexp(-z - v) - b * log1pexp(z + v) - log_beta

    def score(place: int, v: Array, a: Array, b: Array, z: Array, log_beta: Array, *cumulants: Array) -> Array:
        return -log1pexp(-z - v if place < i else z + v) - cumulants[place]

    groups = [group for size in (1, 2, 3) for group in combinations(range(i + j), size)]
    cumulants = [
        (polygamma(len(group) - 1, a) if group[-1] < i else polygamma(len(group) - 1, b) if group[0] >= i else 0)
        - polygamma(len(group) - 1, a + b)
        for group in groups
    ]
    scores = [partial(score, place) for place in range(i + j)]
    return _tail_cumulant(
        log_density, scores, lambda group, *each: each[4 + groups.index(group)], a, b, z, log_beta, *cumulants
    )


def _beta_fraction(depth: int, a: Array, b: Array, x: Array, shallower: Array = None) -> list[Array]:
    """The continued fraction of the incomplete beta function (DLMF 8.17.22), twice as deep until it settles."""
    found = 1
    for m in range(depth, 0, -1):
        found = 1 + m * (b - m) * x / ((a + (2 * m - 1)) * (a + 2 * m) * found)
        found = 1 - (a + (m - 1)) * (a + b + (m - 1)) * x / ((a + (2 * m - 2)) * (a + (2 * m - 1)) * found)
    # Twice the depth gives at least twice the digits.
    change = 1 if shallower is None else np.asarray(midpoint(np.abs(found / shallower - 1)), float)
    unsettled = np.isfinite(found) & (change > 10 ** (-DIGITS / 2))
    if depth > _FRACTION_DEPTH:
        return [np.where(unsettled, np.nan, found)]
    return redone([found], unsettled, partial(_beta_fraction, 2 * depth), a, b, x, found)
