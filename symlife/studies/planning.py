"""Compile each point of a study into the setting that the runtime runs. Every check is made before any work."""

import re
from dataclasses import replace
from typing import Any

from symlife.report import wording
from symlife.requests import compiling, options
from symlife.requests.conditions import condition, for_each_copy, in_users_words
from symlife.requests.structures import Variation
from symlife.runtime.errors import InputError
from symlife.runtime.model.request import Request
from symlife.runtime.model.structure import Structure
from symlife.runtime.studies.censoring import censoring
from symlife.runtime.studies.samplers import Sampler, sampler
from symlife.runtime.studies.setting import Setting, usual_block
from symlife.runtime.studies.strata import Stratified, Stratum, prepared
from symlife.runtime.studies.truth import Truth, fixed_truth, prior_truth
from symlife.studies import conditions
from symlife.studies.study_file import MAX_BLOCK_UNITS, MAX_BLOCKS, PER_UNIT, Point, StudyFile

_COMPILED_FROM = (
    "model",
    "let",
    "group",
    "causes",
    "share",
    "at",
    "truth",
    "set",
    "prior",
    "targets",
    "methods",
    "losses",
    "interval",
    "tolerance",
    "keep_mle_below",
)


def planned(file: StudyFile, points: list[Point], as_options: bool = False) -> list[Setting]:
    """With `as_options`, messages name settings as a command's options."""
    compiled: dict[str, tuple[Request, Truth]] = {}
    settings = []
    try:
        for values in (point.values for point in points):
            structure = _structure(file, values)
            if (key := repr([structure, *(values[name] for name in _COMPILED_FROM)])) not in compiled:
                compiled[key] = (request := _request(file, values, structure), _truth(request, values))
            settings.append(_setting(_sampler(file, *compiled[key], values), values))
        if sum(setting.blocks for setting in settings) > MAX_BLOCKS:
            raise InputError(f"this makes over {MAX_BLOCKS:,} blocks. Lower replications, or raise block.")
    except InputError as error:
        message = str(error) if as_options else _in_study_terms(str(error))
        raise InputError(f"{file.source}: {message}") from None
    return settings


def _in_study_terms(message: str) -> str:
    """What `fit` takes as options are settings here."""
    assigned = re.compile(r"--set (\w+)=VALUE")
    if missing := assigned.findall(message):
        table = ", ".join(f"{name} = VALUE" for name in missing)
        return f"{message[: message.index('--set')]}set = {{ {table} }}."
    names = {"--prior": "prior", "--set": "set", "--target": "targets", "--loss": "losses", "--method": "methods"}
    names |= {f"--{name}": name for name in ("tolerance", "let", "group", "causes", "share")}
    message = re.sub(r"--at (\S+=\S+)\.$", r'at = "\1".', message).replace("--at", "at")
    for option, name in names.items():
        message = message.replace(option, name)
    return message


def _curve(values: dict[str, Any]) -> tuple[str, ...]:
    return tuple(f"reliability({time!r})" for time in values["imse"])


def _rows(values: dict[str, Any]) -> list[conditions.Row]:
    return conditions.settled(values["conditions"] or [{}], values["n"], values["censoring"])


def _structure(file: StudyFile, values: dict[str, Any]) -> Structure | None:
    model = file.located(values["model"])
    if variation := Variation.of(model, *(values[name] for name in ("let", "group", "causes", "share"))):
        return conditions.structure_for(compiling.compiled(model).record, variation, _rows(values), values["truth"])
    if values["conditions"] is not None:
        raise InputError("the law does not vary with the conditions. Say how it does, with --let or --group.")
    return None


def _request(file: StudyFile, values: dict[str, Any], structure: Structure | None) -> Request:
    def compiled(targets: list[str]) -> Request:
        return compiling.request(
            file.located(values["model"]),
            structure=structure,
            at=values["at"],
            prior=values["prior"],
            constants=values["set"],
            targets=targets,
            losses=values["losses"],
            methods=list(dict.fromkeys([*values["methods"], "mle"])),
            interval=values["interval"],
        )

    request = compiled(values["targets"])
    listed = [target.text for target in request.targets]
    needed = [text for text in dict.fromkeys([*_curve(values), *values["keep_mle_below"]]) if text not in listed]
    request = compiled(listed + needed) if needed else request
    return replace(request, tolerance=options.tolerance(values["tolerance"]), replicated=True)


def _truth(request: Request, values: dict[str, Any]) -> Truth:
    if not isinstance(values["truth"], str):
        with in_users_words(request.model.structure):
            return fixed_truth(request, for_each_copy(values["truth"].items(), request.model, "truth"))
    if left := request.prior.left_to_default(request.model.parameters):
        raise InputError(
            f"truth: it is to be drawn from the prior, but no prior is given for {request.model.spelled(left[0])}. "
            "Add a proper one."
        )
    if values["truth"] == PER_UNIT and values["imse"]:
        raise InputError("imse: with a truth for each unit there is no true curve. Remove imse, or change truth.")
    return prior_truth(request, per_unit=values["truth"] == PER_UNIT)


def _sampler(file: StudyFile, request: Request, truth: Truth, values: dict[str, Any]) -> Sampler:
    if (structure := request.model.structure) is None:
        return sampler(request, truth, values["n"], censoring(values["censoring"], values["n"], request.model.pairs))
    record = compiling.compiled(model := file.located(values["model"])).record
    held = {name: value for name, value in values["set"].items() if name in (*record.parameters, *record.constants)}
    plain = compiling.request(model, constants=held, methods="mle") if record.pairs else None
    used = {structure.column, *(covariate.column for covariate in structure.covariates)}
    parts = []
    for row in _rows(values):
        place = condition({column: cell for column, cell in row.items() if column in used}, structure)
        covariates = {covariate.name: float(place.values[covariate.name]) for covariate in structure.covariates}
        design = censoring(str(row["censoring"]), row["n"], request.model.pairs)
        part = Stratum(request, truth, row["n"], design, structure=structure, covariates=covariates, group=place.group)
        parts.append(prepared(part, plain))
    return Stratified(request, truth, values["n"], parts[0].design, parts=tuple(parts))


def _setting(drawing: Sampler, values: dict[str, Any]) -> Setting:
    units = drawing.units
    block = values["block"] or usual_block(units, values["replications"])
    if min(block, values["replications"]) * units > MAX_BLOCK_UNITS:
        raise InputError(f"block: {block:,} samples of {units:,} are over {MAX_BLOCK_UNITS:,} units at once. Lower it.")
    return Setting(
        request=drawing.request,
        sampler=drawing,
        replications=values["replications"],
        seed=values["seed"],
        block=block,
        words=wording.sentence,
        curve=_curve(values),
        keep_mle_below=values["keep_mle_below"],
    )
