"""Formulas for reading, close to what a user would type."""

from collections.abc import Iterable

import sympy
from sympy.printing.precedence import PRECEDENCE
from sympy.printing.str import StrPrinter

from symlife.derive.algebra.functions import Numerical, RowSum, Where, plain
from symlife.derive.algebra.stable import from_log
from symlife.derive.algebra.symbols import Expr
from symlife.derive.algebra.terms import as_fraction, pooled, sides

_LONGEST_FORMULA = 700


def joined(terms: Iterable[str]) -> str:
    first, *others = terms
    return " ".join([first, *(f"- {term[1:]}" if term.startswith("-") else f"+ {term}" for term in others)])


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
