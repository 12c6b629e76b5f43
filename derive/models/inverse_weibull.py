"""The reciprocal of a Weibull life, also known as the Frechet law."""

from sympy import exp

from symlife.derive import Model, positive, t

shape, scale = positive("shape scale")

model = Model(
    "inverse_weibull",
    description=__doc__,
    parameters=[shape, scale],
    cdf=exp(-((scale / t) ** shape)),
)
