"""The designs of life tests: what each sees of a batch of complete samples.

`times` has the shape (samples, units), and the units of a sample are in random order.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from symlife.runtime.data.observations import Array, Lifetimes, Pairs


class Design:
    @property
    def fixed_n(self) -> int | None:
        """The n that the design itself implies."""
        return None

    def units(self, n: int) -> int:
        return n

    def lifetimes(self, times: Array, rng: Generator) -> Lifetimes:
        raise NotImplementedError

    def pairs(self, first: Array, second: Array, rng: Generator) -> Pairs:
        raise NotImplementedError


@dataclass(frozen=True)
class Stopped(Design):
    """All units stop together: at the `failures`-th failure, but not before `earliest` nor after `limit`.

    Pairs stop at `limit`, or `grace` after every pair has lost a member.
    """

    failures: int | None = None
    limit: float = math.inf
    earliest: float = 0
    grace: float = math.inf

    def lifetimes(self, times: Array, rng: Generator) -> Lifetimes:
        if self.failures is None and self.limit == math.inf:
            return _observed(times, times[:, :0], np.ones_like(times))
        ordered = np.sort(times, axis=1)
        stop = np.full((len(times), 1), self.limit)
        if self.failures is not None:
            stop = np.minimum(stop, ordered[:, self.failures - 1, None])
        if self.earliest:
            stop = np.maximum(stop, self.earliest)
        else:
            ordered = ordered[:, : self.failures]
        seen = ordered <= stop
        rows = int(seen.sum(axis=1).max())
        running = times.shape[1] - seen.sum(axis=1, keepdims=True)
        return _observed(np.minimum(ordered, stop)[:, :rows], stop, np.hstack([seen[:, :rows], running]))

    def pairs(self, first: Array, second: Array, rng: Generator) -> Pairs:
        all_struck = np.minimum(first, second).max(axis=1, keepdims=True)
        return _pairs_until(np.minimum(self.limit, all_struck + self.grace), first, second)


@dataclass(frozen=True)
class Progressive(Design):
    """At the i-th failure, `removals[i]` random survivors are withdrawn (Balakrishnan and Aggarwala 2000).

    With a `group` of k, n groups of k units are tested, and each ends at its first failure (Wu and Kus 2009). After
    `adapts_at`, nothing is withdrawn until the last failure (Ng, Kundu and Chan 2009). At `limit` the test stops, if
    it has not yet (Kundu and Joarder 2006).
    """

    removals: tuple[int, ...]
    group: int = 1
    adapts_at: float = math.inf
    limit: float = math.inf

    @property
    def fixed_n(self) -> int:
        return len(self.removals) + sum(self.removals)

    def units(self, n: int) -> int:
        return n * self.group

    def lifetimes(self, times: Array, rng: Generator) -> Lifetimes:
        if self.group > 1:
            times = times.reshape(len(times), -1, self.group).min(axis=2)
        failures = self._failures(times)
        seen = failures <= self.limit
        removed = np.where(seen & (failures <= self.adapts_at), self.removals, 0)
        # Whatever has neither failed nor been withdrawn leaves when the test ends, which is the last column's time.
        removed[:, -1] += self.fixed_n - seen.sum(axis=1) - removed.sum(axis=1)
        running = removed * self.group + seen * (self.group - 1)
        failures, needed = np.minimum(failures, self.limit), running.any(axis=0)
        return _observed(failures, failures[:, needed], np.hstack([seen, running[:, needed]]))

    def _failures(self, times: Array) -> Array:
        """The units are exchangeable, so withdrawing the first survivors in the list withdraws them at random."""
        samples, wanted = np.arange(len(times)), len(self.removals)
        failures, adapted = np.empty((len(times), wanted)), np.zeros(len(times), bool)
        for step, removed in enumerate(self.removals):
            first = np.argmin(times, axis=1)
            failures[:, step] = np.where(adapted, failures[:, step], times[samples, first])
            if (adapts := ~adapted & (failures[:, step] > self.adapts_at)).any():
                failures[adapts, step:] = np.sort(times[adapts], axis=1)[:, : wanted - step]
                adapted |= adapts
            others = np.arange(times.shape[1]) != first[:, None]
            times = times[others].reshape(len(times), -1)[:, removed:]
        return failures


@dataclass(frozen=True)
class RandomCensoring(Design):
    """Each unit, or pair, is lost at an exponential time of its own."""

    rate: float

    def lifetimes(self, times: Array, rng: Generator) -> Lifetimes:
        lost = rng.exponential(1 / self.rate, times.shape)
        lower, upper = np.minimum(times, lost), np.where(times <= lost, times, np.inf)
        return Lifetimes(count=np.ones_like(times), lower=lower, upper=upper, entry=np.zeros_like(times))

    def pairs(self, first: Array, second: Array, rng: Generator) -> Pairs:
        return _pairs_until(rng.exponential(1 / self.rate, first.shape), first, second)


@dataclass(frozen=True)
class Inspections(Design):
    """Failures are only counted, at these increasing `ages`. The test ends at the last."""

    ages: tuple[float, ...]

    def lifetimes(self, times: Array, rng: Generator) -> Lifetimes:
        count = np.zeros((len(times), len(self.ages) + 1))
        np.add.at(count, (np.arange(len(times))[:, None], np.searchsorted(self.ages, times)), 1)
        lower, upper = (np.tile(ends, (len(times), 1)) for ends in ((0.0, *self.ages), (*self.ages, np.inf)))
        return Lifetimes(count=count, lower=lower, upper=upper, entry=np.zeros_like(lower))


@dataclass(frozen=True)
class UpperRecords(Design):
    """Here `times` are the successive records. Each is a lifetime that is known to exceed the one before."""

    records: int

    @property
    def fixed_n(self) -> int:
        return self.records

    def lifetimes(self, times: Array, rng: Generator) -> Lifetimes:
        entry = np.hstack([np.zeros((len(times), 1)), times[:, :-1]])
        return Lifetimes(count=np.ones_like(times), lower=times, upper=times, entry=entry)


def _observed(failures: Array, running: Array, count: Array) -> Lifetimes:
    lower, upper = np.hstack([failures, running]), np.hstack([failures, np.full_like(running, np.inf)])
    return Lifetimes(count=count.astype(float), lower=lower, upper=upper, entry=np.zeros_like(lower))


def _pairs_until(stop: Array, first: Array, second: Array) -> Pairs:
    return Pairs(
        count=np.ones_like(first),
        time1=np.minimum(first, stop),
        time2=np.minimum(second, stop),
        failed1=first <= stop,
        failed2=second <= stop,
    )
