"""An exponential life that starts at the threshold theta (Gorgees et al.)."""

from sympy import exp

from symlife.derive import Model, Prior, positive, t

theta, sigma = positive("theta sigma")

model = Model(
    "shifted_exponential",
    description=__doc__,
    parameters=[theta, sigma],
    survival=exp(-(t - theta) / sigma),
    support=[theta, "inf"],
    priors={"reciprocal": Prior(1 / (theta * sigma)), "flat_location": Prior(1 / sigma)},
)
