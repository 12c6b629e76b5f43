"""What a claim can be about: the law, the likelihood, the posterior, estimators and their approximations."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import product

import sympy
from sympy import Add, Tuple, exp, log

from symlife.derive.algebra.calculus import inverse
from symlife.derive.algebra.ranges import sign_of
from symlife.derive.algebra.stable import from_log
from symlife.derive.algebra.symbols import Bounded, Expr, ends, t, x, y
from symlife.derive.inference import losses
from symlife.derive.inference.bayes_rules import bayes_rule, split
from symlife.derive.laws.law import value_of
from symlife.derive.laws.pair_law import COMPLETE
from symlife.derive.verify.claims.experiment import Experiment, Limits
from symlife.derive.verify.claims.integrals import Condition, Integrated, integrated
from symlife.derive.verify.claims.priors import LogPrior
from symlife.derive.verify.numerics.nodes import AtMaximum, Quad, Solution, Unreachable, free, named
from symlife.runtime.errors import InputError

SQUARED = losses.NAMED["squared"]
_IMPROPER = "the posterior is improper"


class Quantities:
    """Each method gives an expression, and adds to `conditions` what must be true for it to exist."""

    def __init__(self, experiment: Experiment, prior: Callable[[], LogPrior]) -> None:
        self.experiment, self.parameters, self._prior = experiment, experiment.parameters, prior
        self.conditions: list[Condition] = []
        self.rests_on_numerics = False  # whether it is left to quadrature to tell that the posterior is proper
        self._given_hypers = False

    @cached_property
    def prior(self) -> LogPrior:
        prior = self._prior()
        widths = (
            high - low
            for low, high in (prior.limits | (prior.hyperprior or prior).limits).values()
            if not (high - low).is_extended_positive
        )
        self.conditions += [Condition(width, decisive=False) for width in widths]
        return prior

    @property
    def log_kernel(self) -> Expr:
        return self.experiment.log_likelihood + self.prior.log

    @property
    def prior_limits(self) -> Limits:
        return {parameter: self.prior.limits.get(parameter, ends(parameter)) for parameter in self.parameters}

    @property
    def limits(self) -> Limits:
        """The support of the posterior."""
        both = {p: (self.experiment.limits[p], self.prior_limits[p]) for p in self.parameters}
        return {p: (sympy.Max(data[0], own[0]), sympy.Min(data[1], own[1])) for p, (data, own) in both.items()}

    def density(self, *times: Expr) -> Expr:
        law = self.experiment.law
        if len(times) == 2 and self.experiment.model.pairs:
            before, after, tied = (law.terms.get(kind, law.terms["both_failed_x_first"]) for kind in COMPLETE)
            whole = sympy.Piecewise((exp(before), x < y), (exp(after), y < x), (exp(tied), True))
            return whole.xreplace(dict(zip((x, y), times, strict=True)))
        (time,) = times
        if self.experiment.model.pairs:
            return -value_of(law.log_reliability).diff(t).xreplace({t: time})
        if self.experiment.design.groups:
            raise InputError("the groups have no density in common, and so no predictive one.")
        if self.experiment.design.causes:
            return (value_of(law.log_hazard) * value_of(law.log_reliability)).xreplace({t: time})
        return value_of(law.support.clipped(law.terms["failed"])).xreplace({t: time})

    def information(self, first: Expr, second: Expr) -> Expr:
        if (matrix := self.experiment.information) is None:
            raise Unreachable("the engine finds no closed form for this model's Fisher information")
        return matrix[self.parameters.index(first), self.parameters.index(second)]

    def _settled(self, integral: Integrated) -> Expr:
        self.conditions += integral.conditions
        return integral.value

    def integral(self, factor: Expr, limits: Limits) -> Expr:
        return self._settled(integrated(self.experiment, sympy.S.Zero, factor, limits, "the integral is infinite"))

    def _joint(self, factor: Expr, limits: Limits, otherwise: str, log_kernel: Expr | None = None) -> Integrated:
        """The integral of a factor times the kernel, over these parameters and any hyperparameters."""
        log_kernel = self.log_kernel if log_kernel is None else log_kernel
        found = Integrated(factor, log_kernel)
        if limits:
            found = integrated(self.experiment, log_kernel, factor, limits, otherwise)
        if self.prior.hyperprior is None or self._given_hypers:
            return found
        return self._over_hyperprior(found / self._stated_mass())

    def _over_hyperprior(self, inner: Integrated) -> Integrated:
        hyperprior = self.prior.hyperprior
        assert hyperprior is not None
        conditions = []
        for condition in inner.conditions:
            moving = [h for h in hyperprior.limits if h in free(condition.margin)]
            if not moving:
                conditions.append(condition)
            elif not self.experiment.is_positive(condition.margin):
                if len(moving) > 1 or condition.over:
                    raise Unreachable("whether it exists depends on several hyperparameters or parameters at once")
                conditions.append(replace(condition, over=(moving[0], *hyperprior.limits[moving[0]])))
        body = self.experiment.finished(inner.rest * from_log(inner.log + hyperprior.log))
        for symbol, (low, high) in hyperprior.limits.items():
            body = Quad.over(body, symbol, low, high)
        mass = integrated(self.experiment, hyperprior.log, sympy.S.One, hyperprior.limits, "the hyperprior is improper")
        return Integrated(body, conditions=tuple(conditions)) / mass

    @property
    def _mass(self) -> Integrated:
        found = self._joint(sympy.S.One, self.limits, _IMPROPER)
        self.rests_on_numerics |= found.rest.has(Quad) and self.prior.hyperprior is None
        return found

    def _stated_mass(self) -> Integrated:
        return integrated(self.experiment, self.prior.log, sympy.S.One, self.prior_limits, "the prior is improper")

    def _prior_mass(self) -> Integrated:
        return self._stated_mass() if self.prior.hyperprior is None else Integrated(sympy.S.One)

    def evidence(self) -> Expr:
        return self._settled(self._mass / self._prior_mass())

    def predictive(self, *times: Expr) -> Expr:
        joint = self._joint(self.density(*times), self.prior_limits, "it is infinite", self.prior.log)
        return self._settled(joint / self._prior_mass())

    def posterior(self, *kept: Expr) -> Expr:
        """The posterior density of these parameters; by default, of all."""
        others = {p: limits for p, limits in self.limits.items() if kept and p not in kept}
        return self._settled(self._joint(sympy.S.One, others, _IMPROPER) / self._mass)

    def conditional(self, *parameters: Expr) -> Expr:
        """Given the other parameters, and any hyperparameters."""
        limits = {p: self.limits[p] for p in parameters}
        mass = integrated(self.experiment, self.log_kernel, sympy.S.One, limits, _IMPROPER)
        return self._settled(Integrated(sympy.S.One, self.log_kernel) / mass)

    def mean(self, target: Expr) -> Expr:
        if self.experiment.finished(target).has(sympy.zoo):
            raise Unreachable("the expectation is of something that is infinite for some values of the parameters")
        return self._settled(self._joint(target, self.limits, "a posterior expectation in it is infinite") / self._mass)

    def median(self, target: Expr) -> Expr:
        return self._quantile(target, sympy.S.Half)

    def _quantile(self, target: Expr, share: Expr) -> Expr:
        """The level below which this share of the posterior lies, found along a parameter that moves the target."""
        used = [parameter for parameter in self.parameters if parameter in free(target)]
        level = sympy.Dummy("m", real=True)
        for parameter in used:
            cut = level if len(used) == 1 else inverse(target, parameter, level)
            if cut is None or not (direction := sign_of(target.diff(parameter))):
                continue
            low, high = self.limits[parameter]
            limits = {p: self.limits[p] for p in self.parameters if p != parameter}
            limits[parameter] = (low, cut if len(used) == 1 else sympy.Min(high, sympy.Max(low, cut)))
            below = self._joint(sympy.S.One, limits, _IMPROPER) / self._mass
            self.conditions += self._mass.conditions
            excess = self.experiment.finished(below.value) - (share if direction > 0 else 1 - share)
            if len(used) == 1:
                return target.xreplace({parameter: Solution.over(excess, level, low, high)})
            return Solution.over(excess, level, sympy.S.Zero if target.is_positive else -sympy.oo, sympy.oo)
        raise Unreachable("a quantile needs a target that can be solved for one of its parameters")

    def bayes(self, target: Expr, loss: Expr = SQUARED, mean: Callable[[Expr], Expr] | None = None) -> Expr:
        """The Bayes rule of the loss, with exact expectations or with those of an approximation, `mean`."""
        rule, given = bayes_rule(loss), self._given(target, loss)
        if rule.levels:
            if mean is not None:
                raise InputError("this loss leads to a quantile, and has no expectation to approximate.")
            if rule.level is None:
                raise Unreachable("the estimate is the MLE held between two quantiles, which is not derived here")
            return self._quantile(target, rule.level)
        mean = mean or self.mean
        for need in rule.needs:
            value = mean(need.function.xreplace(given))
            given[need.symbol] = value if need.expectation == need.symbol else log(value)
        if rule.value is not None:
            return _in_powers(rule.value.xreplace(given))
        given[losses.estimate] = root = sympy.Dummy("d", real=True)
        slope = mean(rule.slope.xreplace(given)) if rule.equation is None else rule.equation.xreplace(given)
        low = sympy.S.Zero if target.is_positive else rule.domain[0]
        return Solution.over(self.experiment.finished(_in_powers(slope)), root, low, rule.domain[1])

    def _given(self, target: Expr, loss: Expr) -> dict[Expr, Expr]:
        return {losses.truth: target} | ({losses.mle: self.mle(target)} if loss.has(losses.mle) else {})

    def risk(self, target: Expr, loss: Expr = SQUARED) -> Expr:
        """The posterior expected loss of the Bayes estimator."""
        given = self._given(target, loss) | {losses.estimate: self.experiment.finished(self.bayes(target, loss))}
        if loss.has(sympy.Abs, sympy.Max, sympy.Min, sympy.Piecewise) or (terms := split(loss, losses.truth)) is None:
            return self.mean(loss.xreplace(given))
        means = {part: 1 if part == 1 else self.mean(part.xreplace(given)) for part in terms}
        return Add(*(weight.xreplace(given) * means[part] for part, weight in terms.items()))

    def e_bayes(self, target: Expr, loss: Expr = SQUARED) -> Expr:
        """The Bayes estimator at given hyperparameters, averaged over the hyperprior (Han 2009)."""
        if self.prior.hyperprior is None:
            raise InputError('e_bayes needs a hyperprior. Add one to the prior, such as "b ~ uniform(0, c)".')
        earlier, self._given_hypers = len(self.conditions), True
        try:
            estimator = self.bayes(target, loss)
        finally:
            self._given_hypers = False
        own, self.conditions[earlier:] = tuple(self.conditions[earlier:]), []
        return self._settled(self._over_hyperprior(Integrated(estimator, conditions=own)))

    def plug_in(self, target: Expr, loss: Expr = SQUARED) -> Expr:
        return target.xreplace({p: self.bayes(p, loss) for p in self.parameters if p in free(target)})

    def moments(self, target: Expr) -> Expr:
        if not self.experiment.model.moments:
            raise InputError("the model states no moment equations.")
        found = self.experiment.moments
        if found is None or not set(self.experiment.design.kinds) <= set(found.kinds):
            raise Unreachable("the moment equations have no closed form for such samples")
        return target.xreplace({parameter: self.experiment.merged(value) for parameter, value in found.values.items()})

    def mle(self, target: Expr) -> Expr:
        found, root = self.experiment.mle, []
        if found is not None and set(self.experiment.design.kinds) <= set(found.kinds):
            root = [self.experiment.own(found.values[parameter]) for parameter in self.parameters]
        return self.at_maximum(target, self.experiment.log_likelihood, root)

    def at_maximum(self, value: Expr, objective: Expr, root: Sequence[Expr] = ()) -> Expr:
        bound = {
            p: Bounded(f"{p.name}_", *(end if end.is_finite else None for end in ends(p))) for p in self.parameters
        }
        value, objective = (self.experiment.finished(part).xreplace(bound) for part in (value, objective))
        ranges = Tuple(*(Tuple(bound[p], *self.experiment.limits[p]) for p in self.parameters))
        return AtMaximum(value, objective, ranges, Tuple(*map(self.experiment.finished, root)))

    def _slope(self, name: str, function: Expr, *parameters: Expr) -> Expr:
        ordered = sorted(parameters, key=self.parameters.index)
        value = self.experiment.finished(function.diff(*ordered))
        return value if value.is_Atom else named(value, f"diff({name}, {', '.join(p.name for p in ordered)})")

    def _curvature(self, name: str, function: Expr) -> Expr:
        return -sympy.Matrix([[self._slope(name, function, a, b) for a in self.parameters] for b in self.parameters])

    def covariance(self, first: Expr, second: Expr) -> Expr:
        """An entry of the inverse of the observed information."""
        i, j = sorted(map(self.parameters.index, (first, second)))
        matrix = self._curvature("loglik", self.experiment.log_likelihood)
        minor = _determinant(matrix.minor_submatrix(i, j)) if matrix.rows > 1 else 1
        name = f"covariance({self.parameters[i]}, {self.parameters[j]})"
        return named((-1) ** (i + j) * minor / _determinant(matrix), name)

    def _without_hyperprior(self) -> None:
        if self.prior.hyperprior is not None:
            raise Unreachable("the approximations are not derived under a hyperprior")

    def lindley(self, u: Expr, *, diagonal: bool = False) -> Expr:
        """Lindley's expansion of E[u]: in full, or with -1/L_ii for the variances and no covariances."""
        self._without_hyperprior()
        parameters, log_l = self.parameters, self.experiment.log_likelihood
        if diagonal:
            sigma = {
                (i, j): -int(i == j) / self._slope("loglik", log_l, i, i) for i, j in product(parameters, repeat=2)
            }
        else:
            sigma = {pair: self.covariance(*pair) for pair in product(parameters, repeat=2)}
        rho = {p: self._slope("log_prior", self.prior.log, p) for p in parameters}
        first = Add(*((u.diff(i, j) / 2 + u.diff(i) * rho[j]) * sigma[i, j] for i, j in sigma))
        moving = [(i, j, k, m) for i, j, k, m in product(parameters, repeat=4) if m in free(u)]
        second = (
            self._slope("loglik", log_l, i, j, k) * sigma[i, j] * sigma[k, m] * u.diff(m) for i, j, k, m in moving
        )
        return self.mle(u + first + Add(*second) / 2)

    def tierney_kadane(self, u: Expr) -> Expr:
        """The ratio of the Laplace approximations to the two integrals in E[u]."""
        self._without_hyperprior()

        def laplace(name: str, objective: Expr) -> Expr:
            height = exp(named(self.experiment.finished(objective), name))
            return self.at_maximum(height / sympy.sqrt(_determinant(self._curvature(name, objective))), height.args[0])

        name = f"log(({u})*kernel)" if u.is_Add else f"log({u}*kernel)"
        return laplace(name.replace("**", "^"), self.log_kernel + log(u)) / laplace("log(kernel)", self.log_kernel)


def _in_powers(expr: Expr) -> Expr:
    return expr.replace(lambda e: isinstance(e, exp) and e.args[0].has(log), lambda e: _as_power(e.args[0]))


def _as_power(exponent: Expr) -> Expr:
    """exp(k log(b)) as b^k."""
    logs = [factor for factor in sympy.Mul.make_args(exponent) if isinstance(factor, log)]
    return logs[0].args[0] ** (exponent / logs[0]) if len(logs) == 1 else exp(exponent)


def _determinant(matrix: Expr) -> Expr:
    """By cofactors, with no attempt to simplify the entries."""
    if matrix.rows == 1:
        return matrix[0, 0]
    return Add(*((-1) ** j * matrix[0, j] * _determinant(matrix.minor_submatrix(0, j)) for j in range(matrix.rows)))
