"""For each prior, the posterior's normalising integral and each target's expectations, as far as the rules reach."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

import sympy
from sympy import Add

from symlife.derive.algebra.functions import Numerical
from symlife.derive.algebra.integration import Integral, Summand, integrate, strictest
from symlife.derive.algebra.stable import collected, tidy_log, with_ratios
from symlife.derive.algebra.symbols import Expr, fresh, order
from symlife.derive.inference import families
from symlife.derive.inference.likelihood import Likelihood
from symlife.derive.language.model import Model
from symlife.derive.laws.law import Law
from symlife.derive.laws.targets import DerivedTarget

FUNCTIONALS = ("mean", "square", "power", "exponential")


@dataclass(frozen=True)
class Expectation:
    """E[u], E[u^2], E[u^order] or E[exp(order u)] of a target u.

    If `normalised`, the integral is the expectation itself; otherwise it is still to be divided by the evidence.
    """

    target: DerivedTarget
    functional: str
    integral: Integral
    normalised: bool


@dataclass(frozen=True)
class DerivedPosterior:
    """What the rules give under one prior, for samples with only these `kinds` of row.

    `families` says which family the prior of a parameter must be in, and names its constants. If it is not empty, a
    parameter that it leaves out may have any prior, which multiplies the integrand.
    """

    name: str
    families: dict[Expr, tuple[str, tuple[Expr, ...]]]
    kinds: tuple[str, ...]
    log_kernel: Expr
    evidence: Integral
    expectations: tuple[Expectation, ...] = ()


@dataclass(frozen=True)
class _Plan:
    """The variables that the rules may integrate out."""

    likelihood: Likelihood
    inner: tuple[Expr, ...]
    single_integrals: bool

    def integral(self, log_integrand: Expr, multiplier: Expr = sympy.S.One) -> Integral | None:
        parameters = self.likelihood.parameters
        choices: list[Expr | None] = [None] if len(self.inner) == len(parameters) else []
        if self.single_integrals and len(parameters) > 1:
            choices += [over for over in reversed(parameters) if set(parameters) - {over} <= set(self.inner)]
        for over in choices:
            variables = [parameter for parameter in parameters if parameter != over]
            failures = self.likelihood.failures
            if found := integrate(log_integrand, variables, multiplier=multiplier, over=over, failures=failures):
                return found
        return None


def posteriors(
    model: Model, law: Law, likelihood: Likelihood, log_priors: dict[str, Expr], targets: Sequence[DerivedTarget]
) -> Iterator[DerivedPosterior]:
    """For each named prior, for conjugate families throughout, and for a conjugate family on all but one."""
    inner = tuple(p for p in model.parameters if p not in (law.support.low, law.support.high))
    for name, log_prior in log_priors.items():
        plan = _Plan(likelihood, inner, single_integrals=True)
        if posterior := _posterior(name, {}, log_prior, plan):
            yield _with_expectations(posterior, plan, targets)
    if len(inner) > 4:
        return
    taken = {symbol.name for symbol in (*model.symbols, *(s.symbol for s in likelihood.statistics))}
    plans = [("families", _Plan(likelihood, inner, single_integrals=False))]
    if len(model.parameters) == 2:
        plans += [(f"family_on_{p}", _Plan(likelihood, (p,), single_integrals=True)) for p in inner]
    for name, plan in plans:
        if posterior := _conjugate(name, plan, taken):
            yield _with_expectations(posterior, plan, targets)


def _conjugate(name: str, plan: _Plan, taken: Collection[str]) -> DerivedPosterior | None:
    """The most general families under which the evidence has a closed form."""
    candidates = [_likely_families(parameter, plan.likelihood) for parameter in plan.inner]
    for chosen in product(*candidates):
        log_prior, stated = sympy.S.Zero, {}
        for parameter, family in zip(plan.inner, chosen, strict=True):
            constants = families.FAMILIES[family].constants
            own = tuple(sympy.Symbol(fresh(f"{parameter}_{c}", taken), **c.assumptions0) for c in constants)
            log_prior += families.FAMILIES[family].at(parameter, own).log_density
            stated[parameter] = (family, own)
        posterior = _posterior(name, stated, log_prior, plan) if stated else None
        if posterior is not None and posterior.evidence.sharp:
            return posterior
    return None


def _likely_families(parameter: Expr, likelihood: Likelihood) -> list[str]:
    """The families that add no new function of the parameter to the likelihood."""
    parts = collected(likelihood.log(likelihood.complete_kinds), [parameter])
    own = {"gamma": parameter, "inverse_gamma": 1 / parameter}
    return [family for family in families.CONJUGATE_CANDIDATES if family not in own or own[family] in parts]


def _posterior(
    name: str, stated: dict[Expr, tuple[str, tuple[Expr, ...]]], log_prior: Expr, plan: _Plan
) -> DerivedPosterior | None:
    """Admit each kind of row that leaves the evidence as simple as it is for a complete sample."""
    likelihood = plan.likelihood

    def attempt(kinds: tuple[str, ...]) -> DerivedPosterior | None:
        parts = collected(likelihood.log(kinds) + log_prior, likelihood.parameters)
        kernel = Add(*(weight * part for part, weight in parts.items() if part != 1))
        evidence = None if kernel.has(Numerical) else plan.integral(kernel)
        return None if evidence is None else DerivedPosterior(name, stated, kinds, kernel, evidence)

    if (best := attempt(likelihood.complete_kinds)) is None:
        return None
    for kind in likelihood.kinds[len(best.kinds) :]:
        if likelihood.log((*best.kinds, kind)) == likelihood.log(best.kinds):
            best = replace(best, kinds=(*best.kinds, kind))
        elif (wider := attempt((*best.kinds, kind))) and wider.evidence.over == best.evidence.over:
            best = wider
    return best


def _with_expectations(posterior: DerivedPosterior, plan: _Plan, targets: Sequence[DerivedTarget]) -> DerivedPosterior:
    found = []
    for target in targets:
        if target.value.has(Numerical, sympy.oo):
            continue
        each = {functional: expectation(posterior, plan, target, functional) for functional in FUNCTIONALS}
        power = each["power"]
        for functional, result in each.items():
            # A general power serves the square, and the mean too unless that has a form worth reading by itself.
            served = result and power and functional in ("mean", "square") and _route(power) <= _route(result)
            if result and not (served and (functional == "square" or not result.normalised)):
                found.append(result)
    return replace(posterior, expectations=tuple(found))


def _route(found: Expectation) -> int:
    return 0 if found.integral.over is None else 1


def expectation(posterior: DerivedPosterior, plan: _Plan, target: DerivedTarget, functional: str) -> Expectation | None:
    exponent = {"mean": 1, "square": 2}.get(functional, order)
    if functional == "exponential":
        integral = plan.integral(posterior.log_kernel + order * target.value)
    elif target.log is not None:
        integral = plan.integral(posterior.log_kernel + exponent * target.log)
    else:
        integral = None if functional == "power" else plan.integral(posterior.log_kernel, target.value**exponent)
    evidence = posterior.evidence
    if integral is None:
        return None
    integral = replace(integral, conditions=strictest(integral.conditions, given=_constant_conditions(evidence)))
    if evidence.over or evidence.indices or len(evidence.terms) > 1 or integral.indices:
        return Expectation(target, functional, integral, normalised=False)
    (whole,) = evidence.terms
    small = order if functional in ("power", "exponential") else next(iter(target.arguments), order)
    terms = [
        Summand(term.weight / whole.weight, with_ratios(tidy_log(term.log - whole.log), small), term.steps)
        for term in integral.terms
    ]
    return Expectation(target, functional, replace(integral, terms=tuple(terms)), normalised=True)


def _constant_conditions(evidence: Integral) -> list[Expr]:
    return [margin for margin in evidence.conditions if evidence.over not in margin.free_symbols]
