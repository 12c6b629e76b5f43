"""Read the result of an integration as gamma kernels, and a sum of them as the components of one mixture."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

import sympy
from sympy import Add

from symlife.derive.algebra.integration import Integral
from symlife.derive.algebra.stable import by_logs
from symlife.derive.algebra.symbols import Expr, fresh


class Components(NamedTuple):
    """One log term that serves every component, and the value in each of the symbols that vary.

    `names` has the shapes and rates of the gamma kernels in that term.
    """

    template: Expr
    varying: dict[Expr, list[Expr]]
    names: dict[Expr, str]


def kernel_names(integral: Integral) -> dict[Expr, str]:
    """Names for the shape and the rate of each gamma kernel that was integrated."""
    names: dict[Expr, str] = {}
    for step in (step for term in integral.terms for step in term.steps):
        for word, quantity in zip(("shape", "rate"), step.gamma_kernel, strict=False):
            for form in (quantity, sympy.expand_mul(quantity), sympy.factor_terms(quantity)):
                names.setdefault(form, f"{step.variable}_kernel_{word}")
    return names


def components(integral: Integral, taken: Collection[str] = ()) -> Components | None:
    """The terms as one mixture, if they differ only in the shapes and rates of their gamma kernels."""
    kernels = [
        {step.variable: step.gamma_kernel for step in term.steps if step.gamma_kernel} for term in integral.terms
    ]
    rests = {_without(term.log, own.values()) for term, own in zip(integral.terms, kernels, strict=True)}
    if len(rests) > 1 or any(own.keys() != kernels[0].keys() for own in kernels):
        return None
    template = rests.pop()
    varying: dict[Expr, list[Expr]] = {}
    names: dict[Expr, str] = {}

    def shared(name: str, values: list[Expr]) -> Expr:
        if len(set(values)) == 1:
            return values[0]
        symbol = sympy.Symbol(fresh(name, taken), real=True)
        varying[symbol] = values
        return symbol

    for variable in sorted(kernels[0], key=str):
        shapes, rates = map(list, zip(*(own[variable] for own in kernels), strict=True))
        shape = shapes[0] + shared(f"{variable}_shift", [sympy.expand(shape - shapes[0]) for shape in shapes])
        rate = shared(f"{variable}_kernel_rate", rates)
        names |= {shape: f"{variable}_kernel_shape", rate: f"{variable}_kernel_rate"}
        template += _log_integral(shape, rate)
    indices = [index.symbol for index in integral.indices]
    if any(value.has(*indices) for values in varying.values() for value in values):
        return None
    return Components(template, varying, names)


def _log_integral(shape: Expr, rate: Expr) -> Expr:
    return sympy.loggamma(shape, evaluate=False) - shape * sympy.log(rate)


def _without(log: Expr, kernels: Iterable[tuple[Expr, ...]]) -> Expr:
    parts = by_logs(log - Add(*(_log_integral(*kernel) for kernel in kernels)))
    return Add(*(weight * part for part, weight in parts.items()))
