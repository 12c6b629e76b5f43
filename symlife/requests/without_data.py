"""The structure of a model when there are no data, so that the options alone must say what the columns are."""

import re
from dataclasses import replace

from symlife.generated._records import ModelCode
from symlife.reading import Layout
from symlife.reading.objects import table_from_object
from symlife.requests import lets
from symlife.requests.structures import Variation, structure_of
from symlife.runtime.errors import InputError
from symlife.runtime.model.structure import Structure

_COEFFICIENT = re.compile(r"(?![xz]\d*$)(?:[A-Za-z]|alpha|beta|gamma|delta|theta|Ea)_?\d*")
_OTHER_LEVEL = "(any other)"


def structure_without_data(record: ModelCode, variation: Variation) -> Structure:
    """In a full formula, names such as a, b1 and beta0 are coefficients. Other names, and x1 or z, are columns.

    The levels of a group or of the causes follow its name, as in "gauge=10,20". Without them there are two.
    """
    columns: dict[str, list[str]] = {}
    for text in variation.formulas:
        for name, level, is_short in lets.names_in(text, record):
            if level is not None:
                columns.setdefault(name, ["0" if level.isdigit() else _OTHER_LEVEL]).append(level)
            elif is_short or not _COEFFICIENT.fullmatch(name):
                columns.setdefault(name.strip("`"), ["1", "2"])
    if variation.formulas and not columns:
        raise InputError(
            "--let: every name in it looks like a coefficient. Put a column's in `backticks`, or give --data."
        )
    if (copied := variation.group or variation.causes) is not None:
        name, _, levels = str(copied).partition("=")
        columns[name] = [level.strip() for level in (levels or "1,2").split(",")]
        variation = replace(variation, group=name) if variation.group else replace(variation, causes=name)
    size = max(map(len, columns.values()), default=0)
    cells = {name.strip("`"): (values * size)[:size] for name, values in columns.items()}
    table = replace(table_from_object(cells or {"time": [1]}, Layout()), source="the options")
    return structure_of(table, record, variation)[0]
