"""A mixture of an exponential life and the sum of two."""

from sympy import exp

from symlife.derive import Model, positive, t

theta = positive("theta")

model = Model(
    "lindley",
    description=__doc__,
    parameters=[theta],
    density=theta**2 * (1 + t) * exp(-theta * t) / (1 + theta),
)
