"""What a claim may hold beyond textbook functions: statistics of the sample, and steps left to numerics."""

from functools import lru_cache

import sympy
from sympy import Function

from symlife.derive.algebra.symbols import Expr

# Distinct from the free times t, x and y, so that reliability(t) and sum(t) can stand in one formula.
TIMES = {name: sympy.Symbol(f"{name}_", positive=True) for name in ("t", "x", "y")}
FLAGS = {name: sympy.Symbol(f"{name}_", integer=True, nonnegative=True) for name in ("failed", "failed_x", "failed_y")}
LOWER, UPPER = sympy.symbols("lower_ upper_", positive=True)
REMOVED = sympy.Symbol("removed_", integer=True, nonnegative=True)
# Each is 1 in the rows of one group, or in the failures of one cause.
LEVELS = tuple(sympy.Symbol(f"in_level{number}_", integer=True, nonnegative=True) for number in range(1, 5))
COLUMNS = frozenset({*TIMES.values(), *FLAGS.values(), *LEVELS, LOWER, UPPER, REMOVED})


class Unreachable(Exception):
    """The checker has no way to get at a quantity. The claim is then undecided, and the message says why."""


class Node(Function):
    is_real = True
    is_number = False

    def _eval_derivative(self, symbol: Expr) -> Expr:
        return None  # stays a Derivative, which is evaluated by differences


class OverRows(Node):
    """A statistic of the values that its first argument takes in the rows of the sample."""

    @property
    def free_symbols(self) -> set[Expr]:
        return set(free(self.args[0]) - COLUMNS).union(*map(free, self.args[1:]))


class Total(OverRows):
    @classmethod
    def eval(cls, term: Expr) -> Expr:
        number, rest = term.as_coeff_Mul()
        return None if number == 1 else number * cls(rest)

    def _eval_derivative(self, symbol: Expr) -> Expr:
        return Total(self.args[0].diff(symbol))

    def _eval_is_positive(self) -> bool | None:
        return self.args[0].is_positive or None

    def _eval_is_nonnegative(self) -> bool | None:
        return self.args[0].is_nonnegative or None

    def _eval_is_integer(self) -> bool | None:
        return self.args[0].is_integer or None


class RowProduct(OverRows):
    def _eval_derivative(self, symbol: Expr) -> Expr:
        return self * Total(self.args[0].diff(symbol) / self.args[0])


class Nth(OverRows):
    """Nth(term, k) is the k-th smallest value."""

    def _eval_is_positive(self) -> bool | None:
        return self.args[0].is_positive or None


class Symmetric(OverRows):
    """Symmetric(term, k) sums the products of k different rows."""


class SymmetricWithRepeats(OverRows):
    """The same, where a row may be taken more than once."""


class Binder(Node):
    """Binder(f, v, low, high), in which v is bound and runs from low to high."""

    @property
    def free_symbols(self) -> set[Expr]:
        body, variable, low, high = self.args
        return set(free(body) - {variable} | free(low) | free(high))

    @classmethod
    def over(cls, body: Expr, variable: Expr, low: Expr, high: Expr) -> Expr:
        """Bind a private copy of `variable`, which no later substitution can touch."""
        whole = {"integer": True} if issubclass(cls, Series | SeriesProduct) else {}
        positive = low.is_positive or (low.is_nonnegative and not whole)
        sign = "positive" if positive else "nonnegative" if low.is_nonnegative else "real"
        bound = sympy.Dummy(variable.name.rstrip("_"), **{sign: True}, **whole)
        return cls(body.xreplace({variable: bound}), bound, low, high)


class Series(Binder):
    def _eval_derivative(self, symbol: Expr) -> Expr:
        return Series(self.args[0].diff(symbol), *self.args[1:])


class SeriesProduct(Binder):
    pass


class Quad(Binder):
    """An integral."""


class Solution(Binder):
    """The v at which a monotone f is 0."""


class AtMaximum(Node):
    """AtMaximum(f, objective, ranges, root) is f where the objective is highest.

    `ranges` holds (variable, low, high). `root` is empty, or gives the stationary point in closed form; that is the
    maximum for the samples that put it within range.
    """

    @property
    def variables(self) -> list[Expr]:
        return [variable for variable, _, _ in self.args[2]]

    @property
    def free_symbols(self) -> set[Expr]:
        return set().union(*map(free, self.args)) - set(self.variables)

    def closed_form(self) -> Expr:
        value, _, _, root = self.args
        if not root:
            return self
        value = value.replace(Named, lambda inside, _: inside)
        return value.xreplace(dict(zip(self.variables, root, strict=True)))


class Named(Node):
    """Named(value, name) is a value that is too long to read, and is printed by its name."""

    def _eval_derivative(self, symbol: Expr) -> Expr:
        return self.args[0].diff(symbol)


ROWS = Total(1)


def named(value: Expr, name: str) -> Expr:
    return Named(value, sympy.core.symbol.Str(name))


def stand_in(node: Expr) -> Expr:
    """A new symbol with what is known of the node's sign."""
    facts = ("real", "positive", "nonnegative", "integer")
    return sympy.Dummy(**{fact: True for fact in facts if getattr(node, f"is_{fact}")})


def with_closed_maxima(expr: Expr) -> Expr:
    return expr.replace(lambda node: isinstance(node, AtMaximum), AtMaximum.closed_form)


@lru_cache(maxsize=2**16)
def free(expr: Expr) -> frozenset[Expr]:
    """`free_symbols`, remembered: SymPy walks the whole tree at each call."""
    if expr.is_Symbol or isinstance(expr, OverRows | Binder | AtMaximum | sympy.Subs):
        return frozenset(expr.free_symbols)
    return frozenset().union(*map(free, expr.args))


@lru_cache(maxsize=4096)
def nesting(expr: Expr) -> int:
    """How many integrals lie within one another."""
    return max(map(nesting, expr.args), default=0) + isinstance(expr, Quad)


@lru_cache(maxsize=2**16)
def depth(expr: Expr) -> int:
    """How many numerical loops are nested in `expr`: a measure of its cost."""
    inner = max(map(depth, expr.args), default=0)
    if isinstance(expr, AtMaximum):
        return max(inner, int(not expr.args[3]))
    return inner + isinstance(expr, Quad | Solution)
