"""Trouble inside the parameters' ranges: where a target that a user states has a pole, or stops being real."""

import numpy as np

from symlife.generated._records import Array
from symlife.runtime.arithmetic import FLOAT
from symlife.runtime.existence.by_prior import prior_centre
from symlife.runtime.existence.findings import INFINITE, Findings, undecided
from symlife.runtime.model.density import Density
from symlife.runtime.model.request import Moment
from symlife.runtime.optimize.roots import sign_change
from symlife.runtime.reasons import Why

_RAY = np.sinh(np.linspace(-6.3, 6.31, 160))
_NEAR, _NEARER = 1e-5, 1e-8  # the distances from a zero between which growth is measured
_LOCATED = 1e-15  # an error in the zero's place that does not show at those distances


def poles(density: Density, moment: Moment) -> Findings | None:
    """Find where each factor changes sign, along axes through the prior's bulk, and how fast the function grows.

    However little mass the posterior has there, growth like 1/distance makes the expectation infinite.
    """

    stated = density.problem.request.model.record.targets.get(moment.target.plain.key)
    if stated is None or (function := stated.factors) is None:
        return None
    centre = prior_centre(density)
    found, axes = undecided(len(centre)), len(density.axes)

    def along(axis: int, owner: Array, z: Array) -> tuple[Density, dict[str, Array]]:
        part = density.take(owner)
        return part, part.values([centre[owner, i, None] + z * (i == axis) for i in range(axes)])[0]

    def factors(axis: int, owner: Array, z: Array) -> dict[str, Array]:
        part, values = along(axis, owner, z)
        each = part.problem.call(function, values | dict(part.problem.arguments(moment.target, values, FLOAT)))
        return {text: np.broadcast_to(value, (len(owner), z.shape[1])) for text, value in each.items()}

    def zeros(axis: int, text: str, on_the_ray: Array) -> tuple[Array, Array]:
        """The samples in which a factor changes sign, once for each change, and where it does."""
        owner, cell = np.nonzero(np.sign(on_the_ray[:, 1:]) * np.sign(on_the_ray[:, :-1]) < 0)
        pair = cell[:, None] + np.arange(2)

        def factor(index: Array, z: Array) -> Array:
            return factors(axis, owner[index], z[:, None])[text][:, 0]

        return owner, sign_change(factor, _RAY[pair], on_the_ray[owner[:, None], pair], _LOCATED)

    for axis in range(axes):
        for text, on_the_ray in factors(axis, np.arange(len(centre)), _RAY[None]).items():
            owner, zero = zeros(axis, text, on_the_ray)
            if not owner.size:
                continue
            part, values = along(axis, owner, zero[:, None] + np.array([-_NEAR, _NEAR, -_NEARER, _NEARER]))
            logs = part.problem.exponent(moment, values, strict=False) + np.zeros((len(owner), 4))
            growth = np.where(logs[:, 2:] == np.inf, np.inf, (logs[:, 2:] - logs[:, :2]) / np.log(_NEAR / _NEARER))
            unreal = np.isnan(logs[:, :2]) & np.isnan(logs[:, 2:])
            found.distant_mass[owner[(growth > 0.01).any(1)]] = True
            not_real = Why.NOT_REAL(moment=str(moment), factor=text)
            for trouble, where in ((growth > 0.99, Why.AT_POLE(factor=text)), (unreal, not_real)):
                found.verdict[owner[trouble.any(1)]], found.cause[owner[trouble.any(1)]] = INFINITE, where
    return found
