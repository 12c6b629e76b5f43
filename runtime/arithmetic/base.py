"""Run generated NumPy code in another arithmetic, by giving its modules other globals."""

from decimal import Decimal
from types import FunctionType
from typing import Any

import numpy as np

from symlife.generated import _calculus, _elementary, _numerics, _tails
from symlife.generated._records import Array, Function


class Namespace:
    """Stands in for the `np` of generated code. What it does not define is NumPy's own."""

    def __init__(self, **replacements: Any) -> None:
        self.__dict__.update(replacements)

    def __getattr__(self, name: str) -> Any:
        return getattr(np, name)


class Arithmetic:
    """Plain float64. Subclasses replace the numbers and the functions."""

    digits = 15
    np: Any = np

    def __init__(self, functions: dict[str, Any] | None = None) -> None:
        self._replacements = {} if functions is None else {**functions, "np": self.np, "DIGITS": self.digits}
        self._bound: dict[Function, Function] = {}
        for module in (_elementary, _numerics, _tails, _calculus) if functions is not None else ():
            self._replacements |= self._bind_module(vars(module))

    def bind(self, function: Function) -> Function:
        """`function` in this arithmetic, as are all the functions of its module that it may call."""
        if not self._replacements:
            return function
        if function not in self._bound:
            self._bind_module(function.__globals__)
        return self._bound[function]

    def _bind_module(self, module: dict[str, Any]) -> dict[str, Function]:
        """Copy the functions that a module defines into one namespace, in which what they import is replaced."""
        own = {name: f for name, f in module.items() if isinstance(f, FunctionType) and f.__globals__ is module}
        namespace = module | {name: value for name, value in self._replacements.items() if name in module}
        copies = {name: _with_globals(function, namespace) for name, function in own.items()}
        namespace |= copies
        self._bound |= {own[name]: copy for name, copy in copies.items()}
        return copies

    def call(self, function: Function, arguments: dict[str, Any]) -> Any:
        return self.bind(function)(**arguments)

    def number(self, value: Any) -> Array:
        """An array of this arithmetic, from floats or from exact numbers."""
        return np.asarray(value, float)

    def floats(self, value: Array) -> Array:
        return np.asarray(value, float)


def _with_globals(function: Function, namespace: dict[str, Any]) -> Function:
    copy = FunctionType(function.__code__, namespace, function.__name__, function.__defaults__, function.__closure__)
    copy.__kwdefaults__ = function.__kwdefaults__
    return copy


class Decimals(Arithmetic):
    """For sums of the data alone, which need no mpmath and are many times quicker without it."""

    def number(self, value: Any) -> Array:
        return _as_decimal(np.asarray(value).astype(object))


_as_decimal = np.frompyfunc(lambda value: value if isinstance(value, Decimal) else Decimal(repr(value)), 1, 1)
FLOAT, DECIMAL = Arithmetic(), Decimals()
