r"""Turn a formula pasted as LaTeX into the claims language. The text is parsed by this grammar, and never run.

sum     = ("+" | "-")? product (("+" | "-") product)*
product = factor (("\times" | "/")? factor)*
factor  = atom ("^" argument | "!")*
atom    = number | symbol | bracket | fraction | root | function | big operator

What a careful reader could take in two ways, such as a/bc or \ln a b, is refused with both readings.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple, NoReturn

from symlife.derive.language.parser import MAX_LENGTH, MAX_NESTING
from symlife.derive.verify.claims.latex_tokens import ACCENTS, CLOSERS, FUNCTIONS, GREEK, Token, tokens_of
from symlife.derive.verify.claims.lexicon import Lexicon
from symlife.runtime.errors import InputError

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_ENDS = {"", "+", "-", ",", "=", "^", "_", "!", "\\choose", "\\over", "\\rvert", *CLOSERS.values()}
# Letters that name a function if the file gives them no other meaning, by the number of arguments.
_LETTERED = {
    "Gamma": {1: "gamma", 2: "uppergamma"},
    "gamma": {2: "lowergamma"},
    "psi": {1: "digamma"},
    "Psi": {1: "digamma"},
    "B": {2: "beta"},
    "Phi": {1: "normal_cdf"},
}
_SWALLOWED = re.compile(r"[\b\f]|\t(heta|imes|au|ext)|\r(ho|ight)")  # what is left of \beta or \frac in double quotes
_DATUM = re.compile(r"<(\w+) (\w+)>")  # a column and an index, until the sum that runs over it is complete


class _Piece(NamedTuple):
    text: str
    level: int = _ATOM

    def within(self, level: int) -> str:
        return self.text if self.level >= level else f"({self.text})"


@dataclass
class _Running:
    """The index of an open sum or product. It is `counted` if its value matters, and not only the row that it marks."""

    name: str
    counted: bool = False
    letters: dict[str, set[str]] = field(default_factory=dict)


def from_latex(latex: str, lexicon: Lexicon) -> str:
    """If the text is an equation, its right side."""
    if len(latex) > MAX_LENGTH:
        raise InputError(f"the formula has {len(latex)} characters; the limit is {MAX_LENGTH}.")
    if _SWALLOWED.search(latex):
        raise InputError("TOML took a backslash in it for an escape. Put LaTeX in single quotes: '...'.")
    return _Reader(latex, lexicon).whole()


class _Reader:
    def __init__(self, latex: str, lexicon: Lexicon) -> None:
        self.latex, self.lexicon = latex, lexicon
        self.tokens = [*tokens_of(latex), Token("", len(latex))]
        self.position = self.depth = self.integrals = self.bars = 0
        self.running: list[_Running] = []

    def whole(self) -> str:
        level, signs = 0, []
        for place, token in enumerate(self.tokens):
            level += (token.text in CLOSERS) - (token.text in CLOSERS.values())
            signs += [place] if token.text in ("=", "\\propto") and level == 0 else []
        if len(signs) > 1:
            self.refuse("it has several = signs. Give each right side as a claim of its own")
        self.position = signs[0] + 1 if signs else 0
        result = self.sum()
        if self.next:
            self.unexpected("an operator")
        return result.text

    @property
    def next(self) -> str:
        return self.ahead(0)

    def ahead(self, count: int) -> str:
        return self.tokens[min(self.position + count, len(self.tokens) - 1)].text

    def take(self, *choices: str) -> str:
        if self.next not in choices:
            return ""
        self.position += 1
        return self.tokens[self.position - 1].text

    def expect(self, token: str) -> None:
        if not self.take(token):
            self.unexpected(f"'{token}'")

    def refuse(self, why: str) -> NoReturn:
        shown = " ".join(self.latex.split())
        raise InputError(f"cannot read '{shown if len(shown) <= 60 else shown[:57] + '...'}': {why}.")

    def unexpected(self, wanted: str) -> NoReturn:
        token, start = self.tokens[self.position]
        self.refuse(f"expected {wanted}, not '{token}', at character {start + 1}" if token else f"{wanted} is missing")

    def ambiguous(self, first: str, second: str, cure: str = "Add brackets") -> NoReturn:
        first, second = (_DATUM.sub(r"\1_\2", reading) for reading in (first, second))
        self.refuse(f"it is ambiguous, and may mean {first} or {second}. {cure}")

    @contextmanager
    def nested(self) -> Iterator[None]:
        self.depth += 1
        if self.depth > MAX_NESTING:
            self.refuse(f"it is nested more than {MAX_NESTING} deep")
        yield
        self.depth -= 1

    def sum(self) -> _Piece:
        sign, first = self.take("+", "-"), self.product()
        result = _Piece(f"-{first.within(_PRODUCT)}", _SUM) if sign == "-" else first
        while sign := self.take("+", "-"):
            result = _Piece(f"{result.text} {sign} {self.product().within(_PRODUCT)}", _SUM)
        if operator := self.take("\\choose", "\\over"):
            with self.nested():
                return _fraction(result, self.sum()) if operator == "\\over" else _call("binomial", result, self.sum())
        return result

    def starts_factor(self) -> bool:
        return self.next not in (*_ENDS, "*", "/") and not (self.next == "|" and self.bars) and not self.differential()

    def product(self) -> _Piece:
        result = self.factor()
        while (operator := self.take("*", "/")) or self.starts_factor():
            if not operator and self.next[0].isdigit() and self.ahead(-1)[-1:].isdigit():
                self.unexpected("an operator between two numbers")
            other = self.factor()
            if operator == "/" and self.starts_factor():
                top, bottom, more = result.within(_PRODUCT), other.within(_POWER), self.factor().within(_POWER)
                self.ambiguous(f"{top}/({bottom}*{more})", f"({top}/{bottom})*{more}", r"Use \frac or brackets")
            result = _fraction(result, other) if operator == "/" else _times(result, other)
        return result

    def factor(self) -> _Piece:
        with self.nested():
            result = self.atom()
        while mark := self.take("^", "!"):
            if mark == "!":
                result = _call("factorial", result)
                continue
            exponent = self.argument()
            result = _call("exp", exponent) if result.text == "exp(1)" else _power(result, exponent)
            if self.next == "^":
                self.refuse("a power of a power needs braces")
        return result

    def argument(self) -> _Piece:
        """A group in braces, or one token."""
        with self.nested():
            if self.next == "{":
                return self.bracket()
            token, start = self.tokens[self.position]
            if token[:1].isdigit() and len(token) > 1:
                if self.ahead(-1) == "^":
                    self.ambiguous(f"a power of {token}", f"a power of {token[0]}, times {token[1:]}", "Add braces")
                self.tokens[self.position] = Token(token[1:], start + 1)
                return _Piece(token[0])
            if token in CLOSERS or token in _ENDS:
                self.unexpected("one symbol or a group in braces")
            if token.isalpha() or token[1:] in GREEK:
                self.position += 1
                return self.value(self.lexicon.spelled(GREEK.get(token[1:], token)))
            return self.atom()

    def listed(self) -> list[_Piece]:
        """What is in a bracket, between its commas."""
        closer, bars, self.bars = CLOSERS[self.take(*CLOSERS)], self.bars, 0
        integrals, self.integrals = self.integrals, 0
        items = [self.sum()]
        while self.take(","):
            items.append(self.sum())
        self.expect(closer)
        self.bars, self.integrals = bars, integrals
        return items

    def bracket(self) -> _Piece:
        first, *others = self.listed()
        return self.refuse("a bracket holds a list, but follows no function") if others else first

    def atom(self) -> _Piece:
        token = self.next
        if token in CLOSERS:
            return self.bracket()
        if token.lstrip(".")[:1].isdigit():
            self.position += 1
            if self.next == "\\frac" and re.match(r"\\[dt]?frac\s*\{?\d+\}?\s*\{?\d+(?![\w^])", self.rest()):
                self.ambiguous("a sum, as a mixed number", "a product", r"Write + or \times after the number")
            return _Piece(token)
        if self.take("|", "\\lvert"):
            self.bars += 1
            inside = self.sum()
            self.expect("|" if token == "|" else "\\rvert")
            self.bars -= 1
            return _call("abs", inside)
        if self.take("\\frac", "\\binom"):
            top, bottom = self.argument(), self.argument()
            return _fraction(top, bottom) if token == "\\frac" else _call("binomial", top, bottom)
        if self.take("\\sqrt"):
            degree, inside = self.bracket() if self.next == "[" else None, self.argument()
            return _call("sqrt", inside) if degree is None else _power(inside, _fraction(_Piece("1"), degree))
        if self.take("\\sum", "\\prod"):
            return self.series(token[1:])
        if self.take("\\int"):
            return self.integral()
        if self.take("\\infty"):
            return _Piece("inf")
        return self.named()

    def rest(self) -> str:
        return self.latex[self.tokens[self.position].start :]

    def word(self) -> str:
        """One symbol: a letter, a Greek letter, a word set as one, or letters side by side that spell a known name."""
        token, lexicon = self.next, self.lexicon
        if self.take(*ACCENTS):
            braced = self.take("{")
            with self.nested():
                name = self.word()
            name = f"{name}{self.label()}" if braced and self.take("_") else name
            if braced:
                self.expect("}")
            return f"{name}_{ACCENTS[token]}"
        if token.startswith("@") or token[1:] in GREEK or (token.startswith("\\") and token[1:] in FUNCTIONS):
            self.position += 1
            return GREEK.get(token[1:], token[1:])
        if token.startswith("\\") and len(token) > 1:
            self.refuse(f"{token} is not understood. Write that part in [define], in the claims language")
        if not token.isalpha():
            self.unexpected("a number, a symbol or a bracket")
        run = re.match(r"[^\W_]+", self.rest())
        for name in (run[0], run[0].rstrip("0123456789")) if run and not self.ahead(-1).isalpha() else ():
            if len(name) > 1 and (name in lexicon.values or name in lexicon.functions or name in FUNCTIONS):
                if all(letter in lexicon.values for letter in name):
                    self.ambiguous(name, "*".join(name), r"Write \mathrm{...} around a name, or \cdot in a product")
                end = self.tokens[self.position].start + len(name)
                while self.tokens[self.position].start < end:
                    self.position += 1
                return name
        self.position += 1
        return lexicon.spelled(token)

    def named(self) -> _Piece:
        name, lexicon = self.word(), self.lexicon
        if name in FUNCTIONS and name not in lexicon.declared:
            return self.function(FUNCTIONS[name])
        if self.take("_"):
            if (found := self.subscripted(name)) is not None:
                return found
            name = self.labelled(name, self.label())
        while self.take("'"):
            name = f"{name}_prime"
        opens = self.next in CLOSERS and self.next != "{"
        if opens and name in lexicon.functions and name not in {"gamma", "beta"} - lexicon.defined_functions:
            if name in lexicon.values and name in lexicon.declared:
                self.ambiguous(f"{name}(...)", f"{name}*(...)", "Give the function another name")
            return _call(name, *self.listed())
        if opens and name == "psi_prime" and name not in lexicon.declared:
            return _call("polygamma", _Piece("1"), self.bracket())
        if self.next in CLOSERS and name in _LETTERED and name not in lexicon.declared:
            arguments = self.listed()
            if len(arguments) not in _LETTERED[name]:
                self.refuse(f"{name} is not declared, and is no usual function of {len(arguments)} arguments")
            return _call(_LETTERED[name][len(arguments)], *arguments)
        return self.value(name)

    def value(self, name: str) -> _Piece:
        for index in self.running:
            index.counted |= index.name == name
        if name == "e" and name not in self.lexicon.declared:
            return _Piece("exp(1)")
        if name.endswith("_bar") and name not in self.lexicon.declared and self.lexicon.rows("n") == "1":
            column = self.lexicon.columns.get(name.removesuffix("_bar"))
            return _Piece(f"sum({column})/n", _PRODUCT) if column else _Piece(name)
        return _Piece(name)

    def subscript(self) -> list[str]:
        """The tokens of the subscript that comes next, which stay to be read."""
        if self.next != "{":
            return [self.next[0] if self.next[:1].isdigit() else self.next]
        level, found = 0, list[str]()
        while (token := self.ahead(len(found) + 1)) and (level := level + (token == "{") - (token == "}")) >= 0:
            found.append(token)
        return found

    def label(self) -> str:
        """A subscript that is part of a name."""
        parts = self.subscript()
        if self.next[:1].isdigit():
            return self.argument().text
        self.position = min(self.position + (len(parts) + 2 if self.next == "{" else 1), len(self.tokens) - 1)
        label = "".join(self.lexicon.spelled(part.lstrip("\\@")) for part in parts if part not in "{},()")
        return label if label.isalnum() else self.refuse(f"the subscript '{''.join(parts)}' is not understood")

    def labelled(self, name: str, label: str) -> str:
        """lambda_1 is the declared lambda1 or lambda_1; an accent may come before the subscript, or after it."""
        stem, _, accent = name.rpartition("_") if name.endswith(tuple(ACCENTS.values())) else ("", "", "")
        options = [f"{name}_{label}", f"{name}{label}"] + [f"{stem}{gap}{label}_{accent}" for gap in ("", "_") if stem]
        known = [option for option in options if option in self.lexicon.declared]
        if len(known) > 1:
            self.ambiguous(known[0], known[1], "Rename one of them")
        return known[0] if known else options[0]

    def subscripted(self, name: str) -> _Piece | None:
        """A datum, an order statistic or a function of its subscript. None if the subscript is part of a name."""
        lexicon, parts = self.lexicon, self.subscript()
        head = parts[: parts.index(":")] if ":" in parts else parts
        rank = head[1:-1] if head[:1] == ["("] and head[-1:] == [")"] else head
        joined = "".join(part.lstrip("\\@") for part in rank)
        if f"{name}{joined}" in lexicon.declared or f"{name}_{joined}" in lexicon.declared:
            return None
        column = name if name in lexicon.declared and lexicon.varies_by_row(name) else lexicon.columns.get(name)
        index = next((index for index in reversed(self.running) if [index.name] == rank), None)
        if column and index:
            index.letters.setdefault(column, set()).add(name.lower())
            self.position = min(self.position + (len(parts) + 2 if self.next == "{" else 1), len(self.tokens) - 1)
            return _Piece(f"<{column} {index.name}>")
        if name in lexicon.defined_functions and self.ahead(len(parts) + 2 * (self.next == "{")) not in CLOSERS:
            return _call(name, *(self.listed() if self.next == "{" else [self.argument()]))
        if name == "K" and name not in lexicon.declared:
            order = self.argument()
            return _call("besselk", order, self.bracket()) if self.next in CLOSERS else self.unexpected("'('")
        if column and rank == ["i"] and "i" not in lexicon.declared:
            self.refuse(rf"{name}_i stands outside a sum over i. A \sum ends at the next + or -, so add brackets")
        if column in ("t", "x", "y") and rank != ["0"] and (rank != parts or lexicon.ranked):
            end = self.position + len(parts) + 2
            braced = self.take("{")
            found = self.sum() if braced else self.argument()
            if braced:
                self.position = min(end, len(self.tokens) - 1) if self.next in (":", "}") else self.unexpected("'}'")
            return _call("min", _Piece(column)) if found.text == "1" else _call("nth", _Piece(column), found)
        return None

    def function(self, name: str) -> _Piece:
        base = self.argument() if name == "log" and self.take("_") else None
        power = self.argument() if self.take("^") else None
        if power is not None and power.text == "-1":
            if name != "tan":
                self.ambiguous(f"the inverse of {name}", f"1/{name}(...)", r"Use \frac")
            name, power = "atan", None
        braced = self.next == "{"
        if self.next in CLOSERS:
            arguments = self.listed()
            inside = ", ".join(argument.text for argument in arguments)
            if self.next == "^" and name != "exp" and not braced:
                self.position += 1
                exponent = self.argument().within(_ATOM)
                self.ambiguous(f"{name}(({inside})^{exponent})", f"({name}({inside}))^{exponent}")
        else:
            arguments = [self.factor()]
            follows_function = self.next[1:] in (*FUNCTIONS, "sum", "prod", "int")
            if self.next == "/" or (self.starts_factor() and not follows_function):
                operator, first = self.take("/") or "*", arguments[0].within(_PRODUCT)
                more = self.factor().within(_POWER)
                self.ambiguous(f"{name}({first}{operator}{more})", f"{name}({first}){operator}{more}")
        result = _call(name, *arguments)
        result = result if base is None or base.text == "exp(1)" else _fraction(result, _call("log", base))
        return result if power is None else _power(result, power)

    def series(self, name: str) -> _Piece:
        """Over the sample's rows if it takes them all, or all the failures; otherwise over whole numbers."""
        index, low, high = _Running("i"), None, None
        while mark := self.take("_", "^"):
            if mark == "^":
                high = self.argument()
                continue
            braced = self.take("{")
            index.name = self.word() if braced else self.argument().text
            low = self.sum() if braced and self.take("=") else None
            if braced:
                self.expect("}")
        if (low is None) != (high is None) and (high is None or self.lexicon.rows(high.text) is None):
            self.refuse(f"give both limits of the {name}, or neither")
        self.running.append(index)
        body = self.product()
        self.running.pop()
        for column, letters in index.letters.items():
            if len(letters) > 1:
                self.refuse(f"{' and '.join(sorted(letters))} cannot both be the column {column}. Put one in [define]")
        picks = "1" if high is None else self.lexicon.rows(high.text) if low is None or low.text == "1" else None
        if picks is not None and not index.counted and (index.letters or high is None):
            return self.over_rows(name, index, body, picks)
        if low is None or high is None:
            self.refuse(f"give the limits of the {name} over {index.name}")
        return _call(name, _Piece(self.by_rank(index, body.text)), _Piece(index.name), low, high)

    def over_rows(self, name: str, index: _Running, body: _Piece, picks: str) -> _Piece:
        bare = re.sub(r"\b(nth|min)\([txy]\b", "", _DATUM.sub("", body.text))
        clash = None if re.search(r"\b(sum|prod)\(", bare) else re.search(r"\b[txy]\b", bare)
        if clash and index.letters and clash[0] in self.lexicon.columns.values():
            cure = "Declare a constant with another name for the fixed time"
            self.ambiguous(f"{clash[0]} as each unit's time", "as a fixed time", cure)
        for outer in self.running:  # inside this sum, an outer row can be told only by its rank
            outer.counted |= f" {outer.name}>" in body.text
        term = _Piece(_DATUM.sub(lambda datum: datum[1] if datum[2] == index.name else datum[0], body.text), body.level)
        if picks != "1":
            term = _times(_Piece(picks), term) if name == "sum" else _power(term, _Piece(picks))
        return _call(name, term)

    def by_rank(self, index: _Running, text: str) -> str:
        if index.letters and not (self.lexicon.ranked and set(index.letters) == {"t"}):
            self.refuse(
                f"it is not clear which unit is number {index.name}. Let the sum run over all units, with no other use "
                f"of {index.name}; inside it, failed is 1 for a failure and 0 otherwise"
            )
        return text.replace(f"<t {index.name}>", f"nth(t, {index.name})")

    def differential(self) -> bool:
        if not self.integrals or self.next not in ("d", "@d"):
            return False
        is_symbol = self.ahead(1).isalpha() or self.ahead(1)[1:] in GREEK
        ends = self.ahead(2) in ("", "d", "@d", "_", *CLOSERS.values())
        return is_symbol and (self.next == "@d" or "d" not in self.lexicon.declared or ends)

    def integral(self) -> _Piece:
        limits = {}
        while mark := self.take("_", "^"):
            limits[mark] = self.argument()
        if len(limits) != 2:
            self.refuse("an integral needs both its limits")
        self.integrals += 1
        body = self.sum()
        if not self.differential():
            self.unexpected(r"the end of the integral, such as \mathrm{d}v,")
        self.integrals -= 1
        self.position += 1
        variable = self.lexicon.spelled(GREEK.get(self.next[1:], self.next))
        self.position += 1
        variable = self.labelled(variable, self.label()) if self.take("_") else variable
        return _call("integral", body, _Piece(variable), limits["_"], limits["^"])


def _call(name: str, *arguments: _Piece) -> _Piece:
    return _Piece(f"{name}({', '.join(argument.text for argument in arguments)})")


def _times(first: _Piece, second: _Piece) -> _Piece:
    return _Piece(f"{first.within(_PRODUCT)}*{second.within(_POWER if '/' in second.text else _PRODUCT)}", _PRODUCT)


def _fraction(top: _Piece, bottom: _Piece) -> _Piece:
    return _Piece(f"{top.within(_PRODUCT)}/{bottom.within(_POWER)}", _PRODUCT)


def _power(base: _Piece, exponent: _Piece) -> _Piece:
    return _Piece(f"{base.within(_ATOM)}^{exponent.within(_ATOM)}", _POWER)
