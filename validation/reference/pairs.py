"""The laws of pairs. Each is a Markov chain: one member fails first, or both at once, and then the other."""

from functools import reduce
from typing import NamedTuple

import numpy as np
from numpy import exp, log, logaddexp

from validation.reference.law import Law, LogFunction, Table
from validation.reference.logs import Array, log_complement, log_exponential_cdf


class LogRates(NamedTuple):
    first1: Array  # member 1 fails while both run
    first2: Array
    tie: Array
    alone1: Array  # member 1 fails when it is the one left
    alone2: Array

    @property
    def total(self) -> Array:
        return logaddexp(logaddexp(self.first1, self.first2), self.tie)


class Pair(Law):
    targets: tuple[str, ...] = ("reliability", "mtbf")
    # With shocks, a member's own rate is the same whatever became of the other, so either may be censored first.
    has_shocks = False

    def rates(self, *z: Array) -> LogRates:
        raise NotImplementedError

    def log_likelihood(self, data: Table) -> LogFunction:
        x, y = np.asarray(data["time1"], float), np.asarray(data["time2"], float)
        failed1, failed2 = (np.asarray(data.get(name, np.ones_like(x)), bool) for name in ("failed1", "failed2"))
        count = np.asarray(data.get("count", np.ones_like(x)), float)
        tie = (x == y) & failed1 & failed2
        events = [failed1 & (x <= y) & ~tie, failed2 & (y <= x) & ~tie, tie, failed1 & (x > y), failed2 & (y > x)]
        counts = [count @ event for event in events]
        exposures = [count @ each for each in (np.minimum(x, y), np.maximum(x - y, 0), np.maximum(y - x, 0))]
        log_unit = log(exposures[0] / count.sum())

        def log_likelihood(*z: Array) -> Array:
            rates = self.rates(*z)
            seen = sum(n * (rate + log_unit) for n, rate in zip(counts, rates, strict=True) if n)
            at_risk = zip(exposures, (rates.total, rates.alone1, rates.alone2), strict=True)
            return seen - sum(exp(rate + log(time)) for time, rate in at_risk if time)

        return log_likelihood

    def log_reliability(self, log_t: Array, *z: Array) -> Array:
        rates = self.rates(*z)
        total = rates.total
        terms = [-exp(total + log_t)]
        for first, alone in ((rates.first1, rates.alone2), (rates.first2, rates.alone1)):
            slower, faster = np.minimum(total, alone), np.maximum(total, alone)
            log_gap = np.maximum(faster + log_complement(slower - faster) + log_t, -50)
            terms.append(first + log_t - exp(slower + log_t) + (log_exponential_cdf(log_gap) - log_gap))
        return reduce(logaddexp, terms)

    def log_mtbf(self, *z: Array) -> Array:
        rates = self.rates(*z)
        return logaddexp(0, logaddexp(rates.first1 - rates.alone2, rates.first2 - rates.alone1)) - rates.total

    def log_inverse_mtbf(self, *z: Array) -> Array:
        return -self.log_mtbf(*z)

    def log_correlation(self, *z: Array) -> Array:
        rates = self.rates(*z)
        return rates.tie - rates.total

    def log_joint_reliability(self, log_x: float, log_y: float, *z: Array) -> Array:
        """For laws with shocks only."""
        rates = self.rates(*z)
        return -exp(rates.first1 + log_x) - exp(rates.first2 + log_y) - exp(rates.tie + max(log_x, log_y))

    def simulate(self, random: np.random.Generator, shape: tuple[int, ...], *z: Array) -> tuple[Array, Array]:
        first1, first2, tie, alone1, alone2 = (random.exponential(size=shape) * exp(-rate) for rate in self.rates(*z))
        first = np.minimum(np.minimum(first1, first2), tie)
        return first + alone1 * (first2 == first), first + alone2 * (first1 == first)


class MarshallOlkin(Pair):
    name, parameters, time_powers = "marshall_olkin", ("lambda1", "lambda2", "lambda0"), (-1, -1, -1)
    targets, has_shocks = (*Pair.targets, "correlation", "joint_reliability"), True

    def rates(self, own1: Array, own2: Array, common: Array) -> LogRates:
        return LogRates(own1, own2, common, logaddexp(own1, common), logaddexp(own2, common))


class SymmetricMarshallOlkin(Pair):
    name, parameters, time_powers = "symmetric_marshall_olkin", ("lambda1", "lambda0"), (-1, -1)
    targets, has_shocks = MarshallOlkin.targets, True

    def rates(self, own: Array, common: Array) -> LogRates:
        alone = logaddexp(own, common)
        return LogRates(own, own, common, alone, alone)


class BlockBasu(Pair):
    name, parameters, time_powers = "block_basu", ("lambda1", "lambda2", "lambda12"), (-1, -1, -1)

    def rates(self, own1: Array, own2: Array, common: Array) -> LogRates:
        own = logaddexp(own1, own2)
        share = logaddexp(own, common) - own
        return LogRates(own1 + share, own2 + share, -np.inf, logaddexp(own1, common), logaddexp(own2, common))


class Freund(Pair):
    name, parameters, time_powers = "freund", ("alpha", "beta", "alpha_prime", "beta_prime"), (-1, -1, -1, -1)
    targets = ()  # any other than a parameter would need a grid in four dimensions

    @property
    def blocks(self) -> list[tuple[int, ...]]:
        return [(0, 1), (2,), (3,)]

    def rates(self, alpha: Array, beta: Array, alpha_prime: Array, beta_prime: Array) -> LogRates:
        return LogRates(alpha, beta, -np.inf, alpha_prime, beta_prime)


class SymmetricFreund(Pair):
    name, parameters, time_powers = "symmetric_freund", ("theta", "lambda"), (0, -1)
    targets = (*Pair.targets, "inverse_mtbf")

    def rates(self, theta: Array, rate: Array) -> LogRates:
        return LogRates(rate, rate, -np.inf, rate + theta, rate + theta)
