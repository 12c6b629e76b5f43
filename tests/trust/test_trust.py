"""A quick seeded part of `python -m validation`."""

import pytest

from validation import calibration, invariances, problems, structures

HARD_FOR_SYMLIFE = [29, 157, 208, 233, 783, 946, 1207, 1385, 1681, 1730, 1823, 1879, 2677, 3044, 5535, 20018, 21347]
HARD_FOR_THE_REFERENCE = [102194, 102628, 106306, 107354]


@pytest.mark.parametrize("seed", [*HARD_FOR_SYMLIFE, *HARD_FOR_THE_REFERENCE, *range(160, 180)])
def test_a_random_problem_agrees_with_the_reference(seed):
    report = problems.check(seed)
    assert not report.violations and not report.counts["failed"], problems.describe(seed)


@pytest.mark.parametrize("seed", [0, 2])
def test_the_posterior_is_calibrated(seed):
    report = calibration.check(seed, replications=100)
    assert report.counts["rows"]
    assert not report.violations + report.remarks


@pytest.mark.parametrize("seed", [0, 1, 2, 3, 19, 20, 25, 33])
def test_two_ways_of_asking_agree(seed):
    report = invariances.check(seed)
    assert not report.violations + report.remarks


@pytest.mark.parametrize("seed", [0, 24])
def test_a_law_that_varies_over_the_rows_agrees_with_the_reference(seed):
    report = structures.check(seed)
    assert report.counts["ok"] and not report.violations + report.remarks, structures.describe(seed)
