"""Rewrite expressions so that float64 keeps their digits: logs of products, and the log1p and expm1 forms."""

from collections.abc import Callable, Collection, Iterator
from functools import lru_cache, reduce
from itertools import permutations

import sympy
from sympy import Add, Mul, exp, log
from sympy.codegen.cfunctions import expm1, log1p

from symlife.derive.algebra.complements import as_sine, without_cancelling
from symlife.derive.algebra.functions import (
    Exprel,
    Log1mexp,
    Log1mexpExp,
    Log1pexp,
    LogAddExp,
    LogBesselK,
    LogGammaP,
    LogGammaQ,
    LogNdtr,
    LogRising,
    Mills,
    Numerical,
    RowSum,
    Where,
    plain,
)
from symlife.derive.algebra.ranges import sign_of
from symlife.derive.algebra.symbols import Expr, t

_LARGEST_EXPANSION = 60  # operations; factoring and expanding grow much faster than their input


@lru_cache(maxsize=4096)
def stable_log(expr: Expr) -> Expr:
    """The log of a positive expression, as a sum of terms that neither overflow nor cancel."""
    if isinstance(expr, exp):
        return stable(expr.args[0])
    if isinstance(expr, Where):
        margin, *branches = expr.args
        if branches == [margin, -margin]:
            return log(sympy.expand_power_base(margin**2)) / 2
        return Where(margin, *(-sympy.oo if branch == 0 else stable_log(branch) for branch in branches))
    if expr.is_Mul:
        return _log_of_product(expr)
    if expr.is_Pow and (not expr.exp.is_integer or sign_of(expr.base) > 0):  # a fractional power needs a base > 0
        return stable(expr.exp) * _log_of_base(expr.base)
    if isinstance(expr, expm1):
        return _log_of_sum(exp(expr.args[0]) - 1)
    if expr.is_Add:
        return _log_of_sum(expr)
    return _log_of_function(expr)


def _log_of_base(base: Expr) -> Expr:
    """A power magnifies the error in the log of a probability near 1, which may be known better from its complement."""
    own = stable_log(base)
    if is_sure_near_zero(own) or not base.has(t) or sign_of(complement := 1 - base) <= 0:
        return _log_near_one(base, own)
    other = stable_log(factored(complement))
    return Log1mexp(other) if is_sure_near_zero(other) else _log_near_one(base, own)


def is_sure_near_zero(log_chance: Expr) -> bool:
    """Whether no term can cancel another, nor is the plain log of a sum that may be near 1."""
    terms = Add.make_args(sympy.expand_mul(log_chance, deep=False))
    factors = (factor for term in terms for factor in Mul.make_args(term))
    has_plain_log = any(isinstance(factor, log) and factor.args[0].is_Add for factor in factors)
    return not has_plain_log and all(sign_of(term) < 0 for term in terms)


def _log_of_function(expr: Expr) -> Expr:
    arguments = [stable(argument) for argument in expr.args]
    if isinstance(expr, sympy.gamma):
        return sympy.loggamma(*arguments)
    if isinstance(expr, sympy.erfc):
        return log(2) + LogNdtr(-sympy.sqrt(2) * arguments[0])
    if isinstance(expr, sympy.erf):
        return LogGammaP(sympy.S.Half, arguments[0] ** 2, 0)
    if isinstance(expr, sympy.uppergamma | sympy.lowergamma):
        regularised = LogGammaQ if isinstance(expr, sympy.uppergamma) else LogGammaP
        return sympy.loggamma(arguments[0]) + regularised(*arguments, 0)
    if isinstance(expr, sympy.besselk):
        return LogBesselK(*arguments)
    if isinstance(expr, sympy.cos):
        return log(stable(as_sine(expr)))
    return log(stable(expr))


def _log_of_product(product: Expr) -> Expr:
    logs, unsigned = [], sympy.S.One
    for factor in product.args:
        base, power = (factor, sympy.S.One) if isinstance(factor, exp) else factor.as_base_exp()
        sign = sign_of(base) if power.is_integer else 1
        if sign == 0:
            unsigned *= factor
        else:
            logs.append(
                stable(power)
                * (_log_of_negated(base) if sign < 0 else stable_log(base) if power.is_integer else _log_of_base(base))
            )
            unsigned *= sign**power
    if unsigned == -1:
        return log(stable(product))
    if (joined := _log_of_vanishing_together(unsigned)) is not None:
        return Add(*logs) + joined
    lone = len(Mul.make_args(unsigned)) == 1 and not unsigned.is_Pow
    return Add(*logs) + (stable_log(unsigned) if lone else log(stable(unsigned)))


def _log_of_vanishing_together(product: Expr) -> Expr | None:
    """Factors that change sign together, as in (a^u - 1)/(a - 1). Each A - B is B d exprel(d), with d = log(A/B)."""
    logs, rest = sympy.S.Zero, sympy.S.One
    for base, power in (factor.as_base_exp() for factor in Mul.make_args(product)):
        if isinstance(base, expm1):
            base = plain(base)
        terms = sorted(Add.make_args(base), key=sign_of)
        if [sign_of(term) for term in terms] == [-1, 1]:
            lower, distance = stable_log(-terms[0]), factored(plain(stable_log(terms[1]) - stable_log(-terms[0])))
            logs += power * (lower + log(Exprel(stable(distance), 0)))
            base = distance
        rest *= base**power
    cancels = logs != 0 and all(sign_of(factor) for factor in Mul.make_args(rest)) and sign_of(rest) > 0
    return logs + stable_log(rest) if cancels else None


def _log_of_negated(expr: Expr) -> Expr:
    if isinstance(expr, expm1):
        return Log1mexp(stable(expr.args[0]))
    return stable_log(-expr) if expr.is_Add or expr.is_number else log(-stable(expr))


def _log_of_sum(total: Expr) -> Expr:
    if (tails := _log_of_normal_tails(total)) is not None:
        return tails
    stated, total = total, without_cancelling(total)
    if not total.is_Add:
        return stable_log(total)
    overflows = not total.has(t) and any(each.free_symbols for each in total.atoms(sympy.gamma))
    if (total != stated or overflows) and all(sign_of(term) > 0 for term in total.args):
        return reduce(LogAddExp, map(stable_log, total.as_ordered_terms()))
    if (common := sympy.factor_terms(total, clear=True)).is_Mul:
        outside, inside = common.as_independent(Add, as_Add=False)
        if outside not in (1, -1) and not outside.is_Rational and inside != total:
            return _log_of_product(Mul(outside, inside))
    exponentials = [Mul(*(f for f in Mul.make_args(term) if isinstance(f, exp))) for term in total.as_ordered_terms()]
    if all(factor != 1 for factor in exponentials):
        if len(set(exponentials)) < len(exponentials) and (grouped := _as_mixture(total, exponentials)) is not None:
            return log(stable(grouped))
        first = min(zip(total.as_ordered_terms(), exponentials, strict=True), key=lambda p: sympy.count_ops(p[0]))[1]
        rest = Add(*(merged(term / first) for term in total.args))
        # In a mixture either term may be the larger by far, and taking the other out would cancel.
        is_mixture = all(sign_of(term) > 0 for term in total.args) and not total.has(Exprel)
        if is_mixture and any(sign_of(growth.args[0]) >= 0 for growth in rest.atoms(exp)):
            return log(stable(total))
        return stable_log(first) + stable_log(rest)
    if (mixture := _log_of_mixture(total)) is not None:
        return mixture
    constant, rest = total.as_coeff_Add()
    if constant == 0 or rest.is_Add:
        return log(stable(total))
    if not (sign := sign_of(rest)):
        return log1p(stable(rest)) if constant == 1 else log(stable(total))
    tails = (sympy.erfc, sympy.uppergamma, sympy.lowergamma)
    if not rest.has(*tails) and all(power.exp.is_number for power in rest.atoms(sympy.Pow, exp)):
        return log(constant) + log1p(stable(rest / constant)) if constant > 0 else log(stable(total))
    size = stable_log(sign * rest / abs(constant))
    if size.is_Add and any(isinstance(f, exp) for term in size.args for f in Mul.make_args(term)):
        size = _with_expm1(size) or size
    if constant < 0:
        return log(-constant) + size + Log1mexp(-size)
    if sign < 0 and (-size).is_positive and any(_exponent(factor) is not None for factor in Mul.make_args(-size)):
        return log(constant) + Log1mexpExp(stable_log(-size))
    return log(constant) + (Log1mexp(_log_near_one(rest / -constant, size)) if sign < 0 else Log1pexp(size))


def _by_odds(chance: Expr) -> Expr | None:
    """log(P) as -log(1 + Q/P), which keeps its digits where P is near 1, if the odds are a plain product."""
    if sympy.count_ops(chance) > _LARGEST_EXPANSION or not (odds := factored(1 / chance - 1)).is_Mul:
        return None
    if sign_of(odds) <= 0 or any(each.args[0].is_Add for each in stable_log(odds).atoms(log) if each.has(t)):
        return None
    return -Log1pexp(stable_log(odds))


def _log_near_one(chance: Expr, own: Expr) -> Expr:
    """The log of a probability, or of a whole power of one. `own` is its usual form, whose terms may cancel."""
    if not (chance.is_Mul and chance.has(t)) or is_sure_near_zero(own):
        return own
    powers = [factor.as_base_exp()[1].as_coeff_Mul()[0] for factor in chance.args]
    power = sympy.igcd(*powers) if all(each.is_Integer for each in powers) else 1
    root = Mul(*(base ** (exponent / power) for base, exponent in (factor.as_base_exp() for factor in chance.args)))
    return own if (found := _by_odds(root)) is None else power * found


def _as_mixture(total: Expr, exponentials: list[Expr]) -> Expr | None:
    """`total` with one positive weight for each of its exponentials, if no one of them is always the largest."""
    weights: dict[Expr, Expr] = {}
    for term, exponential in zip(total.as_ordered_terms(), exponentials, strict=True):
        weights[exponential] = weights.get(exponential, 0) + Mul(
            *(f for f in Mul.make_args(term) if not isinstance(f, exp))
        )
    first, *others = map(stable_log, weights)
    if total.has(Exprel) or not others or any(sign_of(other - first) for other in others):
        return None
    is_positive = all(sign_of(weight) > 0 for weight in weights.values())
    return Add(*(sympy.factor_terms(weight) * each for each, weight in weights.items())) if is_positive else None


def _log_of_normal_tails(total: Expr) -> Expr | None:
    """log(a erfc(u) + b exp(c) erfc(v)) with c = v^2 - u^2, as in a first-passage law. Only Mills's ratios are left."""
    terms = sorted(total.args, key=lambda term: term.has(exp))
    parts = [term.as_independent(sympy.erfc, as_Add=False) for term in terms]
    if len(parts) != 2 or not all(isinstance(tail, sympy.erfc) for _, tail in parts) or sign_of(parts[0][0]) <= 0:
        return None
    (a, (u,)), (b, (v,)) = ((weight, tail.args) for weight, tail in parts)
    ratio = sympy.powsimp(b / a * exp(sympy.expand(u**2 - v**2))).replace(exp, lambda z: exp(sympy.expand(z)))
    if ratio.has(exp):
        return None
    first, second = (sympy.expand_mul(-sympy.sqrt(2) * z, deep=False) for z in (u, v))
    return stable_log(2 * a) + LogNdtr(first) + log1p(ratio * Mills(first) / Mills(second))


def _log_of_mixture(total: Expr) -> Expr | None:
    """log(a + b exp(z)), for positive a and b and a z of either sign, in a form where exp(z) cannot overflow."""
    if (
        len(exponentials := total.atoms(exp)) != 1
        or total.has(Exprel)
        or total.as_coeff_Add()[0] == total.subs(*exponentials, 0)
    ):
        return None
    (growth,) = exponentials
    a, moving = sympy.expand_mul(total.xreplace({growth: (unknown := sympy.Dummy())})).as_independent(
        unknown, as_Add=True
    )
    b = sympy.cancel(moving / unknown)
    if b.has(unknown) or sign_of(growth.args[0]) != 0 or sign_of(a) <= 0 or sign_of(b) <= 0:
        return None
    return stable_log(a) + Log1pexp(stable_log(b) - stable_log(a) + stable(growth.args[0]))


def merged(product: Expr) -> Expr:
    """One exponential for all those in a product."""
    exponents = [factor.args[0] for factor in Mul.make_args(product) if isinstance(factor, exp)]
    others = [factor for factor in Mul.make_args(product) if not isinstance(factor, exp)]
    exponent = sympy.expand_mul(Add(*exponents))
    for factor in others:
        if isinstance(factor, Exprel) and factor.args[1] == 0 and sympy.expand_mul(exponent + factor.args[0]) == 0:
            return Mul(*others) / factor * Exprel(-factor.args[0], 0)
    return Mul(*others) * exp(sympy.factor_terms(exponent))


@lru_cache(maxsize=4096)
def stable(expr: Expr) -> Expr:
    """`expr` with its inner logs and differences of exponentials in stable forms."""
    if expr.is_Atom or isinstance(expr, Numerical | RowSum):
        return expr
    if isinstance(expr, log):
        return stable_log(expr.args[0])
    if isinstance(expr, sympy.uppergamma | sympy.lowergamma):  # only this form has a derivative in the shape
        return exp(stable_log(expr))
    if expr.is_Add and (paired := _with_expm1(expr)) is not None:
        return paired
    parts = [stable(part) for part in expr.args]
    return expr if parts == list(expr.args) else expr.func(*parts)


def _exponent(factor: Expr) -> Expr | None:
    """z, if the factor is exp(z) or a power that can be written so."""
    if isinstance(factor, exp) or (factor.is_Pow and not factor.exp.is_number):
        return stable_log(factor)
    return None


def _with_expm1(total: Expr) -> Expr | None:
    """Pair each c exp(z) with a -c. Beyond two terms this is kept only if it leaves nothing to cancel."""
    if sympy.count_ops(total) > _LARGEST_EXPANSION:
        return None
    terms = total.as_ordered_terms()
    for candidate in (terms, [part for term in terms for part in multiplied_out(term)]):
        left, done = list(candidate), []
        for term in candidate:
            for factor in Mul.make_args(term):
                z = _exponent(factor)
                if z is not None and term in left and -term / factor in left:
                    left.remove(term)
                    left.remove(-term / factor)
                    done.append(stable(term / factor) * expm1(z))
        pieces = done + [stable(term) for term in left]
        if done and (len(pieces) == 1 or len({sign_of(piece) for piece in pieces}) == 1):
            return Add(*pieces)
    return None


def multiplied_out(expr: Expr) -> list[Expr]:
    """The terms of `expr` with products of sums multiplied out, and nothing touched inside functions or powers."""
    if expr.is_Add:
        return [part for term in expr.as_ordered_terms() for part in multiplied_out(term)]
    terms = [sympy.S.One]
    for factor in Mul.make_args(expr):
        terms = [term * part for term in terms for part in (multiplied_out(factor) if factor.is_Add else [factor])]
    return terms


def separated(expr: Expr, variables: Collection[Expr]) -> Iterator[tuple[Expr, Expr]]:
    """Write `expr` as a sum of products (factor free of `variables`) x (the rest), splitting as far as it goes."""
    wanted = set(variables)
    if not expr.free_symbols & wanted:
        yield expr, sympy.S.One
    elif expr.is_Add:
        for term in expr.as_ordered_terms():
            yield from separated(term, wanted)
    elif expr.is_Mul:
        products = [(sympy.S.One, sympy.S.One)]
        for factor in expr.args:
            parts = list(separated(factor, wanted))
            products = [(free * a, bound * b) for free, bound in products for a, b in parts]
        yield from products
    elif isinstance(expr, Where) and expr.args[2] == 0:
        margin, inside, _ = expr.args
        if margin.free_symbols & wanted:
            for factor, bound in _by_free_factor(inside, wanted | margin.free_symbols).items():
                sign = -1 if bound == -margin else 1
                yield sign * factor, Where(margin, sign * bound, 0)
        else:
            yield from ((Where(margin, free, 0), bound) for free, bound in separated(inside, wanted))
    elif isinstance(expr, Where) and expr.args[0].free_symbols & wanted and not expr.has(sympy.oo, -sympy.oo):
        margin, *branches = expr.args
        then, otherwise = (_by_free_factor(branch, wanted | margin.free_symbols) for branch in branches)
        for factor in then | otherwise:
            yield factor, Where(margin, then.get(factor, 0), otherwise.get(factor, 0))
    elif expr.is_Pow and expr.base.is_Mul and expr.exp.is_number and all(f.is_positive for f in expr.base.args):
        yield from separated(Mul(*(factor**expr.exp for factor in expr.base.args)), wanted)
    else:
        yield sympy.S.One, expr


def _by_free_factor(expr: Expr, variables: Collection[Expr]) -> dict[Expr, Expr]:
    """The function of `variables` that multiplies each product of the other symbols."""
    found: dict[Expr, Expr] = {}
    for free, bound in separated(expr, variables):
        for term in multiplied_out(free):
            number, factor = term.as_coeff_Mul()
            found[factor] = found.get(factor, 0) + number * bound
    return found


def collected(expr: Expr, variables: Collection[Expr]) -> dict[Expr, Expr]:
    """The coefficient of each function of `variables` in `expr`. The key 1 holds what is free of them."""
    found: dict[Expr, Expr] = {}
    for free, bound in separated(expr, variables):
        number, rest = bound.as_coeff_Mul()
        found[rest] = found.get(rest, 0) + number * free
    return {bound: free for bound, free in found.items() if free != 0 and sympy.expand_mul(free) != 0}


def algebraic(operation: Callable[[Expr], Expr], expr: Expr) -> Expr:
    """Apply a polynomial operation with every function and symbolic power standing as an unknown."""
    # SymPy ranks n0 level with n, and the hash seed would then choose the signs of the factors.
    symbols = {symbol.name: symbol for symbol in expr.atoms(sympy.Symbol)}
    tied = [symbol for name, symbol in symbols.items() if name.endswith("0") and name[:-1] in symbols]
    stand_ins: dict[Expr, Expr] = {s: sympy.Symbol(f"{s.name}_hidden_", **s.assumptions0) for s in tied}

    # Multiplied out, a square such as (t - mu)^2 would cancel.
    squared = {power.base for power in expr.atoms(sympy.Pow) if power.exp == 2 and power.base.is_Add}
    kept_whole = {base for base in squared if base.has(t) and not sign_of(base)}

    def hidden(node: Expr) -> Expr:
        if node.is_Atom:
            return stand_ins.get(node, node)
        if node.is_Add and node not in kept_whole and -node in kept_whole:
            return -hidden(-node)
        if (node.is_Add and node not in kept_whole) or node.is_Mul or (node.is_Pow and node.exp.is_Integer):
            return node.func(*map(hidden, node.args))
        whole, power = node, 1
        if node.is_Pow and not node.exp.is_number and (number := node.exp.as_coeff_Mul()[0]).is_Integer:
            whole, power = node.base ** (node.exp / abs(number)), abs(number)
        if isinstance(node, exp) and (number := node.args[0].as_coeff_Mul()[0]).is_Integer:
            whole, power = exp(node.args[0] / abs(number)), abs(number)
        unknown: Expr = sympy.Symbol(f"hidden{len(stand_ins):03}_", real=True)
        return sympy.Pow(stand_ins.setdefault(whole, unknown), power)

    return operation(hidden(expr)).xreplace({symbol: node for node, symbol in stand_ins.items()})


def factored(expr: Expr, always: bool = False) -> Expr:
    """`expr` as a product, where that is cheap to find."""
    is_small = always or sympy.count_ops(expr) <= 3 * _LARGEST_EXPANSION
    return algebraic(sympy.factor if is_small else sympy.factor_terms, expr)


def with_ratios(log_form: Expr, small: Expr) -> Expr:
    """Join logs, and log-gammas, whose arguments differ by a multiple of `small` or by a number."""
    parts = by_logs(log_form)
    for moved in [part for part in parts if isinstance(part, log | sympy.loggamma)]:
        for base in [part for part in parts if part.func == moved.func and part != moved and not part.has(small)]:
            if moved not in parts or base not in parts:
                continue
            step = sympy.expand(moved.args[0] - base.args[0])
            if not (step.has(small) and step.subs(small, 0).is_number) and not step.is_positive:
                continue
            if step.free_symbols and not step.has(small):
                continue
            # In log1p(u/2 - 1) a small u would be lost, so a step must not be able to cancel the whole base.
            if isinstance(base, log) and (base.is_number or not (step.subs(small, 0) == 0 or sign_of(step) > 0)):
                continue
            joined = log1p(step / base.args[0]) if isinstance(base, log) else LogRising(base.args[0], step)
            weight = parts.pop(moved)
            parts[joined] = weight
            if (rest := sympy.expand(parts.pop(base) + weight)) != 0:
                parts[base] = rest
    return Add(*(sympy.factor_terms(weight) * part for part, weight in parts.items()))


def with_joined_logs(expr: Expr, variable: Expr) -> Expr:
    """Each log(a + b) as log(a) + log1p(b/a), wherever the log(a) then cancels another term."""
    if expr.is_Atom or not expr.has(log, log1p) or isinstance(expr, Numerical):
        return expr
    expr = expr.func(*(with_joined_logs(part, variable) for part in expr.args))
    for node in sorted(expr.atoms(log, log1p), key=sympy.default_sort_key) if expr.is_Add else ():
        total, stand_in = node.args[0] + int(isinstance(node, log1p)), sympy.Dummy(real=True)
        terms = multiplied_out(expr.xreplace({node: stand_in}))
        weight, rest = Add(*terms).diff(stand_in), Add(*(term for term in terms if not term.has(stand_in)))
        if not (total.is_Add and total.has(variable)) or weight.has(stand_in, variable):
            continue
        for a, b in permutations(total.as_independent(variable, as_Add=True)):
            if a != 1 and sign_of(a) > 0 and sign_of(b) > 0:
                fewer = Add(*multiplied_out(rest + weight * stable_log(a)))
                if sympy.count_ops(fewer) < sympy.count_ops(rest):
                    expr = fewer + weight * (log1p(b / a) if b.is_Add else stable_log(1 + b / a))
                    break
    return expr


def by_logs(log_form: Expr) -> dict[Expr, Expr]:
    """The coefficient of each logarithm, or other function, in a sum. The key 1 holds the rest."""
    found: dict[Expr, Expr] = {}
    for term in multiplied_out(log_form):
        functions = Mul(*(factor for factor in Mul.make_args(term) if factor.has(sympy.Function)))
        weight = term / functions
        if isinstance(functions, log) and isinstance(functions.args[0], sympy.gamma):
            # SymPy turns loggamma(n) into this for a whole n, and gamma(n) overflows from 172 on.
            functions = sympy.loggamma(*functions.args[0].args, evaluate=False)
        found[functions] = found.get(functions, 0) + weight
    return {part: weight for part, weight in found.items() if weight != 0}


def tidy_log(log_form: Expr) -> Expr:
    return Add(*(sympy.factor_terms(weight) * part for part, weight in by_logs(log_form).items()))


def from_log(log_form: Expr) -> Expr:
    """exp(log_form) as a textbook product, with gamma functions that differ by whole numbers cancelled."""
    product, rest = sympy.S.One, sympy.S.Zero
    gammas: dict[Expr, list[tuple[int, Expr]]] = {}
    for part, weight in by_logs(plain(log_form)).items():
        whole = isinstance(part, log) and isinstance(part.args[0], sympy.gamma)  # SymPy's loggamma of a count
        if whole or isinstance(part, sympy.loggamma):
            offset, argument = (part.args[0] if whole else part).args[0].as_coeff_Add()
            gammas.setdefault(argument + offset % 1, []).append((int(sympy.floor(offset)), weight))
        elif isinstance(part, log):
            product *= part.args[0] ** weight
        else:
            rest += weight * part
    for argument, shifts in gammas.items():
        lowest = min(shift for shift, _ in shifts)
        for shift, weight in shifts:
            rising = Mul(*(argument + step for step in range(lowest, shift)))
            product *= (sympy.gamma(argument + lowest) ** weight) * rising**weight
    return product * exp(rest)
