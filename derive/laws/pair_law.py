"""From the joint law of a pair to the log term of each kind of observation, ties and censoring included.

A kind is named for the members that failed, and for the smaller time: `x_failed_x_first` is a pair whose first
member failed at x while the second ran past y >= x.
"""

import sympy
from sympy import Add, exp

from symlife.derive.algebra.calculus import between, over_all_time
from symlife.derive.algebra.functions import Exprel, Where, plain
from symlife.derive.algebra.stable import collected, factored, merged, stable_log
from symlife.derive.algebra.symbols import Expr, t, x, y
from symlife.derive.language.model import Model
from symlife.derive.laws.law import Law, confirmed_mean, log_quantile, numerical_mean
from symlife.derive.laws.support import as_piecewise, branches
from symlife.runtime.data.kinds import row_kind
from symlife.runtime.errors import InputError

gap = sympy.Symbol("gap_", positive=True)
X_FIRST, Y_FIRST, TIED = {y: x + gap}, {x: y + gap}, {y: x}
COMPLETE = {"both_failed_x_first": X_FIRST, "both_failed_y_first": Y_FIRST, "both_failed_tied": TIED}


def region_of(kind: str) -> dict[Expr, Expr]:
    """A substitution after which the times of such a row can be any positive numbers."""
    row = row_kind(kind)
    return {"x": X_FIRST, "y": Y_FIRST, None: TIED}[row.earlier] if row.is_pair else {}


def _back(region: dict[Expr, Expr]) -> dict[Expr, Expr]:
    return {gap: y - x if y in region else x - y}


def sides(expr: Expr) -> tuple[Expr, Expr]:
    """The formula where x < y, and where x > y."""
    first, second = (as_piecewise(expr.subs(region)).subs(_back(region)) for region in (X_FIRST, Y_FIRST))
    for side in (first, second):
        if any(condition.has(x, y) for condition in side.atoms(sympy.core.relational.Relational)):
            raise InputError("the joint law may change its formula only where x = y.")
    return first, second


def pair_law(model: Model) -> Law:
    if model.support != (0, sympy.oo):
        raise InputError("support: pairs live on all positive times. Remove the field.")
    forms = (_from_survival if model.form == "joint_survival" else _from_density)(*sides(model.law))
    terms = {kind: _log_term(kind, form) for kind, form in forms.items()}
    if "none_failed_x_first" not in forms:
        missing = sympy.nan
        return Law(terms, missing, missing, missing, missing)
    before, after = forms["none_failed_x_first"], forms["none_failed_y_first"]
    parallel = before.subs({x: 0, y: t}) + after.subs({y: 0, x: t}) - before.subs({x: t, y: t})
    parallel = _in_time(parallel)
    log_s = stable_log(branches(parallel))
    # By this identity the slope needs no function that the survival lacks.
    slope = parallel.diff(t).replace(Exprel, lambda z, k: (1 + (z - 1) * Exprel(z, 0)) / z if k else Exprel(z, 0))
    hazard = stable_log(branches(_in_time(-slope))) - log_s
    joint = Where(x - y, terms["none_failed_y_first"], terms["none_failed_x_first"])
    mean = over_all_time(sympy.S.Zero, [t], _in_time(plain(parallel)))
    mean = mean if confirmed_mean(mean, log_s) else numerical_mean(log_s)
    return Law(terms, log_s, hazard, log_quantile(log_s), mean, log_joint_survival=joint)


def _in_time(expr: Expr) -> Expr:
    """One term for each function of t."""
    terms = (merged(weight * part) for part, weight in collected(expr, [t]).items())
    return Add(*(factored(weight) * part for part, weight in collected(Add(*terms), [t]).items()))


def _log_term(kind: str, form: Expr) -> Expr:
    region = region_of(kind)
    inside = sympy.powsimp(form.subs(region), combine="exp")
    inside = inside.replace(exp, lambda exponent: exp(sympy.expand_mul(exponent)))
    term = stable_log(branches(factored(inside))).xreplace(_back(region))
    return Add(*(weight * part for part, weight in collected(term, [x, y]).items()))


def _from_survival(before: Expr, after: Expr) -> dict[str, Expr]:
    forms = {"both_failed_x_first": before.diff(x, y), "both_failed_y_first": after.diff(x, y)}
    # A common shock shows as a jump, across the diagonal, in the density of x given that y is still running.
    shock = factored((before.diff(x) - after.diff(x)).subs(TIED))
    forms |= {"both_failed_tied": shock} if sympy.expand(shock) != 0 else _coincidence(*forms.values())
    return forms | {
        "x_failed_x_first": -before.diff(x),
        "x_failed_y_first": -after.diff(x),
        "y_failed_x_first": -before.diff(y),
        "y_failed_y_first": -after.diff(y),
        "none_failed_x_first": before,
        "none_failed_y_first": after,
        "none_failed_tied": before.subs(TIED),
    }


def _coincidence(before: Expr, after: Expr) -> dict[str, Expr]:
    """Without a common shock a tie comes from rounding, and has a likelihood if the density is continuous there."""
    continuous = sympy.expand(factored((before - after).subs(TIED))) == 0
    return {"both_failed_tied": before.subs(TIED)} if continuous else {}


def _from_density(before: Expr, after: Expr) -> dict[str, Expr]:
    forms = {"both_failed_x_first": before, "both_failed_y_first": after} | _coincidence(before, after)
    x_early, y_early = between(before, y, y, sympy.oo), between(after, x, x, sympy.oo)
    if x_early is None or y_early is None:
        return forms
    # Both still running at one time, then one of them at a later time too.
    diagonal = between(x_early.subs(TIED) + y_early.subs(TIED), x, x, sympy.oo)
    late = [between(after, y, y, x), between(before, x, x, y), between(x_early, x, x, y), between(y_early, y, y, x)]
    if diagonal is None or None in late:
        return forms
    return forms | {
        "x_failed_x_first": x_early,
        "x_failed_y_first": late[0] + x_early.subs(TIED),
        "y_failed_x_first": late[1] + y_early.subs(x, y),
        "y_failed_y_first": y_early,
        "none_failed_x_first": late[2] + diagonal.subs(x, y),
        "none_failed_y_first": late[3] + diagonal,
        "none_failed_tied": diagonal,
    }


def has_common_shock(model: Model) -> bool:
    if model.form != "joint_survival":
        return False
    before, after = sides(model.law)
    return bool(sympy.expand(factored((before.diff(x) - after.diff(x)).subs(TIED))) != 0)
