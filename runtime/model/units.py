"""The units that a prediction is about: new ones, or those of a sample that are still running."""

from collections import Counter
from dataclasses import dataclass
from decimal import Context
from typing import Any

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.data.observations import Lifetimes, Observations
from symlife.runtime.model.problem import Values
from symlife.runtime.model.request import Prediction, Request

_EXACT_DIGITS = 1000


@dataclass(frozen=True)
class Cohort:
    """Units whose reliability is the target `key`. Each array has a row for each age and set of covariates.

    Those are as exact as they were given.
    """

    key: str
    counts: Array
    ages: Array | None  # None for new units
    covariates: dict[str, Array]

    def log_survival(self, request: Request, parameters: Values, wait: float) -> Array:
        """The log of the chance of lasting for a further `wait`, with a column for each value of the parameters."""

        def log_reliability(times: Array) -> Array:
            columns = {name: values[:, None].astype(float) for name, values in (self.covariates | {"t": times}).items()}
            function = request.model.record.targets[self.key].function
            return request.model.value(function, **parameters, **request.constants, **columns)

        if self.ages is None:
            return log_reliability(np.array([wait]))
        ages = self.ages.astype(float)
        return np.minimum(log_reliability(ages + wait) - log_reliability(ages), 0)


def cohorts(prediction: Prediction, request: Request, data: Observations) -> list[Cohort]:
    if (reliability := prediction.reliability) is None:
        return _survivors(request, data) if isinstance(data, Lifetimes) else []
    covariates = {
        name: np.array([Context(_EXACT_DIGITS).divide(*value.as_integer_ratio())])
        for name, value in reliability.arguments
        if name != "t"
    }
    return [Cohort(reliability.key, np.array([float(prediction.units)]), None, covariates)]


def _survivors(request: Request, data: Lifetimes) -> list[Cohort]:
    """A cohort for each group. A weight is a power of the likelihood, and adds no units."""
    running = (data.upper == np.inf) & (data.count > 0)
    if data.right_truncation is not None:
        running &= data.right_truncation == np.inf
    groups = np.zeros(len(running), int) if data.group is None else data.group
    table = data.lower[:, None] if data.covariates is None else np.c_[data.lower, data.covariates]
    found = []
    for group in np.unique(groups[running]).tolist():
        own = running & (groups == group)
        alike = Counter[tuple[Any, ...]]()
        for row, count in zip(table[own].tolist(), data.count[own].tolist(), strict=True):
            alike[tuple(row)] += count
        rows, counts = np.array([*alike]), np.array([*alike.values()], float)
        covariates = dict(zip(data.covariate_names, rows.T[1:], strict=True))
        found.append(Cohort(_reliability_of(request, group), counts, rows[:, 0], covariates))
    return found


def _reliability_of(request: Request, group: int) -> str:
    structure = request.model.structure
    own = "reliability" if structure is None or not group else structure.copy_name("reliability", group)
    return f"{own}(t)" if f"{own}(t)" in request.model.record.targets else "reliability(t)"
