"""A hazard that starts at rate, and grows exponentially."""

from sympy import exp

from symlife.derive import Model, positive, t

shape, rate = positive("shape rate")

model = Model(
    "gompertz",
    description=__doc__,
    parameters=[shape, rate],
    hazard=rate * exp(shape * t),
)
