"""The pieces of a study that need no model: sums, censoring, rejection, saved blocks, and verdicts."""

import json
from decimal import Decimal

import numpy as np
import pytest
from scipy import stats

from symlife.report.digits import with_error
from symlife.runtime.errors import InputError
from symlife.runtime.files import write_whole
from symlife.runtime.studies.censoring import censoring
from symlife.runtime.studies.checkpoints import Checkpoints
from symlife.runtime.studies.rejection import NoEnvelope, envelope
from symlife.runtime.studies.sums import Sums
from symlife.runtime.studies.tally import Key, Tally
from symlife.studies import agreement

POSITIVE, REAL = (0, np.inf), (-np.inf, np.inf)


def test_merged_sums_equal_those_of_the_whole_even_far_from_zero():
    values = 1e8 + np.random.default_rng(0).normal(size=1000)
    merged = Sums.of({"v": values[:0]})
    for part in np.split(values, [1, 1, 400]):
        merged += Sums.of({"v": part})
    assert merged.mean("v").value == pytest.approx(values.mean(), rel=1e-15)
    assert merged.mean("v").se == pytest.approx(stats.sem(values), rel=1e-7)


def test_error_of_a_ratio_matches_the_jackknife():
    rng = np.random.default_rng(1)
    top = rng.exponential(size=4000)
    bottom = top + rng.exponential(size=4000)
    figure = Sums.of({"top": top, "bottom": bottom}).figure(lambda a, b: a / b, "top", "bottom")
    left_out = (top.sum() - top) / (bottom.sum() - bottom)
    assert figure.value == pytest.approx(top.sum() / bottom.sum())
    assert figure.se == pytest.approx(np.sqrt(3999 * left_out.var()), rel=2e-3)


def test_an_infinite_quantity_spoils_only_itself():
    sums = Sums.of({"fine": [1.0, 2.0, 3.0], "wild": [1.0, np.inf, 1.0]}) + Sums.of({"fine": [4.0], "wild": [1.0]})
    assert sums.mean("fine") == pytest.approx((2.5, stats.sem([1, 2, 3, 4])))
    assert sums.mean("wild") == (None, None)
    assert sums.figure(lambda fine, wild: fine / wild, "fine", "wild") == (None, None)
    assert Sums.of({"once": [3.0]}).mean("once") == (3.0, None)


def units(seen, sample):
    rows = zip(seen.lower[sample], seen.upper[sample], seen.count[sample], strict=True)
    return sorted((lower, upper == lower) for lower, upper, count in rows for _ in range(int(count)))


@pytest.mark.parametrize(
    ("scheme", "first", "second"),
    [
        ("none", [(1, True), (2, True), (5, True)], [(4, True), (6, True), (7, True)]),
        ("type1(3)", [(1, True), (2, True), (3, False)], [(3, False)] * 3),
        ("type2(2)", [(1, True), (2, False), (2, True)], [(4, True), (6, False), (6, True)]),
        ("hybrid(2, 4.5)", [(1, True), (2, False), (2, True)], [(4, True), (4.5, False), (4.5, False)]),
    ],
)
def test_schemes_on_known_times(scheme, first, second):
    seen = censoring(scheme, 3, pairs=False).lifetimes(np.array([[5.0, 1, 2], [6, 7, 4]]), None)
    assert (units(seen, 0), units(seen, 1)) == (first, second)


def test_progressive_spacings_are_exponential_at_the_rate_of_those_at_risk():
    times = np.random.default_rng(2).exponential(size=(5000, 10))
    seen = censoring("progressive(3, 0, 2, 1)", 10, pairs=False).lifetimes(times, None)
    spacings = np.diff(seen.lower[:, :4], prepend=0) * [10, 6, 5, 2]
    assert all(stats.kstest(column, "expon").pvalue > 1e-3 for column in spacings.T)
    assert [failed for _, failed in units(seen, 0)].count(False) == 6


def test_parallel_stops_once_every_pair_has_lost_a_member():
    seen = censoring("parallel(0.5)", 3, pairs=True).pairs(np.array([[1.0, 9, 2]]), np.array([[3.2, 3, 2]]), None)
    assert (seen.time1.tolist(), seen.failed1.tolist()) == ([[1, 3.5, 2]], [[True, False, True]])
    assert (seen.time2.tolist(), seen.failed2.tolist()) == ([[3.2, 3, 2]], [[True, True, True]])


@pytest.mark.parametrize(
    ("log_density", "ends", "law"),
    [
        (lambda x: -0.9 * np.log(x) - 1e6 * x, POSITIVE, stats.gamma(0.1, scale=1e-6)),
        (lambda x: -(((x - 1000) / 0.01) ** 2) / 2, REAL, stats.norm(1000, 0.01)),
        (lambda x: -np.log1p(x**2), REAL, stats.cauchy()),
        (lambda x: -0.5 * np.log((x - 2) * (5 - x)), (2, 5), stats.arcsine(2, 3)),
    ],
)
def test_rejection_draws_from_awkward_densities(log_density, ends, law):
    def density(points):
        return log_density(points[0])

    (draws,) = envelope(density, [ends]).draw(density, 20000, np.random.default_rng(3))
    assert stats.kstest(draws, law.cdf).pvalue > 1e-3


@pytest.mark.parametrize(
    "log_density",
    [
        lambda p: -np.log(p[0]) - p[1],
        lambda p: -np.log(p[0]) - p[0] - p[1],
        lambda p: -p[0] * p[1],
        lambda p: 0 * p[0],
        lambda p: np.logaddexp(-p[0], -12 - np.log1p(p[0])) - p[1],
    ],
)
def test_rejection_refuses_improper_densities(log_density):
    with pytest.raises(NoEnvelope):
        envelope(log_density, [POSITIVE, POSITIVE])


def checkpoints(folder, study):
    return Checkpoints(folder, study, lambda saved: [name for name in study if study[name] != saved[name]])


def a_tally():
    tally = Tally({Key("errors", "a", "mle"): Sums.of({"fine": [0.1, 1 / 3], "wild": [np.inf, 1]})})
    tally.counts[Key("ok", "a", "mle")], tally.reasons[Key("failed", "a", "mle")] = 2, "why"
    return tally


def test_a_saved_block_keeps_every_bit(tmp_path):
    checkpoints(tmp_path, {"seed": 1}).save(0, 7, a_tally())
    loaded, original = checkpoints(tmp_path, {"seed": 1}).load(0, 7), a_tally()
    assert (loaded.counts, loaded.reasons) == (original.counts, original.reasons)
    for part in ("means", "products", "largest"):
        np.testing.assert_array_equal(*(getattr(t.sums[Key("errors", "a", "mle")], part) for t in (loaded, original)))


@pytest.mark.parametrize("damage", [lambda text: text[:50], lambda text: text.replace("why", "how"), lambda text: "[]"])
def test_a_damaged_block_is_not_trusted(tmp_path, damage):
    saved = checkpoints(tmp_path, {"seed": 1})
    saved.save(0, 0, a_tally())
    (path,) = (tmp_path / "blocks").iterdir()
    path.write_text(damage(path.read_text()))
    assert saved.load(0, 0) is None


def test_folders_of_other_studies_and_formats_are_refused(tmp_path):
    checkpoints(tmp_path, {"seed": 1, "n": 5})
    with pytest.raises(InputError, match=r"other settings \(seed\)"):
        checkpoints(tmp_path, {"seed": 2, "n": 5})
    (tmp_path / "manifest.json").write_text(json.dumps({"format": 3}))
    with pytest.raises(InputError, match="format 3"):
        checkpoints(tmp_path, {"seed": 1, "n": 5})
    (tmp_path / "manifest.json").unlink()
    with pytest.raises(InputError, match="holds blocks"):
        checkpoints(tmp_path, {"seed": 1, "n": 5})


def test_a_failed_write_leaves_nothing_behind(tmp_path):
    (tmp_path / "taken").mkdir()
    with pytest.raises(InputError, match="cannot be written"):
        write_whole(tmp_path / "taken", "text")
    assert [path.name for path in tmp_path.iterdir()] == ["taken"]


@pytest.mark.parametrize(
    ("value", "se", "text"),
    [
        (2.66637, 0.0066, "2.6664(66)"),
        (-0.00012, 0.0996, "-0.00(10)"),
        (12345.6, 321.0, "12346(321)"),
        (3.1234e-9, 2.5e-11, "3.123(25)e-9"),
        (1.0, 0.0, "1"),
        (None, None, "-"),
    ],
)
def test_errors_are_written_in_the_last_digits(value, se, text):
    assert with_error(value, se) == text


def test_tolerance_combines_both_errors_and_the_rounding():
    allowed = agreement.tolerance(Decimal("1.20"), 0.01, ours=2400, theirs=300)
    assert allowed == pytest.approx(3 * 0.03 + 0.005)
    assert [agreement.verdict(Decimal("1.20"), value, allowed) for value in (1.11, 1.10)] == ["agrees", "differs"]
    assert agreement.verdict(Decimal(37), 1e9, 4e9) == "too noisy"


@pytest.mark.parametrize(
    ("values", "trend"),
    [
        ([0, 3, 6, 9], "increasing"),
        ([0, 10, 8, 20], "increasing"),
        ([9, 6, 3, 0], "decreasing"),
        ([0, 3, 0, 3], "flat"),
        ([10, 0, 3, 6], "bathtub"),
        ([0, 10, 20, 12], "hump"),
        ([0, 10, 0, 10], "roller coaster"),
    ],
)
def test_trends_count_only_moves_beyond_error(values, trend):
    assert agreement.shape([(value, 1.0) for value in values]) == trend
