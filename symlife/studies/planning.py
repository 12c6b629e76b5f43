"""Compile each point of a study into the setting that the runtime runs. Every check is made before any work."""

import re
from dataclasses import replace
from typing import Any

from symlife.report import wording
from symlife.requests import compiling, options
from symlife.runtime.errors import InputError
from symlife.runtime.model.request import Request
from symlife.runtime.studies.censoring import censoring
from symlife.runtime.studies.samplers import sampler
from symlife.runtime.studies.setting import Setting, usual_block
from symlife.runtime.studies.truth import Truth, fixed_truth, prior_truth
from symlife.studies.study_file import MAX_BLOCK_UNITS, MAX_BLOCKS, PER_UNIT, Point, StudyFile

_COMPILED_FROM = (
    "model",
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
            if (key := repr([values[name] for name in _COMPILED_FROM])) not in compiled:
                compiled[key] = (request := _request(file, values), _truth(request, values))
            settings.append(_setting(*compiled[key], values))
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
    for option, name in (names | {"--tolerance": "tolerance"}).items():
        message = message.replace(option, name)
    return message


def _curve(values: dict[str, Any]) -> tuple[str, ...]:
    return tuple(f"reliability({time!r})" for time in values["imse"])


def _request(file: StudyFile, values: dict[str, Any]) -> Request:
    def compiled(targets: list[str]) -> Request:
        return compiling.request(
            file.located(values["model"]),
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
        return fixed_truth(request, values["truth"])
    if left := request.prior.left_to_default(request.model.parameters):
        raise InputError(
            f"truth: it is to be drawn from the prior, but no prior is given for {left[0]}. Add a proper one."
        )
    if values["truth"] == PER_UNIT and values["imse"]:
        raise InputError("imse: with a truth for each unit there is no true curve. Remove imse, or change truth.")
    return prior_truth(request, per_unit=values["truth"] == PER_UNIT)


def _setting(request: Request, truth: Truth, values: dict[str, Any]) -> Setting:
    design = censoring(values["censoring"], values["n"], request.model.pairs)
    units = design.units(values["n"])
    block = values["block"] or usual_block(units, values["replications"])
    if min(block, values["replications"]) * units > MAX_BLOCK_UNITS:
        raise InputError(f"block: {block:,} samples of {units:,} are over {MAX_BLOCK_UNITS:,} units at once. Lower it.")
    return Setting(
        request=request,
        sampler=sampler(request, truth, values["n"], design),
        replications=values["replications"],
        seed=values["seed"],
        block=block,
        words=wording.sentence,
        curve=_curve(values),
        keep_mle_below=values["keep_mle_below"],
    )
