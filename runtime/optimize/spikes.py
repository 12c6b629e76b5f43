"""Spikes: points at which a law puts a narrow peak on one or two failure times.

A part of a mixture can close in on one time, and the likelihood then grows without bound. On two close times it has a
local maximum that says nothing about the population (Day 1969, Biometrika 56; McLachlan and Peel 2000, Finite Mixture
Models, section 3.10).
"""

from dataclasses import replace

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.data.kinds import FAILED
from symlife.runtime.data.sample import Kind, Sample
from symlife.runtime.model.density import Density, likelihood
from symlife.runtime.model.problem import Problem
from symlife.runtime.optimize.newton import Effort, Mode, heights_at, is_trustworthy, maximise

PROMINENT = 2  # a density e^2 times that at the next times on both sides is more than a smooth law gives
STEADY_RISE = 0.1  # a spike on one time rises by 1 for each unit of its log width; a bounded likelihood, ever less
_SHARP = 6  # a prominence that a bounded likelihood does not reach, even on two close times
_EMPHASIS = 10  # times the whole sample, which leaves no local maximum on the way to a spike
_LEADING = Effort(12, 8, rescue=True)  # enough to narrow a peak far beyond the gaps beside it, and not beyond float64
_NARROWING = Effort(4, 8, rescue=True)


def is_soaring(ends: Mode) -> Array:
    """Whether a search was still rising steadily when it ended."""
    return ~ends.converged & (ends.pace > STEADY_RISE) | (ends.height == np.inf)


def has_endless_spike(density: Density, starts: Array) -> Array:
    """Whether the density grows without bound as the law closes in on the first or the last failure.

    Few searches meet anything so narrow. So those from `starts`, of shape (samples, points, axes), are led there by
    counting that failure as most of the sample. The spike is endless if it goes on narrowing at no cost to the rest.
    """
    size, points, axes = starts.shape
    owner = np.repeat(np.arange(size), 2 * points)
    copies, sample = density.take(owner), density.problem.sample.take(owner)
    failed = sample.kinds[FAILED]
    row = np.where(np.arange(len(owner)) % 2, failed.columns[0].argmax(0), failed.columns[0].argmin(0))
    weights = failed.weights + (np.arange(len(failed.weights))[:, None] == row) * _EMPHASIS * sample.units
    sample = Sample(sample.kinds | {FAILED: replace(failed, weights=weights)}, sample.size)
    problem = Problem(density.problem.request, sample)
    weighted = replace(copies, problem=problem, likelihood=likelihood(problem), prior=None, functions=())
    led = maximise(weighted, np.repeat(starts.reshape(-1, axes), 2, 0), rough=True, effort=_LEADING)

    spiked = np.zeros(size, bool)
    if (index := np.flatnonzero(is_soaring(led))).size:
        part, before = copies.take(index), led.z[index]
        after = maximise(weighted.take(index), before, rough=True, effort=_NARROWING).z
        sharpness = prominence(part, after)
        growth, rise = sharpness - prominence(part, before), heights_at(part, after) - heights_at(part, before)
        endless = (sharpness > _SHARP) & (growth > 1) & (rise > growth / 2) & is_trustworthy(part, after)
        spiked[owner[index[endless]]] = True
    return spiked


def prominence(density: Density, z: Array) -> Array:
    """How far the law's log density at one or two adjacent failure times exceeds that at the next time on each side.

    `z` has the shape (samples, axes), and the sample has exact failures. Covariates are at their averages.
    """
    times = _distinct_and_flanked(np.asarray(density.problem.sample.columns()[FAILED][0], float))
    times = np.broadcast_to(times, (len(times), len(z)))
    owner = np.broadcast_to(np.arange(len(z)), times.shape).ravel()
    sample = density.problem.sample
    average = [np.broadcast_to(column.mean(0), times.shape) for column in sample.columns()[FAILED][1:]]
    columns = tuple(column.reshape(1, -1) for column in (times, *average))
    kind = FAILED.within(None, density.problem.request.model.record.covariates)
    one_row_each = Sample({kind: Kind(columns, np.ones((1, times.size)))}, times.size)
    values = {name: value[owner] for name, value in density.values(list(z.T))[0].items()}
    logs = Problem(density.problem.request, one_row_each).log_likelihood(values).reshape(times.shape)
    logs = np.where(np.isnan(times), np.nan, np.fmax(logs, -np.inf))
    over_one = logs[1:-1] - np.maximum(logs[:-2], logs[2:])
    over_two = np.maximum(logs[1:-2], logs[2:-1]) - np.maximum(logs[:-3], logs[3:])
    return np.fmax.reduce(np.concatenate([over_one, over_two]), axis=0, initial=-np.inf)


def _distinct_and_flanked(times: Array) -> Array:
    """Each column's distinct times in order, with one more beyond each end, and then NaN."""
    ordered = np.sort(times, axis=0)
    ordered = np.sort(np.where(np.diff(ordered, axis=0, prepend=-np.inf) > 0, ordered, np.nan), axis=0)
    count, each = np.isfinite(ordered).sum(0), np.arange(times.shape[1])
    first, last = ordered[0], ordered[count - 1, each]
    second = np.where(count > 1, ordered[np.minimum(count - 1, 1), each], first + np.abs(first))
    last_but_one = np.where(count > 1, ordered[count - 2, each], last - np.abs(last))
    earlier = np.where(first > 0, first**2 / second, 2 * first - second)  # a positive time stays so
    flanked = np.concatenate([earlier[None], ordered, np.full((1, len(each)), np.nan)])
    flanked[count + 1, each] = 2 * last - last_but_one
    return flanked
