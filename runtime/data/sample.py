"""A batch of samples, with the rows sorted by kind."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import DECIMAL, FLOAT, Arithmetic, Precise
from symlife.runtime.data.kinds import FAILED, INTERVAL, LEFT, PAIR_KINDS, RIGHT, RowKind, row_kind
from symlife.runtime.data.observations import Lifetimes, Observations, Pairs
from symlife.runtime.data.rows import Rows, RowsByKind

_ROWS_FOR_A_BIN = 5  # rows that are kept say less than bins of averages, which covariates rule out
_EXTREME_ROWS = 2  # kept at each end of each column, so that a rare level is never missed


@dataclass(frozen=True)
class Kind:
    """Arrays of shape (rows, samples). A weight of 0 pads, and a negative one stands for truncation."""

    columns: tuple[Array, ...]
    weights: Array

    @cached_property
    def plain(self) -> bool:
        return bool((self.weights == 1).all())

    def take(self, index: Array) -> "Kind":
        return Kind(tuple(column[:, index] for column in self.columns), self.weights[:, index])


@dataclass(frozen=True)
class Sample:
    kinds: dict[str, Kind]
    size: int
    fails_at_a_limit: Array = np.False_  # for each sample, whether a unit failed just at its own truncation
    _converted: dict[Arithmetic, dict[str, tuple[Array, ...]]] = field(default_factory=dict)
    _binnings: dict[int, "Sample"] = field(default_factory=dict)

    def take(self, index: Array) -> "Sample":
        taken = {name: kind.take(index) for name, kind in self.kinds.items()}
        at_a_limit = np.broadcast_to(self.fails_at_a_limit, self.size)[index]
        return Sample(taken, len(at_a_limit), at_a_limit)

    def columns(self, arithmetic: Arithmetic = FLOAT) -> dict[str, tuple[Array, ...]]:
        if arithmetic not in self._converted:
            self._converted[arithmetic] = {
                name: tuple(exact(column, arithmetic) for column in kind.columns) for name, kind in self.kinds.items()
            }
        return self._converted[arithmetic]

    def rows(self, arithmetic: Arithmetic, shape: tuple[int, ...]) -> RowsByKind:
        columns = self.columns(arithmetic)
        return RowsByKind(
            {k: Rows(columns[k], kind.weights, kind.plain, arithmetic, shape) for k, kind in self.kinds.items()}
        )

    @cached_property
    def row_count(self) -> int:
        return sum(len(kind.weights) for kind in self.kinds.values())

    @cached_property
    def units(self) -> Array:
        return sum((np.maximum(kind.weights, 0).sum(0) for kind in self.kinds.values()), np.zeros(self.size))

    def time_scale(self, arithmetic: Arithmetic = FLOAT) -> Array:
        """The time on test for each failure, which is the mean life if that is exponential."""
        total, failures = arithmetic.number(np.zeros(self.size)), np.zeros(self.size)
        for name, columns in self.columns(arithmetic).items():
            weights = np.maximum(self.kinds[name].weights, 0)
            kind = row_kind(name)
            times = columns[: len(kind.times)]
            total = total + arithmetic.np.sum(abs(sum(times)) * weights, axis=0) / len(times)
            failures += sum(kind.failed) / len(kind.failed) * weights.sum(0)
        return arithmetic.np.where(total > 0, total / np.maximum(failures, 1), 1)

    def edge(self, latest: bool, group: int | None = None) -> Array | None:
        """The first time by which a unit had failed, or the last at which one was running. None if there is none."""
        places = {
            kind: kind.running_until if latest else kind.failed_by
            for kind in map(row_kind, self.kinds)
            if group in (None, kind.group)
        }
        times = [self.kinds[kind].columns[place] for kind, place in places.items() if place is not None]
        return None if not times else np.concatenate(times).max(0) if latest else np.concatenate(times).min(0)

    @cached_property
    def failure_times(self) -> tuple[Array, Array]:
        """How many exact failures each sample has, and at how many distinct times, not counting a first at 0."""
        failures, distinct = np.zeros(self.size), np.zeros(self.size)
        for name, kind in self.kinds.items():
            for column in row_kind(name).failure_times[:1]:
                times = np.sort(self.columns()[name][column], axis=0)
                failures += kind.weights.sum(0)
                distinct += (np.diff(times, axis=0) > 0).sum(0) + (times[0] != 0)
        return failures, distinct

    @cached_property
    def has_whole_weights(self) -> bool:
        return all(not (kind.weights % 1).any() for kind in self.kinds.values())

    @cached_property
    def is_right_truncated(self) -> bool:
        return any(all(row_kind(name).failed) and (kind.weights < 0).any() for name, kind in self.kinds.items())

    def binned(self, most: int) -> "Sample":
        """The sample in about `most` bins of each kind, which keeps the counts, the total times and the extremes."""
        has_covariates = any(row_kind(name).covariates for name in self.kinds)
        rows = most * _ROWS_FOR_A_BIN if has_covariates else most
        if all(len(kind.weights) <= rows for kind in self.kinds.values()):
            return self
        if most not in self._binnings:
            fewer = _thinned if has_covariates else _binned
            kinds = {k: fewer(Kind(self.columns()[k], kind.weights), rows) for k, kind in self.kinds.items()}
            self._binnings[most] = Sample(kinds, self.size, self.fails_at_a_limit)
        return self._binnings[most]


def exact(values: Array, arithmetic: Arithmetic) -> Array:
    """Data in an arithmetic. In mpmath, a float stands for the shortest decimal that it prints as."""
    return arithmetic.number(DECIMAL.number(values) if isinstance(arithmetic, Precise) else values)


def _binned(kind: Kind, most: int) -> Kind:
    if len(kind.weights) <= most:
        return kind
    if (kind.weights < 0).any():
        parts = [_binned(Kind(kind.columns, np.maximum(sign * kind.weights, 0)), most) for sign in (1, -1)]
        columns = tuple(np.concatenate(pair) for pair in zip(parts[0].columns, parts[1].columns, strict=True))
        return Kind(columns, np.concatenate([parts[0].weights, -parts[1].weights]))
    rows = len(kind.weights)
    if len(kind.columns) == 1 and (kind.weights == 1).all():
        ordered, weights = [np.sort(kind.columns[0], axis=0)], kind.weights
    else:
        order = np.argsort(kind.columns[0], axis=0)
        *ordered, weights = (np.take_along_axis(part, order, 0) for part in (*kind.columns, kind.weights))
    # Bins are narrow at both ends, where single rows can matter.
    starts = np.unique(np.r_[0, 1, rows - 1, rows * np.sin(np.linspace(0, np.pi / 2, most)[:-1]) ** 2].astype(int))
    totals = np.add.reduceat(weights, starts)
    means = (np.where(totals > 0, np.add.reduceat(c * weights, starts) / totals, c[starts]) for c in ordered)
    return Kind(tuple(means), totals)


def _thinned(kind: Kind, most: int) -> Kind:
    """Rows spread evenly over the times, each weighted for its neighbours too, and those at each column's extremes."""
    rows = len(kind.weights)
    if rows <= most:
        return kind
    order = np.lexsort((kind.columns[0], np.sign(kind.weights)), axis=0)
    starts = np.linspace(0, rows, most, endpoint=False).astype(int)
    ranked = [np.argpartition(column, (_EXTREME_ROWS, -_EXTREME_ROWS), axis=0) for column in kind.columns]
    extremes = np.concatenate([part for each in ranked for part in (each[:_EXTREME_ROWS], each[-_EXTREME_ROWS:])])
    chosen = np.concatenate([order[starts + rows // most // 2], extremes])
    totals = np.add.reduceat(np.take_along_axis(kind.weights, order, 0), starts)
    weights = np.concatenate([totals, np.take_along_axis(kind.weights, extremes, 0)])
    return Kind(tuple(np.take_along_axis(column, chosen, 0) for column in kind.columns), weights)


Part = tuple[Array, tuple[Array, ...], Array]  # which rows, their columns and their weights


class _RowsOfAKind(NamedTuple):
    """Some of the rows of one kind, with each row's group or cause."""

    kind: RowKind
    rows: Array
    times: tuple[Array, ...]
    weights: Array
    group: Array | None


def kinds_of(data: Observations) -> dict[str, Part]:
    """For each kind, its rows among the observations, which have the shape (samples, rows)."""
    weights = data.count if data.weight is None else data.count * data.weight
    pieces = _pair_pieces(data, weights) if isinstance(data, Pairs) else _lifetime_pieces(data, weights)
    covariates = () if data.covariates is None else tuple(np.moveaxis(data.covariates, -1, 0))
    found: dict[str, Part] = {}
    for piece in pieces:
        for kind, rows in _by_group(piece, data.covariate_names):
            part: Part = (rows, piece.times + covariates, piece.weights)
            found[kind] = _side_by_side(found[kind], part) if kind in found else part
    return found


def _by_group(piece: _RowsOfAKind, covariates: tuple[str, ...]) -> Iterator[tuple[RowKind, Array]]:
    if piece.group is None:
        yield piece.kind.within(None, covariates) if covariates else piece.kind, piece.rows
        return
    for group in np.unique(piece.group[piece.rows]).tolist():
        yield piece.kind.within(group or None, covariates), piece.rows & (piece.group == group)


def _side_by_side(first: Part, second: Part) -> Part:
    columns = tuple(np.concatenate(pair, 1) for pair in zip(first[1], second[1], strict=True))
    return np.concatenate([first[0], second[0]], 1), columns, np.concatenate([first[2], second[2]], 1)


def _lifetime_pieces(data: Lifetimes, weights: Array) -> Iterator[_RowsOfAKind]:
    present, lower, upper = data.count > 0, data.lower, data.upper
    if (limit := data.right_truncation) is not None:
        upper = np.minimum(upper, limit)
    failed, running = lower == upper, upper == np.inf
    between, started = present & ~failed & ~running, lower > (origin := data.origin)
    group = data.group if data.cause is None else data.cause
    yield _RowsOfAKind(FAILED, present & failed, (lower,), weights, group)
    yield _RowsOfAKind(RIGHT, present & running & started, (lower,), weights, group)
    yield _RowsOfAKind(LEFT, between & ~started, (upper,), weights, group)
    yield _RowsOfAKind(INTERVAL, between & started, (lower, upper), weights, group)

    # Truncation divides the likelihood by the chance of being seen, whatever the cause: a row counted negatively.
    late = present & (data.entry > origin)
    if limit is not None:
        limited = present & (limit < np.inf)
        yield _RowsOfAKind(LEFT, limited & ~late, (limit,), -weights, data.group)
        yield _RowsOfAKind(INTERVAL, limited & late, (data.entry, limit), -weights, data.group)
        late &= ~limited
    if late.any():
        yield _RowsOfAKind(RIGHT, late, (data.entry,), -weights, data.group)


def _pair_pieces(data: Pairs, weights: Array) -> Iterator[_RowsOfAKind]:
    x, y, first, second = data.time1, data.time2, data.failed1, data.failed2
    # Still running at a time means running beyond it, so at equal times the failure came first.
    x_earlier = (x < y) | ((x == y) & first & ~second)
    y_earlier = (y < x) | ((x == y) & second & ~first)
    orders = {"x": x_earlier, "y": y_earlier, None: ~x_earlier & ~y_earlier}
    for kind in PAIR_KINDS:
        rows = (data.count > 0) & (first == kind.failed[0]) & (second == kind.failed[1]) & orders[kind.earlier]
        yield _RowsOfAKind(kind, rows, (x, y), weights, data.group)


def groups(parts: dict[str, Part], usable: Array) -> Iterator[tuple[Array, Sample]]:
    """The usable samples, in groups that have the same kinds of row, so that the same formulas apply throughout."""
    has = np.array([mask.any(1) for mask, _, _ in parts.values()]).reshape(len(parts), len(usable))
    bits = np.arange(len(parts), dtype=int if len(parts) < 63 else object)
    signature = np.where(usable, (has << bits[:, None]).sum(0), -1)
    at_a_limit = _fails_at_a_limit(parts, len(usable))
    for value in sorted(set(signature[usable].tolist())):
        index = np.flatnonzero(signature == value)
        rows = slice(None) if len(index) == len(usable) else index
        kinds = {
            name: _gathered(part, rows) for (name, part), any_ in zip(parts.items(), has, strict=True) if any_[index[0]]
        }
        yield index, Sample(kinds, len(index), at_a_limit[index])


def _fails_at_a_limit(parts: dict[str, Part], samples: int) -> Array:
    """The rows that stand for truncation lie beside their units' own, a whole number of samples' lengths along."""
    found = np.zeros(samples, bool)
    failures = [(rows, columns[0]) for name, (rows, columns, _) in parts.items() if row_kind(name).base == FAILED]
    for name, (rows, columns, weights) in parts.items():
        if failures and (limits := rows & (weights < 0)).any():
            times = np.select([rows for rows, _ in failures], [times for _, times in failures], np.nan)
            times = np.tile(times, rows.shape[1] // times.shape[1])
            for limit in columns[: len(row_kind(name).times)]:
                found |= (limits & (limit == times)).any(1)
    return found


def _gathered(part: Part, samples: Array | slice) -> Kind:
    mask, columns, weights = part[0][samples], [column[samples] for column in part[1]], part[2][samples]
    if len(mask) == 1 and not mask.all():
        columns, weights = [column[mask][None] for column in columns], weights[mask][None]
    elif not mask.all():
        order = np.argsort(~mask, axis=1, kind="stable")[:, : mask.sum(1).max()]
        real = np.take_along_axis(mask, order, 1)
        order = np.where(real, order, order[:, :1])  # padding repeats a real row, so it changes no extreme
        columns = [np.take_along_axis(column, order, 1) for column in columns]
        weights = np.take_along_axis(weights, order, 1) * real
    return Kind(tuple(np.ascontiguousarray(column.T) for column in columns), np.ascontiguousarray(weights.T, float))
