"""One integral to many digits, or the finding that it is infinite; and one root.

The range is mapped to the whole line, the integrand's peak is found there, and a trapezoid rule about it is refined
until two levels agree. NaN means that neither answer was reached.
"""

from collections.abc import Callable
from dataclasses import dataclass

import gmpy2
import numpy as np

from symlife.derive.verify.numerics.reals import INF, NAN, Real, array, elementwise, mpfr

# The integrand takes the nodes, and whether a rough value will do: an inner integral is then not refined.
Integrand = Callable[[Real, bool], Real]

_SCAN = [sign * 2**k for sign in (-1, 1) for k in range(8)] + [0]
_FARTHEST = 2**20
_STRETCH = 4  # widths of the peak within which the nodes are evenly spaced
_LEVELS = 7
_exp, _sinh, _cosh = (elementwise(function) for function in (gmpy2.exp, gmpy2.sinh, gmpy2.cosh))


@dataclass(frozen=True)
class Line:
    """A map from the whole line onto the range (low, high)."""

    low: Real
    high: Real

    def at(self, z: Real) -> tuple[Real, Real]:
        """The point, and the slope of the map there."""
        if self.low == -INF and self.high == INF:
            return _sinh(z), _cosh(z)
        size = _exp(z)
        if self.high == INF:
            return self.low + size, size
        if self.low == -INF:
            return self.high - 1 / size, 1 / size
        part = (self.high - self.low) * size / (1 + size)
        return self.low + part, part / (1 + size)


def integral(integrand: Integrand, low: Real, high: Real, digits: int, *, outermost: bool) -> Real:
    """With 0 `digits`, a rough value."""
    if not low < high:
        return mpfr(0) if low == high else -integral(integrand, high, low, digits, outermost=outermost)
    line = Line(low, high)

    def on_line(z: Real, rough: bool) -> Real:
        points, slopes = line.at(z)
        return integrand(points, rough) * slopes

    heights = _Heights(on_line)
    heights.add(_SCAN)
    if not heights.known:
        return NAN
    if heights.top() == 0:
        return mpfr(0) if len(heights.known) == len(_SCAN) else NAN
    negligible = mpfr(10) ** -(digits + 4)
    for side in (-1, 1):
        if (verdict := heights.follow_tail(side, negligible, outermost)) is not None:
            return verdict
    centre, width = heights.peak()
    return _trapezoid(on_line, centre, width, heights.extent(negligible), digits)


class _Heights:
    """Rough sizes of the integrand along the line."""

    def __init__(self, on_line: Integrand) -> None:
        self.on_line = on_line
        self.tried: set[float] = set()
        self.known: dict[float, Real] = {}
        self.negative: set[float] = set()

    def add(self, places: list[float] | list[int]) -> None:
        if new := [z for z in places if z not in self.tried]:
            self.tried.update(new)
            values = self.on_line(array(map(mpfr, new)), True)
            self.negative |= {z for z, value in zip(new, values, strict=True) if value < 0}
            self.known |= {z: abs(value) for z, value in zip(new, values, strict=True) if not gmpy2.is_nan(value)}

    def top(self) -> Real:
        return max(self.known.values())

    def follow_tail(self, side: int, negligible: Real, outermost: bool) -> Real | None:
        """None if the integrand dies away on this side; otherwise the integral's value, infinite or unknown."""
        reach = max(_SCAN)
        while True:
            last = [self.known[z] for z in sorted(self.known, key=lambda z: side * z)[-3:]]
            if self.top() == INF:
                return INF
            # A tail that is tiny but level still has infinite mass.
            if last[-1] <= negligible * self.top() and (len(last) < 2 or last[-1] <= last[-2] / 2):
                return None
            if side * reach not in self.known or reach >= _FARTHEST:
                break
            reach *= 2
            self.add([side * reach])
        # A tail that changes sign may cancel itself out.
        if len(last) < 3 or len({z in self.negative for z in self.known if side * z >= 32}) > 1:
            return NAN
        # An inner integrand can look level because an outer variable is extreme, so only growth counts there.
        level = outermost and abs(last[2] - last[0]) < 0.01 * last[0]
        growing = side * reach in self.known and last[2] > 2 * last[1] > 4 * last[0]
        return INF if level or growing else NAN

    def peak(self) -> tuple[float, float]:
        """Close in on the highest point until its neighbours are of its own size, and fit a bell to the three."""
        for _ in range(40):
            places = sorted(self.known)
            best = max(range(len(places)), key=lambda i: self.known[places[i]])
            left, centre, right = places[max(best - 1, 0)], places[best], places[min(best + 1, len(places) - 1)]
            if centre in (left, right):
                return centre, 1.0
            drops = [float(gmpy2.log(self.known[centre] / self.known[z])) for z in (left, right)]
            if max(drops) < 3:
                curvature = 2 * (drops[0] / (centre - left) + drops[1] / (right - centre)) / (right - left)
                return centre, min(max(curvature, 1e-12) ** -0.5, max(1.0, (right - left) / 2))
            self.add([(centre + z) / 2 for z, drop in zip((left, right), drops, strict=True) if drop >= 3])
        return centre, (right - left) / 2

    def extent(self, negligible: Real) -> tuple[float, float]:
        floor = negligible * self.top()
        places = [z for z, height in self.known.items() if height > floor]
        return min(places), max(places)


def _trapezoid(on_line: Integrand, centre: float, width: float, extent: tuple[float, float], digits: int) -> Real:
    # Each precision has nodes of its own, so that two precisions never share an error.
    shift, span = mpfr(digits % 7 + 1) / 9, _STRETCH * width

    def terms(steps: Real) -> Real:
        s = (array(map(mpfr, steps)) + shift) / _STRETCH
        return on_line(centre + span * _sinh(s), digits == 0) * (width * _cosh(s))

    first, last = (int(_STRETCH * np.arcsinh((end - centre) / span)) for end in extent)
    first, last = first - 2, last + 2
    found = dict(zip(range(first, last + 1), terms(range(first, last + 1)), strict=True))
    size = sum(abs(term) for term in found.values() if not gmpy2.is_nan(term))
    floor = size * mpfr(10) ** -(digits + 4)
    for end, side in ((first, -1), (last, 1)):
        while abs(found[end]) > floor or abs(found[end - side]) > floor:
            if abs(end) > 15 * _STRETCH:
                return NAN
            steps = [end + side, end + 2 * side]
            found |= dict(zip(steps, terms(steps), strict=True))
            end = steps[-1]
    if not (weighty := [step for step, term in found.items() if abs(term) > floor]):
        return INF if size == INF else NAN
    first, last = min(weighty) - 1, max(weighty) + 1
    total = sum(found[step] for step in range(first, last + 1))
    if digits == 0:
        return total
    # Halving the step nearly doubles the digits, so the finer of two levels is much better than their difference.
    enough = size * mpfr(10) ** -(0.62 * digits + 1)
    for level in range(1, _LEVELS + 1):
        step = 0.5**level
        total, coarser = total / 2 + step * terms(np.arange(first + step, last, 2 * step)).sum(), total
        if not gmpy2.is_finite(total) or abs(total - coarser) <= enough:
            return total
    return NAN


def zero(function: Callable[[Real], Real], low: Real, high: Real, digits: int) -> Real:
    """The root of a monotone function, by Ridders' method."""
    line = Line(low, high)

    def f(z: Real) -> Real:
        return function(line.at(z)[0])

    a, f_a = mpfr(0), f(mpfr(0))
    for reach in (side * 2**k for k in range(9) for side in (1, -1)):
        if (f_b := f(b := mpfr(reach))) * f_a <= 0:
            break
    else:
        return NAN
    previous = NAN
    for _ in range(60):
        f_middle = f(middle := (a + b) / 2)
        z = middle + (middle - a) * gmpy2.sign(f_a - f_b) * f_middle / gmpy2.sqrt(f_middle**2 - f_a * f_b)
        if gmpy2.is_nan(z) or abs(z - previous) < mpfr(10) ** -(digits + 1) or (f_z := f(z)) == 0:
            return line.at(z + mpfr(10) ** -(digits + 1))[0]  # so that two precisions never share an error
        if f_z * f_middle < 0:
            a, f_a = middle, f_middle
        elif f_z * f_a > 0:
            a, f_a = b, f_b
        b, f_b, previous = z, f_z, z
    return NAN
