"""The normal law, with mean mu and standard deviation sigma. Values may be negative."""

from sympy import erfc, sqrt

from symlife.derive import Model, positive, real, t

mu, sigma = real("mu"), positive("sigma")

model = Model(
    "normal",
    description=__doc__,
    parameters=[mu, sigma],
    survival=erfc((t - mu) / (sigma * sqrt(2))) / 2,
    support=["-inf", "inf"],
)
