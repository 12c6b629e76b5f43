"""Formulas as a book has them, without the forms that only serve floating point."""

from functools import lru_cache

import sympy
from sympy import Add, Mul, exp, log

from symlife.derive.algebra.functions import Exprel, LogIncompleteGamma, LogNdtr, Mills, NdtriExp, RowSum, Stable, plain
from symlife.derive.algebra.stable import from_log, multiplied_out
from symlife.derive.algebra.symbols import Expr, age, life

_KEPT = (LogIncompleteGamma, LogNdtr, Mills, NdtriExp, RowSum)  # these have a usual notation
ROOT_OF_TWO_PI = sympy.Symbol(" root of two pi", positive=True)  # which SymPy would take apart
_LARGEST_EXPONENT = 40  # operations; a larger one is not searched for logs


@lru_cache(maxsize=4096)
def textbook(expr: Expr) -> Expr:
    if expr.is_Atom or not isinstance(expr, sympy.Basic):
        return expr
    parts = [textbook(part) for part in expr.args]
    if isinstance(expr, Exprel):
        z = sympy.Dummy(real=True)
        return textbook(((exp(z) - 1) / z).diff(z, parts[1]).xreplace({z: parts[0]}))
    if getattr(expr, "in_logs", False):
        return textbook(_OUT_OF_LOGS[expr.sign](parts[0], exp(parts[1]), parts[2]))
    if type(expr).__name__ in ("expm1", "log1p") or (isinstance(expr, Stable) and not isinstance(expr, _KEPT)):
        hidden = {node: sympy.Dummy(real=True) for part in parts for node in _kept(part) if not node.has(age, life)}
        shell = expr.func(*(part.xreplace(hidden) for part in parts))
        return textbook(plain(shell).xreplace({symbol: node for node, symbol in hidden.items()}))
    expr = expr if parts == list(expr.args) else expr.func(*parts)
    if isinstance(expr, exp):
        return _as_powers(expr.args[0])
    return expr.args[0].args[0] if isinstance(expr, log) and isinstance(expr.args[0], exp) else expr


_OUT_OF_LOGS = {each.sign: each for each in LogIncompleteGamma.__subclasses__() if not each.in_logs}


def _kept(expr: Expr) -> list[Expr]:
    return [expr] if isinstance(expr, _KEPT) else [node for part in expr.args for node in _kept(part)]


def _as_powers(exponent: Expr) -> Expr:
    """exp(a log(u) - a log(v) + w) is (u/v)^a exp(w)."""
    if not exponent.has(log) or sympy.count_ops(exponent) > _LARGEST_EXPONENT:
        return exp(exponent)
    powers: dict[Expr, Expr] = {}
    rest = []
    for term in multiplied_out(exponent):
        logs = [factor for factor in Mul.make_args(term) if isinstance(factor, log)]
        if logs and not (term / logs[0]).has(log) and not term.has(RowSum):
            powers[logs[0].args[0]] = powers.get(logs[0].args[0], 0) + term / logs[0]
        else:
            rest.append(term)
    if not powers or any(term.has(log) and not term.has(RowSum) for term in rest):
        return exp(exponent)
    bases: dict[Expr, Expr] = {}
    product = exp(Add(*rest))
    for base, power in sorted(powers.items(), key=lambda item: item[1].could_extract_minus_sign()):
        if power.is_number or not base.is_positive:
            product *= base**power
        elif -power in bases:
            bases[-power] /= base
        else:
            bases[power] = bases.get(power, 1) * base
    return product * Mul(*(base**power for power, base in bases.items()))


def out_of_exponents(expr: Expr, log_of: Expr, value: Expr) -> Expr:
    """With value^k for exp(k log_of). The `value` is positive, and its own powers are multiplied out."""

    def power(exponent: Expr) -> Expr:
        k = exponent.coeff(log_of)
        base, own = value.as_base_exp() if value.is_Pow else (value, sympy.S.One)
        return base ** (sympy.factor_terms(own) * k) * exp(exponent.subs(log_of, 0))

    return expr.replace(exp, power)


class NormalCdf(sympy.Function):
    """The standard normal distribution function."""


def for_print(expr: Expr) -> Expr:
    """With the last touches, after which a formula is not differentiated."""
    return expr.func(*map(for_print, expr.args), evaluate=False) if expr.is_Relational else _retouched(textbook(expr))


def _retouched(expr: Expr) -> Expr:
    if not expr.args or not expr.has(sympy.erfc, sympy.pi, sympy.Piecewise):
        return expr
    parts = [_retouched(part) for part in expr.args]
    expr = expr if parts == list(expr.args) else expr.func(*parts)
    if isinstance(expr, sympy.erfc) and sympy.sqrt(2) in Mul.make_args(expr.args[0]):
        return 2 * NormalCdf(-sympy.sqrt(2) * expr.args[0])
    if expr.is_Mul and {sympy.sqrt(2), 1 / sympy.sqrt(sympy.pi)} <= set(expr.args):
        return expr * sympy.sqrt(2 * sympy.pi) / ROOT_OF_TWO_PI
    return _as_a_maximum(expr) if isinstance(expr, sympy.Piecewise) else expr


def _as_a_maximum(cases: Expr) -> Expr:
    """a - b if a > b, and else 0, is max(a - b, 0)."""
    (value, condition), (otherwise, _) = cases.args[0], cases.args[-1]
    if len(cases.args) != 2 or otherwise != 0 or not condition.is_Relational or condition.rel_op in ("==", "!="):
        return cases
    margin = condition.gts - condition.lts
    return next((sign * sympy.Max(margin, 0) for sign in (1, -1) if sympy.expand(value - sign * margin) == 0), cases)


def shortest(log_form: Expr, value: Expr | None = None) -> Expr:
    """The briefest of several ways to write exp(log_form), whose `value` may be known."""
    forms = [textbook(value)] if value is not None else []
    if not log_form.has(sympy.oo, -sympy.oo) and sympy.count_ops(log_form) <= 2 * _LARGEST_EXPONENT:
        product = textbook(from_log(textbook(log_form))) if not _kept(log_form) else textbook(exp(log_form))
        forms += [product, sympy.powsimp(product, combine="exp")]
    return min(forms or [textbook(exp(log_form))], key=lambda form: sympy.count_ops(form) + 3 * form.count(log))
