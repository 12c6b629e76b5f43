"""Derivatives as one takes them by hand: name the inner quantities, and apply the chain rule to the names.

Differentiating the whole expression instead repeats every inner quantity in every term.
"""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import combinations_with_replacement

import sympy
from sympy import Add, Mul, log
from sympy.codegen.cfunctions import log1p

from symlife.derive.algebra.functions import Log1mexp, Numerical, Odds, Where
from symlife.derive.algebra.symbols import Expr
from symlife.derive.codegen.naming import describe, role_in
from symlife.derive.codegen.steps import Steps

Slope = Callable[[Expr], Expr]  # from a parameter to the derivative in it


def slopes(expr: Expr, parameters: Sequence[Expr], orders: Sequence[int], steps: Steps) -> dict[str, Expr]:
    """The nonzero derivatives of these orders, keyed by the parameters in them, in the variables of `steps`."""
    rule = _ChainRule(parameters, steps)
    found: dict[tuple[Expr, ...], Expr] = {(): rule.named(sympy.sympify(expr))}
    for order in range(1, max(orders) + 1):
        for key in combinations_with_replacement(parameters, order):
            found[key] = rule.slope(found[key[:-1]], key[-1])
    return {" ".join(p.name for p in key): value for key, value in found.items() if len(key) in orders and value != 0}


class _ChainRule:
    def __init__(self, parameters: Sequence[Expr], steps: Steps) -> None:
        self.parameters, self.steps = list(parameters), steps
        self.rules: dict[Expr, Slope] = {parameter: parameter.diff for parameter in parameters}
        self.variables: dict[Expr, Expr] = {}
        self.derivatives: dict[tuple[str, tuple[Expr, ...]], Expr] = {}

    def moves(self, expr: Expr) -> bool:
        return not self.rules.keys().isdisjoint(expr.free_symbols)

    def slope(self, expr: Expr, by: Expr) -> Expr:
        """The derivative of an expression that `named` has been through."""
        if not self.moves(expr):
            return sympy.S.Zero
        if expr.is_Symbol:
            return self.rules[expr](by)
        if isinstance(expr, Where):
            return Where(expr.args[0], *(self.slope(branch, by) for branch in expr.args[1:]))
        if expr.is_Add:
            return Add(*(self.slope(term, by) for term in expr.args))
        if expr.is_Mul:
            moving = [(i, slope) for i, factor in enumerate(expr.args) if (slope := self.slope(factor, by)) != 0]
            return Add(*(Mul(*expr.args[:i], slope, *expr.args[i + 1 :]) for i, slope in moving))
        return Mul(expr.exp, expr.base ** (expr.exp - 1), self.slope(expr.base, by))

    def named(self, expr: Expr) -> Expr:
        """`expr` as sums, products and whole powers of variables, each of which knows its derivatives."""
        if expr.is_Atom or not self.moves(expr):
            return expr
        if isinstance(expr, Where):
            return Where(expr.args[0], *map(self.named, expr.args[1:]))
        if expr.is_Add or expr.is_Mul:
            return expr.func(*map(self.named, expr.args))
        if expr.is_Pow and expr.exp.is_Integer:
            return self._argument(expr, expr.base) ** expr.exp
        if expr not in self.variables:
            self.variables[expr] = self._call(expr)
        return self.variables[expr]

    def _argument(self, parent: Expr, expr: Expr) -> Expr:
        """An argument gets a name unless it is a plain product or a short sum."""
        inside = self.named(expr)
        flat = all(part.as_base_exp()[0].is_Atom for term in Add.make_args(inside) for part in Mul.make_args(term))
        if (flat and (not inside.is_Add or self._short(inside))) or not self.moves(inside):
            return inside
        if -inside in self.variables:
            return -self.variables[-inside]
        if inside not in self.variables:
            name = self.steps.glossary.get(expr) or role_in(parent, expr)
            self.variables[inside] = self._quantity(name, inside, lambda by: self.slope(inside, by))
        return self.variables[inside]

    def _short(self, total: Expr) -> bool:
        return sympy.count_ops(total) <= 4 and self.steps.definitions.keys().isdisjoint(total.free_symbols)

    def _call(self, expr: Expr) -> Expr:
        known = self.steps.glossary.get(expr)
        if isinstance(expr, Numerical):
            return self._quantity(known or describe(expr), expr, lambda by: self.named(expr.diff(by)))
        if isinstance(expr, log | log1p):
            whole = self.named(expr.args[0]) + int(isinstance(expr, log1p))
            if whole.is_Add and not self._short(whole):
                return self._logarithm(expr, whole)
        arguments = [self._argument(expr, argument) for argument in expr.args]
        call = expr.func(*arguments)
        if call.func != expr.func:
            return self.named(call)
        if call in self.variables:
            return self.variables[call]
        name = known or describe(call, self.steps.definitions)

        def of_power(by: Expr) -> Expr:
            base, exponent = call.args
            growth = self.slope(exponent, by)
            return symbol * (exponent * self.slope(base, by) / base + (growth and growth * self.named(log(base))))

        def of_function(by: Expr) -> Expr:
            inner = [(place, self.slope(argument, by)) for place, argument in enumerate(call.args, start=1)]
            return Add(*(self.named(call.fdiff(place)) * slope for place, slope in inner if slope != 0))

        def of_odds(by: Expr) -> Expr:
            # odds (1 + odds) u', in factors that stay in range where u is tiny and the odds are huge.
            return symbol * (self.slope(call.args[0], by) - self.slope(self.named(Log1mexp(call.args[0])), by))

        if call.is_Pow or isinstance(call, Log1mexp):
            symbol = self._quantity(name, call, of_power if call.is_Pow else of_function)
        else:
            symbol = self.steps.define(name, call, optional=True)
            self.rules[symbol] = cache(of_odds if isinstance(call, Odds) else of_function)
        self.variables[call] = symbol
        return symbol

    def _logarithm(self, expr: Expr, whole: Expr) -> Expr:
        """Derivatives of log(u) are written in the ratios u'/u, whose products stay in range where u^3 would not."""
        factor = self._quantity("factor", whole, lambda by: self.slope(whole, by))
        plain = self.rules[factor]
        value = log1p(self.named(expr.args[0])) if isinstance(expr, log1p) else log(factor)
        symbol = self.steps.define(f"log_{factor.name}", value, optional=True)

        def ratio(by: Expr) -> Expr:
            def second(other: Expr) -> Expr:
                return self.slope(plain(by), other) / factor - ratio(by) * ratio(other)

            return self._derivative(symbol.name, (by,), lambda: plain(by) / factor, second)

        self.rules[symbol], self.rules[factor] = ratio, lambda by: factor * ratio(by)
        return symbol

    def _quantity(self, name: str, expr: Expr, first: Slope) -> Expr:
        """A variable whose derivatives are variables too."""
        symbol = self.steps.define(name, expr)
        self.rules[symbol] = lambda by: self._derivative(symbol.name, (by,), lambda: first(by))
        return symbol

    def _derivative(self, of: str, key: tuple[Expr, ...], find: Callable[[], Expr], rule: Slope | None = None) -> Expr:
        key = tuple(sorted(key, key=self.parameters.index))
        if (of, key) not in self.derivatives:
            value = found = find()
            if not found.is_Atom:
                name = "_".join([f"d{len(key) if key[1:] else ''}", of, *(parameter.name for parameter in key)])
                value = self.steps.define(name, found, optional=True)
                further = rule or (lambda by: self.slope(found, by))
                self.rules[value] = lambda by: self._derivative(of, (*key, by), lambda: further(by))
            self.derivatives[of, key] = value
        return self.derivatives[of, key]
