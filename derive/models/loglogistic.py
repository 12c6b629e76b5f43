"""The odds of failure are a power of time."""

from symlife.derive import Model, positive, t

shape, scale = positive("shape scale")

model = Model(
    "loglogistic",
    description=__doc__,
    parameters=[shape, scale],
    survival=1 / (1 + (t / scale) ** shape),
)
