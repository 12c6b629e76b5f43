"""The laws of single lifetimes. An argument named for a parameter holds its log, but for the lognormal's mu."""

import numpy as np
from numpy import exp, log
from scipy import special

from validation.reference.law import Lifetime, Range, Table, pieces_below_first_failure
from validation.reference.logs import (
    Array,
    log_complement,
    log_exponential_cdf,
    log_exponential_integral,
    log_exprel,
    log_gamma_kernel,
    log_softplus,
    softplus,
    upper_gamma_fraction,
)


def log_exponential_quantile(p: Array) -> Array:
    return log(-np.log1p(-p))


class Exponential(Lifetime):
    name, parameters, time_powers = "exponential", ("lambda",), (-1,)

    def log_cumulative_hazard(self, log_t: Array, rate: Array) -> Array:
        return rate + log_t

    def log_hazard(self, log_t: Array, rate: Array) -> Array:
        return rate + 0 * log_t

    def log_mtbf(self, rate: Array) -> Array:
        return -rate


class Rayleigh(Lifetime):
    name, parameters, time_powers = "rayleigh", ("sigma",), (1,)

    def log_cumulative_hazard(self, log_t: Array, sigma: Array) -> Array:
        return 2 * (log_t - sigma) - log(2)

    def log_hazard(self, log_t: Array, sigma: Array) -> Array:
        return log_t - 2 * sigma

    def log_mtbf(self, sigma: Array) -> Array:
        return sigma + log(np.pi / 2) / 2


class Lindley(Lifetime):
    name, parameters, time_powers = "lindley", ("theta",), (-1,)
    has_time_unit = False

    def log_cumulative_hazard(self, log_t: Array, theta: Array) -> Array:
        # With w = theta t/(1 + theta), it is theta w + (w - log(1 + w)), in which nothing cancels.
        log_w = log_t - softplus(-theta)
        w = exp(log_w)
        series = 2 * log_w + log(np.polyval(1 / np.arange(20, 1, -1), -w))
        return np.logaddexp(theta + log_w, np.select([w < 0.1, w < 1e20], [series, log(w - np.log1p(w))], log_w))

    def log_hazard(self, log_t: Array, theta: Array) -> Array:
        return 2 * theta + softplus(log_t) - softplus(theta + softplus(log_t))

    def log_mtbf(self, theta: Array) -> Array:
        return np.log1p(special.expit(-theta)) - theta


class Weibull(Lifetime):
    name, parameters, time_powers = "weibull", ("shape", "scale"), (0, 1)

    def log_cumulative_hazard(self, log_t: Array, shape: Array, scale: Array) -> Array:
        return exp(shape) * (log_t - scale)

    def log_hazard(self, log_t: Array, shape: Array, scale: Array) -> Array:
        return shape - log_t + exp(shape) * (log_t - scale)

    def log_quantile(self, p: Array, shape: Array, scale: Array) -> Array:
        return scale + log_exponential_quantile(p) * exp(-shape)

    def log_mtbf(self, shape: Array, scale: Array) -> Array:
        return scale + special.gammaln(1 + exp(-shape))


class InverseWeibull(Lifetime):
    name, parameters, time_powers = "inverse_weibull", ("shape", "scale"), (0, 1)

    def log_reliability(self, log_t: Array, shape: Array, scale: Array) -> Array:
        return log_exponential_cdf(exp(shape) * (scale - log_t))

    def log_cdf(self, log_t: Array, shape: Array, scale: Array) -> Array:
        return -exp(exp(shape) * (scale - log_t))

    def log_density(self, log_t: Array, shape: Array, scale: Array) -> Array:
        log_power = exp(shape) * (scale - log_t)
        return shape - log_t + log_power - exp(log_power)

    def log_hazard(self, log_t: Array, shape: Array, scale: Array) -> Array:
        return shape - log_t - log_exprel(exp(exp(shape) * (scale - log_t)))

    def log_quantile(self, p: Array, shape: Array, scale: Array) -> Array:
        return scale - log(-log(p)) * exp(-shape)

    def log_mtbf(self, shape: Array, scale: Array) -> Array:
        return np.where(shape > 0, scale + special.gammaln(-np.expm1(-shape)), np.inf)


class Loglogistic(Lifetime):
    name, parameters, time_powers = "loglogistic", ("shape", "scale"), (0, 1)

    def log_reliability(self, log_t: Array, shape: Array, scale: Array) -> Array:
        return -softplus(exp(shape) * (log_t - scale))

    def log_cdf(self, log_t: Array, shape: Array, scale: Array) -> Array:
        return -softplus(exp(shape) * (scale - log_t))

    def log_hazard(self, log_t: Array, shape: Array, scale: Array) -> Array:
        return shape - log_t + self.log_cdf(log_t, shape, scale)

    def log_quantile(self, p: Array, shape: Array, scale: Array) -> Array:
        return scale + special.logit(p) * exp(-shape)

    def log_mtbf(self, shape: Array, scale: Array) -> Array:
        return np.where(shape > 0, scale - log(np.sinc(exp(-shape))), np.inf)


class Lognormal(Lifetime):
    name, parameters, time_powers = "lognormal", ("sigma", "mu"), (0, 1)
    real = ("mu",)

    def log_reliability(self, log_t: Array, sigma: Array, mu: Array) -> Array:
        return special.log_ndtr((mu - log_t) * exp(-sigma))

    def log_cdf(self, log_t: Array, sigma: Array, mu: Array) -> Array:
        return special.log_ndtr((log_t - mu) * exp(-sigma))

    def log_density(self, log_t: Array, sigma: Array, mu: Array) -> Array:
        return -(((log_t - mu) * exp(-sigma)) ** 2) / 2 - sigma - log_t - log(2 * np.pi) / 2

    def log_hazard(self, log_t: Array, sigma: Array, mu: Array) -> Array:
        score = (log_t - mu) * exp(-sigma)
        late = log(2 / np.pi) / 2 - log(special.erfcx(score / np.sqrt(2))) - sigma - log_t
        return np.where(score > 0, late, self.log_density(log_t, sigma, mu) - special.log_ndtr(-score))

    def log_quantile(self, p: Array, sigma: Array, mu: Array) -> Array:
        return mu + exp(sigma) * special.ndtri(p)

    def log_mtbf(self, sigma: Array, mu: Array) -> Array:
        return mu + exp(2 * sigma) / 2


class Gamma(Lifetime):
    name, parameters, time_powers = "gamma", ("shape", "rate"), (0, -1)
    rounding = 2e-13

    def _log_tails(self, log_x: Array, shape: Array) -> tuple[Array, Array]:
        """The log cdf and log survival. SciPy gives the smaller, and the leading terms serve where it underflows."""
        log_x, shape = np.broadcast_arrays(log_x, shape)
        k, x = exp(shape), exp(log_x)
        log_factorial = np.where(k < 1e-5, k * (k * np.pi**2 / 12 - np.euler_gamma), special.gammaln(1 + k))
        leading, large = k * log_x - x - log_factorial, k > 1e3
        leading[large] = log_gamma_kernel(shape[large], log_x[large]) - shape[large]
        lower = leading - np.log1p(-x / (k + 1))
        upper = np.where(x == np.inf, -np.inf, leading + shape)
        moderate = (log_x > -700) & (leading > -600) & (k > 1e-20)
        # Under a tiny shape, most of the mass lies below even a tiny x.
        from_lower = ((x < k) & ((k > 0.1) | (leading < -0.7))) | (log_x <= -700)
        early, late = moderate & from_lower, moderate & ~from_lower
        far = ~moderate & (x > k + 1) & (x < 1e300)
        lower[early] = log(special.gammainc(k[early], x[early]))
        upper[late] = log(special.gammaincc(k[late], x[late]))
        upper[far] -= log(upper_gamma_fraction(k[far], x[far]))
        vanishing = (shape + np.log1p(np.abs(log_x)) < -39) & (x < 500)
        upper[vanishing] = shape[vanishing] + log_exponential_integral(log_x[vanishing])
        from_lower &= ~vanishing
        return np.where(from_lower, lower, log_complement(upper)), np.where(from_lower, log_complement(lower), upper)

    def log_cdf(self, log_t: Array, shape: Array, rate: Array) -> Array:
        return self._log_tails(np.atleast_1d(log_t + rate), shape)[0]

    def log_reliability(self, log_t: Array, shape: Array, rate: Array) -> Array:
        return self._log_tails(np.atleast_1d(log_t + rate), shape)[1]

    def log_density(self, log_t: Array, shape: Array, rate: Array) -> Array:
        return log_gamma_kernel(shape, log_t + rate) - log_t

    def log_hazard(self, log_t: Array, shape: Array, rate: Array) -> Array:
        k, x = exp(shape), exp(log_t + rate)
        late = np.where(x > 1e300, rate, log(upper_gamma_fraction(k, x)) - log_t)
        early = self.log_density(log_t, shape, rate) - self.log_reliability(log_t, shape, rate)
        return np.where(x > k + np.minimum(2 * k, 40 * np.sqrt(k)) + 50, late, early)

    def log_quantile(self, p: Array, shape: Array, rate: Array) -> Array:
        small = (log(p) + special.gammaln(1 + exp(shape))) * exp(-shape)
        return np.where(small < -40, small, log(special.gammaincinv(exp(shape), p))) - rate

    def log_mtbf(self, shape: Array, rate: Array) -> Array:
        return shape - rate


class Gompertz(Lifetime):
    name, parameters, time_powers = "gompertz", ("shape", "rate"), (-1, -1)

    def log_cumulative_hazard(self, log_t: Array, shape: Array, rate: Array) -> Array:
        return rate + log_t + log_exprel(exp(shape + log_t))

    def log_hazard(self, log_t: Array, shape: Array, rate: Array) -> Array:
        return rate + exp(shape + log_t)

    def log_quantile(self, p: Array, shape: Array, rate: Array) -> Array:
        return log_softplus(shape - rate + log_exponential_quantile(p)) - shape

    def log_mtbf(self, shape: Array, rate: Array) -> Array:
        log_x = rate - shape
        x = exp(log_x)
        cases = [log(-log_x - np.euler_gamma), x + log(special.exp1(x)), -log(upper_gamma_fraction(0, x))]
        return np.select([log_x < -40, x < 30, log_x < 40], cases, -log_x) - shape


class Lomax(Lifetime):
    name, parameters, time_powers = "lomax", ("shape", "scale"), (0, 1)

    def log_cumulative_hazard(self, log_t: Array, shape: Array, scale: Array) -> Array:
        return shape + log_softplus(log_t - scale)

    def log_hazard(self, log_t: Array, shape: Array, scale: Array) -> Array:
        return shape - np.logaddexp(log_t, scale)

    def log_quantile(self, p: Array, shape: Array, scale: Array) -> Array:
        log_x = log_exponential_quantile(p) - shape
        return scale + exp(log_x) + log_exponential_cdf(log_x)

    def log_mtbf(self, shape: Array, scale: Array) -> Array:
        return np.where(shape > 0, scale - shape - log_complement(-shape), np.inf)


def log_minus_log_exponential_cdf(log_x: Array) -> Array:
    return np.where(log_x > 4, -exp(log_x), log(-log_exponential_cdf(log_x)))


class GeneralizedExponential(Lifetime):
    name, parameters, time_powers = "generalized_exponential", ("alpha", "lambda"), (0, -1)

    def log_cdf(self, log_t: Array, alpha: Array, rate: Array) -> Array:
        return -exp(alpha + log_minus_log_exponential_cdf(rate + log_t))

    def log_reliability(self, log_t: Array, alpha: Array, rate: Array) -> Array:
        return log_exponential_cdf(alpha + log_minus_log_exponential_cdf(rate + log_t))

    def log_density(self, log_t: Array, alpha: Array, rate: Array) -> Array:
        log_x = rate + log_t
        return alpha - log_t - exp(log_x) + (log_x - log_exponential_cdf(log_x)) + self.log_cdf(log_t, alpha, rate)

    def log_hazard(self, log_t: Array, alpha: Array, rate: Array) -> Array:
        early = self.log_density(log_t, alpha, rate) - self.log_reliability(log_t, alpha, rate)
        return np.where(exp(rate + log_t) > 40 + np.maximum(alpha, 0), rate, early)

    def log_quantile(self, p: Array, alpha: Array, rate: Array) -> Array:
        return log_minus_log_exponential_cdf(log(-log(p)) - alpha) - rate

    def log_mtbf(self, alpha: Array, rate: Array) -> Array:
        series = alpha + log(np.polyval(special.zeta(np.arange(20, 1, -1)), -exp(alpha)))
        harmonic = np.where(alpha > 40, alpha, special.digamma(1 + exp(alpha))) + np.euler_gamma
        return np.where(alpha < -2.5, series, log(harmonic)) - rate


class ExtendedExponential(Lifetime):
    name, parameters, time_powers = "extended_exponential", ("alpha", "lambda"), (0, -1)

    def _log_odds(self, log_t: Array, alpha: Array, rate: Array) -> Array:
        return exp(rate + log_t) + log_exponential_cdf(rate + log_t) - alpha

    def log_reliability(self, log_t: Array, alpha: Array, rate: Array) -> Array:
        return -softplus(self._log_odds(log_t, alpha, rate))

    def log_cdf(self, log_t: Array, alpha: Array, rate: Array) -> Array:
        return -softplus(-self._log_odds(log_t, alpha, rate))

    def log_hazard(self, log_t: Array, alpha: Array, rate: Array) -> Array:
        return rate - np.logaddexp(log_exponential_cdf(rate + log_t), alpha - exp(rate + log_t))

    def log_quantile(self, p: Array, alpha: Array, rate: Array) -> Array:
        return log_softplus(alpha + special.logit(p)) - rate

    def log_mtbf(self, alpha: Array, rate: Array) -> Array:
        return -log_exprel(-alpha) - rate


class ShiftedExponential(Lifetime):
    name, parameters, time_powers = "shifted_exponential", ("theta", "sigma"), (1, 1)
    targets = ("quantile", "mtbf")

    def log_cumulative_hazard(self, log_t: Array, theta: Array, sigma: Array) -> Array:
        return log_t + log_complement(np.minimum(theta - log_t, 0)) - sigma

    def log_hazard(self, log_t: Array, theta: Array, sigma: Array) -> Array:
        return np.where(theta <= log_t, -sigma, -np.inf)

    def log_quantile(self, p: Array, theta: Array, sigma: Array) -> Array:
        return np.logaddexp(theta, sigma + log_exponential_quantile(p))

    def log_mtbf(self, theta: Array, sigma: Array) -> Array:
        return np.logaddexp(theta, sigma)

    def smooth_pieces(self, data: Table) -> list[Range]:
        return pieces_below_first_failure(data)


class GeneralFailureRate(Lifetime):
    name, parameters = "general_failure_rate", ("a", "b")
    targets = ("reliability", "hazard")

    def __init__(self, theta: float) -> None:
        self.theta, self.time_powers = theta, (-1, -theta)

    @property
    def constants(self) -> dict[str, float]:
        return {"theta": self.theta}

    def log_reliability(self, log_t: Array, a: Array, b: Array) -> Array:
        return -exp(a + log_t) - exp(b + self.theta * log_t) / self.theta

    def log_cumulative_hazard(self, log_t: Array, a: Array, b: Array) -> Array:
        return np.logaddexp(a + log_t, b + self.theta * log_t - log(self.theta))

    def log_hazard(self, log_t: Array, a: Array, b: Array) -> Array:
        return np.logaddexp(a, b + (self.theta - 1) * log_t)
