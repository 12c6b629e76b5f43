"""Laws with three to five parameters, given as model files: beside a plain lattice, nutpie, and a budget of time.

Against a budget, the "difference" is the largest error that symlife states, relative to the estimate.
"""

import json
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple
from unittest import mock

import numpy as np

import symlife
from benchmarks import lattice
from benchmarks.measure import Row, best, command, in_turns
from benchmarks.posteriors import SYMLIFE, gap

BUDGET = "the time allowed"
EFFECTIVE_SIZE = 4000


class Law(NamedTuple):
    statement: str
    parameters: tuple[str, ...]

    @property
    def firm_prior(self) -> list[str]:
        return [f"{name} ~ gamma(2, 1)" for name in self.parameters]


THREE = Law('cdf = "(1 - exp(-(t/sigma)^alpha))^theta"', ("alpha", "theta", "sigma"))
FOUR = Law('survival = "(1 - (1 - exp(-(lambda*t)^c))^a)^b"', ("a", "b", "c", "lambda"))
FIVE = Law('cumulative_hazard = "alpha*t^theta + beta*t^g*exp(lambda*t)"', ("alpha", "theta", "beta", "g", "lambda"))


def lives(count: int, seed: int) -> Any:
    """From the three-parameter law with alpha = 2.4, theta = 1.3 and sigma = 2.7."""
    return 2.7 * (-np.log1p(-(np.random.default_rng(seed).random(count) ** (1 / 1.3)))) ** (1 / 2.4)


def few_failures() -> dict[str, Any]:
    """38 units in service for different times, in kilometres, of which 11 have failed."""
    life, service = 10_000 * lives(38, 2), np.random.default_rng(3).uniform(0.3, 1, 38)
    service *= np.sort(life / service)[10:12].mean()
    return {"time": np.minimum(life, service), "failed": life < service}


@contextmanager
def model_file(law: Law) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        ranges = "".join(f'{name} = "positive"\n' for name in law.parameters)
        (path := Path(folder) / "law.toml").write_text(f"{law.statement}\n[parameters]\n{ranges}")
        yield path


def timed_fit(law: Law, data: Any, **options: Any) -> tuple[float, symlife.Fit]:
    with model_file(law) as path:
        symlife.fit(path, data, method="moments")  # compiles it
        return best(lambda: symlife.fit(path, data, **options), 1)


def stated_error(fit: symlife.Fit) -> float:
    return max(row.error / abs(row.value) if row.status == "ok" else np.inf for row in fit)


def three() -> Iterator[Row]:
    times, work = lives(100, 1), "Three parameters, 100 times, firm priors"
    (ours, fit), (theirs, means) = in_turns(
        lambda: timed_fit(THREE, times, prior=THREE.firm_prior),
        lambda: best(lambda: lattice.exponentiated_weibull_means(times), 1),
        turns=3,
    )
    yield Row(f"{work}, 8 digits", BUDGET, ours, 3, 1, stated_error(fit), 1e-8)
    yield Row(work, "a plain lattice", ours, theirs, 1 / 4, gap([row.value for row in fit], means), 1e-8)


def nutpie() -> Iterator[Row]:
    import nutpie
    import pymc as pm

    times = lives(100, 1)
    with pm.Model() as model:
        alpha, theta, sigma = (pm.Gamma(name, 2, 1) for name in THREE.parameters)
        u = (times / sigma) ** alpha
        pm.Potential("likelihood", (pm.math.log(alpha * theta * u) - u + (theta - 1) * pm.math.log1mexp(-u)).sum())
    compiled = nutpie.compile_pymc_model(model)
    (ours, fit), (theirs, trace) = in_turns(
        lambda: timed_fit(THREE, times, prior=THREE.firm_prior),
        lambda: best(lambda: nutpie.sample(compiled, cores=1, seed=1, progress_bar=False), 1),
        turns=3,
    )
    difference = gap([row.value for row in fit], [float(trace.posterior[name].mean()) for name in THREE.parameters])
    work = "Three parameters, 100 times, firm priors"
    yield Row(work, "nutpie, warm, with its default chains", ours, theirs, None, difference, 0.05)


def wide() -> Iterator[Row]:
    work = "Three parameters, 11 failures in 38, the default prior"
    ours, fit = timed_fit(THREE, few_failures())
    yield Row(f"{work}, 4 digits", BUDGET, ours, 10, 1, stated_error(fit), 1e-4)
    ours, fit = timed_fit(THREE, few_failures(), loss=["squared", "absolute"], interval=0.95)
    has_bounds = all(row.lower is not None and row.upper is not None for row in fit)
    yield Row(
        "The same, with medians and intervals", BUDGET, ours, 20, 1, stated_error(fit) if has_bounds else np.inf, 1e-4
    )


def more() -> Iterator[Row]:
    for law in (FOUR, FIVE):
        ours, fit = timed_fit(law, lives(100, 1), prior=law.firm_prior)
        yield Row(
            f"{len(law.parameters)} parameters, 100 times, 3 digits", BUDGET, ours, 20, 1, stated_error(fit), 1e-3
        )


def replications() -> Iterator[Row]:
    """The difference is the share of replications that have no estimate."""
    prior = [f"{name} ~ gamma(4, 2)" for name in THREE.parameters]
    with model_file(THREE) as path:
        settings = f'model = "{path.name}"\ntruth = "prior"\nprior = {json.dumps(prior)}\nn = [30]\nseed = 1\n'
        (study := path.with_name("study.toml")).write_text(f"{settings}replications = 1000\n")
        symlife.fit(path, lives(30, 1), method="moments")
        ours, printed = command([SYMLIFE, "study", str(study), "--jobs", "1", "--json"])
    missing = max(1 - int(row["used"]) / 1000 for row in json.loads(printed)["results"])
    yield Row("A study of three parameters, n = 30, 1,000 replications", BUDGET, ours, 90, 1, missing, 0.005)


def chains() -> Iterator[Row]:
    """The difference is the share by which the least effective size falls short."""
    jobs = {f"{len(law.parameters)} parameters": (law, lives(100, 1), law.firm_prior) for law in (THREE, FOUR, FIVE)}
    for name, (law, data, prior) in (jobs | {"11 failures in 38": (THREE, few_failures(), None)}).items():
        ours, fit = timed_fit(law, data, prior=prior, method="mcmc")
        shortfall = max(1 - min(row.effective_size or 0 for row in fit) / EFFECTIVE_SIZE, 0)
        yield Row(f"`mcmc`, {name}, an effective size of 4,000", BUDGET, ours, 10, 1, shortfall, 0.01)


def first_use() -> Iterator[Row]:
    for law in (THREE, FOUR, FIVE):
        with model_file(law) as path, mock.patch.dict(os.environ, SYMLIFE_CACHE=str(path.parent / "cache")):
            line = [SYMLIFE, "simulate", str(path), *(f"--truth={name}=1" for name in law.parameters), "--n=3"]
            (first, _), (again, _) = command(line), command(line)
        yield Row(
            f"First use of a file with {len(law.parameters)} parameters, extra", BUDGET, first - again, 15, 1, None
        )


ALL = (three, nutpie, wide, more, replications, chains, first_use)
