"""Where a law puts its mass: stated, or read from a min, max or if_less in the formula."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import sympy

from symlife.derive.algebra.calculus import TIMES
from symlife.derive.algebra.functions import Where
from symlife.derive.algebra.numeric import agrees
from symlife.derive.algebra.ranges import in_order, sign_of
from symlife.derive.algebra.removable import without_holes
from symlife.derive.algebra.stable import stable_log, with_joined_logs
from symlife.derive.algebra.symbols import Bounded, Expr, t
from symlife.derive.language.model import Model
from symlife.runtime.errors import InputError

_SWITCHES = (sympy.Max, sympy.Min, sympy.Abs, sympy.Heaviside)
_SINCE = sympy.Symbol("since_", positive=True)


@dataclass(frozen=True)
class Support:
    low: Expr = sympy.S.Zero
    high: Expr = sympy.oo

    def inside(self, fraction: Expr) -> Expr:
        """A time within the support, for any positive `fraction`."""
        if self.low == -sympy.oo:
            return sympy.log(fraction)
        return self.low + (fraction if self.high == sympy.oo else (self.high - self.low) * fraction / (1 + fraction))

    @property
    def times(self) -> tuple[Expr, ...]:
        """A few within the support, at which to try a formula."""
        return tuple(map(self.inside, TIMES))

    def log_of(self, expr: Expr) -> Expr:
        """The stable log of a function of t that need be positive only within the support."""
        return _log_within(self, expr)

    def clipped(self, log_density: Expr) -> Expr:
        inside = log_density if self.high == sympy.oo else Where(self.high - t, log_density, -sympy.oo)
        return inside if self.low in (0, -sympy.oo) else Where(t - self.low, inside, -sympy.oo)


WHOLE_LINE = Support(-sympy.oo, sympy.oo)


@lru_cache(maxsize=64)
def _log_within(support: Support, expr: Expr) -> Expr:
    low, high = support.low, support.high
    since = {} if low in (0, -sympy.oo) else {t - low: _SINCE}
    if low.is_Rational and high.is_Rational:
        since = {t: Bounded(t.name, low, high)}
    found = stable_log(branches(expr).xreplace(since)).xreplace({new: old for old, new in since.items()})
    found = with_joined_logs(without_holes(found), t)
    inside = {t: support.inside(t)}
    is_right = agrees(sympy.exp(found).xreplace(inside), expr.xreplace(inside), digits=50)
    return found if is_right else sympy.log(branches(expr), evaluate=False)


def as_piecewise(expr: Expr) -> Expr:
    """Where one switch stands in the condition of another, as in min(max(t, 2), 5), SymPy writes an if-then-else."""
    # SymPy leaves the size of a log or a root alone, in case that is complex.
    rewritten = expr.replace(sympy.Abs, lambda value: sympy.Piecewise((value, value >= 0), (-value, True)))
    rewritten = rewritten.replace(lambda node: isinstance(node, _SWITCHES), lambda node: node.rewrite(sympy.Piecewise))
    return rewritten.replace(lambda node: isinstance(node, sympy.ITE), lambda node: node.to_nnf())


def branches(expr: Expr) -> Expr:
    """`expr` with every min, max, abs and Piecewise as a Where, which differentiates and prints simply."""

    def where(*pieces: Expr) -> Expr:
        (value, condition), *others = pieces
        return value if condition == sympy.true else choose(condition, value, where(*others) if others else sympy.nan)

    def choose(condition: Expr, then: Expr, otherwise: Expr) -> Expr:
        if isinstance(condition, sympy.And | sympy.Or):
            first, rest = condition.args[0], condition.func(*condition.args[1:])
            later = choose(rest, then, otherwise)
            return choose(first, *((later, otherwise) if isinstance(condition, sympy.And) else (then, later)))
        if isinstance(condition, sympy.Eq | sympy.Ne):
            apart, together = (otherwise, then) if isinstance(condition, sympy.Eq) else (then, otherwise)
            return Where((condition.lhs - condition.rhs) ** 2, apart, together)
        margin = branches(condition.gts - condition.lts)
        return Where(margin, then, otherwise) if condition.rel_op in "<>" else Where(-margin, otherwise, then)

    return as_piecewise(expr).replace(sympy.Piecewise, where)


def resolved_support(model: Model) -> tuple[Expr, Support]:
    """The stated form as it is within the support, and that support."""
    # A switch that time has no part in is no change point.
    law = model.law.replace(lambda node: isinstance(node, (*_SWITCHES, sympy.Piecewise)) and not node.has(t), branches)
    stated, (low, high) = as_piecewise(law), model.support
    if model.whole_line:
        if any(condition.has(t) for condition in stated.atoms(sympy.core.relational.Relational)):
            raise InputError(
                f"{model.form}: on the whole line the formula must be smooth, with no abs, min or max of t."
            )
        return stated, WHOLE_LINE
    dead = {"survival": (1, 0), "cdf": (0, 1), "density": (0, 0)}.get(model.form, (0, sympy.oo))
    for point in _switch_points(stated):
        before, after = (_beside(stated, point, side) for side in (-1, 1))
        if low in (0, point) and before == dead[0]:
            stated, low = after, point
        elif high in (sympy.oo, point) and after == dead[1]:
            stated, high = before, point
        elif point.free_symbols & set(model.parameters):
            raise InputError(
                f"{model.form}: the formula changes at t = {point}, which depends on a parameter. The likelihood "
                "then jumps at every failure. Declare that time as a constant."
            )
    for end in (low, high):
        if end.free_symbols & set(model.parameters) and end not in model.parameters:
            raise InputError(f"support: the end {end} must be a parameter by itself. Restate the law so that it is.")
    return _by_stretches(stated), Support(low, high)


def _by_stretches(stated: Expr) -> Expr:
    """One branch for each stretch of time, however the switches were nested and added."""
    stretches = pieces(stated)
    cases = [
        (branch, t <= end if _branch_at(stated, end) == branch else t < end)
        for (_, branch), (end, _) in pairwise(stretches)
    ]
    return sympy.Piecewise(*cases, (stretches[-1][1], True))


def _branch_at(stated: Expr, time: Expr) -> Expr:
    conditions = stated.atoms(sympy.core.relational.Relational)
    return stated.xreplace({condition: condition.subs(t, time) for condition in conditions})


def pieces(stated: Expr) -> list[tuple[Expr, Expr]]:
    """A formula that changes at fixed times, as each branch's starting time and formula, in order."""
    points = in_order(_switch_points(stated))
    if any(sign_of(later - earlier) <= 0 for earlier, later in pairwise(points)):
        raise InputError("cannot tell in which order the formula's change points come. Write them as numbers.")

    found = []
    for count, start in enumerate([sympy.S.Zero, *points]):
        branch = stated
        for number, point in enumerate(points):
            branch = _beside(branch, point, 1 if number < count else -1)
        found.append((start, branch))
    return found


def _switch_points(stated: Expr) -> list[Expr]:
    """The times at which a branch changes."""
    points = set()
    for condition in stated.atoms(sympy.core.relational.Relational):
        if condition.has(t):
            roots = _roots(condition.lhs - condition.rhs)
            points |= {root for root in roots if root != 0}
    return sorted(points, key=str)


def _roots(margin: Expr) -> list[Expr]:
    """The margin's root in t, among the simple candidates: linear, or where a ratio t/c is 1."""
    candidates = [symbol for symbol in margin.free_symbols if symbol != t]
    # SymPy writes (t/10)^k as it stands, or as t^k/10^k.
    candidates += sorted({abs(number) ** power for number in margin.atoms(sympy.Rational) - {0} for power in (1, -1)})
    if not (slope := margin.diff(t)).has(t):
        candidates.append(sympy.cancel(-margin.subs(t, 0) / slope))
    found = [candidate for candidate in dict.fromkeys(candidates) if sympy.expand(margin.subs(t, candidate)) == 0]
    if not found:
        raise InputError(f"cannot tell at what time {margin} changes sign. Write the comparison as t against a time.")
    return found


def _beside(stated: Expr, point: Expr, side: int) -> Expr:
    """The branch that holds just to one side of `point`."""
    sides = {}
    for condition in stated.atoms(sympy.core.relational.Relational):
        if condition.has(t) and point in _roots(margin := condition.lhs - condition.rhs):
            if not (direction := sign_of(margin.diff(t).subs(t, point))):
                raise InputError(f"cannot tell on which side of t = {point} {condition} holds. Compare t with a time.")
            sides[condition] = condition.func(side * direction, 0)
    return stated.xreplace(sides)
