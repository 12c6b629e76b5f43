"""The value of an expression for one sample and one choice of its symbols."""

import operator
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache, partial, reduce
from itertools import pairwise
from math import comb
from typing import Any

import gmpy2
import numpy as np
import sympy

from symlife.derive.algebra.symbols import Expr, ends
from symlife.derive.verify.numerics import nodes, quadrature
from symlife.derive.verify.numerics.cases import Case
from symlife.derive.verify.numerics.maximum import maximum
from symlife.derive.verify.numerics.nodes import free
from symlife.derive.verify.numerics.reals import INF, NAN, Real, array, elementwise, mpfr, operation, real

Values = dict[Expr, Real]  # of the symbols, and of each subexpression once it is known

_LONGEST_SERIES = 100_000
_POLE_GROWTH = 5e5  # on coming a million times nearer; less would leave the integral finite
_choose = elementwise(lambda holds, then, otherwise: then if holds else otherwise, 3)


class Evaluation:
    """Integrals, roots and maxima are sought to `digits`. Arithmetic carries more, and rounds up or down."""

    def __init__(self, case: Case, digits: int, *, upward: bool = True, thorough: bool = False) -> None:
        self.case, self.digits, self.thorough = case, digits, thorough
        self.bits = max(256, int(3.33 * digits) + 40) * (2 if thorough else 1)  # an alternating sum may need them
        self.rounding = gmpy2.RoundUp if upward else gmpy2.RoundDown
        self.unreal = False  # whether a log or root of a negative number was met
        self.infinite: str | None = None  # the variable of an integral that was found to be infinite
        self.searched = False  # whether a maximum was sought numerically
        self._loops, self._rough = 0, False
        self._known: dict[Any, Any] = {}

    def __call__(self, expr: Expr, over: Values | None = None) -> Real:
        """The value; with `over`, which holds arrays for further symbols, the values."""
        with gmpy2.context(precision=self.bits, round=self.rounding), np.errstate(all="ignore"):
            return self.value(expr, {symbol: real(value) for symbol, value in self.case.values.items()} | (over or {}))

    def value(self, expr: Expr, values: Values) -> Real:
        if (found := values.get(expr)) is None:
            found = values[expr] = self._compute(expr, values)
        return found

    def _compute(self, expr: Expr, values: Values) -> Real:
        if expr.is_Atom:
            return self._constant(expr)
        if expr.is_Add or expr.is_Mul:
            return reduce(operator.add if expr.is_Add else operator.mul, [self.value(a, values) for a in expr.args])
        if isinstance(expr, nodes.Named):
            return self.value(expr.args[0], values)
        if isinstance(expr, sympy.Piecewise):
            return self._branch(expr.args, values)
        if isinstance(expr, nodes.Total | nodes.RowProduct) and any(_varies(values[s]) for s in free(expr)):
            return self._over_rows(expr, values)
        if isinstance(expr, nodes.Node | sympy.Derivative | sympy.Subs):
            return self._one_at_a_time(expr, values)
        parts = [self.value(part, values) for part in expr.args]
        if isinstance(expr, sympy.log) and (excess := _beyond_one(expr.args[0])) is not None:
            found = operation("log1p", 1)(self.value(excess, values))  # far out in a tail, 1 + excess rounds to 1
        else:
            found = operation(type(expr).__name__, len(parts))(*parts)
        if (expr.is_Pow or isinstance(expr, sympy.log)) and not self._loops and not _varies(found):
            self.unreal |= gmpy2.is_nan(found) and parts[0] < 0
        return found

    def _constant(self, atom: Expr) -> Real:
        if atom.is_Rational:
            return mpfr(gmpy2.mpq(atom.p, atom.q))
        if isinstance(atom, sympy.logic.boolalg.BooleanAtom):
            return bool(atom)
        if atom.is_NumberSymbol:
            return mpfr(str(atom.evalf(self.bits // 3)))
        return {sympy.oo: INF, -sympy.oo: -INF}.get(atom, NAN)

    def _branch(self, pieces: tuple[Expr, ...], values: Values) -> Real:
        if not pieces:
            return NAN
        then, holds = pieces[0].args[0], self.value(pieces[0].args[1], values)
        if _varies(holds):
            return _choose(holds, self.value(then, values), self._branch(pieces[1:], values))
        return self.value(then, values) if holds else self._branch(pieces[1:], values)

    def _rows(self, term: Expr, values: Values) -> Real:
        """The term in each row, along a new first axis."""
        outer = {symbol: values[symbol] for symbol in free(term) - nodes.COLUMNS}
        shape = np.broadcast_shapes(*(value.shape for value in outer.values() if _varies(value)))
        if "rows" not in self._known:
            self._known["rows"] = {column: array(map(real, cells)) for column, cells in self.case.columns.items()}
        columns = {column: cells.reshape(-1, *(1,) * len(shape)) for column, cells in self._known["rows"].items()}
        return _filled(self.value(term, outer | columns), (self.case.units, *shape))

    def _over_rows(self, expr: Expr, values: Values) -> Real:
        rows = self._rows(expr.args[0], values)
        return rows.sum(axis=0) if isinstance(expr, nodes.Total) else rows.prod(axis=0)

    def _one_at_a_time(self, expr: Expr, values: Values) -> Real:
        symbols = tuple(free(expr))

        def one(*point: Real) -> Real:
            key = (expr, point, self._rough and nodes.depth(expr) > 0)
            if key not in self._known:
                self._known[key] = self._node(expr, dict(zip(symbols, point, strict=True)))
            return self._known[key]

        point = [values[symbol] for symbol in symbols]
        return elementwise(one, len(point))(*point) if any(map(_varies, point)) else one(*point)

    def _node(self, expr: Expr, values: Values) -> Real:
        if isinstance(expr, nodes.Total | nodes.RowProduct):
            return self._over_rows(expr, values)
        if isinstance(expr, nodes.OverRows):
            return self._by_rank(expr, values)
        if isinstance(expr, sympy.Subs):
            moved = {symbol: self.value(at, dict(values)) for symbol, at in zip(*expr.args[1:], strict=True)}
            return self.value(expr.expr, values | moved)
        if isinstance(expr, sympy.Derivative):
            return self._difference(expr, values)
        if isinstance(expr, nodes.AtMaximum):
            point = self._maximum(expr, values)
            found = None if point is None else values | dict(zip(expr.variables, point, strict=True))
            return NAN if found is None else self.value(expr.args[0], found)
        body, variable = expr.args[:2]
        low, high = (self.value(end, dict(values)) for end in expr.args[2:])
        if gmpy2.is_nan(low) or gmpy2.is_nan(high):
            return NAN
        if isinstance(expr, nodes.Quad):
            return self._integral(body, variable, low, high, values)
        if isinstance(expr, nodes.Solution):
            with self._looping():
                return quadrature.zero(lambda at: self.value(body, values | {variable: at}), low, high, self.digits)
        if not (gmpy2.is_integer(low) and gmpy2.is_integer(high) and high - low < _LONGEST_SERIES):
            raise nodes.Unreachable(f"the limits of {variable.name} are not finite whole numbers")
        indices = array(map(mpfr, range(int(low), int(high) + 1)))
        terms = _filled(self.value(body, values | {variable: indices}), indices.shape) if indices.size else indices
        return mpfr(terms.sum() if isinstance(expr, nodes.Series) else terms.prod())

    def _by_rank(self, expr: Expr, values: Values) -> Real:
        term, rank = expr.args[0], self.value(expr.args[1], dict(values))
        key = (type(expr), term, tuple(values[symbol] for symbol in free(term) - nodes.COLUMNS))
        if key not in self._known:
            cells = self._rows(term, values)
            repeats = isinstance(expr, nodes.SymmetricWithRepeats)
            self._known[key] = [NAN, *sorted(cells)] if isinstance(expr, nodes.Nth) else _symmetric(cells, repeats)
        return self._known[key][int(rank)] if gmpy2.is_integer(rank) and 0 <= rank <= self.case.units else NAN

    @contextmanager
    def _looping(self) -> Iterator[None]:
        """Inside a numerical loop, round to nearest: only then does an overflow give infinity."""
        rough, self._loops = self._rough, self._loops + 1
        try:
            with gmpy2.context(precision=gmpy2.get_context().precision):
                yield
        finally:
            self._rough, self._loops = rough, self._loops - 1

    def _integral(self, body: Expr, variable: Expr, low: Real, high: Real, values: Values) -> Real:
        rough, outermost = self._rough, not values.keys() - self.case.values.keys()

        def integrand(points: Real, roughly: bool) -> Real:
            self._rough = rough or roughly
            # The far scan needs the most bits, as textbook forms cancel out there.
            with gmpy2.context(precision=self.bits if roughly else min(self.bits, int(3.33 * self.digits) + 90)):
                return _filled(self.value(body, values | {variable: points}), points.shape)

        corners = {self.value(corner, dict(values)) for corner in _corners(body, variable)}
        cuts = [low, *sorted(corner for corner in corners if low < corner < high), high]
        with self._looping():
            if outermost and self._has_a_pole(body, variable, low, high, values):
                return NAN
            total = sum(
                quadrature.integral(integrand, start, end, 0 if rough else self.digits, outermost=outermost)
                for start, end in pairwise(cuts)
            )
        if outermost and gmpy2.is_infinite(total):
            self.infinite = variable.name
        return total

    def _has_a_pole(self, body: Expr, variable: Expr, low: Real, high: Real, values: Values) -> bool:
        """Far from the bulk of the integrand, quadrature would step over one and give a finite value."""

        def at(expr: Expr, point: Real) -> Real:
            return self.value(expr, values | {variable: point})

        for divisor in _divisors(body, variable):
            root = quadrature.zero(partial(at, divisor), low, high, 25)
            if gmpy2.is_finite(root):
                near, nearer = (abs(at(body, root + max(abs(root), 1e-9) * mpfr(offset))) for offset in (1e-8, 1e-14))
                if nearer > _POLE_GROWTH * near:
                    return True
        return False

    def _maximum(self, expr: Expr, values: Values) -> list[Real] | None:
        _, objective, ranges, root = expr.args
        point = [self.value(coordinate, dict(values)) for coordinate in root]
        natural = [[self._constant(end) for end in ends(variable)] for variable in expr.variables]
        # Within rounding of an end, a closed form is 0/0 in all but name.
        if root and all(low + 1e-40 < at < high - 1e-40 for at, (low, high) in zip(point, natural, strict=True)):
            return point

        self.searched = True

        def height(at: list[Real]) -> Real:
            return _filled(self.value(objective, values | dict(zip(expr.variables, at, strict=True))), at[0].shape)

        key = (objective, ranges, tuple(values[symbol] for symbol in free(objective) - set(expr.variables)))
        if key not in self._known:
            lines = [quadrature.Line(*(self.value(end, dict(values)) for end in row[1:])) for row in ranges]
            with self._looping():
                self._known[key] = maximum(height, lines, self.digits, thorough=self.thorough)
        return self._known[key]

    def _difference(self, expr: Expr, values: Values) -> Real:
        (variable, count), *others = expr.variable_count
        inner = sympy.Derivative(expr.expr, *others) if others else expr.expr
        finer = Evaluation(self.case, (self.digits + 6) * (int(count) + 2) // 2)
        finer._loops = 1
        with gmpy2.context(precision=finer.bits), self._looping():
            h = (abs(values[variable]) or 1) * mpfr(10) ** -(self.digits // 2 + 3)
            points = [values[variable] + (count / 2 - k).p * h / (count / 2 - k).q for k in range(count + 1)]
            heights = [finer.value(inner, values | {variable: point}) for point in points]
            return sum((-1) ** k * comb(count, k) * height for k, height in enumerate(heights)) / h ** int(count)


@lru_cache(maxsize=4096)
def _beyond_one(expr: Expr) -> Expr | None:
    return expr - 1 if expr.is_Add and expr.as_coeff_Add()[0] == 1 else None


def _varies(value: Real) -> bool:
    return isinstance(value, np.ndarray)


def _filled(value: Real, shape: tuple[int, ...]) -> Real:
    return value if _varies(value) and value.shape == shape else np.broadcast_to(np.asarray(value, dtype=object), shape)


def _symmetric(cells: Real, repeats: bool) -> Real:
    """The symmetric polynomials of each degree, up to the number of cells."""
    sums = array([mpfr(1)] + [mpfr(0)] * len(cells))
    for cell in cells:
        if repeats:
            for degree in range(1, len(sums)):
                sums[degree] += cell * sums[degree - 1]
        else:
            sums[1:] = sums[1:] + cell * sums[:-1]
    return sums


@lru_cache(maxsize=1024)
def switches(expr: Expr) -> tuple[Expr, ...]:
    """The quantities at whose change of sign `expr` takes another branch."""
    margins: dict[type, Callable[[Expr], list[Expr]]] = {
        sympy.core.relational.Relational: lambda node: [node.lhs - node.rhs],
        sympy.Abs: lambda node: [node.args[0]],
        sympy.Min: lambda node: [a - b for i, a in enumerate(node.args) for b in node.args[:i]],
    }
    margins[sympy.Max] = margins[sympy.Min]
    found = {margin for kind, of in margins.items() for node in expr.atoms(kind) for margin in of(node)}
    return tuple(sorted(found, key=sympy.default_sort_key))


@lru_cache(maxsize=1024)
def _divisors(body: Expr, variable: Expr) -> list[Expr]:
    """Those that may pass through 0 as the variable moves."""
    bases = {power.base for power in body.atoms(sympy.Pow) if power.exp.is_negative and not power.base.is_positive}
    moving = [base for base in bases if variable in free(base) <= free(body) and not nodes.depth(base)]
    return sorted(moving, key=sympy.default_sort_key)


@lru_cache(maxsize=1024)
def _corners(body: Expr, variable: Expr) -> list[Expr]:
    """The points at which an integrand changes its formula, where a linear equation gives them."""
    margins = [margin for margin in switches(body) if variable in free(margin) <= free(body)]
    slopes = [(margin, margin.diff(variable)) for margin in margins]
    return [-margin.xreplace({variable: 0}) / slope for margin, slope in slopes if variable not in free(slope)]
