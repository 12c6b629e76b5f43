"""Write the derivatives of expressions as functions that call each other.

What several expressions share, such as log S in each kind of censored row, is differentiated once. The rest follows
at run time from the rules in helpers/_calculus.py.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import sympy
from sympy import Add, log
from sympy.codegen.cfunctions import log1p

from symlife.derive.algebra.functions import (
    Exprel,
    LifeIntegral,
    Log1mexp,
    Log1mexpExp,
    Log1pexp,
    LogLogComplement,
    LogTail,
    Numerical,
    Odds,
    Root,
    Where,
)
from symlife.derive.algebra.symbols import Expr, by_name, fresh, t, t_upper, x, y
from symlife.derive.codegen.chain_rule import slopes
from symlife.derive.codegen.layout import INDENT, literal, wrapped
from symlife.derive.codegen.module_writer import ModuleWriter, returned, returned_by_order
from symlife.derive.codegen.printer import comparison, identifier, source
from symlife.derive.codegen.source import stated, tuple_of
from symlife.derive.codegen.steps import Steps
from symlife.derive.laws.law import Law
from symlife.derive.printing.text import text

_LONGEST_BODY = 45  # lines, about a screen; a longer function is taken apart if it can be
_LONG_SUM = 12  # operations; the log of a longer sum is cheaper to compose than to write out
_LONGEST_SHOWN = 110  # characters of a formula in a docstring
_OTHER_TIMES: tuple[dict[Expr, Expr], ...] = ({}, {t_upper: t}, {x: y, y: x})
_SLOPES = {
    Log1pexp: "log1pexp_slopes",
    Log1mexpExp: "log1mexp_exp_slopes",
    LogLogComplement: "loglog_complement_slopes",
}
_WITH_A_RULE = (sympy.exp, log, log1p, Log1mexp, *_SLOPES)
_INTEGRALS = (LogTail, LifeIntegral)  # differentiated under the integral, by one quadrature for all the derivatives


@dataclass(frozen=True)
class Written:
    """A generated function that returns derivatives. Unless `composes`, it needs no chain rule to be passed."""

    name: str
    arguments: tuple[str, ...]
    composes: bool

    def call(self, given: Mapping[str, str] | None = None, chain_rule: str = "chain_rule") -> str:
        arguments = [(given or {}).get(name, identifier(name)) for name in self.arguments]
        return f"{self.name}({', '.join(arguments + [f'chain_rule={chain_rule}'] * self.composes)})"


class DerivativeWriter:
    """Derivatives in `parameters`. Ask for those of the third order first, so that the others can share them."""

    def __init__(self, writer: ModuleWriter, parameters: Sequence[Expr], law: Law, prefix: str = "") -> None:
        self.writer, self.parameters, self.law = writer, tuple(parameters), law
        self.written: dict[Expr, Written] = {}
        known = {-law.log_reliability: "cumulative_hazard", law.log_reliability: "log_survival"}
        self.glossary = {expr: name for expr, name in known.items() if not expr.is_Mul}
        titles = {"log_density": law.terms.get("failed"), "log_cdf": law.terms.get("left")}
        titles |= {"log_hazard": law.log_hazard, "log_reliability": law.log_reliability}
        self.titles = {_canonical(expr): name for name, expr in titles.items() if expr is not None}
        self.second, self.third = f"{prefix}SECOND_ORDER", f"{prefix}THIRD_ORDER"
        writer.chain_rules(tuple_of(literal(p.name) for p in parameters), self.second, self.third)

    def function(self, expr: Expr, name: str, order: int = 2) -> Written:
        """The function that gives the derivatives of `expr`, and takes the symbols in it by their own names."""
        key = _canonical(expr)
        if key not in self.written:
            self.written[key] = self._write(expr, self.titles.get(key, name), order)
        return self.written[key]

    def named(self, expr: Expr, of: str) -> str:
        """The name of a function for the gradient and Hessian of `expr`, which is the value of the function `of`."""
        wanted, found = f"{of.removesuffix('_')}_derivatives", self.function(expr, of).name
        return found if found == wanted else self.writer.alias(wanted, found)

    def call(self, expr: Expr, name: str, order: int) -> str:
        """Source for the derivatives of `expr`. It calls a function that has been written, if one serves."""
        return _scaled(*self.signed_call(expr, name, order))

    def signed_call(self, expr: Expr, name: str, order: int) -> tuple[int, str]:
        if found := self._known(expr):
            return found
        own = expr if expr.has(t) else expr.xreplace({t_upper: t})
        self.function(-own if _canonical(-own) in self.titles else own, name, order)
        return self.signed_call(expr, name, order)

    def _known(self, expr: Expr) -> tuple[int, str] | None:
        for times in _OTHER_TIMES:
            for sign in (1, -1):
                both_ends = t_upper in times and expr.has(t)
                if not both_ends and (found := self.written.get(_canonical(sign * expr.xreplace(times)))):
                    return sign, found.call({own.name: other.name for other, own in times.items()})
        return None

    def _write(self, expr: Expr, name: str, order: int) -> Written:
        if isinstance(expr, log) and isinstance(root := expr.args[0], Root) and self._is_quantile(root):
            return self._quantile(expr, name)
        parts = _Parts(self, expr, name, order)
        if (known := self._known(expr)) or parts.find() or (expr.has(*_INTEGRALS) and parts.halve()):
            return self._add(
                expr, name, order, parts.lines(known and _scaled(*known)), expr.free_symbols, composes=True
            )
        steps = Steps(self.writer.arguments([expr]), self.glossary)
        body, inputs = returned_by_order(slopes(expr, self.parameters, range(1, order + 1), steps), steps)
        if len(body) > _LONGEST_BODY and (parts.halve() or parts.peel()):
            return self._add(expr, name, order, parts.lines(), expr.free_symbols, composes=True)
        return self._add(expr, name, order, body, inputs, composes=any("chain_rule." in line for line in body))

    def _add(self, expr: Expr, name: str, order: int, body: list[str], inputs: set[Expr], composes: bool) -> Written:
        what = "The gradient and Hessian" if order == 2 else "The derivatives"
        formula = text(expr) if sympy.count_ops(expr) < _LONGEST_SHOWN else ""
        if 0 < len(formula) < _LONGEST_SHOWN:
            doc = stated(f"{what} of", formula)
        else:
            doc = [f"{what} of the {name.replace('_', ' ')}."]
        arguments = self.writer.arguments(inputs)
        default = self.second if composes else None
        name = self.writer.add(f"{name.removesuffix('_')}_derivatives", arguments, "Derivatives", doc, body, default)
        return Written(name, tuple(arguments), composes)

    def _is_quantile(self, root: Expr) -> bool:
        log_survival, level = root.args
        return log_survival.xreplace({root.bound: t}) == self.law.log_reliability and not self.moves(level)

    def _quantile(self, expr: Expr, name: str) -> Written:
        """`name` is the function that gives the quantile's log, which is written here if there is none."""
        law, arguments = self.law, self.writer.arguments([expr])
        if self.writer.signatures.get(name) != arguments:
            name = self.writer.value(name, expr, ["The log of the time by which that share has failed."])
        survival = self.call(law.log_reliability, "log_reliability", 2)
        hazard = self.call(law.log_hazard, "log_hazard", 2)
        own = self.writer.arguments([law.log_hazard], also=[t])
        steps = Steps(own, self.glossary)
        slope = slopes(law.log_hazard, [t], [1], steps).get("t", 0)
        entries = {"rate": sympy.exp(law.log_hazard + log(t), evaluate=False), "growth": 1 + t * slope}
        doc = ["The rate t h(t) at which log S falls with log(t), and the growth of its log."]
        rates = self.writer.add("in_log_time", own, "dict[str, Array]", doc, returned(entries, steps, INDENT)[0])
        composed = f"chain_rule.log_quantile({survival}, {hazard}, **{_call(rates, own)})"
        body = [*wrapped("t = ", f"np.exp({_call(name, arguments)})", INDENT), *wrapped("return ", composed, INDENT)]
        return self._add(sympy.Symbol(f"`{name}`"), name, 2, body, expr.free_symbols, composes=True)

    def moves(self, expr: Expr) -> bool:
        return not expr.free_symbols.isdisjoint(self.parameters)


class _Parts:
    """An expression as a sum of terms whose derivatives other functions give, or the rules compose."""

    def __init__(self, owner: DerivativeWriter, expr: Expr, name: str, order: int) -> None:
        self.owner, self.expr, self.name, self.order = owner, expr, name, order
        self.terms: list[str] = []
        self.calls: list[str] = []
        self.steps = Steps(owner.writer.arguments([expr]), owner.glossary)
        self.values: list[Expr] = []

    def _call(self, expr: Expr, role: str) -> str:
        if not self.owner.moves(expr):
            return "{}"
        sign, call = self.owner.signed_call(expr, self.name.removesuffix(f"_{role}") + f"_{role}", self.order)
        self.calls.append(call)
        return _scaled(sign, call)

    def _value(self, name: str, expr: Expr) -> str:
        self.values.append(self.steps.define(name, expr))
        return source(self.values[-1])

    def find(self) -> bool:
        """Set apart each log of a complement or of a long sum. False if there is none."""
        if isinstance(self.expr, Where) and any(map(self._is_composed, self.expr.atoms(log, log1p, *_INTEGRALS))):
            return self.peel()
        rest = sympy.S.Zero
        for term in Add.make_args(self.expr):
            weight, core = term.as_independent(*self.owner.parameters, as_Add=False)
            if self._is_composed(core):
                self.terms.append(_scaled(weight, self._composed(core)))
            else:
                rest += term
        if self.terms and self.owner.moves(rest):
            self.terms.append(self._call(rest, "rest"))
        return bool(self.terms)

    def _is_composed(self, core: Expr) -> bool:
        if not self.owner.moves(core):
            return False
        if isinstance(core, _INTEGRALS):
            return core.args[0] == 1 if isinstance(core, LifeIntegral) else not self.owner.moves(core.args[1])
        if type(core) in _SLOPES:
            return len(core.free_symbols & set(self.owner.parameters)) > 1
        if not isinstance(core, log | log1p):
            return isinstance(core, Log1mexp) or (isinstance(core, sympy.exp) and core.has(*_INTEGRALS))
        (inside,) = core.args
        in_many = len(inside.free_symbols & set(self.owner.parameters)) > 2 and inside.atoms(sympy.Function)
        return bool(sympy.count_ops(core) > _LONG_SUM or in_many or inside.has(Exprel, *_INTEGRALS))

    def _under_the_integral(self, integral: Expr) -> str:
        time = integral.bound if t in integral.inner_symbols else t
        body = integral.args[integral.bodies - 1].xreplace({integral.bound: time})
        needed = [source(symbol) for symbol in by_name(integral.inner_symbols)]
        opening = f"lambda {', '.join([source(time), *needed])}"
        slopes = self.owner.call(body, f"{self.name}_integrand", self.order)
        functions = f"{opening}: chain_rule.exp(1, {slopes}), {opening}: {source(body)}"
        if isinstance(integral, LifeIntegral):
            return f"life_integrals({', '.join([functions, *needed])})"
        return f"chain_rule.log(1, tail_means({', '.join([functions, source(integral.args[1]), *needed])}))"

    def _composed(self, core: Expr) -> str:
        if isinstance(core, _INTEGRALS):
            return self._under_the_integral(core)
        if isinstance(core, Where):
            margin, then, otherwise = core.args
            return f"chosen({comparison(margin)}, {self._call(then, 'if')}, {self._call(otherwise, 'else')})"
        if core.is_Pow and self.owner.moves(core.exp):
            exponent = self._call(core.exp * log(core.base), "exponent")
            return f"chain_rule.exp({self._value('power', core)}, {exponent})"
        if not isinstance(core, _WITH_A_RULE):
            return self._of_any_function(core)
        (inside,) = core.args
        if type(core) in _SLOPES:
            slopes = f"{_SLOPES[type(core)]}({self._value('argument', inside)})"
            return f"chain_rule.function({slopes}, {self._call(inside, 'argument')})"
        if isinstance(core, sympy.exp):
            return f"chain_rule.exp({self._value('factor', core)}, {self._call(inside, 'exponent')})"
        if not isinstance(core, Log1mexp):
            factor = self._value("factor", inside + int(isinstance(core, log1p)))
            _, moving = inside.as_independent(*self.owner.parameters, as_Add=True)
            return f"chain_rule.log({factor}, {self._call(moving, 'factor')})"
        ends = [end for end in inside.as_independent(t_upper, as_Add=True)[::-1] if self.owner.moves(end)]
        log_chance = _added([self._call(end, "chance") for end in ends])
        return f"chain_rule.log_complement({self._value('odds', Odds(inside))}, {log_chance})"

    def _of_any_function(self, core: Expr) -> str:
        (inside,) = filter(self.owner.moves, core.args)
        argument = self.steps.define("argument", inside)
        outer = core.func(*(argument if each == inside else each for each in core.args))
        found = slopes(outer, [argument], range(1, self.order + 1), self.steps)
        orders = enumerate(("slope", "curvature", "third_slope")[: self.order], 1)
        values = [self._value(name, found.get(" ".join([argument.name] * k), sympy.S.Zero)) for k, name in orders]
        return f"chain_rule.function({tuple_of(values)}, {self._call(inside, 'argument')})"

    def peel(self) -> bool:
        """Take the outermost branch, power or function apart from what is inside it. False if there is none."""
        weight, core = self.expr.as_independent(*self.owner.parameters, as_Add=False)
        moving = list(filter(self.owner.moves, core.args))
        if isinstance(core, Numerical) or not (isinstance(core, Where) or core.is_Pow or len(moving) == 1):
            return False
        if not (isinstance(core, Where) or any(each.args for each in moving)):
            return False
        self.terms = [_scaled(weight, self._composed(core))]
        return True

    def halve(self) -> bool:
        """Take a long sum, or a long product, in two halves. False if it is neither."""
        weight, core = self.expr.as_independent(*self.owner.parameters, as_Add=False)
        if not (core.is_Add or core.is_Mul):
            return False
        halves: tuple[list[Expr], list[Expr]] = ([], [])
        for part in sorted(core.args, key=sympy.count_ops, reverse=True):
            min(halves, key=lambda half: sum(sympy.count_ops(each) + 1 for each in half)).append(part)
        u, v = (core.func(*half) for half in halves)
        of_u, of_v = self._call(u, "part"), self._call(v, "part")
        if core.is_Add:
            self.terms = [_scaled(weight, of_u), _scaled(weight, of_v)]
        else:
            product = f"chain_rule.product({self._value('factor', u)}, {of_u}, {self._value('factor', v)}, {of_v})"
            self.terms = [_scaled(weight, product)]
        return True

    def lines(self, whole: str | None = None) -> list[str]:
        lines, total = self.steps.written(self.values, INDENT)[0], whole or _added(self.terms)
        for call in dict.fromkeys(call for call in self.calls if self.calls.count(call) > 1):
            name = fresh(f"of_{call.partition('_derivatives')[0]}", self.steps.taken)
            self.steps.taken.add(name)
            lines, total = lines + wrapped(f"{name} = ", call, INDENT), total.replace(call, name)
        return lines + wrapped("return ", total, INDENT)


def _canonical(expr: Expr) -> Expr:
    return sympy.expand_mul(expr, deep=False)


def _call(name: str, arguments: Sequence[str]) -> str:
    return f"{name}({', '.join(map(identifier, arguments))})"


def _scaled(weight: Expr, derivatives: str) -> str:
    return derivatives if weight == 1 else f"scaled({source(weight)}, {derivatives})"


def _added(terms: Sequence[str]) -> str:
    return terms[0] if len(terms) == 1 else f"added({', '.join(terms)})"
