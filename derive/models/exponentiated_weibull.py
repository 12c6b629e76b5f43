"""A power of the Weibull cdf, whose hazard can be a bathtub or a hump (Mudholkar and Srivastava 1993)."""

from sympy import exp

from symlife.derive import Model, positive, t

shape, scale, power = positive("shape scale power")

model = Model(
    "exponentiated_weibull",
    description=__doc__,
    parameters=[shape, scale, power],
    cdf=(1 - exp(-((t / scale) ** shape))) ** power,
)
