"""The general integrator, on densities whose moments and quantiles are known."""

from dataclasses import dataclass

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import special, stats

from symlife.runtime.data.condensed import condensed
from symlife.runtime.data.sample import Kind, Sample
from symlife.runtime.quadrature.chart import Chart, straightening
from symlife.runtime.quadrature.cubature import Aim, integrate
from symlife.runtime.quadrature.distribution import Distribution
from symlife.runtime.quadrature.mixture import Mixture
from symlife.runtime.quadrature.nodes import Points

LEVELS = (0.05, 0.5)


@pytest.fixture(autouse=True)
def quiet_floats():
    with np.errstate(all="ignore"):
        yield


@dataclass
class BentGammas:
    """Independent gamma variables, whose logs are sheared so that their ridge curves. Their sum is gamma too."""

    shapes: np.ndarray
    bend: float = 0.0
    cost: float = 20

    def logs(self, z):
        return z - self.bend * np.r_[0 * z[:1], np.sqrt(1 + z[:-1] ** 2)]

    def integrand(self, z):
        u = self.logs(z)
        total = special.logsumexp(u, 0)[None]
        return Points(z, self.shapes @ u - np.exp(u).sum(0), np.r_[0 * total, total], total, np.zeros(z.shape[1]))

    def read(self, refinement):
        spread = Distribution(refinement, lambda points: points.values[0])
        return [refinement.log_integral(), refinement.log_mean(1), *map(spread.quantile, LEVELS)]

    @property
    def truths(self):
        shape = self.shapes.sum()
        return [special.gammaln(self.shapes).sum(), np.log(shape), *np.log(stats.gamma.ppf(LEVELS, shape))]

    @property
    def mode(self):
        z = np.log(self.shapes)
        for axis in range(1, len(z)):
            z[axis] += self.bend * np.sqrt(1 + z[axis - 1] ** 2)
        return Mixture(np.ones(1), z[None], np.diag(self.shapes**-0.5)[None])


def assert_errors_hold(job, readings):
    for reading, truth in zip(readings, job.truths, strict=True):
        assert abs(reading.value - truth) <= reading.error


@pytest.mark.parametrize(
    ("shapes", "bend", "tolerance"),
    [([5, 9, 20], 0, 1e-6), ([2, 30, 300], 2, 1e-4), ([3, 4, 6, 8], 0.5, 1e-2), (range(4, 16), 0.3, 0.1)],
    ids=["round", "curved ridge", "four axes", "twelve axes"],
)
def test_it_reaches_its_aim_and_its_errors_hold(shapes, bend, tolerance):
    job = BentGammas(np.array(shapes, float), bend)
    readings = integrate(job, job.mode, Aim(tolerance, effort=0.3))
    assert_errors_hold(job, readings)
    assert all(reading.error <= tolerance * reading.scale for reading in readings)


@settings(max_examples=5)
@given(st.lists(st.floats(0.5, 50), min_size=3, max_size=4), st.floats(0, 2))
def test_with_little_effort_it_states_fewer_digits(shapes, bend):
    job = BentGammas(np.array(shapes), bend)
    assert_errors_hold(job, integrate(job, job.mode, Aim(1e-10, effort=0.02)))


def test_a_result_repeats():
    job = BentGammas(np.array([3.0, 4, 5]), 1)
    assert integrate(job, job.mode, Aim(1e-2)) == integrate(job, job.mode, Aim(1e-2))


def test_a_far_mode_that_nobody_named_is_counted():
    class TwoPeaks:
        cost = 5

        def integrand(self, z):
            near, far = (
                -((z - np.array([[at], [0], [0]])) ** 2).sum(0) / 2 / width**2 for at, width in ((0, 1), (40, 4))
            )
            nothing = np.zeros((1, z.shape[1]))
            return Points(z, np.logaddexp(near, far - np.log(64)), nothing, nothing, nothing[0])

        def read(self, refinement):
            return [refinement.log_integral()]

    (found,) = integrate(TwoPeaks(), Mixture(np.ones(1), np.zeros((1, 3)), np.eye(3)[None]), Aim(1e-3))
    assert abs(found.value - np.log(2 * (2 * np.pi) ** 1.5)) <= found.error < 1e-3


def test_a_chart_straightens_a_parabola_and_can_be_undone():
    x, y = np.random.default_rng(0).normal(size=(2, 600))
    z, gradients = np.array([x, x**2 + y / 100]), np.array([-x + 200 * x * y, -100 * y])
    chart, _ = straightening(z, gradients, z)
    assert Chart(chart.shears).straightened(z)[1].std() < 0.05
    np.testing.assert_allclose(chart.restored(chart.straightened(z))[0], z, atol=1e-12)


def test_a_condensed_sample_keeps_smooth_sums_and_its_extremes():
    times = np.random.default_rng(0).weibull(2, (500, 1))
    short = condensed(Sample({"failed": Kind((times,), np.ones(times.shape))}, 1), 12).kinds["failed"]
    (kept,) = short.columns
    assert (len(kept), kept.min(), kept.max()) == (16, times.min(), times.max())
    for power in (-0.5, 0, 1, 3):
        assert (short.weights * kept**power).sum() == pytest.approx((times**power).sum(), rel=1e-10)
