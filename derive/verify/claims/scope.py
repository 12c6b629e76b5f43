"""Read formulas with a claim's constants and definitions, and the vocabulary, in scope."""

import re
from collections.abc import Mapping
from fractions import Fraction
from functools import partial
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from symlife.derive.algebra.symbols import Expr, ends
from symlife.derive.language.model import declare
from symlife.derive.language.parser import parse
from symlife.derive.verify.claims import vocabulary
from symlife.derive.verify.claims.claims_file import Claim, Definition
from symlife.derive.verify.claims.experiment import Experiment
from symlife.derive.verify.claims.priors import LogPrior, family_prior, named_prior, prior_constants, prior_name
from symlife.derive.verify.claims.quantities import Quantities
from symlife.derive.verify.numerics.cases import Range
from symlife.derive.verify.numerics.nodes import COLUMNS, Node, free, stand_in
from symlife.runtime.errors import InputError, reported_at

WORD = re.compile(r"(?<![\w.])([^\W\d]\w*)(\s*\()?")
_DEEPEST = 30  # definitions within definitions
_UNREAD = sympy.Dummy("unread")


class Scope:
    def __init__(self, claim: Claim, experiment: Experiment) -> None:
        self.claim, self.experiment = claim, experiment
        self.quantities = Quantities(experiment, self._prior)
        self.symbols = {s.name: s for s in (*experiment.model.symbols, *prior_constants(experiment, claim.prior))}
        self.ranges: dict[Expr, Range] = {}
        for name, stated in claim.constants.items():
            self._declare(name, stated)
        if taken := [name for name in claim.define if name in self.symbols and not claim.define[name].arguments]:
            raise InputError(f"define.{taken[0]}: the name is taken by a parameter or constant. Choose another.")
        self._names = vocabulary.names(self.quantities)
        self._functions = vocabulary.functions(self.quantities)
        self._functions |= {name: partial(self.defined, d) for name, d in claim.define.items() if d.arguments}
        self._values: dict[tuple[Any, ...], Expr] = {}
        self._open: list[str] = []

    def _declare(self, name: str, stated: Any) -> None:
        """A constant that the model or prior already has keeps its symbol, and takes the narrower range."""
        whole = stated == "positive integer"
        if stated == "negative":
            stated = ["-inf", 0]
        (symbol,) = declare({name: "positive" if whole else stated}, "constants")
        if symbol.name in (parameter.name for parameter in self.experiment.parameters) or name == "n":
            raise InputError(
                f"constants.{name}: the name is taken by {'the sample size' if name == 'n' else 'a parameter'}."
            )
        times = {time.name: time for time in self.experiment.model.times}
        known = self.symbols.get(name, times.get(name))
        if known is None:
            known = sympy.Symbol(name, positive=True, integer=True) if whole else symbol
        self.symbols[name] = known
        allowed = self.ranges[known] = self.range(known) & self.range(symbol) & Range(None, None, whole=whole)
        if allowed.low is not None and allowed.high is not None and allowed.low >= allowed.high:
            raise InputError(f"constants.{name}: the range lies outside the one that the model or prior allows.")

    def range(self, symbol: Expr) -> Range:
        low, high = (Fraction(end.p, end.q) if end.is_finite else None for end in ends(symbol))
        natural = Range(low, high, with_low=bool(symbol.is_nonnegative and not symbol.is_positive))
        return self.ranges.get(symbol, natural)

    def in_ranges(self, expr: Expr) -> Expr:
        """`expr` in factors, over the ranges of the constants, so that its sign shows if it has one."""
        general = {symbol: self.range(symbol).general() for symbol in free(expr) & set(self.symbols.values())}
        masks = {
            symbol: value for symbol, value in general.items() if symbol not in self.experiment.parameters and value
        }
        return sympy.factor(expr.xreplace(masks | {node: stand_in(node) for node in expr.atoms(Node)}))

    def _prior(self) -> LogPrior:
        if not self.claim.prior:
            raise InputError(
                f'it needs a prior. State one, such as prior = ["{self.experiment.parameters[0]} ~ gamma(1, 1)"].'
            )
        if name := prior_name(self.claim.prior):
            return named_prior(self.experiment, name)
        return family_prior(self.experiment, self.claim.prior, self._arguments)

    def _arguments(self, text: str) -> tuple[Expr, ...]:
        with reported_at("prior"):
            return tuple(self.experiment.finished(self._read(argument, {})) for argument in _split(text))

    def read(self, text: str) -> Expr:
        """A whole formula, in textbook functions and nodes."""
        expr = self.experiment.finished(self._read(text, {}))
        if losses := sorted(call.name for call in expr.atoms(AppliedUndef)):
            raise InputError(f"{losses[0]} is a loss, and belongs in bayes(target, loss).")
        if columns := sorted(column.name.rstrip("_") for column in free(expr) & COLUMNS):
            raise InputError(f"{columns[0]} describes a row, and belongs inside sum(...) or prod(...).")
        return expr

    def defined(self, definition: Definition, *arguments: Expr) -> Expr:
        if len(arguments) != len(definition.arguments):
            raise InputError(f"{definition.heading} does not take {len(arguments)} arguments.")
        if definition.name in self._open or len(self._open) > _DEEPEST:
            raise InputError(f"{definition.name} is defined through itself, or through over {_DEEPEST} others.")
        key = (definition.name, *arguments)
        if key not in self._values:
            self._open.append(definition.name)
            try:
                with reported_at(f"define.{definition.name}"):
                    given = dict(zip(definition.arguments, arguments, strict=True))
                    self._values[key] = self._read(definition.text, given)
            finally:
                self._open.pop()
        return self._values[key]

    def _read(self, text: str, given: Mapping[str, Expr]) -> Expr:
        values = {name: partial(self.defined, d) for name, d in self.claim.define.items() if not d.arguments}
        lazy = self._names | values
        stated = self.symbols | dict(given)
        usual = ("t", *(time.name for time in self.experiment.model.times))
        running = _bound_names(text, set(vocabulary.BINDING) - set(self.claim.define))
        bound = {name: sympy.Dummy(name, real=True) for name in running if name not in (*stated, *usual)}
        stated |= bound
        used = dict.fromkeys(name for name, called in WORD.findall(text) if not called and name not in stated)
        # Unused names are listed too, for the parser to suggest.
        names = dict.fromkeys(lazy, _UNREAD) | {name: lazy[name]() for name in used if name in lazy} | stated
        expr = parse(text, names, "", self._functions)
        if stray := [name for name, symbol in bound.items() if symbol in free(expr)]:
            raise InputError(f"{stray[0]} is used outside the integral or sum that it belongs to.")
        conditions = self.quantities.conditions
        conditions[:] = [condition for condition in conditions if not condition.margin.has(*bound.values())]
        return expr


def _split(text: str) -> list[str]:
    """The arguments in `text`, up to the bracket that closes them."""
    parts, level = [""], 0
    for character in text:
        level += (character == "(") - (character == ")")
        if level < 0:
            break
        if character == "," and level == 0:
            parts.append("")
        else:
            parts[-1] += character
    return parts


def _bound_names(text: str, binding: set[str]) -> list[str]:
    calls = (_split(text[word.end() :]) for word in WORD.finditer(text) if word[2] and word[1] in binding)
    return [arguments[1].strip() for arguments in calls if len(arguments) > 1]
