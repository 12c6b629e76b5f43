"""A model stated anew for one request, so that the rules derive its closed forms as they would for any other."""

from collections.abc import Collection
from copy import copy

from symlife.derive.language.model import Model


def with_fixed(model: Model, names: Collection[str]) -> Model:
    """The model with these parameters as constants. A named prior becomes the conditional one, given their values."""
    restated = copy(model)
    restated.parameters = tuple(parameter for parameter in model.parameters if parameter.name not in names)
    restated.constants = (*model.constants, *(parameter for parameter in model.parameters if parameter.name in names))
    # The first moment equations that still have an unknown are the ones to solve.
    equations = [(statistic, mean) for statistic, mean in model.moments if mean.has(*restated.parameters)]
    restated.moments = tuple(equations[: len(restated.parameters)])
    return restated
