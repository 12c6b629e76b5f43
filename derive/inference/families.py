"""The families of prior for one parameter, up to a constant factor."""

from collections.abc import Sequence
from dataclasses import dataclass

import sympy
from sympy import log, loggamma, oo

from symlife.derive.algebra.symbols import Expr, ends, positive, real

value = positive("value_")
shape, mu, sigma = real("shape"), real("mu"), positive("sigma")
rate, scale = sympy.symbols("rate scale", nonnegative=True)
low, high, first, second = real("low"), real("high"), real("a"), real("b")
_FINITE, _FROM_ZERO, _WIDE = ("-inf", "inf"), ("[0", "inf"), ("0", "inf]")


@dataclass(frozen=True)
class PriorFamily:
    """`constants` has the range that users may give each, improper limits included; a bracket closes an end.

    `log_density` leaves out `log_normaliser`, the terms without the value.
    """

    constants: dict[Expr, tuple[str, str]]
    log_density: Expr
    support: tuple[Expr, Expr]
    log_normaliser: Expr = sympy.nan

    def at(self, parameter: Expr, arguments: Sequence[Expr]) -> "PriorFamily":
        """The member with these arguments, as a prior for `parameter`. Its support is cut to the parameter's range."""
        values = {value: parameter} | dict(zip(self.constants, map(sympy.sympify, arguments), strict=True))
        own_low, own_high = (sympy.sympify(end).xreplace(values) for end in self.support)
        support = sympy.Max(ends(parameter)[0], own_low), sympy.Min(ends(parameter)[1], own_high)
        return PriorFamily({}, self.log_density.xreplace(values), support, self.log_normaliser.xreplace(values))


FAMILIES = {
    "gamma": PriorFamily(
        {shape: _FROM_ZERO, rate: _FROM_ZERO},
        (shape - 1) * log(value) - rate * value,
        (0, oo),
        shape * log(rate) - loggamma(shape),
    ),
    "inverse_gamma": PriorFamily(
        {shape: _FROM_ZERO, scale: _FROM_ZERO},
        -(shape + 1) * log(value) - scale / value,
        (0, oo),
        shape * log(scale) - loggamma(shape),
    ),
    "lognormal": PriorFamily(
        {mu: _FINITE, sigma: _WIDE},
        -log(value) - ((log(value) - mu) / sigma) ** 2 / 2,
        (0, oo),
        -log(sigma) - log(2 * sympy.pi) / 2,
    ),
    "normal": PriorFamily(
        {mu: _FINITE, sigma: _WIDE},
        -(((value - mu) / sigma) ** 2) / 2,
        (-oo, oo),
        -log(sigma) - log(2 * sympy.pi) / 2,
    ),
    "uniform": PriorFamily(
        {low: ("[-inf", "inf"), high: ("-inf", "inf]")}, sympy.S.Zero, (low, high), -log(high - low)
    ),
    "loguniform": PriorFamily({low: _FROM_ZERO, high: _WIDE}, -log(value), (low, high), -log(log(high / low))),
    "beta": PriorFamily(
        {first: _FROM_ZERO, second: _FROM_ZERO},
        (first - 1) * log(value) + (second - 1) * log(1 - value),
        (0, 1),
        loggamma(first + second) - loggamma(first) - loggamma(second),
    ),
    # What gamma, inverse_gamma, uniform and loguniform have in common at their improper limits.
    "power": PriorFamily({shape: _FINITE}, (shape - 1) * log(value), (0, oo)),
}
CONJUGATE_CANDIDATES = ("gamma", "inverse_gamma", "power")
