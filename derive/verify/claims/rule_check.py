"""Check what the integration rules gave against brute force, before any verdict may rest on it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum, auto
from fractions import Fraction
from functools import reduce
from itertools import islice
from typing import Any

import numpy as np
import sympy

from symlife.derive.algebra.brute_force import LogDensity, dies_away, product_rule
from symlife.derive.algebra.symbols import Expr, ends
from symlife.derive.verify.numerics.cases import Case, SampleDesign, cases, landmarks, natural_range
from symlife.derive.verify.numerics.evaluation import Evaluation, Values
from symlife.derive.verify.numerics.nodes import COLUMNS, Total, Unreachable, free
from symlife.derive.verify.numerics.reals import real

Array = Any

_CANDIDATES = 60
_FEWEST_UNITS = 5  # a smaller sample leaves tails too heavy for the brute force
_AGREEMENT = 1e-4  # in the log of the integral
_RIM = 1e-7  # the most weight on the outermost nodes at which the brute force is believed
_MOST_TRIES = 8
_OPERATIONS: dict[type, Callable[..., Array]] = {
    sympy.Add: lambda *terms: reduce(np.add, terms),
    sympy.Mul: lambda *factors: reduce(np.multiply, factors),
    sympy.Pow: np.power,
    sympy.exp: np.exp,
    sympy.log: np.log,
}


class Confirmed(Enum):
    NOTHING = auto()
    CONDITIONS = auto()  # they failed in every case tried, and there the integral was indeed infinite
    VALUE = auto()


@dataclass(frozen=True)
class RuleResult:
    """The integral of factor * exp(log) over `variables` is said to be value * exp(log_value) where the `margins` are
    positive. If `decisive`, it is said to be infinite where one is negative."""

    log: Expr
    factor: Expr
    variables: tuple[Expr, ...]
    value: Expr
    log_value: Expr
    margins: tuple[Expr, ...]
    decisive: bool
    sharp: bool

    def restated(self, change: Callable[[Expr], Expr]) -> "RuleResult":
        changed = {name: change(getattr(self, name)) for name in ("log", "factor", "value", "log_value")}
        return replace(self, **changed, margins=tuple(map(change, self.margins)))


def confirmed(result: RuleResult, design: SampleDesign) -> Confirmed:
    parts = (result.log, result.factor, result.value, result.log_value, *result.margins)
    symbols = set().union(*map(free, parts)) - set(result.variables)
    trials = cases({symbol: natural_range(symbol) for symbol in symbols}, design, landmarks(result.margins), 1, seed=0)
    wanted, tries, diverged = 2 if len(result.variables) < 3 else 1, 0, False
    with np.errstate(all="ignore"):
        for case in islice(trials, _CANDIDATES):
            evaluate = Evaluation(case, 15)
            lowest = min((float(evaluate(margin)) for margin in result.margins), default=1.0)
            if lowest > 0 and wanted and case.units >= _FEWEST_UNITS and tries < _MOST_TRIES:
                tries += 1
                if (gap := _gap(result, case)) is not None:
                    if not gap < _AGREEMENT:
                        return Confirmed.NOTHING
                    wanted -= 1
            elif (lowest < 0 or (lowest == 0 and result.sharp)) and result.decisive and not diverged:
                if dies_away(_log_density(result, case), len(result.variables)):
                    return Confirmed.NOTHING
                diverged = True
            if not wanted and (diverged or not result.decisive or not result.margins):
                break
    if not wanted:
        return Confirmed.VALUE
    return Confirmed.CONDITIONS if diverged and not tries else Confirmed.NOTHING


def _gap(result: RuleResult, case: Case) -> float | None:
    """Between the logs of the two values. None if the brute force is not to be believed here."""
    if (rule := product_rule(_log_density(result, case, with_factor=False), len(result.variables))) is None:
        return None
    factor = _Floats(case, _values(result.variables, rule.points)[0])(result.factor)
    sizes = rule.log_integral(np.abs(factor)).real
    if not rule.rim < _RIM or not sizes - rule.log_integral(factor).real < 5:
        return None
    evaluate = Evaluation(case, 15)
    value = evaluate(result.value)
    size = evaluate(sympy.log(sympy.Abs(result.value, evaluate=False), evaluate=False) + result.log_value)
    return abs(float(size) + np.pi * 1j * bool(value < 0) - rule.log_integral(factor))


def _values(variables: tuple[Expr, ...], z: Array) -> tuple[dict[Expr, Array], Array]:
    """The variables at these coordinates, and the log of the Jacobian. The rules take no range with an upper end."""
    values, log_jacobian = {}, 0.0
    for variable, row in zip(variables, z, strict=True):
        low = ends(variable)[0]
        values[variable] = float(low) + np.exp(row) if low.is_finite else np.sinh(row)
        log_jacobian = log_jacobian + (row if low.is_finite else np.log(np.cosh(row)))
    return values, log_jacobian


def _log_density(result: RuleResult, case: Case, *, with_factor: bool = True) -> LogDensity:
    """With `with_factor`, the factor's size is part of it."""
    known: dict[Any, float] = {}

    def log_density(z: Array) -> Array:
        values, log_jacobian = _values(result.variables, z)
        floats = _Floats(case, values, known)
        return floats(result.log) + log_jacobian + (np.log(np.abs(floats(result.factor))) if with_factor else 0)

    return log_density


class _Floats:
    """An integrand in float64, at arrays of its variables. `known` keeps the parts that are free of them."""

    def __init__(self, case: Case, values: dict[Expr, Array], known: dict[Any, float] | None = None) -> None:
        self.case, self.values, self.known = case, values, {} if known is None else known
        self.evaluate = Evaluation(case, 15)

    def __call__(self, expr: Expr, row: int | None = None) -> Array:
        if expr in self.values:
            return self.values[expr]
        if free(expr).isdisjoint(self.values):
            return self._constant(expr, row if free(expr) & COLUMNS else None)
        if isinstance(expr, Total):
            return sum(self(expr.args[0], number) for number in range(self.case.units))
        if isinstance(expr, sympy.Piecewise):
            return next(self(value, row) for value, holds in expr.args if self(holds, row))
        if type(expr) not in _OPERATIONS:
            raise Unreachable(f"the integration rules cannot be checked on {type(expr).__name__}")
        if isinstance(expr, sympy.log) and expr.args[0].is_Add and 1 in expr.args[0].args:
            return np.log1p(self(expr.args[0] - 1, row))
        return _OPERATIONS[type(expr)](*(self(part, row) for part in expr.args))

    def _constant(self, expr: Expr, row: int | None) -> float:
        if (expr, row) not in self.known:
            cells: dict[Expr, Fraction] = {c: cells[row] for c, cells in self.case.columns.items() if row is not None}
            over: Values = {column: real(cell) for column, cell in cells.items()}
            self.known[expr, row] = float(self.evaluate(expr, over))
        return self.known[expr, row]


def equal_at_a_case(first: Expr, second: Expr) -> bool:
    """False if two expressions differ at the first case in which both have values that could tell them apart."""
    ranges = {symbol: natural_range(symbol) for symbol in free(first) | free(second)}
    for case in islice(cases(ranges, None, (), 1, seed=0), _MOST_TRIES):
        values = [float(Evaluation(case, 7)(side)) for side in (first, second)]
        if np.isfinite(values).all() and abs(values[0]) > 1e-3 and abs(values[0] - 1) > 1e-3:
            return abs(values[1] / values[0] - 1) < _AGREEMENT
    return True
