"""The Marshall-Olkin law for two like components (Kim and Park)."""

from sympy import Eq, Max, Min, Piecewise, exp

from symlife.derive import Model, Prior, positive, real, x, y

lambda1, lambda0 = positive("lambda1 lambda0")
c1, c0 = real("c1 c0")
correlation = lambda0 / (2 * lambda1 + lambda0)
tie = Piecewise((1, Eq(x, y)), (0, True))

model = Model(
    "symmetric_marshall_olkin",
    description=__doc__,
    parameters=[lambda1, lambda0],
    joint_survival=exp(-lambda1 * (x + y) - lambda0 * Max(x, y)),
    priors={"power": Prior(lambda1**-c1 * lambda0**-c0, [c1, c0])},
    targets={"correlation": correlation},
    moments=[(Min(x, y), 1 / (2 * lambda1 + lambda0)), (tie, correlation)],
)
