"""The operations that may be left in a derived formula: those that every arithmetic can evaluate."""

import sympy
from sympy.core.function import AppliedUndef

from symlife.derive.algebra.functions import Stable
from symlife.derive.algebra.symbols import Expr

ELEMENTARY = ("exp", "log", "expm1", "log1p", "sin", "cos", "tan", "sinh", "cosh", "tanh")
_SPECIAL = ("atan", "erf", "erfc", "gamma", "loggamma", "polygamma", "digamma", "trigamma")
_IN_LOGS = ("uppergamma", "lowergamma", "besselk")
_BRANCHES = ("Piecewise", "Abs", "Min", "Max", "Heaviside")  # they become Where
_SUPPORTED = {*ELEMENTARY, *_SPECIAL, *_IN_LOGS, *_BRANCHES}


def unsupported(expr: Expr) -> str | None:
    """The name of the first operation in `expr` that cannot be evaluated."""
    for node in sympy.preorder_traversal(expr):
        name = type(node).__name__
        plain = node.is_Atom or node.is_Add or node.is_Mul or node.is_Pow or not isinstance(node, sympy.Expr)
        if node in (sympy.I, sympy.zoo, sympy.nan):
            return str(node)
        if not (plain or isinstance(node, AppliedUndef | Stable) or name in _SUPPORTED):
            return name
    return None
