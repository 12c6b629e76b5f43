"""How many digits of a number to show."""

import math
from decimal import Context, Decimal

from symlife.records import Number
from symlife.report.sheet import MISSING

FEW = 3
_MOST_OF_A_FLOAT = 12
_PLAIN_POWERS = range(-4, 7)  # other numbers are written with an exponent


def known_digits(value: Number, error: Number | None) -> float:
    """The significant digits that an error bound leaves right."""
    if not error or value == 0 or not math.isfinite(error):
        return math.inf
    return math.floor(Decimal(value).adjusted() + 1 - float(Context(17).log10(2 * Decimal(error))))


def right_digits(value: Number, error: Number | None, most: int) -> str:
    rounded = Context(int(min(max(known_digits(value, error), 2), most))).create_decimal(value)
    plain = -5 <= rounded.adjusted() < len(rounded.as_tuple().digits)
    return "0" if value == 0 else f"{rounded:f}" if plain or (not error and abs(rounded) < 1e10) else f"{rounded:e}"


def to_standard_error(value: Number, error: float) -> str:
    """Down to the error's first digit: 31.348 with a standard error of 0.06 is 31.35."""
    return significant(value, supported(value, error, _MOST_OF_A_FLOAT, is_random=True))


def supported(value: Number, error: float | None, most: int, is_random: bool = False) -> int:
    """How many digits to show, up to `most`: those that an error bound leaves right, or a standard error's first."""
    if not error or not math.isfinite(float(value) + error):
        return most
    known = Decimal(value).adjusted() - Decimal(error).adjusted() + 1 if is_random else known_digits(value, error)
    return int(min(max(known, 2 if is_random else 1), most))


def digits_that_matter(value: Number, width: float | None) -> int:
    """A few, or enough to tell apart the values in a narrow interval of this `width`, or a probability from 1."""
    digits = FEW
    if width and math.isfinite(width):
        digits = max(digits, Decimal(value).adjusted() - Decimal(width).adjusted() + 2)
    if 0.99 < value < 1:
        digits = max(digits, -Decimal(1 - value).adjusted())
    return min(digits, _MOST_OF_A_FLOAT)


def significant(value: Number, digits: int) -> str:
    if value == 0 or not math.isfinite(value):
        return f"{value:g}".replace("-0", "0")
    rounded = Decimal(f"{value:.{digits - 1}e}")
    return f"{rounded:f}" if rounded.adjusted() in _PLAIN_POWERS else f"{rounded:e}"


def with_error(value: float | None, se: float | None) -> str:
    """2.6664(66) is 2.6664 with a standard error of 0.0066."""
    if value is None:
        return MISSING
    if se is None or se <= 1e-9 * abs(value):
        return f"{value:.6g}"
    power = math.floor(math.log10(max(abs(value), se)))
    if not -5 < power < 6:
        return f"{with_error(value / 10.0**power, se / 10.0**power)}e{power}"
    decimals = max(0, 1 - math.floor(math.log10(float(f"{se:.2g}"))))
    return f"{value:.{decimals}f}({se * 10**decimals:.0f})"
