"""A Weibull life that starts at a threshold."""

from sympy import exp

from symlife.derive import Model, positive, t

shape, scale, threshold = positive("shape scale threshold")

model = Model(
    "weibull3",
    description=__doc__,
    parameters=[shape, scale, threshold],
    survival=exp(-(((t - threshold) / scale) ** shape)),
    support=[threshold, "inf"],
)
