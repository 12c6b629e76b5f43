"""A baseline for posteriors in three to six parameters: the trapezoid rule on a lattice, visited by flood fill.

The lattice is endless, but only nodes next to mass are evaluated, so the work follows a curved ridge or a second mode
and never fills a box. For a smooth density the error falls exponentially as the step shrinks. It assumes that the
posterior is proper and that `seeds` reach every mode, and states no error.
"""

import numpy as np
from scipy.optimize import minimize


def gradient(log_density, z, step=1e-5):
    return np.array(
        [(log_density(z + step * u[:, None]) - log_density(z - step * u[:, None])) / (2 * step) for u in np.eye(len(z))]
    )


def information(log_density, draws):
    """The mean of grad grad' over the posterior. It sets the width of the density's spectrum, and so the step."""
    slopes = gradient(log_density, draws)
    slopes = slopes[:, np.isfinite(slopes).all(0)]
    return slopes @ slopes.T / slopes.shape[1]


def basis(information, step):
    """The lattice A*, whitened. Its dual packs densely, so it needs fewer nodes than a cubic one for the same error."""
    size = len(information)
    shape = np.linalg.inv(np.linalg.cholesky((np.eye(size) + 1) / 2))
    return step * np.linalg.inv(np.linalg.cholesky(information)).T @ shape


def flood(log_density, seeds, basis, shift, depth, most=3e7):
    """Yield blocks of nodes and their log densities, out to `depth` below the highest."""
    size, bits = len(basis), 62 // len(basis)
    places = (1 << bits * np.arange(size))[:, None]
    origin, middle = seeds[:, :1] + basis @ shift[:, None], 1 << bits - 1
    front = np.unique(((np.rint(np.linalg.solve(basis, seeds - origin)).astype(np.int64) + middle) * places).sum(0))
    seen, top = front, -np.inf
    while front.size:
        cells = front // places % (1 << bits) - middle
        if len(seen) > most or np.abs(cells).max() >= middle - 1:
            raise OverflowError("the mass does not end within reach")
        z = origin + basis @ cells
        logs = log_density(z)
        top = max(top, logs.max())
        yield z, logs
        near = np.unique(front[logs > top - depth] + np.r_[places, -places])
        front = near[seen[np.minimum(np.searchsorted(seen, near), len(seen) - 1)] != near]
        seen = np.sort(np.r_[seen, front], kind="stable")


def means(log_density, functions, seeds, information, step, depth, seed=0):
    """The mean of each row of functions(z), then the log of the density's integral; and the count of nodes."""
    cell, top, sums, count = basis(information, step), log_density(seeds).max(), 0, 0
    for z, logs in flood(log_density, seeds, cell, np.random.default_rng(seed).random(len(cell)), depth):
        heavy, count = logs > top - 2 * depth, count + len(logs)
        sums = sums + np.vstack([*functions(z[:, heavy]), np.ones(heavy.sum())]) @ np.exp(logs[heavy] - top)
    return np.r_[sums[:-1] / sums[-1], top + np.log(sums[-1] * abs(np.linalg.det(cell)))], count


def exponentiated_weibull_means(times, step=0.6, depth=25):
    """Of alpha, theta and sigma under gamma(2, 1) priors, from the search for the mode to the last sum."""
    log_times = np.log(times)[:, None]

    def log_density(z):
        alpha, theta, _ = values = np.exp(z)
        log_u = alpha * (log_times - z[2])
        with np.errstate(all="ignore"):
            u = np.exp(log_u)
            rows = (log_u - u + (theta - 1) * np.log(-np.expm1(-u))).sum(0)
        total = rows + len(times) * (z[0] + z[1]) + (2 * z - values).sum(0)
        return np.where(np.isfinite(total), total, -np.inf)

    mode = minimize(lambda z: -log_density(z[:, None])[0], np.zeros(3))
    seeds, coarse = mode.x[:, None], basis(np.linalg.inv(mode.hess_inv), 1.5)
    z, logs = map(np.hstack, zip(*flood(log_density, seeds, coarse, np.zeros(3), 8), strict=True))
    weights = np.exp(logs - logs.max())
    metric = information(log_density, z[:, np.random.default_rng(0).choice(len(logs), 500, p=weights / weights.sum())])
    return means(log_density, np.exp, seeds, metric, step, depth)[0][:3]
