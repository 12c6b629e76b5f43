"""The fatigue life, with shape alpha and median beta (Birnbaum and Saunders 1969)."""

from sympy import erfc, sqrt

from symlife.derive import Model, positive, t

alpha, beta = positive("alpha beta")

model = Model(
    "birnbaum_saunders",
    description=__doc__,
    parameters=[alpha, beta],
    survival=erfc((sqrt(t / beta) - sqrt(beta / t)) / (alpha * sqrt(2))) / 2,
)
