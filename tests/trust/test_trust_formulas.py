"""The reference for laws given as formulas, against mpmath and closed forms."""

import mpmath
import numpy as np
import pytest
from scipy import stats

from validation.random_laws import random_law
from validation.reference.law import Law
from validation.reference.priors import Independent, Marginal
from validation.reference.published import BASELINES, COMBINATIONS, GENERATORS, Published
from validation.reference.sampled_posterior import SampledPosterior

WEIBULL = Published(BASELINES[2])
LAWS = [
    *map(Published, BASELINES),
    *(Published(generator, (WEIBULL,)) for generator in GENERATORS),
    *(Published(combination, (WEIBULL, Published(BASELINES[4]))) for combination in COMBINATIONS),
    *map(random_law, range(4)),
]


@pytest.mark.parametrize("law", LAWS, ids=lambda law: law.name)
def test_a_stable_form_is_its_textbook_formula_in_both_tails(law):
    mp = mpmath.mp.clone()
    mp.dps = 400
    z = np.random.default_rng(1).uniform(0.1, 0.6, len(law.parameters))
    values = {name: mp.mpf(law.value(name, each)) for name, each in zip(law.parameters, z, strict=True)}
    text = law.formula("cdf", law.parameters).replace("^", "**")

    def cdf(t):
        return eval(text, {"exp": mp.exp, "log": mp.log, "Phi": mp.ncdf, "t": t, **values})

    for t in map(mp.mpf, (0.03, 0.7, 2.2)):
        expected = [mp.log(each) for each in (cdf(t), 1 - cdf(t), (cdf(t + 1e-30) - cdf(t)) / 1e-30)]
        with np.errstate(all="ignore"):
            assert list(law.logs(np.log(float(t)), *z)) == pytest.approx(
                list(map(float, expected)), rel=1e-10, abs=1e-14
            )


class Rates(Law):
    """Independent exponential samples, so that each rate's posterior is a gamma law."""

    def __init__(self, count):
        self.parameters = tuple("abcde"[:count])

    def log_likelihood(self, data):
        return lambda *z: sum(data["failures"] * each - data["time"] * np.exp(each) for each in z)


@pytest.mark.parametrize(("count", "digits"), [(2, 8), (5, 2)])
def test_the_sampled_posterior_is_right_to_within_its_small_error(count, digits):
    prior, exact = Independent((Marginal("gamma", 2, 1),) * count), stats.gamma(9, scale=1 / 41)
    with np.errstate(all="ignore"):
        posterior = SampledPosterior(Rates(count), prior, {"failures": 7, "time": 40}, [0] * count)
        mean, share = posterior.estimate("b"), posterior.cdf("a", exact.ppf(0.05))
    assert abs(mean.value - exact.mean()) <= mean.error < 10.0**-digits * exact.mean()
    assert abs(share.value - 0.05) <= share.error < 0.01
