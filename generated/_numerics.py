# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""Finite sums, and the numerical stand-ins for integrals and inverses in time that have no closed form.

Everything here is built from elementwise operations, so it runs in any arithmetic, to DIGITS digits. A result that
did not converge is NaN.
"""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache, partial
from itertools import combinations

import numpy as np
from scipy.special import gammaln, log_ndtr

from ._records import Array, Derivatives
from ._special import (
    DIGITS,
    exprel,
    log1mexp,
    log1pexp,
    log_incomplete_gamma,
    midpoint,
    polygamma,
    ratio,
)

Body = Callable[..., Array]  # takes a time, and then the `arguments` that are passed along with it
Several = Callable[..., Sequence[Array]]

_CHUNK = 4096  # elements at a time, and
_BLOCK = 30_000  # values at a time, so that the temporaries stay in the processor's cache
_AGREEMENTS = (
    0.72,
    0.55,
    0.42,
    0.42,
)  # for each halving of the trapezoid rule's step, the share of the digits to agree
_CENTRAL_HAZARDS = (2, 12, 72)  # tried in turn: most of a mean can come from a few long lives
_FRACTION_DEPTH = 3000  # enough for the incomplete beta function up to shapes of about 1e7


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
    return np.where(rate > 600, -rate, np.log(-np.where(x < -600, x, log1mexp(-rate))))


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


def _by_elements(work: Several, *arguments: Array) -> list[Array]:
    """`work` on the broadcast arguments as flat arrays, so that it can go on with just the elements in need."""
    shape = np.broadcast_shapes(*map(np.shape, arguments))
    zero, everything = ratio(np.zeros(shape or 1, int), 1), np.ones(shape or 1, bool)
    flat, size = [(argument + zero)[everything] for argument in arguments], everything.size
    chunks = [work(*(each[start : start + _CHUNK] for each in flat)) for start in range(0, max(size, 1), _CHUNK)]
    return [np.concatenate(list(parts))[np.arange(size).reshape(shape or 1)] for parts in zip(*chunks, strict=True)]


def _redone(found: Sequence[Array], wanted: Array, work: Several, *arguments: Array) -> list[Array]:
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
        return _redone(fine, unsettled, partial(halved, 2 * per_unit), size, *fine, *arguments)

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

    return _by_elements(work, end, *arguments)[0]


def _tail(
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
    return _redone(found, ~np.isfinite(found[0]), from_side, ~onward, scale, height, *arguments)


def _in_log_time(log_density: Body) -> Body:
    """The log density of log(T/start)."""
    return lambda v, start, *arguments: log_density(start * np.exp(v), *arguments) + np.log(start) + v


def log_tail(log_density: Body, start: Array, *arguments: Array, closed: Array = np.nan) -> Array:
    """The log of the mass beyond `start`. Quadrature serves wherever a `closed` form is NaN."""

    def numerically(*arguments: Array) -> list[Array]:
        return _tail(_in_log_time(log_density), lambda *_: [], arguments)

    def work(closed: Array, *arguments: Array) -> list[Array]:
        return _redone([closed], np.isnan(np.asarray(midpoint(closed), float)), numerically, *arguments)

    return _by_elements(work, closed, start, *arguments)[0]


def tail_mean(function: Body, log_density: Body, start: Array, *arguments: Array) -> Array:
    return tail_means(lambda *at: {"": function(*at)}, log_density, start, *arguments)[""]


def tail_means(
    functions: Callable[..., Derivatives], log_density: Body, start: Array, *arguments: Array
) -> Derivatives:
    """Beyond `start`, the means of functions whose overall means are 0, as a density's derivatives over it are."""
    keys = list(functions(start, *arguments))

    def values(v: Array, start: Array, *arguments: Array) -> list[Array]:
        return list(functions(start * np.exp(v), *arguments).values())

    found = _by_elements(lambda *each: _tail(_in_log_time(log_density), values, each, 1 + len(keys)), start, *arguments)
    return dict(zip(keys, found[1:], strict=True))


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

    m = _by_elements(lambda *each: _tail(log_density, functions, each, widest=10**6), *arguments)[1:]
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
            found = _redone(found, side & (a < 10**6), lambda *each, tail=tail: [tail(*each)], a, log_x)
        return found

    return _by_elements(work, a, log_x, direction)[0]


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
        (fraction,) = _by_elements(partial(_beta_fraction, 8), near, far, np.exp(log_x))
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
    return _redone([found], unsettled, partial(_beta_fraction, 2 * depth), a, b, x, found)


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

    return _by_elements(work, level, *arguments)[0]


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
            found = _redone(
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

    return dict(zip(keys, _by_elements(work, 0, *arguments), strict=True))
