"""Weibull regressions: exact means beside a budget of time, and a large MLE beside lifelines."""

from collections.abc import Iterator
from typing import Any

import numpy as np

import symlife
from benchmarks.laws import BUDGET, stated_error
from benchmarks.measure import Row, best
from benchmarks.posteriors import gap

# Parameters, units, digits and seconds.
_REACH = ((3, 40, 8, 2), (4, 40, 6, 5), (6, 220, 3, 20))


def table(units: int, covariates: int) -> dict[str, Any]:
    """About a third are censored."""
    random = np.random.default_rng(covariates)
    columns = random.normal(2, 1, (covariates, units))
    life = np.exp(5 + 0.4 * np.resize([1, -1], covariates) @ columns) * random.weibull(1.5, units)
    end = np.quantile(life, 0.67)
    return {"time": np.minimum(life, end), "failed": life < end} | {f"z{k}": own for k, own in enumerate(columns)}


def formula(covariates: int) -> str:
    return "scale ~ " + " + ".join(f"z{k}" for k in range(covariates))


def _timed(units: int, covariates: int, **options: Any) -> tuple[float, symlife.Fit]:
    data, let = table(units, covariates), formula(covariates)
    symlife.fit("weibull", table(30, covariates), let=let, method="mle")  # compiles it
    return best(lambda: symlife.fit("weibull", data, let=let, **options), 2)


def regressions() -> Iterator[Row]:
    for parameters, units, digits, seconds in _REACH:
        ours, fit = _timed(units, parameters - 2)
        work = f"A regression with {parameters} parameters, {units} units, {digits} digits"
        yield Row(work, BUDGET, ours, seconds, 1, stated_error(fit), 10.0**-digits)


def large_regression() -> Iterator[Row]:
    import pandas as pd
    from lifelines import WeibullAFTFitter

    (ours, fit), frame = _timed(100_000, 10, method="mle"), pd.DataFrame(table(100_000, 10))
    theirs, peer = best(lambda: WeibullAFTFitter().fit(frame, "time", "failed"), 2)
    slopes = [fit.get(f"scale_{k + 1}").value for k in range(10)]
    difference = gap(slopes, [peer.params_["lambda_", f"z{k}"] for k in range(10)])
    yield Row("A regression's MLE, 100,000 rows, 10 covariates", "lifelines", ours, theirs, 3, difference, 1e-4)
