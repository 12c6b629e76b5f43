"""Formulas in LaTeX that stay inside the margins.

TeX breaks a line at any operator, but not inside a fraction, an exponent or a pair of stretching brackets. So those
are used only for parts that are narrow, and a wide part is written flat.
"""

import re
import unicodedata
from collections.abc import Iterable, Sequence

import sympy
from sympy import exp, log

from symlife.derive.algebra.functions import Exprel, LogIncompleteGamma, LogNdtr, Mills, NdtriExp, RowSum, Stable, plain
from symlife.derive.algebra.symbols import Expr
from symlife.derive.algebra.terms import as_fraction, pooled, sides
from symlife.derive.printing.text import joined

_WIDEST, _WIDEST_FRACTION, _WIDEST_EXPONENT = 46, 58, 14  # in characters; a line holds about 75
_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi"
_GREEK += " omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
_OPERATORS = {"gamma": r"\Gamma", "loggamma": r"\log\Gamma", "uppergamma": r"\Gamma", "lowergamma": r"\gamma"}
_OPERATORS |= {"atan": r"\arctan", "Min": r"\min", "Max": r"\max", "erfinv": r"\mathrm{erf}^{-1}"}
_OPERATORS |= {"LogNdtr": r"\log\Phi"} | {name: f"\\{name}" for name in ("log", "exp", "sin", "cos", "tan")}
_RELATIONS = {">=": r"\ge", "<=": r"\le", "==": "=", "!=": r"\ne"}
_CONSTANTS = {sympy.pi: r"\pi", sympy.E: "e", sympy.oo: r"\infty", -sympy.oo: r"-\infty", sympy.zoo: r"\infty"}
_CONSTANTS |= {sympy.EulerGamma: r"\gamma_{\mathrm{E}}", sympy.nan: r"\mathrm{undefined}"}
_NORMAL = r"$\phi$ and $\Phi$ are the standard normal density and distribution function."
_INCOMPLETE = (
    r"$P$ and $Q$ are the regularised lower and upper incomplete gamma functions, and $\partial_1$ is the derivative "
    "in their first argument."
)
_NOTES = {
    **dict.fromkeys(("LogNdtr", "Mills", "NdtriExp"), _NORMAL),
    **dict.fromkeys(("LogGammaP", "LogGammaQ"), _INCOMPLETE),
    "Exprel": r"$\mathcal{E}_m(z) = \int_0^1 v^m e^{vz}\;\mathrm{d}v$, so that $\mathcal{E}_0(z) = (e^z - 1)/z$.",
    "besselk": r"$K_\nu$ is the modified Bessel function of the second kind.",
    "polygamma": r"$\psi$ is the digamma function, and $\psi^{(m)}$ its derivative of order $m$.",
    "EulerGamma": r"$\gamma_{\mathrm{E}}$ is Euler's constant.",
}


def greek(character: str) -> str | None:
    """The command for a Greek letter."""
    words = unicodedata.name(character, "").replace("LAMDA", "LAMBDA").split()
    name = "" if words[:1] != ["GREEK"] else words[-1].capitalize() if "CAPITAL" in words else words[-1].lower()
    return f"\\{name}" if name in _GREEK.split() else None


def word(name: str, font: str = "mathit") -> str:
    """Any name, in mathematics: lambda0 has a Greek letter and a subscript, and alpha_prime a prime."""
    if name.endswith("_prime"):
        return f"{{{word(name.removesuffix('_prime'), font)}'}}"
    if parts := re.fullmatch(r"([^\d_]+)(?:_?(\d+)|_([^\d_]))", name):
        return f"{word(parts[1], font)}_{{{parts[2] or word(parts[3])}}}"
    if name in _GREEK.split():
        return f"\\{name}"
    letters = "".join(c if c.isascii() else f"{greek(c) or f'[U{ord(c):04X}]'} " for c in name).replace("_", r"\_")
    return letters.strip() if len(name) == 1 and name.isascii() else f"\\{font}{{{letters}}}"


def width(latex: str) -> float:
    """Roughly, in characters. A fraction counts for its wider half."""
    fraction = r"\\frac\{([^{}]*)\}\{([^{}]*)\}"
    bare = re.sub(r"\\(left|right|[bB]ig[lr]|math\w+|allowbreak|text|penalty-?\d+)|\\[,;]| ", "", latex)
    bare = re.sub(r"\\(?!frac)[a-zA-Z]+", lambda name: "ooo" if name[0][1:] not in _GREEK.split() else "o", bare)
    while True:
        flatter = re.sub(fraction, lambda halves: max(halves[1], halves[2], key=len), bare)
        flatter = re.sub(r"(?<!\\frac)(?<!\})\{([^{}]*)\}", r"\1", flatter)
        if flatter == bare:
            return len(re.sub(r"\\frac|[{}^_]", "", bare)) + 1.5 * len(re.findall(r"[-+]", bare))
        bare = flatter


class Notation:
    """How one document writes its symbols, and the special functions that it has had to use."""

    def __init__(self, declared: Iterable[Expr]) -> None:
        self.symbols = {symbol.name: word(symbol.name) for symbol in declared}
        self.ranges: dict[Expr, tuple[Expr, Expr]] = {}  # over which each parameter is integrated
        self.notes: dict[str, None] = {}

    def assign(self, name: str, *choices: str) -> str:
        """Write the symbol of this name as the first of `choices` that is free."""
        options = [*choices, *(rf"{choices[0]}^{{({number})}}" for number in range(len(self.symbols) + 1))]
        free = next(option for option in options if option not in self.symbols.values())
        return self.symbols.setdefault(name, free if "^" not in free else f"{{{free}}}")

    def __call__(self, expr: Expr) -> str:
        return self._write(_textbook(sympy.sympify(expr)).replace(exp, _as_power))

    def condition(self, margin: Expr) -> str:
        left, right = sides(margin)
        return f"{self(right)} < {self(left)}" if left.is_number else f"{self(left)} > {self(right)}"

    def _write(self, expr: Expr) -> str:
        kind = type(expr).__name__
        if kind in _NOTES:
            self.notes[_NOTES[kind]] = None
        if expr.is_Symbol:
            return self.symbols.get(expr.name) or word(expr.name.removesuffix("_"))
        if expr.is_Integer or expr in _CONSTANTS:
            return _CONSTANTS.get(expr) or str(expr)
        if expr.is_Add:
            return joined(self._product(term, kinds) for term, kinds in pooled(expr))
        if expr.is_Mul or expr.is_Rational or (expr.is_Pow and as_fraction(expr)[2]):
            return self._product(expr)
        if expr.is_Pow:
            return self._power(*expr.args)
        if expr.is_Relational:
            left, right = sides(expr.lhs) if expr.rhs == 0 else expr.args
            return f"{self._write(left)} {_RELATIONS.get(expr.rel_op, expr.rel_op)} {self._write(right)}"
        if isinstance(expr, sympy.And | sympy.Or):
            return rf"\text{{ {kind.lower()} }}".join(map(self._write, expr.args))
        if isinstance(expr, sympy.Piecewise):
            return self._cases(expr)
        if isinstance(expr, RowSum):
            return self._rows(expr, [expr.kind])
        if isinstance(expr, sympy.Sum | sympy.Integral):
            return self._big_operator(expr)
        return self._function(expr)

    def _factor(self, expr: Expr) -> str:
        written = self._write(expr)
        open_ended = isinstance(expr, RowSum | sympy.Sum) and expr.args[0] != 1
        return _bracketed(written) if expr.is_Add or open_ended or written.startswith("-") else written

    def _product(self, expr: Expr, kinds: Sequence[str] = ()) -> str:
        negative, above, below = as_fraction(expr)
        last = [factor for factor in above if isinstance(factor, RowSum | sympy.Sum | sympy.Integral)][-1:]
        tail = [self._rows(f, kinds or [f.kind]) if isinstance(f, RowSum) else self._write(f) for f in last]
        above = [factor for factor in above if factor not in last]

        def row(factors: list[Expr], alone: bool) -> str:
            return self._write(factors[0]) if alone and len(factors) == 1 else _side_by_side(map(self._factor, factors))

        if not below:
            written = [row(above, alone=False)] if above else []
        elif max(width(top := row(above, True) or "1"), width(bottom := row(below, True))) <= _WIDEST_FRACTION:
            written = [rf"\frac{{{top}}}{{{bottom}}}"]
        else:
            divisor = row(below, False) if len(below) == 1 else _bracketed(row(below, False))
            written = [rf"{row(above, False) or 1} \mathbin{{\big/}} {divisor}", *[r"\times"] * len(tail)]
        return "-" * negative + _side_by_side([*written, *tail])

    def _power(self, base: Expr, exponent: Expr) -> str:
        below, above = self._write(base), self._write(exponent)
        if exponent == sympy.S.Half and width(below) <= _WIDEST:
            return rf"\sqrt{{{below}}}"
        if width(above) > _WIDEST:
            return rf"\exp{_bracketed(_side_by_side([self._factor(exponent), self._write(log(base, evaluate=False))]))}"
        plain_base = base.is_Symbol or (base.is_Integer and base > 0) or isinstance(base, sympy.gamma)
        return f"{below if plain_base else _bracketed(below)}^{{{self._exponent(exponent)}}}"

    def _exponent(self, expr: Expr) -> str:
        """A simple fraction is set with a slash, as a stacked one would be tiny."""
        if expr.is_Add:
            return (
                joined(self._exponent(term) for term, _ in pooled(expr)) if not expr.has(RowSum) else self._write(expr)
            )
        negative, above, below = as_fraction(expr)
        if len(below) != 1 or not below[0].is_Atom:
            return self._write(expr)
        return f"{'-' * negative}{_side_by_side(map(self._factor, above))}/{self._write(below[0])}"

    def _rows(self, expr: RowSum, kinds: Sequence[str]) -> str:
        sets = r" \cup ".join(self.symbols[f"{kind} rows"] for kind in kinds)
        if expr.args[0] == 1:
            return f"|{sets}|"
        return rf"\sum_{{{sets}}} {self._factor(expr.args[0])}"

    def _big_operator(self, expr: Expr) -> str:
        limits = [list(map(self._write, limit)) for limit in expr.limits]
        if isinstance(expr, sympy.Sum):
            return "".join(rf"\sum_{{{v}={a}}}^{{{b}}} " for v, a, b in limits) + self._factor(expr.function)
        signs = "".join(rf"\int_{{{a}}}^{{{b}}} " for _, a, b in reversed(limits))
        return signs + self._factor(expr.function) + "".join(rf"\;\mathrm{{d}}{v}" for v, _, _ in limits)

    def _cases(self, expr: Expr) -> str:
        cases = [
            (self._write(value), r"\text{otherwise}" if case == sympy.true else rf"\text{{if }} {self._write(case)}")
            for value, case in expr.args
        ]
        if max(width(value + case) for value, case in cases) <= _WIDEST / 1.5:
            rows = r" \\ ".join(f"{value} & {case}" for value, case in cases)
            return rf"\begin{{cases}} {rows} \end{{cases}}"
        return r"\Bigl\{ " + r";\quad\allowbreak ".join(rf"{v} \;\;\allowbreak {c}" for v, c in cases) + r" \Bigr\}"

    def _function(self, expr: Expr) -> str:
        kind, arguments = type(expr).__name__, list(expr.args)
        name = _OPERATORS.get(kind, rf"\mathrm{{{kind}}}")
        if kind == "root":
            (variable,), zero = arguments[0].args
            equation = " = ".join(map(self._write, sides(zero)))
            return rf"\Bigl[\text{{the }} {self._write(variable)} \text{{ at which }}\allowbreak {equation}\Bigr]"
        if isinstance(expr, exp) and width(small := self._exponent(arguments[0])) <= _WIDEST_EXPONENT:
            return f"e^{{{small}}}" if not expr.has(RowSum) else name + _bracketed(self._write(arguments[0]))
        if isinstance(expr, sympy.binomial):
            return r"\binom{{{}}}{{{}}}".format(*map(self._write, arguments))
        if isinstance(expr, sympy.Abs):
            return rf"\lvert {self._write(arguments[0])} \rvert"
        if isinstance(expr, Mills):
            inside = _bracketed(self._write(arguments[0]))
            return rf"\frac{{\phi{inside}}}{{\Phi{inside}}}" if width(inside) < _WIDEST else rf"(\phi/\Phi){inside}"
        if isinstance(expr, NdtriExp):
            name, arguments = r"\Phi^{-1}", [exp(arguments[0])]
        elif isinstance(expr, Exprel):
            name = rf"\mathcal{{E}}_{{{arguments.pop()}}}"
        elif isinstance(expr, LogIncompleteGamma):
            order = arguments.pop()
            name = {0: "", 1: r"\partial_1"}.get(order, rf"\partial_1^{{{order}}}") + rf"\log {kind[-1]}"
        elif isinstance(expr, sympy.besselk):
            name = f"K_{{{self._exponent(arguments.pop(0))}}}"
        elif isinstance(expr, sympy.polygamma):
            name = rf"\psi^{{({order})}}" if (order := arguments.pop(0)) else r"\psi"
        return name + _bracketed(", ".join(map(self._write, arguments)))


def _side_by_side(factors: Iterable[str]) -> str:
    listed = list(factors)
    gap = r" \,\penalty2000 " if width("".join(listed)) > _WIDEST / 2 else r" \, "
    return "".join(f if not i else (r" \cdot " if f[0].isdigit() else gap) + f for i, f in enumerate(listed))


def _bracketed(latex: str) -> str:
    if width(latex) > _WIDEST:
        return rf"\Bigl( {latex} \Bigr)"
    tall = re.search(r"\\(frac|sum|int|left|begin|sqrt)", latex)
    return rf"\mathopen{{}}\left( {latex} \right)" if tall else f"{{({latex})}}"


def _textbook(expr: Expr) -> Expr:
    """`expr` without the forms that only serve floating point. Those with a usual notation keep it."""
    kept = (Exprel, LogIncompleteGamma, LogNdtr, Mills, NdtriExp, RowSum)
    if expr.is_Atom:
        return expr
    parts = [_textbook(part) for part in expr.args]
    if type(expr).__name__ in ("expm1", "log1p") or (isinstance(expr, Stable) and not isinstance(expr, kept)):
        hidden = {node: sympy.Dummy() for part in parts for node in _outermost(part, kept) if not _bound(node)}
        shell = expr.func(*(part.xreplace(hidden) for part in parts))
        return plain(shell).xreplace({symbol: node for node, symbol in hidden.items()})
    return expr if parts == list(expr.args) else expr.func(*parts)


def _as_power(exponent: Expr) -> Expr:
    """exp(a log(u)) is u^a."""
    logs = [factor for factor in sympy.Mul.make_args(exponent) if isinstance(factor, log)]
    return logs[0].args[0] ** (exponent / logs[0]) if len(logs) == 1 else exp(exponent)


def _outermost(expr: Expr, kinds: tuple[type, ...]) -> list[Expr]:
    return [expr] if isinstance(expr, kinds) else [node for part in expr.args for node in _outermost(part, kinds)]


def _bound(node: Expr) -> bool:
    return any(symbol.name in ("age_", "life_") for symbol in node.free_symbols)
