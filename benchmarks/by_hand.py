"""The extended exponential's posterior means under gamma(4, 2) priors, written by hand for this one problem.

There are three versions: NumPy with no checks and no error estimate, SciPy's cubature, and nested mpmath.quad.
"""

from typing import Any

import mpmath
import numpy as np
from scipy.integrate import cubature

SHAPE, RATE = 4, 2


def summits(times: Any) -> tuple[Any, Any]:
    """The mode in (log lambda, log alpha), and the Cholesky factor of the covariance there."""
    weight, total = times.shape[1] + SHAPE, times.sum(1) + RATE
    u, v = np.log(weight / total), np.full(len(times), 0.7)
    for _ in range(9):
        age = np.exp(u)[:, None] * times
        odds = np.exp(v)[:, None] / np.expm1(age)
        survival = odds / (1 + odds)
        pull = age * (1 - np.exp(v))[:, None] * survival / np.exp(v)[:, None]
        du, dv = weight - np.exp(u) * total - 2 * pull.sum(1), weight - RATE * np.exp(v) - 2 * survival.sum(1)
        uu = np.exp(u) * total + 2 * (pull * (1 - age - pull)).sum(1)
        vv = RATE * np.exp(v) + 2 * (survival * (1 - survival)).sum(1)
        uv = -2 * (survival * (age + pull)).sum(1)
        determinant = uu * vv - uv**2
        u = u + np.clip((vv * du - uv * dv) / determinant, -0.5, 0.5)
        v = v + np.clip((uu * dv - uv * du) / determinant, -0.5, 0.5)
    covariance = np.stack([vv, -uv, -uv, uu], 1).reshape(-1, 2, 2) / determinant[:, None, None]
    return np.stack([u, v], 1), np.linalg.cholesky(covariance)


def _log_density(u: Any, v: Any, times: Any) -> Any:
    rate, alpha = np.exp(u), np.exp(v)
    rows = np.log(1 + (alpha - 1)[..., None] * np.exp(-rate[..., None] * times)).sum(-1)
    return (times.shape[-1] + SHAPE) * (u + v) - rate * (times.sum(-1) + RATE) - RATE * alpha - 2 * rows


def posterior_means(times: Any) -> Any:
    """Columns alpha and lambda, from a sinh grid of 41 by 41, two samples at a time."""
    centres, roots = summits(times)
    s = np.linspace(-2.2, 2.2, 41)
    outer, inner, weights = 3 * np.sinh(s)[:, None], 3 * np.sinh(s), np.cosh(s)[:, None] * np.cosh(s)
    means = np.empty((len(times), 2))
    for start in range(0, len(times), 2):
        two = slice(start, start + 2)
        centre, root = centres[two, :, None, None], roots[two, :, :, None, None]
        u, v = centre[:, 0] + root[:, 0, 0] * outer, centre[:, 1] + root[:, 1, 0] * outer + root[:, 1, 1] * inner
        logs = _log_density(u, v, times[two, None, None])
        mass = weights * np.exp(logs - logs[:, 20:21, 20:21])
        means[two] = np.transpose([(mass * np.exp(z)).sum((1, 2)) / mass.sum((1, 2)) for z in (v, u)])
    return means


def by_cubature(times: Any) -> Any:
    """Given the mode and a whitened box, which it could not find by itself."""
    means = []
    for sample, centre, root in zip(times, *summits(times), strict=True):

        def integrand(points: Any, sample: Any = sample, centre: Any = centre, root: Any = root) -> Any:
            u, v = (centre + points @ root.T).T
            density = np.exp(_log_density(u, v, sample) - _log_density(centre[0], centre[1], sample))
            return np.stack([density, density * np.exp(v), density * np.exp(u)], 1)

        found = cubature(integrand, [-15, -12], [8, 9], rtol=1e-10).estimate
        means.append(found[1:] / found[0])
    return np.array(means)


def by_mpmath(decimals: list[str], digits: int) -> list[Any]:
    """Both means from one pass over the plane: the three integrals share their inner ones."""
    mp = mpmath.mp.clone()
    mp.dps = digits
    times = [mp.mpf(text) for text in decimals]
    (centre,), (root,) = summits(np.array([[float(time) for time in times]]))
    weight, total = len(times) + SHAPE, mp.fsum(times) + RATE
    peak = float(_log_density(centre[0], centre[1], np.array([float(time) for time in times])))
    lines: dict[Any, Any] = {}

    def line(a: Any) -> Any:
        """The inner integrals of 1 and of alpha, as one complex number."""
        if a not in lines:
            u = centre[0] + root[0, 0] * a
            decays, outside = [mp.exp(-mp.exp(u) * time) for time in times], weight * u - mp.exp(u) * total - peak

            def density(b: Any) -> Any:
                alpha = mp.exp(v := centre[1] + root[1, 0] * a + root[1, 1] * b)
                value = mp.exp(outside + weight * v - RATE * alpha) / mp.fprod(1 + (alpha - 1) * e for e in decays) ** 2
                return mp.mpc(value, value * alpha)

            lines[a] = mp.quad(density, [-40, 0, 20])
        return lines[a]

    both = mp.quad(line, [-60, 0, 12])
    moved = mp.quad(lambda a: line(a).real * mp.exp(centre[0] + root[0, 0] * a), [-60, 0, 12])
    return [both.imag / both.real, moved / both.real]


def psi1_linex(n: int, s: Any, w: Any, digits: int) -> Any:
    """The LINEX(1) estimate of the symmetric Freund law's theta, by mpmath.quad, scaled and split at the peak."""
    mp = mpmath.mp.clone()
    mp.dps = digits + 5
    s, w = mp.mpf(s), mp.mpf(w)
    mode, width = n / (2 * s), 1 / mp.sqrt(n)

    def log_integrand(rate: Any) -> Any:
        return (2 * n - 1) * mp.log(rate) - n * mp.log(rate * w + 1) - 2 * s * rate

    peak = log_integrand(mode)
    cuts = [0, *(mp.exp(k * width) for k in (-6, 0, 6)), mp.inf]
    area = mp.quad(lambda ratio: mp.exp(log_integrand(mode * ratio) - peak), cuts)
    return -(n * mp.log(2 * s * w) - mp.loggamma(n) + peak + mp.log(mode * area))
