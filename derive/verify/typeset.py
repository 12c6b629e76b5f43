"""The formulas of a claims file as LaTeX. Whatever a user typed stays text: it can never become a command."""

import sympy
from sympy.core.function import AppliedUndef

from symlife.derive.algebra.symbols import Expr
from symlife.derive.language.parser import CONSTANTS, FUNCTIONS, parse
from symlife.derive.latex.formulas import Notation, word
from symlife.derive.latex.parts import escaped
from symlife.derive.verify.claims.scope import WORD
from symlife.runtime.errors import InputError

_KEPT = {"min", "max", "if_less", "beta", "normal_cdf", "Phi"}  # the parser would rewrite these


def code(formula: str) -> str:
    return rf"\texttt{{{escaped(formula)}}}"


def formula(typed: str, own: frozenset[str] = frozenset()) -> str:
    """A formula as mathematics, with nothing in it looked up. `own` names the functions that the file defines."""
    words = WORD.findall(typed)
    names = {name: sympy.Symbol(name) for name, called in words if not called and name not in CONSTANTS}
    as_typed = [name for name, called in words if called and (name in own or name not in FUNCTIONS.keys() - _KEPT)]
    functions = {name: sympy.Function(f"{name}'" if name in own else name) for name in as_typed}
    try:
        return rf"$\displaystyle {_ClaimNotation(())(parse(typed, names, '', functions))}$"
    except InputError:
        return code(typed)


class _ClaimNotation(Notation):
    """Adds the functions of the claims language. Those that the file defines are marked by a prime on their names."""

    def _function(self, expr: Expr) -> str:
        if not isinstance(expr, AppliedUndef):
            return super()._function(expr)
        name, arguments = expr.name, [self._write(argument) for argument in expr.args]
        if name in ("sum", "prod") and len(arguments) in (1, 4):
            limits = "_{{{}={}}}^{{{}}}".format(*arguments[1:]) if arguments[1:] else ""
            return rf"\Bigl( \{name}{limits} {self._factor(expr.args[0])} \Bigr)"
        if name == "integral" and len(arguments) == 4:
            _, variable, low, high = arguments
            return rf"\int_{{{low}}}^{{{high}}} {self._factor(expr.args[0])} \;\mathrm{{d}}{variable}"
        if name == "binomial" and len(arguments) == 2:
            return r"\binom{{{}}}{{{}}}".format(*arguments)
        head = "B" if name == "beta" else word(name.removesuffix("'"), "mathrm")
        return rf"{head}\bigl( {', '.join(arguments)} \bigr)"
