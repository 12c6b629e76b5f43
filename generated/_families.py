# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""The families of prior for one parameter."""

import numpy as np

from symlife.generated._records import Array, Family


def log_gamma(value: Array, rate: Array, shape: Array) -> Array:
    """The log of value^(shape - 1)*exp(-rate*value)."""
    return (shape - 1) * np.log(value) - rate * value


def log_gamma_derivatives(value: Array, rate: Array, shape: Array) -> dict[str, Array]:
    """Its first two derivatives."""
    return {"slope": (shape - 1) / value - rate, "curvature": -(shape - 1) / value**2}


def log_inverse_gamma(value: Array, scale: Array, shape: Array) -> Array:
    """The log of exp(-scale/value)/value^(shape + 1)."""
    return (-shape - 1) * np.log(value) - scale / value


def log_inverse_gamma_derivatives(value: Array, scale: Array, shape: Array) -> dict[str, Array]:
    """Its first two derivatives."""
    return {"slope": scale / value**2 + (-shape - 1) / value, "curvature": (shape - 2 * scale / value + 1) / value**2}


def log_lognormal(value: Array, mu: Array, sigma: Array) -> Array:
    """The log of exp(-(log(value) - mu)^2/(2*sigma^2))/value."""
    log_value = np.log(value)
    return -log_value - (log_value - mu) ** 2 / (2 * sigma**2)


def log_lognormal_derivatives(value: Array, mu: Array, sigma: Array) -> dict[str, Array]:
    """Its first two derivatives."""
    log_value = np.log(value)
    return {
        "slope": -1 / value - (log_value - mu) / (sigma**2 * value),
        "curvature": (1 - (mu - log_value) / sigma**2 - 1 / sigma**2) / value**2,
    }


def log_normal(value: Array, mu: Array, sigma: Array) -> Array:
    """The log of exp(-(value - mu)^2/(2*sigma^2))."""
    return -(value - mu) ** 2 / (2 * sigma**2)


def log_normal_derivatives(value: Array, mu: Array, sigma: Array) -> dict[str, Array]:
    """Its first two derivatives."""
    return {"slope": -(2 * value - 2 * mu) / (2 * sigma**2), "curvature": -1 / sigma**2}


def log_uniform() -> Array:
    """The log of 1."""
    return 0


def log_uniform_derivatives() -> dict[str, Array]:
    """Its first two derivatives."""
    return {"slope": 0, "curvature": 0}


def log_loguniform(value: Array) -> Array:
    """The log of 1/value."""
    return -np.log(value)


def log_loguniform_derivatives(value: Array) -> dict[str, Array]:
    """Its first two derivatives."""
    return {"slope": -1 / value, "curvature": 1 / value**2}


def log_beta(value: Array, a: Array, b: Array) -> Array:
    """The log of value^(a - 1)*(1 - value)^(b - 1)."""
    return (a - 1) * np.log(value) + (b - 1) * np.log(1 - value)


def log_beta_derivatives(value: Array, a: Array, b: Array) -> dict[str, Array]:
    """Its first two derivatives."""
    return {
        "slope": (a - 1) / value - (b - 1) / (1 - value),
        "curvature": -((b - 1) / (value - 1) ** 2 + (a - 1) / value**2),
    }


def log_power(value: Array, shape: Array) -> Array:
    """The log of value^(shape - 1)."""
    return (shape - 1) * np.log(value)


def log_power_derivatives(value: Array, shape: Array) -> dict[str, Array]:
    """Its first two derivatives."""
    return {"slope": (shape - 1) / value, "curvature": -(shape - 1) / value**2}


FAMILIES = {
    "gamma": Family({"shape": ("[0", "inf"), "rate": ("[0", "inf")}, ("0", "inf"), log_gamma, log_gamma_derivatives),
    "inverse_gamma": Family(
        {"shape": ("[0", "inf"), "scale": ("[0", "inf")}, ("0", "inf"), log_inverse_gamma, log_inverse_gamma_derivatives
    ),
    "lognormal": Family(
        {"mu": ("-inf", "inf"), "sigma": ("0", "inf]")}, ("0", "inf"), log_lognormal, log_lognormal_derivatives
    ),
    "normal": Family(
        {"mu": ("-inf", "inf"), "sigma": ("0", "inf]")}, ("-inf", "inf"), log_normal, log_normal_derivatives
    ),
    "uniform": Family(
        {"low": ("[-inf", "inf"), "high": ("-inf", "inf]")}, ("low", "high"), log_uniform, log_uniform_derivatives
    ),
    "loguniform": Family(
        {"low": ("[0", "inf"), "high": ("0", "inf]")}, ("low", "high"), log_loguniform, log_loguniform_derivatives
    ),
    "beta": Family({"a": ("[0", "inf"), "b": ("[0", "inf")}, ("0", "1"), log_beta, log_beta_derivatives),
    "power": Family({"shape": ("-inf", "inf")}, ("0", "inf"), log_power, log_power_derivatives),
}
