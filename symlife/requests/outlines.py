"""The options of `symlife derive`. They are spelled as for a fit, but a constant may be a name, or be left out."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

import sympy

from symlife.derive.algebra.symbols import Bounded, Expr, ends, real
from symlife.derive.derivation import Derivation
from symlife.derive.inference import losses
from symlife.derive.inference.bayes_rules import bayes_rule
from symlife.derive.language.model import Model
from symlife.derive.language.parser import CONSTANTS, FUNCTIONS, parse
from symlife.derive.latex import designs
from symlife.derive.laws.targets import DerivedTarget
from symlife.derive.outline import USUAL_METHODS, AskedLoss, AskedTarget, Outline
from symlife.requests import compiling, conditions, measures, options
from symlife.requests.symbolic_priors import symbolic_prior
from symlife.runtime.errors import InputError, reported_at, suggestion
from symlife.runtime.model.compiled import CompiledModel
from symlife.runtime.model.structure import Structure

_ANY_ARGUMENT = ("t", "p", "x", "y")  # as in reliability(t), which stands for every time
_NAME = re.compile(r"[^\W\d]\w*")
_UNCALLED = re.compile(r"(?<![\w.])([^\W\d]\w*)\b(?!\s*\()")
_WEIGHT = re.compile(r"balanced\s*\(\s*([^\W\d]\w*)\s*,")
_WITHOUT_HYPERPRIOR = ("map", "lindley", "lindley-diagonal", "tierney-kadane")


@dataclass(frozen=True)
class Wishes:
    """As the user typed them."""

    priors: Sequence[str] = ()
    constants: Sequence[str] = ()
    targets: Sequence[str] = ()
    losses: Sequence[str] = ()
    methods: Sequence[str] = ()
    censoring: str | None = None
    masked: bool = False


def first_outline(wishes: Wishes, model: Model, structure: Structure | None) -> Outline:
    """What can be settled, or refused, before anything is derived."""
    return Outline(
        losses=tuple(map(_loss, dict.fromkeys(wishes.losses or ["squared"]))),
        methods=tuple(dict.fromkeys(map(options.method, wishes.methods))) or USUAL_METHODS,
        censoring=None if wishes.censoring is None else _design(wishes.censoring, model, structure),
        masked=wishes.masked,
    )


def expressions(wishes: Wishes, model: Model, structure: Structure | None) -> list[str]:
    """The targets that the compiler does not list of itself."""
    own = _own_names(model, structure)
    return list(
        dict.fromkeys(found for text in wishes.targets if (found := _expression(_plain(text, structure, own), own)))
    )


def _own_names(model: Model, structure: Structure | None) -> set[str]:
    coefficients = [name for link in (structure.links if structure else ()) for name in link.coefficients]
    return {*(symbol.name for symbol in model.symbols), *model.targets, *coefficients}


def _expression(text: str, own: Collection[str]) -> str | None:
    """What the compiler must be given for a target, if anything."""
    name, arguments = _listed(text) or (None, [])
    if name is None or (name in FUNCTIONS and arguments and name not in own):
        return text
    if name in own or f"{name}(t)" not in measures.SPELLINGS:
        if name == "moment" and name not in own and not (arguments and options.as_number(arguments[0])):
            raise InputError(f"--target {text}: give the moment's order as a number, as in moment(2).")
        return None if name in own else measures.expression(text)
    return name


def completed(outline: Outline, wishes: Wishes, derivation: Derivation, code: CompiledModel) -> Outline:
    with conditions.in_users_words(code.structure):
        prior, hyperpriors = symbolic_prior(derivation, code, wishes.priors) if wishes.priors else (None, {})
        targets = [each for text in wishes.targets for each in _targets(text, derivation, code.structure)]
    outline = replace(outline, prior=prior, hyperpriors=hyperpriors, targets=tuple(targets))
    _check_methods(outline, derivation)
    owners = dict.fromkeys(derivation.model.symbols, derivation.model.name)
    owners |= dict.fromkeys(outline.constants_of_the_prior(derivation) - owners.keys(), "the prior")
    for loss in (loss for loss in outline.losses if loss.formula not in losses.NAMED.values()):
        for constant in losses.constants(loss.formula):
            if owner := next((owner for symbol, owner in owners.items() if symbol.name == constant.name), None):
                raise InputError(f"--loss {loss.text}: {constant} is a name of {owner} too. Choose another letter.")
    return replace(outline, values=_values(wishes.constants, owners.keys() - set(derivation.model.parameters)))


def _check_methods(outline: Outline, derivation: Derivation) -> None:
    if "e-bayes" in outline.methods and not outline.hyperpriors:
        example = f"--prior '{derivation.model.parameters[0]} ~ gamma(g, h)' --prior 'h ~ uniform(0, 3)'"
        raise InputError(f"--method e-bayes averages over a hyperprior. Give one, as in {example}.")
    if outline.hyperpriors and (unsuited := [each for each in outline.methods if each in _WITHOUT_HYPERPRIOR]):
        raise InputError(f"--method {unsuited[0]} takes no hyperprior. Use exact, e-bayes or mcmc.")
    if "moments" in outline.methods and derivation.moments is None:
        raise InputError(f"--method moments: {derivation.model.name} has no moment estimators. Leave it out.")


def _values(given: Sequence[str], constants: Collection[Expr]) -> dict[Expr, Expr]:
    known, values = {symbol.name: symbol for symbol in constants}, {}
    for name, text in options.assignments(given):
        if name not in known:
            cure = suggestion(name, sorted(known)) if known else "Leave it out."
            raise InputError(f"--set: {options.shown(name)} is not a constant of the model or of the prior. {cure}")
        if known[name] in values:
            raise InputError(f"--set: {name} is set twice. Keep one value.")
        value, (low, high) = sympy.Rational(options.finite(text, f"--set {name}")), ends(known[name])
        if not low <= value <= high or (value == 0 and known[name].is_positive):
            raise InputError(f"--set {name}: {text.strip()} is outside its range, from {low} to {high}.")
        values[known[name]] = value
    return values


def _design(text: str, model: Model, structure: Structure | None) -> str:
    """A study's spelling serves. Its numbers stay symbols in a derivation."""
    name = (options.call_parts(text) or (text,))[0].lower()
    offered = designs.FOR_PAIRS if model.pairs else designs.FOR_LIFETIMES
    if name not in offered:
        what = "pairs" if model.pairs else "single lifetimes"
        raise InputError(
            f"--censoring: there is no design {options.shown(text)} for {what}. {suggestion(name, offered)}"
        )
    if structure is not None and name in designs.RECORDS and (structure.covariates or structure.competing):
        raise InputError("--censoring: records come from one law, so they do not go with covariates or causes.")
    if structure is not None and name in designs.INEXACT and structure.competing:
        raise InputError(f"--censoring {name}: with --causes, a derivation needs the times of the failures.")
    return name


def _loss(text: str) -> AskedLoss:
    name, arguments = options.call_parts(text) or ("", [])
    is_bare = _NAME.fullmatch(text.strip()) is not None
    if is_bare and name.lower() in losses.NAMED:
        return replace(AskedLoss.named(name.lower()), text=text)
    if is_bare or not text.strip() or (arguments and None not in map(options.as_number, arguments)):
        named = options.loss(text)
        found = AskedLoss.named(named.name)
        values = dict.fromkeys(losses.constants(found.formula), sympy.sympify(named.constant))
        return replace(found, text=text, values=values)
    known = losses.VARIABLES | losses.WITHOUT_CONSTANT
    free = {word: real(word) for word in _UNCALLED.findall(text) if word not in known and word not in CONSTANTS}
    if misused := [word for word in free if word in losses.FUNCTIONS]:
        raise InputError(f"--loss {text}: {misused[0]} needs its constant here, as in {misused[0]}(c).")
    levels = [*_WEIGHT.findall(text), *re.findall(r"pinball\s*\(\s*(\w+)\s*\)", text)]
    free |= {word: Bounded(word, sympy.S.Zero, sympy.S.One) for word in levels if word in free}
    formula = parse(text, known | free, "--loss", losses.FUNCTIONS)
    with reported_at(f"--loss {options.shown(text)}"):
        bayes_rule(formula)
    is_named = name in (*losses.NAMED, "balanced") and (name == "balanced" or text.count("(") == 1)
    return AskedLoss(text, formula, name if is_named else None)


def _plain(text: str, structure: Structure | None, own: Collection[str]) -> str:
    usual = measures.usual_spelling(text.strip(), own)
    return usual if structure is None else conditions.plain_names(usual, structure, f"--target {text}")


def _listed(text: str) -> tuple[str, list[str]] | None:
    """The name and the arguments of a target that is no formula."""
    name, arguments = options.call_parts(text) or ("-", [])
    is_simple = all(each in _ANY_ARGUMENT or options.as_number(each) is not None for each in arguments)
    return (name, arguments) if is_simple and "-" not in name and name not in conditions.CHANCES else None


def _targets(text: str, derivation: Derivation, structure: Structure | None) -> list[AskedTarget]:
    """One for each group or cause, if the target's name is that of their copies."""
    own = _own_names(getattr(derivation, "plain", derivation.model), structure)
    plain = _plain(text, structure, own)
    name, arguments = (plain, []) if _expression(plain, own) == plain else _listed(plain) or (plain, [])
    copies = {name: text}
    if structure is not None and all(target.name != name for target in derivation.targets):
        copies = {structure.copy_name(name, n): f"{text}[{level}]" for n, level in enumerate(structure.levels, 1)}
    found = []
    for copy, label in copies.items():
        alike = [target for target in derivation.targets if target.name == copy]
        fitting = [target for target in alike if not arguments or len(target.arguments) == len(arguments)]
        if alike and not fitting:
            raise InputError(f"--target {text}: write it as {' or '.join(map(_spelled, alike))}.")
        found += [AskedTarget(label, target, _arguments(text, target, arguments)) for target in fitting[:1]]
    if not found:
        cure = suggestion(name, dict.fromkeys(map(_spelled, derivation.targets)))
        raise InputError(f"--target: {derivation.model.name} has no target {options.shown(text)}. {cure}")
    return found


def _spelled(target: DerivedTarget) -> str:
    return target.key.replace("(probability)", "(p)")


def _arguments(text: str, target: DerivedTarget, given: Sequence[str]) -> dict[Expr, Expr]:
    numbers = [pair for pair in zip(target.arguments, given, strict=False) if pair[1] not in _ANY_ARGUMENT]
    return {symbol: sympy.Rational(compiling._argument(text, symbol.name, number)) for symbol, number in numbers}
