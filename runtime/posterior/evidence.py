"""The marginal likelihood: the integral of likelihood times prior, over that of the prior."""

from contextlib import suppress
from functools import cached_property

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import Ball, NotReached
from symlife.runtime.existence.by_prior import prior_centre
from symlife.runtime.existence.findings import FINITE, INFINITE
from symlife.runtime.existence.tails import examine
from symlife.runtime.model.density import PRIOR, Density
from symlife.runtime.model.problem import Problem
from symlife.runtime.outcome import ALL, Outcome, Status
from symlife.runtime.posterior.expectations import planar_tolerance
from symlife.runtime.posterior.from_nodes import Summaries, readings
from symlife.runtime.posterior.integrands import trusted
from symlife.runtime.posterior.posterior import Posterior
from symlife.runtime.quadrature.cubature import Aim
from symlife.runtime.quadrature.integrals import Located, locate, log_integral, precise_integral, working_precision
from symlife.runtime.quadrature.nodes import Reading, Refinement
from symlife.runtime.reasons import Why

_LARGEST_ERROR = 0.05  # of a log evidence: a Bayes factor is then right to 5%


def log_evidence(posterior: Posterior) -> Outcome:
    """For a batch of one. It is undefined under an improper prior, whose constant factor is arbitrary."""
    problem, outcome = posterior.problem, posterior.existence(None, posterior.problem.request.digits is not None)
    parts = [_PriorAlone(problem, names) for names in _independent_under_the_prior(problem)]
    if (is_proper := problem.request.prior.proper) is None:
        verdict = examine(parts[0].density, prior_centre(parts[0].density)).verdict[0]
        is_proper = {FINITE: True, INFINITE: False}.get(verdict)
    if is_proper is None:
        outcome.refuse(ALL, Why.PRIOR_MASS_UNKNOWN(), Status.FAILED)
    elif not is_proper:
        outcome.refuse(ALL, Why.IMPROPER_PRIOR())
    elif posterior.exists(None)[0]:
        found = log_mass(posterior) - sum(part.log_mass() for part in parts)
        if found.radius[0] <= _LARGEST_ERROR:
            outcome.offer(ALL, found.value, found.radius, posterior.route)
            if (digits := problem.request.digits) is not None and posterior.is_planar:
                with suppress(NotReached):
                    outcome.offer(ALL, *_precisely(posterior, parts, 10.0**-digits / 20), posterior.route)
    return outcome


def _precisely(posterior: Posterior, parts: list["_PriorAlone"], tolerance: float) -> tuple[Array, Array]:
    logs, error = [], 0.0
    for located in (trusted(posterior, np.arange(1)), *(part.located for part in parts)):
        scale, value, own = precise_integral(located, tolerance)
        logs.append(scale + working_precision(located, tolerance).np.log(value))
        error += own / float(value[0])
    return logs[0] - sum(logs[1:]), np.array([error])


def log_mass(posterior: Posterior) -> Ball:
    """The log of the integral of likelihood times prior, without the prior's constant factor. For a batch of one."""
    if posterior.is_planar:
        return _in_a_plane(trusted(posterior, np.arange(1)), planar_tolerance(posterior))
    if not posterior.factors:
        return _from_nodes(posterior)
    # Each factor holds the other parameters at one point, so the density there is counted once too often for each.
    point = {name: value for factor in posterior.factors for name, value in (factor.density.fixed or {}).items()}
    repeated = (len(posterior.factors) - 1) * Ball(posterior.density.natural(point))
    return sum(map(log_mass, posterior.factors), -repeated)


def _in_a_plane(located: Located, tolerance: float) -> Ball:
    scale, value, error = log_integral(located, tolerance)
    return Ball(scale) + Ball(np.log(value), -np.log1p(-np.fmin(error / value, 1)))


def _from_nodes(posterior: Posterior) -> Ball:
    aim = Aim(posterior.problem.request.aim_of_each)
    found = readings(posterior, 0, lambda audited: _Mass(audited, [], aim.tolerance), aim)
    value, error, _ = found[0] if found else (np.nan, np.inf, 0)
    return Ball(np.array([value]), np.array([error]))


class _Mass(Summaries):
    def read(self, refinement: Refinement) -> list[Reading]:
        return [self.with_noise(refinement).log_integral()]


class _PriorAlone(Posterior):
    """The prior of some parameters, over their whole ranges."""

    @cached_property
    def density(self) -> Density:
        axes = self.problem.axes(prior=True, data=False)
        return Density(self.problem, {name: axes[name] for name in self.names}, prior=PRIOR)

    @cached_property
    def located(self) -> Located:
        """A prior may be vague, or have distant peaks, so it is left to panels, which look everywhere."""
        return locate(self.density, prior_centre(self.density)).regular_only(False)

    def log_mass(self) -> Ball:
        return _in_a_plane(self.located, planar_tolerance(self) / 10) if self.is_planar else _from_nodes(self)


def _independent_under_the_prior(problem: Problem) -> list[tuple[str, ...]]:
    if problem.request.prior.name is not None:
        return [problem.parameters]
    dependence = problem.dependence(problem.parameters)
    joined = tuple(name for name in problem.parameters if dependence is not None and name in dependence.names)
    return [(name,) for name in problem.parameters if name not in joined] + [joined] * bool(joined)
