"""A constant hazard plus a power of time, whose exponent is known (Nanda et al. 2013)."""

from sympy import exp

from symlife.derive import Model, Prior, positive, real, t

a, b, theta, lambda1, lambda2 = positive("a b theta lambda1 lambda2")
rho = real("rho")
tail_a, tail_b = exp(-lambda1 * a), exp(-lambda2 * b)

model = Model(
    "general_failure_rate",
    description=__doc__,
    parameters=[a, b],
    constants=[theta],
    hazard=a + b * t ** (theta - 1),
    priors={
        # Exponential margins, joined by the Farlie-Gumbel-Morgenstern copula.
        "fgm": Prior(
            lambda1 * tail_a * lambda2 * tail_b * (1 + rho * (2 * tail_a - 1) * (2 * tail_b - 1)),
            {lambda1: "positive", lambda2: "positive", rho: [-1, 1]},
        ),
    },
)
