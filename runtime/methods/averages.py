"""Bayes estimates and risks from averages over the chains' draws, with Monte Carlo standard errors by the delta method.

Series have the shape (samples, chains, draws), and what a loss is `given` broadcasts against that.
"""

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import GUARDED
from symlife.runtime.methods import least_risk
from symlife.runtime.methods.mcmc import Chains
from symlife.runtime.model.density import tilt
from symlife.runtime.model.request import Loss, Target
from symlife.runtime.outcome import ALL, Outcome, Status

_DRAWS = (1, 2)  # the axes
_STEP = 1e-4  # of a standard deviation, over which a rule is differentiated


def estimate(chains: Chains, target: Target, loss: Loss, given: dict[str, Array]) -> tuple[Array, Array, Array]:
    """The estimate, its standard error, and whether the risk was seen to have several minima."""
    if loss.code.slope is not None:
        return _root(chains, target, loss, given)
    value, error = (_by_quantiles if loss.code.rule is None else _by_rule)(chains, target, loss, given)
    return value, error, np.zeros(len(value), bool)


def risk(chains: Chains, target: Target, loss: Loss, estimates: Array, given: dict[str, Array]) -> tuple[Array, Array]:
    losses = loss.loss(estimates[:, None, None], chains.target(target), **given)
    return losses.mean(_DRAWS), _standard_error(chains, losses)


def quantile(chains: Chains, series: Array, level: float) -> tuple[Array, Array]:
    return np.quantile(series, level, axis=_DRAWS), np.asarray(chains.stats.mcse(series, method="quantile", prob=level))


def interval(chains: Chains, series: Array, level: float, hpd: bool) -> list[tuple[Array, Array]]:
    """Both bounds, each with its standard error."""
    if not hpd:
        return [quantile(chains, series, (1 + side * level) / 2) for side in (-1, 1)]
    # These bounds converge only as the cube root of the draws, so that is how the chains' own scatter is scaled.
    errors = _shortest(series, level).std(-1, ddof=1) / np.cbrt(series.shape[1])
    return list(zip(_shortest(series.reshape(len(series), -1), level), errors, strict=True))


def _shortest(draws: Array, level: float) -> Array:
    """The bounds of the shortest run of ordered draws, along the last axis (Chen and Shao 1999)."""
    ordered, inside = np.sort(draws), int(level * draws.shape[-1])
    first = np.fmin(ordered[..., inside:] - ordered[..., : draws.shape[-1] - inside], np.inf).argmin(-1, keepdims=True)
    return np.array([np.take_along_axis(ordered, place, -1)[..., 0] for place in (first, first + inside)])


def _standard_error(chains: Chains, series: Array) -> Array:
    size = np.abs(series).max(_DRAWS, keepdims=True)
    return np.where(size.ravel() == 0, 0, np.asarray(chains.stats.mcse(np.nan_to_num(series / size))) * size.ravel())


def _by_quantiles(chains: Chains, target: Target, loss: Loss, given: dict[str, Array]) -> tuple[Array, Array]:
    """With two levels it is the MLE, held between their quantiles."""
    u, is_held = chains.target(target), len(loss.levels) == 2
    value, error = given["mle"].ravel() if is_held else np.zeros(len(u)), np.zeros(len(u))
    for level in (level for level in loss.levels if 0 < level < 1):
        bound, own = quantile(chains, u, float(level))
        beyond = (bound - value) * (1 if level == loss.levels[0] else -1) if is_held else np.inf
        value, error = np.where(beyond > 0, bound, value), np.where(beyond > -2 * own, own, error)
    return value, error


def _by_rule(chains: Chains, target: Target, loss: Loss, given: dict[str, Array]) -> tuple[Array, Array]:
    averages, deviations = dict.fromkeys(loss.known_moments, 0.0) | given, {}
    for name, moment in loss.moments(target).items():
        if moment.logged:
            exponent = chains.series(tilt(chains.density.problem, moment).log)
            peak = exponent.max(_DRAWS, keepdims=True)
            excess = np.expm1(exponent - peak)
            mean = excess.mean(_DRAWS, keepdims=True)
            averages[name], deviations[name] = peak + np.log1p(mean), (excess - mean) / (1 + mean)
        else:
            g = chains.target(moment.target) ** int(moment.order)
            averages[name] = g.mean(_DRAWS, keepdims=True)
            deviations[name] = g - averages[name]

    def rule(values: dict[str, Array]) -> Array:
        """The exponential of a logged moment may be beyond float64."""
        return GUARDED.floats(loss.call(loss.code.rule, {k: GUARDED.number(v) for k, v in values.items()}, GUARDED))

    value, influence = rule(averages), np.zeros(chains.draws.shape[:3])
    for name, deviation in deviations.items():
        step = _STEP * deviation.std(_DRAWS, keepdims=True) + 1e-300
        influence += (rule(averages | {name: averages[name] + step}) - value) / step * deviation
    return value.ravel(), _standard_error(chains, influence)


def _root(chains: Chains, target: Target, loss: Loss, given: dict[str, Array]) -> tuple[Array, Array, Array]:
    u, function = chains.target(target), loss.code.slope
    assert function is not None

    def slopes(estimates: Array) -> Array:
        return loss.call(function.function, {"estimate": estimates[:, None, None], "truth": u, **given})

    def mean_slope(estimates: Array, index: Array) -> Outcome:
        outcome = Outcome(len(u))
        outcome.offer(ALL, slopes(estimates).mean(_DRAWS), np.zeros(len(u)))
        return outcome

    quantiles = np.quantile(u, [*map(float, least_risk.levels(loss))], axis=_DRAWS).T
    found, curvature = least_risk.least_risk(mean_slope, loss, quantiles)
    has_several = found.status == Status.UNRELIABLE
    return found.value, _standard_error(chains, slopes(found.value)) / curvature, has_several
