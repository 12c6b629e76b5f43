"""Whether the posterior and its expectations exist.

Under a proper prior, a function with a finite prior expectation has a finite posterior one for almost every sample,
by Fubini's theorem. That settles the common case without looking at the likelihood. The exceptional samples are
those with ties enough for the law to concentrate on them.
"""

import threading
from collections.abc import Hashable, Sequence

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.existence.tails import examine
from symlife.runtime.existence.trends import FINITE
from symlife.runtime.model.density import PRIOR, Density, tilt
from symlife.runtime.model.problem import Problem
from symlife.runtime.model.request import Moment
from symlife.runtime.optimize.modes import natural_centre
from symlife.runtime.quadrature.grid import Frame

_RAY = np.r_[0:8:0.5, 8:16, 2.0 ** np.arange(4, 10)]
_finite_under_prior: dict[Hashable, bool] = {}
_guard = threading.Lock()


def finite_by_prior(problem: Problem, moment: Moment | None) -> Array:
    """The samples for which the prior alone shows that the moment, or the evidence, is finite."""
    if not _prior_is_proper(problem) or not (moment is None or is_bounded(moment) or _prior_has(problem, moment)):
        return np.zeros(problem.size, bool)
    failures, distinct = problem.sample.failure_times
    spread_out = (distinct > len(problem.parameters)) | (failures == 0)
    return spread_out & (distinct == failures) if any(problem.request.model.record.thresholds) else spread_out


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
        density = Density(first, (PRIOR,) if moment is None else (PRIOR, tilt(first, moment)), axes)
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
