"""The ways in which a life test stops early, applied to a batch of complete samples."""

import math
import re
from dataclasses import dataclass

import numpy as np

from symlife.runtime.data.observations import Array, Lifetimes, Pairs
from symlife.runtime.errors import InputError, suggestion

FORMS = {
    "none": "none",
    "type1": "type1(T)",
    "type2": "type2(r)",
    "hybrid": "hybrid(r, T)",
    "progressive": "progressive(R1, ..., Rm)",
    "parallel": "parallel(x0)",
}
_FOR_PAIRS = ("none", "type1", "parallel")


@dataclass(frozen=True)
class Censoring:
    """The test stops at the first of the `failures`-th failure, the time `limit`, and `grace` after every pair has lost
    a member. With `removals`, that many survivors are withdrawn at each failure instead."""

    failures: int | None = None
    limit: float = math.inf
    grace: float = math.inf
    removals: tuple[int, ...] = ()

    def lifetimes(self, times: Array) -> Lifetimes:
        """What is seen of `times`, whose shape is (samples, n) and whose units are in random order."""
        if self.removals:
            failures = self._progressive(times)
            counts = np.array([1] * len(self.removals) + [count for count in self.removals if count], float)
            withdrawn = failures[:, np.flatnonzero(self.removals)]
            return _observed(failures, withdrawn, np.tile(counts, (len(times), 1)))
        if self.failures is None and self.limit == math.inf:
            return _observed(times, times[:, :0], np.ones_like(times))
        early = np.sort(times, axis=1)[:, : self.failures]
        stop = np.full((len(times), 1), self.limit)
        if self.failures is not None:
            stop = np.minimum(stop, early[:, -1:])
        seen = early <= stop
        rows = int(seen.sum(axis=1).max())
        running = times.shape[1] - seen.sum(axis=1, keepdims=True)
        return _observed(np.minimum(early, stop)[:, :rows], stop, np.hstack([seen[:, :rows], running]).astype(float))

    def _progressive(self, times: Array) -> Array:
        """The units are exchangeable, so withdrawing the first survivors in the list withdraws them at random."""
        samples, failures = np.arange(len(times)), []
        for removed in self.removals:
            first = np.argmin(times, axis=1)
            failures.append(times[samples, first])
            others = np.arange(times.shape[1]) != first[:, None]
            times = times[others].reshape(len(times), -1)[:, removed:]
        return np.stack(failures, axis=1)

    def pairs(self, first: Array, second: Array) -> Pairs:
        stop = np.minimum(self.limit, np.minimum(first, second).max(axis=1, keepdims=True) + self.grace)
        return Pairs(
            count=np.ones_like(first),
            time1=np.minimum(first, stop),
            time2=np.minimum(second, stop),
            failed1=first <= stop,
            failed2=second <= stop,
        )


def _observed(failures: Array, running: Array, count: Array) -> Lifetimes:
    lower, upper = np.hstack([failures, running]), np.hstack([failures, np.full_like(running, np.inf)])
    return Lifetimes(count=count, lower=lower, upper=upper, entry=np.zeros_like(lower))


def censoring(text: str, n: int, pairs: bool) -> Censoring:
    """The scheme that `text` names, for tests of `n` units or pairs."""
    call = re.fullmatch(r"\s*(\w+)\s*(?:\((.*)\))?\s*", text, re.DOTALL)
    if call is None or call[1] not in FORMS:
        hint = suggestion(call[1] if call else "", FORMS.values())
        raise InputError(f"censoring: {text[:60]!r} is not a scheme. {hint}")
    name, words = call[1], call[2].split(",") if call[2] and call[2].strip() else []
    if pairs and name not in _FOR_PAIRS:
        raise InputError(f"censoring: {name} is for single lifetimes. For pairs, use parallel(x0) or type1(T).")
    if name == "parallel" and not pairs:
        raise InputError("censoring: parallel is for pairs. Use type1, type2, hybrid or progressive.")
    match name, words:
        case "none", []:
            return Censoring()
        case "type1", [limit]:
            return Censoring(limit=_time(limit, "T"))
        case "type2", [failures]:
            return Censoring(failures=_whole(failures, "r", 1, n))
        case "hybrid", [failures, limit]:
            return Censoring(failures=_whole(failures, "r", 1, n), limit=_time(limit, "T"))
        case "parallel", [grace]:
            return Censoring(grace=_time(grace, "x0", may_be_zero=True))
        case "progressive", [_, *_]:
            removals = tuple(_whole(word, "each removal", 0, n) for word in words)
            if (total := len(removals) + sum(removals)) != n:
                raise InputError(
                    f"censoring: progressive with {len(removals)} failures and {sum(removals)} removals "
                    f"needs n = {total}, not {n}. Change n or the removals."
                )
            return Censoring(removals=removals)
    raise InputError(f"censoring: write {FORMS[name]}, not {text[:60]!r}.")


def _whole(word: str, name: str, low: int, n: int) -> int:
    if not re.fullmatch(r"[0-9]{1,12}", word := word.strip()) or not low <= int(word) <= n:
        raise InputError(f"censoring: {name} must be a whole number from {low} to n = {n}, not {word[:30]!r}.")
    return int(word)


def _time(word: str, name: str, may_be_zero: bool = False) -> float:
    try:
        time = float(word)
    except ValueError:
        time = math.nan
    if not (0 < time < math.inf or (may_be_zero and time == 0)):
        wanted = "0 or a positive time" if may_be_zero else "a positive time"
        raise InputError(f"censoring: {name} must be {wanted}, not {word.strip()[:30]!r}.")
    return time
