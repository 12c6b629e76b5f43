"""Where the default prior is centred, for a law in which no change of the parameters absorbs a change of time unit.

The size of such a law's parameters can only be read from the data: in a hazard a*t^b, log(a) is about -b*log(t).
"""

from dataclasses import replace

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import Arithmetic
from symlife.runtime.data.kinds import FAILED, row_kind
from symlife.runtime.data.sample import Sample
from symlife.runtime.methods.mle import has_failures
from symlife.runtime.model.density import Density, Derivatives, Term, composed
from symlife.runtime.model.density import likelihood as likelihood_term
from symlife.runtime.model.priors import DEFAULT_SPREAD
from symlife.runtime.model.problem import Problem, Values
from symlife.runtime.model.space import Axis
from symlife.runtime.optimize.maximum import Maximum
from symlife.runtime.optimize.modes import BINNED_ROWS, broad_search
from symlife.runtime.optimize.starts import scattered

_STANDARD_ERRORS = 5  # the least spread about an MLE: the prior then adds 4% to the data's information
# The penalty on a parameter's log is Cauchy's, of this width. So narrow a core with so heavy a tail keeps a shape near
# 1 unless the data object, and lets a rate go as far as the unit of time requires.
_CORE = 0.25
_OUTER_SPREAD = 100  # of a normal factor in the penalty, which ends the rise of an unbounded likelihood
_UNCERTAIN_SHARE = 0.5  # of a log that is far from 0, since it is that of a time raised to an uncertain power


def centres(maximum: Maximum) -> dict[str, tuple[Array, Array]]:
    """The centre and the spread of each parameter's prior: of its log if it is positive, else of the parameter.

    They come from the `maximum` of the likelihood and, where that is not interior, from a penalised likelihood.
    """
    density, z = maximum.density, maximum.mode.z.copy()
    # Between two fixed ends the prior is uniform, and needs no centre.
    stated = density.problem.axes(prior=False, data=False).values()
    needed = np.array([axis.low is None or axis.high is None for axis in stated])
    placed = maximum.found & ~maximum.sides[:, needed].any(1)
    if (index := np.flatnonzero(~placed)).size:
        z[index] = _penalised_maximum(density.take(index))
    errors, found = np.sqrt(np.einsum("bii->bi", maximum.mode.covariance())), {}
    for i, (name, axis) in enumerate(density.axes.items()):
        value, error = axis.value(z[:, i])[0], errors[:, i] * axis.derivatives(z[:, i])[0]
        centre, error = (np.log(value), error / value) if _is_positive(axis) else (value, error)
        spread = np.where(placed, _STANDARD_ERRORS * error, _UNCERTAIN_SHARE * np.abs(centre))
        found[name] = centre, np.fmax(DEFAULT_SPREAD, spread)
    return found


def _is_positive(axis: Axis) -> bool:
    return axis.low is not None and bool((axis.low >= 0).all())


def _penalised_maximum(likelihood: Density) -> Array:
    """The coordinates of a law that fits about as well as any, with as few extreme parameters as can be."""
    density = likelihood.binned(BINNED_ROWS).times(_penalty(likelihood.axes))
    if not has_failures(density.problem) and not density.problem.request.model.pairs:
        density = _with_one_failure(density)
    ends, everyone = broad_search(density), np.arange(density.size)
    settled = ends.converged | ends.level
    best = ends.z[everyone, np.where(settled, ends.height, -np.inf).argmax(1)]
    return np.where(settled.any(1)[:, None], best, scattered(density, 1)[:, 0])


def _penalty(axes: dict[str, Axis]) -> Term:
    """On the log of each positive parameter, and on each other parameter itself."""
    in_logs = {name: _is_positive(axis) for name, axis in axes.items()}

    def log(_: Problem, values: Values, arithmetic: Arithmetic) -> Array:
        xp, total = arithmetic.np, 0
        for name, logged in in_logs.items():
            u = xp.log(values[name]) if logged else values[name]
            total = total - xp.log1p((u / _CORE) ** 2) - logged * (u / _OUTER_SPREAD) ** 2 / 2
        return total

    def derivatives(_: Problem, values: Values, arithmetic: Arithmetic) -> Derivatives:
        found: Derivatives = {}
        for name, logged in in_logs.items():
            x = values[name]
            u, inner = (arithmetic.np.log(x), {name: 1 / x, f"{name} {name}": -1 / x**2}) if logged else (x, {name: 1})
            square, outer = u**2 + _CORE**2, logged / _OUTER_SPREAD**2
            found |= composed(inner, [name], -2 * u / square - outer * u, 2 * (u**2 - _CORE**2) / square**2 - outer)
        return found

    return Term(log, derivatives)


def _with_one_failure(density: Density) -> Density:
    """Survivors alone bound a law from one side only. So one failure is added, shared out among their times."""
    sample = density.problem.sample
    failures = {
        FAILED.within(row_kind(name).group, row_kind(name).covariates): replace(
            kind, weights=np.maximum(kind.weights, 0) / sample.units
        )
        for name, kind in sample.kinds.items()
    }
    problem = Problem(density.problem.request, Sample(failures | sample.kinds, sample.size))
    return replace(density, problem=problem, likelihood=likelihood_term(problem))
