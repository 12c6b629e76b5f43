"""Evaluate both sides of a claim at seeded cases, and tell a true gap from rounding and quadrature error."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from itertools import islice

import gmpy2
import numpy as np
import sympy

from symlife.derive.algebra.symbols import Expr
from symlife.derive.verify.claims.integrals import Condition
from symlife.derive.verify.numerics import nodes
from symlife.derive.verify.numerics.cases import Case, cases, landmarks
from symlife.derive.verify.numerics.evaluation import Evaluation, switches
from symlife.derive.verify.numerics.quadrature import Line
from symlife.derive.verify.numerics.reals import Real, array, mpfr
from symlife.derive.verify.posing import PosedClaim

_CANDIDATES = 400
_UNKNOWN_COST = 0.25  # of a case, for one at which the quantity has no value: a sample may simply have no maximum
DEEPEST = 2  # integrals within integrals
_ALONG = [*np.linspace(-8, 8, 65), *(side * z for side in (-1, 1) for z in (10, 13, 17, 22, 30))]


ProprietyTest = Callable[[PosedClaim, Case], bool]  # whether a fit finds the posterior improper


class Result(Enum):
    AGREE = auto()
    DIFFER = auto()
    ABSENT = auto()  # the quantity does not exist
    BLANK = auto()  # it does, and the printed formula gave no finite value
    UNKNOWN = auto()


@dataclass(frozen=True)
class Trial:
    """If `settled`, an absence was seen in the integrand itself, and does not just follow from this n or constant."""

    result: Result
    case: Case
    derived: Real = None
    printed: Real = None
    reason: str = ""
    settled: bool = False
    searched: bool = False


@dataclass(frozen=True)
class Thoroughness:
    """How many cases must agree, how far out their values go, and the digits to work to, in turn, at each."""

    cases: int
    cases_if_proved: int
    widest: float
    precisions: tuple[int, ...]


_CLOSED, _SINGLE, _NESTED = (
    Thoroughness(36, 6, 7, (60, 120, 240)),
    Thoroughness(10, 3, 3, (30, 36, 45)),
    Thoroughness(6, 1, 2, (30, 36)),
)
_SEARCH = (32, 38, 44)  # a closed form for a maximum gives way to a search at an edge
_SCREEN = (7, 10)  # nested integrals are costly, so only the first case gets the full precision


class Trials:
    def __init__(self, posed: PosedClaim, seed: int, is_improper: ProprietyTest | None, *, proved: bool) -> None:
        self.is_improper = is_improper if posed.rests_on_numerics else None
        self.posed, self.seed, self.proved = posed, seed, proved
        self.derived, self.printed = posed.sides
        self.depth = max(map(nodes.depth, posed.sides))
        self.effort = (_CLOSED, _SINGLE, _NESTED)[min(self.depth, 2)]
        inexact = any(side.has(nodes.AtMaximum, sympy.Derivative) for side in posed.sides)
        self.precisions = _SEARCH if inexact and not self.depth else self.effort.precisions
        self.agreed = 0

    def __iter__(self) -> Iterator[Trial]:
        """Cases until enough agree; then any that take a branch, or a constant to a sign, that those left untried."""
        posed = self.posed
        ranges, design = posed.ranges, posed.scope.experiment.design if posed.uses_data else None
        margins = [m for side in posed.sides for m in switches(side) if nodes.free(m) <= set(ranges)]
        margins = [margin for margin in margins if not (self.proved or nodes.depth(margin))]
        margins += [symbol for symbol, allowed in ranges.items() if allowed.low is None or allowed.low < 0]
        untried = {(margin, sign) for margin in margins for sign in (-1, 1)}
        wanted = self.effort.cases_if_proved if self.proved else self.effort.cases
        spent, largest = 0.0, 0
        for case in islice(cases(ranges, design, landmarks(posed.parts), self.effort.widest, self.seed), _CANDIDATES):
            enough = wanted <= 0 or spent >= self.effort.cases
            if enough and self.agreed and not untried:
                return
            evaluate = Evaluation(case, 30)
            if any(_sign(evaluate(rule.margin)) not in rule.signs for rule in posed.restrictions):
                continue
            branches = {(margin, _sign(evaluate(margin))) for margin, _ in untried}
            # What does not exist for a small sample may for a larger one.
            if enough and not branches & untried and (self.agreed or case.units <= largest):
                continue
            if (trial := self._unmet(case, evaluate)) is None:
                trial, largest = self._compare(case), max(largest, case.units)
                if self.depth and trial.result is not Result.AGREE:
                    spent += _UNKNOWN_COST if trial.result is Result.UNKNOWN and self.depth == 1 else 1
                if trial.result is Result.AGREE or (self.depth and enough and trial.result is not Result.BLANK):
                    untried -= branches
            if trial.result is Result.AGREE:
                self.agreed += 1
                wanted -= 4 if trial.searched and not self.depth else 1
            yield trial

    def _unmet(self, case: Case, evaluate: Evaluation) -> Trial | None:
        signs = [(condition, _lowest_sign(condition, evaluate)) for condition in self.posed.conditions]
        for condition, sign in signs:
            if condition.decisive and (sign == -1 or (sign == 0 and condition.sharp and not condition.over)):
                return Trial(Result.ABSENT, case, reason=condition.otherwise)
        return Trial(Result.UNKNOWN, case) if any(sign != 1 for _, sign in signs) else None

    def _compare(self, case: Case) -> Trial:
        trial = self._evaluated(case)
        if trial.result is not Result.ABSENT and self.is_improper is not None and self.is_improper(self.posed, case):
            return Trial(Result.ABSENT, case, reason="the posterior is improper", settled=True)
        return trial

    def _evaluated(self, case: Case) -> Trial:
        if max(map(nodes.nesting, self.posed.sides)) > DEEPEST:
            return Trial(Result.UNKNOWN, case)
        if self.effort is _NESTED:
            trial = self._at_rising_precision(case, _SCREEN)
            if trial.result is not Result.AGREE or self.proved or self.agreed:
                return trial
        return self._at_rising_precision(case, self.precisions)

    def _at_rising_precision(self, case: Case, precisions: tuple[int, ...]) -> Trial:
        """A gap is real if it stays put while the precision rises and the direction of rounding flips."""
        earlier, was_unreal = None, False
        for step, digits in enumerate(precisions):
            evaluate = Evaluation(case, digits, upward=step % 2 == 0, thorough=step > 0)
            derived = evaluate(self.derived)
            if evaluate.infinite:
                reason = f"the integral over {evaluate.infinite} does not converge"
                return Trial(Result.ABSENT, case, reason=reason, settled=True)
            if not gmpy2.is_finite(derived):
                return Trial(Result.UNKNOWN, case)
            evaluate.unreal = False
            printed = evaluate(self.printed)
            if not gmpy2.is_finite(printed):
                if evaluate.unreal and not was_unreal:
                    was_unreal = True
                    continue
                certain = not case.degenerate and (evaluate.unreal or (evaluate.infinite and not case.extreme))
                return Trial(Result.DIFFER if certain else Result.BLANK, case, derived, printed)
            gap = printed - derived
            if abs(gap) <= mpfr(10) ** (2 - digits) * max(abs(derived), abs(printed)):
                return Trial(Result.AGREE, case, derived, printed, searched=evaluate.searched)
            if earlier is not None and abs(gap - earlier) <= 1e-3 * abs(gap):
                return Trial(Result.DIFFER, case, derived, printed, searched=evaluate.searched)
            # A quantity that is 0 leaves only rounding error, which shrinks as the precision rises.
            if earlier is not None and abs(gap) < 1e-3 * abs(earlier) and abs(gap) < mpfr(10) ** -precisions[0]:
                return Trial(Result.AGREE, case, derived, printed, searched=evaluate.searched)
            earlier = gap
        return Trial(Result.UNKNOWN if was_unreal or case.extreme else Result.BLANK, case)


def _sign(value: Real) -> int | None:
    """Cases are short decimals, so a value this small is 0 but for rounding."""
    return None if gmpy2.is_nan(value) else 0 if abs(value) < 1e-60 else 1 if value > 0 else -1


def _lowest_sign(condition: Condition, evaluate: Evaluation) -> int | None:
    if condition.over is None:
        return _sign(evaluate(condition.margin))
    variable, low, high = condition.over
    points, _ = Line(evaluate(low), evaluate(high)).at(array(map(mpfr, _ALONG)))
    values: Expr = evaluate(condition.margin, {variable: points})
    return -1 if any(value < 0 for value in values) else 1
