"""A law that varies over the rows, at given parameters: its targets at any condition, and the data's residuals."""

from collections.abc import Mapping

import numpy as np

from symlife.report import empirical
from symlife.runtime.data.observations import Array, Lifetimes, Observations
from symlife.runtime.model.request import Request, Target

Values = Mapping[str, Array | float]


def varies(data: Observations) -> bool:
    return data.group is not None or data.covariates is not None


def value(request: Request, key: str, group: int | None, values: Values) -> Array:
    """`values` has the parameters, the covariates and the target's arguments. They broadcast."""
    target = Target("", request.model.key_in_copy(key, group), -np.inf, np.inf)
    return request.target_value(target, {name: np.asarray(each, float) for name, each in values.items()})


def cumulative_hazards(request: Request, parameters: Values, data: Lifetimes, times: Array) -> Array:
    """Each row's, at its own one of the `times`."""
    times, found = np.asarray(times, float), np.zeros(len(times))
    groups = np.zeros(len(times), int) if data.group is None else data.group
    columns = np.empty((len(times), 0)) if data.covariates is None else np.asarray(data.covariates, float)
    for group in np.unique(groups).tolist():
        rows = (groups == group) & np.isfinite(times) & (times != data.origin)
        covariates = dict(zip(data.covariate_names, columns[rows].T, strict=True))
        code = request.model.record.targets[request.model.key_in_copy("reliability(t)", group)]
        found[rows] = -request.model.value(
            code.function, **parameters, **request.constants, **covariates, t=times[rows]
        )
    return np.where(times == np.inf, np.inf, found)


def residual_curve(request: Request, parameters: Values, data: Observations) -> empirical.Curve | None:
    """The survival of Cox and Snell's residuals, the cumulative hazards. If the law is right, it is near exp(-r)."""
    if not isinstance(data, Lifetimes) or data.right_truncation is not None:
        return None
    lower, upper, entry = (
        cumulative_hazards(request, parameters, data, times) for times in (data.lower, data.upper, data.entry)
    )
    if not np.isfinite(lower).all():
        return None
    count = np.asarray(data.count if data.weight is None else data.count * data.weight, float)
    return empirical.survival_curve(lower, upper, entry, count)
