"""The generalized gamma law as Prentice (1974) states it: lognormal at q = 0, Weibull at q = 1."""

from sympy import Rational, exp, gamma, log

from symlife.derive import Model, positive, real, t

mu, sigma, q = real("mu"), positive("sigma"), real("q")
k, w = 1 / q**2, (log(t) - mu) / sigma

model = Model(
    "generalized_gamma",
    description=__doc__,
    parameters=[mu, sigma, q],
    density=k ** (k - Rational(1, 2)) * exp(k * (q * w - exp(q * w))) / (sigma * t * gamma(k)),
)
