"""Priors, as log densities of the coordinates, so with the Jacobian of the log included."""

from dataclasses import dataclass, field
from functools import reduce

import numpy as np
from numpy import exp, log, logaddexp
from scipy import special

from validation.reference.law import Law, Range
from validation.reference.logs import Array, softplus

WHOLE_LINE = (-np.inf, np.inf)


def times(factor: float, log_x: Array) -> Array:
    """factor*x, which is 0 for a factor of 0 even where x overflows."""
    return exp(log(factor) + log_x) if factor else 0.0


@dataclass(frozen=True)
class Marginal:
    family: str
    first: float
    second: float
    is_real: bool = False

    def __str__(self) -> str:
        return f"{self.family}({self.first!r}, {self.second!r})"

    @property
    def range(self) -> Range:
        if self.family == "beta":
            return 0.0, 1.0
        if self.family not in ("uniform", "loguniform"):
            return WHOLE_LINE
        return (self.first, self.second) if self.is_real else (log(self.first), log(self.second))

    def log_density(self, z: Array) -> Array:
        x, log_jacobian = (z, 0 * z) if self.is_real else (exp(z), z)
        match self.family:
            case "gamma":
                return self.first * z - times(self.second, z)
            case "inverse_gamma":
                return -self.first * z - times(self.second, -z)
            case "lognormal":
                return -(((z - self.first) / self.second) ** 2) / 2
            case "normal" if self.second < np.inf:
                return log_jacobian - ((x - self.first) / self.second) ** 2 / 2
            case "loguniform":
                return 0 * z
            case "beta":
                return special.xlogy(self.first - 1, x) + special.xlog1py(self.second - 1, -x)
        return log_jacobian

    def draw(self, random: np.random.Generator, size: int) -> Array:
        """Values of the parameter. A normal is drawn whole, so it must be on a real parameter."""
        match self.family:
            case "gamma":
                return random.gamma(self.first, 1 / self.second, size)
            case "inverse_gamma":
                return self.second / random.gamma(self.first, 1, size)
            case "loguniform":
                return exp(random.uniform(*self.range, size))
        return getattr(random, self.family)(self.first, self.second, size)


@dataclass(frozen=True)
class Independent:
    marginals: tuple[Marginal, ...]
    constants: dict[str, float] = field(default_factory=dict)

    def text(self, law: Law) -> list[str]:
        """Empty if there are no marginals, which asks for the default prior."""
        return [f"{name} ~ {marginal}" for name, marginal in zip(law.parameters, self.marginals, strict=False)]

    def ranges(self, law: Law) -> list[Range]:
        return [marginal.range for marginal in self.marginals]

    def log_density(self, law: Law, *z: Array) -> Array:
        return sum(marginal.log_density(each) for marginal, each in zip(self.marginals, z, strict=True))


@dataclass(frozen=True)
class Named:
    name: str
    constants: dict[str, float] = field(default_factory=dict)

    def text(self, law: Law) -> list[str]:
        return [self.name]

    def ranges(self, law: Law) -> list[Range]:
        return [WHOLE_LINE] * len(law.parameters)

    def log_density(self, law: Law, *z: Array) -> Array:
        return NAMED[law.name][self.name](*z, **self.constants)


Prior = Independent | Named


def flat(*z: Array) -> Array:
    return 0 * sum(z)


def fgm(a: Array, b: Array, lambda1: float, lambda2: float, rho: float) -> Array:
    x, y = times(lambda1, a), times(lambda2, b)
    # The copula's density, as a sum of positive terms.
    alike = exp(-x - y) + np.expm1(-x) * np.expm1(-y)
    unlike = -exp(-x) * np.expm1(-y) - exp(-y) * np.expm1(-x)
    return a + b - x - y + log((1 + rho) * alike + (1 - rho) * unlike)


def conjugate(theta: Array, rate: Array, g1: float, g2: float, h1: float, h2: float) -> Array:
    return (g1 + g2) * rate + g2 * theta - times(h1, rate) - times(h2, rate + theta)


def power(own: Array, common: Array, c1: float, c0: float) -> Array:
    return (1 - c1) * own + (1 - c0) * common


def gamma_jeffreys(shape: Array, rate: Array) -> Array:
    """sqrt(k trigamma(k) - 1)/rate."""
    k = exp(shape)
    series = -shape + log(np.polyval([5 / 66, 0, -1 / 30, 0, 1 / 42, 0, -1 / 30, 0, 1 / 6, 1 / 2], 1 / k))
    excess = np.select([shape < -40, k > 20], [-shape, series], log(k * special.polygamma(1, k) - 1))
    return shape + excess / 2 + 0 * rate


def symmetric_marshall_olkin_jeffreys(own: Array, common: Array) -> Array:
    """The information is diag(A, B) + C in every cell, whose determinant is AB + AC + BC."""
    total = logaddexp(own + log(2), common)
    a, b, c = log(2) - own, -common, log(2) + own - 2 * logaddexp(own, common)
    return own + common - total + reduce(logaddexp, [a + b, a + c, b + c]) / 2


NAMED = {
    "exponential": {"jeffreys": flat},
    "rayleigh": {"jeffreys": flat},
    "lindley": {"jeffreys": lambda theta: log(2 - special.expit(theta) ** 2) / 2},
    "lognormal": {"jeffreys": lambda sigma, mu: -sigma + 0 * mu},
    "gamma": {"jeffreys": gamma_jeffreys},
    "shifted_exponential": {"reciprocal": flat, "flat_location": lambda theta, sigma: theta + 0 * sigma},
    "general_failure_rate": {"fgm": fgm},
    "freund": {"jeffreys": lambda alpha, beta, *primed: -softplus(alpha - beta) - softplus(beta - alpha)},
    "symmetric_freund": {"jeffreys": flat, "conjugate": conjugate},
    "symmetric_marshall_olkin": {"jeffreys": symmetric_marshall_olkin_jeffreys, "power": power},
}
