"""A function to integrate or maximise, in unconstrained coordinates."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from symlife.generated._calculus import added
from symlife.generated._records import Array
from symlife.runtime.arithmetic import FLOAT, GUARDED, Arithmetic, Ball, ball
from symlife.runtime.data.kinds import row_kind
from symlife.runtime.model.problem import Problem, Values
from symlife.runtime.model.request import Moment, Target, Transformed
from symlife.runtime.model.space import Axis

Derivatives = dict[str, Array]  # derivatives, keyed by the names of the parameters in them; those that are 0 are absent
Evaluation = Callable[[Problem, Values, Arithmetic], Array]
Differentiation = Callable[[Problem, Values, Arithmetic], Derivatives]

OFF_THE_SCALE = 1e13
SQUASHED_UNIT = 10  # beyond that, what a factor of e adds
_REACH = 300  # in a log coordinate
_RESCUED_AT_ONCE = 2**13


@dataclass(frozen=True)
class Term:
    """A summand of a log density, with its gradient and Hessian if they are known."""

    log: Evaluation
    derivatives: Differentiation | None = None
    smooth: bool = True
    rows: int = 0  # that each evaluation reads
    numerical: bool = False  # it has an integral or a root inside, which makes it some hundred times slower


@dataclass(frozen=True)
class Density:
    """Likelihood times prior times `functions`, over `axes`. Other parameters stay at their `fixed` values.

    With `jacobian` it is a density of the coordinates, as an integral needs; without, of the parameters themselves.
    """

    problem: Problem
    axes: dict[str, Axis]
    likelihood: Term | None = None
    prior: Term | None = None
    functions: tuple[Term, ...] = ()
    jacobian: bool = True
    fixed: dict[str, Array] | None = None

    @property
    def size(self) -> int:
        return self.problem.size

    @property
    def terms(self) -> tuple[Term, ...]:
        return tuple(term for term in (self.likelihood, self.prior, *self.functions) if term is not None)

    @property
    def units(self) -> Array:
        """How many each sample has, to which the rounding of a log density is proportional."""
        return self.problem.sample.units

    @property
    def nesting(self) -> tuple[int, ...]:
        """The axes, outermost first, in the order in which nested loops over them share the most work."""
        names = list(self.axes)
        return tuple(names.index(name) for name in self.problem.request.model.record.nesting if name in names)

    @property
    def smooth(self) -> bool:
        return all(term.smooth for term in self.terms)

    @property
    def cost(self) -> int:
        """Of one evaluation, in rows."""
        return 15 + sum((term.rows + term.numerical) * (100 if term.numerical else 1) for term in self.terms)

    @property
    def numerical(self) -> bool:
        return any(term.numerical for term in self.terms)

    def take(self, index: Array) -> "Density":
        if self.size == 1 and not self.fixed:
            return self
        axes = {name: axis.take(index) for name, axis in self.axes.items()}
        fixed = self.fixed and {name: value if len(value) == 1 else value[index] for name, value in self.fixed.items()}
        return Density(
            self.problem.take(index), axes, self.likelihood, self.prior, self.functions, self.jacobian, fixed
        )

    def times(self, term: Term) -> "Density":
        return replace(self, functions=(*self.functions, term))

    def binned(self, most: int) -> "Density":
        return replace(self, problem=self.problem.binned(most))

    def values(self, z: Sequence[Array], arithmetic: Arithmetic = FLOAT) -> tuple[dict[str, Array], Array]:
        """The parameters at these coordinates, and the log of the Jacobian."""
        spread = (..., *(None,) * (max((part.ndim for part in z), default=1) - 1))
        values = {name: arithmetic.number(value[spread]) for name, value in (self.fixed or {}).items()}
        log_jacobian: Array = 0
        for (name, axis), part in zip(self.axes.items(), z, strict=True):
            values[name], log_slope = axis.value(part, arithmetic)
            log_jacobian = log_jacobian + log_slope
        return values, log_jacobian if self.jacobian else 0

    def natural(self, values: Values, arithmetic: Arithmetic = FLOAT) -> Array:
        first, *others = (term.log(self.problem, values, arithmetic) for term in self.terms)
        return sum(others, first)

    def natural_derivatives(self, values: Values, arithmetic: Arithmetic = FLOAT) -> Derivatives:
        total: Derivatives = {}
        for term in self.terms:
            assert term.derivatives is not None
            for key, slope in term.derivatives(self.problem, values, arithmetic).items():
                total[key] = total[key] + slope if key in total else slope
        return total

    def at(self, z: Sequence[Array], arithmetic: Arithmetic = FLOAT) -> Array:
        values, log_jacobian = self.values(z, arithmetic)
        return self.natural(values, arithmetic) + log_jacobian

    def guarded(self, z: Sequence[Array]) -> Ball:
        shape = np.broadcast_shapes(*(part.shape for part in z))
        return ball(self.at([Ball(part) for part in z], GUARDED)).spread(shape)

    def log(self, z: Sequence[Array]) -> Array:
        """In float64, except at the points where that overflows or underflows."""
        return self.rescued(within_reach(self.at(z), z), z, lambda part, points: part.guarded(points).value)

    def value_of(self, function: Evaluation, z: Sequence[Array], arithmetic: Arithmetic) -> Array:
        """Any function of the parameters, in any arithmetic."""
        if arithmetic is FLOAT:
            return self.evaluate(function, z)
        return function(self.problem, self.values(z, arithmetic)[0], arithmetic)

    def evaluate(self, function: Evaluation, z: Sequence[Array], where: Array = True) -> Array:
        """Any function of the parameters, in the same way. It is 0 at the points that `where` leaves out."""

        def again(part: Density, points: list[Array]) -> Array:
            return GUARDED.floats(function(part.problem, part.values([*map(Ball, points)], GUARDED)[0], GUARDED))

        plain = within_reach(function(self.problem, self.values(z)[0], FLOAT), z)
        return self.rescued(np.where(where, plain, 0), z, again)

    def rescued(
        self, found: Array, z: Sequence[Array], again: Callable[["Density", list[Array]], Array], most: float = np.inf
    ) -> Array:
        """`found`, worked out `again` wherever it is not finite, unless that would cost more than `most`."""
        shape = np.broadcast_shapes(*(part.shape for part in z))
        if np.shape(found) == shape and np.isfinite(found.sum()):
            return found
        found = np.array(np.broadcast_to(found, shape))
        lost = np.nonzero(~np.isfinite(found))
        if len(lost[0]) * self.cost > (1e5 if self.numerical else most):
            return found
        for start in range(0, len(lost[0]), _RESCUED_AT_ONCE):
            some = tuple(index[start : start + _RESCUED_AT_ONCE] for index in lost)
            found[some] = again(self.take(some[0]), [np.broadcast_to(part, shape)[some] for part in z])
        return found

    def derivatives(self, z: Array, rescue: bool = True) -> tuple[Array, Array]:
        """The gradient and Hessian in the coordinates z, of shape (samples, axes). In float64 alone unless `rescue`."""
        gradient, hessian = self._derivatives(z, FLOAT)
        usable = np.isfinite(gradient.sum(1) + hessian.sum((1, 2))) & (np.abs(z).max(1) < _REACH / 2)
        if rescue and (lost := np.flatnonzero(~usable)).size:
            gradient[lost], hessian[lost] = self.take(lost)._derivatives(z[lost], GUARDED)
        return gradient, hessian

    def _derivatives(self, z: Array, arithmetic: Arithmetic) -> tuple[Array, Array]:
        names, columns = list(self.axes), list(z.T)
        natural = self.natural_derivatives(
            self.values([arithmetic.number(c) for c in columns], arithmetic)[0], arithmetic
        )
        chain = [axis.derivatives(column) for axis, column in zip(self.axes.values(), columns, strict=True)]
        gradient, hessian = np.empty(z.shape), np.empty((*z.shape, len(names)))
        for i, (first, second, pull, bend) in enumerate(chain):
            slope = natural.get(names[i], 0)
            gradient[:, i] = arithmetic.floats(slope * first) + self.jacobian * pull
            for j in range(i, len(names)):
                curvature = entry(natural, names[i], names[j]) * first * chain[j][0]
                hessian[:, i, j] = hessian[:, j, i] = arithmetic.floats(curvature)
            hessian[:, i, i] += arithmetic.floats(slope * second) + self.jacobian * bend
        return gradient, hessian


def within_reach(logs: Array, z: Sequence[Array]) -> Array:
    """NaN where products of parameters may be subnormal, since float64 loses digits there without a sign."""
    for part in z:
        if part.size and not -_REACH < part.min() <= part.max() < _REACH:
            logs = np.where(np.abs(part) < _REACH, logs, np.nan)
    return logs


def entry(derivatives: Derivatives, first: str, second: str) -> Array:
    return derivatives.get(f"{first} {second}", derivatives.get(f"{second} {first}", 0))


def squashed(logs: Ball) -> tuple[Array, Array]:
    """Bounds on a log density. Beyond OFF_THE_SCALE they go on logarithmically, so that a search still has a slope."""

    def squash(bound: Array) -> Array:
        value = Ball.raw(bound, 0.0, logs.e).value
        size = np.log(np.abs(bound)) + logs.e * np.log(2) - np.log(OFF_THE_SCALE)
        return np.where(np.abs(value) > OFF_THE_SCALE, np.sign(bound) * (OFF_THE_SCALE + SQUASHED_UNIT * size), value)

    return squash(logs.m - logs.r), squash(logs.m + logs.r)


def squashed_floats(logs: Array) -> Array:
    """The same scale, for plain floats."""
    size = np.abs(logs)
    if not (beyond := size > OFF_THE_SCALE).any():
        return logs
    return np.where(beyond, np.sign(logs) * (OFF_THE_SCALE + SQUASHED_UNIT * np.log(size / OFF_THE_SCALE)), logs)


def likelihood(problem: Problem) -> Term:
    record = problem.request.model.record
    smooth = record.smooth or all(row_kind(kind).is_complete for kind in problem.sample.kinds)
    rows = sum(len(kind.weights) for name, kind in problem.sample.kinds.items() if name not in record.sufficient)
    numerical = any(kind in record.numerical for kind in problem.sample.kinds)
    return Term(Problem.log_likelihood, lambda p, v, a: p.call(record.derivatives, v, a), smooth, rows, numerical)


def _prior_derivatives(problem: Problem, values: Values, arithmetic: Arithmetic) -> Derivatives:
    if (name := problem.request.prior.name) is not None:
        return dict(problem.call(problem.request.model.record.priors[name].derivatives, values, arithmetic))
    derivatives: Derivatives = {}
    for name, value in values.items():
        found = problem.family_call(name, True, value, arithmetic)
        derivatives |= {name: found["slope"], f"{name} {name}": found["curvature"]}
    dependence = problem.dependence(values)
    return derivatives if dependence is None else added(derivatives, dependence.derivatives(values, arithmetic))


PRIOR = Term(Problem.log_prior, _prior_derivatives)


def posterior(problem: Problem) -> Density:
    return Density(problem, problem.axes(prior=True), likelihood(problem), PRIOR)


def target_derivatives(
    problem: Problem, target: Target, values: Values, arithmetic: Arithmetic, log: bool
) -> Derivatives:
    """The gradient and Hessian of a target, or of its log."""
    if target.key in problem.parameters:
        found, logged = {target.key: 1}, False
    elif isinstance(target, Transformed):
        inner = target_derivatives(problem, target.inner, values, arithmetic, False)
        outer = problem.outer(target, target.outer.derivatives, values, arithmetic)
        found, logged = composed(inner, problem.parameters, outer["slope"], outer["curvature"]), False
    else:
        record = problem.request.model.record.targets[target.key]
        arguments = {**values, **problem.arguments(target, values, arithmetic)}
        found, logged = problem.call(record.derivatives, arguments, arithmetic), record.logarithm
    if log == logged:
        return found
    value = problem.target(target, values, arithmetic)
    return composed(found, problem.parameters, *((1 / value, -1 / value**2) if log else (value, value)))


def composed(inner: Derivatives, names: Sequence[str], slope: Array, curvature: Array) -> Derivatives:
    """The chain rule, for an outer function with this slope and curvature."""
    moving = [name for name in names if name in inner]
    found = {key: slope * value for key, value in inner.items()}
    for i, a in enumerate(moving):
        for b in moving[i:]:
            found[f"{a} {b}"] = found.get(f"{a} {b}", 0) + curvature * inner[a] * inner[b]
    return found


def is_smooth(problem: Problem, target: Target) -> bool:
    if isinstance(target, Transformed):
        return target.outer.smooth and is_smooth(problem, target.inner)
    return target.key in problem.parameters or problem.request.model.record.targets[target.key].smooth


def is_numerical(problem: Problem, target: Target) -> bool:
    stated = problem.request.model.record.targets.get(target.plain.key)
    return stated is not None and stated.numerical


def tilt(problem: Problem, moment: Moment) -> Term:
    """The size of the function whose expectation is `moment`. For a target of either sign, a smooth bound on it."""

    def derivatives(problem: Problem, values: Values, arithmetic: Arithmetic) -> Derivatives:
        order, power = arithmetic.number(moment.order), moment.functional == "power"
        found = target_derivatives(problem, moment.target, values, arithmetic, log=power and moment.target.positive)
        if power and not moment.target.positive:
            u = problem.target(moment.target, values, arithmetic)
            found = composed(found, problem.parameters, u / (1 + u**2), (1 - u**2) / (1 + u**2) ** 2)
        return {key: order * value for key, value in found.items()}

    smooth, numerical = is_smooth(problem, moment.target), is_numerical(problem, moment.target)
    return Term(lambda p, values, a: p.exponent(moment, values, a), derivatives, smooth, numerical=numerical)
