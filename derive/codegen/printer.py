"""Print expressions as NumPy source. Only listed operations are accepted, and no mathematics happens here."""

import keyword
from typing import Any

import sympy
from sympy.printing.precedence import PRECEDENCE
from sympy.printing.str import StrPrinter

from symlife.derive.algebra.functions import Numerical, Odds, RowSum, Stable
from symlife.derive.algebra.operations import ELEMENTARY
from symlife.derive.algebra.symbols import Expr, by_name
from symlife.derive.algebra.terms import ordered_terms, sides
from symlife.derive.printing.text import joined

_CALLS = {
    **{name: f"np.{name}" for name in ELEMENTARY},
    "atan": "np.arctan",
    "loggamma": "gammaln",
    "erf": "erf",
    "erfc": "erfc",
    "Expit": "expit",
    "LogNdtr": "log_ndtr",
    "NdtriExp": "ndtri_exp",
    "Log1mexp": "log1mexp",
    "Log1mexpExp": "log1mexp_exp",
    "LogLogComplement": "loglog_complement",
    "Log1pexp": "log1pexp",
    "Exprel": "exprel",
    "Exprel2": "exprel_2",
    "LogAddExp": "log_add_exp",
    "StirlingError": "stirling_error",
    "Mills": "mills",
    "polygamma": "polygamma",
    "LogGammaP": "log_gamma_p",
    "LogGammaQ": "log_gamma_q",
    "LogGammaPExp": "log_gamma_p_exp",
    "LogGammaQExp": "log_gamma_q_exp",
    "LogGammaSide": "log_gamma_side",
    "LogBetaTail": "log_beta_tail",
    "LogBesselK": "log_bessel_k",
    "LogRising": "log_rising",
    "LogBinomial": "log_binomial",
    "Area": "area",
    "LogTail": "log_tail",
    "TailMean": "tail_mean",
    "Root": "time_at",
    "LifeIntegral": "life_integral",
}
FROM_SCIPY = ("erf", "erfc", "expit", "gammaln", "log_ndtr", "ndtri_exp")

# Names that generated code gives a meaning of its own.
_TAKEN = {
    *keyword.kwlist,
    *(call for call in _CALLS.values() if "." not in call),
    *("np", "sample", "ratio", "conditions", "value", "term", "terms", "log_sum_over", "log_signed_sum", "digamma"),
    *("Array", "Sample", "Result", "MODEL", "age", "life", "earliest", "latest", "log_symmetric", "j", "j2"),
    *("l", "I", "O", "dict", "list", "tuple", "str", "from_statistics", "integrand", "log_component"),
    *("chain_rule", "added", "scaled", "chosen", "found", "Derivatives", "ChainRule", "SECOND_ORDER", "THIRD_ORDER"),
    *("log1pexp_slopes", "log1mexp_exp_slopes", "loglog_complement_slopes"),
}


def identifier(name: str) -> str:
    """A user's name never ends in an underscore, and a name of the engine's own loses the one it has."""
    return name[:-1] if name.endswith("_") else f"{name}_" if name in _TAKEN else name


def source(expr: Expr, per_row: bool = False) -> str:
    """With `per_row`, cubes and fourth powers are products: NumPy has a fast path only for squares."""
    return str(_NumPyPrinter(per_row).doprint(sympy.sympify(expr)))


def comparison(margin: Expr, per_row: bool = False) -> str:
    """Source for margin > 0."""
    left, right = sides(margin)
    # Linters want a constant on the right, and take a name in capitals for one.
    if right.free_symbols and all(symbol.name.isupper() for symbol in left.free_symbols):
        return f"{source(right, per_row)} < {source(left, per_row)}"
    return f"{source(left, per_row)} > {source(right, per_row)}"


class _NumPyPrinter(StrPrinter):
    def __init__(self, per_row: bool) -> None:
        super().__init__()
        self.per_row = per_row

    def emptyPrinter(self, expr: Expr) -> str:
        raise NotImplementedError(f"cannot print {type(expr).__name__}")

    def _print(self, expr: Any, **settings: Any) -> str:
        constants = {sympy.pi: "np.pi", sympy.E: "np.e", sympy.EulerGamma: "np.euler_gamma", sympy.nan: "np.nan"}
        constants |= {sympy.oo: "np.inf", -sympy.oo: "-np.inf", sympy.zoo: "np.inf"}
        if expr.is_Atom and expr in constants:
            return constants[expr]
        return str(super()._print(expr, **settings))

    def _print_Symbol(self, expr: Expr) -> str:
        return identifier(expr.name)

    def _print_Rational(self, expr: Expr) -> str:
        # A number that float64 holds exactly may be written plainly. Any other must wait for the working precision.
        if abs(expr.p) < 2**53 and expr.q in (1, 2, 4, 8):
            return str(expr.p) if expr.q == 1 else repr(expr.p / expr.q)
        return f"ratio({expr.p}, {expr.q})"

    _print_Integer = _print_Rational

    def _print_Add(self, expr: Expr, order: None = None) -> str:
        return joined(f"({self._print(term)})" if term.is_Add else self._print(term) for term in ordered_terms(expr))

    def _print_Mul(self, expr: Expr) -> str:
        number, rest = expr.as_coeff_Mul(rational=True)
        if max(abs(number.p), number.q) >= 2**53:
            return f"{self._print(number)} * {self.parenthesize(rest, PRECEDENCE['Add'])}"
        above, below = [str(abs(number.p))] * (abs(number.p) != 1), [str(number.q)] * (number.q != 1)
        for factor in rest.as_ordered_factors():
            inverted = factor.is_Pow and factor.exp.is_Rational and factor.exp < 0
            shown = sympy.Pow(factor.base, -factor.exp, evaluate=False) if inverted else factor
            shown = factor.base if inverted and factor.exp == -1 else shown
            (below if inverted else above).extend(self._factors(shown))
        text = ("-" if number < 0 else "") + " * ".join(above or ["1"])
        return text if not below else f"{text} / {below[0]}" if len(below) == 1 else f"{text} / ({' * '.join(below)})"

    def _factors(self, expr: Expr) -> list[str]:
        if self.per_row and expr.is_Pow and expr.base.is_Symbol and expr.exp in (3, 4):
            return [self._print(expr.base**2), self._print(expr.base ** (expr.exp - 2))]
        return [self._operand(expr, PRECEDENCE["Mul"])]

    def _operand(self, expr: Expr, level: int) -> str:
        text = self._print(expr)
        product = isinstance(expr, Odds) or (isinstance(expr, RowSum) and text.endswith(".count") and expr.args[0] != 1)
        power = expr.is_Pow and level > PRECEDENCE["Mul"] and expr.exp != sympy.S.Half
        return f"({text})" if expr.is_Add or expr.is_Mul or product or power or text.startswith("-") else text

    def _print_Pow(self, expr: Expr, rational: bool = False) -> str:
        if expr.exp == sympy.S.Half:
            return f"np.sqrt({self._print(expr.base)})"
        if expr.exp.is_Rational and expr.exp < 0:
            below = self._factors(sympy.Pow(expr.base, -expr.exp))
            return f"1 / {below[0]}" if len(below) == 1 else f"1 / ({' * '.join(below)})"
        if self.per_row and expr.base.is_Symbol and expr.exp in (3, 4):
            return " * ".join(self._factors(expr))
        base, exponent = (self._operand(part, PRECEDENCE["Pow"]) for part in expr.args)
        if expr.is_number:
            return f"np.power({base}, {exponent})"
        return f"{base}**{exponent}" if expr.base.is_Atom and expr.exp.is_Atom else f"{base} ** {exponent}"

    def _print_Function(self, expr: Expr) -> str:
        name, arguments = type(expr).__name__, [self._print(argument) for argument in expr.args]
        if name == "log" and isinstance(expr.args[0], sympy.gamma) and expr.args[0].args[0].is_positive:
            return f"gammaln({self._print(expr.args[0].args[0])})"  # SymPy turns loggamma(n) into this, for whole n
        if name not in _CALLS:
            return self.emptyPrinter(expr)
        if isinstance(expr, Numerical):
            # What a body needs travels as arguments, so that the method can go on with just the elements in need.
            needed = [self._print(symbol) for symbol in by_name(expr.inner_symbols)]
            variables = ", ".join([self._print(expr.bound), *needed])
            bodies, others = arguments[: expr.bodies], arguments[expr.bodies :]
            closed = [f"closed={form}" for form in others[1:]]
            arguments = [*(f"lambda {variables}: {body}" for body in bodies), *others[:1], *needed, *closed]
        if isinstance(expr, Stable) and expr.orders and not any(expr.args[-expr.orders :]):
            del arguments[-expr.orders :]
        return f"{_CALLS[name]}({', '.join(arguments)})"

    def _print_Signed(self, expr: Expr) -> str:
        return self._print(expr.args[0])

    def _print_Odds(self, expr: Expr) -> str:
        return f"1 / np.expm1({self._print(-expr.args[0])})"

    def _print_Where(self, expr: Expr) -> str:
        margin, then, otherwise = expr.args
        return f"np.where({comparison(margin, self.per_row)}, {self._print(then)}, {self._print(otherwise)})"

    def _print_gamma(self, expr: Expr) -> str:
        return f"np.exp(gammaln({self._print(expr.args[0])}))"

    def _incomplete(self, function: str, expr: Expr) -> str:
        a, x = (self._print(argument) for argument in expr.args)
        return f"np.exp(gammaln({a}) + {function}({a}, {x}))"

    def _print_uppergamma(self, expr: Expr) -> str:
        return self._incomplete("log_gamma_q", expr)

    def _print_lowergamma(self, expr: Expr) -> str:
        return self._incomplete("log_gamma_p", expr)

    def _print_besselk(self, expr: Expr) -> str:
        return f"np.exp(log_bessel_k({self._print(expr.args[0])}, {self._print(expr.args[1])}))"

    def _print_RowSum(self, expr: RowSum) -> str:
        term, rows, columns = expr.args[0], f"sample.{expr.kind}", ", ".join(expr.columns)
        if not {symbol.name for symbol in term.free_symbols} & set(expr.columns):
            return f"{rows}.count" if term == 1 else f"{self._operand(term, PRECEDENCE['Mul'])} * {rows}.count"
        if isinstance(term, sympy.log):
            return f"{rows}.sum_log(lambda {columns}: {self._print(term.args[0])})"
        if parts := expr.as_power():
            return f"{rows}.sum_power(lambda {columns}: {', '.join(map(self._print, parts))})"
        return f"{rows}.sum(lambda {columns}: {self._print(term)})"
