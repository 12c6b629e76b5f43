"""Options as users type them, checked and resolved. None of this needs SymPy."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

from symlife.generated._losses import LOSSES
from symlife.generated._records import ModelCode, Range
from symlife.reading import Layout
from symlife.runtime.errors import InputError, suggestion
from symlife.runtime.model.compiled import Exact, ends
from symlife.runtime.model.priors import StatedPrior
from symlife.runtime.model.request import COARSEST, FINEST, METHODS, WITH_RISK, Loss

MAX_DIGITS = 200
MAX_EXPONENT = 300

_DECIMAL = r"[-+]?(?:[0-9]{1,400}\.?[0-9]{0,400}|\.[0-9]{1,400})(?:[eE][-+]?[0-9]{1,3})?"
_NUMBER = re.compile(rf"({_DECIMAL})(?:\s*/\s*({_DECIMAL}))?")
_CALL = re.compile(r"\s*([^\W\d][\w-]*)\s*(?:\((.*)\))?\s*", re.DOTALL)


def listed(given: Any) -> list[Any]:
    """One item or several."""
    if given is None:
        return []
    items = [given] if isinstance(given, str) or not isinstance(given, Iterable) else given
    return [shown(item) if _is_vast(item) else item for item in items]


def _is_vast(given: Any) -> bool:
    """Python refuses to print a whole number with thousands of digits."""
    return isinstance(given, int | Fraction) and max(abs(given.numerator), given.denominator).bit_length() > 10_000


def shown(text: Any) -> str:
    if _is_vast(text):
        return "a number with thousands of digits"
    return repr(text) if len(repr(text)) <= 60 else f"{repr(text)[:57]}..."


def as_number(given: Any) -> Exact | None:
    """An exact number from a decimal, a fraction such as 1/3, or inf. A float stands for the decimal it prints as."""
    if _is_vast(given) or isinstance(given, bool) or not isinstance(given, str | Real | Decimal):
        return None
    text = str(given).strip().lower()
    if text.lstrip("+-") in ("inf", "infinity"):
        return -math.inf if text.startswith("-") else math.inf
    if not (match := _NUMBER.fullmatch(text)) or (bottom := Fraction(match[2] or 1)) == 0:
        return None
    value = Fraction(match[1]) / bottom
    return value if value == 0 or Fraction(1, 10**MAX_EXPONENT) <= abs(value) <= 10**MAX_EXPONENT else None


def finite(given: Any, place: str) -> Fraction:
    if not isinstance(value := as_number(given), Fraction):
        limits = f"between 1e-{MAX_EXPONENT} and 1e{MAX_EXPONENT} in size"
        raise InputError(f"{place}: expected a number such as 0.5 or 1/3, {limits}, not {shown(given)}.")
    return value


def call_parts(text: str) -> tuple[str, list[str]] | None:
    """The name and the arguments in `name` or `name(a, b)`."""
    if len(text) > 5000 or not (match := _CALL.fullmatch(text)):
        return None
    return match[1], [part.strip() for part in match[2].split(",")] if (match[2] or "").strip() else []


def loss(text: Any) -> Loss:
    """A named one. `losses.loss` takes formulas too."""
    name, arguments = call_parts(str(text)) or (str(text), [])
    if (name := name.lower()) not in LOSSES:
        cure = f"{suggestion(name, [*LOSSES, 'balanced'])} Or type a formula in d and u, such as (d - u)^2/u."
        raise InputError(f"--loss: there is no loss {shown(text)}. {cure}")
    constant, allowed = LOSSES[name].constant, LOSSES[name].constant_range
    if len(arguments) != (constant is not None):
        example = f"({constant}), with a number for {constant}" if constant else ", which takes no constant"
        raise InputError(f"--loss {text}: write it as {name}{example}.")
    value = finite(arguments[0], f"--loss {text}") if arguments else None
    if value is not None and not is_within(value, allowed):
        raise InputError(f"--loss {text}: {constant} must lie in {range_text(allowed)}.")
    if value == 0 and LOSSES[name].vanishes_at_zero:
        raise InputError(f"--loss {text}: with {constant} = 0 the loss is always 0. Give another value.")
    return Loss(str(text), name, value)


def method(text: Any) -> str:
    if text not in METHODS:
        raise InputError(f"--method: there is no method {shown(text)}. {suggestion(str(text), METHODS)}")
    return str(text)


def risk(wanted: Any, methods: Sequence[str]) -> bool:
    if wanted and not set(methods) & set(WITH_RISK):
        raise InputError(f"--risk is given by the methods {' and '.join(WITH_RISK)}. Add --method exact.")
    return bool(wanted)


def hpd(wanted: Any, level: Fraction | None, methods: Sequence[str]) -> bool:
    if wanted and level is None:
        raise InputError("--hpd makes an interval the shortest one. Add its level, as in --interval 0.95.")
    if wanted and not set(methods) & set(WITH_RISK):
        raise InputError(f"--hpd is for the methods {' and '.join(WITH_RISK)}. Add --method exact.")
    return bool(wanted)


def tolerance(given: Any, digits: Any = None) -> float | None:
    if given is None:
        return None
    if digits is not None:
        raise InputError("--tolerance and --digits both set the accuracy. Give one of them.")
    value = as_number(str(given))
    if value is None or not FINEST <= value <= COARSEST:
        cure = " For more digits, use --digits." * (value is not None and 0 < value < FINEST)
        raise InputError(f"--tolerance must be a number from 1e-14 to 0.1, not {shown(given)}.{cure}")
    return float(value)


def digits(given: Any) -> int | None:
    is_whole = isinstance(given, Integral) and not isinstance(given, bool)
    if given is not None and not (is_whole and 1 <= given <= MAX_DIGITS):
        raise InputError(f"--digits: give a whole number from 1 to {MAX_DIGITS}, not {shown(given)}.")
    return None if given is None else int(given)


def interval(given: Any) -> Fraction | None:
    if given is None:
        return None
    if not 0 < (level := finite(given, "--interval")) < 1:
        raise InputError(f"--interval: give a probability between 0 and 1, such as 0.95, not {given}.")
    return level


def seed(given: Any) -> int:
    if not isinstance(given, Integral) or not 0 <= int(given) < 2**128:
        raise InputError(f"--seed: give a whole number from 0 to 2^128, not {shown(given)}.")
    return int(given)


def layout(given: Any) -> Layout:
    if not isinstance(given, Layout | None):
        raise InputError(f"layout: give a symlife.Layout, not {shown(given)}.")
    return given or Layout()


def assignments(given: Mapping[str, Any] | Sequence[str] | str | None) -> list[tuple[str, Any]]:
    """The names and values of `--set`."""
    return list(given.items() if isinstance(given, Mapping) else map(_assignment, listed(given)))


def constants(
    record: ModelCode, chosen: StatedPrior, given: Mapping[str, Any] | Sequence[str] | str | None, needs_prior: bool
) -> dict[str, Fraction]:
    """The constants of the model and of its named prior. The prior's may be left out if no method uses it."""
    of_prior = record.priors[chosen.name].constants if chosen.name else {}
    ranges, values = record.constants | of_prior, {}
    for name, text in assignments(given):
        if name not in ranges:
            owners = [key for key, named in record.priors.items() if name in named.constants]
            cure = (
                f"It belongs to --prior {owners[0]}." if owners else suggestion(str(name), ranges | record.parameters)
            )
            raise InputError(f"--set: {shown(name)} is not a constant or parameter of {record.name}. {cure}")
        if name in values:
            raise InputError(f"--set: {name} is set twice. Keep one value.")
        values[name] = _within(finite(text, f"--set {name}"), ranges[name], name)
    if missing := [name for name in (ranges if needs_prior else record.constants) if name not in values]:
        owner = record.name if missing[0] in record.constants else f"the prior {chosen.name}"
        raise InputError(
            f"{owner} needs {', '.join(missing)}. Add {' '.join(f'--set {name}=VALUE' for name in missing)}."
        )
    return values


def _assignment(text: Any) -> tuple[str, str]:
    name, equals, value = str(text).partition("=")
    if not equals:
        raise InputError(f"--set: write NAME=VALUE, not {shown(text)}.")
    return name.strip(), value


def is_within(value: Exact, stated: Range) -> bool:
    low, high = ends(stated)
    return (low < value or (low == value and "[" in stated[0])) and (
        value < high or (value == high and "]" in stated[1])
    )


def _within(value: Fraction, stated: Range, name: str) -> Fraction:
    if not is_within(value, stated):
        raise InputError(f"--set {name}: {float(value):g} is outside its range, {range_text(stated)}.")
    return value


def range_text(stated: Range) -> str:
    low, high = stated
    return f"{'' if '[' in low else '('}{low}, {high}{'' if ']' in high else ')'}"
