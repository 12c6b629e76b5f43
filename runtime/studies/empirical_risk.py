"""The mean loss of the estimates about their own average (Nanda et al.), which needs no true value.

The average is known only at the end, so the compiler splits a loss into means of functions of the estimate alone. One
that does not split, as absolute loss does not, has no empirical risk here.
"""

from symlife.runtime.data.observations import Array
from symlife.runtime.model.request import SQUARED, Loss
from symlife.runtime.studies.sums import Figure, Sums


def quantities(loss: Loss | None, estimates: Array, shifted: Array) -> dict[str, Array]:
    """What must be summed, besides the estimates less their origin (`shifted`) and its square."""
    loss = loss or SQUARED
    if loss.code.terms is None:
        return {}
    return dict(loss.call(loss.code.terms, {"estimate": shifted if loss.code.of_the_error else estimates}))


def figure(loss: Loss | None, spread: Sums, origin: float) -> Figure:
    chosen = loss or SQUARED
    if (function := chosen.code.mean_loss) is None:
        return Figure()
    # A function of the error alone is taken of the shifted estimates, which keep more digits.
    offset = 0.0 if chosen.code.of_the_error else origin
    terms = list(quantities(chosen, *[spread.means[:0]] * 2))

    def mean_loss(shift: Array, square: Array, *means: Array) -> Array:
        moments = {"mean": offset + shift, "mean_square": square + offset * (2 * shift + offset)}
        return chosen.call(function, moments | dict(zip(terms, means, strict=True)))

    return spread.figure(mean_loss, "shifted", "square", *terms)
