"""Read a study's settings, check their form, and spread the lists among them into one point for each combination."""

import itertools
import math
import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from symlife.requests.structures import Variation
from symlife.runtime import toml_files
from symlife.runtime.errors import InputError, reported_at, suggestion
from symlife.runtime.studies.censoring import MAX_N, design
from symlife.runtime.studies.designs import Progressive, Stopped
from symlife.studies import conditions

FORMAT = 1
PER_SAMPLE, PER_UNIT = "prior", "prior per unit"
MAX_POINTS = 10_000
MAX_REPLICATIONS = 1_000_000_000
MAX_BLOCKS = 2_000_000
MAX_BLOCK_UNITS = 10_000_000
MAX_TIMES = 1000

_DESIGN_KEYS = ("n", "m", "scheme", "censoring")
_REQUIRED = {"model": '"weibull"', "truth": "{ shape = 2, scale = 1 }"}
DEFAULTS: dict[str, Any] = {
    "let": [],
    "group": None,
    "causes": None,
    "share": [],
    "conditions": None,
    "at": None,
    "set": {},
    "prior": [],
    "n": None,
    "censoring": "none",
    "designs": None,
    "targets": [],
    "methods": ["exact"],
    "losses": ["squared"],
    "interval": None,
    "tolerance": None,
    "imse": [],
    "keep_mle_below": {},
    "replications": 1000,
    "seed": 0,
    "block": None,
}


class Point(NamedTuple):
    """One value for every setting, and labels for those that vary in the study, n aside."""

    values: dict[str, Any]
    labels: dict[str, Any]


@dataclass(frozen=True)
class StudyFile:
    source: str
    folder: Path  # where a model file is looked for
    choices: dict[str, list[Any]]  # the values that each setting takes

    def located(self, model: Any) -> Any:
        """A model file is found from the study's folder."""
        is_a_file = isinstance(model, str) and model.lower().endswith((".toml", ".py"))
        return str(self.folder / model) if is_a_file else model

    def stated(self) -> dict[str, Any]:
        """The settings with their defaults, as plain data."""
        choices = self.choices | {"model": [getattr(model, "name", model) for model in self.choices["model"]]}
        return {name: values[0] if len(values) == 1 else values for name, values in choices.items()}

    def points(self) -> list[Point]:
        # With n innermost, each curve against n is one run of rows.
        names = sorted(self.choices, key=lambda name: name == "n")
        combinations = itertools.product(*(self.choices[name] for name in names))
        with reported_at(self.source):
            values = [_with_design(dict(zip(names, combination, strict=True))) for combination in combinations]
        labels = [_labels(point) for point in values]
        every = dict.fromkeys(name for point in labels for name in point)
        swept = [name for name in every if len({point.get(name) for point in labels}) > 1]
        return [Point(v, {name: label.get(name) for name in swept}) for v, label in zip(values, labels, strict=True)]


def _with_design(values: dict[str, Any]) -> dict[str, Any]:
    """n and the censoring may come from a row of `designs`, and n from the conditions or the scheme."""
    values |= values["designs"] or {}
    if values["conditions"] is not None:
        rows = conditions.settled(values["conditions"], values["n"], values["censoring"])
        return values | {"n": sum(row["n"] for row in rows)}
    return values | {"n": values["n"] or design(values["censoring"]).fixed_n}


def _labels(values: dict[str, Any]) -> dict[str, Any]:
    truth = values["truth"]
    return {
        "model": getattr(values["model"], "name", values["model"]),
        **({"truth": truth} if isinstance(truth, str) else {f"truth.{name}": value for name, value in truth.items()}),
        **{f"set.{name}": value for name, value in values["set"].items()},
        "let": ", ".join(values["let"]) or "none",
        "conditions": conditions.described(values["conditions"] or []),
        "at": values["at"],
        "prior": ", ".join(values["prior"]) or "default",
        "keep_mle_below": ", ".join(f"{name} = {bound}" for name, bound in values["keep_mle_below"].items()) or "none",
        **{name: values[name] for name in ("censoring", "interval", "tolerance", "replications", "seed", "block")},
    }


def study_file(
    source: str | os.PathLike[str] | Mapping[str, Any] | None, changes: Mapping[str, Any], name: str = "study"
) -> StudyFile:
    """`name` stands in messages for settings that come from no file."""
    if source is None or isinstance(source, Mapping):
        with reported_at(name):
            return StudyFile(name, Path(), choices({**(source or {}), **changes}))
    with reported_at(source):
        fields = toml_files.fields_of(toml_files.text_of(Path(source)))
        return StudyFile(str(source), Path(source).parent, choices({**fields, **changes}, Path(source).parent))


def choices(fields: dict[str, Any], folder: Path = Path()) -> dict[str, list[Any]]:
    if fields.pop("format", FORMAT) != FORMAT:
        raise InputError(f"format: this version of symlife reads format {FORMAT}. Upgrade symlife.")
    for name in fields:
        if name not in _READERS:
            raise InputError(f"{str(name)[:60]} is not a setting of a study. {suggestion(str(name), _READERS)}")
    for table in ("truth", "set", "keep_mle_below"):
        inside = fields.get(table)
        if isinstance(inside, Mapping) and (strays := [name for name in inside if name in _NEVER_SYMBOLS]):
            raise InputError(f"{strays[0]} stands under [{table}]. Move it above that line.")
    for name, example in _REQUIRED.items():
        if fields.get(name) is None:
            raise InputError(f"{name} is missing. Add it, as in {name} = {example}.")
    readers = _READERS | {"conditions": partial(conditions.tables, folder=folder)}
    found = {
        name: [DEFAULTS[name]] if fields.get(name) is None else _distinct(read(name, _plain(fields[name])))
        for name, read in readers.items()
    }
    _limit_points(math.prod(map(len, found.values())))
    if fields.get("designs") is None:
        is_sized = fields.get("n") is not None or fields.get("conditions") is not None
        if not is_sized and not all(design(text).fixed_n for text in found["censoring"]):
            raise InputError("n is missing. Add it, as in n = [10, 30].")
    elif twice := [name for name in ("n", "censoring") if fields.get(name) is not None]:
        raise InputError(f"{twice[0]} is given beside designs. Put it in each design.")
    return found


def _limit_points(count: int) -> None:
    if count > MAX_POINTS:
        raise InputError(f"the lists make over {MAX_POINTS:,} combinations. Split the study.")


def _plain(value: Any) -> Any:
    """Arrays, tuples and ranges, as the lists that a file would hold."""
    value = value.tolist() if hasattr(value, "tolist") else value
    return list(value) if isinstance(value, Sequence) and not isinstance(value, str) else value


def _distinct(values: list[Any]) -> list[Any]:
    _limit_points(len(values))
    return list({repr(value): value for value in values}.values())


def _refuse(name: str, wanted: str, value: Any) -> InputError:
    return InputError(f"{name} must be {wanted}, not {repr(value)[:60]}.")


def _swept(name: str, value: Any) -> list[Any]:
    if (value := _plain(value)) == []:
        raise InputError(f"{name} is an empty list. Give at least one value.")
    return [_plain(item) for item in value] if isinstance(value, list) else [value]


def _each(check: Callable[[str, Any], Any]) -> Callable[[str, Any], list[Any]]:
    return lambda name, value: [check(name, item) for item in _swept(name, value)]


def _number(name: str, value: Any, low: float = -math.inf, high: float = math.inf, wanted: str = "a number") -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) <= 1e308:
        raise _refuse(name, wanted, value)
    if not low < float(value) < high:
        raise _refuse(name, wanted, value)
    return value


def _whole_number(name: str, value: Any, low: int, high: int) -> int:
    whole = isinstance(value, int) or (isinstance(value, float) and value.is_integer())
    if isinstance(value, bool) or not whole or not low <= value <= high:
        raise _refuse(name, f"a whole number from {low} to {high:,}", value)
    return int(value)


def _whole(low: int, high: int) -> Callable[[str, Any], list[Any]]:
    return _each(lambda name, value: _whole_number(name, value, low, high))


def _text(name: str, value: Any) -> str:
    if not isinstance(value, str) or not value.strip():
        raise _refuse(name, "text in quotes", value)
    return value


def _texts(name: str, value: Any) -> list[list[str]]:
    return [list(dict.fromkeys(_each(_text)(name, value)))]


def _one_text(name: str, value: Any) -> list[str]:
    return [_text(name, value)]


def _formulas(name: str, value: Any) -> list[list[str]]:
    return _texts(name, Variation(let=value).formulas if isinstance(value, Mapping) else value)


def _place(name: str, value: Any) -> str:
    if isinstance(value, Mapping):
        return ",".join(f"{column}={cell}" for column, cell in value.items())
    return _text(name, value)


def _model(name: str, value: Any) -> Any:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return value if hasattr(value, "law") else _text(name, value)


def _priors(name: str, value: Any) -> list[list[str]]:
    """A list of `parameter ~ family` is one prior. A list of lists, or of names, is a sweep."""
    items = _swept(name, value)
    if any(isinstance(item, str) and "~" in item for item in items):
        return _texts(name, items)
    return [[] if item == [] else _texts(name, item)[0] for item in items]


def _tables(name: str, value: Any) -> list[Any]:
    """A list of tables is swept as it stands, and lists within a table are crossed."""
    found: list[Any] = []
    for table in _swept(name, value):
        if name == "truth" and table in (PER_SAMPLE, PER_UNIT):
            found.append(table)
        elif isinstance(table, Mapping):
            entries = {str(key): _each(_number)(f"{name}.{key}", entry) for key, entry in table.items()}
            _limit_points(len(found) + math.prod(map(len, entries.values())))
            found += [dict(zip(entries, values, strict=True)) for values in itertools.product(*entries.values())]
        else:
            others = f', "{PER_SAMPLE}" or "{PER_UNIT}"' * (name == "truth")
            raise _refuse(name, f"a table such as {{ name = 1.5 }}{others}", table)
    return found


def _design(name: str, table: Any) -> dict[str, Any]:
    """A row as papers print it: n, m failures and a scheme of removals. Or n and any censoring."""
    if not isinstance(table, Mapping) or not table:
        raise _refuse(name, 'a list of tables such as { n = 20, m = 10, scheme = "0*9, 10" }', table)
    with reported_at(f"{name}, in {str(dict(table))[:80]}"):
        for key in table:
            if key not in _DESIGN_KEYS:
                raise InputError(f"{key} is not a part of a design. {suggestion(str(key), _DESIGN_KEYS)}")
        n, m = (_whole_number(key, table[key], 1, MAX_N) if key in table else None for key in ("n", "m"))
        found = design(text := _censoring_of(table, m))
        n = n or found.fixed_n
        if n is None:
            raise InputError("n is missing. Add it.")
        if found.fixed_n not in (None, n):
            raise InputError(f"the scheme needs n = {found.fixed_n}. Correct n or the scheme.")
        failures = found.failures if isinstance(found, Stopped) else found.fixed_n
        failures = len(found.removals) if isinstance(found, Progressive) else failures
        if m not in (None, failures):
            raise InputError(f"the scheme fixes {failures or 'no number of'} failures. Correct m, or leave it out.")
    return {"n": n, "censoring": text}


def _censoring_of(table: Mapping[str, Any], m: int | None) -> str:
    if "scheme" in table and "censoring" in table:
        raise InputError("give scheme or censoring, not both.")
    stated = _plain(table.get("scheme", table.get("censoring", f"type2({m})" if m else "none")))
    text = _text("the scheme", ", ".join(map(str, stated)) if isinstance(stated, list) else stated).strip()
    return text if text[0].isalpha() else f"progressive({text.strip('()')})"


def _times(name: str, value: Any) -> list[list[float]]:
    if not isinstance(value, list) or not 0 < len(value) <= MAX_TIMES:
        raise _refuse(name, f"a list of 1 to {MAX_TIMES} times", value)
    return [list(dict.fromkeys(_number(name, time, 0, wanted="a list of positive times") for time in value))]


_READERS: dict[str, Callable[[str, Any], list[Any]]] = {
    "model": _each(_model),
    "let": _formulas,
    "group": _one_text,
    "causes": _one_text,
    "share": _texts,
    "conditions": conditions.tables,
    "at": _each(_place),
    "truth": _tables,
    "set": _tables,
    "prior": _priors,
    "n": _whole(1, MAX_N),
    "censoring": _each(_text),
    "designs": _each(_design),
    "targets": _texts,
    "methods": _texts,
    "losses": _texts,
    "interval": _each(lambda name, value: _number(name, value, 0, 1, "a level between 0 and 1, such as 0.95")),
    "tolerance": _each(_number),
    "imse": _times,
    "keep_mle_below": _tables,
    "replications": _whole(1, MAX_REPLICATIONS),
    "seed": _whole(0, 2**63 - 1),
    "block": _whole(1, MAX_REPLICATIONS),
}
_NEVER_SYMBOLS = set(_READERS) - {"n", "share", "at"}
