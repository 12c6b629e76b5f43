"""Small discrete posteriors, under which the risk is minimised by brute force. No slope or rule enters the search."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import sympy

from symlife.derive.algebra.numeric import Number, Point, context, evaluator
from symlife.derive.algebra.symbols import Expr
from symlife.derive.inference.losses import estimate, mle, truth

Domain = tuple[Expr, Expr]
LINE, POSITIVE, UNIT = (-sympy.oo, sympy.oo), (sympy.S.Zero, sympy.oo), (sympy.S.Zero, sympy.S.One)

_DIGITS = 40
_ATOMS, _MLE = (0.55, 0.8, 1.05, 1.45, 2.3), 0.93
_WEIGHTS = (0.171, 0.262, 0.223, 0.214, 0.130)  # no sum of the first few is a round number, so quantiles are unique
_GRID = [step / 8 for step in range(-31, 32)]  # their sinh reaches 24, and the estimate ten orders of magnitude away
_SECTIONS = 45  # golden ones, which narrow a cell of the grid to 1e-10
_HALVINGS, _LEAST_JUMP = 100, 1e-12  # across a cell halved so often, a continuous loss changes far less than that
_NEARBY = 1e-6  # a rule must come this close to the minimum, in the trial's coordinate


@dataclass(frozen=True)
class TrialPosterior:
    """`place` maps a coordinate on the whole line into the loss's domain. The risk is least at `best` there."""

    atoms: tuple[Number, ...]
    given: Point
    place: Callable[[Number], Number]
    best: Number = None

    def mean(self, expr: Expr) -> Callable[[Number], Number]:
        """The expectation of `expr`, as a function of the estimate."""
        value = evaluator(expr, _DIGITS)
        weighted = list(zip(_WEIGHTS, self.atoms, strict=True))
        return lambda at: sum(w * value({**self.given, estimate: at, truth: atom}) for w, atom in weighted)

    def value(self, expr: Expr, known: Point) -> Number:
        return evaluator(expr, _DIGITS)({**self.given, **known})

    @property
    def middle(self) -> Number:
        return self.atoms[len(self.atoms) // 2]

    @property
    def estimates(self) -> list[Number]:
        """In order, from one end of the domain to the other."""
        return sorted([self.middle, *(self.place(context(_DIGITS).sinh(x)) for x in _GRID)])

    @property
    def bracket(self) -> tuple[Number, Number]:
        """Estimates just below and just above the best."""
        return self.place(self.best - _NEARBY), self.place(self.best + _NEARBY)


def _trials(domain: Domain, constants: Point) -> Iterator[TrialPosterior]:
    mp = context(_DIGITS)

    def trial(atom: Callable[[Number], Number], place: Callable[[Number], Number]) -> TrialPosterior:
        return TrialPosterior(
            tuple(atom(mp.mpf(each)) for each in _ATOMS), {**constants, mle: atom(mp.mpf(_MLE))}, place
        )

    def on_the_line(scale: float, shift: float = 0) -> TrialPosterior:
        return trial(lambda u: scale * (u - shift), lambda x: abs(scale) * mp.sinh(x + _NEARBY / 3))  # never just 0

    def positive(scale: float) -> TrialPosterior:
        return trial(lambda u: scale * u, lambda x: scale * mp.exp(x))

    def with_odds(scale: float) -> TrialPosterior:
        return trial(lambda u: 1 / (1 + 1 / (scale * u)), lambda x: 1 / (1 + mp.exp(-x) / scale))

    if domain == LINE:
        yield from (on_the_line(1e-3), on_the_line(-1), on_the_line(1, 0.7), on_the_line(1e3))
    else:
        yield from map(positive, (1e-3, 1, 1e3)) if domain == POSITIVE else map(with_odds, (0.02, 1, 20))


def minimised(loss: Expr, domain: Domain, constants: Point) -> list[TrialPosterior]:
    """The trials in which the risk has a minimum inside the domain.

    There are none if the loss lacks a value somewhere there, or has several dips, or if a risk falls without end.
    """
    mp, found = context(_DIGITS), []
    grid = [mp.sinh(x) for x in _GRID]
    for trial in _trials(domain, constants):
        risk = trial.mean(loss)
        risks = [risk(trial.place(x)) for x in grid]
        least = min(range(1, len(grid) - 1), key=risks.__getitem__)
        margin = abs(risks[least]) * mp.sqrt(mp.eps)
        endless = [risks[side] for side in (0, -1) if domain[side].is_infinite]
        if any(map(mp.isnan, risks)) or any(end < risks[least] - margin for end in endless):
            return []
        if _falls_after_rising(loss, trial):
            return []
        if min(risks[0], risks[-1]) > risks[least] + margin:
            best = _golden_section(trial, risk, grid[least - 1], grid[least + 1])
            found.append(replace(trial, best=best))
    return found


def _along(expr: Expr, trial: TrialPosterior) -> Callable[[Number], Number]:
    """`expr` as a function of the estimate, when the truth and the MLE are the middle atom."""
    value, at = evaluator(expr, _DIGITS), {**trial.given, truth: trial.middle, mle: trial.middle}
    return lambda point: value({**at, estimate: point})


def _falls_after_rising(loss: Expr, trial: TrialPosterior) -> bool:
    """Among estimates with the sign of the truth, since a loss relative to the estimate has a pole at 0."""
    values = [*map(_along(loss, trial), (at for at in trial.estimates if at * trial.middle > 0))]
    rises = [after > before for before, after in pairwise(values) if abs(after - before) > _LEAST_JUMP * abs(before)]
    return rises != sorted(rises)


def _golden_section(trial: TrialPosterior, risk: Callable[[Number], Number], low: Number, high: Number) -> Number:
    share = (5**0.5 - 1) / 2
    inner = low + share * (high - low)
    least = risk(trial.place(inner))
    for _ in range(_SECTIONS):  # `inner` is always the nearer to `high`, which need not be the larger end
        other = high - share * (high - low)
        if (there := risk(trial.place(other))) < least:
            low, high, inner, least = low, inner, other, there
        else:
            low, high = high, other
    return inner


def has_a_jump(loss: Expr, trial: TrialPosterior) -> bool:
    """Whether the loss differs on the two sides of an estimate at which one of its comparisons changes."""
    value = _along(loss, trial)
    for condition in loss.atoms(sympy.core.relational.Relational):
        holds = _along(sympy.Piecewise((1, condition), (0, True)), trial)
        for low, high in (cell for cell in pairwise(trial.estimates) if holds(cell[0]) != holds(cell[1])):
            size = abs(value(low)) + abs(value(high))
            for _ in range(_HALVINGS):
                half = (low + high) / 2
                low, high = (half, high) if holds(half) == holds(low) else (low, half)
            if abs(value(low) - value(high)) > _LEAST_JUMP * size:
                return True
    return False
