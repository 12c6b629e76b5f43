"""The terms and factors of an expression, arranged as a person would write them."""

from collections import Counter
from collections.abc import Sequence

import sympy
from sympy import Add, Mul

from symlife.derive.algebra.functions import Numerical, RowSum
from symlife.derive.algebra.symbols import Expr


def ordered_terms(total: Expr) -> list[Expr]:
    """SymPy's order, but led by a term with no minus sign, if there is one."""
    terms = total.as_ordered_terms()
    leader = next((term for term in terms if not term.as_coeff_Mul()[0].is_extended_negative), terms[0])
    return [leader, *(term for term in terms if term is not leader)]


def sides(margin: Expr) -> tuple[Expr, Expr]:
    """margin > 0 as left > right, with no minus signs."""
    terms = sympy.Add.make_args(margin)
    right = -sympy.Add(*(term for term in terms if term.could_extract_minus_sign()))
    return margin + right, right


def pooled(total: Expr) -> list[tuple[Expr, list[str]]]:
    """The terms of a sum. Those that differ only in the kind of row come once, with all their kinds."""
    kinds: dict[Expr, list[str]] = {}
    first: dict[Expr, Expr] = {}
    for term in ordered_terms(total):
        weight, rows = term.as_independent(RowSum, as_Add=False)
        key = (weight, rows.args[0]) if isinstance(rows, RowSum) else term
        first.setdefault(key, term)
        kinds.setdefault(key, []).extend([rows.kind] if isinstance(rows, RowSum) else [])
    return [(term, kinds[key]) for key, term in first.items()]


def as_fraction(product: Expr) -> tuple[bool, list[Expr], list[Expr]]:
    """Whether a product is negative, and its factors above and below the line. Exponentials stay above."""
    number, rest = product.as_coeff_Mul(rational=True)
    above = [sympy.Integer(abs(number.p))] * (abs(number.p) != 1)
    below = [sympy.Integer(number.q)] * (number.q != 1)
    for factor in rest.as_ordered_factors() if rest != 1 else ():
        terms = sympy.Add.make_args(factor.exp) if factor.is_Pow else ()
        if terms and all(term.as_coeff_Mul()[0].is_negative for term in terms):
            below.append(factor.base if factor.exp == -1 else sympy.Pow(factor.base, -factor.exp, evaluate=False))
        else:
            above.append(factor)
    return bool(number < 0), above or [sympy.S.One], below


def parts_of(node: Expr) -> tuple[Expr, ...]:
    """The arguments of `node` that may be worked out apart. Nothing may be lifted out from under a bound variable."""
    return () if isinstance(node, RowSum | Numerical) else tuple(node.args)


def gathered(expr: Expr) -> Expr:
    """`expr` with the factors that terms share taken out. Nothing is multiplied out, so no new cancellation arises."""
    parts = [gathered(part) for part in parts_of(expr)]
    expr = expr if parts == list(parts_of(expr)) else expr.func(*parts)
    return _gathered_terms(expr.args) if expr.is_Add else expr


def _gathered_terms(terms: Sequence[Expr]) -> Expr:
    powers = [_whole_powers(term) for term in terms]
    counts = Counter(key for own in powers for key in own)
    if not counts or max(counts.values()) < 2:
        return Add(*terms)
    most = max(counts, key=lambda key: counts[key])
    holders = [own for own in powers if most in own]
    shared = {key: min(own[key] for own in holders) for key in holders[0] if all(key in own for own in holders)}
    common = Mul(*(base ** (sign * power) for (base, sign), power in shared.items()))
    # Dividing by `common` would not do: SymPy leaves exp(a - b)/exp(a - b) as a product of two exponentials.
    inside = [
        Mul(
            *(factor for factor in Mul.make_args(term) if factor.is_number),
            *(base ** (sign * (power - shared.get((base, sign), 0))) for (base, sign), power in own.items()),
        )
        for term, own in zip(terms, powers, strict=True)
        if most in own
    ]
    numbers = [term.as_coeff_Mul(rational=True)[0] for term in inside]
    number = sympy.gcd_list(numbers) * (-1 if all(number < 0 for number in numbers) else 1)
    together = Mul(number, common, _gathered_terms([term / number for term in inside]))
    return together + _gathered_terms([term for term, own in zip(terms, powers, strict=True) if most not in own])


def _whole_powers(term: Expr) -> dict[tuple[Expr, int], int]:
    """How often each factor multiplies (1) or divides (-1)."""
    pairs = (f.args if f.is_Pow and f.exp.is_Integer else (f, 1) for f in Mul.make_args(term) if not f.is_number)
    return {(base, 1 if power > 0 else -1): abs(int(power)) for base, power in pairs}
