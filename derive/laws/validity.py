"""Refuse a statement that is not a probability law, and say why."""

from collections.abc import Iterator
from itertools import pairwise

import sympy

from symlife.derive.algebra.numeric import (
    Evaluator,
    Number,
    Point,
    complex_value,
    context,
    evaluator,
    integrate,
    moderate_points,
)
from symlife.derive.algebra.operations import unsupported
from symlife.derive.algebra.symbols import Expr, t, x, y
from symlife.derive.language.model import Model
from symlife.derive.laws.pair_law import sides
from symlife.derive.laws.support import Support, resolved_support
from symlife.derive.laws.whole_line import time_from
from symlife.runtime.errors import InputError

_DIGITS = 15
_LARGEST_EXPONENT = 1e12  # up to which exp() keeps a few of those digits
_TOLERANCE = 1e-6
_ROUGH_DIGITS, _MOST_DIGITS = 60, 1000
_IF_MEANT = "; if that is meant, add defective = true"
_TIMES = (1e-3, 0.03, 0.2, 0.6, 1.3, 2.5, 6, 20, 300)


def check(model: Model) -> None:
    stated = [(model.form, model.law), *((f"priors.{name}", prior.density) for name, prior in model.priors.items())]
    stated += [(f"targets.{name}", _without_integrals(target)) for name, target in model.targets.items()]
    for place, expr in stated:
        if function := unsupported(expr):
            raise InputError(f"{place}: symlife cannot evaluate {function}. Write it with the functions in the docs.")
    for point in moderate_points(model.symbols, 3 if model.pairs else 6):
        if fault := next((_pair_faults if model.pairs else _faults)(model, point), None):
            at = ", ".join(f"{symbol} = {float(value):.3g}" for symbol, value in point.items())
            raise InputError(f"{model.form}: {fault} (at {at}). Mend the formula, or narrow the parameters' ranges.")
    for name, prior in model.priors.items():
        density = evaluator(prior.density)
        if any(not density(point) >= 0 for point in moderate_points((*model.symbols, *prior.constants), 30)):
            raise InputError(f"priors.{name}: the density can be negative. Mend it, or narrow its constants' ranges.")


def _without_integrals(target: Expr) -> Expr:
    """A target may have them, so only their parts need checking."""
    return target.replace(sympy.Integral, sympy.Function("integral"))


def _faults(model: Model, point: Point) -> Iterator[str]:
    stated, support = resolved_support(model)
    time_of = t
    if model.whole_line:
        time_of, support = time_from(t), Support()
        stated = stated.xreplace({t: time_of}) * (time_of.diff(t) if model.form in ("density", "hazard") else 1)
    low, high = (evaluator(end, _DIGITS)(point) for end in (support.low, support.high))
    if not low < high:
        return
    rates = {"cdf": stated.diff(t), "survival": -stated.diff(t), "cumulative_hazard": stated.diff(t)}
    rate = rates.get(model.form, stated)
    for fraction in _TIMES:
        at = {**point, t: evaluator(support.inside(t))({**point, t: fraction})}
        if fault := _fault_of_rate(rate, at):
            what = "hazard" if "hazard" in model.form else "density"
            yield f"the {what} is {fault} at t = {float(evaluator(time_of)(at)):.3g}"
    if model.form == "density":
        yield from _mass_faults(stated, support, point, low, high, model.defective)
    elif model.form == "hazard":
        yield from _hazard_faults(stated, support, point, low, high, model.defective)
    else:
        survival = {"cdf": 1 - stated, "survival": stated}.get(model.form, sympy.exp(-stated))
        yield from _end_faults(evaluator(survival), point, low, high, model.defective)


def _mass_faults(
    stated: Expr, support: Support, point: Point, low: Number, high: Number, defective: bool
) -> Iterator[str]:
    mp, density = context(_DIGITS), evaluator(sympy.exp(support.log_of(stated), evaluate=False), _DIGITS)
    conditions = stated.atoms(sympy.core.relational.Relational)
    cuts = [evaluator(side)(point) for c in conditions for side in (c.lhs, c.rhs) if c.has(t) and not side.has(t)]
    edges = [low, *sorted(cut for cut in cuts if low < cut < high), high]
    for degree in (3, 6):  # the rough rule can miss a sharp peak
        mass = sum(integrate(lambda at: density({**point, t: at}), a, b, mp, degree) for a, b in pairwise(edges))
        if not (mass - 1 if defective else abs(mass - 1)) > (1e-4 if high == mp.inf and low == 0 else 1e-3):
            return
    yield f"the density has total mass {mp.nstr(mass, 6)}, not {'at most ' * defective}1"


def _fault_of_rate(rate: Expr, point: Point) -> str | None:
    """Far in a tail, a valid formula can cancel to 0/0 or to noise. So a fault must show at two precisions.

    The finer has digits enough to tell the value from what is left when terms of ordinary size cancel.
    """
    mp, rough = context(), complex_value(rate, point, _ROUGH_DIGITS)
    if not mp.isfinite(rough) or (rough.imag == 0 and rough.real >= 0):
        return None
    if (digits := 2 * _ROUGH_DIGITS + max(0, int(-mp.log10(abs(rough))))) > _MOST_DIGITS:
        return None
    fine = complex_value(rate, point, digits)
    if not (mp.isfinite(fine) and abs(rough - fine) < _TOLERANCE * abs(fine)):
        return None
    return "not a real number" if abs(fine.imag) > _TOLERANCE * abs(fine) else "negative" if fine.real < 0 else None


def _approach(end: Number, other: Number) -> list[Number]:
    """Times ever closer to an end of the support."""
    mp = context()
    steps = [mp.mpf(10) ** (2**power) for power in range(13)]
    if end == mp.inf:
        return [other + step for step in steps]
    span = 1 if other == mp.inf else other - end
    return [mp.mpf(end) + span / step for step in steps if end == 0 or step < 1e40]


def _end_faults(survival: Evaluator, point: Point, low: Number, high: Number, defective: bool = False) -> Iterator[str]:
    for end, other, wanted, moment in ((low, high, 1, "at the start"), (high, low, 0, "in the end")):
        values = (survival({**point, t: time}) for time in _approach(end, other))
        last = wanted
        for value in (value for value in values if not context().isnan(value)):
            last = value
            if abs(value - wanted) < _TOLERANCE:
                break
        may_stay = defective and wanted == 0 and last > 0
        if not may_stay and abs(last - wanted) >= (_TOLERANCE if end in (0, context().inf) else 1e-3):
            yield (
                f"the survival is {float(last):.6g} {moment}, not {wanted}, so the total mass is not 1"
                + _IF_MEANT * (0 < last < 1 and wanted == 0)
            )


def _hazard_faults(
    stated: Expr, support: Support, point: Point, low: Number, high: Number, defective: bool
) -> Iterator[str]:
    """The hazard's integral must be finite at the start, and infinite in the end: t h(t) tells which."""
    hazard = evaluator(sympy.exp(support.log_of(stated), evaluate=False), _DIGITS)
    if support.low == 0:
        near, nearer = (time * hazard({**point, t: time}) for time in _approach(low, high)[5:7])
        if nearer >= near > 0:
            yield "the hazard's integral from 0 is infinite, so no unit survives any time at all"
    if support.high == sympy.oo and not defective:
        # A ratio such as exp(-t)/uppergamma(a, t) is lost to rounding where its exponents are vast.
        times, exponents = (
            _approach(high, low)[:8],
            [evaluator(power.exp, _DIGITS) for power in stated.atoms(sympy.exp)],
        )
        near = [at for at in times if all(abs(each({**point, t: at})) < _LARGEST_EXPONENT for each in exponents)]
        times = near if len(near) > 1 else times
        far, farther = (abs(time * hazard({**point, t: time})) for time in times[-2:])
        if farther < far / 100 or far == 0:
            yield (
                "the hazard's integral stays finite, so the total mass is below 1 and some units never fail" + _IF_MEANT
            )


def _pair_faults(model: Model, point: Point) -> Iterator[str]:
    before, after = sides(model.law)
    mp = context(12)
    densities = (before, after) if model.form == "joint_density" else (before.diff(x, y), after.diff(x, y))
    early, late = (evaluator(density, 12) for density in densities)
    for a, b in ((a, a + extra) for a in _TIMES[1:7] for extra in _TIMES[1:7]):
        for density, times in ((early, {x: a, y: b}), (late, {x: b, y: a})):
            if not density({**point, **times}) >= 0:
                yield f"the joint density is negative at x = {times[x]:.3g}, y = {times[y]:.3g}"
    if model.form == "joint_survival":
        for side, alone, other in ((before, y, x), (after, x, y)):
            margin = evaluator(side.subs(other, 0).xreplace({alone: t}))
            yield from _end_faults(margin, point, 0, mp.inf)
        if not evaluator((before.diff(x) - after.diff(x)).subs(y, x))({**point, x: 1}) >= -1e-30:
            yield "the probability of a tie is negative"
        return
    # A coarse trapezoid rule in the logs of the first time and of the gap is enough to expose a wrong constant.
    nodes = [(mp.exp(s - mp.exp(-s)), 1 + mp.exp(-s)) for s in mp.arange(-3.2, 12, 0.4)]
    mass = 0.16 * mp.fsum(
        a * da * b * db * (early({**point, x: a, y: a + b}) + late({**point, x: a + b, y: a}))
        for a, da in nodes
        for b, db in nodes
    )
    if abs(mass - 1) > 0.02:
        yield f"the joint density has total mass {mp.nstr(mass, 4)}, not 1"
