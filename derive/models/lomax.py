"""Exponential lives whose rates vary from unit to unit by a gamma law."""

from symlife.derive import Model, positive, t

shape, scale = positive("shape scale")

model = Model(
    "lomax",
    description=__doc__,
    parameters=[shape, scale],
    survival=(1 + t / scale) ** -shape,
)
