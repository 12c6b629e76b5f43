"""The built-in laws that no seed draws, against the reference's own formulas."""

import numpy as np
import pytest
from scipy import optimize

import symlife
from validation.reference.beyond_seeds import LAWS, ON_THE_WHOLE_LINE

EXACT = 1 + np.random.default_rng(3).gamma(4, 0.5, 60)
LOWER, UPPER = np.r_[EXACT, 0, 0, 2, 2.5, 3, 4], np.r_[EXACT, 2.2, 3, 2.5, 3.5, np.inf, np.inf]


@pytest.mark.parametrize("kind", LAWS, ids=lambda kind: kind.name)
def test_the_mle_under_every_kind_of_censoring_is_the_references(kind):
    law = kind()
    with np.errstate(all="ignore"):
        ends = np.log([LOWER, UPPER]) if kind in ON_THE_WHOLE_LINE else (LOWER, UPPER)
        fit = symlife.fit(law.name, dict(zip(("lower", "upper"), ends, strict=True)), method="mle")
        z = [law.coordinate(name, fit.get(name).value) for name in law.parameters]
        log_likelihood = law.log_likelihood({"lower": LOWER, "upper": UPPER})
        best = optimize.minimize(lambda at: -log_likelihood(*at), z, method="Nelder-Mead", options={"fatol": 1e-12})
        # The reference has the density of log time.
        jacobian = 0 if kind in ON_THE_WHOLE_LINE else np.log(EXACT).sum()
        assert fit.loglik + jacobian == pytest.approx(log_likelihood(*z), abs=1e-10)
    assert fit.loglik + jacobian == pytest.approx(-best.fun, abs=1e-9)
