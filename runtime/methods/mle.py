"""Estimates at a maximum: of the likelihood, or of the posterior density."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import NotReached, precise
from symlife.runtime.data.kinds import row_kind
from symlife.runtime.methods.propagate import GUARD_DIGITS, propagated, target_at
from symlife.runtime.model.density import Density, likelihood, posterior
from symlife.runtime.model.problem import Problem
from symlife.runtime.model.request import Target
from symlife.runtime.optimize.linear import polished
from symlife.runtime.optimize.maximum import Maximum, face, maximum_of
from symlife.runtime.optimize.newton import FAR
from symlife.runtime.optimize.starts import natural_centre
from symlife.runtime.outcome import Outcome, Status
from symlife.runtime.reasons import Reason, Why

_TOWARD_THE_END = 20  # the coordinate from which to start, where a closed form gives an end of the range
_CHECKING_DIGITS = 15  # more in a second working precision, whose difference from the first is the error
_NEXT_TO_ZERO = 1e-300  # stands for an end at 0, where a formula may be 0/0
_HEIGHT_ERROR = 1e-12  # relative, of a log likelihood in float64
_FEWEST_DIGITS = 1e-4  # the largest error, relative to an estimate or its standard error, that is still reported


def has_failures(problem: Problem) -> bool:
    return any(any(row_kind(name).failed) for name in problem.sample.kinds)


def maximum_likelihood(problem: Problem) -> Maximum:
    density = Density(problem, problem.axes(prior=False), likelihood(problem), jacobian=False)
    closed = problem.request.model.record.mle
    if closed is None or set(problem.sample.kinds) - set(closed.kinds):
        return maximum_of(density)
    values, centre = problem.call(closed.function, {}), natural_centre(density)
    start = np.stack([axis.coordinate(values[name] + 0 * centre[:, 0]) for name, axis in density.axes.items()], 1)
    near_the_end = centre + _TOWARD_THE_END * np.sign(np.nan_to_num(start))
    return maximum_of(density, np.where(np.isfinite(start), start, near_the_end))


def posterior_mode(problem: Problem) -> Maximum:
    """The joint mode in the stated parameters. Unlike the MLE, it moves if they are transformed."""
    return maximum_of(replace(posterior(problem), jacobian=False))


@dataclass(frozen=True)
class MaximumEstimator:
    """The parameters at a maximum and the targets there, each with its error, or the reason why there is none."""

    maximum: Maximum

    @property
    def problem(self) -> Problem:
        return self.maximum.density.problem

    @property
    def _subject(self) -> dict[str, str]:
        """What the reasons speak of."""
        if self.maximum.density.prior is not None:
            return {"function": "posterior density", "estimate": "posterior mode"}
        return {"function": "likelihood", "estimate": "MLE"}

    @cached_property
    def parameters(self) -> dict[str, Outcome]:
        maximum, digits, outcomes = self.maximum, self.problem.request.digits, {}
        blank, index = self._missing(digits is not None), np.flatnonzero(maximum.found)
        for i, (name, axis) in enumerate(maximum.density.axes.items()):
            outcomes[name], side = blank.copy(), maximum.sides[:, i]
            value, log_slope = axis.value(np.where(side, side * np.inf, maximum.mode.z[:, i]))
            error = np.where(side, 0, maximum.error[:, i] * np.exp(log_slope)) + np.abs(value) * np.finfo(float).eps
            if digits is None:
                outcomes[name].offer(index, value[index], error[index])
        for sample in index.tolist() if digits is not None else ():
            with suppress(NotReached):
                for name, (value, error) in self._precisely(sample, digits or 0).items():
                    outcomes[name].offer([sample], value, error)
        return outcomes

    def estimate(self, target: Target, standard_error: Array) -> Outcome:
        if target.key in self.parameters:
            outcome = self.parameters[target.key].copy()
        else:
            of = "maximum likelihood estimates" if self._subject["estimate"] == "MLE" else "posterior mode"
            outcome = target_at(self.problem, target, self.parameters, of)
        blurred = outcome.error > _FEWEST_DIGITS * np.fmax(outcome.scale, standard_error) + _NEXT_TO_ZERO
        outcome.refuse(outcome.has_value & blurred, Why.LOST_TO_ROUNDING(digits=15), Status.FAILED)
        self.doubt(outcome)
        self._remark(outcome)
        return outcome

    def doubt(self, outcome: Outcome) -> None:
        """Mark the values that rest on a local maximum of an unbounded density."""
        for unbounded, cause in self._unbounded:
            outcome.doubt(unbounded & self.maximum.found, Why.LOCAL_MAXIMUM(cause=cause, **self._subject))

    def log_likelihood(self) -> Outcome:
        """At the maximum. In mpmath if digits were asked for and the maximum is interior."""
        if self.problem.request.digits is not None and self.maximum.interior.all():
            return propagated(self.problem, Problem.log_likelihood, self.parameters)
        outcome, index = self._missing(False), np.flatnonzero(self.maximum.found)
        height = self.maximum.mode.height[index]
        outcome.offer(index, height, _HEIGHT_ERROR * (1 + np.abs(height)))
        return outcome

    @property
    def _unbounded(self) -> list[tuple[Array, Reason]]:
        ways = ((self.maximum.infinite_at_threshold, Why.AT_THRESHOLD), (self.maximum.spiked, Why.IN_A_SPIKE))
        return [(where, cause()) for where, cause in ways if where.any()]

    def _remark(self, outcome: Outcome) -> None:
        """Say what is unusual about a maximum that is valid."""
        maximum, valid = self.maximum, outcome.status == Status.OK
        outcome.reason[valid & maximum.twin] = Why.EQUAL_MAXIMA(**self._subject)
        on_the_boundary = valid & ~maximum.interior
        for sides in np.unique(maximum.sides[on_the_boundary], axis=0) if on_the_boundary.any() else ():
            reason = Why.ON_THE_BOUNDARY(places=self._ends(sides), **self._subject)
            outcome.reason[on_the_boundary & (maximum.sides == sides).all(1)] = reason

    def _ends(self, sides: Array) -> tuple[tuple[str, str], ...]:
        axes = zip(self.maximum.density.axes.items(), sides, strict=True)
        return tuple((name, axis.end_text(side)) for (name, axis), side in axes if side)

    def _missing(self, precise: bool) -> Outcome:
        """Undefined where it is shown that there is no maximum, and otherwise not reached."""
        maximum, outcome = self.maximum, Outcome(self.problem.size, precise, Why.SEARCH_NOT_CONVERGED())
        if maximum.found.all():
            return outcome
        outcome.refuse(maximum.flat, Why.FLAT_MAXIMUM(**self._subject))
        far, runs_off = np.abs(maximum.travelled) > FAR, maximum.runs_off
        drift = maximum.drift * (far.any(1) & ~maximum.flat & ~maximum.mode.stuck | runs_off)[:, None]
        for sides in np.unique(drift[drift.any(1)], axis=0):
            these, details = (drift == sides).all(1), {"ways": self._ends(sides), **self._subject}
            outcome.refuse(these & runs_off, Why.KEEPS_RISING(**details))
            outcome.refuse(these & ~runs_off, Why.STILL_RISING(**details), Status.FAILED)
        if maximum.density.prior is None and not has_failures(self.problem):
            outcome.refuse(~maximum.found & (maximum.mode.height > -_HEIGHT_ERROR), Why.NO_FAILURES())
        for unbounded, cause in self._unbounded:
            outcome.refuse(unbounded & ~maximum.found, Why.UNBOUNDED(cause=cause, **self._subject))
        return outcome

    def _precisely(self, sample: int, digits: int) -> dict[str, tuple[Array, float]]:
        """Each parameter of one sample in mpmath, with its error."""
        sides, index = self.maximum.sides[sample], np.array([sample])
        density = self.maximum.density.take(index)
        axes = zip(density.axes.items(), sides, strict=True)
        ends: dict[str, Array] = {name: axis.exact[int(side > 0)] for (name, axis), side in axes if side}
        at_the_ends = face(density, sides)
        values, found = at_the_ends.values(list(self.maximum.mode.z[index][:, sides == 0].T))[0], []
        for arithmetic in (precise(digits + GUARD_DIGITS), precise(digits + GUARD_DIGITS + _CHECKING_DIGITS)):
            values |= {name: arithmetic.number(end) + (0 if end[0] else _NEXT_TO_ZERO) for name, end in ends.items()}
            values = polished(at_the_ends, values, arithmetic)
            found.append(values | {name: arithmetic.number(end) for name, end in ends.items()})
        (rough, fine), rounding = found, 10.0 ** -(digits + GUARD_DIGITS)
        return {
            name: (value, abs(float((value - rough[name])[0])) + abs(float(value[0])) * rounding)
            for name, value in fine.items()
        }
