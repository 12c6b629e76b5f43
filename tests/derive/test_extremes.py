"""The generated functions themselves, in plain float64 at extreme arguments, against textbook formulas in mpmath."""

import math
from functools import cache
from itertools import product

import mpmath
import numpy as np
import pytest
import sympy
from derivations import built_in

from symlife.derive import Model, t
from symlife.derive.algebra.numeric import evaluator
from symlife.derive.compiler import compile_model
from symlife.runtime.model.compiled import CompiledModel

DIGITS = 700
MARSHALL_OLKIN = "(c*exp(-t^a)/(1 - (1 - c)*exp(-t^a)))"
OWN = {
    "half_logistic": {"survival": "2/(1 + exp(a*t))"},
    "average_of_two": {"survival": "(exp(-a*t) + exp(-2*a*t))/2"},
    "kumaraswamy_weibull": {"survival": "(1 - (1 - exp(-t^a))^b)^c"},
    "topp_leone_marshall_olkin": {"cdf": f"(1 - {MARSHALL_OLKIN}^2)^b"},
    "exponentiated_marshall_olkin": {"cdf": f"(1 - {MARSHALL_OLKIN})^b"},
}
BUILT_IN = [
    *("weibull", "gamma", "lognormal", "loglogistic", "gompertz", "lomax", "inverse_weibull", "lindley"),
    *("generalized_exponential", "extended_exponential", "exponentiated_weibull", "birnbaum_saunders"),
]


@cache
def compiled(name):
    if name not in OWN:
        return built_in(name).model, CompiledModel(name)
    (formula,) = OWN[name].values()
    names = [letter for letter in "abc" if sympy.Symbol(letter) in sympy.sympify(formula).free_symbols]
    model = Model(name, parameters=dict.fromkeys(names, "positive"), **OWN[name])
    return model, CompiledModel("", compile_model(model, seconds=0.2))


def textbook_survival(model):
    if model.form == "density":
        return sympy.Integral(model.law, (t, t, sympy.oo)).doit()
    area = sympy.integrate(model.law, (t, 0, t)) if model.form == "hazard" else model.law
    return {"survival": model.law, "cdf": 1 - model.law}.get(model.form, sympy.exp(-area))


@pytest.mark.parametrize("name", [*OWN, *BUILT_IN])
def test_the_log_survival_and_the_log_hazard_keep_their_digits_in_both_tails(name):
    model, code = compiled(name)
    survival = textbook_survival(model)
    density, checked = evaluator(-survival.diff(t), DIGITS), 0
    survival = evaluator(survival, DIGITS)
    for *values, time in product(*[(0.07, 3.1)] * len(model.parameters), (1e-12, 3e-4, 1.1, 9.0, 1e6)):
        point = dict(zip((*model.parameters, t), (*values, time), strict=True))
        with mpmath.workdps(DIGITS):
            left = mpmath.mpf(survival(point))
            if not 1e-300 < left < 1 - mpmath.mpf(1e-300):
                continue
            expected = [float(mpmath.log(each)) for each in (left, density(point) / left)]
        given = {symbol.name: np.array(value) for symbol, value in point.items()}
        with np.errstate(all="ignore"):
            found = [code.call(code.record.targets[f"{key}(t)"].function, **given) for key in ("reliability", "hazard")]
        assert found[0] == pytest.approx(expected[0], rel=1e-11, abs=0), given
        assert found[1] == pytest.approx(expected[1], abs=1e-11 * (1 + math.fabs(expected[0]))), given
        checked += 1
    assert checked >= 6
