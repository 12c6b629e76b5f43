"""Laws as papers build them: a baseline, changed by a generator or combined with another. Each has its textbook
formula for symlife, and a form written by hand in logarithms, which keeps its digits in both tails.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy import exp, log, logaddexp
from scipy import special

from validation.reference.law import Lifetime
from validation.reference.logs import Array, log_complement, log_exponential_cdf, log_softplus, softplus

WEIGHT, SIGNED = (0.0, 1.0), (-1.0, 1.0)
Kind = float | tuple[float, float]  # a positive parameter's power of the unit of time, or a bounded one's range


class Logs(NamedTuple):
    """Of the distribution function, the survival and the density."""

    cdf: Array
    survival: Array
    density: Array

    def mirrored(self) -> "Logs":
        """With the distribution function and the survival exchanged."""
        return Logs(self.survival, self.cdf, self.density)


def from_hazard(log_cumulative: Array, log_hazard: Array) -> Logs:
    return Logs(log_exponential_cdf(log_cumulative), -exp(log_cumulative), log_hazard - exp(log_cumulative))


def log_expm1(log_x: Array) -> Array:
    """log(exp(x) - 1)."""
    return exp(log_x) + log_exponential_cdf(log_x)


# The baselines take log time, then the logs of their parameters.


def weibull(t: Array, shape: Array, scale: Array) -> Logs:
    return from_hazard(u := exp(shape) * (t - scale), shape + u - t)


def burr(t: Array, c: Array, k: Array, scale: Array) -> Logs:
    u = exp(c) * (t - scale)
    return from_hazard(k + log_softplus(u), k + c - t - softplus(-u))


def gompertz(t: Array, a: Array, b: Array) -> Logs:
    return from_hazard(a - b + log_expm1(b + t), a + exp(b + t))


def chen(t: Array, a: Array, b: Array) -> Logs:
    return from_hazard(a + log_expm1(u := exp(b) * t), a + b + u - t + exp(u))


def nadarajah_haghighi(t: Array, alpha: Array, rate: Array) -> Logs:
    log_u = alpha + log_softplus(rate + t)
    return from_hazard(log_expm1(log_u), alpha + rate + exp(log_u) - softplus(rate + t))


def lognormal(t: Array, median: Array, sigma: Array) -> Logs:
    u = (t - median) / exp(sigma)
    return Logs(special.log_ndtr(u), special.log_ndtr(-u), -(u**2 + log(2 * np.pi)) / 2 - sigma - t)


def modified_weibull(t: Array, a: Array, b: Array, rate: Array) -> Logs:
    return from_hazard(u := a + exp(b) * t + exp(rate + t), u + logaddexp(b - t, rate))


def inverse_weibull(t: Array, shape: Array, scale: Array) -> Logs:
    return from_hazard(u := exp(shape) * (scale - t), shape + u - t).mirrored()


# The generators take a law, then the logs of positive parameters and bounded ones as they are.


def exponentiated(law: Logs, power: Array) -> Logs:
    """F^power."""
    log_minus_log_cdf = np.where(law.survival < -40, law.survival, log(-law.cdf))
    survival = log_exponential_cdf(power + log_minus_log_cdf)
    return Logs(exp(power) * law.cdf, survival, power + law.density + np.expm1(power) * law.cdf)


def kumaraswamy(law: Logs, a: Array, b: Array) -> Logs:
    return exponentiated(exponentiated(law, a).mirrored(), b).mirrored()


def marshall_olkin(law: Logs, tilt: Array) -> Logs:
    total = logaddexp(law.cdf, tilt + law.survival)
    return _completed(law.cdf - total, tilt + law.survival - total, tilt + law.density - 2 * total)


def odd_loglogistic(law: Logs, power: Array) -> Logs:
    odds = exp(power) * (law.cdf - law.survival)
    cdf, survival = -softplus(-odds), -softplus(odds)
    return Logs(cdf, survival, power + law.density - law.cdf - law.survival + cdf + survival)


def transmuted(law: Logs, weight: Array) -> Logs:
    cdf, survival = exp(law.cdf), exp(law.survival)
    density = law.density + np.log1p(weight * (survival - cdf))
    return _completed(law.cdf + np.log1p(weight * survival), law.survival + np.log1p(-weight * cdf), density)


def topp_leone(law: Logs, power: Array) -> Logs:
    return exponentiated(exponentiated(law.mirrored(), log(2)).mirrored(), power)


def in_series(first: Logs, second: Logs) -> Logs:
    density = logaddexp(first.density + second.survival, second.density + first.survival)
    return _completed(logaddexp(first.cdf, first.survival + second.cdf), first.survival + second.survival, density)


def mixture(first: Logs, second: Logs, weight: Array) -> Logs:
    return _completed(*(logaddexp(log(weight) + a, np.log1p(-weight) + b) for a, b in zip(first, second, strict=True)))


def _completed(cdf: Array, survival: Array, density: Array) -> Logs:
    """The smaller probability has all its digits, and gives the larger one those that its log would lose."""
    low = cdf < survival
    return Logs(np.where(low, cdf, log_complement(survival)), np.where(low, log_complement(cdf), survival), density)


class Part(NamedTuple):
    """`text` states the `form`. In it the parameters are {0}, {1}, ...; {F} and {S} are the law that it changes, and
    {S2} is the survival of a second one.
    """

    name: str
    form: str
    text: str
    kinds: tuple[Kind, ...]
    logs: Callable[..., Logs]
    has_time_unit: bool = True


BASELINES = [
    Part("exponential", "survival", "exp(-{0}*t)", (-1,), lambda t, rate: weibull(t, 0, -rate)),
    Part("rayleigh", "survival", "exp(-(t/{0})^2)", (1,), lambda t, scale: weibull(t, log(2), scale)),
    Part("weibull", "survival", "exp(-(t/{1})^{0})", (0, 1), weibull),
    Part("weibull", "survival", "exp(-{1}*t^{0})", (0, 0), lambda t, b, a: weibull(t, b, -a / exp(b)), False),
    Part("lomax", "survival", "(1 + t/{1})^(-{0})", (0, 1), lambda t, k, scale: burr(t, 0, k, scale)),
    Part("loglogistic", "survival", "1/(1 + (t/{1})^{0})", (0, 1), lambda t, c, scale: burr(t, c, 0, scale)),
    Part("burr", "survival", "(1 + (t/{2})^{0})^(-{1})", (0, 0, 1), burr),
    Part("gompertz", "survival", "exp(-{0}/{1}*(exp({1}*t) - 1))", (-1, -1), gompertz),
    Part("chen", "survival", "exp({0}*(1 - exp(t^{1})))", (0, 0), chen, False),
    Part("nadarajah_haghighi", "survival", "exp(1 - (1 + {1}*t)^{0})", (0, -1), nadarajah_haghighi),
    Part("lognormal", "cdf", "Phi(log(t/{0})/{1})", (1, 0), lognormal),
    Part("modified_weibull", "survival", "exp(-{0}*t^{1}*exp({2}*t))", (0, 0, 0), modified_weibull, False),
    Part("inverse_weibull", "cdf", "exp(-({1}/t)^{0})", (0, 1), inverse_weibull),
]
GENERATORS = [
    Part("exponentiated", "cdf", "{F}^{0}", (0,), exponentiated),
    Part("kumaraswamy", "survival", "(1 - {F}^{0})^{1}", (0, 0), kumaraswamy),
    Part("marshall_olkin", "survival", "{0}*{S}/(1 - (1 - {0})*{S})", (0,), marshall_olkin),
    Part("odd_loglogistic", "cdf", "{F}^{0}/({F}^{0} + {S}^{0})", (0,), odd_loglogistic),
    Part("transmuted", "cdf", "(1 + {0})*{F} - {0}*{F}^2", (SIGNED,), transmuted),
    Part("topp_leone", "cdf", "(1 - {S}^2)^{0}", (0,), topp_leone),
]
COMBINATIONS = [
    Part("series", "survival", "{S}*{S2}", (), in_series),
    Part("mixture", "survival", "{0}*{S} + (1 - {0})*{S2}", (WEIGHT,), mixture),
]


class FromLogs(Lifetime):
    """A law whose `logs` give all its functions."""

    def logs(self, log_t: Array, *z: Array) -> Logs:
        raise NotImplementedError

    def log_cdf(self, log_t: Array, *z: Array) -> Array:
        return self.logs(log_t, *z).cdf

    def log_reliability(self, log_t: Array, *z: Array) -> Array:
        return self.logs(log_t, *z).survival

    def log_density(self, log_t: Array, *z: Array) -> Array:
        return self.logs(log_t, *z).density

    def log_hazard(self, log_t: Array, *z: Array) -> Array:
        logs = self.logs(log_t, *z)
        return logs.density - logs.survival


@dataclass(frozen=True)
class Published(FromLogs):
    """A baseline, or another `part` applied to the `inner` laws. Its own parameters follow theirs."""

    part: Part
    inner: tuple["Published", ...] = ()

    def __post_init__(self) -> None:
        kinds = self.kinds
        names = tuple("abcdefgh"[: len(kinds)])
        known = {
            "name": "_".join([self.part.name, *(law.name for law in self.inner)]),
            "parameters": names,
            "real": tuple(name for name, kind in zip(names, kinds, strict=True) if isinstance(kind, tuple)),
            "has_time_unit": self.part.has_time_unit and all(law.has_time_unit for law in self.inner),
        }
        vars(self).update(known)

    @property
    def kinds(self) -> tuple[Kind, ...]:
        return (*(kind for law in self.inner for kind in law.kinds), *self.part.kinds)

    def formula(self, form: str, names: tuple[str, ...]) -> str:
        """The "cdf" or the "survival", in parameters with these names."""
        laws = {}
        for suffix, law in zip(("", "2"), self.inner, strict=False):
            own, names = names[: len(law.kinds)], names[len(law.kinds) :]
            laws |= {f"F{suffix}": f"({law.formula('cdf', own)})", f"S{suffix}": f"({law.formula('survival', own)})"}
        text = self.part.text.format(*names, **laws)
        return text if form == self.part.form else f"1 - ({text})"

    def logs(self, log_t: Array, *z: Array) -> Logs:
        laws = []
        for law in self.inner:
            laws.append(law.logs(log_t, *z[: len(law.kinds)]))
            z = z[len(law.kinds) :]
        return self.part.logs(*(laws or [log_t]), *z)

    def log_survival_since(self, log_entry: Array, log_t: Array, *z: Array) -> Array:
        """No value so far into a tail that neither it nor the hazard has a digit left."""
        before = self.log_reliability(log_entry, *z)
        return np.where(before > -1e9, self.log_reliability(log_t, *z) - before, np.nan)
