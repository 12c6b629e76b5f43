"""How time and peak memory grow when a job grows tenfold. Each job has a process of its own."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence

from benchmarks.posteriors import study_command

_SETUP = "import numpy as np, symlife; from benchmarks import laws, maxima, posteriors as p, regressions as r; "
_PAIRS = "np.random.default_rng(0).exponential(size=({}, 2)).round(6)"
JOBS = {
    "Exact fit, rows": ((100_000, 1_000_000), "f = symlife.fit(p.MODEL, p.samples(1, {})[0], prior=p.PRIOR)"),
    "Weibull MLE, rows": ((1_000_000, 10_000_000), "f = symlife.fit('weibull', maxima.censored({}), method='mle')"),
    "MLE with 10 covariates, rows": (
        (10_000, 100_000),
        "f = symlife.fit('weibull', r.table({}, 10), let=r.formula(10), method='mle')",
    ),
    "Exact fit of 3 parameters, rows": (
        (1000, 10_000),
        "f = laws.timed_fit(laws.THREE, laws.lives({}, 1), prior=laws.THREE.firm_prior)[1]",
    ),
    "Finite sum giving way to quadrature, failures": (
        (2_000, 20_000),
        "f = symlife.fit('general_failure_rate', p.samples(1, {})[0], prior='fgm', "
        "set=dict(theta=2, lambda1=1, lambda2=1, rho=0.5))",
    ),
    "Psi 1, digits": (
        (20, 200),
        f"f = symlife.fit('symmetric_freund', {_PAIRS.format(250)}, prior='jeffreys', target='theta', "
        "loss='linex(1)', digits={})",
    ),
}
# A process inherits its parent's peak memory, so each job is started by a small one.
_LAUNCHER = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True); "
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)
HEADER = "| Job | Sizes | Time | Peak memory |\n" + "|---" * 4 + "|"


def _cost(arguments: Sequence[str]) -> tuple[float, float]:
    began = time.perf_counter()
    run = subprocess.run([sys.executable, "-c", _LAUNCHER, *arguments], capture_output=True, text=True, check=True)
    return time.perf_counter() - began, int(run.stdout) / (2**20 if sys.platform == "darwin" else 2**10)


def _line(job: str, sizes: Sequence[int], costs: Sequence[tuple[float, float]]) -> str:
    (small, light), (large, heavy) = costs
    return (
        f"| {job} | {sizes[0]:,} to {sizes[1]:,} | {small:.2g} s to {large:.2g} s | {light:.0f} MB to {heavy:.0f} MB |"
    )


def lines() -> Iterator[str]:
    yield HEADER
    for job, (sizes, code) in JOBS.items():
        scripts = (f"{_SETUP}{code.format(size)}; assert all(row.status == 'ok' for row in f)" for size in sizes)
        yield _line(job, sizes, [_cost([sys.executable, "-c", script]) for script in scripts])
    with tempfile.TemporaryDirectory() as folder:
        sizes = (20_000, 200_000)
        yield _line("Exact study, replications", sizes, [_cost(study_command(size, folder)) for size in sizes])
