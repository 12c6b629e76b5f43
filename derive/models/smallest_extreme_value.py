"""Gumbel's law of minima, which the log of a Weibull life has. Values may be negative."""

from sympy import exp

from symlife.derive import Model, positive, real, t

mu, sigma = real("mu"), positive("sigma")

model = Model(
    "smallest_extreme_value",
    description=__doc__,
    parameters=[mu, sigma],
    survival=exp(-exp((t - mu) / sigma)),
    support=["-inf", "inf"],
)
