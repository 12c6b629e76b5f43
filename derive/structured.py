"""The driver for a law with covariates, groups or causes.

Each copy of the law gets its own parameters and predictors. Everything is first derived in those, which are few, and
then the predictors' formulas are put in. From there on it is a model like any other.
"""

import copy
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import sympy

from symlife.derive.algebra.functions import Where
from symlife.derive.algebra.growth import CONSTANT, growth
from symlife.derive.algebra.stable import stable_log
from symlife.derive.algebra.symbols import Bounded, Expr, fresh, t
from symlife.derive.algebra.time_limit import interruptions, within
from symlife.derive.derivation import LAW_SECONDS, OPTIONAL_SECONDS, Derivation
from symlife.derive.inference import classical
from symlife.derive.inference.likelihood import likelihood
from symlife.derive.inference.posterior import DerivedPosterior, posteriors
from symlife.derive.language.measures import STANDARD_TARGETS, asked_for, own_targets
from symlife.derive.language.model import Model, Prior
from symlife.derive.language.parser import parse
from symlife.derive.laws import copies, links
from symlife.derive.laws.law import Law, single_law
from symlife.derive.laws.links import Predictor, substituted
from symlife.derive.laws.pair_law import has_common_shock, pair_law
from symlife.derive.laws.support import branches
from symlife.derive.laws.targets import DerivedTarget, targets
from symlife.derive.laws.time_unit import Unit, time_units
from symlife.runtime.data.kinds import row_kind
from symlife.runtime.errors import InputError
from symlife.runtime.model.structure import MULTIPLIERS, Link, Structure

_KELVINS_PER_ELECTRONVOLT, _ZERO_CELSIUS = sympy.Rational("11604.518"), sympy.Rational("273.15")
_OF_A_CAUSE = ("reliability", "quantile")  # the targets that each cause has too, as if it acted alone
_FUNCTIONS = {"arrhenius": lambda celsius: _KELVINS_PER_ELECTRONVOLT / (celsius + _ZERO_CELSIUS)}


@dataclass(frozen=True, kw_only=True)
class StructuredDerivation(Derivation):
    """`inner` and `inner_targets` are the law and the targets before the `predictors` were replaced by formulas."""

    structure: Structure
    plain: Model  # the law as it was stated
    plain_units: dict[Expr, Unit] | None
    covariates: tuple[Expr, ...]
    coefficients: tuple[Expr, ...]
    predictors: tuple[Predictor, ...]
    inner: Law
    copies: tuple[Law, ...]  # in the predictors too
    inner_targets: tuple[DerivedTarget, ...]
    thresholds: dict[Expr, tuple[bool, int]]  # those of one copy alone: whether it is the latest time, and the copy


@dataclass(frozen=True)
class _Copy:
    """`values` has what each name of the plain law, and each coefficient, stands for in this copy."""

    law: Law
    values: dict[Expr, Expr]
    predictors: list[Predictor]


def derive_structured(
    model: Model, structure: Structure, expressions: Sequence[str] = (), *, seconds: float = OPTIONAL_SECONDS
) -> StructuredDerivation:
    """In `expressions`, parameters have their copies' names, and groups and causes their numbers."""
    with interruptions() as cut_short:
        found = structured_essentials(model, structure, expressions, seconds)
        whole, law, log_l = found.model, found.law, found.likelihood
        closed: list[DerivedPosterior] = []
        if not found.thresholds and not any(each.margins() for each in found.predictors):
            within(seconds, lambda: closed.extend(posteriors(whole, law, log_l, found.log_priors, found.targets)))
    return replace(found, posteriors=tuple(closed), complete=not cut_short)


def structured_essentials(
    model: Model, structure: Structure, expressions: Sequence[str] = (), seconds: float = LAW_SECONDS
) -> StructuredDerivation:
    """The law, the likelihood and the targets, without the steps that numerics can stand in for."""
    found = within(max(LAW_SECONDS, seconds) * 2, lambda: _Builder(model, structure).essentials(expressions))
    if found is None:
        raise InputError(f"deriving the likelihood took over {2 * LAW_SECONDS} s. Simplify the model.")
    return found


class _Builder:
    def __init__(self, model: Model, structure: Structure) -> None:
        self.model, self.structure = model, structure
        self.law = pair_law(model) if model.pairs else single_law(model)
        self.covariates = tuple(sympy.Symbol(covariate.name, real=True) for covariate in structure.covariates)
        self.formulas, coefficients = self._formulas()
        self.fixed = [each for each in coefficients if each.name in structure.fixed]
        self.coefficients = [each for each in coefficients if each not in self.fixed]
        self.own = [parameter for parameter in model.parameters if parameter not in self.formulas]
        self.copies = [self._copy(number) for number in range(1, max(len(structure.levels), 1) + 1)]
        self.predictors = list({each.symbol: each for own in self.copies for each in own.predictors}.values())
        self.outer = {each.symbol: each.formula for each in self.predictors}

    def _formulas(self) -> tuple[dict[Expr, Expr], list[Expr]]:
        """Each linked parameter's formula, and the coefficients in them all."""
        known = {symbol.name: symbol for symbol in self.model.symbols}
        coefficients = {
            name: sympy.Symbol(name, real=True) for link in self.structure.links for name in link.coefficients
        }
        names = known | coefficients | {symbol.name: symbol for symbol in self.covariates}

        def parsed(link: Link) -> Expr:
            return branches(parse(link.formula, names, f"--let {link.parameter}", _FUNCTIONS))

        linked = {name: sympy.Symbol(name, positive=True) for name in MULTIPLIERS} | known
        formulas = {linked[link.parameter]: parsed(link) for link in self.structure.links}
        used = set().union(*(formula.free_symbols for formula in formulas.values()))
        if idle := [name for name, symbol in coefficients.items() if symbol not in used]:
            raise InputError(f"--let: {idle[0]} cancels out of the formula. Leave it out.")
        for end in (self.law.support.low, self.law.support.high):
            if end in formulas:
                raise InputError(f"--let {end}: a threshold cannot vary with covariates. Choose another parameter.")
        free = [symbol for name, symbol in coefficients.items() if name not in self.structure.fixed]
        factors = set().union(*(links.positive_factors(*pair, free) for pair in formulas.items()))
        positive = {each: sympy.Symbol(each.name, positive=True) for each in factors}
        formulas = {parameter: formula.xreplace(positive) for parameter, formula in formulas.items()}
        return formulas, [positive.get(each, each) for each in coefficients.values()]

    def _copy(self, number: int) -> _Copy:
        values = {
            each: _renamed(each, self.structure.copy_name(each.name, number))
            for each in (*self.own, *self.coefficients)
        }
        law, predictors, free = self.law, [], list(values.values())
        for parameter, stated in self.formulas.items():
            formula = stated.xreplace(values)
            is_own = formula != stated
            name = self.structure.copy_name(f"{parameter}_predictor", number) if is_own else f"{parameter}_predictor"
            found = links.predictor(parameter, formula, free, fresh(name, {each.name for each in free}))
            predictors.append(replace(found, group=number if is_own and self.structure.groups else None))
        values |= {each.parameter: each.value for each in predictors}
        law = links.law_at(law, values)
        for each in predictors:
            if each.parameter not in self.model.parameters:
                log_ratio = stable_log(each.value)
                if each.parameter.name == "time":
                    law = links.with_time_multiplied(law, log_ratio, has_common_shock(self.model))
                else:
                    law = links.with_hazard_multiplied(law, log_ratio)
        return _Copy(law, values, predictors)

    def _copies_of(self, symbols: Sequence[Expr]) -> tuple[Expr, ...]:
        return tuple(dict.fromkeys(own.values[symbol] for symbol in symbols for own in self.copies))

    def essentials(self, expressions: Sequence[str]) -> StructuredDerivation:
        model, structure = self.model, self.structure
        whole = _restated(model, self._copies_of([*self.coefficients, *self.own]), (*model.constants, *self.fixed))
        whole.priors = self._priors()
        inner = self._inner_law()
        terms = {kind: self._outer_term(term) for kind, term in inner.terms.items()}
        law = replace(inner, terms=terms, support=self.copies[0].law.support)  # `thresholds` has the other copies' ends
        inner_targets = self._targets(whole, inner, expressions)
        units = time_units(model, self.law)
        return StructuredDerivation(
            model=whole,
            law=law,
            likelihood=likelihood(whole, law),
            targets=tuple(self._outer_target(target, whole) for target in inner_targets),
            priors=whole.priors,
            log_priors={name: stable_log(branches(prior.density)) for name, prior in whole.priors.items()},
            units=self._units(units),
            mle=None,
            moments=None,
            information=None,
            posteriors=(),
            sampler=None,
            structure=structure,
            plain=model,
            plain_units=units,
            covariates=self.covariates,
            coefficients=self._copies_of(self.coefficients),
            predictors=tuple(self.predictors),
            inner=inner,
            copies=tuple(own.law for own in self.copies),
            inner_targets=tuple(inner_targets),
            thresholds=self._own_thresholds(),
        )

    def _inner_law(self) -> Law:
        structure, laws = self.structure, [own.law for own in self.copies]
        if structure.competing:
            if self.model.pairs:
                raise InputError("--causes needs a law for single lifetimes. Choose another law.")
            law = copies.series_system(laws, structure.masked, structure.inexact)
        else:
            law = replace(laws[0], terms=copies.group_terms(laws)) if structure.levels else laws[0]
        names = tuple(symbol.name for symbol in self.covariates)
        kinds = [kind for kind in map(row_kind, law.terms) if kind.exact or structure.inexact]
        kinds.sort(key=lambda kind: not kind.is_complete)
        return replace(law, terms={kind.within(kind.group, names): law.terms[kind] for kind in kinds})

    def _outer_term(self, term: Expr) -> Expr:
        """A row is impossible where its formula puts a parameter outside its range."""
        margins = [margin for each in self.predictors if term.has(each.symbol) for margin in each.margins()]
        found = term.xreplace(self.outer)
        for margin in margins:
            found = Where(margin, found, -sympy.oo)
        return found

    def _own_thresholds(self) -> dict[Expr, tuple[bool, int]]:
        ends_ = enumerate((self.law.support.low, self.law.support.high))
        stated = [(end, bool(latest)) for latest, end in ends_ if end in self.own]
        return {
            own.values[end]: (latest, number)
            for end, latest in stated
            for number, own in enumerate(self.copies, 1)
            if own.values[end] != end
        }

    def _units(self, units: dict[Expr, Unit] | None) -> dict[Expr, Unit] | None:
        """A coefficient has none of its own. If its formula is not linear, the model has no unit of time."""
        parameters = self._copies_of([*self.coefficients, *self.own])
        coefficients = set(self._copies_of(self.coefficients))
        terms = [each.terms(parameters) for each in self.predictors]
        if units is None or any(own is None or not own.keys() <= coefficients | {1} for own in terms):
            return None
        return {own.values[parameter]: units[parameter] for own in self.copies for parameter in self.own}

    def _priors(self) -> dict[str, Prior]:
        """A named prior serves each of several copies that have nothing in common."""
        if self.formulas or self.structure.shared:
            return {}
        stated = dict(self.model.priors)
        if self.structure.groups and "jeffreys" not in stated:
            information = within(OPTIONAL_SECONDS / 2, lambda: classical.fisher_information(self.model, self.law))
            if information is not None and (density := classical.jeffreys(information)) is not None:
                stated["jeffreys"] = Prior(density)
        return {
            name: replace(prior, density=sympy.Mul(*(prior.density.xreplace(own.values) for own in self.copies)))
            for name, prior in stated.items()
        }

    def _targets(self, whole: Model, inner: Law, expressions: Sequence[str]) -> list[DerivedTarget]:
        """With groups, a target that differs between them comes once for each, under its copy's name."""
        variables = (*whole.parameters, *(each.symbol for each in self.predictors))
        views = self.copies if self.structure.groups else [replace(self.copies[0], law=inner)]
        each = [self._targets_in(view, _restated(whole, variables, whole.constants), expressions) for view in views]
        found: list[DerivedTarget] = []
        for alike in zip(*each, strict=True):
            if len(set(alike)) == 1:
                found.append(alike[0])
            else:
                found += [replace(one, name=self.structure.copy_name(one.name, n)) for n, one in enumerate(alike, 1)]
        for number, own in enumerate(self.copies if self.structure.competing else (), 1):
            alone = targets(_restated(whole, variables, whole.constants), own.law, {})
            found += [
                replace(one, name=self.structure.copy_name(one.name, number))
                for one in alone
                if one.name in _OF_A_CAUSE
            ]
        predictors = {symbol.name for symbol in self.outer}
        first_of_each = {target.key: target for target in reversed(found) if target.name not in predictors}
        return [target for target in found if target.key in first_of_each and first_of_each[target.key] is target]

    def _targets_in(self, view: _Copy, model: Model, expressions: Sequence[str]) -> list[DerivedTarget]:
        structure = self.structure
        # The law's own targets are not those of a system, nor of a law that has been multiplied.
        is_plain = not structure.competing and all(each in self.model.parameters for each in self.formulas)
        model.targets = {name: substituted(own, view.values) for name, own in self.model.targets.items() if is_plain}
        varying = {} if structure.competing else {p.name: value for p, value in view.values.items() if value != p}
        for number, own in enumerate(self.copies if structure.levels else (), 1):
            varying |= {structure.copy_name(each.parameter.name, number): each.value for each in own.predictors}
        chances = _Chances([own.law for own in self.copies], structure, self.model.pairs)
        named, timed = own_targets(model.targets, model.times)
        names = {"t": t} | {symbol.name: symbol for symbol in (*model.symbols, *self.covariates)} | varying | named
        # The standard targets win over a multiplier of the same name.
        extra = {name: value for name, value in varying.items() if name.partition("_of_")[0] not in STANDARD_TARGETS}
        extra |= asked_for(expressions, names, {**_FUNCTIONS, **chances.functions(), **timed})
        return [chances.filled_in(target) for target in targets(model, view.law, extra)]

    def _outer_target(self, target: DerivedTarget, whole: Model) -> DerivedTarget:
        value, is_bounded = target.value.xreplace(self.outer), target.low.is_finite and target.high.is_finite
        bounds = target.growth
        if value != target.value:
            bounds = (CONSTANT if is_bounded else growth(value, whole.parameters), growth(value, whole.parameters, -1))
        log_value = None if target.log is None else target.log.xreplace(self.outer)
        factors = tuple(factor.xreplace(self.outer) for factor in target.factors)
        return replace(target, value=value, log=log_value, factors=factors, growth=bounds)


class _Chances:
    """The probabilities that compare copies. Each is an unknown between 0 and 1 while a target's range is proved."""

    def __init__(self, laws: Sequence[Law], structure: Structure, pairs: bool) -> None:
        self.laws, self.structure, self.pairs = laws, structure, pairs
        self.values: dict[Expr, Expr] = {}

    def functions(self) -> dict[str, Callable[..., Expr]]:
        laws = self.laws

        def outlives(longer: Expr, shorter: Expr) -> Expr:
            if self.pairs:
                raise InputError("--target: outlives needs a law for single lifetimes.")
            both = [laws[longer - 1], laws[shorter - 1]]
            return sympy.S.Half if longer == shorter else self._unknown(copies.first(both[1], both))

        def first(cause: Expr) -> Expr:
            return self._unknown(copies.first(laws[cause - 1], laws))

        def incidence(cause: Expr, time: Expr) -> Expr:
            return self._unknown(copies.incidence(laws[cause - 1], laws, time))

        if self.structure.competing:
            return {"first": first, "incidence": incidence}
        return {"outlives": outlives} if self.structure.levels else {}

    def _unknown(self, value: Expr) -> Expr:
        known = {own: symbol for symbol, own in self.values.items()}
        symbol = known.get(value) or Bounded(f"chance{len(self.values)}_", 0, 1)
        self.values[symbol] = value
        return symbol

    def filled_in(self, target: DerivedTarget) -> DerivedTarget:
        if not target.value.has(*self.values):
            return target
        values = {sympy.log(symbol): stable_log(value) for symbol, value in self.values.items()} | self.values
        value, is_bounded = target.value.xreplace(values), target.low.is_finite and target.high.is_finite
        return replace(
            target,
            value=value,
            log=None if target.log is None else target.log.xreplace(values),
            arguments=(t,) if t in value.free_symbols else (),
            factors=tuple(factor.xreplace(values) for factor in target.factors),
            growth=(CONSTANT if is_bounded else None, None),
        )


def _renamed(symbol: Expr, name: str) -> Expr:
    if isinstance(symbol, Bounded):
        return Bounded(name, *symbol.ends)
    return sympy.Symbol(name, **symbol.assumptions0)


def _restated(model: Model, parameters: tuple[Expr, ...], constants: tuple[Expr, ...]) -> Model:
    made = copy.copy(model)
    made.parameters, made.constants, made.priors, made.targets, made.moments = parameters, constants, {}, {}, ()
    return made
