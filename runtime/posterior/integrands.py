"""The densities that quadrature is given: the posterior, and the numerator of each expectation."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import Arithmetic
from symlife.runtime.existence import grounds
from symlife.runtime.existence.by_prior import regrowth
from symlife.runtime.model.density import Evaluation, Term, tilt
from symlife.runtime.model.problem import Problem, Values
from symlife.runtime.model.request import Moment, Target
from symlife.runtime.posterior.posterior import Posterior
from symlife.runtime.quadrature.integrals import Located, locate


def tilted(posterior: Posterior, moment: Moment, index: Array, near_one: bool) -> tuple[Located, Evaluation | None]:
    """The numerator of a moment, as a positive density and a factor in [-1, 1].

    With `near_one` it is the numerator of E[exp(exponent) - 1], whose digits a ratio close to 1 would lose.
    """
    base = posterior.located.take(index)
    term, factor = tilt(posterior.problem, moment), None

    def bound(problem: Problem, values: Values, arithmetic: Arithmetic) -> Array:
        exponent, xp = problem.exponent(moment, values, arithmetic), arithmetic.np
        return xp.where(exponent > 0, exponent, 0) + xp.log1p(xp.exp(-abs(exponent)))

    def excess(problem: Problem, values: Values, arithmetic: Arithmetic) -> Array:
        exponent, xp = problem.exponent(moment, values, arithmetic), arithmetic.np
        drop = xp.expm1(-abs(exponent))
        return xp.where(exponent > 0, -drop, drop) / (2 + drop)

    def signed(problem: Problem, values: Values, arithmetic: Arithmetic) -> Array:
        u = problem.target(moment.target, values, arithmetic)
        return (u / arithmetic.np.sqrt(1 + u**2)) ** int(moment.order)

    if near_one:
        return replace(base, density=base.density.times(Term(bound, None, term.smooth))).regular_only(False), excess
    if moment.functional == "power" and not moment.target.positive:
        factor = signed
    # The grid has just failed for these samples; panels look everywhere.
    return locate(base.density.times(term), base.frame.centre, base.hints).regular_only(False), factor


def trusted(posterior: Posterior, index: Array) -> Located:
    """The posterior of some samples, regular only where no mass can hide beyond a grid."""
    return trusted_for(posterior, index, [])[0]


def trusted_for(posterior: Posterior, index: Array, moments: Sequence[Moment]) -> tuple[Located, Array]:
    """The same, and by what factor the integrand of each moment could rise again beyond the grid."""
    located, subjects = posterior.located.take(index), [None, *moments]
    located = located.regular_only(~posterior.has_distant_mass(None)[index])
    # Where the far tails have not been examined, the prior must vouch for them.
    unseen = np.array([_is_unexamined(posterior, subject)[index] for subject in subjects])
    beyond = np.ones(unseen.shape)
    if (some := np.flatnonzero(unseen.any(1))).size:
        beyond[some] = np.where(unseen[some], regrowth(located.density, located.frame, [subjects[k] for k in some]), 1)
    return replace(located, frame=replace(located.frame, beyond=beyond[0])), beyond[1:]


def _is_unexamined(posterior: Posterior, moment: Moment | None) -> Array:
    """Whether the far tails were left to the prior to vouch for. On a line they are always scanned."""
    ground = posterior.findings(moment).ground
    by_prior = [np.isin(posterior.findings(each).ground, grounds.BY_PRIOR) for each in (None, moment)]
    is_vouched = by_prior[0] | by_prior[1] | bool(posterior.problem.request.prior.proper)
    return is_vouched & (ground != grounds.TAILS) & (len(posterior.names) > 1)


def spread_of(located: Located, target: Target, log: bool = False) -> Array:
    """Roughly the posterior's standard deviation of a target."""
    axes = len(located.frame.order)
    z = located.frame.coordinates([np.r_[np.eye(axes)[axis], 0][None] for axis in range(axes)])
    u = located.density.problem.target(target, located.density.values(z)[0], log=log) + 0 * sum(z)
    return np.where(located.frame.noise < np.inf, np.abs(u - u[:, -1:]).max(1), 0)
