"""Turn users' text into SymPy expressions. The text is parsed by the grammar below, and never evaluated.

sum     = product (("+" | "-") product)*
product = signed (("*" | "/") signed)*
signed  = ("+" | "-") signed | power
power   = atom (("^" | "**") signed)?
atom    = number | name | name "(" sum ("," sum)* ")" | "(" sum ")"
"""

import re
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import NoReturn

import sympy

from symlife.derive.algebra.symbols import Expr
from symlife.derive.algebra.time_limit import within
from symlife.runtime.errors import InputError, suggestion

MAX_LENGTH = 4000
MAX_NESTING = 40
MAX_EXPONENT = 1000  # of a number in a power, or after the e of a literal
MAX_DEGREE = 100  # of a power of a sum, which the algebra multiplies out
MAX_NUMBER_BITS = 20_000
MAX_SECONDS = 10  # SymPy simplifies as it builds, and a short text can make that slow

_INFINITIES = (sympy.oo, -sympy.oo)
_NOT_REAL = "it has no real value; look for a division by 0, or a root or log of a negative number"


def _normal_cdf(z: Expr) -> Expr:
    return sympy.erfc(-z / sympy.sqrt(2)) / 2


def _bounded(function: Callable[..., Expr]) -> Callable[..., Expr]:
    """SymPy works out gamma(10^9) digit by digit, and expands uppergamma(10^9, x) term by term."""

    def call(*arguments: Expr) -> Expr:
        if arguments and arguments[0].is_number and arguments[0].is_finite and abs(arguments[0]) > 200:
            raise OverflowError
        return function(*arguments)

    return call


FUNCTIONS: dict[str, Callable[..., Expr]] = {
    "exp": sympy.exp,
    "log": sympy.log,
    "ln": sympy.log,
    "log10": lambda value: sympy.log(value) / sympy.log(10),
    "log1p": lambda value: sympy.log(1 + value),
    "expm1": lambda value: sympy.exp(value) - 1,
    "sqrt": lambda value: sympy.sqrt(value),
    "abs": sympy.Abs,
    "min": lambda first, *others: sympy.Min(first, *others),
    "max": lambda first, *others: sympy.Max(first, *others),
    "if_less": lambda a, b, then, otherwise: sympy.Piecewise((then, a < b), (otherwise, True)),
    "gamma": _bounded(sympy.gamma),
    "loggamma": _bounded(sympy.loggamma),
    "digamma": _bounded(lambda value: sympy.polygamma(0, value)),
    "beta": _bounded(lambda a, b: _bounded(sympy.gamma)(a + b) ** -1 * sympy.gamma(a) * _bounded(sympy.gamma)(b)),
    "uppergamma": _bounded(sympy.uppergamma),
    "lowergamma": _bounded(sympy.lowergamma),
    "erf": sympy.erf,
    "erfc": sympy.erfc,
    "normal_cdf": _normal_cdf,
    "Phi": _normal_cdf,
    **{name: getattr(sympy, name) for name in ("sin", "cos", "tan", "atan", "sinh", "cosh", "tanh")},
}
INTEGRAL = "integral"  # where a caller offers sympy.Integral under this name, it is integral(f, v, low, high)
CONSTANTS = {"pi": sympy.pi, "inf": sympy.oo}

_TOKEN = re.compile(r"\s*((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|[^\W\d]\w*|\*\*|\S)")


def parse(
    text: str, names: Mapping[str, Expr], place: str, functions: Mapping[str, Callable[..., Expr]] | None = None
) -> Expr:
    """The expression in `text`. Declared `names` win, and a name that is called is a function.

    `place` opens any message, and `functions` adds to the usual ones. Decimals are exact: 0.1 is 1/10.
    """
    if len(text) > MAX_LENGTH:
        raise InputError(f"{place}: the expression has {len(text)} characters; the limit is {MAX_LENGTH}.")
    parser = _Parser(text, {**CONSTANTS, **names}, {**FUNCTIONS, **(functions or {})}, place)
    try:
        expr = within(MAX_SECONDS, parser.whole)
    except (ArithmeticError, RecursionError):
        expr = None
    return parser.refuse("it is too involved to work out. Simplify it") if expr is None else expr


class _Parser:
    def __init__(
        self, text: str, names: Mapping[str, Expr], functions: Mapping[str, Callable[..., Expr]], place: str
    ) -> None:
        self.text, self.names, self.functions, self.place = text, names, functions, place
        self.tokens = [(match[1], match.start(1)) for match in _TOKEN.finditer(text)] + [("", len(text))]
        self.position = self.depth = 0

    def whole(self) -> Expr:
        expr = self.sum()
        if self.next:
            self.unexpected("an operator such as *")
        if any(part in _INFINITIES for whole in expr.atoms(sympy.Add, sympy.Mul, sympy.Pow) for part in whole.args):
            self.refuse("inf can end a range, but cannot be calculated with")
        if _degree(expr) > MAX_DEGREE:
            self.refuse(f"the power of a sum is too large; beyond {MAX_DEGREE}, make it a constant of the model")
        return expr

    @property
    def next(self) -> str:
        return self.tokens[self.position][0]

    def take(self, *choices: str) -> str:
        if self.next not in choices:
            return ""
        self.position += 1
        return self.tokens[self.position - 1][0]

    def refuse(self, why: str) -> NoReturn:
        shown = self.text if len(self.text) <= 80 else self.text[:77] + "..."
        raise InputError(f"{self.place}: cannot read {shown!r}: {why.rstrip('.')}" + ("" if why[-1] == "?" else "."))

    def unexpected(self, wanted: str) -> NoReturn:
        token, start = self.tokens[self.position]
        self.refuse(f"expected {wanted}, not {token!r}, at character {start + 1}" if token else f"{wanted} is missing")

    def sum(self) -> Expr:
        terms = [self.product()]
        while sign := self.take("+", "-"):
            terms.append(self.product() if sign == "+" else -self.product())
        return self.small(sympy.Add(*terms))

    def product(self) -> Expr:
        result = self.signed()
        while operator := self.take("*", "/"):
            result = self.small(result * self.signed() if operator == "*" else result / self.signed())
        return result

    def signed(self) -> Expr:
        self.depth += 1
        if self.depth > MAX_NESTING:
            self.refuse(f"it is nested more than {MAX_NESTING} deep")
        sign = self.take("+", "-")
        result = self.power() if not sign else self.signed() if sign == "+" else -self.signed()
        self.depth -= 1
        return result

    def power(self) -> Expr:
        base = self.atom()
        if not self.take("^", "**"):
            return base
        exponent = self.signed()
        # SymPy raises the numbers in a base at once, so the size of the result is judged first.
        size = max((abs(number) for number in exponent.atoms(sympy.Rational)), default=1)
        if size > MAX_EXPONENT or size * _bits(base) > MAX_NUMBER_BITS:
            self.refuse(f"a power is too large; the limit on an exponent is {MAX_EXPONENT}")
        return self.moderate(self.small(base**exponent))

    def moderate(self, expr: Expr) -> Expr:
        """A constant such as exp(exp(99)) is refused before SymPy needs the digits of a function of it."""
        if expr.is_number and not expr.is_Atom and not expr.has(sympy.Integral, sympy.Sum):
            value = expr.evalf(15)
            if value.has(sympy.I):
                self.refuse(_NOT_REAL)
            if value.is_Float and value and abs(value.num.exp) > MAX_NUMBER_BITS:
                self.refuse("a number in it is too large or small")
        return expr

    def small(self, expr: Expr) -> Expr:
        if expr.has(sympy.nan, sympy.zoo, sympy.I, sympy.AccumBounds):
            self.refuse(_NOT_REAL)
        powers = (power.exp for power in expr.atoms(sympy.Pow) if power.exp.is_Rational)
        if _bits(expr) > MAX_NUMBER_BITS or any(abs(exponent) > MAX_EXPONENT for exponent in powers):
            self.refuse(f"a number or power is too large; the limit on an exponent is {MAX_EXPONENT}")
        return expr

    def atom(self) -> Expr:
        token = self.next
        if self.take("("):
            inside = self.sum()
            return inside if self.take(")") else self.unexpected("')'")
        if re.match(r"\.?[0-9]", token):
            self.position += 1
            if abs(int(token.lower().partition("e")[2] or 0)) > MAX_EXPONENT:
                self.refuse(f"the number {token[:20]} is too large or small; exponents go up to {MAX_EXPONENT}")
            return sympy.Rational(Fraction(token))
        if not token.isidentifier():
            self.unexpected("a number, a name or '('")
        self.position += 1
        if self.take("("):
            return self.call(token)
        if token not in self.names:
            known = [name for name in self.names if name not in CONSTANTS]
            self.refuse(f"{token} is not declared. {suggestion(token, known)}")
        return self.names[token]

    def arguments(self) -> list[Expr]:
        found = [self.sum()]
        while self.take(","):
            found.append(self.sum())
        return found if self.take(")") else self.unexpected("')'")

    def integral(self) -> Expr:
        """The variable is named after the integrand that uses it, so it is looked up first."""
        usage = f"write {INTEGRAL}(f, v, low, high), where v is a new name for the variable"
        tokens, depth = [token for token, _ in self.tokens[self.position :]], 0
        for place, token in enumerate(tokens):
            depth += (token == "(") - (token == ")")
            if depth < 0 or not token or (token == "," and depth == 0):
                name = "".join(tokens[place + 1 : place + 2]) if token == "," else ""
                break
        if not name.isidentifier() or name in self.names.keys() - {"t"}:
            self.refuse(usage)
        outer, variable = self.names, sympy.Symbol(f"{name}__", real=True)
        self.names = {**outer, name: variable}
        integrand, *rest = self.arguments()
        self.names = outer
        if len(rest) != 3 or rest[0] != variable or any(limit.has(variable) for limit in rest[1:]):
            self.refuse(usage)
        return sympy.Integral(integrand, tuple(rest))

    def call(self, name: str) -> Expr:
        if name not in self.functions:
            hint = f"Write {name}*(...) for a product." if name in self.names else suggestion(name, self.functions)
            self.refuse(f"{name} is not a function. {hint}")
        if self.functions[name] is sympy.Integral:
            return self.integral()
        arguments = self.arguments()
        # exp(k*log(2)) is worked out as 2^k.
        powers = (term for term in sympy.Add.make_args(arguments[0]) if term.has(sympy.log))
        if name in ("exp", "expm1") and any(abs(term.as_coeff_Mul()[0]) > MAX_EXPONENT for term in powers):
            self.refuse(f"a power is too large; the limit on an exponent is {MAX_EXPONENT}")
        try:
            return self.moderate(self.small(self.functions[name](*arguments)))
        except InputError:
            raise
        except (TypeError, ValueError):
            self.refuse(f"{name} does not take these arguments")
        except OverflowError:
            self.refuse(f"the argument of {name} is too large")


def _degree(expr: Expr) -> Expr:
    inner = max(map(_degree, expr.args), default=0)
    if expr.is_Pow and expr.exp.is_Rational:
        return inner * max(abs(expr.exp), 1)
    return max(inner, 1) if expr.is_Add and not expr.is_number else inner


def _bits(expr: Expr) -> int:
    return max((max(abs(number.p), number.q).bit_length() for number in expr.atoms(sympy.Rational)), default=1)
