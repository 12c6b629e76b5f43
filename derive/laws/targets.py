"""The quantities to estimate, as functions of the parameters."""

import math
from dataclasses import dataclass, replace
from functools import partial

import sympy
from sympy import exp

from symlife.derive.algebra.functions import Numerical, Where
from symlife.derive.algebra.growth import CONSTANT, Bound, growth
from symlife.derive.algebra.ranges import End, in_order, range_of, sign_of
from symlife.derive.algebra.stable import stable, stable_log
from symlife.derive.algebra.symbols import Bounded, Expr, ends, probability, t, x, y
from symlife.derive.language.measures import MTBF, STANDARD_TARGETS
from symlife.derive.language.model import Model
from symlife.derive.laws.law import Law, value_of
from symlife.derive.laws.measures import Measures
from symlife.derive.laws.support import branches
from symlife.runtime.errors import InputError

_BOUND_GRID, _LARGEST_BOUND = 6000, 10**15  # halves, thirds and thousandths stay exact


@dataclass(frozen=True)
class DerivedTarget:
    """`low` and `high` are proved bounds. `log` is None unless the target is proved never to be negative."""

    name: str
    value: Expr
    log: Expr | None
    arguments: tuple[Expr, ...] = ()
    low: Expr = sympy.S.Zero
    high: Expr = sympy.oo
    factors: tuple[Expr, ...] = ()  # they may vanish inside the parameters' ranges
    growth: tuple[Bound | None, Bound | None] = (None, None)  # of |target| and of 1/|target|
    uses_stated_mean: bool = False

    @property
    def key(self) -> str:
        """Targets of one name differ in their number of arguments."""
        return f"{self.name}({', '.join(map(str, self.arguments))})" if self.arguments else self.name

    @property
    def identifier(self) -> str:
        if not self.name.isidentifier():
            return "expression"
        return f"joint_{self.name}" if len(self.arguments) == 2 else self.name


def targets(model: Model, law: Law, extra: dict[str, Expr]) -> list[DerivedTarget]:
    """The parameters, the standard targets, the model's own, and the `extra` expressions that a user asks for."""
    found = [DerivedTarget(p.name, p, sympy.log(p) if p.is_positive else None, (), *ends(p)) for p in model.parameters]
    standard = [
        DerivedTarget("reliability", value_of(law.log_reliability), law.log_reliability, (t,), high=sympy.S.One),
        DerivedTarget("hazard", value_of(law.log_hazard), law.log_hazard, (t,)),
        DerivedTarget("quantile", value_of(law.log_quantile), law.log_quantile, (probability,)),
    ]
    if model.whole_line:
        standard[-1] = replace(standard[-1], log=None, low=-sympy.oo)
    if law.log_never is not None and "cured" not in (*model.targets, *map(str, model.symbols)):
        standard.append(DerivedTarget("cured", value_of(law.log_never), law.log_never, high=sympy.S.One))
    if (joint := law.log_joint_survival) is not None:
        standard.append(DerivedTarget("reliability", value_of(joint), joint, (x, y), high=sympy.S.One))
    standard = [target for target in standard if target.log is not sympy.nan]

    def resolved(expr: Expr, mean: Expr, name: str) -> tuple[Expr, Expr]:
        expanded = partial(_expanded, standard=standard, mtbf=mean, name=name)
        return Measures(law, expanded, partial(_ends_for_any_law, model), name).resolved(expr)

    mtbf = _mean_life(law, resolved(model.targets.get("mtbf", MTBF), law.mtbf, "mtbf")[1])
    stated = {"mtbf": MTBF} | {name: expr for name, expr in model.targets.items() if name != "mtbf"} | extra
    own = [_from_expression(name, *resolved(expr, mtbf, name), model) for name, expr in stated.items()]
    # A time that was asked for stays an argument even if it cancels, as in the exponential's residual life.
    own = [replace(each, arguments=(t,)) if extra.get(each.name, MTBF).has(t) else each for each in own]
    if missing := [target.name for target in own if target.value.has(sympy.nan) and target.name != "mtbf"]:
        raise InputError(f"target {missing[0]}: it has no value for this law. State it in the parameters alone.")
    listed = found + standard + [target for target in own if not target.value.has(sympy.nan)]
    return [_with_growth(target, model) for target in listed]


def _mean_life(law: Law, stated: Expr) -> Expr:
    """A stated formula serves only where the law's own mean is not known to be infinite."""
    if stated == law.mtbf:
        return stated
    is_limited = isinstance(law.mtbf, Where) and law.mtbf.args[2] == sympy.oo
    return Where(law.mtbf.args[0], stated, sympy.oo) if is_limited else stated


def _with_growth(target: DerivedTarget, model: Model) -> DerivedTarget:
    is_bounded = target.low.is_finite and target.high.is_finite
    above = CONSTANT if is_bounded else growth(target.value, model.parameters)
    return replace(target, growth=(above, growth(target.value, model.parameters, -1)))


def _expanded(expr: Expr, standard: list[DerivedTarget], mtbf: Expr, name: str) -> Expr:
    def call(node: Expr) -> Expr:
        for target in standard:
            if target.name == node.name and len(target.arguments) == len(node.args):
                if any(_is_outside(given, target, standard) for given in node.args):
                    raise InputError(f"target {name}: {node} is outside the range of its argument.")
                return target.value.xreplace(dict(zip(target.arguments, node.args, strict=True)))
        raise InputError(f"target {name}: {node.name} does not take {len(node.args)} arguments for this law.")

    calls = tuple(STANDARD_TARGETS.values())
    return branches(expr).replace(lambda node: isinstance(node, calls), call).xreplace({MTBF: mtbf})


def _is_outside(argument: Expr, target: DerivedTarget, standard: list[DerivedTarget]) -> bool:
    if target.name == "quantile":
        return bool(argument.is_negative or (argument - 1).is_nonnegative)
    return bool(argument.is_negative) and not any(each.low.is_extended_negative for each in standard)


def _from_expression(name: str, stated: Expr, value: Expr, model: Model) -> DerivedTarget:
    """`stated` may use the standard targets, and `value` has the law's formulas in their place."""
    arguments = tuple(time for time in model.times if time in value.free_symbols)
    factors = _vanishing(value, model) if name in model.targets or not name.isidentifier() else ()
    low, high = range_of(value).within(range_of(_as_any_law(branches(stated), model.whole_line)))
    is_positive = low >= 0 and high > 0
    return DerivedTarget(
        name,
        value if is_positive else stable(value),
        stable_log(value) if is_positive else None,
        arguments,
        sympy.S.Zero if is_positive else -_short_bound(-low) if low < high else -sympy.oo,
        _short_bound(high) if low < high else sympy.oo,
        factors,
        uses_stated_mean="mtbf" in model.targets and stated.has(MTBF),
    )


def _short_bound(bound: End) -> Expr:
    """An upper bound with few digits, as it is written into the module and into messages."""
    if not -_LARGEST_BOUND < bound < _LARGEST_BOUND:
        return sympy.oo if bound > 0 else sympy.Integer(-_LARGEST_BOUND)
    return sympy.Rational(math.ceil(bound * _BOUND_GRID), _BOUND_GRID)


def _ends_for_any_law(model: Model, stated: Expr) -> tuple[Expr, Expr]:
    low, high = range_of(_as_any_law(branches(stated), model.whole_line))
    return -_short_bound(-low), _short_bound(high)


def _as_any_law(stated: Expr, whole_line: bool) -> Expr:
    """`stated` with each standard target as unknowns that have just the freedom which every law leaves it.

    A later reliability is an earlier one times a probability, and a higher quantile is a lower one plus a time.
    """
    earliest = None if whole_line else 0
    unknowns: dict[Expr, Expr] = {MTBF: Bounded("mean_", earliest, None)}
    for name, function in STANDARD_TARGETS.items():
        calls, earlier = sorted(stated.atoms(function), key=sympy.default_sort_key), None
        times = in_order({call.args[0] for call in calls})
        for call in (call for time in times for call in calls if call.args[0] == time):
            step = Bounded(f"unknown{len(unknowns)}_", 0, 1 if name == "reliability" else None)
            if name != "hazard" and earlier is not None and _comes_later(call, earlier):
                step = unknowns[earlier] * step if name == "reliability" else unknowns[earlier] + step
            elif name == "quantile":
                step = Bounded(step.name, earliest, None)
            unknowns[call], earlier = step, call
    return stated.xreplace(unknowns)


def _comes_later(call: Expr, earlier: Expr) -> bool:
    gaps = [a - b for a, b in zip(call.args, earlier.args, strict=False)]
    return len(call.args) == len(earlier.args) and all(gap == 0 or sign_of(gap) > 0 for gap in gaps)


def _vanishing(value: Expr, model: Model) -> tuple[Expr, ...]:
    """The factors, divisors and arguments that can pass through 0. A branch of a Where guards its own."""
    found, nodes = list(sympy.Mul.make_args(value)), sympy.preorder_traversal(value)
    for node in nodes:
        if isinstance(node, Where | Numerical):
            nodes.skip()
        elif node.is_Pow and not (node.exp.is_integer and node.exp.is_positive):
            found += sympy.Mul.make_args(node.base)
        elif isinstance(node, sympy.log | sympy.gamma | sympy.loggamma):
            found += sympy.Mul.make_args(node.args[0])
        elif isinstance(node, sympy.tan):
            found.append(sympy.cos(node.args[0]))
    bases = (factor.base if factor.is_Pow else factor for factor in found)
    unsure = [b for b in bases if not (b.is_positive or b.is_negative or b.has(Where, Numerical) or isinstance(b, exp))]
    return tuple(dict.fromkeys(base for base in unsure if base.free_symbols & set(model.parameters)))
