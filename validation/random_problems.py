"""A problem for each seed. Consecutive seeds go round the models."""

import numpy as np

from validation import random_data
from validation.problem import Problem
from validation.random_priors import TEMPERS, random_prior, short
from validation.reference.catalogue import MODELS, law_named
from validation.reference.law import Law, Lifetime
from validation.reference.logs import Array
from validation.reference.priors import Independent, Marginal

SIZES = [1, 2, 3, 5, 5, 8, 8, 12, 12, 20, 30, 60]
LOSSES = ["squared", "squared", "absolute", "degroot", "precautionary", "linex", "linex", "entropy", "entropy"]
# Their mean life is infinite for a shape below 1, where only the mean and the median of it have a plain meaning.
HEAVY_TAILED = ("lomax", "loglogistic", "inverse_weibull")


def random_truth(random: np.random.Generator, law: Law, log_unit: float) -> Array:
    return random.normal(0.2, 0.6, len(law.parameters)) + log_unit * np.array(law.time_powers)


def random_target(random: np.random.Generator, law: Law, truth: Array, log_unit: float) -> str:
    if not law.targets or random.random() < 0.45:
        return str(random.choice(law.parameters))
    name = str(random.choice(law.targets))
    typical = law.log_quantile(np.array([0.4]), *truth)[0] if isinstance(law, Lifetime) else log_unit
    first, second = (short(each) for each in np.exp(typical + random.normal(0, 0.6, 2)))
    return {
        "reliability": f"reliability({first})",
        "joint_reliability": f"reliability({first}, {second})",
        "hazard": f"hazard({first})",
        "quantile": f"quantile({random.choice([0.01, 0.1, 0.5, 0.9])})",
    }.get(name, name)


def random_loss(random: np.random.Generator, law: Law, truth: Array, target: str) -> str:
    name, sign = str(random.choice(LOSSES)), random.choice([-1, 1])
    is_heavy = target == "mtbf" and law.name in HEAVY_TAILED
    if (is_heavy and name != "absolute") or (target in law.real and name not in ("absolute", "linex")):
        return "squared"
    if name == "linex":
        log_size = 0 if target in law.real else np.ravel(law.log_target(target)(*truth[:, None]))[0]
        return f"linex({short(sign * np.exp(random.normal() - np.clip(log_size, -70, 70)))})"
    return f"entropy({sign * random.choice([0.5, 1, 1.7, 3])})" if name == "entropy" else name


def two_peaked(random: np.random.Generator, seed: int, log_unit: float) -> Problem:
    """Either the prior is right about mu and sigma is large, or the data are and sigma is small."""
    size, distance = int(random.integers(4, 9)), random.uniform(5, 7)
    truth = np.array([-3.0, log_unit])
    law = law_named("lognormal")
    data = random_data.table(time=random_data.rounded(law.simulate(random, (size,), *truth)))
    prior = Independent((Marginal("gamma", 0.0, 0.0), Marginal("normal", short(log_unit + distance), 1.0, True)))
    target = str(random.choice(law.parameters))
    return Problem(seed, law, prior, data, tuple(truth), [target], ["squared", "absolute"], [], None, None, "two peaks")


def random_problem(seed: int) -> Problem:
    random = np.random.default_rng(seed)
    log_unit = random.uniform(-9, 9) * np.log(10) * (random.random() < 0.6)
    if seed % (len(MODELS) + 1) == len(MODELS):
        return two_peaked(random, seed, log_unit)
    law = law_named(MODELS[seed % (len(MODELS) + 1)], theta=float(random.choice([0.5, 1.5, 2, 3])))
    truth = random_truth(random, law, log_unit)
    size, scheme, temper = (random.choice(each).item() for each in (SIZES, random_data.SCHEMES, TEMPERS))
    is_single = isinstance(law, Lifetime)
    data = (random_data.lifetimes if is_single else random_data.pairs)(random, law, truth, size, scheme)
    prior = random_prior(random, law, truth, temper)
    target = random_target(random, law, truth, log_unit)
    losses = sorted({random_loss(random, law, truth, target) for _ in range(2)})
    methods = ["exact", "mle"] if random.random() < 0.3 else []
    interval = float(random.choice([0.5, 0.9, 0.99])) if random.random() < 0.1 else None
    on_test = size if is_single and scheme == "type2" else None
    kind = f"{temper} prior, {scheme}, n = {size}"
    return Problem(seed, law, prior, data, tuple(truth), [target], losses, methods, interval, on_test, kind)
