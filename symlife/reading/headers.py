"""The usual names of columns."""

import re
import unicodedata
from functools import lru_cache
from typing import Literal, NamedTuple

# What a status column's name says of its yes-or-no codes: that yes is a failure or a survivor; that only 1 and true
# are failures ("status"); or nothing, because tools disagree.
Sense = Literal["failed", "censored", "status", "unknown"]


class Guess(NamedTuple):
    role: str
    is_weak: bool = False  # gives way to a better name for the same role
    sense: Sense = "unknown"


def _among(names: str) -> frozenset[str]:
    return frozenset(name.strip() for name in names.split(","))


_UNITS = {
    spelling: spellings.split()[0]
    for spellings in (
        "milliseconds ms",
        "seconds s sec secs",
        "minutes min mins",
        "hours h hr hrs",
        "days d",
        "weeks wk wks",
        "months mo",
        "years y yr yrs",
        "cycles",
        "kilocycles kcycles",
        "kilometres kilometers km",
        "miles mi",
        "revolutions revs",
    )
    for spelling in spellings.split()
}
_TIME_WORDS = _among("time, times, duration, durations, life, lives, lifetime, lifetimes, ttf, tte, futime, runtime")
_TIME_WORDS |= _among("mileage, distance, lifespan, hours, hrs, days, weeks, months, years, minutes, seconds, cycles")
_TIME_WORDS |= _among("miles, km, kilometres, kilometers, kilocycles, revolutions")
_TIME_QUALIFIERS = _among("to, of, in, at, on, or, until, failure, fail, event, survival, operating, service, test")
_TIME_QUALIFIERS |= _among("observed, elapsed, exit, follow, up, followup, run, age, death")

_NAMES: dict[Guess, frozenset[str]] = {
    Guess("time", is_weak=True): _among("t, age, week, value, values, exit"),
    Guess("failed", sense="failed"): _among(
        "failed, fail, failure, event, observed, event observed, is failed, has failed, is failure, is event, "
        "dead, death, died, delta, broken, uncensored, failure indicator, event indicator, failure flag, event flag"
    ),
    Guess("failed", sense="censored"): _among(
        "censored, is censored, right censored, suspended, is suspended, suspension, survived, running, "
        "still running, alive, runout, run out"
    ),
    Guess("failed", sense="status"): _among("status, failure status, event status"),
    Guess("failed"): _among(
        "cens, censor, censoring, cnsr, censoring indicator, censoring status, censor status, f s, f or s, "
        "state f or s, event type"
    ),
    Guess("failed", is_weak=True): _among("state, outcome, result, condition"),
    Guess("count"): _among(
        "count, counts, qty, quantity, n, freq, frequency, number of units, number in state, n units, num units"
    ),
    Guess("removed"): _among("removed, removals, n removed, number removed"),
    Guess("entry"): _among("entry, entry time, entry age, time at entry, age at entry, left truncation"),
    Guess("right_truncation"): _among("right truncation, right truncation time"),
    Guess("weight"): _among("weight, weights, case weight"),
    Guess("lower"): _among("lower, left, lower bound, lower limit, lower time, time lower, interval start"),
    Guess("upper"): _among("upper, right, upper bound, upper limit, upper time, time upper, interval end"),
}
_GUESSES = {name: guess for guess, names in _NAMES.items() for name in names}
_ANNOTATION = re.compile(r"[(\[].*", re.DOTALL)
_WORD = re.compile(r"[^\W\d_]+|\d+")
_CHANGES_THE_MEANING = re.compile(r"cens|susp|trunc|withdr|remov|entry|runout")


def words_of(header: str) -> list[str]:
    """The words of a header before any bracket, whatever its case and punctuation."""
    name = _ANNOTATION.sub("", unicodedata.normalize("NFKC", header[:200]))
    return _WORD.findall(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", name).casefold())


def same_header(header: str, wanted: str) -> bool:
    return bool(header) and wanted.strip().casefold() in (header.casefold(), header.partition(" (")[0].casefold())


def unit_named(text: str) -> str | None:
    return _UNITS.get(text.strip(" ()[].").casefold())


def unit_of(header: str) -> str | None:
    words = _WORD.findall(header.casefold())
    return _UNITS.get(words[-1]) if len(words) > 1 else None


def speaks_of_censoring(header: str) -> bool:
    return bool(_CHANGES_THE_MEANING.search(header.casefold()))


@lru_cache(maxsize=1024)
def guess_role(header: str) -> Guess | None:
    words = words_of(header)
    guess = _guess_from_words(words)
    if not guess and len(words) > 1 and words[-1] in _UNITS:
        words = words[:-1]
        guess = _guess_from_words(words)
    if not guess and words[-1:] in (["1"], ["2"]):
        member = _guess_from_words(words[:-1])
        if member and member.role in ("time", "failed"):
            return member._replace(role=member.role + words[-1])
    if guess and guess.role == "count" and re.search(r"hz|%", header, re.IGNORECASE):
        return None
    if guess and guess.role == "weight" and _ANNOTATION.search(header):  # such as a mass in (kg)
        return None
    if not guess and words and words[-1] in _TIME_WORDS and not speaks_of_censoring(header):
        return None if {"start", "end", "stop", "date"} & set(words) else Guess("time", is_weak=True)
    return guess


def _guess_from_words(words: list[str]) -> Guess | None:
    if guess := _GUESSES.get(" ".join(words)):
        return guess
    if _TIME_WORDS & set(words) and set(words) <= _TIME_WORDS | _TIME_QUALIFIERS:
        return Guess("time")
    return None
