"""Estimates for a module that runs without symlife. `symlife derive --out` copies in what it needs."""

from collections.abc import Callable
from functools import partial
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from scipy import optimize, special

from ._records import Array
from .standalone import KINDS, ONLY_FOR, PARAMETERS, Sample, call, log_joint

# A written module has its own values of these.
TARGETS: dict[str, Callable[..., Array]] = {}
LOSSES: dict[str, dict[str, Callable[..., Any]]] = {}
THRESHOLDS: dict[str, str] = {}
PRIOR: Any = None
CLOSED_MLE: Any = None
SECOND_ORDER: Any = None
derivatives: Any = None

_PROBES = (0, *(sign * 2.0**power for power in range(-1, 10) for sign in (1, -1)))  # coordinates, out to e^512
_SPACINGS = (1.0, 0.7, 0.5, 0.35, 0.25, 0.18, 0.12, 0.08, 0.05, 0.03, 0.01, 0.003, 0.001)  # in standard deviations
_DEPTH = 30  # how far the log density must fall before the lattice ends
_MOST_NODES = 400_000
_MOST_LAYERS = 3000
_AGREEMENT = 1e-9


class Estimate(NamedTuple):
    """`error` is the change at the last refinements. If there is no estimate, `value` is nan, and `reason` says why."""

    value: float
    error: float = np.nan
    reason: str | None = None


class _Surface:
    """A log density in coordinates that range over the whole line. Points are the columns of an array."""

    def __init__(self, sample: Sample, prior: Callable[..., Array] | None, known: dict[str, float]) -> None:
        self.sample, self.prior, self.known, self.ranges = sample, prior, known, dict(PARAMETERS)
        for name, end in THRESHOLDS.items():
            low, high = PARAMETERS[name]
            is_earliest = end == "earliest"
            self.ranges[name] = (low, min(high, sample.earliest)) if is_earliest else (max(low, sample.latest), high)
        self.probes = np.array(list(product(_PROBES, repeat=len(PARAMETERS)))).T

    def parameters(self, z: Array) -> tuple[dict[str, Array], Array]:
        """Their values, with the known constants, and the log of the Jacobian."""
        values, jacobian = dict(self.known), 0
        for (name, (low, high)), own in zip(self.ranges.items(), z, strict=True):
            if np.isfinite(high - low):
                values[name], stretch = low + (high - low) * special.expit(own), special.log_expit([own, -own]).sum(0)
            elif np.isfinite(low) or np.isfinite(high):
                values[name], stretch = low + np.exp(own) if np.isfinite(low) else high - np.exp(own), own
            else:
                values[name], stretch = np.sinh(own), np.logaddexp(own, -own)
            jacobian = jacobian + stretch
        return values, jacobian

    def __call__(self, z: Array) -> Array:
        """The log posterior density of the coordinates; or, with no prior, the log likelihood."""
        values, jacobian = self.parameters(z)
        found = log_joint(self.sample, self.prior or (lambda: 0), **values) + jacobian * (self.prior is not None)
        return np.where(np.isfinite(found), found, -np.inf)

    def mode(self) -> Array:
        """By Nelder and Mead's method, from the best of the nearer probes."""
        near = self.probes[:, np.abs(self.probes).max(0) < _DEPTH]
        z, options = near[:, self(near).argmax()], {"xatol": 1e-7, "fatol": 1e-11, "maxfev": 3000}
        for size in (0.5, 0.05):
            options["initial_simplex"] = z + size * np.eye(len(z) + 1, len(z))
            z = optimize.minimize(lambda at: -self(at[:, None])[0], z, method="Nelder-Mead", options=options).x
        return z

    def axes(self, mode: Array) -> Array:
        """The columns are about one standard deviation long, by second differences along ever better axes."""
        size = len(mode)
        axes, pairs = 1e-3 * np.eye(size), np.array(list(product(np.eye(size), repeat=2)))
        for _ in range(4):
            corners = [
                self(mode[:, None] + axes @ (a * pairs[:, 0] + b * pairs[:, 1]).T / 4)
                for a, b in product((1, -1), repeat=2)
            ]
            curvature = 4 * (corners[1] + corners[2] - corners[0] - corners[3]).reshape(size, size)
            sizes, turn = np.linalg.eigh(np.nan_to_num(curvature, nan=1e4, posinf=1e4, neginf=1e4))
            axes = axes @ turn / np.sqrt(np.abs(sizes) + 1e-8)
        # Turned, so that no parameter has one value on a whole row of nodes.
        return axes @ np.linalg.qr(np.random.default_rng(0).normal(size=(size, size)))[0]


def _maximum(surface: _Surface) -> tuple[dict[str, Array], dict[str, Array]] | None:
    """The last two of Newton's steps, or a closed form twice. None unless they settle at an interior maximum."""
    names, keys = list(PARAMETERS), SECOND_ORDER.names
    if CLOSED_MLE is not None and surface.sample.kinds <= set(ONLY_FOR.get("mle", KINDS)):
        closed = call(CLOSED_MLE, surface.sample, **surface.known)
        values = surface.known | {name: closed[key] for name, key in zip(names, keys, strict=True)}
        if all(low < values[name] < high for name, (low, high) in PARAMETERS.items()):
            return values, values
    values = surface.parameters(surface.mode())[0]
    for _ in range(3):
        found = call(derivatives, surface.sample, **values)
        slopes = np.array([found.get(key, 0) for key in keys], float)
        curvature = -np.array([[found.get(f"{a} {b}", found.get(f"{b} {a}", 0)) for a in keys] for b in keys], float)
        scales = np.sqrt(np.diag(curvature))
        if not np.linalg.eigvalsh(np.nan_to_num(unit := curvature / np.outer(scales, scales), nan=-1))[0] > 1e-12:
            return None
        steps = np.linalg.solve(unit, slopes / scales) / scales
        earlier, values = values, values | {name: values[name] + step for name, step in zip(names, steps, strict=True)}
    is_inside = all(low < values[name] < high for name, (low, high) in surface.ranges.items())
    sizes = np.abs([values[name] for name in names]) + (np.isinf([low for low, _ in surface.ranges.values()]) / scales)
    return (earlier, values) if is_inside and np.all(np.abs(steps) < _AGREEMENT * sizes) else None


def _lattice(surface: _Surface, mode: Array, basis: Array) -> tuple[Array, Array] | None:
    """The nodes next to mass, and their log densities: a trapezoid rule that follows a ridge. None if too many."""
    size = len(mode)
    places, middle = (1 << 20 * np.arange(size))[:, None], 1 << 19
    seen = front = middle * places.sum(0)
    moves = np.r_[places, -places] if size > 1 else np.arange(-50, 51)[:, None]  # a single line goes in strides
    nodes, logs, top = [], [], -np.inf
    while front.size:
        nodes.append(mode[:, None] + basis @ (front // places % (2 * middle) - middle))
        logs.append(surface(nodes[-1]))
        top = max(top, logs[-1].max())
        near = np.unique(front[logs[-1] > top - _DEPTH] + moves)
        front = near[seen[np.minimum(np.searchsorted(seen, near), len(seen) - 1)] != near]
        seen = np.sort(np.r_[seen, front], kind="stable")
        if len(seen) > _MOST_NODES or len(logs) > _MOST_LAYERS:
            return None
    has_mass = np.concatenate(logs) > -np.inf
    return np.hstack(nodes)[:, has_mass], np.concatenate(logs)[has_mass]


def _bayes(loss: dict[str, Callable[..., Any]], truth: Array, logs: Array, known: dict[str, float]) -> float:
    """The Bayes estimate from a target's values at nodes with these log weights."""
    weights = special.softmax(logs)
    if "rule" in loss:
        terms = call(loss["terms"], truth=truth, **known)
        means = {
            name: special.logsumexp(term, b=weights) if name.startswith("log_") else weights @ term
            for name, term in terms.items()
        }
        return float(call(loss["rule"], **means, **known))
    order = np.argsort(truth)
    quantile = partial(np.interp, xp=np.cumsum(weights[order]) - weights[order] / 2, fp=truth[order])
    if "levels" in loss:
        low, high = (quantile(level) for level in call(loss["levels"], **known).values())
        return float(low if low == high else np.clip(known["mle"], low, high))
    truth, weights = truth[weights > 0], weights[weights > 0]
    tried = np.sort(np.r_[quantile(special.ndtr(np.linspace(-5, 5, 21))), known["mle"]])
    risks = [weights @ call(loss["loss"], estimate=each, truth=truth, **known) for each in tried]
    best = int(np.argmin(np.nan_to_num(risks, nan=np.inf)))
    low, high = tried[max(best - 1, 0)], np.nanmin([tried[min(best + 1, len(tried) - 1)], np.nanmax(tried)])

    def slope(estimate: float) -> float:
        return weights @ call(loss["slope"], estimate=estimate, truth=truth, **known)

    return optimize.brentq(slope, low, high, xtol=1e-300, rtol=1e-14) if slope(low) < 0 < slope(high) else np.nan


def _beyond(surface: _Surface, nodes: Array) -> Array:
    """The probes outside the box that holds the nodes."""
    is_outside = (surface.probes < nodes.min(1)[:, None]) | (surface.probes > nodes.max(1)[:, None])
    return surface.probes[:, is_outside.any(0)]


def _refined(surface: _Surface, estimate: Callable[[Array, Array], Array]) -> tuple[Array, Array] | None:
    """Estimates on ever finer lattices, and how far they move: at the last refinement, or with the far mass changed."""
    mode, found, last = surface.mode(), list[Array](), None
    axes = surface.axes(mode)
    for spacing in _SPACINGS:
        if (lattice := _lattice(surface, mode, spacing * axes)) is None:
            break
        found, last = [*found, estimate(*lattice)], lattice
        if len(found) > 1 and not np.any(np.abs(found[-1] - found[-2]) > _AGREEMENT * np.abs(found[-1])):
            break
    if last is None or len(found) < 2:
        return None
    nodes, logs = last
    far = _beyond(surface, nodes)
    far, heights = far[:, (heights := surface(far)) > -np.inf], heights[heights > -np.inf]
    # A quantile settles slowly, and two values of it can agree by chance.
    earlier = np.where(np.abs(found[-1] - found[-2]) > _AGREEMENT * np.abs(found[-1]), found[-4:], found[-1])
    inner = logs > logs.max() - _DEPTH + 3
    others = [
        found[-2],
        *earlier,
        estimate(nodes[:, inner], logs[inner]),
        estimate(np.c_[nodes, far], np.r_[logs, heights]),
    ]
    return found[-1], np.abs(np.array(others) - found[-1]).max(0)


def estimates(sample: Sample, prior: Any = None, /, **known: float) -> dict[tuple[str, str], Estimate]:
    """Each target's MLE and Bayes estimates, keyed as ("shape", "mle") and ("shape", "squared").

    `prior` is a log density, as for `log_joint`; by default it is the module's own, if there is one. Give any constants
    and targets' arguments by name. An integral that diverges is usually noticed, but that is not proved.
    """
    found: dict[tuple[str, str], Estimate] = {}
    with np.errstate(all="ignore"):
        maximum = _maximum(_Surface(sample, None, known))
        for name, target in TARGETS.items():
            earlier, value = (float(call(target, **each)) for each in maximum) if maximum else (np.nan, np.nan)
            found[name, "mle"] = Estimate(value, abs(value - earlier), None if maximum else "no interior maximum found")
        if (prior := prior or PRIOR) is None:
            return found
        surface = _Surface(sample, prior, known)

        def estimate(nodes: Array, logs: Array) -> Array:
            values = surface.parameters(nodes)[0]
            truths = {name: call(target, **values) + 0 * logs for name, target in TARGETS.items()}
            given = {name: known | {"mle": found[name, "mle"].value} for name in TARGETS}
            return np.array(
                [_bayes(LOSSES[loss], truths[name], logs, given[name]) for name, loss in product(TARGETS, LOSSES)]
            )

        values, errors = _refined(surface, estimate) or np.full((2, len(TARGETS) * len(LOSSES)), np.nan)
    for key, value, error in zip(product(TARGETS, LOSSES), values, errors, strict=True):
        is_settled = error <= 1e-2 * abs(value)
        unsettled = Estimate(np.nan, reason="the integral does not settle, and may be infinite")
        found[key] = Estimate(float(value), float(error)) if is_settled else unsettled
    return found
