"""A law's survival at given parameters, as the empirical curves need it."""

from collections.abc import Mapping

import numpy as np

from symlife.runtime.data.observations import Array
from symlife.runtime.model.request import Request

_NEXT_TO_ZERO = 1e-100  # stands for an estimate of exactly 0, at which a formula may be 0/0


def has_survival(request: Request) -> bool:
    return ("reliability(x, y)" if request.model.pairs else "reliability(t)") in request.model.record.targets


def log_survival(
    request: Request, parameters: Mapping[str, Array | float], key: tuple[int, ...], times: Array
) -> Array:
    """For the curve with this `key` in `empirical.curves`. Parameters and times broadcast."""
    names = ("x", "y") if request.model.pairs else ("t",)
    record = request.model.record.targets[f"reliability({', '.join(names)})"]
    values = {name: np.where(value == 0, _NEXT_TO_ZERO, value) for name, value in parameters.items()}
    arguments = {name: share * times for name, share in zip(names, key, strict=True)}
    found = request.model.value(record.function, **values, **request.constants, **arguments)
    return np.where(times > (-np.inf if request.has_negative_times else 0), found, 0)
