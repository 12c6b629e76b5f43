"""The mean loss of the estimates about their own average (Nanda et al.), which needs no true value.

The average is known only at the end, so each loss is split into means of functions of the estimate alone. Absolute
loss does not split, and has no empirical risk here.
"""

import numpy as np

from symlife.runtime.data.observations import Array
from symlife.runtime.model.request import Loss
from symlife.runtime.studies.sums import Figure, Sums


def _named(loss: Loss | None) -> tuple[str, float]:
    return ("squared", 0.0) if loss is None else (loss.name, float(loss.constant or 0))


def quantities(loss: Loss | None, estimates: Array, shifted: Array) -> dict[str, Array]:
    """What must be summed, besides the estimates less their origin (`shifted`) and its square."""
    match _named(loss):
        case "linex", a:
            return {"growth": np.expm1(a * shifted)}
        case "entropy", p:
            return {"power": estimates**p, "log": np.log(estimates)}
        case "degroot" | "precautionary", _:
            return {"inverse": 1 / estimates, "inverse_square": 1 / estimates**2}
    return {}


def figure(loss: Loss | None, spread: Sums, origin: float) -> Figure:
    match _named(loss):
        case "squared", _:
            return spread.figure(lambda shift, square: square - shift**2, "shifted", "square")
        case "linex", a:
            return spread.figure(lambda shift, growth: (1 + growth) * np.exp(-a * shift) - 1, "shifted", "growth")
        case "entropy", p:

            def entropy(shift: Array, power: Array, log: Array) -> Array:
                return power / (origin + shift) ** p - p * (log - np.log(origin + shift)) - 1

            return spread.figure(entropy, "shifted", "power", "log")
        case "degroot", _:

            def degroot(shift: Array, inverse: Array, inverse_square: Array) -> Array:
                return (origin + shift) ** 2 * inverse_square - 2 * (origin + shift) * inverse + 1

            return spread.figure(degroot, "shifted", "inverse", "inverse_square")
        case "precautionary", _:

            def precautionary(shift: Array, inverse: Array) -> Array:
                return (origin + shift) * ((origin + shift) * inverse - 1)

            return spread.figure(precautionary, "shifted", "inverse")
    return Figure()
