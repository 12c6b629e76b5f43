"""Simulation-based calibration: with the truth drawn from the prior, the posterior cdf at the truth is uniform."""

import numpy as np
from scipy import stats

import symlife
from validation.random_priors import real_marginal, short
from validation.reference.catalogue import MODELS, law_named
from validation.reference.law import Law, Lifetime, Table
from validation.reference.logs import Array
from validation.reference.priors import Independent, Marginal
from validation.report import PATIENCE, Report, watched

DEFAULT_COUNT = len(MODELS)
REPLICATIONS, SIZE, END_OF_TEST = 200, 6, 2.0
LEVEL = 0.8
# Small enough that the several hundred tests of a run seldom raise a false alarm.
SIGNIFICANCE = 1e-5


def proper_prior(random: np.random.Generator, law: Law) -> Independent:
    def marginal(name: str) -> Marginal:
        if name in law.real:
            return real_marginal(random, 0.0, "proper")
        weight = short(random.uniform(4, 8))
        return Marginal("gamma", weight, weight * (2 if law.name == "shifted_exponential" else 1))

    return Independent(tuple(marginal(name) for name in law.parameters))


def censored_samples(random: np.random.Generator, law: Law, truth: list[Array], replications: int) -> Table:
    times = law.simulate(random, (replications, SIZE), *(each[:, None] for each in truth))
    members = {"": times} if isinstance(law, Lifetime) else {"1": times[0], "2": times[1]}
    columns = {}
    for suffix, time in members.items():
        columns |= {f"time{suffix}": np.minimum(time, END_OF_TEST), f"failed{suffix}": (time <= END_OF_TEST) * 1}
    return columns


def judge(report: Report, target: str, truth: Array, quantiles: dict[float, Array]) -> None:
    """The truth must fall below each quantile as often as it says. A missing one counts in symlife's favour."""
    for p, quantile in quantiles.items():
        below, missing, size = int((truth < quantile).sum()), int(np.isnan(quantile).sum()), len(truth)
        report.counts["rows"] += size
        if missing:
            report.counts["without a quantile"] += missing
            report.remarks.append(f"{target} has no {p:g} quantile in {missing} samples of {size}")
        if 2 * min(stats.binom.cdf(below + missing, size, p), stats.binom.sf(below - 1, size, p)) < SIGNIFICANCE:
            report.violation("miscalibrated", f"{target} is below its {p:g} quantile {below} times in {size}")


def describe(seed: int) -> str:
    law = law_named(MODELS[seed % len(MODELS)])
    prior = proper_prior(np.random.default_rng(seed), law).text(law)
    return f"{REPLICATIONS} samples of {SIZE} from {law.name}, stopped at time {END_OF_TEST}, under {prior}"


def check(seed: int, patience: float = PATIENCE, replications: int = REPLICATIONS) -> Report:
    random, law = np.random.default_rng(seed), law_named(MODELS[seed % len(MODELS)])
    report, prior = Report(seed, law.name), proper_prior(random, law)
    values = {name: each.draw(random, replications) for name, each in zip(law.parameters, prior.marginals, strict=True)}
    with np.errstate(all="ignore"):
        samples = censored_samples(random, law, [law.coordinate(*each) for each in values.items()], replications)
    options = {"prior": prior.text(law), "set": law.constants}
    batch = None
    with watched(report, patience * max(replications / 10, 1)):
        batch = symlife.fit_batch(law.name, samples, interval=LEVEL, loss=["absolute", "squared"], **options)
        for name, truth in values.items():
            median, mean = (batch.get(name, loss=loss) for loss in ("absolute", "squared"))
            for column in (median, mean):
                if (undefined := column.status == "undefined").any():
                    report.violation("finite but undefined", f"{name}: {column.reason[undefined][0]}")
            judge_mean(report, name, mean.value - truth)
            judge(report, name, truth, {(1 - LEVEL) / 2: mean.lower, 0.5: median.value, (1 + LEVEL) / 2: mean.upper})
    if batch is None and not report.violations:
        report.violation("not calibrated", "the fits ran out of time")
    return report


def judge_mean(report: Report, target: str, misses: Array) -> None:
    """Over the prior, a posterior mean is unbiased."""
    if not np.isnan(misses).any() and stats.ttest_1samp(misses, 0).pvalue < SIGNIFICANCE:
        report.violation("miscalibrated", f"the mean of {target} is off by {misses.mean():.2g} on average")
