"""The log of the life is normal, with mean mu and standard deviation sigma."""

from sympy import erfc, log, sqrt

from symlife.derive import Model, positive, real, t

mu, sigma = real("mu"), positive("sigma")

model = Model(
    "lognormal",
    description=__doc__,
    parameters=[mu, sigma],
    survival=erfc((log(t) - mu) / (sigma * sqrt(2))) / 2,
)
