"""Two components, each with its own shocks, and a common shock that ends both (Kim and Park)."""

from sympy import Eq, Max, Piecewise, exp

from symlife.derive import Model, positive, x, y

lambda1, lambda2, lambda0 = positive("lambda1 lambda2 lambda0")
correlation = lambda0 / (lambda1 + lambda2 + lambda0)
tie = Piecewise((1, Eq(x, y)), (0, True))

model = Model(
    "marshall_olkin",
    description=__doc__,
    parameters=[lambda1, lambda2, lambda0],
    joint_survival=exp(-lambda1 * x - lambda2 * y - lambda0 * Max(x, y)),
    targets={"correlation": correlation},
    moments=[(x, 1 / (lambda1 + lambda0)), (y, 1 / (lambda2 + lambda0)), (tie, correlation)],
)
