"""The Bayesian part of a written derivation: the rules, and under each prior the posterior and its estimators."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import sympy

from symlife.derive.algebra.integration import Integral, Summand, log_symmetric, strictest
from symlife.derive.algebra.mixtures import components
from symlife.derive.algebra.stable import factored, from_log, tidy_log
from symlife.derive.algebra.symbols import Expr, order
from symlife.derive.derivation import Derivation
from symlife.derive.inference import families, losses
from symlife.derive.inference.bayes_rules import BayesRule, Need, bayes_rule
from symlife.derive.inference.posterior import DerivedPosterior, Expectation
from symlife.derive.latex.formulas import Notation, word
from symlife.derive.latex.parts import Block, Equation, Heading, Text, listed, rows_note, target_symbol
from symlife.derive.laws.targets import Target
from symlife.derive.printing.text import simplest

_TITLES = {"squared": "Squared error", "absolute": "Absolute error", "degroot": "DeGroot", "linex": "LINEX"}
# The losses' own symbols, under names that no model can have.
_CONSTANTS = {constant for loss in losses.NAMED.values() for constant in losses.constants(loss)}
_PRIVATE = {s: sympy.Symbol(f"loss {s.name}", **s.assumptions0) for s in _CONSTANTS}
_PRIVATE |= {s: sympy.Symbol(f"loss {s.name}", positive=True) for s in losses.VARIABLES.values()}
_USUAL = ("squared", "absolute", "degroot", "precautionary", "linex", "entropy")
_LONGEST_ESTIMATOR = 60  # operations; a longer one is left in terms of its expectations


@cache
def _rules() -> dict[str, BayesRule | None]:
    rules = {name: bayes_rule(losses.NAMED[name]) for name in _USUAL}
    return {name: None if rule.value is None else rule for name, rule in rules.items()}


def _title(loss: str) -> str:
    return _TITLES.get(loss, loss.capitalize())


def bayes_rules(write: Notation) -> Iterator[Block]:
    u, d = write.assign("loss truth", "u", "U"), write.assign("loss estimate", "d", "D", r"\delta")
    write.assign("loss a", "a", "c", r"\kappa")
    write.assign("loss p", "q", r"\nu")
    k = write(order)
    yield Heading("Losses and Bayes rules")
    yield Text(
        f"The Bayes estimator ${d}$ of a target ${u}$ sets the expected slope of the loss to zero. It exists where the "
        f"posterior is proper and the expectations in its rule are finite. These are of two kinds:"
    )
    yield Equation(
        rf"M({k}) = \mathrm{{E}}[{u}^{{{k}}} \mid \text{{data}}], \qquad G({k})",
        rf"\mathrm{{E}}[e^{{{k} {u}}} \mid \text{{data}}]",
    )
    for name, rule in _rules().items():
        loss = write(losses.NAMED[name].xreplace(_PRIVATE))
        estimate = r"\text{the posterior median}" if rule is None else _in_expectations(rule, write)
        yield Equation(rf"L({d}, {u}) = {loss}, \qquad {d}", estimate, label=_title(name))


def _in_expectations(rule: BayesRule, write: Notation) -> str:
    values = {}
    for need in rule.needs:
        name = f"{'M' if need.functional == 'power' else 'G'}({write(need.order.xreplace(_PRIVATE))})"
        write.symbols[name] = name
        moment = sympy.Symbol(name, positive=True)
        values[need.symbol] = moment if need.expectation == need.symbol else sympy.log(moment)
    return write(rule.value.xreplace(_PRIVATE).xreplace(values).replace(sympy.exp, from_log))


def posterior_blocks(
    posterior: DerivedPosterior, derivation: Derivation, write: Notation, whole: bool
) -> Iterator[Block]:
    parameters = derivation.model.parameters
    if posterior.families:
        on = listed(f"${write(parameter)}$" for parameter in posterior.families)
        yield Heading(f"The posterior under a conjugate prior on {on}")
        for parameter, (family, own) in posterior.families.items():
            for letter, constant in zip("ab", own, strict=False):
                write.assign(constant.name, f"{letter}_{{{write(parameter)}}}")
            density = from_log(families.FAMILIES[family].at(parameter, own).log_density)
            yield Equation(rf"\pi({write(parameter)})", write(density), relation=r"\propto")
    else:
        yield Heading(f"The posterior under the ${word(posterior.name, 'mathrm')}$ prior")
        yield Equation(r"\pi", write(derivation.priors[posterior.name].density), relation=r"\propto")
    free = [p for p in parameters if posterior.families and p not in posterior.families]
    any_prior = sympy.Symbol(f"prior of {free[0].name}") if free else sympy.S.One
    if free:
        write.symbols[any_prior.name] = rf"\pi({write(free[0])})"
        yield Text(f"The prior ${write(any_prior)}$ may be any that is independent of this one.")
    yield Text(f"{rows_note(posterior.kinds, derivation, write)} the posterior density is")
    kernel = write(any_prior * from_log(posterior.log_kernel))
    yield Equation(rf"\pi({', '.join(map(write, parameters))} \mid \text{{data}})", rf"Z^{{-1}} \, {kernel}")
    for parameter in (end for end in derivation.model.support if end in parameters):
        low, high = map(write, write.ranges[parameter])
        yield Text(f"for ${low} < {write(parameter)} < {high}$, as the data allow no other values.")
    steps = posterior.evidence.terms[0].steps
    yield Text(
        "Integrating out " + listed(f"${write(s.variable)}$ (a {s.rule.split(' in ')[0]})" for s in steps) + " gives"
    )
    yield from _integral("Z", posterior.evidence, any_prior, write, "The posterior is proper")
    for target in derivation.targets if whole else ():
        if found := {e.functional: e for e in posterior.expectations if e.target == target}:
            yield from _estimators(target, found, posterior, any_prior, write)
    if whole and (left := [t for t in derivation.targets if all(e.target != t for e in posterior.expectations)]):
        yield Text(
            f"The rules do not reach {listed(f'${target_symbol(t, write)}$' for t in left)}: integrate numerically."
        )


def _integral(
    name: str, integral: Integral, prior: Expr, write: Notation, claim: str, scale: str = ""
) -> Iterator[Block]:
    """`name` = the integral, what the notation in it means, and when it is finite."""
    shown, notes = integral, list[Block]()
    if integral.indices and len(integral.terms) > 1 and (found := components(integral)):
        weight = sympy.Symbol("mixture weight")
        shown = replace(integral, terms=(Summand(weight, found.template),))
        names = [
            write.assign(weight.name, "w_m"),
            *(write.assign(s.name, "A_m", "B_m", "C_m", "D_m") for s in found.varying),
        ]
        scale += rf"\sum_{{m=1}}^{{{len(integral.terms)}}} "
        rows = zip((term.weight for term in integral.terms), *found.varying.values(), strict=True)
        values = r",\;\allowbreak ".join(rf"\bigl({', '.join(map(write, row))}\bigr)" for row in rows)
        notes.append(Equation(f"({', '.join(names)})", values))
    value = replace(shown, over=None).value().xreplace({sympy.exp(log_symmetric): sympy.Symbol("symmetric polynomial")})
    for index in integral.indices:
        if index.symmetric_in is not None:
            e = write.assign("symmetric polynomial", "e_j", r"\sigma_j")
            note = f"${e}$ is the elementary symmetric polynomial of degree $j$ in the values of "
            write.notes[f"{note}${write(index.symmetric_in)}$ over the failures."] = None
    if integral.over is not None:
        value = sympy.Integral(prior * value, (integral.over, *write.ranges[integral.over]))
    written = write(value)
    yield Equation(name, scale + (rf"\Bigl( {written} \Bigr)" if scale and value.is_Add else written))
    yield from notes
    if integral.conditions or integral.over is not None:
        yield Text(f"{claim} {_when(integral, write)}.")


def _when(integral: Integral, write: Notation) -> str:
    conditions = listed(f"${write.condition(margin)}$" for margin in integral.conditions)
    if integral.over is None:
        return f"{'if and only if' if integral.decisive and integral.sharp else 'if'} {conditions}"
    converges = f"the integral over ${write(integral.over)}$ converges"
    return f"if {conditions} throughout, and {converges}" if conditions else f"if {converges}"


def _estimators(
    target: Target, found: dict[str, Expectation], posterior: DerivedPosterior, prior: Expr, write: Notation
) -> Iterator[Block]:
    symbol, k = target_symbol(target, write), write(order)
    yield Heading(f"Estimators of ${symbol}$", level=2)
    for functional, name in {"power": f"M({k})", "exponential": f"G({k})", "mean": "M(1)", "square": "M(2)"}.items():
        if (one := found.get(functional)) and not (functional in ("mean", "square") and "power" in found):
            yield from _integral(name, one.integral, prior, write, "It is finite", "" if one.normalised else r"Z^{-1} ")
    given = [margin for margin in posterior.evidence.conditions if posterior.evidence.over not in margin.free_symbols]
    numerical = []
    for loss, rule in _rules().items():
        parts = [] if rule is None else [_needed(need, found) for need in rule.needs]
        if rule is None or None in parts:
            numerical.append(_title(loss))
            continue
        known = [part for part in parts if part is not None]
        margins = strictest([margin for part in known for margin in part.integral.conditions], given)
        when = r" \text{ and }\allowbreak ".join(write.condition(margin) for margin in margins)
        value = _explicit(rule, known)
        estimator = _in_expectations(rule, write) if value is None else write(value)
        ending = rf", \quad\allowbreak \text{{for }} {when}" if when else ""
        yield Equation(write(_PRIVATE[losses.estimate]), estimator + ending, label=_title(loss))
    yield Text(f"By numerical integration: {listed(numerical)}.")


def _needed(need: Need, found: dict[str, Expectation]) -> Expectation | None:
    """The expectation at the order that a rule asks for."""
    own = {1: "mean", 2: "square"}.get(need.order) if need.functional == "power" else None
    if (one := found.get(own or "") or found.get(need.functional)) is None:
        return None
    at = {order: need.order.xreplace(_PRIVATE)}
    terms = tuple(Summand(term.weight.xreplace(at), term.log.xreplace(at)) for term in one.integral.terms)
    conditions = tuple(margin.xreplace(at) for margin in one.integral.conditions)
    return replace(one, integral=replace(one.integral, terms=terms, conditions=conditions))


def _explicit(rule: BayesRule, parts: list[Expectation]) -> Expr | None:
    if any(not part.normalised or part.integral.over is not None for part in parts):
        return None
    values = {}
    for need, part in zip(rule.needs, parts, strict=True):
        first, *others = part.integral.terms
        value = factored(part.integral.value()) if others else first.weight * simplest(from_log(first.log), first.log)
        logarithm = sympy.log(value) if others or first.weight != 1 else first.log
        values[need.symbol] = value if need.expectation == need.symbol else logarithm
    estimate = rule.value.xreplace(_PRIVATE)
    if isinstance(estimate, sympy.exp):
        estimate = from_log(tidy_log(estimate.args[0].xreplace(values)))
    elif estimate.is_Pow:
        estimate = sympy.Pow(factored(estimate.base.xreplace(values)), estimate.exp, evaluate=False)
    else:
        estimate = estimate.xreplace(values)
    return estimate if sympy.count_ops(estimate) <= _LONGEST_ESTIMATOR else None
