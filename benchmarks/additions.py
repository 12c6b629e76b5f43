"""What each option adds to a fit of a censored Weibull, beside a budget of time."""

from collections.abc import Iterator
from typing import Any

import numpy as np

import symlife
from benchmarks.laws import BUDGET
from benchmarks.maxima import censored
from benchmarks.measure import Row, best

_SECONDS, _SECONDS_FOR_A_FORECAST = 2, 5
_PRIOR = ["shape ~ gamma(2, 1)", "scale ~ gamma(2, 0.2)"]
_HYPERPRIOR = ["shape ~ gamma(2, b)", _PRIOR[1], "b ~ uniform(0.5, 2)"]
_OPTIONS: dict[str, dict[str, Any]] = {
    "`--risk`": {"risk": True},
    "`--hpd`": {"hpd": True, "interval": 0.95},
    "`--evidence`": {"evidence": True},
    "`--method map`": {"method": ["exact", "map"]},
    "A hyperprior": {"prior": _HYPERPRIOR},
    "`--method e-bayes`": {"prior": _HYPERPRIOR, "method": "e-bayes"},
    "The loss `abs(d - u)^1.5`": {"loss": "abs(d - u)^1.5"},
    "The target `shannon_entropy`": {"target": "shannon_entropy", "loss": "absolute"},
    "`--predict life`": {"predict": "life", "interval": 0.95},
}


def _timed(data: Any, **options: Any) -> tuple[float, float]:
    """The time, once compiled, and the share of rows with no value."""
    took, fit = best(lambda: symlife.fit("weibull", data, **{"prior": _PRIOR} | options), 2)
    return took, float(np.mean([row.value is None for row in fit]))


def additions() -> Iterator[Row]:
    data = censored(30)
    for name, options in _OPTIONS.items():
        ours, missing = _timed(data, **options)
        yield Row(f"{name}, with the fit", BUDGET, ours, _SECONDS, 1, missing or None)
    random = np.random.default_rng(0)
    life, age = 10 * random.weibull(2, 1710), random.uniform(0, 1.3, 1710)
    fleet = {"time": np.minimum(life, age), "failed": life < age}
    ours, missing = _timed(fleet, predict=["failures(0.5)", "next(3)"], interval=0.95)
    yield Row("A forecast for 1,700 survivors", BUDGET, ours, _SECONDS_FOR_A_FORECAST, 1, missing or None)
