"""Enclose an integral over one variable: Arb's integrator (Johansson 2018) between two cuts, and `tails` beyond them.

The range is split near the peak, and each half is taken in the log of the distance to its end. Trial points choose
the split and the tolerances. They bear only on the width of the enclosure, never on its truth.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from flint import acb, arb, ctx, fmpq

from symlife.runtime.proof import forms
from symlife.runtime.proof.balls import NAN, ONE, ZERO, Complex, OutOfReach, Scalar, scalar
from symlife.runtime.proof.forms import Program, Value
from symlife.runtime.proof.intervals import Unbounded
from symlife.runtime.proof.tails import Tail
from symlife.runtime.reasons import Why

_SCAN = sorted({0, *(side * size for side in (-1, 1) for size in (1, 2, 3, 4, 6, 8, 12, 16, 24, 40, 80, 160, 320))})
_CUTS = [fmpq(2) ** power * step for power in range(-2, 22) for step in (2, 3)]
_MOST_OPERATIONS = 20_000_000  # for one integral: about a minute
_MOST_EVALUATIONS = 60_000  # and 50 more for each bit
_MOST_PIECES = 4000  # in showing that a margin is positive


@dataclass(frozen=True)
class Integrand:
    """factor * exp(log), from `low` to `high`; None is infinite. It is right only if the `margins` are positive."""

    log: Value
    factor: Value
    margins: Sequence[Value]
    low: Scalar | None
    high: Scalar | None

    @property
    def values(self) -> list[Value]:
        return [self.log, self.factor, *self.margins]


@dataclass(frozen=True)
class _Half:
    """The variable is anchor + offset * exp(direction * z), for z from 0 to infinity."""

    anchor: Scalar
    offset: Scalar
    direction: int

    def stretches(self, integrand: Integrand) -> list[tuple[Scalar, list[Value]]]:
        """Where in z each stretch between two switches starts, and the integrand's values on it."""
        switches = {point for atom in forms.atoms(integrand.values) if (point := forms.switch(atom)) is not None}
        shares = ((point - self.anchor) / self.offset for point in switches)
        growths = sorted({ONE, *(g for share in shares if share > 0 and (g := share**self.direction) > 1)})
        variable = forms.monomial(fmpq(self.direction)) * self.offset + self.anchor
        log_slope = forms.VARIABLE * self.direction + arb(abs(self.offset)).log()
        found = []
        for start, end in pairwise([*growths, 2 * growths[-1]]):
            inside = self.anchor + self.offset * ((start + end) / 2) ** self.direction
            log, *others = forms.substituted(integrand.values, variable, inside)
            found.append((arb(start).log(), [log + log_slope, *others]))
        return found


def enclosure(integrand: Integrand, bits: int) -> Scalar:
    """A ball that holds the integral, and aims at this many bits of the integral of its size."""
    low, high = integrand.low, integrand.high
    if low is not None and high is not None and not low < high:
        raise OutOfReach(Why.CONDITION_UNPROVED)
    split, log_size = _peak(integrand)
    tolerance = log_size.exp() * arb(2) ** -bits
    total = arb(0)
    for half in _halves(low, split, high):
        stretches = half.stretches(integrand)
        cut, beyond = _cut(*stretches[-1], tolerance)
        total += arb(0, beyond.upper())
        for (start, values), end in zip(stretches, [*(start for start, _ in stretches[1:]), arb(cut)], strict=True):
            _show_positive(values[2:], start, end)
            if not _vanishes(values[0]):
                total += _between(values[0], values[1], start, end, tolerance, bits)
    return total


def show_positive(margin: Value, low: Scalar | None, high: Scalar | None) -> None:
    """Raises OutOfReach unless the margin is positive all the way between these ends."""
    for half in _halves(low, inner_point(low, high), high):
        stretches = half.stretches(Integrand(arb.neg_inf(), ONE, [margin], low, high))
        cut, _ = _cut(*stretches[-1], arb(1))
        for (start, values), end in zip(stretches, [*(start for start, _ in stretches[1:]), arb(cut)], strict=True):
            _show_positive(values[2:], start, end)


def inner_point(low: Scalar | None, high: Scalar | None) -> Scalar:
    if low is None:
        return ZERO if high is None else high - 1
    return low + 1 if high is None else (low + high) / 2


def _halves(low: Scalar | None, split: Scalar, high: Scalar | None) -> list[_Half]:
    return [
        _Half(low, split - low, -1) if low is not None else _outward(split, high, -1),
        _Half(high, split - high, -1) if high is not None else _outward(split, low, 1),
    ]


def _vanishes(log: Value) -> bool:
    return bool((log.constant if isinstance(log, forms.Form) else log) == arb.neg_inf())


def _outward(split: Scalar, other_end: Scalar | None, side: int) -> _Half:
    anchor = split - side * max(abs(split), ONE) if other_end is None else other_end
    return _Half(anchor, split - anchor, 1)


def _peak(integrand: Integrand) -> tuple[Scalar, Scalar]:
    """A short rational near the highest point found, and roughly the log of the integral of the size."""
    low, high, program = integrand.low, integrand.high, Program([integrand.log, integrand.factor])

    def point(u: float) -> tuple[Scalar, Scalar]:
        """The variable at an unconstrained coordinate, and the slope there."""
        size = scalar(Fraction(f"{float(arb(u).exp()):.6g}"))
        if low is None and high is None:
            return (size - 1 / size) / 2, (size + 1 / size) / 2
        if low is None or high is None:
            return (low + size, size) if high is None else (high - 1 / size, 1 / size)
        return low + (high - low) * size / (1 + size), (high - low) * size / (1 + size) ** 2

    def height(u: float) -> float:
        variable, slope = point(u)
        log, factor = program(acb(variable))
        found = log.real + (abs(factor.real) * slope).log()
        return float(found.mid()) if found.is_finite() and found.rad() < 1 + abs(found.mid()) / 100 else -float("inf")

    with ctx.workprec(128):
        heights = {float(u): height(u) for u in _SCAN}
        for _ in range(25):
            places = sorted(heights)
            best = max(range(len(places)), key=lambda place: heights[places[place]])
            centre, sides = places[best], (places[max(best - 1, 0)], places[min(best + 1, len(places) - 1)])
            if not (steep := [side for side in sides if heights[side] < heights[centre] - 1]):
                break
            heights |= {(centre + side) / 2: height((centre + side) / 2) for side in steep}
    if abs(heights[centre]) == float("inf"):
        raise OutOfReach(Why.NO_BALL_FORM)
    return point(centre)[0], arb(heights[centre]) + arb(min(sides[1] - sides[0], 1.0)).log()


def _cut(start: Scalar, values: list[Value], tolerance: Scalar) -> tuple[Scalar, Scalar]:
    """A place beyond which the margins are positive and the integral is within the tolerance; and its bound."""
    log, factor, *margins = values
    program, gap = Program([log]), Why.TAIL_UNBOUNDED
    for cut in _CUTS:
        # The integrand itself is far quicker to try than its tail.
        if not cut > start or (factor == 1 and program(acb(cut))[0].real > tolerance.log() + 10):
            continue
        with suppress(Unbounded), ctx.workprec(128):
            tail = Tail(cut, values)
            if (beyond := arb(0) if _vanishes(log) else tail.mass(log, factor)) < tolerance:
                gap = Why.CONDITION_UNPROVED
                if all(tail.sign(margin) > 0 for margin in margins):
                    return cut, beyond
    raise OutOfReach(gap)


def _show_positive(margins: list[Value], start: Scalar, end: Scalar) -> None:
    for margin in margins:
        program, pieces = Program([margin]), [(start.lower(), end.upper())]
        for _ in range(_MOST_PIECES):
            if not pieces:
                break
            a, b = pieces.pop()
            if not program(acb(a.union(b)))[0].real > 0:
                if not program(acb(middle := ((a + b) / 2).mid()))[0].real > 0:
                    raise OutOfReach(Why.CONDITION_UNPROVED)
                pieces += [(a, middle), (middle, b)]
        if pieces:
            raise OutOfReach(Why.CONDITION_UNPROVED)


def _between(log: Value, factor: Value, start: Scalar, end: Scalar, tolerance: Scalar, bits: int) -> Scalar:
    program = Program([log, factor])
    left = min(_MOST_OPERATIONS // program.cost, _MOST_EVALUATIONS + 50 * bits)

    def integrand(z: Complex, analytic: bool) -> Complex:
        exponent, multiplier = program(z, analytic)
        return multiplier * exponent.exp() if exponent.is_finite() else NAN

    found = acb.integral(
        integrand,
        start,
        end,
        rel_tol=arb(2) ** -bits,
        abs_tol=tolerance,
        eval_limit=left,
        depth_limit=left,
        use_heap=True,
    )
    return found.real if found.imag.contains(ZERO) else arb.nan()
