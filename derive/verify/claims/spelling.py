"""A formula as someone typed it from a page, put into the claims language; or all that stands in the way."""

import re
from collections.abc import Collection

from symlife.derive.language.parser import CONSTANTS, MAX_LENGTH
from symlife.derive.verify.claims.faults import Faults
from symlife.derive.verify.claims.lexicon import SIGNS, Lexicon
from symlife.runtime.errors import InputError, suggestion

_TOKEN = re.compile(r"(\s*)((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|[^\W\d]\w*|\*\*|\S)")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_BINDING = ("integral", "sum", "prod", "root")
_DATUM = re.compile(r"([^\W\d_]+?)_?i")
_HINTS = {
    "!": "write k! as factorial(k)",
    "|": "write |z| as abs(z)",
    "=": "give only the right side of the equation",
}


def respelled(text: str, lexicon: Lexicon) -> tuple[str, list[str]]:
    """The text for the parser, and the variables that its sums and integrals bind.

    Square brackets, e^x, x_i, Greek letters and products with no sign are understood. Every name that is not known
    and every product that could be read in two ways is reported, all at once.
    """
    if len(text) > MAX_LENGTH:
        return text, []
    found = _TOKEN.findall(text.translate(SIGNS))
    gaps, tokens = [gap for gap, _ in found], [token for _, token in found]
    faults = [_HINTS[mark] for mark in _HINTS if mark in tokens]
    if "\\" in tokens:
        raise InputError(f"cannot read {_shortened(text)!r}: it looks like LaTeX. Give it as latex = '...'.")
    opened = _brackets(tokens, faults)
    tokens = [lexicon.spelled(token) if token.isidentifier() else token for token in tokens]
    bound = _bound(tokens, [name for name in _BINDING if name not in lexicon.declared])
    values = {*lexicon.values, *CONSTANTS, *bound}
    data: dict[str, set[str]] = {}
    for place, (token, following) in enumerate(zip(tokens, [*tokens[1:], ""], strict=False)):
        if not token.isidentifier() or (following == "(" and token in lexicon.functions) or token in values:
            continue
        letter = match[1] if (match := _DATUM.fullmatch(token)) else token
        if token == "e" and following in ("^", "**"):
            tokens[place] = "exp(1)"
        elif letter in lexicon.columns and (match or letter == "x") and following != "(":
            tokens[place] = letter if letter in values and lexicon.varies_by_row(letter) else lexicon.columns[letter]
            data.setdefault(tokens[place], set()).add(letter.lower())
        elif match and letter in lexicon.declared and lexicon.varies_by_row(letter):
            tokens[place] = letter
        else:
            faults.append(_unknown(token, following == "(", lexicon))
    for column, letters in data.items():
        if len(letters) > 1:
            faults.append(f"{' and '.join(sorted(letters))} cannot both be the column {column}. Put one in [define]")
    for place in range(1, len(tokens)):
        if _is_product(tokens[place - 1], tokens[place], values, lexicon):
            gaps[place] = "*"
            if mark := _binds_tighter(tokens, place - 1, opened, lexicon):
                piece = "".join(token for _, token in found[max(place - 3, 0) : place + 2])
                faults.append(f"near {piece}, it is not clear how far the {mark} reaches. Add brackets or a *")
    if faults:
        raise Faults([f"cannot read {_shortened(text)!r}: {_ended(fault)}" for fault in dict.fromkeys(faults)])
    return "".join(gap + token for gap, token in zip(gaps, tokens, strict=True)).strip(), bound


def _shortened(text: str) -> str:
    return text if len(text) <= 60 else text[:57] + "..."


def _ended(sentence: str) -> str:
    return sentence if sentence[-1] in ".?" else f"{sentence}."


def _brackets(tokens: list[str], faults: list[str]) -> dict[int, int]:
    """Make all brackets round, and give the place at which each closing one was opened."""
    waiting: list[tuple[int, str]] = []
    opened = {}
    for place, token in enumerate(tokens):
        if token in _CLOSERS:
            waiting.append((place, _CLOSERS[token]))
            tokens[place] = "("
        elif token in _CLOSERS.values():
            opened[place], expected = waiting.pop() if waiting else (place, "")
            if token != expected:
                faults.append(
                    f"{token!r} stands where {expected!r} is due" if expected else f"{token!r} closes nothing"
                )
            tokens[place] = ")"
    faults += [f"{closer!r} is missing" for _, closer in waiting]
    return opened


def _bound(tokens: list[str], binding: Collection[str]) -> list[str]:
    """The second arguments of these functions."""
    calls: list[list[str]] = []
    found = []
    for before, token, following in zip(["", *tokens], tokens, [*tokens[1:], ""], strict=False):
        if token == "(":
            calls.append([before])
        elif token == ")" and calls:
            calls.pop()
        elif token == "," and calls:
            calls[-1].append(following)
            if len(calls[-1]) == 2 and calls[-1][0] in binding and following.isidentifier():
                found.append(following)
    return found


def _unknown(name: str, called: bool, lexicon: Lexicon) -> str:
    if name in lexicon.functions:
        return f"{name} needs brackets around its argument, as in {name}(z)"
    near = suggestion(name, lexicon.functions if called else lexicon.values)
    near = f" {near}" if near.endswith("?") and len(name) > 2 else ""
    if called:
        cure = f' State it under [define], as "{name}(z)" = "...", or declare it and write {name}*(...)'
        return f"{name} is not a function.{near or cure}"
    if len(name) > 1 and all(letter in lexicon.values for letter in name):
        return f"{name} is not declared. Write {'*'.join(name)} for a product"
    if name in lexicon.unavailable:
        return f"{name} has no meaning here: {lexicon.unavailable[name]}"
    cure = f' If it is a constant, add {name} = "positive" or "real" under [constants]; if notation, under [define]'
    return f"{name} is not declared.{near or cure}"


def _is_product(left: str, right: str, values: Collection[str], lexicon: Lexicon) -> bool:
    is_call = left in lexicon.functions and right == "("
    ends = left.endswith(")") or _is_number(left) or (left in values and not is_call)
    return ends and (right in ("(", "exp(1)") or right.isidentifier())


def _is_number(token: str) -> bool:
    return token.lstrip(".")[:1].isdigit()


def _binds_tighter(tokens: list[str], end: int, opened: dict[int, int], lexicon: Lexicon) -> str:
    """The / or ^ that stands before the factor which ends here, if one does."""
    start = opened.get(end, end)
    start -= tokens[start] == "(" and start > 0 and tokens[start - 1] in lexicon.functions
    before = start - 1 - (start > 1 and tokens[start - 1] in "+-")
    mark = tokens[before] if before >= 0 else ""
    if mark in ("^", "**") and (tokens[end] == ")" or tokens[end + 1] == "(") and before > 0:
        # In a^(k) b and a^k (b) the exponent has plainly ended, but the power may itself be a divisor.
        return _binds_tighter(tokens, before - 1, opened, lexicon)
    return mark if mark in ("/", "^", "**") else ""
