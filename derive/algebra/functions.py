"""Functions that keep their digits where the textbook forms lose them, each with its derivative and its plain form."""

from typing import Any, ClassVar, Self

import sympy
from sympy import Function, exp, log
from sympy.codegen.cfunctions import expm1, log1p

from symlife.derive.algebra.symbols import Expr, age, life
from symlife.runtime.data.kinds import RowKind, row_kind


class Stable(Function):
    is_real: ClassVar[bool | None] = True
    orders: ClassVar[int] = 0  # how many of the last arguments count differentiations

    def plain(self) -> Expr:
        raise NotImplementedError


def plain(expr: Expr) -> Expr:
    """`expr` in textbook functions, for reading and for checking."""

    def textbook(node: Expr) -> Expr:
        if isinstance(node, Stable):
            return node.plain()
        return exp(node.args[0]) - 1 if isinstance(node, expm1) else log(1 + node.args[0])

    return sympy.sympify(expr).replace(lambda node: isinstance(node, Stable | expm1 | log1p), textbook)


class Log1mexp(Stable):
    """log(1 - exp(x)), for x < 0."""

    @classmethod
    def eval(cls, x: Expr) -> Expr:
        if isinstance(x, Log1mexp):
            return x.args[0]
        if isinstance(x, Log1mexpExp):
            return -exp(x.args[0])
        if isinstance(x, log1p):
            return log(-x.args[0])
        if isinstance(x, LogNdtr):
            return LogNdtr(-x.args[0])
        if isinstance(-x, Log1pexp):
            return -Log1pexp(-(-x).args[0])
        if isinstance(x, LogIncompleteGamma) and x.args[2] == 0:
            return _GAMMA_TAILS[-x.sign, x.in_logs](*x.args)
        if isinstance(x, LogBetaTail) and x.args[3:] == (0, 0):
            a, b, log_odds = x.args[:3]
            return LogBetaTail(b, a, -log_odds, 0, 0)
        return None

    def fdiff(self, argindex: int = 1) -> Expr:
        return -Odds(self.args[0])

    def plain(self) -> Expr:
        return log(1 - exp(self.args[0]))


class Log1mexpExp(Stable):
    """log(1 - exp(-exp(x))), which is x where exp(x) underflows."""

    @classmethod
    def eval(cls, x: Expr) -> Expr:
        return -exp(x.args[0]) if isinstance(x, LogLogComplement) else None

    def fdiff(self, argindex: int = 1) -> Expr:
        return exp(self.args[0] - exp(self.args[0]) - self)

    def plain(self) -> Expr:
        return log(1 - exp(-exp(self.args[0])))


class LogLogComplement(Stable):
    """log(-log(1 - p)) from x = log(-log p). On that scale neither p nor 1 - p underflows."""

    def fdiff(self, argindex: int = 1) -> Expr:
        log_complement = Log1mexpExp(self.args[0])
        return -exp(self.args[0] - log_complement) * Exprel(log_complement, 0)

    def plain(self) -> Expr:
        return log(-log(1 - exp(-exp(self.args[0]))))


class Odds(Stable):
    """exp(x)/(1 - exp(x))."""

    def fdiff(self, argindex: int = 1) -> Expr:
        return self * (1 + self)

    def plain(self) -> Expr:
        return exp(self.args[0]) / (1 - exp(self.args[0]))


class Log1pexp(Stable):
    """log(1 + exp(x))."""

    is_positive = True

    def fdiff(self, argindex: int = 1) -> Expr:
        return Expit(self.args[0])

    def plain(self) -> Expr:
        return log(1 + exp(self.args[0]))


class LogAddExp(Stable):
    """log(exp(x) + exp(y))."""

    @classmethod
    def eval(cls, x: Expr, y: Expr) -> Expr:
        return Log1pexp(x + y) if 0 in (x, y) else None

    def fdiff(self, argindex: int = 1) -> Expr:
        return Expit(self.args[argindex - 1] - self.args[2 - argindex])

    def plain(self) -> Expr:
        return log(exp(self.args[0]) + exp(self.args[1]))


class Expit(Stable):
    """1/(1 + exp(-x))."""

    is_positive = True

    def fdiff(self, argindex: int = 1) -> Expr:
        return self * Expit(-self.args[0])

    def plain(self) -> Expr:
        return 1 / (1 + exp(-self.args[0]))


class Exprel(Stable):
    """Exprel(x, k) is the integral of s^k exp(s x) over (0, 1): (exp(x) - 1)/x for k = 0, with no hole at x = 0."""

    is_positive, orders = True, 1

    @classmethod
    def eval(cls, x: Expr, k: Expr) -> Expr:
        return 1 / (k + 1) if x == 0 else None

    def fdiff(self, argindex: int = 1) -> Expr:
        return Exprel(self.args[0], self.args[1] + 1)

    def plain(self) -> Expr:
        s = sympy.Dummy()
        return ((exp(s) - 1) / s).diff(s, self.args[1]).subs(s, self.args[0])


class Exprel2(Stable):
    """Exprel2(x, k) is the integral of (1 - s) s^k exp(s x) over (0, 1): (exp(x) - 1 - x)/x^2 for k = 0."""

    is_positive, orders = True, 1

    def fdiff(self, argindex: int = 1) -> Expr:
        return Exprel2(self.args[0], self.args[1] + 1)

    def plain(self) -> Expr:
        s = sympy.Dummy()
        return ((exp(s) - 1 - s) / s**2).diff(s, self.args[1]).subs(s, self.args[0])


class LogNdtr(Stable):
    """The log of the standard normal cdf."""

    def fdiff(self, argindex: int = 1) -> Expr:
        return Mills(self.args[0])

    def plain(self) -> Expr:
        return log(sympy.erfc(-self.args[0] / sympy.sqrt(2)) / 2)


class Mills(Stable):
    """The standard normal density over its cdf."""

    is_positive = True

    def fdiff(self, argindex: int = 1) -> Expr:
        return -self * (self.args[0] + self)

    def plain(self) -> Expr:
        (x,) = self.args
        return sympy.sqrt(2 / sympy.pi) * exp(-(x**2) / 2) / sympy.erfc(-x / sympy.sqrt(2))


class NdtriExp(Stable):
    """The inverse of LogNdtr."""

    def fdiff(self, argindex: int = 1) -> Expr:
        return 1 / Mills(self)

    def plain(self) -> Expr:
        return sympy.sqrt(2) * sympy.erfinv(2 * exp(self.args[0]) - 1)


class LogIncompleteGamma(Stable):
    """The k-th derivative in a of the log of a regularised incomplete gamma function at (a, x).

    With `in_logs`, the second argument is the log of x.
    """

    sign: ClassVar[int]
    in_logs: ClassVar[bool] = False
    orders = 1

    def of_log(self, log_x: Expr) -> Expr:
        return _GAMMA_TAILS[self.sign, True](self.args[0], log_x, self.args[2])

    def fdiff(self, argindex: int = 1) -> Expr:
        a, x, k = self.args
        if argindex == 1:
            return self.func(a, x, k + 1)
        s = sympy.Dummy(positive=True)
        log_kernel = s * x - exp(x) if self.in_logs else (s - 1) * log(x) - x
        slope = self.sign * exp(log_kernel - sympy.loggamma(s) - self.func(s, x, 0))
        return slope.diff(s, k).xreplace({s: a})

    def plain(self) -> Expr:
        a, x, k = self.args
        s, integral = sympy.Dummy(positive=True), sympy.lowergamma if self.sign > 0 else sympy.uppergamma
        whole = log(integral(s, exp(x) if self.in_logs else x) / sympy.gamma(s))
        return (sympy.Derivative(whole, s, k) if k else whole).subs(s, a, simultaneous=False)


class LogGammaP(LogIncompleteGamma):
    sign = 1


class LogGammaQ(LogIncompleteGamma):
    sign = -1


class LogGammaPExp(LogIncompleteGamma):
    sign, in_logs = 1, True


class LogGammaQExp(LogIncompleteGamma):
    sign, in_logs = -1, True


_GAMMA_TAILS = {(tail.sign, tail.in_logs): tail for tail in (LogGammaP, LogGammaQ, LogGammaPExp, LogGammaQExp)}


class LogGammaSide(Stable):
    """LogGammaSide(a, log x, direction) is the upper tail where `direction` is positive, and else the lower."""

    def plain(self) -> Expr:
        a, log_x, direction = self.args
        return Where(direction, *(tail(a, log_x, 0).plain() for tail in (LogGammaQExp, LogGammaPExp))).plain()


class LogBetaTail(Stable):
    """LogBetaTail(a, b, z, i, j) is the log of the chance that the log odds of a beta(a, b) variable exceed z.

    It is differentiated i times in a, and j times in b.
    """

    orders = 2

    def fdiff(self, argindex: int = 1) -> Expr:
        a, b, z, i, j = self.args
        if argindex < 3:
            return self.func(a, b, z, i + int(argindex == 1), j + int(argindex == 2))
        r, s = sympy.Dummy(positive=True), sympy.Dummy(positive=True)
        log_beta = sympy.loggamma(r) + sympy.loggamma(s) - sympy.loggamma(r + s)
        slope = -exp(-r * Log1pexp(-z) - s * Log1pexp(z) - log_beta - self.func(r, s, z, 0, 0))
        return slope.diff(r, i).diff(s, j).xreplace({r: a, s: b})

    def plain(self) -> Expr:
        a, b, z, i, j = self.args
        r, s = sympy.Dummy(positive=True), sympy.Dummy(positive=True)
        whole = log(sympy.betainc_regularized(s, r, 0, 1 / (1 + exp(z))))
        return (sympy.Derivative(whole, (r, i), (s, j)) if i or j else whole).subs({r: a, s: b})


class StirlingError(Stable):
    """StirlingError(v, k) is the k-th derivative in v of log gamma(a) less Stirling's formula, at a = 1/v.

    It is smooth down to v = 0.
    """

    orders = 1

    def fdiff(self, argindex: int = 1) -> Expr:
        return StirlingError(self.args[0], self.args[1] + 1)

    def plain(self) -> Expr:
        v = sympy.Dummy(positive=True)
        error = sympy.loggamma(1 / v) + (1 / v - sympy.S.Half) * log(v) + 1 / v - log(2 * sympy.pi) / 2
        return error.diff(v, self.args[1]).xreplace({v: self.args[0]})


class LogBesselK(Stable):
    def plain(self) -> Expr:
        return log(sympy.besselk(*self.args))


class LogRising(Stable):
    """log(gamma(a + k)/gamma(a))."""

    def plain(self) -> Expr:
        a, k = self.args
        return sympy.loggamma(a + k) - sympy.loggamma(a)


class LogBinomial(Stable):
    def plain(self) -> Expr:
        return log(sympy.binomial(*self.args))


class Signed(Stable):
    """The time, under a law on the whole line. The symbol itself is positive, and SymPy must not rely on that."""

    @classmethod
    def eval(cls, time: Expr) -> Expr:
        return None if time.is_Symbol else time

    def fdiff(self, argindex: int = 1) -> Expr:
        return sympy.S.One

    def plain(self) -> Expr:
        return sympy.Symbol(self.args[0].name, real=True)


class Where(Stable):
    """Where(margin, a, b) is a where margin > 0, and b elsewhere."""

    is_real = None

    @classmethod
    def eval(cls, margin: Expr, a: Expr, b: Expr) -> Expr:
        if margin.is_positive or a == b:
            return a
        return b if margin.is_nonpositive else None

    def _eval_derivative(self, symbol: Expr) -> Expr:
        margin, *branches = self.args
        return Where(margin, *(branch.diff(symbol) if branch.free_symbols else 0 for branch in branches))

    def plain(self) -> Expr:
        margin, a, b = self.args
        return sympy.Piecewise((a, margin > 0), (b, True))


class Numerical(Stable):
    """A step left to numerics. Its first `bodies` arguments are functions of the variable `bound`."""

    bound: ClassVar[Expr] = age
    bodies: ClassVar[int] = 1

    @property
    def free_symbols(self) -> set[Expr]:
        return self.inner_symbols.union(*(argument.free_symbols for argument in self.args[self.bodies :]))

    @property
    def inner_symbols(self) -> set[Expr]:
        return set().union(*(body.free_symbols for body in self.args[: self.bodies])) - {self.bound}


class Area(Numerical):
    """Area(h, t) is the integral of h over (0, t)."""

    @classmethod
    def eval(cls, h: Expr, end: Expr) -> Expr:
        return sympy.S.Zero if h == 0 or end == 0 else None

    def _eval_derivative(self, symbol: Expr) -> Expr:
        h, end = self.args
        return Area(h.diff(symbol), end) + h.xreplace({age: end}) * end.diff(symbol)

    def plain(self) -> Expr:
        return sympy.Integral(self.args[0], (age, 0, self.args[1]))


class LogTail(Numerical):
    """LogTail(log f, t) is the log of the mass that the density f has beyond t.

    A third argument is a closed form that serves at most values of the parameters, and is not differentiated.
    """

    def _eval_derivative(self, symbol: Expr) -> Expr:
        log_f, start = self.args[:2]
        hazard = exp(log_f.xreplace({age: start}) - self)
        return TailMean(log_f.diff(symbol), log_f, start) - hazard * start.diff(symbol)

    def plain(self) -> Expr:
        if len(self.args) == 3:
            return plain(self.args[2])
        return log(sympy.Integral(exp(self.args[0]), (age, self.args[1], sympy.oo)))


class TailMean(Numerical):
    """TailMean(g, log f, t) is E[g(T) | T > t], for a g with mean 0, as every derivative of f over f has."""

    bodies = 2

    @classmethod
    def eval(cls, g: Expr, log_f: Expr, start: Expr) -> Expr:
        return sympy.S.Zero if g == 0 else None

    def _eval_derivative(self, symbol: Expr) -> Expr:
        g, log_f, start = self.args
        mass = LogTail(log_f, start)
        edge = (g * exp(log_f)).xreplace({age: start}) * exp(-mass) * start.diff(symbol)
        return TailMean(g.diff(symbol) + g * log_f.diff(symbol), log_f, start) - edge - self * mass.diff(symbol)

    def plain(self) -> Expr:
        g, log_f, start = self.args
        return sympy.Integral(g * exp(log_f), (age, start, sympy.oo)) / exp(LogTail(log_f, start).plain())


class Root(Numerical):
    """Root(log S, level) is the time at which the log survival falls to `level`."""

    bound = life
    is_positive = True

    def _eval_derivative(self, symbol: Expr) -> Expr:
        log_s, level = self.args
        return ((level.diff(symbol) - log_s.diff(symbol)) / log_s.diff(life)).xreplace({life: self})

    def plain(self) -> Expr:
        return Function("root")(sympy.Lambda(life, self.args[0] - self.args[1]))


class LifeIntegral(Numerical):
    """LifeIntegral(g, log S) is the integral of g S over all times: the mean life, for g = 1."""

    bound, bodies = life, 2

    def _eval_derivative(self, symbol: Expr) -> Expr:
        g, log_s = self.args
        return LifeIntegral(g.diff(symbol) + g * log_s.diff(symbol), log_s)

    def plain(self) -> Expr:
        return sympy.Integral(self.args[0] * exp(self.args[1]), (life, 0, sympy.oo))


class _Rows(sympy.Symbol):
    """A kind of row, as the argument of a sum."""

    __slots__ = ("kind_of_row",)
    kind_of_row: RowKind

    def __new__(cls, kind: RowKind) -> Self:
        made = sympy.Symbol.__xnew__(cls, str(kind))
        made.kind_of_row = kind
        return made

    def _hashable_content(self) -> tuple[Any, ...]:
        return (*super()._hashable_content(), self.kind_of_row.columns)

    def __getnewargs_ex__(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self.kind_of_row,), {}


def is_log_probability(expr: Expr) -> bool:
    if isinstance(expr, LogIncompleteGamma | LogBetaTail):
        return not any(expr.args[-expr.orders :])
    return isinstance(expr, Log1mexp | Log1mexpExp | LogNdtr | LogTail)


class RowSum(Stable):
    """RowSum(term, kind) sums `term` over the sample's rows of one kind, each as often as it was observed."""

    @classmethod
    def eval(cls, term: Expr, kind: Expr) -> Expr:
        return sympy.S.Zero if term == 0 else None

    @property
    def free_symbols(self) -> set[Expr]:
        return {symbol for symbol in self.args[0].free_symbols if symbol.name not in self.columns}

    @property
    def kind(self) -> RowKind:
        return row_kind(self.args[1].kind_of_row)

    @property
    def columns(self) -> tuple[str, ...]:
        return self.kind.columns

    def as_power(self) -> tuple[Expr, Expr, Expr] | None:
        """A term (factor * variable)^exponent in those three parts, if only the variable depends on the row."""
        term = self.args[0]
        columns = [symbol for symbol in term.free_symbols if symbol.name in self.columns]
        if not term.is_Pow or term.exp.is_number or term.exp.has(*columns):
            return None
        factor, variable = term.base.as_independent(*columns, as_Add=False)
        is_plain = variable.is_positive and variable.free_symbols <= set(columns)
        return (variable, factor, term.exp) if is_plain and factor.free_symbols - term.exp.free_symbols else None

    def _eval_derivative(self, symbol: Expr) -> Expr:
        return RowSum(self.args[0].diff(symbol), self.args[1])

    def plain(self) -> Expr:
        return self


def row_sum(term: Expr, kind: str) -> Expr:
    return RowSum(term, _Rows(row_kind(kind)))
