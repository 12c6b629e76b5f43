"""Exact posterior means, beside hand-written NumPy, cubature, mpmath and samplers."""

import json
import sys
import tempfile
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np

import symlife
from benchmarks import by_hand
from benchmarks.measure import Row, best, command, in_turns

MODEL, PRIOR = "extended_exponential", ["alpha ~ gamma(4, 2)", "lambda ~ gamma(4, 2)"]
WOOD = Path(__file__).parent.parent / "examples" / "wood.csv"
PSI_SIZES = (10, 250, 5000)
SYMLIFE = str(Path(sys.executable).with_name("symlife"))
STUDY = f"""model = "{MODEL}"
truth = {{ alpha = 2, lambda = 2 }}
prior = {json.dumps(PRIOR)}
n = [30]
methods = ["exact"]
replications = {{}}
seed = 1
"""


def samples(count: int, size: int = 30) -> Any:
    """From the law with alpha = lambda = 2."""
    return np.log1p(2 * np.expm1(np.random.default_rng(0).exponential(size=(count, size)))) / 2


def means(times: Any) -> Any:
    batch = symlife.fit_batch(MODEL, times, prior=PRIOR)
    return np.stack([batch.get(name).value for name in ("alpha", "lambda")], 1)


def gap(ours: Any, theirs: Any) -> float:
    return float(np.max(np.abs(np.asarray(ours) / np.asarray(theirs) - 1)))


def study_command(replications: int, folder: str) -> list[str]:
    (file := Path(folder) / "study.toml").write_text(
        STUDY.replace("replications = {}", f"replications = {replications}")
    )
    return [SYMLIFE, "study", str(file), "--jobs", "1", "--json"]


def study() -> Iterator[Row]:
    times = samples(20_000)
    with tempfile.TemporaryDirectory() as folder:
        (ours, _), (theirs, values) = in_turns(
            lambda: command(study_command(20_000, folder)), lambda: best(lambda: by_hand.posterior_means(times), 1)
        )
    work = "20,000 samples of 30, as a whole `study` command"
    yield Row(
        work, "hand-written NumPy, with no checks", ours, theirs, 1 / 1.5, gap(means(times[:2000]), values[:2000]), 1e-9
    )


def cubature() -> Iterator[Row]:
    times = samples(1000)
    (ours, found), (theirs, expected) = best(lambda: means(times)), best(lambda: by_hand.by_cubature(times), 1)
    alone, single = best(lambda: [[row.value for row in symlife.fit(MODEL, each, prior=PRIOR)] for each in times], 1)
    peer, theirs = "SciPy's cubature, given the mode", theirs / len(times)
    yield Row("One fit of 30 times", peer, alone / len(times), theirs, None, gap(single, expected), 1e-10)
    yield Row(
        "The same, for each in a batch of 1,000", peer, ours / len(times), theirs, 20, gap(found, expected), 1e-10
    )


def _one_fit(**options: Any) -> list[Any]:
    return [row.value for row in symlife.fit(MODEL, np.loadtxt(WOOD, skiprows=1), prior=PRIOR, **options)]


def _pymc_model() -> Any:
    import pymc as pm

    times = np.loadtxt(WOOD, skiprows=1)
    with pm.Model() as model:
        alpha, rate = pm.Gamma("alpha", 4, 2), pm.Gamma("lambda", 4, 2)
        rows = pm.math.log(alpha * rate) - rate * times - 2 * pm.math.log(1 + (alpha - 1) * pm.math.exp(-rate * times))
        pm.Potential("likelihood", rows.sum())
    return model


def _averages(trace: Any) -> list[float]:
    return [float(trace.posterior[name].mean()) for name in ("alpha", "lambda")]


def pymc_script() -> None:
    import pymc as pm

    trace = pm.sample(model=_pymc_model(), chains=4, cores=1, random_seed=1, progressbar=False, nuts_sampler="pymc")
    print(json.dumps(_averages(trace)))


def warm() -> Iterator[Row]:
    import nutpie

    compiled = nutpie.compile_pymc_model(_pymc_model())
    times = np.loadtxt(WOOD, skiprows=1)
    (ours, _), (theirs, trace) = in_turns(
        lambda: best(lambda: symlife.fit(MODEL, times, prior=PRIOR), 10),
        lambda: best(lambda: nutpie.sample(compiled, cores=1, seed=1, progress_bar=False), 1),
        turns=30,
    )
    yield Row(
        "One fit, warm",
        "nutpie, warm, with its default chains",
        ours,
        theirs,
        20,
        gap(_one_fit(), _averages(trace)),
        0.05,
    )


def cold() -> Iterator[Row]:
    (ours, _), (imports, _) = in_turns(
        lambda: command([SYMLIFE, "fit", MODEL, str(WOOD), *(f"--prior={text}" for text in PRIOR)]),
        lambda: command([sys.executable, "-c", "import numpy, scipy.special, scipy.optimize"]),
        turns=10,
    )
    yield Row(
        "One fit, whole command", "importing NumPy, scipy.special and scipy.optimize", ours, imports, 1 / 1.5, None
    )
    theirs, printed = command([sys.executable, "-c", f"from {__name__} import pymc_script; pymc_script()"], 2)
    yield Row(
        "One fit, whole command",
        "PyMC, its code cached",
        ours,
        theirs,
        None,
        gap(_one_fit(), json.loads(printed)),
        0.05,
    )


def digits() -> Iterator[Row]:
    ours, found = best(lambda: _one_fit(digits=30), 2)
    theirs, expected = best(lambda: by_hand.by_mpmath(WOOD.read_text().split()[1:], 30), 1)
    difference = max(abs(float(a - Decimal(str(b))) / float(a)) for a, b in zip(found, expected, strict=True))
    yield Row("One fit to 30 digits", "nested mpmath.quad, scaled by hand", ours, theirs, 3, difference, 1e-28)


def _pairs(n: int) -> tuple[Any, Any]:
    """First failures and the gaps to the second, in units of 1e-5."""
    random = np.random.default_rng(n)
    first, gaps = (random.exponential(mean * 1e5, n).astype(int) + 1 for mean in (0.2, 0.6))
    return first, gaps


def _psi_fit(n: int, **options: Any) -> tuple[float, symlife.Estimate]:
    """The time of one estimate that needs Psi 1, and its row."""
    first, gaps = _pairs(n)
    pairs, options = np.stack([first, first + gaps], 1) / 1e5, options | {"target": "theta", "loss": "linex(1)"}
    return best(lambda: symlife.fit("symmetric_freund", pairs, prior="jeffreys", **options).estimates[0], 1)


def _psi(n: int) -> Row:
    first, gaps = _pairs(n)
    (ours, row), (theirs, expected) = in_turns(
        lambda: _psi_fit(n, digits=50),
        lambda: best(lambda: by_hand.psi1_linex(n, f"{first.sum()}e-5", f"{gaps.sum()}e-5", 50), 1),
        turns=20,
    )
    difference = abs(float(row.value - Decimal(str(expected))) / float(expected))
    work, peer = f"Psi 1 to 50 digits, n = {n:,}", "mpmath.quad, split and scaled by hand"
    return Row(work, peer, ours, theirs, 1, difference, 1e-48)


def psi() -> Iterator[Row]:
    return map(_psi, PSI_SIZES)


def _proved(n: int) -> Iterator[Row]:
    def apart(proved: Any, unproved: Any) -> float:
        return abs(float((proved.value - unproved.value) / proved.value)) if proved.proved else np.inf

    (ours, row), (theirs, plain) = in_turns(
        lambda: _psi_fit(n, digits=50, prove=True), lambda: _psi_fit(n, digits=50), turns=10
    )
    work = f"Psi 1 to {{:,}} proved digits, n = {n:,}"
    yield Row(work.format(50), "symlife's unproved 50", ours, theirs, 1 / 2, apart(row, plain), 1e-49)
    ours, row = _psi_fit(n, digits=1000, prove=True)
    yield Row(work.format(1000), "the time allowed", ours, 30, 1, apart(row, plain), 1e-49)


def proved() -> Iterator[Row]:
    for n in PSI_SIZES:
        yield from _proved(n)


ALL = (study, cubature, warm, cold, digits, psi, proved)
