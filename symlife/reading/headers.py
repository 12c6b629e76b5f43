"""The usual names of columns."""

import re
import unicodedata
from functools import lru_cache
from typing import Literal, NamedTuple

from symlife.reading import vocabulary
from symlife.reading.vocabulary import TIME_QUALIFIERS, TIME_WORDS, folded

# What a status column's name says of its yes-or-no codes: that yes is a failure or a survivor; that only 1 and true
# are failures ("status"); that 0, 1 and -1 are failed, running and left-censored, as in SurPyval ("flag"); or nothing,
# because tools disagree. A column that was worked out from others is "given": true is a failure.
Sense = Literal["failed", "censored", "status", "flag", "given", "unknown"]


class Guess(NamedTuple):
    role: str
    is_weak: bool = False  # gives way to a better name for the same role
    sense: Sense = "unknown"


_UNITS = {spelling: spellings.split()[0] for spellings in vocabulary.UNITS for spelling in spellings.split()}
_NAMES: dict[Guess, frozenset[str]] = {
    Guess("time", is_weak=True): vocabulary.WEAK_TIMES,
    Guess("time"): vocabulary.TIMES,
    Guess("failed", sense="failed"): vocabulary.FAILED,
    Guess("failed", sense="censored"): vocabulary.CENSORED,
    Guess("failed", sense="status"): vocabulary.STATUS,
    Guess("failed"): vocabulary.UNCLEAR_STATUS,
    Guess("failed", is_weak=True): vocabulary.WEAK_STATUS,
    Guess("count"): vocabulary.COUNTS,
    Guess("removed"): vocabulary.REMOVED,
    Guess("entry"): vocabulary.ENTRY,
    Guess("right_truncation"): vocabulary.RIGHT_TRUNCATION,
    Guess("weight"): vocabulary.WEIGHTS,
    Guess("lower"): vocabulary.LOWER,
    Guess("upper"): vocabulary.UPPER,
    Guess("inspected"): vocabulary.INSPECTED,
    Guess("last_inspected"): vocabulary.LAST_INSPECTIONS,
}
_GUESSES = {name: guess for guess, names in _NAMES.items() for name in names}
_ANNOTATION = re.compile(r"[(\[].*", re.DOTALL)
_WORD = re.compile(r"[^\W\d_]+|\d+")
_CHANGES_THE_MEANING = re.compile(r"(?<!li)[cz]ens|susp|trun[ck]|tronc|stutz|withdr|remov|entry|runout")


def words_of(header: str) -> list[str]:
    """The words of a header before any bracket, whatever its case and punctuation."""
    name = _ANNOTATION.sub("", unicodedata.normalize("NFKC", header[:200]))
    return _WORD.findall(folded(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", name)))


def same_header(header: str, wanted: str) -> bool:
    return bool(header) and wanted.strip().casefold() in (header.casefold(), header.partition(" (")[0].casefold())


def unit_named(text: str) -> str | None:
    return _UNITS.get(folded(text.strip(" ()[].")))


def unit_of(header: str) -> str | None:
    words = _WORD.findall(folded(header))
    is_part_of_the_name = " ".join(words) in _GUESSES  # as the last letter of "time to F or S" is
    return _UNITS.get(words[-1]) if len(words) > 1 and not is_part_of_the_name else None


def time_unit(header: str) -> str | None:
    """Also that of a header such as "hours to failure"."""
    named = [_UNITS[word] for word in words_of(header) if word in _UNITS and word in TIME_WORDS]
    return unit_of(header) or next(iter(named), None)


def bare_name(header: str) -> str:
    """Its words, without a final unit."""
    words = words_of(header)
    return " ".join(words[:-1] if len(words) > 1 and words[-1] in _UNITS else words)


def date_role(header: str) -> str | None:
    """The role that the header names if its column holds dates. "warranty end" names none."""
    words = words_of(header)
    telling = [word for word in words if word not in vocabulary.DATE_FILLERS]
    if not telling:
        return "start_date" if {"in", "service"} <= set(words) else None
    stems = vocabulary.DATE_STEMS.items()
    return next((role for role, starts in stems if all(word.startswith(starts) for word in telling)), None)


def speaks_of_censoring(header: str) -> bool:
    return bool(_CHANGES_THE_MEANING.search(folded(header)))


@lru_cache(maxsize=1024)
def guess_role(header: str) -> Guess | None:
    if header.casefold().startswith("censuré"):  # without its accent, it would not say which code is which
        return Guess("failed", sense="censored")
    words = words_of(header)
    guess = _guess_from_words(words)
    if not guess and len(words) > 1 and words[-1] in _UNITS:
        words = words[:-1]
        guess = _guess_from_words(words)
    if not guess and words[-1:] in (["1"], ["2"]):
        member = _guess_from_words(words[:-1])
        if member and member.role in ("time", "failed") and words[0] != "e":
            return member._replace(role=member.role + words[-1])
    if guess and guess.role == "count" and re.search(r"hz|%", header, re.IGNORECASE):
        return None
    if guess and guess.role == "weight" and _ANNOTATION.search(header):  # such as a mass in (kg)
        return None
    if not guess and words and words[-1] in TIME_WORDS and not speaks_of_censoring(header):
        return None if {"start", "end", "stop", "date"} & set(words) else Guess("time", is_weak=True)
    return guess


def _guess_from_words(words: list[str]) -> Guess | None:
    if guess := _GUESSES.get(" ".join(words)):
        return guess
    if TIME_WORDS & set(words) and set(words) <= TIME_WORDS | TIME_QUALIFIERS:
        return Guess("time")
    return None
