"""Write a sum in the complements of its functions, where that leaves nothing to cancel: 1 - P(a, x) is Q(a, x)."""

from itertools import product

import sympy
from sympy import Add, exp

from symlife.derive.algebra.functions import LogNdtr
from symlife.derive.algebra.ranges import sign_of
from symlife.derive.algebra.symbols import Expr

_WITH_COMPLEMENTS = (sympy.erf, sympy.erfc, sympy.lowergamma, sympy.uppergamma, sympy.atan, sympy.sin, sympy.cos)
_MOST_FUNCTIONS = 3  # every choice of their forms is tried


def without_cancelling(total: Expr) -> Expr:
    """`total` as one term, or as several that are positive, if its functions' complements allow. Otherwise itself."""
    stand_ins = {function: sympy.Dummy() for function in sorted(total.atoms(*_WITH_COMPLEMENTS), key=str)}
    if not 0 < len(stand_ins) <= _MOST_FUNCTIONS:
        return total
    linear = total.xreplace(stand_ins)
    weights = {function: linear.diff(stand_in) for function, stand_in in stand_ins.items()}
    weights = {function: w for function, w in weights.items() if w != 0 and not w.has(*stand_ins.values())}
    constant = total.xreplace(dict.fromkeys(weights, sympy.S.Zero))
    for forms in product(*map(_forms, weights)) if weights else ():
        pairs = list(zip(weights.values(), forms, strict=True))
        rest = sympy.expand_mul(constant + Add(*(weight * fixed for weight, (fixed, _) in pairs)))
        rest = sympy.S.Zero if sympy.expand(rest) == 0 else rest
        terms = [sympy.factor_terms(weight) * moving for weight, (_, moving) in pairs]
        if len(terms) == 1 and (rest == 0 or (constant.is_Add and rest.is_Mul)):
            return terms[0] + rest
        if len(terms) > 1 and all(sign_of(term) > 0 for term in [*terms, rest] if term != 0):
            return Add(*terms, rest)
    return total


def _forms(function: Expr) -> list[tuple[Expr, Expr]]:
    """Ways to write the function as a constant plus a part of one sign, which keeps its digits where it vanishes."""
    z = function.args[-1]
    if isinstance(function, sympy.erf | sympy.erfc):
        # SymPy would turn erfc(-z) back into 2 - erfc(z).
        below, above = (2 * exp(LogNdtr(side * sympy.sqrt(2) * z)) for side in (1, -1))
        if isinstance(function, sympy.erf):
            return [(-1, below), (1, -above)]
        return [(0, above), (2, -below), (1, -sympy.erf(z))]
    if isinstance(function, sympy.lowergamma | sympy.uppergamma):
        other = sympy.uppergamma if isinstance(function, sympy.lowergamma) else sympy.lowergamma
        return [(0, function), (sympy.gamma(function.args[0]), -other(*function.args))]
    if isinstance(function, sympy.atan):
        return [(sympy.pi / 2, -sympy.atan(1 / z))] * (sign_of(z) > 0)
    from_peak = sympy.pi / 2 - z if isinstance(function, sympy.sin) else z
    return [(1, -2 * sympy.sin(sympy.factor_terms(sympy.expand_mul(from_peak / 2))) ** 2)]


def as_sine(cosine: Expr) -> Expr:
    """cos(pi/2 - u) is sin(u), which keeps the digits of a small u."""
    u = sympy.expand_mul(sympy.pi / 2 - cosine.args[0])
    return cosine if u.is_Add else sympy.sin(u)
