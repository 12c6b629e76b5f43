"""What the reference needs to know of a law. Parameters are passed as coordinates: logs, unless they are real."""

from collections.abc import Callable
from itertools import pairwise
from typing import Any

import numpy as np

from validation.reference.logs import Array, bisect, log_complement, log_exponential_cdf

Table = dict[str, Any]
LogFunction = Callable[..., Array]
Range = tuple[float, float]

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(12)


class Law:
    name: str
    parameters: tuple[str, ...]  # a shape comes first, as the integrator takes the first outermost
    time_powers: tuple[float, ...]  # a unit of time c times smaller multiplies each parameter by c to this power
    targets: tuple[str, ...]
    real: tuple[str, ...] = ()
    has_time_unit = True
    rounding = 0.0  # relative error of special functions, where it is more than a few ulps

    @property
    def constants(self) -> dict[str, float]:
        return {}

    @property
    def blocks(self) -> list[tuple[int, ...]]:
        """Groups of parameters over which the likelihood factorises."""
        return [tuple(range(len(self.parameters)))]

    def coordinate(self, name: str, value: Array) -> Array:
        return value if name in self.real else np.log(value)

    def value(self, name: str, coordinate: Array) -> Array:
        return coordinate if name in self.real else np.exp(coordinate)

    def log_likelihood(self, data: Table) -> LogFunction:
        """Up to a constant."""
        raise NotImplementedError

    def smooth_pieces(self, data: Table) -> list[Range]:
        """The ranges of the first coordinate on which the likelihood is positive and smooth."""
        return [(-np.inf, np.inf)]

    def log_target(self, text: str) -> LogFunction:
        if text in self.parameters:
            return lambda *z: z[self.parameters.index(text)]
        name, _, arguments = text.rstrip(")").partition("(")
        numbers = [float(each) for each in arguments.split(",") if each]
        formula = getattr(self, f"log_{'joint_' * (len(numbers) == 2)}{name}")
        numbers = numbers if name == "quantile" else [np.log(each) for each in numbers]
        return lambda *z: formula(*numbers, *z)


def rows_of(data: Table) -> tuple[Array, Array, Array, Array]:
    """Any table of single lifetimes, as lower, upper, count and entry."""
    columns = {name: np.asarray(column, float) for name, column in data.items()}
    lower = columns["time"] if "time" in columns else columns["lower"]
    upper = columns.get("upper", np.where(columns.get("failed", 1), lower, np.inf))
    count, entry = columns.get("count", np.ones_like(lower)), columns.get("entry", np.zeros_like(lower))
    if "removed" in columns:
        upper, count = np.append(upper, np.full_like(lower, np.inf)), np.append(count, columns["removed"])
        lower, entry = np.tile(lower, 2), np.tile(entry, 2)
    kept = count > 0
    return np.maximum(lower, entry)[kept], upper[kept], count[kept], entry[kept]


class Lifetime(Law):
    """A law of one lifetime. Each formula takes log time, then the coordinates."""

    targets: tuple[str, ...] = ("reliability", "hazard", "quantile", "mtbf")
    log_cumulative_hazard: LogFunction
    log_hazard: LogFunction

    def log_reliability(self, log_t: Array, *z: Array) -> Array:
        return -np.exp(self.log_cumulative_hazard(log_t, *z))

    def log_cdf(self, log_t: Array, *z: Array) -> Array:
        return log_exponential_cdf(self.log_cumulative_hazard(log_t, *z))

    def log_density(self, log_t: Array, *z: Array) -> Array:
        return self.log_hazard(log_t, *z) + self.log_reliability(log_t, *z)

    def log_quantile(self, p: Array, *z: Array) -> Array:
        reach = np.full(np.broadcast(p, *z).shape, 1e13)
        root = bisect(lambda log_t: self.log_reliability(log_t, *z) < np.log1p(-p), -reach, reach)
        return np.where(np.abs(root) < reach / 2, root, np.nan)

    def log_between(self, log_lower: Array, log_upper: Array, *z: Array) -> Array:
        alive, dead = self.log_reliability(log_lower, *z), self.log_cdf(log_upper, *z)
        by_survival = alive + log_complement(self.log_reliability(log_upper, *z) - alive)
        by_cdf = dead + log_complement(self.log_cdf(log_lower, *z) - dead)
        return np.where(np.minimum(alive, dead) == -np.inf, -np.inf, np.where(alive < dead, by_survival, by_cdf))

    def log_survival_since(self, log_entry: Array, log_t: Array, *z: Array) -> Array:
        before, after = self.log_reliability(log_entry, *z), self.log_reliability(log_t, *z)
        survival = np.where(after == -np.inf, after, after - before)
        # Far into a tail the two logs cancel. The hazard is then smooth over so small a share of it, so integrate that.
        cancels = (before < -1e4) & (survival > 1e-4 * before)
        if cancels.any():
            low, high, *z = (np.broadcast_to(each, cancels.shape)[cancels][:, None] for each in (log_entry, log_t, *z))
            nodes = low + (high - low) * (_NODES + 1) / 2
            survival[cancels] = -(np.exp(self.log_hazard(nodes, *z) + nodes) * (high - low) / 2) @ _WEIGHTS
        return survival

    def simulate(self, random: np.random.Generator, shape: tuple[int, ...], *z: Array) -> Array:
        return np.exp(Lifetime.log_quantile(self, random.random(shape), *z))

    def log_likelihood(self, data: Table) -> LogFunction:
        lower, upper, count, entry = rows_of(data)
        exact, running = lower == upper, upper == np.inf
        late, between = entry > 0, ~exact & ~running
        kinds = [
            # The density of log time keeps the sum small in any unit.
            (lambda log_t, *z: self.log_density(log_t, *z) + log_t, exact & ~late, [lower], count),
            (self.log_reliability, running & ~late, [lower], count),
            (self.log_cdf, (lower == 0) & ~running, [upper], count),
            (self.log_between, (lower > 0) & between, [lower, upper], count),
            (lambda log_t, *z: self.log_hazard(log_t, *z) + log_t, exact & late, [lower], count),
            (self.log_survival_since, late & ~between, [entry, lower], count),
            # Where survival to the entry underflows, the later survival decides.
            (lambda *point: np.maximum(self.log_reliability(*point), -1e300), late & between, [entry], -count),
        ]
        terms = []
        for formula, rows, columns, weight in kinds:
            if rows.any():
                times, row = np.unique(np.array(columns)[:, rows], axis=1, return_inverse=True)
                terms.append((formula, np.log(times), np.bincount(row.ravel(), weight[rows])))

        def log_likelihood(*z: Array) -> Array:
            z = tuple(np.asarray(each)[..., None] for each in z)
            return sum(formula(*log_times, *z) @ weight for formula, log_times, weight in terms)

        return log_likelihood


def pieces_below_first_failure(data: Table) -> list[Range]:
    lower, upper, _, entry = rows_of(data)
    kinks = np.concatenate([lower, entry])
    ends = np.unique(np.concatenate([[0.0], kinks[kinks < upper.min()], [upper.min()]]))
    return list(pairwise(np.log(ends)))
