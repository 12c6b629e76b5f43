"""The log likelihood of any sample: sufficient statistics where a term splits, sums over rows where it does not."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import combinations_with_replacement

import sympy
from sympy import Add, log
from sympy.codegen.cfunctions import log1p

from symlife.derive.algebra.functions import RowSum, row_sum
from symlife.derive.algebra.ranges import sign_of
from symlife.derive.algebra.stable import collected
from symlife.derive.algebra.symbols import Expr, by_name, fresh, t, x, y
from symlife.derive.algebra.words import spelled
from symlife.derive.language.model import Model
from symlife.derive.laws.law import Law
from symlife.derive.laws.pair_law import region_of
from symlife.runtime.data.kinds import FAILED, row_kind


@dataclass(frozen=True)
class Statistic:
    """The sum, over the rows of each kind, of that kind's term."""

    symbol: Expr
    terms: dict[str, Expr]

    @property
    def definition(self) -> Expr:
        return Add(*(row_sum(term, kind) for kind, term in self.terms.items()))


@dataclass(frozen=True)
class Likelihood:
    """log L = sum of weights[statistic] * statistic + the sum over rows of `unsplit`."""

    parameters: tuple[Expr, ...]
    statistics: tuple[Statistic, ...]
    weights: dict[Expr, Expr]
    unsplit: dict[str, Expr]
    kinds: tuple[str, ...]
    failures: Expr | None

    def split_part(self, kinds: Collection[str] | None = None) -> Expr:
        present = [s.symbol for s in self.statistics if kinds is None or set(s.terms) & set(kinds)]
        return Add(*(symbol * self.weights.get(symbol, 0) for symbol in present))

    def log(self, kinds: Collection[str] | None = None) -> Expr:
        """The log likelihood of a sample that has only rows of these kinds; by default, of any sample."""
        rows = (_outside(term, kind) for kind, term in self.unsplit.items() if kinds is None or kind in kinds)
        return Add(self.split_part(kinds), *rows)

    @property
    def complete_kinds(self) -> tuple[str, ...]:
        return tuple(kind for kind in self.kinds if row_kind(kind).is_complete)

    @cached_property
    def split_kinds(self) -> tuple[str, ...]:
        """The kinds of row for which the statistics are sufficient."""
        return tuple(kind for kind in self.kinds if kind not in self.unsplit)

    @property
    def nesting(self) -> list[Expr]:
        """The parameter that the fewest operations on a row depend on comes last, to vary fastest on a grid."""
        sums = {node for kind, term in list(self.unsplit.items())[:2] for node in _outside(term, kind).atoms(RowSum)}
        terms = list(self.unsplit.values())[:2]
        if sums and all(powers := [each.as_power() for each in sums]):
            terms = [variable**exponent for variable, _, exponent in filter(None, powers)]
        nodes = {node for term in terms for node in sympy.preorder_traversal(term)}
        costs = {node: 4 if node.is_Function or node.is_Pow else 1 for node in nodes if not node.is_Atom}
        return sorted(self.parameters, key=lambda p: -sum(cost for node, cost in costs.items() if node.has(p)))


def _outside(term: Expr, kind: str) -> Expr:
    return Add(*(weight * row_sum(part, kind) for part, weight in collected(term, _columns(term, kind)).items()))


def _columns(term: Expr, kind: str) -> list[Expr]:
    return [symbol for symbol in by_name(term.free_symbols) if symbol.name in row_kind(kind).columns]


def derivatives(expr: Expr, parameters: tuple[Expr, ...], highest: int) -> dict[tuple[Expr, ...], Expr]:
    """Every distinct derivative up to order `highest`, lowest orders first, keyed by the parameters in it."""
    found: dict[tuple[Expr, ...], Expr] = {(): expr}
    for level in range(1, highest + 1):
        for key in combinations_with_replacement(parameters, level):
            found[key] = found[key[:-1]].diff(key[-1])
    del found[()]
    return found


def likelihood(model: Model, law: Law) -> Likelihood:
    columns = by_name({column for kind, term in law.terms.items() for column in _columns(term, kind)})
    by_factor: dict[Expr, dict[str, Expr]] = {}
    unsplit: dict[str, Expr] = {}
    for kind, term in law.terms.items():
        for part, weight in collected(term, columns).items():
            if part.free_symbols & set(model.parameters):
                unsplit[kind] = unsplit.get(kind, 0) + weight * part
                continue
            for factor, constant in collected(weight, model.parameters).items():
                terms = by_factor.setdefault(factor, {})
                terms[kind] = terms.get(kind, 0) + constant * part

    taken = {symbol.name for symbol in model.symbols}
    taken |= {constant.name for prior in model.priors.values() for constant in prior.constants}
    statistics: list[Statistic] = []
    weights: dict[Expr, Expr] = {}

    def statistic(terms: dict[str, Expr], factor: Expr) -> Expr:
        if known := [known.symbol for known in statistics if known.terms == terms]:
            return known[0]
        name = fresh(_name(terms, factor, taken), taken)
        taken.add(name)
        statistics.append(Statistic(sympy.Symbol(name, **_assumptions(terms)), terms))
        return statistics[-1].symbol

    failures = statistic({FAILED: sympy.S.One}, sympy.S.One) if _is_one_sample(law) else None
    for factor in sorted(by_factor, key=sympy.default_sort_key):
        if terms := {kind: term for kind, term in by_factor[factor].items() if sympy.expand_mul(term) != 0}:
            scale = _common_scale(terms, columns)
            symbol = statistic({kind: sympy.expand_mul(term / scale) for kind, term in terms.items()}, factor)
            weights[symbol] = weights.get(symbol, 0) + scale * factor
    return Likelihood(model.parameters, tuple(statistics), weights, unsplit, tuple(law.terms), failures)


def _is_one_sample(law: Law) -> bool:
    """Of single lifetimes, with no groups, causes or covariates."""
    return not any(kind.is_pair or kind.group or kind.covariates for kind in map(row_kind, law.terms))


def _sign(kind: str, term: Expr) -> int:
    region = region_of(kind) if row_kind(kind).earlier else {}
    return sign_of(sympy.expand_mul(term.xreplace(region)))


def _common_scale(terms: dict[str, Expr], columns: list[Expr]) -> Expr:
    """The factor, free of the data, whose removal leaves a statistic as a person would define it."""
    weights = [weight for term in terms.values() for weight in collected(term, columns).values()]
    numbers, others = zip(*(weight.as_coeff_Mul() for weight in weights), strict=True)
    scale = abs(reduce(sympy.gcd, numbers)) * (others[0] if len(set(others)) == 1 else 1)
    kind, term = next(iter(terms.items()))
    sign = _sign(kind, term / scale) or (-1 if (term / scale).could_extract_minus_sign() else 1)
    return sign * scale


def _assumptions(terms: dict[str, Expr]) -> dict[str, bool]:
    if not all(_sign(kind, term) > 0 for kind, term in terms.items()):
        return {"real": True}
    return {"nonnegative": True} | ({"integer": True} if all(term.is_Integer for term in terms.values()) else {})


def _name(terms: dict[str, Expr], factor: Expr, taken: Collection[str]) -> str:
    if terms == {"failed": 1}:
        return "failures"
    inside = factor.args[0] + isinstance(factor, log1p) * 1 if isinstance(factor, log | log1p) else factor
    of = spelled(inside) or "_".join(symbol.name for symbol in by_name(inside.free_symbols))
    distinct = set(terms.values())
    if all(term.is_number for term in distinct):
        return "units" if factor == 1 or (distinct == {1} and len(terms) == 4 and "failed" in terms) else f"n_{of}"
    if distinct == {t} and "right" in terms:
        return "total_time"
    if len(distinct) == 1 and (term := distinct.pop()).has(t) and (words := spelled(term)):
        return f"sum_{words}" if f"sum_{words}" not in taken else "_".join(["sum", words, *terms])
    return "constant_part" if factor == 1 else f"exposure_{of}"


def common_term(terms: Mapping[str, Expr]) -> Expr | None:
    """One formula for the terms of all the kinds of complete row, with min and max if it needs them."""
    first = next(iter(terms.values()))
    if len(terms) == 1:
        return first
    swapped = first.xreplace({x: y, y: x})
    ordered = sympy.Abs(x - y) if first == y - x else first.xreplace({x: sympy.Min(x, y), y: sympy.Max(x, y)})
    for formula, later in ((first, first), (ordered, swapped)):
        expected = {"both_failed_x_first": first, "both_failed_y_first": later, "both_failed_tied": first.subs(y, x)}
        if all(sympy.expand_mul(term - expected[kind]) == 0 for kind, term in terms.items()):
            return formula
    return None
