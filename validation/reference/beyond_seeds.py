"""The built-in laws that no seed draws: those with three parameters, or built on the normal law's tails.

An argument named for a parameter holds its log, unless that is real. A law on the whole line is that of exp(T).
"""

import numpy as np
from numpy import exp, log
from scipy import special

from validation.reference import published
from validation.reference.lifetimes import Gamma, Lognormal
from validation.reference.logs import Array, log_complement
from validation.reference.published import FromLogs, Logs

_LOG_ROOT_TWO_PI = log(2 * np.pi) / 2


class WithoutMeanLife(FromLogs):
    targets = ("reliability", "hazard", "quantile")


class Weibull3(WithoutMeanLife):
    name, parameters, time_powers = "weibull3", ("shape", "scale", "threshold"), (0, 1, 1)

    def logs(self, log_t: Array, *z: Array) -> Logs:
        shape, scale, threshold = z
        logs = published.weibull(log_t + log_complement(np.minimum(threshold - log_t, 0)), shape, scale)
        return logs._replace(density=np.where(log_t > threshold, logs.density, -np.inf))


class ExponentiatedWeibull(WithoutMeanLife):
    name, parameters, time_powers = "exponentiated_weibull", ("shape", "scale", "power"), (0, 1, 0)

    def logs(self, log_t: Array, *z: Array) -> Logs:
        return published.exponentiated(published.weibull(log_t, *z[:2]), z[2])


class GeneralizedGamma(WithoutMeanLife):
    """With w = (log t - mu)/sigma and k = 1/q^2, k exp(q w) has the gamma law of shape k. q must not be 0."""

    name, parameters, time_powers = "generalized_gamma", ("sigma", "mu", "q"), (0, 1, 0)
    real = ("mu", "q")

    def logs(self, log_t: Array, *z: Array) -> Logs:
        sigma, mu, q = z
        shape, gamma = -2 * log(np.abs(q)), Gamma()
        log_x = shape + q * (log_t - mu) * exp(-sigma)
        below, above = gamma.log_cdf(log_x, shape, 0), gamma.log_reliability(log_x, shape, 0)
        density = gamma.log_density(log_x, shape, 0) + log_x - shape / 2 - sigma - log_t
        return Logs(np.where(q > 0, below, above), np.where(q > 0, above, below), density)


class BirnbaumSaunders(WithoutMeanLife):
    name, parameters, time_powers = "birnbaum_saunders", ("alpha", "beta"), (0, 1)

    def logs(self, log_t: Array, *z: Array) -> Logs:
        alpha, half = z[0], (log_t - z[1]) / 2
        u = 2 * np.sinh(half) * exp(-alpha)
        density = np.logaddexp(half, -half) - log(2) - alpha - log_t - u**2 / 2 - _LOG_ROOT_TWO_PI
        return Logs(special.log_ndtr(u), special.log_ndtr(-u), density)


class InverseGaussian(WithoutMeanLife):
    name, parameters, time_powers = "inverse_gaussian", ("mu", "lambda"), (1, 1)

    def logs(self, log_t: Array, *z: Array) -> Logs:
        mu, shape = z
        size, half = exp((shape - mu) / 2) * np.sqrt(2), (log_t - mu) / 2
        # Each tail is exp(-near^2)/2 times a sum or difference of scaled complementary error functions.
        near, far = size * np.sinh(half), size * np.cosh(half)
        smaller = log((special.erfcx(np.abs(near)) - np.sign(near + 1e-300) * special.erfcx(far)) / 2) - near**2
        smaller = np.where(np.isnan(smaller), -np.inf, smaller)
        tails = (smaller, log_complement(smaller))
        density = (shape - 3 * log_t) / 2 - near**2 - _LOG_ROOT_TWO_PI
        return Logs(np.where(near < 0, *tails), np.where(near < 0, *tails[::-1]), density)


class ExponentialOfNormal(Lognormal):
    name = "normal"


class ExponentialOfSmallestExtremeValue(WithoutMeanLife):
    name, parameters, time_powers = "smallest_extreme_value", ("sigma", "mu"), (0, 1)
    real = ("mu",)

    def logs(self, log_t: Array, *z: Array) -> Logs:
        return published.weibull(log_t, -z[0], z[1])


ON_THE_WHOLE_LINE = (ExponentialOfNormal, ExponentialOfSmallestExtremeValue)
LAWS = (Weibull3, ExponentiatedWeibull, GeneralizedGamma, BirnbaumSaunders, InverseGaussian, *ON_THE_WHOLE_LINE)
