"""The time at which Brownian motion with drift first passes a level. Its mean is mu."""

from sympy import exp, pi, sqrt

from symlife.derive import Model, positive, t

mu, shape = positive("mu lambda")

model = Model(
    "inverse_gaussian",
    description=__doc__,
    parameters=[mu, shape],
    density=sqrt(shape / (2 * pi * t**3)) * exp(-shape * (t - mu) ** 2 / (2 * mu**2 * t)),
)
