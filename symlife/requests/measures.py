"""The targets that no generated module lists: other names for those it does, and those derived on demand."""

import re
from collections.abc import Collection

from symlife.requests import options
from symlife.runtime.errors import InputError

SPELLINGS = ("moment(k)", "variance", "residual_life(t)", "shannon_entropy", "cdf(t)", "cumulative_hazard(t)")
OTHER_NAMES = ("mttf", "b10")
_B_LIFE = re.compile(r"[bB]([0-9]{1,3}(?:\.[0-9]{1,12})?)")


def expression(text: str) -> str | None:
    """What the compiler must be given for such a target. One derivation serves for every positive time."""
    name, arguments = options.call_parts(text) or ("", [])
    if name in SPELLINGS and not arguments:
        return name
    spelling = next((each for each in SPELLINGS if each.startswith(f"{name}(")), None)
    if spelling is None or not arguments:
        return None
    is_a_time = spelling.endswith("(t)") and (options.as_number(arguments[0]) or 0) > 0
    return name if is_a_time else text


def is_a_b_life(text: str) -> bool:
    return _B_LIFE.fullmatch(text.strip()) is not None


def usual_spelling(text: str, own: Collection[str]) -> str:
    """mtbf for mttf, and quantile(10/100) for b10. The model's `own` names win."""
    if (name := text.strip()) in own:
        return text
    if match := _B_LIFE.fullmatch(name):
        if not 0 < float(match[1]) < 100:
            raise InputError(f"--target {text}: a B life is the time by which a percent fail, between 0 and 100.")
        return f"quantile({match[1]}/100)"
    return "mtbf" if name == "mttf" else text
