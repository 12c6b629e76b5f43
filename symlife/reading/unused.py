"""Columns that have no role: noted if harmless, refused if leaving them out could change the answer."""

import re
from collections.abc import Collection

import numpy as np

from symlife.reading.codes import YES_OR_NO, distinct_codes
from symlife.reading.dates import is_date
from symlife.reading.headers import guess_role, speaks_of_censoring, words_of
from symlife.reading.numerals import MISSING_WORDS, is_number, rough_value
from symlife.reading.table import DataColumn, Table, listed, shown, text_of
from symlife.reading.vocabulary import FAILURE_WORDS, SURVIVAL_WORDS, among

_STATUS_NAME = re.compile(r"fail|event|status|surviv|dead|death|alive|indicator|ausf[ae]l|defaill|fall[oa]|falh|guast")
_STATUS_REMARK = re.compile(r"censor|suspen|surviv|still|running|run.?out|not? fail|unfail|withdr|remov|intact|zensi")
_MARKS = frozenset(["+", "*", "x", ">", "<", "2", "-1"])
_TOTALS = among("total, totals, grand total, sum, mean, average, median, summe, gesamt, mittelwert, moyenne, totale")

# Names that suggest a role for a column of numbers: what it may hold, the role, and whether its numbers are whole.
# The first that matches counts. A name that ends in "number", as "serial number" does, is a label.
_SUGGESTIVE = (
    (
        r"(?!.*\b(age|time|date|flag|code)\b).*(remov|withdr|drop ?out|\blost\b|suspensions|survivors|retir).*"
        r"|.*(entn[ao]|entfern|ausgeschied|ausgebaut|retrait|rimoss|ritir|verwijderd|wycofan|taken o[fu]|pulled).*"
        r"|(n|no|num|number) ?(of )?(cens|susp|surviv).*|(r|ri) \d+|rs|r ?[jk]|rem|.*\bscheme",
        ("numbers of units withdrawn", "removed", True),
    ),
    (
        r"r ?trunc.*|right.*trunc.*|.*trunc.* (right|upper)|t (r|right)|cut ?off( time| age)?",
        ("right truncation", "right_truncation", False),
    ),
    (
        r"l ?trunc.*|left.*trunc.*|.*trunc.* left|(t )?(start|begin|enter|entered|entrance)( time| age)?|tstart|t 0|t l"
        r"|delay(ed)?|ltime|age (in|at start)|entrada|ingresso|start(zeit|alter)|vorlaufzeit",
        ("entry times", "entry", False),
    ),
    (
        r"w|wt|wts|wgts?|gewicht(e|ung)?|poids|pesos?|pesi|vikt|wag[ai]|ponder.*|weight(s|ing)?|ip[tc]?w"
        r"|(case|sampl\w*|survey|row|obs\w*|freq\w*|likelihood|prob\w*|inverse) (weights?|wts?)|[fpa]weights?",
        ("weights", "weight", False),
    ),
    (r"(units )?(tested|checked)", ("numbers of units inspected", "inspected", True)),
    (
        r"(n|no|nr|nb|num|number|nombre|numero|anz|total)( .+)?|n(obs|events?|fail\w*|units|items|risk)|(.* )?n|ni|fi?"
        r"|.*(\bcounts?\b|\bcnt\b|freq|qty|quantit|cantidad|anzahl|haufig|stuck|aantal|effectif|multiplic|replicates).*"
        r"|(.* )?(units|items|pieces|pcs|cases|failures|events|deaths|fails|occurrences|reps|repeats|ties|at risk)"
        r"|((group|sample|lot|batch) )?size|len|amount|tally|ausfalle|defaillances|fall[oa]s|falhas|guasti|0"
        r"|(.* )?(stk|teile|gerate|einheiten|vorkommen|unites?|unidades|unita|pezzi|piezas|pecas|stuks|eenheden|sztuk)"
        r"|kpl|mult|copies|repeat|occurrence|population|di|d [ij]",
        ("counts of units", "count", True),
    ),
    (r"left|right|lower|upper|(stop|end)( time| age)?|tstop", ("the ends of intervals", "ROLE", False)),
)


def account_for_unused(table: Table, unused: list[DataColumn], roles: Collection[str], has_status: bool) -> None:
    last_named = max((column.position for column in table.columns if column.header), default=None)
    for column in unused:
        if last_named and column.position > last_named and table.lines is not None:
            row = next(row for row, cell in enumerate(column.cells) if text_of(cell))
            raise table.error(
                f"{shown(column.cells[row])} lies beyond the last named column. If a decimal comma split a number, "
                f"separate the cells with semicolons; otherwise add a header or give --ignore-column {column.option}.",
                row,
            )
        _refuse_totals(table, column)
        if doubt := _doubt(column, roles, has_status):
            raise table.error(
                f"{column.label} is unused, but may hold {doubt[0]}. Give it a role, as in "
                f"--column {doubt[1]}={column.option}, or leave it out with --ignore-column {column.option}."
            )
    if unused:
        table.notes.append(f"Unused: {listed(column.label for column in unused)}.")


def is_row_number(column: DataColumn, shortest: int = 1) -> bool:
    cells = column.cells
    if len(cells) < shortest or (isinstance(cells, np.ndarray) and cells.ndim > 1):
        return False
    first = rough_value(cells[0])
    return first in (0, 1) and all(rough_value(cell) == first + row for row, cell in enumerate(cells[:1000]))


def _refuse_totals(table: Table, column: DataColumn) -> None:
    if isinstance(column.cells, list):
        for row in range(max(len(column.cells) - 5, 1), len(column.cells)):
            if text_of(column.cells[row]).casefold().rstrip(":") in _TOTALS:
                raise table.error(f"{shown(column.cells[row])} marks a summary, not a unit. Remove the row.", row)


def _doubt(column: DataColumn, roles: Collection[str], has_status: bool) -> tuple[str, str] | None:
    """What the column may hold that matters, and the role that it would then have."""
    codes = distinct_codes(column) - MISSING_WORDS
    if not codes:
        return None
    name = " ".join(words_of(column.header.replace("#", "number ")))
    guess = guess_role(column.header)
    if "start_date" in roles and any(map(is_date, codes)):
        return "the start or the end of a life", "end_date"
    is_a_label = is_row_number(
        column, shortest=1 if name in ("", "id", "unit", "index") and column.position == 1 else 3
    )
    suggested = _suggested(name, codes, column.header)
    if suggested and (not is_a_label or speaks_of_censoring(name)):
        return suggested
    if speaks_of_censoring(name) and not (has_status and guess and guess.role.startswith("failed")):
        return "censoring or truncation", "ROLE"
    if has_status or is_a_label:
        return None
    are_codes = codes <= YES_OR_NO.keys() | FAILURE_WORDS | SURVIVAL_WORDS | _MARKS
    if are_codes or _STATUS_NAME.search(name) or _STATUS_REMARK.search("\n".join(codes)):
        return "censoring", "failed"
    return None


def _suggested(name: str, codes: set[str], header: str) -> tuple[str, str] | None:
    values = [rough_value(code) for code in codes if is_number(code)]
    if 2 * len(values) <= len(codes) - 2 or not values or re.search(r"hz|%", header, re.IGNORECASE):
        return None  # a stray word or two among the numbers does not make the column harmless
    are_whole = all(value >= 0 and value.is_integer() for value in values)
    for pattern, (content, role, whole) in _SUGGESTIVE:
        if re.fullmatch(pattern, name):
            return (content, role) if are_whole or not whole else ("weights", "weight") if role == "count" else None
    return None
