"""Break Python source into lines, at the loosest operator first, as a formatter would."""

import ast
import re
from collections.abc import Iterator

WIDTH = 120
INDENT = "    "

STRING = r""""(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'"""
_TOKEN = re.compile(rf"{STRING}|\blambda [\w, ]+: |[(\[{{)\]}}]|, |: | [-+*/<>] ")


def literal(value: str) -> str:
    quoted = repr(value)
    return quoted if '"' in value else f'"{quoted[1:-1]}"'


def wrapped(opening: str, body: str, indent: str, closing: str = "") -> list[str]:
    """opening + body + closing as one statement or one item, in parentheses if nothing else lets it break."""
    if len(line := indent + opening + body + closing) <= WIDTH:
        return [line]
    bracket = _widest_bracket(body)
    loose = any(token[0][0] == " " for token in _outermost(body))
    if bracket and not loose and len(indent + opening) + bracket[0] <= WIDTH:
        return _opened(opening + body + closing, len(opening) + bracket[0], len(opening) + bracket[1], indent)
    return [f"{indent}{opening}(", *filled(body, indent + INDENT), f"{indent}){closing}"]


def filled(body: str, indent: str) -> list[str]:
    """The lines of something that stands inside brackets."""
    if len(indent + body) <= WIDTH:
        return [indent + body]
    tokens = list(_outermost(body))
    if commas := [token.end() for token in tokens if token[0] == ", "]:
        return [line for item in _pieces(body.removesuffix(",") + ",", commas) for line in filled(item, indent)]
    bare, comma = body.removesuffix(","), "," * body.endswith(",")
    keyed = next((token.end() for token in tokens if token[0].endswith(": ")), 0)
    keyed = keyed or (match.end() if (match := re.match(r"\w+=", body)) else 0)
    if keyed and len(indent) + keyed < WIDTH:
        return wrapped(bare[:keyed], bare[keyed:], indent, comma)
    if keyed:
        return [*filled(bare[: keyed - 2], indent)[:-1], *_after_long_key(bare, keyed, indent, comma)]
    for operators in ("<>", "+-", "*/"):
        if cuts := [token.start() for token in tokens if token[0][0] == " " and token[0][1] in operators]:
            return _packed(_pieces(body, cuts), indent)
    if re.fullmatch(STRING, bare):
        return _long_string(bare, indent, comma)
    bracket = _widest_bracket(body)
    return _opened(body, *bracket, indent) if bracket else [indent + body]


def _after_long_key(item: str, keyed: int, indent: str, comma: str) -> list[str]:
    last = filled(item[: keyed - 2], indent)[-1].strip()
    return wrapped(f"{last}: ", item[keyed:], indent, comma)


def _outermost(body: str) -> Iterator[re.Match[str]]:
    """The separators and brackets that are inside no bracket."""
    depth = 0
    for token in _TOKEN.finditer(body):
        depth -= token[0] in ")]}"
        if depth == 0 and token[0][0] not in "\"'":
            yield token
        depth += token[0] in "([{"


def _widest_bracket(body: str) -> tuple[int, int] | None:
    """Where the contents of the widest outermost bracket start and end."""
    brackets = [token for token in _outermost(body) if len(token[0]) == 1]
    spans = [(left.end(), right.start()) for left, right in zip(brackets[::2], brackets[1::2], strict=True)]
    return max((span for span in spans if span[1] > span[0]), key=lambda span: span[1] - span[0], default=None)


def _opened(body: str, start: int, end: int, indent: str) -> list[str]:
    inside = body[start:end]
    items = _pieces(inside, [token.end() for token in _outermost(inside) if token[0] == ", "])
    if body[start - 1] == "{":
        lines = [line for item in items for line in filled(item.removesuffix(",") + ",", indent + INDENT)]
    elif len(items) > 1 and len(indent + INDENT + inside) > WIDTH and sorted(map(len, items))[-2] < WIDTH // 2:
        lines = _packed([item.removesuffix(",") + "," for item in items], indent + INDENT)
    else:
        lines = filled(inside, indent + INDENT)
    return [indent + body[:start], *lines, *_tail(body[end:], indent)]


def _tail(rest: str, indent: str) -> list[str]:
    """A closing bracket and what follows it."""
    if len(indent + rest) <= WIDTH or (bracket := _widest_bracket(rest[1:])) is None:
        return [indent + rest]
    return _opened(rest, bracket[0] + 1, bracket[1] + 1, indent)


def _pieces(body: str, cuts: list[int]) -> list[str]:
    return [body[start:end].strip() for start, end in zip([0, *cuts], [*cuts, len(body)], strict=True)]


def _packed(pieces: list[str], indent: str) -> list[str]:
    """As many whole pieces to a line as fit. One that needs several lines shares none."""
    lines: list[str] = []
    room = False
    for piece in pieces:
        if room and len(f"{lines[-1]} {piece}") <= WIDTH:
            lines[-1] += f" {piece}"
        else:
            own = filled(piece, indent)
            lines, room = lines + own, len(own) == 1
    return lines


def _long_string(token: str, indent: str, comma: str) -> list[str]:
    """Adjacent literals, cut after a space or a * wherever there is one."""
    room, pieces = max(WIDTH - len(indent) - 4, 20), [""]
    for word in re.findall(rf"[^ *]{{1,{room // 2}}}[ *]?|[ *]", ast.literal_eval(token)):
        for part in [word] if len(literal(word)) <= room else word:
            if len(literal(pieces[-1] + part)) > room:
                pieces.append("")
            pieces[-1] += part
    return [*(indent + literal(piece) for piece in pieces[:-1]), indent + literal(pieces[-1]) + comma]
