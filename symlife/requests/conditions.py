"""`--at`, and the levels in the names of parameters and targets, in the plain names of a structure."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from symlife.reading.covariates import level_of, passes
from symlife.reading.headers import same_header
from symlife.requests import options
from symlife.runtime.errors import InputError, suggestion
from symlife.runtime.model.compiled import CompiledModel
from symlife.runtime.model.structure import Covariate, Structure

CHANCES = ("outlives", "first", "incidence")
_QUOTED = r"'[^']*'" + r'|"[^"]*"'


@dataclass(frozen=True)
class ConditionOfUse:
    """The values of some covariates, and perhaps the number of a group."""

    text: str | None
    values: dict[str, Fraction]
    group: int | None = None


def conditions(given: Any, structure: Structure | None) -> list[ConditionOfUse]:
    items = [given] if isinstance(given, Mapping) else options.listed(given)
    if items and (structure is None or not (structure.covariates or structure.groups)):
        raise InputError(
            "--at gives the covariates or the group at which targets are taken. Give --let or --group too."
        )
    found = [condition(item, structure) for item in items if structure is not None]
    return list({each.text: each for each in found}.values())


def assigned(given: Any, option: str) -> list[tuple[str, str]]:
    """Each column with its value, from a mapping or from text such as "celsius=130,lot=A"."""
    if isinstance(given, Mapping):
        return [(str(name), level_of(value)) for name, value in given.items()]
    parts = [part.partition("=") for part in re.split(r",(?=[^,]*=)", str(given))]
    if not all(equals for _, equals, _ in parts):
        raise InputError(f"{option}: write COLUMN=VALUE, several joined by commas, not {options.shown(given)}.")
    return [(name.strip().strip("`"), value.strip()) for name, _, value in parts]


def condition(given: Any, structure: Structure) -> ConditionOfUse:
    pairs = assigned(given, "--at")
    columns = list(dict.fromkeys(covariate.column for covariate in structure.covariates))
    columns += [str(structure.column)] * bool(structure.groups)
    stated: dict[str, str] = {}
    for name, value in pairs:
        column = name if name in columns else next((each for each in columns if same_header(each, name)), None)
        if column is None:
            raise InputError(f"--at: the model does not vary with {options.shown(name)}. {suggestion(name, columns)}")
        if column in stated:
            raise InputError(f"--at: {name} has two values. Repeat --at for another condition.")
        stated[column] = value
    values = {
        each.name: _value(each, stated[each.column], structure)
        for each in structure.covariates
        if each.column in stated
    }
    group = number_of_level(stated[str(structure.column)], structure, "--at") if structure.column in stated else None
    return ConditionOfUse(",".join(f"{name}={value}" for name, value in pairs), values, group)


def _value(covariate: Covariate, text: str, structure: Structure) -> Fraction:
    place = f"--at {covariate.column}"
    if (levels := structure.categories.get(covariate.column)) is None:
        number = options.finite(text, place)
        return number if covariate.test is None else Fraction(passes(level_of(float(number)), covariate.test))
    if (level := level_of(text.strip("'\""))) not in levels:
        raise InputError(f"{place}: no row has {options.shown(level)}. {suggestion(level, levels[:50])}")
    return options.finite(level, place) if covariate.test is None else Fraction(passes(level, covariate.test))


def number_of_level(text: str, structure: Structure, place: str) -> int:
    for level in (level_of(text), level_of(text.strip().strip("'\""))):
        if level in structure.levels:
            return structure.levels.index(level) + 1
    raise InputError(
        f"{place}: {structure.column} has no level {options.shown(text)}. {suggestion(text, structure.levels)}"
    )


def plain_names(text: str, structure: Structure, place: str) -> str:
    """`text` with scale_of_10 for scale[10], and with numbers for the levels in outlives, first and incidence."""
    if not structure.levels:
        return text

    def number(level: str) -> int:
        return number_of_level(level, structure, place)

    def of_levels(match: re.Match[str]) -> str:
        if bool(match[1]) == structure.competing:
            raise InputError(f"{place}: {match[1] or match[4]} needs {'--group' if match[1] else '--causes'}.")
        if match[1]:
            return f"outlives({number(match[2])}, {number(match[3])})"
        return f"{match[4]}({number(match[5])}{match[6]}"

    # A level may have brackets and commas of its own, so the known ones are tried first.
    known = "|".join(map(re.escape, sorted(structure.levels, key=len, reverse=True)))
    index, level = (rf"\s*({known}|{_QUOTED}|{other})\s*" for other in (r"[^\]]*?", r"[^,()]*?"))
    text = re.sub(rf"(\w+)\s*\[{index}\]", lambda match: structure.copy_name(match[1], number(match[2])), text)
    return re.sub(rf"\b(?:(outlives)\s*\({level},{level}\)|(first|incidence)\s*\({level}([,)]))", of_levels, text)


def priors(given: Any, code: CompiledModel) -> list[str]:
    """In plain names. A prior on scale serves each scale[level] that has none of its own."""
    assert code.structure is not None
    structure, found = code.structure, []
    texts = (
        [f"{name} ~ {family}" for name, family in given.items()]
        if isinstance(given, Mapping)
        else options.listed(given)
    )
    parts = [plain_names(str(text), structure, "--prior").partition("~") for text in texts]
    named = {name.strip() for name, _, _ in parts}
    for name, sign, family in parts:
        if known := _copies(name.strip(), code):
            found += [f"{copy} ~{family}" for copy in known if copy not in named]
        else:
            found.append(name + sign + family)
    return found


def for_each_copy(values: Iterable[tuple[str, float]], code: CompiledModel, place: str) -> dict[str, float]:
    """In plain names. A value for scale serves each scale[level] that has none of its own."""
    if (structure := code.structure) is None:
        return dict(values)
    stated = {plain_names(name, structure, place): value for name, value in values}
    found: dict[str, float] = {}
    for name, value in stated.items():
        found |= dict.fromkeys((copy for copy in _copies(name, code) if copy not in stated), value)
    return found | {name: value for name, value in stated.items() if not _copies(name, code)}


def _copies(name: str, code: CompiledModel) -> list[str]:
    structure = code.structure or Structure()
    copies = (structure.copy_name(name, number) for number in range(1, len(structure.levels) + 1))
    return [copy for copy in copies if copy in code.parameters and copy != name]


def lacking(target: str, columns: list[str], structure: Structure) -> InputError:
    def example(column: str) -> str:
        levels = structure.groups if column == structure.column else structure.categories.get(column)
        return f"{column}={levels[0] if levels else 'VALUE'}"

    columns = list(dict.fromkeys(columns))
    option = ",".join(map(example, columns))
    return InputError(
        f"--target {target} varies with {' and '.join(columns)}. Say where to take it, with --at {option}."
    )


@contextmanager
def in_users_words(structure: Structure | None) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        if structure is None:
            raise
        raise InputError(structure.spelled(str(error))) from error.__cause__
