"""Asymptotic approximations of each expectation in a Bayes rule.

Lindley 1980, Approximate Bayesian methods, Trabajos de Estadistica 31; Tierney and Kadane 1986, Accurate
approximations for posterior moments and marginal densities, Journal of the American Statistical Association 81.
"""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import product

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import GUARDED, Arithmetic, NotReached, precise
from symlife.runtime.methods.mle import MaximumEstimator
from symlife.runtime.methods.propagate import GUARD_DIGITS, propagated, target_at
from symlife.runtime.model.density import PRIOR, Density, composed, entry, posterior, target_derivatives, tilt
from symlife.runtime.model.problem import Problem, Values
from symlife.runtime.model.request import Moment, Target, Transformed
from symlife.runtime.optimize.linear import Matrix, information, inverse, polished
from symlife.runtime.optimize.maximum import is_higher_elsewhere, standard_error
from symlife.runtime.optimize.modes import Mode, highest, maximise
from symlife.runtime.outcome import Outcome
from symlife.runtime.posterior.grid_moments import log_scale
from symlife.runtime.reasons import Why

_DIGITS_LOST = 8  # of the working precision, at most, in a maximum that Newton's method has polished
_TILT = 1e-4  # in standard deviations: its square, and rounding over it, are both near 1e-9


class Lindley:
    """E[g] = g + sum g_i w_i + sum g_ij s_ij / 2 at the MLE, with w_i = sum_j s_ij (rho_j + sum_kl L_jkl s_kl / 2).

    Subscripts are derivatives, rho is the log prior, L the log likelihood, and s the inverse of -L_ij. The `diagonal`
    form takes s_ii = -1/L_ii, and 0 elsewhere.
    """

    def __init__(self, problem: Problem, mle: MaximumEstimator, diagonal: bool) -> None:
        self.problem, self.mle, self.maximum, self.diagonal = problem, mle, mle.maximum, diagonal
        self._weights: tuple[list[Array], Matrix] | None = None

    def weights(self, problem: Problem, values: Values, arithmetic: Arithmetic) -> tuple[list[Array], Matrix]:
        """w and s, which all the expectations share."""
        if arithmetic is GUARDED and self._weights is not None:
            return self._weights
        record, names = problem.request.model.record, problem.parameters
        third = problem.call(record.third_derivatives, values, arithmetic)  # with the first and second
        matrix = information(third, names)
        if self.diagonal:
            s = [[1 / value if i == j else 0 for j, value in enumerate(row)] for i, row in enumerate(matrix)]
        else:
            s = inverse(matrix)[0]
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
                if (k := int(moment.order)) > 1:
                    curvature = 2 if k == 2 else k * (k - 1) * level ** (k - 2)
                    level, g = level**k, composed(g, names, k * level ** (k - 1), curvature)
            change = sum(g.get(name, 0) * weight for name, weight in zip(names, w, strict=True))
            for (i, a), (j, b) in product(enumerate(names), repeat=2):
                change = change + entry(g, a, b) * s[i][j] / arithmetic.number(2)
            return level + (arithmetic.np.log1p(change) if moment.logged else change)

        no_value = Why.EXPANSION_HAS_NO_VALUE(moment=str(moment))
        outcome = propagated(self.problem, expansion, self.mle.parameters, no_value)
        edge = self.maximum.found & ~self.maximum.interior
        outcome.refuse(edge, Why.EXPANSION_ON_BOUNDARY())
        for name, axis in self.problem.axes(prior=True).items():
            outside = self.maximum.interior & np.isnan(axis.coordinate(self.mle.parameters[name].value.astype(float)))
            outcome.refuse(outside, Why.PRIOR_ZERO_AT_MLE(name=name))
        return _scaled(outcome, moment)

    def centre(self, target: Target) -> tuple[Outcome, Array]:
        """The target where the expansion is taken, and its spread."""
        spread = self.maximum.standard_error(target)
        return self.mle.estimate(target, spread), spread

    def doubt(self, outcome: Outcome, target: Target) -> None:
        """Mark the estimates of `target` that the expansion cannot be trusted for."""
        self.mle.doubt(outcome)
        _doubt_a_large_correction(outcome, target, self.maximum.density, self.maximum.mode, "MLE")


class TierneyKadane:
    """E[g] is the ratio of two Laplace approximations, of the posterior times g and of the posterior."""

    def __init__(self, problem: Problem, estimator: MaximumEstimator) -> None:
        self.problem, self.mle, maximum = problem, estimator, estimator.maximum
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
        """The parameters at a mode with their errors, in mpmath if digits were asked for."""
        digits, index = self.problem.request.digits, np.flatnonzero(mode.converged)
        found = {
            name: Outcome(self.problem.size, digits is not None, Why.SEARCH_NOT_CONVERGED()) for name in density.axes
        }
        values, errors = density.values(list(mode.z.T))[0], mode.error(self.problem.sample.units)
        if digits is None:
            for (name, axis), z, error in zip(density.axes.items(), mode.z.T, errors.T, strict=True):
                found[name].offer(index, values[name][index], (error * axis.derivatives(z)[0])[index])
            return found
        arithmetic, relative_error = precise(digits + GUARD_DIGITS), 10.0 ** -(digits + GUARD_DIGITS - _DIGITS_LOST)
        for sample in index:
            with suppress(NotReached):
                start = {name: value[[sample]] for name, value in values.items()}
                for name, value in polished(density.take([sample]), start, arithmetic).items():
                    found[name].offer([sample], value, abs(float(value[0])) * relative_error)
        return found

    def expectation(self, moment: Moment) -> Outcome:
        target, term = moment.target, tilt(self.problem, moment)
        if moment.functional == "power" and isinstance(target, Transformed) and not target.positive:
            return self._from_generating_function(target)
        if moment.functional == "power" and not target.positive:
            # The ratio needs the log of g, so it covers only the region where a signed target is positive.
            term = tilt(self.problem, replace(moment, target=replace(target, low=0)))
        density = self.density.times(term)
        top = self._laplace(density, maximise(density, self.mode.z), moment)

        def ratio(_: Problem, logs: Values, arithmetic: Arithmetic) -> Array:
            return logs["top"] - logs["base"] if moment.logged else arithmetic.np.exp(logs["top"] - logs["base"])

        outcome = _scaled(propagated(self.problem, ratio, {"base": self.base, "top": top}), moment)
        if moment.functional == "power":
            at_the_mode = self.problem.target(target, self.density.values(list(self.mode.z.T))[0])
            if (negative := (at_the_mode <= 0) & self.mode.converged).any():
                outcome.refuse(negative, Why.RATIO_NEEDS_POSITIVE_TARGET())
                if moment.order == 1:
                    outcome.replace(negative, self._from_generating_function(target))
        return outcome

    def _from_generating_function(self, target: Target) -> Outcome:
        """E[g] for a g of either sign, as the slope at 0 of log E[exp(s g)] (Tierney, Kass and Kadane 1989)."""
        spreads = standard_error(self.density, self.mode, target)
        spread = np.median(spreads[spreads > 0]) if (spreads > 0).any() else 1.0
        s = Fraction(2) ** int(np.clip(np.log2(_TILT / spread), -900, 900))
        logs = {name: self.expectation(Moment(target, "exponential", k, True)) for name, k in (("up", s), ("down", -s))}
        outcome = propagated(self.problem, lambda _, at, a: (at["up"] - at["down"]) / a.number(2 * s), logs)
        bend = np.abs((logs["up"].value + logs["down"].value).astype(float))  # s^2 times the variance of g
        outcome.error += np.nan_to_num(bend**1.5 / float(s))
        outcome.scale = np.fmax(outcome.scale, spreads)
        return outcome

    def centre(self, target: Target) -> tuple[Outcome, Array]:
        """The target at the posterior mode, and its spread."""
        outcome = target_at(self.problem, target, self._maximum(self.density, self.mode), "posterior mode")
        outcome.inherit(self.base)
        return outcome, standard_error(self.density, self.mode, target)

    def doubt(self, outcome: Outcome, target: Target) -> None:
        """Mark the estimates of `target` that the ratio cannot be trusted for."""
        self.mle.doubt(outcome)
        outcome.doubt(self._higher_elsewhere, Why.HIGHER_ELSEWHERE())
        _doubt_a_large_correction(outcome, target, self.density, self.mode, "posterior mode")

    @cached_property
    def _higher_elsewhere(self) -> Array:
        return is_higher_elsewhere(self.density, self.mode.z)


def _doubt_a_large_correction(outcome: Outcome, target: Target, density: Density, mode: Mode, about: str) -> None:
    """An expansion takes the density to be nearly normal about a mode, which says little a standard error away."""
    correction = outcome.value.astype(float) - density.problem.target(target, density.values(list(mode.z.T))[0])
    large = np.abs(correction) > standard_error(density, mode, target) + outcome.error
    outcome.doubt(large, Why.LARGE_CORRECTION(about=about))


def _scaled(outcome: Outcome, moment: Moment) -> Outcome:
    """The outcome, with the size against which the error of a logged moment counts as small."""
    if moment.logged:
        outcome.scale = log_scale(moment, outcome.value.astype(float))
    return outcome
