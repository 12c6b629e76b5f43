"""Hold symlife's means, medians and intervals against the reference's, under covariates, groups and causes."""

import time

import numpy as np

import symlife
from validation import formulas, random_data
from validation.problem import Problem
from validation.random_priors import positive_marginal, real_marginal
from validation.reference import varied
from validation.reference.catalogue import law_named
from validation.reference.law import Table
from validation.reference.logs import Array
from validation.reference.priors import Independent, Marginal
from validation.report import PATIENCE, Report, watched

DEFAULT_COUNT = 120
LAWS = ["weibull", "lognormal", "loglogistic", "gompertz", "generalized_exponential", "inverse_weibull"]
WAYS = [varied.Regression, varied.Stretched, varied.ProportionalHazards, varied.Groups, varied.Causes]
SCHEMES = ["complete", "right", "type1", "progressive", "left", "interval", "late_entry"]


def _by_cells(random: np.random.Generator, law: varied.Regression, truth: Array, values: Array, size: int) -> Table:
    scheme = str(random.choice(SCHEMES))
    cells = [random_data.lifetimes(random, law.base, law.at(value, *truth), size, scheme) for value in values]
    table = {name: [cell for each in cells for cell in each[name]] for name in cells[0]}
    return table | {"z": np.repeat(values, [len(next(iter(each.values()))) for each in cells]).tolist()}


def _data(random: np.random.Generator, law: varied.Varied, truth: Array, size: int) -> Table:
    # A column far from 0 leaves its coefficient nearly collinear with the intercept.
    values = np.array([1.0, 2.0]) if isinstance(law, varied.Groups) else random.choice([0, 8]) + np.array([-1, 0, 1.0])
    if isinstance(law, varied.Regression):
        return _by_cells(random, law, truth, values, size)
    if isinstance(law, varied.Causes):
        lives = np.array([law.base.simulate(random, (3 * size,), *own) for own in (truth[:2], truth[2:])])
        life, column = lives.min(0), np.where(random.random(3 * size) < 0.15, "?", (lives.argmin(0) + 1).astype(str))
        column[:2] = "1", "2"
    else:
        column = np.repeat(values, size)
        shares = -np.expm1(-random.exponential(size=3 * size) * np.exp(-truth[2] * column))
        life = np.exp(law.base.log_quantile(shares, *truth[:2]))
    end = max(np.quantile(life, 0.8), *life[:2])
    column = np.where(life <= end, column, "") if isinstance(law, varied.Causes) else column
    return random_data.table(time=random_data.rounded(np.minimum(life, end)), failed=life <= end) | {
        "z": column.tolist()
    }


def _marginal(random: np.random.Generator, law: varied.Varied, name: str, truth: float) -> Marginal:
    """A proper one, under which the parameter has a mean."""
    marginal = (real_marginal if name in law.real else positive_marginal)(random, truth, "proper")
    return marginal if marginal.family != "inverse_gamma" or marginal.first > 3 else _marginal(random, law, name, truth)


def random_problem(seed: int) -> Problem:
    random = np.random.default_rng([seed, 3])
    law = WAYS[seed % len(WAYS)](law_named(LAWS[seed % len(LAWS)]))
    truth = np.array(
        [random.normal(0, 0.15) if name.endswith("_1") else random.normal(0.1, 0.4) for name in law.parameters]
    )
    size = int(random.choice([4, 8, 15, 30]))
    prior = Independent(tuple(_marginal(random, law, *each) for each in zip(law.parameters, truth, strict=True)))
    losses = ["squared", "absolute"] if random.random() < 0.4 else ["squared"]
    interval, data = 0.9 if random.random() < 0.3 else None, _data(random, law, truth, size)
    kind = f"{type(law).__name__}, {size} units a level"
    return Problem(seed, law, prior, data, tuple(truth), list(law.parameters), losses, [], interval, None, kind)


def _options(problem: Problem) -> dict[str, object]:
    return problem.options | problem.law.options


def describe(seed: int) -> str:
    with np.errstate(all="ignore"):
        problem = random_problem(seed)
    given = "".join(f", {name}={value!r}" for name, value in _options(problem).items())
    return f"import symlife; from math import inf; print(symlife.fit({problem.law.name!r}, {problem.data!r}{given}))"


def check(seed: int, patience: float = PATIENCE) -> Report:
    with np.errstate(all="ignore"):
        problem = random_problem(seed)
    report, fit = Report(seed, f"{problem.law.name}, {problem.kind}"), None
    with watched(report, patience, len(problem.targets) * len(problem.losses)):
        fit = symlife.fit(problem.law.name, problem.data, **_options(problem))
    if fit is not None:
        began = time.process_time()
        with np.errstate(all="ignore"):
            formulas.judge(problem, fit, report)
        report.reference_seconds = time.process_time() - began
    return report
