"""Two components with rates alpha and beta, which change to the primed ones when the other fails (Freund 1961)."""

from sympy import Piecewise, exp

from symlife.derive import Model, positive, x, y

alpha, beta, alpha_prime, beta_prime = positive("alpha beta alpha_prime beta_prime")

model = Model(
    "freund",
    description=__doc__,
    parameters=[alpha, beta, alpha_prime, beta_prime],
    joint_density=Piecewise(
        (alpha * beta_prime * exp(-(alpha + beta) * x - beta_prime * (y - x)), x < y),
        (beta * alpha_prime * exp(-(alpha + beta) * y - alpha_prime * (x - y)), True),
    ),
)
