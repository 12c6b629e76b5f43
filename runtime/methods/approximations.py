"""Lindley's expansion and Tierney and Kadane's ratio, for each expectation in a Bayes rule."""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import product

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import GUARDED, Arithmetic, NotReached, precise
from symlife.runtime.methods.mle import Maximum
from symlife.runtime.methods.propagate import GUARD_DIGITS, propagated
from symlife.runtime.model.density import PRIOR, Density, composed, entry, posterior, target_derivatives, tilt
from symlife.runtime.model.problem import Problem, Values
from symlife.runtime.model.request import Moment
from symlife.runtime.optimize.linear import Matrix, information, inverse, polished
from symlife.runtime.optimize.modes import Mode, highest, maximise
from symlife.runtime.outcome import Outcome
from symlife.runtime.posterior.grid_moments import log_scale
from symlife.runtime.reasons import Why


class Lindley:
    """E[g] = g + sum g_i w_i + sum g_ij s_ij / 2 at the MLE, with w_i = sum_j s_ij (rho_j + sum_kl L_jkl s_kl / 2)."""

    def __init__(self, maximum: Maximum, diagonal: bool) -> None:
        self.problem, self.maximum, self.diagonal = maximum.problem, maximum, diagonal
        self._weights: tuple[list[Array], Matrix] | None = None

    def weights(self, problem: Problem, values: Values, arithmetic: Arithmetic) -> tuple[list[Array], Matrix]:
        if arithmetic is GUARDED and self._weights is not None:
            return self._weights
        record, names = problem.request.model.record, problem.parameters
        matrix = information(problem.call(record.derivatives, values, arithmetic), names)
        if self.diagonal:
            s = [[1 / value if i == j else 0 for j, value in enumerate(row)] for i, row in enumerate(matrix)]
        else:
            s = inverse(matrix)[0]
        third = problem.call(record.third_derivatives, values, arithmetic)
        assert PRIOR.derivatives is not None
        prior, indices = PRIOR.derivatives(problem, values, arithmetic), range(len(names))

        def skew(j: int) -> Array:
            keys = {(k, m): " ".join(names[i] for i in sorted((j, k, m))) for k, m in product(indices, repeat=2)}
            return sum(third[key] * s[k][m] for (k, m), key in keys.items() if key in third)

        pulls = [prior.get(names[j], 0) + skew(j) / arithmetic.number(2) for j in indices]
        found = [sum(s[i][j] * pulls[j] for j in indices) for i in indices], s
        self._weights = found if arithmetic is GUARDED else self._weights
        return found

    def expectation(self, moment: Moment) -> Outcome:
        def expansion(problem: Problem, values: Values, arithmetic: Arithmetic) -> Array:
            (w, s), names = self.weights(problem, values, arithmetic), problem.parameters
            if moment.logged:
                level, term = problem.exponent(moment, values, arithmetic), tilt(problem, moment)
                assert term.derivatives is not None
                g = composed(term.derivatives(problem, values, arithmetic), names, 1, 1)  # the derivatives of g, over g
            else:
                level, g = (
                    problem.target(moment.target, values, arithmetic),
                    target_derivatives(problem, moment.target, values, arithmetic, False),
                )
                level, g = (level, g) if moment.order == 1 else (level**2, composed(g, names, 2 * level, 2))
            change = sum(g.get(name, 0) * weight for name, weight in zip(names, w, strict=True))
            for (i, a), (j, b) in product(enumerate(names), repeat=2):
                change = change + entry(g, a, b) * s[i][j] / arithmetic.number(2)
            return level + (arithmetic.np.log1p(change) if moment.logged else change)

        no_value = Why.EXPANSION_HAS_NO_VALUE(moment=str(moment))
        outcome = propagated(self.problem, expansion, self.maximum.parameters, no_value)
        edge = self.maximum.found & ~self.maximum.interior
        outcome.refuse(edge, Why.EXPANSION_ON_BOUNDARY())
        for name, axis in self.problem.axes(prior=True).items():
            outside = self.maximum.interior & np.isnan(
                axis.coordinate(self.maximum.parameters[name].value.astype(float))
            )
            outcome.refuse(outside, Why.PRIOR_ZERO_AT_MLE(name=name))
        return _scaled(outcome, moment)


class TierneyKadane:
    """E[g] is the ratio of two Laplace approximations, of the posterior times g and of the posterior."""

    def __init__(self, maximum: Maximum) -> None:
        self.problem = maximum.problem
        self.density = replace(posterior(self.problem), jacobian=False)
        mle = maximum.density.values(list(maximum.mode.z.T))[0]
        start = np.stack([axis.coordinate(mle[name]) for name, axis in self.density.axes.items()], 1)
        if (lost := np.flatnonzero(~maximum.interior | ~np.isfinite(start.sum(1)))).size:
            start[lost] = highest(posterior(self.problem).take(lost), rough=True)[0].z
        self.mode = maximise(self.density, start)

    @cached_property
    def base(self) -> Outcome:
        return self._laplace(self.density, self.mode, None)

    def _laplace(self, density: Density, mode: Mode, moment: Moment | None) -> Outcome:
        """The log of the density's maximum, less half the log determinant of its curvature there."""

        def laplace(problem: Problem, values: Values, arithmetic: Arithmetic) -> Array:
            own = replace(density, problem=problem)
            determinant = inverse(information(own.natural_derivatives(values, arithmetic), problem.parameters))[1]
            return own.natural(values, arithmetic) - arithmetic.np.log(determinant) / 2

        outcome = propagated(self.problem, laplace, self._maximum(density, mode))
        outcome.refuse(~outcome.has_value & ~mode.stuck, Why.NO_INTERIOR_MODE(times=moment and str(moment)))
        return outcome

    def _maximum(self, density: Density, mode: Mode) -> dict[str, Outcome]:
        digits, index = self.problem.request.digits, np.flatnonzero(mode.converged)
        found = {
            name: Outcome(self.problem.size, digits is not None, Why.SEARCH_NOT_CONVERGED()) for name in density.axes
        }
        values, errors = density.values(list(mode.z.T))[0], mode.error(self.problem.sample.units)
        for (name, axis), z, error in (
            zip(density.axes.items(), mode.z.T, errors.T, strict=True) if digits is None else ()
        ):
            found[name].offer(index, values[name][index], (error * axis.derivatives(z)[0])[index])
        for sample in index if digits is not None else ():
            with suppress(NotReached):
                start = {name: value[[sample]] for name, value in values.items()}
                for name, value in polished(
                    density.take([sample]), start, precise((digits or 0) + GUARD_DIGITS)
                ).items():
                    found[name].offer(
                        [sample], value, abs(float(value[0])) * 10.0 ** -((digits or 0) + GUARD_DIGITS - 8)
                    )
        return found

    def expectation(self, moment: Moment) -> Outcome:
        target, term = moment.target, tilt(self.problem, moment)
        if moment.functional == "power" and not target.positive:
            # The ratio needs the log of g, so it covers only the region where a signed target is positive.
            term = tilt(self.problem, replace(moment, target=replace(target, low=0)))
        density = self.density.times(term)
        top = self._laplace(density, maximise(density, self.mode.z), moment)
        if moment.functional == "power":
            negative = self.problem.target(target, self.density.values(list(self.mode.z.T))[0]) <= 0
            top.refuse(negative & self.mode.converged, Why.RATIO_NEEDS_POSITIVE_TARGET())

        def ratio(_: Problem, logs: Values, arithmetic: Arithmetic) -> Array:
            return logs["top"] - logs["base"] if moment.logged else arithmetic.np.exp(logs["top"] - logs["base"])

        return _scaled(propagated(self.problem, ratio, {"base": self.base, "top": top}), moment)

    @cached_property
    def higher_elsewhere(self) -> Array:
        """Whether the density exceeds its local maximum somewhere along the axes and diagonals through it."""
        axes = len(self.density.axes)
        directions = np.array(list(product((-1, 0, 1), repeat=axes)) if axes <= 3 else [*np.eye(axes), *-np.eye(axes)])
        moves = (directions[:, None] * np.array([3, 10, 40, 150])[:, None]).reshape(-1, axes)
        binned = self.density.binned(200)
        z = [self.mode.z[:, [i]] + np.r_[0, moves[:, i]] for i in range(axes)]
        logs = np.nan_to_num(binned.at(z), nan=-np.inf)
        # Far out, float64 can be wrong by any amount, so a claim of height is checked.
        suspect, best = np.flatnonzero(logs.max(1) > logs[:, 0] + 1e-6), logs.argmax(1)
        higher = np.zeros(self.problem.size, bool)
        if suspect.size:
            checked = binned.take(suspect).guarded([part[suspect, best[suspect]] for part in z])
            higher[suspect] = checked.value - checked.radius > logs[suspect, 0]
        return higher


def _scaled(outcome: Outcome, moment: Moment) -> Outcome:
    if moment.logged:
        outcome.scale = log_scale(moment, outcome.value.astype(float))
    return outcome
