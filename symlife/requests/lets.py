"""The text of `--let`, rewritten in plain names. The compiler parses the result; nothing here evaluates it."""

import difflib
import re
from collections.abc import Collection
from itertools import product

from symlife.generated._records import ModelCode, Range
from symlife.reading import covariates
from symlife.reading.headers import guess_role
from symlife.reading.layout import TIME_ROLES
from symlife.reading.numerals import is_number
from symlife.reading.table import DataColumn, Table, listed
from symlife.requests.options import shown
from symlife.runtime.errors import InputError, suggestion
from symlife.runtime.model.compiled import ends
from symlife.runtime.model.structure import MULTIPLIERS, Covariate, Link

MAX_LENGTH = 2000
MAX_LEVELS = 25  # of a column in a short formula
_CLOSE = 0.8  # difflib's ratio, from which a new name is taken for a misspelt column

_NAME = r"[^\W\d]\w*|`[^`]+`"
_NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_TEST = rf"""\(\s*(?P<tested>{_NAME})\s*(?P<sign>[=!<>]=|[<>])\s*(?P<value>'[^']*'|"[^"]*"|[-+]?{_NUMBER}|\w+)\s*\)"""
_PART = re.compile(rf"{_TEST}|{_NUMBER}|(?P<name>{_NAME})(?P<call>\s*\()?")
_FACTOR = re.compile(rf"(?:factor|C)\(\s*({_NAME})\s*\)")
_SIDES = re.compile(r"\s*(\w+)\s*([=~])(.*)", re.DOTALL)
_CONSTANTS = ("pi", "inf")
_RESERVED = ("t", "t_upper", "probability", "order", *MULTIPLIERS, "reliability", "quantile", "mtbf")


def columns_in(text: str, table: Table, record: ModelCode) -> list[DataColumn]:
    """The columns that a formula names."""
    names = (match["tested"] or (None if match["call"] else match["name"]) for match in _PART.finditer(_sides(text)[2]))
    found = (_column(name, table, record) for name in names if name)
    return list(dict.fromkeys(column for column in found if column is not None))


def names_in(text: str, record: ModelCode) -> list[tuple[str, str | None, bool]]:
    """Each name that is not the law's, the level that it is compared with, and whether the formula is short."""
    _, sign, right = _sides(text)
    if _FACTOR.search(right):
        raise InputError("--let: the levels of a factor come from the data. Give them with --data FILE.")
    found = (
        (match["tested"] or match["name"], match["value"] and match["value"].strip("'\""), sign == "~")
        for match in _PART.finditer(right)
        if match["tested"] or (match["name"] and not match["call"])
    )
    return [each for each in found if each[0] not in (*record.parameters, *record.constants, *_CONSTANTS)]


def _sides(text: str) -> tuple[str, str, str]:
    if len(text) > MAX_LENGTH:
        raise InputError(f"--let: the formula has {len(text)} characters; the limit is {MAX_LENGTH}.")
    if not (match := _SIDES.fullmatch(text)) or not match[3].strip():
        raise InputError(f"--let: write 'scale ~ x1 + x2' or 'scale = exp(b0 + b1*x1)', not {shown(text)}.")
    return match[1], match[2], match[3].strip()


def _column(name: str, table: Table, record: ModelCode) -> DataColumn | None:
    """The law's own names win, unless the column's is written between backticks."""
    if name.startswith("`"):
        return covariates.required_column(table, name.strip("`"), "--let")
    return None if name in (*record.parameters, *record.constants) else covariates.column_named(table, name)


class Formulas:
    """Collects the links of one model, with the covariates that they need."""

    def __init__(self, table: Table, record: ModelCode, used: Collection[DataColumn]) -> None:
        self.table, self.record = table, record
        self.unused = [column.header for column in table.columns if column.header and column not in used]
        self.covariates: dict[tuple[str, tuple[str, str] | None], Covariate] = {}
        self.categories: dict[str, tuple[str, ...]] = {}
        self.links: list[Link] = []

    def add(self, text: str) -> None:
        parameter, sign, right = _sides(text)
        known = [*self.record.parameters, *MULTIPLIERS]
        if parameter not in known:
            raise InputError(
                f"--let: {self.record.name} has no parameter {shown(parameter)}. {suggestion(parameter, known)}"
            )
        if parameter in (link.parameter for link in self.links):
            raise InputError(f"--let: {parameter} has two formulas. Keep one.")
        place, coefficients = f"--let {parameter}", list[str]()
        formula = (
            self._short(parameter, right, coefficients) if sign == "~" else self._plain(right, place, coefficients)
        )
        if not columns_in(text, self.table, self.record):
            raise InputError(f"{place}: the formula uses no column. {self._choices()}")
        self.links.append(
            Link(parameter, formula, tuple(dict.fromkeys(coefficients)), parameter not in self.record.parameters)
        )
        for link, other in product(self.links, repeat=2):
            if re.search(rf"\b{other.parameter}\b(?!\s*\()", link.formula):
                raise InputError(
                    f"--let {link.parameter}: {other.parameter} has a formula itself. Write that out here."
                )

    def _choices(self) -> str:
        return (
            f"The columns of {self.table.source} are {listed((c.header for c in self.table.columns if c.header), 30)}."
        )

    def _plain(self, text: str, place: str, coefficients: list[str] | None) -> str:
        """`text` with covariates for its columns. Other new names join `coefficients` or, without, are refused."""

        def rewritten(match: re.Match[str]) -> str:
            if match["tested"]:
                return f"({self._indicator(match['tested'], match['sign'], match['value'], place)})"
            if (name := match["name"]) is None or match["call"]:
                return match[0]
            if (column := _column(name, self.table, self.record)) is not None:
                return self._numeric(column, place)
            if name not in (*self.record.parameters, *self.record.constants, *_CONSTANTS):
                self._check_new_name(name, place, is_allowed=coefficients is not None)
                assert coefficients is not None
                coefficients.append(name)
            return name

        return _PART.sub(rewritten, text)

    def _check_new_name(self, name: str, place: str, is_allowed: bool) -> None:
        spellings = {header.casefold(): header for header in self.unused}
        if close := difflib.get_close_matches(name.casefold(), spellings, 1, _CLOSE):
            cure = " If it is a coefficient, give it another name." * is_allowed
            raise InputError(
                f"{place}: {name} is no column. Did you mean {spellings[close[0]]}? {self._choices()}{cure}"
            )
        if not is_allowed:
            raise InputError(f"{place}: {name} is no column. {self._choices()}")
        if name in _RESERVED or name.strip("_") != name or "_of_" in name or not name.isascii() or len(name) > 20:
            raise InputError(f"{place}: {shown(name)} is no column, and cannot name a coefficient. Use one such as b1.")

    def _covariate(self, column: DataColumn, test: tuple[str, str] | None, place: str) -> str:
        guess = guess_role(column.header)
        if guess and not guess.is_weak and column.header.casefold() in (*TIME_ROLES, "failed", "failed1", "failed2"):
            raise InputError(f"{place}: {column.label} holds the outcome, so it cannot be a covariate.")
        if guess and not guess.is_weak and all(header != column.header for header, _ in self.covariates):
            self.table.notes.append(f"Read {column.label} as a covariate, and so not as the rows' {guess.role}.")
        if (column.header, test) not in self.covariates:
            words = re.sub(r"[^A-Za-z0-9]+", "_", " ".join([column.header[:20], *(test or ())[1:]]))[:32].strip("_")
            taken = {*self.record.parameters, *self.record.constants, *(each.name for each in self.covariates.values())}
            name = f"x_{words}".replace("_of_", "_").rstrip("_")
            name = name if name not in taken and words else f"{name}_{len(self.covariates) + 1}"
            self.covariates[column.header, test] = Covariate(name, column.header, test)
        return self.covariates[column.header, test].name

    def _numeric(self, column: DataColumn, place: str) -> str:
        if covariates.is_text(self.table, column):
            example = f"({column.option} == {self._levels(column)[-1]!r})"
            raise InputError(f"{place}: {column.label} holds text. Compare it with a level, as in {example}.")
        return self._covariate(column, None, place)

    def _levels(self, column: DataColumn) -> tuple[str, ...]:
        if column.header not in self.categories:
            self.categories[column.header] = tuple(covariates.encoded(column)[0])
        return self.categories[column.header]

    def _indicator(self, name: str, sign: str, value: str, place: str) -> str:
        if (column := _column(name, self.table, self.record)) is None:
            raise InputError(f"{place}: {name} is no column. {self._choices()}")
        levels, wanted = covariates.encoded(column)[0], covariates.level_of(value.strip("'\""))
        if sign in ("==", "!="):
            if wanted not in levels:
                raise InputError(
                    f"{place}: no row has {shown(wanted)} in {column.label}. {suggestion(wanted, levels[:50])}"
                )
            if not all(map(is_number, levels)):
                self._levels(column)
        elif not all(map(is_number, [wanted, *levels])):
            raise InputError(f"{place}: {sign} compares numbers. For text, use == or !=.")
        return self._covariate(column, (sign, wanted), place)

    def _short(self, parameter: str, text: str, coefficients: list[str]) -> str:
        place = f"--let {parameter}"
        terms = [term for stated in _split(text, "+") if stated != "1" for term in self._terms(stated, place)]
        coefficients += [f"{parameter}_{number}" for number in range(1, len(terms) + 1)]
        linear = " + ".join(f"{coefficient}*{term}" for coefficient, term in zip(coefficients, terms, strict=True))
        if parameter not in self.record.parameters:
            return f"exp({linear})"
        coefficients.insert(0, f"{parameter}_0")
        if taken := [name for name in coefficients if name in (*self.record.parameters, *self.record.constants)]:
            raise InputError(f"{place}: the name {taken[0]} is taken. Write the formula in full, with =.")
        return _in_range(f"{coefficients[0]} + {linear}", self.record.parameters[parameter])

    def _terms(self, text: str, place: str) -> list[str]:
        """Those for one term of a short formula: several if it has a column of levels."""
        if len(_split(text, "*")) > 1 or len(_split(text, "-")) > 1 or text in ("", "0"):
            raise InputError(
                f"{place}: cannot read the term {shown(text)}. Join terms with +, write a:b for a product, and put "
                "other arithmetic in brackets. For a formula with no intercept, write it in full, with =."
            )
        return ["*".join(each) for each in product(*(self._factors(part, place) for part in _split(text, ":")))]

    def _factors(self, text: str, place: str) -> list[str]:
        forced = _FACTOR.fullmatch(text)
        name = forced[1] if forced else text
        column = _column(name, self.table, self.record) if re.fullmatch(_NAME, name) else None
        if column is None or not (forced or covariates.is_text(self.table, column)):
            plain = self._plain(text, place, None)
            return [f"({plain})" if len(_split(plain, "/")) > 1 else plain]
        if not 1 < len(levels := self._levels(column)) <= MAX_LEVELS:
            raise InputError(f"{place}: {column.label} needs from 2 to {MAX_LEVELS} levels, and has {len(levels)}.")
        return [self._covariate(column, ("==", level), place) for level in levels[1:]]


def _split(text: str, mark: str) -> list[str]:
    """At each `mark` that is in no bracket, quotation or number."""
    parts, depth = [""], 0
    for token in re.findall(rf"""'[^']*'|"[^"]*"|{_NAME}|{_NUMBER}|\*\*-?|\^-?|.""", text, re.DOTALL):
        depth += (token == "(") - (token == ")")
        if token == mark and depth == 0:
            parts.append("")
        else:
            parts[-1] += token
    return [part.strip() for part in parts]


def _in_range(linear: str, stated: Range) -> str:
    low, high = ends(stated)
    if low == -float("inf"):
        return linear if high == float("inf") else f"{high} - exp({linear})"
    start = f"{low} + " if low else ""
    return f"{start}exp({linear})" if high == float("inf") else f"{start}{high - low}/(1 + exp(-({linear})))"
