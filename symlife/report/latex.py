"""Tables as LaTeX floats that fit the text block of the article class. They need only booktabs.

Widths are estimated in digits of the table's font. Long text is wrapped, and columns and rows that still do not fit
go on in further tables.
"""

import math
import re
import string
import unicodedata
from collections.abc import Iterator, Sequence

from symlife.report.sheet import MISSING, NUMBER, Sheet, is_numeric, one_line, parts_within

_TEXT_WIDTH = 77  # \footnotesize digits across the page: 81 at 10pt, 78 at 11pt and 12pt
_EM = 2  # digits
_GAP = 0.8 * _EM
_LINES = 40  # of a float, with its caption and notes
_LEAST_WRAPPED = 16
_FLOATS_AT_ONCE = 12  # LaTeX can hold back only so many
_WIDTHS = dict.fromkeys(" .,;:'!|[]ijlf", 0.62) | dict.fromkeys("()-rst", 0.8) | dict.fromkeys("bdhknpquvxy", 1.12)
_WIDTHS |= dict.fromkeys(string.ascii_uppercase + "mw%&#@+=<>~", 1.65)

_ESCAPES = {character: f"\\{character}" for character in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"$\sim$",
    "<": "$<$",
    ">": "$>$",
    "|": "$|$",
    "[": "{[}",
    "*": "{*}",
}
_GREEK_NAMES = (
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|upsilon|phi|chi|psi|omega"
    "|Gamma|Delta|Theta|Lambda|Xi|Pi|Sigma|Phi|Psi|Omega"
)
# A name that is called is a function or a family of priors, and one in a model's place is the law.
_SYMBOL = rf"(?<![\w.])(?<!model )({_GREEK_NAMES})(?:_?(\d+))?(_prime)?(?![\w(]|\.\w| model)"
_CALL = rf"\b(reliability|hazard|quantile)\(({NUMBER}(?:, ?{NUMBER})?)\)"
_MATHEMATICS = re.compile(rf"{_SYMBOL}|{_CALL}|(?<![\w.])([nmR])(?= = )|\b(\d+)\*(\d+)\b(?=[,)])")
_NOTATION = {"reliability": "R({})", "hazard": "h({})", "quantile": "t_{{{}}}"}
_WORDS = {word: word.upper() for word in ("mle", "mcmc", "mtbf", "mse", "imse")}
_WORDS |= {letter: f"${letter}$" for letter in "nmR"} | {MISSING: "--"}
_PLAIN_COLUMNS = ("model",)  # where gamma is a law
_MARK = re.compile(r"(.*?) ?\[(\d+)\]")
_NUMBERS = re.compile(rf"({NUMBER})(?: to ({NUMBER}))?")


def escaped(text: str) -> str:
    """Users' text, as text."""
    return "".join(map(_character, text)).replace("--", "-{}-")


def _character(character: str) -> str:
    if character.isascii():
        return _ESCAPES.get(character, character) if character.isprintable() else " "
    name = unicodedata.name(character, "").replace("LAMDA", "LAMBDA")
    letter = name.removeprefix("GREEK SMALL LETTER ").lower() if character.islower() else name.split(" ")[-1].title()
    if name.startswith("GREEK") and letter in _GREEK_NAMES.split("|"):
        return f"$\\{letter}$"
    accented = character <= "\xff" and unicodedata.decomposition(character)[:1] == "0" and character.isalpha()
    return character if accented else f"U+{ord(character):04X}"


def _typeset(text: str) -> str:
    """With Greek letters, and the usual symbols for reliability, hazard and quantiles."""
    pieces, end = [], 0
    for found in _MATHEMATICS.finditer(text):
        letter, index, prime, function, arguments, variable, removed, repeats = found.groups()
        if letter:
            formula = f"\\{letter}" + f"_{{{index}}}" * bool(index) + "'" * bool(prime)
        elif function:
            formula = _NOTATION[function].format(_number(arguments))
        else:
            formula = variable or f"{removed}^{{*{repeats}}}"
        pieces += [escaped(text[end : found.start()]), f"${formula}$"]
        end = found.end()
    return "".join([*pieces, escaped(text[end:])])


def _number(text: str) -> str:
    return re.sub(r"e\+?(-?)0*(\d+)", r"{\\times}10^{\1\2}", text)


def _cell(text: str, plain: bool = False) -> str:
    if (marked := _MARK.fullmatch(text)) and text[marked.end(1) :].startswith(" "):
        return f"{_cell(marked[1], plain)}\\textsuperscript{{[{marked[2]}]}}"
    if numbers := _NUMBERS.fullmatch(text):
        return f"$({_number(numbers[1])},\\ {_number(numbers[2])})$" if numbers[2] else f"${_number(text)}$"
    return escaped(text) if plain else _WORDS.get(text) or _typeset(text)


def _width(latex: str) -> float:
    """Of a cell as `_cell` wrote it. A command prints about one wide letter."""
    visible = re.sub(r"[${}^]|(?<!\\)_", "", re.sub(r"\\[a-zA-Z]+", "m", latex.replace("$-", "$+")))
    return sum(_WIDTHS.get(character, 1) for character in visible.replace("\\", ""))


def _wrapped(latex: str, width: float) -> str:
    """A paragraph that may break after punctuation, and within a very long word or number."""
    latex = re.sub(r"((?<=\d)\d{9}|(?<![\\a-zA-Z])[a-zA-Z]{14}|[,/+)]|\\_)", r"\1\\allowbreak{}", latex)
    return f"\\parbox[t]{{{width / _EM:.1f}em}}{{\\raggedright {latex}\\strut}}"


class _Column:
    def __init__(self, name: str, cells: Sequence[str]) -> None:
        self.side = "r" if is_numeric(cells) else "l"
        self.header = _cell(name.replace("_", " "))
        self.cells = [_cell(one_line(cell), name in _PLAIN_COLUMNS) for cell in cells]
        self.width = max(map(_width, [self.header, *self.cells]))
        self.least = min(self.width, _TEXT_WIDTH / 2 if is_numeric(cells) else _LEAST_WRAPPED)


def _parts(sheet: Sheet) -> list[dict[_Column, float]]:
    """The columns of each table side by side, with their widths."""
    columns = {name: _Column(name, cells) for name, cells in sheet.columns.items()}
    keys, room = list(columns.values())[: sheet.keys], _TEXT_WIDTH + _GAP
    values = {name: column.least + _GAP for name, column in columns.items() if column not in keys}
    parts = []
    for names in parts_within(values, room - sum(column.least + _GAP for column in keys)):
        widths = {column: column.width for column in (*keys, *map(columns.__getitem__, names))}
        while sum(widths.values()) + _GAP * len(widths) > room:
            wide = [column for column in widths if widths[column] > column.least] or list(widths)
            widths[max(wide, key=widths.__getitem__)] -= 0.5
        parts.append(widths)
    return parts


def parts_needed(sheet: Sheet) -> int:
    return len(_parts(sheet))


def tables(*sheets: Sheet) -> str:
    """The heading of each sheet is its caption."""
    floats = [table for sheet in sheets for table in _floats(sheet)]
    for position in range(_FLOATS_AT_ONCE, len(floats), _FLOATS_AT_ONCE):
        floats[position] = "\\clearpage\n" + floats[position]
    return "% Needs \\usepackage{booktabs}.\n" + "\n\n".join(floats) + "\n"


def _floats(sheet: Sheet) -> Iterator[str]:
    caption = _typeset(one_line(" ".join(sheet.heading)))
    notes = [_typeset(one_line(note)) for note in sheet.notes]
    note_lines = sum(_lines(note, _TEXT_WIDTH) for note in notes)
    notes_inside = note_lines <= _LINES / 3
    room = _LINES - 1.5 * _lines(caption, 0.8 * _TEXT_WIDTH) - note_lines * notes_inside
    tabulars = [tabular for widths in _parts(sheet) for tabular in _tabulars(sheet, widths, max(room, _LINES / 4))]
    block = ["\\par\\smallskip\\raggedright", *(f"{note}\\par" for note in notes)] if notes else []
    for number, tabular in enumerate(tabulars):
        title = caption if number == 0 else _typeset(one_line(sheet.heading[0])).rstrip(".") + " (continued)."
        opening = ["\\begin{table}[htbp]", f"\\caption{{{title}}}", "\\smallskip\\centering\\footnotesize"]
        below = block if notes_inside and number == len(tabulars) - 1 else []
        yield "\n".join(
            [*opening, f"\\setlength{{\\tabcolsep}}{{{_GAP / _EM / 2}em}}", *tabular, *below, "\\end{table}"]
        )
    if not notes_inside:
        yield "\n".join(["\\clearpage{\\footnotesize", *block, "}"])


def _lines(latex: str, width: float) -> int:
    return 1 if _width(latex) <= width else math.ceil(1.25 * _width(latex) / width)  # lines end ragged


def _tabulars(sheet: Sheet, widths: dict[_Column, float], room: float) -> Iterator[list[str]]:
    """A tabular cannot break across pages, so a long one is cut, between groups where it can be."""

    def row(cells: Sequence[str]) -> str:
        pairs = zip(cells, widths.values(), strict=True)
        return " & ".join(cell if _width(cell) <= width else _wrapped(cell, width) for cell, width in pairs) + r" \\"

    span = sum(widths.values()) + _GAP * (len(widths) - 1)
    opening = [f"\\begin{{tabular}}{{@{{}}{''.join(column.side for column in widths)}@{{}}}}", "\\toprule"]
    opening.append(row([column.header for column in widths]))
    cells = [[column.cells[number] for column in widths] for number in sheet.rows]
    heights = [max(map(_lines, each, widths.values())) for each in cells]
    for number in filter(sheet.starts_a_group, sheet.rows):
        heights[number] += 1 + _lines(sheet.groups[number], span) * bool(sheet.groups[number])
    for page in _pages(sheet, heights, room):
        lines = list(opening)
        for number in page:
            repeated = 0
            if number == page[0] or sheet.starts_a_group(number):
                lines += ["\\midrule", *_title(sheet.groups[number] if sheet.groups else "", len(widths), span)]
            else:
                while repeated < sheet.keys - 1 and cells[number][repeated] == cells[number - 1][repeated]:
                    repeated += 1
                lines += ["\\addlinespace"] * (repeated < sheet.keys - 1 and _heads_a_run(cells, number, repeated + 1))
            lines.append(row([""] * repeated + cells[number][repeated:]))
        yield [*lines, "\\bottomrule", "\\end{tabular}"]


def _heads_a_run(cells: list[list[str]], row: int, keys: int) -> bool:
    return row + 1 < len(cells) and cells[row + 1][:keys] == cells[row][:keys]


def _title(title: str, columns: int, span: float) -> list[str]:
    latex = _typeset(one_line(title))
    latex = latex if _width(latex) <= span else _wrapped(latex, span)
    return [f"\\multicolumn{{{columns}}}{{@{{}}l@{{}}}}{{{latex}}} \\\\"] if latex else []


def _pages(sheet: Sheet, heights: list[int], room: float) -> Iterator[range]:
    """`heights` includes the titles above the rows."""
    start = group = 0
    for row in sheet.rows:
        group = row if sheet.starts_a_group(row) else group
        if row > start and sum(heights[start : row + 1]) > room:
            end = group if group > start else row
            yield range(start, end)
            start = end
    yield range(start, len(heights))
