"""The families of prior for one parameter, up to a constant factor, and the losses."""

from collections.abc import Sequence
from dataclasses import dataclass

import sympy
from sympy import exp, log, loggamma, oo

from symlife.derive.algebra.stable import collected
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

estimate, truth, a, p = positive("estimate"), positive("truth"), real("a"), real("p")

LOSSES: dict[str, Expr] = {
    "squared": (estimate - truth) ** 2,
    "absolute": abs(estimate - truth),
    "degroot": ((truth - estimate) / estimate) ** 2,
    "precautionary": (estimate - truth) ** 2 / estimate,
    "linex": exp(a * (estimate - truth)) - a * (estimate - truth) - 1,
    "entropy": (estimate / truth) ** p - p * log(estimate / truth) - 1,
}


@dataclass(frozen=True)
class Need:
    """A posterior expectation in a Bayes rule: of truth^order ("power") or of exp(order truth) ("exponential")."""

    functional: str
    order: Expr

    @property
    def symbol(self) -> Expr:
        """The first two moments enter a rule as they are, and the others through their logs."""
        if self.functional == "power" and self.order in (1, 2):
            return real("mean") if self.order == 1 else positive("mean_square")
        return real("log_moment" if self.functional == "power" else "log_mgf")

    @property
    def expectation(self) -> Expr:
        return exp(self.symbol) if self.symbol.name.startswith("log_") else self.symbol


@dataclass(frozen=True)
class BayesRule:
    needs: tuple[Need, ...]
    value: Expr

    @property
    def is_the_mean(self) -> bool:
        return bool(self.value == Need("power", sympy.S.One).symbol)


def serves_either_sign(loss: Expr) -> bool:
    """Whether a loss for positive values is shown to be one for all: a function of the error, or never negative."""
    shift = sympy.Dummy(positive=True)
    of_the_error = sympy.expand(loss.xreplace({estimate: estimate + shift, truth: truth + shift}) - loss) == 0
    signed = {symbol: sympy.Dummy(real=True, nonzero=True) for symbol in (estimate, truth)}
    return bool(of_the_error or loss.xreplace(signed).is_nonnegative)


def bayes_rule(loss: Expr) -> BayesRule | None:
    """Set the expected slope of a smooth loss to 0, and solve for the estimate. None for a loss with a corner."""
    if loss.has(sympy.Abs):
        return None
    slope = sympy.expand(sympy.expand_power_base(loss.diff(estimate)))
    needs, equation = [], sympy.S.Zero
    for part, weight in collected(slope, [truth]).items():
        if part != 1:
            power = not isinstance(part, exp)
            needs.append(Need("power", part.as_base_exp()[1]) if power else Need("exponential", part.args[0] / truth))
        equation += weight * (1 if part == 1 else needs[-1].expectation)
    (solution,) = (root for root in sympy.solve(equation, estimate) if not root.is_negative)
    simplest = sympy.powdenest(sympy.expand_log(solution, force=True), force=True)
    return BayesRule(tuple(sorted(needs, key=lambda need: str(need.order))), simplest)
