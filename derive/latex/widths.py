"""How wide TeX will set a formula, and where to break one that is too wide. Lengths are in points, for 10 pt type."""

import re
from collections.abc import Iterator
from functools import lru_cache

BREAK = r"\penalty2000 "  # between two factors, where a line may end
_TOKEN = re.compile(r"\\penalty\d+|\\(?:begin|end)\{\w+\}|\\[a-zA-Z]+|\\.|\S")
_SCRIPT = 0.78  # the width of a superscript's letters, against the usual
_LETTER, _CAPITAL = 5.7, 7.9
_UNSEEN = r"\allowbreak \displaystyle \textstyle \hat \widehat \tilde \widetilde \end{cases} \!"
_WIDTHS = {
    token: points
    for points, tokens in {
        0: _UNSEEN,
        1.7: r"\, \bigl \bigr",
        2.8: r"\; ' . | \lvert \rvert \Bigl \Bigr",
        3.9: r"( ) [ ] \left \right \biggl \biggr i j l t \ell",
        4.5: ", ;",
        5: r"0 1 2 3 4 5 6 7 8 9 / \{ \} c e r s",
        7.3: r"\cdot w",
        8.8: r"m \mid",
        10.6: r"M W \quad \infty \sqrt & \begin{cases}",
        12.3: r"+ - \times \cup \int \in",
        13.4: r"= < > \le \ge \ne \approx \propto \sim",
        16.2: r"\log \sum \prod \sin \cos \tan \det \dots",
        20: r"\exp \min \max \qquad",
        32: r"\arctan",
    }.items()
    for token in tokens.split()
}
_UNBROKEN = 110  # a bracket that is narrower stays on one line
_SPACED = 4.5  # the part of an operator's width that is space, which a script leaves out
_LINE_COST, _NESTING_COST, _PRODUCT_COST = 10, 4, 1  # of a break; a wholly empty line costs 3 more


@lru_cache(maxsize=4096)
def width(latex: str) -> float:
    return _row(iter(_TOKEN.findall(latex)), 1)


def _row(tokens: Iterator[str], scale: float) -> float:
    """The width up to the end of the group. Of the rows in a list of cases, the widest counts."""
    widest = total = script = room = 0.0
    for token in tokens:
        if token == "}":
            break
        if token == r"\\":
            widest, total = max(widest, total), 0
        elif token in "^_":
            own = _one(next(tokens, ""), tokens, max(scale * _SCRIPT, _SCRIPT**2)) + 0.5 - room
            total, script = total + max(own - script, 0), max(own, script)
        else:
            own = _one(token, tokens, scale)
            total, script, room = total + own, 0, own * (token in (r"\sum", r"\prod"))
    return max(widest, total)


def _one(token: str, tokens: Iterator[str], scale: float) -> float:
    def argument() -> float:
        return _one(next(tokens, ""), tokens, scale)

    if token == "{":
        return _row(tokens, scale)
    if token in (r"\frac", r"\binom"):
        return max(argument(), argument()) + (2.4 if token == r"\frac" else 15)
    if token in (r"\text", r"\mathrm", r"\mathit", r"\mathcal", r"\mathbf", r"\boldsymbol"):
        return argument() * (1.15 if token == r"\text" else 1)
    if token.startswith(r"\penalty"):
        return 0
    points = _WIDTHS.get(token, _CAPITAL if token.lstrip("\\")[:1].isupper() else _LETTER)
    return scale * (points - _SPACED * (scale < 1 and token in "+-="))


def _short_brackets(latex: str) -> list[range]:
    opened, spans = [], []
    for place, character in enumerate(latex):
        if character == "(":
            opened.append(place)
        elif character == ")" and opened and width(latex[(start := opened.pop()) : place]) < _UNBROKEN:
            spans.append(range(start, place))
    return spans


def _breaks(latex: str) -> Iterator[tuple[int, float, str]]:
    """Each place where a line may end, what that costs, and what the next line must begin with."""
    sealed = nesting = 0
    short = _short_brackets(latex)
    for match in _TOKEN.finditer(latex):
        token, start = match[0], match.start()
        sealed += token in ("{", r"\left", r"\begin{cases}")
        sealed -= token in ("}", r"\right", r"\end{cases}")
        nesting += (token in "([") - (token in ")]")
        if sealed or not start or any(start in span for span in short):
            continue
        if token in "+-=" and latex[start - 1] == latex[start + 1] == " ":
            yield start, _NESTING_COST * nesting, ""
        elif token == BREAK.strip():
            yield start, _NESTING_COST * nesting + _PRODUCT_COST, r"\times "
        elif token == r"\allowbreak":
            yield start, _NESTING_COST * nesting, ""


def lines_of(latex: str, room: float) -> list[str]:
    """The formula in few and even lines, broken outside brackets where it can be (after Knuth and Plass 1981)."""
    places = [(0, 0.0, ""), *_breaks(latex), (len(latex), 0.0, "")] if width(latex) > room else []
    best: list[tuple[float, list[str]]] = [(0, [])]
    for number, (end, cost, _) in enumerate(places[1:], 1):
        options: list[tuple[float, list[str]]] = []
        for earlier in reversed(range(number)):
            start, _, opening = places[earlier]
            line = opening + latex[start:end]
            slack = 1 - (width(line) + _WIDTHS[r"\quad"] * bool(start)) / room
            if slack < 0 and options:
                break
            options.append((best[earlier][0] + _LINE_COST + cost + 3 * slack**2, [*best[earlier][1], line]))
        best.append(min(options))
    return [without_marks(line) for line in best[-1][1] or [latex]]


def without_marks(latex: str) -> str:
    return " ".join(re.sub(r"\\allowbreak(?!\{)|\\penalty\d+", " ", latex).split())
