"""The arithmetic in which generated code gives exact rationals, balls, and forms in the variable of integration."""

import operator
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, NoReturn

import numpy as np
from flint import arb, ctx, fmpq

from symlife.generated._records import Array
from symlife.runtime.arithmetic.base import Arithmetic, Namespace
from symlife.runtime.proof import forms
from symlife.runtime.proof.balls import ONE, OutOfReach, scalar
from symlife.runtime.proof.forms import Form, Value
from symlife.runtime.reasons import Why

# The helpers of generated code that are exact identities. Every other one approximates, and is out of reach.
_EXACT_HELPERS = ("log_binomial", "log_sum_over", "log_signed_sum")
_as_scalars = np.frompyfunc(lambda value: value if isinstance(value, Form) else scalar(value), 1, 1)
_as_balls = np.frompyfunc(lambda value: arb(value) if isinstance(value, fmpq) else value, 1, 1)


@contextmanager
def tracing() -> Iterator[None]:
    """Around any call of generated code. NumPy refuses a traced value, in a function that has no form here."""
    try:
        with np.errstate(all="ignore"):
            yield
    except TypeError:
        raise OutOfReach(Why.NO_BALL_FORM) from None


class Traced:
    """An array of scalars and forms. Its class keeps NumPy from rounding them, or from deciding a branch."""

    __array_ufunc__ = None
    __hash__ = None  # type: ignore[assignment]

    def __init__(self, cells: Array) -> None:
        self.cells = np.asarray(cells, object)
        self.shape, self.ndim, self.size = self.cells.shape, self.cells.ndim, self.cells.size

    def item(self) -> Value:
        return self.cells.item()

    def __array__(self, *_: Any, **__: Any) -> NoReturn:
        raise OutOfReach(Why.NO_BALL_FORM)

    def __getitem__(self, index: Any) -> "Traced":
        return Traced(self.cells[index])

    def __neg__(self) -> "Traced":
        return Traced(-self.cells)

    def __abs__(self) -> "Traced":
        return _where(self > 0, self, -self)

    def __add__(self, other: Any) -> "Traced":
        return _kept_short(self.cells + _traced(other).cells)

    def __mul__(self, other: Any) -> "Traced":
        return _kept_short(self.cells * _traced(other).cells)

    def __sub__(self, other: Any) -> "Traced":
        return self + -_traced(other)

    def __rsub__(self, other: Any) -> "Traced":
        return -self + other

    def __truediv__(self, other: Any) -> "Traced":
        return self * _traced(other) ** -1

    def __rtruediv__(self, other: Any) -> "Traced":
        return self**-1 * other

    def __pow__(self, other: Any) -> "Traced":
        return _each(forms.power, self, other)

    def __rpow__(self, other: Any) -> "Traced":
        return _each(forms.power, other, self)

    __radd__, __rmul__ = __add__, __mul__

    def __gt__(self, other: Any) -> "_Test":
        margin = _each(_excess, self, other)
        return _Test(lambda then, otherwise: _each(partial(forms.apply, "choice"), margin, then, otherwise))

    def __lt__(self, other: Any) -> "_Test":
        return _traced(other) > self

    def __ge__(self, other: Any) -> "_Test":
        return ~(self < other)

    def __le__(self, other: Any) -> "_Test":
        return ~(self > other)

    def __eq__(self, other: Any) -> Any:
        return (self >= other) & (self <= other)

    def __ne__(self, other: Any) -> Any:
        return ~(self == other)


class _Test:
    """A comparison that is put off until it has two values to `choose` between."""

    __array_ufunc__ = None

    def __init__(self, choose: Callable[[Any, Any], Traced]) -> None:
        self.choose = choose

    def __bool__(self) -> NoReturn:
        raise OutOfReach(Why.NO_BALL_FORM)

    def __invert__(self) -> "_Test":
        return _Test(lambda then, otherwise: self.choose(otherwise, then))

    def __and__(self, other: Any) -> "_Test":
        return _Test(lambda then, otherwise: self.choose(_where(other, then, otherwise), otherwise))

    def __or__(self, other: Any) -> "_Test":
        return _Test(lambda then, otherwise: self.choose(then, _where(other, then, otherwise)))

    __rand__, __ror__ = __and__, __or__


def _excess(first: Value, second: Value) -> Value:
    """Infinities of one sign are equal, and not NaN apart."""
    both_balls = isinstance(first, arb) and isinstance(second, arb)
    return fmpq(0) if both_balls and first == second else first - second


def _traced(value: Any) -> Traced:
    """A float that meets traced values must be a multiple of 1/8, as printed. Any other has been rounded on its way."""
    if isinstance(value, Traced):
        return value
    array = np.asarray(value)
    if array.dtype.kind == "f" and np.any(np.isfinite(array) & ((8 * array % 1 != 0) | (np.abs(array) > 2**53))):
        raise OutOfReach(Why.NO_BALL_FORM)
    return Traced(_as_scalars(array.astype(object)))


def _kept_short(cells: Array) -> Traced:
    """Rationals grow with every step, so long ones become balls. A few cells are enough to tell."""
    result = Traced(cells)
    some = result.cells.flat[:: max(result.size // 3, 1)]
    is_long = any(isinstance(cell, fmpq) and cell.height_bits() > 4 * ctx.prec for cell in some)
    return Traced(_as_balls(result.cells)) if is_long else result


def _each(function: Callable[..., Value], *arguments: Any) -> Traced:
    return Traced(np.frompyfunc(function, len(arguments), 1)(*(_traced(argument).cells for argument in arguments)))


def _function(name: str) -> Callable[..., Traced]:
    return partial(_each, partial(forms.apply, name))


def _where(condition: Any, then: Any, otherwise: Any) -> Traced:
    if isinstance(condition, _Test):
        return condition.choose(then, otherwise)
    return Traced(np.where(condition, _traced(then).cells, _traced(otherwise).cells))


def _sum(values: Any, axis: int = 0) -> Traced:
    lines = np.moveaxis(_traced(values).cells, axis, -1)
    sums = np.empty(lines.shape[:-1], object)
    for index in np.ndindex(sums.shape):
        sums[index] = forms.total(_kept_short(_sum_of_pieces(lines[index])).cells)
    return Traced(sums)


def _sum_of_pieces(line: Array) -> Array:
    """Partial sums show whether exact addition is getting costly, as it is for reciprocals."""
    return np.array([forms.total(line[start : start + 256]) for start in range(0, len(line), 256)] or [0], object)


def _roughly(value: Value) -> float:
    return 0.0 if isinstance(value, Form) else float(arb(value).mid())


def _out_of_reach(*_: Any, **__: Any) -> NoReturn:
    raise OutOfReach(Why.NO_BALL_FORM)


def _gamma_tail(name: str, a: Any, x: Any, k: int = 0) -> Traced:
    return _out_of_reach() if k else _function(name)(a, x)


class Tracing(Arithmetic):
    """Its constants are made at the precision in force, so each precision has an instance of its own."""

    def __init__(self) -> None:
        exp, expm1, gammaln, log1mexp, log1pexp = map(_function, ("exp", "expm1", "gammaln", "log1mexp", "log1pexp"))
        self.digits = ctx.dps
        self.np = Namespace(
            **{name: _function(name) for name in ("exp", "expm1", "log", "log1p", "sin", "cos", "arctan")},
            sqrt=lambda x: _traced(x) ** Traced(ONE / 2),
            power=lambda base, exponent: _traced(base) ** exponent,
            tan=lambda x: self.np.sin(x) / self.np.cos(x),
            sinh=lambda x: (expm1(x) - expm1(-x)) / 2,
            cosh=lambda x: (exp(x) + exp(-x)) / 2,
            tanh=lambda x: expm1(2 * x) / (expm1(2 * x) + 2),
            abs=lambda x: abs(x) if isinstance(x, Traced) else np.abs(x),
            pi=Traced(arb.pi()),
            e=Traced(arb.const_e()),
            euler_gamma=Traced(arb.const_euler()),
            where=_where,
            sum=_sum,
            concatenate=lambda parts: Traced(np.concatenate([_traced(part).cells for part in parts])),
            **{name: partial(_measure, operator.attrgetter(name)) for name in ("shape", "ndim", "size")},
        )
        own: dict[str, Any] = {
            **{name: _function(name) for name in ("erf", "erfc", "log_ndtr", "ndtri_exp", "log_bessel_k")},
            **{name: partial(_gamma_tail, name) for name in ("log_gamma_p", "log_gamma_q")},
            "gammaln": gammaln,
            "log1mexp": log1mexp,
            "log1pexp": log1pexp,
            "ratio": lambda top, bottom: _traced(top) / bottom,
            "midpoint": lambda x: np.rint(self.floats(x)),  # the helpers want only counts, and a size to scale by
            "polygamma": lambda k, x: _function("polygamma")(x, k),
            "expit": lambda x: exp(-log1pexp(-x)),
            "exprel": lambda x, k=0: _function("exprel")(x, k),
            "log_rising": lambda a, k: gammaln(a + k) - gammaln(a),
            "log1mexp_exp": lambda x: log1mexp(-exp(x)),
            "loglog_complement": lambda x: self.np.log(-log1mexp(-exp(x))),
            "log_gamma_p_exp": lambda a, log_x, k=0: _gamma_tail("log_gamma_p", a, exp(log_x), k),
            "log_gamma_q_exp": lambda a, log_x, k=0: _gamma_tail("log_gamma_q", a, exp(log_x), k),
            "log_add_exp": lambda x, y: x + log1pexp(y - x),
            "exprel_2": lambda x, k=0: _function("exprel")(x, k) - _function("exprel")(x, k + 1),
            "mills": lambda x: exp(-x * x / 2 - _function("log_ndtr")(x)) / self.np.sqrt(2 * self.np.pi),
        }
        super().__init__(own)
        helpers = self._replacements.keys() - {"np", "DIGITS", *_EXACT_HELPERS}
        self._replacements |= dict.fromkeys(helpers, _out_of_reach) | own

    def number(self, value: Any) -> Traced:
        return value if isinstance(value, Traced) else Traced(np.atleast_1d(_as_scalars(np.asarray(value, object))))

    def floats(self, value: Array) -> Array:
        return np.asarray(np.frompyfunc(_roughly, 1, 1)(value.cells) if isinstance(value, Traced) else value, float)


def _measure(read: Callable[[Any], Any], value: Any) -> Any:
    return read(value if isinstance(value, Traced) else np.asarray(value))
