"""Each design against a test that is run unit by unit, or against a known law."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import symlife
from symlife.runtime.studies.censoring import censoring

EXPONENTIAL = {"model": "exponential", "truth": {"lambda": 0.5}, "methods": "mle", "jobs": 1}


def by_hand(lives, removals, group, adapts_at, limit):
    """Each unit's time and whether it failed. The first groups in the list are those withdrawn."""
    groups, seen = [min(lives[i : i + group]) for i in range(0, len(lives), group)], []
    for step, planned in enumerate(removals):
        if (time := min(groups)) > limit:
            return sorted(seen + [(limit, False)] * group * len(groups))
        groups.remove(time)
        removed = len(groups) if step == len(removals) - 1 else planned if time <= adapts_at else 0
        seen += [(time, True)] + [(time, False)] * (group * (removed + 1) - 1)
        groups = groups[removed:]
    return sorted(seen)


def units_of(seen, sample):
    rows = zip(seen.lower[sample], seen.upper[sample], seen.count[sample], strict=True)
    return sorted((lower, lower == upper) for lower, upper, count in rows for _ in range(int(count)))


@settings(max_examples=40)
@given(st.lists(st.integers(0, 3), min_size=1, max_size=6), st.sampled_from([0.05, 0.4, 3]))
def test_progressive_designs_see_what_a_test_run_by_hand_does(removals, time):
    rng, scheme, n = np.random.default_rng(1), ", ".join(map(str, removals)), len(removals) + sum(removals)
    for text, *rules in [
        (f"progressive({scheme})", 1, np.inf, np.inf),
        (f"first_failure(3, {scheme})", 3, np.inf, np.inf),
        (f"adaptive({time}, {scheme})", 1, time, np.inf),
        (f"progressive_hybrid({time}, {scheme})", 1, np.inf, time),
    ]:
        times = rng.exponential(size=(5, n * rules[0]))
        seen = censoring(text, n, pairs=False).lifetimes(times, rng)
        assert [units_of(seen, i) for i in range(5)] == [by_hand(list(row), removals, *rules) for row in times]


def test_hybrid2_stops_at_the_later_end():
    seen = censoring("hybrid2(2, 4)", 4, pairs=False).lifetimes(np.array([[5.0, 1, 2, 3], [6, 7, 5, 9]]), None)
    assert units_of(seen, 0) == [(1, True), (2, True), (3, True), (4, False)]
    assert units_of(seen, 1) == [(5, True), (6, False), (6, False), (6, True)]


def test_random_censoring_and_inspections_have_their_laws():
    lost = symlife.simulate("exponential", {"lambda": 1}, 20_000, censoring="random(3)", seed=1)
    assert stats.kstest(lost["time"], stats.expon(scale=1 / 4).cdf).pvalue > 1e-3
    assert stats.binomtest(lost["failed"].sum(), 20_000, 1 / 4).pvalue > 1e-3
    counted = symlife.simulate("exponential", {"lambda": 1}, 20_000, censoring="inspections(0.5, 2)", seed=1)
    assert (counted["lower"].tolist(), counted["upper"].tolist()) == ([0, 0.5, 2], [0.5, 2, np.inf])
    assert stats.chisquare(counted["count"], -20_000 * np.diff(np.exp([0, -0.5, -2, -np.inf]))).pvalue > 1e-3


def test_records_keep_their_law_beyond_the_reach_of_a_quantile():
    records = symlife.simulate("weibull", {"shape": 2, "scale": 3}, censoring="records(2000)", seed=1)
    assert stats.kstest(np.diff((records["time"] / 3) ** 2), stats.expon.cdf).pvalue > 1e-3
    # The MLE is m over the last record, which has a gamma law: its mean is lambda m/(m - 1).
    (row,) = symlife.study(censoring="records(6)", replications=2000, **EXPONENTIAL).results
    assert abs(row["mean"] - 0.6) < 4 * row["mean_se"]


def test_one_study_holds_a_table_of_designs():
    rows = [{"n": 6, "m": 3, "scheme": "(0*2, 3)"}, {"scheme": [4, 0, 0, 0]}, {"n": 5, "m": 2}]
    table = symlife.study(designs=rows, replications=20, **EXPONENTIAL).results
    found = [(row["n"], row["settings"]["censoring"]) for row in table]
    assert found == [(6, "progressive(0*2, 3)"), (8, "progressive(4, 0, 0, 0)"), (5, "type2(2)")]
    listed = symlife.study(censoring=["progressive(0, 0, 3)", "progressive(4, 0*3)"], replications=20, **EXPONENTIAL)
    assert [row["mean"] for row in listed.results] == [row["mean"] for row in table[:2]]


@pytest.mark.parametrize(
    ("stated", "message"),
    [
        ({"designs": [{"n": 6, "m": 2, "scheme": "0*2, 3"}]}, "fixes 3 failures"),
        ({"designs": [{"n": 7, "scheme": "0*2, 3"}]}, "needs n = 6"),
        ({"designs": [{"m": 2}]}, "n is missing"),
        ({"designs": [{"n": 2}], "n": 3}, "beside designs"),
        ({"censoring": ["progressive(1)", "type2(1)"]}, "n is missing"),
        ({"censoring": "progressive(0*999999999)"}, r"after \*"),
        ({"censoring": "inspections(2, 1)", "n": 4}, "in order"),
        ({"censoring": "adaptive(1)"}, r"write adaptive\(T"),
    ],
)
def test_a_design_that_contradicts_itself_is_refused(stated, message):
    with pytest.raises(symlife.InputError, match=message):
        symlife.study(**stated, **EXPONENTIAL)
