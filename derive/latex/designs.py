"""The designs of life tests in the usual indexed notation: what each observes, and so what a sum runs over."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace

import sympy

from symlife.derive.algebra.symbols import Expr, t, t_upper, x, y
from symlife.derive.latex.formulas import Notation, subscripted
from symlife.derive.latex.parts import listed
from symlife.runtime.data.kinds import FAILED, INTERVAL, LEFT, RIGHT, RowKind

ONCE = sympy.S.One  # as the limits of a piece that is a single term


@dataclass(frozen=True)
class Piece:
    """Observations of one `kind`: `weight` of them for each index within the `limits`, with their columns `at`."""

    kind: RowKind
    limits: Expr
    at: dict[Expr, Expr]
    weight: Expr = sympy.S.One


@dataclass(frozen=True)
class IndexedDesign:
    """`counts` has the number of observations of each kind, and `identities` ways to shorten a sum of weights."""

    words: str
    likelihood: str
    pieces: tuple[Piece, ...]
    counts: dict[RowKind, Expr]
    first: Expr | None = None  # the first failure, if no unit leaves before it
    identities: dict[Expr, Expr] = field(default_factory=dict)
    all_pairs: dict[int | None, Expr] = field(default_factory=dict)  # the limits of a sum over all pairs, by group
    sets: str = ""  # what is said of the kinds of pair, if a formula tells them apart

    @property
    def kinds(self) -> tuple[RowKind, ...]:
        return tuple(self.counts)


class _Indexed:
    """The symbols of one sample, which may be that of a `group`."""

    def __init__(self, write: Notation, group: str = "", covariates: Sequence[Expr] = ()) -> None:
        self.write, self.group, self.covariates = write, group, covariates
        self.i = write.assign("index of units", "i", "s", r"\iota")

    def own(self, letter: str, index: str = "") -> str:
        subscript = ("," if len(index) > 1 else "").join(filter(None, [self.group, index]))
        return subscripted(letter, subscript) if subscript else letter

    def count(self, *letters: str, may_be_zero: bool = False) -> Expr:
        sign = {"nonnegative" if may_be_zero else "positive": True}
        return self.write.symbol(
            self.own(self.write.letter(f"count {letters[0]}", *letters)), "!", integer=True, **sign
        )

    def each(self, *letters: str) -> Expr:
        """A number of units that goes with the i-th observation."""
        letter = self.write.letter(f"weight {letters[0]}", *letters)
        return self.write.symbol(self.own(letter, self.i), "!", nonnegative=True)

    def time(self, index: str | Expr = "", letters: tuple[str, ...] = ("x", "y", "z")) -> Expr:
        letter = self.write.letter(f"time {letters[0]}", *letters)
        index = index if isinstance(index, str) else self.write(index)
        return self.write.symbol(self.own(letter, index or self.i), positive=True)

    def age(self, mark: str = "") -> Expr:
        return self.write.symbol(self.own(self.write.letter("age", r"\tau", "T")) + mark, positive=True)

    def up_to(self, last: Expr) -> Expr:
        return self.write.symbol(f"_{{{self.i}=1}}^{{{self.write(last)}}}")

    def at(self, **times: Expr) -> dict[Expr, Expr]:
        columns = {each.name: each for each in (t, t_upper, x, y)}
        own = {
            z: self.write.symbol(subscripted(self.write(z), self.own("", self.i)[2:-1]), real=True)
            for z in self.covariates
        }
        return own | {columns[name]: value for name, value in times.items()}

    def of(self, function: str, time: Expr) -> str:
        """The density, survival or cdf at a time."""
        return f"{self.own(self.write.symbols[f'the {function}'])}({self.write(time)})"

    def series(self, last: Expr, between: str = r"\le") -> str:
        return rf"${self.write(self.time('1'))} {between} \dots {between} {self.write(self.time(last))}$"

    def failures(self, last: Expr) -> tuple[Piece, str]:
        limits = self.up_to(last)
        return Piece(
            FAILED, limits, self.at(t=self.time())
        ), rf"\prod{self.write(limits)} {self.of('density', self.time())}"

    def survivors(self, limits: Expr, time: Expr, weight: Expr) -> tuple[Piece, str]:
        return Piece(RIGHT, limits, self.at(t=time), weight), f" [{self.of('survival', time)}]^{{{self.write(weight)}}}"


def _design(
    words: str, parts: Iterable[tuple[Piece, str]], counts: dict[RowKind, Expr], first: Expr | None
) -> IndexedDesign:
    pieces, factors = zip(*parts, strict=True)
    return IndexedDesign(words, "".join(factors), pieces, counts, first)


def _complete(s: _Indexed) -> IndexedDesign:
    n = s.count("n", "N")
    words = f"All ${s.write(n)}$ units are observed until they fail, at the times {s.series(n)}."
    return _design(words, [s.failures(n)], {FAILED: n}, s.time("1"))


def _right(s: _Indexed) -> IndexedDesign:
    n, r, failed = s.count("n", "N"), s.count("r", "d", "m", may_be_zero=True), s.each(r"\delta", r"\Delta")
    limits, w = s.up_to(n), s.write
    words = (
        f"Each of ${w(n)}$ units is observed up to a time ${w(s.time())}$, with ${w(failed)} = 1$ if it failed then "
        f"and ${w(failed)} = 0$ if it was still running. The censoring says nothing about the parameters, and "
        rf"${w(r)} = \sum{w(limits)} {w(failed)}$ units fail."
    )
    factor = rf"\prod{w(limits)} [{s.of('density', s.time())}]^{{{w(failed)}}}"
    parts = [(Piece(FAILED, limits, s.at(t=s.time()), failed), factor), s.survivors(limits, s.time(), 1 - failed)]
    return _design(words, parts, {FAILED: r, RIGHT: n - r}, None)


def _stopped(s: _Indexed, rule: str, failures: Expr, end: Expr) -> IndexedDesign:
    n, w = s.count("n", "N"), s.write
    words = f"Under {rule}. The ${w(failures)}$ failures are at the times {s.series(failures)}."
    survivors, factor = s.survivors(ONCE, end, n - failures)
    failed, product = s.failures(failures)
    return IndexedDesign(
        words, f"{factor} {product}", (failed, survivors), {FAILED: failures, RIGHT: n - failures}, s.time("1")
    )


def _on_test(s: _Indexed) -> str:
    return f"${s.write(s.count('n', 'N'))}$ units are put on test"


def _type1(s: _Indexed) -> IndexedDesign:
    rule = f"Type-I censoring, {_on_test(s)} until a fixed time ${s.write(s.age())}$"
    return _stopped(s, rule, s.count("r", "d", "m", may_be_zero=True), s.age())


def _type2(s: _Indexed) -> IndexedDesign:
    r = s.count("r", "m")
    return _stopped(s, f"Type-II censoring, {_on_test(s)} until the ${s.write(r)}$-th failure", r, s.time(r))


def _hybrid(kind: str, extreme: str) -> Callable[[_Indexed], IndexedDesign]:
    def design(s: _Indexed) -> IndexedDesign:
        r, end, w = s.count("r", "m"), s.age("^{*}"), s.write
        rule = (
            f"Type-{kind} hybrid censoring, {_on_test(s)} until ${w(end)}$, the {extreme} of the ${w(r)}$-th failure "
            f"and a fixed time ${w(s.age())}$"
        )
        return _stopped(s, rule, s.count("d", "D", "q", may_be_zero=kind == "I"), end)

    return design


def _withdrawals(s: _Indexed, name: str, last: Expr, what: str = "units") -> str:
    w = s.write
    return (
        f"Under {name}, ${w(s.count('n', 'N'))}$ {what} are put on test, and ${w(s.each('R', 'W'))}$ of those still "
        f"running are withdrawn at random at the ${s.i}$-th failure. The ${w(last)}$ failures are at the times "
        f"{s.series(last)}"
    )


def _progressive(s: _Indexed, name: str = "progressive Type-II censoring", more: str = "") -> IndexedDesign:
    n, m, removed, w = s.count("n", "N"), s.count("m", "r"), s.each("R", "W"), s.write
    words = rf"{_withdrawals(s, name, m)}, and ${w(n)} = {w(m)} + \sum{w(s.up_to(m))} {w(removed)}$.{more}"
    parts = [s.failures(m), s.survivors(s.up_to(m), s.time(), removed)]
    return _design(words, parts, {FAILED: m, RIGHT: n - m}, s.time("1"))


def _adaptive(s: _Indexed) -> IndexedDesign:
    more = (
        f" The ${s.write(s.each('R', 'W'))}$ are the numbers in fact withdrawn: as planned up to a fixed time "
        f"${s.write(s.age())}$, then none until the last failure, and at that all the units left."
    )
    return _progressive(s, "adaptive progressive Type-II censoring", more)


def _first_failure(s: _Indexed) -> IndexedDesign:
    n, m, k, w = s.count("n", "N"), s.count("m", "r"), s.count("k", "K", "q"), s.write
    words = _withdrawals(s, "progressive first-failure censoring", m, f"batches of ${w(k)}$ units each")
    running = k * (s.each("R", "W") + 1) - 1
    parts = [s.failures(m), s.survivors(s.up_to(m), s.time(), running)]
    return _design(f"{words}, and each ends its batch.", parts, {FAILED: m, RIGHT: k * n - m}, s.time("1"))


def _progressive_hybrid(s: _Indexed) -> IndexedDesign:
    n, m, d, w = s.count("n", "N"), s.count("m", "r"), s.count("d", "D", "q", may_be_zero=True), s.write
    removed = s.each("R", "W")
    left = w.symbol(s.own(w.symbols["weight R"]) + "^{*}", "!", nonnegative=True)
    words = (
        f"{_withdrawals(s, 'progressive hybrid censoring', d)}. The test ends at the ${w(m)}$-th failure or at a fixed "
        rf"time ${w(s.age())}$, whichever is first, and ${w(left)} = {w(n - d)} - \sum{w(s.up_to(d))} {w(removed)}$ "
        "units are then left."
    )
    parts = [s.survivors(ONCE, s.age(), left), s.failures(d), s.survivors(s.up_to(d), s.time(), removed)]
    return _design(words, parts, {FAILED: d, RIGHT: n - d}, s.time("1"))


def _between(s: _Indexed, limits: Expr, low: Expr, high: Expr, weight: Expr) -> tuple[Piece, str]:
    factor = rf"\prod{s.write(limits)} [{s.of('survival', low)} - {s.of('survival', high)}]"
    return Piece(INTERVAL, limits, s.at(t=low, t_upper=high), weight), factor + f"^{{{s.write(weight)}}}" * (
        weight != 1
    )


def _inspections(s: _Indexed) -> IndexedDesign:
    n, k, failed, w = s.count("n", "N"), s.count("k", "K", "q"), s.each("d", "D"), s.write
    r, limits = s.count("r", "m", may_be_zero=True), s.up_to(k)
    zeroth, first, before, at, last = (s.time(index, (r"\tau", "T")) for index in ("0", "1", f"{s.i}-1", "", k))
    words = (
        rf"Under interval censoring, {_on_test(s)} and inspected at ${w(first)} < \dots < {w(last)}$. Of these, "
        rf"${w(failed)}$ fail between ${w(before)}$ and ${w(at)}$, and ${w(r)} = \sum{w(limits)} {w(failed)}$ in all. "
        f"At the start ${s.of('survival', zeroth)} = 1$, and terms in ${w(zeroth)}$ are read as their limits there."
    )
    parts = [s.survivors(ONCE, last, n - r), _between(s, limits, before, at, failed)]
    return _design(words, parts, {INTERVAL: r, RIGHT: n - r}, None)


def _interval(s: _Indexed) -> IndexedDesign:
    n, low, high = s.count("n", "N"), s.time("", ("l", "x")), s.time("", ("r", "y"))
    words = (
        f"Under interval censoring, each of ${s.write(n)}$ units is known to fail between ${s.write(low)}$ and "
        f"${s.write(high)}$. Terms at an open end are read as their limits there."
    )
    return _design(words, [_between(s, s.up_to(n), low, high, sympy.S.One)], {INTERVAL: n}, None)


def _records(side: str, kind: RowKind, function: str) -> Callable[[_Indexed], IndexedDesign]:
    def design(s: _Indexed) -> IndexedDesign:
        m, w = s.count("m", "r"), s.write
        words = f"The data are the first ${w(m)}$ {side} record values, {s.series(m, '<' if kind == RIGHT else '>')}."
        beyond = [Piece(kind, s.up_to(m), s.at(t=s.time()), -sympy.S.One), Piece(kind, ONCE, s.at(t=s.time(m)))]
        ratio = rf"\frac{{{s.of('density', s.time())}}}{{{s.of(function, s.time())}}}"
        formula = rf"{s.of(function, s.time(m))} \prod{w(s.up_to(m))} {ratio}"
        first = s.time("1") if kind == RIGHT else None
        return IndexedDesign(words, formula, (s.failures(m)[0], *beyond), {FAILED: m, kind: 1 - m}, first)

    return design


_OF_LIFETIMES: dict[str, Callable[[_Indexed], IndexedDesign]] = {
    "none": _complete,
    "right": _right,
    "random": _right,
    "type1": _type1,
    "type2": _type2,
    "hybrid": _hybrid("I", "earlier"),
    "hybrid2": _hybrid("II", "later"),
    "progressive": _progressive,
    "first_failure": _first_failure,
    "adaptive": _adaptive,
    "progressive_hybrid": _progressive_hybrid,
    "inspections": _inspections,
    "interval": _interval,
    "records": _records("upper", RIGHT, "survival"),
    "lower_records": _records("lower", LEFT, "cdf"),
}
# What is said of each design for pairs, and which kinds of pair it can give.
_OF_PAIRS: dict[str, tuple[str, Callable[[RowKind], bool]]] = {
    "none": ("until both members have failed", lambda kind: kind.is_complete),
    "right": ("each member until it fails or is censored", lambda kind: True),
    "type1": ("until a fixed time", lambda kind: _ends_together(kind)),
    "random": ("each until a censoring time of its own", lambda kind: _ends_together(kind)),
    "parallel": (
        "until a fixed time after every pair has lost a member",
        lambda kind: any(kind.failed) and _ends_together(kind),
    ),
}
FOR_LIFETIMES, FOR_PAIRS = tuple(_OF_LIFETIMES), tuple(_OF_PAIRS)
INEXACT, RECORDS = ("inspections", "interval"), ("records", "lower_records")


def _ends_together(kind: RowKind) -> bool:
    """Whether such a pair can arise when both members are censored at one time."""
    first, second = kind.failed
    return kind.is_complete or kind.earlier == (None if first == second else "x" if first else "y")


def _pairs(s: _Indexed, name: str, kinds: Sequence[RowKind]) -> IndexedDesign:
    (until, can_give), w = _OF_PAIRS[name], s.write
    kinds = [kind for kind in kinds if can_give(kind)]
    n, first, second = s.count("n", "N"), s.time(), s.time("", ("y", "z"))
    at, pieces, counts, sets = s.at(x=first, y=second), [], {}, []
    for number, kind in enumerate(kinds, 1):
        own = s.own(w.letter("set of pairs", "A", "I"), str(number))
        counts[kind] = w.symbol(s.own(w.symbols["count n"], str(number)), "!", integer=True, nonnegative=True)
        pieces.append(Piece(kind, w.symbol(rf"_{{{s.i} \in {own}}}"), at))
        who = ["neither member fails", "only the first fails", "only the second fails", "both fail"]
        outcome = f"{who[kind.failed[0] + 2 * kind.failed[1]]} and " * (name != "none")
        order = {"x": "<", "y": ">", None: "="}[kind.earlier]
        sets.append(f"${own}$, the ${w(counts[kind])}$ pairs in which {outcome}${w(first)} {order} {w(second)}$")
    censored = " A member that does not fail has its censoring time in place of its life." * (name != "none")
    words = f"The ${w(n)}$ pairs $({w(first)}, {w(second)})$ are observed {until}.{censored}"
    described = f" They fall into the sets {'; '.join(sets[:-1])}; and {sets[-1]}."
    whole: dict[int | None, Expr] = {None: s.up_to(n)}
    total = {counts[kinds[0]]: n - sum(counts[kind] for kind in kinds[1:])}
    return IndexedDesign(words, "", tuple(pieces), counts, identities=total, all_pairs=whole, sets=described)


def indexed_design(
    name: str, write: Notation, kinds: Sequence[RowKind], covariates: Sequence[Expr], competing: bool
) -> IndexedDesign:
    """The design of this `name`, for a model with these `kinds` of observation.

    With covariates each survivor has its own, so right censoring of any sort is written unit by unit.
    """
    levels = sorted({kind.group for kind in kinds if kind.group})
    bases = list(dict.fromkeys(kind.within(None) for kind in kinds))

    def of(group: str) -> IndexedDesign:
        sample = _Indexed(write, group, covariates)
        if kinds[0].is_pair:
            return _pairs(sample, name, bases)
        by_unit = "interval" if name in INEXACT else "none" if name == "none" else "right"
        return _OF_LIFETIMES[by_unit if covariates else name](sample)

    if not levels:
        return of("")
    if competing:
        return _with_causes(of(""), _Indexed(write), levels, masked=FAILED in kinds)
    j = write.assign("index of groups", "j", "g")
    general, own = of(j), {level: of(str(level)) for level in levels}
    return IndexedDesign(
        f"The groups are independent, and a first subscript ${j}$ marks what belongs to group ${j}$. {general.words}",
        general.likelihood and rf"\prod_{{{j}=1}}^{{{len(levels)}}} {general.likelihood}",
        tuple(replace(p, kind=p.kind.within(level)) for level, each in own.items() for p in each.pieces),
        {kind.within(level): count for level, each in own.items() for kind, count in each.counts.items()},
        identities={key: value for each in own.values() for key, value in each.identities.items()},
        all_pairs={level: each.all_pairs[None] for level, each in own.items() if each.all_pairs},
        sets=general.sets,
    )


def _with_causes(design: IndexedDesign, s: _Indexed, causes: Sequence[int], masked: bool) -> IndexedDesign:
    (failed,), w = (piece for piece in design.pieces if piece.kind == FAILED), s.write
    mark, total, j = (
        w.letter("cause", r"\delta", r"\epsilon", r"\xi"),
        design.counts[FAILED],
        w.assign("index of groups", "j", "g"),
    )
    mark = w.symbols["cause"] = w.symbols.get("weight \\delta", mark)
    numbers = [*causes, *[0] * masked]
    kinds = [FAILED.within(number or None) for number in numbers]
    marks = [w.symbol(f"{mark}_{{{number}{s.i}}}", "!", nonnegative=True) for number in numbers]
    counts = [w.symbol(subscripted(w(total), str(number)), "!", integer=True, nonnegative=True) for number in numbers]
    unknown = f" The cause of ${w(counts[-1])}$ failures is unknown, and these have ${w(marks[-1])} = 1$." * masked
    words = (
        f"{design.words} Let ${mark}_{{{j}{s.i}}}$ be 1 if observation ${s.i}$ is a failure from cause ${j}$, and 0 "
        f"otherwise. There are {listed(f'${w(count)}$' for count in counts[: len(causes)])} such failures.{unknown}"
    )
    hazard, time = w.symbols["the hazard"], w(s.time())
    shares = rf"\prod{w(failed.limits)} \prod_{{{j}=1}}^{{{len(causes)}}} "
    shares += rf"\left[ \frac{{{hazard}_{{{j}}}({time})}}{{{hazard}({time})}} \right]^{{{mark}_{{{j}{s.i}}}}}"
    return IndexedDesign(
        words,
        rf"{design.likelihood} \allowbreak \times {shares}",
        (
            *(replace(failed, kind=kind, weight=weight) for kind, weight in zip(kinds, marks, strict=True)),
            *(piece for piece in design.pieces if piece is not failed),
        ),
        dict(zip(kinds, counts, strict=True)) | {k: count for k, count in design.counts.items() if k != FAILED},
        identities={marks[0]: failed.weight - sum(marks[1:]), counts[0]: total - sum(counts[1:])},
    )
