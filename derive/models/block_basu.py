"""The Marshall-Olkin law without its ties (Block and Basu 1974)."""

from sympy import Max, exp

from symlife.derive import Model, positive, x, y

lambda1, lambda2, lambda12 = positive("lambda1 lambda2 lambda12")
own, total, last = lambda1 + lambda2, lambda1 + lambda2 + lambda12, Max(x, y)

model = Model(
    "block_basu",
    description=__doc__,
    parameters=[lambda1, lambda2, lambda12],
    joint_survival=(total * exp(-lambda1 * x - lambda2 * y - lambda12 * last) - lambda12 * exp(-total * last)) / own,
)
