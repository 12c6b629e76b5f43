"""Hold each unproved value, in float64 and in mpmath, against the enclosure that `prove` gives for it."""

import time
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

import symlife
from validation import random_problems
from validation.random_priors import short
from validation.reference.law import Lifetime
from validation.reference.priors import Independent
from validation.report import PATIENCE, Report, watched

DEFAULT_COUNT = 600
DIGITS, PROVED_DIGITS = 20, 30
FURTHER_LOSSES = ["squared_log", "k_loss", "weighted(-1)", "(d - u)^4", "(sqrt(d) - sqrt(u))^2"]


def arguments(seed: int) -> tuple[str, Any, dict[str, Any]]:
    """A random problem. Most laws of single lifetimes are left one free parameter, which brings them within reach."""
    with np.errstate(all="ignore"):
        problem = replace(random_problems.random_problem(seed), methods=[], interval=None)
    random, law, options = np.random.default_rng([seed, 2]), problem.law, problem.options
    options["loss"] = [*(loss for loss in problem.losses if loss != "absolute"), str(random.choice(FURTHER_LOSSES))]
    if isinstance(law, Lifetime) and isinstance(problem.prior, Independent) and random.random() < 0.8:
        (target,) = problem.targets
        free = law.parameters.index(target) if target in law.parameters else random.integers(len(law.parameters))
        values = {name: short(law.value(name, z)) for name, z in zip(law.parameters, problem.truth, strict=True)}
        del values[law.parameters[free]]
        options |= {"prior": options["prior"][free], "set": options.get("set", {}) | values}
    return law.name, problem.data, options


def describe(seed: int) -> str:
    model, data, options = arguments(seed)
    given = "".join(f", {name}={value!r}" for name, value in options.items())
    return f"import symlife; from math import inf; print(symlife.fit({model!r}, {data!r}{given}, prove=True))"


def judge(row: symlife.Estimate, proved: symlife.Estimate, arithmetic: str, report: Report) -> None:
    label = f"{row.target}, {row.loss}, in {arithmetic}"
    report.counts["rows"] += 1
    if row.status == "failed":
        report.remark("failed", f"{label}: {row.reason}")
    elif row.value is None:
        report.violation("said not to exist", f"{label}: {row.reason} It is {proved.value}.")
    elif abs(Fraction(row.value) - Fraction(proved.value)) > Fraction(row.error) + Fraction(proved.error):
        report.violation("outside its error", f"{label}: {row.value} +- {row.error:.2g}, and it is {proved.value}")
    else:
        report.counts["ok"] += 1


def check(seed: int, patience: float = PATIENCE) -> Report:
    model, data, options = arguments(seed)
    report = Report(seed, f"{model}, {options['prior']}")
    with watched(report, patience):
        began, first = time.process_time(), symlife.fit(model, data, **options, prove=True)
        for row in first:
            if row.status == "unreliable":
                report.violation("far from its enclosure", f"{row.target}, {row.loss}: {row.reason}")
        for note in first.notes:
            if "not proved: " in note:
                report.remark(f"not proved: {note.partition('not proved: ')[2]}", model)
        options["loss"] = [row.loss for row in first if row.proved]
        if options["loss"]:
            proofs = symlife.fit(model, data, **options, prove=True, digits=PROVED_DIGITS)
            report.reference_seconds = time.process_time() - began
            for arithmetic, digits in (("float64", None), ("mpmath", DIGITS)):
                for row, proved in zip(symlife.fit(model, data, **options, digits=digits), proofs, strict=True):
                    if proved.proved:
                        judge(row, proved, arithmetic, report)
    report.seconds -= report.reference_seconds
    return report
