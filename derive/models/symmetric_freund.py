"""Two like components in parallel; after one fails, the other's rate is multiplied by theta (Chadli et al. 2013)."""

from sympy import Max, Min, exp, symbols

from symlife.derive import Model, Prior, positive, x, y

rate, theta = positive("lambda theta")
g1, g2, h1, h2 = symbols("g1 g2 h1 h2", nonnegative=True)
first, second = Min(x, y), Max(x, y)

model = Model(
    "symmetric_freund",
    description=__doc__,
    parameters=[rate, theta],
    joint_density=theta * rate**2 * exp(-2 * rate * first - theta * rate * (second - first)),
    priors={
        "conjugate": Prior(
            rate ** (g1 + g2 - 1) * theta ** (g2 - 1) * exp(-h1 * rate - h2 * rate * theta), [g1, g2, h1, h2]
        ),
    },
    targets={"inverse_mtbf": "1/mtbf"},
)
