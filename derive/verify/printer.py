"""Write an expression as a claims file would, in the paper's own notation where that has a name for a statistic."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import islice
from typing import Any
from weakref import WeakKeyDictionary

import sympy
from sympy.printing.str import StrPrinter

from symlife.derive.algebra.stable import factored, from_log
from symlife.derive.algebra.symbols import Expr
from symlife.derive.verify.claims.experiment import Experiment
from symlife.derive.verify.claims.scope import Scope
from symlife.derive.verify.numerics import nodes
from symlife.derive.verify.numerics.cases import SampleDesign, cases
from symlife.derive.verify.numerics.evaluation import Evaluation
from symlife.derive.verify.proof import Algebra, are_equal
from symlife.runtime.errors import InputError

_LONGEST_TIDIED = 250  # operations
_STATISTICS: WeakKeyDictionary[Experiment, dict[Any, dict[str, Expr]]] = WeakKeyDictionary()
_LARGEST = sympy.Function("max", positive=True)
_NAMES = {
    "Total": "sum",
    "RowProduct": "prod",
    "Series": "sum",
    "SeriesProduct": "prod",
    "Quad": "integral",
    "Solution": "root",
    "Nth": "nth",
    "Symmetric": "symmetric",
    "SymmetricWithRepeats": "symmetric_with_repeats",
    "Abs": "abs",
}


def _as_powers(exponential: Expr) -> Expr:
    return from_log(exponential.args[0]) if exponential.has(sympy.log) else exponential


def _joined(*factors: Expr) -> Expr:
    """One power for each base."""
    return sympy.powsimp(sympy.Mul(*factors), combine="exp")


def _shorter(expr: Expr) -> Expr:
    return min(expr, factored(expr), key=lambda form: len(text := str(form)) + 15 * text.count("/"))


@lru_cache(maxsize=1024)
def _fingerprint(statistic: Expr, design: SampleDesign) -> tuple[float, ...]:
    values = dict.fromkeys(nodes.free(statistic), Fraction(137, 100))
    trials = islice(cases({}, design, (), 1, seed=0), 4, 12)
    return tuple(float(Evaluation(replace(case, values=values), 20)(statistic)) for case in trials)


@lru_cache(maxsize=1024)
def _same(first: Expr, second: Expr, design: SampleDesign) -> bool:
    return bool(first == second) or are_equal(first, second, Algebra(design))


class ClaimPrinter(StrPrinter):
    def __init__(self, scope: Scope) -> None:
        super().__init__()
        self.scope = scope
        self._asked = ""  # the quantity that a formula is being written for

    def text(self, expr: Expr) -> str:
        return str(self.doprint(self._in_notation(expr)))

    def formula(self, expr: Expr, beyond: str = "") -> str:
        """As `text`, with powers for exponentials of logs, and in factors where that is shorter.

        It says more than `beyond`, the quantity as it was asked for: what that names is written out.
        """
        if isinstance(expr, nodes.Named):
            expr = expr.replace(nodes.Named, lambda value, _: value)
        self._asked = "".join(beyond.split())
        expr = self._in_notation(expr)
        if not expr.has(nodes.AtMaximum) and sympy.count_ops(expr) < _LONGEST_TIDIED:
            expr = expr.replace(lambda node: isinstance(node, sympy.exp), _as_powers).replace(sympy.Mul, _joined)
            expr = _shorter(expr.replace(lambda node: node.is_Add and not node.has(nodes.Node), _shorter))
        return str(self.doprint(expr))

    def _in_notation(self, expr: Expr) -> Expr:
        totals = [total for total in expr.atoms(nodes.Total, nodes.Nth) if self._is_statistic(total)]
        names = {total: name for total in totals if (name := self._named(total)) != total}
        # The number of rows may have a name, but as a rank it still means the largest.
        last = {node: _LARGEST(node.args[0]) for node in expr.atoms(nodes.Nth) if node.args[1] == nodes.ROWS}
        return expr.xreplace(last | names)

    def _is_statistic(self, expr: Expr) -> bool:
        return nodes.free(expr) <= set(self.scope.experiment.model.constants)

    def _named(self, total: Expr) -> Expr:
        """A simple multiple of a name, if one is proved equal to the total. Trial samples say which to try."""
        design = self.scope.experiment.design
        own = _fingerprint(total, design)
        for factor in (1, 2, -1, sympy.S.Half):
            for name, value in self._statistics.items():
                pairs = zip(own, _fingerprint(value, design), strict=True)
                if all(abs(a - float(factor) * b) <= 1e-13 * abs(a) for a, b in pairs) and _same(
                    total, factor * value, design
                ):
                    return factor * sympy.Symbol(name, positive=True)
        return total

    @cached_property
    def _statistics(self) -> dict[str, Expr]:
        """The definitions that depend on the sample alone."""
        scope, design = self.scope, self.scope.experiment.design
        known = _STATISTICS.setdefault(scope.experiment, {})
        if (key := (*scope.claim.define.values(), *scope.symbols)) not in known:
            values = {"n": design.units} if "n" not in scope.symbols else {}
            for name, definition in scope.claim.define.items():
                # A long one is no statistic, and one that fails belongs to the claims about another model.
                if not definition.arguments and len(definition.text) < 120:
                    with suppress(InputError, nodes.Unreachable):
                        values[name] = scope.read(name)
            plain = {
                name: value for name, value in values.items() if value.has(nodes.OverRows) and not nodes.depth(value)
            }
            known[key] = {name: value for name, value in plain.items() if self._is_statistic(value)}
        return known[key]

    def _call(self, name: str, *arguments: Expr) -> str:
        return f"{name}({', '.join(map(self._print, arguments))})"

    def _print_Function(self, expr: Expr) -> str:
        name = type(expr).__name__
        return self._call(_NAMES.get(name, name), *expr.args)

    def _print_Symbol(self, expr: Expr) -> str:
        name, levels = str(expr.name).rstrip("_"), self.scope.experiment.levels
        return name if levels is None else levels.spelled(name)

    _print_Dummy = _print_Symbol

    def _print_Pow(self, expr: Expr, rational: bool = False) -> str:
        return str(super()._print_Pow(expr, rational)).replace("**", "^")

    def _print_Infinity(self, expr: Expr) -> str:
        return "inf"

    def _print_NegativeInfinity(self, expr: Expr) -> str:
        return "-inf"

    def _print_Exp1(self, expr: Expr) -> str:
        return "exp(1)"

    def _print_LatticeOp(self, expr: Expr) -> str:
        return self._call(type(expr).__name__.lower(), *sorted(expr.args, key=sympy.default_sort_key))

    _print_Min = _print_Max = _print_LatticeOp

    def _print_Nth(self, expr: Expr) -> str:
        term, rank = expr.args
        return self._call("min", term) if rank == 1 else self._call("nth", term, rank)

    def _print_Named(self, expr: Expr) -> str:
        return self._print_Symbol(expr.args[1])

    def _print_AtMaximum(self, expr: Expr) -> str:
        value, objective = expr.args[:2]
        experiment = self.scope.experiment
        bound = dict(zip(experiment.parameters, expr.variables, strict=True))
        log_likelihood = experiment.finished(experiment.log_likelihood).xreplace(bound)
        short = self._call("mle", value)
        adds_nothing = "mle(" in self._asked and (not value.has(nodes.Node) or "".join(short.split()) == self._asked)
        if not adds_nothing and objective in (log_likelihood, self._in_notation(log_likelihood)):
            return short
        return self._call("at_maximum", value, objective)

    def _print_Piecewise(self, expr: Expr) -> str:
        *pieces, (otherwise, _) = expr.args
        text = self._print(otherwise)
        for value, condition in reversed(pieces):
            text = self._choice(condition, self._print(value), text)
        return str(text)

    def _choice(self, condition: Expr, then: str, otherwise: str) -> str:
        if isinstance(condition, sympy.And | sympy.Or):
            later = self._choice(condition.func(*condition.args[1:]), then, otherwise)
            return self._choice(
                condition.args[0], *((then, later) if condition.func is sympy.Or else (later, otherwise))
            )
        if not isinstance(condition, sympy.core.relational._Inequality):
            return f"if({self._print(condition)}, {then}, {otherwise})"
        less, more = self._print(condition.lts), self._print(condition.gts)
        strict = condition.rel_op in "<>"
        return (
            f"if_less({less}, {more}, {then}, {otherwise})"
            if strict
            else f"if_less({more}, {less}, {otherwise}, {then})"
        )

    def positive(self, margin: Expr) -> str:
        """That a margin is positive, with its negative terms moved across."""
        terms = sympy.Add.make_args(margin)
        left = sympy.Add(*(term for term in terms if not term.could_extract_minus_sign()))
        right = left - margin
        return (
            f"{self.text(right)} < {self.text(left)}" if left.is_number else f"{self.text(left)} > {self.text(right)}"
        )
