"""How each parameter changes with the unit of time. Starting values and the default prior rest on it."""

from dataclasses import dataclass

import numpy as np
import sympy

from symlife.derive.algebra.functions import Numerical
from symlife.derive.algebra.numeric import evaluator, moderate_points
from symlife.derive.algebra.symbols import Expr, ends, t, x, y
from symlife.derive.language.model import Model
from symlife.derive.laws.law import Law


@dataclass(frozen=True)
class Unit:
    """Multiplying all times by c multiplies the parameter by c^power, and adds shift * log(c) to it."""

    power: Expr
    shift: Expr


def time_units(model: Model, law: Law) -> dict[Expr, Unit] | None:
    """None if no such change of the parameters absorbs a change of unit.

    The density is then a solution of sum(time d/dtime) + sum((power p + shift) d/dp) + dimension = 0, which is linear
    in the unknown powers and shifts.
    """
    # A hazard, where the density would need numerics, is as good a witness.
    log_f = law.terms.get("failed")
    if log_f is None:
        log_f = (law.terms["both_failed_x_first"] + law.terms["both_failed_y_first"].xreplace({x: 2 * y, y: x})) / 2
    elif log_f.has(Numerical):
        log_f = law.log_hazard
    scalable = [p for p in model.parameters if all(end == 0 or end.is_infinite for end in ends(p))]
    shiftable = [p for p in model.parameters if ends(p) == (-sympy.oo, sympy.oo)]
    columns = [p * log_f.diff(p) for p in scalable] + [log_f.diff(p) for p in shiftable]
    stretch = sum(time * log_f.diff(time) for time in model.times) + len(model.times)
    if not columns:
        return None
    functions = [evaluator(expr, 25) for expr in (*columns, stretch)]
    inside = evaluator(law.support.inside(t))
    points = list(moderate_points({*model.symbols, t, x, y}, 2 * len(columns) + 4))
    constants = {constant: points[0][constant] for constant in model.constants}
    rows = []
    for point in ({**point, **constants} for point in points):
        point |= {y: point[x] + point[y]} if model.pairs else {t: inside(point)}
        rows.append([float(function(point)) for function in functions])
    table = np.array(rows)
    if not np.isfinite(table).all():
        return None
    solution = np.linalg.lstsq(table[:, :-1], -table[:, -1], rcond=None)[0]
    if np.abs(table[:, :-1] @ solution + table[:, -1]).max() > 1e-9 * np.abs(table).max():
        return None
    exact = [_recognised(value, constants) for value in solution]
    if None in exact:
        return None
    powers, shifts = dict(zip(scalable, exact, strict=False)), dict(zip(shiftable, exact[len(scalable) :], strict=True))
    return {p: Unit(powers.get(p, sympy.S.Zero), shifts.get(p, sympy.S.Zero)) for p in model.parameters}


def _recognised(value: float, constants: dict[Expr, float]) -> Expr | None:
    """`value` as a small fraction, or as one plus or minus a constant of the model."""
    sizes = [(sympy.S.Zero, 0.0)]
    sizes += [
        (sign * c**power, sign * float(v) ** power)
        for c, v in constants.items()
        for sign in (1, -1)
        for power in (1, -1)
    ]
    for symbolic, size in sizes:
        sixths = 6 * (value - size)
        if abs(sixths - round(sixths)) < 1e-7:
            return symbolic + sympy.Rational(round(sixths), 6)
    return None
