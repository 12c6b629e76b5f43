"""Each function of the guarded arithmetic against mpmath: over its whole range, the ball holds the true value."""

import math
import os
import random

import mpmath
import numpy as np
import pytest

import symlife
from symlife.generated import _special, _tails
from symlife.runtime.arithmetic import GUARDED, Ball, precise

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")
POINTS = int(os.environ.get("SYMLIFE_TEST_POINTS", "100"))  # for each function and each width of ball
mp = mpmath.mp.clone()
mp.dps = 40


def bound(arithmetic, name):
    """A function as generated code sees it in this arithmetic."""
    if name in vars(arithmetic.np):
        return getattr(arithmetic.np, name)
    return arithmetic._replacements[name]


def sizes(low, high):
    """Half the draws are of ordinary size, and the rest spread over all these powers of ten."""
    return lambda draw: 10 ** draw.uniform(*draw.choice([(low, high), (max(low, -2), min(high, 2.5))]))


def signed(low, high):
    return lambda draw: draw.choice((-1, 1)) * sizes(low, high)(draw)


def negative(low, high):
    return lambda draw: -sizes(low, high)(draw)


def each(*draws):
    return lambda draw: [one(draw) for one in draws]


def shape_and_time(draw):
    """Times in the bulk of the law, in its tails, and far beyond."""
    a = draw.choice([sizes(-30, 3), sizes(1, 30)])(draw)
    distance = draw.choice([draw.gauss(0, 6) / math.sqrt(max(a, 1)), draw.gauss(0, 1), draw.gauss(0, 40)])
    return [a, draw.choice([a, max(a, 1)]) * math.exp(distance)]


def log_normal_tail(z):
    return mp.log(mp.ncdf(z)) if z < 0 else mp.log1p(-mp.ncdf(-z))


def normal_quantile(x):
    if x > -0.69:
        return -normal_quantile(mp.log(-mp.expm1(x)))
    return mp.findroot(lambda z: log_normal_tail(z) / x - 1, (-mp.sqrt(-2 * x) - 1, 1), solver="anderson", maxsteps=99)


def log_gamma_tail(a, x, upper):
    """mpmath's own function for a small shape. For a large one, the integral in log time that defines it."""
    with mp.workdps(75):
        if a < 300:
            tail, other = (mp.gammainc(a, *ends, regularized=True) for ends in ((x, mp.inf), (0, x))[:: 2 * upper - 1])
            return mp.log(tail) if tail < 0.5 else mp.log1p(-other)
        side, width, height = 1 if x > a else -1, 1 / (abs(x - a) + mp.sqrt(a)), a * mp.log(x) - x - mp.loggamma(a)

    def density(s):
        with mp.workdps(45):
            v = side * width * s
            return mp.exp(a * v - x * mp.expm1(v))

    with mp.workdps(22):
        area = mp.quad(density, [0, 4, 16, 70], method="gauss-legendre")
    smaller = height + mp.log(area * width)
    return smaller if (x > a) == upper else mp.log1p(-mp.exp(smaller))


def log_bessel_k(order, x):
    if order < 50:
        return mp.log(mp.besselk(order, x))
    peak, width = mp.asinh(order / x), 1 / mp.sqrt(mp.hypot(order, x))
    height = order * peak - x * mp.cosh(peak)
    nodes = (peak + width * step / 4 for step in range(-80, 81))
    return height + mp.log(width / 8 * mp.fsum(mp.exp(order * v - x * mp.cosh(v) - height) for v in nodes))


def log_rising(a, k):
    with mp.workdps(120):
        return mp.loggamma(a + k) - mp.loggamma(a)


ANY, POSITIVE = signed(-300, 300), sizes(-300, 300)
# The name in generated code, the arguments before and after those that are drawn, the truth, and the draw.
FUNCTIONS = [
    ("exp", (), (), mp.exp, each(signed(-300, 20))),
    ("expm1", (), (), mp.expm1, each(signed(-300, 20))),
    ("log", (), (), mp.log, each(POSITIVE)),
    ("log1p", (), (), mp.log1p, each(lambda draw: draw.choice([POSITIVE, negative(-300, -1e-9)])(draw))),
    ("sqrt", (), (), mp.sqrt, each(POSITIVE)),
    ("power", (), (), mp.power, each(POSITIVE, signed(-20, 17))),
    *[(name, (), (), getattr(mp, name), each(signed(-300, 18))) for name in ("sin", "cos", "tan", "sinh", "cosh")],
    ("tanh", (), (), mp.tanh, each(signed(-300, 18))),
    ("arctan", (), (), mp.atan, each(ANY)),
    ("erf", (), (), mp.erf, each(ANY)),
    ("erfc", (), (), mp.erfc, each(signed(-300, 12))),
    ("expit", (), (), lambda x: 1 / (1 + mp.exp(-x)), each(signed(-300, 20))),
    ("gammaln", (), (), mp.loggamma, each(POSITIVE)),
    *[("polygamma", (k,), (), lambda x, k=k: mp.psi(k, x), each(sizes(-60, 60))) for k in range(4)],
    ("log_ndtr", (), (), log_normal_tail, each(signed(-300, 12))),
    ("ndtri_exp", (), (), normal_quantile, each(negative(-300, 15))),
    ("log1mexp", (), (), lambda x: mp.log1p(-mp.exp(x)) if x < -1 else mp.log(-mp.expm1(x)), each(negative(-300, 9))),
    ("log1pexp", (), (), lambda x: mp.log1p(mp.exp(x)), each(signed(-300, 20))),
    *[
        ("exprel", (), (k,), lambda x, k=k: mp.hyp1f1(k + 1, k + 2, x) / (k + 1), each(signed(-300, 5)))
        for k in range(4)
    ],
    ("log_rising", (), (), log_rising, each(sizes(-30, 40), sizes(-20, 20))),
    *[
        ("log_incomplete_gamma", (), (upper,), lambda a, x, upper=upper: log_gamma_tail(a, x, upper), shape_and_time)
        for upper in (True, False)
    ],
    ("log_bessel_k", (), (), log_bessel_k, each(sizes(-5, 9), sizes(-100, 12))),
]
NAMES = [f"{name}{''.join(f'-{fixed}' for fixed in (*before, *after))}" for name, before, after, _, _ in FUNCTIONS]


def holds(found, index, truth):
    """A NaN claims nothing."""
    m, r, e = (float(part[index]) for part in (found.m, found.r, found.e))
    if math.isnan(m) or r == math.inf:
        return True
    if e < -1e290:
        return abs(truth) < mp.mpf(2) ** -1e15 if r else truth == 0
    if found.slack is not None and found.slack[index]:
        return truth * m > 0 and abs(mp.log(truth / m, 2) - e) <= found.slack[index] + 1
    return abs(mp.ldexp(truth, -int(e)) - m) <= r


@pytest.mark.parametrize(("name", "before", "after", "truth", "arguments"), FUNCTIONS, ids=NAMES)
def test_a_ball_holds_the_value_at_every_point_of_its_arguments(name, before, after, truth, arguments):
    draw = random.Random(name)
    points = np.array([arguments(draw) for _ in range(POINTS)])
    widths = np.array([[draw.choice([0, 0, 1e-15, 1e-11, 1e-6, 0.02, 0.6])] for _ in points])
    given = [Ball(column, np.abs(column) * widths[:, 0]) for column in points.T]
    found = bound(GUARDED, name)(*before, *given, *after)[...]
    for index, (point, (width,)) in enumerate(zip(points, widths, strict=True)):
        inside = [mp.mpf(value) * (1 + draw.choice((-0.99, 0.99, 0.3)) * mp.mpf(width)) for value in point]
        if not isinstance(expected := truth(*inside), mp.mpc):
            assert holds(found, index, expected), (list(point), width)
        if width == 0 and 1e-300 < abs(expected) < 1e300 and name != "tan":
            assert found.radius[index] <= 1e-10 * max(abs(expected), 1), list(point)


@pytest.mark.parametrize(("name", "before", "after", "truth", "arguments"), FUNCTIONS[-14:], ids=NAMES[-14:])
def test_the_precise_functions_agree_with_their_definitions(name, before, after, truth, arguments):
    draw, arithmetic = random.Random(name), precise(30)
    for point in (arguments(draw) for _ in range(POINTS // 20)):
        if abs(expected := truth(*map(mp.mpf, point))) > 1e-300 and name != "log_rising" and min(point) > -1e15:
            (found,) = bound(arithmetic, name)(*before, *map(arithmetic.number, point), *after)
            assert abs(found - expected) <= 1e-18 * max(abs(expected), name == "ndtri_exp"), point


def test_the_lower_gamma_tail_at_a_large_shape():
    """SciPy's gammainc is wrong here from the second digit on."""
    a, x = 1.2e7, 1.2e7 - 4.75 * math.sqrt(1.2e7)
    expected = log_gamma_tail(mp.mpf(a), mp.mpf(x), False)
    assert _special.log_incomplete_gamma(a, x, False) == pytest.approx(float(expected), rel=1e-14)


@pytest.mark.parametrize("a", [0.05, 3, 40, 1e4, 1e7, 1e11])
@pytest.mark.parametrize("z", [-5, 0.3, 4])
def test_the_slope_of_a_gamma_tail_in_its_shape(a, z):
    x, step = a * math.exp(z / math.sqrt(a + 1)), mp.mpf(1e-7) * min(a, math.sqrt(a))
    for function, upper in ((_tails.log_gamma_q, True), (_tails.log_gamma_p, False)):
        ends = [log_gamma_tail(a + side * step, mp.mpf(x), upper) for side in (-1, 1)]
        expected = float((ends[1] - ends[0]) / (2 * step))
        assert function(np.array([a]), np.array([x]), 1) == pytest.approx(expected, rel=1e-11 + 3e-14 * a**0.5, abs=0)


def test_a_numerical_quantile_inherits_the_error_of_its_parameters():
    rate = Ball(np.array([2.0]), np.array([1e-6]))
    median = bound(GUARDED, "time_at")(lambda time: -rate * time, GUARDED.number([-1]))
    assert median.radius == pytest.approx(0.25e-6, rel=0.01)


def test_what_mpmath_gives_up_on_has_failed_and_is_not_undefined(monkeypatch):
    def gives_up(context, *arguments, **options):
        raise context.NoConvergence

    def status():
        (row,) = symlife.fit("gamma", [1, 2, 3, 4.5, 6], method="mle", target="reliability(2)", digits=20)
        return row.status

    assert status() == "ok"
    monkeypatch.setattr(type(precise(30).mp), "gammainc", gives_up)
    assert status() == "failed"


def test_a_huge_part_does_not_hide_its_error():
    xp, rough = GUARDED.np, Ball(np.array([1e9]), np.array([1e4]))
    assert xp.log(1 + 3 * xp.exp(rough)).radius >= 1e4
    assert xp.log(xp.sqrt(xp.exp(-rough))).radius >= 5e3
    assert not (xp.exp(rough) / xp.exp(GUARDED.number([1e9]))).radius < 1e300
    difference = xp.exp(rough) - xp.exp(GUARDED.number([1e9 - 50]))
    assert difference.r > abs(difference.m)


def test_a_nan_does_not_vanish():
    xp, unknown, unbounded = GUARDED.np, GUARDED.number([np.nan, 1]), Ball(np.array([2.0]), np.array([np.nan]))
    assert np.isnan(xp.where(unknown > 0, 1, 2).value).tolist() == [True, False]
    for name in ("gammaln", "erf", "log_ndtr", "log1pexp", "arctan", "sin", "exp"):
        found = bound(GUARDED, name)(unbounded)
        assert np.isnan(found.m) or found.radius > 0.5, name
    assert (GUARDED.number([9.0]) ** Ball(np.array([0.0]), np.array([1.0]))).radius >= 8


def test_a_long_sum_down_the_rows_keeps_within_its_bound():
    found = GUARDED.np.sum(Ball(np.full((200_000, 2), 0.1)), axis=0)
    assert abs(found.value[0] - 200_000 * mp.mpf(0.1)) <= found.radius[0]
