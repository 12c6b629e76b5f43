"""The roles that a header suggests only beside certain others."""

from collections.abc import Collection

from symlife.reading import vocabulary
from symlife.reading.codes import distinct_codes
from symlife.reading.dates import is_date
from symlife.reading.headers import Guess, bare_name, date_role, guess_role, speaks_of_censoring, words_of
from symlife.reading.layout import DATE_ROLES, TIME_ROLES
from symlife.reading.numerals import MISSING_WORDS, is_empty, is_number
from symlife.reading.table import DataColumn
from symlife.reading.unused import is_row_number

Guesses = dict[DataColumn, Guess]

# Two headers that are known as a pair, and their roles
_PAIRS = (
    ({"x"}, {"y"}, "time1", "time2"),
    ({"l", "li", "l i"}, {"r", "ri", "r i", "u", "ui", "u i"}, "lower", "upper"),
    ({"start", "tstart"}, {"stop", "tstop"}, "entry", "time"),  # R's Surv(start, stop, event)
    (vocabulary.STARTS, vocabulary.ENDS, "lower", "upper"),
)
_SYMBOLS_OF_TIME = ("x", "xi", "x i", "ti", "t i")
_NAMED_IN_PAIRS = vocabulary.STARTS | vocabulary.ENDS | vocabulary.FAILURE_TIMES | vocabulary.SUSPENSION_TIMES


def guesses_in_context(free: list[DataColumn], named: set[str]) -> Guesses:
    """For the columns that are `free`, given the roles that the user has `named`."""
    guesses = {column: guess for column in free if (guess := guess_role(column.header))}
    if not named & set(TIME_ROLES):
        if (found := _log_of_dates(free, guesses, named)) or named & set(DATE_ROLES):
            return {c: g for c, g in guesses.items() if g.role not in TIME_ROLES and not _holds_dates(c)} | found
        if (found := _side_by_side(free, named)) or named & {"failures", "suspensions"}:
            return found
        if not any(guess.role in TIME_ROLES for guess in guesses.values()):
            guesses |= _times_without_a_usual_name(free, guesses)
    roles = named | {guess.role for guess in guesses.values()}
    if "failed" not in roles:
        if "inspected" in roles:
            guesses |= dict.fromkeys(_called(free, vocabulary.NUMBERS_FAILED), Guess("failed"))
        elif _called(free, {"x"}):
            guesses |= dict.fromkeys(_called(free, {"c"}), Guess("failed", sense="flag"))
        else:
            guesses |= dict.fromkeys(filter(_is_f_or_c, _called(free, {"category"})), Guess("failed"))
    return guesses


def names_times_as_a_pair(headers: list[str]) -> list[int]:
    """The positions of two or more headers that name times or dates only together."""
    positions = [at for at, header in enumerate(headers) if bare_name(header) in _NAMED_IN_PAIRS or date_role(header)]
    return positions if len(positions) > 1 else []


def _called(columns: list[DataColumn], names: Collection[str]) -> list[DataColumn]:
    return [column for column in columns if bare_name(column.header) in names]


def _first_cell(column: DataColumn) -> object:
    return next((cell for cell in column.cells if not is_empty(cell)), None) if isinstance(column.cells, list) else 0


def _is_f_or_c(column: DataColumn) -> bool:
    """Only with both is `category` a status, as the package `reliability` writes it."""
    return isinstance(column.cells, list) and set(map(str, column.cells)) == {"F", "C"}


def _holds_dates(column: DataColumn) -> bool:
    is_so_named = any(word.endswith(vocabulary.DATE_WORDS) for word in words_of(column.header))
    return is_so_named or is_date(_first_cell(column))


def _log_of_dates(free: list[DataColumn], guesses: Guesses, named: set[str]) -> Guesses:
    """Beside a column of ages, dates are only remarks."""
    found = {column: Guess(role) for column in free if (role := date_role(column.header)) and _holds_dates(column)}
    if named & set(DATE_ROLES):
        return found
    ages = [column for column, guess in guesses.items() if guess.role in TIME_ROLES and not _holds_dates(column)]
    return found if not ages and "start_date" in {guess.role for guess in found.values()} else {}


def _side_by_side(free: list[DataColumn], named: set[str]) -> Guesses:
    """Beside any other column of numbers, the two may be counts at the times in that one."""
    failures, suspensions = _called(free, vocabulary.FAILURE_TIMES), _called(free, vocabulary.SUSPENSION_TIMES)
    found = dict.fromkeys(failures, Guess("failures")) | dict.fromkeys(suspensions, Guess("suspensions"))
    if named & {"failures", "suspensions"}:
        return found
    others = [column for column in free if column not in found and (column.header or not is_row_number(column))]
    if not (failures and suspensions) or any(is_number(_first_cell(column)) for column in others):
        return {}
    # Beside "failure time", a column "censored" that holds codes is its status.
    codes = distinct_codes(suspensions[0]) - MISSING_WORDS
    are_codes = codes and (codes <= {"-1", "0", "1", "2"} or not any(map(is_number, codes)))
    return {} if are_codes else found


def _times_without_a_usual_name(free: list[DataColumn], guesses: Guesses) -> Guesses:
    has_status = any(guess.role == "failed" for guess in guesses.values())
    for firsts, seconds, first_role, second_role in _PAIRS:
        first, second = _called(free, firsts), _called(free, seconds)
        if first and second and (has_status or first_role != "entry"):
            return dict.fromkeys(first, Guess(first_role)) | dict.fromkeys(second, Guess(second_role))
    if symbols := _called(free, _SYMBOLS_OF_TIME):
        return dict.fromkeys(symbols, Guess("time"))
    others = free if len(free) == 1 else [column for column in free if column.header or not is_row_number(column)]
    if len(others) == 1 and not guesses and not speaks_of_censoring(others[0].header):
        return {others[0]: Guess("time")}
    return {}
