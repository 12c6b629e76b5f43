"""The sums over a sample, under one design. Each is a symbol, so that like sums are known to be the same."""

from collections.abc import Mapping, Sequence

import sympy
from sympy import Add

from symlife.derive.algebra.functions import RowSum, Where, row_sum
from symlife.derive.algebra.ranges import range_of, sign_of
from symlife.derive.algebra.stable import collected, factored, multiplied_out
from symlife.derive.algebra.symbols import Bounded, Expr, by_name, t, x, y
from symlife.derive.algebra.terms import gathered
from symlife.derive.inference.likelihood import Likelihood
from symlife.derive.latex.designs import ONCE, IndexedDesign
from symlife.derive.latex.formulas import IndexedSum, Partial
from symlife.derive.latex.textbook import textbook
from symlife.derive.laws.pair_law import region_of
from symlife.derive.laws.support import Support
from symlife.runtime.data.kinds import RowKind

Terms = Mapping[RowKind, Expr]  # what is summed over the observations of each kind

_LONGEST = 90  # operations; a derivative that is longer is left under its sign
_LONGEST_FACTORED = 45  # and one that is longer than this is not factored, nor is its sign sought


class SampleSums:
    def __init__(self, design: IndexedDesign, likelihood: Likelihood, support: Support) -> None:
        self.design, self.support, self.parameters = design, support, likelihood.parameters
        self.terms: dict[Expr, Terms] = {}
        self._kinds = {str(kind): kind for kind in likelihood.kinds}
        self._columns = list({column for piece in design.pieces for column in piece.at})
        self._slopes: dict[tuple[Expr, Expr], Expr] = {}
        self._statistics = {each.symbol: self._statistic(each.terms) for each in likelihood.statistics}

    def _statistic(self, terms: Mapping[str, Expr]) -> Expr:
        """That of pairs is kept whole. That of single lives may yet be pooled with other sums."""
        own = {kind: textbook(sympy.sympify(terms[kind])) for kind in self.design.kinds if kind in terms}
        if self.design.kinds[0].is_pair:
            return self._total(own)
        return Add(*(self.over(term, kind) for kind, term in own.items()))

    def over(self, term: Expr, kind: str) -> Expr:
        return row_sum(term, self._kinds[kind])

    def indexed(self, expr: Expr) -> Expr:
        """`expr`, as the compiler has it, in the counts and the sums of this design."""
        expr = sympy.sympify(expr).xreplace(self._statistics)
        expr = textbook(expr.xreplace({node: self._observed(node) for node in expr.atoms(RowSum)}))
        return self._pooled(expr.xreplace({node: self._split(node) for node in expr.atoms(RowSum)}))

    def _observed(self, node: RowSum) -> Expr:
        """No unit that leaves after the first failure can leave before the threshold."""
        if node.kind not in self.design.kinds:
            return sympy.S.Zero
        if self.design.first is None:
            return node
        return node.replace(
            lambda each: isinstance(each, Where) and each.args[0] == t - self.support.low, lambda each: each.args[1]
        )

    def _split(self, node: RowSum) -> Expr:
        parts = collected(node.args[0], self._columns)
        return Add(*(weight * RowSum(part, node.args[1]) for part, weight in parts.items()))

    def _pooled(self, expr: Expr) -> Expr:
        """The sums of one term over several kinds, which have the same factor, as one."""
        if not expr.has(RowSum):
            if expr.is_Add:
                return self._shortest(expr)
            return expr if expr.is_Atom else expr.func(*map(self._pooled, expr.args))
        if not (expr.is_Add or isinstance(expr, RowSum)):
            return expr.func(*map(self._pooled, expr.args))
        alike: dict[tuple[Expr, Expr], dict[RowKind, Expr]] = {}
        rest = []
        for term in multiplied_out(expr):
            number, term = term.as_coeff_Mul()
            factor, rows = term.as_independent(RowSum, as_Add=False)
            if isinstance(rows, RowSum):
                own = alike.setdefault((factor, rows.args[0]), {})
                own[rows.kind] = own.get(rows.kind, 0) + number * rows.args[0]
            else:
                rest.append(number * self._pooled(term))
        weights: dict[Expr, Expr] = {}
        for (factor, _), terms in alike.items():
            for term in Add.make_args(self._total(terms)):
                number, total = term.as_coeff_Mul()
                weights[total] = weights.get(total, 0) + number * self._pooled(factor)
        return Add(*rest, *(weight * total for total, weight in weights.items()))

    def _shortest(self, expr: Expr) -> Expr:
        if not expr.has(*self.design.identities):
            return expr if expr.is_Atom else expr.func(*map(self._pooled, expr.args))
        return min(expr, Add(*multiplied_out(expr.xreplace(self.design.identities))), key=sympy.count_ops)

    def _total(self, terms: Terms) -> Expr:
        """A count, or a multiple of the symbol for this sum."""
        terms = {kind: terms[kind] for kind in self.design.kinds if terms.get(kind, 0) != 0}
        if not any(term.has(*self._columns) for term in terms.values()):
            return self._shortest(Add(*(term * self.design.counts[kind] for kind, term in terms.items())))
        kind, term = next(iter(terms.items()))
        scale = abs(term.as_coeff_Mul()[0]) * (self._sign(kind, term) or (-1 if term.could_extract_minus_sign() else 1))
        terms = {kind: term / scale for kind, term in terms.items()}
        if not (known := [symbol for symbol, own in self.terms.items() if own == terms]):
            known = [sympy.Symbol(f"~~sum {len(self.terms):04}", **{self._range(terms): True})]
            self.terms[known[0]] = terms
        return scale * known[0]

    def _sign(self, kind: RowKind, term: Expr) -> int:
        low, high = self.support.low, self.support.high
        if (
            term.has(Partial, sympy.Piecewise, sympy.Integral)
            or sympy.count_ops(term) > _LONGEST_FACTORED
            or low.is_negative
        ):
            return 0
        within = {t: Bounded(t.name, low, high)} if low.is_number and high.is_Rational else {}
        return sign_of(sympy.expand_mul(term.xreplace(region_of(kind) | within)))

    def _range(self, terms: Terms) -> str:
        """What the sum is sure to be, whatever the sample."""
        is_uniform = len(terms) == len(self.design.kinds) and len(set(terms.values())) == 1
        subtracts = any(piece.weight.is_negative and piece.kind in terms for piece in self.design.pieces)
        if (subtracts and not is_uniform) or any(self._sign(kind, term) <= 0 for kind, term in terms.items()):
            return "real"
        count = self._shortest(Add(*(self.design.counts[kind] for kind in terms)))
        return (
            "positive" if count.is_positive or any(self.design.counts[k].is_positive for k in terms) else "nonnegative"
        )

    def above_their_floors(self, expr: Expr) -> Expr:
        """With each sum of terms that are at least 1 written as their count and what is left, which is not negative."""
        found = {}
        for total in by_name(expr.free_symbols & self.terms.keys()):
            terms = self.terms[total]
            if total.is_nonnegative and all(range_of(term).low >= 1 for term in terms.values()):
                found[total] = Add(*(self.design.counts[kind] for kind in terms), sympy.Dummy(nonnegative=True))
        return sympy.expand_mul(expr.xreplace(found)) if found else expr

    def depends_on(self, expr: Expr) -> list[Expr]:
        """The parameters in `expr`, and in its sums."""
        terms = [term for symbol in expr.free_symbols & self.terms.keys() for term in self.terms[symbol].values()]
        return [parameter for parameter in self.parameters if any(each.has(parameter) for each in (expr, *terms))]

    def derivative(self, expr: Expr, parameter: Expr) -> Expr:
        sums = by_name(expr.free_symbols & self.terms.keys())
        return Add(expr.diff(parameter), *(expr.diff(each) * self._slope(each, parameter) for each in sums))

    def _slope(self, total: Expr, parameter: Expr) -> Expr:
        if (total, parameter) not in self._slopes:
            found = {kind: derivative(term, parameter) for kind, term in self.terms[total].items()}
            found = {kind: sympy.factor_terms(term) if term.is_Add else term for kind, term in found.items()}
            parts = {kind: term.as_independent(*self._columns, as_Add=False) for kind, term in found.items()}
            outside = next((factor for factor, _ in parts.values() if factor != 0), sympy.S.One)
            self._slopes[total, parameter] = outside * self._total({k: a / outside * b for k, (a, b) in parts.items()})
        return self._slopes[total, parameter]

    def written_out(self, terms: Terms) -> Expr:
        """A sum with its indices, in which like terms over the same indices have come together."""
        terms, found = dict(terms), []
        for group, limits in self.design.all_pairs.items():
            own = [piece for piece in self.design.pieces if piece.kind.group == group]
            if (term := _for_any_pair({p.kind: sympy.sympify(terms.get(p.kind, 0)) for p in own})) is not None:
                found.append(_signed_sum(sympy.S.One, term.xreplace(own[0].at), limits))
                terms = {kind: term for kind, term in terms.items() if kind.group != group}
        weights: dict[tuple[Expr, Expr], Expr] = {}
        for piece in (piece for piece in self.design.pieces if piece.kind in terms):
            number, term = terms[piece.kind].xreplace(piece.at).as_coeff_Mul()
            weights[term, piece.limits] = weights.get((term, piece.limits), 0) + number * piece.weight
        found += [_signed_sum(self._shortest(weight), *key) for key, weight in weights.items() if weight != 0]
        return Add(*found)


def _signed_sum(weight: Expr, term: Expr, limits: Expr) -> Expr:
    if weight.could_extract_minus_sign() and (not weight.is_Add or limits == ONCE):
        return -_signed_sum(-weight, term, limits)
    return IndexedSum(weight, term, limits)


def _for_any_pair(terms: Terms) -> Expr | None:
    """One formula for the terms of all these kinds of pair, with min and max if it needs them."""
    first = next(term for kind, term in terms.items() if kind.earlier == "x")
    ordered = sympy.Abs(x - y) if first == y - x else first.xreplace({x: sympy.Min(x, y), y: sympy.Max(x, y)})
    for formula, later in ((first, first), (ordered, first.xreplace({x: y, y: x}))):
        expected = {"x": first, "y": later}
        gaps = (
            term - expected[kind.earlier] if kind.earlier else (term - first).subs(y, x) for kind, term in terms.items()
        )
        if first != 0 and all(sympy.expand_mul(gap) == 0 for gap in gaps):
            return formula
    return None


def derivative(term: Expr, parameter: Expr) -> Expr:
    """In a short form; or under its sign, if there is none."""
    if not term.has(parameter):
        return sympy.S.Zero
    number, inner = term.as_coeff_Mul()
    if isinstance(inner, Partial):
        return number * Partial(*inner.args, parameter)
    forms = [slope := gathered(textbook(term.diff(parameter)))] if sympy.count_ops(term) <= _LONGEST else []
    if forms and sympy.count_ops(slope) <= _LONGEST_FACTORED and not slope.has(sympy.Piecewise, sympy.Integral):
        forms.append(sympy.powsimp(factored(slope), combine="exp"))
    short = [form for form in forms if sympy.count_ops(form) <= _LONGEST and not form.has(sympy.Derivative, sympy.Subs)]
    return min(reversed(short), key=sympy.count_ops) if short else Partial(term, parameter)


def derivatives(expr: Expr, sums: SampleSums, parameters: Sequence[Expr], highest: int) -> dict[tuple[Expr, ...], Expr]:
    """Every distinct derivative up to the order `highest`, keyed by the parameters in it."""
    found: dict[tuple[Expr, ...], Expr] = {(): expr}
    for level in range(highest):
        for key in [key for key in found if len(key) == level]:
            for parameter in parameters[parameters.index(key[-1]) if key else 0 :]:
                found[*key, parameter] = sums.derivative(found[key], parameter)
    return {key: value for key, value in found.items() if key}
