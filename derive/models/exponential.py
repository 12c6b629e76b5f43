"""A constant hazard."""

from symlife.derive import Model, positive

rate = positive("lambda")

model = Model(
    "exponential",
    description=__doc__,
    parameters=[rate],
    hazard=rate,
)
