"""Which character separates the cells of a text file."""

import csv
import re
from itertools import islice

from symlife.reading.dates import is_date
from symlife.reading.headers import guess_role, unit_named
from symlife.reading.layout import Layout, every_cell_is_a_time
from symlife.reading.limits import MAX_TITLE_ROWS
from symlife.reading.numerals import is_number, plain_spelling
from symlife.reading.table import shown
from symlife.runtime.errors import InputError

_MARKS = ("\t", ";", "|", ",")  # the comma is last, as it may also stand inside numbers
COMMENT = re.compile(r"\s*#{1,2}(\s|$)")  # not #N/A, nor the ##### of a narrow spreadsheet column

Sample = dict[int, str]  # the first lines that have text, by line number


def detect_separator(lines: list[str], source: str, layout: Layout) -> str | None:
    """A mark, " " for any run of blanks, or None if each line is one cell."""
    with_text = ((number, line[:5000]) for number, line in enumerate(lines, 1) if line.strip())
    sample = _without_titles(dict(islice(with_text, 2 * MAX_TITLE_ROWS)))
    divided = {mark: _data_divided_by(mark, sample) for mark in _MARKS}
    most = max(map(len, divided.values()))
    mark = next((mark for mark in _MARKS if 2 * len(divided[mark]) > most), None)
    if mark == "," and _commas_are_in_numbers(divided[mark], sample, source, layout):
        mark = None
    if mark:
        return mark
    if spaced := _data_divided_by(" ", sample):
        _refuse_spaces_in_numbers(spaced, sample, source)
        return " "
    return next((mark for mark in _MARKS if any(_is_header(line, mark) for line in sample.values())), None)


def _without_titles(sample: Sample) -> Sample:
    """The lines from the first with two usual column names on, as a title may hold any mark."""
    for first, line in list(sample.items())[:-1]:
        if any(sum(bool(guess_role(cell)) for cell in _cells(line, mark)[:50]) > 1 for mark in (*_MARKS, " ")):
            return {number: line for number, line in sample.items() if number >= first}
    return sample


def _cells(line: str, mark: str) -> list[str]:
    return next(csv.reader([line.strip() if mark == " " else line], delimiter=mark, skipinitialspace=True))


def _data_divided_by(mark: str, sample: Sample) -> Sample:
    def is_divided(line: str) -> bool:
        cells = _cells(line, mark)
        return len(cells) > 1 and any(is_number(cell) or is_date(cell) for cell in cells) and not COMMENT.match(line)

    return {number: line for number, line in sample.items() if mark in line and is_divided(line)}


def _is_header(line: str, mark: str) -> bool:
    names = [cell for cell in _cells(line, mark) if not unit_named(cell)]
    return len(names) > 1 and any(map(guess_role, names))


def _refuse_spaces_in_numbers(spaced: Sample, sample: Sample, source: str) -> None:
    """Lines like 1 234 may hold one number. A lone line like 50 100 150 is a list."""
    number, line = next(iter(spaced.items()))
    is_list = sum(map(is_number, sample.values())) == 1 and (len(line.split()) > 2 or len(line.split()[0]) == 3)
    if all(map(is_number, spaced.values())) and not is_list:
        raise InputError(
            f"{source}, line {number}: {shown(line)} may be one number or several. "
            "Give --separator none if it is one, --separator space if not."
        )


def _commas_are_in_numbers(divided: Sample, sample: Sample, source: str, layout: Layout) -> bool:
    """Whether lines like 12,5 hold one number rather than two cells."""
    words = [word for line in divided.values() for word in line.split() if "," in word]
    if not all(any(plain_spelling(word, mark) for mark in layout.decimal or ".,") for word in words):
        return False
    first = next(iter(divided))
    if sample[min(sample)].strip() == ",0":  # the header of a pandas series with its index
        return False
    above = [line for number, line in sample.items() if number < first and not any(map(is_number, line.split()[:1]))]
    if above:
        names = _cells(above[-1], ",")
        name, _, unit = above[-1].partition(", ")
        is_name_and_unit = guess_role(name) and not unit_named(name) and unit_named(unit)  # as in "Time, h"
        if len(names) > 2 or (len(names) == 2 and not is_name_and_unit):
            return False
    several_commas = any(word.count(",") > 1 for word in words)
    if layout.decimal == "," or (above and not several_commas):
        return True
    is_only_line = len(sample) - len(above) == 1
    has_positions = layout.columns and not every_cell_is_a_time(layout) and not above
    if (several_commas and is_only_line) or has_positions:
        return False
    raise InputError(
        f"{source}, line {first}: {shown(words[0])} may be one number or several. If one, give --decimal comma or, "
        "for thousands, --separator none. If several, add a header such as time,failed or give --separator comma."
    )
