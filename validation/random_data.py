"""Samples under every scheme of censoring."""

import numpy as np

from validation.reference.law import Lifetime, Table
from validation.reference.logs import Array
from validation.reference.pairs import Pair

SCHEMES = ["complete", "right", "type1", "type2", "progressive", "counts", "left", "interval", "late_entry", "few"]


def rounded(values: Array, digits: int = 6) -> Array:
    """Short decimals, which mean the same as text and as floats."""
    return np.array([float(f"{value:.{digits}g}") for value in np.ravel(values)]).reshape(np.shape(values))


def table(**columns: Array) -> Table:
    return {name: (column * 1).tolist() for name, column in columns.items()}


def lifetimes(random: np.random.Generator, law: Lifetime, truth: Array, size: int, scheme: str) -> Table:
    """For `type2`, only the failures: the caller passes `size` as the number on test."""
    time, other = rounded(np.clip(law.simulate(random, (2, size), *truth), 1e-100, 1e100))
    ordered = np.sort(time)
    match scheme:
        case "right":
            return table(time=np.minimum(time, other), failed=time <= other)
        case "type1":
            return table(time=np.minimum(time, other[0]), failed=time <= other[0])
        case "type2":
            return table(time=ordered[: random.integers(1, size + 1)])
        case "progressive":
            return table(time=ordered, removed=random.integers(0, 4, size))
        case "counts":
            count = random.integers(1, random.choice([4, 4, 40]), size)
            return table(time=rounded(time, 2), failed=random.random(size) < 0.8, count=count)
        case "left":
            return table(lower=np.where(time < other, 0, time), upper=np.maximum(time, other))
        case "interval":
            visits = np.unique([0, *rounded(other[:5], 2), np.inf])
            cell, count = np.unique(np.searchsorted(visits, time), return_counts=True)
            return table(lower=visits[cell - 1], upper=visits[cell], count=count)
        case "late_entry":
            entry = rounded(time * random.uniform(0.05, 0.9, size) * (random.random(size) < random.choice([0.5, 1])))
            return table(time=time, failed=random.random(size) < 0.8, entry=entry)
        case "few":
            failures = min(random.integers(0, 3), size - 1)
            return table(time=np.minimum(ordered, ordered[failures]), failed=np.arange(size) < failures)
    return table(time=time)


def pairs(random: np.random.Generator, law: Pair, truth: Array, size: int, scheme: str) -> Table:
    x, y = rounded(np.array(law.simulate(random, (size,), *truth)), 9)
    end1, end2 = rounded(2 * np.array(law.simulate(random, (size,), *truth)))
    if scheme in ("complete", "left", "interval"):
        return table(time1=x, time2=y)
    if scheme == "counts":
        return table(time1=x, time2=y, count=random.integers(1, 5, size))
    if scheme in ("type2", "few"):
        # The test stops at a failure, so a survivor shares its time.
        end1 = end2 = np.sort(np.minimum(x, y))[random.integers(0, size if scheme == "type2" else min(size, 2))]
    elif scheme == "type1" or not law.has_shocks:
        end2 = end1
    return table(time1=np.minimum(x, end1), time2=np.minimum(y, end2), failed1=x <= end1, failed2=y <= end2)
