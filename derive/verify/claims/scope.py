"""Read formulas with a claim's constants and definitions, and the vocabulary, in scope."""

import re
from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from typing import Any

import sympy

from symlife.derive.algebra.symbols import Expr
from symlife.derive.inference import losses
from symlife.derive.language.model import declare
from symlife.derive.language.parser import FUNCTIONS, parse
from symlife.derive.verify.claims import priors, vocabulary
from symlife.derive.verify.claims.claims_file import Claim, Definition
from symlife.derive.verify.claims.experiment import Experiment
from symlife.derive.verify.claims.faults import Faults, located, noted
from symlife.derive.verify.claims.latex_reader import from_latex
from symlife.derive.verify.claims.lexicon import Lexicon
from symlife.derive.verify.claims.quantities import Quantities
from symlife.derive.verify.claims.spelling import respelled
from symlife.derive.verify.numerics.cases import Range, natural_range
from symlife.derive.verify.numerics.nodes import COLUMNS, FLAGS, ROWS, Node, Total, Unreachable, free, stand_in
from symlife.runtime.errors import InputError

WORD = re.compile(r"(?<![\w.])([^\W\d]\w*)(\s*\()?")
_DEEPEST = 30  # definitions within definitions
_UNREAD = sympy.Dummy("unread")
_FAILURES = Total(FLAGS["failed"])
_IN_ORDER = ("none", "type2", "progressive", "records")
_TIMES = dict.fromkeys("tTxXyY", "t")
# The letters that papers give the columns, by design.
_LETTERS = {
    "pairs": {"x": "x", "X": "x", "y": "y", "Y": "y"},
    "none": _TIMES,
    "right": _TIMES | {"delta": "failed"},
    "type2": _TIMES | {"delta": "failed"},
    "progressive": _TIMES | {"R": "removed", "r": "removed"},
    "records": _TIMES | dict.fromkeys("rR", "t"),
    "lower_records": _TIMES | dict.fromkeys("rR", "t"),
    "interval": dict.fromkeys("lL", "lower") | dict.fromkeys("uUrR", "upper"),
}


class Scope:
    """`faults` are those of the claim's declarations. `readings` has each text that was not read just as it stands."""

    def __init__(self, claim: Claim, experiment: Experiment) -> None:
        self.claim, self.experiment = claim, experiment
        self.quantities = Quantities(experiment, self._prior)
        self.faults: list[str] = []
        self.readings: dict[str, str] = {}
        self.symbols = {symbol.name: symbol for symbol in experiment.model.symbols}
        self._stated_prior = claim.prior
        with noted(self.faults):
            self.symbols |= {symbol.name: symbol for symbol in priors.prior_constants(experiment, claim.prior)}
            if experiment.levels is not None:
                self._stated_prior = experiment.levels.priors(claim.prior, [p.name for p in experiment.parameters])
        self.ranges: dict[Expr, Range] = {}
        for name, stated in claim.constants.items():
            with noted(self.faults):
                self._declare(name, stated)
            self.symbols.setdefault(name, _UNREAD)
        hypers = priors.hyperparameters(experiment, self._stated_prior)
        self._hypers = [self.symbols.setdefault(each.name, each) for each in hypers]
        self.faults += [
            f"define.{name}: the name is taken by a parameter or constant. Choose another."
            for name, definition in claim.define.items()
            if name in self.symbols and not definition.arguments
        ]
        self._names = vocabulary.names(self.quantities)
        # A paper writes lambda_1 for lambda[1].
        for parameter in (each for each in experiment.parameters if experiment.levels and "_of_" in each.name):
            if (subscripted := parameter.name.replace("_of_", "_")) not in claim.define:
                self.symbols.setdefault(subscripted, parameter)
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
        return self.ranges.get(symbol) or natural_range(symbol)

    def in_ranges(self, expr: Expr) -> Expr:
        """`expr` in factors, over the ranges of the constants, so that its sign shows if it has one."""
        general = {symbol: self.range(symbol).general() for symbol in free(expr) & set(self.symbols.values())}
        masks = {
            symbol: value for symbol, value in general.items() if symbol not in self.experiment.parameters and value
        }
        return sympy.factor(expr.xreplace(masks | {node: stand_in(node) for node in expr.atoms(Node)}))

    def _prior(self) -> priors.LogPrior:
        if not self.claim.prior:
            raise InputError(
                f'it needs a prior. State one, such as prior = ["{self.experiment.parameters[0]} ~ gamma(1, 1)"].'
            )
        if name := priors.prior_name(self.claim.prior):
            priors.prior_constants(self.experiment, self.claim.prior)  # refuses a name that the model lacks
            return priors.named_prior(self.experiment, name)
        return priors.family_prior(self.experiment, self._stated_prior, self._arguments, self._hypers)

    def _arguments(self, text: str) -> tuple[Expr, ...]:
        faults: list[str] = []
        found = []
        for argument in _split(text):
            with noted(faults):
                found.append(self.experiment.finished(self._read(argument, {})))
        if faults:
            raise Faults(faults)
        return tuple(found)

    def read(self, text: str, *, latex: bool = False) -> Expr:
        """A whole formula, in textbook functions and nodes."""
        expr = self.experiment.finished(self._read(text, {}, latex))
        if expr.has(losses.estimate, losses.truth):
            raise InputError("this is a loss, and belongs in bayes(target, loss).")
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
                with located(f"define.{definition.name}"):
                    given = dict(zip(definition.arguments, arguments, strict=True))
                    self._values[key] = self._read(definition.text, given, definition.is_latex)
            finally:
                self._open.pop()
        return self._values[key]

    def try_definition(self, definition: Definition) -> None:
        """Read it, for the sake of its faults."""
        with suppress(Unreachable):
            self.defined(definition, *(sympy.Dummy(name, positive=True) for name in definition.arguments))

    def _lexicon(self, given: Mapping[str, Expr]) -> Lexicon:
        design, define = self.experiment.design, self.claim.define
        plain = [name for name, definition in define.items() if not definition.arguments]

        def varies_by_row(name: str) -> bool:
            of_a_row = {*COLUMNS, *self.experiment.model.times}
            return name in plain and name not in self._open and bool(free(self.defined(define[name])) & of_a_row)

        def rows(limit: str) -> str | None:
            with suppress(InputError):
                value = self._read(limit, given)
                return (
                    "1" if value == ROWS else "failed" if design.censoring == "type2" and value == _FAILURES else None
                )
            return None

        return Lexicon(
            values=[*self.symbols, *plain, *given, *self._names],
            functions=[*FUNCTIONS, *self._functions],
            declared={*self.symbols, *define, *given},
            defined_functions=frozenset(define) - set(plain),
            columns=_LETTERS["pairs" if design.pairs else design.censoring],
            rows=rows,
            varies_by_row=varies_by_row,
            ranked=not (design.pairs or design.groups) and design.censoring in _IN_ORDER,
            unavailable=vocabulary.OF_OTHER_DESIGNS,
        )

    def _read(self, typed: str, given: Mapping[str, Expr], latex: bool = False) -> Expr:
        lexicon = self._lexicon(given)
        plain, levels = from_latex(typed, lexicon) if latex else typed, self.experiment.levels
        plain = plain if levels is None else levels.plain(plain, {*lexicon.values, *lexicon.functions})
        text, running = respelled(plain, lexicon)
        if latex or text.split() != plain.split():
            self.readings[typed] = " ".join((text if levels is None else levels.spelled(text)).split())
        values = {name: partial(self.defined, d) for name, d in self.claim.define.items() if not d.arguments}
        lazy = self._names | values
        stated = self.symbols | dict(given)
        usual = ("t", *(time.name for time in self.experiment.model.times))
        bound = {name: sympy.Dummy(name, real=True) for name in running if name not in (*stated, *usual)}
        stated |= bound
        used = dict.fromkeys(name for name, called in WORD.findall(text) if not called and name not in stated)
        names = {name: lazy[name]() for name in used if name in lazy} | stated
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
