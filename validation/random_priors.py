"""Priors of every temper."""

import numpy as np

from validation.random_data import rounded
from validation.reference.law import Law
from validation.reference.logs import Array
from validation.reference.priors import NAMED, Independent, Marginal, Named, Prior

TEMPERS = ["proper", "proper", "vague", "improper", "bounded", "conflict", "mixed", "named", "named"]


def short(value: float) -> float:
    return float(rounded(value, 4))


def real_marginal(random: np.random.Generator, centre: float, temper: str) -> Marginal:
    family, first, second = {
        "proper": ("normal", centre + random.normal(), random.uniform(0.5, 3)),
        "vague": ("normal", 0, 1000),
        "improper": ("uniform", -np.inf, np.inf),
        "bounded": ("uniform", centre - random.uniform(0.1, 3), centre + random.uniform(0.1, 3)),
        "conflict": ("normal", centre + random.choice([-1, 1]) * random.uniform(3, 8), random.uniform(0.3, 1.5)),
    }[temper]
    return Marginal(family, short(first), short(second), is_real=True)


def positive_marginal(random: np.random.Generator, centre: float, temper: str) -> Marginal:
    miss = random.choice([-1, 1]) * random.uniform(2, 5) if temper == "conflict" else random.normal(0, 0.5)
    size, weight = np.exp(centre + miss), random.uniform(4, 30) if temper == "conflict" else random.uniform(0.6, 6)
    low, high = np.exp(centre - random.uniform(0.1, 3)), np.exp(centre + random.uniform(0.1, 3))
    proper = [
        ("gamma", weight, weight / size),
        ("gamma", weight, weight / size),
        ("inverse_gamma", weight, weight * size),
        ("lognormal", np.log(size), 1.5 / np.sqrt(weight)),
        ("normal", size, size / np.sqrt(weight)),
    ]
    choices = {
        "vague": [
            ("gamma", 0.001, 0.001),
            ("gamma", 0.01, 0.01 / size),
            ("inverse_gamma", 0.001, 0.001),
            ("lognormal", centre, 10),
            ("uniform", 0, 1e6 * size),
        ],
        "improper": [
            ("gamma", 0, 0),
            ("loguniform", 0, np.inf),
            ("uniform", 0, np.inf),
            ("gamma", 0.5, 0),
            ("gamma", 0, 1 / size),
            ("inverse_gamma", 1, 0),
            ("loguniform", low, np.inf),
        ],
        "bounded": [("uniform", low, high), ("uniform", 0, high), ("loguniform", low, high)],
    }.get(temper, proper)
    family, first, second = choices[random.integers(len(choices))]
    return Marginal(family, short(first), short(second))


def named(random: np.random.Generator, law: Law, truth: Array) -> Named:
    name = str(random.choice(list(NAMED[law.name])))
    spread = np.exp(random.normal(size=2))
    constants = {}
    if name == "fgm":
        rates = spread * np.exp(-truth)
        constants = {"lambda1": rates[0], "lambda2": rates[1], "rho": random.choice([-1, 1, *random.uniform(-1, 1, 3)])}
    elif name == "conjugate":
        rates = spread * np.exp(-truth[1]) * (random.random(2) < 0.8)
        constants = dict(zip(("g1", "g2", "h1", "h2"), (*random.choice([0, 0.5, 1, 3], 2), *rates), strict=True))
    elif name == "power":
        constants = dict(zip(("c1", "c0"), random.choice([-1, 0, 0.5, 1, 2], 2), strict=True))
    return Named(name, {key: short(value) for key, value in constants.items()})


def random_prior(random: np.random.Generator, law: Law, truth: Array, temper: str) -> Prior:
    if temper == "named" and law.name in NAMED:
        return named(random, law, truth)
    marginals = []
    for name, centre in zip(law.parameters, truth, strict=True):
        own = str(random.choice(TEMPERS[:6])) if temper in ("mixed", "named") else temper
        marginals.append((real_marginal if name in law.real else positive_marginal)(random, centre, own))
    return Independent(tuple(marginals))
