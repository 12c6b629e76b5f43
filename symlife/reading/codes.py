"""What the codes in a status column mean."""

import re
from typing import Any

import numpy as np

from symlife.reading.headers import Sense
from symlife.reading.layout import Code
from symlife.reading.numerals import MISSING_WORDS, is_error, rough_value
from symlife.reading.table import DataColumn, Table, listed, shown, text_of
from symlife.reading.vocabulary import (
    FAILURE_WORDS,
    FALSE,
    LEFT_CENSORED_WORDS,
    NO,
    SURVIVAL_WORDS,
    TRUE,
    UNKNOWN,
    YES,
    folded,
)
from symlife.runtime.data.observations import Array
from symlife.runtime.errors import InputError

_NUMBERS = {"1": True, "0": False}
_TRUTHS = dict.fromkeys(TRUE, True) | dict.fromkeys(FALSE, False)
_ANSWERS = dict.fromkeys(YES, True) | dict.fromkeys(NO, False)
_INITIALS = {"t": True, "f": False}
YES_OR_NO = _NUMBERS | _TRUTHS | _ANSWERS | _INITIALS
_MOST_CODES = 1000  # a column with more distinct values is no status column


def code_of(cell: Any) -> str:
    """One spelling for each code: 1, 1.0 and "1,00" are all "1"."""
    value = rough_value(cell)
    if value.is_integer():
        return str(int(value))
    return re.sub(r"(?<=[a-z])[-_ ]+(?=[a-z])", " ", folded(text_of(cell)))


def distinct_codes(column: DataColumn) -> set[str]:
    """The column's codes; of a great many, all that are words and only some of the numbers."""
    if isinstance(column.cells, np.ndarray):
        return {code_of(cell) for cell in np.unique(column.cells)[:_MOST_CODES].tolist()}
    texts = list(dict.fromkeys(map(text_of, column.cells)))
    return set(map(code_of, texts[:_MOST_CODES])) | set(map(str.casefold, texts[_MOST_CODES:]))


def read_failures(table: Table, column: DataColumn, sense: Sense, failure_codes: tuple[Code, ...]) -> Array:
    """True where the unit failed at its time."""
    failed, before = read_status(table, column, sense, failure_codes)
    if (row := table.first_fault(before)) is not None:
        raise table.error(f"{shown(column.cells[row])} in {column.label}: left censoring needs single ages.", row)
    return failed


def read_status(table: Table, column: DataColumn, sense: Sense, failure_codes: tuple[Code, ...]) -> tuple[Array, Array]:
    """Where the unit failed at its time, and where it had failed before."""
    if sense == "given":
        return np.asarray(column.cells), np.zeros(len(column.cells), bool)
    left_codes = LEFT_CENSORED_WORDS | {"-1"} if sense == "flag" else LEFT_CENSORED_WORDS
    sense = "censored" if sense == "flag" else sense
    if isinstance(column.cells, np.ndarray) and not failure_codes and sense != "unknown":
        is_one = column.cells == 1
        if table.first_fault(~is_one & (column.cells != 0)) is None:
            words = {"true": True, "false": False} if column.cells.dtype == bool else _NUMBERS
            _explain(table, column, {code: yes != (sense == "censored") for code, yes in words.items()})
            return ~is_one if sense == "censored" else is_one, np.zeros(is_one.shape, bool)
    codes, index = _encode(column)
    stated = set(map(code_of, failure_codes))
    _refuse_unknown_fates(table, column, codes, index, stated)
    left = left_codes.intersection(codes) - stated
    others = [code for code in codes if code not in left]
    if failure_codes:
        meanings = _stated_meanings(table, column, others, failure_codes)
    else:
        meanings = _usual_meanings(set(others), sense)
        if others and not meanings:
            known = YES_OR_NO.keys() | FAILURE_WORDS | SURVIVAL_WORDS | left
            strange = np.array([code not in known for code in codes])[index]
            raise _unclear(table, column, codes, table.first_fault(strange))
    if meanings:
        _explain(table, column, meanings, is_stated=bool(failure_codes))
    if left:
        table.notes.append(f"In {column.label}, {listed(map(shown, sorted(left)))} means failed before that time.")
    failed = np.array([meanings.get(code, False) for code in codes])
    return failed[index], np.array([code in left for code in codes])[index]


def _refuse_unknown_fates(table: Table, column: DataColumn, codes: list[str], index: Array, stated: set[str]) -> None:
    """With --failed-value, any other code is a survivor. So what is no code at all must be caught first."""
    is_blank = np.array([code in MISSING_WORDS or code in UNKNOWN - stated or is_error(code) for code in codes])
    if (row := table.first_fault(is_blank[index])) is not None:
        cell = column.cells[row]
        cure = "Recalculate the workbook, or mend the formula" if is_error(cell) else "Fill in the missing status"
        raise table.error(f"{shown(cell)} in {column.label} does not say whether the unit failed. {cure}.", row)
    if (row := table.first_fault(np.array([code.startswith("interval") for code in codes])[index])) is not None:
        raise table.error("an interval needs two ends. Give every row's as columns lower and upper.", row)


def _encode(column: DataColumn) -> tuple[list[str], Array]:
    """The distinct spellings as codes, and each row's index among them."""
    if isinstance(column.cells, np.ndarray):
        values, index = np.unique(column.cells, return_inverse=True)
        return [code_of(value) for value in values.tolist()], index.reshape(column.cells.shape)
    texts = column.cells if set(map(type, column.cells)) == {str} else list(map(text_of, column.cells))
    order = {text: position for position, text in enumerate(dict.fromkeys(texts))}
    return [code_of(text) for text in order], np.fromiter(map(order.__getitem__, texts), np.intp, len(texts))


def _stated_meanings(table: Table, column: DataColumn, codes: list[str], stated: tuple[Code, ...]) -> dict[str, bool]:
    as_numbers = {word: str(int(truth)) for word, truth in _TRUTHS.items()}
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
    as_counts = ""
    if all(map(str.isdigit, codes)) and not set(codes) <= {"0", "1"} and set(codes) != {"1", "2"}:
        as_counts = (
            f" If it counts failures at those times, give --column count={column.option}; "
            "if among units inspected then, name their number with --column inspected=HEADER."
        )
    return table.error(
        f"{column.label} holds {listed(map(shown, dict.fromkeys(codes)))}, and it is not clear which means failure. "
        f"Say so with --failed-value CODE.{as_counts} If it is no status, give --ignore-column {column.option}.",
        row,
    )
