"""A hazard that is a power of time."""

from sympy import exp

from symlife.derive import Model, positive, t

shape, scale = positive("shape scale")

model = Model(
    "weibull",
    description=__doc__,
    parameters=[shape, scale],
    survival=exp(-((t / scale) ** shape)),
)
