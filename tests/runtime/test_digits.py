"""Estimates in mpmath. Nothing here may import SymPy: CI runs this file again under an mpmath that SymPy refuses."""

import json
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction
from functools import cache

import mpmath
import numpy as np
import pytest
from by_hand import WOOD, WOOD_FILE

from symlife import fit

mp = mpmath.MPContext()
mp.dps = 125
PRIORS = {"jeffreys": {}, "conjugate": {"g1": "2", "g2": "1.5", "h1": "0.3", "h2": "1"}}
TIMES = [mp.mpf(str(time)) for time in WOOD]


def assert_digits(row, expected, digits):
    assert row.status == "ok" and isinstance(row.value, Decimal), row
    assert abs(mp.mpf(str(row.value)) - expected) <= row.error <= abs(expected) * mp.mpf(10) ** -digits, (row, expected)


def thousandths(n):
    random = np.random.default_rng(n)
    first, gap = (1 + random.exponential(scale, n).astype(int) for scale in (250, 600))
    return first, gap


def peak_integral(log_integrand, n):
    """Over theta > 0, by the trapezoid rule in log theta, whose error here falls geometrically with the step."""
    step = min(mp.mpf(1) / 40, 1 / mp.sqrt(n) / 4)
    total = mp.zero
    for direction, k in ((1, 0), (-1, 1)):
        while True:
            term = mp.exp(log_integrand(mp.exp(direction * k * step)) + direction * k * step)
            total, k = total + term, k + 1
            if term < total * mp.mpf(10) ** -112:
                break
    return total * step


@cache
def chadli(prior, n):
    """Psi 1 to 3 under Jeffreys's prior, and Phi 1 to 3 under the conjugate one, with lambda integrated out by hand."""
    first, gap = thousandths(n)
    g1, g2, h1, h2 = (mp.mpf(PRIORS[prior].get(name, 0)) for name in ("g1", "g2", "h1", "h2"))
    g1, g2, h1, h2 = g1 + n, g2 + n, h1 + mp.mpf(int(first.sum())) / 500, h2 + mp.mpf(int(gap.sum())) / 1000
    constant, p = g1 * mp.log(h1) + g2 * mp.log(h2) - mp.loggamma(g1) - mp.loggamma(g2), mp.mpf(1.5)

    def mean(log_factor=lambda theta: 0, power=0, rate=lambda theta: 0):
        """Of factor(theta) lambda^power exp(-rate(theta) lambda)."""
        shape = g1 + g2 + power
        scale = constant + mp.loggamma(shape)
        return peak_integral(
            lambda th: scale + log_factor(th) + (g2 - 1) * mp.log(th) - shape * mp.log(h1 + h2 * th + rate(th)), n
        )

    assert abs(mean() - 1) < 1e-108
    return {
        ("theta", "linex(1)"): -mp.log(mean(lambda theta: -theta)),
        ("inverse_mtbf", "linex(1)"): -mp.log(mean(rate=lambda theta: 2 * theta / (2 + theta))),
        ("mtbf", "entropy(1.5)"): mean(lambda theta: p * mp.log(2 * theta / (2 + theta)), p) ** (-1 / p),
    }


@pytest.mark.parametrize("digits", [30, 100])
@pytest.mark.parametrize("n", [10, 250, 5000])
@pytest.mark.parametrize("prior", PRIORS)
def test_chadlis_integrals(prior, n, digits):
    first, gap = thousandths(n)
    pairs = np.c_[first, first + gap] / 1000
    for (target, loss), expected in chadli(prior, n).items():
        found = fit("symmetric_freund", pairs, prior=prior, set=PRIORS[prior], target=target, loss=loss, digits=digits)
        assert_digits(found.get(target), expected, digits)


def test_numbers_in_files_and_options_are_exact_decimals(tmp_path):
    (path := tmp_path / "times.csv").write_text("time\n0.1\n0.519\n1.00000000000000000000000001\n")
    found = fit("exponential", path, prior="lambda ~ gamma(0.1, 1/3)", target="reliability(0.7)", digits=50)
    rate = mp.mpf("1.61900000000000000000000001") + mp.mpf(1) / 3
    assert_digits(found.estimates[0], (rate / (rate + mp.mpf("0.7"))) ** mp.mpf("3.1"), 50)
    assert Fraction(json.loads(found.to_json())["estimates"][0]["value"]) == Fraction(found.estimates[0].value)


def test_a_maximum_with_no_closed_form():
    def scores(alpha, rate):
        tails = [(t, mp.exp(-rate * t) / (1 + (alpha - 1) * mp.exp(-rate * t))) for t in TIMES]
        return 16 / alpha - 2 * sum(e for _, e in tails), 16 / rate + sum(2 * (alpha - 1) * t * e - t for t, e in tails)

    found = fit("extended_exponential", WOOD_FILE, method="mle", digits=40)
    for row, expected in zip(found, mp.findroot(scores, (8.6, 0.5)), strict=True):
        assert_digits(row, expected, 40)


def test_moment_estimators():
    found = fit("symmetric_marshall_olkin", [[0.1, 0.1], [0.3, 0.7], [1.1, 0.9]], method="moments", digits=40)
    for row in found:
        assert_digits(row, mp.mpf(10) / 13, 40)


def by_hand():
    n, total = 16, sum(TIMES)
    mle, shape, rate = n / total, mp.mpf(n + 2), total + 3
    median = mp.findroot(lambda x: mp.gammainc(shape, 0, x, regularized=True) - 0.5, 17.7) / rate
    return {
        ("mle", "squared"): total / n,
        ("exact", "squared"): rate / (shape - 1),
        ("exact", "absolute"): 1 / median,
        ("plug-in", "squared"): rate / shape,
        ("lindley", "squared"): 1 / mle + (3 - 1 / mle) / n,
        ("lindley-diagonal", "squared"): 1 / mle + (3 - 1 / mle) / n,
        ("tierney-kadane", "squared"): rate * mp.e * (shape - 2) ** (shape - 1.5) / (shape - 1) ** (shape - 0.5),
    }


def mtbf(method, loss, digits):
    options = {"prior": "lambda ~ gamma(2, 3)", "target": "mtbf", "method": method, "loss": loss, "digits": digits}
    return fit("exponential", WOOD_FILE, **options).get("mtbf")


@pytest.mark.parametrize(("asked", "expected"), by_hand().items(), ids=map("-".join, by_hand()))
def test_each_method_neither_reads_nor_changes_the_global_precision(asked, expected):
    with mpmath.workdps(5):
        row = mtbf(*asked, 30)
        assert mpmath.mp.dps == 5
    assert_digits(row, expected, 30)


def test_threads_at_different_digits():
    expected = by_hand()
    jobs = [(*asked, digits) for asked in expected if "absolute" not in asked for digits in (20, 90, 45)]
    first, gap = thousandths(10)

    def psi(digits):
        options = {"prior": "jeffreys", "target": "theta", "loss": "linex(1)", "digits": digits}
        return fit("symmetric_freund", np.c_[first, first + gap] / 1000, **options).get("theta")

    with ThreadPoolExecutor(6) as pool:
        integrals = {digits: pool.submit(psi, digits) for digits in (20, 70, 45)}
        rows = list(pool.map(lambda job: mtbf(*job), jobs))
    for (*asked, digits), row in zip(jobs, rows, strict=True):
        assert_digits(row, expected[tuple(asked)], digits)
    for digits, future in integrals.items():
        assert_digits(future.result(), chadli("jeffreys", 10)["theta", "linex(1)"], digits)
    assert mpmath.mp.dps == 15
