"""The censored Weibull MLE, beside three reliability libraries."""

import warnings
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

import symlife
from benchmarks.measure import Row, best
from benchmarks.posteriors import gap

_PEER_SAMPLES = 100  # the peers fit one sample at a time, so a share of the batch gives their time for each


def censored(*shape: int) -> dict[str, Any]:
    random = np.random.default_rng(0)
    life, end = 10 * random.weibull(1.5, shape), 15 * random.weibull(1.5, shape)
    return {"time": np.minimum(life, end), "failed": life < end}


def _surpyval(time: Any, failed: Any) -> list[float]:
    import surpyval

    scale, shape = surpyval.Weibull.fit(time, c=1 - failed.astype(int)).params
    return [shape, scale]


def _lifelines(time: Any, failed: Any) -> list[float]:
    from lifelines import WeibullFitter

    fitted = WeibullFitter().fit(time, failed)
    return [fitted.rho_, fitted.lambda_]


def _reliability(time: Any, failed: Any) -> list[float]:
    from reliability.Fitters import Fit_Weibull_2P

    fitted = Fit_Weibull_2P(time[failed], time[~failed], show_probability_plot=False, print_results=False)
    return [fitted.beta, fitted.alpha]


def _symlife(time: Any, failed: Any) -> list[Any]:
    return [row.value for row in symlife.fit("weibull", {"time": time, "failed": failed}, method="mle")]


def many() -> Iterator[Row]:
    """Fit for fit, and then a batch beside the peer's loop of single fits."""
    data = censored(10_000, 30)
    ours, batch = best(lambda: symlife.fit_batch("weibull", data, method="mle"), 5)
    found = np.stack([batch.get(name).value[:_PEER_SAMPLES] for name in ("shape", "scale")], 1)

    def one_by_one(fit: Callable[[Any, Any], list[Any]]) -> tuple[float, Any]:
        with warnings.catch_warnings(action="ignore"):
            took, values = best(lambda: list(map(fit, *(part[:_PEER_SAMPLES] for part in data.values()))), 2)
        return took / _PEER_SAMPLES, values

    alone, single = one_by_one(_symlife)
    for name, peer in {"SurPyval": _surpyval, "lifelines": _lifelines, "reliability": _reliability}.items():
        theirs, expected = one_by_one(peer)
        yield Row("One censored Weibull MLE of 30 times", name, alone, theirs, None, gap(single, expected), 1e-3)
        work = "The same, for each in a batch of 10,000"
        yield Row(work, name, ours / 10_000, theirs, 300, gap(found, expected), 1e-3)


def million() -> Iterator[Row]:
    data = censored(1_000_000)
    ours, fit = best(lambda: symlife.fit("weibull", data, method="mle"))
    theirs, expected = best(lambda: _surpyval(*data.values()), 2)
    difference = gap([row.value for row in fit], expected)
    yield Row("Censored Weibull MLE, a million rows", "SurPyval", ours, theirs, 2, difference, 1e-4)
