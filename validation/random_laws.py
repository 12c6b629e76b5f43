"""A problem for each seed, on a law given as a formula. A thousand seeds go round the same forty laws."""

from functools import cache

import numpy as np

from validation import random_data
from validation.problem import Problem
from validation.random_priors import positive_marginal, short
from validation.reference.logs import Array
from validation.reference.priors import Independent, Marginal
from validation.reference.published import BASELINES, COMBINATIONS, GENERATORS, WEIGHT, Kind, Part, Published

LAWS_IN_A_ROUND, SEEDS_IN_A_ROUND = 40, 1000  # each law is compiled once, and each round has new ones
PARAMETERS = [3, 2, 3, 4, 3, 5, 3, 4]  # in turn; most published laws have three
SIZES = [8, 12, 20, 20, 30, 30, 50, 100]
SCHEMES = ["complete"] * 3 + ["right", "right", "type1", "type2", "progressive", "left", "interval", "late_entry"]
TEMPERS = ["proper", "proper", "proper", "wide", "bounded", "default"]


@cache
def random_law(number: int) -> Published:
    random = np.random.default_rng([number, 1])

    def pick(parts: list[Part]) -> Part:
        return parts[random.integers(len(parts))]

    while True:
        law = Published(pick(BASELINES))
        if random.random() < 0.25:
            law = Published(pick(COMBINATIONS), (law, Published(pick(BASELINES))))
        else:
            for generator in random.choice(len(GENERATORS), random.choice([0, 1, 1, 1, 1, 2]), replace=False):
                law = Published(GENERATORS[generator], (law,))
        if len(law.parameters) == PARAMETERS[number % len(PARAMETERS)]:
            return law


def _truth(random: np.random.Generator, kind: Kind, log_unit: float) -> float:
    if isinstance(kind, tuple):
        return kind[0] + (kind[1] - kind[0]) * random.uniform(0.1, 0.9)
    return random.normal(0.1, 0.45) + kind * log_unit


def _marginal(random: np.random.Generator, kind: Kind, truth: Array, temper: str) -> Marginal:
    """A proper one, under which the parameter has a mean."""
    if kind == WEIGHT and random.random() < 0.5:
        return Marginal("beta", short(random.uniform(1, 4)), short(random.uniform(1, 4)), is_real=True)
    if isinstance(kind, tuple):
        return Marginal("uniform", *kind, is_real=True)
    if temper == "wide":
        return Marginal("lognormal", short(truth + random.normal()), short(random.uniform(1, 2)))
    marginal = positive_marginal(random, truth, temper if random.random() < 0.5 else "proper")
    has_variance = marginal.family != "inverse_gamma" or marginal.first > 3
    return marginal if has_variance else _marginal(random, kind, truth, temper)


def random_problem(seed: int) -> Problem:
    """A prior with no marginals stands for the default one."""
    random = np.random.default_rng([seed, 0])
    law = random_law(seed % LAWS_IN_A_ROUND + seed // SEEDS_IN_A_ROUND * LAWS_IN_A_ROUND)
    log_unit = random.uniform(-3, 5) * np.log(10) * (law.has_time_unit and random.random() < 0.5)
    truth = np.array([_truth(random, kind, log_unit) for kind in law.kinds])
    size, scheme, temper = (random.choice(each).item() for each in (SIZES, SCHEMES, TEMPERS))
    data = random_data.lifetimes(random, law, truth, size, scheme)
    pairs = zip(law.kinds, truth, strict=True) if temper != "default" else ()
    prior = Independent(tuple(_marginal(random, kind, centre, temper) for kind, centre in pairs))
    reliability = f"reliability({short(np.exp(law.log_quantile(np.array([0.4]), *truth)[0]))})"
    targets = [*map(str, random.choice(law.parameters, 2, replace=False)), reliability]
    losses = ["squared", "absolute"] if random.random() < 0.4 else ["squared"]
    interval = float(random.choice([0.9, 0.95])) if random.random() < 0.3 else None
    on_test, kind = size if scheme == "type2" else None, f"{temper} prior, {scheme}, n = {size}"
    return Problem(seed, law, prior, data, tuple(truth), targets, losses, [], interval, on_test, kind)
