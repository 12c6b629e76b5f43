"""What a user states: a law, its parameters, and optionally priors, targets and moment equations."""

import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from symlife.derive.algebra.functions import Signed
from symlife.derive.algebra.symbols import Bounded, Expr, by_name, ends, t, x, y
from symlife.derive.language.measures import MTBF, STANDARD_TARGETS, parse_target
from symlife.derive.language.parser import parse
from symlife.runtime.errors import InputError

MAX_PARAMETERS = 12
SINGLE_FORMS = ("density", "cdf", "survival", "hazard", "cumulative_hazard")
PAIR_FORMS = ("joint_survival", "joint_density")

_RESERVED = {"t_upper", "probability", "order", "mtbf", "inf"}

Declarations = Mapping[Any, Any] | Iterable[Expr]


@dataclass(frozen=True)
class Prior:
    """A joint prior density, which need not be normalised or proper, and the constants in it."""

    density: Expr
    constants: Declarations = field(default=())


class Model:
    """A lifetime law. Give exactly one of its forms, as a SymPy expression or as text.

    `density`, `cdf`, `survival`, `hazard` and `cumulative_hazard` are in `t`; `joint_survival` and `joint_density`
    are in `x` and `y`. `parameters` and `constants` list symbols, or map each to "positive", "nonnegative", "real"
    or [low, high]. `support` gives the earliest and latest possible times; ["-inf", "inf"] allows negative values.
    With `defective`, some units may never fail. `moments` pairs a statistic of one unit with its expectation.
    """

    def __init__(
        self,
        name: str,
        *,
        parameters: Declarations,
        constants: Declarations = (),
        priors: Mapping[str, Prior] | None = None,
        targets: Mapping[str, Expr] | None = None,
        moments: Sequence[tuple[Expr, Expr]] = (),
        support: Sequence[Expr] = (0, "inf"),
        defective: bool = False,
        description: str = "",
        **law: Expr,
    ) -> None:
        self.name, self.description = str(name), str(description)
        forms = SINGLE_FORMS + PAIR_FORMS
        if unknown := [key for key in law if key not in forms]:
            raise InputError(f"{unknown[0]} is not a field of a model. State the law as one of: {', '.join(forms)}.")
        if len(law) != 1:
            raise InputError(f"state the law in exactly one way, not {len(law)}: one of {', '.join(forms)}.")
        ((self.form, stated),) = law.items()
        self.times = (x, y) if self.form in PAIR_FORMS else (t,)

        self.parameters = self._declare(parameters, "parameters", ())
        if not 1 <= len(self.parameters) <= MAX_PARAMETERS:
            raise InputError(f'parameters: declare from 1 to {MAX_PARAMETERS}, such as rate = "positive".')
        self.constants = self._declare(constants, "constants", self.parameters)
        if len(support) != 2:
            raise InputError('support: give the earliest and the latest time, such as ["theta", "inf"].')
        self.support = tuple(expression(end, self.symbols, "support") for end in support)
        self.defective = defective
        self._check_kind_of_law()
        self.law = self._in_time(stated, self.symbols, self.form)
        used = self.law.free_symbols.union(*(end.free_symbols for end in self.support))
        if idle := [parameter for parameter in self.parameters if parameter not in used]:
            raise InputError(f"parameters: {idle[0]} does not appear in the {self.form}. Use it or remove it.")

        self.priors = {_checked(key, "priors"): self._prior(key, prior) for key, prior in (priors or {}).items()}
        self.targets = {self._target_name(key): self._target(value, key) for key, value in (targets or {}).items()}
        self.moments = tuple(
            (self._in_time(observed, self.constants, "moments"), expression(mean, self.symbols, "moments"))
            for observed, mean in moments
        )

    @property
    def pairs(self) -> bool:
        return len(self.times) == 2

    @property
    def symbols(self) -> tuple[Expr, ...]:
        return (*self.parameters, *self.constants)

    @property
    def whole_line(self) -> bool:
        return bool(self.support[0] == -sympy.oo)

    def _check_kind_of_law(self) -> None:
        if not isinstance(self.defective, bool):
            raise InputError("defective: write true or false, without quotes.")
        if self.support[0].is_extended_negative and self.support != (-sympy.oo, sympy.oo):
            raise InputError('support: a law that allows negative values must be on the whole line, ["-inf", "inf"].')
        if self.defective and (self.pairs or self.whole_line or self.support[1] != sympy.oo):
            raise InputError("defective: this is for single, positive lifetimes with no latest time. Remove the field.")

    def _in_time(self, stated: Any, symbols: Iterable[Expr], place: str, is_target: bool = False) -> Expr:
        """An expression that may hold the time. On the whole line, SymPy must not take that for positive."""
        if not self.whole_line or self.pairs:
            return expression(stated, (*self.times, *symbols), place, is_target)
        real_time = sympy.Symbol(t.name, real=True)
        return expression(stated, (real_time, *symbols), place, is_target).xreplace({real_time: Signed(t)})

    def _target(self, stated: Expr, name: str) -> Expr:
        """An expression in the parameters and the standard targets. It may take the time as its argument."""
        return self._in_time(stated, (*self.symbols, MTBF), f"targets.{name}", is_target=True)

    def _target_name(self, name: str) -> str:
        if name in (symbol.name for symbol in self.symbols) or name in STANDARD_TARGETS:
            raise InputError(f"targets: the name {name} is taken. Choose another.")
        return _checked(name, "targets")

    def _prior(self, name: str, prior: Prior) -> Prior:
        constants = self._declare(prior.constants, f"priors.{name}.constants", self.symbols)
        return Prior(expression(prior.density, (*self.symbols, *constants), f"priors.{name}.density"), constants)

    def _declare(self, declarations: Declarations, place: str, earlier: Sequence[Expr]) -> tuple[Expr, ...]:
        symbols = declare(declarations, place)
        taken = _RESERVED | {symbol.name for symbol in (t, *self.times, *earlier)}
        for symbol in symbols:
            if symbol.name in taken:
                raise InputError(f"{place}: the name {symbol.name} is taken. Choose another.")
            taken.add(symbol.name)
        return symbols

    def fingerprint(self) -> str:
        """Text that differs whenever the derivation could."""
        constants = [constant for prior in self.priors.values() for constant in prior.constants]
        priors = [(name, prior.density, prior.constants) for name, prior in self.priors.items()]
        stated = (self.parameters, self.constants, self.law, self.support, list(self.targets.items()), self.moments)
        ranges = [(symbol.name, ends(symbol)) for symbol in (*self.symbols, *constants)]
        return str(
            sympy.srepr(
                [self.name, self.description, self.form, stated, priors, ranges, *["defective"] * self.defective]
            )
        )

    def __repr__(self) -> str:
        return f"Model({self.name!r}, {self.form}={self.law})"


def declare(declarations: Declarations, place: str) -> tuple[Expr, ...]:
    """Symbols that carry their ranges."""
    if not isinstance(declarations, Mapping):
        listed = [declarations] if isinstance(declarations, sympy.Symbol | str) else list(declarations)
        if not all(isinstance(symbol, sympy.Symbol) and symbol.is_real for symbol in listed):
            raise InputError(f'{place}: each needs a range. Make them with positive("a b") or real("a b").')
        declarations = {symbol: _stated_range(symbol) for symbol in listed}
    return tuple(_symbol(_checked(str(name), place), stated, place) for name, stated in declarations.items())


def _stated_range(symbol: Expr) -> Any:
    if isinstance(symbol, Bounded):
        return ends(symbol)
    return "positive" if symbol.is_positive else "nonnegative" if symbol.is_nonnegative else "real"


def _symbol(name: str, stated: Any, place: str) -> Expr:
    if stated in ("positive", "nonnegative", "real"):
        return sympy.Symbol(name, **{stated: True})
    if isinstance(stated, list | tuple) and len(stated) == 2:
        low, high = (expression(end, (), f"{place}.{name}") for end in stated)
        if all(end.is_Rational or end.is_infinite for end in (low, high)) and low < high:
            return Bounded(name, low if low.is_finite else None, high if high.is_finite else None)
    raise InputError(f'{place}.{name}: the range is "positive", "real" or [low, high] with low < high, not {stated!r}.')


def _checked(name: str, place: str) -> str:
    usable = name.isidentifier() and unicodedata.normalize("NFKC", name) == name and name.strip("_") == name
    if not usable or len(name) > 40:
        raise InputError(
            f"{place}: {name[:50]!r} is not a usable name. Start with a letter, and use up to 40 letters, digits "
            "and inner underscores."
        )
    return name


def expression(stated: Any, symbols: Iterable[Expr], place: str, is_target: bool = False) -> Expr:
    """Text, a number or a SymPy expression, in the given symbols (matched by name) and with exact numbers."""
    names = {symbol.name: symbol for symbol in symbols}
    if isinstance(stated, str):
        return (parse_target if is_target else parse)(stated, names, place)
    if isinstance(stated, int | float | Fraction) and not isinstance(stated, bool):
        return parse(str(stated), {}, place)
    if not isinstance(stated, sympy.Expr):
        raise InputError(f"{place}: expected an expression, not {str(stated)[:50]!r}.")
    unknown = [symbol.name for symbol in by_name(stated.free_symbols) if symbol.name not in names]
    functions = STANDARD_TARGETS if is_target else {}
    unknown += sorted(call.name for call in stated.atoms(AppliedUndef) if call.name not in functions)
    if unknown:
        raise InputError(f"{place}: {unknown[0]} is not declared. Add it to the parameters or the constants.")
    exact = {number: sympy.Rational(repr(float(number))) for number in stated.atoms(sympy.Float)}
    return stated.xreplace({symbol: names[symbol.name] for symbol in stated.free_symbols} | exact)
