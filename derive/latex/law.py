"""The section on the model: the law, how it varies with covariates, groups or causes, and the targets."""

import re
from collections.abc import Iterator

import sympy

from symlife.derive.algebra.functions import Numerical, Where
from symlife.derive.algebra.symbols import Expr, t, x, y
from symlife.derive.latex.formulas import subscripted
from symlife.derive.latex.paper import MOST_LISTED, Paper, is_a_word
from symlife.derive.latex.parts import NEW_PARAGRAPH, Block, Equation, Heading, Text, escaped, listed
from symlife.derive.latex.textbook import shortest
from symlife.derive.laws.law import single_law
from symlife.derive.laws.targets import DerivedTarget
from symlife.derive.structured import StructuredDerivation

_FORMS = {
    "density": "density",
    "cdf": "distribution function",
    "survival": "survival function",
    "hazard": "hazard rate",
    "cumulative_hazard": "cumulative hazard",
    "joint_survival": "joint survival function",
    "joint_density": "joint density",
}
_TARGETS = {"reliability": "reliability", "hazard": "hazard rate", "quantile": "quantile", "mtbf": "mean life"}
_TARGETS |= {"residual_life": "mean residual life", "shannon_entropy": "Shannon entropy", "cdf": _FORMS["cdf"]}
_CALLED = {
    "outlives": "the probability that a life in group {} exceeds one in group {}",
    "first": "the probability that cause {} strikes first",
    "incidence": "the probability of failure from cause {} by the time {}",
    "moment": "the moment of order {}",
}


def law_section(paper: Paper) -> Iterator[Block]:
    yield Heading("The model")
    yield from _law(paper)
    if paper.structured:
        yield from _structure(paper, paper.structured)
    if len(paper.parameters) > MOST_LISTED:
        yield Text(f"We write ${paper.arguments}$ for all the parameters, which are {paper.named(paper.parameters)}.")
    yield from _targets(paper)


def _is_a_baseline(paper: Paper) -> bool:
    structure = paper.structured.structure if paper.structured else None
    return structure is not None and (structure.competing or any(link.is_multiplier for link in structure.links))


def _law(paper: Paper) -> Iterator[Block]:
    model, write = paper.model, paper.write
    first = write.symbol(write.symbols["time x"], positive=True)
    at = {x: first, y: write.symbol(write.symbols["time y"], positive=True)} if model.pairs else {t: first}

    def function(form: str, value: Expr) -> Equation:
        letter = write.letter(f"the {form.removeprefix('joint_')}", "H", r"\Lambda")
        letter = subscripted(letter, "0") if _is_a_baseline(paper) else letter
        return Equation(f"{letter}({', '.join(map(write, at.values()))})", value.xreplace(at))

    def described(symbol: Expr) -> str:
        return f"{escaped(symbol.name.replace('_', ' '))} " * is_a_word(symbol.name) + paper.value_or_range(
            symbol, paper.outline.values
        )

    subject = (
        "The lifetimes of a pair have" if model.pairs else f"The {'baseline ' * _is_a_baseline(paper)}lifetime has"
    )
    yield Text(f"{subject} the {_FORMS[model.form]}")
    yield function(model.form, model.law)
    times = listed(paper.range_of(time, model.support) for time in at.values())
    known = listed(map(described, model.constants))
    known = (
        f" The constant{'s' * bool(model.constants[1:])} {known} {'are' if model.constants[1:] else 'is'} known."
        * bool(known)
    )
    yield Text(f"for {times}, with {listed(map(described, model.parameters))}.{known}")
    if model.pairs:
        return
    forms = (single_law(model) if paper.structured else paper.derivation.law).forms
    assert forms is not None
    others = {"density": shortest(forms.density), "survival": shortest(forms.survival, forms.survival_itself)}
    others.pop(model.form, None)
    yield Text(f"Its {listed(_FORMS[form] for form in others)} {'are' if len(others) > 1 else 'is'}")
    yield from (function(form, value) for form, value in others.items())


def _structure(paper: Paper, derivation: StructuredDerivation) -> Iterator[Block]:
    structure, write = derivation.structure, paper.write
    density, survival, hazard = (write.symbols[f"the {name}"] for name in ("density", "survival", "hazard"))
    time = write.symbols["time x"]
    if structure.levels:
        j, what = write.symbols["index of groups"], "cause" if structure.competing else "group"
        levels = listed(f"${j} = {number}$ for {escaped(level)}" for number, level in enumerate(structure.levels, 1))
        shared = f", but all have {paper.named(map(sympy.Symbol, structure.shared))} in common" * bool(structure.shared)
        yield Text(
            f"There are {len(structure.levels)} {what}s, given by {escaped(str(structure.column))}: {levels}. Each has "
            f"that law with parameters of its own, marked by the subscript ${j}${shared}."
        )
    if structure.covariates:
        labels = zip(derivation.covariates, structure.covariates, strict=True)
        tests = " A comparison is 1 where it holds, and 0 elsewhere." * any(c.test for c in structure.covariates)
        covariates = listed(f"${write(z)}$ for {escaped(c.label)}" for z, c in labels)
        yield Text(f"The law varies from unit to unit with {covariates}.{tests} We take")
    elif derivation.predictors:
        yield Text("We take")

    for predictor in derivation.predictors:
        name, value = predictor.parameter.name, predictor.value.xreplace({predictor.symbol: predictor.formula})
        number = _copy(paper, value)
        own = f"_{{{number}}}" if number else ""
        if predictor.parameter in derivation.plain.parameters:
            yield Equation(
                subscripted(write(predictor.parameter), str(number)) if number else write(predictor.parameter), value
            )
        elif name == "hazard":
            yield Equation(f"{hazard}{own}({time})", f"{hazard}_{{0}}({time}) \\, ", value)
        else:
            shrunk = write.symbol(time, positive=True) / value
            yield Equation(f"{survival}{own}({time})", rf"{survival}_{{0}}\left( ", shrunk, r" \right)")
    if structure.competing:
        j, last = write.symbols["index of groups"], len(structure.levels)
        yield Text(
            f"The causes act independently, with hazard rates ${hazard}_{{{j}}}$ and survival functions "
            f"${survival}_{{{j}}}$, and a unit fails at the first. So its own are"
        )
        yield Equation(f"{hazard}({time})", rf"\sum_{{{j}=1}}^{{{last}}} {hazard}_{{{j}}}({time})")
        yield Equation(f"{survival}({time})", rf"\prod_{{{j}=1}}^{{{last}}} {survival}_{{{j}}}({time})")
        yield Text(f"and its density is ${density} = {hazard} {survival}$.")
    if structure.covariates:
        yield Text(f"Below, ${density}$ and ${survival}$ are taken at each unit's own covariates.")


def _copy(paper: Paper, value: Expr) -> int:
    """The number of the group or cause whose parameters are in `value`; 0 if it has only shared ones."""
    assert paper.structured is not None
    structure = paper.structured.structure
    numbers = range(1, len(structure.levels) + 1)
    return next((n for n in numbers for s in value.free_symbols if s.name.endswith(structure.copy_name("", n))), 0)


def _targets(paper: Paper) -> Iterator[Block]:
    own = {symbol.name for symbol in (*paper.parameters, *paper.model.parameters)}
    if not (targets := [target for target in paper.targets if target.name.partition("_of_")[0] not in own]):
        return
    named = listed(f"{_meaning(paper, each)}${''.join(paper.target_symbol(each))}$" for each in targets)
    system = " A target at one time is that of the pair in parallel." * any(
        paper.model.pairs and len(each.arguments) == 1 for each in targets
    )
    yield Text(f"{NEW_PARAGRAPH}We estimate {named}.{system} In the parameters,")
    for target in targets:
        yield Equation("".join(paper.target_symbol(target)), target_formula(target))


def target_formula(target: DerivedTarget) -> Expr:
    value = target.value
    if isinstance(value, Where) and isinstance(target.log, Where) and not value.has(Numerical):
        return Where(
            value.args[0], *(shortest(*pair) for pair in zip(target.log.args[1:], value.args[1:], strict=True))
        )
    return value if target.log is None else shortest(target.log, value)


def _meaning(paper: Paper, target: DerivedTarget) -> str:
    stem = target.name.partition("_of_")[0] if paper.structured else target.name
    if (call := re.fullmatch(r"(\w+)\(([^()]*)\)", stem)) and call[1] in _CALLED:
        time = f"${paper.write(t)}$"
        return _CALLED[call[1]].format(*(time if a.strip() == "t" else escaped(a) for a in call[2].split(","))) + ", "
    if stem in _TARGETS:
        return f"the {'joint ' * (len(target.arguments) == 2)}{_TARGETS[stem]} "
    return f"the {escaped(stem.replace('_', ' '))} " if stem.isidentifier() and is_a_word(stem) else ""
