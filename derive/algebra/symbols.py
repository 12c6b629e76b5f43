"""The symbols that every derivation shares, and the way to declare one's own."""

from collections.abc import Collection
from typing import Any, Self

import sympy

Expr = Any  # SymPy ships no usable type information

t, x, y = sympy.symbols("t x y", positive=True)
t_upper = sympy.Symbol("t_upper", positive=True)  # an interval-censored unit failed in (t, t_upper]
order = sympy.Symbol("order", real=True)  # of a moment: E[u^order] or E[exp(order*u)]

# Variables bound inside a numerical integral, and inside a numerical root.
age = sympy.Symbol("age_", positive=True)
life = sympy.Symbol("life_", positive=True)


def positive(names: str) -> Expr:
    """Symbols for positive parameters or constants: `shape, scale = positive("shape scale")`."""
    return sympy.symbols(names, positive=True)


def real(names: str) -> Expr:
    """Symbols for parameters or constants of either sign."""
    return sympy.symbols(names, real=True)


class Bounded(sympy.Symbol):
    """A symbol that knows its range, so that numerical checks stay inside it. An open end is None."""

    __slots__ = ("ends",)
    ends: tuple[Expr, Expr]

    def __new__(cls, name: str, low: Expr, high: Expr) -> Self:
        sign = "positive" if low is not None and low >= 0 else "real"
        made = sympy.Symbol.__xnew__(cls, name, **{sign: True})
        made.ends = (low, high)
        return made

    def _hashable_content(self) -> tuple[Any, ...]:
        return (*super()._hashable_content(), str(self.ends))

    def __getnewargs_ex__(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self.name, *self.ends), {}


probability = Bounded("probability", sympy.S.Zero, sympy.S.One)


def ends(symbol: Expr) -> tuple[Expr, Expr]:
    """The range of a parameter or constant."""
    low, high = getattr(symbol, "ends", (0 if symbol.is_nonnegative else None, None))
    return (-sympy.oo if low is None else sympy.sympify(low), sympy.oo if high is None else sympy.sympify(high))


def fresh(name: str, taken: Collection[str]) -> str:
    """`name`, numbered if it is taken."""
    candidates = (name if number == 1 else f"{name}_{number}" for number in range(1, len(taken) + 2))
    return next(candidate for candidate in candidates if candidate not in taken)


def by_name(symbols: Collection[Expr]) -> list[Expr]:
    """Sets of symbols have no stable order, and generated code must."""
    return sorted(symbols, key=lambda symbol: symbol.name)
