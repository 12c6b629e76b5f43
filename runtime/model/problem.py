"""A model, a prior and a batch of samples: all that generated functions take, in any arithmetic."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from decimal import Context, Decimal, localcontext
from fractions import Fraction
from functools import cached_property
from itertools import zip_longest
from typing import Any

import numpy as np

from symlife.generated._families import FAMILIES
from symlife.generated._records import Array, Family, Function
from symlife.runtime.arithmetic import DECIMAL, FLOAT, Arithmetic, Ball, Precise
from symlife.runtime.data.sample import Sample, exact
from symlife.runtime.model.compiled import Exact, call, ends
from symlife.runtime.model.design import Dependence, RegressionDesign, design_of
from symlife.runtime.model.priors import DEFAULT_SPREAD, Marginal, default_marginal
from symlife.runtime.model.request import Moment, Request, Target, Transformed
from symlife.runtime.model.space import Axis

Values = Mapping[str, Array]


@dataclass(frozen=True)
class Problem:
    """Values passed in have a leading axis for the batch. A batch of one stands for any number of copies of itself.

    `centres` replaces the time scale in the default prior of a law that has no unit of time: for each parameter, a
    centre and a spread.
    """

    request: Request
    sample: Sample
    centres: dict[str, tuple[Array, Array]] | None = None
    _known: dict[tuple[Arithmetic, str], Array] = field(default_factory=dict)
    _design: RegressionDesign | None = None  # of the whole sample, where this has only some of its rows
    decision: dict[str, Array] = field(default_factory=dict)  # the estimates and MLEs at which a loss is taken

    @cached_property
    def design(self) -> RegressionDesign | None:
        return self._design or design_of(self.request, self.sample)

    @property
    def has_natural_centres(self) -> bool:
        """Whether the time scale shows the size of every parameter. Under a multiplier, the baseline is unknown."""
        record = self.request.model.record
        return record.time_units is not None and all(each.range is not None for each in record.predictors)

    @property
    def size(self) -> int:
        return self.sample.size

    @property
    def parameters(self) -> tuple[str, ...]:
        return self.request.model.parameters

    def take(self, index: Array) -> "Problem":
        if self.size == 1:
            return self
        centres = self.centres and {name: (a[index], b[index]) for name, (a, b) in self.centres.items()}
        known = {
            key: value[index] if np.shape(value) == (self.size,) else value
            for key, value in self._known.items()
            if key[0] is FLOAT and np.ndim(value) <= 1
        }
        design = self.design and self.design.take(index)
        decision = {name: values[index] for name, values in self.decision.items()}
        return Problem(self.request, self.sample.take(index), centres, known, design, decision)

    def binned(self, most: int) -> "Problem":
        sample = self.sample.binned(most)
        if sample is self.sample:
            return self
        kept = {(FLOAT, "time scale"): self.known("time scale")} if self.request.model.record.covariates else {}
        return replace(self, sample=sample, _known=kept, _design=self.design)

    def call(self, function: Function, values: Values, arithmetic: Arithmetic = FLOAT) -> Any:
        spread = (..., *(None,) * (_ndim(values) - 1))

        def find(name: str) -> Any:
            if name in values:
                return values[name]
            if name != "sample":
                return self.known(name, arithmetic)[spread]
            shapes = [(self.size, *(1,) * (len(spread) - 1)), *(value.shape for value in values.values())]
            return self.sample.rows(arithmetic, tuple(map(max, zip_longest(*shapes, fillvalue=1))))

        return self.request.model.resolve(function, find, arithmetic)

    def known(self, name: str, arithmetic: Arithmetic = FLOAT) -> Array:
        """A constant or a statistic."""
        if (arithmetic, name) not in self._known:
            self._known[arithmetic, name] = self._work_out(name, arithmetic)
        return self._known[arithmetic, name]

    def _work_out(self, name: str, arithmetic: Arithmetic) -> Array:
        statistics = self.request.model.record.statistics
        if name in self.request.constants:
            return arithmetic.number(self.request.constants[name])
        if name in statistics:
            is_rational = name in self.request.model.record.rational
            if isinstance(arithmetic, Precise) and is_rational:
                with suppress(TypeError), localcontext(Context(arithmetic.digits + 20)):
                    return arithmetic.number(self.call(statistics[name], {}, DECIMAL))
            found = arithmetic.number(self.call(statistics[name], {}, arithmetic))
            if isinstance(found, Ball) and is_rational and (np.abs(found.m) < found.r).any():
                # Whether a difference of times is exactly 0 can decide whether the posterior exists.
                with suppress(TypeError), localcontext(Context(700)):
                    return arithmetic.number(FLOAT.number(self.call(statistics[name], {}, DECIMAL)))
            return found
        if name == "time scale":
            return self.sample.time_scale(arithmetic)
        edge = self.sample.edge(latest=name == "latest")
        return arithmetic.number(np.nan) if edge is None else exact(edge, arithmetic)

    def log_likelihood(self, values: Values, arithmetic: Arithmetic = FLOAT) -> Array:
        return self.call(self.request.model.record.log_likelihood, values, arithmetic)

    def time_units(self, arithmetic: Arithmetic = FLOAT) -> dict[str, tuple[Array, Array]] | None:
        """Each parameter's power of the unit of time, and its shift with the log of that unit."""
        if (function := self.request.model.record.time_units) is None:
            return None
        found = self.call(function, {}, arithmetic)
        return {name: (found.get(f"{name} power", 0), found.get(f"{name} shift", 0)) for name in self.parameters}

    def marginals(self, arithmetic: Arithmetic = FLOAT) -> dict[str, Marginal]:
        """The prior of each parameter; empty under a named prior."""
        prior = self.request.prior
        defaults = self._defaults(arithmetic) if prior.left_to_default(self.parameters) else {}
        if defaults and self._prior_design is not None:
            defaults |= self._prior_design.marginals()
        return defaults | (prior.families or {})

    @cached_property
    def _prior_design(self) -> RegressionDesign | None:
        return self.design if self.design is None or self.centres is None else self.design.centred_on(self.centres)

    @cached_property
    def _dependence(self) -> Dependence | None:
        design = self._prior_design
        return None if design is None else design.dependence(self.request.prior.left_to_default(self.parameters))

    def dependence(self, names: Collection[str]) -> Dependence | None:
        """What joins the `marginals` under the default prior, if it concerns no parameter but these."""
        found = self._dependence
        return found if found is not None and all(name in names for name in found.names) else None

    def default_prior_text(self) -> dict[str, str]:
        texts = {name: str(marginal) for name, marginal in self.marginals().items()}
        return texts if self._dependence is None else texts | self._dependence.conditionals()

    def _defaults(self, arithmetic: Arithmetic) -> dict[str, Marginal]:
        ranges, xp = self.request.model.record.parameters, arithmetic.np
        if self.centres is not None:
            return {name: default_marginal(ranges[name], *self.centres[name], False) for name in self.parameters}
        log_scale, found = xp.log(self.known("time scale", arithmetic)), {}
        for name, (power, shift) in (self.time_units(arithmetic) or {}).items():
            size = np.abs(arithmetic.floats(power))
            spread = DEFAULT_SPREAD * (abs(power) if (size > 1).all() else 1)
            is_time = ends(ranges[name])[0] < 0 and bool(size.any())
            centre = xp.exp(power * log_scale) if is_time else (power + shift) * log_scale
            found[name] = default_marginal(ranges[name], centre, spread, is_time)
        return found

    def family_call(self, name: str, derivatives: bool, value: Array, arithmetic: Arithmetic = FLOAT) -> Any:
        """The log prior of one parameter, or its derivatives."""
        family, constants = self._families(arithmetic, value.ndim)[name]
        return call(
            family.derivatives if derivatives else family.log_density, {"value": value, **constants}, arithmetic
        )

    def _families(self, arithmetic: Arithmetic, ndim: int) -> dict[str, tuple[Family, Values]]:
        """Each parameter's family, and its constants shaped for values of `ndim` dimensions."""
        if (arithmetic, ndim) not in self._converted:
            if ndim == 1:
                found = {
                    name: (FAMILIES[prior.family], _numbers(prior, arithmetic))
                    for name, prior in self.marginals(arithmetic).items()
                }
            else:
                found = {
                    name: (family, {key: value[..., *(None,) * (ndim - 1)] for key, value in constants.items()})
                    for name, (family, constants) in self._families(arithmetic, 1).items()
                }
            self._converted[arithmetic, ndim] = dict(found)
        return self._converted[arithmetic, ndim]

    @cached_property
    def _converted(self) -> dict[tuple[Arithmetic, int], dict[str, tuple[Family, Values]]]:
        return {}

    def log_prior(self, values: Values, arithmetic: Arithmetic = FLOAT) -> Array:
        """Up to a constant. Under one family a parameter, of just the parameters in `values`."""
        if (name := self.request.prior.name) is not None:
            return self.call(self.request.model.record.priors[name].log_density, values, arithmetic)
        total = sum(self.family_call(name, False, value, arithmetic) for name, value in values.items())
        dependence = self.dependence(values)
        return total if dependence is None else total + dependence.log(values, arithmetic)

    def target(
        self, target: Target, values: Values, arithmetic: Arithmetic = FLOAT, *, log: bool = False, strict: bool = False
    ) -> Array:
        """In float64 an infinity may be an overflow on the way to a modest value, and exp would turn it into 0.

        With `strict` it is NaN, which nothing hides, so that the caller works it out again.
        """
        xp = arithmetic.np
        if target.key in self.parameters:
            return xp.log(values[target.key]) if log else values[target.key]
        if isinstance(target, Transformed):
            found, is_log = self.outer(target, target.outer.function, values, arithmetic, strict), False
        else:
            record = self.request.model.record.targets[target.key]
            found = self.call(record.function, {**values, **self.arguments(target, values, arithmetic)}, arithmetic)
            is_log = record.logarithm
        found = arithmetic.number(found)
        if strict and arithmetic is FLOAT and not np.isfinite(found.sum()):
            found = np.where(np.isinf(found), np.nan, found)
        return found if log == is_log else xp.log(found) if log else xp.exp(found)

    def outer(
        self, target: Transformed, function: Function, values: Values, arithmetic: Arithmetic, strict: bool = False
    ) -> Any:
        """The outer `function` of a target, or its derivatives, at the inner target and the decision."""
        spread = (..., *(None,) * (_ndim(values) - 1))
        known = {name: arithmetic.number(each)[spread] for name, each in self.decision.items()}
        truth = self.target(target.inner, values, arithmetic, strict=strict)
        return target.loss.call(function, {**known, "truth": truth}, arithmetic)

    def arguments(self, target: Target, values: Values, arithmetic: Arithmetic) -> Values:
        spread = (..., *(None,) * (_ndim(values) - 1))
        return {name: arithmetic.number([value])[spread] for name, value in target.arguments}

    def depends_on(self, target: Target) -> tuple[str, ...]:
        target = target.plain
        if target.key in self.parameters:
            return (target.key,)
        taken = self.request.model.arguments(self.request.model.record.targets[target.key].function)
        return tuple(name for name in self.parameters if name in taken)

    def independent_sets(self) -> list[tuple[str, ...]]:
        """The parameters, in sets that share no term of this sample's likelihood, or of the prior."""
        record, prior = self.request.model.record, self.request.prior.name
        links = [names for names, kinds in record.coupled.items() if not self.sample.kinds.keys().isdisjoint(kinds)]
        links += [] if self._dependence is None else self._dependence.linked()
        sets = [{name} for name in self.parameters]
        for names in [*links, *(record.priors[prior].coupled if prior is not None else ())]:
            joined = [each for each in sets if not each.isdisjoint(names)]
            sets = [set().union(*joined), *(each for each in sets if each not in joined)]
        return sorted(tuple(name for name in self.parameters if name in each) for each in sets if each)

    def exponent(self, moment: Moment, values: Values, arithmetic: Arithmetic = FLOAT, *, strict: bool = True) -> Array:
        """The log of the size of the function whose expectation `moment` is."""
        order, xp = arithmetic.number(moment.order), arithmetic.np
        in_logs = moment.functional == "power" and moment.target.positive
        u = self.target(moment.target, values, arithmetic, log=in_logs, strict=strict)
        return order * u if in_logs or moment.functional == "exponential" else order * xp.log(1 + u**2) / 2

    def axes(self, *, prior: bool, data: bool = True) -> dict[str, Axis]:
        """The parameters' ranges, narrowed by the prior's support and, for a threshold, by the data."""
        record, found = self.request.model.record, {}
        thresholds: dict[tuple[str | None, bool], int | None] = {
            (name, bool(latest)): None for latest, name in enumerate(record.thresholds)
        }
        thresholds |= {(name, latest): group for name, latest, group in record.own_thresholds}
        for name in self.parameters:
            stated = record.parameters[name]
            low, high = self.request.prior.range_of(name, stated) if prior else ends(stated)
            first, last = (
                self.sample.edge(latest, thresholds[name, latest]) if data and (name, latest) in thresholds else None
                for latest in (False, True)
            )
            size = self.design.size(name) if self.design is not None and name in self.design.names else None
            found[name] = Axis.between(_narrowed(low, last, np.maximum), _narrowed(high, first, np.minimum), size)
        return found


def _numbers(prior: Marginal, arithmetic: Arithmetic) -> Values:
    """The constants in the family's density. The ends of a support, which may be infinite, are not among them."""
    support = FAMILIES[prior.family].support
    return {name: arithmetic.number(value) for name, value in prior.constants.items() if name not in support}


def _ndim(values: Values) -> int:
    return max((value.ndim for value in values.values()), default=1)


def _narrowed(end: Exact, edge: Array | None, nearer: Any) -> Array | None:
    finite = isinstance(end, Fraction)
    if edge is None:
        return np.array([end], object) if finite else None
    exact_edge = np.array(
        [Fraction(time if isinstance(time, Decimal) else repr(time)) for time in edge.tolist()], object
    )
    return nearer(exact_edge, end) if finite else exact_edge
