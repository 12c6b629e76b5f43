"""Compare a model's stated mean life and moment equations with its law, by quadrature at many parameter values."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np
import sympy

from symlife.derive.algebra.functions import Numerical
from symlife.derive.algebra.numeric import evaluator, moderate_points
from symlife.derive.algebra.symbols import Expr, t, x, y
from symlife.derive.codegen.module_writer import ModuleWriter
from symlife.derive.codegen.printer import identifier
from symlife.derive.derivation import Derivation
from symlife.derive.laws.pair_law import COMPLETE, gap, has_common_shock
from symlife.derive.laws.support import Support, as_piecewise, branches, pieces, resolved_support
from symlife.derive.printing.text import text
from symlife.generated._records import Array, Discrepancy
from symlife.runtime.model.compiled import call

_SPREADS, _POINTS = (0.7, 2.5, 7), 12  # how far the parameters' logs go, and the number of points for each
_AGREEMENT = 1e-6
_SETTLED = 1e-2  # the largest error of the quadrature that still lets it show a wrong formula
# For one time and for two, the step and the reach of the trapezoid rule. It is even in log time, until about _EVEN.
_RULES, _EVEN = {1: (1 / 16, 44), 2: (1 / 4, 20)}, 12


def with_discrepancies(derivation: Derivation) -> Derivation:
    model, found = derivation.model, {}
    if "mtbf" in model.targets:
        mean = next(target.value for target in derivation.targets if target.name == "mtbf")
        life = sympy.Max(x, y) if model.pairs else t
        found["mtbf"] = _discrepancy(derivation, life, mean, f"mtbf = {text(model.targets['mtbf'])}")
    for statistic, mean in model.moments:
        equation = f"E[{text(statistic)}] = {text(mean)}"
        found["moments"] = found.get("moments") or _discrepancy(derivation, statistic, mean, equation)
    return replace(derivation, discrepancies={name: each for name, each in found.items() if each})


def _discrepancy(derivation: Derivation, statistic: Expr, mean: Expr, equation: str) -> Discrepancy | None:
    symbols = derivation.model.symbols
    points = [point for spread in _SPREADS for point in moderate_points(symbols, _POINTS, spread)]
    values = {symbol: np.array([float(point[symbol]) for point in points]) for symbol in symbols}
    with np.errstate(all="ignore"):
        actual, error = _expectation(derivation, statistic, values)
        mass, _ = _expectation(derivation, sympy.S.One, values)
        # A stated formula may cancel in float64.
        stated = (
            _numerically(mean, values) if mean.has(Numerical) else np.array(list(map(evaluator(mean), points)), float)
        )
        settled = np.isfinite(actual) & (error <= _SETTLED * np.abs(actual)) & (np.abs(mass - 1) < _SETTLED)
        wrong = settled & ~(np.abs(stated - actual) <= error + (_AGREEMENT + np.abs(mass - 1)) * np.abs(actual))
    if settled.any() and not wrong.any():
        return None
    first = int(wrong.argmax())
    at = tuple((symbol.name, float(f"{values[symbol][first]:.6g}")) for symbol in symbols)
    law_gives = f"{actual[first]:.6g}" if wrong.any() else "no finite value"
    return {"equation": equation, "values": at, "stated": f"{stated[first]:.6g}", "actual": law_gives}


def _expectation(derivation: Derivation, statistic: Expr, values: dict[Expr, Array]) -> tuple[Array, Array]:
    """The mean of a statistic of one unit at each point, and its error: that of twice the step, and of the ends."""
    total, error = 0, 0
    for integrand, variables in _integrands(derivation, statistic):
        step, reach = _RULES[len(variables)]
        s = np.arange(-reach, reach + step, step)
        time = np.exp(_EVEN * np.sinh(s / _EVEN))
        nodes = np.meshgrid(*[time] * len(variables))
        cells = np.prod(np.meshgrid(*[time * np.cosh(s / _EVEN) * step] * len(variables)), axis=0)
        at = {variable: node[..., None] for variable, node in zip(variables, nodes, strict=True)}
        terms = np.nan_to_num(_numerically(integrand, values | at) * cells[..., None], nan=0)
        axes = tuple(range(len(variables)))
        fine, coarse, inner = (
            terms[(part,) * len(axes)].sum(axes) for part in (slice(None), slice(None, None, 2), slice(16, -16))
        )
        total, error = total + fine, error + 3 * np.abs(fine - 2 ** len(axes) * coarse) + 10 * np.abs(fine - inner)
    return total, error


def _integrands(derivation: Derivation, statistic: Expr) -> Iterator[tuple[Expr, tuple[Expr, ...]]]:
    """The statistic times the density, in variables that run over all positive numbers and meet no jump."""
    model, law = derivation.model, derivation.law
    if model.pairs:
        for kind, region in COMPLETE.items():
            variables = (x,) if region == {y: x} else (x if y in region else y, gap)
            if len(variables) == 2 or has_common_shock(model):
                yield branches(statistic.subs(region)) * sympy.exp(law.terms[kind].xreplace(region)), variables
        return
    changes = [start for start, _ in pieces(resolved_support(model)[0] * as_piecewise(statistic))[1:]]
    for low, high in pairwise([law.support.low, *changes, law.support.high]):
        time = Support(low, high).inside(t)
        integrand = (branches(statistic) * sympy.exp(law.terms["failed"])).xreplace({t: time})
        yield integrand * sympy.factor(time.diff(t)), (t,)


def _numerically(expr: Expr, values: dict[Expr, Array]) -> Array:
    """Through generated code, which alone is quick with the steps that a law leaves to numerics."""
    writer = ModuleWriter(["One formula."])
    name, namespace = writer.value("formula", expr, ["Its value."]), dict[str, Any]()
    exec(writer.text([]), namespace)
    found = call(namespace[name], {identifier(symbol.name): value for symbol, value in values.items()})
    return np.broadcast_arrays(found, *values.values())[0]
