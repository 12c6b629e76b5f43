"""Read the result of an integration as gamma kernels, and a sum of them as the components of one mixture."""

from collections.abc import Collection

import sympy
from sympy import Add

from symlife.derive.algebra.integration import Integral
from symlife.derive.algebra.symbols import Expr, fresh


def kernel_names(integral: Integral) -> dict[Expr, str]:
    """Names for the shape and the rate of each gamma kernel that was integrated."""
    names: dict[Expr, str] = {}
    for step in (step for term in integral.terms for step in term.steps):
        for word, quantity in zip(("shape", "rate"), step.gamma_kernel, strict=False):
            for form in (quantity, sympy.expand_mul(quantity), sympy.factor_terms(quantity)):
                names.setdefault(form, f"{step.variable}_kernel_{word}")
    return names


def components(integral: Integral, taken: Collection[str] = ()) -> tuple[Expr, dict[Expr, list[Expr]]] | None:
    """One log term that serves every component of a mixture, and the value in each of the symbols that vary.

    Components may differ in the rates of their gamma kernels, and by numbers in their shapes.
    """
    kernels = [
        {step.variable: step.gamma_kernel for step in term.steps if step.gamma_kernel} for term in integral.terms
    ]
    rests = {
        sympy.expand_mul(term.log - Add(*(_log_integral(*kernel) for kernel in own.values())))
        for term, own in zip(integral.terms, kernels, strict=True)
    }
    if len(rests) > 1 or any(own.keys() != kernels[0].keys() for own in kernels):
        return None
    template = rests.pop()
    varying: dict[Expr, list[Expr]] = {}

    def shared(name: str, values: list[Expr]) -> Expr:
        if len(set(values)) == 1:
            return values[0]
        symbol = sympy.Symbol(fresh(name, taken), positive=True)
        varying[symbol] = values
        return symbol

    for variable in sorted(kernels[0], key=str):
        shapes, rates = map(list, zip(*(own[variable] for own in kernels), strict=True))
        shape = shapes[0] + shared(f"{variable}_power", [sympy.expand(shape - shapes[0]) for shape in shapes])
        template += _log_integral(shape, shared(f"{variable}_kernel_rate", rates))
    indices = [index.symbol for index in integral.indices]
    return None if any(value.has(*indices) for values in varying.values() for value in values) else (template, varying)


def _log_integral(shape: Expr, rate: Expr) -> Expr:
    return sympy.loggamma(shape) - shape * sympy.log(rate)
