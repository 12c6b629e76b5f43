"""For a whole shape, the sum of that many exponential lives."""

from sympy import exp, gamma

from symlife.derive import Model, positive, t

shape, rate = positive("shape rate")

model = Model(
    "gamma",
    description=__doc__,
    parameters=[shape, rate],
    density=rate**shape * t ** (shape - 1) * exp(-rate * t) / gamma(shape),
)
