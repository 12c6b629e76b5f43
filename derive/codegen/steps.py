"""Turn expressions into a short run of named steps, in which nothing costly is computed twice."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping

import sympy

from symlife.derive.algebra.functions import Numerical, RowSum
from symlife.derive.algebra.symbols import Expr, fresh
from symlife.derive.algebra.terms import gathered, parts_of
from symlife.derive.algebra.words import spelled
from symlife.derive.codegen.layout import wrapped
from symlife.derive.codegen.naming import describe, role_in
from symlife.derive.codegen.printer import source


class Steps:
    """The local variables of one generated function. `glossary` names the quantities that a reader knows."""

    def __init__(self, taken: Collection[str], glossary: Mapping[Expr, str] | None = None) -> None:
        self.taken, self.glossary = set(taken), dict(glossary or {})
        self.definitions: dict[Expr, Expr] = {}
        self.optional: set[Expr] = set()  # variables to write out where they are used once

    def define(self, name: str, expr: Expr, optional: bool = False) -> Expr:
        symbol = sympy.Symbol(fresh(name, self.taken), real=True)
        self.taken.add(symbol.name)
        self.definitions[symbol] = expr
        self.optional |= {symbol} if optional else set()
        return symbol

    def written(
        self, exprs: Iterable[Expr], indent: str, *, factor: bool = False, per_row: bool = False
    ) -> tuple[list[str], list[Expr]]:
        """The assignments that `exprs` need, and what is left of each."""
        results, variables = self.arranged(exprs, factor)
        return self.assignments(variables, indent, per_row), results

    def arranged(self, exprs: Iterable[Expr], factor: bool) -> tuple[list[Expr], list[Expr]]:
        """What is left of each expression, and the variables that they need, in order."""
        results = self._inlined([sympy.sympify(expr) for expr in exprs])
        if factor:
            results = [gathered(result) for result in results]
            self.definitions = {symbol: gathered(expr) for symbol, expr in self.definitions.items()}
        stated = list(self.definitions)
        results = self._shared(results)
        return results, self.needed([*stated, *results])

    def assignments(self, variables: Iterable[Expr], indent: str, per_row: bool) -> list[str]:
        return [
            line
            for symbol in variables
            for line in wrapped(f"{source(symbol)} = ", source(self.definitions[symbol], per_row), indent)
        ]

    def needed(self, exprs: Iterable[Expr]) -> list[Expr]:
        """The variables in `exprs`, each after those that it uses."""
        found: dict[Expr, None] = {}

        def visit(expr: Expr) -> None:
            for node in _nodes(expr):
                if node in self.definitions and node not in found:
                    visit(self.definitions[node])
                    found[node] = None

        for expr in exprs:
            visit(expr)
        return list(found)

    def _inlined(self, results: list[Expr]) -> list[Expr]:
        needed = self.needed(results)
        uses = Counter(node for expr in (*results, *map(self.definitions.get, needed)) for node in _nodes(expr))
        spelled_out: dict[Expr, Expr] = {}
        for symbol in needed:
            expr = self.definitions[symbol] = _replaced(self.definitions[symbol], spelled_out)
            cheap = expr.as_coeff_Mul()[1].is_Atom
            if symbol in self.optional and (cheap or (uses[symbol] == 1 and sympy.count_ops(expr) <= 8)):
                spelled_out[symbol] = expr
        self.definitions = {s: e for s, e in self.definitions.items() if s in needed and s not in spelled_out}
        return [_replaced(result, spelled_out) for result in results]

    def _shared(self, results: list[Expr]) -> list[Expr]:
        counts: Counter[Expr] = Counter()
        roles: dict[Expr, str] = {}

        def count(node: Expr, role: str) -> None:
            node = -node if node.is_Add and node not in counts and -node in counts else _unsigned(node)
            counts[node] += 1
            if role:
                roles.setdefault(node, role)
            if counts[node] == 1 or not self._worth_a_name(node, roles.get(node, ""), 2):
                for part in parts_of(node):
                    count(part, role_in(node, part) if _unsigned(part) == part else "")

        counts.update({expr: 0 for expr in self.glossary if expr.is_Add and -expr not in self.glossary})
        for expr in (*self.definitions.values(), *results):
            count(expr, "")
        known = {expr: symbol for symbol, expr in reversed(self.definitions.items()) if not expr.is_Atom}

        def rebuilt(node: Expr) -> Expr:
            parts = [shared(part) for part in parts_of(node)]
            return node if parts == list(parts_of(node)) else node.func(*parts)

        def shared(node: Expr) -> Expr:
            if node not in known and (bare := _unsigned(node)) != node:
                return -shared(bare)
            if node.is_Add and node not in known and (-node in known or (node not in counts and -node in counts)):
                return -shared(-node)
            role = roles.get(node, "")
            if node not in known and self._worth_a_name(node, role, counts[node]):
                inside = rebuilt(node)
                known[node] = self.define(self.glossary.get(node) or describe(inside, self.definitions, role), inside)
            return known[node] if node in known else rebuilt(node)

        for symbol, expr in list(self.definitions.items()):
            self.definitions[symbol] = rebuilt(expr)
        return [result if len(results) == 1 and not parts_of(result) else shared(result) for result in results]

    def _worth_a_name(self, node: Expr, role: str, uses: int) -> bool:
        if isinstance(node, RowSum | Numerical):
            return True
        if node.is_Atom or node.is_number or uses < 2:
            return False
        if node.is_Function or node in self.glossary or (node.is_Pow and not node.exp.is_Integer):
            return True
        size = sympy.count_ops(node)
        words = spelled(node, self.definitions)
        if size == 1 or node.is_Pow:
            return bool(words and uses > 2 and not node.is_Pow and not (node.is_Mul and node.args[0].is_Number))
        return bool(role or words or (node.is_Add and size * (uses - 1) > 10))


def _nodes(expr: Expr) -> Iterator[Expr]:
    yield expr
    for part in parts_of(expr):
        yield from _nodes(part)


def _replaced(expr: Expr, replacements: Mapping[Expr, Expr]) -> Expr:
    parts = [_replaced(part, replacements) for part in parts_of(expr)]
    return replacements.get(expr, expr) if parts == list(parts_of(expr)) else expr.func(*parts)


def _unsigned(node: Expr) -> Expr:
    return -node if node.is_Mul and node.args[0].is_Number and node.args[0] < 0 and not (-node).is_Add else node
