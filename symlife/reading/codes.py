"""What the codes in a status column mean."""

import re
from typing import Any

import numpy as np

from symlife.reading.headers import Sense
from symlife.reading.layout import Code
from symlife.reading.numerals import MISSING_WORDS, rough_value
from symlife.reading.table import DataColumn, Table, listed, shown, text_of
from symlife.runtime.data.observations import Array
from symlife.runtime.errors import InputError

FAILURE_WORDS = frozenset(
    ["f", "fail", "failed", "failure", "event", "dead", "death", "died", "broken", "exact", "uncensored", "observed"]
)
SURVIVAL_WORDS = frozenset(
    ["s", "c", "rc", "censored", "right censored", "suspended", "suspension", "survived", "survivor", "alive"]
) | {"running", "still running", "working", "runout", "run out", "unfailed", "not failed"}
_NUMBERS = {"1": True, "0": False}
_TRUTHS = {"true": True, "false": False}
_ANSWERS = {"yes": True, "no": False, "y": True, "n": False}
_INITIALS = {"t": True, "f": False}
YES_OR_NO = _NUMBERS | _TRUTHS | _ANSWERS | _INITIALS
_MOST_CODES = 1000  # a column with more distinct values is no status column


def code_of(cell: Any) -> str:
    """One spelling for each code: 1, 1.0 and "1,00" are all "1"."""
    value = rough_value(cell)
    if value.is_integer():
        return str(int(value))
    return re.sub(r"(?<=[a-z])[-_ ]+(?=[a-z])", " ", text_of(cell).casefold())


def distinct_codes(column: DataColumn) -> set[str]:
    """The column's codes; of a great many, all that are words and only some of the numbers."""
    if isinstance(column.cells, np.ndarray):
        return {code_of(cell) for cell in np.unique(column.cells)[:_MOST_CODES].tolist()}
    texts = list(dict.fromkeys(map(text_of, column.cells)))
    return set(map(code_of, texts[:_MOST_CODES])) | set(map(str.casefold, texts[_MOST_CODES:]))


def read_failures(table: Table, column: DataColumn, sense: Sense, failure_codes: tuple[Code, ...]) -> Array:
    """True where the unit failed."""
    if isinstance(column.cells, np.ndarray) and not failure_codes and sense != "unknown":
        is_one = column.cells == 1
        if table.first_fault(~is_one & (column.cells != 0)) is None:
            words = _TRUTHS if column.cells.dtype == bool else _NUMBERS
            _explain(table, column, {code: yes != (sense == "censored") for code, yes in words.items()})
            return ~is_one if sense == "censored" else is_one
    codes, index = _encode(column)
    if (row := table.first_fault(np.array([code in MISSING_WORDS for code in codes])[index])) is not None:
        raise table.error(f"{column.label} is missing: {shown(column.cells[row])}. Fill it in or remove the row.", row)
    if failure_codes:
        meanings = _stated_meanings(table, column, codes, failure_codes)
    else:
        meanings = _usual_meanings(set(codes), sense)
        if not meanings:
            known = YES_OR_NO.keys() | FAILURE_WORDS | SURVIVAL_WORDS
            strange = np.array([code not in known for code in codes])[index]
            raise _unclear(table, column, codes, table.first_fault(strange))
    _explain(table, column, meanings, is_stated=bool(failure_codes))
    return np.array([meanings[code] for code in codes])[index]


def _encode(column: DataColumn) -> tuple[list[str], Array]:
    """The distinct spellings as codes, and each row's index among them."""
    if isinstance(column.cells, np.ndarray):
        values, index = np.unique(column.cells, return_inverse=True)
        return [code_of(value) for value in values.tolist()], index.reshape(column.cells.shape)
    texts = column.cells if set(map(type, column.cells)) == {str} else list(map(text_of, column.cells))
    order = {text: position for position, text in enumerate(dict.fromkeys(texts))}
    return [code_of(text) for text in order], np.fromiter(map(order.__getitem__, texts), np.intp, len(texts))


def _stated_meanings(table: Table, column: DataColumn, codes: list[str], stated: tuple[Code, ...]) -> dict[str, bool]:
    as_numbers = {"true": "1", "false": "0"}
    failures = {as_numbers.get(code, code) for code in map(code_of, stated)}
    meanings = {code: as_numbers.get(code, code) in failures for code in codes}
    if len(meanings) > 1 and not any(meanings.values()):
        raise table.error(
            f"--failed-value {listed(map(shown, stated))} is not in {column.label}, "
            f"which holds {listed(map(shown, meanings))}."
        )
    return meanings


def _usual_meanings(codes: set[str], sense: Sense) -> dict[str, bool]:
    """Whether each code is a failure; empty if that is open to doubt."""
    if codes == {"f"} and sense == "failed":  # F for failed, or for false
        return {}
    if codes <= FAILURE_WORDS | SURVIVAL_WORDS:
        return {code: code in FAILURE_WORDS for code in sorted(codes)}
    understood = {"unknown": {}, "status": _NUMBERS | _TRUTHS}.get(sense, YES_OR_NO)
    if not codes <= understood.keys():
        return {}
    return {code: understood[code] != (sense == "censored") for code in sorted(codes)}


def _explain(table: Table, column: DataColumn, meanings: dict[str, bool], is_stated: bool = False) -> None:
    if not is_stated and not _agrees_with_legend(column.header, meanings):
        raise _unclear(table, column, list(meanings), None)
    clauses = [
        f"{listed(map(shown, codes))} means {meaning}"
        for failed, meaning in ((True, "failed"), (False, "still running"))
        if (codes := [code for code in meanings if meanings[code] == failed])
    ]
    table.notes.append(f"In {column.label}, {' and '.join(clauses)}.")


def _agrees_with_legend(header: str, meanings: dict[str, bool]) -> bool:
    """False if a header like "status (0 = failed)" contradicts the usual meanings, or cannot be followed."""
    for code, words in re.findall(r"\b([01])\s*(?:[=:-]|if|for)?\s*([a-z][a-z ]*)", header.casefold()[:200]):
        word = words.strip()
        agrees = (
            meanings.get(code, word in FAILURE_WORDS) == (word in FAILURE_WORDS)
            if word in FAILURE_WORDS | SURVIVAL_WORDS
            else YES_OR_NO.get(word) == _NUMBERS[code]
        )
        if not agrees:
            return False
    return not re.search(r"[a-z]\s*[=:]\s*[01]", header.casefold()[:200])


def _unclear(table: Table, column: DataColumn, codes: list[str], row: int | None) -> InputError:
    return table.error(
        f"{column.label} holds {listed(map(shown, dict.fromkeys(codes)))}, and it is not clear which means failure. "
        f"Say so with --failed-value CODE, or leave the column out with --ignore-column {column.option}.",
        row,
    )
