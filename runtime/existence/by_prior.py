"""What the prior alone shows to be finite.

Under a proper prior, a function with a finite prior expectation has a finite posterior one for almost every sample,
by Fubini's theorem. That settles the common case without looking at the likelihood. `position` tells the exceptional
samples.
"""

import threading
from collections.abc import Hashable, Sequence
from fractions import Fraction

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.existence.findings import FINITE
from symlife.runtime.existence.tails import examine
from symlife.runtime.model.compiled import Exact
from symlife.runtime.model.density import PRIOR, Density, tilt
from symlife.runtime.model.priors import Marginal
from symlife.runtime.model.problem import Problem
from symlife.runtime.model.request import Moment, Transformed
from symlife.runtime.optimize.modes import natural_centre
from symlife.runtime.quadrature.grid import Frame

_RAY = np.r_[0:8:0.5, 8:16, 2.0 ** np.arange(4, 10)]
_finite_under_prior: dict[Hashable, bool] = {}
_guard = threading.Lock()


def has_known_moment(problem: Problem, moment: Moment | None) -> bool:
    """Whether a proper family for each parameter is known to give the function a finite mean."""
    if not problem.request.prior.proper or moment is None or is_bounded(moment):
        return bool(problem.request.prior.proper)
    marginals, target, order = problem.marginals(), moment.target, moment.order
    if isinstance(target, Transformed):
        growth = target.outer.growth if moment.functional == "power" and order > 0 else None
        moments = (Moment(target.inner, "power", order * k, False) for k in map(Fraction, growth or ()) if k)
        return growth is not None and all(has_known_moment(problem, each) for each in moments)
    if not set(problem.depends_on(target)) <= set(marginals):
        return False
    ranges = {parameter.key: (parameter.low, parameter.high) for parameter in problem.request.parameters}
    is_parameter = target.key in problem.parameters
    if moment.functional == "exponential":
        return is_parameter and _has_exponential(marginals[target.key], order)
    if is_parameter:
        return _has_power(marginals[target.key], *ranges[target.key], order)
    bound = problem.request.model.record.targets[target.key].growth[order < 0]
    # A power of a sum is within a constant factor of the sum of the powers, and the parameters are independent.
    powers = [(name, abs(order) * Fraction(power)) for monomial in bound or () for name, power in monomial.items()]
    is_proved = bound is not None and all(value > 0 for _, value in target.arguments)
    return is_proved and all(name not in ranges or _has_power(marginals[name], *ranges[name], k) for name, k in powers)


def _has_power(marginal: Marginal, low: Exact, high: Exact, order: Fraction) -> bool:
    """Whether a proper prior on (low, high) gives |x|^order a finite mean."""
    family, (first, second) = marginal.family, marginal.arguments
    if order >= 0:
        is_heavy = family in ("inverse_gamma", "loguniform") and high == np.inf
        return not is_heavy or (family == "inverse_gamma" and order < first)
    if not low <= 0 <= high or family == "lognormal" or (family == "inverse_gamma" and second > 0):
        return True
    return bool(-order < first if family in ("gamma", "beta") else family in ("uniform", "normal") and -order < 1)


def _has_exponential(marginal: Marginal, order: Fraction) -> bool:
    return marginal.family == "normal" or (marginal.family == "gamma" and order < marginal.arguments[1])


def has_moment(problem: Problem, moment: Moment | None) -> bool:
    """The same for any prior and function, by probing the tails of their product if nothing else tells."""
    if has_known_moment(problem, moment):
        return True
    return _prior_is_proper(problem) and (moment is None or is_bounded(moment) or _prior_has(problem, moment))


def is_bounded(moment: Moment) -> bool:
    low, high = moment.target.low, moment.target.high
    if moment.functional == "exponential":
        return bool(high < np.inf if moment.order > 0 else low > -np.inf)
    return bool(high < np.inf and low > -np.inf if moment.order > 0 else low > 0)


def _prior_is_proper(problem: Problem) -> bool:
    stated = problem.request.prior.proper
    return stated if stated is not None else _prior_has(problem, None)


def _prior_has(problem: Problem, moment: Moment | None) -> bool:
    request = problem.request
    families = tuple((request.prior.families or {}).items())
    key = (request.model.record.log_likelihood, request.prior.name, families, tuple(request.constants.items()), moment)
    if request.prior.is_default or key not in _finite_under_prior:
        first = problem.take(np.arange(1))
        axes = first.axes(prior=True, data=False)
        if request.prior.name is None and moment is not None:
            axes = {name: axes[name] for name in first.depends_on(moment.target)}
        density = Density(first, axes, prior=PRIOR, functions=() if moment is None else (tilt(first, moment),))
        finite = not axes or bool(examine(density, prior_centre(density)).verdict[0] == FINITE)
        with _guard:
            if len(_finite_under_prior) > 1000:
                _finite_under_prior.clear()
            _finite_under_prior[key] = finite
        return finite
    return _finite_under_prior.get(key, False)


def prior_centre(density: Density) -> Array:
    """Coordinates in the bulk of the prior, or where it has none, at the data's own scale."""
    centre, marginals = natural_centre(density), density.problem.marginals()
    for i, (name, axis) in enumerate(density.axes.items()):
        if name in marginals:
            middle = axis.coordinate(np.broadcast_to(marginals[name].middle, len(centre)))
            centre[:, i] = np.where(np.isfinite(middle), middle, centre[:, i])
    return centre


def regrowth(density: Density, frame: Frame, moments: Sequence[Moment | None]) -> Array:
    """By what factor prior times function can rise beyond the grid, where the likelihood is taken only to fall.

    The shape is (moments, samples).
    """
    problem, axes = density.problem, len(frame.order)
    steps = (10 * frame.spreads[:, :, None] + _RAY)[:, :, None, :] * np.array([[-1], [1]])
    rays = [frame.centre[:, i, None, None, None] + steps * (np.arange(axes) == i)[:, None, None] for i in range(axes)]
    values, log_jacobian = density.values(rays)
    prior = problem.log_prior(values) + log_jacobian
    logs = np.array([prior if moment is None else prior + problem.exponent(moment, values) for moment in moments])
    logs = np.where(np.isfinite(logs), logs, -np.inf)
    rises = np.where(logs[..., 0] > -np.inf, logs.max(4) - logs[..., 0], 0)
    # Past this, the weights at the grid's edge would underflow before they were small enough.
    return np.where((total := rises.max(3).sum(2)) < 600, np.exp(total), np.inf)
