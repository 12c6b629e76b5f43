"""Generated code in mpmath, on NumPy arrays of objects."""

import threading
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from symlife.generated._records import Array, Function
from symlife.generated._special import temme_coefficients, temme_sum
from symlife.runtime.arithmetic.base import Arithmetic, Namespace

_LARGEST_EXPONENT = 1e15  # beyond it exp() is taken as 0 or infinite, where mpmath would work for hours
_LARGE_SHAPE = 20  # times the digits: from there on Temme's expansion is sure, and mpmath's series slow or divergent
_MOST_STEPS = 10**6
_per_thread = threading.local()


class NotReached(ArithmeticError):
    """mpmath did not converge, or stopped where float64 would have gone on with an infinity or a NaN."""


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
            except (NotReached, mp.NoConvergence):
                raise NotReached from None
            except (ArithmeticError, ValueError, TypeError) as error:
                # mpmath reports a pole and a series that it gave up on by the same class.
                if "converge" in str(error):
                    raise NotReached from None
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
        tail = self._log_scaled_tail(abs(x)) - x**2 / 2 if not self.mp.isinf(x) else self.mp.ninf
        return self.log1mexp(tail) if x > 0 else tail

    def _log_scaled_tail(self, z: Any) -> Any:
        """The log of exp(z^2/2) times the normal tail beyond z."""
        mp = self.mp
        if z * z * mp.eps > 1:
            return -mp.ln(z * mp.sqrt(2 * mp.pi))
        with mp.workprec(mp.prec + 2 * max(mp.mag(z), 0) if z > 1 else mp.prec):
            return mp.ln(mp.erfc(z / mp.sqrt(2)) / 2 * mp.exp(z * z / 2))

    def ndtri_exp(self, x: Any) -> Any:
        """By Newton's method, which cannot go astray on the concave log_ndtr."""
        from scipy.special import ndtri_exp

        mp = self.mp
        if not mp.ninf < x < 0:
            return mp.inf if x == 0 else x if x < 0 else mp.nan
        if x > -0.69:
            return -self.ndtri_exp(self.log1mexp(x))
        z = mp.mpf(float(ndtri_exp(float(x)))) if x > -1e300 else -mp.sqrt(-2 * x)
        for _ in range(30):
            scaled = self._log_scaled_tail(-z)
            step = (scaled - z * z / 2 - x) * mp.exp(scaled) * mp.sqrt(2 * mp.pi)
            z -= step
            if abs(step) <= mp.sqrt(mp.eps) * max(abs(z), 1) / 16:
                return z
        raise NotReached

    def log_incomplete_gamma(self, a: Any, x: Any, upper: bool) -> Any:
        mp = self.mp
        if not (0 < a < mp.inf and x >= 0):
            return mp.nan
        beyond = x > a or (a < 0.1 and x > 0 and a * mp.ln(x) > -0.7)
        if x == 0 or x == mp.inf:
            tail = mp.ninf
        elif a > _LARGE_SHAPE * mp.dps or x > _LARGEST_EXPONENT:
            tail = self._smaller_tail(mp.mpf(a), mp.mpf(x))
        else:
            tail = mp.ln(mp.gammainc(a, *((x, mp.inf) if beyond else (0, x)), regularized=True))
        return tail if beyond == upper else self.log1mexp(tail)

    @cached_property
    def _temme_coefficients(self) -> list[Any]:
        """They fall by a factor of 2 sqrt(pi) each."""
        return temme_coefficients(self.mp.one, int(1.85 * self.mp.dps) + 5)

    def _smaller_tail(self, a: Any, x: Any) -> Any:
        """Temme's expansion near x = a. Away from there, a series whose terms fall geometrically."""
        mp, sign = self.mp, 1 if x > a else -1
        with mp.workprec(2 * mp.prec):
            half_square = (x - a) / a - mp.ln(x / a)
        if (distance := mp.sqrt(2 * abs(half_square))) <= 1:
            correction = temme_sum(a, sign * distance, self._temme_coefficients) / mp.sqrt(2 * mp.pi * a)
            return mp.ln(mp.exp(self._log_scaled_tail(distance * mp.sqrt(a))) + sign * correction) - a * half_square
        total = term = 1 / max(a, x)
        for n in range(1, _MOST_STEPS):
            term *= (a - n) / x if x > a else x / (a + n)
            total += term
            if abs(term) <= mp.eps * total:
                with mp.workprec(mp.prec + 20):
                    return a * mp.ln(x) - x - mp.loggamma(a) + mp.ln(total)
        raise NotReached

    def log_bessel_k(self, order: Any, x: Any) -> Any:
        """The trapezoid rule on exp(order v - x cosh v), which is quick at the large orders where besselk is not."""
        mp, order = self.mp, abs(order)
        if not (0 < x < mp.inf and order < mp.inf):
            return mp.inf if x == 0 else mp.ninf if x == mp.inf else mp.nan
        height, size = mp.hypot(order, x), 2.4 * mp.dps
        step = mp.mpf(min(mp.pi * mp.sqrt(2 / (size * height)), 7 / size) / 1.6)
        total = mp.one
        for direction in (1, -1):
            for count in range(1, _MOST_STEPS):
                v = direction * count * step
                with mp.workprec(mp.prec + max(-mp.mag(v), 0)):
                    growth = mp.expm1(v)
                    drop = ((height + order) * (growth - v) + x * x / (height + order) * (v - growth * mp.exp(-v))) / 2
                if drop > size:
                    break
                total += mp.exp(-drop)
            else:
                raise NotReached
        return order * mp.asinh(order / x) - height + mp.ln(step / 2 * total)
