"""Posteriors with a feature that is easy to miss. The stated error must cover the true one."""

import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import special, stats

import symlife
from symlife.runtime.arithmetic import FLOAT
from symlife.runtime.optimize.roots import roots_of
from symlife.runtime.outcome import Outcome
from symlife.runtime.quadrature.panels import Panels
from symlife.runtime.quadrature.trapezoid import Staggered, total

mp = mpmath.mp.clone()
mp.dps = 25


def assert_covers(row, expected):
    assert row.status == "ok", row
    assert abs(row.value - float(expected)) <= row.error + 2e-16 * abs(row.value) < 1e-10 * abs(row.value)


@pytest.mark.parametrize(
    ("prior", "density"),
    [
        ("normal(8.946, 3.763)", lambda sigma: mp.npdf(sigma, mp.mpf("8.946"), mp.mpf("3.763"))),
        ("gamma(0.9, 0.6)", lambda sigma: sigma ** mp.mpf("-0.1") * mp.exp(-sigma * mp.mpf("0.6"))),
    ],
)
def test_a_funnel_is_followed_to_its_neck(prior, density):
    """With one failure, mu is within sigma of its log however small sigma is. By hand, mu integrates out."""
    (row,) = symlife.fit("lognormal", [0.03], prior=[f"sigma ~ {prior}", "mu ~ normal(-10, 2)"], target="sigma")

    def moment(order):
        def integrand(z):
            sigma = mp.exp(z)
            return sigma ** (order + 1) * density(sigma) * mp.npdf(mp.log("0.03"), -10, mp.sqrt(sigma**2 + 4))

        return mp.quad(integrand, [-70, -30, -10, -3, 0, 1, 2, 3, 4, 5])

    assert_covers(row, moment(1) / moment(0))


def test_a_distant_second_peak_of_the_numerator_is_found():
    """The square of this reliability has a second hill at large shapes, which holds 1e-8 of its mean."""
    times, prior = (
        np.array([1.44324, 0.838458]),
        ["shape ~ inverse_gamma(19.27, 1.884)", "rate ~ lognormal(5.157, 0.2789)"],
    )
    (row,) = symlife.fit("gamma", times, prior=prior, target="reliability(0.3809)", loss="degroot")
    u, v = np.arange(-5, 6, 0.02)[:, None], np.arange(-1, 6.5, 0.02)
    shape, rate = np.exp(u), np.exp(v)
    logs = sum(stats.gamma.logpdf(time, shape, scale=1 / rate) for time in times)
    weights = np.exp(logs - 19.27 * u - 1.884 / shape - ((v - 5.157) / 0.2789) ** 2 / 2)
    survival = special.gammaincc(shape, rate * 0.3809)
    assert_covers(row, (weights * survival**2).sum() / (weights * survival).sum())


def test_a_slowly_falling_spectrum_is_not_extrapolated():
    """At large shapes the likelihood has a sharp crest, far out where the grid is coarse."""
    prior, time = ["shape ~ lognormal(-0.08, 0.7)", "scale ~ gamma(3.33, 39950)"], 3.4e-6
    (row,) = symlife.fit("loglogistic", [time], on_test=2, prior=prior, target="reliability(6.4e-5)")
    u, v = np.arange(-7, 5.5, 0.1)[:, None], np.arange(-24, -5, 0.002)
    odds = np.exp(u) * (np.log(time) - v)
    logs = u + odds - 3 * np.logaddexp(0, odds) - ((u + 0.08) / 0.7) ** 2 / 2 + 3.33 * v - 39950 * np.exp(v)
    assert_covers(row, np.average(special.expit(np.exp(u) * (v - np.log(6.4e-5))), weights=np.exp(logs)))


def test_a_prior_that_falls_by_a_thousandth_is_still_proper():
    """The survivor was watched for no time at all, so these data say nothing about theta."""
    data = {"time1": [902.7] * 2, "time2": [902.7] * 2, "failed1": [1, 0], "failed2": [0, 0]}
    prior = ["theta ~ inverse_gamma(0.001, 0.001)", "lambda ~ gamma(2, 18)"]
    fit = symlife.fit("symmetric_freund", data, prior=prior, target=["lambda", "theta"], loss=["squared", "absolute"])
    assert_covers(fit.get("lambda", loss="squared"), 3 / (18 + 4 * 902.7))
    assert fit.get("theta", loss="squared").status == "undefined"
    median = fit.get("theta", loss="absolute")
    assert abs(median.value - stats.invgamma.median(0.001, scale=0.001)) <= median.error + 1e-12 * median.value


def test_an_expectation_too_large_to_examine_is_not_called_infinite():
    """The likelihood falls like shape^(-2 shape), so every exponential of the mean life has a finite mean."""
    prior = ["shape ~ lognormal(-1.5, 0.6)", "rate ~ loguniform(0.7, 11)"]
    (row,) = symlife.fit("gamma", [0.0018, 0.023], prior=prior, target="mtbf", loss="linex(-92)")
    assert row.status != "undefined"


@pytest.mark.parametrize("prior", ["gamma(2, 1)", "normal(1, 2)"])
def test_the_bounds_of_a_parameter_hold_their_probability(prior):
    """The second prior has mass down to 0, which is a long tail in the log."""
    priors = [f"sigma ~ {prior}", "mu ~ normal(0, 1)"]
    (row,) = symlife.fit("lognormal", [1.5], prior=priors, target="sigma", loss="absolute", interval=0.99)

    def below(top):
        own = (lambda s: s * mp.exp(-s)) if "gamma" in prior else (lambda s: mp.npdf(s, 1, 2))
        return mp.quad(lambda s: own(s) * mp.npdf(mp.log(1.5), 0, mp.sqrt(1 + s**2)), mp.linspace(0, top, 9))

    found = [float(below(end) / below(60)) for end in (row.lower, row.value, row.upper)]
    assert found == pytest.approx([0.005, 0.5, 0.995], abs=1e-11)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.floats(0.1, 0.9), st.floats(-6, -1))
def test_two_roots_are_found_however_close(centre, log_gap):
    gap = 10.0**log_gap / 2
    _, roots = roots_of(lambda _, s, __: (s - centre) ** 2 - gap**2, np.zeros(1), np.ones(1), FLOAT)
    assert roots == pytest.approx([centre - gap, centre + gap], abs=1e-14)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.floats(-9, -4), st.floats(0.12, 0.5), st.floats(-2, 2), st.floats(-0.2, 0.2), st.sampled_from([0, np.pi / 2]))
def test_staggered_grids_own_up_to_a_faint_narrow_ridge_near_an_axis(log_weight, width, place, tilt, axis):
    """Along a diagonal such a ridge can go unseen; docs/methods.md gives that limit."""
    rule, angle = Staggered(0.114, 26), axis + tilt
    x, y = rule.offsets(2)
    across, run = x * np.cos(angle) + y * np.sin(angle), y * np.cos(angle) - x * np.sin(angle)
    ridge = stats.norm.pdf(across, place, width) * stats.norm.pdf(run)
    stages = rule.contracted(stats.norm.pdf(x) * stats.norm.pdf(y) + 10**log_weight * ridge)
    assert abs(total(stages)[0] - 1 - 10**log_weight) <= sum(rule.errors(stages, smooth=True))[0] + 1e-15


@pytest.mark.skipif(np.finfo(np.longdouble).eps > 1e-18, reason="needs extended precision")
@pytest.mark.parametrize(("rows", "count"), [(2000, 500), (2000, 20_000), (50, 100_000)])
def test_rounding_in_a_large_sample_is_covered_and_not_chased(rows, count, monkeypatch):
    """Neither a finer grid nor panels can lower it, and on a million rows panels would take hours."""
    monkeypatch.setattr(Panels, "integral", None)
    times = np.random.default_rng(1).weibull(1.7, rows) * 3
    data, prior = {"time": times, "count": np.full(rows, count)}, ["alpha ~ gamma(4, 2)", "lambda ~ gamma(4, 2)"]
    found = symlife.fit("extended_exponential", data, prior=prior)

    def log_density(z):
        (alpha, rate), t = np.exp(z), times.astype(np.longdouble)
        each = z.sum() - rate * t - 2 * np.log1p((alpha - 1) * np.exp(-rate * t))
        return count * each.sum() + 4 * z.sum() - 2 * (alpha + rate)

    centre, steps = np.log([row.value for row in found]).astype(np.longdouble), 1e-4 * np.eye(2)
    hessian = [
        [sum(i * j * log_density(centre + i * a + j * b) for i in (1, -1) for j in (1, -1)) / 4e-8 for a in steps]
        for b in steps
    ]
    root, line = np.linalg.cholesky(np.linalg.inv(-np.array(hessian, float))), np.arange(-12, 13) * 0.7
    nodes = centre + np.array([(x, y) for x in line for y in line]) @ root.T
    weights = np.exp(np.array([log_density(z) for z in nodes]) - log_density(centre))
    for row, expected in zip(found, weights @ np.exp(nodes) / weights.sum(), strict=True):
        assert abs(row.value - expected) <= row.error < 1e-9 * row.value


@pytest.mark.parametrize("constant", ["0.0005958", "0.0015", "0.004", "0.02"])
def test_a_narrow_peak_that_linex_raises_far_away_is_found(constant):
    """Tilted by exp(c sigma), the normal prior moves to hundreds of times the data's scale, and outweighs them."""
    times, c = [201.0, 1188.0, 1174.0, 1136.0, 1044.0, 682.0, 425.0, 914.0, 253.0, 773.0], mp.mpf(constant)
    (row,) = symlife.fit("rayleigh", times, prior="sigma ~ normal(75000, 30000)", loss=f"linex(-{constant})")

    def integral(tilt):
        def integrand(sigma):
            likelihood = (1000 / sigma) ** 20 * mp.exp(-sum(t**2 for t in times) / (2 * sigma**2))
            return likelihood * mp.exp(tilt * sigma - ((sigma - 75000) / 30000) ** 2 / 2 - peak)

        peak, far = tilt * 75000 + (tilt * 30000) ** 2 / 2, 75000 + tilt * 30000**2
        cuts = sorted({*np.geomspace(50, 1e4, 12), *(far + 30000 * k for k in range(-12, 13, 2) if far > -30000 * k)})
        size = max(map(integrand, cuts))
        return mp.log(mp.quad(lambda sigma: integrand(sigma) / size, cuts) * size) + peak

    assert_covers(row, (integral(c) - integral(0)) / c)


def test_a_plateau_along_the_grids_diagonal_is_not_overcounted():
    """The vague prior leaves 7e-9 of the mass at tiny shapes. The value is from a dense product rule with exp1."""
    data = {
        "time": [0.033, 0.27, 0.22, 0.58, 0.34, 0.045, 0.032, 0.05, 0.51, 0.0062, 0.069, 0.39],
        "failed": [1, 1, 1, 0, 1, 1, 1, 1, 1, 0, 0, 1],
        "count": [2, 2, 1, 3, 3, 2, 1, 1, 2, 2, 3, 3],
    }
    prior = ["shape ~ gamma(0.01, 0.005116)", "rate ~ gamma(13.47, 173.7)"]
    (row,) = symlife.fit("gompertz", data, prior=prior, target="mtbf", loss="linex(2.603)")
    assert_covers(row, 0.44910167991612376)


def log_sum_over_plane(log_integrand, first, second):
    """The trapezoid rule on a dense product of two even grids, without its constant cell size."""
    return special.logsumexp([special.logsumexp(log_integrand(each, second)) for each in first])


@np.errstate(divide="ignore")
def test_a_second_peak_far_along_a_curved_ridge_is_found():
    """The square of the median raises a peak near lambda = exp(-130), between the far nodes of any grid."""
    edges, counts = np.array([380.0, 940.0, 1400.0, 1800.0, 2500.0]), np.array([5, 5, 8, 7, 3, 2])
    data = {"lower": [0, *edges], "upper": [*edges, np.inf], "count": counts}
    prior = ["alpha ~ gamma(0.01, 0.005765)", "lambda ~ lognormal(-7.188, 10)"]
    (row,) = symlife.fit("generalized_exponential", data, prior=prior, target="quantile(0.5)", loss="precautionary")

    def log_moment(order):
        def log_integrand(log_rate, log_shape):
            shape = np.exp(log_shape)
            cdf = (-np.expm1(-np.exp(log_rate) * edges)) ** shape[:, None]
            log_likelihood = np.log(np.diff(cdf, prepend=0, append=1)) @ counts
            log_median = np.log(-np.log1p(-(0.5 ** (1 / shape)))) - log_rate
            log_prior = 0.01 * log_shape - 0.005765 * shape - (log_rate + 7.188) ** 2 / 200
            return log_likelihood + log_prior + order * log_median

        return log_sum_over_plane(log_integrand, np.arange(-4800, -70) / 16, np.arange(-96, 80) / 16)

    assert_covers(row, np.exp((log_moment(2) - log_moment(0)) / 2))


@pytest.mark.parametrize("method", ["exact", "mcmc"])
def test_an_overflow_inside_a_target_does_not_pass_for_a_value(method):
    """Where theta is below 2 and lambda t is large, the reliability is an overflowing factor times a tiny one."""
    data = {"time1": [1e-3] * 5, "time2": [1e-3] * 5, "failed1": [1, 0, 0, 0, 0], "failed2": [0] * 5}
    prior = ["theta ~ gamma(2, 200)", "lambda ~ gamma(4, 0.002)"]
    (row,) = symlife.fit("symmetric_freund", data, prior=prior, target="reliability(1)", loss="linex(2)", method=method)

    def log_moment(constant):
        def log_integrand(log_rate, log_theta):
            rate, theta = np.exp(log_rate), np.exp(log_theta)
            reliability = (2 * np.exp(-rate * theta) - theta * np.exp(-2 * rate)) / (2 - theta)
            return 5 * log_rate - 0.012 * rate + 2 * log_theta - 200 * theta - constant * reliability

        return log_sum_over_plane(log_integrand, np.arange(-64, 160) / 16, np.arange(-400, 0) / 16)

    expected = (log_moment(0) - log_moment(2)) / 2
    assert row.status == "ok"
    assert abs(row.value - expected) <= (row.error + 1e-15) * (1 if method == "exact" else 4)


def test_mass_where_a_numerical_target_has_no_value_counts_as_error():
    """At tiny rates the median is a root beyond float64. The value is from quadrature with an algebraic weight."""
    times = [1.69433, 1.81465, 3.71374, 3.96001]
    prior = ["shape ~ loguniform(0.2512, 3.669)", "rate ~ uniform(0, 0.9362)"]
    (row,) = symlife.fit("gamma", times, on_test=5, prior=prior, target="quantile(0.5)", loss="precautionary")
    assert row.status == "failed" or abs(row.value - 3.39682845314396) <= row.error


def test_a_small_step_on_a_sloping_marginal_is_seen():
    """Lines at shapes below 0.035 overlook a far peak. The value is from mpmath, with the scale integrated by hand."""
    data = {
        "time": [18752700, 28267800, 21081700, 39867100, 26586800],
        "failed": [1, 1, 0, 1, 1],
        "entry": [16846100, 2502640, 17717800, 4165120, 5722620],
    }
    prior = ["shape ~ inverse_gamma(1, 0)", "scale ~ uniform(0, 30130000)"]
    _, row = symlife.fit("weibull", data, prior=prior, target="mtbf", loss=["entropy(1.80087)", "entropy(1.97095)"])
    assert_covers(row, 17300558.709615775)


@pytest.mark.parametrize("order", ["3.7", "3.85837", "3.95"])
def test_a_faint_cusp_in_a_single_integral_is_covered(order):
    """With sigma integrated out, the data leave a narrow cusp 6.5 standard deviations from the prior's mu."""
    times, prior = [7272050, 6913080, 6755650, 6696140], ["sigma ~ gamma(0, 0)", "mu ~ normal(22.25, 1)"]
    (row,) = symlife.fit("lognormal", times, prior=prior, target="sigma", loss=f"entropy(-{order})")
    mean = sum(map(mp.log, times)) / 4
    squares = sum((mp.log(time) - mean) ** 2 for time in times)

    def moment(power):
        def integrand(z):
            spread = mp.sqrt(1 + mp.exp(2 * z) / 4)
            return mp.exp((power - 3) * z - squares / 2 * mp.exp(-2 * z)) * mp.npdf(mean, 22.25, spread)

        return mp.quad(integrand, [-8, -4, -2, 0, 1, 2, 4, 10, 40, 200, 1000])

    assert_covers(row, (moment(mp.mpf(order)) / moment(0)) ** (1 / mp.mpf(order)))


def test_routes_that_contradict_each_other_leave_their_gap_as_the_error():
    outcome = Outcome(3)
    outcome.offer(slice(None), 1.0, 1e-9)
    outcome.offer(slice(None), np.array([1 + 5e-10, 1.001, 1.002]), np.array([1e-12, 1e-12, 1e-6]))
    assert outcome.value.tolist() == [1 + 5e-10, 1.001, 1.0]
    assert outcome.error == pytest.approx([1e-12, 1e-3, 2e-3], rel=1e-3, abs=0)
