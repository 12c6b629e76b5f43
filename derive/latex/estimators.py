"""The sections on the losses with their Bayes rules, and on the exact estimators of each target."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import sympy

from symlife.derive.algebra.integration import Summand, strictest
from symlife.derive.algebra.rules import Step
from symlife.derive.algebra.stable import factored
from symlife.derive.algebra.symbols import Expr, ends, order
from symlife.derive.inference import losses
from symlife.derive.inference.bayes_rules import BayesRule, Need, bayes_rule
from symlife.derive.inference.families import FAMILIES
from symlife.derive.inference.posterior import Expectation
from symlife.derive.inference.trial_posteriors import POSITIVE, UNIT
from symlife.derive.latex.formulas import subscripted
from symlife.derive.latex.paper import MOST_LISTED, Paper
from symlife.derive.latex.parts import NEW_PARAGRAPH, Block, Equation, Heading, Text, listed, ref
from symlife.derive.latex.posterior import WrittenPosterior
from symlife.derive.latex.textbook import out_of_exponents
from symlife.derive.laws.targets import DerivedTarget
from symlife.derive.outline import AskedLoss

# What a paper calls each named loss, the subscript of its estimators, and the usual letters of its constant.
_USUAL = {
    "squared": ("squared error loss", "SE", ()),
    "absolute": ("absolute error loss", "AE", ()),
    "degroot": ("DeGroot's loss", "DG", ()),
    "precautionary": ("the precautionary loss", "PR", ()),
    "linex": ("the LINEX loss", "LX", ("c", "a", "v", r"\kappa")),
    "entropy": ("the general entropy loss", "GE", ("q", "p", r"\nu")),
    "weighted": ("weighted squared error loss", "WS", ("w", "k", r"\omega")),
    "squared_log": ("squared logarithmic error loss", "SL", ()),
    "k_loss": ("the K-loss", "K", ()),
    "pinball": ("the quantile loss", "QL", ("p", "q", r"\omega")),
    "balanced": ("the balanced loss", "BL", ()),
}
_TYPED = ("the loss", "B", ())
_LONGEST_ESTIMATOR = 60  # operations; a longer one is left in terms of its expectations


@dataclass(frozen=True)
class WrittenLoss:
    """`letters` has this paper's symbol for each of those in the `rule`, and `values` the numbers asked for."""

    title: str
    mark: str
    rule: BayesRule
    letters: dict[Expr, Expr]
    values: dict[Expr, list[Expr]]


def written_losses(paper: Paper) -> list[WrittenLoss]:
    """One for each formula, whatever its constants' values."""
    write, alike = paper.write, dict[Expr, list[AskedLoss]]()
    for loss in paper.outline.losses:
        alike.setdefault(loss.formula, []).append(loss)
    u = write.letter("target", "u", "U", r"\varphi")
    variables = {
        losses.truth: write.symbol(u, "b", positive=True),
        losses.estimate: write.symbol(write.letter("estimate", "d", r"\delta", "D"), "a", positive=True),
        losses.mle: write.symbol(rf"\hat{{{u}}}_{{\mathrm{{ML}}}}", positive=True),
    }
    found: list[WrittenLoss] = []
    for formula, asked in alike.items():
        title, mark, usual = _USUAL.get(asked[0].name or "", _TYPED)
        repeats = sum(each.mark.rstrip("0123456789") == mark for each in found)
        letters, values = dict(variables), {}
        for constant in losses.constants(formula):
            is_ours = formula in losses.NAMED.values()
            letter = write.letter(f"constant of {asked[0].name}", *usual) if is_ours else write(constant)
            letters[constant] = write.symbol(letter, "!", **constant.assumptions0)
            values[letters[constant]] = [each.values[constant] for each in asked if constant in each.values]
        found.append(
            WrittenLoss(title, f"{mark}{repeats + 1}" if repeats else mark, bayes_rule(formula), letters, values)
        )
    return found


def loss_section(paper: Paper, written: list[WrittenLoss]) -> Iterator[Block]:
    write, variables = paper.write, written[0].letters
    u, d = write(variables[losses.truth]), write(variables[losses.estimate])
    letter = write.letter("loss", r"\mathcal{L}", "W")
    yield Heading("Loss functions")
    uses_mle = any(loss.rule.loss.has(losses.mle) for loss in written)
    yield Text(
        f"Let ${u}$ be any function of the parameters, and ${d}$ an estimate of it. The Bayes estimator minimises the "
        f"posterior expectation of the loss. It exists if the posterior is proper and the expectations in its formula "
        "are finite." + f" We write ${write(variables[losses.mle])}$ for the maximum likelihood estimator." * uses_mle
    )
    for loss in written:
        rule, estimator = loss.rule, subscripted(rf"\hat{{{u}}}", rf"\mathrm{{{loss.mark}}}")
        constants = [_constant(paper, original, loss) for original in losses.constants(rule.loss)]
        positive = {POSITIVE: [f"${u} > 0$"], UNIT: [f"$0 < {u} < 1$"]}.get(rule.domain, [])
        given = f" (with {listed([*constants, *positive])})" * bool(constants or positive)
        opening = f"{NEW_PARAGRAPH}Under {loss.title}{given}{',' * (loss.title != _TYPED[0])}"
        name = subscripted(letter, rf"\mathrm{{{loss.mark}}}")
        stated = Equation(f"{name}({d}, {u})", rule.loss.xreplace(loss.letters))
        label = f"rule-{loss.mark}"
        if rule.value is not None:
            yield Text(opening)
            yield stated
            yield Text("the Bayes estimator is")
            yield Equation(estimator, _with_expectations(paper, loss, rule.value, variables[losses.truth]), label=label)
            continue
        yield Text(opening)
        yield Equation(stated.left, *stated.parts, label=label if rule.levels else "")
        if rule.levels:
            yield Text(f"the estimator ${estimator}$ is ", *_quantile(paper, loss, u), ".")
            continue
        yield Text(f"the estimator ${estimator}$ is the value of ${d}$ that solves")
        if rule.equation is None:
            slope = [r"\mathrm{E}\biggl[ ", rule.slope.xreplace(loss.letters), rf" \biggm| {paper.data} \biggr]"]
        else:
            slope = [_with_expectations(paper, loss, rule.equation, variables[losses.truth])]
        yield Equation("0", *slope, label=label)
        yield Text(
            "and is found numerically."
            if rule.has_one_minimum
            else "or, of several roots, the one of least expected loss."
        )


def _constant(paper: Paper, original: Expr, loss: WrittenLoss) -> str:
    symbol = loss.letters[original]
    letter = paper.write(symbol)
    if values := loss.values[symbol]:
        return f"${letter} = " + "$ or $".join(paper.number(value) for value in dict.fromkeys(values)) + "$"
    if ends(original) != (-sympy.oo, sympy.oo):
        return paper.range_of(symbol, ends(original))
    is_stated = loss.title != _TYPED[0] and loss.rule.loss.xreplace({original: 0}) == 0
    return rf"${letter} \ne 0$" if is_stated else f"a constant ${letter}$"


def _quantile(paper: Paper, loss: WrittenLoss, u: str) -> list[str | Expr]:
    levels = [level.xreplace(loss.letters) for level in loss.rule.levels]
    if levels == [sympy.S.Half]:
        return [f"the posterior median of ${u}$"]
    if len(levels) == 1:
        return [f"the posterior quantile of ${u}$ at the level ", levels[0]]
    mle = paper.write(loss.letters[losses.mle])
    return [f"the point nearest to ${mle}$ between the posterior quantiles of ${u}$ at ", levels[0], " and ", levels[1]]


def _with_expectations(paper: Paper, loss: WrittenLoss, expr: Expr, target: Expr) -> Expr:
    means = {}
    for need in loss.rule.needs:
        function = need.function.xreplace(loss.letters | {losses.truth: target})
        sign: dict[str, Any] = {"real" if need.functional == "function" else "positive": True}
        means[need] = paper.write.symbol(paper.expectation(paper.write.flat(function)), **sign)
    return _in_rule(expr, loss, means)


def _in_rule(expr: Expr, loss: WrittenLoss, means: dict[Need, Expr]) -> Expr:
    logs = {need.symbol: sympy.Dummy(real=True) for need in means if need.expectation != need.symbol}
    found = expr.xreplace(
        loss.letters | logs | {need.symbol: mean for need, mean in means.items() if need.symbol not in logs}
    )
    for need in (need for need in means if need.symbol in logs):
        stand_in, mean = logs[need.symbol], means[need]
        found = out_of_exponents(found, stand_in, mean).xreplace({stand_in: _log(mean)})
    return found


def _log(mean: Expr) -> Expr:
    """Of a positive expectation, with a power brought down."""
    base, exponent = mean.as_base_exp() if mean.is_Pow else (mean, 1)
    return sympy.factor_terms(exponent) * sympy.log(base, evaluate=False)


def exact_section(posterior: WrittenPosterior, written: list[WrittenLoss]) -> Iterator[Block]:
    paper, write = posterior.paper, posterior.write
    g, size = write.letter("function", "g", "G", r"\varphi"), len(paper.parameters)
    yield Heading("Bayes estimators")
    if posterior.hyperpriors:
        yield Text(f"In this section we hold {paper.named(posterior.hyperpriors)} fixed.")
    left: dict[str, list[WrittenLoss]] = {}
    for target in paper.targets:
        own = [
            each
            for each in (posterior.derived.expectations if posterior.derived else ())
            if each.target.key == target.key
        ]
        parts = {loss.mark: [_needed(need, loss, own) for need in loss.rule.needs] or [None] for loss in written}
        known = {mark: [part for part in found if part] for mark, found in parts.items() if all(found)}
        if missing := [loss for loss in written if loss.mark not in known]:
            left["".join(paper.target_symbol(target))] = missing
        yield from _estimators(posterior, target, [(loss, known[loss.mark]) for loss in written if loss.mark in known])
    if not left:
        return
    every = len(left) == len(paper.targets) and all(missing == written for missing in left.values())
    which = "The estimators" if every else "The remaining estimators"
    if size <= MOST_LISTED:
        limits = [rf"\int_{{{write(low)}}}^{{{write(high)}}} " for low, high in reversed(posterior.ranges.values())]
        signs, steps = "".join(limits), "".join(rf" \,\mathrm{{d}}{write(p)}" for p in paper.parameters)
    else:
        signs, steps = r"\int ", rf" \,\mathrm{{d}}{paper.arguments}"
    rules = listed(ref(f"rule-{loss.mark}") for loss in written if any(loss in each for each in left.values()))
    yield Text(f"{NEW_PARAGRAPH}{which} follow from {rules}, in which the posterior expectation of a function ${g}$ is")
    yield Equation(paper.expectation(g), rf"{signs}{g} \, {posterior.density(paper.arguments)}{steps}")
    yield Text("These integrals are evaluated numerically.")


def _needed(need: Need, loss: WrittenLoss, found: list[Expectation]) -> Expectation | None:
    """The expectation at the order that a rule asks for."""
    by_name = {each.functional: each for each in found}
    own = {1: "mean", 2: "square"}.get(need.order, "") if need.functional == "power" else ""
    if (one := by_name.get(own) or by_name.get(need.functional)) is None:
        return None
    at = {order: need.order.xreplace(loss.letters)}

    def steps(term: Summand) -> tuple[Step, ...]:
        return tuple(replace(s, gamma_kernel=tuple(each.xreplace(at) for each in s.gamma_kernel)) for s in term.steps)

    terms = tuple(Summand(term.weight.xreplace(at), term.log.xreplace(at), steps(term)) for term in one.integral.terms)
    conditions = tuple(margin.xreplace(at) for margin in one.integral.conditions)
    return replace(one, integral=replace(one.integral, terms=terms, conditions=conditions))


def _estimators(
    posterior: WrittenPosterior, target: DerivedTarget, found: list[tuple[WrittenLoss, list[Expectation]]]
) -> Iterator[Block]:
    paper, write = posterior.paper, posterior.write
    name = "".join(paper.target_symbol(target))
    symbol = write.symbol(name, "b", positive=True)
    equations: list[Block] = []
    conditions: dict[tuple[Expr, ...], list[str]] = {}
    apart: dict[str, Expectation] = {}
    absent, follow = [], []
    for loss, parts in found:
        estimator = paper.estimator(target, loss.mark)
        margins = tuple(strictest(paper.unsaid(posterior.own(m) for part in parts for m in part.integral.conditions)))
        if any(
            m.is_negative or (m.is_zero and part.integral.sharp)
            for part in parts
            if part.integral.decisive
            for m in map(posterior.own, part.integral.conditions)
        ):
            absent.append(f"${estimator}$")
            continue
        if margins:
            conditions.setdefault(margins, []).append(f"${estimator}$")
        means = dict(zip(loss.rule.needs, map(posterior.brief, parts), strict=True))
        own = replace(loss, letters=loss.letters | {losses.mle: write.symbol(paper.estimator(target, "ML"), real=True)})
        value = None if loss.rule.value is None or None in means.values() else _in_rule(loss.rule.value, own, means)
        if value is not None and sympy.count_ops(value) <= _LONGEST_ESTIMATOR:
            equations.append(Equation(estimator, _tidied(value)))
            continue
        follow.append(ref(f"rule-{loss.mark}"))
        for need, part in zip(loss.rule.needs, parts, strict=True):
            apart[paper.expectation(write.flat(need.function.xreplace(loss.letters | {losses.truth: symbol})))] = part
    if equations:
        yield Text(f"{NEW_PARAGRAPH}For ${name}$ we obtain")
        yield from equations
    if apart:
        noun, verb = ("expectations", "are") if len(apart) > 1 else ("expectation", "is")
        yield Text(f"{NEW_PARAGRAPH * (not equations)}For ${name}$, the {noun} in {listed(follow)} {verb}")
    for left, part in apart.items():
        if (brief := posterior.brief(part)) is not None:
            yield Equation(left, brief)
        else:
            yield from posterior.integral(left, part.integral, "" if part.normalised else rf"{posterior.z}^{{-1}} ")
    for margins, estimators in conditions.items():
        yield Text(f"For {listed(estimators)} we need ", *paper.conditions(margins), ".")
    if absent:
        yield Text(f"There is no {' or '.join(absent)}, as the expectation that it needs is infinite.")


def _tidied(value: Expr) -> Expr:
    if value.is_Pow:
        return sympy.Pow(min(value.base, factored(value.base), key=sympy.count_ops), value.exp, evaluate=False)
    return min(value, factored(value), key=sympy.count_ops) if value.is_Mul and not value.has(sympy.Function) else value


def plug_in_section(paper: Paper) -> Iterator[Block]:
    yield Heading("Plug-in estimators")
    yield Text(
        "Under each loss, the plug-in estimator of a function of the parameters is its value at their Bayes "
        "estimators. It is not in general that function's own Bayes estimator."
    )


def hyperprior_section(posterior: WrittenPosterior, written: list[WrittenLoss]) -> Iterator[Block]:
    paper, write, pi = posterior.paper, posterior.write, posterior.pi
    hyper = list(paper.outline.hyperpriors)
    listing, g = ", ".join(map(write, hyper)), write.letter("function", "g", "G", r"\varphi")
    supports = [FAMILIES[own.family].at(each, own.arguments).support for each, own in posterior.hyperpriors.items()]
    signs = "".join(rf"\int_{{{write(low)}}}^{{{write(high)}}} " for low, high in reversed(supports))
    steps = "".join(rf" \,\mathrm{{d}}{write(each)}" for each in hyper)
    weight = "".join(rf" \, {pi}({write(each)})" for each in hyper)
    yield Heading("Hyperpriors")
    if paper.asks("exact", "mcmc", "plug-in"):
        m = write.letter("marginal likelihood", "M", "V")
        if posterior.derived is None:
            yield Text(
                f"Let ${posterior.z}$ be the integral of the right side of {ref('posterior')} over the parameters."
            )
        yield Text("The marginal likelihood is")
        yield Equation(
            f"{m}({listing})", paper.product(posterior.log_normaliser), rf" \, {posterior.z}", relation=r"\propto"
        )
        yield Text("and the hierarchical Bayes estimators follow the same rules, with each expectation replaced by")
        below = f"{m}({listing}){weight}{steps}"
        above = rf"{paper.expectation(g, f', {listing}')} \, {below}"
        yield Equation(paper.expectation(g), rf"\frac{{{signs}{above}}}{{{signs}{below}}}")
    if paper.asks("e-bayes"):
        u = write(written[0].letters[losses.truth])
        yield Text(
            rf"If $\hat{{{u}}}({listing})$ is any of the Bayes estimators above, its E-Bayes estimator is the average"
        )
        yield Equation(rf"\hat{{{u}}}_{{\mathrm{{EB}}}}", rf"{signs}\hat{{{u}}}({listing}){weight}{steps}")
        yield Text("over the normalised hyperprior.")
