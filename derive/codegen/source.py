"""The pieces of a generated function: formulas as text, docstrings, signatures and tables."""

import re
from collections.abc import Iterable, Mapping, Sequence

import sympy
from sympy.printing.precedence import PRECEDENCE
from sympy.printing.str import StrPrinter

from symlife.derive.algebra.functions import Numerical, RowSum, Where, plain
from symlife.derive.algebra.stable import from_log
from symlife.derive.algebra.symbols import Expr
from symlife.derive.codegen.layout import INDENT, WIDTH, wrapped
from symlife.derive.codegen.printer import identifier, joined, ordered_terms, sides

_LONGEST_FORMULA = 700


def pooled(total: Expr) -> list[tuple[Expr, list[str]]]:
    """The terms of a sum. Those that differ only in the kind of row come once, with all their kinds."""
    kinds: dict[Expr, list[str]] = {}
    first: dict[Expr, Expr] = {}
    for term in ordered_terms(total):
        weight, rows = term.as_independent(RowSum, as_Add=False)
        key = (weight, rows.args[0]) if isinstance(rows, RowSum) else term
        first.setdefault(key, term)
        kinds.setdefault(key, []).extend([rows.kind] if isinstance(rows, RowSum) else [])
    return [(term, kinds[key]) for key, term in first.items()]


def as_fraction(product: Expr) -> tuple[bool, list[Expr], list[Expr]]:
    """Whether a product is negative, and its factors above and below the line. Exponentials stay above."""
    number, rest = product.as_coeff_Mul(rational=True)
    above = [sympy.Integer(abs(number.p))] * (abs(number.p) != 1)
    below = [sympy.Integer(number.q)] * (number.q != 1)
    for factor in rest.as_ordered_factors() if rest != 1 else ():
        terms = sympy.Add.make_args(factor.exp) if factor.is_Pow else ()
        if terms and all(term.as_coeff_Mul()[0].is_negative for term in terms):
            below.append(factor.base if factor.exp == -1 else sympy.Pow(factor.base, -factor.exp, evaluate=False))
        else:
            above.append(factor)
    return bool(number < 0), above or [sympy.S.One], below


class _TextPrinter(StrPrinter):
    def _print_Symbol(self, expr: Expr) -> str:
        return str(expr.name).removesuffix("_")

    def _print_Infinity(self, expr: Expr) -> str:
        return "inf"

    def _print_NegativeInfinity(self, expr: Expr) -> str:
        return "-inf"

    def parenthesize(self, item: Expr, level: int, strict: bool = False) -> str:
        lone_sum = item.is_Add and isinstance(item.args[0], RowSum) and len(pooled(item)) == 1
        return str(self._print(item) if lone_sum else super().parenthesize(item, level, strict))

    def _print_Add(self, expr: Expr, order: None = None) -> str:
        terms = []
        for term, kinds in pooled(expr):
            written = self.parenthesize(term, PRECEDENCE["Add"], strict=True)
            terms.append(f"{', '.join(kinds)})".join(written.rsplit(f"{kinds[0]})", 1)) if kinds else written)
        return joined(terms)

    def _print_Mul(self, expr: Expr) -> str:
        negative, *parts = as_fraction(expr)
        above, below = ("*".join(self.parenthesize(f, PRECEDENCE["Mul"]) for f in part) for part in parts)
        return "-" * negative + above + ("" if not below else f"/{below}" if len(parts[1]) == 1 else f"/({below})")

    def _print_Function(self, expr: Expr) -> str:
        if type(expr).__name__ == "root":
            (variable,), zero = expr.args[0].args
            return f"(the {self._print(variable)} at which {' = '.join(map(self._print, sides(zero)))})"
        return f"{type(expr).__name__.replace('Abs', 'abs')}({self.stringify(expr.args, ', ')})"

    def _print_LatticeOp(self, expr: Expr) -> str:
        return f"{type(expr).__name__.lower()}({', '.join(sorted(map(self._print, expr.args)))})"

    def _print_Relational(self, expr: Expr) -> str:
        left, right = sides(expr.lhs - expr.rhs) if expr.rhs == 0 else expr.args
        return f"{self._print(left)} {expr.rel_op.replace('==', '=')} {self._print(right)}"

    def _print_Piecewise(self, expr: Expr) -> str:
        pieces = (f"{self._print(value)} if {self._print(case)}".removesuffix(" if True") for value, case in expr.args)
        return f"({' else '.join(pieces)})"

    def _print_Integral(self, expr: Expr) -> str:
        return f"integral({self.stringify([expr.function, *(part for limit in expr.limits for part in limit)], ', ')})"

    def _print_Sum(self, expr: Expr) -> str:
        ranges = " and ".join("{} = {}..{}".format(*map(self._print, limit)) for limit in expr.limits)
        return f"sum({self._print(expr.function)} for {ranges})"

    def _print_RowSum(self, expr: RowSum) -> str:
        return f"count({expr.kind})" if expr.args[0] == 1 else f"sum({self._print(expr.args[0])} over {expr.kind})"


def text(expr: Expr) -> str:
    """A formula for reading, close to what a user would type."""
    return str(_TextPrinter().doprint(plain(expr))).replace("**", "^")


def short_text(expr: Expr) -> str:
    written = text(expr) if sympy.count_ops(expr) < _LONGEST_FORMULA / 4 else "..."
    return written if len(written) <= _LONGEST_FORMULA else "..."


def simplest(value: Expr, log_form: Expr | None) -> Expr:
    """`value`, or the product that its log stands for if that reads more easily."""
    if log_form is None or log_form.has(Numerical, sympy.oo, -sympy.oo) or sympy.count_ops(log_form) > 80:
        return value
    if isinstance(log_form, Where):
        margin, *logs = log_form.args
        return Where(margin, *(simplest(sympy.exp(branch), branch) for branch in logs))
    product = from_log(log_form)
    forms = [product, sympy.powsimp(product), value]
    return min(forms, key=lambda form: len(text(form)) + 10 * text(form).count("log("))


def condition_text(margin: Expr) -> str:
    return " > ".join(map(text, sides(margin)))


def tuple_of(items: Iterable[str]) -> str:
    listed = list(items)
    return f"({', '.join(listed)}{',' * (len(listed) == 1)})"


def displayed(formula: str) -> str:
    """A docstring paragraph that is set in, and broken between terms."""
    return INDENT + formula


def docstring(paragraphs: Iterable[str], indent: str = INDENT) -> list[str]:
    """Users' text may be in it, so whatever could end the string, or is not printable, is replaced.

    Items ("- ...") and displayed formulas that follow one another have no empty line between them.
    """
    lines: list[str] = []
    before = ""
    for paragraph in paragraphs:
        safe = "".join(c if c.isprintable() else " " for c in paragraph).replace("\\", "/").replace('"', "'").rstrip()
        style = next((mark for mark in ("- ", INDENT) if safe.startswith(mark)), "")
        lines += [""] * bool(lines and not (style and style == before))
        hanging = {"- ": "  ", INDENT: INDENT * 2, "": ""}[style]
        lines += _broken(safe, WIDTH - len(indent) - 3 * (not lines), hanging, formula=bool(style))
        before = style
    if len(lines) == 1 and len(indent + lines[0]) + 6 <= WIDTH:
        return [f'{indent}"""{lines[0]}"""']
    return [f'{indent}"""{lines[0]}', *(indent + line if line else "" for line in lines[1:]), f'{indent}"""']


def _broken(paragraph: str, width: int, hanging: str, formula: bool) -> list[str]:
    """Prose breaks at the last space that fits, and a formula before its outermost operator."""
    lines, depth = [], 0
    while len(paragraph) > width:
        places = []
        for token in re.finditer(r"[()*/]| (?:[-+>]|for|else) | ", paragraph[: width + 1]):
            if token[0] in "()":
                depth += 1 if token[0] == "(" else -1
            elif token.start() > width // 3:
                rank = (depth, len(token[0]) < 3) if formula else (0, token[0][0] != " ")
                places.append((rank, -token.start(), depth))
        _, cut, depth = min(places, default=(0, -width, depth))
        lines.append(paragraph[:-cut].rstrip())
        paragraph = hanging + paragraph[-cut:].lstrip()
    return [*lines, paragraph]


def dict_of(entries: Mapping[str, str]) -> str:
    """A dictionary display, whose keys and values are already source."""
    return f"{{{', '.join(f'{key}: {value}' for key, value in entries.items())}}}"


def table(opening: str, entries: Mapping[str, str], indent: str, closing: str = "") -> list[str]:
    return wrapped(opening, dict_of(entries), indent, closing)


def signature(name: str, arguments: Sequence[str], returns: str, indent: str = "") -> list[str]:
    typed = (f"{identifier(argument)}: {'Sample' if argument == 'sample_' else 'Array'}" for argument in arguments)
    return wrapped(f"def {name}", f"({', '.join(typed)})", indent, f" -> {returns}:")
