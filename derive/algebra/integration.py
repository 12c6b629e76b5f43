"""Integrate several variables out of a product, by the rules: expand it into terms, and find an order that works."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import sympy
from sympy import Add, Mul, log

from symlife.derive.algebra.functions import LogBinomial, RowSum
from symlife.derive.algebra.ranges import sign_of
from symlife.derive.algebra.rules import Step, essential, integrate_out, opened
from symlife.derive.algebra.stable import collected, from_log, stable_log, tidy_log
from symlife.derive.algebra.symbols import Expr, by_name, ends

_MOST_TERMS = 24

# The log of the j-th elementary symmetric polynomial; `Index.symmetric_in` says of what.
log_symmetric = sympy.Symbol("log_symmetric_", real=True)


@dataclass(frozen=True)
class Index:
    """A finite sum over symbol = 0, ..., top."""

    symbol: Expr
    top: Expr
    symmetric_in: Expr | None = None


@dataclass(frozen=True)
class Summand:
    """weight * exp(log). The weight may have either sign."""

    weight: Expr
    log: Expr
    steps: tuple[Step, ...] = ()


@dataclass(frozen=True)
class Integral:
    """The sum of `terms`, each summed over `indices`. With `over`, that variable is still to be integrated.

    It is finite where all `conditions` are positive. If `decisive`, it is infinite where one is negative, and if
    also `sharp`, where one is 0.
    """

    terms: tuple[Summand, ...]
    indices: tuple[Index, ...]
    conditions: tuple[Expr, ...]
    decisive: bool
    sharp: bool
    over: Expr | None = None

    @property
    def rules(self) -> list[str]:
        named = [f"{step.variable}: {step.rule}" for term in self.terms for step in term.steps]
        return list(dict.fromkeys(named))

    def value(self) -> Expr:
        """The textbook form. In a sum with a symmetric index, exp(log_symmetric) is that polynomial."""
        total = Add(*(term.weight * from_log(term.log) for term in self.terms))
        for index in self.indices:
            total = sympy.Sum(total, (index.symbol, 0, index.top))
        return total if self.over is None else sympy.Integral(total, (self.over, *ends(self.over)))


def integrate(
    log_integrand: Expr,
    variables: Sequence[Expr],
    *,
    multiplier: Expr = sympy.S.One,
    over: Expr | None = None,
    failures: Expr | None = None,
) -> Integral | None:
    """The integral of multiplier * exp(log_integrand) over the ranges of `variables`; None if the rules do not reach.

    `over` names a variable that stays in the result. `failures` counts the rows of kind "failed", and lets a product
    over those rows be expanded.
    """
    ranges = [ends(variable) for variable in variables]
    if any(low == -sympy.oo or high != sympy.oo for low, high in ranges):
        return None
    shifted = {v: sympy.Symbol(v.name, positive=True) + low for v, (low, _) in zip(variables, ranges, strict=True)}
    log_integrand, multiplier = log_integrand.xreplace(shifted), multiplier.xreplace(shifted)
    variables = [value.as_coeff_Add()[1] for value in shifted.values()]
    moving = variables if over is None else [*variables, over]

    if (terms := _terms(log_integrand, multiplier, moving)) is None:
        return None
    if (found := _integrated(terms, (), variables, over)) is not None:
        return found
    rest, mixture = _without_mixtures(log_integrand, variables)
    rest, indices = (rest, ()) if over is not None else _with_finite_sums(rest, variables, failures)
    if (mixture == 1 and not indices) or (terms := _terms(rest, multiplier * mixture, moving)) is None:
        return None
    found = _integrated(terms, indices, variables, over)
    if found is not None and not found.decisive and over is None and multiplier == 1:
        return replace(found, decisive=_survives_at_the_ends(found, mixture, variables))
    return found


def _terms(log_integrand: Expr, multiplier: Expr, variables: Sequence[Expr]) -> list[Summand] | None:
    parts: dict[Expr, Expr] = {}
    for part, weight in collected(sympy.expand_multinomial(multiplier), variables).items():
        if sign_of(part) <= 0:
            return None
        key = tidy_log(stable_log(part))
        parts[key] = parts.get(key, 0) + weight
    terms = [Summand(sympy.factor_terms(weight), log_integrand + part) for part, weight in parts.items()]
    return terms if 0 < len(terms) <= _MOST_TERMS else None


def _without_mixtures(log_integrand: Expr, variables: Sequence[Expr]) -> tuple[Expr, Expr]:
    """Take out the factors that are small whole powers of sums, to be multiplied out."""
    rest, mixture = sympy.S.Zero, sympy.S.One
    for part, weight in collected(log_integrand, variables).items():
        textbook = part
        for variable in variables if weight in (1, 2) and not part.has(RowSum) else ():
            textbook = opened(textbook, variable)
        if weight in (1, 2) and isinstance(textbook, log) and textbook.args[0].is_Add:
            mixture *= textbook.args[0] ** weight
        else:
            rest += weight * part
    return rest, mixture


def _with_finite_sums(
    log_integrand: Expr, variables: Sequence[Expr], failures: Expr | None
) -> tuple[Expr, tuple[Index, ...]]:
    """Expand (a + b)^count by the binomial theorem, and prod(a g_i + b h_i) by symmetric polynomials in h/g."""
    names = [sympy.Symbol(name, integer=True, nonnegative=True) for name in ("j_", "j2_")]
    rest, indices = sympy.S.Zero, list[Index]()
    for part, weight in collected(log_integrand, variables).items():
        over_rows = isinstance(part, RowSum) and part.kind == "failed" and weight == 1 and failures is not None
        inside = part.args[0] if over_rows else part
        for variable in variables if not inside.has(RowSum) else ():
            inside = opened(inside, variable)
        counted = over_rows or (weight.is_integer and weight.is_nonnegative and not weight.is_number)
        monomials = collected(inside.args[0], variables) if counted and isinstance(inside, log) else {}
        pieces = sorted(monomials.items(), key=lambda item: (sympy.count_ops(item[1]), str(item[0])))
        row = [symbol for symbol in inside.free_symbols if over_rows and symbol.name in part.columns]
        if len(pieces) != 2 or len(indices) == len(names) or any(a.has(*row) or sign_of(a * b) <= 0 for a, b in pieces):
            rest += weight * part
            continue
        (first, first_weight), (second, second_weight) = pieces
        j, top = names[len(indices)], failures if over_rows else weight
        if over_rows:
            first_weight, in_row = first_weight.as_coeff_Mul()
            second_weight /= in_row
            rest += RowSum(stable_log(in_row), part.args[1])
        if second_weight.has(*row):
            indices.append(Index(j, top, second_weight))
            rest += log_symmetric + (top - j) * stable_log(first * first_weight) + j * stable_log(second)
        else:
            indices.append(Index(j, top))
            rest += LogBinomial(top, j) + j * stable_log(first * first_weight)
            rest += (top - j) * stable_log(second * second_weight)
    if len(indices) > 1 and any(index.symmetric_in is not None for index in indices):
        return log_integrand, ()
    return rest, tuple(indices)


def _integrated(
    terms: list[Summand], indices: tuple[Index, ...], variables: Sequence[Expr], over: Expr | None
) -> Integral | None:
    done = []
    for term in terms:
        if (steps := _in_some_order(term.log, tuple(variables))) is None:
            return None
        done.append(Summand(term.weight, tidy_log(steps[-1].log_value), steps))
    conditions = [margin for term in done for margin in _conditions(term, indices)]
    decisive = all(term.weight.is_positive for term in done)
    if over is not None and not decisive:
        return None
    sharp = all(step.sharp for term in done for step in term.steps)
    return Integral(tuple(done), indices, strictest(conditions), decisive, sharp, over)


def _in_some_order(log_integrand: Expr, variables: tuple[Expr, ...]) -> tuple[Step, ...] | None:
    for x in reversed(variables):
        others = tuple(variable for variable in variables if variable != x)
        if (step := integrate_out(log_integrand, x)) is None or (step := _for_all(step, others)) is None:
            continue
        if not others:
            return (step,)
        if (later := _in_some_order(step.log_value, others)) is not None:
            return (step, *later)
    return None


def _for_all(step: Step, variables: tuple[Expr, ...]) -> Step | None:
    """Restate a step's conditions so that they hold over the whole range of the variables still to come."""
    conditions, sharp = [], step.sharp
    for margin in (essential(condition)[1] for condition in step.conditions):
        parts = collected(margin, variables)
        if set(parts) <= {1}:
            conditions.append(margin)
        elif len(parts) == 2 and all(part == 1 or part in variables for part in parts):
            conditions += parts.values()
            sharp = False
        else:
            return None
    return replace(step, conditions=tuple(conditions), sharp=sharp)


def _conditions(term: Summand, indices: tuple[Index, ...]) -> list[Expr]:
    """A term's conditions, each at the end of the finite sums where it is hardest to meet."""
    found = []
    for margin in (condition for step in term.steps for condition in step.conditions):
        for index in indices:
            margin = margin.subs(index.symbol, index.top if margin.diff(index.symbol).is_negative else 0)
        found.append(essential(sympy.expand_mul(margin))[1])
    return found


def strictest(conditions: Sequence[Expr], given: Sequence[Expr] = ()) -> tuple[Expr, ...]:
    """The conditions that do not follow from the others, or from those `given`."""
    kept = [margin for margin in dict.fromkeys(conditions) if not margin.is_positive]
    for margin in list(kept):
        others = [*given, *(other for other in kept if other != margin)]
        if any(sympy.expand(margin - other).is_nonnegative for other in others):
            kept.remove(margin)
    return tuple(kept)


def _survives_at_the_ends(integral: Integral, mixture: Expr, variables: Sequence[Expr]) -> bool:
    """Whether an infinite term makes a signed sum infinite: no cancelling at 0, and no weights that all vanish.

    Toward infinity, distinct exponentials cannot cancel.
    """
    at_zero = [sympy.expand(mixture.subs(variable, 0)) for variable in variables]
    if any(value == 0 or value.has(sympy.zoo, sympy.nan, sympy.oo) for value in at_zero):
        return False
    for margin in integral.conditions:
        weights = [
            essential(term.weight)[1] for term in integral.terms if margin in _conditions(term, integral.indices)
        ]
        symbols = by_name(Mul(*weights).free_symbols)
        if not symbols:
            continue
        if not all(weight.is_polynomial(*symbols) for weight in weights):
            return False
        if sympy.groebner(weights, *symbols).exprs != [1]:
            return False
    return True
