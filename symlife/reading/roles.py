"""Which column plays which role."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from symlife.reading.guessing import Guesses, guesses_in_context
from symlife.reading.headers import Sense, same_header, unit_of, words_of
from symlife.reading.layout import TIME_ROLES, Layout, every_cell_is_a_time
from symlife.reading.table import DataColumn, Table, listed, shown
from symlife.reading.unused import account_for_unused, is_row_number
from symlife.runtime.errors import suggestion

# The columns of times that make each form of table, and the other roles that it may have.
_FORMS = {
    ("time", "inspected", "failed"): ("weight",),
    ("time",): ("failed", "count", "removed", "entry", "right_truncation", "weight", "last_inspected"),
    ("lower", "upper"): ("count", "removed", "entry", "right_truncation", "weight"),
    ("time1", "time2"): ("failed1", "failed2", "count", "weight"),
    ("failures", "suspensions"): (),
    ("start_date", "failure_date"): ("end_date", "failed", "count", "weight"),
    ("start_date", "end_date"): ("failed", "count", "weight"),
}
_WITHOUT_ONE_STATUS = {("lower", "upper"): "the ends of intervals", ("time1", "time2"): "the times of a pair"}


@dataclass
class Roles:
    """A `censored` column is filed under `failed`, and its sense says that its codes are reversed."""

    columns: dict[str, DataColumn] = field(default_factory=dict)
    senses: dict[str, Sense] = field(default_factory=dict)


def assign_roles(table: Table, layout: Layout, reserved: Sequence[DataColumn] = (), has_causes: bool = False) -> Roles:
    """`reserved` columns hold covariates, groups or causes, and so get no role."""
    roles = _named_roles(table, layout)
    if both := [column for column in reserved if column in roles.columns.values()]:
        raise table.error(f"{both[0].label} has a role by --column, so the model cannot also vary with it.")
    named = set(roles.columns)
    ignored = [_find(table, name, "--ignore-column") for name in layout.ignore]
    if both := [column for column in ignored if column in roles.columns.values()]:
        raise table.error(f"{both[0].label} is named by both --column and --ignore-column.")
    free = [column for column in table.columns if column not in (*ignored, *reserved, *roles.columns.values())]
    _add_guesses(table, roles, free)
    _check_form(table, roles)
    for role, column in roles.columns.items():
        if role not in named and not role.startswith("failed") and words_of(column.header) != words_of(role):
            table.notes.append(f"Read {column.label} as {role}.")
    count = roles.columns.get("count")
    if count and "count" not in named and words_of(count.header) == ["n"] and is_row_number(count, shortest=3):
        raise table.error(
            f"{count.label} may count units or number the rows. "
            f"Give --column count={count.option} or --ignore-column {count.option}."
        )
    found = set(roles.columns)
    has_status = bool({"failed", "upper", "suspensions", "failure_date"} & found) or {"failed1", "failed2"} <= found
    unused = [column for column in free if column not in roles.columns.values()]
    account_for_unused(table, unused, found, has_status or has_causes)
    return roles


def _named_roles(table: Table, layout: Layout) -> Roles:
    roles = Roles()
    for name, wanted in layout.columns.items():
        role = name.replace("censored", "failed")
        is_list = name == "time" and every_cell_is_a_time(layout) and len(table.columns) == 1
        column = table.columns[0] if is_list else _find(table, wanted, f"--column {name}")
        if role in roles.columns:
            raise table.error(f"--column: name either {role} or {role.replace('failed', 'censored')}, not both.")
        if column in roles.columns.values():
            raise table.error(f"--column gives {column.label} two roles.")
        roles.columns[role] = column
        roles.senses[role] = "censored" if name.startswith("censored") else "failed"
    return roles


def _find(table: Table, wanted: str | int, option: str) -> DataColumn:
    by_header = [column for column in table.columns if isinstance(wanted, str) and same_header(column.header, wanted)]
    if len(by_header) > 1:
        raise table.error(f"{option}: several columns are called {shown(wanted)}. Give a position, counted from 1.")
    if found := by_header or [column for column in table.columns if str(column.position) == str(wanted).strip()]:
        return found[0]
    hint = suggestion(str(wanted), [column.header or str(column.position) for column in table.columns[:50]])
    raise table.error(f"{option}: there is no column {shown(wanted)}. {hint}")


def _add_guesses(table: Table, roles: Roles, free: list[DataColumn]) -> None:
    guesses = guesses_in_context(free, set(roles.columns))
    named_times = [role for role in roles.columns if role in TIME_ROLES]
    firm_times = named_times or [g.role for g in guesses.values() if g.role in TIME_ROLES and not g.is_weak]
    if firm_times:
        fitting = {role for form in _FORMS if set(form) & set(firm_times) for role in form}
        guesses = {column: g for column, g in guesses.items() if g.role in fitting or g.role not in TIME_ROLES}
    for role in dict.fromkeys(guess.role for guess in guesses.values() if guess.role not in roles.columns):
        rivals = [column for column, guess in guesses.items() if guess.role == role]
        best = [column for column in rivals if not guesses[column].is_weak] or rivals
        if len(best) > 1 and (opposite := _failed_and_censored(best, guesses)):
            raise table.error(
                f"{opposite[0].label} and {opposite[1].label} could each be the status. If they count units, give "
                f"--column count={opposite[0].option} --column removed={opposite[1].option}. "
                f"If one only repeats the other, give --ignore-column {opposite[1].option}."
            )
        if len(best) > 1:
            raise table.error(
                f"{best[0].label} and {best[1].label} could each be {role}. "
                f"Drop one with --ignore-column {best[1].position}, or choose with --column ROLE=HEADER."
            )
        roles.columns[role], roles.senses[role] = best[0], guesses[best[0]].sense


def _failed_and_censored(rivals: list[DataColumn], guesses: Guesses) -> tuple[DataColumn, DataColumn] | None:
    by_sense = {guesses[column].sense: column for column in rivals}
    return (by_sense["failed"], by_sense["censored"]) if {"failed", "censored"} <= set(by_sense) else None


def _check_form(table: Table, roles: Roles) -> None:
    columns = roles.columns
    form = next((form for form in _FORMS if set(form) <= set(columns)), None)
    if form is None:
        labels = listed(shown(column.header) if column.header else column.label for column in table.columns)
        raise table.error(
            f"cannot tell which of the columns ({labels}) holds the times. Name it with --column time=HEADER; "
            "intervals need both lower and upper, pairs time1 and time2, and dates start_date and failure_date."
        )
    if form in _WITHOUT_ONE_STATUS and "failed" in columns:
        start, end, status = (columns[role].option for role in (*form, "failed"))
        raise table.error(
            f"{columns['failed'].label} does not go with {_WITHOUT_ONE_STATUS[form]}. If they are that, give "
            f"--ignore-column {status}. If they are the ages at entry and exit, give "
            f"--column entry={start} --column time={end}."
        )
    if form == ("time",) and "time2" in columns:  # as in R's Surv(time, time2, event)
        first, second = columns["time"].option, columns["time2"].option
        raise table.error(
            f"{columns['time2'].label} has several readings. For ages at entry and exit, give --column entry={first} "
            f"--column time={second}; for intervals, lower and upper in their place; for pairs, time1 and time2."
        )
    for role, column in columns.items():
        if role not in form + _FORMS[form]:
            raise table.error(
                f"{column.label} looks like {role}, which does not go with {' and '.join(form)}. "
                f"Give it another role with --column ROLE={column.option}, or use --ignore-column {column.option}."
            )
    times = [columns[role] for role in (*form, "entry", "right_truncation", "last_inspected") if role in columns]
    if len({unit_of(column.header) for column in times} - {None}) > 1:
        raise table.error(f"the times are in different units: {listed(column.label for column in times)}.")
