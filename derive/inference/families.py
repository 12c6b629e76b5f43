"""The families of prior for one parameter, up to a constant factor, and the losses."""

from dataclasses import dataclass

import sympy
from sympy import exp, log

from symlife.derive.algebra.stable import collected
from symlife.derive.algebra.symbols import Expr, positive, real

value = positive("value_")
shape, mu, sigma = real("shape"), real("mu"), positive("sigma")
rate, scale = sympy.symbols("rate scale", nonnegative=True)

LOG_DENSITIES: dict[str, tuple[tuple[Expr, ...], Expr]] = {
    "gamma": ((shape, rate), (shape - 1) * log(value) - rate * value),
    "inverse_gamma": ((shape, scale), -(shape + 1) * log(value) - scale / value),
    "lognormal": ((mu, sigma), -log(value) - ((log(value) - mu) / sigma) ** 2 / 2),
    "normal": ((mu, sigma), -(((value - mu) / sigma) ** 2) / 2),
    "uniform": ((), sympy.S.Zero),
    "loguniform": ((), -log(value)),
    # What gamma, inverse_gamma, uniform and loguniform have in common at their improper limits.
    "power": ((shape,), (shape - 1) * log(value)),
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
