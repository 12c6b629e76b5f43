"""A hazard in proportion to age."""

from symlife.derive import Model, positive, t

sigma = positive("sigma")

model = Model(
    "rayleigh",
    description=__doc__,
    parameters=[sigma],
    hazard=t / sigma**2,
)
