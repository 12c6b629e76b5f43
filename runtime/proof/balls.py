"""Exact rationals and Arb's balls, and the functions of generated code on complex balls.

Each function is NaN unless it is analytic on the whole ball, and there continues its values on the real line. That
is what Arb's integrator asks for, and it also refuses the log of a negative number.
"""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from typing import Any

from flint import acb, arb, ctx, fmpq

from symlife.runtime.reasons import Why

Scalar = Any  # an fmpq, which is exact, or an arb
Complex = Any

ZERO, ONE = fmpq(0), fmpq(1)
NAN = acb("nan", "nan")
_ROUGH_BITS = 64
_lock = threading.RLock()


class OutOfReach(Exception):
    """No proof was found."""

    def __init__(self, why: Why) -> None:
        super().__init__(why)
        self.why = why


@contextmanager
def working_at(bits: int) -> Iterator[None]:
    """python-flint has one precision for all threads, so they take turns."""
    with _lock, ctx.workprec(bits):
        yield


def scalar(value: Any) -> Scalar:
    """A float stands for the shortest decimal that it prints as."""
    if isinstance(value, float):
        value = Decimal(repr(float(value)))
    if isinstance(value, Decimal):  # first, since a long sample's data come this way
        return fmpq(*value.as_integer_ratio()) if value.is_finite() else arb(float(value))
    if isinstance(value, fmpq | arb):
        return value
    return fmpq(*value.as_integer_ratio()) if isinstance(value, Fraction) else fmpq(int(value))


def real_part(value: Complex) -> Scalar:
    return value.real if value.imag.is_zero() else arb.nan()


def _log(z: Complex) -> Complex:
    return z.log(analytic=True) if z.is_finite() else NAN


def _log1p(z: Complex) -> Complex:
    return z.log1p() if z.real > -1 else NAN


def _log1mexp(z: Complex) -> Complex:
    return _log1p(-z.exp()) if z.real < -0.5 else _log(-z.expm1())


def _log1pexp(z: Complex) -> Complex:
    return z + _log1p((-z).exp()) if z.real.mid() > 0 else _log1p(z.exp())


def _log_ndtr(z: Complex) -> Complex:
    if z.real < -2:  # erfc(w) exp(w^2) is a confluent function that keeps its digits over a wide ball
        return -z * z / 2 + _log((z * z / 2).hypgeom_u(0.5, 0.5) / (2 * arb.pi().sqrt())) if _in_sector(-z) else NAN
    if z.real > 0:
        return _log1p(-(z / arb(2).sqrt()).erfc() / 2)
    return _log((-z / arb(2).sqrt()).erfc() / 2)


def _in_sector(z: Complex) -> bool:
    return bool(z.real > abs(z.imag))


def _log_incomplete_gamma(a: Complex, x: Complex, upper: bool) -> Complex:
    if not (a.real > 0 and x.real > 0):
        return NAN
    if (x.real.mid() > a.real.mid()) != upper:
        return _log1mexp(_log_incomplete_gamma(a, x, not upper))
    # The factor x^a exp(-x) is kept apart, in logs, as it would swamp the ball.
    rest = _log(x.hypgeom_u(1, a + 1)) - a.lgamma() if upper else _log(x.hypgeom_1f1(1, a + 1)) - (a + 1).lgamma()
    return a * x.log() - x + rest


def _log_bessel_k(order: Complex, x: Complex) -> Complex:
    """Arb's own function loses all over a wide ball, so it is taken at the centre c, and the change is bounded.

    exp(x) K(x) is a mixture of exp(-x y) over y > 0. Within r of c it therefore moves, relatively, by no more than it
    does at c - r; and that move is convex in r.
    """
    if not (x.real > 0 and x.is_finite() and order.is_finite()):
        return NAN
    if not order.imag.is_zero():
        return _log(x.bessel_k(order, scaled=True)) - x
    centre = x.real.mid()
    radius, middle = abs(x - centre).upper(), _scaled_bessel_k(order.real, centre)
    reach = max(radius, (centre / (2 * abs(order.real) + 4)).upper())
    with ctx.workprec(_ROUGH_BITS):
        move = (_scaled_bessel_k(order.real, (centre - reach).lower()) / middle - 1) * radius / reach
    move = arb(0, move.upper()) if move < 1 else arb.nan()
    return middle.log() - x + _log1p(acb(move, 0 if x.imag.is_zero() else move))


def _scaled_bessel_k(order: Scalar, x: Scalar) -> Scalar:
    """Its series cancel, the more as x grows, so the precision rises until they have not."""
    wanted = ctx.prec - _ROUGH_BITS // 2
    for factor in (1, 2, 4, 16) if x > 0 else ():
        with ctx.workprec(factor * ctx.prec):
            if (found := x.bessel_k(order, scaled=True)).rel_accuracy_bits() >= wanted:
                break
    return found if x > 0 else arb.nan()


def _exprel(z: Complex, k: Complex) -> Complex:
    return z.expm1() / z if k == 0 and abs(z) > 0.5 else z.hypgeom_1f1(k + 1, k + 2) / (k + 1)


def _choice(margin: Complex, positive: Complex, otherwise: Complex) -> Complex:
    """A branch is decided on the whole ball. Across a real one that holds the switch, both are possible."""
    if margin.real > 0 or margin.real < 0:
        return positive if margin.real > 0 else otherwise
    is_real = margin.is_finite() and all(z.imag.is_zero() for z in (margin, positive, otherwise))
    return positive.union(otherwise) if is_real else NAN


FUNCTIONS: dict[str, Callable[..., Complex]] = {
    "product": acb.__mul__,
    "power": acb.__pow__,  # a whole one
    "monomial": lambda z, k: (k * z).exp(),
    "choice": _choice,
    **{name: getattr(acb, name) for name in ("exp", "expm1", "sin", "cos", "erf", "erfc")},
    "arctan": lambda z: z.atan() if abs(z.imag) < 1 or not z.real.contains(0) else NAN,
    "log": _log,
    "log1p": _log1p,
    "log1mexp": _log1mexp,
    "log1pexp": _log1pexp,
    "exprel": _exprel,
    "gammaln": lambda z: z.lgamma() if z.real > 0 else NAN,
    "polygamma": lambda z, k: z.polygamma(k),
    "log_ndtr": _log_ndtr,
    "ndtri_exp": lambda z: acb(-arb(2).sqrt() * (2 * z.real.exp()).erfcinv()) if z.imag.is_zero() else NAN,
    "log_gamma_p": lambda a, x: _log_incomplete_gamma(a, x, False),
    "log_gamma_q": lambda a, x: _log_incomplete_gamma(a, x, True),
    "log_bessel_k": _log_bessel_k,
}
