"""Parameters spread as one sample's posterior is, for pictures."""

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.data.observations import Observations
from symlife.runtime.data.sample import groups, kinds_of
from symlife.runtime.estimation import _methods, as_batch
from symlife.runtime.model.problem import Problem
from symlife.runtime.model.request import Request
from symlife.runtime.posterior.draws import draws


def posterior_draws(request: Request, data: Observations, count: int) -> dict[str, Array] | None:
    """From the quadrature's own nodes, and the same on every run. None unless the posterior is known to be proper."""
    with np.errstate(all="ignore"):
        ((_, sample),) = groups(kinds_of(as_batch(data)), np.ones(1, bool))
        posterior = _methods(Problem(request, sample), None).posterior
        return draws(posterior, 0, count) if posterior.exists(None)[0] else None
