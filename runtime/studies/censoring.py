"""Read the text of a censoring scheme, such as "progressive(0*9, 10)", as a design."""

import itertools
import math
import re

from symlife.runtime.errors import InputError, suggestion
from symlife.runtime.studies.designs import Design, Inspections, Progressive, RandomCensoring, Stopped, UpperRecords

MAX_N = 10_000_000
MAX_STAGES = 100_000  # removals, inspections or records in one scheme
FORMS = {
    "none": "none",
    "type1": "type1(T)",
    "type2": "type2(r)",
    "hybrid": "hybrid(r, T)",
    "hybrid2": "hybrid2(r, T)",
    "progressive": "progressive(R1, ..., Rm)",
    "first_failure": "first_failure(k, R1, ..., Rm)",
    "adaptive": "adaptive(T, R1, ..., Rm)",
    "progressive_hybrid": "progressive_hybrid(T, R1, ..., Rm)",
    "random": "random(rate)",
    "inspections": "inspections(t1, ..., tk)",
    "records": "records(m)",
    "parallel": "parallel(x0)",
}
_FOR_PAIRS = ("none", "type1", "random", "parallel")


def censoring(text: str, n: int, pairs: bool) -> Design:
    """The design that `text` names, for tests of `n` units, groups or pairs."""
    name, _ = _call(text)
    if pairs and name not in _FOR_PAIRS:
        raise InputError(
            f"censoring: {name} is for single lifetimes. For pairs, use parallel(x0), type1(T) or random(rate)."
        )
    if name == "parallel" and not pairs:
        raise InputError("censoring: parallel is for pairs. Use type1, type2, hybrid or progressive.")
    found = design(text)
    if isinstance(found, Stopped) and (found.failures or 0) > n:
        raise InputError(f"censoring: r must be a whole number from 1 to n = {n}, not {found.failures}.")
    if found.fixed_n not in (None, n):
        if isinstance(found, Progressive):
            name += f" with {len(found.removals)} failures and {sum(found.removals)} removals"
        raise InputError(f"censoring: {name} needs n = {found.fixed_n}, not {n}. Leave n out, or change the scheme.")
    if found.units(n) > MAX_N:
        raise InputError(f"censoring: this puts over {MAX_N:,} units on test. Use fewer or smaller groups.")
    return found


def design(text: str) -> Design:
    match _call(text):
        case "none", []:
            return Stopped()
        case "type1", [limit]:
            return Stopped(limit=_positive(limit, "T"))
        case "type2", [failures]:
            return Stopped(_whole(failures, "r", 1))
        case "hybrid", [failures, limit]:
            return Stopped(_whole(failures, "r", 1), limit=_positive(limit, "T"))
        case "hybrid2", [failures, earliest]:
            return Stopped(_whole(failures, "r", 1), earliest=_positive(earliest, "T"))
        case "parallel", [grace]:
            return Stopped(grace=_positive(grace, "x0", may_be_zero=True))
        case "progressive", [*removals] if removals:
            return Progressive(_removals(removals))
        case "first_failure", [group, *removals] if removals:
            return Progressive(_removals(removals), group=_whole(group, "k", 1))
        case "adaptive", [time, *removals] if removals:
            return Progressive(_removals(removals), adapts_at=_positive(time, "T", may_be_zero=True))
        case "progressive_hybrid", [limit, *removals] if removals:
            return Progressive(_removals(removals), limit=_positive(limit, "T"))
        case "random", [rate]:
            return RandomCensoring(_positive(rate, "the rate", kind="number"))
        case "inspections", [*ages] if 0 < len(ages) <= MAX_STAGES:
            return Inspections(_increasing(ages))
        case "records", [records]:
            return UpperRecords(_whole(records, "m", 1, MAX_STAGES))
    raise InputError(f"censoring: write {FORMS[_call(text)[0]]}, not {text[:60]!r}.")


def _call(text: str) -> tuple[str, list[str]]:
    call = re.fullmatch(r"\s*(\w+)\s*(?:\((.*)\))?\s*", text, re.DOTALL)
    if call is None or call[1] not in FORMS:
        hint = suggestion(call[1] if call else "", FORMS.values())
        raise InputError(f"censoring: {text[:60]!r} is not a scheme. {hint}")
    return call[1], call[2].split(",") if call[2] and call[2].strip() else []


def _removals(words: list[str]) -> tuple[int, ...]:
    """`0*9` is nine zeros."""
    removals: list[int] = []
    for word in words:
        removed, star, repeats = word.partition("*")
        times = _whole(repeats, "the number after *", 1, MAX_STAGES) if star else 1
        removals += [_whole(removed, "each removal", 0)] * times
        if len(removals) > MAX_STAGES:
            raise InputError(f"censoring: a scheme has at most {MAX_STAGES:,} failures.")
    return tuple(removals)


def _increasing(words: list[str]) -> tuple[float, ...]:
    ages = tuple(_positive(word, "each inspection") for word in words)
    for earlier, later in itertools.pairwise(ages):
        if later <= earlier:
            raise InputError(f"censoring: the inspections must be in order, but {later:g} follows {earlier:g}.")
    return ages


def _whole(word: str, name: str, low: int, high: int = MAX_N) -> int:
    if not re.fullmatch(r"[0-9]{1,12}", word := word.strip()) or not low <= int(word) <= high:
        raise InputError(f"censoring: {name} must be a whole number from {low} to {high:,}, not {word[:30]!r}.")
    return int(word)


def _positive(word: str, name: str, may_be_zero: bool = False, kind: str = "time") -> float:
    try:
        number = float(word)
    except ValueError:
        number = math.nan
    if not (1e-300 <= number <= 1e300 or (may_be_zero and number == 0)):
        wanted = f"{'0 or ' * may_be_zero}a positive {kind}"
        raise InputError(f"censoring: {name} must be {wanted}, not {word.strip()[:30]!r}.")
    return number
