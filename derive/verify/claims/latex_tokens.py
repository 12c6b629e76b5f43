"""Cut LaTeX into the tokens that carry meaning: without spacing, sizes, alignment or a display's frame."""

import re
from typing import NamedTuple

from symlife.derive.verify.claims.lexicon import SIGNS

_LETTERS = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi"
_LETTERS += " psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
GREEK = {name: name for name in _LETTERS.split()} | {f"var{name}": name for name in _LETTERS.split()} | {"ell": "l"}
FUNCTIONS = {name: name for name in ("exp", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh", "min", "max")}
FUNCTIONS |= {"ln": "log", "arctan": "atan"}
ACCENTS = {"\\hat": "hat", "\\widehat": "hat", "\\bar": "bar", "\\overline": "bar"}
ACCENTS |= {"\\tilde": "tilde", "\\widetilde": "tilde"}
CLOSERS = {"(": ")", "[": "]", "{": "}", "\\{": "\\}"}

_SAME = {"\\cdot": "*", "\\times": "*", "\\ast": "*", "\\div": "/", "\\vert": "|", "\\prime": "'"}
_SAME |= {f"\\{size}{name}": f"\\{name}" for size in "dtc" for name in ("frac", "binom")}
_SAME |= {"\\lbrack": "[", "\\rbrack": "]", "\\lbrace": "\\{", "\\rbrace": "\\}", "\\approx": "=", "\\simeq": "="}
_IGNORED = r"""
    \s+ | [$&~] | %[^\n]* | \\\\(?:\[[\d.]+[a-z]{2}\])? | \\[,;:!\ \[\]()]
  | \\(?:begin|end)\{(?:equation|align|aligned|eqnarray|split|multline|gather|displaymath)\*?\}
  | \\(?:label|tag|hspace)\{[^{}]*\}
  | \\(?:left|right|middle|[bB]igg?[lrm]?)(?![a-zA-Z])\.?
  | \\(?:q?quad|(?:display|text|script)style|(?:no)?limits|nonumber|notag)(?![a-zA-Z])
"""
_WORD = (
    r"\\(?:math(?:rm|it|sf)|text(?:rm|it)?|operatorname)\s*\{\s*([A-Za-z][A-Za-z0-9]*)\s*\} | \{\\rm\s+([A-Za-z]+)\}"
)
_TOKEN = re.compile(rf"({_IGNORED}) | {_WORD} | (\\[a-zA-Z]+ | \\. | [0-9]+(?:\.[0-9]+)? | .)", re.VERBOSE | re.DOTALL)


class Token(NamedTuple):
    r"""A word set in upright type, such as \mathrm{mtbf}, has the text @mtbf."""

    text: str
    start: int


def tokens_of(latex: str) -> list[Token]:
    found = []
    for match in _TOKEN.finditer(latex):
        if word := match[2] or match[3]:
            found.append(Token(f"@{word}", match.start()))
        elif text := match[4]:
            parts = [_SAME.get(text, text)] if text[0] in "\\0123456789" else text.translate(SIGNS).strip()
            found += [Token("\\@" if part == "@" else part, match.start()) for part in parts]
    while found and found[-1].text in ".,;":  # the sentence's own punctuation
        found.pop()
    return found
