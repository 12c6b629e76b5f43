"""Formulas in LaTeX that can be broken to stay inside the margins.

A line may end at any operator, but not inside a fraction, an exponent or a pair of stretching brackets. So those
are used only for parts that are narrow, and a wide part is written flat.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import chain, count

import sympy
from sympy import exp, log

from symlife.derive.algebra.functions import LogIncompleteGamma, LogNdtr, Mills, NdtriExp
from symlife.derive.algebra.symbols import Expr
from symlife.derive.algebra.terms import as_fraction, ordered_terms, sides
from symlife.derive.latex.textbook import ROOT_OF_TWO_PI, NormalCdf, for_print
from symlife.derive.latex.widths import BREAK, width
from symlife.derive.printing.text import joined

_WIDEST, _WIDEST_FRACTION, _WIDEST_EXPONENT = 190, 215, 62  # in points; a line holds 300
_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi"
_GREEK += " omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
_OPERATORS = {"gamma": r"\Gamma", "loggamma": r"\log\Gamma", "uppergamma": r"\Gamma"}
_OPERATORS |= {"atan": r"\arctan", "Min": r"\min", "Max": r"\max", "erfinv": r"\mathrm{erf}^{-1}"}
_OPERATORS |= {name: f"\\{name}" for name in ("log", "exp", "sin", "cos", "tan", "sinh", "cosh", "tanh")}
_RELATIONS = {">=": r"\ge", "<=": r"\le", "==": "=", "!=": r"\ne"}
_CONSTANTS = {sympy.pi: r"\pi", sympy.oo: r"\infty", -sympy.oo: r"-\infty", sympy.zoo: r"\infty"}
_CONSTANTS |= {sympy.nan: r"\mathrm{undefined}", ROOT_OF_TWO_PI: r"\sqrt{2\pi}"}
NAME_OF_A_SUM = "~~"  # the rank of such a symbol
# For each special function, the letters that it may have, and what is said of it where it first appears.
_SPECIAL = {
    "normal cdf": ((r"\Phi", r"F_{\mathrm{N}}"), "$@$ is the standard normal distribution function"),
    "normal density": ((r"\phi", r"\varphi"), "$@$ is the standard normal density"),
    "LogGammaP": (("P", r"\mathcal{P}"), "$@$ is the regularised lower incomplete gamma function"),
    "LogGammaQ": (("Q", r"\mathcal{Q}"), "$@$ is the regularised upper incomplete gamma function"),
    "lowergamma": ((r"\gamma", r"\Gamma_{\mathrm{L}}"), "$@$ is the lower incomplete gamma function"),
    "betainc_regularized": (("I", r"\mathcal{I}"), "$@_x(a, b)$ is the regularised incomplete beta function"),
    "first slope": ((r"\partial_1",), "$@$ is the derivative in a function's first argument"),
    "besselk": (("K", r"\mathcal{K}"), "$@$ is the modified Bessel function of the second kind"),
    "polygamma": ((r"\psi", r"\Psi"), "$@$ is the digamma function"),
    "EulerGamma": ((r"\gamma_{\mathrm{E}}",), "$@$ is Euler's constant"),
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


def subscripted(latex: str, subscript: str) -> str:
    """A symbol with one more subscript."""
    own = re.fullmatch(r"([^_]*)_\{(.*)\}", latex)
    return f"{own[1]}_{{{own[2]},{subscript}}}" if own else f"{latex}_{{{subscript}}}"


class IndexedSum(sympy.Function):
    """IndexedSum(weight, term, limits) sums weight * term. `limits` is a symbol, written under the sign; or 1, for
    a single term.
    """


class PosteriorAverage(sympy.Function):
    """Average(f, density, variable, low, high) is the integral of f times the density."""


class Partial(sympy.Function):
    """Partial(f, a, b, ...) is the derivative of f in a, b, ..., left as it is."""


class Notation:
    """How one document writes its symbols, no two alike, and the special functions that it has had to use."""

    def __init__(self, declared: Iterable[Expr]) -> None:
        self.symbols = {symbol.name: word(symbol.name) for symbol in declared}
        self.notes: dict[str, None] = {}
        self.meanings: dict[str, str] = {}  # what is said of a symbol, by its name, where it first appears

    def assign(self, name: str, *choices: str) -> str:
        """Write the symbol of this name as the first of `choices` that is free, or else as the first, adorned."""
        if name not in self.symbols:
            used = {each.partition("(")[0] for each in self.symbols.values()}
            self.symbols[name] = next(option for option in _options(choices) if option not in used)
        return self.symbols[name]

    def letter(self, name: str, *choices: str) -> str:
        """The same for a letter that is to take subscripts, so that it must not have been used with any."""
        if name not in self.symbols:
            used = {re.split(r"[_(]", each)[0] for each in self.symbols.values()}
            self.symbols[name] = next(option for option in _options(choices) if option not in used)
        return self.symbols[name]

    def symbol(self, latex: str, rank: str = "~", **assumptions: bool) -> Expr:
        """A symbol that is written so. Terms and factors come in the order of their `rank`, as of other names."""
        self.symbols[rank + latex] = latex
        return sympy.Symbol(rank + latex, **assumptions)

    def __call__(self, expr: Expr) -> str:
        return self._write(for_print(sympy.sympify(expr)))

    def flat(self, expr: Expr) -> str:
        """With a slash for a simple fraction, and a negative power as it is: for a line of text, or an argument."""
        expr = for_print(sympy.sympify(expr))
        if expr.is_Relational:
            return self._write(expr)
        return self._power(*expr.args) if expr.is_Pow else self._exponent(expr)

    def _special(self, name: str) -> str:
        choices, note = _SPECIAL[name]
        self.notes[note.replace("@", letter := self.assign(f"function {name}", *choices))] = None
        return letter

    def _write(self, expr: Expr) -> str:
        if expr.is_Symbol and expr not in _CONSTANTS:
            self.notes |= {self.meanings[expr.name]: None} if expr.name in self.meanings else {}
            return self.symbols.get(expr.name) or word(expr.name.removesuffix("_"))
        if expr.is_Integer or expr in _CONSTANTS:
            return _CONSTANTS.get(expr) or str(expr)
        if expr in (sympy.E, sympy.EulerGamma):
            return self._e() if expr == sympy.E else self._special("EulerGamma")
        if expr.is_Add:
            return joined(map(self._product, _in_order(expr)))
        if expr.is_Mul or expr.is_Rational or (expr.is_Pow and as_fraction(expr)[2]):
            return self._product(expr)
        if expr.is_Pow:
            return self._power(*expr.args)
        if expr.is_Relational:
            left, right = sides(expr.lhs) if expr.rhs == 0 else expr.args
            return f"{self._write(left)} {_RELATIONS.get(expr.rel_op, expr.rel_op)} {self._write(right)}"
        if isinstance(expr, sympy.And | sympy.Or):
            return rf"\text{{ {type(expr).__name__.lower()} }}".join(map(self._write, expr.args))
        if isinstance(expr, sympy.Piecewise):
            return self._cases(expr)
        if isinstance(expr, IndexedSum):
            return self._indexed(*expr.args)
        if isinstance(expr, sympy.Sum | sympy.Integral):
            return self._big_operator(expr)
        if isinstance(expr, PosteriorAverage):
            density, variable, low, high = map(self._write, expr.args[1:])
            inside = _side_by_side([self._factor(expr.args[0]), density])
            return rf"\int_{{{low}}}^{{{high}}} {inside} \,\mathrm{{d}}{variable}"
        return self._function(expr)

    def _e(self) -> str:
        return r"\mathrm{e}" if "e" in self.symbols.values() else "e"

    def _factor(self, expr: Expr) -> str:
        written = self._write(expr)
        is_open = isinstance(expr, sympy.Sum | Partial) or (isinstance(expr, IndexedSum) and expr.args[2] != 1)
        return _bracketed(written) if expr.is_Add or is_open or written.startswith("-") else written

    def _last(self, expr: Expr) -> str:
        """As the last factor, which needs brackets only if it is a sum of terms."""
        written = self._write(expr)
        return _bracketed(written) if expr.is_Add or written.startswith("-") else written

    def _product(self, expr: Expr) -> str:
        negative, above, below = as_fraction(expr)
        if expr.is_Pow and below and not (expr.exp.is_Integer or expr.exp == -sympy.S.Half):
            return self._power(*expr.args)
        last = [f for f in above if isinstance(f, IndexedSum | PosteriorAverage | sympy.Sum | sympy.Integral)][-1:]
        above = [factor for factor in above if factor not in last]
        if below and (self._is_wide(above) or len(above) > 1):
            last = [*(f for f in above if isinstance(f, exp) and self._is_wide([f], _WIDEST / 2)), *last]
            above = [factor for factor in above if factor not in last]
        tail = [*map(self._write, last)]

        def row(factors: list[Expr], alone: bool) -> str:
            ordered = sorted(factors, key=_place_in_a_product)
            return self._write(factors[0]) if alone and len(factors) == 1 else _side_by_side(map(self._factor, ordered))

        if not below:
            written = [row(above, alone=False)] if above else []
        elif max(width(top := row(above, True) or "1"), width(bottom := row(below, True))) <= _WIDEST_FRACTION:
            written = [rf"\frac{{{top}}}{{{bottom}}}"]
        elif width(bottom) <= _WIDEST_FRACTION:
            written = [rf"\frac{{1}}{{{bottom}}}", row(above, False)]
        else:
            written = [row(above, False), *(self._power(f.as_base_exp()[0], -f.as_base_exp()[1]) for f in below)]
        return "-" * negative + _side_by_side([*filter(None, written), *tail])

    def _is_wide(self, factors: list[Expr], limit: float = _WIDEST) -> bool:
        return sum(width(self._write(factor)) for factor in factors) > limit

    def _power(self, base: Expr, exponent: Expr) -> str:
        if (
            base.is_Mul
            and as_fraction(base)[2]
            and all(term.could_extract_minus_sign() for term in sympy.Add.make_args(exponent))
        ):
            base, exponent = 1 / base, -exponent
        below, above = self._write(base), self._exponent(exponent)
        if exponent == sympy.S.Half and width(below) <= _WIDEST:
            return rf"\sqrt{{{below}}}"
        if width(above) > _WIDEST_FRACTION / 1.5:
            return rf"\exp{_bracketed(_side_by_side([self._factor(exponent), self._write(log(base, evaluate=False))]))}"
        is_plain = base.is_Symbol or (base.is_Integer and base > 0) or isinstance(base, sympy.gamma) or base == sympy.pi
        return f"{below if is_plain and '^' not in below else _bracketed(below)}^{{{above}}}"

    def _exponent(self, expr: Expr) -> str:
        """A simple fraction is set with a slash, as a stacked one would be tiny."""
        if expr.is_Add:
            return joined(map(self._exponent, _in_order(expr)))
        negative, above, below = as_fraction(expr)
        if expr.is_Pow and not below and (ratio := as_fraction(expr.base))[2] and not ratio[0]:
            return f"({self._exponent(expr.base)})^{{{self._exponent(expr.exp)}}}"
        if len(below) != 1 or not below[0].is_Atom or below[0] == expr:
            return self._write(expr)
        return f"{'-' * negative}{_side_by_side(map(self._factor, above))}/{self._write(below[0])}"

    def _indexed(self, weight: Expr, term: Expr, limits: Expr) -> str:
        sign = "-" * (is_negative := weight.could_extract_minus_sign() and not weight.is_Add)
        weight = -weight if is_negative else weight
        factors = [self._factor(weight)] * (weight != 1) + [self._last(term)] * (term != 1 or weight == 1)
        return sign + (rf"\sum{self._write(limits)} " if limits != 1 else "") + _side_by_side(factors)

    def _big_operator(self, expr: Expr) -> str:
        limits = [list(map(self._write, limit)) for limit in expr.limits]
        if isinstance(expr, sympy.Sum):
            return "".join(rf"\sum_{{{v}={a}}}^{{{b}}} " for v, a, b in limits) + self._last(expr.function)
        signs = "".join(rf"\int_{{{a}}}^{{{b}}} " for _, a, b in reversed(limits))
        return signs + self._last(expr.function) + "".join(rf" \,\mathrm{{d}}{v}" for v, _, _ in limits)

    def _cases(self, expr: Expr) -> str:
        cases = [
            (self._write(value), r"\text{otherwise}" if case == sympy.true else rf"\text{{if }} {self._write(case)}")
            for value, case in expr.args
        ]
        if max(width(value) for value, _ in cases) + max(width(case) for _, case in cases) <= _WIDEST_FRACTION:
            rows = r" \\ ".join(f"{value} & {case}" for value, case in cases)
            return rf"\begin{{cases}} {rows} \end{{cases}}"
        return r"\Bigl[ " + r";\quad\allowbreak ".join(rf"{v} \;\;\allowbreak {c}" for v, c in cases) + r" \Bigr]"

    def partial(self, variables: Iterable[Expr], of: str = "") -> str:
        """The sign of a derivative."""
        listed = list(variables)

        def raised(times: int) -> str:
            return f"^{{{times}}}" * (times > 1)

        below = r" \, ".join(rf"\partial {self._write(v)}{raised(listed.count(v))}" for v in dict.fromkeys(listed))
        return rf"\frac{{\partial{raised(len(listed))} {of}}}{{{below}}}"

    def _function(self, expr: Expr) -> str:
        kind, arguments = type(expr).__name__, list(expr.args)
        name = self._special(kind) if kind in _SPECIAL else _OPERATORS.get(kind, rf"\mathrm{{{kind}}}")
        if kind == "root":
            (variable,), zero = arguments[0].args
            equation = r"\allowbreak {=} ".join(map(self._write, sides(zero)))
            return rf"\Bigl[\text{{the }} {self._write(variable)} \text{{ at which }}\allowbreak {equation}\Bigr]"
        if isinstance(expr, Partial | sympy.Derivative):
            variables = arguments[1:] if isinstance(expr, Partial) else expr.variables
            return f"{self.partial(variables)} {self._last(arguments[0])}"
        if isinstance(expr, exp) and not expr.has(IndexedSum, sympy.Integral, sympy.Piecewise):
            small = self._exponent(arguments[0])
            if width(small) <= _WIDEST_EXPONENT and r"\frac" not in small and small.count("^") < 2:
                return f"{self._e()}^{{{small}}}"
        if isinstance(expr, log) and arguments[0].is_Atom and not self._write(arguments[0]).count("\\frac"):
            return rf"\log {self._write(arguments[0])}"
        if isinstance(expr, sympy.binomial):
            return r"\binom{{{}}}{{{}}}".format(*map(self._write, arguments))
        if isinstance(expr, sympy.Abs):
            return rf"\lvert {self._write(arguments[0])} \rvert"
        if isinstance(expr, Mills):
            above, below = self._special("normal density"), self._special("normal cdf")
            inside = _bracketed(self._write(arguments[0]))
            is_narrow = width(inside) < _WIDEST / 2
            return rf"\frac{{{above}{inside}}}{{{below}{inside}}}" if is_narrow else f"({above}/{below}){inside}"
        if isinstance(expr, NormalCdf):
            name = self._special("normal cdf")
        elif isinstance(expr, LogNdtr):
            name = rf"\log {self._special('normal cdf')}"
        elif isinstance(expr, NdtriExp):
            name, arguments = f"{self._special('normal cdf')}^{{-1}}", [exp(arguments[0])]
        elif isinstance(expr, LogIncompleteGamma):
            order = arguments.pop()
            name = (self._special("first slope") + f"^{{{order}}}" * (order != 1) if order else "") + rf"\log {name}"
        elif isinstance(expr, sympy.besselk):
            name += f"_{{{self._exponent(arguments.pop(0))}}}"
        elif isinstance(expr, sympy.betainc_regularized):
            name, arguments = f"{name}_{{{self._exponent(arguments[3])}}}", arguments[:2]
        elif isinstance(expr, sympy.polygamma):
            name += "'" * int(order) if (order := arguments.pop(0)) < 3 else f"^{{({order})}}"
        return name + _bracketed(", ".join(map(self._write, arguments)))


def _options(choices: tuple[str, ...]) -> Iterator[str]:
    return chain(choices, (rf"\tilde{{{choices[0]}}}",), (f"{{{choices[0]}{chr(39) * n}}}" for n in count(1)))


def _place_in_a_product(factor: Expr) -> int:
    """A sum's name comes after any bracket, which would look like its argument."""
    return 2 if isinstance(factor, log) else int(factor.is_Symbol and factor.name.startswith(NAME_OF_A_SUM))


def _in_order(total: Expr) -> list[Expr]:
    """Sums over the sample come after the plain terms, and a sum's lone last term after that."""
    terms = sorted(ordered_terms(total), key=lambda term: [s.args[2] == 1 for s in term.atoms(IndexedSum)][:1])
    leader = next((term for term in terms if not term.could_extract_minus_sign()), terms[0])
    return [leader, *(term for term in terms if term is not leader)]


def _side_by_side(factors: Iterable[str]) -> str:
    *first, last = list(factors) or [""]
    listed = [*(rf"\log({f[5:]})" if re.fullmatch(r"\\log [^(]*", f) else f for f in first), last]
    gap = r" \, " if r"\mathit" in "".join(listed) else " "
    gap += BREAK * (width("".join(listed)) > _WIDEST / 2)
    return "".join(f if not i else (r" \cdot " if f[0].isdigit() else gap) + f for i, f in enumerate(listed))


def _bracketed(latex: str) -> str:
    is_tall = re.search(r"\\(frac|sum|int|left|begin|sqrt|[bB]ig)", latex)
    if width(latex) > _WIDEST:
        return rf"\biggl( {latex} \biggr)" if is_tall else rf"\bigl( {latex} \bigr)"
    return rf"\left( {latex} \right)" if is_tall else f"({latex})"
