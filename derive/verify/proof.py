"""Prove two expressions equal, or a quantity infinite.

Each function, sum over rows and integral is brought to a standard form and then stands as an unknown. What is left is
a rational function, for which being 0 is decidable. Failure proves nothing.
"""

from collections.abc import Sequence
from typing import Any

import sympy
from sympy import Add, Mul

from symlife.derive.algebra.stable import collected
from symlife.derive.algebra.symbols import Expr
from symlife.derive.verify.claims.integrals import Condition
from symlife.derive.verify.numerics import nodes
from symlife.derive.verify.numerics.cases import FIRST, GAP, SampleDesign
from symlife.derive.verify.numerics.nodes import free
from symlife.derive.verify.posing import PosedClaim

_ROW = frozenset({FIRST, GAP, nodes.REMOVED})
_LAST_TIME = nodes.Nth(nodes.TIMES["t"], nodes.ROWS)
_LAST_FAILURE = nodes.Nth(nodes.TIMES["t"], nodes.Total(nodes.FLAGS["failed"]))
_OPAQUE = (nodes.Quad, nodes.Series, nodes.SeriesProduct, nodes.Solution, nodes.AtMaximum)
_MOST_UNKNOWNS = 9  # in a sum that is to be factored
_LARGEST = 1500  # operations in the difference: beyond this, multiplying out takes too long to be worth a try


def proves_equal(posed: PosedClaim) -> bool:
    inside = inside_restrictions(posed)
    derived, printed = (nodes.with_closed_maxima(side).xreplace(inside) for side in posed.sides)
    if any(derived.has(node) != printed.has(node) for node in _OPAQUE):
        return False
    positive = [condition.margin.xreplace(inside) for condition in posed.conditions if not condition.over]
    return are_equal(derived, printed, Algebra(posed.scope.experiment.design, positive))


def are_equal(derived: Expr, printed: Expr, algebra: "Algebra") -> bool:
    # The derived side goes first, as its logs show what is positive.
    difference = algebra.standard(derived) - algebra.standard(printed)
    if sympy.count_ops(difference) > _LARGEST:
        return False
    by_rows = algebra.row_by_row(difference)
    return all(map(_vanishes, [difference] if by_rows is None else by_rows))


def _factored(expr: Expr) -> Expr:
    factors = Mul.make_args(expr)
    return Mul(*(sympy.factor(f) if len(free(f)) <= _MOST_UNKNOWNS else sympy.factor_terms(f) for f in factors))


def _vanishes(expr: Expr) -> bool:
    return bool(expr == 0 or sympy.expand(sympy.numer(sympy.together(expr))) == 0)


def inside_restrictions(posed: PosedClaim) -> dict[Expr, Expr]:
    """Where a claim is made for x < y, write y as x plus a gap: SymPy then picks the branch by itself."""
    for rule in posed.restrictions:
        if rule.signs in ((1,), (-1,)):
            margin = rule.margin * rule.signs[0]
            for symbol in sorted(free(margin), key=str):
                if symbol not in free(rest := symbol - margin) and rest.is_nonnegative and not posed.twins:
                    return {symbol: rest + sympy.Dummy(positive=True)}
    return {}


def never_met(condition: Condition, posed: PosedClaim) -> bool:
    """Whether a condition fails for every sample and all values of the constants."""
    if not condition.decisive:
        return False
    margin = posed.scope.in_ranges(condition.margin)
    if margin.is_negative or (condition.sharp and margin.is_nonpositive):
        return True
    if condition.over is None or not margin.is_rational_function(condition.over[0]):
        return False
    variable, low, high = condition.over
    ends = [(end, side) for end, side in ((low, "+"), (high, "-")) if end.is_number]
    return any(sympy.limit(margin, variable, end, side).is_extended_negative for end, side in ends)


class Algebra:
    """Standard forms. `positive` lists what the conditions let us take as positive."""

    def __init__(self, design: SampleDesign, positive: Sequence[Expr] = ()) -> None:
        self.design = design
        self._unknowns: dict[Any, Expr] = {}
        self._meanings: dict[Expr, tuple[Any, ...]] = {}
        self._depends: dict[Expr, frozenset[Expr]] = {}
        self._done: dict[Expr, Expr] = {}
        self._positive: list[Expr] = []
        self._positive = [self.standard(margin) for margin in positive]

    def standard(self, expr: Expr) -> Expr:
        if expr not in self._done:
            self._done[expr] = self._standard(expr)
        return self._done[expr]

    def _standard(self, expr: Expr) -> Expr:
        if expr.is_Atom:
            return self._exp(sympy.S.One) if expr == sympy.E else expr
        if isinstance(expr, nodes.Named):
            return self.standard(expr.args[0])
        if expr == _LAST_FAILURE and self.design.censoring == "type2":
            return self.standard(_LAST_TIME)
        if isinstance(expr, nodes.Total):
            return self._total(expr.args[0])
        if isinstance(expr, nodes.RowProduct):
            return self._exp(self._total(sympy.log(expr.args[0])))
        if isinstance(expr, nodes.Quad | nodes.Series):
            return self._linear(expr)
        if (
            isinstance(expr, nodes.Node)
            or not isinstance(expr, Add | Mul | sympy.Pow | sympy.Function)
            or expr.is_Piecewise
        ):
            return self._unknown((expr,), free(expr), positive=expr.is_positive)
        parts = [self.standard(part) for part in expr.args]
        if expr.is_Add or expr.is_Mul or (expr.is_Pow and expr.exp.is_Integer):
            return expr.func(*parts)
        if expr.is_Pow:
            return self._exp(parts[1] * self._log(parts[0]))
        rules = {
            "exp": self._exp,
            "log": self._log,
            "gamma": self._gamma,
            "loggamma": lambda z: self._log(self._gamma(z)),
        }
        if rule := rules.get(type(expr).__name__):
            return rule(*parts)
        parts = [sympy.factor(part) for part in parts]
        return self._unknown((expr.func, *parts), self._reach(*parts), positive=expr.is_positive)

    def _unknown(self, meaning: tuple[Any, ...], depends: frozenset[Expr], *, positive: bool | None = None) -> Expr:
        if meaning not in self._unknowns:
            unknown = self._unknowns[meaning] = sympy.Dummy(**{"positive" if positive else "real": True})
            self._meanings[unknown], self._depends[unknown] = meaning, depends
        return self._unknowns[meaning]

    def _reach(self, *exprs: Expr) -> frozenset[Expr]:
        """The symbols on which these depend, also through the unknowns in them."""
        return frozenset().union(*(self._depends.get(s, {s}) for expr in exprs for s in free(expr)))

    def _moving_with(self, variables: frozenset[Expr], expr: Expr) -> list[Expr]:
        return [symbol for symbol in free(expr) if self._reach(symbol) & variables]

    def _is_positive(self, expr: Expr) -> bool:
        if ("log", sympy.expand(expr)) in self._unknowns:
            return True
        return bool(expr.is_positive or any(sympy.expand(expr - known).is_nonnegative for known in self._positive))

    def _exp(self, exponent: Expr) -> Expr:
        product = sympy.S.One
        for term in Add.make_args(sympy.expand(exponent)):
            weight, rest = term.as_coeff_Mul()
            meaning = self._meanings.get(rest, (None,))
            base = meaning[1] if meaning[0] == "log" else self._unknown(("exp", rest), self._reach(rest), positive=True)
            product *= base**weight
        return product

    def _log(self, value: Expr) -> Expr:
        total, unsigned = sympy.S.Zero, sympy.S.One
        for factor in Mul.make_args(_factored(value)):
            base, power = factor.as_base_exp()
            if base.is_Rational and base != 0:
                primes = sympy.factorrat(abs(base), limit=1000).items()
                total += power * Add(*(count * self._simple_log(sympy.Integer(prime)) for prime, count in primes))
                unsigned *= sympy.sign(base) ** power
            elif self._is_positive(base) or not power.is_Integer:
                total += power * self._simple_log(base)
            elif self._is_positive(-base):
                total, unsigned = total + power * self._simple_log(-base), unsigned * (-1) ** power
            else:
                unsigned *= factor
        # The whole is positive, or its log would not be real; so then is what remains.
        inverted = sympy.numer(unsigned).is_number and not unsigned.is_number
        return total + (-self._simple_log(1 / unsigned) if inverted else self._simple_log(unsigned))

    def _simple_log(self, value: Expr) -> Expr:
        meaning = self._meanings.get(value, (None,))
        if value == 1 or meaning[0] == "exp":
            return sympy.S.Zero if value == 1 else meaning[1]
        return self._unknown(("log", sympy.expand(value)), self._reach(value))

    def _gamma(self, argument: Expr) -> Expr:
        number, rest = sympy.expand(argument).as_coeff_Add()
        shift = int(sympy.floor(number)) if abs(number) < 30 else 0
        start = rest + number - shift
        unknown = self._unknown(("gamma", start), self._reach(start), positive=self._is_positive(start))
        return unknown * sympy.rf(start, shift)

    def _total(self, term: Expr) -> Expr:
        total = sympy.S.Zero
        for kind in self.design.row_kinds:
            here = self.design.in_row(term, kind)
            if kind == "right" and self.design.censoring == "type2":
                here = here.xreplace({FIRST: _LAST_TIME})
            here = self.standard(here)
            moving = self._moving_with(_ROW, here)
            here = sympy.expand(here) if moving and here.is_polynomial(*moving) else here
            for part, weight in collected(here, moving).items():
                total += weight * self._unknown(
                    ("sum", kind, part), self._reach(part) - _ROW, positive=part.is_positive
                )
        return total

    def _linear(self, expr: Expr) -> Expr:
        """An integral or a series, with nested ones in order of name, and constant factors taken out."""
        body, variable, *limits = expr.args
        if (
            type(body) is type(expr)
            and body.args[1].name < variable.name
            and not sympy.Tuple(*body.args[2:]).has(variable)
        ):
            return self.standard(body.func(expr.func(body.args[0], variable, *limits), *body.args[1:]))
        level = len(body.atoms(nodes.Binder))
        bound = sympy.Symbol(f"bound_{level}_", **variable.assumptions0)
        inside = self.standard(body.xreplace({variable: bound}))
        inside = inside if inside.is_Add else _factored(inside)
        outside, inside = inside.as_independent(*self._moving_with(frozenset({bound}), inside), as_Add=False)
        meaning = (type(expr), inside, *map(self.standard, limits))
        return outside * self._unknown(meaning, self._reach(*meaning[1:]) - {bound}, positive=inside.is_positive)

    def row_by_row(self, expr: Expr) -> list[Expr] | None:
        """If `expr` is a linear combination of sums over rows, what one row of each kind adds to it."""
        sums = [symbol for symbol in free(expr) if self._meanings.get(symbol, (None,))[0] == "sum"]
        parts = collected(expr, sums)
        if not set(parts) <= set(sums):
            return None
        terms = [(self._meanings[unknown][1], weight * self._meanings[unknown][2]) for unknown, weight in parts.items()]
        return [Add(*(term for own, term in terms if own == kind)) for kind in self.design.row_kinds]
