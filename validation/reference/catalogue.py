"""Every built-in model, by name."""

from validation.reference import beyond_seeds, lifetimes, pairs
from validation.reference.law import Lifetime
from validation.reference.pairs import Pair

_WITHOUT_CONSTANTS = [
    lifetimes.Exponential,
    lifetimes.Weibull,
    lifetimes.Rayleigh,
    lifetimes.Gamma,
    lifetimes.Lognormal,
    lifetimes.Loglogistic,
    lifetimes.Gompertz,
    lifetimes.Lomax,
    lifetimes.InverseWeibull,
    lifetimes.GeneralizedExponential,
    lifetimes.ExtendedExponential,
    lifetimes.ShiftedExponential,
    lifetimes.Lindley,
    pairs.MarshallOlkin,
    pairs.SymmetricMarshallOlkin,
    pairs.BlockBasu,
    pairs.Freund,
    pairs.SymmetricFreund,
]
_LAWS = {law.name: law for law in _WITHOUT_CONSTANTS}
MODELS = [*_LAWS, lifetimes.GeneralFailureRate.name]  # those that a seed may draw
_LAWS |= {law.name: law for law in beyond_seeds.LAWS}
ALL_MODELS = [*_LAWS, lifetimes.GeneralFailureRate.name]


def law_named(name: str, theta: float = 2.0) -> Lifetime | Pair:
    """`theta` is the constant of the general failure rate."""
    return _LAWS[name]() if name in _LAWS else lifetimes.GeneralFailureRate(theta)
