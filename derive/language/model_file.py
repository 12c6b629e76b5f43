"""Read a model from a TOML file or a Python script."""

import runpy
import traceback
from pathlib import Path
from typing import Any

from symlife.derive.language.model import PAIR_FORMS, SINGLE_FORMS, Model, Prior
from symlife.runtime import toml_files
from symlife.runtime.errors import InputError, reported_at, suggestion

FORMAT = 1
_TABLES = ("parameters", "constants", "priors", "targets")
_FIELDS = ("format", "name", "description", "support", "defective", "moments", *_TABLES, *SINGLE_FORMS, *PAIR_FORMS)
_VARIATION = ("let", "group", "causes", "share")  # how the law varies with the data, which the front reads


def read(path: Path) -> Model:
    if path.suffix.lower() == ".py":
        return from_script(path)
    with reported_at(path):
        text = toml_files.text_of(path)
    return from_toml(text, str(path))


def from_toml(text: str, source: str) -> Model:
    with reported_at(source):
        return _build(toml_files.fields_of(text), Path(source).stem)


def _build(fields: dict[str, Any], default_name: str) -> Model:
    _only(fields, (*_FIELDS, *_VARIATION), "a model")
    fields = {key: value for key, value in fields.items() if key not in _VARIATION}
    if fields.pop("format", FORMAT) != FORMAT:
        raise InputError(f"this version of symlife reads format {FORMAT}. Upgrade symlife.")
    for key, kind in (*((table, dict) for table in _TABLES), ("support", list), ("moments", list)):
        if not isinstance(fields.get(key, kind()), kind):
            raise InputError(f"{key} must be a {'table, headed [' + key + ']' if kind is dict else 'list'}.")
    if strays := [key for key in fields.get("parameters", {}) if key in (*SINGLE_FORMS, *PAIR_FORMS, "defective")]:
        raise InputError(f"{strays[0]} stands under [parameters]. Move it above that line.")
    if not all(isinstance(equation, list) and len(equation) == 2 for equation in fields.get("moments", [])):
        raise InputError('moments: give each equation as ["statistic", "its expectation"].')
    fields["priors"] = {name: _prior(name, prior) for name, prior in fields.get("priors", {}).items()}
    return Model(fields.pop("name", default_name), **{"parameters": {}, **fields})


def _prior(name: str, fields: Any) -> Prior:
    if not isinstance(fields, dict) or "density" not in fields or not isinstance(fields.get("constants", {}), dict):
        raise InputError(f"priors.{name}: give a density and, optionally, a table of constants.")
    _only(fields, ("density", "constants"), f"priors.{name}")
    return Prior(**fields)


def _only(fields: dict[str, Any], known: tuple[str, ...], owner: str) -> None:
    for key in fields:
        if key not in known:
            raise InputError(f"{key} is not a field of {owner}. {suggestion(key, known)}")


def from_script(path: Path) -> Model:
    """Run a user's script, as Python would, and take the model that it builds."""
    try:
        made = runpy.run_path(str(path))
    except (Exception, SystemExit) as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(path)]
        line = lines[-1] if lines else getattr(error, "lineno", None)
        cause = error if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
        raise InputError(f"{path}, line {line}: {cause}" if line else f"{path}: {cause}") from None
    models = {name: value for name, value in made.items() if isinstance(value, Model)}
    if "model" not in models and len(models) != 1:
        raise InputError(f"{path}: the script builds {len(models)} models. Assign one to the name `model`.")
    return models.get("model") or next(iter(models.values()))
