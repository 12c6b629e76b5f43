"""Functions that keep their digits where the textbook forms lose them, each with its derivative and its plain form."""

from typing import Any, ClassVar, Self

import sympy
from sympy import Function, exp, log
from sympy.codegen.cfunctions import expm1, log1p

from symlife.derive.algebra.symbols import Expr, age, life
from symlife.runtime.data.kinds import RowKind, row_kind


class Stable(Function):
    is_real: ClassVar[bool | None] = True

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
        if isinstance(x, LogNdtr):
            return LogNdtr(-x.args[0])
        if isinstance(-x, Log1pexp):
            return -Log1pexp(-(-x).args[0])
        if isinstance(x, LogIncompleteGamma) and x.args[2] == 0:
            return (LogGammaP if isinstance(x, LogGammaQ) else LogGammaQ)(*x.args)
        return None

    def fdiff(self, argindex: int = 1) -> Expr:
        return -Odds(self.args[0])

    def plain(self) -> Expr:
        return log(1 - exp(self.args[0]))


class Log1mexpExp(Stable):
    """log(1 - exp(-exp(x))), which is x where exp(x) underflows."""

    def fdiff(self, argindex: int = 1) -> Expr:
        return exp(self.args[0] - exp(self.args[0]) - self)

    def plain(self) -> Expr:
        return log(1 - exp(-exp(self.args[0])))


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


class Expit(Stable):
    """1/(1 + exp(-x))."""

    is_positive = True

    def fdiff(self, argindex: int = 1) -> Expr:
        return self * Expit(-self.args[0])

    def plain(self) -> Expr:
        return 1 / (1 + exp(-self.args[0]))


class Exprel(Stable):
    """Exprel(x, k) is the integral of s^k exp(s x) over (0, 1): (exp(x) - 1)/x for k = 0, with no hole at x = 0."""

    is_positive = True

    @classmethod
    def eval(cls, x: Expr, k: Expr) -> Expr:
        return 1 / (k + 1) if x == 0 else None

    def fdiff(self, argindex: int = 1) -> Expr:
        return Exprel(self.args[0], self.args[1] + 1)

    def plain(self) -> Expr:
        s = sympy.Dummy()
        return ((exp(s) - 1) / s).diff(s, self.args[1]).subs(s, self.args[0])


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
    """The k-th derivative in a of the log of a regularised incomplete gamma function at (a, x)."""

    sign: ClassVar[int]
    integral: ClassVar[Expr]

    def fdiff(self, argindex: int = 1) -> Expr:
        a, x, k = self.args
        if argindex == 1:
            return self.func(a, x, k + 1)
        s = sympy.Dummy(positive=True)
        slope = self.sign * exp((s - 1) * log(x) - x - sympy.loggamma(s) - self.func(s, x, 0))
        return slope.diff(s, k).xreplace({s: a})

    def plain(self) -> Expr:
        a, x, k = self.args
        s = sympy.Dummy(positive=True)
        whole = log(self.integral(s, x) / sympy.gamma(s))
        return (sympy.Derivative(whole, s, k) if k else whole).subs(s, a, simultaneous=False)


class LogGammaP(LogIncompleteGamma):
    sign, integral = 1, sympy.lowergamma


class LogGammaQ(LogIncompleteGamma):
    sign, integral = -1, sympy.uppergamma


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
        inside = set().union(*(body.free_symbols for body in self.args[: self.bodies])) - {self.bound}
        return inside.union(*(argument.free_symbols for argument in self.args[self.bodies :]))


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
    """LogTail(log f, t) is the log of the mass that the density f has beyond t."""

    def _eval_derivative(self, symbol: Expr) -> Expr:
        log_f, start = self.args
        hazard = exp(log_f.xreplace({age: start}) - self)
        return TailMean(log_f.diff(symbol), log_f, start) - hazard * start.diff(symbol)

    def plain(self) -> Expr:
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
