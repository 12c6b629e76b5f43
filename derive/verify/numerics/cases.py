"""Seeded samples and values of the symbols: small and tidy first, so that a counterexample can be checked by hand."""

import math
import random
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import count
from typing import Any

import sympy

from symlife.derive.algebra.symbols import Expr, by_name, ends
from symlife.derive.verify.numerics.nodes import FLAGS, LEVELS, LOWER, REMOVED, ROWS, TIMES, UPPER, OverRows, Total
from symlife.runtime.data.kinds import FAILED, INTERVAL, LEFT, RIGHT, RowKind, row_kind

SINGLE_CENSORING = ("none", "right", "type2", "progressive", "interval", "records", "lower_records")
RECORDS = ("records", "lower_records")
PAIR_CENSORING = ("none", "right", "parallel")
FIRST, GAP = sympy.Dummy("first", positive=True), sympy.Dummy("gap", positive=True)

_SIZES = (3, 2, 5, 1, 9, 4, 14, 6, 1, 2, 7, 33, 3, 8, 4, 20, 5, 10, 2, 12, 6, 120)
_LARGEST_SAMPLE = 3000
_ORDINARY = 1.2  # ordinary values lie within exp(1.2) of 1
# Of the log of a time, in turn. Many laws have no maximum likelihood estimate for times that spread too little.
_SPREADS = (0.7, 0.7, 2.0, 0.7, 2.0, 0.3, 2.0)
_REMOVALS = (0, 0, 1, 2, 3)
_KINDS = {"none": (FAILED,), "interval": (INTERVAL,), "lower_records": (FAILED, LEFT)}  # else failures and survivors
_DESCRIPTIONS = {
    "none": "a complete sample",
    "right": "right censoring at any times",
    "type2": "Type II censoring",
    "progressive": "progressive Type II censoring",
    "interval": "interval censoring, with each failure between lower and upper",
    "records": "upper record values",
    "lower_records": "lower record values",
    "parallel": "pairs whose second members are all stopped at one time",
}


@dataclass(frozen=True)
class Range:
    """The values that a symbol may take. None is an infinite end."""

    low: Fraction | None
    high: Fraction | None
    with_low: bool = False
    whole: bool = False

    def __and__(self, other: "Range") -> "Range":
        low = max((end for end in (self.low, other.low) if end is not None), default=None)
        high = min((end for end in (self.high, other.high) if end is not None), default=None)
        with_low = low is not None and all(side.with_low for side in (self, other) if side.low == low)
        return Range(low, high, with_low, self.whole or other.whole)

    def general(self) -> Expr | None:
        """Any value in the range, written so that SymPy can see the ends; None for the whole line."""
        low, high = (None if end is None else sympy.Rational(end) for end in (self.low, self.high))
        size = sympy.Dummy(**{"nonnegative" if self.with_low else "positive": True})
        if high is None:
            return None if low is None else low + size
        return high - size if low is None else (low + high * size) / (1 + size)

    def __contains__(self, value: Fraction) -> bool:
        above = self.low is None or value > self.low or (self.with_low and value == self.low)
        return above and (self.high is None or value < self.high) and not (self.whole and value.denominator > 1)


def natural_range(symbol: Expr) -> Range:
    low, high = (Fraction(end.p, end.q) if end.is_finite else None for end in ends(symbol))
    return Range(low, high, bool(symbol.is_nonnegative and not symbol.is_positive), bool(symbol.is_integer))


def landmarks(expressions: Iterable[Expr]) -> list[Fraction]:
    """The numbers in these formulas that ordinary cases would not come near."""
    numbers = {abs(number) for expr in expressions for number in expr.atoms(sympy.Rational)}
    return sorted(Fraction(n.p, n.q) for n in numbers if 4 < n < 10**9 or 1e-9 < n < 0.25)


@dataclass(frozen=True)
class Case:
    """An `extreme` case may overflow a formula that is right. A `degenerate` sample is tiny or lacks a feature."""

    values: dict[Expr, Fraction]
    columns: dict[Expr, tuple[Fraction, ...]]
    extreme: bool = False
    degenerate: bool = False

    @property
    def ordinary(self) -> bool:
        return not (self.extreme or self.degenerate)

    @property
    def units(self) -> int:
        return len(next(iter(self.columns.values()), ()))


@dataclass(frozen=True)
class SampleDesign:
    """How a sample is observed. `ties` says whether the two members of a pair can fail at once.

    `support` gives the earliest and latest possible times, in numbers and constants. Each of the `groups` is a sample
    of its own. A failure is of one of the `causes` or, if they can be `masked`, perhaps of an unknown one.
    """

    pairs: bool
    censoring: str
    ties: bool = False
    support: tuple[Expr, Expr] = (sympy.S.Zero, sympy.oo)
    groups: int = 0
    causes: int = 0
    masked: bool = False

    @property
    def description(self) -> str:
        return _DESCRIPTIONS[self.censoring]

    @property
    def units(self) -> Expr:
        return Total(1 + REMOVED) if self.censoring == "progressive" else ROWS

    @property
    def row_kinds(self) -> tuple[RowKind, ...]:
        """The kinds that have rows of their own. Removals, and the truncation of a record, are in a failure's row."""
        only_failures = self.censoring in ("progressive", *RECORDS)
        return tuple(kind for kind in self.kinds if kind.base == FAILED or not only_failures)

    @property
    def kinds(self) -> tuple[RowKind, ...]:
        """The kinds of observation that occur."""
        if not self.pairs:
            first, *others = own = _KINDS.get(self.censoring, (FAILED, RIGHT))
            if self.causes:
                return (*(first.within(cause + 1) for cause in range(self.causes)), *[first] * self.masked, *others)
            return tuple(kind.within(group + 1) for group in range(self.groups) for kind in own) or own
        kinds = ["both_failed_x_first", "both_failed_y_first", *["both_failed_tied"] * self.ties]
        if self.censoring != "none":
            kinds += ["x_failed_x_first", "y_failed_y_first"]
        if self.censoring == "right":
            kinds += ["x_failed_y_first", "y_failed_x_first", "none_failed_x_first", "none_failed_y_first"]
        return tuple(map(row_kind, kinds))

    def flags(self, kind: RowKind) -> dict[Expr, int]:
        names = ("failed_x", "failed_y") if self.pairs else ("failed",)
        return {FLAGS[name]: int(failed) for name, failed in zip(names, kind.failed, strict=True)}

    def _cells(self, kind: RowKind) -> dict[Expr, int]:
        levels = enumerate(LEVELS[: self.groups or self.causes], 1)
        return self.flags(kind) | {column: int(kind.group == number) for number, column in levels}

    def indicator(self, kind: RowKind) -> Expr:
        """What is 1 in the rows with this kind's flags and cause, and 0 in the other rows of its group."""
        flags = sympy.Mul(*(flag if value else 1 - flag for flag, value in self.flags(kind).items()))
        if not self.causes or kind.base != FAILED:
            return flags
        return flags - sum(LEVELS[: self.causes]) if kind.group is None else LEVELS[kind.group - 1]

    @lru_cache(maxsize=4096)  # noqa: B019  (there are only a few designs)
    def in_row(self, term: Expr, kind: RowKind) -> Expr:
        """The term in a row of this kind, whose times are FIRST and, for the later of a pair, FIRST + GAP."""
        later = {member: FIRST + GAP if kind.earlier == other else FIRST for member, other in ("xy", "yx")}
        row = {TIMES["t"]: FIRST, LOWER: FIRST, UPPER: FIRST + GAP} | {TIMES[member]: later[member] for member in later}
        flags = {flag: sympy.Integer(value) for flag, value in self._cells(kind).items()}
        # A statistic inside the term has rows of its own.
        return term.xreplace(row | flags | {node: node for node in term.atoms(OverRows)})

    def sample(
        self, units: int, times: Iterator[Fraction], draw: random.Random
    ) -> tuple[dict[Expr, tuple[Fraction, ...]], bool]:
        """The columns, and whether the sample is degenerate: tiny, or without one of the features of its design."""
        rows, degenerate = list[dict[Expr, Any]](), False
        for number in range(max(self.groups, 1)):
            own = [kind for kind in self.row_kinds if not self.groups or kind.group == number + 1]
            found, is_degenerate = self._rows(units * max(self.causes, 1) + number, own, times, draw)
            rows, degenerate = rows + found, degenerate or is_degenerate
        return {column: tuple(Fraction(row[column]) for row in rows) for column in rows[0]}, degenerate

    def _rows(
        self, units: int, possible: list[RowKind], times: Iterator[Fraction], draw: random.Random
    ) -> tuple[list[dict[Expr, Any]], bool]:
        # Leaving a kind out now and then reaches the samples, such as those without ties, that have their own formulas.
        usual = possible[: max(1 + self.pairs, self.causes)]
        present = [kind for kind in possible if draw.random() < (0.9 if kind in usual else 0.7)] or possible
        kinds = [draw.choice(present) for _ in range(units)]
        rows = self._pairs(kinds, times) if self.pairs else self._lifetimes(kinds, times, draw)
        failures = sum(all(row[flag] for flag in self.flags(usual[0])) for row in rows)
        censored = failures < units or any(row.get(REMOVED) for row in rows)
        censored = censored or self.censoring in ("none", "interval", *RECORDS)
        whole = not (self.pairs or self.causes) or {kind for kind in self.kinds if kind.is_complete} <= set(kinds)
        return rows, not (units > 2 and failures > 1 and censored and whole)

    def _lifetimes(self, kinds: list[RowKind], times: Iterator[Fraction], draw: random.Random) -> list[dict[Expr, Any]]:
        if self.censoring == "interval":
            return [dict(zip((LOWER, UPPER), _interval(times), strict=True)) | self._cells(kind) for kind in kinds]
        lives = sorted((next(times) for _ in kinds), reverse=self.censoring == "lower_records")
        if self.censoring == "type2":
            first = kinds[0] if kinds[0].base == FAILED else FAILED.within(1 if self.causes else kinds[0].group)
            kinds = sorted([first, *kinds[1:]], key=lambda kind: kind.base)
            lives = [min(life, lives[sum(kind.base == FAILED for kind in kinds) - 1]) for life in lives]
        removals = [{REMOVED: draw.choice(_REMOVALS)} if self.censoring == "progressive" else {} for _ in kinds]
        rows = zip(lives, removals, kinds, strict=True)
        return [{TIMES["t"]: life, **removed, **self._cells(kind)} for life, removed, kind in rows]

    def _pairs(self, kinds: list[RowKind], times: Iterator[Fraction]) -> list[dict[Expr, Any]]:
        firsts = [next(times) for _ in kinds]
        seconds = [first + next(times) for first in firsts]
        end, rows = max(seconds) + next(times), []
        for kind, first, second in zip(kinds, firsts, seconds, strict=True):
            stopped = self.censoring == "parallel" and not kind.is_complete
            second = first if kind.is_tie else end if stopped else second
            x, y = (second, first) if kind.earlier == "y" else (first, second)
            rows.append({TIMES["x"]: x, TIMES["y"]: y, **self.flags(kind)})
        return rows


def cases(
    ranges: Mapping[Expr, Range], design: SampleDesign | None, landmarks: Sequence[Fraction], widest: float, seed: int
) -> Iterator[Case]:
    """Endless cases, with values out to exp(widest), and at and beside the `landmarks`: the numbers in the formulas."""
    draw = random.Random(seed)
    near = [round(mark) + step for mark in landmarks for step in (0, 3) if 8 < mark < _LARGEST_SAMPLE]
    sizes = [*_SIZES, *dict.fromkeys(near)]
    later = [*sizes, *_SIZES[-1:] * 8]  # for claims so restricted that the first large sample was turned down
    for number in count():
        extreme = number > 4 and number % 2 == 1
        spread = widest * draw.choice((0.5, 1)) if extreme else _ORDINARY
        marks = landmarks if extreme else ()
        values = {symbol: _value(ranges[symbol], spread, marks, draw) for symbol in by_name(ranges)}
        units = sizes[number] if number < len(sizes) else draw.choice(later if number > 60 else _SIZES[:-1])
        unit = Fraction(10) ** round(draw.uniform(-spread, spread) / 3) if extreme else 1
        if design is None:
            yield Case(values, {}, extreme)
            continue
        low, high = (
            end.xreplace({s: sympy.Rational(values.get(s, 1)) for s in end.free_symbols}) for end in design.support
        )
        times = _times(unit, _SPREADS[number % len(_SPREADS)], 2 if units < 8 else 4, low, high, draw)
        columns, degenerate = design.sample(units, times, draw)
        yield Case(values, columns, extreme, degenerate)


def _times(
    unit: Fraction | int, spread: float, figures: int, low: Expr, high: Expr, draw: random.Random
) -> Iterator[Fraction]:
    """Times between `low` and `high`."""
    start, end = (Fraction(str(limit.evalf(15))) if limit.is_finite else None for limit in (low, high))
    while True:
        size = unit * _rounded(math.exp(draw.gauss(0.2, spread)), figures)
        if end is None:
            yield (start or 0) + size
        else:
            share = _rounded(float(min(size, 1 / size) / (1 + min(size, 1 / size))), figures)
            yield (start or 0) + (end - (start or 0)) * (share if size < 1 else 1 - share)


def _interval(times: Iterator[Fraction]) -> list[Fraction]:
    first = next(times)
    return sorted([first, next(time for time in times if time != first)])


def _rounded(value: float, figures: int) -> Fraction:
    return Fraction(f"{value:.{figures}g}")


def _value(allowed: Range, spread: float, landmarks: Sequence[Fraction], draw: random.Random) -> Fraction:
    low, high = allowed.low, allowed.high
    if low is not None and allowed.with_low and spread > _ORDINARY and draw.random() < 0.15:
        return low
    if landmarks and draw.random() < 0.3:
        factor = draw.choice((Fraction(99, 100), Fraction(101, 100), Fraction(23, 10), Fraction(-101, 100)))
        if (beside := draw.choice(landmarks) * factor) in allowed:
            return beside
    if allowed.whole:
        return Fraction(draw.randint(1, 4 if spread == _ORDINARY else 12))
    size = _rounded(math.exp(draw.uniform(-spread, spread)), 2)
    if size.denominator == 1:  # whole numbers hide slips, and sit on the poles of gamma functions
        size += Fraction(3, 10)
    if low is None:
        return size * draw.choice((-1, 1)) if high is None else high - size
    if high is None:
        return low + size
    share = _rounded(float(min(size, 1 / size) / 2), 2)
    return low + (high - low) * (share if size < 1 else 1 - share)
