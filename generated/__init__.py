# Written by `symlife derive`. Do not edit: change the statement, and derive again.
"""The built-in models, compiled to NumPy."""

MODELS = (
    "block_basu",
    "exponential",
    "extended_exponential",
    "freund",
    "gamma",
    "general_failure_rate",
    "generalized_exponential",
    "gompertz",
    "inverse_weibull",
    "lindley",
    "loglogistic",
    "lognormal",
    "lomax",
    "marshall_olkin",
    "rayleigh",
    "shifted_exponential",
    "symmetric_freund",
    "symmetric_marshall_olkin",
    "weibull",
)
