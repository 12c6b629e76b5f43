"""Intervals with rational ends. Unlike a ball, one can be very wide and still keep clear of 0."""

from dataclasses import dataclass

from flint import acb, arb, ctx, fmpq

from symlife.runtime.proof.balls import FUNCTIONS, ZERO, Scalar, real_part

_BITS = 96  # to which ends are rounded, outward, once they are longer than four times this
_WIDEST_EXPONENT = 4096


class Unbounded(ArithmeticError):
    """An enclosure that is infinite, or too wide to decide a sign."""


@dataclass(frozen=True)
class Span:
    low: Scalar
    high: Scalar

    @classmethod
    def of(cls, value: Scalar) -> "Span":
        if not isinstance(value, arb):
            return cls(fmpq(value), fmpq(value))
        with ctx.workprec(_BITS):
            return cls(_rational(value.lower(), -1), _rational(value.upper(), 1))

    @classmethod
    def holding(cls, *values: Scalar) -> "Span":
        is_long = any(isinstance(value, fmpq) and value.height_bits() > 4 * _BITS for value in values)
        spans = [cls.of(arb(value) if is_long else value) for value in values]
        return cls(min(span.low for span in spans), max(span.high for span in spans))

    @property
    def sign(self) -> int:
        return 1 if self.low > 0 else -1 if self.high < 0 else 0

    @property
    def exact(self) -> Scalar | None:
        return self.low if self.low == self.high else None

    def __neg__(self) -> "Span":
        return Span(-self.high, -self.low)

    def __add__(self, other: "Span") -> "Span":
        return Span.holding(self.low + other.low, self.high + other.high)

    def __mul__(self, other: "Span") -> "Span":
        return Span.holding(*(a * b for a in (self.low, self.high) for b in (other.low, other.high)))

    def __or__(self, other: "Span") -> "Span":
        return Span(min(self.low, other.low), max(self.high, other.high))

    def reciprocal(self) -> "Span":
        if not self.sign:
            raise Unbounded
        return Span(1 / self.high, 1 / self.low)

    def monotone(self, name: str, *more: Scalar) -> "Span":
        """The range of one of the `FUNCTIONS` that rises or falls throughout."""
        return Span.holding(*(at(name, end, *more) for end in (self.low, self.high)))

    def ball(self) -> Scalar:
        return arb(self.low).union(arb(self.high))


def at(name: str, *arguments: Scalar) -> Scalar:
    return real_part(FUNCTIONS[name](*map(acb, arguments)))


def _rational(end: Scalar, direction: int) -> Scalar:
    if not end.is_finite():
        raise Unbounded
    mantissa, exponent = end.man_exp()
    if exponent > _WIDEST_EXPONENT:
        raise Unbounded
    if exponent < -_WIDEST_EXPONENT:
        return fmpq(direction, 2 ** (_WIDEST_EXPONENT - _BITS)) if mantissa * direction > 0 else ZERO
    return fmpq(mantissa) * fmpq(2) ** int(exponent)
