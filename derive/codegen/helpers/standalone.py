"""Samples and calls for a module that runs without symlife. `symlife derive --out` copies in what it needs."""

import inspect
from collections.abc import Callable
from typing import Any

import numpy as np

from ._records import Array

# A written module has its own values of these.
PARAMETERS: dict[str, tuple[float, float]] = {}
CONSTANTS: dict[str, float] = {}
KINDS: tuple[str, ...] = ()
COVARIATES: tuple[str, ...] = ()
STATISTICS: dict[str, Callable[..., Array]] = {}
ONLY_FOR: dict[str, tuple[str, ...]] = {}
log_likelihood: Any = None
possible_times: Any = None
log_prior: Any = None


class Rows:
    """The rows of one kind. They run along a leading axis, before the `axes` that the parameters have."""

    def __init__(self, counts: Array, columns: list[Array], axes: int) -> None:
        self.counts, *self.columns = (np.reshape(column, (len(counts),) + (1,) * axes) for column in (counts, *columns))
        self.count = self.counts.sum(axis=0)

    def sum(self, term: Callable[..., Array]) -> Array:
        return np.sum(self.counts * term(*self.columns), axis=0) if len(self.counts) else self.count

    def sum_power(self, variable: Callable[..., Array], factor: Array, exponent: Array) -> Array:
        return self.sum(lambda *columns: (factor * variable(*columns)) ** exponent)

    def sum_log(self, factor: Callable[..., Array]) -> Array:
        return self.sum(lambda *columns: np.log(factor(*columns)))

    def log_symmetric(self, term: Callable[..., Array]) -> Array:
        """The logs of the elementary symmetric polynomials in `term`, of degree 0, 1, ... along a leading axis."""
        logs = np.repeat(np.log(term(*self.columns)), self.counts.ravel().astype(int), axis=0)
        found = np.full((len(logs) + 1, *logs.shape[1:]), -np.inf)
        found[0] = 0
        for one in logs:
            found[1:] = np.logaddexp(found[1:], found[:-1] + one)
        return found


class Sample:
    """Observations sorted by kind: `sample.failed` and the like are their `Rows`. `make_sample` builds one."""

    def __init__(self, rows: dict[str, list[Array]], earliest: float, latest: float, axes: int = 1) -> None:
        self.rows, self.earliest, self.latest, self.axes = rows, earliest, latest, axes
        self.kinds = {kind for kind, (counts, *_) in rows.items() if len(counts)}
        if unknown := sorted(self.kinds - set(KINDS)):
            raise ValueError(f"this model has no likelihood for rows of the kind {unknown[0]}")

    def __getattr__(self, kind: str) -> Rows:
        if kind not in KINDS:
            raise AttributeError(kind)
        counts, *columns = self.rows[kind]
        return Rows(counts, columns, self.axes)

    def add(self, totals: dict[str, Array], **terms: Callable[..., dict[str, Array]]) -> dict[str, Array]:
        """`totals`, plus each kind's terms summed over its rows."""
        totals = dict(totals)
        for kind in (kind for kind in terms if kind in self.kinds):
            rows = getattr(self, kind)
            for key, term in terms[kind](*rows.columns).items():
                totals[key] = totals.get(key, 0) + np.sum(rows.counts * term, axis=0)
        return totals


def _columns(count: Array, flags: list[Array], times: list[Array]) -> list[Array]:
    columns = np.broadcast_arrays(*(np.atleast_1d(np.asarray(column, float)) for column in (count, *flags, *times)))
    if columns[0].ndim != 1 or not all(np.all(column >= 0) for column in columns):
        raise ValueError("give flat lists of times and counts, with none negative or missing")
    if np.any(columns[0] % 1 != 0) or not all(np.isin(flag, (0, 1)).all() for flag in flags):
        raise ValueError("counts are whole numbers, and `failed` is 1 for a failure and 0 for a unit still running")
    return [column.copy() for column in columns]


def _sorted(
    kinds: dict[str, list[Array]], size: int, level: Array, covariates: dict[str, Array]
) -> dict[str, list[Array]]:
    """`kinds` has the counts and the times of all the rows, with a count of 0 where a row is of another kind."""
    if set(covariates) != set(COVARIATES):
        raise TypeError(f"the covariates of this model are: {', '.join(COVARIATES) or 'none'}")
    found = {}
    for base, (counts, *times) in kinds.items():
        further = (np.asarray(column, float) for column in (level, *(covariates[name] for name in COVARIATES)))
        own, *values = (np.resize(np.broadcast_to(column, size), counts.shape) for column in further)
        own = own * (base != "right" or base not in KINDS or "failed_1" not in KINDS)  # a survivor has no cause
        for number in {*own.astype(int).tolist(), *range(len(KINDS))}:
            name, chosen = f"{base}_{number}" if number else base, (own == number) & (counts != 0)
            if name in KINDS or chosen.any():
                found[name] = [column[chosen] for column in (counts, *times, *values)]
    return found


def make_lifetimes(
    time: Array,
    failed: Array = 1,
    *,
    upper: Array = None,
    count: Array = 1,
    entry: Array = 0,
    level: Array = 0,
    **covariates: Array,
) -> Sample:
    """`count` units, watched from the age `entry`, failed at `time` or (where `failed` is 0) were still running.

    With `upper`, they failed between `time` and `upper`: 0 and inf are open ends, and equal ends an exact time.
    Where the model has groups or causes, `level` numbers each row's from 1; a cause of 0 is unknown.
    """
    count, failed, lower, upper, entry = _columns(count, [failed], [time, time if upper is None else upper, entry])
    upper[failed == 0] = np.inf
    open_below = (lower == 0) & (upper > 0) & (failed == 1)
    lower[open_below] = entry[open_below]
    if np.any(upper < lower) or np.any(lower < entry) or not np.all(np.isfinite(lower)):
        raise ValueError("each row needs entry <= time <= upper, and a finite time")
    if np.any((entry > 0) & (upper == entry)):
        raise ValueError("a unit cannot have failed by its age of entry")
    exact, late = lower == upper, entry > 0
    right, between = np.isinf(upper) & (lower > 0), np.isfinite(upper) & ~exact
    kinds = {
        "failed": [count * exact, lower],
        # Late entry divides by the survival to that age: it is a survivor counted negatively.
        "right": [np.append(count * right, -count * late), np.append(lower, entry)],
        "left": [count * (between & (lower == 0)), upper],
        "interval": [count * (between & (lower > 0)), lower, upper],
    }
    rows = _sorted(kinds, len(count), level, covariates)
    return Sample(rows, upper[count > 0].min(initial=np.inf), lower[count > 0].max(initial=0))


def make_pairs(
    x: Array,
    y: Array,
    x_failed: Array = 1,
    y_failed: Array = 1,
    *,
    count: Array = 1,
    level: Array = 0,
    **covariates: Array,
) -> Sample:
    """`count` pairs. Each member failed at its time or, where its flag is 0, was still running after it."""
    count, x_failed, y_failed, x, y = _columns(count, [x_failed, y_failed], [x, y])
    # A member still running at the other's failure outlived it.
    tie = np.where(x_failed == y_failed, "tied", np.where(x_failed == 1, "x_first", "y_first"))
    order = np.where(x < y, "x_first", np.where(x > y, "y_first", tie))
    who = np.array(["none", "x", "y", "both"])[(x_failed + 2 * y_failed).astype(int)]
    kinds = np.array([f"{members}_failed_{first}" for members, first in zip(who, order, strict=True)], str)
    bases = {kind.rstrip("_0123456789") for kind in (*KINDS, *kinds.tolist())}
    rows = _sorted({base: [count * (kinds == base), x, y] for base in bases}, len(count), level, covariates)
    return Sample(rows, np.inf, 0)


def call(function: Callable[..., Any], sample: Sample | None = None, /, **values: Array) -> Any:
    """Call any function of this module, with the statistics of `sample` and the known constants filled in.

    Give the rest by name, as numbers or as arrays that broadcast. A closed form returns its value alone, and raises
    ValueError if it does not hold for this sample or one of its conditions fails.
    """
    name = function.__name__
    given: dict[str, Any] = {key: np.asarray(value, float) for key, value in (CONSTANTS | values).items()}
    axes = max((value.ndim for value in given.values()), default=0)
    if sample is not None:
        if others := sorted(sample.kinds - set(ONLY_FOR.get(name, KINDS))):
            raise ValueError(f"{name} does not hold for a sample with rows of the kind {others[0]}")
        given |= {"earliest": sample.earliest, "latest": sample.latest}
        given["sample"] = Sample(sample.rows, sample.earliest, sample.latest, max(axes, 1))

    def filled(wanted: Callable[..., Any]) -> Any:
        names = inspect.getfullargspec(wanted).args
        if missing := [key for key in names if key not in given and key not in STATISTICS]:
            raise TypeError(f"{name} needs a value for {missing[0]}")
        return wanted(**{key: given[key] if key in given else filled(STATISTICS[key]) for key in names})

    def shaped(value: Array) -> Array:
        """A sample always has an axis for the batch, which plain numbers did not ask for."""
        return value if axes or not np.ndim(value) else value[..., 0][()]

    with np.errstate(all="ignore"):  # np.where evaluates the branches that it does not take too
        result = filled(function)
    if isinstance(result, dict):
        return {key: shaped(value) for key, value in result.items()}
    if not isinstance(result, tuple):
        return shaped(result)
    if failing := [condition for condition, margin in result[1].items() if not np.all(margin > 0)]:
        raise ValueError(f"{name} needs {failing[0]}")
    return shaped(result[0])


def log_joint(sample: Sample, prior: Callable[..., Array], /, **values: Array) -> Array:
    """The log likelihood plus any log `prior`, which is a function of the parameters by name.

    It is -inf where the parameters are out of range, or rule out a time in the sample.
    """
    total = call(log_likelihood, sample, **values) + call(prior, **values)
    times = call(possible_times, **values)
    possible = (times["earliest"] <= sample.earliest) & (times["latest"] >= sample.latest)
    for name, (low, high) in PARAMETERS.items():
        possible = possible & (np.asarray(values[name]) > low) & (np.asarray(values[name]) < high)
    return np.where(possible, total, -np.inf)[()]


def log_posterior(sample: Sample, /, **values: Array) -> Array:
    """The log of the posterior density under `log_prior`, up to a constant. It is -inf outside its support."""
    return log_joint(sample, log_prior, **values)
