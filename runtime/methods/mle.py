"""Maximum likelihood, with no starting values, and with maxima on the boundary."""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import FLOAT, NotReached, precise
from symlife.runtime.methods.propagate import GUARD_DIGITS, propagated, target_at
from symlife.runtime.model.density import Density, likelihood, target_derivatives
from symlife.runtime.model.problem import Problem
from symlife.runtime.model.request import Target
from symlife.runtime.optimize.linear import polished
from symlife.runtime.optimize.modes import Mode, highest, maximise, natural_centre
from symlife.runtime.outcome import Outcome, Status
from symlife.runtime.reasons import Why

_AT_THE_END = 200  # how far toward an end, in its coordinate, a parameter stands in for the end itself


class Maximum:
    """`sides` is -1 or 1 where a parameter sits at the low or high end of its range, else 0."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.density = Density(problem, (likelihood(problem),), problem.axes(prior=False), jacobian=False)
        self.names = list(self.density.axes)
        self.twin = np.zeros(problem.size, bool)  # another maximum is as high, as when a mixture's labels are swapped
        self.mode = self._mode()
        self.sides = np.zeros(self.mode.z.shape, int)
        self.found = self.mode.converged.copy()
        self.error = self.mode.error(problem.sample.units)
        self._try_the_ends()
        self.unbounded = self._unbounded_at_a_threshold()
        self.found &= ~self.unbounded

    def _mode(self) -> Mode:
        closed = self.problem.request.model.record.mle
        if closed is None or set(self.problem.sample.kinds) - set(closed.kinds):
            best, second_mode = highest(self.density)
            self.twin = (
                second_mode.converged & best.apart(second_mode.z) & (np.abs(second_mode.height - best.height) < 1e-8)
            )
            return best
        values, centre = self.problem.call(closed.function, {}), natural_centre(self.density)
        start = np.stack(
            [axis.coordinate(values[name] + 0 * centre[:, 0]) for name, axis in self.density.axes.items()], 1
        )
        start = np.where(np.isfinite(start), start, centre + 20 * np.sign(np.nan_to_num(start)))
        return maximise(self.density, start)

    def _try_the_ends(self) -> None:
        """Where the search drifts toward finite ends, fix those parameters there and maximise over the others."""
        mode, axes = self.mode, self.density.axes
        drifts = np.abs(mode.step) > 0.05 * np.abs(mode.step).max(1, keepdims=True)
        # A parameter that is already as good as at its end may no longer show in the step.
        far = mode.z - natural_centre(self.density)
        drift = np.where(drifts & (np.abs(far) > 8), np.sign(mode.step), np.sign(far) * (np.abs(far) > 18)).astype(int)
        drift *= ~mode.converged[:, None]
        for sides in np.unique(drift[drift.any(1)], axis=0):
            at_end = [(name, side) for name, side in zip(self.names, sides, strict=True) if side]
            if any((axes[name].low if side < 0 else axes[name].high) is None for name, side in at_end):
                continue
            index, free = np.flatnonzero((drift == sides).all(1)), sides == 0
            face = self.face(index, sides)
            if free.any():
                top = maximise(face, mode.z[index][:, free])
                # If the others go on moving with those at the end, the supremum lies along a ridge, at no point.
                height, converged = top.height, top.converged & (np.abs(top.z - mode.z[index][:, free]).max(1) < 0.02)
            else:
                height, converged = face.natural(face.values([])[0]) + np.zeros(len(index)), True
            # A likelihood that is still rising at the end has no maximum there.
            same = converged & (np.abs(height - mode.height[index]) < 1e-7 * (1 + np.abs(height)))
            if np.count_nonzero(sides) > 1:  # nor may the limit depend on which parameter gets there first
                other = self.face(index, sides, pace=-1)
                at = other.values(list(top.z.T) if free.any() else [])[0]
                same &= np.abs(other.natural(at) - height) < 1e-7 * (1 + np.abs(height))
            chosen = index[same]
            self.found[chosen], self.sides[chosen], mode.height[chosen], self.error[chosen] = (
                True,
                sides,
                height[same],
                0,
            )
            if free.any():
                mode.z[np.ix_(chosen, free)] = top.z[same]
                self.error[np.ix_(chosen, free)] = top.error(self.problem.sample.units[index])[same]

    def face(self, index: Array, sides: Array, pace: int = 1) -> Density:
        """The likelihood with some parameters at their ends, each approached at its own pace."""
        part, fixed = self.density.take(index), {}
        for i in np.flatnonzero(sides):
            axis = part.axes[self.names[i]]
            fixed[self.names[i]] = axis.value(np.full(len(index), sides[i] * (_AT_THE_END - 20.0 * pace * i)))[0]
        return replace(part, axes={name: axis for name, axis in part.axes.items() if name not in fixed}, fixed=fixed)

    def _unbounded_at_a_threshold(self) -> Array:
        """A density that can be infinite at its threshold makes the likelihood so too, whatever local maxima it has."""
        unbounded = np.zeros(self.problem.size, bool)
        for name, side in zip(self.problem.request.model.record.thresholds, (1, -1), strict=True):
            if name is not None and "failed" in self.problem.sample.kinds:
                face = self.face(np.arange(self.problem.size), side * (np.array(self.names) == name))
                moves = np.random.default_rng(0).normal(0, 2, (len(face.axes), 1, 60))
                z = [
                    self.mode.z[:, [self.names.index(other)]] + move
                    for other, move in zip(face.axes, moves, strict=True)
                ]
                unbounded |= (np.reshape(face.at(z), (self.problem.size, -1)) == np.inf).any(1) if z else False
        return unbounded

    @property
    def interior(self) -> Array:
        return self.found & ~self.sides.any(1)

    @cached_property
    def parameters(self) -> dict[str, Outcome]:
        digits, outcomes = self.problem.request.digits, {}
        blank = self._missing(digits is not None)
        index = np.flatnonzero(self.found)
        for i, (name, axis) in enumerate(self.density.axes.items()):
            outcomes[name] = outcome = Outcome(self.problem.size, digits is not None)
            outcome.place(slice(None), blank)
            value, log_slope = axis.value(np.where(self.sides[:, i], self.sides[:, i] * np.inf, self.mode.z[:, i]))
            error = np.where(self.sides[:, i], 0, self.error[:, i] * np.exp(log_slope)) + np.abs(value) * 2.0**-52
            if digits is None:
                outcome.offer(index, value[index], error[index])
        for sample in index.tolist() if digits is not None else ():
            with suppress(NotReached):
                for name, (value, error) in self._precisely(sample, digits or 0).items():
                    outcomes[name].offer([sample], value, error)
        return outcomes

    def _precisely(self, sample: int, digits: int) -> dict[str, tuple[Array, float]]:
        """The difference between two working precisions is the error."""
        sides, index = self.sides[sample], np.array([sample])
        face = self.face(index, sides)
        ends: dict[str, Array] = {
            name: self.density.axes[name].take(index).exact[int(side > 0)]
            for name, side in zip(self.names, sides, strict=True)
            if side
        }
        values = face.values(list(self.mode.z[index][:, sides == 0].T))[0]
        found = []
        for arithmetic in (precise(digits + GUARD_DIGITS), precise(digits + GUARD_DIGITS + 15)):
            values |= {name: arithmetic.number(end) + (10.0**-300 if not end[0] else 0) for name, end in ends.items()}
            values = polished(face, values, arithmetic)
            found.append(values | {name: arithmetic.number(end) for name, end in ends.items()})
        floor = 10.0 ** -(digits + GUARD_DIGITS)
        return {n: (v, abs(float((v - found[0][n])[0])) + abs(float(v[0])) * floor) for n, v in found[1].items()}

    def _missing(self, precise: bool) -> Outcome:
        outcome = Outcome(self.problem.size, precise, Why.SEARCH_NOT_CONVERGED())
        mode, index = self.mode, np.flatnonzero(~self.found)
        travelled = mode.z[index] - natural_centre(self.density)[index] if index.size else mode.z[index]
        for sample, moves in zip(index, travelled, strict=True):
            ways = [
                (name, self.density.axes[name].end_text(np.sign(move)))
                for name, move in zip(self.names, moves, strict=True)
                if abs(move) > max(8, np.abs(moves).max() / 10)
            ]
            if self.unbounded[sample]:
                why = Why.UNBOUNDED_AT_THRESHOLD()
            elif ways:
                why = Why.KEEPS_RISING(ways=tuple(ways))
            else:
                why = Why.FLAT_LIKELIHOOD()
            if self.unbounded[sample] or not mode.stuck[sample]:
                outcome.refuse([sample], why, Status.UNDEFINED)
        return outcome

    def estimate(self, target: Target) -> Outcome:
        if target.key in self.names:
            return self.parameters[target.key]
        return target_at(self.problem, target, self.parameters, "maximum likelihood estimates")

    def log_likelihood(self) -> Outcome:
        """At the maximum. In mpmath if digits were asked for and the maximum is interior."""
        if self.problem.request.digits is not None and self.interior.all():
            return propagated(self.problem, Problem.log_likelihood, self.parameters)
        outcome, index = self._missing(False), np.flatnonzero(self.found)
        outcome.offer(index, self.mode.height[index], 1e-12 * (1 + np.abs(self.mode.height[index])))
        return outcome

    def standard_error(self, target: Target) -> Array:
        """By the delta method, from the observed information. There is none on the boundary."""
        values = self.density.values(list(self.mode.z.T))[0]
        derivatives = target_derivatives(self.problem, target, values, FLOAT, log=False)
        chain = [axis.derivatives(z)[0] for axis, z in zip(self.density.axes.values(), self.mode.z.T, strict=True)]
        gradient = np.stack(
            [derivatives.get(name, 0) * first for name, first in zip(self.names, chain, strict=True)], 1
        )
        variance = np.einsum("bi,bij,bj->b", gradient, self.mode.covariance(), gradient)
        return np.where(self.interior, np.sqrt(variance), np.nan)
