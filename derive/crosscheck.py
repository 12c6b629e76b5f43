"""Check each derived formula, as generated, against brute-force quadrature on a small made-up sample.

A formula that disagrees, or cannot be tried, is dropped; the runtime then integrates numerically.
"""

from dataclasses import replace
from fractions import Fraction
from functools import cache

import numpy as np
import sympy

from symlife.derive.algebra.brute_force import ProductRule, mode, product_rule
from symlife.derive.algebra.functions import RowSum
from symlife.derive.algebra.numeric import evaluator, moderate_points
from symlife.derive.algebra.symbols import Expr
from symlife.derive.derivation import Derivation
from symlife.generated import _records
from symlife.generated._records import Array
from symlife.runtime.arithmetic import GUARDED
from symlife.runtime.data.sample import Kind, Sample
from symlife.runtime.model import formulas
from symlife.runtime.model.compiled import CompiledModel, ends
from symlife.runtime.model.density import entry
from symlife.runtime.model.priors import Marginal, StatedPrior
from symlife.runtime.model.problem import Problem
from symlife.runtime.model.request import Moment, Request, Target

_AGREEMENT = 1e-6  # in the log of an integral
_TIMES = np.array([0.55, 0.9, 1.45, 2.1])
_SCATTER = np.array([0.3, -0.4, 0.5, -0.1])  # of covariates
_ARGUMENTS = {"t": Fraction(13, 10), "x": Fraction(4, 5), "y": Fraction(13, 10), "probability": Fraction(3, 10)}
_ORDERS = {"mean": [Fraction(1)], "square": [Fraction(2)]}
_FAMILIES = {"power": Marginal("gamma", (Fraction(1, 2), Fraction(0)))}


def confirmed(derivation: Derivation, source: str) -> Derivation:
    """The derivation without whatever in `source`, its generated code, could not be confirmed."""
    model = CompiledModel(derivation.model.name, source)
    symbols = [*derivation.model.constants, *(c for prior in derivation.priors.values() for c in prior.constants)]
    point = next(moderate_points(symbols, 1, spread=0.5))
    constants = {symbol.name: Fraction(round(float(value) * 1000), 1000) for symbol, value in point.items()}
    request = Request(model, constants, StatedPrior(), (), (), ())
    kept = []
    with np.errstate(all="ignore"):
        for derived, record in zip(derivation.posteriors, model.record.posteriors, strict=True):
            check = _Check(_problem(request, record), record, derived.log_kernel)
            if check.evidence():
                right = tuple(e for e in derived.expectations if check.expectation(e.target.key, e.functional))
                kept.append(replace(derived, expectations=right))
        if derivation.information is None or _information_is_right(request):
            return replace(derivation, posteriors=tuple(kept))
    own = derivation.model.priors
    return replace(
        derivation,
        information=None,
        priors=own,
        log_priors={name: derivation.log_priors[name] for name in own},
        posteriors=tuple(each for each in kept if each.families or each.name in own),
    )


def _problem(request: Request, record: _records.PosteriorCode) -> Problem:
    families = dict.fromkeys(request.model.parameters, Marginal("normal", (Fraction(1), Fraction(1))))
    for name, (family, _) in record.families.items():
        families[name] = _FAMILIES.get(family, Marginal(family, (Fraction(5, 2), Fraction(3, 2))))
    support = request.model.call(request.model.record.support, **request.constants)
    low, high = float(support["earliest"]), float(support["latest"])
    low = -1.0 if low == -np.inf else low
    times = low + (_TIMES if high == np.inf else (high - low) * _TIMES / 4)
    kinds: dict[str, Kind] = {}
    for number, kind in enumerate(request.model.kinds[name] for name in record.kinds):
        first = (times + 0.01 * number * (times - low))[:, None]
        second = first if kind.is_tie else first + (first - low)[::-1] / 3
        columns = (second, first) if kind.earlier == "y" else (first, second)
        weights = np.full(first.shape, 6.0 if kind.is_complete else 1.0)
        covariates = (1 + np.roll(_SCATTER, shift)[:, None] for shift in range(len(kind.covariates)))
        kinds[kind] = Kind((*columns[: len(kind.times)], *covariates), weights)
    prior = StatedPrior(name=record.prior) if record.prior else StatedPrior(families=families)
    return Problem(replace(request, prior=prior), Sample(kinds, 1))


class _Check:
    """One posterior's formulas, against its likelihood times its prior."""

    def __init__(self, problem: Problem, record: _records.PosteriorCode, log_kernel: Expr) -> None:
        self.problem, self.record, self.axes = problem, record, problem.axes(prior=True)
        self.given = formulas.prior_constants(problem, record) or {}
        self.centre = mode(lambda z: self._log_density(z, {}), len(self.axes))
        self.rule = cache(self._rule)
        # The formulas integrate the kernel, which leaves out the factors that are free of the parameters.
        self.left_out = [self._left_out(log_kernel, shift) for shift in (0.0, 0.3)]

    def _values(self, z: Array, fixed: dict[str, Array]) -> tuple[dict[str, Array], Array]:
        """The parameters, of which those not `fixed` are at the coordinates z; and the log of the Jacobian."""
        moving = [name for name in self.axes if name not in fixed]
        mapped = {name: self.axes[name].value(row[None]) for name, row in zip(moving, z, strict=True)}
        values = {name: value for name, (value, _) in mapped.items()} | {n: v[:, None] for n, v in fixed.items()}
        return values, sum(log_slope for _, log_slope in mapped.values())

    def _log_density(self, z: Array, fixed: dict[str, Array]) -> Array:
        values, log_jacobian = self._values(z, fixed)
        return (self.problem.log_likelihood(values) + self.problem.log_prior(values) + log_jacobian)[0]

    def _point(self, over: str | None, shift: float) -> dict[str, Array]:
        if over is None:
            return {}
        z = self.centre[self.problem.parameters.index(over)] + shift
        return {over: self.axes[over].value(np.array([z]))[0]}

    def _left_out(self, log_kernel: Expr, shift: float) -> float:
        """The log of the likelihood times the prior, less the derived kernel, at a point near the mode."""
        problem = self.problem
        values = {name: self._point(name, shift)[name] for name in self.axes}
        written_out = log_kernel.xreplace({total: self._over_rows(total) for total in log_kernel.atoms(RowSum)})
        known = values | self.given
        point = {s: known[s.name] if s.name in known else problem.known(s.name) for s in written_out.free_symbols}
        kernel = evaluator(written_out)({s: np.asarray(value, float).item() for s, value in point.items()})
        in_kernel = {name: value for name, value in values.items() if self.record.prior or name in self.record.families}
        return (problem.log_likelihood(values) + problem.log_prior(in_kernel)).item() - float(kernel)

    def _over_rows(self, total: Expr) -> Expr:
        if (kind := self.problem.sample.kinds.get(total.kind)) is None:
            return sympy.S.Zero
        term, columns = total.args[0], dict(zip(total.columns, kind.columns, strict=True))
        cells = {symbol: columns[symbol.name][:, 0] for symbol in term.free_symbols if symbol.name in columns}
        return sum(
            weight * term.xreplace({symbol: sympy.Float(column[row]) for symbol, column in cells.items()})
            for row, weight in enumerate(kind.weights[:, 0].tolist())
        )

    def _rule(self, over: str | None, shift: float) -> ProductRule | None:
        fixed = self._point(over, shift)
        return product_rule(lambda z: self._log_density(z, fixed), len(self.axes) - len(fixed))

    def by_quadrature(self, over: str | None, shift: float = 0.0, moment: Moment | None = None) -> complex:
        """The log of the kernel's integral, over all the parameters but `over`."""
        if (rule := self.rule(over, shift)) is None:
            return np.nan
        factor: Array = 1.0
        if moment is not None:
            values, _ = self._values(rule.points, self._point(over, shift))
            if moment.functional == "power" and not moment.target.positive:
                factor = self.problem.target(moment.target, values) ** int(moment.order)
            else:
                factor = np.exp(self.problem.exponent(moment, values))
        return rule.log_integral(factor) - self.left_out[0]

    def by_formula(
        self, formula: _records.Formula, shift: float = 0.0, more: dict[str, Fraction] | None = None
    ) -> complex:
        """NaN where the formula's conditions do not hold."""
        values = {name: GUARDED.number(value) for name, value in self._point(formula.over, shift).items()}
        value, conditions = formulas.Rule(formula, self.given | (more or {}), self.record).call(
            self.problem, values, GUARDED
        )
        if not all(np.all(GUARDED.floats(margin) > 0) for margin in conditions.values()):
            return np.nan
        if self.record.prior is None and formula.over not in self.record.families:
            value = value + self.problem.log_prior(values, GUARDED)
        found = GUARDED.floats(value).flat[0]
        return found if formula.logarithm else np.log(complex(found))

    def evidence(self) -> bool:
        formula = self.record.evidence
        shifts = (0.0, -0.1) if formula.over else (0.0,)
        gaps = [self.by_formula(formula, shift) - self.by_quadrature(formula.over, shift) for shift in shifts]
        return all(abs(gap) < _AGREEMENT for gap in [*gaps, self.left_out[1] - self.left_out[0]])

    def expectation(self, key: str, functional: str) -> bool:
        formula, model = self.record.expectations[key, functional], self.problem.request.model
        stated = model.record.targets.get(key)
        arguments = {name: _ARGUMENTS[name] for name in (stated.arguments if stated else ())}
        arguments |= dict.fromkeys(stated.covariates if stated else (), Fraction(6, 5))
        low, high = ends(stated.range if stated else model.record.parameters[key])
        target = Target(key, key, low, high, tuple(arguments.items()))
        for order in _ORDERS.get(functional, [Fraction(-3, 10), Fraction(3, 10)]):
            if np.isfinite(found := self.by_formula(formula, more={"order": order, **arguments})):
                moment = Moment(target, "exponential" if functional == "exponential" else "power", order, False)
                divisor = self.by_quadrature(None) if formula.normalised else 0
                return bool(abs(found - self.by_quadrature(formula.over, moment=moment) + divisor) < _AGREEMENT)
        return False


def _nodes_within(low: float, high: float, time: Array, cells: Array) -> tuple[tuple[Array, ...], Array]:
    """A rule for all positive times, mapped onto a support."""
    if low == -np.inf:
        return (np.log(time),), cells / time
    if high == np.inf:
        return (low + time,), cells
    return (low + (high - low) * time / (1 + time),), (high - low) * cells / (1 + time) ** 2


def _information_is_right(request: Request) -> bool:
    """The expected Hessian is that of a sample whose rows are quadrature nodes, weighted by their probabilities."""
    record, s = request.model.record, np.arange(-7, 7.01, 0.125)
    time, step = np.exp(2 * np.sinh(s / 2)), 0.125 * np.cosh(s / 2)
    support = request.model.call(record.support, **request.constants)
    nodes = {"failed": _nodes_within(float(support["earliest"]), float(support["latest"]), time, time * step)}
    if request.model.pairs:
        first, gap = (part.ravel() for part in np.meshgrid(time, time))
        cells = np.outer(time * step, time * step).ravel()
        nodes = {
            "both_failed_x_first": ((first, first + gap), cells),
            "both_failed_y_first": ((first + gap, first), cells),
        }
        nodes |= {"both_failed_tied": ((time, time), time * step)}
    axes = Problem(request, Sample({}, 1)).axes(prior=False, data=False)
    values = {name: axis.value(np.array([0.3 + 0.2 * i]))[0] for i, (name, axis) in enumerate(axes.items())}
    kinds, mass = {}, 0.0
    for name, (columns, cells) in nodes.items():
        if name in record.kinds and mass < 1 - _AGREEMENT:  # ties have weight only if the rest leaves some
            each = Problem(
                request, Sample({name: Kind(tuple(c[None] for c in columns), np.ones((1, len(cells))))}, len(cells))
            )
            weights = np.exp(each.log_likelihood(values)) * cells
            kinds[name] = Kind(
                tuple(column[weights > 1e-30, None] for column in columns), weights[weights > 1e-30, None]
            )
            mass += kinds[name].weights.sum()
    problem = Problem(request, Sample(kinds, 1))
    assert record.information is not None
    hessian, stated = problem.call(record.derivatives, values), problem.call(record.information, values)
    pairs = [(entry(stated, a, b), entry(hessian, a, b)) for a in axes for b in axes]
    return all(np.all(abs(closed + summed) < 1e-5 * (1 + abs(closed))) for closed, summed in pairs)
