"""Generated code in mpmath, on NumPy arrays of objects."""

import threading
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np

from symlife.generated._records import Array, Function
from symlife.runtime.arithmetic.base import Arithmetic, Namespace

_LARGEST_EXPONENT = 1e15  # beyond it exp() is taken as 0 or infinite, where mpmath would work for hours
_per_thread = threading.local()


class NotReached(ArithmeticError):
    """mpmath stopped where float64 would have gone on with an infinity or a NaN."""


def precise(digits: int) -> "Precise":
    """mpmath's functions change their context's precision as they work, so each thread has contexts of its own."""
    made = _per_thread.__dict__.setdefault("made", {})
    digits += -digits % 5
    if digits not in made:
        made[digits] = Precise(digits)
    return made[digits]


class Precise(Arithmetic):
    def __init__(self, digits: int) -> None:
        import mpmath

        self.digits, self.mp = digits, mpmath.mp.clone()
        mp = self.mp
        mp.dps = digits
        each, special = self._elementwise, _Special(mp)
        self._convert = np.frompyfunc(self._exact, 1, 1)
        self.np = Namespace(
            **{name: each(getattr(mp, name)) for name in ("sqrt", "sin", "cos", "tan", "sinh", "cosh", "tanh")},
            **{name: each(getattr(special, name)) for name in ("exp", "expm1", "log1p")},
            log=each(mp.ln),
            arctan=each(mp.atan),
            power=each(mp.power, 2),
            pi=self.number(+mp.pi),
            e=self.number(+mp.e),
            euler_gamma=self.number(+mp.euler),
            where=lambda condition, a, b: each(mp.convert)(np.where(condition, a, b)),
            isfinite=lambda x: np.asarray(np.frompyfunc(mp.isfinite, 1, 1)(x), bool),
        )
        one = ("log_ndtr", "ndtri_exp", "log1mexp", "log1pexp", "expit", "gammaln")
        super().__init__(
            {
                **{name: each(getattr(special, name)) for name in one},
                "ratio": lambda top, bottom: self.number(top) / bottom,
                "midpoint": lambda x: x,
                "erf": each(mp.erf),
                "erfc": each(mp.erfc),
                "polygamma": each(lambda k, x: mp.psi(int(k), x), 2),
                "exprel": lambda x, k=0: each(special.exprel, 2)(x, k),
                "log_rising": each(lambda a, k: special.gammaln(a + k) - special.gammaln(a), 2),
                "log_incomplete_gamma": each(special.log_incomplete_gamma, 3),
                "log_bessel_k": each(special.log_bessel_k, 2),
            }
        )

    def _elementwise(self, function: Callable[..., Any], arguments: int = 1) -> Callable[..., Array]:
        mp = self.mp

        def real(*values: Any) -> Any:
            try:
                result = function(*values)
            except (ArithmeticError, ValueError, TypeError, mp.NoConvergence):
                return mp.nan
            return result if type(result) is mp.mpf else mp.nan

        vectorised = np.frompyfunc(real, arguments, 1)
        # A bare mpf, times an array, would first try to convert that array to a number.
        return lambda *values: np.atleast_1d(vectorised(*values))

    def _exact(self, value: Any) -> Any:
        if isinstance(value, Fraction):
            return self.mp.mpf(value.numerator) / value.denominator
        if isinstance(value, Decimal):
            return self.mp.mpf(str(value) if value.is_finite() else float(value))
        return self.mp.mpf(value)

    def number(self, value: Any) -> Array:
        return np.atleast_1d(self._convert(np.asarray(value, object)))

    def call(self, function: Function, arguments: dict[str, Any]) -> Any:
        try:
            return super().call(function, arguments)
        except ZeroDivisionError:
            raise NotReached from None


class _Special:
    def __init__(self, mp: Any) -> None:
        self.mp = mp
        self._loggamma = lru_cache(maxsize=8192)(mp.loggamma)  # the sums of a mixture repeat their arguments

    def exp(self, x: Any) -> Any:
        if abs(float(x)) > _LARGEST_EXPONENT:
            return self.mp.inf if x > 0 else self.mp.zero
        return self.mp.exp(x)

    def expm1(self, x: Any) -> Any:
        # The guard digits of the working precision cover the cancellation down to here.
        return self.exp(x) - 1 if not abs(float(x)) < 0.01 else self.mp.expm1(x)

    def log1p(self, x: Any) -> Any:
        return self.mp.ln(1 + self.mp.convert(x)) if not abs(float(x)) < 0.01 else self.mp.log1p(x)

    def log1mexp(self, x: Any) -> Any:
        return self.log1p(-self.exp(x)) if x < -0.693 else self.mp.ln(-self.expm1(x))

    def log1pexp(self, x: Any) -> Any:
        return max(x, 0) + self.log1p(self.exp(-abs(x)))

    def expit(self, x: Any) -> Any:
        return 1 / (1 + self.exp(-x))

    def gammaln(self, x: Any) -> Any:
        return self.mp.inf if x == 0 else self._loggamma(x)

    def exprel(self, x: Any, k: int) -> Any:
        return self.expm1(x) / x if k == 0 and x != 0 else self.mp.hyp1f1(k + 1, k + 2, x) / (k + 1)

    def log_ndtr(self, x: Any) -> Any:
        tail = self.mp.erfc(abs(x) / self.mp.sqrt(2)) / 2
        return self.log1p(-tail) if x > 0 else self.mp.ln(tail)

    def ndtri_exp(self, x: Any) -> Any:
        from scipy.special import ndtri_exp

        start = float(ndtri_exp(float(x)))
        return self.mp.findroot(lambda z: self.log_ndtr(z) - x, (start, start + 1e-12), verify=False)

    def log_incomplete_gamma(self, a: Any, x: Any, upper: bool) -> Any:
        beyond = x > a
        tail = self.mp.gammainc(a, *((x, self.mp.inf) if beyond else (0, x)), regularized=True)
        return self.mp.ln(tail) if beyond == upper else self.log1p(-tail)

    def log_bessel_k(self, order: Any, x: Any) -> Any:
        """The trapezoid rule on exp(order v - x cosh v), which is quick at the large orders where besselk is not."""
        mp = self.mp
        height, size = mp.hypot(order, x), 2.4 * mp.dps
        step = mp.mpf(min(mp.pi * mp.sqrt(2 / (size * height)), 7 / size) / 1.6)
        total = mp.one
        for direction in (1, -1):
            for count in range(1, 10**6):
                v = direction * count * step
                if (drop := order * (mp.sinh(v) - v) + 2 * height * mp.sinh(v / 2) ** 2) > size:
                    break
                total += mp.exp(-drop)
        return order * mp.asinh(order / x) - height + mp.ln(step / 2 * total)
