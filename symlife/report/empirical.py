"""The survival curve that the data give without a model: Kaplan and Meier's, or Turnbull's for intervals."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from symlife.runtime.data.observations import Array, Lifetimes, Observations, Pairs

_TOLERANCE = 1e-10
_MOST_WORK = 5e7  # rows times iterations


@dataclass(frozen=True)
class Curve:
    """Among units alive at `start`, the survival falls to `after` somewhere in each (left, right].

    It is unknown inside those intervals, and beyond `end`. `units` counts those that it rests on. Times begin at
    `origin`, which is 0 or minus infinity.
    """

    left: Array
    right: Array
    after: Array
    start: float
    end: float
    units: float
    name: str
    origin: float = 0

    @property
    def is_late(self) -> bool:
        return self.start > self.origin

    @property
    def before(self) -> Array:
        return np.append(1.0, self.after)[:-1]

    def distance(self, log_survival: Callable[[Array], Array]) -> float:
        """The largest gap to a law's survival, over the times where both are known: Kolmogorov's distance."""
        times = np.concatenate([np.maximum(self.left, self.origin), self.right, [self.end]])
        observed = np.concatenate([self.before, self.after, np.append(1.0, self.after)[-1:]])
        alive = log_survival(np.array([self.start])) if self.is_late else 0
        fitted = np.where(times > self.origin, np.exp(log_survival(times) - alive), 1)
        return float(np.abs(fitted - observed).max())


def curves(data: Observations) -> dict[tuple[int, ...], Curve]:
    """For single lifetimes, one curve. For pairs, those of the first member, the second, and the earlier failure.

    A key tells how a time t becomes the arguments of the reliability: (1, 0) stands for reliability(t, 0).
    """
    if isinstance(data, Lifetimes) and data.right_truncation is not None:
        return {}  # they show the law only given failure by the last limit
    count = np.asarray(data.count if data.weight is None else data.count * data.weight, float)
    if isinstance(data, Lifetimes):
        lower, upper, entry = (np.asarray(column, float) for column in (data.lower, data.upper, data.entry))
        return {(1,): survival_curve(lower, upper, entry, count)}
    assert isinstance(data, Pairs)
    x, y = np.asarray(data.time1, float), np.asarray(data.time2, float)
    earlier = (data.failed1 & (x <= y)) | (data.failed2 & (y <= x))
    members = {(1, 0): (x, data.failed1), (0, 1): (y, data.failed2), (1, 1): (np.minimum(x, y), earlier)}
    return {
        key: survival_curve(time, np.where(failed, time, np.inf), np.zeros(len(time)), count)
        for key, (time, failed) in members.items()
    }


def survival_curve(lower: Array, upper: Array, entry: Array, count: Array) -> Curve:
    """The nonparametric maximum likelihood estimate, for `count` units watched from `entry` to (lower, upper]."""
    exact, origin = lower == upper, -np.inf if entry.min() < 0 else 0.0
    lower = np.where(exact, np.nextafter(lower, -np.inf), np.maximum(lower, entry))
    kept = _connected(lower, upper, entry, count)
    lower, upper, entry, count, exact = (column[kept] for column in (lower, upper, entry, count, exact))
    failed = np.isfinite(upper)

    # All the mass lies where a lower end is followed at once by an upper end or an entry.
    starts, ends = np.unique(lower), np.unique(np.append(upper[failed], entry[entry > lower.min()]))
    ends = ends[ends > origin] if not (upper == origin).any() else ends
    latest, first = np.unique(np.searchsorted(starts, ends) - 1, return_index=True)
    left, right = starts[latest], ends[first]
    size = len(left)

    def beyond(times: Array, weights: Array) -> Array:
        """For each interval, the weight of the times at or after its end."""
        return np.cumsum(np.bincount(np.searchsorted(right, times, "right"), weights, size + 1)[::-1])[::-1][1:]

    others = beyond(lower[~failed], count[~failed]) - beyond(entry[entry > origin], count[entry > origin])
    spans = np.searchsorted(left, lower[failed]), np.searchsorted(right, upper[failed], "right")
    after = _self_consistent(*spans, count[failed], others)
    falls = np.append(1.0, after)[:-1] - after > _TOLERANCE
    end = float(max(lower.max(), right[falls].max(initial=origin)))
    name = "Kaplan-Meier" if exact[failed].all() else "Turnbull"
    return Curve(left[falls], right[falls], after[falls], float(entry.min()), end, float(count.sum()), name, origin)


def _connected(lower: Array, upper: Array, entry: Array, count: Array) -> Array:
    """The rows of one unbroken watch. No curve crosses an age at which nobody was seen alive.

    If late entries leave such gaps, the stretch with the most failures is taken.
    """
    order = np.flatnonzero(count > 0)[np.argsort(entry[count > 0], kind="stable")]
    seen = np.maximum(np.maximum.accumulate(lower[order]), entry[order])
    stretch = np.cumsum(np.append(0, entry[order][1:] > seen[:-1]))
    return order[stretch == np.bincount(stretch, count[order] * np.isfinite(upper[order])).argmax()]


def _self_consistent(first: Array, last: Array, count: Array, others: Array) -> Array:
    """EM on the hazards: share each failure among the intervals first..last-1, and divide by the units at risk.

    Where every failure has one interval, the first step is the Kaplan-Meier estimate.
    """
    size = len(others)
    survival = np.linspace(1, 0, size + 2)[:-1]
    for _ in range(max(200, int(_MOST_WORK / (len(count) + 2000)))):
        share = count / np.maximum(survival[first] - survival[last], 1e-300)
        single = last == first + 1
        edges = np.bincount(first, share * ~single, size + 1) - np.bincount(last, share * ~single, size + 1)
        failures = np.bincount(first, count * single, size) - np.diff(survival) * np.cumsum(edges)[:-1]
        at_risk = np.cumsum(failures[::-1])[::-1] + others
        hazard = np.clip(failures / np.maximum(at_risk, 1e-300), 0, 1)
        earlier, survival = survival, np.append(1.0, np.cumprod(1 - hazard))
        if np.abs(survival - earlier).max() < _TOLERANCE:
            break
    return survival[1:]
