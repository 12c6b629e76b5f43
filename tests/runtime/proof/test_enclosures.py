"""Balls, forms, tails and integrals hold the true value, or else say that they cannot. mpmath is the reference."""

import math
import operator
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise

import mpmath
import numpy as np
import pytest
from flint import acb, arb, fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

from symlife.generated import _elementary, _special, _tails
from symlife.runtime.proof import forms
from symlife.runtime.proof.balls import FUNCTIONS, ONE, ZERO, OutOfReach, scalar, working_at
from symlife.runtime.proof.forms import VARIABLE, Program, apply, power
from symlife.runtime.proof.integrals import Integrand, enclosure
from symlife.runtime.proof.intervals import Unbounded
from symlife.runtime.proof.tails import Exponential, Tail
from symlife.runtime.proof.tracing import Tracing, tracing
from symlife.runtime.reasons import Why

mp = mpmath.mp.clone()
mp.dps = 60
SHAPE = fmpq(5, 2)
X = VARIABLE

# Each name's form, and the same in mpmath.
UNARY = {
    "exp": (lambda x: apply("exp", x), mp.exp),
    "decay": (lambda x: apply("exp", -x), lambda x: mp.exp(-x)),
    "log": (lambda x: apply("log", x), mp.log),
    "log1p": (lambda x: apply("log1p", x), mp.log1p),
    "expm1": (lambda x: apply("expm1", x), mp.expm1),
    "log1mexp": (lambda x: apply("log1mexp", -x), lambda x: mp.log(-mp.expm1(-x)) if x < 1 else mp.log1p(-mp.exp(-x))),
    "log1pexp": (lambda x: apply("log1pexp", x), lambda x: mp.log1p(mp.exp(x))),
    "square": (lambda x: power(x, fmpq(2)), lambda x: x**2),
    "inverse": (lambda x: power(x, -ONE), lambda x: 1 / x),
    "root": (lambda x: power(x, fmpq(1, 3)), lambda x: x ** (mp.one / 3)),
    "abs": (lambda x: apply("choice", x, x, -x), abs),
    "gammaln": (lambda x: apply("gammaln", x), mp.loggamma),
    "digamma": (lambda x: apply("polygamma", x, ZERO), lambda x: mp.digamma(x) if x > -9 else mp.nan),
    "trigamma": (lambda x: apply("polygamma", x, ONE), lambda x: mp.psi(1, x) if x > -9 else mp.nan),
    "log_ndtr": (lambda x: apply("log_ndtr", -x), lambda x: mp.log(mp.ncdf(-x)) if x > 0 else mp.log1p(-mp.ncdf(x))),
    "exprel": (lambda x: apply("exprel", x, ZERO), lambda x: mp.expm1(x) / x),
    "lower": (lambda x: apply("log_gamma_p", SHAPE, x), lambda x: mp.log(mp.gammainc(2.5, 0, x, regularized=True))),
    "upper": (lambda x: apply("log_gamma_q", SHAPE, x), lambda x: mp.log(mp.gammainc(2.5, x, regularized=True))),
    "arctan": (lambda x: apply("arctan", x), mp.atan),
    "erfc": (lambda x: apply("erfc", x), mp.erfc),
    "sin": (lambda x: apply("sin", x), mp.sin),
}
BINARY = {"+": operator.add, "-": operator.sub, "*": operator.mul}


def random_tree(random, depth):
    if depth == 0:
        leaves = ["z", ("exp", "z"), ("decay", "z"), Fraction(int(random.integers(-20, 40)), 10)]
        return leaves[random.integers(len(leaves))]
    if random.random() < 0.5:
        return str(random.choice(list(UNARY))), random_tree(random, depth - 1)
    return str(random.choice(list(BINARY))), random_tree(random, depth - 1), random_tree(random, random.integers(depth))


def form_of(tree):
    if not isinstance(tree, tuple):
        return X if tree == "z" else scalar(tree)
    name, *parts = tree
    return (BINARY.get(name) or UNARY[name][0])(*map(form_of, parts))


def value_of(tree, z):
    """Raises ArithmeticError where a step has no real value, or one too extreme for mpmath to be quick."""
    if not isinstance(tree, tuple):
        return z if tree == "z" else mp.mpf(tree.numerator) / tree.denominator
    name, *parts = tree
    with suppress(ValueError):
        value = (BINARY.get(name) or UNARY[name][1])(*(value_of(part, z) for part in parts))
        if isinstance(value, mp.mpf) and 1e-25 < abs(value) < 1e9:
            return value
    raise ArithmeticError


def holds(ball, value, slack=1e-30):
    return ball.overlaps(arb(str(value)) * arb(1, slack))


def on_the_tail(enclosed, z):
    if isinstance(enclosed, Exponential):
        return enclosed.factor.ball() * on_the_tail(enclosed.exponent, z).exp()
    return sum((span.ball() * (a * z).exp() * z**b for (a, b), span in enclosed.items()), arb(0))


def tail_checks(seed):
    """How many points of a random function were held against its tail, and how many against the bound on its mass."""
    random = np.random.default_rng(seed)
    tree, start = random_tree(random, random.integers(1, 5)), fmpq(int(random.choice([1, 3, 6, 16, 32])), 2)
    form, points, masses = form_of(tree), 0, 0
    tail, program = Tail(start, [form]), Program([form])
    for z in (arb(start), arb(start + ONE / 4), arb(3 * start / 2), arb(start + 9)):
        with suppress(ArithmeticError):
            value = value_of(tree, mp.mpf(float(z)))
            assert holds(program(acb(z))[0].real, value), tree
            assert holds(on_the_tail(tail._of(form), z), value), tree
            assert tail.sign(form) * value >= 0, tree
            points += 1
    with suppress(Unbounded):
        bound, steps = tail.mass(form, ONE), [arb(start + fmpq(k, 8)) for k in range(17)]
        pieces = (program(acb(a.union(b)))[0].real for a, b in pairwise(steps))
        assert not bound < sum((piece.lower().exp() / 8 for piece in pieces if piece.is_finite()), arb(0)), tree
        masses += 1
    return points, masses


def test_the_tail_of_a_random_function_holds_its_values_and_its_mass():
    with working_at(160):
        points, masses = np.sum([tail_checks(seed) for seed in range(200)], axis=0)
    assert points > 250
    assert masses > 12


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        *((name, [-2]) for name in ("log", "log1p", "gammaln")),
        ("log", [0]),
        ("log1mexp", [1]),
        ("log1pexp", [acb(0, arb.pi())]),
        ("arctan", [2j]),
        ("ndtri_exp", [-1]),
        *((name, [2.5, -1]) for name in ("log_gamma_p", "log_gamma_q", "log_bessel_k")),
    ],
)
def test_a_function_has_no_value_on_a_ball_that_meets_its_cut(name, arguments):
    *constants, centre = map(acb, arguments)
    assert not FUNCTIONS[name](*constants, centre + acb(arb(0, 0.01), arb(0, 0.01))).is_finite()


@given(st.floats(-30, 30), st.floats(0.1, 200), st.floats(0, 0.1), st.floats(0, 2 * math.pi))
@settings(max_examples=25)
def test_bessels_function_holds_its_values_all_over_a_ball(order, centre, share, angle):
    radius = share * centre / (1 + abs(order) + centre**0.5)
    z = mp.mpc(centre + 0.99 * radius * math.cos(angle), 0.99 * radius * math.sin(angle))
    with working_at(100), mp.workdps(20):
        ball = FUNCTIONS["log_bessel_k"](acb(order), acb(arb(centre, radius), arb(0, radius)))
        assert ball.is_finite()
        assert holds(ball.real, mp.log(abs(mp.besselk(order, z))), 1e-15)


HELPERS = {
    **dict.fromkeys(("mills", "log1mexp_exp", "loglog_complement", "log1pexp", "exprel", "exprel_2"), (-1.5,)),
    **dict.fromkeys(("log_gamma_p", "log_gamma_q", "log_gamma_p_exp", "log_gamma_q_exp"), (2.5, 0.25)),
    **dict.fromkeys(("log_add_exp", "log_rising", "log_bessel_k", "log_binomial"), (7.5, 3)),
    "log1mexp": (-0.25,),
    "polygamma": (1, 0.75),
}


@pytest.mark.parametrize("name", HELPERS)
def test_a_helper_of_generated_code_means_the_same_in_balls(name):
    expected = (vars(_special) | vars(_elementary) | vars(_tails))[name](*map(np.asarray, HELPERS[name]))
    with working_at(100), tracing():
        arithmetic = Tracing()
        found = arithmetic._replacements[name](*map(arithmetic.number, HELPERS[name])).item()
    assert float(found) == pytest.approx(float(expected), rel=1e-12)


def test_a_rounded_float_and_an_approximating_helper_are_refused():
    arithmetic = Tracing()
    for step in (lambda x: x * math.pi, np.arcsinh, arithmetic._replacements["stirling_error"]):
        with pytest.raises(OutOfReach), tracing():
            step(arithmetic.number(2))


def integral(log, factor=ONE, low=ZERO, high=None, margins=(), bits=60):
    with working_at(bits + 50):
        return enclosure(Integrand(log, factor, margins, low, high), bits)


def is_tight_about(ball, value, bits=50):
    with working_at(200):
        return holds(ball, value) and ball.rel_accuracy_bits() >= bits


def log(x):
    return apply("log", x)


rationals = st.integers(-2, 3).flatmap(lambda k: st.integers(1, 99).map(lambda m: m * fmpq(10) ** k / 100))


@given(rationals, rationals)
@settings(max_examples=12)
def test_gamma_integrals_are_held_at_two_precisions(shape, rate):
    shape += fmpq(1, 100)
    a, b = (mp.mpf(int(each.p)) / int(each.q) for each in (shape, rate))
    for bits in (30, 80):
        ball = integral((shape - 1) * log(X) - rate * X, bits=bits)
        assert is_tight_about(ball, mp.gamma(a) / b**a, bits - 10)


def test_signs_kinks_and_singular_ends_are_integrated():
    assert is_tight_about(integral(-X * X * fmpq(1, 2), apply("cos", X), low=None), mp.sqrt(2 * mp.pi / mp.e))
    assert is_tight_about(integral(-log(X) * fmpq(9, 10) - log(1 - X) * fmpq(1, 10), high=ONE), mp.beta("0.1", "0.9"))
    for kink, at in ((fmpq(7, 3), mp.mpf(7) / 3), (arb("0.75"), mp.mpf(0.75))):  # a ball's is not split at
        assert is_tight_about(integral(-X, apply("choice", X - kink, X - kink, kink - X)), at - 1 + 2 * mp.exp(-at))


def test_a_branch_point_close_to_the_path_is_heeded():
    gap = mp.mpf("1e-3")
    ball = integral(log(power(X - ONE / 3, fmpq(2)) + fmpq(1, 10**6)) * fmpq(1, 2), high=ONE)
    parts = (u * mp.hypot(u, gap) + gap**2 * mp.asinh(u / gap) for u in (mp.one / 3, 2 * mp.one / 3))
    assert is_tight_about(ball, sum(parts) / 2)


@given(st.integers(1, 9), st.integers(-3, 2), st.integers(-12, 3))
@settings(max_examples=6)
def test_a_distant_second_peak_is_enclosed_or_not_proved(place, width, mass):
    """An exponential density, and a normal one that no trial point comes near."""
    centre, spread, weight = (fmpq(10) ** k for k in (place + 3, width, mass))
    peak = apply("exp", -power((X - centre - ONE / 7) * (1 / spread), fmpq(2))) * (weight / spread)
    with suppress(OutOfReach):
        assert holds(integral(ZERO, apply("exp", -X) + peak, bits=50), 1 + mp.sqrt(mp.pi) * mp.mpf(10) ** mass)


def test_a_second_peak_is_found():
    mixture = apply("exp", -X) + apply("exp", -power(X - 1000, fmpq(2)))
    assert is_tight_about(integral(ZERO, mixture), 1 + mp.sqrt(mp.pi))


@pytest.mark.parametrize("digits", [0, 2, 4, 9])
def test_a_slow_tail_is_enclosed_or_not_proved(digits):
    excess = fmpq(1, 10**digits)
    try:
        assert is_tight_about(integral(-(1 + excess) * apply("log1p", X)), mp.mpf(10) ** digits)
    except OutOfReach as gap:
        assert digits > 4
        assert gap.why is Why.TAIL_UNBOUNDED


@pytest.mark.parametrize(
    "integrand",
    [
        -apply("log1p", X),
        -X - log(X),
        -apply("log1p", X) - log(log(X + 2)),
        -X + X * X * fmpq(1, 10**40),  # it falls for forty powers of ten, and then rises
        log(apply("exp", -X) + fmpq(1, 10**90)),
    ],
)
def test_a_divergent_integral_is_never_proved(integrand):
    with pytest.raises(OutOfReach):
        integral(integrand)


@pytest.mark.parametrize("margin", [power(X - 5, fmpq(2)) - fmpq(1, 10**12), 10**30 - X, X - fmpq(1, 10**30)])
def test_a_condition_that_fails_only_in_a_narrow_or_far_place_is_not_passed(margin):
    with pytest.raises(OutOfReach):
        integral(-X, margins=[margin])
    assert is_tight_about(integral(-X, margins=[forms.total([margin * margin, ONE])]), mp.one)
