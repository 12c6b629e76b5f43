"""What the sections of one written derivation share: its symbols, its design, and what has been said already."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property

import sympy
from sympy import Add, log

from symlife.derive.algebra.ranges import sign_of
from symlife.derive.algebra.stable import collected, from_log, multiplied_out
from symlife.derive.algebra.symbols import Expr, age, by_name, ends, life, probability, t, t_upper, x, y
from symlife.derive.algebra.terms import sides
from symlife.derive.derivation import Derivation
from symlife.derive.inference import losses
from symlife.derive.inference.classical import earliest, latest
from symlife.derive.latex.designs import indexed_design
from symlife.derive.latex.formulas import Notation, subscripted, word
from symlife.derive.latex.parts import Block, Equation, listed
from symlife.derive.latex.sums import SampleSums, derivatives
from symlife.derive.latex.textbook import textbook
from symlife.derive.laws.targets import DerivedTarget
from symlife.derive.outline import Outline
from symlife.derive.structured import StructuredDerivation
from symlife.runtime.data.kinds import FAILED, row_kind
from symlife.runtime.model.request import CLASSICAL

MOST_LISTED = 4  # parameters; with more, they are written as a vector, and their higher derivatives are left out
_FOR_WORDS = [rf"\{name}" for name in ["alpha", "beta", "theta", "lambda", "eta", "kappa", "nu", "xi", "zeta", "omega"]]
_FOR_NAMES = {"shape": [r"\alpha"], "scale": [r"\beta", r"\sigma"], "rate": [r"\lambda"], "threshold": [r"\mu"]}
_FUNCTIONS = {"density": ("f", "g"), "survival": ("S", r"\bar{F}"), "cdf": ("F", "G"), "hazard": ("h", "z")}
_OF_TARGETS = {"reliability": "survival", "hazard": "hazard", "cdf": "cdf"}
_FOR_TARGETS = {"quantile": "Q", "mtbf": [r"\mu", "M"], "variance": "V", "residual_life": "mM", "outlives": "RP"}
_FOR_TARGETS |= {"shannon_entropy": [r"\mathcal{H}"], "cumulative_hazard": ["H", r"\Lambda"]}
_OF_VARIABLES = {t: "ts", x: ["t_{1}", "s_{1}"], y: ["t_{2}", "s_{2}"], probability: "pq"}
_OF_VARIABLES |= {age: ["s", "v", r"\tau"], life: ["z", "v", r"\tau"]}


def is_a_word(name: str) -> bool:
    """Such as `scale`, for which a paper has a letter."""
    return r"\mathit" in word(name)


class Paper:
    def __init__(self, derivation: Derivation, outline: Outline) -> None:
        self.derivation, self.outline, self.parameters = derivation, outline, derivation.model.parameters
        self.structured = derivation if isinstance(derivation, StructuredDerivation) else None
        self.model = self.structured.plain if self.structured else derivation.model
        self.write = write = self._notation()
        for function, letters in _FUNCTIONS.items():
            write.letter(f"the {function}", *letters)
        covariates = self.structured.covariates if self.structured else ()
        competing = self.structured is not None and self.structured.structure.competing
        kinds = [
            k for k in map(row_kind, derivation.likelihood.kinds) if outline.masked or not competing or k != FAILED
        ]
        name = outline.censoring or ("none" if self.model.pairs else "right")
        self.design = indexed_design(name, write, kinds, covariates, competing)
        self.sums = SampleSums(self.design, derivation.likelihood, derivation.law.support)
        self.data = r"\text{data}"
        self._said: set[Expr] = set()
        self._slopes: dict[tuple[Expr, ...], Expr] = {}
        formulas = [
            *derivation.law.terms.values(),
            *(each for u in self.targets for each in (u.value, u.log or u.value)),
        ]
        for symbol, choices in _OF_VARIABLES.items():
            if symbol in (t, x, y) or any(formula.has(symbol) for formula in formulas):
                write.assign(symbol.name, *choices)
        self.ranges = {parameter: ends(parameter) for parameter in self.parameters} | self._bounded_by_the_data()

    def _notation(self) -> Notation:
        """The user's own letters come first. Then names that are words are given letters."""
        outline, stated = self.outline, [*self.model.symbols]
        if self.structured:
            stated += [sympy.Symbol(name) for link in self.structured.structure.links for name in link.coefficients]
        unnamed = tuple(f"{each}_" for each in (*self.parameters, *outline.hyperpriors))
        is_named = outline.prior is not None and outline.prior.name is not None
        constants = by_name(outline.constants_of_the_prior(self.derivation))
        stated += [each for each in constants if is_named or not each.name.startswith(unnamed)]
        stated += [
            each
            for loss in outline.losses
            if loss.formula not in losses.NAMED.values()
            for each in losses.constants(loss.formula)
        ]
        write = Notation([])
        for symbol in sorted(stated, key=lambda each: is_a_word(each.name)):
            stem, number = re.fullmatch(r"(.*?)(?:_?(\d+))?", symbol.name).groups()  # type: ignore[union-attr]
            if not is_a_word(symbol.name):
                write.assign(symbol.name, word(symbol.name))
            elif number is None:
                write.letter(symbol.name, *_FOR_NAMES.get(stem, []), *_FOR_WORDS)
            else:
                is_coefficient = symbol.name not in (each.name for each in self.model.symbols)
                letters = [r"\beta", r"\gamma", "b", "c"] if is_coefficient else _FOR_NAMES.get(stem, [])
                write.assign(symbol.name, subscripted(write.letter(f"stem {stem}", *letters, *_FOR_WORDS), number))
        if self.structured:
            self._name_copies(self.structured, write)
        return write

    @staticmethod
    def _name_copies(derivation: StructuredDerivation, write: Notation) -> None:
        structure = derivation.structure
        for name in [name for name in write.symbols if " " not in name and name not in structure.shared]:
            for number in range(1, len(structure.levels) + 1):
                write.assign(structure.copy_name(name, number), subscripted(write.symbols[name], str(number)))
        for number, covariate in enumerate(derivation.covariates, 1):
            letter = write.letter("covariates", "z", "w", "v")
            write.symbols[covariate.name] = subscripted(letter, str(number)) if derivation.covariates[1:] else letter

    def _bounded_by_the_data(self) -> dict[Expr, tuple[Expr, Expr]]:
        write, found = self.write, {}
        time = write.letter("time x", "x", "y", "z")
        write.symbols[earliest.name] = write(self.design.first) if self.design.first else subscripted(time, r"\min")
        write.symbols[latest.name] = subscripted(time, r"\max")
        if (first := self.model.support[0]) in self.parameters:
            found[first] = (ends(first)[0], sympy.Min(earliest, ends(first)[1]))
        if (last := self.model.support[1]) in self.parameters:
            found[last] = (sympy.Max(latest, ends(last)[0]), ends(last)[1])
        return found

    def asks(self, *methods: str) -> bool:
        return any(method in self.outline.methods for method in methods)

    @property
    def is_bayesian(self) -> bool:
        return any(method not in CLASSICAL for method in self.outline.methods)

    @cached_property
    def targets(self) -> list[DerivedTarget]:
        """Each once, whatever its arguments."""
        return list({each.target.key: each.target for each in self.outline.targets_of(self.derivation)}.values())

    @cached_property
    def arguments(self) -> str:
        """The parameters, as a function's."""
        if len(self.parameters) <= MOST_LISTED:
            return ", ".join(map(self.write, self.parameters))
        return self.write.assign("all parameters", r"\boldsymbol{\vartheta}")

    def named(self, parameters: Iterable[Expr]) -> str:
        return listed(f"${self.write(each)}$" for each in parameters)

    @cached_property
    def log_likelihood_by_kind(self) -> Expr:
        """As the compiler has it, but with an interval's chance as the plain difference that the design states."""
        terms, found = self.derivation.law.terms, []
        for kind in self.design.kinds:
            term, right = terms[kind], f"right_{kind.group}" if kind.group else "right"
            if kind.base in ("interval", "left"):
                survival = textbook(sympy.exp(terms[right]))
                term = log(1 - survival if kind.base == "left" else survival - survival.xreplace({t: t_upper}))
            found.append(self.sums.over(term, kind))
        return self.derivation.likelihood.log(self.design.kinds) if self.model.pairs else Add(*found)

    @cached_property
    def log_likelihood(self) -> Expr:
        """Without terms such as n log(2), which no parameter enters."""
        terms = Add.make_args(self.sums.indexed(self.log_likelihood_by_kind))
        parts = (term.as_independent(*self.parameters, *self.sums.terms, as_Add=False) for term in terms)
        varying = (count * Add(*filter(self.sums.depends_on, Add.make_args(rest))) for count, rest in parts)
        return Add(*varying)

    def slopes(self, order: int) -> dict[tuple[Expr, ...], Expr]:
        """The log likelihood's derivatives of this order."""
        if max(map(len, self._slopes), default=0) < order:
            self._slopes = derivatives(self.log_likelihood, self.sums, self.parameters, order)
        return {key: self.by_sums(slope) for key, slope in self._slopes.items() if len(key) == order}

    def by_sums(self, expr: Expr) -> Expr:
        """With each sum once."""
        parts = collected(expr, self.sums.terms) if expr.free_symbols & self.sums.terms.keys() else {1: expr}
        return Add(
            *(weight if part == 1 else _times(sympy.factor_terms(weight), part) for part, weight in parts.items())
        )

    def product(self, log_form: Expr) -> Expr:
        """exp(log_form), with each parameter once in what is left as an exponential."""

        def gathered(exponent: Expr) -> Expr:
            parts = collected(exponent, self.parameters)
            return sympy.exp(Add(*(w if part == 1 else _times(w, part) for part, w in parts.items())), evaluate=False)

        found = from_log(log_form)
        return sympy.Mul(*(gathered(f.args[0]) if isinstance(f, sympy.exp) else f for f in sympy.Mul.make_args(found)))

    def kernel(self, log_density: Expr, variables: Sequence[Expr]) -> Expr:
        """A density, without the factors that are free of the `variables`."""
        terms = multiplied_out(log_density)
        return self.product(
            Add(*(e for e in terms if e.has(*variables) or set(self.sums.depends_on(e)) & set(variables)))
        )

    def unsaid(self, margins: Iterable[Expr]) -> list[Expr]:
        """The conditions that can fail, and do not follow from one that has been stated for the whole posterior."""
        kept = [margin for margin in dict.fromkeys(margins) if not _is_positive(self.sums.above_their_floors(margin))]
        return [m for m in kept if not any((m - said).is_nonnegative for said in self._said)]

    def take_as_said(self, margins: Iterable[Expr]) -> None:
        self._said |= set(margins)

    def conditions(self, margins: Sequence[Expr]) -> list[str | Expr]:
        """As the parts of a sentence."""
        parts: list[str | Expr] = []
        for margin in margins:
            left, right = sides(margin)
            every = self.sums.depends_on(margin)
            relation = (
                sympy.Lt(right, left, evaluate=False) if left.is_number else sympy.Gt(left, right, evaluate=False)
            )
            parts += [" and "] * bool(parts) + [relation] + [f" for all {self.named(every)}"] * bool(every)
        return parts

    def range_of(self, symbol: Expr, stated: tuple[Expr, Expr] | None = None) -> str:
        (low, high), write = stated or ends(symbol), self.write
        if high != sympy.oo or low == -sympy.oo:
            return f"${write(low)} < {write(symbol)} < {write(high)}$"
        above = r"\ge" if stated is None and symbol.is_nonnegative and not symbol.is_positive else ">"
        return f"${write(symbol)} {above} {write(low)}$"

    def value_or_range(self, symbol: Expr, values: Mapping[Expr, Expr]) -> str:
        value = values.get(symbol)
        if value is None and symbol not in self.model.parameters and ends(symbol) == (-sympy.oo, sympy.oo):
            return f"${self.write(symbol)}$"
        return self.range_of(symbol) if value is None else f"${self.write(symbol)} = {self.number(value)}$"

    def number(self, value: Expr) -> str:
        """As a decimal, if it is a short one."""
        decimal = f"{float(value):.6g}"
        is_short = "e" not in decimal and value.is_finite and sympy.Rational(decimal) == value
        return decimal if is_short else self.write(value)

    def expectation(self, of: str, given: str = "") -> str:
        return rf"\mathrm{{E}}[{of} \mid {self.data}{given}]"

    def target_symbol(self, target: DerivedTarget) -> tuple[str, str]:
        """A target's letter, and its arguments in brackets."""
        write = self.write
        if target.value.is_Symbol and target.name == target.value.name:
            return write(target.value), ""
        stem, level = target.name, ""
        for number in range(1, len(self.structured.structure.levels) + 1) if self.structured else ():
            suffix = self.structured.structure.copy_name("", number)  # type: ignore[union-attr]
            if target.name.endswith(suffix):
                stem, level = target.name.removesuffix(suffix), str(number)
        if stem in _OF_TARGETS:
            is_of_a_system = self.model.pairs and len(target.arguments) == 1 and stem == "reliability"
            letter = write.letter("system", "R", "G") if is_of_a_system else write.symbols[f"the {_OF_TARGETS[stem]}"]
        elif stem in write.symbols:
            letter = write.symbols[stem]
        else:
            usual = _FOR_TARGETS.get(
                stem.partition("(")[0], [] if is_a_word(stem) or not stem.isidentifier() else [word(stem)]
            )
            letter = write.letter(f"target {stem}", *usual, r"\eta", r"\xi", r"\zeta", r"\omega", r"\chi", *"ABCDUVY")
        arguments = f"({', '.join(map(write, target.arguments))})" * bool(target.arguments)
        return subscripted(letter, level) if level else letter, arguments

    def estimator(self, target: DerivedTarget | Expr, kind: str) -> str:
        letter, arguments = (
            self.target_symbol(target) if isinstance(target, DerivedTarget) else (self.write(target), "")
        )
        stem, mark, subscript = letter.partition("_")
        return subscripted(rf"\hat{{{stem}}}{mark}{subscript}", rf"\mathrm{{{kind}}}") + arguments

    def derivative_equations(self, letter: str, found: dict[tuple[Expr, ...], Expr]) -> Iterator[Block]:
        """Those that are not zero, with the parameters as subscripts."""
        for key, slope in found.items():
            if slope != 0:
                yield Equation(subscripted(letter, " ".join(map(self.write, key))), slope)


def _times(weight: Expr, part: Expr) -> Expr:
    """A product in which a sum of negative terms has its sign outside."""
    if weight.is_Add and all(term.could_extract_minus_sign() for term in weight.args):
        return sympy.Mul(-1, -weight, part)
    return weight * part


def _is_positive(margin: Expr) -> bool:
    return bool(margin.is_positive) or (not margin.has(sympy.Piecewise) and sign_of(margin) > 0)
