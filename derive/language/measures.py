"""The targets that every law has. In a formula, each stands for itself until the law is known."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial

import sympy

from symlife.derive.algebra.symbols import Expr, t
from symlife.derive.language.parser import INTEGRAL, parse

MTBF = sympy.Symbol("mtbf", real=True)
STANDARD_TARGETS = {name: sympy.Function(name) for name in ("reliability", "hazard", "quantile")}
# The rest are derived only when they are asked for.
OF_A_TIME = {name: sympy.Function(name) for name in ("residual_life", "cdf", "cumulative_hazard")}
CALLED = {"moment": sympy.Function("moment"), **OF_A_TIME}
NAMED = {name: sympy.Symbol(f"{name}_", real=True) for name in ("variance", "shannon_entropy")}
_B_LIFE = re.compile(r"\b[bB]([1-9][0-9]?)\b")

Functions = Mapping[str, Callable[..., Expr]]


def parse_target(text: str, names: Mapping[str, Expr], place: str, functions: Functions | None = None) -> Expr:
    """A formula that may use the law's targets. The model's own `names` and `functions` win over those."""
    percents = {match[0]: sympy.Rational(int(match[1]), 100) for match in _B_LIFE.finditer(text)}
    b_lives = {name: STANDARD_TARGETS["quantile"](share) for name, share in percents.items()}
    usual = {**NAMED, **b_lives, "mttf": MTBF, "mtbf": MTBF}
    called = {**STANDARD_TARGETS, **CALLED, INTEGRAL: sympy.Integral}
    return parse(text, {**usual, **names}, place, {**called, **(functions or {})})


def asked_for(texts: Iterable[str], names: Mapping[str, Expr], functions: Functions) -> dict[str, Expr]:
    """The further targets that users type. The bare name of one that takes a time serves for every time."""
    own = {*names, *functions}
    return {
        text: OF_A_TIME[text](t) if text in OF_A_TIME else parse_target(text, names, "--target", functions)
        for text in texts
        if text not in own
    }


def own_targets(targets: Mapping[str, Expr], times: Sequence[Expr]) -> tuple[dict[str, Expr], Functions]:
    """A model's targets as a formula knows them: by name, or as functions of the time."""
    names, functions = {}, {}
    for name, value in targets.items():
        if taken := [time for time in times if time in value.free_symbols]:
            functions[name] = partial(_at, value, taken)
        elif name != "mtbf":
            names[name] = value
    return names, functions


def _at(value: Expr, times: Sequence[Expr], *given: Expr) -> Expr:
    return value.xreplace(dict(zip(times, given, strict=True)))
