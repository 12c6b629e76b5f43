"""The exponential law with its odds of survival multiplied by alpha (Singh et al.)."""

from sympy import exp, log

from symlife.derive import Model, positive, t

alpha, rate = positive("alpha lambda")

model = Model(
    "extended_exponential",
    description=__doc__,
    parameters=[alpha, rate],
    survival=alpha * exp(-rate * t) / (1 - (1 - alpha) * exp(-rate * t)),
    targets={"mtbf": alpha * log(alpha) / ((alpha - 1) * rate)},
)
