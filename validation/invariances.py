"""Ask the same question in two ways. The answers must agree to within their errors."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

import symlife
from validation import random_data
from validation.problem import Problem
from validation.random_priors import random_prior
from validation.random_problems import random_loss, random_truth
from validation.reference.catalogue import MODELS, law_named
from validation.reference.law import Law, Lifetime, Table
from validation.reference.priors import Independent, Marginal
from validation.report import PATIENCE, Report, watched

Rows = Sequence[symlife.Estimate]
# Takes a problem, and gives two lists of estimates that should be equal.
Invariance = Callable[[Problem, np.random.Generator], tuple[Rows, Rows]]

TIME_COLUMNS = ("time", "lower", "upper", "entry", "time1", "time2")
SCHEMES = ["complete", "right", "type1", "progressive", "left", "interval", "late_entry"]


def fit(problem: Problem, **changes: Any) -> Rows:
    return symlife.fit(problem.law.name, problem.data, **problem.options | changes).estimates


def rescaled(marginal: Marginal, factor: float) -> Marginal:
    """The prior of a parameter that is multiplied by `factor`, or shifted by its log if the parameter is real."""
    first, second, shift = marginal.first, marginal.second, float(np.log(factor))
    if marginal.is_real or marginal.family == "lognormal":
        return replace(marginal, first=first + shift)
    if marginal.family in ("gamma", "inverse_gamma"):
        return replace(marginal, second=second / factor if marginal.family == "gamma" else second * factor)
    return replace(marginal, first=first * factor, second=second * factor)


def in_old_unit(row: symlife.Estimate, law: Law, factor: float) -> symlife.Estimate:
    if row.value is None:
        return row
    if row.target in law.real:
        return replace(row, value=row.value - np.log(factor), error=row.error + 4 * np.spacing(abs(np.log(factor))))
    return replace(row, value=row.value / factor, error=row.error / factor)


def unit_of_time(problem: Problem, random: np.random.Generator, is_default: bool = False) -> tuple[Rows, Rows]:
    law, unit = problem.law, 4.0 ** int(random.choice([-15, -6, 5, 15]))  # a power of 2, so the data stay exact
    if not law.has_time_unit:
        return [], []
    factors = {name: unit**power for name, power in zip(law.parameters, law.time_powers, strict=True)}
    data = {
        name: [t * unit for t in column] if name in TIME_COLUMNS else column for name, column in problem.data.items()
    }
    prior = Independent(tuple(map(rescaled, problem.prior.marginals, factors.values())))
    changes = {"loss": "squared"} | ({"prior": None} if is_default else {})
    moved = fit(replace(problem, data=data, prior=prior), **changes)
    return fit(problem, **changes), [in_old_unit(row, law, factors[row.target]) for row in moved]


def unit_under_default_prior(problem: Problem, random: np.random.Generator) -> tuple[Rows, Rows]:
    return unit_of_time(problem, random, is_default=True)


def rows_taken(data: Table, rows: Any) -> Table:
    return {name: [column[row] for row in rows] for name, column in data.items()}


def row_count(data: Table) -> int:
    return len(next(iter(data.values())))


def row_order(problem: Problem, random: np.random.Generator) -> tuple[Rows, Rows]:
    shuffled = rows_taken(problem.data, random.permutation(row_count(problem.data)))
    return fit(problem), fit(replace(problem, data=shuffled))


def counts_against_rows(problem: Problem, random: np.random.Generator) -> tuple[Rows, Rows]:
    # Withdrawals belong to a row, not to each unit on it.
    data = {name: column for name, column in problem.data.items() if name not in ("count", "removed")}
    count = random.integers(1, 4, row_count(data))
    repeated = rows_taken(data, np.repeat(np.arange(len(count)), count))
    return fit(replace(problem, data=data | {"count": count.tolist()})), fit(replace(problem, data=repeated))


def batch_against_singles(problem: Problem, random: np.random.Generator) -> tuple[Rows, Rows]:
    size = row_count(problem.data)
    samples = [problem.data, *(rows_taken(problem.data, range(kept)) for kept in (1, (size + 1) // 2))]
    batch = symlife.fit_batch(problem.law.name, samples, **problem.options)
    singles = [row for sample in samples for row in fit(replace(problem, data=sample))]
    return [row for index in range(len(samples)) for row in batch[index]], singles


def float_against_digits(problem: Problem, random: np.random.Generator) -> tuple[Rows, Rows]:
    problem = replace(problem, targets=problem.targets[:1], losses=[problem.losses[0].replace("absolute", "squared")])
    return fit(problem), fit(problem, digits=18)


def closed_form_against_quadrature(problem: Problem, random: np.random.Generator) -> tuple[Rows, Rows]:
    """A flat prior is a gamma kernel, but a lognormal is not. One vast enough is as flat in the log as gamma(0, 0)."""
    law = problem.law

    def under(marginal: Marginal) -> Rows:
        real = Marginal("uniform", -np.inf, np.inf, is_real=True)
        prior = Independent(tuple(real if name in law.real else marginal for name in law.parameters))
        return fit(replace(problem, prior=prior, methods=[], losses=["squared"]))

    # The wide prior is proper, so the two differ wherever the flat one gives no estimate.
    both = zip(under(Marginal("gamma", 0.0, 0.0)), under(Marginal("lognormal", 0.0, 1e12)), strict=True)
    pairs = [pair for pair in both if pair[0].status == "ok" and pair[0].route != pair[1].route]
    return [first for first, _ in pairs], [second for _, second in pairs]


INVARIANCES: list[Invariance] = [
    unit_of_time,
    unit_under_default_prior,
    row_order,
    counts_against_rows,
    batch_against_singles,
    float_against_digits,
    closed_form_against_quadrature,
]
DEFAULT_COUNT = len(INVARIANCES) * len(MODELS)  # the two are coprime, so this pairs each with each


def ordinary_problem(seed: int, random: np.random.Generator) -> Problem:
    law = law_named(MODELS[seed % len(MODELS)])
    truth, scheme = random_truth(random, law, 0.0), str(random.choice(SCHEMES))
    with np.errstate(all="ignore"):
        data = (random_data.lifetimes if isinstance(law, Lifetime) else random_data.pairs)(
            random, law, truth, 10, scheme
        )
    prior = random_prior(random, law, truth, "proper")
    losses = [random_loss(random, law, truth, law.parameters[-1])]
    targets = list(reversed(law.parameters))
    return Problem(seed, law, prior, data, tuple(truth), targets, losses, ["exact", "mle"], None, None, scheme)


def compare(report: Report, first: symlife.Estimate, second: symlife.Estimate) -> None:
    label = f"{first.target}, {first.loss or first.method}"
    report.counts["rows"] += 1
    if "failed" in (first.status, second.status):
        report.remark("failed", f"{label}: {(first if first.status == 'failed' else second).reason}")
    elif first.status != second.status:
        report.violation(
            "statuses differ", f"{label}: {first.status}, {second.status}; {first.reason or second.reason}"
        )
    elif first.value is not None:
        one, other = float(first.value), float(second.value)
        if not abs(one - other) <= first.error + second.error + np.spacing(abs(one)):
            report.violation("values differ", f"{label}: {one!r} +- {first.error:.1e}, {other!r} +- {second.error:.1e}")


def describe(seed: int) -> str:
    return ordinary_problem(seed, np.random.default_rng(seed)).script()


def check(seed: int, patience: float = PATIENCE) -> Report:
    random, invariance = np.random.default_rng(seed), INVARIANCES[seed % len(INVARIANCES)]
    problem = ordinary_problem(seed, random)
    report = Report(seed, f"{problem.law.name}, {problem.kind}, {invariance.__name__}")
    with watched(report, patience):
        for first, second in zip(*invariance(problem, random), strict=True):
            compare(report, first, second)
    return report
