"""For a whole alpha, the longest of that many exponential lives."""

from sympy import digamma, exp

from symlife.derive import Model, positive, t

alpha, rate = positive("alpha lambda")

model = Model(
    "generalized_exponential",
    description=__doc__,
    parameters=[alpha, rate],
    cdf=(1 - exp(-rate * t)) ** alpha,
    targets={"mtbf": (digamma(alpha + 1) - digamma(1)) / rate},
)
