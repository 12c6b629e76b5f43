"""From a model and options as users give them to a request for the runtime.

A built-in model with its listed targets runs on generated code. Anything else is derived on first use, and cached.
"""

import os
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from symlife.generated import MODELS
from symlife.requests import conditions, hyperpriors, measures, options, predictions, priors
from symlife.requests.conditions import ConditionOfUse
from symlife.requests.losses import loss
from symlife.runtime.errors import InputError, reported_at, suggestion
from symlife.runtime.model.compiled import CompiledModel, ends
from symlife.runtime.model.hyperprior import Hierarchy
from symlife.runtime.model.priors import StatedPrior
from symlife.runtime.model.request import CLASSICAL, Request, Target
from symlife.runtime.model.structure import Structure

if TYPE_CHECKING:
    from symlife.derive import Model


def _is_built_in(model: Any) -> bool:
    return isinstance(model, str) and model in MODELS


def _model_file(model: str | os.PathLike[str]) -> Path:
    path = Path(model)
    if path.suffix.lower() not in (".toml", ".py"):
        cure = "A model file ends in .toml or .py." if path.suffix else suggestion(str(model), MODELS)
        raise InputError(f"there is no model {options.shown(str(model))}. {cure}")
    if not os.path.isfile(path):
        raise InputError(f"{path}: no such model file. Check the path.")
    return path


def statement(model: Any) -> "Model":
    """The statement of a built-in model, of a model file, or a `Model` itself. This imports SymPy."""
    from symlife.derive import Model, models
    from symlife.derive.language import model_file

    if isinstance(model, Model):
        return model
    if not isinstance(model, str | os.PathLike):
        raise InputError(f"the model is a name, a file or a symlife.derive.Model, not {options.shown(model)}.")
    if _is_built_in(model):
        return models.statement(str(model))
    return model_file.read(_model_file(model))


def compiled(
    model: Any,
    expressions: Sequence[str] = (),
    fixed: Sequence[str] = (),
    structure: Structure | None = None,
    hierarchy: Hierarchy | None = None,
) -> CompiledModel:
    """The generated code of a model, with further `expressions` among its targets, and `fixed` parameters constant.

    With a `hierarchy` it is the joint model of the parameters and the hyperparameters.
    """
    if _is_built_in(model) and not expressions and not fixed and structure is None and hierarchy is None:
        return CompiledModel(model)
    from symlife.requests.cache import cached
    from symlife.runtime import toml_files

    named = isinstance(model, str | os.PathLike) and not _is_built_in(model)
    place = f"{model}: " if named else ""
    if named and (path := _model_file(model)).suffix.lower() == ".toml":
        with reported_at(path):
            content = [path.stem, toml_files.text_of(path)]
    elif _is_built_in(model):
        content = [model]
    else:
        # A script can depend on more than its own text, so it is known by the model that it builds.
        model = statement(model)
        content = [model.fingerprint()]

    def compile_() -> str:
        from symlife.derive.compiler import compile_model
        from symlife.derive.hierarchical import with_hyperparameters
        from symlife.derive.language import restate

        stated = restate.with_fixed(statement(model), fixed) if fixed else statement(model)
        stated = stated if hierarchy is None else with_hyperparameters(stated, hierarchy)
        try:
            return compile_model(stated, expressions, structure=structure)
        except InputError as error:
            raise InputError(f"{'' if str(error).startswith('--') else place}{error}") from None
        except Exception as error:  # the algebra's failures on an unusual formula are of no one type
            what = " or ".join(["the model", *(f"--target {options.shown(text)}" for text in expressions)])
            cause = f"{type(error).__name__}: {error}"[:100]
            raise InputError(f"{place}symlife cannot derive {what} ({cause}). Write it in another form.") from error

    def is_complete(source: str) -> bool:
        return CompiledModel("", source).record.complete

    parts = [*content, "", *expressions, "", *fixed, "" if structure is None else repr(structure)]
    parts += [] if hierarchy is None else [repr(hierarchy)]
    return CompiledModel("", cached(parts, compile_, keep=is_complete), structure)


def request(
    model: Any,
    *,
    structure: Structure | None = None,
    at: Any = None,
    prior: Any = None,
    constants: Any = None,
    targets: Any = None,
    losses: Any = None,
    methods: Any = None,
    interval: Any = None,
    digits: Any = None,
    hpd: bool = False,
    evidence: bool = False,
    predict: Any = None,
) -> Request:
    chosen_methods = tuple(dict.fromkeys(options.method(text) for text in options.listed(methods) or ["exact"]))
    chosen_losses = tuple(map(loss, dict.fromkeys(map(str, options.listed(losses) or ["squared"]))))
    level, chosen_digits = options.interval(interval), options.digits(digits)
    texts = list(dict.fromkeys(map(str, options.listed(targets))))
    places = conditions.conditions(at, structure)
    code, plain, expressions = _with_targets(model, structure, constants, texts)
    with conditions.in_users_words(structure):
        stated = prior if structure is None else conditions.priors(prior, code)
        if (hierarchy := hyperpriors.hierarchy(code, stated, chosen_methods)) is None:
            chosen_prior = priors.prior(code.record, stated)
        else:
            joint = compiled(model, expressions, _fixed(model, constants, structure), hierarchy=hierarchy)
            chosen_prior, hierarchy = StatedPrior(families=hierarchy.families), replace(hierarchy, joint=joint)
    uses_prior = bool(set(chosen_methods) - set(CLASSICAL) or evidence or options.listed(predict))
    values = options.constants(code.record, chosen_prior, constants, uses_prior)
    bare = Request(
        code, values, chosen_prior, (), chosen_losses, chosen_methods, level, chosen_digits, hierarchy=hierarchy
    )
    with conditions.in_users_words(structure):
        found = [
            each for text in texts for each in _targets_at(bare, text, plain[text], plain[text] in expressions, places)
        ]
        foreseen = predictions.predictions(predict, code.pairs, partial(_reliabilities, bare, places))
    return replace(
        bare,
        targets=tuple(found) or _usual_targets(bare, places),
        hpd=options.hpd(hpd, level, chosen_methods),
        evidence=bool(evidence),
        predictions=foreseen,
    )


def _reliabilities(bare: Request, places: list[ConditionOfUse], text: str) -> list[Target]:
    """That of a new unit at each condition, for the prediction `text`."""
    try:
        return _targets_at(bare, text, "reliability(1)", False, places)
    except InputError as error:
        raise InputError(str(error).replace("--target", "--predict", 1)) from None


def _with_targets(
    model: Any, structure: Structure | None, constants: Any, texts: list[str]
) -> tuple[CompiledModel, dict[str, str], list[str]]:
    """The code for these targets; each of them in plain names; and those of the latter that are expressions."""
    fixed = _fixed(model, constants, structure)
    plain = {text: text for text in texts}
    if structure is not None:
        coefficients = {name for link in structure.links for name in link.coefficients}
        held = tuple(name for name, _ in options.assignments(constants) if name in coefficients)
        structure = replace(structure, fixed=held)
        plain = {text: conditions.plain_names(text, structure, f"--target {text}") for text in texts}
    chances = conditions.CHANCES if structure is not None and structure.levels else ()
    expressions = [text for text in dict.fromkeys(plain.values()) if (_simple(text) or (None,))[0] in (None, *chances)]
    on_demand = {text: found for text in plain.values() if _simple(text) and (found := measures.expression(text))}
    expressions += sorted(set(on_demand.values()))
    with conditions.in_users_words(structure):
        code = compiled(model, expressions, fixed, structure)
        simple = [text for text in plain.values() if text not in expressions and text not in on_demand]
        if unlisted := [text for text in simple if _is_a_formula(code, text)]:
            code = compiled(model, expressions := [*expressions, *unlisted], fixed, structure)
    return code, plain, expressions


def _usual_targets(bare: Request, places: list[ConditionOfUse]) -> tuple[Target, ...]:
    """The parameters and, at each condition, those of the law that have formulas."""
    if (structure := bare.model.structure) is None:
        return bare.parameters
    found = [replace(target, text=structure.spelled(target.text)) for target in bare.parameters]
    for link in structure.links if places else ():
        copies = range(1, len(structure.levels) + 1) if structure.competing else ()
        for name in [structure.copy_name(link.parameter, number) for number in copies] or [link.parameter]:
            if not link.is_multiplier:
                found += _targets_at(bare, structure.spelled(name), name, False, places)
    return tuple(found)


def _targets_at(
    bare: Request, text: str, plain: str, is_expression: bool, places: list[ConditionOfUse]
) -> list[Target]:
    """A target once for each condition, or once in all if it varies with neither covariate nor group."""
    record, structure = bare.model.record, bare.model.structure
    known = {*record.parameters, *(target.name for target in record.targets.values())}
    plain = measures.usual_spelling(plain, [name.partition("_of_")[0] for name in (*known, *record.constants)])
    name, arguments = (plain, []) if is_expression else _simple(plain) or (plain, [])
    if structure is None:
        return [_target(bare, text, name, arguments)]
    by_group = bool(structure.groups) and name not in known and structure.copy_name(name, 1) in known
    found = []
    for place in places or [ConditionOfUse(None, {})]:
        if by_group and place.group is None:
            raise conditions.lacking(text, [str(structure.column)], structure)
        target = _target(bare, text, structure.copy_name(name, place.group or 0) if by_group else name, arguments)
        needed = record.targets[target.key].covariates if target.key in record.targets else ()
        if missing := [
            each.column for each in structure.covariates if each.name in needed and each.name not in place.values
        ]:
            raise conditions.lacking(text, missing, structure)
        if not (needed or by_group):
            return [target]
        values = tuple((covariate, place.values[covariate]) for covariate in needed)
        found.append(replace(target, arguments=target.arguments + values, at=place.text))
    return found


def _fixed(model: Any, constants: Any, structure: Structure | None) -> list[str]:
    """The parameters to which `--set` gives values."""
    if not (names := [name for name, _ in options.assignments(constants)]):
        return []
    parameters = compiled(model).parameters
    if linked := [link.parameter for link in (structure.links if structure else ()) if link.parameter in names]:
        raise InputError(f"--set: {linked[0]} has a formula in --let. Set one of its coefficients instead.")
    if all(name in names for name in parameters) and not (structure and structure.links):
        raise InputError("--set: with every parameter fixed there is nothing to estimate. Leave one free.")
    return [name for name in parameters if name in names]


def _simple(text: str) -> tuple[str, list[str]] | None:
    """The parts of a target that is a name, or a name called on numbers."""
    parts = (text.strip(), []) if measures.is_a_b_life(text) else options.call_parts(text)
    simple = parts is not None and "-" not in parts[0] and all(options.as_number(part) is not None for part in parts[1])
    return parts if simple else None


def _is_a_formula(code: CompiledModel, text: str) -> bool:
    """Such as log(2), which looks like a listed target and is not."""
    name, arguments = _simple(text) or ("", [])
    return bool(arguments) and name not in (target.name for target in code.record.targets.values()) and len(name) <= 5


def _target(bare: Request, text: str, name: str, arguments: list[str]) -> Target:
    record = bare.model.record
    for parameter in bare.parameters if not arguments else ():
        if parameter.key == name:
            return Target(text, name, parameter.low, parameter.high)
    same_name = {key: target for key, target in record.targets.items() if target.name == name}
    if not same_name and name in record.constants:
        raise InputError(f"--target: {name} is held at the value in --set, so it is not estimated. Leave one out.")
    if not same_name:
        listed = (key.replace("(probability)", "(p)") for key in record.targets)
        known = dict.fromkeys([*record.parameters, *listed, *measures.SPELLINGS, *measures.OTHER_NAMES])
        raise InputError(f"--target: {record.name} has no target {options.shown(text)}. {suggestion(name, known)}")
    for key, target in same_name.items():
        if len(target.arguments) == len(arguments):
            values = [_argument(text, *pair) for pair in zip(target.arguments, arguments, strict=True)]
            if min(values, default=0) < 0 and not bare.has_negative_times:
                raise InputError(f"--target {text}: under {record.name} a time cannot be negative.")
            return Target(text, key, *ends(target.range), tuple(zip(target.arguments, values, strict=True)))
    raise InputError(
        f"--target {text}: write it as {' or '.join(same_name)}{', with numbers' * any('(' in k for k in same_name)}."
    )


def _argument(text: str, kind: str, given: str) -> Fraction:
    value = options.finite(given, f"--target {text}")
    if kind == "probability" and not 0 < value < 1:
        raise InputError(f"--target {text}: the probability must lie between 0 and 1. The B10 life is quantile(0.1).")
    return value
